"""Rates as sums of terms, each a coefficient in the parameters times a shape that is never negative."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace

from derive.algebra.known_signs import bulk
from derive.algebra.polynomial import Monomial, Poly
from derive.algebra.rational import ONE, ZERO, Ratio, power_product, product, total
from derive.analysis.bounds.regularity import (
    at_zero,
    has_smooth_functions,
)
from derive.analysis.bounds.responses import Envelope, moving_generators, regrouped, response_in
from derive.expression.forms import sum_of
from derive.expression.tree import Expr
from derive.limits import BULKIEST_BOUNDED_TERM, BULKIEST_SEARCHED_SIGN
from derive.logic.conditions import NON_NEGATIVE, NON_POSITIVE, POSITIVE, TRUE, Signs, has_sign
from derive.logic.region import Region
from derive.logic.search import proves
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class Shape:
    """A monomial in the variables, over a polynomial in them with no negative coefficient, times a response."""

    monomial: Monomial
    denominator: Ratio = ONE
    response: Ratio = ONE  # the factors that hold a variable inside a generator

    @property
    def value(self) -> Ratio:
        return power_product(self.monomial) * self.response / self.denominator

    @property
    def degree(self) -> int:
        return degree_of(self.monomial)

    @property
    def is_polynomial(self) -> bool:
        return self.denominator == ONE and self.is_rational

    @property
    def is_rational(self) -> bool:
        return self.response == ONE

    @property
    def is_linear(self) -> bool:
        return self.is_polynomial and self.degree == 1


Terms = Mapping[Shape, Ratio]  # the coefficient of each shape
Weights = Mapping[str, Ratio]  # a positive weight for some of the variables


def degree_of(monomial: Monomial) -> int:
    return sum(power for _, power in monomial)


def quotient_of(monomial: Monomial, divisor: Monomial) -> Monomial | None:
    """None unless the second divides the first."""
    powers, lower = dict(monomial), dict(divisor)
    if any(power > powers.get(x, 0) for x, power in divisor):
        return None
    return tuple((x, power - lower.get(x, 0)) for x, power in monomial if power > lower.get(x, 0))


def coefficients_in(value: Ratio, variables: Collection[str]) -> dict[Monomial, Ratio]:
    """Of a polynomial in the variables, whose denominator holds only parameters."""
    return {monomial: Ratio(c, value.den) for monomial, c in value.num.collect(variables).items()}


def is_always(region: Region, value: Ratio, signs: Signs) -> bool:
    """Whether the value is proved to have one of these signs. Only what a sign argument misses is searched for."""
    if region.signs_of(value) <= signs:
        return True
    is_worth_searching = bulk(value) <= BULKIEST_SEARCHED_SIGN if value.generators else region.hypotheses != TRUE
    return is_worth_searching and proves(region, has_sign(value, signs)) is not None


def positive_part(region: Region, value: Ratio) -> Ratio | None:
    """Something that is neither negative nor less than the value: itself, zero, or the sum of its positive terms."""
    if is_always(region, value, NON_NEGATIVE):
        return value
    if is_always(region, value, NON_POSITIVE):
        return ZERO
    summands = [Ratio(summand, value.den) for summand in value.num.summands()]
    kept = [summand for summand in summands if not region.signs_of(summand) <= NON_POSITIVE]
    return total(kept) if all(region.signs_of(summand) <= NON_NEGATIVE for summand in kept) else None


def signed_denominator(denominator: Poly, variables: Collection[str], region: Region) -> Ratio | None:
    """Its factors that hold a variable, with signs that leave no coefficient negative; None if there are none such."""
    factors = [(factor, power) for factor, power in denominator.factor()[1] if not factor.symbols.isdisjoint(variables)]
    # A factor of 1 + x**3 has a negative term, though the product has none.
    whole = product(Ratio(factor) ** power for factor, power in factors)
    if _has_positive_terms(whole, variables, region):
        return whole
    found = ONE
    for factor, power in factors:
        sides = [side for side in (Ratio(factor), -Ratio(factor)) if _has_positive_terms(side, variables, region)]
        if not sides:
            return None
        found = found * sides[0] ** power
    return found


def _has_positive_terms(value: Ratio, variables: Collection[str], region: Region) -> bool:
    coefficients = coefficients_in(value, variables).values()
    return all(is_always(region, c, NON_NEGATIVE) for c in coefficients) and any(
        is_always(region, c, POSITIVE) for c in coefficients
    )


def split_rates(model: OdeModel, region: Region) -> dict[str, Terms] | None:
    """As `split_sum`. None too if a logarithm or a power may be undefined at a positive state."""
    written = [term for terms in model.terms.values() for term in terms if moving_generators(term, model.variables)]
    if written and not _can_bound(written, model.variables, region):
        return None
    rates: dict[str, Terms] = {}
    for x, terms in model.terms.items():
        if (split := split_sum(terms, model.variables, region)) is None:
            return None
        rates[x] = split
    return rates


def _can_bound(terms: Collection[Ratio], variables: Collection[str], region: Region) -> bool:
    if max(map(bulk, terms)) > BULKIEST_BOUNDED_TERM:
        return False
    return has_smooth_functions(terms, variables, region.extended(dict.fromkeys(variables, POSITIVE)))


def split_sum(addends: Iterable[Ratio], variables: Collection[str], region: Region) -> Terms | None:
    """Their sum; or more, if a logarithm or a tanh may change sign. None if a denominator may, in the orthant."""
    terms: dict[Shape, Ratio] = {}
    for addend in regrouped(addends, variables, region):
        parts = [(addend, ONE)]
        if moving_generators(addend, variables):
            states = region.extended(dict.fromkeys(variables, POSITIVE))
            if (signed := Envelope(variables, states).with_signs(addend)) is None:
                return None
            parts = [(part, response_in(part, variables, states)) for part in signed]
        for part, response in parts:
            plain = part if response == ONE else part / response
            denominator = signed_denominator(plain.den, variables, region)
            if denominator is None:
                return None
            for monomial, coefficient in coefficients_in(plain * denominator, variables).items():
                shape = Shape(monomial, denominator, response)
                terms[shape] = terms.get(shape, ZERO) + coefficient
    return {shape: coefficient for shape, coefficient in terms.items() if coefficient}


def weighted_terms(rates: Mapping[str, Terms], weights: Weights) -> Terms:
    """The rate of a weighted sum."""
    terms: dict[Shape, Ratio] = {}
    for x, weight in weights.items():
        for shape, coefficient in rates[x].items():
            terms[shape] = terms.get(shape, ZERO) + weight * coefficient
    return {shape: coefficient for shape, coefficient in terms.items() if coefficient}


def weighted_sum(weights: Weights) -> Ratio:
    return total(weight * Ratio.symbol(x) for x, weight in weights.items())


def rate_along(model: OdeModel, function: Ratio) -> Ratio:
    """The derivative along the flow."""
    return total(function.derivative(x) * rate for x, rate in model.rates.items() if x in function.symbols)


def in_variables(model: OdeModel, value: Ratio) -> Expr:
    """Written term by term if it is a polynomial in the variables."""
    if not value or not value.den.symbols.isdisjoint(model.variables) or value in model.definitions.values():
        return model.formula(value)
    groups = value.num.formally_collected(model.variables)
    terms = [power_product(monomial) * c / value.den for monomial, c in groups.items()]
    return sum_of(map(model.formula, terms))


def on_face(model: OdeModel, support: Collection[str]) -> OdeModel | None:
    """The model with the other variables at zero. None unless it is defined there and they stay so."""
    zeros = {x: ZERO for x in model.variables if x not in support}
    if not zeros:
        return model
    try:
        if any(at_zero(model.rates[x], zeros, model.region) for x in zeros):
            return None
        kept = (x for x in model.variables if x in support)
        terms = {x: tuple(at_zero(term, zeros, model.region) for term in model.terms[x]) for x in kept}
    except ZeroDivisionError:
        return None
    totals = {name: value.substitute(zeros) for name, value in model.totals.items()}
    return replace(model, terms=terms, totals=totals, definitions={})
