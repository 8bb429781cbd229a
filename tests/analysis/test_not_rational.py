"""Equilibria, existence and stability with exp, log, tanh and powers, against floating point and known results."""

import cmath
import json
import random
import re
import subprocess
import sys
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
import sympy
from conftest import ROOT, by_support, read_yaml, results_of, stability_results_of
from scipy.optimize import brentq, root

import derive
from derive.analysis.bifurcation.thresholds import ThresholdsQuestion
from derive.analysis.equilibria.finding import equilibria_on_face, find_equilibria
from derive.analysis.equilibria.implicit_count import count_points
from derive.analysis.equilibria.locus import Locus
from derive.spec.spec_file import read_spec

PATH = ROOT / "tests" / "data" / "elementary_models.yaml"
SPECS = {spec["id"]: spec for spec in read_yaml(PATH)["models"]}
FUNCTIONS = {"exp": np.exp, "log": np.log, "sqrt": np.sqrt, "tanh": np.tanh}
GRID = np.geomspace(1e-60, 1e60, 24000)


@cache
def results(name):
    return stability_results_of(model(name))


@cache
def models():
    return {entry.model.id: entry.model for entry in read_spec(PATH).entries}


def model(name):
    return models()[name]


def value(text, values):
    """Not a number where a logarithm or a power is not real, so that a comparison is false there."""
    kept = ("and", "or", "not", "True", "False", *FUNCTIONS)
    source = re.sub(r"[A-Za-z_]\w*", lambda m: m[0] if m[0] in kept else "v_" + m[0], text)
    with np.errstate(all="ignore"):
        return eval(source, FUNCTIONS | {f"v_{name}": np.asarray(number)[()] for name, number in values.items()})


def field(found, parameters):
    def rates(x):
        values = parameters | dict(zip(found["variables"], x, strict=True))
        return np.array([value(rate, values) for rate in found["equations"].values()])

    return rates


def jacobian(found, parameters, x):
    rates = field(found, parameters)
    return np.array([rates(x + 1e-200j * step).imag * 1e200 for step in np.eye(len(x))]).T


def sign_changes(text, symbol, parameters):
    def function(w):
        return value(text, parameters | {symbol: w})

    sizes = GRID[GRID > 1e-9] if "log(1 +" in text else GRID  # which floating point loses near zero
    for grid in (-sizes, sizes):
        signs = np.sign(function(grid))
        for i in np.flatnonzero(signs[:-1] * signs[1:] < 0):
            yield brentq(function, grid[i], grid[i + 1], xtol=1e-300, rtol=1e-14)


def members(entry, parameters):
    options = [parameters | dict.fromkeys(entry.get("free", ()), 0.7)]
    for spec in (*entry.get("roots", ()), *entry.get("implicit", ())):
        roots = sign_changes(spec.get("equation") or spec["polynomial"], spec["symbol"], options[0])
        options = [options[0] | {spec["symbol"]: w} for w in roots]
    for values in options:
        values = values | {x: value(formula, values) for x, formula in entry["point"].items()}
        for name, formula in entry.get("where", {}).items():
            values[name] = value(formula, values)
        if value(entry["exists"]["condition"], values):
            yield values


def assert_count_is_right(exists, parameters, count):
    assert {"always": count > 0, "never": count == 0}.get(exists["status"], True)
    assert value(exists.get("in_parameters", str(count > 0)), parameters) == (count > 0)
    for number, condition in exists.get("root_counts", {}).items():
        assert value(condition, parameters) == (count == int(number))
    assert count <= exists.get("at_most", count)
    assert count > 0 or not value(exists.get("at_least_one_if", "False"), parameters)
    assert count == 1 or not value(exists.get("exactly_one_if", "False"), parameters)


def assert_linearisation_is_right(found, entry, parameters, values):
    x = np.array([values[name] for name in found["variables"]], dtype=float)
    matrix, z = jacobian(found, parameters, x), 0.3 + 1j
    product = np.prod([value(f, values | {entry["charpoly"]["variable"]: z}) for f in entry["charpoly"]["factors"]])
    assert cmath.isclose(product, np.linalg.det(z * np.eye(len(x)) - matrix), rel_tol=1e-5)
    growth, answer = np.linalg.eigvals(matrix).real.max(), entry["stable"]
    stable = bool(growth < -1e-9)
    assert value(answer["condition"], values) == stable == value(answer.get("in_parameters", str(stable)), values)
    assert {"always": stable, "never": not stable, "marginal": not stable}.get(answer["status"], True)


def listed_points(found, parameters):
    points = []
    for entry in found["equilibria"]:
        existing = list(members(entry, parameters))
        if "free" not in entry:
            assert_count_is_right(entry["exists"], parameters, len(existing))
        for values in existing:
            x = np.array([values[name] for name in found["variables"]], dtype=float)
            assert np.abs(field(found, parameters)(x)).max() < 1e-7 * (1 + np.abs(x).max())
            if value(entry.get("jacobian_holds_if", "True"), values):
                assert_linearisation_is_right(found, entry, parameters, values)
            points.append(x)
    return points


