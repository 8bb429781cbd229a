"""`ultimately`: a limit superior is at most a bound, along every non-negative solution."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Self

from derive.algebra.algebraic import value_at
from derive.algebra.rational import ZERO, Ratio
from derive.analysis.bounds.attracting import sharpened
from derive.analysis.bounds.estimates import positive_weights
from derive.analysis.bounds.growth import unbounded_solution
from derive.analysis.bounds.responses import moving_generators
from derive.analysis.bounds.terms import in_variables
from derive.analysis.bounds.ultimate import Ultimate, ultimately_non_positive
from derive.analysis.equilibria.locus import locus_of
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import Confirmed, Finding, Method, Refuted, Unjudged, undecided, worst
from derive.claims.reading import CONDITIONS, Written, described
from derive.claims.whole_flow import (
    AboutAllSolutions,
    growing_function,
    refuse_constants,
    require_real,
    worded_bound,
    worded_growth,
)
from derive.expression.forms import shown
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import Expr, Op, conjuncts_of, node, number, op_of, parts_of
from derive.logic.conditions import NON_NEGATIVE, all_of, has_sign, positive
from derive.logic.region import Region
from derive.logic.search import Effort

_UPPER = (Op.AT_MOST, Op.LESS)
_LOWER = (Op.AT_LEAST, Op.GREATER)


@dataclass(frozen=True)
class Ultimately(AboutAllSolutions):
    inequalities: Expr

    key = "ultimately"
    schema = described("'expression <= bound', in the limit along every non-negative solution.", CONDITIONS)

    @classmethod
    def read(cls, value: Written) -> Self:
        inequalities = value.conditions()
        if any(op_of(part) not in (*_UPPER, *_LOWER) for part in conjuncts_of(inequalities)):
            raise value.error(f"'{cls.key}' needs an inequality, such as 'x + y <= K'")
        return cls(inequalities)

    def wording(self, claim: Claim) -> Prose:
        return say("along every non-negative solution, ultimately {}", self.inequalities)

    def judge(self, context: Context) -> Finding:
        region = self.parameters(context)
        parts = conjuncts_of(self.inequalities)
        # In 0 < W <= M, the first part says only that W is positive, not that it keeps away from zero.
        lower_ends = {(number(0), _sides(part)[0]) for part in parts}
        parts = [node(Op.AT_MOST, *_sides(part)) if _sides(part) in lower_ends else part for part in parts]
        return worst(_judged(context, region, part) for part in reversed(parts))


def _sides(inequality: Expr) -> tuple[Expr, Expr]:
    """The lesser and the greater."""
    left, right = parts_of(inequality)
    return (left, right) if op_of(inequality) in _UPPER else (right, left)


def _judged(context: Context, region: Region, inequality: Expr) -> Finding:
    model = context.model
    lesser, greater = map(context.value, _sides(inequality))
    excess = lesser - greater
    is_polynomial = excess.den.symbols.isdisjoint(model.variables) and not moving_generators(excess, model.variables)
    if not excess.symbols <= {*region.domain, *model.variables} or not is_polynomial:
        raise Unjudged("Only a bound on a polynomial in the variables, with no root or logarithm, can be judged.")
    require_real(context, region, inequality)
    is_strict = op_of(inequality) in (Op.LESS, Op.GREATER)
    if found := ultimately_non_positive(model, region, excess):
        if is_strict and lesser.symbols.isdisjoint(model.variables):
            return undecided("It holds as a weak inequality; that the limit inferior is greater was not shown.")
        confirmed = Confirmed(_why(context, found, excess), proof=Method.COMPARISON)
        return confirmed.remarking(say("This takes the bound as one on the limit superior.") if is_strict else ())
    refuse_constants(context)
    function = excess - excess.substitute(dict.fromkeys(model.variables, ZERO))
    weights = positive_weights(function, model.variables, region)
    correction = _what_is_established(context, region, function)
    if refuted := _by_equilibrium(context, region, inequality, excess, correction):
        return refuted
    if growth := unbounded_solution(model, region, weights or ()):
        return Refuted(
            say("A non-negative solution has no bound at all."),
            witness={**growth.parameters, **growth.start},
            evidence=worded_growth(model, growth),
            rising=growing_function(model, growth),
            correction=correction,
            is_conclusion=True,
        )
    return undecided()


def _why(context: Context, found: Ultimate, excess: Ratio) -> Prose:
    model = context.model
    if found.rate is None:
        bounds = listed(worded_bound(model, step) for step in found.steps) or say("the variables are not negative")
        return say("Along every non-negative solution, {}; that implies it, as shown {}.", bounds, found.proof.phrase)
    if not found.needs_bounds:
        falls = "The rate of {} is {}, which is at most a negative multiple of it, as shown {}."
        return say(falls, in_variables(model, excess), in_variables(model, found.rate), found.proof.phrase)
    template = (
        "Solutions are bounded, and in the limit {} falls wherever it is positive: its rate is at most {}. "
        "The sign is settled {}."
    )
    rate = in_variables(model, found.rate)
    return say(template, in_variables(model, excess), rate, found.proof.phrase)


def _by_equilibrium(
    context: Context, region: Region, inequality: Expr, excess: Ratio, correction: Prose
) -> Refuted | None:
    """An equilibrium is a solution, and its own limit."""
    model = context.model
    for equilibrium in context.place.solved.solutions.all:
        locus = locus_of(model, equilibrium)
        signs = (has_sign(Ratio.symbol(x), NON_NEGATIVE) for x in locus.coordinates)
        is_beyond = all_of(*signs, positive(locus.restricted(excess.renamed(model.bars))))
        witness = locus.search(locus.existing.given(region.hypotheses), is_beyond, Effort.MODEST).witness
        if witness is None:
            continue
        point = {name: witness[name] for name in model.parameters}
        point |= {x: witness.get(coordinate, Fraction(0)) for x, coordinate in model.bars.items()}
        left, right = (shown(value_at(context.value(side), point)) for side in parts_of(inequality))
        evidence = "That state is the equilibrium {}, where the left side stays at {} and the right side is {}."
        return Refuted(
            say("An equilibrium lies beyond the bound."),
            witness=point,
            evidence=say(evidence, equilibrium.label, left, right),
            correction=correction,
            is_conclusion=True,
        )
    return None


def _what_is_established(context: Context, region: Region, function: Ratio) -> Prose:
    model = context.model
    steps = sharpened(model, region, function).uniform
    relevant = [step for step in steps if step.function == function][-1:]
    relevant = relevant or [step for step in steps if not function.symbols.isdisjoint(step.weights)]
    if not relevant:
        return say("No such bound is established.")
    named = {name for step in relevant for name in step.limit.symbols}
    needed = [step for step in steps if step in relevant or (step.least_of and step.decay.symbols <= named)]
    return say("What is established is that {}.", listed(worded_bound(model, step) for step in needed))
