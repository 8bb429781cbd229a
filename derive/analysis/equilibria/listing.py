"""Searches of a locus whose equations are not rational, by listing its points at rational parameters."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING

from derive.algebra.algebraic import Values, rational_part
from derive.algebra.enclosed import Unresolved
from derive.algebra.known_signs import bulk
from derive.algebra.polynomial import Poly
from derive.analysis.equilibria.scouting import Scout
from derive.limits import (
    BULK_ISOLATED,
    FEWEST_POINTS_ISOLATED,
    MOST_POINTS_ISOLATED,
    ROOT_SCAN_BATCHES,
    ROOT_SCAN_TRIES,
)
from derive.logic import sampling
from derive.logic.conditions import FALSE, TRUE, Condition, all_of, atom, conjuncts
from derive.logic.elementary.witnesses import are_too_hard
from derive.logic.enclosing import settled_by_intervals
from derive.logic.region import Region
from derive.logic.search import Effort, Outcome, Proof, search
from derive.runtime import budget

if TYPE_CHECKING:
    from derive.analysis.equilibria.locus import Locus


def search_and_list(locus: Locus, region: Region, condition: Condition, effort: Effort) -> Outcome:
    """As `Locus.search`. With no parameters, the list of its points decides."""
    implicit = locus.equilibrium.implicit
    is_scouted = implicit is not None and not implicit.is_scalar and locus.can_scout(region)
    if is_scouted and (witness := Scout(locus, region).witness(condition)) is not None:
        return Outcome(witness)
    if is_scouted and locus.model.parameters and is_too_hard(locus):
        effort = Effort.TIDYING
    if not locus.model.parameters and _is_plain(locus, region):
        with suppress(Unresolved, ZeroDivisionError):
            return _by_listing(locus, region, condition)
    outcome = _with_rational_parameters(locus, search(region, condition, Effort.TIDYING))
    if outcome != Outcome() or effort is Effort.TIDYING:
        return outcome
    trials = _trials(locus, region, condition)
    # A few points cost less than a long proof that would fail.
    if (witness := next(filter(None, islice(trials, FEWEST_POINTS_ISOLATED)), None)) is not None:
        return Outcome(witness)
    outcome = _with_rational_parameters(locus, search(region, condition, effort))
    return Outcome(next(filter(None, trials), None)) if outcome == Outcome() else outcome


def is_too_hard(locus: Locus) -> bool:
    """Whether only floating point finds its points, and only signs prove anything of them."""
    implicit = locus.equilibrium.implicit
    return not locus.model.is_rational and implicit is not None and are_too_hard(implicit.equations)


def _with_rational_parameters(locus: Locus, outcome: Outcome) -> Outcome:
    is_usable = outcome.witness is None or {*locus.model.parameters} <= rational_part(outcome.witness).keys()
    return outcome if is_usable else Outcome()


def _determined(locus: Locus) -> set[str]:
    """The symbols that the parameters and the free coordinates determine."""
    return {*locus.coordinates, *locus.equilibrium.root_symbols} - {*locus.equilibrium.solution.free}


def _is_plain(locus: Locus, region: Region) -> bool:
    """Whether the parameters alone give its points."""
    return region.domain.keys() <= {*locus.model.parameters, *_determined(locus)} and not locus.equilibrium.is_family


def _wanted(locus: Locus, region: Region, condition: Condition) -> Condition:
    """The equilibrium's own equations hold by construction, and are the costly ones to check."""
    own = conjuncts(locus.formal.hypotheses)
    added = (part for part in conjuncts(region.hypotheses) if part not in own)
    signs = (atom(Poly.symbol(name), allowed) for name, allowed in region.domain.items())
    return all_of(*signs, locus.model.assumptions, locus.defined, *added, condition)


def _by_listing(locus: Locus, region: Region, condition: Condition) -> Outcome:
    """With no parameters, each point is tested. Raises Unresolved unless all are known."""
    members = locus.members_found({}, region.domain)
    wanted = _wanted(locus, region, condition)
    for member in members.found:
        if _meets(locus, region, member, wanted):
            return Outcome(locus.with_coordinates(member))
    if not members.is_all:
        raise Unresolved
    return Outcome(proof=Proof.INTERVALS)


def _trials(locus: Locus, region: Region, condition: Condition) -> Iterator[Values | None]:
    """For each of some values of the parameters, a witness if there is one."""
    implicit = locus.equilibrium.implicit
    if not _is_plain(locus, region) or (implicit and not implicit.is_scalar):
        return
    wanted = _wanted(locus, region, condition)
    for parameters in points_to_isolate_at(locus.model.region, implicit.equations if implicit else ()):
        witness = None
        for member in locus.members_found(parameters, region.domain).found:
            with suppress(Unresolved, ZeroDivisionError):
                if witness is None and _meets(locus, region, member, wanted):
                    witness = locus.with_coordinates(member)
        yield witness


def _meets(locus: Locus, region: Region, member: Values, condition: Condition) -> bool:
    """By intervals where they tell, since exact arithmetic with several irrational coordinates is slow."""
    settled = settled_by_intervals(condition, member, {**locus.equilibrium.point, **region.named})
    if settled in (TRUE, FALSE):
        return settled == TRUE
    return region.satisfies(locus.with_coordinates(member), condition)


def points_to_isolate_at(region: Region, equations: Iterable[Poly] = ()) -> Iterator[dict[str, Fraction]]:
    """Spread over the region, and few enough to isolate the solutions of these equations at each."""
    count = min(MOST_POINTS_ISOLATED, max(FEWEST_POINTS_ISOLATED, BULK_ISOLATED // (1 + sum(map(bulk, equations)))))
    points = sampling.points(region, batches=range(1, ROOT_SCAN_BATCHES), tries=ROOT_SCAN_TRIES // 2, spread=True)
    for point in islice(points, count):
        rational = rational_part(point)
        if budget.spent():
            return
        if len(rational) == len(point):
            yield rational
