"""Polynomials over the rationals in named symbols, held in FLINT."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import compress
from math import gcd, lcm, prod
from typing import Any

from flint import fmpq, fmpq_mpoly, fmpq_poly

from derive.algebra.names import is_generator, order, symbols_inside
from derive.algebra.rings import joint_ring, moved_to, names_of, ring_of, symbol_in
from derive.limits import (
    CACHED_FACTORISATIONS,
    CACHED_FRACTIONS,
    CACHED_MOVES,
    CACHED_REMAINDERS,
    CACHED_SYMBOLS,
    HASHED_IN_FULL_BELOW,
    MOST_TERM_PAIRS,
    SHORTEST_FACTORED_BY_CONTENT,
)

Monomial = tuple[tuple[str, int], ...]  # each symbol that occurs, with its power
Factorisation = tuple[Fraction, tuple[tuple["Poly", int], ...]]

_ZERO = fmpq(0)
_ONE = fmpq(1)


class TooLarge(ArithmeticError):
    """An expansion that would exhaust time or memory."""


class NotPolynomial(ArithmeticError):
    """A method for polynomials was applied to a symbol that is also inside an exp, log, tanh or power."""


def to_fraction(value: Any) -> Fraction:
    return _fraction(int(value.p), int(value.q))


# Making a Fraction is slow, and a few coefficients come up again and again.
_fraction = lru_cache(maxsize=CACHED_FRACTIONS)(Fraction)


def to_fmpq(value: Fraction | int) -> Any:
    return fmpq(value.numerator, value.denominator)


class Poly:
    """Immutable. Operands from different rings meet in the ring of all their symbols.

    Some symbols may be `generators`. `degrees`, `terms` and the arithmetic treat those like any other. What would be
    wrong for a symbol inside one, such as its `coefficients`, raises NotPolynomial.
    """

    __slots__ = ("_degrees", "_hash", "_moved", "_terms", "raw")

    def __init__(self, raw: Any) -> None:
        self.raw = raw
        self._hash: int | None = None
        self._degrees: dict[str, int] | None = None
        self._terms: list[tuple[Fraction, Monomial]] | None = None
        self._moved: Any = raw  # in the last ring that it was needed in

    @staticmethod
    def constant(value: Fraction | int) -> Poly:
        return Poly(ring_of(frozenset()).constant(to_fmpq(value)))

    @staticmethod
    def symbol(name: str, among: Iterable[str] = ()) -> Poly:
        """Naming the symbols that it will meet saves moving it between rings."""
        return _symbol(name, frozenset(among))

    @staticmethod
    def of_terms(terms: Mapping[tuple[int, ...], Fraction], names: Sequence[str]) -> Poly:
        """From the coefficient of each list of exponents, which are in the order of the names."""
        ring = ring_of(frozenset(names))
        places = [names.index(name) for name in names_of(ring)]
        return Poly(ring.from_dict({tuple(e[i] for i in places): to_fmpq(c) for e, c in terms.items()}))

    @staticmethod
    def from_text(text: str, names: Iterable[str]) -> Poly:
        """From its own `repr`, and never from a user's text."""
        return _restored(tuple(names), text)

    def _in_one_ring(self, other: Poly | Fraction | int) -> tuple[Any, Any]:
        """Both operands, as FLINT polynomials of one ring."""
        mine = self.raw
        if not isinstance(other, Poly):
            return mine, mine.context().constant(to_fmpq(other))
        theirs = other.raw
        my_ring, their_ring = mine.context(), theirs.context()
        if my_ring is their_ring:
            return mine, theirs
        if other.is_constant:
            return mine, my_ring.constant(theirs.leading_coefficient())
        if self.is_constant:
            return their_ring.constant(mine.leading_coefficient()), theirs
        ring = joint_ring(my_ring, their_ring)
        if my_ring is not ring:
            mine = self._in(ring)
        if their_ring is not ring:
            theirs = other._in(ring)
        return mine, theirs

    def _in(self, ring: Any) -> Any:
        if self._moved.context() is not ring:
            self._moved = moved_to(self.raw, ring)
        return self._moved

    def __add__(self, other: Poly | Fraction | int) -> Poly:
        a, b = self._in_one_ring(other)
        return Poly(a + b)

    def __sub__(self, other: Poly | Fraction | int) -> Poly:
        a, b = self._in_one_ring(other)
        return Poly(a - b)

    def __mul__(self, other: Poly | Fraction | int) -> Poly:
        a, b = self._in_one_ring(other)
        if len(a) * len(b) > MOST_TERM_PAIRS:
            raise TooLarge
        return Poly(a * b)

    def __floordiv__(self, other: Poly | Fraction | int) -> Poly:
        """Exact division."""
        a, b = self._in_one_ring(other)
        return Poly(a / b)

    def __neg__(self) -> Poly:
        negated = Poly(-self.raw)
        negated._degrees = self._degrees
        return negated

    def __pow__(self, exponent: int) -> Poly:
        if len(self) <= 1 or exponent <= 1:
            return Poly(self.raw**exponent)
        # One product at a time, so that each is checked for size.
        return self ** (exponent - 1) * self

    def __eq__(self, other: object) -> bool:
        if other is self:
            return True
        if not isinstance(other, Poly | int):
            return NotImplemented
        if isinstance(other, Poly) and self.raw.context() is not other.raw.context():
            # Printing both is quicker than moving them to one ring.
            return len(self.raw) == len(other.raw) and repr(self) == repr(other)
        a, b = self._in_one_ring(other)
        return bool(a == b)

    def __hash__(self) -> int:
        """The same in every ring; and for a constant, that of the number, to which it or its Ratio is equal."""
        if self._hash is None:
            if self.is_constant:
                self._hash = hash(self.lead)
            elif len(self) < HASHED_IN_FULL_BELOW:
                self._hash = hash(repr(self))
            else:
                self._hash = hash((len(self), *self.degrees.items()))
        return self._hash

    def __len__(self) -> int:
        """The number of terms. So only the zero polynomial is false."""
        return len(self.raw)

    def __repr__(self) -> str:
        return str(self.raw.str())

    def __reduce__(self) -> tuple[Any, ...]:
        # python-flint cannot pickle a polynomial. FLINT reads its own text back faster than it takes a list of terms.
        return _restored, (names_of(self.raw.context()), self.raw.str())

    @property
    def degrees(self) -> dict[str, int]:
        """The degree in each symbol that occurs, in the symbols' order."""
        if self._degrees is None:
            if self.is_constant:
                self._degrees = {}
            else:
                self._degrees = dict(_without_zeros(names_of(self.raw.context()), self.raw.degrees()))
        return self._degrees

    @property
    def symbols(self) -> frozenset[str]:
        """All that its value depends on. A generator is not among them, but the symbols inside it are."""
        generators = self.generators
        if not generators:
            return frozenset(self.degrees)
        return frozenset(self.degrees).difference(generators).union(*map(symbols_inside, generators))

    @property
    def generators(self) -> tuple[str, ...]:
        """The outermost ones. They come last in the symbols' order."""
        degrees = self.degrees
        if not degrees or next(reversed(degrees))[-1] != "}":
            return ()
        return tuple(filter(is_generator, degrees))

    def is_polynomial_in(self, name: str) -> bool:
        """Whether the symbol is inside none of its generators."""
        return not any(name in symbols_inside(generator) for generator in self.generators)

    def _require_polynomial_in(self, name: str) -> None:
        if self.generators and not self.is_polynomial_in(name):
            raise NotPolynomial(name)

    def degree(self, name: str) -> int:
        self._require_polynomial_in(name)
        return self.degrees.get(name, 0)

    @property
    def total_degree(self) -> int:
        return int(self.raw.total_degree())

    @property
    def is_constant(self) -> bool:
        return len(self.raw) <= 1 and bool(self.raw.is_constant())  # python-flint's test reads every term

    @property
    def lead(self) -> Fraction:
        """The first term's coefficient; for a constant, its value."""
        return to_fraction(self.raw.leading_coefficient())

    @property
    def has_positive_lead(self) -> bool:
        return bool(self.raw.leading_coefficient() > _ZERO)

    @property
    def is_monic(self) -> bool:
        return bool(self.raw.leading_coefficient() == _ONE)

    @property
    def occurrences(self) -> int:
        """How many symbols and numbers it takes to write out, apart from exponents."""
        count = 0
        for exponents, coefficient in self.raw.terms():
            symbols = sum(map(bool, exponents))
            count += symbols
            if not symbols or abs(coefficient) != _ONE:
                count += 1
        return count

    @property
    def height_bits(self) -> int:
        """The length of the longest numerator or denominator among the coefficients."""
        return max((int(coefficient.height_bits()) for coefficient in self.raw.coeffs()), default=0)

    @property
    def negative_terms(self) -> int:
        return sum(coefficient < _ZERO for coefficient in self.raw.coeffs())

    def coefficient_signs(self) -> set[int]:
        return {1 if c > _ZERO else -1 for c in self.raw.coeffs()}

    def terms(self) -> list[tuple[Fraction, Monomial]]:
        """Each coefficient with its monomial. The list is the polynomial's own, not a copy."""
        if self._terms is None:
            names = names_of(self.raw.context())
            self._terms = [
                (to_fraction(coefficient), _without_zeros(names, exponents))
                for exponents, coefficient in self.raw.terms()
            ]
        return self._terms

    def summands(self) -> list[Poly]:
        """Each term as a polynomial."""
        ring = self.raw.context()
        return [Poly(ring.term(coefficient, exponents)) for exponents, coefficient in self.raw.terms()]

    def coefficients(self, name: str) -> list[Poly]:
        """The coefficients of the powers of a symbol, lowest first."""
        self._require_polynomial_in(name)
        return self.formal_coefficients(name)

    def formal_coefficients(self, name: str) -> list[Poly]:
        """The same, but they may hold the symbol inside generators."""
        if name not in self.degrees:
            return [self]
        symbol = symbol_in(self.raw.context(), name)
        found = []
        rest = self.raw
        while rest:
            rest, coefficient = divmod(rest, symbol)
            found.append(Poly(coefficient))
        return found

    def collect(self, names: Iterable[str]) -> dict[Monomial, Poly]:
        """The non-zero coefficient of each monomial in the named symbols, highest powers first."""
        names = tuple(names)
        if self.generators:
            for name in names:
                self._require_polynomial_in(name)
        return self.formally_collected(names)

    def formally_collected(self, names: Iterable[str]) -> dict[Monomial, Poly]:
        """The same, but they may hold those symbols inside generators."""
        if not self:
            return {}
        groups: dict[Monomial, Poly] = {(): self}
        for name in names:
            finer = {}
            for monomial, group in groups.items():
                for power, coefficient in reversed(list(enumerate(group.formal_coefficients(name)))):
                    if coefficient:
                        extended = (*monomial, (name, power)) if power else monomial
                        finer[extended] = coefficient
            groups = finer
        return groups

    def split_by_sign(self) -> tuple[Poly, Poly]:
        """The polynomials p and n with positive coefficients for which this is p - n."""
        terms = {
            self.raw.monomial(i): coefficient for i, coefficient in enumerate(self.raw.coeffs()) if coefficient > 0
        }
        positive = Poly(self.raw.context().from_dict(terms))
        return positive, positive - self

    def derivative(self, name: str) -> Poly:
        """For a symbol inside a generator, see `Ratio.derivative`."""
        self._require_polynomial_in(name)
        return self.formal_derivative(name)

    def formal_derivative(self, name: str) -> Poly:
        """With the generators held fixed."""
        return Poly(self.raw.derivative(name)) if name in self.degrees else self * 0

    def at(self, values: Mapping[str, Fraction]) -> Poly:
        """With numbers for some or all of the symbols. Raises NotPolynomial if a generator becomes a quotient."""
        if not self.generators:
            return self.formally_at(values)
        from derive.algebra.rational import Ratio  # generators are made of ratios, and those of polynomials

        value = Ratio(self).at(values)
        if value.den != 1:
            raise NotPolynomial(value.den)
        return value.num

    def formally_at(self, values: Mapping[str, Fraction]) -> Poly:
        """The same, but without looking inside generators."""
        used = {name: to_fmpq(values[name]) for name in self.degrees if name in values}
        if not used:
            return self
        if len(used) < len(self.degrees):
            return Poly(self.raw.subs(used))
        ring = self.raw.context()
        arguments = [used.get(name, _ZERO) for name in names_of(ring)]
        return Poly(ring.constant(self.raw(*arguments)))

    def renamed(self, names: Mapping[str, str]) -> Poly:
        if self.generators:
            from derive.algebra.generators import renamed_inside

            names = {**{name: renamed_inside(name, names) for name in self.generators}, **names}
        elif self.degrees.keys().isdisjoint(names):
            return self
        return _renamed(self, tuple(names.items()))

    def primitive(self) -> tuple[Fraction, Poly]:
        """A positive number, and this polynomial divided by it to coprime integer coefficients."""
        coefficients = self.raw.coeffs()
        numerator = gcd(*(int(c.p) for c in coefficients)) or 1
        denominator = lcm(*(int(c.q) for c in coefficients))
        if numerator == denominator == 1:
            return _fraction(1, 1), self
        content = Fraction(numerator, denominator)
        return content, self // content

    def monomial_content(self) -> Poly:
        """The greatest monomial that divides every term."""
        return Poly(self.raw.term_content())

    def gcd(self, other: Poly) -> Poly:
        a, b = self._in_one_ring(other)
        return Poly(a.gcd(b))

    def divides(self, other: Poly) -> bool:
        a, b = self._in_one_ring(other)
        return not b % a

    def resultant(self, other: Poly, name: str) -> Poly:
        self._require_polynomial_in(name)
        other._require_polynomial_in(name)
        a, b = self._in_one_ring(other)
        return Poly(a.resultant(b, name))

    def discriminant(self, name: str) -> Poly:
        self._require_polynomial_in(name)
        return Poly(self.raw.discriminant(name))

    def factor(self) -> Factorisation:
        """A constant and the irreducible factors, shortest first, each primitive with a positive lead."""
        return _factored(self)

    def factors(self) -> list[Poly]:
        return [factor for factor, _ in self.factor()[1]]

    def pseudo_remainder(self, divisor: Poly, name: str) -> tuple[Poly, int]:
        """(r, k) such that initial**k * self - r is a multiple of the divisor, and r has the lower degree.

        The initial is the divisor's leading coefficient in the symbol. Multiplying by it at each step of the long
        division keeps fractions out.
        """
        return _pseudo_remainder(self, divisor, name)

    def univariate(self) -> Any:
        """A polynomial in at most one symbol, as FLINT's dense type."""
        if self.generators:
            raise NotPolynomial(self.generators[0])
        name = next(iter(self.degrees), "")
        return fmpq_poly([c.raw.leading_coefficient() for c in self.coefficients(name)])


