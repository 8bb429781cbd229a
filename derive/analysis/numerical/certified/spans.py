"""Intervals that may reach to infinity, which balls cannot.

The ends are floats. IEEE arithmetic rounds to the nearest, so the next float outwards is a true bound; exp, log and
tanh are left to FLINT. An overflow or an underflow only widens an interval.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import inf, isinf, nextafter

from flint import arb

from derive.algebra.algebraic import to_float
from derive.algebra.balls import Ball

_EXP_OVERFLOWS = 1000.0  # and its reciprocal underflows


class Span:
    """The real numbers from `low` to `high`."""

    __slots__ = ("high", "low")

    def __init__(self, low: float, high: float) -> None:
        self.low = low
        self.high = high

    @staticmethod
    def of(number: Fraction) -> Span:
        near = to_float(number)
        return Span(near, near) if near == number else Span(nextafter(near, -inf), nextafter(near, inf))

    @staticmethod
    def around(ball: Ball) -> Span:
        if not ball.is_finite():
            return EVERYTHING
        return Span(nextafter(float(ball.lower()), -inf), nextafter(float(ball.upper()), inf))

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

    def __and__(self, other: Span) -> Span:
        return Span(max(self.low, other.low), min(self.high, other.high))

    def __neg__(self) -> Span:
        return Span(-self.high, -self.low)

    def __add__(self, other: Span) -> Span:
        low, high = self.low + other.low, self.high + other.high
        # A sum that comes out as zero is exact.
        return Span(low and nextafter(low, -inf), high and nextafter(high, inf))

    def __mul__(self, other: Span) -> Span:
        if other.low >= 0:
            low = _product_below(self.low, other.low if self.low >= 0 else other.high)
            return Span(low, -_product_below(-self.high, other.high if self.high >= 0 else other.low))
        if other.high <= 0:
            return -(self * -other)
        return Span(
            min(_product_below(self.low, other.high), _product_below(self.high, other.low)),
            -min(_product_below(-self.low, other.low), _product_below(-self.high, other.high)),
        )

    def __pow__(self, exponent: int) -> Span:
        """With a negative exponent, of its members other than zero."""
        if exponent < 0:
            return self._reciprocal() ** -exponent
        if exponent <= 1:
            return self if exponent else UNIT
        if exponent % 2:
            return self ** (exponent - 1) * self
        half = Span(max(self.low, -self.high, 0.0), self.size) ** (exponent // 2)
        return half * half

    def _reciprocal(self) -> Span:
        if self.low >= 0 and self.high > 0:
            return Span(max(nextafter(1 / self.high, -inf), 0.0), nextafter(1 / self.low, inf) if self.low else inf)
        if self.high <= 0 and self.low < 0:
            return -(-self)._reciprocal()
        return EVERYTHING

    def exp(self) -> Span:
        clipped = Span(*(min(max(end, -_EXP_OVERFLOWS), _EXP_OVERFLOWS) for end in (self.low, self.high)))
        return clipped._through(arb.exp, POSITIVE)

    def log(self) -> Span:
        """Of its positive members."""
        return (self & POSITIVE)._through(arb.log, EVERYTHING)

    def tanh(self) -> Span:
        return self._through(arb.tanh, Span(-1.0, 1.0))

    def _through(self, increasing: Callable[[Ball], Ball], limits: Span) -> Span:
        def image(end: float) -> Span:
            value = increasing(arb(end)) if not isinf(end) else arb("nan")
            if value.is_exact() and value.is_finite() and value == float(value):
                return Span(float(value), float(value))  # so that log(1) and tanh(0) keep to one side of zero
            return Span.around(value)

        return Span(image(self.low).low, image(self.high).high) & limits


def _product_below(first: float, second: float) -> float:
    """An infinite end stands for large numbers, so its product with zero is zero."""
    if not first or not second:
        return 0.0
    below = nextafter(first * second, -inf)
    return 0.0 if below < 0 and (first > 0) == (second > 0) else below


EVERYTHING = Span(-inf, inf)
POSITIVE = Span(0.0, inf)
NOTHING_BUT_ZERO = Span(0.0, 0.0)
UNIT = Span(1.0, 1.0)
