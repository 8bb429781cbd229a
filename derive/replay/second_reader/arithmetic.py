"""SymPy's expressions, for the second reader: exact, or else to 250 digits with rounding noise made zero."""

import operator
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from random import Random
from typing import Any, TypeAlias

import sympy

from derive.expression.tree import Derivative, Expr, Number, Op, Symbol
from derive.replay.outcomes import Undefined

Value: TypeAlias = Any  # a SymPy expression
Point = Mapping[Value, Value]

DIGITS = 250
# A root of multiplicity four keeps only a quarter of the digits.
NOISE = sympy.Float("1e-60")

_OPERATIONS: dict[str, Callable[..., Value]] = {
    Op.SUM: sympy.Add,
    Op.PRODUCT: sympy.Mul,
    Op.QUOTIENT: operator.truediv,
    Op.POWER: sympy.Pow,
    Op.NEGATIVE: operator.neg,
    Op.MARKED: operator.pos,
    Op.EXP: sympy.exp,
    Op.LOG: sympy.log,
    Op.SQRT: sympy.sqrt,
    Op.TANH: sympy.tanh,
}


def rational(value: Fraction) -> Value:
    return sympy.Rational(value.numerator, value.denominator)


def converted(expr: Expr, leaf: Callable[[Symbol | Derivative], Value]) -> Value:
    if isinstance(expr, Number):
        return rational(expr.value)
    if isinstance(expr, Symbol | Derivative):
        return leaf(expr)
    return _OPERATIONS[expr.op](*(converted(part, leaf) for part in expr.parts))


def sample(*seed: object) -> Value:
    """A rational between 1/2 and 2 that is unlikely to be special, and the same on every run."""
    return sympy.Rational(Random(repr(seed)).randrange(5004, 20014), 10007)


def _size(number: Value) -> Value:
    return max(map(abs, number.as_real_imag()))


def _denoised(number: Value, terms: Sequence[Value] = ()) -> Value:
    """Without any real or imaginary part that is negligible beside the number, or beside the terms it adds up."""
    if number.is_Rational:
        return number
    number = number.evalf(DIGITS)
    least = NOISE * max(map(_size, (number, *terms)))
    real, imaginary = (part if abs(part) > least else sympy.S.Zero for part in number.as_real_imag())
    return real + imaginary * sympy.I


def evaluate(expr: Value, point: Point) -> Value:
    """From the leaves up, so that what cancels is exactly 0. Symbols without a value remain."""
    if expr.is_Symbol:
        return point.get(expr, expr)
    parts = [evaluate(part, point) for part in expr.args]
    value = expr.func(*parts) if parts else expr
    if value.has(sympy.zoo, sympy.nan):
        raise Undefined
    return _denoised(value, parts if expr.is_Add else ()) if value.is_number else value


def total(*terms: Value) -> Value:
    whole = sympy.Add(*terms)
    return _denoised(whole, terms) if whole.is_number and terms else whole


def minus(left: Value, right: Value) -> Value:
    return total(left, -right)
