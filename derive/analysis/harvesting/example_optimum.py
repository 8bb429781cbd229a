"""One example over all efforts: which equilibria are stable, and the best yield that one of them gives."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from derive.algebra.algebraic import Real, less, real_roots, value_at
from derive.algebra.arrays import Floats
from derive.algebra.rational import Ratio
from derive.algebra.solutions import Root
from derive.analysis.bifurcation.changes import Member
from derive.analysis.bifurcation.continuation import derivative_along, nearest_root
from derive.analysis.bifurcation.diagrams import Arc
from derive.analysis.bifurcation.elimination import norm
from derive.analysis.bifurcation.regimes import Range, Regimes, regimes_of, roots_between
from derive.analysis.bifurcation.sweeps import arcs_of
from derive.analysis.equilibria.conservation import FixedTotals, example_model, labelling
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.harvesting.yields import harvest_of, yield_at
from derive.analysis.numerical.floats import numerical
from derive.analysis.numerical.solved_example import SolvedExample, solve_example
from derive.analysis.question import Question, Step
from derive.analysis.result import ModelAnalysis
from derive.analysis.stability_questions import EquilibriaQuestion, FixedTotalsQuestion
from derive.limits import FARTHEST_EFFORT, LARGEST_EFFORT_DENOMINATOR
from derive.model.json_notation import Json, JsonNotation, exact_text
from derive.model.ode_model import Example, OdeModel
from derive.runtime.tasks import call

_JUST_INSIDE = 1e-9  # of a range, relative to one more than the effort
_PLOT_MARGIN = 1.25  # the curves go this many times as far as the last change


@dataclass(frozen=True)
class Optimum:
    label: str
    effort: Real
    value: Real
    at_edge: bool  # approached, at the end of a range in which the equilibrium is stable
    lost: tuple[str, ...] = ()  # the variables that die out there


@dataclass(frozen=True)
class Fishery:
    """One example over all efforts."""

    regimes: Regimes
    optimum: Optimum | None
    unbounded: bool  # the yield keeps growing with the effort, so no effort is best
    curves: tuple[tuple[Arc, Floats], ...]  # each arc with its yield
    comparison: tuple[SolvedExample, SolvedExample] | None  # without and with harvest


@dataclass(frozen=True)
class _StableBranch:
    """One equilibrium, over a range of efforts in which it is stable."""

    line: OdeModel  # with the effort as its only parameter
    efforts: Range
    member: Member

    @property
    def parameter(self) -> str:
        return harvest_of(self.line).effort

    def candidates(self) -> Iterator[Optimum]:
        """The yield at the ends of the range and wherever it may be stationary, by rising effort."""
        equilibrium = self.member.equilibrium
        formula = yield_at(self.line, equilibrium)
        slope = derivative_along(equilibrium, formula, self.parameter)
        stationary = roots_between(norm(slope.num, equilibrium.root), self.efforts.low, self.efforts.high)
        efforts = [self.efforts.low, *stationary]
        if self.efforts.high is not None:
            efforts.append(self.efforts.high)
        for effort in efforts:
            value = self._value_at(formula, effort)
            if value is not None:
                at_edge = effort not in stationary
                yield Optimum(self.member.state.label, effort, value, at_edge=at_edge, lost=self._lost_at(effort))

    def grows_past(self, optimum: Optimum | None) -> bool:
        """Past its last stationary point the yield is monotonic, so one far sample shows a rise."""
        if self.efforts.high is not None:
            return False
        far = self._value_at(yield_at(self.line, self.member.equilibrium), Fraction(FARTHEST_EFFORT))
        if far is None:
            return False
        return optimum is None or less(optimum.value, far)

    def _lost_at(self, effort: Real) -> tuple[str, ...]:
        point, support = self.member.equilibrium.point, self.member.equilibrium.support
        return tuple(x for x in support if self._value_at(point[self.line.bars[x]], effort) == 0)

    def _value_at(self, formula: Ratio, effort: Real) -> Real | None:
        """None where it is undefined."""
        root = self.member.equilibrium.root
        values = {self.parameter: effort} if root is None else self._with_root(root, effort)
        if values is None:
            return None
        try:
            return value_at(formula, values)
        except ZeroDivisionError:
            return None

    def _with_root(self, root: Root, effort: Real) -> Mapping[str, Real] | None:
        """The effort with this branch's root there, exactly; None if no root is real."""
        # Roots can merge at the end of a range, so the member is known by where it is just inside.
        nearby = real_roots(root.polynomial.at({self.parameter: self._just_inside(effort)}))[self.member.index]
        nearest = nearest_root(root, self.parameter, effort, near=float(nearby))
        return None if nearest is None else {self.parameter: effort, root.symbol: nearest}

    def _just_inside(self, effort: Real) -> Fraction:
        approximate = float(effort)
        step = _JUST_INSIDE * (1 + approximate)
        if effort == self.efforts.low:
            return Fraction(approximate + step)
        if effort == self.efforts.high:
            return Fraction(approximate - step)
        return Fraction(approximate)


