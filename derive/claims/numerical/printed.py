"""What a paper prints, against the value at a certified point."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from derive.algebra.balls import midpoint
from derive.algebra.rational import Ratio
from derive.claims.decimal_intervals import Span, box_of, has_decimal
from derive.claims.decimals import MISPRINTED, ROUNDED, UNJUDGED, PrintedNumber
from derive.claims.findings import Ambiguous, Confirmed, Finding, Method, Refuted, undecided
from derive.claims.numerical.point import AtPoint, Truth, all_true, complex_parts
from derive.expression.forms import approximate, value_of
from derive.expression.plain_text import readable
from derive.expression.prose import listed, say
from derive.expression.tree import Expr, Number, Op, equation, joined, node, op_of, parts_of, walk

EXACT = Confirmed(say("By an exact identity at the certified equilibrium."), proof=Method.IDENTITY)
UNRESOLVED = undecided("Two numbers agree to many digits, but were not proved equal.")
MAY_BE_ROUNDED = Ambiguous(say("{}", UNJUDGED))
_DIFFERS = say("The printed value is not the true one.")
_FEWEST_DIGITS, _MOST_DIGITS = 4, 15


def fits(at: AtPoint, printed: Expr, real: Ratio, imaginary: Ratio) -> Truth:
    """Whether it is this number: rounded or truncated if it has decimals, and else exactly."""
    box = box_of(printed) if has_decimal(printed) else None
    centre = complex_parts(at.value(printed))
    if box is None:
        return all_true(at.is_zero(part - truth) for part, truth in zip(centre, (real, imaginary), strict=True))
    parts = zip((box.real, box.imaginary), centre, (real, imaginary), strict=True)
    return all_true(_is_within(at, span, middle.num.lead, truth) for span, middle, truth in parts)


def _is_within(at: AtPoint, span: Span, centre: Fraction, truth: Ratio) -> Truth:
    """An end that is a whole unit away belongs to the next decimal."""
    reach = max(abs(end - centre) for end in span)

    def is_inside(end: Fraction, inwards: int) -> Truth:
        sign = at.sign(truth - end)
        return None if sign is None else sign == inwards or (sign == 0 and not abs(end - centre) == reach > 0)

    return all_true((is_inside(span[0], 1), is_inside(span[1], -1)))


def may_hide_rounding(at: AtPoint, printed: Sequence[Expr]) -> bool:
    """Whether a decimal is inside a formula or a definition, so that a small difference may be no error."""
    is_in_formula = any(has_decimal(formula) and box_of(formula) is None for formula in printed)
    return is_in_formula or any(map(has_decimal, at.claim.let.values()))


def confirmation(printed: Sequence[Expr]) -> Confirmed:
    return ROUNDED if any(map(has_decimal, printed)) else EXACT


def digits_beside(*printed: Expr) -> int:
    """One more than is printed, so that a correction never looks like the mistake."""
    numbers = (part for formula in printed for _, part in walk(formula) if isinstance(part, Number))
    most = max((len(Decimal(each.text or each.value.numerator).as_tuple().digits) for each in numbers), default=0)
    return min(max(_FEWEST_DIGITS, most + 1), _MOST_DIGITS)


def valued(at: AtPoint, name: Expr, value: Ratio, digits: int = _FEWEST_DIGITS) -> Expr:
    """name = value if that is a short fraction, and else name ≈ a decimal."""
    if value.is_constant:
        return value_of(name, value.num.lead, digits)
    if at.sign(value) == 0:
        return equation(name, approximate(Fraction(0)))
    return node(Op.APPROXIMATELY, name, approximate(midpoint(at.interval(value)), digits))


def written(at: AtPoint, value: Ratio, digits: int = _FEWEST_DIGITS) -> Expr:
    return parts_of(valued(at, approximate(Fraction(0)), value, digits))[1]


def judge_printed(at: AtPoint, numbers: Sequence[PrintedNumber]) -> Finding:
    """Of real quantities."""
    truths = [fits(at, each.printed, *complex_parts(each.truth)) for each in numbers]
    if all(truths):
        return confirmation([each.printed for each in numbers])
    wrong = [each for each, truth in zip(numbers, truths, strict=True) if truth is False]
    if not wrong:
        return UNRESOLVED
    wrong = [each for each in wrong if not may_hide_rounding(at, [each.printed, each.name])]
    if not wrong:
        return MAY_BE_ROUNDED
    correct = [valued(at, each.name, each.truth, digits_beside(each.printed)) for each in wrong]
    first, (_, truth) = wrong[0], parts_of(correct[0])
    printed = first.printed if has_decimal(first.printed) else written(at, at.value(first.printed))
    about = "about " if op_of(correct[0]) is Op.APPROXIMATELY else ""
    evidence = say(
        "There the printed value of {} is {}, and the true value is {}{}.", first.name, printed, about, truth
    )
    return Refuted(
        MISPRINTED if has_decimal(first.printed) else _DIFFERS,
        witness=at.point,
        evidence=evidence,
        values=(readable(printed), readable(truth)),
        correction=say("{}.", listed(correct)),
        correct=joined(Op.AND, correct),
        miss=sum(_distance(at, each) for each in wrong),
    )


def _distance(at: AtPoint, number: PrintedNumber) -> float:
    """Relative, since the variables of one model may differ by many orders of magnitude."""
    printed, truth = (midpoint(at.interval(value)) for value in (at.value(number.printed), number.truth))
    return float(abs(printed - truth) / (abs(printed) + abs(truth)))
