"""An ultimate bound for one variable or one weighted sum, from a differential inequality."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from derive.algebra.matrices import determinant, inverse, submatrix
from derive.algebra.rational import ONE, ZERO, Ratio, power_product, total
from derive.analysis.bounds.majorant import Ceilings, Polynomial, at_ceilings, majorant
from derive.analysis.bounds.responses import moving_generators
from derive.analysis.bounds.terms import (
    Terms,
    Weights,
    coefficients_in,
    degree_of,
    is_always,
    positive_part,
    weighted_sum,
)
from derive.logic.conditions import NEGATIVE, NON_NEGATIVE, NON_POSITIVE, POSITIVE
from derive.logic.region import Region

_EXCESS = "@excess"


class Argument(StrEnum):
    """Why W has its bound. Its rate is at most the majorant, and then:"""

    DECAY = "decay"  # the majorant is at most decay*(limit - W)
    PHASE_LINE = "phase line"  # the majorant is a function of W alone, and negative above the limit
    CAPACITY = "capacity"  # the same, but the rate is at most the majorant only above the limit
    MONOTONE = "monotone"  # the majorant is zero, and the limit is a name for the initial value of W
    CONSERVED = "conserved"  # W is a fixed total, and the limit is its level


@dataclass(frozen=True)
class Bound:
    """limsup W <= limit, for the weighted sum W. If W and the earlier sums start within their limits, they stay so."""

    weights: Weights
    argument: Argument
    majorant: Ratio
    limit: Ratio
    decay: Ratio = ZERO
    least_of: tuple[Ratio, ...] = ()  # if there are any, `decay` is a new name for their minimum

    @property
    def function(self) -> Ratio:
        return weighted_sum(self.weights)


def by_phase_line(x: str, terms: Terms, ceilings: Ceilings) -> Bound | None:
    """For a variable that limits itself: if x' <= p(x), and p is negative above L, then limsup x <= L.

    p is to fall at least linearly, so that L depends continuously on the ceilings that p holds.
    """
    ceilings = ceilings.without(x)
    for above in _comparison_rates(x, terms, ceilings):
        if above.num.degree(x) > max(above.den.degree(x), 1):
            limit = _last_root(above, x, ceilings.region)
            if limit is not None:
                return Bound({x: ONE}, Argument.PHASE_LINE, above, limit)
    return None


def _comparison_rates(x: str, terms: Terms, ceilings: Ceilings) -> Iterator[Ratio]:
    """A polynomial; then with quotients kept, first in several variables and then in x alone (a weak Allee effect)."""
    own = {
        shape: coefficient * shape.value
        for shape, coefficient in terms.items()
        if shape.value.symbols.intersection(ceilings.variables) == {x}
        and shape.is_rational
        and not shape.is_polynomial
        and is_always(ceilings.region, shape.denominator.substitute({x: ZERO}), POSITIVE)
    }
    choices: list[Terms] = [{}, *filter(None, [at_ceilings(terms, x, ceilings), own])]
    for kept in choices:
        others = majorant({shape: c for shape, c in terms.items() if shape not in kept}, [x], ceilings)
        if others is not None:
            yield value_of(others) + total(kept.values())


def value_of(polynomial: Polynomial) -> Ratio:
    return total(coefficient * power_product(monomial) for monomial, coefficient in polynomial.items())


def _last_root(rate: Ratio, x: str, region: Region) -> Ratio | None:
    """A value that is not negative, and above which the rate is negative. It is the last root if that is rational."""
    signs = region.extended({x: POSITIVE}).signs_of(Ratio(rate.den))
    if signs not in (POSITIVE, NEGATIVE):
        return None
    top = Ratio(rate.num if signs == POSITIVE else -rate.num)
    *lower, leading = top.coefficients(x)
    if not is_always(region, leading, NEGATIVE):
        return None
    linear = [Ratio(factor).coefficients(x) for factor in top.num.factors() if factor.degree(x) == 1]
    roots = [-constant / slope for constant, slope in linear if is_always(region, slope * slope, POSITIVE)]
    roots = [root for root in roots if root and is_always(region, root, NON_NEGATIVE)]
    beyond = region.extended({_EXCESS: POSITIVE})
    for limit in (ZERO, *roots, total(roots)):
        if is_always(beyond, top.substitute({x: limit + Ratio.symbol(_EXCESS)}), NEGATIVE):
            return limit
    gains = [positive_part(region, coefficient) for coefficient in lower]
    if any(gain is None for gain in gains):
        return None
    # Cauchy's bound: for x > 1, no lower power exceeds the highest of them.
    limit = total(gain for gain in gains if gain) / -leading
    return limit + 1 if any(gains[:-1]) else limit


def by_capacity(x: str, rate: Ratio, ceilings: Ceilings) -> Bound | None:
    """For a gain with a factor such as 1 - x/C: above C it is a loss, so there x falls however large the others are."""
    region = ceilings.region
    zeros = {y: ZERO for y in ceilings.variables if y != x}
    if moving_generators(rate, ceilings.variables) or not Ratio(rate.den).substitute(zeros):
        return None
    alone = rate.substitute(zeros)
    factors = (factor for c in (rate - alone).num.collect(zeros).values() for factor in c.factors())
    for factor in dict.fromkeys(factor for factor in factors if factor.degree(x) == 1):
        constant, slope = Ratio(factor).coefficients(x)
        if not is_always(region, constant * slope, NEGATIVE):
            continue
        limit = -constant / slope
        states = region.extended({_EXCESS: POSITIVE, **dict.fromkeys(zeros, NON_NEGATIVE)})
        parts = (alone, rate - alone, Ratio(alone.den))
        own, others, below = (part.substitute({x: limit + Ratio.symbol(_EXCESS)}) for part in parts)
        if (
            0 not in states.signs_of(below)
            and is_always(states, own, NEGATIVE)
            and is_always(states, others, NON_POSITIVE)
        ):
            return Bound({x: ONE}, Argument.CAPACITY, alone, limit)
    return None


def by_decay(weights: Weights, terms: Terms, ceilings: Ceilings, name: str) -> Bound | None:
    """If W' + k*W <= M with k > 0, then limsup W <= M/k (Gronwall's inequality).

    A variable that is lost at a linear rate drops out if k is at most that rate, so k is the least of them; `name`
    stands for it if which is least depends on the parameters. The rest of the majorant is greatest at the vertex of
    a concave quadratic, or at the ceilings.
    """
    if len(weights) == 1:
        ceilings = ceilings.without(*weights)
    above = majorant(terms, weights, ceilings)
    if above is None:
        return None
    region = ceilings.region
    losses = {x: -above[((x, 1),)] / weights[x] for x in weights if _only_decays(x, above, region)}
    rates = least(list(losses.values()), region) or [ONE]
    decay = rates[0] if len(rates) == 1 else Ratio.symbol(name)
    rest = {monomial: c for monomial, c in above.items() if not any(x in losses for x, _ in monomial)}
    for x in weights:
        if x not in losses:
            rest[((x, 1),)] = rest.get(((x, 1),), ZERO) + decay * weights[x]
    region = region if len(rates) == 1 else region.extended({name: POSITIVE})
    supply = _greatest_value(rest, Ceilings(ceilings.variables, region, ceilings.of))
    if supply is None:
        return None
    return Bound(weights, Argument.DECAY, value_of(above), supply / decay, decay, tuple(rates) if rates[1:] else ())


def _only_decays(x: str, above: Polynomial, region: Region) -> bool:
    own = [coefficient for monomial, coefficient in above.items() if x in dict(monomial)]
    is_lost = is_always(region, above.get(((x, 1),), ZERO), NEGATIVE)
    return is_lost and all(is_always(region, coefficient, NON_POSITIVE) for coefficient in own)


def least(values: Sequence[Ratio], region: Region) -> list[Ratio]:
    """Those of the values that may be the least."""
    kept: list[Ratio] = []
    for value in values:
        if not any(is_always(region, value - other, NON_NEGATIVE) for other in kept):
            kept = [other for other in kept if not is_always(region, other - value, NON_NEGATIVE)] + [value]
    return kept


def _greatest_value(polynomial: Polynomial, ceilings: Ceilings) -> Ratio | None:
    """An upper bound for it that is not negative, on the orthant below the ceilings."""
    region = ceilings.region
    gains = {monomial: positive_part(region, coefficient) for monomial, coefficient in polynomial.items()}
    used = [x for x in ceilings.variables if any(x in dict(monomial) for monomial in polynomial)]
    squared = [
        x
        for x in used
        if is_always(region, polynomial.get(((x, 2),), ZERO), NEGATIVE)
        and all(gain == 0 for monomial, gain in gains.items() if x in dict(monomial) and degree_of(monomial) > 2)
    ]
    greatest = ZERO
    for monomial, gain in gains.items():
        names = {x for x, _ in monomial}
        if names and names <= {*squared}:
            continue
        if gain is None or (gain and not names <= ceilings.of.keys()):
            return None
        greatest += gain * power_product(monomial).substitute(ceilings.of)
    vertex = _at_vertex(polynomial, squared, region)
    return None if vertex is None else greatest + vertex


def _at_vertex(polynomial: Polynomial, variables: Sequence[str], region: Region) -> Ratio | None:
    """b*x - x*Q*x is at most b*Q**-1*b/4 if Q is positive definite, which its leading minors show."""
    if not variables:
        return ZERO
    quadratic = value_of({monomial: c for monomial, c in polynomial.items() if degree_of(monomial) == 2})
    form = [[-quadratic.derivative(x).derivative(y) / 2 for y in variables] for x in variables]
    indices = range(len(variables))
    if not all(is_always(region, determinant(submatrix(form, range(i + 1))), POSITIVE) for i in indices):
        return None
    slopes = [polynomial.get(((x, 1),), ZERO) for x in variables]
    inverted = inverse(form)
    return total(slopes[i] * inverted[i][j] * slopes[j] for i in indices for j in indices if inverted[i][j]) / 4


def by_monotony(weights: Weights, terms: Terms, region: Region, name: str) -> Bound | None:
    """A sum that never grows is at most its initial value, which gets the name."""
    if all(is_always(region, coefficient, NON_POSITIVE) for coefficient in terms.values()):
        return Bound(weights, Argument.MONOTONE, ZERO, Ratio.symbol(name))
    return None


def positive_weights(function: Ratio, variables: Sequence[str], region: Region) -> Mapping[str, Ratio] | None:
    """Its weights, if it is a sum of variables with positive weights."""
    if not function or not function.den.symbols.isdisjoint(variables) or moving_generators(function, variables):
        return None
    terms = coefficients_in(function, variables)
    if all(degree_of(monomial) == 1 and is_always(region, c, POSITIVE) for monomial, c in terms.items()):
        return {monomial[0][0]: c for monomial, c in terms.items()}
    return None
