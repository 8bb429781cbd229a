"""Eigenvalues printed as decimals, against the true ones in certified intervals."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from flint import acb, acb_poly, ctx

from derive.algebra.algebraic import Values, ball, value_at
from derive.algebra.names import EIGENVALUE
from derive.algebra.rational import Ratio
from derive.claims.context import Context
from derive.claims.decimal_intervals import Span, box_of, has_decimal
from derive.claims.decimals import ROUNDED, UNJUDGED, members
from derive.claims.findings import Finding, Refuted, undecided
from derive.expression import floating
from derive.expression.forms import approximate
from derive.expression.prose import listed, say
from derive.expression.tree import Expr, Op, node, number
from derive.limits import EIGENVALUE_BITS


@dataclass(frozen=True)
class _Enclosed:
    factor: Ratio  # of the characteristic polynomial
    ball: Any  # holds one root of it, and no other


def judge_decimal_eigenvalues(context: Context, entries: Sequence[Expr]) -> Finding:
    """Each entry must stand for a different root."""
    witness, roots, is_open = None, [], False
    for witness in members(context):
        try:
            roots = _enclosed_roots(context, witness)
        except ValueError:
            return undecided()
        fits = [[_fits(context, entry, root, witness) for root in roots] for entry in entries]
        if can_match([{k for k, fit in enumerate(row) if fit} for row in fits]):
            return ROUNDED
        is_open |= can_match([{k for k, fit in enumerate(row) if fit is not False} for row in fits])
    if witness is None or is_open:
        return undecided(UNJUDGED)
    shown = [approximate(complex(root.ball), 6) for root in roots]
    truth = say("The eigenvalues are {}.", listed(shown))
    fault = "It is no eigenvalue" if len(entries) == 1 else "These are not the eigenvalues"
    reason = say(f"{fault}, rounded or truncated.")
    return Refuted(reason, witness=witness, evidence=truth, correction=truth, correct=node(Op.ROW, *shown))


def is_rounded_factor(context: Context, printed: Mapping[int, Expr]) -> bool | None:
    """Whether some of the eigenvalues are the roots of a polynomial that rounds to these coefficients, by degree.

    None if that is unsettled, as it is for a coefficient that is printed exactly and may be so.
    """
    degree = max(printed)
    boxes = [box_of(printed.get(k, number(0))) for k in range(degree + 1)]
    points = list(members(context))
    if not points or None in boxes or has_decimal(printed[degree]):
        return None
    *spans, (lead, _) = (box.real for box in boxes if box)
    answers = set()
    for point in points:
        try:
            roots = [root.ball for root in _enclosed_roots(context, point)]
        except ValueError:
            return None
        for chosen in combinations(roots, degree):
            with ctx.workprec(EIGENVALUE_BITS):
                coefficients = (acb_poly.from_roots(chosen) * ball(lead, EIGENVALUE_BITS)).coeffs()
            if all(coefficient.imag.contains(0) for coefficient in coefficients):
                fits = {_inside(span, c.real) for span, c in zip(spans, coefficients, strict=False)}
                if False not in fits:
                    answers.add(None if None in fits else True)
    if True in answers:
        return True
    return None if None in answers else False


def _enclosed_roots(context: Context, point: Values) -> list[_Enclosed]:
    """Raises ValueError if they cannot be isolated."""
    roots = []
    for factor in context.local.spectrum.factors:
        with ctx.workprec(EIGENVALUE_BITS):
            coefficients = factor.polynomial.coefficients(EIGENVALUE)
            polynomial = acb_poly([acb(ball(value_at(c, point), EIGENVALUE_BITS)) for c in coefficients])
            balls = polynomial.roots(tol=1e-30, maxprec=10 * EIGENVALUE_BITS)
        roots += [_Enclosed(factor.polynomial, root) for root in balls]
    return roots


def _inside(span: Span, interval: Any) -> bool | None:
    """None if the interval meets an end."""
    low, high = (ball(end, EIGENVALUE_BITS) for end in span)
    if interval < low or interval > high:
        return False
    return True if low < interval < high else None


def _fits(context: Context, printed: Expr, root: _Enclosed, point: Values) -> bool | None:
    """Whether the printed number can stand for this root; None if that is unsettled."""
    value, centre = context.value(printed), complex(root.ball)
    is_near = abs(floating.of_ratio(value, context.floats(point)) - centre) < 1e-9 * (1 + abs(centre))
    if is_near and context.is_zero(root.factor.substitute({EIGENVALUE: value})):
        return True
    box = box_of(printed)
    if box is None:
        return None if is_near or has_decimal(printed) else False
    real, imaginary = _inside(box.real, root.ball.real), _inside(box.imaginary, root.ball.imag)
    if imaginary is None and not any(box.imaginary):
        imaginary = True  # an isolated root of a real polynomial that meets the axis lies on it
    b = root.factor.coefficients(EIGENVALUE)
    if real is None and len(b) == 3 and box.real[0] == box.real[1] and not root.ball.imag.contains(0):
        real = value_at(-b[1] / (b[2] * 2), point) == box.real[0]  # the real part of a complex pair is exact
    if real is False or imaginary is False:
        return False
    return real and imaginary


def can_match(options: Sequence[set[int]]) -> bool:
    """Whether each can be given one of its options, and no two the same."""
    return not options or any(can_match([rest - {k} for rest in options[1:]]) for k in options[0])
