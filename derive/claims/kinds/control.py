"""`adjoint` and `optimal`: the conditions of the model's optimal control problem."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Self

from derive.algebra.matrices import solve_linear
from derive.algebra.names import fresh
from derive.algebra.rational import ZERO, Ratio, total
from derive.analysis.control.hamiltonian import Hamiltonian, further_signs, problem_of
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.decimal_intervals import has_decimal
from derive.claims.findings import Finding, Refuted, Repair, Undecided, Unjudged, undecided
from derive.claims.identities import Comparison, Identity, compare
from derive.claims.reading import FORMULAS, Written, described
from derive.claims.topics import Topic
from derive.errors import FormulaError
from derive.expression.elementary import elementary
from derive.expression.evaluation import evaluate
from derive.expression.prose import Prose, listed, say, unbarred
from derive.expression.tree import (
    TIME,
    Derivative,
    Expr,
    Op,
    Symbol,
    equation,
    names_in,
    node,
    number,
    op_of,
    parts_of,
    substituted,
    transformed,
)
from derive.logic.conditions import POSITIVE, Signs
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class ControlStatement(Identity):
    """A paper may take another Hamiltonian than the spec's. That alone refutes nothing, unless the paper mixes them."""

    printed: Mapping[str, Expr]  # by adjoint, or by control
    discount_factor: str | None = None  # the name that stands for exp(-discount*t), if H is the present-value one
    exponential: Expr | None = None  # what it stands for
    peers: tuple[Claim, ...] = field(default=(), compare=False, repr=False)  # the paper's other claims of this sort

    topic = Topic.CONTROL
    may_be_general = True
    in_control_problem = True
    takes_generators = True

    @classmethod
    def _with_factor_named(cls, printed: Mapping[str, Expr], value: Written) -> Self:
        model = value.model
        name = fresh({*model.names, *further_signs(model), *value.local_names}, "D", "Z", "Theta")
        named = {key: _naming_factor(formula, name, model) for key, formula in printed.items()}
        if any(TIME in names_in(formula) for formula in named.values()):
            raise FormulaError("the time may stand only in exp(-delta*t), where delta is the 'discount' of 'control'")
        discount = problem_of(model).written_discount
        if named == printed or discount is None:
            return cls(named)
        return cls(named, name, node(Op.EXP, node(Op.NEGATIVE, node(Op.PRODUCT, discount, Symbol(TIME)))))

    def among(self, claims: Sequence[Claim]) -> Self:
        peers = (claim for claim in claims if isinstance(claim.statement, ControlStatement) and claim.at is None)
        return replace(self, peers=tuple(claim for claim in peers if claim.statement is not self))

    def further_names(self, model: OdeModel) -> dict[str, Signs]:
        return further_signs(model) | ({self.discount_factor: POSITIVE} if self.discount_factor else {})

    def varied_parameters(self, model: OdeModel) -> frozenset[str]:
        return frozenset(problem_of(model).controls)

    def _as_printed(self, formula: Expr) -> Expr:
        """With the discount factor written out again."""
        if self.discount_factor is None or self.exponential is None:
            return formula
        return substituted(formula, {self.discount_factor: self.exponential})

    def _worded(self, prose: Prose) -> Prose:
        return unbarred(tuple(part if isinstance(part, str) else self._as_printed(part) for part in prose))

    def _at_present_value(self, finding: Finding) -> Finding:
        assert self.discount_factor is not None and self.exponential is not None
        finding = finding.remarking(say("It holds {}, so H is taken at its present value.", self.exponential))
        if not isinstance(finding, Refuted):
            return finding

        def shown(repair: Repair) -> Repair:
            printed, formula = self._as_printed(repair.printed), self._as_printed(repair.formula)
            return Repair(repair.subject, printed, formula, tuple(map(self._worded, repair.edits)))

        return replace(
            finding.remarking(say("In the counterexample, {} stands for that factor.", Symbol(self.discount_factor))),
            correction=self._worded(finding.correction),
            correct=finding.correct and self._as_printed(finding.correct),
            repairs=tuple(map(shown, finding.repairs)),
            rewritten=tuple(map(shown, finding.rewritten)),
        )

    @abstractmethod
    def against(self, context: Context, hamiltonian: Hamiltonian) -> list[Comparison]: ...

    def hamiltonian(self, context: Context) -> Hamiltonian:
        model = context.place.generic.model
        if self.discount_factor is None:
            return Hamiltonian(model)
        return Hamiltonian(model, Ratio.symbol(self.discount_factor), is_current_value=False)

    def comparisons(self, context: Context) -> list[Comparison]:
        return self.against(context, self.hamiltonian(context))

    def judge(self, context: Context) -> Finding:
        finding, _ = compare(context, self.comparisons(context))
        if self.discount_factor:
            finding = self._at_present_value(finding)
        if not isinstance(finding, Refuted):
            return finding
        if context.claim.example is not None and any(map(has_decimal, self.formulas)):
            return undecided("It is not exactly right, but its decimals may be rounded.")
        for other, when, advice in self._other_conventions(context):
            if self._is_right(context, other):
                if peer := self._peer_against(context, other):
                    return finding.remarking(say("It is right only {}, which the claim {} rules out.", when, peer.id))
                return Undecided(say("It is right {}, and not for the Hamiltonian of the spec; {}.", when, advice))
        return self._doubt(context) or finding

    def _doubt(self, context: Context) -> Undecided | None:
        """Why a formula that differs from the derived one may be right all the same."""
        return None

    def _other_conventions(self, context: Context) -> Iterator[tuple[Hamiltonian, str, str]]:
        own = self.hamiltonian(context)
        opposite = "minimise" if problem_of(own.model).maximises else "maximise"
        advice = f"if that is the paper's, '{opposite}' the negative of the integrand"
        yield replace(own, multiplier=-own.multiplier), "if the integrand enters H with a minus sign", advice
        if own.is_current_value and problem_of(own.model).discount:
            present = Hamiltonian(own.model, Ratio.symbol("@discount"), is_current_value=False)
            advice = "if that is the paper's, put it in one claim with an equation that shows the discount factor"
            yield present, "if H is taken at its present value", advice

    def _is_right(self, context: Context, hamiltonian: Hamiltonian) -> bool:
        with suppress(Unjudged, FormulaError, ZeroDivisionError):
            return all(context.is_zero(context.value(c.printed) - c.truth) for c in self.against(context, hamiltonian))
        return False

    def _peer_against(self, context: Context, other: Hamiltonian) -> Claim | None:
        """A claim that shows which is meant: it has a formula that is right for the spec's Hamiltonian alone."""
        own = self.hamiltonian(context)
        for peer in self.peers:
            assert isinstance(peer.statement, ControlStatement)
            for name, formula in peer.statement.printed.items():
                part = replace(peer.statement, printed={name: formula})
                with suppress(Unjudged, FormulaError, ZeroDivisionError):
                    there = Context(replace(peer, statement=part), context.place)
                    if part._is_right(there, own) and not part._is_right(there, other):
                        return peer
        return None


