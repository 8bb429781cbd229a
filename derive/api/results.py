"""What the Python interface returns: frozen results that hold SymPy expressions."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Literal

import sympy

from derive.pipeline import Study

Formulas = Mapping[sympy.Symbol, sympy.Expr]


def _shown(value: object) -> str:
    try:
        return repr(value)
    except ValueError:  # Python's limit on the digits of an integer, which is the caller's to lift
        return "<too long to print>"


@dataclass(frozen=True, repr=False)
class _Displayed:
    _markdown: str = field(repr=False, compare=False, kw_only=True)

    def __repr__(self) -> str:
        shown = (f"{f.name}={_shown(getattr(self, f.name))}" for f in fields(self) if f.repr)
        return f"{type(self).__name__}({', '.join(shown)})"

    def _repr_markdown_(self) -> str:
        return self._markdown


@dataclass(frozen=True, repr=False)
class Answer(_Displayed):
    """`condition` is necessary and sufficient whatever the status. A conditional answer has both witnesses."""

    status: Literal["always", "never", "conditional", "marginal", "undecided"]
    condition: sympy.logic.boolalg.Boolean
    reason: str
    yes: Formulas | None
    no: Formulas | None
    short: sympy.logic.boolalg.Boolean | None = None  # the same in `Analysis.names`, such as R0 > 1


@dataclass(frozen=True, repr=False)
class Equilibrium(_Displayed):
    """In the Jacobian, the polynomial and the conditions, a variable stands for its coordinate."""

    label: str
    support: tuple[sympy.Symbol, ...]
    point: Formulas
    roots: Formulas  # a symbol in the point, and the polynomial for each real root of which it stands
    free: tuple[sympy.Symbol, ...]  # the coordinates of a family
    where: Formulas  # named quantities in the stability condition, in order
    exists: Answer
    jacobian: sympy.ImmutableMatrix
    charpoly: sympy.Expr  # factored, in `eigenvalue`
    eigenvalue: sympy.Symbol
    stable: Answer
    globally_stable_if: sympy.logic.boolalg.Boolean | None = None  # sufficient where it exists; None if none is proved
    implicit: tuple[sympy.Expr, ...] = ()  # each is zero; they give the variables that stand for themselves in `point`


@dataclass(frozen=True)
class Threshold:
    kind: str
    equilibria: tuple[str, ...]
    equation: sympy.logic.boolalg.Boolean  # in `Analysis.names`, and with a variable for its coordinate
    provided: sympy.logic.boolalg.Boolean
    witnessed: bool  # admissible parameters are known at which it occurs


@dataclass(frozen=True, repr=False)
class State(_Displayed):
    """An isolated admissible equilibrium of an example."""

    point: Formulas
    stability: Literal["stable", "unstable", "marginal", "undecided"]
    eigenvalues: tuple[complex, ...]


@dataclass(frozen=True, repr=False)
class Verdict(_Displayed):
    id: str
    verdict: Literal["confirmed", "refuted", "undecided", "unreadable", "unchecked"]
    reason: str
    witness: Formulas | None
    correction: sympy.Basic | None  # as a formula or condition, where it is one
    correction_text: str


@dataclass(frozen=True, repr=False)
class Analysis(_Displayed):
    id: str
    complete: bool  # the equilibria are provably all, for generic parameters
    unfinished: tuple[str, ...]
    equilibria: tuple[Equilibrium, ...]
    examples: Mapping[str, tuple[State, ...]]
    verdicts: tuple[Verdict, ...]
    r0: sympy.Expr | None = None  # written out; None unless there is just one, and it has a closed form
    thresholds: tuple[Threshold, ...] = ()
    names: Formulas = field(default_factory=dict)  # those of the short forms, each in the parameters and earlier ones
    examples_complete: Mapping[str, bool] = field(default_factory=dict)  # whether each list is proved whole
    _study: Study = field(repr=False, compare=False, kw_only=True)

    def __getitem__(self, label: str) -> Equilibrium:
        known = {equilibrium.label: equilibrium for equilibrium in self.equilibria}
        if label not in known:
            raise KeyError(f"no equilibrium is labelled {label!r}; the labels are {', '.join(known)}")
        return known[label]
