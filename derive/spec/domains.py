"""Where the logarithms and powers of a model's rates are real."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from derive.algebra.balls import Balls
from derive.algebra.enclosed import Unresolved
from derive.algebra.generators import Function, definition_of, generators_in
from derive.algebra.names import symbols_inside
from derive.algebra.rational import Ratio
from derive.errors import FormulaError
from derive.expression.forms import shortest, written_symbol
from derive.expression.plain_text import readable
from derive.expression.tree import Op, node, number
from derive.limits import MOST_BITS_OF_POWER
from derive.logic.conditions import NON_ZERO, POSITIVE, all_of, atom, holds, positive, where_defined
from derive.model.ode_model import OdeModel


def _restricted(terms: tuple[Ratio, ...]) -> Iterator[str]:
    """The logarithms and powers, each after those inside it."""
    for name in generators_in(terms):
        if definition_of(name).has_base:
            yield name


def with_domain_assumed(model: OdeModel, variable: str) -> OdeModel:
    """With a > b among its assumptions, if this variable's rate holds log(a - b) or a power of a - b.

    Raises FormulaError if the rate holds such a function of what is never positive, or a number of no practical size.
    """
    if cause := oversized_number(model.terms[variable]):
        raise FormulaError(cause)
    for name in _restricted(model.terms[variable]):
        argument = definition_of(name).argument
        signs = model.region.extended({x: model.signs(x) for x in model.variables}).signs_of(argument)
        if signs.isdisjoint(POSITIVE) or _fails_in_numbers(name):
            cause = f"in {readable(written_symbol(name))}, {readable(shortest(argument))} is never positive"
            advice = "; list any name that may be negative under 'real'" if argument.symbols else ""
            raise FormulaError(cause + advice)
        if signs != POSITIVE and argument.symbols and argument.symbols.isdisjoint(model.variables):
            written = node(Op.GREATER, shortest(argument), number(0))
            model = replace(
                model,
                assumptions=all_of(model.assumptions, positive(argument)),
                written_assumptions=tuple(dict.fromkeys((*model.written_assumptions, written))),
            )
    return model


def oversized_number(terms: Iterable[Ratio]) -> str:
    """What is wrong with an exponential or a power of numbers that is too large or too small; or else nothing."""
    balls = Balls({})
    for name in generators_in(terms):
        generator = definition_of(name)
        if generator.function not in (Function.EXP, Function.POWER) or symbols_inside(name):
            continue
        logarithm = balls.of(generator.argument)
        if generator.function is Function.POWER:
            logarithm = logarithm.log() * balls.of(generator.exponent)
        if abs(logarithm) > MOST_BITS_OF_POWER * math.log(2):
            return f"an exponential or a power of numbers is beyond the limit of {MOST_BITS_OF_POWER} bits"
    return ""


def _fails_in_numbers(generator: str) -> bool:
    value = Ratio.symbol(generator)
    with suppress(Unresolved):
        return not value.symbols and not holds(where_defined([value]), {})
    return False


def is_undefined_by_its_numbers(model: OdeModel) -> bool:
    """For the cases that take intervals to see, such as log(1 - exp(2)) and 1/(log(4) - 2*log(2))."""
    for terms in model.terms.values():
        if any(map(_fails_in_numbers, _restricted(terms))):
            return True
        for factor in (factor for term in terms if term.den.generators for factor in term.den.factors()):
            with suppress(Unresolved):
                if not factor.symbols and not holds(atom(factor, NON_ZERO), {}):
                    return True
    return False
