"""What a sweep gives: a bifurcation diagram for one parameter, or a stability map for two."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from derive.algebra.arrays import Floats
from derive.analysis.bifurcation.cycles import Cycles
from derive.analysis.bifurcation.double_zeros import TakensPoint
from derive.analysis.bifurcation.regimes import Regimes
from derive.limits import POINTS_PER_ARC

_END_MARGIN = 1e-6  # of a range's width; at its very ends a root may be double or undefined


@dataclass(frozen=True)
class Continuation:
    """The mark of a sweep whose equilibria were followed numerically, so that some may be missing."""

    faces: Mapping[str, tuple[str, ...]]  # the variables that are not zero, for each label that only the sweep has
    has_lost_a_branch: bool  # one could not be followed to its end


@dataclass(frozen=True)
class Arc:
    """One equilibrium over one range of the parameter."""

    label: str
    stable: bool
    parameter: Floats
    values: Floats  # a row for each variable


@dataclass(frozen=True)
class Diagram:
    regimes: Regimes
    arcs: tuple[Arc, ...]
    at_fixed_totals: bool
    cycles: tuple[Cycles, ...] = ()
    continuation: Continuation | None = None


@dataclass(frozen=True)
class StabilityMap:
    """Computed in floating point on a grid."""

    parameters: tuple[str, ...]
    axes: tuple[Floats, ...]
    outcomes: tuple[tuple[str, ...], ...]  # the sets of stable equilibria that occur
    cells: NDArray[np.intp]  # the index of each cell's outcome
    at_fixed_totals: bool
    has_families: bool
    takens_points: tuple[TakensPoint, ...] = ()  # these are exact
    unsearched: tuple[str, ...] = ()  # the equilibria whose equations for such points were not solved
    continuation: Continuation | None = None


def along_arc(low: float, high: float) -> Floats:
    """Values of the parameter that are denser towards the ends, where a fold turns sharply."""
    spacing = (1 - np.cos(np.linspace(0, np.pi, POINTS_PER_ARC))) / 2
    return np.asarray(low + (high - low) * np.clip(spacing, _END_MARGIN, 1 - _END_MARGIN))


def cell_shares(count: int) -> tuple[Floats, Floats]:
    """Of the two spans. They are off-centre by different amounts, so that no cell sits on a diagonal threshold."""
    return (np.arange(count) + 0.5) / count, (np.arange(count) + 0.49) / count
