"""Seeded trial points of a region, many at once in floating point, and where a condition seems to hold among them."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import cache, lru_cache
from hashlib import shake_128
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from derive.algebra.algebraic import to_float
from derive.algebra.arrays import ON_ARRAYS, Floats, Mask
from derive.algebra.generators import Function, Generator, definition_of, generators_in
from derive.algebra.names import is_generator
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.limits import (
    CACHED_LONG_COLUMNS,
    CACHED_SAMPLE_COLUMNS,
    FIRST_BATCH_POINTS,
    LATER_BATCH_POINTS,
    SECOND_BATCH_POINTS,
    SHORTEST_CACHED_COLUMN,
    THIRD_BATCH_POINTS,
)
from derive.logic.conditions import (
    NON_NEGATIVE,
    NON_POSITIVE,
    TRUE,
    VANISHING,
    All,
    Atom,
    Condition,
    Signs,
    all_of,
    atoms,
)
from derive.logic.region import Region

MARGIN = 1e-9  # relative to the size of the terms: far above rounding error, so machines agree

# For ranking samples by how simple their numbers look
_SIMPLE_DENOMINATORS = np.arange(1, 13)[:, None]
_OTHER_DENOMINATOR = 50
_FRACTION_PENALTY = 3
_HEIGHT_OF_IRRATIONAL = 12
_SIZE_OF_UNDEFINED = 1e6


class _Recipe(NamedTuple):
    """How a batch is drawn. A size that is listed twice is drawn twice as often."""

    points: int
    whole: tuple[int, ...]
    inverted: tuple[int, ...] = ()

    @property
    def sizes(self) -> list[Fraction]:
        return [Fraction(k) for k in self.whole] + [Fraction(1, k) for k in self.inverted]


# Small numbers come first. Only the last batch draws zeros, and only it accepts points on a boundary.
BATCHES = (
    _Recipe(FIRST_BATCH_POINTS, whole=(1, 1, 2, 2, 3, 4)),
    _Recipe(SECOND_BATCH_POINTS, whole=(1, 1, 2, 2, 3, 3, 4, 5, 6, 7, 8, 10), inverted=(2, 3)),
    _Recipe(THIRD_BATCH_POINTS, whole=(1, 2, 3, 5, 10, 20, 50), inverted=(2, 3, 5, 10, 20)),
    _Recipe(LATER_BATCH_POINTS, whole=(1, 2, 3, 5, 10, 30, 100, 1000), inverted=(2, 3, 5, 10, 30, 100, 1000)),
    _Recipe(LATER_BATCH_POINTS, whole=(0, 0, 1, 1, 1, 2, 2, 3, 4, 5), inverted=(2,)),
)
ALL_BATCHES = range(len(BATCHES))
SMALL_NUMBERS = ALL_BATCHES[:2]
LARGE_NUMBERS = ALL_BATCHES[2:-1]
BOUNDARIES = ALL_BATCHES[-1:]
_BOUNDARY_BATCH = ALL_BATCHES[-1]


@cache
def _choices(batch: int, signs: Signs) -> tuple[Fraction, ...]:
    """The numbers that a symbol with these signs is drawn from."""
    sizes = [size for size in BATCHES[batch].sizes if size or 0 in signs]
    if signs <= NON_NEGATIVE or signs <= NON_POSITIVE:
        direction = sum(signs)
        return tuple(size * direction for size in sizes)
    return (*sizes, *(-size for size in sizes))


class _Draws(NamedTuple):
    """One symbol's value at each point of a batch."""

    indices: NDArray[np.uint16]  # into its choices
    values: Floats


@lru_cache(maxsize=CACHED_SAMPLE_COLUMNS)
def _draws(name: str, batch: int, signs: Signs) -> _Draws:
    """A symbol's draws depend on its name alone, so all questions share one set of samples."""
    choices = _choices(batch, signs)
    noise = shake_128(f"{name} {batch}".encode()).digest(2 * BATCHES[batch].points)
    indices = (np.frombuffer(noise, dtype="<u2") % len(choices)).astype(np.uint16)
    return _Draws(indices, np.array([float(choice) for choice in choices])[indices])


def _values_and_sizes(polynomial: Poly, batch: Batch) -> tuple[Floats, Floats]:
    """The values of a polynomial, and the sums of the sizes of its terms, which set the scale of rounding errors."""
    value: Floats = np.float64(0)  # type: ignore[assignment]
    size = value
    for coefficient, monomial in polynomial.terms():
        term: Floats = np.float64(to_float(coefficient))  # type: ignore[assignment]
        for name, power in monomial:
            term = term * batch.power(name, power)
        value = value + term
        size = size + np.abs(term)
    return value, size


