"""A Lyapunov function in integral form, for responses of any shape that rise (after Hsu 1978).

Let each rate be h_i(x_i)*(R_i(x_i) + sum over j of a_ij*d_j(x_j)), where h_i is positive, and d_j rises through zero
at the equilibrium. Let V have the slopes c_i*d_i/h_i, with positive weights such that c_i*a_ij = -c_j*a_ji. Then the
cross terms cancel, and dV/dt is the sum of c_i*d_i*R_i. That is never positive if each R_i is zero, or has the sign of
-d_i. On an orbit that keeps it zero, a variable of the second sort rests; if its equation holds just one other that
may move, so does that one. LaSalle's principle ends the proof when all rest.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from derive.algebra.rational import ONE, Ratio, product
from derive.analysis.bounds.regularity import at_zero, holds_in, is_continuous, rough_powers
from derive.analysis.bounds.responses import weak_sign
from derive.analysis.global_stability.floors import with_floors
from derive.analysis.global_stability.phase_line import negative_beyond, opposes_distance
from derive.analysis.global_stability.system import System
from derive.logic.conditions import NON_POSITIVE, POSITIVE, TRUE, Condition, all_of, has_sign, negative, positive


@dataclass(frozen=True)
class Integral:
    kind = "integral"  # by which a template chooses its wording

    weights: Mapping[str, Ratio]  # c
    distances: Mapping[str, Ratio]  # d
    factors: Mapping[str, Ratio]  # h
    own: Mapping[str, Ratio]  # R, unless it is zero
    rates: Mapping[str, Ratio]
    pinned: tuple[str, ...]  # the variables that dV/dt = 0 at once puts at their coordinates
    condition: Condition
    followers: tuple[str, ...] = ()

    @property
    def slopes(self) -> dict[str, Ratio]:
        return {x: weight * self.distances[x] / self.factors[x] for x, weight in self.weights.items()}

    @property
    def needs_lasalle(self) -> bool:
        return len(self.pinned) < len(self.weights)


@dataclass(frozen=True)
class _Form:
    """The rates, as the theorem wants them."""

    factors: Mapping[str, Ratio]
    distances: Mapping[str, Ratio]
    couplings: Mapping[tuple[str, str], Ratio]  # a, each of one strict sign
    own: Mapping[str, Ratio]


def integral_function(whole: System) -> Integral | None:
    system, followers = whole.without_followers()
    form = None if system.levels else _form_of(system)
    weights = None if form is None else _weights(system, form)
    if form is None or weights is None or not _is_proper(system, form):
        return None
    conditions, pinned, own = [], [], {}
    for x, growth in form.own.items():
        is_invader = x in system.absent and form.factors[x] != ONE
        if not is_invader and x not in growth.symbols:
            continue  # it is zero at the equilibrium, and so throughout
        found = _restoring(system, x, growth, is_invader=is_invader)
        if found is None:
            return None
        condition, is_strict = found
        own[x] = growth
        conditions.append(condition)
        if is_strict:
            pinned.append(x)
    if not _all_rest(system, form, pinned):
        return None
    return Integral(
        weights, form.distances, form.factors, own, system.rates, tuple(pinned), all_of(*conditions), followers
    )


def _form_of(system: System) -> _Form | None:
    variables, interior = system.variables, system.interior
    factors, distances, couplings, own = {}, {}, {}, {}
    for x, rate in system.rates.items():
        others = [y for y in variables if y != x and y in rate.symbols]
        if not others:
            return None
        factors[x] = _factor_in(system, x, rate.derivative(others[0]))
        own[x] = rate / factors[x]
        for y in others:
            at_rest = (
                at_zero(own[x], [y], system.region) if y in system.absent else own[x].substitute({y: system.centre[y]})
            )
            change, own[x] = own[x] - at_rest, at_rest
            if not change.symbols.isdisjoint(z for z in variables if z != y):
                return None
            if y not in distances:
                rising = change / _constant_factor(system, change.derivative(y))
                distances[y] = rising * (weak_sign(rising.derivative(y), interior) or 1)
            couplings[x, y] = coupling = change / distances[y]
            if system.moves(coupling) or not system.is_positive(coupling**2) or not weak_sign(coupling, system.region):
                return None
    is_rising = (holds_in(interior, positive(distance.derivative(y))) for y, distance in distances.items())
    if len(distances) < len(variables) or not all(is_rising):
        return None
    return (
        _Form(factors, distances, couplings, own)
        if holds_in(interior, all_of(*map(positive, factors.values())))
        else None
    )


def _factor_in(system: System, x: str, value: Ratio) -> Ratio:
    """The product of its factors that hold this variable, signed so as to be positive if that is evident."""
    sides = ((value.num, 1), (value.den, -1))
    held = product(Ratio(f) ** (k * way) for side, way in sides for f, k in side.factor()[1] if x in f.symbols)
    return held * (weak_sign(held, system.interior) or 1)


def _constant_factor(system: System, value: Ratio) -> Ratio:
    """The product of its positive factors that hold no variable. It only keeps formulas short."""
    sides = ((value.num, 1), (value.den, -1))
    constant = ((Ratio(f), k * way) for side, way in sides for f, k in side.factor()[1] if not system.moves(f))
    return product(factor**k for factor, k in constant if system.region.signs_of(factor) == POSITIVE)


def _weights(system: System, form: _Form) -> dict[str, Ratio] | None:
    couplings = form.couplings
    if any((y, x) not in couplings for x, y in couplings):
        return None
    weights = {system.variables[0]: ONE}
    while edge := next(((x, y) for x, y in couplings if x in weights and y not in weights), None):
        x, y = edge
        weights[y] = -weights[x] * couplings[x, y] / couplings[y, x]
    if len(weights) < len(system.variables) or not all(map(system.is_positive, weights.values())):
        return None
    cancel = all(system.is_zero(weights[x] * a + weights[y] * couplings[y, x]) for (x, y), a in couplings.items())
    return {x: weights[x] for x in system.variables} if cancel else None


def _is_proper(system: System, form: _Form) -> bool:
    """Whether V is bounded below and keeps an orbit in a compact set on which it and the field are smooth.

    V grows without bound with x if h is at most linear, or is a multiple of d plus a constant. It does so as x nears
    zero if h is zero there, and Lipschitz.
    """
    barriers = []
    for x, factor in form.factors.items():
        if factor == ONE:
            continue
        size, distance, line = Ratio.symbol(x), form.distances[x], system.orthant
        if x in system.real:
            return False
        if x in system.absent:
            if system.moves(distance / factor):
                return False
            continue
        is_alike = not system.moves(factor.derivative(x) / distance.derivative(x))
        if not is_alike and weak_sign(-(factor / size).derivative(x), system.interior) <= 0:
            return False
        is_lipschitz = is_continuous([factor], [x], line) and not rough_powers([factor], [x], line)
        if is_lipschitz and not at_zero(factor, [x], system.region):
            barriers.append(x)
    kept = with_floors(replace(system, floored=system.floored.union(barriers)))
    closed = (positive(factor) for x, factor in form.factors.items() if x not in system.absent)
    is_smooth = kept.is_smooth(kept.orthant) and is_continuous(list(form.own.values()), kept.variables, kept.orthant)
    return is_smooth and kept.keeps_orthant and holds_in(kept.orthant, all_of(*closed))


def _restoring(system: System, x: str, growth: Ratio, *, is_invader: bool) -> tuple[Condition, bool] | None:
    """When d*R is never positive, and whether it is then zero only at the coordinate.

    R is zero there, unless the variable is absent and its factor h is.
    """
    if x not in growth.symbols:
        condition = system.granted(has_sign(growth, NON_POSITIVE))
        return None if condition is None else (condition, system.given(condition).is_positive(-growth))
    if holds_in(system.interior, negative(growth.derivative(x))):
        condition = negative_beyond(system, x, growth) if is_invader else TRUE
        return None if condition is None else (condition, True)
    return (TRUE, True) if opposes_distance(system, x, growth) else None


def _all_rest(system: System, form: _Form, pinned: list[str]) -> bool:
    resting = list(pinned)
    for x in resting:  # which grows meanwhile
        if x in system.absent and form.factors[x] != ONE:
            continue  # its rate is zero whatever the others do
        moving = [y for z, y in form.couplings if z == x and y not in resting]
        if len(moving) == 1:
            resting += moving
    return len(resting) == len(system.variables)
