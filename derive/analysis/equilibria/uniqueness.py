"""Whether two equilibria can have the same variables positive."""

from collections.abc import Mapping

from derive.algebra.matrices import determinant
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio
from derive.analysis.equilibria.locus import Locus
from derive.logic.conditions import NON_ZERO, POSITIVE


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


def _divided_differences(rate: Ratio, twins: Mapping[str, str]) -> list[Ratio]:
    """The coordinates move to their twins one at a time, so that the differences telescope."""
    row = []
    for x, twin in twins.items():
        moved = rate.renamed({x: twin})
        row.append((rate - moved) / (Ratio.symbol(x) - Ratio.symbol(twin)))
        rate = moved
    return row
