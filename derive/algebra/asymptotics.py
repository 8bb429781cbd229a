"""The sign of a formula near an end of an interval, from its leading term.

The end is moved to t = infinity. There a leading term is c*exp(E)*t**a*log(t)**b, with c, a and b in the parameters.
Where leading terms cancel, l'Hôpital's rule gives the next. Each sign in the parameters is asked of the caller.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from derive.algebra.generators import Function, Generator, definition_of, exp, log, power, tanh
from derive.algebra.names import symbols_inside
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ONE, ZERO, Ratio, total
from derive.limits import DEEPEST_CANCELLATION

_LARGE = "@large"
_T = Ratio.symbol(_LARGE)

SignOf = Callable[[Ratio], int]


class Inconclusive(ArithmeticError):
    """The method does not reach so far."""


@dataclass(frozen=True)
class End:
    """Of an interval."""

    point: Ratio | None  # None if it is infinite
    direction: int  # 1 for the upper end, and -1 for the lower


@dataclass(frozen=True)
class _Lead:
    coefficient: Ratio
    growth: Ratio = ZERO  # a sum of terms that each outgrow log(t)
    degree: Ratio = ZERO
    logs: Ratio = ZERO

    def __mul__(self, other: _Lead) -> _Lead:
        return _Lead(
            self.coefficient * other.coefficient,
            self.growth + other.growth,
            self.degree + other.degree,
            self.logs + other.logs,
        )

    def __pow__(self, exponent: Ratio | int) -> _Lead:
        k = Ratio.of(exponent)
        return _Lead(power(self.coefficient, k), self.growth * k, self.degree * k, self.logs * k)

    @property
    def scale(self) -> _Lead:
        return _Lead(ONE, self.growth, self.degree, self.logs)

    @property
    def formula(self) -> Ratio:
        return self.coefficient * exp(self.growth) * power(_T, self.degree) * power(log(_T), self.logs)


def sign_near(value: Ratio, x: str, end: End, sign_of: SignOf) -> int:
    """1 or -1: its sign at all x near enough to the end, where it must be defined. Raises Inconclusive."""
    moved = _T * end.direction if end.point is None else end.point - end.direction / _T
    try:
        return sign_of(_Expansion(sign_of).nonzero(value.substitute({x: moved})).coefficient)
    except ZeroDivisionError:
        raise Inconclusive from None


class _Expansion:
    def __init__(self, sign_of: SignOf, depth: int = DEEPEST_CANCELLATION) -> None:
        self.sign_of = sign_of
        self.depth = depth

    def lead(self, value: Ratio) -> _Lead | None:
        """With a coefficient that is not zero. None if the value is zero."""
        top = self._of_sum(value.num)
        if top is None or value.den == 1:
            return top
        return top * self.nonzero(Ratio(value.den)) ** -1

    def nonzero(self, value: Ratio) -> _Lead:
        lead = self.lead(value)
        if lead is None:
            raise Inconclusive
        return lead

    def trend(self, lead: _Lead) -> int:
        """1 if it grows without bound, -1 if it tends to zero, and 0 if it is constant."""
        growth = self.lead(lead.growth)
        if growth is not None:
            return self.sign_of(growth.coefficient)
        return self.sign_of(lead.degree) or self.sign_of(lead.logs)

    def _of_sum(self, polynomial: Poly) -> _Lead | None:
        moving = [name for name in polynomial.generators if _LARGE in symbols_inside(name)]
        leads = {_LARGE: _Lead(ONE, degree=ONE)} | {name: self._of_generator(definition_of(name)) for name in moving}
        terms, degrees = [], {}
        for monomial, coefficient in polynomial.formally_collected(leads).items():
            term = _Lead(Ratio(coefficient))
            for name, exponent in monomial:
                term = term * leads[name] ** exponent
            terms.append(term)
            degrees[term] = dict(monomial).get(_LARGE, 0)
        while terms:
            largest = self._largest(terms)
            combined = total(term.coefficient for term in largest)
            if self.sign_of(combined):
                return _Lead(combined) * largest[0].scale
            if len(largest) > 1 and (plain := self._without_saturation(polynomial, moving)) is not None:
                return self.lead(plain)
            if len(largest) > 1:
                # Over this power of t, a generator stands alone in its term, and differentiating undoes it.
                power_of_t = _Lead(ONE, degree=Ratio.of(max(degrees[term] for term in largest)))
                is_small = self.trend(largest[0].scale * power_of_t**-1) <= 0
                return self._after_cancelling(Ratio(polynomial), power_of_t if is_small else largest[0].scale)
            terms.remove(largest[0])
        return None

    def _without_saturation(self, polynomial: Poly, moving: list[str]) -> Ratio | None:
        """With a tanh that tends to 1 or -1 written in exp, since its derivatives never show how fast it does."""
        for name in moving:
            generator = definition_of(name)
            if generator.function is Function.TANH and self.trend(self.nonzero(generator.argument)) > 0:
                growth = exp(generator.argument * 2)
                return Ratio(polynomial).substitute({name: (growth - 1) / (growth + 1)})
        return None

    def _largest(self, terms: list[_Lead]) -> list[_Lead]:
        largest = terms[:1]
        for term in terms[1:]:
            trend = self.trend(term.scale * largest[0].scale ** -1)
            if trend > 0:
                largest = [term]
            elif trend == 0:
                largest.append(term)
        return largest

    def _after_cancelling(self, value: Ratio, scale: _Lead) -> _Lead | None:
        """The value over the scale tends to zero, so its leading term is the integral of its derivative's."""
        if not self.depth:
            raise Inconclusive
        deeper = _Expansion(self.sign_of, self.depth - 1)
        slope = deeper.lead((value / scale.formula).derivative(_LARGE))
        if slope is None:
            return None
        if deeper.lead(slope.growth) is not None:
            return scale * slope * deeper.nonzero(slope.growth.derivative(_LARGE)) ** -1
        if self.sign_of(slope.degree + 1) >= 0:
            raise Inconclusive
        return scale * slope * _Lead(1 / (slope.degree + 1), degree=ONE)

    def _of_generator(self, generator: Generator) -> _Lead:
        inside = generator.argument
        match generator.function:
            case Function.EXP:
                return self._of_exp(inside)
            case Function.LOG:
                return self._of_log(inside)
            case Function.TANH:
                return self._of_tanh(inside)
        if _LARGE in generator.exponent.symbols:
            return self._of_exp(generator.exponent * log(inside))
        return self.nonzero(inside) ** generator.exponent

    def _of_exp(self, inside: Ratio) -> _Lead:
        """The terms of the argument that grow are taken off one by one."""
        found = _Lead(ONE)
        for _ in range(DEEPEST_CANCELLATION):
            lead = self.lead(inside)
            trend = -1 if lead is None else self.trend(lead)
            if lead is None or trend < 0:
                return found
            if trend == 0:
                return found * _Lead(exp(lead.coefficient))
            beyond_log = self.trend(lead * _Lead(ONE, logs=-ONE))
            if beyond_log < 0:
                break
            found = found * (_Lead(ONE, growth=lead.formula) if beyond_log else _Lead(ONE, degree=lead.coefficient))
            inside = inside - lead.formula
        raise Inconclusive

    def _of_log(self, inside: Ratio) -> _Lead:
        if inside == _T:
            return _Lead(ONE, logs=ONE)
        lead = self.nonzero(inside)
        if self.trend(lead):
            return self.nonzero(lead.growth + lead.degree * log(_T))
        if self.sign_of(lead.coefficient - 1):
            return _Lead(log(lead.coefficient))
        return self.nonzero(inside - 1)

    def _of_tanh(self, inside: Ratio) -> _Lead:
        lead = self.nonzero(inside)
        trend = self.trend(lead)
        if trend > 0:
            return _Lead(Ratio.of(self.sign_of(lead.coefficient)))
        return lead if trend < 0 else _Lead(tanh(lead.coefficient))
