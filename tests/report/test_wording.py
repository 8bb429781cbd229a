"""The documents say only what is true of the model at hand, in formulas that a reader would write."""

import json
import math
import warnings
from fractions import Fraction

import pytest
from conftest import by_support, stability_results_of

import derive
from derive.expression.plain_text import readable
from derive.expression.tree import Op, Symbol, node
from derive.report import typesetting
from derive.report.formats import FORMATS
from derive.report.formats.displays import TOO_LONG
from derive.report.views.formulas import decimal_if_exact
from derive.report.views.naming import UNPRINTABLE

HARVEST = {"effort": "E", "yield": "q*E*x"}


def written(equations, *names, **keys):
    analysis = derive.analyse(derive.Model(equations, **keys))
    return [derive.render(analysis, name) for name in names]


def test_the_best_effort_of_foxs_model():
    example = {"id": "a", "values": {"r": "0.5", "K": 100, "q": "0.1", "E": 3}}
    rate = {"x": "r*x*log(K/x) - q*E*x"}
    report, results = written(rate, "report.md", "results.json", harvest=HARVEST, examples=[example])
    best = json.loads(results)["examples"][0]["harvest"]["best"]
    assert best["effort"] == "5"
    assert eval(best["yield"], {"exp": math.exp}) == pytest.approx(0.5 * 100 / math.e)
    assert "\\approx 18.39$, at $E_{1}$ with $E = 5$" in report
    assert "the eigenvalue is" in report
    assert "is not kept" not in report


def test_the_best_effort_with_a_symbolic_exponent():
    values = {"q": 1, "E": "0.1"}
    examples = [{"id": id_, "values": values | {"theta": theta}} for id_, theta in (("root", "1/2"), ("whole", "2"))]
    rate = {"x": "x*(1 - (x)^theta) - q*E*x"}
    (results,) = written(rate, "results.json", harvest=HARVEST, examples=examples)
    assert [entry["harvest"]["best"]["effort"] for entry in json.loads(results)["examples"]] == ["1/3", "2/3"]


def test_an_unstable_maximum_is_not_the_best_effort():
    equations = {"x": "x*log(1/x) - q*E*x", "y": "y*(1 - y)", "z": "z"}
    example = {"id": "a", "values": {"q": 1, "E": 3}}
    report, results = written(equations, "report.md", "results.json", harvest=HARVEST, examples=[example])
    assert "harvest" not in json.loads(results)["examples"][0]
    assert "The best effort at these values was not found." in report


def test_an_example_without_an_equilibrium_says_what_follows():
    (report,) = written({"x": "p*exp(x) - x"}, "report.md", examples=[{"id": "a", "values": {"p": 1}}])
    assert "no solution comes to rest" in report


def test_an_equilibrium_beyond_floating_point_raises_no_warning():
    example = {"id": "a", "values": {"n": "0.0005"}, "initial": {"x": 1}}
    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        (results,) = written({"x": "2 - (x)^n"}, "results.json", examples=[example])
    assert json.loads(results)["examples"][0]["simulation"]["ending"] != "settles"


@pytest.mark.parametrize(
    ("gap", "witness"), [("log(a) - 3*b + 7", {"a": "1", "b": "7/3"}), ("exp(7*a - 11) - b", {"a": "11/7", "b": "1"})]
)
def test_a_witness_on_an_equation_is_rational_if_it_can_be(gap, witness):
    entry = by_support(stability_results_of({"x": f"x*(({gap})^2 - x)"}), "x")
    assert entry["exists"]["witnesses"]["no"] == witness


def test_a_second_name_for_a_variable_stays_in_its_definition():
    equations = {"x": "x*(a - x - b*y)", "y": "y*(c*x - d)"}
    (report,) = written(equations, "report.md", define={"x_plot": "x"})
    assert report.count("plot") == 1


@pytest.mark.parametrize("suffix", ["md", "tex", "html"])
def test_a_cell_does_not_print_the_stand_in_for_a_long_formula(suffix):
    cell = FORMATS[suffix]().cell(UNPRINTABLE)
    assert TOO_LONG[1:12] in cell
    assert "1 + 1" not in cell


def test_a_long_decimal_stays_a_decimal():
    assert readable(decimal_if_exact(Fraction("0.999999999999998"))) == "0.999999999999998"
    assert readable(decimal_if_exact(Fraction(1, 3))) == "1/3"


def test_a_word_is_parted_from_both_its_neighbours():
    product = node(Op.PRODUCT, Symbol("B"), Symbol("Da"), Symbol("x"))
    assert typesetting.inline(product).text == r"B \cdot \mathit{Da} \cdot x"
