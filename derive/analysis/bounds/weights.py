"""Weighted sums in whose rate the gains may cancel. They are only guesses: `estimates` proves when they serve."""

from collections.abc import Iterator, Mapping

from derive.algebra.rational import ONE, ZERO, Ratio, total
from derive.analysis.bounds.majorant import Ceilings
from derive.analysis.bounds.terms import Shape, Terms, Weights, is_always, positive_part, weighted_terms
from derive.logic.conditions import NEGATIVE, NON_POSITIVE, POSITIVE
from derive.logic.region import Region


def populations(rates: Mapping[str, Terms], region: Region) -> Iterator[Weights]:
    """Each set of variables that pass something to each other, weighted so that nothing is gained in passing."""
    links = list(_links(rates, region))
    seen: set[str] = set()
    for first in rates:
        if first in seen:
            continue
        weights = {first: ONE}
        while reached := [link for link in links if (link[0] in weights) != (link[1] in weights)]:
            x, y, ratio = reached[0]
            if x in weights:
                weights[y] = weights[x] * ratio
            else:
                weights[x] = weights[y] / ratio
        seen.update(weights)
        yield {x: weights[x] for x in rates if x in weights}
        # A class that nothing leaves, such as the dead, may grow while the rest is bounded.
        living = {x: weights[x] for x in rates if x in weights and any(x in dict(s.monomial) for s in rates[x])}
        if 0 < len(living) < len(weights):
            yield living


def _links(rates: Mapping[str, Terms], region: Region) -> Iterator[tuple[str, str, Ratio]]:
    """Two variables, and the weight of the second if that of the first is 1."""
    shapes = dict.fromkeys(
        shape for terms in rates.values() for shape in terms if shape.monomial or not shape.is_rational
    )
    for shape in sorted(shapes, key=lambda shape: shape.is_linear):
        column = {x: terms[shape] for x, terms in rates.items() if shape in terms}
        losers = [x for x, c in column.items() if is_always(region, c, NEGATIVE)]
        gainers = [x for x, c in column.items() if not is_always(region, c, NON_POSITIVE)]
        gain = total(column[x] for x in gainers)
        if shape.is_linear:
            # In a transfer, as opposed to a birth or a secretion, the source loses as much.
            ((source, _),) = shape.monomial
            loss = column.get(source, ZERO)
            yield from ((source, x, ONE) for x in gainers if is_always(region, loss + column[x], NON_POSITIVE))
        elif losers and is_always(region, gain, POSITIVE):
            yield from ((losers[0], x, -column[losers[0]] / gain) for x in gainers)
        elif not losers and len(gainers) == 2 and all(is_always(region, column[x], POSITIVE) for x in gainers):
            # Between mutualists, these weights make the cross term smallest beside the squares.
            yield gainers[0], gainers[1], column[gainers[0]] / column[gainers[1]]


def with_suppliers(target: str, rates: Mapping[str, Terms], ceilings: Ceilings) -> Iterator[Weights]:
    """The variable with ever more of those that it gains from, each weighted to lose at least what it supplies."""
    weights = {target: ONE}
    for _ in range(2 * len(rates)):
        added = _supplier(weights, rates, ceilings)
        if added is None:
            return
        x, weight = added
        weights = weights | {x: weights.get(x, ZERO) + weight}
        first = next(weights[y] for y in rates if y in weights)
        yield {y: weights[y] / first for y in rates if y in weights}


def _supplier(weights: Weights, rates: Mapping[str, Terms], ceilings: Ceilings) -> tuple[str, Ratio] | None:
    """A variable that loses what the sum gains in some term, and the weight that makes up for it."""
    region = ceilings.region
    for shape, coefficient in weighted_terms(rates, weights).items():
        gain = positive_part(region, coefficient)
        if not gain or _is_capped(shape, ceilings):
            continue
        for x, terms in rates.items():
            if shape in terms and is_always(region, terms[shape], NEGATIVE):
                # A linear loss must also leave some decay over.
                return x, gain / -terms[shape] * (2 if shape.is_linear else 1)
    return None


def _is_capped(shape: Shape, ceilings: Ceilings) -> bool:
    return shape.is_rational and all(x in ceilings.of for x, _ in shape.monomial)
