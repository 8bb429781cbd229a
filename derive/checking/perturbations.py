"""Claims about the linearised solution: its form, and its trajectories with t eliminated."""

import cmath
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, islice, permutations
from math import lcm

from derive.algebra import floating
from derive.algebra.algebraic import Values, rational_part
from derive.algebra.evaluation import evaluate
from derive.algebra.expression import (
    TIME,
    Expr,
    Symbol,
    conjuncts_of,
    length,
    names_in,
    node,
    number,
    op_of,
    parts_of,
    substituted,
    unmarked,
)
from derive.algebra.forms import shown
from derive.algebra.plain import readable
from derive.algebra.rational import ZERO, Ratio, total
from derive.checking.courses import judge_ordering
from derive.checking.exponentials import Expansion, Sum, expansions, merged, scaled
from derive.checking.fitting import Fit, fit
from derive.checking.identities import (
    difference_outcome,
    nameable,
    rational_spectra,
)
from derive.checking.inequalities import judge_relation
from derive.checking.repairs import find_repair
from derive.checking.responses import perturbations, spelling, true_solution
from derive.checking.setting import Setting
from derive.checking.verdict import Finding, Repair, Unjudged, undecided, worst
from derive.claim import Statement
from derive.errors import FormulaError
from derive.logic import conditions
from derive.logic.conditions import ANY, NON_ZERO, all_of, any_of, atom
from derive.logic.deciding import Effort, search
from derive.logic.region import Region
from derive.prose import listed, say, sentences


def _fits(setting: Setting, difference: Expr, truth: Mapping[str, Sum]) -> Iterator[tuple[Fit, Sum]]:
    """The best constants for each way of matching the printed exponentials to the true ones."""
    constants = (*setting.claim.constants, *setting.unknown)
    for terms, demands in expansions(setting, truth, difference):
        loose = [term for term in terms if not term.rate.symbols.isdisjoint(constants)]
        known = [term.rate for term in terms if term not in loose]
        for rates in islice(permutations(known + [ZERO] * (len(loose) - len(known)), len(loose)), 50):
            matches = [term.rate - rate for term, rate in zip(loose, rates, strict=True)]
            moved = merged(setting, (replace(t, rate=rates[loose.index(t)]) if t in loose else t for t in terms))
            fitted = fit(setting, [*matches, *demands, *(term.coefficient for term in moved)], constants)
            with suppress(ZeroDivisionError):
                if all(
                    setting.is_defined(value.substitute(fitted.values))
                    for value in (*demands, *(t.coefficient for t in terms))
                ):
                    yield replace(fitted, is_forced=fitted.is_forced and not loose and not demands), moved


def _equality(setting: Setting, left: Expr, right: Expr) -> Finding:
    truth, difference = perturbations(setting), node("sum", left, node("negative", right))
    if {TIME, *truth, *setting.transcendental, *setting.claim.constants}.isdisjoint(names_in(difference)):
        return judge_relation(setting, Statement("holds", {"condition": node("==", left, right)}))
    attempts = []
    for fitted, terms in _fits(setting, difference, truth):
        if not fitted.residuals:
            return _confirmation(setting, fitted)
        attempts.append((fitted, terms))
    involved = [u for u in truth if u in names_in(difference)]
    correction, correct = true_solution(setting, involved)
    constants = setting.claim.constants
    reason = say(
        "No values of the constants make it true." if constants else "It does not hold along the linearised solution."
    )
    finding = Finding("refuted", reason, correction=correction, correct=correct)
    if len(attempts) == 1 and attempts[0][0].is_forced:
        fitted, terms = attempts[0]
        gaps = [a.rate - b.rate for a, b in combinations(terms, 2) if a.power == b.power]
        denominators = (Ratio(t.coefficient.den) for t in terms if t.coefficient.den.symbols.isdisjoint(constants))
        regular = [*gaps, *fitted.pivots, *denominators]
        for residual in fitted.residuals:
            if (witness := difference_outcome(setting, residual, regular).witness) is not None:
                return _with_sides(setting, replace(finding, witness=witness), truth, left, right)
    witness = _laurent_witness(setting, difference, truth)
    return (
        undecided() if witness is None else _with_sides(setting, replace(finding, witness=witness), truth, left, right)
    )


def _confirmation(setting: Setting, fitted: Fit) -> Finding:
    reason = say("By an exact identity between sums of exponentials.")
    if not fitted.values:
        return Finding("confirmed", reason)
    names = spelling(setting)
    chosen = [node("==", Symbol(n), substituted(setting.write(value), names)) for n, value in fitted.values.items()]
    if sum(map(length, chosen)) > 40:
        return Finding("confirmed", sentences(reason, say("Constants exist that make the form true.")))
    return Finding("confirmed", sentences(reason, say("The constants are {}.", listed(chosen))))


