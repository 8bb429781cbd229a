"""A printed threshold, judged in ball arithmetic.

It is confirmed if a bifurcation of its kind is certified at a generic point, and it is proved to be the equation of
the threshold through that point. It is refuted at a point that meets it, if every critical point near that is listed
and none is such a bifurcation; but not if it seems to hold at one elsewhere.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import chain

from derive.algebra.algebraic import Values
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.analysis.bifurcation.certified.candidates import Candidate, Candidates, candidates_of
from derive.analysis.bifurcation.certified.lines import ties_of
from derive.analysis.bifurcation.certified.occurrences import Occurrence, occurrence_near
from derive.analysis.bifurcation.certified.search import in_parameters, threshold_of
from derive.analysis.bifurcation.direction import Direction
from derive.analysis.bifurcation.sotomayor import Bifurcation
from derive.analysis.bifurcation.thresholds import with_solved
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.claims.context import Context
from derive.claims.directions import PrintedPart, direction_sentence, opposite
from derive.claims.findings import Confirmed, Finding, Method, Refuted, Undecided, undecided
from derive.claims.hypotheses import inhabited
from derive.claims.solved_model import SolvedModel
from derive.claims.special_values import special_case
from derive.claims.thresholds.evidence import Vicinity, first_samples, further_samples, printed_points_beside
from derive.claims.thresholds.printed import PrintedEquation
from derive.claims.thresholds.wording import corrected, name_of, placed, proviso, wrong_direction
from derive.expression.forms import value_of
from derive.expression.prose import Prose, listed, say, sentences
from derive.expression.tree import Expr, Symbol
from derive.logic.conditions import TRUE, holds

_MEETINGS = (Bifurcation.TRANSCRITICAL, Bifurcation.PITCHFORK)


@dataclass(frozen=True)
class Claimed:
    kind: Bifurcation
    when: Expr
    direction: Direction | None


def involved(context: Context, kind: Bifurcation, solved: SolvedModel) -> list[LocalAnalysis]:
    """The claim's own equilibria; and unless it is about a Hopf point, those on smaller faces, which they may meet."""
    support = context.place.support
    if support is None:
        found = solved.within(solved.model.variables)
    else:
        is_as_placed = solved is context.place.solved
        found = [part.local for part in context.place.parts] if is_as_placed else solved.on_face(support)
        if kind is not Bifurcation.HOPF:
            found += [local for local in solved.within(support) if {*local.equilibrium.support} < support]
    return [local for local in found if local.can_exist]


def _with_ties(solved: SolvedModel, printed: PrintedEquation) -> SolvedModel:
    """An assumed equation may give the rates a symmetry, which shows only once it is put in."""
    for name, value in ties_of(solved.model, printed.given).items():
        tie = (Ratio.symbol(name) - value).num
        if all(any(x in rate.symbols for rate in solved.model.rates.values()) for x in tie.symbols):
            solved = special_case(solved, tie) or solved
    return solved


