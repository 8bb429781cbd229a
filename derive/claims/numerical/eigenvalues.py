"""`eigenvalue`, `eigenvalues` and `roots`, at one certified point."""

from collections.abc import Sequence
from contextlib import suppress

from flint import acb_poly, ctx

from derive.algebra.enclosed import Unresolved
from derive.algebra.names import EIGENVALUE
from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import ZERO
from derive.claims.decimal_intervals import box_of, has_decimal
from derive.claims.decimal_spectra import can_match
from derive.claims.findings import Confirmed, Finding, Misstated, Refuted, Unjudged, undecided
from derive.claims.kinds.eigenvalues import AllEigenvalues, OneEigenvalue
from derive.claims.kinds.roots import Roots
from derive.claims.numerical.point import AtPoint, Truth, all_true, complex_parts, denied
from derive.claims.numerical.polynomials import coefficients_of
from derive.claims.numerical.printed import (
    MAY_BE_ROUNDED,
    UNRESOLVED,
    confirmation,
    digits_beside,
    fits,
    may_hide_rounding,
)
from derive.claims.numerical.spectrum import Eigenvalue, NumericalSpectrum, as_complex, enclosed, in_decimals
from derive.expression.prose import listed, say
from derive.expression.tree import Expr, Op, node, operands
from derive.limits import CLAIM_BITS
from derive.logic.search import Proof


def judge_eigenvalue(statement: OneEigenvalue, at: AtPoint) -> Finding:
    spectrum = NumericalSpectrum(at)
    return _judged(spectrum, operands(statement.value, Op.ROW), spectrum.eigenvalues)


def judge_eigenvalues(statement: AllEigenvalues, at: AtPoint) -> Finding:
    spectrum = NumericalSpectrum(at)
    roots = spectrum.of_size(len(statement.values))
    if roots is None:
        raise Misstated(f"'eigenvalues' lists all {len(spectrum.eigenvalues)}; for one, use 'eigenvalue'.")
    return _judged(spectrum, statement.values, roots)


def _judged(spectrum: NumericalSpectrum, printed: Sequence[Expr], roots: Sequence[Eigenvalue]) -> Finding:
    """Each entry must stand for a different root."""
    at = spectrum.at
    table = [[_stands_for(spectrum, entry, z) for z in roots] for entry in printed]
    if can_match([{k for k, fit in enumerate(row) if fit} for row in table]):
        return confirmation(printed)
    if can_match([{k for k, fit in enumerate(row) if fit is not False} for row in table]):
        return UNRESOLVED
    if may_hide_rounding(at, printed):
        return MAY_BE_ROUNDED
    digits = digits_beside(*printed)
    fault = "It is no eigenvalue" if len(printed) == 1 else "These are not the eigenvalues"
    truth = spectrum.sentence(digits)
    return Refuted(
        say(f"{fault}, rounded or truncated." if any(map(has_decimal, printed)) else f"{fault}."),
        witness=at.point,
        evidence=truth,
        correction=truth,
        correct=node(Op.ROW, *in_decimals(at, spectrum.own, digits)),
        miss=sum(_distance(at, entry, roots) for entry in printed),
    )


def _stands_for(spectrum: NumericalSpectrum, printed: Expr, z: Eigenvalue) -> Truth:
    """An exact number in the interval of a simple root is that root, if it is one at all."""
    at = spectrum.at
    truth = fits(at, printed, z.real, z.imaginary)
    if truth is not None or (has_decimal(printed) and box_of(printed) is not None):
        return truth
    rivals = [other for other in spectrum.eigenvalues if other.block == z.block and other is not z]
    if any(spectrum.interval(other).overlaps(spectrum.interval(z)) for other in rivals):
        return None
    with suppress(TooLarge, Unresolved):
        return at.is_zero(spectrum.exact_polynomial([z]).substitute({EIGENVALUE: at.value(printed)}))
    return None


def _distance(at: AtPoint, printed: Expr, roots: Sequence[Eigenvalue]) -> float:
    real, imaginary = complex_parts(at.value(printed))
    number = as_complex(at, Eigenvalue(real, imaginary, 0))
    return min(abs(number - as_complex(at, z)) for z in roots)


def judge_roots(statement: Roots, at: AtPoint) -> Finding:
    roots = NumericalSpectrum(at).eigenvalues if statement.polynomial is None else _roots_of(at, statement.polynomial)
    sides = [at.sign(z.real) for z in roots]
    are_real = all_true(at.is_zero(z.imaginary) for z in roots)
    truth = all_true(
        (
            _numbers(statement.positive, sides, 1),
            _numbers(statement.negative, sides, -1),
            statement.all_real is None or (are_real if statement.all_real else denied(are_real)),
        )
    )
    if truth:
        return Confirmed(say("Each root is enclosed by interval arithmetic."), proof=Proof.INTERVALS)
    if truth is None:
        return undecided("A root is too near an axis for intervals to say on which side it lies.")
    if statement.polynomial is not None and has_decimal(statement.polynomial):
        return MAY_BE_ROUNDED
    found = say("The roots are about {}.", listed(in_decimals(at, roots)))
    reason = say("The roots do not lie as stated in this example.")
    return Refuted(reason, witness=at.point, evidence=found, correction=found, is_conclusion=True)


def _numbers(stated: int | None, sides: Sequence[int | None], side: int) -> Truth:
    """Whether so many are on that side."""
    if stated is None:
        return True
    if not sides.count(side) <= stated <= sides.count(side) + sides.count(None):
        return False
    return None if None in sides else True


def _roots_of(at: AtPoint, polynomial: Expr) -> list[Eigenvalue]:
    coefficients = coefficients_of(at, polynomial)
    if len(coefficients) == 2:
        return [Eigenvalue(-coefficients[0] / coefficients[1], ZERO, 0)]
    half_trace = -coefficients[1] / coefficients[2] / 2 if len(coefficients) == 3 else None
    with ctx.workprec(CLAIM_BITS):
        try:
            roots = acb_poly(list(map(at.interval, coefficients))).roots(tol=1e-30, maxprec=4 * CLAIM_BITS)
        except ValueError:
            raise Unjudged("The roots are too close together for intervals to part them.") from None
        return enclosed(at, roots, 0, half_trace)
