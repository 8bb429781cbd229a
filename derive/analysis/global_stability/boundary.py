"""That the limit set of a bounded positive orbit does not lie in the boundary of the orthant.

An orbit in the boundary lies in a face whose zero variables are a siphon: their rates vanish when they all do. A limit
set is connected, invariant and chain transitive. So in a face with stable linear equations, or in a union of axes, it
is one equilibrium. And no positive orbit tends to an equilibrium at which some absent variables grow: their block of
the Jacobian has no negative entry off its diagonal, and their sum, weighted by its left Perron vector, rises there.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations

from derive.algebra.matrices import blocks, determinant, submatrix
from derive.algebra.rational import ZERO, Ratio
from derive.analysis.bounds.regularity import (
    at_zero,
)
from derive.analysis.bounds.responses import moving_generators
from derive.analysis.global_stability.lasalle import is_stable_linear
from derive.analysis.global_stability.phase_line import falling_quotients
from derive.analysis.global_stability.system import System
from derive.logic.conditions import (
    NON_NEGATIVE,
    POSITIVE,
    VANISHING,
    Condition,
    all_of,
    any_of,
    failure,
    has_sign,
    negative,
)
from derive.logic.search import Effort, search

Siphon = tuple[str, ...]


def is_siphon(system: System, variables: Collection[str]) -> bool:
    if not system.floored.isdisjoint(variables):
        return False
    return all(system.vanishes_with(law, variables) for x in variables for _, law in system.fluxes[x])


def smallest_siphons(system: System, among: Sequence[str], meeting: Collection[str]) -> list[Siphon]:
    """Those made of variables `among` the first, and holding one of the second, with no such siphon inside them."""
    found: list[Siphon] = []
    for size in range(1, len(among) + 1):
        for subset in combinations(among, size):
            is_new = not any({*smaller} <= {*subset} for smaller in found)
            if is_new and not {*subset}.isdisjoint(meeting) and is_siphon(system, subset):
                found.append(subset)
    return found


def repelling_faces(system: System, variables: Collection[str]) -> list[Siphon] | None:
    """The siphons that hold one of these variables; None unless a limit set within their faces must be the centre.

    The field must keep the orthant, and be smooth on the limit set.
    """
    if not all(_is_fed_or_not(system, x) for x in system.variables):
        return None
    siphons = smallest_siphons(system, system.variables, variables)
    faces = [system.putting(dict.fromkeys(siphon, ZERO)) for siphon in siphons]
    if len(siphons) == 1 and is_stable_linear(faces[0].rates, system.region):
        return siphons if _repels(system, siphons[0], NON_NEGATIVE) else None
    if not all(len(face.variables) <= 1 and all(_is_moving(face, x) for x in face.variables) for face in faces):
        return None
    if is_siphon(system, system.variables) and siphons:
        siphons = list(dict.fromkeys([*siphons, system.variables]))
    return siphons if all(_repels(system, siphon, POSITIVE) for siphon in siphons) else None


def _is_fed_or_not(system: System, x: str) -> bool:
    """Whether each flux into it at zero is positive, so that it can stay at zero only as part of a siphon."""
    if x in system.floored:
        return True
    inflows = (flux for flux in system.fluxes[x] if not system.vanishes_with(flux.law, [x]))
    return all(system.is_positive(c) and _is_positive_or_absent(system, law) for c, law in inflows)


def _is_positive_or_absent(system: System, law: Ratio) -> bool:
    """Whether it is positive inside the orthant, and on each open face either so or zero throughout."""
    if system.interior.signs_of(law) != POSITIVE:
        return False
    held = [x for x in system.variables if x in law.symbols and x not in system.floored]
    sizes = range(1, len(held) + 1) if moving_generators(law, system.variables) else ()
    on_faces = (at_zero(law, zeros, system.region) for size in sizes for zeros in combinations(held, size))
    return all(not value or system.interior.signs_of(value) == POSITIVE for value in on_faces)


def _is_moving(axis: System, x: str) -> bool:
    """Whether the axis has only finitely many equilibria."""
    if not axis.is_rational:
        return 0 not in axis.interior.signs_of(axis.rates[x]) or any(True for _ in falling_quotients(axis, x))
    coefficients = axis.rates[x].num.coefficients(x)
    return any(0 not in axis.region.signs_of(coefficient) for coefficient in coefficients)


def _repels(system: System, siphon: Siphon, signs: frozenset[int]) -> bool:
    """Whether the siphon grows at each equilibrium of its face but the centre. The others have these signs."""
    zeros = dict.fromkeys(siphon, ZERO)
    face = system.putting(zeros)
    states = system.region.extended(dict.fromkeys(face.variables, signs))
    states = states.given(*(has_sign(Ratio(rate.num), VANISHING) for rate in face.rates.values()))
    distances = (Ratio.symbol(x).substitute(zeros) - centre for x, centre in system.centre.items())
    is_centre = all_of(*(has_sign(distance, VANISHING) for distance in distances))
    jacobian = [[at_zero(system.rates[x].derivative(y), siphon, system.region) for y in siphon] for x in siphon]
    return bool(search(states, failure(any_of(is_centre, *_growing(jacobian))), Effort.MODEST).proof)


def _growing(jacobian: Sequence[Sequence[Ratio]]) -> Iterator[Condition]:
    """Each is enough: if no eigenvalue has a positive real part, no principal minor of the negative is below zero."""
    opposite = [[-entry for entry in row] for row in jacobian]
    for block in blocks(opposite):
        for part in dict.fromkeys([block, *((i,) for i in block), *(block[:k] for k in range(1, len(block)))]):
            yield negative(determinant(submatrix(opposite, part)))
