"""What happens at a threshold of a followed sweep, read from how the branches meet there."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from math import floor, log10

import numpy as np

from derive.algebra.algebraic import Values
from derive.algebra.arrays import Floats
from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import ZERO, Ratio
from derive.algebra.solutions import Solution
from derive.analysis.bifurcation.changes import Branching, Change, Departure, Kind
from derive.analysis.bifurcation.direction import Direction, criticality_at
from derive.analysis.bifurcation.followed.certifying import FREQUENCY, certified_event
from derive.analysis.bifurcation.followed.curves import Fate
from derive.analysis.bifurcation.followed.events import Event, Happening
from derive.analysis.bifurcation.sotomayor import Bifurcation
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.limits import SWEEP_RESOLUTION

_MEETING = 0.01  # how near two branches come, beside the largest value of each variable on them
_WHOLE = 0.05  # how near an order of contact is to a whole number
_CERTIFIED_DIGITS = 12
_ON_THE_AXIS = (Happening.FOLD, Happening.HOPF, Happening.CROSSING)
_PLAIN_KINDS: dict[Happening | Fate, Kind] = {
    Happening.FOLD: Bifurcation.FOLD,
    Happening.HOPF: Bifurcation.HOPF,
    Happening.TURN: Bifurcation.PITCHFORK,
    Happening.CROSSING: Bifurcation.DEGENERATE,  # unless another branch is found there
    Fate.VANISHES: Departure.BOUNDARY,  # likewise
    Fate.ESCAPES: Departure.INFINITY,
    Fate.LOST: Departure.LOST,
}


def located_value(events: Sequence[Event]) -> Fraction:
    """Of the parameter, to the resolution of the sweep. Bisection places it better than the end of a branch does."""
    best = min(events, key=lambda event: isinstance(event.what, Fate))
    places = -floor(log10(SWEEP_RESOLUTION * best.chart.field.widths[0, 0]))
    return round(Fraction(best.values[-1]), places)


def change_of(events: Sequence[Event], escaping: Sequence[str]) -> Change:
    """The events are at one value of the parameter."""
    kinds = {_PLAIN_KINDS[event.what] for event in events}
    branchings: list[Branching] = []
    proved: list[Values] = []
    for event in sorted(events, key=lambda event: not event.changes_stability):
        is_wanted = event.what is Happening.HOPF or (event.what in _ON_THE_AXIS and not proved)
        values = certified_event(event) if is_wanted else None
        proved += [] if values is None else [values]
        if event.what is Happening.HOPF:
            branchings.append(_hopf(event, values))
        elif event.what is Happening.CROSSING:
            branchings += _meetings(event, [other for other in events if other is not event and _meet(event, other)])

    kinds.update(branching.kind for branching in branchings)
    for vague in (Departure.BOUNDARY, Bifurcation.DEGENERATE, Departure.LOST):
        if len(kinds - {Departure.INFINITY, Departure.LOST} | {vague}) > 1:
            kinds.discard(vague)
    value = located_value(events)
    if proved:
        (parameter,) = events[0].chart.field.model.parameters
        value = Fraction(f"{float(proved[0][parameter]):.{_CERTIFIED_DIGITS}g}")
    ordered = tuple(kind for kind in (*Bifurcation, *Departure) if kind in kinds)
    return Change(value, ordered, tuple(dict.fromkeys(escaping)), tuple(branchings), is_proved=bool(proved))


def _meet(first: Event, second: Event) -> bool:
    sizes: Floats = np.max([np.abs(piece.values).max(axis=1) for piece in (*first.pieces, *second.pieces)], axis=0)
    return bool((np.abs(first.values - second.values) <= _MEETING * sizes).all())


def _meetings(crossing: Event, others: Sequence[Event]) -> Iterator[Branching]:
    """Where a real eigenvalue crosses on one branch, and these others are at the same point.

    What branches off is stable within the centre manifold if it has no more growing modes than either side of that.
    """
    model = crossing.chart.field.model
    fewest = min(piece.growing for piece in crossing.pieces)
    for other in others:
        kind, is_soft = _kind_of_meeting(other), other.pieces[0].growing <= fewest
        infected = {*model.infected}
        is_invaded = infected.isdisjoint(crossing.chart.support) and not infected.isdisjoint(other.chart.support)
        direction = None
        if kind is Bifurcation.PITCHFORK:
            direction = Direction.SUPERCRITICAL if is_soft else Direction.SUBCRITICAL
        elif kind is Bifurcation.TRANSCRITICAL and is_invaded and crossing.changes_stability:
            direction = Direction.FORWARD if is_soft else Direction.BACKWARD
        if kind:
            yield Branching(kind, _on_face(crossing), _in_floats(crossing), direction)


def _kind_of_meeting(other: Event) -> Bifurcation | None:
    if other.what is Happening.TURN:
        return Bifurcation.PITCHFORK
    if other.what is Happening.CROSSING:
        return Bifurcation.TRANSCRITICAL
    if other.what is not Fate.VANISHES:
        return None
    order = np.round(other.order)
    if order >= 2 and abs(other.order - order) < _WHOLE:
        return Bifurcation.PITCHFORK if order == 2 else Bifurcation.DEGENERATE
    return Bifurcation.TRANSCRITICAL


def _hopf(event: Event, proved: Values | None) -> Branching:
    """Its direction is given only where intervals prove it."""
    equilibrium, direction = _on_face(event), None
    if proved is not None:
        with suppress(ZeroDivisionError, TooLarge):
            direction = criticality_at(event.chart.field.model, equilibrium, proved, Ratio.symbol(FREQUENCY) ** 2)
    return Branching(Bifurcation.HOPF, equilibrium, _in_floats(event), direction)


def _on_face(event: Event) -> Equilibrium:
    """With each coordinate standing for itself."""
    model, face = event.chart.field.model, event.chart.face
    point = {x: ZERO if x in face.absent else Ratio.symbol(x) for x in model.coordinates}
    return Equilibrium("", tuple(x for x in model.variables if x in event.chart.support), Solution(point))


def _in_floats(event: Event) -> Values:
    model = event.chart.field.model
    return dict(zip((*model.coordinates, *model.parameters), map(Fraction, event.values.tolist()), strict=True))
