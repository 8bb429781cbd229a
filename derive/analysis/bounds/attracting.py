"""An attracting invariant region, built one bound at a time."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from derive.algebra.names import fresh
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ONE, ZERO, Ratio
from derive.analysis.bounds.crowding import by_crowding
from derive.analysis.bounds.estimates import (
    Argument,
    Bound,
    by_capacity,
    by_decay,
    by_monotony,
    by_phase_line,
    positive_weights,
)
from derive.analysis.bounds.majorant import Ceilings
from derive.analysis.bounds.positivity import Positivity, avoids, poles_in_orthant, positivity_of
from derive.analysis.bounds.terms import Terms, Weights, is_always, split_rates, weighted_terms
from derive.analysis.bounds.weights import populations, with_suppliers
from derive.limits import CACHED_BOUNDS, MOST_VARIABLES_FOR_SUPPLIERS
from derive.logic.conditions import NON_NEGATIVE, POSITIVE, VANISHING, Condition, all_of, any_of, has_sign
from derive.logic.region import Region
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class Bounds:
    """What is proved of the solutions that are non-negative, throughout a region of the parameters."""

    variables: tuple[str, ...]
    positivity: Positivity | None
    steps: tuple[Bound, ...] = ()  # each may rest on those before it
    poles: tuple[Poly, ...] = ()  # `singular_factors` that may vanish in the closed orthant, and so on a limit set
    avoids_poles: bool = True  # no bounded solution reaches one in finite time

    @property
    def unbounded(self) -> tuple[str, ...]:
        """The variables for which no bound was found."""
        return tuple(x for x in self.variables if not any(x in step.weights for step in self.steps))

    @property
    def is_bounded(self) -> bool:
        """Whether every solution that starts non-negative stays so, exists for all t >= 0, and is bounded."""
        return self.positivity is not None and self.avoids_poles and not self.unbounded

    @property
    def uniform(self) -> tuple[Bound, ...]:
        """The bounds that do not depend on the start."""
        starts = {name for step in self.steps if step.argument is Argument.MONOTONE for name in step.limit.symbols}
        return tuple(step for step in self.steps if step.limit.symbols.isdisjoint(starts))

    def with_names(self, region: Region, used: Collection[str] | None = None) -> Region:
        """With the new symbols in the limits, or those of them that are used, and what defines each least rate."""
        wanted = None if used is None else set(used)
        needed = []
        for step in reversed(self.steps):
            if wanted is None or not wanted.isdisjoint(_new_names(step)):
                needed.append(step)
                if wanted is not None:
                    wanted.update(name for rate in step.least_of for name in rate.symbols)
        for step in reversed(needed):
            region = _with_names(region, step)
            if step.least_of:
                region = region.given(any_of(*(has_sign(rate - step.decay, VANISHING) for rate in step.least_of)))
        return region

    @property
    def condition(self) -> Condition:
        """What holds on every limit set, and so on every periodic orbit. It may use the new symbols."""
        return all_of(*(has_sign(step.limit - step.function, NON_NEGATIVE) for step in self.uniform))


def _new_names(step: Bound) -> frozenset[str]:
    if step.least_of:
        return step.decay.symbols
    return step.limit.symbols if step.argument is Argument.MONOTONE else frozenset()


def _with_names(region: Region, step: Bound) -> Region:
    if not _new_names(step):
        return region
    region = region.extended(dict.fromkeys(_new_names(step), POSITIVE))
    return region.given(*(has_sign(rate - step.decay, NON_NEGATIVE) for rate in step.least_of))


@lru_cache(maxsize=CACHED_BOUNDS)
def bounds_of(model: OdeModel, region: Region) -> Bounds:
    """Bounds for as many variables as can be reached, each from those before it.

    On a finite interval each sum grows at most exponentially, given that the earlier ones are bounded there. So if
    every variable is reached, and no pole is, solutions exist for all time; and then each bound holds in the limit.
    Nothing is sought for a model with variables that may be negative.
    """
    if not model.real.isdisjoint(model.variables):
        return Bounds(model.variables, None)
    poles = tuple(poles_in_orthant(model, region))
    bounds = Bounds(model.variables, positivity_of(model, region), (), poles, avoids(poles, model, region))
    rates = split_rates(model, region)
    if rates is None:
        return bounds
    chain = Chain(model, rates, region)
    for name, value in model.totals.items():
        if weights := positive_weights(value, model.variables, region):
            chain.add(Bound(weights, Argument.CONSERVED, ZERO, model.level_of(name)))
    while step := next(filter(None, chain.attempts()), None):
        chain.add(step)
    return replace(bounds, steps=tuple(chain.steps))


class Chain:
    """Bounds so far, and the ceiling that they give each variable."""

    def __init__(self, model: OdeModel, rates: Mapping[str, Terms], region: Region) -> None:
        self.model = model
        self.rates = rates
        self.steps: list[Bound] = []
        self.ceilings = Ceilings(model.variables, region, {})
        self._populations = list(populations(rates, region))

    def add(self, step: Bound) -> None:
        region = _with_names(self.ceilings.region, step)
        ceilings = dict(self.ceilings.of)
        for x, weight in step.weights.items():
            ceiling = step.limit / weight
            if x not in ceilings or is_always(region, ceilings[x] - ceiling, NON_NEGATIVE):
                ceilings[x] = ceiling
        self.steps.append(step)
        self.ceilings = Ceilings(self.model.variables, region, ceilings)

    def attempts(self) -> Iterator[Bound | None]:
        """At a bound for some further variable, in the order that gives the simplest region."""
        wanted = [x for x in self.model.variables if x not in self.ceilings.of]
        groups = [weights for weights in self._populations if not weights.keys().isdisjoint(wanted)]
        yield from map(self.on_phase_line, wanted)
        yield from map(self.decaying, groups)
        yield from (by_capacity(x, self.model.rates[x], self.ceilings) for x in wanted)
        yield from map(self._monotone, groups)
        yield from (self.decaying({x: ONE}) for x in wanted)
        targets = wanted if len(self.rates) <= MOST_VARIABLES_FOR_SUPPLIERS else []
        supplied = [weights for x in targets for weights in with_suppliers(x, self.rates, self.ceilings)]
        yield from map(self.decaying, supplied)
        if wanted:
            yield self.decaying(dict.fromkeys(self.model.variables, ONE))
        yield from map(self._monotone, [*({x: ONE} for x in wanted), *supplied])

    def on_phase_line(self, x: str) -> Bound | None:
        return by_crowding(x, self.model.terms[x], self.ceilings) or by_phase_line(x, self.rates[x], self.ceilings)

    def decaying(self, weights: Weights) -> Bound | None:
        return by_decay(weights, weighted_terms(self.rates, weights), self.ceilings, self._name("kappa", "nu", "k"))

    def _monotone(self, weights: Weights) -> Bound | None:
        terms = weighted_terms(self.rates, weights)
        return by_monotony(weights, terms, self.ceilings.region, self._name("C", "M", "L"))

    def _name(self, *stems: str) -> str:
        return fresh({*self.model.names, *self.ceilings.region.domain}, *stems)


def sharpened(model: OdeModel, region: Region, *sums: Ratio) -> Bounds:
    """With a bound of its own for each variable and each of these sums, wherever the others give one."""
    bounds = bounds_of(model, region)
    rates = split_rates(model, region)
    if rates is None or not model.real.isdisjoint(model.variables):
        return bounds
    chain = Chain(model, rates, region)
    for step in bounds.steps:
        chain.add(step)
    given = [weights for value in sums if (weights := positive_weights(value, model.variables, region))]
    for weights in (*({x: ONE} for x in model.variables), *given):
        x, *others = weights
        if others:
            found = [chain.decaying(weights)]
        else:
            own = chain.on_phase_line(x) or chain.decaying(weights)
            found = [own, by_capacity(x, model.rates[x], chain.ceilings)]
        for new in filter(None, found):
            if not any((step.weights, step.limit) == (new.weights, new.limit) for step in chain.steps):
                chain.add(new)
    return replace(bounds, steps=tuple(chain.steps))
