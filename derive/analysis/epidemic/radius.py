"""The spectral radius of a matrix with no negative entry.

By the theorem of Perron and Frobenius it is an eigenvalue, so it is the largest real root of the characteristic
polynomial, and no root has a larger real part.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from math import comb

from derive.algebra.adjoining import root_near
from derive.algebra.algebraic import Real, Values, ascending, complex_roots, real_roots, to_float, value_at
from derive.algebra.enclosed import Enclosed, Unresolved
from derive.algebra.matrices import Matrix, blocks, characteristic_polynomial, submatrix
from derive.algebra.names import EIGENVALUE
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ONE, ZERO, Ratio, total
from derive.expression.forms import factored, quadratic_root
from derive.expression.tree import Expr, Op, joined, node, number
from derive.logic.conditions import NEGATIVE, NON_NEGATIVE, NON_POSITIVE, POSITIVE, all_of, has_sign
from derive.logic.region import Region
from derive.logic.search import proves
from derive.model.ode_model import OdeModel

_NEARLY_REAL = 1e-6


@dataclass(frozen=True)
class Radius:
    polynomials: tuple[Poly, ...]  # the characteristic one of each irreducible block, without its zero roots
    factors: tuple[Poly, ...]  # the radius is the largest root of any of these; with none, it is zero

    @classmethod
    def of(cls, matrix: Matrix, region: Region) -> Radius:
        """The matrix must be non-negative throughout the region."""
        whole = (characteristic_polynomial(submatrix(matrix, block)).num for block in blocks(matrix))
        polynomials = (polynomial // polynomial.monomial_content() for polynomial in whole)
        return cls._of_polynomials([p for p in polynomials if EIGENVALUE in p.degrees], region)

    @classmethod
    def _of_polynomials(cls, polynomials: list[Poly], region: Region) -> Radius:
        factors = (factor for p in polynomials for factor in p.factors() if EIGENVALUE in factor.degrees)
        distinct = list(dict.fromkeys(_with_positive_lead(factor, region) for factor in factors))
        return cls(tuple(polynomials), tuple(_contenders(distinct, region)))

    def power(self, exponent: int, region: Region) -> Radius | None:
        """The growth over so many generations; None unless infection returns to a class only in multiples of them."""
        if exponent == 1:
            return self
        powers = []
        for polynomial in self.polynomials:
            coefficients = polynomial.coefficients(EIGENVALUE)
            if any(coefficient for k, coefficient in enumerate(coefficients) if k % exponent):
                return None
            eigenvalue = Ratio.symbol(EIGENVALUE)
            powers.append(total(eigenvalue**k * c for k, c in enumerate(coefficients[::exponent])).num)
        return self._of_polynomials(powers, region) if powers else None

    @property
    def symbols(self) -> frozenset[str]:
        """Those that it depends on."""
        return frozenset().union(*(factor.symbols for factor in self.factors)) - {EIGENVALUE}

    def margins(self, bound: Ratio) -> list[list[Ratio]]:
        """For each factor, its Taylor coefficients about the bound, from its value up.

        The radius is below the bound just when all are positive, and above it just when one is negative: a real
        polynomial whose roots lie to the left of a point has positive coefficients about it, and one with no
        negative coefficient has no real root to the right.
        """
        return [_taylor(factor, bound) for factor in self.factors] or [[bound]]

    def at(self, point: Values) -> Real | complex:
        """Exactly, unless the factors have irrational algebraic coefficients there, or it is not certified."""
        rows = [[value_at(c, point) for c in _monic(factor)] for factor in self.factors]
        if any(isinstance(c, Enclosed) for row in rows for c in row):
            with suppress(Unresolved):
                return max(map(_largest_root_of, rows), key=to_float)
        if not all(isinstance(c, Fraction) for row in rows for c in row):
            return complex(max(abs(root) for row in rows for root in complex_roots(row)))
        eigenvalue = Ratio.symbol(EIGENVALUE)
        polynomials = (
            total(eigenvalue**k * c for k, c in enumerate(row) if isinstance(c, Fraction)).num for row in rows
        )
        return ascending([Fraction(0), *(root for polynomial in polynomials for root in real_roots(polynomial))])[-1]

    def roots(self, model: OdeModel) -> list[Expr | None]:
        """The largest root of each factor, where it has a closed form."""
        return [largest_root(factor, model) for factor in self.factors]

    def formula(self, model: OdeModel) -> Expr | None:
        """None if it has no closed form."""
        roots = [root for root in self.roots(model) if root is not None]
        if len(roots) < len(self.factors):
            return None
        return joined(Op.MAX, roots) if roots else number(0)

    def threshold_formula(self, model: OdeModel, region: Region) -> Expr:
        """A quantity that is always on the same side of 1, without radicals where that is no longer.

        With one change of sign, a factor has one positive root by Descartes' rule, and its value at 1 says where.
        """
        quantities = []
        for factor, margins in zip(self.factors, self.margins(ONE), strict=False):
            has_one_change = all(region.signs_of(c) <= NON_POSITIVE for c in _monic(factor)[:-1])
            if has_one_change or len(margins) == 1:
                quantities.append(model.formula(1 - margins[0]))
            elif (root := largest_root(factor, model)) is not None:
                quantities.append(root)
            else:
                quantities += [model.formula(1 - margin) for margin in margins]
        return joined(Op.MAX, quantities) if quantities else number(0)


def _largest_root_of(monic: Sequence[Real]) -> Real:
    """From its coefficients, lowest first; or zero, if no root is real. Raises Unresolved unless it is certified."""
    values = {f"@c{k}": coefficient for k, coefficient in enumerate(monic)}
    if len(monic) == 2:
        return value_at(-Ratio.symbol("@c0"), values)
    real = [root.real for root in complex_roots([*monic]) if abs(root.imag) <= _NEARLY_REAL * abs(root)]
    if not real:
        return Fraction(0)
    polynomial = total(Ratio.symbol(name) * Ratio.symbol(EIGENVALUE) ** k for k, name in enumerate(values))
    return root_near(polynomial, EIGENVALUE, values, max(real))


def _monic(factor: Poly) -> list[Ratio]:
    """Its coefficients over the leading one, lowest first."""
    coefficients = factor.coefficients(EIGENVALUE)
    return [Ratio(coefficient, coefficients[-1]) for coefficient in coefficients]


def _taylor(factor: Poly, centre: Ratio) -> list[Ratio]:
    """Of the monic polynomial, without the last, which is 1."""
    monic = _monic(factor)
    return [
        total(c * comb(n, k) * centre ** (n - k) for n, c in enumerate(monic) if n > k) + monic[k]
        for k in range(len(monic) - 1)
    ]


def _with_positive_lead(factor: Poly, region: Region) -> Poly:
    leading = factor.coefficients(EIGENVALUE)[-1]
    signs = region.signs_of(leading)
    is_negative = signs == NEGATIVE or (signs != POSITIVE and leading.lead < 0)
    return -factor if is_negative else factor


def _contenders(factors: list[Poly], region: Region) -> list[Poly]:
    """Without those that are shown never to have the largest root alone."""
    if len(factors) < 2:
        return factors
    if all(factor.degrees.keys() == {EIGENVALUE} for factor in factors):
        owners = {root: factor for factor in factors for root in real_roots(factor)}
        return [owners[ascending(list(owners))[-1]]]
    kept = [factor for factor in factors if not _has_no_root_above(factor, ZERO, region)]
    for factor in list(kept):
        if any(_is_outdone(factor, rival, region) for rival in kept if rival is not factor):
            kept.remove(factor)
    return kept


def _has_no_root_above(factor: Poly, bound: Ratio, region: Region) -> bool:
    return proves(region, all_of(*(has_sign(c, NON_NEGATIVE) for c in _taylor(factor, bound)))) is not None


def _is_outdone(factor: Poly, rival: Poly, region: Region) -> bool:
    if rival.degree(EIGENVALUE) == 1:
        return _has_no_root_above(factor, -_monic(rival)[0], region)
    if factor.degree(EIGENVALUE) == 1:  # a monic polynomial has a root at or beyond any point where it is not positive
        return proves(region, has_sign(_taylor(rival, -_monic(factor)[0])[0], NON_POSITIVE)) is not None
    return False


def largest_root(factor: Poly, model: OdeModel, write: Callable[[Ratio], Expr] | None = None) -> Expr | None:
    """For a*lambda**n + c, or a quadratic."""
    formula = write or model.formula
    constant, *middle, _ = _monic(factor)
    degree = len(middle) + 1
    if not any(middle):
        return _nth_root(formula(-constant), degree)
    if degree > 2:
        return None
    if model.region.signs_of(factor.coefficients(EIGENVALUE)[-1]) == POSITIVE:
        return quadratic_root(factor, EIGENVALUE, 1, write or factored)
    half = -middle[0] / 2
    return node(Op.SUM, formula(half), _nth_root(formula(half**2 - constant), 2))


def _nth_root(value: Expr, n: int) -> Expr:
    if n == 1:
        return value
    if n == 2:
        return node(Op.SQRT, value)
    return node(Op.POWER, value, node(Op.QUOTIENT, number(1), number(n)))
