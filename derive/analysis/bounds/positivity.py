"""Whether solutions stay in the non-negative orthant, and away from the poles of the field."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from derive.algebra.generators import definition_of
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio, product
from derive.analysis.bounds.majorant import Ceilings, majorant
from derive.analysis.bounds.regularity import (
    at_zero,
    functions_of,
    has_smooth_functions,
    is_multiple_beside,
    rough_powers,
    singular_factors,
)
from derive.analysis.bounds.terms import (
    coefficients_in,
    is_always,
    quotient_of,
    rate_along,
    signed_denominator,
    split_sum,
)
from derive.logic.conditions import NON_NEGATIVE, NON_ZERO, POSITIVE, all_of, atom, negative
from derive.logic.region import Region
from derive.logic.search import Effort, search
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class Positivity:
    """Where a variable is zero, its rate is not negative. So no solution leaves the orthant (Nagumo's theorem).

    If the field is Lipschitz wherever it is defined, a variable that starts positive stays so.
    """

    inflows: dict[str, Ratio]  # the rate of each variable where it is zero, unless that is a pole
    is_lipschitz: bool = True  # if not, a solution may reach zero, and need not be unique from there


def pole_factors(model: OdeModel) -> list[Poly]:
    """The irreducible polynomials in the variables at whose zeros the field is undefined."""
    return singular_factors(model.rates.values(), model.variables, model.region)


def positivity_of(model: OdeModel, region: Region) -> Positivity | None:
    """None unless it is proved, for every variable and throughout this region of the parameters."""
    states = region.extended(dict.fromkeys(model.variables, NON_NEGATIVE))
    rates, interior = model.rates.values(), region.extended(dict.fromkeys(model.variables, POSITIVE))
    if not has_smooth_functions(rates, model.variables, interior):
        return None
    rough = rough_powers(rates, model.variables, states)
    if not all(_keeps_orthant(name, model, states) for name in rough):
        return None
    poles = pole_factors(model)
    inflows = {}
    for x, rate in model.rates.items():
        if Poly.symbol(x) in poles:
            continue
        try:
            inflows[x] = inflow = at_zero(rate, [x], region)
        except ZeroDivisionError:
            return None
        if not states.signs_of(inflow) <= NON_NEGATIVE:
            is_defined = all_of(*(atom(at_zero(Ratio(pole), [x], region).num, NON_ZERO) for pole in poles))
            if not search(states, all_of(is_defined, negative(inflow)), Effort.MODEST).proof:
                return None
    return Positivity(inflows, is_lipschitz=not rough)


def _keeps_orthant(power: str, model: OdeModel, states: Region) -> bool:
    """Whether no solution can leave by this power, for all that it is not Lipschitz.

    Either its base is a multiple of a variable, and it is undefined where that is negative; or it changes only rates
    per head, which are continuous.
    """
    base = definition_of(power).argument
    if any(
        states.signs_of(base / Ratio.symbol(x)) == POSITIVE for x in model.variables if Poly.symbol(x).divides(base.num)
    ):
        return True
    return all(is_multiple_beside(rate, power, Poly.symbol(x)) for x, rate in model.rates.items())


def poles_in_orthant(model: OdeModel, region: Region) -> list[Poly]:
    """The denominators that are not proved to keep away from zero in the closed orthant."""
    states = region.extended(dict.fromkeys(model.variables, NON_NEGATIVE))
    return [pole for pole in pole_factors(model) if not is_always(states, Ratio(pole), NON_ZERO)]


def avoids(poles: Collection[Poly], model: OdeModel, region: Region) -> bool:
    """Whether no bounded non-negative solution makes one of these zero in finite time."""
    if not functions_of(model.rates.values(), model.variables):
        return all(_is_never_reached(pole, model, region) for pole in poles)
    safe: list[Poly] = []
    while found := [pole for pole in poles if pole not in safe and _falls_slowly(pole, model, region, safe)]:
        safe += found
    return len(safe) == len(poles)


def _falls_slowly(pole: Poly, model: OdeModel, region: Region, safe: Collection[Poly]) -> bool:
    """Whether -p'/p is bounded above wherever the variables are bounded, and the safe poles keep away from zero."""
    variables = model.variables
    slopes = {x: -Ratio(pole).derivative(x) / pole for x in variables if x in pole.symbols}
    terms = split_sum([slope * term for x, slope in slopes.items() for term in model.terms[x]], variables, region)
    if terms is None:
        return False
    tops = {x: f"@top_{x}" for x in variables}
    bounded = region.extended(dict.fromkeys(tops.values(), POSITIVE))
    ceilings = Ceilings(variables, bounded, {x: Ratio.symbol(top) for x, top in tops.items()})
    for shape, coefficient in terms.items():
        harmless = product(Ratio(factor) ** k for factor, k in shape.denominator.num.factor()[1] if factor in safe)
        is_positive = ceilings.states.signs_of(harmless) == POSITIVE
        rest = replace(shape, denominator=shape.denominator / harmless) if is_positive else shape
        if majorant({rest: coefficient}, (), ceilings) is None:
            return False
    return True


def _is_never_reached(pole: Poly, model: OdeModel, region: Region) -> bool:
    """Whether a bounded non-negative solution is proved not to make this denominator p zero in finite time.

    That is so if p'/p is bounded below on bounded sets, for then p falls at most exponentially. A negative term of
    the numerator of p'/p is harmless if some term of the denominator divides it.
    """
    relative = rate_along(model, Ratio(pole)) / Ratio(pole)
    denominator = signed_denominator(relative.den, model.variables, region)
    if denominator is None:
        return False
    below = coefficients_in(denominator, model.variables)
    divisors = [monomial for monomial, c in below.items() if is_always(region, c, POSITIVE)]
    return all(
        any(quotient_of(monomial, divisor) is not None for divisor in divisors) or is_always(region, c, NON_NEGATIVE)
        for monomial, c in coefficients_in(relative * denominator, model.variables).items()
    )
