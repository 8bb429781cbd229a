"""Branches that lie hidden among the solutions of an implicit equilibrium.

Where another branch crosses one, the equations of the whole are singular, and Newton's method proves nothing. The
hidden branch's own equations are regular there.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from derive.algebra.generators import Function, definition_of, generators_in
from derive.algebra.names import symbols_inside
from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import ONE, ZERO, Ratio
from derive.algebra.solutions import Implicit, Solution
from derive.analysis.equilibria.by_faces import solve_if_short
from derive.analysis.equilibria.locus import Locus


def hidden_sheets(locus: Locus) -> list[Locus]:
    """Each is a set of equilibria on the same face, under the same label."""
    if locus.equilibrium.implicit is None or locus.vanishing_powers:
        return []
    solutions: list[Solution] = []
    for find in (_centred, _symmetric):
        with suppress(TooLarge, ZeroDivisionError):
            solutions += find(locus)
    return [Locus(locus.model, replace(locus.equilibrium, solution=each, reduced=None)) for each in solutions]


def _rates(locus: Locus) -> dict[str, Ratio]:
    model = locus.model
    return {x: locus.restricted(rate) for x, rate in zip(model.coordinates, model.vector_field, strict=True)}


def _centred(locus: Locus) -> Iterator[Solution]:
    """Where each exp and tanh is of 0, and each logarithm and power of 1, as at the middle of a sigmoid."""
    rates = [*_rates(locus).values(), *map(locus.restricted, locus.model.constraints)]
    moving = [name for name in generators_in(rates) if not symbols_inside(name).isdisjoint(locus.coordinates)]
    offsets, values = [], {}
    for name in moving:
        generator = definition_of(name)
        is_about_zero = generator.function in (Function.EXP, Function.TANH)
        offsets.append(generator.argument if is_about_zero else generator.argument - 1)
        values[name] = ONE if generator.is_exponential else ZERO
    equations = [value.substitute(values).num for value in (*offsets, *rates)]
    solved = solve_if_short(equations, locus.coordinates, ()) if moving else None
    for solution in solved.solutions if solved else ():
        if solution.root is None and not solution.free and all(solution.point.values()):
            point = {x: solution.point.get(x, ZERO) for x in locus.model.coordinates}
            yield Solution(point, signs=locus.equilibrium.solution.signs)


def _symmetric(locus: Locus) -> Iterator[Solution]:
    """Where variables that play the same part are equal.

    All start in one class. A class is split while its members' rates differ with equal values put in.
    """
    rates = _rates(locus)
    if locus.model.totals or any(rates[x] for x in locus.zeros):
        return
    leaders = dict.fromkeys(locus.coordinates, locus.coordinates[0])
    while len({*leaders.values()}) < len(leaders):
        equal = {x: Ratio.symbol(leader) for x, leader in leaders.items()}
        classes: dict[tuple[str, Ratio | None], str] = {}
        finer = {x: classes.setdefault((leaders[x], _or_none(rates[x], equal)), x) for x in leaders}
        if finer == leaders:
            equations = tuple(rates[x].substitute(equal).num for x in classes.values())
            point = {x: equal.get(x, ZERO) for x in locus.model.coordinates}
            own = locus.equilibrium.solution
            yield Solution(
                point, implicit=Implicit(tuple(classes.values()), equations), nonzero=own.nonzero, signs=own.signs
            )
            return
        leaders = finer


def _or_none(rate: Ratio, values: dict[str, Ratio]) -> Ratio | None:
    try:
        return rate.substitute(values)
    except ZeroDivisionError:
        return None
