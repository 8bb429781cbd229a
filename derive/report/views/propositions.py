"""The equilibria sorted into like cases, for the appendix's propositions."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from derive.algebra.generators import is_reached
from derive.algebra.names import fresh, unbar
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio, total
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.local.routh_hurwitz import HurwitzTest
from derive.analysis.local.stability import Stability
from derive.expression.forms import sum_of
from derive.expression.prose import Prose, listed
from derive.expression.tree import Expr, Op, Symbol, length, node, operands
from derive.limits import LONGEST_POINT_IN_BRACKETS, LONGEST_PRINTED
from derive.logic.conditions import TRUE, Condition, conjuncts, positive
from derive.logic.signs import quotient_signs, termwise_signs
from derive.report.views.equilibria import View


class ByExistence(NamedTuple):
    always: list[LocalAnalysis]  # and short enough to be given as a point in brackets
    others: list[LocalAnalysis]
    never: list[LocalAnalysis]


class ByStability(NamedTuple):
    """Of those that can exist."""

    never: list[LocalAnalysis]
    simple: list[LocalAnalysis]  # single points on the boundary, whose eigenvalues solve at most quadratics
    singly: list[LocalAnalysis]  # the rest have a proposition each
    singular: list[LocalAnalysis]  # and so have those at which the rates may not be differentiable


class PropositionsView(View):
    def names(self, equilibria: Sequence[LocalAnalysis]) -> Prose:
        return self.labels(local.equilibrium.label for local in equilibria)

    def tag(self, local: LocalAnalysis, subject: str) -> str:
        """The label of something about this equilibrium. One at fixed totals may have a general one's name."""
        return f"{subject}-{'fixed-' if self.model.totals else ''}{local.equilibrium.label}"

    def can_print(self, conditions: Iterable[Condition]) -> bool:
        return all(length(self.condition(condition)) <= LONGEST_PRINTED for condition in conditions)

    def by_existence(self, equilibria: Sequence[LocalAnalysis]) -> ByExistence:
        cases = ByExistence([], [], [])
        for local in equilibria:
            is_unconditional = local.existence.status == "always" and local.existence.condition == TRUE
            if not local.can_exist:
                cases.never.append(local)
            elif is_unconditional and self._fits_in_brackets(local.equilibrium):
                cases.always.append(local)
            else:
                cases.others.append(local)
        return cases

    def _fits_in_brackets(self, equilibrium: Equilibrium) -> bool:
        if not equilibrium.is_explicit or not isinstance(self.label(equilibrium.label), Expr):
            return False
        return length(self._in_brackets(equilibrium)) <= LONGEST_POINT_IN_BRACKETS

    def _in_brackets(self, equilibrium: Equilibrium) -> Expr:
        coordinates = [self.formula(equilibrium.point[x]) for x in self.model.coordinates]
        return node(Op.POINT, *coordinates) if len(coordinates) > 1 else coordinates[0]

    def points(self, equilibria: Sequence[LocalAnalysis]) -> list[Expr]:
        """E2 = (0, K, 0), for each."""
        points = [local.equilibrium for local in equilibria]
        return [self.equals(self.label(point.label), self._in_brackets(point)) for point in points]

    def general_point(self) -> Expr:
        return node(Op.POINT, *map(Symbol, self.model.variables))

    def by_stability(self, equilibria: Sequence[LocalAnalysis]) -> ByStability:
        cases = ByStability([], [], [], [])
        for local in equilibria:
            if not local.can_exist or self._is_settled_by_r0(local):
                continue
            equilibrium = local.equilibrium
            is_on_boundary = len(equilibrium.support) < len(self.model.variables)
            has_short_factors = all(factor.degree <= 2 for factor in local.spectrum.factors)
            if local.spectrum.provided != TRUE:
                cases.singular.append(local)
            elif local.stability.status == "never" and not local.transverse:
                cases.never.append(local)
            elif equilibrium.is_explicit and is_on_boundary and has_short_factors:
                cases.simple.append(local)
            else:
                cases.singly.append(local)
        return cases

    def _is_settled_by_r0(self, local: LocalAnalysis) -> bool:
        """Whether the proposition on R0 says all that there is to say of its stability."""
        found = (named.reproduction for named in self.reproductions)
        is_covered = any(r.label == local.equilibrium.label and r.provisos == r.uninfected == TRUE for r in found)
        is_covered = is_covered and local.spectrum.provided == TRUE
        return is_covered and local.equilibrium.is_explicit and local.stability.status == "conditional"

    def growth_rates(self) -> dict[str, Ratio]:
        """Each rate divided by its variable; none, unless each variable divides its rate."""
        rates = self.model.rates
        if len(rates) < 2 or not all(rate and Poly.symbol(x).divides(rate.num) for x, rate in rates.items()):
            return {}
        return {x: rate / Ratio.symbol(x) for x, rate in rates.items()}

    def jacobian_in_growth_rates(self) -> tuple[list[Expr], Expr]:
        """The growth rates g, by name, and the matrix with the entries x_i*dg_i/dx_j, plus g_i on the diagonal."""
        model = self.model
        by_term = {x: [term / Ratio.symbol(x) for term in terms] for x, terms in model.terms.items()}
        names = model.family_of_names(len(by_term), "g", "f", "G", "Phi")
        definitions, rows = [], []
        for name, (x, terms) in zip(names, by_term.items(), strict=True):
            self.glossary.reserve(name)
            definitions.append(self.equals(name, sum_of(map(self.formula, terms))))
            row = []
            for y in model.variables:
                slopes = [Ratio.symbol(x) * term.derivative(y) for term in terms]
                parts = [self.formula(slope) for slope in slopes if slope]
                entry = min(self.formula(total(slopes)), sum_of(parts), key=length)
                if y == x:
                    entry = sum_of([Symbol(name), *operands(entry, Op.SUM)]) if total(slopes) else Symbol(name)
                row.append(entry)
            rows.append(node(Op.ROW, *row))
        return definitions, self.equals(fresh(model.names, "J", "A"), node(Op.MATRIX, *rows))

    def has_linear_growth_rates(self) -> bool:
        """If so, the equilibrium equations are linear on each face."""
        variables, growth = self.model.variables, self.growth_rates().values()
        return bool(growth) and all(g.derivative(x).symbols.isdisjoint(variables) for g in growth for x in variables)

    def invaded(self, equilibria: Sequence[LocalAnalysis]) -> list[tuple[Prose, Expr, Expr]]:
        """Each invasion rate that is always positive: where it is, whose it is, and its formula."""
        groups: dict[tuple[str, Ratio], list[LocalAnalysis]] = {}
        for local in equilibria:
            if invasion := self.positive_invasion(local):
                groups.setdefault(invasion, []).append(local)
        return [(self.names(group), Symbol(x), self.formula(rate)) for (x, rate), group in groups.items()]

    def positive_invasion(self, local: LocalAnalysis) -> tuple[str, Ratio] | None:
        """The shortest one whose terms show that it is positive."""
        rates = [(factor.invader, factor.eigenvalue) for factor in local.spectrum.factors if factor.invader]
        growing = [
            (x, rate) for x, rate in rates if self.evident_sign(local, rate) == 1 or self._is_assumed_positive(rate)
        ]
        return min(growing, key=lambda invasion: invasion[1].size, default=None)

    def _is_assumed_positive(self, value: Ratio) -> bool:
        return positive(value) in conjuncts(self.model.assumptions)

    def evident_sign(self, local: LocalAnalysis, value: Ratio) -> int | None:
        """The sign that its terms show as they stand, where the equilibrium exists."""
        signs = self.model.region.domain | locus_of(self.model, local.equilibrium).signs
        found = quotient_signs(termwise_signs(value.num, signs), termwise_signs(value.den, signs))
        return next(iter(found)) if len(found) == 1 else None

    def numbered_eigenvalues(self, stability: Stability) -> list[Expr]:
        """lambda_1 = ..., if all are explicit; else none."""
        criterion = stability.criterion
        if any(factor.degree > 1 for factor in criterion.factors):
            return []
        return [self.equals(self._eigenvalue_name(stability, test), test.quantity) for test in criterion.tests]

    def eigenvalue_names(self, stability: Stability, tests: Sequence[HurwitzTest]) -> Prose:
        return listed(self._eigenvalue_name(stability, test) for test in tests)

    def _eigenvalue_name(self, stability: Stability, test: HurwitzTest) -> Expr:
        tests = stability.criterion.tests
        return Symbol(self.model.family_of_names(len(tests), "lambda", "xi", "zeta")[tests.index(test)])

    def at_zero_of_a_power(self, equilibria: Sequence[LocalAnalysis]) -> list[LocalAnalysis]:
        return [local for local in equilibria if locus_of(self.model, local.equilibrium).vanishing_powers]

    def has_functions_of_variables(self) -> bool:
        """A model with exp or log of its parameters alone is solved as a rational one is."""
        rates = self.model.rates.values()
        return any(is_reached(name, self.model.variables) for rate in rates for name in rate.generators)

    def varying(self, tests: Iterable[HurwitzTest]) -> list[HurwitzTest]:
        """Less those of a number, such as 2 > 0, unless all are."""
        return [test for test in tests if not test.quantity.is_constant] or list(tests)

    def has_invaders(self, equilibria: Sequence[LocalAnalysis]) -> bool:
        return any(factor.invader for local in equilibria for factor in local.spectrum.factors)

    def has_quadratic(self, equilibria: Sequence[LocalAnalysis]) -> bool:
        """Or a factor of higher degree."""
        return any(factor.degree > 1 for local in equilibria for factor in local.spectrum.factors)

    def evidently_existing(self, equilibria: Sequence[LocalAnalysis]) -> list[LocalAnalysis]:
        """Those whose formulas show by their terms that they are admissible, and families."""

        def is_evident(local: LocalAnalysis) -> bool:
            point = local.equilibrium.point
            needed = [value for x, value in point.items() if value and unbar(x) not in self.model.real]
            if local.equilibrium.implicit:
                return local.existence.is_by_signs  # which its own sentence explains
            needed += local.equilibrium.solution.positive
            return local.equilibrium.root is None and all(self.evident_sign(local, value) == 1 for value in needed)

        return [local for local in equilibria if local.equilibrium.is_family or is_evident(local)]

    def by_negative_coordinate(
        self, equilibria: Sequence[LocalAnalysis]
    ) -> list[tuple[Expr | None, list[LocalAnalysis]]]:
        """Equilibria that never exist, by a short coordinate whose terms show that. Those with none come last."""
        groups: dict[Expr | None, list[LocalAnalysis]] = {}
        for local in equilibria:
            groups.setdefault(self._negative_coordinate(local), []).append(local)
        return sorted(groups.items(), key=lambda group: group[0] is None)

    def _negative_coordinate(self, local: LocalAnalysis) -> Expr | None:
        negative = [
            self.equals(x, value)
            for x, value in local.equilibrium.point.items()
            if unbar(x) not in self.model.real and self.evident_sign(local, value) == -1
        ]
        return min((x for x in negative if length(x) <= LONGEST_POINT_IN_BRACKETS), key=length, default=None)
