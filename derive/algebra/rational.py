"""Rational functions of symbols and generators, in lowest terms."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from derive.algebra.names import symbols_inside
from derive.algebra.polynomial import Monomial, NotPolynomial, Poly, TooLarge
from derive.limits import CACHED_SUBSTITUTIONS, MOST_TERM_PAIRS

Operand: TypeAlias = "Ratio | Poly | Fraction | int"
_UNIT = Poly.constant(1)


class Ratio:
    """Immutable. `num` and `den` are coprime, and `den` has leading coefficient 1.

    So equal values have equal parts. A constant denominator is always the one object `_UNIT`, which is quick to test.
    """

    __slots__ = ("den", "num")

    def __init__(self, num: Poly, den: Poly = _UNIT) -> None:
        if den is not _UNIT:
            num, den = _cancelled(num, den)
        self.num: Poly = num
        self.den: Poly = den

    @staticmethod
    def of(value: Operand) -> Ratio:
        if isinstance(value, Ratio):
            return value
        return Ratio(value if isinstance(value, Poly) else Poly.constant(value))

    @staticmethod
    def symbol(name: str, among: Iterable[str] = ()) -> Ratio:
        return Ratio(Poly.symbol(name, among))

    def __add__(self, other: Operand) -> Ratio:
        other = Ratio.of(other)
        if self.den is other.den:
            return Ratio(self.num + other.num, self.den)
        # A sum with a polynomial is in lowest terms already.
        if other.den is _UNIT:
            return _in_lowest_terms(self.num + other.num * self.den, self.den)
        if self.den is _UNIT:
            return other + self
        common = self.den.gcd(other.den)
        if common.is_constant:  # and so is one of fractions whose denominators are coprime
            return _in_lowest_terms(self.num * other.den + other.num * self.den, self.den * other.den)
        mine, theirs = self.den // common, other.den // common
        return Ratio(self.num * theirs + other.num * mine, self.den * theirs)

    __radd__ = __add__

    def __neg__(self) -> Ratio:
        return _in_lowest_terms(-self.num, self.den)

    def __sub__(self, other: Operand) -> Ratio:
        return self + -Ratio.of(other)

    def __rsub__(self, other: Operand) -> Ratio:
        return -self + other

    def __mul__(self, other: Operand) -> Ratio:
        other = Ratio.of(other)
        if self.den is _UNIT and other.den is _UNIT:
            return Ratio(self.num * other.num)
        # Each is in lowest terms, so only cross-cancellation is possible.
        first, second = Ratio(self.num, other.den), Ratio(other.num, self.den)
        return _in_lowest_terms(first.num * second.num, first.den * second.den)

    __rmul__ = __mul__

    def __truediv__(self, other: Operand) -> Ratio:
        other = Ratio.of(other)
        return self * Ratio(other.den, other.num)

    def __rtruediv__(self, other: Operand) -> Ratio:
        return Ratio.of(other) / self

    def __pow__(self, exponent: int) -> Ratio:
        if exponent < 0:
            return 1 / self**-exponent
        return _in_lowest_terms(self.num**exponent, self.den**exponent)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ratio | Poly | Fraction | int):
            return NotImplemented
        other = Ratio.of(other)
        return self.num == other.num and self.den == other.den

    def __hash__(self) -> int:
        """With no denominator it is equal to a polynomial, and perhaps to a number, so it hashes as they do."""
        if self.den is _UNIT:
            return hash(self.num)
        return hash((self.num, self.den))

    def __bool__(self) -> bool:
        return bool(self.num)

    def __repr__(self) -> str:
        return repr(self.num) if self.den is _UNIT else f"({self.num})/({self.den})"

    def __reduce__(self) -> tuple[object, ...]:
        return _in_lowest_terms, (self.num, self.den)

    @property
    def symbols(self) -> frozenset[str]:
        return self.num.symbols | self.den.symbols

    @property
    def generators(self) -> tuple[str, ...]:
        """The outermost exps, logs, tanhs and powers."""
        above = self.num.generators
        if self.den is _UNIT:
            return above
        return above + tuple([name for name in self.den.generators if name not in above])

    @property
    def is_constant(self) -> bool:
        """Whether it is a rational number. exp(1) is not, though it has no symbols."""
        return self.den is _UNIT and self.num.is_constant

    @property
    def size(self) -> int:
        """The number of terms."""
        return len(self.num) + len(self.den)

    def derivative(self, name: str) -> Ratio:
        """By the chain rule through its generators."""
        slope = self._formal_derivative(name)
        for generator in self.generators:
            if name in symbols_inside(generator):
                from derive.algebra.generators import definition_of  # generators are made of ratios

                slope = slope + self._formal_derivative(generator) * definition_of(generator).derivative(name)
        return slope

    def _formal_derivative(self, name: str) -> Ratio:
        if name not in self.den.degrees:
            return Ratio(self.num.formal_derivative(name), self.den)
        top = self.num.formal_derivative(name) * self.den - self.num * self.den.formal_derivative(name)
        return Ratio(top, self.den * self.den)

    def at(self, values: Mapping[str, Fraction]) -> Ratio:
        if self.generators:
            return self.substitute({name: Ratio.of(value) for name, value in values.items()})
        return Ratio(self.num.formally_at(values), self.den.formally_at(values))

    def renamed(self, names: Mapping[str, str]) -> Ratio:
        return Ratio(self.num.renamed(names), self.den.renamed(names))

    def substitute(self, values: Mapping[str, Ratio]) -> Ratio:
        """No value may contain a symbol that is replaced, unless the value is that symbol."""
        if not values:
            return self
        if self.generators:
            return substitute(self.num, values) / substitute(self.den, values)
        used = tuple([(name, values[name]) for name in (*self.num.degrees, *self.den.degrees) if name in values])
        return _substituted(self, used) if used else self

    def coefficients(self, name: str) -> list[Ratio]:
        """Lowest power first, for a symbol that is not in the denominator."""
        if not self.den.is_polynomial_in(name):
            raise NotPolynomial(name)
        return [Ratio(c, self.den) for c in self.num.coefficients(name)]

    def without_factor(self, factor: Poly) -> Ratio:
        """Divided by a factor of its numerator."""
        return _in_lowest_terms(self.num // factor, self.den)

    def modulo(self, polynomial: Poly, name: str) -> Ratio:
        """The same value at each root of the polynomial, with numerator and denominator of lower degree."""
        top, top_steps = self.num.pseudo_remainder(polynomial, name)
        bottom, bottom_steps = self.den.pseudo_remainder(polynomial, name)
        initial = Ratio(polynomial.coefficients(name)[-1])
        return Ratio(top, bottom) * initial ** (bottom_steps - top_steps)


def _cancelled(num: Poly, den: Poly) -> tuple[Poly, Poly]:
    if not den:
        raise ZeroDivisionError
    if not num:
        return num, _UNIT
    if not den.is_constant and not num.is_constant:
        common = num.gcd(den)
        if not common.is_constant:
            num, den = num // common, den // common
    if not den.is_monic:
        lead = den.lead
        num, den = num // lead, den // lead
    return num, (_UNIT if den.is_constant else den)


def _in_lowest_terms(num: Poly, den: Poly) -> Ratio:
    """From parts that are known to be coprime and normalised, which saves a gcd."""
    ratio = Ratio(num)
    if num and not den.is_constant:
        ratio.den = den
    return ratio


@lru_cache(maxsize=CACHED_SUBSTITUTIONS)
def _substituted(ratio: Ratio, pairs: tuple[tuple[str, Ratio], ...]) -> Ratio:
    """Kept, since the claims about one equilibrium put the same values into the same formulas."""
    values = dict(pairs)
    top = substitute(ratio.num, values)
    return top if ratio.den is _UNIT else top / substitute(ratio.den, values)


def substitute(polynomial: Poly, values: Mapping[str, Ratio]) -> Ratio:
    """The polynomial with values for some symbols, inside its generators too."""
    if polynomial.generators:
        from derive.algebra.generators import substitute_inside

        return substitute_inside(polynomial, values)
    return substitute_as_symbols(polynomial, values)


def substitute_if_short(ratio: Ratio, values: Mapping[str, Ratio], most_pairs: int) -> Ratio:
    """Raises TooLarge before any product of more pairs of terms than this, whatever has been cached."""
    used = tuple([(name, values[name]) for name in (*ratio.num.degrees, *ratio.den.degrees) if name in values])
    result = _substituted_if_short(ratio, used, most_pairs) if used else ratio
    if result is None:
        raise TooLarge
    # That left the generators as they were, and so only measured the work.
    return ratio.substitute(values) if ratio.generators else result


@lru_cache(maxsize=CACHED_SUBSTITUTIONS)
def _substituted_if_short(ratio: Ratio, pairs: tuple[tuple[str, Ratio], ...], most_pairs: int) -> Ratio | None:
    try:
        top, bottom = (substitute_as_symbols(part, dict(pairs), most_pairs) for part in (ratio.num, ratio.den))
    except TooLarge:
        return None
    is_long = max(len(top.num) * len(bottom.den), len(top.den) * len(bottom.num)) > most_pairs
    return None if is_long else top / bottom


def substitute_as_symbols(polynomial: Poly, values: Mapping[str, Ratio], most_pairs: int = MOST_TERM_PAIRS) -> Ratio:
    """Without looking inside generators: numbers all at once, and then the other values one by one."""
    used = [name for name in polynomial.degrees if name in values]
    top = polynomial.formally_at({name: values[name].num.lead for name in used if values[name].is_constant})
    bottom = _UNIT
    for name in used:
        if name not in top.degrees:
            continue
        top, scale = _by_horner(top.formal_coefficients(name), values[name], most_pairs)
        if scale is not _UNIT:
            top, bottom = _cancelled(top, bottom * scale)
    return _in_lowest_terms(top, bottom)


def _by_horner(coefficients: list[Poly], value: Ratio, most_pairs: int) -> tuple[Poly, Poly]:
    """The sum of coefficients[k] * value**k by Horner's rule, as a numerator and a power of the value's denominator."""
    *lower, top = coefficients
    scale = _UNIT
    for coefficient in reversed(lower):
        if value.den is not _UNIT:
            scale = scale * value.den
        if max(len(top) * len(value.num), len(coefficient) * len(scale)) > most_pairs:
            raise TooLarge
        top = top * value.num + coefficient * scale
    return top, scale


def total(addends: Iterable[Ratio]) -> Ratio:
    result = ZERO
    for addend in addends:
        result = result + addend
    return result


def product(factors: Iterable[Ratio]) -> Ratio:
    result = ONE
    for factor in factors:
        result = result * factor
    return result


def power_product(monomial: Monomial) -> Ratio:
    return product(Ratio.symbol(x) ** power for x, power in monomial)


ZERO = Ratio.of(0)
ONE = Ratio.of(1)
