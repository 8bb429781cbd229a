"""The reproduction numbers that conditions are written in: R0, one for each strain, and invasion numbers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from derive.algebra.matrices import blocks, determinant, inverse, submatrix
from derive.algebra.names import EIGENVALUE
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio, total
from derive.analysis.epidemic.r0 import Reproduction
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.logic.conditions import TRUE


@dataclass(frozen=True)
class Strain:
    """A block of infected classes that feed each other, and the factor whose largest root is its number."""

    variables: tuple[str, ...]
    factor: Poly
    routes: tuple[tuple[str, Ratio], ...]  # what is caused while in each class, if the number is the sum of these

    @property
    def generations(self) -> int:
        return self.factor.degree(EIGENVALUE)

    @property
    def power(self) -> Ratio | None:
        """The number to the power of its generations, if that needs no root."""
        constant, *middle, leading = self.factor.coefficients(EIGENVALUE)
        return None if any(middle) else Ratio(-constant, leading)

    @property
    def offspring(self) -> list[Ratio]:
        """If none is negative, the factor has one positive root, which is on the same side of 1 as their sum."""
        *lower, leading = self.factor.coefficients(EIGENVALUE)
        return [Ratio(-coefficient, leading) for coefficient in lower]

    @property
    def suffix(self) -> str | None:
        """The number that ends the name of each of its classes, if they share one."""
        endings = {match[0] if (match := re.search(r"[0-9]{1,3}$", x)) else None for x in self.variables}
        return endings.pop() if len(endings) == 1 else None


def strains_of(reproduction: Reproduction) -> list[Strain]:
    """One for each factor of the radius, in the order of the infected classes."""
    classes = list(reproduction.new_infections)
    pairs = zip(reproduction.v, reproduction.f, strict=True)
    net = [[loss - gain for loss, gain in zip(*rows, strict=True)] for rows in pairs]
    margins = {block: determinant(submatrix(net, block)).num for block in sorted(blocks(net))}
    strains = []
    for factor in reproduction.radius.factors:
        at_one = Ratio(factor).substitute({EIGENVALUE: Ratio.of(1)}).num
        at_one = at_one // at_one.monomial_content() if at_one else at_one
        owners = (block for block, margin in margins.items() if not at_one.is_constant and at_one.divides(margin))
        block = next(owners, tuple(range(len(classes))))
        strain = Strain(tuple(classes[i] for i in block), factor, ())
        routes = tuple((classes[i], value) for i, value in _routes(reproduction, block) if value)
        if strain.generations == 1 and total(value for _, value in routes) == strain.power:
            strain = Strain(strain.variables, factor, routes)
        strains.append(strain)
    return sorted(strains, key=lambda strain: classes.index(strain.variables[0]))


def _routes(reproduction: Reproduction, block: Sequence[int]) -> Iterator[tuple[int, Ratio]]:
    """The diagonal of V**-1*F: the time that a new case spends in a class, times the rate at which it infects there.

    Its sum is the trace of F*V**-1, and so the spectral radius if F has rank one.
    """
    v, f = submatrix(reproduction.v, block), submatrix(reproduction.f, block)
    if determinant(v):
        for j, times in enumerate(inverse(v)):
            yield block[j], total(time * row[j] for time, row in zip(times, f, strict=True))


def invasion_numbers(local: LocalAnalysis) -> Iterator[tuple[tuple[str, ...], Ratio]]:
    """Each group of absent classes that may invade a point, and a quantity that exceeds 1 just when it does."""
    stability = local.stability
    if not local.can_exist or not local.equilibrium.is_explicit:
        return
    for index, invasion in stability.invasions.items():
        if any(test.factor == index and test.condition != TRUE for test in stability.criterion.tests):
            yield invasion.variables, invasion.offspring.substitute(local.equilibrium.point)
