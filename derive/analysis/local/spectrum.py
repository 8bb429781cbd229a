"""The Jacobian at an equilibrium, and its characteristic polynomial in factors."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import repeat

from derive.algebra.known_signs import bulk
from derive.algebra.matrices import Matrix, blocks, characteristic_polynomial, submatrix
from derive.algebra.names import EIGENVALUE
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ZERO, Ratio, total
from derive.algebra.root_location import coefficients_of
from derive.algebra.solutions import Solution, trial_values
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.compact import Compact, compact_form, deflated
from derive.analysis.local.long_blocks import is_longer_than, named_form
from derive.analysis.local.smoothness import smooth_part, when_differentiable
from derive.limits import (
    LARGEST_FACTOR_SUBSTITUTION,
    LONGEST_BLOCK_EXPANDED_ON_DEMAND,
    LONGEST_EXPANDED_BLOCK,
    LONGEST_EXPANDED_EPIDEMIC_BLOCK,
    LONGEST_FACTORED_UNTRIED,
    LONGEST_SPLIT_AT_POINT,
    LONGEST_WITHOUT_COMPACT_FORM,
    MOST_CACHED_BLOCKS,
)
from derive.logic.conditions import FALSE, TRUE, Condition
from derive.logic.simplifying import simplified


@dataclass(frozen=True)
class Factor:
    expanded: Ratio | None  # monic in the eigenvalue; a repeated factor is listed again. None if it is very long
    block: tuple[int, ...]  # the variables whose block of the Jacobian it comes from
    invader: str | None = None  # its root is this absent variable's growth rate when rare
    compact: Compact | None = field(default=None, compare=False)  # of a long one
    entries: tuple[tuple[Ratio, ...], ...] = field(default=(), compare=False)  # the block, of a very long one

    @property
    def is_named(self) -> bool:
        """Whether it is printed in its compact form alone. It is then its block's, less any zeros, and may split."""
        return self.expanded is None

    @property
    def polynomial(self) -> Ratio:
        """In the coordinates. A named one is expanded on demand, which may raise TooLarge."""
        return _expanded(self.entries, self.degree) if self.expanded is None else self.expanded

    @property
    def degree(self) -> int:
        polynomial = self.compact.polynomial if self.compact else self.polynomial
        return polynomial.num.degree(EIGENVALUE)

    @property
    def coefficients(self) -> list[Ratio]:
        """b1, ..., bn in lambda**n + b1*lambda**(n-1) + ... + bn."""
        return coefficients_of(self.polynomial)

    @property
    def eigenvalue(self) -> Ratio:
        """Of a linear factor."""
        return -self.coefficients[0]


@dataclass(frozen=True)
class Spectrum:
    jacobian: tuple[tuple[Ratio, ...], ...]  # in the coordinates, shortened by the equilibrium equations
    factors: tuple[Factor, ...]
    provided: Condition = TRUE  # for the rates to be differentiable there. If that is FALSE, the rest is empty

    def without_zeros(self, count: int) -> tuple[Factor, ...]:
        """The factors, less this many zero eigenvalues."""
        zeros = [i for i, f in enumerate(self.factors) if f.degree == 1 and not f.eigenvalue][:count]
        return tuple(f for i, f in enumerate(self.factors) if i not in zeros)


def spectrum_at(locus: Locus) -> Spectrum:
    """The Jacobian and the factors of its characteristic polynomial, lowest degree first.

    With the variables reordered the Jacobian is block triangular, so its characteristic polynomial is the product
    of those of the diagonal blocks. The coordinates stay as symbols, which keeps these short, and are substituted
    only where that splits a factor.
    """
    provided = simplified(when_differentiable(locus), locus.model.region) if locus.vanishing_powers else TRUE
    if provided == FALSE:
        return Spectrum((), (), FALSE)
    indices = range(len(locus.model.variables))
    jacobian = tuple(tuple(_jacobian_entry(locus, i, j) for j in indices) for i in indices)
    entries_of = {block: tuple(map(tuple, submatrix(jacobian, block))) for block in blocks(jacobian)}
    zeros = len(locus.model.totals) + len(locus.equilibrium.solution.free)
    longest = LONGEST_EXPANDED_EPIDEMIC_BLOCK if locus.model.infected else LONGEST_EXPANDED_BLOCK
    long = [block for block, entries in entries_of.items() if _is_very_long(entries, longest)]
    if zeros:
        long = long[-1:]  # so that the zero eigenvalues that no other block has are known to be its own
    factors = []
    for block, entries in entries_of.items():
        if block in long:
            continue
        invader = _invader(locus, block)
        own = [Factor(part, block, invader) for whole in _block_factors(entries) for part in _split(whole, locus)]
        factors += _with_compact_form(own, locus, jacobian) if locus.model.infected else own
    zeros -= sum(factor.degree == 1 and not factor.eigenvalue for factor in factors)
    for block in long:
        factors += _named_factors(block, entries_of[block], max(zeros, 0))
    factors.sort(key=lambda factor: (factor.degree, factor.block))
    return Spectrum(jacobian, tuple(factors), provided)


