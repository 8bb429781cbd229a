"""Intervals of floats that hold every value of a formula, wherever on an interval it is defined."""

import math
import sys
from functools import reduce

from derive.expression.tree import Op
from derive.replay.numbers import Number
from derive.replay.numerical.terms import Power
from derive.replay.numerical.values import Arithmetic, to_float
from derive.replay.outcomes import Undefined

Interval = tuple[float, float]

_SLACK = 1e-12  # far more than the rounding of any one operation, or of a sum of what has been widened by it
_UNDERFLOW = math.ulp(0.0)  # stands for a result too small for a float, so that 0.0 is always exact
_LEAST, _MOST = sys.float_info.min, sys.float_info.max / 2**20  # with room to add many


def _below(x: float) -> float:
    if abs(x) < _LEAST:
        return -_LEAST if x < 0 else 0.0
    return _MOST if x > _MOST else x - abs(x) * _SLACK


def _around(*values: float) -> Interval:
    return _below(min(values)), -_below(-max(values))


def _number(value: Number) -> Interval:
    return _around(to_float(value) or (_UNDERFLOW if value > 0 else -_UNDERFLOW))


def _total(terms: list[Interval]) -> Interval:
    return sum(low for low, _ in terms), sum(high for _, high in terms)


def _times(left: Interval, right: Interval) -> Interval:
    return _around(*[(a * b or math.copysign(_UNDERFLOW, a * b)) if a and b else 0.0 for a in left for b in right])


def _size_to(size: float, power: float) -> float:
    if not size:
        return 0.0 if power > 0 else math.inf
    try:
        return math.pow(size, power) or _UNDERFLOW
    except OverflowError:
        return math.inf


def _power(base: Interval, power: Power) -> Interval:
    """Each side of zero is monotone."""
    (low, high), exponent = base, float(power)
    ends = [_size_to(max(low, 0.0), exponent), _size_to(high, exponent)] if high > 0 or low == 0 else []
    if low < 0 and power.denominator == 1:
        sign = -1 if power % 2 else 1
        ends += [sign * _size_to(-low, exponent), sign * _size_to(max(-high, 0.0), exponent)]
    elif high == 0:
        ends.append(_size_to(0.0, exponent))
    if not ends:
        raise Undefined
    return _around(*ends)


def _exponential(inner: Interval) -> Interval:
    return _around(*((math.exp(x) or _UNDERFLOW) if x < math.log(_MOST * 2) else math.inf for x in inner))


def _logarithm(inner: Interval) -> Interval:
    if inner[1] <= 0:
        raise Undefined
    return _around(*(math.log(x) if x > 0 else -math.inf for x in inner))


# They raise Undefined if the formula is defined nowhere on the interval.
INTERVALS = Arithmetic(
    _number,
    _total,
    lambda factors: reduce(_times, factors),
    _power,
    {Op.EXP: _exponential, Op.LOG: _logarithm, Op.TANH: lambda inner: _around(*map(math.tanh, inner))},
)
