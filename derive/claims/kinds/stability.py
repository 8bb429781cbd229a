"""`stable`: when every eigenvalue at an equilibrium has a negative real part."""

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from derive.algebra.algebraic import Values, rational_part
from derive.algebra.enclosed import Unresolved
from derive.algebra.names import EIGENVALUE
from derive.algebra.rational import Ratio, total
from derive.analysis.equilibria.conservation import conserved_totals
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.singular import judged_stability
from derive.analysis.local.spectrum import Spectrum
from derive.analysis.local.stability import Stability, with_names
from derive.analysis.numerical.examples import Starts
from derive.analysis.numerical.states import state_at
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import Finding, Refuted, Unjudged, undecided
from derive.claims.implications import Implication, Property, Relation, judge_implication
from derive.claims.reading import RELATION, described
from derive.claims.spectra import (
    eigenvalues_are,
    listed_eigenvalues,
)
from derive.claims.statement import Prominence
from derive.claims.topics import Topic
from derive.expression.forms import collected
from derive.expression.prose import Prose, say, sentences
from derive.expression.tree import Expr, names_in
from derive.logic import conditions, sampling
from derive.logic.conditions import FALSE, NON_ZERO, TRUE, Condition, all_of, failure, has_sign, size_of
from derive.logic.search import Outcome


@dataclass(frozen=True)
class Stable(Implication):
    key = "stable"
    takes_generators = True
    topic = Topic.LOCAL_STABILITY
    schema = described("When it is locally stable.", RELATION)
    needs_all_variables = True
    prominence = Prominence.LOCAL_STABILITY

    def wording(self, claim: Claim) -> Prose:
        return self.worded_with("is stable", "is not stable")

    def starts_to_illustrate(self, claim: Claim) -> Starts:
        return "local"

    def where_it_may_fail(self, context: Context, exists: Condition) -> Condition:
        return all_of(exists, self.contradicted(context, context.local.stability.criterion.stable))

    def judge(self, context: Context) -> Finding:
        finding = self._by_eigenvalues(context)
        if not isinstance(finding, Refuted) or not _is_marginal(context, finding.witness):
            return finding
        if context.place.support is not None and context.place.solved.family_through(context.place.support):
            return undecided(
                "The point lies on a family, along which an eigenvalue is zero; set 'at' to the family, "
                "or give the value of a conserved total under 'conserved'."
            )
        remark = (
            "Stable is taken to mean that every eigenvalue has a negative real part; "
            "at the counterexample the largest is zero, and the non-linear terms decide."
        )
        return finding.remarking(say(remark))

    def _by_eigenvalues(self, context: Context) -> Finding:
        local = context.local
        if local.stability.judged == FALSE:
            raise Unjudged(
                f"The base of a power is zero at {local.equilibrium.label}, so linearisation does not decide."
            )
        if local.transverse is not None and _is_accidental(context):
            finding = judge_implication(self, _LocalStability(context, local.stability))
            return finding.remarking(say("At these values it is one of a continuum, so zero is an eigenvalue."))
        if local.transverse is not None and self.relation is not Relation.NEVER:
            finding = judge_implication(self, _LocalStability(context, local.transverse))
            return finding.remarking(say("The zero eigenvalues along the family are set aside."))
        if local.transverse is not None and local.transverse.status != "never":
            raise Unjudged(
                "On a family zero is always an eigenvalue, but the others can all be stable, "
                "so this depends on what the paper means by stable."
            )
        stability = _at_formal_point(context.locus, local.spectrum) if context.is_formal else local.stability
        return judge_implication(self, _LocalStability(context, stability))


def _is_accidental(context: Context) -> bool:
    """Whether a family is there only at special values, and not because a total is conserved at them."""
    return not (context.place.has_family_in_general or conserved_totals(context.model))


def _is_marginal(context: Context, witness: Values) -> bool:
    local = context.local
    if local.equilibrium.is_family or context.model.totals:
        return False
    if local.equilibrium.implicit and any(factor.is_named for factor in local.spectrum.factors):
        return False
    with suppress(Unresolved):
        if conditions.holds(local.spectrum.provided, witness):
            return state_at(local.equilibrium, local.spectrum, witness).stability == "marginal"
    return False


