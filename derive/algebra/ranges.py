"""The values that a formula takes on a box, bounded term by term in `intervals`."""

from collections.abc import Mapping
from functools import lru_cache

from derive.algebra.generators import Function, Generator, Undefined, definition_of
from derive.algebra.intervals import ONLY_ONE, ONLY_ZERO, Interval
from derive.algebra.names import is_generator
from derive.algebra.polynomial import Monomial, Poly
from derive.algebra.rational import Ratio
from derive.limits import CACHED_INTERVAL_TERMS

Box = Mapping[str, Interval]


@lru_cache(maxsize=CACHED_INTERVAL_TERMS)
def interval_terms(polynomial: Poly) -> list[tuple[Interval, Monomial]]:
    return [(Interval.of(coefficient), monomial) for coefficient, monomial in polynomial.terms()]


class Ranges:
    """Intervals that hold the values of formulas at those points of a box where they are defined."""

    def __init__(self, box: Box) -> None:
        self.box = box
        self.is_smooth = True  # whether all that was asked for so far is differentiable throughout the box
        self._powers: dict[tuple[str, int], Interval] = {}

    def of(self, value: Ratio | Poly) -> Interval:
        if isinstance(value, Poly):
            return self._termwise(value)
        if value.den.is_constant:
            return self._termwise(value.num)
        below = self._termwise(value.den)
        self.is_smooth &= below.sign != 0
        return self._termwise(value.num) * below**-1

    def _termwise(self, polynomial: Poly) -> Interval:
        found = ONLY_ZERO
        for coefficient, monomial in interval_terms(polynomial):
            found = found + self._of_term(monomial, coefficient)
        return found

    def _of_term(self, monomial: Monomial, coefficient: Interval = ONLY_ONE) -> Interval:
        found = coefficient
        for name, exponent in monomial:
            found = found * self._power(name, exponent)
        return found

    def _power(self, name: str, exponent: int) -> Interval:
        if (name, exponent) not in self._powers:
            if exponent != 1:
                found = self._power(name, 1) ** exponent
            else:
                found = self._of_generator(definition_of(name)) if is_generator(name) else self.box[name]
            self._powers[name, exponent] = found
        return self._powers[name, exponent]

    def _of_generator(self, generator: Generator) -> Interval:
        argument = self.of(generator.argument)
        if generator.function is Function.EXP:
            return argument.exp()
        if generator.function is Function.TANH:
            return argument.tanh()
        logarithm = self._logarithm(argument)
        if generator.function is Function.LOG:
            return logarithm
        return (self.of(generator.exponent) * logarithm).exp()

    def _logarithm(self, base: Interval) -> Interval:
        self.is_smooth &= base.low > 0
        return base.log()


class PositiveBaseRanges(Ranges):
    """The same, with a power of zero taken as undefined. Raises Undefined if it sees that no point is left."""

    def _logarithm(self, base: Interval) -> Interval:
        if base.high <= 0:
            raise Undefined
        return super()._logarithm(base)
