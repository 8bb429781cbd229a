"""Linear relations among rational functions, with weights that are free of the unknowns."""

from collections.abc import Sequence

from flint import fmpq_mat

from derive.algebra.matrices import null_space
from derive.algebra.polynomial import Poly, to_fmpq
from derive.algebra.rational import ZERO, Ratio, product
from derive.algebra.solving import trial_values


def linear_relations(values: Sequence[Ratio], unknowns: Sequence[str]) -> list[list[Ratio]]:
    """A basis of the weights w for which the sum of w[i]*values[i] is identically zero.

    With the denominators cleared, the coefficient of each monomial in the unknowns must vanish, which is a linear
    system for w. A generator that holds an unknown counts as one more. The last non-zero weight of each relation is 1,
    and that value is in no other relation.
    """
    generators = dict.fromkeys(name for value in values for name in value.generators)
    varying = [*unknowns, *(name for name in generators if not Poly.symbol(name).symbols.isdisjoint(unknowns))]
    related = _related_in_trial(values, varying)
    common = product(map(Ratio, dict.fromkeys(values[i].den for i in related)))
    columns = [(values[i] * common).num.formally_collected(varying) for i in related]
    monomials = dict.fromkeys(monomial for column in columns for monomial in column)
    matrix = [[Ratio(column[m]) if m in column else ZERO for column in columns] for m in monomials]
    relations = (dict(zip(related, weights, strict=True)) for weights in null_space(matrix, len(columns)))
    return [[weights.get(i, ZERO) for i in range(len(values))] for weights in relations]


def _related_in_trial(values: Sequence[Ratio], varying: Sequence[str]) -> list[int]:
    """Which of them are in some relation among their values at n states. Clearing all denominators may swell."""
    parameters = trial_values({name for value in values for name in (*value.num.degrees, *value.den.degrees)})
    rows = []
    for i in range(len(values)):
        point = parameters | dict(zip(varying, trial_values(f"{i}{x}{i}" for x in varying).values(), strict=True))
        try:
            rows.append([to_fmpq(v.num.formally_at(point).lead / v.den.formally_at(point).lead) for v in values])
        except ZeroDivisionError:
            return list(range(len(values)))
    echelon, rank = fmpq_mat(rows).rref()
    entries = [[j for j, entry in enumerate(row) if entry] for row in echelon.tolist()[:rank]]
    alone = {row[0] for row in entries if len(row) == 1}
    return [i for i in range(len(values)) if i not in alone]
