"""A region with generators, inside a polynomial one in which each generator is a free symbol.

What is lost is kept as points (u, exp(u)) on the graph of the exponential: exp(u) gives (u, exp(u)), log(b) gives
(log(b), b), b**n gives (n*log(b), b**n) as well, and t = tanh(u) gives (2*u, (1 + t)/(1 - t)). Where a generator is
undefined its symbol may take any value, so nothing is said of a point except where it is `defined`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from derive.algebra.generators import Function, Generator, definition_of, generators_in, log
from derive.algebra.independence import independent
from derive.algebra.rational import ZERO, Ratio, substitute
from derive.limits import HIGHEST_NAMED_ROOT, LONGEST_ABSTRACTION
from derive.logic.conditions import (
    ANY,
    NON_ZERO,
    POSITIVE,
    TRUE,
    VANISHING,
    Atom,
    Condition,
    Signs,
    all_of,
    any_of,
    atoms,
    conjuncts,
    generators_of,
    has_sign,
    mapped,
    negation,
    positive,
    symbols_of,
    where_smooth,
)
from derive.logic.region import Region
from derive.logic.signs import all_cancelled

Change = Callable[[Ratio], Ratio]


@dataclass(frozen=True)
class GraphPoint:
    """height = exp(place), wherever it is defined."""

    place: Ratio
    height: Ratio
    defined: Condition = TRUE

    @property
    def mirrored(self) -> GraphPoint:
        return GraphPoint(-self.place, 1 / self.height, self.defined)

    def changed(self, change: Change) -> GraphPoint:
        return GraphPoint(change(self.place), change(self.height), _changed(self.defined, change))


@dataclass(frozen=True)
class Abstraction:
    region: Region  # without generators
    points: tuple[GraphPoint, ...]
    numbers: dict[str, Ratio]  # the symbols that stand for generators such as exp(2)


def abstractions(region: Region, bounds: Condition) -> Iterator[Abstraction]:
    """In the generators as written, and split by the laws of exponents. The one with fewer symbols comes first.

    The bounds are known to hold in the region.
    """
    usable = all_of(*(part for part in conjuncts(region.rest) if symbols_of(part) <= region.free.keys()))
    hypotheses = all_of(mapped(usable, lambda part: _with_positive_bases(part, region)), bounds)
    names = generators_of(hypotheses)
    points = _points_of(names, region)
    points += _multiples(points, hypotheses)

    values = _values_in(hypotheses, points)
    split = dict(zip(values, independent(values, region.strict_sign), strict=True))
    split_hypotheses = _changed(hypotheses, split.__getitem__)
    split_points = [point.changed(split.__getitem__) for point in points]
    split_points += _points_of(generators_in(split.values()), region)

    if len(generators_in(split.values())) > len(generators_in(values)):
        yield _in_free_symbols(hypotheses, points, region)
        if len(names) == 1:
            return  # the parts of a lone generator say nothing more
    yield _in_free_symbols(split_hypotheses, split_points, region)


def _values_in(hypotheses: Condition, points: Sequence[GraphPoint]) -> list[Ratio]:
    conditions = [hypotheses, *(point.defined for point in points)]
    values = [Ratio(part.polynomial) for condition in conditions for part in atoms(condition)]
    values += [value for point in points for value in (point.place, point.height)]
    return list(dict.fromkeys(values))


def _changed(condition: Condition, change: Change) -> Condition:
    return mapped(condition, lambda part: has_sign(change(Ratio(part.polynomial)), part.signs))


def _with_positive_bases(original: Atom, region: Region) -> Condition:
    """Implied by the atom. A power of zero is on no graph, so it is a case of its own."""
    nonzero: list[Condition] = []
    cases = []
    for name in generators_in([original.polynomial]):
        generator = definition_of(name)
        if generator.function is not Function.POWER or 0 not in region.signs_of(generator.argument):
            continue
        try:
            at_zero = has_sign(substitute(original.polynomial, {name: ZERO}), original.signs)
        except ZeroDivisionError:
            at_zero = TRUE
        case = all_of(has_sign(generator.argument, VANISHING), at_zero)
        cases.append(mapped(case, lambda part: _with_positive_bases(part, region)))
        nonzero.append(has_sign(generator.argument, NON_ZERO))
    return any_of(all_of(*nonzero, original), *cases)


def _index_of_root(generator: Generator) -> int | None:
    if generator.function is not Function.POWER or not generator.exponent.is_constant:
        return None
    exponent = generator.exponent.num.lead
    return exponent.denominator if exponent.numerator == 1 and exponent.denominator <= HIGHEST_NAMED_ROOT else None


def _points_of(names: Sequence[str], region: Region) -> list[GraphPoint]:
    """A root is fixed by its polynomial, so it needs a point only to be compared with logarithms."""
    generators = [definition_of(name) for name in names]
    has_logarithms = any(g.has_base and not _index_of_root(g) for g in generators)
    exponents = [generator.exponent for generator in generators if generator.function is Function.POWER]
    points = []
    for generator in generators:
        symbol, argument = generator.symbol, generator.argument
        defined = _evident(where_smooth([symbol]), region)
        match generator.function:
            case Function.EXP:
                points.append(GraphPoint(argument, symbol, defined))
            case Function.LOG:
                points.append(GraphPoint(symbol, argument, defined))
            case Function.TANH:
                points.append(GraphPoint(argument * 2, (1 + symbol) / (1 - symbol), defined))
            case Function.POWER if has_logarithms:
                logarithm = log(argument)
                points.append(GraphPoint(logarithm, argument, defined))
                points.append(GraphPoint(generator.exponent * logarithm, symbol, defined))
                if exponents.count(generator.exponent) > 1:  # to compare x**n/x with y**n/y
                    points.append(GraphPoint((generator.exponent - 1) * logarithm, symbol / argument, defined))
    return points


def _multiples(points: Sequence[GraphPoint], hypotheses: Condition) -> list[GraphPoint]:
    """The square of x**n is x**(2*n), and may be worth comparing with the others."""
    by_height = {point.height: point for point in points}
    multiples = []
    for part in atoms(hypotheses):
        for name in part.polynomial.generators:
            point, degree = by_height.get(Ratio.symbol(name)), part.polynomial.degrees[name]
            if point is not None and degree > 1 and len(part.polynomial.formally_collected([name])) == 2:
                multiples.append(GraphPoint(point.place * degree, point.height**degree, point.defined))
    return multiples


def _evident(condition: Condition, region: Region) -> Condition:
    return all_cancelled(condition, region.signs_of)


def _algebraic_fact(generator: Generator, region: Region) -> Condition:
    if generator.function is Function.TANH:
        return positive(1 - generator.symbol**2)
    if index := _index_of_root(generator):
        defined = _evident(where_smooth([generator.symbol]), region)
        return any_of(negation(defined), has_sign(generator.symbol**index - generator.argument, VANISHING))
    return TRUE


def _signs_of_symbol(generator: Generator, region: Region) -> Signs:
    if generator.is_exponential:
        return POSITIVE
    signs = region.signs_of(generator.symbol)
    return signs if signs & NON_ZERO else ANY


def _in_free_symbols(hypotheses: Condition, points: Sequence[GraphPoint], region: Region) -> Abstraction:
    values = _values_in(hypotheses, points)
    generators = {name: definition_of(name) for name in generators_in(values)}
    aliases = {name: f"@g{i}" for i, name in enumerate(generators)}

    def aliased(value: Ratio) -> Ratio:
        return value.renamed({name: aliases[name] for name in value.generators})

    used = frozenset().union(*(value.symbols for value in values))
    domain = {name: signs for name, signs in region.free.items() if name in used}
    domain |= {aliases[name]: _signs_of_symbol(generator, region) for name, generator in generators.items()}
    facts = all_of(hypotheses, *(_algebraic_fact(generator, region) for generator in generators.values()))

    distinct: dict[tuple[Ratio, Ratio], GraphPoint] = {}
    for point in (point.changed(aliased) for point in points):
        if point.place and (-point.place, 1 / point.height) not in distinct:
            distinct.setdefault((point.place, point.height), point)
    numbers = {aliases[name]: g.symbol for name, g in generators.items() if not g.symbol.symbols}
    wider = Region(domain).compact(LONGEST_ABSTRACTION).given(_changed(facts, aliased))
    return Abstraction(wider, tuple(distinct.values()), numbers)
