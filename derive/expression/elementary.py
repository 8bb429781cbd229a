"""exp, log, tanh, roots and powers: from a written formula to generators, and back."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction

from derive.algebra import generators
from derive.algebra.generators import Function, Generator, Undefined
from derive.algebra.rational import Ratio
from derive.errors import FormulaError
from derive.expression.evaluation import Special, evaluate, not_rational
from derive.expression.plain_text import readable
from derive.expression.tree import Derivative, Expr, Node, Number, Op, joined, node, number, op_of, operands, parts_of
from derive.limits import HIGHEST_DENOMINATOR_IN_EXPONENT

OPERATIONS: dict[Op, Callable[..., Ratio]] = {
    Op.EXP: generators.exp,
    Op.LOG: generators.log,
    Op.TANH: generators.tanh,
    Op.SQRT: generators.sqrt,
    Op.POWER: generators.power,
}


def elementary(symbols: Mapping[str, Ratio], otherwise: Special = not_rational) -> Special:
    """For `evaluate`: it makes generators of these functions, and leaves anything else to `otherwise`."""

    def special(expr: Node | Derivative) -> Ratio:
        if op_of(expr) not in OPERATIONS:
            return otherwise(expr)
        parts = [evaluate(part, symbols, special) for part in parts_of(expr)]
        try:
            return OPERATIONS[op_of(expr)](*parts)
        except Undefined:
            raise FormulaError(f"{readable(expr)} is not a real number") from None

    return special


def written_generator(generator: Generator, write: Callable[[Ratio], Expr]) -> Expr:
    """`write` gives the form of its parts."""
    argument, exponent = write(generator.argument), generator.exponent
    if generator.function is not Function.POWER:
        return node(Op(generator.function), argument)
    if exponent == Fraction(1, 2):
        return node(Op.SQRT, argument)
    if exponent == 1:
        return argument
    return node(Op.POWER, argument, _written_exponent(exponent, write))


def _written_exponent(exponent: Ratio, write: Callable[[Ratio], Expr]) -> Expr:
    """3/2 and 2/3, but 0.67; and n + 1."""
    if not exponent.is_constant:
        terms = operands(write(exponent), Op.SUM)
        if terms[0] == number(1) and len(terms) == 2 and op_of(terms[1]) is not Op.NEGATIVE:
            terms = terms[::-1]
        return joined(Op.SUM, list(terms))
    value = exponent.num.lead
    digits = Decimal(value.numerator) / value.denominator
    if value > 0 and value.denominator > HIGHEST_DENOMINATOR_IN_EXPONENT and Fraction(digits) == value:
        return Number(value, str(digits).lower())
    return number(value)
