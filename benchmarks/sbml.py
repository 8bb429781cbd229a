"""Import and run each SBML file of a folder, as a user would, and count what is found.

    python benchmarks/sbml.py FOLDER [--timeout 8] [-o DIR] [--match TEXT ...] [--format json] [--jobs N]

Each file gets one `derive import` and one `derive run`, in processes of their own. DIR keeps, under each file's name,
its draft, its reports with their results.json, and what the two commands printed.
"""

import argparse
import json
import math
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from derive.cli.exit_status import ExitStatus
from derive.runtime.faults import Cause

SUFFIXES = (".xml", ".sbml")
SECONDS_TO_STOP = 60  # for a run past --limit to write what it has
SIGNS_OF_AN_INTERNAL_ERROR = (Cause.INTERNAL_ERROR.value, Cause.WORKER_DIED.value, "Traceback (most recent call last)")
COLUMNS = ("File", "Variables", "Example's equilibria", "Statuses decided", "Unfinished", "Seconds", "CPU", "Remarks")

Json = dict[str, Any]


@dataclass(frozen=True)
class Ending:
    """Of one command."""

    status: int
    printed: str
    is_stopped: bool  # by --limit

    def is_internal_error(self, *expected: ExitStatus) -> bool:
        if self.status not in expected and not self.is_stopped:
            return True
        return any(sign in self.printed for sign in SIGNS_OF_AN_INTERNAL_ERROR)


@dataclass(frozen=True)
class Trial:
    """What came of one file."""

    name: str
    is_imported: bool
    is_internal_error: bool
    results: Json | None = None
    remark: str = ""
    seconds: float = 0
    cpu_seconds: float = 0

    @property
    def example(self) -> Json | None:
        """A draft has one at most. It is in the results only if its equilibria were found, even if they are none."""
        return self.results["examples"][0] if self.results and self.results["examples"] else None

    @property
    def is_example_complete(self) -> bool:
        return bool(self.example and self.example.get("complete"))

    @property
    def statuses(self) -> list[str]:
        equilibria = self.results["equilibria"] if self.results else ()
        return [equilibrium[question]["status"] for equilibrium in equilibria for question in ("exists", "stable")]

    @property
    def is_decided(self) -> bool:
        """The symbolic list is complete, and none of its statuses is open."""
        return bool(self.results and self.results["complete"]) and "undecided" not in self.statuses

    @property
    def is_finished(self) -> bool:
        return self.results is not None and not self.results["unfinished"]


def derive(arguments: Sequence[object], limit: float) -> Ending:
    command = [sys.executable, "-m", "derive", *map(str, arguments)]
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace"
    ) as process:
        try:
            printed = process.communicate(timeout=limit)[0]
            return Ending(process.returncode, printed, is_stopped=False)
        except subprocess.TimeoutExpired:
            process.terminate()
        try:
            printed = process.communicate(timeout=SECONDS_TO_STOP)[0]
        except subprocess.TimeoutExpired:
            process.kill()
            printed = process.communicate()[0]
    return Ending(process.returncode, printed, is_stopped=True)


def tried(file: Path, folder: Path, options: argparse.Namespace) -> Trial:
    folder.mkdir(parents=True, exist_ok=True)
    for earlier in folder.glob("*/results.json"):
        earlier.unlink()
    spec, log = folder / "spec.yaml", folder / "printed.txt"
    importing = derive(["import", file, "-o", spec, "--force"], options.limit)
    log.write_text(importing.printed, encoding="utf-8")
    if importing.status != ExitStatus.OK:
        cause = importing.printed.strip().rpartition("\n")[2].removeprefix(str(file)).lstrip(": ")
        is_internal_error = importing.is_internal_error(ExitStatus.BAD_INPUT)
        return Trial(file.stem, is_imported=False, is_internal_error=is_internal_error, remark=f"refused: {cause}")

    arguments: list[object] = ["run", spec, "-o", folder, "--timeout", options.timeout]
    if options.format:
        arguments += ["--format", f"{options.format},json"]
    if options.jobs:
        arguments += ["--jobs", options.jobs]
    if options.no_figures:
        arguments.append("--no-figures")
    running = derive(arguments, options.limit)
    log.write_text(importing.printed + running.printed, encoding="utf-8")
    written = [json.loads(path.read_bytes()) for path in folder.glob("*/results.json")]
    return Trial(
        file.stem,
        is_imported=True,
        is_internal_error=running.is_internal_error(ExitStatus.OK, ExitStatus.INCOMPLETE),
        results=written[0] if written else None,
        remark=f"stopped after {options.limit:g} s" if running.is_stopped else "",
    )


