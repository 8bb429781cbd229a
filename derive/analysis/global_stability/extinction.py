"""That some absent variables die out, by a linear function (Shuai and van den Driessche 2013).

Their rates are M(x)*z, where z holds them. On the region that holds every limit set, M(x) is at most a constant
matrix B, entry by entry. If w > 0 and w*B <= 0, then L = w*z never rises there. A limit set is compact and invariant,
so by LaSalle's principle each of its orbits comes, backwards in time, from orbits that keep dL/dt zero. If z = 0 on
those, L is zero on the whole limit set. When B is the Jacobian at a disease-free state, the condition is R0 <= 1.
A response such as log(1 + z) is first replaced by its tangent at zero, or dropped if it is a loss.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import compress

from derive.algebra.polynomial import Poly
from derive.algebra.rational import ONE, ZERO, Ratio, total
from derive.analysis.bounds.regularity import (
    is_continuous,
)
from derive.analysis.bounds.responses import Envelope, moving_generators, weak_sign
from derive.analysis.global_stability.balancing import Demand, balanced_weights, value_of
from derive.analysis.global_stability.lasalle import rests_at_centre
from derive.analysis.global_stability.system import System
from derive.expression.forms import times
from derive.expression.tree import Expr, Op, Symbol, joined
from derive.logic.conditions import NON_NEGATIVE, POSITIVE, Condition, all_of, has_sign, off_boundary, positive
from derive.logic.region import Region
from derive.logic.search import proves
from derive.logic.simplifying import simplified

Entries = Mapping[tuple[str, str], Ratio]


@dataclass(frozen=True)
class Extinction:
    weights: Mapping[str, Ratio]  # w
    entries: Entries  # M(x)
    bounds: Entries  # B
    constants: Entries  # the terms of M(x) that hold no variable
    losses: Mapping[str, Ratio]  # the entries of -w*B that are not zero
    slacks: tuple[Ratio, ...]  # not negative on a limit set
    region: Condition  # as much of that as M(x) <= B needs
    condition: Condition
    estimates: Mapping[Ratio, Ratio]  # each flux that M(x)*z replaces, with the greater value in its place

    def formula(self, write: Callable[[Ratio], Expr]) -> Expr:
        return joined(Op.SUM, [times(write(weight), Symbol(x)) for x, weight in self.weights.items()])


def extinction(
    system: System, siphon: Sequence[str], slacks: Sequence[Ratio], given: Mapping[str, Ratio] | None = None
) -> Extinction | None:
    """With these weights, if any are given."""
    # A bound on what is to die out seldom helps, and a generator in it makes every sign harder to prove.
    others = [x for x in system.variables if x not in siphon]
    slacks = [slack for slack in slacks if not slack.generators or not slack.symbols.isdisjoint(others)]
    states = system.orthant.given(*(has_sign(slack, NON_NEGATIVE) for slack in slacks))
    estimates = _estimates(system, siphon)
    if estimates is None:
        return None
    parts = _entries(system, siphon, estimates)
    entries = {place: total(terms) for place, terms in parts.items()}
    bounds = {}
    for place, terms in parts.items():
        bound = _upper_bound(system, states, slacks, terms)
        if bound is None:
            return None
        bounds[place] = bound
    columns = {y: {x: -bounds[x, y] for x in siphon if (x, y) in bounds} for y in siphon}
    demands = [Demand(column) for column in reversed(columns.values())]
    for weights in [given] if given else balanced_weights(system, siphon, demands):
        values = {y: value_of(column, weights) for y, column in columns.items()}
        losses = {y: loss for y, loss in values.items() if not system.is_zero(loss)}
        signs = (*map(positive, weights.values()), *(has_sign(loss, NON_NEGATIVE) for loss in losses.values()))
        weak = system.granted(all_of(*signs))
        if weak is None:
            continue
        for condition in dict.fromkeys([weak, off_boundary(weak)]):
            there = system.given(condition)
            zeros = [Ratio.symbol(y) for y, loss in losses.items() if there.is_positive(loss)]
            zeros += [(bounds[x, y] - entry) * Ratio.symbol(y) for (x, y), entry in entries.items()]
            zeros += [greater - flux for flux, greater in estimates.items()]
            if rests_at_centre(there, there.orthant, zeros, variables=siphon, slacks=slacks):
                constants = {at: total(t for t in terms if not system.moves(t)) for at, terms in parts.items()}
                needed = _needed(system, slacks, [bounds[place] - entry for place, entry in entries.items()])
                return Extinction(
                    weights, entries, bounds, constants, losses, tuple(slacks), needed, condition, estimates
                )
    return None


def _needed(system: System, slacks: Sequence[Ratio], margins: Sequence[Ratio]) -> Condition:
    """The inequalities without which the margins are not shown to be non-negative."""
    wanted = all_of(*(has_sign(margin, NON_NEGATIVE) for margin in margins))
    kept = [has_sign(slack, NON_NEGATIVE) for slack in slacks]
    for inequality in list(kept):
        others = [other for other in kept if other != inequality]
        if proves(system.orthant.given(*others), wanted):
            kept = others
    return simplified(all_of(*kept), system.orthant)


def _holders(law: Ratio, siphon: Sequence[str]) -> list[str]:
    return [y for y in siphon if y in law.num.degrees and Poly.symbol(y).divides(law.num)]


def _estimates(system: System, siphon: Sequence[str]) -> dict[Ratio, Ratio] | None:
    """For each flux that is no multiple of one of these variables, a greater value that is; None if one has none."""
    found = {}
    for coefficient, law in (flux for x in siphon for flux in system.fluxes[x] if not _holders(flux.law, siphon)):
        sign = weak_sign(coefficient, system.region)
        if not sign or weak_sign(law, system.interior) <= 0:
            return None
        bounds = Envelope(system.variables, system.interior).of(law) if sign > 0 else [ZERO]
        is_usable = (
            not b or (_holders(b, siphon) and is_continuous([b], system.variables, system.orthant)) for b in bounds
        )
        bound = next(compress(bounds, is_usable), None)
        if bound is None:
            return None
        found[coefficient * law] = coefficient * bound
    return found


def _entries(
    system: System, siphon: Sequence[str], estimates: Mapping[Ratio, Ratio]
) -> dict[tuple[str, str], list[Ratio]]:
    """The terms of each entry of M(x). A flux is a multiple of the variable that it drains, if there is a choice."""
    drained = {law: x for x in siphon for c, law in system.fluxes[x] if system.region.signs_of(-c) == POSITIVE}
    entries: dict[tuple[str, str], list[Ratio]] = {}
    for x in siphon:
        for coefficient, law in system.fluxes[x]:
            if flux := estimates.get(coefficient * law, coefficient * law):
                holders = _holders(flux, siphon)
                y = next(y for y in (drained.get(law, x), x, *siphon) if y in holders)
                entries.setdefault((x, y), []).append(flux / Ratio.symbol(y))
    return entries


def _upper_bound(system: System, states: Region, slacks: Sequence[Ratio], terms: Sequence[Ratio]) -> Ratio | None:
    """A constant that their sum never exceeds on the states: for the whole if one is found, and else term by term."""
    value = total(terms)
    if not system.moves(value):
        return value
    for guess in dict.fromkeys(_guesses(system, slacks, value)):
        if proves(states, has_sign(guess - value, NON_NEGATIVE)):
            return guess
    if len(terms) == 1:
        return None
    bounds = [_upper_bound(system, states, slacks, [term]) for term in terms]
    return None if any(bound is None for bound in bounds) else total(filter(None, bounds))


def _guesses(system: System, slacks: Sequence[Ratio], value: Ratio) -> Iterator[Ratio]:
    """Its value at the equilibrium and at corners of the region; then a largest numerator over a least denominator."""
    origin = dict.fromkeys(system.variables, ZERO)
    largest: dict[str, Ratio] = {}
    for slack in slacks:
        for x in system.variables:
            if system.region.signs_of(-slack.derivative(x)) == POSITIVE:
                largest.setdefault(x, -slack.substitute(origin) / slack.derivative(x))
    used = [x for x in system.variables if x in value.symbols]
    corners = [system.centre, *(origin | {x: largest.get(x, ONE)} for x in used), origin | largest, origin]
    for corner in corners:
        with suppress(ZeroDivisionError):
            yield value.substitute(corner)
    if moving_generators(value, system.variables):
        yield from (b for b in Envelope(system.variables, system.interior, largest).of(value) if not system.moves(b))
        yield ZERO
        return
    top = Ratio(value.num).substitute(origin | largest)
    for slack in slacks:
        floor = -slack.substitute(origin)
        if floor and not system.moves(scale := Ratio(value.den) / (slack + floor)):
            yield top / (scale * floor)
    if bottom := Ratio(value.den).substitute(origin):
        yield top / bottom
    yield ZERO
