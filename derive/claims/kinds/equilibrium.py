"""`equilibrium`: some or all of the coordinates of an equilibrium."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Self

from derive.algebra.names import bar, unbar
from derive.algebra.rational import Ratio, substitute
from derive.algebra.solutions import Root
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.local.local_analysis import branch_selectors
from derive.claims.branches import linear_in_root
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.decimals import PrintedNumber, is_number, judge_numbers
from derive.claims.findings import (
    Confirmed,
    Finding,
    Method,
    Misstated,
    Refuted,
    Undecided,
    Unjudged,
    Vacuous,
    undecided,
)
from derive.claims.identities import (
    Comparison,
    Identity,
)
from derive.claims.implicit_points import judged_at_implicit, solves_the_rates
from derive.claims.reading import (
    FORMULAS,
    Written,
    described,
    formulas_by_name,
)
from derive.claims.topics import Topic
from derive.expression.forms import quadratic_root
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import (
    Expr,
    Symbol,
    equation,
    substituted,
)
from derive.logic.conditions import (
    NON_ZERO,
    TRUE,
    all_of,
    atom,
    symbols_of,
)
from derive.logic.search import search

_SOLVES = Confirmed(say("By an exact identity: it solves the equilibrium equations."), proof=Method.IDENTITY)


@dataclass(frozen=True)
class Coordinates(Identity):
    point: Mapping[str, Expr]  # by variable

    key = "equilibrium"
    topic = Topic.COORDINATES
    takes_generators = True
    schema = described("Some or all of the coordinates.", FORMULAS)
    gives_point = True

    @classmethod
    def read(cls, value: Written) -> Self:
        return cls(formulas_by_name(value, value.model.variables))

    def wording(self, claim: Claim) -> Prose:
        return listed(equation(Symbol(bar(x)), formula) for x, formula in self.point.items())

    @property
    def given_coordinates(self) -> tuple[str, ...]:
        return tuple(self.point)

    def implied_support(self, context: Context) -> frozenset[str] | None:
        if self.point.keys() != set(context.model.variables):
            return None
        values = context.place.solved.values
        return frozenset(x for x, formula in self.point.items() if substitute(context.value(formula).num, values))

    def judge_without_equilibrium(self, context: Context, reason: Prose) -> Finding:
        assert context.place.support is not None
        if context.place.solved.lacks_inadmissible(context.place.support):
            if solves_the_rates(context, self.point):
                return _SOLVES.remarking(say("It is not admissible."))
            if not self.point.keys() >= context.place.support:
                raise Unjudged("No such point is admissible, and the elimination grew too large to list the others.")
            reason = say("No admissible equilibrium has these non-zero variables.")
        special = context.place.solved.special_polynomials(context.place.support)
        if not symbols_of(context.given) <= set(context.model.parameters):
            return Undecided(reason)
        generic = all_of(context.given, *(atom(polynomial, NON_ZERO) for polynomial in special))
        witness = search(context.model.region, generic).witness
        if witness is None:
            return Undecided(reason)
        return Refuted(reason, witness=witness, correction=reason, is_conclusion=True)

    def comparisons(self, context: Context) -> list[Comparison]:
        equilibrium = context.local.equilibrium
        comparisons = []
        for x, printed in self.point.items():
            coordinate = Symbol(bar(x))
            if _is_itself(context.value(printed), coordinate.name) and not equilibrium.is_family:
                raise Misstated(f"The formula for {x} is {x} itself.")
            truth = equilibrium.point[coordinate.name] if equilibrium.is_explicit else context.value(coordinate)
            written = partial(_derived_formula, context, coordinate.name)
            comparisons.append(Comparison(say("{}", coordinate), printed, truth, written, left=coordinate))
        return comparisons

    def judge(self, context: Context) -> Finding:
        equilibrium = context.local.equilibrium
        if equilibrium.is_family:
            return self._on_family(context)
        if equilibrium.implicit:
            if not context.claim.branch and solves_the_rates(context, self.point):
                return _SOLVES
            return judged_at_implicit(context, self.comparisons(context))
        if equilibrium.root is None or equilibrium.root.degree != 2 or context.claim.branch:
            return super().judge(context)
        if self._is_a_root(context, equilibrium.root):
            return _SOLVES
        # It may still be right for the roots that exist. If not, one root alone may suggest the repair.
        findings = []
        for selector in (TRUE, *branch_selectors(equilibrium.root).values()):
            with suppress(Vacuous):
                narrowed = replace(context.place, selector=all_of(context.place.selector, selector))
                findings.append(super().judge(Context(context.claim, narrowed)))
        if not findings:
            raise Vacuous("The hypotheses cannot be met at this equilibrium, so the claim says nothing to check.")
        refutations = [finding for finding in findings if isinstance(finding, Refuted)]
        if len(refutations) < len(findings):
            return min(findings, key=lambda finding: (isinstance(finding, Refuted), not isinstance(finding, Confirmed)))
        return min(refutations, key=lambda finding: not finding.repairs)

    def _is_a_root(self, context: Context, root: Root) -> bool:
        """Whether the printed coordinates are those of a root of the quadratic, whichever, and of whatever sign.

        Each coordinate is linear in the root, so one that varies gives the root, and the rest must follow from it.
        """
        general = Context(context.claim, replace(context.place, local=None, selector=TRUE))
        point = context.local.equilibrium.point
        printed = {bar(x): general.value(formula) for x, formula in self.point.items()}
        try:
            for _ in self.point:  # one coordinate may be printed in terms of another
                known = {x: value for x, value in printed.items() if value.symbols.isdisjoint(printed)}
                printed = {x: value.substitute(known) for x, value in printed.items()}
        except ZeroDivisionError:
            return False
        if any(not value.symbols.isdisjoint(context.model.coordinates) for value in printed.values()):
            return False
        lines = {x: linear_in_root(point[x], root) for x in printed}
        for x, (constant, slope) in lines.items():
            if slope:
                value = (printed[x] - constant) / slope
                residuals = [substitute(root.polynomial, {root.symbol: value})]
                residuals += [printed[y] - c - s * value for y, (c, s) in lines.items()]
                return all(general.is_defined(each) and general.is_zero(each) for each in residuals)
        return False

    def _on_family(self, context: Context) -> Finding:
        """The formulas may hold all along the family, or may give one member of it."""
        finding = super().judge(context)
        family = context.local.equilibrium
        chosen = {bar(x): context.value(formula) for x, formula in self.point.items() if bar(x) in family.solution.free}
        if not isinstance(finding, Refuted) or _is_fixed(family, self.point):
            return finding
        hypotheses = tuple(equation(Symbol(x), self.point[unbar(x)]) for x in chosen)
        member = Context(
            replace(context.claim, given=(*context.claim.given, *hypotheses)), replace(context.place, is_formal=True)
        )
        finding = super().judge(member)
        is_whole = chosen.keys() == set(family.solution.free) and len(self.point) >= len(family.support)
        if isinstance(finding, Confirmed) and is_whole:
            return finding.remarking(say("It is one member of a family of equilibria."))
        if isinstance(finding, Refuted) and (is_whole or _is_fixed(family, self.point.keys() - map(unbar, chosen))):
            return finding
        return _of_some_member()

    def judge_decimals(self, context: Context) -> Finding | None:
        if not all(is_number(context, formula) for formula in self.point.values()):
            return None
        numbers = [PrintedNumber(Symbol(bar(x)), Ratio.symbol(bar(x)), printed) for x, printed in self.point.items()]
        return judge_numbers(context, numbers)


def _is_itself(value: Ratio, coordinate: str) -> bool:
    """A paper may give a root that has no closed form as a fixed point, such as x = exp(-x)."""
    return value.symbols == {coordinate} and not value.generators


def _is_fixed(family: Equilibrium, variables: Iterable[str]) -> bool:
    """Whether these coordinates are the same all along the family."""
    return all(family.point[bar(x)].symbols.isdisjoint(family.solution.free) for x in variables)


def _of_some_member() -> Undecided:
    return undecided(
        "The equilibria form a family, along which these coordinates vary. Give the whole point, or, "
        "if a total is conserved, its value under 'conserved'."
    )


def _derived_formula(context: Context, coordinate: str) -> Expr:
    """With the root of a quadratic written out."""
    equilibrium = context.local.equilibrium
    root, written = equilibrium.root, context.write(equilibrium.point[coordinate])
    if root is None or root.degree > 2:
        return written
    return substituted(written, {root.symbol: quadratic_root(root.polynomial, root.symbol, 0)})
