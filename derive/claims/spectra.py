"""What the claims about eigenvalues share: the derived spectrum at a witness, and its written forms."""

from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from derive.algebra.algebraic import Real, Values, rational_part, value_at
from derive.algebra.enclosed import Unresolved
from derive.algebra.names import EIGENVALUE
from derive.algebra.rational import Ratio, product, total
from derive.analysis.local.spectrum import Factor
from derive.analysis.numerical.states import rightmost_first, roots_of, state_at
from derive.claims.context import Context
from derive.claims.findings import Misstated
from derive.expression import floating
from derive.expression.forms import collected, shown
from derive.expression.prose import Prose, listed
from derive.expression.tree import Expr, Op, joined, length, number
from derive.limits import LONGEST_EIGENVALUE_IN_PARAMETERS


def factors_of(context: Context) -> list[Ratio]:
    return [factor.polynomial for factor in context.local.spectrum.factors]


def characteristic_polynomial_of(context: Context) -> Ratio:
    return product(factors_of(context))


def in_factors(context: Context, factors: Iterable[Ratio]) -> Expr:
    return joined(Op.PRODUCT, [collected(factor, [EIGENVALUE], context.write) for factor in factors])


def monic_polynomial(context: Context, printed: Expr) -> tuple[Ratio, Ratio]:
    """The printed polynomial divided by its leading coefficient, and that coefficient."""
    value = context.value(printed)
    coefficients = [] if EIGENVALUE in value.den.symbols else value.coefficients(EIGENVALUE)
    while coefficients and context.is_zero(coefficients[-1]):
        coefficients.pop()
    if len(coefficients) < 2:
        raise Misstated("The formula is not a polynomial in the eigenvalue.")
    lead = coefficients[-1]
    return total(c * Ratio.symbol(EIGENVALUE) ** k for k, c in enumerate(coefficients)) / lead, lead


def eigenvalue_formula(context: Context, value: Ratio) -> Expr:
    """In the parameters, unless the coordinates are shorter."""
    if context.is_zero(value):
        return number(0)
    equilibrium = context.local.equilibrium
    forms = [value]
    if equilibrium.is_explicit and value.size <= LONGEST_EIGENVALUE_IN_PARAMETERS:
        forms.insert(0, equilibrium.solution.signs.shortened(value.substitute(equilibrium.point)))
    return min(map(context.model.formula, forms), key=length)


def eigenvalues_at(context: Context, witness: Values) -> tuple[Real | complex, ...]:
    local = context.local
    if context.model.is_rational and not local.equilibrium.implicit:
        return state_at(local.equilibrium, local.spectrum, witness).eigenvalues
    point = {**dict.fromkeys(context.absent, Fraction(0)), **witness}
    eigenvalues: list[Real | complex] = []
    for factor in local.spectrum.factors:
        try:
            if factor.is_named:
                eigenvalues += _of_block(factor, context.floats(point))
            elif factor.degree == 1:
                eigenvalues.append(value_at(factor.eigenvalue, point))
            else:
                eigenvalues += list(roots_of(factor.polynomial.at(rational_part(point)), point))
        except Unresolved:
            eigenvalues += floating.roots(factor.polynomial.num, EIGENVALUE, context.floats(point))
    return tuple(sorted(eigenvalues, key=rightmost_first))


def _of_block(factor: Factor, point: floating.Point) -> list[complex]:
    """In floating point, less the zeros that the factor leaves out."""
    roots = np.linalg.eigvals([[floating.of_ratio(entry, point).real for entry in row] for row in factor.entries])
    return sorted(map(complex, roots), key=abs)[-factor.degree :]


def listed_eigenvalues(context: Context, witness: Values) -> Prose:
    return listed(map(shown, eigenvalues_at(context, witness)))


def eigenvalues_are(context: Context) -> str:
    return "eigenvalue is" if len(context.model.variables) == 1 else "eigenvalues are"


def without_eigenvalue(witness: Values) -> Values:
    """Two polynomials that differ at some value of their unknown differ as polynomials."""
    return {name: value for name, value in witness.items() if name != EIGENVALUE}
