"""Thresholds at a zero eigenvalue: where equilibria meet, or roots merge."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from derive.algebra.algebraic import Values
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.algebra.solutions import Root
from derive.algebra.solving import solve
from derive.analysis.bifurcation.elimination import eliminated, norm_at
from derive.analysis.bifurcation.omissions import Omission, Sought
from derive.analysis.bifurcation.sotomayor import Bifurcation
from derive.analysis.bifurcation.threshold import Threshold, classified, reach_of, vanishing
from derive.analysis.equilibria.equilibrium import Equilibrium, equations_of, real_points
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.numerical.states import meets
from derive.limits import (
    LONGEST_FOR_CUSP,
    LONGEST_FOR_FOLD_CURVE,
    LONGEST_RULED_OUT,
    LONGEST_THRESHOLD,
)
from derive.logic.conditions import (
    NEGATIVE,
    all_of,
    holds,
)
from derive.model.ode_model import OdeModel


def meetings(locus: Locus, local: LocalAnalysis, others: Sequence[Equilibrium]) -> Iterator[Threshold | Omission]:
    """Transcritical and pitchfork thresholds.

    Where the Jacobian is regular an equilibrium is isolated, so two can meet only where an eigenvalue is zero: where
    the constant term of a factor vanishes. Each equation for that is kept if another equilibrium passes through.
    """
    own = locus.equilibrium
    others = [other for other in others if {*own.support} <= {*other.support}]
    if not others:
        return
    factors = [factor for factor in local.spectrum.factors if not factor.is_named]
    if len(factors) < len(local.spectrum.factors):
        yield Omission(own.label, Sought.MEETINGS)
    for constant in dict.fromkeys(factor.coefficients[-1] for factor in factors):
        if not constant or 0 not in locus.existing.signs_of(constant):
            continue
        equations = eliminated(locus, constant)
        if equations is None and not _never_vanishes(locus, constant):
            yield Omission(own.label, Sought.MEETINGS)
        for equation in equations or ():
            passing = [(other, _passes_through(other, locus, equation)) for other in others]
            if all(passes is False for _, passes in passing):
                continue
            reach = reach_of(locus, vanishing(equation, constant.num))
            if reach.proof:
                continue
            for other, passes in passing:
                if passes is None:
                    yield Omission(own.label, Sought.MEETINGS)
                elif passes:
                    yield _meeting(locus, other, equation, reach.witness)


def _never_vanishes(locus: Locus, value: Ratio) -> bool:
    """True is a proof. None is sought for a long value."""
    return len(value.num) <= LONGEST_RULED_OUT and bool(reach_of(locus, vanishing(value.num)).proof)


def exchanges(locus: Locus, local: LocalAnalysis, everyone: Sequence[LocalAnalysis]) -> Iterator[Threshold]:
    """Where two strains trade places. Each can invade the other's equilibrium on just one side of one equation."""
    own = local.equilibrium
    labels = [other.equilibrium.label for other in everyone]
    for other in everyone[labels.index(own.label) + 1 :]:
        for mine, theirs in product(_invasion_margins(local, other), _invasion_margins(other, local)):
            for equation in mine.num.gcd(theirs.num).factors():
                if (
                    0 not in locus.existing.signs_of(equation)
                    or locus.model.evident_region.signs_of(mine / theirs) != NEGATIVE
                ):
                    continue
                reach = reach_of(locus, all_of(vanishing(equation), other.existence.condition))
                if reach.witness is not None:
                    yield Threshold(
                        Bifurcation.EXCHANGE, (own.label, other.equilibrium.label), equation, witness=reach.witness
                    )


def _invasion_margins(resident: LocalAnalysis, invader: LocalAnalysis) -> list[Ratio]:
    """For each block of the invader's variables, what is positive just when it grows at the resident's point."""
    point, other = resident.equilibrium, invader.equilibrium
    if not point.is_explicit or not other.is_explicit:
        return []
    invasions = (i for i in resident.stability.invasions.values() if {*i.variables} <= {*other.support} and i.offspring)
    return [margin for invasion in invasions if (margin := invasion.offspring.substitute(point.point) - 1)]


def _meeting(locus: Locus, other: Equilibrium, equation: Poly, witness: Values | None) -> Threshold:
    own = locus.equilibrium
    expected = Threshold(_kind_of_meeting(own, other, equation), (own.label, other.label), equation, face=other.support)
    threshold = classified(locus, expected, witness)
    if threshold.kind is Bifurcation.FOLD:  # which has no room for a second equilibrium
        return replace(threshold, kind=Bifurcation.DEGENERATE)
    return threshold


