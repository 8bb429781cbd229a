"""exp, log, tanh, roots and powers: from a written formula to generators, and back."""

from collections.abc import Callable, Mapping
from fractions import Fraction

from derive.algebra import generators
from derive.algebra.generators import Function, Undefined, definition_of
from derive.algebra.rational import Ratio
from derive.errors import FormulaError
from derive.expression.evaluation import Special, evaluate, not_rational
from derive.expression.plain_text import readable
from derive.expression.tree import Derivative, Expr, Node, Op, node, number, op_of, parts_of, power

_OPERATIONS: dict[Op, Callable[..., Ratio]] = {
    Op.EXP: generators.exp,
    Op.LOG: generators.log,
    Op.TANH: generators.tanh,
    Op.SQRT: generators.sqrt,
    Op.POWER: generators.power,
}


def elementary(symbols: Mapping[str, Ratio], otherwise: Special = not_rational) -> Special:
    """For `evaluate`: it makes generators of these functions, and leaves anything else to `otherwise`."""

    def special(expr: Node | Derivative) -> Ratio:
        if op_of(expr) not in _OPERATIONS:
            return otherwise(expr)
        parts = [evaluate(part, symbols, special) for part in parts_of(expr)]
        try:
            return _OPERATIONS[op_of(expr)](*parts)
        except Undefined:
            raise FormulaError(f"{readable(expr)} is not a real number") from None

    return special


def written_generator(name: str, multiplicity: int, write: Callable[[Ratio], Expr]) -> Expr:
    """A whole power of it. `write` gives the form of its parts."""
    generator = definition_of(name)
    match generator.function:
        case Function.EXP:
            return node(Op.EXP, write(generator.argument * multiplicity))
        case Function.LOG:
            return power(node(Op.LOG, write(generator.argument)), multiplicity)
        case Function.TANH:
            return power(node(Op.TANH, write(generator.argument)), multiplicity)
    base, exponent = write(generator.argument), generator.exponent * multiplicity
    if exponent == Fraction(1, 2):
        return node(Op.SQRT, base)
    if exponent == 1:
        return base
    return node(Op.POWER, base, number(exponent.num.lead) if exponent.is_constant else write(exponent))
