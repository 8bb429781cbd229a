"""Cases with more unknowns than equations. Such a case is a family of equilibria once one member has been found."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from derive.algebra.algebraic import Point
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.analysis.numerical.certified.cases import Case, can_take, reduced, with_values
from derive.analysis.numerical.certified.effort import Effort
from derive.analysis.numerical.certified.points import points_of
from derive.analysis.numerical.states import Family
from derive.limits import MEMBERS_TRIED_OF_A_FAMILY, WIDEST_START_DECADES


@dataclass(frozen=True)
class Witnessed:
    family: Family
    member: Point


def free_unknowns(case: Case) -> tuple[str, ...]:
    """Those in no equation, and as many of the others as the equations are too few for."""
    bound = case.bound
    spare = bound[: max(0, len(bound) - len(case.equations))]
    return tuple(name for name in case.unknowns if name not in bound or name in spare)


def members(case: Case, effort: Effort) -> Iterator[Point]:
    """Those with some seeded values of the free unknowns."""
    for values in _trials(free_unknowns(case), case.signed):
        for fixed in with_values(case, values):
            for simpler in reduced(fixed, effort):
                if not free_unknowns(simpler):
                    yield from points_of(simpler, effort).points
        if effort.is_spent:
            return


def _trials(names: Sequence[str], signed: frozenset[str]) -> Iterator[dict[str, Ratio]]:
    """All of one size, from 1 outwards, and then each of its own. None is round, so none is likely to be special."""
    random = Random(0)
    sizes = sorted(range(-WIDEST_START_DECADES, WIDEST_START_DECADES + 1, 2), key=abs)
    for trial in range(MEMBERS_TRIED_OF_A_FAMILY):
        values = {}
        for name in names:
            decades = sizes[trial] if trial < len(sizes) else random.choice(sizes[: 1 + trial % len(sizes)])
            sign = random.choice((-1, 1)) if name in signed and trial else 1
            values[name] = Ratio.of(sign * Fraction(random.randrange(100, 997), 997) * Fraction(10) ** decades)
        yield values


def family_of(case: Case, absent: Sequence[str], order: Sequence[str]) -> Family:
    """With each coordinate in the free ones, where that is short."""
    formulas: dict[str, Ratio] = {}
    for name, step in reversed(case.steps):
        formulas[name] = step.substitute(formulas) if can_take(step, formulas) else step
    equations: Mapping[str, Poly] = {
        **{name: Poly.symbol(name) for name in absent},
        **{name: (Ratio.symbol(name) - formula).num for name, formula in formulas.items()},
    }
    return Family(free_unknowns(case), (*(equations[x] for x in order if x in equations), *case.equations))


def outermost(found: Sequence[Witnessed]) -> tuple[Family, ...]:
    """Without those that are only the edge of a larger one."""

    def is_edge(inner: Witnessed) -> bool:
        larger = (other.family for other in found if len(other.family.free) > len(inner.family.free))
        return any(family.may_hold(inner.member) for family in larger)

    return tuple(each.family for each in found if not is_edge(each))
