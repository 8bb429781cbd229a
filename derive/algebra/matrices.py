"""Determinants, linear systems and block structure of symbolic matrices."""

from collections.abc import Sequence
from functools import lru_cache

from derive.algebra.names import EIGENVALUE
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ONE, ZERO, Ratio, product

Matrix = Sequence[Sequence[Ratio]]


@lru_cache(maxsize=8192)
def _minor(rows: tuple[tuple[Poly, ...], ...]) -> Poly:
    """Laplace expansion (Gentleman and Johnson 1976); the cache shares minors between related matrices."""
    if len(rows) == 1:
        return rows[0][0]
    result = rows[0][0] * 0
    for j, entry in enumerate(rows[0]):
        if entry:
            term = entry * _minor(tuple(row[:j] + row[j + 1 :] for row in rows[1:]))
            result = result - term if j % 2 else result + term
    return result


def _cleared(row: Sequence[Ratio]) -> tuple[tuple[Poly, ...], Ratio]:
    multiple = Poly.constant(1)
    for entry in row:
        if not entry.den.is_constant:
            multiple = multiple * (entry.den // entry.den.gcd(multiple))
    if multiple.is_constant:
        return tuple(entry.num for entry in row), ONE
    return tuple(entry.num * (multiple // entry.den) for entry in row), Ratio(multiple)


def determinant(matrix: Matrix) -> Ratio:
    if not matrix:
        return ONE
    rows, multiples = zip(*map(_cleared, matrix), strict=True)
    return Ratio(_minor(rows)) / product(multiples)


def submatrix(matrix: Matrix, rows: Sequence[int], columns: Sequence[int] | None = None) -> list[list[Ratio]]:
    return [[matrix[i][j] for j in (rows if columns is None else columns)] for i in rows]


def solve_linear(matrix: Matrix, right: Sequence[Ratio]) -> tuple[list[Ratio], Ratio] | None:
    """The solution by Cramer's rule, and the determinant; None if that is zero."""
    denominator = determinant(matrix)
    if not denominator:
        return None
    # With the right side always last, every numerator is made of the same minors.
    last = len(matrix) - 1
    return [
        determinant([[*row[:j], *row[j + 1 :], value] for row, value in zip(matrix, right, strict=True)])
        * (-1) ** (last - j)
        / denominator
        for j in range(len(matrix))
    ], denominator


def cofactor(matrix: Matrix, row: int, column: int) -> Ratio:
    indices = range(len(matrix))
    minor = submatrix(matrix, [i for i in indices if i != row], [j for j in indices if j != column])
    return determinant(minor) * (-1 if (row + column) % 2 else 1)


def inverse(matrix: Matrix) -> list[list[Ratio]]:
    scale = determinant(matrix)
    return [[cofactor(matrix, j, i) / scale for j in range(len(matrix))] for i in range(len(matrix))]


def multiply(left: Matrix, right: Matrix) -> list[list[Ratio]]:
    columns = list(zip(*right, strict=True))
    return [[sum((a * b for a, b in zip(row, c, strict=True)), ZERO) for c in columns] for row in left]


def shifted(matrix: Matrix) -> list[list[Ratio]]:
    """lambda*I - matrix."""
    eigenvalue = Ratio.symbol(EIGENVALUE)
    return [[eigenvalue - x if i == j else -x for j, x in enumerate(row)] for i, row in enumerate(matrix)]


def characteristic_polynomial(matrix: Matrix) -> Ratio:
    return determinant(shifted(matrix))


def reachable(matrix: Matrix) -> list[set[int]]:
    """For each row, the columns that it depends on through non-zero entries, itself included."""
    reach = [{i} | {j for j, entry in enumerate(row) if entry} for i, row in enumerate(matrix)]
    for k in range(len(matrix)):
        for row in reach:
            if k in row:
                row |= reach[k]
    return reach


def blocks(matrix: Matrix) -> list[tuple[int, ...]]:
    """The irreducible diagonal blocks, each after all those that it depends on."""
    reach = reachable(matrix)
    found = {tuple(j for j in sorted(row) if i in reach[j]) for i, row in enumerate(reach)}
    return sorted(found, key=lambda block: (len(reach[block[0]]), block))


def null_space(matrix: Matrix, width: int) -> list[list[Ratio]]:
    """A basis of the vectors that the matrix sends to zero, for generic values of its symbols."""
    rows = [list(row) for row in matrix]
    pivots: dict[int, int] = {}
    for column in range(width):
        unused = [i for i in range(len(rows)) if i not in pivots.values() and rows[i][column]]
        if not unused:
            continue
        k = pivots[column] = min(unused, key=lambda i: rows[i][column].size)
        rows[k] = [entry / rows[k][column] for entry in rows[k]]
        for i, row in enumerate(rows):
            if i != k and row[column]:
                rows[i] = [a - row[column] * b for a, b in zip(row, rows[k], strict=True)]
    return [
        [-rows[pivots[j]][free] if j in pivots else ONE if j == free else ZERO for j in range(width)]
        for free in range(width)
        if free not in pivots
    ]
