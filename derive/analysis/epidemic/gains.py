"""The terms that add to each infected class, as its rate is written. Any of them may be counted as new infections."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto

from derive.algebra.rational import ONE, ZERO, Ratio, total
from derive.expression.elementary import elementary
from derive.expression.evaluation import evaluate
from derive.expression.tree import Expr, Op, Symbol, op_of, parts_of
from derive.limits import MOST_TERMS_OF_A_SPLIT_RATE
from derive.model.ode_model import OdeModel


class Source(Enum):
    """What sort of gain a term is."""

    CONTACT = auto()  # incidence, such as beta*S*I
    GROWTH = auto()  # a class reproduces itself, as by infected births
    TRANSFER = auto()  # progression, relapse, shedding or the release of virions
    DIVERTED = auto()  # the p*mu*I in a loss (1 - p)*mu*I, which a susceptible class goes without
    SPARED = auto()  # the same, where no class goes without it: a loss that does not happen


@dataclass(frozen=True)
class Gain:
    variable: str
    rate: Ratio
    source: Source


@dataclass(frozen=True)
class _Term:
    value: Ratio
    is_gain: bool  # by the signs that are written, with each bracket that is kept whole taken to be positive


class WrittenRates:
    """A factor such as (1 - p) marks a fraction, and is never multiplied out.

    Another difference, such as (1 - S/K) or (b - d), may be meant as one positive quantity or as a gain and a loss.
    `opens_differences` chooses between these.
    """

    def __init__(self, model: OdeModel, infected: Sequence[str], *, opens_differences: bool) -> None:
        self.model = model
        self.infected = infected
        self.opens_differences = opens_differences
        self.fractions: dict[Ratio, None] = {}  # each 1 - p, in the order met
        self._defined: dict[str, list[_Term]] = {}
        self._rates = {x: self._terms(model.written[x]) for x in model.variables}
        for x in infected:
            self._rates[x] = self._with_fractions_restored(x)
        self.gains = [gain for x in infected for gain in self._written_gains(x)]
        self.susceptible = self._susceptible()
        self.gains += [gain for x in infected for gain in self._gains_within_losses(x)]

    # Multiplying out

    def _value(self, expr: Expr) -> Ratio:
        return evaluate(expr, self.model.definitions, elementary(self.model.definitions))

    def _terms(self, expr: Expr) -> list[_Term]:
        if isinstance(expr, Symbol) and expr.name in self.model.definitions:
            if expr.name not in self._defined:
                self._defined[expr.name] = self._terms(self.model.written[expr.name])
            return self._defined[expr.name]
        parts = parts_of(expr)
        terms = None
        match op_of(expr):
            case Op.SUM:
                terms = [term for part in parts for term in self._terms(part)]
            case Op.NEGATIVE:
                terms = [_Term(-term.value, not term.is_gain) for term in self._factor(parts[0])]
            case Op.QUOTIENT:
                self._factor(parts[1])  # for the fractions in it
                divisor = self._value(parts[1])
                terms = [_Term(term.value / divisor, term.is_gain) for term in self._factor(parts[0])]
            case Op.PRODUCT:
                terms = self._multiplied(parts)
        if terms is None or len(terms) > MOST_TERMS_OF_A_SPLIT_RATE:
            terms = [_Term(self._value(expr), is_gain=True)]
        return [term for term in terms if term.value]

    def _multiplied(self, factors: Sequence[Expr]) -> list[_Term] | None:
        terms = [_Term(ONE, is_gain=True)]
        for factor in map(self._factor, factors):
            if len(terms) * len(factor) > MOST_TERMS_OF_A_SPLIT_RATE:
                return None
            terms = [_Term(a.value * b.value, a.is_gain == b.is_gain) for a in terms for b in factor]
        return terms

    def _factor(self, expr: Expr) -> list[_Term]:
        """The terms of a bracket, or the bracket as one term if it is kept whole."""
        terms = self._terms(expr)
        if len(terms) < 2:
            return terms
        whole = total(term.value for term in terms)
        first = terms[0]
        if self._variables_in(whole):
            return [_Term(whole, is_gain=True)] if self._is_remainder(terms) else terms
        if all(term.is_gain == first.is_gain for term in terms):
            return [_Term(whole, first.is_gain)]
        if first.value == ONE:
            self.fractions[whole] = None
            return [_Term(whole, is_gain=True)]
        return terms if self.opens_differences or not first.is_gain else [_Term(whole, is_gain=True)]

    def _is_remainder(self, terms: Sequence[_Term]) -> bool:
        """Whether the bracket is to stand for those who are left, as (1 - x) and (N - I - V) do."""
        first, *others = terms
        if not first.is_gain or any(x in self.infected for x in self._variables_in(first.value)):
            return False
        taken = [self._variables_in(term.value) for term in others]
        if any(term.is_gain for term in others) or not all(taken):
            return False
        return not self.opens_differences or all(x in self.infected for variables in taken for x in variables)

    def _with_fractions_restored(self, variable: str) -> list[_Term]:
        """beta*S*I - u*beta*S*I is (1 - u)*beta*S*I, multiplied out by its author."""
        losses = [term for term in self._rates[variable] if not term.is_gain]
        gains = []
        for gain in (term for term in self._rates[variable] if term.is_gain):
            shares = []
            if not self._is_linear_in(variable, gain.value):
                shares = [loss for loss in losses if self._is_share(loss.value / gain.value)]
            rest = gain.value + total(share.value for share in shares)
            if shares and rest:
                self.fractions[rest / gain.value] = None
            losses = [loss for loss in losses if loss not in shares]
            gains.append(_Term(rest, is_gain=True))
        return [term for term in gains + losses if term.value]

    def _is_share(self, quotient: Ratio) -> bool:
        return quotient.den.is_constant and not self._variables_in(quotient)

    # Telling the gains apart

    def _written_gains(self, variable: str) -> Iterator[Gain]:
        for term in self._rates[variable]:
            if term.is_gain:
                yield Gain(variable, term.value, self._source(variable, term.value))

    def _source(self, variable: str, rate: Ratio) -> Source:
        if self._is_linear_in(variable, rate):
            return Source.GROWTH
        if any(self._is_linear_in(x, rate) for x in self.model.variables):
            return Source.TRANSFER
        losers = [x for x in self.model.variables if x != variable and self._loses(x, rate)]
        if any(x not in self.infected for x in losers):
            return Source.CONTACT
        if _needs(rate, variable):
            return Source.GROWTH
        if losers and variable not in rate.num.symbols:
            return Source.TRANSFER  # such as treatment that saturates
        return Source.CONTACT

    def _loses(self, variable: str, rate: Ratio) -> bool:
        """Whether it has a loss in proportion to the rate."""
        return any(not term.is_gain and not self._variables_in(term.value / rate) for term in self._rates[variable])

    def _susceptible(self) -> tuple[str, ...]:
        contacts = [gain.rate for gain in self.gains if gain.source is Source.CONTACT]
        uninfected = (x for x in self.model.variables if x not in self.infected)
        return tuple(x for x in uninfected if any(_needs(rate, x) for rate in contacts))

    def _gains_within_losses(self, variable: str) -> Iterator[Gain]:
        losses = (term.value for term in self._rates[variable] if not term.is_gain)
        loss = total(value for value in losses if self._is_linear_in(variable, value))
        if loss == ZERO or loss.den.negative_terms:
            return
        for summand in loss.num.summands():
            if summand.lead > 0:
                rate = Ratio(summand, loss.den)
                is_diverted = any(-rate in self.model.terms[x] for x in self.susceptible)
                yield Gain(variable, rate, Source.DIVERTED if is_diverted else Source.SPARED)

    def _variables_in(self, value: Ratio) -> list[str]:
        return [x for x in self.model.variables if x in value.symbols]

    def _is_linear_in(self, variable: str, value: Ratio) -> bool:
        """Whether it is a constant times this variable."""
        return variable in value.symbols and not self._variables_in(value / Ratio.symbol(variable))


def _needs(rate: Ratio, variable: str) -> bool:
    """Whether it is zero without this variable."""
    if variable in rate.num.monomial_content().degrees:
        return True
    with suppress(ZeroDivisionError):
        return bool(rate.generators) and not rate.substitute({variable: ZERO})
    return False
