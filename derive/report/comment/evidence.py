"""Counterexamples as a Comment shows them."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property

from derive.analysis.numerical.states import State
from derive.claims.counterexamples import Counterexample, rational_parameters
from derive.claims.findings import Refuted
from derive.claims.statement import Prominence
from derive.claims.verdict import Verdict
from derive.expression.forms import shown, value_of
from derive.expression.prose import Prose, listed
from derive.expression.tree import (
    IMAGINARY,
    Expr,
    Number,
    Op,
    Symbol,
    joined,
    names_in,
    node,
    op_of,
    operands,
    walk,
)
from derive.limits import (
    LARGEST_IN_SHOWN_POLYNOMIAL,
    LEAST_GROWTH_PER_RADIAN,
)
from derive.report.comment import causes
from derive.report.comment.statements import StatementsView
from derive.report.comment.systems import Systems


class EvidenceView(StatementsView):
    @cached_property
    def systems(self) -> Systems:
        return Systems(self.model)

    def counterexample(self, verdict: Verdict) -> Counterexample:
        known = self.comment.grounds.counterexamples.get(verdict.claim.id)
        assert isinstance(verdict.finding, Refuted)
        return known or Counterexample(rational_parameters(verdict.finding.witness, self.model), verdict.finding)

    def by_system(self, verdicts: Sequence[Verdict]) -> list[list[Verdict]]:
        def system(verdict: Verdict) -> object:
            return verdict.claim.example or tuple(self.counterexample(verdict).values.items()) or verdict.claim.id

        return causes.grouped(verdicts, system)

    def telling_state(self, verdict: Verdict) -> State | None:
        """Its equilibrium in the counterexample, if that alone shows the claim false."""
        state = self.counterexample(verdict).state
        match verdict.claim.statement.prominence:
            case Prominence.LOCAL_STABILITY if state and state.stability != "marginal":
                return state
            case Prominence.GLOBAL_STABILITY if state and state.stability == "unstable" and not verdict.claim.on_face:
                return state
            case Prominence.EXISTENCE:
                return state
        return None

    def distinct(self, verdicts: Sequence[Verdict]) -> list[Verdict]:
        """Within one system, an equilibrium is described once."""
        groups = causes.grouped(verdicts, lambda v: (v.label,) if self.telling_state(v) else v.claim.id)
        return [group[0] for group in groups]

    def point(self, state: State) -> Expr | Prose:
        is_exact = all(op_of(value_of(Symbol(x), value)) is Op.EQUAL for x, value in state.point.items())
        coordinates = [shown(value) for value in state.point.values()]
        return self._placed(state.label, coordinates, Op.EQUAL if is_exact else Op.APPROXIMATELY)

    def is_admissible(self, state: State) -> bool:
        support = self._equilibria[state.label].equilibrium.support
        return all(x in self.model.real or float(state.point[x]) > 0 for x in support)

    def has_exact_eigenvalues(self, state: State) -> bool:
        return all(isinstance(z, Fraction) for z in state.eigenvalues)

    def eigenvalues(self, state: State) -> Prose:
        """All exactly, or all as decimals. A complex pair is written once."""
        if self.has_exact_eigenvalues(state):
            return listed(map(shown, state.eigenvalues))
        return listed(self._decimal(z) for z in state.rates if z.imag >= 0)

    def _decimal(self, value: complex) -> Expr:
        written = self.view.decimal(value)
        if IMAGINARY not in names_in(written):
            return written
        *real, imaginary = operands(written, Op.SUM)
        return joined(Op.SUM, [*real, node(Op.PLUS_MINUS, imaginary)])

    def polynomial(self, verdict: Verdict) -> Expr | None:
        """The characteristic polynomial in its counterexample, unless the numbers in it are awkward."""
        polynomial = self.counterexample(verdict).polynomial
        if polynomial is None:
            return None
        written = self.view.polynomial(polynomial)
        numbers = (part.value for _, part in walk(written) if isinstance(part, Number))
        return written if max(numbers, default=0) <= LARGEST_IN_SHOWN_POLYNOMIAL else None

    def other_values(self, verdict: Verdict) -> Prose:
        """What the witness gives beyond a system or an example that the text has named."""
        counterexample = self.counterexample(verdict)
        assert counterexample.finding is not None
        values = self.model.values_of(verdict.claim.example) or counterexample.values
        known = {*values, *(self.model.coordinates if counterexample.state or verdict.claim.example else ())}
        rest = {x: value for x, value in counterexample.finding.witness.items() if x not in known and x[0] != "@"}
        return self.view.values(rest, barred=verdict.label is not None) if rest else ()

    def illustrated(self, figures: Mapping[str, str]) -> Verdict | None:
        """The first main result whose simulation shows a solution leaving the equilibrium that was called stable."""
        for verdict in (v for cause in self.comment.main for v in cause.results if v.category):
            state = self.telling_state(verdict)
            if state is None or state.stability != "unstable" or f"claim {verdict.claim.id}" not in figures:
                continue
            if state.rates[0].real >= LEAST_GROWTH_PER_RADIAN * abs(state.rates[0].imag):
                return verdict
        return None
