"""The choice of the symbol that a hypothesis is solved for."""

from collections.abc import Callable, Container, Mapping, Sequence
from typing import NamedTuple

from derive.algebra.names import is_barred
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.limits import LONGEST_SOLVED_INEQUALITY
from derive.logic.conditions import (
    ANY,
    NEGATIVE,
    NON_NEGATIVE,
    NON_POSITIVE,
    NON_ZERO,
    POSITIVE,
    VANISHING,
    Atom,
    Signs,
    flipped,
)
from derive.logic.signs import product_signs, termwise_signs


class Pivot(NamedTuple):
    """A hypothesis read as slope*symbol + constant = slack, where the slope is never zero."""

    symbol: str
    slope: Poly
    constant: Poly
    slack_signs: Signs  # zero for an equation; otherwise positive, or non-negative
    is_upper_bound: bool = False  # on a positive symbol, which is then a fraction of it

    def value(self, slack: str) -> Ratio:
        """Of the symbol, given a name for the slack."""
        if self.is_upper_bound:
            return Ratio(-self.constant, self.slope * (Poly.symbol(slack) + 1))
        if self.slack_signs == VANISHING:
            return Ratio(-self.constant, self.slope)
        return Ratio(-self.constant + Poly.symbol(slack), self.slope)


class _Cost(NamedTuple):
    """Compared field by field, and the least wins."""

    enters_a_generator: bool
    leaves_a_hypothesis: bool  # that the value has a sign that the symbol is allowed
    is_not_a_parameter: bool
    slope_terms: int
    slope_degree: int
    uses_in_solved: int


def best_pivot(
    hypothesis: Atom,
    *,
    free: Mapping[str, Signs],
    solved: Mapping[str, Ratio],
    signs_of: Callable[[Poly], Signs],
    inside: Container[str] = (),
) -> Pivot | None:
    """The cheapest way to solve the hypothesis for a free symbol that occurs linearly, if there is one.

    The slope must be non-zero throughout, or points would be lost. An inequality is solved only if the symbol's own
    sign then follows from the signs of the terms: otherwise one inequality would just be traded for another. The
    symbols that are `inside` generators elsewhere come last, and only an equation puts one generator inside another.
    """
    polynomial, signs = hypothesis.polynomial, hypothesis.signs
    if signs == NON_ZERO or not polynomial.symbols <= free.keys():
        return None
    if signs != VANISHING and len(polynomial) > LONGEST_SOLVED_INEQUALITY:
        return None
    if signs <= NON_POSITIVE:
        polynomial, signs = -polynomial, flipped(signs)

    costs: list[tuple[_Cost, Pivot]] = []
    for name, degree in polynomial.degrees.items():
        if degree != 1 or name not in free or not polynomial.is_polynomial_in(name):
            continue
        if name in inside and polynomial.generators and signs != VANISHING:
            continue
        constant, slope = polynomial.coefficients(name)
        slope_signs = signs_of(slope)
        if 0 in slope_signs:
            continue
        numerator_signs = _with_slack(termwise_signs(-constant, free), signs)
        has_own_sign = product_signs(numerator_signs, slope_signs) <= free[name]
        if has_own_sign or signs == VANISHING:
            cost = _Cost(
                enters_a_generator=name in inside,
                leaves_a_hypothesis=not has_own_sign,
                is_not_a_parameter=is_barred(name) or name.startswith("@"),
                slope_terms=len(slope),
                slope_degree=slope.total_degree,
                uses_in_solved=sum(name in value.symbols for value in solved.values()),
            )
            costs.append((cost, Pivot(symbol=name, slope=slope, constant=constant, slack_signs=signs)))
    if not costs:
        return None
    _, cheapest = min(costs, key=lambda entry: entry[0])
    return cheapest


def upper_bound_pivot(
    hypotheses: Sequence[Atom], free: Mapping[str, Signs], signs_of: Callable[[Poly], Signs]
) -> tuple[Atom, Pivot] | None:
    """A strict inequality that bounds a positive symbol from above; for choice, one that no other hypothesis holds."""
    found = []
    for hypothesis in hypotheses:
        is_usable = hypothesis.signs in (POSITIVE, NEGATIVE) and hypothesis.polynomial.symbols <= free.keys()
        if not is_usable or len(hypothesis.polynomial) > LONGEST_SOLVED_INEQUALITY:
            continue
        polynomial = hypothesis.polynomial * sum(hypothesis.signs)
        for name, degree in polynomial.degrees.items():
            if degree != 1 or free.get(name) != POSITIVE or not polynomial.is_polynomial_in(name):
                continue
            constant, slope = polynomial.coefficients(name)
            if signs_of(slope) == NEGATIVE:
                uses = sum(name in other.polynomial.symbols for other in hypotheses)
                pivot = Pivot(name, slope, constant, slack_signs=POSITIVE, is_upper_bound=True)
                found.append(((uses, constant.negative_terms, len(polynomial), len(slope)), hypothesis, pivot))
    return min(found, key=lambda entry: entry[0])[1:] if found else None


def _with_slack(signs: Signs, slack_signs: Signs) -> Signs:
    """The signs that a value can have once a slack, which is never negative, is added to it."""
    if slack_signs == VANISHING:
        return signs
    if not signs <= NON_NEGATIVE:
        return ANY
    return slack_signs if 0 in signs else signs
