"""Real solutions with no unknown zero, by eliminating unknowns until an equation has just one."""

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from derive.expression.tree import Op
from derive.limits import MOST_REPLAYED_ELIMINATIONS
from derive.replay.linear_algebra import roots_of
from derive.replay.numbers import ONE, ZERO, Number, is_real
from derive.replay.numerical.scanning import positive_roots
from derive.replay.numerical.terms import (
    Terms,
    as_number,
    cleared,
    constant,
    derivative,
    multiplied,
    names_of,
    powers_in,
    raised,
    scaled,
    substituted,
    variable,
)
from derive.replay.numerical.values import DENOISED, Evaluator, has_extreme_factor
from derive.replay.outcomes import Beyond, Reach, TooHard, Undefined


class Solution(NamedTuple):
    point: dict[str, Number]
    dimension: int = 0  # of the family that it is a member of


class _Pivot(NamedTuple):
    """An equation slope*x + rest = 0, with x in neither part."""

    name: str
    equation: Terms
    slope: Terms
    rest: Terms

    @property
    def is_safe(self) -> bool:
        return len(self.slope) == 1 and all(f.never_vanishes for monomial in self.slope for f, _ in monomial)


class Reduction:
    """Its solutions may lie where the equations as typed are undefined."""

    def __init__(self, signed: Collection[str], choice: Callable[[str], Number]) -> None:
        self.signed = signed
        self.choice = choice  # of a value for an unknown that is left free
        self.reach = Reach.REAL
        self.is_stuck = False  # it has left some equations unsolved
        self._steps = 0

    def solve(self, equations: Sequence[Terms], unknowns: Sequence[str]) -> list[Solution]:
        try:
            return self._solved(equations, unknowns)
        except Undefined:
            return []
        except Beyond:
            self.reach, self.is_stuck = Reach.SOME, True
            return []

    def _solved(self, given: Sequence[Terms], unknowns: Sequence[str]) -> list[Solution]:
        self._steps += 1
        if self._steps > MOST_REPLAYED_ELIMINATIONS:
            raise TooHard
        equations: list[Terms] = []
        for k, (equation, factors) in enumerate(map(cleared, given)):
            if factors:
                others = [*equations, *given[k + 1 :]]
                return [each for case in (*factors, equation) for each in self.solve([case, *others], unknowns)]
            if as_number(equation):
                return []
            if equation:
                equations.append(equation)
        if not unknowns:
            return [Solution({})]
        pivot = _best_pivot(equations, unknowns)
        scalar = min((equation for equation in equations if len(names_of(equation)) == 1), key=len, default=None)
        if pivot is not None and (pivot.is_safe or scalar is None):
            return self._by_pivot(pivot, [other for other in equations if other is not pivot.equation], unknowns)
        if scalar is not None:
            (name,) = names_of(scalar)
            others = [other for other in equations if other is not scalar]
            roots = self._roots(scalar, name)
            self._mind_noise([scalar], name, roots)
            return [each for root in roots for each in self._putting(name, constant(root), others, unknowns)]
        if len(equations) >= len(unknowns):
            raise TooHard
        self.reach = Reach.SOME
        members = self._putting(unknowns[0], constant(self.choice(unknowns[0])), equations, unknowns)
        self.is_stuck |= not members
        return [Solution(point, dimension + 1) for point, dimension in members]

    def _by_pivot(self, pivot: _Pivot, others: list[Terms], unknowns: Sequence[str]) -> list[Solution]:
        value = multiplied(scaled(pivot.rest, -ONE), raised(pivot.slope, -1))
        solutions = self._putting(pivot.name, value, others, unknowns)
        return solutions if pivot.is_safe else solutions + self.solve([pivot.rest, pivot.slope, *others], unknowns)

    def _putting(self, name: str, value: Terms, equations: list[Terms], unknowns: Sequence[str]) -> list[Solution]:
        if not value:
            return []
        if (number := as_number(value)) is not None:
            self._mind_noise(equations, name, [number])
        try:
            equations = [substituted(equation, {name: value}) for equation in equations]
        except Undefined:
            return []
        solutions = []
        for point, dimension in self.solve(equations, [x for x in unknowns if x != name]):
            try:
                coordinate = Evaluator(DENOISED, point).value(value)
            except Undefined:
                coordinate = ZERO
            if coordinate:
                solutions.append(Solution({**point, name: coordinate}, dimension))
            elif has_extreme_factor([value], point):
                self.reach = Reach.SOME
        return solutions

    def _mind_noise(self, equations: list[Terms], name: str, values: list[Number]) -> None:
        for value in values:
            if has_extreme_factor(equations, {name: value}):
                self._may_miss(name, is_negative=value < 0)

    def _may_miss(self, name: str, *, is_negative: bool) -> None:
        self.reach = min(self.reach, Reach.ADMISSIBLE if is_negative and name not in self.signed else Reach.SOME)

    def _roots(self, equation: Terms, name: str) -> list[Number]:
        if all(factor.op is Op.LEAF and power in (1, 2) for factor, power in powers_in(equation)):
            by_degree = {sum(power for _, power in monomial): c for monomial, c in equation.items()}
            roots = roots_of([by_degree.get(k, ZERO) for k in range(int(max(by_degree)), -1, -1)])
            return list(dict.fromkeys(filter(is_real, roots)))
        roots = []
        for sign in (ONE, -ONE):
            found, is_whole = positive_roots(substituted(equation, {name: scaled(variable(name), sign)}), name)
            roots += [root if sign > 0 else -root for root in found]
            if not is_whole:
                self._may_miss(name, is_negative=sign < 0)
        return roots


def _best_pivot(equations: Sequence[Terms], unknowns: Sequence[str]) -> _Pivot | None:
    """An unknown inside a function is kept for last, since its value would nest one function in another."""
    pivots, nested = [], set[str]()
    for equation in equations:
        pairs = [pair for monomial in equation for pair in monomial]
        not_linear = {x for factor, k in pairs if factor.op is not Op.LEAF or k != 1 for x in factor.names}
        nested |= {x for factor, k in pairs if factor.op is not Op.LEAF or k.denominator != 1 for x in factor.names}
        linear = names_of(equation) - not_linear
        for name in (x for x in unknowns if x in linear):
            rest = {monomial: c for monomial, c in equation.items() if all(f.text != name for f, _ in monomial)}
            pivots.append(_Pivot(name, equation, derivative(equation, name), rest))

    def cost(pivot: _Pivot) -> tuple[bool, bool, bool, int]:
        return len(names_of(pivot.equation)) > 1, pivot.name in nested, not pivot.is_safe, len(pivot.equation)

    return min(pivots, key=cost, default=None)
