"""Check the examples' equilibria against libroadrunner, which reads each SBML file itself.

    pip install libroadrunner
    python benchmarks/sbml.py FOLDER -o DIR
    python benchmarks/sbml_agreement.py FOLDER DIR [--starts 60] [--match TEXT ...]

Each listed point must be a zero of libroadrunner's rates, with the stability that a finite-difference
Jacobian gives. Each admissible, regular zero that SciPy finds from seeded starts must be listed. Nothing of derive's is
imported. The rates are those at a late time, and a parameter that an event sets takes its value from the results.
"""

import argparse
import json
import re
import sys
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any

import libsbml
import numpy as np
import roadrunner
import sympy
from numpy.typing import NDArray
from scipy.optimize import root

LATE = 1e9
STEP = 1e-6  # of a difference, relative to the variable
TRACE = 1e-40  # the step from zero of a variable that cannot be negative
ZERO = 1e-7  # a rate, relative to what the variables contribute to it
SAME = 1e-5
NEUTRAL = 1e-9  # a real part, relative to the largest eigenvalue; differences cannot tell its sign
WORST_CONDITION = 1e8  # of a zero that counts as isolated

Json = dict[str, Any]
Floats = NDArray[np.float64]


def plain(name: str) -> str:
    return re.sub("[^A-Za-z0-9]", "", name)


def id_of(name: str, ids: list[str]) -> str | None:
    """A spec's name is the id, or the id respelt, numbered or with a letter before it."""
    for spelling in (plain(name), plain(re.sub(r"_\d+$", "", name)), plain(name[1:])):
        if found := [each for each in ids if plain(each) == spelling]:
            return name if name in found else found[0]
    return None


class Field:
    """The file's rates in the variables of the results, and the totals that the example holds."""

    def __init__(self, file: Path, results: Json, example: Json) -> None:
        self.runner = roadrunner.RoadRunner(str(file))
        self.document = libsbml.readSBMLFromFile(str(file))
        model, compiled = self.document.getModel(), self.runner.model
        assigned = [a.getVariable() for event in model.getListOfEvents() for a in event.getListOfEventAssignments()]
        for name, value in example["values"].items():
            if found := id_of(name, assigned):
                self.runner[self.selection(found)] = float(Fraction(value))
        ids = [compiled.getStateVectorId(i) for i in range(len(self.runner.getRatesOfChange()))]
        self.names = results["variables"]
        own = [id_of(name, ids) for name in self.names]
        self.places = [ids.index(each) for each in own]
        self.start = np.array([self.runner[self.selection(each)] for each in own])
        self.ids, self.compiled = own, compiled
        compiled.setTime(LATE)
        for each in own:
            self.runner[self.selection(each)] = 1.0
        self.units = np.array([self.runner[each] for each in own])  # the amount in one unit of each variable
        self.is_real = np.array([name in results["real"] for name in self.names])
        self.weights, self.levels = self.totals(example)

    def selection(self, name: str | None) -> str | None:
        species = self.document.getModel().getSpecies(name)
        return f"[{name}]" if species and not species.getHasOnlySubstanceUnits() else name

    def totals(self, example: Json) -> tuple[Floats, Floats]:
        symbols = {name: sympy.Symbol(f"x{i}") for i, name in enumerate(self.names)}
        weights, levels = [], []
        for text in example.get("totals", []):
            renamed = re.sub(r"\b[A-Za-z]\w*", lambda word: str(symbols.get(word[0], word[0])), text)
            total, level = map(sympy.sympify, renamed.split("=="))
            weights.append([float(total.diff(symbol)) for symbol in symbols.values()])
            levels.append(float(level))
        return np.array(weights).reshape(len(levels), len(self.names)), np.array(levels)

    def __call__(self, point: Floats) -> Floats:
        for name, amount in zip(self.ids, (point * self.units).tolist(), strict=True):
            self.compiled[name] = amount
        return np.array(self.runner.getRatesOfChange())[self.places] / self.units

    def equations(self, point: Floats) -> Floats:
        return np.concatenate([self(point), self.weights @ point - self.levels])

    def jacobian(self, point: Floats) -> Floats:
        """Of the equations."""
        columns = []
        for value, is_real, unit in zip(point, self.is_real, np.eye(len(point)), strict=True):
            forward = STEP * abs(value) or (STEP**2 if is_real else TRACE)
            backward = forward if value or is_real else 0
            change = self.equations(point + forward * unit) - self.equations(point - backward * unit)
            columns.append(change / (forward + backward))
        jacobian = np.array(columns).T
        jacobian[len(point) :] = self.weights
        return jacobian

    def is_zero(self, point: Floats) -> bool:
        return bool((np.abs(self.equations(point)) <= ZERO * np.abs(self.jacobian(point)) @ np.abs(point)).all())

    def stability(self, point: Floats) -> str | None:
        """With the zero eigenvalue of each total set aside. None if differences cannot tell."""
        jacobian = self.jacobian(point)[: len(point)]
        if not np.isfinite(jacobian).all():
            return None
        eigenvalues = np.array(sorted(np.linalg.eigvals(jacobian), key=abs)[len(self.levels) :])
        growth = eigenvalues.real.max(initial=-np.inf)
        if abs(growth) <= NEUTRAL * np.abs(eigenvalues).max(initial=0):
            return None
        return "stable" if growth < 0 else "unstable"

    def is_isolated_zero(self, point: Floats) -> bool:
        """Whether it is regular, and Newton's method would not move it."""
        matrix = self.jacobian(point) * np.where(point, np.abs(point), TRACE**0.5)
        scales = np.abs(matrix).max(axis=1) + 1e-300
        if not np.isfinite(matrix).all() or not self.is_zero(point):
            return False
        matrix /= scales[:, None]
        if np.linalg.cond(matrix / (np.abs(matrix).max(axis=0) + 1e-300)) > WORST_CONDITION:
            return False
        step = np.linalg.lstsq(matrix[:, point != 0], self.equations(point) / scales)[0]
        return bool((np.abs(step) < SAME / 100).all())


