"""Positivity and the attracting region, for all admissible parameters."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from derive.analysis.bounds.attracting import Bounds, bounds_of
from derive.analysis.bounds.estimates import Bound
from derive.analysis.question import WHOLE_MODEL, Question, Step
from derive.analysis.result import ModelAnalysis
from derive.model.json_notation import Json, JsonNotation
from derive.model.ode_model import OdeModel
from derive.runtime.tasks import call

if TYPE_CHECKING:
    from derive.analysis.derivation.entries import Entry


def general_bounds(model: OdeModel) -> Bounds:
    return bounds_of(model, model.region)


class BoundsQuestion(Question[Bounds]):
    name = "bounds"
    takes_generators = True
    section = "sections/bounds.j2"

    def steps(self, known: ModelAnalysis) -> Iterator[Step[Bounds]]:
        yield Step(WHOLE_MODEL, "Bounding the solutions", call(general_bounds, known.model))

    @classmethod
    def derivation(cls, analysis: ModelAnalysis) -> Iterator[Entry]:
        from derive.analysis.derivation.bounds import of_bounds

        if (bounds := analysis.only_answer_to(cls)) is not None:
            yield from of_bounds(analysis.model, bounds)

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        if (bounds := analysis.only_answer_to(cls)) is not None:
            results["bounds"] = {
                "positivity_proved": bounds.positivity is not None,
                "boundedness_proved": bounds.is_bounded,
                "ultimately": [_bound_json(step, notation) for step in bounds.uniform],
            }


def _bound_json(bound: Bound, notation: JsonNotation) -> Json:
    entry: Json = {"function": notation.formula(bound.function), "at_most": notation.formula(bound.limit)}
    if bound.least_of:
        entry["least_of"] = {notation.formula(bound.decay): [notation.formula(rate) for rate in bound.least_of]}
    return entry