class Batch:
    """Trial points in a region's free symbols: a row for each point, and a column of floats for each symbol."""

    def __init__(self, region: Region, index: int) -> None:
        self.region = region
        self.index = index
        self.count = BATCHES[index].points
        self._columns: dict[str, Floats] = {}
        self._powers: dict[tuple[str, int], Floats] = {}
        self._signs: dict[Poly, NDArray[np.int8]] = {}

    @staticmethod
    def of(region: Region, index: int) -> Batch:
        """Kept with the region, so that its questions share their columns."""
        if index not in region.samples:
            region.samples[index] = Batch(region, index)
        batch = region.samples[index]
        assert isinstance(batch, Batch)
        return batch

    def __getitem__(self, name: str) -> Floats:
        if name not in self._columns:
            if name in self.region.free:
                self._columns[name] = _draws(name, self.index, self.region.free[name]).values
            elif is_generator(name):
                self._columns[name] = self._of_generator(definition_of(name))
            else:
                self._columns[name] = self.values((self.region.solved | self.region.named)[name])
        return self._columns[name]

    def power(self, name: str, exponent: int) -> Floats:
        if (name, exponent) not in self._powers:
            self._powers[name, exponent] = self[name] if exponent == 1 else self[name] ** exponent
        return self._powers[name, exponent]

    def _of_generator(self, generator: Generator) -> Floats:
        """Not a number where it is undefined."""
        parts = map(self.values, generator.parts)
        with np.errstate(all="ignore"):
            column: Floats = ON_ARRAYS[generator.function](*parts)
        return column

    def values(self, ratio: Ratio) -> Floats:
        """Zero where the numerator may be only rounding error."""
        with np.errstate(all="ignore"):
            numerator, size = self.evaluated(ratio.num)
            denominator, _ = self.evaluated(ratio.den)
            quotient = np.where(np.abs(numerator) > MARGIN * size, numerator, 0) / denominator
            return np.broadcast_to(quotient, self.count)

    def evaluated(self, polynomial: Poly) -> tuple[Floats, Floats]:
        """The regions of one locus share their solved symbols, so the values of long ones are kept."""
        free = self.region.free
        if len(polynomial) < SHORTEST_CACHED_COLUMN or not polynomial.degrees.keys() <= free.keys():
            return _values_and_sizes(polynomial, self)
        return _in_free_symbols(polynomial, self.index, tuple((name, free[name]) for name in polynomial.degrees))

    def signs(self, polynomial: Poly) -> NDArray[np.int8]:
        """1 or -1 where the sign is clear, and 0 elsewhere."""
        if polynomial not in self._signs:
            with np.errstate(all="ignore"):
                value, size = _values_and_sizes(polynomial, self)
                self._signs[polynomial] = (value > MARGIN * size).astype(np.int8) - (value < -MARGIN * size)
        return self._signs[polynomial]

    def where(self, condition: Condition, *, boundary: bool = False) -> Mask:
        """Where the condition seems to hold, and clearly so unless the boundary is allowed."""
        if isinstance(condition, Atom):
            wanted = condition.signs
            if not boundary and wanted != VANISHING:
                wanted = wanted - VANISHING
            is_wanted = np.array([0 in wanted, 1 in wanted, -1 in wanted])  # by sign: index -1 is the last
            mask: Mask = is_wanted[self.signs(condition.polynomial)]
            if 0 in wanted and condition.polynomial.generators:
                for name in condition.polynomial.generators:
                    mask = mask & np.isfinite(self[name])
        elif isinstance(condition, All):
            mask = np.ones(self.count, dtype=bool)
            for part in condition.parts:
                mask &= self.where(part, boundary=boundary)
                if not mask.any():
                    break
        else:
            mask = np.zeros(self.count, dtype=bool)
            for part in condition.parts:
                mask |= self.where(part, boundary=boundary)
        return mask

    def inside(self, condition: Condition = TRUE) -> Mask:
        """Where a point seems to be in the region and to meet the condition."""
        return self.where(all_of(self.region.rest, condition), boundary=self.index == _BOUNDARY_BATCH)

    def seems_to_split(self, polynomial: Poly, name: str) -> Mask:
        """Where its roots in this symbol, the companion matrix's eigenvalues, look like distinct multiples of 1/2."""
        *lower, leading = (self.values(Ratio(c)) for c in polynomial.coefficients(name))
        companion = np.tile(np.eye(len(lower), k=-1), (self.count, 1, 1))
        with np.errstate(all="ignore"):
            companion[:, :, -1] = np.nan_to_num(-np.array(lower) / leading, posinf=0, neginf=0).T
        doubled = 2 * np.linalg.eigvals(companion)
        nearest = np.round(doubled.real)
        are_whole = (np.abs(doubled - nearest) < 1e-4).all(axis=1)
        are_distinct = (np.diff(np.sort(nearest, axis=1)) > 0).all(axis=1)
        mask: Mask = are_whole & are_distinct
        return mask

    def smallest_first(self, mask: Mask) -> list[int]:
        """The chosen rows, by height: a score that grows with numerators, denominators and minus signs."""
        rows = np.flatnonzero(mask)
        if len(rows) <= 1:
            return [int(row) for row in rows]
        heights = np.zeros(len(rows))
        for name in self.region.domain:
            values = self[name][rows]
            sizes = np.where(np.isfinite(values), np.abs(values), _SIZE_OF_UNDEFINED)
            heights += values < 0
            if name in self.region.free:
                heights += _drawn_heights(sizes)
            elif name in self.region.solved and self.region.solved[name].generators:
                # It is seldom rational, and one that looks whole may be 1 - exp(-16).
                heights += np.minimum(computed_heights(sizes), _HEIGHT_OF_IRRATIONAL + np.round(sizes))
            else:
                heights += computed_heights(sizes)
        if self.region.has_generators:
            heights += self._extremity(rows)
        return [int(row) for row in rows[np.argsort(heights, kind="stable")]]

    def _extremity(self, rows: NDArray[np.intp]) -> Floats:
        """Small draws can still give exp(-16), or a tanh that is 1 to nine places."""
        region = self.region
        extremity = np.zeros(len(rows))
        with np.errstate(all="ignore"):
            sizes = [np.abs(self[name][rows]) for name in region.domain]
            for name in generators_in([*region.solved.values(), *(part.polynomial for part in atoms(region.rest))]):
                column = self[name][rows]
                sizes.append(1 - column**2 if definition_of(name).function is Function.TANH else np.abs(column))
            for size in sizes:
                extremity += np.nan_to_num(np.log(size) ** 2, nan=0, posinf=_SIZE_OF_UNDEFINED)
        return np.round(extremity)

    def free_values(self, row: int) -> dict[str, Fraction]:
        """Exactly."""
        values = {}
        for name, signs in self.region.free.items():
            drawn = _draws(name, self.index, signs).indices[row]
            values[name] = _choices(self.index, signs)[drawn]
        return values


