"""How many admissible points an equilibrium has, when it is given by equations."""

from dataclasses import replace

from derive.analysis.equilibria.census import UNKNOWN, RootCensus, Tally
from derive.analysis.equilibria.locus import Locus
from derive.analysis.equilibria.monotonicity import census_of
from derive.analysis.equilibria.real_solutions import requirements_of
from derive.logic.conditions import ANY, POSITIVE, where_met
from derive.logic.region import Region


def count_points(locus: Locus, region: Region, *, admissible: bool = True) -> RootCensus:
    """Bounds on the number of its points throughout a region of the parameters, case by case.

    It serves for one equation or a root, and for a chain of equations in which each later one has just one solution.
    Unless they must be `admissible`, all real points are counted.
    """
    equilibrium = locus.equilibrium
    defining = equilibrium.solution.defining
    chain = None if equilibrium.is_family else defining.chain()
    if not chain:
        return RootCensus(UNKNOWN)
    positive = [x for x, signs in locus.signs.items() if admissible and signs == POSITIVE]
    requirements = requirements_of(equilibrium.solution, positive)
    if not region.domain and defining.is_scalar:
        members = locus.members_found({}, locus.signs if admissible else {})
        if members.is_all:
            return RootCensus(Tally(len(members.found), len(members.found)))

    symbols = [x for x, _ in chain]
    counts = []
    for i, (x, equation) in enumerate(chain):
        own = [each for each in requirements if each.value.symbols.isdisjoint(symbols[i + 1 :])]
        requirements = [each for each in requirements if each not in own]
        counts.append(census_of(equation, x, own, region))
        if len(chain) > 1:
            region = region.extended({x: POSITIVE if x in positive else ANY}).given(where_met(own))
    first, *later = counts
    if not later:
        return first
    if all(tally.least == tally.most == 1 for census in later for tally in census.tallies):
        return first.mapped(lambda tally: replace(tally, slope=0))
    return first.mapped(lambda tally: tally if tally.most == 0 else UNKNOWN)
