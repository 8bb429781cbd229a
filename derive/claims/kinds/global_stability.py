"""`globally_stable`: an equilibrium attracts every positive start."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from derive.algebra.algebraic import Values
from derive.analysis.equilibria.domain import domain_of
from derive.analysis.global_stability.methods import (
    is_lotka_volterra,
    proof_throughout,
    rivals_of,
    squares_throughout,
    system_at,
    widest_proof,
)
from derive.analysis.global_stability.obstacles import (
    Obstacle,
    conserved_function,
    cycle_beside,
    obstacle_to,
    other_positive_equilibrium,
)
from derive.analysis.global_stability.volterra import NoFunction
from derive.analysis.numerical.examples import Starts
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import Finding, Refuted, Vacuous, undecided
from derive.claims.global_proofs import by_given_function, confirmation
from derive.claims.implications import Implication, Relation
from derive.claims.reading import CONDITIONS, FORMULA, RELATION, Written, described, record
from derive.claims.spectra import (
    listed_eigenvalues,
)
from derive.claims.statement import Prominence
from derive.claims.topics import Topic
from derive.expression.prose import Prose, say, sentences
from derive.expression.tree import Expr
from derive.logic.conditions import (
    FALSE,
    TRUE,
    Condition,
    all_of,
    negation,
    off_boundary,
)
from derive.logic.region import Region
from derive.logic.simplifying import simplified

_WITH_FUNCTION = record({"if": CONDITIONS, "by": FORMULA, "within": {"enum": ["face", "orthant"]}}, required=["by"])
_SCHEMA = {"anyOf": [RELATION, _WITH_FUNCTION]}


@dataclass(frozen=True)
class GloballyStable(Implication):
    function: Expr | None = None  # the paper's Lyapunov function

    key = "globally_stable"
    takes_generators = True
    schema = described("When it attracts every positive start, and `by` which function.", _SCHEMA)
    topic = Topic.GLOBAL_STABILITY
    prominence = Prominence.GLOBAL_STABILITY

    @classmethod
    def read(cls, value: Written) -> Self:
        if not value.is_mapping:
            return cls(value.word([Relation.ALWAYS]))
        fields = value.fields(optional=(Relation.IF, "by", "within"))
        if not fields:
            raise value.error(f"'{cls.key}' needs exactly one of always, if")
        function = fields["by"].function_of_state() if "by" in fields else None
        if Relation.IF in fields:
            return cls(Relation.IF, fields[Relation.IF].conditions(), function)
        return cls(Relation.ALWAYS, function=function)

    def wording(self, claim: Claim) -> Prose:
        solutions = "every positive solution on its face" if claim.on_face else "every positive solution"
        return self.worded_with(f"attracts {solutions}", f"does not attract {solutions}")

    def starts_to_illustrate(self, claim: Claim) -> Starts:
        return "face" if claim.on_face else "orthant"

    def where_it_may_fail(self, context: Context, exists: Condition) -> Condition:
        return all_of(exists, self.contradicted(context, context.local.stability.criterion.stable))

    def judge(self, context: Context) -> Finding:
        """A simulation neither confirms nor refutes it. A gap in the given function is only remarked on."""
        condition = TRUE if self.condition is None else context.condition(self.condition)
        region = context.region.given(condition)
        met = context.search(region)
        somewhere = met.witness
        if met.proof:
            raise Vacuous("The condition is never met where the equilibrium exists, so the claim is empty.")
        if somewhere is None:
            return undecided(
                "The condition is never met where the equilibrium exists, as far as derive can find, "
                "so the claim is empty."
            )
        remark: Prose = ()
        finding: Finding | None = None
        if self.function is not None and not context.is_formal:
            finding, remark = by_given_function(context, region, self.function)
        finding = finding or next(filter(None, _attempts(context, region, somewhere)), None)
        return (finding or undecided("No proof was found, and no counterexample.")).remarking(remark)


def _starts(claim: Claim) -> str:
    return "every positive start on its face" if claim.on_face else "every positive start"


def _attempts(context: Context, region: Region, somewhere: Values) -> Iterator[Finding | None]:
    """The likeliest first."""
    if context.is_formal:
        yield _refutation(context, region, somewhere)
        return
    locus, on_face = context.locus, context.claim.on_face
    yield confirmation(squares_throughout(locus, region, on_face=on_face), context)
    is_doubtful = is_lotka_volterra(context.model)
    if is_doubtful:
        yield _refutation(context, region, somewhere)
    yield confirmation(proof_throughout(locus, region, on_face=on_face), context)
    if not is_doubtful:
        yield _refutation(context, region, somewhere)


def _refutation(context: Context, region: Region, somewhere: Values) -> Refuted | None:
    obstacle = _obstacle(context, region, somewhere)
    if obstacle is None:
        return None
    label = context.local.equilibrium.label
    correction, correct = _what_is_established(context)
    eigenvalues: Prose = ()
    if obstacle.has_spectrum:
        eigenvalues = say("The eigenvalues of {} are {}.", label, listed_eigenvalues(context, obstacle.witness))
    return Refuted(
        say("{} does not always attract {}.", label, _starts(context.claim)),
        witness=obstacle.witness,
        evidence=sentences(obstacle.reason, eigenvalues),
        correction=correction,
        correct=correct,
        is_conclusion=True,
        first_integral=obstacle.first_integral,
        has_cycle=obstacle.has_cycle,
    )


def _obstacle(context: Context, region: Region, somewhere: Values) -> Obstacle | None:
    others, model = context.place.solved.known(), context.model
    if obstacle := obstacle_to(context.locus, context.local, others, region, on_face=context.claim.on_face):
        return obstacle
    if context.is_formal and not domain_of(model).leaks and not model.real:
        return Obstacle(somewhere, say("It is never admissible, and no solution leaves the non-negative orthant."))
    system = system_at(context.locus, region, on_face=context.claim.on_face, may_add_conditions=False)
    if context.is_formal or isinstance(system, NoFunction) or system.real:
        return None
    # A continuum that appears only at special values counts if the claim's own "or equal" brings them in.
    stated = all_of(context.given, *map(context.condition, context.claim.statement.hypotheses))
    at_equality = negation(off_boundary(stated))
    if off_boundary(stated) != stated and (obstacle := other_positive_equilibrium(system, at_equality)):
        return obstacle
    if system.levels:
        return None
    return conserved_function(system, somewhere) or cycle_beside(system, somewhere)


def _what_is_established(context: Context) -> tuple[Prose, Expr | None]:
    """In words, and as a sufficient condition if there is one."""
    locus, model, label = context.locus, context.model, context.local.equilibrium.label
    if context.is_formal:
        return say("{} never exists, so it attracts no positive start.", label), None
    rivals = rivals_of(context.local, list(context.place.solved.known(lambda point: point.is_explicit)))
    function = widest_proof(locus, context.local, rivals, on_face=context.claim.on_face).function
    if not isinstance(function, NoFunction):
        sufficient = model.statement(simplified(function.condition, locus.existing))
        template = "Where it exists, {} attracts {} if {}. That is sufficient only."
        return say(template, label, _starts(context.claim), sufficient), sufficient
    stable = context.local.stability.condition
    if context.local.stability.judged != TRUE:
        return say("No sufficient condition is established."), None
    if stable == TRUE:
        return say("Only this is established: {} is locally stable wherever it exists.", label), None
    if stable == FALSE:
        return say("Only this is established: {} is never locally stable.", label), None
    template = "Only local stability is established: where it exists, {} is locally stable exactly when {}."
    return say(template, label, model.statement(stable)), None
