"""How many roots one equation has, for all values of its parameters, by monotonicity.

The conditions on the root cut the line into intervals on which the function is smooth. If its slope has one sign at
every root in such an interval, it has at most one there, and its signs near the ends say whether it has any. Else the
interval is cut where the slope vanishes, if that has a closed form, or Rolle's theorem bounds the number.
Whenever a sign in the parameters is not known, the region is split by it and the argument starts again.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise

from derive.algebra.asymptotics import End, Inconclusive, sign_near
from derive.algebra.generators import generators_in
from derive.algebra.inversion import solved_for
from derive.algebra.known_signs import KnownSigns, bulk
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ZERO, Ratio
from derive.algebra.requirements import Requirement, for_smoothness
from derive.analysis.equilibria.census import (
    NO_ROOT,
    UNKNOWN,
    Argument,
    Census,
    SignOracle,
    Tally,
    by_cases,
    is_tractable,
)
from derive.limits import BULKIEST_COUNTED_EQUATION, BULKIEST_DIFFERENTIATED_AGAIN, DEEPEST_USE_OF_ROLLE
from derive.logic.conditions import (
    ANY,
    NEGATIVE,
    POSITIVE,
    VANISHING,
    Signs,
    atom,
    flipped,
    positive,
    where_met,
)
from derive.logic.region import Region
from derive.logic.search import Effort, excludes, proves
from derive.logic.signs import product_signs, termwise_signs


def census_of(equation: Poly, x: str, requirements: Sequence[Requirement], region: Region) -> Census:
    """Of the real roots that meet the requirements, and at which each base of a power is positive.

    Every other symbol is one of the region's.
    """
    if bulk(equation) > BULKIEST_COUNTED_EQUATION:
        return Census(UNKNOWN)

    def by(method: _Method) -> Argument:
        return Argument(
            lambda oracle: _Counter(x, oracle).tally(equation, requirements, method),
            keeps_cases=method != _Counter.by_rolle,
        )

    methods = (_Counter.by_slope, _Counter.by_turns, _Counter.by_rolle, _Counter.by_discriminant, _Counter.by_proof)
    return by_cases(region, [by(method) for method in methods])


def sign_beyond_roots(equation: Poly, x: str, requirements: Sequence[Requirement], region: Region) -> int:
    """Its sign at the right end of the one interval that holds those roots; 0 unless that is the same throughout."""
    at_end = Argument(lambda oracle: _Counter(x, oracle).at_right_end(equation, requirements))
    return by_cases(region, [at_end]).generic.slope


@dataclass(frozen=True)
class _Interval:
    """Open. An end that is None is infinite."""

    low: Ratio | None = None
    high: Ratio | None = None
    unmet: tuple[Requirement, ...] = ()  # these may hold in a part of it only


_Method = Callable[["_Counter", Poly, _Interval], Tally]


class _Counter:
    def __init__(self, x: str, oracle: SignOracle) -> None:
        self.x = x
        self.symbol = Ratio.symbol(x)
        self.oracle = oracle
        self._regions: dict[tuple[Ratio | None, Ratio | None], Region] = {}

    def tally(self, equation: Poly, requirements: Sequence[Requirement], method: _Method) -> Tally:
        found = NO_ROOT
        for interval in self._intervals(equation, requirements):
            found += self._admissible(equation, interval, method)
        return found

    def at_right_end(self, equation: Poly, requirements: Sequence[Requirement]) -> Tally:
        """The last root, if there is one, with the sign that the slope has there if it is simple."""
        intervals = [i for i in self._intervals(equation, requirements) if self._evident(equation, i) != NO_ROOT]
        if len(intervals) != 1:
            return UNKNOWN if intervals else NO_ROOT
        return Tally(0, 1, sign_near(Ratio(equation), self.x, End(intervals[0].high, 1), self.oracle.sign))

    def _intervals(self, equation: Poly, requirements: Sequence[Requirement]) -> list[_Interval]:
        essential = for_smoothness([equation, *(each.value for each in requirements)])
        # What a generator needs comes before all that holds it.
        ordered = sorted(dict.fromkeys((*essential, *requirements)), key=self._simplest_first)
        intervals = [_Interval()]
        for requirement in ordered:
            intervals = [part for whole in intervals for part in self._meeting(whole, requirement)]
            if requirement in essential and any(requirement in each.unmet for each in intervals):
                raise Inconclusive
        return intervals

    def _simplest_first(self, requirement: Requirement) -> tuple[int, bool, int]:
        return len(generators_in([requirement.value])), not requirement.is_positive, requirement.value.size

    def _region(self, interval: _Interval) -> Region:
        low, high = ends = interval.low, interval.high
        if ends not in self._regions:
            region = self.oracle.region.extended(
                {self.x: POSITIVE if low == ZERO else NEGATIVE if high == ZERO else ANY}
            )
            gaps = [*([self.symbol - low] if low else []), *([high - self.symbol] if high else [])]
            self._regions[ends] = region.given(*map(positive, gaps))
        return self._regions[ends]

    def _signs(self, interval: _Interval) -> KnownSigns:
        domain = self._region(interval).domain
        return KnownSigns.of_symbols(name for name, signs in domain.items() if signs == POSITIVE)

    def _ends(self, value: Ratio, interval: _Interval) -> tuple[int, int]:
        low, high = End(interval.low, -1), End(interval.high, 1)
        return sign_near(value, self.x, low, self.oracle.sign), sign_near(value, self.x, high, self.oracle.sign)

    def _meeting(self, interval: _Interval, requirement: Requirement) -> list[_Interval]:
        value = requirement.value
        if self.x not in value.symbols:
            sign = self.oracle.sign(value.den) and self.oracle.sign(value)
            return [interval] if sign > 0 or (sign and not requirement.is_positive) else []
        parts = self._cut(interval, value)
        if parts is None:
            return [replace(interval, unmet=(*interval.unmet, requirement))]
        return [part for part in parts if not requirement.is_positive or self._sign_within(value, part) > 0]

    def _sign_within(self, value: Ratio, interval: _Interval) -> int:
        """Of what has no zero there."""
        signs = _quick_signs(value, self._region(interval)) - VANISHING
        return min(signs) if len(signs) == 1 else sign_near(value, self.x, End(interval.low, -1), self.oracle.sign)

    def _cut(self, interval: _Interval, value: Ratio) -> list[_Interval] | None:
        """At each zero and pole of the value, in order. None unless they all have a closed form."""
        parts = [interval]
        for factor in (*value.num.factors(), *value.den.factors()):
            if self.x not in factor.symbols:
                if not self.oracle.sign(factor):
                    return None
                continue
            cuts = [self._cut_by(part, factor) for part in parts]
            if None in cuts:
                return None
            parts = [part for cut in cuts if cut for part in cut]
        return parts

    def _cut_by(self, interval: _Interval, factor: Poly) -> list[_Interval] | None:
        region, sign = self._region(interval), self.oracle.sign
        if 0 not in _quick_signs(factor, region):
            return [interval]
        signs = self._signs(interval)
        inversion = solved_for(factor, self.x, signs)
        if inversion is None:
            return [interval] if strict_sign(Ratio(factor), region) else None
        if not sign(inversion.slope):
            return [interval] if sign(inversion.constant) else None
        if not all(map(sign, inversion.divisors)):
            return None
        if inversion.value is None or any(not sign(v.den) or sign(v) <= 0 for v in inversion.positive):
            return [interval]
        zero = signs.shortened(inversion.value)
        if interval.low is not None and sign(zero - interval.low) <= 0:
            return [interval]
        if interval.high is not None and sign(interval.high - zero) <= 0:
            return [interval]
        return [replace(interval, high=zero), replace(interval, low=zero)]

    def _admissible(self, equation: Poly, interval: _Interval, method: _Method) -> Tally:
        found = self._evident(equation, interval) or method(self, equation, interval)
        if found == NO_ROOT or not interval.unmet:
            return found
        if bulk(equation) > BULKIEST_DIFFERENTIATED_AGAIN:
            return replace(found, least=0)
        at_roots = self._region(interval).given(atom(equation, VANISHING))
        for requirement in interval.unmet:
            needed = where_met([requirement])
            if excludes(at_roots, needed):
                return NO_ROOT
            if not proves(at_roots, needed):
                found = replace(found, least=0)
        return found

    def _evident(self, equation: Poly, interval: _Interval) -> Tally | None:
        """By the signs of its terms, or of those of its slope at a root."""
        region = self._region(interval)
        if 0 not in _quick_signs(equation, region):
            return NO_ROOT
        if self.x not in equation.symbols:
            return NO_ROOT if self.oracle.sign(equation) else UNKNOWN
        slope = Ratio(equation).derivative(self.x)
        forms = (slope, *self._reduced(slope, equation, region)) if bulk(slope) <= BULKIEST_DIFFERENTIATED_AGAIN else ()
        for form in forms:
            if (signs := _quick_signs(form, region)) in (POSITIVE, NEGATIVE):
                return self._crossing(equation, interval, min(signs))
        return None

    def _crossing(self, equation: Poly, interval: _Interval, direction: int) -> Tally:
        """The function crosses zero in this direction alone, and so at most once; or in either, if that is 0."""
        try:
            left, right = self._ends(Ratio(equation), interval)
        except Inconclusive:
            return Tally(0, 1, direction) if direction else UNKNOWN
        if not direction:
            return Tally(int(left != right), None)
        return Tally(1, 1, direction) if left != right else NO_ROOT

    def by_slope(self, equation: Poly, interval: _Interval, effort: Effort = Effort.TIDYING) -> Tally:
        slope = Ratio(equation).derivative(self.x)
        if bulk(slope) > BULKIEST_DIFFERENTIATED_AGAIN:
            return self._crossing(equation, interval, 0)
        at_roots = self._region(interval).given(atom(equation, VANISHING))
        return self._crossing(equation, interval, strict_sign(slope, at_roots, effort))

    def by_proof(self, equation: Poly, interval: _Interval) -> Tally:
        return self.by_slope(equation, interval, Effort.MODEST)

    def by_turns(self, equation: Poly, interval: _Interval) -> Tally:
        function = Ratio(equation)
        for form in self._forms(equation, self._region(interval)):
            slope = form.derivative(self.x)
            with suppress(Inconclusive, ZeroDivisionError):
                if bulk(slope.num) <= BULKIEST_DIFFERENTIATED_AGAIN and self._has_closed_zeros(slope, interval):
                    ends = self._ends(function, interval)
                    if (parts := self._cut(interval, slope)) is not None:
                        return self._between_turns(function, parts, *ends)
        return UNKNOWN

    def _has_closed_zeros(self, value: Ratio, interval: _Interval) -> bool:
        """As far as can be told without a proof or a split."""
        region, signs = self._region(interval), self._signs(interval)
        factors = [f for f in (*value.num.factors(), *value.den.factors()) if self.x in f.symbols]
        return bool(value) and all(0 not in _quick_signs(f, region) or solved_for(f, self.x, signs) for f in factors)

    def by_discriminant(self, equation: Poly, interval: _Interval) -> Tally:
        """The slope has one sign at the roots, if all that could change it is a quadratic without zeros."""
        region = self._region(interval)
        for form in self._reduced(Ratio(equation).derivative(self.x), equation, region):
            if form.generators or bulk(form) > BULKIEST_DIFFERENTIATED_AGAIN:
                continue
            at_roots = region.given(atom(equation, VANISHING))
            factors = [f for f in (*form.num.factors(), *form.den.factors()) if not strict_sign(Ratio(f), at_roots)]
            if len(factors) == 1 and factors[0].degree(self.x) == 2:
                if self.oracle.sign(factors[0].discriminant(self.x)) >= 0:
                    break
                left, right = self._ends(Ratio(equation), interval)
                return Tally(1, 1, right) if left != right else NO_ROOT
        return UNKNOWN

    def _reduced(self, value: Ratio, equation: Poly, region: Region) -> Iterator[Ratio]:
        """The same at each root, with a generator taken from the equation."""
        for name in equation.generators:
            if name in value.generators and equation.degree(name) == 1:
                constant, slope = equation.formal_coefficients(name)
                if 0 not in _quick_signs(slope, region) or 0 not in _quick_signs(constant, region):
                    with suppress(ZeroDivisionError, TooLarge):
                        yield value.substitute({name: Ratio(-constant, slope)})

    def _forms(self, equation: Poly, region: Region) -> Iterator[Ratio]:
        """Functions with the same zeros: itself, and itself over what a parameter or a generator multiplies."""
        yield Ratio(equation)
        divisors: dict[Poly, None] = {}
        for name, degree in equation.degrees.items():
            if degree == 1 and name != self.x:
                for part in equation.formal_coefficients(name):
                    divisors[part // part.lead] = None
                    divisors[part.monomial_content()] = None
        for divisor in sorted(divisors, key=bulk):
            if self.x in divisor.symbols and 0 not in _quick_signs(divisor, region):
                yield Ratio(equation, divisor)

    def _between_turns(self, function: Ratio, parts: Sequence[_Interval], left: int, right: int) -> Tally:
        """In each part it is a monotone function times one of constant sign."""
        turns = [(part.high, self._signs(part)) for part in parts[:-1] if part.high is not None]
        inner = [self.oracle.sign(signs.shortened(function.substitute({self.x: turn}))) for turn, signs in turns]
        count = inner.count(0) + sum(a * b < 0 for a, b in pairwise([left, *inner, right]))
        return Tally(count, count, right if count == 1 and 0 not in inner else 0)

    def by_rolle(self, equation: Poly, interval: _Interval, depth: int = DEEPEST_USE_OF_ROLLE) -> Tally:
        """There is a zero of the slope between any two roots."""
        slope = Ratio(equation).derivative(self.x)
        if not depth or not slope or bulk(slope.num) > BULKIEST_DIFFERENTIATED_AGAIN:
            return UNKNOWN
        turns = self._evident(slope.num, interval) or self.by_turns(slope.num, interval)
        if turns.most is None:
            turns = self.by_rolle(slope.num, interval, depth - 1)
        if turns.most is None:
            return UNKNOWN
        left, right = self._ends(Ratio(equation), interval)
        least = int(left != right)
        if turns.most == 0:
            return Tally(least, least, right * least)
        if turns.most > 1:
            return Tally(least, turns.most + 1)
        first, last = self._ends(slope, interval)
        if left != right:  # two roots would need a second turn, even if one were double
            return Tally(1, 1, right if first != last else 0)
        return Tally(0, 2) if first == -left and last == right else NO_ROOT


def strict_sign(value: Ratio, region: Region, effort: Effort = Effort.TIDYING) -> int:
    """1 or -1 if it is proved to have that sign throughout, and else 0."""
    signs = _quick_signs(value, region)
    if signs in (POSITIVE, NEGATIVE):
        return min(signs)
    return next((sign for sign in (1, -1) if sign in signs and proves(region, positive(value * sign), effort)), 0)


def _quick_signs(value: Ratio | Poly, region: Region) -> Signs:
    """Factor by factor; and of a long factor with generators, only by its terms."""
    value = Ratio.of(value)
    if not value or not value.generators:
        return region.signs_of(value)
    signs = POSITIVE
    for side in (value.num, value.den):
        constant, factors = side.factor()
        signs = signs if constant > 0 else flipped(signs)
        for factor, multiplicity in factors:
            own = region.signs_of(factor) if is_tractable(factor) else termwise_signs(factor, region.domain)
            signs = product_signs(signs, own if side is value.num else own - VANISHING, multiplicity)
    return signs
