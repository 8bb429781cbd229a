"""`r0`: the basic reproduction number."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice, product
from typing import Self

from derive.algebra.names import REPRODUCTION, bar
from derive.algebra.rational import Ratio
from derive.analysis.epidemic.gains import Source
from derive.analysis.epidemic.screening import is_within
from derive.analysis.equilibria.conservation import conserved_totals
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.disease_free import DiseaseFree, disease_free_state, disease_free_states
from derive.claims.findings import Confirmed, Finding, Method, Misstated, Refuted, Undecided, Unjudged, Vacuous
from derive.claims.printed_r0 import PrintedR0
from derive.claims.reading import FORMULA, Written, described
from derive.claims.statement import Statement
from derive.claims.topics import Topic
from derive.expression.prose import Prose, listed, say, sentences, unbarred
from derive.expression.tree import Expr, Op, Symbol, equation, node, number
from derive.limits import MOST_POPULATION_SIZES_TRIED


@dataclass(frozen=True)
class R0(Statement):
    value: Expr

    key = "r0"
    topic = Topic.R0
    schema = described("The basic reproduction number.", FORMULA)
    gives_r0 = True
    takes_generators = True
    judges_own_rounding = True

    @classmethod
    def read(cls, value: Written) -> Self:
        return cls(value.formula())

    def wording(self, claim: Claim) -> Prose:
        return say("{}", equation(Symbol(REPRODUCTION), self.value))

    @property
    def main_formula(self) -> Expr:
        return self.value

    def judge(self, context: Context) -> Finding:
        """Without `at`, it may be about any disease-free equilibrium at which infection can spread."""
        states = _states_meant(context)
        findings, vacuous = [], []
        for state in states:
            try:
                finding = self._at_state(context, state)
            except Vacuous as stop:
                vacuous.append(stop)
                continue
            if len(states) > 1:
                finding = _prefaced(
                    say("Take the disease-free equilibrium {}.", state.local.equilibrium.label), finding
                )
            findings.append(finding)
        if not findings:
            raise vacuous[0]
        return _kindest(findings)

    def _at(self, context: Context, state: DiseaseFree, local: LocalAnalysis, given: Iterable[Expr] = ()) -> PrintedR0:
        """With the susceptible classes occupied, where a family allows them not to be."""
        hypotheses = [*context.claim.given, *given]
        if local.equilibrium.is_family:
            occupied = [x for x in state.choice.block.susceptible if x in local.equilibrium.support]
            hypotheses += [node(Op.GREATER, Symbol(bar(x)), number(0)) for x in occupied]
        claim = replace(context.claim, given=tuple(hypotheses))
        return PrintedR0(Context(claim, replace(context.place, local=local)), self.value)

    def _at_state(self, context: Context, state: DiseaseFree) -> Finding:
        """On a family, it may be the formula for every member, or that for a wholly susceptible population."""
        whole = self._at(context, state, state.local)
        if isinstance(whole.match, Confirmed):
            return whole.judge()
        findings = []
        for member in state.members:
            emptied = [x for x in state.local.equilibrium.support if x not in member.equilibrium.support]
            take = say("Take {}.", listed(equation(Symbol(bar(x)), number(0)) for x in emptied))
            with suppress(Vacuous):
                findings.append(_prefaced(take, self._at_unknown_size(context, state, member)))
        finding = _kindest(findings) if findings else self._at_unknown_size(context, state, state.local)
        if isinstance(finding, Confirmed):
            return replace(finding, proof=Method.CONVENTION) if findings else finding
        return self._at_start(context, state, whole) or finding

    def _at_unknown_size(self, context: Context, state: DiseaseFree, local: LocalAnalysis) -> Finding:
        """A paper may take a population's size for granted, where the model leaves it free."""
        printed = self._at(context, state, local)
        finding = printed.judge()
        free = printed.split.radius.symbols & {*local.equilibrium.solution.free}
        if isinstance(finding, Confirmed) or free <= printed.value.symbols:
            return finding
        if printed.has_numbers:
            return Undecided(say("R0 depends on the size of the population; give 'conserved', or 'initial' values."))
        refutations = []
        for sizes in islice(_likely_sizes(printed), MOST_POPULATION_SIZES_TRIED):
            with suppress(Vacuous):
                there = self._at(context, state, local, sizes).judge()
                if not isinstance(there, Refuted):
                    return _size_is_missing(context, sizes, is_right=isinstance(there, Confirmed))
                refutations.append(there)
        return refutations[0] if refutations else finding

    def _at_start(self, context: Context, state: DiseaseFree, whole: PrintedR0) -> Finding | None:
        """Kermack and McKendrick's R0 has the initial number of susceptibles in place of a coordinate."""
        generic = context.place.generic
        example = next((each for each in generic.model.examples if each.id == context.claim.example), None)
        if example is None or not example.initial or whole.span is None:
            return None
        start = [equation(Symbol(bar(x)), number(example.initial[x])) for x in whole.block.susceptible]
        take = say("Take the initial {}.", listed(start))
        if state.local.equilibrium.is_family:
            with suppress(Vacuous):
                finding = self._at(context, state, state.local, start).judge()
                if isinstance(finding, Confirmed):
                    return _prefaced(take, replace(finding, proof=Method.CONVENTION))
        point = {**example.values, **{bar(x): value for x, value in example.initial.items()}}
        with suppress(Unjudged, ZeroDivisionError, KeyError):
            for general in disease_free_states(generic):
                if general.local.equilibrium.is_family and (split := general.choice.split):
                    value = split.radius.at(point)
                    interval = float(whole.span[0]), float(whole.span[1])
                    if not isinstance(value, complex) and is_within(float(value), interval):
                        return Undecided(say("It is the value at the initial state, which is not free of disease."))
        return None


