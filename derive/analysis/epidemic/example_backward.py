"""In an example: the value of the transmission rate at which R0 = 1, the direction there, and the fold below it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from derive.algebra.algebraic import Real, complex_roots, sign_of, value_at
from derive.algebra.enclosed import Unresolved
from derive.algebra.names import EIGENVALUE
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.algebra.solving import solve
from derive.analysis.bifurcation.certified.search import folds_of
from derive.analysis.bifurcation.direction import Direction
from derive.analysis.bifurcation.sotomayor import Bifurcation, bifurcation_at
from derive.analysis.epidemic.backward import BackwardQuestion, EndemicBranches
from derive.analysis.epidemic.crossing import Crossing
from derive.analysis.epidemic.r0 import R0Question
from derive.analysis.epidemic.radius import Radius
from derive.analysis.equilibria.equilibrium import real_points
from derive.analysis.equilibria.finding import general_equilibria
from derive.analysis.equilibria.locus import Locus
from derive.analysis.question import Question, Step
from derive.analysis.result import ModelAnalysis
from derive.logic.conditions import TRUE, all_of, holds
from derive.model.json_notation import Json, JsonNotation, exact_text
from derive.model.ode_model import Example, OdeModel
from derive.runtime.tasks import call


@dataclass(frozen=True)
class ExampleCrossing:
    parameter: str
    value: Real  # at which R0 = 1
    direction: Direction
    fold: Real | None = None  # the value at the fold with the least R0 of those found, if that is below 1
    r0_at_fold: float | None = None


def example_crossings(
    model: OdeModel, example: Example, found: Mapping[str, EndemicBranches], radii: Mapping[str, Radius]
) -> tuple[ExampleCrossing, ...]:
    crossings = (
        _in_example(model, example, at, branch.crossing, radii[label])
        for label, at in found.items()
        for branch in at.branches
    )
    return tuple(filter(None, crossings))


def _in_example(
    model: OdeModel, example: Example, at: EndemicBranches, crossing: Crossing, radius: Radius
) -> ExampleCrossing | None:
    name, locus = crossing.parameter, Locus(model, at.equilibrium)
    if name is None or crossing.critical_value is None:
        return None
    others = {other: value for other, value in example.values.items() if other != name}
    try:
        point = {**others, name: value_at(crossing.critical_value, others)}
        hypotheses = all_of(locus.in_parameters(locus.admissible), at.provisos, crossing.condition)
        sign = sign_of(value_at(crossing.a, point)) if model.region.contains(point, hypotheses) else 0
    except (ZeroDivisionError, Unresolved):
        return None
    if sign == 0:
        return None
    if sign < 0:
        return ExampleCrossing(name, point[name], Direction.FORWARD)
    line = replace(model.specialised(others), assumptions=TRUE)
    folds = [(_r0(radius, {**others, name: value}), value) for value in _folds(line, crossing)]
    r0, fold = min((each for each in folds if each[0] < 1), key=lambda each: each[0], default=(None, None))
    return ExampleCrossing(name, point[name], Direction.BACKWARD, fold, r0)


def _folds(line: OdeModel, crossing: Crossing) -> Iterator[Real]:
    (name,) = line.parameters
    for equilibrium in general_equilibria(line).all:
        root, locus = equilibrium.root, Locus(line, equilibrium)
        if not equilibrium.root_symbols or equilibrium.is_family or not {*crossing.classes} <= {*equilibrium.support}:
            continue
        if root is None or not line.is_rational:
            yield from folds_of(locus)
            continue
        for solution in solve([root.polynomial, root.slope], [root.symbol, name], [Poly.symbol(name)]).solutions:
            for values in real_points(solution):
                exists = line.region.contains(values) and holds(locus.in_parameters(locus.admissible), values)
                if exists and bifurcation_at(line, equilibrium, values, name, equilibrium.support) is Bifurcation.FOLD:
                    yield values[name]


def _r0(radius: Radius, values: Mapping[str, Real]) -> float:
    polynomials = ([value_at(Ratio(c), values) for c in factor.coefficients(EIGENVALUE)] for factor in radius.factors)
    return max(abs(root) for coefficients in polynomials for root in complex_roots(coefficients))


class ExampleBackwardQuestion(Question[tuple[ExampleCrossing, ...]]):
    name = "example_backward"
    needs = (R0Question, BackwardQuestion)
    takes_generators = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[tuple[ExampleCrossing, ...]]]:
        found, reproductions = known.answers_to(BackwardQuestion), known.only_answer_to(R0Question)
        # Where it is always forward, an example adds nothing.
        if reproductions and any(b.always is not Direction.FORWARD for at in found.values() for b in at.branches):
            radii = {each.label: each.radius for each in reproductions.found}
            for example in known.model.examples:
                title = f"The bifurcation at R0 = 1 in {example.id}"
                yield Step(example.id, title, call(example_crossings, known.model, example, found, radii))

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        answers = analysis.answers_to(cls)
        for entry in results["examples"]:
            if entry["id"] in answers:
                entry["at_r0_one"] = list(map(_crossing_json, answers[entry["id"]]))


def _crossing_json(found: ExampleCrossing) -> Json:
    entry: Json = {"parameter": found.parameter, "at": exact_text(found.value), "direction": found.direction}
    if found.fold is not None:
        entry["fold"] = {"at": exact_text(found.fold), "r0": float(f"{found.r0_at_fold:.10g}")}
    return entry
