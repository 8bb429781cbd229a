"""exp, log, tanh and powers: their spellings, and printing as the inverse of reading."""

import math
import random
from fractions import Fraction

import pytest
import sympy

from derive.algebra.rational import Ratio
from derive.errors import FormulaError
from derive.expression import forms
from derive.expression.calculus import differentiated
from derive.expression.elementary import elementary
from derive.expression.evaluation import evaluate
from derive.expression.floating import of_formula, of_ratio
from derive.expression.grouping import grouped, nested
from derive.expression.plain_text import python, readable, with_bars
from derive.expression.tree import Number, Op, Symbol, node, number
from derive.parsing.formulas import read_formula
from derive.parsing.scope import Scope
from derive.report import typesetting
from derive.report.script.code import Coder
from derive.report.script.names import Names

POINT = {"a": 0.7, "b": 1.9, "K1": 2.3, "n": 1.4, "theta": 0.6, "x": 1.2, "y": 0.3, "x~": 1.7}
a, b, K1, n, theta, x, y, xbar = POINT.values()


def tree(text):
    return read_formula(text, Scope([name for name in POINT if name != "x~"], ["x", "y"]))


def value(text):
    return evaluate(tree(text), {}, elementary({}))


@pytest.mark.parametrize(
    ("expected", "spellings"),
    [
        (
            b * math.exp(-a * x),
            r"b*exp(-a*x) | b*e^(-a*x) | b*e**(-a*x) | $be^{-ax}$ | b\exp(-ax) | b\exp\{-ax\} | b\exp\left[-ax\right]"
            r" | b\mathrm{e}^{-ax} | b{\rm e}^{-ax} | b{\mathrm{e}}^{- a x} | ${b}{e}^{-ax}$ | b\,\text{e}^{-ax}"
            r" | b\operatorname{exp}(-ax) | \exp^{-ax}b | \frac{b}{e^{ax}}",
        ),
        (math.log(b / x), r"log(b/x) | ln(b/x) | \ln\frac{b}{x} | \log{\left(\frac{b}{x}\right)} | \log_e(b/x)"),
        (math.log10(x), r"log10(x) | log_10(x) | \log_{10} x | \log_{10}\left(x\right) | \log_10(x)"),
        (math.log2(x) * y, r"log2(x)*y | y\log_2 x | \log_{2}(x)y"),
        (math.log(x, b), r"\log_b x | \log_{b}{x}"),
        (math.tanh(x) ** 2, r"tanh(x)^2 | tanh^2(x) | \tanh^2 x | \tanh^{2}(x) | \text{tanh}(x)^2 | $tanh(x)^2$"),
        (math.log(x) ** 2, r"\ln^2 x | \log^{2}(x) | (\ln x)^2"),
        (math.sqrt(x), r"sqrt(x) | x^0.5 | x^(1/2) | x**.5 | $x^{1/2}$ | x^{\frac12} | x^\frac{1}{2} | \sqrt x | √x"),
        (x ** (1 / 3), r"\sqrt[3]{x} | $x^{1/3}$"),
        ((x / K1) ** theta, r"(x/K1)^theta | \left(\frac{x}{K_1}\right)^{\theta} | (x/K₁)^θ | x^\theta/K^\theta_1"),
        (K1**n, r"K1^n | $K_1^n$ | $K^n_1$ | $K^{n}_{1}$ | ${K_1}^n$ | K₁ⁿ"),
        (x**n * y**2, r"$x^n(t)y^2(t)$ | x^{n}\left(t\right) y(t)^2"),
        (x**K1, r"x^K_1 | x**K_1 | $x^{K_1}$"),
        (xbar**n, r"$x^{*n}$ | $x^{\ast n}$ | $x^{*^{n}}$ | ${x^*}^n$ | $(x^*)^n$ | \bar{x}^n | $x^{*}{}^{n}$"),
        (xbar ** (n - 1), r"$x^{*(n-1)}$ | $x^{*n-1}$ | xbar^(n - 1)"),
    ],
    ids=lambda each: str(each)[:12],
)
def test_spellings(expected, spellings):
    for text in spellings.split(" | "):
        assert of_ratio(value(text), POINT) == pytest.approx(expected), text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (r"\tanh^{-1} x", "inverse"),
        (r"\ln x y", "where the argument"),
        (r"\cosh x", "not supported"),
        ("cbrt(a*x)", "not supported"),
        ("log(-2)", "not a real number"),
        ("(-2)^x", "not a real number"),
        ("2^1e300", "limit"),
        ("x^1e9", "limit"),
        ("exp(" * 39 + "(a + b + x + y)^12" + ")" * 39, "limit"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals(text, cause):
    with pytest.raises(FormulaError, match=cause):
        value(text)


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("exp(a*x)*exp(b)*y", "y*exp(a*x + b)"),
        ("b*x/exp(a*x)", "b*x*exp(-a*x)"),
        ("(exp(x) - 1)/exp(x)", "1 - exp(-x)"),
        ("exp(x)*exp(-x)", "1"),
        ("a*x*x^n", "a*x^(n + 1)"),
        ("n*x^n/x", "n*x^(n - 1)"),
        ("x^a*x^b/x^n", "x^(a + b - n)"),
        ("x*sqrt(x)", "x^(3/2)"),
        ("a*y*sqrt(x)/x", "a*y/sqrt(x)"),
        ("a*y*x^(2/3)", "a*x^(2/3)*y"),
        ("x^0.67 + x^2.6", "x^2.6 + x^0.67"),
        ("(1 - x)*(1 - x)^n", "(1 - x)^(n + 1)"),
        ("x^n/(K1^n + x^n)", "x^n/(K1^n + x^n)"),
        ("x*(log(b) - log(a))", "x*log(b/a)"),
        ("y + 2*log(a) - 2*log(b)", "y + 2*log(a/b)"),
        ("b*exp(-a*x) - a*b*x*exp(-a*x) - n", "b*(1 - a*x)*exp(-a*x) - n"),
        ("log(a)*log(b)", "log(a)*log(b)"),
    ],
)
def test_short_forms(text, printed):
    assert readable(forms.shortest(value(text))) == printed


