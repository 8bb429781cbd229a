"""What the claims about all of a model's solutions share: they range over parameters, and name no equilibrium."""

from abc import ABC
from dataclasses import dataclass
from fractions import Fraction

from derive.algebra.rational import Ratio
from derive.analysis.bounds.attracting import Bounds
from derive.analysis.bounds.estimates import Argument, Bound
from derive.analysis.bounds.growth import Growth, Manner
from derive.analysis.bounds.invariance import states_of
from derive.analysis.bounds.regularity import (
    holds_in,
)
from derive.analysis.bounds.terms import in_variables, weighted_sum
from derive.claims.context import Context
from derive.claims.findings import Misstated, Unjudged
from derive.claims.hypotheses import inhabited
from derive.claims.reading import Written
from derive.claims.statement import Prominence, Statement
from derive.claims.topics import Topic
from derive.expression.forms import factored
from derive.expression.prose import Prose, say
from derive.expression.tree import Expr, Op, Symbol, equation, joined, node, number, substituted
from derive.logic.conditions import POSITIVE, all_of, symbols_of
from derive.logic.region import Region
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class AboutAllSolutions(Statement, ABC):
    needs_all_variables = True
    takes_generators = True
    prominence = Prominence.EXISTENCE
    topic = Topic.BOUNDS

    @classmethod
    def is_about_flow(cls, value: Written) -> bool:
        return True

    def parameters(self, context: Context) -> Region:
        """Those that meet the hypotheses, with any unspecified constants. Raises Unjudged if there are none."""
        model, claim = context.model, context.claim
        if claim.at is not None:
            raise Misstated(f"'at' does not go with the kind '{self.key}'.")
        hypotheses = all_of(context.given, *map(context.condition, self.hypotheses))
        region = model.region.extended(dict.fromkeys(claim.constants, POSITIVE)) if claim.constants else model.region
        if not symbols_of(hypotheses) <= region.domain.keys():
            raise Unjudged("In a claim of this kind, a hypothesis on the variables is beyond what derive can judge.")
        return inhabited(region.given(hypotheses))


def require_real(context: Context, region: Region, inequality: Expr) -> None:
    """Raises Unjudged unless its logarithms and powers are real at every admissible state."""
    domain = context.domain_of(inequality)
    states = states_of(context.model, region)
    if not symbols_of(domain) <= states.domain.keys() or not holds_in(states, domain):
        raise Unjudged(
            "A logarithm or a power in it was not shown to be real throughout; "
            "if the other values are not meant, say so under 'given'."
        )


def refuse_constants(context: Context) -> None:
    """Before a counterexample is sought: it would show only that some values of them fail."""
    if context.claim.constants:
        raise Unjudged("It was not proved for all values of the unspecified constants; give them under 'let'.")


def worded_bound(model: OdeModel, bound: Bound) -> Prose:
    function = in_variables(model, bound.function)
    if bound.argument is Argument.MONOTONE:
        return say("{} never exceeds its initial value {}", function, model.formula(bound.limit))
    words = say("ultimately {}", node(Op.AT_MOST, function, model.formula(bound.limit)))
    if bound.least_of:
        least = equation(model.formula(bound.decay), node(Op.MIN, *map(model.formula, bound.least_of)))
        return say("{} with {}", words, least)
    return words


def invariant_region(bounds: Bounds) -> Expr:
    """In the parameters alone: each least rate is written out, and each initial value is taken as 1."""
    meanings: dict[str, Expr] = {}
    inequalities = []
    for step in bounds.steps:
        if step.least_of:
            rates = (substituted(factored(rate), meanings) for rate in step.least_of)
            meanings |= dict.fromkeys(step.decay.symbols, node(Op.MIN, *rates))
        if step.argument is Argument.MONOTONE:
            meanings |= dict.fromkeys(step.limit.symbols, number(1))
        inequalities.append(substituted(node(Op.AT_MOST, factored(step.function), factored(step.limit)), meanings))
    return joined(Op.AND, inequalities)


def growing_function(model: OdeModel, growth: Growth) -> Expr:
    if growth.manner is Manner.PRODUCT:
        return joined(Op.PRODUCT, [_raised(x, weight) for x, weight in growth.weights.items()])
    return in_variables(model, weighted_sum({x: Ratio.of(weight) for x, weight in growth.weights.items()}))


def worded_growth(model: OdeModel, growth: Growth) -> Prose:
    template = "From that start, the rate of {} is {}, which stays above a positive constant."
    if growth.manner is Manner.PRODUCT:
        template = "From that start, the logarithm of {} has the rate {}, so that product rises and cannot settle."
    return say(template, growing_function(model, growth), in_variables(model, growth.rate))


def _raised(x: str, exponent: Fraction) -> Expr:
    return Symbol(x) if exponent == 1 else node(Op.POWER, Symbol(x), number(exponent))
