"""exp, log, tanh, roots and powers in a claim's formulas: when they become generators, and where they are real."""

from collections.abc import Callable, Iterator, Mapping

from derive.algebra.rational import Ratio
from derive.claims.claim import Claim
from derive.expression.evaluation import whole_number
from derive.expression.tree import RELATIONS, TIME, Expr, Number, Op, Symbol, names_in, op_of, parts_of, walk
from derive.logic.conditions import (
    VANISHING,
    Condition,
    all_of,
    any_of,
    has_sign,
    negation,
    positive,
    where_defined,
)
from derive.logic.writing import condition_from
from derive.model.ode_model import OdeModel

Value = Callable[[Expr], Ratio]


def needs_generators(claim: Claim, model: OdeModel) -> bool:
    """A claim about a rational model does without them if it can: square roots alone are eliminated exactly.

    So does one whose logarithms are of moving variables or of the linearised solution, since they drop out.
    """
    statement = claim.statement
    if not statement.takes_generators:
        return False
    if not model.is_rational:
        return True
    if statement.in_control_problem and model.control is not None and model.control.integrand.generators:
        return True
    if statement.in_solution:
        return False
    parts = (part for formula in claim.formulas for _, part in walk(formula))
    return any(_is_transcendental(part) or (op_of(part) is Op.LOG and not claim.moving) for part in parts)


def _is_transcendental(part: Expr) -> bool:
    if op_of(part) is Op.POWER:
        return not _is_in_halves(parts_of(part)[1])
    return op_of(part) in (Op.EXP, Op.TANH) and TIME not in names_in(part)


def _is_in_halves(exponent: Expr) -> bool:
    """Whether it is written as a multiple of 1/2."""
    op, parts = op_of(exponent), parts_of(exponent)
    if op in (Op.NEGATIVE, Op.MARKED, Op.SUM):
        return all(map(_is_in_halves, parts))
    if op is Op.QUOTIENT:
        top, bottom = parts
        return isinstance(bottom, Number) and bottom.value == 2 and _is_in_halves(top) and _is_whole(top)
    return isinstance(exponent, Number) and exponent.value.denominator <= 2


def _is_whole(formula: Expr) -> bool:
    return all(part.value.denominator == 1 for _, part in walk(formula) if isinstance(part, Number))


def calls_in(formula: Expr, let: Mapping[str, Expr]) -> Iterator[Expr]:
    """Its logarithms, roots and powers, and those of the definitions that it uses."""
    waiting, seen = [formula], set()
    while waiting:
        for _, part in walk(waiting.pop()):
            if isinstance(part, Symbol) and part.name in let and part.name not in seen:
                seen.add(part.name)
                waiting.append(let[part.name])
            elif op_of(part) in (Op.LOG, Op.SQRT, Op.POWER):
                yield part


def where_real(call: Expr, value: Value) -> Condition:
    """Of one logarithm, root or power, as it is written. Its value may not show this: exp(log(u)) is u."""
    argument, *rest = parts_of(call)
    if rest and whole_number(value(rest[0])) is not None:
        return all_of()
    inside = value(argument)
    if op_of(call) is Op.LOG:
        return all_of(where_defined([inside]), positive(inside))
    at_zero = all_of(has_sign(inside, VANISHING), *(positive(value(exponent)) for exponent in rest))
    return all_of(where_defined([inside]), any_of(positive(inside), at_zero))


def condition_with_domains(expr: Expr, value: Value, domain: Callable[[Expr], Condition], *, met: bool) -> Condition:
    """That it is `met`, or else that it is not. Where a side of a relation is not real, that relation is neither."""
    op, parts = op_of(expr), parts_of(expr)
    if op is Op.NOT:
        return condition_with_domains(parts[0], value, domain, met=not met)
    if op in RELATIONS or op not in (Op.AND, Op.OR, Op.MARKED):
        relation = condition_from(expr, value)
        return all_of(domain(expr), relation if met else negation(relation))
    conditions = [condition_with_domains(part, value, domain, met=met) for part in parts]
    return any_of(*conditions) if (op is Op.OR) == met else all_of(*conditions)
