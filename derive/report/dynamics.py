"""The view that templates are given: all the others, with thresholds and R0."""

from collections.abc import Iterable
from dataclasses import replace

from derive.algebra.algebraic import real_roots
from derive.algebra.names import REPRODUCTION, fresh
from derive.algebra.rational import Ratio
from derive.analysis.bifurcation.omissions import Sought, labels_by_kind
from derive.analysis.bifurcation.thresholds import Threshold, ThresholdSearch
from derive.analysis.epidemic.radius import Radius, largest_root
from derive.analysis.harvesting.yields import Yield
from derive.expression.forms import value_of
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import Expr, Op, Symbol, node, number, op_of, power, walk
from derive.limits import LONGEST_PROVISO_IN_A_CELL, LONGEST_SOLVED_THRESHOLD_SHOWN, LONGEST_UNSOLVED_THRESHOLD_SHOWN
from derive.logic.conditions import TRUE, size_of
from derive.report.notation.numbers import NamedReproduction
from derive.report.views.attraction import AttractionView
from derive.report.views.bounds import BoundsView
from derive.report.views.control import ControlView
from derive.report.views.directions import DirectionsView
from derive.report.views.epidemic import EpidemicView
from derive.report.views.examples import ExamplesView
from derive.report.views.formulas import separated
from derive.report.views.linearised import LinearisedView
from derive.report.views.sensitivity import SensitivityView

_SOUGHT = {
    Sought.MEETINGS: "meetings with other equilibria",
    Sought.ZERO_EIGENVALUES: "zero eigenvalues",
    Sought.CUSPS: "cusps",
    Sought.HOPF_POINTS: "Hopf points",
}


class DynamicsView(
    AttractionView, EpidemicView, LinearisedView, ExamplesView, BoundsView, DirectionsView, SensitivityView, ControlView
):
    # Thresholds

    def thresholds(self, searches: Iterable[ThresholdSearch]) -> list[Threshold]:
        return [_readable(threshold) for search in searches for threshold in search.found]

    def thresholds_left_out(self, searches: Iterable[ThresholdSearch]) -> Prose:
        """As in: cusps (E2) and Hopf points (E2 and E3)."""
        left_out = labels_by_kind(omission for search in searches for omission in search.omissions)
        return listed(
            say("{} ({})", _SOUGHT[sought], listed(map(self.bare_label, labels))) for sought, labels in left_out.items()
        )

    def threshold(self, threshold: Threshold) -> Expr:
        """Solved for a swept parameter, or else for the one that reads best."""
        if in_numbers := self.in_numbers(threshold.equation):
            return in_numbers
        longest = LONGEST_SOLVED_THRESHOLD_SHOWN if threshold.solved else LONGEST_UNSOLVED_THRESHOLD_SHOWN
        if threshold.in_coefficients and len(threshold.equation) > longest:
            return self.vanishes(threshold.in_coefficients)
        if not threshold.solved:
            return self.vanishes(threshold.equation)
        swept = {name for example in self.model.examples for name in example.sweep}
        for_swept = {name: value for name, value in threshold.solved.items() if name in swept}
        solved = (for_swept or threshold.solved).items()
        return min((self.equals(name, self.plain(value)) for name, value in solved), key=self.size)

    def threshold_rows(self, thresholds: Iterable[Threshold]) -> list[list[Prose]]:
        """Kind, equilibria and equation. Those of one kind at one place share a row."""
        rows: dict[tuple[str, Prose], list[Prose]] = {}
        for threshold in thresholds:
            labels = listed(map(self.bare_label, threshold.equilibria))
            rows.setdefault((threshold.kind, self._where(threshold)), []).append(labels)
        return [[say("{}", kind.capitalize()), separated(names, "; "), where] for (kind, where), names in rows.items()]

    def _where(self, threshold: Threshold) -> Prose:
        if threshold.values:
            return self.values(threshold.values)
        where = self.threshold_values(threshold) or say("{}", self._without_fraction(threshold))
        if threshold.named and size_of(threshold.provided) > LONGEST_PROVISO_IN_A_CELL:
            where = say("{}, if the constant term and the lower Hurwitz determinants are positive", where)
        elif threshold.provided != TRUE:
            where = say("{}, if {}", where, self.condition(threshold.provided))
        return where if threshold.witnessed else say("{} (not shown to occur)", where)

    def _without_fraction(self, threshold: Threshold) -> Expr:
        """A fraction is hard to read in a table."""
        solved = self.threshold(threshold)
        has_fraction = any(op_of(part) is Op.QUOTIENT for _, part in walk(solved))
        if threshold.solved and has_fraction and not threshold.equation.generators:
            return self.vanishes(threshold.equation)
        return solved

    def threshold_values(self, threshold: Threshold) -> Prose:
        """The roots of an unsolved equation in one parameter: the positive ones, unless it may have either sign."""
        names = threshold.equation.symbols
        if threshold.places and not threshold.solved:
            (name,) = self.model.parameters
            return listed((value_of(Symbol(name), value, 5) for value in threshold.places), "or")
        if threshold.solved or len(names) != 1 or threshold.equation.generators:
            return ()
        (name,) = names
        if name not in self.model.parameters:
            return ()
        roots = [root for root in real_roots(threshold.equation) if name in self.model.real or float(root) > 0]
        return listed((value_of(Symbol(name), root, 5) for root in roots), "or")

    def frequency(self, threshold: Threshold) -> Expr:
        """At a Hopf threshold."""
        assert threshold.frequency_squared is not None
        omega = Symbol(fresh(self.model.names, "omega", "Omega"))
        return self.equals(power(omega, 2), threshold.frequency_squared)

    # Harvesting

    def alike_yields(self, yields: Iterable[Yield]) -> list[list[Yield]]:
        groups: dict[Ratio, list[Yield]] = {}
        for each in yields:
            groups.setdefault(each.value, []).append(each)
        return list(groups.values())

    # R0

    def r0(self, radius: Radius, called: str = REPRODUCTION) -> Prose:
        """The largest root of any factor, each in closed form where it has one."""
        name = Symbol(called)
        closed_forms = [largest_root(factor, self.model, self.plain) for factor in radius.factors]
        if not closed_forms:
            return say("{} is {}", name, number(0))
        if len(closed_forms) == 1 and closed_forms[0] is not None:
            return say("{}", self.equals(name, closed_forms[0]))
        roots = [
            closed_form or say("the largest root of {}", self.polynomial(factor, plain=True))
            for factor, closed_form in zip(radius.factors, closed_forms, strict=True)
        ]
        if len(roots) == 1:
            return say("{} is {}", name, roots[0])
        return say("{} is the largest of {}", name, listed(roots))

    def next_generation(self, named: NamedReproduction) -> list[Expr]:
        rows = (node(Op.ROW, *map(self.plain, row)) for row in named.reproduction.next_generation)
        return [*self.transitions(named), self.equals(self.next_generation_product(), node(Op.MATRIX, *rows))]


def _readable(threshold: Threshold) -> Threshold:
    """With a long proviso or frequency put in the named coefficients."""
    short = threshold.in_names
    if short is None or threshold.frequency_squared is None:
        return threshold
    if size_of(threshold.provided) > LONGEST_SOLVED_THRESHOLD_SHOWN:
        threshold = replace(threshold, provided=short.provided, named=short.named)
    if threshold.frequency_squared and threshold.frequency_squared.size > LONGEST_SOLVED_THRESHOLD_SHOWN:
        threshold = replace(threshold, frequency_squared=short.frequency_squared)
    return threshold
