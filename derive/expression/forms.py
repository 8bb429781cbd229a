"""A `Ratio` written out as an author would write it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import IntEnum, auto
from fractions import Fraction
from functools import lru_cache
from math import gcd
from typing import Literal, NamedTuple

from derive.algebra import algebraic
from derive.algebra.enclosed import Enclosed
from derive.algebra.generators import Function, Generator, definition_of, is_reached
from derive.algebra.names import EIGENVALUE, is_barred, is_generator, order
from derive.algebra.numerals import scientific
from derive.algebra.polynomial import Monomial, Poly
from derive.algebra.rational import Ratio, power_product
from derive.expression.elementary import written_generator
from derive.expression.merging import Factors, lone_generator, with_logarithms_merged, with_powers_merged
from derive.expression.plain_text import python
from derive.expression.tree import (
    IMAGINARY,
    Expr,
    Number,
    Op,
    Symbol,
    equation,
    joined,
    length,
    negated,
    node,
    number,
    op_of,
    operands,
    parts_of,
    power,
)
from derive.limits import (
    CACHED_FACTORED_FORMS,
    LONGEST_SHARED_OUT,
    LONGEST_SHOWN_FRACTION,
    LONGEST_SHOWN_SURD,
    LONGEST_TIDIED,
    MOST_ABBREVIATIONS_WRITTEN,
    SQUARE_FACTORS_BELOW,
)

_NEGLIGIBLE = 1e-11  # relative to a complex number: a smaller real or imaginary part is rounding error


def _term(coefficient: Fraction, monomial: Monomial) -> Expr:
    if any(is_generator(name) for name, _ in monomial[-1:]):  # they come last
        return of_factors(coefficient, [(Poly.symbol(name), exponent) for name, exponent in monomial], _lone_symbol)
    return _scaled(coefficient, [power(Symbol(name), exponent) for name, exponent in monomial])


def _lone_symbol(symbol: Poly) -> Expr:
    (name,) = symbol.degrees
    return written_symbol(name)


def written_symbol(name: str) -> Expr:
    """For a name from a polynomial's `degrees` or `terms`, which may be that of a generator."""
    return written_generator(definition_of(name), shortest) if is_generator(name) else Symbol(name)


def _scaled(coefficient: Fraction, above: list[Expr], below: Iterable[Expr] = ()) -> Expr:
    """The coefficient times a quotient of products, with its sign in front and no factor of 1."""
    top, bottom = list(above), list(below)
    if abs(coefficient.numerator) != 1:
        top.insert(0, number(abs(coefficient.numerator)))
    if coefficient.denominator != 1:
        bottom.insert(0, number(coefficient.denominator))
    written = joined(Op.PRODUCT, top)
    if bottom:
        written = node(Op.QUOTIENT, written, joined(Op.PRODUCT, bottom))
    return node(Op.NEGATIVE, written) if coefficient.numerator < 0 else written


def sum_of(terms: Iterable[Expr]) -> Expr:
    """A sum that opens with a positive term, if it has one."""
    flat = [term for expr in terms for term in operands(expr, Op.SUM) if term != number(0)]
    for i, term in enumerate(flat):
        if op_of(term) not in (Op.NEGATIVE, Op.PLUS_MINUS):
            flat.insert(0, flat.pop(i))
            break
    return joined(Op.SUM, flat)


def expanded(polynomial: Poly) -> Expr:
    terms = list(with_logarithms_merged(polynomial).terms())
    if len(terms) > 1:
        last_coefficient, last_monomial = terms[-1]
        if not last_monomial and abs(last_coefficient) == 1:
            terms.insert(0, terms.pop())  # 1 + a*b, not a*b + 1
    return sum_of(_term(coefficient, monomial) for coefficient, monomial in terms)


def collected(ratio: Ratio, names: Iterable[str], write: Callable[[Ratio], Expr] | None = None) -> Expr:
    """Grouped by the powers of symbols that are not in the denominator, highest first."""
    terms = []
    for monomial, coefficient in ratio.num.formally_collected(names).items():
        written = (write or factored)(Ratio(coefficient, ratio.den))
        terms.append(times(written, _term(Fraction(1), monomial)))
    return joined(Op.SUM, [term for written in terms for term in operands(written, Op.SUM)])


