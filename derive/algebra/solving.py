"""Every solution of a polynomial system, for generic values of its parameters.

The system is split into disjoint cases by factoring and by whether a leading coefficient vanishes,
and each case is made triangular (D. Wang, Elimination Methods, 2001, chapter 2). Signs play no part.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count
from zlib import crc32

from derive.algebra.matrices import solve_linear
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ZERO, Ratio, substitute, total

COMBINATION = "@root"
LARGEST_REDUCED = 2000  # in the product of the two numbers of terms
LARGEST_LISTED_RESULTANT = 60  # in the product of the two numbers of terms


@dataclass(frozen=True)
class Root:
    """A symbol that stands for each root of an irreducible polynomial in turn."""

    symbol: str
    polynomial: Poly
    definition: Poly | None = None  # in the unknowns, if it is not one of them

    @property
    def degree(self) -> int:
        return self.polynomial.degree(self.symbol)

    @property
    def slope(self) -> Poly:
        return self.polynomial.derivative(self.symbol)


@dataclass(frozen=True)
class Solution:
    point: Mapping[str, Ratio]  # in the parameters, the root and the free unknowns
    root: Root | None = None
    free: tuple[str, ...] = ()
    nonzero: tuple[Poly, ...] = ()  # in the unknowns: what sets this case apart from the others

    def value(self, ratio: Ratio) -> Ratio:
        """Raises ZeroDivisionError if it is undefined on the whole solution."""
        value = ratio.substitute(self.point)
        if self.root is None:
            return value
        polynomial, name = self.root.polynomial, self.root.symbol
        if self._divides(value.den):
            raise ZeroDivisionError
        for simple in (ZERO, Ratio.symbol(name)):
            if self._divides((value - simple).num):
                return simple
        if value.size * len(polynomial) > LARGEST_REDUCED:
            return value
        reduced = value.modulo(polynomial, name)
        forms = [reduced, value]
        if (
            self.root.degree == 2
            and name in reduced.den.degrees
            and reduced.size * len(polynomial) < LARGEST_REDUCED / 4
        ):
            _, b, a = polynomial.coefficients(name)
            conjugate = substitute(reduced.den, {name: Ratio(-b, a) - Ratio.symbol(name)})
            top, bottom = ((conjugate * part).modulo(polynomial, name) for part in (reduced.num, reduced.den))
            forms.insert(0, top / bottom)
        return min(forms, key=lambda form: form.size)

    def _divides(self, polynomial: Poly) -> bool:
        """The root's polynomial is irreducible, so it vanishes at a root only if it is a multiple."""
        return self.root.polynomial.divides(polynomial) if self.root else not polynomial

    def annuls(self, polynomial: Poly) -> bool:
        # With numbers for the parameters, most polynomials show at little cost that they are not zero.
        used = {x: value for x, value in self.point.items() if x in polynomial.degrees}
        names = polynomial.symbols.union(*(value.symbols for value in used.values())) - (used.keys() - {*self.free})
        values = trial_values((names | self.root.polynomial.symbols) - {self.root.symbol} if self.root else names)
        with suppress(ZeroDivisionError):
            trial = substitute(polynomial, {x: value.at(values) for x, value in used.items()}).num.at(values)
            if trial and not (self.root and self.root.polynomial.at(values).divides(trial)):
                return False
        return self._divides(substitute(polynomial, self.point).num)


def trial_values(names: Iterable[str]) -> dict[str, Fraction]:
    """Whole numbers with no pattern, the same on every run."""
    return {name: Fraction(crc32(name.encode()) % 9973 + 11) for name in names}


@dataclass(frozen=True)
class Solutions:
    solutions: tuple[Solution, ...]
    assumed_nonzero: tuple[Poly, ...]  # in the parameters


@dataclass(frozen=True)
class _Case:
    equations: tuple[Poly, ...]
    nonzero: tuple[Poly, ...]  # irreducible, in the unknowns not yet eliminated
    branches: tuple[Poly, ...] = ()  # the same conditions as they were first met
    values: tuple[tuple[str, Ratio], ...] = ()  # each in terms of unknowns eliminated after it
    roots: tuple[Root, ...] = ()
    current: str | None = None  # the unknown being eliminated


class _NotPrimitive(Exception):
    """The chosen element takes one value at two solutions."""


def solve(equations: Iterable[Poly], unknowns: Sequence[str], nonzero: Iterable[Poly] = ()) -> Solutions:
    solver = _Solver(unknowns)
    start = solver.excluding(_Case(tuple(equations), ()), nonzero)
    solutions = tuple(solver.solutions(replace(start, branches=())))
    return Solutions(solutions, tuple(solver.assumed))


