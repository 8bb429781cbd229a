"""What intervals settle of a condition at a point, before any algebra is done with its irrational numbers."""

from collections.abc import Mapping

from flint import ctx

from derive.algebra.algebraic import Values, ball, rational_part
from derive.algebra.balls import Ball, Balls, certain_sign
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.limits import SETTLING_BALL_BITS
from derive.logic.conditions import FALSE, TRUE, Atom, Condition, mapped


def settled_by_intervals(condition: Condition, point: Values, formulas: Mapping[str, Ratio]) -> Condition:
    """With each atom made true or false whose interval excludes zero. `formulas` gives further symbols."""
    with ctx.workprec(SETTLING_BALL_BITS):
        return mapped(condition, _Intervals(point, formulas).settled)


class _Intervals:
    def __init__(self, point: Values, formulas: Mapping[str, Ratio]) -> None:
        self.point = point
        self.formulas = formulas
        self.rational = rational_part(point)
        self.known: dict[str, Ball] = {}

    def settled(self, original: Atom) -> Condition:
        if sign := certain_sign(self._of(original.polynomial)):
            return TRUE if sign in original.signs else FALSE
        return original

    def _of(self, polynomial: Poly) -> Ball:
        # A zero put in first could hide a generator that is undefined.
        short = polynomial if polynomial.generators else polynomial.formally_at(self.rational)
        return Balls({name: self._of_symbol(name) for name in short.symbols}).of(short)

    def _of_symbol(self, name: str) -> Ball:
        if name not in self.known:
            if name in self.point:
                self.known[name] = ball(self.point[name], SETTLING_BALL_BITS)
            else:
                self.known[name] = self._of(self.formulas[name].num) / self._of(self.formulas[name].den)
        return self.known[name]
