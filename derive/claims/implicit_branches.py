"""The branches of an equilibrium that is the root of one equation which is not polynomial.

Between neighbouring simple roots a smooth function keeps one sign, so its slopes at the two differ in sign. At the
largest root, the slope has the sign that the function has beyond it.
"""

from functools import lru_cache
from typing import NamedTuple

from derive.algebra.names import bar, unbar
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.algebra.requirements import Requirement
from derive.analysis.equilibria.census import RootCensus, Tally
from derive.analysis.equilibria.implicit_count import count_points
from derive.analysis.equilibria.locus import Locus
from derive.analysis.equilibria.monotonicity import census_of, sign_beyond_roots
from derive.analysis.equilibria.real_solutions import requirements_of
from derive.analysis.equilibria.stretches import strict_sign
from derive.analysis.local.local_analysis import BranchName
from derive.claims.findings import Unjudged
from derive.logic.conditions import ANY, POSITIVE, Condition, positive

_BY_SIZE = (BranchName.LARGER, BranchName.SMALLER)
_LAST = (BranchName.LARGER, BranchName.RISING)


class ImplicitBranch(NamedTuple):
    variable: str  # in which the roots are ordered
    slope: int  # the sign of the equation's derivative at its roots; 0 if they are told apart by their own sign
    selector: Condition
    census: RootCensus  # of all the roots, off the borderlines

    @property
    def exists(self) -> Condition | None:
        """Off the borderlines, if that is known."""
        others = [tally for tally in self.census.tallies if not (tally.is_exact and tally.least in (0, 2))]
        if others and not (self.slope and all(map(_is_lone, others))):
            return None
        return self.census.when(lambda tally: tally.least == 2 or (_is_lone(tally) and tally.slope == self.slope))


def _is_lone(tally: Tally) -> bool:
    return tally.least == tally.most == 1 and tally.slope != 0


def _may_be_several(tally: Tally) -> bool:
    return tally.most is None or tally.most > 1


@lru_cache(maxsize=32)
def implicit_branch(locus: Locus, name: BranchName, variable: str | None) -> ImplicitBranch:
    """Raises Unjudged unless it is proved to mean the same roots for all parameters."""
    model, equilibrium, implicit = locus.model, locus.equilibrium, locus.equilibrium.implicit
    assert implicit is not None
    advice = "say which point is meant by an inequality under 'given'."
    if not implicit.is_scalar or equilibrium.is_family:
        raise Unjudged(f"{equilibrium.label} is not the root of one equation, so it has no branches; {advice}")
    (x,), (equation,) = implicit.symbols, implicit.equations
    census = count_points(locus, model.region).generic
    if census.most is not None and census.most < 2:
        raise Unjudged(f"{equilibrium.label} has at most one admissible point, so 'branch' can be left out.")
    if name in _BY_SIZE and census.most != 2:
        raise Unjudged(f"{equilibrium.label} may have more than two points; {advice}")
    needed = requirements_of(equilibrium.solution, [y for y, signs in locus.signs.items() if signs == POSITIVE])
    variable = variable or next((y for y in model.infected if y in equilibrium.support), unbar(x))
    if name in _BY_SIZE and bar(variable) == x and _has_one_on_each_side(locus, equation, x, needed):
        side = 1 if name in _LAST else -1
        return ImplicitBranch(variable, 0, positive(Ratio.symbol(x) * side), census)
    slope = sign_beyond_roots(equation, x, needed, model.region.given(census.when(_may_be_several)))
    direction = 1 if name not in _BY_SIZE else _direction(locus, x, bar(variable))
    if not slope or not direction:
        raise Unjudged(f"The points of {equilibrium.label} were not put in order of {variable}; {advice}")
    slope *= direction * (1 if name in _LAST else -1)
    selector = positive(locus.shortened(Ratio(equation).derivative(x)) * slope)
    return ImplicitBranch(variable if name in _BY_SIZE else unbar(x), slope, selector, census)


def _has_one_on_each_side(locus: Locus, equation: Poly, x: str, needed: list[Requirement]) -> bool:
    """Whether a variable that may be negative has at most one root on each side of zero."""
    if locus.signs[x] == POSITIVE:
        return False
    sides = (Requirement(Ratio.symbol(x) * side, is_positive=True) for side in (1, -1))
    return all(census_of(equation, x, [*needed, side], locus.model.region).most == 1 for side in sides)


def _direction(locus: Locus, x: str, coordinate: str) -> int:
    """1 if the coordinate rises with the unknown, -1 if it falls, and 0 if neither is proved."""
    value = locus.equilibrium.point[coordinate]
    region = locus.model.region.extended({x: POSITIVE if locus.signs[x] == POSITIVE else ANY})
    if not region.strict_sign(value.den) or x not in value.symbols:
        return 0
    return strict_sign(value.derivative(x), region)
