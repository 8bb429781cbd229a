"""The equilibria of a model without parameters, face by face, with no need of a general formula.

On each face the equations are reduced, and what is left is solved by isolating roots or by subdivision. That finds
every solution, and proves it. Where it is too much work, Newton's method guesses instead: each guess is certified
all the same, but the list is no longer proved whole.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from derive.algebra.algebraic import Point, sign_of, to_float
from derive.algebra.enclosed import Unresolved
from derive.algebra.polynomial import TooLarge
from derive.analysis.numerical.certified.cases import Case, reduced
from derive.analysis.numerical.certified.effort import Effort
from derive.analysis.numerical.certified.face import NumericalFace, Smoothness, smoothness_at
from derive.analysis.numerical.certified.families import Witnessed, family_of, free_unknowns, members, outermost
from derive.analysis.numerical.certified.leaks import leaking
from derive.analysis.numerical.certified.newton import guesses
from derive.analysis.numerical.certified.points import Found, points_of
from derive.analysis.numerical.certified.stability import state_of
from derive.analysis.numerical.certified.supports import possible_supports
from derive.analysis.numerical.integration import glimpse
from derive.analysis.numerical.states import Family, Listing, State
from derive.limits import (
    EFFORT_OF_A_FACE,
    EFFORT_OF_A_PATIENT_SEARCH,
    EFFORT_OF_A_POINT,
    EFFORT_OF_AN_EXAMPLE,
    EFFORT_OF_GUESSING,
    EFFORT_OF_SIDE_SEARCH,
    EFFORT_WITHOUT_PROOF,
    MOST_GUESSED_FACES,
)
from derive.model.ode_model import OdeModel
from derive.runtime import budget

_OUT_OF_REACH = (Unresolved, TooLarge, OverflowError)
_DYING = 1e-6  # of its peak; a variable that ends below this is also tried as absent


def certified_equilibria(
    model: OdeModel, start: Mapping[str, Fraction] | None = None, *, is_patient: bool = False
) -> Listing:
    """At the model's fixed totals. A start sets the scale of any guesses, and its orbit leads to one more."""
    units = EFFORT_OF_A_PATIENT_SEARCH if is_patient else EFFORT_OF_AN_EXAMPLE
    listing = admissible_equilibria(model, start or {}, units)
    negative: list[State] = []
    with suppress(OverflowError):
        if signed := leaking(model, {x: to_float(value) for x, value in (start or {}).items()}):
            wider = _Search(replace(model, real=model.real | signed), start or {}, Effort(EFFORT_OF_SIDE_SEARCH))
            wider.run()
            wider.points = [p for p in wider.points if any(sign_of(p[model.bars[x]]) < 0 for x in signed)]
            negative, _ = wider.isolated(outermost(wider.families))
    return replace(listing, negative=tuple(negative))


def admissible_equilibria(model: OdeModel, start: Mapping[str, Fraction], units: int) -> Listing:
    """The same without the negative ones, and with this much effort for the proof that the list is whole."""
    search = _Search(model, start, Effort(units))
    search.run()
    return search.listing()


def equilibria_on(face: NumericalFace, start: Mapping[str, Fraction], units: int) -> Listing:
    """The same on one face. A point of it that lies on the edge of a larger family is taken to be isolated."""
    search = _Search(face.model, start, Effort(units))
    search.run_on(face)
    return search.listing()


def certified_families(model: OdeModel) -> tuple[Family, ...]:
    search = _Search(model, {}, Effort(EFFORT_OF_SIDE_SEARCH))
    search.solve_faces()
    return outermost(search.families)


def state_near(model: OdeModel, guess: Mapping[str, float]) -> State | None:
    """The regular equilibrium to which Newton's method leads, on the face of the guess's variables that are not zero.

    None if there is none that is admissible and can be certified.
    """
    face = NumericalFace.with_only(model, [model.bars[x] for x, value in guess.items() if value])
    with suppress(ZeroDivisionError, *_OUT_OF_REACH):
        point = face.point_near({model.bars[x]: value for x, value in guess.items()})
        if point is not None and smoothness_at(model, face.whole(point)) is Smoothness.SMOOTH:
            return state_of(model, face.whole(point))[0]
    return None


