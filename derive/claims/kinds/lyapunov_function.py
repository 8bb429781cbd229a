"""`lyapunov_function`: a function is zero at the equilibrium and positive elsewhere. `flow` judges its derivative."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Self

from derive.algebra.algebraic import Values
from derive.algebra.names import bar
from derive.algebra.rational import Ratio, total
from derive.analysis.global_stability.volterra import volterra_formula
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import Confirmed, Finding, Refuted, undecided
from derive.claims.flow import away_from_equilibrium
from derive.claims.logarithms import certain_sign, with_logarithms_split
from derive.claims.reading import FORMULA, Written, described
from derive.claims.statement import Statement
from derive.claims.topics import Topic
from derive.expression.prose import Prose, say
from derive.expression.tree import Expr, Symbol, number
from derive.limits import MOST_STATES_AGAINST_A_FUNCTION
from derive.logic import sampling
from derive.logic.conditions import (
    FALSE,
    NON_POSITIVE,
    NON_ZERO,
    VANISHING,
    Condition,
    all_of,
    any_of,
    failure,
    has_sign,
    negation,
    positive,
)
from derive.logic.search import Effort, Proof

_NOT_ZERO = "It is not zero at the equilibrium."
_NOT_POSITIVE = "It is not positive at that state."


@dataclass(frozen=True)
class LyapunovFunction(Statement):
    function: Expr

    key = "lyapunov_function"
    takes_generators = True
    topic = Topic.FLOW
    is_pointwise = False
    schema = described("A function that is zero at the equilibrium and positive elsewhere.", FORMULA)

    @classmethod
    def is_about_flow(cls, value: Written) -> bool:
        return True

    @classmethod
    def read(cls, value: Written) -> Self:
        return cls(value.formula())

    def wording(self, claim: Claim) -> Prose:
        return say("{} is zero at the equilibrium and positive elsewhere", self.function)

    @property
    def main_formula(self) -> Expr:
        return self.function

    def judge(self, context: Context) -> Finding:
        """The orthant is convex, so a function that is zero at a point and grows along each ray from it is positive."""
        function = _Candidate(context, self.function)
        for condition, reason in function.defects():
            witness = context.search(context.region, condition, Effort.MODEST).witness
            if witness is not None:
                return _refutation(context, say(reason), witness)
        if function.is_zero_at_equilibrium() and (proof := function.proof_of_growth()):
            reason = "It is zero at the equilibrium and grows along each ray from it, {}."
            return Confirmed(say(reason, proof.phrase), proof=proof)
        if not function.arguments:
            return function.judged_directly()
        return function.refuted_by_values() or undecided()


def _moving(context: Context) -> list[str]:
    return [x for x in context.model.variables if x not in context.absent]


class _Candidate:
    def __init__(self, context: Context, printed: Expr) -> None:
        self.context = context
        self.value = context.value(printed)
        self.support = context.local.equilibrium.support
        self.centre = {x: context.value(Symbol(bar(x))) for x in _moving(context)}
        self.arguments = {name: of for name, of in context.logarithms.items() if name in self.value.symbols}
        self.gradient = {x: context.partial(self.value, x) for x in self.centre}
        not_positive = (has_sign(argument, NON_POSITIVE) for argument in self.arguments.values())
        self.undefined = any_of(*not_positive, failure(context.domain_of(printed)))

    def defects(self) -> Iterator[tuple[Condition, str]]:
        """Each condition under which it is no such function, with the reason."""
        context = self.context
        yield self.undefined, "There a logarithm or a power in it is not real, so it is undefined."
        if not all(self.gradient.values()):
            unmoved = (has_sign(Ratio.symbol(x) - self.centre[x], VANISHING) for x in self.centre if self.gradient[x])
            reason = "It has the same value there as at the equilibrium, since it does not depend on every variable."
            yield all_of(*unmoved, away_from_equilibrium(context)), reason
        try:
            slopes = [self.gradient[x].substitute(self.centre) for x in self.support]
        except ZeroDivisionError:
            return
        tilted = any_of(*(has_sign(s, NON_ZERO) for s in slopes if s.symbols.isdisjoint(context.logarithms)))
        yield tilted, "Its gradient at the equilibrium is not zero, so it has no minimum there."

    def _at_equilibrium(self) -> tuple[Ratio, dict[str, Ratio]] | None:
        """Its value there, and the arguments of its logarithms; None if it is undefined."""
        try:
            arguments = {name: argument.substitute(self.centre) for name, argument in self.arguments.items()}
            value = self.value.substitute(self.centre)
        except ZeroDivisionError:
            return None
        return (value, arguments) if all(arguments.values()) else None

    def is_zero_at_equilibrium(self) -> bool:
        there = self._at_equilibrium()
        if there is None:
            return False
        value, arguments = there
        reduced = {name: self.context.region.reduced(argument) for name, argument in arguments.items()}
        return all(reduced.values()) and self.context.is_zero(with_logarithms_split(value, reduced))

    def judged_directly(self) -> Finding:
        """Without symbols for logarithms, the definition itself can be searched."""
        context, there = self.context, self._at_equilibrium()
        if there is None:
            return undecided()
        not_zero = context.search(context.region, context.without_radicals(has_sign(there[0], NON_ZERO)))
        if not_zero.witness is not None:
            return _refutation(context, say(_NOT_ZERO), not_zero.witness)
        is_positive = context.without_radicals(positive(self.value))
        not_positive = context.search(context.region, all_of(negation(is_positive), away_from_equilibrium(context)))
        if not_positive.witness is not None:
            return _refutation(context, say(_NOT_POSITIVE), not_positive.witness)
        is_defined = self.undefined == FALSE or context.search(context.region, self.undefined).proof
        if not_zero.proof and not_positive.proof and is_defined:
            proof = max(not_zero.proof, not_positive.proof)
            return Confirmed(
                say("It is zero at the equilibrium and positive elsewhere, {}.", proof.phrase), proof=proof
            )
        return undecided()

    def refuted_by_values(self) -> Refuted | None:
        context, there = self.context, self._at_equilibrium()
        points = sampling.points(context.region, away_from_equilibrium(context))
        for point in islice(points, MOST_STATES_AGAINST_A_FUNCTION):
            if there is not None and certain_sign(*there, point):
                return _refutation(context, say(_NOT_ZERO), point)
            if certain_sign(self.value, self.arguments, point) == -1:
                return _refutation(context, say(_NOT_POSITIVE), point)
        return None

    def proof_of_growth(self) -> Proof | None:
        """Variable by variable if that will do, as it does for Volterra's terms: their sum is far harder to prove."""
        context = self.context
        failures = [self.undefined]
        for x, slope in self.gradient.items():
            offset = Ratio.symbol(x) - self.centre[x]
            rises = context.without_radicals(positive(slope * offset))
            failures.append(all_of(failure(rises), has_sign(offset, NON_ZERO)))
        proofs = [context.search(context.region, each, Effort.MODEST).proof for each in failures]
        if all(proofs):
            return max(filter(None, proofs))
        return context.search(context.region, self.may_fall()).proof

    def may_fall(self) -> Condition:
        """That it is undefined at a state, or does not grow along the ray through it."""
        rise = total(slope * (Ratio.symbol(x) - self.centre[x]) for x, slope in self.gradient.items())
        does_not_rise = failure(self.context.without_radicals(positive(rise)))
        return any_of(self.undefined, all_of(does_not_rise, away_from_equilibrium(self.context)))


def _refutation(context: Context, reason: Prose, witness: Values) -> Refuted:
    if context.is_formal:
        correction = say("No Lyapunov function can be centred on a point that never exists.")
        return Refuted(reason, witness=witness, correction=correction)
    weights = dict.fromkeys(_moving(context), number(1))
    standard = volterra_formula(context.model, context.local.equilibrium.support, weights)
    correction = say("With unit weights, a Volterra function is {}.", standard)
    return Refuted(reason, witness=witness, correction=correction, correct=standard)
