"""Witnesses of stability and of instability, found from eigenvalues in floating point and checked exactly."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from derive.algebra.algebraic import Values
from derive.algebra.arrays import Floats
from derive.algebra.rational import Ratio
from derive.analysis.equilibria.scouting import Scout
from derive.analysis.local.routh_hurwitz import Criterion
from derive.analysis.local.spectrum import Spectrum
from derive.logic.clouds import Cloud, TermArrays, term_arrays
from derive.logic.conditions import TRUE

_CLEAR_GROWTH = 1e-4
_NOISE = 1e-11  # relative to the largest entry; a smaller eigenvalue may be rounding error


class _Block:
    """One diagonal block of the Jacobian, less the eigenvalues that are set aside."""

    def __init__(self, entries: Sequence[Sequence[Ratio]], kept: int) -> None:
        self.entries = entries
        self.zeros = len(entries) - kept
        self._terms: dict[tuple[int, int], tuple[TermArrays, TermArrays]] = {}

    def _at(self, cloud: Cloud) -> tuple[Floats, Floats]:
        """The matrix at each point, and the same with the sizes of the terms added up. The largest of these is 1."""
        if not self._terms:
            places = ((i, j, entry) for i, row in enumerate(self.entries) for j, entry in enumerate(row) if entry)
            self._terms = {
                (i, j): (term_arrays(e.num, cloud.names), term_arrays(e.den, cloud.names)) for i, j, e in places
            }
        values, sizes = np.zeros((2, len(cloud), len(self.entries), len(self.entries)))
        for (i, j), (numerator, denominator) in self._terms.items():
            (top, top_scale), (bottom, bottom_scale) = numerator.at(cloud), denominator.at(cloud)
            scale = np.exp(top_scale - bottom_scale) / bottom.sum(axis=1)
            values[:, i, j], sizes[:, i, j] = top.sum(axis=1) * scale, np.abs(top).sum(axis=1) * np.abs(scale)
        largest = sizes.max(axis=(1, 2), keepdims=True)
        is_defined = np.isfinite(largest) & (largest > 0)
        return np.where(is_defined, values / largest, 0), np.where(is_defined, sizes / largest, 0)

    def _kept(self, eigenvalues: NDArray[Any], scores: Floats) -> Floats:
        """The highest score at each point; not a number if an eigenvalue is lost in rounding."""
        rows = np.arange(len(scores))[:, None]
        kept = np.argsort(np.abs(eigenvalues), axis=1)[:, self.zeros :]
        highest: Floats = np.where(np.abs(eigenvalues) > _NOISE, scores, np.nan)[rows, kept].max(axis=1)
        return highest

    def undamping(self, cloud: Cloud) -> Floats:
        """The largest Re z/|z|, which rises to zero as a pair of eigenvalues nears the axis."""
        eigenvalues = np.linalg.eigvals(self._at(cloud)[0])
        return self._kept(eigenvalues, eigenvalues.real / np.abs(eigenvalues))

    def growth(self, cloud: Cloud) -> Floats:
        """The largest real part, each relative to the terms that make it up: those that its eigenvectors weigh."""
        values, sizes = self._at(cloud)
        eigenvalues, right = np.linalg.eig(values)
        is_regular = np.linalg.det(right) != 0
        left = np.abs(np.linalg.inv(np.where(is_regular[:, None, None], right, np.eye(len(self.entries)))))
        weights = (left @ sizes * np.abs(right).transpose(0, 2, 1)).sum(axis=2)
        overlaps = (left * np.abs(right).transpose(0, 2, 1)).sum(axis=2)
        return self._kept(eigenvalues, eigenvalues.real * overlaps / weights)


class Abscissa:
    """The spectral abscissa of the blocks that have open tests. Its scores do not depend on the units."""

    def __init__(self, scout: Scout, spectrum: Spectrum, criterion: Criterion) -> None:
        self.scout = scout
        self.criterion = criterion
        kept: Counter[tuple[int, ...]] = Counter()
        for factor in criterion.factors:
            kept[factor.block] += factor.degree
        open_blocks = dict.fromkeys(criterion.factors[t.factor].block for t in criterion.tests if t.condition != TRUE)
        self.blocks = [
            _Block([[spectrum.jacobian[i][j] for j in block] for i in block], kept[block]) for block in open_blocks
        ]

    def _highest(self, cloud: Cloud, *, of_pairs: bool = False) -> Floats:
        with np.errstate(all="ignore"):
            scores = [block.undamping(cloud) if of_pairs else block.growth(cloud) for block in self.blocks]
        highest: Floats = np.max([np.full(len(cloud), -1.0), *scores], axis=0)
        return highest

    def _decay(self, cloud: Cloud) -> Floats:
        return np.nan_to_num(-self._highest(cloud), nan=-1)

    def _growth(self, cloud: Cloud) -> Floats:
        return np.nan_to_num(self._highest(cloud), nan=-1)

    def _undamping(self, cloud: Cloud) -> Floats:
        return np.nan_to_num(self._highest(cloud, of_pairs=True), nan=-1)

    def seems_unstable(self) -> bool:
        """Unchecked, so only fit to save the effort of a proof that would fail."""
        return any((self._growth(cloud) > _CLEAR_GROWTH).any() for cloud in self.scout.clouds())

    def seems_stable(self) -> bool:
        return any((self._decay(cloud) > _CLEAR_GROWTH).any() for cloud in self.scout.clouds())

    def stable_point(self) -> Values | None:
        condition = self.criterion.stable
        found = self.scout.witness(condition, self._decay)
        return self.scout.rare_witness(condition, self._decay) if found is None else found

    def unstable_point(self) -> Values | None:
        """A small pocket of instability is most often that of a Hopf bifurcation, so pairs are followed first."""
        condition = self.criterion.unstable
        found = self.scout.witness(condition, self._growth)
        for score in (self._undamping, self._growth):
            if found is None:
                found = self.scout.rare_witness(condition, score)
        return found
