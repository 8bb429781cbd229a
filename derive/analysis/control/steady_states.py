"""The optimal equilibrium of a discounted problem: a steady state of Pontryagin's conditions, with interior controls.

There f = 0, and p' = 0 is the linear system (d*I - J^T) p = dL/dx. Its determinant D is the characteristic polynomial
of J at d, so it is positive wherever the equilibrium is stable. Cramer's rule gives p, and dH/du = 0 becomes
D*dL/du + (D*p).df/du = 0. Nothing here needs H to be curved in u, so the singular case is included.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from derive.algebra.algebraic import Real, Values, sign_of, value_at
from derive.algebra.enclosed import Unresolved
from derive.algebra.matrices import Matrix, characteristic_polynomial, solve_linear
from derive.algebra.names import unbar
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ZERO, Ratio, product, total
from derive.algebra.root_location import classify
from derive.algebra.solving import solve
from derive.analysis.control.hamiltonian import problem_of
from derive.analysis.equilibria.equilibrium import Equilibrium, real_points
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.numerical.certified.cases import Case, reduced
from derive.analysis.numerical.certified.effort import Effort
from derive.analysis.numerical.certified.families import free_unknowns
from derive.analysis.numerical.certified.points import points_of
from derive.limits import EFFORT_OF_AN_EXAMPLE
from derive.logic.conditions import TRUE, holds
from derive.model.ode_model import Example, OdeModel


@dataclass(frozen=True)
class GoldenRule:
    """For each control, marginal*determinant = cost. All are in the coordinates."""

    equilibrium: Equilibrium
    determinant: Ratio
    adjoints: Mapping[str, Ratio]
    marginals: Mapping[str, Ratio]  # dL/du
    costs: Mapping[str, Ratio]
    stock: Poly | None = None  # with one variable and one control: the rule, with the control eliminated
    effort: Ratio | None = None  # and the control that holds the stock there


@dataclass(frozen=True)
class OptimalState:
    label: str
    controls: Mapping[str, Real]
    point: Mapping[str, Real]  # by variable
    integrand: Real
    is_stable: bool  # with the controls held constant


def _rule(model: OdeModel, equilibrium: Equilibrium, jacobian: Matrix) -> GoldenRule | None:
    problem = problem_of(model)
    zeros = {x: ZERO for x in model.coordinates if unbar(x) not in equilibrium.support}
    integrand, size = problem.integrand.renamed(model.bars), len(jacobian)
    matrix = [[problem.discount * int(i == j) - jacobian[j][i] for j in range(size)] for i in range(size)]
    solved = solve_linear(matrix, [integrand.derivative(x).substitute(zeros) for x in model.coordinates])
    if solved is None:
        return None
    prices, determinant = solved

    def cost(control: str) -> Ratio:
        pushes = (rate.derivative(control).substitute(zeros) for rate in model.vector_field)
        return -total(determinant * price * push for price, push in zip(prices, pushes, strict=True))

    return GoldenRule(
        equilibrium,
        determinant,
        adjoints=dict(zip(problem.adjoints, prices, strict=True)),
        marginals={u: integrand.derivative(u).substitute(zeros) for u in problem.controls},
        costs={u: cost(u) for u in problem.controls},
    )


def golden_rule(model: OdeModel, local: LocalAnalysis) -> GoldenRule | None:
    """None if the controls have no effect there, or the adjoints are not settled, or the rates may not be smooth."""
    if local.spectrum.provided != TRUE:
        return None
    with suppress(ZeroDivisionError):
        rule = _rule(model, local.equilibrium, local.spectrum.jacobian)
        if rule is not None and any(rule.costs.values()):
            return _with_stock(model, rule)
    return None


def _with_stock(model: OdeModel, rule: GoldenRule) -> GoldenRule:
    if len(model.variables) > 1 or len(rule.costs) > 1:
        return rule
    (control,), (stock,), (rate,) = rule.costs, model.coordinates, model.vector_field
    if not rate.num.is_polynomial_in(control) or rate.num.degree(control) != 1:
        return rule
    constant, slope = rate.num.coefficients(control)
    effort = Ratio(-constant, slope)
    gap = (rule.marginals[control] * rule.determinant - rule.costs[control]).substitute({control: effort})
    factors = [factor for factor in gap.num.factors() if stock in factor.symbols and len(factor) > 1] if gap else []
    if not factors:
        return rule
    polynomial = product(map(Ratio, factors)).num
    is_upright = polynomial.formal_coefficients(stock)[-1].has_positive_lead
    return replace(rule, stock=polynomial if is_upright else -polynomial, effort=effort)


def optimal_states(model: OdeModel, example: Example, rules: Sequence[GoldenRule]) -> tuple[OptimalState, ...]:
    """Those with positive controls that meet the assumptions: from the fullest face down, until one is stable.

    The example's own values of the controls play no part.
    """
    controls = problem_of(model).controls
    values = {name: value for name, value in {**example.values, **example.weights}.items() if name not in controls}
    by_face = {rule.equilibrium.support: rule for rule in reversed(rules)}
    found: list[OptimalState] = []
    for rule in by_face.values():
        with suppress(ZeroDivisionError, Unresolved, TooLarge):
            found += _on_face(model, rule, values)
        if any(state.is_stable for state in found):
            break
    return tuple(found)


def _on_face(model: OdeModel, rule: GoldenRule, values: Mapping[str, Fraction]) -> Iterator[OptimalState]:
    problem = problem_of(model)
    present = [model.bars[x] for x in rule.equilibrium.support]
    known = {**values, **{x: Fraction(0) for x in model.coordinates if x not in present}}
    gaps = (rule.marginals[u] * rule.determinant - rule.costs[u] for u in problem.controls)
    equations = [value.at(known) for value in (*model.vector_field, *gaps)]
    unknowns = [*present, *problem.controls]
    nonzero = [*map(Poly.symbol, unknowns), rule.determinant.at(known).num, *(value.den for value in equations)]
    polynomial = characteristic_polynomial([[entry.at(known) for entry in row] for row in model.jacobian])
    integrand = problem.integrand.renamed(model.bars)
    signed = frozenset(name for name in unknowns if unbar(name) in model.real)
    for point in _solutions([value.num for value in equations], unknowns, nonzero, signed):
        there = {**known, **point}
        if all(name in signed or sign_of(point[name]) > 0 for name in unknowns) and holds(model.assumptions, there):
            yield OptimalState(
                rule.equilibrium.label,
                controls={u: point[u] for u in problem.controls},
                point={x: there[coordinate] for x, coordinate in model.bars.items()},
                integrand=value_at(integrand, there),
                is_stable=classify(polynomial, there) == "stable",
            )


def _solutions(
    equations: Sequence[Poly], unknowns: Sequence[str], nonzero: Sequence[Poly], signed: frozenset[str]
) -> Iterator[Values]:
    """Isolated real ones. With generators they are certified in ball arithmetic, and some may be missing."""
    if not any(equation.generators for equation in equations):
        for solution in solve(equations, unknowns, nonzero).solutions:
            yield from real_points(solution)
        return
    effort = Effort(EFFORT_OF_AN_EXAMPLE)
    whole = Case(tuple(filter(None, equations)), tuple(unknowns), signed).excluding(nonzero)
    for case in reduced(whole, effort):
        if not free_unknowns(case):
            yield from points_of(case, effort).points
