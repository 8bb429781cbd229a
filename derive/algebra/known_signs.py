"""Signs that are taken as given, and the shorter forms that they allow a formula with generators."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from derive.algebra.generators import Function, definition_of, generators_in
from derive.algebra.independence import independent
from derive.algebra.names import is_generator
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.limits import BULKIEST_SHORTENED_BY_LAWS, CACHED_DEFINITIONS, LONGEST_SHORTENED_BY_LAWS


@dataclass(frozen=True)
class KnownSigns:
    positive: frozenset[Poly] = frozenset()  # symbols, and primitive polynomials with no factor of known sign

    @staticmethod
    def of_symbols(names: Iterable[str]) -> KnownSigns:
        return KnownSigns(frozenset(map(Poly.symbol, names)))

    def given(self, values: Iterable[Ratio]) -> KnownSigns:
        """With these positive too."""
        known = self
        for value in values:
            sign, rest, _ = known._split(value)
            if not rest.is_constant:
                known = KnownSigns(known.positive | {rest * sign})
        return known

    def of(self, value: Ratio | Poly) -> int:
        """1 or -1 if it is known to have that sign wherever it is defined, and else 0."""
        return _sign_of(self, Ratio.of(value))

    def _argued(self, value: Ratio) -> int:
        if not value:
            return 0
        if evident := self._evident(value.num) * self._evident(value.den):
            return evident
        sign, rest, has_square = self._split(value)
        return 0 if has_square else sign * self._evident(rest)

    def _split(self, value: Ratio) -> tuple[int, Poly, bool]:
        """The sign of its known factors, the product of the others, and whether that leaves out a square."""
        sign, rest, has_square = 1, Poly.constant(1), False
        for side in (value.num, value.den):
            constant, factors = side.factor()
            sign *= 1 if constant > 0 else -1
            for factor, multiplicity in factors:
                if known := self._evident(factor):
                    sign *= known**multiplicity
                elif multiplicity % 2:
                    rest = rest * factor
                else:
                    has_square = True
        return sign, rest, has_square

    def _evident(self, polynomial: Poly) -> int:
        if polynomial.is_constant:
            return 1 if polynomial.has_positive_lead else -1
        if polynomial in self.positive:
            return 1
        if -polynomial in self.positive:
            return -1
        return self._by_terms(polynomial)

    def _by_terms(self, polynomial: Poly) -> int:
        signs = {name: _sign_of_name(self, name) for name in polynomial.degrees}
        if all(sign == 1 for sign in signs.values()):
            return sum(polynomial.coefficient_signs())
        seen, is_strict = set(), False
        for coefficient, monomial in polynomial.terms():
            sign = 1 if coefficient > 0 else -1
            for name, exponent in monomial:
                if exponent % 2:
                    sign *= signs[name]
            seen.add(sign)
            if len(seen) > 1 or not sign:
                return 0
            is_strict = is_strict or all(signs[name] for name, _ in monomial)
        return seen.pop() if is_strict else 0

    def is_zero(self, value: Ratio | Poly) -> bool:
        """By the laws of exponents. True is a proof; False is not."""
        return not self.by_laws(Ratio(Ratio.of(value).num))

    def by_laws(self, value: Ratio) -> Ratio:
        """In generators that are independent as far as possible, unless that would be long."""
        return _by_laws(self, value) if can_rewrite([value]) else value

    def shortened(self, value: Ratio) -> Ratio:
        """With the laws of exponents applied where they make it shorter: sqrt(a**2*b) becomes a*sqrt(b)."""
        return _shortened(self, value) if can_rewrite([value]) else value


@lru_cache(maxsize=CACHED_DEFINITIONS)
def _sign_of(known: KnownSigns, value: Ratio) -> int:
    return known._argued(value)


@lru_cache(maxsize=CACHED_DEFINITIONS)
def _shortened(known: KnownSigns, value: Ratio) -> Ratio:
    for name in generators_in([value]):
        symbol = Ratio.symbol(name)
        split = known.by_laws(symbol)
        if bulk(split) < bulk(symbol) and name not in generators_in([split]):
            value = value.substitute({name: split})
    return min(value, known.by_laws(value), key=bulk)


@lru_cache(maxsize=CACHED_DEFINITIONS)
def _sign_of_name(known: KnownSigns, name: str) -> int:
    symbol = Poly.symbol(name)
    if symbol in known.positive:
        return 1
    if not is_generator(name):
        return -1 if -symbol in known.positive else 0
    generator = definition_of(name)
    match generator.function:
        case Function.EXP:
            return 1
        case Function.LOG:
            return known.of(generator.argument - 1)
        case Function.TANH:
            return known.of(generator.argument)
    return abs(known.of(generator.argument))


@lru_cache(maxsize=CACHED_DEFINITIONS)
def _by_laws(known: KnownSigns, value: Ratio) -> Ratio:
    return independent([value], known.of)[0]


def can_rewrite(values: Sequence[Ratio]) -> bool:
    """Whether they hold generators, and are short enough for the laws of exponents. Each tanh doubles their length."""
    functions = [definition_of(name).function for name in generators_in(values)]
    terms = sum(value.size for value in values) * 2 ** functions.count(Function.TANH)
    return (
        bool(functions) and terms <= LONGEST_SHORTENED_BY_LAWS and sum(map(bulk, values)) <= BULKIEST_SHORTENED_BY_LAWS
    )


def bulk(value: Ratio | Poly) -> int:
    """About how many symbols it takes to write, those inside its generators included."""
    if isinstance(value, Ratio):
        return bulk(value.num) + (0 if value.den.is_constant else bulk(value.den))
    sizes = {name: _bulk_of_generator(name) for name in value.generators}
    return sum(max(1, sum(sizes.get(name, 1) for name, _ in monomial)) for _, monomial in value.terms())


@lru_cache(maxsize=CACHED_DEFINITIONS)
def _bulk_of_generator(name: str) -> int:
    return 2 + sum(map(bulk, definition_of(name).parts))
