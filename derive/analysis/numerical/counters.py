"""A counter is a variable that no rate depends on, such as the deaths so far.

Unless a conserved total ties it to the others, its model has no isolated equilibrium, and often none at all. What a
reader wants is then the equilibria of the other variables, and how fast the counter grows at each.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from derive.algebra.algebraic import Real, value_at
from derive.algebra.enclosed import Unresolved
from derive.analysis.numerical.certified.search import certified_equilibria
from derive.analysis.numerical.simulation import Ending, Orbit, simulate
from derive.analysis.numerical.states import Listing
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class WithoutCounters:
    counters: tuple[str, ...]
    variables: tuple[str, ...]  # the others
    listing: Listing  # of those
    rates: tuple[Mapping[str, Real], ...]  # of the counters, at each of its states


def without_counters(special: OdeModel, start: Mapping[str, Fraction]) -> WithoutCounters | None:
    """None if there is no counter, or if the rest has no isolated equilibrium either."""
    held = frozenset().union(*(value.symbols for value in (*special.rates.values(), *special.totals.values())))
    counters = tuple(x for x in special.variables if x not in held)
    others = tuple(x for x in special.variables if x in held)
    if not counters or not others:
        return None
    listing = certified_equilibria(_restricted(special, others), {x: start[x] for x in others} if start else None)
    try:
        rates = tuple({x: value_at(special.rates[x], state.point) for x in counters} for state in listing.states)
    except (ZeroDivisionError, Unresolved):
        return None
    return WithoutCounters(counters, others, listing, rates) if listing.states else None


def _restricted(special: OdeModel, variables: Sequence[str]) -> OdeModel:
    return replace(special, terms={x: special.terms[x] for x in variables})


def drifting_orbit(special: OdeModel, rest: WithoutCounters, start: Mapping[str, Fraction]) -> Orbit | None:
    """Until the other variables have settled or shown a cycle, if they do so and some counter goes on changing."""
    states = rest.listing.states
    others = simulate(_restricted(special, rest.variables), {x: start[x] for x in rest.variables}, states)
    is_counting = others.limit is not None and any(
        rate != 0 for rate in rest.rates[states.index(others.limit)].values()
    )
    if not is_counting and not others.period:
        return None
    orbit = simulate(special, start, (), until=float(others.times[-1]))
    if orbit.ending is not Ending.UNSETTLED:
        return None
    return replace(orbit, ending=Ending.DRIFTS, limit_of_others=others.limit, period=others.period)
