"""The positive roots of one equation in one unknown, by cutting the half-line into pieces.

A piece has no root if an interval for the function excludes zero. Where the function is continuous and its derivative
keeps one sign, the signs at the two ends say whether there is one root or none. If every piece is settled in one of
these ways, the list is whole.
"""

import math
from collections import deque
from contextlib import suppress
from fractions import Fraction
from functools import cached_property

from derive.expression.tree import Op
from derive.limits import (
    MOST_PIECES_SCANNED,
    MOST_REPLAYED_NEWTON_STEPS,
    MOST_TERMS_SCANNED_IN_FULL,
    NARROWEST_PIECE_SCANNED,
    REPLAY_BITS,
)
from derive.replay.numbers import ONE, Number, exact, mp, simplest
from derive.replay.numerical.intervals import INTERVALS, Interval
from derive.replay.numerical.terms import Terms, derivative, evident_sign, multiplied, powers_in, sign_of_factor
from derive.replay.numerical.values import DENOISED, PRECISE, Evaluator
from derive.replay.outcomes import Beyond, Undefined

_FIRST_CUT = 1.0371  # no cut is to fall on a round number, which may well be a root
_FURTHEST = 1e140  # its square is still a float


def positive_roots(equation: Terms, name: str) -> tuple[list[Number], bool]:
    """And whether these are all."""
    if evident_sign(equation) or _is_nowhere_defined(equation):
        return [], True
    scan = _Scan(equation, name)
    waiting = deque([(0.0, _FIRST_CUT), (_FIRST_CUT, math.inf)])
    roots: list[Number] = []
    unsettled: list[Interval] = []
    for _ in range(MOST_PIECES_SCANNED * MOST_TERMS_SCANNED_IN_FULL // max(len(equation), MOST_TERMS_SCANNED_IN_FULL)):
        if not waiting:
            break
        low, high = piece = waiting.popleft()
        if (found := scan.roots_on(piece)) is not None:
            roots += found
        elif (cut := _cut(piece)) is not None:
            waiting += [(low, cut), (cut, high)]
        else:
            unsettled.append(piece)
    unsettled += waiting
    roots += [root for stretch in _joined(unsettled) if (root := scan.some_root_on(stretch)) is not None]
    return list(map(simplest, roots)), not unsettled


def _is_nowhere_defined(equation: Terms) -> bool:
    return any(
        (power.denominator != 1 and sign_of_factor(factor) < 0)
        or (factor.op is Op.LOG and evident_sign(factor.inner) < 0)
        for factor, power in powers_in(equation)
    )


def _cut(piece: Interval) -> float | None:
    low, high = piece
    if not low:
        return high * min(high, 1 / 7) if high > 1 / _FURTHEST else None
    if high == math.inf:
        return low * max(low, 7) if low < _FURTHEST else None
    return math.sqrt(low) * math.sqrt(high) if high > low * (1 + NARROWEST_PIECE_SCANNED) else None


def _joined(pieces: list[Interval]) -> list[Interval]:
    """The finite stretches that they make up."""
    stretches: list[Interval] = []
    for low, high in sorted(piece for piece in pieces if piece[0] and piece[1] < math.inf):
        stretches.append((stretches.pop()[0] if stretches and stretches[-1][1] == low else low, high))
    return stretches


class _Function:
    def __init__(self, terms: Terms) -> None:
        self.terms = terms

    @cached_property
    def _quotients(self) -> list[Terms]:
        """By the positive part of each term. Towards 0 or infinity, one of them shows which term prevails."""
        divisors = (tuple((f, -k) for f, k in monomial if f.never_vanishes) for monomial in self.terms)
        ordered = sorted(dict.fromkeys(divisors), key=lambda divisor: sum(k for _, k in divisor))
        if len(ordered) > MOST_TERMS_SCANNED_IN_FULL:
            del ordered[1:-1]
        return [multiplied(self.terms, {divisor: ONE}) for divisor in ordered if divisor]

    def sign(self, on: Evaluator, *, is_strict: bool, is_at_an_end: bool) -> int:
        """0 if the intervals do not tell."""
        low, high = on.value(self.terms)
        sign = _sign(low, high, is_strict=is_strict)
        if sign or not (is_at_an_end or math.isinf(high - low)):
            return sign
        signs = (_sign(*on.value(quotient), is_strict=is_strict) for quotient in self._quotients)
        return next(filter(None, signs), 0)


def _sign(low: float, high: float, *, is_strict: bool = True) -> int:
    if is_strict:
        return (low > 0) - (high < 0)
    return (low >= 0) - (high <= 0)


class _Scan:
    def __init__(self, equation: Terms, name: str) -> None:
        self.name = name
        self.function, self.slope = _Function(equation), _Function(derivative(equation, name))
        self._signs: dict[float, int | None] = {}

    def roots_on(self, piece: Interval) -> list[Number] | None:
        """None if it is not settled."""
        low, high = piece
        on, is_at_an_end = Evaluator(INTERVALS, {self.name: piece}), not low or high == math.inf
        try:
            if self.function.sign(on, is_strict=True, is_at_an_end=is_at_an_end):
                return []
        except Undefined:
            return []
        # These functions are analytic, so a slope that is zero only here and there is as good as one that never is.
        direction = self._is_continuous(on) and self.slope.sign(on, is_strict=False, is_at_an_end=is_at_an_end)
        if not direction:
            return None
        first, last = self._sign_at(low), self._sign_at(high)
        if first == direction or last == -direction or (not low and first == 0 and last):
            return []
        if is_at_an_end or not first or not last:
            return None
        root = self._simple_root(piece)
        return None if root is None else [root]

    def _is_continuous(self, on: Evaluator) -> bool:
        for factor, power in powers_in(self.function.terms):
            if (power < 0 or power.denominator != 1) and not (sign_of_factor(factor) or _sign(*on.factor(factor))):
                return False
            if factor.op is Op.LOG and not (evident_sign(factor.inner) or _sign(*on.value(factor.inner))):
                return False
        return True

    def _sign_at(self, x: float) -> int | None:
        """None where it is undefined."""
        if x not in self._signs:
            self._signs[x] = None
            with suppress(Beyond):
                if x < math.inf:
                    on = Evaluator(INTERVALS, {self.name: (x, x)})
                    sign = x and self.function.sign(on, is_strict=True, is_at_an_end=False)
                    value = sign or Evaluator(DENOISED, {self.name: exact(Fraction(x))}).value(self.function.terms)
                    self._signs[x] = (value > 0) - (value < 0)
        return self._signs[x]

    def _simple_root(self, piece: Interval) -> Number | None:
        """Between ends of opposite signs: by bisection, until Newton's method takes over."""
        low, high = piece
        for width in (1e-2, NARROWEST_PIECE_SCANNED):
            while high > low * (1 + width) and (sign := self._sign_at(middle := math.sqrt(low) * math.sqrt(high))):
                low, high = (middle, high) if sign == self._sign_at(low) else (low, middle)
            if (root := self._by_newton(self.function.terms, self.slope.terms, (low, high))) is not None:
                return root
        return None

    def _by_newton(self, function: Terms, slope: Terms, piece: Interval) -> Number | None:
        x = mp.sqrt(mp.mpf(piece[0]) * piece[1])
        with suppress(Beyond, ZeroDivisionError):
            for _ in range(MOST_REPLAYED_NEWTON_STEPS):
                at = Evaluator(PRECISE, {self.name: x})
                step = at.value(function) / at.value(slope)
                x -= step
                if not piece[0] / 2 < x < piece[1] * 2:
                    break
                if mp.mag(step) < mp.mag(x) - REPLAY_BITS // 2:
                    return x if piece[0] <= x <= piece[1] else None
        return None

    def some_root_on(self, stretch: Interval) -> Number | None:
        """A root of multiplicity two or three is a simple one of a derivative."""
        with suppress(Beyond):
            derivatives = [self.slope.terms, derivative(self.slope.terms, self.name)]
            derivatives.append(derivative(derivatives[1], self.name))
            for order in (1, 0):
                root = self._by_newton(derivatives[order], derivatives[order + 1], stretch)
                if root is not None and not Evaluator(DENOISED, {self.name: root}).value(self.function.terms):
                    return root
        return self._simple_root(stretch) if set(map(self._sign_at, stretch)) == {1, -1} else None
