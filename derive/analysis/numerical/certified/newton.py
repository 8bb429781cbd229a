"""Guesses at the equilibria on one face, by Newton's method from many starts at once. Nothing is proved here.

A rate is zero where its gains equal its losses. In the logarithms of those and of the variables, power laws are
straight lines, so the method converges from many orders of magnitude away.
"""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from derive.algebra.arrays import Floats
from derive.algebra.rational import Ratio
from derive.analysis.numerical.floats import numerical
from derive.limits import FEWEST_NEWTON_STARTS, MOST_GUESSING_STEPS, NEWTON_STARTS, WIDEST_START_DECADES

_LONGEST_STEP = 4.0  # in a logarithm
_FEW_VARIABLES = 10  # with more, each start costs more, so there are fewer
_DIFFERENCE = 1e-7
_CONVERGED = 1e-7
_SAME = 1e-4
_FARTHEST = 200.0  # a logarithm beyond this is on its way to another face, or to infinity


def guesses(
    sums: Sequence[Sequence[Ratio]], names: Sequence[str], signed: frozenset[str], hints: Sequence[Mapping[str, float]]
) -> list[list[float]]:
    """Distinct points at which each sum of terms seems to be zero. The hints are tried, and set the scale."""
    system = _System(sums, names, signed)
    with np.errstate(all="ignore"):
        points = system.coordinates(_starts(names, system.is_signed, hints))
        found: list[Floats] = []
        for _ in range(MOST_GUESSING_STEPS):
            steps, residuals = system.steps(points)
            lengths = np.abs(steps).max(axis=0)
            points = points - steps / np.maximum(1, lengths / _LONGEST_STEP)
            has_ended = lengths < _CONVERGED
            for point in points[:, has_ended & (residuals < _CONVERGED)].T:
                if not any(np.abs(point - other).max() < _SAME for other in found):
                    found.append(point)
            points = points[:, ~has_ended & (np.abs(points) < _FARTHEST).all(axis=0)]
            if not points.size:
                break
    return [system.values(point[:, None])[:, 0].tolist() for point in found]


def _starts(names: Sequence[str], is_signed: NDArray[np.bool_], hints: Sequence[Mapping[str, float]]) -> Floats:
    """The hints, and then points ever more widely spread about each of them and about 1."""
    centres = np.array([[hint[x] or 1.0 for x in names] for hint in hints] + [[1.0] * len(names)]).T
    centres = np.where(is_signed, centres, np.abs(centres))
    random = np.random.RandomState(0)
    count = max(FEWEST_NEWTON_STARTS, min(NEWTON_STARTS, NEWTON_STARTS * _FEW_VARIABLES**2 // len(names) ** 2))
    shape = (len(names), count)
    decades = random.uniform(-1, 1, shape) * np.linspace(1, WIDEST_START_DECADES, count)
    spread = centres[:, np.arange(count) % centres.shape[1]] * 10 ** np.where(is_signed, decades / 4, decades)
    return np.hstack([centres, np.where(is_signed & (random.uniform(size=shape) < 0.5), -spread, spread)])


class _System:
    """In the logarithm of each positive variable, and the inverse hyperbolic sine of any other."""

    def __init__(self, sums: Sequence[Sequence[Ratio]], names: Sequence[str], signed: frozenset[str]) -> None:
        self.is_signed = np.array([[name in signed] for name in names])
        self._terms = numerical([term for terms in sums for term in terms], names)
        self._starts = np.cumsum([0, *(len(terms) for terms in sums[:-1])])
        self._is_plain = np.array([[any(not signed.isdisjoint(term.symbols) for term in terms)] for terms in sums])

    def coordinates(self, values: Floats) -> Floats:
        return np.where(self.is_signed, np.arcsinh(values), np.log(np.abs(values)))

    def values(self, coordinates: Floats) -> Floats:
        is_signed = self.is_signed.reshape(-1, *[1] * (coordinates.ndim - 1))
        return np.where(is_signed, np.sinh(coordinates), np.exp(coordinates))

    def steps(self, points: Floats) -> tuple[Floats, Floats]:
        """Newton's step from each point, and its largest residual. Those at which a term is undefined get no number."""
        size = len(points)
        offsets = np.hstack([np.zeros((size, 1)), _DIFFERENCE * np.eye(size)])
        terms = self._terms(self.values(points[:, :, None] + offsets[:, None, :]))
        gains = np.add.reduceat(np.maximum(terms, 0), self._starts)
        losses = np.add.reduceat(np.maximum(-terms, 0), self._starts)
        is_plain = self._is_plain | ~((gains > 0) & (losses > 0)).all(axis=2)
        balances = np.where(is_plain[:, :, None], gains - losses, np.log(gains / losses))
        slopes = (balances[:, :, 1:] - balances[:, :, :1]) / _DIFFERENCE
        scales = np.abs(slopes).max(axis=2) + 1e-300
        residuals = balances[:, :, 0] / scales
        matrices = (slopes / scales[:, :, None]).transpose(1, 0, 2)
        is_finite = np.isfinite(matrices).all(axis=(1, 2)) & np.isfinite(residuals).all(axis=0)
        inverses = np.linalg.pinv(np.where(is_finite[:, None, None], matrices, 0), rcond=1e-13)
        steps = np.einsum("pij,jp->ip", inverses, residuals)
        return np.where(is_finite, steps, np.nan), np.abs(residuals).max(axis=0)
