"""Solutions of square systems of equations, proved in ball arithmetic.

Krawczyk's theorem: for a box X with centre m, and any matrix Y, let K = m - Y f(m) + (I - Y f'(X))(X - m). Every
zero of f in X lies in K. If K lies in the interior of X, then f has exactly one zero in X, and f' is regular there.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from hashlib import shake_128

from flint import arb, arb_mat, ctx

from derive.algebra.balls import Ball, Balls, midpoint
from derive.algebra.polynomial import to_fmpq
from derive.algebra.rational import Ratio
from derive.limits import CACHED_REFINED_BOXES, CERTIFYING_BITS, MOST_NEWTON_STEPS


@dataclass(frozen=True)
class Zero:
    """The only solution of the equations in a box. Made by `certified`."""

    equations: tuple[Ratio, ...]
    unknowns: tuple[str, ...]  # internal names, which no other zero has
    box: tuple[tuple[Fraction, Fraction], ...]  # the centre and the radius of each side

    @cached_property
    def jacobian(self) -> list[list[Ratio]]:
        return _jacobian(self.equations, self.unknowns)

    def balls(self, bits: int) -> dict[str, Ball]:
        return dict(zip(self.unknowns, _refined(self, bits), strict=True))

    def holds(self, point: Iterable[Ball]) -> bool:
        """Whether its box holds these intervals, so that a solution in them is this one."""
        with ctx.workprec(2 * CERTIFYING_BITS[-1]):
            sides = zip(point, self.box, strict=True)
            return all(abs(side - to_fmpq(centre)) < to_fmpq(radius) for side, (centre, radius) in sides)


def certified(equations: Sequence[Ratio], unknowns: Sequence[str], guess: Sequence[Fraction | float]) -> Zero | None:
    """The regular solution to which Newton's method leads from the guess, if it can be proved to be one.

    The equations hold no other symbols. The zero's own `unknowns` stand for these, in order.
    """
    jacobian = _jacobian(equations, unknowns)
    for bits in CERTIFYING_BITS:
        with ctx.workprec(bits):
            centre = _polished(equations, jacobian, unknowns, [arb(to_fmpq(Fraction(value))) for value in guess])
            if centre is None:
                continue
            box = [arb(value, _radius(value, centre)) for value in centre]
            image = _krawczyk_image(equations, jacobian, unknowns, box)
            if image is not None and all(map(arb.contains_interior, box, image)):
                return _named(equations, unknowns, box)
    return None


def _radius(value: Ball, point: Sequence[Ball]) -> Ball:
    """A third of the digits are trusted. A coordinate that is nearly zero takes its scale from the others."""
    slack = arb(2) ** -(ctx.prec // 3)
    largest = max(abs(other) for other in point)
    return (slack * (abs(value) + slack * (largest + slack))).upper()


def _named(equations: Sequence[Ratio], unknowns: Sequence[str], box: Sequence[Ball]) -> Zero:
    sides = tuple((midpoint(side), midpoint(side.rad())) for side in box)
    ends = [hex(part) for side in sides for number in side for part in number.as_integer_ratio()]
    # The hash of a polynomial's text would differ between processes.
    texts = [*map(repr, equations), *unknowns, *ends]
    tag = shake_128(" ".join(texts).encode()).hexdigest(8)
    names = {name: f"@z{tag}_{i}" for i, name in enumerate(unknowns)}
    return Zero(tuple(equation.renamed(names) for equation in equations), tuple(names.values()), sides)


def _jacobian(equations: Sequence[Ratio], unknowns: Sequence[str]) -> list[list[Ratio]]:
    return [[equation.derivative(name) for name in unknowns] for equation in equations]


def _at(rows: Sequence[Sequence[Ratio]], unknowns: Sequence[str], box: Sequence[Ball]) -> arb_mat | None:
    balls = Balls(dict(zip(unknowns, box, strict=True)))
    entries = [[balls.of(entry) for entry in row] for row in rows]
    return arb_mat(entries) if all(entry.is_finite() for row in entries for entry in row) else None


def _near_inverse(matrix: arb_mat) -> arb_mat | None:
    size = matrix.nrows()
    identity = arb_mat([[int(i == j) for j in range(size)] for i in range(size)])
    try:
        return matrix.mid().solve(identity, algorithm="approx").mid()
    except ZeroDivisionError:
        return None


def _polished(
    equations: Sequence[Ratio], jacobian: list[list[Ratio]], unknowns: Sequence[str], point: list[Ball]
) -> list[Ball] | None:
    """By Newton's method, until a step is far smaller than the box that will be tried."""
    for _ in range(MOST_NEWTON_STEPS):
        values, slopes = _at([[e] for e in equations], unknowns, point), _at(jacobian, unknowns, point)
        inverse = None if slopes is None else _near_inverse(slopes)
        if values is None or inverse is None:
            return None
        steps = [step.mid() for step in (inverse * values).entries()]
        point = [(value - step).mid() for value, step in zip(point, steps, strict=True)]
        if all(abs(step) * 2**16 < _radius(value, point) for value, step in zip(point, steps, strict=True)):
            return point
    return None


def _krawczyk_image(
    equations: Sequence[Ratio], jacobian: list[list[Ratio]], unknowns: Sequence[str], box: Sequence[Ball]
) -> list[Ball] | None:
    """None unless the equations are defined throughout the box: log(x) is not where its derivative is."""
    column = [[equation] for equation in equations]
    centre = [side.mid() for side in box]
    values, slopes = _at(column, unknowns, centre), _at(jacobian, unknowns, box)
    if values is None or slopes is None or _at(column, unknowns, box) is None:
        return None
    return krawczyk_operator(box, values, slopes)


def krawczyk_operator(box: Sequence[Ball], values: arb_mat, slopes: arb_mat) -> list[Ball] | None:
    """K, from f at the centre and f' on the whole box. None if f' is singular at the centre."""
    inverse = _near_inverse(slopes)
    if inverse is None:
        return None
    offsets = arb_mat([[arb(0, side.rad())] for side in box])
    contraction = -(inverse * slopes) + 1
    image = arb_mat([[side.mid()] for side in box]) - inverse * values + contraction * offsets
    return list(image.entries())


@lru_cache(maxsize=CACHED_REFINED_BOXES)
def _refined(zero: Zero, bits: int) -> list[Ball]:
    """Each image holds the zero, and has about twice the digits of its box, until rounding errors take over."""
    with ctx.workprec(max(bits, CERTIFYING_BITS[0]) * 2):
        box = [arb(to_fmpq(centre), to_fmpq(radius)) for centre, radius in zero.box]
        for _ in range(MOST_NEWTON_STEPS):
            image = _krawczyk_image(zero.equations, zero.jacobian, zero.unknowns, box)
            if image is None or not any(new.rad() * 2 < old.rad() for new, old in zip(image, box, strict=True)):
                break
            box = [new if new.rad() < old.rad() else old for new, old in zip(image, box, strict=True)]
        return box
