"""What the analyses of bounds and of cycles say of a system."""

from dataclasses import replace

from derive.algebra.rational import Ratio
from derive.analysis.bounds.attracting import bounds_of, sharpened
from derive.analysis.cycles.dulac import NoCycles, no_cycles
from derive.analysis.global_stability.system import System
from derive.limits import LONGEST_BOUND_IN_A_PROOF
from derive.logic.region import Region
from derive.model.ode_model import OdeModel


def _as_model(system: System) -> OdeModel:
    names = [f"@level_{i}" for i in range(len(system.levels))]
    totals = {name: value for name, (value, _) in zip(names, system.levels, strict=True)}
    levels = {name: level for name, (_, level) in zip(names, system.levels, strict=True)}
    return replace(system.locus.model, terms=system.terms, totals=totals, levels=levels, definitions={})


def attracting_region(system: System) -> list[Ratio] | None:
    """What is not negative on any limit set, the bounds of single variables first; None unless orbits are bounded."""
    model, region = _as_model(system), _region_for_bounds(system)
    bounds = bounds_of(model, region)
    if all(step.limit.size <= LONGEST_BOUND_IN_A_PROOF for step in bounds.steps):
        bounds = sharpened(model, region)
    if not bounds.is_bounded:
        return None
    explicit = [step for step in reversed(bounds.uniform) if step.limit.symbols <= system.region.domain.keys()]
    short = [step for step in explicit if step.limit.size <= LONGEST_BOUND_IN_A_PROOF]
    return [step.limit - step.function for step in sorted(short, key=lambda step: len(step.weights))]


def _region_for_bounds(system: System) -> Region:
    """All the parameters, if the equations of the point make every sign slow to find. A bound there holds here too."""
    model, point = system.locus.model, system.locus.equilibrium
    is_slow = point.has_long_root or (point.implicit is not None and model.is_rational)
    values = (*system.rates.values(), *(level for _, level in system.levels))
    is_in_parameters = all(value.symbols <= {*model.variables, *model.parameters} for value in values)
    if is_in_parameters and not model.is_rational:
        return system.parameters
    return model.region if is_slow and is_in_parameters else system.region


def without_cycles(system: System) -> NoCycles | None:
    return no_cycles(_as_model(system), system.region)
