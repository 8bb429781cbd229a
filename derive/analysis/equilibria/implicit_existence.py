"""When an equilibrium that is given by equations has an admissible point."""

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.analysis.equilibria.absence import parameters_without
from derive.analysis.equilibria.census import RootCensus, is_tractable
from derive.analysis.equilibria.implicit_count import count_points
from derive.analysis.equilibria.listing import points_to_isolate_at
from derive.analysis.equilibria.locus import Locus
from derive.logic import sampling
from derive.logic.conditions import (
    ANY,
    FALSE,
    TRUE,
    VANISHING,
    Condition,
    Either,
    all_of,
    any_of,
    atom,
    atoms,
    conjuncts,
    has_generators,
    positive,
    substituted,
    where_defined,
)
from derive.logic.region import Region
from derive.logic.root_conditions import RootCount
from derive.logic.search import Effort, Outcome, Proof, excludes, proves, search
from derive.logic.simplifying import simplified, tidied

RULE = "monotonicity and the signs at the ends of the admissible interval"


@dataclass(frozen=True)
class CountBounds:
    """What is proved of the number of admissible points, where it is not known exactly."""

    some_if: Condition  # enough for at least one
    one_if: Condition  # enough for exactly one, apart from borderline values


class ImplicitExistence:
    def __init__(self, locus: Locus, defined: Condition) -> None:
        """`defined` says that no denominator in the parameters alone vanishes."""
        self.locus = locus
        self.defined = defined
        self.region = locus.model.region.given(defined)
        self.census: RootCensus = count_points(locus, self.region)

    @property
    def is_impossible(self) -> bool:
        return self.census.most == 0

    @property
    def condition(self) -> Condition:
        """Which solutions of its equations are admissible, in the coordinates."""
        locus, equilibrium = self.locus, self.locus.equilibrium
        own = {x: locus.signs.get(x, ANY) for x in (*equilibrium.root_symbols, *equilibrium.solution.free)}
        reduced = locus.model.region.extended(own)
        needed = {x: s for x, s in locus.signs.items() if x in own or not reduced.signs_of(equilibrium.point[x]) <= s}
        signed = all_of(*(atom(Poly.symbol(x), signs) for x, signs in needed.items()))
        return all_of(signed, tidied(locus.defined, locus.model.region.extended(locus.signs)))

    @property
    def in_parameters(self) -> Condition | None:
        if any(tally.least == 0 and tally.most != 0 for tally in self.census.tallies):
            return None
        return self._short(self.census.when(lambda tally: tally.least > 0), self.defined)

    @property
    def count(self) -> RootCount | None:
        tallies = self.census.generic.tallies
        if not all(tally.is_exact for tally in tallies):
            return None
        numbers = sorted({tally.least for tally in tallies} - {0})
        cases = tuple((number, self._exactly(number)) for number in numbers)
        count = RootCount(RULE, cases)
        if all(_is_tractable(when) for _, when in cases):
            return count.attested(self.region)
        unseen = (number for number, when in cases if next(sampling.points(self.region, when), None) is None)
        return RootCount(RULE, cases, tuple(unseen))

    @property
    def bounds(self) -> CountBounds | None:
        if all(tally.is_exact for tally in self.census.generic.tallies):
            return None
        some = self._short(self.census.when(lambda tally: tally.least > 0))
        return CountBounds(some, self._exactly(1))

    @property
    def implied(self) -> Condition:
        """The sign of its equation's slope, which may be hard to see from the equations alone."""
        implicit, sign = self.locus.equilibrium.implicit, self.census.slope
        if implicit is None or not implicit.is_scalar or not sign:
            return TRUE
        slope = Ratio(implicit.equations[0]).derivative(implicit.symbols[0])
        return positive(self.locus.shortened(slope) * sign)

    def _exactly(self, number: int) -> Condition:
        return self._short(self.census.generic.when(lambda tally: tally.least == tally.most == number))

    def _short(self, condition: Condition, proviso: Condition = TRUE) -> Condition:
        region = self.locus.model.region
        return simplified_where_defined(all_of(proviso, condition), region if proviso != TRUE else self.region)

    def success(self) -> Outcome:
        """Parameters at which the count shows that it exists."""
        certain = self.census.when(lambda tally: tally.least > 0)
        return Outcome() if certain == FALSE else Outcome(_rational_witness(self.region, certain))

    def failure(self) -> Outcome:
        """Parameters at which it is proved to have no admissible point, or a proof that there are none."""
        doubtful = self.census.when(lambda tally: tally.least == 0)
        if doubtful == FALSE or excludes(self.region, doubtful, Effort.MODEST):
            return Outcome(proof=Proof.MONOTONICITY)
        absent = self.census.when(lambda tally: tally.most == 0)
        if absent != FALSE and (witness := _rational_witness(self.region, absent)) is not None:
            return Outcome(witness)
        if (witness := parameters_without(self.locus, self.region)) is not None:
            return Outcome(witness)
        if not self.region.domain:
            return Outcome({}) if self._is_absent_at({}) else Outcome()
        points = points_to_isolate_at(self.region.given(doubtful), self.locus.equations)
        return Outcome(next(filter(self._is_absent_at, points), None))

    def _is_absent_at(self, parameters: dict[str, Fraction]) -> bool:
        locus = self.locus
        if not locus.equilibrium.is_family:
            members = locus.members_found(parameters, locus.signs)
            if members.found or members.is_all:
                return not members.found
        # The equations of its face hold at each of its points, so it is enough that they have no admissible solution.
        with suppress(ZeroDivisionError):
            equations = all_of(*(atom(equation, VANISHING) for equation in locus.equations))
            at_point = substituted(equations, {name: Ratio.of(value) for name, value in parameters.items()})
            return search(Region(locus.signs), at_point, Effort.TIDYING).proof is not None
        return False


def _rational_witness(region: Region, condition: Condition) -> dict[str, Fraction] | None:
    witness = search(region, condition, Effort.MODEST).witness
    if witness is None:
        return None
    rational = {name: value for name, value in witness.items() if isinstance(value, Fraction)}
    return rational if len(rational) == len(witness) else next(points_to_isolate_at(region.given(condition)), None)


def simplified_where_defined(condition: Condition, region: Region) -> Condition:
    """The same as `simplified`, but no part is dropped that keeps a later one's logarithm or power defined."""
    if not has_generators(condition) or (_is_tractable(condition) and _is_defined(condition, region)):
        return simplified(condition, region)
    if isinstance(condition, Either):
        return any_of(*(simplified_where_defined(part, region) for part in condition.parts))
    parts = list(conjuncts(condition))
    guards = [part for part in parts if _is_tractable(part) and _is_defined(part, region)]
    if not guards:
        return tidied(condition, region) if _is_defined(condition, region) else condition
    guard = simplified(all_of(*guards), region)
    if guard == FALSE:
        return FALSE
    rest = all_of(*(part for part in parts if part not in guards))
    return all_of(guard, simplified_where_defined(rest, region.given(guard)))


def _is_tractable(condition: Condition) -> bool:
    return all(is_tractable(part.polynomial) for part in atoms(condition))


def _is_defined(condition: Condition, region: Region) -> bool:
    needed = tidied(where_defined(part.polynomial for part in atoms(condition)), region)
    return needed == TRUE or proves(region, needed) is not None
