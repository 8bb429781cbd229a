"""The equilibria of a rational model without parameters, by exact elimination."""

from collections.abc import Sequence
from dataclasses import replace
from math import prod

from derive.algebra.algebraic import sign_of
from derive.analysis.equilibria.domain import turning_negative
from derive.analysis.equilibria.equilibrium import Equilibrium, equations_of
from derive.analysis.equilibria.existence import existence_of
from derive.analysis.equilibria.finding import find_equilibria
from derive.analysis.equilibria.locus import Locus
from derive.analysis.numerical.states import Family, Listing, State, lies_in, spectrum_at_fixed_totals, state_at
from derive.limits import MOST_VARIABLES_ELIMINATED
from derive.model.ode_model import OdeModel


def is_within_reach(special: OdeModel, most_solutions: int) -> bool:
    """Elimination cannot be stopped once it swells, so it is judged beforehand, by Bézout's bound over all faces."""
    if not special.is_rational or len(special.variables) > MOST_VARIABLES_ELIMINATED:
        return False
    counts = []
    for rate in special.vector_field:
        if rate:
            common = rate.num.monomial_content()
            counts.append(max(1, rate.num.total_degree - common.total_degree + len(common.degrees)))
    return prod(counts) <= most_solutions


def exact_equilibria(special: OdeModel) -> Listing:
    found = find_equilibria(special).all
    signed = turning_negative(special)
    states = _isolated_states(replace(special, real=special.real | {*signed}), found)
    negative = [state for state in states if any(sign_of(state.point[x]) < 0 for x in signed)]
    admissible = tuple(state for state in states if state not in negative)
    return Listing(admissible, _families(special, found), tuple(negative), is_exact=True)


def exact_families(special: OdeModel) -> tuple[Family, ...]:
    return _families(special, find_equilibria(special).all)


def _families(special: OdeModel, found: Sequence[Equilibrium]) -> tuple[Family, ...]:
    possible = (e for e in found if e.is_family and existence_of(Locus(special, e)).status != "never")
    return tuple(Family(e.solution.free, tuple(equations_of(e.solution))) for e in possible)


def _isolated_states(special: OdeModel, found: Sequence[Equilibrium]) -> list[State]:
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
                states.append(replace(state, label=""))
    return sorted(states, key=lambda state: state.floats)
