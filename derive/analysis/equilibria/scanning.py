"""Searches of a locus whose equations are rational. Where samples cannot land on them, their roots are found."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from derive.algebra.algebraic import Real, Values, rational_part
from derive.analysis.equilibria.scouting import Scout
from derive.limits import (
    LONGEST_SOLVED_WITHOUT_SCOUTING,
    ROOT_SCAN_BATCHES,
    ROOT_SCAN_TRIES,
    SCANNED_BEFORE_SCOUTING,
)
from derive.logic import sampling
from derive.logic.conditions import (
    VANISHING,
    Condition,
    all_of,
    atoms,
    size_of,
)
from derive.logic.region import Region
from derive.logic.search import Effort, Outcome, search
from derive.runtime import budget

if TYPE_CHECKING:
    from derive.analysis.equilibria.locus import Locus


def scan_and_search(locus: Locus, region: Region, condition: Condition, effort: Effort) -> Outcome:
    """As `Locus.search`."""
    if region.equations and (witness := _scanned(locus, region, condition)) is not None:
        return Outcome(witness)
    outcome = search(region, condition, effort)
    if outcome.witness is None:
        return outcome
    if not {*locus.model.parameters} <= rational_part(outcome.witness).keys():
        return Outcome()
    if locus.is_generic(outcome.witness) or effort is Effort.TIDYING:
        return outcome
    return Outcome(locus.generic_witness(region, condition, fallback=outcome.witness))


def _scanned(locus: Locus, region: Region, condition: Condition) -> Values | None:
    """The parameters are drawn, and the roots found; or floating point proposes both."""
    equilibrium = locus.equilibrium
    own_symbols = {*locus.model.parameters, *locus.coordinates, *equilibrium.root_symbols}
    is_long = equilibrium.has_long_root or size_of(region.rest) > LONGEST_SOLVED_WITHOUT_SCOUTING
    if (equilibrium.implicit or is_long) and locus.can_scout(region):
        return Scout(locus, region).witness(condition)
    if equilibrium.root is None or equilibrium.is_family or region.domain.keys() != own_symbols:
        return None
    # Only small whole numbers land on an equation among the parameters.
    is_open = all(part.signs != VANISHING for part in atoms(all_of(locus.beyond_equations(region), condition)))
    for count, parameters in enumerate(parameters_to_scan(locus.model.region)):
        if budget.spent():
            break
        if count == SCANNED_BEFORE_SCOUTING and is_open and locus.can_scout(region):
            return Scout(locus, region).witness(condition)
        if (found := locus.witness_at(rational_part(parameters), region, condition)) is not None:
            return found
    return None


def parameters_to_scan(region: Region) -> Iterator[dict[str, Real]]:
    """Points spread over the region, few enough to isolate a polynomial's roots at each."""
    return sampling.points(region, batches=range(ROOT_SCAN_BATCHES), tries=ROOT_SCAN_TRIES, spread=True)
