"""`crossing`: the time at which two perturbations are equal."""

import cmath
import math
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from typing import Self

from derive.algebra.algebraic import rational_part
from derive.algebra.generators import exp, log
from derive.algebra.rational import ONE, Ratio, product, total
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import (
    Confirmed,
    Finding,
    Method,
    Refuted,
    Repair,
    Unjudged,
    undecided,
)
from derive.claims.identities import (
    nameable,
    values_at,
    with_values,
)
from derive.claims.perturbations.courses import are_explicit, is_generic
from derive.claims.perturbations.exponentials import Sum, merged, scaled
from derive.claims.perturbations.responses import AboutSolution, perturbations
from derive.claims.reading import (
    FORMULA,
    NAMES,
    Written,
    described,
    record,
)
from derive.claims.repairs import find_repair
from derive.claims.topics import Topic
from derive.errors import FormulaError
from derive.expression import floating
from derive.expression.evaluation import whole_number
from derive.expression.prose import Prose, say, sentences
from derive.expression.tree import (
    TIME,
    Expr,
    Op,
    Symbol,
    equation,
    node,
    unmarked,
)
from derive.limits import (
    HIGHEST_MULTIPLE_OF_A_LOGARITHM,
    HIGHEST_POWERS_COMPARED,
    MOST_POINTS_AGAINST_A_CROSSING,
    SCANNED_AGAINST_A_CROSSING,
)
from derive.logic import sampling
from derive.logic.conditions import (
    NON_ZERO,
    all_of,
    has_sign,
    negation,
    positive,
)
from derive.logic.search import Effort


@dataclass(frozen=True)
class CrossingTime(AboutSolution):
    first: str
    second: str
    time: Expr

    key = "crossing"
    topic = Topic.COURSE
    takes_generators = True
    schema = described(
        "The time at which two perturbations are equal.",
        record({"of": NAMES, "time": FORMULA}, required=("of", "time")),
    )

    @classmethod
    def read(cls, value: Written) -> Self:
        fields = value.fields(required=("of", "time"))
        names = [item.name(value.model.deviations) for item in fields["of"].items("of")]
        if len(names) != 2 or names[0] == names[1]:
            raise fields["of"].error("a crossing is 'of' two perturbations")
        return cls(names[0], names[1], fields["time"].formula())

    def wording(self, claim: Claim) -> Prose:
        return say("{} at {}", equation(Symbol(self.first), Symbol(self.second)), equation(Symbol(TIME), self.time))

    @property
    def main_formula(self) -> Expr:
        return self.time

    def judge(self, context: Context) -> Finding:
        truth = perturbations(context)
        terms = merged(context, (*truth[self.first], *scaled(truth[self.second], -1)))
        if len(terms) != 2 or any(term.power for term in terms) or not are_explicit(context, terms):
            raise Unjudged(
                "The two perturbations do not differ by two real exponentials, so their crossing has no closed form."
            )
        crossing = _Crossing(context, terms)
        if not crossing.is_at(self.time):
            return crossing.refuted(self.time)
        finding = Confirmed(say("By an exact identity: the two exponentials are equal then."), proof=Method.IDENTITY)
        if context.search(context.region, negation(crossing.is_later), Effort.MODEST).proof:
            return finding.remarking(say("Under the hypotheses the time is positive."))
        return finding


def as_logarithm(context: Context, printed: Expr) -> tuple[Ratio, Ratio]:
    """(k, r) for a formula k*log(r)."""
    value = context.value(printed)
    weights = {name: value.derivative(name) for name in context.logarithms if name in value.symbols}
    is_linear = value == total(weight * Ratio.symbol(name) for name, weight in weights.items())
    if weights and is_linear and all(weight.symbols.isdisjoint(weights) for weight in weights.values()):
        unit = next(iter(weights.values()))
        powers = {name: whole_number(weight / unit) for name, weight in weights.items()}
        if all(k is not None and abs(k) <= HIGHEST_MULTIPLE_OF_A_LOGARITHM for k in powers.values()):
            return unit, product(context.logarithms[name] ** (k or 0) for name, k in powers.items())
    raise Unjudged("A crossing time is judged only in the form k*log(r).")


