"""Linear relations among rational functions, with weights that are free of the unknowns."""

from collections.abc import Mapping, Sequence

from flint import fmpq_mat

from derive.algebra.matrices import null_space
from derive.algebra.polynomial import Poly, to_fmpq
from derive.algebra.rational import ZERO, Ratio
from derive.algebra.solutions import trial_values


def linear_relations(values: Sequence[Ratio], unknowns: Sequence[str]) -> list[list[Ratio]]:
    """A basis of the weights w for which the sum of w[i]*values[i] is identically zero.

    With the denominators cleared, the coefficient of each monomial in the unknowns must vanish, which is a linear
    system for w. A generator that holds an unknown counts as one more. The last non-zero weight of each relation is 1,
    and that value is in no other relation.
    """
    generators = dict.fromkeys(name for value in values for name in value.generators)
    varying = [*unknowns, *(name for name in generators if not Poly.symbol(name).symbols.isdisjoint(unknowns))]
    relations = []
    for group in _related_in_trial(values, varying):
        common = Poly.constant(1)
        for i in group:
            common = common * (values[i].den // values[i].den.gcd(common))
        columns = [(values[i].num * (common // values[i].den)).formally_collected(varying) for i in group]
        monomials = dict.fromkeys(monomial for column in columns for monomial in column)
        matrix = [[Ratio(column[m]) if m in column else ZERO for column in columns] for m in monomials]
        for weights in null_space(matrix, len(group)):
            relations.append({i: weight for i, weight in zip(group, weights, strict=True) if weight})
    return [[weights.get(i, ZERO) for i in range(len(values))] for weights in sorted(relations, key=max)]


def _related_in_trial(values: Sequence[Ratio], varying: Sequence[str]) -> list[list[int]]:
    """The groups that are joined by relations among their values at n states. Clearing all denominators may swell."""
    parameters = trial_values({name for value in values for name in (*value.num.degrees, *value.den.degrees)})
    rows = []
    for i in range(len(values)):
        point = parameters | dict(zip(varying, trial_values(f"{i}{x}{i}" for x in varying).values(), strict=True))
        try:
            rows.append([to_fmpq(v.num.formally_at(point).lead / v.den.formally_at(point).lead) for v in values])
        except ZeroDivisionError:
            return [list(range(len(values)))]
    echelon, rank = fmpq_mat(rows).rref()
    held = [{j for j, entry in enumerate(row) if entry} for row in echelon.tolist()[:rank]]
    pivots = {min(columns) for columns in held}
    groups: list[set[int]] = []
    for free in (j for j in range(len(values)) if j not in pivots):
        relation = {free, *(min(columns) for columns in held if free in columns)}
        joined = relation.union(*(group for group in groups if group & relation))
        groups = [*(group for group in groups if not group & relation), joined]
    return [sorted(group) for group in groups]


def redundant(values: Mapping[str, Ratio], unknowns: Sequence[str]) -> tuple[list[str], list[Poly]]:
    """Those that are combinations of the rest, the longest where there is a choice; and what the weights divide by."""
    names = sorted(values, key=lambda name: values[name].size)
    relations = linear_relations([values[name] for name in names], unknowns)
    last = [max(i for i, weight in enumerate(weights) if weight) for weights in relations]
    divisors = [factor for weights in relations for weight in weights for factor in weight.den.factors()]
    return [names[i] for i in last], divisors
