"""Whether a region with generators is empty. No method is complete, so several are tried, the cheapest first."""

from contextlib import suppress
from fractions import Fraction

from derive.algebra.algebraic import Values
from derive.algebra.polynomial import TooLarge
from derive.limits import DEEPEST_SLOPES, MOST_BOXES, MOST_ROUNDS_IN_ALL, MOST_ROUNDS_OF_FACTS, MOST_SUBDIVIDED_SYMBOLS
from derive.logic import sampling
from derive.logic.conditions import FALSE, TRUE, Condition, all_of, conjuncts, has_generators, symbols_of
from derive.logic.elementary.abstraction import Abstraction, abstractions
from derive.logic.elementary.laws import evident_facts, violated_facts
from derive.logic.elementary.slopes import is_empty_by_slopes
from derive.logic.elementary.subdivision import narrowed
from derive.logic.elementary.witnesses import point_from
from derive.logic.region import Region
from derive.logic.search import Effort, Outcome, Proof, search
from derive.runtime import budget


def decide(region: Region, effort: Effort) -> Outcome:
    """A proof that it is empty; or a point, if the attempt happens on one."""
    return _Prover(effort).decide(region, DEEPEST_SLOPES[list(Effort).index(effort)])


class _Prover:
    def __init__(self, effort: Effort) -> None:
        level = list(Effort).index(effort)
        self.effort = Effort.MODEST if effort is Effort.FULL else effort  # of each polynomial question
        self.most_boxes = MOST_BOXES[level]
        self.most_rounds = MOST_ROUNDS_OF_FACTS[level]
        self.rounds_left = MOST_ROUNDS_IN_ALL[level]

    def decide(self, region: Region, depth: int) -> Outcome:
        # Bisection is quick and nearly sure on a line or for isolated points. Otherwise it is a last resort.
        is_small = len(symbols_of(region.rest)) <= max(1, len(region.equations))
        if not is_small and (outcome := self._by_laws(region)) != Outcome():
            return outcome
        bounds = self._bounds(region)
        if bounds == FALSE:
            return Outcome(proof=Proof.INTERVALS)
        if is_small or bounds != TRUE:
            outcome = self._by_laws(region, bounds)
            if outcome != Outcome():
                return outcome

        def is_empty(part: Region) -> bool:
            if part.is_empty:
                return True
            return not sampling.seems_possible(part, TRUE) and self.decide(part, depth - 1).proof is not None

        if depth and self.rounds_left > 0 and is_empty_by_slopes(region, is_empty):
            return Outcome(proof=Proof.ELEMENTARY)
        return Outcome()

    def _bounds(self, region: Region) -> Condition:
        usable = all_of(*(part for part in conjuncts(region.rest) if symbols_of(part) <= region.free.keys()))
        names = symbols_of(usable)
        if not has_generators(usable) or len(names) > MOST_SUBDIVIDED_SYMBOLS:
            return TRUE
        return narrowed(usable, {x: signs for x, signs in region.free.items() if x in names}, self.most_boxes)

    def _by_laws(self, region: Region, bounds: Condition = TRUE) -> Outcome:
        with suppress(TooLarge, ZeroDivisionError):
            for abstraction in abstractions(region, bounds):
                if (outcome := self._refined(abstraction, region)) != Outcome():
                    return outcome
        return Outcome()

    def _refined(self, abstraction: Abstraction, region: Region) -> Outcome:
        """The abstraction holds the region, and still does with any true fact added. So if it is empty, both are."""
        wider = abstraction.region.given(evident_facts(abstraction))
        for _ in range(self.most_rounds):
            if self.rounds_left <= 0 or budget.spent():
                break
            self.rounds_left -= 1
            outcome = search(wider, TRUE, self.effort)
            if outcome.proof is not None:
                return Outcome(proof=Proof.ELEMENTARY)
            if outcome.witness is None:
                break
            if (witness := self._true_point(outcome.witness, region)) is not None:
                return Outcome(witness=witness)
            facts = violated_facts(abstraction, wider, outcome.witness)
            if not facts:
                break
            wider = wider.given(*facts)
        return Outcome()

    def _true_point(self, solution: Values, region: Region) -> Values | None:
        """With the generators at their true values, a solution may still lie in the region."""
        values = {name: solution.get(name, Fraction(max(signs))) for name, signs in region.free.items()}
        return point_from(region, values)
