"""Polynomials and their quotients are values: nothing depends on the FLINT ring that holds them."""

import pickle
import random
from fractions import Fraction
from itertools import combinations
from math import prod

import pytest
from random_polynomials import polynomial, x, y, z

from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio, total

seeds = pytest.mark.parametrize("seed", range(25))


def in_a_larger_ring(value, rng):
    others = rng.sample(["a", "b2", "b10", "K", "x~", "@lambda", "y"], k=rng.randint(1, 4))
    spare = Poly.symbol(others[0], among=others)
    return value + spare - spare


def equal_forms(value, rng):
    """The value in each type that can hold it, and in several rings."""
    moved = Ratio(in_a_larger_ring(value.num, rng), in_a_larger_ring(value.den, rng))
    forms = [value, moved, pickle.loads(pickle.dumps(moved)), value * (x + 2) / (x + 2)]
    if value.den == 1:
        forms += [value.num, in_a_larger_ring(value.num, rng)]
    if value.is_constant:
        number = value.num.lead
        forms.append(number)
        if number.denominator == 1:
            forms.append(int(number))
    return forms


@seeds
def test_equal_values_hash_alike(seed):
    rng = random.Random(seed)
    values = [
        Ratio.of(0),
        Ratio.of(rng.randint(-3, 3)),
        Ratio.of(rng.randint(-(10**30), 10**30)),
        Ratio.of(Fraction(rng.randint(-9, 9), rng.randint(2, 9))),
        polynomial(rng) / rng.randint(1, 3),
        (polynomial(rng) + x + y + z + 1) ** 4,
        polynomial(rng) / (polynomial(rng) ** 2 + 1),
    ]
    everything = []
    for value in values:
        forms = equal_forms(value, rng)
        assert all(form == value and form in {value} for form in forms)
        everything += forms
    for first, second in combinations(everything, 2):
        assert (first == second) == (second == first)
        if first == second:
            assert hash(first) == hash(second)


@seeds
def test_terms_add_up_to_the_polynomial(seed):
    rng = random.Random(seed)
    value = in_a_larger_ring((polynomial(rng) * polynomial(rng) / rng.randint(1, 4)).num, rng)
    terms = [c * prod(Ratio.symbol(name) ** power for name, power in monomial) for c, monomial in value.terms()]
    assert total(terms) == value
    assert [Ratio(term) for term in value.summands()] == terms

    positive, negative = value.split_by_sign()
    assert positive - negative == value
    assert positive.negative_terms == negative.negative_terms == 0
    assert len(negative) == value.negative_terms


def test_occurrences_count_symbols_and_numbers():
    assert (x * x * y - z * 2 / 3 - x + 1).num.occurrences == 6
    assert Poly.constant(0).occurrences == 0


@seeds
def test_a_sum_is_in_lowest_terms_whatever_its_denominators_share(seed):
    rng = random.Random(seed)
    first, second = x + rng.randint(1, 3), 2 * y**2 + 1
    bottoms = (1, first, second, first * second)
    addends = [polynomial(rng) / bottom for bottom in bottoms]
    for a, b in combinations([*addends, *(1 - addend for addend in addends)], 2):
        cancelled = Ratio(a.num * b.den + b.num * a.den, a.den * b.den)
        assert a + b == b + a == cancelled
        assert (a + b).den.lead == 1


@pytest.mark.parametrize("seed", range(20))
def test_long_polynomials_factor_as_in_flint(seed: int) -> None:
    draw = random.Random(seed)
    symbols = [Poly.symbol(name) for name in "abcdxy"]

    def drawn(terms: int) -> Poly:
        result = Poly.constant(0)
        for _ in range(terms):
            first, second = draw.sample(symbols[: draw.randint(3, 6)], 2)
            result = result + first * second * Fraction(draw.randint(-9, 9) or 1, draw.randint(1, 4))
        return result

    polynomial = drawn(6) * drawn(3) ** draw.randint(1, 2) * drawn(1) * (drawn(3) * Poly.symbol("z") + drawn(2))
    constant, factors = polynomial.raw.factor()
    ours, our_factors = polynomial.factor()
    assert str(ours) == str(constant)
    assert sorted((repr(f), k) for f, k in our_factors) == sorted((f.str(), k) for f, k in factors)
