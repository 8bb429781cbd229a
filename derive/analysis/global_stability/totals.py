"""Weighted sums of the variables with a simple equation, and coordinates in which a system is simpler."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from derive.algebra.matrices import null_space
from derive.algebra.names import bar, fresh
from derive.algebra.rational import ZERO, Ratio, product, total
from derive.analysis.bounds.responses import moving_generators
from derive.analysis.global_stability.system import Flux, System
from derive.logic.conditions import NON_NEGATIVE, POSITIVE


@dataclass(frozen=True)
class Total:
    """A sum that has one value on every limit set of a positive orbit."""

    value: Ratio
    level: Ratio
    decay: Ratio  # k, in N' = k*(level - N); zero if it is conserved
    is_logistic: bool = False  # N' = k*N*(level - N)


def conserved(system: System) -> list[Total]:
    return [Total(value, level, ZERO) for value, level in system.levels]


def converging(system: System) -> list[Total]:
    """Sums of several variables, with positive weights and no variable in common, that tend to a positive value."""
    whole = total(map(Ratio.symbol, system.variables))
    candidates = [value for decay in _decay_rates(system) for value in _sums_decaying_at(system, decay)]
    found: list[Total] = []
    for value in dict.fromkeys([*candidates, whole]):
        members = value.symbols & {*system.variables}
        is_apart = all(members.isdisjoint(other.value.symbols) for other in found)
        if len(members) > 1 and is_apart and (each := _as_total(system, value)):
            found.append(each)
    return found


def _decay_rates(system: System) -> list[Ratio]:
    rates = []
    for x, fluxes in system.fluxes.items():
        for coefficient, law in fluxes:
            if law == Ratio.symbol(x):
                rates += [-coefficient, *(Ratio(-part, coefficient.den) for part in coefficient.num.summands())]
    return [rate for rate in dict.fromkeys(rates) if system.region.signs_of(rate) == POSITIVE]


def _sums_decaying_at(system: System, decay: Ratio) -> Iterator[Ratio]:
    columns = [system.split(*terms, decay * Ratio.symbol(x)) for x, terms in system.terms.items()]
    return _cancelling(system, columns, lambda law: law != 1)


def _cancelling(
    system: System, columns: Sequence[Sequence[Flux]], must_cancel: Callable[[Ratio], bool]
) -> Iterator[Ratio]:
    """Sums of the variables with positive weights, under which these fluxes cancel. The first weight is 1."""
    by_law = [{law: coefficient for coefficient, law in column} for column in columns]
    laws = dict.fromkeys(law for column in by_law for law in column if must_cancel(law))
    for vector in null_space([[column.get(law, ZERO) for column in by_law] for law in laws], len(columns)):
        first = next(filter(None, vector))
        weights = {x: weight / first for x, weight in zip(system.variables, vector, strict=True) if weight}
        if all(system.region.signs_of(weight) == POSITIVE for weight in weights.values()):
            yield total(weight * Ratio.symbol(x) for x, weight in weights.items())


def solved_for(x: str, value: Ratio, level: Ratio) -> Ratio:
    """What x is where the sum has that level."""
    return Ratio.symbol(x) + (level - value) / value.derivative(x)


def _as_total(system: System, value: Ratio) -> Total | None:
    name = "@total"
    n = Ratio.symbol(name)
    x = next(x for x in system.variables if x in value.symbols)
    rate = system.rate_of(value)
    if system.moves(rate.den):
        return None  # it is no polynomial in the sum
    rate = rate.substitute({x: Ratio.symbol("@member")}).substitute({"@member": solved_for(x, value, n)})
    if system.moves(rate):
        return None
    for affine, is_logistic in ((rate, False), (rate / n, True)):
        decay = -affine.derivative(name)
        if name not in decay.symbols and system.is_positive(decay):
            level = n + affine / decay
            if not system.is_positive(level):
                continue
            # The total is at rest at the equilibrium, so at its level; but a logistic one may rest at zero instead.
            if not is_logistic or system.is_zero(level - value.substitute(system.centre)):
                return Total(value, level, decay, is_logistic)
    return None


def on_levels(system: System, totals: Sequence[Total]) -> Iterator[System]:
    """Systems that agree with this one where the totals have their levels: in all its variables, or in fewer."""
    if not totals:
        yield system
        return
    first, *rest = totals
    members = [x for x in system.variables if x in first.value.symbols]
    solved = {x: solved_for(x, first.value, first.level) for x in members if _is_in(x, first, system)}
    shortened = {x: _shortened(system, fluxes, solved) for x, fluxes in system.fluxes.items()}
    yield from on_levels(replace(system, terms=shortened), rest)
    for x in dict.fromkeys([*list(solved)[-1:], *solved]):
        others = [replace(other, value=other.value.substitute({x: solved[x]})) for other in rest]
        yield from on_levels(system.putting({x: solved[x]}), others)


def _is_in(x: str, whole: Total, system: System) -> bool:
    return 0 not in system.region.signs_of(whole.value.derivative(x))


def _shortened(system: System, fluxes: Sequence[Flux], solved: Mapping[str, Ratio]) -> tuple[Ratio, ...]:
    """The terms of a rate, with the level in place of the total wherever that leaves fewer."""

    def shortest(value: Ratio) -> Ratio:
        if moving_generators(value, system.variables):
            return value
        forms = [value, *(value.substitute({x: other}) for x, other in solved.items())]
        return min(
            forms, key=lambda form: sum(bool(monomial) for monomial in form.num.formally_collected(system.variables))
        )

    numerators: dict[Ratio, Ratio] = {}
    for coefficient, law in fluxes:
        numerators[Ratio(law.den)] = numerators.get(Ratio(law.den), ZERO) + coefficient * law.num
    return tuple(
        shortest(top) / product(shortest(Ratio(f)) ** k for f, k in bottom.num.factor()[1]) / bottom.num.factor()[0]
        for bottom, top in numerators.items()
    )


def floor_of(system: System, pole: Ratio) -> Ratio | None:
    """A positive a/k with P' >= a - k*P, for a sum P of variables with positive weights. Then liminf P >= a/k."""
    rate, origin = system.rate_of(pole), dict.fromkeys(system.variables, ZERO)
    members = [x for x in system.variables if x in pole.symbols]
    if system.moves(rate.den) or any(system.moves(pole.derivative(x)) for x in members) or pole.substitute(origin):
        return None
    inflow = rate.substitute(origin)
    losses = [-rate.derivative(x).substitute(origin) / pole.derivative(x) for x in members]
    for decay in dict.fromkeys([*losses, total(dict.fromkeys(losses))]):
        is_enough = system.orthant.signs_of(rate - inflow + decay * pole) <= NON_NEGATIVE
        if is_enough and system.is_positive(decay) and system.is_positive(inflow):
            return inflow / decay
    return None


