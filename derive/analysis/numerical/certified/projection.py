"""Short intervals that hold one coordinate of every solution of polynomial equations.

A resultant vanishes wherever its two polynomials both do, so the last of a chain of them has each such coordinate among
its roots, and perhaps others. Descartes' rule of signs isolates those (Collins and Akritas 1976).
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from math import prod
from typing import Any

from flint import fmpq_poly

from derive.algebra.polynomial import Poly, to_fmpq
from derive.analysis.numerical.certified.cases import Case
from derive.analysis.numerical.certified.effort import Effort
from derive.limits import BITS_OF_ISOLATED_ROOT, BITS_PER_EFFORT, HIGHEST_ISOLATED_DEGREE, LARGEST_PROJECTION

Bracket = tuple[Fraction, Fraction]  # the exact ends of an interval that holds one root


def projected(case: Case, name: str, effort: Effort) -> list[Bracket] | None:
    """In order. None if the resultants are too large, or vanish identically."""
    equations = [equation for equation in case.equations if not equation.generators]
    while not (lone := [e for e in equations if e.symbols <= {name}]):
        pairs = [(x, [e for e in equations if x in e.degrees]) for x in case.bound if x != name]
        pairs = [(x, sorted(held, key=lambda e: (e.degree(x), len(e)))) for x, held in pairs if held]
        if not pairs:
            return None
        sizes = [sum(_size_of_resultant(held[0], other, x) for other in held[1:]) for x, held in pairs]
        x, (pivot, *others) = pairs[sizes.index(min(sizes))]
        if min(sizes) > LARGEST_PROJECTION or not effort.can_afford(min(sizes) // BITS_PER_EFFORT):
            return None
        effort.spend(min(sizes) // BITS_PER_EFFORT)
        resultants = filter(None, (pivot.resultant(other, x) for other in others))
        equations = [e for e in equations if x not in e.degrees]
        equations += [prod(case.open_factors(resultant), start=Poly.constant(1)) for resultant in resultants]
    factors = case.open_factors(min(lone, key=len))
    if any(factor.degree(name) > HIGHEST_ISOLATED_DEGREE for factor in factors):
        return None
    return sorted(found for factor in factors for found in _isolated(factor, effort, is_signed=name in case.signed))


def _size_of_resultant(first: Poly, second: Poly, name: str) -> int:
    """Its bits in all if it is dense, times the number of steps that it takes."""
    m, n = first.degree(name), second.degree(name)
    symbols = {**first.degrees, **second.degrees}.keys() - {name}
    terms = prod(n * first.degree(x) + m * second.degree(x) + 1 for x in symbols)
    return terms * (n * first.height_bits + m * second.height_bits + 64) * min(m, n)


def _isolated(irreducible: Poly, effort: Effort, *, is_signed: bool) -> Iterator[Bracket]:
    if irreducible.total_degree == 1:
        constant, slope = irreducible.coefficients(*irreducible.symbols)
        root = -constant.lead / slope.lead
        if is_signed or root > 0:
            yield root, root
        return
    polynomial = irreducible.univariate()
    yield from _positive_roots(polynomial, effort)
    if is_signed:
        yield from ((-high, -low) for low, high in _positive_roots(polynomial(fmpq_poly([0, -1])), effort))


def _positive_roots(polynomial: Any, effort: Effort) -> Iterator[Bracket]:
    """It has no rational root, so none lies at the end of an interval."""
    coefficients = polynomial.numer().coeffs()
    waiting = [(1 / _root_bound(coefficients[::-1]), _root_bound(coefficients))]
    while waiting:
        low, high = waiting.pop()
        effort.spend(len(coefficients))
        changes = _sign_changes_between(polynomial, low, high)
        if changes == 1:
            yield _narrowed(polynomial, low, high)
        elif changes:
            middle = _middle(low, high)
            waiting += [(middle, high), (low, middle)]


def _root_bound(coefficients: Sequence[Any]) -> Fraction:
    """A power of two above Fujiwara's bound on the size of every root."""
    *lower, leading = (int(c.bit_length()) for c in coefficients)
    return Fraction(2) ** (3 + max((bits - leading) // (len(lower) - i) for i, bits in enumerate(lower) if bits))


def _sign_changes_between(polynomial: Any, low: Fraction, high: Fraction) -> int:
    """At least the number of its roots there, and of the same parity."""
    on_unit_interval = polynomial(fmpq_poly([to_fmpq(low), to_fmpq(high - low)]))
    on_half_line = fmpq_poly(on_unit_interval.numer().coeffs()[::-1])(fmpq_poly([1, 1]))
    return sum(a != b for a, b in pairwise(c > 0 for c in on_half_line.numer().coeffs() if c))


def _middle(low: Fraction, high: Fraction) -> Fraction:
    """Geometric while the ends are far apart."""
    octaves = int(high / low).bit_length() - 1
    return low * 2 ** (octaves // 2) if octaves >= 2 else (low + high) / 2


def _narrowed(polynomial: Any, low: Fraction, high: Fraction) -> Bracket:
    is_rising = polynomial(to_fmpq(low)) < 0
    while (high - low) * 2**BITS_OF_ISOLATED_ROOT > low:
        middle = _middle(low, high)
        if (polynomial(to_fmpq(middle)) < 0) == is_rising:
            low = middle
        else:
            high = middle
    return low, high
