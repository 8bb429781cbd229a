"""The direction of each Hopf and pitchfork bifurcation of a model."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from derive.analysis.bifurcation.criticality import DIRECTED, Criticality, criticality_of
from derive.analysis.bifurcation.threshold import Threshold
from derive.analysis.bifurcation.thresholds import ThresholdsQuestion
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.question import Question, Step
from derive.analysis.result import ModelAnalysis
from derive.analysis.stability_questions import LocalQuestion
from derive.model.json_notation import Json, JsonNotation, exact_text
from derive.model.ode_model import OdeModel
from derive.runtime.tasks import call

if TYPE_CHECKING:
    from derive.analysis.derivation.entries import Entry


def _criticality(model: OdeModel, equilibrium: Equilibrium, threshold: Threshold) -> Criticality:
    return criticality_of(locus_of(model, threshold.sheet or equilibrium), threshold)


def _keyed(analysis: ModelAnalysis) -> Iterator[tuple[str, Threshold]]:
    for label, search in analysis.answers_to(ThresholdsQuestion).items():
        yield from ((f"{label} {i}", threshold) for i, threshold in enumerate(search.found))


class DirectionsQuestion(Question[Criticality]):
    name = "directions"
    needs = (LocalQuestion, ThresholdsQuestion)
    takes_generators = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[Criticality]]:
        for key, threshold in _keyed(known):
            if threshold.kind in DIRECTED and threshold.witnessed:
                label = threshold.equilibria[0]
                equilibrium = known.answers_to(LocalQuestion)[label].equilibrium
                title = f"The direction of a bifurcation of {label}"
                yield Step(key, title, call(_criticality, known.model, equilibrium, threshold))

    @classmethod
    def derivation(cls, analysis: ModelAnalysis) -> Iterator[Entry]:
        from derive.analysis.derivation.directions import of_criticality

        for found in analysis.answers_to(cls).values():
            local = analysis.answers_to(LocalQuestion)[found.threshold.equilibria[0]]
            yield from of_criticality(analysis.model, local.equilibrium, found)

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        answers = analysis.answers_to(cls)
        for (key, _), entry in zip(_keyed(analysis), results.get("thresholds", ()), strict=True):
            if key in answers:
                entry["direction"] = _direction_json(answers[key], notation)


def _direction_json(found: Criticality, notation: JsonNotation) -> Json:
    parameters = notation.model.parameters
    return {
        "always": found.always,
        "coefficient": found.coefficient and notation.formula(found.coefficient.value),
        "exactly_when": {direction: notation.condition(criterion) for direction, criterion in found.criteria.items()},
        "witnesses": {d: {name: exact_text(values[name]) for name in parameters} for d, values in found.seen.items()},
    }
