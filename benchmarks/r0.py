"""Time R0 beside pyR0compute, and check that the two agree.

    python -m venv peer && peer/bin/pip install pyR0compute
    python benchmarks/r0.py peer/bin/python [--repeats N] [--limit SECONDS] [--model ID]

Every figure is the median CPU time of whole processes, with their imports and their workers. The formulas are compared
at a seeded point, at which every parameter lies between 0 and 1.
"""

import argparse
import json
import math
import random
import re
import resource
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import sympy
import yaml

HERE = Path(__file__).parent
SPEC = HERE / "epidemics.yaml"
NAME = re.compile(r"[A-Za-z]\w*")
COLUMNS = ("Model", "Classes", "derive, R0 alone", "derive run", "pyR0compute", "with `simplify=False`", "R0")

Model = dict[str, Any]


@dataclass(frozen=True)
class Timing:
    cell: str
    printed: str | None = None  # None if it gave no answer


def cpu_seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(command: Sequence[object], repeats: int, limit: int) -> Timing:
    def limited() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (limit, limit))

    seconds = []
    for _ in range(repeats):
        start = cpu_seconds_of_children()
        process = subprocess.run(list(map(str, command)), capture_output=True, text=True, preexec_fn=limited)
        seconds.append(cpu_seconds_of_children() - start)
        if process.returncode < 0:
            return Timing(f"no answer in {seconds[-1]:.0f}")
        if process.returncode:
            print(process.stderr, file=sys.stderr)
            return Timing(f"exit status {process.returncode}")
    return Timing(f"{statistics.median(seconds):.2f}", process.stdout)


def point_for(model: Model) -> dict[str, str]:
    formulas = model.get("define", {}) | model["equations"]
    parameters = sorted({*NAME.findall(" ".join(formulas.values()))} - formulas.keys())
    generator = random.Random(model["id"])
    return {name: f"{generator.randint(10, 90)}/100" for name in parameters}


def value_of(formula: str, point: Mapping[str, str]) -> float:
    numbers = {name: sympy.Rational(value) for name, value in point.items()}
    return float(sympy.parse_expr(formula, numbers))


def peer_problem(model: Model, point: Mapping[str, str], *, simplify: bool) -> str:
    lines = [f"{name} = {formula}" for name, formula in model.get("define", {}).items()]
    lines += [f"d{x}/dt = {rate}" for x, rate in model["equations"].items()]
    return json.dumps({"text": "\n".join(lines), "infected": model["infected"], "simplify": simplify, "point": point})


def row(model: Model, output: Path, options: argparse.Namespace) -> tuple[list[str], bool]:
    """Its cells, and whether all the values that were found agree."""

    def timed(*command: object) -> Timing:
        return measure(command, options.repeats, options.limit)

    name, point = model["id"], point_for(model)
    alone = timed(sys.executable, HERE / "own_r0.py", SPEC, name)
    whole = timed(sys.executable, "-m", "derive", "run", SPEC, "--model", name, "--format", "json", "-o", output)
    peers = [
        timed(options.peer, HERE / "peer_r0.py", peer_problem(model, point, simplify=simplify))
        for simplify in (True, False)
    ]
    values = [float(peer.printed) for peer in peers if peer.printed]
    if alone.printed:
        values.append(value_of(alone.printed, point))
    if whole.printed:
        (found,) = json.loads((output / name / "results.json").read_bytes())["r0"]
        values.append(value_of(found["value"], point))
    agree = all(math.isclose(value, values[0], rel_tol=1e-12) for value in values)
    comparison = f"{values[0]:.6f} from all {len(values)}" if values and agree else f"DIFFERENT: {values}"
    classes = f"{len(model['equations'])}, {len(model['infected'])} infected"
    return [name, classes, *(timing.cell for timing in (alone, whole, *peers)), comparison], agree


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("peer", type=Path, metavar="PYTHON", help="an interpreter that has pyR0compute")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--limit", type=int, default=120, help="CPU seconds for one process")
    parser.add_argument("--model", action="append", metavar="ID", help="only this model; may be repeated")
    options = parser.parse_args()
    # This also leaves the peer byte-compiled, as installing it does.
    asking = [options.peer, "-c", "import pyr0compute; print(pyr0compute.__version__)"]
    version = subprocess.run(asking, capture_output=True, text=True)
    if version.returncode:
        parser.error(f"{options.peer} cannot import pyr0compute")
    print(f"CPU seconds, beside pyR0compute {version.stdout.strip()}\n")
    print(f"| {' | '.join(COLUMNS)} |\n|---|---|--:|--:|--:|--:|---|")
    all_agree = True
    with tempfile.TemporaryDirectory() as scratch:
        for model in yaml.safe_load(SPEC.read_text(encoding="utf-8"))["models"]:
            if not options.model or model["id"] in options.model:
                cells, agree = row(model, Path(scratch), options)
                print(f"| {' | '.join(cells)} |", flush=True)
                all_agree &= agree
    sys.exit(0 if all_agree else 1)


if __name__ == "__main__":
    main()
