"""Rates with exp, log, tanh and powers of a variable, against libSBML's own evaluation."""

from fractions import Fraction
from pathlib import Path

import libsbml
import pytest

from derive.expression.floating import of_ratio
from tests.importers.test_sbml import assert_rates
from tests.importers.test_sbml_regime import decaying, refused

VALUES = {"k": 1.25, "h": 2.6, "g": -0.5, "e": 3.0}
FUNCTIONS = "exp ln log10 sqrt tanh sinh cosh coth sech csch arcsinh arctanh arcsech arccsch".split()  # noqa: SIM905


@pytest.mark.parametrize(
    "law",
    [
        *(f"{function}(k*A)" for function in FUNCTIONS),
        "arccosh(k + A) + arccoth(k + A)",
        "log(2, A) + log(k, A) + log(exponentiale, A) + log(1 + A, k)",
        "root(3, A) + root(h, A) + A^0.67 + A^(-3/2)",
        "A^h/(k^h + A^h) + A^g + A^(h - 1)",
        "2^A + k^-A + A^A + exponentiale^(-k*A) + e^A + e^2",
        "exp(-k*exp(-A)) + tanh(A)^2 + sqrt(A)^3 + ln(A)^2",
        "A^sin(k) + A^exp(k) + exp(A)^h + root(3, -k)*A^k",
    ],
)
def test_a_rate_has_the_value_that_libsbml_gives_it(tmp_path: Path, law: str) -> None:
    net = decaying(tmp_path, law, **VALUES)
    model = net.imported()
    net.model.getSpecies("A").setInitialConcentration(0.4)
    libsbml.SBMLTransforms.clearComponentValues()
    by_libsbml = libsbml.parseL3Formula(law.replace("root(3, -k)", "-root(3, k)"))  # it takes no odd roots
    expected = libsbml.SBMLTransforms.evaluateASTNode(by_libsbml, net.model)
    point = {name: complex(value) for name, value in model.examples[0].values.items()}
    assert of_ratio(model.rates["A"], point | {"A": 0.4}) == pytest.approx(-expected, rel=1e-9)


@pytest.mark.parametrize(
    ("value", "bound"), [(2.6, "n > 1"), (0.5, "0 < n < 1"), (-0.5, "n < 0"), (150, "n > 1")], ids=str
)
def test_an_exponent_that_is_not_a_small_whole_number_stays(tmp_path: Path, value: float, bound: str) -> None:
    net = decaying(tmp_path, "k*A^n", n=value)
    model = net.imported()
    assert_rates(model, A="-k*A^n")
    assert model.examples[0].values["n"] == Fraction(str(value))
    assert f"assume: ['{bound}']" in net.draft.text
    assert ("n" in model.real) == (value < 0)


@pytest.mark.parametrize(("value", "rate"), [(0, "-k - sqrt(A)"), (-2, "-k/A^2 - 1/sqrt(A)"), (3, "-k*A^3 - A^2")])
def test_a_whole_exponent_is_put_in_everywhere(tmp_path: Path, value: int, rate: str) -> None:
    assert_rates(decaying(tmp_path, "k*A^n + A^((n + 1)/2)", n=value).imported(), A=rate)


def test_a_constant_stays_a_formula_only_if_it_shares_a_name_with_a_function_of_the_state(tmp_path: Path) -> None:
    model = decaying(tmp_path, "exp(-k*tau)*(A^n - K^n)", n=1.5, K=2, tau=1).imported()
    assert_rates(model, A="-exp_1*(A^n - K^n)")


def test_a_rule_that_no_rate_uses_leaves_a_rational_model_rational(tmp_path: Path) -> None:
    net = decaying(tmp_path, titre=0)
    net.add("AssignmentRule", "log10(A)", Variable="titre")
    assert not net.imported().definitions


def test_a_function_that_stands_for_rate_of_is_refused_as_that(tmp_path: Path) -> None:
    net = decaying(tmp_path, "slope(A)")
    net.add("FunctionDefinition", "lambda(a, NaN)", Id="slope").setAnnotation(
        '<symbols xmlns="http://sbml.org/annotations/symbols" definition="http://en.wikipedia.org/wiki/Derivative"/>'
    )
    assert "it uses rateOf" in refused(net, "<kineticLaw")