def _passes_through(other: Equilibrium, locus: Locus, equation: Poly) -> bool | None:
    """Whether the other equilibrium's equations hold at this one wherever the equation does; None if too long to tell.

    The equation is irreducible, so it is asked to divide each of them, once this one's coordinates are put in.
    """
    if any(equation.divides(denominator) for denominator in other.denominators):
        return False
    is_known = True
    for polynomial in equations_of(other.solution):
        residual = norm_at(locus, Ratio(polynomial))
        if residual is None:
            is_known = False
        elif not equation.divides(residual):
            return False
    return True if is_known else None


def _kind_of_meeting(own: Equilibrium, other: Equilibrium, equation: Poly) -> Bifurcation:
    """A pitchfork if the other arrives as a double root."""
    if equation in other.distinct or (own.root is not None and own.root.polynomial in other.distinct):
        return Bifurcation.PITCHFORK
    return Bifurcation.TRANSCRITICAL


def folds(locus: Locus, others: Sequence[Equilibrium]) -> Iterator[Threshold]:
    """Double roots: the polynomial vanishes with its slope. Eliminating the root gives factors of the discriminant.

    Not each is a fold: two roots may cross, or three merge. If that is at another equilibrium, it is listed as their
    meeting.
    """
    own, root = locus.equilibrium, locus.equilibrium.root
    if root is None:
        return
    reach = reach_of(locus, vanishing(root.slope))
    if reach.proof:
        return
    equations = _fold_equations(locus, root)
    is_written_out = bool(equations) and all(len(equation) <= LONGEST_THRESHOLD for equation in equations)
    if not is_written_out:
        equations = [root.slope]
    for equation in equations:
        if len(equations) > 1:
            reach = reach_of(locus, vanishing(root.slope, equation))
        if reach.proof:
            continue
        expected = Threshold(Bifurcation.FOLD, (own.label,), equation, face=own.support)
        threshold = classified(locus, expected, reach.witness)
        if threshold.kind is Bifurcation.FOLD:
            has_curve = root.degree > 2 or not is_written_out
            yield replace(threshold, curve=_fold_curve(root, locus.model)) if has_curve else threshold
        elif not any(meets(equations_of(other.solution), own, threshold.witness or {}) for other in others):
            yield threshold


def _fold_equations(locus: Locus, root: Root) -> list[Poly]:
    """The factors of the discriminant, less the pitchforks and the denominators.

    Where a denominator vanishes the coordinates do not follow from the root, so points with one root need not meet.
    """
    equilibrium = locus.equilibrium
    factors = eliminated(locus, Ratio(root.slope)) or []
    denominators = [p for p in equilibrium.denominators if root.symbol not in p.degrees]
    return [factor for factor in factors if factor not in denominators and factor not in equilibrium.distinct]


def _fold_curve(root: Root, model: OdeModel) -> dict[str, Ratio]:
    """The first two parameters that occur linearly, as functions of the double root; nothing if there are none."""
    names = [name for name in model.parameters if root.polynomial.degree(name) == 1][:2]
    if len(names) < 2 or len(root.polynomial) > LONGEST_FOR_FOLD_CURVE:
        return {}
    for solution in solve([root.polynomial, root.slope], names, map(Poly.symbol, names)).solutions:
        if solution.root is None and not solution.free:
            return dict(solution.point)
    return {}


def cusps(locus: Locus) -> Iterator[Threshold | Omission]:
    """Triple roots: the polynomial vanishes with two derivatives.

    That is three equations, so with the root and just two parameters as unknowns a cusp is a point.
    """
    model = locus.model
    root = locus.equilibrium.root
    if root is None or root.degree < 3 or len(model.parameters) != 2:
        return
    curvature = root.slope.derivative(root.symbol)
    if len(root.polynomial) > LONGEST_FOR_CUSP:
        if not reach_of(locus, vanishing(root.slope, curvature)).proof:
            yield Omission(locus.equilibrium.label, Sought.CUSPS)
        return
    unknowns = (*model.parameters, root.symbol)
    solved = solve([root.polynomial, root.slope, curvature], unknowns, map(Poly.symbol, model.parameters))
    for solution in solved.solutions:
        for values in real_points(solution):
            if model.region.contains(values) and holds(locus.in_parameters(locus.admissible), values):
                yield Threshold(Bifurcation.CUSP, (locus.equilibrium.label,), curvature, values=values)
