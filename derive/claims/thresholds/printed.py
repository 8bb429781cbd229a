"""The printed equation of a threshold, against the points at which a bifurcation is certified."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import islice

from derive.algebra.algebraic import Values, less, may_vanish, sign_at, value_at
from derive.algebra.generators import sqrt
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.analysis.bifurcation.certified.lines import OUT_OF_REACH, Span, ties_of
from derive.analysis.bifurcation.certified.occurrences import Occurrence, is_regular
from derive.analysis.equilibria.locus import Locus
from derive.claims.context import Context
from derive.claims.decimal_intervals import has_decimal, tolerance
from derive.claims.findings import Unjudged
from derive.claims.thresholds.wording import NOT_ONE_EQUATION
from derive.expression.tree import Expr, Symbol, equation, parts_of
from derive.limits import POINTS_TRIED_ON_A_THRESHOLD
from derive.logic import sampling
from derive.logic.conditions import NON_ZERO, TRUE, Condition, all_of, atom, holds, symbols_of
from derive.logic.elementary.local_identities import vanishes_near
from derive.logic.region import Region
from derive.logic.search import Effort, search


class PrintedEquation:
    """It may hold the coordinates of the equilibrium. If there is one parameter, its decimal may be rounded."""

    def __init__(self, context: Context, when: Expr) -> None:
        self.model = model = context.model
        left, right = sorted(parts_of(when), key=has_decimal)
        self.left, self.right = (_in_generators(context, context.value(side)) for side in (left, right))
        self.gap = self.left - self.right
        self.given = context.given
        self.exact = context.condition(equation(left, right))
        self.defined = all_of(context.domain_of(when), atom(self.gap.den, NON_ZERO))
        self.span = tolerance(right) if len(model.parameters) == 1 else None
        self.named = [side.name for side in (left, right) if isinstance(side, Symbol) and side.name in model.parameters]
        known = {*model.parameters, *(model.coordinates if context.place.support else ())}
        if not self.gap.symbols or not self.gap.symbols | symbols_of(self.given) <= known:
            raise Unjudged(NOT_ONE_EQUATION)
        self.is_in_parameters = self.gap.symbols | symbols_of(self.given) <= {*model.parameters}

    @property
    def range(self) -> Span | None:
        """Of the only parameter, if that is what is rounded."""
        return self.span if self.named and self.left == Ratio.symbol(self.named[0]) else None

    @cached_property
    def factors(self) -> list[Poly]:
        """Each gives a part of it."""
        if self.span:
            return [self.gap.num]
        return [factor for factor in self.gap.num.factors() if 0 in self.model.evident_region.signs_of(factor)]

    def seems_to_hold(self, point: Values, factor: Poly | None = None) -> bool:
        """Unless an interval shows that it, or that factor of it, does not."""
        with suppress(*OUT_OF_REACH):
            if not holds(self.defined, point):
                return False
            if self.span is None:
                return may_vanish(factor or self.gap.num, point)
            value, (low, high) = value_at(self.left, point), self.span
            return not less(value, low) and not less(high, value) and value != max(low, high, key=abs)
        return True

    def is_threshold(self, found: Occurrence, factor: Poly) -> bool:
        """Whether the threshold through this point is where the factor vanishes. True is a proof.

        It is if the factor is zero all along it, and has a slope across it.
        """
        if not self.seems_to_hold(found.point, factor):
            return False
        with suppress(*OUT_OF_REACH):
            if self.span:
                return not less(value_at(self.left, found.point), self.span[0])
            return self._has_slope(found, Ratio(factor)) and self._vanishes_along(found, factor)
        return False

    def _has_slope(self, found: Occurrence, value: Ratio) -> bool:
        section = found.section
        if value.symbols <= {*self.model.parameters}:
            tied = value.substitute(ties_of(found.candidate.locus.model, self.given))
            return any(is_regular([tied], [name], found.point) for name in sorted(tied.symbols))
        return is_regular([*section.defining, section.value(value)], section.unknowns, found.point)

    def _vanishes_along(self, found: Occurrence, factor: Poly) -> bool:
        candidate = found.candidate
        point, ties = candidate.locus.equilibrium.point, ties_of(candidate.locus.model, self.given)
        polynomials = (factor, candidate.equation, *candidate.defining)
        value, *equations = (Ratio(each).substitute(point).substitute(ties).num for each in polynomials)
        if vanishes_near(value, equations, found.point):
            return True
        return len(self.model.parameters) == 1 and sign_at(factor, found.point) == 0

    def points(self, locus: Locus | None = None, condition: Condition = TRUE) -> Iterator[Values]:
        """A few that meet it as it is printed; with the equilibrium, if one is given."""
        region: Region = (locus.existing if locus else self.model.region).given(self.given, self.exact, condition)
        witness = search(region, effort=Effort.MODEST).witness
        if witness is not None:
            yield witness
        if witness is not None and len(self.model.parameters) > 1:
            others = (point for point in sampling.points(region, batches=range(1, 3), spread=True) if point != witness)
            yield from islice(others, POINTS_TRIED_ON_A_THRESHOLD - 1)


def _in_generators(context: Context, value: Ratio) -> Ratio:
    """With a generator for each square root, which a claim about a rational model reads as a symbol."""
    for name, root in reversed(context.radicals.items()):
        constant, _, lead = root.polynomial.coefficients(name)
        value = value.substitute({name: sqrt(Ratio(-constant, lead))})
    return value
