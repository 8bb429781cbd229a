"""Whether the bifurcation at R0 = 1 is forward or backward, and where the endemic branch turns back."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from derive.algebra.names import EIGENVALUE, bar, symbols_inside
from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import Ratio
from derive.analysis.bifurcation.direction import Direction
from derive.analysis.bifurcation.elimination import norm
from derive.analysis.epidemic.crossing import Crossing, Invasion, OutOfReach
from derive.analysis.epidemic.r0 import R0Question, Reproduction, Reproductions
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.question import Question, Step
from derive.analysis.result import ModelAnalysis
from derive.analysis.stability_questions import EquilibriaQuestion
from derive.limits import LONGEST_THRESHOLD
from derive.logic.conditions import FALSE, POSITIVE, TRUE, Condition, all_of, negation
from derive.logic.region import Region
from derive.logic.search import Effort, search
from derive.model.json_notation import Json, JsonNotation
from derive.model.ode_model import OdeModel
from derive.runtime.tasks import call

if TYPE_CHECKING:
    from derive.analysis.derivation.entries import Entry


@dataclass(frozen=True)
class Turn:
    """The endemic equilibria are roots of a quadratic, which is double just where R0**power = 1 - depth."""

    label: str
    power: int
    depth: Ratio


@dataclass(frozen=True)
class EndemicBranch:
    crossing: Crossing
    always: Direction | None  # proved wherever R0 = 1
    backward: Condition  # necessary and sufficient for a > 0 there
    is_mixed: bool  # each direction has a witness
    turn: Turn | None


@dataclass(frozen=True)
class EndemicBranches:
    """At one disease-free equilibrium."""

    equilibrium: Equilibrium
    branches: tuple[EndemicBranch, ...] = ()
    provisos: Condition = TRUE
    obstacle: str = ""  # a clause that says why there are none


def endemic_branches(
    model: OdeModel, free: Equilibrium, reproduction: Reproduction, others: Sequence[Equilibrium]
) -> EndemicBranches:
    try:
        invasion = Invasion(locus_of(model, free), reproduction.provisos)
        branches = [_branch(invasion, each, reproduction, others) for each in invasion.crossings if each.a]
    except OutOfReach as reason:
        return EndemicBranches(free, obstacle=str(reason))
    except TooLarge:
        return EndemicBranches(free, obstacle="its formulas are too long")
    if invasion.crossings and not branches:
        return EndemicBranches(free, obstacle="the quadratic terms vanish on the centre manifold")
    return EndemicBranches(free, tuple(branches), all_of(reproduction.provisos, invasion.provisos))


def _branch(
    invasion: Invasion, crossing: Crossing, reproduction: Reproduction, others: Sequence[Equilibrium]
) -> EndemicBranch:
    region = invasion.region.given(crossing.condition)
    criteria = {d: crossing.criterion(d, region) for d in (Direction.FORWARD, Direction.BACKWARD)}
    always = next((d for d, it in criteria.items() if search(region, negation(it), Effort.MODEST).proof), None)
    if always is Direction.FORWARD:
        return EndemicBranch(crossing, always, FALSE, is_mixed=False, turn=None)
    turn = next(_turns(crossing, reproduction, others, invasion.region), None)
    if always:
        return EndemicBranch(crossing, always, TRUE, is_mixed=False, turn=turn)
    is_mixed = all(search(region, criterion, Effort.MODEST).witness is not None for criterion in criteria.values())
    return EndemicBranch(crossing, None, criteria[Direction.BACKWARD], is_mixed, turn)


def _turns(
    crossing: Crossing, reproduction: Reproduction, others: Sequence[Equilibrium], region: Region
) -> Iterator[Turn]:
    """If A*z**2 + B*z + C has C = c*(1 - R0) with A*c > 0, its root is double where R0 = 1 - B**2/(4*A*c)."""
    for factor in reproduction.radius.factors:
        lowest, *middle, highest = factor.coefficients(EIGENVALUE)
        deficit = Ratio(lowest + highest, highest)
        if any(middle) or len(reproduction.radius.factors) > 1 or not crossing.equation.divides(deficit.num):
            continue
        for other in others:
            for constant, linear, leading in _quadratics(other, crossing.classes[-1]):
                divisor = leading * constant / deficit * 4
                if crossing.equation.divides(constant.num) and region.signs_of(divisor) == POSITIVE:
                    yield Turn(other.label, len(middle) + 1, linear**2 / divisor)


def _quadratics(equilibrium: Equilibrium, variable: str) -> Iterator[list[Ratio]]:
    """The coefficients of one that a coordinate is a root of, if it is short. Any other root is eliminated."""
    root, x = equilibrium.root, bar(variable)
    if root is None or root.degree != 2 or equilibrium.is_family or variable not in equilibrium.support:
        return
    if len(root.polynomial) + equilibrium.point[x].size > LONGEST_THRESHOLD:
        return
    if any(root.symbol in symbols_inside(name) for name in equilibrium.point[x].generators):
        return
    polynomial = root.polynomial if root.symbol == x else norm((equilibrium.point[x] - Ratio.symbol(x)).num, root)
    for factor in polynomial.factors():
        if factor.degree(x) == 2:
            yield Ratio(factor).coefficients(x)


class BackwardQuestion(Question[EndemicBranches]):
    name = "backward"
    needs = (EquilibriaQuestion, R0Question)
    takes_generators = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[EndemicBranches]]:
        reproductions = known.only_answer_to(R0Question) or Reproductions((), ())
        for reproduction in reproductions.found:
            label = reproduction.label
            deriving = call(endemic_branches, known.model, reproduction.equilibrium, reproduction, known.found.all)
            yield Step(label, f"The direction of the bifurcation of {label} at R0 = 1", deriving)

    @classmethod
    def derivation(cls, analysis: ModelAnalysis) -> Iterator[Entry]:
        from derive.analysis.derivation.directions import of_endemic_branches

        for found in analysis.answers_to(cls).values():
            yield from of_endemic_branches(analysis.model, found)

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        answers = analysis.answers_to(cls)
        for entry in results.get("r0", ()):
            if found := answers.get(entry["at"]):
                entry["bifurcations"] = [_branch_json(each, found.provisos, notation) for each in found.branches]


def _branch_json(branch: EndemicBranch, provisos: Condition, notation: JsonNotation) -> Json:
    crossing = branch.crossing
    entry: Json = {
        "classes": list(crossing.classes),
        "where": notation.condition(crossing.condition),
        "solved": notation.formulas(crossing.solved),
        "provided": notation.condition(provisos),
        "right": notation.formulas(crossing.right),
        "left": notation.formulas(crossing.left),
        "a": notation.formula(crossing.a),
        "b": crossing.b and notation.formula(crossing.b),
        "always": branch.always,
        "backward": notation.condition(branch.backward),
    }
    if turn := branch.turn:
        entry["fold"] = {"of": turn.label, "r0_power": turn.power, "equals": f"1 - ({notation.formula(turn.depth)})"}
    return entry
