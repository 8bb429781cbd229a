"""The gate: every confirmed and refuted verdict is replayed, and one that the replay contradicts is withdrawn.

With DERIVE_STRICT=1 in the environment, as in the project's tests, a contradiction is an error instead.
"""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from derive.analysis.equilibria.equilibrium import equations_of
from derive.analysis.question import Question, Step
from derive.analysis.result import ModelAnalysis
from derive.claims.findings import Confirmed, Contradicted, Finding, Refuted
from derive.claims.questions import VerdictsQuestion
from derive.claims.verdict import Verdict
from derive.expression.forms import expanded
from derive.expression.prose import say
from derive.expression.tree import Expr
from derive.limits import VERDICTS_REPLAYED_AT_ONCE
from derive.model.ode_model import OdeModel
from derive.replay.outcomes import Beyond, Disagreement
from derive.replay.verdicts import replay
from derive.runtime import budget
from derive.runtime.tasks import Priority, call

Marks = tuple[Expr, ...]


@dataclass(frozen=True)
class _Report:
    """What the replay says of one finding."""

    contradiction: str = ""
    limit: str = ""  # why it could not tell
    is_broken: bool = False  # the limit is an internal error


_Reports = Mapping[str, tuple[_Report, _Report]]  # on each claim and on its correction, by id


class GateQuestion(Question[_Reports]):
    """Neighbouring claims share a step, and with it their points and the equilibria solved there."""

    name = "gate"
    priority = Priority.VERDICTS
    needs = (VerdictsQuestion,)
    takes_generators = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[_Reports]]:
        verdicts = [(verdict, _marks(verdict, known)) for verdict in known.answers_to(VerdictsQuestion).values()]
        for start in range(0, len(verdicts), VERDICTS_REPLAYED_AT_ONCE):
            batch = verdicts[start : start + VERDICTS_REPLAYED_AT_ONCE]
            first = batch[0][0].claim.id
            yield Step(first, f"The replay of the verdicts from {first} on", call(_reports, known.model_as_read, batch))


def _marks(verdict: Verdict, known: ModelAnalysis) -> Marks:
    """A label that singles out one of several solutions on a face means whatever the report lists under it."""
    on_face = [point for point in known.found.all if frozenset(point.support) == verdict.support]
    for point in on_face if len(on_face) > 1 else ():
        if point.label == verdict.claim.at:
            return tuple(map(expanded, equations_of(point.solution)))
    return ()


def _reports(model: OdeModel, batch: Sequence[tuple[Verdict, Marks]]) -> _Reports:
    return {
        verdict.claim.id: (_report(model, verdict, marks), _report(model, verdict.on_correction, marks))
        for verdict, marks in batch
    }


def _report(model: OdeModel, verdict: Verdict | None, marks: Marks) -> _Report:
    if verdict is None or not isinstance(verdict.finding, Confirmed | Refuted):
        return _Report()
    if budget.spent():
        return _Report(limit="the replay ran out of time")
    try:
        replay(model, verdict, marks)
    except Disagreement as error:
        return _Report(contradiction=str(error))
    except Beyond as error:
        return _Report(limit=str(error))
    except Exception as error:  # it says nothing against this verdict, and must not keep the others from their replay
        if os.environ.get("DERIVE_DEBUG"):
            import traceback

            traceback.print_exception(error)
        return _Report(limit=f"the replay failed with {error!r}", is_broken=True)
    return _Report()


def gated(known: ModelAnalysis) -> dict[str, Verdict]:
    """The judges' verdicts, by id, each with what the replay made of it."""
    reports = {id_: pair for batch in known.answers_to(GateQuestion).values() for id_, pair in batch.items()}
    unfinished = _Report(limit="the replay did not finish")
    verdicts = {}
    for id_, verdict in known.answers_to(VerdictsQuestion).items():
        own, of_correction = reports.get(id_, (unfinished, unfinished))
        for report in (own, of_correction):
            if os.environ.get("DERIVE_STRICT") and (report.contradiction or report.is_broken):
                raise AssertionError(f"the gate stops {known.model.id} {id_}: {report.contradiction or report.limit}")
        verdicts[id_] = replace(
            verdict,
            finding=_passed(verdict.finding, own),
            of_correction=verdict.of_correction and _passed(verdict.of_correction, of_correction),
        )
    return verdicts


def _passed(finding: Finding, report: _Report) -> Finding:
    if not isinstance(finding, Confirmed | Refuted):
        return finding
    if not report.contradiction:
        return replace(finding, replayed=not report.limit, why_not_replayed=report.limit)
    reason = say(
        "This is a fault in derive, not in the paper. Its judge {} the claim, but its independent check disagrees: {}.",
        finding.word.value,
        report.contradiction,
    )
    return Contradicted(reason, withdrawn=finding.word, cause=report.contradiction)
