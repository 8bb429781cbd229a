"""The judging of a model's claims, as questions for the pipeline. Each step's key is the id of a claim."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from derive.algebra.algebraic import rational_part
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.numerical.examples import Starts, illustration
from derive.analysis.numerical.solved_example import SolvedExample
from derive.analysis.question import WHOLE_MODEL, Question, Step
from derive.analysis.result import ModelAnalysis
from derive.analysis.stability_questions import LocalQuestion
from derive.claims.claim import Claim
from derive.claims.counterexamples import Grounds, grounds
from derive.claims.definitions import heirs
from derive.claims.findings import Confirmed, Refuted, undecided
from derive.claims.judge import judge
from derive.claims.numerical.routing import needs_general_equilibria
from derive.claims.solved_model import SolvedModel
from derive.claims.verdict import Category, Verdict
from derive.model.ode_model import OdeModel
from derive.runtime.tasks import Priority, call, shared


@dataclass(frozen=True)
class VerdictsQuestion(Question[Verdict]):
    claims: Sequence[Claim]
    settled: Sequence[tuple[Claim, Verdict]] = ()  # from an earlier study of the same model
    asked: LocalQuestion | None = None  # if not every equilibrium was analysed beforehand

    name = "verdicts"
    priority = Priority.VERDICTS
    takes_generators = True
    needs = (LocalQuestion,)

    def steps(self, known: ModelAnalysis) -> Iterator[Step[Verdict]]:
        solved = shared(SolvedModel.of(known, self.asked))
        settled = {claim.id: (claim, verdict) for claim, verdict in self.settled}
        for claim in self.claims:
            earlier, verdict = settled.get(claim.id, (None, None))
            check = call(_as_before, verdict) if verdict and earlier == claim else call(judge, claim, solved)
            yield Step(claim.id, f"The check of {claim.id}", check)


def needs_solving(claims: Sequence[Claim], model: OdeModel) -> bool:
    """Whether the general equilibria are to be found before the claims are judged."""
    return any(claim.statement.needs_analysis and needs_general_equilibria(claim, model) for claim in claims)


def _as_before(verdict: Verdict) -> Verdict:
    return verdict


@dataclass(frozen=True)
class InheritanceQuestion(Question[Verdict]):
    """Whether a refuted claim is right once the wrong definitions that it uses are mended."""

    claims: Sequence[Claim]

    name = "inheritance"
    takes_generators = True
    priority = Priority.VERDICTS
    needs = (VerdictsQuestion,)

    def steps(self, known: ModelAnalysis) -> Iterator[Step[Verdict]]:
        solved = shared(SolvedModel.of(known))
        for heir in heirs(_first_verdicts(self.claims, known)):
            claim = heir.mended
            yield Step(claim.id, f"The second check of {claim.id}", call(judge, claim, solved))


@dataclass(frozen=True)
class GroundsQuestion(Question[Grounds]):
    """Counterexamples that several claims share, and what else a Comment argues from."""

    claims: Sequence[Claim]

    name = "grounds"
    takes_generators = True
    needs = (VerdictsQuestion, InheritanceQuestion)

    def steps(self, known: ModelAnalysis) -> Iterator[Step[Grounds]]:
        verdicts = verdicts_of(self.claims, known, {})
        if any(isinstance(verdict.finding, Refuted) for verdict in verdicts):
            search = call(grounds, verdicts, shared(SolvedModel.of(known)))
            yield Step(WHOLE_MODEL, "The search for shared counterexamples", search)


@dataclass(frozen=True)
class Illustration:
    claims: tuple[str, ...]  # the ids of those that it is a counterexample to
    solved: SolvedExample


@dataclass(frozen=True)
class _Counterexample:
    values: tuple[tuple[str, Fraction], ...]
    label: str
    starts: Starts


@dataclass(frozen=True)
class IllustrationsQuestion(Question[Illustration]):
    """One simulation for each counterexample to a statement about stability."""

    claims: Sequence[Claim]

    name = "illustrations"
    takes_generators = True
    needs = (VerdictsQuestion, GroundsQuestion)

    def steps(self, known: ModelAnalysis) -> Iterator[Step[Illustration]]:
        sharing: dict[_Counterexample, list[str]] = {}
        for verdict in _first_verdicts(self.claims, known):
            if counterexample := _counterexample(verdict, known):
                sharing.setdefault(counterexample, []).append(verdict.claim.id)
        for counterexample, ids in sharing.items():
            simulation = call(_illustrate, known.model, counterexample, tuple(ids), known.found.all)
            yield Step(ids[0], f"The simulation for {ids[0]}", simulation)


def _counterexample(verdict: Verdict, known: ModelAnalysis) -> _Counterexample | None:
    claim, finding = verdict.claim, verdict.finding
    starts = claim.statement.starts_to_illustrate(claim)
    if starts is None or verdict.label is None or verdict.category is not Category.CONCLUSION:
        return None
    if not any(point.label == verdict.label for point in known.found.all) and claim.example is not None:
        return None
    assert isinstance(finding, Refuted)
    values = {**rational_part(finding.witness), **known.model.values_of(claim.example)}
    if common := (known.only_answer_to(GroundsQuestion) or Grounds()).counterexamples.get(claim.id):
        values |= common.values
    if not values.keys() >= set(known.model.parameters):
        return None
    return _Counterexample(tuple((name, values[name]) for name in known.model.parameters), verdict.label, starts)


def _illustrate(
    model: OdeModel, counterexample: _Counterexample, ids: tuple[str, ...], generic: Sequence[Equilibrium]
) -> Illustration:
    solved = illustration(model, dict(counterexample.values), counterexample.label, counterexample.starts, generic)
    return Illustration(ids, solved)


def _first_verdicts(claims: Sequence[Claim], known: ModelAnalysis) -> list[Verdict]:
    judged = known.answers_to(VerdictsQuestion)
    stopped = undecided("The check did not finish.")
    return [judged.get(claim.id) or Verdict(claim, stopped) for claim in claims]


def verdicts_of(claims: Sequence[Claim], known: ModelAnalysis, gated: Mapping[str, Verdict]) -> tuple[Verdict, ...]:
    """The last word on each claim, in their order. Those that have been through the gate replace the judges' own."""
    verdicts = {verdict.claim.id: verdict for verdict in _first_verdicts(claims, known)} | dict(gated)
    second_checks = known.answers_to(InheritanceQuestion)
    for heir in list(heirs(list(verdicts.values()))):
        second = second_checks.get(heir.mended.id)
        if second is not None and isinstance(second.finding, Confirmed):
            verdicts[heir.mended.id] = heir.verdict
    return tuple(verdicts.values())
