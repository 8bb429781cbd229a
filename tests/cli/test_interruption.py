"""An interrupted command writes what has finished, says what has not, and loses no earlier report."""

import json
import multiprocessing
import os
import signal
import sys
import time
from functools import partial
from pathlib import Path

import pytest
from stand_ins import interrupting, interrupting_inside

from derive import gate, publishing
from derive.analysis import stability_questions
from derive.analysis.result import Stage
from derive.cli import batches, interruption, review
from derive.pipeline import Inquiry, Plan
from derive.publishing import text_of
from derive.report import figures
from derive.runtime.pool import Pool
from derive.spec.spec_file import read_spec

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the stand-ins reach the workers by fork")

SPEC = """\
models:
  - id: m
    equations: {x: r*x*(1 - x/K) - a*x*y, y: a*x*y - m*y}
    examples: [{id: one, values: {r: 1, K: 10, a: 0.5, m: 0.6}, initial: {x: 5, y: 1}}]
    claims:
      - {id: right, at: [x, y], equilibrium: {x: m/a}}
      - {id: wrong, at: [x], stable: always}
"""
FOLDER = Path("output/m")


@pytest.fixture(autouse=True)
def unhurried(monkeypatch):
    """A test runner in the background ignores SIGINT, and a busy machine must not decide which files are made."""
    for module in (batches, publishing):
        monkeypatch.setattr(module, "HASTY_PUBLISHING_SECONDS", 600)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)
    assert multiprocessing.active_children() == []


def files(folder=FOLDER):
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def results(folder=FOLDER):
    return json.loads((folder / "results.json").read_text())


def run(cli, *options, spec=SPEC):
    return cli("run", "spec.yaml", "--jobs", 1, *options, spec=spec)


def test_a_run_writes_what_has_finished(cli, monkeypatch):
    monkeypatch.setattr(stability_questions, "analyse_equilibrium", interrupting_inside)
    status, printed = run(cli)
    written = results()
    assert (status, written["stage"], written["complete"]) == (130, "interrupted", False)
    assert [entry["support"] for entry in written["equilibria"]] == [[], ["x"]]
    assert [entry["point"]["x"] for entry in written["unanalysed_equilibria"]] == ["m/a"]
    assert b"whose analysis did not finish: $E_{3}$: $x$, $y$." in files()["report.md"]
    assert [state["stability"] for state in written["examples"][0]["equilibria"]] == ["unstable", "unstable", "stable"]
    assert written["unfinished_in"]["local"] == ["The analysis of E3 was interrupted."]
    assert [claim["verdict"] for claim in written["claims"]] == ["undecided", "undecided"]
    assert "The analysis of E3 was interrupted." in printed and "Traceback" not in printed

    documents = files().keys() - {".derive-files", "results.json"}
    assert documents == {*publishing.Layout(["html", "md", "tex"]).documents(has_claims=True)}
    assert all(b"The run was interrupted" in files()[name] for name in documents)
    assert "(incomplete)" in Path("output/README.md").read_text()


def test_sigterm_does_the_same_for_check(cli, monkeypatch):
    monkeypatch.setattr(stability_questions, "analyse_equilibrium", partial(interrupting_inside, how=signal.SIGTERM))
    assert cli("check", "spec.yaml", "-o", "output", "--jobs", 1, spec=SPEC)[0] == 130
    assert (results()["stage"], len(results()["equilibria"])) == ("interrupted", 2)


def test_verdicts_that_the_gate_has_not_seen_say_so(cli, monkeypatch):
    monkeypatch.setattr(gate, "_reports", interrupting)
    assert run(cli, "--format", "json,md")[0] == 130
    claims = results()["claims"]
    assert [claim["verdict"] for claim in claims] == ["confirmed", "refuted"] and results()["complete"]
    assert all(claim["why_not_replayed"] and "replayed" not in claim for claim in claims)
    assert b"has not borne out the verdicts on right and wrong" in files()["errata.md"]
    status, printed = cli("check", "spec.yaml", "--jobs", 1)
    assert status == 130 and "refuted    wrong (not replayed)" in printed


@pytest.mark.parametrize("spec", [SPEC, SPEC.replace("- m*y", "- 2*m*y")], ids=["same", "changed"])
def test_an_earlier_report_is_kept(cli, monkeypatch, spec):
    run(cli, "--format", "json")
    before, index = files(), Path("output/README.md").read_bytes()
    with monkeypatch.context() as patch:
        patch.setattr(stability_questions, "analyse_equilibrium", interrupting_inside)
        status, printed = run(cli, "--format", "json", spec=spec)
    assert (status, files()["results.json"]) == (130, before["results.json"])
    assert Path("output/README.md").read_bytes() == index
    assert results(FOLDER / "unfinished")["stage"] == "interrupted" and "unfinished/results.json" in printed
    assert ("the model has changed" in printed) == (spec != SPEC)
    run(cli, "--format", "json")
    assert files() == before and not (FOLDER / "unfinished").exists()