def _without_zeros(names: Sequence[str], exponents: Sequence[Any]) -> Monomial:
    """FLINT lists an exponent for every symbol of the ring, and most are zero."""
    return tuple([(names[i], int(exponents[i])) for i in compress(range(len(names)), exponents)])


@lru_cache(maxsize=CACHED_SYMBOLS)
def _symbol(name: str, among: frozenset[str]) -> Poly:
    return Poly(symbol_in(ring_of(among | {name}), name))


@lru_cache(maxsize=CACHED_MOVES)
def _renamed(polynomial: Poly, pairs: tuple[tuple[str, str], ...]) -> Poly:
    """Kept, since each claim puts bars on the same rates and definitions."""
    names = dict(pairs)
    mapping = {name: names.get(name, name) for name in names_of(polynomial.raw.context())}
    return Poly(polynomial.raw.project_to_context(ring_of(frozenset(mapping.values())), mapping))


@lru_cache(maxsize=CACHED_REMAINDERS)
def _pseudo_remainder(rest: Poly, divisor: Poly, name: str) -> tuple[Poly, int]:
    degree = divisor.degree(name)
    initial = divisor.coefficients(name)[-1]
    steps = 0
    while rest.degree(name) >= degree:
        shift = Poly.symbol(name) ** (rest.degree(name) - degree)
        rest = rest * initial - divisor * (rest.coefficients(name)[-1] * shift)
        steps += 1
    return rest, steps