def zeros_found(rates: Field, starts: int) -> Iterator[Floats]:
    """On random faces, in the logarithms of the variables that cannot be negative."""
    random = np.random.default_rng(0)
    centre = np.where(rates.start, np.abs(rates.start), 1.0)
    for trial in range(starts):
        present = rates.is_real | (random.uniform(size=len(centre)) < (1 if trial % 3 == 0 else 0.7))
        is_real = rates.is_real[present]
        guess = (centre * 10 ** random.normal(0, 1 + trial % 4, len(centre)))[present]
        first = np.where(is_real, np.arcsinh(guess) * random.choice([-1, 1, 1], len(guess)), np.log(guess))

        def point_at(coordinates: Floats, present: Any = present, is_real: Any = is_real) -> Floats:
            point = np.zeros(len(present))
            point[present] = np.where(is_real, np.sinh(coordinates), np.exp(coordinates))
            return point

        def residuals(coordinates: Floats, present: Any = present) -> Floats:
            point = point_at(coordinates)
            per_capita = (rates(point) / np.where(rates.is_real, np.hypot(1, point), point))[present]
            excess = (rates.weights @ point - rates.levels) / (np.abs(rates.weights) @ np.abs(point) + 1e-300)
            return np.nan_to_num(np.arcsinh(np.concatenate([per_capita, excess])), nan=1e3, posinf=1e3, neginf=-1e3)

        end = root(residuals, first, method="lm", options={"maxiter": 400, "xtol": 1e-13}).x if len(first) else first
        point = point_at(end)
        point[rates.is_real & (np.abs(point) < 1e-13)] = 0
        if np.isfinite(point).all() and rates.is_isolated_zero(point):
            yield point


@dataclass
class Agreement:
    listed: int = 0
    stabilities: int = 0  # that differences could tell
    found_again: int = 0
    faults: list[str] = field(default_factory=list)


def agreement(file: Path, results: Json, starts: int) -> Agreement:
    (example,) = results["examples"]
    rates = Field(file, results, example)

    def vector(point: Json) -> Floats:
        return np.array([point[name] for name in rates.names], dtype=float)

    outcome = Agreement(listed=len(example["equilibria"]))
    for entry in example["equilibria"]:
        point = vector(entry["point"])
        stability = rates.stability(point)
        outcome.stabilities += stability is not None
        if not rates.is_zero(point):
            outcome.faults.append(f"not a zero: {entry['point']}")
        elif stability not in (None, entry["stability"]):
            outcome.faults.append(f"{stability}, not {entry['stability']}: {entry['point']}")

    known = [vector(entry["point"]) for entry in (*example["equilibria"], *example.get("singular_equilibria", []))]
    met = set()
    for point in zeros_found(rates, starts):
        same = [i for i, other in enumerate(known) if np.allclose(point, other, rtol=SAME, atol=0)]
        met.update(same)
        if not same:
            known.append(point)
            outcome.faults.append(f"missing: {dict(zip(rates.names, point.tolist(), strict=True))}")
    outcome.found_again = sum(i < outcome.listed for i in met)
    return outcome


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="the SBML files")
    parser.add_argument("results", type=Path, metavar="DIR", help="a folder for each, as benchmarks/sbml.py writes")
    parser.add_argument("--starts", type=int, default=60, help="of the search, for each file")
    parser.add_argument("--match", nargs="+", default=[""], metavar="TEXT", help="only the files with one in the name")
    options = parser.parse_args()
    roadrunner.Logger.setLevel(roadrunner.Logger.LOG_FATAL)
    warnings.simplefilter("ignore")

    outcomes, complete = [], 0
    for file in sorted(file for file in options.folder.iterdir() if any(text in file.name for text in options.match)):
        written = [path for name in (file.name, file.stem) for path in (options.results / name).glob("*/results.json")]
        results = json.loads(written[0].read_bytes()) if written else {}
        if not results.get("examples"):
            continue
        try:
            outcome = agreement(file, results, options.starts)
        except (RuntimeError, ValueError) as error:
            print(f"{file.name}: not checked: {error}")
            continue
        outcomes.append(outcome)
        complete += results["examples"][0]["complete"]
        for fault in outcome.faults:
            print(f"{file.name}: {fault}", flush=True)
    agreeing = sum(not outcome.faults for outcome in outcomes)
    print(f"{agreeing} of {len(outcomes)} examples agree; {complete} are said to be complete")
    print(
        f"{sum(outcome.listed for outcome in outcomes)} points listed, "
        f"{sum(outcome.stabilities for outcome in outcomes)} with a stability that differences can tell, "
        f"{sum(outcome.found_again for outcome in outcomes)} found again by the search"
    )
    return 0 if agreeing == len(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
