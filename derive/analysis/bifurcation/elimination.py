"""From a quantity at an equilibrium to the parameters at which it vanishes."""

from collections.abc import Iterable, Sequence

from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio, substitute
from derive.algebra.solutions import Root
from derive.analysis.equilibria.locus import Locus
from derive.limits import LARGEST_THRESHOLD_RESULTANT, LARGEST_THRESHOLD_SUBSTITUTION, LONGEST_EXAMINED_ROOT
from derive.logic.region import Region


def norm(polynomial: Poly, root: Root | None) -> Poly:
    """A polynomial without the root that vanishes wherever this one does at some root.

    It is the resultant with the root's polynomial: up to a power of the leading coefficient, the product of the
    values at all the roots. So it vanishes also for the sake of roots that are complex or inadmissible.
    """
    if root is None or root.symbol not in polynomial.symbols:
        return polynomial
    return polynomial.resultant(root.polynomial, root.symbol)


def norm_at(locus: Locus, value: Ratio) -> Poly | None:
    """The norm of the value's numerator at the equilibrium; None if it would be too long."""
    root = locus.equilibrium.root
    numerator = locus.equilibrium.solution.value(value).num
    if root and root.symbol in numerator.degrees and _has_long_resultant(numerator, root):
        return None
    return norm(numerator, root)


def _has_long_resultant(polynomial: Poly, root: Root) -> bool:
    """Its degree in the coefficients of either polynomial is the degree of the other."""
    if len(root.polynomial) > LONGEST_EXAMINED_ROOT and polynomial.degrees[root.symbol] > 1:
        return True
    return len(polynomial) * root.degree > LARGEST_THRESHOLD_RESULTANT


def eliminated(locus: Locus, value: Ratio, *, every: bool = False) -> list[Poly] | None:
    """The factors, in the parameters, on which a value can vanish at the equilibrium; None if too long.

    `every` keeps those too that vanish only where the equilibrium does not exist.
    """
    longest_coordinate = max(coordinate.size for coordinate in locus.equilibrium.point.values())
    if len(value.num) * longest_coordinate > LARGEST_THRESHOLD_SUBSTITUTION:
        return None
    polynomial = norm_at(locus, value)
    if polynomial is None:
        return None
    return [factor for factor in polynomial.factors() if every or 0 in locus.existing.signs_of(factor)]


def solved_for(equation: Poly, name: str, region: Region) -> Ratio | None:
    """The value of a symbol that occurs linearly, if it is defined throughout a region on which the equation holds."""
    if not equation.is_polynomial_in(name) or equation.degree(name) != 1:
        return None
    constant, slope = equation.coefficients(name)
    # Where the slope vanishes, so must the constant.
    if 0 in region.signs_of(slope) and 0 in region.signs_of(constant):
        return None
    return Ratio(-constant, slope)


def solved_for_parameters(equations: Iterable[Poly], parameters: Sequence[str], region: Region) -> dict[str, Ratio]:
    """Equations that hold on the region, each solved for the parameter with the shortest value, if for any."""
    solved: dict[str, Ratio] = {}
    for original in sorted(equations, key=len):
        equation = substitute(original, solved).num
        factors = [factor for factor in equation.factors() if 0 in region.signs_of(factor)] if equation else []
        if len(factors) != 1:
            continue
        values = {name: value for name in parameters if (value := solved_for(factors[0], name, region)) is not None}
        if values:
            name = min(values, key=lambda each: values[each].size)
            chosen = {name: values[name]}
            solved = {other: value.substitute(chosen) for other, value in solved.items()} | chosen
    return solved
