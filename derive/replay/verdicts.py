"""A verdict, replayed: a refutation must be false at its witness, and a confirmation true wherever it is tried."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from derive.claims.claim import Claim
from derive.claims.findings import Confirmed, Refuted
from derive.claims.verdict import Verdict
from derive.expression.tree import Expr, Op, op_of, with_sign
from derive.limits import GENERIC_POINTS_REPLAYED, MOST_POINTS_BEYOND_THE_REPLAY, POINTS_REPLAYED_FOR_A_FORMULA
from derive.model.ode_model import OdeModel
from derive.replay.extremes import unless_extreme
from derive.replay.kinds import REPLAYS
from derive.replay.locating import located, require_all_found
from derive.replay.outcomes import Beyond, Disagreement, MayHaveMissed, Outcome, Reach, Undefined
from derive.replay.sampling import Sampler, relations_in
from derive.replay.subject import About, Subject, Values
from derive.replay.trial import Trial
from derive.replay.witness import at_equilibria, check_fractions, leaves_equilibrium_open, trial_at


def replay(model: OdeModel, verdict: Verdict, marks: tuple[Expr, ...] = ()) -> None:
    """Returns if the verdict is borne out. Raises Disagreement if it is contradicted, and otherwise Beyond."""
    claim, finding = verdict.claim, verdict.finding
    assert isinstance(finding, Confirmed | Refuted)
    _check_support(model, verdict)
    meaning = REPLAYS[type(claim.statement)]
    cases = [
        Subject(model, case, finding, meaning, verdict.support, verdict.is_formal, marks) for case in _cases(claim)
    ]
    is_true = isinstance(finding, Confirmed)
    if is_true == claim.statement.is_existential:
        _by_witness(cases, finding, Outcome.of(is_true))
        return
    for subject in cases:
        _throughout(subject, Outcome.of(is_true))


def _check_support(model: OdeModel, verdict: Verdict) -> None:
    """At special values, a class that nothing enters may drop out."""
    at = verdict.claim.at
    stated = model.labels.get(at) if isinstance(at, str) else at
    if stated is not None and (verdict.support is None or not verdict.support <= stated):
        raise Disagreement("it was judged at another equilibrium than the one that it is about")


def _cases(claim: Claim) -> list[Claim]:
    """A claim with plus-or-minus signs is two claims."""

    def signed(sign: int) -> Claim:
        let = {name: with_sign(formula, sign) for name, formula in claim.let.items()}
        return replace(claim, statement=claim.statement.with_sign(sign), let=let)

    upper, lower = signed(1), signed(-1)
    return [upper] if upper == lower else [upper, lower]


def _outcomes(trial: Trial) -> Iterator[Outcome]:
    """For each way to name the eigenvalues that meets the hypotheses. A way that cannot be told comes last."""
    subject, limit = trial.subject, None
    if subject.ranging and not subject.system.is_rational:
        symbols = {x: x if subject.claim.moving else bar for x, bar in subject.model.bars.items()}
        if not trial.is_defined_at({x: trial.named(symbol) for x, symbol in symbols.items()}):
            raise Undefined
    for naming in trial.namings():
        try:
            if all(map(naming.holds, subject.hypotheses)):
                yield subject.replay.test(subject.claim.statement, naming)
        except Beyond as error:
            limit = error
    if limit:
        raise limit


# What one point shows


def _by_witness(cases: list[Subject], finding: Confirmed | Refuted, wanted: Outcome) -> None:
    if finding.witness is None:
        raise Disagreement("it comes with no witness")
    failures: list[Beyond | Disagreement] = []
    for subject in cases:
        try:
            trial = trial_at(subject, finding.witness)
            with unless_extreme(trial):
                trials = at_equilibria(trial, finding.witness)
            with unless_extreme(trial, *trials):
                return _at_witness(trial, trials, wanted, is_open=leaves_equilibrium_open(subject, finding.witness))
        except (Beyond, Disagreement) as failure:
            failures.append(failure)
    raise next((failure for failure in failures if isinstance(failure, Beyond)), failures[0])


def _at_witness(given: Trial, trials: list[Trial], wanted: Outcome, *, is_open: bool) -> None:
    subject, seen = given.subject, [set(_outcomes(trial)) for trial in trials]
    if is_open and not any(wanted in outcomes for outcomes in seen):
        require_all_found(given)
    if not trials:
        raise Disagreement("there is no such equilibrium at its witness")
    if not any(seen):
        raise Disagreement(f"the hypotheses do not hold at {trials[0]}")
    if not any(wanted in outcomes for outcomes in seen):
        raise Disagreement(f"the claim does not {'hold' if wanted is Outcome.TRUE else 'fail'} at {trials[0]}")
    if wanted is Outcome.TRUE:
        return
    check_fractions(trials[0])
    if any(len(outcomes) > 1 for outcomes in seen):
        raise Beyond("the claim fails there for some ways to name the eigenvalues, but not for all")
    if _one_point_will_do(subject):
        bare = replace(trials[0], values={n: v for n, v in trials[0].values.items() if n not in subject.claim.modes})
        for other in located(bare, formally=subject.claim.statement.gives_point):
            if Outcome.TRUE in _outcomes(other):
                with unless_extreme(other):
                    raise Disagreement(f"the claim holds at {other}, which it may be about")


def _one_point_will_do(subject: Subject) -> bool:
    if subject.is_general or subject.replay.about is About.FACE or subject.claim.statement.is_existential:
        return False
    return subject.replay.about is About.SOME_POINT or not subject.free


# What many points show


def _throughout(subject: Subject, wanted: Outcome) -> None:
    finding, sampler = subject.finding, Sampler(subject)
    if isinstance(finding, Confirmed) and finding.witness is not None:
        _by_witness([subject], finding, wanted)
    tried = _at_generic_points(sampler, wanted, formally=False)
    if not tried and subject.claim.statement.gives_point:
        tried = _at_generic_points(sampler, wanted, formally=True)
    has_tested = Outcome.TRUE in tried.values() or (isinstance(finding, Confirmed) and finding.witness is not None)
    for trial in sampler.searching(list(tried)):
        with suppress(Beyond):
            if not _is_set_aside(trial, next(iter(tried))):
                has_tested |= _bears_out(trial, wanted) is Outcome.TRUE
    if not has_tested:
        raise Beyond("no point was found at which the claim says anything")


def _at_generic_points(sampler: Sampler, wanted: Outcome, *, formally: bool) -> dict[Trial, Outcome]:
    """Those at which the hypotheses are met, each with whether it tested anything."""
    subject = sampler.subject
    enough = POINTS_REPLAYED_FOR_A_FORMULA if subject.values is Values.GENERIC else GENERIC_POINTS_REPLAYED
    if subject.claim.constants and subject.values is Values.GENERIC:
        enough = 1  # at which it is tried at many times or states
    tried: dict[Trial, Outcome] = {}
    limits: list[Beyond] = []
    for trial in sampler.generic():
        try:
            outcome = None if _is_set_aside(trial, trial) else _bears_out(trial, wanted, formally=formally)
        except Undefined:
            continue
        except Beyond as limit:
            limits.append(limit)
            outcome = None
        if outcome is Outcome.TRUE or (outcome is Outcome.SILENT and len(tried) < enough):
            tried[trial] = outcome
        if list(tried.values()).count(Outcome.TRUE) == enough or len(limits) == MOST_POINTS_BEYOND_THE_REPLAY:
            break
    if limits and not tried and getattr(subject.finding, "witness", None) is None:
        raise limits[0]
    return tried


def _bears_out(trial: Trial, wanted: Outcome, *, formally: bool = False) -> Outcome | None:
    """TRUE if it does, SILENT if the claim says nothing there, and None if the hypotheses are not met."""
    agreeing, opposing, is_silent = [], [], False
    subject = trial.subject
    if subject.claim.statement.gives_point and not formally and not any(located(trial)):
        _give_up_if_lost(trial)
        return None
    if formally:
        _check_formal_point(trial)
    # Authors list a solution before they discard it, so its formula is right whether or not it is admissible.
    for there in located(trial, formally=subject.claim.statement.gives_point):
        seen = set()
        for outcome in _outcomes(there):
            seen.add(outcome)
            if outcome is wanted:
                break
        is_silent |= Outcome.SILENT in seen
        if wanted in seen:
            agreeing.append(there)
        elif seen and Outcome.SILENT not in seen:
            opposing.append(there)
    if opposing and not (_one_point_will_do(subject) and (agreeing or is_silent)):
        if _one_point_will_do(subject):
            _require_no_other_point(trial)
        with unless_extreme(*opposing):
            raise Disagreement(f"the claim {'fails' if wanted is Outcome.TRUE else 'holds'} at {opposing[0]}")
    if agreeing:
        return Outcome.TRUE
    if is_silent:
        return Outcome.SILENT
    _give_up_if_lost(trial)
    return None


def _check_formal_point(trial: Trial) -> None:
    faces = [trial.face(support) for support in trial.subject.supports]
    if any(face.states or face.dimension for face in faces):
        return
    if any(face.reach < Reach.COMPLEX for face in faces):
        raise Beyond("no equilibrium was found for the claim to be about")
    raise Disagreement(f"there is no such equilibrium at {trial}")


def _require_no_other_point(trial: Trial) -> None:
    subject = trial.subject
    if not subject.free and any(trial.face(support).dimension for support in subject.supports):
        raise Beyond("the claim may be about another member of the family")
    require_all_found(trial)


def _give_up_if_lost(trial: Trial) -> None:
    """A search that finds nothing and rules nothing out is slow, and is not to be repeated at every point drawn."""
    faces = [trial.face(support) for support in trial.subject.supports]
    if any(face.reach is Reach.SOME for face in faces) and not any(face.admissible for face in faces):
        raise MayHaveMissed


def _is_set_aside(trial: Trial, generic: Trial) -> bool:
    """Whether the verdict leaves these values out, or they give a continuum of which the claim does not speak."""
    subject = trial.subject
    if isinstance(subject.finding, Confirmed) and any(map(trial.holds, subject.finding.set_aside)):
        return True
    if subject.support is None or trial.face(subject.support).dimension <= generic.face(subject.support).dimension:
        return False
    for relation in relations_in((*subject.claim.given, *subject.claim.statement.hypotheses)):
        if op_of(relation) in (Op.EQUAL, Op.UNEQUAL):
            return False
        if op_of(relation) in (Op.AT_MOST, Op.AT_LEAST) and not trial.gap(relation):
            return False
    return True
