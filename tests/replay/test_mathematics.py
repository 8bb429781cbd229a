"""The replay's own solver, derivatives and linear algebra, against SymPy's expressions, SciPy and known answers."""

import random

import numpy
import pytest
import scipy.linalg
import sympy
from sympy import QQ

import derive
from derive.expression.to_sympy import to_sympy
from derive.expression.tree import Op, Symbol, node, number
from derive.replay.affine import minus, times, total, unknown
from derive.replay.evaluation import at_point
from derive.replay.feasibility import Constraint, is_feasible
from derive.replay.linear_algebra import eigenvalues_of
from derive.replay.numbers import IMAGINARY_UNIT, ONE, inexact
from derive.replay.responses import at_time, responses
from derive.replay.system import State, partial, subsets, system_of

X, Y = Symbol("x"), Symbol("y")


def field_of(equations):
    return system_of(derive.Model(equations)._entry.model, None).at({})


def rounded(numbers):
    return tuple(complex(round(z.real, 7), round(z.imag, 7)) for z in (complex(inexact(n)) for n in numbers))


@pytest.mark.parametrize(
    "equations",
    [
        {"x": "x*(3 - x - 2*y)", "y": "y*(2 - y - x)"},
        {"x": "1 - x - 5*x*y^2", "y": "5*x*y^2 - y"},
        {"x": "x^2 + y^2 - 5", "y": "x^2 - y^2 - x*y + 1"},
        {"x": "x*(1 - x/4) - x*y/(1 + x)", "y": "y*(1 - y/x)"},
        {"x": "(x - 1)^2*(x^2 + 1)", "y": "y^2 - x^2"},
    ],
)
def test_every_complex_solution_is_found_once(equations):
    field, symbols = field_of(equations), sympy.symbols("x y")
    found = [rounded(state.coordinates.values()) for on in subsets("xy") for state in field.face(on).states]
    tops, bottoms = zip(*(sympy.fraction(sympy.cancel(sympy.sympify(e))) for e in equations.values()), strict=True)
    solutions = [s for s in sympy.solve(tops, symbols, dict=True) if all(b.subs(s) != 0 for b in bottoms)]
    assert len(found) == len(solutions)
    assert set(found) == {rounded(complex(s[x]) for x in symbols) for s in solutions}


@pytest.mark.parametrize(("level", "exists"), [("1 - x - y", True), ("1 + x + y", False)])
def test_a_line_of_equilibria(level, exists):
    field, both = field_of({"x": f"x*({level})", "y": f"2*y*({level})"}), frozenset("xy")
    assert field.face(both).dimension == 1
    assert field.may_be_positive(both) == exists
    assert all(state.is_equilibrium for state in field.face(both).states)


@pytest.mark.parametrize(
    "formula",
    [
        node(Op.POWER, X, node(Op.PRODUCT, X, Y)),
        node(Op.QUOTIENT, node(Op.EXP, node(Op.NEGATIVE, X)), node(Op.SUM, Y, node(Op.SQRT, X))),
        node(Op.PRODUCT, X, node(Op.LOG, node(Op.QUOTIENT, Y, X)), node(Op.POWER, X, number(-2))),
    ],
)
def test_derivatives(formula):
    x, y = sympy.symbols("x y")
    truth = to_sympy(formula, str).diff(x).subs({x: 1.5, y: 0.25})
    assert float(inexact(at_point(partial(formula, "x"), {"x": QQ(3, 2), "y": QQ(1, 4)}))) == pytest.approx(
        float(truth)
    )


def test_the_derivative_of_a_maximum_follows_the_larger_part():
    slope = partial(node(Op.MAX, node(Op.PRODUCT, X, X), node(Op.ABS, node(Op.SUM, X, number(-3)))), "x")
    assert [at_point(slope, {"x": QQ(x)}) for x in (1, 2)] == [-1, 4]


@pytest.mark.parametrize("seed", range(6))
def test_eigenvalues_and_the_linearised_solution(seed):
    draw = random.Random(seed)
    matrix = (
        [[draw.choice([-2, -1, 0, 0, 1]) for _ in "xyz"] for _ in "xyz"] if seed else [[1, 1, 0], [0, 1, 1], [0, 0, 1]]
    )
    rates = {
        v: "+".join(f"({c})*{x}" for c, x in zip(row, "xyz", strict=True)) for v, row in zip("xyz", matrix, strict=True)
    }
    state = State(field_of(rates), dict.fromkeys("xyz", QQ(0)))
    spectrum = [complex(inexact(z)) for z in eigenvalues_of(state.jacobian)]
    assert numpy.poly(spectrum) == pytest.approx(numpy.poly(numpy.array(matrix)), abs=1e-6)
    solution = [complex(inexact(at_time(terms, QQ(1, 2)))) for terms in responses(state, (QQ(1), QQ(2), QQ(-1)))]
    assert solution == pytest.approx(scipy.linalg.expm(numpy.array(matrix) / 2) @ [1, 2, -1])


def test_unknowns_are_sought_within_their_signs_and_domains():
    k, h = unknown("k"), unknown("h")
    positive = Constraint(Op.GREATER, k)
    assert is_feasible([positive, Constraint(Op.LESS, minus(k, ONE)), Constraint(Op.EQUAL, total((h, k)))])
    assert not is_feasible([positive, Constraint(Op.AT_MOST, total((k, h))), Constraint(Op.AT_LEAST, h)])
    assert not is_feasible([Constraint(Op.EQUAL, minus(k, h)), Constraint(Op.UNEQUAL, minus(h, k))])
    imaginary = [Constraint(Op.EQUAL, minus(times(IMAGINARY_UNIT, h), ONE))]
    assert is_feasible(imaginary, may_be_complex=["h"]) and not is_feasible(imaginary)
