"""Claims about examples that are judged at certified points."""

from dataclasses import replace
from fractions import Fraction

import pytest
from conftest import DATA, read_yaml

import derive
from derive.analysis.numerical.certified.one_face import has_none_within
from derive.analysis.stability_questions import EquilibriaQuestion
from derive.claims.findings import Confirmed, Refuted, Undecided
from derive.claims.judge import judge
from derive.claims.numerical.example import CertifiedExample
from derive.claims.solved_model import SolvedModel
from derive.pipeline import Plan, study
from derive.report.documents import document
from derive.report.formats.text import plain_text
from derive.runtime.pool import Pool
from derive.spec.spec_file import read_spec

WORDS = {"true": "confirmed", "false": "refuted", "undecided": "undecided"}
SPECS = {entry["id"]: entry for entry in read_yaml(DATA / "certified_claims.yaml")["models"]}
ENTRIES = {entry.model.id: entry for entry in read_spec(DATA / "certified_claims.yaml").entries}
TUMOUR = ENTRIES["tumour-immune"]


@pytest.mark.parametrize("name", SPECS)
def test_known_verdicts(name):
    verdicts = derive.check(derive.Model(**SPECS[name]), jobs=1)
    assert {each.id: each.verdict for each in verdicts} == {each.id: WORDS[each.id.split("-")[0]] for each in verdicts}


def test_a_check_of_examples_alone_solves_nothing_in_formulas():
    def solves(claims):
        questions = Plan(only_stability=True, only_verdicts=True).questions(claims, TUMOUR.model)
        return any(isinstance(question, EquilibriaQuestion) for question in questions)

    assert not solves(TUMOUR.claims)
    assert solves([*TUMOUR.claims, replace(TUMOUR.claims[0], example=None)])
    assert solves([replace(TUMOUR.claims[0], at="E3")])


@pytest.fixture
def unproved(monkeypatch):
    """The finding on a claim about the tumour, as if no face's list had been proved whole."""
    whole = CertifiedExample.admissible
    monkeypatch.setattr(CertifiedExample, "admissible", lambda *both: replace(whole(*both), is_complete=False))
    monkeypatch.setattr("derive.claims.judge.formulas_may_help", lambda _: False)
    return lambda id_: judge(next(c for c in TUMOUR.claims if c.id == id_), SolvedModel(TUMOUR.model)).finding


@pytest.mark.parametrize(
    "id_", ["true-two-interior", "false-three-interior", "false-escape-unstable", "false-no-immunity", "true-saddle"]
)
def test_what_needs_the_whole_list_is_undecided_without_it(unproved, id_):
    finding = unproved(id_)
    assert isinstance(finding, Undecided) and "not proved" in plain_text(finding.reason)


def test_what_one_point_shows_stands_without_the_whole_list(unproved):
    assert isinstance(unproved("true-escape-state"), Confirmed) and isinstance(unproved("true-spectrum"), Confirmed)
    assert "no other is not proved" in plain_text(unproved("true-escape-stable").reason)
    too_few, misprint = unproved("false-one-interior"), unproved("false-escape-state")
    assert isinstance(too_few, Refuted) and "at least 2" in plain_text(too_few.correction)
    assert isinstance(misprint, Refuted) and "Intervals show" in plain_text(misprint.reason)


def test_a_box_is_excluded_only_if_it_holds_no_equilibrium():
    model = ENTRIES["wilson-cowan"].model
    special, support = model.specialised(model.values_of("switch")), frozenset("EI")
    for hundredths, has_one in ((2, True), (33, True), (99, True), (10, False), (34, False), (50, False)):
        box = {"E~": (Fraction(hundredths, 100), Fraction(hundredths + 1, 100))}
        assert has_none_within(special, support, box) is not has_one


def test_the_comment_gives_long_values_once_and_does_not_say_that_an_absent_point_never_exists():
    entry = ENTRIES["ricker-stages"]
    with Pool(1) as pool:
        (studied,) = study([(entry.model, entry.claims)], Plan(only_stability=True, only_verdicts=True), pool)
    comment = document("errata.md", studied.analysis, studied.verdicts, {}, None)
    assert comment.count("the example “starved”") == 3 and comment.count("$m = 1.5$") == 1
    assert any(verdict.is_formal for verdict in studied.verdicts) and "never admissible" not in comment
    assert all(verdict.finding.replayed for verdict in studied.verdicts if "factored" not in verdict.claim.id)
