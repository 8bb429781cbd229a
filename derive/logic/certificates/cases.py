"""What is known at one point of a certificate, and what each step adds to it.

The checker in templates/derivation/checker.py must know at least as much after each step. So nothing may be inferred
here that is not inferred there: a cleverer argument belongs in `finding`, as a choice of steps.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from derive.algebra.algebraic import sign_of
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio, product
from derive.limits import CACHED_FACTORISATIONS, LONGEST_IN_A_CERTIFICATE, MOST_WORK_FOR_A_CERTIFICATE
from derive.logic.certificates.statements import And, Sign, Statement
from derive.logic.certificates.steps import Gap, Substitution, Sum
from derive.logic.conditions import ANY, NON_NEGATIVE, NON_POSITIVE, NON_ZERO, POSITIVE, VANISHING, Signs, flipped
from derive.logic.signs import product_signs, termwise_signs

Powers = tuple[tuple[Poly, int], ...]
_times = cache(product_signs)


class Product(NamedTuple):
    """The product of these powers has one of the signs."""

    powers: Powers
    signs: Signs


class Junction(NamedTuple):
    needs_all: bool
    parts: tuple[Fact, ...]


Fact = Product | Junction | bool


class InvalidStep(Exception):
    """What a step relies on is not known where it is taken."""


class Ledger:
    """What the cases of one proof share: the factors that it has needed, and the work that it has taken."""

    def __init__(self) -> None:
        self.factors: dict[Poly, None] = {}
        self.work = 0

    def spend(self, work: int) -> None:
        self.work += work
        if self.work > MOST_WORK_FOR_A_CERTIFICATE:
            raise TooLarge

    def product(self, powers: Iterable[tuple[Poly, int]], signs: Signs) -> Fact:
        """That a product has one of these signs, with its members factored."""
        sign, factors = self.factored(powers)
        if sign == 0:
            return 0 in signs
        return Product(factors, signs if sign > 0 else flipped(signs))

    def factored(self, powers: Iterable[tuple[Poly, int]]) -> tuple[int, Powers]:
        sign = 1
        found: dict[Poly, int] = {}
        for polynomial, power in powers:
            if len(polynomial) > LONGEST_IN_A_CERTIFICATE:
                raise TooLarge
            if polynomial.generators:
                raise InvalidStep  # the checker knows only polynomials
            self.spend(len(polynomial))
            own_sign, factors, needed = _factorisation(polynomial)
            sign *= own_sign**power
            self.factors.update(dict.fromkeys(needed))
            for factor, multiplicity in factors:
                found[factor] = found.get(factor, 0) + multiplicity * power
        return sign, tuple(found.items())

    def fact(self, statement: Statement, *, is_true: bool = True) -> Fact:
        if not isinstance(statement, Sign):
            parts = tuple(self.fact(part, is_true=is_true) for part in statement.parts)
            return Junction(isinstance(statement, And) == is_true, parts)
        value = statement.value
        signed = self.product([(value.num, 1), (value.den, 1)], statement.signs if is_true else ANY - statement.signs)
        if value.den.is_constant:
            return signed
        return Junction(is_true, (signed, self.product([(value.den, 1)], NON_ZERO if is_true else VANISHING)))


@lru_cache(maxsize=CACHED_FACTORISATIONS)
def _factorisation(polynomial: Poly) -> tuple[int, Powers, tuple[Poly, ...]]:
    """A sign, the factors, and those of them that a checker must be told. A sum of like signs is left whole."""
    if polynomial.is_constant:
        return sign_of(polynomial.lead), (), ()
    monomial = polynomial.monomial_content()
    symbols = tuple((Poly.symbol(name), power) for name, power in monomial.degrees.items())
    sign = 1 if polynomial.has_positive_lead else -1
    if len(polynomial) == 1:
        return sign, symbols, ()
    _, rest = (polynomial // monomial * sign).primitive()
    if not rest.negative_terms:
        return sign, (*symbols, (rest, 1)), ()
    _, factors = rest.factor()
    needed = factors if factors[-1][1] > 1 else factors[:-1]
    return sign, (*symbols, *factors), tuple(factor for factor, _ in needed)


def factors_in(fact: Fact) -> Iterator[Poly]:
    if isinstance(fact, Product):
        yield from (factor for factor, _ in fact.powers)
    elif isinstance(fact, Junction):
        for part in fact.parts:
            yield from factors_in(part)


class Case:
    """No public method changes it: each returns another case."""

    def __init__(self, ledger: Ledger) -> None:
        self.ledger = ledger
        self.symbols: dict[str, Signs] = {}
        self.known: dict[Poly, Signs] = {}  # of factors other than symbols, where the facts say more than the terms
        self.open: list[Fact] = []  # what those two tables do not yet imply
        self.is_contradictory = False
        self._termwise: dict[Poly, Signs] = {}
        self._has_learnt = False

    def _copy(self) -> Case:
        case = Case(self.ledger)
        case.symbols, case.known, case.open = dict(self.symbols), dict(self.known), self.open
        case.is_contradictory, case._termwise = self.is_contradictory, self._termwise
        return case

    def signs_of_factor(self, factor: Poly) -> Signs:
        if len(factor) == 1:
            return self.symbols.get(next(iter(factor.degrees)), ANY)
        if factor not in self._termwise:
            self._termwise[factor] = termwise_signs(factor, self.symbols)
        return self._termwise[factor] & self.known.get(factor, ANY)

    def signs_of(self, polynomial: Poly) -> Signs:
        sign, powers = self.ledger.factored([(polynomial, 1)])
        return self._signs_of_powers(powers, frozenset({sign}))

    def _signs_of_powers(self, powers: Iterable[tuple[Poly, int]], signs: Signs = POSITIVE) -> Signs:
        for factor, power in powers:
            signs = _times(signs, self.signs_of_factor(factor), power)
        return signs

    # What follows at once

    def given(self, *facts: Fact) -> Case:
        case = self._copy()
        case._settle([*facts, *self.open], is_termwise=True)
        return case

    def _settle(self, facts: list[Fact], *, is_termwise: bool) -> None:
        """Narrows the sign of each factor to what the facts allow, until nothing changes."""
        self._has_learnt = True
        while self._has_learnt and not self.is_contradictory:
            self._has_learnt = False
            self.ledger.spend(len(facts))
            before = dict(self.symbols)
            waiting, facts = facts[::-1], []
            while waiting and not self.is_contradictory:
                fact = self._residue(waiting.pop())
                if isinstance(fact, bool):
                    self.is_contradictory = not fact
                elif isinstance(fact, Junction) and fact.needs_all:
                    waiting += reversed(fact.parts)
                else:
                    facts.append(fact)
                    if isinstance(fact, Product):
                        self._narrow(fact)
            if is_termwise and self.symbols != before:
                self._termwise = {}
                self.is_contradictory |= not all(map(self.signs_of_factor, self.known))
        self.open = facts

    def _narrow(self, fact: Product) -> None:
        for factor, power in fact.powers:
            others = self._signs_of_powers(pair for pair in fact.powers if pair[0] is not factor)
            possible = self.signs_of_factor(factor)
            allowed = frozenset(s for s in possible if _times(others, frozenset({s}), power) & fact.signs)
            if allowed != possible:
                self._has_learnt = True
                if len(factor) == 1:
                    self.symbols[next(iter(factor.degrees))] = allowed
                else:
                    self.known[factor] = allowed

    def _residue(self, fact: Fact) -> Fact:
        """What is left of it once the known signs are put in."""
        if isinstance(fact, bool):
            return fact
        if isinstance(fact, Product):
            return self._residue_of_product(fact)
        parts = []
        for part in map(self._residue, fact.parts):
            if not isinstance(part, bool):
                parts.append(part)
            elif part != fact.needs_all:
                return part
        if len(parts) > 1:
            return Junction(fact.needs_all, tuple(parts))
        return parts[0] if parts else fact.needs_all

    def _residue_of_product(self, fact: Product) -> Fact:
        wanted, unknown = fact.signs, []
        possible = POSITIVE
        for factor, power in fact.powers:
            signs = _times(POSITIVE, self.signs_of_factor(factor), power)
            if len(signs) != 1 or 0 in signs:
                unknown.append((factor, power))
                possible = _times(possible, signs)
            elif signs != POSITIVE:
                wanted = flipped(wanted)
        if not possible & wanted:
            return False
        return possible <= wanted or Product(tuple(unknown), wanted)

    def unsettled(self) -> list[Poly] | None:
        """None if no choice of signs for the factors meets the facts. Else the factors chosen on the way to one."""
        if self.is_contradictory:
            return None
        undecided = (factor for fact in self.open for factor in factors_in(fact))
        factor = next((factor for factor in undecided if len(self.signs_of_factor(factor)) > 1), None)
        if factor is None:
            return []
        for fact in self.open:  # the terms are read now, since a choice of signs is not to change what they show
            for other in factors_in(fact):
                self.signs_of_factor(other)
        for sign in sorted(self.signs_of_factor(factor)):
            case = self._copy()
            case._settle([Product(((factor, 1),), frozenset({sign})), *self.open], is_termwise=False)
            if (chosen := case.unsettled()) is not None:
                return [factor, *chosen]
        return None

    # The steps

    def after(self, step: Substitution | Sum) -> Case:
        return self._substituted(step) if isinstance(step, Substitution) else self._with_sum(step)

    def _substituted(self, step: Substitution) -> Case:
        x = step.symbol
        constant, slope = step.polynomial.coefficients(x)
        signs = self.signs_of(step.polynomial)
        if 0 in self.signs_of(slope) or (step.slack is None and signs != VANISHING):
            raise InvalidStep
        top = Poly.symbol(step.slack) - constant if step.slack else -constant

        def replaced(factor: Poly, power: int) -> list[tuple[Poly, int]]:
            """Times an even power of the slope, which clears the denominator and keeps the sign."""
            if x not in factor.degrees:
                return [(factor, power)]
            *lower, cleared = factor.coefficients(x)
            for k, coefficient in enumerate(reversed(lower), 1):
                cleared = cleared * top + coefficient * slope**k
            return [(cleared, power), (slope, power * len(lower))]

        case = Case(self.ledger)
        case.symbols = {name: its for name, its in self.symbols.items() if name != x}
        if step.slack:
            case.symbols[step.slack] = signs
        case.known = {factor: its for factor, its in self.known.items() if x not in factor.degrees}
        tabled = {Poly.symbol(x): self.symbols.get(x, ANY)}
        tabled |= {
            f: its for f, its in self.known.items() if x in f.degrees and f not in (step.polynomial, -step.polynomial)
        }
        facts = [*(Product(((factor, 1),), its) for factor, its in tabled.items() if its != ANY), *self.open]
        return case.given(*(self._rewritten(fact, replaced) for fact in facts))

    def _rewritten(self, fact: Fact, replaced: Callable[[Poly, int], list[tuple[Poly, int]]]) -> Fact:
        if isinstance(fact, bool):
            return fact
        if isinstance(fact, Junction):
            return Junction(fact.needs_all, tuple(self._rewritten(part, replaced) for part in fact.parts))
        return self.ledger.product([pair for power in fact.powers for pair in replaced(*power)], fact.signs)

    def _with_sum(self, step: Sum) -> Case:
        each = []
        for factors in step.products:
            signs = POSITIVE
            for factor, power in Counter(factors).items():
                signs = _times(signs, self._signs_of_value(factor), power)
            each.append(signs)
        seen = frozenset().union(*each)
        if not (seen <= NON_NEGATIVE or seen <= NON_POSITIVE):
            raise InvalidStep
        is_strict = any(0 not in signs for signs in each)
        return self.given(self.ledger.fact(Sign(step.value, seen - VANISHING if is_strict else seen)))

    def _signs_of_value(self, value: Ratio | Gap) -> Signs:
        if isinstance(value, Gap):
            is_mean = product(value.terms) == value.mean ** len(value.terms)
            if not is_mean or not all(self._signs_of_value(term) <= NON_NEGATIVE for term in value.terms):
                raise InvalidStep
            return NON_NEGATIVE
        below = self.signs_of(value.den)
        if 0 in below:
            raise InvalidStep
        return _times(self.signs_of(value.num), below)
