"""Claims about models with exp, log, tanh and powers, and about equilibria that are known only by their equations."""

import json
import subprocess
import sys
from dataclasses import replace
from functools import cache

import mpmath
import pytest
import sympy
from conftest import DATA

from derive.claims.findings import Refuted
from derive.claims.judge import judge
from derive.claims.solved_model import SolvedModel
from derive.report.formats.text import plain_text
from derive.spec.spec_file import read_spec

WORDS = {"true": "confirmed", "false": "refuted", "undecided": "undecided"}
FILES = ("non_rational_printed.yaml", "non_rational_traps.yaml")


@cache
def models(file):
    """The printed claims need no statuses of implicit equilibria, which would take most of the time."""
    entries = read_spec(DATA / file).entries
    return {each.model.id: (each, SolvedModel(each.model, spares_proofs=file == FILES[0])) for each in entries}


def verdict_on(file, model, claim):
    entry, solved = models(file)[model]
    return judge(next(each for each in entry.claims if each.id == claim), solved)


@pytest.mark.parametrize("file", FILES)
def test_the_judges_alone_are_right(file):
    verdicts = [(id_, judge(claim, solved)) for id_, (entry, solved) in models(file).items() for claim in entry.claims]
    missed = [(id_, v.claim.id, v.finding.word) for id_, v in verdicts if v.finding.word != label(v.claim.id)]
    assert len(verdicts) > 60
    assert missed == []


def label(claim):
    return WORDS[claim.split("-")[0]]


def test_the_listed_claims_pass_the_gate_and_the_second_reader(cli, tmp_path):
    status, printed = cli("check", DATA / "non_rational.yaml", "-o", "out", "--recheck")
    assert status == 1 and "DISAGREEMENT" not in printed
    claims = [c for path in tmp_path.glob("out/*/results.json") for c in json.loads(path.read_text())["claims"]]
    missed = [c for c in claims if c["verdict"] != label(c["id"])]
    assert len(claims) == 40
    assert [c["id"] for c in missed if c["verdict"] != "undecided"] == []
    assert len(missed) <= 0.08 * len(claims)
    assert all(c["correction"] and "witness" in c for c in claims if c["verdict"] == "refuted")
    for path in tmp_path.glob("out/*/*.md"):
        assert "@" not in path.read_text(), path

    (damped,) = [c for c in claims if c["id"] == "false-susceptibles"]
    at = {name: float(sympy.Rational(text)) for name, text in (damped["witness"] | damped["witness_point"]).items()}
    incidence = at["beta"] * at["S"] * at["I"] * mpmath.exp(-at["m"] * at["I"])
    assert float(incidence) == pytest.approx(at["Lambda"] - at["mu"] * at["S"])
    assert float(incidence) == pytest.approx((at["mu"] + at["gamma"]) * at["I"])


@pytest.mark.parametrize(
    ("file", "model", "claim", "edit"),
    [
        ("non_rational.yaml", "theta-logistic", "false-level", "the exponent theta should be 1/theta"),
        ("non_rational.yaml", "maturation-survival", "false-prey-level", "the sign of mu*tau is wrong"),
        ("non_rational.yaml", "herd-predation", "false-invasion-rate", "K should be sqrt(K)"),
        ("non_rational.yaml", "media-sir", "false-susceptibles", "the sign of m*Ibar is wrong"),
        (FILES[0], "latent-infection", "false-delay", "d*a*u/(s*beta*k) should be s*beta*k/(d*a*u)"),
        (FILES[0], "latent-infection", "false-definition", "the sign of m*tau is wrong"),
    ],
)
def test_a_slip_in_a_function_is_repaired(file, model, claim, edit):
    (repair,) = verdict_on(file, model, claim).finding.repairs
    assert list(map(plain_text, repair.edits)) == [edit]


def test_a_coordinate_with_no_closed_form_is_corrected_by_its_equation():
    finding = verdict_on(FILES[0], "ricker-harvest", "false-level").finding
    assert plain_text(finding.correction) == "xbar solves h = r*xbar*exp(-xbar/K)."


def test_the_script_runs_where_a_power_of_zero_is_in_a_claim(cli, tmp_path):
    cli("run", DATA / FILES[1], "--model", "autoregulation", "-o", "out")
    script = subprocess.run([sys.executable, tmp_path / "out/autoregulation/derivation.py"], capture_output=True)
    assert script.returncode == 0 and b"claim true-off" in script.stdout


def test_a_witness_has_short_parameters():
    finding = verdict_on(FILES[0], "ivlev-predation", "false-prey-inverted").finding
    assert isinstance(finding, Refuted)
    assert all(value.denominator <= 100 for name, value in finding.witness.items() if not name.endswith("~"))


def test_a_spectrum_is_confirmed_only_where_there_is_a_jacobian():
    entry, solved = models(FILES[0])["liu-incidence"]
    claim = next(each for each in entry.claims if each.id == "true-free-eigenvalues")
    assert "This takes p > 1" in plain_text(judge(replace(claim, given=()), solved).finding.reason)


@pytest.mark.parametrize("claim", ["true-three", "true-exists", "false-exists"])
def test_nothing_is_concluded_from_a_list_that_may_lack_an_equilibrium(monkeypatch, claim):
    entry, solved = models(FILES[1])["autapse"]
    partial = replace(solved.solutions, all=solved.solutions.all[:1], is_complete=False)
    monkeypatch.setattr("derive.claims.solved_model.equilibria_on_face", lambda *_: replace(partial, all=()))
    verdict = judge(next(each for each in entry.claims if each.id == claim), SolvedModel(entry.model, partial))
    assert verdict.finding.word == "undecided"


@pytest.mark.parametrize("claim", ["roots", "undone", "cancelled", "tanh", "polynomial", "entry"])
def test_a_witness_lies_where_the_printed_logarithm_is_real(claim):
    witness = verdict_on("non_rational_traps.yaml", "lost-domains", f"false-{claim}").finding.witness
    assert witness["r"] > 3 * witness["h"]
