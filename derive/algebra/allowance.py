"""Arithmetic that gives up before a result swells.

FLINT cannot be interrupted, so each product is sized before it is made, and nothing long is left to be factored. Only
terms are counted: the same input gives up at the same place on every machine, whatever has been cached.
"""

from collections.abc import Mapping, Sequence
from functools import cache

from derive.algebra.matrices import Matrix
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ZERO, Ratio, substitute
from derive.limits import (
    BITS_IN_A_TERM,
    LONGER_IN_PASSING,
    LONGEST_SOLVED_DETERMINANT,
    PAIRS_PER_TERM_ALLOWED,
    WORK_PER_TERM_ALLOWED,
)


class Unlimited:
    """The same operations, whatever they cost."""

    def check(self, polynomial: Poly) -> None:
        """Called with each polynomial that is about to be factored."""

    def check_linear_system(self, matrix: Matrix, right: Sequence[Ratio]) -> None:
        """Called before Cramer's rule."""

    def renew(self) -> None:
        """Called when the work so far has given a result."""

    def substitute(self, polynomial: Poly, values: Mapping[str, Ratio]) -> Ratio:
        return substitute(polynomial, values)

    def value(self, ratio: Ratio, values: Mapping[str, Ratio]) -> Ratio:
        return ratio.substitute(values)

    def remainder(self, polynomial: Poly, divisor: Poly, name: str) -> Poly:
        return polynomial.pseudo_remainder(divisor, name)[0]

    def discriminant(self, polynomial: Poly, name: str) -> Poly:
        return polynomial.discriminant(name)


class Allowance(Unlimited):
    """Raises TooLarge beyond `longest` terms in a polynomial or as many results, or after long work that gives none."""

    def __init__(self, longest: int) -> None:
        self.longest = longest
        self._work = 0
        self._results = 0

    def check(self, polynomial: Poly) -> None:
        length = length_of(polynomial)
        self._work += length
        if length > self.longest or self._work > self.longest * WORK_PER_TERM_ALLOWED:
            raise TooLarge

    def check_linear_system(self, matrix: Matrix, right: Sequence[Ratio]) -> None:
        """A determinant has at most as many terms as the permanent of its entries' numbers of terms."""
        rows = [[len(entry.num) for entry in (*row, value)] for row, value in zip(matrix, right, strict=True)]

        @cache
        def permanent(columns: tuple[int, ...]) -> int:
            if len(columns) == 1:
                return 1
            row = rows[len(rows) + 1 - len(columns)]
            terms = sum(row[j] * permanent(columns[:i] + columns[i + 1 :]) for i, j in enumerate(columns) if row[j])
            if terms > LONGEST_SOLVED_DETERMINANT * len(columns):
                raise TooLarge
            return terms

        permanent(tuple(range(len(rows) + 1)))

    def renew(self) -> None:
        self._work = 0
        self._results += 1
        if self._results > self.longest:
            raise TooLarge

    def substitute(self, polynomial: Poly, values: Mapping[str, Ratio]) -> Ratio:
        used = {name: values[name] for name in polynomial.degrees if name in values}
        growing = {name: value for name, value in used.items() if value.size > 2}
        if not growing or polynomial.total_degree == len(polynomial) == 1:
            return substitute(polynomial, values)
        start = substitute(polynomial, {name: value for name, value in used.items() if name not in growing})
        if len(growing) == 1:
            result = self._with_one_value(start.num, growing) / start.den
        else:
            result = self._term_by_term(start.num, growing) / start.den
        self.check(result.num)
        self.check(result.den)
        return result

    def value(self, ratio: Ratio, values: Mapping[str, Ratio]) -> Ratio:
        if ratio.symbols.isdisjoint(values):
            return ratio
        return self._product(self.substitute(ratio.num, values), 1 / self.substitute(ratio.den, values))

    def _with_one_value(self, polynomial: Poly, values: Mapping[str, Ratio]) -> Ratio:
        """By Horner's rule, over a power of the value's denominator."""
        ((name, value),) = values.items()
        *lower, top = polynomial.coefficients(name)
        bottom = Poly.constant(1)
        for coefficient in reversed(lower):
            bottom = self._times(bottom, value.den)
            top = self._times(top, value.num) + self._times(coefficient, bottom)
        self._passing(Ratio(top))
        return Ratio(top, bottom)

    def _term_by_term(self, polynomial: Poly, values: Mapping[str, Ratio]) -> Ratio:
        """The coordinates of one point have many factors in common, which cancel early in this way."""
        result = ZERO
        for monomial, coefficient in polynomial.collect(values).items():
            term = Ratio(coefficient)
            for name, power in monomial:
                for _ in range(power):
                    term = self._product(term, values[name])
            result = self._sum(result, term)
        return result

    def _product(self, first: Ratio, second: Ratio) -> Ratio:
        left, right = Ratio(first.num, second.den), Ratio(second.num, first.den)
        self._check_product(left.num, right.num)
        self._check_product(left.den, right.den)
        return self._passing(first * second)

    def _sum(self, first: Ratio, second: Ratio) -> Ratio:
        unshared = Ratio(first.den, second.den)
        self._check_product(first.num + first.den, unshared.den)
        self._check_product(second.num, unshared.num)
        return self._passing(first + second)

    def _passing(self, value: Ratio) -> Ratio:
        """It is never factored, so it may be longer than a result."""
        if value.size > self.longest * LONGER_IN_PASSING:
            raise TooLarge
        return value

    def remainder(self, polynomial: Poly, divisor: Poly, name: str) -> Poly:
        """The pseudo-remainder, a step at a time."""
        degree, initial = divisor.degree(name), divisor.coefficients(name)[-1]
        while polynomial.degree(name) >= degree:
            leading = polynomial.coefficients(name)[-1] * Poly.symbol(name) ** (polynomial.degree(name) - degree)
            polynomial = self._times(polynomial, initial) - self._times(divisor, leading)
        self.check(polynomial)
        return polynomial

    def discriminant(self, polynomial: Poly, name: str) -> Poly:
        """It is of degree 2n - 2 in the n + 1 coefficients."""
        longest = max(polynomial.coefficients(name), key=len)
        spread = polynomial
        for _ in range(2 * polynomial.degree(name) - 3):
            spread = self._times(spread, longest)
        found = polynomial.discriminant(name)
        self.check(found)
        return found

    def _times(self, first: Poly, second: Poly) -> Poly:
        self._check_product(first, second)
        return first * second

    def _check_product(self, first: Poly, second: Poly) -> None:
        if len(first) * len(second) > self.longest * PAIRS_PER_TERM_ALLOWED:
            raise TooLarge


def length_of(polynomial: Poly) -> int:
    """Its number of terms, where one with a long coefficient counts as several. The middle term is taken as typical."""
    if len(polynomial) <= 1:
        return len(polynomial)
    bits = int(polynomial.raw.coefficient(len(polynomial) // 2).height_bits())
    return len(polynomial) * (1 + bits // BITS_IN_A_TERM)
