"""A proof that a planar model with numbers for its parameters has a periodic orbit in the positive quadrant."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from itertools import product

from derive.algebra.algebraic import Real, Values, less, sign_of, value_at
from derive.algebra.enclosed import Unresolved
from derive.algebra.generators import Function, definition_of
from derive.algebra.names import unbar
from derive.algebra.rational import ONE, ZERO, Ratio
from derive.analysis.bounds.attracting import bounds_of
from derive.analysis.bounds.positivity import pole_factors
from derive.analysis.bounds.regularity import (
    functions_of,
    has_smooth_functions,
)
from derive.analysis.bounds.terms import is_always, on_face
from derive.analysis.cycles.dulac import relative_divergence
from derive.analysis.cycles.polygon import Point, trapping_polygon
from derive.analysis.equilibria.equilibrium import real_points
from derive.analysis.equilibria.finding import find_equilibria
from derive.analysis.numerical.certified.search import certified_equilibria
from derive.logic.conditions import NON_ZERO, POSITIVE
from derive.logic.region import Region
from derive.model.ode_model import OdeModel


class Enclosure(Enum):
    """What keeps a solution near the equilibrium from going anywhere but to a periodic orbit."""

    QUADRANT = auto()  # solutions are bounded, and no limit set meets the boundary
    POLYGON = auto()  # the flow crosses a polygon inwards, or in reversed time it does
    FIRST_INTEGRAL = auto()  # the equilibrium is a centre


@dataclass(frozen=True)
class Cycle:
    around: Mapping[str, Real]  # a positive equilibrium
    enclosure: Enclosure
    repels: bool = True
    polygon: tuple[Point, ...] = ()


@dataclass(frozen=True)
class _Rest:
    point: Values
    trace: int  # the sign of that of the Jacobian, like the next
    determinant: int

    @property
    def is_positive(self) -> bool:
        return all(sign_of(value) > 0 for value in self.point.values())

    def is_source(self, direction: int = 1) -> bool:
        return self.determinant > 0 and self.trace == direction


def trace_and_determinant(model: OdeModel) -> tuple[Ratio, Ratio]:
    """Of the Jacobian of a planar model, in the coordinates of an equilibrium."""
    (a, b), (c, d) = model.jacobian
    return a + d, a * d - b * c


def periodic_orbit(model: OdeModel) -> Cycle | None:
    """By the Poincaré-Bendixson theorem: a bounded limit set without an equilibrium is a periodic orbit.

    No other solution has a source in its limit set, so it is enough that the rest of the equilibria are out of reach.
    """
    quadrant = model.region.extended(dict.fromkeys(model.variables, POSITIVE))
    if not all(is_always(quadrant, Ratio(pole), NON_ZERO) for pole in pole_factors(model)):
        return None
    if not model.is_rational:
        with suppress(Unresolved, ZeroDivisionError):
            return _with_generators(model, quadrant)
        return None
    found = find_equilibria(model).all
    if any(equilibrium.is_family and len(equilibrium.support) == 2 for equilibrium in found):
        return None
    points = [point for equilibrium in found for point in real_points(equilibrium.solution)]
    return _among(model, points, are_all=not any(equilibrium.is_family for equilibrium in found))


def _with_generators(model: OdeModel, quadrant: Region) -> Cycle | None:
    """Equilibria at which a power's base is zero are not all listed, so with a power the axes must be kept clear of."""
    rates = model.rates.values()
    if not has_smooth_functions(rates, model.variables, quadrant):
        return None
    listing = certified_equilibria(model)
    if not listing.is_complete or listing.families:
        return None
    points = [{model.bars[x]: value for x, value in state.point.items()} for state in listing.states]
    functions = [definition_of(name).function for name in functions_of(rates, model.variables)]
    return _among(model, points, are_all=Function.POWER not in functions)


def _among(model: OdeModel, points: Sequence[Values], *, are_all: bool) -> Cycle | None:
    """The points hold every positive equilibrium, and if they `are_all`, those on the axes too."""
    rests = [_rest(model, point) for point in points if all(sign_of(value) >= 0 for value in point.values())]
    inner = [rest for rest in rests if rest.is_positive]
    foci = [rest for rest in inner if rest.determinant > 0]
    if foci and _has_integrating_factor(model):
        return Cycle(foci[0].point, Enclosure.FIRST_INTEGRAL, repels=False)
    if inner and are_all and _is_trapped_in_quadrant(model, rests):
        return Cycle(inner[0].point, Enclosure.QUADRANT)
    for focus in (focus for focus in foci if focus.trace):
        polygon = trapping_polygon(model, focus.point, focus.trace)
        if polygon and all(rest.is_source(focus.trace) or _is_clear_of(polygon, rest, model) for rest in inner):
            return Cycle(focus.point, Enclosure.POLYGON, focus.trace > 0, polygon)
    return None


def _rest(model: OdeModel, point: Values) -> _Rest:
    trace, determinant = (sign_of(value_at(value, point)) for value in trace_and_determinant(model))
    return _Rest({unbar(x): value for x, value in point.items()}, trace, determinant)


def _has_integrating_factor(model: OdeModel) -> bool:
    """If div(B*f) is zero, B*f is Hamiltonian, and a positive determinant makes the equilibrium a strict extremum."""
    functions = product(*([(Ratio.symbol(x), -ONE), (Ratio.symbol(x), ZERO)] for x in model.variables))
    return any(not relative_divergence(model.rates, function) for function in functions)


def _is_trapped_in_quadrant(model: OdeModel, rests: list[_Rest]) -> bool:
    """Solutions are bounded, and each equilibrium is a source, or a saddle that attracts only along an invariant axis.

    A limit set with such a saddle holds an orbit on that axis (the Butler-McGehee lemma), and so the equilibrium
    from which that orbit comes. The two axes hold no loop, so going back leads to a source, which is absurd.
    """
    bounds = bounds_of(model, model.region)
    if not bounds.is_bounded or bounds.poles:
        return False

    def attracts_along(x: str, rest: _Rest) -> bool:
        is_on_axis = all(sign_of(value) == 0 for y, value in rest.point.items() if y != x)
        slope = value_at(model.rates[x].derivative(x), rest.point)
        return is_on_axis and on_face(model, [x]) is not None and sign_of(slope) < 0

    return all(
        rest.is_source() or (rest.determinant < 0 and any(attracts_along(x, rest) for x in model.variables))
        for rest in rests
    )


def _is_clear_of(polygon: tuple[Point, ...], rest: _Rest, model: OdeModel) -> bool:
    """Whether it is outside the least rectangle that holds the polygon."""
    return any(
        less(rest.point[x], min(values)) or less(max(values), rest.point[x])
        for x, values in zip(model.variables, zip(*polygon, strict=True), strict=True)
    )
