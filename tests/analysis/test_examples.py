"""What the reports say of an example, and that each of its steps can fail alone."""

import json
import math

import pytest
import sympy
from scipy.integrate import solve_ivp

import derive
from derive.algebra.polynomial import TooLarge
from derive.analysis import stability_questions
from derive.analysis.numerical import solved_example
from derive.analysis.numerical.certified import search
from derive.pipeline import Plan, study
from derive.report.documents import document
from derive.report.figures import drawings, drawn
from derive.report.results_json import results_text
from derive.runtime.pool import Pool

LOGISTIC = {"x": "x*(2 - x)"}


def analysis_of(equations, initial=None, until=None, **keys):
    example = {key: value for key, value in (("initial", initial), ("until", until)) if value}
    model = derive.Model(equations, examples=[example], **keys)._entry.model
    with Pool(0) as pool:
        return study([(model, ())], Plan(), pool)[0].analysis


def example_in(analysis):
    (example,) = json.loads(results_text(analysis, ()))["examples"]
    return example


def text_of(analysis, name="supplement.md"):
    return " ".join(document(name, analysis, (), {}, None).split())


def too_large(*_, **__):
    raise TooLarge


@pytest.mark.parametrize(
    ("module", "function"),
    [(stability_questions, "within_assumptions"), (solved_example, "exact_equilibria"), (solved_example, "simulate")],
)
def test_the_equilibria_outlive_a_step_that_fails(monkeypatch, module, function):
    monkeypatch.setattr(module, function, too_large)
    analysis = analysis_of(LOGISTIC, {"x": 1})
    example = example_in(analysis)
    assert analysis.unfinished
    assert [(e["point"]["x"], e["stability"]) for e in example["equilibria"]] == [(0, "unstable"), (2, "stable")]
    assert example["complete"]
    assert ("simulation" in example) == (function != "simulate")
    assert "The list is proved whole" in text_of(analysis)


def test_a_certified_state_borrows_its_label(monkeypatch):
    monkeypatch.setattr(solved_example, "MOST_SOLUTIONS_ELIMINATED_FIRST", 0)
    example = example_in(analysis_of({"x": "x*(3 - x - x^3)"}, {"x": 1}, labels={"full": ["x"]}))
    assert {entry["label"] for entry in example["equilibria"]} == {"E1", "full"}
    assert example["simulation"]["settles_at"] == "full"


def test_elimination_settles_what_balls_leave_open(monkeypatch):
    monkeypatch.setattr(solved_example, "MOST_SOLUTIONS_ELIMINATED_FIRST", 0)
    monkeypatch.setattr(search, "EFFORT_OF_A_FACE", 0)
    example = example_in(analysis_of({"x": "-(x^2 - 2)^2"}))
    assert [(entry["exact"]["x"], entry["stability"]) for entry in example["equilibria"]] == [("sqrt(2)", "marginal")]
    assert example["complete"]


def test_a_second_step_visits_the_faces_that_the_first_had_no_effort_for(monkeypatch):
    monkeypatch.setattr(search, "EFFORT_OF_AN_EXAMPLE", 500)
    model = derive.Model({x: f"{x}*(2*exp(-{x}) - 1)" for x in "wxyz"}, examples=[{}])._entry.model
    assert not solved_example.equilibria_in(model, model.examples[0]).listing.is_complete
    solved = solved_example.solve_example(model, model.examples[0])
    assert (len(solved.states), solved.listing.is_complete) == (16, True)


def test_a_list_that_is_not_proved_whole_says_so():
    analysis = analysis_of({"x": "x - 1 - log(x)"})
    assert example_in(analysis)["complete"] is False
    for name in ("report.md", "supplement.md"):
        assert "not proved whole" in text_of(analysis, name)


def test_the_orbit_adds_a_state_that_the_guesses_missed(monkeypatch):
    monkeypatch.setattr(search, "EFFORT_OF_A_FACE", 0)
    monkeypatch.setattr(search, "MOST_GUESSED_FACES", 0)
    example = example_in(analysis_of({"x": "exp(-x) - x"}, {"x": 1}))
    assert [entry["point"]["x"] for entry in example["equilibria"]] == [pytest.approx(0.5671432904097838)]
    assert (example["simulation"]["ending"], example["complete"]) == ("settles", False)


