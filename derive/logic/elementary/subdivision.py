"""Where a condition on a few symbols can hold, by bisection in interval arithmetic.

A box is dropped if some hypothesis fails throughout it. A polynomial's range is bounded term by term, and by the mean
value theorem, whose error shrinks with the square of the box.
"""

import math
from collections import deque
from collections.abc import Mapping, Sequence
from fractions import Fraction

from derive.algebra.intervals import Interval
from derive.algebra.polynomial import Poly
from derive.algebra.ranges import Box, Ranges
from derive.algebra.rational import Ratio
from derive.limits import DEEPEST_BISECTION, MOST_SURVIVING_INTERVALS
from derive.logic.conditions import NON_NEGATIVE, All, Atom, Condition, Signs, all_of, any_of, has_sign
from derive.logic.elementary.witnesses import rounded
from derive.runtime import budget

_GROWTH = 4.0  # from one cut to the next, towards zero or infinity
_SMALLEST_BOUND = Fraction(1, 1000)
_LARGEST_BOUND = Fraction(10**6)


def narrowed(condition: Condition, domain: Mapping[str, Signs], most_boxes: int) -> Condition:
    """Bounds on the symbols that hold wherever the condition does. FALSE if it holds nowhere."""
    names = list(domain)
    whole = {x: Interval(-math.inf if -1 in s else 0.0, math.inf if 1 in s else 0.0) for x, s in domain.items()}
    waiting: deque[tuple[Box, int]] = deque([(whole, 0)])
    survivors = []
    judge = _Judge()
    for _ in range(most_boxes):
        if not waiting or budget.spent():
            break
        box, depth = waiting.popleft()
        if not judge.may_hold(condition, box, Ranges(box)):
            continue
        if depth >= DEEPEST_BISECTION * len(names):
            survivors.append(box)
            continue
        name = names[depth % len(names)]
        side = box[name]
        cut = _cut(side)
        waiting += [({**box, name: half}, depth + 1) for half in (Interval(side.low, cut), Interval(cut, side.high))]
    survivors += [box for box, _ in waiting]
    if not survivors:
        return any_of()
    return all_of(*(_within(name, [box[name] for box in survivors]) for name in names))


def _cut(side: Interval) -> float:
    low, high = side.low, side.high
    if low < 0 < high:
        return 0.0
    if low < 0:
        return -_cut(-side)
    if high == math.inf:
        return low * _GROWTH or 1.0
    return (low + high) / 2 if low else high / _GROWTH


class _Judge:
    def __init__(self) -> None:
        self._gradients: dict[Poly, dict[str, Ratio]] = {}

    def may_hold(self, condition: Condition, box: Box, ranges: Ranges) -> bool:
        if not isinstance(condition, Atom):
            truths = (self.may_hold(part, box, ranges) for part in condition.parts)
            return all(truths) if isinstance(condition, All) else any(truths)
        signs = ranges.of(condition.polynomial).signs
        if signs & condition.signs and not signs <= condition.signs and ranges.is_smooth:
            signs &= self._by_mean_value(condition.polynomial, box, ranges)
        return bool(signs & condition.signs)

    def _by_mean_value(self, polynomial: Poly, box: Box, ranges: Ranges) -> Signs:
        if polynomial not in self._gradients:
            self._gradients[polynomial] = {x: Ratio(polynomial).derivative(x) for x in sorted(polynomial.symbols)}
        gradient = self._gradients[polynomial]
        centre = {name: Interval(_cut(box[name]), _cut(box[name])) for name in gradient}
        total = Ranges(centre).of(polynomial)
        for name, slope in gradient.items():
            total = total + ranges.of(slope) * (box[name] + -centre[name])
        return total.signs


def _within(name: str, sides: Sequence[Interval]) -> Condition:
    """That the symbol is in one of a few intervals with short ends, which cover these."""
    merged: list[Interval] = []
    for side in sorted(sides, key=lambda side: side.low):
        if merged and side.low <= merged[-1].high:
            merged[-1] = Interval(merged[-1].low, max(side.high, merged[-1].high))
        else:
            merged.append(side)
    if len(merged) > MOST_SURVIVING_INTERVALS:
        merged = [Interval(merged[0].low, merged[-1].high)]
    symbol = Ratio.symbol(name)
    return any_of(*(all_of(_at_most(-symbol, -side.low), _at_most(symbol, side.high)) for side in merged))


def _at_most(value: Ratio, bound: float) -> Condition:
    """With the bound moved up to a short number."""
    if bound > _LARGEST_BOUND:
        return all_of()
    exact = max(Fraction(bound), -_LARGEST_BOUND)
    if 0 < abs(exact) < _SMALLEST_BOUND:
        exact = _SMALLEST_BOUND if exact > 0 else Fraction(0)
    short = rounded(exact, 3)
    if short < exact:
        short = rounded(exact + abs(exact) / 100, 3)
    return has_sign(short - value, NON_NEGATIVE)
