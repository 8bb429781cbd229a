"""Equations in positive unknowns, brought down to as few unknowns as can be done without swelling.

A factor of known sign is dropped, the others split the solutions into disjoint cases, and an unknown that some
equation gives linearly is put into the rest. No solution is lost or gained.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import permutations
from math import comb, prod

from flint import fmpq_mat

from derive.algebra.algebraic import sign_at
from derive.algebra.generators import Function, Undefined, definition_of
from derive.algebra.inversion import undone
from derive.algebra.names import symbols_inside
from derive.algebra.polynomial import Poly, TooLarge, to_fmpq, to_fraction
from derive.algebra.rational import ONE, Ratio, substitute, substitute_as_symbols, total
from derive.analysis.numerical.certified.dominant_terms import DominantRanges, whole_box
from derive.analysis.numerical.certified.effort import Effort
from derive.limits import EFFORT_OF_FACTORING, LONGEST_REDUCED_EQUATION, MOST_BITS_IN_REDUCED_EQUATION

_FEW_TERMS = 16  # a shorter polynomial may not have longer coefficients for that


@dataclass(frozen=True)
class Case:
    """The solutions of the equations at which nothing `apart` vanishes, and each step's value has the right sign."""

    equations: tuple[Poly, ...]
    unknowns: tuple[str, ...]  # those that no step gives
    signed: frozenset[str] = frozenset()  # all others are positive
    steps: tuple[tuple[str, Ratio], ...] = ()  # each in the unknowns, and in those of later steps
    apart: tuple[Poly, ...] = ()  # as they were first met
    nonzero: tuple[Poly, ...] = ()  # irreducible, in the unknowns: what follows from the above, to shorten the search
    positive: tuple[Ratio, ...] = ()  # likewise

    @property
    def bound(self) -> tuple[str, ...]:
        """The unknowns that some equation holds."""
        held = frozenset().union(*(equation.symbols for equation in self.equations))
        return tuple(name for name in self.unknowns if name in held)

    def sign(self, polynomial: Poly) -> int:
        """That which it has for all values of the unknowns; zero if none is seen. May raise Undefined."""
        if not polynomial.generators and self.signed.isdisjoint(polynomial.degrees):
            signs = polynomial.coefficient_signs()
            return signs.pop() if len(signs) == 1 else 0
        positive = polynomial.symbols - self.signed
        ranges = DominantRanges(whole_box(positive, polynomial.symbols & self.signed), positive, derivatives=1)
        powers = (g for g in map(definition_of, polynomial.generators) if g.function is Function.POWER)
        # Ranges take a base to be positive, and would hide the points at which it is zero.
        return ranges.sign(polynomial) if all(ranges.sign(g.argument.num) for g in powers) else 0

    def open_factors(self, polynomial: Poly) -> list[Poly]:
        """Where a polynomial that is not zero vanishes, one of these does. May raise Undefined or Unresolved."""
        if self.sign(polynomial):
            return []
        found = []
        for factor in polynomial.factors():
            if not factor.symbols:
                if sign_at(factor, {}) == 0:
                    return [factor * 0]
            elif factor not in self.nonzero and not self.sign(factor):
                inner = _inverted(factor)
                found += [factor] if inner is None else self.open_factors(inner.num)
        return list(dict.fromkeys(found))

    def excluding(self, polynomials: Sequence[Poly]) -> Case:
        factors = [f for polynomial in polynomials for f in self.open_factors(polynomial) if f]
        return replace(self, apart=(*self.apart, *polynomials), nonzero=(*self.nonzero, *factors))


def reduced(case: Case, effort: Effort) -> Iterator[Case]:
    """Disjoint cases with the same solutions in all. Once the effort is spent, a case is passed on as it is."""
    effort.spend(sum(EFFORT_OF_FACTORING + len(equation) for equation in case.equations))
    if effort.is_spent:
        yield replace(case, equations=tuple(filter(None, case.equations)))
        return
    try:
        options = [case.open_factors(equation) for equation in case.equations if equation]
    except Undefined:
        return
    if not all(options):
        return
    options = [factors for factors in options if all(factors)]
    single = tuple(dict.fromkeys(factors[0] for factors in options if len(factors) == 1))
    several = [factors for factors in options if len(factors) > 1 and not any(f in single for f in factors)]
    if several:
        fewest = min(several, key=len)
        rest = (*single, *(prod(factors[1:], start=factors[0]) for factors in several if factors is not fewest))
        for i, factor in enumerate(fewest):
            yield from reduced(replace(case.excluding(fewest[:i]), equations=(*rest, factor)), effort)
        return
    case = replace(case, equations=single)
    if not _has_rival_polynomials(single):
        for simpler in _simplified(case):
            if simpler is case:
                yield case
            else:
                yield from reduced(simpler, effort)


