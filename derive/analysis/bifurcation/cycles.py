"""The cycles that are born at a Hopf point, followed in floating point as a parameter moves.

A cycle is a trigonometric polynomial that meets the equations at equally spaced times. Its phase is held to that of
the one before, and the branch is followed by pseudo-arclength, so it passes folds and follows unstable cycles too.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from derive.algebra.algebraic import Values, rational_near, to_float, value_at
from derive.algebra.arrays import Floats
from derive.algebra.rational import Ratio
from derive.analysis.bifurcation.expansion import field_within_level
from derive.analysis.equilibria.conservation import solved_totals
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.numerical.floats import numerical
from derive.limits import CYCLE_GRIDS, MOST_CYCLE_CORRECTIONS, MOST_CYCLE_STEPS, MOST_CYCLE_UNKNOWNS
from derive.model.ode_model import OdeModel

# Lengths along a branch: in the logarithms of the populations and of the period, and in shares of the span
_FIRST_STEP, _SHORTEST_STEP, _LONGEST_STEP = 0.02, 1e-3, 0.25
_WIDEST_STRIDE = 0.03  # of the span, so that the curves are smooth
_SOLVED = 1e-8  # the last correction
_RESOLVED = 1e-3  # the highest harmonics, beside the largest
_FINER = 8  # times as many points, to find a cycle's extremes and its multipliers


@dataclass(frozen=True)
class Cycles:
    """One branch, from its Hopf point on. Each array has a column for each cycle."""

    parameter: Floats
    lowest: Floats  # a row for each variable
    highest: Floats
    period: Floats
    stable: NDArray[np.bool_]
    is_complete: bool  # it leaves the span or ends at a Hopf point; otherwise it could not be followed further

    def ends_at(self, value: float, span: tuple[float, float]) -> bool:
        return self.is_complete and bool(abs(self.parameter[-1] - value) < _WIDEST_STRIDE / 3 * (span[1] - span[0]))


def cycles_from(line: OdeModel, equilibrium: Equilibrium, hopf: Values, span: tuple[float, float]) -> Cycles | None:
    """`line` has one parameter, and `hopf` gives that and the root. None if no cycle is found."""
    nearby = {name: rational_near(value) for name, value in hopf.items()}  # exact algebraic numbers can take minutes
    point = {x: to_float(value_at(value, nearby)) for x, value in equilibrium.point.items()}
    branch = _Branch(line, equilibrium, point, span)
    if CYCLE_GRIDS[0] * branch.size > MOST_CYCLE_UNKNOWNS:
        return None
    with np.errstate(all="ignore"):
        found = list(branch.followed(to_float(hopf[line.parameters[0]])))
        if len(found) < 3:
            return None
        states = [branch.states(_resampled(cycle.shape, len(cycle.shape[0]) * _FINER), cycle.share) for cycle in found]
        periods = np.exp([cycle.log_period for cycle in found])
        stable = [branch.is_stable(state, period) for state, period in zip(states[1:], periods[1:], strict=True)]
    values = [branch.variables(state) for state in states]
    return Cycles(
        parameter=np.array([state[-1, 0] for state in states]),
        lowest=np.array([each.min(axis=1) for each in values]).T,
        highest=np.array([each.max(axis=1) for each in values]).T,
        period=periods,
        stable=np.array([stable[0], *stable]),
        is_complete=branch.is_complete,
    )


@dataclass(frozen=True)
class _Cycle:
    """Or a direction along the branch."""

    shape: Floats  # a row for each coordinate: its logarithm if it is a population, and otherwise it is scaled
    log_period: float
    share: float  # of the way along the span

    @property
    def vector(self) -> Floats:
        return np.append(self.shape, (self.log_period, self.share))

    @property
    def weighted(self) -> Floats:
        """So that lengths do not depend on the grid."""
        return np.append(self.shape / self.shape.size, (self.log_period, self.share))

    @property
    def swing(self) -> Floats:
        return np.asarray(self.shape - self.shape.mean(axis=1, keepdims=True))

    def moved(self, change: Floats) -> "_Cycle":
        shape = self.shape + change[:-2].reshape(self.shape.shape)
        return _Cycle(shape, self.log_period + change[-2], self.share + change[-1])

    def on_grid(self, count: int) -> "_Cycle":
        return _Cycle(_resampled(self.shape, count), self.log_period, self.share)

    @property
    def is_resolved(self) -> bool:
        harmonics = np.abs(np.fft.rfft(self.shape))[:, 1:]
        return bool(harmonics[:, -2:].max() <= _RESOLVED * harmonics.max())


def _resampled(rows: Floats, count: int) -> Floats:
    return np.fft.irfft(np.fft.rfft(rows, norm="forward"), count, norm="forward")


def _differentiated(rows: Floats) -> Floats:
    """Over a period of 1."""
    harmonics = np.fft.rfft(rows)
    return np.fft.irfft(harmonics * 2j * np.pi * np.arange(harmonics.shape[1]), rows.shape[1])


class _Branch:
    def __init__(
        self, line: OdeModel, equilibrium: Equilibrium, point: Mapping[str, float], span: tuple[float, float]
    ) -> None:
        rates = field_within_level(line, equilibrium.support)
        names = [*rates, *line.parameters]
        solved = solved_totals(line, list(dict.fromkeys((*equilibrium.support, *line.variables))))
        self.size, self.low, self.width = len(rates), span[0], span[1] - span[0]
        self.rates = numerical(list(rates.values()), names)
        self.slopes = numerical([rate.derivative(x) for rate in rates.values() for x in names], names)
        self.variables = numerical([solved.get(x, Ratio.symbol(x)).renamed(line.bars) for x in line.variables], names)
        populations = [line.bars[x] for x in equilibrium.support if x not in line.real]
        self.is_logarithmic = np.array([[x in populations] for x in rates])
        self.centre = np.array([[point[x]] for x in rates])
        self.scale = np.abs(self.centre).max() or 1.0
        self.is_complete = False

    def states(self, shape: Floats, share: float) -> Floats:
        """The coordinates, and the parameter in a last row."""
        coordinates = np.where(self.is_logarithmic, self.centre * np.exp(shape), self.centre + self.scale * shape)
        return np.vstack([coordinates, np.full(shape.shape[1], self.low + self.width * share)])

    def _jacobians(self, states: Floats) -> Floats:
        """By rate, then by coordinate or parameter, then by time."""
        return self.slopes(states).reshape(self.size, self.size + 1, -1)

    def _start(self, value: float) -> tuple[_Cycle, _Cycle]:
        """The equilibrium as a cycle, and the oscillation of the linearised system."""
        shape, share = np.zeros((self.size, CYCLE_GRIDS[0])), (value - self.low) / self.width
        eigenvalues, vectors = np.linalg.eig(self._jacobians(self.states(shape, share))[:, :-1, 0])
        pair = np.argmax(eigenvalues.imag / (np.abs(eigenvalues) + np.finfo(float).tiny))
        turns = np.exp(2j * np.pi * np.arange(CYCLE_GRIDS[0]) / CYCLE_GRIDS[0])
        wave = np.outer(vectors[:, pair], turns).real / np.where(self.is_logarithmic, self.centre, self.scale)
        return _Cycle(shape, np.log(2 * np.pi / eigenvalues[pair].imag), share), _Cycle(wave, 0, 0)

    def followed(self, value: float) -> Iterator[_Cycle]:
        cycle, heading = self._start(value)
        yield cycle
        step = _FIRST_STEP
        grids = (count for count in CYCLE_GRIDS[1:] if count * self.size <= MOST_CYCLE_UNKNOWNS)
        for _ in range(MOST_CYCLE_STEPS):
            unit = heading.vector / np.sqrt(heading.vector @ heading.weighted)
            step /= max(1, abs(unit[-1]) * step / _WIDEST_STRIDE)
            # Small cycles change fast, and a long step would pass through a Hopf point.
            step = min(step, max(_FIRST_STEP, cycle.swing.std() / 2))
            found = self._corrected(cycle.moved(unit * step), heading)
            if found is None:
                step /= 2
                if step < _SHORTEST_STEP:
                    return
            elif not found.is_resolved:
                if (count := next(grids, None)) is None:
                    return
                cycle, heading = cycle.on_grid(count), heading.on_grid(count)
            else:
                has_shrunk = found.swing.std() < min(_FIRST_STEP, cycle.swing.std())
                self.is_complete = bool(has_shrunk or not 0 <= found.share <= 1)
                if found.share >= 0 or self.low > self.width:  # or else the parameter may have changed its sign
                    yield found
                if self.is_complete:
                    return
                cycle, heading, step = found, found.moved(-cycle.vector), min(step * 1.5, _LONGEST_STEP)

    def _corrected(self, guess: _Cycle, heading: _Cycle) -> _Cycle | None:
        """By Newton's method, across the heading and at the phase of the guess."""
        phase = np.append(_differentiated(guess.shape), (0, 0))
        cycle = guess
        for _ in range(MOST_CYCLE_CORRECTIONS):
            residual, matrix = self._collocated(cycle)
            try:
                change = np.linalg.solve(np.vstack([matrix, phase, heading.weighted]), np.append(-residual, (0, 0)))
            except np.linalg.LinAlgError:
                return None
            cycle = cycle.moved(change)
            if np.abs(change).max() < _SOLVED:
                return cycle
        return None

    def _collocated(self, cycle: _Cycle) -> tuple[Floats, Floats]:
        """How far it is from meeting the equations, and the derivatives of that."""
        size, count = cycle.shape.shape
        states, period = self.states(cycle.shape, cycle.share), np.exp(cycle.log_period)
        stretch = np.where(self.is_logarithmic, states[:-1], self.scale)
        speeds = period * self.rates(states) / stretch
        slopes = period * self._jacobians(states) / stretch[:, None, :]
        local = slopes[:, :-1] * stretch - np.eye(size)[:, :, None] * (speeds * self.is_logarithmic)
        matrix = np.kron(np.eye(size), _differentiated(np.eye(count)).T)
        times = np.arange(count)
        matrix.reshape(size, count, size, count)[:, times, :, times] -= local.transpose(2, 0, 1)
        columns = np.column_stack([matrix, -speeds.ravel(), -self.width * slopes[:, -1].ravel()])
        return (_differentiated(cycle.shape) - speeds).ravel(), columns

    def is_stable(self, states: Floats, period: float) -> bool:
        """By its Floquet multipliers. One is 1, along the cycle, so each step is projected across the cycle."""
        count, identity = states.shape[1], np.eye(self.size)
        stretch = np.where(self.is_logarithmic, states[:-1], self.scale)
        speeds = self.rates(states) / stretch
        local = self._jacobians(states)[:, :-1] * stretch / stretch[:, None, :]
        half = (local - identity[:, :, None] * (speeds * self.is_logarithmic)).transpose(2, 0, 1) * period / count / 2
        # The trapezoidal rule, from each time to the next
        steps = np.linalg.solve(identity - np.roll(half, -1, axis=0), identity + half)
        along = np.roll((speeds / np.linalg.norm(speeds, axis=0)).T, -1, axis=0)
        monodromy = identity
        for step in steps - along[:, :, None] * (along[:, None, :] @ steps):
            monodromy = step @ monodromy
        return bool(np.isfinite(monodromy).all() and np.abs(np.linalg.eigvals(monodromy)).max() < 1)
