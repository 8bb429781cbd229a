"""Equilibria in ball arithmetic, against exact elimination, closed forms and floating-point solvers."""

import itertools
import math
import random
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from conftest import DATA, read_yaml
from scipy.optimize import brentq, root

import derive
from derive.algebra.algebraic import Algebraic
from derive.algebra.intervals import Interval
from derive.algebra.polynomial import Poly
from derive.analysis.equilibria.conservation import example_model
from derive.analysis.numerical.certified import search
from derive.analysis.numerical.certified.cases import Case, reduced
from derive.analysis.numerical.certified.dominant_terms import DominantRanges
from derive.analysis.numerical.certified.effort import Effort
from derive.analysis.numerical.certified.points import points_of
from derive.analysis.numerical.certified.search import certified_equilibria, state_near
from derive.analysis.numerical.certified.supports import possible_supports
from derive.analysis.numerical.exact import exact_equilibria
from derive.analysis.numerical.solved_example import solve_example
from derive.spec.spec_file import read_spec


def special_of(equations, initial=None, **keys):
    example = {"initial": initial} if initial else {}
    model = derive.Model(equations, examples=[example], **keys)._entry.model
    return example_model(model, model.examples[0])


def listing_of(equations, initial=None, **keys):
    return certified_equilibria(special_of(equations, initial, **keys), initial and exactly(initial))


def exactly(values):
    return {name: Fraction(str(value)) for name, value in values.items()}


def assert_states(states, expected, tolerance=1e-9):
    """`expected` has each point, with its stability."""
    assert len(states) == len(expected)
    for point, stability in expected:
        (state,) = [s for s in states if np.allclose(s.floats, point, rtol=tolerance, atol=0)]
        assert state.stability == stability


def test_the_labelled_examples_that_are_not_rational():
    expected = read_yaml(DATA / "non_rational.expect.yaml")
    for entry in read_spec(DATA / "non_rational.yaml", with_claims=False).entries:
        model = entry.model
        for example in model.examples:
            solved = solve_example(model, example)
            rows = expected[model.id][example.id]
            assert_states(
                solved.states, [([float(r["point"][x]) for x in model.variables], r["stability"]) for r in rows]
            )
            assert solved.listing.is_complete


def random_rational_model(seed):
    """Small whole numbers, so that roots often merge, lie on a face or form a family."""
    generator = random.Random(seed)
    names = "xyz"[: generator.choice((2, 2, 3))]

    def term():
        first, second = generator.choice(names), generator.choice(names)
        shape = generator.choice(("1", first, first, f"{first}*{second}", f"{first}/(1 + {second})", f"{first}^2"))
        return f"{generator.choice('+-')} {generator.choice((1, 1, 2, 3))}*{shape}"

    def rate(x):
        if generator.random() < 0.6:
            return f"{x}*({generator.randint(0, 3)} {term()} {term()})"
        return f"{generator.randint(0, 2)} - {x} {term()} {term()}"

    return {x: rate(x) for x in names}, [x for x in names if generator.random() < 0.15]


def test_random_rational_models_agree_with_elimination():
    whole = 0
    for seed in range(100):
        equations, real = random_rational_model(seed)
        special = special_of(equations, real=real)
        certified, exact = certified_equilibria(special), exact_equilibria(special)
        if certified.is_complete:
            whole += 1
            assert_states(certified.states, [(state.floats, state.stability) for state in exact.states])
        for state in certified.states:
            (same,) = [s for s in exact.states if np.allclose(s.floats, state.floats, rtol=1e-12, atol=0)]
            assert np.poly(state.rates) == pytest.approx(np.poly(same.rates), abs=1e-6), equations
    assert whole >= 95


def random_elementary_model(seed):
    generator = random.Random(seed)

    def number(low=0.2, high=3.0):
        return round(generator.uniform(low, high), 2)

    def response(x):
        hill = number(1.5, 6)
        return generator.choice(
            (
                f"exp(-{number()}*{x})",
                f"(1 - exp(-{number()}*{x}))",
                f"{x}**{hill}/({number()} + {x}**{hill})",
                f"1/(1 + {x}**{hill})",
                f"tanh({number()}*{x})",
                f"log(1 + {x})",
                f"{x}*exp(-{x})",
                f"1/(1 + exp({number(2, 6)} - {number(2, 8)}*{x}))",
            )
        )

    def rate(x, y):
        gain = f"{number(1, 4)}*{response(generator.choice((x, y)))}"
        loss = f"{number()}*{response(y)}"
        return generator.choice((f"0.01 + {gain} - {x}*(0.3 + {loss})", f"{x}*({gain} - {loss} - 0.2*{x})"))

    return {"x": rate("x", "y"), "y": rate("y", "x")}


