"""`exists`: when some real point has just the equilibrium's variables non-zero, and is admissible."""

from contextlib import suppress
from dataclasses import dataclass, replace

from derive.algebra.algebraic import Values, rational_part
from derive.algebra.enclosed import Unresolved
from derive.algebra.polynomial import Poly
from derive.analysis.equilibria.absence import parameters_without
from derive.analysis.equilibria.existence import without_root
from derive.analysis.equilibria.implicit_existence import ImplicitExistence
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.equilibria.non_existence import failure_to_exist
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import (
    Confirmed,
    Finding,
    Method,
    Misstated,
    Unjudged,
)
from derive.claims.hypotheses import inhabited
from derive.claims.implications import Implication, Property, judge_implication
from derive.claims.implicit_branches import implicit_branch
from derive.claims.members import admissible_points, has_rational_formulas, parameters_to_list_at
from derive.claims.place import Part
from derive.claims.points import no_equilibrium
from derive.claims.reading import (
    RELATION,
    described,
)
from derive.claims.statement import Prominence
from derive.claims.topics import Topic
from derive.expression.forms import value_of
from derive.expression.prose import Prose, listed, say, sentences
from derive.expression.tree import (
    Expr,
    Symbol,
)
from derive.limits import LONGEST_EQUATIONS_IN_A_CORRECTION
from derive.logic import conditions
from derive.logic.conditions import (
    FALSE,
    NON_ZERO,
    POSITIVE,
    TRUE,
    VANISHING,
    Condition,
    all_of,
    any_of,
    atom,
    symbols_of,
)
from derive.logic.region import Region
from derive.logic.search import Effort, Outcome, Proof, search
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class Exists(Implication):
    key = "exists"
    topic = Topic.EXISTENCE
    schema = described("When the equilibrium exists.", RELATION)
    takes_generators = True
    is_about_face = True
    holds_at_formal_point = False
    prominence = Prominence.EXISTENCE

    def wording(self, claim: Claim) -> Prose:
        return self.worded_with("exists", "does not exist")

    def where_it_may_fail(self, context: Context, exists: Condition) -> Condition:
        return self.contradicted(context, exists)

    def judge(self, context: Context) -> Finding:
        if context.place.support is None:
            raise Misstated(f"A claim of the kind '{self.key}' needs 'at'.")
        subject = _Existence(context)
        finding = judge_implication(self, subject)
        if context.place.parts:
            return finding.remarking(subject.remark)
        if isinstance(finding, Confirmed):
            return Confirmed(no_equilibrium(context.place), proof=Method.COMPLETE_LIST)
        return replace(finding, reason=no_equilibrium(context.place))


class _Solution:
    """One solution of the equations on the face, or one branch of it."""

    def __init__(self, model: OdeModel, part: Part, claim: Claim) -> None:
        self.local, self.selector = part
        self.equilibrium = self.local.equilibrium
        self.locus = locus_of(model, self.equilibrium)
        existence = self.local.existence
        self.exact = existence.in_parameters  # that it exists, in the parameters alone
        self.mergers: list[Poly] = []  # where two of its roots may meet, if the claim is about one branch
        if claim.branch and (root := self.equilibrium.root):
            self.mergers = [root.polynomial.discriminant(root.symbol)]
        if self.equilibrium.is_family and self.local.can_exist:
            # A member with some of the variables zero lies on another face.
            self.selector = all_of(self.selector, *(atom(Poly.symbol(x), NON_ZERO) for x in self.locus.coordinates))
            self.exact = None
        elif claim.branch and self.equilibrium.implicit:
            branch = implicit_branch(self.locus, claim.branch, claim.branch_in)
            self.exact, self.mergers = branch.exists, branch.census.borderlines
        elif self.selector != TRUE and self.local.can_exist:
            self.exact = without_root(self.locus, self.locus.in_parameters(all_of(existence.condition, self.selector)))
        self.qualifies = all_of(existence.condition, self.selector)

    def holding(self, region: Region, condition: Condition) -> Outcome:
        outcome = self._holding(region, condition)
        if outcome == Outcome() and self.selector == TRUE and (counted := self._counted(region.given(condition))):
            outcome = Outcome(proof=Proof.MONOTONICITY) if counted.is_impossible else counted.success()
        if outcome.witness is None or has_rational_formulas(self.locus):
            return outcome
        return Outcome(self._with_point(outcome.witness))

    def _with_point(self, witness: Values) -> Values:
        """With the coordinates, where they can be had."""
        with suppress(Unresolved):
            if not witness.keys() >= set(self.locus.coordinates):
                points = admissible_points(self.locus, witness).found
                return {**witness, **next((point for point in points if conditions.holds(self.selector, point)), {})}
        return witness

    def _counted(self, region: Region) -> ImplicitExistence | None:
        """The roots of its equations, counted afresh under the hypotheses."""
        if not self.equilibrium.implicit or region.domain.keys() != set(self.locus.model.parameters):
            return None
        return ImplicitExistence(self.locus, region.hypotheses)

    def _holding(self, region: Region, condition: Condition) -> Outcome:
        if self.exact is not None:
            return search(region, all_of(self.exact, condition))
        extra = {name: signs for name, signs in region.domain.items() if name not in self.locus.existing.domain}
        existing = self.locus.existing.extended(extra) if extra else self.locus.existing
        return self.locus.search(existing.given(region.hypotheses, self.selector), condition)

    def failing(self, region: Region) -> Outcome:
        if not self.equilibrium.implicit or self.exact is not None:
            return failure_to_exist(self.locus, self.qualifies, self.exact, region)
        if region.is_empty:
            return Outcome(proof=Proof.SIGNS)
        counted = self._counted(region)
        outcome = Outcome() if counted is None else counted.failure()
        if outcome.witness is not None or (outcome.proof and self.selector == TRUE):
            return outcome
        if (absent := parameters_without(self.locus, region)) is not None:
            return Outcome(absent)
        for parameters in parameters_to_list_at([self.locus], region):
            if admissible_points(self.locus, parameters) == ([], True):
                return Outcome(parameters)
        return Outcome(proof=search(region, effort=Effort.MODEST).proof)


