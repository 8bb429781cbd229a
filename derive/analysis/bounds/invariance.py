"""Whether a set of states given by inequalities is positively invariant, by the flow on each of its faces."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from derive.algebra.algebraic import Values
from derive.algebra.generators import definition_of
from derive.algebra.rational import Ratio
from derive.analysis.bounds.positivity import pole_factors, positivity_of
from derive.analysis.bounds.regularity import (
    rough_powers,
)
from derive.analysis.bounds.responses import moving_generators
from derive.analysis.bounds.terms import degree_of, rate_along
from derive.logic.conditions import (
    NEGATIVE,
    NON_NEGATIVE,
    NON_POSITIVE,
    NON_ZERO,
    POSITIVE,
    VANISHING,
    Condition,
    all_of,
    any_of,
    atom,
    has_sign,
    negative,
    where_smooth,
)
from derive.logic.region import Region
from derive.logic.search import Proof, search
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class Wall:
    """The set lies where this function of the state is not negative."""

    height: Ratio
    is_strict: bool = False

    @property
    def inside(self) -> Condition:
        return has_sign(self.height, POSITIVE if self.is_strict else NON_NEGATIVE)


@dataclass(frozen=True)
class Exit:
    """A solution in the set passes through this point of a wall, outwards."""

    wall: Wall
    rate: Ratio  # of the wall's height
    witness: Values


def states_of(model: OdeModel, region: Region) -> Region:
    """The parameters with the admissible states, at any fixed totals."""
    levels = (has_sign(value - model.level_of(name), VANISHING) for name, value in model.totals.items())
    return region.extended({x: model.signs(x) for x in model.variables}).given(*levels)


def invariance(model: OdeModel, region: Region, walls: Sequence[Wall]) -> Proof | Exit | None:
    """For the admissible states within the walls: a proof, a point of exit, or neither.

    By Nagumo's theorem a closed set is invariant if the field is tangent to it or points in, all along its boundary.
    On a flat wall that means a rate that is not negative. On a curved one, a zero rate could hide a singular point
    of the wall, so the rate must be positive, or else a multiple of the height. A flat wall's height then falls at
    most exponentially, so a strict inequality is kept too.

    The theorem needs solutions to be unique. Where a power may keep them from being so, see `_holds_though_rough`.
    """
    own = [x for x in model.variables if x not in model.real]
    walls = list(dict.fromkeys([*walls, *(Wall(Ratio.symbol(x)) for x in own)]))
    states = states_of(model, region)
    rates = {wall: rate_along(model, wall.height) for wall in walls}
    kept = [wall for wall in walls if _is_multiple(rates[wall], wall.height)]
    # A curved wall that the flow runs along may meet another in a cusp, so it is no help with the others.
    closure = [Wall(wall.height) for wall in walls if wall not in kept or _is_flat(wall, model)]
    proofs, is_settled = [Proof.SIGNS], True
    for wall, rate in rates.items():
        if wall in kept or states.signs_of(rate) <= POSITIVE:
            continue
        is_doubtful = has_sign(rate, NEGATIVE if _is_flat(wall, model) else NON_POSITIVE)
        if proof := search(_face(model, states, wall, closure), is_doubtful).proof:
            proofs.append(proof)
            continue
        is_settled = False
        others = [other for other in walls if other is not wall]
        if wall.is_strict:
            # The solution must come from inside, so the point is to be clear of the other walls.
            others = [Wall(other.height, is_strict=True) for other in others if other.height != wall.height]
        is_smooth = where_smooth(model.rates.values())
        witness = search(_face(model, states, wall, others), all_of(is_smooth, negative(rate))).witness
        if witness is not None:
            return Exit(wall, rate, witness)
    doubtful = {wall: rate for wall, rate in rates.items() if wall not in kept}
    return max(proofs) if is_settled and _holds_though_rough(model, region, doubtful, closure) else None


def _holds_though_rough(model: OdeModel, region: Region, rates: Mapping[Wall, Ratio], closure: Sequence[Wall]) -> bool:
    """Whether no solution leaves at a point where the field is not Lipschitz, as x' = sqrt(x) leaves x <= 0.

    The orthant must be invariant. Any other wall's height must rise at each such point of the wall, or else never
    fall beyond the wall.
    """
    states = states_of(model, region)
    rough = rough_powers(model.rates.values(), model.variables, states)
    if not rough:
        return True
    if not model.real.isdisjoint(model.variables) or positivity_of(model, region) is None:
        return False
    is_rough = any_of(*(has_sign(definition_of(name).argument, VANISHING) for name in rough))
    axes = [Wall(Ratio.symbol(x)) for x in model.variables]

    def holds(wall: Wall, rate: Ratio) -> bool:
        if search(_face(model, states, wall, closure), all_of(is_rough, has_sign(rate, NON_POSITIVE))).proof:
            return True
        return not wall.is_strict and bool(search(states, all_of(negative(wall.height), negative(rate))).proof)

    return all(holds(wall, rate) for wall, rate in rates.items() if wall not in axes)


def _face(model: OdeModel, states: Region, wall: Wall, others: Sequence[Wall]) -> Region:
    is_defined = (atom(pole, NON_ZERO) for pole in pole_factors(model))
    return states.given(has_sign(wall.height, VANISHING)).given(*(other.inside for other in others), *is_defined)


def _is_flat(wall: Wall, model: OdeModel) -> bool:
    if moving_generators(wall.height, model.variables):
        return False
    return all(degree_of(monomial) <= 1 for monomial in wall.height.num.collect(model.variables))


def _is_multiple(rate: Ratio, height: Ratio) -> bool:
    """If so, the height keeps its sign along every solution."""
    return height.num.divides(rate.num)