@pytest.mark.parametrize("seed", range(16))
def test_random_elementary_models_agree_with_mpmath_and_scipy(seed):
    equations = random_elementary_model(seed)
    listing = listing_of(equations)
    symbols = sympy.symbols("x y")
    field = sympy.Matrix([sympy.sympify(rate, rational=True) for rate in equations.values()])
    precise = sympy.lambdify(symbols, [field, field.jacobian(symbols)], "mpmath")
    for state in listing.states:
        with mpmath.workdps(40):
            rates, jacobian = precise(*map(mpmath.mpf, state.floats))
        assert mpmath.norm(rates) < 1e-12
        growth = np.linalg.eigvals(np.array(jacobian.tolist(), dtype=float)).real.max()
        assert state.stability == ("marginal" if abs(growth) < 1e-12 else "stable" if growth < 0 else "unstable")

    per_capita = sympy.lambdify(symbols, [rate / x for rate, x in zip(field, symbols, strict=True)], "numpy")
    with np.errstate(all="ignore"):
        for start in itertools.product((-4, -1, 0, 1, 2.5), repeat=2):
            found = root(lambda u: per_capita(*np.exp(u)), start, tol=1e-12)
            if np.abs(found.fun).max() < 1e-11 and np.abs(found.x).max() < 12:
                assert any(np.allclose(state.floats, np.exp(found.x), rtol=1e-6) for state in listing.states)


def test_ranges_hold_the_values_at_points_of_their_boxes():
    generator = random.Random(1)
    ends = (0.0, 1e-9, 0.3, 1.0, 7.0, 1e6, math.inf)
    for seed in range(12):
        equations = random_elementary_model(seed)
        value = special_of(equations).rates["x"]
        precise = sympy.lambdify(sympy.symbols("x y"), sympy.sympify(equations["x"], rational=True), "mpmath")
        for _ in range(12):
            box = {x: Interval(*sorted(generator.sample(ends, 2))) for x in "xy"}
            ranges = DominantRanges(box, frozenset("xy"))
            span, sign = ranges.of(value), ranges.sign_of_quotient(value)
            for _ in range(6):
                logs = [(math.log(max(side.low, 1e-14)), math.log(min(side.high, 1e8))) for side in box.values()]
                with mpmath.workdps(120):
                    truth = precise(*(mpmath.exp(generator.uniform(*pair)) for pair in logs))
                assert span.low <= truth <= span.high
                assert sign * truth >= 0


@pytest.mark.parametrize(
    ("rate", "real", "expected"),
    [
        ("x*exp(-x) - 0.1", [], [(-mpmath.lambertw(-0.1), "unstable"), (-mpmath.lambertw(-0.1, -1), "stable")]),
        ("x*exp(-x) - 0.4", [], []),
        (
            "-x*log(x) - 0.1",
            [],
            [(mpmath.exp(mpmath.lambertw(-0.1, k)), s) for k, s in ((0, "stable"), (-1, "unstable"))],
        ),
        ("1 - exp(-2*x) - x", [], [(0, "unstable"), (1 + mpmath.lambertw(-2 * math.exp(-2)) / 2, "stable")]),
        ("1 - exp(-x) - x", [], [(0, "marginal")]),
        ("tanh(x) - x", ["x"], [(0, "marginal")]),
        ("x^0.3 - 1e-6*x^0.8 - 1e-3", [], [(1.0000000000333333e-10, "unstable"), (999999497622.7, "stable")]),
        ("log(x) - 1e-9*x", [], [(-1e9 * mpmath.lambertw(-1e-9, k), s) for k, s in ((0, "unstable"), (-1, "stable"))]),
        ("sqrt(x) + x - 6", [], [(4, "unstable")]),
    ],
)
def test_a_scalar_equation_is_solved_out_to_both_tails(rate, real, expected):
    listing = listing_of({"x": rate}, real=real)
    assert_states(listing.states, [([float(mpmath.re(x))], stability) for x, stability in expected], tolerance=1e-7)
    assert listing.is_complete


