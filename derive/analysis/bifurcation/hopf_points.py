"""Thresholds at which a pair of eigenvalues crosses the imaginary axis."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from derive.algebra.algebraic import Values
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio
from derive.analysis.bifurcation.continuation import generic_points
from derive.analysis.bifurcation.elimination import eliminated
from derive.analysis.bifurcation.hopf import ImaginaryPair, is_ruled_out_by_signs
from derive.analysis.bifurcation.omissions import Omission, Sought
from derive.analysis.bifurcation.sotomayor import Bifurcation
from derive.analysis.bifurcation.threshold import Threshold, crosses, reach_of, vanishing
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.local.routh_hurwitz import Criterion
from derive.analysis.local.spectrum import Factor
from derive.limits import (
    HIGHEST_HOPF_DEGREE,
    LONGEST_COORDINATE_FOR_HOPF,
    LONGEST_HOPF_FACTOR,
    LONGEST_THRESHOLD,
)
from derive.logic.conditions import (
    NON_POSITIVE,
    TRUE,
    all_of,
    negation,
    negative,
    positive,
)
from derive.logic.search import Outcome, Proof, proves
from derive.logic.simplifying import simplified


def hopf_points(locus: Locus, local: LocalAnalysis) -> Iterator[Threshold | Omission]:
    """Where a pair of some factor's roots crosses the imaginary axis, with the rest of them left of it."""
    criterion = local.stability.criterion
    omission = Omission(local.equilibrium.label, Sought.HOPF_POINTS)
    for i, factor in enumerate(criterion.factors):
        # A repeated factor has no tests of its own, and one that passes them all has no root on the axis.
        is_settled = all(test.condition == TRUE for test in criterion.tests if test.factor == i)
        # The dominant eigenvalue of an invading block is real, so a pair cannot be the first to cross.
        if i in local.stability.invasions:
            continue
        if factor.degree < 2 or is_settled or is_ruled_out_by_signs(locus, local.spectrum, factor):
            continue
        # With a pair on the axis and any other roots left of it, every coefficient is positive.
        coefficients = factor.coefficients if factor.degree > 2 and factor.compact is None else []
        if any(not b or locus.existing.signs_of(b) <= NON_POSITIVE for b in coefficients):
            continue
        if factor.degree > HIGHEST_HOPF_DEGREE:
            yield omission
            continue
        named = _in_named_coefficients(locus, criterion, i)
        found = _written_out_hopf_points(locus, factor, named)
        if found is not None:
            yield from found
            continue
        # In its named coefficients the condition is exact, though it is not shown to be met.
        yield named or omission


def _in_named_coefficients(locus: Locus, criterion: Criterion, index: int) -> Threshold | None:
    """The Hopf condition in the names that the criterion gave a factor's coefficients, if it gave any."""
    names = criterion.coefficients.get(index)
    if not names:
        return None
    pair = ImaginaryPair([Ratio.symbol(name) for name in names])
    return Threshold(
        Bifurcation.HOPF,
        (locus.equilibrium.label,),
        pair.critical.num,
        provided=pair.proviso,
        frequency_squared=pair.frequency_squared,
        witnessed=False,
        named=criterion.needed_for(names),
    )


def _written_out_hopf_points(locus: Locus, factor: Factor, named: Threshold | None) -> list[Threshold] | None:
    """None if the factor is too long, or the coordinates that are to be put into it."""
    if any(value.size > LONGEST_COORDINATE_FOR_HOPF for value in locus.equilibrium.point.values()):
        return None
    if factor.compact or sum(b.size for b in factor.coefficients) > LONGEST_HOPF_FACTOR:
        return None
    try:
        found = list(_crossings(locus, ImaginaryPair(factor.coefficients)))
    except TooLarge:
        return None
    block = tuple(locus.model.variables[i] for i in factor.block)
    equation = named.equation if named else None
    return [replace(threshold, in_coefficients=equation, in_names=named, block=block) for threshold in found]


def _crossings(locus: Locus, pair: ImaginaryPair) -> Iterator[Threshold]:
    critical = pair.critical
    if not pair.is_conceivable or 0 not in locus.existing.signs_of(critical):
        return
    equations = eliminated(locus, critical)
    if equations is None or any(len(equation) > LONGEST_THRESHOLD for equation in equations):
        equations = [f for f in critical.num.factors() if 0 in locus.existing.signs_of(f)]
    for equation in equations:
        on_threshold = vanishing(equation, critical.num)
        reach = reach_of(locus, all_of(on_threshold, pair.proviso))
        if reach.proof:
            continue
        crossing = _crossing(locus, pair, equation, reach.witness)
        if crossing.proof:
            continue
        yield Threshold(
            Bifurcation.HOPF,
            (locus.equilibrium.label,),
            equation,
            provided=simplified(pair.proviso, locus.existing.given(on_threshold)),
            frequency_squared=pair.frequency_squared,
            witnessed=crossing.witness is not None,
            witness=crossing.witness,
            critical=critical,
        )


def _crossing(locus: Locus, pair: ImaginaryPair, equation: Poly, witness: Values | None) -> Outcome:
    """A point of the threshold at which the pair crosses the axis, or a proof that it only touches it.

    It only touches if H(n-1) holds the equation to an even power, or if it keeps to one sign.
    """
    equilibrium = locus.equilibrium
    if witness is not None:
        for values in chain([witness], generic_points(locus, equation, witness)):
            if crosses(locus, pair.critical, values):
                return Outcome(values)
    critical = pair.critical
    if equation.symbols <= {*locus.model.parameters} and not equation.divides(critical.num):
        critical = equilibrium.solution.value(critical)
    if any(factor == equation and power % 2 == 0 for factor, power in critical.num.factor()[1]):
        return Outcome(proof=Proof.SIGNS)
    region = locus.existing.given(pair.proviso)
    never_negative = proves(region, negation(negative(pair.critical)))
    return Outcome(proof=never_negative or proves(region, negation(positive(pair.critical))))
