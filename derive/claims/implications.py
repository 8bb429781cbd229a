"""Claims that a property holds always, never, if, only if or iff: what existence and stability share."""

from abc import ABC, abstractmethod
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Self

from derive.algebra.algebraic import Values
from derive.claims.context import Context
from derive.claims.findings import (
    Confirmed,
    Empty,
    Finding,
    Method,
    Refuted,
    Repair,
    Strength,
    Undecided,
    Unjudged,
    undecided,
)
from derive.claims.identities import nameable
from derive.claims.reading import Written
from derive.claims.repairs import condition_edits
from derive.claims.statement import THE_EQUILIBRIUM, Statement
from derive.errors import FormulaError
from derive.expression.prose import Prose, say, sentences
from derive.expression.tree import Expr, Op, length, node, unmarked
from derive.limits import LONGEST_REPAIRED_CONDITION
from derive.logic import sampling
from derive.logic.conditions import FALSE, TRUE, Condition, all_of, any_of, failure
from derive.logic.region import Region
from derive.logic.search import Outcome


class Relation(StrEnum):
    ALWAYS = "always"
    NEVER = "never"
    SOMETIMES = "sometimes"
    IF = "if"
    ONLY_IF = "only_if"
    IFF = "iff"


UNCONDITIONAL = (Relation.ALWAYS, Relation.NEVER, Relation.SOMETIMES)
CONDITIONAL = (Relation.IF, Relation.ONLY_IF, Relation.IFF)

_CONJUNCTIONS = {Relation.IF: "if", Relation.ONLY_IF: "only if", Relation.IFF: "if and only if"}
_STRENGTHS = {
    Strength.NEITHER: "neither necessary nor sufficient",
    Strength.NECESSARY: "necessary but not sufficient",
    Strength.SUFFICIENT: "sufficient but not necessary",
    Strength.BOTH: "necessary and sufficient",
}


@dataclass(frozen=True)
class Implication(Statement):
    relation: Relation
    condition: Expr | None = None

    is_condition = True

    @classmethod
    def read(cls, value: Written) -> Self:
        if not value.is_mapping:
            return cls(value.word(UNCONDITIONAL))
        fields = value.fields(optional=CONDITIONAL)
        if len(fields) != 1:
            raise value.error(f"'{cls.key}' needs exactly one of {', '.join(Relation)}")
        ((relation, condition),) = fields.items()
        return cls(Relation(relation), condition.conditions())

    @property
    def hypotheses(self) -> tuple[Expr, ...]:
        return () if self.condition is None else (self.condition,)

    @property
    def is_existential(self) -> bool:
        return self.relation is Relation.SOMETIMES

    def worded_with(self, verb: str, negated_verb: str) -> Prose:
        if self.condition is not None:
            return say("{} {} {} {}", THE_EQUILIBRIUM, verb, _CONJUNCTIONS[self.relation], self.condition)
        if self.relation is Relation.NEVER:
            return say("{} {}", THE_EQUILIBRIUM, negated_verb)
        if self.relation is Relation.SOMETIMES:
            return say("{} {} for some values of the parameters", THE_EQUILIBRIUM, verb)
        return say("{} {}", THE_EQUILIBRIUM, verb)

    def contradicted(self, context: Context, holds: Condition) -> Condition:
        """Where it is false, given where its property holds."""
        if self.condition is None:
            return failure(holds) if self.relation is Relation.ALWAYS else holds
        printed = context.condition(self.condition)
        not_sufficient = FALSE if self.relation is Relation.ONLY_IF else all_of(printed, failure(holds))
        not_necessary = FALSE if self.relation is Relation.IF else all_of(context.denial(self.condition), holds)
        return any_of(not_sufficient, not_necessary)


class Property(ABC):
    """Existence or stability of one equilibrium, as searches for points on each side of it."""

    context: Context
    region: Region  # of the hypotheses
    exact: Condition | None  # necessary and sufficient, where it is known in the region's symbols
    phrase: Prose  # "E5 exists"
    possibility: Prose  # "E5 can exist."
    denial: Prose  # "E5 need not exist."
    truth: Prose  # the correction
    correct: Expr

    @abstractmethod
    def read(self, printed: Expr) -> Condition: ...

    @abstractmethod
    def anywhere(self, condition: Condition) -> Outcome:
        """A point of the region that meets the condition, or a proof that there is none."""

    @abstractmethod
    def holding(self, condition: Condition) -> Outcome:
        """The same, with the property."""

    @abstractmethod
    def failing(self, condition: Condition) -> Outcome:
        """The same, without it."""

    @abstractmethod
    def evidence(self, witness: Values, *, holds: bool) -> Prose: ...

    def refutation(self, reason: Prose, witness: Values, evidence: Prose = ()) -> Refuted:
        return Refuted(
            reason, witness=witness, evidence=evidence, correction=self.truth, correct=self.correct, is_conclusion=True
        )


def judge_implication(statement: Implication, subject: Property) -> Finding:
    if subject.context.claim.constants and statement.relation is not Relation.IF:
        raise Unjudged('A condition with unspecified constants is judged only as a sufficient one, under "if".')
    if statement.condition is not None:
        return _conditional(statement.relation, statement.condition, subject)
    if statement.relation is Relation.SOMETIMES:
        return _sometimes(subject)
    is_always = statement.relation is Relation.ALWAYS
    exception = subject.failing(TRUE) if is_always else subject.holding(TRUE)
    if exception.witness is not None:
        reason = subject.denial if is_always else subject.possibility
        return subject.refutation(reason, exception.witness, subject.evidence(exception.witness, holds=not is_always))
    if exception.proof:
        return Confirmed(say(f"Proved {exception.proof.phrase}."), proof=exception.proof)
    return undecided()


