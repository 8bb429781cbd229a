"""Searches of a locus whose equations are not rational, by listing its points at rational parameters."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING

from derive.algebra.algebraic import Real, Values, rational_part
from derive.algebra.enclosed import Unresolved
from derive.algebra.polynomial import Poly
from derive.limits import MOST_POINTS_ISOLATED, ROOT_SCAN_BATCHES, ROOT_SCAN_TRIES
from derive.logic import sampling
from derive.logic.conditions import Condition, all_of, atom, conjuncts
from derive.logic.region import Region
from derive.logic.search import Effort, Outcome, Proof, search
from derive.runtime import budget

if TYPE_CHECKING:
    from derive.analysis.equilibria.locus import Locus


def search_and_list(locus: Locus, region: Region, condition: Condition, effort: Effort) -> Outcome:
    """As `Locus.search`. With no parameters, the list of its points decides."""
    if not locus.model.parameters and _is_plain(locus, region):
        with suppress(Unresolved, ZeroDivisionError):
            return _by_listing(locus, region, condition)
    outcome = search(region, condition, effort)
    if outcome.witness is not None and not {*locus.model.parameters} <= rational_part(outcome.witness).keys():
        outcome = Outcome()
    if outcome != Outcome() or effort is Effort.TIDYING:
        return outcome
    return Outcome(_scanned(locus, region, condition))


def _unknowns(locus: Locus) -> set[str]:
    """Those that the parameters and the free coordinates determine."""
    return {*locus.coordinates, *locus.equilibrium.root_symbols} - {*locus.equilibrium.solution.free}


def _is_plain(locus: Locus, region: Region) -> bool:
    """Whether the parameters alone give its points."""
    return region.domain.keys() <= {*locus.model.parameters, *_unknowns(locus)} and not locus.equilibrium.is_family


def _wanted(locus: Locus, region: Region, condition: Condition) -> Condition:
    """The equilibrium's own equations hold by construction, and are the costly ones to check."""
    own = conjuncts(locus.formal.hypotheses)
    added = (part for part in conjuncts(region.hypotheses) if part not in own)
    signs = (atom(Poly.symbol(name), allowed) for name, allowed in region.domain.items())
    return all_of(*signs, locus.model.assumptions, locus.defined, *added, condition)


def _with_coordinates(locus: Locus, member: Values) -> dict[str, Real]:
    coordinates = locus.equilibrium.coordinates_at(member)
    return {**member, **{x: coordinates[x] for x in locus.coordinates}}


def _by_listing(locus: Locus, region: Region, condition: Condition) -> Outcome:
    """With no parameters, each point is tested. Raises Unresolved unless all are known."""
    members = locus.members_found({}, region.domain)
    wanted = _wanted(locus, region, condition)
    for member in members.found:
        point = _with_coordinates(locus, member)
        if region.satisfies(point, wanted):
            return Outcome(point)
    if not members.is_all:
        raise Unresolved
    return Outcome(proof=Proof.INTERVALS)


def _scanned(locus: Locus, region: Region, condition: Condition) -> Values | None:
    implicit = locus.equilibrium.implicit
    if not _is_plain(locus, region) or (implicit and not implicit.is_scalar):
        return None
    wanted = _wanted(locus, region, condition)
    for parameters in points_to_isolate_at(locus.model.region):
        for member in locus.members_found(parameters, region.domain).found:
            with suppress(Unresolved, ZeroDivisionError):
                point = _with_coordinates(locus, member)
                if region.satisfies(point, wanted):
                    return point
    return None


def points_to_isolate_at(region: Region) -> Iterator[dict[str, Fraction]]:
    """Spread over the region, and few enough to isolate the roots of an equation at each."""
    points = sampling.points(region, batches=range(1, ROOT_SCAN_BATCHES), tries=ROOT_SCAN_TRIES // 2, spread=True)
    for point in islice(points, MOST_POINTS_ISOLATED):
        rational = rational_part(point)
        if budget.spent():
            return
        if len(rational) == len(point):
            yield rational
