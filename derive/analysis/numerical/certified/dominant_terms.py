"""Ranges that stay narrow on a box which reaches to zero and to infinity.

On such a box x**2 - x is infinity less infinity. So a polynomial is also written as its dominant term times a sum of
quotients, here x**2*(1 - 1/x). A quotient such as x*exp(-x) that falls all the way out is bounded by its first value.
"""

from __future__ import annotations

from functools import cached_property, lru_cache
from math import isinf, log, sqrt

from derive.algebra.generators import Function, Generator, Undefined, definition_of
from derive.algebra.intervals import HALF_LINE, ONLY_ONE, ONLY_ZERO, WHOLE_LINE, Interval
from derive.algebra.names import is_generator
from derive.algebra.polynomial import Monomial, Poly, TooLarge
from derive.algebra.ranges import Box, PositiveBaseRanges, interval_terms
from derive.algebra.rational import ZERO, Ratio, power_product, substitute, total
from derive.algebra.requirements import for_smoothness
from derive.analysis.numerical.certified.effort import Effort
from derive.limits import CACHED_INTERVAL_TERMS, LONGEST_DIFFERENTIATED_FOR_A_SIGN, MOST_DERIVATIVES_FOR_A_SIGN

_INTO_THE_TAIL = 16.0  # times the finite end of a side; terms are compared there
_FARTHEST = 1e300


