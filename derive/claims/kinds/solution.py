"""`solution`: each perturbation of the linearised system as a function of t."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Self

from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import (
    Confirmed,
    Finding,
    Refuted,
    Repair,
    Unjudged,
    undecided,
    worst,
)
from derive.claims.identities import (
    nameable,
)
from derive.claims.perturbations.equality import at_time, judge_equality
from derive.claims.perturbations.exponentials import Expansion, merged, scaled
from derive.claims.perturbations.responses import AboutSolution, perturbations
from derive.claims.reading import (
    FORMULAS,
    Written,
    described,
    formulas_by_name,
)
from derive.claims.repairs import find_repair
from derive.claims.topics import Topic
from derive.errors import FormulaError
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import (
    TIME,
    Expr,
    Symbol,
    equation,
    unmarked,
)

_GENERIC_TIME = 0.37 + 0j


@dataclass(frozen=True)
class LinearisedSolution(AboutSolution):
    functions: Mapping[str, Expr]  # by perturbation

    key = "solution"
    takes_generators = True
    topic = Topic.SOLUTION
    schema = described("Each perturbation as a function of t.", FORMULAS)

    @classmethod
    def read(cls, value: Written) -> Self:
        return cls(formulas_by_name(value, value.model.deviations))

    def wording(self, claim: Claim) -> Prose:
        return listed(equation(Symbol(u), function) for u, function in self.functions.items())

    def judge(self, context: Context) -> Finding:
        findings = [_judge_one(context, name, printed) for name, printed in self.functions.items()]
        finding = worst(findings)
        if not isinstance(finding, Confirmed):
            return finding
        fitted = [pair for each in findings if isinstance(each, Confirmed) for pair in each.constants.items()]
        constants = dict(fitted)
        if any(not context.is_zero(value - constants[name]) for name, value in fitted):
            return undecided("Each function is right for some constants, but no common values of those were found.")
        return replace(finding, constants=constants)


def _judge_one(context: Context, name: str, printed: Expr) -> Finding:
    finding = judge_equality(context, Symbol(name), printed)
    if not isinstance(finding, Refuted) or context.claim.constants:
        return finding
    repair = _repair(context, name, printed)
    if repair is None:
        return finding
    mended = equation(Symbol(name), repair.formula)
    return replace(finding, repairs=(repair,), correction=say("{}.", mended), correct=unmarked(mended))


def _repair(context: Context, name: str, printed: Expr) -> Repair | None:
    truth = perturbations(context)

    def is_right(expr: Expr) -> bool:
        with suppress(FormulaError, Unjudged):
            return not merged(context, (*Expansion(context, truth).of(expr), *scaled(truth[name], -1)))
        return False

    for generic in context.generic_points():
        point = at_time(context, truth, generic | {TIME: _GENERIC_TIME})
        if name in point and (edit := find_repair(printed, point[name], point, nameable(context, printed), is_right)):
            return Repair(say("{}", Symbol(name)), printed, *edit)
    return None
