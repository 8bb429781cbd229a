"""`trajectory`: equations and inequalities between the perturbations that hold at all times."""

from dataclasses import dataclass
from itertools import permutations
from typing import Self

from derive.algebra.rational import total
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import Finding, Misstated, Unjudged, worst
from derive.claims.kinds.holds import Holds
from derive.claims.perturbations.courses import are_explicit, decided, is_generic
from derive.claims.perturbations.equality import judge_equality
from derive.claims.perturbations.exponentials import Expansion
from derive.claims.perturbations.responses import AboutSolution, perturbations
from derive.claims.reading import CONDITIONS, Written, described
from derive.claims.topics import Topic
from derive.expression.prose import Prose, say
from derive.expression.tree import TIME, Expr, Op, conjuncts_of, names_in, node, op_of, parts_of
from derive.logic.conditions import (
    NON_NEGATIVE,
    NON_POSITIVE,
    POSITIVE,
    all_of,
    any_of,
    has_sign,
)


@dataclass(frozen=True)
class Trajectory(AboutSolution):
    condition: Expr

    key = "trajectory"
    takes_generators = True
    topic = Topic.COURSE
    schema = described("A relation between the perturbations that holds at all times.", CONDITIONS)
    is_condition = True

    @classmethod
    def read(cls, value: Written) -> Self:
        return cls(value.conditions())

    def wording(self, claim: Claim) -> Prose:
        return say("{}", self.condition)

    def judge(self, context: Context) -> Finding:
        return worst([_judge_part(context, part) for part in conjuncts_of(self.condition)])


def _judge_part(context: Context, part: Expr) -> Finding:
    if op_of(part) is not Op.EQUAL:
        return _judge_ordering(context, part)
    varying = {TIME, *perturbations(context), *context.transcendental, *context.claim.constants}
    if varying.isdisjoint(names_in(part)):
        return Holds(part).judge(context)
    return judge_equality(context, *parts_of(part))


def _judge_ordering(context: Context, part: Expr) -> Finding:
    """For all t >= 0. Two exponentials cross at most once, so the start and the long run decide."""
    truth = perturbations(context)
    if op_of(part) in (Op.LESS, Op.AT_MOST):
        low, high = parts_of(part)
    elif op_of(part) in (Op.GREATER, Op.AT_LEAST):
        high, low = parts_of(part)
    else:
        raise Misstated("A trajectory is an equation or an inequality.")
    expansion = Expansion(context, truth)
    terms = expansion.of(node(Op.SUM, high, node(Op.NEGATIVE, low)))
    if len(terms) > 2 or expansion.widths or any(term.power for term in terms) or not are_explicit(context, terms):
        raise Unjudged("An inequality is judged only between at most two real exponentials.")
    is_strict = op_of(part) in (Op.LESS, Op.GREATER)
    at_the_start = has_sign(total(term.coefficient for term in terms), POSITIVE if is_strict else NON_NEGATIVE)
    in_the_long_run = (
        any_of(has_sign(term.rate - other.rate, NON_POSITIVE), has_sign(term.coefficient, NON_NEGATIVE))
        for term, other in permutations(terms, 2)
    )
    names = [u for u in truth if u in names_in(part)]
    return decided(
        context, all_of(at_the_start, *in_the_long_run), is_generic(terms), names, say("It fails at some time.")
    )