def _sometimes(subject: Property) -> Finding:
    example = subject.holding(TRUE)
    if example.witness is not None:
        evidence = subject.evidence(example.witness, holds=True)
        return Confirmed(say("By an exact witness."), proof=Method.WITNESS, witness=example.witness, evidence=evidence)
    if example.proof and (witness := subject.anywhere(TRUE).witness) is not None:
        return subject.refutation(say("It is impossible, whatever the parameters."), witness)
    return undecided()


def _strength(against_sufficiency: Outcome, against_necessity: Outcome) -> Strength | None:
    """None unless both searches came to an end."""
    if any(not outcome.proof and outcome.witness is None for outcome in (against_sufficiency, against_necessity)):
        return None
    if against_sufficiency.proof:
        return Strength.BOTH if against_necessity.proof else Strength.SUFFICIENT
    return Strength.NECESSARY if against_necessity.proof else Strength.NEITHER


def _against_necessity(printed: Expr, condition: Condition, subject: Property) -> tuple[Outcome, bool]:
    """A point with the property and without the condition; and whether the condition is merely undefined there."""
    unmet = failure(condition)
    denied = subject.read(node(Op.NOT, printed)) if subject.context.in_generators else unmet
    outcome = subject.holding(denied)
    if outcome.witness is not None or denied == unmet:
        return outcome, False
    outcome = subject.holding(unmet) if outcome.proof else outcome
    return outcome, outcome.witness is not None


def _conditional(relation: Relation, printed: Expr, subject: Property) -> Finding:
    """Both directions are searched, whichever is claimed, so that the verdict can say how strong the condition is."""
    condition = subject.read(printed)
    against_sufficiency = subject.failing(condition)
    against_necessity, is_only_undefined = _against_necessity(printed, condition, subject)
    # Any condition is necessary for what never happens, which is not worth saying.
    occurrence = subject.holding(TRUE)
    strength = None
    if occurrence.witness is not None and not subject.context.claim.constants:
        strength = None if is_only_undefined else _strength(against_sufficiency, against_necessity)
    summary: Prose = ()
    if strength and not subject.context.claim.example:
        summary = say(f"The condition is {_STRENGTHS[strength]}.")

    def refuted(lacking: str, witness: Values, *, is_met: bool) -> Refuted:
        there = say("There the condition is met." if is_met else "There the condition is not met.")
        evidence = sentences(there, subject.evidence(witness, holds=not is_met))
        finding = subject.refutation(summary or say(f"The condition is not {lacking}."), witness, evidence)
        return _repaired(replace(finding, strength=strength), printed, subject)

    proofs = []
    if relation is not Relation.ONLY_IF:
        if against_sufficiency.witness is not None:
            return refuted("sufficient", against_sufficiency.witness, is_met=True)
        proofs.append(against_sufficiency.proof)
    if relation is not Relation.IF:
        if is_only_undefined:
            return undecided(
                "It fails only, as far as derive can find, where a logarithm or a power in its condition is not "
                "real; if those values are not meant, say so under 'given'."
            )
        if against_necessity.witness is not None:
            return refuted("necessary", against_necessity.witness, is_met=False)
        proofs.append(against_necessity.proof)
    if None in proofs:
        return replace(undecided(), strength=strength)

    if relation is Relation.ONLY_IF and occurrence.witness is None:
        return _empty(say("It is never true that {}", subject.phrase), occurrence)
    if relation is not Relation.ONLY_IF and (met := subject.anywhere(condition)).witness is None:
        return _empty(say("The condition is never met"), met)
    proof = max(filter(None, proofs))
    return Confirmed(sentences(summary, say(f"Proved {proof.phrase}.")), proof=proof, strength=strength)


def _empty(what: Prose, outcome: Outcome) -> Undecided:
    if outcome.proof:
        return Empty(say("{}, so the claim would be true only because it is empty.", what))
    return Undecided(say("{}, as far as derive can find, so the claim may be true only because it is empty.", what))


def _repaired(finding: Refuted, printed: Expr, subject: Property) -> Refuted:
    """With an edit that makes the condition necessary and sufficient, if there is one."""
    if length(printed) > LONGEST_REPAIRED_CONDITION or subject.context.claim.constants:
        return finding
    for edited, edits in condition_edits(printed, nameable(subject.context, printed)):
        with suppress(FormulaError, Unjudged, ArithmeticError):
            if _is_exact(subject.read(edited), subject):
                return replace(
                    finding,
                    repairs=(Repair(say("the condition"), printed, edited, edits),),
                    correct=unmarked(edited),
                    correction=say("{} exactly when {}.", subject.phrase, edited),
                )
    return finding


def _is_exact(condition: Condition, subject: Property) -> bool:
    exact = subject.exact
    # An edit that makes a condition always true, or never, is no likely reading of the author's.
    if condition in (TRUE, FALSE) or exact is None or exact in (TRUE, FALSE):
        return False
    # Sampling rules out most edits, at far less cost than a proof.
    differs = any_of(all_of(condition, failure(exact)), all_of(exact, failure(condition)))
    if sampling.seems_possible(subject.region, differs):
        return False
    return bool(subject.failing(condition).proof and subject.holding(failure(condition)).proof)
