"""Where the roots of a real polynomial lie, told from its coefficients.

Throughout, `coefficients` is b1, ..., bn in x**n + b1*x**(n-1) + ... + bn. The criteria are in
Gantmacher, The Theory of Matrices, volume 2, chapter 15.
"""

from collections.abc import Sequence
from typing import Literal

from derive.algebra.algebraic import Values, sign_at
from derive.algebra.matrices import determinant
from derive.algebra.names import EIGENVALUE
from derive.algebra.rational import ONE, ZERO, Ratio

Kind = Literal["stable", "marginal", "unstable"]


def coefficients_of(monic: Ratio) -> list[Ratio]:
    return monic.coefficients(EIGENVALUE)[-2::-1]


def hurwitz_determinant(coefficients: Sequence[Ratio], order: int) -> Ratio:
    b = dict(enumerate([ONE, *coefficients]))
    return determinant([[b.get(2 * j - i + 1, ZERO) for j in range(order)] for i in range(order)])


def lienard_chipart(degree: int) -> tuple[list[int], list[int]]:
    """The coefficients and the determinants, by index, that are all positive just when all roots lie left."""
    return sorted({1, *range(degree, 0, -2)}), list(range(degree - 1, 1, -2))[::-1]


def classify(monic: Ratio, values: Values) -> Kind:
    """Whether the largest real part of a root is negative, zero or positive, exactly."""
    if _all_left(coefficients_of(monic), values):
        return "stable"
    # No root lies right of the axis just when all lie left of it after every small shift.
    shifted = monic.renamed({EIGENVALUE: "@x"}).substitute({"@x": Ratio.symbol(EIGENVALUE) + Ratio.symbol(_SHIFT)})
    return "marginal" if _all_left(coefficients_of(shifted), values) else "unstable"


_SHIFT = "@shift"


def _all_left(coefficients: Sequence[Ratio], values: Values) -> bool:
    def is_positive(value: Ratio) -> bool:
        signs = (sign_at(c, values) for c in value.num.coefficients(_SHIFT))
        return next(filter(None, signs), 0) * sign_at(value.den, values) > 0

    indices, orders = lienard_chipart(len(coefficients))
    return all(is_positive(coefficients[k - 1]) for k in indices) and all(
        is_positive(hurwitz_determinant(coefficients, order)) for order in orders
    )