class _Existence(Property):
    """Its region is one of parameters, since the equilibrium need not be there.

    Special values are left out of it, and judged in models of their own: an undefined formula is not non-existence.
    """

    def __init__(self, context: Context) -> None:
        place, model = context.place, context.model
        assert place.support is not None
        self.context = context
        self.solutions = [_Solution(model, part, context.claim) for part in place.parts]
        self.remark: Prose = ()
        generic = list(place.solved.special_polynomials(place.support))
        for solution in self.solutions:
            if solution.mergers:
                # Where two roots merge neither is the larger, and authors differ on whether they exist there.
                self.remark = say("Values at which two roots merge are set aside.") if model.parameters else ()
                generic += solution.mergers
        region = model.region.extended(dict.fromkeys(context.claim.constants, POSITIVE))
        region = region.given(*map(self.read, context.claim.given))
        self.region = inhabited(region.checking(*(atom(polynomial, NON_ZERO) for polynomial in generic)))

        exact = [solution.exact for solution in self.solutions if solution.exact is not None]
        self.exact = any_of(*exact) if len(exact) == len(self.solutions) else None
        self.label = self.solutions[0].equilibrium.label if self.solutions else "Such an equilibrium"
        self.phrase = say("{} exists", self.label)
        self.possibility = say("{} can exist.", self.label)
        self.denial = say("{} need not exist.", self.label)
        condition = self.solutions[0].local.existence.condition if self.exact is None else self.exact
        self.correct = model.statement(condition)
        self.truth = self._truth(condition)

    def _truth(self, condition: Condition) -> Prose:
        if not self.solutions:
            return no_equilibrium(self.context.place)
        implicit = self.solutions[0].equilibrium.implicit if self.exact is None and len(self.solutions) == 1 else None
        if implicit and sum(map(len, implicit.equations)) <= LONGEST_EQUATIONS_IN_A_CORRECTION:
            equations = listed(self.context.model.statement(atom(p, VANISHING)) for p in implicit.equations)
            return say("{} exactly when {} can be solved with {}.", self.phrase, equations, self.correct)
        if self.exact is None:
            return say("{} exactly when it has a real member with {}.", self.phrase, self.correct)
        if condition == FALSE:
            local = self.solutions[0].local
            return sentences(say("{} never exists.", self.label), () if local.can_exist else local.existence.reason)
        if condition == TRUE:
            return say("{} exists in this example." if self.context.claim.example else "{} always exists.", self.label)
        return say("{} exactly when {}.", self.phrase, self.correct)

    def read(self, printed: Expr) -> Condition:
        context = self.context
        condition = context.condition(printed)
        if len(self.solutions) == 1:
            condition = self.solutions[0].locus.in_parameters(condition)
        if not symbols_of(condition) <= {*context.model.parameters, *context.claim.constants}:
            raise Unjudged("A condition for the existence of a root or a family must be in the parameters alone.")
        return condition

    def anywhere(self, condition: Condition) -> Outcome:
        return search(self.region, condition)

    def holding(self, condition: Condition) -> Outcome:
        proofs = []
        for solution in self.solutions:
            outcome = solution.holding(self.region, condition)
            if outcome.witness is not None:
                return outcome
            proofs.append(outcome.proof)
        return Outcome() if None in proofs else Outcome(proof=max(filter(None, proofs), default=Proof.SIGNS))

    def failing(self, condition: Condition) -> Outcome:
        if len(self.solutions) == 1:
            return self.solutions[0].failing(self.region.given(condition))
        none_known = all_of(*(conditions.failure(each.exact) for each in self.solutions if each.exact is not None))
        region = self.region.given(condition, none_known)
        outcomes = [solution.failing(region) for solution in self.solutions if solution.exact is None]
        if len(outcomes) < 2:
            return outcomes[0] if outcomes else search(region)
        # A point at which one solution is missing may have another.
        return next((outcome for outcome in outcomes if outcome.proof), Outcome())

    def evidence(self, witness: Values, *, holds: bool) -> Prose:
        verb = "exists" if holds else "does not exist"
        if len(self.solutions) == 1 and self.solutions[0].equilibrium.is_explicit and not self.context.claim.branch:
            equilibrium, values = self.solutions[0].equilibrium, rational_part(witness)
            with suppress(Unresolved, ZeroDivisionError):
                for root in equilibrium.roots_at(values) if values.keys() >= {*self.context.model.parameters} else ():
                    point = listed(value_of(Symbol(x), value) for x, value in equilibrium.coordinates_at(root).items())
                    return say("{} has {}, so it {}.", self.label, point, verb)
        return say("{} {} there.", self.label, verb)
