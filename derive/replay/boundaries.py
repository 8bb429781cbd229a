"""The value of one name at which the two sides of a relation are equal."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from itertools import pairwise

from sympy import QQ

from derive.limits import MOST_REPLAYED_NEWTON_STEPS, REPLAY_NOISE_BITS
from derive.replay.linear_algebra import null_space
from derive.replay.numbers import ONE, Number, inexact, minus, mp, over, rounded, simplest, times
from derive.replay.outcomes import Beyond

Gap = Callable[[Number], Number]

_FACTORS = (QQ(4), QQ(30), QQ(1000))  # by which a value is multiplied and divided, in the search for a change of sign
_BRACKET = 1.2  # the ratio of its ends, from which the secant method starts


def fractional_root(gap: Gap, near: Number) -> Number | None:
    """Its zero, if it is (a*x + b)/(c*x + d), which three values settle."""
    rows = []
    for factor in (ONE, QQ(9, 7), QQ(5, 7)):
        x = times(near or ONE, factor)
        y = gap(x)
        rows.append([x, ONE, -times(x, y), -y])
        if len(rows) == 2 and not minus(rows[0][-1], rows[1][-1]):
            return None
    a, b, _, _ = null_space(rows)[0]
    return over(-b, a) if a else None


def vanishes(gap: Gap, root: Number) -> bool:
    """Or else breaks down, as where the equilibrium is lost."""
    try:
        return not gap(root)
    except Beyond:
        return True


def any_root(gap: Gap, near: Number, *, is_signed: bool, is_rough: bool) -> Number | None:
    """Of any continuous function. A rough one is a rational number near it."""
    gap, near = cache(gap), near or ONE
    with suppress(Beyond):
        root = fractional_root(gap, near)
        if root is None and not minus(gap(near), gap(times(near, QQ(9, 7)))):
            return None
        if root is not None and (root >= 0 or is_signed) and not gap(root := simplest(root)):
            return rounded(root) if is_rough else root
    bracket = _change_of_sign(gap, rounded(near))
    if bracket is None:
        return None
    first, second = bracket
    while not 1 / _BRACKET < float(first / second) < _BRACKET:
        middle = first * rounded(mp.sqrt(inexact(second / first)))
        first, second = (middle, second) if (gap(middle) > 0) == (gap(first) > 0) else (first, middle)
    return first if is_rough else _by_secants(gap, first, second)


def _change_of_sign(gap: Gap, near: Number) -> tuple[Number, Number] | None:
    signs = {}
    for x in (near, *(near * factor**k for factor in _FACTORS for k in (1, -1))):
        with suppress(Beyond):
            signs[x] = gap(x) > 0
        for first, second in pairwise(sorted(signs)):
            if signs[first] != signs[second]:
                return first, second
    return None


def _by_secants(gap: Gap, first: Number, second: Number) -> Number | None:
    """A small gap is taken for noise, so the last secant is drawn from either side, where it is not yet zero."""

    def secant(a: Number, b: Number) -> Number:
        rise = inexact(minus(gap(b), gap(a)))
        if not rise:
            raise Beyond("the two sides do not cross there")
        return inexact(b) - inexact(gap(b)) * (inexact(b) - inexact(a)) / rise

    reach = mp.ldexp(1, -REPLAY_NOISE_BITS * 3 // 4)
    low, high = sorted(map(inexact, (first, second)))
    for _ in range(MOST_REPLAYED_NEWTON_STEPS):
        first, second = second, secant(first, second)
        if not low - (high - low) < second < high + (high - low):
            break
        if not gap(second) or abs(second / inexact(first) - 1) < reach:
            return simplest(secant(second * (1 - reach), second * (1 + reach)))
    return None
