"""The growth of absent classes near an equilibrium, where one sign decides it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import permutations

from derive.algebra.matrices import determinant, submatrix
from derive.algebra.rational import Ratio
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.spectrum import Factor, Spectrum
from derive.logic.conditions import NON_NEGATIVE, NON_POSITIVE, POSITIVE
from derive.logic.region import Region
from derive.model.units import linear_part

_SCALE = "@scale"


@dataclass(frozen=True)
class Invasion:
    """The block of the Jacobian is F - V. F comes from the non-linear terms, and V from the linear ones."""

    variables: tuple[str, ...]
    offspring: Ratio  # 1 - det(V - F)/det(V), in the coordinates: the block is stable just when this is below 1


def invasion_of(locus: Locus, spectrum: Spectrum, factor: Factor, region: Region) -> Invasion | None:
    """For a block of absent variables that is stable just when the factor's constant term is positive.

    Let F have no negative entry, and V be a non-singular M-matrix. The dominant eigenvalue of t*F - V is real, by
    Perron and Frobenius; it is negative at t = 0, and grows with t. If det(V - t*F) has no positive coefficient but
    its first, it has at most one positive root, and that is where the eigenvalue changes sign.
    """
    model, block = locus.model, factor.block
    names = tuple(model.variables[i] for i in block)
    if (
        not model.infected
        or factor.is_named
        or factor.degree != len(block)
        or not {*names}.isdisjoint(locus.equilibrium.support)
    ):
        return None
    if model.fractions:
        region = model.region_with(region.domain)
    v = [[-linear_part(model.terms[x], y, model.variables) for y in names] for x in names]
    f = [
        [entry + loss for entry, loss in zip(*rows, strict=True)]
        for rows in zip(submatrix(spectrum.jacobian, block), v, strict=True)
    ]
    if not _is_m_matrix(v, region) or not all(region.signs_of(entry) <= NON_NEGATIVE for row in f for entry in row):
        return None
    scale = Ratio.symbol(_SCALE)
    scaled = [[loss - scale * gain for loss, gain in zip(*rows, strict=True)] for rows in zip(v, f, strict=True)]
    first, *others = determinant(scaled).coefficients(_SCALE)
    if not all(region.signs_of(coefficient) <= NON_POSITIVE for coefficient in others):
        return None
    return Invasion(names, -sum(others, Ratio.of(0)) / first)


def _is_m_matrix(v: Sequence[Sequence[Ratio]], region: Region) -> bool:
    indices = range(len(v))
    if not all(region.signs_of(v[i][j]) <= NON_POSITIVE for i, j in permutations(indices, 2)):
        return False
    return all(region.signs_of(determinant(submatrix(v, indices[: k + 1]))) == POSITIVE for k in indices)
