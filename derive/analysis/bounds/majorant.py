"""A polynomial that is at least the rate of a weighted sum, once other variables are below their ceilings.

A ceiling holds only in the limit, and a solution may start far above it. So a ceiling is used only where the result
is constant or linear in the variables of the sum. The sum then grows at most exponentially until the ceilings are
nearly met, and its bound depends continuously on them.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from derive.algebra.polynomial import Monomial
from derive.algebra.rational import ZERO, Ratio, power_product
from derive.analysis.bounds.responses import Envelope
from derive.analysis.bounds.terms import (
    Shape,
    Terms,
    coefficients_in,
    degree_of,
    is_always,
    positive_part,
    quotient_of,
    split_sum,
)
from derive.logic.conditions import NON_NEGATIVE, NON_POSITIVE, POSITIVE
from derive.logic.region import Region

Polynomial = dict[Monomial, Ratio]  # in the variables, with coefficients in the parameters


@dataclass(frozen=True)
class Ceilings:
    """What is known so far."""

    variables: tuple[str, ...]
    region: Region  # of the parameters, and of any other symbol in a ceiling
    of: Mapping[str, Ratio]  # the limit superior of each of these variables is at most this

    @cached_property
    def states(self) -> Region:
        """The positive ones."""
        return self.region.extended(dict.fromkeys(self.variables, POSITIVE))

    def without(self, variable: str) -> "Ceilings":
        return Ceilings(self.variables, self.region, {x: value for x, value in self.of.items() if x != variable})


def majorant(terms: Terms, own: Collection[str], ceilings: Ceilings) -> Polynomial | None:
    """In the `own` variables: their powers, and products of two with a positive coefficient. None if a term escapes."""
    found: Polynomial = {}
    for shape, coefficient in terms.items():
        above = (_above if shape.is_rational else _above_response)(shape, coefficient, own, ceilings)
        if above is None:
            return None
        for monomial, value in above.items():
            found[monomial] = found.get(monomial, ZERO) + value
    return {monomial: value for monomial, value in found.items() if value}


def _above_response(shape: Shape, coefficient: Ratio, own: Collection[str], ceilings: Ceilings) -> Polynomial | None:
    """By the first bound for the response that leaves a constant, or else by the first that leaves it linear."""
    gain = positive_part(ceilings.region, coefficient)
    if not gain:
        return None if gain is None else {}
    variables, region = ceilings.variables, ceilings.region
    bounds = Envelope(variables, ceilings.states, ceilings.of).of(shape.response)
    options = [split_sum([gain * shape.value / shape.response * bound], variables, region) for bound in bounds]
    linear = []
    # x*exp(-x) is at most 1/e, which is better than a ceiling on x.
    for known, terms in product((Ceilings(variables, region, {}), ceilings), options):
        found = None if terms is None else majorant(terms, own, known)
        if found is not None and not any(found):
            return found
        if found is not None and max(map(degree_of, found)) == 1:
            linear.append(found)
    return linear[0] if linear else None


def _above(shape: Shape, coefficient: Ratio, own: Collection[str], ceilings: Ceilings) -> Polynomial | None:
    is_own = shape.is_polynomial and all(x in own for x, _ in shape.monomial)
    if is_own and len(shape.monomial) <= 1:
        return {shape.monomial: coefficient}
    gain = positive_part(ceilings.region, coefficient)
    if gain is None:
        return None
    if not gain:
        return {}
    if is_own and shape.degree == 2 and not any(x in ceilings.of for x, _ in shape.monomial):
        return {shape.monomial: gain}
    options = [
        (monomial, gain * factor)
        for monomial, factor in _simpler_shapes(shape, ceilings)
        if degree_of(monomial) <= 1 and all(x in own for x, _ in monomial)
    ]
    return dict([min(options, key=lambda option: degree_of(option[0]))]) if options else None


def _simpler_shapes(shape: Shape, ceilings: Ceilings) -> Iterator[tuple[Monomial, Ratio]]:
    """Multiples of monomials in the variables without a ceiling, each at least the shape. The sharpest come first."""
    region = ceilings.region
    below = coefficients_in(shape.denominator, ceilings.variables)
    capped, free = _parted(shape.monomial, ceilings)
    response = power_product(capped) / shape.denominator
    if not shape.is_polynomial and is_always(region, below.get((), ZERO), POSITIVE) and _rises(response, ceilings):
        yield free, response.substitute(ceilings.of)
    # A denominator is at least each of its terms.
    for divisor, coefficient in below.items():
        quotient = quotient_of(shape.monomial, divisor)
        if quotient is not None and is_always(region, coefficient, POSITIVE):
            capped, free = _parted(quotient, ceilings)
            yield free, power_product(capped).substitute(ceilings.of) / coefficient


def _parted(monomial: Monomial, ceilings: Ceilings) -> tuple[Monomial, Monomial]:
    """The factors that have a ceiling, and the others."""
    return tuple(f for f in monomial if f[0] in ceilings.of), tuple(f for f in monomial if f[0] not in ceilings.of)


def _rises(response: Ratio, ceilings: Ceilings) -> bool:
    """Whether it is greatest with each of its variables at its ceiling."""
    used = [x for x in ceilings.variables if x in response.symbols]
    states = ceilings.region.extended(dict.fromkeys(used, NON_NEGATIVE))
    return all(x in ceilings.of and states.signs_of(response.derivative(x)) <= NON_NEGATIVE for x in used)


def at_ceilings(terms: Terms, x: str, ceilings: Ceilings) -> dict[Shape, Ratio]:
    """The terms in x that rise with each other variable, as -x**2/(y + c) does, with those at their ceilings.

    There are none if some gain of x is more than linear, for they might outweigh it only below the ceilings.
    """
    region = ceilings.region
    states = ceilings.states
    found = {}
    for shape, coefficient in terms.items():
        if not shape.is_rational:
            continue  # its majorant is at most linear
        power = dict(shape.monomial).get(x, 0) - shape.denominator.num.degree(x)
        if power > 1 and not is_always(region, coefficient, NON_POSITIVE):
            return {}
        term = coefficient * shape.value
        others = [y for y in ceilings.variables if y != x and y in term.symbols]
        if others and x in term.symbols and all(y in ceilings.of for y in others) and not shape.is_polynomial:
            # The denominator must keep both its ends, or the result would not be continuous in the ceilings.
            below = [c.substitute(ceilings.of) for c in shape.denominator.coefficients(x)]
            is_defined = is_always(region, below[0], POSITIVE) and is_always(region, below[-1], POSITIVE)
            if is_defined and all(states.signs_of(term.derivative(y)) <= NON_NEGATIVE for y in others):
                found[shape] = term.substitute(ceilings.of)
    return found
