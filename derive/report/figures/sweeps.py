"""Figures against parameters: bifurcation diagrams, yield curves and stability maps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import cycle, groupby
from math import ceil
from typing import TYPE_CHECKING

import numpy as np

from derive.algebra.algebraic import Real
from derive.algebra.arrays import Floats
from derive.analysis.bifurcation.changes import Change
from derive.analysis.bifurcation.cycles import Cycles
from derive.analysis.bifurcation.diagrams import Arc, Diagram, StabilityMap
from derive.analysis.bifurcation.direction import Direction
from derive.analysis.bifurcation.regimes import Regimes
from derive.analysis.harvesting.example_optimum import Fishery
from derive.expression.forms import shown
from derive.expression.plain_text import readable
from derive.limits import DENOMINATOR_MARKED_AS_DECIMAL, MOST_BIFURCATION_PANELS
from derive.model.ode_model import OdeModel
from derive.report.figures import style
from derive.report.figures.style import FULL_WIDTH, colour, math_label, panels, text_label

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D


_REGION_COLOURS = (style.SKY_BLUE, style.ORANGE, style.GREEN, style.PURPLE, style.YELLOW, style.VERMILION, style.BLUE)
_NOTHING_STABLE = "0.92"  # a light grey
_CYCLES = "0.25"  # a dark one
_DASHES_OF = {
    Direction.SUPERCRITICAL: (0, (6, 2)),
    Direction.SUBCRITICAL: (0, (6, 2, 1, 2)),
    Direction.FORWARD: (0, (2, 2)),
    Direction.BACKWARD: (0, (6, 2, 1, 2, 1, 2)),
}

Curve = tuple[Arc, Floats]  # an arc, and the height to draw at each of its values of the parameter


@dataclass(frozen=True)
class BifurcationDrawing:
    """Each variable at each equilibrium, against the swept parameter."""

    diagram: Diagram

    def draw(self, figure: Figure, model: OdeModel) -> None:
        regimes = self.diagram.regimes
        names = model.variables[:MOST_BIFURCATION_PANELS]
        columns = 2 if len(names) == 4 else min(len(names), 3)
        rows = ceil(len(names) / columns)
        width = FULL_WIDTH if columns > 1 else 3.8
        cells = panels(figure, width=width, height=0.5 + 1.9 * rows, columns=columns, rows=rows)
        for i, name in enumerate(names):
            axes = figure.add_subplot(cells[i])
            curves = [(arc, arc.values[i]) for arc in self.diagram.arcs]
            _curves(axes, curves)
            for cycles in self.diagram.cycles:
                _range_of_cycles(axes, cycles, i)
            marks = _directions(axes, regimes.changes)
            if self.diagram.cycles:
                marks = [*axes.plot([], [], color=_CYCLES, linewidth=0.9, label="cycle"), *marks]
            if i == 0:
                _legend_of_equilibria(axes, curves, marks)
            _whole_span(axes, regimes)
            directed = [change.value for change in regimes.changes if any(map(change.direction_of, change.kinds))]
            values = [change.value for change in regimes.changes]
            _thresholds(axes, values, drawn=directed, are_exact=not self.diagram.continuation)
            axes.set(xlabel=math_label(regimes.parameter), ylabel=math_label(name))


@dataclass(frozen=True)
class YieldDrawing:
    """The yield at each equilibrium against the effort, with a star at the best."""

    fishery: Fishery

    def draw(self, figure: Figure, model: OdeModel) -> None:
        regimes, best = self.fishery.regimes, self.fishery.optimum
        axes = figure.add_subplot(panels(figure, width=4.4, height=2.4)[0])
        curves = [(arc, yields) for arc, yields in self.fishery.curves if arc.stable or np.any(yields)]
        _curves(axes, curves)
        _legend_of_equilibria(axes, curves)
        _thresholds(axes, [part.low for part in regimes.merged(stable_only=True)[1:]])
        if best:
            axes.plot(float(best.effort), float(best.value), "*", color="black", markersize=8, zorder=5)
        axes.set(xlabel=math_label(regimes.parameter), ylabel="yield")


@dataclass(frozen=True)
class StabilityMapDrawing:
    """The plane of two parameters, coloured by which equilibria are stable."""

    chart: StabilityMap

    def draw(self, figure: Figure, model: OdeModel) -> None:
        from matplotlib.patches import Patch

        chart = self.chart
        cells = panels(figure, width=4.8, height=3.0)
        cells.update(right=0.68, top=0.95)  # the legend is beside the map, not above it
        axes = figure.add_subplot(cells[0])
        colours = cycle(_REGION_COLOURS)
        handles = []
        for i, stable in enumerate(chart.outcomes):
            fill = next(colours) if stable else _NOTHING_STABLE
            indicator = (chart.cells == i).astype(float)
            axes.contourf(*chart.axes, indicator, [0.5, 1.5], colors=[fill])
            handles.append(Patch(color=fill, label=" and ".join(map(text_label, stable)) or "none"))
        for point in chart.takens_points:
            x, y = (float(point.parameters[name]) for name in chart.parameters)
            axes.plot(x, y, "o", color="black", markersize=4, clip_on=False, zorder=5)
            axes.annotate("BT", (x, y), xytext=(4, 4), textcoords="offset points", fontsize=8)
        axes.set(xlabel=math_label(chart.parameters[0]), ylabel=math_label(chart.parameters[1]))
        axes.legend(handles=handles, title="stable", loc="upper left", bbox_to_anchor=(1.02, 1), fontsize=8)


def _colours_by_label(curves: Sequence[Curve]) -> dict[str, str]:
    labels = dict.fromkeys(arc.label for arc, _ in curves)
    return {label: colour(i) for i, label in enumerate(labels)}


def _whole_span(axes: Axes, regimes: Regimes) -> None:
    """With the ranges in which there is no equilibrium."""
    low, high = regimes.ranges[0].low, regimes.ranges[-1].high
    if high is not None:
        margin = (float(high) - float(low)) / 20
        axes.set_xlim(float(low) - margin, float(high) + margin)


def _curves(axes: Axes, curves: Sequence[Curve]) -> None:
    """Solid where the equilibrium is stable, and dotted elsewhere."""
    colours = _colours_by_label(curves)
    for arc, heights in curves:
        if arc.stable:
            axes.plot(arc.parameter, heights, "-", color=colours[arc.label], linewidth=1.8, zorder=3)
        else:
            axes.plot(arc.parameter, heights, ":", color=colours[arc.label], linewidth=1, zorder=2)
    _crop_poles(axes, curves)


def _range_of_cycles(axes: Axes, cycles: Cycles, row: int) -> None:
    """The least and the greatest value on each cycle: solid and shaded between if it is stable, and else dotted."""
    start = 0
    for is_stable, run in groupby(cycles.stable):
        end = start + len(list(run))
        part = slice(max(start - 1, 0), end)
        parameter, extremes = cycles.parameter[part], (cycles.lowest[row, part], cycles.highest[row, part])
        for heights in extremes:
            axes.plot(parameter, heights, "-" if is_stable else ":", color=_CYCLES, linewidth=0.9, zorder=2)
        if is_stable:
            axes.fill_between(parameter, *extremes, color=_CYCLES, alpha=0.12, linewidth=0, zorder=1)
        start = end


def _directions(axes: Axes, changes: Sequence[Change]) -> list[Line2D]:
    """A darker line, with dashes of its own, at each threshold that has one. Returns a line for each direction."""
    lines = {}
    for change in changes:
        for direction in filter(None, map(change.direction_of, change.kinds)):
            dashes, label = _DASHES_OF[direction], direction.value
            lines[direction] = axes.axvline(
                float(change.value), color="0.4", linewidth=0.7, linestyle=dashes, label=label, zorder=0
            )
    return list(lines.values())


def _crop_poles(axes: Axes, curves: Sequence[Curve]) -> None:
    """A branch that runs off to infinity would flatten the rest. It shows as a range far wider than the bulk's."""
    finite = np.array([height for _, heights in curves for height in heights[np.isfinite(heights)]])
    if len(finite) == 0:
        return
    low, high = np.percentile(finite, (3, 97))
    bulk = high - low
    if bulk > 0 and np.ptp(finite) > 5 * bulk:
        axes.set_ylim(low - bulk / 10, high + bulk / 2)


