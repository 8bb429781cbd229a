"""`sensitivity`: the index (p/f)*df/dp of a quantity f to a parameter p."""

from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Self

from derive.algebra.algebraic import to_float, value_at
from derive.algebra.independence import independent
from derive.algebra.known_signs import bulk
from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import Ratio
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.decimal_intervals import has_decimal
from derive.claims.decimals import PrintedNumber, is_number, is_numerical, judge_by_bounds, judge_numbers
from derive.claims.derivatives import written_out
from derive.claims.findings import Confirmed, Finding, Misstated, Refuted, Repair, Undecided, Unjudged, undecided
from derive.claims.identities import Comparison, Identity, compare
from derive.claims.reading import FORMULA, TEXT, Written, described, record
from derive.claims.topics import Topic
from derive.expression.prose import Prose, say
from derive.expression.tree import (
    Expr,
    Number,
    Op,
    Symbol,
    names_in,
    node,
    op_of,
    operands,
    parts_of,
    substituted,
    unmarked,
    walk,
)
from derive.limits import NEAR_A_WHOLE_INDEX
from derive.logic.conditions import negation


@dataclass(frozen=True)
class Sensitivity(Identity):
    quantity: Expr
    parameter: str
    index: Expr

    key = "sensitivity"
    topic = Topic.SENSITIVITY
    schema = described(
        "The normalised sensitivity index of a quantity to a parameter.",
        record({"of": FORMULA, "to": TEXT, "is": FORMULA}, required=["of", "to", "is"]),
    )
    means_usual_r0 = True
    takes_generators = True

    @classmethod
    def read(cls, value: Written) -> Self:
        fields = value.fields(required=("of", "to", "is"))
        parameter = fields["to"].name(value.model.parameters)
        return cls(fields["of"].formula(), parameter, fields["is"].right_side().formula())

    @property
    def _subject(self) -> Prose:
        return say("the sensitivity index of {} to {}", self.quantity, Symbol(self.parameter))

    def wording(self, claim: Claim) -> Prose:
        return say("{} is {}", self._subject, self.index)

    @property
    def main_formula(self) -> Expr:
        return self.index

    @property
    def slope(self) -> Expr:
        return node(Op.PARTIAL, self.quantity, Symbol(self.parameter))

    def meaning(self, slope: Expr | None = None) -> Expr:
        """The index, as a formula with a derivative in it."""
        share = node(Op.QUOTIENT, Symbol(self.parameter), self.quantity)
        return node(Op.PRODUCT, share, slope or self.slope)

    def _holds_coordinates(self, context: Context) -> bool:
        """Other than the size of a population in the derived R0."""
        claim, formula = context.claim, self.quantity
        for name in reversed([name for name in claim.let if name not in claim.derived]):
            formula = substituted(formula, {name: claim.let[name]})
        model = context.place.generic.model
        moving = [name for name, value in model.definitions.items() if not value.symbols.isdisjoint(model.variables)]
        return not {*model.coordinates, *moving}.isdisjoint(names_in(formula))

    def _slope_of_largest(self, context: Context) -> Expr | None:
        """In an example, a maximum moves with its largest part, unless two tie."""
        whole = context.unfolded(self.quantity)
        if op_of(whole) is not Op.MAX or not is_numerical(context) or context.place.local is not None:
            return None
        for part in parts_of(whole):
            others = (node(Op.GREATER, part, other) for other in parts_of(whole) if other is not part)
            if context.search(context.region, negation(context.condition(node(Op.AND, *others)))).proof:
                return node(Op.PARTIAL, part, Symbol(self.parameter))
        return None

    def _truth(self, context: Context, slope: Expr | None = None) -> Ratio:
        if context.place.local is None and self._holds_coordinates(context):
            raise Misstated("The quantity depends on an equilibrium; say which, with 'at'.")
        if context.is_zero(context.value(self.quantity)):
            raise Unjudged("The quantity is zero here, so it has no sensitivity index.")
        truth = context.value(self.meaning(slope or self._slope_of_largest(context)))
        for name, root in reversed(context.radicals.items()):
            truth = truth.modulo(root.polynomial, name) if name in truth.symbols else truth
        return _shortest(context, truth) if context.in_generators else truth

    def comparisons(self, context: Context) -> list[Comparison]:
        truth = self._truth(context)
        is_plain = truth.symbols.isdisjoint((*context.radicals, *context.logarithms))
        return [Comparison(self._subject, self.index, truth, written=None if is_plain else self.meaning)]

    def judge(self, context: Context) -> Finding:
        (comparison,) = self.comparisons(context)
        finding, _ = compare(context, [comparison], "index")
        if not isinstance(finding, Refuted):
            return finding
        if context.claim.example is None and comparison.truth.symbols and self._is_computed(context):
            return undecided("It is a rounded number, but the index depends on the parameters; give its 'example'.")
        if is_numerical(context) and self._may_be_rounded_to_whole(context, comparison.truth, finding):
            return undecided("It is right only if its whole number is rounded; if it is, write it after \\approx.")
        if (fixed := self._with_coordinates_fixed(context)) is not None:
            other, _ = compare(context, [replace(comparison, truth=self._truth(context, fixed))])
            if isinstance(other, Confirmed):
                return _true_if_fixed()
        return _without_idle_repair(context, finding, comparison)

    def judge_decimals(self, context: Context) -> Finding | None:
        if not has_decimal(self.index) or has_decimal(self.quantity) or not is_number(context, self.index):
            return None
        finding = self._judge_number(context, None)
        if isinstance(finding, Refuted) and (fixed := self._with_coordinates_fixed(context)) is not None:
            return _true_if_fixed() if isinstance(self._judge_number(context, fixed), Confirmed) else finding
        return finding

    def _judge_number(self, context: Context, slope: Expr | None) -> Finding:
        truth = self._truth(context, slope)
        if truth.symbols.isdisjoint((*context.radicals, *context.logarithms)):
            return judge_numbers(context, [PrintedNumber(self.meaning(), truth, self.index)])
        return judge_by_bounds(context, self.meaning(slope or self._slope_of_largest(context)), self.index)

    def _with_coordinates_fixed(self, context: Context) -> Expr | None:
        """The partial derivative, if the quantity holds the parameter as well as coordinates that move with it."""
        if context.place.local is None or not self._holds_coordinates(context):
            return None
        slope = written_out(self.slope, replace(context.claim, at=None), replace(context.place, local=None))
        return slope if context.value(slope) else None

    def _is_computed(self, context: Context) -> bool:
        """Whether it is a decimal of several figures. One such as 0.5 is meant as it stands."""
        texts = [part.text for _, part in walk(self.index) if isinstance(part, Number) and part.text]
        return is_number(context, self.index) and any(len(Decimal(t).normalize().as_tuple().digits) > 1 for t in texts)

    def _may_be_rounded_to_whole(self, context: Context, truth: Ratio, finding: Refuted) -> bool:
        """A table of decimals may print -0.99996 as -1."""
        printed = context.value(self.index)
        if not printed.is_constant or not truth.symbols <= finding.witness.keys():
            return False
        gap = to_float(value_at(truth - printed, finding.witness))
        return printed.num.lead.denominator == 1 and abs(gap) < NEAR_A_WHOLE_INDEX


