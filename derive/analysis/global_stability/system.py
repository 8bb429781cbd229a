"""The equations that a proof of global stability works with, and the equilibrium that it is about."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from derive.algebra.polynomial import Monomial, Poly
from derive.algebra.rational import ZERO, Ratio, power_product, product, total
from derive.analysis.bounds.regularity import (
    at_zero,
    has_smooth_functions,
    is_continuous,
    rough_powers,
    singular_factors,
)
from derive.analysis.bounds.responses import moving_generators, regrouped, response_in
from derive.analysis.equilibria.locus import Locus
from derive.limits import MOST_PAIRS_FOR_A_CONDITION
from derive.logic import sampling
from derive.logic.conditions import (
    ANY,
    FALSE,
    NEGATIVE,
    NON_NEGATIVE,
    NON_ZERO,
    POSITIVE,
    TRUE,
    VANISHING,
    Condition,
    all_of,
    any_of,
    atom,
    conjuncts,
    has_sign,
    off_boundary,
    positive,
    substituted,
    symbols_of,
)
from derive.logic.region import Region
from derive.logic.search import Effort, proves
from derive.logic.simplifying import tidied


class Flux(NamedTuple):
    """A term of a rate: a coefficient that is free of the variables, times a monomial over a denominator.

    If the rate is not rational, the law also has its response, or else a product of generators that may change sign.
    """

    coefficient: Ratio
    law: Ratio


@dataclass(frozen=True, eq=False)
class System:
    """The model's own equations, or those on a face, in other coordinates, or in a limit."""

    locus: Locus
    region: Region  # of the parameters and the coordinates, within that where the equilibrium exists
    terms: Mapping[str, tuple[Ratio, ...]]  # that add up to each rate
    centre: Mapping[str, Ratio]  # the equilibrium
    may_add_conditions: bool  # if not, a proof must hold throughout the region
    levels: tuple[tuple[Ratio, Ratio], ...] = ()  # each conserved total that is held fixed, with its value
    floored: frozenset[str] = frozenset()  # the orbits in question keep these variables away from zero

    @staticmethod
    def at(locus: Locus, region: Region, *, may_add_conditions: bool) -> System:
        model = locus.model
        centre = {x: locus.restricted(Ratio.symbol(coordinate)) for x, coordinate in model.bars.items()}
        levels = tuple((value, model.level_of(name)) for name, value in model.totals.items())
        terms = {x: tuple(regrouped(own, model.variables, region)) for x, own in model.terms.items()}
        return System(locus, region, terms, centre, may_add_conditions, levels)

    @cached_property
    def variables(self) -> tuple[str, ...]:
        return tuple(self.terms)

    @cached_property
    def rates(self) -> dict[str, Ratio]:
        return {x: total(terms) for x, terms in self.terms.items()}

    @cached_property
    def is_rational(self) -> bool:
        """In the variables. Its coefficients may hold generators."""
        return not any(moving_generators(term, self.terms) for terms in self.terms.values() for term in terms)

    @cached_property
    def real(self) -> frozenset[str]:
        """The variables that may be negative."""
        return self.locus.model.real.intersection(self.terms)

    @cached_property
    def present(self) -> tuple[str, ...]:
        return tuple(x for x in self.terms if self.centre[x])

    @cached_property
    def absent(self) -> tuple[str, ...]:
        return tuple(x for x in self.terms if not self.centre[x])

    @cached_property
    def fluxes(self) -> dict[str, list[Flux]]:
        return {x: self.split(*terms) for x, terms in self.terms.items()}

    def split(self, *terms: Ratio) -> list[Flux]:
        """Their sum, with like terms merged."""
        coefficients: dict[Ratio, Ratio] = {}
        for whole in regrouped(terms, self.variables, self.region):
            response = response_in(whole, self.variables, self.interior)
            term = whole if response == 1 else whole / response
            moving = product(Ratio(f) ** k for f, k in term.den.factor()[1] if self.moves(f))
            names = (*self.variables, *moving_generators(term.num, self.variables))
            for monomial, coefficient in term.num.formally_collected(names).items():
                law = power_product(monomial) * response / moving
                coefficients[law] = coefficients.get(law, ZERO) + Ratio(coefficient, term.den) * moving
        return [Flux(coefficient, law) for law, coefficient in coefficients.items() if coefficient]

    def moves(self, value: Ratio | Poly) -> bool:
        return not value.symbols.isdisjoint(self.terms)

    def vanishes_with(self, law: Ratio, variables: Collection[str]) -> bool:
        """Whether it is zero where all these variables are."""
        if not moving_generators(law, self.terms):
            return not law.num.symbols.isdisjoint(variables)
        try:
            return not at_zero(law, variables, self.region)
        except ZeroDivisionError:
            return False

    def rate_of(self, value: Ratio) -> Ratio:
        return total(value.derivative(x) * rate for x, rate in self.rates.items() if x in value.symbols)

    def is_affine(self, x: str) -> bool:
        return not any(self.moves(self.rates[x].derivative(y)) for y in self.variables)

    # Other systems

    def putting(self, values: Mapping[str, Ratio]) -> System:
        """Without these variables, whose values are put into the other rates. May raise ZeroDivisionError."""
        kept = [x for x in self.terms if x not in values]
        zeros = [x for x, value in values.items() if not value and not self.is_rational]
        terms = {x: tuple(at_zero(term, zeros, self.region).substitute(values) for term in self.terms[x]) for x in kept}
        levels = ((value.substitute(values), level) for value, level in self.levels)
        left = tuple((value, level) for value, level in levels if not value.symbols.isdisjoint(kept))
        return replace(self, terms=terms, centre={x: self.centre[x] for x in kept}, levels=left)

    def on_face(self) -> System | None:
        """With the absent variables at zero; None if they do not stay there."""
        zeros = dict.fromkeys(self.absent, ZERO)
        try:
            return None if any(at_zero(self.rates[x], zeros, self.region) for x in zeros) else self.putting(zeros)
        except ZeroDivisionError:
            return None

    def only(self, variables: Collection[str]) -> System:
        """The rates of these variables, which must depend on no others."""
        others = set(self.terms) - set(variables)
        terms = {
            x: terms if all(others.isdisjoint(term.symbols) for term in terms) else (self.rates[x],)
            for x, terms in self.terms.items()
            if x in variables
        }
        levels = tuple((value, level) for value, level in self.levels if others.isdisjoint(value.symbols))
        return replace(self, terms=terms, centre={x: self.centre[x] for x in terms}, levels=levels)

    def given(self, condition: Condition) -> System:
        return self if condition == TRUE else replace(self, region=self.region.given(condition))

    def without_followers(self, keeping: Collection[str] = ()) -> tuple[System, tuple[str, ...]]:
        if self.real:
            return self, ()
        leaders, followers = without_followers(self.rates, self.region, keeping)
        return (self.only(leaders) if followers else self), followers

    # States

    @cached_property
    def parameters(self) -> Region:
        """A wider region, with only the hypotheses on the parameters. The equilibrium's equations slow each sign."""
        model = self.locus.model
        plain = (part for part in conjuncts(self.region.hypotheses) if symbols_of(part) <= {*model.parameters})
        return Region(self.region.domain).given(*plain)

    def states(self, positive: Collection[str] = ()) -> Region:
        """The region with the variables, of which these and the floored are positive, and the rest admissible."""
        signs = {x: POSITIVE if x in positive or x in self.floored else NON_NEGATIVE for x in self.terms}
        return self.region.extended(signs | dict.fromkeys(sorted(self.real), ANY))

    @cached_property
    def interior(self) -> Region:
        return self.states(self.variables)

    @cached_property
    def orthant(self) -> Region:
        return self.states()

    def poles(self, states: Region) -> Iterator[Poly]:
        """The `singular_factors` that are not shown to be non-zero in these states."""
        for factor in singular_factors(self._laws, self.variables, self.region):
            if 0 in states.signs_of(factor) and not proves(states, atom(factor, NON_ZERO)):
                yield factor

    @cached_property
    def _laws(self) -> list[Ratio]:
        return list(dict.fromkeys(flux.law for fluxes in self.fluxes.values() for flux in fluxes))

    def is_smooth(self, states: Region) -> bool:
        """Whether the field is defined and Lipschitz in these states, and analytic on each open face."""
        if self.is_rational:
            return next(self.poles(states), None) is None
        is_defined = is_continuous(self._laws, self.variables, states)
        if not is_defined or rough_powers(self.rates.values(), self.variables, states):
            return False
        return has_smooth_functions(self._laws, self.variables, self.interior)

    def keeps_sign(self, x: str, states: Region) -> bool:
        """Whether its rate is never negative where it is zero. A smooth field then keeps a positive x positive."""
        if x in self.floored or x in self.real:
            return True
        try:
            inflow = at_zero(self.rates[x], [x], self.region)
        except ZeroDivisionError:
            return False
        if states.signs_of(inflow) <= NON_NEGATIVE:
            return True
        return bool(proves(states, any_of(has_sign(inflow, NON_NEGATIVE), atom(inflow.den, VANISHING))))

    @cached_property
    def keeps_orthant(self) -> bool:
        return all(self.keeps_sign(x, self.orthant) for x in self.variables)

    # Questions about the parameters

    def is_zero(self, value: Ratio) -> bool:
        """Throughout the region. True is a proof, and False is not."""
        top = Ratio(value.num)
        if not top or not self.region.reduced(top):
            return True
        if self.region.has_generators or top.generators:
            return self.region.is_zero(top) or self.locus.equilibrium.solution.annuls(self.region.unnamed(top).num)
        if not self.region.equations:
            return False
        return self.locus.equilibrium.solution.annuls(self.region.unnamed(top).num)

    def plainest(self, value: Ratio) -> Ratio:
        """The value, or else a form of it, by the equations of the equilibrium, in which its terms have one sign."""
        for form in (value, self.region.reduced(value)):
            has_one_sign = len(form.num.coefficient_signs() | form.den.coefficient_signs()) <= 1
            if has_one_sign and not any(name.startswith("@") for name in form.symbols):
                return form
        return value

    def is_positive(self, value: Ratio) -> bool:
        signs = self.region.signs_of(value)
        return signs == POSITIVE or (1 in signs and bool(proves(self.region, positive(value))))

    def granted(self, condition: Condition) -> Condition | None:
        """What a proof that needs this must assume: TRUE if it holds throughout, and None if it cannot be had."""
        condition = tidied(substituted(condition, self.region.named), self.region.frugal(MOST_PAIRS_FOR_A_CONDITION))
        if condition == FALSE:
            return None
        effort = Effort.TIDYING if self.may_add_conditions else Effort.MODEST
        if condition == TRUE or proves(self.region, condition, effort):
            return TRUE
        if self.may_add_conditions and sampling.seems_possible(self.region, off_boundary(condition)):
            return condition
        return None

    def coefficients(self, value: Ratio, states: Region) -> dict[Monomial, Ratio] | None:
        """Of its numerator in the variables, over a denominator that is positive; None if that has no one sign."""
        moving = product(Ratio(f) ** k for f, k in value.den.factor()[1] if self.moves(f))
        signs = states.signs_of(moving)
        if signs not in (POSITIVE, NEGATIVE) or moving_generators(value, self.terms):
            return None
        scale = moving / Ratio(value.den) * min(signs)
        return {monomial: Ratio(c) * scale for monomial, c in value.num.collect(self.variables).items()}

    def when_not_negative(self, value: Ratio, *, strictly: bool = False) -> Condition:
        """A condition under which the value is at least zero, or above it, at every positive state.

        It is exact for a quadratic in one variable. Otherwise it asks that no coefficient be negative.
        """
        found = self.coefficients(value, self.interior)
        condition: Condition = FALSE
        if found is not None:
            coefficients = {monomial: c for monomial, c in found.items() if not self.is_zero(c)}
            condition = _by_coefficients(coefficients, strictly=strictly)
        if self.may_add_conditions or tidied(condition, self.region) == TRUE:
            return condition
        wanted = has_sign(value, POSITIVE if strictly else NON_NEGATIVE)
        return TRUE if proves(self.interior, wanted, Effort.MODEST) else condition


