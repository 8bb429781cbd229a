"""A model's equilibrium equations in floating point, on one face, with its swept parameters as unknowns.

Arrays have a column for each point, so that many points cost little more than one.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from derive.algebra.arrays import Floats
from derive.algebra.rational import ZERO
from derive.analysis.equilibria.conservation import solved_totals
from derive.analysis.numerical.certified.face import NumericalFace
from derive.analysis.numerical.floats import numerical
from derive.analysis.numerical.states import State
from derive.model.ode_model import OdeModel

_IMAGINARY_STEP = 1e-30  # of a coordinate
_STEP_FROM_ZERO = 1e-200  # so small that a power just above 1 has no slope
# A real part is taken for zero below these shares of its own eigenvalue and of the largest.
_OWN_NOISE, _LARGEST_NOISE = 1e-9, 1e-14


class Field:
    """The rates and then the excess of each fixed total, as functions of the variables and then the parameters."""

    def __init__(self, model: OdeModel, spans: Sequence[tuple[float, float]]) -> None:
        """There is a span for each of the model's parameters."""
        self.model = model
        self.lows = np.array([[low] for low, _ in spans])
        self.widths = np.array([[high - low] for low, high in spans])
        sums = [terms or (ZERO,) for terms in model.terms.values()]
        sums += [(total, -model.level_of(name)) for name, total in model.totals.items()]
        self._terms = numerical([term for terms in sums for term in terms], (*model.variables, *model.parameters))
        self._starts = np.cumsum([0, *map(len, sums[:-1])])

    def with_slopes(self, points: Floats, columns: Sequence[int]) -> tuple[Floats, Floats]:
        """The values, and their derivatives in some of the unknowns: by function, unknown and point.

        The derivative of an analytic f is Im f(x + ih)/h, to within h**2, and no digits cancel (Squire and Trapp
        1998). Unlike its formula, that also has a value where the base of a power is zero.
        """
        steps = np.maximum(np.abs(points[columns]) * _IMAGINARY_STEP, _STEP_FROM_ZERO)
        moved = np.repeat(points[:, None, :], len(columns) + 1, axis=1).astype(complex)
        moved.imag[columns, np.arange(len(columns)) + 1] = steps
        sums = np.add.reduceat(self._terms(moved), self._starts)
        undefined = np.where(sums[:, 0].imag == 0, 0, np.nan)  # the logarithm of a negative number is not real
        return sums[:, 0].real + undefined, sums[:, 1:].imag / steps + undefined[:, None]


@dataclass(frozen=True)
class Spectra:
    """At some points, without the zero eigenvalue of each fixed total."""

    eigenvalues: NDArray[np.complex128]  # a row for each point; not numbers where there is no Jacobian

    @property
    def _noise(self) -> Floats:
        sizes = np.abs(self.eigenvalues)
        return np.asarray(_OWN_NOISE * sizes + _LARGEST_NOISE * sizes.max(axis=1, keepdims=True, initial=0))

    @property
    def growing(self) -> NDArray[np.intp]:
        """How many are right of the imaginary axis."""
        return np.asarray((self.eigenvalues.real > self._noise).sum(axis=1))

    @property
    def are_stable(self) -> NDArray[np.bool_]:
        return np.asarray((self.eigenvalues.real < -self._noise).all(axis=1))


def face_of(model: OdeModel, state: State) -> NumericalFace | None:
    """The smallest invariant face that holds the state. None unless it has as many equations as unknowns."""
    rates = dict(zip(model.coordinates, model.vector_field, strict=True))
    absent = [model.bars[x] for x in model.variables if x not in state.support]
    try:
        while fed := [x for x in absent if rates[x].substitute(dict.fromkeys(absent, ZERO))]:
            absent = [x for x in absent if x not in fed]
        face = NumericalFace(model, tuple(absent))
        return face if len(face.rates) + len(face.constraints) == len(face.unknowns) else None
    except ZeroDivisionError:
        return None


