"""Every real solution of equations with exp, log, tanh and powers, for generic values of their parameters.

The system is split into disjoint cases by factoring, and by whether a divisor vanishes. Unknowns are eliminated in
closed form, and the conditions of each inversion are kept. What is left is either polynomial in the unknowns, and
goes to `solving`, or is returned as it is. No step loses a solution.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import permutations
from typing import NamedTuple

from derive.algebra.allowance import Allowance
from derive.algebra.elementary_cases import NO_SOLUTION, Cases, System
from derive.algebra.generators import Function, definition_of, generators_in
from derive.algebra.independence import independent
from derive.algebra.inversion import Inversion, is_nonzero_somewhere, solved_for
from derive.algebra.known_signs import KnownSigns, bulk, can_rewrite
from derive.algebra.names import symbols_inside
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio, product, substitute_as_symbols
from derive.algebra.solutions import COMBINATION, Implicit, Solutions
from derive.algebra.solving import solve
from derive.limits import (
    BULKIEST_OF_SEVERAL_EQUATIONS,
    BULKIEST_REDUCED_EQUATION,
    LONGEST_IN_ELIMINATION,
    LONGEST_PIVOT_EQUATION,
    LONGEST_ROOT_POLYNOMIAL,
    LONGEST_SYSTEM_REDUCED,
    MOST_ELIMINATION_RETRIES,
    MOST_EQUATIONS_WHEN_BRANCHING,
    MOST_STEPS_ON_A_FACE,
    PIVOTS_TRIED_PER_STEP,
)


class _Cost(NamedTuple):
    """Compared field by field, and the least wins."""

    holds_other_unknowns: bool
    branches: bool
    inverts: bool
    nests_generators: bool
    enters_generators: bool
    may_be_negative: bool  # so that it would bound the unknowns that are left
    length: int
    earliness: int


class _Pivot(NamedTuple):
    cost: _Cost
    equation: Poly
    unknown: str
    inversion: Inversion


def solve_elementary(
    system: System, unknowns: Sequence[str], signs: KnownSigns, hoped_positive: Collection[str] = ()
) -> Solutions:
    """With at most one equation left in each solution. Raises TooLarge if that takes long formulas, or cannot be had.

    `signs` are those of the parameters. Unknowns that are `hoped_positive` only guide the order of elimination.
    """
    found = _Solver(unknowns, signs, hoped_positive, system, is_thorough=True).solutions(system)
    if _most_equations(found) > 1:
        raise TooLarge
    return found


def reduce_elementary(system: System, unknowns: Sequence[str], signs: KnownSigns) -> Solutions:
    """The same, but elimination stops where it would swell or branch, and leaves the equations that remain."""
    return _Solver(unknowns, signs, (), system, is_thorough=False).solutions(system)


def joined(parts: Iterable[Solutions]) -> Solutions:
    parts = list(parts)
    return Solutions(
        tuple(solution for part in parts for solution in part.solutions),
        tuple(dict.fromkeys(polynomial for part in parts for polynomial in part.assumed_nonzero)),
        all(part.is_complete for part in parts),
        any(part.is_by_faces for part in parts),
    )


def _assuming(polynomials: Iterable[Poly]) -> Solutions:
    """Polynomials in the parameters are not zero for generic values, provided that they are not so identically."""
    factors = tuple(factor for polynomial in polynomials for factor in polynomial.factors())
    return Solutions((), tuple(f for f in factors if f.symbols), all(map(is_nonzero_somewhere, factors)))


def _most_equations(found: Solutions) -> int:
    return max((len(s.implicit.equations) for s in found.solutions if s.implicit), default=0)


def _is_readable(found: Solutions) -> bool:
    equations = (equation for s in found.solutions if s.implicit for equation in s.implicit.equations)
    return all(bulk(equation) <= BULKIEST_OF_SEVERAL_EQUATIONS for equation in equations)


class _Solver(Cases):
    def __init__(
        self, unknowns: Sequence[str], signs: KnownSigns, hoped: Collection[str], start: System, *, is_thorough: bool
    ) -> None:
        super().__init__(unknowns, signs, start)
        self.is_thorough = is_thorough
        self.steps = MOST_STEPS_ON_A_FACE
        self.hoped = [Ratio.symbol(x) for x in hoped]
        self.retries = MOST_ELIMINATION_RETRIES

    def solutions(self, case: System) -> Solutions:
        """Factor the equations, and take the simplest step that applies."""
        self.steps -= 1
        if self.is_thorough and (self.steps < 0 or sum(map(len, case.equations)) > LONGEST_SYSTEM_REDUCED):
            raise TooLarge
        signs = self.signs.given(case.positive)
        equations = [e for e in (self.rewritten(e, signs) for e in case.equations) if e]
        assumed = _assuming(f for e in equations for f in self.closed_factors(e, signs))
        options = [self.open_factors(e, case, signs) for e in equations]
        if not all(options):
            return assumed
        irreducible = tuple(dict.fromkeys(factors[0] for factors in options if len(factors) == 1))
        reducible = [factors for factors in options if len(factors) > 1 and set(factors).isdisjoint(irreducible)]
        products = tuple(product(map(Ratio, factors)).num for factors in reducible)
        case = replace(case, equations=irreducible + products)
        if not self.moving(*case.equations) and (solved := self.polynomial(case, signs)):
            return joined([assumed, solved])
        if not reducible:
            return joined([assumed, self.eliminated(case, signs)])
        factors, rest = reducible[0], irreducible + products[1:]
        branches = (self.excluding(replace(case, equations=(*rest, f)), factors[:i]) for i, f in enumerate(factors))
        return joined([assumed, *map(self.solutions, branches)])

    def eliminated(self, case: System, signs: KnownSigns) -> Solutions:
        """By the best pivot; and by the next best too, while several equations are left in the end."""
        may_branch = self.is_thorough or len(case.equations) <= MOST_EQUATIONS_WHEN_BRANCHING
        usable = (pivot for pivot in self.pivots(case, signs) if may_branch or not pivot.cost.branches)
        pivots = sorted(usable, key=lambda pivot: pivot.cost)[:PIVOTS_TRIED_PER_STEP]
        is_awkward = not pivots or (pivots[0].cost.inverts and pivots[0].cost.holds_other_unknowns)
        if (
            is_awkward
            and sum(map(len, case.equations)) <= LONGEST_SYSTEM_REDUCED
            and (simpler := self.without_a_generator(case, signs))
        ):
            return self.solutions(simpler)
        best = None
        for pivot in pivots:
            with suppress(TooLarge):
                found = self.by_pivot(case, pivot, signs)
                best = found if best is None else min(best, found, key=_most_equations)
                if _most_equations(best) <= 1:
                    return best
                if not self.is_thorough:
                    return best if _is_readable(best) else self.implicit(case)
            self.retries -= 1
            if self.retries <= 0 and (best or self.is_thorough):
                break
        return best or self.in_a_radical(case, signs) or self.implicit(case)

    def pivots(self, case: System, signs: KnownSigns) -> Iterable[_Pivot]:
        hopeful = signs.given(self.hoped)
        is_long = sum(map(len, case.equations)) > LONGEST_SYSTEM_REDUCED
        for equation in case.equations:
            if len(equation) > LONGEST_PIVOT_EQUATION or (is_long and len(self.unknowns_in(equation)) > 1):
                continue
            inside = {x for e in case.equations if e is not equation for g in e.generators for x in symbols_inside(g)}
            for x in self.unknowns_in(equation):
                try:
                    inversion = solved_for(equation, x, signs)
                except TooLarge:
                    continue
                if inversion is None or any(self.open_factors(d, case, signs) for d in inversion.divisors):
                    continue
                value = inversion.value or Ratio.of(1)
                enters = x in inside
                cost = _Cost(
                    holds_other_unknowns=bool(self.unknowns_in(value)),
                    branches=self.may_both_vanish(inversion, case, signs),
                    nests_generators=enters and bool(self.moving(value)),
                    enters_generators=enters,
                    inverts=not equation.is_polynomial_in(x),
                    may_be_negative=hopeful.of(value) != 1,
                    length=bulk(value),
                    earliness=-self.unknowns.index(x),
                )
                yield _Pivot(cost, equation, x, inversion)

    def may_both_vanish(self, inversion: Inversion, case: System, signs: KnownSigns) -> bool:
        parts = (inversion.slope, inversion.constant)
        return all(not part or self.open_factors(part, case, signs) for part in parts)

    def by_pivot(self, case: System, pivot: _Pivot, signs: KnownSigns) -> Solutions:
        """Where the slope is not zero, the unknown has its value. Where it is, the constant must be zero too."""
        inversion = pivot.inversion
        others = tuple(e for e in case.equations if e is not pivot.equation)
        divisors = [inversion.slope, *inversion.divisors]
        if self.open_factors(inversion.slope, case, signs):
            divisors.append(inversion.constant or inversion.slope)
        parts = [_assuming(f for divisor in divisors for f in self.closed_factors(divisor, signs))]
        if inversion.value is not None:
            regular = replace(case, equations=others, positive=(*case.positive, *inversion.positive))
            values = {**inversion.generators, pivot.unknown: inversion.value}
            if remaining := self.substituted(self.excluding(regular, [inversion.slope]), values):
                parts.append(self.solutions(remaining))
        if pivot.cost.branches:
            parts.append(self.solutions(replace(case, equations=(*others, inversion.slope, inversion.constant))))
        return joined(parts)

    def without_a_generator(self, case: System, signs: KnownSigns) -> System | None:
        """With one equation used to rid another of a generator, if that brings it no new one."""
        for source, target in permutations(case.equations, 2):
            for name in source.generators:
                if name not in target.degrees or source.degree(name) != 1 or name not in self.moving(source):
                    continue
                constant, slope = source.formal_coefficients(name)
                if self.open_factors(slope, case, signs) or self.closed_factors(slope, signs):
                    continue
                reduced = substitute_as_symbols(target, {name: Ratio(-constant, slope)}).num
                if len(self.moving(reduced)) < len(self.moving(target)) and bulk(reduced) <= BULKIEST_REDUCED_EQUATION:
                    return replace(case, equations=tuple(reduced if e is target else e for e in case.equations))
        return None

    def in_a_radical(self, case: System, signs: KnownSigns) -> Solutions | None:
        """One equation in x and a root of a linear function of x is a polynomial in that root."""
        left, moving = self.remaining(case), self.moving(*case.equations)
        if not len(left) == len(moving) == len(case.equations) == 1:
            return None
        (x,), (name,), w = left, moving, Ratio.symbol(COMBINATION)
        radical = definition_of(name)
        index, slope = 1 / radical.exponent, radical.argument.derivative(x)
        if radical.function is not Function.POWER or not index.is_constant or index.num.lead.denominator != 1:
            return None
        if x in slope.symbols or not signs.of(slope):
            return None
        value = Ratio.symbol(x) + (w ** int(index.num.lead) - radical.argument) / slope
        in_root = self.substituted(replace(case, positive=(w, *case.positive)), {name: w, x: value})
        if in_root is None:
            return NO_SOLUTION
        solver = _Solver((*self.unknowns, COMBINATION), self.signs, (), System(()), is_thorough=self.is_thorough)
        solver.present = self.present
        found = solver.solutions(solver.excluding(in_root, [w.num]))
        if any(solution.implicit for solution in found.solutions):
            return None
        solutions = (
            replace(
                s,
                point={y: s.point[y] for y in self.unknowns},
                root=s.root and replace(s.root, definition=Poly.symbol(name)),
            )
            for s in found.solutions
        )
        return replace(found, solutions=tuple(solutions))

    def polynomial(self, case: System, signs: KnownSigns) -> Solutions | None:
        """The generators of the equations are constants here, and are made independent. None if that fails."""
        equations = list(case.equations)
        if can_rewrite(ratios := [Ratio(e) for e in equations]):
            shared = [value.num for value in independent(ratios, signs.of)]
            equations = min(equations, shared, key=lambda each: len(generators_in(each)))
        if not self.is_thorough and len(equations) > 1:
            return None  # the signs of the unknowns spare most of its cases
        nonzero = (p for p in case.nonzero if not self.moving(p))
        try:
            solved = solve(equations, self.remaining(case), nonzero, Allowance(LONGEST_IN_ELIMINATION))
        except TooLarge:
            if self.is_thorough:
                raise
            return None
        if any(s.root and len(s.root.polynomial) > LONGEST_ROOT_POLYNOMIAL for s in solved.solutions):
            return None
        parts = [_assuming(p for p in solved.assumed_nonzero if not signs.of(p))]
        roots = [s.root.polynomial for s in solved.solutions if s.root]
        if not parts[0].is_complete or any(len(self.rewritten(p, signs)) < len(p) for p in roots):
            return None  # they were not independent after all, as sqrt(a) and a are not
        for base in solved.solutions:
            values = {x: value for x, value in base.point.items() if value != Ratio.symbol(x)}
            try:
                rest = self.substituted(self.excluding(replace(case, equations=()), base.nonzero), values)
            except TooLarge:
                return None
            if rest is None:
                continue
            root = base.root
            outside = (*rest.values.values(), *rest.positive, *(Ratio(p) for p in rest.nonzero if not signs.of(p)))
            if root is None or not any(root.symbol in symbols_inside(name) for name in generators_in(outside)):
                parts.append(self.finished(rest, base.free, root=root, branches=base.nonzero))
            elif root.definition is None:
                parts.append(self.finished(rest, base.free, implicit=Implicit((root.symbol,), (root.polynomial,))))
            else:
                return self.implicit(case)
        return joined(parts)
