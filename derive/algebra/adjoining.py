"""A new enclosed number, as one more unknown of the equations that some known numbers solve."""

from __future__ import annotations

from collections.abc import Mapping

from flint import ctx

from derive.algebra.algebraic import Real, Values, as_enclosed, coordinates_of, enclosed_value
from derive.algebra.balls import Ball, Balls, midpoint
from derive.algebra.enclosed import Enclosed, Unresolved
from derive.algebra.krawczyk import certified
from derive.algebra.rational import Ratio
from derive.limits import RESOLVING_BITS

_BITS = RESOLVING_BITS[1]


def value_as_unknown(ratio: Ratio, values: Values) -> Real:
    """The same as `value_at`, with no formula put into another: each is one more equation of a larger zero."""
    numbers = {name: as_enclosed(values[name]) for name in sorted(ratio.symbols)}
    equations, known = _system_of(numbers)
    unknowns = {Ratio.symbol(unknown): unknown for unknown in known}
    same = {name: unknowns[number.formula] for name, number in numbers.items() if number.formula in unknowns}
    formulas = {name: number.formula for name, number in numbers.items() if name not in same}
    formulas["@value"] = ratio.renamed(same)
    with ctx.workprec(_BITS):
        for name, formula in formulas.items():
            known[name] = Balls(known).of(formula)
    if not all(side.is_finite() for side in known.values()):
        raise Unresolved
    equations += [Ratio.symbol(name) - formula for name, formula in formulas.items()]
    larger = certified(equations, list(known), [midpoint(side) for side in known.values()])
    if larger is None or not larger.holds(known.values()):
        raise Unresolved
    return enclosed_value(Ratio.symbol(larger.unknowns[-1]), (larger,))


def root_near(equation: Ratio, name: str, values: Values, guess: float) -> Real:
    """The simple root to which Newton's method leads, with numbers for the other symbols. Raises Unresolved."""
    numbers = {other: as_enclosed(values[other]) for other in sorted(equation.symbols - {name})}
    equations, known = _system_of(numbers)
    equations.append(equation.substitute({other: number.formula for other, number in numbers.items()}))
    larger = certified(equations, [*known, name], [*map(midpoint, known.values()), guess])
    if larger is None:
        raise Unresolved
    root = larger.balls(_BITS)[larger.unknowns[-1]]
    if not larger.holds([*known.values(), root]):
        raise Unresolved
    return coordinates_of(larger)[-1]


def _system_of(numbers: Mapping[str, Enclosed]) -> tuple[list[Ratio], dict[str, Ball]]:
    """The equations of the zeros that they come from, and a ball for each unknown of those."""
    zeros = dict.fromkeys(zero for number in numbers.values() for zero in number.zeros)
    equations = [equation for zero in zeros for equation in zero.equations]
    return equations, {name: side for zero in zeros for name, side in zero.balls(_BITS).items()}
