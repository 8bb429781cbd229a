"""Puts questions to models. Each step is a task, and each question is asked as soon as what it needs has ended.

Several models go through together, so that the workers stay busy. Answers and faults are kept in the order of the
questions and their steps, so nothing depends on which task finishes first.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from derive.analysis.question import Question, Step
from derive.analysis.result import ModelAnalysis, Stage
from derive.analysis.stability_questions import STABILITY_QUESTIONS, EquilibriaQuestion, LocalQuestion
from derive.claims.claim import Claim
from derive.claims.verdict import Verdict
from derive.limits import DEFAULT_TIMEOUT, MOST_PENDING_STEPS_NAMED
from derive.model.ode_model import OdeModel
from derive.runtime.faults import Cause, Fault
from derive.runtime.pool import Pool
from derive.runtime.tasks import Task, TaskResult


@dataclass(frozen=True)
class Study:
    """One model, analysed, with the verdicts on its claims."""

    analysis: ModelAnalysis
    verdicts: tuple[Verdict, ...] = ()

    @property
    def model(self) -> OdeModel:
        return self.analysis.model


@dataclass(frozen=True)
class Plan:
    """What to ask of each model."""

    only_stability: bool = False  # of the analyses; the claims are judged either way
    only_verdicts: bool = False  # no equilibrium is analysed unless a claim needs it
    illustrations: bool = False  # a simulation of each counterexample to a theorem
    timeout: float = DEFAULT_TIMEOUT
    gate: bool = True  # off in tests of the judges alone, and in a review's trial readings
    settled: Mapping[str, Sequence[tuple[Claim, Verdict]]] = field(default_factory=dict)  # by model; not judged again

    def questions(self, claims: Sequence[Claim], model: OdeModel) -> list[Question[Any]]:
        """Each is imported only if it is asked, which keeps a short run short."""
        if self.only_verdicts and not claims:
            return []
        questions = list(STABILITY_QUESTIONS)
        if not self.only_stability:
            from derive.analysis.questions import QUESTIONS

            questions = list(QUESTIONS)
        if claims:
            from derive.claims.questions import (
                GroundsQuestion,
                IllustrationsQuestion,
                InheritanceQuestion,
                VerdictsQuestion,
                needs_solving,
            )

            asked = None
            if self.only_verdicts:
                asked = LocalQuestion(only={claim.at for claim in claims if claim.at is not None})
                questions = [EquilibriaQuestion(), asked] if needs_solving(claims, model) else []
            questions += [VerdictsQuestion(claims, self.settled.get(model.id, ()), asked), InheritanceQuestion(claims)]
            if self.illustrations or not self.only_stability:
                questions.append(GroundsQuestion(claims))
            if self.gate:
                from derive.gate import GateQuestion

                questions.append(GateQuestion())
            if self.illustrations:
                questions.append(IllustrationsQuestion(claims))
        return questions


def study(subjects: Sequence[tuple[OdeModel, Sequence[Claim]]], plan: Plan, pool: Pool) -> list[Study]:
    inquiries = [Inquiry(model, claims, plan, pool) for model, claims in subjects]
    pool.work_until(lambda: all(inquiry.has_ended for inquiry in inquiries))
    return [inquiry.study() for inquiry in inquiries]


@dataclass
class _Attempt:
    """One step, and what has come of it."""

    step: Step[Any]
    fault: Fault | None = None  # of the first try
    result: TaskResult[Any] | None = None  # of the last

    @property
    def complaint(self) -> str:
        assert self.fault is not None
        if self.fault.cause is Cause.OUT_OF_TIME:
            return f"{self.step.title} {self.fault}. A larger --timeout may help."
        return f"{self.step.title} {self.fault}."


_Attempts = dict[type[Question[Any]], list[_Attempt]]


class Inquiry:
    """One model on its way through its questions, each of which comes after those that it needs."""

    def __init__(self, model: OdeModel, claims: Sequence[Claim], plan: Plan, pool: Pool) -> None:
        self.model, self.claims = model, claims
        self.steps_ended = 0
        self._plan, self._pool = plan, pool
        self._questions = plan.questions(claims, model)
        self._attempts: _Attempts = {}  # of the questions asked so far
        self._anticipated: _Attempts = {}
        self._running: dict[type[Question[Any]], int] = {}  # how many steps of each have not ended
        self._advance()

    @property
    def has_ended(self) -> bool:
        return not any(self._running.values())

    def is_answered(self, question: type[Question[Any]]) -> bool:
        """Whether each of its steps has ended, if only by failing."""
        return self._running.get(question) == 0

    def _steps(self, question: Question[Any], attempts: _Attempts) -> list[_Attempt]:
        if not self.model.is_rational and not question.takes_generators:
            return []
        return [_Attempt(step) for step in question.steps(self._analysis(attempts))]

    def _task(self, question: Question[Any], step: Step[Any]) -> Task[Any]:
        timeout, topic = self._plan.timeout, self.model.id
        return Task(step.call, timeout, topic=topic, title=step.title, priority=question.priority, size=step.size)

    def _answered(self) -> _Attempts:
        return {question: attempts for question, attempts in self._attempts.items() if self.is_answered(question)}

    def _advance(self) -> None:
        planned = set(map(type, self._questions))
        for question in self._questions:
            if type(question) not in self._attempts and all(
                map(self.is_answered, planned.intersection(question.needs))
            ):
                attempts = self._attempts[type(question)] = self._steps(question, self._answered())
                self._running[type(question)] = len(attempts)
                for attempt in attempts:
                    self._pool.submit(self._task(question, attempt.step), partial(self._tried, question, attempt))

    def _tried(self, question: Question[Any], attempt: _Attempt, result: TaskResult[Any]) -> None:
        attempt.fault = result.fault
        if result.has_value or not question.is_retried_without_proofs:
            self._ended(question, attempt, result)
        else:
            retry = replace(self._task(question, attempt.step), seconds=0, patience=self._plan.timeout, size=math.inf)
            self._pool.submit(retry, partial(self._ended, question, attempt))

    def _ended(self, question: Question[Any], attempt: _Attempt, result: TaskResult[Any]) -> None:
        attempt.result = result
        self.steps_ended += 1
        self._running[type(question)] -= 1
        self._advance()

    def anticipate(self) -> None:
        """Asks the questions that can do without what they wait for. Only unfinished work has these answers."""

        def keep(attempt: _Attempt, result: TaskResult[Any]) -> None:
            if result.fault is None:
                attempt.result = result
                self.steps_ended += 1

        for question in self._questions:
            if question.is_anticipated and type(question) not in self._attempts | self._anticipated:
                self._anticipated[type(question)] = self._steps(question, self._answered())
                for attempt in self._anticipated[type(question)]:
                    self._pool.submit(self._task(question, attempt.step), partial(keep, attempt), beside=True)

    def known(self) -> ModelAnalysis:
        """With every answer so far, of questions that have not ended too."""
        return self._analysis(self._anticipated | self._attempts)

    def study(self, if_unfinished: Stage = Stage.INTERRUPTED) -> Study:
        """What is known now. If steps are still to come, it lists them as unfinished, and is marked with that stage."""
        analysis = self._analysis(self._attempts) if self.has_ended else self._unfinished(if_unfinished)
        if not self.claims:
            return Study(analysis)
        from derive.claims.questions import verdicts_of

        if not self._plan.gate:
            return Study(analysis, verdicts_of(self.claims, analysis, {}))
        from derive.gate import gated

        return Study(analysis, verdicts_of(self.claims, analysis, gated(analysis)))

    def _unfinished(self, stage: Stage) -> ModelAnalysis:
        """Each question that is still to come is asked for its steps, as if all that are pending had failed."""
        attempts = self._anticipated | self._attempts
        for question in self._questions:
            if type(question) not in attempts:
                attempts[type(question)] = self._steps(question, attempts)
        return self._analysis(attempts, stage)

    def _analysis(self, attempts: _Attempts, stage: Stage = Stage.ENDED) -> ModelAnalysis:
        """A question that has neither ended nor any answer is left out, lest its section say that nothing was found."""
        answers: dict[type[Question[Any]], dict[str, Any]] = {}
        by_question: dict[str, list[str]] = {}
        for question in (type(each) for each in self._questions if type(each) in attempts):
            own = attempts[question]
            found = {each.step.key: each.result.value for each in own if each.result and each.result.has_value}
            if found or self.is_answered(question):
                answers[question] = found
            complaints = [each.complaint for each in own if each.result and each.fault]
            complaints += _pending([each.step.title for each in own if not each.result], stage)
            if complaints:
                by_question[question.name] = complaints
        unfinished = tuple(complaint for complaints in by_question.values() for complaint in complaints)
        return ModelAnalysis(self.model, answers, unfinished, by_question, stage).with_omissions()


def _pending(titles: Sequence[str], stage: Stage) -> list[str]:
    """Sentences for the steps of one question that have not ended."""
    fate = Cause.INTERRUPTED.value if stage is Stage.INTERRUPTED else "has not finished yet"
    if len(titles) > MOST_PENDING_STEPS_NAMED:
        return [f"{titles[0]}, with {len(titles) - 1} more steps of its kind, {fate}."]
    return [f"{title} {fate}." for title in titles]
