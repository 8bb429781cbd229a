"""Parameters and a non-negative start from which the solution is proved not to stay bounded."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto
from fractions import Fraction
from itertools import combinations, islice
from math import floor

from derive.algebra.algebraic import Values, rational_part
from derive.algebra.polynomial import Monomial
from derive.algebra.rational import ONE, ZERO, Ratio, total
from derive.analysis.bounds.attracting import bounds_of
from derive.analysis.bounds.positivity import pole_factors
from derive.analysis.bounds.regularity import (
    functions_of,
)
from derive.analysis.bounds.terms import coefficients_in, on_face, rate_along, signed_denominator, weighted_sum
from derive.limits import (
    MOST_ELEMENTARY_FACES_FOR_GROWTH,
    MOST_FACES_FOR_GROWTH,
    POINTS_TRIED_FOR_GROWTH,
    STARTS_TRIED_FOR_GROWTH,
)
from derive.logic import sampling
from derive.logic.conditions import (
    NON_NEGATIVE,
    NON_ZERO,
    POSITIVE,
    VANISHING,
    Condition,
    all_of,
    any_of,
    atom,
    has_sign,
    positive,
    where_smooth,
)
from derive.logic.region import Region
from derive.logic.search import Effort, proves, search
from derive.model.ode_model import OdeModel

_SPEED = "@speed"
_LEAST_SPEED = Fraction(1, 1000)


class Manner(Enum):
    SUM = auto()  # V = w.x has V' >= c or V' >= c*V on the face, for a constant c > 0
    PRODUCT = auto()  # V = x1**w1 * x2**w2 * ... has V' > 0 wherever it is at least its initial value
    ACCUMULATION = auto()  # the other variables are at rest, and this one has a constant positive rate


@dataclass(frozen=True)
class Growth:
    """V does not stay bounded. For a product, V' would otherwise vanish on the limit set, where V is constant."""

    parameters: Mapping[str, Fraction]
    start: Values
    manner: Manner
    weights: Mapping[str, Fraction]
    rate: Ratio  # along that solution: V', or for a product V'/V


def unbounded_solution(model: OdeModel, region: Region, among: Collection[str]) -> Growth | None:
    """One in which some of these variables grow. The smallest invariant faces are tried first."""
    if model.totals:
        return None
    sizes = range(1, len(model.variables) + 1)
    supports = (support for size in sizes for support in combinations(model.variables, size))
    most = MOST_ELEMENTARY_FACES_FOR_GROWTH if _holds_functions(model) else MOST_FACES_FOR_GROWTH
    for support in dict.fromkeys([*islice(supports, most), model.variables]):
        face = on_face(model, support)
        if face is None:
            continue
        for found in filter(None, _attempts(face, region, [x for x in support if x in among])):
            if found.manner is Manner.ACCUMULATION or _ends_only_by(among, face.specialised(found.parameters)):
                start = {x: found.start.get(x, Fraction(0)) for x in model.variables}
                return Growth(found.parameters, start, found.manner, found.weights, found.rate)
    return None


def _holds_functions(model: OdeModel) -> bool:
    return bool(functions_of(model.rates.values(), model.variables))


def _ends_only_by(growing: Collection[str], model: OdeModel) -> bool:
    """Whether a solution stays non-negative, and can cease only as one of these variables leaves all bounds."""
    bounds = bounds_of(replace(model, real=frozenset()), Region({}))
    return bounds.positivity is not None and bounds.avoids_poles and {*bounds.unbounded} <= {*growing}


def _attempts(face: OdeModel, region: Region, growing: list[str]) -> Iterator[Growth | None]:
    for variables in dict.fromkeys([*((x,) for x in growing), tuple(growing)]):
        if variables:
            yield (_as_sum_at_samples if _holds_functions(face) else _as_sum)(face, region, variables)
    if len(growing) == len(face.variables) and face.is_rational:
        yield _as_product(face, region)
    for x in growing:
        if not any(x in rate.symbols for rate in face.rates.values()):
            yield _as_accumulation(face, region, x)


def _unknown_weights(variables: Collection[str]) -> dict[str, Ratio]:
    return {x: Ratio.symbol(f"@weight_{x}") if len(variables) > 1 else ONE for x in variables}


def _numerator(value: Ratio, face: OdeModel, region: Region) -> dict[Monomial, Ratio] | None:
    """Its coefficients, over a denominator that is positive at positive states."""
    denominator = signed_denominator(value.den, face.variables, region)
    return None if denominator is None else coefficients_in(value * denominator, face.variables)


