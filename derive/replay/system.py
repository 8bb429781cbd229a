"""The equations as they were typed, and what they give at one value of the parameters."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import combinations
from random import Random

from sympy import QQ

from derive.expression.tree import (
    Expr,
    Op,
    Symbol,
    equation,
    joined,
    negated,
    node,
    number,
    op_of,
    parts_of,
    transformed,
    walk,
)
from derive.limits import CACHED_REPLAYED_MODELS, CACHED_REPLAYED_POINTS, MOST_VARIABLES_WITH_ALL_FACES_REPLAYED
from derive.model.ode_model import Example, OdeModel
from derive.replay.affine import CONSTANT, from_terms, unknown
from derive.replay.evaluation import NOUGHT, UNIT, at_point, differentiated, is_transcendental, limit_at, product
from derive.replay.exact_faces import ExactFaces
from derive.replay.feasibility import Constraint, is_feasible
from derive.replay.linear_algebra import Matrix, Vector, eigenvalues_of, null_space
from derive.replay.numbers import ONE, ZERO, Number, dot, exact, is_real, minus, recognised
from derive.replay.numerical.search import Search
from derive.replay.outcomes import Beyond, Reach, TooHard, Undefined

Point = Mapping[str, Number]
Support = frozenset[str]


def generic(*seed: object) -> Number:
    """A rational between 1/2 and 2 that is unlikely to be special, and the same on every run."""
    return QQ(Random(repr(seed)).randrange(505, 2018), 1009)


def partial(expr: Expr, name: str) -> Expr:
    """Of a formula with no shorthand in it."""
    return differentiated(expr, lambda leaf: UNIT if leaf == Symbol(name) else NOUGHT)


def subsets(names: Sequence[str]) -> Iterator[Support]:
    if len(names) > MOST_VARIABLES_WITH_ALL_FACES_REPLAYED:
        raise Beyond("the model has too many variables for the replay to list all its equilibria")
    return (frozenset(chosen) for size in range(len(names) + 1) for chosen in combinations(names, size))


class System:
    """A model, or one of its examples, in which the initial values may fix the conserved totals."""

    def __init__(self, model: OdeModel, example: Example | None) -> None:
        self.model, self.variables, self.example = model, model.variables, example
        self.rates = {x: self.written_out(model.written[x]) for x in self.variables}
        self._fields: dict[tuple[str, ...], Field] = {}

    def written_out(self, expr: Expr) -> Expr:
        def meaning(part: Expr) -> Expr:
            is_shorthand = isinstance(part, Symbol) and part.name in self.shorthand
            return self.written_out(self.shorthand[part.name]) if isinstance(part, Symbol) and is_shorthand else part

        return transformed(expr, meaning)

    @cached_property
    def _functions(self) -> list[Expr]:
        parts = (part for rate in self.rates.values() for _, part in walk(rate))
        return list(dict.fromkeys(part for part in parts if is_transcendental(part) or op_of(part) is Op.SQRT))

    @property
    def is_rational(self) -> bool:
        return not self._functions

    def is_defined_at(self, point: Point) -> bool:
        """Whether the functions in its rates are. Unlike those in a claim, they take no complex values."""
        try:
            return all(is_real(at_point(function, point)) for function in self._functions)
        except Undefined:
            return False

    @cached_property
    def shorthand(self) -> Mapping[str, Expr]:
        return {name: formula for name, formula in self.model.written.items() if name not in self.variables}

    @cached_property
    def totals(self) -> tuple[Expr, ...]:
        """The equations that hold each conserved total at its value."""
        if self.model.written_totals or self.example is None or not self.example.initial:
            return tuple(map(self.written_out, self.model.written_totals))
        general = self.conserved(self.in_general.parameters)
        weights = general and self.conserved({name: exact(value) for name, value in self.example.values.items()})
        if len(weights) != len(general):
            raise Beyond("the example conserves more totals than the model does")
        start = [exact(self.example.initial[x]) for x in self.variables]
        sums = ([product(_written(w), Symbol(x)) for w, x in zip(row, self.variables, strict=True)] for row in weights)
        return tuple(equation(joined(Op.SUM, s), _written(dot(w, start))) for s, w in zip(sums, weights, strict=True))

    def conserved(self, parameters: Point) -> Matrix:
        """The weights w with w.f = 0 at enough generic states."""
        states = ({**parameters, **{x: generic(x, k) for x in self.variables}} for k in range(len(self.variables) + 1))
        return null_space([[at_point(rate, state) for rate in self.rates.values()] for state in states])

    @cached_property
    def equations(self) -> list[Expr]:
        """What vanishes at an equilibrium: the rates, and then each total less its value."""
        gaps = (node(Op.SUM, left, negated(right)) for left, right in map(parts_of, self.totals))
        return [*self.rates.values(), *gaps]

    @cached_property
    def slopes(self) -> list[list[Expr]]:
        return [[partial(expr, x) for x in self.variables] for expr in self.equations]

    @property
    def in_general(self) -> Field:
        return self.at({name: generic(name) for name in self.model.parameters})

    def at(self, values: Point) -> Field:
        """Of the values, only the parameters count."""
        parameters = {name: values[name] for name in self.model.parameters}
        key = tuple(map(str, parameters.values()))  # which hashes far faster
        if key not in self._fields and len(self._fields) >= CACHED_REPLAYED_POINTS:
            del self._fields[next(iter(self._fields))]
        if key not in self._fields:
            self._fields[key] = Field(self, parameters)
        return self._fields[key]


def _written(value: Number) -> Expr:
    rational = recognised(value)
    if rational is None:
        raise Beyond("a conserved total has irrational weights")
    return node(Op.QUOTIENT, number(int(rational.numerator)), number(int(rational.denominator)))


@lru_cache(maxsize=CACHED_REPLAYED_MODELS)
def system_of(model: OdeModel, example: str | None) -> System:
    return System(model, next((known for known in model.examples if known.id == example), None))


@dataclass(frozen=True)
class Face:
    """The solutions with just some variables non-zero. Of a family, it has a few members."""

    states: list[State]
    dimension: int
    reach: Reach = Reach.COMPLEX  # that of an exact solve
    is_undefined: bool = False  # a rate is, all over it, though a paper may take its limit there

    @property
    def real(self) -> list[State]:
        return [state for state in self.states if state.is_real]

    @property
    def admissible(self) -> list[State]:
        return [state for state in self.states if state.is_admissible]


@dataclass(eq=False)
class Field:
    """The system at one value of the parameters."""

    system: System
    parameters: Point
    irrational: Mapping[str, Vector] = field(default_factory=dict)  # the polynomial of each that is algebraic
    _faces: dict[Support, Face] = field(default_factory=dict)

    @cached_property
    def _exact(self) -> ExactFaces | None:
        """A power is rational where its exponent is whole, so this is tried for any model."""
        try:
            return ExactFaces(self.system.equations, self.system.variables, self.parameters, self.irrational)
        except TooHard:
            return None

    @cached_property
    def _search(self) -> Search:
        return Search(self.system.equations, self.system.variables, self.parameters, self.system.model.real)

    def in_floats(self) -> Callable[[Sequence[float]], list[float]]:
        """The rates as a function of the state, for an integration."""
        return self._search.rates_in_floats

    def face(self, support: Support, choice: Point | None = None) -> Face:
        """The `choice` has a rational value for any coordinate that is free in a family."""
        if support not in self._faces:
            self._faces[support] = self._solved(support, {})
        face = self._faces[support]
        return self._solved(support, choice) if face.dimension and choice else face

    def _solved(self, support: Support, choice: Point, fixed: Iterable[str] = ()) -> Face:
        def chosen(x: str) -> Number:
            return choice[x] if x in choice else generic(x)

        if self._exact is not None:
            with suppress(TooHard):
                points, dimension = self._exact.solutions(support, chosen, fixed)
                return Face([State(self, point) for point in points], dimension)
        absent = {x: ZERO for x in self.system.variables if x not in support}
        return self._searched(absent | {x: choice[x] for x in fixed}, chosen)

    def _searched(self, known: Point, choice: Callable[[str], Number]) -> Face:
        """Each point that the search gives is put into the equations as they were typed."""
        search = self._search
        try:
            candidates, reach = search.solutions(known, choice)
        except Undefined:
            return Face([], 0, Reach.REAL, is_undefined=True)
        states: list[State] = []
        dimension = 0
        for candidate in candidates:
            state = State(self, {x: candidate.point[x] for x in self.system.variables})
            if not state.is_surely_equilibrium:
                if state.is_admissible or self.system.is_defined_at(state.point):
                    reach = min(reach, Reach.SOME if state.is_admissible else Reach.ADMISSIBLE)
            elif not any(other.is_at(state.coordinates) for other in states):
                states.append(state)
                dimension = max(dimension, candidate.dimension)
        return Face(states, dimension, reach)

    def may_be_positive(self, support: Support) -> bool:
        """Whether a family may have an admissible member. It is told only for a line, a plane or the like."""
        if self.face(support).reach < Reach.COMPLEX:
            return True
        dimension, signed = self.face(support).dimension, self.system.model.real
        choices = ({x: generic(x, k) for x in support} for k in range(dimension + 3))
        members = [state.coordinates for choice in choices for state in self.face(support, choice).states]
        if len(members) != dimension + 3:
            return True
        names = [x for x in self.system.variables if x in support]
        planes = null_space([[ONE, *(member[x] for x in names)] for member in members])
        if len(planes) != len(names) - dimension:
            return True
        equations = [Constraint(Op.EQUAL, from_terms(dict(zip((CONSTANT, *names), p, strict=True)))) for p in planes]
        return is_feasible([*equations, *(Constraint(Op.GREATER, unknown(x)) for x in names if x not in signed)])

    def through(self, support: Support, coordinates: Point) -> Face:
        """The part of a face with these coordinates."""
        return self._solved(support, coordinates, fixed=coordinates)


@dataclass(eq=False)
class State:
    """A value for each variable."""

    field: Field
    coordinates: Point

    @cached_property
    def point(self) -> Point:
        return {**self.field.parameters, **self.coordinates}

    @cached_property
    def support(self) -> Support:
        return frozenset(x for x, value in self.coordinates.items() if value)

    @cached_property
    def is_real(self) -> bool:
        return all(map(is_real, self.coordinates.values()))

    @cached_property
    def is_admissible(self) -> bool:
        signed = self.field.system.model.real
        return self.is_real and all(x in signed or value >= 0 for x, value in self.coordinates.items())

    @property
    def is_equilibrium(self) -> bool:
        """Raises Undefined where a rate is."""
        if not self.field.system.is_defined_at(self.point):
            raise Undefined
        return not any(at_point(expr, self.point) for expr in self.field.system.equations)

    @property
    def is_surely_equilibrium(self) -> bool:
        try:
            return self.is_equilibrium
        except Beyond:
            return False

    def slope(self, expr: Expr) -> Number:
        """The value of a first derivative. That of x*x**p is written with x**(p - 1), so at 0 it takes a limit."""
        try:
            return at_point(expr, self.point)
        except Undefined:
            if self.field.system.is_rational:
                raise
            return limit_at(expr, self.point, [x for x, value in self.coordinates.items() if not value])

    @property
    def has_jacobian(self) -> bool:
        try:
            return bool(self.slopes)
        except Undefined:
            return False

    def is_at(self, coordinates: Point) -> bool:
        return not any(minus(self.coordinates[x], value) for x, value in coordinates.items())

    @cached_property
    def slopes(self) -> Matrix:
        """The Jacobian, with a further row for each fixed total."""
        return [list(map(self.slope, row)) for row in self.field.system.slopes]

    @property
    def jacobian(self) -> Matrix:
        return self.slopes[: len(self.coordinates)]

    @cached_property
    def eigenvalues(self) -> list[Number]:
        return eigenvalues_of(self.jacobian)

    def eigenvalues_within_level(self, further_zeros: int = 0) -> list[Number]:
        """Without the zero that each fixed total gives."""
        zeros = [z for z in self.eigenvalues if not z]
        return [*(z for z in self.eigenvalues if z), *zeros[len(self.field.system.totals) + further_zeros :]]
