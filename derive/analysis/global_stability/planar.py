"""Two variables: every bounded positive orbit tends to the equilibrium, by the Poincaré–Bendixson theorem.

With finitely many equilibria, a limit set is an equilibrium, a cycle, or equilibria joined by orbits. One that holds a
point with a positive determinant is that point, since no orbit both nears and leaves a node, a focus or a centre.
Otherwise, if no other equilibrium is positive, there is no cycle, and no positive orbit tends to another equilibrium,
then the limit set lies in the axes, which `boundary` rules out. A cycle surrounds an equilibrium, so Dulac's criterion
is needed only if this one is positive.
"""

from dataclasses import dataclass
from itertools import islice, product

from derive.algebra.matrices import determinant
from derive.algebra.rational import Ratio
from derive.analysis.bounds.regularity import (
    at_zero,
    holds_in,
)
from derive.analysis.cycles.dulac import NoCycles
from derive.analysis.global_stability.boundary import Siphon, repelling_faces
from derive.analysis.global_stability.phase_line import divisors_of
from derive.analysis.global_stability.regions import without_cycles
from derive.analysis.global_stability.system import System
from derive.limits import MOST_DIVISORS_IN_THE_PLANE
from derive.logic.conditions import (
    NON_POSITIVE,
    NON_ZERO,
    POSITIVE,
    TRUE,
    VANISHING,
    Condition,
    any_of,
    has_sign,
    positive,
)
from derive.logic.search import Effort, search


@dataclass(frozen=True)
class Planar:
    kind = "planar"  # by which a template chooses its wording

    determinant: Ratio  # of the Jacobian at the equilibrium
    faces: tuple[Siphon, ...]
    dulac: NoCycles | None  # None if the equilibrium is on an axis
    condition: Condition


def planar_proof(system: System) -> Planar | None:
    """For orbits whose limit sets hold no pole."""
    if len(system.variables) != 2 or not system.is_smooth(system.interior) or not system.keeps_orthant:
        return None
    jacobian = [[rate.derivative(x) for x in system.variables] for rate in system.rates.values()]
    at_centre = determinant(
        [[at_zero(entry, system.absent, system.region).substitute(system.centre) for entry in row] for row in jacobian]
    )
    is_univalent = not system.absent and not system.is_rational and _is_univalent(system)
    condition = TRUE if is_univalent else system.granted(positive(at_centre))
    if condition is None:
        return None
    system = system.given(condition)
    faces = repelling_faces(system, system.variables)
    if faces is None or not (is_univalent or _has_no_other_positive_equilibrium(system)):
        return None
    if system.absent:
        return Planar(at_centre, tuple(faces), None, condition)
    dulac = without_cycles(system)
    return None if dulac is None else Planar(at_centre, tuple(faces), dulac, condition)


def _is_univalent(system: System) -> bool:
    """Whether the rates, over some positive divisors, take no value twice in the quadrant.

    That is so if their Jacobian has a positive determinant and no positive entry on its diagonal (Gale and Nikaidô).
    At an equilibrium, the determinant for the rates themselves has the same sign.
    """
    options = []
    for x, rate in system.rates.items():
        quotients = [rate / divisor for divisor in islice(divisors_of(system, x), MOST_DIVISORS_IN_THE_PLANE)]
        options.append([q for q in quotients if holds_in(system.interior, has_sign(q.derivative(x), NON_POSITIVE))])
    jacobians = ([[rate.derivative(x) for x in system.variables] for rate in pair] for pair in product(*options))
    determinants = sorted(map(determinant, jacobians), key=lambda value: value.size)
    if any(system.interior.signs_of(value) == POSITIVE for value in determinants):
        return True
    return any(holds_in(system.interior, positive(value)) for value in determinants[:2])


def _has_no_other_positive_equilibrium(system: System) -> bool:
    steady = system.interior.given(*(has_sign(Ratio(rate.num), VANISHING) for rate in system.rates.values()))
    elsewhere = any_of(*(has_sign(Ratio.symbol(x) - value, NON_ZERO) for x, value in system.centre.items()))
    return bool(search(steady, TRUE if system.absent else elsewhere, Effort.MODEST).proof)
