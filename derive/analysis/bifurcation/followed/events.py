"""A followed branch, cut into pieces at the places where it turns or an eigenvalue crosses the imaginary axis."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import groupby, pairwise

import numpy as np

from derive.algebra.arrays import Floats
from derive.analysis.bifurcation.followed.charts import Chart
from derive.analysis.bifurcation.followed.curves import Curve, Fate, Point
from derive.analysis.numerical.states import Stability
from derive.limits import SWEEP_RESOLUTION

_REAL = 1e-6  # an imaginary part, beside the largest eigenvalue


@dataclass(frozen=True)
class Piece:
    """Along it the parameter moves one way, and as many eigenvalues are right of the axis."""

    chart: Chart
    points: tuple[Point, ...]

    @property
    def growing(self) -> int:
        return self.points[0].growing

    @property
    def stability(self) -> Stability:
        if self.growing:
            return "unstable"
        return "stable" if any(point.is_stable for point in self.points) else "marginal"

    @property
    def shares(self) -> tuple[float, float]:
        first, last = self.points[0].share, self.points[-1].share
        return min(first, last), max(first, last)

    @property
    def values(self) -> Floats:
        """A row for each variable and then the parameter, which rises along it."""
        rising = sorted(self.points, key=lambda point: point.share)
        return self.chart.values(np.array([point.at for point in rising]).T)


class Happening(Enum):
    FOLD = auto()  # it turns, and a real eigenvalue crosses
    TURN = auto()  # it turns, and none crosses, as on the side branch of a pitchfork
    CROSSING = auto()  # a real eigenvalue crosses, and it goes on
    HOPF = auto()


@dataclass(frozen=True)
class Event:
    what: Happening | Fate
    point: Point
    pieces: tuple[Piece, ...]  # one on each side, or the last one at an end
    order: float = 0  # of an end at which it vanishes

    @property
    def chart(self) -> Chart:
        return self.pieces[0].chart

    @property
    def values(self) -> Floats:
        """Every variable, and then the parameter."""
        return self.chart.values(self.point.at[:, None])[:, 0]

    @property
    def changes_stability(self) -> bool:
        return len({piece.stability == "stable" for piece in self.pieces}) > 1

    @property
    def frequency(self) -> float:
        return _frequency(self.point)


def pieces_of(curve: Curve) -> list[Piece]:
    """Without those too short to tell from rounding errors."""
    runs = [list(run) for _, run in groupby(curve.points, key=lambda point: point.character)]
    points = [point for run in runs if abs(run[0].share - run[-1].share) > SWEEP_RESOLUTION for point in run]
    return [Piece(curve.chart, tuple(run)) for _, run in groupby(points, key=lambda point: point.character)]


def events_of(curve: Curve, pieces: Sequence[Piece]) -> Iterator[Event]:
    for before, after in pairwise(pieces):
        yield Event(_happening(before.points[-1], after.points[0]), before.points[-1], (before, after))
    for end, piece in zip(curve.ends, (*pieces[:1], *pieces[-1:]), strict=False):
        if end.fate not in (Fate.LEAVES_SPAN, Fate.CLOSES):
            yield Event(end.fate, end.point, (piece,), end.order)


def _happening(before: Point, after: Point) -> Happening:
    crossed = abs(after.growing - before.growing)
    if (before.tangent[-1] > 0) != (after.tangent[-1] > 0):
        return Happening.FOLD if crossed else Happening.TURN
    return Happening.HOPF if crossed % 2 == 0 and _frequency(before) else Happening.CROSSING


def _frequency(point: Point) -> float:
    """Of the eigenvalue nearest to the axis; zero if that is real."""
    nearest = point.eigenvalues[np.argmin(np.abs(point.eigenvalues.real))]
    is_real = abs(nearest.imag) < min(_REAL * np.abs(point.eigenvalues).max(), abs(nearest.real) / _REAL)
    return 0.0 if is_real else float(abs(nearest.imag))