def _states_meant(context: Context) -> list[DiseaseFree]:
    solved, local = context.place.solved, context.place.local
    if local is None or not solved.model.infected:
        return disease_free_states(solved)
    if not {*local.equilibrium.support}.isdisjoint(solved.model.infected):
        raise Misstated(f"R0 belongs to a disease-free equilibrium, and {local.equilibrium.label} is not one.")
    return [disease_free_state(solved, local)]


def _kindest(findings: list[Finding]) -> Finding:
    return min(findings, key=lambda finding: (not isinstance(finding, Confirmed), isinstance(finding, Refuted)))


def _prefaced(preface: Prose, finding: Finding) -> Finding:
    return replace(finding, reason=sentences(preface, finding.reason))


def _likely_sizes(printed: PrintedR0) -> Iterator[list[Expr]]:
    """Equations that give each population the size 1, or that of a parameter which divides the incidence."""
    model, block = printed.context.model, printed.block
    equilibrium = printed.context.local.equilibrium
    totals = [total.renamed(model.bars) for total in conserved_totals(model)]
    totals = [total for total in totals if total.substitute(equilibrium.point).symbols & {*equilibrium.solution.free}]
    totals = totals or [Ratio.symbol(x) for x in equilibrium.solution.free]
    contacts = [gain.rate for gain in block.gains[0] if gain.source is Source.CONTACT]
    divisors = [x for x in model.parameters if any(x in rate.den.monomial_content().symbols for rate in contacts)]
    for sizes in product([*map(Symbol, divisors), number(1)], repeat=len(totals)):
        yield [equation(model.formula(total), size) for total, size in zip(totals, sizes, strict=True)]


def _size_is_missing(context: Context, sizes: list[Expr], *, is_right: bool) -> Undecided:
    key = "conserved" if conserved_totals(context.model) else "given"
    equations = listed(sizes) if key == "given" else unbarred(listed(sizes))
    doubt = "R0 depends on the size of the population. It is {} for {}; if that is meant, give it as '{}'."
    return Undecided(say(doubt, "right" if is_right else "not refuted", equations, key))
