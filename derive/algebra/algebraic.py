"""Real numbers, and the exact value of a formula at them. They are algebraic, unless a generator makes them enclosed.

Where an enclosed number takes part, a sign or a comparison may raise Unresolved.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cmp_to_key, lru_cache
from typing import Any

from flint import arb, ctx, fmpq_poly

from derive.algebra.balls import Balls, certain_sign, midpoint
from derive.algebra.enclosed import Enclosed, Unresolved, sign_at_zeros
from derive.algebra.generators import Undefined
from derive.algebra.independence import independent
from derive.algebra.krawczyk import Zero, certified
from derive.algebra.polynomial import NotPolynomial, Poly, to_fmpq
from derive.algebra.rational import Ratio
from derive.limits import CACHED_ROOT_ISOLATIONS, FIRST_BALL_BITS, SIGN_BALL_BITS

ROOT = "x"

_SIMPLE_DENOMINATORS = (1, 10, 100, 1000, 10**4, 10**5)
_SMALLEST_FLOAT = Fraction(sys.float_info.min)
_LARGEST_FLOAT = Fraction(sys.float_info.max)


@dataclass(frozen=True)
class Algebraic:
    """An irrational real root of an irreducible polynomial in `ROOT`; `index` counts from the smallest."""

    polynomial: Poly
    index: int

    def __float__(self) -> float:
        return float(ball(self, FIRST_BALL_BITS))


Real = Fraction | Algebraic | Enclosed
Values = Mapping[str, Real]
Point = dict[str, Real]


def sign_of(number: Real) -> int:
    if isinstance(number, Enclosed):
        return 1 if number.ball(FIRST_BALL_BITS) > 0 else -1
    if isinstance(number, Algebraic):
        return 1 if less(Fraction(0), number) else -1
    if number.numerator == 0:
        return 0
    return 1 if number.numerator > 0 else -1


def _precisions() -> Iterator[int]:
    bits = FIRST_BALL_BITS
    while True:
        yield bits
        bits *= 2


@lru_cache(maxsize=CACHED_ROOT_ISOLATIONS)
def _real_balls(polynomial: Poly, bits: int) -> list[Any]:
    # FLINT certifies the real roots, and lists them first, in order, with an imaginary part of exactly 0.
    with ctx.workprec(bits):
        return [root.real for root, _ in polynomial.univariate().complex_roots() if root.imag == 0]


def ball(number: Real, bits: int) -> Any:
    """An interval that is certain to hold the number."""
    if isinstance(number, Algebraic):
        return _real_balls(number.polynomial, bits)[number.index]
    if isinstance(number, Enclosed):
        return number.ball(bits)
    with ctx.workprec(bits):
        return arb(to_fmpq(number))


def fits_a_float(number: Real) -> bool:
    """Whether floating point holds it to full precision, with neither overflow nor underflow."""
    if not isinstance(number, Fraction | int):
        return sys.float_info.min <= abs(float(number)) <= sys.float_info.max
    return number == 0 or _SMALLEST_FLOAT <= abs(number) <= _LARGEST_FLOAT


def rational_near(number: Real) -> Fraction:
    """A rational number itself, and any other to at least the precision of floating point, whatever its size."""
    if isinstance(number, Fraction | int):
        return number
    return Fraction(float(number)) if fits_a_float(number) else midpoint(ball(number, FIRST_BALL_BITS))


def to_float(number: Real) -> float:
    """The same as `float`, but infinite where that would overflow."""
    try:
        return float(number)
    except OverflowError:
        return sign_of(number) * math.inf


def real_roots(polynomial: Poly) -> list[Real]:
    """The distinct real roots of a non-zero polynomial in one symbol, smallest first."""
    if polynomial.generators:
        raise NotPolynomial(polynomial.generators[0])
    roots: list[Real] = []
    for factor in polynomial.renamed(dict.fromkeys(polynomial.symbols, ROOT)).factors():
        if factor.degree(ROOT) == 1:
            constant, slope = factor.coefficients(ROOT)
            roots.append(-constant.lead / slope.lead)
        else:
            roots += [Algebraic(factor, i) for i in range(len(_real_balls(factor, FIRST_BALL_BITS)))]
    return ascending(roots)


def ascending(numbers: list[Real]) -> list[Real]:
    """The distinct numbers, in order."""
    return sorted(dict.fromkeys(numbers), key=cmp_to_key(_order))


def _order(a: Real, b: Real) -> int:
    return -1 if less(a, b) else 1


def less(a: Real, b: Real) -> bool:
    """Exactly. An algebraic number has one representation, so fine enough intervals part two that differ."""
    if isinstance(a, Fraction) and isinstance(b, Fraction):
        return a < b
    if a == b:
        return False
    if isinstance(a, Enclosed) or isinstance(b, Enclosed):
        return sign_at(Poly.symbol("@a") - Poly.symbol("@b"), {"@a": a, "@b": b}) < 0
    bits = next(bits for bits in _precisions() if not ball(a, bits).overlaps(ball(b, bits)))
    return bool(ball(a, bits) < ball(b, bits))


def between(low: Real, high: Real) -> Fraction:
    """A simple rational strictly between two numbers, near the middle."""
    for bits in _precisions():
        with ctx.workprec(bits):
            middle = midpoint((ball(low, bits) + ball(high, bits)) / 2)
        simple = [middle.limit_denominator(denominator) for denominator in _SIMPLE_DENOMINATORS]
        for guess in (*simple, middle):
            if less(low, guess) and less(guess, high):
                return guess
    raise AssertionError("the precisions never end")


def rational_part(values: Values) -> dict[str, Fraction]:
    return {name: value for name, value in values.items() if isinstance(value, Fraction)}


def _enclosure(polynomial: Poly, values: Values, bits: int) -> Any:
    """An interval that is certain to hold the polynomial's value."""
    with ctx.workprec(bits):
        return Balls({name: ball(values[name], bits) for name in polynomial.symbols}).of(polynomial)


