"""The leading coefficient on a centre manifold, from eigenvectors and linear solves."""

from derive.expression.tree import Expr, Symbol
from derive.replay.evaluation import NOUGHT, at_point, differentiated
from derive.replay.linear_algebra import Matrix, Vector, null_space, solution_of, transposed
from derive.replay.numbers import ONE, ZERO, Number, dot, exact, is_real, minus, over, real_part, times, total
from derive.replay.outcomes import Beyond
from derive.replay.system import State


def derivative_along(state: State, *vectors: Vector) -> list[Number]:
    """Of the rates, along each vector in turn."""
    system, point = state.field.system, dict(state.point)
    rates = list(system.rates.values())
    for k, vector in enumerate(vectors):
        point |= {f"@v{k} {x}": speed for x, speed in zip(system.variables, vector, strict=True)}
        speeds = {Symbol(x): Symbol(f"@v{k} {x}") for x in system.variables}
        rates = [_moving(rate, speeds) for rate in rates]
    return [at_point(rate, point) for rate in rates]


def _moving(expr: Expr, speeds: dict[Symbol, Symbol]) -> Expr:
    return differentiated(expr, lambda leaf: speeds.get(leaf, NOUGHT) if isinstance(leaf, Symbol) else NOUGHT)


def _shifted(state: State, z: Number) -> Matrix:
    """J - z, and below it a row for each fixed total, which keeps a solution within the level."""
    return [[minus(x, z) if i == j else x for j, x in enumerate(row)] for i, row in enumerate(state.slopes)]


def eigenvectors(state: State, z: Number) -> tuple[Vector, Vector]:
    """Right and left, with product 1."""
    shifted = _shifted(state, z)
    right = null_space(shifted)
    left = [p for p in null_space(transposed(shifted[: len(state.coordinates)])) if right and dot(p, right[0])]
    if len(right) != 1 or not left:
        raise Beyond("the critical eigenvalue is not simple there")
    return right[0], [over(x, dot(left[0], right[0])) for x in left[0]]


def _response(state: State, z: Number, forcing: Vector, across: Vector | None = None) -> Vector:
    """The h with (z - J)*h = forcing. If z is an eigenvalue, it is the one that `across` takes to zero."""
    rows = [*_shifted(state, z), *([across] if across else [])]
    found = solution_of(rows, [*(-x for x in forcing), *[ZERO] * (len(rows) - len(forcing))])
    if found is None:
        raise Beyond("a further eigenvalue is critical there")
    return found


def lyapunov_coefficient(state: State, z: Number) -> Number:
    """A positive multiple of it, for the imaginary eigenvalue z."""
    q, p = eigenvectors(state, z)
    conjugate = [x if is_real(x) else x.conjugate() for x in q]
    mean = _response(state, ZERO, derivative_along(state, q, conjugate))
    harmonic = _response(state, times(exact(2), z), derivative_along(state, q, q))
    terms = [(ONE, (q, q, conjugate)), (exact(2), (q, mean)), (ONE, (conjugate, harmonic))]
    return real_part(total(times(weight, dot(p, derivative_along(state, *along))) for weight, along in terms))


def cubic_coefficient(state: State) -> Number:
    """A positive multiple of it, at a pitchfork."""
    q, p = eigenvectors(state, ZERO)
    bend = _response(state, ZERO, derivative_along(state, q, q), across=p)
    return total((dot(p, derivative_along(state, q, q, q)), times(exact(3), dot(p, derivative_along(state, q, bend)))))
