"""`stable`, `globally_stable` and `lyapunov_function`."""

from collections.abc import Collection, Iterable, Iterator

from derive.claims.findings import Confirmed, Refuted
from derive.claims.kinds.global_stability import GloballyStable
from derive.claims.kinds.lyapunov_function import LyapunovFunction
from derive.claims.kinds.stability import Stable
from derive.expression.tree import Expr
from derive.replay.affine import known
from derive.replay.kinds.implications import conditions_of, implied
from derive.replay.linear_algebra import eigenvalues_of, submatrix
from derive.replay.numbers import ZERO, Number, compares, real_part
from derive.replay.outcomes import Beyond, MayHaveMissed, Outcome, Reach, Undefined
from derive.replay.subject import Replay, Values
from derive.replay.system import Face, State, generic, subsets
from derive.replay.trial import Trial


def _is_stable(spectrum: Iterable[Number]) -> bool:
    return all(real_part(z) < 0 for z in spectrum)


def _stable(statement: Stable, trial: Trial) -> Outcome:
    """The zero eigenvalues along a family are set aside, unless it is there only by a coincidence."""

    def is_stable() -> bool:
        state, support = trial.centre, trial.subject.support
        spectrum = state.eigenvalues_within_level()
        if all(spectrum) or support is None or not _is_stable(z for z in spectrum if z):
            return _is_stable(spectrum)
        system, dimension = trial.subject.system, trial.face(support).dimension
        if not dimension and trial.face(support).reach is Reach.SOME:
            raise Beyond("an eigenvalue is zero there, perhaps along a family that the search has missed")
        if dimension and not system.in_general.face(support).dimension:
            if not system.conserved(trial.field.parameters):
                return False
            if trial.subject.free:
                raise Beyond("a total is conserved there, perhaps only by a coincidence")
        return _is_stable(state.eigenvalues_within_level(dimension))

    return implied(statement, trial, is_stable)


def _globally_stable(statement: GloballyStable, trial: Trial) -> Outcome:
    return implied(statement, trial, lambda: _may_attract_all(trial))


def _may_attract_all(trial: Trial) -> bool:
    """As far as one point shows: it does not repel, it has no rival, and its Lyapunov function does not rise."""
    subject, home = trial.subject, trial.centre
    variables = subject.model.variables
    within = [x for x in variables if not subject.claim.on_face or x in (subject.support or ())]

    def spectrum(state: State) -> list[Number]:
        if len(within) == len(variables):
            return state.eigenvalues_within_level()
        return eigenvalues_of(submatrix(state.jacobian, [variables.index(x) for x in within]))

    if not home.is_admissible or any(real_part(z) > 0 for z in spectrum(home)):
        return False
    faces = {support: trial.field.face(support) for support in subsets(within)}
    for support, face in faces.items():
        for state in face.admissible:
            if state.is_at(home.coordinates):
                continue
            if len(support) == len(within) or (state.has_jacobian and _is_stable(spectrum(state))):
                return False
    if isinstance(refuted := subject.finding, Refuted):
        if refuted.first_integral is not None and _is_first_integral(refuted.first_integral, trial, within):
            return False
        _require_no_other_way_to_fail(refuted, faces.values())
    if trial.is_witness and any(face.dimension for face in faces.values()):
        raise Beyond("there is a family of equilibria, of which the replay tries only a few members")
    function = subject.finding.lyapunov_function if isinstance(subject.finding, Confirmed) else None
    return function is None or bool(subject.system.totals) or _never_rises(function, trial, within)


def _require_no_other_way_to_fail(refuted: Refuted, faces: Collection[Face]) -> None:
    if refuted.has_cycle:
        raise Beyond("it rests on a periodic orbit, which the replay does not seek")
    if any(face.reach is Reach.SOME for face in faces):
        raise MayHaveMissed
    if not all(state.has_jacobian for face in faces for state in face.admissible):
        raise Beyond("an equilibrium with no Jacobian may attract some solutions")


def _never_rises(function: Expr, trial: Trial, within: list[str]) -> bool:
    rate = trial.rate_of(function)
    return all(compares("<=", known(state.value(rate))) for state in _states(trial, within))


def _is_first_integral(function: Expr, trial: Trial, within: list[str]) -> bool:
    """It is zero at the equilibrium, and not at other states, where its derivative is."""
    rate = trial.rate_of(function)
    is_constant = all(state.value(function) and not state.value(rate) for state in _states(trial, within))
    return is_constant and not trial.with_values(trial.centre.coordinates).value(function)


def _states(trial: Trial, within: list[str]) -> Iterator[Trial]:
    variables = trial.subject.model.variables
    for scale in (1, 3):
        state = {x: generic(x, scale) ** scale if x in within else ZERO for x in variables}
        if trial.is_defined_at(state):
            yield trial.with_values(state)


def _lyapunov_function(statement: LyapunovFunction, trial: Trial) -> Outcome:
    """It is positive at the state, and zero at the equilibrium, where its gradient vanishes too."""
    function, home = statement.function, trial.centre
    at_home = trial.with_values(home.coordinates)
    is_away = not home.is_at({x: trial.named(x) for x in home.coordinates})
    try:
        if is_away and not compares(">", known(trial.value(function))):
            return Outcome.FALSE
    except Undefined:
        if trial.is_special:
            raise
        return Outcome.FALSE
    if at_home.value(function):
        return Outcome.FALSE
    inner = [] if trial.subject.system.totals else [x for x in trial.subject.ranging if x in home.support]
    return Outcome.of(not any(at_home.value(trial.slope_of(function, x)) for x in inner))


STABLE = Replay(_stable, values=Values.ALL, conditions=conditions_of)
GLOBALLY_STABLE = Replay(_globally_stable, values=Values.ALL, conditions=conditions_of)
LYAPUNOV_FUNCTION = Replay(_lyapunov_function)
