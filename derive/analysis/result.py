"""All that is derived about one model."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum, auto
from typing import Any, TypeVar

from derive.analysis.equilibria.conservation import FixedTotals
from derive.analysis.equilibria.counters import Counters
from derive.analysis.equilibria.domain import Domain
from derive.analysis.equilibria.equilibrium import Equilibria, Equilibrium
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.question import WHOLE_MODEL, Question
from derive.analysis.stability_questions import (
    CountersQuestion,
    DomainQuestion,
    EquilibriaQuestion,
    FixedTotalsQuestion,
    LocalQuestion,
)
from derive.model.ode_model import OdeModel

T = TypeVar("T")


class Stage(StrEnum):
    """How far the run had come."""

    ENDED = auto()  # each step finished, ran out of time or failed
    UNDER_WAY = auto()
    INTERRUPTED = auto()


@dataclass(frozen=True)
class ModelAnalysis:
    """The answers to each question that has ended, by the keys of its steps. A step that failed is missing."""

    model_as_read: OdeModel
    answers: Mapping[type[Question[Any]], Mapping[str, Any]] = field(default_factory=dict)
    unfinished: tuple[str, ...] = ()  # each step that ran out of time, failed or left something out, and why
    unfinished_in: Mapping[str, Sequence[str]] = field(default_factory=dict)  # the failed steps, by question's name
    stage: Stage = Stage.ENDED

    def with_omissions(self) -> "ModelAnalysis":
        """With what each question left out added to what is unfinished."""
        omissions = (omission for question in self.answers for omission in question.omissions(self))
        return replace(self, unfinished=(*self.unfinished, *omissions))

    @property
    def asked(self) -> list[type[Question[Any]]]:
        """The questions that have ended, less those that were passed over since the rates are not rational."""
        return [question for question in self.answers if question.takes_generators or self.model_as_read.is_rational]

    def answers_to(self, question: type[Question[T]]) -> Mapping[str, T]:
        return self.answers.get(question, {})

    def only_answer_to(self, question: type[Question[T]]) -> T | None:
        return self.answers_to(question).get(WHOLE_MODEL)

    @property
    def model(self) -> OdeModel:
        """With any assumed equations put in, if the general formulas fail under them."""
        solved = self.only_answer_to(EquilibriaQuestion)
        if solved is None or solved[0] is None:
            return self.model_as_read
        return solved[0]

    @property
    def found(self) -> Equilibria:
        """The solutions of the equilibrium equations; none, if solving them did not finish."""
        solved = self.only_answer_to(EquilibriaQuestion)
        return Equilibria((), ()) if solved is None else solved[1]

    @property
    def equilibria(self) -> tuple[LocalAnalysis, ...]:
        """Those whose local analysis finished."""
        analysed = self.answers_to(LocalQuestion)
        return tuple(analysed[point.label] for point in self.found.all if point.label in analysed)

    @property
    def unanalysed(self) -> list[Equilibrium]:
        """The solutions whose local analysis did not finish."""
        return [point for point in self.found.all if point.label not in self.answers_to(LocalQuestion)]

    @property
    def possible(self) -> list[LocalAnalysis]:
        """The equilibria that are not proved never to exist."""
        return [local for local in self.equilibria if local.can_exist]

    @property
    def is_solved(self) -> bool:
        return self.only_answer_to(EquilibriaQuestion) is not None

    @property
    def complete(self) -> bool:
        """Whether the equilibria are provably all, for generic parameters."""
        return self.is_solved and self.found.is_complete and len(self.equilibria) == len(self.found.all)

    @property
    def domain(self) -> Domain | None:
        return self.only_answer_to(DomainQuestion)

    @property
    def fixed_totals(self) -> FixedTotals | None:
        return self.only_answer_to(FixedTotalsQuestion)

    @property
    def counters(self) -> Counters | None:
        return self.only_answer_to(CountersQuestion)
