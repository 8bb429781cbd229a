"""Few counterexamples for many claims: a greedy cover of the false conclusions by systems in small whole numbers.

Floating point only proposes a system. A claim is judged afresh with the system as its example, and is put down to
that system only if the judge refutes it there. Any claim that is left keeps the witness of its own verdict.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import compress

import numpy as np

from derive.algebra.algebraic import Values, rational_part
from derive.algebra.enclosed import Unresolved
from derive.algebra.names import EIGENVALUE
from derive.algebra.rational import Ratio, product
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.numerical.states import State, state_at
from derive.claims.consequences import (
    HiddenCondition,
    context_at,
    explicit_equilibrium,
    follows_from_general_theorem,
    hidden_condition,
)
from derive.claims.findings import Confirmed, Refuted, Unjudged
from derive.claims.judge import judge
from derive.claims.links import Links
from derive.claims.solved_model import SolvedModel
from derive.claims.statement import Prominence
from derive.claims.trials import Trials
from derive.claims.verdict import Category, Verdict
from derive.errors import FormulaError
from derive.limits import (
    FEWEST_SYSTEMS_TO_CHOOSE_FROM,
    MOST_CLAIMS_SHARING_SYSTEMS,
    MOST_STEPS_TO_A_SMALLER_SYSTEM,
    WORTH_OF_A_RESULT,
    WORTH_OF_A_STEP,
)
from derive.logic.conditions import TRUE, Condition, all_of, holds
from derive.model.ode_model import Example, OdeModel

_DISLIKE_OF_SIZE = 1.25  # as an exponent: one large number is worse than several middling ones


@dataclass(frozen=True)
class Counterexample:
    values: Mapping[str, Fraction]  # of the parameters; empty if some are not rational
    finding: Refuted | None  # what the judge finds there; None for a hidden condition
    state: State | None = None  # the claim's equilibrium there, admissible or not
    polynomial: Ratio | None = None  # its characteristic polynomial


@dataclass(frozen=True)
class Grounds:
    """What a Comment argues from besides the verdicts, by the ids of the claims."""

    counterexamples: Mapping[str, Counterexample] = field(default_factory=dict)
    hidden: Mapping[str, HiddenCondition] = field(default_factory=dict)
    implied: tuple[str, ...] = ()  # true claims of attraction that follow from the analysis's own theorem


@dataclass(frozen=True)
class _Target:
    verdict: Verdict
    local: LocalAnalysis
    screen: Condition
    hidden: HiddenCondition | None = None

    @property
    def worth(self) -> int:
        is_result = self.hidden or self.verdict.claim.statement.prominence < Prominence.STEP
        return WORTH_OF_A_RESULT if is_result else WORTH_OF_A_STEP


def grounds(verdicts: Sequence[Verdict], solved: SolvedModel) -> Grounds:
    links = Links(verdicts)
    hidden = {v.claim.id: found for v in verdicts if not v.claim.artefact and (found := hidden_condition(v, solved))}
    wanted = [v for v in verdicts if v.claim.id in hidden or _needs_counterexample(v, links)]
    wanted.sort(key=lambda verdict: verdict.claim.statement.prominence)
    targets = [_target(v, solved, hidden.get(v.claim.id)) for v in wanted[:MOST_CLAIMS_SHARING_SYSTEMS]]
    shared = _cover([target for target in targets if target], solved)
    own = {v.claim.id: _own(v, solved, hidden.get(v.claim.id)) for v in wanted if v.claim.id not in shared}
    theorems = (v for v in verdicts if v.claim.statement.prominence is Prominence.GLOBAL_STABILITY)
    with_gaps = (v for v in theorems if isinstance(v.finding, Confirmed) and links.failing_steps(v))
    implied = tuple(v.claim.id for v in with_gaps if follows_from_general_theorem(v, solved))
    return Grounds(shared | own, hidden, implied)


def _needs_counterexample(verdict: Verdict, links: Links) -> bool:
    """A false conclusion does, and the first failing step of a result that is not false itself."""
    if verdict.is_formal or verdict.claim.artefact or verdict.claim.example is not None:
        return False
    result = links.result_of(verdict)
    if result is None:
        return verdict.category is Category.CONCLUSION
    return not isinstance(result.finding, Refuted) and links.failing_steps(result)[:1] == [verdict]


def _target(verdict: Verdict, solved: SolvedModel, hidden: HiddenCondition | None) -> _Target | None:
    local = explicit_equilibrium(verdict, solved)
    if local is None or solved.model.totals or not solved.model.parameters or local.spectrum.provided != TRUE:
        return None
    if hidden:
        return _Target(verdict, local, hidden.failure, hidden)
    with suppress(FormulaError, Unjudged, ZeroDivisionError):
        context = context_at(verdict, solved, local)
        fails = verdict.claim.statement.where_it_may_fail(context, context.locus.admissible)
        return _Target(verdict, local, all_of(context.given, fails))
    return None


def _cover(targets: list[_Target], solved: SolvedModel) -> dict[str, Counterexample]:
    """Each round serves the first target left, and as many others as it can. A claim is tried on one system only."""
    if not targets:
        return {}
    equilibria = {target.local.equilibrium.label: target.local.equilibrium for target in targets}
    trials = Trials.drawn(solved.model, [locus_of(solved.model, point).existing for point in equilibria.values()])
    found = {}
    while targets:
        best = _best(targets, trials)
        if best is None:
            targets = targets[1:]
            continue
        system = _System(best.values(0), solved)
        served = [bool(best.meeting(target.screen, target.local)[0]) for target in targets]
        for target in compress(targets, served):
            if counterexample := system.against(target):
                found[target.verdict.claim.id] = counterexample
        targets = [target for target, is_served in zip(targets, served, strict=True) if not is_served]
    return found


def _best(targets: Sequence[_Target], trials: Trials) -> Trials | None:
    """The most promising system, improved by small steps for as long as that helps."""
    best = _most_promising(targets, _narrowed(targets, trials))
    if best is None:
        return None
    for _ in range(MOST_STEPS_TO_A_SMALLER_SYSTEM):
        nearby = _most_promising(targets, best.around(0))
        if nearby is None or nearby.values(0) == best.values(0):
            break
        best = nearby
    return best


def _narrowed(targets: Sequence[_Target], trials: Trials) -> Trials:
    """Those that seem to refute the first target, and each other in turn for as long as a choice is left."""
    for target in targets:
        mask = trials.meeting(target.screen, target.local)
        if target is targets[0] or mask.sum() >= FEWEST_SYSTEMS_TO_CHOOSE_FROM:
            trials = Trials(trials.model, trials.rows[mask])
    return trials


def _most_promising(targets: Sequence[_Target], trials: Trials) -> Trials | None:
    """Of the systems that seem to refute the first target: the one that refutes most, for the size of its numbers."""
    first = targets[0]
    trials = trials.smallest(trials.meeting(first.screen, first.local))
    if len(trials.rows) == 0:
        return None
    gains = (trials.meeting(t.screen, t.local) * np.maximum(t.worth - trials.heights(t.local), 1) for t in targets)
    scores = sum(gains) - (trials.rows**_DISLIKE_OF_SIZE).sum(axis=1)
    if first.verdict.claim.statement.starts_to_illustrate(first.verdict.claim):
        scores -= WORTH_OF_A_RESULT * trials.are_slow(first.local)
    return Trials(trials.model, trials.rows[[np.argmax(scores)]])


class _System:
    def __init__(self, values: dict[str, Fraction], solved: SolvedModel) -> None:
        self.values = values
        self.example = Example("counterexample", values)
        self.solved = replace(solved, model=replace(solved.model, examples=(self.example,)))

    def against(self, target: _Target) -> Counterexample | None:
        """Exactly."""
        if not self.solved.model.region.contains(self.values):
            return None
        if target.hidden:
            is_case = holds(target.hidden.failure, self.values)
            return _with_state(Counterexample(self.values, None), target.local) if is_case else None
        there = judge(replace(target.verdict.claim, example=self.example.id, corrected=None), self.solved)
        if not isinstance(there.finding, Refuted) or there.is_formal or there.support != target.verdict.support:
            return None
        return _with_state(Counterexample(self.values, there.finding), target.local)


def rational_parameters(witness: Values, model: OdeModel) -> dict[str, Fraction]:
    """All of them, or none."""
    known = rational_part(witness)
    return {name: known[name] for name in model.parameters} if known.keys() >= set(model.parameters) else {}


def _own(verdict: Verdict, solved: SolvedModel, hidden: HiddenCondition | None) -> Counterexample:
    finding, local = verdict.finding, explicit_equilibrium(verdict, solved)
    assert isinstance(finding, Refuted)
    witness = hidden.witness if hidden else finding.witness
    own = Counterexample(rational_parameters(witness, solved.model), None if hidden else finding)
    return _with_state(own, local) if local and own.values and not solved.model.totals else own


def _with_state(counterexample: Counterexample, local: LocalAnalysis) -> Counterexample:
    """Unless the general formulas fail at its values, or give another point than the judge's."""
    witness = counterexample.finding.witness if counterexample.finding else {}
    if local.spectrum.provided != TRUE:
        return counterexample
    with suppress(ZeroDivisionError, Unresolved):
        for values in local.equilibrium.roots_at(counterexample.values):
            point = rational_part(local.equilibrium.coordinates_at(values))
            if all(witness.get(x, value) == value for x, value in point.items()):
                known = {**counterexample.values, **point}
                polynomial = product(factor.polynomial.at(known) for factor in local.spectrum.factors)
                state = state_at(local.equilibrium, local.spectrum, values)
                is_rational = polynomial.symbols == {EIGENVALUE} and not polynomial.generators
                return replace(counterexample, state=state, polynomial=polynomial if is_rational else None)
    return counterexample
