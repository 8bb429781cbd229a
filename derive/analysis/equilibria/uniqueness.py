"""Whether two equilibria can have the same variables positive."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import combinations

from derive.algebra.matrices import determinant, submatrix
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio
from derive.analysis.equilibria.locus import Locus
from derive.limits import LARGEST_MATRIX_WITH_ALL_MINORS
from derive.logic.conditions import ANY, NON_NEGATIVE, NON_ZERO, POSITIVE, all_of, atom, has_sign, where_smooth
from derive.logic.region import Region
from derive.logic.search import Effort, proves


def has_at_most_one(locus: Locus) -> bool:
    """Whether it is proved that at most one equilibrium has exactly these variables positive.

    For any two points, f(x) - f(y) = M(x, y)*(x - y), where M holds the divided differences of the rates f. If both
    are equilibria, M(x, y)*(x - y) = 0. So there is at most one, and it is simple, if the determinant of M vanishes
    for no positive x and y. A rate that has its own variable as a factor is taken per head.
    """
    model = locus.model
    if model.totals or not model.is_rational or any(signs != POSITIVE for signs in locus.signs.values()):
        return False
    twins = {x: f"@twin_{x}" for x in locus.coordinates}
    region = model.region.extended(dict.fromkeys((*twins, *twins.values()), POSITIVE))
    matrix = []
    for x in locus.coordinates:
        rate = locus.restricted(model.vector_field[model.coordinates.index(x)])
        if Poly.symbol(x).divides(rate.num):
            rate = rate / Ratio.symbol(x)
        if not region.signs_of(rate.den) <= NON_ZERO:
            return False
        matrix.append(_divided_differences(rate, twins))
    try:
        return region.signs_of(determinant(matrix)) <= NON_ZERO
    except TooLarge:
        return False


def is_univalent(locus: Locus, parameters: Region) -> bool:
    """The same conclusion within a region of the parameters, for rates that need not be rational.

    A map is one-to-one on an open box if its Jacobian has a positive determinant and no negative principal minor
    there (Gale and Nikaido 1965, theorem 4w). This is tried for minus the rates, whole and per head.
    """
    model, names = locus.model, locus.coordinates
    if model.totals or locus.vanishing_powers or not 0 < len(names) <= LARGEST_MATRIX_WITH_ALL_MINORS:
        return False
    # A box has no hole, so a real variable may be zero in it.
    box = parameters.extended({x: POSITIVE if locus.signs[x] == POSITIVE else ANY for x in names})
    with suppress(TooLarge, ZeroDivisionError):
        rates = {x: locus.restricted(model.vector_field[model.coordinates.index(x)]) for x in names}
        smooth = all_of(where_smooth(rates.values()), *(atom(rate.den, NON_ZERO) for rate in rates.values()))
        if not proves(box, smooth):
            return False
        per_head = {x: f / Ratio.symbol(x) if _is_multiple(f, x, locus) else f for x, f in rates.items()}
        maps = dict.fromkeys(tuple(each.values()) for each in (per_head, rates))
        return any(_is_weak_p_matrix([[-f.derivative(x) for x in names] for f in each], box) for each in maps)
    return False


def _is_multiple(rate: Ratio, x: str, locus: Locus) -> bool:
    return locus.signs[x] == POSITIVE and Poly.symbol(x).divides(rate.num)


def _is_weak_p_matrix(matrix: list[list[Ratio]], region: Region) -> bool:
    size = len(matrix)
    for order in range(1, size + 1):
        for chosen in combinations(range(size), order):
            minor = determinant(submatrix(matrix, chosen))
            if not proves(region, has_sign(minor, POSITIVE if order == size else NON_NEGATIVE), Effort.MODEST):
                return False
    return True


def _divided_differences(rate: Ratio, twins: Mapping[str, str]) -> list[Ratio]:
    """The coordinates move to their twins one at a time, so that the differences telescope."""
    row = []
    for x, twin in twins.items():
        moved = rate.renamed({x: twin})
        row.append((rate - moved) / (Ratio.symbol(x) - Ratio.symbol(twin)))
        rate = moved
    return row
