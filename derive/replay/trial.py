"""A claim at one point: the value there of each name and formula, and the truth of each condition."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import permutations

from derive.expression.tree import IMAGINARY, RELATIONS, Derivative, Expr, Op, Symbol, joined, op_of, parts_of, renamed
from derive.replay.affine import Value, known, minus
from derive.replay.evaluation import NOUGHT, UNIT, differentiated, evaluate
from derive.replay.linear_algebra import characteristic_polynomial, solution_of
from derive.replay.numbers import IMAGINARY_UNIT, ZERO, compares, is_exact, shown
from derive.replay.outcomes import Beyond, Disagreement, MayHaveMissed, Outcome, OutsideDomain, Reach
from derive.replay.subject import Subject
from derive.replay.system import Face, Field, State, partial

_SHIFT = "@shift "  # and a coordinate's symbol, a space and a parameter: how fast the one moves with the other


@dataclass(frozen=True, eq=False)
class Trial:
    subject: Subject
    field: Field
    values: Mapping[str, Value]  # the parameters, and all else that the claim ranges over; these override `let`
    state: State | None = None  # the equilibrium
    is_witness: bool = False  # the judge chose the point
    is_special: bool = False  # it was chosen for a coincidence among the parameters

    @cached_property
    def _known(self) -> dict[str, Value]:
        return {}

    def with_values(self, values: Mapping[str, Value]) -> Trial:
        """For names other than the parameters."""
        return Trial(self.subject, self.field, {**self.values, **values}, self.state, self.is_witness, self.is_special)

    def at(self, state: State) -> Trial:
        bars = self.subject.model.bars
        values = {**self.values, **{bars[x]: value for x, value in state.coordinates.items()}}
        return Trial(self.subject, self.field, values, state, self.is_witness, self.is_special)

    def __str__(self) -> str:
        pairs = sorted((name, value) for name, value in self.values.items() if "@" not in name)
        return ", ".join(f"{name.replace('~', 'bar')} = {shown(value)}" for name, value in pairs) or "its only point"

    # The equilibrium

    @property
    def _centre_symbols(self) -> Mapping[str, str]:
        model = self.subject.model
        return {x: x for x in model.variables} if self.subject.claim.moving and self.state is None else model.bars

    @cached_property
    def centre(self) -> State:
        """The state at which the Jacobian is meant."""
        if self.state is not None:
            return self.state
        return State(self.field, {x: self.named(symbol) for x, symbol in self._centre_symbols.items()})

    def face(self, support: frozenset[str]) -> Face:
        """Of a family, the members that this point's own values choose."""
        if not (face := self.field.face(support)).dimension:
            return self._with_witness(face, support) if self.is_witness and face.reach < Reach.REAL else face
        values, bars = self.values, self.subject.model.bars
        choice = {x: values.get(bars[x], values.get(free_coordinate(x))) for x in bars if x in support}
        return self.field.face(support, {x: value for x, value in choice.items() if is_exact(value) and value})

    def _with_witness(self, face: Face, support: frozenset[str]) -> Face:
        """With the witness's own point, if that is an equilibrium which the search has missed."""
        state = State(self.field, {x: self.values.get(symbol, ZERO) for x, symbol in self.subject.model.bars.items()})
        is_new = state.support == support and not any(other.is_at(state.coordinates) for other in face.states)
        return replace(face, states=[*face.states, state]) if is_new and state.is_surely_equilibrium else face

    def unless_missed(self, outcome: Outcome, faces: Iterable[Face], reach: Reach = Reach.ADMISSIBLE) -> Outcome:
        """For an outcome that a further point on these faces could change. It opposes the verdict only if none can."""
        if outcome not in (self.subject.wanted, Outcome.SILENT) and any(face.reach < reach for face in faces):
            raise MayHaveMissed
        return outcome

    def is_defined_at(self, state: Mapping[str, Value]) -> bool:
        return self.subject.system.is_defined_at({**self.field.parameters, **state})

    # Values

    def value(self, expr: Expr) -> Value:
        return evaluate(expr, self._leaf)

    def named(self, name: str) -> Value:
        if name in self.values:
            return self.values[name]
        if name not in self._known:
            self._known[name] = self._meaning(name)
        return self._known[name]

    def _meaning(self, name: str) -> Value:
        if name in self.subject.meanings:
            return self.value(self.subject.meanings[name])
        if name == IMAGINARY:
            return IMAGINARY_UNIT
        if name.startswith(_SHIFT):
            return self._shift(*name.removeprefix(_SHIFT).split())
        raise Beyond(f"{name.strip('@~')} has no single value there")

    def _leaf(self, leaf: Expr) -> Value:
        if isinstance(leaf, Symbol):
            value = self.values.get(leaf.name)
            return self.named(leaf.name) if value is None else value
        if op_of(leaf) is Op.DETERMINANT:
            return characteristic_polynomial([[-entry for entry in row] for row in self.centre.jacobian])[-1]
        return self.value(self._worked_out(leaf))

    # Derivatives

    def _worked_out(self, derivative: Expr) -> Expr:
        if isinstance(derivative, Derivative):
            return self.rate_of(Symbol(derivative.name))
        if op_of(derivative) is Op.TRACE:
            diagonal = [row[i] for i, row in enumerate(self.subject.system.slopes[: len(self.centre.coordinates)])]
            return renamed(joined(Op.SUM, diagonal), lambda name: self._centre_symbols.get(name, name))
        if op_of(derivative) is not Op.PARTIAL:
            raise Beyond(f"the replay cannot evaluate '{op_of(derivative)}' here")
        formula, by = parts_of(derivative)
        assert isinstance(by, Symbol)
        return self.slope_of(formula, by.name)

    def rate_of(self, expr: Expr) -> Expr:
        """Along the flow."""
        return self._along(expr, self.subject.system.rates)

    def slope_of(self, expr: Expr, name: str) -> Expr:
        """With a parameter, the equilibrium moves too."""
        model, speeds = self.subject.model, {name: UNIT}
        if name in model.parameters and self.state is not None:
            speeds |= {symbol: Symbol(f"{_SHIFT}{symbol} {name}") for symbol in model.coordinates}
        elif name in self.subject.meanings:
            raise Beyond("the replay does not differentiate by a defined name")
        return self._along(expr, speeds)

    def _along(self, expr: Expr, speeds: Mapping[str, Expr]) -> Expr:
        def leaf(part: Expr) -> Expr:
            if not isinstance(part, Symbol):
                return differentiated(self._worked_out(part), leaf)
            if part.name.startswith(_SHIFT):
                raise Beyond("the replay takes only first derivatives along an equilibrium")
            if part.name in self.subject.meanings and part.name not in self.values:
                return differentiated(self.subject.meanings[part.name], leaf)
            return speeds.get(part.name, NOUGHT)

        return differentiated(expr, leaf)

    def _shift(self, coordinate: str, parameter: str) -> Value:
        """By the implicit function theorem."""
        state = self.centre
        push = [-state.slope(partial(expr, parameter)) for expr in self.subject.system.equations]
        shifts = solution_of(state.slopes, push)
        if shifts is None:
            raise Beyond("the Jacobian is singular there, so it does not say how the equilibrium moves")
        return shifts[self.subject.model.coordinates.index(coordinate)]

    # Conditions

    def gap(self, relation: Expr) -> Value:
        left, right = parts_of(relation)
        return minus(self.value(left), self.value(right))

    def holds(self, condition: Expr) -> bool:
        return self._has_truth(condition, truth=True)

    def _has_truth(self, condition: Expr, *, truth: bool) -> bool:
        """Where its logarithm or power is not a real number, neither a relation nor its negation holds."""
        op, parts = op_of(condition), parts_of(condition)
        if op in RELATIONS:
            try:
                return compares(op, known(self.gap(condition))) == truth
            except OutsideDomain:
                return False
        if op is Op.NOT:
            return self._has_truth(parts[0], truth=not truth)
        if op not in (Op.AND, Op.OR):
            raise Beyond("the replay takes no approximation for a condition")
        truths = (self._has_truth(part, truth=truth) for part in parts)
        return any(truths) if (op is Op.OR) == truth else all(truths)

    # Names for the eigenvalues

    def namings(self) -> Iterator[Trial]:
        """Each way to give the eigenvalues the claim's names for them, where the point leaves that open."""
        claim = self.subject.claim
        if all(name in claim.let for name in claim.modes):
            yield self
            return
        left = list(self.centre.eigenvalues)
        settled = [name for name in claim.modes if name in self.values or name in claim.let]
        for name in settled:
            match = next((z for z in left if not minus(z, self.named(name))), None)
            if match is not None:
                left.remove(match)
            elif name not in claim.let:
                raise Disagreement(f"its {name} is not an eigenvalue at {self}")
        names = [name for name in claim.modes if name not in settled]
        if len(left) < len(names):
            raise Beyond("eigenvalues coincide there, so the replay cannot match them to their names")
        for order in dict.fromkeys(permutations(left, len(names))):
            yield self.with_values(dict(zip(names, order, strict=True)))


def free_coordinate(variable: str) -> str:
    """The name of the value that a coordinate takes if a family leaves it free."""
    return f"@free {variable}"


def started(subject: Subject, field: Field, values: Mapping[str, Value]) -> Trial:
    """With the variables that are absent from the claim's equilibrium, or from its face, set to zero."""
    model, zeros = subject.model, {}
    if subject.support is not None:
        absent = [x for x in model.variables if x not in subject.support]
        zeros = {model.bars[x]: ZERO for x in absent}
        if subject.claim.moving and subject.claim.on_face:
            zeros |= dict.fromkeys(absent, ZERO)
    return Trial(subject, field, {**zeros, **values})
