"""One parameter swept by continuation.

Branches start at the certified equilibria of a few samples. Their events cut the span into ranges, and each range is
sampled in turn: a branch that is born at an event shows itself there, and is followed too.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

import numpy as np

from derive.analysis.bifurcation.diagrams import Arc, Diagram, along_arc
from derive.analysis.bifurcation.followed.curves import Curve, Fate, curve_through
from derive.analysis.bifurcation.followed.events import Event, Piece, events_of, pieces_of
from derive.analysis.bifurcation.followed.naming import change_of, located_value
from derive.analysis.bifurcation.followed.starts import Sample, Starts
from derive.analysis.bifurcation.regimes import Range, Regimes
from derive.analysis.numerical.certified.effort import Effort
from derive.limits import FIRST_SAMPLES_OF_A_LINE, MOST_STEPS_OF_A_SWEEP, SWEEP_RESOLUTION

_APART = 10 * SWEEP_RESOLUTION  # nearer events are at one threshold
_OFF_CENTRE = 0.4637  # so that a sample is not at a round number, where something special may happen
_NEAREST_SAMPLE = 1e-3  # to the example's own value, as a share of the span


def followed_diagram(starts: Starts) -> Diagram:
    with np.errstate(all="ignore"):
        line = _Line(starts)
        line.explore()
        return line.diagram()


class _Line:
    def __init__(self, starts: Starts) -> None:
        self.starts = starts
        self.effort = Effort(MOST_STEPS_OF_A_SWEEP)
        self.curves: list[Curve] = []
        self.pieces: list[tuple[Piece, str]] = []  # with their labels
        self.events: list[Event] = []
        self.has_lost_a_start = False

    def explore(self) -> None:
        starts = self.starts
        ((low, high),) = starts.spans
        shares = [(i + _OFF_CENTRE) / FIRST_SAMPLES_OF_A_LINE for i in range(FIRST_SAMPLES_OF_A_LINE)]
        own = float((starts.example.values.get(starts.model.parameters[0], low) - low) / (high - low))
        own *= 1 - _NEAREST_SAMPLE
        for share in [*shares, own] if _APART < own < 1 else shares:
            starts.sample([share], within=share * _NEAREST_SAMPLE / 10)
        for sample in starts.samples:
            self._follow(sample)
        while starts.may_sample and not self.effort.is_spent:
            unsampled = [(start, end) for start, end in self._ranges() if self._sample_in(start, end) is None]
            if not unsampled:
                return
            start, end = max(unsampled, key=lambda ends: ends[1] - ends[0])
            self._follow(starts.sample([start + _OFF_CENTRE * (end - start)], within=(end - start) / 100))

    def _follow(self, sample: Sample) -> None:
        for state in sorted(sample.states, key=lambda state: len(state.support)):
            chart = self.starts.chart_of(state)
            if chart is None:
                self.has_lost_a_start = True
                continue
            at = chart.coordinates(state, sample.shares)
            if any(curve.chart is chart and curve.holds(at) for curve in self.curves):
                continue
            curve = curve_through(chart, at, self.effort)
            pieces = pieces_of(curve) if curve else []
            if curve is None or not pieces:
                self.has_lost_a_start = True
                continue
            self.curves.append(curve)
            self.events += events_of(curve, pieces)
            self.pieces += [(piece, self._label(piece)) for piece in pieces]

    def _label(self, piece: Piece) -> str:
        values = piece.values
        middle = np.argmin(np.abs(values[-1] - values[-1, [0, -1]].mean()))
        return self.starts.label(piece.chart.support, values[:, middle])

    def _cuts(self) -> list[list[Event]]:
        """The events at each threshold, from the lowest."""
        cuts: list[list[Event]] = []
        for event in sorted(self.events, key=lambda event: event.point.share):
            if not _APART < event.point.share < 1 - _APART:
                continue
            if cuts and event.point.share - cuts[-1][-1].point.share < _APART:
                cuts[-1].append(event)
            else:
                cuts.append([event])
        return cuts

    def _ranges(self) -> list[tuple[float, float]]:
        cuts = self._cuts()
        starts, ends = [0.0, *(cut[-1].point.share for cut in cuts)], [*(cut[0].point.share for cut in cuts), 1.0]
        return list(zip(starts, ends, strict=True))

    def _sample_in(self, start: float, end: float) -> Sample | None:
        inside = (s for s in self.starts.samples if start + SWEEP_RESOLUTION < s.shares[0] < end - SWEEP_RESOLUTION)
        return next(inside, None)

    def _signature(self, start: float, end: float) -> tuple[tuple[str, str], ...]:
        """From the range's sample, which is proved, on each face where the branches are no more than its states."""
        sample = self._sample_in(start, end)
        share = sample.shares[0] if sample else (start + end) / 2
        crossing = [(piece, label) for piece, label in self.pieces if piece.shares[0] < share < piece.shares[1]]
        states = sample.states if sample else ()
        parameter = self.starts.field.lows[0] + self.starts.field.widths[0] * share
        found: list[tuple[str, str]] = []
        for support in dict.fromkeys((*(piece.chart.support for piece, _ in crossing), *(s.support for s in states))):
            followed = [(label, piece.stability) for piece, label in crossing if piece.chart.support == support]
            proved = [state for state in states if state.support == support]
            if len(proved) < len(followed) or (followed and any(state.stability == "undecided" for state in proved)):
                found += followed
            else:
                found += [(self.starts.label(support, np.append(s.floats, parameter)), s.stability) for s in proved]
        labels = self.starts.in_order({label for label, _ in found})
        return tuple(sorted(found, key=lambda member: (labels.index(member[0]), member[1])))

    def diagram(self) -> Diagram:
        model = self.starts.model
        ((low, high),) = self.starts.spans
        cuts, signatures = self._cuts(), [self._signature(start, end) for start, end in self._ranges()]
        values: list[Fraction] = []
        changes = []
        for events, (before, after) in zip(cuts, pairwise(signatures), strict=True):
            values.append(located_value(events))
            if before != after or any(event.changes_stability for event in events):
                changes.append(change_of(events, list(self._escaping(events))))
                assert isinstance(changes[-1].value, Fraction)
                values[-1] = changes[-1].value
        ends = pairwise((low, *values, high))
        ranges = tuple(Range(start, end, signature) for (start, end), signature in zip(ends, signatures, strict=True))
        regimes = Regimes(model.parameters[0], ranges, tuple(changes), self.starts.has_families, model)
        is_lost = self.has_lost_a_start or any(event.what is Fate.LOST for cut in cuts for event in cut)
        return Diagram(
            regimes, tuple(self._arcs()), bool(model.totals), continuation=self.starts.continuation(is_lost=is_lost)
        )

    def _escaping(self, events: Sequence[Event]) -> Iterator[str]:
        last = [event.pieces[0] for event in events if event.what is Fate.ESCAPES]
        return (label for piece, label in self.pieces if any(piece is other for other in last))

    def _arcs(self) -> Iterator[Arc]:
        labels = self.starts.in_order({label for _, label in self.pieces})
        for piece, label in sorted(self.pieces, key=lambda each: labels.index(each[1])):
            *variables, parameter = piece.values
            samples = along_arc(parameter[0], parameter[-1])
            values = np.array([np.interp(samples, parameter, row) for row in variables])
            yield Arc(label, stable=piece.stability == "stable", parameter=samples, values=values)
