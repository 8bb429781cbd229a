"""The formulas in a proof of global stability."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from itertools import combinations

from derive.algebra.names import bar, fresh
from derive.algebra.rational import ONE, Ratio, total
from derive.analysis.global_stability.attraction import GlobalStability
from derive.analysis.global_stability.contraction import Contraction
from derive.analysis.global_stability.descent import Gap
from derive.analysis.global_stability.extinction import Extinction
from derive.analysis.global_stability.integral import Integral
from derive.analysis.global_stability.separable import Separable
from derive.analysis.global_stability.totals import Total
from derive.analysis.global_stability.volterra import Volterra, volterra_formula
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.expression.forms import factored, sum_of, times
from derive.expression.prose import Prose, listed
from derive.expression.tree import Derivative, Expr, Op, Symbol, equation, joined, length, negated, node, number, power
from derive.limits import LONGEST_WEIGHT_IN_PLACE
from derive.model.ode_model import OdeModel
from derive.report.global_theorem import GlobalTheorem, global_theorem
from derive.report.views.formulas import difference
from derive.report.views.proofs import ProofsView


class AttractionView(ProofsView):
    def global_theorem(
        self, equilibria: Iterable[LocalAnalysis], found: Mapping[str, GlobalStability]
    ) -> GlobalTheorem:
        return global_theorem(equilibria, found)

    def _function_name(self, *wanted: str, apart_from: Iterable[str] = ()) -> str:
        return fresh({*self.model.names, *apart_from}, *wanted)

    # Volterra's function with a quadratic derivative

    def lyapunov(self, function: Volterra, support: tuple[str, ...]) -> list[Expr]:
        """V, its weights and its derivative. Each weight other than 1 goes by a name."""
        model = self.model
        names = dict(zip(model.variables, model.family_of_names(len(model.variables), "c", "w", "k"), strict=True))
        weight_names = {x: names[x] for x, weight in function.weights.items() if weight != 1}
        weights = {x: Symbol(weight_names[x]) if x in weight_names else number(1) for x in function.weights}
        quadratic = self._quadratic_form(function, support, weight_names)
        linear = [times(weights[x], self.formula(rate), Symbol(x)) for x, rate in function.invasion.items() if rate]
        name = fresh(model.names, *_names_for_a_function(model))
        return [
            self.equals(name, volterra_formula(model, support, weights)),
            *(self.equals(weight_name, function.weights[x]) for x, weight_name in weight_names.items()),
            self.equals(Derivative(name), joined(Op.SUM, quadratic + linear)),
        ]

    def lyapunov_for_all(self, function: Volterra) -> list[Expr]:
        return self.lyapunov(replace(function, invasion={}), tuple(function.weights))

    def _quadratic_form(
        self, function: Volterra, support: tuple[str, ...], weight_names: Mapping[str, str]
    ) -> list[Expr]:
        """The terms c_i*A_ij*z_i*z_j of dV/dt, where z is the distance from the equilibrium.

        The squares come first. Terms that cancel at the weights' values are left out.
        """
        variables = list(function.weights)
        z = {x: difference(x, self.model.bars[x]) if x in support else Symbol(x) for x in variables}
        named = {x: Ratio.symbol(weight_names[x]) if x in weight_names else ONE for x in variables}
        terms = []
        for x in variables:
            if _coefficient(function, function.weights, x, x):
                terms.append(times(self.formula(_coefficient(function, named, x, x)), power(z[x], 2)))
        for x, y in combinations(variables, 2):
            if _coefficient(function, function.weights, x, y):
                terms.append(times(self.formula(_coefficient(function, named, x, y)), z[x], z[y]))
        return terms

    # Other sums of one-variable terms

    def separable(self, function: Separable) -> list[Expr]:
        """V, its long weights, and any new variable."""
        names = self.model.family_of_names(len(function.weights), "c", "w", "k")
        weights, definitions = {}, []
        for name, (x, weight) in zip(names, function.weights.items(), strict=True):
            weights[x] = self.formula(weight)
            if length(weights[x]) > LONGEST_WEIGHT_IN_PLACE:
                definitions.append(self.equals(name, weights[x]))
                weights[x] = Symbol(name)
        definitions += [self.equals(x, value) for x, value in function.new.items() if x not in self.model.definitions]
        return [self.equals(self._lyapunov_name(function), function.formula(weights)), *definitions]

    def _lyapunov_name(self, function: Separable) -> str:
        return self._function_name(*_names_for_a_function(self.model), apart_from=function.meanings)

    def descent(self, function: Separable, local: LocalAnalysis) -> Expr:
        """dV/dt, as terms that are not positive."""
        descent = function.descent
        terms = [times(self.formula(gap.coefficient), self._gap(gap)) for gap in descent.gaps]
        terms += [times(self.formula(c), power(difference(x, bar(x)), 2)) for x, c in descent.squares.items()]
        terms += [times(self._at_point(c, local), Symbol(x)) for x, c in descent.losses.items()]
        return equation(Derivative(self._lyapunov_name(function)), joined(Op.SUM, list(map(negated, terms))))

    def _at_point(self, value: Ratio, local: LocalAnalysis) -> Expr:
        """With the formulas of the coordinates, if those are no longer: it may then be a multiple of 1 - R0."""
        forms = [self.formula(value)]
        if local.equilibrium.is_explicit and all(v.size <= 3 for v in local.equilibrium.point.values()):
            forms.insert(0, self.formula(value.substitute(local.equilibrium.point)))
        return min(forms, key=length)

    def _g(self, argument: Expr) -> Expr:
        return node(Op.PRODUCT, Symbol(self._function_name("g", "G", "phi", "psi")), node(Op.POINT, argument))

    def _gap(self, gap: Gap) -> Expr:
        whole = self._g(factored(gap.ratio))
        return whole if gap.nearer == ONE else node(Op.SUM, whole, negated(self._g(factored(gap.nearer))))

    def gap_function(self) -> Expr:
        r = Symbol(self._function_name("r", "z", "s", "xi"))
        return equation(self._g(r), node(Op.SUM, r, number(-1), negated(node(Op.LOG, r))))

    def where_constant(self, function: Separable) -> Prose:
        """The first consequences of dV/dt = 0: each variable that a term pins to its coordinate."""
        return listed(
            equation(Symbol(x), Symbol(bar(x)) if x in function.shapes else self.zero) for x in function.pinned
        )

    # Functions in integral form

    def _integral_name(self) -> Symbol:
        return Symbol(self._function_name(*_names_for_a_function(self.model)))

    def integral_slopes(self, function: Integral) -> list[Expr]:
        name = self._integral_name()
        return [equation(node(Op.PARTIAL, name, Symbol(x)), self.formula(v)) for x, v in function.slopes.items()]

    def integral_descent(self, function: Integral) -> Expr:
        terms = (
            times(self.formula(function.weights[x]), self.formula(function.distances[x]), self.formula(own))
            for x, own in function.own.items()
        )
        return equation(Derivative(self._integral_name().name), sum_of(terms))

    def dominant_matrix(self, proof: Contraction) -> Expr:
        rows = (node(Op.ROW, *map(self.formula, row)) for row in proof.bounds.values())
        return node(Op.MATRIX, *rows)

    def pinned_by(self, function: Integral, local: LocalAnalysis) -> Prose:
        support = local.equilibrium.support
        return listed(equation(Symbol(x), Symbol(bar(x)) if x in support else self.zero) for x in function.pinned)

    # Limit sets

    def estimated_fluxes(self, step: Extinction) -> Prose:
        return listed(node(Op.AT_MOST, *map(self.formula, pair)) for pair in step.estimates.items())

    def total_rate(self, whole: Total) -> Expr:
        """With the total called N, unless the model has its own use for that name."""
        n = Symbol(self.total_name(whole))
        room = node(Op.SUM, self.formula(whole.level), negated(n))
        return equation(Derivative(n.name), times(self.formula(whole.decay), *([n] if whole.is_logistic else []), room))

    def total_name(self, whole: Total) -> str:
        defined = [name for name, value in self.model.definitions.items() if value == whole.value]
        return defined[0] if defined else self._function_name("N", "T", "M")

    def total_as_sum(self, whole: Total) -> Expr:
        members = (x for x in self.model.variables if x in whole.value.symbols)
        return joined(Op.SUM, [times(self.formula(whole.value.derivative(x)), Symbol(x)) for x in members])

    def extinction(self, step: Extinction, local: LocalAnalysis) -> list[Expr]:
        """L, and the bound on its derivative."""
        name = self._function_name("L", "W", "U", "V")
        losses = [negated(times(self._at_point(loss, local), Symbol(x))) for x, loss in step.losses.items()]
        function = step.formula(lambda weight: self._at_point(weight, local))
        return [self.equals(name, function), node(Op.AT_MOST, Derivative(name), joined(Op.SUM, losses))]

    def bounded_entries(self, step: Extinction) -> Prose:
        """The inequalities that give that bound, without the terms that their two sides share."""
        found = []
        for place, entry in step.entries.items():
            if excess := entry - step.bounds[place]:
                shared = step.constants[place]
                found.append(node(Op.AT_MOST, self.formula(entry - shared), self.formula(entry - excess - shared)))
        return listed(dict.fromkeys(found))

    def limit_rates(self, rates: Mapping[str, Ratio]) -> list[Expr]:
        return [equation(Derivative(x), self.formula(rate)) for x, rate in rates.items()]

    def empty_faces(self, siphons: Sequence[Sequence[str]]) -> Prose:
        smallest = [s for s in siphons if not any({*other} < {*s} for other in siphons)]
        chains = (reduce(lambda rest, x: equation(Symbol(x), rest), reversed(s), self.zero) for s in smallest)
        return listed(chains, "or")


def _coefficient(function: Volterra, weights: Mapping[str, Ratio], x: str, y: str) -> Ratio:
    """That of z_x*z_y in the sum of c_i*A_ij*z_i*z_j, with these weights c."""
    pairs = [(x, x)] if x == y else [(x, y), (y, x)]
    return total(weights[i] * function.interactions[i, j] for i, j in pairs if function.interactions[i, j])


def _names_for_a_function(model: OdeModel) -> tuple[str, ...]:
    """In an epidemic model, V is the matrix of transitions."""
    return ("L", "U", "Psi") if model.infected else ("V", "L", "W", "U")
