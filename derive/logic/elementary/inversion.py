"""Signs restated through the inverse of a generator: log(P/d) has the sign of P - d, and x**n - y**n that of x - y.

Each function is strictly monotone, so a*f(u) + b has the sign of a times that of u - g(-b/a), where g undoes f.
All of this holds only where the generators are defined, and the caller keeps that condition.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress

from derive.algebra.generators import Function, Generator, definition_of, generators_in, log
from derive.algebra.independence import independent
from derive.algebra.inversion import undone
from derive.algebra.names import symbols_inside
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio, power_product
from derive.limits import LONGEST_INVERTED
from derive.logic.conditions import NON_NEGATIVE, POSITIVE, Atom, Condition, Signs, atom
from derive.logic.signs import quotient_signs, strictly

SignsOf = Callable[[Poly], Signs]


def inverted(original: Atom, signs_of: SignsOf) -> Condition:
    """The same atom with plainer generators, or none, if that can be had."""
    if not original.polynomial.generators:
        return original
    plain = plainer(original.polynomial, signs_of)
    return original if plain is None else atom(plain, original.signs)


def plainer(polynomial: Poly, signs_of: SignsOf) -> Poly | None:
    """A polynomial of the same sign that has fewer generators, or fewer symbols inside them."""
    if len(polynomial) * len(generators_in([polynomial])) > LONGEST_INVERTED:
        return None
    candidates = []
    with suppress(TooLarge, ZeroDivisionError):
        candidates.append(_factor_by_factor(polynomial, signs_of))
        if len(polynomial.generators) > 1:
            (split,) = independent([Ratio(polynomial)], lambda factor: strictly(signs_of(factor)))
            if sign := strictly(signs_of(split.den)):
                candidates.append(_factor_by_factor(split.num * sign, signs_of))
    best = min(candidates, key=_intricacy, default=polynomial)
    return best if _intricacy(best) < _intricacy(polynomial) else None


def _intricacy(polynomial: Poly) -> tuple[int, int, int]:
    """A number such as exp(2) counts for least, and x**n for as much as exp(n*log(x))."""
    generators = [definition_of(name) for name in generators_in([polynomial])]
    varying_parts = [part.symbols for generator in generators for part in generator.parts if part.symbols]
    return len(varying_parts), len(frozenset().union(*varying_parts)), len(generators)


def _factor_by_factor(polynomial: Poly, signs_of: SignsOf) -> Poly:
    constant, factors = polynomial.factor()
    result = Poly.constant(constant)
    for factor, multiplicity in factors:
        forms = [factor, *_of_equal_sign(factor, signs_of), *_by_logarithms(factor, signs_of)]
        result = result * min(forms, key=_intricacy) ** multiplicity
    return result


def _by_logarithms(polynomial: Poly, signs_of: SignsOf) -> Iterator[Poly]:
    """A difference of two products of powers has the sign of the difference of their logarithms."""
    functions = {name: definition_of(name).function for name in polynomial.generators}
    if Function.POWER not in functions.values() or not {*functions.values()} <= {Function.POWER, Function.EXP}:
        return
    terms = [power_product(monomial) * c for monomial, c in polynomial.formally_collected(functions).items()]
    signs = [strictly(signs_of(term.num)) for term in terms] if len(terms) == 2 else []
    if sorted(signs) == [-1, 1]:
        (difference,) = independent([log(-terms[0] / terms[1])], lambda factor: strictly(signs_of(factor)))
        sign = strictly(signs_of(difference.den)) * signs[0]
        if sign and all(definition_of(name).function is Function.LOG for name in difference.generators):
            yield _factor_by_factor(difference.num * sign, signs_of)


def _of_equal_sign(polynomial: Poly, signs_of: SignsOf) -> Iterator[Poly]:
    """One for each generator that occurs in one power only, with a coefficient of known sign."""
    for name in polynomial.generators:
        if not symbols_inside(name):
            continue
        constant, *between, slope = polynomial.formal_coefficients(name)
        if any(between) or not (sign := strictly(signs_of(slope))):
            continue
        with suppress(TooLarge, ZeroDivisionError):
            excess = _excess(definition_of(name), len(between) + 1, Ratio(-constant, slope), signs_of)
            if excess is not None:
                yield excess.num * (strictly(signs_of(excess.den)) or excess.den) * sign


def _excess(generator: Generator, degree: int, level: Ratio, signs_of: SignsOf) -> Ratio | None:
    """A value with the sign of generator**degree - level."""

    def signs(value: Ratio) -> Signs:
        return quotient_signs(signs_of(value.num), signs_of(value.den))

    argument = generator.argument
    match generator.function:
        case Function.EXP if not level:
            return Ratio.of(1)
        case Function.EXP if signs(level) == POSITIVE:
            return undone(generator, degree, level)
        case Function.LOG if degree == 1:
            return undone(generator, degree, level)
        case Function.TANH if degree == 1:
            if (other := _argument_of_tanh(level)) is not None:
                return argument - other
            if signs(1 - level**2) == POSITIVE:
                return undone(generator, degree, level)
        case Function.POWER if not level:
            return argument
        case Function.POWER:
            direction = strictly(signs(generator.exponent))
            if direction and signs(level) <= (NON_NEGATIVE if direction > 0 else POSITIVE):
                return undone(generator, degree, level) * direction
    return None


def _argument_of_tanh(value: Ratio) -> Ratio | None:
    """u, if the value is written as tanh(u) or as -tanh(-u)."""
    for generator in map(definition_of, value.generators):
        if generator.function is Function.TANH and value in (generator.symbol, -generator.symbol):
            return generator.argument * value / generator.symbol
    return None
