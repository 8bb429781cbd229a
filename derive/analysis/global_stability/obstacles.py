"""Parameters at which an equilibrium does not attract every positive start."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from derive.algebra.algebraic import Values, rational_part
from derive.algebra.names import bar, unbar
from derive.algebra.rational import Ratio
from derive.analysis.cycles.existence import periodic_orbit, trace_and_determinant
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.locus import Locus, locus_of
from derive.analysis.global_stability.separable import first_integral
from derive.analysis.global_stability.system import System
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.local.routh_hurwitz import Criterion, criterion_for
from derive.analysis.local.smoothness import when_repelling
from derive.analysis.local.spectrum import Spectrum
from derive.analysis.local.stability import with_names
from derive.expression.forms import factored, value_of
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import Expr, Symbol
from derive.limits import MOST_CYCLE_CANDIDATES, MOST_RIVALS_SAMPLED, SLOW_SPIRAL
from derive.logic import sampling
from derive.logic.conditions import (
    NON_ZERO,
    POSITIVE,
    TRUE,
    VANISHING,
    Condition,
    all_of,
    any_of,
    conjuncts,
    has_sign,
    positive,
    substituted,
)
from derive.logic.region import Region
from derive.logic.search import Effort
from derive.model.ode_model import OdeModel
from derive.runtime import budget


@dataclass(frozen=True)
class Obstacle:
    witness: Values
    reason: Prose
    first_integral: Expr | None = None
    has_cycle: bool = False
    has_spectrum: bool = True  # the Jacobian is known to exist at the point


def obstacle_to(
    locus: Locus, local: LocalAnalysis, others: Iterable[LocalAnalysis], region: Region, *, on_face: bool
) -> Obstacle | None:
    """A point of the region at which the equilibrium is not globally stable, if one is found.

    Any of three things shows that. It has an eigenvalue with positive real part; or another equilibrium is itself
    a positive start, and stays where it is; or one on the boundary is stable, and keeps the positive starts near
    it. On its face, only the variables that are present count.
    """
    variables = local.equilibrium.support if on_face else locus.model.variables
    criterion = _criterion_in(variables, locus.model, local.spectrum)
    witness = locus.search(
        with_names(region, criterion), all_of(local.spectrum.provided, criterion.unstable), Effort.MODEST
    ).witness
    if witness is not None:
        reason = say("There it has an eigenvalue with positive real part, so it is not even locally stable.")
        return Obstacle(witness, reason)
    if local.spectrum.provided != TRUE and not on_face:
        witness = locus.search(region, when_repelling(locus), Effort.MODEST).witness
        if witness is not None:
            return Obstacle(
                witness,
                say("There an absent variable grows wherever it is positive near the point."),
                has_spectrum=False,
            )
    for other in others:
        if not _may_be_rival(other, locus.equilibrium, variables):
            continue
        joint, is_rival = _with_rival(locus, region, other, variables)
        witness = locus.search(joint, is_rival, Effort.MODEST).witness or _sample_of(joint, is_rival, locus.model)
        if witness is not None:
            reason = _rival_reason(other.equilibrium, locus.equilibrium, variables, witness)
            return Obstacle(
                {name: witness[name] for name in region.domain}, reason, has_spectrum=local.spectrum.provided == TRUE
            )
    return None


def _sample_of(region: Region, condition: Condition, model: OdeModel) -> Values | None:
    """With rational parameters. A search may stop at a fold, where one of them cannot be."""
    points = () if model.is_rational else islice(sampling.points(region, condition, spread=True), MOST_RIVALS_SAMPLED)
    return next((point for point in points if rational_part(point).keys() >= {*model.parameters}), None)


def other_positive_equilibrium(system: System, condition: Condition) -> Obstacle | None:
    """Where the condition holds. The equations are searched afresh, since the general formulas miss a continuum."""
    copies = {x: _rival_symbol(x) for x in system.variables}
    zeros = (*system.rates.values(), *(value - level for value, level in system.levels))
    joint = system.region.extended(dict.fromkeys(copies.values(), POSITIVE)).given(condition)
    joint = joint.given(*(has_sign(value.renamed(copies), VANISHING) for value in zeros))
    differs = any_of(*(has_sign(Ratio.symbol(copies[x]) - value, NON_ZERO) for x, value in system.centre.items()))
    witness = system.locus.search(joint, differs, Effort.MODEST).witness
    if witness is None:
        return None
    point = listed(value_of(Symbol(x), witness[copy]) for x, copy in copies.items())
    reason = say("There the state with {} is an equilibrium among those starts.", point)
    return Obstacle({name: witness[name] for name in system.region.domain}, reason)


def conserved_function(system: System, somewhere: Values) -> Obstacle | None:
    """A function that is constant along orbits, and least at the equilibrium alone, keeps every other orbit away."""
    function = first_integral(system)
    if function is None:
        return None
    formula = function.written_out(factored)
    reason = say("The function {} is least there alone and is constant along orbits, so no other tends to it.", formula)
    return Obstacle(somewhere, reason, first_integral=formula)


def cycle_beside(system: System, somewhere: Values) -> Obstacle | None:
    """A proved periodic orbit of a planar model. Around a stable point, one is likeliest where that is barely so."""
    model = system.locus.model
    if len(model.variables) != 2 or system.absent or system.variables != model.variables:
        return None
    trace, determinant = trace_and_determinant(model)
    barely_stable = positive(determinant - trace**2 * SLOW_SPIRAL)
    samples = islice(sampling.points(system.region, barely_stable), MOST_CYCLE_CANDIDATES)
    for point in chain([somewhere], samples):
        values = {name: value for name, value in rational_part(point).items() if name in model.parameters}
        if budget.spent() or len(values) < len(model.parameters):
            continue
        if periodic_orbit(model.specialised(values)) is not None:
            reason = say("There a periodic orbit lies among those starts, by the Poincaré–Bendixson theorem.")
            return Obstacle(point, reason, has_cycle=True)
    return None


def _criterion_in(variables: Sequence[str], model: OdeModel, spectrum: Spectrum) -> Criterion:
    """For the blocks of the Jacobian that lie within these variables."""
    inside = [f for f in spectrum.factors if all(model.variables[i] in variables for i in f.block)]
    return criterion_for(inside, model)


def _may_be_rival(other: LocalAnalysis, own: Equilibrium, variables: Sequence[str]) -> bool:
    rival = other.equilibrium
    if not other.can_exist or rival.is_family or not {*rival.support} <= {*variables}:
        return False
    # Another root of its own polynomial will do.
    return rival != own or not rival.is_explicit


def _is_interior(equilibrium: Equilibrium, variables: Sequence[str]) -> bool:
    return len(equilibrium.support) == len(variables)


def _rival_symbol(name: str) -> str:
    return f"@rival_{unbar(name).lstrip('@')}"


def _with_rival(
    locus: Locus, region: Region, other: LocalAnalysis, variables: Sequence[str]
) -> tuple[Region, Condition]:
    """The region with the other equilibrium beside it, and the condition for that to be a rival.

    The two share their parameters, and the other's coordinates and root are given new symbols.
    """
    model = locus.model
    theirs = locus_of(model, other.equilibrium)
    criterion = _criterion_in(variables, model, other.spectrum)
    copies = {name: _rival_symbol(name) for name in theirs.existing.domain if name not in model.parameters}
    renaming = {name: Ratio.symbol(copy) for name, copy in copies.items()}

    shared = conjuncts(model.region.hypotheses)
    exists = all_of(*(part for part in conjuncts(theirs.existing.hypotheses) if part not in shared))
    joint = region.extended({copy: theirs.existing.domain[name] for name, copy in copies.items()})
    joint = joint.given(substituted(exists, renaming))
    joint = joint.naming({name: value.renamed(copies) for name, value in criterion.named.items()})

    requirements = []
    if not _is_interior(other.equilibrium, variables):
        requirements.append(substituted(all_of(other.spectrum.provided, criterion.stable), renaming))
    requirements += [positive(renaming[x]) for x in theirs.coordinates]
    if other.equilibrium.support == locus.equilibrium.support:
        differences = (renaming[x] - locus.restricted(Ratio.symbol(x)) for x in theirs.coordinates)
        requirements.append(any_of(*(has_sign(difference, NON_ZERO) for difference in differences)))
    return joint, all_of(*requirements)


def _rival_reason(rival: Equilibrium, own: Equilibrium, variables: Sequence[str], witness: Values) -> Prose:
    name = "another root" if rival == own else rival.label
    if _is_interior(rival, variables):
        how = "is an equilibrium among those starts"
    else:
        how = "is locally stable, and keeps the starts near it"
    if not rival.support:
        return say(f"There {{}} {how}.", name)
    coordinates = map(bar, rival.support)
    point = listed(value_of(Symbol(x), witness[_rival_symbol(x)]) for x in coordinates)
    return say(f"There {{}}, with {{}}, {how}.", name, point)
