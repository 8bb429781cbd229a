"""The equations of a model on one face of the orthant."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property, lru_cache

from derive.algebra.algebraic import Point, Values, quotient_sign_at, sign_at
from derive.algebra.generators import Function, definition_of, generators_in, terms_of
from derive.algebra.krawczyk import certified
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ZERO, Ratio, substitute
from derive.analysis.equilibria.conservation import solved_totals
from derive.analysis.numerical.certified.cases import Case
from derive.analysis.numerical.certified.points import completed
from derive.model.ode_model import OdeModel


class Smoothness(Enum):
    SMOOTH = auto()
    SINGULAR = auto()  # the rates are defined, but the base of a power is zero
    UNDEFINED = auto()


def smoothness_at(model: OdeModel, point: Values) -> Smoothness:
    """May raise Unresolved."""
    poles, generators = _hazards(model)
    found = Smoothness.SMOOTH
    try:
        for generator in map(definition_of, generators):
            if not all(sign_at(part.den, point) for part in generator.parts):
                return Smoothness.UNDEFINED
            if generator.has_base:
                sign = quotient_sign_at(generator.argument, point)
                if sign > 0:
                    continue
                if sign < 0 or generator.function is Function.LOG or quotient_sign_at(generator.exponent, point) <= 0:
                    return Smoothness.UNDEFINED
                found = Smoothness.SINGULAR
        return found if all(sign_at(pole, point) for pole in poles) else Smoothness.UNDEFINED
    except ZeroDivisionError:
        return Smoothness.UNDEFINED


@lru_cache(maxsize=4)
def _hazards(model: OdeModel) -> tuple[tuple[Poly, ...], list[str]]:
    """The factors of its denominators, and its generators."""
    return model.poles, generators_in(model.vector_field)


@dataclass(frozen=True)
class NumericalFace:
    model: OdeModel  # without parameters
    absent: tuple[str, ...]  # the coordinates that are zero; the others are positive, unless their variable is real
    is_strict: bool = False  # a real one is not zero either

    @staticmethod
    def with_only(model: OdeModel, present: Collection[str]) -> NumericalFace:
        """A real variable is on every face."""
        return NumericalFace(model, tuple(c for x, c in model.bars.items() if c not in present and x not in model.real))

    @cached_property
    def unknowns(self) -> tuple[str, ...]:
        return tuple(x for x in self.model.coordinates if x not in self.absent)

    @cached_property
    def signed(self) -> frozenset[str]:
        return frozenset(self.model.bars[x] for x in self.model.variables if x in self.model.real)

    def _restricted(self, value: Ratio) -> Ratio:
        return value.substitute(dict.fromkeys(self.absent, ZERO))

    @cached_property
    def rates(self) -> dict[str, Ratio]:
        """Those that are not zero here, less one that follows from the others by each fixed total.

        Raises ZeroDivisionError if the field is undefined on the whole face.
        """
        restricted = zip(self.model.variables, map(self._restricted, self.model.vector_field), strict=True)
        rates = {x: rate for x, rate in restricted if rate}
        implied = solved_totals(self.model, sorted(rates, key=lambda x: -rates[x].size))
        return {x: rate for x, rate in rates.items() if x not in implied}

    @cached_property
    def constraints(self) -> list[Ratio]:
        return [excess for excess in map(self._restricted, self.model.constraints) if excess]

    @cached_property
    def case(self) -> Case:
        equations = tuple(value.num for value in (*self.rates.values(), *self.constraints))
        poles = (substitute(pole, dict.fromkeys(self.absent, ZERO)).num for pole in self.model.poles)
        present = (Poly.symbol(x) for x in self.unknowns if self.is_strict and x in self.signed)
        return Case(equations, self.unknowns, self.signed).excluding([*poles, *present])

    def sums(self) -> list[Sequence[Ratio]]:
        """The same equations, each as its terms."""
        sums: list[Sequence[Ratio]] = []
        for x, rate in self.rates.items():
            try:
                terms = [self._restricted(term.renamed(self.model.bars)) for term in self.model.terms[x]]
            except ZeroDivisionError:
                terms = terms_of(rate)
            sums.append([term for term in terms if term])
        return sums + [terms_of(excess) for excess in self.constraints]

    def whole(self, point: Values) -> Point:
        """With the absent coordinates too."""
        return {x: point.get(x, Fraction(0)) for x in self.model.coordinates}

    def point_near(self, guess: Mapping[str, float]) -> Point | None:
        """The regular solution to which Newton's method leads, if it is certified. May raise Unresolved."""
        if len(self.case.equations) < len(self.unknowns):
            return None
        if not self.unknowns:
            return completed(self.case, {})
        # The rates of absent variables go last: they can be zero only by chance.
        variables = sorted(self.rates, key=lambda x: self.model.bars[x] in self.absent)
        equations = [*self.constraints, *(self._per_capita(x) for x in variables)]
        zero = certified(equations[: len(self.unknowns)], self.unknowns, [guess[x] for x in self.unknowns])
        case = Case(tuple(e.num for e in equations), self.unknowns, self.signed)
        return None if zero is None else completed(case, zero)

    def _per_capita(self, variable: str) -> Ratio:
        x, rate = self.model.bars[variable], self.rates[variable]
        is_divisible = x not in self.signed and Poly.symbol(x).divides(rate.num)
        return rate / Ratio.symbol(x) if is_divisible else rate
