"""`eigenvalue` and `eigenvalues`: one root of the characteristic polynomial, or all of them."""

from dataclasses import dataclass, replace
from typing import Self

from derive.algebra.algebraic import Values
from derive.algebra.names import EIGENVALUE
from derive.algebra.rational import Ratio, product
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.decimal_intervals import has_decimal
from derive.claims.decimal_spectra import judge_decimal_eigenvalues
from derive.claims.findings import (
    Confirmed,
    Finding,
    Method,
    Misstated,
    Refuted,
    Repair,
    undecided,
)
from derive.claims.identities import (
    Comparison,
    Identity,
    nameable,
    printed_outcome,
    repair_of,
    values_at,
)
from derive.claims.reading import (
    FORMULA,
    Written,
    described,
)
from derive.claims.repairs import find_repair
from derive.claims.spectra import (
    characteristic_polynomial_of,
    eigenvalue_formula,
    eigenvalues_are,
    eigenvalues_at,
    factors_of,
    in_factors,
    without_eigenvalue,
)
from derive.claims.statement import Statement
from derive.claims.topics import Topic
from derive.expression import floating
from derive.expression.forms import shown
from derive.expression.plain_text import readable
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import (
    Expr,
    Op,
    node,
    operands,
    unmarked,
    with_sign,
)


@dataclass(frozen=True)
class OneEigenvalue(Identity):
    value: Expr

    key = "eigenvalue"
    takes_generators = True
    topic = Topic.EIGENVALUES
    schema = described("One eigenvalue.", FORMULA)
    gives_eigenvalues = True
    has_alternatives = True

    @classmethod
    def read(cls, value: Written) -> Self:
        return cls(value.formula())

    def wording(self, claim: Claim) -> Prose:
        return say("{} is an eigenvalue", self.value)

    @property
    def main_formula(self) -> Expr:
        return self.value

    def comparisons(self, context: Context) -> list[Comparison]:
        """With each explicit eigenvalue, starting with the one that shares the most symbols with it."""
        used = Context(context.claim, context.place).value(self.value).symbols
        explicit = [factor.eigenvalue for factor in context.local.spectrum.factors if factor.degree == 1]
        explicit.sort(key=lambda eigenvalue: -len(eigenvalue.symbols & used))
        return [Comparison(say("the eigenvalue"), self.value, eigenvalue) for eigenvalue in explicit]

    def judge(self, context: Context) -> Finding:
        value = context.value(self.value)
        residuals = [factor.substitute({EIGENVALUE: value}) for factor in factors_of(context)]
        if context.is_defined(value) and any(map(context.is_zero, residuals)):
            reason = say("By an exact identity: it is a root of the characteristic polynomial.")
            return Confirmed(reason, proof=Method.IDENTITY)
        outcome = printed_outcome(context, self.value, product(residuals))
        if outcome.witness is not None:
            return self._corrected(context, _refutation(context, outcome.witness, [value]))
        if outcome.proof:
            return Confirmed(say("It is a root {}, {}.", context.scope, outcome.proof.phrase), proof=outcome.proof)
        return undecided()

    def _corrected(self, context: Context, finding: Refuted) -> Refuted:
        finding = replace(finding, reason=say("It is not a root of the characteristic polynomial."))
        options = self.comparisons(context)
        if repair := self._repair(context, options):
            correction = say("The eigenvalue is {}.", repair.formula)
            return replace(finding, repairs=(repair,), correction=correction, correct=unmarked(repair.formula))
        if options:
            return replace(finding, correct=context.write(options[0].truth))
        return replace(finding, correct=in_factors(context, factors_of(context)))

    def _repair(self, context: Context, options: list[Comparison]) -> Repair | None:
        for option in options:
            if repair := repair_of(context, option):
                return repair
        for factor in context.local.spectrum.factors:
            if factor.degree == 2 and (repair := self._repair_to_root(context, factor.polynomial)):
                return repair
        return None

    def _repair_to_root(self, context: Context, quadratic: Ratio) -> Repair | None:
        def is_root(expr: Expr) -> bool:
            return context.is_zero(quadratic.substitute({EIGENVALUE: context.value(expr)}))

        for point in context.generic_points():
            for target in floating.roots(quadratic.num, EIGENVALUE, point):
                if edit := find_repair(self.value, target, point, nameable(context, self.value), is_root):
                    return Repair(say("the eigenvalue"), self.value, *edit)
        return None

    def judge_decimals(self, context: Context) -> Finding | None:
        if not has_decimal(self.value):
            return None
        return judge_decimal_eigenvalues(context, operands(self.value, Op.ROW))


