"""Specs whose rates hold exp, log, tanh and powers."""

import pytest
import sympy
import yaml

import derive
from derive.errors import SpecError
from derive.expression.plain_text import readable
from derive.spec.spec_file import read_spec


@pytest.fixture
def read(tmp_path):
    def model_and_warnings(rate, **keys):
        equations = rate if isinstance(rate, dict) else {"x": rate}
        path = tmp_path / "spec.yaml"
        path.write_text(yaml.safe_dump({"models": [{"id": "m", "equations": equations, **keys}]}, sort_keys=False))
        spec = read_spec(path)
        return spec.entries[0].model, "\n".join(warning.cause for warning in spec.warnings)

    return model_and_warnings


@pytest.mark.parametrize(
    ("rate", "keys", "meaning"),
    [
        ("S^0 - x", {}, "S0 - x"),
        ("e^2 - x", {}, "e*e - x"),
        (r"\mathrm{e}^2 - x", {}, "e*e - x"),
        (r"\frac{a}{e}^2 - x", {}, "a*a/(e*e) - x"),
        ("$S^* - x$", {}, "Sstar - x"),
        ("tanh*x - tanh", {}, "(x - 1)*tanh"),
        ("exp*x - log - ln*log10", {"parameters": ["exp", "log", "ln", "log10"]}, "x*exp - log - log10*ln"),
    ],
)
def test_a_rational_spec_keeps_its_meaning(read, rate, keys, meaning):
    model, warnings = read(rate, **keys)
    assert model.is_rational
    assert (model.rates, warnings) == (read(meaning, **keys)[0].rates, "")


@pytest.mark.parametrize(
    ("rate", "keys"),
    [
        ("$x^n/(K^n + x^n)$", {}),
        (r"$(1 - p)^n - K^n x^{\alpha\beta}$", {}),
        (r"$2^x - (q)^x - w^{-b} x^{2m}$", {}),
        ("q**x - w**b", {}),
        (r"$q^x - \beta^h$", {"parameters": ["q", "beta", "h"]}),
        ("e*exp(-a*x) - (e)^n", {}),
        (r"$e\mathrm{e}^{-ax} - \mathrm{e}^n$", {}),
        ("$e^{-ax} - e^b$", {}),
    ],
)
def test_clear_exponents_get_no_warning(read, rate, keys):
    model, warnings = read(rate, **keys)
    assert (model.is_rational, warnings) == (False, "")


@pytest.mark.parametrize(
    ("rate", "keys", "words"),
    [
        ("e*(1 - e^(-a*x))", {}, "e is a name, but e^(-a*x) is read as an exponential"),
        ("$e^{-x} - ex$", {"parameters": ["e"]}, "e is a name"),
        ("e^-1 - x", {}, "read as a parameter"),
        ("beta^h - x", {}, "may be a label"),
        ("x^in - x", {}, "may be a label"),
        ("Exp(-a*x) - x", {}, "times a bracket"),
        ("exp(-a*x) - x", {"parameters": ["exp", "a"]}, "times a bracket"),
    ],
)
def test_doubtful_readings_get_a_warning(read, rate, keys, words):
    assert words in read(rate, **keys)[1]


