"""Statuses of equilibria whose formulas or tests are too long for signs and z3, checked in floating point."""

import random
from fractions import Fraction

import numpy as np
import oracle
import pytest
from conftest import DATA, read_yaml
from scipy.optimize import root

import derive
from derive.algebra.names import EIGENVALUE
from derive.algebra.rational import ZERO, Ratio
from derive.algebra.solutions import Implicit, Solution
from derive.analysis.equilibria.absence import parameters_without
from derive.analysis.equilibria.degree import always_holds_one
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.finding import find_equilibria
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local import long_blocks, spectrum
from derive.analysis.local.dominance import dominance_of
from derive.analysis.local.local_analysis import analyse_equilibrium
from derive.logic.conditions import POSITIVE, positive
from derive.logic.region import Region

CASCADE = {
    "C": "vi - vd*X*C/(Kd + C) - kd*C",
    "M": "V1*C/(Kc + C)*(1 - M)/(K1 + 1 - M) - V2*M/(K2 + M)",
    "X": "V3*M*(1 - X)/(K3 + 1 - X) - V4*X/(K4 + X)",
}
LOGISTIC_TARGETS = {
    "T": "s + r*T*(1 - (T + 1)/k) - d1*T - a*(1 - c*n)*T*V",
    "I": "a*(1 - c*n)*T*V - d2*I",
    "V": "b*(1 - (m + n)/2)*I - d3*V",
}
TWO_RESPONSES = {
    "x": "s - d*x - beta*x*v",
    "y": "beta*x*v - a*y - p*y*z",
    "v": "k*y - u*v - q*v*w",
    "w": "g*v*w - h*w",
    "z": "c*y*z - b*z",
}


def model_of(equations, **keys):
    return derive.Model(equations, **keys)._entry.model


def interior(model):
    """The locus of all its positive equilibria, without solving for them."""
    implicit = Implicit(model.coordinates, tuple(rate.num for rate in model.vector_field))
    solution = Solution({x: Ratio.symbol(x) for x in model.coordinates}, implicit=implicit, fills_face=True)
    return Locus(model, Equilibrium("E", model.variables, solution))


def largest(model):
    found = find_equilibria(model)
    point = max(found.all, key=lambda point: len(point.support))
    return analyse_equilibrium(model, point, found.rivals_of(point))


def as_results(equations):
    return {"variables": list(equations), "equations": {x: rate.replace("^", "**") for x, rate in equations.items()}}


def growth_at(equations, witness):
    """By differences of the equations as typed, which the witness must solve."""
    values = {name: float(value) for name, value in witness.items()}
    x = np.array([values[f"{name}~"] for name in equations])
    matrix = oracle.jacobian(as_results(equations), values, x)
    assert np.abs(oracle.field(as_results(equations), values)(x)).max() < 1e-9 * np.abs(matrix * x).max()
    return np.linalg.eigvals(matrix).real.max()


def has_positive_equilibrium(equations, parameters, rng):
    rates = oracle.field(as_results(equations), parameters)
    for _ in range(60):
        with np.errstate(all="ignore"):
            found = root(lambda u: rates(np.exp(u)) / np.exp(u), [rng.uniform(-3, 3) for _ in equations])
        if np.abs(found.fun).max() < 1e-8 and np.abs(found.x).max() < 14:
            return True
    return False


@pytest.mark.parametrize(("equations", "exists"), [(CASCADE, "always"), (LOGISTIC_TARGETS, "conditional")])
def test_a_pocket_of_instability_is_found(equations, exists):
    model = model_of(equations)
    local = largest(model)
    assert (local.existence.status, local.stability.status) == (exists, "conditional")
    assert growth_at(equations, local.stability.yes) < 0 < growth_at(equations, local.stability.no)
    assert all(isinstance(local.stability.no[name], Fraction) for name in model.parameters)


@pytest.mark.parametrize("name", ["asymptomatic", "vertical-seir", "leaky-vaccine", "three-groups", "two-patches"])
def test_endemic_states_are_proved_stable(name):
    (spec,) = [m for m in read_yaml(DATA / "epidemic_models.yaml")["models"] if m["id"] == name]
    stability = largest(
        model_of(**{key: spec[key] for key in spec.keys() & {"equations", "define", "assume", "infected"}})
    ).stability
    assert stability.status == "always"


