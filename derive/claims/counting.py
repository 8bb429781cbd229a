"""How many distinct real points some solutions of the equilibrium equations have, as the parameters vary."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from itertools import chain, islice
from itertools import product as every_choice
from math import prod

from derive.algebra.algebraic import Real, Values, rational_part
from derive.algebra.enclosed import Unresolved
from derive.algebra.rational import product
from derive.analysis.equilibria.census import NO_ROOT, Tally
from derive.analysis.equilibria.existence import Existence, without_root
from derive.analysis.equilibria.implicit_count import count_points
from derive.analysis.equilibria.locus import Locus, locus_of
from derive.analysis.equilibria.uniqueness import has_at_most_one, is_univalent
from derive.claims.members import admissible_points, has_rational_formulas, parameters_to_list_at
from derive.claims.place import Part
from derive.limits import MOST_COUNT_COMBINATIONS, MOST_POINTS_COUNTED
from derive.logic import conditions, sampling
from derive.logic.conditions import (
    FALSE,
    NEGATIVE,
    POSITIVE,
    TRUE,
    VANISHING,
    Condition,
    all_of,
    any_of,
    atom,
    failure,
    has_sign,
    holds,
    off_boundary,
    positive,
)
from derive.logic.region import Region
from derive.logic.search import Effort, Outcome, Proof, proves, search
from derive.model.ode_model import OdeModel

Cases = list[tuple[Tally, Condition]]  # each number of points, or bounds on it, and when there are so many


def _open(condition: Condition) -> Condition:
    """Without its boundary, or any part that is no more than a boundary."""
    return conditions.mapped(off_boundary(condition), lambda part: FALSE if part.signs == VANISHING else part)


class Census:
    """Of isolated solutions, in a region that forces no equation on their parameters.

    Coincidences, where roots merge or a coordinate passes through zero, lie on boundaries and are set aside.
    """

    def __init__(self, model: OdeModel, parts: Sequence[Part], region: Region, *, admissible: bool) -> None:
        """It counts those that exist if `admissible`, and else all the real ones."""
        self.model = model
        self.admissible = admissible
        self.parts = [part for part in parts if part.local.can_exist or not admissible]
        self.region = region
        self.loci = [locus_of(model, part.local.equilibrium) for part in self.parts]
        self.is_rational = all(map(has_rational_formulas, self.loci))
        self.samples: dict[int, Values] = {}  # each number seen so far, with the first parameters that gave it
        self._unsampled = self._parameters_to_count_at()

    def at(self, parameters: Values) -> int | None:
        """Exactly; None at a coincidence, or if the points cannot all be found."""
        values = rational_part(parameters)
        if not values.keys() >= set(self.model.parameters):
            return None
        points = []
        with suppress(Unresolved):
            for locus, part in zip(self.loci, self.parts, strict=True):
                if not locus.is_generic(values):
                    return None
                members = (member for member in self._members(locus, values) if holds(part.selector, member))
                points += [tuple(member.get(x, 0) for x in self.model.coordinates) for member in members]
            return len(points) if len(set(points)) == len(points) else None
        return None

    def _members(self, locus: Locus, values: Mapping[str, Fraction]) -> list[dict[str, Real]]:
        """With their coordinates. Raises Unresolved unless they are proved to be all."""
        equilibrium = locus.equilibrium
        if self.admissible and not has_rational_formulas(locus):
            members = admissible_points(locus, values)
            if not members.is_all:
                raise Unresolved
            return members.found
        roots = locus.members(values) if self.admissible else equilibrium.roots_at(values)
        return [root | equilibrium.coordinates_at(root) for root in roots]

    def _parameters_to_count_at(self) -> Iterator[Values]:
        if self.is_rational or not self.model.parameters:
            points = sampling.points(self.region, tries=MOST_POINTS_COUNTED // 4, spread=True)
            return islice(points, MOST_POINTS_COUNTED)
        return chain(self._on_each_side_of_a_fold(), parameters_to_list_at(self.loci, self.region))

    def _on_each_side_of_a_fold(self) -> Iterator[Values]:
        """The determinant changes sign where a pair of points is born, so each sign may go with another number."""
        for locus, (local, _) in zip(self.loci, self.parts, strict=True):
            factors = local.spectrum.without_zeros(len(self.model.totals))
            has_determinant = local.spectrum.provided == TRUE and not any(factor.is_named for factor in factors)
            if local.equilibrium.is_explicit or not local.can_exist or not has_determinant:
                continue
            own = (f for f in factors if self.model.variables[f.block[0]] in local.equilibrium.support)
            determinant = product(factor.coefficients[-1] for factor in own)
            existing = locus.existing.given(self.region.hypotheses)
            for side in (POSITIVE, NEGATIVE):
                witness = locus.search(existing, has_sign(determinant, side), Effort.MODEST).witness
                if witness is not None:
                    yield {name: witness[name] for name in self.model.parameters}

    def _sample(self, is_wanted: Callable[[int], bool]) -> Values | None:
        """Rational formulas are counted at all the samples at once, and others only until a wanted number is seen."""
        while self.is_rational or not any(map(is_wanted, self.samples)):
            if (point := next(self._unsampled, None)) is None:
                break
            if (count := self.at(point)) is not None:
                self.samples.setdefault(count, point)
        return next((point for count, point in self.samples.items() if is_wanted(count)), None)

    @cached_property
    def cases(self) -> list[Cases] | None:
        """For each solution, those that are not proved impossible; None if some solution's are unknown."""
        found = []
        for part in self.parts:
            known = self._cases_of(part)
            if known is None:
                return None
            opened = [(tally, _open(when)) for tally, when in known]
            found.append([(n, when) for n, when in opened if not search(self.region, when, Effort.MODEST).proof])
        return found

    def _cases_of(self, part: Part) -> Cases | None:
        equilibrium = part.local.equilibrium
        locus = locus_of(self.model, equilibrium)
        if not equilibrium.implicit:
            known = self._admissible_cases(part) if self.admissible else _real_cases(locus)
            if known is not None:
                known.append((0, failure(any_of(*(when for _, when in known)))))
                return [(Tally(count, count), when) for count, when in known]
        if has_rational_formulas(locus) or part.selector != TRUE:
            return None
        if self.admissible and (counted := part.local.existence.count) is not None:
            known = [*counted.cases, (0, failure(any_of(*(when for _, when in counted.cases))))]
            return [(Tally(count, count), when) for count, when in known]
        census = count_points(locus, self.region, admissible=self.admissible).generic
        if self.admissible and not all(tally.is_exact for tally in census.tallies):
            known_bounds = self._bounds(locus, part.local.existence)
            census = census.mapped(known_bounds.__and__)
        return [(tally, census.when(tally.__eq__)) for tally in dict.fromkeys(census.tallies)]

    def _bounds(self, locus: Locus, existence: Existence) -> Tally:
        """From arguments about the whole face."""
        exists = existence.in_parameters
        least = int(exists is not None and proves(self.region, exists, Effort.MODEST) is not None)
        return Tally(least, 1 if has_at_most_one(locus) or is_univalent(locus, self.region) else None)

    def _admissible_cases(self, part: Part) -> list[tuple[int, Condition]] | None:
        existence, equilibrium = part.local.existence, part.local.equilibrium
        locus = locus_of(self.model, equilibrium)
        if equilibrium.is_explicit and existence.in_parameters is not None:
            return [(1, all_of(existence.in_parameters, locus.in_parameters(part.selector)))]
        if part.selector != TRUE:
            exact = without_root(locus, all_of(existence.condition, part.selector))
            return None if exact is None else [(1, exact)]
        if existence.count is not None:
            return list(existence.count.cases)
        if existence.in_parameters is not None and has_at_most_one(locus):
            return [(1, existence.in_parameters)]
        return None

    def where(self, is_wanted: Callable[[int], bool]) -> Outcome:
        """Parameters at which the number is a wanted one, or a proof that there are none."""
        if not self.is_rational and self.model.parameters:
            outcome = self._by_cases(is_wanted)
            # Its cases could all be empty, if a value that parts them were zero without that being seen.
            if outcome.witness is not None or (outcome.proof and self._sample(lambda _: True) is not None):
                return outcome
            return Outcome(self._sample(is_wanted))
        if (point := self._sample(is_wanted)) is not None:
            return Outcome(point)
        if not self.model.parameters:
            return Outcome(proof=Proof.SIGNS) if self.samples else Outcome()
        return self._by_cases(is_wanted)

    def _by_cases(self, is_wanted: Callable[[int], bool]) -> Outcome:
        def may_be_wanted(choice: Sequence[tuple[Tally, Condition]]) -> bool:
            tally = sum((tally for tally, _ in choice), start=NO_ROOT)
            return tally.most is None or any(map(is_wanted, range(tally.least, tally.most + 1)))

        if self.cases is None or prod(map(len, self.cases)) > MOST_COUNT_COMBINATIONS:
            return Outcome()
        choices = filter(may_be_wanted, every_choice(*self.cases))
        outcome = search(self.region, any_of(*(all_of(*(when for _, when in choice)) for choice in choices)))
        if outcome.witness is None:
            return outcome
        count_there = self.at(outcome.witness)
        return outcome if count_there is not None and is_wanted(count_there) else Outcome()


def _real_cases(locus: Locus) -> list[tuple[int, Condition]] | None:
    """Up to degree 3, the sign of the discriminant gives the number of real roots."""
    equilibrium, root = locus.equilibrium, locus.equilibrium.root
    if root is None:
        return [(1, all_of(*map(positive, equilibrium.solution.positive)))]
    if root.degree > 3 or equilibrium.has_long_root or equilibrium.solution.positive:
        return None
    discriminant = root.polynomial.discriminant(root.symbol)
    return [(root.degree, atom(discriminant, POSITIVE)), (root.degree - 2, atom(discriminant, NEGATIVE))]
