"""Equilibria and their local stability: coordinates, Jacobians, eigenvalues and the summary table."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress

from derive.algebra.names import bar, fresh
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ZERO, Ratio, substitute, total
from derive.analysis.answer import Answer
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.local.routh_hurwitz import Criterion, HurwitzTest
from derive.analysis.local.spectrum import Factor
from derive.analysis.local.stability import Stability
from derive.expression.forms import factored, quadratic_root, sum_of
from derive.expression.prose import Prose, say
from derive.expression.restricting import at_zero, divided
from derive.expression.tree import (
    Expr,
    Op,
    Symbol,
    equation,
    joined,
    length,
    negated,
    node,
    number,
    op_of,
    parts_of,
    power,
    renamed,
)
from derive.limits import (
    HIGHEST_DEGREE_DEFINED_IN_PLACE,
    LONGEST_EQUATION_BESIDE_ITS_RATE,
    LONGEST_FACTORED_IN_REPORTS,
    LONGEST_IN_A_CELL,
    LONGEST_PRINTED,
    LONGEST_REPEATED_DENOMINATOR,
    MOST_GROWTH_OF_NAMED_CONDITION,
    MOST_GROWTH_OF_SHOWN_EIGENVALUE,
    MOST_GROWTH_PER_INEQUALITY,
    MOST_LISTED_SINGLY,
    SIZE_OF_UNSUBSTITUTED_EIGENVALUE,
)
from derive.logic.conditions import (
    FALSE,
    NON_NEGATIVE,
    RELATION_OF,
    TRUE,
    Condition,
    conjuncts,
    negation,
    negative,
    symbols_of,
)
from derive.logic.simplifying import tidied
from derive.report.views.formulas import FormulaView, separated
from derive.report.views.naming import UNPRINTABLE


class View(FormulaView):
    # Coordinates

    def point(self, equilibrium: Equilibrium, *, plain: bool = False) -> list[Expr]:
        """The non-zero coordinates; if `plain`, without reproduction numbers. A long shared denominator is named."""
        write = self.plain if plain else self.formula
        written = {x: write(v) for x, v in equilibrium.point.items() if v and v != Ratio.symbol(x)}
        denominator = _shared_denominator(written.values()) if self.gives_names else None
        if denominator is not None:
            name = self.named_denominator(denominator)
            for x, value in written.items():
                if op_of(value) is Op.QUOTIENT and parts_of(value)[1] == denominator:
                    written[x] = node(Op.QUOTIENT, parts_of(value)[0], name)
        return [self.equals(x, value) for x, value in written.items()]

    def implicit_equations(self, equilibrium: Equilibrium) -> list[Expr]:
        """A long one is given as the rate that it comes from, in all the coordinates."""
        implicit = equilibrium.implicit
        assert implicit is not None
        variables = {i: x for x, i in implicit.rates.items() if x in self.model.written}
        written = []
        for i, polynomial in enumerate(implicit.equations):
            forms = [self._rate_as_written(equilibrium, variables[i])] if i in variables else []
            if not forms or len(polynomial) <= LONGEST_EQUATION_BESIDE_ITS_RATE:
                forms.insert(0, self.vanishes(polynomial))
            written.append(min(forms, key=self.size))
        return written

    def _rate_as_written(self, equilibrium: Equilibrium, variable: str) -> Expr:
        """That it is zero, on the equilibrium's face, and per head if it is written so."""
        model = self.model
        absent = {x: ZERO for x in model.variables if x not in equilibrium.support}
        moving = {name: value for name, value in model.definitions.items() if value.symbols & {*model.variables}}
        vanishing = [name for name, value in moving.items() if not substitute(value.num, absent)]
        rate = at_zero(model.written[variable], [*absent, *vanishing])
        rate = divided(rate, variable) or rate
        barred = {*moving, *model.variables}
        return equation(renamed(rate, lambda name: bar(name) if name in barred else name), number(0))

    def surd(self, equilibrium: Equilibrium) -> Expr:
        """Both values of a root of degree 2."""
        root = equilibrium.root
        assert root is not None
        return self.equals(root.symbol, quadratic_root(root.polynomial, root.symbol, 0, self.formula))

    def rate_at(self, equilibrium: Equilibrium, variable: str) -> Expr:
        """A counter's, in the coordinates of an equilibrium of the other variables."""
        absent = {x: ZERO for x, value in equilibrium.point.items() if not value}
        return self.formula(self.model.rates[variable].renamed(self.model.bars).substitute(absent))

    # Linearisation

    def jacobian(self, local: LocalAnalysis | None = None) -> Expr:
        """At an equilibrium, or else anywhere. An entry is written term by term, unless one fraction is shorter."""
        model = self.model
        entries = model.jacobian
        absent: dict[str, Ratio] = {}
        moving = {} if local else {x: variable for variable, x in model.bars.items()}
        if local:
            entries = local.spectrum.jacobian
            absent = {x: ZERO for variable, x in model.bars.items() if variable not in local.equilibrium.support}
        there = self.at(local.equilibrium) if local else self
        # One such entry is too long to print, and with it the matrix, so no time is spent on the other long ones.
        is_vast = any(entry.size > LONGEST_FACTORED_IN_REPORTS for row in entries for entry in row)
        rows = []
        for i, terms in enumerate(model.terms.values()):
            row: list[Expr] = []
            for j, x in enumerate(model.coordinates):
                if is_vast and (entry := entries[i][j]).size > LONGEST_PRINTED:
                    self._settled_forms[entry] = self._settled_forms[-entry] = UNPRINTABLE
                    row.append(UNPRINTABLE)
                    continue
                splittings = self._derivatives_by_term(terms, x, absent, is_diagonal=i == j)
                if local is None:
                    splittings = ([part.renamed(moving) for part in parts] for parts in splittings)
                written = there._shortest_form(entries[i][j].renamed(moving), splittings)
                if local:
                    self._settle_form(entries[i][j], written)
                row.append(written)
            rows.append(node(Op.ROW, *row))
        return self.equals(fresh(model.names, "J", "A"), node(Op.MATRIX, *rows))

    def _derivatives_by_term(
        self, terms: Sequence[Ratio], x: str, absent: Mapping[str, Ratio], *, is_diagonal: bool
    ) -> Iterator[list[Ratio]]:
        """Ways in which the derivative of a rate in x may be a sum over the rate's terms.

        The first is the derivative of each term. At an equilibrium with x != 0 the rate f of x vanishes, so the
        diagonal entry is also df/dx - f/x, in which the terms proportional to x cancel. That is the second.
        """
        barred = [term.renamed(self.model.bars) for term in terms]
        with suppress(ZeroDivisionError):
            yield [term.derivative(x).substitute(absent) for term in barred]
            if is_diagonal and x not in absent:
                yield [(term.derivative(x) - term / Ratio.symbol(x)).substitute(absent) for term in barred]

    def _shortest_form(self, entry: Ratio, splittings: Iterable[list[Ratio]]) -> Expr:
        """A splitting counts only if its parts add up to the entry."""
        shortest = self.formula(entry)
        if entry.size <= 2:  # one term over one term
            return shortest
        if entry.symbols <= {*self.model.parameters} and op_of(shortest) is not Op.SUM:
            return shortest
        for parts in splittings:
            if total(parts) == entry:
                by_term = sum_of(self.formula(part) for part in parts if part)
                shortest = min(by_term, shortest, key=self.size)
        return shortest

    def _settle_form(self, entry: Ratio, written: Expr) -> None:
        """A sum of fractions stays one where it comes again, as an eigenvalue or a coefficient."""
        if op_of(written) == Op.SUM and len(entry.den) > 1:
            self._settled_forms[entry] = written
            self._settled_forms[-entry] = sum_of(map(negated, parts_of(written)))

    def charpoly(self, local: LocalAnalysis) -> list[Expr]:
        """With the coefficients of each long factor named."""
        criterion = local.stability.criterion
        factors = list(map(criterion.in_names, local.spectrum.factors))
        there = self.at(local.equilibrium)
        written = [power(there.polynomial(factor), factors.count(factor)) for factor in dict.fromkeys(factors)]
        return [equation(joined(Op.PRODUCT, written), number(0)), *self._defined_in_place(criterion)]

    def _defined_in_place(self, criterion: Criterion) -> list[Expr]:
        """Its names, unless they rest on others. Then the glossary puts them all before the passage."""
        if not self.gives_names:
            return self.equations(criterion.named)
        if any(factor.compact or factor.degree > HIGHEST_DEGREE_DEFINED_IN_PLACE for factor in criterion.factors):
            return []
        return self.glossary.defined_here(criterion.named)

    def eigenvalue(self, local: LocalAnalysis, value: Ratio) -> Expr:
        """In the coordinates, and in the parameters too where that is short."""
        in_coordinates = self.at(local.equilibrium).formula(value)
        if not local.equilibrium.is_explicit:
            return in_coordinates
        point = local.equilibrium.point
        if value.size * max(coordinate.size for coordinate in point.values()) >= SIZE_OF_UNSUBSTITUTED_EIGENVALUE:
            return in_coordinates
        in_parameters = self.formula(value.substitute(point))
        growth = self.size(in_parameters) - self.size(in_coordinates)
        if in_parameters == in_coordinates or growth > MOST_GROWTH_OF_SHOWN_EIGENVALUE:
            return in_coordinates
        return equation(in_coordinates, in_parameters)

    def tests_of(self, stability: Stability, factor: Factor) -> list[HurwitzTest]:
        criterion = stability.criterion
        return [test for test in criterion.tests if criterion.factors[test.factor] is factor]

    def tests(self, tests: Iterable[HurwitzTest]) -> list[Expr]:
        return [node(RELATION_OF[test.sign], self.formula(test.quantity), number(0)) for test in tests]

    # The summary table

    def rows(self, equilibria: Sequence[LocalAnalysis]) -> list[list[Prose]]:
        apart = set(self.grouped(equilibria))
        return [self.row(local) for local in equilibria if local.equilibrium.label not in apart]

    def row(self, local: LocalAnalysis) -> list[Prose]:
        """Equilibrium, exists when, stable when."""
        exists = self._existence_cell(local)
        label = local.equilibrium.label
        if len({branch.stability.status for branch in local.branches}) > 1:
            by_root = [say(f"{b.name} root: {{}}", self._stability_cell(b.stability)) for b in local.branches]
            stable = separated(by_root, "; ")
        else:
            stable = self._stability_cell(local.stability, label)
        if local.transverse:
            stable = say("{}; across the family: {}", stable, self._stability_cell(local.transverse, label))
        return [self.name(local.equilibrium), exists, stable]

    def name(self, equilibrium: Equilibrium) -> Prose:
        """Its label and its non-zero variables."""
        support = separated(map(Symbol, equilibrium.support)) or say("the origin")
        if equilibrium.is_family:
            return say("{}: {} (a family)", self.bare_label(equilibrium.label), support)
        return say("{}: {}", self.bare_label(equilibrium.label), support)

    def cell(self, answer: Answer, condition: Condition | None, at: str | None = None) -> Prose:
        """One word where that says everything, and otherwise the condition if it fits."""
        is_unconditional = answer.status == "always" and condition in (TRUE, None)
        if is_unconditional or answer.status in ("never", "marginal"):
            return say(answer.status)
        if answer.status == "always" and condition is not None:
            exception = self.exception(condition)
            return say("unless {}", exception) if length(exception) <= LONGEST_IN_A_CELL else say("generically")
        see_below = say("conditional; see below" if answer.status == "conditional" else "undecided; see below")
        if condition is None:
            return see_below
        intervals = self.intervals(condition)
        written = say("{}", intervals) if intervals else self.sentence(condition, at)
        if (
            condition == TRUE
            or sum(self.size(part) for part in written if not isinstance(part, str)) > LONGEST_IN_A_CELL
        ):
            return see_below
        if answer.status == "undecided":
            return say("{} (undecided whether it can both hold and fail)", written)
        return say("{}", written)

    def exception(self, condition: Condition) -> Expr:
        """Where a condition fails that leaves out only the values at which formulas are undefined."""
        return self.condition(negation(condition))

    def _existence_cell(self, local: LocalAnalysis) -> Prose:
        """A polynomial in the force of infection has a positive root whenever its constant term is negative."""
        existence = local.existence
        if local.endemic and self.gives_names and existence.in_parameters is None and existence.status != "always":
            enough = self.condition(tidied(negative(Ratio(local.endemic.coefficients[0])), self.model.evident_region))
            if length(enough) == 2:
                return say("{}; otherwise see below", enough)
        return self.cell(existence, existence.in_parameters)

    def _stability_cell(self, stability: Stability, at: str | None = None) -> Prose:
        """Named coefficients are given below, with the polynomial that they belong to."""
        condition = self.stable_when(stability)
        if stability.judged != TRUE:
            return say("{}; see below", say("not linearised" if stability.judged == FALSE else stability.status))
        if stability.status in ("conditional", "undecided") and not symbols_of(condition).isdisjoint(
            stability.criterion.named
        ):
            doubt = (
                " (not known to fail)"
                if stability.no is None
                else " (not known to hold)"
                if stability.yes is None
                else ""
            )
            return say(f"the Routh–Hurwitz conditions below{doubt}")
        return self.cell(stability, condition, at)

    def short_conditions(self, local: LocalAnalysis) -> dict[str, Expr]:
        """For "exists" and "stable", each if it is known without the named coefficients and can be written."""
        existence, stability = local.existence, local.stability
        conditions = {"exists": existence.in_parameters, "stable": self.stable_when(stability)}
        written = {
            key: self.condition(condition, local.equilibrium.label)
            for key, condition in conditions.items()
            if condition is not None and symbols_of(condition).isdisjoint(stability.criterion.named)
        }
        return {key: form for key, form in written.items() if length(form) <= LONGEST_PRINTED}

    def definitions_used(self) -> list[tuple[Expr, Expr]]:
        """Each name in what has been spelled, with its formula, after those that this uses. The author's come first."""
        constants = {
            name: value for name, value in self.model.definitions.items() if value.symbols <= {*self.model.parameters}
        }
        own = [parts_of(definition) for definition in self.glossary.introduce()]
        return [*((Symbol(name), factored(value)) for name, value in constants.items()), *((a, b) for a, b in own)]

    def stable_when(self, stability: Stability) -> Condition:
        """The form for the table: in the parameters, unless that is much the longer."""
        condition, in_parameters = stability.condition, stability.in_parameters
        if in_parameters is None:
            return condition
        if symbols_of(condition).isdisjoint(stability.criterion.named):
            allowed = MOST_GROWTH_PER_INEQUALITY * len(conjuncts(condition))
        else:
            allowed = MOST_GROWTH_OF_NAMED_CONDITION
        growth = self.size(self.condition(in_parameters)) - self.size(self.condition(condition))
        return in_parameters if growth <= allowed else condition

    def with_negative(self, equilibria: Sequence[LocalAnalysis], signed: Sequence[str]) -> list[str]:
        """The labels of those at which one of these variables is not evidently non-negative."""
        model = self.model
        return [
            local.equilibrium.label
            for local in equilibria
            if any(not model.region.signs_of(local.equilibrium.point[model.bars[x]]) <= NON_NEGATIVE for x in signed)
        ]

    def lying_on(self, equilibria: Sequence[LocalAnalysis], polynomial: Poly) -> list[str]:
        """The labels of those that can exist, and at which the polynomial vanishes."""
        points = (local.equilibrium for local in equilibria if local.can_exist)
        return [point.label for point in points if point.solution.annuls(polynomial)]

    def grouped(self, equilibria: Sequence[LocalAnalysis]) -> list[str]:
        """In a large web, the equilibria that never exist are listed together."""
        if len(equilibria) <= MOST_LISTED_SINGLY:
            return []
        return [local.equilibrium.label for local in equilibria if not local.can_exist]

    def reasons(self, equilibria: Sequence[LocalAnalysis]) -> list[tuple[Prose, list[str]]]:
        """Each reason for never existing, with the labels of the equilibria that have it."""
        groups: dict[Prose, list[str]] = {}
        for local in equilibria:
            if not local.can_exist:
                groups.setdefault(local.existence.reason, []).append(local.equilibrium.label)
        return list(groups.items())


def _shared_denominator(values: Iterable[Expr]) -> Expr | None:
    """The first long denominator, if it comes more than once."""
    denominators = [parts_of(value)[1] for value in values if op_of(value) == Op.QUOTIENT]
    long = [denominator for denominator in denominators if length(denominator) > LONGEST_REPEATED_DENOMINATOR]
    if long and long.count(long[0]) > 1:
        return long[0]
    return None
