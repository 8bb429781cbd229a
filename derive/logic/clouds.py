"""Points in floating point on the solutions of equations. They only propose witnesses.

An equation is P = N, where P and N are the sums of its positive and its negative terms. In the logarithms of the sizes
of the symbols, log P - log N is nearly linear, so Newton's method converges from almost any start, keeps every sign,
and treats all scales alike. There are more symbols than equations, and each step is the shortest that will do.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from derive.algebra.arrays import Floats, Mask
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.limits import CACHED_TERM_ARRAYS, LARGEST_CLOUD_LOGARITHM, LONGEST_PROJECTION_STEP, MOST_PROJECTION_STEPS
from derive.logic.batches import Columns
from derive.logic.conditions import VANISHING, Signs

_RESIDUAL = 1e-12  # of log P - log N, at a point that counts as a solution
_DAMPING = 1e-3  # of Levenberg and Marquardt, which lets the equations depend on each other
_STEEPEST = 1e6  # a slope beyond this comes from an exponential that has run away
_LEAST_DAMPING = 1e-12


@dataclass(frozen=True)
class Cloud:
    """A row for each point, and a column for each symbol."""

    names: tuple[str, ...]
    logarithms: Floats  # of the sizes
    signs: Floats

    def __len__(self) -> int:
        return len(self.logarithms)

    def __getitem__(self, rows: Mask | NDArray[np.intp] | slice) -> Cloud:
        return Cloud(self.names, self.logarithms[rows], self.signs[rows])

    def __add__(self, other: Cloud) -> Cloud:
        return Cloud(self.names, np.vstack([self.logarithms, other.logarithms]), np.vstack([self.signs, other.signs]))

    def columns(self, formulas: Mapping[str, Ratio] | None = None) -> Columns:
        values = np.ascontiguousarray((self.signs * np.exp(self.logarithms)).T)
        return Columns.naming(dict(zip(self.names, values, strict=True)), formulas or {})

    def with_generators(self, generators: tuple[str, ...]) -> Cloud:
        """With a column for each, which is not a number where it is undefined."""
        columns = self.columns()
        values = np.column_stack([columns[name] for name in generators])
        logarithms = np.log(np.maximum(np.abs(values), np.finfo(float).tiny))
        signs = np.where(values < 0, -1.0, 1.0)
        return Cloud(self.names + generators, np.hstack([self.logarithms, logarithms]), np.hstack([self.signs, signs]))

    def with_columns(self, names: Collection[str], other: Cloud) -> Cloud:
        """With these symbols as they are in another cloud of the same shape."""
        is_taken = np.array([name in names for name in self.names])
        logarithms = np.where(is_taken, other.logarithms, self.logarithms)
        return Cloud(self.names, logarithms, np.where(is_taken, other.signs, self.signs))

    def rounded(self, names: Collection[str], digits: int) -> Cloud:
        """With these symbols rounded to so many significant digits."""
        units = 10 ** (np.floor(self.logarithms / math.log(10)) + 1 - digits)
        logarithms = np.log(np.round(np.exp(self.logarithms) / units) * units)
        return self.with_columns(names, Cloud(self.names, logarithms, self.signs))

    def values(self, row: int, names: Sequence[str], digits: int) -> dict[str, Fraction]:
        """Of some symbols at one point, as decimals with so many significant digits."""
        values = dict(zip(self.names, self.signs[row] * np.exp(self.logarithms[row]), strict=True))
        return {name: Fraction(f"{values[name]:.{digits - 1}e}") for name in names}

    @property
    def extents(self) -> Floats:
        """How far each point is from the one whose coordinates are all 1. The nearest read best."""
        extents: Floats = np.abs(self.logarithms).sum(axis=1)
        return extents


class TermArrays:
    """Those of one polynomial, as arrays. Far quicker than a batch for a long one, and never overflowing."""

    def __init__(self, polynomial: Poly, names: Sequence[str]) -> None:
        terms = polynomial.terms()
        self.generators = polynomial.generators
        places = {name: j for j, name in enumerate((*names, *self.generators))}
        self.exponents = np.zeros((len(terms), len(places)))
        for i, (_, monomial) in enumerate(terms):
            for name, power in monomial:
                self.exponents[i, places[name]] = power
        self.logarithms = np.array([math.log(abs(c.numerator)) - math.log(c.denominator) for c, _ in terms])
        self.signs = np.array([1.0 if c > 0 else -1.0 for c, _ in terms])

    def at(self, cloud: Cloud) -> tuple[Floats, Floats]:
        """The value of each term at each point, divided by the largest there; and the logarithm of that."""
        if self.generators:
            cloud = cloud.with_generators(self.generators)
        logarithms = cloud.logarithms @ self.exponents.T + self.logarithms
        largest = logarithms.max(axis=1)
        values = np.exp(logarithms - largest[:, None]) * self.signs
        for j in np.flatnonzero((cloud.signs < 0).any(axis=0)):
            values[cloud.signs[:, j] < 0] *= 1 - 2 * (self.exponents[:, j] % 2)
        return values, largest

    def imbalance(self, cloud: Cloud) -> tuple[Floats, Floats]:
        """log P - log N, and its gradient."""
        values, _ = self.at(cloud)
        gains, losses = np.maximum(values, 0), np.maximum(-values, 0)
        gain, loss = gains.sum(axis=1, keepdims=True), losses.sum(axis=1, keepdims=True)
        slopes = (gains / gain - losses / loss) @ self.exponents
        gradient = slopes[:, : len(cloud.names)]
        for k, generator in enumerate(self.generators, len(cloud.names)):
            columns = cloud.columns()
            for name, elasticity in _elasticities(generator).items():
                gradient[:, cloud.names.index(name)] += slopes[:, k] * columns.values(elasticity)
        return np.log(gain / loss)[:, 0], gradient


@lru_cache(maxsize=CACHED_TERM_ARRAYS)
def _elasticities(generator: str) -> dict[str, Ratio]:
    """The derivative of its logarithm in that of each symbol inside it."""
    value = Ratio.symbol(generator)
    return {name: value.derivative(name) * Ratio.symbol(name) / value for name in sorted(value.symbols)}


@lru_cache(maxsize=CACHED_TERM_ARRAYS)
def term_arrays(polynomial: Poly, names: tuple[str, ...]) -> TermArrays:
    return TermArrays(polynomial, names)


class Variety:
    """The solutions of some equations at which the symbols have given signs, and none is zero."""

    def __init__(self, equations: Sequence[Poly], domain: Mapping[str, Signs]) -> None:
        self.names = tuple(domain)
        self._choices = [sorted(signs - VANISHING) or [1] for signs in domain.values()]
        self._equations = [term_arrays(equation, self.names) for equation in equations]

    def starts(self, count: int, spread: float, noise: np.random.Generator) -> Cloud:
        """Points with the right signs, whose logarithms have this standard deviation. They solve nothing yet."""
        logarithms = noise.normal(scale=spread, size=(count, len(self.names)))
        signs = np.ones_like(logarithms)
        for j, choices in enumerate(self._choices):
            # A symbol that may be negative is seldom meant to be, so it is positive at three starts in four.
            signs[:, j] = np.where(noise.random(count) < 1 / 4, choices[0], choices[-1])
        return Cloud(self.names, logarithms, signs)

    def near(self, cloud: Cloud, count: int, spread: float, noise: np.random.Generator) -> Cloud:
        """At most so many points, each near one of the cloud's. Half the symbols move, by steps of many sizes."""
        parents = cloud[np.arange(count) % len(cloud)]
        shape = parents.logarithms.shape
        steps = noise.normal(size=shape) * (noise.random(shape) < 1 / 2) * spread * noise.random((count, 1))
        return self.projected(Cloud(self.names, parents.logarithms + steps, parents.signs))

    def projected(self, cloud: Cloud, fixed: Collection[str] = ()) -> Cloud:
        """Each point moved onto the solutions, less those that do not arrive."""
        ends, residuals = self.approached(cloud, fixed)
        return ends[(residuals == 0) & (np.abs(ends.logarithms) < LARGEST_CLOUD_LOGARITHM).all(axis=1)]

    def approached(self, cloud: Cloud, fixed: Collection[str] = ()) -> tuple[Cloud, Floats]:
        """Each point moved towards the solutions, and the least residual on its way: zero if it has arrived."""
        logarithms = cloud.logarithms.copy()
        may_move = np.array([name not in fixed for name in self.names])
        least = np.full(len(cloud), np.inf if self._equations else 0)
        moving = np.flatnonzero(least)
        for _ in range(MOST_PROJECTION_STEPS):
            if not len(moving):
                break
            with np.errstate(all="ignore"):
                here = Cloud(self.names, logarithms[moving], cloud.signs[moving])
                imbalances = [equation.imbalance(here) for equation in self._equations]
            residuals, gradients = (np.stack(parts, axis=1) for parts in zip(*imbalances, strict=True))
            worst = np.abs(residuals).max(axis=1)
            least[moving] = np.fmin(least[moving], np.where(worst < _RESIDUAL, 0, worst))
            goes_on = np.isfinite(worst) & (np.abs(gradients) < _STEEPEST).all(axis=(1, 2)) & (least[moving] > 0)
            moving = moving[goes_on]
            logarithms[moving] -= _step(residuals[goes_on], gradients[goes_on] * may_move)
        return Cloud(self.names, logarithms, cloud.signs), least


def _step(residuals: Floats, gradients: Floats) -> Floats:
    transposed = gradients.transpose(0, 2, 1)
    damping = _DAMPING * np.minimum((residuals**2).sum(axis=1), 1) + _LEAST_DAMPING
    gram = gradients @ transposed
    diagonal = np.arange(residuals.shape[1])
    gram[:, diagonal, diagonal] += damping[:, None] * (1 + gram[:, diagonal, diagonal])
    steps = (transposed @ np.linalg.solve(gram, residuals[:, :, None]))[:, :, 0]
    lengths = np.abs(steps).max(axis=1, keepdims=True, initial=0)
    shortened: Floats = steps / np.maximum(1, lengths / LONGEST_PROJECTION_STEP)
    return shortened