def _by_coefficients(coefficients: Mapping[Monomial, Ratio], *, strictly: bool) -> Condition:
    values = list(coefficients.values())
    condition = all_of(*(has_sign(c, NON_NEGATIVE) for c in values))
    if strictly:
        condition = all_of(condition, any_of(*map(positive, values)))
    if len(values) == 3:
        first, middle, last = map(power_product, coefficients)
        if middle**2 == first * last:
            a, b, c = values
            has_no_roots = has_sign(4 * a * c - b**2, POSITIVE if strictly else NON_NEGATIVE)
            return any_of(condition, all_of(positive(a), has_no_roots))
    return condition


def without_followers(
    rates: Mapping[str, Ratio], region: Region, keeping: Collection[str] = ()
) -> tuple[dict[str, Ratio], tuple[str, ...]]:
    """The rates that a proof must deal with, and the variables that converge if those do.

    A follower has x' = f - k*x with k > 0, and no other rate holds it. If f converges, x tends to its limit over k.
    Removing one can free another.
    """
    leaders = dict(rates)
    followers = []
    while len(leaders) > 1:
        follower = next((x for x in leaders if x not in keeping and _follows(x, leaders, region)), None)
        if follower is None:
            break
        followers.append(follower)
        del leaders[follower]
    return leaders, tuple(followers)


def _follows(x: str, rates: Mapping[str, Ratio], region: Region) -> bool:
    rate = rates[x]
    decay = rate.derivative(x)
    if not decay.symbols.isdisjoint(rates) or Poly.symbol(x).divides(rate.num):
        return False
    if any(x in other.symbols for y, other in rates.items() if y != x):
        return False
    orthant = region.extended(dict.fromkeys(rates, NON_NEGATIVE))
    if moving_generators(rate, rates) and not is_continuous([rate], rates, orthant):
        return False
    has_no_pole = rate.den.symbols.isdisjoint(rates) or orthant.signs_of(rate.den) == POSITIVE
    return has_no_pole and region.signs_of(decay) == NEGATIVE
