"""Sweeps by continuation, against the exact sweep and against thresholds worked out in mpmath."""

import json
from dataclasses import replace
from functools import cache

import mpmath as mp
import numpy as np
import pytest
from conftest import DATA, read_yaml

import derive
from derive.analysis.bifurcation.sweeps import FollowedSweepsQuestion, SweepsQuestion, followed_sweep, sweep_of
from derive.analysis.bifurcation.sweeps_json import sweep_json
from derive.analysis.equilibria.finding import general_equilibria
from derive.analysis.result import ModelAnalysis
from derive.spec.spec_file import read_spec

SPECS = {entry["id"]: entry for entry in read_yaml(DATA / "followed_sweeps.yaml")["models"]}
MODELS = {entry.model.id: entry.model for entry in read_spec(DATA / "followed_sweeps.yaml").entries}
EXACT = [name for name, model in MODELS.items() if model.is_rational and name != "tumour"]


@cache
def followed(name, example=0):
    return followed_sweep(MODELS[name], MODELS[name].examples[example], (), None)


def named(change):
    return [(kind, change.direction_of(kind)) for kind in change.kinds]


def stabilities(diagram):
    return [sorted(stability for _, stability in part.signature) for part in diagram.regimes.merged(stable_only=True)]


@pytest.mark.parametrize("name", EXACT)
def test_continuation_finds_the_exact_thresholds(name):
    model = MODELS[name]
    exact, found = sweep_of(model, model.examples[0], (), None), followed(name)
    assert [named(change) for change in found.regimes.changes] == [named(change) for change in exact.regimes.changes]
    for own, true in zip(found.regimes.changes, exact.regimes.changes, strict=True):
        assert float(own.value) == pytest.approx(float(true.value), abs=1e-11 if own.is_proved else 1e-5)
    if name != "crossing":  # where two roots of one face have two labels in the exact sweep
        assert stabilities(found) == stabilities(exact)
    assert len(found.cycles) == len(exact.cycles) and not found.continuation.has_lost_a_branch


def test_a_followed_map_agrees_with_the_exact_one():
    model = MODELS["enrichment"]
    generic = general_equilibria(model).all
    exact, found = (sweep(model, model.examples[1], generic, None) for sweep in (sweep_of, followed_sweep))
    assert (found.parameters, found.outcomes) == (exact.parameters, exact.outcomes)
    # Each coarse cell lies between two fine ones, and is compared where those agree.
    lower, upper = exact.cells[::2, ::2], exact.cells[1::2, 1::2]
    assert (found.cells != lower)[lower == upper].mean() < 0.002


def reactor_thresholds(heat=9, cooling=1.25):
    """Along Da = x/(1 - x)*exp(-B*x/c), the determinant vanishes where B*x*(1 - x) = c."""

    def damkoehler(x):
        return x / (1 - x) * mp.exp(-heat * x / cooling)

    upper, lower = (mp.findroot(lambda x: heat * x * (1 - x) - cooling, start) for start in (0.9, 0.1))
    hopf = mp.findroot(lambda x: heat * x - cooling - 1 / (1 - x), 0.85)
    return [(damkoehler(upper), "fold"), (damkoehler(hopf), "hopf"), (damkoehler(lower), "fold")]


def goodwin_exponent(a=3, b=0.5):
    """The loop gain n*z^n/(1 + z^n) is 8."""
    return mp.findroot(lambda z, n: (b**3 * z * (1 + z**n) - a, n * z**n / (1 + z**n) - 8), (1.4, 8.5))[1]


@pytest.mark.parametrize(
    ("name", "thresholds"),
    [
        ("reactor", reactor_thresholds()),
        ("goodwin", [(goodwin_exponent(), "hopf")]),
        ("autapse", [(1, "pitchfork")]),
        # The prey is at log 2, which the hump of its nullcline passes at the second.
        ("ivlev", [(mp.log(2), "transcritical"), (mp.log(2) * (2 - mp.log(2)) / (1 - mp.log(2)), "hopf")]),
        ("theta-logistic", [(1, "transcritical")]),
        ("switch", [(2.5 / 1.5**0.6, "fold")]),
        ("saturating-loss", [(2, "infinity")]),
    ],
)
def test_known_thresholds_of_rates_that_are_not_rational(name, thresholds):
    changes = followed(name).regimes.changes
    assert [change.kinds for change in changes] == [(kind,) for _, kind in thresholds]
    assert [float(change.value) for change in changes] == pytest.approx([float(at) for at, _ in thresholds], rel=1e-10)
    assert [change.is_proved for change in changes] == [kind != "infinity" for _, kind in thresholds]


def test_the_arcs_of_an_s_curve_lie_on_it():
    arcs = followed("reactor").arcs
    assert sum(arc.stable for arc in arcs) == 2
    for arc in arcs:
        x, y = arc.values
        assert x / (1 - x) * np.exp(-y) == pytest.approx(arc.parameter, abs=3e-4)


def test_the_reactor_has_two_stable_states_only_within_its_cusp():
    chart = followed("reactor", 1)
    damkoehler, heat = np.meshgrid(*chart.axes)
    spread = np.sqrt(np.maximum(1 - 5 / heat, 0)) / 2
    lowest, highest = (x / (1 - x) * np.exp(-heat * x / 1.25) for x in (0.5 + spread, 0.5 - spread))
    is_within = (lowest < damkoehler) & (damkoehler < highest)
    is_bistable = chart.cells == chart.outcomes.index(("B1", "B1"))
    assert not (is_bistable & ~is_within).any() and is_bistable.sum() > 0.98 * is_within.sum()


def test_a_branch_that_underflows_is_said_to_be_lost_and_makes_no_threshold():
    entry = sweep_json(followed("gompertz"))
    assert entry["lost_a_branch"] and entry["thresholds"] == []
    assert entry["ranges"] == [{"from": "0", "to": "2", "stable": ["B1"]}]


def test_a_tumour_invades_where_the_immune_cells_no_longer_hold_it():
    def rates(e, m, c):
        immune = 1.3 + 0.124 * e * c / (20 + c) - 0.41 * e
        return immune, 0.7 - 0.21 * m - 0.011 * m * c, 2.3 * m**2 / (41 + m**2) - 10 * c

    e, m, _ = mp.findroot(rates, (3, 3, 0.05))
    (change,) = followed("tumour").regimes.changes
    assert float(change.value) == pytest.approx(float((0.51 - 0.37 * m / 101) * 20.2 / e), rel=1e-10)


def test_continuation_takes_over_from_an_exact_sweep_that_did_not_finish():
    model = replace(MODELS["budworm"], examples=MODELS["budworm"].examples[:1])
    (step,) = FollowedSweepsQuestion().steps(ModelAnalysis(model, {SweepsQuestion: {}}))
    assert step.call().continuation
    assert not list(FollowedSweepsQuestion().steps(ModelAnalysis(model, {SweepsQuestion: {"line": step}})))


def test_the_report_and_the_json_say_that_it_is_numerical():
    analysis = derive.analyse(derive.Model(**SPECS["autapse"]))
    report = derive.render(analysis)
    assert "followed by numerical continuation" in report and r"$g \approx 1$ (pitchfork, supercritical)" in report
    assert "found exactly" not in report
    sweep = json.loads(derive.render(analysis, "results.json"))["examples"][0]["sweep"]
    assert (sweep["method"], sweep["complete"]) == ("continuation", False)
    assert [part["stable"] for part in sweep["ranges"]] == [["E1"], ["E2", "E2"]]
