"""One claim's formulas and hypotheses as terms of derivation.py."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from operator import add, mul, sub, truediv

from derive.algebra.rational import Ratio
from derive.analysis.derivation.entries import (
    Assertion,
    Call,
    Computed,
    Entry,
    Equality,
    Grounds,
    Named,
    NotReplayed,
    Proved,
    Term,
    Using,
    theorem,
)
from derive.analysis.derivation.local import FALSE, is_too_long
from derive.analysis.derivation.terms import PointTerms, is_arithmetic, signed, terms_of
from derive.analysis.result import ModelAnalysis
from derive.claims.context import Context
from derive.claims.findings import Confirmed
from derive.expression.tree import (
    IMAGINARY,
    Derivative,
    Expr,
    Node,
    Op,
    Symbol,
    names_in,
    negated,
    node,
    walk,
)
from derive.logic import conditions
from derive.logic.certificates.statements import And, Or, Sign, changed, stated
from derive.logic.conditions import NON_ZERO, TRUE, VANISHING, Condition, all_of, conjuncts
from derive.logic.region import Region
from derive.logic.search import Effort, Outcome, Proof

_LEFT, _RIGHT = Symbol("@left"), Symbol("@right")


class Unrestated(Exception):
    """The claim cannot be replayed, for this reason."""


@dataclass(frozen=True)
class Valued:
    """A term, and the value that the script will find for it."""

    term: Term
    value: Ratio

    @staticmethod
    def of(value: Ratio | int) -> Valued:
        return Valued(value, Ratio.of(value))

    def _with(self, other: Valued, formula: Expr, operation: Callable[[Ratio, Ratio], Ratio]) -> Valued:
        term = Using(formula, {_LEFT.name: self.term, _RIGHT.name: other.term})
        return Valued(term, operation(self.value, other.value))

    def __add__(self, other: Valued) -> Valued:
        return self._with(other, node(Op.SUM, _LEFT, _RIGHT), add)

    def __sub__(self, other: Valued) -> Valued:
        return self._with(other, node(Op.SUM, _LEFT, negated(_RIGHT)), sub)

    def __mul__(self, other: Valued) -> Valued:
        return self._with(other, node(Op.PRODUCT, _LEFT, _RIGHT), mul)

    def __truediv__(self, other: Valued) -> Valued:
        return self._with(other, node(Op.QUOTIENT, _LEFT, _RIGHT), truediv)


class Restating:
    def __init__(self, context: Context, finding: Confirmed, analysis: ModelAnalysis) -> None:
        self.context = context
        self.finding = finding
        self.analysis = analysis
        self.model = terms_of(context.model)
        self.title = f"claim {context.claim.id}"
        self.lemmas: dict[object, Entry] = {}  # what it rests on that other claims may share, each under a key
        self.meanings: dict[str, Term] = {x: 0 for x in context.absent if x in context.model.variables}
        if context.place.local is not None and is_too_long(self.point):
            raise Unrestated("its equilibrium is too long for SymPy")
        for name, value in finding.constants.items():
            self.define(name, Valued(Named((name,), value), value))
        if finding.constants:
            for name, formula in context.claim.let.items():
                if name not in context.transcendental:
                    context.symbols[name] = context.value(formula)

    @cached_property
    def point(self) -> PointTerms:
        return self.model.at(self.context.local.equilibrium)

    @property
    def rates(self) -> Term:
        absent = {x: 0 for x in self.context.absent if x in self.context.model.variables}
        return Call("put", self.model.rates, absent) if absent else self.model.rates

    # Formulas

    def printed(self, expr: Expr) -> Valued:
        """As it was typed; or, if it has a radical, with a symbol for that."""
        value = self.context.value(expr)
        return Valued(self._typed(expr) if self._is_plain(expr) else value, value)

    def with_logarithms(self, expr: Expr) -> Term:
        if not self._is_plain(expr, (Op.LOG,)):
            raise Unrestated("its formulas are beyond the checker")
        return self._typed(expr)

    def define(self, name: str, meaning: Valued) -> None:
        self.context.symbols[name] = meaning.value
        self.meanings[name] = meaning.term

    def _is_plain(self, expr: Expr, also: tuple[Op, ...] = ()) -> bool:
        let = self.context.claim.let
        for _, part in walk(expr):
            if isinstance(part, Derivative):
                has_logarithm = not self.context.rate_of(part.name).symbols.isdisjoint(self.context.logarithms)
                if has_logarithm or not self._is_plain(Symbol(part.name), (Op.LOG,)):
                    return False
            elif isinstance(part, Symbol):
                if part.name in let and part.name not in self.meanings and not self._is_plain(let[part.name], also):
                    return False
            elif isinstance(part, Node) and part.op not in also and not is_arithmetic(part):
                return False
        return True

    def _typed(self, expr: Expr) -> Term:
        rates: dict[str, Term] = {}

        def without_derivatives(part: Expr) -> Expr:
            if isinstance(part, Derivative):
                rates[f"{part.name}'"] = Call("rate_of", self._typed(Symbol(part.name)), self.rates)
                return Symbol(f"{part.name}'")
            return Node(part.op, tuple(map(without_derivatives, part.parts))) if isinstance(part, Node) else part

        plain = without_derivatives(expr)
        meanings = {name: self._meaning(name) for name in names_in(plain) if name not in rates}
        return Using(plain, rates | {name: term for name, term in meanings.items() if term is not None})

    def _meaning(self, name: str) -> Term | None:
        context = self.context
        if name in self.meanings:
            return self.meanings[name]
        if name in context.claim.let:
            return Named((name,), self._typed(context.claim.let[name]))
        if name not in context.symbols or name in context.absent:
            return None
        if context.symbols[name] == context.model.definitions.get(name):
            return self.model.shorthand[name]
        return Named((name,), context.symbols[name])

    # Identities

    def at(self) -> Term | None:
        """The equilibrium, with the polynomial of each radical and named eigenvalue."""
        roots = {root.symbol: root.polynomial for root in reversed(self.context.algebraic)}
        if not any(IMAGINARY in names_in(formula) for formula in self.context.claim.formulas):
            del roots[IMAGINARY]
        if self.context.place.local is None:
            return Call("Point", {}, roots) if roots else None
        return Call("with_roots", self.point.point, Named(("roots",), roots)) if roots else self.point.point

    def is_zero(self, value: Ratio) -> bool:
        """Whether the script's `equal` will find it so, which takes no account of the claim's hypotheses."""
        return self._vanishes(Ratio(value.num)) and not self._vanishes(Ratio(value.den))

    def matches(self, first: Ratio, second: Ratio) -> bool:
        """Whether they are equal where the claim is made. That is dearer to tell if it has hypotheses."""
        if first == second:
            return True
        return self.context.is_zero(first - second) if self.context.claim.given else self._vanishes(first - second)

    def _vanishes(self, value: Ratio) -> bool:
        top, local = self.context.normal(value), self.context.place.local
        return not top or (local is not None and not top.is_constant and local.equilibrium.solution.annuls(top))

    def same(self, pairs: Sequence[tuple[Valued, Valued]]) -> Entry:
        """That the two of each pair are equal: identically, or else by the hypotheses, wherever they are defined."""
        left, right = ([pair[side].term for pair in pairs] for side in (0, 1))
        differences = [first.value - second.value for first, second in pairs]
        if all(map(self.is_zero, differences)):
            at = self.at()
            if len(pairs) == 1:
                return Equality(self.title, left[0], right[0], at)
            return Equality(self.title, left, right, at)
        if self.context.mode_roots or not (self.context.claim.given or self.context.model.assumptions != TRUE):
            raise Unrestated("it is no identity on the plainest reading")
        term: Term = Call("differences", left, right)
        if self.context.absent:
            term = Call("put", term, self.context.absent)
        vanish = Computed(Call("vanish", term), And(tuple(Sign(value, VANISHING) for value in differences)))
        divisors = dict.fromkeys(factor for value in differences for factor in value.den.factors())
        defined = And(tuple(Sign(Ratio(divisor), NON_ZERO) for divisor in divisors))
        return self.proved(vanish, given=[defined])

    # Signs

    def grounds(self, *given: Assertion) -> list[Grounds]:
        """Wherever the claim is made."""
        context = self.context
        if context.place.local is None:
            grounds = self.model.grounds
        else:
            grounds = self.point.formal_grounds if context.is_formal else self.point.grounds
        own = map(stated, conjuncts(all_of(context.given, context.is_a_state)))
        return [each.adding(*signed(context.extra), *own, *given) for each in grounds]

    def proved(
        self,
        conclusion: Assertion,
        *,
        given: Sequence[Assertion] = (),
        exactly_when: Assertion | None = None,
        grounds: Sequence[Grounds] | None = None,
    ) -> Proved:
        if not self.context.model.is_rational:
            raise Unrestated("it rests on inequalities that have no certificate")
        grounds = self.grounds(*given) if grounds is None else [each.adding(*given) for each in grounds]
        found = theorem(self.title, grounds, conclusion, exactly_when=exactly_when)
        if isinstance(found, NotReplayed):
            raise Unrestated(found.reason)
        return found

    def signs_behind(self, judge: Callable[[Context], object], *, only_proofs: bool = False) -> Entry:
        """That whatever the judge proves impossible is so. Its reduction of the claim to those signs is not replayed.

        If it only asks for proofs, each is known to exist, and need not be sought again.
        """
        if self.finding.proof is Proof.Z3:
            raise Unrestated("only z3 settled it")
        context = _Recording.of(self.context, only_proofs=only_proofs)
        judge(context)
        if not context.impossible:
            raise Unrestated("no question of signs is left once derive has read it")
        found = self.proved(FALSE, given=[Or(tuple(context.impossible))])
        return replace(found, title=f"the signs behind {self.title}")


class _Recording(Context):
    """Keeps each condition that a search proves impossible."""

    impossible: list[Sign | And | Or]
    only_proofs: bool

    @staticmethod
    def of(context: Context, *, only_proofs: bool) -> _Recording:
        recording = _Recording.__new__(_Recording)
        vars(recording).update(vars(context), impossible=[], only_proofs=only_proofs)
        return recording

    def search(self, region: Region, condition: Condition = TRUE, effort: Effort = Effort.FULL) -> Outcome:
        outcome = Outcome(proof=Proof.SIGNS) if self.only_proofs else super().search(region, condition, effort)
        if outcome.proof and condition != conditions.FALSE:
            further = [part for part in conjuncts(region.hypotheses) if part not in conjuncts(self.region.hypotheses)]
            self.impossible.append(changed(stated(all_of(*further, condition)), region.unnamed))
        return outcome