def fishery_of(model: OdeModel, example: Example, generic: Sequence[Equilibrium], fixed: FixedTotals | None) -> Fishery:
    """The maximum sustainable yield: the most that any effort gives at a stable equilibrium.

    The efforts fall into ranges in which nothing changes. On each, the yield of a stable equilibrium is smooth, so
    it is greatest at an end or where its derivative vanishes. Those are finitely many algebraic numbers, and are
    compared exactly.
    """
    effort = harvest_of(model).effort
    line = example_model(model, example, varying=[effort])
    labelled, values = labelling(example, generic, fixed)
    regimes = regimes_of(line, values, effort, span=(Fraction(0), None), generic=labelled, names_changes=False)
    branches = [
        _StableBranch(line, efforts, member)
        for efforts in regimes.ranges
        for member in efforts.members
        if member.state.stability == "stable"
    ]
    optimum = _best_of(branches, regimes)
    unbounded = any(branch.grows_past(optimum) for branch in branches)
    if unbounded or (optimum and optimum.value == 0):
        optimum = None
    return Fishery(
        regimes,
        optimum,
        unbounded=unbounded,
        curves=_yield_curves(line, regimes, example),
        comparison=_comparison(model, example, generic, fixed, optimum),
    )


def _best_of(branches: Sequence[_StableBranch], regimes: Regimes) -> Optimum | None:
    best = None
    for branch in branches:
        for candidate in branch.candidates():
            if best is None or _is_better(candidate, best):
                best = candidate
    if best is None or not best.at_edge:
        return best
    # An end of a range need not be a change: the same state may be stable on both sides.
    changes = [part.low for part in regimes.merged(stable_only=True)]
    return replace(best, at_edge=best.effort in changes)


def _is_better(candidate: Optimum, best: Optimum) -> bool:
    """Of equal yields, the later wins if it is attained, or if it says which variables die out."""
    if less(best.value, candidate.value):
        return True
    return best.value == candidate.value and (not candidate.at_edge or bool(candidate.lost))


def _yield_curves(line: OdeModel, regimes: Regimes, example: Example) -> tuple[tuple[Arc, Floats], ...]:
    harvest = harvest_of(line)
    last_change = regimes.merged(stable_only=True)[-1].low
    extent = last_change or max(example.values[harvest.effort], Fraction(1))
    yield_of = numerical([harvest.yield_], [harvest.effort, *line.variables])
    arcs = arcs_of(regimes, Fraction(_PLOT_MARGIN * float(extent)))
    return tuple((arc, yield_of([arc.parameter, *arc.values])[0]) for arc in arcs)


def _comparison(
    model: OdeModel,
    example: Example,
    generic: Sequence[Equilibrium],
    fixed: FixedTotals | None,
    optimum: Optimum | None,
) -> tuple[SolvedExample, SolvedExample] | None:
    """The example without harvest, and with its own effort; or with a good one, if its own is zero."""
    name = harvest_of(model).effort
    effort = example.values[name]
    if not effort and optimum:
        effort = _effort_to_show(optimum)
    if not effort or not example.initial:
        return None

    def solved_at(level: Fraction) -> SolvedExample:
        return solve_example(model, replace(example, values={**example.values, name: level}), generic, fixed)

    try:
        return solved_at(Fraction(0)), solved_at(effort)
    except ZeroDivisionError:
        return None


def _effort_to_show(optimum: Optimum) -> Fraction:
    effort = float(optimum.effort)
    if optimum.at_edge:
        # There the state is only marginally stable, which would make a poor picture.
        effort /= 2
    return Fraction(effort).limit_denominator(LARGEST_EFFORT_DENOMINATOR)


def is_rational_in(model: OdeModel, example: Example) -> bool:
    """Whether the rates and the yield are, with the example's values for all but the effort."""
    harvest = harvest_of(model)
    if model.is_rational and not harvest.yield_.generators:
        return True
    try:
        line = model.specialised({name: value for name, value in example.values.items() if name != harvest.effort})
    except ZeroDivisionError:
        return False
    return line.is_rational and not harvest_of(line).yield_.generators


class FisheriesQuestion(Question[Fishery]):
    name = "fisheries"
    takes_generators = True
    needs = (EquilibriaQuestion, FixedTotalsQuestion)

    def steps(self, known: ModelAnalysis) -> Iterator[Step[Fishery]]:
        if known.model.harvest is None:
            return
        for example in (each for each in known.model.examples if is_rational_in(known.model, each)):
            fishery = call(fishery_of, known.model, example, known.found.all, known.fixed_totals)
            yield Step(example.id, f"The harvest in {example.id}", fishery)

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        fisheries = analysis.answers_to(cls)
        for entry in results["examples"]:
            if entry["id"] in fisheries:
                entry["harvest"] = _fishery_json(fisheries[entry["id"]])


def _fishery_json(fishery: Fishery) -> Json:
    return {
        "ranges": [part.as_json() for part in fishery.regimes.merged(stable_only=True)],
        "best": None if fishery.optimum is None else optimum_json(fishery.optimum),
    }


def optimum_json(optimum: Optimum) -> Json:
    return {
        "at": optimum.label,
        "effort": exact_text(optimum.effort),
        "yield": exact_text(optimum.value),
        "at_edge": optimum.at_edge,
    }
