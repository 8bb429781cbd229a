"""Which equilibria a claim is about, at one value of the parameters."""

from collections.abc import Iterator, Sequence
from itertools import islice

from derive.limits import MEMBERS_OF_A_FAMILY_TRIED
from derive.replay.numbers import exact, inexact, minus
from derive.replay.outcomes import Beyond, MayHaveMissed, Reach
from derive.replay.subject import About
from derive.replay.system import State, Support, generic
from derive.replay.trial import Trial

_SECOND_BRANCHES = ("smaller", "falling")


def members(trial: Trial) -> list[State]:
    """The real points that the claim's words may mean, whether or not they are admissible."""
    return [state for support in trial.subject.supports for state in meant(trial, trial.face(support).states)]


def require_all_found(trial: Trial) -> None:
    """Before a verdict is contradicted because no equilibrium bears it out."""
    subject = trial.subject
    reach = Reach.REAL if subject.is_formal or subject.claim.statement.gives_point else Reach.ADMISSIBLE
    if any(trial.face(support).reach < reach for support in subject.supports):
        raise MayHaveMissed


def further_members(trial: Trial, support: Support) -> Iterator[State]:
    """Of a family, on ever wider scales."""
    for k in range(MEMBERS_OF_A_FAMILY_TRIED if trial.face(support).dimension else 0):
        scale = exact(4) ** (k // 2 * (-1) ** k)
        yield from trial.field.face(support, {x: generic(x, k) * scale for x in support}).states


def meant(trial: Trial, solutions: Sequence[State]) -> list[State]:
    """Of all the solutions on a face, the real ones with the claim's label and on its branch."""
    subject = trial.subject
    labelled = [state for state in solutions if not any(map(trial.at(state).value, subject.marks))]
    if subject.marks and (trial.is_special or (subject.claim.example and not labelled)):
        raise Beyond("at special values, the replay cannot tell which equilibrium has the label")
    real = [state for state in labelled if state.is_real]
    if subject.claim.branch is None or not real:
        return real
    if len(labelled) < 2:
        raise Beyond("there is only one root there, so the branch means nothing")
    reach = trial.face(real[0].support).reach
    is_plain_pair = reach > Reach.SOME and len(real) == 2 and all(state.is_admissible for state in real)
    if reach < Reach.COMPLEX and not is_plain_pair:
        raise Beyond("a numerical search tells branches apart only where there are just two roots, and both exist")
    return _on_branch(real, subject.claim.branch, subject.claim.branch_in)


def _on_branch(states: list[State], branch: str, variable: str | None) -> list[State]:
    """Counted from the largest, the roots of a monic polynomial are rising and falling by turns."""

    def chosen(x: str) -> set[State]:
        ordered = sorted(states, key=lambda state: -inexact(state.coordinates[x]))
        return set(ordered[branch in _SECOND_BRANCHES :: 2])

    first = states[0].coordinates
    varying = [x for x in first if any(minus(state.coordinates[x], first[x]) for state in states)]
    if variable is not None and variable not in varying and len(states) > 1:
        raise Beyond(f"the roots do not differ in {variable} there")
    choices = [chosen(x) for x in ([variable] if variable else varying or first)]
    if any(choice != choices[0] for choice in choices):
        raise Beyond(f"the coordinates differ on which root is the {branch} one")
    return [state for state in states if state in choices[0]]


def located(trial: Trial, *, formally: bool = False) -> Iterator[Trial]:
    """At each point that the claim is about. `formally` adds those that are not admissible."""
    subject = trial.subject
    if subject.is_general:
        yield trial
    elif subject.replay.about is About.FACE:
        yield on_face(trial)
    else:
        states = members(trial)
        admissible = [state for state in states if state.is_admissible]
        if not admissible and not formally and not subject.marks:
            further = (state for support in subject.supports for state in further_members(trial, support))
            admissible = list(islice((state for state in further if state.is_admissible), 1))
        yield from map(trial.at, states if formally or (subject.is_formal and not admissible) else admissible)


def on_face(trial: Trial) -> Trial:
    """With coordinates, if the claim uses them and there is only one solution for them to be of."""
    subject = trial.subject
    if subject.support is None or not subject.needs_coordinates:
        return trial
    face = trial.face(subject.support)
    states = meant(trial, face.states)
    return trial.at(states[0]) if len(states) == 1 and not face.dimension and face.reach > Reach.SOME else trial
