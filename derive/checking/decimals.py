"""Printed decimals in a numerical example: right if they are the true value, rounded or truncated."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from flint import acb, acb_poly, ctx

from derive.algebra.algebraic import Real, Values, ball, less, value_at
from derive.algebra.evaluation import evaluate
from derive.algebra.expression import (
    IMAGINARY,
    Expr,
    Number,
    Symbol,
    joined,
    names_in,
    node,
    number,
    op_of,
    operands,
    parts_of,
    walk,
)
from derive.algebra.forms import approximate, value_of
from derive.algebra.names import EIGENVALUE
from derive.algebra.rational import Ratio
from derive.checking.identities import Comparison, with_values
from derive.checking.setting import Setting
from derive.checking.verdict import Finding, undecided
from derive.claim import Statement
from derive.logic.conditions import holds
from derive.prose import listed, say

CONFIRMED = Finding("confirmed", say("Each printed number is the exact value, rounded or truncated."))


def has_decimal(statement: Statement) -> bool:
    return any(isinstance(e, Number) and e.text for expr in statement.formulas.values() for _, e in walk(expr))


def tolerance(printed: Expr) -> tuple[Fraction, Fraction] | None:
    """The values that a signed decimal can stand for; None if the formula is not one."""
    if op_of(printed) == "negative" and (inner := tolerance(parts_of(printed)[0])):
        return -inner[1], -inner[0]
    if op_of(printed) == "product" and len(parts_of(printed)) == 2 and op_of(scale := parts_of(printed)[1]) == "power":
        inner, factor = tolerance(parts_of(printed)[0]), evaluate(scale, {})
        return (inner[0] * factor.num.lead, inner[1] * factor.num.lead) if inner and factor.is_constant else None
    if not isinstance(printed, Number) or not printed.text:
        return None
    unit = Fraction(10) ** int(Decimal(printed.text).as_tuple().exponent)
    return printed.value - (unit / 2 if printed.value else unit), printed.value + unit


def matches(setting: Setting, printed: Expr, value: Real) -> bool:
    if (span := tolerance(printed)) is None:
        exact = setting.value(printed)
        return exact.is_constant and exact.num.lead == value
    # The end that is a whole unit away belongs to the next decimal.
    far = span[0] if op_of(printed) == "negative" else span[1]
    return not less(value, span[0]) and not less(span[1], value) and value != far


def members(setting: Setting) -> Iterator[Values]:
    """Each point that the claim may be about, with all its coordinates."""
    locus, equilibrium = setting.locus, setting.local.equilibrium
    for values in equilibrium.roots_at({}) if setting.is_formal else locus.members({}):
        point = values | equilibrium.coordinates_at(values)
        if holds(setting.place.selector, point):
            yield point


def judge_values(setting: Setting, pairs: list[tuple[Expr, Ratio, Expr]]) -> Finding:
    """Each pair is a name, its exact value, and the printed number."""
    best: tuple[float, Finding] | None = None
    for point in members(setting) if setting.place.local else [{}]:
        truths = [value_at(value, point) for _, value, _ in pairs]
        wrong = [
            (name, truth, printed)
            for (name, _, printed), truth in zip(pairs, truths, strict=True)
            if not matches(setting, printed, truth)
        ]
        if not wrong:
            return CONFIRMED
        correct = [value_of(name, truth) for name, truth, _ in wrong]
        finding = Finding(
            "refuted",
            say("A printed number is not the true value, rounded or truncated."),
            point,
            correction=say("{}.", listed(correct)),
            correct=joined("and", correct),
        )
        shown_value = setting.value(wrong[0][2]).num.lead
        miss = sum(abs(float(truth) - float(setting.value(printed).num.lead)) for _, truth, printed in wrong)
        if best is None or miss < best[0]:
            best = miss, with_values(finding, complex(shown_value), wrong[0][1], say("{}", wrong[0][0]))
    return best[1] if best else undecided()


def _parts(printed: Expr) -> tuple[Expr, Expr]:
    """The real and the imaginary part, as printed."""
    real = imaginary = number(0)
    for term in operands(printed, "sum"):
        size = parts_of(term)[0] if op_of(term) == "negative" else term
        factors = [f for f in operands(size, "product") if f != Symbol(IMAGINARY)]
        if len(factors) == len(operands(size, "product")):
            real = term
        else:
            imaginary = joined("product", factors) if size is term else node("negative", joined("product", factors))
    return real, imaginary


def judge_decimal_eigenvalue(setting: Setting, printed: Expr) -> Finding:
    """In certified intervals; a value too near the end of its range is left undecided."""

    def inside(part: Expr, interval: Any) -> bool | None:
        span = tolerance(part) or (setting.value(part).num.lead,) * 2
        low, high = (ball(end, 200) for end in span)
        return (
            False
            if interval < low or interval > high
            else True
            if (interval > low and interval < high) or span[0] == span[1] == 0
            else None
        )

    real, imaginary = _parts(printed)
    verdicts, roots, witness = [], [], {}
    for witness in map(dict, members(setting)):
        for factor in setting.local.spectrum.factors:
            with ctx.workprec(200):
                coefficients = [
                    acb(ball(value_at(c, witness), 200)) for c in factor.polynomial.coefficients(EIGENVALUE)
                ]
                try:
                    found = acb_poly(coefficients).roots(tol=1e-30, maxprec=2000)
                except ValueError:
                    return undecided()
            roots += [approximate(complex(z), 6) for z in found]
            verdicts += [{inside(real, z.real), inside(imaginary, z.imag)} for z in found]
    if {True} in verdicts:
        return CONFIRMED
    if not verdicts or not all(False in verdict for verdict in verdicts):
        return undecided()
    truth = say("The eigenvalues are {}.", listed(roots))
    return Finding(
        "refuted",
        say("It is no eigenvalue, rounded or truncated."),
        witness,
        truth,
        None,
        truth,
        node("row", *roots),
    )


def judge_decimal_polynomial(setting: Setting, comparison: Comparison) -> Finding:
    """Coefficient by coefficient, if it is printed multiplied out."""
    truth, pairs = comparison.truth.coefficients(EIGENVALUE), {}
    for term in operands(comparison.printed, "sum"):
        degree = setting.value(term).num.degree(EIGENVALUE)
        size = parts_of(term)[0] if op_of(term) == "negative" else term
        printed = joined("product", [f for f in operands(size, "product") if EIGENVALUE not in names_in(f)])
        printed = printed if size is term else node("negative", printed)
        if (
            degree in pairs
            or degree >= len(truth)
            or len(setting.value(term).num) != 1
            or not setting.value(printed).is_constant
        ):
            return undecided("Rounded coefficients are judged only in a polynomial that is multiplied out.")
        pairs[degree] = printed
    return judge_values(
        setting, [(Symbol(f"b{len(truth) - 1 - k}"), c, pairs.get(k, number(0))) for k, c in enumerate(truth)]
    )
