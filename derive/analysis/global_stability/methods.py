"""The methods of proof in their order, and the choice between their results."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import StrEnum

from derive.algebra.known_signs import bulk
from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import Ratio
from derive.analysis.equilibria.equilibrium import equations_of
from derive.analysis.equilibria.locus import Locus
from derive.analysis.global_stability.contraction import Contraction
from derive.analysis.global_stability.integral import Integral
from derive.analysis.global_stability.limiting import Direct, Limiting, by_limit_sets, proofs
from derive.analysis.global_stability.phase_line import PhaseLine
from derive.analysis.global_stability.planar import Planar
from derive.analysis.global_stability.separable import Separable
from derive.analysis.global_stability.system import System
from derive.analysis.global_stability.volterra import NoFunction, Volterra, volterra_formula, volterra_function
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.expression.tree import Expr
from derive.limits import (
    BULKIEST_GLOBAL_FIELD,
    BULKIEST_GLOBAL_POINT,
    LONGEST_GLOBAL_HYPOTHESIS,
    LONGEST_SOLVED_IN_A_GLOBAL_PROOF,
    MOST_GLOBAL_VARIABLES,
    MOST_VOLTERRA_VARIABLES,
)
from derive.logic import sampling
from derive.logic.conditions import (
    TRUE,
    Condition,
    all_of,
    any_of,
    failure,
    negation,
    off_boundary,
    size_of,
    substituted,
    symbols_of,
)
from derive.logic.region import Region
from derive.logic.search import Effort, proves
from derive.logic.simplifying import simplified
from derive.model.ode_model import OdeModel

Proof = Volterra | Direct | Limiting

_NONE_APPLIES = "no Lyapunov function, comparison or argument in the plane was found"


@dataclass(frozen=True)
class Attraction:
    function: Proof | NoFunction
    whenever_stable: bool = False  # local stability already meets the proof's condition


def system_at(locus: Locus, region: Region, *, on_face: bool, may_add_conditions: bool) -> System | NoFunction:
    model = locus.model
    if locus.equilibrium.is_family or (model.is_rational and model.real & {*model.variables}):
        return NoFunction("the methods need an isolated equilibrium and non-negative variables")
    if len(model.variables) > MOST_GLOBAL_VARIABLES:
        return NoFunction(f"no proof is sought for more than {MOST_GLOBAL_VARIABLES} variables")
    if not model.is_rational and _is_too_bulky(locus):
        return NoFunction("no proof is sought for such long formulas with exp, log, tanh or powers")
    system = System.at(locus, region, may_add_conditions=may_add_conditions)
    return (system.on_face() or NoFunction("its face is not invariant")) if on_face else system


def _is_too_bulky(locus: Locus) -> bool:
    if sum(map(bulk, locus.model.rates.values())) > BULKIEST_GLOBAL_FIELD:
        return True
    return sum(map(bulk, equations_of(locus.equilibrium.solution))) > BULKIEST_GLOBAL_POINT


def _by_squares(locus: Locus, region: Region, *, on_face: bool) -> Volterra | None:
    if len(locus.model.variables) > MOST_VOLTERRA_VARIABLES:
        return None
    function = volterra_function(locus, region, on_face=on_face)
    return function if isinstance(function, Volterra) else None


def squares_throughout(locus: Locus, region: Region, *, on_face: bool) -> Volterra | None:
    """A proof that needs no condition beyond those of the region, which lies where the equilibrium exists."""
    function = _by_squares(locus, region, on_face=on_face)
    if function and locus.search(region, negation(function.condition), Effort.MODEST).proof:
        return function
    return None


def proof_throughout(locus: Locus, region: Region, *, on_face: bool) -> Proof | None:
    """The same, by the other methods."""
    system = system_at(locus, region, on_face=on_face, may_add_conditions=False)
    return None if isinstance(system, NoFunction) else next(proofs(system), None)


def rivals_of(local: LocalAnalysis, equilibria: Sequence[LocalAnalysis]) -> list[LocalAnalysis]:
    """The explicit equilibria with more variables present, whose absence may be what a proof needs."""
    support = {*local.equilibrium.support}
    return [other for other in equilibria if other.equilibrium.is_explicit and support < {*other.equilibrium.support}]


def widest_proof(locus: Locus, local: LocalAnalysis, rivals: Sequence[LocalAnalysis], *, on_face: bool) -> Attraction:
    """The first proof that holds wherever the point is stable, and failing that the one that seems to ask least."""
    if any(value.size > LONGEST_SOLVED_IN_A_GLOBAL_PROOF for value in locus.existing.solved.values()):
        return Attraction(NoFunction("its equations are too long for a proof to be sought"))
    system = system_at(locus, locus.existing, on_face=on_face, may_add_conditions=True)
    if isinstance(system, NoFunction):
        return Attraction(system)
    best: Proof | None = None
    is_sharp = False
    for proof in _candidates(system, local, rivals, on_face=on_face):
        if proof.condition == TRUE:
            return Attraction(proof)
        if best is None or _seems_wider(proof.condition, best.condition, locus.existing):
            best = proof
            is_sharp = not on_face and _follows_from_stability(proof.condition, locus, local)
        # A later proof may still cover the threshold itself.
        may_widen = isinstance(best, Separable) or not system.is_rational
        if is_sharp and (not may_widen or off_boundary(best.condition) != best.condition):
            break
    if best is None:
        return Attraction(NoFunction(_NONE_APPLIES))
    return Attraction(_tidied(best, locus), whenever_stable=is_sharp)


def _candidates(
    system: System, local: LocalAnalysis, rivals: Sequence[LocalAnalysis], *, on_face: bool
) -> Iterator[Proof]:
    if function := _by_squares(system.locus, system.region, on_face=on_face):
        yield function
        if on_face or (len(system.variables) > 2 and is_lotka_volterra(system.locus.model)):
            return
    yield from proofs(system)
    if on_face or len(system.without_followers()[0].variables) > 3:
        return
    # An argument in the plane, or a sign proved outright, finds no condition of its own, so the likely ones are tried.
    for hypothesis in _likely_conditions(system.locus, local, rivals):
        if sampling.seems_possible(system.region, hypothesis):
            assuming = replace(system.given(hypothesis), may_add_conditions=False)
            with suppress(TooLarge, ZeroDivisionError):
                if proof := next(by_limit_sets(assuming) if system.is_rational else proofs(assuming), None):
                    yield replace(proof, condition=all_of(proof.condition, hypothesis))
                    return


def is_lotka_volterra(model: OdeModel) -> bool:
    """Whether each growth rate per head is affine. Completing squares is then the method that is likeliest to serve."""
    slopes = ((rate / Ratio.symbol(x)).derivative(y) for x, rate in model.rates.items() for y in model.variables)
    return all(slope.symbols.isdisjoint(model.variables) for slope in slopes)


def _likely_conditions(locus: Locus, local: LocalAnalysis, rivals: Sequence[LocalAnalysis]) -> list[Condition]:
    """That it is stable; and that, with no equilibrium beyond its face."""
    stable = local.stability.condition
    names = Region({}).naming(local.stability.criterion.named)
    if any(factor.is_named for factor in local.spectrum.factors):
        return []
    if size_of(stable) + sum(value.size for value in names.named.values()) > LONGEST_GLOBAL_HYPOTHESIS:
        return []
    stable = substituted(stable, {name: names.unnamed(value) for name, value in names.named.items()})
    existing = [rival.existence.condition for rival in rivals]
    alone = all_of(*(negation(each) for each in existing if symbols_of(each) <= {*locus.model.parameters}))
    likely = [each for each in dict.fromkeys([stable, all_of(stable, alone)]) if each != TRUE]
    return [simplified(each, locus.existing) for each in likely if size_of(each) <= LONGEST_GLOBAL_HYPOTHESIS]


def _follows_from_stability(condition: Condition, locus: Locus, local: LocalAnalysis) -> bool:
    region = locus.existing.naming(local.stability.criterion.named)
    if local.stability.judged != TRUE:
        return False  # it may be stable where its condition says nothing
    return proves(region, any_of(failure(local.stability.condition), condition), Effort.MODEST) is not None


def _seems_wider(condition: Condition, other: Condition, region: Region) -> bool:
    return sampling.how_often(region, condition) > sampling.how_often(region, other)


def _tidied(proof: Proof, locus: Locus) -> Proof:
    """With its condition in the parameters alone, unless that is much longer."""
    if isinstance(proof, Volterra):
        return proof
    condition = simplified(proof.condition, locus.existing)
    if locus.equilibrium.is_explicit and not symbols_of(condition).isdisjoint(locus.coordinates):
        with suppress(TooLarge):
            explicit = simplified(locus.in_parameters(condition), locus.existing)
            if size_of(explicit) <= 3 * size_of(condition):
                condition = explicit
    return replace(proof, condition=condition)


# What a proof consists of


class Method(StrEnum):
    LYAPUNOV = "lyapunov"
    TOTALS = "totals"
    CASCADE = "cascade"
    COMPARISON = "comparison"
    LINEAR = "linear"
    PLANAR = "poincare-bendixson"
    PHASE_LINE = "phase line"


def methods_of(proof: Proof) -> list[Method]:
    """In the order in which they are used."""
    if not isinstance(proof, Limiting):
        return [Method.PHASE_LINE if isinstance(proof, PhaseLine) else Method.LYAPUNOV]
    steps = {
        Method.TOTALS: proof.totals,
        Method.CASCADE: proof.leading,
        Method.COMPARISON: proof.extinctions,
        Method.LINEAR: proof.core is None and proof.rates,
        Method.LYAPUNOV: isinstance(proof.core, Separable | Integral | Contraction),
        Method.PHASE_LINE: isinstance(proof.core, PhaseLine),
        Method.PLANAR: isinstance(proof.core, Planar),
    }
    return [method for method, is_used in steps.items() if is_used]


def uses_lasalle(proof: Proof | Planar | None) -> bool:
    if isinstance(proof, Limiting):
        return bool(proof.extinctions) or uses_lasalle(proof.leading) or uses_lasalle(proof.core)
    return isinstance(proof, Volterra | Separable | Integral) and proof.needs_lasalle


def lyapunov_formula(
    proof: Proof, model: OdeModel, support: Sequence[str], write: Callable[[Ratio], Expr]
) -> Expr | None:
    """The function, if the proof has one that never rises at any positive state."""
    if isinstance(proof, Volterra):
        return volterra_formula(model, support, {x: write(weight) for x, weight in proof.weights.items()})
    return proof.written_out(write) if isinstance(proof, Separable) else None