@lru_cache(maxsize=MOST_CACHED_BLOCKS)
def _is_very_long(block: tuple[tuple[Ratio, ...], ...], longest: int) -> bool:
    return len(block) > 2 and is_longer_than(block, longest)


def _named_factors(block: tuple[int, ...], entries: tuple[tuple[Ratio, ...], ...], zeros: int) -> list[Factor]:
    compact = named_form(entries)
    for _ in range(zeros):
        compact = replace(compact, polynomial=deflated(compact.polynomial, ZERO))
    factor = Factor(None, block, compact=compact, entries=entries)
    if factor.degree <= 1:
        factor = Factor(factor.polynomial, block)
    return [*repeat(Factor(Ratio.symbol(EIGENVALUE), block), zeros), *([factor] if factor.degree else [])]


@lru_cache(maxsize=MOST_CACHED_BLOCKS)
def _expanded(block: tuple[tuple[Ratio, ...], ...], degree: int) -> Ratio:
    """The block's polynomial, less as many zero roots as leave this degree."""
    if is_longer_than(block, LONGEST_BLOCK_EXPANDED_ON_DEMAND):
        raise TooLarge
    polynomial = characteristic_polynomial(block)
    for _ in range(len(block) - degree):
        polynomial = deflated(polynomial, ZERO)
    return polynomial


def _with_compact_form(factors: list[Factor], locus: Locus, jacobian: Matrix) -> list[Factor]:
    """Of one block's factors, the longest gets one if all the others are linear."""
    longest = max(factors, key=lambda factor: factor.degree)
    others = [factor for factor in factors if factor is not longest]
    if longest.degree < 3 or longest.polynomial.size <= LONGEST_WITHOUT_COMPACT_FORM:
        return factors
    if any(factor.degree > 1 for factor in others):
        return factors
    compact = compact_form(locus.model, jacobian, longest.block, (factor.eigenvalue for factor in others))
    return [*others, replace(longest, compact=compact)]


def _jacobian_entry(locus: Locus, i: int, j: int) -> Ratio:
    model = locus.model
    x = model.coordinates[i]
    if not model.is_rational:
        return _entry_with_generators(locus, i, j)
    rate = model.vector_field[i]
    entry = model.jacobian[i][j]
    if i == j and x not in locus.zeros and Poly.symbol(x).divides(rate.num):
        # For a rate x*g with g = 0 here, the derivative is x*dg/dx.
        entry = entry - rate / Ratio.symbol(x)
    return _zero_if_vanishing(locus.restricted(entry), locus.equilibrium.solution)


def _entry_with_generators(locus: Locus, i: int, j: int) -> Ratio:
    """The shortest form that the equilibrium equations give. The rate is zero, so a multiple may be taken off."""
    x = locus.model.coordinates[j]
    rate = smooth_part(locus.model.vector_field[i], locus)
    slope = rate.derivative(x)
    entry = locus.shortened(locus.restricted(slope))
    if i == j and x not in locus.zeros:
        is_per_head = Poly.symbol(x).divides(rate.num)
        if is_per_head or (entry.generators and 0 not in locus.signs[x]):
            entry = min(locus.shortened(locus.restricted(slope - rate / Ratio.symbol(x))), entry, key=bulk)
    return _zero_if_vanishing(entry, locus.equilibrium.solution)


