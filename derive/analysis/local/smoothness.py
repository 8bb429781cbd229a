"""The rates near an equilibrium at which the base of a power is zero, so that they need not be differentiable."""

from collections.abc import Iterator
from contextlib import suppress

from derive.algebra.generators import definition_of, generators_in
from derive.algebra.polynomial import Monomial, Poly
from derive.algebra.rational import ONE, ZERO, Ratio, power_product, total
from derive.analysis.equilibria.locus import Locus
from derive.logic.conditions import (
    ANY,
    FALSE,
    NON_NEGATIVE,
    POSITIVE,
    Condition,
    Signs,
    all_of,
    any_of,
    positive,
)
from derive.logic.signs import termwise_signs


def smooth_part(rate: Ratio, locus: Locus) -> Ratio:
    """Without those powers. Where each of the `orders` is above 1, it has the same derivative there as the rate."""
    return rate.substitute(dict.fromkeys(locus.vanishing_powers, ZERO))


def orders(locus: Locus) -> list[Ratio]:
    """For each term that the smooth parts leave out, a power of the distance from the point that bounds it."""
    found: list[Ratio] = []
    powers = locus.vanishing_powers
    for rate in locus.model.vector_field:
        rest = (rate - smooth_part(rate, locus)).num
        inner = generators_in(part for name in rest.generators for part in definition_of(name).parts)
        if any(name in inner for name in powers):
            # By the mean value theorem, what holds a small power inside a smooth function is of that power's order.
            (_, common), *_ = rest.monomial_content().terms()
            outside = _order([(name, k) for name, k in common if name not in powers], locus)
            found += [outside + _order([(name, 1)], locus) for name in generators_in([rest]) if name in powers]
        else:
            found += [_order(monomial, locus) for _, monomial in rest.terms()]
    return list(dict.fromkeys(found))


def _order(monomial: Monomial | list[tuple[str, int]], locus: Locus) -> Ratio:
    order = ZERO
    for name, multiplicity in monomial:
        if name in locus.zeros:
            order += multiplicity
        elif name in locus.vanishing_powers:
            generator = definition_of(name)
            order += locus.restricted(generator.exponent) * multiplicity * _order_of_base(generator.argument, locus)
    return order


def _order_of_base(base: Ratio, locus: Locus) -> int:
    """A smooth function that vanishes is of the first order at least."""
    if any(name in locus.vanishing_powers for name in generators_in([base])):
        return 0
    return max(1, min(sum(k for name, k in monomial if name in locus.zeros) for _, monomial in base.num.terms()))


def when_differentiable(locus: Locus) -> Condition:
    """Enough for the Jacobian to exist, and to be that of the smooth parts."""
    return all_of(*(positive(order - 1) for order in orders(locus)))


def when_repelling(locus: Locus) -> Condition:
    """Enough for an absent variable to grow wherever it is positive near the point, which is then unstable."""
    model = locus.model
    nearby = {
        x: locus.signs.get(x, ANY if variable in model.real else NON_NEGATIVE) for variable, x in model.bars.items()
    }
    signs = model.region.domain | nearby
    ways: list[Condition] = []
    for x, rate in zip(model.coordinates, model.vector_field, strict=True):
        if x not in locus.zeros:
            continue
        with suppress(ZeroDivisionError):
            if rate and Poly.symbol(x).divides(rate.num):
                ways.append(positive(locus.restricted(rate / Ratio.symbol(x))))
            elif termwise_signs(rate.den, signs) == POSITIVE:
                ways += _by_a_steep_term(rate.num, x, locus, signs)
    return any_of(*ways)


def _by_a_steep_term(rate: Poly, x: str, locus: Locus, signs: dict[str, Signs]) -> Iterator[Condition]:
    """A gain c*x**a, with c > 0 at the point, outweighs each term that may be a loss and is of higher order in x."""
    terms = [(term, *_apart(term, x, locus)) for term in rate.summands()]
    losses = [order for term, order, _ in terms if not termwise_signs(term, signs) <= NON_NEGATIVE]
    for _, order, rest in terms:
        at_point = locus.restricted(rest)
        is_gain = termwise_signs(at_point.num * at_point.den, signs) == POSITIVE
        yield all_of(positive(ONE - order), *(positive(loss - order) for loss in losses)) if is_gain else FALSE


def _apart(term: Poly, x: str, locus: Locus) -> tuple[Ratio, Ratio]:
    """Its order in x, and what multiplies that power, up to a positive factor."""
    ((_, monomial),) = term.terms()
    own: list[tuple[str, int]] = []
    exponents = []
    for name, multiplicity in monomial:
        if name == x:
            own.append((name, multiplicity))
            exponents.append(Ratio.of(multiplicity))
        elif name in locus.vanishing_powers:
            generator = definition_of(name)
            scale = generator.argument / Ratio.symbol(x)
            in_parameters = (scale.symbols | generator.exponent.symbols).isdisjoint(locus.model.coordinates)
            if in_parameters and locus.model.region.signs_of(scale) == POSITIVE:
                own.append((name, multiplicity))
                exponents.append(generator.exponent * multiplicity)
    return total(exponents), Ratio(term) / power_product(tuple(own))