def _restored(names: tuple[str, ...], text: str) -> Poly:
    return Poly(fmpq_mpoly(text, ring_of(frozenset(names))))


@lru_cache(maxsize=CACHED_FACTORISATIONS)
def _factored(polynomial: Poly) -> Factorisation:
    if len(polynomial) < SHORTEST_FACTORED_BY_CONTENT:
        constant, factors = polynomial.raw.factor()
    else:
        factors = _factors_by_content(polynomial.raw)
        leads = (factor.leading_coefficient() ** power for factor, power in factors)
        constant = polynomial.raw.leading_coefficient() / prod(leads)
    found = [(Poly(factor), int(power)) for factor, power in factors]
    if len(found) > 1:
        found.sort(key=lambda pair: _factor_order(pair[0]))
    return to_fraction(constant), tuple(found)


def _factors_by_content(raw: Any) -> list[tuple[Any, int]]:
    """a*x + b is irreducible if a and b are coprime. One gcd shows that, ten times faster than FLINT's own method."""
    index = next((i for i, degree in enumerate(raw.degrees()) if degree == 1), None)
    if index is None or len(raw) < SHORTEST_FACTORED_BY_CONTENT:
        return list(raw.factor()[1])
    slope = raw.derivative(index)
    content = slope.gcd(raw - slope * raw.context().gen(index))
    _, linear = Poly(raw / content).primitive()
    return [*_factors_by_content(content), ((linear if linear.has_positive_lead else -linear).raw, 1)]


def _factor_order(factor: Poly) -> tuple[object, ...]:
    """Shortest first, then by symbols; ties fall in the alphabetical order of the printed factors."""
    return len(factor), [order(name) for name in factor.degrees], repr(factor)
