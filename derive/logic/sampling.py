"""A seeded search for small points of a region. Floats only propose: every point is checked exactly."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import cycle

import numpy as np

from derive.algebra.algebraic import Real, Values, real_roots, sign_of
from derive.algebra.arrays import Mask
from derive.algebra.enclosed import Unresolved
from derive.algebra.polynomial import Poly
from derive.limits import (
    BATCHES_FOR_EQUATIONS,
    LINES_TRIED_PER_BATCH,
    SAMPLES_CHECKED_PER_BATCH,
)
from derive.logic.batches import ALL_BATCHES, SMALL_NUMBERS, Batch
from derive.logic.conditions import (
    TRUE,
    VANISHING,
    Atom,
    Condition,
    all_of,
    conjuncts,
    has_generators,
)
from derive.logic.elementary.witnesses import point_from
from derive.logic.region import Region


def points(
    region: Region,
    condition: Condition = TRUE,
    batches: range = ALL_BATCHES,
    tries: int = SAMPLES_CHECKED_PER_BATCH,
    *,
    spread: bool = False,
    screen: Callable[[Batch], Mask] | None = None,
) -> Iterator[dict[str, Real]]:
    """Distinct exact points of the region that meet the condition, smallest first within each batch.

    At most `tries` rows of a batch are checked, from among those that `screen` picks. With `spread`, the rows after
    the first batch are taken as they come, so that they cover the region.
    """
    seen = set()
    rounded: list[dict[str, Real]] = []  # several samples may be rounded to one point
    needs_rounding = region.has_generators or has_generators(condition)
    for index in batches:
        batch = Batch.of(region, index)
        mask = batch.inside(condition)
        if screen is not None:
            mask = mask & screen(batch)
        rows = np.flatnonzero(mask).tolist() if spread and index > 0 else batch.smallest_first(mask)
        for row in rows[:tries]:
            values = batch.free_values(row)
            key = tuple(values.values())
            if key in seen:
                continue
            seen.add(key)
            point = _rounded(region, values, condition) if needs_rounding else _exact(region, values, condition)
            if point is None or point in rounded:
                continue
            if needs_rounding:
                rounded.append(point)
            yield point


def _exact(region: Region, free_values: Values, condition: Condition) -> dict[str, Real] | None:
    point = region.point(free_values)
    return point if point is not None and _meets(region, point, condition) else None


def _rounded(region: Region, free_values: Values, condition: Condition) -> dict[str, Real] | None:
    """A sample that only seems to solve an equation, as 1 does x = tanh(20*x), would lead to an extreme point."""
    has_equations = any(map(_is_equation, conjuncts(all_of(region.rest, condition))))
    if has_equations and _exact(region, free_values, condition) is None:
        return None
    return point_from(region, free_values, condition)


def _meets(region: Region, point: Values, condition: Condition) -> bool:
    try:
        return region.satisfies(point, condition)
    except (ZeroDivisionError, Unresolved):
        return False


def seems_possible(region: Region, condition: Condition) -> bool:
    """Unchecked, so only fit to save the effort of a proof that would fail."""
    return any(Batch.of(region, index).inside(condition).any() for index in SMALL_NUMBERS)


def how_often(region: Region, condition: Condition) -> int:
    """At how many samples it seems to hold. Only fit to choose between conditions."""
    return sum(int(Batch.of(region, index).inside(condition).sum()) for index in SMALL_NUMBERS)


def point_on_equations(region: Region) -> dict[str, Real] | None:
    """A point of a region that has unsolved equations; a rational one, if the first batch with a point has one.

    Samples hardly ever land on an equation, so one symbol is left open, and the shortest equation is solved for it.
    """
    equation = min(region.equations, key=len)
    if not equation.degrees.keys() <= region.free.keys():
        return None
    for index in range(BATCHES_FOR_EQUATIONS):
        irrational = None
        for values in _solutions_near_samples(equation, Batch.of(region, index)):
            is_rational = all(isinstance(value, Fraction) for value in values.values())
            if is_rational:
                point = region.point(values)
                if point is not None:
                    return point
            elif irrational is None:
                irrational = region.point(values)
        if irrational is not None:
            return irrational
    return None


def _solutions_near_samples(equation: Poly, batch: Batch) -> Iterator[dict[str, Real]]:
    """Samples that meet the inequalities, each moved onto the equation along one symbol. The symbols take turns."""
    region = batch.region
    inequalities = all_of(*(part for part in conjuncts(region.rest) if not _is_equation(part)))
    names = sorted(equation.degrees, key=equation.degree)
    rows = np.flatnonzero(batch.where(inequalities))[:LINES_TRIED_PER_BATCH].tolist()
    for row, name in zip(rows, cycle(names)):
        values = batch.free_values(row)
        on_line = equation.at({other: value for other, value in values.items() if other != name})
        if not on_line:
            continue
        for root in real_roots(on_line):
            if sign_of(root) in region.free[name]:
                yield {**values, name: root}


def _is_equation(condition: Condition) -> bool:
    return isinstance(condition, Atom) and condition.signs == VANISHING
