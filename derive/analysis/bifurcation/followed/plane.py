"""Two parameters swept on a grid, by Newton's method from each cell to its neighbours.

Sheets of equilibria spread from the certified ones of a few cells. Cells are alike if each face has as many equilibria
there, with as many growing modes. A sheet that was missed changes those counts where it is born, so one cell of each
sort is sampled in turn.
"""

from collections import defaultdict
from itertools import product

import numpy as np
from numpy.typing import NDArray

from derive.algebra.arrays import Floats
from derive.analysis.bifurcation.diagrams import StabilityMap, cell_shares
from derive.analysis.bifurcation.followed.charts import Chart, solved
from derive.analysis.bifurcation.followed.starts import Sample, Starts
from derive.limits import (
    FIRST_SAMPLES_OF_A_PLANE,
    FOLLOWED_MAP_CELLS,
    MOST_BRANCH_CORRECTIONS,
    MOST_SHEETS_OF_A_FACE,
    SWEEP_RESOLUTION,
)
from derive.runtime import budget

_SIDE = FOLLOWED_MAP_CELLS
_LONGEST_STEP = 2.0  # in a chart's coordinates, like the next two
_SOLVED = 1e-5
_SAME = 1e-4
_MOVES = np.array([(0, 1), (0, -1), (1, 0), (-1, 0)])  # by row and column

Indices = NDArray[np.intp]


class _Sheets:
    """The equilibria of one face in each cell."""

    def __init__(self, chart: Chart, shares: Floats) -> None:
        self.chart, self._shares = chart, shares
        shape = (_SIDE**2, MOST_SHEETS_OF_A_FACE)
        self._points = np.full((*shape, chart.size), np.nan)
        self.counts = np.zeros(_SIDE**2, int)
        self.growing = np.full(shape, -1)
        self.stable_labels = np.full(shape, "", dtype=object)

    def spread(self, cell: int, guess: Floats, label: str) -> bool:
        """From one cell to wherever the sheet leads. Returns whether the guess led to a solution there."""
        cells, points = self._solutions(np.array([cell]), guess[None])
        has_started = bool(len(cells))
        while len(cells) and not budget.spent():
            cells, points = self._added(cells, points, label)
            places = np.array(np.divmod(cells, _SIDE)).T[:, None, :] + _MOVES
            origins, moves = np.nonzero(((places >= 0) & (places < _SIDE)).all(axis=2))
            cells, points = self._solutions(places[origins, moves] @ (_SIDE, 1), points[origins])
        return has_started

    def _with_shares(self, cells: Indices, points: Floats) -> Floats:
        return np.vstack([points.T, self._shares[:, cells]])

    def _solutions(self, cells: Indices, guesses: Floats) -> tuple[Indices, Floats]:
        """Those to which Newton's method leads."""
        points, is_solved = guesses.copy(), np.full(len(cells), self.chart.size == 0)
        active = np.flatnonzero(~is_solved)
        for _ in range(2 * MOST_BRANCH_CORRECTIONS):
            if not len(active):
                break
            at = self._with_shares(cells[active], points[active])
            residuals, slopes = self.chart.equations(at, in_parameters=False)
            steps = solved(slopes, residuals[:, :, None])[:, :, 0]
            lengths = np.abs(steps).max(axis=1)
            points[active] -= steps / np.maximum(1, lengths / _LONGEST_STEP)[:, None]
            is_solved[active] = lengths < _SOLVED
            active = active[lengths >= _SOLVED]
        return cells[is_solved], points[is_solved]

    def _added(self, cells: Indices, points: Floats, label: str) -> tuple[Indices, Floats]:
        """Keeps those that are new, and returns them."""
        added, waiting = np.zeros(len(cells), bool), np.arange(len(cells))
        slots = np.zeros(len(cells), int)
        while len(waiting):
            own = cells[waiting]
            is_near = (np.abs(self._points[own] - points[waiting, None]) < _SAME).all(axis=2)
            is_known = (is_near & (np.arange(MOST_SHEETS_OF_A_FACE) < self.counts[own, None])).any(axis=1)
            waiting = waiting[~is_known & (self.counts[own] < MOST_SHEETS_OF_A_FACE)]
            # One to a cell at a time, since two that are waiting may be the same.
            first = waiting[np.unique(cells[waiting], return_index=True)[1]]
            slots[first], added[first] = self.counts[cells[first]], True
            self._points[cells[first], slots[first]] = points[first]
            self.counts[cells[first]] += 1
        cells, points, slots = cells[added], points[added], slots[added]
        if len(cells):
            spectra = self.chart.spectra(self._with_shares(cells, points))
            self.growing[cells, slots] = spectra.growing
            self.stable_labels[cells[spectra.are_stable], slots[spectra.are_stable]] = label
        return cells, points