class _Solver:
    def __init__(self, unknowns: Sequence[str], last: str | None = None) -> None:
        self.unknowns = tuple(unknowns)
        self.last = last  # eliminated only when nothing else can be
        self.assumed: dict[Poly, None] = {}

    def unknowns_in(self, polynomial: Poly) -> list[str]:
        return [name for name in self.unknowns if name in polynomial.degrees]

    def factors(self, polynomial: Poly) -> list[Poly]:
        """The factors that hold an unknown. The others are taken to be non-zero."""
        factors = polynomial.factors()
        self.assumed.update(dict.fromkeys(f for f in factors if not self.unknowns_in(f)))
        return [f for f in factors if self.unknowns_in(f)]

    def excluding(self, case: _Case, polynomials: Iterable[Poly]) -> _Case:
        new = tuple(dict.fromkeys(f for p in polynomials for f in self.factors(p) if f not in case.nonzero))
        return replace(case, nonzero=case.nonzero + new, branches=case.branches + new)

    def solutions(self, case: _Case) -> Iterator[Solution]:
        options = [
            [f for f in self.factors(equation) if f not in case.nonzero] for equation in case.equations if equation
        ]
        settled = tuple(dict.fromkeys(factors[0] for factors in options if len(factors) == 1))
        if not all(options) or self.overdetermined(settled):
            return
        undecided = [factors for factors in options if len(factors) > 1 and not set(factors) & set(settled)]
        products = tuple(_product(factors) for factors in undecided)
        case = replace(case, equations=settled + products)
        if vanishing := [e for e in settled if len(e) == 1]:
            yield from self.substituted(case, {self.unknowns_in(e)[0]: ZERO for e in vanishing})
        elif undecided:
            first = min(undecided, key=lambda factors: (len(factors[0]), len(factors)))
            others = settled + tuple(p for p, fs in zip(products, undecided, strict=True) if fs is not first)
            for i, factor in enumerate(first):
                yield from self.solutions(self.excluding(replace(case, equations=(*others, factor)), first[:i]))
        elif not settled:
            yield from self.finished(case)
        elif (values := self.linear_solution(settled)) is not None:
            yield from self.substituted(replace(case, equations=()), values)
        else:
            yield from self.eliminated(case)

    def linear_solution(self, equations: Sequence[Poly]) -> dict[str, Ratio] | None:
        """The solution, if the equations are a square, regular, linear system."""
        names = [n for n in self.unknowns if any(n in e.degrees for e in equations)]
        if len(names) != len(equations):
            return None
        matrix = [[Ratio(e.derivative(name)) for name in names] for e in equations]
        if any(self.unknowns_in(entry.num) for row in matrix for entry in row):
            return None
        origin = dict.fromkeys(names, ZERO)
        solved = solve_linear(matrix, [-substitute(e, origin) for e in equations])
        if solved is None:
            return None
        self.factors(solved[1].num)
        return dict(zip(names, solved[0], strict=True))

    def substituted(self, case: _Case, values: Mapping[str, Ratio]) -> Iterator[Solution]:
        nonzero = [substitute(p, values).num for p in case.nonzero]
        if not all(nonzero):
            return
        # A condition left with parameters alone only says that this point differs from another.
        kept = (f for p in nonzero if self.unknowns_in(p) for f in p.factors() if self.unknowns_in(f))
        # The polynomials set aside may now factor, so they become equations again.
        equations = (*case.equations, *(root.polynomial for root in case.roots))
        yield from self.solutions(
            _Case(
                equations=tuple(substitute(e, values).num for e in equations),
                nonzero=tuple(dict.fromkeys(kept)),
                branches=case.branches,
                values=case.values + tuple(values.items()),
            )
        )

    def pivot(self, case: _Case) -> tuple[Poly, str]:
        """The equation and unknown whose elimination promises the least branching and growth."""

        def cost(choice: tuple[Poly, str]) -> tuple[int, ...]:
            equation, name = choice
            degree, initial = equation.degree(name), equation.coefficients(name)[-1]
            alone = self.unknowns_in(equation) == [name]
            branches = any(self.unknowns_in(f) and f not in case.nonzero for f in initial.factors())
            elsewhere = sum(e.degree(name) for e in case.equations if e is not equation)
            return (
                name == self.last,
                degree > 1,
                degree > 1 and name != case.current,  # keeping to one unknown is what ends the recursion
                alone == (degree > 1),  # a non-linear equation in one unknown is best kept to define the root
                degree,
                branches,
                len(initial) > 1,
                elsewhere,
                -self.unknowns.index(name),
            )

        choices = [(e, name) for e in case.equations for name in self.unknowns_in(e)]
        lowest = {name: min(e.degree(name) for e, n in choices if n == name) for _, name in choices}
        return min(((e, n) for e, n in choices if e.degree(n) == lowest[n]), key=cost)

    def overdetermined(self, equations: Sequence[Poly]) -> bool:
        """Whether two different irreducible equations hold the same single unknown, and so share no root."""
        single: dict[str, Poly] = {}
        for equation in equations:
            name, *others = self.unknowns_in(equation)
            if not others and (rival := single.setdefault(name, equation)) is not equation:
                if len(rival) * len(equation) <= LARGEST_LISTED_RESULTANT:
                    self.factors(rival.resultant(equation, name))
                return True
        return False

    def eliminated(self, case: _Case) -> Iterator[Solution]:
        equation, name = self.pivot(case)
        *lower, initial = equation.coefficients(name)
        others = tuple(e for e in case.equations if e is not equation)
        regular = self.excluding(replace(case, equations=others, current=name), [initial])
        if len(lower) == 1:
            yield from self.substituted(regular, {name: Ratio(-lower[0], initial)})
        else:
            rest = tuple(e.pseudo_remainder(equation, name)[0] for e in others)
            if any(name in e.degrees for e in rest):
                yield from self.solutions(replace(regular, equations=(equation, *rest)))
            else:
                roots = (*case.roots, Root(name, equation if initial.lead > 0 else -equation))
                yield from self.solutions(replace(regular, equations=rest, roots=roots))
        if regular.nonzero != case.nonzero:
            tail = equation - initial * Poly.symbol(name) ** len(lower)
            yield from self.solutions(replace(case, equations=(*others, initial, tail), current=name))

    def finished(self, case: _Case) -> Iterator[Solution]:
        """The solutions of a triangular case."""
        bound = {name for name, _ in case.values} | {root.symbol for root in case.roots}
        free = tuple(name for name in self.unknowns if name not in bound)
        if len(case.roots) > 1:
            found = self.with_one_root(case)
            bases, special = found.solutions, found.assumed_nonzero
        else:
            root = case.roots[0] if case.roots else None
            base = Solution({root.symbol: Ratio.symbol(root.symbol)} if root else {}, root)
            if root and any(base.annuls(p) for p in case.nonzero):
                return
            bases, special = (base,), ()
        for base in bases:
            if base.root and not base.root.polynomial.symbols.isdisjoint(free):
                # Where its roots meet, a family can have real points that no nearby member reaches.
                special += (base.root.polynomial.discriminant(base.root.symbol),)
        regular = self.excluding(case, special)
        for base in bases:
            point = {**base.point, **{name: Ratio.symbol(name) for name in free}}
            for name, value in reversed(case.values):
                point[name] = replace(base, point=point).value(value)
            yield Solution({name: point[name] for name in self.unknowns}, base.root, free, regular.branches)
        exceptions = regular.nonzero[len(case.nonzero) :]
        for i, exception in enumerate(exceptions):
            equations = (*(root.polynomial for root in case.roots), exception)
            yield from self.solutions(self.excluding(replace(case, equations=equations, roots=()), exceptions[:i]))

    def with_one_root(self, case: _Case) -> Solutions:
        """A tower of roots in terms of one: an unknown if that will do, else a primitive element."""
        if self.last is not None:
            raise _NotPrimitive
        names = [root.symbol for root in case.roots]
        equations = tuple(root.polynomial for root in case.roots)
        for weight in count():
            last, definition = names[0], []
            if weight:
                last = COMBINATION
                combination = total(Ratio.symbol(name) * weight**i for i, name in enumerate(names))
                definition = [combination.num - Poly.symbol(last)]
            solver = _Solver(list(dict.fromkeys((*names, last))), last)
            nonzero = tuple(p for p in case.nonzero if solver.unknowns_in(p))
            with suppress(_NotPrimitive):
                solutions = tuple(solver.solutions(_Case((*equations, *definition), nonzero)))
                if weight:
                    solutions = tuple(
                        replace(s, root=s.root and replace(s.root, definition=combination.num)) for s in solutions
                    )
                return Solutions(solutions, tuple(solver.assumed))
        raise AssertionError("the weights never end")


def _product(factors: Sequence[Poly]) -> Poly:
    result = factors[0]
    for factor in factors[1:]:
        result = result * factor
    return result
