"""Every kind of global theorem, proved for random models and then compared with simulations of their equations."""

import random
from collections import Counter
from itertools import islice

import numpy as np
import oracle
import pytest
from scipy.integrate import solve_ivp

import derive
from derive.algebra.algebraic import to_float
from derive.analysis.equilibria.finding import find_equilibria
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.global_stability.limiting import proofs
from derive.analysis.global_stability.methods import Method, lyapunov_formula, methods_of
from derive.analysis.global_stability.system import System
from derive.expression.forms import factored
from derive.expression.plain_text import python
from derive.logic import sampling
from derive.logic.conditions import off_boundary

FUNCTIONS = {"exp": np.exp, "log": np.log, "tanh": np.tanh}


def small(rng):
    return rng.choice(("1/2", "1", "3/2", "2", "3"))


def stages(rng):
    """Two or three infected classes, with random infectivities and relapses."""
    classes = [f"I{i}" for i in range(1, rng.choice((2, 3)) + 1)]
    infectious = [x for x in classes[:-1] if rng.random() < 0.5] + classes[-1:]
    force = " + ".join(f"{small(rng)}*{x}" for x in infectious)
    equations = {"S": f"L - ({force})*S - S"}
    for x, source in zip(classes, [f"({force})*S", *(f"{x}" for x in classes)], strict=False):
        equations[x] = f"{source} - (1 + {small(rng)})*{x}"
    if rng.random() < 0.5:
        equations["I1"] += f" + {classes[-1]}/2"
    return equations


def saturating(rng):
    incidence = f"S*I/(1 + {rng.choice(('I', 'S', 'S + 2*I'))})*b"
    return {"S": f"{small(rng)} - {incidence} - S", "E": f"{incidence} - 2*E", "I": f"E - {small(rng)}*I"}


def waning(rng):
    return {"S": "L - S*I - S + R", "I": f"S*I - (2 + {small(rng)})*I", "R": "I - 2*R"}


def standard_incidence(rng):
    incidence, k = "b*S*I/(S + I + R)", small(rng)
    return {"S": f"{small(rng)} - {incidence} - S", "I": f"{incidence} - (1 + {k})*I", "R": f"{k}*I - R"}


def crowded(rng):
    return {"x": f"a*y*(1 - x) - {small(rng)}*x", "y": f"{small(rng)}*x*(1 - y) - y"}


def cascade(rng):
    return {
        "x": f"x*({small(rng)} - x)",
        "y": f"y*(r - y - z/{small(rng)} + x/(1 + x^2))",
        "z": f"z*(y - {small(rng)} - z)",
    }


def feedback(rng):
    return {"x": f"{small(rng)}/(1 + y^{rng.choice((2, 3))}) - x", "y": "k*x - y"}


def self_limited(rng):
    gain = rng.choice(("x*log(K/x)", "x*(1 - (x/K)^n)", "K*x*exp(-x)", "K*x^(2/3)"))
    return {"x": f"{small(rng)}*{gain} - h*x"}


def crowded_prey(rng):
    growth, response = rng.choice(("log(K/x)", "(1 - (x/K)^n)")), rng.choice(("x", "2*x"))
    return {"x": f"x*{growth} - {response}*y", "y": f"{small(rng)}*{response}*y - d*y"}


def chemostat(rng):
    uptake = rng.choice(("(1 - exp(-S))", "tanh(S)", "log(1 + S)"))
    return {"S": f"F - S - m*{uptake}*x", "x": f"m*{uptake}*x - {small(rng)}*x"}


def concave_incidence(rng):
    incidence = f"b/4*S*{rng.choice(('(1 - exp(-I))', 'log(1 + I)'))}"
    return {"S": f"{small(rng)} - {incidence} - S", "E": f"{incidence} - 2*E", "I": f"E - {small(rng)}*I"}


def ricker_stages(rng):
    return {"J": f"b*A*exp(-A) - (1 + {small(rng)})*J", "A": f"J - {small(rng)}*A"}


