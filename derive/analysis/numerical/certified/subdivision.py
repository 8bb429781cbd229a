"""Every solution in a box, by cutting it until each part is seen to hold none, or just one.

A part holds none if some equation keeps its sign there, and one if Krawczyk's test succeeds. The box may be the whole
orthant. If no part is left over, the solutions found are all there are.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import copysign, isinf, log2, sqrt

from flint import arb, arb_mat, ctx

from derive.algebra.balls import Ball, Balls, midpoint
from derive.algebra.generators import Undefined
from derive.algebra.intervals import Interval
from derive.algebra.krawczyk import Zero, certified, krawczyk_operator
from derive.algebra.polynomial import Poly
from derive.algebra.ranges import Box
from derive.algebra.rational import Ratio
from derive.analysis.numerical.certified.cases import Case
from derive.analysis.numerical.certified.dominant_terms import DominantRanges
from derive.analysis.numerical.certified.effort import Effort
from derive.limits import CERTIFYING_BITS, EFFORT_OF_A_BOX, FARTHEST_CUT, NARROWEST_SIDE

_NARROW = 2.0  # the ratio of a side's ends below which derivatives say more than ranges do
_OCTAVES = 32  # from 1; they take up half of the length of a half-line
_INFLATIONS = 3


@dataclass
class Subdivided:
    zeros: list[Zero] = field(default_factory=list)  # one may come twice, or lie just outside the box
    left_over: list[Box] = field(default_factory=list)


def subdivided(case: Case, boxes: Iterable[Box], effort: Effort, nonzero: frozenset[str]) -> Subdivided:
    """With more equations than unknowns, the zeros are those of as many as there are unknowns."""
    search = _Search(case, effort, nonzero)
    waiting = deque(boxes)
    with ctx.workprec(CERTIFYING_BITS[0]):
        while waiting and not effort.is_spent:
            waiting += search.parts_of(waiting.popleft())
    search.result.left_over += waiting
    return search.result


def _scaled(equation: Poly) -> Poly:
    """With its coefficients within the range of floats, if they can be."""
    sizes = [c.numerator.bit_length() - c.denominator.bit_length() for c, _ in equation.terms()]
    return equation * Fraction(1, 2) ** ((min(sizes) + max(sizes)) // 2)


def _linear_in(equations: Sequence[Poly], names: Sequence[str]) -> Iterator[tuple[str, Ratio]]:
    """Each equation as x = g, where x may still be inside the generators of g."""
    for equation in equations:
        for name in names:
            if equation.degrees.get(name) == 1:
                constant, slope = equation.formal_coefficients(name)
                if slope.gcd(constant).is_constant:  # else the equation also holds where both vanish
                    yield name, Ratio(-constant, slope)


class _Search:
    def __init__(self, case: Case, effort: Effort, nonzero: frozenset[str]) -> None:
        self.names = case.bound
        self.effort = effort
        self.nonzero = nonzero
        self.equations = [_scaled(equation) for equation in case.equations]
        self.square = [Ratio(equation) for equation in case.equations[: len(self.names)]]
        self.jacobian = [[equation.derivative(x) for x in self.names] for equation in self.square]
        self.positive = [value for value in case.positive if value.symbols <= {*self.names}]
        self.solved = list(_linear_in(self.equations, self.names)) if len(self.names) > 1 else []
        self.result = Subdivided()

    def parts_of(self, box: Box) -> list[Box]:
        """What is still to be searched of it."""
        try:
            smaller = self._contracted(box)
        except Undefined:
            return []
        if smaller is not None and all(map(_is_narrow, smaller.values())):
            smaller = self._by_krawczyk(smaller)
        if smaller is None:
            return []
        if 2 * max(map(_length, smaller.values())) < max(map(_length, box.values())):
            return [smaller]
        cuts = {x: cut for x in self.names if (cut := _cut(smaller[x])) is not None}
        if not cuts:
            self.result.left_over.append(smaller)
            return []
        name = max(cuts, key=lambda x: _length(smaller[x]))
        side = smaller[name]
        return [{**smaller, name: Interval(side.low, cuts[name])}, {**smaller, name: Interval(cuts[name], side.high)}]

    def _contracted(self, box: Box) -> Box | None:
        """With each unknown kept to the range that an equation gives it. None if it holds no solution."""
        ranges = DominantRanges(box, self.nonzero, self.effort)
        self.effort.spend(EFFORT_OF_A_BOX)
        for equation in self.equations:
            if ranges.sign(equation):
                return None
        for value in self.positive:
            if ranges.of(value).high <= 0:
                return None
        smaller = dict(box)
        for name, value in self.solved:
            if ranges.sign(value.den):
                smaller[name] &= ranges.of(value)
                if smaller[name].is_empty or (name in self.nonzero and not smaller[name].size):
                    return None
        return smaller

    def _by_krawczyk(self, box: Box) -> Box | None:
        """The part that may still hold a solution which has not been recorded."""
        if len(self.square) < len(self.names):
            return box
        trial = [_inflated(box[x].ball) for x in self.names]
        for _ in range(_INFLATIONS):
            image = self._image(trial)
            if image is None:
                return box
            box = {x: box[x] & Interval.around(side) for x, side in zip(self.names, image, strict=True)}
            if any(side.is_empty for side in box.values()):
                return None
            if all(map(arb.contains_interior, trial, image)):
                return None if self._record(trial, image) else box
            # A thin side cannot hold what the wide ones add to it. Any larger box will do for uniqueness.
            if not any(map(arb.contains_interior, trial, image)):
                return box
            trial = [
                old if old.contains_interior(new) else _inflated(old.union(new))
                for old, new in zip(trial, image, strict=True)
            ]
        return box

    def _image(self, box: Sequence[Ball]) -> list[Ball] | None:
        """It holds every solution that the box does. None if the equations may be undefined or singular there."""
        self.effort.spend(EFFORT_OF_A_BOX + sum(e.size for row in (*self.jacobian, self.square * 2) for e in row))
        whole = Balls(dict(zip(self.names, box, strict=True)))
        centre = Balls({x: side.mid() for x, side in zip(self.names, box, strict=True)})
        slopes = arb_mat([[whole.of(entry) for entry in row] for row in self.jacobian])
        values = arb_mat([[centre.of(equation)] for equation in self.square])
        generators = [whole[name] for equation in self.square for name in equation.generators]
        if not all(ball.is_finite() for ball in (*slopes.entries(), *values.entries(), *generators)):
            return None
        # The mean value theorem excludes a box beside a fold, where no inverse helps.
        changes = slopes * arb_mat([[arb(0, side.rad())] for side in box])
        if not all(ball.contains(0) for ball in (values + changes).entries()):
            return [side + 4 * side.rad() for side in box]  # any box that it does not meet
        return krawczyk_operator(box, values, slopes)

    def _record(self, box: Sequence[Ball], image: Sequence[Ball]) -> bool:
        """Whether the only zero in the box is among those found."""

        def is_inside(zero: Zero) -> bool:
            return all(map(arb.contains, box, zero.balls(CERTIFYING_BITS[0]).values()))

        if any(map(is_inside, self.result.zeros)):
            return True
        zero = certified(self.square, self.names, [midpoint(side) for side in image])
        if zero is None or not is_inside(zero):
            return False
        self.result.zeros.append(zero)
        return True


def _inflated(side: Ball) -> Ball:
    """So that a solution on the edge of a part is inside."""
    return arb(side.mid(), side.rad() * 1.25 + abs(side.mid()) * NARROWEST_SIDE / 16 + 1 / FARTHEST_CUT)


def _is_narrow(side: Interval) -> bool:
    if side.sign:
        return side.size <= _NARROW * min(abs(side.low), abs(side.high))
    return side.size <= 1


def _length(side: Interval) -> float:
    """In a measure that is logarithmic, and finite on the whole line."""

    def place(octaves: float) -> float:
        return copysign(1, octaves) if isinf(octaves) else octaves / (abs(octaves) + _OCTAVES)

    if side.low < 0 < side.high:
        return place(log2(1 + side.high)) + place(log2(1 - side.low))
    near, far = sorted((abs(side.low), abs(side.high)))
    if not far:
        return 0.0
    return place(log2(far)) - (place(log2(near)) if near else -1)


def _cut(side: Interval) -> float | None:
    """None if it is too short, or too far out, to be cut again."""
    if side.high <= 0 and side.low < 0:
        cut = _cut(-side)
        return cut and -cut
    if side.low < 0:
        # Never at zero, since a variable that may have either sign is often zero at a solution.
        if side.size < 1 / FARTHEST_CUT:
            return None
        far = side.high if side.high >= -side.low else side.low
        return copysign(min(abs(far) / 3, 1.0), far)
    if side.low > FARTHEST_CUT or side.high < 1 / FARTHEST_CUT or side.high - side.low < NARROWEST_SIDE * side.high:
        return None
    if isinf(side.high):
        return max(16 * side.low, side.low**2) if side.low >= 1 else 1.0
    if not side.low:
        return min(side.high / 16, side.high**2) if side.high <= 1 else 1.0
    return sqrt(side.low) * sqrt(side.high)