def draw(found, rng):
    """Away from 1, near which an exponent sends a root out of the range of floating point."""
    return {name: 10 ** (rng.choice((-1, 1)) * rng.uniform(0.08, 0.6)) for name in found["parameters"]}


@pytest.mark.parametrize("name", SPECS)
def test_the_results_agree_with_floating_point(name):
    found, rng = results(name), random.Random(name)
    assert found["complete"]
    assert all(entry["exists"]["status"] != "undecided" for entry in found["equilibria"])
    for _ in range(6):
        parameters = draw(found, rng)
        points = listed_points(found, parameters)
        rates = field(found, parameters)
        for _ in range(0 if any("free" in entry for entry in found["equilibria"]) else 3):
            x = root(rates, [10 ** rng.uniform(-1, 1) for _ in found["variables"]], tol=1e-13).x
            if np.abs(rates(x)).max() < 1e-11 and x.min() > 1e-3 and x.max() < 1e3:
                assert sum(np.allclose(x, point, rtol=1e-5) for point in points) == 1


@pytest.mark.parametrize("name", SPECS)
def test_each_witness_of_existence_is_one(name):
    for entry in results(name)["equilibria"]:
        assert ("witnesses" in entry["exists"]) == (entry["exists"]["status"] == "conditional")
        for side, witness in entry["exists"].get("witnesses", {}).items():
            parameters = {name: float(Fraction(number)) for name, number in witness.items()}
            assert any(True for _ in members(entry, parameters)) == (side == "yes")


@pytest.mark.parametrize(
    ("name", "x", "formula", "eigenvalue"),
    [
        ("theta-logistic", "N", "K*(1 - h/r)**(1/theta)", "-theta*(r - h)"),
        ("nicholson", "N", "log(P/delta)/a", "-delta*a*N"),
        ("mackey-glass", "x", "(beta/gamma - 1)**(1/n)", "-n*gamma*(1 - gamma/beta)"),
        ("bertalanffy", "V", "(a/b)**3", "-b/3"),
    ],
)
def test_a_closed_form_is_found_and_the_eigenvalue_has_no_function(name, x, formula, eigenvalue):
    entry = by_support(results(name), x)
    values = draw(results(name), random.Random(0)) | {"h": 0.1, "r": 2, "beta": 3, "gamma": 1}
    assert np.isclose(value(entry["point"][x], values), value(formula, values))
    (printed,) = (each["value"] for each in entry["eigenvalues"])
    assert sympy.simplify(sympy.sympify(f"{printed} - ({eigenvalue})", {n: sympy.Symbol(n) for n in (*values, x)})) == 0


def test_existence_and_uniqueness_by_monotonicity():
    endemic = by_support(results("media-sir"), "S", "I", "R")
    assert endemic["exists"]["in_parameters"] == "beta*Lambda > gamma*mu + mu**2"
    assert (endemic["exists"]["at_most"], endemic["stable"]["status"]) == (1, "always")
    assert by_support(results("goodwin"), "x", "y", "z")["exists"]["root_counts"] == {"1": "True"}
    assert by_support(results("autapse"), "x")["exists"]["root_counts"] == {"2": "g > 1"}
    reactor = by_support(results("reactor"), "x", "y")["exists"]
    assert (reactor["status"], reactor["at_most"]) == ("always", 3)
    assert [value(reactor["exactly_one_if"], {"B": b, "beta": 1}) for b in (7.9, 8.1)] == [True, False]


def test_a_fold_belongs_to_the_values_at_which_there_is_a_root():
    assert by_support(results("gompertz-quota"), "x")["exists"]["in_parameters"] == "h*exp(1) <= r*K"


def test_a_point_at_which_a_logarithm_is_undefined_is_no_equilibrium():
    found = results_of({"x": "r*x*log(K/x)"})
    assert [entry["point"] for entry in found["equilibria"]] == [{"x": "K"}]
    assert found["rates_real_where"]


def test_stability_at_a_power_of_zero_goes_by_the_exponent():
    origin = by_support(results("hill-switch"))
    assert origin["jacobian_holds_if"] == "n > 1"
    cases = [(2, 5), (1, 0.5), (1, 5), (0.5, 0.5)]
    stable = [value(origin["stable"]["condition"], {"n": n, "b": b, "d": 1, "K": 1}) for n, b in cases]
    assert stable == [True, True, False, False]
    assert by_support(results("bertalanffy"))["stable"]["status"] == "never"


def test_nothing_is_said_where_there_is_no_jacobian_and_nothing_repels():
    origin = by_support(results("root-harvest"))
    assert (origin["stable"]["status"], origin["stable"]["judged_where"]) == ("undecided", "False")
    assert origin["jacobian"] == []


