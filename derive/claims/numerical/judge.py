"""A claim judged at each certified point that it may be about.

It is true if it is true at one. So one point confirms it, but to refute it the face's list must be proved whole, or
else intervals must show that no equilibrium at all has the coordinates that it prints.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from derive.algebra.algebraic import sign_of
from derive.algebra.balls import midpoint
from derive.algebra.names import bar
from derive.analysis.numerical.certified.one_face import has_none_within
from derive.analysis.numerical.certified.search import state_near
from derive.analysis.numerical.states import State
from derive.claims.claim import Claim
from derive.claims.decimal_intervals import Span, box_of
from derive.claims.findings import Ambiguous, Confirmed, Empty, Refuted, Undecided, Unjudged, Vacuous, undecided
from derive.claims.members import undefined_face_doubt
from derive.claims.numerical.example import NeedsFormulas, certified_example
from derive.claims.numerical.locating import located, with_label
from derive.claims.numerical.point import NOWHERE, AtPoint, all_true
from derive.claims.numerical.printed import UNRESOLVED, may_hide_rounding
from derive.claims.numerical.properties import OnFace, described
from derive.claims.numerical.routing import AT_A_POINT, ON_A_FACE
from derive.claims.place import Place, Ruling
from derive.claims.points import nearest
from derive.claims.rulings import attempted, best
from derive.expression.prose import Prose, say, sentences

_CONTRADICTORY = "The hypotheses are not met in this example, so the claim says nothing that can be checked."
_NONE_ADMISSIBLE = say("No admissible equilibrium has these non-zero variables in this example.")


class _Unmet(Empty):
    """The hypotheses rule this point out."""


def judged_in_numbers(claim: Claim, place: Place) -> Ruling:
    """Raises NeedsFormulas."""
    assert claim.example is not None
    if claim.at is None and not (claim.statement.gives_point or claim.statement.counts_points):
        raise NeedsFormulas
    face, place = located(claim, place, certified_example(place.generic.model, claim.example))
    if claim.statement.is_about_face:
        ruling = attempted(face.claim, lambda: _on_face(face, place), place)
    elif face.support is None:
        raise NeedsFormulas
    else:
        ruling = _at_some_point(face, place)
    return ruling.remarking(place.remark) if isinstance(ruling.finding, Confirmed | Refuted) else ruling


def _on_face(face: OnFace, place: Place) -> Ruling:
    claim = face.claim
    if claim.given:
        is_met = all_true(map(face.at_parameters().holds, claim.given))
        if is_met is False:
            raise Vacuous(_CONTRADICTORY)
        if is_met is None:
            return Ruling(claim, UNRESOLVED, place)
    return Ruling(claim, ON_A_FACE[type(claim.statement)](claim.statement, face), place)


def _at(face: OnFace, place: Place, state: State) -> Ruling:
    claim = face.claim

    def rule() -> Ruling:
        at = AtPoint(claim, face.example, state, face.label)
        is_met = all_true(map(at.holds, claim.given))
        if not is_met:
            return Ruling(claim, UNRESOLVED if is_met is None else _Unmet(say(_CONTRADICTORY)), place)
        return Ruling(claim, AT_A_POINT[type(claim.statement)](claim.statement, at), place)

    return attempted(claim, rule, place)


def _at_some_point(face: OnFace, place: Place) -> Ruling:
    statement = face.claim.statement
    if statement.gives_point and not face.is_whole:
        face = _with_printed_point(face)
    if not face.states and not statement.gives_point:
        return _at_formal_points(face, place)
    ruling = _among(face, place, face.states) if face.states else None
    if ruling and not isinstance(ruling.finding, Refuted):
        return ruling
    if statement.gives_point:
        return _unless_elsewhere(face, place, ruling)
    assert ruling is not None
    return ruling if face.is_whole else _not_whole(face, ruling)


def _among(face: OnFace, place: Place, states: Sequence[State]) -> Ruling:
    """A paper speaks of one point, and its numbers show which."""
    statement = face.claim.statement
    pairs = [(state, _at(face, place, state)) for state in states]
    pairs = [pair for pair in pairs if not isinstance(pair[1].finding, _Unmet)] or pairs
    rulings = [ruling for _, ruling in pairs]
    ruling = best(rulings)
    if not isinstance(ruling.finding, Confirmed):
        ruling = nearest(rulings, ruling)
        if isinstance(ruling.finding, Refuted) and len(rulings) > 1:
            return ruling.remarking(say("It is false at each of the {} such points.", str(len(rulings))))
        return ruling
    shows_which = statement.singles_out_point or statement.is_existential
    name = described(face.example.model, pairs[rulings.index(ruling)][0])
    if all(isinstance(other.finding, Confirmed) for other in rulings):
        if face.is_whole or shows_which:
            return ruling
        return ruling.remarking(sentences(face.found, say("It is taken to be about that with {}.", name)))
    if shows_which:
        return ruling.remarking(say("Of {} such points, it is about that with {}.", str(len(rulings)), name))
    doubt = "There are {} such points, and it is confirmed only at that with {}; say which is meant, with 'given'."
    return ruling.instead(Ambiguous(say(doubt, str(len(rulings)), name)))


def _not_whole(face: OnFace, ruling: Ruling) -> Ruling:
    assert isinstance(ruling.finding, Refuted)
    there = say("It is false there." if len(face.states) == 1 else "It is false at each.")
    return ruling.instead(Undecided(sentences(face.found, there, ruling.finding.correction)))


def _inadmissible(face: OnFace, place: Place) -> tuple[list[State], bool]:
    """The real solutions on the face that are not admissible, and whether they are all."""
    assert face.support is not None
    model = face.example.model
    if face.support <= model.real:
        return [], face.is_whole
    listing = face.example.real(face.support)
    states = with_label(face.claim, place, face.example, listing)
    outside = [s for s in states if any(sign_of(value) < 0 for x, value in s.point.items() if x not in model.real)]
    return outside, listing.is_complete and not listing.families


def _at_formal_points(face: OnFace, place: Place) -> Ruling:
    """Where no point is admissible, a paper may mean one that is not."""
    claim = face.claim
    if not face.is_whole:
        return Ruling(claim, Undecided(face.found), place)
    states, is_whole = _inadmissible(face, place)
    if not states or claim.branch:
        return Ruling(claim, Empty(_NONE_ADMISSIBLE), place)
    formal = replace(face, states=states, is_whole=is_whole)
    ruling = _among(formal, replace(place, is_formal=True), states)
    return _not_whole(formal, ruling) if isinstance(ruling.finding, Refuted) and not is_whole else ruling


def _printed_box(face: OnFace) -> dict[str, Span]:
    """What each coordinate may stand for that is printed as a number, or as a formula in the parameters."""
    statement, box = face.claim.statement, {}
    at = AtPoint(face.claim, face.example, NOWHERE, face.label)
    for x, printed in zip(statement.given_coordinates, statement.formulas, strict=True):
        if (rounded := box_of(printed)) is not None:
            box[x] = rounded.real
        elif not may_hide_rounding(at, [printed]):
            with suppress(Unjudged):
                interval = at.interval(at.value(printed))
                box[x] = midpoint(interval) - midpoint(interval.rad()), midpoint(interval) + midpoint(interval.rad())
    return box


def _with_printed_point(face: OnFace) -> OnFace:
    """The search may have missed the very point that the paper prints."""
    box, model = _printed_box(face), face.example.model
    if face.support is None or not face.support <= box.keys() or face.claim.branch:
        return face
    state = state_near(model, {x: float(sum(box[x]) / 2) if x in face.support else 0.0 for x in model.variables})
    if state is None or state.support != face.support or any(state.floats == other.floats for other in face.states):
        return face
    return replace(face, states=[*face.states, state])


def _unless_elsewhere(face: OnFace, place: Place, ruling: Ruling | None) -> Ruling:
    """For printed coordinates that no admissible point of the list has. The ruling is that at the nearest.

    Authors list a solution before they discard it, so its numbers are right whether or not it is admissible.
    """
    claim, model, support = face.claim, face.example.model, face.support
    assert support is not None
    box = _printed_box(face)
    if ruling is None and any(low <= 0 <= high for x, (low, high) in box.items() if x in support):
        raise NeedsFormulas  # it may be where two faces meet
    is_all_numbers = len(box) == len(claim.statement.given_coordinates)
    looks_admissible = is_all_numbers and all(low > 0 for x, (low, _) in box.items() if x in support - model.real)
    if not (looks_admissible and support <= box.keys()):
        states, is_whole = _inadmissible(face, place)
        formal = _among(face, replace(place, is_formal=not face.states), states) if states else None
        if formal and isinstance(formal.finding, Confirmed):
            return formal.remarking(say("It solves the equations, but is not admissible."))
        if formal and not isinstance(formal.finding, Refuted | Empty):
            return formal
        if not looks_admissible and not is_whole:
            doubt = "No admissible equilibrium that was found has these coordinates, and the others were not all found."
            return Ruling(claim, undecided(doubt), place)
        if formal and ruling is None and face.is_whole and isinstance(formal.finding, Refuted):
            return formal.remarking(_NONE_ADMISSIBLE)
    if face.is_whole:
        return ruling or _without_point(face, place, _NONE_ADMISSIBLE)
    if not box or not has_none_within(model, support, {bar(x): span for x, span in box.items()}):
        return _not_whole(face, ruling) if ruling else Ruling(claim, Undecided(face.found), place)
    excluded = say("Intervals show that no admissible equilibrium has the printed coordinates.")
    return ruling.remarking(excluded) if ruling else _without_point(face, place, excluded)


def _without_point(face: OnFace, place: Place, reason: Prose) -> Ruling:
    claim = face.claim
    if doubt := undefined_face_doubt(face.example.model, face.support or frozenset()):
        return Ruling(claim, Ambiguous(say("{}", doubt)), place)
    if claim.given or claim.branch:
        return Ruling(claim, Undecided(reason), place)
    return Ruling(claim, Refuted(reason, witness={}, correction=reason, is_conclusion=True), place)
