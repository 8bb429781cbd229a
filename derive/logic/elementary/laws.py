"""What is true of points on the graph of the exponential, as polynomial conditions.

There are too many such facts to give them all to z3. So it gets those that a spurious solution violates, a few at a
time, until no solution is left. This is incremental linearisation (Cimatti, Griggio, Irfan, Roveri and Sebastiani),
with polynomial facts as well as linear ones.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Container, Iterator, Mapping
from fractions import Fraction
from functools import partial
from itertools import combinations
from typing import Any, NamedTuple

from flint import arb, ctx

from derive.algebra.algebraic import Values, rational_near, sign_of
from derive.algebra.balls import Ball, Balls, midpoint
from derive.algebra.polynomial import to_fmpq
from derive.algebra.rational import ONE, ZERO, Ratio
from derive.limits import ENCLOSING_DIGITS, FACTS_PER_ROUND, FARTHEST_ENCLOSED_PLACE, SIGN_BALL_BITS
from derive.logic.conditions import (
    NON_NEGATIVE,
    POSITIVE,
    TRUE,
    VANISHING,
    Atom,
    Condition,
    all_of,
    any_of,
    has_sign,
    holds,
    negation,
    positive,
    size_of,
)
from derive.logic.elementary.abstraction import Abstraction, GraphPoint
from derive.logic.elementary.witnesses import rounded
from derive.logic.region import Region
from derive.logic.signs import all_cancelled

ORIGIN = GraphPoint(ZERO, ONE)

_ROUNDING_ERROR = Fraction(1, 10**12)


class _Law(NamedTuple):
    """For points (u + d, a) and (u, b) with d not zero, gap(d, a, b) is positive; or if odd, has the sign of d."""

    gap: Callable[[Any, Any, Any], Any]  # of numbers or of ratios
    is_odd: bool
    rank: int  # those of low rank are tried first


_MONOTONE = _Law(lambda d, a, b: a - b, is_odd=True, rank=0)
_LAWS = (
    _MONOTONE,
    # The graph lies above its tangent at either point.
    _Law(lambda d, a, b: a - b * (1 + d), is_odd=False, rank=1),
    _Law(lambda d, a, b: b - a * (1 - d), is_odd=False, rank=1),
    # The logarithmic mean (a - b)/d lies between the geometric mean and the arithmetic one.
    _Law(lambda d, a, b: d * (a + b) - 2 * (a - b), is_odd=True, rank=3),
    _Law(lambda d, a, b: (a - b) ** 2 - d * d * a * b, is_odd=False, rank=3),
    # Taylor's theorem with Lagrange's remainder.
    _Law(lambda d, a, b: a - b * (1 + d + d * d / 2), is_odd=True, rank=5),
    _Law(lambda d, a, b: a - b * (1 + d + d * d / 2 + d**3 / 6), is_odd=False, rank=7),
)
_RANK_OF_CHORDS = 1
_RANK_OF_OTHER_CHORDS = 4  # between points that are not powers of one another
_RANK_OF_ENCLOSURES = 6
_RANK_OF_A_PAIR = 1  # added for two points, neither of which is the origin


class _Placed(NamedTuple):
    """A point of the graph, and where a spurious solution puts it."""

    point: GraphPoint
    place: Fraction
    height: Fraction


def evident_facts(abstraction: Abstraction) -> Condition:
    """Those that need no cases: bounds on numbers, and on which side of 1 a height is, if its place has one sign."""
    region = abstraction.region
    facts = []
    for name, number in abstraction.numbers.items():
        with ctx.workprec(SIGN_BALL_BITS):
            bounds = _bounds(Balls({}).of(number), ENCLOSING_DIGITS[2])
        if bounds is not None:
            low, high = bounds
            facts += [positive(Ratio.symbol(name) - low), positive(high - Ratio.symbol(name))]
    for point in abstraction.points:
        fact = all_cancelled(_stated(_MONOTONE, point, ORIGIN, region), region.signs_of)
        if isinstance(fact, Atom):
            facts.append(fact)
    return all_of(*facts)


def violated_facts(abstraction: Abstraction, solution: Values, known: Container[Condition]) -> list[Condition]:
    """The plainest true conditions that seem to fail at this point, other than those that are known."""
    region = abstraction.region
    numbers = {name: rational_near(value) for name, value in solution.items()}
    placed = list(_placed(abstraction, numbers))
    found: list[tuple[int, Callable[[], Condition]]] = []
    origin = _Placed(ORIGIN, Fraction(0), Fraction(1))
    for first, second in combinations([*placed, origin], 2):
        extra = 0 if second is origin else _RANK_OF_A_PAIR
        if first.place < second.place and second is not origin:
            first, second = second, first
        found += [(rank + extra, fact) for rank, fact in _violated_by_pair(first, second, region)]
    for each in placed:
        found += [(_RANK_OF_ENCLOSURES, fact) for fact in _enclosures(each)]

    facts: list[Condition] = []
    ranks = sorted({rank for rank, _ in found})
    for lowest in ranks:
        made = [all_cancelled(fact(), region.signs_of) for rank, fact in found if rank == lowest]
        facts += sorted((fact for fact in dict.fromkeys(made) if fact != TRUE and fact not in known), key=size_of)
        if len(facts) >= FACTS_PER_ROUND or (facts and lowest > ranks[0]):
            break
    return facts[:FACTS_PER_ROUND]


def _placed(abstraction: Abstraction, numbers: Mapping[str, Fraction]) -> Iterator[_Placed]:
    """The points that are defined there, each mirrored if need be so that its place is not negative."""
    for point in abstraction.points:
        try:
            place, height = (value.at(numbers).num.lead for value in (point.place, point.height))
        except ZeroDivisionError:
            continue
        if height <= 0 or not holds(point.defined, numbers):
            continue
        if place < 0:
            yield _Placed(point.mirrored, -place, 1 / height)
        else:
            yield _Placed(point, place, height)


def _sign(number: Fraction, scale: Fraction) -> int:
    """An algebraic number of the solution was rounded."""
    return 0 if abs(number) <= scale * _ROUNDING_ERROR else sign_of(number)


def _violated_by_pair(first: _Placed, second: _Placed, region: Region) -> Iterator[tuple[int, Callable[[], Condition]]]:
    p, q = first.point, second.point
    distance = first.place - second.place
    direction = _sign(distance, first.place)
    scale = first.height + second.height
    for law in _LAWS if direction else (_MONOTONE,):
        sign = _sign(law.gap(distance, first.height, second.height), scale)
        if sign != (direction if law.is_odd else abs(direction)):
            yield law.rank, partial(_stated, law, p, q, region, weakly=sign < 0)
    if direction and second.place:
        bend = second.place * (first.height - 1) - first.place * (second.height - 1)
        if _sign(bend, scale * first.place) <= 0:
            is_power = len((p.place / q.place).symbols) < len(p.place.symbols | q.place.symbols)
            yield _RANK_OF_CHORDS if is_power else _RANK_OF_OTHER_CHORDS, partial(_chords, p, q)


def _stated(law: _Law, p: GraphPoint, q: GraphPoint, region: Region, *, weakly: bool = False) -> Condition:
    """`weakly` allows a gap of zero, where that saves a split into cases."""
    distance = p.place - q.place
    gap = law.gap(distance, p.height, q.height)
    if law.is_odd:
        fact = _of_one_sign(gap, distance)
    elif weakly and 0 in region.signs_of(distance):
        fact = has_sign(gap, NON_NEGATIVE)
    else:
        fact = any_of(has_sign(gap, POSITIVE), has_sign(distance, VANISHING))
    return _where_defined(fact, p, q)


def _chords(p: GraphPoint, q: GraphPoint) -> Condition:
    """The slope of the chord from the origin grows with the place. For a power, that is Bernoulli's inequality."""
    ratio = p.place / q.place
    fact = _of_one_sign(p.height - 1 - ratio * (q.height - 1), ratio * (ratio - 1))
    return _where_defined(any_of(fact, has_sign(q.place, VANISHING)), p, q)


