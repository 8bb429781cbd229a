"""The points of a threshold on a line along which one parameter moves.

There the equations of the equilibrium and the critical one are a square system, in that parameter and the coordinates.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from derive.algebra.algebraic import Point, Real, Values, less, rational_near, to_float, value_at
from derive.algebra.enclosed import Unresolved
from derive.algebra.generators import terms_of
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio
from derive.analysis.bifurcation.certified.candidates import Candidate
from derive.analysis.bifurcation.elimination import solved_for_parameters
from derive.analysis.numerical.certified.cases import Case
from derive.analysis.numerical.certified.effort import Effort
from derive.analysis.numerical.certified.newton import guesses
from derive.analysis.numerical.certified.points import Found
from derive.analysis.numerical.certified.systems import solved_cases
from derive.limits import EFFORT_OF_A_LINE, MOST_GUESSES_ON_A_LINE, MOST_PARAMETERS_MOVED
from derive.logic.conditions import ANY, POSITIVE, VANISHING, Condition, Signs, all_of, required_atoms
from derive.logic.elementary.exact_solutions import solution_near
from derive.logic.elementary.witnesses import rounded
from derive.model.ode_model import OdeModel

Span = tuple[Fraction, Fraction]

OUT_OF_REACH = (ZeroDivisionError, TooLarge, Unresolved, OverflowError)
_PRIMES = (11, 29, 17, 43, 23, 59, 37, 71, 13, 53, 31, 67, 19, 47, 61, 41)


@dataclass(frozen=True)
class Line:
    parameter: str
    others: Mapping[str, Ratio]  # numbers, or for one that an assumed equation ties, a formula in that parameter

    def of(self, value: Ratio | Poly) -> Ratio:
        return Ratio.of(value).substitute(self.others)

    def at(self, value: Real) -> Point:
        """All the parameters."""
        own = {self.parameter: value}
        return {name: value_at(formula, own) for name, formula in self.others.items()} | own


def ties_of(model: OdeModel, given: Condition) -> dict[str, Ratio]:
    """The parameters that the assumed equations give in terms of others."""
    parts = required_atoms(all_of(model.assumptions, given))
    equations = [p.polynomial for p in parts if p.signs == VANISHING and p.polynomial.symbols <= {*model.parameters}]
    return solved_for_parameters(equations, model.parameters, model.region) if equations else {}


def loose_parameters(candidate: Candidate) -> list[str]:
    model = candidate.locus.model
    ties = ties_of(model, candidate.given)
    return [name for name in model.parameters if name not in ties]


def line_through(candidate: Candidate, parameter: str, values: Values, nudge: int = 0) -> Line:
    """Near a point. With each further `nudge`, the other parameters are moved off it by a tenth as much.

    A point in small numbers often meets further equations by chance, so each moves by an amount of its own. An
    exponent of zero stays, since the rates may be smooth only if it is whole.
    """
    numbers = {}
    for i, name in enumerate(name for name in loose_parameters(candidate) if name != parameter):
        value = rational_near(values[name])
        if nudge and name not in candidate.exponents:
            share = Fraction(_PRIMES[i % len(_PRIMES)] + i // len(_PRIMES), (-10) ** (nudge + 1) * 3)
            value = rounded(value + (value or 1) * share, nudge + 2)
        elif not isinstance(values[name], Fraction):
            value = rounded(value, 6)
        numbers[name] = Ratio.of(value)
    ties = ties_of(candidate.locus.model, candidate.given)
    return Line(parameter, numbers | {name: value.substitute(numbers) for name, value in ties.items()})


def movers(candidate: Candidate, first: Sequence[str] = ()) -> list[str]:
    """Parameters that may take the equilibrium across the threshold: these first, then those that occur linearly."""
    ties = ties_of(candidate.locus.model, candidate.given)
    point = candidate.locus.equilibrium.point
    equations = [Ratio(e).substitute(ties) for e in (candidate.equation, *candidate.defining)]
    held = {name for value in equations for name in value.symbols}
    held |= {name for x in held & point.keys() for name in point[x].substitute(ties).symbols}

    def cost(name: str) -> tuple[bool, bool, bool]:
        is_linear = all(e.num.is_polynomial_in(name) and e.num.degree(name) <= 1 for e in equations)
        return name not in first, name in candidate.exponents, not is_linear

    return sorted((name for name in loose_parameters(candidate) if name in held), key=cost)[:MOST_PARAMETERS_MOVED]


class Section:
    """A candidate on a line. Making one may raise any of OUT_OF_REACH."""

    def __init__(self, candidate: Candidate, line: Line) -> None:
        self.candidate, self.line = candidate, line
        self.unknowns = (*candidate.symbols, line.parameter)
        self.coordinates = {x: line.of(value) for x, value in candidate.locus.equilibrium.point.items()}
        self.defining = [line.of(equation) for equation in candidate.defining]
        self.equations = [value.num for value in (*self.defining, self.value(Ratio(candidate.equation)))]

    def value(self, formula: Ratio) -> Ratio:
        """In the unknowns."""
        return self.line.of(formula).substitute(self.coordinates)

    @property
    def _signs(self) -> dict[str, Signs]:
        locus = self.candidate.locus
        signs = locus.model.region.domain | locus.signs
        return {name: signs.get(name, ANY) for name in self.unknowns}

    @property
    def is_square(self) -> bool:
        return len(self.equations) == len(self.unknowns)

    def _completed(self, solution: Values) -> Point | None:
        """With every parameter and coordinate; None if it is not admissible. May raise Unresolved."""
        locus = self.candidate.locus
        try:
            point = {**solution, **self.line.at(solution[self.line.parameter])}
            if not locus.model.region.contains(point):
                return None
            point |= {x: value_at(value, solution) for x, value in self.coordinates.items() if x not in point}
            is_inside = locus.model.region.satisfies(point, all_of(locus.admissible, self.candidate.given))
        except ZeroDivisionError:
            return None
        return point if is_inside else None

    def point_near(self, guess: Mapping[str, Real | float]) -> Point | None:
        """The admissible solution to which Newton's method leads, if it is certified."""
        start = {x: Fraction(v) if isinstance(v := guess[x], float) else rational_near(v) for x in self.unknowns}
        with suppress(*OUT_OF_REACH):
            solution = solution_near(self.equations, start, self._signs) if self.is_square else None
            return None if solution is None else self._completed(solution)
        return None

    def points(self, span: Span | None = None, hints: Sequence[Values] = ()) -> Found:
        """The admissible solutions, with the parameter in the closed span if one is given."""
        found = Found()
        try:
            for solution in self._solutions(span, found):
                if _is_within(solution[self.line.parameter], span):
                    self._add(solution, found)
        except OUT_OF_REACH:
            found.is_whole = False
        if not found.is_whole:
            for point in filter(None, map(self.point_near, self._guesses(span, hints))):
                with suppress(Unresolved):
                    found.add(point if _is_within(point[self.line.parameter], span) else None)
        found.points.sort(key=lambda point: to_float(point[self.line.parameter]))
        return found

    def _add(self, solution: Values, found: Found) -> None:
        try:
            found.add(self._completed(solution))
        except Unresolved:
            found.is_whole = False

    def _solutions(self, span: Span | None, found: Found) -> Iterator[Point]:
        locus, signs = self.candidate.locus, self._signs
        positive = [self.coordinates[x] for x, own in locus.signs.items() if own == POSITIVE]
        positive += map(self.value, locus.equilibrium.solution.positive)
        if span:
            moving, margin = Ratio.symbol(self.line.parameter), (span[1] - span[0]) / 16
            positive += [moving - (span[0] - margin), (span[1] + margin) - moving]
        signed = frozenset(name for name in self.unknowns if signs[name] != POSITIVE)
        case = Case(tuple(self.equations), self.unknowns, signed, positive=tuple(v for v in positive if v.symbols))
        apart = [Poly.symbol(x) for x in self.unknowns if x in signed and 0 not in signs[x]]
        for own in solved_cases(case.excluding(apart), Effort(EFFORT_OF_A_LINE)):
            found.is_whole &= own.is_whole
            yield from own.points

    def _guesses(self, span: Span | None, hints: Sequence[Values]) -> list[dict[str, float]]:
        if not self.is_square or not all(self.equations):
            return []
        starts = [{x: to_float(hint.get(x, Fraction(1))) for x in self.unknowns} for hint in hints]
        if span:
            starts.append({**dict.fromkeys(self.unknowns, 1.0), self.line.parameter: to_float(span[0])})
        signed = frozenset(name for name, signs in self._signs.items() if signs != POSITIVE)
        with suppress(*OUT_OF_REACH):
            found = guesses([terms_of(Ratio(e)) for e in self.equations], self.unknowns, signed, starts)
            return [dict(zip(self.unknowns, guess, strict=True)) for guess in found[:MOST_GUESSES_ON_A_LINE]]
        return []


def _is_within(value: Real, span: Span | None) -> bool:
    return span is None or not (less(value, span[0]) or less(span[1], value))
