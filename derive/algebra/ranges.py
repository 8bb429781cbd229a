"""Bounds on a formula in one positive symbol, over a wide interval or over all values beyond some number.

A ball loses the sign of exp(x) over a wide interval, and cannot reach infinity. So these intervals keep their two
ends, as floats that are rounded outwards. Beyond a number m, with s = x/m, a value is bounded by an interval times
a power of s.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from math import floor, inf, isinf, nextafter
from typing import NamedTuple

from flint import arb

from derive.algebra.balls import Ball
from derive.algebra.generators import Function, Generator, Undefined, definition_of
from derive.algebra.polynomial import Poly, to_fmpq
from derive.algebra.rational import Ratio
from derive.limits import CACHED_FRACTIONS, HIGHEST_POWER_FOR_AN_EXPONENTIAL, LARGEST_FLOATING_EXPONENT


class Range(NamedTuple):
    """The value lies between low*s**degree and high*s**degree, for each s from 1 up."""

    low: float
    high: float
    degree: Fraction = Fraction(0)

    @property
    def sign(self) -> int:
        """Zero if the range does not show it."""
        return 1 if self.low > 0 else -1 if self.high < 0 else 0

    def of_degree(self, degree: Fraction = Fraction(0)) -> Range:
        if degree == self.degree:
            return self
        rest = Range(0.0, 1.0) if degree > self.degree else Range(1.0, inf)
        return self.times(rest)._replace(degree=degree)

    def plus(self, other: Range) -> Range:
        degree = max(self.degree, other.degree)
        a, b = self.of_degree(degree), other.of_degree(degree)
        return Range(_sum(a.low, b.low, -inf), _sum(a.high, b.high, inf), degree)

    def times(self, other: Range) -> Range:
        pairs = [(a, b) for a in self[:2] for b in other[:2]]
        low, high = min(_product(a, b, -inf) for a, b in pairs), max(_product(a, b, inf) for a, b in pairs)
        return Range(low, high, self.degree + other.degree)

    def to_the(self, exponent: int) -> Range:
        if exponent == 1:
            return self
        half = self.to_the(exponent // 2)
        square = half.times(half)
        square = square._replace(low=max(square.low, 0.0))
        return square.times(self) if exponent % 2 else square

    def inverse(self) -> Range:
        """Wherever the value is not zero."""
        if self.low < 0 < self.high:
            return Range(-inf, inf, -self.degree)
        if self.low < 0:
            return _MINUS.times(_MINUS.times(self).inverse())
        low = max(0.0, nextafter(1 / self.high, -inf)) if self.high else 0.0
        return Range(low, nextafter(1 / self.low, inf) if self.low else inf, -self.degree)


_MINUS = Range(-1.0, -1.0)


def _sum(a: float, b: float, towards: float) -> float:
    total = a + b
    if total != total:
        return towards
    return total if not (a and b and total) else nextafter(total, towards)


def _product(a: float, b: float, towards: float) -> float:
    if not a or not b:
        return 0.0
    product = a * b
    if not product and ((a > 0) == (b > 0)) != (towards > 0):  # an underflow keeps its sign
        return 0.0
    return nextafter(product, towards)


def _around(ball: Ball) -> Range:
    return Range(nextafter(float(ball.lower()), -inf), nextafter(float(ball.upper()), inf))


@lru_cache(maxsize=CACHED_FRACTIONS)
def _of_number(number: Fraction) -> Range:
    found = _around(arb(to_fmpq(number)))
    return found._replace(low=max(found.low, 0.0)) if number > 0 else found


def _increasing(function: Callable[[Ball], Ball], inside: Range, least: float, most: float) -> Range:
    """Of a function that rises from `least` to `most`."""
    low = least if isinf(inside.low) else _around(function(arb(inside.low))).low
    high = most if isinf(inside.high) else _around(function(arb(inside.high))).high
    return Range(max(low, least), min(high, most))


def _exp(inside: Range) -> Range:
    """For c > 0, c*s**a is at least c + a*c*log(s). So an exponential outgrows a power, or falls below one."""
    if inside.degree > 0 and inside.high < 0:
        return _exp(_MINUS.times(inside)).inverse()
    degree = 0
    if inside.degree > 0 and inside.low > 0:
        degree = min(floor(inside.degree * Fraction(inside.low)), HIGHEST_POWER_FOR_AN_EXPONENTIAL)
    low, high, _ = inside.of_degree()
    limit = LARGEST_FLOATING_EXPONENT
    clipped = Range(-inf if low < -limit else min(low, limit), inf if high > limit else max(high, -limit))
    return _increasing(arb.exp, clipped, 0.0, inf)._replace(degree=Fraction(degree))


def _log(inside: Range) -> Range:
    """Wherever it is defined."""
    if inside.high <= 0:
        raise Undefined
    own = _increasing(arb.log, Range(inside.low if inside.low > 0 else -inf, inside.high), -inf, inf)
    if not inside.degree:
        return own
    return own.plus(Range(0.0, inf) if inside.degree > 0 else Range(-inf, 0.0))


class Ranges:
    """Those of formulas in x alone. Raises Undefined if one is defined nowhere, with a base of zero taken as that."""

    def __init__(self, x: str, low: float, high: float = inf) -> None:
        self._known = {x: Range(low, low, Fraction(1)) if isinf(high) else Range(low, high)}

    def of(self, value: Ratio | Poly) -> Range:
        if isinstance(value, Ratio):
            top = self.of(value.num)
            return top if value.den.is_constant else top.times(self.of(value.den).inverse())
        total = None
        for coefficient, monomial in value.terms():
            term = _of_number(coefficient)
            for name, exponent in monomial:
                if name not in self._known:
                    self._known[name] = self._of_generator(definition_of(name))
                term = term.times(self._known[name].to_the(exponent))
            total = term if total is None else total.plus(term)
        return total or Range(0.0, 0.0)

    def _of_generator(self, generator: Generator) -> Range:
        inside = self.of(generator.argument)
        match generator.function:
            case Function.EXP:
                return _exp(inside)
            case Function.LOG:
                return _log(inside)
            case Function.TANH:
                return _increasing(arb.tanh, inside.of_degree(), -1.0, 1.0)
        exponent = self.of(generator.exponent)
        if not generator.exponent.is_constant:
            return _exp(exponent.times(_log(inside)))
        size = _exp(exponent.times(_log(inside._replace(degree=Fraction(0)))))
        return size._replace(degree=inside.degree * generator.exponent.num.lead)
