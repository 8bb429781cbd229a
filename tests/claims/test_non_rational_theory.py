"""Claims about all solutions, control problems and rescalings, for rates with exp, log, tanh or powers."""

import json
import math
import os
import subprocess
import sys
from contextlib import suppress
from itertools import islice

import numpy as np
import pytest
import sympy as sp
from conftest import DATA
from scipy.integrate import solve_ivp

import derive
from derive.algebra.algebraic import to_float, value_at
from derive.analysis.bounds.attracting import sharpened
from derive.analysis.numerical.floats import numerical
from derive.claims.judge import judge
from derive.claims.solved_model import SolvedModel
from derive.logic import sampling
from derive.replay.outcomes import Beyond, Undefined
from derive.replay.verdicts import replay
from derive.spec.spec_file import read_spec

ENTRIES = read_spec(DATA / "non_rational_theory.yaml").entries
VERDICT = {"true": "confirmed", "false": "refuted", "undecided": "undecided"}
# These take a second or more, mostly in the local analysis, and other cases cover their methods.
SLOW = {"concave-seir true-endemic", "saturating-sirs true-endemic", "moser true-survival", "reactor false-no-cycles"}


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.model.id)
def test_each_verdict_is_right_and_borne_out(entry):
    solved = SolvedModel(entry.model)
    for claim in entry.claims:
        if f"{entry.model.id} {claim.id}" in SLOW and "DERIVE_SEEDS" not in os.environ:
            continue
        verdict = judge(claim, solved)
        assert verdict.finding.word == VERDICT[claim.id.split("-")[0]], claim.id
        if not claim.id.startswith("undecided"):
            with suppress(Beyond, Undefined):
                replay(entry.model, verdict)


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.model.id)
def test_solutions_from_far_away_end_within_each_bound(entry):
    model = entry.model
    bounds = sharpened(model, model.region)
    if not bounds.is_bounded:
        return
    for point in islice(sampling.points(bounds.with_names(model.region)), 2):
        special = model.specialised({name: point[name] for name in model.parameters})
        field = numerical(list(special.rates.values()), model.variables)
        start = np.linspace(9, 5, len(model.variables))
        orbit = solve_ivp(lambda _, x, f=field: f(np.maximum(x, 1e-300)), (0, 80), start, "LSODA", rtol=1e-6).y
        for step in bounds.uniform:
            end = sum(
                to_float(value_at(w, point)) * orbit[model.variables.index(x), -1] for x, w in step.weights.items()
            )
            assert end <= to_float(value_at(step.limit, point)) * 1.02 + 0.02, (point, step)


@pytest.mark.parametrize(
    ("equations", "claim"),
    [
        # The prey dies out in finite time, where no solution is unique.
        ({"x": "x*(1 - x) - sqrt(x)*y", "y": "sqrt(x)*y - 2*y"}, {"at": ["x"], "globally_stable": "always"}),
        # A solution leaves the wall, on which the field is tangent to it.
        ({"x": "sqrt(x)", "y": "x"}, {"invariant": ["x + y <= 0"]}),
        # The argument of the logarithm reaches zero in finite time.
        ({"x": "log(x) - x"}, {"bounded": "always"}),
        # So does the base, beyond which nothing is real.
        ({"x": "1 + sqrt(1 - x) - x/2"}, {"bounded": "always"}),
        # The rate per head falls, but never to zero.
        ({"x": "x*(1 + exp(-x))"}, {"bounded": "always"}),
        # Three equilibria, of which the outer two are stable.
        ({"x": "1/50 + 2*x^(7/2)/(1 + x^(7/2)) - x"}, {"at": ["x"], "branch": "falling", "globally_stable": "always"}),
        # The function is undefined on half of the quadrant.
        ({"x": "x*(1 - y)*exp(-x)", "y": "y*(x - 1)"}, {"no_cycles": {"by": "exp(sqrt(x - 1))/(x*y)"}}),
    ],
)
def test_what_only_looks_true_is_not_confirmed(equations, claim):
    (verdict,) = derive.check(derive.Model(id="model", equations=equations, claims=[{"id": "claim", **claim}]))
    assert verdict.verdict in ("refuted", "undecided")


def test_fox_s_fishery_in_the_results_and_the_script(tmp_path):
    analysis = derive.analyse(
        derive.Model(
            {"x": "r*x*log(K/x) - q*h*x"},
            harvest={"effort": "h", "yield": "q*h*x"},
            control={"controls": ["h"], "maximise": "(p*q*x - c)*h", "discount": "delta"},
            examples=[{"id": "stock", "values": {"r": 0.5, "K": 100, "q": 0.1, "h": 2, "p": 2, "c": 1, "delta": 0.05}}],
        )
    )
    results = json.loads(derive.render(analysis, "results.json"))
    (best,) = results["yields"]
    assert sp.sympify(best["best_effort"]) == sp.sympify("r/q")
    assert sp.sympify(best["best_yield"]) == sp.sympify("r*K/E")
    assert results["equilibria"][0]["globally_stable"]["methods"] == ["phase line"]

    # Clark's rule: F'(x) - C'(x)*F(x)/(p - C(x)) = delta, for the cost C(x) = c/(q*x) of a unit of catch.
    x = results["examples"][0]["optimal_equilibria"][0]["point"]["x"]
    growth = 0.5 * x * math.log(100 / x)
    assert growth / x - 0.5 + 10 / x**2 * growth / (2 - 10 / x) == pytest.approx(0.05)

    script = tmp_path / "derivation.py"
    script.write_text(derive.render(analysis, "derivation.py"), encoding="utf-8")
    output = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True).stdout
    assert "checked  the slope on the phase line" in output
    assert "checked  the optimal stock" in output