def test_an_interrupt_among_the_figures_keeps_the_whole_analysis(cli, monkeypatch):
    monkeypatch.setattr(figures, "drawn", interrupting)
    assert run(cli, "--format", "json,md")[0] == 130
    assert results()["unfinished"] == [] and "stage" not in results()
    assert b"figures/" not in files()["report.md"]


def test_a_finished_model_keeps_its_files_and_later_batches_are_named(cli, monkeypatch):
    monkeypatch.setattr(batches, "MODELS_AT_ONCE", 2)
    monkeypatch.setattr(stability_questions, "analyse_equilibrium", interrupting_inside)
    models = {"quick": "-x", "hard": "x*(r - x)", "later": "-x"}
    spec = json.dumps({"models": [{"id": name, "equations": {"x": rate}} for name, rate in models.items()]})
    status, printed = run(cli, "--format", "json,py", spec=spec)
    assert status == 130 and "not begun: later" in printed
    assert {name for name in files(Path("output")) if ".derive" not in name} == {
        "README.md",
        "quick/results.json",
        "quick/derivation.py",
        "hard/results.json",
    }


def interrupting_again_and_again(*_):
    while True:
        os.kill(os.getppid(), signal.SIGINT)
        time.sleep(0.01)


def test_a_second_ctrl_c_stops_at_once(cli, monkeypatch):
    monkeypatch.setattr(stability_questions, "analyse_equilibrium", interrupting_inside)
    monkeypatch.setattr(publishing, "_text", interrupting_again_and_again)
    status, printed = run(cli)
    assert (status, "Traceback" in printed, Path("output").exists()) == (130, False, False)


def test_a_repeated_sigterm_is_one_request():
    went_on = False
    with pytest.raises(interruption.Interrupted), interruption.listening(), interruption.deferred():
        for _ in range(3):
            signal.raise_signal(signal.SIGTERM)
        went_on = True
    assert went_on


def test_a_review_accuses_of_nothing_that_it_has_not_tried(cli, monkeypatch):
    def settle(*_):
        signal.raise_signal(signal.SIGINT)
        interruption.heed()

    monkeypatch.setattr(review, "settle", settle)
    Path("paper.tex").write_text(
        r"""\begin{align} x' &= rx(1 - x/K) - axy \\ y' &= bxy - my \end{align}
        The equilibria include $E_0 = (0, 0)$ and $E_1 = (K, 0)$. $E_1$ is stable."""
    )
    assert cli("review", "paper.tex", "--jobs", 1, "--format", "json,md")[0] == 130
    claims = {claim["kind"]: claim for claim in results(Path("output/paper"))["claims"]}
    assert (claims["equilibrium"]["verdict"], claims["stable"]["verdict"]) == ("confirmed", "undecided")
    assert claims["equilibrium"]["why_not_replayed"]
    assert "interrupted" in Path("output/spec.yaml").read_text()


EPIDEMIC = """\
models:
  - id: m
    equations: {S: L - b*S*I - m*S, I: b*S*I - (g + m)*I - u*I}
    infected: [I]
    harvest: {effort: u, yield: u*I}
    examples: [{id: one, values: {L: 1, b: 2, m: 0.5, g: 1, u: 1}, initial: {S: 1, I: 1}, sweep: {b: [0, 3]}}]
    claims: [{id: right, r0: b*L/(m*(g + m + u))}, {id: wrong, at: [S], stable: always}]
"""


def test_the_documents_can_be_written_after_any_step(tmp_path):
    (tmp_path / "spec.yaml").write_text(EPIDEMIC)
    (entry,) = read_spec(tmp_path / "spec.yaml").entries
    pool = Pool(0)
    inquiry = Inquiry(entry.model, entry.claims, Plan(illustrations=True), pool)
    studies = []
    pool.watch = lambda: studies.append(inquiry.study())
    pool.work_until(lambda: inquiry.has_ended)
    assert len(studies) > 15 and inquiry.study().analysis.unfinished == ()
    for studied in studies:
        analysis = studied.analysis
        assert analysis.stage is Stage.INTERRUPTED and analysis.unfinished
        texts = {
            name: text_of(name, analysis, studied.verdicts, {}, None)
            for name in ("results.json", "report.md", "supplement.md", "errata.md")
        }
        written = json.loads(texts["results.json"])
        assert written["complete"] == (len(written["equilibria"]) == 2)
        assert "has no equilibrium" not in texts["report.md"]
