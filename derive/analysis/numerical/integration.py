"""Stepping along an orbit, in logarithms for the variables that cannot turn negative."""

import warnings
from collections.abc import Mapping
from dataclasses import replace
from enum import Enum, auto
from fractions import Fraction

import numpy as np

from derive.algebra.arrays import Floats
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ZERO, Ratio, substitute
from derive.analysis.equilibria.domain import staying_non_negative
from derive.analysis.numerical.floats import LogarithmicField
from derive.limits import (
    BLOW_UP_GROWTH,
    FEWEST_INTEGRATION_STEPS,
    MOST_INTEGRATION_STEPS,
    STEPS_OF_A_GLIMPSE,
    WORK_PER_INTEGRATION_STEP,
)
from derive.model.ode_model import OdeModel
from derive.runtime import budget

_TOLERANCE = 1e-9  # of a step, relative to each variable
_TRACE = 1e-15  # of the smallest initial value; it stands for zero in a variable that at once turns positive
_LONGEST_GLIMPSE = 13  # decades of time
_LEAP = 10.0  # the most that a logarithm may rise in one step, unless its variable stays rare


class Halt(Enum):
    """Why the integration stopped short."""

    OUT_OF_STEPS = auto()
    OUT_OF_BOUNDS = auto()
    FAILED = auto()


