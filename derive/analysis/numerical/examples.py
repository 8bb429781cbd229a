"""The questions about numerical examples, and the orbits that illustrate a counterexample.

Each question adds to the answer of the one before, which stands if it fails. Only the last waits for general formulas.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Literal

from derive.analysis.equilibria.conservation import solved_totals
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.numerical.examples_json import example_json
from derive.analysis.numerical.simulation import horizon, to_one_figure
from derive.analysis.numerical.solved_example import (
    SolvedExample,
    equilibria_in,
    labelled,
    second_method,
    solve_example,
    tried_again,
    with_orbit,
)
from derive.analysis.numerical.states import State
from derive.analysis.question import Question, Step
from derive.analysis.result import ModelAnalysis
from derive.analysis.stability_questions import EquilibriaQuestion, FixedTotalsQuestion
from derive.limits import LARGEST_START_DENOMINATOR, LONGEST_ILLUSTRATION
from derive.model.json_notation import Json, JsonNotation
from derive.model.ode_model import Example, OdeModel
from derive.runtime.tasks import Priority, call, shared

# The starts that a claim speaks of: those near the equilibrium, those on its face, or all that are positive.
Starts = Literal["local", "face", "orthant"]


class ExamplesQuestion(Question[SolvedExample]):
    """Their equilibria. Its `best_answers` have all that the later questions have added."""

    name = "examples"
    priority = Priority.NUMBERS
    section = "sections/examples.j2"
    takes_generators = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[SolvedExample]]:
        for example in known.model_as_read.examples:
            yield Step(example.id, f"The example {example.id}", call(equilibria_in, known.model_as_read, example))

    @classmethod
    def best_answers(cls, analysis: ModelAnalysis) -> Mapping[str, SolvedExample]:
        latest = {key: solved for each in EXAMPLE_QUESTIONS for key, solved in analysis.answers_to(type(each)).items()}
        return {example.id: latest[example.id] for example in analysis.model_as_read.examples if example.id in latest}

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        results["examples"] = [example_json(solved, notation) for solved in cls.best_answers(analysis).values()]


class OtherMethodQuestion(Question[SolvedExample]):
    """A second try, where the first did not finish or left something open."""

    name = "examples_by_other_method"
    needs = (ExamplesQuestion,)
    priority = Priority.EQUILIBRIA
    takes_generators = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[SolvedExample]]:
        model = known.model_as_read
        for example in model.examples if ExamplesQuestion in known.answers else ():
            first = known.answers_to(ExamplesQuestion).get(example.id)
            if method := second_method(model, example, first):
                title = f"The example {example.id}, {method.value},"
                yield Step(example.id, title, call(tried_again, model, example, method, first))


class OrbitsQuestion(Question[SolvedExample]):
    name = "orbits"
    needs = (OtherMethodQuestion,)
    priority = Priority.STABILITY
    takes_generators = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[SolvedExample]]:
        for key, solved in ExamplesQuestion.best_answers(known).items():
            if solved.example.initial:
                yield Step(key, f"The simulation of the example {key}", call(with_orbit, known.model_as_read, solved))


class ExampleLabelsQuestion(Question[SolvedExample]):
    name = "example_labels"
    needs = (OrbitsQuestion, EquilibriaQuestion, FixedTotalsQuestion)
    priority = Priority.NUMBERS
    takes_generators = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[SolvedExample]]:
        generic = shared(known.found.all)
        for key, solved in ExamplesQuestion.best_answers(known).items() if known.found.all else ():
            labelling = call(labelled, known.model_as_read, solved, generic, known.fixed_totals)
            yield Step(key, f"Naming the equilibria of the example {key}", labelling)


EXAMPLE_QUESTIONS = (ExamplesQuestion(), OtherMethodQuestion(), OrbitsQuestion(), ExampleLabelsQuestion())


def illustration(
    model: OdeModel, values: Mapping[str, Fraction], label: str, scope: Starts, generic: Sequence[Equilibrium]
) -> SolvedExample:
    """An orbit that shows a counterexample to a claim about the equilibrium with this label.

    It starts beside the equilibrium, unless a global claim fails through a stable rival: then beside that.
    """
    example = Example(label, values)
    states = solve_example(model, example, generic).states
    own = next((state for state in states if state.label == label), None)
    present = own.support if own and scope == "face" else frozenset(model.variables)
    rivals = [s for s in states if s.stability == "stable" and s is not own and s.support <= present]
    centre = own
    if scope != "local" and own and own.stability == "stable" and rivals:
        centre = rivals[0]
    start = _on_level(model.specialised(values), _start_beside(centre, model.variables, present))
    until = min(_time_to_show(centre, states), LONGEST_ILLUSTRATION)
    return solve_example(model, replace(example, initial=start, until=Fraction(until)), generic)


def _start_beside(centre: State | None, variables: Sequence[str], present: frozenset[str]) -> dict[str, Fraction]:
    """The coordinates, 5% up and down by turns, with a little of each variable that is zero and should be present.

    Without a centre, the coordinates are 1, 2, 1, ...
    """
    start = {}
    for i, x in enumerate(variables):
        if centre is None:
            value = Fraction(1 + i % 2)
        else:
            value = Fraction(float(centre.point[x])).limit_denominator(LARGEST_START_DENOMINATOR)
        if value == 0 and x in present:
            start[x] = Fraction(1, 30)
        else:
            start[x] = value * (1 + Fraction((-1) ** i, 20))
    return start


def _on_level(special: OdeModel, start: dict[str, Fraction]) -> dict[str, Fraction]:
    """With the largest variables changed so that each fixed total has its value."""
    largest_first = sorted(start, key=lambda x: -start[x])
    return start | {x: value.at(start).num.lead for x, value in solved_totals(special, largest_first).items()}


def _time_to_show(centre: State | None, states: Sequence[State]) -> float:
    """Long enough to settle at the centre; or to leave it, which takes seven time constants, and go elsewhere."""
    if centre is None:
        return horizon(states)
    growth = centre.growth
    if growth < 0:
        return horizon([centre])
    if growth > 0:
        return to_one_figure(7 / growth + horizon(states) / 2)
    return horizon(states)
