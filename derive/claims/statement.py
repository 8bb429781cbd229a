"""What every kind of claim provides: its key and schema, its reader, its wording and its judge.

The code that all kinds share never asks which kind it has. It asks about the traits below, which a kind overrides.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from enum import Enum, IntEnum, auto
from typing import TYPE_CHECKING, Any, ClassVar, Self

from derive.claims.findings import Empty, Finding, Unreadable
from derive.claims.topics import Topic
from derive.expression.prose import Prose, say
from derive.expression.tree import Expr, with_sign
from derive.logic.conditions import Condition, Signs

if TYPE_CHECKING:
    from derive.analysis.numerical.examples import Starts
    from derive.claims.claim import Claim
    from derive.claims.context import Context
    from derive.claims.reading import Schema, Written
    from derive.model.ode_model import OdeModel

THE_EQUILIBRIUM = "the equilibrium"  # as a part of a wording by itself, it may be replaced by a label


class Eigenvalue(Enum):
    """Whether a kind's formulas are polynomials in the eigenvalue."""

    ABSENT = auto()
    OPTIONAL = auto()
    REQUIRED = auto()


class Prominence(IntEnum):
    """The order of false conclusions in the errata: theorems come before the steps that lead to them."""

    LOCAL_STABILITY = auto()
    GLOBAL_STABILITY = auto()
    EXISTENCE = auto()
    STEP = auto()


