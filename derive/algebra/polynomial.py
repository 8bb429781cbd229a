"""Polynomials over the rationals in named symbols, held in FLINT."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cache, lru_cache
from math import gcd, lcm
from typing import Any

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from derive.algebra.names import order

# One product of this many pairs of terms takes seconds and can fill gigabytes.
MOST_TERM_PAIRS = 30_000_000

Monomial = tuple[tuple[str, int], ...]


class TooLarge(ArithmeticError):
    """An expansion that would exhaust time or memory."""


def to_fraction(value: Any) -> Fraction:
    return Fraction(int(value.p), int(value.q))


def to_fmpq(value: Fraction | int) -> Any:
    return fmpq(value.numerator, value.denominator)


@cache
def _ring(names: frozenset[str]) -> Any:
    # Every ring lists its symbols in one order, so a polynomial prints and hashes alike in all.
    return fmpq_mpoly_ctx.get(tuple(sorted(names or {"_"}, key=order)), "lex")


@cache
def _joint_ring(first: Any, second: Any) -> Any:
    return _ring(frozenset(first.names() + second.names()) - {"_"})


class Poly:
    """Immutable. Operands from different rings meet in the ring of all their symbols."""

    __slots__ = ("_degrees", "_hash", "_moved", "_terms", "raw")

    def __init__(self, raw: Any) -> None:
        self.raw = raw
        self._hash: int | None = None
        self._degrees: dict[str, int] | None = None
        self._terms: list[tuple[Fraction, Monomial]] | None = None
        self._moved: Any = raw  # in the last ring that it was needed in

    @staticmethod
    def constant(value: Fraction | int) -> Poly:
        return Poly(_ring(frozenset()).constant(to_fmpq(value)))

    @staticmethod
    def symbol(name: str, among: Iterable[str] = ()) -> Poly:
        """Naming the symbols that it will meet saves moving it between rings."""
        return _generator(name, frozenset(among))

    def _with(self, other: Poly | Fraction | int) -> tuple[Any, Any]:
        mine = self.raw
        if not isinstance(other, Poly):
            return mine, mine.context().constant(to_fmpq(other))
        theirs = other.raw
        first, second = mine.context(), theirs.context()
        if first is second:
            return mine, theirs
        if theirs.is_constant():
            return mine, first.constant(theirs.leading_coefficient())
        if mine.is_constant():
            return second.constant(mine.leading_coefficient()), theirs
        ring = _joint_ring(first, second)
        return mine if first is ring else self._in(ring), theirs if second is ring else other._in(ring)

    def _in(self, ring: Any) -> Any:
        if self._moved.context() is not ring:
            # FLINT's own projection takes time in the square of the number of symbols, even for one term.
            self._moved = _parsed(self.raw.str(), ring) if len(self.raw) < 12 else self.raw.project_to_context(ring)
        return self._moved

    def __add__(self, other: Poly | Fraction | int) -> Poly:
        a, b = self._with(other)
        return Poly(a + b)

    def __sub__(self, other: Poly | Fraction | int) -> Poly:
        a, b = self._with(other)
        return Poly(a - b)

    def __mul__(self, other: Poly | Fraction | int) -> Poly:
        a, b = self._with(other)
        if len(a) * len(b) > MOST_TERM_PAIRS:
            raise TooLarge
        return Poly(a * b)

    def __floordiv__(self, other: Poly | Fraction | int) -> Poly:
        """Exact division."""
        a, b = self._with(other)
        return Poly(a / b)

    def __neg__(self) -> Poly:
        return Poly(-self.raw)

    def __pow__(self, exponent: int) -> Poly:
        if len(self) <= 1 or exponent <= 1:
            return Poly(self.raw**exponent)
        return self ** (exponent - 1) * self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Poly | int):
            return NotImplemented
        a, b = self._with(other)
        return bool(a == b)

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash(self.raw.str() if len(self) < 20 else (len(self), *self.degrees.items()))
        return self._hash

    def __len__(self) -> int:
        return len(self.raw)

    def __repr__(self) -> str:
        return str(self.raw.str())

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self.raw.context().names(), self.raw.str())

    @property
    def degrees(self) -> dict[str, int]:
        """The degree in each symbol that occurs, in the symbols' order."""
        if self._degrees is None:
            pairs = zip(self.raw.context().names(), self.raw.degrees(), strict=True) if self.raw else ()
            self._degrees = {name: int(degree) for name, degree in pairs if degree}
        return self._degrees

    @property
    def symbols(self) -> frozenset[str]:
        return frozenset(self.degrees)

    def degree(self, name: str) -> int:
        return self.degrees.get(name, 0)

    @property
    def total_degree(self) -> int:
        return int(self.raw.total_degree())

    @property
    def is_constant(self) -> bool:
        return bool(self.raw.is_constant())

    @property
    def lead(self) -> Fraction:
        """The first term's coefficient; for a constant, its value."""
        return to_fraction(self.raw.leading_coefficient())

    @property
    def occurrences(self) -> int:
        """About how many symbols it takes to write out."""
        return len(self) + str(self.raw).count("*")

    def coefficient_signs(self) -> set[int]:
        return {1 if c > 0 else -1 for c in self.raw.coeffs()}

    def terms(self) -> list[tuple[Fraction, Monomial]]:
        if self._terms is not None:
            return self._terms
        # FLINT prints sparse monomials many times faster than it lists dense exponent vectors.
        terms = []
        for text in self.raw.str().replace(" - ", " + -").split(" + ") if self else ():
            factors = text.lstrip("-").split("*")
            size = Fraction(factors.pop(0)) if factors[0][0].isdigit() else _ONE
            terms.append((-size if text[0] == "-" else size, tuple(map(_power, factors))))
        self._terms = terms
        return terms

    def coefficients(self, name: str) -> list[Poly]:
        """The coefficients of the powers of a symbol, lowest first."""
        if name not in self.degrees:
            return [self]
        ring = self.raw.context()
        generator, rest, found = ring.gen(ring.variable_to_index(name)), self.raw, []
        while rest:
            rest, coefficient = divmod(rest, generator)
            found.append(Poly(coefficient))
        return found

    def collect(self, names: Iterable[str]) -> dict[Monomial, Poly]:
        """The non-zero coefficient of each monomial in the named symbols, highest powers first."""
        groups: dict[Monomial, Poly] = {(): self} if self else {}
        for name in names:
            groups = {
                (*monomial, (name, power)) if power else monomial: coefficient
                for monomial, group in groups.items()
                for power, coefficient in reversed(list(enumerate(group.coefficients(name))))
                if coefficient
            }
        return groups

    def split_by_sign(self) -> tuple[Poly, Poly]:
        """The polynomials p and n with positive coefficients for which this is p - n."""
        ring = self.raw.context()
        words = self.raw.str().replace(" - ", " + -").split(" + ")
        positive = Poly(fmpq_mpoly(" + ".join(w for w in words if w[0] != "-") or "0", ring))
        return positive, positive - self

    def derivative(self, name: str) -> Poly:
        return Poly(self.raw.derivative(name)) if name in self.degrees else self * 0

    def at(self, values: Mapping[str, Fraction]) -> Poly:
        used = {name: to_fmpq(values[name]) for name in self.degrees if name in values}
        if len(used) == len(self.degrees) > 0:
            ring = self.raw.context()
            return Poly(ring.constant(self.raw(*(used.get(name, _ZERO) for name in ring.names()))))
        return Poly(self.raw.subs(used)) if used else self

    def renamed(self, names: Mapping[str, str]) -> Poly:
        if self.symbols.isdisjoint(names):
            return self
        mapping = {name: names.get(name, name) for name in self.raw.context().names()}
        return Poly(self.raw.project_to_context(_ring(frozenset(mapping.values())), mapping))

    def primitive(self) -> tuple[Fraction, Poly]:
        """A positive number, and this polynomial divided by it to coprime integer coefficients."""
        coefficients = self.raw.coeffs()
        content = Fraction(gcd(*(int(c.p) for c in coefficients)) or 1, lcm(*(int(c.q) for c in coefficients)))
        return content, self if content == 1 else self // content

    def monomial_content(self) -> Poly:
        return Poly(self.raw.term_content())

    def gcd(self, other: Poly) -> Poly:
        a, b = self._with(other)
        return Poly(a.gcd(b))

    def divides(self, other: Poly) -> bool:
        a, b = self._with(other)
        return not b % a

    def resultant(self, other: Poly, name: str) -> Poly:
        a, b = self._with(other)
        return Poly(a.resultant(b, name))

    def discriminant(self, name: str) -> Poly:
        return Poly(self.raw.discriminant(name))

    def factor(self) -> tuple[Fraction, tuple[tuple[Poly, int], ...]]:
        """A constant and the irreducible factors, shortest first, each primitive with a positive lead."""
        return _factored(self)

    def factors(self) -> list[Poly]:
        return [factor for factor, _ in self.factor()[1]]

    def pseudo_remainder(self, divisor: Poly, name: str) -> tuple[Poly, int]:
        """(r, k) such that initial**k * self - r is a multiple of the divisor, and r has the lower degree."""
        degree, initial = divisor.degree(name), divisor.coefficients(name)[-1]
        rest, steps = self, 0
        while rest.degree(name) >= degree:
            shift = Poly.symbol(name) ** (rest.degree(name) - degree)
            rest = rest * initial - divisor * (rest.coefficients(name)[-1] * shift)
            steps += 1
        return rest, steps

    def univariate(self) -> Any:
        """A polynomial in at most one symbol, as FLINT's dense type."""
        name = next(iter(self.degrees), "")
        return fmpq_poly([c.raw.leading_coefficient() for c in self.coefficients(name)])


_ONE = Fraction(1)
_ZERO = fmpq(0)


@cache
def _power(text: str) -> tuple[str, int]:
    name, _, exponent = text.partition("^")
    return name, int(exponent or 1)


@lru_cache(maxsize=4096)
def _generator(name: str, among: frozenset[str]) -> Poly:
    ring = _ring(among | {name})
    return Poly(ring.gen(ring.variable_to_index(name)))


@lru_cache(maxsize=8192)
def _parsed(text: str, ring: Any) -> Any:
    return fmpq_mpoly(text, ring)


def _restored(names: tuple[str, ...], text: str) -> Poly:
    return Poly(fmpq_mpoly(text, _ring(frozenset(names))))


@lru_cache(maxsize=4096)
def _factored(polynomial: Poly) -> tuple[Fraction, tuple[tuple[Poly, int], ...]]:
    constant, factors = polynomial.raw.factor()
    found = [(Poly(factor), int(power)) for factor, power in factors]
    found.sort(key=lambda pair: (len(pair[0]), [order(n) for n in pair[0].degrees], repr(pair[0])))
    return to_fraction(constant), tuple(found)