@dataclass(frozen=True)
class AllEigenvalues(Statement):
    values: tuple[Expr, ...]

    key = "eigenvalues"
    takes_generators = True
    topic = Topic.EIGENVALUES
    schema = described("All the eigenvalues.", {"type": "array", "items": FORMULA})
    gives_eigenvalues = True
    needs_all_variables = True

    @classmethod
    def read(cls, value: Written) -> Self:
        return cls(tuple(entry.formula() for entry in value.items(cls.key)))

    def wording(self, claim: Claim) -> Prose:
        return say("the eigenvalues are {}", listed(self.values))

    @property
    def main_formula(self) -> Expr:
        return node(Op.ROW, *self.values)

    def with_sign(self, sign: int) -> Self:
        """An entry with a plus-or-minus is two entries, whichever sign is asked for."""
        pairs = (dict.fromkeys((with_sign(value, 1), with_sign(value, -1))) for value in self.values)
        return replace(self, values=tuple(value for pair in pairs for value in pair))

    def spectrum_size(self, context: Context) -> int | None:
        return len(self.values)

    def _check_length(self, context: Context) -> None:
        size = sum(factor.degree for factor in context.local.spectrum.factors)
        if len(self.values) != size:
            raise Misstated(f"'eigenvalues' lists all {size}; for one, use 'eigenvalue'.")

    def judge(self, context: Context) -> Finding:
        self._check_length(context)
        values = [context.value(value) for value in self.values]
        printed = product(Ratio.symbol(EIGENVALUE) - value for value in values)
        outcome = printed_outcome(context, self.main_formula, printed - characteristic_polynomial_of(context))
        if outcome.proof:
            reason = say("By an exact identity: these are all the roots of the characteristic polynomial.")
            return Confirmed(reason, proof=Method.IDENTITY)
        return undecided() if outcome.witness is None else _refutation(context, outcome.witness, values)

    def judge_decimals(self, context: Context) -> Finding | None:
        if not any(map(has_decimal, self.values)):
            return None
        self._check_length(context)
        return judge_decimal_eigenvalues(context, self.values)


def _refutation(context: Context, witness: Values, values: list[Ratio]) -> Refuted:
    witness = without_eigenvalue(witness)
    factors = context.local.spectrum.factors
    explicit = [eigenvalue_formula(context, f.eigenvalue) for f in factors if f.degree == 1]
    others = [say("the roots of {}", in_factors(context, [f.polynomial])) for f in factors if f.degree > 1]
    printed = [shown(values_at(context, witness, value, value)[0]) for value in values]
    truth = [shown(eigenvalue) for eigenvalue in eigenvalues_at(context, witness)]
    noun, are = "value is" if len(values) == 1 else "values are", eigenvalues_are(context)
    return Refuted(
        say("These are not the roots of the characteristic polynomial."),
        witness=witness,
        evidence=say("There the printed {} {}, and the {} {}.", noun, listed(printed), are, listed(truth)),
        values=(", ".join(map(readable, printed)), ", ".join(map(readable, truth))),
        correction=say("The {} {}.", are, listed([*explicit, *others])),
        correct=in_factors(context, factors_of(context)) if others else node(Op.ROW, *explicit),
    )
