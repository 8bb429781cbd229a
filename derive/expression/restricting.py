"""A formula as it was written, on a face: without the terms that vanish there, and per head."""

from collections.abc import Collection

from derive.expression.forms import sum_of, times
from derive.expression.tree import Expr, Number, Op, Symbol, negated, node, number, op_of, parts_of, power

_ZERO, _ONE = number(0), number(1)


def at_zero(expr: Expr, names: Collection[str]) -> Expr:
    """With these symbols zero."""
    if isinstance(expr, Symbol) and expr.name in names:
        return _ZERO
    op, parts = op_of(expr), [at_zero(part, names) for part in parts_of(expr)]
    if op is Op.LEAF:
        return expr
    if _ZERO not in parts:
        return node(op, *parts)
    if op is Op.SUM:
        return sum_of(parts)
    is_zero_above = parts[0] == _ZERO and (op is Op.QUOTIENT or (op is Op.POWER and _whole_exponent(expr)))
    return _ZERO if op in (Op.PRODUCT, Op.NEGATIVE) or is_zero_above else node(op, *parts)


def divided(expr: Expr, name: str) -> Expr | None:
    """By a symbol; None unless that is written as a factor of each term."""
    if expr == Symbol(name):
        return _ONE
    op, parts = op_of(expr), parts_of(expr)
    if op is Op.POWER and parts[0] == Symbol(name) and (exponent := _whole_exponent(expr)):
        return power(parts[0], exponent - 1) if exponent > 1 else _ONE
    if op is Op.SUM:
        terms = [term for part in parts if (term := divided(part, name)) is not None]
        return sum_of(terms) if len(terms) == len(parts) else None
    if op is Op.PRODUCT:
        for i, part in enumerate(parts):
            if (factor := divided(part, name)) is not None:
                return times(_ONE, *parts[:i], factor, *parts[i + 1 :])
    if op in (Op.NEGATIVE, Op.QUOTIENT) and (first := divided(parts[0], name)) is not None:
        return negated(first) if op is Op.NEGATIVE else node(op, first, parts[1])
    return None


def _whole_exponent(expr: Expr) -> int:
    """Of a power, if it is written as a positive whole number; and else 0."""
    exponent = parts_of(expr)[1]
    return int(exponent.value) if isinstance(exponent, Number) and exponent.value.denominator == 1 else 0
