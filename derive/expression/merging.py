"""The laws of exponents and logarithms, as a reader expects to see them applied.

Each holds wherever the value that it is applied to is defined, whatever the signs of the symbols.
"""

from collections.abc import Iterable
from fractions import Fraction
from itertools import combinations

from derive.algebra.generators import Function, Generator, definition_of
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ONE, ZERO, Ratio, substitute_as_symbols

Factors = list[tuple[Poly, int]]  # each with its exponent


def lone_generator(factor: Poly) -> Generator | None:
    """Its definition, if the polynomial is just one generator."""
    names = factor.generators
    return definition_of(names[0]) if names and factor == Poly.symbol(names[0]) else None


def with_powers_merged(constant: Fraction, factors: Factors) -> tuple[Fraction, Factors, list[Generator]]:
    """The same product, with one exponential and one power of each base, given apart: x*x**n is x**(n + 1)."""
    growth = ZERO
    exponents: dict[Ratio, Ratio] = {}
    others = []
    for factor, multiplicity in factors:
        match lone_generator(factor):
            case Generator(Function.EXP, argument):
                growth = growth + argument * multiplicity
            case Generator(Function.POWER, base, exponent):
                exponents[base] = exponents.get(base, ZERO) + exponent * multiplicity
            case _:
                others.append((factor, multiplicity))
    plain = []
    for factor, multiplicity in others:
        sign = next((sign for sign in (1, -1) if exponents and Ratio(factor * sign) in exponents), 0)
        if sign:
            exponents[Ratio(factor * sign)] += multiplicity
            constant *= sign ** abs(multiplicity)
        else:
            plain.append((factor, multiplicity))
    for base in [base for base in exponents if not base.den.is_constant]:
        sign = next((sign for sign in (1, -1) if (base.num * sign, 1) in plain and (base.den, -1) in plain), 0)
        if sign:  # (a/b)*(a/b)**n
            plain = [entry for entry in plain if entry not in ((base.num * sign, 1), (base.den, -1))]
            exponents[base] += 1
            constant *= sign
    merged = [Generator(Function.POWER, base, exponent) for base, exponent in exponents.items() if exponent]
    if growth:
        merged.append(Generator(Function.EXP, growth))
    return constant, plain, merged


def with_logarithms_merged(polynomial: Poly) -> Poly:
    """c*log(a) - c*log(b) as c*log(a/b), and c*log(a) + c*log(b) as c*log(a*b)."""
    for first, second in combinations(_linear_logarithms(polynomial), 2):
        slope, other = (polynomial.formal_derivative(name) for name in (first, second))
        if slope not in (other, -other) or second in slope.degrees:
            continue
        a, b = (definition_of(name).argument for name in (first, second))
        if slope == other:
            argument = a * b
        elif slope.has_positive_lead:
            argument = a / b
        else:
            argument, slope = b / a, other
        rest = substitute_as_symbols(polynomial, {first: ZERO, second: ZERO})
        if argument != ONE:
            rest = rest + Generator(Function.LOG, argument).symbol * slope
        return with_logarithms_merged(rest.num)
    return polynomial


def _linear_logarithms(polynomial: Poly) -> Iterable[str]:
    for name in polynomial.generators:
        if polynomial.degrees[name] == 1 and definition_of(name).function is Function.LOG:
            yield name
