"""Signs near the ends of an interval, bounds over wide intervals, and the isolation of zeros."""

import math
import random
from fractions import Fraction

import mpmath
import pytest

from derive.algebra.algebraic import sign_of, value_at
from derive.algebra.asymptotics import End, sign_near
from derive.algebra.generators import exp, log, power, sqrt, tanh
from derive.algebra.intervals import Interval
from derive.algebra.ranges import Ranges
from derive.algebra.rational import ONE, ZERO, Ratio
from derive.algebra.tails import Tails
from derive.algebra.zero_isolation import isolated_zeros

x = Ratio.symbol("x")
THIRD = Ratio.of(Fraction(1, 3))


@pytest.mark.parametrize(
    ("function", "end", "sign"),
    [
        (x - tanh(x), End(ZERO, -1), 1),
        (x - tanh(x * 2), End(ZERO, -1), -1),
        (exp(x) - 1 - x - x * x / 2, End(ZERO, 1), -1),
        (log(1 + x) - x, End(ZERO, -1), -1),
        (x * log(x) + sqrt(x), End(ZERO, -1), 1),
        (x**30 * exp(-x) - 1 / x, End(None, 1), -1),
        (power(x, THIRD) - log(x) ** 9, End(None, 1), 1),
        (exp(x + 1 / x) - exp(x), End(None, 1), 1),
        (tanh(x) + 1, End(None, -1), 1),
        (log(1 - x) + 50, End(ONE, 1), -1),
    ],
)
def test_the_sign_near_an_end(function, end, sign):
    assert sign_near(function, "x", end, lambda value: sign_of(value_at(value, {}))) == sign


@pytest.mark.parametrize(
    ("function", "reference"),
    [
        (x * exp(-x) - log(x), lambda t: t * mpmath.exp(-t) - mpmath.log(t)),
        (exp(x / 3) - x**4, lambda t: mpmath.exp(t / 3) - t**4),
        (power(1 + x * x, THIRD) / (x - 2), lambda t: mpmath.cbrt(1 + t * t) / (t - 2)),
        (tanh(3 - x) ** 3 * x - exp(1 / x), lambda t: mpmath.tanh(3 - t) ** 3 * t - mpmath.exp(1 / t)),
    ],
)
def test_a_range_holds_every_value(function, reference):
    rng = random.Random(1)
    for _ in range(60):
        low = 10 ** rng.uniform(-2, 3)
        point = mpmath.mpf(low) * 10 ** rng.uniform(0, 1)
        found = Ranges({"x": Interval(low, low * 10)}).of(function)
        assert found.low <= reference(point) <= found.high
        tail = Tails("x", low).of(function)
        assert tail.factor.low <= reference(point) / (point / low) ** float(tail.degree) <= tail.factor.high


def test_a_number_beyond_floating_point_keeps_to_its_side_of_zero():
    tiny, huge = Interval.of(Fraction(-1, 10**400)), Interval.of(Fraction(10**400))
    assert tiny.low < 0 == tiny.high
    assert 0 < huge.low < huge.high == math.inf


def test_a_range_holds_a_power_of_zero_and_says_that_it_is_not_smooth():
    ranges = Ranges({"x": Interval(-1.0, 0.0)})
    assert ranges.of(sqrt(x)).signs == {0, 1}
    assert not ranges.is_smooth


@pytest.mark.parametrize(
    ("function", "zeros"),
    [
        (x - tanh(x * 2), [-0.957504024077, 0, 0.957504024077]),
        (x - tanh(x), [0]),
        (x * exp(-x) * 4 - 1, [-mpmath.lambertw(-0.25, k).real for k in (0, -1)]),
        (x * log(x) * 3 + 1, [mpmath.exp(mpmath.lambertw(-1 / 3, k).real) for k in (-1, 0)]),
        (exp(x) - x**10 * 1000, [mpmath.findroot(lambda t: t - mpmath.log(1000 * t**10), t) for t in (-0.5, 0.5, 45)]),
        (log(x) - log(1 - x) - x * 8 + 4, [0.0212479879, 0.5, 0.9787520121]),
        (exp(x) + exp(-x) - 1, []),
        (log(x) + 40, [math.exp(-40)]),
    ],
)
def test_every_zero_is_found(function, zeros):
    found = isolated_zeros(function.num, "x")
    assert found.is_all
    assert list(map(float, found.zeros)) == pytest.approx(list(map(float, zeros)), rel=1e-8, abs=0)


def test_a_double_zero_leaves_the_list_unproved():
    assert not isolated_zeros((exp(x - 1) - x).num, "x").is_all


def test_two_generators_may_change_places_in_a_substitution():
    assert (log(x) - log(1 / x) * 2).substitute({"x": 1 / x}) == log(1 / x) - log(x) * 2