def _has_rival_polynomials(equations: Sequence[Poly]) -> bool:
    """Two irreducible polynomials in one unknown share no root."""
    lone = [equation.symbols for equation in equations if len(equation.degrees) == 1 and not equation.generators]
    return len(set(lone)) < len(lone)


def _simplified(case: Case) -> list[Case]:
    """After one step of elimination; the case itself if none is affordable."""
    if len(case.equations) > 1 and all(e.total_degree == 1 and not e.generators for e in case.equations):
        values = _linear_solution(case.equations, case.bound)
        return [] if values is None else with_values(replace(case, equations=()), values)
    doubtful = []
    for equation, name in _pivots(case):
        constant, slope = equation.coefficients(name)
        others = tuple(e for e in case.equations if e is not equation)
        rest, values = replace(case, equations=others), {name: Ratio(-constant, slope)}
        with suppress(TooLarge):
            if not case.open_factors(slope) or (constant and not case.open_factors(constant)):
                return with_values(rest.excluding([slope]), values)
            doubtful.append((rest, values, slope, constant))
    if fewer := _with_fewer_generators(case):
        return [fewer]
    for rest, values, slope, constant in doubtful:
        with suppress(TooLarge):
            degenerate = replace(rest, equations=(*rest.equations, slope, constant))
            return [*with_values(rest.excluding([slope]), values), degenerate]
    return [case]


def _with_fewer_generators(case: Case) -> Case | None:
    """With a generator that one equation gives linearly put into another, as when one's loss is the other's gain."""
    for source, target in permutations(case.equations, 2):
        for name in _varying_generators(source):
            if source.degrees[name] != 1 or name not in target.degrees or not is_affordable(target, name, source):
                continue
            constant, slope = source.formal_coefficients(name)
            if case.open_factors(slope) and (not constant or case.open_factors(constant)):
                continue
            simpler = substitute_as_symbols(target, {name: Ratio(-constant, slope)}).num
            if len(_varying_generators(simpler)) < len(_varying_generators(target)):
                return replace(case, equations=tuple(simpler if e is target else e for e in case.equations))
    return None


def _varying_generators(polynomial: Poly) -> list[str]:
    return [name for name in polynomial.generators if symbols_inside(name)]


def _pivots(case: Case) -> list[tuple[Poly, str]]:
    """Each equation with an unknown that it is linear in, by how little that adds to the others."""
    costs: dict[tuple[Poly, str], tuple[bool, int]] = {}
    for equation in case.equations:
        for name in case.unknowns:
            if equation.degrees.get(name) != 1 or not equation.is_polynomial_in(name):
                continue
            others = [e for e in case.equations if e is not equation and name in e.symbols]
            is_inside = not all(e.is_polynomial_in(name) for e in others)
            if is_inside and _varying_generators(equation):
                continue  # no law undoes a generator inside another
            if all(is_affordable(e, name, equation) for e in others):
                growth = sum(_terms_after(e, name, equation) - len(e) for e in others)
                costs[equation, name] = is_inside, growth
    return sorted(costs, key=costs.__getitem__)


def _terms_after(polynomial: Poly, name: str, source: Poly) -> int:
    """An estimate, for when a quotient of parts of the source is put in for the unknown."""
    degree = polynomial.degrees.get(name, 0)
    sparse = len(polynomial) * comb(max(len(source) - 2, 0) + degree, degree)
    symbols = {**polynomial.degrees, **source.degrees}.keys() - {name}
    return min(sparse, prod(polynomial.degrees.get(x, 0) + degree * source.degrees.get(x, 0) + 1 for x in symbols))


