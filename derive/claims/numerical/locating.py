"""Which of an example's certified equilibria a claim may be about."""

from collections.abc import Sequence
from dataclasses import replace

from derive.algebra.algebraic import less
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.local.local_analysis import BranchName
from derive.analysis.numerical.solved_example import labels_of
from derive.analysis.numerical.states import Listing, State
from derive.claims.claim import Claim
from derive.claims.findings import Misstated, Unjudged
from derive.claims.locating import starved, stated_support
from derive.claims.numerical.example import CertifiedExample, NeedsFormulas
from derive.claims.numerical.properties import OnFace
from derive.claims.place import Place
from derive.claims.solved_model import SolvedModel, Support
from derive.expression.prose import Prose, listed, say, sentences
from derive.expression.tree import Symbol

_ADVICE = "say which point is meant by an inequality under 'given'."


def located(claim: Claim, place: Place, example: CertifiedExample) -> tuple[OnFace, Place]:
    """The face has the claim with any choice that this took."""
    support = stated_support(claim, place)
    if support is not None:
        place = _followed(claim, replace(place, support=support), example)
        place = replace(place, label=_label(claim, place.generic, support))
    listing = example.admissible(place.support)
    if listing.families:
        raise NeedsFormulas
    states = with_label(claim, place, example, listing)
    face = OnFace(claim, example, place.support, place.label or "", states, listing.is_complete)
    if claim.branch is None or place.support is None or not states:
        return face, place
    face = _on_branch(face, claim.branch, place.support)
    assert face.claim.branch_in is not None
    taken = say("The {} root is taken in {}.", claim.branch.value, Symbol(face.claim.branch_in))
    return face, replace(place, remark=sentences(place.remark, taken))


def _general(generic: SolvedModel, support: Support | None) -> list[Equilibrium]:
    """The general solutions on the face, if they have been found anyway."""
    return [point for point in generic.found.all if frozenset(point.support) == support] if generic.found else []


def _label(claim: Claim, generic: SolvedModel, support: Support) -> str:
    general = _general(generic, support)
    if len(general) == 1:
        return general[0].label
    if isinstance(claim.at, str) and claim.at not in generic.model.variables:
        return claim.at
    given = [label for label, face in generic.model.labels.items() if face == support]
    present = [x for x in generic.model.variables if x in support]
    return given[0] if given else f"E({', '.join(present)})" if present else "the origin"


def with_label(claim: Claim, place: Place, example: CertifiedExample, listing: Listing) -> Sequence[State]:
    """A label may single out one of several general solutions on a face."""
    general = _general(place.generic, place.support)
    own = [point for point in general if point.label == claim.at]
    if not own or len(general) == 1:
        return listing.states
    return [state for state in listing.states if any(labels_of(example.general, state, own, example.example.values))]


def _followed(claim: Claim, place: Place, example: CertifiedExample) -> Place:
    """A class that nothing enters at these values drops out of the equilibrium, as it does in an exact example."""
    support = place.support
    assert support is not None
    if claim.at is None or (claim.statement.is_about_face and not isinstance(claim.at, str)):
        return place
    lost = starved(example.general, example.model, support)
    if not lost or example.admissible(support).states or not example.admissible(support - lost).states:
        return place
    names: Prose = listed(Symbol(x) for x in example.model.variables if x in lost)
    return replace(place, support=support - lost, remark=say("At these values the equilibrium is without {}.", names))


def _on_branch(face: OnFace, branch: BranchName, support: Support) -> OnFace:
    """Of just two admissible points, or else of just two real ones."""
    if branch not in (BranchName.LARGER, BranchName.SMALLER) or len(face.states) > 2:
        raise Unjudged(f"In this example 'branch' is judged only as the larger or the smaller of two; {_ADVICE}")
    pair, is_whole = face.states, face.is_whole
    if len(pair) == 1:
        real = face.example.real(support)
        pair, is_whole = real.states, is_whole and real.is_complete and not real.families
    if len(pair) != 2 or not is_whole:
        raise Unjudged(f"The face is not proved to have just two points, so neither is the {branch.value}; {_ADVICE}")
    variable = _ordering_variable(face, pair)
    is_second = less(pair[0].point[variable], pair[1].point[variable]) == (branch is BranchName.LARGER)
    chosen = pair[1] if is_second else pair[0]
    states = [state for state in face.states if state.floats == chosen.floats]
    return replace(face, claim=replace(face.claim, branch_in=variable), states=states)


def _ordering_variable(face: OnFace, pair: Sequence[State]) -> str:
    """The one that the claim names; else one that it prints, or an infected class."""
    claim, model = face.claim, face.example.model
    differing = [x for x, a, b in zip(model.variables, pair[0].floats, pair[1].floats, strict=True) if a != b]
    if claim.branch_in is not None and claim.branch_in not in differing:
        raise Misstated(f"The two roots of {face.label} do not differ in {claim.branch_in}.")
    preferred = (claim.branch_in, *model.infected, *claim.statement.given_coordinates, *model.variables)
    variable = next((x for x in preferred if x in differing), None)
    if variable is None:
        raise Unjudged("The two points are too close together to be told apart.")
    return variable
