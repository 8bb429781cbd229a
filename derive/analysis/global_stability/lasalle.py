"""The second half of LaSalle's principle: which bounded orbits can stay for all time where dV/dt is zero.

What is zero along an orbit has a zero derivative along it, which is one more equation. An orbit of a smooth field
is analytic, so if a product is zero along it, then one factor is, throughout. Each equation that is linear in a
variable removes that variable. When none is left, a linear system that is stable has no bounded orbit for all time
but its equilibrium.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache

from derive.algebra.matrices import blocks, determinant, submatrix
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio, power_product, total
from derive.analysis.global_stability.system import System
from derive.limits import LONGEST_INVARIANCE_EQUATION, MOST_INVARIANCE_STEPS
from derive.logic.conditions import NON_NEGATIVE, NON_POSITIVE, POSITIVE, all_of, has_sign, positive
from derive.logic.elementary.inversion import plainer
from derive.logic.region import Region
from derive.logic.search import proves


def rests_at_centre(
    system: System,
    states: Region,
    equations: Iterable[Ratio],
    *,
    variables: Collection[str] | None = None,
    slacks: Iterable[Ratio] = (),
) -> bool:
    """Whether these variables, or all, are at the equilibrium on every such orbit within the states.

    The equations are zero along the orbit, and the slacks are not negative. The field must be smooth along it.
    """
    with suppress(ZeroDivisionError, TooLarge):
        wanted = {x: states.reduced(system.centre[x]) for x in variables or system.variables}
        orbit = _Orbit(
            rates={x: states.reduced(rate) for x, rate in system.rates.items()},
            equations=tuple(states.reduced(Ratio(equation.num)) for equation in equations),
            slacks=tuple(map(states.reduced, slacks)),
            misses=tuple(Ratio.symbol(x) - value for x, value in wanted.items()),
        )
        poles = {factor for rate in orbit.rates.values() for factor in rate.den.factors()}
        return _Argument(states, poles).pins(orbit)
    return False


def is_stable_linear(rates: Mapping[str, Ratio], region: Region) -> bool:
    """Whether the rates are affine, with a matrix whose eigenvalues are shown to have negative real parts.

    For a block with no negative entry off its diagonal, that is so if the leading minors of its negative are positive.
    """
    matrix = [[-rate.derivative(x) for x in rates] for rate in rates.values()]
    if any(not entry.symbols.isdisjoint(rates) for row in matrix for entry in row):
        return False
    tests = []
    for block in blocks(matrix):
        if len(block) == 2:
            tests += [positive(total(matrix[i][i] for i in block)), positive(determinant(submatrix(matrix, block)))]
            continue
        tests += [has_sign(matrix[i][j], NON_POSITIVE) for i in block for j in block if i != j]
        tests += [positive(determinant(submatrix(matrix, block[: k + 1]))) for k in range(len(block))]
    return bool(proves(region, all_of(*tests)))


@dataclass(frozen=True)
class _Orbit:
    """All that is known of it, in the variables that have not been removed."""

    rates: Mapping[str, Ratio]
    equations: tuple[Ratio, ...]
    slacks: tuple[Ratio, ...]
    misses: tuple[Ratio, ...]  # what is to be shown zero
    differentiated: tuple[Poly, ...] = ()

    def rate_of(self, value: Ratio) -> Ratio:
        return total(value.derivative(x) * rate for x, rate in self.rates.items() if x in value.symbols)

    def knowing(self, *equations: Ratio) -> "_Orbit":
        return replace(self, equations=(*equations, *self.equations))

    def removing(self, x: str, value: Ratio) -> "_Orbit":
        def put(values: Iterable[Ratio]) -> tuple[Ratio, ...]:
            return tuple(filter(None, (each.substitute({x: value}) for each in values)))

        return _Orbit(
            rates={y: rate.substitute({x: value}) for y, rate in self.rates.items() if y != x},
            equations=put([*self.equations, self.rates[x] - self.rate_of(value)]),
            slacks=put([*self.slacks, value]),
            misses=put(self.misses),
        )


class _Argument:
    def __init__(self, states: Region, poles: Collection[Poly]) -> None:
        self.states = states
        self.poles = poles
        self.steps = 0
        self._summands = cache(self._summands_of)  # each step meets the equations of the last again

    def pins(self, orbit: _Orbit) -> bool:
        self.steps += 1
        if not orbit.misses:
            return True
        if self.steps > MOST_INVARIANCE_STEPS:
            return False
        tight = [slack for slack in orbit.slacks if self.states.signs_of(slack) <= NON_POSITIVE]
        choices = [self._may_vanish(equation.num) for equation in (*orbit.equations, *tight) if equation]
        if [] in choices:
            return True  # there is no such orbit
        usable = [each for each in choices if all(not factor.symbols.isdisjoint(orbit.rates) for factor in each)]
        single = sorted((each[0] for each in usable if len(each) == 1), key=len)
        for factor in single:
            if smaller := self._solving(factor, orbit):
                return self.pins(smaller)
        for factor in single:
            if fresh := [part for part in self._summands(factor, tuple(orbit.rates)) if part not in orbit.equations]:
                return self.pins(orbit.knowing(*fresh))
        for factors in usable:
            if len(factors) > 1 and not any(factor in single for factor in factors):
                return all(self.pins(orbit.knowing(Ratio(factor))) for factor in factors)
        for factor in single:
            if factor not in orbit.differentiated:
                known = orbit.knowing(orbit.rate_of(Ratio(factor)))
                return self.pins(replace(known, differentiated=(*orbit.differentiated, factor)))
        moving = [rate for rate in orbit.rates.values() if rate not in orbit.equations]
        return bool(moving) and is_stable_linear(orbit.rates, self.states) and self.pins(orbit.knowing(*moving))

    def _may_vanish(self, polynomial: Poly) -> list[Poly]:
        if len(polynomial) > LONGEST_INVARIANCE_EQUATION:
            raise TooLarge
        if 0 not in self.states.signs_of(polynomial):
            return []
        factors = [f for f in polynomial.factors() if f not in self.poles and 0 in self.states.signs_of(f)]
        return list(dict.fromkeys(part for factor in factors for part in self._undone(factor)))

    def _undone(self, factor: Poly) -> list[Poly]:
        """What vanishes with it: x, for log(1 + x)."""
        plain = plainer(factor, self.states.signs_of) if factor.generators else None
        return [factor] if not plain else [f for f in plain.factors() if 0 in self.states.signs_of(f)]

    def _solving(self, equation: Poly, orbit: _Orbit) -> _Orbit | None:
        for x in reversed(list(orbit.rates)):
            if equation.is_polynomial_in(x) and equation.degree(x) == 1:
                constant, slope = equation.coefficients(x)
                is_sum_of_one_sign = self.states.signs_of(constant * slope) == NON_NEGATIVE
                if 0 not in self.states.signs_of(slope) and not is_sum_of_one_sign:
                    return orbit.removing(x, Ratio(-constant, slope))
        return None

    def _summands_of(self, equation: Poly, variables: tuple[str, ...]) -> Sequence[Ratio]:
        """Terms of one sign are all zero if their sum is."""
        terms = equation.formally_collected(variables)
        for side in (1, -1):
            if all(self.states.signs_of(c * side) <= NON_NEGATIVE for c in terms.values()):
                return [power_product(term) for term, c in terms.items() if self.states.signs_of(c * side) == POSITIVE]
        return []
