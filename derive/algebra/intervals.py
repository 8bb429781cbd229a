"""Intervals by their two ends. Unlike a ball, one may be wide or reach to infinity, and still show a sign.

The ends are floats. IEEE arithmetic rounds to the nearest, so the next float outwards is a true bound; exp, log and
tanh are left to FLINT. An overflow or an underflow only widens an interval.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from math import inf, isinf, nextafter

from flint import arb, ctx

from derive.algebra.algebraic import to_float
from derive.algebra.balls import Ball
from derive.limits import CACHED_INTERVAL_ENDS, SIGN_BALL_BITS

_EXP_OVERFLOWS = 1000.0  # and its reciprocal underflows


class Interval:
    """The real numbers from `low` to `high`."""

    __slots__ = ("high", "low")

    def __init__(self, low: float, high: float) -> None:
        self.low = low
        self.high = high

    @staticmethod
    def of(number: Fraction) -> Interval:
        near = to_float(number)
        if near == number:
            return Interval(near, near)
        return Interval(nextafter(near, -inf), nextafter(near, inf)) & (HALF_LINE if number > 0 else -HALF_LINE)

    @staticmethod
    def around(ball: Ball) -> Interval:
        if not ball.is_finite():
            return WHOLE_LINE
        return Interval(nextafter(float(ball.lower()), -inf), nextafter(float(ball.upper()), inf))

    @property
    def ball(self) -> Ball:
        return arb(self.low).union(arb(self.high))

    @property
    def sign(self) -> int:
        """Zero if it holds zero."""
        if self.low > 0:
            return 1
        return -1 if self.high < 0 else 0

    @property
    def signs(self) -> frozenset[int]:
        """Those of its members."""
        found = {-1: self.low < 0, 0: self.low <= 0 <= self.high, 1: self.high > 0}
        return frozenset(sign for sign, is_possible in found.items() if is_possible)

    @property
    def is_bounded(self) -> bool:
        return not isinf(self.low) and not isinf(self.high)

    @property
    def is_empty(self) -> bool:
        return self.low > self.high

    @property
    def size(self) -> float:
        return max(-self.low, self.high)

    def __repr__(self) -> str:
        return f"[{self.low}, {self.high}]"

    def __and__(self, other: Interval) -> Interval:
        return Interval(max(self.low, other.low), min(self.high, other.high))

    def __neg__(self) -> Interval:
        return Interval(-self.high, -self.low)

    def __add__(self, other: Interval) -> Interval:
        low, high = self.low + other.low, self.high + other.high
        # A sum that comes out as zero is exact.
        return Interval(low and nextafter(low, -inf), high and nextafter(high, inf))

    def __mul__(self, other: Interval) -> Interval:
        if other.low >= 0:
            low = _product_below(self.low, other.low if self.low >= 0 else other.high)
            return Interval(low, -_product_below(-self.high, other.high if self.high >= 0 else other.low))
        if other.high <= 0:
            return -(self * -other)
        return Interval(
            min(_product_below(self.low, other.high), _product_below(self.high, other.low)),
            -min(_product_below(-self.low, other.low), _product_below(-self.high, other.high)),
        )

    def __pow__(self, exponent: int) -> Interval:
        """With a negative exponent, of its members other than zero."""
        if exponent < 0:
            return self._reciprocal() ** -exponent
        if exponent <= 1:
            return self if exponent else ONLY_ONE
        if exponent % 2:
            return self ** (exponent - 1) * self
        half = Interval(max(self.low, -self.high, 0.0), self.size) ** (exponent // 2)
        return half * half

    def _reciprocal(self) -> Interval:
        if self.low >= 0 and self.high > 0:
            return Interval(max(nextafter(1 / self.high, -inf), 0.0), nextafter(1 / self.low, inf) if self.low else inf)
        if self.high <= 0 and self.low < 0:
            return -(-self)._reciprocal()
        return WHOLE_LINE

    def exp(self) -> Interval:
        clipped = Interval(*(min(max(end, -_EXP_OVERFLOWS), _EXP_OVERFLOWS) for end in (self.low, self.high)))
        return clipped._through(arb.exp) & HALF_LINE

    def log(self) -> Interval:
        """Of its positive members; the whole line if it has none."""
        return (self & HALF_LINE)._through(arb.log)

    def tanh(self) -> Interval:
        return self._through(arb.tanh) & Interval(-1.0, 1.0)

    def _through(self, increasing: Callable[[Ball], Ball]) -> Interval:
        return Interval(_image(increasing, self.low).low, _image(increasing, self.high).high)


@lru_cache(maxsize=CACHED_INTERVAL_ENDS)
def _image(function: Callable[[Ball], Ball], end: float) -> Interval:
    """The precision is fixed, so that what is kept does not depend on who asked first."""
    if isinf(end):
        return WHOLE_LINE
    with ctx.workprec(SIGN_BALL_BITS):
        value = function(arb(end))
        if value.is_exact() and value.is_finite() and value == float(value):
            return Interval(float(value), float(value))  # so that log(1) and tanh(0) keep to one side of zero
        return Interval.around(value)


def _product_below(first: float, second: float) -> float:
    """An infinite end stands for large numbers, so its product with zero is zero."""
    if not first or not second:
        return 0.0
    below = nextafter(first * second, -inf)
    return 0.0 if below < 0 and (first > 0) == (second > 0) else below


WHOLE_LINE = Interval(-inf, inf)
HALF_LINE = Interval(0.0, inf)
ONLY_ZERO = Interval(0.0, 0.0)
ONLY_ONE = Interval(1.0, 1.0)
