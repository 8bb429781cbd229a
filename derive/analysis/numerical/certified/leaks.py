"""Which variables the flow can take below zero, by seeded trials. It only says where else to look for equilibria."""

from collections.abc import Collection, Mapping

import numpy as np

from derive.algebra.generators import terms_of
from derive.algebra.rational import ZERO
from derive.analysis.equilibria.conservation import solved_totals
from derive.analysis.numerical.floats import numerical
from derive.limits import TRIALS_FOR_A_LEAK, WIDEST_START_DECADES
from derive.model.ode_model import OdeModel

_ROUNDING = 1e-9  # relative to the terms of a rate


def leaking(model: OdeModel, start: Mapping[str, float]) -> frozenset[str]:
    """Those whose rate is negative somewhere at zero. Once one may be negative, so may the rate of another."""
    signed = set(model.real.intersection(model.variables))
    while found := [x for x in model.variables if x not in signed and _falls_at_zero(model, x, signed, start)]:
        signed.update(found)
    return frozenset(signed - model.real)


def _falls_at_zero(model: OdeModel, x: str, signed: Collection[str], start: Mapping[str, float]) -> bool:
    names = model.variables
    try:
        rate = model.rates[x].substitute({x: ZERO})
    except ZeroDivisionError:
        return False
    if not rate:
        return False
    random = np.random.RandomState(0)
    shape = (len(names), TRIALS_FOR_A_LEAK)
    decades = random.uniform(-1, 1, shape) * np.linspace(1, WIDEST_START_DECADES, TRIALS_FOR_A_LEAK)
    points = np.array([[abs(start.get(name) or 1.0)] for name in names]) * 10**decades
    is_signed = np.array([[name in signed] for name in names])
    points = np.where(is_signed & (random.uniform(size=shape) < 0.5), -points, points)
    points[names.index(x)] = 0
    with np.errstate(all="ignore"):
        for name, value in solved_totals(model, [name for name in names if name != x]).items():
            points[names.index(name)] = numerical([value], names)(points)[0]
        terms = numerical(terms_of(rate), names)(points)
        is_falling = terms.sum(axis=0) < -_ROUNDING * np.abs(terms).sum(axis=0)
    return bool((is_falling & (is_signed | (points >= 0)).all(axis=0)).any())
