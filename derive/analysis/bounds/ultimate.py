"""Whether a given function of the state is ultimately not positive, along every non-negative solution."""

from collections.abc import Iterator
from dataclasses import dataclass

from derive.algebra.rational import ONE, ZERO, Ratio, power_product, total
from derive.analysis.bounds.attracting import Bounds, sharpened
from derive.analysis.bounds.estimates import Bound, positive_weights, value_of
from derive.analysis.bounds.invariance import states_of
from derive.analysis.bounds.majorant import Ceilings, majorant
from derive.analysis.bounds.responses import moving_generators
from derive.analysis.bounds.terms import (
    coefficients_in,
    is_always,
    rate_along,
    split_rates,
    weighted_terms,
)
from derive.logic.conditions import NEGATIVE, NON_NEGATIVE, NON_POSITIVE, POSITIVE, all_of, has_sign, positive
from derive.logic.region import Region
from derive.logic.search import Effort, Proof, proves
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class Ultimate:
    """Why limsup g <= 0."""

    proof: Proof
    steps: tuple[Bound, ...] = ()  # these bounds imply it; or else:
    rate: Ratio | None = None  # g' is at most this, which on the attracting region is negative wherever g > 0
    decay: Ratio | None = None  # for it is at most -decay*g
    needs_bounds: bool = True  # if not, that is so at all states


def ultimately_non_positive(model: OdeModel, region: Region, excess: Ratio) -> Ultimate | None:
    """For a polynomial g in the variables.

    Either the derived bounds imply g <= 0, or the fluctuation lemma does: a bounded solution has a limit point at
    which g takes its limit superior and g' is zero. So that limit is not positive if g' < 0 wherever g > 0.
    """
    function = excess - excess.substitute(dict.fromkeys(model.variables, ZERO))
    states = states_of(model, region)
    if model.real.isdisjoint(model.variables) and states.signs_of(excess) <= NON_POSITIVE:
        return Ultimate(Proof.SIGNS)
    bounds = sharpened(model, region, function)
    if found := _by_one_bound(bounds, region, excess):
        return found
    capped = {x for step in bounds.uniform for x in step.weights}
    if capped >= excess.symbols.intersection(model.variables):
        attracting = bounds.with_names(states).given(bounds.condition)
        if proof := proves(attracting, has_sign(excess, NON_POSITIVE), Effort.TIDYING):
            return Ultimate(proof, bounds.uniform)
    if not bounds.unbounded:
        return _by_fluctuation(model, region, bounds, excess, function)
    return None if model.is_rational else _by_decay(model, region, excess)


def _by_decay(model: OdeModel, region: Region, excess: Ratio) -> Ultimate | None:
    """If g' <= -k*g at all states, no other bound is needed (Gronwall's inequality)."""
    rate = rate_along(model, excess)
    for decay in _decay_rates(model, region, excess, rate):
        if proof := proves(states_of(model, region), has_sign(rate + decay * excess, NON_POSITIVE), Effort.MODEST):
            return Ultimate(proof, rate=rate, decay=decay, needs_bounds=False)
    return None


def _by_one_bound(bounds: Bounds, region: Region, excess: Ratio) -> Ultimate | None:
    """A linear function is greatest, under one bound, at the origin or at a corner on an axis."""
    terms = coefficients_in(excess, bounds.variables)
    constant = terms.pop((), ZERO)
    slopes = positive_weights(value_of(terms), bounds.variables, region)
    for step in reversed(bounds.uniform):
        if slopes and slopes.keys() <= step.weights.keys():
            corners = dict.fromkeys(constant + slope * step.limit / step.weights[x] for x, slope in slopes.items())
            is_below = all_of(*(has_sign(corner, NON_POSITIVE) for corner in corners))
            named = bounds.with_names(region, used=step.limit.symbols)
            if proof := proves(named, is_below, Effort.MODEST):
                return Ultimate(proof, (step,))
    return None


def _by_fluctuation(model: OdeModel, region: Region, bounds: Bounds, excess: Ratio, function: Ratio) -> Ultimate | None:
    states = states_of(model, region)
    rates = list(dict.fromkeys(_continuous_rates(model, region, bounds, function)))
    for rate in rates:
        for decay in _decay_rates(model, region, excess, rate):
            residual = _without_losses(rate + decay * excess, model, region)
            for where in _attracting(states, bounds, residual):
                if proof := proves(where, has_sign(residual, NON_POSITIVE), Effort.MODEST):
                    return Ultimate(proof, rate=rate, decay=decay)
    for rate in rates:
        for where in _attracting(states, bounds, rate * excess):
            if proof := proves(where.given(positive(excess)), has_sign(rate, NEGATIVE), Effort.MODEST):
                return Ultimate(proof, rate=rate)
    return None


def _attracting(states: Region, bounds: Bounds, value: Ratio) -> Iterator[Region]:
    """Ever smaller regions that hold every limit set, with what bears on this value."""
    yield bounds.with_names(states, used=value.symbols)
    alone = [step for step in bounds.uniform if step.weights.keys() <= value.symbols]
    for steps in (alone, bounds.uniform) if len(alone) < len(bounds.uniform) else (alone,):
        if steps:
            named = bounds.with_names(states, used=value.symbols.union(*(step.limit.symbols for step in steps)))
            yield named.given(*(has_sign(step.limit - step.function, NON_NEGATIVE) for step in steps))


def _continuous_rates(model: OdeModel, region: Region, bounds: Bounds, function: Ratio) -> Iterator[Ratio]:
    """Upper bounds for its rate that have no pole in the closed orthant, where a limit point may lie."""
    weights = positive_weights(function, model.variables, region)
    rates = split_rates(model, region)
    if weights and rates:
        above = majorant(weighted_terms(rates, weights), weights, Ceilings(model.variables, region, {}))
        if above is not None:
            yield value_of(above)
    exact = rate_along(model, function)
    # Whatever is proved of a rate with generators shows that it is defined, and so continuous.
    if not any(pole.divides(exact.den) for pole in bounds.poles):
        yield exact


def _decay_rates(model: OdeModel, region: Region, excess: Ratio, rate: Ratio) -> list[Ratio]:
    """What an author may have taken for k: the loss rate of a variable in g, or a divisor of the bound."""
    found = [Ratio(factor) for factor in excess.den.factors()]
    if names := moving_generators(rate, model.variables):
        plain = (Ratio(term, rate.den) for term in rate.num.summands() if term.degrees.keys().isdisjoint(names))
        rate = total(plain)
    if rate.den.symbols.isdisjoint(model.variables):
        slopes, losses = coefficients_in(excess, model.variables), coefficients_in(rate, model.variables)
        linear = [((x, 1),) for x in model.variables]
        found = [-losses[x] / slopes[x] for x in linear if x in slopes and x in losses] + found
    return [value for value in dict.fromkeys([*found, ONE]) if is_always(region, value, POSITIVE)]


def _without_losses(value: Ratio, model: OdeModel, region: Region) -> Ratio:
    """At least the value: with zero for each variable that only lowers it."""
    if not value.den.symbols.isdisjoint(model.variables) or moving_generators(value, model.variables):
        return value
    terms = coefficients_in(value, model.variables)
    raising = {x for monomial, c in terms.items() if not is_always(region, c, NON_POSITIVE) for x, _ in monomial}
    return total(c * power_product(monomial) for monomial, c in terms.items() if raising.issuperset(dict(monomial)))