def followed_map(starts: Starts) -> StabilityMap:
    with np.errstate(all="ignore"):
        plane = _Plane(starts)
        plane.explore()
        return plane.map()


class _Plane:
    def __init__(self, starts: Starts) -> None:
        self.starts = starts
        self.axes = cell_shares(_SIDE)
        self.shares = np.array([axis.ravel() for axis in np.meshgrid(*self.axes)])
        self.sheets: dict[frozenset[str], _Sheets] = {}
        self.sampled: list[int] = []
        self.has_lost_a_start = False

    def explore(self) -> None:
        places = ((np.arange(FIRST_SAMPLES_OF_A_PLANE) + 0.5) / FIRST_SAMPLES_OF_A_PLANE * _SIDE).astype(int)
        cells = [int(row * _SIDE + column) for row, column in product(places, repeat=2)]
        for cell, sample in zip(cells, [self._sample(cell) for cell in cells], strict=True):
            self._spread(cell, sample)
        while self.starts.may_sample and not budget.spent():
            unsampled = self._unsampled()
            if unsampled is None:
                return
            self._spread(unsampled, self._sample(unsampled))

    def _sample(self, cell: int) -> Sample:
        self.sampled.append(cell)
        return self.starts.sample(self.shares[:, cell].tolist(), within=100 * SWEEP_RESOLUTION)

    def _spread(self, cell: int, sample: Sample) -> None:
        for state in sorted(sample.states, key=lambda state: len(state.support)):
            chart = self.starts.chart_of(state)
            if chart is None:
                self.has_lost_a_start = True
                continue
            if state.support not in self.sheets:
                self.sheets[state.support] = _Sheets(chart, self.shares)
            at = chart.coordinates(state, sample.shares)
            label = self.starts.label(state.support, chart.values(at[:, None])[:, 0])
            self.has_lost_a_start |= not self.sheets[state.support].spread(cell, at[: chart.size], label)

    def _unsampled(self) -> int | None:
        """A cell amid the commonest sort that has had no sample."""
        if not self.sheets:
            return None
        counts = np.hstack([np.sort(sheets.growing, axis=1) for sheets in self.sheets.values()]).astype(np.int8)
        sorts: dict[bytes, list[int]] = defaultdict(list)
        for cell, row in enumerate(counts):
            sorts[row.tobytes()].append(cell)
        for cell in self.sampled:
            sorts.pop(counts[cell].tobytes(), None)
        cells = max(sorts.values(), key=len, default=[])
        return cells[len(cells) // 2] if cells else None

    def map(self) -> StabilityMap:
        model, field = self.starts.model, self.starts.field
        stable: list[list[str]] = [[] for _ in range(_SIDE**2)]
        for sheets in self.sheets.values():
            for cell, slot in zip(*np.nonzero(sheets.stable_labels != ""), strict=True):
                stable[cell].append(sheets.stable_labels[cell, slot])
        ordered = {labels: tuple(self.starts.in_order(labels)) for labels in set(map(tuple, stable))}
        outcomes = sorted(set(ordered.values()))
        cells = np.array([outcomes.index(ordered[tuple(labels)]) for labels in stable])
        return StabilityMap(
            parameters=model.parameters,
            axes=tuple(field.lows + field.widths * np.array(self.axes)),
            outcomes=tuple(outcomes),
            cells=cells.reshape(_SIDE, _SIDE),
            at_fixed_totals=bool(model.totals),
            has_families=self.starts.has_families,
            continuation=self.starts.continuation(is_lost=self.has_lost_a_start),
        )
