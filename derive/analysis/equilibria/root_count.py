"""How many of the roots of an equilibrium's polynomial are admissible."""

from derive.algebra.solutions import Root
from derive.analysis.equilibria.locus import Locus
from derive.analysis.equilibria.uniqueness import has_at_most_one
from derive.logic.conditions import (
    FALSE,
    NEGATIVE,
    NON_ZERO,
    POSITIVE,
    TRUE,
    Atom,
    Condition,
    all_of,
    any_of,
    atom,
    conjuncts,
    negation,
    off_boundary,
    size_of,
)
from derive.logic.region import Region
from derive.logic.root_conditions import RootCount, Window, at_quadratic_root, count_roots
from derive.logic.search import Effort, search
from derive.logic.simplifying import simplified
from derive.runtime import budget


def count_admissible_roots(locus: Locus, condition: Condition, *, always_exists: bool = False) -> RootCount | None:
    """For each number of roots that can meet the condition, the parameters at which so many do.

    A quadratic's two roots are tested one by one. For a higher degree the condition must confine the root to an
    interval, in which `count_roots` counts. None if it does not, or if the result would be too long.
    """
    equilibrium = locus.equilibrium
    root = equilibrium.root
    if root is None or equilibrium.is_family or equilibrium.has_long_root or budget.spent():
        return None
    region = locus.model.region
    condition = locus.in_parameters(condition)
    # A root at which a formula is undefined is a coincidence, like the others that the count leaves out.
    bounds = all_of(*(part for part in conjuncts(condition) if not _is_inequation(part)))
    window = Window.of(bounds, root, region)
    count: RootCount | None
    if root.degree == 2:
        count = _count_for_quadratic(condition, root, window, region)
    elif window is None or (count := count_roots(window, region)) is None:
        return None
    count = count.attested(region)
    if any(n > 1 for n in count.unwitnessed) and _has_no_two(locus, root):
        count = RootCount(count.rule, count.cases[:1] if count.cases[0][0] == 1 else ()).attested(region)
    if always_exists and len(count.cases) == 1:
        return RootCount(count.rule, ((count.cases[0][0], TRUE),))
    return count


def _has_no_two(locus: Locus, root: Root) -> bool:
    """Whether it is proved, in the coordinates, that no two roots are admissible together.

    Of a quadratic's two roots, the polynomial rises through one and falls through the other.
    """
    if has_at_most_one(locus):
        return True
    slope = root.slope * root.polynomial.coefficients(root.symbol)[-1]
    branches = (locus.existing.given(atom(slope, side)) for side in (POSITIVE, NEGATIVE))
    return root.degree == 2 and any(search(branch, effort=Effort.MODEST).proof for branch in branches)


def _is_inequation(condition: Condition) -> bool:
    return isinstance(condition, Atom) and condition.signs == NON_ZERO


def _count_for_quadratic(condition: Condition, root: Root, window: Window | None, region: Region) -> RootCount:
    simple = atom(root.polynomial.discriminant(root.symbol), POSITIVE)
    larger = simplified(all_of(simple, at_quadratic_root(condition, root, larger=True)), region)
    smaller = simplified(all_of(simple, at_quadratic_root(condition, root, larger=False)), region)

    ways_to_say_one = [off_boundary(any_of(all_of(larger, negation(smaller)), all_of(smaller, negation(larger))))]
    if window:
        # A quadratic has exactly one root in an interval just when its signs at the ends differ.
        ways_to_say_one.append(window.changes_sign)
    one = min((simplified(way, region) for way in ways_to_say_one), key=size_of)
    both = simplified(all_of(larger, smaller), region)
    cases = ((1, one), (2, both))
    return RootCount("the quadratic formula", tuple((n, when) for n, when in cases if when != FALSE))
