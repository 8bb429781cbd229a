"""Printed decimals in a numerical example: right if they are the true value, rounded or truncated."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from derive.algebra.algebraic import Real, Values, less, rational_near, to_float, value_at
from derive.algebra.rational import Ratio
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.decimal_intervals import has_decimal, tolerance
from derive.claims.findings import Confirmed, Finding, Method, Refuted, undecided
from derive.claims.identities import values_at, with_values
from derive.expression.forms import value_of
from derive.expression.prose import listed, say
from derive.expression.tree import Expr, Op, joined, node, number, op_of, parts_of, walk
from derive.logic.conditions import holds, negation

ROUNDED = Confirmed(say("Each printed number is the exact value, rounded or truncated."), proof=Method.ROUNDING)
MISPRINTED = say("A printed number is not the true value, rounded or truncated.")
UNJUDGED = "It is not exactly right, but its decimals may be rounded, which derive cannot judge in this form."


@dataclass(frozen=True)
class PrintedNumber:
    name: Expr
    truth: Ratio  # in the coordinates
    printed: Expr


def is_numerical(context: Context) -> bool:
    """Whether every parameter has a value, so that a paper would print decimals."""
    return not context.model.parameters


def can_judge(context: Context) -> bool:
    """Whether the claim is about isolated points of an example, with no decimals hidden in its definitions."""
    if not is_numerical(context) or any(map(has_decimal, context.claim.let.values())):
        return False
    return context.place.local is None or not context.local.equilibrium.is_family


def may_be_rounded(claim: Claim) -> bool:
    """A bound in an inequality is meant as it stands; any other decimal in an example may be rounded."""
    statement = claim.statement
    values = list(claim.let.values())
    if statement.is_condition:
        values += [part for formula in statement.formulas for _, part in walk(formula) if op_of(part) is Op.EQUAL]
    else:
        values += statement.formulas
    return any(map(has_decimal, values))


def is_number(context: Context, printed: Expr) -> bool:
    if has_decimal(printed):
        return tolerance(printed) is not None
    return context.value(printed).is_constant


def matches(context: Context, printed: Expr, value: Real) -> bool:
    centre = context.value(printed).num.lead
    low, high = tolerance(printed) or (centre, centre)
    # An end that is a whole unit away belongs to the next decimal.
    far = [end for end in (low, high) if abs(end - centre) == max(high - centre, centre - low) > 0]
    return not less(value, low) and not less(high, value) and value not in far


def members(context: Context) -> Iterator[Values]:
    """Each point that the claim may be about, with all its coordinates."""
    if context.place.local is None:
        yield {}
        return
    equilibrium = context.local.equilibrium
    roots = equilibrium.roots_at({}) if context.is_formal else context.locus.members({})
    for values in roots:
        point = values | equilibrium.coordinates_at(values)
        if holds(context.place.selector, point):
            yield point


def judge_numbers(context: Context, numbers: Sequence[PrintedNumber]) -> Finding:
    """Confirmed if they are right at any point that the claim may be about, and else refuted at the nearest."""
    misses = []
    for point in members(context):
        truths = [(each, value_at(each.truth, point)) for each in numbers]
        wrong = [(each, truth) for each, truth in truths if not matches(context, each.printed, truth)]
        if not wrong:
            return ROUNDED
        distance = sum(abs(rational_near(truth) - context.value(each.printed).num.lead) for each, truth in wrong)
        misses.append((distance, point, wrong))
    if not misses:
        return undecided()
    distance, point, wrong = min(misses, key=lambda miss: miss[0])
    correct = [value_of(each.name, truth) for each, truth in wrong]
    finding = Refuted(
        MISPRINTED,
        witness=point,
        correction=say("{}.", listed(correct)),
        correct=joined(Op.AND, correct),
        miss=to_float(Fraction(distance)),
    )
    first, truth = wrong[0]
    printed = context.value(first.printed).num.lead
    return with_values(
        finding, complex(printed) if has_decimal(first.printed) else printed, truth, say("{}", first.name)
    )


def as_bounds(part: Expr) -> Expr:
    """An approximation by a rounded number as two inequalities; anything else as it is."""
    if op_of(part) is not Op.APPROXIMATELY:
        return part
    quantity, printed = sorted(parts_of(part), key=has_decimal)
    return within_rounding(quantity, printed) if tolerance(printed) else part


def within_rounding(quantity: Expr, printed: Expr) -> Expr:
    """That the printed number is the quantity, rounded or truncated."""
    span = tolerance(printed)
    assert span is not None
    low, high = map(number, span)
    # The end away from zero belongs to the next decimal.
    above, below = (Op.LESS, Op.AT_MOST) if span[1] <= 0 else (Op.AT_MOST, Op.LESS)
    return node(Op.AND, node(above, low, quantity), node(below, quantity, high))


def judge_by_bounds(context: Context, quantity: Expr, printed: Expr) -> Finding:
    """For a quantity with no exact value to hand, such as one with a square root: by the inequalities of rounding."""
    outside = negation(context.condition(within_rounding(quantity, printed)))
    outcome = context.search(context.region, outside)
    if outcome.proof:
        return ROUNDED
    if outcome.witness is None:
        return undecided()
    value, truth = values_at(context, outcome.witness, context.value(printed), context.value(quantity))
    correct = value_of(quantity, truth)
    finding = Refuted(MISPRINTED, witness=outcome.witness, correction=say("{}.", correct), correct=correct)
    return with_values(finding, value, truth)
