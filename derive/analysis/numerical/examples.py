"""Numerical examples, solved afresh: the generic formulas can fail at particular values."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from derive.algebra.algebraic import Values, sign_of, to_float
from derive.algebra.names import unbar
from derive.algebra.rational import Ratio
from derive.analysis.equilibria.conservation import FixedTotals, example_model, labelling, solved_totals
from derive.analysis.equilibria.domain import turning_negative
from derive.analysis.equilibria.equilibrium import Equilibrium, equations_of
from derive.analysis.equilibria.existence import existence_of
from derive.analysis.equilibria.finding import find_equilibria
from derive.analysis.equilibria.locus import Locus
from derive.analysis.numerical.simulation import Ending, Orbit, horizon, linear_orbit, simulate, to_one_figure
from derive.analysis.numerical.states import State, lies_in, meets, spectrum_at_fixed_totals, state_at
from derive.analysis.question import Question, Step
from derive.analysis.result import ModelAnalysis
from derive.analysis.stability_questions import EquilibriaQuestion, FixedTotalsQuestion
from derive.limits import LARGEST_START_DENOMINATOR, LONGEST_ILLUSTRATION
from derive.model.json_notation import Json, JsonNotation, exact_text
from derive.model.ode_model import Example, OdeModel
from derive.runtime.tasks import Priority, call, shared

_ROUNDING_ERROR = 1e-11  # a real part that is smaller, relative to its eigenvalue, is written as zero

# The starts that a claim speaks of: those near the equilibrium, those on its face, or all that are positive.
Starts = Literal["local", "face", "orthant"]


@dataclass(frozen=True)
class SolvedExample:
    example: Example
    states: tuple[State, ...]  # the isolated admissible equilibria, at the fixed totals
    families: tuple[Equilibrium, ...]  # with admissible members, at those totals
    orbit: Orbit | None = None
    linear: Orbit | None = None  # about the state that the orbit settles at
    totals: tuple[tuple[Ratio, Fraction], ...] = ()  # each conserved total that is held, with its level
    families_at_any_total: tuple[Equilibrium, ...] = ()  # with the totals that only the start fixes left free
    negative: tuple[State, ...] = ()  # those at which a variable is negative that the flow can make so
    is_off_level: bool = False  # the start has other totals than the model gives, and its orbit keeps to those


def solve_example(
    model: OdeModel,
    example: Example,
    generic: Sequence[Equilibrium],
    fixed: FixedTotals | None = None,
    *,
    with_orbit: bool = True,
) -> SolvedExample:
    """The admissible equilibria at the example's values, exactly, and the orbit from its start if it has one.

    The generic equilibria, or those at fixed totals, only lend their labels.
    """
    special = example_model(model, example)
    generic, values = labelling(example, generic, fixed)
    solved = _solved(special, example, generic, values)
    if len(special.totals) > len(model.totals):
        unheld = model.specialised(example.values)
        solved = replace(solved, families_at_any_total=_families(unheld, find_equilibria(unheld).all))
    if not example.initial or not with_orbit:
        return solved

    own_level = solved
    levels = {name: total.at(example.initial) for name, total in special.totals.items()}
    if levels != special.levels:
        own_level = _solved(replace(special, levels=levels), example, (), {})
    states = (*own_level.states, *own_level.negative)
    until = float(example.until) if example.until else None
    orbit = simulate(special, example.initial, states, until, has_families=bool(own_level.families))
    linear = None
    if orbit.limit and orbit.limit.stability == "stable":
        linear = linear_orbit(special, orbit.limit, example.initial, float(orbit.times[-1]))
    return replace(solved, orbit=orbit, linear=linear, is_off_level=own_level is not solved)


def _solved(
    special: OdeModel, example: Example, generic: Sequence[Equilibrium], values: Mapping[str, Fraction]
) -> SolvedExample:
    found = find_equilibria(special).all
    signed = turning_negative(special)
    states = _isolated_states(replace(special, real=special.real | {*signed}), found, generic, values)
    negative = [state for state in states if any(sign_of(state.point[x]) < 0 for x in signed)]
    families = _families(special, found)
    return SolvedExample(
        example,
        tuple(state for state in states if state not in negative),
        families,
        totals=tuple((total, special.level_of(name).num.lead) for name, total in special.totals.items()),
        families_at_any_total=families,
        negative=tuple(negative),
    )


def _families(special: OdeModel, found: Sequence[Equilibrium]) -> tuple[Equilibrium, ...]:
    return tuple(e for e in found if e.is_family and existence_of(Locus(special, e)).status != "never")


def _isolated_states(
    special: OdeModel, found: Sequence[Equilibrium], generic: Sequence[Equilibrium], parameters: Mapping[str, Fraction]
) -> list[State]:
    """In the order of the generic equilibria, and then those that are an instance of none."""
    families = [e for e in found if e.is_family]
    states = []
    for equilibrium in found:
        if equilibrium.is_family:
            continue
        locus = Locus(special, equilibrium)
        for values in locus.members({}):
            state = state_at(equilibrium, spectrum_at_fixed_totals(locus), values)
            # A stable state has a regular Jacobian, so it is isolated whatever equations it meets.
            if state.stability == "stable" or not any(lies_in(family, equilibrium, values) for family in families):
                states.append(replace(state, label=_generic_label(equilibrium, values, generic, parameters)))
    order = [*(e.label for e in generic), ""]
    states.sort(key=lambda state: (order.index(state.label), [to_float(value) for value in state.point.values()]))
    return states


def _generic_label(
    point: Equilibrium, values: Values, generic: Sequence[Equilibrium], parameters: Mapping[str, Fraction]
) -> str:
    """That of the first generic equilibrium whose support the point has and whose equations it meets; or none."""
    for candidate in generic:
        if candidate.support != point.support:
            continue
        equations = (equation.at(parameters) for equation in equations_of(candidate.solution))
        if meets(equations, point, values):
            return candidate.label
    return ""


def illustration(
    model: OdeModel, values: Mapping[str, Fraction], label: str, scope: Starts, generic: Sequence[Equilibrium]
) -> SolvedExample:
    """An orbit that shows a counterexample to a claim about the equilibrium with this label.

    It starts beside the equilibrium, unless a global claim fails through a stable rival: then beside that.
    """
    example = Example(label, values)
    states = solve_example(model, example, generic).states
    labelled = [state for state in states if state.label == label]
    own = labelled[0] if labelled else None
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


class ExamplesQuestion(Question[SolvedExample]):
    name = "examples"
    priority = Priority.NUMBERS
    needs = (EquilibriaQuestion, FixedTotalsQuestion)
    section = "sections/examples.j2"

    def steps(self, known: ModelAnalysis) -> Iterator[Step[SolvedExample]]:
        generic = shared(known.found.all)
        for example in known.model.examples:
            solving = call(solve_example, known.model, example, generic, known.fixed_totals)
            yield Step(example.id, f"The example {example.id}", solving)

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        results["examples"] = [_example_json(solved, notation) for solved in analysis.answers_to(cls).values()]


def _example_json(solved: SolvedExample, notation: JsonNotation) -> Json:
    entry: Json = {
        "id": solved.example.id,
        "values": {name: str(value) for name, value in solved.example.values.items()},
        "equilibria": [_state_json(state) for state in solved.states],
        "families": [_family_json(family, notation) for family in solved.families_at_any_total],
    }
    if solved.totals:
        entry["totals"] = [f"{notation.formula(total)} == {level}" for total, level in solved.totals]
    if solved.negative:
        entry["negative_equilibria"] = [_state_json(state) for state in solved.negative]
    if solved.orbit:
        entry["simulation"] = _orbit_json(solved.orbit, notation.model.variables)
    return entry


def _state_json(state: State) -> Json:
    return {
        "label": state.label or None,
        "point": {x: to_float(value) for x, value in state.point.items()},
        "exact": {x: exact_text(value) for x, value in state.point.items()},
        "eigenvalues": [_eigenvalue_json(z) for z in state.rates],
        "stability": state.stability,
    }


def _eigenvalue_json(eigenvalue: complex) -> list[float]:
    real = eigenvalue.real if abs(eigenvalue.real) >= _ROUNDING_ERROR * abs(eigenvalue) else 0
    return [_rounded(real), _rounded(eigenvalue.imag)]


def _family_json(family: Equilibrium, notation: JsonNotation) -> Json:
    return {
        "free": [unbar(x) for x in family.solution.free],
        "equations": [f"{notation.polynomial(equation)} == 0" for equation in equations_of(family.solution)],
    }


def _orbit_json(orbit: Orbit, variables: Sequence[str]) -> Json:
    entry: Json = {"ending": orbit.ending}
    if orbit.limit:
        entry["settles_at"] = orbit.limit.label or None
        entry["limit"] = {x: float(value) for x, value in orbit.limit.point.items()}
    elif orbit.rest is not None:
        if orbit.ending is Ending.SETTLES:
            entry["settles_at"] = None
        entry["limit"] = {x: _rounded(value, digits=5) for x, value in zip(variables, orbit.rest, strict=True)}
    elif orbit.period:
        entry["period"] = _rounded(orbit.period, digits=3)
    elif orbit.saddles:
        entry["saddles"] = [state.label or None for state in orbit.saddles]
    return entry


def _rounded(value: float, digits: int = 8) -> float:
    """Few enough digits that machines agree. Adding zero turns -0.0 into 0.0."""
    return float(f"{value:.{digits}g}") + 0.0
