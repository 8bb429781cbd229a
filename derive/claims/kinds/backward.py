"""`backward`: when, at R0 = 1, endemic equilibria branch from the disease-free one towards R0 < 1."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from derive.algebra.algebraic import Values
from derive.algebra.names import REPRODUCTION
from derive.algebra.polynomial import TooLarge
from derive.analysis.bifurcation.direction import Direction
from derive.analysis.epidemic.crossing import Crossing, Invasion, OutOfReach, transmission_parameters
from derive.analysis.equilibria.conservation import at_fixed_totals
from derive.analysis.equilibria.equilibrium import Equilibria
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.disease_free import disease_free_states
from derive.claims.findings import Confirmed, Empty, Finding, Misstated, Refuted, Undecided, Unjudged, undecided
from derive.claims.hypotheses import inhabited
from derive.claims.implications import Implication, Property, Relation, judge_implication
from derive.claims.place import Place
from derive.claims.reading import RELATION, described
from derive.claims.solved_model import SolvedModel
from derive.claims.statement import Prominence
from derive.claims.topics import Topic
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import Expr, Symbol, equation, number
from derive.logic.conditions import FALSE, TRUE, Condition, all_of, any_of, symbols_of
from derive.logic.region import Region
from derive.logic.search import Outcome, search
from derive.logic.simplifying import simplified
from derive.model.ode_model import OdeModel

_AT_THRESHOLD = equation(Symbol(REPRODUCTION), number(1))
_WORDINGS = {
    Relation.ALWAYS: "is backward",
    Relation.NEVER: "is forward",
    Relation.SOMETIMES: "is backward for some values of the parameters",
    Relation.IF: "is backward if",
    Relation.ONLY_IF: "is backward only if",
    Relation.IFF: "is backward if and only if",
}


@dataclass(frozen=True)
class Backward(Implication):
    key = "backward"
    topic = Topic.THRESHOLDS
    schema = described("When the bifurcation at R0 = 1 is backward.", RELATION)
    is_about_face = True
    takes_generators = True
    needs_all_variables = True
    holds_at_formal_point = False
    prominence = Prominence.EXISTENCE

    def wording(self, claim: Claim) -> Prose:
        words = say("the bifurcation at {} {}", _AT_THRESHOLD, _WORDINGS[self.relation])
        return words if self.condition is None else say("{} {}", words, self.condition)

    @property
    def depends_on_special_values(self) -> bool:
        return False

    def varied_parameters(self, model: OdeModel) -> frozenset[str]:
        """An example is seldom at R0 = 1, so a transmission rate takes it there: one that is swept, or the first."""
        rates = transmission_parameters(model)
        swept = [name for name in rates if any(name in example.sweep for example in model.examples)]
        return frozenset((swept or rates)[:1])

    def judge(self, context: Context) -> Finding:
        states = states_meant(context)
        if any(local.equilibrium.is_family for local in states):
            return self._at_fixed_totals(context)
        findings = [self._at(context, local) for local in states]
        findings = [finding for finding in findings if not isinstance(finding, Empty)] or findings
        if len({finding.word for finding in findings}) > 1:
            labels = listed((local.equilibrium.label for local in states), "or")
            return Undecided(say("It depends on the disease-free equilibrium; set 'at' to {}.", labels))
        return findings[0] if context.claim.example is None else self._in_example(context, findings[0])

    def _in_example(self, context: Context, finding: Finding) -> Finding:
        model = context.place.generic.model
        for name in self.varied_parameters(model):
            finding = finding.remarking(say("{} is set to the value at which {}.", Symbol(name), _AT_THRESHOLD))
        if isinstance(finding, Refuted) and _has_several_routes(model):
            doubt = "The direction may depend on which of {} is varied; fix the other parameters under 'given'."
            return Undecided(say(doubt, listed(map(Symbol, transmission_parameters(model)))))
        return finding

    def _at_fixed_totals(self, context: Context) -> Finding:
        """A paper's criterion may be for one total, so none is refuted until the spec says which."""
        doubt = undecided("The equilibria form a family; if a total is conserved, give its value under 'conserved'.")
        fixed = at_fixed_totals(context.model)
        if fixed is None or context.claim.example is not None:
            return doubt
        analysed = {local.equilibrium.label: local for local in fixed.equilibria}
        solved = SolvedModel(fixed.model, Equilibria(tuple(e.equilibrium for e in fixed.equilibria), ()), analysed)
        finding = self.judge(Context(context.claim, Place(solved, solved)))
        is_settled = isinstance(finding, Confirmed) and not self.is_existential
        return finding.remarking(say("Each conserved total is held fixed.")) if is_settled else doubt

    def _at(self, context: Context, local: LocalAnalysis) -> Finding:
        try:
            subject = BackwardBranch(context, local)
        except OutOfReach as reason:
            return Undecided(say("The direction at {} is not derived: {}.", local.equilibrium.label, str(reason)))
        except TooLarge:
            return undecided("The coefficient that gives the direction is too long to work out.")
        if not subject.parts:
            return Empty(say("Under the hypotheses it is never so that {}, so the claim says nothing.", _AT_THRESHOLD))
        if subject.anywhere(TRUE).witness is None:
            return Undecided(
                say("No point was found at which {} and the bifurcation is not degenerate.", _AT_THRESHOLD)
            )
        finding = judge_implication(self, subject)
        if isinstance(finding, Refuted) and self.condition is not None:
            printed = subject.read(self.condition)
            if subject.anywhere(printed).witness is None and search(subject.invasion.region, printed).witness:
                doubt = "The condition is met only away from {}, so it may be about the range of two endemic states."
                return Undecided(say(doubt, _AT_THRESHOLD))
        if isinstance(finding, Confirmed) and subject.invasion.provisos != TRUE:
            return finding.remarking(say("This takes {}.", context.model.statement(subject.invasion.provisos)))
        return finding


