"""The factors of a rate that hold a variable inside exp, log, tanh or a power, and rational bounds for them.

Such a factor that is never negative is a response, as 1 - exp(-c*x) is. Each function is bounded by the ends of its
range, and by a tangent: exp(u) >= 1 + u, log(u) <= u - 1, tanh(u) <= u for u >= 0, and u**p <= 1 - p + p*u for
0 < p <= 1. Throughout, `states` is a region in which the variables are positive.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice, product

from derive.algebra import rational
from derive.algebra.generators import Function, Generator, definition_of, exp
from derive.algebra.names import symbols_inside
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ONE, ZERO, Ratio, substitute_as_symbols, total
from derive.limits import MOST_BOUNDS_OF_A_RESPONSE
from derive.logic.conditions import NON_NEGATIVE, NON_POSITIVE, POSITIVE
from derive.logic.region import Region


def moving_generators(value: Ratio | Poly, variables: Collection[str]) -> list[str]:
    """Its outermost generators that hold a variable. With none, it is a rational function of the variables."""
    return [name for name in value.generators if not symbols_inside(name).isdisjoint(variables)]


def weak_sign(value: Ratio | Poly, states: Region) -> int:
    """1 if it is evidently never negative, -1 if never positive, and else 0."""
    signs = states.signs_of(value)
    return 1 if signs <= NON_NEGATIVE else -1 if signs <= NON_POSITIVE else 0


def regrouped(terms: Iterable[Ratio], variables: Collection[str], region: Region) -> list[Ratio]:
    """With a bracket such as 1 - exp(-x) or 1 + tanh(x) whole again, if it keeps one sign."""
    left = list(terms)
    for term in list(left):
        for name in moving_generators(term.num, variables) if term in left else ():
            plain = term / Ratio.symbol(name)
            states = region.extended(dict.fromkeys(variables, POSITIVE))
            partners = [other for other in (-plain, plain) if other in left and weak_sign(other + term, states)]
            if partners and weak_sign(partners[0], states) != weak_sign(term, states):
                left.remove(partners[0])
                left[left.index(term)] = partners[0] + term
                break
    return left


def response_in(term: Ratio, variables: Collection[str], states: Region) -> Ratio:
    """The product of its factors that have such a generator and keep one sign, each made positive."""
    response = ONE
    for side, direction in ((term.num, 1), (term.den, -1)):
        for factor, power in side.factor()[1] if moving_generators(side, variables) else ():
            if moving_generators(factor, variables) and (sign := weak_sign(factor, states)):
                response *= Ratio(factor * sign) ** (power * direction)
    return response


@dataclass(frozen=True)
class Envelope:
    """Bounds that hold at positive states with each variable below its ceiling, if it has one."""

    variables: Collection[str]
    states: Region
    ceilings: Mapping[str, Ratio] = field(default_factory=dict)

    def of(self, response: Ratio) -> list[Ratio]:
        """Rational functions of the variables, each at least the response."""
        return list(dict.fromkeys(islice(self._of_quotient(response), MOST_BOUNDS_OF_A_RESPONSE)))

    def _of_quotient(self, value: Ratio) -> Iterator[Ratio]:
        if not moving_generators(value, self.variables):
            yield value
            return
        yield from self._at_ceilings(value)
        response = response_in(value, self.variables, self.states)
        if moving_generators(value / response, self.variables):
            return
        top = response_in(Ratio(value.num), self.variables, self.states)
        if top != response:
            for smaller in self._below_divisor(top / response, top):
                yield from self._of_quotient(value * top / response / smaller)
            return
        factors = [(Ratio(factor) * weak_sign(factor, self.states), k) for factor, k in top.num.factor()[1]]
        options = [[bound**k for bound in self._of_factor(factor)] for factor, k in factors]
        for bounds in product(*options):
            yield value / top * rational.product(bounds)

    def _at_ceilings(self, value: Ratio) -> Iterator[Ratio]:
        used = [x for x in self.variables if x in value.symbols]
        if all(x in self.ceilings and weak_sign(value.derivative(x), self.states) > 0 for x in used):
            with suppress(ZeroDivisionError):
                yield value.substitute(self.ceilings)

    def _below_divisor(self, divisor: Ratio, dividend: Ratio) -> Iterator[Ratio]:
        """A sum of positive terms is at least each, so the term is chosen that leaves no generator to divide by."""
        terms = [Ratio(summand, divisor.den) for summand in divisor.num.summands()]
        if not all(self.states.signs_of(term) == POSITIVE for term in terms):
            return
        plain = [term for term in terms if not moving_generators(term, self.variables)]
        if plain:
            yield total(plain)
        for term in terms:
            if term not in plain and not moving_generators((dividend / term).den, self.variables):
                yield term
        if len(terms) == 1:
            for name in moving_generators(divisor, self.variables)[:1]:
                least = (bound for bound in self.below(name) if self.states.signs_of(bound) == POSITIVE)
                yield from (substitute_as_symbols(divisor.num, {name: bound}) / divisor.den for bound in least)

    def _of_factor(self, factor: Ratio) -> Iterator[Ratio]:
        """One generator at a time, in which it must be linear."""
        names = moving_generators(factor, self.variables)
        if not names:
            yield factor
            return
        if moving_generators(factor.den, self.variables):
            return
        constant, slope, *higher = (Ratio(c, factor.den) for c in factor.num.formal_coefficients(names[0]))
        sign = 0 if higher else weak_sign(slope, self.states)
        for bound in self.above(names[0]) if sign > 0 else self.below(names[0]) if sign else ():
            yield from self._of_factor(constant + slope * bound)

    def above(self, name: str) -> Iterator[Ratio]:
        """Values that are at least this generator, and are free of it."""
        generator = definition_of(name)
        inside, exponent = generator.argument, generator.exponent
        yield from self._at_ceilings(generator.symbol)
        match generator.function:
            case Function.EXP:
                yield from self._above_exponential(generator)
            case Function.LOG:
                yield inside - 1
            case Function.TANH:
                yield ONE
                if weak_sign(inside, self.states) > 0:
                    yield inside
            case Function.POWER if self.states.signs_of(exponent) == POSITIVE:
                if weak_sign(1 - inside, self.states) > 0:
                    yield ONE
                if weak_sign(1 - exponent, self.states) > 0:
                    yield 1 - exponent + exponent * inside

    def _above_exponential(self, generator: Generator) -> Iterator[Ratio]:
        """For exp(c - v) with v > 0: v**k*exp(-v) is greatest at v = k."""
        argument = generator.argument
        constants = [ZERO]
        with suppress(ZeroDivisionError):
            constants.insert(0, argument.substitute(dict.fromkeys(self.variables, ZERO)))
        for constant in constants:
            if self.states.signs_of(fall := constant - argument) == POSITIVE:
                yield exp(constant)
                yield from (exp(constant - k) * (k / fall) ** k for k in (1, 2))
                return

    def below(self, name: str) -> Iterator[Ratio]:
        """Values that are at most this generator, and are free of it."""
        generator = definition_of(name)
        inside = generator.argument
        match generator.function:
            case Function.EXP:
                yield from (ZERO, 1 + inside)
            case Function.LOG:
                yield 1 - 1 / inside
            case Function.TANH:
                yield ZERO if weak_sign(inside, self.states) > 0 else -ONE
            case Function.POWER:
                is_large = weak_sign(inside - 1, self.states) > 0 and weak_sign(generator.exponent, self.states) > 0
                yield ONE if is_large else ZERO

    def with_signs(self, term: Ratio) -> list[Ratio] | None:
        """Terms whose sum is at least this one, and in which every factor with a generator keeps one sign.

        A factor that may change sign is multiplied out, and then a logarithm or a tanh that may is replaced.
        """
        response = response_in(term, self.variables, self.states)
        rest = term / response
        names = moving_generators(rest, self.variables)
        if not names:
            return [term]
        if moving_generators(rest.den, self.variables):
            return None
        groups = rest.num.formally_collected(names)
        if len(groups) > 1:
            parts = [response * rational.power_product(monomial) * c / rest.den for monomial, c in groups.items()]
        elif sign := weak_sign(cofactor := term / Ratio.symbol(names[0]), self.states):
            parts = [cofactor * next(self.above(names[0]) if sign > 0 else self.below(names[0]))]
        elif len(rest.num) > 1:
            parts = [response * summand / rest.den for summand in rest.num.summands()]
        else:
            return None
        found = []
        for part in parts:
            if (further := self.with_signs(part)) is None:
                return None
            found += further
        return found