def test_a_double_root_that_is_not_rational_leaves_the_list_unproved():
    listing = listing_of({"x": "x - 1 - log(x)"})
    assert [(state.point["x"], state.stability) for state in listing.states] == [(1, "marginal")]
    assert not listing.is_complete
    assert not listing_of({"x": "exp(x - 1/7001) - 1 - (x - 1/7001)"}).is_complete


def test_roots_that_floats_cannot_part_are_both_listed():
    listing = listing_of({"x": "2e-140 - (x - 1)^2"})
    assert sorted(state.stability for state in listing.states) == ["stable", "unstable"]


def test_rational_numbers_surds_and_closed_forms_are_exact():
    (state,) = listing_of({"x": "2 - x^2", "y": "1/3 - y", "z": "exp(-z) - y"}).states
    assert isinstance(state.point["x"], Algebraic)
    assert state.point["y"] == Fraction(1, 3)
    assert not state.point["z"].zeros
    assert state.floats == pytest.approx((math.sqrt(2), 1 / 3, math.log(3)))


def test_a_centre_is_marginal_by_algebra():
    listing = listing_of({"x": "x*(exp(-y) - 1/2)", "y": "y*(log(1 + x) - 1)"})
    assert_states(listing.states, [((0, 0), "unstable"), ((math.e - 1, math.log(2)), "marginal")])


def test_a_centre_beside_a_growing_mode_is_unstable():
    equations = {"x": "y + z - 2*x", "y": "x - 1", "z": "exp(x - 1) - 1 + z - y"}
    jacobian = [[-2, 1, 1], [1, 0, 0], [1, -1, 1]]
    (state,) = listing_of(equations, real=["x", "y", "z"]).states
    assert sorted(state.rates, key=abs) == pytest.approx(sorted(np.linalg.eigvals(jacobian), key=abs))
    assert state.stability == "unstable"


def test_a_toggle_and_a_ring_of_steep_repressors():
    def repressed(value):
        return 4 / (1 + value**2.5)

    middle = brentq(lambda x: repressed(x) - x, 0, 4)
    high = brentq(lambda x: repressed(repressed(x)) - x, 3, 4.1)
    toggle = listing_of({"x": "4/(1 + y^2.5) - x", "y": "4/(1 + x^2.5) - y"})
    low = repressed(high)
    assert_states(toggle.states, [((middle, middle), "unstable"), ((high, low), "stable"), ((low, high), "stable")])
    ring = listing_of({x: f"4/(1 + {y}^2.5) - {x}" for x, y in ("xy", "yz", "zx")})
    assert_states(ring.states, [((middle,) * 3, "stable")])
    assert toggle.is_complete
    assert ring.is_complete


def test_a_flow_between_classes_cancels_although_it_is_no_polynomial():
    infections = "0.3*S^0.8*I^1.3"
    listing = listing_of({"S": f"1 - {infections} - S/10", "I": f"{infections} - I/2"})
    roots = [brentq(lambda i: 0.3 * (10 - 5 * i) ** 0.8 * i**0.3 - 0.5, *ends) for ends in ((0, 0.5), (0.5, 2))]
    assert_states(listing.states, [((10 - 5 * i, i), s) for i, s in zip(roots, ("unstable", "stable"), strict=True)])
    assert_states(listing.singular, [((10, 0), "stable")])
    assert listing.is_complete


def test_a_long_hill_cascade_does_not_swell():
    equations = {"x0": "1.49999999999999 - x0"}
    values = [1.49999999999999]
    for i in range(1, 14):
        equations[f"x{i}"] = f"2.1*x{i - 1}^4/(1 + x{i - 1}^4) - x{i}"
        values.append(2.1 * values[-1] ** 4 / (1 + values[-1] ** 4))
    listing = listing_of(equations)
    assert_states(listing.states, [(values, "stable")])
    assert listing.is_complete


def test_a_chain_of_forty_stages_has_two_faces():
    order = random.Random(0).sample(range(40), 40)
    rates = {f"x{i}": f"x{i - 1} - x{i}" if i else "3*x39/(1 + x39) - x0" for i in order}
    special = special_of(rates)
    supports = possible_supports([rate.num for rate in special.rates.values()], special.variables)
    found = [support for support in supports if support is not None]
    assert list(map(len, found)) == [0, 40]
    listing = certified_equilibria(special)
    assert_states(listing.states, [([0] * 40, "unstable"), ([2] * 40, "stable")])
    assert listing.is_complete