class DominantRanges(PositiveBaseRanges):
    """Of the points of a box at which no `nonzero` symbol is zero, and every logarithm and power has a positive base.

    Its methods raise Undefined if they see that there is no such point.
    """

    def __init__(
        self,
        box: Box,
        nonzero: frozenset[str],
        effort: Effort | None = None,
        derivatives: int = MOST_DERIVATIVES_FOR_A_SIGN,
    ) -> None:
        super().__init__(box)
        self._effort = effort
        self._nonzero = nonzero
        self._derivatives = derivatives
        self._signs: dict[Poly, int] = {}
        self._sizes: dict[str, float] = {}
        self._bounds: dict[Monomial, Interval] = {}

    def of(self, value: Ratio | Poly) -> Interval:
        value = Ratio.of(value)
        direct = super().of(value)
        if len(value.num) + len(value.den) <= 2:
            return direct
        (above, top), (below, bottom) = self._factored(value.num), self._factored(value.den)
        return direct & (self._bounded(_quotient(above, below)) * top * bottom**-1)

    def sign(self, polynomial: Poly) -> int:
        """Its sign throughout; zero if none is seen."""
        if polynomial not in self._signs:
            self._signs[polynomial] = self._sign(polynomial) if polynomial else 0
        return self._signs[polynomial]

    def _sign(self, polynomial: Poly) -> int:
        dominant, rest = self._factored(polynomial)
        if rest.sign:
            is_negative = sum(power % 2 for name, power in dominant if self._power(name, 1).low < 0) % 2
            return -rest.sign if is_negative else rest.sign
        return self._termwise(polynomial).sign or self._sign_beside_zero(polynomial)

    def _of_term(self, monomial: Monomial, coefficient: Interval = ONLY_ONE) -> Interval:
        if self._effort:
            self._effort.spend(1 + len(monomial) // 3)
        return super()._of_term(monomial, coefficient)

    def _has_one_sign(self, name: str) -> bool:
        found = self._power(name, 1)
        if is_generator(name):
            return bool(found.sign) or definition_of(name).is_exponential
        return bool(found.sign) or (name in self._nonzero and (found.low >= 0 or found.high <= 0))

    def _factored(self, polynomial: Poly) -> tuple[Monomial, Interval]:
        """A monomial that is nowhere zero, and the range of the polynomial over it."""
        if not polynomial:
            return (), ONLY_ZERO
        sizes = {name: self._typical.log_of_size(name) for name in polynomial.degrees}

        def log_of_term(term: tuple[float, Monomial]) -> float:
            of_coefficient, monomial = term
            return of_coefficient + sum(sizes[name] * power for name, power in monomial)

        _, largest = max(_logarithmic_terms(polynomial), key=log_of_term)
        dominant = tuple((name, power) for name, power in largest if self._has_one_sign(name))
        found = ONLY_ZERO
        for coefficient, monomial in _terms_over(polynomial, dominant):
            found = found + self._bounded(monomial) * coefficient
            if isinf(found.low) and isinf(found.high):
                break
        return dominant, found

    @cached_property
    def _typical(self) -> DominantRanges:
        """One point of the box. It guides a choice, and proves nothing."""
        points = {name: _typical_point(side) for name, side in self.box.items()}
        if all(side.low == side.high for side in self.box.values()):
            return self
        return DominantRanges(
            {name: Interval(point, point) for name, point in points.items()}, self._nonzero, self._effort, derivatives=0
        )

    def log_of_size(self, name: str) -> float:
        if name not in self._sizes:
            self._sizes[name] = self._log_of_size(name)
        return self._sizes[name]

    def _log_of_size(self, name: str) -> float:
        try:
            if is_generator(name) and (generator := definition_of(name)).function is Function.EXP:
                return min(max(self.of(generator.argument).high, -_FARTHEST), _FARTHEST)
            size = self._power(name, 1).size
        except Undefined:
            return 0.0
        return log(min(max(size, 1 / _FARTHEST), _FARTHEST))

    def _bounded(self, monomial: Monomial) -> Interval:
        """Its range; where that seems to have no bound, with the one that monotonicity gives."""
        if monomial not in self._bounds:
            found = self._of_term(_with_one_exponential(monomial))
            is_doubtful = not found.is_bounded and self._derivatives and any(is_generator(x) for x, _ in monomial)
            self._bounds[monomial] = self._by_monotonicity(monomial, found) if is_doubtful else found
        return self._bounds[monomial]

    def _by_monotonicity(self, monomial: Monomial, found: Interval) -> Interval:
        box = dict(self.box)
        for name, side in self.box.items():
            outwards = self._way_out(name)
            if outwards and self._without_derivatives.sign_of_quotient(_logarithmic_slope(monomial, name)) == -outwards:
                end = side.low if outwards > 0 else side.high
                box[name] = Interval(end, end)
        if box == self.box or not self._is_smooth_throughout(power_product(monomial)):
            return found
        size = DominantRanges(box, self._nonzero, self._effort, derivatives=0)._bounded(monomial).size
        return found & Interval(-size, size)

    def _way_out(self, name: str) -> int:
        """The direction of a side's open end, at infinity or at zero, if it has just one."""
        side = self.box[name]

        def is_open(end: float) -> bool:
            return isinf(end) or (end == 0 and name in self._nonzero)

        return is_open(side.high) - is_open(side.low)

    @cached_property
    def _shallower(self) -> DominantRanges:
        return DominantRanges(self.box, self._nonzero, self._effort, self._derivatives - 1)

    @cached_property
    def _without_derivatives(self) -> DominantRanges:
        return DominantRanges(self.box, self._nonzero, self._effort, derivatives=0)

    def sign_of_quotient(self, value: Ratio) -> int:
        below = 1 if value.den.is_constant else self.sign(value.den)
        return below and below * self.sign(value.num)

    def _is_smooth_throughout(self, value: Ratio) -> bool:
        """Whether its generators are, so that a slope of one sign makes it monotone on the box."""
        for requirement in for_smoothness([value]):
            sign = self._without_derivatives.sign_of_quotient(requirement.value)
            if sign == 0 or (sign < 0 and requirement.is_positive):
                return False
        return True

    def _sign_beside_zero(self, polynomial: Poly) -> int:
        """A function that is zero at x = 0, as 1 - exp(-x) is, leaves it with the sign of its slope."""
        if not self._derivatives or not polynomial.generators or len(polynomial) > LONGEST_DIFFERENTIATED_FOR_A_SIGN:
            return 0
        for name, side in self.box.items():
            if name in self._nonzero and not (side.low and side.high):
                slope = _slope_if_zero_at_zero(polynomial, name)
                if (
                    slope is not None
                    and self._is_smooth_throughout(Ratio(polynomial))
                    and (sign := self._shallower.sign_of_quotient(slope))
                ):
                    return sign if side.high else -sign
        return 0


def whole_box(positive: frozenset[str], signed: frozenset[str]) -> dict[str, Interval]:
    return {name: HALF_LINE if name in positive else WHOLE_LINE for name in sorted(positive | signed)}


def _typical_point(side: Interval) -> float:
    if side.high <= 0 and side.low < 0:
        return -_typical_point(-side)
    if isinf(side.high):
        return min(_INTO_THE_TAIL * side.low, _FARTHEST) if side.low > 0 else _INTO_THE_TAIL
    return sqrt(side.low) * sqrt(side.high) if side.low > 0 else side.high / _INTO_THE_TAIL


@lru_cache(maxsize=CACHED_INTERVAL_TERMS)
def _logarithmic_terms(polynomial: Poly) -> list[tuple[float, Monomial]]:
    """With the logarithm of the size of each coefficient."""
    return [(log(abs(c.numerator)) - log(c.denominator), monomial) for c, monomial in polynomial.terms()]


@lru_cache(maxsize=CACHED_INTERVAL_TERMS)
def _terms_over(polynomial: Poly, divisor: Monomial) -> list[tuple[Interval, Monomial]]:
    return [(coefficient, _quotient(monomial, divisor)) for coefficient, monomial in interval_terms(polynomial)]


def _quotient(monomial: Monomial, divisor: Monomial) -> Monomial:
    """Its powers may be negative."""
    powers = dict(monomial)
    for name, power in divisor:
        powers[name] = powers.get(name, 0) - power
    return tuple((name, power) for name, power in powers.items() if power)


@lru_cache(maxsize=CACHED_INTERVAL_TERMS)
def _with_one_exponential(monomial: Monomial) -> Monomial:
    """Apart, exp(x) and exp(-2*x) would be infinity times zero."""
    powers = {x: k for x, k in monomial if is_generator(x) and definition_of(x).function is Function.EXP}
    if len(powers) < 2:
        return monomial
    others = tuple((x, k) for x, k in monomial if x not in powers)
    try:
        joint = Generator(Function.EXP, total(definition_of(x).argument * k for x, k in powers.items())).name
    except TooLarge:
        return monomial
    return (*others, (joint, 1))


@lru_cache(maxsize=CACHED_INTERVAL_TERMS)
def _logarithmic_slope(monomial: Monomial, name: str) -> Ratio:
    return total(_relative_slope(factor, name) * power for factor, power in monomial)


@lru_cache(maxsize=CACHED_INTERVAL_TERMS)
def _relative_slope(factor: str, name: str) -> Ratio:
    return Ratio.symbol(factor).derivative(name) / Ratio.symbol(factor)


@lru_cache(maxsize=CACHED_INTERVAL_TERMS)
def _slope_if_zero_at_zero(polynomial: Poly, name: str) -> Ratio | None:
    try:
        return None if substitute(polynomial, {name: ZERO}) else Ratio(polynomial).derivative(name)
    except ZeroDivisionError:
        return None
