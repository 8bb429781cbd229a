"""What a computed orbit has come to: a rest, a cycle or a round of saddles. These are observations, not proofs."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from derive.algebra.arrays import Floats
from derive.analysis.numerical.integration import Path
from derive.analysis.numerical.states import State
from derive.limits import MOST_LOOPS_IN_A_CYCLE

SETTLED = 2e-3  # the distance from a state, relative to the scale of each variable
_AT_REST = 1e-6  # the movement in the second half of the time, relative to the whole movement
_CLOSED = 1e-5  # the gap after a period, relative to the size of the cycle
_SMALLEST_SWING = 1e-3  # of a cycle, relative to the variable
_PASSING = 1e-2  # the distance from a saddle, relative to the peak of each variable
_NEUTRAL = 1e-13  # a real part that is smaller, relative to its eigenvalue, is rounding error
_NOISE = 1e-7  # of the integration, relative to the variable


def point_of(state: State) -> Floats:
    return np.array(state.floats)


def _second_half(path: Path) -> slice:
    times = path.times
    return slice(int(np.searchsorted(times, times[-1] / 2, side="right")) - 1, None)


def state_reached(path: Path, states: Sequence[State]) -> State | None:
    """The stable state that the orbit ends beside, or else one that it has stayed beside for half of the time.

    The latter may be marginal. If it is unstable the orbit must be at rest, as on an invariant face.
    """
    values = path.values
    for state in states:
        point = point_of(state)
        distance = np.abs(values - point[:, None])
        is_beside = np.asarray((distance <= SETTLED * _scales(values, point, states)[:, None]).all(axis=0))
        if state.stability == "stable" and is_beside[-1]:
            return state
        if not is_beside[_second_half(path)].all():
            continue
        has_come_closer = (distance[:, -1] <= SETTLED * distance.max(axis=1) + _NOISE * np.abs(point)).all()
        if is_at_rest(path) or (state.stability == "marginal" and has_come_closer):
            return state
    return None


def _scales(values: Floats, point: Floats, states: Sequence[State]) -> Floats:
    """For each variable the least of its peak, its coordinate, and the gap to the coordinate of any other state."""
    gaps = np.abs([point, *(point_of(other) - point for other in states)])
    smallest = np.where(gaps > _NOISE * np.abs(point), gaps, np.inf).min(axis=0)
    scales: Floats = np.minimum(np.abs(values).max(axis=1), smallest)
    return scales


def is_at_rest(path: Path) -> bool:
    """Whether it has moved and has stopped. A population that is still growing has not, however small it is."""
    values, recent = path.values, _second_half(path)
    peaks, movement = np.abs(values).max(axis=1), np.ptp(values, axis=1)
    logarithms = path.coordinates[path.is_logarithmic]
    is_growing = (logarithms[:, -1] - logarithms[:, recent].min(axis=1) > _CLOSED).any()
    has_stopped = (np.ptp(values[:, recent], axis=1) <= _AT_REST * movement + _NOISE * peaks / 10).all()
    return bool((movement > _SMALLEST_SWING * peaks).any() and has_stopped and not is_growing)


def period_of(path: Path, states: Sequence[State]) -> float | None:
    """That of a cycle, if the orbit has twice come back to the same point of a Poincaré section after the same time."""
    recent = _second_half(path)
    times, coordinates = path.times[recent], path.coordinates[:, recent]
    values = path.plain(coordinates)
    sizes, swings = np.abs(values).max(axis=1), np.ptp(values, axis=1)
    is_dying = sizes < _NOISE * np.abs(path.plain(path.coordinates)).max(axis=1)
    relative_swings = np.where(is_dying, 0, swings / (sizes + 1e-300))
    lead = int(relative_swings.round(2).argmax())
    if relative_swings[lead] < _SMALLEST_SWING:
        return None
    level = values[lead].max() - swings[lead] / 2
    moments, returns = _returns(times, coordinates, lead, np.log(level) if path.is_logarithmic[lead] else level)
    allowed = np.where(is_dying, np.inf, _CLOSED * swings + _NOISE * sizes)
    for loops in range(1, min(MOST_LOOPS_IN_A_CYCLE, (len(moments) - 1) // 2) + 1):
        last_three = [-1 - 2 * loops, -1 - loops, -1]
        earlier, period = np.diff(moments[last_three])
        is_closed = (np.ptp(path.plain(returns[:, last_three]), axis=1) <= 2 * allowed).all()
        # A rare population may be invading, unseen but for its logarithm.
        gains = (returns[:, -1] - returns[:, -1 - loops])[path.is_logarithmic]
        if is_closed and abs(period - earlier) < 10 * _CLOSED * period and (gains < 10 * _CLOSED).all():
            return None if _has_slow_spiral(states, period) else float(period)
    return None


def _has_slow_spiral(states: Sequence[State], period: float) -> bool:
    """Whether some state draws orbits in, or sends them out, too slowly for a spiral to be told from a cycle."""
    eigenvalues = (z for state in states if state.stability != "marginal" for z in state.rates)
    turning = (z for z in eigenvalues if 0.5 < z.imag * period / (2 * np.pi) < 2)
    return any(_NEUTRAL * abs(z) < abs(z.real) < 10 * _CLOSED / period for z in turning)


def saddles_visited(path: Path, states: Sequence[State]) -> tuple[State, ...]:
    """The unstable states that the orbit keeps going round, if its stays there grow by more each time.

    So it goes near an attracting heteroclinic cycle, where the stays grow geometrically (May and Leonard 1975). On the
    way to a periodic orbit they level off.
    """
    saddles = [state for state in states if state.stability == "unstable"]
    times, values = path.times, path.values
    reach = _PASSING * np.abs(values).max(axis=1)
    beside = np.full(len(times), -1)
    for i, saddle in enumerate(saddles):
        beside[(np.abs(values - point_of(saddle)[:, None]) <= reach[:, None]).all(axis=0)] = i
    changes = np.flatnonzero(np.diff(beside)) + 1
    stays = [(int(beside[a]), times[b] - times[a]) for a, b in pairwise(changes) if beside[a] >= 0]
    visited, lengths = [i for i, _ in stays], np.array([length for _, length in stays])
    for count in range(1, (len(stays) - 1) // 2 + 1):
        recent, stayed = visited[-2 * count - 1 :], lengths[-2 * count - 1 :]
        if recent[count:] == recent[:-count]:
            gains = stayed[count:] - stayed[:-count]
            if (gains < 0.1 * stayed[:-count]).any() or gains[-1] < 1.05 * gains[0]:
                return ()
            first = recent.index(min(recent))
            return tuple(saddles[i] for i in recent[first : first + count])
    return ()


def _returns(times: Floats, coordinates: Floats, lead: int, level: float) -> tuple[Floats, Floats]:
    """The last times at which one coordinate rises through the level, and a column of coordinates for each."""
    from scipy.interpolate import make_interp_spline
    from scipy.optimize import brentq

    times, distinct = np.unique(times, return_index=True)
    coordinates = coordinates[:, distinct]
    is_below = coordinates[lead] < level
    steps = np.flatnonzero(is_below[:-1] & ~is_below[1:])[-2 * MOST_LOOPS_IN_A_CYCLE - 1 :]
    if len(steps) < 3:
        return np.empty(0), np.empty((len(coordinates), 0))
    curve = make_interp_spline(times, coordinates, k=5, axis=1)
    moments = np.array([brentq(lambda t: curve(t)[lead] - level, times[i], times[i + 1]) for i in steps])
    return moments, curve(moments)
