"""Emptiness by the mean value theorem, in one symbol at a time.

If f(c) >= 0 and f' > 0 to the right of c, then f > 0 there; and so to the left, if f' < 0. A weak sign of the slope
gives a weak one of f. The slope may be treated in the same way in its turn. The anchor c is zero, a point where a
generator takes its simplest value, or another symbol.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress

from derive.algebra.generators import Function, definition_of, generators_in
from derive.algebra.names import symbols_inside
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ZERO, Ratio, substitute
from derive.limits import LONGEST_DIFFERENTIATED
from derive.logic import sampling
from derive.logic.conditions import (
    ANY,
    NON_NEGATIVE,
    NON_ZERO,
    POSITIVE,
    VANISHING,
    Atom,
    Condition,
    all_of,
    any_of,
    atom,
    conjuncts,
    failure,
    has_sign,
    positive,
    required_atoms,
    substituted,
    symbols_of,
    where_defined,
    where_smooth,
)
from derive.logic.region import Region

IsEmpty = Callable[[Region], bool]


def attempts_by_slopes(region: Region, is_empty: IsEmpty) -> Iterator[bool]:
    """For each anchor in turn, whether it shows the region to be empty. `is_empty` proves the steps."""
    for hypothesis in required_atoms(region.rest):
        polynomial = hypothesis.polynomial
        if hypothesis.signs == NON_ZERO or not polynomial.symbols <= region.free.keys():
            continue
        if len(polynomial) * len(generators_in([polynomial])) > LONGEST_DIFFERENTIATED:
            continue
        for name in sorted(name for name in polynomial.symbols if not polynomial.is_polynomial_in(name)):
            for anchor in dict.fromkeys(_anchors(polynomial, name, region)):
                with suppress(ZeroDivisionError, TooLarge):
                    yield _fails_about(hypothesis, name, anchor, region, is_empty)


def _anchors(polynomial: Poly, name: str, region: Region) -> Iterator[Ratio]:
    for generator in map(definition_of, generators_in([polynomial])):
        at_rest = 1 if generator.has_base else 0
        distance = (generator.argument - at_rest).num
        if not distance.generators and distance.degree(name) == 1:
            constant, slope = distance.coefficients(name)
            if region.strict_sign(slope):
                yield Ratio(-constant, slope)
    yield ZERO
    for other in sorted(polynomial.symbols - {name}):
        with suppress(ZeroDivisionError, TooLarge):
            if region.is_zero(substitute(polynomial, {name: Ratio.symbol(other)})):
                yield Ratio.symbol(other)


def _fails_about(hypothesis: Atom, name: str, anchor: Ratio, region: Region, is_empty: IsEmpty) -> bool:
    """Whether the hypothesis fails on each side of the anchor, and at it."""
    around = _convex_hull(region, name, anchor)
    offset = Ratio.symbol(name) - anchor
    sides = [side for side in (1, -1) if not region.case(positive(offset * side)).is_empty]
    plans = []
    for side in sides:
        stretch = around.given(positive(offset * side))
        arguments = _arguments(hypothesis, name, anchor, side, around)
        doubts = [doubt for doubt in arguments if not sampling.seems_possible(stretch, doubt)]
        if not doubts:
            return False
        plans.append(map(stretch.given, doubts))
    if not all(any(map(is_empty, plan)) for plan in plans):
        return False
    return is_empty(region.case(has_sign(offset, VANISHING)))


def _convex_hull(region: Region, name: str, anchor: Ratio) -> Region:
    """A region that holds each point of this one, with the segment from it to the anchor, less that end."""
    kept = []
    for part in (*conjuncts(region.rest), atom(Poly.symbol(name), region.free[name])):
        if not symbols_of(part) <= region.free.keys():
            continue
        if name not in symbols_of(part) or _holds_up_to(part, name, anchor, region):
            kept.append(part)
    return Region(region.free | {name: ANY}).given(*kept)


def _holds_up_to(hypothesis: Condition, name: str, anchor: Ratio, region: Region) -> bool:
    """Whether it is an inequality, linear in the symbol, that holds weakly at the anchor."""
    if not isinstance(hypothesis, Atom) or hypothesis.signs in (VANISHING, NON_ZERO):
        return False
    polynomial = hypothesis.polynomial
    if not polynomial.is_polynomial_in(name) or polynomial.degree(name) != 1:
        return False
    return region.signs_of(substitute(polynomial, {name: anchor})) <= hypothesis.signs | VANISHING


def _arguments(hypothesis: Atom, name: str, anchor: Ratio, side: int, around: Region) -> Iterator[Condition]:
    """Conditions, each of which must hold somewhere on this side of the anchor if the hypothesis does."""
    for value in _quotients(hypothesis.polynomial, name, around):
        try:
            at_anchor = value.substitute({name: anchor})
        except ZeroDivisionError:
            continue
        has_no_pole = atom(value.den, NON_ZERO)
        is_continuous = substituted(all_of(where_defined([value]), has_no_pole), {name: anchor})
        is_regular = all_of(where_smooth([value]), has_no_pole, is_continuous)
        for sign in sorted(NON_ZERO - hypothesis.signs):
            grows = has_sign(value.derivative(name) * sign * side, POSITIVE if 0 in hypothesis.signs else NON_NEGATIVE)
            yield any_of(*map(failure, (is_regular, has_sign(at_anchor * sign, NON_NEGATIVE), grows)))


def _quotients(polynomial: Poly, name: str, around: Region) -> Iterator[Ratio]:
    """Values of its sign. Over the coefficient of a logarithm, it has a slope without that logarithm."""
    for generator in polynomial.generators:
        if definition_of(generator).function is Function.LOG and name in symbols_inside(generator):
            coefficient = polynomial.formal_coefficients(generator)[-1]
            if name in coefficient.symbols and (sign := around.strict_sign(coefficient)):
                yield Ratio(polynomial, coefficient * sign)
    yield Ratio(polynomial)