def _naming_factor(formula: Expr, name: str, model: OdeModel) -> Expr:
    """With the name in place of exp(-discount*t)."""
    exponent = problem_of(model).discount * Ratio.symbol(TIME)

    def named(part: Expr) -> Expr:
        if op_of(part) is not Op.EXP or not exponent or TIME not in names_in(part):
            return part
        value = evaluate(parts_of(part)[0], model.definitions, elementary(model.definitions))
        if value == exponent:
            return node(Op.QUOTIENT, number(1), Symbol(name))
        return Symbol(name) if value == -exponent else part

    return transformed(formula, named)


def _there(context: Context, value: Ratio) -> Ratio:
    """In the claim's example, and at its equilibrium."""
    return value.substitute(context.place.fixed or {}).substitute(context.absent)


def _written(context: Context, value: Ratio) -> Expr:
    """With the name of a total such as N, wherever its sum stands."""
    model = context.place.generic.model
    totals = {each.renamed(model.bars): name for name, each in model.definitions.items()}

    def named(part: Expr) -> Expr:
        name = totals.get(evaluate(part, {}, elementary({}))) if op_of(part) is Op.SUM else None
        return part if name is None else Symbol(name)

    return transformed(context.write(_there(context, value)), named)


@dataclass(frozen=True)
class Adjoint(ControlStatement):
    key = "adjoint"
    schema = described("The rate of each adjoint of the control problem.", FORMULAS)

    @classmethod
    def read(cls, value: Written) -> Self:
        rates = value.by_name(problem_of(value.model).adjoints).items()
        return cls._with_factor_named({name: rate.right_side().formula() for name, rate in rates}, value)

    def wording(self, claim: Claim) -> Prose:
        return self._worded(listed(equation(Derivative(name), rate) for name, rate in self.printed.items()))

    def against(self, context: Context, hamiltonian: Hamiltonian) -> list[Comparison]:
        def comparison(name: str) -> Comparison:
            truth, left = _there(context, hamiltonian.adjoint_rate(name)), Derivative(name)
            written = partial(hamiltonian.written_adjoint_rate, name, partial(_written, context))
            return Comparison(say("{}", left), self.printed[name], truth, written, left)

        return list(map(comparison, self.printed))

    def judge(self, context: Context) -> Finding:
        finding = super().judge(context)
        if isinstance(finding, Refuted):
            for name in self._held_constant(context):
                remark = "It treats {} as a constant, but that depends on the variables, and changes with time."
                return finding.remarking(say(remark, Symbol(name)))
        return finding

    def _doubt(self, context: Context) -> Undecided | None:
        """On a level of a conserved total, the problem with that total as a constant is the same problem."""
        model = context.place.generic.model
        for name in self._held_constant(context):
            drift = total(model.definitions[name].derivative(x) * rate for x, rate in model.rates.items())
            if context.is_zero(_there(context, drift.renamed(model.bars))):
                doubt = "It is right if {} is held constant, as the flow does hold it; if so, make that a parameter."
                return Undecided(say(doubt, Symbol(name)))
        return None

    def _held_constant(self, context: Context) -> Iterator[str]:
        """Each defined total such that the claim is right if it is not differentiated."""
        model = context.place.generic.model
        for name, value in model.definitions.items():
            if value.symbols.isdisjoint(model.variables):
                continue
            with suppress(FormulaError, ZeroDivisionError):
                frozen = replace(self.hamiltonian(context), model=_with_constant(model, name))
                meaning = {name: _there(context, value.renamed(model.bars))}
                gaps = (context.value(c.printed) - c.truth.substitute(meaning) for c in self.against(context, frozen))
                if all(map(context.is_zero, gaps)):
                    yield name