def test_among_too_many_faces_the_orbit_finds_its_own(monkeypatch):
    monkeypatch.setattr(search, "EFFORT_OF_AN_EXAMPLE", 3000)
    names = [f"x{i}" for i in range(16)]
    crowd = " + ".join(names)
    equations = {x: f"{x}*({1 if i % 2 else '1/10'} - {x} - ({crowd})/8)" for i, x in enumerate(names)}
    listing = listing_of(equations, dict.fromkeys(names, 1))
    assert not listing.is_complete
    assert_states([state for state in listing.states if state.stability == "stable"], [([0, 0.5] * 8, "stable")])


def test_newton_alone_finds_roots_that_are_decades_apart(monkeypatch):
    equations = {"x": "x*(x/1e-7 - 1)*(1 - x/1e9)/(1 + x/1e-7)", "y": "sqrt(1 + x) - 1e5*y"}
    whole = listing_of(equations)
    assert [state.floats[0] for state in whole.states] == [0, 1e-7, 1e9]
    monkeypatch.setattr(search, "EFFORT_OF_A_FACE", 0)
    monkeypatch.setattr(search, "EFFORT_WITHOUT_PROOF", 0)
    guessed = listing_of(equations)
    assert not guessed.is_complete
    assert_states(guessed.states, [(state.floats, state.stability) for state in whole.states])


def test_a_total_is_held_and_its_zero_eigenvalue_set_aside():
    equations = {"S": "-S*I*exp(-I) + I", "I": "S*I*exp(-I) - I"}
    endemic = brentq(lambda i: math.exp(i) + i - 5, 0, 5)
    listing = listing_of(equations, {"S": 4, "I": 1})
    assert_states(listing.states, [((5, 0), "unstable"), ((5 - endemic, endemic), "stable")])
    assert [len(state.eigenvalues) for state in listing.states] == [1, 1]


def test_the_ends_of_a_family_are_not_isolated():
    equations = {"S": "-S*I*exp(-I)", "I": "S*I*exp(-I) - I", "R": "I"}
    listing = listing_of(equations, {"S": 4, "I": 1, "R": 0})
    (family,) = listing.families
    assert family.may_hold(exactly({"S~": 2, "I~": 0, "R~": 3}))
    assert not family.may_hold(exactly({"S~": 2, "I~": 0, "R~": 2}))
    assert (listing.states, listing.is_complete) == ((), True)


def test_an_equilibrium_below_zero_is_listed_apart():
    listing = listing_of({"V": "-65 - V + exp(V/10)"}, {"V": 0})
    resting, threshold = (brentq(lambda v: math.exp(v / 10) - 65 - v, *ends) for ends in ((-70, 0), (0, 90)))
    assert_states(listing.negative, [([resting], "stable")])
    assert_states(listing.states, [([threshold], "unstable")])


def test_a_zero_of_the_numerator_alone_is_no_equilibrium():
    listing = listing_of({"V": "(V + 40)/(1 - exp(-(V + 40)/10)) - 20"}, real=["V"])
    expected = brentq(lambda v: (v + 40) / (1 - math.exp(-(v + 40) / 10)) - 20, -39, 0)
    assert_states(listing.states, [([expected], "unstable")])


def test_the_base_of_a_power_may_be_zero_inside_the_orthant():
    listing = listing_of({"x": "x*sqrt(1 - x)"})
    assert [state.point["x"] for state in (*listing.states, *listing.singular)] == [0, 1]


def test_a_guess_is_certified_on_its_own_face():
    special = special_of({"x": "x*(2*exp(-x) - 1 - y)", "y": "y*(x - 1/2)"})
    assert_states([state_near(special, {"x": 0.7, "y": 0})], [((math.log(2), 0), "unstable")])
    assert_states([state_near(special, {"x": 0.4, "y": 0.2})], [((0.5, 2 * math.exp(-0.5) - 1), "stable")])
    assert state_near(special_of({"x": "-1 - x"}), {"x": 1}) is None


def test_a_case_that_is_passed_on_unreduced_keeps_its_solutions():
    x = Poly.symbol("x")
    (case,) = reduced(Case((x * 0, x * x - 4), ("x",)), Effort(0))
    assert points_of(case, Effort(1000)).points == [{"x": 2}]
