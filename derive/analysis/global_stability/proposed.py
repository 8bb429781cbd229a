"""A function that someone else proposes as a proof of global stability, checked step by step from its gradient.

The steps are: it is least at the equilibrium, and its sublevel sets are bounded; it never rises; and no other orbit
keeps it constant. A function that fails says nothing against the theorem.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from itertools import combinations

from derive.algebra.algebraic import Values
from derive.algebra.matrices import determinant, submatrix
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ONE, ZERO, Ratio, total
from derive.analysis.bounds.regularity import (
    has_smooth_functions,
)
from derive.analysis.bounds.responses import moving_generators
from derive.analysis.global_stability.integral import integral_function
from derive.analysis.global_stability.lasalle import rests_at_centre
from derive.analysis.global_stability.limiting import by_limit_sets, limit_region
from derive.analysis.global_stability.methods import Proof
from derive.analysis.global_stability.separable import functions_with
from derive.analysis.global_stability.shapes import RECIPROCAL, SQUARE, VOLTERRA, Shape, saturating_shape
from derive.analysis.global_stability.system import System
from derive.analysis.global_stability.totals import Chart, charts, conserved, converging, on_levels, solved_for
from derive.analysis.global_stability.volterra import Volterra, volterra_function
from derive.limits import MOST_LIMIT_SYSTEMS, MOST_VARIABLES_IN_A_HESSIAN
from derive.logic.conditions import (
    NEGATIVE,
    NON_NEGATIVE,
    NON_POSITIVE,
    NON_ZERO,
    TRUE,
    VANISHING,
    all_of,
    any_of,
    atom,
    has_sign,
    positive,
)
from derive.logic.search import Effort, proves

Gradient = Mapping[str, Ratio]  # without the variables that the function does not hold


class Outcome(Enum):
    PROVES = auto()
    NOT_LEAST = auto()  # at the witness, it has a slope at the equilibrium
    RISES = auto()  # at the witness
    NEVER_RISES = auto()  # but the other steps were not made
    UNSETTLED = auto()


@dataclass(frozen=True)
class Check:
    outcome: Outcome
    witness: Values | None = None
    proof: Proof | None = None  # if the function is of a kind that derive finds itself


def check(system: System, gradient: Gradient, *, on_face: bool) -> Check:
    with suppress(TooLarge, ZeroDivisionError):
        if proof := next(_known_proofs(system, gradient, on_face=on_face), None):
            return Check(Outcome.PROVES, proof=proof)
        if system.real:
            return Check(Outcome.UNSETTLED)
        rate = total(slope * system.rates[x] for x, slope in gradient.items())
        if gap := _slope_at_centre(system, gradient) or _rise(system, gradient, rate):
            return gap
        if proves(system.interior, has_sign(rate, NON_POSITIVE), Effort.MODEST):
            return Check(Outcome.PROVES if _is_convex_proof(system, gradient, rate) else Outcome.NEVER_RISES)
    return Check(Outcome.UNSETTLED)


def _known_proofs(whole: System, gradient: Gradient, *, on_face: bool) -> Iterator[Proof]:
    if not whole.is_rational and (known := integral_function(whole)) and _is_multiple(whole, gradient, known.slopes):
        yield known
    if whole.real or any(moving_generators(slope, whole.variables) for slope in gradient.values()):
        return
    if {*gradient} <= {*whole.absent} and not any(map(whole.moves, gradient.values())):
        yield from by_limit_sets(whole, gradient)
    yield from _separable_proofs(whole, gradient)
    weights = _weights(whole.only(gradient), gradient, dict.fromkeys(whole.present, VOLTERRA))
    if weights is not None:
        function = volterra_function(whole.locus, whole.region, on_face=on_face, given=weights)
        if isinstance(function, Volterra) and whole.granted(function.condition) == TRUE:
            yield function
    totals = conserved(whole)
    if totals and whole.is_smooth(whole.interior) and whole.keeps_orthant:
        for _, smaller in zip(range(MOST_LIMIT_SYSTEMS), on_levels(whole, totals), strict=False):
            if {*gradient} <= {*smaller.variables}:
                yield from _separable_proofs(smaller, gradient)


def _is_multiple(system: System, gradient: Gradient, slopes: Gradient) -> bool:
    """By a positive constant, which is found far from the equilibrium, where no slope is zero."""
    if {*gradient} != {*slopes}:
        return False
    x = next(iter(slopes))
    multiple = gradient[x] / slopes[x]
    if system.moves(multiple):
        multiple = multiple.substitute({x: system.centre[x] * 2 if system.centre[x] else ONE})
    is_constant = not system.moves(multiple) and system.is_positive(multiple)
    return is_constant and all(system.is_zero(gradient[y] - multiple * slope) for y, slope in slopes.items())


def _separable_proofs(whole: System, gradient: Gradient) -> Iterator[Proof]:
    system, followers = whole.without_followers(keeping=gradient)
    for chart in charts(system):
        slopes = _in_chart(gradient, system, chart)
        plain = {x: _shape_of(chart.system, x, slopes[x]) for x in chart.system.present}
        shapes = {x: shape for x, shape in plain.items() if shape}
        if len(shapes) < len(plain) or (weights := _weights(chart.system, slopes, shapes)) is None:
            continue
        responses = ((x, saturating_shape(chart.system, x)) for x in shapes)
        saturating = {x: shape for x, shape in responses if shape and shape.is_like(shapes[x])}
        if saturating:
            yield from functions_with(chart, shapes | saturating, followers, weights)
        yield from functions_with(chart, shapes, followers, weights)


def _in_chart(gradient: Gradient, system: System, chart: Chart) -> dict[str, Ratio]:
    slopes = {x: gradient.get(x, ZERO) for x in system.variables}
    for old, new in zip(system.variables, chart.system.variables, strict=True):
        if old != new:
            value = solved_for(old, chart.meanings[new], Ratio.symbol(new))
            through = slopes.pop(old)
            slopes = {x: slopes.get(x, ZERO) + through * value.derivative(x) for x in chart.system.variables}
            return {x: slope.substitute({old: value}) for x, slope in slopes.items()}
    return slopes


def _shape_of(system: System, x: str, slope: Ratio) -> Shape | None:
    shapes = (VOLTERRA, SQUARE, RECIPROCAL, Shape(0, -max(2, slope.den.degree(x))))
    return next((shape for shape in shapes if _weight(system, x, slope, shape)), None)


def _weight(system: System, x: str, slope: Ratio, shape: Shape | None) -> Ratio | None:
    """The constant multiple that the slope is of the shape's. The two may be written in different symbols."""
    if shape is None:
        return None if system.moves(slope) else slope
    own = shape.slope(Ratio.symbol(x), system.centre[x])
    weight = Ratio(slope.num.coefficients(x)[-1], slope.den.coefficients(x)[-1])
    weight /= Ratio(own.num.coefficients(x)[-1], own.den.coefficients(x)[-1])
    return weight if not system.moves(weight) and system.is_zero(slope - weight * own) else None


