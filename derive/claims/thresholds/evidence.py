"""The points at which the equilibria of a claim are critical: some to compare it with, and all those near a witness."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import chain, islice

from flint import arb, ctx

from derive.algebra.algebraic import Values, enclosure, rational_near, rational_part
from derive.algebra.balls import Balls
from derive.algebra.polynomial import Poly, to_fmpq
from derive.algebra.rational import Ratio
from derive.analysis.bifurcation.certified.candidates import Candidate
from derive.analysis.bifurcation.certified.lines import (
    OUT_OF_REACH,
    Section,
    Span,
    line_through,
    loose_parameters,
    movers,
)
from derive.analysis.bifurcation.certified.occurrences import Occurrence, occurrence_at, occurrence_near, only_section
from derive.analysis.equilibria.listing import points_to_isolate_at
from derive.claims.thresholds.printed import PrintedEquation
from derive.limits import CERTIFYING_BITS, POINTS_TRIED_FOR_A_DIRECTION
from derive.logic.conditions import NON_NEGATIVE, TRUE, VANISHING, all_of, atom, holds, positive
from derive.logic.search import Effort, excludes
from derive.runtime import budget

_WIDTH = Fraction(1, 10**6)  # of the range about an exact value, relative to it
_GENERIC = 2  # the nudge for a line through a sample, which moves it by about a hundredth


def first_samples(candidate: Candidate, printed: PrintedEquation) -> Iterator[Occurrence]:
    """With one parameter, all that are found. Otherwise one generic point, and the others on its line."""
    if section := only_section(candidate):
        near = section.points(printed.range).points if printed.range else []
        yield from (occurrence_at(section, point) for point in near or section.points().points)
    elif (guess := candidate.reach.witness) is not None and (found := occurrence_near(candidate, guess, printed.named)):
        yield found
        others = found.section.points(hints=[found.point]).points
        yield from (occurrence_at(found.section, point) for point in others)


def further_samples(candidate: Candidate, printed: PrintedEquation, *, widely: bool) -> Iterator[Occurrence]:
    """On lines that cross the printed equation, and perhaps on others."""
    if only_section(candidate) or candidate.reach.proof:
        return
    locus = candidate.locus
    has_parameters_alone = printed.is_in_parameters and not locus.equilibrium.is_explicit
    starts = printed.points() if has_parameters_alone else printed.points(locus, candidate.proviso)
    spread = islice(points_to_isolate_at(locus.model.region), POINTS_TRIED_FOR_A_DIRECTION if widely else 0)
    for start in chain(starts, spread):
        for parameter in movers(candidate, printed.named)[:1]:
            if budget.spent():
                return
            try:
                section = Section(candidate, line_through(candidate, parameter, start, _GENERIC))
            except OUT_OF_REACH:
                continue
            yield from (occurrence_at(section, point) for point in section.points(hints=[start]).points)


def printed_points_beside(found: Occurrence, printed: PrintedEquation) -> list[Values]:
    """Where the same sheet meets the printed equation instead, on the same line."""
    with suppress(*OUT_OF_REACH):
        section = Section(replace(found.candidate, equation=printed.gap.num), found.line)
        return [point for point in section.points(hints=[found.point]).points if holds(printed.defined, point)]
    return []


class Vicinity:
    """The parameters of a witness, with one of them anywhere in a short range about its value."""

    def __init__(self, witness: Values, parameter: str, span: Span | None = None) -> None:
        self.witness, self.parameter = witness, parameter
        centre = rational_near(witness[parameter])
        width = abs(centre) * _WIDTH or _WIDTH
        self.span = span or (centre - width, centre + width)

    @classmethod
    def of(cls, witness: Values, loose: Sequence[str], printed: PrintedEquation) -> "Vicinity | None":
        """None if more than one parameter is irrational."""
        irrational = [name for name in loose if name not in rational_part(witness)]
        names = irrational or [name for name in (*printed.named, *loose) if name in loose]
        return cls(witness, names[0], printed.range) if names and len(irrational) < 2 else None

    def keeps_sign(self, value: Ratio | Poly) -> bool:
        """Whether an interval shows that a value in the parameters is nowhere zero."""
        with ctx.workprec(CERTIFYING_BITS[0]):
            balls = {name: enclosure(number) for name, number in self.witness.items()}
            balls[self.parameter] = arb(to_fmpq(self.span[0])).union(arb(to_fmpq(self.span[1])))
            ball = Balls(balls).of(value)
        return bool(ball > 0 or ball < 0)

    def is_clear(self, candidate: Candidate, is_harmless: Callable[[Occurrence], bool]) -> bool:
        """Whether every point of the candidate here is harmless. True is a proof."""
        model, equation = candidate.locus.model, candidate.equation
        is_untied = len(loose_parameters(candidate)) == len(model.parameters)
        if is_untied and equation.symbols <= {*model.parameters} and self.keeps_sign(equation):
            return True
        with suppress(*OUT_OF_REACH):
            section = Section(candidate, line_through(candidate, self.parameter, self.witness))
            found = section.points(self.span, [self.witness])
            if not all(is_harmless(occurrence_at(section, point)) for point in found.points):
                return False
            if found.is_whole or found.points:
                return found.is_whole
        return self._is_excluded(candidate)

    def _is_excluded(self, candidate: Candidate) -> bool:
        loose, moving = loose_parameters(candidate), Poly.symbol(self.parameter)
        others = {name: value for name, value in rational_part(self.witness).items() if name in loose}
        fixed = (atom(Poly.symbol(x) - value, VANISHING) for x, value in others.items() if x != self.parameter)
        within = atom(moving - self.span[0], NON_NEGATIVE), atom(-moving + self.span[1], NON_NEGATIVE)
        # Up to degree 3, the pair that adds up to zero is imaginary just when the second coefficient is positive.
        b = candidate.pair.coefficients if candidate.pair else ()
        is_imaginary = positive(b[1]) if len(b) in (2, 3) else TRUE
        region = candidate.locus.existing.given(*fixed).given(candidate.given, atom(candidate.equation, VANISHING))
        return excludes(region, all_of(*within, is_imaginary), Effort.MODEST) is not None
