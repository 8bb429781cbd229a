"""The real equilibria on one face, as far as they can be found, and how far that is."""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress

from derive.expression.tree import Expr
from derive.replay.numbers import Number
from derive.replay.numerical.newton import from_many_starts
from derive.replay.numerical.reduction import Reduction, Solution
from derive.replay.numerical.terms import Terms, constant, evident_sign, names_of, substituted, terms_of, variable
from derive.replay.numerical.values import FLOATS, Evaluator
from derive.replay.outcomes import Beyond, Reach
from derive.runtime import budget


class Search:
    """At one value of the parameters."""

    def __init__(
        self,
        equations: Sequence[Expr],
        variables: Sequence[str],
        parameters: Mapping[str, Number],
        signed: Collection[str],
    ) -> None:
        values = {name: constant(value) for name, value in parameters.items()} | {x: variable(x) for x in variables}
        self.equations = [terms_of(expr, values) for expr in equations]
        self.variables, self.signed = variables, signed

    def solutions(self, known: Mapping[str, Number], choice: Callable[[str], Number]) -> tuple[list[Solution], Reach]:
        """Those with the known coordinates and no other zero. Raises Undefined if a rate is, at all such points.

        They are only candidates: one may be listed twice, or lie where the rates as typed are undefined.
        """
        if budget.spent():
            raise Beyond("the replay ran out of time")
        values = {x: constant(value) for x, value in known.items()}
        equations = [rest for equation in self.equations if (rest := substituted(equation, values))]
        unknowns = [x for x in self.variables if x not in known]
        reduction = Reduction(self.signed, choice)
        found, reach = reduction.solve(equations, unknowns), reduction.reach
        if reach is Reach.SOME and any(map(self._keeps_its_sign, equations)):
            reach = Reach.ADMISSIBLE
        # The scan of one unknown finds what Newton's method would, unless elimination has made its equation long.
        is_unfinished = reduction.is_stuck or (len(unknowns) > 2 and not any(each.dimension for each in found))
        if reach is Reach.SOME and is_unfinished and equations and unknowns:
            with suppress(Beyond):
                found += from_many_starts(equations, unknowns, self.signed)
        return [Solution({**known, **point}, dimension) for point, dimension in found], reach

    def _keeps_its_sign(self, equation: Terms) -> bool:
        return names_of(equation).isdisjoint(self.signed) and bool(evident_sign(equation))

    def rates_in_floats(self, state: Sequence[float]) -> list[float]:
        at = Evaluator(FLOATS, dict(zip(self.variables, state, strict=True)))
        try:
            return [at.value(rate) for rate in self.equations[: len(self.variables)]]
        except (ArithmeticError, ValueError):
            raise Beyond("a solution reaches states at which the rates cannot be evaluated") from None
