"""Bounds on a number of roots, in cases that are told apart by signs in the parameters."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from derive.algebra.algebraic import sign_at
from derive.algebra.asymptotics import Inconclusive
from derive.algebra.enclosed import Unresolved
from derive.algebra.known_signs import bulk
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio
from derive.limits import BULKIEST_HYPOTHESIS_IN_A_CENSUS, MOST_SPLITS_IN_A_CENSUS
from derive.logic.conditions import FALSE, TRUE, Condition, all_of, any_of, atom
from derive.logic.region import Region
from derive.logic.search import proves
from derive.logic.signs import termwise_signs
from derive.runtime import budget


@dataclass(frozen=True)
class Tally:
    """Of distinct roots."""

    least: int
    most: int | None  # None if no bound is known
    slope: int = 0  # the sign of the function's derivative at each of them, if that is known

    @property
    def is_exact(self) -> bool:
        return self.least == self.most

    def __add__(self, other: Tally) -> Tally:
        if 0 in (self.most, other.most):
            return other if self.most == 0 else self
        most = None if self.most is None or other.most is None else self.most + other.most
        return Tally(self.least + other.least, most, self.slope if self.slope == other.slope else 0)

    def __and__(self, other: Tally) -> Tally:
        """What follows from two tallies of the same roots."""
        most = min((bound for bound in (self.most, other.most) if bound is not None), default=None)
        return Tally(max(self.least, other.least), most, self.slope or other.slope)


NO_ROOT = Tally(0, 0)
UNKNOWN = Tally(0, None)


@dataclass(frozen=True)
class RootCensus:
    """One tally for a whole region, or else a census for each sign that a polynomial can have in it."""

    tally: Tally | None = None
    polynomial: Poly | None = None
    sides: Mapping[int, RootCensus] = field(default_factory=dict)

    @property
    def tallies(self) -> list[Tally]:
        """Those of all the cases. A case may be empty, though none is known to be."""
        if self.tally is not None:
            return [self.tally]
        return [tally for side in self.sides.values() for tally in side.tallies]

    @property
    def most(self) -> int | None:
        bounds = [tally.most for tally in self.tallies]
        return None if None in bounds else max((bound or 0 for bound in bounds), default=0)

    @property
    def slope(self) -> int:
        """The sign of the derivative at every root, if there is one such."""
        slopes = {tally.slope for tally in self.tallies if tally.most != 0}
        return slopes.pop() if len(slopes) == 1 else 0

    @property
    def generic(self) -> RootCensus:
        """Without the cases in which a polynomial is zero. What it says holds only off those."""
        sides = {sign: side.generic for sign, side in self.sides.items() if sign}
        return RootCensus(self.tally, self.polynomial, sides)

    @property
    def borderlines(self) -> list[Poly]:
        """The polynomials whose signs tell its cases apart."""
        own = [] if self.polynomial is None else [self.polynomial]
        return list(dict.fromkeys((*own, *(p for side in self.sides.values() for p in side.borderlines))))

    def mapped(self, change: Callable[[Tally], Tally]) -> RootCensus:
        if self.tally is not None:
            return RootCensus(change(self.tally))
        return RootCensus(None, self.polynomial, {sign: side.mapped(change) for sign, side in self.sides.items()})

    def when(self, wanted: Callable[[Tally], bool]) -> Condition:
        """Within the region: just where the tally is such. Ask for the opposite tallies rather than negate this."""
        if self.tally is not None:
            return TRUE if wanted(self.tally) else FALSE
        assert self.polynomial is not None
        signs: dict[Condition, set[int]] = {}
        for sign, side in self.sides.items():
            signs.setdefault(side.when(wanted), set()).add(sign)
        if len(signs) == 1:
            return next(iter(signs))
        return any_of(*(all_of(atom(self.polynomial, frozenset(its)), rest) for rest, its in signs.items()))


class _Depends(Exception):
    """On the sign of this irreducible polynomial, which may have these."""

    def __init__(self, polynomial: Poly, signs: list[int]) -> None:
        self.polynomial = polynomial
        self.signs = signs


class SignOracle:
    """Signs in one case. To ask for one that varies ends the argument, and splits the case."""

    def __init__(self, region: Region, decided: Mapping[Poly, int]) -> None:
        self.region = region
        self.decided = dict(decided)

    def sign(self, value: Ratio | Poly) -> int:
        """Of a value that is defined throughout the case."""
        value = Ratio.of(value)
        if not value:
            return 0
        sign = 1
        for side in (value.num, value.den):
            constant, factors = side.factor()
            sign *= 1 if constant > 0 else -1
            for factor, multiplicity in factors:
                if factor not in self.decided:
                    self.decided[factor] = self._of_factor(factor)
                sign *= self.decided[factor] ** multiplicity
                if not sign:
                    return 0
        return sign

    def _of_factor(self, factor: Poly) -> int:
        if not factor.symbols:
            return sign_at(factor, {})
        if not is_tractable(factor):
            signs = sorted(termwise_signs(factor, self.region.domain), reverse=True)
            if len(signs) != 1:
                raise _Depends(factor, signs)
            return signs[0]
        signs = sorted(self.region.signs_of(factor), reverse=True)
        if len(signs) > 1 and factor.generators and self.region.is_zero(Ratio(factor)):
            return 0
        if len(signs) > 1:
            signs = [s for s in signs if not proves(self.region, atom(factor, frozenset({1, 0, -1} - {s})))]
        if len(signs) != 1:
            raise _Depends(factor, signs)
        return signs[0]


def is_tractable(polynomial: Poly) -> bool:
    """Whether it is worth making a hypothesis of. Of any other, the sign is only remembered."""
    return not polynomial.generators or bulk(polynomial) <= BULKIEST_HYPOTHESIS_IN_A_CENSUS


class Argument(NamedTuple):
    tally: Callable[[SignOracle], Tally]
    keeps_cases: bool = True  # if not, only what holds in all its cases is kept, unless it settles each of them


def by_cases(region: Region, arguments: Sequence[Argument]) -> RootCensus:
    """The result of the first argument in each case that it needs. Each later one refines the cases left open."""
    return _Refinement().refined(SignOracle(region, {}), UNKNOWN, arguments)


class _Refinement:
    def __init__(self) -> None:
        self.splits_left = MOST_SPLITS_IN_A_CENSUS

    def refined(self, oracle: SignOracle, known: Tally, arguments: Sequence[Argument]) -> RootCensus:
        if known.is_exact or not arguments or budget.spent():
            return RootCensus(known)
        first, *later = arguments
        if first.keeps_cases:
            return self._split(oracle, known, first, later)
        census = _Refinement()._split(oracle, known, first, ())
        if all(tally.is_exact for tally in census.tallies):
            return census
        return self.refined(oracle, Tally(min(tally.least for tally in census.tallies), census.most), later)

    def _split(self, oracle: SignOracle, known: Tally, argument: Argument, later: Sequence[Argument]) -> RootCensus:
        try:
            return self.refined(oracle, known & argument.tally(oracle), later)
        except (Inconclusive, Unresolved, TooLarge, ZeroDivisionError):
            return self.refined(oracle, known, later)
        except _Depends as depends:
            polynomial, signs = depends.polynomial, depends.signs
        if not self.splits_left or budget.spent():
            return RootCensus(known)
        self.splits_left -= 1
        sides = {}
        for sign in sorted(signs, key=lambda sign: sign == 0):  # the borderline can best be left unknown
            region = oracle.region.given(atom(polynomial, frozenset({sign})) if is_tractable(polynomial) else TRUE)
            sides[sign] = self._split(SignOracle(region, oracle.decided | {polynomial: sign}), known, argument, later)
        return RootCensus(polynomial=polynomial, sides=sides)