class _Crossing:
    """a*exp(p*t) + b*exp(q*t) vanishes where exp(gap*t) = ratio, with gap = p - q and ratio = -b/a."""

    def __init__(self, context: Context, terms: Sum) -> None:
        self.context = context
        self.terms = terms
        self.gap = terms[0].rate - terms[1].rate
        self.ratio = -terms[1].coefficient / terms[0].coefficient
        self.is_later = all_of(positive(self.ratio), positive((self.ratio - ONE) * self.gap))

    def is_at(self, time: Expr) -> bool:
        is_zero = self.context.is_zero
        with suppress(FormulaError, Unjudged, ZeroDivisionError):
            if self.context.in_generators:
                # The laws of logarithms need the signs that make the crossing real.
                region = self.context.region.given(positive(self.ratio), has_sign(self.gap, NON_ZERO))
                excess = self.context.value(time) * self.gap - log(self.ratio)
                is_real = self.context.search(region, self.context.domain_of(time), Effort.MODEST).witness is not None
                return is_real and (region.is_zero(excess) or is_zero(exp(excess) - 1))
            k, r = as_logarithm(self.context, time)
            return any(is_zero(k * self.gap - n) and is_zero(r**n - self.ratio) for n in (1, -1, 2, -2))
        return False

    def refuted(self, printed: Expr) -> Finding:
        return self._refuted_in_balls(printed) if self.context.in_generators else self._refuted_exactly(printed)

    def _refuted_in_balls(self, printed: Expr) -> Finding:
        context = self.context
        time, truth = context.value(printed), log(self.ratio) / self.gap
        defined = all_of(context.domain_of(printed), positive(self.ratio), is_generic(self.terms))
        witness = context.search(context.region, all_of(defined, has_sign(time - truth, NON_ZERO))).witness
        if witness is None:
            return undecided()
        finding = Refuted(say("The two are not equal at the printed time."), witness=witness)
        return self._corrected(printed, with_values(finding, *values_at(context, witness, time, truth)))

    def _refuted_exactly(self, printed: Expr) -> Finding:
        """At a rational point a time k*log(r) is right just when r**(k*gap) is the ratio."""
        context = self.context
        multiple, argument = as_logarithm(context, printed)
        defined = all_of(
            positive(argument), positive(self.ratio), has_sign(multiple * self.gap, NON_ZERO), is_generic(self.terms)
        )
        points = sampling.points(context.region, defined, tries=SCANNED_AGAINST_A_CROSSING)
        for point in islice(points, MOST_POINTS_AGAINST_A_CROSSING):
            k, r, ratio, gap = (v.at(rational_part(point)).num.lead for v in (multiple, argument, self.ratio, self.gap))
            top, bottom = (k * gap).as_integer_ratio()
            if abs(top) + bottom <= HIGHEST_POWERS_COMPARED and r**top != ratio**bottom:
                finding = Refuted(say("The two are not equal at the printed time."), witness=point)
                finding = with_values(finding, complex(k * math.log(r)), complex(math.log(ratio) / gap))
                return self._corrected(printed, finding)
        return undecided()

    def _corrected(self, printed: Expr, finding: Refuted) -> Refuted:
        context = self.context
        correct = node(Op.QUOTIENT, node(Op.LOG, context.write(self.ratio)), context.write(self.gap))
        correction = say("They are equal at {}.", correct)
        if context.search(context.region, self.is_later, Effort.MODEST).proof:
            correction = sentences(correction, say("Under the hypotheses, that is not a positive time."))
        for point in context.generic_points():
            with suppress(*floating.FAILURES):
                target = cmath.log(floating.of_ratio(self.ratio, point)) / floating.of_ratio(self.gap, point)
                if edit := find_repair(printed, target, point, nameable(context, printed), self.is_at):
                    repair = Repair(say("the time"), printed, *edit)
                    correction = say("They are equal at {}.", repair.formula)
                    return replace(finding, repairs=(repair,), correction=correction, correct=unmarked(repair.formula))
        return replace(finding, correction=correction, correct=correct)
