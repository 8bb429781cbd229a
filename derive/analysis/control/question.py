"""The necessary conditions of a model's optimal control problem, and its optimal equilibria."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING

from derive.algebra.algebraic import to_float
from derive.algebra.rational import Ratio
from derive.analysis.control.hamiltonian import Hamiltonian, further_signs, problem_of
from derive.analysis.control.steady_states import GoldenRule, OptimalState, golden_rule, optimal_states
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.question import WHOLE_MODEL, Question, Step
from derive.analysis.result import ModelAnalysis
from derive.analysis.stability_questions import LocalQuestion
from derive.limits import MOST_VARIABLES_WITH_GOLDEN_RULE
from derive.logic.conditions import ANY, NEGATIVE, POSITIVE
from derive.model.json_notation import Json, JsonNotation
from derive.model.ode_model import OdeModel
from derive.runtime.tasks import call

if TYPE_CHECKING:
    from derive.analysis.derivation.entries import Entry


class Shape(StrEnum):
    """What the principle says of one control."""

    PROJECTED = "projected"  # H is a parabola in it that opens the right way: the vertex, or else the nearer bound
    LINEAR = "linear"  # it is at a bound wherever dH/du is not zero
    STATIONARY = "stationary"  # no more than that dH/du = 0 between the bounds


@dataclass(frozen=True)
class Characterisation:
    shape: Shape
    slope: Ratio  # dH/du
    solved: Ratio | None  # where that is zero


@dataclass(frozen=True)
class Conditions:
    hamiltonian: Ratio
    adjoint_rates: Mapping[str, Ratio]
    controls: Mapping[str, Characterisation]


def necessary_conditions(model: OdeModel) -> Conditions:
    problem, hamiltonian = problem_of(model), Hamiltonian(model)
    states = {coordinate: ANY if x in model.real else POSITIVE for x, coordinate in model.bars.items()}
    region = model.region.extended(states | further_signs(model))

    def shape(control: str) -> Shape:
        curvature = hamiltonian.slope(control).derivative(control)
        if not curvature:
            return Shape.LINEAR
        opens_rightly = region.signs_of(curvature) == (NEGATIVE if problem.maximises else POSITIVE)
        is_parabola = control not in curvature.symbols and hamiltonian.stationary(control) is not None
        return Shape.PROJECTED if is_parabola and opens_rightly else Shape.STATIONARY

    return Conditions(
        hamiltonian.value,
        {adjoint: hamiltonian.adjoint_rate(adjoint) for adjoint in problem.adjoints},
        {u: Characterisation(shape(u), hamiltonian.slope(u), hamiltonian.stationary(u)) for u in problem.controls},
    )


class ControlQuestion(Question[Conditions]):
    name = "control"
    takes_generators = True
    section = "sections/control.j2"

    def steps(self, known: ModelAnalysis) -> Iterator[Step[Conditions]]:
        if known.model_as_read.control:
            yield Step(WHOLE_MODEL, "The optimal control problem", call(necessary_conditions, known.model_as_read))

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        found = analysis.only_answer_to(cls)
        if found is None:
            return
        problem = problem_of(analysis.model_as_read)
        results["control"] = {
            "sense": "maximise" if problem.maximises else "minimise",
            "integrand": notation.formula(problem.integrand),
            "discount": notation.formula(problem.discount),
            "weights": list(problem.weights),
            "hamiltonian": notation.formula(found.hamiltonian),
            "adjoints": notation.formulas(found.adjoint_rates),
            "terminal": dict.fromkeys(problem.adjoints, "0"),
            "controls": {
                control: {
                    "shape": each.shape.value,
                    "slope": notation.formula(each.slope),
                    "formula": None if each.solved is None else notation.formula(each.solved),
                }
                for control, each in found.controls.items()
            },
        }

    @classmethod
    def derivation(cls, analysis: ModelAnalysis) -> Iterable[Entry]:
        from derive.analysis.derivation.control import of_conditions

        found = analysis.only_answer_to(cls)
        return () if found is None else of_conditions(analysis.model_as_read, found)


@dataclass(frozen=True)
class OptimalEquilibria:
    rules: tuple[GoldenRule, ...]  # the fullest equilibrium last
    examples: Mapping[str, tuple[OptimalState, ...]]  # of those that give every weight


def optimal_equilibria(model: OdeModel, equilibria: Sequence[LocalAnalysis]) -> OptimalEquilibria:
    isolated = (local for local in equilibria if not local.equilibrium.is_family)
    found = (golden_rule(model, local) for local in sorted(isolated, key=lambda each: len(each.equilibrium.support)))
    rules = tuple(rule for rule in found if rule is not None)
    weighted = (example for example in model.examples if example.weights.keys() >= {*problem_of(model).weights})
    return OptimalEquilibria(
        rules, {example.id: optimal_states(model, example, rules) for example in weighted if rules}
    )


class OptimalEquilibriaQuestion(Question[OptimalEquilibria]):
    name = "optimal_equilibria"
    takes_generators = True
    needs = (LocalQuestion,)

    def steps(self, known: ModelAnalysis) -> Iterator[Step[OptimalEquilibria]]:
        model = known.model_as_read
        is_discounted = model.control is not None and model.control.discount
        if is_discounted and not model.totals and len(model.variables) <= MOST_VARIABLES_WITH_GOLDEN_RULE:
            yield Step(WHOLE_MODEL, "The optimal equilibrium", call(optimal_equilibria, model, known.possible))

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        found = analysis.only_answer_to(cls)
        if found is None:
            return
        results["optimal_equilibria"] = [_rule_json(rule, notation) for rule in found.rules]
        for entry in results["examples"]:
            if entry["id"] in found.examples:
                entry["optimal_equilibria"] = list(map(_state_json, found.examples[entry["id"]]))

    @classmethod
    def derivation(cls, analysis: ModelAnalysis) -> Iterable[Entry]:
        from derive.analysis.derivation.control import of_rule

        found = analysis.only_answer_to(cls)
        return [entry for rule in found.rules for entry in of_rule(analysis.model_as_read, rule)] if found else ()


def _rule_json(rule: GoldenRule, notation: JsonNotation) -> Json:
    entry = {
        "at": rule.equilibrium.label,
        "adjoints": notation.formulas(rule.adjoints),
        "vanishing": {u: notation.formula(rule.marginals[u] * rule.determinant - c) for u, c in rule.costs.items()},
    }
    if rule.stock is not None and rule.effort is not None:
        entry |= {"stock": notation.formula(rule.stock), "effort": notation.formula(rule.effort)}
    return entry


def _state_json(state: OptimalState) -> Json:
    return {
        "at": state.label,
        "controls": {name: to_float(value) for name, value in state.controls.items()},
        "point": {name: to_float(value) for name, value in state.point.items()},
        "integrand": to_float(state.integrand),
        "stable": state.is_stable,
    }
