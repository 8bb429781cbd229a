"""Admissible solutions by Newton's method, from many seeded starts at once. It may miss some."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from derive.limits import MOST_POINTS_POLISHED, REPLAY_BITS, REPLAYED_NEWTON_STARTS, STEPS_FROM_A_REPLAYED_START
from derive.replay.numbers import Number, mp, simplest
from derive.replay.numerical.reduction import Solution
from derive.replay.numerical.terms import Terms, derivative, evident_sign, names_of
from derive.replay.numerical.values import ARRAYS, FLOATS, PRECISE, Evaluator
from derive.replay.outcomes import Beyond

_SPREADS = (0.7, 2.0, 5.0, 10.0)  # of the starts, in the logarithms of the unknowns
_LONGEST_STEP = 3.0  # likewise
_DIFFERENCE = 1e-6  # for the slopes
_CONVERGED = 1e-9  # a step, or an equation as a share of its terms
_SAME = 1e-5  # two points that differ by a smaller share
_SINGULAR = 1e-12  # a singular value, as a share of the largest


def from_many_starts(equations: Sequence[Terms], unknowns: Sequence[str], signed: Collection[str]) -> list[Solution]:
    with np.errstate(all="ignore"):
        rough = _rough_solutions(equations, unknowns, signed)
    slopes = [[derivative(equation, x) for x in unknowns] for equation in equations] if rough else []
    solutions = []
    for start in rough[:MOST_POINTS_POLISHED]:
        with suppress(Beyond, ArithmeticError, ValueError), np.errstate(all="raise", under="ignore"):
            solutions.append(_polished(equations, slopes, dict(zip(unknowns, start, strict=True))))
    # Only a family draws many starts to as many singular points.
    is_family = sum(bool(each.dimension) for each in solutions) > 2
    return solutions if is_family else [Solution(each.point) for each in solutions]


def _rough_solutions(equations: Sequence[Terms], unknowns: Sequence[str], signed: Collection[str]) -> list[list[float]]:
    """In logarithms, both of the unknowns and of the gains over the losses, which makes mass action nearly linear."""
    size, is_signed = len(unknowns), np.array([x in signed for x in unknowns])
    is_balance = [
        names_of(equation).isdisjoint(signed) and all(evident_sign({m: c}) for m, c in equation.items())
        for equation in equations
    ]

    def coordinates(places: Any) -> Any:
        return np.where(is_signed, np.sinh(places), np.exp(places))

    def gains_and_losses(places: Any) -> tuple[Any, Any]:
        at = Evaluator(ARRAYS, dict(zip(unknowns, np.moveaxis(coordinates(places), -1, 0), strict=True)))
        rows = [np.array(np.broadcast_arrays(places[..., 0] * 0, *at.each_term(each))) for each in equations]
        gains, losses = (np.stack([np.maximum(sign * row, 0).sum(0) for row in rows], -1) for sign in (1, -1))
        return gains, losses

    spreads = np.resize(_SPREADS, REPLAYED_NEWTON_STARTS)[:, None] / np.where(is_signed, 3, 1)
    places = np.random.RandomState(0).standard_normal((REPLAYED_NEWTON_STARTS, size)) * spreads
    offsets = np.vstack([np.zeros(size), np.eye(size) * _DIFFERENCE])
    found: list[Any] = []
    for _ in range(STEPS_FROM_A_REPLAYED_START):
        gains, losses = gains_and_losses(places[:, None, :] + offsets)
        residuals = np.where(is_balance, np.log(gains / losses), gains - losses)
        slopes = (residuals[:, 1:] - residuals[:, :1]) / _DIFFERENCE  # by start, unknown and equation
        scales = np.where(is_balance, 1, np.linalg.norm(slopes, axis=1))
        slopes, right = slopes / scales[:, None], residuals[:, 0] / scales
        is_finite = np.isfinite(slopes).all((1, 2)) & np.isfinite(right).all(1)
        is_solved = is_finite & (abs(gains - losses) <= _CONVERGED * (gains + losses))[:, 0].all(1)
        for point in coordinates(places[is_solved]):
            if not any(np.allclose(point, other, rtol=_SAME, atol=0) for other in found):
                found.append(point)
        places, slopes, right = (each[is_finite & ~is_solved] for each in (places, slopes, right))
        if not len(places):
            break
        # Least squares, since fixed totals give more equations than unknowns.
        normal = slopes @ slopes.transpose(0, 2, 1)
        normal += np.eye(size) * _SINGULAR * (1 + normal.max((1, 2), keepdims=True))
        steps = np.linalg.solve(normal, slopes @ right[..., None])[..., 0]
        places = places - steps / np.maximum(1, abs(steps).max(1, keepdims=True) / _LONGEST_STEP)
    return [point.tolist() for point in found]


def _polished(equations: Sequence[Terms], slopes: list[list[Terms]], start: dict[str, float]) -> Solution:
    """The slopes are in floats, so each step gains about as many digits as those have."""
    point: dict[str, Number] = {x: mp.mpf(value) for x, value in start.items()}
    last = np.inf
    while True:
        if last > _SINGULAR:
            near = Evaluator(FLOATS, {x: float(value) for x, value in point.items()})
            sizes = np.array([sum(map(abs, near.each_term(equation))) for equation in equations])
            matrix = np.array([list(map(near.value, row)) for row in slopes]) * list(start.values()) / sizes[:, None]
            inverse = np.linalg.pinv(matrix, _SINGULAR)
        at = Evaluator(PRECISE, point)
        steps = inverse @ (np.array([float(at.value(equation)) for equation in equations]) / sizes)
        point = {x: point[x] - mp.mpf(float(step)) * start[x] for x, step in zip(start, steps, strict=True)}
        longest = abs(steps).max()
        if longest < 2.0 ** -(REPLAY_BITS * 7 // 8):
            rank = int(np.linalg.matrix_rank(matrix, _SINGULAR * np.linalg.norm(matrix, 2)))
            return Solution({x: simplest(value) for x, value in point.items()}, len(start) - rank)
        if not longest < min(last, 1) / 16:
            raise Beyond("Newton's method does not converge there")
        last = longest