def test_latex_forms():
    def latex(text):
        return typesetting.inline(tree(text)).text

    assert latex("x^(2/3)") == "x^{2/3}"
    assert latex("y*log(b/x)").endswith(r"\ln \frac{b}{x}")
    assert r"\right)" in latex("log(b/x)*y")


def test_a_definition_abbreviates_a_constant_exponential():
    shorthand = forms.Shorthand.of({"s": value("exp(-a*b)")})
    assert readable(shorthand.write(value("n*exp(-a*b) - K1"))) == "n*s - K1"


def test_a_unit_is_not_found_in_a_name_that_is_only_inside_a_function():
    polynomial = value("a*exp(b) + exp(b)").num
    assert grouped(polynomial, {"k": value("a + b").num}) == polynomial


def test_a_power_is_differentiated_by_its_exponent():
    slope = differentiated(tree("(a*n)^(b*n)"), lambda leaf: number(int(leaf == Symbol("n"))))
    assert of_formula(slope, POINT) == pytest.approx((a * n) ** (b * n) * b * (math.log(a * n) + 1))


EXPONENTS = [*map(tree, ["n", "theta", "n - 1", "1/n", "-theta", "1/2", "3/2", "-2/3", "2"]), tree("0.67")]


def positive_formula(rng, depth):
    if depth == 0:
        return rng.choice([*map(Symbol, POINT), Symbol("x"), Symbol("x"), Number(Fraction(2))])
    part = positive_formula(rng, depth - 1)
    match op := rng.choice([Op.SUM, Op.PRODUCT, Op.PRODUCT, Op.QUOTIENT, Op.POWER, Op.POWER, Op.EXP, Op.LOG, Op.TANH]):
        case Op.POWER:
            return node(op, part, rng.choice(EXPONENTS))
        case Op.EXP:
            return node(op, node(Op.NEGATIVE, part))
        case Op.LOG:
            return node(op, node(Op.SUM, number(1), part))
        case Op.TANH:
            return node(op, part)
    return node(op, part, positive_formula(rng, rng.randrange(depth)))


def test_every_printed_form_reads_back_with_the_value_of_the_formula_as_typed():
    rng = random.Random(0)
    for _ in range(80):
        first, second, third = (positive_formula(rng, rng.randrange(1, 4)) for _ in range(3))
        difference = node(Op.SUM, node(Op.LOG, first), node(Op.NEGATIVE, node(Op.LOG, second)))
        typed = node(Op.SUM, node(Op.PRODUCT, rng.choice([difference, first]), third), node(Op.NEGATIVE, second))
        expected = pytest.approx(of_formula(typed, POINT), rel=1e-7, abs=1e-9)
        ratio = evaluate(typed, {}, elementary({}))
        in_parts = [node(Op.QUOTIENT, write(ratio.num), write(ratio.den)) for write in (forms.expanded, nested)]
        for form in (typed, forms.factored(ratio), forms.termwise(ratio), *in_parts):
            for text in (python(form, with_bars), f"${typesetting.inline(form, room=1000).text}$"):
                assert of_formula(tree(text), POINT) == expected, text


@pytest.mark.parametrize("text", ["a*x^n/(K1^n + x^n)", "exp(-a*exp(x/3))^2 - exp(x/3)", "tanh(x)*log(2/x) - 2^0.67"])
def test_a_script_holds_the_same_formula(text):
    names = Names("", POINT)
    source = Coder(names).term(Ratio.of(value(text)))
    numbers = {names.symbol(name): sympy.Float(number) for name, number in POINT.items()}
    assert complex(eval(source, {"sp": sympy, **numbers})) == pytest.approx(of_formula(tree(text), POINT))
