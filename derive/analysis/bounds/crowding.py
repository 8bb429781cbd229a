"""A bound for a variable that limits itself through exp, log, tanh or a power, as in Gompertz's law."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from derive.algebra.inversion import solved_for
from derive.algebra.known_signs import KnownSigns
from derive.algebra.polynomial import Monomial, TooLarge
from derive.algebra.rational import ONE, ZERO, Ratio, total
from derive.analysis.bounds.estimates import Argument, Bound, value_of
from derive.analysis.bounds.majorant import Ceilings, majorant
from derive.analysis.bounds.regularity import at_zero, is_continuous
from derive.analysis.bounds.responses import moving_generators, regrouped, weak_sign
from derive.analysis.bounds.terms import is_always, positive_part, split_sum
from derive.logic.conditions import NEGATIVE, NON_POSITIVE, NON_ZERO, POSITIVE, all_of, atom, positive, symbols_of
from derive.logic.region import Region
from derive.logic.search import proves


def by_crowding(x: str, terms: Sequence[Ratio], ceilings: Ceilings) -> Bound | None:
    """If x' <= p(x), p(x)/x falls as x grows, and p(L) = 0, then limsup x <= L.

    As p(x)/x stays below a negative number beyond L + d, the bound is continuous in any ceilings that p holds.
    """
    if not any(moving_generators(term, [x]) for term in terms):
        return None
    ceilings = ceilings.without(x)
    region, size = ceilings.region, Ratio.symbol(x)
    own, others = _parted(x, terms, ceilings)
    split = split_sum(others, ceilings.variables, region) if moving_generators(own, [x]) else None
    rest = None if split is None else majorant(split, [x], ceilings)
    if rest is None:
        return None
    linear: Monomial = ((x, 1),)
    supply, gain = positive_part(region, rest.pop((), ZERO)), positive_part(region, rest.get(linear, ZERO))
    if supply is None or gain is None:
        return None
    for kept in dict.fromkeys([value_of(rest), value_of(rest | {linear: gain})]):
        # Above 1, a constant supply is less than the same rate per head.
        limit = _last_zero((own + kept) / size + supply, x, region)
        if limit is not None:
            return Bound({x: ONE}, Argument.PHASE_LINE, own + kept + supply, limit + 1 if supply else limit)
    return None


def _parted(x: str, terms: Sequence[Ratio], ceilings: Ceilings) -> tuple[Ratio, list[Ratio]]:
    """A function of x alone, and other terms. Together they are at least the rate."""
    others = [y for y in ceilings.variables if y != x]

    def alone(term: Ratio) -> Ratio | None:
        held = [y for y in others if y in term.symbols]
        if moving_generators(term, [x]) and all(weak_sign(term.derivative(y), ceilings.states) < 0 for y in held):
            with suppress(ZeroDivisionError):
                return at_zero(term, held, ceilings.region)
        return None

    own, rest = ZERO, []
    for term in regrouped(terms, ceilings.variables, ceilings.region):
        is_whole = alone(term) is not None or not moving_generators(term, [x])
        parts = [term] if is_whole else [Ratio(summand, term.den) for summand in term.num.summands()]
        own += total(filter(None, map(alone, parts)))
        rest.append(total(part for part in parts if alone(part) is None))
    return own, rest


def _last_zero(growth: Ratio, x: str, region: Region) -> Ratio | None:
    """A value that is not negative, and above which the growth per head is negative and falls."""
    states = region.extended({x: POSITIVE})
    if not is_continuous([growth], [x], states) or not is_always(states, growth.derivative(x), NEGATIVE):
        return None
    with suppress(ZeroDivisionError):
        if is_always(region, at_zero(growth, [x], region), NON_POSITIVE):
            return ZERO
    with suppress(ZeroDivisionError, TooLarge):
        return next(_closed_forms(growth, x, region), None)
    return None


def _closed_forms(value: Ratio, x: str, region: Region) -> Iterator[Ratio]:
    """Zeros that are positive throughout the region."""
    signs = KnownSigns.of_symbols([x, *(name for name, its in region.domain.items() if its == POSITIVE)])
    for factor in value.num.factors():
        inversion = solved_for(factor, x, signs) if x in factor.symbols else None
        if inversion is None or inversion.value is None:
            continue
        divisors = (atom(divisor, NON_ZERO) for divisor in (inversion.slope, *inversion.divisors))
        is_root = all_of(*divisors, *map(positive, (*inversion.positive, inversion.value)))
        if x not in symbols_of(is_root) and proves(region, is_root):
            yield signs.shortened(inversion.value)
