"""Witnesses on a locus that small samples miss. Floating point finds them, and each is then checked exactly."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from derive.algebra.algebraic import Values
from derive.algebra.arrays import Floats, Mask
from derive.algebra.enclosed import Unresolved
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio
from derive.limits import (
    CLOUD_POINTS,
    CLOUD_SPREADS,
    CLOUD_WITNESSES_TRIED,
    FEWEST_CLOUD_POINTS,
    GENERATION_POINTS,
    LONGEST_SCREENED_HYPOTHESIS,
    MOST_GENERATIONS,
    MOST_TERMS_IN_A_CLOUD,
    MUTATION_SPREAD,
    SCOUTED_DIGITS,
    STALLED_GENERATIONS,
    SURVIVORS,
)
from derive.logic.batches import Columns
from derive.logic.clouds import Cloud, TermArrays, Variety
from derive.logic.conditions import (
    NON_ZERO,
    POSITIVE,
    TRUE,
    VANISHING,
    Atom,
    Condition,
    all_of,
    conjuncts,
    required_atoms,
    size_of,
)
from derive.logic.region import Region
from derive.runtime import budget

if TYPE_CHECKING:
    from derive.analysis.equilibria.locus import Locus

Score = Callable[[Cloud], Floats]  # at most 1, and positive at the points that are wanted

_CLEAR_SCORE = 1e-2  # a point that scores less may not survive rounding to a few digits
_LEAST_SCORE = 1e-7  # and less than this may be rounding error
_DIGITS_OF_A_FLOAT = 15
_NEAR_ZERO = 1e-6  # relative to the largest term
_PRICE_OF_EXTENT = 0.02  # for each unit of the mean logarithm; else scores creep up to zero as points run off


class Scout:
    """Explores one region of a locus, in the parameters and the coordinates together."""

    def __init__(self, locus: Locus, region: Region) -> None:
        self.locus = locus
        self.region = region
        self.added = locus.beyond_equations(region)
        self._clouds: dict[float, Cloud] = {}

    @cached_property
    def variety(self) -> Variety:
        """A short inequality becomes an equation, with a new positive symbol for its slack."""
        locus = self.locus
        domain = {name: self.region.domain[name] for name in (*locus.model.parameters, *locus.coordinates)}
        equations = list(locus.equations)
        root = locus.equilibrium.root
        if root and root.definition is not None:
            domain[root.symbol] = self.region.domain[root.symbol]
            equations.append(root.definition - Poly.symbol(root.symbol))
        for i, part in enumerate(required_atoms(self._screened)):
            side = part.signs - VANISHING
            if side != NON_ZERO and part.polynomial.symbols <= domain.keys():
                slack = Poly.symbol(f"@slack{i}")
                equations.append(part.polynomial - slack * sum(side))
                domain |= dict.fromkeys(slack.symbols, POSITIVE)
        return Variety(equations, domain)

    @cached_property
    def _screened(self) -> Condition:
        """The hypotheses that floating point tests. A divisor is almost never zero, and is left to the exact check."""
        parts = (part for part in conjuncts(self.added) if not (isinstance(part, Atom) and part.signs == NON_ZERO))
        return all_of(*(part for part in parts if size_of(part) <= LONGEST_SCREENED_HYPOTHESIS))

    @cached_property
    def _identifying(self) -> list[TermArrays]:
        """The shortest equations that tell this equilibrium from others on its face."""
        own = sorted(filter(None, self.locus.selecting), key=len)
        return [TermArrays(p, self.variety.names) for p in own if len(p) <= LONGEST_SCREENED_HYPOTHESIS]

    def is_inside(self, cloud: Cloud) -> Mask:
        """Where a solution of the equations seems to be a point of the region."""
        mask = cloud.columns(self.region.named).where(self._screened)
        for terms in self._identifying:
            with np.errstate(all="ignore"):
                mask &= np.abs(terms.at(cloud)[0].sum(axis=1)) < _NEAR_ZERO
        return mask

    def _inside(self, cloud: Cloud) -> Cloud:
        return cloud[self.is_inside(cloud)]

    def affordable(self, points: int) -> int:
        """So many, or fewer if the equations are long."""
        terms = sum(map(len, self.locus.equations)) or 1
        return min(points, max(FEWEST_CLOUD_POINTS, MOST_TERMS_IN_A_CLOUD // terms))

    def clouds(self) -> Iterator[Cloud]:
        """Over ever wider ranges; none is empty."""
        for seed, spread in enumerate(CLOUD_SPREADS):
            if spread not in self._clouds:
                starts = self.variety.starts(self.affordable(CLOUD_POINTS), spread, np.random.default_rng(seed))
                self._clouds[spread] = self._inside(self.variety.projected(starts))
            if len(self._clouds[spread]):
                yield self._clouds[spread]

    def seems_possible(self, condition: Condition) -> bool:
        """Unchecked, so only fit to save the effort of a proof that would fail."""
        return self._columns is not None and bool(self._columns.where(condition).any())

    def seems_to_change_sign(self, value: Ratio) -> bool:
        if self._columns is None:
            return False
        signs = self._columns.signs(value.num) * self._columns.signs(value.den)
        return bool((signs > 0).any() and (signs < 0).any())

    @cached_property
    def _columns(self) -> Columns | None:
        clouds = list(self.clouds())
        return sum(clouds[1:], clouds[0]).columns(self.region.named) if clouds else None

    def witness(self, condition: Condition = TRUE, score: Score | None = None) -> Values | None:
        """A point that meets the condition, from among those of the clouds at which it seems to."""

        def seems_to_hold(cloud: Cloud) -> Mask:
            return cloud.columns(self.region.named).where(condition) if score is None else score(cloud) > _CLEAR_SCORE

        for cloud in () if budget.spent() else self.clouds():
            if (found := self._exact(cloud[seems_to_hold(cloud)], condition, seems_to_hold)) is not None:
                return found
        return None

    def rare_witness(self, condition: Condition, score: Score) -> Values | None:
        """The same, by an evolution strategy: the points that score highest are varied, again and again."""
        clouds = [] if budget.spent() else list(self.clouds())
        if not clouds:
            return None
        noise = np.random.default_rng(0)
        cloud = sum(clouds[1:], clouds[0])
        scores = score(cloud)
        records = []
        count = self.affordable(GENERATION_POINTS)
        for _ in range(MOST_GENERATIONS):
            price = _PRICE_OF_EXTENT * cloud.extents / len(cloud.names)
            merits = np.where(scores > _LEAST_SCORE, 1 + scores, np.minimum(scores, -_LEAST_SCORE) * np.exp(price))
            best = np.argsort(-merits, kind="stable")[:SURVIVORS]
            cloud, scores = cloud[best], scores[best]
            records.append(scores[0])
            has_stalled = len(records) > STALLED_GENERATIONS and records[-1] <= records[-1 - STALLED_GENERATIONS]
            if has_stalled or scores[0] > _CLEAR_SCORE:
                break
            offspring = self._inside(self.variety.near(cloud, count, MUTATION_SPREAD, noise))
            cloud, scores = cloud + offspring, np.concatenate([scores, score(offspring)])
        return self._exact(cloud[scores > _LEAST_SCORE], condition, lambda near: score(near) > _LEAST_SCORE)

    def _exact(self, cloud: Cloud, condition: Condition, seems_to_hold: Callable[[Cloud], Mask]) -> Values | None:
        """The parameters are rounded, as coarsely as will do, and the equilibrium is worked out afresh."""
        locus = self.locus
        given = (*locus.model.parameters, *locus.equilibrium.solution.free)
        nearest = cloud[np.argsort(cloud.extents, kind="stable")[:SURVIVORS]]
        for digits in SCOUTED_DIGITS if len(cloud) else ():
            if budget.spent():
                break
            rounded = self._inside(self.variety.projected(nearest.rounded(given, digits), fixed=given))
            rounded = rounded[seems_to_hold(rounded)]
            for row in range(min(len(rounded), CLOUD_WITNESSES_TRIED)):
                guess = rounded.values(row, locus.coordinates, _DIGITS_OF_A_FLOAT)
                with suppress(ZeroDivisionError, Unresolved, TooLarge):
                    found = locus.witness_at(rounded.values(row, given, digits), self.region, condition, guess)
                    if found is not None:
                        return found
        return None
