"""Global stability by narrowing down the limit set of a bounded positive orbit, which is compact and invariant.

A total that converges, a closed part of the system that converges, and variables that die out each confine it to a
plane, where a smaller system holds. If that is linear and stable, the limit set is its equilibrium. Otherwise, a limit
set that holds a positive state of the smaller system holds the equilibrium too. That is asymptotically stable, and a
limit set is chain transitive, so it holds nothing else. `boundary` shows that there is such a state.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import chain, islice

from derive.algebra.matrices import blocks
from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import ZERO, Ratio
from derive.analysis.global_stability.boundary import Siphon, is_siphon, repelling_faces, smallest_siphons
from derive.analysis.global_stability.contraction import Contraction, contraction
from derive.analysis.global_stability.extinction import Extinction, extinction
from derive.analysis.global_stability.floors import with_floors
from derive.analysis.global_stability.integral import Integral, integral_function
from derive.analysis.global_stability.lasalle import is_stable_linear
from derive.analysis.global_stability.phase_line import PhaseLine, phase_line
from derive.analysis.global_stability.planar import Planar, planar_proof
from derive.analysis.global_stability.regions import attracting_region
from derive.analysis.global_stability.separable import Separable, separable_functions
from derive.analysis.global_stability.system import System
from derive.analysis.global_stability.totals import Total, conserved, converging, floor_of, on_levels
from derive.limits import MOST_LIMIT_SYSTEMS, MOST_PROOFS_COMPARED
from derive.logic.conditions import NON_NEGATIVE, POSITIVE, TRUE, Condition, all_of, has_sign
from derive.runtime import budget

Direct = Separable | PhaseLine | Integral | Contraction  # the proofs that look at no limit set


@dataclass(frozen=True)
class Limiting:
    """The steps come in the order of the fields."""

    kind = "limiting"  # by which a template chooses its wording

    slacks: tuple[Ratio, ...] | None = None  # not negative on a limit set; None if the proof needs no bound
    totals: tuple[Total, ...] = ()
    leading: Direct | Limiting | None = None  # that the closed part converges
    leaders: tuple[str, ...] = ()  # its variables
    extinctions: tuple[Extinction, ...] = ()
    rates: Mapping[str, Ratio] = field(default_factory=dict)  # of the smaller system
    core: Direct | Planar | None = None  # for the smaller system; None if it is linear and stable
    faces: tuple[Siphon, ...] = ()  # in which the limit set does not lie
    followers: tuple[str, ...] = ()
    floored: tuple[str, ...] = ()  # the variables that are positive on it, as the smoothness of the field needs
    condition: Condition = TRUE

    def needing(self, condition: Condition) -> Limiting:
        return replace(self, condition=all_of(self.condition, condition))

    @property
    def is_reduced(self) -> bool:
        return bool(self.totals or self.leaders or self.extinctions)


def proofs(system: System) -> Iterator[Direct | Limiting]:
    """The first few by each method, the most direct first."""
    yield from islice(direct_proofs(system), MOST_PROOFS_COMPARED)
    if system.real:
        return
    with suppress(TooLarge, ZeroDivisionError):
        yield from islice(_on_conserved_levels(system), MOST_PROOFS_COMPARED)
        yield from islice(by_limit_sets(system), MOST_PROOFS_COMPARED)


def direct_proofs(system: System) -> Iterator[Direct]:
    """A function in closed form comes before one that is known by its slopes."""
    if not system.is_rational and (line := _attempted(phase_line, system)):
        yield line
    if not system.real:
        yield from separable_functions(system)
    if not system.is_rational:
        yield from filter(None, (_attempted(method, system) for method in (integral_function, contraction)))


def _attempted(method: Callable[[System], Direct | None], system: System) -> Direct | None:
    with suppress(TooLarge, ZeroDivisionError):
        return None if budget.spent() else method(system)
    return None


def _on_conserved_levels(system: System) -> Iterator[Limiting]:
    """The orbit itself solves the smaller system, so nothing need be known of its limit set."""
    totals = conserved(system)
    if totals and system.is_smooth(system.interior) and system.keeps_orthant:
        for smaller in islice(on_levels(system, totals), MOST_LIMIT_SYSTEMS):
            for core in direct_proofs(smaller):
                yield Limiting(totals=tuple(totals), rates=smaller.rates, core=core, condition=core.condition)


def by_limit_sets(whole: System, weights: Mapping[str, Ratio] | None = None) -> Iterator[Limiting]:
    """`weights` are those of a linear function that is to show the first extinction."""
    system, followers = whole.without_followers(keeping=weights or ())
    if not system.is_rational and not system.is_smooth(system.orthant):
        system = with_floors(system)
    if budget.spent() or system.real or not system.keeps_orthant:
        return
    totals = [*conserved(system), *converging(system)]
    slacks = limit_region(system, totals)
    if slacks is None:
        return
    start = Limiting(slacks, followers=followers, floored=tuple(x for x in system.variables if x in system.floored))
    narrowed = chain([(start, system)], _with_totals(start, system, totals), _with_leaders(start, system))
    for proof, smaller in narrowed:
        if weights is None:
            yield from _finished(proof, smaller, system)
        yield from _with_extinctions(proof, smaller, system, weights)


def limit_region(system: System, totals: Sequence[Total]) -> tuple[Ratio, ...] | None:
    """What is not negative on a limit set. None unless positive orbits are bounded, and the field is smooth there."""
    bounding = [each for each in totals if _bounds_its_members(each, system)]
    slacks = [each.level - each.value for each in bounding]
    if not {*system.variables} <= {x for each in bounding for x in each.value.symbols}:
        found = attracting_region(system)
        if found is None:
            return None
        slacks += found
    for pole in map(Ratio, system.poles(system.orthant)):
        levels = (each.level * pole / each.value for each in bounding if not system.moves(pole / each.value))
        floor = next(levels, None) or floor_of(system, pole)
        if floor is None or not system.is_positive(floor) or system.interior.signs_of(pole) != POSITIVE:
            return None
        slacks.append(pole - floor)
    if not system.is_rational:
        within = system.orthant.given(*(has_sign(slack, NON_NEGATIVE) for slack in slacks))
        if not system.is_smooth(within):
            return None
    return tuple(dict.fromkeys(slacks))


def _bounds_its_members(total: Total, system: System) -> bool:
    weights = (total.value.derivative(x) for x in system.variables if x in total.value.symbols)
    return all(system.region.signs_of(weight) == POSITIVE for weight in weights)


def _with_totals(proof: Limiting, system: System, totals: Sequence[Total]) -> Iterator[tuple[Limiting, System]]:
    if totals:
        for smaller in islice(on_levels(system, totals), MOST_LIMIT_SYSTEMS):
            if smaller.rates != system.rates:
                yield replace(proof, totals=tuple(totals)), smaller


def _with_leaders(proof: Limiting, system: System) -> Iterator[tuple[Limiting, System]]:
    """All but the last block of a cascade."""
    *_, last = blocks([[rate.derivative(x) for x in system.variables] for rate in system.rates.values()])
    leaders = tuple(x for i, x in enumerate(system.variables) if i not in last)
    if leaders and (leading := next(proofs(replace(system.only(leaders), floored=frozenset())), None)):
        smaller = system.given(leading.condition).putting({x: system.centre[x] for x in leaders})
        yield replace(proof, leading=leading, leaders=leaders).needing(leading.condition), smaller


def _with_extinctions(
    proof: Limiting, system: System, original: System, weights: Mapping[str, Ratio] | None = None
) -> Iterator[Limiting]:
    siphons = [tuple(weights)] if weights else smallest_siphons(system, system.absent, system.absent)
    slacks = _slacks_in(system, original, proof.slacks or ())
    for siphon in siphons:
        if not {*siphon} <= {*system.absent} or not is_siphon(system, siphon):
            continue
        if found := extinction(system, siphon, slacks, weights):
            further = replace(proof, extinctions=(*proof.extinctions, found)).needing(found.condition)
            smaller = system.given(found.condition).putting(dict.fromkeys(siphon, ZERO))
            endings = chain(_finished(further, smaller, original), _with_extinctions(further, smaller, original))
            yield from islice(endings, 1)
            return


def _slacks_in(system: System, original: System, slacks: Sequence[Ratio]) -> list[Ratio]:
    """In the variables that are left. An upper bound on a sum is one on any part of it."""
    gone = [x for x in original.variables if x not in system.variables]
    upper = (s for s in slacks if all(system.is_positive(-s.derivative(x)) for x in gone if x in s.symbols))
    return [part for slack in upper if system.moves(part := slack.substitute(dict.fromkeys(gone, ZERO)))]


def _finished(proof: Limiting, smaller: System, original: System) -> Iterator[Limiting]:
    if budget.spent():
        return
    if is_stable_linear(smaller.rates, smaller.region):
        yield replace(proof, rates=smaller.rates)
        return
    system, followers = smaller.without_followers()
    proof = replace(proof, rates=system.rates, followers=(*proof.followers, *followers))
    if proof.is_reduced and system.is_smooth(system.orthant) and system.keeps_orthant:
        for function in direct_proofs(system):
            faces = repelling_faces(system.given(function.condition), system.present)
            if faces is not None and _grow_alike(faces, proof, original):
                yield replace(proof, core=function, faces=tuple(faces)).needing(function.condition)
    planar = planar_proof(system)
    if planar and _grow_alike(planar.faces, proof, original):
        yield replace(proof, core=planar, faces=planar.faces).needing(planar.condition)


def _grow_alike(faces: Sequence[Siphon], proof: Limiting, original: System) -> bool:
    """Whether the Jacobian of each siphon is the same in the two systems, on the limit set.

    Putting in a constant cannot change it. Using a total can, unless the siphon is one in the original system too.
    """
    extinct = [x for each in proof.extinctions for x in each.weights]
    return not proof.totals or all(is_siphon(original, (*siphon, *extinct)) for siphon in faces)
