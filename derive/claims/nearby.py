"""A point with no coincidences on a region's equations, in floating point. Repairs are guessed there."""

from zlib import crc32

import numpy as np

from derive.algebra.algebraic import Values, to_float
from derive.algebra.rational import Ratio
from derive.expression import floating
from derive.limits import NUDGE_FROM_A_WITNESS, STEPS_BACK_TO_THE_EQUATIONS
from derive.logic.conditions import VANISHING, required_atoms
from derive.logic.region import Region

_SETTLED = 1e-13


def patternless(name: str) -> float:
    """Between 0 and 1, and the same on every run."""
    return crc32(name.encode()) % 100_003 / 100_003


def generic_point_near(witness: Values, region: Region) -> dict[str, complex] | None:
    """Each symbol is nudged, and the Gauss-Newton method leads back. So logarithms and powers stay real."""
    names = [name for name in region.domain if name in witness]
    equations = [Ratio(part.polynomial) for part in required_atoms(region.hypotheses) if part.signs == VANISHING]
    equations = [equation for equation in equations if equation.symbols <= {*names}]
    slopes = [[equation.derivative(name) for name in names] for equation in equations]
    nudges = np.array([NUDGE_FROM_A_WITNESS * (0.2 + patternless(name)) for name in names])
    start = np.array([to_float(witness[name]) for name in names])
    sizes = np.where(start == 0, 1, np.abs(start))
    values = start + nudges * sizes
    for _ in range(STEPS_BACK_TO_THE_EQUATIONS):
        point = dict(zip(names, map(complex, values), strict=True))
        if not equations or not names:
            return point
        residuals = np.array([floating.of_ratio(equation, point).real for equation in equations])
        matrix = np.array([[floating.of_ratio(slope, point).real for slope in row] for row in slopes]) * sizes
        if not (np.isfinite(matrix).all() and np.isfinite(residuals).all()):
            return None
        step = np.linalg.lstsq(matrix, -residuals, rcond=1e-9)[0]
        if np.abs(step).max() < _SETTLED:
            return point
        values = values + step * sizes
    return None
