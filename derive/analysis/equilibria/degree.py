"""A proof that a face holds an equilibrium for all parameters, by Brouwer's theorem on a large box.

Let F[i] be the rate of x[i], per head if it is a multiple of x[i]. If F is continuous on the box [0, u], some point of
the box has, for each i: F[i] = 0; or x[i] = 0 and F[i] <= 0; or x[i] = u[i] and F[i] >= 0. It is a fixed point of
x -> x + F(x), cut back to the box. Signs exclude x[i] = 0. Then every rate is >= 0 there, and if that bounds the point
whatever u is, a larger u excludes x[i] = u[i] too.
"""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from itertools import product

from derive.algebra.polynomial import Monomial, Poly, TooLarge
from derive.algebra.rational import ZERO, Ratio
from derive.analysis.equilibria.locus import Locus
from derive.limits import LONGEST_RATE_IN_A_BOX, MOST_RATES_ADDED
from derive.logic.conditions import NEGATIVE, NON_NEGATIVE, NON_POSITIVE, NON_ZERO, POSITIVE
from derive.logic.region import Region

Terms = Mapping[str, list[Ratio]]  # of each rate, by its coordinate


def always_holds_one(locus: Locus) -> bool:
    """Whether it is proved that some equilibrium has just these variables positive, for all admissible parameters."""
    model = locus.model
    if model.totals or not model.is_rational or not locus.coordinates:
        return False
    with suppress(ZeroDivisionError, TooLarge):
        if any(locus.restricted(model.vector_field[model.coordinates.index(x)]) for x in locus.zeros):
            return False
        terms = {
            x: [locus.restricted(term.renamed(model.bars)) for term in model.terms[variable]]
            for variable, x in model.bars.items()
            if x in locus.coordinates
        }
        poles = [locus.restricted(Ratio(pole)) for pole in model.poles]
        parameters = model.region_with({})
        for change in _changes(terms, parameters):
            box = _Box({x: [term.substitute(change) for term in own] for x, own in terms.items()}, parameters)
            if box.is_free_of([pole.substitute(change) for pole in poles]) and box.is_positive() and box.is_bounded():
                return True
    return False


def _changes(terms: Terms, parameters: Region) -> Iterator[dict[str, Ratio]]:
    """None at first. Then x = K*y/(1 + y), which maps y > 0 onto 0 < x < K, where a term has the factor K - x."""
    change: dict[str, Ratio] = {}
    yield change
    for is_coupled in (True, False):
        further = {}
        for x in (x for x in terms if x not in change):
            parts = (part for part in _parts(terms[x], x, terms) if _is_coupled(part, x, terms) == is_coupled)
            capacities = (k for part in parts for k in _zeros_in(x, part, terms) if parameters.signs_of(k) == POSITIVE)
            if capacity := next(capacities, None):
                y = Ratio.symbol(f"@below_{x}")
                further[x] = capacity * y / (y + 1)
        if further:
            change = change | further
            yield change


def _is_coupled(term: Ratio, x: str, coordinates: Collection[str]) -> bool:
    """Whether it saturates in x or holds another variable, so that it matters on which side of a zero x is."""
    return x in term.den.symbols or any(y != x and y in term.symbols for y in coordinates)


def _parts(terms: list[Ratio], x: str, coordinates: Collection[str]) -> list[Ratio]:
    """Brackets may have been multiplied out, so the terms that are alike but for x are taken together."""
    alike: dict[tuple[Poly, frozenset[str]], Ratio] = {}
    for term in terms:
        key = term.den // term.den.monomial_content(), term.symbols.intersection(coordinates) - {x}
        alike[key] = alike.get(key, ZERO) + term
    return [part for part in alike.values() if part]


def _zeros_in(x: str, value: Ratio, coordinates: Collection[str]) -> Iterator[Ratio]:
    """The values of x, in the parameters alone, at which a linear factor vanishes."""
    for factor in value.num.factors():
        if factor.degree(x) == 1 and factor.symbols.intersection(coordinates) == {x}:
            constant, slope = factor.coefficients(x)
            yield Ratio(-constant, slope)