def enclosure(value: Real | Ratio, balls: Mapping[str, Any] | None = None) -> Any:
    """An interval at the working precision for a number, or for a formula with an interval for each symbol."""
    return Balls(balls or {}).of(value) if isinstance(value, Ratio) else ball(value, ctx.prec)


def coordinates_of(zero: Zero) -> list[Real]:
    """In the order of its unknowns."""
    return [enclosed_value(Ratio.symbol(name), (zero,)) for name in zero.unknowns]


def _is_algebraic(value: Ratio | Poly, values: Values) -> bool:
    return not value.generators and not any(isinstance(values[name], Enclosed) for name in value.symbols)


def _at_zeros(value: Ratio, values: Values) -> tuple[Ratio, tuple[Zero, ...]]:
    """In the unknowns of the zeros that its irrational numbers come from."""
    numbers = {name: as_enclosed(values[name]) for name in sorted(value.symbols)}
    zeros = dict.fromkeys(zero for number in numbers.values() for zero in number.zeros)
    return value.substitute({name: number.formula for name, number in numbers.items()}), tuple(zeros)


@lru_cache(maxsize=CACHED_ROOT_ISOLATIONS)
def as_enclosed(number: Real) -> Enclosed:
    """A root of a polynomial becomes a certified zero. Raises Unresolved."""
    if not isinstance(number, Algebraic):
        return number if isinstance(number, Enclosed) else Enclosed(Ratio.of(number))
    interval = ball(number, 4 * SIGN_BALL_BITS)
    zero = certified([Ratio(number.polynomial)], [ROOT], [midpoint(interval)])
    if zero is None:
        raise Unresolved
    ((centre, radius),) = zero.box
    with ctx.workprec(4 * SIGN_BALL_BITS):
        if not abs(interval - to_fmpq(centre)) < to_fmpq(radius):  # it may be a neighbouring root
            raise Unresolved
    return Enclosed(Ratio.symbol(zero.unknowns[0]), (zero,))


