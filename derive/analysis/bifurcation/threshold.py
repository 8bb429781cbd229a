"""A threshold, and the tests of whether it is reached and of which bifurcation occurs there."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import chain

from derive.algebra.algebraic import Real, Values, sign_at
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.analysis.bifurcation.continuation import generic_points
from derive.analysis.bifurcation.hopf import changes_sign
from derive.analysis.bifurcation.sotomayor import Bifurcation, bifurcation_at
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.locus import Locus
from derive.limits import MOST_PAIRS_FOR_A_THRESHOLD
from derive.logic.conditions import (
    TRUE,
    VANISHING,
    Condition,
    all_of,
    atom,
)
from derive.logic.search import Effort, Outcome, search


@dataclass(frozen=True)
class Threshold:
    kind: Bifurcation
    equilibria: tuple[str, ...]
    equation: Poly  # vanishes at the threshold; in the parameters, where that is short
    solved: Mapping[str, Ratio] = field(default_factory=dict)  # for each parameter that occurs linearly
    provided: Condition = TRUE
    frequency_squared: Ratio | None = None
    critical: Ratio | None = None  # at a Hopf point, what changes sign as the pair crosses
    curve: Mapping[str, Ratio] = field(default_factory=dict)  # two parameters along a fold, in terms of the root
    values: Values = field(default_factory=dict)  # at a cusp
    in_coefficients: Poly | None = None  # the equation in the names of a factor's coefficients
    witnessed: bool = True  # admissible parameters are known at which it occurs
    witness: Values | None = None  # those, with the root; its kind was established there
    face: tuple[str, ...] = ()  # the variables that are not zero in the equilibria that meet
    block: tuple[str, ...] = ()  # at a Hopf point, the variables of the block of the Jacobian that has the pair
    in_names: "Threshold | None" = None  # its proviso and frequency in those names, for when they are long
    named: Mapping[str, Ratio] = field(default_factory=dict)  # coefficients, if it is given in their names alone
    # For one that was found in ball arithmetic:
    sheet: Equilibrium | None = None  # the branch that it lies on, which may be a part of the equilibrium
    on_sheet: Condition = TRUE  # the critical equation there, in the coordinates
    places: tuple[Real, ...] = ()  # if there is one parameter, the values at which it is shown to occur


def vanishing(*polynomials: Poly) -> Condition:
    return all_of(*(atom(polynomial, VANISHING) for polynomial in polynomials))


def reach_of(locus: Locus, condition: Condition) -> Outcome:
    """Whether a threshold is met anywhere that the equilibrium exists."""
    return search(locus.existing.frugal(MOST_PAIRS_FOR_A_THRESHOLD).given(condition), effort=Effort.MODEST)


def classified(locus: Locus, expected: Threshold, witness: Values | None) -> Threshold:
    """With the kind that Sotomayor's conditions give it. Without a witness it keeps the kind that is expected.

    The expected kind is a fold, or for a meeting a transcritical point, and is confirmed by quantities that are not
    zero. Any other needs one to vanish, which it may do at the witness by chance, so a generic point decides.
    """
    if witness is None:
        return replace(expected, witnessed=False)
    kind = _kind_at(locus, expected, witness)
    if kind is not expected.kind or kind is Bifurcation.PITCHFORK:
        generic = next(generic_points(locus, expected.equation, witness), None)
        if generic is not None:
            witness, kind = generic, _kind_at(locus, expected, generic)
        elif len(locus.model.parameters) > 1 and not expected.equation.symbols <= {*locus.model.parameters}:
            kind = None
    if kind is None:
        return replace(expected, witnessed=False)
    return replace(expected, kind=kind, witness=witness)


def _kind_at(locus: Locus, threshold: Threshold, values: Values) -> Bifurcation | None:
    """For a parameter that crosses the threshold, and does not run along it; None if there is none."""
    model, root, equation = locus.model, locus.equilibrium.root, threshold.equation
    if root and root.symbol in equation.symbols:
        equation = root.polynomial
    for parameter in model.parameters:
        if sign_at(equation.derivative(parameter), values) != 0:
            return bifurcation_at(model, locus.equilibrium, values, parameter, threshold.face)
    return None


def occurrence_near(locus: Locus, threshold: Threshold, witness: Values) -> Values | None:
    """A point of the threshold, at this witness or near it, at which a bifurcation of its kind is shown to occur."""
    for values in chain([witness], generic_points(locus, threshold.equation, witness)):
        if threshold.critical is None:
            occurs = _kind_at(locus, threshold, values) is threshold.kind
        else:
            occurs = crosses(locus, threshold.critical, values)
        if occurs:
            return values
    return None


def crosses(locus: Locus, critical: Ratio, values: Values) -> bool:
    """Whether some parameter takes a pair of eigenvalues across the imaginary axis, which it is on at these values."""
    return any(changes_sign(locus.equilibrium, critical, values, name) for name in locus.model.parameters)
