"""Claims about thresholds, R0 and indices where the rates are not rational. An id starts with its label."""

from functools import cache

import pytest
from conftest import DATA

from derive.claims.findings import Confirmed, Refuted
from derive.claims.judge import judge
from derive.claims.solved_model import SolvedModel
from derive.replay.outcomes import Beyond
from derive.replay.verdicts import replay
from derive.spec.spec_file import read_spec

WORDS = {"true": "confirmed", "false": "refuted", "undecided": "undecided"}
BEYOND_THE_GATE = {("theta-harvest", "true-collapse")}  # it does not differentiate a power of zero twice
# Each takes some seconds, so these are left to `derive check`.
SLOW = {
    ("unequal-toggle", "false-symmetric"),
    ("wilson-cowan", "false-trace"),
    ("superlinear", "true-backward"),
    ("sigmoid-unit", "false-direction"),
    ("repressilator", "true-hopf"),
}
ENTRIES = read_spec(DATA / "non_rational_thresholds.yaml").entries


@cache
def solved(model):
    return SolvedModel(model, spares_proofs=True)


@pytest.mark.parametrize(
    ("model", "claim"),
    [
        pytest.param(e.model, c, id=f"{e.model.id}-{c.id}")
        for e in ENTRIES
        for c in e.claims
        if (e.model.id, c.id) not in SLOW
    ],
)
def test_the_verdict_is_its_label_and_the_gate_bears_it_out(model, claim):
    verdict = judge(claim, solved(model))
    assert verdict.finding.word == WORDS[claim.id.split("-")[0]]
    if isinstance(verdict.finding, Confirmed | Refuted):
        try:
            replay(model, verdict)
        except Beyond:
            assert (model.id, claim.id) in BEYOND_THE_GATE