def _weights(system: System, slopes: Gradient, shapes: Mapping[str, Shape]) -> dict[str, Ratio] | None:
    found = {x: _weight(system, x, slopes[x], shapes.get(x)) for x in system.variables}
    weights = {x: weight for x, weight in found.items() if weight}
    is_constant = all(weight.symbols.isdisjoint(system.locus.model.variables) for weight in weights.values())
    return weights if len(weights) == len(found) and is_constant else None


# Gaps


def _slope_at_centre(system: System, gradient: Gradient) -> Check | None:
    if system.levels:
        return None  # only its slope along the level matters
    slopes = (gradient[x].substitute(system.centre) for x in system.present if x in gradient)
    tilted = any_of(*(has_sign(slope, NON_ZERO) for slope in slopes if not system.is_zero(slope)))
    witness = system.locus.search(system.region, tilted, Effort.MODEST).witness
    return None if witness is None else Check(Outcome.NOT_LEAST, witness)


def _rise(system: System, gradient: Gradient, rate: Ratio) -> Check | None:
    """Authors work in a region that attracts all orbits, so only states in the smallest likely one count."""
    totals = [*conserved(system), *converging(system)]
    slacks = list(limit_region(system, totals) or ()) if system.keeps_orthant else []
    if {*gradient} <= {*system.absent}:
        slacks += [system.centre[x] - Ratio.symbol(x) for x in system.present]
    for x, own in system.rates.items():
        if not system.keeps_sign(x, system.orthant):
            with suppress(ZeroDivisionError):
                slacks.append(own.substitute({x: ZERO}))
    on_level = (has_sign(each.value - each.level, VANISHING) for each in totals)
    inside = all_of(*on_level, *(has_sign(slack, NON_NEGATIVE) for slack in slacks))
    witness = system.locus.search(system.interior.given(inside), positive(rate), Effort.MODEST).witness
    return None if witness is None else Check(Outcome.RISES, witness)


# Any other function


def _is_convex_proof(whole: System, gradient: Gradient, rate: Ratio) -> bool:
    """For a function that never rises. One that is convex, and least at one point alone, has bounded sublevel sets."""
    system, _ = whole.without_followers(keeping=gradient)
    variables = system.variables
    if {*variables} != {*gradient} or len(variables) > MOST_VARIABLES_IN_A_HESSIAN:
        return False
    positives = [x for x in system.present if _repels_zero(system, x, gradient[x])]
    states = system.states(positives)
    is_defined = all_of(*(atom(slope.den, NON_ZERO) for slope in gradient.values()))
    if not has_smooth_functions(gradient.values(), variables, states):
        return False
    if not system.is_smooth(states) or not proves(states, is_defined):
        return False
    if not all(system.keeps_sign(x, states) for x in variables if x not in positives):
        return False
    return _is_least_at_centre(system, gradient) and rests_at_centre(system, states, [rate])


def _repels_zero(system: System, x: str, slope: Ratio) -> bool:
    """Whether the slope is about -c/x**k near x = 0, with a constant c > 0. The function is then unbounded there."""
    order = dict(slope.den.monomial_content().degrees).get(x, 0)
    if not order:
        return False
    leading = (slope * Poly.symbol(x) ** order).substitute({x: ZERO})
    return not system.moves(leading) and system.region.signs_of(leading) == NEGATIVE


def _is_least_at_centre(system: System, gradient: Gradient) -> bool:
    variables, centre = system.variables, system.centre
    slopes = {x: gradient[x].substitute(centre) for x in variables}
    if not all(system.is_zero(slopes[x]) for x in system.present):
        return False
    hessian = [[gradient[x].derivative(y) for y in variables] for x in variables]
    curved = [i for i, x in enumerate(variables) if system.is_zero(slopes[x])]
    strict = [slopes[x] for i, x in enumerate(variables) if i not in curved]
    strict += [determinant(submatrix(hessian, curved[: k + 1])).substitute(centre) for k in range(len(curved))]
    subsets = (rows for size in range(1, len(variables) + 1) for rows in combinations(range(len(variables)), size))
    minors = (determinant(submatrix(hessian, rows)) for rows in subsets)
    return all(map(system.is_positive, strict)) and all(
        proves(system.interior, has_sign(minor, NON_NEGATIVE), Effort.MODEST) for minor in minors
    )
