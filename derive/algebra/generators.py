"""exp, log, tanh and powers, each as one more symbol of the polynomial ring: a generator.

A generator's name spells out its definition, so a `Ratio` that holds one means the same in every process.
`Ratio.derivative`, `substitute`, `at` and `renamed` reach inside it. Only those laws are applied here that hold
wherever a formula is defined, whatever the signs of its symbols. So generators need not be independent, and a
non-zero `Ratio` that holds several may be identically zero: see `independence`.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from functools import lru_cache
from math import comb, floor

from flint import fmpz

from derive.algebra.names import is_generator, symbols_inside
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ONE, ZERO, Ratio, substitute_as_symbols
from derive.limits import (
    CACHED_DEFINITIONS,
    HIGHEST_EXPANDED_POWER,
    HIGHEST_NAMED_ROOT,
    LONGEST_GENERATOR_NAME,
    MOST_BITS_OF_POWER,
    MOST_EVALUATED_TERMS,
)


class Undefined(ZeroDivisionError):
    """A logarithm of what is not positive, or a power of what is negative."""


class Function(StrEnum):
    EXP = "exp"
    LOG = "log"
    TANH = "tanh"
    POWER = "pow"  # of a positive base, or of zero if the exponent is positive


@dataclass(frozen=True)
class Generator:
    function: Function
    argument: Ratio  # of a power, its base
    exponent: Ratio = ONE

    @property
    def parts(self) -> tuple[Ratio, ...]:
        return (self.argument, self.exponent) if self.function is Function.POWER else (self.argument,)

    @property
    def has_base(self) -> bool:
        """Whether it is a logarithm or a power, and so is smooth only where its argument is positive."""
        return self.function in (Function.LOG, Function.POWER)

    @property
    def is_exponential(self) -> bool:
        """Whether it is an exp or a power, and so is positive wherever it is smooth."""
        return self.function in (Function.EXP, Function.POWER)

    @property
    def name(self) -> str:
        texts = (repr(part.num) if part.den == 1 else f"{part.num}|{part.den}" for part in self.parts)
        name = f"@{self.function}{{{';'.join(texts)}}}".replace(" ", "")
        if len(name) > LONGEST_GENERATOR_NAME:
            raise TooLarge
        return name

    @property
    def symbol(self) -> Ratio:
        return Ratio.symbol(self.name)

    def of(self, argument: Ratio, exponent: Ratio = ONE) -> Ratio:
        """The same function of other parts."""
        match self.function:
            case Function.EXP:
                return exp(argument)
            case Function.LOG:
                return log(argument)
            case Function.TANH:
                return tanh(argument)
        return power(argument, exponent)

    def derivative(self, name: str) -> Ratio:
        """That of a power divides by its base, and holds where the base is positive."""
        slope = self.argument.derivative(name)
        match self.function:
            case Function.EXP:
                return self.symbol * slope
            case Function.LOG:
                return slope / self.argument
            case Function.TANH:
                return (1 - self.symbol**2) * slope
        growth = self.exponent * slope / self.argument
        if name in self.exponent.symbols:
            growth = growth + self.exponent.derivative(name) * log(self.argument)
        return self.symbol * growth


@lru_cache(maxsize=CACHED_DEFINITIONS)
def definition_of(name: str) -> Generator:
    function, inside = name[1:-1].split("{", 1)
    parts = [Ratio(*map(_polynomial_from, _split(text, "|"))) for text in _split(inside, ";")]
    return Generator(Function(function), *parts)


def _split(text: str, separators: str) -> list[str]:
    """At the separators that are outside all braces."""
    pieces, start, depth = [], 0, 0
    for mark in re.finditer(f"[{{}}{re.escape(separators)}]", text):
        if mark[0] in "{}":
            depth += 1 if mark[0] == "{" else -1
        elif depth == 0:
            pieces.append(text[start : mark.start()])
            start = mark.end()
    return [*pieces, text[start:]]


def _polynomial_from(text: str) -> Poly:
    names = [piece for piece in _split(text, "+-*/^") if piece and not piece.isdigit()]
    return Poly.from_text(text, names)


def generators_in(values: Iterable[Ratio | Poly]) -> list[str]:
    """At any depth, each after those inside it."""
    found: dict[str, None] = {}
    for value in values:
        for name in value.generators:
            if name not in found:
                found |= dict.fromkeys(generators_in(definition_of(name).parts))
                found[name] = None
    return list(found)


def is_root(name: str) -> bool:
    """Whether the generator is a power with a rational exponent, and so is tied to its base by a polynomial."""
    generator = definition_of(name)
    return generator.function is Function.POWER and generator.exponent.is_constant


def terms_of(value: Ratio) -> list[Ratio]:
    """Each term of its numerator, over its denominator."""
    return [Ratio(term, value.den) for term in value.num.summands()]


def exp(argument: Ratio) -> Ratio:
    """With exp(c*log(b)) as the power b**c."""
    exponents: dict[str, Ratio] = {}
    for term in terms_of(argument) if _logarithms_in(argument) else ():
        logarithms = _logarithms_in(term)
        if len(logarithms) == 1 and term.num.degree(logarithms[0]) == 1 and logarithms[0] not in term.den.degrees:
            exponents[logarithms[0]] = exponents.get(logarithms[0], ZERO) + term / Ratio.symbol(logarithms[0])
            argument = argument - term
    result = Generator(Function.EXP, argument).symbol if argument else ONE
    for name, exponent in exponents.items():
        result = result * power(definition_of(name).argument, exponent)
    return result


def _logarithms_in(value: Ratio) -> list[str]:
    return [name for name in value.num.generators if definition_of(name).function is Function.LOG]


def log(argument: Ratio) -> Ratio:
    """With the logarithm of each factor that is an exponential or a power worked out."""
    factors, rest = _positive_factors(argument)
    if rest.is_constant and rest.num.lead <= 0:
        raise Undefined
    result = ZERO if rest == ONE else Generator(Function.LOG, rest).symbol
    for factor, multiplicity in factors:
        if factor.function is Function.EXP:
            result = result + factor.argument * multiplicity
        else:
            result = result + factor.exponent * log(factor.argument) * multiplicity
    return result


def tanh(argument: Ratio) -> Ratio:
    if not argument:
        return ZERO
    if _logarithms_in(argument):  # so that it undoes its inverse
        growth = exp(argument * 2)
        return (growth - 1) / (growth + 1)
    if not argument.num.has_positive_lead:
        return -tanh(-argument)
    return Generator(Function.TANH, argument).symbol


def sqrt(radicand: Ratio) -> Ratio:
    return power(radicand, Ratio.of(Fraction(1, 2)))


def power(base: Ratio, exponent: Ratio) -> Ratio:
    """With a power of an exponential, or of a power, worked out. So sqrt(x)**2 stays, but (x**n)**(1/n) is x."""
    if exponent.is_constant and exponent.num.lead.denominator == 1:
        if _can_expand(base, int(exponent.num.lead)):
            return base ** int(exponent.num.lead)
        if base.symbols or base.generators:
            raise TooLarge
    if not base:
        if _coefficient_signs(exponent) != {1}:
            raise Undefined
        return ZERO
    factors, rest = _positive_factors(base)
    result = _plain_power(rest, exponent)
    for factor, multiplicity in factors:
        if factor.function is Function.EXP:
            result = result * exp(factor.argument * exponent * multiplicity)
        else:
            result = result * power(factor.argument, factor.exponent * exponent * multiplicity)
    return result


def _can_expand(base: Ratio, exponent: int) -> bool:
    """Whether that whole power of it is small enough to be multiplied out."""
    size = abs(exponent)
    if size <= 1:
        return True
    if size > HIGHEST_EXPANDED_POWER or size * max(base.num.height_bits, base.den.height_bits) > MOST_BITS_OF_POWER:
        return False
    return all(_most_terms(side, size) <= MOST_EVALUATED_TERMS for side in (base.num, base.den) if side)


def _most_terms(base: Poly, exponent: int) -> int:
    """In its power: the ways to choose among its terms, or the monomials of that degree if they are fewer."""
    symbols = len(base.degrees)
    return min(comb(len(base) + exponent - 1, exponent), comb(base.total_degree * exponent + symbols, symbols))


def _coefficient_signs(value: Ratio) -> set[int]:
    return {a * b for a in value.num.coefficient_signs() for b in value.den.coefficient_signs()}


def _positive_factors(value: Ratio) -> tuple[list[tuple[Generator, int]], Ratio]:
    """The exponentials and powers that divide it, each with its multiplicity, and what is left."""
    factors = []
    for side, direction in ((value.num, 1), (value.den, -1)):
        common = side.monomial_content() if side.generators else side
        for name in common.generators:
            if definition_of(name).is_exponential:
                multiplicity = direction * common.degree(name)
                factors.append((definition_of(name), multiplicity))
                value = value / Ratio.symbol(name) ** multiplicity
    return factors, value


def _plain_power(base: Ratio, exponent: Ratio) -> Ratio:
    """x**(n + 1) is x*x**n, and x**(5/3) is x*(x**(1/3))**2, so that a power and its derivative share a generator."""
    if base == ONE:
        return ONE
    if base.is_constant and base.num.lead < 0:
        raise Undefined
    if _coefficient_signs(exponent) == {-1}:
        return 1 / _plain_power(base, -exponent)
    whole = _whole_part(exponent)
    if whole and _can_expand(base, whole) and _coefficient_signs(exponent - whole) == {1}:
        return base**whole * _plain_power(base, exponent - whole)
    if not exponent.is_constant or exponent.num.lead.denominator > HIGHEST_NAMED_ROOT or whole:
        return Generator(Function.POWER, base, exponent).symbol
    return _root(base, exponent.num.lead.denominator) ** exponent.num.lead.numerator


def _whole_part(exponent: Ratio) -> int:
    """Of its constant term."""
    if exponent.den != 1:
        return 0
    return sum(floor(coefficient) for coefficient, monomial in exponent.num.terms() if not monomial)


def _root(base: Ratio, index: int) -> Ratio:
    if base.is_constant:
        value = base.num.lead
        root = Fraction(int(fmpz(value.numerator).root(index)), int(fmpz(value.denominator).root(index)))
        if root**index == value:
            return Ratio.of(root)
    return Generator(Function.POWER, base, Ratio.of(Fraction(1, index))).symbol


def substitute_inside(polynomial: Poly, values: Mapping[str, Ratio]) -> Ratio:
    """With values for some symbols, inside its generators too. A generator may itself be given a value."""
    changed = {}
    for name in polynomial.generators:
        if name not in values and is_reached(name, values):
            generator = definition_of(name)
            changed[name] = generator.of(*(part.substitute(values) for part in generator.parts))
    changed = {name: value for name, value in changed.items() if value != Ratio.symbol(name)}
    if any(name in changed for value in changed.values() for name in value.generators):
        # One has become another that is still to be replaced, as when log(x) and log(1/x) change places.
        aside = {name: f"@changed{i}" for i, name in enumerate(changed)}
        polynomial = substitute_as_symbols(polynomial, {name: Ratio.symbol(new) for name, new in aside.items()}).num
        changed = {aside[name]: value for name, value in changed.items()}
    return substitute_as_symbols(polynomial, {**values, **changed})


def is_reached(generator: str, names: Iterable[str]) -> bool:
    """Whether one of these symbols or generators is inside it."""
    inside = symbols_inside(generator)
    return any(name in inside or (is_generator(name) and name in generator) for name in names)


def renamed_inside(name: str, names: Mapping[str, str]) -> str:
    generator = definition_of(name)
    return Generator(generator.function, *(part.renamed(names) for part in generator.parts)).name
