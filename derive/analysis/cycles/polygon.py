"""A polygon around an equilibrium that the flow crosses only inwards. Floats propose it; the check is exact."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise, product

from flint import arb

from derive.algebra.algebraic import Values, to_float
from derive.algebra.balls import Ball, Balls
from derive.algebra.polynomial import Poly, to_fmpq
from derive.algebra.rational import Ratio
from derive.analysis.numerical.floats import numerical
from derive.limits import DEEPEST_BISECTION_OF_A_SIDE, MOST_POLYGON_SIDES, POLYGON_REACHES, POLYGON_TILTS
from derive.model.ode_model import OdeModel
from derive.runtime import budget

Point = tuple[Fraction, Fraction]
_Velocity = Callable[[complex], complex]  # a point or a vector of the plane is a complex number here

_ALONG = "@along"
_AT_AXIS = 1e-12  # relative to the equilibrium; where a power is not Lipschitz, an orbit may run into an axis
_LONGEST_STEP = 0.2  # relative to the coordinates


def trapping_polygon(model: OdeModel, centre: Values, direction: int) -> tuple[Point, ...] | None:
    """In the positive quadrant, anticlockwise; `direction` is -1 for reversed time.

    Where the flow crosses every side from right to left, the polygon's winding number about a solution cannot fall.
    A positive area means that it is positive somewhere, so a bounded set is invariant even if the sides cross.
    The proposal is one turn of the field tilted outwards, closed by a horizontal side.
    """
    middle = complex(*(to_float(centre[x]) for x in model.variables))
    velocity = _velocity(model, direction)
    for tilt, reach in product(POLYGON_TILTS, POLYGON_REACHES):
        if budget.spent():
            break
        with suppress(ArithmeticError):
            turn = _one_turn(velocity, middle, middle + reach * middle.real, tilt)
            polygon = tuple((Fraction(z.real), Fraction(z.imag)) for z in turn or ())
            if _area(polygon) < 0:
                polygon = polygon[::-1]
            if polygon and is_trapping(model, polygon, direction):
                return polygon
    return None


def is_trapping(model: OdeModel, polygon: tuple[Point, ...], direction: int) -> bool:
    """Exactly. A side is (a + t*b)/(1 + t) for t >= 0, on which the signs of the coefficients show the flow's side."""
    if _area(polygon) <= 0 or min(map(min, polygon)) <= 0:
        return False
    if not model.is_rational:
        return all(_is_crossed(model, a, b, direction) for a, b in pairwise((*polygon, polygon[0])))
    (x, f), (y, g) = model.rates.items()
    t = Ratio.symbol(_ALONG)
    for a, b in pairwise((*polygon, polygon[0])):
        leftwards = (g * (b[0] - a[0]) - f * (b[1] - a[1])) * direction
        on_side = leftwards.substitute({x: (t * b[0] + a[0]) / (t + 1), y: (t * b[1] + a[1]) / (t + 1)})
        at_ends = (leftwards.at({x: end[0], y: end[1]}).num.lead for end in (a, b))
        if min(at_ends) <= 0 or len(on_side.num.coefficient_signs()) != 1:
            return False
    return True


def _is_crossed(model: OdeModel, a: Point, b: Point, direction: int, depth: int = DEEPEST_BISECTION_OF_A_SIDE) -> bool:
    """Whether the flow crosses this side from right to left, by the mean value theorem in ball arithmetic."""
    middle = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
    centre, (dx, dy) = (
        [arb(to_fmpq(end[i] - start[i])) for i in (0, 1)] for start, end in (((0, 0), middle), (middle, b))
    )
    spread = arb(0, 1)
    at_middle = Balls(dict(zip(model.coordinates, centre, strict=True)))
    on_side = Balls(dict(zip(model.coordinates, (centre[0] + dx * spread, centre[1] + dy * spread), strict=True)))

    def along(rate: Ratio, slopes: Sequence[Ratio]) -> Ball:
        return at_middle.of(rate) + (on_side.of(slopes[0]) * dx + on_side.of(slopes[1]) * dy) * spread

    f, g = map(along, model.vector_field, model.jacobian)
    if (g * dx - f * dy) * direction > 0:
        return True
    return depth > 0 and all(_is_crossed(model, *half, direction, depth - 1) for half in ((a, middle), (middle, b)))


def _area(polygon: tuple[Point, ...]) -> Fraction:
    return sum((a[0] * b[1] - a[1] * b[0] for a, b in pairwise((*polygon, *polygon[:1]))), Fraction(0)) / 2


def _velocity(model: OdeModel, direction: int) -> _Velocity:
    x, y = model.variables
    if not model.is_rational:
        field = numerical(list(model.rates.values()), model.variables)
        return lambda z: direction * complex(*field([z.real, z.imag]))

    def compiled(polynomial: Poly) -> Callable[[complex], float]:
        terms = [(to_float(c), dict(powers).get(x, 0), dict(powers).get(y, 0)) for c, powers in polynomial.terms()]
        return lambda z: sum(c * z.real**i * z.imag**j for c, i, j in terms)

    f, f_below, g, g_below = (compiled(part) for rate in model.rates.values() for part in (rate.num, rate.den))
    return lambda z: direction * complex(f(z) / f_below(z), g(z) / g_below(z))


def _one_turn(velocity: _Velocity, middle: complex, start: complex, tilt: float) -> list[complex] | None:
    """From a point to the right of the middle round to that line again. None unless it comes back nearer."""
    sense = math.copysign(1, velocity(start).imag)

    def heading(z: complex) -> complex:
        # Angles and lengths are taken relative to the coordinates, so that small populations count as much.
        v = velocity(z)
        relative = complex(v.real / z.real, v.imag / z.imag) * complex(1, -sense * tilt)
        return complex(relative.real * z.real, relative.imag * z.imag) / abs(relative)

    points, step = [start], _LONGEST_STEP
    for _ in range(2 * MOST_POLYGON_SIDES):
        here = points[-1]
        if not (here.real > _AT_AXIS * middle.real and here.imag > _AT_AXIS * middle.imag):
            return None
        side = step * heading(here + step * heading(here) / 2)
        if any(sense * (side.conjugate() * velocity(here + share * side)).imag <= 0 for share in (0, 0.5, 1)):
            step /= 2
            continue
        before, after = sense * (here - middle).imag, sense * (here + side - middle).imag
        if before < 0 <= after:
            end = here + side * before / (before - after)
            return [*points, complex(end.real, start.imag)] if middle.real < end.real < start.real else None
        points.append(here + side)
        step = min(step * 1.2, _LONGEST_STEP)
    return None