@pytest.mark.parametrize(
    ("rate", "keys", "words"),
    [
        (r"$\beta^h - x$", {}, "write beta_{h} for a name"),
        (r"$\beta^h_1 - x$", {}, "may be a label"),
        ("$D(x^{in} - x)$", {}, "may be a label"),
        (r"$N^{\mathrm{tot}} - x$", {}, "may be a label"),
        ({"R": "$1 - R^I$", "I": "-I"}, {}, "may be a label"),
        ("x^n/(e^n + x^n)", {}, "e^n is ambiguous"),
        ("e*x - e^n", {}, "e^n is ambiguous"),
        ("log(-a) - x", {}, "-a is never positive"),
        ("sqrt(-1 - x)", {}, "never positive"),
        ("log(2 - exp(1)) - x", {}, "never positive"),
        ("log(a - b) - x", {"assume": ["b > 2*a"]}, "never positive|contradict"),
        ("log(a - b) - x*log(b - a)", {}, "never positive|contradict"),
        ("log(a - b) - x", {"examples": [{"values": {"a": 1, "b": 2}}]}, "leave a rate undefined"),
        ("sqrt(a - exp(b)) - x", {"examples": [{"values": {"a": 2, "b": 1}}]}, "leave a rate undefined"),
        ("x/log(a)", {"examples": [{"values": {"a": 1}}]}, "divide by zero"),
        ("1 - x^n", {"examples": [{"values": {"n": "1e9"}}]}, "too large"),
        ("1 - (a + x + x^2 + x^3 + exp(x) + log(x))^n", {"examples": [{"values": {"n": 200, "a": 1}}]}, "too large"),
        ("exp(1e400) - x", {}, "beyond the limit"),
        ("K^n - x", {"examples": [{"values": {"K": 2, "n": "1e9"}}]}, "beyond the limit"),
        ("exp(-exp(exp(a))) - x", {"examples": [{"values": {"a": 10}}]}, "beyond the limit"),
        ("a - x", {"examples": [{"values": {"a": "log(2)"}}]}, "give it as a decimal"),
        ({"x": "-exp(x)", "y": "exp(y)"}, {"conserved": ["x + y = 1"]}, "is not conserved"),
    ],
)
def test_errors_name_their_line(read, rate, keys, words):
    with pytest.raises(SpecError) as caught:
        read(rate, **keys)
    problem = caught.value.problems[0]
    assert problem.line
    assert any(each in problem.cause for each in words.split("|")), problem.cause


@pytest.mark.parametrize(
    ("rate", "keys", "assumed"),
    [
        ("log(a - b) - x*(1 - p)^n", {}, ["a - b > 0", "1 - p > 0"]),
        ("log(a - b) - x", {"assume": ["a > b"]}, ["a > b"]),
        ("sqrt(a) - x", {"real": ["a"]}, ["a > 0"]),
        ("log(a + b) - sqrt(K - x) - 2^n", {}, []),
    ],
)
def test_the_domain_of_a_constant_is_assumed(read, rate, keys, assumed):
    assert sorted(map(readable, read(rate, **keys)[0].written_assumptions)) == sorted(assumed)


def test_nested_powers_of_numbers_are_not_multiplied_out(read):
    values = {"a": "1e300", "n": 200}
    with pytest.raises(SpecError, match="too large"):
        read("(1 + (1 + (1 + (1 + a^n)^n)^n)^n)^n - x", examples=[{"values": values}])


def test_every_key_takes_such_formulas(read):
    model, warnings = read(
        {"S": "g*I - beta*S*I*exp(-m*I)*exp(-u)", "I": "F - g*I"},
        define={"F": "beta*S*I*exp(-m*I - u)"},
        assume=["beta*exp(-u) > log(1 + g)"],
        conserved=["S + I = exp(m)"],
        infected=["I"],
        new_infections={"I": "beta*S*I*exp(-m*I - u)"},
        harvest={"effort": "u", "yield": "sqrt(u)*I"},
        control={"controls": ["u"], "maximise": "log(S) - u^1.5"},
        examples=[{"values": {"beta": 9, "g": 1, "m": 1, "u": 1}, "initial": {"S": 1, "I": 1}}],
    )
    assert model.new_infections == {"I": model.definitions["F"]}
    assert len(model.control.integrand.generators) == 2
    assert "starts with I + S = 2, off the conserved level" in warnings


def test_sympy_rates_come_back_as_they_were():
    x, e, n, a = sympy.symbols("x e n a", positive=True)
    rate = x**n / (e**n + x**n) - e * sympy.exp(-a * x) + sympy.log(x, 2) * sympy.tanh(a**x) - 1 / sympy.sqrt(e * x)
    rate += x**0.67 + e**-n
    back = derive.Model({x: rate}).equations[x]
    point = {x: 1.3, e: 0.4, n: 2.2, a: 0.9}
    assert float(back.subs(point)) == pytest.approx(float(rate.subs(point)))