class _Box:
    """The rates, in one non-negative symbol for each coordinate."""

    def __init__(self, terms: Terms, parameters: Region) -> None:
        used = frozenset().union(*(term.symbols for own in terms.values() for term in own))
        self.terms = {(f"@below_{x}" if f"@below_{x}" in used else x): own for x, own in terms.items()}
        self.rates = {x: sum(own, ZERO) for x, own in self.terms.items()}
        self.parameters = parameters

    def _states(self, positive: Collection[str]) -> Region:
        return self.parameters.extended({x: POSITIVE if x in positive else NON_NEGATIVE for x in self.rates})

    def is_free_of(self, poles: list[Ratio]) -> bool:
        if any(rate.size > LONGEST_RATE_IN_A_BOX for rate in self.rates.values()):
            return False
        return all(self._states(()).signs_of(pole) <= NON_ZERO for pole in poles)

    def _per_head(self, x: str) -> Ratio:
        rate = self.rates[x]
        while rate and Poly.symbol(x).divides(rate.num):
            rate = rate / Ratio.symbol(x)
        return rate

    def is_positive(self) -> bool:
        """Whether no coordinate of the fixed point is zero."""
        positive: list[str] = []
        while found := [x for x in self.rates if x not in positive and self._cannot_be_zero(x, positive)]:
            positive += found
        return len(positive) == len(self.rates)

    def _cannot_be_zero(self, x: str, positive: Collection[str]) -> bool:
        """Without x, any variable that can only decline is zero too. It is enough that one of them then grows."""
        zeros = {x: ZERO}
        while True:
            states = self._states(positive)
            if any(states.signs_of(self._per_head(y).substitute(zeros)) == POSITIVE for y in zeros):
                return True
            declining = [
                y
                for y, rate in self.rates.items()
                if y not in zeros and self._states([*positive, y]).signs_of(rate.substitute(zeros)) == NEGATIVE
            ]
            if not declining or any(y in positive for y in declining):
                return bool(declining)
            zeros |= dict.fromkeys(declining, ZERO)

    def is_bounded(self) -> bool:
        """Whether the positive states at which no rate is negative are bounded."""
        bounded: set[str] = set()
        while len(bounded) < len(self.rates):
            groups = (self._bounded_with(x, bounded) for x in self.rates if x not in bounded)
            group = next(filter(None, groups), None)
            if group is None:
                return False
            bounded |= group
        return True

    def _bounded_with(self, x: str, bounded: set[str]) -> set[str]:
        """Some variables, x among them, that a positive combination of the rates bounds. Empty if none is found.

        A gain that grows too fast is cancelled by adding the rate of a variable that loses it.
        """
        states = self._states(self.rates)
        combination, added = self.rates[x], [x]
        gains = list(self.terms[x])
        for _ in range(MOST_RATES_ADDED):
            group = {*added} - bounded
            for large in ({x}, group):
                if self._falls_when_large(combination, large, bounded, states):
                    return large
            donors = (
                (y, -gain / loss)
                for gain, y in product(gains, self.rates)
                if y not in added and states.signs_of(gain) == POSITIVE and not gain.symbols & {*self.rates} <= bounded
                for loss in self.terms[y]
                if loss and (gain / loss).symbols.isdisjoint(self.rates) and states.signs_of(loss) == NEGATIVE
            )
            y, weight = next(donors, (None, ZERO))
            if y is None:
                break
            combination = combination + weight * self.rates[y]
            added.append(y)
            gains += [weight * term for term in self.terms[y]]
        return set()

    def _falls_when_large(self, rate: Ratio, group: set[str], bounded: set[str], states: Region) -> bool:
        """Whether it is negative once the largest of the group is large, whatever the unbounded variables are.

        It is, if each monomial of its numerator that may be positive is outgrown by one that is negative.
        """
        below = states.signs_of(rate.den)
        if below not in (POSITIVE, NEGATIVE) or rate.size > LONGEST_RATE_IN_A_BOX:
            return False
        signs = {m: states.signs_of(c) for m, c in (rate.num * sum(below)).collect(self.rates).items()}
        losses = [monomial for monomial in signs if signs[monomial] == NEGATIVE]
        gains = [monomial for monomial in signs if not signs[monomial] <= NON_POSITIVE]
        return bool(losses) and all(
            any(_outgrows(loss, gain, x, group, bounded) for loss in losses) for x in group for gain in gains
        )


def _outgrows(loss: Monomial, gain: Monomial, largest: str, group: set[str], bounded: set[str]) -> bool:
    """Whether gain/loss tends to zero as the largest of the group grows. Any other variable may be near zero."""
    powers = dict(gain)
    for x, power in loss:
        powers[x] = powers.get(x, 0) - power
    growth = powers.pop(largest, 0)
    for x, power in powers.items():
        if power < 0 or (power > 0 and x not in group and x not in bounded):
            return False
        if x in group:
            growth += power
    return growth < 0