class Columns(Batch):
    """A batch whose points are given, and not drawn."""

    def __init__(self, region: Region, columns: Mapping[str, Floats]) -> None:
        super().__init__(region, 0)
        self._columns = dict(columns)
        self.count = len(next(iter(columns.values())))

    @staticmethod
    def naming(columns: Mapping[str, Floats], formulas: Mapping[str, Ratio]) -> Columns:
        """In no region, but with formulas for further symbols."""
        return Columns(Region({}).naming(formulas), columns)

    def evaluated(self, polynomial: Poly) -> tuple[Floats, Floats]:
        """The values that are kept are those at the drawn points, and are of no use here."""
        return _values_and_sizes(polynomial, self)


@lru_cache(maxsize=CACHED_LONG_COLUMNS)
def _in_free_symbols(polynomial: Poly, index: int, free: tuple[tuple[str, Signs], ...]) -> tuple[Floats, Floats]:
    return _values_and_sizes(polynomial, Batch(Region(dict(free)), index))


def _drawn_heights(sizes: Floats) -> Floats:
    """Of whole numbers and their reciprocals."""
    is_reciprocal = (sizes > 0) & (sizes < 1)
    heights: Floats = np.where(is_reciprocal, _FRACTION_PENALTY / np.maximum(sizes, 1e-6), sizes)
    return np.round(heights)


def computed_heights(sizes: Floats) -> Floats:
    """Of any numbers, whose denominators have to be guessed."""
    scaled = sizes * _SIMPLE_DENOMINATORS
    is_whole = np.abs(scaled - np.round(scaled)) < 1e-6
    denominators = np.where(is_whole.any(axis=0), is_whole.argmax(axis=0) + 1, _OTHER_DENOMINATOR)
    numerators = np.floor(sizes * denominators + 0.25)
    heights: Floats = numerators + _FRACTION_PENALTY * (denominators - 1)
    return heights