def test_a_total_is_held_fixed():
    endemic = by_support(results("closed-media")["fixed_totals"], "S", "I")
    assert (endemic["exists"]["in_parameters"], endemic["stable"]["status"]) == ("beta*N > gamma", "always")


@pytest.mark.parametrize(("da", "count"), [("1/10", 1), ("1/100", 3), ("1/250", 1)])
def test_all_the_roots_at_given_parameters_are_found(da, count):
    values = {"Da": Fraction(da), "B": Fraction(16), "beta": Fraction(1)}
    (general,) = find_equilibria(model("reactor")).all
    found = Locus(model("reactor"), general).members_found(values, {})
    (spec,) = by_support(results("reactor"), "x", "y")["implicit"]
    expected = sorted(sign_changes(spec["equation"], "w", {name: float(v) for name, v in values.items()}))
    assert found.is_all
    assert np.allclose([float(member["y~"]) for member in found.found], expected)

    special = model("reactor").specialised(values)
    (point,) = equilibria_on_face(special, ["x", "y"]).all
    assert count_points(Locus(special, point), special.region).most == len(expected) == count


def test_the_documents_give_the_equation_and_the_script_runs(tmp_path):
    analysis = derive.analyse(derive.Model(SPECS["hill-switch"]["equations"]))
    b, d, n, x, k = sympy.symbols("b d n x K")
    (equation,) = analysis["E2"].implicit
    assert sympy.expand((equation / (b * x**n - d * x * (k**n + x**n))).subs(n, 3).cancel() ** 2) == 1
    report = derive.render(analysis, "report.md")
    assert "is a real root of" in report
    assert "The base of a power is zero" in report
    script = tmp_path / "derivation.py"
    script.write_text(derive.render(analysis, "derivation.py"), encoding="utf-8")
    output = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True).stdout
    assert "checked  E2 solves the equations" in output


def test_an_analysis_that_is_passed_over_has_no_section(monkeypatch):
    monkeypatch.setattr(ThresholdsQuestion, "takes_generators", False)
    analysis = derive.analyse(derive.Model(SPECS["nicholson"]["equations"]))
    assert "thresholds" not in json.loads(derive.render(analysis, "results.json"))
    assert "## Thresholds" not in derive.render(analysis, "supplement.md")


def test_an_assumed_equation_between_exponents_is_put_in():
    found = results_of({"V": "a*V^p - b*V^q"}, assume=["p = q"])
    assert [entry["support"] for entry in found["equilibria"]] == [[]]


def test_a_coefficient_that_is_zero_by_the_laws_of_exponents_is_not_divided_by():
    found = results_of({"x": "1 - x", "y": "y*(exp(a + b) - exp(a)*exp(b)) + x*(log(6) - log(2) - log(3))"})
    assert [entry.get("free") for entry in found["equilibria"]] == [["y"]]


@pytest.mark.parametrize("rate", ["1 - exp((x - a)*(exp(x) - b))", "tanh((a - x)*(exp(x) - b))"])
def test_each_factor_inside_a_function_gives_its_root(rate):
    general = derive.Model({"x": rate})._entry.model
    (point,) = equilibria_on_face(general, ["x"]).all
    found, _ = Locus(general, point).members_found({"a": Fraction(2), "b": Fraction(3)}, {})
    assert np.allclose([float(member["x~"]) for member in found], [np.log(3), 2])


def test_a_coordinate_that_vanishes_by_the_square_of_a_root_has_its_face():
    found = stability_results_of({"x": "sqrt(b) - x", "y": "x^2 - b + y*(1 - y)"})
    assert found["complete"]
    assert [entry["point"] for entry in found["equilibria"]] == [{"x": "sqrt(b)", "y": y} for y in "01"]


def test_a_power_with_a_reduced_exponent_is_defined_at_zero():
    origin = by_support(stability_results_of({"x": "a*x^(n - 1)/(1 + x^(n - 1)) - b*x"}))
    exists = [value(origin["exists"]["condition"], {"n": n}) for n in (0.5, 1.5, 3)]
    stable = [value(origin["stable"]["condition"], {"n": n, "a": 2, "b": 1}) for n in (1.5, 2, 3)]
    assert (exists, stable) == ([False, True, True], [False, False, True])


def test_the_eigenvalue_at_a_point_that_never_exists_comes_from_its_own_factor():
    found = stability_results_of({"x": "(x + a)*(b - exp(x))"})
    (entry,) = (entry for entry in found["equilibria"] if entry["point"] == {"x": "-a"})
    assert np.isclose(value(entry["eigenvalues"][0]["value"], {"a": 1, "b": 2, "x": -1}), 2 - np.exp(-1))


def test_a_point_whose_eigenvalue_is_zero_for_some_exponents_is_not_called_never_stable():
    stable = by_support(stability_results_of({"x": "a*x^n - x^2"}))["stable"]
    assert stable["status"] == "undecided"
    assert [value(stable["judged_where"], {"n": n}) for n in (0.5, 1, 3)] == [True, True, False]
