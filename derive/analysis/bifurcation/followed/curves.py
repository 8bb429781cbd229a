"""One branch of equilibria, followed by pseudo-arclength continuation (Keller 1977).

Each step goes along the tangent, and Newton's method returns to the branch across it. The parameter is one more
unknown, so a fold is a point like any other.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from derive.algebra.arrays import Floats
from derive.analysis.bifurcation.followed.charts import Chart, solved
from derive.analysis.numerical.certified.effort import Effort
from derive.limits import MOST_BRANCH_CORRECTIONS, MOST_BRANCH_STEPS, SWEEP_RESOLUTION

_WIDEST_STRIDE = 0.02  # of the span
_FINEST_RISE = 0.05  # of a coordinate, where the branch is about as large as its starts
_SHORTEST_STEP = 1e-9
_STRAIGHT = 0.985  # the cosine of the angle between neighbouring tangents
_SOLVED = 1e-8  # the last correction
_SAME = 1e-5
_LOCATED = 1e-9  # of the span
_SHORT_TAIL, _LONG_TAIL = 2.0, 4.0  # how far the coordinates go while the parameter stays


@dataclass(frozen=True)
class Point:
    at: Floats  # in the chart, with the share of the span last
    tangent: Floats
    eigenvalues: NDArray[np.complex128]
    growing: int  # how many of them are right of the axis
    is_stable: bool

    @property
    def share(self) -> float:
        return float(self.at[-1])

    @property
    def character(self) -> tuple[int, bool]:
        """What stays the same between bifurcations."""
        return self.growing, bool(self.tangent[-1] > 0)

    def reversed(self) -> "Point":
        return Point(self.at, -self.tangent, self.eigenvalues, self.growing, self.is_stable)


class Fate(Enum):
    LEAVES_SPAN = auto()
    CLOSES = auto()
    VANISHES = auto()  # a variable tends to zero, and the parameter to a limit
    ESCAPES = auto()  # to infinity
    LOST = auto()


@dataclass(frozen=True)
class End:
    fate: Fate
    point: Point
    order: float = 0  # where it vanishes, the parameter's distance from its limit is this power of a variable


@dataclass(frozen=True)
class Curve:
    chart: Chart
    points: Sequence[Point]  # neighbours differ in character only where they are very close
    ends: tuple[End, End]

    def holds(self, at: Floats) -> bool:
        return any(_passes(self.chart, first, second, at) for first, second in pairwise(self.points))


def curve_through(chart: Chart, start: Floats, effort: Effort) -> Curve | None:
    """In both directions. None if the start is singular in floating point."""
    first = _corrected(chart, start, np.eye(len(start))[-1])
    if first is None:
        return None
    onwards, last_end = _followed(chart, first, effort)
    if last_end.fate is Fate.CLOSES:
        return Curve(chart, onwards, (last_end, last_end))
    backwards, first_end = _followed(chart, first.reversed(), effort)
    return Curve(chart, [*(point.reversed() for point in backwards[:0:-1]), *onwards], (first_end, last_end))


def _corrected(chart: Chart, guess: Floats, heading: Floats) -> Point | None:
    """By Newton's method, across the heading."""
    at, sides = guess, np.zeros((1, len(guess), 2))
    sides[0, -1, 1] = 1
    for _ in range(MOST_BRANCH_CORRECTIONS):
        residuals, slopes = chart.equations(at[:, None])
        sides[0, :-1, 0] = -residuals[0]
        change, tangent = solved(np.vstack([slopes[0], heading])[None], sides)[0].T
        if not np.abs(change).max() < 1:
            return None
        at = at + change
        if np.abs(change).max() < _SOLVED:
            spectra = chart.spectra(at[:, None])
            if not np.isfinite(spectra.eigenvalues).all():
                return None
            unit = tangent / np.linalg.norm(tangent)
            return Point(at, unit, spectra.eigenvalues[0], int(spectra.growing[0]), bool(spectra.are_stable[0]))
    return None