@lru_cache(maxsize=16)
def _at_formal_point(locus: Locus, spectrum: Spectrum) -> Stability:
    return judged_stability(locus, spectrum, locus.formal, zeros=0)


class _LocalStability(Property):
    def __init__(self, context: Context, stability: Stability) -> None:
        self.context = context
        self.criterion = stability.criterion
        self.region = with_names(context.region, self.criterion)
        self.stable, self.judged, self.repelled = stability.condition, stability.judged, stability.repelled
        self.exact = self.stable if self.judged == TRUE else None
        self.label = context.local.equilibrium.label
        self.phrase = say("{} is stable", self.label)
        self.possibility = say("{} can be stable.", self.label)
        self.denial = say("{} need not be stable.", self.label)

        shortest = self.stable
        if stability.in_parameters is not None and size_of(stability.in_parameters) <= size_of(self.stable):
            shortest = stability.in_parameters
        written = context.model.statement(shortest)
        self.truth = sentences(self._truth(written), self._meaning_of_names(written))
        if self.judged != TRUE:
            self.truth = say("Where {}: {}", context.model.statement(self.judged), self.truth)
        self.correct = context.model.statement(self.criterion.unnamed(self.stable))

    def _truth(self, written: Expr) -> Prose:
        is_formal = self.context.is_formal
        if self.stable == FALSE:
            return say("{} is never stable{}.", self.label, ", even at its formal point" if is_formal else "")
        if self.stable == TRUE:
            return say("{} {}.", self.phrase, "at its formal point" if is_formal else "wherever it exists")
        return say("{} exactly when {}.", self.phrase, written)

    def _meaning_of_names(self, written: Expr) -> Prose:
        """The polynomial whose named coefficients the condition uses."""
        used = set(names_in(written)).intersection(self.criterion.named)
        if not used:
            return ()
        groups = list(self.criterion.coefficients.values())
        names = groups[0] if len(groups) == 1 else next(group for group in groups if used.intersection(group))
        x, degree = Ratio.symbol(EIGENVALUE), len(names)
        polynomial = x**degree + total(Ratio.symbol(name) * x ** (degree - k) for k, name in enumerate(names, 1))
        part = "a factor of " if len(self.criterion.factors) > 1 else ""
        return say("Here {} is {}the characteristic polynomial.", collected(polynomial, [EIGENVALUE]), part)

    def read(self, printed: Expr) -> Condition:
        return self.context.condition(printed)

    def anywhere(self, condition: Condition) -> Outcome:
        return self.context.search(self.region, condition)

    def holding(self, condition: Condition) -> Outcome:
        return self._if_judged(self.anywhere(all_of(condition, self.stable)), condition)

    def _if_judged(self, outcome: Outcome, condition: Condition) -> Outcome:
        """A proof says nothing of the values at which the rates may not be differentiable."""
        if not outcome.proof or self.judged == TRUE:
            return outcome
        return outcome if self.anywhere(all_of(condition, failure(self.judged))).proof else Outcome()

    def failing(self, condition: Condition) -> Outcome:
        unstable = all_of(condition, self.judged, failure(self.stable))
        if not self.region.equations and self.context.local.spectrum.provided == TRUE:
            # A counterexample is clearest with no eigenvalue on the imaginary axis.
            clear = all_of(unstable, *(has_sign(test.quantity, NON_ZERO) for test in self.criterion.tests))
            for witness in sampling.points(self.region, clear, range(2)):
                if rational_part(witness).keys() >= set(self.context.model.parameters):
                    return Outcome(witness)
        return self._if_judged(self.anywhere(unstable), condition)

    def evidence(self, witness: Values, *, holds: bool) -> Prose:
        verb = "stable" if holds else "not stable"
        if not conditions.holds(self.context.local.spectrum.provided, witness):
            if conditions.holds(self.repelled, witness):
                return say("Near {} an absent variable grows wherever it is positive, so it is not stable.", self.label)
            return say("There a power is linear, and by the Jacobian of that model {} is {}.", self.label, verb)
        eigenvalues = listed_eigenvalues(self.context, witness)
        return say("The {} {}, so {} is {}.", eigenvalues_are(self.context), eigenvalues, self.label, verb)