def enclosed_value(formula: Ratio, zeros: tuple[Zero, ...]) -> Real:
    """Of a formula in the unknowns of these zeros; a fraction if it is seen to be one."""
    if sign_at_zeros(formula.den, zeros) == 0:
        raise ZeroDivisionError
    if sign_at_zeros(formula.num, zeros) == 0:
        return Fraction(0)
    if not formula.symbols:
        (plain,) = independent([formula], lambda _: 0)
        if plain.is_constant:
            return plain.num.lead
    return Enclosed(formula, tuple(zero for zero in zeros if not formula.symbols.isdisjoint(zero.unknowns)))


def value_at(ratio: Ratio, values: Values) -> Real:
    """The exact value. Raises ZeroDivisionError where the denominator vanishes.

    The value is a root of its norm, a polynomial with rational coefficients. Ever finer intervals say which root.
    """
    ratio = ratio.at(rational_part(values))
    if ratio.is_constant:
        return ratio.num.lead
    if not _is_algebraic(ratio, values):
        return enclosed_value(*_at_zeros(ratio, values))
    if sign_at(ratio.den, values) == 0:
        raise ZeroDivisionError
    norm = _norm(ratio, values)
    if not norm:
        # A conjugate point is 0/0, which spoils the norm of the quotient but not those of its parts.
        parts = {"@top": value_at(Ratio(ratio.num), values), "@bottom": value_at(Ratio(ratio.den), values)}
        return value_at(Ratio.symbol("@top") / Ratio.symbol("@bottom"), parts)
    candidates = real_roots(norm)
    for bits in _precisions():
        with ctx.workprec(bits):
            enclosure = _enclosure(ratio.num, values, bits) / _enclosure(ratio.den, values, bits)
        candidates = [candidate for candidate in candidates if ball(candidate, bits).overlaps(enclosure)]
        if len(candidates) <= 1:
            break
    return candidates[0]


def _norm(ratio: Ratio, values: Values) -> Poly:
    """den*v - num, with each irrational number eliminated by a resultant with its minimal polynomial."""
    norm = ratio.den * Poly.symbol("@value") - ratio.num
    for name in sorted(ratio.symbols):
        number = values[name]
        assert isinstance(number, Algebraic)
        norm = norm.resultant(number.polynomial.renamed({ROOT: name}), name)
    return norm


def sign_at(polynomial: Poly, values: Values) -> int:
    """Exactly. An interval settles most signs, but only the exact value can show a zero."""
    if polynomial.generators:
        value = Ratio(polynomial).at(rational_part(values))
        below = _sign_at_irrationals(value.den, values)
        if below == 0:
            raise Undefined
        return below * _sign_at_irrationals(value.num, values)
    return _sign_at_irrationals(polynomial.formally_at(rational_part(values)), values)


def quotient_sign_at(value: Ratio, values: Values) -> int:
    """The same for a quotient. It is zero at a pole too."""
    return sign_at(value.num, values) * sign_at(value.den, values)


def _sign_at_irrationals(polynomial: Poly, values: Values) -> int:
    if polynomial.is_constant:
        return sign_of(polynomial.lead)
    return certain_sign(_enclosure(polynomial, values, SIGN_BALL_BITS)) or sign_of(value_at(Ratio(polynomial), values))


def may_vanish(polynomial: Poly, values: Values) -> bool:
    """False if an interval shows that the value is not zero, which is far cheaper than to show that it is."""
    return not certain_sign(_enclosure(polynomial, values, SIGN_BALL_BITS))


def complex_roots(coefficients: list[Real]) -> list[complex]:
    """Approximate roots, for display, of the polynomial with these coefficients, lowest power first.

    A root beyond the range of floating point is infinite.
    """
    import numpy as np

    nearby = [rational_near(c) for c in coefficients]
    # NumPy divides by the leading coefficient, and then multiplies the quotients together.
    if not all(fits_a_float(c**4) for c in nearby):
        with ctx.workprec(FIRST_BALL_BITS):
            found = fmpq_poly([to_fmpq(c) for c in nearby]).complex_roots()
        return [complex(root) for root, multiplicity in found for _ in range(multiplicity)]
    roots = np.roots([float(c) for c in reversed(coefficients)])
    return [complex(root) for root in roots]
