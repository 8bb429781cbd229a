"""Numerical integration. It illustrates; no verdict rests on it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from fractions import Fraction
from math import ceil, floor, log10

import numpy as np

from derive.algebra.arrays import Floats
from derive.algebra.generators import Function, definition_of, generators_in
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ZERO, Ratio
from derive.analysis.numerical.blow_up import BlowUp, proof_of_blow_up
from derive.analysis.numerical.endings import SETTLED, is_at_rest, period_of, point_of, saddles_visited, state_reached
from derive.analysis.numerical.floats import numerical
from derive.analysis.numerical.integration import Halt, Path
from derive.analysis.numerical.states import State
from derive.limits import (
    BLOW_UP_GROWTH,
    LINEAR_ORBIT_POINTS,
    MOST_DOUBLINGS_OF_TIME,
    ORBIT_POINTS_KEPT,
    ORBIT_STEPS_PER_SHARE,
    STALLED_BLOW_UP_GROWTH,
)
from derive.model.ode_model import OdeModel

_NEGLIGIBLE_RATE = 1e-12
NEGLIGIBLE_VALUE = 1e-6  # of the largest that the variable had


class Ending(StrEnum):
    SETTLES = "settles"  # it ends beside an equilibrium
    CYCLES = "cycles"  # it repeats itself
    HETEROCLINIC = "heteroclinic"  # it goes round some saddles, and stays longer at each every time
    SINGULAR = "singular"  # it comes to rest at a point where the field is undefined
    REACHES_ZERO = "reaches zero"  # a variable under a power does so in finite time, and solutions may branch there
    DRIFTS = "drifts"  # counters go on changing, and the other variables settle or repeat themselves
    UNSETTLED = "unsettled"  # it has done none of these when the time is up
    BLOWS_UP = "blows up"  # it is proved to leave every bound in finite time
    GROWS = "grows"  # it becomes huge, and nothing is proved
    STALLS = "stalls"  # the solver cannot go on


@dataclass(frozen=True)
class Orbit:
    times: Floats
    values: Floats  # a row for each variable
    ending: Ending
    limit: State | None = None
    rest: Floats | None = None  # where it stops, if that is on a family or at a singular point
    saddles: tuple[State, ...] = ()  # in the order of its round
    period: float | None = None
    blow_up: BlowUp | None = None
    limit_of_others: State | None = None  # if it drifts
    vanished: tuple[str, ...] = ()  # the variables that reach zero

    @property
    def runs_away(self) -> bool:
        return self.ending in (Ending.BLOWS_UP, Ending.GROWS)


def horizon(states: Sequence[State]) -> float:
    """How long to simulate at first, to one significant figure.

    That is twelve time constants of the slowest decay to a stable state; or else a dozen of the slowest turns; or
    else twenty time constants of the slowest eigenvalue.
    """
    decay_rates = [-state.growth for state in states if state.stability == "stable"]
    if decay_rates and min(decay_rates) > 0:
        return to_one_figure(12 / min(decay_rates))
    eigenvalues = [z for state in states for z in state.rates]
    frequencies = [abs(z.imag) for z in eigenvalues if z.imag]
    if frequencies:
        return to_one_figure(80 / min(frequencies))
    speeds = [abs(z) for z in eigenvalues if abs(z) > _NEGLIGIBLE_RATE]
    return to_one_figure(20 / min(speeds, default=0.5))


def to_one_figure(value: float) -> float:
    return float(f"{value:.0e}")


def simulate(
    model: OdeModel,
    start: Mapping[str, Fraction],
    states: Sequence[State],
    until: float | None = None,
    *,
    has_families: bool = False,
) -> Orbit:
    """The orbit of a model without parameters, and what it comes to.

    Without `until`, the time is doubled until the orbit has settled or shown a cycle, or the steps are used up.
    """
    end = until or horizon(states)
    if (still := _without_motion(model, start, states, end)) is not None:
        return still
    states = [state for state in states if np.isfinite(point_of(state)).all()]  # no computed orbit comes near another
    size = float(max(1.0, *np.abs(_vector(start, model)), *(np.abs(point_of(state)).max() for state in states)))
    path = Path(model, start, bound=BLOW_UP_GROWTH * size)
    followed = 0.0
    for _ in range(1 if until else MOST_DOUBLINGS_OF_TIME + 1):
        halt = path.extend(end)
        if halt in (Halt.FAILED, Halt.OUT_OF_BOUNDS):
            return _broken_off(model, start, path, size)
        is_short_of_until = bool(halt and until)
        if not is_short_of_until and (orbit := _concluded(model, path, states, has_families=has_families)):
            has_stopped = orbit.ending in (Ending.SETTLES, Ending.SINGULAR)
            return _trimmed(orbit) if followed and has_stopped else _thinned(orbit)
        if halt and (until or path.is_stuck):
            return _broken_off(model, start, path, size)
        if halt:
            break
        followed, end = end, 2 * end
    return _thinned(Orbit(path.times, path.values, Ending.UNSETTLED), until=followed or np.inf)


def _vector(point: Mapping[str, Fraction], model: OdeModel) -> Floats:
    return np.array([float(point[x]) for x in model.variables])


def _without_motion(
    model: OdeModel, start: Mapping[str, Fraction], states: Sequence[State], end: float
) -> Orbit | None:
    """The orbit from an equilibrium, or from a point where the field is undefined; None from any other."""
    point = _vector(start, model)
    if not _is_defined(model, {x: Ratio.of(value) for x, value in start.items()}):
        return Orbit(np.zeros(1), point[:, None], Ending.STALLS)
    if any(rate.at(start) for rate in model.rates.values()):
        return None
    limit = next((state for state in states if state.point == start), None)
    return Orbit(np.array([0, end]), np.array([point, point]).T, Ending.SETTLES, limit, rest=None if limit else point)


def _is_defined(model: OdeModel, values: Mapping[str, Ratio]) -> bool:
    try:
        for rate in model.rates.values():
            rate.substitute(values)
    except ZeroDivisionError:
        return False
    return True


def _concluded(model: OdeModel, path: Path, states: Sequence[State], *, has_families: bool) -> Orbit | None:
    times, values = path.times, path.values
    if limit := state_reached(path, states):
        return Orbit(times, values, Ending.SETTLES, limit=limit)
    if is_at_rest(path):
        is_negligible = np.abs(values[:, -1]) < NEGLIGIBLE_VALUE * np.abs(values).max(axis=1)
        rest = np.where(is_negligible, 0.0, values[:, -1])
        gone = {x: ZERO for x, value in zip(model.variables, rest, strict=True) if not value}
        if not _is_defined(model, gone):
            return Orbit(times, values, Ending.SINGULAR, rest=rest)
        if has_families:
            return Orbit(times, values, Ending.SETTLES, rest=rest)
    if period := period_of(path, states):
        return Orbit(times, values, Ending.CYCLES, period=period)
    if saddles := saddles_visited(path, states):
        return Orbit(times, values, Ending.HETEROCLINIC, saddles=saddles)
    return None


def _broken_off(model: OdeModel, start: Mapping[str, Fraction], path: Path, size: float) -> Orbit:
    orbit = _thinned(Orbit(path.times, path.values, Ending.STALLS))
    end = orbit.values[:, -1]
    final = dict(zip(model.variables, end.tolist(), strict=True))
    if model.is_rational and (proof := proof_of_blow_up(model, start, final)):
        return replace(orbit, ending=Ending.BLOWS_UP, blow_up=proof)
    if np.abs(end).max() > STALLED_BLOW_UP_GROWTH * size:
        return replace(orbit, ending=Ending.GROWS)
    powers = [g for g in map(definition_of, generators_in(model.rates.values())) if g.function is Function.POWER]
    peaks = np.abs(orbit.values).max(axis=1)
    gone = (x for x, peak in zip(model.variables, peaks, strict=True) if abs(final[x]) < NEGLIGIBLE_VALUE * peak)
    if vanished := tuple(x for x in gone if any(Poly.symbol(x).divides(g.argument.num) for g in powers)):
        return replace(orbit, ending=Ending.REACHES_ZERO, vanished=vanished)
    return orbit


def _trimmed(orbit: Orbit) -> Orbit:
    """Without the long, flat end that doubling the time may have given a settled orbit."""
    values = orbit.values
    is_moving = (np.abs(values - values[:, -1:]) > SETTLED * np.ptp(values, axis=1)[:, None]).any(axis=0)
    last_motion = float(orbit.times[is_moving].max(initial=0))
    if not last_motion:
        return _thinned(orbit)
    unit = 10.0 ** floor(log10(last_motion))
    return _thinned(orbit, until=ceil(1.2 * last_motion / unit) * unit)


def _thinned(orbit: Orbit, until: float = np.inf) -> Orbit:
    """With as few points as draw it well: evenly among the steps, which are short where it turns, and in time."""
    steps = min(len(orbit.times), int(np.searchsorted(orbit.times, until)) + 1)
    count = ORBIT_POINTS_KEPT * (1 + steps // ORBIT_STEPS_PER_SHARE)
    by_steps = np.linspace(0, steps - 1, count).round().astype(int)
    by_time = np.searchsorted(orbit.times, np.linspace(0, orbit.times[steps - 1], ORBIT_POINTS_KEPT // 4))
    kept = np.unique([*by_steps, *np.minimum(by_time, steps - 1)])
    return replace(orbit, times=orbit.times[kept], values=orbit.values[:, kept])


def linear_orbit(model: OdeModel, state: State, start: Mapping[str, Fraction], until: float) -> Orbit:
    """The perturbation that the linearised system makes of the same start: u(t + h) = exp(J*h)*u(t)."""
    from scipy.linalg import expm

    point = point_of(state)
    entries = numerical([entry for row in model.jacobian for entry in row], model.coordinates)(point)
    jacobian = entries.reshape(len(point), len(point))
    times = np.linspace(0, until, LINEAR_ORBIT_POINTS)
    step = expm(jacobian * times[1])
    perturbations = [_vector(start, model) - point]
    for _ in times[1:]:
        perturbations.append(step @ perturbations[-1])
    return Orbit(times, np.array(perturbations).T, Ending.UNSETTLED)
