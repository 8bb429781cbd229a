"""Why a test of stability always holds, or always fails: the formula from whose terms its sign can be read."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import Ratio
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.local.routh_hurwitz import HurwitzTest
from derive.analysis.local.stability import Stability
from derive.expression.tree import Expr, equation
from derive.limits import LONGEST_IDENTITY_IN_A_PROOF
from derive.logic.conditions import FALSE, TRUE, Condition, symbols_of
from derive.logic.region import Region
from derive.logic.root_conditions import Window
from derive.report.views.propositions import PropositionsView

if TYPE_CHECKING:
    from derive.analysis.derivation.arguments import Argument
    from derive.report.views.arguments import Written


class Settled(NamedTuple):
    """The tests that come out the same wherever the equilibrium exists, by what it takes to see that."""

    evident: list[HurwitzTest]  # the terms of the quantity, or of its definition, have one sign
    identities: list[tuple[HurwitzTest, Expr]]  # so have those of another form of it
    deeper: list[HurwitzTest]  # the proof is left to the supplement

    def __bool__(self) -> bool:
        return any(self)


class ProofsView(PropositionsView):
    seeks_certificates = False  # a run that stops after stability does without them, and without importing them

    @cached_property
    def _arguments(self) -> dict[tuple[str, Ratio, bool], Argument]:
        return {}

    def _argument(self, local: LocalAnalysis, stability: Stability, test: HurwitzTest) -> Argument:
        from derive.analysis.derivation.arguments import of_test

        holds = test.condition != FALSE
        key = local.equilibrium.label, test.quantity, holds
        if key not in self._arguments:
            self._arguments[key] = of_test(self.model, local, stability.criterion, test, holds=holds)
        return self._arguments[key]

    def holding(self, local: LocalAnalysis, stability: Stability) -> Settled:
        """With those that always hold although only the proof of the whole condition showed it."""
        tests = stability.criterion.tests
        holding = [test for test in tests if test.condition == TRUE or stability.status == "always"]
        return self._settled(local, stability, holding)

    def failing(self, local: LocalAnalysis, stability: Stability) -> Settled:
        """Only the plainest, since one failure is enough."""
        evident, identities, deeper = self._settled(local, stability, self._with(stability, FALSE))
        if evident:
            return Settled(evident[:1], [], [])
        return Settled([], identities[:1], [] if identities else deeper[:1])

    def _with(self, stability: Stability, condition: Condition) -> list[HurwitzTest]:
        return [test for test in stability.criterion.tests if test.condition == condition]

    def _settled(self, local: LocalAnalysis, stability: Stability, tests: list[HurwitzTest]) -> Settled:
        settled = Settled([], [], [])
        named = stability.criterion.named
        for test in tests:
            shown = [test.quantity, *(value for name, value in named.items() if test.quantity == Ratio.symbol(name))]
            if any(self.evident_sign(local, value) is not None for value in shown):
                settled.evident.append(test)
            elif identity := self._identity(local, stability, test):
                settled.identities.append((test, identity))
            else:
                settled.deeper.append(test)
        return settled

    def _identity(self, local: LocalAnalysis, stability: Stability, test: HurwitzTest) -> Expr | None:
        quantity = test.quantity
        if test.factor in stability.dominant:
            return None
        with suppress(TooLarge):
            for form in _other_forms(local, stability, quantity):
                if form.size <= LONGEST_IDENTITY_IN_A_PROOF and self.evident_sign(local, form) is not None:
                    return equation(self.formula(quantity), self.at(local.equilibrium).formula(form))
        if not self.seeks_certificates:
            return None
        from derive.report.views.arguments import short_form

        short = short_form(self._argument(local, stability, test), self.model)
        return None if short is None or short == self.formula(quantity) else equation(self.formula(quantity), short)

    # What is left to the supplement. None means that nothing is, and an empty list that no proof can be printed.

    def has_longer_proofs(self, local: LocalAnalysis) -> bool:
        return self._has_deeper_existence(local) or self._deeper(local, local.transverse or local.stability) is not None

    def _has_deeper_existence(self, local: LocalAnalysis) -> bool:
        if not local.can_exist:
            return self._negative_coordinate(local) is None
        is_listed_apart = bool(self.by_existence([local]).others)
        return local.existence.status == "always" and is_listed_apart and not self.evidently_existing([local])

    def existence_proofs(self, local: LocalAnalysis) -> list[Written] | None:
        from derive.analysis.derivation.arguments import against_existence, for_existence
        from derive.report.views.arguments import written

        if not self._has_deeper_existence(local):
            return None
        if not local.equilibrium.is_explicit:
            return []
        found = for_existence(self.model, local) if local.can_exist else [against_existence(self.model, local)]
        return [written(argument, self.model) for argument in found if argument]

    def values_at_bounds(self, local: LocalAnalysis) -> list[Expr]:
        """Of the polynomial of a root, if their terms show opposite signs. At infinity, its leading coefficient."""
        root = local.equilibrium.root
        window = root and Window.of(local.existence.condition, root, self.model.region)
        if not window or window.proviso != TRUE:
            return []
        values = window.values_at_ends
        is_evident = {self.evident_sign(local, value) for value in values} == {1, -1}
        is_short = all(value.size <= LONGEST_IDENTITY_IN_A_PROOF for value in values)
        return list(map(self.formula, values)) if is_evident and is_short else []

    def _deeper(self, local: LocalAnalysis, stability: Stability) -> list[HurwitzTest] | None:
        if not local.can_exist or stability.status == "marginal" or local.spectrum.provided != TRUE:
            return None
        if stability.status != "never":
            return self.holding(local, stability).deeper or None
        failing = self.failing(local, stability)
        return None if failing.evident or failing.identities else failing.deeper

    def stability_proofs(self, local: LocalAnalysis, stability: Stability) -> list[Written] | None:
        from derive.analysis.derivation.arguments import against_stability
        from derive.report.views.arguments import written

        tests = self._deeper(local, stability)
        if tests is None:
            return None
        if not tests:
            argument = against_stability(self.model, local, stability.criterion)
            return [written(argument, self.model)] if argument else []
        tests = [test for test in tests if test.factor not in (*stability.sign_stable, *stability.dominant)]
        return [written(self._argument(local, stability, test), self.model) for test in tests]

    def split_tests(self, stability: Stability, tests: list[HurwitzTest]) -> tuple[list[Expr], list[Expr]]:
        """The explicit eigenvalues among them, and the other quantities."""
        factors = stability.criterion.factors
        eigenvalues = [self.formula(test.quantity) for test in tests if factors[test.factor].degree == 1]
        return eigenvalues, [self.formula(test.quantity) for test in tests if factors[test.factor].degree > 1]

    def are_eigenvalues(self, stability: Stability, settled: Settled) -> bool:
        """Whether it is all shown by explicit eigenvalues, so that the rest of the polynomial need not be printed."""
        tests = [*settled.evident, *(test for test, _ in settled.identities)]
        return bool(tests) and not self.split_tests(stability, tests)[1]

    def failing_eigenvalues(self, stability: Stability, settled: Settled) -> list[Expr]:
        return [*self.split_tests(stability, settled.evident)[0], *(identity for _, identity in settled.identities)]

    def uses_names(self, stability: Stability) -> bool:
        """Whether its condition needs the named coefficients, so that those must come first."""
        return not symbols_of(self.stable_when(stability)).isdisjoint(stability.criterion.named)


def _other_forms(local: LocalAnalysis, stability: Stability, quantity: Ratio) -> Iterator[Ratio]:
    """With the named quantities written out, and then with the coordinates put in."""
    names = Region({}).naming(stability.criterion.named)
    if names.expanded_size(quantity.num) > 10 * LONGEST_IDENTITY_IN_A_PROOF:
        return
    written_out = names.unnamed(quantity)
    yield written_out
    if local.equilibrium.is_explicit and written_out.size <= LONGEST_IDENTITY_IN_A_PROOF:
        point = local.equilibrium.point
        # Coordinates such as S = k/beta cancel terms and keep their sign in view, where the others would hide it.
        yield written_out.substitute({x: value for x, value in point.items() if value.num.negative_terms == 0})
        yield written_out.substitute(point)