class Chart:
    """Coordinates on a face: the logarithm of each positive variable, and the inverse hyperbolic sine of any other.

    Each parameter follows, as a share of its span. The edge of the face is then infinitely far away, and with the
    rates taken per capita a branch meets no other on its way there.
    """

    def __init__(self, field: Field, face: NumericalFace, states: Sequence[State]) -> None:
        """The states have one support, and set the scale."""
        model = field.model
        self.field, self.face, self.support = field, face, states[0].support
        self.indices = [i for i, x in enumerate(model.coordinates) if x in face.unknowns]
        self.size = len(self.indices)
        names = [model.variables[i] for i in self.indices]
        self.is_positive = np.array([x in self.support and x not in model.real for x in names], bool)[:, None]
        sizes = np.abs([state.floats for state in states]).max(axis=0)[self.indices]
        self._scales = np.where(sizes > 0, sizes, sizes.max(initial=0) or 1.0)[:, None]

        count = len(model.variables)
        self._parameters = [count + i for i in range(len(model.parameters))]
        rates = [i for i, x in enumerate(model.variables) if x in face.rates]
        totals = [count + i for i, total in enumerate(model.totals.values()) if not total.symbols.isdisjoint(names)]
        self._rows = rates + totals
        # For each equation, a 1 at the coordinate by whose value it is divided
        self._per_capita = np.equal.outer(self._rows, self.indices) * self.is_positive.T
        removed = solved_totals(model, list(dict.fromkeys((*names, *model.variables))))
        self._removed = [i for i, x in enumerate(model.variables) if x in removed]
        self._kept = [i for i, x in enumerate(model.variables) if x not in removed]

    def coordinates(self, state: State, shares: Sequence[float]) -> Floats:
        scaled = np.array(state.floats)[self.indices] / self._scales[:, 0]
        return np.append(np.where(self.is_positive[:, 0], np.log(scaled), np.arcsinh(scaled)), shares)

    def values(self, coordinates: Floats) -> Floats:
        """Every variable, and then the parameters."""
        own, shares = coordinates[: self.size], coordinates[self.size :]
        variables = np.zeros((len(self.field.model.variables), coordinates.shape[1]))
        variables[self.indices] = self._scales * np.where(self.is_positive, np.exp(own), np.sinh(own))
        return np.vstack([variables, self.field.lows + self.field.widths * shares])

    def equations(self, coordinates: Floats, *, in_parameters: bool = True) -> tuple[Floats, Floats]:
        """The residuals and their Jacobian, for each point in turn. Each equation is scaled by its largest slope."""
        own = coordinates[: self.size]
        stretch = self._scales * np.where(self.is_positive, np.exp(own), np.cosh(own))
        columns = self.indices
        if in_parameters:
            columns = columns + self._parameters
            stretch = np.vstack([stretch, np.repeat(self.field.widths, own.shape[1], axis=1)])
        values, slopes = self.field.with_slopes(self.values(coordinates), columns)
        residuals, slopes = values[self._rows], slopes[self._rows] * stretch
        slopes[:, : self.size] -= self._per_capita[:, :, None] * residuals[:, None, :]
        scales = np.abs(slopes).max(axis=1, initial=0)
        return (residuals / scales).T, (slopes / scales[:, None, :]).transpose(2, 0, 1)

    def spectra(self, coordinates: Floats) -> Spectra:
        count, kept, removed = len(self.field.model.variables), self._kept, self._removed
        slopes = self.field.with_slopes(self.values(coordinates), range(count))[1].transpose(2, 0, 1)
        matrices = slopes[:, kept][:, :, kept]
        if removed:
            weights = slopes[:, count:]
            matrices = matrices - slopes[:, kept][:, :, removed] @ solved(weights[:, :, removed], weights[:, :, kept])
        is_defined = np.asarray(np.isfinite(matrices).all(axis=(1, 2)))
        eigenvalues = np.linalg.eigvals(np.where(is_defined[:, None, None], matrices, 0)).astype(complex)
        return Spectra(np.where(is_defined[:, None], eigenvalues, np.nan))


def solved(matrices: Floats, sides: Floats) -> Floats:
    """Many linear systems at once. The solution of one that is singular is not a number."""
    is_regular = (np.abs(np.linalg.det(matrices)) > 0)[:, None, None]
    solutions = np.linalg.solve(np.where(is_regular, matrices, np.eye(matrices.shape[1])), sides)
    return np.where(is_regular, solutions, np.nan)
