"""Points that samples miss, on equations or in thin parts of a region, proposed by the Gauss-Newton method.

Many samples move at once. A symbol of one sign moves in its logarithm, and so keeps that sign.
"""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

import numpy as np

from derive.algebra.algebraic import Point
from derive.algebra.arrays import Floats
from derive.limits import DESCENT_BATCHES, DESCENT_POINTS_CHECKED, DESCENT_STARTS, DESCENT_STEPS
from derive.logic.batches import Batch, Columns
from derive.logic.conditions import NON_NEGATIVE, NON_POSITIVE, NON_ZERO, VANISHING, Atom, Signs, all_of, required_atoms
from derive.logic.elementary.witnesses import is_parameter, most_rational, point_from
from derive.logic.region import Region
from derive.runtime import budget

_NUDGE = 1e-7  # for difference quotients
_DAMPING = 1e-14
_LONGEST_STEP = 1.5
# By how much an inequality is to hold, relative to its terms. The points take these in turn, and they shrink.
_FIRST_MARGINS = (0.1, 0.01, 0.001)
_SHRINKING = 0.75
_SETTLED = 1e-11


def point_by_descent(region: Region) -> Point | None:
    return most_rational(_points(region)) if region.free else None


def _points(region: Region) -> Iterator[Point | None]:
    for moved in _attempts(region):
        for row in moved.smallest_first(moved.inside())[:DESCENT_POINTS_CHECKED]:
            values = {name: float(moved[name][row]) for name in region.free}
            if all(map(np.isfinite, values.values())):
                yield point_from(region, {name: Fraction(value) for name, value in values.items()})
        if budget.spent():
            break


def _attempts(region: Region) -> Iterator[Batch]:
    """First the coordinates alone move, which leaves the parameters small. The inequalities pull last."""
    hypotheses = [part for part in required_atoms(region.rest) if part.signs != NON_ZERO]
    equations = [part for part in hypotheses if part.signs == VANISHING]
    names = list(region.free)
    coordinates = [name for name in names if not is_parameter(name)]
    starts = _starts(region, [part for part in hypotheses if part not in equations])
    if 0 < len(equations) <= len(coordinates) < len(names):
        yield Columns(region, _descended(region, starts, coordinates, equations))
    if equations:
        yield Columns(region, _descended(region, starts, names, equations))
    if len(hypotheses) > len(equations):
        pulled = _descended(region, starts, names, hypotheses)
        yield Columns(region, _descended(region, pulled, names, equations) if equations else pulled)


def _starts(region: Region, inequalities: Sequence[Atom]) -> dict[str, Floats]:
    """Samples of several sizes, and first those that meet the inequalities."""
    pieces: dict[str, list[Floats]] = {name: [] for name in region.free}
    for index in DESCENT_BATCHES:
        batch = Batch.of(region, index)
        rows = np.argsort(~batch.where(all_of(*inequalities)), kind="stable")[:DESCENT_STARTS]
        for name, columns in pieces.items():
            columns.append(batch[name][rows])
    return {name: np.concatenate(columns) for name, columns in pieces.items()}


def _stepped(values: Floats, steps: Floats, signs: Signs) -> Floats:
    if signs <= NON_NEGATIVE or signs <= NON_POSITIVE:
        return values * np.exp(steps)
    return values + steps * np.hypot(1, values)


def _descended(
    region: Region, starts: Mapping[str, Floats], moving: Sequence[str], hypotheses: Sequence[Atom]
) -> dict[str, Floats]:
    """Each step is the shortest that would meet the hypotheses if they were linear."""
    columns = dict(starts)
    margins = np.resize(_FIRST_MARGINS, len(columns[moving[0]]))
    with np.errstate(all="ignore"):
        for count in range(DESCENT_STEPS):
            misses, slopes = _linearised(region, columns, moving, hypotheses, margins * _SHRINKING**count)
            if np.abs(misses).max() < _SETTLED:
                break
            normal = slopes @ slopes.transpose(0, 2, 1) + _DAMPING * np.eye(len(hypotheses))
            steps = -(slopes.transpose(0, 2, 1) @ np.linalg.solve(normal, misses[:, :, None]))[:, :, 0]
            steps /= np.maximum(1, np.abs(steps).max(axis=1, keepdims=True) / _LONGEST_STEP)
            for name, step in zip(moving, steps.T, strict=True):
                columns[name] = _stepped(columns[name], step, region.free[name])
    return columns


def _linearised(
    region: Region, columns: Mapping[str, Floats], moving: Sequence[str], hypotheses: Sequence[Atom], margin: Floats
) -> tuple[Floats, Floats]:
    """By how much each point misses each hypothesis, and the slopes of that, scaled to length 1.

    Both are zero where a hypothesis is met or undefined.
    """
    layers = len(moving) + 1
    stacked = {name: np.tile(column, (layers, 1)) for name, column in columns.items()}
    for i, name in enumerate(moving, start=1):
        stacked[name][i] = _stepped(columns[name], np.full_like(columns[name], _NUDGE), region.free[name])
    batch = Columns(region, {name: column.ravel() for name, column in stacked.items()})

    misses, slopes = [], []
    for hypothesis in hypotheses:
        values, sizes = (part.reshape(layers, -1) for part in batch.evaluated(hypothesis.polynomial))
        side = sum(hypothesis.signs)
        miss = values[0] - side * margin * sizes[0]
        slope = (values[1:] - values[0]) / _NUDGE
        length = np.linalg.norm(slope, axis=0)
        pulls = np.isfinite(miss / length) & np.isfinite(length)
        if side:
            pulls &= side * values[0] < margin * sizes[0] / 2
        misses.append(np.where(pulls, miss / length, 0))
        slopes.append(np.where(pulls, slope / length, 0))
    return np.array(misses).T, np.array(slopes).transpose(2, 0, 1)