class CertifiedExamination:
    def __init__(self, claimed: Claimed, context: Context) -> None:
        self.claimed, self.context, self.support = claimed, context, context.place.support
        self.printed = PrintedEquation(context, claimed.when)
        self.solved = _with_ties(context.place.solved, self.printed)
        self.model = self.solved.model
        if self.printed.is_in_parameters:
            inhabited(self.model.region.given(self.printed.given, TRUE if self.printed.span else self.printed.exact))
        self.locals = {local.equilibrium.label: local for local in involved(context, claimed.kind, self.solved)}
        self.loose = [name for name in self.model.parameters if name not in ties_of(self.model, self.printed.given)]
        self.seen: list[Occurrence] = []

    @cached_property
    def _searches(self) -> dict[str, Candidates]:
        is_hopf = self.claimed.kind is Bifurcation.HOPF
        return {
            label: candidates_of(
                locus_of(self.model, local.equilibrium), local.spectrum, of_pairs=is_hopf, given=self.printed.given
            )
            for label, local in self.locals.items()
            if local.stability.status != "always" and not local.equilibrium.is_family
        }

    @cached_property
    def candidates(self) -> list[Candidate]:
        return [candidate for each in self._searches.values() for candidate in each.found]

    def _local(self, candidate: Candidate) -> LocalAnalysis:
        return self.locals[candidate.locus.equilibrium.label]

    def _samples(self) -> Iterator[Occurrence]:
        """Those that have been seen, and then new ones."""
        yield from list(self.seen)
        for found in self._unseen:
            self.seen.append(found)
            yield found

    @cached_property
    def _unseen(self) -> Iterator[Occurrence]:
        first = (first_samples(candidate, self.printed) for candidate in self.candidates)
        further = (further_samples(candidate, self.printed, widely=False) for candidate in self.candidates)
        return chain.from_iterable(chain(first, further))

    def _is_at_its_place(self, found: Occurrence) -> bool:
        """Whether the claim's equilibrium takes part, or may."""
        own = found.candidate.locus.equilibrium.support
        return self.support in (None, frozenset(own), frozenset(found.face)) or not found.face

    def _is_claimed(self, found: Occurrence) -> bool:
        return found.kind is self.claimed.kind and self._is_at_its_place(found)

    def _is_something_else(self, found: Occurrence) -> bool:
        is_other_kind = found.is_real_pair or found.kind not in (None, self.claimed.kind)
        return is_other_kind or not self._is_at_its_place(found)

    def _on(self, factor: Poly) -> Occurrence | None:
        claimed = filter(self._is_claimed, self._samples())
        return next((found for found in claimed if self.printed.is_threshold(found, factor)), None)

    def _witness(self, found: Occurrence) -> Values:
        names = (*self.model.parameters, *found.candidate.locus.coordinates)
        return {name: found.point[name] for name in names}

    def finding(self) -> Finding:
        found = [self._on(factor) for factor in self.printed.factors]
        shown = [each for each in found if each is not None]
        if shown and len(shown) == len(found):
            return self._confirmed(shown[0]) if self.claimed.direction is None else self._directed(shown[0])
        matching = [each for each in self._samples() if self.printed.seems_to_hold(each.point)]
        if doubtful := [each for each in matching if not self._is_something_else(each)]:
            return self._doubt(doubtful)
        return self._of_another_kind(matching) or self._nowhere() or undecided()

    # If it is the threshold

    def _confirmed(self, found: Occurrence) -> Confirmed:
        conditions = "Hopf's" if found.kind is Bifurcation.HOPF else "Sotomayor's"
        reason = say("By an exact identity, it is the equation of the threshold through the witness.")
        if self.printed.span:
            reason = say("It is the true value, rounded or truncated.")
        reason = sentences(reason, say("There {} conditions hold, in interval arithmetic.", conditions))
        if len(self.model.parameters) > 1:
            hypotheses = (self.printed.given, self.printed.exact) if self.printed.is_in_parameters else ()
            region = self.model.region.given(*hypotheses)
            threshold = threshold_of(found.candidate, [found])
            reason = sentences(reason, proviso(self.model, self._local(found.candidate), threshold, region))
        if exponents := sorted(found.candidate.exponents):
            there = listed(value_of(Symbol(name), found.point[name]) for name in exponents)
            reason = sentences(
                reason, say("The witness has {}; for other exponents the rates need not be smooth.", there)
            )
        proof = Method.ROUNDING if self.printed.span else Method.IDENTITY
        return Confirmed(reason, proof=proof, witness=self._witness(found))

    def _is_printed(self, found: Occurrence) -> bool:
        return self._is_claimed(found) and any(self.printed.is_threshold(found, each) for each in self.printed.factors)

    def _point_near(self, candidate: Candidate, guess: Values) -> Values | None:
        found = occurrence_near(candidate, guess, self.printed.named)
        return found.point if found and self._is_printed(found) else None

    def _part(self, found: Occurrence) -> PrintedPart:
        """All of the threshold that the hypotheses leave, whichever branch is printed."""
        candidate = found.candidate
        region = self.model.region.given(candidate.given if self.printed.is_in_parameters else TRUE)
        return PrintedPart(
            candidate.locus, threshold_of(candidate, [found]), region, partial(self._point_near, candidate)
        )

    def _directed(self, first: Occurrence) -> Finding:
        """The place is right. The direction is refuted only if it is the other one throughout."""
        direction = self.claimed.direction
        assert direction is not None
        other, part = opposite(direction), self._part(first) if len(self.loose) > 1 else None

        def extent(own: Direction) -> Prose:
            return part.extent(own) if part else direction_sentence(own, is_hopf=first.kind is Bifurcation.HOPF)

        is_other = first.direction is other and (part is None or part.is_always(other))
        for found in chain([first], self._samples(), () if is_other else self._towards(direction, first, part)):
            if found.direction is direction and self._is_printed(found):
                return self._confirmed(found).remarking(extent(direction))
        if first.direction is None:
            return undecided("The place is right, but the coefficient that gives the direction may be zero there.")
        if is_other and self._is_clear(first.point, other):
            return Refuted(
                say("The place is right, but the direction is not."),
                witness=self._witness(first),
                evidence=extent(other),
                correction=wrong_direction(other.value, is_stable=other.sign < 0),
                is_conclusion=True,
            )
        doubt = "The place is right, but at {} it is {}, and no point was found at which it is {}."
        values = listed(value_of(Symbol(name), first.point[name]) for name in self.model.parameters)
        return Undecided(say(doubt, values, other.value, direction.value))

    def _towards(self, direction: Direction, first: Occurrence, part: PrintedPart | None) -> Iterator[Occurrence]:
        for guess in part.guesses(direction) if part else ():
            if found := occurrence_near(first.candidate, guess, self.printed.named):
                yield found
        yield from further_samples(first.candidate, self.printed, widely=True)

    def _doubt(self, doubtful: list[Occurrence]) -> Undecided:
        if any(map(self._is_claimed, doubtful)):
            return undecided("It seems to hold at such a bifurcation, but was not proved to be the threshold.")
        return undecided(
            "It seems to hold where an eigenvalue is on the imaginary axis, but the kind of bifurcation was not shown: "
            "the rates may not be smooth enough there, or the point may be degenerate."
        )

    # If it is not

    def _of_another_kind(self, matching: list[Occurrence]) -> Refuted | None:
        for found in matching:
            if found.kind in (None, self.claimed.kind) or not self._is_at_its_place(found):
                continue
            is_on_it = any(self.printed.is_threshold(found, factor) for factor in self.printed.factors)
            if found.kind is not None and is_on_it and self._is_clear(found.point):
                reason = say("The bifurcation there is {}, not {}.", name_of(found.kind), name_of(self.claimed.kind))
                evidence = say(
                    "There the equation holds, and {} bifurcates.", self._local(found.candidate).equilibrium.label
                )
                return self._corrected(Refuted(reason, witness=self._witness(found), evidence=evidence))
        return None

    def _nowhere(self) -> Refuted | None:
        for witness in self._counterexamples():
            if self._is_clear(witness):
                is_hopf = self.claimed.kind is Bifurcation.HOPF
                spectrum = "a pair of imaginary eigenvalues" if is_hopf else "a zero eigenvalue"
                evidence = say("There the equation holds, but no such equilibrium that exists has {}.", spectrum)
                reason = say("There is no {} bifurcation on it.", name_of(self.claimed.kind))
                return self._corrected(Refuted(reason, witness=witness, evidence=evidence))
        return None

    @property
    def _knows_thresholds(self) -> bool:
        """Whether a point of each is known. Those of a hidden sheet stand for the rest of its equilibrium."""
        sampled = {found.candidate for found in self.seen}
        on_hidden = (each for each in sampled if each.locus.equilibrium != self._local(each).equilibrium)
        hidden = {each.locus.equilibrium.label for each in on_hidden}
        return len(self.loose) == 1 or all(
            each in sampled or each.locus.equilibrium.label in hidden or each.reach.proof for each in self.candidates
        )

    def _counterexamples(self) -> Iterator[Values]:
        """A point at which the claim's equilibrium may not exist counts only if the thresholds are known."""
        is_anywhere = self._knows_thresholds and self.printed.is_in_parameters
        for local in filter(self._is_own, self.locals.values() if self.support is not None else ()):
            if local.equilibrium.is_explicit or not is_anywhere:
                yield from self.printed.points(locus_of(self.model, local.equilibrium))
        if is_anywhere:
            yield from self.printed.points()
        known = next(filter(self._is_claimed, self.seen), None)
        if known is not None and self._knows_thresholds and len(self.loose) > 1:
            points = printed_points_beside(known, self.printed)
            yield from (self._witness(replace(known, point=point)) for point in points)

    def _is_clear(self, witness: Values, allowed: Direction | None = None) -> bool:
        """Whether it is proved that the claimed bifurcation does not occur there, unless with the allowed direction."""
        vicinity = Vicinity.of(witness, self.loose, self.printed)
        if vicinity is None or (self.printed.span and not self.printed.range):
            return False
        relevant = [e for e in self.locals.values() if self.claimed.kind in _MEETINGS or self._is_own(e)]
        if not all(self._is_fully_known(local, vicinity) for local in relevant):
            return False

        def is_harmless(found: Occurrence) -> bool:
            return self._is_something_else(found) or (allowed is not None and found.direction is allowed)

        searches = (self._searches.get(local.equilibrium.label, Candidates()) for local in relevant)
        return all(vicinity.is_clear(candidate, is_harmless) for each in searches for candidate in each.found)

    def _is_own(self, local: LocalAnalysis) -> bool:
        return self.support in (None, frozenset(local.equilibrium.support))

    def _is_fully_known(self, local: LocalAnalysis, vicinity: Vicinity) -> bool:
        """Whether its formulas hold there, and its candidates have every point at which it could bifurcate."""
        equilibrium = local.equilibrium
        if equilibrium.is_family or not self._searches.get(equilibrium.label, Candidates()).is_all:
            return False
        if not all(map(vicinity.keeps_sign, self.solved.special_polynomials(frozenset(equilibrium.support)))):
            return False
        if self.claimed.kind not in _MEETINGS or holds(local.spectrum.provided, vicinity.witness):
            return True
        # It has no Jacobian, so the others must be seen to keep away from it.
        larger = [e.equilibrium for e in self.locals.values() if {*equilibrium.support} < {*e.equilibrium.support}]
        return (self.support is None or not self._is_own(local)) and all(
            other.is_explicit
            and any(vicinity.keeps_sign(other.point[x]) for x, value in equilibrium.point.items() if not value)
            for other in larger
        )

    def _corrected(self, finding: Refuted) -> Refuted:
        claimed = list(filter(self._is_claimed, self.seen))
        if len(self.model.parameters) == 1:
            (name,) = self.model.parameters
            return placed(finding, list(dict.fromkeys(value_of(Symbol(name), e.point[name], 6) for e in claimed)))
        known = []
        for found in {found.candidate: found for found in claimed}.values():
            threshold = in_parameters(found.candidate, threshold_of(found.candidate, [found]), self.printed.named)
            known.append((self._local(found.candidate), with_solved(threshold, self.model, self.printed.named)))
        return corrected(self.context, self.claimed.when, known, finding)
