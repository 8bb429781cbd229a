"""Whether two formulas in t and the perturbations are equal along the linearised solution.

Exponentials with distinct rates are linearly independent, so a sum of them vanishes just when each coefficient does.
"""

import cmath
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, islice, permutations
from math import lcm

from derive.algebra.algebraic import Values, rational_part
from derive.algebra.rational import ZERO, Ratio, total
from derive.claims.context import Context
from derive.claims.findings import Confirmed, Finding, Method, Refuted, undecided
from derive.claims.fitting import Fit, fit
from derive.claims.identities import difference_outcome, rational_spectra
from derive.claims.perturbations.exponentials import Sum, expansions, merged
from derive.claims.perturbations.responses import perturbations, spelling, true_solution
from derive.errors import FormulaError
from derive.expression import floating
from derive.expression.evaluation import evaluate
from derive.expression.forms import shown
from derive.expression.plain_text import readable
from derive.expression.prose import listed, say
from derive.expression.tree import TIME, Expr, Op, Symbol, equation, length, names_in, node, number, substituted
from derive.limits import HIGHEST_LAURENT_DEGREE, LONGEST_CONSTANTS_SHOWN, MOST_LAURENT_POINTS, MOST_MATCHINGS_OF_RATES
from derive.logic.conditions import (
    ANY,
    NON_ZERO,
    VANISHING,
    all_of,
    any_of,
    atom,
)
from derive.logic.region import Region
from derive.logic.search import Effort, search

_Z = "@z"  # exp(t/n), for a whole number n


def judge_equality(context: Context, left: Expr, right: Expr) -> Finding:
    truth = perturbations(context)
    difference = node(Op.SUM, left, node(Op.NEGATIVE, right))
    attempts = []
    for fitted, terms in _fits(context, difference, truth):
        if not fitted.residuals:
            return _confirmation(context, fitted)
        attempts.append((fitted, terms))
    correction, correct = true_solution(context, [u for u in truth if u in names_in(difference)])
    witness = _residual_witness(context, *attempts[0]) if len(attempts) == 1 else None
    if witness is None:
        witness = _laurent_witness(context, difference, truth)
    if witness is None:
        return undecided()
    if context.claim.constants:
        reason = say("No values of the constants make it true.")
        evidence = say("There the equations for the constants have no solution.")
        return Refuted(reason, witness=witness, evidence=evidence, correction=correction, correct=correct)
    reason = say("It does not hold along the linearised solution.")
    return _with_sides(context, Refuted(reason, witness=witness, correction=correction, correct=correct), left, right)


def _fits(context: Context, difference: Expr, truth: Mapping[str, Sum]) -> Iterator[tuple[Fit, Sum]]:
    """The best constants for each way of matching the printed exponentials to the true ones."""
    constants = (*context.claim.constants, *context.unknown)
    for terms, demands in expansions(context, truth, difference):
        loose = [term for term in terms if not term.rate.symbols.isdisjoint(constants)]
        known = [term.rate for term in terms if term not in loose]
        known += [ZERO for _ in range(len(loose) - len(known))]
        for rates in islice(permutations(known, len(loose)), MOST_MATCHINGS_OF_RATES):
            matches = [term.rate - rate for term, rate in zip(loose, rates, strict=True)]
            moved = merged(context, (replace(t, rate=rates[loose.index(t)]) if t in loose else t for t in terms))
            fitted = fit(context, [*matches, *demands, *(term.coefficient for term in moved)], constants)
            if _leaves_defined(context, fitted, [*demands, *(term.coefficient for term in terms)]):
                yield replace(fitted, is_forced=fitted.is_forced and not loose and not demands), moved


def _leaves_defined(context: Context, fitted: Fit, values: list[Ratio]) -> bool:
    try:
        return all(context.is_defined(value.substitute(fitted.values)) for value in values)
    except ZeroDivisionError:
        return False


def _confirmation(context: Context, fitted: Fit) -> Finding:
    reason = say("By an exact identity between sums of exponentials.")
    finding = Confirmed(reason, proof=Method.IDENTITY, constants=fitted.values)
    if not fitted.values:
        return finding
    names = spelling(context)
    chosen = [equation(Symbol(name), substituted(context.write(value), names)) for name, value in fitted.values.items()]
    if sum(map(length, chosen)) > LONGEST_CONSTANTS_SHOWN:
        return finding.remarking(say("Constants exist that make the form true."))
    return finding.remarking(say("The constants are {}.", listed(chosen)))


