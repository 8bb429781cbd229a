"""Parameters at which an equilibrium does not exist. Floating point proposes them, and each is then proved."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from fractions import Fraction

import numpy as np

from derive.algebra.enclosed import Unresolved
from derive.algebra.polynomial import TooLarge
from derive.analysis.equilibria.locus import Locus
from derive.analysis.equilibria.scouting import Scout
from derive.limits import (
    ABSENCE_DRAWS,
    ABSENCE_SPREADS,
    ABSENCE_STARTS,
    ABSENCES_TRIED,
)
from derive.logic.region import Region
from derive.runtime import budget


def parameters_without(locus: Locus, region: Region) -> dict[str, Fraction] | None:
    """In a region of the parameters, for an equilibrium that is not a family."""
    parameters = locus.model.parameters
    if locus.equilibrium.is_family or region.domain.keys() != {*parameters} or not locus.can_scout(locus.existing):
        return None
    for values in _proposals(locus, region):
        if budget.spent():
            break
        with suppress(ZeroDivisionError, Unresolved, TooLarge, OverflowError):
            if region.contains(values) and locus.is_generic(values) and _is_absent(locus, values):
                return values
    return None


def _proposals(locus: Locus, region: Region) -> Iterator[dict[str, Fraction]]:
    """Those at which Newton's method fails from every start, the furthest from a solution first."""
    parameters = locus.model.parameters
    scout = Scout(locus, locus.existing)
    count = scout.affordable(ABSENCE_DRAWS * ABSENCE_STARTS) // ABSENCE_STARTS
    for seed, spread in enumerate(ABSENCE_SPREADS):
        noise = np.random.default_rng(seed)
        draws = scout.variety.starts(ABSENCE_DRAWS * ABSENCE_STARTS, spread, noise).rounded(parameters, digits=1)
        draws = draws[draws.columns().where(region.hypotheses)][:count]
        if not len(draws):
            continue
        owners = np.repeat(np.arange(len(draws)), ABSENCE_STARTS)
        starts = scout.variety.starts(len(owners), spread, noise).with_columns(parameters, draws[owners])
        ends, residuals = scout.variety.approached(starts, fixed=parameters)
        residuals[(residuals == 0) & ~scout.is_inside(ends)] = 1  # these are points of another equilibrium
        distances = residuals.reshape(len(draws), ABSENCE_STARTS).min(axis=1)
        for row in np.argsort(-distances.round(3), kind="stable")[:ABSENCES_TRIED]:
            if distances[row] > 0:
                yield draws.values(row, parameters, digits=1)


def _is_absent(locus: Locus, values: Mapping[str, Fraction]) -> bool:
    if not locus.equilibrium.implicit:
        return not locus.exists_at(values)
    from derive.analysis.numerical.certified.emptiness import is_empty  # which is slow to import, and seldom needed

    return is_empty(locus.model.specialised(values), locus.coordinates)
