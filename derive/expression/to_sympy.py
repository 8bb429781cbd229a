"""Conversion to SymPy, built node by node so that no text is ever parsed by SymPy."""

from collections.abc import Callable
from typing import Any

import sympy

from derive.algebra.algebraic import ROOT, Algebraic, Real, rational_near
from derive.algebra.enclosed import Enclosed
from derive.expression.forms import exact, expanded
from derive.expression.plain_text import with_bars
from derive.expression.tree import Derivative, Expr, Number, Op, Symbol
from derive.limits import MOST_BITS_OF_SIMPLIFIED_SURD

_OPERATIONS: dict[Op, Callable[..., Any]] = {
    Op.SUM: sympy.Add,
    Op.PRODUCT: sympy.Mul,
    Op.QUOTIENT: lambda top, bottom: top / bottom,
    Op.POWER: sympy.Pow,
    Op.NEGATIVE: lambda part: -part,
    Op.MARKED: lambda part: part,
    Op.EXP: sympy.exp,
    Op.LOG: sympy.log,
    Op.SQRT: sympy.sqrt,
    Op.TANH: sympy.tanh,
    Op.MAX: sympy.Max,
    Op.MIN: sympy.Min,
    Op.ABS: sympy.Abs,
    Op.PARTIAL: sympy.Derivative,  # left unevaluated, since a coordinate's symbol hides what it depends on
    Op.DETERMINANT: lambda: sympy.Symbol("det(J)"),
    Op.TRACE: lambda: sympy.Symbol("tr(J)"),
    Op.AND: sympy.And,
    Op.OR: sympy.Or,
    Op.NOT: sympy.Not,
    Op.ROW: lambda *entries: list(entries),
    Op.MATRIX: lambda *rows: sympy.ImmutableMatrix(rows),
    Op.LESS: sympy.Lt,
    Op.AT_MOST: sympy.Le,
    Op.EQUAL: sympy.Eq,
    Op.APPROXIMATELY: sympy.Eq,
    Op.UNEQUAL: sympy.Ne,
    Op.AT_LEAST: sympy.Ge,
    Op.GREATER: sympy.Gt,
}


def to_sympy(expr: Expr, spell: Callable[[str], str] = with_bars) -> Any:
    if isinstance(expr, Number):
        return sympy.Rational(expr.value.numerator, expr.value.denominator)
    if isinstance(expr, Symbol):
        return sympy.Symbol(spell(expr.name).lstrip("@"))
    if isinstance(expr, Derivative):
        return sympy.Derivative(sympy.Symbol(spell(expr.name)), sympy.Symbol("t"))
    return _OPERATIONS[expr.op](*(to_sympy(part, spell) for part in expr.parts))


def number_to_sympy(value: Real) -> Any:
    """An enclosed number that has no closed form is a float."""
    if isinstance(value, Enclosed):
        formula = exact(value)
        return to_sympy(formula) if formula else sympy.Float(number_to_sympy(rational_near(value)), 15)
    if not isinstance(value, Algebraic):
        return sympy.Rational(value.numerator, value.denominator)
    bits = max(coefficient.numerator.bit_length() for coefficient, _ in value.polynomial.terms())
    if bits > MOST_BITS_OF_SIMPLIFIED_SURD and (surd := exact(value)) is not None:
        with sympy.evaluate(False):  # noqa: FBT003
            return to_sympy(surd)
    return sympy.rootof(to_sympy(expanded(value.polynomial)), sympy.Symbol(ROOT), value.index, radicals=True)
