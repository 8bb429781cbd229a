"""Intervals that are certain to hold the values of formulas: FLINT's ball arithmetic, at the working precision.

A ball that is not finite says nothing, and every comparison with it is false.
"""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from flint import arb

from derive.algebra.generators import Function, definition_of
from derive.algebra.names import is_generator
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio
from derive.limits import MOST_BITS_OF_MIDPOINT

Ball = Any  # flint.arb


def midpoint(ball: Ball) -> Fraction:
    """Raises TooLarge for a number such as exp(1e30), which a ball can hold and a fraction cannot."""
    mantissa, exponent = ball.mid().man_exp()
    if abs(exponent) > MOST_BITS_OF_MIDPOINT:
        raise TooLarge
    return int(mantissa) * Fraction(2) ** int(exponent)


def certain_sign(ball: Ball) -> int:
    """1 or -1 if all its members have that sign, and else 0."""
    if ball > 0:
        return 1
    return -1 if ball < 0 else 0


def whole_power(ball: Ball, exponent: int) -> Ball:
    """FLINT's own power is not defined for a ball that holds zero, but a product is."""
    if exponent == 1:
        return ball
    if exponent == 0 or not ball.contains(0):
        return ball**exponent
    half = whole_power(ball, exponent // 2)
    return half * half * ball if exponent % 2 else half * half


class Balls:
    """A ball for each symbol. Those of generators are worked out when first needed."""

    def __init__(self, symbols: Mapping[str, Ball]) -> None:
        self._known = dict(symbols)

    def __getitem__(self, name: str) -> Ball:
        if name not in self._known:
            self._known[name] = self._of_generator(name)
        return self._known[name]

    def of(self, value: Ratio | Poly) -> Ball:
        if isinstance(value, Ratio):
            return self.of(value.num) / self.of(value.den) if value else arb(0)
        result = arb(0)
        for coefficient, (_, monomial) in zip(value.raw.coeffs(), value.terms(), strict=True):
            term = arb(coefficient)
            for name, exponent in monomial:
                term *= whole_power(self[name], exponent)
            result += term
        return result

    def sign(self, value: Ratio | Poly) -> int:
        """Zero if its ball does not show one."""
        return certain_sign(self.of(value))

    def _of_generator(self, name: str) -> Ball:
        if not is_generator(name):
            raise KeyError(name)
        generator = definition_of(name)
        argument = self.of(generator.argument)
        if not argument.is_finite():
            return arb("nan")  # FLINT would bound its tanh, though the argument may be undefined
        match generator.function:
            case Function.EXP:
                return argument.exp()
            case Function.LOG:
                return argument.log()
            case Function.TANH:
                return argument.tanh()
        return (self.of(generator.exponent) * argument.log()).exp()
