"""The questions that every run asks, and on which the others build: the equilibria and their local stability.

They stand apart from `questions` so that `--only stability` need not import the rest.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from derive.analysis.equilibria.conservation import FixedTotals, at_fixed_totals
from derive.analysis.equilibria.counters import Counters, counters_in, counters_of
from derive.analysis.equilibria.domain import Domain, domain_of
from derive.analysis.equilibria.equilibrium import Equilibria, Equilibrium
from derive.analysis.equilibria.finding import within_assumptions
from derive.analysis.local.local_analysis import LocalAnalysis, analyse_equilibrium, tags_of
from derive.analysis.question import WHOLE_MODEL, Question, Step
from derive.model.ode_model import OdeModel
from derive.runtime.tasks import Priority, call

if TYPE_CHECKING:
    from derive.analysis.derivation.entries import Entry
    from derive.analysis.result import ModelAnalysis


class EquilibriaQuestion(Question[tuple[OdeModel | None, Equilibria]]):
    name = "equilibria"
    takes_generators = True
    priority = Priority.EQUILIBRIA
    is_retried_without_proofs = True  # it then goes straight to the reduced equations of each face

    def steps(self, known: ModelAnalysis) -> Iterator[Step[tuple[OdeModel | None, Equilibria]]]:
        yield Step(WHOLE_MODEL, "Finding the equilibria", call(within_assumptions, known.model))

    @classmethod
    def omissions(cls, analysis: ModelAnalysis) -> Iterator[str]:
        if analysis.found.is_by_faces and not analysis.found.is_complete:
            yield "Finding the equilibria left out some faces, which are too many or too hard."

    @classmethod
    def derivation(cls, analysis: ModelAnalysis) -> Iterator[Entry]:
        from derive.analysis.derivation import local, terms

        return local.of_model(terms.terms_of(analysis.model))


class DomainQuestion(Question[Domain]):
    name = "domain"
    takes_generators = True
    priority = Priority.STABILITY

    def steps(self, known: ModelAnalysis) -> Iterator[Step[Domain]]:
        yield Step(WHOLE_MODEL, "Checking the domain", call(domain_of, known.model))


@dataclass(frozen=True)
class LocalQuestion(Question[LocalAnalysis]):
    only: Collection[str | frozenset[str]] | None = None  # labels and faces, if the other equilibria can wait

    name = "local"
    takes_generators = True
    priority = Priority.STABILITY
    needs = (EquilibriaQuestion,)
    is_retried_without_proofs = True  # the conditions are exact all the same

    def is_asked_of(self, point: Equilibrium) -> bool:
        return self.only is None or point.label in self.only or frozenset(point.support) in self.only

    def steps(self, known: ModelAnalysis) -> Iterator[Step[LocalAnalysis]]:
        tags = tags_of(known.found.all)
        # The largest go first, so that no worker is left alone with one at the end.
        for point in sorted(filter(self.is_asked_of, known.found.all), key=lambda point: -len(point.support)):
            analysis = call(analyse_equilibrium, known.model, point, known.found.rivals_of(point), tags[point.label])
            yield Step(point.label, f"The analysis of {point.label}", analysis, size=len(point.support))

    @classmethod
    def derivation(cls, analysis: ModelAnalysis) -> Iterator[Entry]:
        from derive.analysis.derivation import local, terms

        return local.of_equilibria(terms.terms_of(analysis.model), analysis.equilibria)


class FixedTotalsQuestion(Question[FixedTotals | None]):
    name = "fixed_totals"
    takes_generators = True
    priority = Priority.STABILITY
    needs = (EquilibriaQuestion,)
    is_retried_without_proofs = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[FixedTotals | None]]:
        if any(point.is_family for point in known.found.all):
            yield Step(WHOLE_MODEL, "The analysis at fixed totals", call(at_fixed_totals, known.model))

    @classmethod
    def derivation(cls, analysis: ModelAnalysis) -> Iterator[Entry]:
        from derive.analysis.derivation import local, terms

        if fixed := analysis.fixed_totals:
            yield from local.of_equilibria(
                terms.terms_of(fixed.model, ("fixed",)), fixed.equilibria, " at fixed totals"
            )


class CountersQuestion(Question[Counters]):
    name = "counters"
    takes_generators = True
    priority = Priority.STABILITY
    needs = (EquilibriaQuestion,)
    is_retried_without_proofs = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[Counters]]:
        if counters_in(known.model):
            labels = [point.label for point in known.found.all]
            yield Step(WHOLE_MODEL, "The analysis without the counters", call(counters_of, known.model, labels))

    @classmethod
    def derivation(cls, analysis: ModelAnalysis) -> Iterator[Entry]:
        from derive.analysis.derivation import local, terms

        if analysis.counters and (rest := analysis.counters.rest):
            yield from local.of_equilibria(
                terms.terms_of(rest.model, ("rest",)), rest.equilibria, " without the counters"
            )


STABILITY_QUESTIONS: tuple[Question[Any], ...] = (
    EquilibriaQuestion(),
    DomainQuestion(),
    LocalQuestion(),
    FixedTotalsQuestion(),
    CountersQuestion(),
)
