"""The direction that a `threshold` claim gives its bifurcation."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from derive.algebra.algebraic import Values, real_roots
from derive.algebra.solving import solve
from derive.analysis.bifurcation.criticality import Coefficient, coefficient_of, is_throughout, threshold_condition
from derive.analysis.bifurcation.direction import CRITICALITIES, Direction, criticality_at
from derive.analysis.bifurcation.threshold import Threshold
from derive.analysis.equilibria.equilibrium import real_points
from derive.analysis.equilibria.locus import Locus
from derive.expression.prose import Prose, say
from derive.limits import POINTS_TRIED_FOR_A_DIRECTION
from derive.logic import sampling
from derive.logic.conditions import Condition, all_of, holds
from derive.logic.region import Region
from derive.logic.search import Effort, search
from derive.logic.simplifying import tidied


def opposite(direction: Direction) -> Direction:
    return next(other for other in CRITICALITIES if other is not direction)


def _coefficient_and_sign(direction: Direction, *, is_hopf: bool) -> tuple[str, str]:
    name = "first Lyapunov coefficient" if is_hopf else "cubic coefficient on the centre manifold"
    return name, "positive" if direction.sign > 0 else "negative"


def direction_sentence(direction: Direction, *, is_hopf: bool) -> Prose:
    return say("The {} is {}, so it is {}.", *_coefficient_and_sign(direction, is_hopf=is_hopf), direction.value)


@dataclass(frozen=True, eq=False)
class PrintedPart:
    """The part of a derived threshold on which the printed equation and the claim's hypotheses hold."""

    locus: Locus
    threshold: Threshold
    printed: Region  # of the parameters
    occurring: Callable[[Values], Values | None]  # a point near this one at which the bifurcation is shown to occur

    @cached_property
    def _condition(self) -> Condition:
        return threshold_condition(self.locus, self.threshold)

    @cached_property
    def _region(self) -> Region:
        return self.locus.existing.given(self._condition, self.printed.hypotheses)

    @cached_property
    def _coefficient(self) -> Coefficient | None:
        return coefficient_of(self.locus, self.threshold)

    @cached_property
    def _points(self) -> list[Values] | None:
        """All of it, if there is only one parameter."""
        parameters, equation = self.locus.model.parameters, self.threshold.equation
        if len(parameters) != 1 or self.threshold.sheet is not None or equation.symbols != {*parameters}:
            return None
        (name,) = parameters
        points: list[Values] = [{name: value} for value in real_roots(equation) if self.printed.contains({name: value})]
        if root := self.locus.equilibrium.root:
            solutions = solve([root.polynomial, equation], [root.symbol, name]).solutions
            if any(solution.free for solution in solutions):
                return None
            points = [p for solution in solutions for p in real_points(solution) if {name: p[name]} in points]
        wanted = self.locus.in_parameters(all_of(self.locus.admissible, self._condition))
        return [point for point in points if holds(wanted, point)]

    def _direction_at(self, values: Values) -> Direction | None:
        return criticality_at(self.locus.model, self.locus.equilibrium, values, self.threshold.frequency_squared)

    def guesses(self, direction: Direction) -> Iterator[Values]:
        """Points of it that may have this direction."""
        if self._points is not None:
            yield from self._points
            return
        wanted = self._coefficient.has(direction) if self._coefficient else all_of()
        if (witness := search(self._region, tidied(wanted, self._region), Effort.MODEST).witness) is not None:
            yield witness
            yield from islice(sampling.points(self._region, wanted, spread=True), POINTS_TRIED_FOR_A_DIRECTION)

    def witness(self, direction: Direction) -> Values | None:
        """Parameters at which the bifurcation occurs with this direction."""
        for candidate in self.guesses(direction):
            values = self.occurring(candidate) if self._direction_at(candidate) is direction else None
            if values is not None and (values is candidate or self._direction_at(values) is direction):
                return {name: values[name] for name in self.locus.model.parameters}
        return None

    def is_always(self, direction: Direction) -> bool:
        """True is a proof."""
        if self._points is not None:
            return all(self._direction_at(point) is direction for point in self._points)
        if self._coefficient is None:
            return bool(search(self._region, effort=Effort.MODEST).proof)
        return is_throughout(self.locus, self.threshold, self._coefficient.has(direction), self.printed.hypotheses)

    def extent(self, direction: Direction) -> Prose:
        """On how much of it the bifurcation has a direction that it is known to have somewhere."""
        is_hopf = self.threshold.critical is not None
        if self.is_always(direction):
            return direction_sentence(direction, is_hopf=is_hopf)
        name, sign = _coefficient_and_sign(direction, is_hopf=is_hopf)
        if self._coefficient is not None and self._points is None:
            criterion = self.locus.model.statement(tidied(self._coefficient.has(direction), self._region))
            return say("It is {} only provided that {}, where the {} is {}.", direction.value, criterion, name, sign)
        elsewhere = (
            f"but elsewhere it can be {opposite(direction)}"
            if self.witness(opposite(direction))
            else "and elsewhere its direction is undecided"
        )
        return say("It is {} at the witness, where the {} is {}, {}.", direction.value, name, sign, elsewhere)
