"""The proof that a threshold found in floating point is one.

An equilibrium has the eigenvalue zero just when J*v = 0 for some v with an entry of 1, and the eigenvalues ±i*omega
just when J*v = -omega*w and J*w = omega*v with an entry of v + i*w equal to 1. With the rates, either is a square
system. It is regular at a fold, at a Hopf point, and where a face is invaded, so Krawczyk's test proves a solution.
"""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from derive.algebra.algebraic import Real, Values, sign_of, value_at
from derive.algebra.enclosed import Enclosed, Unresolved
from derive.algebra.krawczyk import Zero, certified
from derive.algebra.names import unbar
from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import ONE, ZERO, Ratio, total
from derive.analysis.bifurcation.expansion import field_within_level
from derive.analysis.bifurcation.followed.events import Event, Happening
from derive.analysis.numerical.floats import numerical
from derive.limits import LONGEST_JACOBIAN_CERTIFIED_IN_A_SWEEP, SWEEP_RESOLUTION

FREQUENCY = "@omega"


def certified_event(event: Event) -> Values | None:
    """The parameter and the coordinates on its face, and the frequency of a Hopf point. None if it is not proved."""
    model, face = event.chart.field.model, event.chart.face
    (parameter,) = model.parameters
    guess = dict(zip((*model.coordinates, parameter), event.values.tolist(), strict=True))
    with suppress(ZeroDivisionError, TooLarge, Unresolved):
        absent = dict.fromkeys(face.absent, ZERO)
        rates = field_within_level(model, [unbar(x) for x in face.unknowns])
        jacobian = [[rate.derivative(x).substitute(absent) for x in rates] for rate in rates.values()]
        if sum(entry.size for row in jacobian for entry in row if entry) > LONGEST_JACOBIAN_CERTIFIED_IN_A_SWEEP:
            return None
        known = {name: guess[name] for name in (parameter, *face.unknowns)}
        frequency = event.frequency if event.what is Happening.HOPF else 0.0
        on_axis, further = _on_the_axis(jacobian, known, frequency)
        equations = [*face.rates.values(), *face.constraints, *on_axis]
        unknowns = known | further
        zero = certified(equations, list(unknowns), list(unknowns.values()))
        if zero is not None:
            wanted = [name for name in unknowns if name in known or name == FREQUENCY]
            values = {name: _coordinate(zero, list(unknowns).index(name)) for name in wanted}
            return values if _is_the_event(event, values) else None
    return None


def _on_the_axis(
    jacobian: Sequence[Sequence[Ratio]], known: dict[str, float], frequency: float
) -> tuple[list[Ratio], dict[str, float]]:
    """The equations of the eigenvector, and a guess at each of their further unknowns."""
    size = len(jacobian)
    matrix = numerical([entry for row in jacobian for entry in row], list(known))(np.array([*known.values()]))
    if not np.isfinite(matrix).all():
        raise ZeroDivisionError
    eigenvalues, vectors = np.linalg.eig(matrix.reshape(size, size))
    vector = vectors[:, np.argmin(np.abs(eigenvalues - 1j * frequency))]
    pivot = int(np.argmax(np.abs(vector)))
    vector = vector / vector[pivot]

    def times_jacobian(entries: Sequence[Ratio]) -> list[Ratio]:
        return [total(slope * entry for slope, entry in zip(row, entries, strict=True)) for row in jacobian]

    v = [ONE if i == pivot else Ratio.symbol(f"@v{i}") for i in range(size)]
    guesses = {f"@v{i}": float(z.real) for i, z in enumerate(vector) if i != pivot}
    if not frequency:
        return times_jacobian(v), guesses
    w = [ZERO if i == pivot else Ratio.symbol(f"@w{i}") for i in range(size)]
    guesses |= {f"@w{i}": float(z.imag) for i, z in enumerate(vector) if i != pivot} | {FREQUENCY: frequency}
    omega = Ratio.symbol(FREQUENCY)
    real_parts = [image + omega * entry for image, entry in zip(times_jacobian(v), w, strict=True)]
    imaginary_parts = [image - omega * entry for image, entry in zip(times_jacobian(w), v, strict=True)]
    return real_parts + imaginary_parts, guesses


def _coordinate(zero: Zero, index: int) -> Real:
    """May raise Unresolved for one that is zero."""
    number = Enclosed(Ratio.symbol(zero.unknowns[index]), (zero,))
    centre, radius = zero.box[index]
    return number if abs(centre) > radius else value_at(Ratio.symbol("@it"), {"@it": number})


def _is_the_event(event: Event, values: Values) -> bool:
    """Newton's method may have gone elsewhere."""
    field = event.chart.field
    model = field.model
    positive = [model.bars[x] for x in event.chart.support if x not in model.real]
    if any(sign_of(values[name]) <= 0 for name in (*positive, FREQUENCY) if name in values):
        return False
    return bool(abs(float(values[model.parameters[0]]) - event.values[-1]) < SWEEP_RESOLUTION * field.widths[0, 0])
