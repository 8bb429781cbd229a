"""Global stability by diagonal dominance, as for networks of neurons whose activations have bounded slopes.

Let the Jacobian have J_ii <= B_ii and |J_ij| <= B_ij on a convex invariant set, for a constant matrix B. If the leading
minors of -B are positive, then w*B < 0 for some w > 0. By the mean value theorem, the sum of w_i*|x_i - e_i| then falls
exponentially along every solution.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from derive.algebra.matrices import determinant, submatrix
from derive.algebra.rational import ZERO, Ratio
from derive.analysis.bounds.regularity import at_zero, has_smooth_functions, holds_in
from derive.analysis.bounds.responses import moving_generators
from derive.analysis.global_stability.system import System
from derive.limits import MOST_VARIABLES_IN_A_CONTRACTION
from derive.logic.conditions import NON_NEGATIVE, Condition, all_of, has_sign, positive


@dataclass(frozen=True)
class Contraction:
    kind = "contraction"  # by which a template chooses its wording

    bounds: Mapping[str, tuple[Ratio, ...]]  # B, by rows
    condition: Condition
    followers: tuple[str, ...] = ()


def contraction(whole: System) -> Contraction | None:
    system, followers = whole.without_followers()
    variables, states = system.variables, system.orthant
    if system.levels or not 1 < len(variables) <= MOST_VARIABLES_IN_A_CONTRACTION:
        return None
    if not has_smooth_functions(system.rates.values(), variables, states):
        return None
    if not system.is_smooth(states) or not system.keeps_orthant:
        return None
    bounds = {}
    for x, rate in system.rates.items():
        row = []
        for y in variables:
            slope = rate.derivative(y)
            bound = _greatest(system, [slope] if x == y else [slope, -slope])
            if bound is None:
                return None
            row.append(bound)
        bounds[x] = tuple(row)
    opposite = [[-bound for bound in row] for row in bounds.values()]
    minors = (determinant(submatrix(opposite, range(k + 1))) for k in range(len(variables)))
    condition = system.granted(all_of(*map(positive, minors)))
    return None if condition is None else Contraction(bounds, condition, followers)


def _greatest(system: System, values: list[Ratio]) -> Ratio | None:
    """A constant that none of them exceeds."""
    for guess in dict.fromkeys(guess for value in values for guess in _guesses(system, value)):
        is_above = all_of(*(has_sign(guess - value, NON_NEGATIVE) for value in values))
        if not system.moves(guess) and holds_in(system.orthant, is_above):
            return guess
    return None


def _guesses(system: System, value: Ratio) -> Iterator[Ratio]:
    """Its value at the origin, and with its generators at 0 or 1, where tanh and the logistic are steepest or flat."""
    with suppress(ZeroDivisionError):
        yield at_zero(value, system.variables, system.region)
    for level in (ZERO, Ratio.of(1)):
        with suppress(ZeroDivisionError):
            yield value.substitute(dict.fromkeys(moving_generators(value, system.variables), level))