def is_affordable(polynomial: Poly, name: str, source: Poly) -> bool:
    terms = _terms_after(polynomial, name, source)
    bits = polynomial.height_bits + polynomial.degrees.get(name, 0) * source.height_bits
    return terms <= LONGEST_REDUCED_EQUATION and max(terms, _FEW_TERMS) * bits <= MOST_BITS_IN_REDUCED_EQUATION


def can_take(value: Ratio, values: Mapping[str, Ratio]) -> bool:
    """Whether these can be put into it without swelling."""
    sources = {name: values[name].num + values[name].den * Poly.symbol(name) for name in values.keys() & value.symbols}
    growth = prod(_terms_after(value.num + value.den, x, source) / value.size for x, source in sources.items())
    return growth * value.size <= LONGEST_REDUCED_EQUATION and all(
        is_affordable(side, x, source) for side in (value.num, value.den) for x, source in sources.items()
    )


def with_values(case: Case, values: Mapping[str, Ratio]) -> list[Case]:
    """The case with these further steps; none if they contradict it."""
    new = [value for name, value in values.items() if name not in case.signed]
    rest = replace(
        case,
        unknowns=tuple(name for name in case.unknowns if name not in values),
        steps=(*case.steps, *values.items()),
        nonzero=(),
    )
    try:
        equations = tuple(substitute(equation, values).num for equation in case.equations)
        positive = [*new, *_where_affordable(case.positive, values)]
        nonzero = [value.num for value in (*new, *_where_affordable(map(Ratio, case.nonzero), values))]
        signs = [rest.sign(value.num) * rest.sign(value.den) for value in positive]
        if -1 in signs or not all(nonzero):
            return []
        factors = dict.fromkeys(f for polynomial in nonzero for f in rest.open_factors(polynomial) if f)
    except ZeroDivisionError:
        return []
    open_signs = tuple(value for value, sign in zip(positive, signs, strict=True) if not sign)
    return [replace(rest, equations=equations, nonzero=tuple(factors), positive=open_signs)]


def _where_affordable(formulas: Iterable[Ratio], values: Mapping[str, Ratio]) -> Iterator[Ratio]:
    for formula in formulas:
        if can_take(formula, values):
            with suppress(TooLarge):
                yield formula.substitute(values)


def _linear_solution(equations: Sequence[Poly], names: Sequence[str]) -> dict[str, Ratio] | None:
    """By row reduction: some unknowns in terms of the others. None if there is no solution."""
    monomials = [*(((name, 1),) for name in names), ()]
    rows = [{monomial: to_fmpq(c) for c, monomial in equation.terms()} for equation in equations]
    echelon, rank = fmpq_mat([[row.get(monomial, 0) for monomial in monomials] for row in rows]).rref()
    symbols = [*map(Ratio.symbol, names), ONE]
    values = {}
    for row in echelon.tolist()[:rank]:
        pivot, *others = (j for j, entry in enumerate(row) if entry)
        if pivot == len(names):
            return None
        values[names[pivot]] = -total(symbols[j] * to_fraction(row[j]) for j in others)
    return values


def _inverted(factor: Poly) -> Ratio | None:
    """For a*g(u)**k + b with constants a and b: what vanishes just where it does, without g; 1 if it never does."""
    varying = [name for name in factor.degrees if Poly.symbol(name).symbols]
    if len(varying) != 1 or varying[0] not in factor.generators:
        return None
    generator = definition_of(varying[0])
    constant, *middle, leading = factor.formal_coefficients(varying[0])
    if any(middle) or generator.exponent.symbols or sign_at(leading, {}) == 0:
        return None
    value, degree = Ratio(-constant, leading), len(middle) + 1
    sign = sign_at(constant, {}) * -sign_at(leading, {})
    with suppress(TooLarge):
        match generator.function:
            case Function.POWER if sign == 0:
                return generator.argument
            case Function.EXP | Function.POWER:
                return undone(generator, degree, value) if sign > 0 else ONE
            case Function.LOG if degree == 1:
                return undone(generator, degree, value)
            case Function.TANH if degree == 1 and sign_at(leading**2 - constant**2, {}) > 0:
                return undone(generator, degree, value)
    return None