def test_a_point_at_which_a_written_rate_is_0_over_0_is_set_apart():
    analysis = analysis_of({"x": "x/(2*x)*x - x^2"})
    example = example_in(analysis)
    assert [entry["point"] for entry in example["equilibria"]] == [{"x": 0.5}]
    assert example["undefined_points"] == [{"x": 0}]
    assert "so that point is not listed" in text_of(analysis, "report.md")


def test_the_rest_of_a_model_with_a_counter_has_its_own_equilibria():
    analysis = analysis_of({"S": "3 - S*I - S", "I": "S*I - 2*I", "D": "I/4"}, {"S": 3, "I": 1, "D": 0})
    example = example_in(analysis)
    rows = example["without_counters"]["equilibria"]
    assert example["equilibria"] == []
    assert [(row["point"], row["stability"], row["counter_rates"]) for row in rows] == [
        ({"S": 2, "I": 0.5}, "stable", {"D": 0.125}),
        ({"S": 3, "I": 0}, "unstable", {"D": 0}),
    ]
    assert example["simulation"] == {"ending": "drifts", "limit_of_others": {"S": 2, "I": 0.5}}
    for name in ("report.md", "appendix.tex", "supplement.md"):
        assert "No rate depends on" in text_of(analysis, name)


@pytest.mark.parametrize(
    ("rate", "solution"),
    [
        ("x*log(100/x)", lambda t: 100 * 0.01 ** math.exp(-t)),
        ("sqrt(x)", lambda t: (1 + t / 2) ** 2),
        ("exp(-x)", lambda t: math.log(math.e + t)),
        ("-tanh(x)", lambda t: math.asinh(math.sinh(1) * math.exp(-t))),
    ],
)
def test_an_orbit_follows_the_closed_form(rate, solution):
    model = derive.Model({"x": rate}, examples=[{"initial": {"x": 1}, "until": 3}])._entry.model
    orbit = solved_example.solve_example(model, model.examples[0]).orbit
    assert orbit.values[0] == pytest.approx([solution(t) for t in orbit.times], rel=1e-6)


def test_a_herd_dies_out_in_finite_time():
    def rates(_, point):
        root, y = point  # the square root of the prey passes smoothly through zero
        return [(root * (1 - root**2 / 20) - y) / 2, y * (root - 0.5)]

    def extinction(_, point):
        return point[0]

    extinction.terminal = True
    (time,) = solve_ivp(rates, (0, 99), [2, 1], events=extinction, rtol=1e-9).t_events[0]
    analysis = analysis_of({"x": "x*(1 - x/20) - sqrt(x)*y", "y": "sqrt(x)*y - y/2"}, {"x": 4, "y": 1})
    example = example_in(analysis)
    assert example["simulation"] == {"ending": "reaches zero", "variables": ["x"]}
    assert [entry["point"] for entry in example["singular_equilibria"]] == [{"x": 0, "y": 0}]
    assert f"t = {time:.2g}" in text_of(analysis)
    (figure,) = drawings(analysis)
    assert drawn(analysis.model, figure.drawing, ["svg"])["svg"]


def test_an_orbit_can_settle_at_a_singular_equilibrium():
    example = example_in(analysis_of({"N": "N*(1 - N^0.4) - 2*N"}, {"N": 1}))
    assert example["equilibria"] == []
    assert example["simulation"]["limit"] == {"N": 0}


def test_python_gets_closed_forms_floats_and_whether_the_list_is_whole():
    model = derive.Model({"x": "2*exp(-x) - 1", "y": "exp(-y) - y"}, examples=[{"id": "one"}])
    analysis = derive.analyse(model)
    (state,) = analysis.examples["one"]
    assert sympy.simplify(state.point["x"] - sympy.log(2)) == 0
    assert float(state.point["y"]) == pytest.approx(float(sympy.LambertW(1)))
    assert analysis.examples_complete == {"one": True}
