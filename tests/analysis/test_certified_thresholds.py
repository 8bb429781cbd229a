"""Thresholds, R0 and indices where the rates are not rational, against model-labelled values."""

import math
import subprocess
import sys
from fractions import Fraction
from functools import cache

import pytest
from conftest import DATA, read_yaml, results_of

import derive
from derive.algebra.algebraic import to_float, value_at
from derive.algebra.generators import exp, sqrt
from derive.algebra.rational import Ratio
from derive.analysis.bifurcation.criticality import criticality_of
from derive.analysis.bifurcation.thresholds import search_thresholds
from derive.analysis.epidemic.backward import endemic_branches
from derive.analysis.epidemic.example_backward import example_crossings
from derive.analysis.epidemic.r0 import reproduction_numbers
from derive.analysis.equilibria.locus import locus_of
from derive.claims.solved_model import SolvedModel
from derive.logic.elementary.local_identities import vanishes_near
from derive.spec.spec_file import read_spec

SPEC = DATA / "non_rational_thresholds.yaml"
MODELS = {entry.model.id: entry.model for entry in read_spec(SPEC).entries}


@cache
def thresholds(name):
    model = MODELS[name]
    equilibria = [local for local in SolvedModel(model, spares_proofs=True).equilibria if local.can_exist]
    searches = [search_thresholds(model, local, equilibria) for local in equilibria]
    assert not any(search.omissions for search in searches)
    return [threshold for search in searches for threshold in search.found]


@pytest.mark.parametrize(
    ("name", "kind", "parameter", "others", "expected"),
    [
        ("ivlev-hopf", "hopf", "K", {"a": 1, "D": "1/2"}, math.log(2) * (2 - math.log(2)) / (1 - math.log(2))),
        ("ivlev-hopf", "transcritical", "D", {"a": 1, "K": 2}, 1 - math.exp(-2)),
        ("goodwin-gain", "hopf", "a", {"b": 1, "n": 10}, 5 * 4**0.1),
        ("hill-switch", "fold", "a", {"d": 1, "n": 3}, 3 / 2 ** (2 / 3)),
        ("theta-quota", "fold", "H", {"r": 1, "K": 1, "theta": 2}, 2 / 3**1.5),
        ("sigmoid-unit", "pitchfork", "beta", {}, 4),
        ("logarithmic-crossing", "transcritical", "r", {}, -1),
    ],
)
def test_a_threshold_has_its_closed_form(name, kind, parameter, others, expected):
    (found,) = [threshold for threshold in thresholds(name) if threshold.kind == kind]
    assert found.witnessed
    value = value_at(found.solved[parameter], {key: Fraction(number) for key, number in others.items()})
    assert to_float(value) == pytest.approx(expected, rel=1e-12)


def test_the_witness_of_a_threshold_in_the_coordinates_lies_on_it():
    fold, hopf = ({name: to_float(v) for name, v in each.witness.items()} for each in thresholds("reactor-folds"))
    assert fold["B"] * fold["x~"] * (1 - fold["x~"]) == pytest.approx(1 + fold["beta"])
    assert hopf["B"] * hopf["x~"] - 1 / (1 - hopf["x~"]) == pytest.approx(1 + hopf["beta"])


@pytest.mark.parametrize(
    ("name", "always", "seen"),
    [("goodwin-gain", "supercritical", set()), ("reactor-folds", None, {"supercritical", "subcritical"})],
)
def test_the_direction_of_a_hopf_point(name, always, seen):
    (hopf,) = [threshold for threshold in thresholds(name) if threshold.kind == "hopf"]
    found = criticality_of(locus_of(MODELS[name], hopf.sheet), hopf)
    assert (found.always, set(found.seen)) == (always, seen)


def test_a_symbolic_power_of_the_infected_leaves_no_r0():
    answer = reproduction_numbers(MODELS["power-of-susceptibles"], None)
    (obstacle,) = answer.obstacles
    assert not answer.found
    assert "differentiable" in obstacle.reason[0]


def test_a_backward_branch_turns_at_a_certified_fold():
    model = MODELS["saturating-contact"]
    (r0,) = reproduction_numbers(model, None).found
    branches = {r0.label: endemic_branches(model, r0.equilibrium, r0, ())}
    (found,) = example_crossings(model, model.examples[0], branches, {r0.label: r0.radius})

    def beta(i):
        return (0.2 * i + 1 - math.exp(-i)) / ((100 - 2 * i) * (1 - math.exp(-0.05 * i)))

    assert (found.value, found.direction) == (Fraction(6, 25), "backward")
    assert to_float(found.fold) == pytest.approx(min(beta(i / 1000) for i in range(1, 20000)), rel=1e-7)


def test_a_survival_factor_in_r0_its_indices_and_the_script(tmp_path):
    (spec,) = [each for each in read_yaml(SPEC)["models"] if each["id"] == "incubating-vector"]
    model = derive.Model(spec["equations"], infected=spec["infected"], examples=spec["examples"])
    (example,) = results_of(model)["examples"]
    assert example["r0"] == pytest.approx(math.sqrt(37.5 * math.exp(-1.2)))
    assert example["sensitivity"]["mu"] == pytest.approx(-1.1)
    assert example["critical"]["tau"] == pytest.approx(math.log(37.5) / 0.12)

    script = tmp_path / "derivation.py"
    script.write_text(derive.render(derive.analyse(model), "derivation.py"), encoding="utf-8")
    run = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True)
    assert "checked  the indices of R0" in run.stdout


def test_a_local_identity_holds_on_the_branch_through_the_point_alone():
    x, p = Ratio.symbol("x"), Ratio.symbol("p")
    equations, upper = [(x**2 - p).num], (exp(x) - exp(sqrt(p))).num
    assert vanishes_near(upper, equations, {"x": Fraction(2), "p": Fraction(4)})
    assert not vanishes_near(upper, equations, {"x": Fraction(-2), "p": Fraction(4)})
    # It is zero at the point, but not along the curve.
    assert not vanishes_near((x * 2 - p).num, equations, {"x": Fraction(2), "p": Fraction(4)})
