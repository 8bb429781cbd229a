"""Systems in small whole numbers, screened in floating point. Whatever is picked from them is checked exactly."""

from collections.abc import Iterable
from fractions import Fraction
from hashlib import shake_128

import numpy as np

from derive.algebra.arrays import Floats, Mask
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.limits import LARGEST_TRIAL_PARAMETER, LEAST_GROWTH_PER_RADIAN, MOST_SYSTEMS_SCREENED, TRIAL_SYSTEMS
from derive.logic.batches import Columns, computed_heights
from derive.logic.conditions import Condition, all_of, conjuncts, symbols_of
from derive.logic.region import Region
from derive.model.ode_model import OdeModel

_DRAWN = np.array([1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 5], dtype=float)  # each as often as it is listed
_STEPS = (-3, -2, -1, 1, 2)
_ROUNDING = 1e-9


def _drawn(names: Iterable[str]) -> dict[str, Floats]:
    noise = {name: shake_128(f"{name} trial".encode()).digest(TRIAL_SYSTEMS) for name in names}
    return {name: _DRAWN[np.frombuffer(digest, dtype=np.uint8) % len(_DRAWN)] for name, digest in noise.items()}


def _whole_parameters(model: OdeModel, region: Region) -> Floats:
    """A row for each draw of the region's free symbols at which every parameter is a small positive whole number."""
    batch = Columns.naming(_drawn(region.free), region.solved)
    rows = np.column_stack([batch[name] for name in model.parameters])
    with np.errstate(all="ignore"):
        whole = np.round(rows)
        is_small = (np.abs(rows - whole) < _ROUNDING) & (whole >= 1) & (whole <= LARGEST_TRIAL_PARAMETER)
    chosen: Floats = whole[is_small.all(axis=1)]
    return chosen


class Trials:
    """A row of parameters for each system."""

    def __init__(self, model: OdeModel, rows: Floats) -> None:
        self.model = model
        self.rows = rows
        self._batches: dict[str, Columns] = {}
        self._heights: dict[str, Floats] = {}

    @staticmethod
    def drawn(model: OdeModel, regions: Iterable[Region]) -> "Trials":
        """In the region of an equilibrium the coordinates are drawn, so they are whole as well as the parameters."""
        rows = [_whole_parameters(model, region) for region in (Region(model.region.domain), *regions) if region.free]
        return Trials(model, np.concatenate(rows))

    def smallest(self, mask: Mask) -> "Trials":
        """Of the systems that the mask picks."""
        rows = self.rows[mask]
        return Trials(self.model, rows[np.argsort(rows.sum(axis=1), kind="stable")[:MOST_SYSTEMS_SCREENED]])

    def around(self, row: int) -> "Trials":
        """That system, and all that differ from it by a little in one or two parameters."""
        unit = np.eye(len(self.model.parameters))
        steps = np.concatenate([0 * unit[:1], *(size * unit for size in _STEPS)])
        first, second = np.triu_indices(len(steps))
        rows = self.rows[row] + steps[first] + steps[second]
        return Trials(self.model, rows[((rows >= 1) & (rows <= LARGEST_TRIAL_PARAMETER)).all(axis=1)])

    def _at(self, local: LocalAnalysis) -> Columns:
        label = local.equilibrium.label
        if label not in self._batches:
            columns = dict(zip(self.model.parameters, np.ascontiguousarray(self.rows.T), strict=True))
            self._batches[label] = Columns.naming(
                columns, {**local.equilibrium.point, **local.stability.criterion.named}
            )
        return self._batches[label]

    def meeting(self, condition: Condition, local: LocalAnalysis) -> Mask:
        """Where it seems to hold at an explicit equilibrium. Its parts in any other symbols are passed over."""
        batch = self._at(local)
        known = {*self.model.parameters, *batch.region.named}
        parts = (part for part in conjuncts(condition) if symbols_of(part) <= known)
        return batch.where(all_of(self.model.region.hypotheses, *parts))

    def heights(self, local: LocalAnalysis) -> Floats:
        """How awkward the coordinates are to read."""
        label, batch = local.equilibrium.label, self._at(local)
        if label not in self._heights:
            sizes = (np.nan_to_num(np.abs(batch[x]), posinf=0) for x, value in local.equilibrium.point.items() if value)
            self._heights[label] = sum(map(computed_heights, sizes), start=np.zeros(len(self.rows)))
        return self._heights[label]

    def are_slow(self, local: LocalAnalysis) -> Mask:
        """Whether solutions turn many times before they show if the equilibrium is stable."""
        batch = self._at(local)
        entries = [[batch.values(entry) for entry in row] for row in local.spectrum.jacobian]
        eigenvalues = np.linalg.eigvals(np.nan_to_num(np.moveaxis(np.array(entries), 2, 0), posinf=0, neginf=0))
        leading = np.take_along_axis(eigenvalues, eigenvalues.real.argmax(axis=1)[:, None], axis=1)[:, 0]
        slow: Mask = np.abs(leading.real) < LEAST_GROWTH_PER_RADIAN * np.abs(leading.imag)
        return slow

    def values(self, row: int) -> dict[str, Fraction]:
        return {name: Fraction(int(value)) for name, value in zip(self.model.parameters, self.rows[row], strict=True)}
