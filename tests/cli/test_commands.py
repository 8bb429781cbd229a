"""What the commands do to files and processes."""

import errno
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
import scripts
from conftest import DATA, ROOT, needs_tex

from derive.algebra.polynomial import Poly
from derive.analysis import stability_questions
from derive.runtime.faults import Cause
from derive.runtime.pool import Pool
from derive.runtime.tasks import Task, call

SPEC = (DATA / "ordinary/clean.yaml").read_text()
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs fork and /proc")


def snapshot(folder="output"):
    return {str(p.relative_to(folder)): p.read_bytes() for p in Path(folder).rglob("*") if p.is_file()}


def test_init_writes_a_spec_that_runs_and_checks(cli):
    assert [cli(*command)[0] for command in (["init"], ["run", "models.yaml"], ["check", "models.yaml"])] == [0, 0, 0]
    assert {"README.md", "predator-prey/errata.md", "predator-prey/figures/sweep-1.svg"} <= snapshot().keys()


def test_import_never_overwrites_without_force(cli):
    Path("paper.tex").write_text(r"\begin{equation}\frac{dx}{dt} = rx - ax^2\end{equation}")
    Path("paper.yaml").write_text("mine")
    status, printed = cli("import", "paper.tex")
    assert (status, "--force" in printed, Path("paper.yaml").read_text()) == (2, True, "mine")
    assert cli("import", "paper.tex", "--force")[0] == cli("run", "paper.yaml")[0] == 0


@pytest.fixture(scope="module")
def every_kind(tmp_path_factory):
    """The files for claims of every kind, by the number of jobs, which is also the seed of the hashes."""
    folder = tmp_path_factory.mktemp("every_kind")
    for jobs in ("1", "3"):
        command = [sys.executable, "-m", "derive", "run", DATA / "claim_kinds.yaml", "--no-figures", "--jobs", jobs]
        subprocess.run(
            [*command, "-o", folder / jobs],
            env=os.environ | {"PYTHONHASHSEED": jobs},
            check=True,
            capture_output=True,
        )
    return {int(path.name): snapshot(path) for path in folder.iterdir()}


def test_output_does_not_depend_on_the_number_of_jobs_or_on_hashing(every_kind):
    assert every_kind[1] == every_kind[3]


def test_the_scripts_check_confirmed_claims_of_every_kind(every_kind):
    checked = []
    for name in sorted(name for name in every_kind[1] if name.endswith("derivation.py")):
        _, outcomes = scripts.run(every_kind[1][name].decode())
        assert not outcomes["FAILED"]
        checked += [title for title in outcomes["checked"] if "claim" in title]
    assert len(checked) >= 15 and not any("false" in title for title in checked)


def test_formats_and_models_can_be_chosen(cli):
    spec = SPEC + SPEC.replace("models:\n", "").replace("id: m", "id: n")
    assert cli("run", "spec.yaml", "--model", "n", "--format", "json", spec=spec)[0] == 0
    assert {name for name in snapshot() if ".derive" not in name} == {"README.md", "n/results.json"}
    cli("run", "spec.yaml", "--model", "m")
    assert "n/results.json" in Path("output/README.md").read_text()
    assert cli("run", "spec.yaml", "--model", "mm") == (2, "spec.yaml: no model has the id 'mm'; did you mean m?\n")


def test_other_peoples_files_are_never_touched(cli):
    Path("output/m").mkdir(parents=True)
    for name in ("README.md", "m/notes.txt", "m/report.md"):
        Path("output", name).write_text("mine")
    before = snapshot()
    status, printed = cli("run", "spec.yaml", spec=SPEC)
    assert (status, "report.md" in printed, snapshot()) == (2, True, before)
    Path("output/m/report.md").unlink()
    assert cli("run", "spec.yaml")[0] == 0
    assert snapshot()["README.md"] == snapshot()["m/notes.txt"] == b"mine"


def test_a_link_cannot_lead_out_of_the_output_folder(cli):
    Path("elsewhere").mkdir()
    Path("output").mkdir()
    Path("output/m").symlink_to("../elsewhere")
    assert (cli("run", "spec.yaml", spec=SPEC)[0], snapshot("elsewhere")) == (2, {})


def test_outdated_files_of_derives_own_are_removed(cli):
    cli("run", "spec.yaml", spec=SPEC + "    claims: [{id: a, count: 3}]\n")
    assert "m/errata.md" in snapshot()
    cli("run", "spec.yaml", spec=SPEC)
    assert "m/errata.md" not in snapshot()


def test_a_full_disk_leaves_the_earlier_reports_whole(cli, monkeypatch):
    cli("run", "spec.yaml", spec=SPEC)
    before, original = snapshot(), Path.open

    def full(path, *arguments, **options):
        if path.name.startswith(".results.json"):
            raise OSError(errno.ENOSPC, "No space left on device", str(path))
        return original(path, *arguments, **options)

    monkeypatch.setattr(Path, "open", full)
    status, printed = cli("run", "spec.yaml", spec=SPEC.replace("c*x", "2*c*x"))
    assert (status, "No space left" in printed, snapshot()) == (3, True, before)


