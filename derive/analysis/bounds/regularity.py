"""Where rates are defined, and where they are Lipschitz, as the uniqueness of solutions needs."""

from collections.abc import Collection, Iterable, Iterator

from derive.algebra.generators import Function, definition_of, generators_in
from derive.algebra.names import is_generator, symbols_inside
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ZERO, Ratio
from derive.logic.conditions import (
    NON_NEGATIVE,
    NON_ZERO,
    POSITIVE,
    TRUE,
    Condition,
    all_of,
    atom,
    has_sign,
    positive,
    where_defined,
    where_smooth,
)
from derive.logic.region import Region
from derive.logic.search import proves
from derive.logic.signs import all_cancelled


def functions_of(values: Iterable[Ratio], variables: Collection[str]) -> list[str]:
    """Their generators that hold a variable, at any depth."""
    return [name for name in generators_in(values) if not symbols_inside(name).isdisjoint(variables)]


def singular_factors(values: Collection[Ratio], variables: Collection[str], region: Region) -> list[Poly]:
    """The irreducible polynomials that hold a variable, and at whose zeros some value is undefined.

    They divide a denominator, the argument of a logarithm, or the base of a power whose exponent may not be positive.
    """
    divisors = [value.den for value in values]
    for generator in map(definition_of, functions_of(values, variables)):
        divisors += [part.den for part in generator.parts]
        is_power = generator.function is Function.POWER
        if generator.function is Function.LOG or (is_power and region.signs_of(generator.exponent) != POSITIVE):
            divisors.append(generator.argument.num)
    factors = dict.fromkeys(factor for divisor in dict.fromkeys(divisors) for factor in _vanishing_factors(divisor))
    return [factor for factor in factors if not factor.symbols.isdisjoint(variables)]


def _vanishing_factors(polynomial: Poly) -> Iterator[Poly]:
    """A power vanishes with its base, and an exponential never does."""
    for factor in polynomial.factors():
        name = next(iter(factor.degrees))
        function = definition_of(name).function if len(factor) == 1 and is_generator(name) else None
        if function is Function.POWER:
            yield from _vanishing_factors(definition_of(name).argument.num)
        elif function is not Function.EXP:
            yield factor


def holds_in(states: Region, condition: Condition) -> bool:
    """Whether it is proved throughout, by signs or by a short search."""
    doubtful = all_cancelled(condition, states.signs_of)
    return doubtful == TRUE or proves(states, doubtful) is not None


def has_smooth_functions(values: Iterable[Ratio], variables: Collection[str], states: Region) -> bool:
    """Whether each generator of the variables is analytic in these states. Outer denominators are not looked at."""
    return holds_in(states, where_smooth(map(Ratio.symbol, functions_of(values, variables))))


def is_continuous(values: Collection[Ratio], variables: Collection[str], states: Region) -> bool:
    """Whether they are defined throughout these states. An elementary function is continuous where it is defined."""
    has_no_pole = (atom(factor, NON_ZERO) for factor in singular_factors(values, variables, states))
    return holds_in(states, all_of(*has_no_pole, where_defined(map(Ratio.symbol, functions_of(values, variables)))))


def rough_powers(values: Collection[Ratio], variables: Collection[str], states: Region) -> list[str]:
    """The powers whose base may be zero in these states, and that may keep a value from being Lipschitz there.

    b**p is harmless if p >= 1, and so is any smooth function of it that is multiplied by b.
    """
    rough = []
    for name in functions_of(values, variables):
        generator = definition_of(name)
        if generator.function is not Function.POWER or holds_in(states, positive(generator.argument)):
            continue
        is_damped = all(is_multiple_beside(value, name, generator.argument.num) for value in values)
        if not is_damped and not holds_in(states, has_sign(generator.exponent - 1, NON_NEGATIVE)):
            rough.append(name)
    return rough


def is_multiple_beside(value: Ratio, power: str, factor: Poly) -> bool:
    """Whether what the power adds to the value is a multiple of the factor."""
    try:
        return factor.divides((value - value.substitute({power: ZERO})).num)
    except ZeroDivisionError:
        return False


def at_zero(value: Ratio, variables: Iterable[str], region: Region) -> Ratio:
    """With these variables at zero, and so each power of zero. Raises ZeroDivisionError if it is undefined there."""
    zeros = dict.fromkeys(variables, ZERO)
    for name in functions_of([value], zeros):
        generator = definition_of(name)
        is_power = generator.function is Function.POWER and region.signs_of(generator.exponent) == POSITIVE
        if is_power and not generator.argument.substitute(zeros):
            zeros[name] = ZERO
    return value.substitute(zeros)
