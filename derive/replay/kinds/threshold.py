"""`threshold`: which bifurcation, if any, an equilibrium undergoes at one value of the parameters."""

from collections.abc import Iterator
from itertools import combinations

from sympy import QQ

from derive.claims.kinds.threshold import BifurcationThreshold
from derive.expression.tree import Expr, Symbol, equation, parts_of
from derive.replay.centre_manifold import cubic_coefficient, lyapunov_coefficient
from derive.replay.evaluation import NOUGHT, at_point, differentiated
from derive.replay.feasibility import equal
from derive.replay.linear_algebra import Vector, null_space, transposed
from derive.replay.numbers import dot, imaginary_part, inexact, is_exact, minus, real_part, total
from derive.replay.outcomes import Beyond, Outcome, Reach
from derive.replay.requirements import Reading
from derive.replay.subject import About, Replay, Subject
from derive.replay.system import Face, State, generic, partial, subsets
from derive.replay.trial import Trial

_SLIGHTLY_MORE = 1 + QQ(1, 10**12)


def _premises(subject: Subject) -> list[Expr]:
    """An equation in the coordinates is tried only at the witness, which gives them."""
    when = equation(*parts_of(subject.claim.statement.formulas[0]))
    return [] if subject.is_about_equilibrium(when) else [when]


def _threshold(statement: BifurcationThreshold, trial: Trial) -> Outcome:
    """At a witness the bifurcation must occur. Elsewhere on the equation it need not be admissible."""
    subject = trial.subject
    if not trial.is_witness and subject.is_about_equilibrium(statement.when):
        raise Beyond("the equation is in the coordinates")
    is_rounded = len(subject.free) == 1
    reading = Reading(trial, is_rounded=is_rounded)
    if not reading.can_meet([equal(*map(reading.number, parts_of(statement.when)))]):
        return Outcome.SILENT
    if not trial.is_witness and is_rounded:
        return Outcome.SILENT
    faces = list(_faces(trial, with_smaller_faces=not statement.is_hopf))
    outcome = _occurs(statement, trial, [state for face in faces for state in face.states if state.has_jacobian])
    if outcome is Outcome.TRUE:
        return outcome
    if outcome is not subject.wanted and not all(state.has_jacobian for face in faces for state in face.admissible):
        raise Beyond("an equilibrium has no Jacobian there")
    return trial.unless_missed(outcome, faces, Reach.ADMISSIBLE if trial.is_witness else Reach.REAL)


def _occurs(statement: BifurcationThreshold, trial: Trial, states: list[State]) -> Outcome:
    admissible = [state for state in states if state.is_admissible]
    if statement.is_hopf and trial.is_witness:
        crossing = (state for state in admissible if _has_imaginary_pair(state) and _crosses(state, trial))
        return Outcome.of(any(_has_direction(statement, state) for state in crossing))
    if statement.is_hopf:
        is_found = any(
            not total(pair) for state in states for pair in combinations(state.eigenvalues_within_level(), 2)
        )
    else:
        candidates = admissible if trial.is_witness else states
        of_its_kind = (state for state in candidates if statement.bifurcation in _steady_bifurcations(state, trial))
        is_found = any(not trial.is_witness or _has_direction(statement, state) for state in of_its_kind)
    if trial.is_witness or is_found:
        return Outcome.of(is_found)
    return Outcome.FALSE if admissible and not _may_have_left_the_domain(trial) else Outcome.SILENT


def _may_have_left_the_domain(trial: Trial) -> bool:
    """A polynomial's root stays a root when it turns negative. One under a logarithm or a power is lost."""
    positive = {x: generic(x) for x in trial.subject.model.variables}
    return not all(trial.is_defined_at({**positive, x: -value}) for x, value in positive.items())


def _faces(trial: Trial, *, with_smaller_faces: bool) -> Iterator[Face]:
    subject = trial.subject
    variables = [x for x in subject.model.variables if subject.support is None or x in subject.support]
    for support in subsets(variables) if with_smaller_faces or subject.support is None else subject.supports:
        face = trial.face(support)
        if face.dimension:
            raise Beyond("the equilibria there are not isolated")
        yield face


def _has_imaginary_pair(state: State) -> bool:
    return any(z and not real_part(z) for z in state.eigenvalues)


def _has_direction(statement: BifurcationThreshold, state: State) -> bool:
    """The one that it gives, if any."""
    if statement.direction is None:
        return True
    if statement.is_hopf:
        values = [
            lyapunov_coefficient(state, z) for z in state.eigenvalues if imaginary_part(z) > 0 and not real_part(z)
        ]
    else:
        values = [cubic_coefficient(state)]
    return any(value < 0 if statement.direction == "supercritical" else value > 0 for value in values)


def _varied(trial: Trial) -> list[str]:
    """The parameters that move across the threshold."""
    subject = trial.subject
    used = subject.uses(subject.claim.statement.formulas[0])
    return [name for name in subject.free if name in used] or subject.free


def _crosses(state: State, trial: Trial) -> bool:
    """Unlike a centre, whose pair stays on the axis. Irrational parameters are given the benefit of the doubt."""
    parameters = trial.field.parameters
    if not all(map(is_exact, parameters.values())):
        return True

    def distance(other: State) -> float:
        return float(sum(abs(inexact(minus(other.coordinates[x], value))) for x, value in state.coordinates.items()))

    for name in _varied(trial):
        moved = parameters[name] * _SLIGHTLY_MORE or _SLIGHTLY_MORE - 1
        nearby = trial.subject.system.at({**parameters, name: moved}).face(state.support).real
        if not nearby or not _has_imaginary_pair(min(nearby, key=distance)):
            return True
    return False


def _steady_bifurcations(state: State, trial: Trial) -> set[str]:
    """By Sotomayor's conditions, with v and w the right and left null vectors of the Jacobian.

    It is a fold if w.df/dp is not zero. Otherwise it is transcritical if w.D2f(v, v) is not zero, and else a pitchfork.
    """
    subject = trial.subject
    right = null_space(state.slopes)
    if not right:
        return set()
    if len(right) > 1:
        raise Beyond("several eigenvalues are zero there at once")
    direction = dict(zip(subject.model.variables, right[0], strict=True))
    if subject.support not in (None, state.support | {x for x, speed in direction.items() if speed}, state.support):
        return set()  # it meets another equilibrium than the claim's
    left = null_space(transposed(state.slopes))
    equations = subject.system.equations

    def is_seen(vector: Vector) -> bool:
        return any(dot(w, vector) for w in left)

    pushes = [is_seen([state.slope(partial(f, name)) for f in equations]) for name in _varied(trial)]
    point = {**state.point, **{f"@v {x}": speed for x, speed in direction.items()}}
    speeds: dict[Expr, Expr] = {Symbol(x): Symbol(f"@v {x}") for x in direction}

    def along(expr: Expr) -> Expr:
        return differentiated(expr, lambda leaf: speeds.get(leaf, NOUGHT))

    is_curved = is_seen([at_point(along(along(f)), point) for f in equations])
    found = set()
    if any(pushes):
        found.add("fold")
    # An equation among the hypotheses may tie the parameters, so that their pushes cancel.
    if not all(pushes) or subject.may_be_zero:
        found.add("transcritical" if is_curved else "pitchfork")
    return found


THRESHOLD = Replay(_threshold, About.FACE, premises=_premises)
