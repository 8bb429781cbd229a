"""The later analyses give up formulas that swell, by their size and never by the clock, and say so."""

from itertools import combinations

import pytest
import sympy

import derive
from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import Ratio
from derive.analysis.bifurcation import criticality
from derive.analysis.bifurcation.direction import Direction
from derive.analysis.bifurcation.elimination import norm_at
from derive.analysis.bifurcation.metered import Meter
from derive.analysis.bifurcation.thresholds import search_thresholds
from derive.analysis.equilibria.finding import find_equilibria
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.global_stability.regions import attracting_region
from derive.analysis.global_stability.system import System
from derive.analysis.local.linearised import linearised_at, linearised_solution
from derive.analysis.local.local_analysis import analyse_equilibrium


def model_of(equations):
    return derive.Model(equations)._entry.model


def sum_of(stem, count):
    return f"({' + '.join(f'{stem}{i}' for i in range(count))})"


def fullest(model):
    return max(find_equilibria(model).all, key=lambda point: len(point.support))


def test_metered_arithmetic_is_exact_until_it_gives_up():
    x, y = Ratio.symbol("x"), Ratio.symbol("y")
    meter = Meter(100)
    value = (meter(x) * 2 - meter(y)) / (meter(x) + 1)
    assert value.value == (x * 2 - y) / (x + 1)
    with pytest.raises(TooLarge):
        for _ in range(5):
            value = value * value


def test_a_direction_whose_formula_swells_is_still_found_at_a_witness(monkeypatch):
    monkeypatch.setattr(criticality, "MOST_TERMS_FOR_DIRECTION", 10)
    brusselator = model_of({"x": "a - (b + 1)*x + x^2*y", "y": "b*x - x^2*y"})
    local = analyse_equilibrium(brusselator, fullest(brusselator))
    (hopf,) = search_thresholds(brusselator, local, [local]).found
    found = criticality.criticality_of(locus_of(brusselator, local.equilibrium), hopf)
    assert (found.coefficient, found.always, list(found.seen)) == (None, None, [Direction.SUPERCRITICAL])


@pytest.mark.parametrize(("terms", "is_written"), [(2, True), (15, False)])
def test_a_long_linearised_solution_is_left_out_of_the_report_alone(terms, is_written):
    model = model_of({"x": "-x", "y": f"{sum_of('a', terms)}*x - p*y", "z": f"{sum_of('b', terms)}*y - q*z"})
    local = analyse_equilibrium(model, fullest(model))
    assert (linearised_solution(model, local) is not None) == is_written
    assert len(linearised_at(locus_of(model, local.equilibrium), local.spectrum).responses) == 3


def test_every_crossing_of_two_exponentials_is_kept():
    model = model_of({"w": "-p*w", "x": "a*w - q*x", "y": "b*x - r*y", "z": "-s*z"})
    solution = linearised_solution(model, analyse_equilibrium(model, fullest(model)))
    names = [response.name for response in solution.responses]
    modes = dict(zip(names, ("p", "pq", "pqr", "s"), strict=True))
    expected = [pair for pair in combinations(names, 2) if len({*modes[pair[0]], *modes[pair[1]]}) == 2]
    assert [(crossing.first, crossing.second) for crossing in solution.crossings] == expected


def test_a_long_root_is_eliminated_only_from_what_is_linear_in_it():
    model = model_of({"x": f"{sum_of('a', 25)} - {sum_of('b', 25)}*x - x^3"})
    locus = locus_of(model, fullest(model))
    x, c = Ratio.symbol(model.bars["x"]), Ratio.symbol("a0")
    assert norm_at(locus, x * x - c) is None
    a, b = (sympy.sympify(sum_of(stem, 25)) for stem in "ab")
    found, a0 = sympy.sympify(repr(norm_at(locus, x - c))), sympy.Symbol("a0")
    assert sympy.cancel(found / (a - b * a0 - a0**3)) in (1, -1)


@pytest.mark.parametrize(("terms", "bounds"), [(2, 2), (70, 1)])
def test_a_long_bound_shows_boundedness_but_is_not_argued_from(terms, bounds):
    model = model_of({"x": "s - x", "y": f"{sum_of('a', terms)} - y"})
    locus = locus_of(model, fullest(model))
    assert len(attracting_region(System.at(locus, locus.existing, may_add_conditions=False))) == bounds
