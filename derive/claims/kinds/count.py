"""`count`: how many real, distinct equilibria there are."""

from dataclasses import dataclass
from typing import Self

from derive.algebra.algebraic import Values
from derive.algebra.rational import substitute
from derive.analysis.equilibria.conservation import conserved_totals
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.counting import Census
from derive.claims.findings import Confirmed, Finding, Method, Refuted, Unjudged, undecided
from derive.claims.hypotheses import inhabited
from derive.claims.members import undefined_face_doubt
from derive.claims.place import Part
from derive.claims.reading import INTEGER, Written, described
from derive.claims.statement import Statement
from derive.claims.topics import Topic
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import number
from derive.logic.conditions import (
    NON_ZERO,
    VANISHING,
    atom,
    atoms,
    symbols_of,
)
from derive.logic.region import Region


@dataclass(frozen=True)
class Count(Statement):
    count: int

    key = "count"
    topic = Topic.COUNT
    schema = described("The number of real, distinct equilibria; with 'at', of those that exist.", INTEGER)
    takes_generators = True
    is_about_face = True
    counts_points = True
    holds_at_formal_point = False

    @classmethod
    def read(cls, value: Written) -> Self:
        return cls(value.whole_number())

    def wording(self, claim: Claim) -> Prose:
        return say("there is 1 equilibrium") if self.count == 1 else say("there are {} equilibria", str(self.count))

    def judge(self, context: Context) -> Finding:
        """Of all the equilibria, authors count either the real solutions or the admissible ones."""
        place, model = context.place, context.model
        parts = place.parts if place.support is not None else tuple(map(Part, place.solved.listed))
        lacks_inadmissible = place.support is None and place.solved.solutions.is_by_faces
        region = _generic_region(context)
        families = [part.local for part in parts if part.local.equilibrium.is_family]
        if continuum := _continuum(context, families, region):
            return continuum
        isolated = [part for part in parts if not part.local.equilibrium.is_family]
        existing = Census(model, isolated, region, admissible=True)
        readings = [existing]
        if place.support is None and not families and not lacks_inadmissible:
            readings.insert(0, Census(model, isolated, region, admissible=False))

        exceptions = []
        for census in readings:
            exception = census.where(lambda count: count != self.count)
            if exception.proof:
                return Confirmed(self._reason(context, census), proof=Method.COMPLETE_LIST)
            exceptions.append(exception.witness)
        if conventional := self._as_those_that_can_exist(context, existing):
            return conventional
        witness = exceptions[-1]
        if witness is None or lacks_inadmissible or None in exceptions:
            # If too many exist, then too many are real.
            witness = None if witness is None else existing.where(lambda count: count > self.count).witness
        if witness is None:
            return undecided("How many of the solutions are real and admissible was not settled.")
        is_too_few = place.support is None and (existing.at(witness) or 0) < self.count
        if is_too_few and (doubt := undefined_face_doubt(model, frozenset())):
            return undecided(doubt)
        if (place.support is None or not context.claim.given) and self._is_the_most(readings):
            return undecided(
                "The number varies with the parameters, and this is the most that was found; "
                "say under 'given' for which values it is meant."
            )
        return _refutation(readings, witness)

    def _reason(self, context: Context, census: Census) -> Prose:
        if not census.admissible:
            template = "The complete list has {} distinct real solutions{}, whatever their signs."
        else:
            template = "Of the solutions in the complete list, the admissible ones number {}{}."
        return say(template, str(self.count), " for generic parameters" if context.model.parameters else "")

    def _as_those_that_can_exist(self, context: Context, census: Census) -> Confirmed | None:
        """With no hypotheses, a paper lists its equilibria, and then says when each exists."""
        if context.claim.given or not context.model.parameters:
            return None
        if context.place.support is not None and self.count != 1:
            return None
        for part in census.parts:
            alone = Census(context.model, [part], census.region, admissible=True)
            is_single = part.local.equilibrium.is_explicit or alone.where(lambda count: count > 1).proof
            if not is_single or alone.where(lambda count: count == 1).witness is None:
                return None
        if len(census.parts) != self.count:
            return None
        reason = say("Taken as the number that can exist: {} of the solutions can, though not always.", str(self.count))
        return Confirmed(reason, proof=Method.CONVENTION)

    def _is_the_most(self, readings: list[Census]) -> bool:
        for census in readings:
            is_exceeded = census.where(lambda count: count > self.count).witness is not None
            if not is_exceeded and not census.where(lambda count: count == self.count).proof:
                return True
        return False


def _generic_region(context: Context) -> Region:
    model, solved = context.model, context.place.solved
    if not symbols_of(context.given) <= set(model.parameters):
        raise Unjudged("A count is judged under hypotheses on the parameters alone.")
    for part in atoms(context.given):
        if part.signs == VANISHING and substitute(part.polynomial, solved.values):
            raise Unjudged("A count is judged under an equation only if that is a hypothesis by itself.")
    special = solved.special_polynomials(context.place.support)
    return inhabited(model.region.given(context.given).checking(*(atom(p, NON_ZERO) for p in special)))


def _continuum(context: Context, families: list[LocalAnalysis], region: Region) -> Finding | None:
    """The finding, unless no family has admissible members under the hypotheses."""
    for local in families:
        locus = locus_of(context.model, local.equilibrium)
        members = locus.search(locus.existing.given(region.hypotheses))
        if members.proof:
            continue
        if conserved_totals(context.model) and not context.model.totals:
            return undecided(
                "A total is conserved, so the equilibria form families; to count them at one total, "
                "give its value under 'conserved'."
            )
        if members.witness is None or context.place.has_family_in_general:
            return undecided("There is a family of equilibria, so their number is not finite.")
        reason = say("At these values there is a continuum of equilibria, so their number is not finite.")
        parameters = {name: value for name, value in members.witness.items() if name in context.model.parameters}
        return Refuted(reason, witness=parameters, correction=reason, is_conclusion=True)
    return None


def _numbers_seen(census: Census, witness: Values) -> list[int]:
    return sorted(count for count in {*census.samples, census.at(witness)} if count is not None)


def _refutation(readings: list[Census], witness: Values) -> Refuted:
    existing = readings[-1].at(witness)
    assert existing is not None
    evidence = say("There the number of admissible equilibria is {}.", str(existing))
    real = readings[0].at(witness)
    if len(readings) > 1 and real is not None:
        evidence = say("There the real solutions number {}, and the admissible ones {}.", str(real), str(existing))
    readings = [census for census in readings if census.samples or census.at(witness) is not None]
    seen = [listed(map(str, _numbers_seen(census, witness)), "or") for census in readings]
    correction = say("The number that exist was found to be {}.", seen[-1])
    if len(readings) > 1:
        correction = say("The real solutions were found to number {}, and the admissible ones {}.", *seen)
    return Refuted(
        say("That is not the number of equilibria."),
        witness=witness,
        evidence=evidence,
        correction=correction,
        correct=number(existing if real is None else real),
        is_conclusion=True,
    )
