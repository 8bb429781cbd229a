"""What every analysis has in common: it is a question put to a model, and answered in steps."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

from derive.model.json_notation import Json, JsonNotation
from derive.runtime.tasks import Call, Priority

if TYPE_CHECKING:
    from derive.analysis.derivation.entries import Entry
    from derive.analysis.result import ModelAnalysis

T = TypeVar("T")

WHOLE_MODEL = ""  # the key of a question's only step


@dataclass(frozen=True)
class Step(Generic[T]):
    """One task, with a time budget of its own."""

    key: str  # what it is about: the label of an equilibrium, the id of an example, or WHOLE_MODEL
    title: str  # starts the sentence that reports it unfinished
    call: Call[T]
    size: int = 0  # a guess at its cost beside the question's other steps; the small ones do not wait for the large


class Question(ABC, Generic[T]):
    """An analysis whose steps each give a T. `ModelAnalysis.answers_to` has them by their keys."""

    name: ClassVar[str]  # a template finds its answers under `answers.<name>`
    needs: ClassVar[tuple[type[Question[Any]], ...]] = ()  # it is asked as soon as these have ended
    section: ClassVar[str | None] = None  # its template, if it has a section of the report to itself
    priority: ClassVar[Priority] = Priority.LATER
    is_anticipated: ClassVar[bool] = False  # if what it needs is slow, it is asked without that, for early results
    is_retried_without_proofs: ClassVar[bool] = False  # a step that had to be killed is still of use without them
    takes_generators: ClassVar[bool] = False  # its methods are sound for rates with exp, log, tanh or powers

    @abstractmethod
    def steps(self, known: ModelAnalysis) -> Iterable[Step[T]]:
        """`known` has the answers to what it needs, but for those of steps that failed."""

    @classmethod
    def best_answers(cls, analysis: ModelAnalysis) -> Mapping[str, T]:
        """Those that the documents show: its own, unless later questions improve on them."""
        return analysis.answers_to(cls)

    @classmethod
    def omissions(cls, analysis: ModelAnalysis) -> Iterable[str]:
        """A sentence for each thing that its steps left out, for instance for its size. Each counts as unfinished."""
        return ()

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        """Adds its answers to results.json, which has the model and its equilibria already."""

    @classmethod
    def derivation(cls, analysis: ModelAnalysis) -> Iterable[Entry]:
        """What derivation.py checks of its answers. It is asked only when that file is written."""
        return ()