def _shortest(context: Context, value: Ratio) -> Ratio:
    """By the laws of exponents, with the equilibrium's formulas put in or not."""
    forms, local = [value], context.place.local
    with suppress(ZeroDivisionError, TooLarge):
        if local is not None and local.equilibrium.is_explicit:
            forms.append(local.equilibrium.solution.value(value))
        forms += [independent([form], context.region.strict_sign)[0] for form in forms]
    return min(forms, key=bulk)


def _without_idle_repair(context: Context, finding: Refuted, comparison: Comparison) -> Refuted:
    """An edit explains nothing if the index is a number, or if it only makes a factor cancel, as in R0/R0."""
    parts = (part for repair in finding.repairs for _, part in walk(unmarked(repair.formula)))
    quotients = (parts_of(part) for part in parts if op_of(part) is Op.QUOTIENT)
    cancels = any({*operands(top, Op.PRODUCT)} & {*operands(bottom, Op.PRODUCT)} for top, bottom in quotients)
    if not cancels and not comparison.truth.is_constant:
        return finding
    right = comparison.written() if comparison.written else context.write(comparison.truth)
    rewritten = Repair(comparison.subject, comparison.printed, right, edits=())
    return replace(
        finding, correction=say("The index is {}.", right), correct=right, repairs=(), rewritten=(rewritten,)
    )


def _true_if_fixed() -> Undecided:
    return undecided("It is right only if the coordinates are held fixed as the parameter moves; write them out.")