def times(first: Expr, *others: Expr) -> Expr:
    """A product with its sign in front and no factor of 1."""
    sign = 1
    factors: list[Expr] = []
    for factor in (first, *others):
        if op_of(factor) == Op.SUM and all(op_of(term) == Op.NEGATIVE for term in parts_of(factor)):
            sign = -sign
            factor = node(Op.SUM, *map(negated, parts_of(factor)))
        if op_of(factor) == Op.NEGATIVE:
            sign = -sign
            factor = negated(factor)
        factors += [part for part in operands(factor, Op.PRODUCT) if part != number(1)]
    product = joined(Op.PRODUCT, factors)
    return node(Op.NEGATIVE, product) if sign < 0 else product


@lru_cache(maxsize=CACHED_FACTORED_FORMS)
def irreducible(polynomial: Poly) -> Expr:
    """Grouped by the powers of the eigenvalue; or by those of its generators or coordinates, unless that is longer."""
    if EIGENVALUE in polynomial.degrees and len(polynomial) > 1:
        return sum_of([collected(Ratio(polynomial), [EIGENVALUE])])
    plain = expanded(polynomial)
    if polynomial.generators:
        return min(plain, _by_generators(with_logarithms_merged(polynomial)), key=length)
    coordinates = [name for name in polynomial.degrees if is_barred(name)]
    if not coordinates or len(polynomial.formally_collected(coordinates)) == len(polynomial):
        return plain
    return min(sum_of([collected(Ratio(polynomial), coordinates)]), plain, key=length)


def _by_generators(polynomial: Poly) -> Expr:
    """With each product of generators taken out of its terms: (1 - a*x)*exp(-a*x) - d."""
    groups = polynomial.formally_collected(polynomial.generators)
    if len(groups) <= 1:
        return expanded(polynomial)
    return sum_of(factored(power_product(monomial) * coefficient) for monomial, coefficient in groups.items())


@lru_cache(maxsize=CACHED_FACTORED_FORMS)
def factored(ratio: Ratio) -> Expr:
    """As a quotient of products of irreducible factors, with few minus signs."""
    if ratio.generators:
        ratio = Ratio(with_logarithms_merged(ratio.num), with_logarithms_merged(ratio.den))
    if ratio.is_constant:
        return number(ratio.num.lead)
    if ratio.size > LONGEST_TIDIED:
        return _unfactored(ratio)
    top_constant, top_factors = ratio.num.factor()
    bottom_constant, bottom_factors = ratio.den.factor()
    inverted = [(factor, -exponent) for factor, exponent in bottom_factors]
    return of_factors(top_constant / bottom_constant, [*top_factors, *inverted], irreducible)


def of_factors(constant: Fraction, factors: Factors, write: Callable[[Poly], Expr]) -> Expr:
    """Their product, with few minus signs. A factor with a negative exponent goes below the line."""
    constant, factors, merged = with_powers_merged(constant, factors)
    constant, factors = _with_few_minus_signs(constant, sorted(factors, key=lambda entry: entry[1] < 0))
    written = [_Placed(_place(factor), power(write(factor), abs(k)), k > 0) for factor, k in factors if k]
    in_order = sorted([*written, *map(_placed_generator, merged)], key=lambda factor: factor.place)
    above = [factor.expr for factor in in_order if factor.is_above]
    below = [factor.expr for factor in in_order if not factor.is_above]
    return _scaled(constant, above, below)


class _Placed(NamedTuple):
    place: tuple[object, ...]
    expr: Expr
    is_above: bool


def _placed_generator(generator: Generator) -> _Placed:
    """A power stands where its base would, and an exponential above the line."""
    if generator.function is Function.EXP:
        return _Placed((_Rank.EXPONENTIAL,), written_generator(generator, shortest), is_above=True)
    base, exponent = generator.argument, generator.exponent
    is_above = exponent.num.negative_terms < len(exponent.num)
    raised = generator if is_above else replace(generator, exponent=-exponent)
    return _Placed(_place(base.num * base.den), written_generator(raised, shortest), is_above)


