"""How the coordinates of an equilibrium change with each parameter: as formulas, and in the examples."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from derive.algebra.algebraic import to_float
from derive.algebra.rational import ZERO, Ratio
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.numerical.examples import ExampleLabelsQuestion, ExamplesQuestion
from derive.analysis.numerical.solved_example import SolvedExample
from derive.analysis.numerical.states import State
from derive.analysis.question import WHOLE_MODEL, Question, Step
from derive.analysis.result import ModelAnalysis
from derive.analysis.sensitivity.indices import Index, evident_sign, index_of
from derive.analysis.stability_questions import LocalQuestion
from derive.expression import floating
from derive.limits import LONGEST_DIFFERENTIATED_COORDINATE, PLACES_OF_AN_INDEX, WORST_CONDITION_FOR_AN_INDEX
from derive.model.json_notation import Json, JsonNotation
from derive.model.ode_model import OdeModel
from derive.runtime.tasks import call

if TYPE_CHECKING:
    from derive.analysis.derivation.entries import Entry


@dataclass(frozen=True)
class PointIndices:
    equilibrium: Equilibrium
    indices: Mapping[str, Mapping[str, Index]]  # by variable, and then by each parameter that it depends on


@dataclass(frozen=True)
class StateIndices:
    label: str
    values: Mapping[str, Mapping[str, float]]  # by non-zero variable, and then by parameter


@dataclass(frozen=True)
class EquilibriumSensitivity:
    points: tuple[PointIndices, ...]
    examples: Mapping[str, tuple[StateIndices, ...]]


def equilibrium_sensitivity(
    model: OdeModel, equilibria: Sequence[Equilibrium], examples: Sequence[SolvedExample]
) -> EquilibriumSensitivity:
    """Formulas for those with the most non-zero variables, where they are short; values at each stable state."""
    most = max((len(equilibrium.support) for equilibrium in equilibria), default=0)
    fullest = [each for each in equilibria if len(each.support) == most and each.is_explicit]
    points = (_of_point(model, equilibrium) for equilibrium in fullest)
    states = {solved.example.id: tuple(_of_stable_states(model, solved)) for solved in examples}
    return EquilibriumSensitivity(
        tuple(point for point in points if point.indices), {name: found for name, found in states.items() if found}
    )


def _of_point(model: OdeModel, equilibrium: Equilibrium) -> PointIndices:
    region = locus_of(model, equilibrium).existing
    shortened = equilibrium.solution.signs.shortened
    indices = {}
    for x in equilibrium.support:
        value = equilibrium.point[model.bars[x]]
        if value.size <= LONGEST_DIFFERENTIATED_COORDINATE and value.symbols:
            formulas = {p: shortened(index_of(value, p)) for p in model.parameters if p in value.symbols}
            signs = {p: evident_sign(formulas[p], region) for p in formulas if model.real.isdisjoint((x, p))}
            indices[x] = {p: Index(formula, signs.get(p)) for p, formula in formulas.items()}
    return PointIndices(equilibrium, indices)


def _of_stable_states(model: OdeModel, solved: SolvedExample) -> Iterator[StateIndices]:
    """Not where the start fixes a total: whether that moves with a parameter is not said."""
    if len(solved.totals) > len(model.totals) or not model.parameters:
        return
    for state in solved.states:
        if state.stability == "stable" and state.support:
            with suppress(*floating.FAILURES, np.linalg.LinAlgError):
                yield _of_state(model, solved, state)


@lru_cache(maxsize=1)
def _slopes(model: OdeModel) -> list[list[Ratio]]:
    """Of each rate and fixed total, by the coordinates and then by the parameters."""
    names = (*model.coordinates, *model.parameters)
    equations = (*model.vector_field, *model.constraints)
    return [[f.derivative(name) if name in f.symbols else ZERO for name in names] for f in equations]


def _of_state(model: OdeModel, solved: SolvedExample, state: State) -> StateIndices:
    """By the implicit function theorem, J dx/dp = -df/dp. It is solved in relative changes, which scales it well."""
    exact = {**solved.example.values, **{model.bars[x]: value for x, value in state.point.items()}}
    point = {name: complex(to_float(value)) for name, value in exact.items()}
    slopes = np.array([[floating.of_ratio(s, point).real if s else 0.0 for s in row] for row in _slopes(model)])
    size = len(model.coordinates)
    slopes *= [point[x].real or 1.0 for x in model.coordinates] + [point[p].real for p in model.parameters]
    scales = np.abs(slopes[:, :size]).max(axis=1, keepdims=True)
    slopes /= np.where(scales > 0, scales, 1.0)
    if not np.linalg.cond(slopes[:, :size]) < WORST_CONDITION_FOR_AN_INDEX:
        raise np.linalg.LinAlgError
    indices = np.linalg.lstsq(slopes[:, :size], -slopes[:, size:], rcond=None)[0]
    values = {
        x: {p: round(float(value), PLACES_OF_AN_INDEX) + 0.0 for p, value in zip(model.parameters, row, strict=True)}
        for x, row in zip(model.variables, indices, strict=True)
        if x in state.support
    }
    return StateIndices(state.label, values)


class EquilibriumSensitivityQuestion(Question[EquilibriumSensitivity]):
    name = "equilibrium_sensitivity"
    needs = (LocalQuestion, ExampleLabelsQuestion)
    section = "sections/equilibrium_sensitivity.j2"
    takes_generators = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[EquilibriumSensitivity]]:
        if known.model.parameters and known.possible:
            equilibria = [local.equilibrium for local in known.possible]
            examples = list(ExamplesQuestion.best_answers(known).values()) if known.model is known.model_as_read else []
            work = call(equilibrium_sensitivity, known.model, equilibria, examples)
            yield Step(WHOLE_MODEL, "The sensitivity of the equilibria", work)

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        found = analysis.only_answer_to(cls)
        if found is None:
            return
        results["equilibrium_sensitivity"] = [
            {
                "at": point.equilibrium.label,
                "of": x,
                "indices": {p: notation.formula(index.formula) for p, index in indices.items()},
                "signs": {p: index.sign for p, index in indices.items()},
            }
            for point in found.points
            for x, indices in point.indices.items()
        ]
        for entry in results["examples"]:
            if states := found.examples.get(entry["id"]):
                entry["equilibrium_sensitivity"] = [{"at": state.label, "indices": state.values} for state in states]

    @classmethod
    def derivation(cls, analysis: ModelAnalysis) -> Iterable[Entry]:
        from derive.analysis.derivation.sensitivity import of_points

        found = analysis.only_answer_to(cls)
        return of_points(analysis.model, found.points) if found else ()
