"""A claim's formulas at one certified point: their values, their signs, and the truth of conditions.

Intervals show that two numbers differ, and only algebra that they are equal. So a question may be left open: None.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property

from flint import ctx

from derive.algebra import generators
from derive.algebra.algebraic import Values, ball, rational_part, sign_at
from derive.algebra.balls import Ball, Balls
from derive.algebra.enclosed import Unresolved
from derive.algebra.independence import is_identically_zero
from derive.algebra.matrices import Matrix, determinant
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ONE, ZERO, Ratio, total
from derive.algebra.relations import linear_relations
from derive.analysis.numerical.certified.stability import in_balls
from derive.analysis.numerical.states import State
from derive.claims.claim import Claim
from derive.claims.findings import Unjudged
from derive.claims.numerical.example import CertifiedExample
from derive.expression.elementary import OPERATIONS
from derive.expression.evaluation import evaluate, not_rational
from derive.expression.pieces import options
from derive.expression.plain_text import readable
from derive.expression.tree import IMAGINARY, PIECEWISE, Derivative, Expr, Node, Op, node, op_of, parts_of
from derive.limits import CLAIM_BITS, LARGEST_BLOCK_EXPANDED_AT_A_POINT

Truth = bool | None

_SIGNS_OF = {
    Op.LESS: {-1},
    Op.AT_MOST: {-1, 0},
    Op.EQUAL: {0},
    Op.APPROXIMATELY: {0},
    Op.UNEQUAL: {-1, 1},
    Op.AT_LEAST: {0, 1},
    Op.GREATER: {1},
}
NOWHERE = State("", {}, "undecided", ())  # for formulas in the parameters alone
NO_JACOBIAN = "The rates are not differentiable at that point, so it has no Jacobian."


def all_true(truths: Iterable[Truth]) -> Truth:
    seen = set()
    for truth in truths:
        if truth is False:
            return False
        seen.add(truth)
    return None if None in seen else True


def any_true(truths: Iterable[Truth]) -> Truth:
    return denied(all_true(map(denied, truths)))


def denied(truth: Truth) -> Truth:
    return None if truth is None else not truth


def within_reach(matrix: Matrix) -> Matrix:
    """Raises TooLarge if its determinant is not to be multiplied out."""
    if len(matrix) > LARGEST_BLOCK_EXPANDED_AT_A_POINT:
        raise TooLarge
    return matrix


class AtPoint:
    """A value is a `Ratio` in the coordinates, in the imaginary unit, and in numbers that were `named` here."""

    def __init__(self, claim: Claim, example: CertifiedExample, state: State, label: str) -> None:
        self.claim, self.example, self.state, self.label = claim, example, state, label
        self.model = example.model
        self.point: Values = {self.model.bars[x]: value for x, value in state.point.items()}
        self._rational = {x: Ratio.of(value) for x, value in rational_part(self.point).items()}
        self._balls = {x: ball(value, CLAIM_BITS) for x, value in self.point.items()}
        self._meanings: dict[str, Callable[[], Ratio] | None] = {}

    # Values

    @cached_property
    def _symbols(self) -> dict[str, Ratio]:
        """The claim's own names are added as they are met."""
        symbols = {name: Ratio.of(value) for name, value in self.example.example.values.items()} | self._rational
        for name, value in self.example.general.definitions.items():
            with suppress(ZeroDivisionError):
                symbols[name] = value.renamed(self.model.bars).substitute(symbols)
        for name, formula in self.claim.let.items():
            symbols[name] = self._value(formula, symbols)
        return symbols

    def value(self, expr: Expr) -> Ratio:
        return self._value(expr, self._symbols)

    def _value(self, expr: Expr, symbols: dict[str, Ratio]) -> Ratio:
        def value(part: Expr) -> Ratio:
            return evaluate(part, symbols, special)

        def special(part: Node | Derivative) -> Ratio:
            op = op_of(part)
            if op in OPERATIONS:
                return self._function(part, *map(value, parts_of(part)))
            if op in PIECEWISE:
                for conditions, winner in options(part):
                    if self._holds(node(Op.AND, *conditions), value):
                        return value(winner)
                raise Unresolved
            if op is Op.TRACE:
                return total(row[i] for i, row in enumerate(self.jacobian))
            return self._determinant if op is Op.DETERMINANT else not_rational(part)

        return value(expr)

    def _function(self, call: Expr, inside: Ratio, exponent: Ratio | None = None) -> Ratio:
        parts = [inside] if exponent is None else [inside, exponent]
        if any(IMAGINARY in part.symbols for part in parts):
            raise Unjudged(f"{readable(call)} is a function of a complex number, which derive cannot judge.")
        op = op_of(call)
        sign = 1 if op in (Op.EXP, Op.TANH) else self.sign(inside)
        is_root = op is Op.SQRT or (exponent is not None and exponent * 2 == ONE)
        if sign is None:
            raise Unresolved
        if sign < 0 and is_root and self.claim.statement.gives_eigenvalues:
            return Ratio.symbol(IMAGINARY) * generators.sqrt(-inside)
        if sign == 0 and op is not Op.LOG and (exponent is None or self.sign(exponent) == 1):
            return ZERO
        if sign <= 0:
            raise Unjudged(f"Here {readable(call)} is not a real number.")
        return OPERATIONS[op](*parts)

    def named(self, interval: Ball, meaning: Callable[[], Ratio] | None = None) -> Ratio:
        """A real number whose formula, if it has one, is worked out only when the interval will not do."""
        name = f"@number{len(self._meanings)}"
        self._balls[name], self._meanings[name] = interval, meaning
        return Ratio.symbol(name)

    @cached_property
    def jacobian(self) -> Matrix:
        try:
            rows = [[entry and entry.substitute(self._rational) for entry in row] for row in self.model.jacobian]
            in_balls(rows, self.point, CLAIM_BITS)
        except ZeroDivisionError:
            raise Unjudged(NO_JACOBIAN) from None
        return rows

    @cached_property
    def _determinant(self) -> Ratio:
        with ctx.workprec(CLAIM_BITS):
            interval = in_balls(self.jacobian, self.point, CLAIM_BITS).det()
        return self.named(interval, lambda: determinant(within_reach(self.jacobian)))

    # Signs

    def interval(self, value: Ratio) -> Ball:
        """Of a real value."""
        if stray := sorted(value.symbols - self._balls.keys()):
            raise Unjudged(f"{stray[0].strip('@~')} has no real value at that point.")
        with ctx.workprec(CLAIM_BITS):
            interval = Balls(self._balls).of(value)
        if not interval.is_finite():
            raise ZeroDivisionError
        return interval

    def sign(self, value: Ratio) -> int | None:
        interval = self.interval(value)
        if not interval.contains(0):
            return 1 if interval > 0 else -1
        if not value:
            return 0
        with suppress(Unresolved, TooLarge):
            exact = self.in_coordinates(value)
            return 0 if self._follows_from_rates(exact) else sign_at(exact.num, self.point) * self._strict(exact.den)
        return None

    def in_coordinates(self, value: Ratio) -> Ratio:
        """With each named number written out. Raises Unresolved or TooLarge."""
        meanings = {}
        for name in sorted(value.symbols & self._meanings.keys()):
            if (meaning := self._meanings[name]) is None:
                raise Unresolved
            meanings[name] = meaning()
        return value.substitute(meanings)

    def _strict(self, polynomial: Poly) -> int:
        """Its sign if an interval shows it, and else 0."""
        interval = self.interval(Ratio(polynomial))
        return 0 if interval.contains(0) else 1 if interval > 0 else -1

    def _follows_from_rates(self, value: Ratio) -> bool:
        """As a multiple of one or a sum of several. That spares the coordinates' own formulas, which may be long."""
        if not self._strict(value.den):
            raise Unresolved
        if is_identically_zero(value, self._strict):
            return True
        rates = [rate.substitute(self._rational) for rate in (*self.model.vector_field, *self.model.constraints)]
        equations = list(filter(None, rates))
        for rate in list(equations):
            vanishing = [factor for factor in rate.num.factors() if not self._strict(factor)]
            if len(vanishing) == 1 and self._strict(rate.den):
                if vanishing[0].divides(value.num):
                    return True
                equations.append(Ratio(vanishing[0], rate.den))
        equations = [equation for equation in equations if self._strict(equation.den)]
        return any(weights[-1] for weights in linear_relations([*equations, value], self.model.coordinates))

    def is_zero(self, value: Ratio) -> Truth:
        signs = map(self.sign, complex_parts(value))
        return all_true(None if sign is None else sign == 0 for sign in signs)

    # Conditions

    def holds(self, condition: Expr) -> Truth:
        """An approximation is taken as an equation."""
        return self._holds(condition, self.value)

    def _holds(self, condition: Expr, value: Callable[[Expr], Ratio]) -> Truth:
        op, parts = op_of(condition), parts_of(condition)
        if op in _SIGNS_OF:
            sign = self.sign(value(parts[0]) - value(parts[1]))
            return None if sign is None else sign in _SIGNS_OF[op]
        truths = (self._holds(part, value) for part in parts)
        if op is Op.NOT:
            return denied(all_true(truths))
        if op not in (Op.AND, Op.OR, Op.MARKED):
            raise Unjudged(f"{readable(condition)} is not a condition.")
        return any_true(truths) if op is Op.OR else all_true(truths)


def complex_parts(value: Ratio) -> tuple[Ratio, Ratio]:
    """The real and the imaginary one."""
    if IMAGINARY not in value.symbols:
        return value, ZERO
    unit = Ratio.symbol(IMAGINARY)
    conjugate = Ratio(value.den).substitute({IMAGINARY: -unit})
    square = Poly.symbol(IMAGINARY) ** 2 + 1
    top, bottom = ((conjugate * side).modulo(square, IMAGINARY) for side in (value.num, value.den))
    return top.substitute({IMAGINARY: ZERO}) / bottom, top.derivative(IMAGINARY) / bottom
