"""Figures of simulations: time series and phase portraits."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from derive.algebra.arrays import Floats
from derive.algebra.rational import Ratio
from derive.analysis.numerical.floats import numerical
from derive.analysis.numerical.simulation import Orbit
from derive.analysis.numerical.solved_example import SolvedExample
from derive.analysis.numerical.states import State
from derive.limits import MOST_PERIODS_DRAWN, NULLCLINE_GRID_POINTS
from derive.model.ode_model import OdeModel
from derive.report import typesetting
from derive.report.figures.style import BLACK, FULL_WIDTH, PURPLE, colour, dashes, math_label, panels

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from mpl_toolkits.mplot3d import Axes3D


_WIDEST_SCALE = 1e16
_PLAIN_SIZES = (1e-4, 1e6)  # between these, Matplotlib writes the ticks in full


@dataclass(frozen=True)
class ExampleDrawing:
    """The orbit against time, then its linearisation and its phase portrait where there are such."""

    solved: SolvedExample

    def draw(self, figure: Figure, model: OdeModel) -> None:
        orbit, linear = _orbit_of(self.solved), self.solved.linear
        has_portrait = len(model.variables) > 1 and not orbit.runs_away
        is_in_space = has_portrait and len(model.variables) > 2
        columns = 1
        if linear:
            columns += 1
        if has_portrait:
            columns += 1
        cells = panels(figure, width=FULL_WIDTH if columns > 1 else 3.6, height=2.3, columns=columns)
        if is_in_space:
            cells.update(left=0.07, right=0.93)  # room for the label of the third axis

        _time_series(figure.add_subplot(cells[0]), orbit, model.variables)
        if linear:
            _time_series(figure.add_subplot(cells[1]), linear, model.deviations)
        if is_in_space:
            _portrait_in_space(figure.add_subplot(cells[columns - 1], projection="3d"), model, self.solved)
        elif has_portrait:
            _portrait_in_plane(figure.add_subplot(cells[columns - 1]), model, self.solved)


@dataclass(frozen=True)
class CounterexampleDrawing:
    """An orbit against time, with dotted lines at the equilibrium that was claimed to be stable."""

    solved: SolvedExample  # its id is the label of that equilibrium

    def draw(self, figure: Figure, model: OdeModel) -> None:
        axes = figure.add_subplot(panels(figure, width=4.2, height=1.9)[0])
        _time_series(axes, _orbit_of(self.solved), model.variables)
        claimed = [state for state in self.solved.states if state.label == self.solved.example.id]
        if claimed:
            for i, value in enumerate(claimed[0].point.values()):
                axes.axhline(float(value), color=colour(i), linewidth=0.6, linestyle=":")


@dataclass(frozen=True)
class HarvestDrawing:
    """The orbits without and with harvest, side by side on one scale."""

    unharvested: SolvedExample
    harvested: SolvedExample

    def draw(self, figure: Figure, model: OdeModel) -> None:
        cells = panels(figure, width=FULL_WIDTH, height=2.2, columns=2)
        left = figure.add_subplot(cells[0])
        _series_at_effort(left, model, self.unharvested)
        right = figure.add_subplot(cells[1], sharey=left)
        _series_at_effort(right, model, self.harvested)


def _orbit_of(solved: SolvedExample) -> Orbit:
    assert solved.orbit is not None
    return solved.orbit


def _legend_above(axes: Axes, entries: int) -> None:
    # Five are set as three and two, so that none is alone in its row.
    columns = 3 if entries == 5 else min(entries, 4)
    axes.legend(loc="lower left", bbox_to_anchor=(-0.03, 0.98), ncols=columns, fontsize=8)


def _time_series(axes: Axes, orbit: Orbit, names: Sequence[str]) -> None:
    for i, (name, values) in enumerate(zip(names, orbit.values, strict=True)):
        axes.plot(orbit.times, values, dashes(i), color=colour(i), label=math_label(name))
    axes.set(xlabel="$t$")
    axes.locator_params(nbins=5)
    if orbit.runs_away and (orbit.values >= 0).all():
        axes.set_yscale("log")
        # A variable that starts at zero, or dies out, would stretch the scale without end.
        axes.set_ylim(bottom=max(axes.get_ylim()[0], orbit.values.max() / _WIDEST_SCALE))
    elif orbit.runs_away:
        axes.set_yscale("symlog", linthresh=1)
        axes.locator_params(axis="y", numticks=6)
    elif not _PLAIN_SIZES[0] < np.abs(orbit.values).max() < _PLAIN_SIZES[1]:
        axes.yaxis.set_major_formatter("{x:.3g}")  # the usual power of ten above the axis would lie under the legend
    if orbit.limit and (onset := _early_onset(orbit)):
        axes.set_xscale("log")
        axes.set_xlim(onset, orbit.times[-1])
    if orbit.period and orbit.times[-1] > MOST_PERIODS_DRAWN * orbit.period:
        axes.set_xlim(orbit.times[-1] - MOST_PERIODS_DRAWN * orbit.period / 2, orbit.times[-1])
    _legend_above(axes, entries=len(names))


def _early_onset(orbit: Orbit) -> float | None:
    """When it starts to move, if nearly all of its movement is over in a hundredth of the time, as in a stiff model."""
    travelled = np.abs(np.diff(orbit.values)).sum(axis=0).cumsum()
    first, most = orbit.times[1:][np.searchsorted(travelled, travelled[-1] * np.array([0.005, 0.8]))]
    return float(first) if most < orbit.times[-1] / 100 else None


def _series_at_effort(axes: Axes, model: OdeModel, solved: SolvedExample) -> None:
    assert model.harvest is not None
    effort = model.harvest.effort
    _time_series(axes, _orbit_of(solved), model.variables)
    axes.set_title(f"{math_label(effort)} = {float(solved.example.values[effort]):.3g}", loc="right")


def _portrait_in_plane(axes: Axes, model: OdeModel, solved: SolvedExample) -> None:
    path = _orbit_of(solved).values
    _path(axes, path)
    _equilibria_near(axes, path, (*solved.states, *solved.negative, *solved.singular), reach=1.5)
    axes.set(xlabel=math_label(model.variables[0]), ylabel=math_label(model.variables[1]))
    axes.locator_params(nbins=5)
    _nullclines(axes, model, solved)


def _portrait_in_space(axes: Axes3D, model: OdeModel, solved: SolvedExample) -> None:
    """Of the first three variables."""
    path = _orbit_of(solved).values[:3]
    _path(axes, path)
    _equilibria_near(axes, path, (*solved.states, *solved.negative, *solved.singular), reach=0.3)
    axes.set(xlabel=math_label(model.variables[0]), ylabel=math_label(model.variables[1]))
    axes.locator_params(nbins=3)
    axes.set_zlabel(math_label(model.variables[2]))
    axes.set_box_aspect(None, zoom=1.02)
    axes.tick_params(pad=-3, labelsize=7)
    for axis in (axes.xaxis, axes.yaxis, axes.zaxis):
        axis.labelpad = -7


def _path(axes: Axes, path: Floats) -> None:
    """With a square at its start."""
    axes.plot(*path, color=BLACK, linewidth=0.7)
    axes.plot(*path[:, :1], "s", color=BLACK, markersize=3)


def _equilibria_near(axes: Axes, path: Floats, states: Sequence[State], *, reach: float) -> None:
    """Filled dots are stable equilibria, and open dots the others.

    One that lies further from the path than `reach` times its extent is left out, since it would dwarf the path.
    """
    low, high = path.min(axis=1), path.max(axis=1)
    margin = (high - low) * reach + 1e-9
    for state in states:
        point = np.array([float(value) for value in state.point.values()])[: len(path)]
        if ((point >= low - margin) & (point <= high + margin)).all():
            face = PURPLE if state.stability == "stable" else "white"
            axes.plot(*point[:, None], "o", color=PURPLE, markerfacecolor=face, markersize=5, zorder=5, clip_on=False)


def _nullclines(axes: Axes, model: OdeModel, solved: SolvedExample) -> None:
    """The zero contour of each rate, over what the axes show already."""
    x_range, y_range = axes.get_xlim(), axes.get_ylim()
    xs = np.linspace(*x_range, NULLCLINE_GRID_POINTS)
    ys = np.linspace(*y_range, NULLCLINE_GRID_POINTS)
    grid = np.array(np.meshgrid(xs, ys))
    rates = model.specialised(solved.example.values).rates
    for i, (name, rate) in enumerate(rates.items()):
        style = dashes(i + 1)  # the solid line is the orbit's
        # Factor by factor, since contours of a product break up where its branches cross.
        for factor in rate.num.factors():
            heights = np.ma.masked_invalid(numerical([Ratio(factor)], model.variables)(grid)[0])
            if heights.count() and heights.min() < 0 < heights.max():
                axes.contour(*grid, heights, [0], colors=colour(i), linestyles=style, linewidths=0.9)
        # A contour has no entry in a legend, so an empty line stands for it.
        axes.plot([], [], style, color=colour(i), label=f"$d{typesetting.symbol(name).text}/dt=0$")
    axes.set(xlim=x_range, ylim=y_range)
    _legend_above(axes, entries=2)