def _at_time(setting: Setting, truth: Mapping[str, Sum], point: dict[str, complex]) -> dict[str, complex]:
    t = point[TIME]
    for name, terms in truth.items():
        with suppress(*floating.FAILURES):
            point[name] = sum(
                floating.of_ratio(x.coefficient, point) * t**x.power * cmath.exp(floating.of_ratio(x.rate, point) * t)
                for x in terms
            )
    for name, expr in setting.transcendental.items():
        with suppress(*floating.FAILURES):
            point[name] = floating.of_formula(expr, point)
    return point


def _with_sides(setting: Setting, finding: Finding, truth: Mapping[str, Sum], left: Expr, right: Expr) -> Finding:
    assert finding.witness is not None
    if setting.claim.constants:
        return replace(finding, evidence=say("There the equations for the constants have no solution."))
    for time in (1, 2):
        with suppress(*floating.FAILURES):
            point = _at_time(setting, truth, setting.floats({**finding.witness, TIME: Fraction(time)}))
            first, second = (floating.of_formula(side, point) for side in (left, right))
            if not cmath.isclose(first, second, rel_tol=1e-3):
                evidence = say(
                    "There, at {}, the left side is about {} and the right side about {}.",
                    node("==", Symbol(TIME), number(time)),
                    shown(first),
                    shown(second),
                )
                return replace(finding, evidence=evidence, values=(readable(shown(second)), readable(shown(first))))
    return finding


def _laurent_witness(setting: Setting, difference: Expr, truth: Mapping[str, Sum]) -> Values | None:
    """Where the rates are rational and the exponents whole, both sides are rational in z = exp(t/n)."""
    constants, z = setting.claim.constants, Ratio.symbol("@z")
    difference = substituted(difference, setting.transcendental)
    terms = [term for u in truth if u in names_in(difference) for term in truth[u]]
    for point in islice(rational_spectra(setting), 300):
        with suppress(FormulaError, ZeroDivisionError):
            values = rational_part(point)
            rates = [term.rate.at(values).num.lead for term in terms]
            n = lcm(*(rate.denominator for rate in rates))
            if any(
                not term.coefficient.at(values) or abs(rate) * n > 12 for term, rate in zip(terms, rates, strict=True)
            ):
                continue
            symbols = {name: Ratio.of(value) for name, value in values.items()} | {
                name: v.at(values) for name, v in setting.symbols.items()
            }
            for u in (u for u in truth if u in names_in(difference)):
                symbols[u] = total(
                    t.coefficient.at(values) * z ** int(t.rate.at(values).num.lead * n) * Ratio.symbol(TIME) ** t.power
                    for t in truth[u]
                )
            value = evaluate(difference, symbols)
            vanishes = all_of(*(atom(c, conditions.ZERO) for c in value.num.collect(["@z", TIME]).values()))
            defined = any_of(*(atom(c, NON_ZERO) for c in value.den.collect(["@z", TIME]).values()))
            if (
                value.symbols <= {"@z", TIME, *constants}
                and search(Region(dict.fromkeys(constants, ANY)), all_of(vanishes, defined), Effort.MODEST).proof
            ):
                return point
    return None


def judge_solution(setting: Setting, statement: Statement) -> Finding:
    findings = []
    for name, printed in statement.formulas.items():
        finding = _equality(setting, Symbol(name), printed)
        if (
            finding.word == "refuted"
            and not setting.claim.constants
            and (repair := _solution_repair(setting, name, printed))
        ):
            equation = node("==", Symbol(name), repair.formula)
            finding = replace(finding, repairs=(repair,), correction=say("{}.", equation), correct=unmarked(equation))
        findings.append(finding)
    return worst(findings)


def _solution_repair(setting: Setting, name: str, printed: Expr) -> Repair | None:
    truth = perturbations(setting)

    def proved(expr: Expr) -> bool:
        with suppress(FormulaError, Unjudged):
            return not merged(setting, (*Expansion(setting, truth).of(expr), *scaled(truth[name], -1)))
        return False

    for point in setting.generic_points():
        point = _at_time(setting, truth, point | {TIME: 0.37 + 0j})
        if name in point and (edit := find_repair(printed, point[name], point, nameable(setting, printed), proved)):
            return Repair(say("{}", Symbol(name)), *edit)
    return None


def judge_trajectory(setting: Setting, statement: Statement) -> Finding:
    return worst(
        [
            _equality(setting, *parts_of(part))
            if op_of(part) == "=="
            else judge_ordering(setting, part, perturbations(setting))
            for part in conjuncts_of(statement.formulas["condition"])
        ]
    )