def test_a_template_can_be_overridden(cli):
    Path("mine/sections").mkdir(parents=True)
    Path("mine/sections/summary.j2").write_text(
        "{{ analysis.equilibria|length }} states of {{ view.symbols(model.variables) }}\n"
    )
    assert cli("run", "spec.yaml", "--templates", "mine", spec=SPEC)[0] == 0
    assert all(b"3 states of $x$ and $y$" in snapshot()[name] for name in ("m/report.md", "m/appendix.tex"))


@pytest.mark.parametrize("text", ["\n{% if %}", "\n{{ nothing }}"])
def test_a_broken_template_is_bad_input(cli, text):
    Path("mine").mkdir()
    Path("mine/report.md.j2").write_text(text)
    status, printed = cli("run", "spec.yaml", "--templates", "mine", spec=SPEC)
    assert (status, "report.md.j2:2:" in printed, Path("output").exists()) == (2, True, False)


def test_pdf_says_what_to_install(cli, monkeypatch):
    monkeypatch.setenv("PATH", "")
    status, printed = cli("run", "spec.yaml", "--pdf", spec=SPEC)
    assert status == 3 and "TeX Live" in printed and "m/appendix.tex" in snapshot()


HOSTILE = r"\input{/etc/passwd} ^^5c $5 & 100% #1 <script>alert(1)</script> [a](b) *c* | {{ 7*7 }} é ß 日本 " + "w" * 90


@needs_tex
def test_text_stays_text(cli):
    claims = [
        {"id": HOSTILE, "where": HOSTILE, "note": HOSTILE, "at": ["x"], "eigenvalue": r"$\input{/etc/passwd}$"},
        {"id": "b" + HOSTILE, "at": ["x"], "stable": "never"},
    ]
    model = {
        "id": "m",
        "title": HOSTILE + "\x1b[31m",
        "source": HOSTILE,
        "equations": {"x": "x*(r - x)"},
        "claims": claims,
    }
    model |= {"parameters": {"r": HOSTILE}, "labels": {HOSTILE: ["x"]}}
    model["examples"] = [{"id": HOSTILE, "values": {"r": 1}, "initial": {"x": 2}, "sweep": {"r": [0, 2]}}]
    status, printed = cli("run", "spec.yaml", "--pdf", spec=json.dumps({"models": [model]}, ensure_ascii=False))
    files = snapshot()
    assert status == 0 and "\x1b" not in printed and "wider" not in printed
    assert b"\\input{" not in files["m/appendix.tex"] + files["m/errata.tex"] and b"^^" not in files["m/appendix.tex"]
    for name in ("README.md", "m/report.md", "m/errata.md"):
        assert b"<script" not in files[name] and b"[a](b)" not in files[name] and b"7\\*7" in files[name]


def test_a_step_that_runs_out_is_reported_and_the_rest_is_written(cli):
    status, printed = cli("run", ROOT / "benchmarks/webs.yaml", "--model", "dense-3", "--timeout", "1e-9")
    results = json.loads(Path("output/dense-3/results.json").read_text())
    assert status == 3 and "ran out of time" in printed and results["unfinished"]
    assert results["equilibria"][-1]["stable"]["status"] == "undecided"
    assert "Incomplete" in Path("output/dense-3/report.md").read_text()


def endless_in_native_code():
    x = Poly.symbol("x")
    return (x**100_000 + x + 1).raw.factor()


def crash(*_):
    os.kill(os.getpid(), signal.SIGKILL)


def test_the_budget_holds_inside_native_code_and_a_crash_spoils_one_task():
    with Pool(1) as pool:
        stopped, crashed, fine = pool.run(
            [Task(call(endless_in_native_code), 0.01), Task(call(crash), 60), Task(call(abs, -3), 60)]
        )
    assert (stopped.fault.cause, crashed.fault.cause, fine.value) == (Cause.OUT_OF_TIME, Cause.WORKER_DIED, 3)


@on_linux
def test_a_model_whose_worker_crashes_is_marked_incomplete(cli, monkeypatch):
    monkeypatch.setattr(stability_questions, "within_assumptions", crash)
    assert cli("run", "spec.yaml", spec=SPEC)[0] == 3
    assert json.loads(Path("output/m/results.json").read_text())["complete"] is False


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[0] != "Z"
    except OSError:
        return False


@on_linux
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_an_interrupt_leaves_no_process_behind(tmp_path, how):
    command = [sys.executable, "-m", "derive", "run", ROOT / "benchmarks/webs.yaml", "--jobs", "2", "-o", tmp_path]
    command += ["--format", "json"]
    with subprocess.Popen(
        command, stderr=subprocess.PIPE, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        while len(workers := Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()) < 2:
            assert process.poll() is None
            time.sleep(0.02)
        process.send_signal(how)
        assert b"Traceback" not in process.communicate()[1]
    for _ in range(200):
        time.sleep(0.05 * any(map(is_running, workers)))
    assert not any(map(is_running, workers))
    assert not [name for name in snapshot(tmp_path) if name.endswith(".part")]
    assert process.returncode == (-how if how is signal.SIGKILL else 130)
