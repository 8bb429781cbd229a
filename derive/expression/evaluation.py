"""The `Ratio` that a written formula stands for."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from math import comb

from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ONE, ZERO, Ratio
from derive.errors import FormulaError
from derive.expression.tree import (
    FUNCTIONS,
    OF_JACOBIAN,
    PIECEWISE,
    Derivative,
    Expr,
    Node,
    Number,
    Op,
    Symbol,
    op_of,
    parts_of,
)
from derive.limits import (
    CACHED_OPERATIONS,
    HIGHEST_EVALUATED_DEGREE,
    HIGHEST_WRITTEN_EXPONENT,
    MOST_ADDENDS_OF_PRODUCT,
    MOST_BITS,
    MOST_EVALUATED_TERMS,
    PAIRS_PER_EVALUATED_TERM,
)

_ARITHMETIC = (Op.SUM, Op.PRODUCT, Op.QUOTIENT, Op.POWER, Op.NEGATIVE, Op.MARKED)

Special = Callable[[Node | Derivative], Ratio]


def not_rational(expr: Node | Derivative) -> Ratio:
    if isinstance(expr, Derivative):
        raise FormulaError("a time derivative cannot stand here")
    if expr.op == Op.POWER:
        raise FormulaError("a symbolic or fractional exponent cannot stand here")
    if expr.op in (*FUNCTIONS, *PIECEWISE):
        raise FormulaError(f"{expr.op} cannot stand here")
    if expr.op in (Op.PARTIAL, *OF_JACOBIAN):
        raise FormulaError("a derivative, determinant or trace cannot stand here")
    if expr.op in (Op.PLUS_MINUS, Op.MINUS_PLUS):
        raise FormulaError("a plus-or-minus sign cannot stand here")
    raise FormulaError("expected a formula, but found a matrix or a relation")


def evaluate(expr: Expr, symbols: Mapping[str, Ratio], special: Special = not_rational) -> Ratio:
    """`special` gives the value of whatever is not rational arithmetic."""
    try:
        return _evaluated(expr, symbols, special)
    except ZeroDivisionError:
        raise FormulaError("the formula divides by zero") from None
    except TooLarge:
        raise FormulaError(f"the formula expands beyond the limit of {MOST_EVALUATED_TERMS} terms") from None


def _evaluated(expr: Expr, symbols: Mapping[str, Ratio], special: Special) -> Ratio:
    if isinstance(expr, Number):
        return Ratio.of(expr.value)
    if isinstance(expr, Symbol):
        return symbols[expr.name] if expr.name in symbols else Ratio.symbol(expr.name)
    if isinstance(expr, Derivative) or expr.op not in _ARITHMETIC:
        return special(expr)
    if expr.op == Op.POWER:
        exponent = whole_number(_evaluated(expr.parts[1], symbols, special))
        if exponent is None:
            return special(expr)
        return _power(_evaluated(expr.parts[0], symbols, special), exponent)
    result, *others = [_evaluated(part, symbols, special) for part in expr.parts]
    for other in others:
        result = _combined(expr.op, result, other)
    return -result if expr.op == Op.NEGATIVE else result


@lru_cache(maxsize=CACHED_OPERATIONS)
def _combined(op: Op, left: Ratio, right: Ratio) -> Ratio:
    """A sum, product or quotient, within the limits. Kept, since many claims repeat one paper's definitions."""
    multiplies = op != Op.SUM or left.den != right.den
    if multiplies:
        _limit_terms(left.size * right.size // PAIRS_PER_EVALUATED_TERM)
    match op:
        case Op.SUM:
            result = left + right
        case Op.PRODUCT:
            result = left * right
        case _:
            result = left / right
    _limit_terms(result.size)
    _limit_growth(result, exponent=1)
    return result


def whole_number(value: Ratio) -> int | None:
    return int(value.num.lead) if value.is_constant and value.num.lead.denominator == 1 else None


def _limit_terms(terms: int) -> None:
    if terms > MOST_EVALUATED_TERMS:
        raise TooLarge


def _limit_growth(base: Ratio, exponent: int) -> None:
    """Refuse a power whose numbers or degree would be too large, before it is worked out."""
    if exponent * max(base.num.height_bits, base.den.height_bits) > MOST_BITS:
        raise FormulaError(f"a number is beyond the limit of {MOST_BITS} bits")
    degree = max((*base.num.degrees.values(), *base.den.degrees.values()), default=0)
    if exponent * degree > HIGHEST_EVALUATED_DEGREE:
        raise FormulaError(f"the formula's degree is beyond the limit of {HIGHEST_EVALUATED_DEGREE}")


def _power(base: Ratio, exponent: int) -> Ratio:
    size = abs(exponent)
    if size > HIGHEST_WRITTEN_EXPONENT:
        raise FormulaError(f"an exponent is beyond the limit of {HIGHEST_WRITTEN_EXPONENT}")
    _limit_growth(base, size)
    _limit_terms(_terms_in_power(base.num, size))
    _limit_terms(_terms_in_power(base.den, size))
    return base**exponent


def _terms_in_power(base: Poly, exponent: int) -> int:
    """An estimate: from the ways to choose among the base's terms, or from the monomials of that degree if fewer."""
    if not base:
        return 0
    by_choices = comb(len(base) + exponent, exponent) // (exponent + 1)
    symbols = len(base.degrees)
    by_degree = comb(base.total_degree * exponent + symbols, symbols)
    return min(by_choices, by_degree)


def addends(expr: Expr, symbols: Mapping[str, Ratio], special: Special = not_rational) -> list[Ratio]:
    """The terms of a formula with its brackets multiplied out, each over its own denominator."""
    op, parts = op_of(expr), parts_of(expr)
    if op == Op.SUM:
        return [term for part in parts for term in addends(part, symbols, special)]
    if op == Op.NEGATIVE:
        return [-term for term in addends(parts[0], symbols, special)]
    if op == Op.QUOTIENT:
        divisor = evaluate(parts[1], symbols, special)
        return [term / divisor for term in addends(parts[0], symbols, special)]
    if op == Op.PRODUCT:
        terms = [ONE]
        for part in parts:
            factors = addends(part, symbols, special)
            if len(terms) * len(factors) > MOST_ADDENDS_OF_PRODUCT:
                return [evaluate(expr, symbols, special)]
            terms = [term * factor for term in terms for factor in factors]
        return terms
    value = evaluate(expr, symbols, special)
    return [] if value == ZERO else [value]
