"""Whether a region with generators is empty. No method is complete, so several are tried, the cheapest first."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

from derive.algebra.algebraic import Values
from derive.algebra.polynomial import TooLarge
from derive.limits import (
    DEEPEST_SLOPES,
    FIRST_ROUNDS_OF_FACTS,
    MOST_ANCHORS,
    MOST_BOXES,
    MOST_ROUNDS_OF_FACTS,
    MOST_SUBDIVIDED_SYMBOLS,
    TERMS_IN_A_ROUND,
)
from derive.logic import sampling
from derive.logic.conditions import FALSE, TRUE, Condition, all_of, conjuncts, has_generators, size_of, symbols_of
from derive.logic.elementary.abstraction import Abstraction, abstractions
from derive.logic.elementary.laws import evident_facts, violated_facts
from derive.logic.elementary.slopes import attempts_by_slopes
from derive.logic.elementary.subdivision import narrowed
from derive.logic.elementary.witnesses import point_from
from derive.logic.region import Region
from derive.logic.search import Effort, Outcome, Proof, search
from derive.logic.signs import all_cancelled
from derive.runtime import budget

Rounds = Iterator[Outcome]


@dataclass
class _Quota:
    """What is left to spend, counted in work and not in time, so that machines agree."""

    rounds: int
    boxes: int
    anchors: int
    effort: Effort  # of each polynomial question

    @staticmethod
    def of(effort: Effort) -> "_Quota":
        level = list(Effort).index(effort)
        return _Quota(
            rounds=MOST_ROUNDS_OF_FACTS[level],
            boxes=MOST_BOXES[level],
            anchors=MOST_ANCHORS[level],
            effort=Effort.MODEST if effort is Effort.FULL else effort,
        )


def decide(region: Region, effort: Effort) -> Outcome:
    """A proof that it is empty; or a point, if the attempt happens on one."""
    depth = DEEPEST_SLOPES[list(Effort).index(effort)]
    outcomes = _attempts(region, depth, own=_Quota.of(effort), for_slopes=_Quota.of(effort))
    return _first_decided(outcomes)


def _first_decided(outcomes: Iterator[Outcome]) -> Outcome:
    return next((outcome for outcome in outcomes if outcome != Outcome()), Outcome())


def _attempts(region: Region, depth: int, *, own: _Quota, for_slopes: _Quota) -> Iterator[Outcome]:
    # Bisection is quick and nearly sure on a line or for isolated points. Otherwise it comes late.
    is_small = len(symbols_of(region.rest)) <= max(1, len(region.equations))
    bounds = _bounds(region, own) if is_small else TRUE
    if bounds == FALSE:
        yield Outcome(proof=Proof.INTERVALS)
    refinements = _refinements(region, bounds, own)
    for rounds in refinements:
        yield from islice(rounds, FIRST_ROUNDS_OF_FACTS)
    if depth and _is_empty_by_slopes(region, depth, for_slopes):
        yield Outcome(proof=Proof.ELEMENTARY)
    if not is_small and (bounds := _bounds(region, own)) != TRUE:
        if bounds == FALSE:
            yield Outcome(proof=Proof.INTERVALS)
        refinements += _refinements(region, bounds, own)[:1]
    yield from _in_turn(refinements)


def _is_empty_by_slopes(region: Region, depth: int, quota: _Quota) -> bool:
    def is_empty(part: Region) -> bool:
        steps = _attempts(part, depth - 1, own=quota, for_slopes=quota)
        return part.is_empty or (not sampling.seems_possible(part, TRUE) and bool(_first_decided(steps).proof))

    attempts = attempts_by_slopes(region, is_empty)
    while quota.anchors > 0 and quota.rounds > 0 and not budget.spent():
        has_succeeded = next(attempts, None)
        if has_succeeded is not False:
            return bool(has_succeeded)
        quota.anchors -= 1
    return False


def _in_turn(refinements: Sequence[Rounds]) -> Rounds:
    while outcomes := [outcome for rounds in refinements for outcome in islice(rounds, 1)]:
        yield from outcomes


def _bounds(region: Region, quota: _Quota) -> Condition:
    usable = all_of(*(part for part in conjuncts(region.rest) if symbols_of(part) <= region.free.keys()))
    names = symbols_of(usable)
    if not has_generators(usable) or len(names) > MOST_SUBDIVIDED_SYMBOLS:
        return TRUE
    boxes, quota.boxes = quota.boxes, quota.boxes // 2
    bounds = narrowed(usable, {name: signs for name, signs in region.free.items() if name in names}, boxes)
    return all_cancelled(bounds, region.signs_of)


def _refinements(region: Region, bounds: Condition, quota: _Quota) -> list[Rounds]:
    try:
        return [_refined(abstraction, region, quota) for abstraction in abstractions(region, bounds)]
    except (TooLarge, ZeroDivisionError):
        return []


def _refined(abstraction: Abstraction, region: Region, quota: _Quota) -> Rounds:
    """The abstraction holds the region, and still does with any true fact added. So if it is empty, both are."""
    with suppress(TooLarge, ZeroDivisionError):
        known = [evident_facts(abstraction)]
        while quota.rounds > 0 and not budget.spent():
            wider = abstraction.region.given(*known)
            quota.rounds -= 1 + size_of(wider.rest) // TERMS_IN_A_ROUND
            outcome = search(wider, TRUE, quota.effort)
            if outcome.witness is None:
                yield Outcome(proof=outcome.proof and Proof.ELEMENTARY)
                return
            yield Outcome(witness=_true_point(outcome.witness, region))
            facts = violated_facts(abstraction, outcome.witness, known)
            if not facts:
                return
            known += facts


def _true_point(solution: Values, region: Region) -> Values | None:
    """With the generators at their true values, a solution may still lie in the region."""
    return point_from(region, {name: solution.get(name, Fraction(max(signs))) for name, signs in region.free.items()})
