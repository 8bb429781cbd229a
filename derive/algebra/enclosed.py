"""Real numbers that are known by a formula and by intervals as fine as one likes: exp(2), or the root of x = exp(-x).

Intervals prove a sign, but never that a number is zero. That is shown by algebra or not at all, so a comparison of
such numbers can be unresolved.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from flint import ctx

from derive.algebra.balls import Ball, Balls, certain_sign
from derive.algebra.generators import Function, Undefined, definition_of, generators_in
from derive.algebra.krawczyk import Zero
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio, substitute
from derive.algebra.vanishing import vanishes_on
from derive.limits import FIRST_BALL_BITS, RESOLVING_BITS


class Unresolved(ArithmeticError):
    """A number is very near zero, and was shown neither to be zero nor not to be."""


@dataclass(frozen=True)
class Enclosed:
    """Never zero. It may be rational, and two that differ as objects may be equal."""

    formula: Ratio  # in the unknowns of the zeros, or in no symbol at all
    zeros: tuple[Zero, ...] = ()

    def ball(self, bits: int) -> Ball:
        """Finite, and without zero, however few bits are asked for."""
        for extra in (0, *RESOLVING_BITS):
            ball = _ball(self.formula, self.zeros, bits + extra)
            if ball.is_finite() and ball.rel_accuracy_bits() >= bits * 7 // 8:
                return ball
        return ball

    def __float__(self) -> float:
        return float(self.ball(FIRST_BALL_BITS))


def _ball(value: Ratio | Poly, zeros: Iterable[Zero], bits: int) -> Ball:
    known = {name: ball for zero in zeros for name, ball in zero.balls(bits).items()}
    with ctx.workprec(bits):
        return Balls(known).of(value)


def sign_at_zeros(polynomial: Poly, zeros: tuple[Zero, ...]) -> int:
    """Raises Undefined or Unresolved."""
    if sign := _sign_by_intervals(polynomial, zeros):
        return sign
    for name in generators_in([polynomial]):
        generator = definition_of(name)
        top, bottom = (sign_at_zeros(side, zeros) for side in (generator.argument.num, generator.argument.den))
        if generator.has_base and top * bottom <= 0:
            if generator.function is Function.POWER and top == 0 and bottom != 0:
                raise Unresolved  # a power of zero, which intervals cannot reach
            raise Undefined
        if bottom == 0 or sign_at_zeros(generator.exponent.den, zeros) == 0:
            raise Undefined
    value, *equations = _without_explicit_unknowns(polynomial, zeros)
    if vanishes_on(value, equations, lambda factor: _sign_by_intervals(factor, zeros)):
        return 0
    raise Unresolved


def _sign_by_intervals(polynomial: Poly, zeros: tuple[Zero, ...]) -> int:
    """Zero if they do not tell."""
    for bits in RESOLVING_BITS:
        if sign := certain_sign(_ball(polynomial, zeros, bits)):
            return sign
    return 0


def _without_explicit_unknowns(polynomial: Poly, zeros: tuple[Zero, ...]) -> list[Poly]:
    """The polynomial and then the equations, with each unknown put in that one of them gives linearly."""
    values = [polynomial, *(equation.num for zero in zeros for equation in zero.equations)]
    for name in (name for zero in zeros for name in zero.unknowns):
        linear = [e for e in values[1:] if e.is_polynomial_in(name) and e.degree(name) == 1]
        if not all(value.is_polynomial_in(name) for value in values):
            linear = [e for e in linear if not e.generators]  # no law undoes a generator inside another
        usable = [e for e in linear if _sign_by_intervals(e.coefficients(name)[1], zeros)]
        if usable:
            constant, slope = min(usable, key=len).coefficients(name)
            values = [substitute(value, {name: Ratio(-constant, slope)}).num for value in values]
    return values
