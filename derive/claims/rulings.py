"""How the rulings on a claim's cases, and on its readings, make one."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from derive.algebra.enclosed import Unresolved
from derive.algebra.polynomial import NotPolynomial
from derive.claims.claim import Claim
from derive.claims.findings import (
    Confirmed,
    Empty,
    Refuted,
    Unjudged,
    Unreadable,
    Vacuous,
    undecided,
    worst,
)
from derive.claims.place import Place, Ruling
from derive.errors import FormulaError
from derive.expression.prose import say


def attempted(claim: Claim, rule: Callable[[], Ruling], place: Place | None = None) -> Ruling:
    """With whatever stops the judge turned into a finding."""
    try:
        return rule()
    except Unjudged as stop:
        return Ruling(claim, stop.finding, place)
    except FormulaError as error:
        return Ruling(claim, Unreadable(say("{}", str(error))), place)
    except ZeroDivisionError:
        return Ruling(claim, undecided("Under the hypotheses, a formula divides by zero."), place)
    except NotPolynomial:
        reason = "This needs a method that derive has only for formulas without exp, log, tanh or such powers."
        return Ruling(claim, undecided(reason), place)
    except Unresolved:
        return Ruling(claim, undecided("Two numbers agree to many digits, but were not proved equal."), place)


def gravest(cases: Iterable[Ruling]) -> Ruling:
    """Of cases that must all be true. One in which the claim says nothing is passed over."""
    rulings = []
    for ruling in cases:
        if isinstance(ruling.finding, Refuted):
            return ruling
        rulings.append(ruling)
    rulings = [ruling for ruling in rulings if not isinstance(ruling.finding, Empty)] or rulings
    if not rulings:
        raise Vacuous("The hypotheses are contradictory: they cannot be met, so the claim says nothing to check.")
    finding = worst(ruling.finding for ruling in rulings)
    ruling = next(ruling for ruling in rulings if ruling.finding is finding)
    if not isinstance(finding, Confirmed):
        return ruling
    aside = (part for other in rulings if isinstance(other.finding, Confirmed) for part in other.finding.set_aside)
    return ruling.instead(replace(finding, set_aside=tuple(dict.fromkeys(aside))))


def _harshness(ruling: Ruling) -> int:
    finding = ruling.finding
    if isinstance(finding, Refuted):
        return 1 if finding.repairs else 2
    return 3 if isinstance(finding, Empty) else 0


def best(readings: Iterable[Ruling]) -> Ruling:
    """Of readings of which one must be true: the paper gets the benefit of the doubt, but not of an empty reading."""
    rulings = []
    for ruling in readings:
        if isinstance(ruling.finding, Confirmed):
            return ruling
        rulings.append(ruling)
    return min(rulings, key=_harshness)