# Other coordinates


@dataclass(frozen=True)
class Chart:
    """A system with one variable replaced by a new one, which is positive wherever the old ones are."""

    system: System
    meanings: Mapping[str, Ratio]  # of the new variable and of its coordinate
    keeps_orthant: bool = False  # as the old equations show, though the new ones may not


def charts(system: System) -> Iterator[Chart]:
    """The system itself; with a total for its first member; and with a variable shifted.

    The total is one in which the non-linear terms cancel. The shift turns a - b*y*(x + c) into mass action.
    """
    yield Chart(system, {})
    for value in _linear_totals(system):
        x = next(x for x in system.variables if x in value.symbols)
        if system.centre[x] and system.is_smooth(system.orthant) and system.keeps_orthant:
            yield replace(_replacing(system, x, value, ("N", "T", "M")), keeps_orthant=True)
    for x in system.present:
        for shift in _shifts(system, x):
            yield _replacing(system, x, Ratio.symbol(x) + shift, ("X", "Y", "Z"))


def _linear_totals(system: System) -> list[Ratio]:
    def is_nonlinear(law: Ratio) -> bool:
        return system.moves(law.den) or law.num.total_degree > 1 or bool(law.generators)

    sums = list(_cancelling(system, list(system.fluxes.values()), is_nonlinear))
    several = [value for value in sums if len(value.symbols & {*system.variables}) > 1]
    return list(dict.fromkeys([total(sums), *several])) if several else []


def _shifts(system: System, x: str) -> Iterator[Ratio]:
    coefficients = {law: coefficient for coefficient, law in system.fluxes[x]}
    for y in system.variables:
        alone, joint = Ratio.symbol(y), Ratio.symbol(x) * Ratio.symbol(y)
        if y != x and alone in coefficients and joint in coefficients:
            shift = coefficients[alone] / coefficients[joint]
            if system.region.signs_of(shift) == POSITIVE:
                yield shift


def _replacing(system: System, x: str, value: Ratio, names: Sequence[str]) -> Chart:
    model = system.locus.model
    defined = [name for name, definition in model.definitions.items() if definition == value]
    name = defined[0] if defined else fresh(model.names, *names)
    old = {x: solved_for(x, value, Ratio.symbol(name))}
    new_terms = tuple(value.derivative(y) * term for y, terms in system.terms.items() for term in terms)
    renamed = {(name if y == x else y): (new_terms if y == x else terms) for y, terms in system.terms.items()}
    terms = {y: tuple(term.substitute(old) for term in terms if term) for y, terms in renamed.items()}
    coordinate = {bar(name): value.substitute(system.centre)}
    centre = {y: system.centre.get(y, Ratio.symbol(bar(name))) for y in terms}
    changed = replace(system, terms=terms, centre=centre, region=system.region.naming(coordinate), levels=())
    return Chart(changed, {name: value, **coordinate})
