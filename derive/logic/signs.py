"""What the signs of its symbols and coefficients say about the sign of a polynomial."""

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache

from flint import ctx

from derive.algebra.algebraic import sign_of
from derive.algebra.balls import Balls
from derive.algebra.generators import Function, Generator, definition_of
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio, substitute_as_symbols
from derive.limits import CACHED_TERMWISE_SIGNS, LONGEST_CANCELLED, LONGEST_SIGNED_BY_RANGES, SIGN_BALL_BITS
from derive.logic.conditions import (
    ANY,
    FALSE,
    NON_NEGATIVE,
    NON_POSITIVE,
    NON_ZERO,
    POSITIVE,
    TRUE,
    VANISHING,
    Atom,
    Condition,
    Signs,
    all_of,
    any_of,
    atom,
    flipped,
    mapped,
)


def product_signs(first: Signs, second: Signs, power: int = 1) -> Signs:
    """The signs of first * second**power."""
    return frozenset(a * b**power for a in first for b in second)


def quotient_signs(numerator: Signs, denominator: Signs) -> Signs:
    """Wherever the quotient is defined."""
    return product_signs(numerator, denominator - VANISHING)


def strictly(signs: Signs) -> int:
    """1 or -1 if that is the only sign, and else 0."""
    return sum(signs) if len(signs) == 1 else 0


def termwise_signs(polynomial: Poly, signs: Mapping[str, Signs]) -> Signs:
    """The signs that it can have, judged term by term. A symbol not listed can have any.

    Terms that are never of opposite signs give their sum that sign, and strictly if one of them is never zero.
    Positive symbols do not affect the sign of a term, so the terms are grouped by the other symbols.
    """
    if not polynomial:
        return VANISHING
    if polynomial.generators:
        return _with_generators(polynomial, tuple((name, signs.get(name, ANY)) for name in sorted(polynomial.symbols)))
    return _formal_signs(polynomial, signs)


def _formal_signs(polynomial: Poly, signs: Mapping[str, Signs]) -> Signs:
    """With each generator taken for a symbol."""
    others = [(name, signs.get(name, ANY)) for name in polynomial.degrees if signs.get(name) != POSITIVE]
    if not others:
        coefficient_signs = frozenset(polynomial.coefficient_signs())
        return coefficient_signs if len(coefficient_signs) == 1 else ANY
    return _grouped_signs(polynomial, tuple(others))


@lru_cache(maxsize=CACHED_TERMWISE_SIGNS)
def _with_generators(polynomial: Poly, symbols: tuple[tuple[str, Signs], ...]) -> Signs:
    """Wherever they are defined. Each is written in a new symbol that shows its range: exp(-x) = 1/(1 + t)."""
    if not symbols:
        with ctx.workprec(SIGN_BALL_BITS):
            if sign := Balls({}).sign(polynomial):
                return frozenset({sign})
    signs = dict(symbols)
    signs |= {name: _generator_signs(definition_of(name), signs) for name in polynomial.generators}
    found = _formal_signs(polynomial, signs)
    if len(found) == 1 or len(polynomial) * 2 ** len(polynomial.generators) > LONGEST_SIGNED_BY_RANGES:
        return found
    values = {}
    for i, name in enumerate(polynomial.generators):
        if ranged := _in_its_range(definition_of(name), Ratio.symbol(f"@range{i}"), signs):
            values[name], signs[f"@range{i}"] = ranged
    return found & _formal_signs(substitute_as_symbols(polynomial, values).num, signs)


def _in_its_range(generator: Generator, t: Ratio, signs: Mapping[str, Signs]) -> tuple[Ratio, Signs] | None:
    """A formula in t with a positive denominator, and the signs of t for which it covers the generator's values."""
    side = _ratio_signs(generator.argument, signs)
    if generator.function is Function.POWER and 0 not in side:
        side = product_signs(_ratio_signs(generator.argument - 1, signs), _ratio_signs(generator.exponent, signs))
    elif generator.has_base:
        return None
    is_tanh = generator.function is Function.TANH
    if side <= NON_NEGATIVE:
        return t / (1 + t) if is_tanh else 1 + t, side
    if side <= NON_POSITIVE:
        return -t / (1 + t) if is_tanh else 1 / (1 + t), flipped(side)
    return ((t - 1) / (t + 1), POSITIVE) if is_tanh else None


