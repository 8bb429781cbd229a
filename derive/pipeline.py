"""Puts questions to models. Each step is a task, and each question is asked as soon as what it needs has ended.

Several models go through together, so that the workers stay busy. Answers and faults are kept in the order of the
questions and their steps, so nothing depends on which task finishes first.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from derive.analysis.question import Question, Step
from derive.analysis.result import ModelAnalysis
from derive.analysis.stability_questions import STABILITY_QUESTIONS, EquilibriaQuestion, LocalQuestion
from derive.claims.claim import Claim
from derive.claims.verdict import Verdict
from derive.limits import DEFAULT_TIMEOUT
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

    def questions(self, claims: Sequence[Claim], model_id: str = "") -> list[Question[Any]]:
        """Each is imported only if it is asked, which keeps a short run short."""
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
            )

            asked = None
            if self.only_verdicts:
                asked = LocalQuestion(only={claim.at for claim in claims if claim.at is not None})
                questions = [EquilibriaQuestion(), asked]
            questions += [VerdictsQuestion(claims, self.settled.get(model_id, ()), asked), InheritanceQuestion(claims)]
            if self.illustrations or not self.only_stability:
                questions.append(GroundsQuestion(claims))
            if self.gate:
                from derive.gate import GateQuestion

                questions.append(GateQuestion())
            if self.illustrations:
                questions.append(IllustrationsQuestion(claims))
        return questions


def study(subjects: Sequence[tuple[OdeModel, Sequence[Claim]]], plan: Plan, pool: Pool) -> list[Study]:
    inquiries = [_Inquiry(model, plan.questions(claims, model.id)) for model, claims in subjects]
    waiting: deque[tuple[_Attempt, Task[Any]]] = deque()

    def advance(inquiry: _Inquiry) -> None:
        for attempt in inquiry.newly_ready():
            waiting.append((attempt, Task(attempt.step.call, plan.timeout, topic=inquiry.model.id)))

    for inquiry in inquiries:
        advance(inquiry)
    for attempt, result in pool.as_finished(waiting):
        if attempt.record(result):
            advance(attempt.inquiry)
        else:
            retry = Task(attempt.step.call, seconds=0, patience=plan.timeout, topic=attempt.inquiry.model.id)
            waiting.append((attempt, retry))
    pairs = zip(inquiries, subjects, strict=True)
    return [_concluded(inquiry.analysis(), claims, plan) for inquiry, (_, claims) in pairs]


def _concluded(analysis: ModelAnalysis, claims: Sequence[Claim], plan: Plan) -> Study:
    if not claims:
        return Study(analysis)
    from derive.claims.questions import verdicts_of

    if not plan.gate:
        return Study(analysis, verdicts_of(claims, analysis, {}))
    from derive.gate import gated

    return Study(analysis, verdicts_of(claims, analysis, gated(analysis)))


@dataclass
class _Attempt:
    """One step, and what has come of it."""

    inquiry: _Inquiry
    question: Question[Any]
    step: Step[Any]
    fault: Fault | None = None  # of the first try
    result: TaskResult[Any] | None = None  # of the last

    def record(self, result: TaskResult[Any]) -> bool:
        """Whether that ends the step. If not, it is to be tried again without proofs."""
        is_first_try = self.fault is None
        if is_first_try:
            self.fault = result.fault
        if is_first_try and not result.has_value and self.question.is_retried_without_proofs:
            return False
        self.result = result
        self.inquiry.running[type(self.question)] -= 1
        return True

    @property
    def complaint(self) -> str:
        assert self.fault is not None
        if self.fault.cause is Cause.OUT_OF_TIME:
            return f"{self.step.title} {self.fault}. A larger --timeout may help."
        return f"{self.step.title} {self.fault}."


@dataclass
class _Inquiry:
    """One model on its way through its questions, each of which comes after those that it needs."""

    model: OdeModel
    questions: list[Question[Any]]
    attempts: dict[type[Question[Any]], list[_Attempt]] = field(default_factory=dict)  # of the questions asked so far
    running: dict[type[Question[Any]], int] = field(default_factory=dict)  # how many of those have not ended

    def _has_ended(self, question: type[Question[Any]]) -> bool:
        return self.running.get(question) == 0

    def newly_ready(self) -> Iterator[_Attempt]:
        for question in self.questions:
            if type(question) not in self.attempts and all(map(self._has_ended, question.needs)):
                applies = self.model.is_rational or question.takes_generators
                steps = question.steps(self.analysis()) if applies else ()
                attempts = [_Attempt(self, question, step) for step in steps]
                self.attempts[type(question)] = attempts
                self.running[type(question)] = len(attempts)
                yield from attempts

    def analysis(self) -> ModelAnalysis:
        answers: dict[type[Question[Any]], dict[str, Any]] = {}
        unfinished = []
        by_question: dict[str, list[str]] = {}
        for question in filter(self._has_ended, map(type, self.questions)):
            answers[question] = {}
            for attempt in self.attempts[question]:
                assert attempt.result is not None
                if attempt.result.has_value:
                    answers[question][attempt.step.key] = attempt.result.value
                if attempt.fault:
                    unfinished.append(attempt.complaint)
                    by_question.setdefault(attempt.question.name, []).append(attempt.complaint)
        return ModelAnalysis(self.model, answers, tuple(unfinished), by_question).with_omissions()
