"""The Python interface: build or load a model, analyse it, check claims, and render reports."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any, Literal, get_args
from warnings import warn

import sympy

from derive.api.conversion import Converter
from derive.api.results import Analysis, Verdict
from derive.errors import Problem
from derive.limits import DEFAULT_TIMEOUT
from derive.pipeline import Plan, study
from derive.publishing import text_of
from derive.report.formats.latex import warning_of_placeholders
from derive.report.formats.markdown import Notebook
from derive.report.views import View
from derive.runtime.pool import Pool
from derive.spec.claims import read_claims
from derive.spec.python_values import item_from
from derive.spec.spec_file import Entry, read_spec, spec_from
from derive.spec.yaml_tree import Problems

Document = Literal[
    "report.html",
    "report.md",
    "appendix.tex",
    "errata.md",
    "errata.tex",
    "supplement.md",
    "supplement.tex",
    "derivation.py",
    "results.json",
]


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Model:
    """A system of autonomous ODEs, whose rates may hold exp, log, tanh and powers.

    `equations` maps each variable to its rate, as text or SymPy. Any other key of a spec's model may be
    given by keyword. Raises SpecError, with every problem found.
    """

    _entry: Entry
    _symbols: Mapping[str, sympy.Symbol]

    def __init__(
        self, equations: Mapping[str | sympy.Basic, str | float | sympy.Expr], *, id: str = "model", **keys: Any
    ) -> None:
        symbols: dict[str, sympy.Symbol] = {}
        item = item_from({"models": [{"id": id, "equations": equations, **keys}]}, symbols)
        spec = spec_from(item, Path(), Problems())
        _warn(spec.warnings)
        self.__dict__.update(_entry=spec.entries[0], _symbols=symbols)

    @property
    def _converter(self) -> Converter:
        return Converter(self._entry.model, self._symbols)

    @property
    def id(self) -> str:
        return self._entry.model.id

    @property
    def variables(self) -> tuple[sympy.Symbol, ...]:
        return tuple(map(self._converter.symbol, self._entry.model.variables))

    @property
    def parameters(self) -> tuple[sympy.Symbol, ...]:
        return tuple(map(self._converter.symbol, self._entry.model.parameters))

    @property
    def equations(self) -> Mapping[sympy.Symbol, sympy.Expr]:
        """With any shorthand written out."""
        return self._converter.formulas(self._entry.model.rates)

    def __repr__(self) -> str:
        return f"Model({dict(self.equations)}, id={self.id!r})"

    def _repr_latex_(self) -> str:
        notebook = Notebook()
        return notebook.tidied(notebook.display(View(self._entry.model).rates())).strip()


def _warn(warnings: Iterable[Problem]) -> None:
    for problem in warnings:
        warn(str(problem), stacklevel=3)


def load(path: str | PathLike[str]) -> dict[str, Model]:
    """The models of a spec file, with their claims, by id. Raises SpecError, with every problem found."""
    spec = read_spec(Path(path))
    _warn(spec.warnings)
    models = {}
    for entry in spec.entries:
        models[entry.model.id] = model = object.__new__(Model)
        model.__dict__.update(_entry=entry, _symbols={})
    return models


def _entry_of(model: Model) -> Entry:
    if not isinstance(model, Model):
        raise TypeError(f"expected a Model, but got a {type(model).__name__}; for a spec, use load(path)[id]")
    return model._entry


def analyse(model: Model, *, timeout: float = DEFAULT_TIMEOUT, jobs: int = 0) -> Analysis:
    """Derive everything, and judge the model's own claims.

    `timeout` is for each step. With `jobs` worker processes it holds even inside native code.
    """
    entry = _entry_of(model)
    with Pool(jobs) as pool:
        (studied,) = study([(entry.model, entry.claims)], Plan(timeout=timeout), pool)
    return model._converter.analysis(studied)


def check(
    model: Model,
    claims: Iterable[Mapping[str, Any]] | str | PathLike[str] | None = None,
    *,
    timeout: float = DEFAULT_TIMEOUT,
    jobs: int = 0,
) -> tuple[Verdict, ...]:
    """Judge claims written as in a claims file, or those of the file at a path, or else the model's own."""
    entry = _entry_of(model)
    inner, read = entry.model, entry.claims
    if claims is not None:
        problems = Problems()
        read = read_claims(item_from(claims, {}), inner, Path(), problems)
        problems.raise_errors()
    with Pool(jobs) as pool:
        (studied,) = study([(inner, read)], Plan(only_stability=True, only_verdicts=True, timeout=timeout), pool)
    return tuple(map(model._converter.verdict, studied.verdicts))


def render(analysis: Analysis, name: Document = "report.md", *, templates: str | PathLike[str] | None = None) -> str:
    """The text of one of the files that `derive run` writes, without figures."""
    if name not in get_args(Document):
        raise ValueError(f"expected one of {', '.join(get_args(Document))}, but got {name!r}")
    overrides = None if templates is None else Path(templates).resolve()
    text = text_of(name, analysis._study.analysis, analysis._study.verdicts, {}, overrides)
    if name.endswith(".tex") and (warning := warning_of_placeholders(text)):
        warn(warning, stacklevel=2)
    return text
