"""Every solution of a polynomial system, for generic values of its parameters.

The system is split into disjoint cases by factoring and by whether a leading coefficient vanishes,
and each case is made triangular (D. Wang, Elimination Methods, 2001, chapter 2). Signs play no part.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple

from derive.algebra.allowance import Unlimited
from derive.algebra.matrices import solve_linear
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ZERO, Ratio, substitute, total
from derive.algebra.solutions import COMBINATION, Root, Solution, Solutions
from derive.limits import (
    LARGEST_LISTED_RESULTANT,
)


@dataclass(frozen=True)
class _Case:
    """A part of the solution set, and how far its elimination has come."""

    equations: tuple[Poly, ...]
    nonzero: tuple[Poly, ...]  # irreducible, in the unknowns not yet eliminated
    branches: tuple[Poly, ...] = ()  # the same conditions as they were first met
    values: tuple[tuple[str, Ratio], ...] = ()  # each in terms of unknowns eliminated after it
    roots: tuple[Root, ...] = ()  # equations set aside, each the last to hold its unknown
    current: str | None = None  # the unknown being eliminated


class _PivotCost(NamedTuple):
    """Compared field by field, and the least wins."""

    is_kept_for_last: bool
    is_nonlinear: bool
    changes_unknown: bool  # keeping to one unknown is what ends the recursion
    is_ill_timed: bool  # an equation in one unknown is best used at once if linear, and else kept to define the root
    degree: int
    may_branch: bool
    has_long_initial: bool
    degree_elsewhere: int
    earliness: int  # later unknowns are eliminated first


class _NotPrimitive(Exception):
    """The chosen element takes one value at two solutions."""


def solve(
    equations: Iterable[Poly],
    unknowns: Sequence[str],
    nonzero: Iterable[Poly] = (),
    allowance: Unlimited | None = None,
) -> Solutions:
    """Every solution at which none of the `nonzero` polynomials vanishes. Raises TooLarge beyond the allowance."""
    solver = _Solver(unknowns, allowance or Unlimited())
    start = solver.excluding(_Case(equations=tuple(equations), nonzero=()), nonzero)
    solutions = tuple(solver.solutions(replace(start, branches=())))
    return Solutions(solutions, tuple(solver.assumed))


class _Solver:
    def __init__(self, unknowns: Sequence[str], allowance: Unlimited, last: str | None = None) -> None:
        self.unknowns = tuple(unknowns)
        self.allowance = allowance
        self.last = last  # eliminated only when nothing else can be
        self.assumed: dict[Poly, None] = {}  # an ordered set of the factors that are taken to be non-zero

    def unknowns_in(self, polynomial: Poly) -> list[str]:
        return [name for name in self.unknowns if name in polynomial.degrees]

    def assume_nonzero(self, polynomial: Poly) -> None:
        """Record its factors that hold parameters alone. For generic parameters they are not zero."""
        self.assumed.update(dict.fromkeys(f for f in polynomial.factors() if not self.unknowns_in(f)))

    def factors(self, polynomial: Poly) -> list[Poly]:
        """The factors that hold an unknown. The others are taken to be non-zero."""
        self.allowance.check(polynomial)
        self.assume_nonzero(polynomial)
        return [f for f in polynomial.factors() if self.unknowns_in(f)]

    def excluding(self, case: _Case, polynomials: Iterable[Poly]) -> _Case:
        """The part of the case where none of the polynomials vanishes."""
        new = tuple(dict.fromkeys(f for p in polynomials for f in self.factors(p) if f not in case.nonzero))
        return replace(case, nonzero=case.nonzero + new, branches=case.branches + new)

    def solutions(self, case: _Case) -> Iterator[Solution]:
        """Factor the equations, and take the simplest step that applies. Each step leads back here, or finishes."""
        # Each equation says that one of its factors vanishes.
        options = [
            [f for f in self.factors(equation) if f not in case.nonzero] for equation in case.equations if equation
        ]
        irreducible = tuple(dict.fromkeys(factors[0] for factors in options if len(factors) == 1))
        if not all(options) or self.overdetermined(irreducible):
            return
        reducible = [factors for factors in options if len(factors) > 1 and set(factors).isdisjoint(irreducible)]
        products = tuple(_product(factors) for factors in reducible)
        case = replace(case, equations=irreducible + products)

        zeros = {self.unknowns_in(equation)[0]: ZERO for equation in irreducible if len(equation) == 1}
        if zeros:
            yield from self.substituted(case, zeros)
        elif reducible:
            simplest = min(reducible, key=lambda factors: (len(factors[0]), len(factors)))
            unsplit = [product for product, factors in zip(products, reducible, strict=True) if factors is not simplest]
            yield from self.with_one_vanishing(replace(case, equations=(*irreducible, *unsplit)), simplest)
        elif not irreducible:
            yield from self.finished(case)
        elif (values := self.linear_solution(irreducible)) is not None:
            yield from self.substituted(replace(case, equations=()), values)
        else:
            yield from self.eliminated(case)

    def with_one_vanishing(self, case: _Case, factors: Sequence[Poly]) -> Iterator[Solution]:
        """The solutions at which some factor vanishes, split by which is the first to, so that none comes twice."""
        for i, factor in enumerate(factors):
            branch = replace(case, equations=(*case.equations, factor))
            yield from self.solutions(self.excluding(branch, factors[:i]))

    def linear_solution(self, equations: Sequence[Poly]) -> dict[str, Ratio] | None:
        """The solution, if the equations are a square, regular, linear system."""
        names = [n for n in self.unknowns if any(n in e.degrees for e in equations)]
        if len(names) != len(equations):
            return None
        matrix = [[Ratio(e.derivative(name)) for name in names] for e in equations]
        if any(self.unknowns_in(entry.num) for row in matrix for entry in row):
            return None
        origin = dict.fromkeys(names, ZERO)
        right = [-substitute(e, origin) for e in equations]
        self.allowance.check_linear_system(matrix, right)
        solved = solve_linear(matrix, right)
        if solved is None:
            return None
        values, determinant = solved
        self.assume_nonzero(determinant.num)
        return dict(zip(names, values, strict=True))

    def substituted(self, case: _Case, values: Mapping[str, Ratio]) -> Iterator[Solution]:
        """The solutions of the case in which some unknowns have these values."""
        nonzero = [self.allowance.substitute(p, values).num for p in case.nonzero]
        if not all(nonzero):
            return
        # A condition left with parameters alone only says that this point differs from another.
        kept = (f for p in nonzero if self.unknowns_in(p) for f in p.factors() if self.unknowns_in(f))
        # The polynomials set aside may now factor, so they become equations again.
        equations = (*case.equations, *(root.polynomial for root in case.roots))
        yield from self.solutions(
            _Case(
                equations=tuple(self.allowance.substitute(e, values).num for e in equations),
                nonzero=tuple(dict.fromkeys(kept)),
                branches=case.branches,
                values=case.values + tuple(values.items()),
            )
        )

    def pivot(self, case: _Case) -> tuple[Poly, str]:
        """The equation and unknown whose elimination promises the least branching and growth."""
        choices = [(equation, name) for equation in case.equations for name in self.unknowns_in(equation)]
        lowest: dict[str, int] = {}
        for equation, name in choices:
            degree = equation.degree(name)
            lowest[name] = min(degree, lowest.get(name, degree))
        # Only an equation of the lowest degree in an unknown can reduce the others.
        usable = [(equation, name) for equation, name in choices if equation.degree(name) == lowest[name]]
        return min(usable, key=lambda choice: self.pivot_cost(case, *choice))

    def pivot_cost(self, case: _Case, equation: Poly, name: str) -> _PivotCost:
        degree = equation.degree(name)
        initial = equation.coefficients(name)[-1]
        is_nonlinear = degree > 1
        is_alone = self.unknowns_in(equation) == [name]
        return _PivotCost(
            is_kept_for_last=name == self.last,
            is_nonlinear=is_nonlinear,
            changes_unknown=is_nonlinear and name != case.current,
            is_ill_timed=is_alone if is_nonlinear else not is_alone,
            degree=degree,
            may_branch=any(self.unknowns_in(f) and f not in case.nonzero for f in initial.factors()),
            has_long_initial=len(initial) > 1,
            degree_elsewhere=sum(other.degree(name) for other in case.equations if other is not equation),
            earliness=-self.unknowns.index(name),
        )

    def overdetermined(self, equations: Sequence[Poly]) -> bool:
        """Whether two different irreducible equations hold the same single unknown, and so share no root."""
        single: dict[str, Poly] = {}
        for equation in equations:
            name, *others = self.unknowns_in(equation)
            if others:
                continue
            rival = single.setdefault(name, equation)
            if rival is not equation:
                if len(rival) * len(equation) <= LARGEST_LISTED_RESULTANT:
                    self.assume_nonzero(rival.resultant(equation, name))
                return True
        return False

    def eliminated(self, case: _Case) -> Iterator[Solution]:
        """One step of elimination, split by whether the pivot's leading coefficient, its initial, vanishes.

        Where it does not, a linear pivot gives its unknown, and any other replaces the remaining equations by their
        pseudo-remainders, which have the same zeros there. Where it does, the pivot loses its leading term.
        """
        equation, name = self.pivot(case)
        *lower, initial = equation.coefficients(name)
        others = tuple(e for e in case.equations if e is not equation)
        regular = self.excluding(replace(case, equations=others, current=name), [initial])
        if len(lower) == 1:
            yield from self.substituted(regular, {name: Ratio(-lower[0], initial)})
        else:
            rest = tuple(self.allowance.remainder(e, equation, name) for e in others)
            if any(name in e.degrees for e in rest):
                yield from self.solutions(replace(regular, equations=(equation, *rest)))
            else:
                roots = (*case.roots, Root(name, equation if initial.has_positive_lead else -equation))
                yield from self.solutions(replace(regular, equations=rest, roots=roots))
        if regular.nonzero != case.nonzero:
            tail = equation - initial * Poly.symbol(name) ** len(lower)
            yield from self.solutions(replace(case, equations=(*others, initial, tail), current=name))

    def finished(self, case: _Case) -> Iterator[Solution]:
        """The solutions of a triangular case, by back-substitution, and then those on its exceptional sets."""
        bound = {name for name, _ in case.values} | {root.symbol for root in case.roots}
        free = tuple(name for name in self.unknowns if name not in bound)
        bases = self.with_one_root(case) if len(case.roots) > 1 else _of_lone_root(case)
        special = list(bases.assumed_nonzero)
        for base in bases.solutions:
            if base.root and not base.root.polynomial.symbols.isdisjoint(free):
                # Where its roots meet, a family can have real points that no nearby member reaches.
                special.append(self.allowance.discriminant(base.root.polynomial, base.root.symbol))
        regular = self.excluding(case, special)

        for base in bases.solutions:
            point = {**base.point, **{name: Ratio.symbol(name) for name in free}}
            for name, value in reversed(case.values):
                point[name] = replace(base, point=point).value(value, self.allowance)
            in_order = {name: point[name] for name in self.unknowns}
            self.allowance.renew()
            yield Solution(point=in_order, root=base.root, free=free, nonzero=regular.branches)

        exceptions = regular.nonzero[len(case.nonzero) :]
        reopened = replace(case, equations=tuple(root.polynomial for root in case.roots), roots=())
        yield from self.with_one_vanishing(reopened, exceptions)

    def with_one_root(self, case: _Case) -> Solutions:
        """A tower of roots in terms of one: an unknown if that will do, else a primitive element.

        The sum of weight**i times the i-th root takes distinct values at distinct solutions for all but finitely
        many weights (the primitive element theorem), so the search ends.
        """
        if self.last is not None:
            raise _NotPrimitive
        names = [root.symbol for root in case.roots]
        with suppress(_NotPrimitive):
            return _tower_in_terms_of(names[0], case, self.allowance)
        for weight in count(1):
            combination = total(Ratio.symbol(name) * weight**i for i, name in enumerate(names)).num
            with suppress(_NotPrimitive):
                return _tower_in_terms_of(COMBINATION, case, self.allowance, definition=combination)
        raise AssertionError("the weights never end")


def _of_lone_root(case: _Case) -> Solutions:
    """What back-substitution starts from, in a case with at most one root."""
    if not case.roots:
        return Solutions(solutions=(Solution({}),), assumed_nonzero=())
    (root,) = case.roots
    base = Solution({root.symbol: Ratio.symbol(root.symbol)}, root)
    if any(base.annuls(polynomial) for polynomial in case.nonzero):
        return Solutions(solutions=(), assumed_nonzero=())
    return Solutions(solutions=(base,), assumed_nonzero=())


def _tower_in_terms_of(last: str, case: _Case, allowance: Unlimited, definition: Poly | None = None) -> Solutions:
    """The case's roots solved again, with this symbol eliminated last. Raises _NotPrimitive if several remain."""
    unknowns = [root.symbol for root in case.roots]
    equations = [root.polynomial for root in case.roots]
    if definition is not None:
        equations.append(definition - Poly.symbol(last))
    solver = _Solver(list(dict.fromkeys((*unknowns, last))), allowance, last)
    nonzero = tuple(polynomial for polynomial in case.nonzero if solver.unknowns_in(polynomial))
    solutions = []
    for solution in solver.solutions(_Case(equations=tuple(equations), nonzero=nonzero)):
        if definition is not None and solution.root is not None:
            solutions.append(replace(solution, root=replace(solution.root, definition=definition)))
        else:
            solutions.append(solution)
    return Solutions(tuple(solutions), tuple(solver.assumed))


def _product(factors: Sequence[Poly]) -> Poly:
    result = factors[0]
    for factor in factors[1:]:
        result = result * factor
    return result
