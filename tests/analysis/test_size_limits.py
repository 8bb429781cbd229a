"""Steps that give up early, and say so, where formulas would swell."""

import json

import derive
from derive.analysis.bifurcation import hopf_points


def test_a_search_left_out_for_its_size_is_stated_once_and_the_run_is_complete(monkeypatch):
    monkeypatch.setattr(hopf_points, "HIGHEST_HOPF_DEGREE", 2)
    model = derive.Model({"x": "a - x*z^9", "y": "x - y", "z": "y - z"})
    analysis = derive.analyse(model)
    results = json.loads(derive.render(analysis, "results.json"))
    assert results["unfinished"] == [] and results["thresholds_left_out"] == {"hopf_points": ["E1"]}
    for document in ("report.md", "supplement.md", "appendix.tex"):
        text = derive.render(analysis, document)
        assert text.count("too long for a full search for Hopf points") == 1 and "Incomplete" not in text
