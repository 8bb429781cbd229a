"""`charpoly` and `charpoly_factor`, at one certified point."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from math import comb

from derive.algebra.enclosed import Unresolved
from derive.algebra.names import EIGENVALUE
from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import ZERO, Ratio
from derive.claims.decimal_intervals import box_of, has_decimal
from derive.claims.decimals import PrintedNumber
from derive.claims.findings import Finding, Misstated, Refuted, Unjudged
from derive.claims.kinds.charpoly import Charpoly, CharpolyFactor
from derive.claims.numerical.point import AtPoint, Truth, all_true, any_true
from derive.claims.numerical.printed import (
    MAY_BE_ROUNDED,
    UNRESOLVED,
    confirmation,
    digits_beside,
    fits,
    judge_printed,
    may_hide_rounding,
    written,
)
from derive.claims.numerical.spectrum import Eigenvalue, NumericalSpectrum
from derive.expression.evaluation import whole_number
from derive.expression.forms import sum_of, times
from derive.expression.prose import say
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
    parts_of,
    power,
)
from derive.limits import MOST_CHOICES_OF_ROOTS

Printed = Mapping[int, Expr]  # the coefficients of a polynomial, by degree


def coefficients_of(at: AtPoint, polynomial: Expr) -> list[Ratio]:
    """Lowest power first."""
    value = at.value(polynomial)
    coefficients = [] if EIGENVALUE in value.den.symbols else value.coefficients(EIGENVALUE)
    while coefficients and at.is_zero(coefficients[-1]):
        coefficients.pop()
    if len(coefficients) < 2:
        raise Misstated("The formula is not a polynomial in the eigenvalue.")
    return coefficients


def judge_charpoly(statement: Charpoly, at: AtPoint) -> Finding:
    spectrum, polynomial = NumericalSpectrum(at), statement.polynomial
    degree = len(coefficients_of(at, polynomial)) - 1
    roots = spectrum.of_size(degree)
    finding = _judged(spectrum, polynomial, roots or [], "It is not the characteristic polynomial")
    if not isinstance(finding, Refuted):
        return finding
    truth = spectrum.coefficients(roots or spectrum.eigenvalues)
    assert truth is not None
    correct = _in_decimals(at, truth, digits_beside(polynomial))
    finding = replace(finding, correction=say("The characteristic polynomial is about {}.", correct), correct=correct)
    printed = _multiplied_out(at, polynomial)
    if roots is None or printed is None:
        return replace(finding, evidence=finding.correction)
    lead = at.value(printed[degree])
    names = {k: Symbol(f"b{degree - k}") for k in reversed(range(degree))}
    wrong = judge_printed(at, [PrintedNumber(b, truth[k] * lead, printed.get(k, number(0))) for k, b in names.items()])
    if not isinstance(wrong, Refuted) or wrong.values is None:
        return finding
    return replace(finding, evidence=finding.correction, values=wrong.values, miss=wrong.miss)


def judge_factor(statement: CharpolyFactor, at: AtPoint) -> Finding:
    spectrum = NumericalSpectrum(at)
    return _judged(spectrum, statement.polynomial, spectrum.eigenvalues, "It is no factor")


def _judged(spectrum: NumericalSpectrum, polynomial: Expr, roots: Sequence[Eigenvalue], fault: str) -> Finding:
    """Whether some of the roots are all of its own."""
    at = spectrum.at
    factors = (
        [_multiplied_out(at, factor) for factor in _factors(at, polynomial)] if has_decimal(polynomial) else [None]
    )
    if rounded := [] if None in factors else list(filter(None, factors)):
        truth = _rounds_to(spectrum, rounded, roots)
        is_doubtful = may_hide_rounding(at, [c for factor in rounded for c in factor.values()])
        is_doubtful |= any(has_decimal(factor[max(factor)]) for factor in rounded)
    else:
        truth = _divides(spectrum, polynomial, roots)
        is_doubtful = may_hide_rounding(at, [polynomial])
    if truth is not False:
        return confirmation([polynomial]) if truth else UNRESOLVED
    if is_doubtful:
        return MAY_BE_ROUNDED
    found = spectrum.sentence(digits_beside(polynomial))
    reason = say(f"{fault}, rounded or truncated." if rounded else f"{fault}.")
    return Refuted(reason, witness=at.point, evidence=found, correction=found)


def _choices(roots: Sequence[Eigenvalue], count: int) -> list[tuple[Eigenvalue, ...]]:
    if comb(len(roots), count) > MOST_CHOICES_OF_ROOTS:
        raise Unjudged("There are too many ways to choose its roots among the eigenvalues.")
    return list(combinations(roots, count))


def _rounds_to(spectrum: NumericalSpectrum, factors: Sequence[Printed], roots: Sequence[Eigenvalue]) -> Truth:
    """Whether each factor can have roots of its own, with its coefficients rounded or truncated."""
    if not factors:
        return True
    at, (first, *rest) = spectrum.at, factors
    degree = max(first)

    def with_roots(chosen: Sequence[Eigenvalue]) -> Truth:
        truth = spectrum.coefficients(chosen)
        if truth is None:
            return False
        lead = at.value(first[degree])
        own = all_true(fits(at, first.get(k, number(0)), truth[k] * lead, ZERO) for k in range(degree))
        return own is not False and all_true((own, _rounds_to(spectrum, rest, [z for z in roots if z not in chosen])))

    return any_true(map(with_roots, _choices(roots, degree)))


def _divides(spectrum: NumericalSpectrum, polynomial: Expr, roots: Sequence[Eigenvalue]) -> Truth:
    """Exactly. Intervals show which roots it may have, and then it must divide the polynomial of their blocks."""
    at = spectrum.at
    *lower, lead = coefficients_of(at, polynomial)

    def with_roots(chosen: Sequence[Eigenvalue]) -> Truth:
        truth = spectrum.coefficients(chosen)
        if truth is None or not all(at.interval(c - b * lead).contains(0) for c, b in zip(lower, truth, strict=False)):
            return False
        with suppress(TooLarge, Unresolved):
            divisor = sum((c * Ratio.symbol(EIGENVALUE) ** k for k, c in enumerate((*lower, lead))), ZERO)
            remainder = spectrum.exact_polynomial(chosen).modulo(at.in_coordinates(divisor).num, EIGENVALUE)
            return all_true(map(at.is_zero, remainder.coefficients(EIGENVALUE)))
        return None

    return any_true(map(with_roots, _choices(roots, len(lower))))


def _factors(at: AtPoint, polynomial: Expr) -> list[Expr]:
    """As it is written, without a constant, and with each as often as its power says."""
    op, parts = op_of(polynomial), parts_of(polynomial)
    if op in (Op.PRODUCT, Op.NEGATIVE):
        return [factor for part in parts if EIGENVALUE in at.value(part).symbols for factor in _factors(at, part)]
    if op is Op.POWER and (exponent := whole_number(at.value(parts[1]))):
        return _factors(at, parts[0]) * exponent
    return [polynomial]


def _multiplied_out(at: AtPoint, polynomial: Expr) -> Printed | None:
    """None unless each term is a coefficient times its own power of the unknown."""
    coefficients = {}
    for term in operands(polynomial, Op.SUM):
        is_negative = op_of(term) is Op.NEGATIVE
        factors = operands(negated(term) if is_negative else term, Op.PRODUCT)
        size = joined(Op.PRODUCT, [factor for factor in factors if EIGENVALUE not in names_in(factor)])
        unknown = at.value(joined(Op.PRODUCT, [factor for factor in factors if EIGENVALUE in names_in(factor)]))
        degree = unknown.num.degree(EIGENVALUE)
        is_plain = unknown == Ratio.symbol(EIGENVALUE) ** degree and EIGENVALUE not in at.value(size).symbols
        if degree in coefficients or not is_plain or (has_decimal(size) and box_of(size) is None):
            return None
        coefficients[degree] = node(Op.NEGATIVE, size) if is_negative else size
    return coefficients


def _in_decimals(at: AtPoint, coefficients: Sequence[Ratio], digits: int) -> Expr:
    """A monic polynomial."""
    unknown, (*lower, _) = Symbol(EIGENVALUE), coefficients
    terms = [
        times(written(at, c, digits), *([power(unknown, k)] if k else []))
        for k, c in enumerate(lower)
        if not at.interval(c).contains(0)
    ]
    return sum_of([power(unknown, len(lower)), *reversed(terms)])
