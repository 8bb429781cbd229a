"""Which bifurcation occurs at a point of a threshold, in ball arithmetic.

Let zero be a simple eigenvalue, with right and left eigenvectors q and p, and let a = p.D2f(q, q). If p.df/dmu and a
are not zero, it is a fold (Sotomayor). If instead a smooth branch passes through, along which the eigenvalue crosses
zero at a non-zero speed, just one other branch crosses it (Crandall and Rabinowitz): a transcritical point if a is not
zero, and a pitchfork if a is zero and the cubic coefficient is not. A Hopf point needs such a branch too.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from flint import arb, arb_mat, ctx

from derive.algebra.algebraic import Values, enclosure, sign_at
from derive.algebra.balls import Ball, Balls, certain_sign
from derive.algebra.names import unbar
from derive.algebra.rational import Ratio
from derive.analysis.bifurcation.certified.candidates import Candidate
from derive.analysis.bifurcation.certified.lines import (
    OUT_OF_REACH,
    Line,
    Section,
    line_through,
    loose_parameters,
    movers,
)
from derive.analysis.bifurcation.direction import CRITICALITIES, Direction
from derive.analysis.bifurcation.expansion import Expansion, field_within_level
from derive.analysis.bifurcation.normal_forms import (
    cubic_coefficient,
    lyapunov_coefficient,
    quadratic_coefficient,
    zero_pivot,
)
from derive.analysis.bifurcation.sotomayor import Bifurcation
from derive.limits import NORMAL_FORM_BITS, NUDGES_ALONG_A_THRESHOLD
from derive.logic.elementary.local_identities import vanishes_near
from derive.runtime import budget


@dataclass(frozen=True, eq=False)
class Occurrence:
    section: Section
    point: Values  # the parameters, the coordinates and any root
    kind: Bifurcation | None = None  # None if no kind is shown
    direction: Direction | None = None
    face: tuple[str, ...] = ()  # the variables that are not zero in the equilibria that take part
    is_real_pair: bool = False  # two eigenvalues add up to zero, but they are not imaginary

    @property
    def candidate(self) -> Candidate:
        return self.section.candidate

    @property
    def line(self) -> Line:
        return self.section.line


def is_regular(equations: Sequence[Ratio], unknowns: Sequence[str], point: Values) -> bool:
    """Whether an interval shows that the determinant of their slopes is not zero there."""
    with ctx.workprec(NORMAL_FORM_BITS):
        balls = Balls({name: enclosure(value) for name, value in point.items()})
        rows = [[balls.of(equation.derivative(name)) for name in unknowns] for equation in equations]
        return not rows or certain_sign(arb_mat(rows).det()) != 0


class _Point:
    """It is made and used at a working precision of NORMAL_FORM_BITS."""

    def __init__(self, section: Section, values: Values) -> None:
        self.section, self.values = section, values
        self.locus = section.candidate.locus
        self.balls = Balls({name: enclosure(value) for name, value in values.items()})
        rates = field_within_level(self.locus.model, self.locus.equilibrium.support)
        self.rates = {x: section.line.of(rate) for x, rate in rates.items()}
        self.field = Expansion(self.rates, self.ball)

    def ball(self, formula: Ratio) -> Ball:
        """Absent variables go in exactly, since intervals do not reach a power of zero."""
        try:
            return self.balls.of(formula.substitute(self.locus.zeros))
        except ZeroDivisionError:
            return arb("nan")

    def is_smooth(self, order: int) -> bool:
        return all(
            each.is_finite() for k in range(order) for row in self.field.derivatives(k + 1) for each in row.values()
        )

    @cached_property
    def is_crossed(self) -> bool:
        """Whether a smooth branch passes through, along which the critical quantity has a non-zero slope."""
        section = self.section
        quantity = section.value(section.candidate.quantity)
        is_branch = is_regular(section.defining, section.candidate.symbols, self.values)
        return is_branch and is_regular([*section.defining, quantity], section.unknowns, self.values)

    def direction(self, coefficients: Iterator[Ball]) -> Direction | None:
        sign = next(filter(None, map(certain_sign, coefficients)), 0) if self.is_smooth(3) else 0
        return next((direction for direction in CRITICALITIES if direction.sign == sign), None)

    def at_pair(self) -> Occurrence:
        pair, section, field = self.section.candidate.pair, self.section, self.field
        assert pair is not None
        square = self.balls.of(pair.frequency_squared)
        is_imaginary = all(self.balls.of(quantity) > 0 for quantity in pair.positive_quantities)
        if not is_imaginary or not self.is_smooth(2) or not self.is_crossed:
            return Occurrence(section, self.values, is_real_pair=bool(square < 0))
        direction = self.direction(lyapunov_coefficient(field, square, k) for k in range(field.size))
        return Occurrence(section, self.values, Bifurcation.HOPF, direction, self.locus.equilibrium.support)

    def at_zero_eigenvalue(self) -> Occurrence:
        field = self.field
        k = next((k for k in range(field.size) if certain_sign(zero_pivot(field, k))), None)
        if k is None or not certain_sign(field.characteristic[1]):
            return Occurrence(self.section, self.values)
        speeds = zip(field.coordinates, field.adjugate(0, field.unit(k)), strict=True)
        moving = {*self.locus.equilibrium.support, *(unbar(x) for x, speed in speeds if certain_sign(speed))}
        face = tuple(x for x in self.locus.model.variables if x in moving)
        kind, direction = self._steady_kind(k) if self.is_smooth(2) else (None, None)
        return Occurrence(self.section, self.values, kind, direction, face)

    def _steady_kind(self, k: int) -> tuple[Bifurcation | None, Direction | None]:
        field, parameter = self.field, self.section.line.parameter
        is_curved = certain_sign(quadratic_coefficient(field, k)) != 0
        if not self.is_crossed:
            push = field.adjugate(0, [self.ball(rate.derivative(parameter)) for rate in self.rates.values()])[k]
            return Bifurcation.FOLD if is_curved and certain_sign(push) else None, None
        if is_curved:
            return Bifurcation.TRANSCRITICAL, None
        # An exponent that has been kept whole is no generic value, and x**2 gives a pitchfork where x does not.
        direction = None if self.section.candidate.exponents else self.direction(iter([cubic_coefficient(field, k)]))
        if direction is not None and self._is_flat(k):
            return Bifurcation.PITCHFORK, direction
        return None, None

    def _is_flat(self, k: int) -> bool:
        """Whether the quadratic coefficient is zero, which only algebra can show. May raise Unresolved."""
        exact = Expansion(self.rates, lambda formula: formula.substitute(self.section.coordinates))
        value = quadratic_coefficient(exact, k).num
        return vanishes_near(value, self.section.equations, self.values) or sign_at(value, self.values) == 0


def occurrence_at(section: Section, values: Values) -> Occurrence:
    """At one of the section's points."""
    with suppress(*OUT_OF_REACH), ctx.workprec(NORMAL_FORM_BITS):
        point = _Point(section, values)
        return point.at_zero_eigenvalue() if section.candidate.pair is None else point.at_pair()
    return Occurrence(section, values)


def occurrence_near(candidate: Candidate, guess: Values, first: Sequence[str] = ()) -> Occurrence | None:
    """A generic point of the threshold; one at which a kind is shown, if there is one. `first` are moved first."""
    unnamed = None
    for nudge in range(1, NUDGES_ALONG_A_THRESHOLD + 1):
        for parameter in movers(candidate, first):
            if budget.spent():
                return unnamed
            with suppress(*OUT_OF_REACH):
                section = Section(candidate, line_through(candidate, parameter, guess, nudge))
                if (point := section.point_near(guess)) is not None:
                    found = occurrence_at(section, point)
                    if found.kind is not None:
                        return found
                    unnamed = unnamed or found
                    break
    return unnamed


def only_section(candidate: Candidate) -> Section | None:
    """If just one parameter is free, the line is all there is."""
    loose = loose_parameters(candidate)
    if len(loose) == 1:
        with suppress(*OUT_OF_REACH):
            return Section(candidate, line_through(candidate, loose[0], {}))
    return None