def _with_constant(model: OdeModel, constant: str) -> OdeModel:
    """With one definition left as a symbol."""

    def written_out(part: Expr) -> Expr:
        if isinstance(part, Symbol) and part.name in model.definitions and part.name != constant:
            return transformed(model.written[part.name], written_out)
        return part

    def value(formula: Expr) -> Ratio:
        return evaluate(transformed(formula, written_out), {}, elementary({}))

    problem = problem_of(model)
    terms = {x: (value(model.written[x]),) for x in model.variables}
    return replace(model, terms=terms, control=replace(problem, integrand=value(problem.written_integrand)))


@dataclass(frozen=True)
class Optimal(ControlStatement):
    """Its formulas are those within any bounds."""

    key = "optimal"
    schema = described("The value of each control at which the Hamiltonian is stationary.", FORMULAS)

    @classmethod
    def read(cls, value: Written) -> Self:
        formulas = value.by_name(problem_of(value.model).controls).items()
        return cls._with_factor_named({name: each.right_side().within_bounds() for name, each in formulas}, value)

    def wording(self, claim: Claim) -> Prose:
        equations = listed(equation(Symbol(name), formula) for name, formula in self.printed.items())
        return self._worded(say("away from any bounds, the optimal control has {}", equations))

    def against(self, context: Context, hamiltonian: Hamiltonian) -> list[Comparison]:
        return [self._comparison(context, hamiltonian, control) for control in self.printed]

    def _comparison(self, context: Context, hamiltonian: Hamiltonian, control: str) -> Comparison:
        """A formula that leaves out the controls to which its own is coupled is that of their joint solution."""
        controls, formula = problem_of(hamiltonian.model).controls, self.printed[control]
        slope, printed = hamiltonian.slope(control), context.value(formula)
        if control not in slope.symbols:
            raise Unjudged(
                f"H is linear in {control}, so its derivative gives no formula for that control. "
                "A bang-bang or singular control is beyond what derive can judge."
            )
        if control in printed.symbols.union(*(root.polynomial.symbols for root in context.radicals.values())):
            raise Unjudged(f"A formula for {control} that holds {control} itself is beyond what derive can judge.")
        truth = hamiltonian.stationary(control)
        if hamiltonian.is_coupled(control) and printed.symbols.isdisjoint(controls):
            truth = _joint_solution(hamiltonian)[control]
        if truth is None:  # the equation is not linear, so the formula is put into it
            residual = _there(context, slope).substitute({control: printed})
            at_formula = substituted(context.write(_there(context, slope)), {control: formula})
            subject = say("the derivative of the Hamiltonian at that {}", Symbol(control))
            return Comparison(subject, number(0), residual, written=lambda: at_formula)
        left = Symbol(control)
        return Comparison(say("{}", left), formula, _there(context, truth), partial(_written, context, truth), left)

    def _doubt(self, context: Context) -> Undecided | None:
        hamiltonian = self.hamiltonian(context)
        if not any(map(hamiltonian.is_coupled, self.printed)):
            return None
        joint = {name: _there(context, value) for name, value in _joint_solution(hamiltonian).items()}
        if all(context.is_zero(context.value(f).substitute(joint) - joint[u]) for u, f in self.printed.items()):
            return undecided("It is right only where H is stationary in the other controls too.")
        return None


def _joint_solution(hamiltonian: Hamiltonian) -> dict[str, Ratio]:
    controls = problem_of(hamiltonian.model).controls
    slopes = list(map(hamiltonian.slope, controls))
    hessian = [[slope.derivative(control) for control in controls] for slope in slopes]
    if all(entry.symbols.isdisjoint(controls) for row in hessian for entry in row):
        at_zero = dict.fromkeys(controls, ZERO)
        if solved := solve_linear(hessian, [-slope.substitute(at_zero) for slope in slopes]):
            return dict(zip(controls, solved[0], strict=True))
    raise Unjudged("The controls are coupled, and their equations are not linear with one solution.")
