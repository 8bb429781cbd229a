"""`count`, `exists` and `equilibrium`."""

from dataclasses import replace
from fractions import Fraction

from derive.claims.findings import Confirmed, Method
from derive.claims.kinds.count import Count
from derive.claims.kinds.equilibrium import Coordinates
from derive.claims.kinds.existence import Exists
from derive.replay.affine import known
from derive.replay.evaluation import at_point
from derive.replay.feasibility import equal
from derive.replay.kinds.implications import conditions_of, implied
from derive.replay.locating import further_members, meant
from derive.replay.numbers import ZERO, exact, is_exact, is_real
from derive.replay.outcomes import Beyond, Outcome, Reach, Undefined
from derive.replay.requirements import Options, Reading, by_options
from derive.replay.sampling import relations_in
from derive.replay.subject import About, Replay, Values
from derive.replay.system import Face, Support, generic, subsets
from derive.replay.trial import Trial

_NUDGE = exact(Fraction(1, 10**9))


def _count(statement: Count, trial: Trial) -> Outcome:
    """Where two points merely happen to meet, it is no counterexample: it must fail beside such a witness too."""
    outcome, subject = _count_at(statement, trial), trial.subject
    is_rational = all(map(is_exact, trial.field.parameters.values()))
    if outcome is Outcome.TRUE or not trial.is_witness or not subject.free or not is_rational:
        return outcome
    if not all(map(trial.gap, relations_in(subject.hypotheses))):
        return outcome
    for sign in (1, -1):
        moved = {name: trial.named(name) * (1 + sign * _NUDGE * generic(name)) for name in subject.free}
        beside = replace(trial.with_values(moved), field=subject.system.at({**subject.fixed, **moved}))
        if _count_at(statement, beside) is Outcome.FALSE:
            return Outcome.FALSE
    return Outcome.TRUE


def _count_at(statement: Count, trial: Trial) -> Outcome:
    """Without `at`, authors count either the real solutions or the admissible ones."""
    subject, printed = trial.subject, statement.count
    supports = subject.supports or list(subsets(subject.model.variables))
    if any(trial.face(support).dimension and _has_admissible_member(trial, support) for support in supports):
        return Outcome.FALSE
    faces = [trial.face(support) for support in supports]
    real = [state for face in faces for state in meant(trial, face.states)]
    admissible = sum(state.is_admissible for state in real)
    if admissible > printed and not any(face.dimension for face in faces):
        return Outcome.FALSE
    if isinstance(subject.finding, Confirmed) and subject.finding.proof is Method.CONVENTION:
        can_exist = trial.is_special or printed <= sum(len(face.states) for face in faces)
        is_open = any(face.reach < Reach.COMPLEX for face in faces)
        return Outcome.of(admissible <= printed and (can_exist or is_open))
    if printed == admissible:
        return _unless_miscounted(Outcome.TRUE, trial, faces, Reach.ADMISSIBLE)
    if any(face.dimension for face in faces):
        raise Beyond("beside a family, the replay may miss isolated equilibria")
    if subject.support is not None:
        return _unless_miscounted(Outcome.FALSE, trial, faces, Reach.ADMISSIBLE)
    if printed == len(real) and trial.is_witness and subject.free:
        raise Beyond("that is the number of real solutions there, so other values must show that it varies")
    return _unless_miscounted(Outcome.of(printed == len(real)), trial, faces, Reach.REAL)


def _unless_miscounted(outcome: Outcome, trial: Trial, faces: list[Face], reach: Reach) -> Outcome:
    """Many authors count 0 as an equilibrium of x*log(K/x)."""
    if outcome not in (trial.subject.wanted, Outcome.SILENT) and any(face.is_undefined for face in faces):
        raise Beyond("a rate is undefined on a face, where its limit may be meant")
    return trial.unless_missed(outcome, faces, reach)


def _has_admissible_member(trial: Trial, support: Support) -> bool:
    """Of a family."""
    if any(state.is_admissible for state in further_members(trial, support)):
        return True
    if trial.field.may_be_positive(support):
        raise Beyond("no admissible member of the family was found, but there may be one")
    return False


def _exists(statement: Exists, trial: Trial) -> Outcome:
    support = trial.subject.support
    assert support is not None

    def exists() -> bool:
        face = trial.face(support)
        if face.dimension and not trial.subject.marks:
            return _has_admissible_member(trial, support)
        if any(state.is_admissible for state in meant(trial, face.states)):
            return True
        if face.dimension or (isinstance(trial.subject.claim.at, str) and _has_lost_a_class(trial, support)):
            raise Beyond("the replay does not follow the label to these values")
        return False

    outcome = implied(statement, trial, exists)
    if outcome in (trial.subject.wanted, Outcome.SILENT) or exists():
        return outcome
    return _unless_miscounted(outcome, trial, [trial.face(support)], Reach.ADMISSIBLE)


def _has_lost_a_class(trial: Trial, support: Support) -> bool:
    """Whether nothing enters a class here that the others feed in general, as when nobody is vaccinated."""
    system = trial.subject.system
    general = system.in_general.parameters
    for x in support:
        state = {y: generic(y) if y in support and y != x else ZERO for y in system.variables}
        rate = system.rates[x]
        if not at_point(rate, {**trial.field.parameters, **state}) and at_point(rate, {**general, **state}):
            return True
    return False


def _coordinates(statement: Coordinates, reading: Reading) -> Options:
    state = reading.trial.centre
    yield [equal(reading.number(printed), state.coordinates[x]) for x, printed in statement.point.items()]


def _equilibrium(statement: Coordinates, trial: Trial) -> Outcome:
    """The formulas may also give another member of a family."""
    support = trial.subject.support
    assert support is not None
    if trial.state is None:
        return Outcome.of(trial.face(support).real or trial.face(support).dimension)
    outcome = by_options(_coordinates)(statement, trial)
    if outcome is Outcome.TRUE:
        return outcome
    printed = {x: known(trial.value(formula)) for x, formula in statement.point.items()}
    if not all(map(is_real, printed.values())) and not trial.is_witness:
        raise Undefined
    if not all(map(is_real, printed.values())) and trial.face(support).reach < Reach.COMPLEX:
        return outcome
    if not trial.face(support).dimension or any(bool(value) != (x in support) for x, value in printed.items()):
        return outcome
    if not all(map(is_exact, printed.values())) and trial.face(support).reach is Reach.COMPLEX:
        raise Beyond("the replay looks for a member of a family only at rational coordinates")
    through = trial.field.through(support, {x: value for x, value in printed.items() if value})
    return Outcome.of(
        any(by_options(_coordinates)(statement, trial.at(state)) is Outcome.TRUE for state in through.real)
    )


COUNT = Replay(_count, About.FACE, Values.WEAK_BOUNDARIES)
EXISTS = Replay(_exists, About.FACE, Values.ALL, conditions=conditions_of)
COORDINATES = Replay(_equilibrium, About.SOME_POINT)