def states_meant(context: Context) -> list[LocalAnalysis]:
    support = context.place.support
    states = [state.local for state in disease_free_states(context.place.solved)]
    meant = [local for local in states if support in (None, frozenset(local.equilibrium.support))]
    if not meant:
        raise Misstated("In a claim of the kind 'backward', 'at' names a disease-free equilibrium, or is left out.")
    return meant


def _has_several_routes(model: OdeModel) -> bool:
    """Whether it matters which transmission rate is varied. It does not if they only occur as one product."""
    names = transmission_parameters(model)
    elasticities = {tuple(rate.derivative(name) * rate.symbol(name) for rate in model.rates.values()) for name in names}
    return len(elasticities) > 1


@dataclass(frozen=True)
class _Part:
    crossing: Crossing
    region: Region
    backward: Condition
    forward: Condition


class BackwardBranch(Property):
    """Points at which the coefficient a is zero are on neither side."""

    def __init__(self, context: Context, local: LocalAnalysis) -> None:
        self.context, model = context, context.model
        self.locus = locus_of(model, local.equilibrium)
        self.invasion = Invasion(self.locus, all_of(*map(self.read, context.claim.given)))
        inhabited(self.invasion.region)
        self.parts = []
        for crossing in self.invasion.crossings:
            region = self.invasion.region.given(crossing.condition)
            sides = (crossing.criterion(direction, region) for direction in (Direction.BACKWARD, Direction.FORWARD))
            self.parts.append(_Part(crossing, region, *sides))
        self.phrase = say("the bifurcation is backward")
        self.possibility = say("The bifurcation can be backward.")
        self.denial = say("The bifurcation can be forward.")

        if len(self.parts) == 1:
            self.region = self.parts[0].region
            self.exact = criterion = simplified(self.parts[0].backward, self.region)
        else:
            self.region, self.exact = self.invasion.region, None
            criterion = any_of(*(all_of(part.crossing.condition, part.backward) for part in self.parts))
        self.correct = model.statement(criterion)
        self.truth = say("At {} it is backward exactly when {}.", _AT_THRESHOLD, self.correct)
        if criterion in (TRUE, FALSE):
            self.truth = say("At {} it is {} backward.", _AT_THRESHOLD, "always" if criterion == TRUE else "never")

    def read(self, printed: Expr) -> Condition:
        condition = self.locus.in_parameters(self.context.condition(printed))
        if not symbols_of(condition) <= {*self.context.model.parameters}:
            raise Unjudged("A condition for a backward bifurcation is judged only in the parameters.")
        return condition

    def _search(self, condition: Condition, side: Callable[[_Part], Condition]) -> Outcome:
        return _together(search(part.region, all_of(condition, side(part))) for part in self.parts)

    def anywhere(self, condition: Condition) -> Outcome:
        return _together(side(condition) for side in (self.holding, self.failing))

    def holding(self, condition: Condition) -> Outcome:
        return self._search(condition, lambda part: part.backward)

    def failing(self, condition: Condition) -> Outcome:
        return self._search(condition, lambda part: part.forward)

    def evidence(self, witness: Values, *, holds: bool) -> Prose:
        words = "There {}, and the quadratic coefficient on the centre manifold is {}, so the bifurcation is {}."
        return say(words, _AT_THRESHOLD, *(("positive", "backward") if holds else ("negative", "forward")))


def _together(outcomes: Iterable[Outcome]) -> Outcome:
    """Of searches in the parts of one set."""
    proofs = []
    for outcome in outcomes:
        if outcome.witness is not None:
            return outcome
        proofs.append(outcome.proof)
    return Outcome() if None in proofs else Outcome(proof=max(filter(None, proofs)))
