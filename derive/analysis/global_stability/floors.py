"""Variables that a bounded positive orbit keeps away from zero, where a logarithm or a power may not be smooth."""

from contextlib import suppress
from dataclasses import replace

from derive.algebra.generators import Function, definition_of
from derive.algebra.rational import Ratio
from derive.analysis.bounds.regularity import at_zero, is_continuous
from derive.analysis.bounds.responses import moving_generators
from derive.analysis.global_stability.system import System
from derive.logic.conditions import POSITIVE


def with_floors(system: System) -> System:
    """With each variable `floored` that rises whenever it is small, once those before it keep away from zero."""
    while not system.is_rational:
        doubtful = [x for x in system.variables if x not in system.floored and x not in system.real]
        found = [x for x in doubtful if _is_supplied(system, x) or _rebounds(system, x)]
        if not found:
            break
        system = replace(system, floored=system.floored.union(found))
    return system


def _is_supplied(system: System, x: str) -> bool:
    """Whether its rate is continuous, and positive where it is zero."""
    with suppress(ZeroDivisionError):
        if system.orthant.signs_of(at_zero(system.rates[x], [x], system.region)) == POSITIVE:
            return is_continuous([system.rates[x]], system.variables, system.orthant)
    return False


def _rebounds(system: System, x: str) -> bool:
    """Whether its rate per head is c*log(K/x) plus what is continuous, with c positive."""
    size = Ratio.symbol(x)
    growth = system.rates[x] / size
    for name in moving_generators(growth.num, [x]):
        logarithm = definition_of(name)
        if logarithm.function is not Function.LOG or name in growth.den.degrees or growth.num.degrees[name] > 1:
            continue
        rest, slope = (Ratio(c, growth.den) for c in growth.num.formal_coefficients(name))
        for power in (-1, 1):
            is_plain = not system.moves(logarithm.argument / size**power)
            if is_plain and system.orthant.signs_of(-slope * power) == POSITIVE:
                return is_continuous([rest, slope], system.variables, system.orthant)
    return False