@dataclass(frozen=True)
class Statement(ABC):
    """What a claim asserts. A field that holds formulas is an Expr, or a tuple or a mapping of them."""

    key: ClassVar[str]  # in a claims file
    schema: ClassVar[Schema]  # of its value there

    # What the names in its formulas mean
    eigenvalue: ClassVar[Eigenvalue] = Eigenvalue.ABSENT
    gives_eigenvalues: ClassVar[bool] = False  # i is the imaginary unit, and a correction uses no name from `modes`
    gives_r0: ClassVar[bool] = False  # it is about the disease-free state, and cannot borrow the derived R0
    in_perturbations: ClassVar[bool] = False  # t, the perturbations and their initial values are names
    in_solution: ClassVar[bool] = False  # the perturbations are the solution's, and not free
    in_control_problem: ClassVar[bool] = False  # t, the adjoints and the weights of the objective are names
    defines: ClassVar[str | None] = None  # the key in its value that adds to `let`; a model's name may then be reused
    means_usual_r0: ClassVar[bool] = False  # to be true of another split's R0 does not confirm it

    # Where it is judged
    needs_analysis: ClassVar[bool] = True
    takes_generators: ClassVar[bool] = False  # its judge is sound for rates with exp, log, tanh or powers
    gives_point: ClassVar[bool] = False  # it may be about any equilibrium with those non-zero variables
    is_about_face: ClassVar[bool] = False  # it is judged once, of all the equilibria with those non-zero variables
    counts_points: ClassVar[bool] = False  # it changes wherever two of them meet
    holds_at_formal_point: ClassVar[bool] = True  # where the equilibrium never exists, it is judged at its formulas
    may_be_general: ClassVar[bool] = False  # without `at`, it is about the variables themselves
    is_pointwise: ClassVar[bool] = True  # it is true if it is true in each of several cases
    needs_all_variables: ClassVar[bool] = False  # so `within: face` makes no sense

    # How its decimals are taken in an example
    is_condition: ClassVar[bool] = False  # a bound in it is meant as it stands
    judges_own_rounding: ClassVar[bool] = False

    prominence: ClassVar[Prominence] = Prominence.STEP
    topic: ClassVar[Topic] = Topic.OTHER

    @classmethod
    @abstractmethod
    def read(cls, value: Written) -> Self:
        """Raises SpecError for a fault in the value's structure, and FormulaError for one in a formula."""

    @abstractmethod
    def wording(self, claim: Claim) -> Prose:
        """As a clause, with its formulas as they were read."""

    @abstractmethod
    def judge(self, context: Context) -> Finding:
        """May raise Unjudged."""

    @classmethod
    def is_about_flow(cls, value: Written) -> bool:
        """Whether a bare variable in it is the moving one, and not the coordinate of the equilibrium."""
        return False

    def judge_decimals(self, context: Context) -> Finding | None:
        """In an example: the finding, if it prints numbers that may be rounded, in a form that can be judged."""
        return None

    def implied_support(self, context: Context) -> frozenset[str] | None:
        """The non-zero variables of its equilibrium, if it shows them without `at`."""
        return None

    def judge_without_equilibrium(self, context: Context, reason: Prose) -> Finding:
        """If the model has none on the claim's face, as the reason says."""
        return Empty(reason)

    def spectrum_size(self, context: Context) -> int | None:
        """How many eigenvalues it accounts for, if it gives them all."""
        return None

    def further_names(self, model: OdeModel) -> Mapping[str, Signs]:
        """What it ranges over besides the model's own names."""
        return {}

    def among(self, claims: Sequence[Claim]) -> Self:
        """With whatever it needs to know of the paper's other claims."""
        return self

    def varied_parameters(self, model: OdeModel) -> frozenset[str]:
        """Those whose values it does not take from its example."""
        return frozenset()

    @property
    def hypotheses(self) -> tuple[Expr, ...]:
        """The conditions within it, such as what follows "if"."""
        return ()

    @property
    def needs_jacobian(self) -> bool:
        """Whether it says nothing where the rates are not differentiable at its equilibrium."""
        return self.in_perturbations or self.gives_eigenvalues or self.eigenvalue is Eigenvalue.REQUIRED

    @property
    def is_existential(self) -> bool:
        """Whether one example makes it true."""
        return False

    @property
    def depends_on_special_values(self) -> bool:
        """Whether it can fail where the general formulas do, though it is true for them. An identity cannot."""
        return self.is_condition

    @property
    def singles_out_point(self) -> bool:
        """Whether, of several points in an example, it shows which it is about, by printing that point's numbers."""
        return not self.is_condition

    @property
    def given_coordinates(self) -> tuple[str, ...]:
        """The variables whose coordinates it prints."""
        return ()

    def where_it_may_fail(self, context: Context, exists: Condition) -> Condition:
        """A screen for counterexamples, given when its equilibrium exists. The judge has the last word."""
        return exists

    def starts_to_illustrate(self, claim: Claim) -> Starts | None:
        """Which starts it speaks of, if a counterexample is worth a simulation."""
        return None

    @property
    def kind(self) -> str:
        return self.key

    @property
    def main_formula(self) -> Expr | None:
        """The one formula that it gives, if there is just one."""
        return None

    @property
    def formulas(self) -> tuple[Expr, ...]:
        return tuple(formula for field in fields(self) for formula in _formulas_in(getattr(self, field.name)))

    def mapped(self, change: Callable[[Expr], Expr]) -> Self:
        return replace(self, **{field.name: _mapped(getattr(self, field.name), change) for field in fields(self)})

    def with_sign(self, sign: int) -> Self:
        """What it says with the upper (1) or the lower (-1) sign of each plus-or-minus."""
        return self.mapped(lambda formula: with_sign(formula, sign))


def _formulas_in(value: object) -> Iterable[Expr]:
    if isinstance(value, Mapping):
        value = tuple(value.values())
    parts = value if isinstance(value, tuple) else (value,)
    return [part for part in parts if isinstance(part, Expr)]


def _mapped(value: Any, change: Callable[[Expr], Expr]) -> Any:
    if isinstance(value, Mapping):
        return {name: _mapped(part, change) for name, part in value.items()}
    if isinstance(value, tuple):
        return tuple(_mapped(part, change) for part in value)
    return change(value) if isinstance(value, Expr) else value


@dataclass(frozen=True)
class Unread(Statement):
    """Stands in for a statement of any kind with a formula that could not be read."""

    intended_kind: str
    cause: str
    printed: str | Expr = ""  # the formula at fault; as a tree, if only an undeclared name is wrong with it

    needs_analysis = False

    @classmethod
    def read(cls, value: Written) -> Self:
        raise TypeError("no key of a claims file stands for this statement")

    @property
    def kind(self) -> str:
        return self.intended_kind

    @property
    def formulas(self) -> tuple[Expr, ...]:
        return ()

    def wording(self, claim: Claim) -> Prose:
        return ()

    def judge(self, context: Context) -> Finding:
        return Unreadable(say("{}", self.cause))