def _followed(chart: Chart, start: Point, effort: Effort) -> tuple[list[Point], End]:
    points, step = [start], _WIDEST_STRIDE
    for _ in range(MOST_BRANCH_STEPS):
        last = points[-1]
        if not SWEEP_RESOLUTION < last.share < 1 - SWEEP_RESOLUTION:
            return points, End(Fate.LEAVES_SPAN, last)
        if step < _SHORTEST_STEP or effort.is_spent or np.abs(last.at - _tail(points).at).max() > _LONG_TAIL:
            break
        effort.spend(1)
        step = min(step, _longest_step(last))
        guess = last.at + step * last.tangent
        found = _corrected(chart, guess, last.tangent)
        if found is None or found.tangent @ last.tangent < _STRAIGHT or np.linalg.norm(found.at - guess) > step / 5:
            step /= 2
        elif len(points) > 2 and _passes(chart, last, found, start.at):
            return [*points, *_up_to(chart, last, start, effort)], End(Fate.CLOSES, start)
        else:
            points += _up_to(chart, last, found, effort)
            step *= 1.5
    return points, _end(chart, _tail(points), points[-1])


def _longest_step(point: Point) -> float:
    """Short where a figure shows the branch, and ever shorter towards the ends of the span, which it never passes."""
    distances = np.abs(point.at[:-1])
    rises = np.minimum(_FINEST_RISE * np.cosh(distances), np.maximum(0.5, distances / 20))
    stride = min(_WIDEST_STRIDE, point.share / 2, (1 - point.share) / 2)
    return float((np.append(rises, stride) / np.abs(point.tangent)).min())


def _up_to(chart: Chart, first: Point, second: Point, effort: Effort) -> Iterator[Point]:
    """The second, after the points that bisection gives about each change of character between the two."""
    if first.character != second.character and abs(first.share - second.share) > _LOCATED and not effort.is_spent:
        effort.spend(1)
        chord = second.at - first.at
        length = np.linalg.norm(chord)
        middle = _corrected(chart, first.at + chord / 2, chord / length)
        if middle is not None and np.linalg.norm(middle.at - first.at) < 0.75 * length:
            yield from _up_to(chart, first, middle, effort)
            yield from _up_to(chart, middle, second, effort)
            return
    yield second


def _passes(chart: Chart, first: Point, second: Point, at: Floats) -> bool:
    """Whether the branch goes through a solution on its way between two neighbours."""
    chord, offset = second.at - first.at, at - first.at
    length = np.linalg.norm(chord)
    if not (-_SHORTEST_STEP <= offset @ chord / length <= length and np.linalg.norm(offset) < 1.5 * length + _SAME):
        return False
    found = _corrected(chart, first.at + chord * (offset @ chord) / length**2, chord / length)
    return found is not None and bool(np.abs(found.at - at).max() < _SAME)


def _tail(points: Sequence[Point]) -> Point:
    """The earliest point since which the parameter has stayed where it is."""
    index = len(points) - 1
    while index and abs(points[index - 1].share - points[-1].share) < SWEEP_RESOLUTION:
        index -= 1
    return points[index]


def _end(chart: Chart, tail: Point, last: Point) -> End:
    is_positive = chart.is_positive[:, 0]
    growth = np.where(is_positive, (last.at - tail.at)[:-1], (np.abs(last.at) - np.abs(tail.at))[:-1])
    reach = np.abs(growth).max(initial=0)
    if reach < _SHORT_TAIL:
        return End(Fate.LOST, last)
    if growth.max() > reach / 10:
        return End(Fate.ESCAPES, last)
    slowest = -growth[growth < -reach / 10].max()
    return End(Fate.VANISHES, last, order=float(np.log(np.abs(tail.tangent[-1] / last.tangent[-1])) / slowest))
