"""The inequalities behind an attracting region, and Dulac functions."""

from collections.abc import Sequence
from fractions import Fraction

from derive.algebra.generators import is_reached
from derive.algebra.names import fresh
from derive.algebra.rational import Ratio
from derive.analysis.bounds.attracting import Bounds
from derive.analysis.bounds.estimates import Argument, Bound
from derive.analysis.bounds.terms import in_variables, rate_along
from derive.analysis.cycles.dulac import Dulac, written_product
from derive.expression.forms import sum_of, times
from derive.expression.tree import Derivative, Expr, Op, Symbol, length, negated, node, op_of, parts_of, transformed
from derive.limits import LONGEST_EXPONENT
from derive.report.views.formulas import FormulaView


class BoundsView(FormulaView):
    def in_variables(self, value: Ratio) -> Expr:
        return in_variables(self.model, value)

    def _name_of_sum(self, step: Bound, bounds: Bounds) -> str:
        """A variable or a sum that the author has named keeps its name."""
        model = self.model
        known = {v: name for name, v in model.definitions.items()} | {Ratio.symbol(x): x for x in model.variables}
        unnamed = [other for other in bounds.steps if other.function not in known]
        if step not in unnamed:
            return known[step.function]
        if len(unnamed) == 1:
            return fresh(model.names, "W", "U", "Q")
        return model.family_of_names(len(unnamed), "W", "U", "Q")[unnamed.index(step)]

    def bound_names(self, bounds: Bounds) -> list[Expr]:
        """The definitions of the sums and of the least rates."""
        found = []
        for step in bounds.steps:
            if (name := self._name_of_sum(step, bounds)) not in self.model.names:
                found.append(self.equals(name, self.in_variables(step.function)))
            if step.least_of:
                found.append(
                    self.equals(self.model.formula(step.decay), node(Op.MIN, *map(self.model.formula, step.least_of)))
                )
        return found

    def bounded(self, step: Bound, bounds: Bounds) -> Expr:
        return Symbol(self._name_of_sum(step, bounds))

    def limits(self, steps: Sequence[Bound], bounds: Bounds) -> list[Expr]:
        return [self.equals(self.bounded(step, bounds), self.model.formula(step.limit), Op.AT_MOST) for step in steps]

    def differential_inequalities(self, bounds: Bounds) -> list[Expr]:
        """Each in the form that the comparison uses."""
        return [self._rate_at_most(step, bounds, self._right_side(step, bounds)) for step in bounds.steps]

    def exact_rates(self, bounds: Bounds) -> list[Expr]:
        rates = ((self._name_of_sum(step, bounds), rate_along(self.model, step.function)) for step in bounds.steps)
        return [self.equals(Derivative(name), self.in_variables(rate)) for name, rate in rates]

    def majorants(self, bounds: Bounds) -> list[Expr]:
        """The step on the way, for each sum that needs a square completed or a ceiling put in."""
        steps = [step for step in bounds.steps if self.needs_maximum(step)]
        return [self._rate_at_most(step, bounds, self.in_variables(step.majorant)) for step in steps]

    def replaces_a_function(self, bounds: Bounds) -> bool:
        """Whether some step has estimated an exponential, a logarithm or a power of the variables."""
        return any(
            name not in step.majorant.generators and is_reached(name, self.model.variables)
            for step in bounds.steps
            for name in rate_along(self.model, step.function).generators
        )

    def needs_maximum(self, step: Bound) -> bool:
        if step.argument is not Argument.DECAY:
            return False
        return step.majorant.at(dict.fromkeys(self.model.variables, Fraction(0))) != step.limit * step.decay

    def _rate_at_most(self, step: Bound, bounds: Bounds, right: Expr) -> Expr:
        return self.equals(Derivative(self._name_of_sum(step, bounds)), right, Op.AT_MOST)

    def _right_side(self, step: Bound, bounds: Bounds) -> Expr:
        if step.argument is not Argument.DECAY:
            return self.model.formula(step.majorant)
        loss = negated(times(self.model.formula(step.decay), self.bounded(step, bounds)))
        return sum_of([self.model.formula(step.limit * step.decay), loss]) if step.limit else loss

    @property
    def dulac_name(self) -> Expr:
        return Symbol(fresh(self.model.names, "B", "D", "phi"))

    def dulac_function(self, plane: Dulac) -> Expr:
        def with_short_exponent(part: Expr) -> Expr:
            if op_of(part) is not Op.POWER or length(parts_of(part)[1]) <= LONGEST_EXPONENT:
                return part
            base, exponent = parts_of(part)
            return node(Op.POWER, base, self.glossary.name(exponent, "nu", "kappa", "theta"))

        return self.equals(
            self.dulac_name, transformed(written_product(self.model, plane.function), with_short_exponent)
        )

    def divergence(self, plane: Dulac) -> Expr:
        """Of B*f, as a multiple of B."""
        return times(self.model.formula(plane.relative_divergence), self.dulac_name)
