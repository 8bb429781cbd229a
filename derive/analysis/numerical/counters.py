"""A counter is a variable that no rate depends on, such as the deaths so far.

Unless a conserved total ties it to the others, its model has no isolated equilibrium, and often none at all. What a
reader wants is then the equilibria of the other variables, and how fast the counter grows at each.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from derive.algebra.algebraic import Real, value_at
from derive.algebra.enclosed import Unresolved
from derive.analysis.numerical.certified.search import certified_equilibria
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
    rest = replace(special, terms={x: special.terms[x] for x in others})
    listing = certified_equilibria(rest, {x: start[x] for x in others} if start else None)
    try:
        rates = tuple({x: value_at(special.rates[x], state.point) for x in counters} for state in listing.states)
    except (ZeroDivisionError, Unresolved):
        return None
    return WithoutCounters(counters, others, listing, rates) if listing.states else None
