"""Numbers: SymPy's rationals while they stay rational, and otherwise mpmath's, with rounding noise made zero.

So `not value` tests any of them for zero. SymPy's expressions would be a hundred times slower.
"""

import operator
from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import isqrt, prod
from typing import Any, TypeAlias

import mpmath
from sympy import QQ

from derive.limits import EXTREME_REPLAY_BITS, HIGHEST_REPLAYED_POWER, REPLAY_BITS, REPLAY_NOISE_BITS
from derive.replay.outcomes import Beyond, OutsideDomain, Undefined

Number: TypeAlias = Any  # an Exact, or one of `mp`'s real or complex numbers

mp = mpmath.MPContext()
mp.prec = REPLAY_BITS

Exact = QQ.dtype
ZERO, ONE = QQ(0), QQ(1)
IMAGINARY_UNIT = mp.mpc(0, 1)

ONLY_EXACT = frozenset({Exact})
_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def exact(value: Fraction | int) -> Number:
    return QQ(value.numerator, value.denominator)


def is_exact(value: Number) -> bool:
    return type(value) is Exact


def inexact(value: Number) -> Number:
    return mp.mpf(int(value.numerator)) / int(value.denominator) if type(value) is Exact else value


def is_real(value: Number) -> bool:
    return not isinstance(value, mp.mpc)


def real_part(value: Number) -> Number:
    return value if is_real(value) else value.real


def imaginary_part(value: Number) -> Number:
    return ZERO if is_real(value) else value.imag


def denoised(value: Number, beside: Iterable[Number] = ()) -> Number:
    """Without a real or imaginary part that is negligible beside the whole, or beside the terms that it adds up."""
    least = max(map(mp.mag, (value, *beside))) - REPLAY_NOISE_BITS
    real, imaginary = (part if part and mp.mag(part) > least else 0 for part in (value.real, value.imag))
    if imaginary:
        return mp.mpc(real, imaginary)
    return real or ZERO


def total(terms: Iterable[Number]) -> Number:
    terms = list(terms)
    if ONLY_EXACT.issuperset(map(type, terms)):
        return sum(terms, ZERO)
    terms = [inexact(term) for term in terms]
    return denoised(mp.fsum(terms), terms)


def minus(left: Number, right: Number) -> Number:
    return total((left, -right))


def times(*factors: Number) -> Number:
    if ONLY_EXACT.issuperset(map(type, factors)):
        return prod(factors, start=ONE)
    rational = prod((factor for factor in factors if type(factor) is Exact), start=ONE)
    others = [factor for factor in factors if type(factor) is not Exact]
    if not others or not rational:
        return rational
    whole = prod(others[1:], start=others[0] if rational == 1 else others[0] * inexact(rational))
    return whole if is_real(whole) else denoised(whole)


def inverse(value: Number) -> Number:
    if not value:
        raise Undefined
    return 1 / value


def over(top: Number, bottom: Number) -> Number:
    return times(top, inverse(bottom))


def dot(row: Sequence[Number], column: Sequence[Number]) -> Number:
    return total(times(a, b) for a, b in zip(row, column, strict=True) if a and b)


def square_root(value: Number) -> Number:
    """The principal one."""
    if is_exact(value) and value >= 0:
        root = QQ(isqrt(int(value.numerator)), isqrt(int(value.denominator)))
        if root * root == value:
            return root
    return denoised(mp.sqrt(inexact(value)))


def power(base: Number, exponent: Number) -> Number:
    """But for square roots, a fractional power is never of a negative number."""
    if is_exact(exponent) and exponent.denominator <= 2 and abs(exponent) <= HIGHEST_REPLAYED_POWER:
        base = base if exponent.denominator == 1 else square_root(base)
        whole = (inverse(base) if exponent < 0 else base) ** abs(int(exponent.numerator))
        return whole if is_real(whole) else denoised(whole)
    if not base and compares(">", exponent):
        return ZERO
    if is_exact(exponent) and exponent.denominator == 1 and compares("<", base):
        return times(power(-base, exponent), -ONE if exponent.numerator % 2 else ONE)
    if not base or not is_real(base):
        raise Undefined
    return exponential(times(exponent, logarithm(base)))


def exponential(value: Number) -> Number:
    if not value:
        return ONE
    value = inexact(value)
    if mp.mag(value) > REPLAY_BITS - REPLAY_NOISE_BITS:
        raise Beyond("an exponential is too large to evaluate there")
    return denoised(mp.exp(value))


def logarithm(value: Number) -> Number:
    if not compares(">", value):
        raise OutsideDomain
    return mp.log(inexact(value)) if minus(value, ONE) else ZERO


def hyperbolic_tangent(value: Number) -> Number:
    return denoised(mp.tanh(inexact(value))) if value else ZERO


def is_extreme(value: Number) -> bool:
    return bool(value) and abs(mp.mag(inexact(value))) > EXTREME_REPLAY_BITS


def saturates(argument: Number) -> bool:
    """Whether its tanh is extremely near 1 or -1."""
    return bool(abs(inexact(argument)) * 2 > EXTREME_REPLAY_BITS * mp.ln2)


def compares(relation: str, difference: Number) -> bool:
    """Whether a number stands in this relation to zero. One that is not real is neither above nor below."""
    if relation in ("==", "!="):
        return bool(difference) == (relation == "!=")
    return is_real(difference) and bool(_ORDERS[relation](difference, 0))


def as_fraction(value: Number) -> Fraction:
    """Of a real number, with all its digits."""
    pair = (value.numerator, value.denominator) if is_exact(value) else mpmath.libmp.to_rational(value._mpf_)
    return Fraction(*map(int, pair))


def rounded(value: Number) -> Number:
    """A rational number itself, and a short one near any other that is real."""
    if is_exact(value):
        return value
    if is_extreme(value):
        raise Beyond("a value is too large or too small to be tried")
    return exact(Fraction(mp.nstr(value, 5)))


def recognised(value: Number) -> Number | None:
    """The rational number that it is, as far as its digits show."""
    if is_exact(value):
        return value
    if not is_real(value):
        return None
    if abs(mp.mag(value)) > REPLAY_BITS:
        return None
    guess = exact(as_fraction(value).limit_denominator(2 ** (REPLAY_NOISE_BITS // 3)))
    return None if minus(guess, value) else guess


def simplest(value: Number) -> Number:
    """The same real number, and exact if its digits show it to be rational."""
    rational = recognised(value)
    if rational is None or is_exact(value):
        return value
    # Every large number is within the noise of a whole one.
    return rational if mp.mag(value) < REPLAY_NOISE_BITS // 4 else value


def shown(value: Number) -> str:
    return str(value) if is_exact(value) else str(mp.nstr(value, 6))
