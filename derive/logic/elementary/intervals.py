"""Intervals by their two ends, rounded outwards. Unlike balls, they may be wide or unbounded and still tell a sign."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from flint import arb

from derive.algebra.algebraic import to_float
from derive.algebra.generators import Function, Generator, definition_of
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.limits import CACHED_INTERVAL_ENDS
from derive.logic.conditions import Signs

_LARGEST_EXPONENT = 700.0  # exp of it is still a float


def _down(number: float) -> float:
    return math.nextafter(number, -math.inf)


def _up(number: float) -> float:
    return math.nextafter(number, math.inf)


@dataclass(frozen=True, slots=True)
class Interval:
    """The real numbers between its ends, which may be infinite."""

    low: float
    high: float

    @staticmethod
    def around(number: Fraction) -> Interval:
        near = to_float(number)
        return Interval(near, near) if near == number else Interval(_down(near), _up(near))

    @property
    def signs(self) -> Signs:
        found = {-1: self.low < 0, 0: self.low <= 0 <= self.high, 1: self.high > 0}
        return frozenset(sign for sign, is_possible in found.items() if is_possible)

    def __add__(self, other: Interval) -> Interval:
        low, high = self.low + other.low, self.high + other.high
        # A sum of floats that comes out as zero is exact.
        return Interval(low and _down(low), high and _up(high))

    def __neg__(self) -> Interval:
        return Interval(-self.high, -self.low)

    def __mul__(self, other: Interval) -> Interval:
        low, high = math.inf, -math.inf
        for a in (self.low, self.high):
            for b in (other.low, other.high):
                if a and b:
                    low, high = min(low, _down(a * b)), max(high, _up(a * b))
                else:
                    low, high = min(low, 0.0), max(high, 0.0)
        return Interval(low, high)

    def __pow__(self, exponent: int) -> Interval:
        if exponent == 1:
            return self
        half = self ** (exponent // 2)
        square = half * half
        square = Interval(max(square.low, 0.0), square.high)
        return square * self if exponent % 2 else square

    def reciprocal(self) -> Interval:
        """Of its numbers other than zero."""
        if self.low < 0 < self.high or self.low == self.high == 0:
            return LINE
        if self.low < 0:
            return -(-self).reciprocal()
        return Interval(max(_down(1 / self.high), 0.0), _up(1 / self.low) if self.low else math.inf)

    def image(self, function: Function) -> Interval:
        """Under exp, log or tanh, which all increase. That under log is of its positive numbers."""
        return Interval(_at_end(function, self.low).low, _at_end(function, self.high).high)


LINE = Interval(-math.inf, math.inf)


@lru_cache(maxsize=CACHED_INTERVAL_ENDS)
def _at_end(function: Function, end: float) -> Interval:
    if function is Function.LOG:
        if end <= 0 or end == math.inf:
            return LINE
        ball = arb(end).log()
    else:
        clipped = max(-_LARGEST_EXPONENT, min(end, _LARGEST_EXPONENT))
        ball = arb(clipped).exp() if function is Function.EXP else arb(clipped).tanh()
        least, greatest = (0.0, math.inf) if function is Function.EXP else (-1.0, 1.0)
        if end < clipped:
            return Interval(least, _up(float(ball.upper())))
        if end > clipped:
            return Interval(_down(float(ball.lower())), greatest)
    return Interval(_down(float(ball.lower())), _up(float(ball.upper())))


class Ranges:
    """Intervals that hold the values of formulas at those points of a box where they are defined."""

    def __init__(self, box: Mapping[str, Interval]) -> None:
        self._known = dict(box)
        self.is_smooth = True  # whether all that was asked for so far is differentiable throughout the box

    def of(self, value: Ratio | Poly) -> Interval:
        if isinstance(value, Ratio):
            if value.den.is_constant:
                return self.of(value.num)
            below = self.of(value.den)
            self.is_smooth &= 0 not in below.signs
            return self.of(value.num) * below.reciprocal()
        result = Interval(0.0, 0.0)
        for coefficient, monomial in value.terms():
            term = Interval.around(coefficient)
            for name, exponent in monomial:
                if name not in self._known:
                    self._known[name] = self._of_generator(definition_of(name))
                term = term * self._known[name] ** exponent
            result = result + term
        return result

    def _of_generator(self, generator: Generator) -> Interval:
        argument = self.of(generator.argument)
        if generator.function in (Function.LOG, Function.POWER):
            self.is_smooth &= argument.low > 0
        if generator.function is Function.POWER:
            return (self.of(generator.exponent) * argument.image(Function.LOG)).image(Function.EXP)
        return argument.image(generator.function)
