"""Steps that give up early, and say so, where formulas would swell."""

import json

import pytest
import sympy
from conftest import by_support, stability_results_of

import derive
from derive.algebra.polynomial import TooLarge
from derive.analysis.bifurcation import hopf_points
from derive.analysis.equilibria import conservation, scouting
from derive.analysis.equilibria.finding import general_equilibria
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.numerical.certified.effort import Effort
from derive.analysis.numerical.certified.face import NumericalFace
from derive.analysis.numerical.certified.projection import projected
from derive.logic.elementary import witnesses
from derive.report import long_entries
from derive.report.views import equilibria as equilibria_view
from derive.runtime import budget


def test_a_search_left_out_for_its_size_is_stated_once_and_the_run_is_complete(monkeypatch):
    monkeypatch.setattr(hopf_points, "HIGHEST_HOPF_DEGREE", 2)
    model = derive.Model({"x": "a - x*z^9", "y": "x - y", "z": "y - z"})
    analysis = derive.analyse(model)
    results = json.loads(derive.render(analysis, "results.json"))
    assert results["unfinished"] == [] and results["thresholds_left_out"] == {"hopf_points": ["E1"]}
    for document in ("report.md", "supplement.md", "appendix.tex"):
        text = derive.render(analysis, document)
        assert text.count("too long for a full search for Hopf points") == 1 and "Incomplete" not in text


def test_a_long_entry_of_the_jacobian_is_the_derivative_of_the_rate_as_written(monkeypatch):
    monkeypatch.setattr(long_entries, "LONGEST_EXPANDED_ENTRY_IN_JSON", 30)
    u = "(0.5*a + b*y + c + d)^3"
    rates = {"x": f"{u}/(1 + {u}) - x", "y": "e - x*y"}
    model = derive.Model(rates | {"x": "u/(1 + u) - x"}, define={"u": u})._entry.model
    entry = by_support(stability_results_of(model), "x", "y")["jacobian"][0][1]
    difference = sympy.sympify(entry) - sympy.sympify(rates["x"], rational=True).diff("y")
    assert len(entry) < 400 and difference.subs(dict(zip("abcdy", (2, 3, 5, 7, 11), strict=True))) == 0


def test_a_very_long_total_is_not_held(monkeypatch):
    model = derive.Model({"x": "-a*x*y", "y": "b*x*y"})._entry.model
    assert conservation.with_totals_held(model).totals
    monkeypatch.setattr(conservation, "LONGEST_HELD_TOTAL", 1)
    with pytest.raises(TooLarge):
        conservation.at_fixed_totals(model)


def test_a_resultant_that_costs_more_than_is_left_is_not_begun():
    model = derive.Model({"x": "(x + y + 1)^6 - 7*x*y - 90", "y": "(x + 2*y + 3)^6 - x - 9000"})._entry.model
    case = NumericalFace.with_only(model, model.coordinates).case
    assert projected(case, "x~", Effort(2)) is None
    assert projected(case, "x~", Effort(10**6)) is not None


def test_many_long_equations_still_give_true_statuses(monkeypatch):
    """Two genes repress each other. There is always an equilibrium, and for a = b > e the symmetric one is a saddle."""
    monkeypatch.setattr(witnesses, "MOST_LONG_EQUATIONS_SOLVED", 0)
    monkeypatch.setattr(witnesses, "LONGEST_OF_MANY_EQUATIONS_SOLVED", 0)
    (entry,) = stability_results_of({"x": "a*exp(-y) - x", "y": "b*exp(-x) - y"})["equilibria"]
    assert entry["exists"]["status"] in ("always", "undecided")
    assert entry["stable"]["status"] in ("conditional", "undecided")


def test_a_vast_jacobian_is_left_to_the_results(monkeypatch):
    analysis = derive.analyse(derive.Model({"x": "a/(b + y) - x", "y": "x - y"}))
    assert "too long to print" not in derive.render(analysis)
    monkeypatch.setattr(equilibria_view, "LONGEST_FACTORED_IN_REPORTS", 3)
    monkeypatch.setattr(equilibria_view, "LONGEST_PRINTED", 3)
    text = derive.render(analysis)
    assert "too long to print" in text and "1 + 1 + 1" not in text


def test_no_witness_is_scouted_once_time_has_run_out():
    model = derive.Model({"x": "a*exp(-y) - x", "y": "b*exp(-x) - y"})._entry.model
    locus = locus_of(model, general_equilibria(model).all[0])
    assert scouting.Scout(locus, locus.existing).witness() is not None
    with budget.limited_to(0):
        assert scouting.Scout(locus, locus.existing).witness() is None
