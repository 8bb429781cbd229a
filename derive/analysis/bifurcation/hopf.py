"""When a pair of eigenvalues is on the imaginary axis, and whether it crosses."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from derive.algebra.algebraic import Values, quotient_sign_at, rational_part, sign_at
from derive.algebra.rational import ONE, Ratio
from derive.algebra.root_location import hurwitz_determinant
from derive.analysis.bifurcation.continuation import derivative_along
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.spectrum import Factor, Spectrum
from derive.limits import HIGHEST_ORDER_OF_CROSSING
from derive.logic.conditions import NON_NEGATIVE, Condition, all_of, positive


@dataclass(frozen=True)
class ImaginaryPair:
    """That a pair of a polynomial's roots is on the imaginary axis, and the rest are left of it.

    For degree n, that is just where the Hurwitz determinant H(n-1) vanishes while H1, ..., H(n-2) and the constant
    term are positive (Liu 1994). Nearby, the real part of the pair has the sign of -H(n-1).
    """

    coefficients: Sequence[Ratio]  # b1, ..., bn

    @cached_property
    def _hurwitz(self) -> dict[int, Ratio]:
        orders = range(1, len(self.coefficients) - 1)
        return {-1: ONE, 0: ONE} | {order: hurwitz_determinant(self.coefficients, order) for order in orders}

    @cached_property
    def critical(self) -> Ratio:
        """H(n-1)."""
        return hurwitz_determinant(self.coefficients, len(self.coefficients) - 1)

    @property
    def positive_quantities(self) -> list[Ratio]:
        return [self.coefficients[-1], *(self._hurwitz[order] for order in range(1, len(self.coefficients) - 1))]

    @property
    def proviso(self) -> Condition:
        return all_of(*map(positive, self.positive_quantities))

    @property
    def is_conceivable(self) -> bool:
        """Whether none of the quantities is identically zero."""
        return all((self.critical, *self.positive_quantities))

    def side(self, values: Values) -> int:
        """The sign of H(n-1), which changes as the pair crosses."""
        return quotient_sign_at(self.critical, values)

    def meets_proviso(self, values: Values) -> bool:
        return all(quotient_sign_at(quantity, values) > 0 for quantity in self.positive_quantities)

    @property
    def frequency_squared(self) -> Ratio:
        """It is bn*H(n-3)/H(n-2). On the threshold that is b2 if n = 3, and b3/b1 if n = 4."""
        b, n = self.coefficients, len(self.coefficients)
        if n == 3:
            return b[1]
        if n == 4:
            return b[2] / b[0]
        return b[-1] * self._hurwitz[n - 3] / self._hurwitz[n - 2]


def is_ruled_out_by_signs(locus: Locus, spectrum: Spectrum, factor: Factor) -> bool:
    """Whether the factor comes from a Metzler block, one with no negative entry off its diagonal.

    By the Perron-Frobenius theorem the rightmost eigenvalue of such a block is real, so a pair cannot be the first
    to reach the axis. A pair in another factor of the block could follow it, but if the block's variables are absent,
    as at a disease-free state, an oscillation would make them negative.
    """
    model, block = locus.model, factor.block
    are_absent = all(model.coordinates[i] in locus.zeros and model.variables[i] not in model.real for i in block)
    if factor.degree < len(block) and not are_absent:
        return False
    entries = (spectrum.jacobian[i][j] for i in block for j in block if i != j)
    return all(not entry or locus.existing.signs_of(entry) <= NON_NEGATIVE for entry in entries)


def changes_sign(equilibrium: Equilibrium, quantity: Ratio, values: Values, parameter: str) -> bool | None:
    """Whether a quantity that vanishes at the equilibrium changes sign as the parameter passes its value.

    It does just when the first derivative that is not zero is of odd order. None if there is no such derivative.
    """
    others = {name: value for name, value in rational_part(values).items() if name != parameter}
    for name in (*equilibrium.point, *equilibrium.root_symbols):
        others.pop(name, None)
    root = equilibrium.root and replace(equilibrium.root, polynomial=equilibrium.root.polynomial.at(others))
    if root and sign_at(root.slope, values) == 0:
        return None
    point = {x: value.at(others) for x, value in equilibrium.point.items()}
    on_line = replace(equilibrium, solution=replace(equilibrium.solution, point=point, root=root))
    derivative = quantity.at(others).substitute(point)
    for order in range(1, HIGHEST_ORDER_OF_CROSSING + 1):
        derivative = derivative_along(on_line, derivative, parameter)
        if sign_at(derivative.num, values) != 0:
            return order % 2 == 1
    return None
