"""Linear relations among rational functions, with weights that are free of the unknowns."""

from collections.abc import Mapping, Sequence

from flint import fmpq_mat

from derive.algebra.matrices import null_space
from derive.algebra.polynomial import Poly, to_fmpq
from derive.algebra.rational import ZERO, Ratio, product
from derive.algebra.solving import trial_values


def linear_relations(values: Sequence[Ratio], unknowns: Sequence[str]) -> list[list[Ratio]]:
    """A basis of the weights w for which the sum of w[i]*values[i] is identically zero.

    With the denominators cleared, the coefficient of each monomial in the unknowns must vanish, which is a linear
    system for w. The last non-zero weight of each relation is 1, and that value is in no other relation.
    """
    if _are_independent_in_trial(values, unknowns):
        return []
    common = product(map(Ratio, dict.fromkeys(value.den for value in values)))
    columns = [(value * common).num.collect(unknowns) for value in values]
    monomials = dict.fromkeys(monomial for column in columns for monomial in column)
    matrix = [[Ratio(column[m]) if m in column else ZERO for column in columns] for m in monomials]
    return null_space(matrix, len(columns))


def _are_independent_in_trial(values: Sequence[Ratio], unknowns: Sequence[str]) -> bool:
    """A relation would make their values at any n states a singular matrix."""
    if any(value.generators for value in values):
        return False
    parameters = trial_values(frozenset().union(*(value.symbols for value in values)))
    rows = []
    for i in range(len(values)):
        state = dict(zip(unknowns, trial_values(f"{i}{x}{i}" for x in unknowns).values(), strict=True))
        try:
            rows.append([to_fmpq(value.at(parameters | state).num.lead) for value in values])
        except ZeroDivisionError:
            return False
    return not rows or bool(fmpq_mat(rows).det())


def redundant(values: Mapping[str, Ratio], unknowns: Sequence[str]) -> tuple[list[str], list[Poly]]:
    """Those that are combinations of the rest, the longest where there is a choice; and what the weights divide by."""
    names = sorted(values, key=lambda name: values[name].size)
    relations = linear_relations([values[name] for name in names], unknowns)
    last = [max(i for i, weight in enumerate(weights) if weight) for weights in relations]
    divisors = [factor for weights in relations for weight in weights for factor in weight.den.factors()]
    return [names[i] for i in last], divisors