def _unfactored(ratio: Ratio) -> Expr:
    top_content, top = ratio.num.primitive()
    bottom_content, bottom = ratio.den.primitive()
    above = [expanded(top)]
    below = [] if bottom == 1 else [expanded(bottom)]
    return _scaled(top_content / bottom_content, above, below)


def _with_few_minus_signs(constant: Fraction, factors: Factors) -> tuple[Fraction, Factors]:
    """The same product, with each mostly negative factor negated, and a minus in front taken into a difference."""
    signed = []
    differences = []  # the places of the factors that can take a minus sign
    for i, (factor, exponent) in enumerate(factors):
        negative_terms = factor.negative_terms
        if 2 * negative_terms > len(factor):
            signed.append((-factor, exponent))
            constant *= (-1) ** abs(exponent)
        else:
            signed.append((factor, exponent))
        if exponent % 2 and negative_terms:
            differences.append(i)
    if constant < 0 and differences:  # b - a, not -(a - b)
        factor, exponent = signed[differences[0]]
        signed[differences[0]] = (-factor, exponent)
        constant = -constant
    return constant, signed


class _Rank(IntEnum):
    """The order of factors. Within a rank, single names come before brackets."""

    NUMBER = auto()
    PARAMETERS = auto()
    COORDINATES = auto()
    EXPONENTIAL = auto()
    FUNCTION = auto()


def _place(factor: Poly) -> tuple[object, ...]:
    if factor.is_constant:
        return (_Rank.NUMBER,)
    if lone_generator(factor):
        rank = _Rank.FUNCTION
    elif any(is_barred(name) or name == EIGENVALUE for name in factor.symbols):
        rank = _Rank.COORDINATES
    else:
        rank = _Rank.PARAMETERS
    return rank, len(factor), order(next(iter(factor.degrees)))


def termwise(ratio: Ratio) -> Expr:
    """With a one-term denominator shared out: a/b - c."""
    terms = [Ratio(term, ratio.den) for term in ratio.num.summands()]
    return sum_of(map(factored, terms))


def shortest(ratio: Ratio) -> Expr:
    best = factored(ratio)
    if len(ratio.den) == 1 and 1 < len(ratio.num) <= LONGEST_SHARED_OUT:
        return min(best, termwise(ratio), key=length)
    return best


def exact(value: algebraic.Real) -> Expr | None:
    """A rational number, a quadratic surd or a closed form; None for any other root."""
    if isinstance(value, Fraction):
        return number(value)
    if isinstance(value, Enclosed):
        return None if value.zeros else shortest(value.formula)
    if value.polynomial.degree(algebraic.ROOT) > 2:
        return None
    return quadratic_root(value.polynomial, algebraic.ROOT, 1 if value.index else -1)