class Path:
    """An orbit of a model without parameters, as far as it has been followed.

    A population can fall by hundreds of orders of magnitude and recover. An integrator that works with the population
    itself loses it in rounding, or takes it below zero, where the model is another. Its logarithm has neither fault.
    """

    def __init__(
        self, model: OdeModel, start: Mapping[str, Fraction], bound: float, most_steps: int = MOST_INTEGRATION_STEPS
    ) -> None:
        absent = _staying_zero(model, start)
        self._most_steps, self._most_work = most_steps, most_steps * WORK_PER_INTEGRATION_STEP
        self._bound = bound
        self._moving = [i for i, x in enumerate(model.variables) if x not in absent]
        self._size = len(model.variables)
        names = [model.variables[i] for i in self._moving]
        rates = {x: model.rates[x].substitute(absent) for x in names}
        # A start that is off the fixed totals, or has a `real` variable positive, is followed all the same.
        on_face = replace(
            model,
            terms={x: (rate,) for x, rate in rates.items()},
            real=frozenset(x for x in names if start[x] < 0 or (x in model.real and not _keeps_sign(x, rates[x]))),
            totals={},
        )
        logged = staying_non_negative(on_face)
        self.is_logarithmic = np.array([x in logged for x in names], dtype=bool)
        own_rates = [rate / Ratio.symbol(x) if x in logged else rate for x, rate in rates.items()]
        self._field = LogarithmicField(own_rates, names, self.is_logarithmic)

        point = np.array([float(start[x]) for x in names])
        self._scale = float(np.abs(point[point != 0]).min()) if point.any() else 1.0
        with np.errstate(all="ignore"):
            first = np.where(self.is_logarithmic, np.log(np.maximum(point, _TRACE * self._scale)), point)
        self._times = [0.0]
        self._points = [first]

    @property
    def times(self) -> Floats:
        return np.array(self._times)

    @property
    def coordinates(self) -> Floats:
        """A row for each variable that moves, or for its logarithm."""
        return np.array(self._points).T

    @property
    def values(self) -> Floats:
        """A row for each variable."""
        values = np.zeros((self._size, len(self._times)))
        values[self._moving] = self.plain(self.coordinates)
        return values

    def plain(self, coordinates: Floats) -> Floats:
        """With the logarithms undone."""
        values = coordinates.copy()
        values[self.is_logarithmic] = np.exp(coordinates[self.is_logarithmic])
        return values

    def extend(self, until: float) -> Halt | None:
        """Follows the orbit to this time, or says why it could not."""
        stop = until
        with np.errstate(all="ignore"), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            while self._times[-1] < until:
                outcome = self._step_to(stop, longest_step=until / FEWEST_INTEGRATION_STEPS)
                if isinstance(outcome, Halt):
                    return outcome
                stop = until if outcome is None else outcome
        return None

    def _step_to(self, stop: float, longest_step: float) -> Halt | float | None:
        """Takes the steps of LSODA, which switches method when the problem turns stiff.

        The logarithm of a rare invader rises in a straight line, so a step can grow until it passes the whole invasion
        unseen. Such a step is not taken, and an earlier time to stop at is returned.
        """
        from scipy.integrate import LSODA

        # The field is autonomous, so the solver's clock starts at zero, where it can tell short steps apart.
        begin = self._times[-1]
        solver = LSODA(
            self._field,
            t0=0.0,
            y0=self._points[-1],
            t_bound=stop - begin,
            rtol=_TOLERANCE,
            atol=np.where(self.is_logarithmic, _TOLERANCE, 1e-4 * _TOLERANCE * min(self._scale, 1)),
            max_step=longest_step,
        )
        highest = np.where(self.is_logarithmic, np.log(self._bound), self._bound)
        lowest = np.where(self.is_logarithmic, -np.inf, -self._bound)
        rare = np.where(self.is_logarithmic, self._points[0] - 2 * _LEAP, np.inf)
        while solver.status == "running":
            if len(self._times) > self._most_steps or self._field.work > self._most_work or budget.spent():
                return Halt.OUT_OF_STEPS
            solver.step()
            if solver.status == "failed" or not np.isfinite(solver.y).all():
                return Halt.FAILED
            time, before = begin + solver.t, self._points[-1]
            ceiling = np.maximum(before, rare) + _LEAP
            if (leaps := solver.y > ceiling).any():
                share = ((ceiling - _LEAP / 2 - before) / (solver.y - before))[leaps].min()
                earlier = float(self._times[-1] + share * (time - self._times[-1]))
                return earlier if self._times[-1] < earlier < time else Halt.FAILED
            self._times.append(stop if solver.status == "finished" else time)
            self._points.append(solver.y.copy())
            if ((solver.y > highest) | (solver.y < lowest)).any():
                return Halt.OUT_OF_BOUNDS
        return None

    @property
    def is_stuck(self) -> bool:
        """Whether the later half of its steps has brought it almost no further, as on the way into a pole."""
        return self._times[len(self._times) // 2] > 0.99 * self._times[-1]


def glimpse(model: OdeModel, start: Mapping[str, Fraction]) -> tuple[dict[str, float], dict[str, float]]:
    """Where a few steps take the orbit, whatever time they cover; and each variable's peak on the way."""
    point = [float(start[x]) for x in model.variables]
    if not any(rate.at(start) for rate in model.rates.values()):
        return dict(zip(model.variables, point, strict=True)), dict.fromkeys(model.variables, 0.0)
    path = Path(model, start, BLOW_UP_GROWTH * max(1.0, *map(abs, point)), most_steps=STEPS_OF_A_GLIMPSE)
    for decades in range(0, _LONGEST_GLIMPSE, 3):
        if path.extend(10.0**decades):
            break
    ends, peaks = path.values[:, -1].tolist(), np.abs(path.values).max(axis=1).tolist()
    return dict(zip(model.variables, ends, strict=True)), dict(zip(model.variables, peaks, strict=True))


def _keeps_sign(x: str, rate: Ratio) -> bool:
    return Poly.symbol(x).divides(rate.num)


def _staying_zero(model: OdeModel, start: Mapping[str, Fraction]) -> dict[str, Ratio]:
    """The most variables that start at zero and whose rates vanish so long as they all do."""
    absent = {x: ZERO for x in model.variables if start[x] == 0}
    while fed := [x for x in absent if not _vanishes(model.rates[x].num, absent)]:
        absent = {x: ZERO for x in absent if x not in fed}
    return absent


def _vanishes(polynomial: Poly, values: Mapping[str, Ratio]) -> bool:
    try:
        return not substitute(polynomial, values)
    except ZeroDivisionError:
        return False
