"""`charpoly` and `charpoly_factor`: the characteristic polynomial or a factor of it, up to a constant."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations
from typing import ClassVar, Self

from derive.algebra.algebraic import rational_part
from derive.algebra.names import EIGENVALUE
from derive.algebra.rational import ONE, Ratio, product
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.decimal_intervals import has_decimal
from derive.claims.decimal_spectra import is_rounded_factor
from derive.claims.decimals import ROUNDED, UNJUDGED, PrintedNumber, is_number, judge_numbers, members
from derive.claims.findings import (
    Confirmed,
    Finding,
    Method,
    Refuted,
    Undecided,
    undecided,
)
from derive.claims.identities import (
    Comparison,
    Identity,
    printed_outcome,
    refutation,
    repair_of,
)
from derive.claims.reading import (
    FORMULA,
    Written,
    described,
)
from derive.claims.spectra import (
    characteristic_polynomial_of,
    factors_of,
    in_factors,
    listed_eigenvalues,
    monic_polynomial,
    without_eigenvalue,
)
from derive.claims.statement import Eigenvalue
from derive.claims.topics import Topic
from derive.expression import floating
from derive.expression.forms import approximate, collected, sum_of, times
from derive.expression.plain_text import readable
from derive.expression.prose import Prose, say
from derive.expression.tree import (
    Expr,
    Op,
    Symbol,
    joined,
    names_in,
    negated,
    node,
    number,
    op_of,
    operands,
    power,
)


@dataclass(frozen=True)
class Charpoly(Identity):
    polynomial: Expr

    key = "charpoly"
    takes_generators = True
    topic = Topic.POLYNOMIAL
    schema = described("The characteristic polynomial.", FORMULA)
    eigenvalue = Eigenvalue.REQUIRED
    needs_all_variables = True
    has_alternatives = True
    verb: ClassVar[str] = "equals"

    @classmethod
    def read(cls, value: Written) -> Self:
        return cls(value.polynomial())

    def wording(self, claim: Claim) -> Prose:
        return say("the characteristic polynomial is {}", self.polynomial)

    @property
    def main_formula(self) -> Expr:
        return self.polynomial

    @property
    def is_all_definitions(self) -> bool:
        """A polynomial with defined names in it is printed for the sake of those, its coefficients."""
        return True

    def spectrum_size(self, context: Context) -> int | None:
        return context.value(self.polynomial).num.degree(EIGENVALUE)

    def remainder(self, whole: Ratio, monic: Ratio) -> Ratio:
        """What vanishes if the claim is true."""
        return whole - monic

    def choices(self, context: Context, monic: Ratio) -> list[list[Ratio]]:
        """The derived factors whose product it may be meant to be."""
        return [factors_of(context)]

    def comparisons(self, context: Context) -> Iterator[Comparison]:
        monic, lead = monic_polynomial(context, self.polynomial)
        choices = self.choices(context, monic)
        for scale in dict.fromkeys((lead, ONE, -ONE)):
            for factors in choices:
                subject = say("the characteristic polynomial" if factors == factors_of(context) else "the factor")
                yield Comparison(
                    subject, self.polynomial, product(factors) * scale, partial(in_factors, context, factors)
                )

    def judge(self, context: Context) -> Finding:
        monic, _ = monic_polynomial(context, self.polynomial)
        whole = characteristic_polynomial_of(context)
        outcome = printed_outcome(context, self.polynomial, self.remainder(whole, monic))
        if outcome.proof:
            reason = say(f"By an exact identity: up to a constant, it {self.verb} the derived polynomial.")
            return Confirmed(reason, proof=Method.IDENTITY)
        if outcome.witness is None:
            return undecided()
        options = list(self.comparisons(context))
        repairable = (option for option in options if repair_of(context, option))
        witness = without_eigenvalue(outcome.witness)
        finding = refutation(context, [next(repairable, options[0])], witness, "polynomial")
        rational = rational_part(witness)
        if (monic.symbols | whole.symbols) <= {EIGENVALUE, *rational} and not (monic.generators or whole.generators):
            printed, truth = (collected(polynomial.at(rational), [EIGENVALUE]) for polynomial in (monic, whole))
        elif context.in_generators and not context.radicals:
            printed, truth = (_in_numbers(polynomial, context.floats(witness)) for polynomial in (monic, whole))
        else:
            return finding
        evidence = say("There the printed polynomial is {}, and the characteristic polynomial is {}.", printed, truth)
        return replace(finding, evidence=evidence, values=(readable(printed), readable(truth)))

    def judge_decimals(self, context: Context) -> Finding | None:
        """Coefficient by coefficient, if it is printed multiplied out."""
        if not has_decimal(self.polynomial):
            return None
        truth = next(self.comparisons(context)).truth.coefficients(EIGENVALUE)
        printed = _printed_coefficients(context, self.polynomial)
        if printed is None or max(printed) >= len(truth):
            return undecided("Rounded coefficients are judged only in a polynomial that is multiplied out.")
        degree = len(truth) - 1
        numbers = [PrintedNumber(Symbol(f"b{degree - k}"), c, printed.get(k, number(0))) for k, c in enumerate(truth)]
        return judge_numbers(context, numbers)


@dataclass(frozen=True)
class CharpolyFactor(Charpoly):
    key = "charpoly_factor"
    topic = Topic.POLYNOMIAL
    schema = described("A factor of it.", FORMULA)
    verb = "divides"

    def wording(self, claim: Claim) -> Prose:
        return say("the characteristic polynomial has the factor {}", self.polynomial)

    def spectrum_size(self, context: Context) -> int | None:
        return None

    def remainder(self, whole: Ratio, monic: Ratio) -> Ratio:
        return whole.modulo(monic.num, EIGENVALUE)

    def judge_decimals(self, context: Context) -> Finding | None:
        """With decimals it may be a factor over the reals, though the polynomial has no such rational one."""
        finding = super().judge_decimals(context)
        if not isinstance(finding, Refuted | Undecided):
            return finding
        printed = _printed_coefficients(context, self.polynomial)
        if printed is None:
            return finding
        fits = is_rounded_factor(context, printed)
        if fits:
            return ROUNDED
        if fits is None:
            return undecided(UNJUDGED)
        truth = say("The eigenvalues are {}.", listed_eigenvalues(context, next(members(context))))
        reason = say("It is no factor, rounded or truncated.")
        return Refuted(reason, witness=next(members(context)), evidence=truth, correction=truth)

    def choices(self, context: Context, monic: Ratio) -> list[list[Ratio]]:
        """Those of its degree, starting with the one that differs from it in the fewest coefficients."""

        def differing(choice: list[Ratio]) -> int:
            coefficients = (product(choice) - monic).num.coefficients(EIGENVALUE)
            return sum(not context.is_zero(Ratio(coefficient)) for coefficient in coefficients)

        factors, degree = factors_of(context), monic.num.degree(EIGENVALUE)
        subsets = (list(subset) for size in range(1, len(factors)) for subset in combinations(factors, size))
        choices = [subset for subset in subsets if product(subset).num.degree(EIGENVALUE) == degree]
        return sorted(choices or [factors], key=differing)


def _in_numbers(monic: Ratio, point: floating.Point) -> Expr:
    """With its coefficients rounded."""
    *lower, _ = (floating.of_ratio(c, point) for c in monic.coefficients(EIGENVALUE))
    unknown = Symbol(EIGENVALUE)
    terms = [times(approximate(c), *([power(unknown, k)] if k else [])) for k, c in enumerate(lower) if c]
    return sum_of([power(unknown, len(lower)), *reversed(terms)])


def _printed_coefficients(context: Context, polynomial: Expr) -> dict[int, Expr] | None:
    """By degree; None unless each term is a number times its own power of the unknown."""
    coefficients = {}
    for term in operands(polynomial, Op.SUM):
        value = context.value(term).num
        is_negative = op_of(term) is Op.NEGATIVE
        factors = operands(negated(term) if is_negative else term, Op.PRODUCT)
        size = joined(Op.PRODUCT, [factor for factor in factors if EIGENVALUE not in names_in(factor)])
        coefficient = node(Op.NEGATIVE, size) if is_negative else size
        if value.degree(EIGENVALUE) in coefficients or len(value) != 1 or not is_number(context, coefficient):
            return None
        coefficients[value.degree(EIGENVALUE)] = coefficient
    return coefficients
