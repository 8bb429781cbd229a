"""`limits`: which perturbations tend to zero, and which grow without bound."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Self

from derive.algebra.rational import Ratio
from derive.analysis.local.stability import with_names
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import Confirmed, Finding, undecided, worst
from derive.claims.perturbations.courses import are_explicit, decided, is_generic
from derive.claims.perturbations.exponentials import Sum
from derive.claims.perturbations.responses import AboutSolution, perturbations
from derive.claims.reading import Written, described
from derive.claims.topics import Topic
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import Symbol
from derive.logic.conditions import (
    NON_NEGATIVE,
    NON_ZERO,
    POSITIVE,
    VANISHING,
    all_of,
    any_of,
    has_sign,
    negation,
    negative,
)


class Limit(StrEnum):
    ZERO = "0"
    UNBOUNDED = "unbounded"


@dataclass(frozen=True)
class Limits(AboutSolution):
    limits: Mapping[str, Limit]  # by perturbation

    key = "limits"
    takes_generators = True
    topic = Topic.COURSE
    schema = described("What perturbations tend to.", {"type": "object", "additionalProperties": {"enum": [0, *Limit]}})

    @classmethod
    def read(cls, value: Written) -> Self:
        return cls({name: limit.word(Limit) for name, limit in value.by_name(value.model.deviations).items()})

    def wording(self, claim: Claim) -> Prose:
        return listed(
            say("{} tends to zero" if limit is Limit.ZERO else "{} grows without bound", Symbol(name))
            for name, limit in self.limits.items()
        )

    def judge(self, context: Context) -> Finding:
        findings = []
        for name, limit in self.limits.items():
            judge = _tends_to_zero if limit is Limit.ZERO else _grows
            findings.append(judge(context, name, perturbations(context)[name]))
        return worst(findings)


def _tends_to_zero(context: Context, name: str, terms: Sum) -> Finding:
    if are_explicit(context, terms):
        decays = all_of(*(any_of(has_sign(term.coefficient, VANISHING), negative(term.rate)) for term in terms))
        return decided(context, decays, is_generic(terms), [name], say("{} need not tend to zero.", Symbol(name)))
    criterion = context.local.stability.criterion
    if proof := context.search(with_names(context.region, criterion), negation(criterion.stable)).proof:
        return Confirmed(say("Every eigenvalue has a negative real part."), proof=proof)
    return undecided()


def _grows(context: Context, name: str, terms: Sum) -> Finding:
    if not are_explicit(context, terms):
        return undecided()
    growing = [
        all_of(has_sign(term.coefficient, NON_ZERO), has_sign(term.rate, NON_NEGATIVE if term.power else POSITIVE))
        for term in terms
    ]
    # Nobody claims that a perturbation grows from nothing.
    starts = [has_sign(Ratio.symbol(u + "0"), NON_ZERO) for u in context.model.deviations]
    started = [start for start in starts if context.search(context.region, start).witness is not None]
    fault = say("{} need not grow without bound.", Symbol(name))
    return decided(context, any_of(*growing), all_of(is_generic(terms), *started), [name], fault)