def _invader(locus: Locus, block: tuple[int, ...]) -> str | None:
    """The block's only variable, if that is absent and has a rate x*g. Its eigenvalue is then g."""
    model = locus.model
    i = block[0]
    x = model.coordinates[i]
    if len(block) > 1 or x not in locus.zeros:
        return None
    rate_when_absent = smooth_part(model.vector_field[i], locus).substitute({x: ZERO})
    return None if rate_when_absent else model.variables[i]


def _monic_factors(polynomial: Poly) -> Iterator[Ratio]:
    """The irreducible factors that hold the eigenvalue, each as often as it divides."""
    _, factors = polynomial.factor()
    for factor, multiplicity in factors:
        if EIGENVALUE in factor.degrees:
            monic = Ratio(factor, factor.coefficients(EIGENVALUE)[-1])
            yield from repeat(monic, multiplicity)


@lru_cache(maxsize=MOST_CACHED_BLOCKS)
def _block_factors(block: tuple[tuple[Ratio, ...], ...]) -> tuple[Ratio, ...]:
    polynomial = characteristic_polynomial(block)
    if len(block) == 1:
        return (polynomial,)
    if polynomial.size <= LONGEST_FACTORED_UNTRIED:
        return tuple(_monic_factors(polynomial.num))
    # Factoring is slow at this length, and the usual factors have a diagonal entry for their root.
    evident = []
    for i, row in enumerate(block):
        linear = Ratio.symbol(EIGENVALUE) - row[i]
        if linear.num.divides(polynomial.num):
            evident.append(linear)
            polynomial = polynomial.without_factor(linear.num) * linear.den
    rest = [polynomial] if _is_irreducible_in_trial(polynomial.num) else _monic_factors(polynomial.num)
    return (*evident, *rest)


def _is_irreducible_in_trial(polynomial: Poly) -> bool:
    """If it keeps its degree and is irreducible with numbers put in, it has one factor that holds the eigenvalue."""
    trial = polynomial.formally_at(trial_values(polynomial.degrees.keys() - {EIGENVALUE}))
    return [factor.degree(EIGENVALUE) for factor in trial.factors()] == [polynomial.degree(EIGENVALUE)]


def _zero_if_vanishing(value: Ratio, solution: Solution) -> Ratio:
    if len(value.num) > 1 and solution.annuls(value.num):
        return ZERO
    return value


def _split(polynomial: Ratio, locus: Locus) -> Iterator[Ratio]:
    """Its factors at the equilibrium, if it has any; else itself.

    Dropping the coefficients that vanish there is tried first, since it leaves the coordinates as symbols.
    """
    solution = locus.equilibrium.solution
    has_zero_root = locus.model.totals or solution.free
    is_too_long = locus.model.infected and polynomial.size > LONGEST_SPLIT_AT_POINT and not has_zero_root
    if is_too_long or polynomial.num.degree(EIGENVALUE) <= 1:
        yield polynomial
        return
    coefficients = polynomial.coefficients(EIGENVALUE)
    remaining = [_zero_if_vanishing(c, solution) for c in coefficients]
    if remaining != coefficients:
        eigenvalue = Ratio.symbol(EIGENVALUE)
        shorter = total(c * eigenvalue**k for k, c in enumerate(remaining))
        for factor in _monic_factors(shorter.num):
            yield from _split(factor, locus)
        return
    if _may_split(polynomial, locus):
        factors = list(_monic_factors(polynomial.substitute(solution.point).num))
        if len(factors) > 1:
            yield from factors
            return
    yield polynomial


def _may_split(polynomial: Ratio, locus: Locus) -> bool:
    """Whether substituting the coordinates is worth its cost.

    Factors in the symbols would still be factors with numbers put in. So a polynomial that is irreducible at one
    trial point does not split identically.
    """
    point = locus.equilibrium.point
    if polynomial.size * max(value.size for value in point.values()) > LARGEST_FACTOR_SUBSTITUTION:
        return False
    if not locus.model.is_rational:
        return not any(value.generators for value in (polynomial, *point.values()))
    symbols = {*locus.model.parameters}.union(*(value.symbols for value in point.values()))
    values = trial_values(symbols)
    try:
        values |= {x: value.at(values).num.lead for x, value in point.items()}
    except ZeroDivisionError:
        return True
    _, factors = polynomial.num.at(values).factor()
    return [multiplicity for _, multiplicity in factors] != [1]