def test_dominance_is_named_in_the_documents():
    analysis = derive.analyse(derive.Model(TWO_RESPONSES))
    assert "diagonally dominant" in derive.render(analysis, "supplement.md")


def test_dominance_holds_only_of_stable_matrices():
    """Small whole entries often give a singular matrix or an imaginary pair, which a careless bound would pass."""
    rng = random.Random(0)
    locus = interior(model_of({x: f"-{x}" for x in "wxyz"}, real=list("wxyz")))
    proofs = []
    for _ in range(1500):
        size = rng.choice((3, 4))
        rows = [[rng.choice((0, 0, 0, 1, 1, -1, -1, 2, -2)) for _ in range(size)] for _ in range(size)]
        for i in range(size):
            rows[i][i] = -rng.choice((0, 1, 1, 1, 2, 2, 3))
        jacobian = tuple(tuple(map(Ratio.of, row)) for row in rows)
        if proof := dominance_of(locus, spectrum.Spectrum(jacobian, ()), range(size), Region({})):
            assert np.linalg.eigvals(rows).real.max() < -1e-6, rows
            proofs.append(len(proof.eliminated))
    assert min(proofs.count(0), proofs.count(1)) > 20


def random_network(rng):
    """Each variable has a death rate of its own, in which its equation is linear."""
    names = "wxyz"[: rng.choice((3, 4))]
    rates = {x: [f"-mu_{x}*{x}"] for x in names}
    for k in range(rng.randint(len(names) + 1, len(names) + 3)):
        x, y, z = rng.sample(names, 3)
        changes = rng.choice(
            [
                {x: "1"},
                {x: "1"},
                {x: y},
                {x: y, y: f"-{y}"},
                {x: f"{y}/(1 + {y})"},
                {x: f"1/(1 + {y}^2)"},
                {x: f"{y}*(1 - {x})"},
                {x: f"-{x}*{y}"},
                {x: f"{x}*(1 - {x})"},
                {x: f"{x}^2"},
                {x: f"-{x}*{y}", y: f"{x}*{y}"},
                {x: f"-{x}*{z}", y: f"{x}*{z}"},
            ]
        )
        for name, term in changes.items():
            rates[name].append(f"k{k}*({term})")
    return {x: " + ".join(terms) for x, terms in rates.items()}


def test_dominance_holds_only_of_stable_equilibria():
    rng, proved = random.Random(1), 0
    for _ in range(120):
        equations = random_network(rng)
        locus = interior(model_of(equations))
        jacobian = tuple(tuple(row) for row in locus.model.jacobian)
        if locus.existing.is_empty or not dominance_of(
            locus, spectrum.Spectrum(jacobian, ()), range(len(equations)), locus.existing
        ):
            continue
        proved += 1
        for _ in range(60):
            values = {name: 10 ** rng.uniform(-1, 1) for name in (*locus.model.parameters, *equations)}
            without = values | {f"mu_{x}": 0 for x in equations}
            deaths = {
                f"mu_{x}": oracle.value(f, without) / values[x] for x, f in as_results(equations)["equations"].items()
            }
            if min(deaths.values()) > 0:
                assert growth_at(equations, values | deaths | {f"{x}~": values[x] for x in equations}) < 0, equations
    assert proved > 10


def test_a_face_that_is_proved_to_hold_an_equilibrium_has_one():
    rng, proved = random.Random(2), 0
    for _ in range(200):
        equations = random_network(rng)
        model = model_of(equations)
        if always_holds_one(interior(model)):
            proved += 1
            for _ in range(4):
                parameters = {name: 10 ** rng.uniform(-0.7, 0.7) for name in model.parameters}
                assert has_positive_equilibrium(equations, parameters, rng), (equations, parameters)
    assert proved > 10


@pytest.mark.parametrize(
    ("equations", "is_proved"),
    [
        ({"x": "s - d*x - a*x*y", "y": "m + e*x*y - c*y"}, True),  # bounded only together
        ({"x": "r*x*(1 - x/K) - a*x*y", "y": "b*x - c*y"}, True),  # without x, y is zero too
        ({"x": "r*x*(1 - x/K) - a*x*y", "y": "b - c*y"}, False),  # x can be excluded
        ({"x": "s + a*y - d*x", "y": "b*x - c*y"}, False),  # unbounded
        ({"x": "s - d*x/(1 + x)"}, False),  # the loss saturates
        ({"x": "s - d*x*y", "y": "b/(1 + x^2) - c*y"}, False),  # the loss needs a variable that falls
        ({"x": "s - d*x + 1/(x - 1)^2"}, False),  # a pole
    ],
)
def test_what_brouwers_theorem_needs(equations, is_proved):
    assert always_holds_one(interior(model_of(equations))) == is_proved


