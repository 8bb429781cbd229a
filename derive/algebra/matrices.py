"""Determinants, linear systems and block structure of symbolic matrices."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations

from derive.algebra.names import EIGENVALUE
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ONE, ZERO, Ratio, product
from derive.limits import CACHED_MINORS, SMALLEST_WITH_ROWS_ADDED

Matrix = Sequence[Sequence[Ratio]]


@lru_cache(maxsize=CACHED_MINORS)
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
    """The row times the least common multiple of its denominators, and that multiple."""
    multiple = Poly.constant(1)
    for entry in row:
        if not entry.den.is_constant:
            multiple = multiple * (entry.den // entry.den.gcd(multiple))
    if multiple.is_constant:
        return tuple(entry.num for entry in row), ONE
    return tuple(entry.num * (multiple // entry.den) for entry in row), Ratio(multiple)


def _with_flows_cancelled(matrix: Matrix) -> Matrix:
    """With one row added to another wherever that leaves no denominator, as when one's loss is the other's gain."""
    rows = [list(row) for row in matrix]
    denominators = [[entry.den for entry in row] for row in rows]
    fractional = [i for i, row in enumerate(denominators) if any(len(den) > 1 for den in row)]
    for i, j in combinations(fractional, 2):
        if denominators[i] == denominators[j]:
            both = [a + b for a, b in zip(rows[i], rows[j], strict=True)]
            if all(entry.den.is_constant for entry in both):
                rows[i], denominators[i] = both, []
    return rows


def cleared_rows(matrix: Matrix) -> tuple[tuple[tuple[Poly, ...], ...], tuple[Ratio, ...]]:
    """A matrix of polynomials, and factors by whose product its determinant is larger."""
    if len(matrix) >= SMALLEST_WITH_ROWS_ADDED:
        matrix = _with_flows_cancelled(matrix)
    rows, multiples = zip(*map(_cleared, matrix), strict=True)
    return rows, multiples


def determinant(matrix: Matrix) -> Ratio:
    """It is linear in each row, so the rows are cleared of denominators first and no gcd is needed on the way."""
    if not matrix:
        return ONE
    rows, multiples = cleared_rows(matrix)
    return Ratio(_minor(rows)) / product(multiples)


def submatrix(matrix: Matrix, rows: Sequence[int], columns: Sequence[int] | None = None) -> list[list[Ratio]]:
    """A principal one, unless columns are given."""
    if columns is None:
        columns = rows
    return [[matrix[i][j] for j in columns] for i in rows]


def solve_linear(matrix: Matrix, right: Sequence[Ratio]) -> tuple[list[Ratio], Ratio] | None:
    """The solution by Cramer's rule, and the determinant; None if that is zero."""
    denominator = determinant(matrix)
    if not denominator:
        return None
    solution = []
    for j in range(len(matrix)):
        # With the right side always last, every numerator is made of the same minors.
        replaced = [[*row[:j], *row[j + 1 :], value] for row, value in zip(matrix, right, strict=True)]
        swaps = len(matrix) - 1 - j
        solution.append(determinant(replaced) * (-1) ** swaps / denominator)
    return solution, denominator


def cofactor(matrix: Matrix, row: int, column: int) -> Ratio:
    indices = range(len(matrix))
    minor = submatrix(matrix, [i for i in indices if i != row], [j for j in indices if j != column])
    return determinant(minor) * (-1 if (row + column) % 2 else 1)


def inverse(matrix: Matrix) -> list[list[Ratio]]:
    """The adjugate over the determinant."""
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
    """For each row, the columns that it depends on through non-zero entries, itself included (Warshall's algorithm)."""
    reach = [{i} | {j for j, entry in enumerate(row) if entry} for i, row in enumerate(matrix)]
    for k in range(len(matrix)):
        for row in reach:
            if k in row:
                row |= reach[k]
    return reach


def blocks(matrix: Matrix) -> list[tuple[int, ...]]:
    """The irreducible diagonal blocks, each after all those that it depends on.

    A block is a set of indices that all reach each other. It reaches more indices than any block that it depends on.
    """
    reach = reachable(matrix)
    found = {tuple(j for j in sorted(row) if i in reach[j]) for i, row in enumerate(reach)}
    return sorted(found, key=lambda block: (len(reach[block[0]]), block))


def null_space(matrix: Matrix, width: int) -> list[list[Ratio]]:
    """A basis of the vectors that the matrix sends to zero, for generic values of its symbols.

    In reduced row echelon form, each column without a pivot can be set to 1, and the rows then give the others.
    """
    rows, pivot_rows = _row_reduced(matrix, width)
    basis = []
    for free in range(width):
        if free in pivot_rows:
            continue
        vector = [ZERO] * width
        vector[free] = ONE
        for column, row in pivot_rows.items():
            vector[column] = -rows[row][free]
        basis.append(vector)
    return basis


def _row_reduced(matrix: Matrix, width: int) -> tuple[list[list[Ratio]], dict[int, int]]:
    """Gauss–Jordan elimination on the shortest pivots: the rows, and the row of each column that has a pivot."""
    rows = [list(row) for row in matrix]
    pivot_rows: dict[int, int] = {}
    for column in range(width):
        candidates = [i for i in range(len(rows)) if i not in pivot_rows.values() and rows[i][column]]
        if not candidates:
            continue
        chosen = min(candidates, key=lambda i: rows[i][column].size)
        pivot_rows[column] = chosen
        pivot = rows[chosen][column]
        rows[chosen] = [entry / pivot for entry in rows[chosen]]
        for i, row in enumerate(rows):
            if i != chosen and row[column]:
                rows[i] = [a - row[column] * b for a, b in zip(row, rows[chosen], strict=True)]
    return rows, pivot_rows
