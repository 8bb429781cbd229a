"""The stability of a point whose coordinates are numbers, from the blocks of its Jacobian.

The first column of Routh's table changes sign once for each root right of the axis, if it holds no zero (Gantmacher,
The Theory of Matrices, volume 2, chapter 15). Balls give those signs. Only algebra can show a root on the axis.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise, zip_longest
from typing import NamedTuple

from flint import acb_mat, arb, arb_mat, arb_poly, ctx, fmpq_mat

from derive.algebra.algebraic import Real, Values, ball, rational_near, rational_part, sign_of, value_at
from derive.algebra.balls import Ball, Balls
from derive.algebra.enclosed import Unresolved
from derive.algebra.matrices import Matrix, blocks, characteristic_polynomial, submatrix
from derive.algebra.names import EIGENVALUE, unbar
from derive.algebra.polynomial import Poly, TooLarge, to_fmpq, to_fraction
from derive.algebra.rational import ZERO, Ratio, total
from derive.algebra.root_location import classify
from derive.analysis.equilibria.conservation import solved_totals
from derive.analysis.numerical.states import Stability, State, least_stable, rightmost_first, roots_of
from derive.limits import LARGEST_BLOCK_ON_THE_AXIS, MOST_BITS_OF_A_SURD, ROUTH_BITS
from derive.model.ode_model import OdeModel

_NOISE = 2.0**-100  # of an approximate eigenvalue, relative to the largest of its block


class _BlockSpectrum(NamedTuple):
    stability: Stability
    eigenvalues: Sequence[Real | complex]
    is_regular: bool  # zero is proved not to be an eigenvalue


def state_of(model: OdeModel, point: Values) -> tuple[State, bool]:
    """With the zero eigenvalue of each fixed total set aside; and whether the rest are proved not to be zero."""
    try:
        jacobian = jacobian_on_level(model, point)
        parts = [_of_block(submatrix(jacobian, block), point) for block in blocks(jacobian)]
    except ZeroDivisionError:
        parts = [_BlockSpectrum("undecided", (), is_regular=False)]
    eigenvalues = sorted((z for part in parts for z in part.eigenvalues), key=rightmost_first)
    coordinates = {unbar(x): point[x] for x in model.coordinates}
    for value in coordinates.values():
        rational_near(value)  # one that no document could print raises TooLarge here, where it ends only this step
    state = State("", coordinates, least_stable({part.stability for part in parts}), tuple(eigenvalues))
    return state, all(part.is_regular for part in parts)


def jacobian_on_level(model: OdeModel, point: Values) -> Matrix:
    """That of the model with one variable removed by each total. One that is not zero keeps the blocks apart."""
    rational = rational_part(point)
    if not model.is_rational:  # a long number inside a generator would make its name too long
        rational = {x: value for x, value in rational.items() if Poly.constant(value).height_bits < ROUTH_BITS[0]}
    rows = [[entry and entry.at(rational) for entry in row] for row in model.jacobian]
    for i, (x, rate) in enumerate(zip(model.coordinates, model.vector_field, strict=True)):
        if x not in rational and Poly.symbol(x).divides(rate.num):
            # For a rate x*g with g = 0 here, the derivative is x*dg/dx.
            rows[i][i] = rows[i][i] - rate.at(rational) / Ratio.symbol(x)
    removed = solved_totals(model, sorted(model.variables, key=lambda x: point[model.bars[x]] == 0))
    if not removed:
        return rows
    place = {x: i for i, x in enumerate(model.variables)}
    kept = [x for x in model.variables if x not in removed]

    def entry(row: Sequence[Ratio], x: str) -> Ratio:
        return row[place[x]] + total(row[place[y]] * value.derivative(x) for y, value in removed.items())

    return [[entry(rows[place[y]], x) for x in kept] for y in kept]


def _of_block(block: Matrix, point: Values) -> _BlockSpectrum:
    if len(block) == 1:
        return _of_entry(block[0][0], point)
    if all(entry.is_constant for row in block for entry in row):
        return _of_rational_block(block)
    eigenvalues = _approximate(in_balls(block, point, ROUTH_BITS[0]))
    is_regular = False
    for bits in ROUTH_BITS:
        with ctx.workprec(bits):
            polynomial = in_balls(block, point, bits).charpoly()
            is_regular = not polynomial[0].contains(0)
            if stability := _by_routh(polynomial, eigenvalues):
                return _BlockSpectrum(stability, eigenvalues, is_regular)
    if len(block) > LARGEST_BLOCK_ON_THE_AXIS:
        return _BlockSpectrum("undecided", eigenvalues, is_regular)
    try:
        return _BlockSpectrum(classify(characteristic_polynomial(block), point), eigenvalues, is_regular)
    except (Unresolved, TooLarge):
        return _BlockSpectrum("undecided", eigenvalues, is_regular)


def _of_entry(entry: Ratio, point: Values) -> _BlockSpectrum:
    value = in_balls([[entry]], point, ROUTH_BITS[0])[0, 0]
    if not value.contains(0):
        eigenvalue = entry.num.lead if entry.is_constant else complex(float(value))
        return _BlockSpectrum("stable" if value < 0 else "unstable", [eigenvalue], is_regular=True)
    try:
        exact = value_at(entry, point)
    except Unresolved:
        return _BlockSpectrum("undecided", [0j], is_regular=False)
    kinds: dict[int, Stability] = {-1: "stable", 0: "marginal", 1: "unstable"}
    return _BlockSpectrum(kinds[sign_of(exact)], [exact], is_regular=exact != 0)


def _of_rational_block(block: Matrix) -> _BlockSpectrum:
    polynomial = fmpq_mat([[to_fmpq(entry.num.lead) for entry in row] for row in block]).charpoly()
    factors = [(factor / factor.leading_coefficient(), count) for factor, count in polynomial.factor()[1]]
    monic = [_as_ratio([to_fraction(c) for c in factor.coeffs()]) for factor, _ in factors]
    if all(factor.total_degree <= 2 and factor.height_bits <= MOST_BITS_OF_A_SURD for factor in (m.num for m in monic)):
        eigenvalues = [z for m, (_, count) in zip(monic, factors, strict=True) for z in [*roots_of(m, {})] * count]
    else:
        eigenvalues = [*_approximate(in_balls(block, {}, ROUTH_BITS[0]))]
    kinds: set[Stability] = set()
    for ratio, (factor, _) in zip(monic, factors, strict=True):
        with ctx.workprec(ROUTH_BITS[-1]):
            stability = _by_routh(arb_poly(factor), eigenvalues)
        if stability is None and factor.degree() <= 2 * LARGEST_BLOCK_ON_THE_AXIS:
            stability = classify(ratio, {})
        kinds.add(stability or "undecided")
    return _BlockSpectrum(least_stable(kinds), eigenvalues, is_regular=polynomial[0] != 0)


def _as_ratio(coefficients: Sequence[Fraction]) -> Ratio:
    return sum((Ratio.symbol(EIGENVALUE) ** power * c for power, c in enumerate(coefficients)), ZERO)


def in_balls(block: Matrix, point: Values, bits: int) -> arb_mat:
    """Raises ZeroDivisionError if an entry may be undefined."""
    with ctx.workprec(bits):
        names = frozenset().union(*(entry.symbols for row in block for entry in row))
        balls = Balls({name: ball(point[name], bits) for name in names})
        entries = [[balls.of(entry) for entry in row] for row in block]
    if not all(entry.is_finite() for row in entries for entry in row):
        raise ZeroDivisionError
    return arb_mat(entries)


def _approximate(matrix: arb_mat) -> list[complex]:
    """For display. Floats would lose the slow eigenvalues of a stiff model."""
    with ctx.workprec(ROUTH_BITS[0]):
        found = [complex(z.mid()) for z in acb_mat(matrix.mid()).eig(algorithm="approx")]
    noise = _NOISE * max(map(abs, found))
    return [
        complex(*(part if abs(part) > max(noise, 1e-18 * abs(z)) else 0.0 for part in (z.real, z.imag))) for z in found
    ]


def _by_routh(monic: arb_poly, eigenvalues: Sequence[Real | complex]) -> Stability | None:
    """A root on the axis spoils the table, but not that for a line between it and a root further right."""
    count = _roots_to_the_right(monic)
    if count is not None:
        return "unstable" if count else "stable"
    growth = -min(rightmost_first(z)[0] for z in eigenvalues)
    if growth > 0 and _roots_to_the_right(monic(arb_poly([arb(growth) / arb.pi(), 1]))):
        return "unstable"
    return None


def _roots_to_the_right(monic: arb_poly) -> int | None:
    """None if the table may hold a zero. Otherwise no root is on the axis."""
    coefficients = monic.coeffs()[::-1]
    upper, lower = coefficients[::2], coefficients[1::2]
    column: list[Ball] = [upper[0]]
    while lower:
        if not (lower[0] > 0 or lower[0] < 0):
            return None
        column.append(lower[0])
        ratio = upper[0] / lower[0]
        upper, lower = lower, [a - ratio * b for a, b in zip_longest(upper[1:], lower[1:], fillvalue=0)]
    return sum((a > 0) != (b > 0) for a, b in pairwise(column))
