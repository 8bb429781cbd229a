"""All the complex solutions of a few polynomial equations with rational coefficients, in SymPy's rings."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import combinations
from math import comb, prod
from operator import le, mul, neg
from typing import Any, TypeAlias

import sympy
from sympy import QQ
from sympy.polys.fglmtools import matrix_fglm
from sympy.polys.groebnertools import groebner
from sympy.polys.orderings import MonomialOrder, grevlex, lex
from sympy.polys.rings import PolyRing

from derive.expression import tree
from derive.expression.tree import Expr, Op, Symbol, op_of, parts_of
from derive.limits import (
    HIGHEST_REPLAYED_DEGREE,
    HIGHEST_REPLAYED_POWER,
    LARGEST_REPLAYED_BEZOUT_NUMBER,
    MOST_REPLAYED_COMPARISONS,
    MOST_REPLAYED_PRODUCTS,
)
from derive.replay.linear_algebra import roots_of
from derive.replay.numbers import Number, exact, over, times, total
from derive.replay.outcomes import TooHard, Undefined

Polynomial: TypeAlias = Any  # an element of a PolyRing
Quotient: TypeAlias = tuple[Polynomial, Polynomial]
Solution: TypeAlias = dict[int, Number]  # by the index of the unknown


class _MeteredOrder(MonomialOrder):  # type: ignore[misc]
    """Graded reverse lexicographic, after the first few unknowns. It stops a Gröbner basis that takes too long."""

    is_global = True

    def __init__(self, apart: int) -> None:
        self.apart, self.alias = apart, f"metered{apart}"
        self.uses_left = 0

    def __call__(self, powers: tuple[int, ...]) -> tuple[Any, ...]:
        self.uses_left -= 1
        if self.uses_left < 0:
            raise TooHard
        rest = powers[self.apart :]
        return powers[: self.apart], sum(rest), tuple(map(neg, reversed(rest)))

    def __eq__(self, other: object) -> bool:
        return self is other

    def __hash__(self) -> int:
        return hash(self.alias)


_GRADED, _FIRST_APART = _MeteredOrder(0), _MeteredOrder(1)


@dataclass(frozen=True)
class Solutions:
    points: list[Solution]  # of a continuum, those at which its free unknowns have the chosen values
    dimension: int = 0


def quotient_of(expr: Expr, values: Mapping[str, Polynomial], ring: Any) -> Quotient:
    """Its numerator and denominator, which may share a factor. A constant denominator is 1. TooHard if it has none."""
    if isinstance(expr, tree.Number):
        return ring(exact(expr.value)), ring.one
    if isinstance(expr, Symbol):
        return values[expr.name], ring.one
    parts = [quotient_of(part, values, ring) for part in parts_of(expr)]
    match op_of(expr):
        case Op.NEGATIVE:
            return -parts[0][0], parts[0][1]
        case Op.SUM:
            top, bottom = parts[0]
            for a, b in parts[1:]:
                _check_size(top, b)
                top, bottom = (top + a, b) if b == bottom else (top * b + a * bottom, bottom * b)
            return top, bottom
        case Op.PRODUCT:
            bottoms = (bottom for _, bottom in parts if not bottom.is_ground)
            return reduce(mul, (top for top, _ in parts)), reduce(mul, bottoms, ring.one)
        case Op.QUOTIENT:
            return _tidied(parts[0][0] * parts[1][1], parts[0][1] * parts[1][0])
        case Op.POWER if parts[1][0].is_ground and parts[1][1] == 1 and parts[1][0].LC.denominator == 1:
            exponent = int(parts[1][0].LC.numerator)
            top, bottom = parts[0] if exponent >= 0 else reversed(parts[0])
            longest = comb(abs(exponent) + max(len(top), len(bottom)) - 1, abs(exponent))
            if abs(exponent) <= HIGHEST_REPLAYED_POWER and longest <= MOST_REPLAYED_PRODUCTS:
                return _tidied(top ** abs(exponent), bottom ** abs(exponent)) if exponent else (ring.one, ring.one)
    raise TooHard


def _check_size(left: Polynomial, right: Polynomial) -> None:
    """Before they are multiplied."""
    if len(left) * len(right) > MOST_REPLAYED_PRODUCTS:
        raise TooHard


def _tidied(top: Polynomial, bottom: Polynomial) -> Quotient:
    if not bottom:
        raise Undefined
    return (top.quo_ground(bottom.LC), bottom.ring.one) if bottom.is_ground else (top, bottom)


def value_of(polynomial: Polynomial, point: Solution) -> Number:
    return total(
        times(coefficient, *(point[i] ** k for i, k in enumerate(powers) if k))
        for powers, coefficient in polynomial.terms()
    )


def solve(
    equations: Sequence[Polynomial],
    nonzero: Sequence[Polynomial],
    unknowns: Sequence[int],
    choice: Callable[[int], Number],
) -> Solutions:
    """The solutions at which nothing in `nonzero` vanishes. `choice` gives a value to an unknown that is left free."""
    if not all(nonzero):
        return Solutions([])
    nonzero = [p for i, p in enumerate(nonzero) if not p.is_ground and p not in nonzero[:i]]
    equations = [_divided(p, nonzero) for p in equations if p]
    if any(p.is_ground for p in equations):
        return Solutions([])
    if not unknowns:
        return Solutions([{}])
    if pivot := _pivot(equations, nonzero):
        return _substituting(*pivot, equations, nonzero, unknowns, choice)
    if len(unknowns) == 1 and equations:
        return Solutions(_in_one_unknown(equations, nonzero, unknowns[0]))
    basis = _saturated(equations, nonzero) if equations else []
    if any(p.is_ground for p in basis):
        return Solutions([])
    free = _independent(basis, unknowns)
    if not free:
        return Solutions(_isolated(basis, unknowns))
    # With its unknowns non-zero, a face always has something that must not vanish.
    ring = (*equations, *nonzero)[0].ring
    members = _substituting(free[0], (ring(choice(free[0])), ring.one), equations, nonzero, unknowns, choice)
    return Solutions(members.points, len(free))


def _divided(polynomial: Polynomial, nonzero: Sequence[Polynomial]) -> Polynomial:
    for factor in nonzero:
        # The leading monomial of a product is that of one factor times that of the other.
        leading = factor.LM
        while len(factor) == 1 and all(all(map(le, leading, m)) for m in polynomial.itermonoms()):
            polynomial = polynomial.quo_term((leading, QQ.one))
        while len(factor) > 1 and len(polynomial) > 1 and all(map(le, leading, polynomial.LM)):
            quotient, remainder = polynomial.div(factor)
            if remainder:
                break
            polynomial = quotient
    return polynomial


def _pivot(equations: Sequence[Polynomial], nonzero: Sequence[Polynomial]) -> tuple[int, Quotient] | None:
    """An unknown that some equation gives in terms of the others, over a denominator that cannot vanish."""
    found = []
    for polynomial in sorted(equations, key=lambda p: (degree_of(p), len(p))):
        for i in (i for i, degree in enumerate(polynomial.degrees()) if degree == 1):
            slope = polynomial.coeff_wrt(i, 1)
            if slope.is_ground:
                return i, _tidied(-polynomial.coeff_wrt(i, 0), slope)
            found.append((i, (-polynomial.coeff_wrt(i, 0), slope)))
    return next(((i, value) for i, value in found if _divided(value[1], nonzero).is_ground), None)


def degree_of(polynomial: Polynomial) -> int:
    return max(map(sum, polynomial.itermonoms()))


def _substituting(
    unknown: int,
    value: Quotient,
    equations: Sequence[Polynomial],
    nonzero: Sequence[Polynomial],
    unknowns: Sequence[int],
    choice: Callable[[int], Number],
) -> Solutions:
    top, bottom = value

    def put(polynomial: Polynomial) -> Polynomial:
        """Horner's scheme, with the denominators cleared."""
        degree = polynomial.degree(unknown)
        if degree < 1:
            return polynomial
        if degree * max(degree_of(top or bottom), degree_of(bottom)) > HIGHEST_REPLAYED_POWER:
            raise TooHard
        whole, scale = polynomial.coeff_wrt(unknown, degree), bottom.ring.one
        for k in reversed(range(degree)):
            _check_size(whole, top)
            _check_size(scale, bottom)
            scale *= bottom
            whole = whole * top + polynomial.coeff_wrt(unknown, k) * scale
        return whole

    factors = [factor for polynomial in (*map(put, nonzero), bottom) for factor in _split(polynomial)]
    rest = solve(list(map(put, equations)), factors, [i for i in unknowns if i != unknown], choice)
    points = [{**point, unknown: over(value_of(top, point), value_of(bottom, point))} for point in rest.points]
    return Solutions(points, rest.dimension)