class _Search:
    def __init__(self, model: OdeModel, start: Mapping[str, Fraction], effort: Effort) -> None:
        self.model = model
        self.start = start
        self.start_in_floats = {x: to_float(value) for x, value in start.items()}
        self.effort = effort
        self.points: list[Point] = []
        self.families: list[Witnessed] = []
        self.is_complete = True
        self.wants_patience = False
        self._found: dict[tuple[str, ...], Found] = {}  # on each face that has been visited, by its absent variables
        self._has_every_face = True

    def run(self) -> None:
        self.solve_faces()
        if not self.is_complete:
            self._guess()
        for absent, found in self._found.items():
            self.points += map(NumericalFace(self.model, absent).whole, found.points)

    def run_on(self, face: NumericalFace) -> None:
        self._solve(face, self.effort)
        found = self._found[face.absent]
        self.is_complete = found.is_whole
        if not found.is_whole:
            with suppress(ZeroDivisionError, *_OUT_OF_REACH):
                self._guess_on(face, found, self._hints()[0], Effort(EFFORT_OF_GUESSING))
        self.points = [face.whole(point) for point in found.points if not face.is_strict or 0 not in point.values()]

    def listing(self) -> Listing:
        families = outermost(self.families)
        states, singular = self.isolated(families)
        return Listing(tuple(states), families, (), tuple(singular), self.is_complete, self.wants_patience)

    def solve_faces(self) -> None:
        model = self.model
        equations = [value.num for value in (*model.vector_field, *model.constraints)]
        held = frozenset().union(*(equation.symbols for equation in equations))
        # A counter may have any value, so there is no need to try it at zero as well.
        counters = [x for x in model.coordinates if x not in held]
        names = [c for x, c in model.bars.items() if x not in model.real and c in held]
        terms, has_hard_face = sum(map(len, equations)), False
        for present in possible_supports(equations, names):
            self.effort.spend(1 + terms // 16)
            if self.effort.is_spent:
                self.wants_patience = not has_hard_face
                self.is_complete = self._has_every_face = False
                return
            if present is not None:
                face = NumericalFace.with_only(model, [*present, *counters])
                # Once the proof is lost, Newton's method is the cheaper way to the points of a hard face.
                self._solve(face, self.effort.share(EFFORT_OF_A_FACE if self.is_complete else EFFORT_WITHOUT_PROOF))
                found = self._found[face.absent]
                self.is_complete &= found.is_whole
                has_hard_face |= not (found.is_whole or self.effort.is_spent)
                self.effort.spend(2 * terms * len(found.points))  # on their Jacobians

    def _solve(self, face: NumericalFace, effort: Effort) -> None:
        found = self._found[face.absent] = Found()
        try:
            start = face.case
        except ZeroDivisionError:
            return
        except _OUT_OF_REACH:
            found.is_whole = False
            return
        try:
            for case in reduced(start, effort) if all(start.apart) else ():
                if free_unknowns(case):
                    self._seek_member(face, case, effort)
                    # With an unknown that no equation holds, no solution is isolated.
                    found.is_whole &= case.bound != case.unknowns
                else:
                    own = points_of(case, effort)
                    found.points += own.points
                    found.is_whole &= own.is_whole
        except (ZeroDivisionError, *_OUT_OF_REACH):
            found.is_whole = False

    def _seek_member(self, face: NumericalFace, case: Case, effort: Effort) -> None:
        with suppress(*_OUT_OF_REACH):
            for member in map(face.whole, members(case, effort)):
                if smoothness_at(self.model, member) is not Smoothness.UNDEFINED:
                    self.families.append(Witnessed(family_of(case, face.absent, self.model.coordinates), member))
                    return

    def _hints(self) -> tuple[list[dict[str, float]], list[list[str]]]:
        """From the start and its orbit: points to guess from, and the variables that are likely to be present."""
        bars = self.model.bars
        hints = [{bars[x]: value for x, value in self.start_in_floats.items()}] if self.start else []
        likely = []
        if self.start:
            with suppress(ZeroDivisionError, *_OUT_OF_REACH):
                end, peaks = glimpse(self.model, self.start)
                hints.insert(0, {bars[x]: value for x, value in end.items()})
                likely = [[bars[x] for x in bars if abs(end[x]) > share * peaks[x]] for share in (_DYING, 0)]
        return hints, likely

    def _guess(self) -> None:
        hints, likely = self._hints()
        effort = Effort(EFFORT_OF_GUESSING)
        for face in list(self._open_faces(likely))[:MOST_GUESSED_FACES]:
            if face.absent not in self._found:
                self._solve(face, effort.share(EFFORT_WITHOUT_PROOF))
            if not (found := self._found[face.absent]).is_whole:
                with suppress(ZeroDivisionError, *_OUT_OF_REACH):
                    self._guess_on(face, found, hints, effort)
            if effort.is_spent:
                return

    def _open_faces(self, likely: list[list[str]]) -> Iterator[NumericalFace]:
        """Those that the orbit suggests, the interior, and then the others that were not finished."""
        first = (NumericalFace.with_only(self.model, present).absent for present in (*likely, self.model.coordinates))
        for absent in dict.fromkeys((*first, *self._found)):
            is_whole = self._found[absent].is_whole if absent in self._found else self._has_every_face
            if not is_whole:
                yield NumericalFace(self.model, absent)

    def _guess_on(self, face: NumericalFace, found: Found, hints: list[dict[str, float]], effort: Effort) -> None:
        sums = face.sums()
        if len(sums) < len(face.unknowns):
            return
        effort.spend(EFFORT_OF_A_POINT * sum(map(len, sums)))
        for guess in guesses(sums, face.unknowns, face.signed, hints) if face.unknowns else [[]]:
            effort.spend(EFFORT_OF_A_POINT * len(guess))
            if budget.spent():
                return
            with suppress(*_OUT_OF_REACH):
                found.add(face.point_near(dict(zip(face.unknowns, guess, strict=True))))

    def isolated(self, families: tuple[Family, ...]) -> tuple[list[State], list[State]]:
        """The points at which the field is smooth, and those at which it is only defined."""
        states: dict[Smoothness, list[State]] = {kind: [] for kind in Smoothness}
        for point in self.points:
            try:
                kind = smoothness_at(self.model, point)
            except (Unresolved, TooLarge):
                self.is_complete = False
                continue
            if kind is not Smoothness.UNDEFINED:
                state, is_regular = state_of(self.model, point)
                if is_regular or not any(family.may_hold(point) for family in families):
                    states[kind].append(state)
        smooth, singular = (states[kind] for kind in (Smoothness.SMOOTH, Smoothness.SINGULAR))
        return sorted(smooth, key=lambda state: state.floats), sorted(singular, key=lambda state: state.floats)
