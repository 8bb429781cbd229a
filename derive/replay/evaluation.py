"""The value of a formula as typed, and its derivatives. A new function needs a line in each of the two tables."""

from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from math import isqrt
from operator import add, mul
from typing import Any

from derive.expression.tree import Expr, Node, Number, Op, Symbol, joined, negated, node, number, op_of, parts_of
from derive.replay import affine, numbers
from derive.replay.affine import Value, known
from derive.replay.outcomes import Beyond, Undefined

NOUGHT, UNIT = number(0), number(1)

_DEPTH = 2**40  # a limit is taken at 2**-this, where even a power with a tiny exponent is nothing


def _extreme(choose: Callable[..., Value], values: Sequence[Value]) -> Value:
    if not all(numbers.is_real(known(value)) for value in values):
        raise Undefined
    return choose(values, key=numbers.inexact)


_VALUES: Mapping[Op, Any] = {
    Op.SUM: lambda *terms: affine.total(terms),
    Op.PRODUCT: affine.times,
    Op.QUOTIENT: lambda top, bottom: affine.times(top, numbers.inverse(known(bottom))),
    Op.POWER: lambda base, exponent: numbers.power(exponent=known(exponent, is_exponent=True), base=known(base)),
    Op.NEGATIVE: lambda value: -value,
    Op.MARKED: lambda value: value,
    Op.EXP: lambda value: numbers.exponential(known(value, is_exponent=True)),
    Op.LOG: lambda value: numbers.logarithm(known(value)),
    Op.TANH: lambda value: numbers.hyperbolic_tangent(known(value)),
    Op.SQRT: lambda value: numbers.square_root(known(value)),
    Op.ABS: lambda value: abs(known(value)),
    Op.MAX: lambda *values: _extreme(max, values),
    Op.MIN: lambda *values: _extreme(min, values),
}
_OF_RATIONALS = {Op.SUM: add, Op.PRODUCT: mul}  # a short cut, where most of the replay's time would go


def evaluate(expr: Expr, leaf: Callable[[Expr], Value]) -> Value:
    """`leaf` gives the value of a symbol, and of anything else that is no plain function of its parts."""
    if type(expr) is Node and expr.op in _VALUES:
        values = [leaf(part) if type(part) is Symbol else evaluate(part, leaf) for part in expr.parts]
        if expr.op in _OF_RATIONALS and numbers.ONLY_EXACT.issuperset(map(type, values)):
            return reduce(_OF_RATIONALS[expr.op], values)
        return _VALUES[expr.op](*values)
    return numbers.exact(expr.value) if type(expr) is Number else leaf(expr)


def at_point(expr: Expr, point: Mapping[str, numbers.Number]) -> numbers.Number:
    """Of a formula in the parameters and the variables alone."""

    def leaf(symbol: Expr) -> numbers.Number:
        assert isinstance(symbol, Symbol)
        return point[symbol.name]

    return evaluate(expr, leaf)


def limit_at(expr: Expr, point: Mapping[str, numbers.Number], zeros: Sequence[str]) -> numbers.Number:
    """As these coordinates fall to zero. Raises Undefined unless it is the same whichever of them falls fastest."""
    values = []
    for order, first in ((zeros, 1), (zeros[::-1], 2)):
        near = {x: numbers.mp.ldexp(1, -(_DEPTH << (first + 4 * k))) for k, x in enumerate(order)}
        value = at_point(expr, {**point, **near})
        is_nothing = numbers.mp.mag(numbers.inexact(value)) < -isqrt(_DEPTH)
        values.append(numbers.ZERO if is_nothing else value)
    if not numbers.is_real(values[0]) or numbers.minus(*values):
        raise Undefined
    return numbers.simplest(values[0])


def is_transcendental(expr: Expr) -> bool:
    """Whether it is itself exp, log, tanh, or a power whose exponent is not written as a whole number."""
    if op_of(expr) is not Op.POWER:
        return op_of(expr) in (Op.EXP, Op.LOG, Op.TANH)
    exponent = parts_of(expr)[1]
    size = parts_of(exponent)[0] if op_of(exponent) is Op.NEGATIVE else exponent
    return not isinstance(size, Number) or size.value.denominator != 1


def product(*factors: Expr) -> Expr:
    if NOUGHT in factors:
        return NOUGHT
    return joined(Op.PRODUCT, [factor for factor in factors if factor != UNIT])


def _reciprocal(expr: Expr) -> Expr:
    return node(Op.QUOTIENT, UNIT, expr)


def _squared_secant(expr: Expr) -> Expr:
    """1 - tanh**2 would cancel to nothing at a large argument."""
    twice_cosh = node(Op.SUM, node(Op.EXP, expr), node(Op.EXP, negated(expr)))
    return node(Op.QUOTIENT, number(4), product(twice_cosh, twice_cosh))


def _of_power(base: Expr, exponent: Expr) -> list[Expr]:
    lower = node(Op.POWER, base, node(Op.SUM, exponent, number(-1)))
    return [product(exponent, lower), product(node(Op.POWER, base, exponent), node(Op.LOG, base))]


def _of_pair(sign: int, first: Expr, *rest: Expr) -> list[Expr]:
    """max(a, b) = (a + b + |a - b|)/2, and min has the other sign."""
    if len(rest) != 1:
        raise Beyond("the replay differentiates a maximum or minimum only of two formulas")
    gap = node(Op.SUM, first, negated(rest[0]))
    side = node(Op.QUOTIENT, gap, node(Op.ABS, gap))
    return [node(Op.QUOTIENT, node(Op.SUM, UNIT, product(number(s), side)), number(2)) for s in (sign, -sign)]


# The derivative of each operation by each of its parts.
_SLOPES: Mapping[Op, Any] = {
    Op.SUM: lambda *terms: [UNIT for _ in terms],
    Op.PRODUCT: lambda *factors: [product(*factors[:i], *factors[i + 1 :]) for i in range(len(factors))],
    Op.QUOTIENT: lambda top, bottom: [_reciprocal(bottom), negated(node(Op.QUOTIENT, top, product(bottom, bottom)))],
    Op.POWER: _of_power,
    Op.NEGATIVE: lambda _: [number(-1)],
    Op.MARKED: lambda _: [UNIT],
    Op.EXP: lambda part: [node(Op.EXP, part)],
    Op.LOG: lambda part: [_reciprocal(part)],
    Op.TANH: lambda part: [_squared_secant(part)],
    Op.SQRT: lambda part: [_reciprocal(product(number(2), node(Op.SQRT, part)))],
    Op.ABS: lambda part: [node(Op.QUOTIENT, part, node(Op.ABS, part))],
    Op.MAX: lambda *parts: _of_pair(1, *parts),
    Op.MIN: lambda *parts: _of_pair(-1, *parts),
}


def differentiated(expr: Expr, leaf: Callable[[Expr], Expr]) -> Expr:
    """By the chain rule. `leaf` gives the derivative of what `evaluate` would ask its own `leaf` for."""
    if isinstance(expr, Number):
        return NOUGHT
    if not isinstance(expr, Node) or expr.op not in _SLOPES:
        return leaf(expr)
    inner = [differentiated(part, leaf) for part in expr.parts]
    if all(slope == NOUGHT for slope in inner):
        return NOUGHT
    outer = _SLOPES[expr.op](*expr.parts)
    return joined(Op.SUM, [product(a, b) for a, b in zip(outer, inner, strict=True) if b != NOUGHT])
