"""`no_cycles`."""

import math
from collections.abc import Sequence

import numpy as np

from derive.claims.findings import Confirmed
from derive.claims.kinds.no_cycles import NoPeriodicOrbit
from derive.expression.tree import Expr, Op, joined
from derive.limits import TURNS_REPLAYED_AT_ONCE, TURNS_REPLAYED_ROUND_A_CYCLE
from derive.replay.affine import known
from derive.replay.evaluation import product
from derive.replay.numbers import compares, imaginary_part, inexact, real_part
from derive.replay.outcomes import Beyond, Outcome, Undefined
from derive.replay.subject import Replay
from derive.replay.system import State, generic
from derive.replay.trial import Trial

_FIRST_STEP = 0.05  # from the equilibrium, in the logarithm of a variable
_REPEATED = 1e-3  # two returns to a line are the same if they differ by less than this share of their distance


def _no_cycles(statement: NoPeriodicOrbit, trial: Trial) -> Outcome:
    if not all(map(trial.holds, statement.hypotheses)):
        return Outcome.SILENT
    if trial.is_witness:
        return Outcome.of(not _is_circled(trial.centre))
    finding = trial.subject.finding
    if isinstance(finding, Confirmed) and finding.dulac_function is not None:
        return Outcome.of(_has_one_sign(finding.dulac_function, trial))
    positive = trial.field.face(frozenset(trial.subject.model.variables)).admissible
    if any(imaginary_part(z) and real_part(z) >= 0 for state in positive for z in state.eigenvalues):
        raise Beyond("solutions spiral away from an equilibrium, and the replay cannot tell where they go")
    return Outcome.TRUE


def _has_one_sign(function: Expr, trial: Trial) -> bool:
    """The divergence of the field times the function, at a few states."""
    rates = trial.subject.system.rates
    divergence = joined(Op.SUM, [trial.slope_of(product(function, rate), x) for x, rate in rates.items()])
    states = ({x: generic(x, scale) ** scale for x in rates} for scale in (1, 2, 3, 5, 8))
    values = [known(trial.with_values(state).value(divergence)) for state in states if trial.is_defined_at(state)]
    if not values:
        raise Undefined
    return any(values) and any(all(compares(relation, value) for value in values) for relation in ("<=", ">="))


def _is_circled(state: State) -> bool:
    """Whether a solution from beside this equilibrium comes to repeat itself, forwards or backwards in time."""
    from scipy.integrate import solve_ivp  # slow to import, and seldom needed

    if len(state.coordinates) != 2 or not state.is_equilibrium:
        return False
    (a, b), (c, d) = ([float(inexact(entry)) for entry in row] for row in state.jacobian)
    if a * d <= b * c:
        return False
    if not all(value > 0 for value in state.coordinates.values()):
        raise Beyond("the replay follows a cycle only round a positive equilibrium")
    home = np.log([float(inexact(value)) for value in state.coordinates.values()])
    direction = -1 if a + d < 0 else 1
    velocity = state.field.in_floats()

    def relative(_: float, logarithms: Sequence[float]) -> list[float]:
        point = np.exp(np.clip(logarithms, -100, 100)).tolist()
        return [direction * rate / value for rate, value in zip(velocity(point), point, strict=True)]

    def section(_: float, logarithms: Sequence[float]) -> float:
        return float(logarithms[1] - home[1])

    period, here, returns = 2 * math.pi / math.sqrt(a * d - b * c), home + _FIRST_STEP, []
    for _ in range(TURNS_REPLAYED_ROUND_A_CYCLE // TURNS_REPLAYED_AT_ONCE):
        span = (0, TURNS_REPLAYED_AT_ONCE * period)
        orbit = solve_ivp(relative, span, here, "LSODA", events=section, rtol=1e-7, atol=1e-9, max_step=period / 8)
        here = orbit.y[:, -1]
        returns += [point[0] - home[0] for point in orbit.y_events[0] if point[0] > home[0]]
        if len(returns) > 1 and abs(returns[-1] - returns[-2]) < _REPEATED * returns[-1]:
            return True
    raise Beyond("an integration from beside its equilibrium did not settle on a cycle")


NO_CYCLES = Replay(_no_cycles, premises=lambda subject: subject.claim.statement.hypotheses)