def neurons(rng):
    return {"x": f"1 - x + a*tanh(y)/{small(rng)}", "y": "1 - y + b*tanh(x)"}


def drugged(rng):
    return {"M": f"{small(rng)} - M", "C": "M - 2*C", "T": "T*log(K/T) - (1 - exp(-C))*T"}


FAMILIES = {
    stages: {Method.LYAPUNOV, Method.COMPARISON, Method.LINEAR},
    saturating: {Method.LYAPUNOV},
    waning: {Method.LYAPUNOV, Method.COMPARISON},
    standard_incidence: {Method.TOTALS, Method.LYAPUNOV, Method.COMPARISON},
    crowded: {Method.LYAPUNOV},
    cascade: {Method.CASCADE},
    feedback: {Method.PLANAR},
    self_limited: {Method.PHASE_LINE},
    crowded_prey: {Method.LYAPUNOV},
    chemostat: {Method.LYAPUNOV},
    concave_incidence: {Method.LYAPUNOV, Method.COMPARISON},
    ricker_stages: {Method.PLANAR, Method.COMPARISON},
    neurons: {Method.LYAPUNOV},
    drugged: {Method.CASCADE, Method.PHASE_LINE},
}


def theorems(equations):
    """For each equilibrium, one proof of each kind, with values at which its condition holds."""
    model = derive.Model(equations)._entry.model
    for equilibrium in find_equilibria(model).all:
        locus = locus_of(model, equilibrium)
        if equilibrium.is_family or (somewhere := locus.search(locus.existing).witness) is None:
            continue
        kinds = {}
        for proof in proofs(System.at(locus, locus.existing, may_add_conditions=True)):
            kinds.setdefault((proof.kind, *methods_of(proof)), proof)
        for proof in kinds.values():
            strict = off_boundary(proof.condition)
            points = list(islice(sampling.points(locus.existing, strict), 2))
            for point in points or [p for p in [somewhere] if locus.existing.contains(p, strict)]:
                yield model, equilibrium, proof, {name: to_float(value) for name, value in point.items()}


def assert_attracts(equations, model, equilibrium, proof, values, rng):
    home = np.array([values.get(x + "~", 0.0) for x in equations])
    parameters = {name: values[name] for name in model.parameters}
    field = oracle.field({"variables": list(equations), "equations": equations}, parameters | FUNCTIONS)
    start = [rng.uniform(-3, 2) for _ in home]
    # In logarithms, so that the orbit stays positive; a variable that has died out is left where it is.
    orbit = np.exp(
        solve_ivp(
            lambda _, z: field(np.exp(z)) / np.exp(z) / (1 + np.exp(-z - 200)),
            (0, 150),
            start,
            "LSODA",
            rtol=1e-8,
            atol=1e-10,
        ).y
    )
    assert orbit[:, -1] == pytest.approx(home, abs=0.02), (equations, values, methods_of(proof))
    if (formula := lyapunov_formula(proof, model, equilibrium.support, factored)) is not None:
        text = python(formula, lambda name: name.replace("~", "_e"))
        names = parameters | dict(zip(equations, orbit, strict=True)) | FUNCTIONS
        heights = oracle.value(text, names | {f"{x}_e": e for x, e in zip(equations, home, strict=True)})
        assert (np.diff(heights) < 1e-6 * heights[0]).all() and heights[-1] < heights[0], (equations, values)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.__name__)
def test_what_is_proved_is_what_simulations_show(family, seed):
    rng = random.Random(seed)
    equations, used = family(rng), Counter()
    for model, equilibrium, proof, values in theorems(equations):
        assert_attracts(equations, model, equilibrium, proof, values, rng)
        used.update(methods_of(proof))
    assert FAMILIES[family] <= used.keys()


def test_the_families_cover_every_method():
    assert set().union(*FAMILIES.values()) == set(Method)
