"""Following an equilibrium, exactly, as one parameter moves."""

from collections.abc import Iterator
from fractions import Fraction

from derive.algebra.algebraic import ROOT, Algebraic, Real, Values, rational_part, real_roots
from derive.algebra.enclosed import Enclosed
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.algebra.solutions import Root
from derive.algebra.solving import solve
from derive.analysis.equilibria.equilibrium import Equilibrium, real_points
from derive.analysis.equilibria.locus import Locus
from derive.limits import NUDGES_ALONG_A_THRESHOLD
from derive.logic.conditions import VANISHING, atoms, holds

_NUDGE = Fraction(1, 997)  # of a parameter's size


def derivative_along(equilibrium: Equilibrium, value: Ratio, parameter: str) -> Ratio:
    """The derivative of a value in the parameter, as the equilibrium moves with it.

    A simple root r of f(r, p) = 0 moves at dr/dp = -(df/dp)/(df/dr), by the implicit function theorem.
    """
    partial = value.derivative(parameter)
    root = equilibrium.root
    if root is None:
        return partial
    return partial - value.derivative(root.symbol) * Ratio(root.polynomial.derivative(parameter), root.slope)


def nearest_root(root: Root, parameter: str, value: Real, near: float) -> Real | None:
    """The real root nearest to a number, at a value of the only parameter; None if no root is real.

    The value may be irrational, so the root's polynomial is solved together with the value's own.
    """
    assert not isinstance(value, Enclosed)  # only rational models are followed exactly
    if isinstance(value, Algebraic):
        defining = value.polynomial.renamed({ROOT: parameter})
    else:
        defining = Poly.symbol(parameter) - value
    solutions = solve([root.polynomial, defining], [root.symbol, parameter]).solutions
    roots = [point[root.symbol] for s in solutions for point in real_points(s) if point[parameter] == value]
    return min(roots, key=lambda candidate: abs(float(candidate) - near), default=None)


def generic_points(locus: Locus, equation: Poly, witness: Values) -> Iterator[Values]:
    """Admissible points of a threshold near a witness, each with the parameters and the root.

    A witness is in small numbers, which often meet further equations by chance. So each parameter is moved a little,
    by an amount of its own, and the threshold's equation is solved for the last.
    """
    model, root = locus.model, locus.equilibrium.root
    tied = {name for part in atoms(model.assumptions) if part.signs == VANISHING for name in part.polynomial.symbols}
    loose = [name for name in model.parameters if name not in tied]
    if not equation.symbols <= {*model.parameters} or equation.symbols.isdisjoint(loose):
        return
    last = min((name for name in loose if name in equation.symbols), key=equation.degree)
    for attempt in range(1, NUDGES_ALONG_A_THRESHOLD + 1):
        others = rational_part({name: witness[name] for name in model.parameters if name in tied})
        for i, name in enumerate(loose, 1):
            if name != last:
                near = Fraction(f"{float(witness[name]):.6g}")
                others[name] = near + (near or 1) * (-_NUDGE) ** attempt * Fraction(i * i + 1, i + 2)
        on_line = equation.at(others)
        if len(others) + 1 < len(model.parameters) or not on_line or not real_roots(on_line):
            continue
        value = min(real_roots(on_line), key=lambda candidate: abs(float(candidate) - float(witness[last])))
        values: dict[str, Real] = {**others, last: value}
        if root:
            special = Root(root.symbol, root.polynomial.at(others))
            nearest = nearest_root(special, last, value, near=float(witness[root.symbol]))
            if nearest is None:
                continue
            values[root.symbol] = nearest
        if model.region.contains(values) and holds(locus.in_parameters(locus.admissible), values):
            yield values
