"""The characteristic polynomial of a block that is too long to expand, in named entries."""

from collections.abc import Sequence
from itertools import product
from math import prod

from derive.algebra.matrices import Matrix, characteristic_polynomial, cleared_rows, shifted
from derive.algebra.names import EIGENVALUE
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ONE, ZERO, Ratio, total
from derive.analysis.local.compact import Compact
from derive.limits import (
    LONGEST_NAMED_DETERMINANT,
    LONGEST_UNNAMED_STEP,
    MOST_COUNTED_MINORS,
    MOST_PAIRS_PER_TERM_OF_A_MINOR,
)


def is_longer_than(block: Matrix, terms: int) -> bool:
    """Whether its characteristic polynomial, or a minor on the way, has more terms. None much longer is worked out."""
    rows = cleared_rows(shifted(block))[0]
    if prod(sum(map(len, row)) for row in rows) <= terms:
        return False
    minors = {0: Poly.constant(1)}  # of the last rows, by their columns as bits
    for row in reversed(rows):
        larger: dict[int, Poly] = {}
        for (columns, minor), (j, entry) in product(minors.items(), enumerate(row)):
            if not entry or columns >> j & 1:
                continue
            if len(minor) * len(entry) > terms * MOST_PAIRS_PER_TERM_OF_A_MINOR:
                return True
            term = minor * entry * (-1) ** (columns % (1 << j)).bit_count()
            key = columns | 1 << j
            larger[key] = larger[key] + term if key in larger else term
            if len(larger[key]) > terms or len(larger) > MOST_COUNTED_MINORS:
                return True
        minors = larger
    return False


def named_form(block: Matrix) -> Compact:
    """With a name for each entry that is more than one term, and for the steps too if the result would be long."""
    names = _Abbreviations()
    matrix = [[names.shortened(entry, longest=1) for entry in row] for row in block]
    if not is_longer_than(matrix, LONGEST_NAMED_DETERMINANT):
        polynomial = characteristic_polynomial(matrix)
    else:
        eigenvalue = Ratio.symbol(EIGENVALUE)
        polynomial = total(c * eigenvalue**k for k, c in enumerate(reversed(_by_berkowitz(matrix, names))))
    return Compact(polynomial, {}, {name: value for value, name in names.given.items()})


class _Abbreviations:
    def __init__(self) -> None:
        self.given: dict[Ratio, str] = {}

    def shortened(self, value: Ratio, longest: int = LONGEST_UNNAMED_STEP) -> Ratio:
        """The value, or a name for it or its negative, whichever has the more positive terms."""
        if len(value.num) <= longest and value.den.is_constant:
            return value
        is_negated = -value in self.given or (value not in self.given and 2 * value.num.negative_terms > len(value.num))
        name = self.given.setdefault(-value if is_negated else value, f"@entry{len(self.given)}")
        return -Ratio.symbol(name) if is_negated else Ratio.symbol(name)

    def inner(self, first: Sequence[Ratio], second: Sequence[Ratio]) -> Ratio:
        """The sum of the products, as far as the shorter goes."""
        return self.shortened(total(a * b for a, b in zip(first, second, strict=False)))


def _by_berkowitz(matrix: Matrix, names: _Abbreviations) -> list[Ratio]:
    """The coefficients, highest first, by Berkowitz's recurrence, which needs no division and about n**3 names.

    Border a leading block A with the row R, the column C and the corner a. The new coefficients are the old ones
    convolved with 1, -a, -RC, -RAC, -RAAC, ...
    """
    coefficients = [ONE]
    for k, row in enumerate(matrix):
        weights = [ONE, -row[k]]
        column = [matrix[i][k] for i in range(k)]
        for power in range(k):
            if power:
                column = [names.inner(matrix[i], column) for i in range(k)]
            weights.append(-names.inner(row, column))
        padded = [*coefficients, ZERO]
        coefficients = [names.inner(padded, weights[i::-1]) for i in range(k + 2)]
    return coefficients
