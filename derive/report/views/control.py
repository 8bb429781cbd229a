"""An optimal control problem, written as papers write it: flow by flow, each with its combination of adjoints."""

from derive.algebra.names import fresh, unbar
from derive.algebra.rational import Ratio
from derive.analysis.control.hamiltonian import Hamiltonian, further_signs, problem_of
from derive.analysis.control.question import Characterisation
from derive.analysis.control.steady_states import GoldenRule, OptimalState
from derive.expression.forms import collected, factored, quadratic_root, sum_of, times
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import Derivative, Expr, Op, Symbol, equation, length, node, number, renamed
from derive.limits import LONGEST_GOLDEN_RULE_SHOWN
from derive.logic.conditions import NEGATIVE, POSITIVE
from derive.report.views.formulas import FormulaView


class ControlView(FormulaView):
    def control_name(self, *wanted: str) -> Expr:
        return Symbol(fresh({*self.model.names, *further_signs(self.model)}, *wanted))

    @property
    def hamiltonian_name(self) -> Expr:
        return self.control_name("H", "Hhat", "Htilde")

    def _in_variables(self, value: Ratio) -> Expr:
        return renamed(self.plain(value), unbar)

    def hamiltonian(self) -> Expr:
        problem = problem_of(self.model)
        priced = (times(Symbol(p), Derivative(x)) for p, x in zip(problem.adjoints, self.model.variables, strict=True))
        return equation(self.hamiltonian_name, sum_of([problem.written_integrand, *priced]))

    def adjoint_equations(self) -> list[Expr]:
        rate_of, adjoints = Hamiltonian(self.model).written_adjoint_rate, problem_of(self.model).adjoints
        return [equation(Derivative(adjoint), rate_of(adjoint, self._in_variables)) for adjoint in adjoints]

    def hamiltonian_slope(self, name: str) -> Expr:
        return node(Op.PARTIAL, self.hamiltonian_name, Symbol(name))

    def switching_function(self, control: str) -> Expr:
        return equation(
            self.hamiltonian_slope(control), Hamiltonian(self.model).written_slope(control, self._in_variables)
        )

    def curvature(self, control: str, each: Characterisation) -> Expr:
        return self._in_variables(each.slope.derivative(control))

    def control_formula(self, control: str, each: Characterisation) -> Expr:
        assert each.solved is not None
        return equation(Symbol(control), self._in_variables(each.solved))

    # The optimal equilibrium

    @property
    def determinant_name(self) -> Expr:
        return self.control_name("Theta", "Xi", "Pi")

    def is_short_rule(self, rule: GoldenRule) -> bool:
        return sum(cost.size for cost in rule.costs.values()) <= LONGEST_GOLDEN_RULE_SHOWN

    def _by_discount(self, value: Ratio) -> Expr:
        names = sorted(problem_of(self.model).discount.symbols - value.den.symbols)
        return min(collected(value, names), factored(value), key=length)

    def golden_rule(self, rule: GoldenRule) -> list[Expr]:
        """The equation for each control, and then the determinant that they use."""
        name = self.determinant_name
        rules = [
            equation(times(factored(rule.marginals[u]), name) if rule.marginals[u] else number(0), factored(cost))
            for u, cost in rule.costs.items()
        ]
        return [*rules, equation(name, self._by_discount(rule.determinant))]

    def optimal_stock(self, rule: GoldenRule) -> list[Expr]:
        assert rule.stock is not None and rule.effort is not None
        (stock,), (control,) = self.model.coordinates, rule.costs
        if not rule.stock.is_polynomial_in(stock):
            return [equation(factored(Ratio(rule.stock)), number(0)), equation(Symbol(control), factored(rule.effort))]
        solved: Expr = equation(collected(Ratio(rule.stock), [stock]), number(0))
        if rule.stock.degree(stock) == 1:
            constant, slope = rule.stock.coefficients(stock)
            solved = equation(Symbol(stock), factored(Ratio(-constant, slope)))
        elif rule.stock.degree(stock) == 2:
            constant, _, leading = rule.stock.coefficients(stock)
            signs_of = self.model.region.extended(further_signs(self.model)).signs_of
            if (signs_of(leading), signs_of(constant)) == (POSITIVE, NEGATIVE):  # so just one root is positive
                solved = equation(Symbol(stock), quadratic_root(rule.stock, stock, 1))
        return [solved, equation(Symbol(control), factored(rule.effort))]

    def optimal_state(self, state: OptimalState) -> Prose:
        values = {**state.controls, **{self.model.bars[x]: value for x, value in state.point.items() if value != 0}}
        rounded = (node(Op.APPROXIMATELY, Symbol(name), self.decimal(value)) for name, value in values.items())
        return say("{} at {}", listed(rounded), self.label(state.label))
