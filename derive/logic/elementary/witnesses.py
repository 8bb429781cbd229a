"""Exact points of a region with generators, from approximate ones.

A reader must be able to put a witness into the model. So the parameters are rounded to short rationals, the equations
are solved again for the coordinates, and every hypothesis is checked. Where the equations outnumber the coordinates,
a parameter is solved for too, and one that comes out rational is preferred.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction

import numpy as np

from derive.algebra.algebraic import Point, Values, rational_near, rational_part, sign_of
from derive.algebra.balls import Balls, midpoint
from derive.algebra.enclosed import Unresolved
from derive.algebra.names import is_barred
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio
from derive.limits import (
    LARGEST_SHORT_NUMBER,
    LARGEST_WITNESS_BITS,
    LONGEST_OF_MANY_EQUATIONS_SOLVED,
    MOST_LONG_EQUATIONS_SOLVED,
    MOST_PARAMETERS_SOLVED_FOR,
    WITNESS_DIGITS,
)
from derive.logic.conditions import (
    NON_ZERO,
    TRUE,
    All,
    Atom,
    Condition,
    Signs,
    all_of,
    atom,
    mapped,
    symbols_of,
    where_defined,
)
from derive.logic.elementary.exact_solutions import balls_at, relative_value, solution_near, vanishing_factor
from derive.logic.region import Region

_NEARLY_ZERO = 1e-8  # relative to the size of the terms
_NEARLY_DEPENDENT = 1e-7  # the least singular value of slopes that are scaled to about 1

_NO_POINT = (ZeroDivisionError, TooLarge, Unresolved)


def is_parameter(name: str) -> bool:
    return not is_barred(name) and not name.startswith("@")


def point_from(region: Region, free_values: Values, condition: Condition = TRUE) -> Point | None:
    """A point of the region that meets the condition, at or near these values of its free symbols."""
    guess = _approximately(region, free_values)
    if guess is None:
        return None
    if _gives_short_parameters(region, free_values):
        point = _checked(region, free_values, condition)
        if point is not None:
            return point
    point = _Rounding(region, region.domain, all_of(region.hypotheses, condition), guess).point()
    if point is not None:
        return point
    # In the free symbols there are fewer equations, and none that is hard to check for following from the others.
    in_free = _Rounding(region, region.free, region.rest, guess).point() if region.solved else None
    point = None if in_free is None else _checked(region, in_free, condition)
    return _checked(region, free_values, condition) if point is None else point


def _checked(region: Region, free_values: Values, condition: Condition) -> Point | None:
    with suppress(*_NO_POINT):
        point = region.point(free_values)
        if point is not None and region.satisfies(point, condition):
            return point
    return None


def _approximately(region: Region, free_values: Values) -> dict[str, Fraction] | None:
    """The value of every symbol. None if one is undefined, or too large or small to be read."""
    guess = {name: rational_near(value) for name, value in free_values.items()}
    balls = balls_at(guess)
    for name, formula in (region.solved | region.named).items():
        if name in region.named:
            balls = balls_at(guess)
        ball = balls.of(formula)
        if not ball.is_finite():
            return None
        mantissa, exponent = ball.mid().man_exp()
        if abs(int(exponent) + mantissa.bit_length()) > LARGEST_WITNESS_BITS:
            return None
        guess[name] = Fraction(0) if ball.contains(0) else midpoint(ball)
    return guess


def _gives_short_parameters(region: Region, free_values: Values) -> bool:
    rational = rational_part(free_values)
    if len(rational) < len(free_values) or not all(map(_is_short, rational.values())):
        return False
    with suppress(*_NO_POINT):
        return all(value.at(rational).is_constant for name, value in region.solved.items() if is_parameter(name))
    return False


def _is_short(number: Fraction) -> bool:
    return max(abs(number.numerator), number.denominator) <= LARGEST_SHORT_NUMBER


def rounded(number: Fraction, digits: int) -> Fraction:
    """To so many significant figures. With none, to a whole number or the reciprocal of one."""
    if not number:
        return number
    if digits == 0:
        if abs(number) < 1:
            return 1 / rounded(1 / number, 0)
        return Fraction(round(number)) if abs(number) < 100 else rounded(number, 2)
    magnitude = math.floor(math.log10(abs(number.numerator)) - math.log10(number.denominator))
    return round(number, digits - 1 - magnitude)


def _tidy(number: Fraction, digits: int) -> Fraction:
    """A number that is short but for rounding error stays as it is."""
    near = number.limit_denominator(LARGEST_SHORT_NUMBER)
    if _is_short(near) and abs(near - number) <= abs(number) / 10**12:
        return near
    return rounded(number, digits)


class _Rounding:
    """The search for an exact point near a guess at which a condition on these symbols seems to hold."""

    def __init__(self, region: Region, signs: Mapping[str, Signs], wanted: Condition, guess: Mapping[str, Fraction]):
        self.region = region
        self.signs = signs
        self.wanted = wanted
        self.guess = guess
        self.balls = balls_at(guess)

    def point(self) -> Point | None:
        if not symbols_of(self.wanted) <= self.signs.keys() | self.region.named.keys():
            return None
        binding = _binding(self.wanted, self.balls)
        if binding is None or are_too_hard([part.polynomial for part in binding]):
            return None
        with suppress(*_NO_POINT):
            return self._on_equations(binding)
        return None

    def _on_equations(self, binding: Sequence[Atom]) -> Point | None:
        values = {part: self.region.unnamed(Ratio(part.polynomial)) for part in binding}
        factors = {part: vanishing_factor(value.num, self.balls) for part, value in values.items()}
        if not all(factor.symbols <= self.signs.keys() for factor in factors.values()):
            return None
        slopes = {factor: self._slopes(factor) for factor in sorted(factors.values(), key=len)}
        candidates = list(slopes)
        equations = [candidates[i] for i in _independent(list(slopes.values()))]

        def left_to_check(part: Atom) -> Condition:
            """An equation that is solved holds by construction, wherever it is defined."""
            if part in factors and factors[part] in equations:
                return all_of(where_defined([part.polynomial, values[part]]), atom(values[part].den, NON_ZERO))
            return part

        unchecked = mapped(self.wanted, left_to_check)
        choices = list(dict.fromkeys(self._choices_of_unknowns([slopes[equation] for equation in equations])))
        tried = []
        for digits in WITNESS_DIGITS:
            numbers = {name: _tidy(self.guess[name], digits) for name in self.signs}
            if numbers in tried:
                continue
            tried.append(numbers)
            point = most_rational(self._solved(equations, unknowns, numbers, unchecked) for unknowns in choices)
            if point is not None:
                return point
        return None

    def _slopes(self, equation: Poly) -> list[float]:
        """For a relative change in each symbol, scaled so that the largest is 1."""
        balls = [self.balls.of(Ratio(equation).derivative(name) * (self.guess[name] or 1)) for name in self.signs]
        largest = max((abs(ball).mid() for ball in balls), default=0)
        if not largest > 0 or not all(ball.is_finite() for ball in balls):
            return [0.0] * len(balls)
        return [float(ball / largest) for ball in balls]

    def _choices_of_unknowns(self, slopes: Sequence[Sequence[float]]) -> Iterator[tuple[str, ...]]:
        """Sets of symbols that the equations determine: the coordinates, with each parameter in turn if need be."""
        columns = {name: [row[i] for row in slopes] for i, name in enumerate(self.signs)}
        coordinates = [name for name in columns if not is_parameter(name)]
        parameters = [name for name in columns if is_parameter(name) and any(columns[name])]
        parameters.sort(key=lambda name: name not in self.region.solved)
        for first in range(min(len(parameters), MOST_PARAMETERS_SOLVED_FOR) or 1):
            names = [*coordinates, *parameters[first:], *parameters[:first]]
            unknowns = sorted(names[i] for i in _independent([columns[name] for name in names]))
            if len(unknowns) == len(slopes):
                yield tuple(unknowns)

    def _solved(
        self, equations: Sequence[Poly], unknowns: Sequence[str], numbers: Mapping[str, Fraction], unchecked: Condition
    ) -> Point | None:
        known = {name: value for name, value in numbers.items() if name not in unknowns}
        with suppress(*_NO_POINT):
            system = [Ratio(equation).at(known).num for equation in equations]
            solution = solution_near(system, {name: self.guess[name] for name in unknowns}, self.signs)
            if solution is None:
                return None
            point: Point = {**numbers, **solution}
            has_signs = all(sign_of(point[name]) in signs for name, signs in self.signs.items())
            if has_signs and self.region.satisfies(point, unchecked):
                return point
        return None


def are_too_hard(equations: Sequence[Poly]) -> bool:
    """Whether they are both many and long."""
    terms = sum(map(len, equations))
    return len(equations) > MOST_LONG_EQUATIONS_SOLVED and terms > LONGEST_OF_MANY_EQUATIONS_SOLVED


def _binding(condition: Condition, balls: Balls) -> list[Atom] | None:
    """The atoms that the point meets only by being at their zeros. None if it does not seem to meet the condition."""
    if isinstance(condition, Atom):
        value = relative_value(condition.polynomial, balls)
        if abs(value) < _NEARLY_ZERO:
            return [condition] if 0 in condition.signs else []
        is_met = not math.isnan(value) and (1 if value > 0 else -1) in condition.signs
        return [] if is_met else None
    parts = [_binding(part, balls) for part in condition.parts]
    met = [part for part in parts if part is not None]
    if isinstance(condition, All):
        return [each for part in met for each in part] if len(met) == len(parts) else None
    return min(met, key=len, default=None)


def _independent(vectors: Sequence[Sequence[float]]) -> list[int]:
    """The places of those that do not seem to be combinations of earlier ones."""
    chosen: list[int] = []
    for i, vector in enumerate(vectors):
        if len(chosen) < len(vector):
            matrix = np.array([vectors[j] for j in (*chosen, i)])
            if np.linalg.matrix_rank(matrix, tol=_NEARLY_DEPENDENT) > len(chosen):
                chosen.append(i)
    return chosen


def most_rational(points: Iterator[Point | None]) -> Point | None:
    """The first whose parameters are all rational, or else one with the fewest that are not."""
    best, fewest = None, math.inf
    for point in points:
        if point is None:
            continue
        count = sum(is_parameter(name) and not isinstance(value, Fraction) for name, value in point.items())
        if count == 0:
            return point
        if count < fewest:
            best, fewest = point, count
    return best