def _residual_witness(context: Context, fitted: Fit, terms: Sum) -> Values | None:
    """A point at which the constants are forced, and a coefficient still does not vanish."""
    if not fitted.is_forced:
        return None
    gaps = [a.rate - b.rate for a, b in combinations(terms, 2) if a.power == b.power]
    denominators = [Ratio(term.coefficient.den) for term in terms]
    regular = [*gaps, *fitted.pivots, *(d for d in denominators if d.symbols.isdisjoint(context.claim.constants))]
    for residual in fitted.residuals:
        if (witness := difference_outcome(context, residual, regular).witness) is not None:
            return witness
    return None


def at_time(context: Context, truth: Mapping[str, Sum], point: dict[str, complex]) -> dict[str, complex]:
    """The point, which gives t, with the perturbations and the definitions in them added."""
    t = point[TIME]
    for name, terms in truth.items():
        with suppress(*floating.FAILURES):
            point[name] = sum(
                floating.of_ratio(x.coefficient, point) * t**x.power * cmath.exp(floating.of_ratio(x.rate, point) * t)
                for x in terms
            )
    for name, expr in context.transcendental.items():
        with suppress(*floating.FAILURES):
            point[name] = floating.of_formula(expr, point)
    return point


def _with_sides(context: Context, finding: Refuted, left: Expr, right: Expr) -> Refuted:
    """With their values at a time when they clearly differ."""
    truth = perturbations(context)
    for time in (1, 2):
        with suppress(*floating.FAILURES):
            point = at_time(context, truth, context.floats({**finding.witness, TIME: Fraction(time)}))
            first, second = floating.of_formula(left, point), floating.of_formula(right, point)
            if not cmath.isclose(first, second, rel_tol=1e-3):
                template = "There, at {}, the left side is about {} and the right side about {}."
                evidence = say(template, equation(Symbol(TIME), number(time)), shown(first), shown(second))
                return replace(finding, evidence=evidence, values=(readable(shown(second)), readable(shown(first))))
    return finding


def _laurent_witness(context: Context, difference: Expr, truth: Mapping[str, Sum]) -> Values | None:
    """Where the rates are rational and the exponents whole, both sides are rational in z = exp(t/n)."""
    difference = substituted(difference, context.transcendental)
    involved = {u: terms for u, terms in truth.items() if u in names_in(difference)}
    for point in islice(rational_spectra(context), MOST_LAURENT_POINTS):
        with suppress(FormulaError, ZeroDivisionError):
            values = rational_part(point)
            in_z = _in_one_exponential(involved, values)
            if in_z is None:
                continue
            symbols = {name: Ratio.of(value) for name, value in values.items()}
            symbols |= {name: value.at(values) for name, value in context.symbols.items()}
            if _never_vanishes(evaluate(difference, symbols | in_z), context.claim.constants):
                return point
    return None


def _in_one_exponential(sums: Mapping[str, Sum], values: Mapping[str, Fraction]) -> dict[str, Ratio] | None:
    """None if a term drops out at these values, or needs too high a power."""
    if not all(term.rate.at(values).is_constant for terms in sums.values() for term in terms):
        return None
    rates = {term: term.rate.at(values).num.lead for terms in sums.values() for term in terms}
    n = lcm(*(rate.denominator for rate in rates.values()))
    if any(not term.coefficient.at(values) or abs(rate) * n > HIGHEST_LAURENT_DEGREE for term, rate in rates.items()):
        return None
    z, t = Ratio.symbol(_Z), Ratio.symbol(TIME)
    return {
        name: total(term.coefficient.at(values) * z ** int(rates[term] * n) * t**term.power for term in terms)
        for name, terms in sums.items()
    }


def _never_vanishes(value: Ratio, constants: Sequence[str]) -> bool:
    """Whether no values of the constants make it zero for all z and t."""
    if not value.symbols <= {_Z, TIME, *constants}:
        return False
    vanishes = all_of(*(atom(c, VANISHING) for c in value.num.collect([_Z, TIME]).values()))
    defined = any_of(*(atom(c, NON_ZERO) for c in value.den.collect([_Z, TIME]).values()))
    return search(Region(dict.fromkeys(constants, ANY)), all_of(vanishes, defined), Effort.MODEST).proof is not None
