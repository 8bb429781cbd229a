"""MathML's hyperbolic functions and their inverses, in the functions that a spec has."""

from derive.expression.tree import Expr, Op, negated, node, number, power

_ONE, _TWO = number(1), number(2)
_OF_RECIPROCAL = {"arccoth": "arctanh", "arcsech": "arccosh", "arccsch": "arcsinh"}
HYPERBOLIC = frozenset({"sinh", "cosh", "coth", "sech", "csch", "arcsinh", "arccosh", "arctanh", *_OF_RECIPROCAL})


def hyperbolic(name: str, argument: Expr) -> Expr:
    if name in _OF_RECIPROCAL:
        return hyperbolic(_OF_RECIPROCAL[name], node(Op.QUOTIENT, _ONE, argument))
    rising, falling = node(Op.EXP, argument), node(Op.EXP, negated(argument))
    match name:
        case "sinh":
            return node(Op.QUOTIENT, _difference(rising, falling), _TWO)
        case "cosh":
            return node(Op.QUOTIENT, node(Op.SUM, rising, falling), _TWO)
        case "csch":
            return node(Op.QUOTIENT, _TWO, _difference(rising, falling))
        case "sech":
            return node(Op.QUOTIENT, _TWO, node(Op.SUM, rising, falling))
        case "coth":
            return node(Op.QUOTIENT, _ONE, node(Op.TANH, argument))
        case "arctanh":
            odds = node(Op.QUOTIENT, node(Op.SUM, _ONE, argument), _difference(_ONE, argument))
            return node(Op.QUOTIENT, node(Op.LOG, odds), _TWO)
    radicand = node(Op.SUM, power(argument, 2), _ONE if name == "arcsinh" else negated(_ONE))
    return node(Op.LOG, node(Op.SUM, argument, node(Op.SQRT, radicand)))


def _difference(left: Expr, right: Expr) -> Expr:
    return node(Op.SUM, left, negated(right))
