"""No cycles for all admissible parameters, or else, in the plane, under one inequality."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from derive.algebra.known_signs import bulk
from derive.analysis.bounds.terms import is_always, split_sum
from derive.analysis.cycles.dulac import (
    NoCycles,
    Powers,
    no_cycles,
    relative_divergence,
    usual_functions,
    written_product,
)
from derive.analysis.question import WHOLE_MODEL, Question, Step
from derive.analysis.result import ModelAnalysis
from derive.expression.plain_text import python
from derive.limits import BULKIEST_FIELD_FOR_DULAC, MOST_VARIABLES_FOR_DULAC
from derive.logic.conditions import NON_POSITIVE, TRUE, Condition, has_sign
from derive.logic.search import Effort, search
from derive.logic.signs import all_cancelled
from derive.model.json_notation import Json, JsonNotation
from derive.model.ode_model import OdeModel
from derive.runtime.tasks import call

if TYPE_CHECKING:
    from derive.analysis.derivation.entries import Entry


@dataclass(frozen=True)
class Acyclic:
    proof: NoCycles
    condition: Condition = TRUE  # sufficient only


def acyclic(model: OdeModel) -> Acyclic | None:
    if proof := no_cycles(model, model.region, effort=Effort.TIDYING):
        return Acyclic(proof)
    if len(model.variables) != 2:
        return None
    for function in usual_functions(model.rates):
        condition = _one_condition(model, function)
        if condition is None or search(model.region, condition, Effort.TIDYING).witness is None:
            continue
        if proof := no_cycles(model, model.region.given(condition), function, Effort.TIDYING):
            return Acyclic(proof, condition)
    return None


def _one_condition(model: OdeModel, function: Powers) -> Condition | None:
    """That the divergence has no positive term, if just one is in doubt."""
    region, divergence = model.region, relative_divergence(model.rates, function)
    terms = split_sum([divergence], model.variables, region)
    if terms is None:
        return None
    doubtful = [c for c in terms.values() if not is_always(region, c, NON_POSITIVE)]
    return all_cancelled(has_sign(doubtful[0], NON_POSITIVE), region.signs_of) if len(doubtful) == 1 else None


class CyclesQuestion(Question[Acyclic | None]):
    name = "cycles"
    takes_generators = True
    section = "sections/cycles.j2"

    def steps(self, known: ModelAnalysis) -> Iterator[Step[Acyclic | None]]:
        model = known.model
        if not model.is_rational and sum(map(bulk, model.rates.values())) > BULKIEST_FIELD_FOR_DULAC:
            return
        if 1 < len(model.variables) <= MOST_VARIABLES_FOR_DULAC and model.real.isdisjoint(model.variables):
            yield Step(WHOLE_MODEL, "The search for a Dulac function", call(acyclic, model))

    @classmethod
    def derivation(cls, analysis: ModelAnalysis) -> Iterator[Entry]:
        from derive.analysis.derivation.bounds import of_dulac_functions

        if (found := analysis.only_answer_to(cls)) is not None:
            yield from of_dulac_functions(analysis.model, found)

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        found = analysis.only_answer_to(cls)
        if found is None:
            return
        plain = analysis.model.specialised({})  # without shorthand
        results["no_cycles"] = {
            "if": notation.condition(found.condition),
            "dulac": [
                {"variables": list(plane.field), "function": python(written_product(plain, plane.function))}
                for plane in found.proof.planes
            ],
        }
