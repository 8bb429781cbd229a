"""The replay's numerical search, against its exact solve, labelled examples and known roots."""

import math
import random

import pytest
import yaml
from conftest import DATA
from sympy import QQ

import derive
from derive.replay.numbers import exact, inexact, minus, mp
from derive.replay.numerical.intervals import INTERVALS
from derive.replay.numerical.newton import from_many_starts
from derive.replay.numerical.search import Search
from derive.replay.numerical.values import PRECISE, Evaluator
from derive.replay.outcomes import Reach, Undefined
from derive.replay.system import generic, subsets, system_of
from derive.spec.spec_file import read_spec

MODELS = {entry.model.id: entry.model for entry in read_spec(DATA / "non_rational.yaml").entries}
EXPECTED = yaml.safe_load((DATA / "non_rational.expect.yaml").read_text())


def field_of(equations, **parameters):
    return system_of(derive.Model(equations)._entry.model, None).at(parameters)


def search_of(field):
    return Search(field.system.equations, field.system.variables, field.parameters, ())


def floats(points):
    return sorted(tuple(float(inexact(point[x])) for x in sorted(point)) for point in points)


@pytest.mark.parametrize(("name", "example"), [(name, example) for name in EXPECTED for example in EXPECTED[name]])
def test_the_labelled_examples_are_found_whole(name, example):
    model = MODELS[name]
    field = system_of(model, example).at({x: exact(value) for x, value in model.values_of(example).items()})
    faces = [field.face(support) for support in subsets(model.variables)]
    assert min(face.reach for face in faces) >= Reach.ADMISSIBLE
    lists_origin = name not in ("theta-logistic", "herd-predation")  # there a variable under a power is zero
    states = [s for face in faces for s in face.admissible if s.support or lists_origin]
    expected = floats({x: mp.mpf(value) for x, value in each["point"].items()} for each in EXPECTED[name][example])
    assert floats(state.coordinates for state in states) == [pytest.approx(point, rel=1e-9) for point in expected]


@pytest.mark.parametrize("seed", range(30))
def test_the_search_agrees_with_the_exact_solve(seed):
    draw = random.Random(seed)
    names = "xyz"[: 2 + seed % 2]
    shapes = ["{0}", "{0}", "{0}*{1}", "{0}^2", "{0}^3", "{0}/(1 + {1})", "1/(2 + {0}^2)", "{0}^2/(1 + {0}^2)", "1"]

    def rate(x):
        terms = (
            f"{draw.choice([-3, -1, 1, 2, 5])}*" + draw.choice(shapes).format(*draw.choices(names, k=2)) for _ in "ab"
        )
        return " + ".join(terms) + f" - {x}"

    field = field_of({x: rate(x) for x in names})
    face = field.face(frozenset(names))
    found, reach = search_of(field).solutions({}, generic)
    assert face.reach is Reach.COMPLEX
    if face.dimension:
        assert reach is Reach.SOME
        return
    wanted = face.real if reach is Reach.REAL else face.admissible
    assert all(any(state.is_at(each.point) for each in found) for state in wanted)
    by_newton = from_many_starts(search_of(field).equations, names, ())
    assert all(any(state.is_at(each.point) for state in face.admissible) for each in by_newton)


@pytest.mark.parametrize(
    ("rate", "roots", "reach"),
    [
        ("x*exp(-x) - 1/5", lambda: [-mp.lambertw(-mp.mpf(1) / 5, k).real for k in (0, -1)], Reach.REAL),
        ("x*exp(-x) - 2/5", list, Reach.REAL),
        ("x*exp(-x) - exp(-1)", lambda: [QQ(1)], Reach.SOME),  # a double root
        ("tanh(x - 2) - x + 2", lambda: [QQ(2)], Reach.SOME),  # a triple one
        ("x^(2*x) - 729", lambda: [QQ(3)], Reach.REAL),
        ("log(x) + 30", lambda: [mp.exp(-30)], Reach.REAL),
        ("log(x) + 3000", list, Reach.SOME),  # beyond floats
        ("log(x)*(sqrt(x) - 3)", lambda: [QQ(1), QQ(9)], Reach.REAL),
        ("exp(1/(x - 1)) - 2", lambda: [1 + 1 / mp.log(2)], Reach.SOME),  # a pole is no change of sign
        ("sqrt(2 - x) - x", lambda: [QQ(1)], Reach.REAL),
    ],
)
def test_known_roots(rate, roots, reach):
    face = field_of({"x": rate}).face(frozenset("x"))
    found = sorted((state.coordinates["x"] for state in face.states), key=inexact)
    assert not any(minus(a, b) for a, b in zip(found, roots(), strict=True))
    assert face.reach == reach


def test_a_family_is_found_and_never_called_whole():
    face = field_of({"x": "y - x*exp(x)", "y": "2*x*exp(x) - 2*y"}).face(frozenset("xy"))
    assert (face.dimension, face.reach) == (1, Reach.SOME)
    assert face.states and all(state.is_equilibrium for state in face.states)


@pytest.mark.parametrize(
    "rate",
    ["x^2.5*exp(-3*x) - log(x)^2", "1/(x - 2)^3 + tanh(1 - x)/x", "sqrt(3 - x)*x^99 - exp(x^2)", "exp(-900*x)/x^90"],
)
def test_intervals_hold_the_values(rate):
    (terms,) = search_of(field_of({"x": rate})).equations
    draw, tried = random.Random(rate), 0
    for _ in range(150):
        low, x, high = sorted(math.exp(draw.gauss(0, 3)) for _ in range(3))
        try:
            value = Evaluator(PRECISE, {"x": mp.mpf(x)}).value(terms)
        except Undefined:
            continue
        piece = draw.choice([(low, high), (0.0, high), (low, math.inf), (x, x)])
        least, most = Evaluator(INTERVALS, {"x": piece}).value(terms)
        assert least <= value <= most
        tried += 1
    assert tried > 50
