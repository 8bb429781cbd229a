"""A variable that nothing depends on hides the equilibria at which it keeps changing."""

import json

import pytest
import sympy
from conftest import DATA, results_of

import derive


@pytest.fixture
def written(cli, tmp_path):
    def run(name):
        status, printed = cli("run", DATA / "large_models.yaml", "--model", name, "--only", "stability", "--no-figures")
        assert status == 0
        folder = tmp_path / "output" / name
        return json.loads((folder / "results.json").read_text()), (folder / "report.md").read_text("utf-8"), printed

    return run


def test_the_endemic_state_is_given_without_the_deaths(written):
    results, report, printed = written("deaths")
    assert [(entry["support"], entry["free"]) for entry in results["equilibria"]] == [(["S", "D"], ["D"])]
    assert results["counters"] == [{"variable": "D", "only_grows": True}]
    free, endemic = results["without_counters"]["equilibria"]
    assert (free["label"], free["moving"], endemic["label"], endemic["moving"]) == ("E2", [], "E3", ["D"])
    names = {name: sympy.Symbol(name) for name in results["parameters"]}
    assert sympy.simplify(sympy.sympify(f"{endemic['point']['S']} - (mu + gamma + delta)/beta", names)) == 0
    assert (endemic["exists"]["status"], endemic["stable"]["status"]) == ("conditional", "always")
    assert "It can only grow." in report
    assert r"$D$ grows at the rate $\delta \bar{I}$" in report
    assert "E3: S, I, R (without D)" in printed


def test_the_rest_is_held_at_its_own_total(written):
    rest = written("cases")[0]["without_counters"]
    assert list(rest["totals"]) == ["N"]
    assert [(entry["support"], entry["stable"]["status"]) for entry in rest["equilibria"]] == [
        (["S"], "conditional"),
        (["S", "I", "R"], "always"),
    ]


def test_a_counter_that_rests_with_the_others_adds_no_equilibria():
    results = results_of({"S": "-b*S*I", "I": "b*S*I - g*I", "R": "g*I", "C": "b*S*I"})
    assert [counter["variable"] for counter in results["counters"]] == ["R", "C"]
    assert "without_counters" not in results


def test_a_counter_may_fall_and_may_feed_another():
    model = derive.Model({"x": "a - x", "u": "x - b", "v": "u"})
    results = results_of(model)
    assert results["equilibria"] == []
    assert results["counters"] == [{"variable": "u", "only_grows": False}, {"variable": "v", "only_grows": True}]
    assert [entry["point"] for entry in results["without_counters"]["equilibria"]] == [{"x": "a"}]
