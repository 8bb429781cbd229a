"""A solved example, as results.json has it."""

from collections.abc import Sequence

from derive.algebra.algebraic import Values, to_float
from derive.algebra.names import unbar
from derive.analysis.numerical.counters import WithoutCounters
from derive.analysis.numerical.simulation import Ending, Orbit
from derive.analysis.numerical.solved_example import SolvedExample
from derive.analysis.numerical.states import Family, State
from derive.model.json_notation import Json, JsonNotation, exact_text

_ROUNDING_ERROR = 1e-11  # a real part that is smaller, relative to its eigenvalue, is written as zero


def example_json(solved: SolvedExample, notation: JsonNotation) -> Json:
    entry: Json = {
        "id": solved.example.id,
        "values": {name: str(value) for name, value in solved.example.values.items()},
        "equilibria": [_state_json(state) for state in solved.states],
        "complete": solved.listing.is_complete,
        "families": [_family_json(family, notation) for family in solved.families_at_any_total],
    }
    if solved.totals:
        entry["totals"] = [f"{notation.formula(total)} == {exact_text(level)}" for total, level in solved.totals]
    if solved.negative:
        entry["negative_equilibria"] = [_state_json(state) for state in solved.negative]
    if solved.singular:
        entry["singular_equilibria"] = [_state_json(state) for state in solved.singular]
    if solved.undefined:
        entry["undefined_points"] = [_floats(state.point) for state in solved.undefined]
    if solved.without_counters:
        entry["without_counters"] = _without_counters_json(solved.without_counters)
    if solved.orbit:
        entry["simulation"] = _orbit_json(solved.orbit, notation.model.variables)
    return entry


def _without_counters_json(rest: WithoutCounters) -> Json:
    pairs = zip(rest.listing.states, rest.rates, strict=True)
    return {
        "counters": list(rest.counters),
        "equilibria": [_state_json(state) | {"counter_rates": _floats(rates)} for state, rates in pairs],
        "complete": rest.listing.is_complete,
    }


def _floats(values: Values) -> dict[str, float]:
    return {name: to_float(value) for name, value in values.items()}


def _state_json(state: State) -> Json:
    return {
        "label": state.label or None,
        "point": _floats(state.point),
        "exact": {x: exact_text(value) for x, value in state.point.items()},
        "eigenvalues": [_eigenvalue_json(z) for z in state.rates],
        "stability": state.stability,
    }


def _eigenvalue_json(eigenvalue: complex) -> list[float]:
    real = eigenvalue.real if abs(eigenvalue.real) >= _ROUNDING_ERROR * abs(eigenvalue) else 0
    return [_rounded(real), _rounded(eigenvalue.imag)]


def _family_json(family: Family, notation: JsonNotation) -> Json:
    return {
        "free": [unbar(x) for x in family.free],
        "equations": [f"{notation.polynomial(equation)} == 0" for equation in family.equations],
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
    elif orbit.limit_of_others:
        entry["limit_of_others"] = _floats(orbit.limit_of_others.point)
    elif orbit.vanished:
        entry["variables"] = list(orbit.vanished)
    elif orbit.period:
        entry["period"] = _rounded(orbit.period, digits=3)
    elif orbit.saddles:
        entry["saddles"] = [state.label or None for state in orbit.saddles]
    return entry


def _rounded(value: float, digits: int = 8) -> float:
    """Few enough digits that machines agree. Adding zero turns -0.0 into 0.0."""
    return float(f"{value:.{digits}g}") + 0.0