def _ratio_signs(value: Ratio, signs: Mapping[str, Signs]) -> Signs:
    """Any, if it is nowhere defined."""
    return quotient_signs(termwise_signs(value.num, signs), termwise_signs(value.den, signs)) or ANY


def _generator_signs(generator: Generator, signs: Mapping[str, Signs]) -> Signs:
    if generator.function is Function.EXP:
        return POSITIVE
    deciding = generator.argument - 1 if generator.function is Function.LOG else generator.argument
    found = _ratio_signs(deciding, signs)
    if generator.function is Function.POWER:
        return NON_NEGATIVE if 0 in found else POSITIVE
    return found


@lru_cache(maxsize=CACHED_TERMWISE_SIGNS)
def _grouped_signs(polynomial: Poly, others: tuple[tuple[str, Signs], ...]) -> Signs:
    """Kept, since each case of a proof asks again about the polynomials that it has not changed."""
    signs = dict(others)
    seen: set[int] = set()
    has_nonzero_term = False
    for monomial, coefficient in polynomial.formally_collected(signs).items():
        term_signs = frozenset(coefficient.coefficient_signs())
        for name, power in monomial:
            term_signs = product_signs(term_signs, signs[name], power)
        seen |= term_signs
        if 0 not in term_signs:
            has_nonzero_term = True
        if seen >= NON_ZERO:
            return NON_ZERO if len(polynomial) == 1 and has_nonzero_term else ANY
    return frozenset(seen - VANISHING if has_nonzero_term else seen)


def all_cancelled(condition: Condition, signs_of: Callable[[Poly], Signs]) -> Condition:
    return mapped(condition, lambda part: cancelled(part, signs_of))


def cancelled(original: Atom, signs_of: Callable[[Poly], Signs]) -> Condition:
    """The atom without its factors of known sign, and with each other factor once.

    A factor whose power keeps one sign where it is not zero, such as a square, only contributes that sign and its
    zeros. So the polynomial has the sign of the remaining factors, up to a known sign, except at those zeros.
    """
    polynomial, wanted = original.polynomial, original.signs
    possible = signs_of(polynomial)
    if possible <= wanted:
        return TRUE
    if not possible & wanted:
        return FALSE
    if len(polynomial) > LONGEST_CANCELLED:
        return original

    constant, factors = polynomial.factor()
    only_zeros_matter = wanted in (VANISHING, NON_ZERO)
    sign = sign_of(constant)
    remaining = Poly.constant(1)
    may_vanish = []
    for factor, power in factors:
        factor_signs = signs_of(factor)
        if factor_signs == VANISHING:
            return TRUE if 0 in wanted else FALSE
        power_signs = product_signs(POSITIVE, factor_signs - VANISHING, power)
        if len(power_signs) == 1:
            sign *= min(power_signs)
        if len(power_signs) > 1 and not only_zeros_matter:
            remaining = remaining * factor
        elif 0 in factor_signs:
            may_vanish.append(factor)

    if remaining == 1:
        elsewhere: Condition = TRUE if sign in wanted else FALSE
    elif 0 in signs_of(remaining):
        elsewhere = atom(remaining * sign, wanted)
    else:
        elsewhere = atom(remaining * sign, wanted - VANISHING)
    if 0 in wanted:
        return any_of(elsewhere, *(atom(factor, VANISHING) for factor in may_vanish))
    return all_of(elsewhere, *(atom(factor, NON_ZERO) for factor in may_vanish))


def sign_table(facts: Iterable[Atom]) -> dict[Poly, Signs]:
    """The signs that these atoms allow, for `looked_up`."""
    return {fact.polynomial: fact.signs for fact in map(Atom.normalised, facts)}


def looked_up(polynomial: Poly, facts: Mapping[Poly, Signs]) -> Signs:
    """The signs that a table allows. Its polynomials have a positive leading coefficient."""
    if not facts:
        return ANY
    if polynomial.has_positive_lead:
        return facts.get(polynomial, ANY)
    return flipped(facts.get(-polynomial, ANY))