def test_parameters_without_an_implicit_equilibrium():
    equations = {
        "G": "r*G*(1 - G/K) - (a*M + b*C)*G/((T + e)*(G + k))",
        "M": "q*M*(1 - M/L) + c*C/((h + C)*(T + f)) - g*G*M/(G + m)",
        "C": "p*G/(n + T) - u*C - v*G*C/(G + w)",
        "T": "s + z*G - d*T",
    }
    model = model_of(equations)
    parameters = parameters_without(interior(model), model.region)
    assert not has_positive_equilibrium(equations, {p: float(v) for p, v in parameters.items()}, random.Random(3))
    assert parameters_without(interior(model_of(CASCADE)), model_of(CASCADE).region) is None


@pytest.mark.parametrize("longest", [10**6, 0])
def test_a_polynomial_in_named_entries_is_the_characteristic_one(longest, monkeypatch):
    monkeypatch.setattr(long_blocks, "LONGEST_NAMED_DETERMINANT", longest)
    rng, size = random.Random(4), 5
    a, b = Ratio.symbol("a"), Ratio.symbol("b")
    entries = [ZERO, a, -b, *((a * k + b) / (a + k) * (-1) ** k for k in range(1, 12))]
    block = [[rng.choice(entries) for _ in range(size)] for _ in range(size)]
    compact = long_blocks.named_form(block)
    values = {"a": Fraction(2), "b": Fraction(3, 7)}
    for name, value in compact.entries.items():
        values[name] = value.at(values).num.lead
    found = [float(c.at(values).num.lead) for c in reversed(compact.polynomial.coefficients(EIGENVALUE))]
    assert np.allclose(found, np.poly([[float(entry.at(values).num.lead) for entry in row] for row in block]))


@pytest.mark.parametrize(
    "keys",
    [
        {"equations": LOGISTIC_TARGETS},
        {
            "equations": {"S": "w*R - b*S*I", "E": "b*S*I - a*E", "I": "a*E - g*I", "R": "g*I - w*R"},
            "conserved": ["S + E + I + R = 1"],
        },
    ],
)
def test_results_with_named_blocks_agree_with_numbers(keys, monkeypatch):
    monkeypatch.setattr(spectrum, "LONGEST_EXPANDED_BLOCK", 5)
    model = model_of(**keys)
    local = largest(model)
    (factor,) = [factor for factor in local.spectrum.factors if factor.is_named]
    assert factor.degree == 3
    witness = local.stability.yes
    assert growth_at(keys["equations"], witness) < 1e-7
    values = dict(witness)
    for name, value in local.stability.criterion.named.items():
        values[name] = value.at(values).num.lead
    assert local.stability.criterion.printed(factor).at(values) == factor.polynomial.at(witness)


def test_an_upper_bound_becomes_a_fraction():
    x, y, b = map(Ratio.symbol, "xyb")
    region = Region(dict.fromkeys("xyb", POSITIVE)).given(positive(b**2 - x - y))
    assert region.signs_of(b**2 * 2 - x) != POSITIVE
    assert region.unfolded().signs_of(b**2 * 2 - x) == POSITIVE
    assert region.unfolded().signs_of(b**2 - x * 2) != POSITIVE


def test_witnesses_with_a_symbolic_exponent():
    equations = {
        "T": "a*T*(1 - b*T) - c*N*T - d*T*(L/T)^n/(s + (L/T)^n)",
        "N": "e + g*N*T^2/(h + T^2) - f*N - p*N*T",
        "L": "j*L*T/(k + T) + r*N*T - m*L - q*L*T - u*N*L^2",
    }
    local = largest(model_of(equations))
    assert (local.existence.status, local.stability.status) == ("conditional", "conditional")
    assert growth_at(equations, local.stability.yes) < 0 < growth_at(equations, local.stability.no)
    without = {name: float(value) for name, value in local.existence.no.items()}
    assert not has_positive_equilibrium(equations, without, random.Random(5))
