"""The Hamiltonian of an optimal control problem, and what Pontryagin's principle takes from it.

For the integrand L, the rates f and the discount rate d, put H = L + p.f. Along an optimal solution p' = d*p - dH/dx,
and at almost every time the controls minimise H, or maximise it if the objective is maximised. With a free final
state p(T) = 0, and the multiplier of L can be taken as 1. These conditions are necessary, not sufficient.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

from derive.algebra.rational import ONE, ZERO, Ratio, total
from derive.expression.forms import expanded, sum_of, times
from derive.expression.tree import Expr, Op, negated, op_of
from derive.logic.conditions import ANY, POSITIVE, Signs
from derive.model.control_problem import ControlProblem
from derive.model.ode_model import OdeModel


def problem_of(model: OdeModel) -> ControlProblem:
    """Of a model that is known to have one."""
    assert model.control is not None
    return model.control


def further_signs(model: OdeModel) -> dict[str, Signs]:
    """Of the names that the problem adds to the model's."""
    problem = problem_of(model)
    weights = {name: ANY if name in model.real else POSITIVE for name in problem.weights}
    return weights | dict.fromkeys(problem.adjoints, ANY)


@dataclass(frozen=True)
class Hamiltonian:
    """In the symbols of the coordinates, which stand for any state."""

    model: OdeModel
    multiplier: Ratio = ONE  # of the integrand
    is_current_value: bool = True

    @property
    def _integrand(self) -> Ratio:
        return self.multiplier * problem_of(self.model).integrand.renamed(self.model.bars)

    @cached_property
    def value(self) -> Ratio:
        model, problem = self.model, problem_of(self.model)
        pairs = zip(problem.adjoints, model.vector_field, strict=True)
        weighted = total(Ratio.symbol(adjoint) * rate for adjoint, rate in pairs)
        return self._integrand + weighted

    def adjoint_rate(self, adjoint: str) -> Ratio:
        problem = problem_of(self.model)
        coordinate = self.model.coordinates[problem.adjoints.index(adjoint)]
        interest = problem.discount * Ratio.symbol(adjoint) if self.is_current_value else ZERO
        return interest - self.value.derivative(coordinate)

    def written_adjoint_rate(self, adjoint: str, write: Callable[[Ratio], Expr]) -> Expr:
        problem = problem_of(self.model)
        coordinate = self.model.coordinates[problem.adjoints.index(adjoint)]
        slopes = {price: -flow.derivative(coordinate) for price, flow in _priced_flows(self.model).items()}
        if self.is_current_value:
            own = Ratio.symbol(adjoint)
            slopes[own] = slopes.get(own, ZERO) + problem.discount
        return _written(-self._integrand.derivative(coordinate), slopes, write)

    def written_slope(self, control: str, write: Callable[[Ratio], Expr]) -> Expr:
        slopes = {price: flow.derivative(control) for price, flow in _priced_flows(self.model).items()}
        return _written(self._integrand.derivative(control), slopes, write)

    def slope(self, control: str) -> Ratio:
        return self.value.derivative(control)

    def stationary(self, control: str) -> Ratio | None:
        """The solution of dH/du = 0, with any other controls held, if that equation is linear."""
        top = self.slope(control).num
        if not top.is_polynomial_in(control) or top.degree(control) != 1:
            return None
        constant, leading = top.coefficients(control)
        return Ratio(-constant, leading)

    def is_coupled(self, control: str) -> bool:
        """Whether dH/du holds another control."""
        return any(
            other != control and other in self.slope(control).symbols for other in problem_of(self.model).controls
        )


@lru_cache(maxsize=1)
def _priced_flows(model: OdeModel) -> dict[Ratio, Ratio]:
    """p.f as authors write it: each combination of adjoints, such as p2 - p1, with the flow that it multiplies."""
    prices: dict[Ratio, Ratio] = {}
    for adjoint, terms in zip(problem_of(model).adjoints, model.terms.values(), strict=True):
        for term in filter(None, terms):
            size = term.num.lead
            prices[term / size] = prices.get(term / size, ZERO) + Ratio.symbol(adjoint) * size
    flows: dict[Ratio, Ratio] = {}
    for term, price in prices.items():
        if price:
            size = price.num.lead
            flows[price / size] = flows.get(price / size, ZERO) + term.renamed(model.bars) * size
    return flows


def _written(direct: Ratio, slopes: Mapping[Ratio, Ratio], write: Callable[[Ratio], Expr]) -> Expr:
    """The integrand's part, and each combination of adjoints times its slope."""
    terms = [write(direct)]
    for price, slope in slopes.items():
        if not slope:
            continue
        coefficient = write(slope)
        if len(price.num) == 1:
            terms.append(times(coefficient, expanded(price.num)))
        elif op_of(coefficient) is Op.NEGATIVE:
            terms.append(times(expanded(-price.num), negated(coefficient)))
        else:
            terms.append(times(expanded(price.num), coefficient))
    return sum_of(terms)
