"""The best effort in an example whose rates or yield are not rational, where that effort has a closed form."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from derive.algebra.algebraic import value_at
from derive.algebra.rational import Ratio
from derive.analysis.equilibria.conservation import FixedTotals, example_model
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.finding import general_equilibria
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.harvesting.example_optimum import Optimum, is_rational_in, optimum_json
from derive.analysis.harvesting.yields import harvest_of, yield_at, yield_of
from derive.analysis.numerical.solved_example import labels_of, solve_example
from derive.analysis.question import Question, Step
from derive.analysis.result import ModelAnalysis
from derive.analysis.stability_questions import EquilibriaQuestion, FixedTotalsQuestion
from derive.logic.conditions import NON_NEGATIVE, has_sign, holds
from derive.logic.search import Effort, proves
from derive.model.json_notation import Json, JsonNotation
from derive.model.ode_model import Example, OdeModel
from derive.runtime.tasks import call


def closed_optimum(
    model: OdeModel, example: Example, generic: Sequence[Equilibrium], fixed: FixedTotals | None
) -> Optimum | None:
    """A stationary yield is the best if its equilibrium is stable there, and none yields more at any effort.

    The list of equilibria may lack some at isolated efforts. A stable one persists, so the bound holds of it too.
    """
    name = harvest_of(model).effort
    line = example_model(model, example, varying=[name])
    found = general_equilibria(line)
    if not found.is_complete or any(equilibrium.is_family for equilibrium in found.all):
        return None
    for equilibrium in (each for each in found.all if each.is_explicit):
        stationary = yield_of(line, equilibrium)
        if stationary.effort is None or stationary.best is None or not stationary.effort.is_constant:
            continue
        effort = stationary.effort.num.lead
        if effort <= 0 or not holds(line.assumptions, {name: effort}):
            continue
        there = replace(example, values={**example.values, name: effort})
        for state in solve_example(model, there, generic, fixed, simulated=False).states:
            is_meant = state.stability == "stable" and list(labels_of(line, state, [equilibrium], {name: effort}))
            if is_meant and state.label and all(_yields_at_most(line, each, stationary.best) for each in found.all):
                return Optimum(state.label, effort, value_at(stationary.best, {}), at_edge=False)
    return None


def _yields_at_most(line: OdeModel, equilibrium: Equilibrium, bound: Ratio) -> bool:
    shortfall = has_sign(bound - yield_at(line, equilibrium), NON_NEGATIVE)
    return proves(locus_of(line, equilibrium).existing, shortfall, Effort.MODEST) is not None


class ClosedOptimaQuestion(Question[Optimum | None]):
    name = "closed_optima"
    needs = (EquilibriaQuestion, FixedTotalsQuestion)
    takes_generators = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[Optimum | None]]:
        model = known.model
        if model.harvest is None:
            return
        for example in (each for each in model.examples if not is_rational_in(model, each)):
            optimum = call(closed_optimum, model, example, known.found.all, known.fixed_totals)
            yield Step(example.id, f"The harvest in {example.id}", optimum)

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        optima = analysis.answers_to(cls)
        for entry in results["examples"]:
            if optimum := optima.get(entry["id"]):
                entry["harvest"] = {"best": optimum_json(optimum)}
