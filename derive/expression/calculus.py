"""Derivatives of formulas as written, so that roots and logarithms stay what they are."""

from collections.abc import Callable

from derive.expression.tree import Expr, Node, Number, Op, joined, negated, node, number, power

_NOUGHT = number(0)


def differentiated(expr: Expr, slope: Callable[[Expr], Expr]) -> Expr:
    """By the chain rule. `slope` gives the derivative of a symbol, and of anything else that no rule covers."""
    if isinstance(expr, Number):
        return _NOUGHT
    if not isinstance(expr, Node) or expr.op not in _RULES:
        return slope(expr)
    slopes = [differentiated(part, slope) for part in expr.parts]
    if all(part == _NOUGHT for part in slopes):
        return _NOUGHT
    return _RULES[expr.op](expr, slopes)


def _sum(terms: list[Expr]) -> Expr:
    return joined(Op.SUM, [term for term in terms if term != _NOUGHT])


def _product(*factors: Expr) -> Expr:
    if _NOUGHT in factors:
        return _NOUGHT
    return joined(Op.PRODUCT, [factor for factor in factors if factor != number(1)])


def _of_product(expr: Node, slopes: list[Expr]) -> Expr:
    return _sum([_product(*expr.parts[:i], slope, *expr.parts[i + 1 :]) for i, slope in enumerate(slopes)])


def _of_quotient(expr: Node, slopes: list[Expr]) -> Expr:
    top, bottom = expr.parts
    if slopes[1] == _NOUGHT:
        return node(Op.QUOTIENT, slopes[0], bottom)
    above = _sum([_product(slopes[0], bottom), negated(_product(top, slopes[1]))])
    return node(Op.QUOTIENT, above, node(Op.POWER, bottom, number(2)))


def _of_power(expr: Node, slopes: list[Expr]) -> Expr:
    base, exponent = expr.parts
    by_base = _product(exponent, node(Op.POWER, base, node(Op.SUM, exponent, number(-1))), slopes[0])
    by_exponent = _product(expr, slopes[1], node(Op.LOG, base))
    return _sum([by_base, by_exponent])


_RULES: dict[Op, Callable[[Node, list[Expr]], Expr]] = {
    Op.SUM: lambda _, slopes: _sum(slopes),
    Op.PRODUCT: _of_product,
    Op.QUOTIENT: _of_quotient,
    Op.POWER: _of_power,
    Op.NEGATIVE: lambda _, slopes: negated(slopes[0]),
    Op.MARKED: lambda _, slopes: slopes[0],
    Op.EXP: lambda expr, slopes: _product(expr, slopes[0]),
    Op.LOG: lambda expr, slopes: node(Op.QUOTIENT, slopes[0], expr.parts[0]),
    Op.TANH: lambda expr, slopes: _product(_sum([number(1), negated(power(expr, 2))]), slopes[0]),
    Op.SQRT: lambda expr, slopes: node(Op.QUOTIENT, slopes[0], _product(number(2), expr)),
}
