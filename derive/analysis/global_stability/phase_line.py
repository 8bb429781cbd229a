"""One variable: if its rate is positive below the equilibrium and negative above it, every solution tends there.

A solution is monotone and stays between its start and the equilibrium, where the rate is continuous. So nothing is
asked of the rate at zero, and solutions need not be unique.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from derive.algebra.rational import ONE, Ratio
from derive.analysis.bounds.regularity import at_zero, holds_in, is_continuous
from derive.analysis.global_stability.system import System
from derive.logic.conditions import (
    NON_POSITIVE,
    NON_ZERO,
    POSITIVE,
    TRUE,
    Condition,
    has_sign,
    negative,
)
from derive.logic.search import Effort, proves


@dataclass(frozen=True)
class PhaseLine:
    kind = "phase line"  # by which a template chooses its wording

    variable: str
    divisor: Ratio | None  # the rate over this falls as the variable grows; None if its sign was proved directly
    slope: Ratio | None  # of that quotient
    is_at_zero: bool  # the equilibrium is the end of the half-line
    condition: Condition = TRUE
    followers: tuple[str, ...] = ()


def phase_line(whole: System) -> PhaseLine | None:
    system, followers = whole.without_followers()
    if len(system.variables) != 1 or system.levels:
        return None
    ((x, rate),) = system.rates.items()
    if not is_continuous([rate], [x], system.interior):
        return None
    is_at_zero = x in system.absent and x not in system.real
    for divisor in falling_quotients(system, x):
        condition = negative_beyond(system, x, rate / divisor) if is_at_zero else TRUE
        if condition is not None:
            return PhaseLine(x, divisor, (rate / divisor).derivative(x), is_at_zero, condition, followers)
    if opposes_distance(system, x, rate):
        return PhaseLine(x, None, None, is_at_zero, TRUE, followers)
    return None


def divisors_of(system: System, x: str) -> list[Ratio]:
    """Positive functions by which its rate may be worth dividing: the variables, and the laws of its fluxes."""
    laws = [ONE, Ratio.symbol(x), *(law for _, law in system.fluxes[x]), *map(Ratio.symbol, system.variables)]
    interior = system.interior
    usable = (law for law in dict.fromkeys(laws) if interior.signs_of(law) == POSITIVE)
    return [law for law in usable if is_continuous([law], system.variables, interior)]


def falling_quotients(system: System, x: str) -> Iterator[Ratio]:
    """The divisors over which its rate falls as it grows."""
    for divisor in divisors_of(system, x):
        if holds_in(system.interior, negative((system.rates[x] / divisor).derivative(x))):
            yield divisor


def negative_beyond(system: System, x: str, falling: Ratio) -> Condition | None:
    """The condition under which a function that falls is not positive at zero, and so negative beyond."""
    with suppress(ZeroDivisionError):
        return system.granted(has_sign(at_zero(falling, [x], system.region), NON_POSITIVE))
    return None


def opposes_distance(system: System, x: str, value: Ratio) -> bool:
    """Whether a function of this variable is proved to have the sign of its coordinate less itself."""
    distance = Ratio.symbol(x) - system.centre[x]
    effort = Effort.TIDYING if system.may_add_conditions else Effort.MODEST
    away = system.region.extended({x: system.interior.domain[x]}).given(has_sign(distance, NON_ZERO))
    return proves(away, negative(value * distance), effort) is not None
