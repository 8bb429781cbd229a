"""The value of terms at a point, in any of several arithmetics."""

import math
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from derive.expression.tree import Op
from derive.limits import HIGHEST_OPENED_BRACKET, REPLAY_BITS
from derive.replay import numbers
from derive.replay.numbers import Number, inexact, mp
from derive.replay.numerical.terms import FUNCTIONS, Factor, Power, Terms, powers_in, real_power
from derive.replay.outcomes import Beyond, Undefined


@dataclass(frozen=True)
class Arithmetic:
    number: Callable[[Number], Any]
    total: Callable[[list[Any]], Any]
    product: Callable[[list[Any]], Any]
    power: Callable[[Any, Power], Any]
    functions: Mapping[Op, Callable[[Any], Any]]


class Evaluator:
    """At one point, where it remembers the value of each factor."""

    def __init__(self, arithmetic: Arithmetic, point: Mapping[str, Any]) -> None:
        self.arithmetic = arithmetic
        self._known = dict(point)

    def factor(self, factor: Factor, power: Power = 1) -> Any:
        if factor.text not in self._known:
            inner = self.value(factor.inner)
            self._known[factor.text] = inner if factor.op is Op.SUM else self.arithmetic.functions[factor.op](inner)
        value = self._known[factor.text]
        return value if power == 1 else self.arithmetic.power(value, power)

    def each_term(self, terms: Terms) -> list[Any]:
        number, product = self.arithmetic.number, self.arithmetic.product
        return [product([number(c), *(self.factor(*pair) for pair in monomial)]) for monomial, c in terms.items()]

    def value(self, terms: Terms) -> Any:
        return self.arithmetic.total(self.each_term(terms))


def to_float(value: Number) -> float:
    """Infinite if it is too large."""
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def _unrounded_power(base: Number, power: Power) -> Number:
    if (base < 0 and power.denominator != 1) or (not base and power < 0):
        raise Undefined
    return base ** (power if isinstance(power, int) else mp.mpf(power.numerator) / power.denominator)


def _unrounded_exponential(value: Number) -> Number:
    if mp.mag(value) > REPLAY_BITS // 4:
        raise Beyond("an exponential is too large to evaluate there")
    return mp.exp(value)


def _unrounded_logarithm(value: Number) -> Number:
    if value <= 0:
        raise Undefined
    return mp.log(value)


# The replay's own numbers, in which what cancels is zero.
DENOISED = Arithmetic(lambda c: c, numbers.total, lambda factors: numbers.times(*factors), real_power, FUNCTIONS)
# Newton's method needs the digits that those take for noise.
PRECISE = Arithmetic(
    inexact,
    mp.fsum,
    math.prod,
    _unrounded_power,
    {Op.EXP: _unrounded_exponential, Op.LOG: _unrounded_logarithm, Op.TANH: mp.tanh},
)
# These raise ValueError or OverflowError.
FLOATS = Arithmetic(to_float, sum, math.prod, math.pow, {Op.EXP: math.exp, Op.LOG: math.log, Op.TANH: math.tanh})
# These give NaN or infinity instead.
ARRAYS = Arithmetic(
    to_float, sum, math.prod, lambda x, k: x ** float(k), {Op.EXP: np.exp, Op.LOG: np.log, Op.TANH: np.tanh}
)


def has_extreme_factor(formulas: Iterable[Terms], point: Mapping[str, Number]) -> bool:
    """Among those that the point settles. Beside such a factor, a difference may be mistaken for noise."""
    at = Evaluator(DENOISED, point)
    for factor, power in (pair for terms in formulas for pair in powers_in(terms)):
        if factor.names <= point.keys():
            with suppress(Undefined):
                if factor.op is Op.TANH and numbers.saturates(at.value(factor.inner)):
                    return True
                is_steep = factor.op is Op.EXP or power.denominator != 1 or abs(int(power)) > HIGHEST_OPENED_BRACKET
                if is_steep and numbers.is_extreme(at.factor(factor, power)):
                    return True
    return False
