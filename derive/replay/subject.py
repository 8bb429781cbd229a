"""A verdict as the replay takes it up: the claim, the model, and what holds at every point of its replay."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property
from typing import TYPE_CHECKING, Any

from derive.claims.claim import Claim
from derive.claims.findings import Confirmed, Finding
from derive.expression.tree import Expr, Number, Op, conjuncts_of, names_in, op_of, renamed, walk
from derive.model.ode_model import OdeModel
from derive.replay.numbers import exact
from derive.replay.outcomes import Outcome
from derive.replay.system import Point, Support, System, system_of

if TYPE_CHECKING:
    from derive.replay.trial import Trial

JACOBIAN = "@jacobian"  # among the names that a formula depends on, if it has a determinant or a trace


class About(Enum):
    """Which equilibria, of those with a claim's non-zero variables, it must be true of."""

    EACH_POINT = auto()  # that exists; in an example, one will do
    SOME_POINT = auto()
    FACE = auto()  # all of them together, or their absence


class Values(Enum):
    """The values of the parameters at which a kind is meant."""

    GENERIC = auto()  # a formula says nothing where it breaks down
    WEAK_BOUNDARIES = auto()  # and those at which a weak hypothesis is an equation
    ALL = auto()


@dataclass(frozen=True)
class Replay:
    """What a kind of claim means."""

    test: Callable[[Any, Trial], Outcome]  # of its statement, at one point; may raise Beyond
    about: About = About.EACH_POINT
    values: Values = Values.GENERIC
    is_identity: Callable[[Any], bool] = lambda _: False  # then its values are generic, whatever the kind's
    conditions: Callable[[Any], Iterable[Expr]] = lambda _: ()  # points are sought on both sides of these
    premises: Callable[[Subject], Iterable[Expr]] = lambda _: ()  # it says nothing unless these are met
    supports: Callable[[OdeModel], Iterable[Support]] | None = None  # of the equilibria that it is about without `at`
    reaches_boundary: bool = False  # a variable may be zero in its witness


@dataclass(frozen=True, eq=False)
class Subject:
    model: OdeModel
    claim: Claim
    finding: Finding
    replay: Replay
    support: Support | None
    is_formal: bool
    marks: tuple[Expr, ...] = ()  # what vanishes at the equilibrium with its label, if others share its face
    _uses: dict[str, frozenset[str]] = field(default_factory=dict, init=False)

    @cached_property
    def system(self) -> System:
        return system_of(self.model, self.claim.example)

    @property
    def wanted(self) -> Outcome:
        """What bears the verdict out."""
        return Outcome.of(isinstance(self.finding, Confirmed))

    @cached_property
    def fixed(self) -> Point:
        """The values that the claim takes from its example."""
        varied = self.claim.statement.varied_parameters(self.model)
        values = self.model.values_of(self.claim.example)
        return {name: exact(value) for name, value in values.items() if name not in varied}

    @cached_property
    def free(self) -> list[str]:
        return [name for name in self.model.parameters if name not in self.fixed]

    @cached_property
    def values(self) -> Values:
        return Values.GENERIC if self.replay.is_identity(self.claim.statement) else self.replay.values

    @cached_property
    def supports(self) -> list[Support]:
        """Of the equilibria that it may be about."""
        if self.support is not None:
            return [self.support]
        return list(self.replay.supports(self.model)) if self.replay.supports else []

    @cached_property
    def is_general(self) -> bool:
        """Whether it is about the variables themselves, and no equilibrium."""
        return self.support is None and self.replay.about is not About.FACE and self.replay.supports is None

    @cached_property
    def meanings(self) -> Mapping[str, Expr]:
        shorthand = {name: self.in_own_names(formula) for name, formula in self.system.shorthand.items()}
        return {**shorthand, **self.claim.let}

    def in_own_names(self, expr: Expr) -> Expr:
        """A formula of the model, with its variables as the claim means them."""
        return expr if self.claim.moving else renamed(expr, lambda name: self.model.bars.get(name, name))

    @cached_property
    def ranging(self) -> list[str]:
        """The symbols of the state that it ranges over, if it does."""
        if self.claim.moving:
            return [x for x in self.model.variables if not self.claim.on_face or x in (self.support or (x,))]
        return list(self.model.coordinates) if self.is_general else []

    @cached_property
    def perturbations(self) -> list[str]:
        """Those that it ranges over, with their initial values."""
        statement, names = self.claim.statement, self.model.deviations
        if not statement.in_perturbations:
            return []
        return [*(u + "0" for u in names), *(() if statement.in_solution else names)]

    @cached_property
    def hypotheses(self) -> list[Expr]:
        """An example may break the model's assumptions."""
        assumed = self.model.written_assumptions if self.free else ()
        levels = map(self.in_own_names, self.system.totals if self.ranging else ())
        return [part for condition in (*assumed, *self.claim.given, *levels) for part in conjuncts_of(condition)]

    @cached_property
    def may_be_zero(self) -> frozenset[str]:
        """The parameters that a hypothesis may force to zero."""
        return frozenset(name for part in self.hypotheses if op_of(part) is Op.EQUAL for name in self.uses(part))

    @cached_property
    def may_be_rounded(self) -> bool:
        """Whether it has decimals, in an example or after an approximate sign."""
        parts = [part for formula in self.claim.statement.formulas for _, part in walk(formula)]
        is_numerical = not self.free or self.claim.example is not None or Op.APPROXIMATELY in map(op_of, parts)
        return is_numerical and any(isinstance(part, Number) and part.text for part in parts)

    @property
    def positive_constants(self) -> tuple[str, ...]:
        """Those of the linearised solution may be any complex numbers."""
        return () if self.claim.statement.in_perturbations else self.claim.constants

    @cached_property
    def needs_coordinates(self) -> bool:
        return any(map(self.is_about_equilibrium, (*self.claim.statement.formulas, *self.claim.given)))

    def is_about_equilibrium(self, expr: Expr) -> bool:
        names = {JACOBIAN, *self.model.coordinates, *(name for name in self.claim.modes if name not in self.claim.let)}
        return not self.is_general and not names.isdisjoint(self.uses(expr))

    def uses(self, expr: Expr) -> frozenset[str]:
        """The names in it, and in the definitions of those."""
        found = {JACOBIAN for _, part in walk(expr) if op_of(part) in (Op.DETERMINANT, Op.TRACE, Op.PARTIAL)}
        for name in names_in(expr):
            if name in self.meanings and name not in self._uses:
                self._uses[name] = self.uses(self.meanings[name])
            found |= {name, *self._uses.get(name, ())}
        return frozenset(found)
