"""The solutions of a reduced case, as exact or enclosed numbers."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import product
from math import inf, prod

from flint import ctx

from derive.algebra.adjoining import value_as_unknown
from derive.algebra.algebraic import (
    Point,
    Real,
    ball,
    coordinates_of,
    rational_part,
    real_roots,
    sign_at,
    sign_of,
    value_at,
)
from derive.algebra.balls import midpoint
from derive.algebra.enclosed import Unresolved
from derive.algebra.intervals import HALF_LINE, Interval
from derive.algebra.krawczyk import Zero, certified
from derive.algebra.polynomial import TooLarge, to_fmpq
from derive.algebra.ranges import Box
from derive.algebra.rational import Ratio
from derive.analysis.numerical.certified.cases import Case, can_take
from derive.analysis.numerical.certified.dominant_terms import whole_box
from derive.analysis.numerical.certified.effort import Effort
from derive.analysis.numerical.certified.projection import projected
from derive.analysis.numerical.certified.subdivision import subdivided
from derive.limits import (
    CERTIFYING_BITS,
    EFFORT_IN_MANY_UNKNOWNS,
    EFFORT_OF_A_POINT,
    LARGEST_RECOGNISED_DENOMINATOR,
    MOST_BITS_OF_A_SURD,
    MOST_GUESSED_LEFT_OVERS,
    MOST_PROJECTED_BOXES,
    MOST_PROJECTED_UNKNOWNS,
)

_BITS = CERTIFYING_BITS[0]
_SIMPLE_DENOMINATOR = 1000


@dataclass
class Found:
    points: list[Point] = field(default_factory=list)
    is_whole: bool = True

    def add(self, point: Point | None) -> None:
        """A search that is whole meets no enclosed solution twice, but guesses do."""
        if point is None or point in self.points:
            return
        if self.is_whole or not any(_is_same(point, other) for other in self.points):
            self.points.append(point)


def _is_same(first: Mapping[str, Real], second: Mapping[str, Real]) -> bool:
    """To some fifty digits."""
    return all(ball(value, _BITS).overlaps(ball(second[name], _BITS)) for name, value in first.items())


def points_of(case: Case, effort: Effort) -> Found:
    """Of a case whose equations hold all of its unknowns."""
    found = Found()
    case = replace(case, equations=tuple(sorted(case.equations, key=lambda equation: bool(equation.generators))))
    for root in _roots(case, effort, found):
        effort.spend(EFFORT_OF_A_POINT)
        try:
            found.add(completed(case, root))
        except (Unresolved, TooLarge):
            found.is_whole = False
    return found


def _roots(case: Case, effort: Effort, found: Found) -> Iterator[Zero | Point]:
    """Among them, every solution of the equations, unless `found` is marked as not whole."""
    if not case.unknowns:
        yield {}
        return
    name, *others = case.unknowns
    if not others and not (polynomial := case.equations[0]).generators:
        if polynomial.degree(name) <= 2 and polynomial.height_bits <= MOST_BITS_OF_A_SURD:
            yield from ({name: root} for root in real_roots(polynomial))
            return
        if (zeros := _isolated_zeros(replace(case, equations=(polynomial,)), effort)) is not None:
            yield from zeros
            return
    nonzero = frozenset(case.unknowns) - case.signed
    boxes = _first_boxes(case, effort)
    if not others and not nonzero:
        # On each side of zero apart, since a root there is often a multiple one.
        nonzero, boxes = frozenset(case.unknowns), [{name: Interval(-inf, 0.0)}, {name: HALF_LINE}]
        yield {name: Fraction(0)}
    if len(case.unknowns) > MOST_PROJECTED_UNKNOWNS:
        effort = effort.share(EFFORT_IN_MANY_UNKNOWNS)
    search = subdivided(case, boxes, effort, nonzero)
    yield from search.zeros
    if search.left_over:
        found.is_whole = False
        yield from _simple_points(search.left_over)


def _isolated_zeros(case: Case, effort: Effort) -> list[Zero | Point] | None:
    """Of one polynomial in one unknown."""
    (name,) = case.unknowns
    intervals = projected(case, name, effort)
    if intervals is None:
        return None
    zeros: list[Zero | Point] = []
    for low, high in intervals:
        if low == high:
            zeros.append({name: low})
            continue
        zero = certified([Ratio(case.equations[0])], [name], [(low + high) / 2])
        with ctx.workprec(_BITS):
            if zero is None or not all(to_fmpq(low) < side < to_fmpq(high) for side in zero.balls(_BITS).values()):
                return None
        zeros.append(zero)
    return zeros


def _first_boxes(case: Case, effort: Effort) -> list[Box]:
    """The whole space, less what resultants rule out."""
    names = frozenset(case.unknowns)
    sides = {name: [side] for name, side in whole_box(names - case.signed, names & case.signed).items()}
    for name in case.unknowns if len(names) <= MOST_PROJECTED_UNKNOWNS else ():
        intervals = projected(case, name, effort)
        if intervals == []:
            return []
        if intervals and len(intervals) * prod(map(len, sides.values())) <= MOST_PROJECTED_BOXES:
            sides[name] = [Interval(Interval.of(low).low, Interval.of(high).high) for low, high in intervals]
    return [dict(zip(sides, choice, strict=True)) for choice in product(*sides.values())]


def _simple_points(boxes: Sequence[Box]) -> Iterator[Point]:
    """No box about a multiple root passes any test, but where an example is chosen to have one it is simple."""
    guesses = {}
    for box in boxes:
        if all(side.is_bounded for side in box.values()):
            guess = {x: Fraction(side.high).limit_denominator(_SIMPLE_DENOMINATOR) for x, side in box.items()}
            guesses[tuple(guess.values())] = guess
    for guess in list(guesses.values())[:MOST_GUESSED_LEFT_OVERS]:
        yield dict(guess)


def completed(case: Case, root: Zero | Point) -> Point | None:
    """With the values that the steps give. None if it is not a solution of the case. May raise Unresolved.

    A zero is one of as many of the first equations as there are unknowns.
    """
    try:
        if isinstance(root, Zero):
            known, unchecked = _recognised(case, root), case.equations[len(case.unknowns) :]
        else:
            known, unchecked = root, case.equations
        if not _has_signs(case, known) or any(sign_at(equation, known) for equation in unchecked):
            return None
        point = _with_steps(case, known)
        if point is None or not all(sign_at(polynomial, point) for polynomial in case.apart):
            return None
    except ZeroDivisionError:
        return None
    return point


def _has_signs(case: Case, point: Point) -> bool:
    return all(name in case.signed or sign_of(value) > 0 for name, value in point.items())


def _recognised(case: Case, zero: Zero) -> Point:
    """Its coordinates. One that looks rational is so if the equations have a solution with that value in its box."""
    names = case.unknowns
    equations = [e.renamed(dict(zip(zero.unknowns, names, strict=True))) for e in zero.equations]
    centres = dict(zip(names, map(midpoint, zero.balls(_BITS).values()), strict=True))
    simple = {x: centre.limit_denominator(LARGEST_RECOGNISED_DENOMINATOR) for x, centre in centres.items()}
    sides = dict(zip(names, zero.box, strict=True))
    rational = {x: value for x, value in simple.items() if abs(value - centres[x]) < sides[x][1] / 2**64}
    others = [x for x in names if x not in rational]
    try:
        rest = list(dict.fromkeys(filter(None, (equation.at(rational) for equation in equations))))
    except ZeroDivisionError:
        rational, rest = {}, []
    if rational and not rest and not others:
        return dict(rational)
    if rational and len(rest) == len(others):
        smaller = certified(rest, others, [centres[x] for x in others])
        if smaller is not None:
            point = {**rational, **dict(zip(others, coordinates_of(smaller), strict=True))}
            if zero.holds(ball(point[x], CERTIFYING_BITS[-1]) for x in names):
                return point
    return dict(zip(names, coordinates_of(zero), strict=True))


def _with_steps(case: Case, known: Point) -> Point | None:
    """Each step as one formula in the known numbers, or as a further such number where that formula would swell."""
    point = dict(known)
    formulas = {name: Ratio.of(value) for name, value in rational_part(known).items()}
    for name, step in reversed(case.steps):
        if can_take(step, formulas):
            formulas[name] = step.substitute(formulas)
            point[name] = value_at(formulas[name], point)
        else:
            point[name] = value_as_unknown(step, point)
        if name not in case.signed and sign_of(point[name]) <= 0:
            return None
    return point
