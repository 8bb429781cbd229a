"""The numbers behind a bifurcation diagram and a two-parameter stability map."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from derive.algebra.algebraic import Real
from derive.algebra.arrays import Floats
from derive.algebra.rational import Ratio
from derive.algebra.solutions import Root
from derive.analysis.bifurcation.cycles import Cycles, cycles_from
from derive.analysis.bifurcation.diagrams import Arc, Diagram, StabilityMap, along_arc, cell_shares
from derive.analysis.bifurcation.double_zeros import TakensPoint, takens_points
from derive.analysis.bifurcation.followed.line import followed_diagram
from derive.analysis.bifurcation.followed.plane import followed_map
from derive.analysis.bifurcation.followed.starts import Starts
from derive.analysis.bifurcation.regimes import Regimes, regimes_of, relabelled
from derive.analysis.bifurcation.sotomayor import Bifurcation
from derive.analysis.bifurcation.sweeps_json import sweep_json
from derive.analysis.equilibria.conservation import FixedTotals, example_model, labelling
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.finding import find_equilibria
from derive.analysis.equilibria.locus import Locus
from derive.analysis.numerical.exact import is_within_reach
from derive.analysis.numerical.floats import numerical
from derive.analysis.question import Question, Step
from derive.analysis.result import ModelAnalysis
from derive.analysis.stability_questions import EquilibriaQuestion, FixedTotalsQuestion
from derive.limits import MOST_SOLUTIONS_SWEPT_EXACTLY, STABILITY_MAP_CELLS
from derive.logic.conditions import TRUE
from derive.model.json_notation import Json, JsonNotation
from derive.model.ode_model import Example, OdeModel
from derive.runtime.tasks import call

_NEARLY_REAL = 1e-7  # the imaginary part of a root, relative to its size
_CLEARLY_DECAYING = -1e-10  # the real part of an eigenvalue, beyond rounding error


def sweep_of(
    model: OdeModel, example: Example, generic: Sequence[Equilibrium], fixed: FixedTotals | None
) -> Diagram | StabilityMap:
    """A diagram for one swept parameter, or a map for two.

    Conserved totals are held at their initial values, if the example has a start and no others are given.
    """
    held = example_model(model, example, varying=example.sweep)
    generic, values = labelling(example, generic, fixed)
    if len(example.sweep) == 2:
        return _stability_map(held, replace(example, values=values), generic)
    ((parameter, (low, high)),) = example.sweep.items()
    regimes = regimes_of(held, values, parameter, span=(low, high), generic=generic)
    cycles = _cycles(regimes, (float(low), float(high)))
    return Diagram(regimes, tuple(arcs_of(regimes, high)), at_fixed_totals=bool(held.totals), cycles=tuple(cycles))


def followed_sweep(
    model: OdeModel, example: Example, generic: Sequence[Equilibrium], fixed: FixedTotals | None
) -> Diagram | StabilityMap:
    """The same by numerical continuation, which needs no formula for any equilibrium."""
    held = example_model(model, example, varying=example.sweep)
    generic, values = labelling(example, generic, fixed)
    swept = replace(held, parameters=tuple(example.sweep), assumptions=TRUE)
    starts = Starts(swept, replace(example, values=values), generic)
    if len(example.sweep) == 2:
        return followed_map(starts)
    diagram = followed_diagram(starts)
    ((low, high),) = example.sweep.values()
    return replace(diagram, cycles=tuple(_cycles(diagram.regimes, (float(low), float(high)))))


def _is_affordable(known: ModelAnalysis, example: Example) -> bool:
    """Whether to try the exact sweep: if elimination served for all parameters, or the equations are of low degree."""
    held = known.model.specialised({name: value for name, value in example.values.items() if name not in example.sweep})
    if not held.is_rational:
        return False
    if known.model.is_rational and known.is_solved and not known.found.is_by_faces:
        return True
    return is_within_reach(held, MOST_SOLUTIONS_SWEPT_EXACTLY)


def _cycles(regimes: Regimes, span: tuple[float, float]) -> list[Cycles]:
    """From each Hopf point that has a direction, unless an earlier branch ends there."""
    found: list[Cycles] = []
    for change in regimes.changes:
        is_reached = any(each.ends_at(float(change.value), span) for each in found)
        for hopf in () if is_reached else change.branchings:
            if hopf.kind is Bifurcation.HOPF and hopf.direction:
                found += filter(None, [cycles_from(regimes.line, hopf.equilibrium, hopf.values, span)])
    return found


def arcs_of(regimes: Regimes, end: Real) -> Iterator[Arc]:
    """Each member of each range, up to this value of the parameter.

    The points are in floating point, but which root an arc follows and whether it is stable are known exactly.
    """
    for part in regimes.ranges:
        low = float(part.low)
        high = float(end) if part.high is None else min(float(end), float(part.high))
        if low >= high:
            continue
        samples = along_arc(low, high)
        for member in part.members:
            points = _points(member.equilibrium, [regimes.parameter], samples[None, :])
            is_stable = member.state.stability == "stable"
            yield Arc(member.state.label, stable=is_stable, parameter=samples, values=points[member.index])


def _points(equilibrium: Equilibrium, parameters: Sequence[str], samples: Floats) -> list[Floats]:
    """The coordinates at each real root, smallest first; NaN where there is no such root."""
    root = equilibrium.root
    formulas = list(equilibrium.point.values())
    with np.errstate(all="ignore"):
        if root is None:
            return [numerical(formulas, parameters)(samples)]
        coordinates = numerical(formulas, [*parameters, root.symbol])
        return [coordinates(np.vstack([samples, row])) for row in _real_roots(root, parameters, samples)]


def _real_roots(root: Root, parameters: Sequence[str], samples: Floats) -> Floats:
    """A row for each root, with NaN in the last rows for those that are complex.

    They are the eigenvalues of the companion matrix, which NumPy finds for all the samples at once.
    """
    coefficients = numerical(Ratio(root.polynomial).coefficients(root.symbol), parameters)(samples)
    companion = np.tile(np.eye(root.degree, k=-1), (samples.shape[1], 1, 1))
    companion[:, :, -1] = np.nan_to_num(-coefficients[:-1] / coefficients[-1], posinf=0, neginf=0).T
    roots = np.linalg.eigvals(companion)
    is_real = np.abs(roots.imag) <= _NEARLY_REAL * np.abs(roots)
    return np.sort(np.where(is_real, roots.real, np.nan), axis=1).T


def _stability_map(model: OdeModel, example: Example, generic: Sequence[Equilibrium]) -> StabilityMap:
    """Which isolated equilibria are admissible and stable in each cell. The standing assumptions are set aside."""
    names = tuple(example.sweep)
    fixed = {name: value for name, value in example.values.items() if name not in names}
    plane = replace(model.specialised(fixed), assumptions=TRUE)
    spans = zip(example.sweep.values(), cell_shares(STABILITY_MAP_CELLS), strict=True)
    axes = tuple(float(low) + float(high - low) * shares for (low, high), shares in spans)
    samples = np.array([axis.ravel() for axis in np.meshgrid(*axes)])

    stable: list[list[str]] = [[] for _ in range(STABILITY_MAP_CELLS**2)]
    found = find_equilibria(plane).all
    isolated = [relabelled(e, generic, fixed) for e in found if not e.is_family]
    for equilibrium in isolated:
        for cell in _stable_cells(plane, equilibrium, names, samples):
            stable[cell].append(equilibrium.label)
    outcomes = sorted({tuple(labels) for labels in stable})
    cells = np.array([outcomes.index(tuple(labels)) for labels in stable])
    searched = {equilibrium.label: takens_points(Locus(plane, equilibrium)) for equilibrium in isolated}
    points = [point for own in searched.values() for point in own or () if _is_in_view(point, example)]
    return StabilityMap(
        parameters=names,
        axes=axes,
        outcomes=tuple(outcomes),
        cells=cells.reshape(STABILITY_MAP_CELLS, STABILITY_MAP_CELLS),
        at_fixed_totals=bool(model.totals),
        has_families=len(isolated) < len(found),
        takens_points=tuple(sorted(points, key=lambda point: float(point.parameters[names[0]]))),
        unsearched=tuple(label for label, own in searched.items() if own is None),
    )


def _is_in_view(point: TakensPoint, example: Example) -> bool:
    return all(low <= float(point.parameters[name]) <= high for name, (low, high) in example.sweep.items())


def _stable_cells(plane: OdeModel, equilibrium: Equilibrium, names: Sequence[str], samples: Floats) -> Iterator[int]:
    """Each cell, once for each root that is admissible and stable there. A fixed total excuses one eigenvalue."""
    size = len(plane.variables)
    jacobian = numerical([entry for row in plane.jacobian for entry in row], [*names, *plane.coordinates])
    must_be_positive = [i for i, x in enumerate(plane.variables) if x in equilibrium.support and x not in plane.real]
    for point in _points(equilibrium, names, samples):
        with np.errstate(all="ignore"):
            matrices = jacobian(np.vstack([samples, point])).T.reshape(-1, size, size)
        is_admissible = (point[must_be_positive] > 0).all(axis=0)
        is_defined = np.isfinite(matrices).all(axis=(1, 2)) & np.isfinite(point).all(axis=0)
        cells = np.flatnonzero(is_admissible & is_defined)
        decaying = (np.linalg.eigvals(matrices[cells]).real < _CLEARLY_DECAYING).sum(axis=1)
        yield from cells[decaying == size - len(plane.totals)].tolist()


class SweepsQuestion(Question[Diagram | StabilityMap]):
    """The exact ones. Its `best_answers` have those by continuation too."""

    name = "sweeps"
    needs = (EquilibriaQuestion, FixedTotalsQuestion)
    takes_generators = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[Diagram | StabilityMap]]:
        for example in known.model.examples:
            if example.sweep and _is_affordable(known, example):
                sweep = call(sweep_of, known.model, example, known.found.all, known.fixed_totals)
                yield Step(example.id, f"The sweep of {example.id}", sweep)

    @classmethod
    def best_answers(cls, analysis: ModelAnalysis) -> Mapping[str, Diagram | StabilityMap]:
        return {**analysis.answers_to(FollowedSweepsQuestion), **analysis.answers_to(cls)}

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        sweeps = cls.best_answers(analysis)
        for entry in results["examples"]:
            if entry["id"] in sweeps:
                entry["sweep"] = sweep_json(sweeps[entry["id"]])


class FollowedSweepsQuestion(Question[Diagram | StabilityMap]):
    """Continuation, where the exact sweep was not tried or did not finish."""

    name = "followed_sweeps"
    needs = (SweepsQuestion,)
    takes_generators = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[Diagram | StabilityMap]]:
        for example in known.model.examples:
            if example.sweep and example.id not in known.answers_to(SweepsQuestion):
                sweep = call(followed_sweep, known.model_as_read, example, known.found.all, known.fixed_totals)
                yield Step(example.id, f"The sweep of {example.id}, by continuation,", sweep)
