"""The real zeros of one function of one symbol, each certified, with a proof that there are no others.

The line is cut where a linear factor of a condition vanishes, and each piece is stretched over the positive numbers.
Bounds by powers clear its two ends. What lies between is halved until each part either keeps the function from zero
or makes it monotone. A multiple zero defeats this, and the list is then not known to be whole.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cmp_to_key, lru_cache
from itertools import pairwise
from math import sqrt
from typing import NamedTuple

from derive.algebra.algebraic import Real, coordinates_of, real_roots, sign_at, sign_of, value_at
from derive.algebra.asymptotics import End, Inconclusive, sign_near
from derive.algebra.enclosed import Unresolved
from derive.algebra.generators import Function, Undefined, definition_of, exp
from derive.algebra.intervals import Interval
from derive.algebra.known_signs import KnownSigns, bulk
from derive.algebra.krawczyk import certified
from derive.algebra.polynomial import Poly
from derive.algebra.ranges import PositiveBaseRanges
from derive.algebra.rational import ZERO, Ratio, total
from derive.algebra.requirements import Requirement, for_smoothness
from derive.algebra.tails import Tails
from derive.limits import (
    BISECTIONS_BEFORE_NEWTON,
    BULKIEST_DIFFERENTIATED_AGAIN,
    CACHED_ROOT_ISOLATIONS,
    DERIVATIVES_TO_CLEAR_AN_END,
    HIGHEST_DEGREE_ISOLATED_EXACTLY,
    LARGEST_DENOMINATOR_OF_A_ZERO,
    MOST_ISOLATING_INTERVALS,
    MOST_ISOLATING_WORK,
    NARROWEST_ISOLATING_INTERVAL,
    STARTS_OF_AN_END,
)

_T = "@stretch"
_SIGNS = KnownSigns.of_symbols([_T])
_OFF_CENTRE = 0.4871  # so that a cut does not fall on a simple number, which may well be a zero

_RangeOf = Callable[[Ratio | Poly], Interval]  # on some part of the line; only its signs are used


class Isolated(NamedTuple):
    zeros: list[Real]  # smallest first
    is_all: bool


def isolated_zeros(function: Poly, x: str, requirements: Sequence[Requirement] = ()) -> Isolated:
    """Those that meet the requirements, and at which each base of a power is positive. x is the only symbol."""
    if not function:
        return Isolated([], is_all=False)
    requirements = [*for_smoothness([function]), *requirements]
    try:
        if not all(each.holds_at({}) for each in requirements if not each.value.symbols):
            return Isolated([], is_all=True)
        found = _candidates(function, x, requirements)
    except Unresolved:
        return Isolated([], is_all=False)
    zeros, is_all = [], found.is_all
    for zero in found.zeros:
        try:
            if all(each.holds_at({x: zero}) for each in requirements):
                zeros.append(zero)
        except Unresolved:
            is_all = False
    return Isolated(zeros, is_all)


def _candidates(function: Poly, x: str, requirements: Sequence[Requirement]) -> Isolated:
    if function.generators or function.total_degree > HIGHEST_DEGREE_ISOLATED_EXACTLY:
        found = _piece_by_piece(function, x, requirements)
        if found.is_all or function.generators:
            return found
    return Isolated(real_roots(function), is_all=True)


def _piece_by_piece(function: Poly, x: str, requirements: Sequence[Requirement]) -> Isolated:
    zeros: list[Real] = []
    is_all = True
    for low, high in pairwise([None, *_cuts(x, requirements), None]):
        stretched = _stretched(low, high)
        try:
            moved = [each._replace(value=each.value.substitute({x: stretched})) for each in requirements]
            if any(each.is_positive and _SIGNS.of(each.value) < 0 for each in moved):
                piece = Isolated([], is_all=True)
            else:
                piece = _Piece(Ratio(function).substitute({x: stretched}).num, moved).zeros()
        except ZeroDivisionError:
            piece = Isolated([], is_all=True)
        zeros += [_recognised(value_at(stretched, {_T: t}), function, x) for t in piece.zeros]
        is_all = is_all and piece.is_all
        is_excluded = high is None or any(_is_cut_by(each, x, high) for each in requirements)
        with suppress(ZeroDivisionError):
            if not is_excluded and sign_at(function, {x: Fraction(0)}) == 0:
                zeros.append(Fraction(0))
    return Isolated(zeros, is_all)


def _linear_zeros(requirement: Requirement, x: str) -> Iterator[Ratio]:
    for factor in (*requirement.value.num.factors(), *requirement.value.den.factors()):
        if factor.is_polynomial_in(x) and factor.degree(x) == 1:
            constant, slope = factor.coefficients(x)
            if sign_at(slope, {}):
                yield Ratio(-constant, slope)


def _is_cut_by(requirement: Requirement, x: str, cut: Ratio) -> bool:
    return any(not _constant_sign(zero - cut) for zero in _linear_zeros(requirement, x))


def _cuts(x: str, requirements: Sequence[Requirement]) -> list[Ratio]:
    """Zero, and the points at which a linear factor breaks a requirement, in order."""
    points = dict.fromkeys([ZERO, *(zero for each in requirements for zero in _linear_zeros(each, x))])
    ordered = sorted(points, key=cmp_to_key(_compared))
    return [ordered[0], *(later for earlier, later in pairwise(ordered) if _compared(later, earlier))]


def _compared(first: Ratio, second: Ratio) -> int:
    return _constant_sign(first - second)


def _constant_sign(value: Ratio) -> int:
    return sign_of(value_at(value, {}))


def _stretched(low: Ratio | None, high: Ratio | None) -> Ratio:
    """It rises through the interval as the new symbol does through the positive numbers."""
    t = Ratio.symbol(_T)
    if low is None:
        assert high is not None
        return high - 1 / t
    return low + t if high is None else (low + high * t) / (1 + t)


def _recognised(zero: Real, function: Poly, x: str) -> Real:
    """As a fraction, if it is a simple one. The function has no two zeros so close."""
    near = Fraction(float(zero)).limit_denominator(LARGEST_DENOMINATOR_OF_A_ZERO)
    with suppress(ZeroDivisionError, Unresolved):
        if near and float(near) == float(zero) and not Ratio(function).at({x: near}):
            return near
    return zero


class _Piece:
    """A function of a positive symbol."""

    def __init__(self, function: Poly, requirements: Sequence[Requirement]) -> None:
        self.function = function
        self.slope = Ratio(function).derivative(_T)
        self.positive = [each.value for each in requirements if each.is_positive and not _SIGNS.of(each.value)]
        # The function is smooth wherever none of these vanishes.
        sides = (side for each in for_smoothness([function]) for side in (each.value.num, each.value.den))
        self.singular = [side for side in sides if not _SIGNS.of(side)]

    def zeros(self) -> Isolated:
        mirrored = [Requirement(_mirrored(value), is_positive=True) for value in self.positive]
        below, above = _Piece(_mirrored(Ratio(self.function)).num, mirrored)._clear_from(), self._clear_from()
        is_all = below is not None and above is not None
        # The lower bound is moved out a little, so that rounding leaves no gap.
        waiting = [(0.99 / (below or STARTS_OF_AN_END[-1]), above or STARTS_OF_AN_END[-1])]
        zeros = []
        for _ in range(min(MOST_ISOLATING_INTERVALS, MOST_ISOLATING_WORK // (1 + bulk(self.function)))):
            if not waiting:
                break
            low, high = waiting.pop()
            middle = _middle(low, high)
            count = self._count(low, middle, high)
            if count == 1 and (zero := self._certified(low, high)) is not None:
                zeros.append(zero)
            elif count != 0 and high - low > high * NARROWEST_ISOLATING_INTERVAL:
                waiting += [(middle, high), (low, middle)]
            elif count != 0:
                is_all = False
        return Isolated(zeros, is_all and not waiting)

    def _is_excluded(self, range_of: _RangeOf) -> bool:
        return any(range_of(value).high <= 0 for value in self.positive)

    def _is_smooth(self, range_of: _RangeOf) -> bool:
        return all(range_of(side).sign for side in self.singular)

    def _count(self, low: float, middle: float, high: float) -> int | None:
        """The number of zeros in the closed interval, if bounds show it."""
        ranges = PositiveBaseRanges({_T: Interval(low, high)})
        try:
            if self._is_excluded(ranges.of) or ranges.of(self.function).sign:
                return 0
            if not self._is_smooth(ranges.of):
                return None
            slope = ranges.of(self.slope)
            if slope.sign:
                change = self._at(low).sign * self._at(high).sign
                return None if not change else int(change < 0)
            offsets = Interval(low, high) + Interval(-middle, -middle)
            return 0 if (self._at(middle) + slope * offsets).sign else None
        except Undefined:
            return 0

    def _at(self, point: float) -> Interval:
        return _range_at(self.function, point)

    def _certified(self, low: float, high: float) -> Real | None:
        """The one zero between them."""
        left, right, first = low, high, self._at(low).sign
        for _ in range(BISECTIONS_BEFORE_NEWTON):
            middle = sqrt(left) * sqrt(right)
            left, right = (middle, right) if self._at(middle).sign == first else (left, middle)
        zero = certified([Ratio(self.function)], [_T], [left])
        if zero is None:
            return None
        ((centre, radius),) = zero.box
        return coordinates_of(zero)[0] if low < centre - radius and centre + radius < high else None

    def _clear_from(self) -> float | None:
        """A number beyond which there is no zero that meets the requirements."""
        for start in STARTS_OF_AN_END:
            tails = Tails(_T, start)
            try:
                if self._is_excluded(tails.factor_of):
                    return start
                depth = DERIVATIVES_TO_CLEAR_AN_END if self._is_smooth(tails.factor_of) else 0
                if _has_no_zero(self.function, tails, start, depth):
                    return start
            except Undefined:
                return start
        return None


def _middle(low: float, high: float) -> float:
    """Geometric while the ends are far apart, and never quite central."""
    return sqrt(low) * sqrt(high) * 0.97 if high > 4 * low else low + (high - low) * _OFF_CENTRE


def _range_at(function: Poly, point: float) -> Interval:
    return PositiveBaseRanges({_T: Interval(point, point)}).of(function)


def _mirrored(value: Ratio) -> Ratio:
    """At the reciprocal. It goes by another symbol, since no value may hold the one that it replaces."""
    return value.substitute({_T: 1 / Ratio.symbol("@mirror")}).renamed({"@mirror": _T})


def _has_no_zero(function: Poly, tails: Tails, start: float, depth: int) -> bool:
    """Beyond the start: by bounds, or since it is monotone there and has the same sign at both ends."""
    if _SIGNS.of(function) or any(tails.factor_of(form).sign for form in _scaled_forms(function)):
        return True
    if not depth or bulk(function) > BULKIEST_DIFFERENTIATED_AGAIN:
        return False
    far = _sign_at_infinity(function)
    if not far or _range_at(function, start).sign != far:
        return False
    # Over a power of the symbol it has the same zeros, and a generator that then stands alone is undone.
    powers = dict.fromkeys((0, function.degrees.get(_T, 0)))
    slopes = ((Ratio(function) / Ratio.symbol(_T) ** k).derivative(_T).num for k in powers)
    return any(not slope or _has_no_zero(slope, tails, start, depth - 1) for slope in slopes)


@lru_cache(maxsize=CACHED_ROOT_ISOLATIONS)
def _sign_at_infinity(function: Poly) -> int:
    """Zero if it is not found."""
    try:
        return sign_near(Ratio(function), _T, End(None, 1), _constant_sign)
    except (Inconclusive, Unresolved):
        return 0


def _scaled_forms(function: Poly) -> Iterator[Ratio]:
    """Itself, and then divided by the exponential of each term in turn."""
    yield Ratio(function)
    names = [name for name in function.generators if definition_of(name).function is Function.EXP]
    groups = [
        (total(definition_of(name).argument * k for name, k in monomial), coefficient)
        for monomial, coefficient in function.formally_collected(names).items()
    ]
    for scale, _ in groups:
        if scale:
            yield total(exp(growth - scale) * coefficient for growth, coefficient in groups)
