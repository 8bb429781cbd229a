"""Seeded points that meet a claim's hypotheses: generic ones, and those at which a false proof would show."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import islice
from random import Random

from sympy import QQ

from derive import limits
from derive.expression.tree import RELATIONS, Expr, Op, Symbol, equation, node, op_of, parts_of, walk
from derive.replay.affine import known
from derive.replay.boundaries import any_root, fractional_root, vanishes
from derive.replay.evaluation import NOUGHT, UNIT, is_transcendental
from derive.replay.locating import located
from derive.replay.numbers import (
    ONE,
    ZERO,
    Number,
    exact,
    is_exact,
    is_extreme,
    is_real,
    minus,
    over,
    recognised,
    rounded,
    times,
)
from derive.replay.outcomes import Beyond, Reach, Undefined
from derive.replay.subject import JACOBIAN, Subject, Values
from derive.replay.system import Field, Point
from derive.replay.trial import Trial, free_coordinate, started

_SMALL = (QQ(1), QQ(1), QQ(2), QQ(2), QQ(1, 2), QQ(3))  # so few that they coincide
_NUDGE = QQ(1, 101)  # of a value, to stand just beside a boundary
_STRIDES = (QQ(211, 101), QQ(113, 101), QQ(701, 101))  # to stand well inside one
_WEAK = (Op.AT_MOST, Op.AT_LEAST)


@lru_cache(maxsize=limits.CACHED_REPLAYED_POINTS * 8)
def _drawn(name: str, index: int, *, is_small: bool) -> tuple[Number, bool]:
    """A positive value, and whether to negate it if it may be negative. Later ones spread over more scales."""
    random = Random(f"{name} {index}")
    is_negative = random.random() < 1 / 3
    if is_small:
        return (ONE, False) if index == 0 else (random.choice(_SMALL), is_negative)
    spread = 1 + index % 2 + index % 4 // 3 * min(2 + index // 16, 8)
    common = (0, -4, 0, 3, 0, -7, 0)[index % 7]
    scale = QQ(2) ** (common + random.randint(1 - spread, spread))
    return QQ(random.randrange(505, 1009), 1009) * scale, is_negative


def relations_in(conditions: Iterable[Expr]) -> list[Expr]:
    return list(dict.fromkeys(part for whole in conditions for _, part in walk(whole) if op_of(part) in RELATIONS))


@dataclass(frozen=True)
class _Requirement:
    condition: Expr
    names: list[str]  # that can be changed to meet it
    needs_equilibrium: bool
    is_rational: bool  # else its boundaries are sought numerically


class Sampler:
    def __init__(self, subject: Subject) -> None:
        self.subject = subject
        model = subject.model
        self.chosen_members = [free_coordinate(x) for x in model.variables]
        further = subject.claim.statement.further_names(model)
        self.others = [*subject.ranging, *subject.perturbations, *subject.claim.constants, *further]
        self.signed = {*model.real, *subject.perturbations, *(name for name in further if -1 in further[name])}
        self.signed |= {
            name for x in model.variables if x in model.real for name in (model.bars[x], free_coordinate(x))
        }
        self.hypotheses = [self._requirement(part) for part in (*subject.hypotheses, *subject.replay.premises(subject))]
        # Equations come first, and what needs no solving before what does.
        self.hypotheses.sort(key=lambda each: (each.needs_equilibrium, op_of(each.condition) is not Op.EQUAL))

    def _requirement(self, condition: Expr) -> _Requirement:
        subject = self.subject
        used, needs_equilibrium = subject.uses(condition), subject.is_about_equilibrium(condition)
        names = [name for name in self.others if name in used]
        if names and not used.isdisjoint(subject.perturbations):
            return _Requirement(condition, names, needs_equilibrium, is_rational=True)
        names += [name for name in subject.free if name in used or needs_equilibrium or JACOBIAN in used]
        if needs_equilibrium:
            names = [free_coordinate(x) for x, symbol in subject.model.bars.items() if symbol in used] + names
        formulas = (condition, *(subject.meanings[name] for name in used if name in subject.meanings))
        has_functions = any(is_transcendental(part) for formula in formulas for _, part in walk(formula))
        return _Requirement(condition, names, needs_equilibrium, subject.system.is_rational and not has_functions)

    def drawn(self, index: int, *, is_small: bool = False) -> Point:
        point = dict(self.subject.fixed)
        for name in (*self.subject.free, *self.others, *self.chosen_members):
            value, is_negative = _drawn(name, index, is_small=is_small)
            point[name] = -value if is_negative and name in self.signed else value
        return point

    def trial(self, point: Point) -> Trial:
        return started(self.subject, self.subject.system.at(point), point)

    # Meeting hypotheses

    def _candidates(self, point: Point, requirement: _Requirement) -> Iterator[Trial]:
        """At each equilibrium, if that is needed. There is at least one."""
        if not requirement.needs_equilibrium:
            # Most such points are passed over, so they are kept out of the system's cache.
            return iter([started(self.subject, Field(self.subject.system, point), point)])
        trial = self.trial(point)
        candidates = [naming for each in located(trial, formally=True) for naming in each.namings()]
        if not candidates:
            raise Beyond("there is no such equilibrium")
        return iter(candidates)

    def _meets(self, point: Point, requirement: _Requirement) -> bool:
        return any(each.holds(requirement.condition) for each in self._candidates(point, requirement))

    def _gap(self, requirement: _Requirement, relation: Expr, point: Point, name: str, value: Number) -> Number:
        """For a square root of what is rational, as R0 may be, it is the difference of the squares."""
        trial = next(self._candidates({**point, name: value}, requirement))
        left, right = map(trial.value, parts_of(relation))
        if is_exact(left) and is_exact(right):
            return left - right
        if not requirement.is_rational:
            if not is_real(gap := minus(known(left), known(right))):
                raise Undefined
            return gap
        squares = recognised(minus(times(left, left), times(right, right)))
        if squares is None:
            raise Beyond("the boundary is not rational")
        return squares

    def _boundaries(
        self, point: Point, requirement: _Requirement, seed: int, tries: int
    ) -> Iterator[tuple[str, Number]]:
        """Some names in turn, each with a value at which a relation of the requirement is an equation."""
        if requirement.needs_equilibrium and self._is_slow_to_solve(point):
            return
        random = Random(seed)
        names = requirement.names
        is_equation = op_of(requirement.condition) is Op.EQUAL
        if requirement.needs_equilibrium and not self._has_family(point):
            names = [name for name in names if name not in self.chosen_members]
        # A parameter is zero only if an equation among the hypotheses leaves no other way.
        may_force_zero = is_equation and requirement in self.hypotheses
        zeros = []
        names = random.sample(names, len(names) if may_force_zero else min(len(names), tries))
        relation = random.choice(relations_in([requirement.condition]))
        for name in names:
            with suppress(Beyond):
                gap = partial(self._gap, requirement, relation, point, name)
                if requirement.is_rational:
                    root = fractional_root(gap, point[name])
                else:
                    root = any_root(gap, point[name], is_signed=name in self.signed, is_rough=not is_equation)
                may_force_zero &= not root
                is_allowed = root is not None and (root > 0 or name in self.signed)
                if is_allowed and (not requirement.is_rational or vanishes(gap, root)):
                    yield name, root
                elif root == 0 and name in self.subject.free:
                    zeros.append(name)
        if may_force_zero:
            yield from ((name, ZERO) for name in zeros)

    def _stepped(
        self, point: Point, requirement: _Requirement, kept: Sequence[_Requirement], seed: int
    ) -> Point | None:
        """With one value changed to meet the requirement; if it can, without breaking the `kept` ones."""
        fallback = None
        is_equation = op_of(requirement.condition) is Op.EQUAL
        for name, root in self._boundaries(point, requirement, seed, limits.MOST_NAMES_SOLVED_FOR):
            values = [root] if is_equation else [v for s in _STRIDES for v in (times(root, s), over(root, s)) if root]
            if name in self.signed and not root and not is_equation:
                values = [-point[name]]
            for value in values:
                moved = {**point, name: value}
                with suppress(Beyond):
                    if self._meets(moved, requirement):
                        if all(self._meets(moved, each) for each in kept):
                            return moved
                        fallback = fallback or moved
        return fallback

    def meeting(self, point: Point, seed: int) -> Point | None:
        """A point near this one that meets the hypotheses, found by mending the first that fails, again and again."""
        requirements = self.hypotheses
        with suppress(Beyond):
            for step in range(len(requirements) + limits.SPARE_STEPS_TO_HYPOTHESES):
                unmet = next((i for i, each in enumerate(requirements) if not self._meets(point, each)), None)
                if unmet is None:
                    return point
                if not relations_in([requirements[unmet].condition]):
                    return None
                moved = self._stepped(point, requirements[unmet], requirements[:unmet], seed * 100 + step)
                if moved is None:
                    return None
                point = moved
        return None

    # The points

    def generic(self) -> Iterator[Trial]:
        """At most of them, the equilibrium may not exist."""
        has_freedom = self.subject.free or self.others or self._has_family(self.subject.fixed)
        needs_solving, wasted = any(each.needs_equilibrium for each in self.hypotheses), 0
        for index in range(limits.MOST_POINTS_DRAWN if has_freedom else 1):
            if (point := self.meeting(self.drawn(index), index)) is not None:
                yield self.trial(point)
            elif needs_solving and self._is_slow_to_solve(self.drawn(index)):
                wasted += 1
                if wasted == limits.MOST_POINTS_BEYOND_THE_REPLAY:
                    return

    def _has_family(self, point: Point) -> bool:
        return any(self.subject.system.at(point).face(support).dimension for support in self.subject.supports)

    def _is_slow_to_solve(self, point: Point) -> bool:
        """Whether it takes Newton's method from many starts, or a scan that runs to its limit."""
        faces = (self.subject.system.at(point).face(support) for support in self.subject.supports)
        try:
            return any(face.reach is Reach.SOME and not face.dimension for face in faces)
        except Beyond:
            return False

    def searching(self, bases: Sequence[Trial]) -> Iterator[Trial]:
        """Near generic points at which the claim was tried: those at which a condition is the likeliest to fail."""
        subject = self.subject
        is_condition = subject.values is not Values.GENERIC or subject.replay.reaches_boundary
        if is_condition and bases and subject.free and not subject.system.is_rational:
            yield from self._further(bases[0])
        if subject.values is Values.GENERIC or not bases or not (subject.free or self.others):
            return
        names = self.drawn(0)
        points = [{name: base.values[name] for name in names} for base in bases[: limits.POINTS_REPLAYED_ON_A_BOUNDARY]]
        small = [self.drawn(k, is_small=True) for k in range(limits.SMALL_POINTS_REPLAYED)]
        weak = [relation for relation in relations_in(subject.hypotheses) if op_of(relation) in _WEAK]
        for relation in weak:
            yield from self._on_boundary(points, relation, beside=False)
        if subject.values is Values.WEAK_BOUNDARIES:
            return
        for relation in relations_in(subject.replay.conditions(subject.claim.statement)):
            yield from self._on_boundary(points, relation, beside=True)
            if op_of(relation) not in (Op.LESS, Op.GREATER):
                yield from self._on_boundary(small[1:3], relation, beside=False)
        for relation in self._breakdowns() if subject.system.is_rational else ():
            yield from self._on_boundary(points, relation, beside=False)
        if self._is_slow_to_solve(points[0]):
            del small[limits.POINTS_REPLAYED_ON_A_BOUNDARY :]
        met = (self.meeting(point, k) for k, point in enumerate(small))
        yield from (replace(self.trial(point), is_special=True) for point in met if point is not None)

    def _further(self, base: Trial) -> Iterator[Trial]:
        """The examples, and more points on wider scales. With exponentials, a claim may fail only in a narrow band."""
        subject = self.subject
        examples = [each.values for each in subject.model.examples]
        usable = [values for values in examples if all(values[x] > 0 or x in self.signed for x in subject.free)]
        points: list[Point] = [{**self.drawn(0), **{x: exact(values[x]) for x in subject.free}} for values in usable]
        if not self._is_slow_to_solve(base.field.parameters):
            points += [self.drawn(2 * k + 1) for k in range(2, 2 + limits.FURTHER_POINTS_REPLAYED)]
        for k, point in enumerate(points):
            if (met := self.meeting(point, k)) is not None:
                yield replace(self.trial(met), is_special=k < len(usable))

    def _on_boundary(self, points: Sequence[Point], relation: Expr, *, beside: bool) -> Iterator[Trial]:
        """Where its two sides are equal, and if asked for, just to either side of that."""
        on_it = self._requirement(equation(*parts_of(relation)))
        tries = limits.MOST_TRIES_AT_A_BOUNDARY // len(points)
        found = ((point, *each) for k, point in enumerate(points) for each in self._boundaries(point, on_it, k, tries))
        for seed, (point, name, root) in enumerate(islice(found, limits.POINTS_REPLAYED_ON_A_BOUNDARY)):
            if (met := self.meeting({**point, name: root}, seed)) is not None:
                yield replace(self.trial(met), is_special=True)
            for factor in (1 + _NUDGE, 1 - _NUDGE) if beside and root and not is_extreme(root) else ():
                if (met := self.meeting({**point, name: rounded(root) * factor}, seed)) is not None:
                    yield self.trial(met)

    def _breakdowns(self) -> Iterator[Expr]:
        """Where a coordinate runs off to infinity, at a zero of its denominator. The others mostly share that."""
        model = self.subject.model
        present = [symbol for x, symbol in model.bars.items() if x in (self.subject.support or ())]
        for symbol in present[:1]:
            yield equation(node(Op.QUOTIENT, UNIT, Symbol(symbol)), NOUGHT)
