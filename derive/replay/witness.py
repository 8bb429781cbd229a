"""The point that a judge exhibits, taken on no trust: it must meet the hypotheses, and its equilibrium must be one."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

from derive.expression.tree import Op, names_in, op_of, parts_of, walk
from derive.limits import REPLAY_BITS, REPLAY_NOISE_BITS
from derive.replay.evaluation import UNIT
from derive.replay.linear_algebra import roots_of
from derive.replay.locating import located, meant, on_face
from derive.replay.numbers import ZERO, Number, compares, exact, inexact, is_real, minus, mp, simplest
from derive.replay.outcomes import Beyond, Disagreement
from derive.replay.sampling import Sampler
from derive.replay.subject import About, Subject
from derive.replay.system import Field, State
from derive.replay.trial import Trial, started


def _polynomial(irrational: Any) -> list[Number]:
    by_degree = {sum(k for _, k in powers): exact(c) for c, powers in irrational.polynomial.terms()}
    return [by_degree.get(k, ZERO) for k in range(max(by_degree), -1, -1)]


def _number(value: Any) -> Number:
    """An algebraic one is the real root of a polynomial, counted from the smallest. Any other gives its digits."""
    if isinstance(value, Fraction | int):
        return exact(value)
    if _is_algebraic(value):
        return sorted(filter(is_real, roots_of(_polynomial(value))), key=inexact)[value.index]
    ball = value.ball(REPLAY_BITS)
    if ball.rel_accuracy_bits() < 2 * REPLAY_NOISE_BITS:
        raise Beyond("a number of its witness is not known to enough digits")
    return simplest(mp.ldexp(*map(int, ball.mid().man_exp())))


def _is_algebraic(value: Any) -> bool:
    return hasattr(value, "polynomial")


def trial_at(subject: Subject, witness: Any) -> Trial:
    """Raises Disagreement."""
    values = {name: _number(value) for name, value in witness.items()}
    for name, value in subject.fixed.items():
        if minus(values.setdefault(name, value), value):
            raise Disagreement(f"its {name} is not that of the example")
    for name in subject.free:
        if name not in values:
            raise Disagreement(f"it gives no value to {name}")
    irrational = {x: _polynomial(witness[x]) for x in subject.free if _is_algebraic(witness[x])}
    parameters = {name: values[name] for name in subject.model.parameters}
    field = Field(subject.system, parameters, irrational) if irrational else subject.system.at(parameters)
    # Whatever the witness leaves out does not matter to it.
    trial = replace(started(subject, field, {**Sampler(subject).drawn(0), **values}), is_witness=True)
    _check_signs(trial)
    return trial


def leaves_equilibrium_open(subject: Subject, witness: Any) -> bool:
    """Whether the claim is about an equilibrium that the replay has to find for itself."""
    bars = subject.model.bars
    if subject.is_general or subject.replay.about is About.FACE:
        return False
    if subject.support is None:
        return not any(witness.get(symbol) for symbol in bars.values())
    return not any(bars[x] in witness for x in subject.support)


def at_equilibria(trial: Trial, witness: Any) -> list[Trial]:
    """At the one that it gives, or else at each that the claim may be about. Raises Disagreement."""
    subject = trial.subject
    if subject.is_general:
        return [trial]
    if subject.replay.about is About.FACE:
        return [on_face(trial)]
    if leaves_equilibrium_open(subject, witness):
        return list(located(trial, formally=subject.claim.statement.gives_point)) or _without_equilibrium(trial)
    bars = subject.model.bars
    state = State(trial.field, {x: trial.values[symbol] if symbol in witness else ZERO for x, symbol in bars.items()})
    _check_equilibrium(trial, state)
    return [trial.at(state)]


def _without_equilibrium(trial: Trial) -> list[Trial]:
    """A printed point is refuted by there being none."""
    return [trial] if trial.subject.claim.statement.gives_point else []


def check_fractions(trial: Trial) -> None:
    """A factor written 1 - p marks a fraction. A witness that makes it negative may be no fair one."""
    subject = trial.subject
    stated = {name for condition in subject.hypotheses for name in subject.uses(condition)}
    for _, part in (each for rate in subject.system.rates.values() for each in walk(rate)):
        names = set(names_in(part)) if op_of(part) is Op.SUM and parts_of(part)[0] == UNIT else set()
        is_plain = names and names <= set(subject.free) - stated - subject.model.real
        if is_plain and compares("<", trial.value(part)):
            raise Beyond("its witness makes a factor of the form 1 - p negative, which the paper may not mean")


def _check_signs(trial: Trial) -> None:
    subject, model = trial.subject, trial.subject.model
    signed = {name for x in model.real for name in (x, model.bars.get(x))}
    for name in (*subject.free, *subject.ranging):
        may_vanish = name in subject.may_be_zero if name in subject.free else subject.replay.reaches_boundary
        relation = ">=" if may_vanish else ">"
        if name not in signed and not compares(relation, trial.named(name)):
            raise Disagreement(f"its {name.replace('~', 'bar')} is not positive")
    if subject.claim.moving and any(trial.named(x) for x in model.variables if x not in subject.ranging):
        raise Disagreement("its state is off the face")


def _check_equilibrium(trial: Trial, state: State) -> None:
    subject, there = trial.subject, trial.at(state)
    if not state.is_equilibrium:
        raise Disagreement(f"there is no equilibrium at {there}")
    is_formal = subject.is_formal or subject.claim.statement.gives_point
    if not is_formal and not state.is_admissible:
        raise Disagreement(f"the equilibrium is not admissible at {there}")
    if subject.support is None:
        return
    if state.support != subject.support:
        # A formal point, a real variable and a member of a family may pass through zero.
        may_vanish = is_formal or subject.support - state.support <= subject.model.real
        if not (state.support < subject.support and (may_vanish or trial.face(subject.support).dimension)):
            raise Disagreement(f"the equilibrium at {there} is not the one that the claim is about")
    elif subject.claim.branch or subject.marks:
        face = there.face(subject.support)
        if face.dimension:
            raise Beyond("the replay does not tell apart the members of a family")
        if not any(other.is_at(state.coordinates) for other in meant(trial, face.states)):
            raise Disagreement(f"the equilibrium at {there} is not the one that the claim is about")