def cpu_seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def timed(file: Path, folder: Path, options: argparse.Namespace) -> Trial:
    start, cpu = time.perf_counter(), cpu_seconds_of_children()
    trial = tried(file, folder, options)
    return replace(trial, seconds=time.perf_counter() - start, cpu_seconds=cpu_seconds_of_children() - cpu)


def row(trial: Trial) -> str:
    found = ["", "", "", ""]
    if results := trial.results:
        example = "not found"
        if trial.example:
            proof = "proved complete" if trial.is_example_complete else "not proved complete"
            example = f"{len(trial.example['equilibria'])}, {proof}"
        decided = f"{len(trial.statuses) - trial.statuses.count('undecided')} of {len(trial.statuses)}"
        if not results["complete"]:
            decided += ", list incomplete"
        found = [str(len(results["variables"])), example, decided, str(len(results["unfinished"]))]
    remarks = ["INTERNAL ERROR"] if trial.is_internal_error else []
    if trial.remark:
        remarks.append(trial.remark.replace("|", "/"))
    cells = [trial.name, *found, f"{trial.seconds:.1f}", f"{trial.cpu_seconds:.1f}", "; ".join(remarks)]
    return f"| {' | '.join(cells)} |"


def spread(seconds: Sequence[float]) -> str:
    """The percentiles are by nearest rank."""
    ordered = sorted(seconds)
    median, high = (ordered[math.ceil(share * len(ordered)) - 1] for share in (0.5, 0.9))
    return f"median {median:.1f}, 90th percentile {high:.1f}, longest {ordered[-1]:.1f}, total {sum(ordered):.0f}"


def totals(trials: Sequence[Trial]) -> dict[str, object]:
    imported = [trial for trial in trials if trial.is_imported]
    counts: dict[str, object] = {
        "Files": len(trials),
        "Imported": len(imported),
        "Example's equilibria found": sum(trial.example is not None for trial in imported),
        "Example's equilibria proved complete": sum(trial.is_example_complete for trial in imported),
        "Every symbolic status decided": sum(trial.is_decided for trial in imported),
        "Every step finished": sum(trial.is_finished for trial in imported),
        "Internal errors": sum(trial.is_internal_error for trial in trials),
    }
    if imported:
        counts["Seconds, of those imported"] = spread([trial.seconds for trial in imported])
        counts["CPU seconds, of those imported"] = spread([trial.cpu_seconds for trial in imported])
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="its .xml and .sbml files are tried")
    parser.add_argument("--timeout", type=float, default=8, metavar="SECONDS", help="for each step (default: 8)")
    parser.add_argument("--limit", type=float, default=600, metavar="SECONDS", help="for each file (default: 600)")
    parser.add_argument("-o", "--output", type=Path, metavar="DIR", help="(default: nothing is kept)")
    parser.add_argument("--match", nargs="+", default=[""], metavar="TEXT", help="only files with one in their name")
    parser.add_argument("--format", help="as for derive run; json is always written (default: all)")
    parser.add_argument("--no-figures", action="store_true")
    parser.add_argument("--jobs", type=int, metavar="N", help="as for derive run")
    options = parser.parse_args()
    files = sorted(file for file in options.folder.glob("*") if file.suffix.lower() in SUFFIXES)
    files = [file for file in files if any(text in file.name for text in options.match)]
    if not files:
        parser.error(f"no SBML file of {options.folder} is chosen")

    print(f"| {' | '.join(COLUMNS)} |\n|---|--:|---|---|--:|--:|--:|---|")
    trials = []
    with tempfile.TemporaryDirectory() as scratch:
        for file in files:
            trials.append(timed(file, (options.output or Path(scratch)) / file.stem, options))
            print(row(trials[-1]), flush=True)
    print("\n| In all | |\n|---|---|")
    for title, value in totals(trials).items():
        print(f"| {title} | {value} |")


if __name__ == "__main__":
    main()