def _legend_of_equilibria(axes: Axes, curves: Sequence[Curve], others: Sequence[Line2D] = ()) -> None:
    """One for the whole figure, with an empty line to stand for all the arcs of an equilibrium."""
    colours = _colours_by_label(curves)
    handles = [axes.plot([], [], color=colours[label], label=text_label(label))[0] for label in colours]
    handles += others
    columns = max(1, min(len(handles), 8))
    axes.figure.legend(handles=handles, loc="upper center", ncols=columns, fontsize=8, borderaxespad=0.1)


def _thresholds(axes: Axes, values: Sequence[Real], drawn: Sequence[Real] = (), *, are_exact: bool = True) -> None:
    """A vertical line at each that is not drawn yet, and its value on top. Close ones alternate in height."""
    width = np.ptp(axes.get_xlim())
    previous = -np.inf
    is_raised = False
    for value in values:
        position = float(value)
        is_crowded = position - previous < width / 4
        is_raised = is_crowded and not is_raised
        previous = position
        if value not in drawn:
            axes.axvline(position, color="0.7", linewidth=0.6, zorder=0)
        axes.annotate(
            _threshold_label(value) if are_exact else f"≈{position:.4g}",
            xy=(position, 1),
            xytext=(0, 7 if is_raised else 0),
            xycoords=("data", "axes fraction"),
            textcoords="offset points",
            ha="center",
            va="bottom",
            fontsize=7,
        )


def _threshold_label(value: Real) -> str:
    if isinstance(value, Fraction) and value.denominator < DENOMINATOR_MARKED_AS_DECIMAL:
        return readable(shown(value))
    return f"{float(value):.4g}"
