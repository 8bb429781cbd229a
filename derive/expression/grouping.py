"""A polynomial with its terms gathered again: into known sums, and around common factors."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from fractions import Fraction
from operator import add, sub

from derive.algebra.names import order
from derive.algebra.polynomial import Poly
from derive.expression.forms import expanded, sum_of, times
from derive.expression.tree import Expr

_Exponents = tuple[int, ...]
_Terms = dict[_Exponents, Fraction]


def grouped(polynomial: Poly, units: Mapping[str, Poly]) -> Poly:
    """The same polynomial, with a symbol for each multiple of a unit that is among its terms.

    It is the weak division of logic synthesis: p = q*u + r, where no term of q*u cancels against r. The unit that
    takes up the most terms goes first, and then q and r are treated alike.
    """
    usable = {name: unit for name, unit in units.items() if unit.degrees.keys() <= polynomial.degrees.keys()}
    if not usable:
        return polynomial
    names = list(polynomial.degrees)
    divisors = {name: _terms_of(unit, names) for name, unit in usable.items()}
    symbols = [*names, *divisors]
    return Poly.of_terms(_grouped(_terms_of(polynomial, names), divisors, ()), symbols)


def _terms_of(polynomial: Poly, names: list[str]) -> _Terms:
    terms = ((coefficient, dict(monomial)) for coefficient, monomial in polynomial.terms())
    return {tuple(powers.get(name, 0) for name in names): coefficient for coefficient, powers in terms}


def _grouped(
    terms: _Terms, divisors: Mapping[str, _Terms], taken: tuple[str, ...], usable: list[str] | None = None
) -> _Terms:
    """With an exponent for each divisor after those of the symbols. `taken` are the divisors that are outside."""
    found: defaultdict[_Exponents, Fraction] = defaultdict(Fraction)
    usable = list(divisors) if usable is None else usable
    while usable:
        divisions = {name: _divided(terms, divisors[name]) for name in usable}
        usable = [name for name in usable if divisions[name][0]]
        if usable:
            best = max(usable, key=lambda name: (len(terms) - len(divisions[name][1]), len(divisors[name])))
            quotient, terms = divisions[best]
            for exponents, coefficient in _grouped(quotient, divisors, (*taken, best), usable).items():
                found[exponents] += coefficient
    outside = tuple(map(taken.count, divisors))
    for exponents, coefficient in terms.items():
        found[(*exponents, *outside)] += coefficient
    return found


def _divided(terms: _Terms, divisor: _Terms) -> tuple[_Terms, _Terms]:
    """The quotient and the remainder. The divisor's rarest term proposes each multiple, since it misleads least."""
    if len(terms) < len(divisor):
        return {}, terms
    multiples = {own: _multiples(own, terms) for own in divisor}
    rarest = min(divisor, key=lambda own: len(multiples[own]))
    quotient: _Terms = {}
    rest = dict(terms)
    for exponents in sorted(
        multiples[rarest], key=lambda e: sum(a * b for a, b in zip(e, rarest, strict=True)), reverse=True
    ):
        factor = tuple(map(sub, exponents, rarest))
        products = {tuple(map(add, factor, own)): coefficient for own, coefficient in divisor.items()}
        if not all(product in rest for product in products):
            continue
        shares = [rest[product] / coefficient for product, coefficient in products.items()]
        if min(shares) < 0 < max(shares):
            continue
        quotient[factor] = share = min(shares, key=abs)
        for product, coefficient in products.items():
            rest[product] -= share * coefficient
            if not rest[product]:
                del rest[product]
    return quotient, rest


def _multiples(monomial: _Exponents, terms: _Terms) -> list[_Exponents]:
    found = list(terms)
    for place, power in enumerate(monomial):
        if power:
            found = [exponents for exponents in found if exponents[place] >= power]
    return found


def nested(polynomial: Poly) -> Expr:
    """With the commonest symbol taken out of the terms that hold it, again and again: a*(b + c) + d."""
    parts = []
    while polynomial:
        counts = Counter(name for _, monomial in polynomial.terms() for name, _ in monomial)
        name = max(sorted(counts, key=order), key=lambda name: counts[name], default=None)
        if name is None or counts[name] < 2:
            parts.append(expanded(polynomial))
            break
        without = polynomial.formal_coefficients(name)[0]
        holding, polynomial = polynomial - without, without
        common = holding.monomial_content() * holding.primitive()[0]
        sign = -1 if 2 * holding.negative_terms > len(holding) else 1
        parts.append(times(expanded(common * sign), nested(holding // common * sign)))
    return sum_of(parts)
