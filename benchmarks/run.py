"""Time derive beside a plain SymPy script and a plain Maxima script.

    python benchmarks/run.py [--repeats N] [--limit SECONDS] [--no-peers]

Every figure is the median wall time of whole processes, with nothing cached between runs. The peers
solve, substitute and factor each characteristic polynomial; they give no conditions and no proofs.
"""

import argparse
import compileall
import json
import os
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import yaml

HERE = Path(__file__).parent
PAPERS, WEBS = HERE.parent / "models.yaml", HERE / "webs.yaml"
DERIVE = [sys.executable, "-m", "derive"]
STABILITY = ["--only", "stability", "--format", "json"]

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Timing:
    seconds: float
    megabytes: float
    fault: str = ""


def _tree_megabytes(root: int) -> float:
    """The resident memory of a process and its children, with shared pages counted in each. Linux only."""
    total, waiting = 0, [root]
    for pid in waiting:
        try:
            total += int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
            waiting += map(int, Path(f"/proc/{pid}/task/{pid}/children").read_text().split())
        except OSError:
            continue
    return total / 1e6


def once(command: Command, limit: float, finished: Callable[[int, str], bool]) -> Timing:
    peak, done = [0.0], threading.Event()
    start = time.perf_counter()
    with subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
    ) as process:

        def watch() -> None:
            while not done.wait(0.05):
                peak.append(_tree_megabytes(process.pid))

        threading.Thread(target=watch).start()
        try:
            output, _ = process.communicate(timeout=limit)
            fault = "" if finished(process.returncode, output) else "failed"
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            fault = f"no answer in {limit:g} s"
        finally:
            done.set()
    return Timing(time.perf_counter() - start, max(peak), fault)


def measure(commands: Sequence[Command], repeats: int, limit: float, finished: Callable[[int, str], bool]) -> Timing:
    """The commands one after another. What fails is not repeated."""
    rounds = []
    for _ in range(repeats):
        parts = [once(command, limit, finished) for command in commands]
        faults = [part.fault for part in parts if part.fault]
        fault = f"{faults[0]} for {len(faults)} of {len(parts)}" if faults and len(parts) > 1 else "".join(faults)
        rounds.append(Timing(sum(p.seconds for p in parts), max(p.megabytes for p in parts), fault))
        if fault:
            return rounds[-1]
    return Timing(statistics.median(r.seconds for r in rounds), max(r.megabytes for r in rounds))


def peer_finished(status: int, output: str) -> bool:
    # Maxima carries on after an error, so only a last line printed from inside the block counts.
    return status == 0 and any(line.startswith("FINISHED") and int(line.split()[1]) > 0 for line in output.splitlines())


def maxima_command(model: dict[str, dict[str, str]]) -> Command:
    rates, variables = ", ".join(model["equations"].values()), ", ".join(model["equations"])
    script = (HERE / "peer.mac").read_text().replace("RATES", rates).replace("VARIABLES", variables)
    return ["maxima", "--very-quiet", f"--batch-string={script}"]


def sympy_command(model: dict[str, dict[str, str]]) -> Command:
    return [sys.executable, HERE / "peer_sympy.py", json.dumps(model["equations"])]


def decided(folder: Path) -> str:
    statuses = [
        e[q]["status"]
        for e in json.loads((folder / "results.json").read_text())["equilibria"]
        for q in ("exists", "stable")
    ]
    return f"{len(statuses) - statuses.count('undecided')} of {len(statuses)} statuses decided"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--limit", type=float, default=30, help="seconds allowed to a peer for one model")
    parser.add_argument("--no-peers", action="store_true")
    options = parser.parse_args()
    papers, webs = (yaml.safe_load(path.read_text())["models"] for path in (PAPERS, WEBS))
    compileall.compile_dir(HERE.parent / "derive", quiet=1)  # as installing it does
    has_maxima = shutil.which("maxima") is not None and not options.no_peers

    def derive(*arguments: str | Path) -> Timing:
        return measure([[*DERIVE, *arguments]], options.repeats, 3600, lambda status, _: status in (0, 1))

    def peer(commands: list[Command]) -> Timing:
        return measure(commands, options.repeats, options.limit, peer_finished)

    def row(work: str, timing: Timing, base: Timing | None = None, of: str = "Maxima", remark: str = "") -> None:
        ratio = f"{timing.seconds / base.seconds:.2f} × {of}" if base and not base.fault else ""
        notes = "; ".join(filter(None, (timing.fault, ratio, remark)))
        print(f"| {work} | {timing.seconds:.2f} | {timing.megabytes:.0f} | {notes} |", flush=True)

    print("| Work | Seconds | Peak MB | Remarks |\n|---|--:|--:|---|")
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch)
        maxima = peer([maxima_command(model) for model in papers]) if has_maxima else None
        if maxima:
            row("Maxima, five papers", maxima)
        if not options.no_peers:
            row("SymPy, five papers", peer([sympy_command(model) for model in papers]))
        five = derive("run", PAPERS, "-o", out, *STABILITY)
        row("derive, five papers, stability only", five, maxima)
        row("derive check, five papers", derive("check", PAPERS), maxima)
        row("derive run, five papers, with figures", derive("run", PAPERS, "-o", out), maxima)
        copies = [{**model, "id": f"{model['id']}-{i}", "claims": []} for i in range(10) for model in papers]
        (out / "fifty.yaml").write_text(json.dumps({"models": copies}))
        row(
            "derive, 50 models, stability only",
            derive("run", out / "fifty.yaml", "-o", out, *STABILITY),
            five,
            "five models",
        )
        for model in webs:
            timing = derive("run", WEBS, "--model", model["id"], "-o", out, *STABILITY)
            other = peer([maxima_command(model)]) if has_maxima else None
            remark = f"; Maxima: {other.fault or f'{other.seconds:.2f} s'}" if other else ""
            row(f"derive, {model['id']}, stability only", timing, remark=decided(out / model["id"]) + remark)


if __name__ == "__main__":
    main()