def _chosen(
    face: OdeModel, region: Region, weights: Mapping[str, Ratio], wanted: Condition
) -> dict[str, Fraction] | None:
    """Rational parameters and weights that meet the condition."""
    unknown = [_SPEED, *(name for weight in weights.values() for name in weight.symbols)]
    witness = search(
        region.extended(dict.fromkeys(unknown, POSITIVE)), all_of(wanted, _is_defined(face)), Effort.MODEST
    ).witness
    return rational_part(witness) if witness is not None and rational_part(witness) == witness else None


def _is_defined(face: OdeModel) -> Condition:
    divisors = (factor for terms in face.terms.values() for term in terms for factor in term.den.factors())
    return all_of(*(atom(factor, NON_ZERO) for factor in divisors if factor.symbols.isdisjoint(face.variables)))


def _growth(
    face: OdeModel,
    values: Mapping[str, Fraction],
    start: Values,
    manner: Manner,
    weights: Mapping[str, Ratio],
    rate: Ratio,
) -> Growth:
    parameters = {name: values[name] for name in face.parameters}
    numbers = {x: weight.at(values).num.lead for x, weight in weights.items()}
    return Growth(parameters, start, manner, numbers, rate.at(values))


def _as_sum(face: OdeModel, region: Region, variables: Collection[str]) -> Growth | None:
    weights = _unknown_weights(variables)
    function = weighted_sum(weights)
    rate = rate_along(face, function)
    for least in (function, ONE):
        terms = _numerator(rate - Ratio.symbol(_SPEED) * least, face, region)
        if terms is None:
            return None
        values = _chosen(face, region, weights, all_of(*(has_sign(c, NON_NEGATIVE) for c in terms.values())))
        if values is not None:
            return _growth(face, values, dict.fromkeys(face.variables, Fraction(1)), Manner.SUM, weights, rate)
    return None


def _as_sum_at_samples(face: OdeModel, region: Region, variables: Collection[str]) -> Growth | None:
    """With unit weights, at a few values of the parameters: V' >= c wherever V is at least its initial value."""
    weights = dict.fromkeys(variables, ONE)
    function = weighted_sum(weights)
    rate = rate_along(face, function)
    orthant = dict.fromkeys(face.variables, NON_NEGATIVE)
    for point in islice(sampling.points(region, _is_defined(face), spread=True), POINTS_TRIED_FOR_GROWTH):
        values = rational_part(point)
        for size in STARTS_TRIED_FOR_GROWTH if values == point else ():
            beyond = Region(orthant).given(has_sign(function - size * len(variables), NON_NEGATIVE))
            if proves(beyond, has_sign(rate.at(values) - _LEAST_SPEED, NON_NEGATIVE), Effort.MODEST):
                return _growth(face, values, dict.fromkeys(face.variables, Fraction(size)), Manner.SUM, weights, rate)
    return None


def _as_product(face: OdeModel, region: Region) -> Growth | None:
    """V'/V is to have no negative term; or only a constant one, which each variable outweighs once it is large."""
    weights = _unknown_weights(face.variables)
    rate = total(weight * face.rates[x] / Ratio.symbol(x) for x, weight in weights.items())
    terms = _numerator(rate, face, region)
    if terms is None:
        return None
    constant = terms.get((), ZERO)
    slopes = [terms.get(((x, 1),), ZERO) for x in face.variables]
    is_positive = all_of(has_sign(constant, NON_NEGATIVE), any_of(*map(positive, terms.values())))
    others = (has_sign(c, NON_NEGATIVE) for monomial, c in terms.items() if monomial)
    values = _chosen(face, region, weights, all_of(*others, any_of(is_positive, all_of(*map(positive, slopes)))))
    if values is None:
        return None
    size = 1
    if (deficit := -constant.at(values).num.lead) > 0:
        size += floor(deficit / min(slope.at(values).num.lead for slope in slopes))
    return _growth(face, values, dict.fromkeys(face.variables, Fraction(size)), Manner.PRODUCT, weights, rate)


def _as_accumulation(face: OdeModel, region: Region, x: str) -> Growth | None:
    """For a variable that no rate holds, such as a count of deaths."""
    others = [y for y in face.variables if y != x]
    rests = (has_sign(face.rates[y], VANISHING) for y in others)
    is_defined = (*(atom(pole, NON_ZERO) for pole in pole_factors(face)), where_smooth(face.rates.values()))
    states = region.extended(dict.fromkeys(others, POSITIVE)).given(*rests)
    witness = search(states, all_of(positive(face.rates[x]), *is_defined, _is_defined(face)), Effort.MODEST).witness
    if witness is None or rational_part(witness) != witness:
        return None
    values = rational_part(witness)
    start = {x: Fraction(1)} | {y: values[y] for y in others}
    return _growth(face, values, start, Manner.ACCUMULATION, {x: ONE}, face.rates[x])
