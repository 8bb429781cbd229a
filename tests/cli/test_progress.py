"""What a slow run shows while it works. Here every step counts as slow, or none does."""

import json
import math
import sys
from functools import partial
from pathlib import Path

import pytest
from stand_ins import RELEASE, waiting_inside, waiting_to_solve

from derive import publishing
from derive.analysis import stability_questions
from derive.cli import batches, main, progress, streams, terminal

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the stand-ins reach the workers by fork")

SPEC = """\
models:
  - id: slow
    equations: {S: L - b*S*I - m*S, I: b*S*I - g*I}
    infected: [I]
    examples: [{id: one, values: {L: 1, b: 2, m: 0.5, g: 1}}]
"""


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Gives standard output and standard error. The waiting step is released by a line that has the text."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(publishing, "HASTY_PUBLISHING_SECONDS", 600)
    for name in ("SLOW_MODEL_SECONDS", "QUIET_SECONDS"):
        monkeypatch.setattr(progress, name, math.inf)
    monkeypatch.setattr(batches, "FIRST_PRELIMINARY_SECONDS", math.inf)
    notify = terminal.notify

    def running(*options, spec=SPEC, released_by=None, then=None):
        def notifying(text):
            notify(text)
            if released_by and released_by in text and not RELEASE.exists():
                if then:
                    then()
                RELEASE.touch()

        monkeypatch.setattr(terminal, "notify", notifying)
        monkeypatch.setattr(progress, "SLOW_STEP_SECONDS", 0 if released_by else math.inf)
        Path("spec.yaml").write_text(spec)
        assert main(["run", "spec.yaml", "--format", "json", "--jobs", "1", *options]) == 0
        return capsys.readouterr()

    return running


def files():
    return {path: path.read_bytes() for path in Path("output").rglob("*") if path.is_file()}


def test_a_slow_run_shows_its_first_results_and_ends_as_a_quick_one(run, monkeypatch):
    quick, expected = run(), files()
    assert quick.err == "Analysing slow ...\nWriting the reports ...\n"
    monkeypatch.setattr(stability_questions, "analyse_equilibrium", waiting_inside)
    slow = run(released_by="working: slow: The analysis of E2")
    before = slow.err.partition("The analysis of E2")[0]
    assert "stable   S = 0.5, I = 0.75" in before and "unstable S = 2, I = 0" in before
    assert "solved by E1 (S), E2 (S, I)" in before
    assert "E1 (S): exists: always, for generic parameters; stable: when " in before
    assert "R0 = b*L/(g*m)" in before and "R0 is 4" in before
    assert slow.err.count("Ctrl-C") == 1 and "\r" not in slow.err
    assert (slow.out, files()) == (quick.out, expected)


def test_r0_does_not_wait_for_a_slow_solve(run, monkeypatch):
    monkeypatch.setattr(stability_questions, "within_assumptions", waiting_to_solve)
    printed = run(released_by="R0 = ").err
    assert printed.index("R0 = b*L/(g*m)") < printed.index("solved by")


def test_verdicts_are_shown_once_they_have_passed_the_gate(run):
    spec = SPEC + "    claims: [{id: right, r0: b*L/(m*g)}, {id: wrong, at: [S], stable: always}]\n"
    printed = run(spec=spec, released_by="Analysing").err
    assert printed.count("claims:") == printed.count("so far: slow: 2 claims: 1 confirmed, 1 refuted. Refuted: wrong")
    assert printed.count("claims:") == 1


def test_preliminary_files_are_marked_and_then_replaced(run, monkeypatch):
    monkeypatch.setattr(batches, "FIRST_PRELIMINARY_SECONDS", 0)
    monkeypatch.setattr(stability_questions, "analyse_equilibrium", waiting_inside)
    seen = {}
    run("--format", "md,json", released_by="preliminary", then=lambda: seen.update(files()))
    report, results = Path("output/slow/report.md"), Path("output/slow/results.json")
    assert b"still under way" in seen[report] and b"Unfinished" not in files()[report]
    assert json.loads(seen[results])["stage"] == "under_way" and "stage" not in json.loads(files()[results])
    assert b"unfinished" not in Path("output/slow/.derive-files").read_bytes()


def test_a_finished_model_does_not_wait_for_a_slow_one(run, monkeypatch):
    waiting = partial(waiting_inside, until=Path("output/quick/results.json"))
    monkeypatch.setattr(stability_questions, "analyse_equilibrium", waiting)
    printed = run("--jobs", "2", spec=SPEC + "  - {id: quick, equations: {x: x*(r - x)}}\n").out
    assert printed.index("\nslow\n") < printed.index("\nquick\n")


def screen(text):
    """The lines that a terminal is left with."""
    lines = []
    for line in text.split("\n"):
        shown = ""
        for part in line.split("\r"):
            shown = part + shown[len(part) :]
        lines.append(shown.rstrip())
    return lines


def test_a_terminal_has_a_status_line_that_leaves_no_trace(run, monkeypatch):
    monkeypatch.setattr(streams, "has_status_line", lambda: True)
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    printed = run().err
    assert "] Finding the equilibria (" in printed and "| Ctrl-C keeps what has finished" in printed
    assert screen(printed) == ["Analysing slow ...", "Writing the reports ...", ""]


def test_a_long_status_is_cut_to_the_width_of_the_terminal(capsys, monkeypatch):
    monkeypatch.setattr(streams, "_columns", lambda: 20)
    streams.set_status("日本" * 20, " | Ctrl-C")
    streams.set_status("")
    assert capsys.readouterr().err.split("\r") == ["", "", "日本日本... | Ctrl-C", " " * 20, ""]
