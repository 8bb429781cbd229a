"""Generators against SymPy and mpmath, on seeded random formulas."""

import pickle
import random
from fractions import Fraction

import mpmath
import pytest
import sympy

from derive.algebra.algebraic import ball, coordinates_of, less, real_roots, sign_at, value_at
from derive.algebra.enclosed import Unresolved
from derive.algebra.generators import Undefined
from derive.algebra.independence import independent, is_identically_zero
from derive.algebra.krawczyk import certified
from derive.algebra.polynomial import NotPolynomial
from derive.expression.elementary import elementary
from derive.expression.evaluation import evaluate
from derive.expression.forms import shortest
from derive.expression.to_sympy import to_sympy
from derive.logic.conditions import POSITIVE
from derive.logic.region import Region
from derive.parsing.formulas import read_formula
from derive.parsing.scope import Scope

POINT = {"x": Fraction(7, 5), "a": Fraction(2, 3), "n": Fraction(9, 7)}
ALL_POSITIVE = Region(dict.fromkeys("xyabn", POSITIVE))


def tree(text):
    return read_formula(text, Scope([], is_open=True))


def value(text):
    return evaluate(tree(text), {}, elementary({}))


def positive_formula(rng, depth):
    if depth == 0:
        return rng.choice(["x", "a", "n", "2", "x", "(3/2)"])
    u, v = positive_formula(rng, depth - 1), positive_formula(rng, rng.randrange(depth))
    shapes = ["({u} + {v})", "({u}*{v})", "({u}/{v})", "exp(-{u}/9)", "log(1 + {u})", "tanh({u})", "sqrt({u})"]
    shapes += ["({u}^n)", "({u}^(5/3))", "({u}^(a - 1))", "({u}^0.37)", "exp(a*log({u}) - {v}/9)"]
    return rng.choice(shapes).format(u=u, v=v)


def number(expr):
    return float(expr.evalf(30, subs={sympy.Symbol(name): sympy.Rational(v) for name, v in POINT.items()}))


@pytest.mark.parametrize("seed", range(40))
def test_values_derivatives_and_rewritings_agree_with_sympy(seed):
    text = positive_formula(random.Random(seed), 3)
    ours, theirs = pickle.loads(pickle.dumps(value(text))), to_sympy(tree(text))
    expected = pytest.approx(number(theirs), rel=1e-12)
    assert float(value_at(ours, POINT)) == expected
    assert number(to_sympy(shortest(ours))) == expected
    assert float(value_at(independent([ours], ALL_POSITIVE.strict_sign)[0], POINT)) == expected
    assert float(value_at(ours.renamed({"x": "b"}), POINT | {"b": POINT["x"], "x": Fraction(5)})) == expected
    for name in "xn":
        slope = number(theirs.diff(sympy.Symbol(name)))
        assert float(value_at(ours.derivative(name), POINT)) == pytest.approx(slope, rel=1e-10, abs=1e-20)


@pytest.mark.parametrize(
    "difference",
    [
        "exp(a + b) - exp(a)*exp(b)",
        "exp(-a)*exp(a) - 1",
        "exp(a/2)^2 - exp(a)",
        "log(a*b/x^2) - log(a) - log(b) + 2*log(x)",
        "log(12) - 2*log(2) - log(3)",
        "(x/a)^n - x^n/a^n",
        "x^(a + 2*b) - x^a*(x^b)^2",
        "sqrt(a^2/b^2) - a/b",
        "sqrt(x)^2 - x",
        "sqrt(x)*x^(1/3) - x^(5/6)",
        "sqrt(8) - 2*sqrt(2)",
        "tanh(2*x) - 2*tanh(x)/(1 + tanh(x)^2)",
        "exp(-a*(log(b/x)/a)) - x/b",
    ],
)
def test_laws_of_exponents(difference):
    assert ALL_POSITIVE.is_zero(value(difference))


@pytest.mark.parametrize("difference", ["sqrt(x^2) - x", "log(x^2) - 2*log(x)", "sqrt((a - b)^2) - a + b"])
def test_laws_that_need_signs_are_not_applied_without_them(difference):
    assert not is_identically_zero(value(difference), lambda _: 0)


def test_a_symbol_inside_a_generator_has_no_coefficients():
    polynomial = value("a*x + exp(x)").num
    assert polynomial.symbols == {"a", "x"}
    assert polynomial.coefficients("a")[1] == value("x").num
    with pytest.raises(NotPolynomial):
        polynomial.coefficients("x")


def test_powers_and_logarithms_at_zero():
    zero = {"x": Fraction(0)}
    assert value("x^n + x^(3/2)").at(zero) == 0
    assert value("x^(n + 1)").derivative("x").at(zero) == 0
    for undefined in (value("x*log(x)"), value("sqrt(x)").derivative("x"), value("sqrt(x - 1)"), value("x^(1 - n)")):
        with pytest.raises(ZeroDivisionError):
            undefined.at(zero)


def test_a_certified_zero_is_refined_to_any_precision():
    zero = certified([value("x - exp(-y)"), value("y - x")], ["x", "y"], [0.5, 0.6])
    x, y = coordinates_of(zero)
    with mpmath.workdps(120):
        assert ball(x, 400).str(100, radius=False) == mpmath.nstr(mpmath.lambertw(1).real, 100)
    assert sign_at(value("x*exp(x) - 1").num, {"x": x}) == 0
    assert not less(x, y)
    assert less(x, Fraction(57, 100))


def test_no_zero_is_certified_where_there_is_none_or_a_double_one():
    assert certified([value("exp(x) - x")], ["x"], [0.0]) is None
    assert certified([value("exp(x) - 1 - x")], ["x"], [0.01]) is None
    assert certified([value("log(x) + 1")], ["x"], [-1.0]) is None


def test_algebraic_and_enclosed_numbers_mix():
    root = real_roots(value("x^2 - 2").num)[1]
    assert sign_at(value("exp(x)^2 - exp(2*x) + x^2 - 2").num, {"x": root}) == 0
    assert float(value_at(value("exp(x)"), {"x": root})) == pytest.approx(float(mpmath.exp(mpmath.sqrt(2))))
    with pytest.raises(Undefined):
        sign_at(value("log(1 - x)").num, {"x": root})


def test_a_zero_that_cannot_be_shown_is_unresolved():
    with pytest.raises(Unresolved):
        sign_at(value("sqrt(3 + 2*sqrt(2)) - 1 - sqrt(2)").num, {})
