"""Where the logarithms and powers of a model's rates are real."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from derive.algebra.balls import Balls
from derive.algebra.enclosed import Unresolved
from derive.algebra.generators import Function, Generator, definition_of, generators_in, power
from derive.algebra.names import symbols_inside
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ZERO, Ratio, substitute_as_symbols
from derive.errors import FormulaError
from derive.expression.elementary import elementary
from derive.expression.evaluation import evaluate
from derive.expression.forms import shortest, written_symbol
from derive.expression.plain_text import readable
from derive.expression.tree import Op, node, number, op_of, parts_of, walk
from derive.limits import MOST_BITS_OF_POWER
from derive.logic.conditions import ANY, NON_ZERO, POSITIVE, all_of, atom, holds, positive, where_defined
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


def with_powers_of_zero_defined(model: OdeModel) -> OdeModel:
    """x**(n - 1) is read as x**n/x, which is undefined at zero even if n > 1. A term with that pole gets it whole."""
    terms = dict(model.terms)
    for written, name in _powers_read_as_quotients(model):
        if 1 not in model.region.extended(dict.fromkeys(model.variables, ANY)).signs_of(written.exponent):
            continue
        excess = definition_of(name).exponent - written.exponent
        whole = {name: written.symbol * written.argument ** int(excess.num.lead)}
        factors = [factor for factor in written.argument.num.factors() if factor.symbols & terms.keys()]
        for x, own in terms.items():
            terms[x] = tuple(term.substitute(whole) if _has_pole(term, name, factors) else term for term in own)
    return model if terms == model.terms else replace(model, terms=terms)


def _powers_read_as_quotients(model: OdeModel) -> Iterator[tuple[Generator, str]]:
    """Each as it is written, with the generator that stands for it over a whole power of its base."""
    for formula in model.written.values() if not model.is_rational else ():
        for part in (part for _, part in walk(formula) if op_of(part) is Op.POWER):
            base, exponent = (evaluate(p, model.definitions, elementary(model.definitions)) for p in parts_of(part))
            for name in power(base, exponent).num.generators if exponent.symbols else ():
                read = definition_of(name)
                excess = read.exponent - exponent
                is_same_base = read.function is Function.POWER and read.argument == base
                if is_same_base and excess.is_constant and excess.num.lead > 0:
                    yield Generator(Function.POWER, base, exponent), name


def _has_pole(term: Ratio, generator: str, factors: Iterable[Poly]) -> bool:
    """Where that power is zero, with one of these factors of its base."""
    below = substitute_as_symbols(term.den, {generator: ZERO}).num
    return generator in term.generators and any(factor.divides(below) for factor in factors)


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