def quadratic_root(
    polynomial: Poly, name: str, sign: Literal[-1, 0, 1], write: Callable[[Ratio], Expr] = factored
) -> Expr:
    """(-b + sign*sqrt(b**2 - 4*a*c))/(2*a), with square numbers taken out of the root. Sign 0 is both."""
    c, b, a = polynomial.coefficients(name)
    radicand = b * b - a * c * 4
    content, _ = radicand.primitive()
    outside = max(k for k in range(1, SQUARE_FACTORS_BELOW) if content.numerator % (k * k) == 0)
    common = gcd(outside, *(int(part.primitive()[0]) for part in (a * 2, b) if part))
    surd = times(number(outside // common), node(Op.SQRT, write(Ratio(radicand // outside**2))))
    if sign == 0:
        surd = node(Op.PLUS_MINUS, surd)
    elif sign == -1:
        surd = negated(surd)
    top = sum_of([write(Ratio(-b // common)), surd])
    bottom = Ratio(a * 2 // common)
    return top if bottom == 1 else node(Op.QUOTIENT, top, write(bottom))


@dataclass(frozen=True)
class Shorthand:
    """Named abbreviations, used wherever they make a formula shorter."""

    definitions: Mapping[str, Ratio] = field(default_factory=dict)
    substitutions: tuple[Mapping[str, Ratio], ...] = ()  # ways to trade parameters for the names
    _written: dict[Ratio, Expr] = field(default_factory=dict, init=False, repr=False, compare=False)

    @staticmethod
    def of(definitions: Mapping[str, Ratio], variables: Iterable[str] = ()) -> "Shorthand":
        """Only constants are traded for: all of them at once, or any one alone."""
        constants = {name: value for name, value in definitions.items() if value.symbols.isdisjoint(variables)}
        ways = [_inverted(constants)]
        if len(constants) > 1:
            ways += [_inverted({name: value}) for name, value in constants.items()]
        return Shorthand(definitions, tuple(way for way in ways if way))

    def best(self, ratio: Ratio, write: Callable[[Ratio], Expr]) -> Expr:
        """The shortest of the written forms of the value, with and without the names."""
        if ratio.size > LONGEST_TIDIED:
            return write(ratio)
        held = ratio.symbols.union(ratio.generators)
        abbreviated = [ratio.substitute(way) for way in self.substitutions if not held.isdisjoint(way)]
        promising = sorted((form for form in abbreviated if form.size <= ratio.size), key=_bulk)
        return min(map(write, (ratio, *promising[:MOST_ABBREVIATIONS_WRITTEN])), key=length)

    def write(self, ratio: Ratio) -> Expr:
        if ratio not in self._written:
            self._written[ratio] = self.best(ratio, shortest)
        return self._written[ratio]


def _bulk(ratio: Ratio) -> float:
    """A quick guess at its written length, in which a common monomial counts for little."""
    bulk = 0.0
    for part in (ratio.num, ratio.den):
        common = part.monomial_content()
        bulk += (part // common).occurrences + common.occurrences / 10
    return bulk


def _inverted(definitions: Mapping[str, Ratio]) -> dict[str, Ratio]:
    """For each definition that is linear in a parameter, or else in a generator, that symbol in terms of the name."""
    values: dict[str, Ratio] = {}
    for name, definition in definitions.items():
        value = definition.substitute(values)
        linear = [
            symbol
            for symbol, degree in value.num.degrees.items()
            if degree == 1 and symbol not in value.den.degrees and symbol not in definitions
            if not any(is_reached(generator, [symbol]) for generator in value.generators if generator != symbol)
        ]
        if not linear:
            continue
        constant, slope = value.coefficients(linear[0])
        solved = {linear[0]: (Ratio.symbol(name) - constant) / slope}
        values = {symbol: earlier.substitute(solved) for symbol, earlier in values.items()} | solved
    return values


def approximate(value: algebraic.Real | complex, digits: int = 4) -> Expr:
    """As a decimal, with any imaginary part. An exact number may be of any size."""
    if isinstance(value, algebraic.Real):
        if algebraic.fits_a_float(value):
            return _decimal(float(value), digits)
        nearby = algebraic.rational_near(value)
        text = scientific(abs(nearby), digits)
        size = Number(Fraction(Decimal(text)), text)
        return negated(size) if nearby < 0 else size
    noise = _NEGLIGIBLE * abs(value)
    real = value.real if abs(value.real) > noise else 0.0
    if abs(value.imag) <= noise:
        return _decimal(real, digits)
    imaginary = times(_decimal(value.imag, digits), Symbol(IMAGINARY))
    return node(Op.SUM, _decimal(real, digits), imaginary) if real else imaginary


def _decimal(value: float, digits: int) -> Expr:
    size = abs(value)
    # A number of middling size reads better in full than with an exponent.
    text = f"{size:.0f}" if 10**digits <= size < 1e9 else f"{size:.{digits}g}"
    written = Number(Fraction(text), text)
    return node(Op.NEGATIVE, written) if value < 0 else written


def shown(value: algebraic.Real | complex, digits: int = 4) -> Expr:
    """Exactly, or as a decimal where no short exact form exists."""
    _, written = parts_of(value_of(number(0), value, digits))
    return written


def value_of(name: Expr, value: algebraic.Real | complex, digits: int = 4) -> Expr:
    """name = value, or name ≈ a decimal where no short exact form exists."""
    if not isinstance(value, complex | float):
        written = exact(value)
        longest = LONGEST_SHOWN_FRACTION if isinstance(value, Fraction) else LONGEST_SHOWN_SURD
        if written is not None and len(python(written)) <= longest:
            return equation(name, written)
    return node(Op.APPROXIMATELY, name, approximate(value, digits))
