"""Bounds on a formula in one symbol x, for all values beyond some positive number m.

With s = x/m, a value is bounded by an interval times a power of s. That shows which of two unbounded terms wins.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from math import floor, inf

from derive.algebra.generators import Function, Generator, Undefined, definition_of
from derive.algebra.intervals import HALF_LINE, ONLY_ZERO, Interval
from derive.algebra.polynomial import Poly
from derive.algebra.ranges import interval_terms
from derive.algebra.rational import Ratio
from derive.limits import HIGHEST_POWER_FOR_AN_EXPONENTIAL


@dataclass(frozen=True)
class Tail:
    """The value over s**degree lies in the factor, for each s from 1 up."""

    factor: Interval
    degree: Fraction = Fraction(0)

    def over_power(self, degree: Fraction = Fraction(0)) -> Interval:
        """What the value over another power of s lies in."""
        if degree == self.degree:
            return self.factor
        return self.factor * (Interval(0.0, 1.0) if degree > self.degree else Interval(1.0, inf))

    def __add__(self, other: Tail) -> Tail:
        degree = max(self.degree, other.degree)
        return Tail(self.over_power(degree) + other.over_power(degree), degree)

    def __mul__(self, other: Tail) -> Tail:
        return Tail(self.factor * other.factor, self.degree + other.degree)

    def __pow__(self, exponent: int) -> Tail:
        return Tail(self.factor**exponent, self.degree * exponent)

    def exp(self) -> Tail:
        """For c > 0, c*s**a is at least c + a*c*log(s). So an exponential outgrows a power, or falls below one."""
        if self.degree > 0 and self.factor.high < 0:
            return Tail(-self.factor, self.degree).exp() ** -1
        degree = 0
        if self.degree > 0 and self.factor.low > 0:
            degree = min(floor(self.degree * Fraction(self.factor.low)), HIGHEST_POWER_FOR_AN_EXPONENTIAL)
        return Tail(self.over_power().exp(), Fraction(degree))

    def log(self) -> Tail:
        """Wherever it is defined."""
        if self.factor.high <= 0:
            raise Undefined
        if not self.degree:
            return Tail(self.factor.log())
        return Tail(self.factor.log() + (HALF_LINE if self.degree > 0 else -HALF_LINE))


class Tails:
    """Those of formulas in x alone. Raises Undefined if one is defined nowhere, with a power of zero taken as that."""

    def __init__(self, x: str, start: float) -> None:
        self._known = {x: Tail(Interval(start, start), Fraction(1))}

    def of(self, value: Ratio | Poly) -> Tail:
        if isinstance(value, Ratio):
            top = self.of(value.num)
            return top if value.den.is_constant else top * self.of(value.den) ** -1
        total = None  # not zero, whose degree would outweigh a negative one
        for coefficient, monomial in interval_terms(value):
            term = Tail(coefficient)
            for name, exponent in monomial:
                if name not in self._known:
                    self._known[name] = self._of_generator(definition_of(name))
                term = term * self._known[name] ** exponent
            total = term if total is None else total + term
        return total or Tail(ONLY_ZERO)

    def factor_of(self, value: Ratio | Poly) -> Interval:
        """It has every sign that the value takes."""
        return self.of(value).factor

    def _of_generator(self, generator: Generator) -> Tail:
        argument = self.of(generator.argument)
        match generator.function:
            case Function.EXP:
                return argument.exp()
            case Function.LOG:
                return argument.log()
            case Function.TANH:
                return Tail(argument.over_power().tanh())
        exponent = self.of(generator.exponent)
        if not generator.exponent.is_constant:
            return (exponent * argument.log()).exp()
        of_factor = (exponent * Tail(argument.factor).log()).exp()
        return Tail(of_factor.factor, argument.degree * generator.exponent.num.lead)
