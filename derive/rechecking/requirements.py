"""What a claim requires of the values that it leaves open."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal

import sympy

from derive.algebra.expression import (
    IMAGINARY,
    RELATIONS,
    Expr,
    Number,
    Symbol,
    conjuncts_of,
    names_in,
    op_of,
    parts_of,
    transformed,
)
from derive.algebra.names import EIGENVALUE
from derive.rechecking.arithmetic import Value, minus, rational, sample
from derive.rechecking.feasibility import Relation, is_feasible
from derive.rechecking.scene import Scene

SPARE_SAMPLES = 3  # beyond one for each unknown


class Requirements:
    """The unknowns are the constants, the `free` definitions, and the numbers behind rounded decimals."""

    def __init__(self, scene: Scene, free: Iterable[str] = ()) -> None:
        claim = scene.claim
        is_positive = claim.statement.kind in ("holds", "flow") or None
        constants = {name: sympy.Dummy(name, positive=is_positive) for name in claim.constants}
        definitions = {name: sympy.Dummy(name) for name in free}
        self.scene = replace(scene, overrides={**scene.overrides, **definitions}).with_values(constants)
        self.formulas, self.words = claim.statement.formulas, claim.statement.words
        self.unknowns = [*constants.values(), *definitions.values()]
        self.bounds: list[Relation] = []

    def can_meet(self, options: Iterable[list[Relation]]) -> list[bool | None]:
        """For each list of relations, where that can be told."""
        parts = (part for condition in self.scene.claim.given for part in conjuncts_of(condition))
        given = [self.relation(self.scene, part) for part in parts if has_constants(self.scene, part)]
        return [is_feasible([*option, *given, *self.bounds], self.unknowns) for option in options]

    def number(self, printed: Expr) -> Value:
        """In an example, a decimal stands for any number that is rounded or truncated to it."""
        if self.scene.claim.example is None or not {*names_in(printed)} <= {EIGENVALUE, IMAGINARY}:
            return self.scene.value(printed)
        unknowns: dict[str, Value] = {}

        def widened(part: Expr) -> Expr:
            if not isinstance(part, Number) or not part.text:
                return part
            unknowns[name := f"@decimal{len(unknowns)}"] = x = sympy.Dummy(real=True)
            value, unit = rational(part.value), sympy.Integer(10) ** Decimal(part.text).as_tuple().exponent
            self.bounds += [Relation(">=", x - value + (unit / 2 if value else unit)), Relation("<", x - value - unit)]
            return Symbol(name)

        tree = transformed(printed, widened)
        self.unknowns += unknowns.values()
        return self.scene.with_values(unknowns).value(tree)

    def relation(self, scene: Scene, part: Expr) -> Relation:
        if op_of(part) not in RELATIONS:
            return Relation("==", sympy.Integer(not scene.holds(part)))
        left, right = parts_of(part)
        is_number = op_of(part) == "==" and scene.claim.statement.kind == "holds" and not names_in(right)
        return Relation(op_of(part), minus(scene.value(left), self.number(right) if is_number else scene.value(right)))

    def scenes(self, names: Iterable[str]) -> Iterator[Scene]:
        """The witness, and then other values of these names: one choice of the unknowns must serve for all."""
        scene = self.scene
        yield scene
        varied = [name for name in names if not scene[name].is_zero]
        for k in range(len(self.unknowns) + SPARE_SAMPLES if self.unknowns and varied else 0):
            other = scene.with_values({name: scene[name] * sample(name, k) for name in varied})
            if all(other.holds(given) for given in scene.claim.given if not has_constants(scene, given)):
                yield other


def has_constants(scene: Scene, expr: Expr) -> bool:
    let = scene.claim.let
    return any(
        name in scene.claim.constants or (name in let and has_constants(scene, let[name])) for name in names_in(expr)
    )
