"""`invariant`, `bounded` and `ultimately`."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from sympy import QQ

from derive.claims.findings import Confirmed, Refuted
from derive.claims.kinds.bounded import Bounded
from derive.claims.kinds.invariant import Invariant
from derive.claims.kinds.ultimately import Ultimately
from derive.expression.tree import Expr, Op, Symbol, conjuncts_of, negated, node, op_of, parts_of
from derive.replay.affine import known
from derive.replay.numbers import ONE, ZERO, Number, compares, is_real, minus, over, times
from derive.replay.outcomes import Beyond, Outcome, Undefined
from derive.replay.subject import Replay, Values
from derive.replay.system import subsets
from derive.replay.trial import Trial

_SHRINKINGS = (ONE, QQ(1, 9), QQ(1, 500), ZERO)  # of a drawn state, to bring it inside a region
_STRETCHINGS = (ONE, QQ(3), QQ(100))


def _heights(inequalities: Expr) -> Iterator[Expr]:
    """What the inequalities keep from being negative."""
    for part in conjuncts_of(inequalities):
        left, right = parts_of(part)
        if op_of(part) not in (Op.LESS, Op.AT_MOST):
            yield node(Op.SUM, left, negated(right))
        if op_of(part) not in (Op.GREATER, Op.AT_LEAST):
            yield node(Op.SUM, right, negated(left))


def _with_orthant(trial: Trial, heights: Iterator[Expr]) -> list[Expr]:
    model = trial.subject.model
    return [*heights, *(Symbol(x) for x in model.variables if x not in model.real)]


def _number(trial: Trial, expr: Expr) -> Number:
    return known(trial.value(expr))


def _is_within(trial: Trial, heights: Sequence[Expr]) -> bool:
    is_inside = all(compares(">=", _number(trial, height)) for height in heights)
    return is_inside and all(map(trial.holds, trial.subject.hypotheses))


def _leaves(trial: Trial, heights: Sequence[Expr]) -> bool:
    on_wall = (height for height in heights if not _number(trial, height))
    return any(compares("<", _number(trial, trial.rate_of(height))) for height in on_wall)


def _on_walls(trial: Trial, heights: Sequence[Expr]) -> Iterator[Trial]:
    """States of the region on its flat walls: the drawn one is shrunk, and then one variable is solved for."""
    variables = trial.subject.model.variables
    for height in heights:
        for x in (x for x in variables if x in trial.subject.uses(height)):
            for factor in _SHRINKINGS:
                state = {y: times(_number(trial, Symbol(y)), factor) for y in variables}
                with suppress(Undefined):
                    low, high = (_number(trial.with_values(state | {x: value}), height) for value in (ZERO, ONE))
                    if is_real(low) and is_real(high) and minus(low, high):
                        there = trial.with_values(state | {x: over(low, minus(low, high))})
                        if not _number(there, height) and _is_within(there, heights):
                            yield there
                            break


def _is_invariant(trial: Trial, heights: Sequence[Expr]) -> Outcome:
    if trial.is_witness:
        return Outcome.of(not (_is_within(trial, heights) and _leaves(trial, heights)))
    outcome = Outcome.SILENT
    for there in _on_walls(trial, heights):
        with suppress(Undefined):
            if _leaves(there, heights):
                return Outcome.FALSE
            outcome = Outcome.TRUE
    return outcome


def _invariant(statement: Invariant, trial: Trial) -> Outcome:
    if statement.inequalities is None:
        return _is_invariant(trial, [Symbol(x) for x in trial.subject.model.variables])
    return _is_invariant(trial, _with_orthant(trial, _heights(statement.inequalities)))


def _keeps_rising(trial: Trial, function: Expr) -> bool:
    """At the start and further out, with the absent variables staying so."""
    variables = trial.subject.model.variables
    start = {x: _number(trial, Symbol(x)) for x in variables}
    for factor in _STRETCHINGS:
        there = trial.with_values({x: times(start[x], factor) for x in variables if x in trial.subject.uses(function)})
        stays_on_face = not any(_number(there, trial.rate_of(Symbol(x))) for x in variables if not start[x])
        if not stays_on_face or not compares(">", _number(there, trial.rate_of(function))):
            return False
    return True


def _bounded(statement: Bounded, trial: Trial) -> Outcome:
    """The region that the verdict exhibits must be invariant, and bound every variable."""
    finding = trial.subject.finding
    if not all(map(trial.holds, statement.hypotheses)):
        return Outcome.SILENT
    if isinstance(finding, Refuted) and finding.rising is not None:
        return Outcome.of(not _keeps_rising(trial, finding.rising))
    if not isinstance(finding, Confirmed) or finding.region is None:
        raise Beyond("the verdict exhibits neither a region nor a growing function")
    if not trial.subject.uses(finding.region).issuperset(trial.subject.model.variables):
        return Outcome.FALSE
    return _is_invariant(trial, _with_orthant(trial, _heights(finding.region)))


def _ultimately(statement: Ultimately, trial: Trial) -> Outcome:
    """As far as one value of the parameters shows: no equilibrium lies beyond the bound."""
    finding, heights = trial.subject.finding, list(_heights(statement.inequalities))
    if isinstance(finding, Refuted) and finding.rising is not None:
        return Outcome.of(not _keeps_rising(trial, finding.rising))
    if trial.is_witness:
        return Outcome.of(not trial.centre.is_equilibrium or _is_within(trial, heights))
    states = [s for support in subsets(trial.subject.model.variables) for s in trial.field.face(support).admissible]
    rests = [trial.with_values(state.coordinates) for state in states]
    if not rests:
        return Outcome.SILENT
    return Outcome.of(all(compares(">=", _number(rest, height)) for rest in rests for height in heights))


INVARIANT = Replay(_invariant, reaches_boundary=True)
BOUNDED = Replay(_bounded, premises=lambda subject: subject.claim.statement.hypotheses, reaches_boundary=True)
ULTIMATELY = Replay(_ultimately, values=Values.WEAK_BOUNDARIES, reaches_boundary=True)
