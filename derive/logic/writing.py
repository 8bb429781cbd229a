"""Conditions to and from written formulas."""

from collections.abc import Callable, Mapping

from derive.algebra import expression
from derive.algebra.expression import RELATIONS, Expr, joined, node, op_of, parts_of
from derive.algebra.forms import Shorthand, expanded, factored, shortest
from derive.algebra.rational import Ratio
from derive.errors import FormulaError
from derive.logic.conditions import (
    POSITIVE,
    RELATION_OF,
    SIGNS_OF,
    All,
    Atom,
    Condition,
    Signs,
    all_of,
    any_of,
    flipped,
    has_sign,
    negation,
)
from derive.logic.signs import termwise_signs


def condition_from(expr: Expr, value: Callable[[Expr], Ratio]) -> Condition:
    op, parts = op_of(expr), parts_of(expr)
    if op in RELATIONS:
        return has_sign(value(parts[0]) - value(parts[1]), SIGNS_OF[op])
    if op not in ("and", "or", "not", "marked"):
        raise FormulaError("expected an equation or an inequality")
    conditions = [condition_from(part, value) for part in parts]
    return negation(conditions[0]) if op == "not" else (any_of if op == "or" else all_of)(*conditions)


def _sides(difference: Ratio, signs: Signs, write: Callable[[Ratio], Expr]) -> Expr:
    """With no negative term on either side, and no bare number on the left."""
    left, right = difference.num.primitive()[1].split_by_sign()
    if left.is_constant:
        left, right, signs = right, left, flipped(signs)
    return node(RELATION_OF[signs], write(Ratio(left)), write(Ratio(right)))


def written(
    condition: Condition, shorthand: Shorthand | None = None, domain: Mapping[str, Signs] = {}
) -> Expr:
    """With `shorthand`, as short as it can be made; without, in expanded form."""
    if not isinstance(condition, Atom):
        parts = [written(part, shorthand, domain) for part in condition.parts]
        return joined("and" if isinstance(condition, All) else "or", parts)
    if shorthand is None:
        return _sides(Ratio(condition.polynomial), condition.signs, lambda side: expanded(side.num))
    signs = dict(domain)
    for name, value in shorthand.definitions.items():
        if termwise_signs(value.num * value.den, domain) == POSITIVE:
            signs[name] = POSITIVE

    def write(value: Ratio) -> Expr:
        common = value.num.monomial_content()
        if termwise_signs(common, signs) == POSITIVE == termwise_signs(value.den, signs):
            return _sides(Ratio(value.num // common), condition.signs, factored)
        if value.den.is_constant:
            return _sides(value, condition.signs, factored)
        return node(RELATION_OF[condition.signs], shortest(value), expression.number(0))

    return shorthand.best(Ratio(condition.polynomial), write)
