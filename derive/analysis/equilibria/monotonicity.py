"""How many roots one equation has, for all values of its parameters, by monotonicity.

The conditions on the root cut the line into stretches on which the function is smooth. If its slope has one sign at
every root in such a stretch, it has at most one there, and its signs near the ends say whether it has any. Else the
stretch is cut where the slope vanishes, if that has a closed form, or Rolle's theorem bounds the number.
Whenever a sign in the parameters is not known, the region is split by it and the argument starts again.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from derive.algebra.asymptotics import End, Inconclusive, sign_near
from derive.algebra.inversion import solved_for
from derive.algebra.known_signs import bulk
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio
from derive.algebra.requirements import Requirement
from derive.analysis.equilibria.census import NO_ROOT, UNKNOWN, Argument, RootCensus, SignOracle, Tally, by_cases
from derive.analysis.equilibria.stretches import Axis, Stretch, quick_signs, strict_sign
from derive.limits import BULKIEST_COUNTED_EQUATION, BULKIEST_DIFFERENTIATED_AGAIN, DEEPEST_USE_OF_ROLLE
from derive.logic.conditions import (
    NEGATIVE,
    POSITIVE,
    VANISHING,
    atom,
    where_met,
)
from derive.logic.region import Region
from derive.logic.search import Effort, excludes, proves


def census_of(equation: Poly, x: str, requirements: Sequence[Requirement], region: Region) -> RootCensus:
    """Of the real roots that meet the requirements, and at which each base of a power is positive.

    Every other symbol is one of the region's.
    """
    if bulk(equation) > BULKIEST_COUNTED_EQUATION:
        return RootCensus(UNKNOWN)

    def by(method: _Method) -> Argument:
        return Argument(
            lambda oracle: _Counter(x, oracle).tally(equation, requirements, method),
            keeps_cases=method != _Counter.by_rolle,
        )

    methods = (_Counter.by_slope, _Counter.by_turns, _Counter.by_rolle, _Counter.by_discriminant, _Counter.by_proof)
    return by_cases(region, [by(method) for method in methods])


def sign_beyond_roots(equation: Poly, x: str, requirements: Sequence[Requirement], region: Region) -> int:
    """Its sign at the right end of the one stretch that holds those roots; 0 unless that is the same throughout."""
    at_end = Argument(lambda oracle: _Counter(x, oracle).at_right_end(equation, requirements))
    return by_cases(region, [at_end]).generic.slope


_Method = Callable[["_Counter", Poly, Stretch], Tally]


class _Counter:
    def __init__(self, x: str, oracle: SignOracle) -> None:
        self.x = x
        self.oracle = oracle
        self.axis = Axis(x, oracle)

    def tally(self, equation: Poly, requirements: Sequence[Requirement], method: _Method) -> Tally:
        found = NO_ROOT
        for stretch in self.axis.stretches(equation, requirements):
            found += self._admissible(equation, stretch, method)
        return found

    def at_right_end(self, equation: Poly, requirements: Sequence[Requirement]) -> Tally:
        """The last root, if there is one, with the sign that the slope has there if it is simple."""
        candidates = self.axis.stretches(equation, requirements)
        stretches = [stretch for stretch in candidates if self._evident(equation, stretch) != NO_ROOT]
        if len(stretches) != 1:
            return UNKNOWN if stretches else NO_ROOT
        return Tally(0, 1, sign_near(Ratio(equation), self.x, End(stretches[0].high, 1), self.oracle.sign))

    def _admissible(self, equation: Poly, stretch: Stretch, method: _Method) -> Tally:
        found = self._evident(equation, stretch) or method(self, equation, stretch)
        if found == NO_ROOT or not stretch.unmet:
            return found
        if bulk(equation) > BULKIEST_DIFFERENTIATED_AGAIN:
            return replace(found, least=0)
        at_roots = self.axis.region(stretch).given(atom(equation, VANISHING))
        for requirement in stretch.unmet:
            needed = where_met([requirement])
            if excludes(at_roots, needed):
                return NO_ROOT
            if not proves(at_roots, needed):
                found = replace(found, least=0)
        return found

    def _evident(self, equation: Poly, stretch: Stretch) -> Tally | None:
        """By the signs of its terms, or of those of its slope at a root."""
        region = self.axis.region(stretch)
        if 0 not in quick_signs(equation, region):
            return NO_ROOT
        if self.x not in equation.symbols:
            return NO_ROOT if self.oracle.sign(equation) else UNKNOWN
        slope = Ratio(equation).derivative(self.x)
        forms = (slope, *self._reduced(slope, equation, region)) if bulk(slope) <= BULKIEST_DIFFERENTIATED_AGAIN else ()
        for form in forms:
            if (signs := quick_signs(form, region)) in (POSITIVE, NEGATIVE):
                return self._crossing(equation, stretch, min(signs))
        return None

    def _crossing(self, equation: Poly, stretch: Stretch, direction: int) -> Tally:
        """The function crosses zero in this direction alone, and so at most once; or in either, if that is 0."""
        try:
            left, right = self.axis.ends(Ratio(equation), stretch)
        except Inconclusive:
            return Tally(0, 1, direction) if direction else UNKNOWN
        if not direction:
            return Tally(int(left != right), None)
        return Tally(1, 1, direction) if left != right else NO_ROOT

    def by_slope(self, equation: Poly, stretch: Stretch, effort: Effort = Effort.TIDYING) -> Tally:
        slope = Ratio(equation).derivative(self.x)
        if bulk(slope) > BULKIEST_DIFFERENTIATED_AGAIN:
            return self._crossing(equation, stretch, 0)
        at_roots = self.axis.region(stretch).given(atom(equation, VANISHING))
        return self._crossing(equation, stretch, strict_sign(slope, at_roots, effort))

    def by_proof(self, equation: Poly, stretch: Stretch) -> Tally:
        return self.by_slope(equation, stretch, Effort.MODEST)

    def by_turns(self, equation: Poly, stretch: Stretch) -> Tally:
        function = Ratio(equation)
        for form in self._forms(equation, self.axis.region(stretch)):
            slope = form.derivative(self.x)
            with suppress(Inconclusive, ZeroDivisionError):
                if bulk(slope.num) <= BULKIEST_DIFFERENTIATED_AGAIN and self._has_closed_zeros(slope, stretch):
                    ends = self.axis.ends(function, stretch)
                    if (parts := self.axis.cut(stretch, slope)) is not None:
                        return self._between_turns(function, parts, *ends)
        return UNKNOWN

    def _has_closed_zeros(self, value: Ratio, stretch: Stretch) -> bool:
        """As far as can be told without a proof or a split."""
        region, signs = self.axis.region(stretch), self.axis.signs(stretch)
        factors = [f for f in (*value.num.factors(), *value.den.factors()) if self.x in f.symbols]
        return bool(value) and all(0 not in quick_signs(f, region) or solved_for(f, self.x, signs) for f in factors)

    def by_discriminant(self, equation: Poly, stretch: Stretch) -> Tally:
        """The slope has one sign at the roots, if all that could change it is a quadratic without zeros."""
        region = self.axis.region(stretch)
        for form in self._reduced(Ratio(equation).derivative(self.x), equation, region):
            if form.generators or bulk(form) > BULKIEST_DIFFERENTIATED_AGAIN:
                continue
            at_roots = region.given(atom(equation, VANISHING))
            factors = [f for f in (*form.num.factors(), *form.den.factors()) if not strict_sign(Ratio(f), at_roots)]
            if len(factors) == 1 and factors[0].degree(self.x) == 2:
                if self.oracle.sign(factors[0].discriminant(self.x)) >= 0:
                    break
                left, right = self.axis.ends(Ratio(equation), stretch)
                return Tally(1, 1, right) if left != right else NO_ROOT
        return UNKNOWN

    def _reduced(self, value: Ratio, equation: Poly, region: Region) -> Iterator[Ratio]:
        """The same at each root, with a generator taken from the equation."""
        for name in equation.generators:
            if name in value.generators and equation.degree(name) == 1:
                constant, slope = equation.formal_coefficients(name)
                if 0 not in quick_signs(slope, region) or 0 not in quick_signs(constant, region):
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
            if self.x in divisor.symbols and 0 not in quick_signs(divisor, region):
                yield Ratio(equation, divisor)

    def _between_turns(self, function: Ratio, parts: Sequence[Stretch], left: int, right: int) -> Tally:
        """In each part it is a monotone function times one of constant sign."""
        turns = [(part.high, self.axis.signs(part)) for part in parts[:-1] if part.high is not None]
        inner = [self.oracle.sign(signs.shortened(function.substitute({self.x: turn}))) for turn, signs in turns]
        count = inner.count(0) + sum(a * b < 0 for a, b in pairwise([left, *inner, right]))
        return Tally(count, count, right if count == 1 and 0 not in inner else 0)

    def by_rolle(self, equation: Poly, stretch: Stretch, depth: int = DEEPEST_USE_OF_ROLLE) -> Tally:
        """There is a zero of the slope between any two roots."""
        slope = Ratio(equation).derivative(self.x)
        if not depth or not slope or bulk(slope.num) > BULKIEST_DIFFERENTIATED_AGAIN:
            return UNKNOWN
        turns = self._evident(slope.num, stretch) or self.by_turns(slope.num, stretch)
        if turns.most is None:
            turns = self.by_rolle(slope.num, stretch, depth - 1)
        if turns.most is None:
            return UNKNOWN
        left, right = self.axis.ends(Ratio(equation), stretch)
        least = int(left != right)
        if turns.most == 0:
            return Tally(least, least, right * least)
        if turns.most > 1:
            return Tally(least, turns.most + 1)
        first, last = self.axis.ends(slope, stretch)
        if left != right:  # two roots would need a second turn, even if one were double
            return Tally(1, 1, right if first != last else 0)
        return Tally(0, 2) if first == -left and last == right else NO_ROOT