def _split(polynomial: Polynomial) -> list[Polynomial]:
    """Each unknown that divides it, and what is left."""
    if polynomial.is_ground:
        return [polynomial]
    lowest = polynomial.tail_degrees()
    rest = polynomial.quo_term((lowest, QQ.one)) if any(lowest) else polynomial
    return [*(x for x, power in zip(polynomial.ring.gens, lowest, strict=True) if power), rest]


def _in_one_unknown(equations: Sequence[Polynomial], nonzero: Sequence[Polynomial], unknown: int) -> list[Solution]:
    if min(p.degree(unknown) for p in equations) > HIGHEST_REPLAYED_POWER:
        raise TooHard
    common = reduce(lambda p, q: p.gcd(q), equations)
    points = [{unknown: root} for root in _distinct_roots(common, unknown, {})]
    return [point for point in points if all(value_of(p, point) for p in nonzero)]


def _distinct_roots(polynomial: Polynomial, unknown: int, point: Solution) -> list[Number]:
    if polynomial.degree(unknown) > HIGHEST_REPLAYED_DEGREE:
        raise TooHard
    powers = range(polynomial.degree(unknown), -1, -1)
    return list(dict.fromkeys(roots_of([value_of(polynomial.coeff_wrt(unknown, k), point) for k in powers])))


