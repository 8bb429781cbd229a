"""The search for a point at which an equilibrium is stable, and for one at which it is not.

One exact point on each side settles the status, however long the tests are. So floating point looks for these before
any long test is expanded, and before z3 is given time.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

from derive.algebra.algebraic import Values
from derive.algebra.rational import Ratio
from derive.analysis.equilibria.listing import is_too_hard
from derive.analysis.equilibria.locus import Locus
from derive.analysis.equilibria.scouting import Scout
from derive.analysis.local.abscissa import Abscissa
from derive.analysis.local.routh_hurwitz import Criterion, HurwitzTest
from derive.analysis.local.spectrum import Factor, Spectrum
from derive.limits import (
    HIGHEST_DEGREE_EXPANDED_IN_FULL,
    LONGEST_SEARCHED_FIRST,
    MOST_PAIRS_FOR_A_PROOF,
    MOST_PAIRS_FOR_ANY_TEST,
)
from derive.logic import sampling
from derive.logic.batches import SMALL_NUMBERS
from derive.logic.conditions import FALSE, TRUE, Condition, all_of, mapped, negation, positive, size_of
from derive.logic.region import Region
from derive.logic.search import Effort, Outcome, excludes, search
from derive.runtime import budget


class StabilitySearch:
    def __init__(self, locus: Locus, spectrum: Spectrum, criterion: Criterion, region: Region) -> None:
        self.locus = locus
        self.spectrum = spectrum
        self.scout = Scout(locus, region) if locus.can_scout(region) else None
        brief = region.frugal(MOST_PAIRS_FOR_ANY_TEST)
        if any(factor.is_named for factor in criterion.factors):
            lengths: list[int | None] = [None]
        else:
            lengths = [brief.reduced_length(test.quantity.num) for test in criterion.tests]
        self._is_long = None in lengths
        self._is_slow = self._is_long or size_of(region.rest) + sum(filter(None, lengths)) > LONGEST_SEARCHED_FIRST
        # The same region twice: with only short tests written in its free symbols, and with all that can be.
        self.brief = brief if self._is_long else region
        self.thorough = region.frugal(MOST_PAIRS_FOR_A_PROOF) if self._is_long else region

    def is_worth_expanding(self, criterion: Criterion, test: HurwitzTest) -> bool:
        """Whether it is long, and seems always to come out the same way. To pass, all its factor's tests must."""
        if not self._is_long or budget.spent():
            return False
        if _is_large(criterion.factors[test.factor]):
            if not test.is_of_constant_term or self.scout is None:
                return False
            abscissa = Abscissa(self.scout, self.spectrum, replace(criterion, tests=(test,)))
            return not abscissa.seems_stable() and not self._seems_possible(test.literal)
        if self.brief.reduced_length(test.quantity.num) is not None:
            return False
        return not self._seems_possible(test.literal) or not self._seems_possible(negation(test.literal))

    def seems_to_fail(self, criterion: Criterion, index: int) -> bool:
        """Whether one factor seems to have a root right of the axis somewhere."""
        own = replace(criterion, tests=tuple(test for test in criterion.tests if test.factor == index))
        if self.scout and self._is_slow:
            return Abscissa(self.scout, self.spectrum, own).seems_unstable()
        return self._seems_possible(own.unstable)

    def _seems_possible(self, condition: Condition) -> bool:
        """Unchecked, so only fit to save the effort of a proof that would fail."""
        if not (self.scout and self._is_slow) and sampling.seems_possible(self.brief, condition):
            return True
        return self.scout is not None and self.scout.seems_possible(condition)

    def somewhere_stable(self, criterion: Criterion, condition: Condition) -> Outcome:
        outcome = self._quickly(criterion, condition, Abscissa.stable_point)
        if outcome != Outcome():
            return outcome
        # That every coefficient is positive follows from the criterion, but is far easier to contradict.
        all_positive = all_of(*map(positive, self._coefficients(criterion)))
        if self._may_be_excluded(self.thorough, all_positive) and (proof := excludes(self.thorough, all_positive)):
            return Outcome(proof=proof)
        # Each long test has been tried alone, and solving several together would take far longer.
        return self._in_full(self.brief, condition)

    def somewhere_unstable(self, criterion: Criterion, condition: Condition) -> Outcome:
        outcome = self._quickly(criterion, negation(condition), Abscissa.unstable_point)
        if outcome != Outcome():
            return outcome
        is_large = any(map(_is_large, criterion.factors))
        return self._in_full(self.brief if is_large else self.thorough, negation(condition))

    def _quickly(
        self, criterion: Criterion, condition: Condition, by_floats: Callable[[Abscissa], Values | None]
    ) -> Outcome:
        """Small samples give the plainest witnesses, and signs the quickest proofs; but both are slow at length."""
        if self.scout is None or condition == FALSE:
            return self._at_a_glance(condition)
        abscissa = Abscissa(self.scout, self.spectrum, criterion)
        if not self._is_slow:
            outcome = self._at_a_glance(condition)
            return Outcome(by_floats(abscissa)) if outcome == Outcome() else outcome
        witness = self._small_sample(criterion, condition) or by_floats(abscissa)
        if witness is None and self._may_be_excluded(self.brief, condition):
            return self._at_a_glance(condition)
        return Outcome(witness)

    def _small_sample(self, criterion: Criterion, condition: Condition) -> Values | None:
        if self.brief.equations or any(factor.is_named for factor in criterion.factors):
            return None
        samples = sampling.points(self.brief, condition, SMALL_NUMBERS)
        return next(filter(self.locus.is_generic, samples), None)

    def _at_a_glance(self, condition: Condition) -> Outcome:
        outcome = self.locus.search(self.brief, condition, Effort.TIDYING)
        if outcome.witness is None or self.locus.is_generic(outcome.witness):
            return outcome
        return Outcome(self.locus.generic_witness(self.brief, condition, fallback=outcome.witness))

    def _may_be_excluded(self, region: Region, condition: Condition) -> bool:
        """A proof must do without the atoms that are too long for the region, so it fails if the rest can be met."""
        if not self._is_long or self.scout is None or next(self.scout.clouds(), None) is None:
            return True
        if budget.spent() or is_too_hard(self.locus):
            return False
        short = mapped(condition, lambda part: TRUE if region.reduced_length(part.polynomial) is None else part)
        return not self.scout.seems_possible(short)

    def _in_full(self, region: Region, condition: Condition) -> Outcome:
        """No witness has been found, so a proof is the likelier."""
        if budget.spent() or not self._may_be_excluded(region, condition):
            return Outcome()
        unfolded = region.unfolded()
        if unfolded is not region and (proof := search(unfolded, condition, Effort.TIDYING).proof):
            return Outcome(proof=proof)
        return self.locus.search(region, condition, Effort.MODEST if self._is_long else Effort.FULL)

    def _coefficients(self, criterion: Criterion) -> Iterator[Ratio]:
        for i, factor in enumerate(criterion.factors):
            if factor.is_named or (self._is_long and i in criterion.coefficients):
                yield from map(Ratio.symbol, criterion.coefficients[i])
            else:
                yield from factor.coefficients


def _is_large(factor: Factor) -> bool:
    return factor.is_named or factor.degree > HIGHEST_DEGREE_EXPANDED_IN_FULL
