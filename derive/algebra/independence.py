"""Generators rewritten so that the laws of exponents and logarithms become identities of polynomials.

exp(a + b), exp(-a) and exp(2*a) are written in exp(a) and exp(b), and tanh in exp. Logarithms and powers are taken
factor by factor, which needs the signs of the factors. A value that comes out as zero is zero. The converse is not
claimed, so a value is known to be non-zero only from its interval at a point.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import gcd, lcm

from flint import fmpz

from derive.algebra.generators import (
    Function,
    Generator,
    definition_of,
    exp,
    generators_in,
    log,
    power,
    terms_of,
)
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ONE, Ratio, product, substitute_as_symbols, total
from derive.limits import HIGHEST_SHARED_MULTIPLE, LONGEST_SPLIT_ARGUMENT, MOST_BITS_FACTORED, MOST_REWRITING_ROUNDS

StrictSign = Callable[[Poly], int]  # 1 or -1 if the polynomial is known to have that sign throughout, and else 0


def independent(values: Sequence[Ratio], sign_of: StrictSign) -> list[Ratio]:
    """The same values, wherever they are defined and the signs are right, in generators that they share."""
    current = list(values)
    for _ in range(MOST_REWRITING_ROUNDS):
        if not any(value.generators for value in current):
            break
        # One law can make another apply: the root of a square is a base of known sign.
        split = [_split_throughout(value, sign_of) for value in current]
        multiples = _as_powers_of_one(split)
        rewritten = [_with_roots_reduced(_replaced(value, multiples)) for value in split]
        if rewritten == current:
            break
        current = rewritten
    return current


def is_identically_zero(value: Ratio, sign_of: StrictSign) -> bool:
    """True is a proof. False is not."""
    return not independent([Ratio(value.num)], sign_of)[0]


def _replaced(value: Ratio, generators: dict[str, Ratio]) -> Ratio:
    """With these values for its outermost generators, all at once: a value may hold a generator that is replaced."""
    used = [name for name in value.generators if generators.get(name, Ratio.symbol(name)) != Ratio.symbol(name)]
    if not used:
        return value
    aside = {name: Ratio.symbol(f"@aside{i}") for i, name in enumerate(used)}
    back = {f"@aside{i}": generators[name] for i, name in enumerate(used)}
    top, bottom = (
        substitute_as_symbols(substitute_as_symbols(side, aside).num, back) for side in (value.num, value.den)
    )
    return top / bottom


def _split_throughout(value: Ratio, sign_of: StrictSign) -> Ratio:
    return _replaced(value, {name: _split(definition_of(name), sign_of) for name in value.generators})


def _split(generator: Generator, sign_of: StrictSign) -> Ratio:
    argument, exponent = independent([generator.argument, generator.exponent], sign_of)
    if argument.size > LONGEST_SPLIT_ARGUMENT:
        return generator.symbol
    if generator.function is Function.EXP:
        return product(map(exp, terms_of(argument)))
    if generator.function is Function.TANH:
        growth = product(map(exp, terms_of(argument * 2)))
        return (growth - 1) / (growth + 1)
    factors, rest = _positive_factors(argument, sign_of)
    if generator.function is Function.LOG:
        return log(rest) + total(log(factor) * multiplicity for factor, multiplicity in factors)
    powers = (power(factor, term * multiplicity) for factor, multiplicity in factors for term in terms_of(exponent))
    return power(rest, exponent) * product(powers)


def _positive_factors(value: Ratio, sign_of: StrictSign) -> tuple[list[tuple[Ratio, int]], Ratio]:
    """Primes and irreducible polynomials that are positive, each with its multiplicity, and what is left."""
    factors: list[tuple[Ratio, int]] = []
    if not value:
        return factors, value
    size = Fraction(1)
    for side, direction in ((value.num, 1), (value.den, -1)):
        constant, irreducible = side.factor()
        size *= abs(constant) ** direction
        for factor, multiplicity in irreducible:
            if sign := sign_of(factor):
                factors.append((Ratio(factor * sign), multiplicity * direction))
    for whole, direction in ((size.numerator, 1), (size.denominator, -1)):
        primes = fmpz(whole).factor() if whole.bit_length() <= MOST_BITS_FACTORED else [(whole, 1)]
        factors += [(Ratio.of(int(prime)), int(multiplicity) * direction) for prime, multiplicity in primes]
    return factors, value / product(factor**multiplicity for factor, multiplicity in factors)


def _as_powers_of_one(values: Sequence[Ratio]) -> dict[str, Ratio]:
    """Exponentials, or powers of one base, whose exponents are rational multiples of one another."""
    families: dict[tuple[Ratio | None, Ratio], dict[str, Fraction]] = {}
    for name in dict.fromkeys(name for value in values for name in value.generators):
        generator = definition_of(name)
        if generator.function is Function.EXP:
            base, exponent = None, generator.argument
        elif generator.function is Function.POWER:
            base, exponent = generator.argument, generator.exponent
        else:
            continue
        families.setdefault((base, exponent / exponent.num.lead), {})[name] = exponent.num.lead

    replacements = {}
    for (base, unit), multiples in families.items():
        step = _common_measure([*multiples.values()])
        if max(map(abs, multiples.values())) > HIGHEST_SHARED_MULTIPLE * step:
            steps = {name: abs(multiple) for name, multiple in multiples.items()}
        else:
            steps = dict.fromkeys(multiples, step)
        for name, multiple in multiples.items():
            shared = exp(unit * steps[name]) if base is None else power(base, unit * steps[name])
            replacements[name] = shared ** int(multiple / steps[name])
    return replacements


def _common_measure(numbers: Sequence[Fraction]) -> Fraction:
    return Fraction(gcd(*(number.numerator for number in numbers)), lcm(*(number.denominator for number in numbers)))


def _with_roots_reduced(value: Ratio) -> Ratio:
    """With the q-th power of each q-th root replaced by its radicand."""
    for name in reversed(generators_in([value])):
        generator = definition_of(name)
        index = ONE / generator.exponent
        if generator.function is not Function.POWER or not index.is_constant or index.num.lead.denominator != 1:
            continue
        degree = int(index.num.lead)
        if max(value.num.degree(name), value.den.degree(name)) >= degree:
            top, bottom = (_reduced(side, generator, degree) for side in (value.num, value.den))
            value = top / bottom
    return value


def _reduced(polynomial: Poly, root: Generator, degree: int) -> Ratio:
    terms = []
    for k, coefficient in enumerate(polynomial.coefficients(root.name)):
        terms.append(root.argument ** (k // degree) * root.symbol ** (k % degree) * coefficient)
    return total(terms)