def _saturated(equations: Sequence[Polynomial], nonzero: Sequence[Polynomial]) -> list[Polynomial]:
    """A Gröbner basis, without the solutions at which something in `nonzero` vanishes.

    An equation z*p = 1 in a new unknown rules out p = 0 (Rabinowitsch), and an order that puts z first drops z again.
    """
    if prod(map(degree_of, equations)) > LARGEST_REPLAYED_BEZOUT_NUMBER:
        raise TooHard
    ring = equations[0].ring.clone(order=grevlex)
    wider = PolyRing((sympy.Symbol("@inverse"), *ring.symbols), QQ, _FIRST_APART)
    _FIRST_APART.uses_left = MOST_REPLAYED_COMPARISONS
    basis = [p.set_ring(wider) for p in equations]
    for factor in nonzero or [ring.one]:
        basis = groebner([*basis, wider.gens[0] * factor.set_ring(wider) - 1], wider)
        basis = [p for p in basis if p.degree(0) == 0]
    return [p.set_ring(ring) for p in basis]


def _independent(basis: Sequence[Polynomial], unknowns: Sequence[int]) -> Sequence[int]:
    """A largest set of unknowns in which no leading monomial lies. Its size is the dimension."""
    leading = [{i for i, k in enumerate(p.LM) if k} for p in basis]
    sets = (chosen for size in range(len(unknowns), 0, -1) for chosen in combinations(unknowns, size))
    return next((chosen for chosen in sets if not any(used.issubset(chosen) for used in leading)), ())


def _isolated(basis: Sequence[Polynomial], unknowns: Sequence[int]) -> list[Solution]:
    """From a lexicographic basis, last unknown first. That is a generic sum, which tells the solutions apart."""
    symbols = [basis[0].ring.symbols[i] for i in unknowns]
    ring = PolyRing((*symbols, sympy.Symbol("@sum")), QQ, _GRADED)
    _GRADED.uses_left = MOST_REPLAYED_COMPARISONS
    mixed = ring.gens[-1] - sum((k * k + 1) * 7**k * x for k, x in enumerate(ring.gens[:-1]))
    triangle = matrix_fglm(groebner([*(p.set_ring(ring) for p in basis), mixed], ring), ring, lex)
    points: list[Solution] = [{}]
    for k in reversed(range(ring.ngens)):
        rows = sorted((p for p in triangle if p.degree(k) > 0 and not any(p.degrees()[:k])), key=lambda p: p.degree(k))
        extended = []
        for point in points:
            # The lowest that keeps its leading coefficient has just the roots that extend the point (Gianni 1987).
            lowest = next(p for p in rows if value_of(p.coeff_wrt(k, p.degree(k)), point))
            extended += [{**point, k: root} for root in _distinct_roots(lowest, k, point)]
        points = extended
    return [{i: point[k] for k, i in enumerate(unknowns)} for point in points]