def _of_one_sign(first: Ratio, second: Ratio) -> Condition:
    sides = (frozenset({sign}) for sign in (1, -1, 0))
    return any_of(*(all_of(has_sign(second, side), has_sign(first, side)) for side in sides))


def _where_defined(fact: Condition, *points: GraphPoint) -> Condition:
    return any_of(fact, *(negation(point.defined) for point in points))


def _positive_where_defined(gap: Ratio, point: GraphPoint) -> Condition:
    return _where_defined(positive(gap), point)


def _enclosures(placed: _Placed) -> Iterator[Callable[[], Condition]]:
    """A tangent between it and a point (c, exp(c)) nearby, with as few digits in c and exp(c) as will exclude it."""
    logarithm = math.log(placed.height.numerator) - math.log(placed.height.denominator)
    near = min(placed.place, Fraction(logarithm), key=abs)
    if abs(near) > FARTHEST_ENCLOSED_PLACE:
        return
    point = placed.point
    for digits in ENCLOSING_DIGITS:
        centre = round(near, digits - 1)
        with ctx.workprec(SIGN_BALL_BITS):
            bounds = _bounds(arb(to_fmpq(centre)).exp(), digits + 1)
        assert bounds is not None
        low, high = bounds
        if placed.height <= low * (1 + placed.place - centre):
            gap = point.height - (1 + point.place - centre) * low
        elif placed.height * (1 + centre - placed.place) >= high:
            gap = high - point.height * (1 + centre - point.place)
        else:
            continue
        yield partial(_positive_where_defined, gap, point)
        return


def _bounds(ball: Ball, digits: int) -> tuple[Fraction, Fraction] | None:
    """Short rationals strictly below and above it."""
    if not ball.is_finite() or ball.contains(0) or not abs(abs(ball).log()) < 2 * FARTHEST_ENCLOSED_PLACE:
        return None
    middle = midpoint(ball)
    slack = abs(middle) / 10 ** (digits - 1)
    low, high = rounded(middle - slack, digits), rounded(middle + slack, digits)
    return (low, high) if to_fmpq(low) < ball < to_fmpq(high) else None
