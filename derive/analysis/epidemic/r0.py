"""The basic reproduction number at each disease-free equilibrium, or why there is none."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from derive.algebra.rational import Ratio
from derive.analysis.epidemic.disease_free import (
    disease_free_loci,
    wholly_susceptible,
    why_none_is_disease_free,
    why_not_smooth,
)
from derive.analysis.epidemic.infected_block import InfectedBlock
from derive.analysis.epidemic.radius import Radius
from derive.analysis.epidemic.reproduction import added_classes, choose_split, why_no_split, why_not_first
from derive.analysis.epidemic.splits import Split
from derive.analysis.equilibria.equilibrium import Equilibria, Equilibrium
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.routh_hurwitz import criterion_for
from derive.analysis.local.spectrum import Spectrum, spectrum_at
from derive.analysis.question import WHOLE_MODEL, Question, Step
from derive.analysis.result import ModelAnalysis
from derive.analysis.stability_questions import EquilibriaQuestion
from derive.expression.plain_text import python
from derive.expression.prose import Prose, say, sentences
from derive.logic.conditions import Condition, all_of, has_sign
from derive.logic.simplifying import simplified
from derive.model.json_notation import Json, JsonNotation
from derive.model.ode_model import OdeModel
from derive.runtime.tasks import Priority, call

if TYPE_CHECKING:
    from derive.analysis.derivation.entries import Entry

Matrix = list[list[Ratio]]


@dataclass(frozen=True)
class Reproduction:
    """For a split that is proved to meet the hypotheses of the theorem, given the provisos."""

    label: str  # of the disease-free equilibrium
    equilibrium: Equilibrium
    new_infections: Mapping[str, Ratio]  # in each infected class, listed by the spec or not
    is_prescribed: bool  # by the spec
    f: Matrix
    v: Matrix
    next_generation: Matrix
    radius: Radius
    provisos: Condition  # that fractions are fractions, where the spec does not say so
    below_one: Condition  # R0 < 1 without radicals
    uninfected: Condition  # the stability of the rest, which R0 does not speak of
    remarks: Prose  # on where the spec was not followed
    emptied: tuple[str, ...] = ()  # on a family, the classes that are empty if everybody is susceptible
    wholly_susceptible: Radius | None = None  # R0 there


@dataclass(frozen=True)
class Obstacle:
    label: str | None  # None if there is no disease-free equilibrium
    reason: Prose


@dataclass(frozen=True)
class Reproductions:
    found: tuple[Reproduction, ...]
    obstacles: tuple[Obstacle, ...]


def reproduction_numbers(model: OdeModel, equilibria: Equilibria | None) -> Reproductions:
    """Every disease-free equilibrium that can exist has its R0 or its obstacle."""
    answers = [_reproduction(locus) for locus in disease_free_loci(model, equilibria)]
    if not answers:
        answers = [Obstacle(None, why_none_is_disease_free(model))]
    return Reproductions(
        found=tuple(answer for answer in answers if isinstance(answer, Reproduction)),
        obstacles=tuple(answer for answer in answers if isinstance(answer, Obstacle)),
    )


def _reproduction(locus: Locus) -> Reproduction | Obstacle:
    label, spectrum = locus.equilibrium.label, spectrum_at(locus)
    if reason := why_not_smooth(locus.model, spectrum, locus.existing):
        return Obstacle(label, reason)
    block = InfectedBlock(locus, spectrum.jacobian, locus.existing, locus.model)
    choice = choose_split(block)
    split = choice.split
    if split is None:
        return Obstacle(label, sentences(added_classes(block), why_no_split(choice)))
    remarks = sentences(added_classes(block), why_not_first(choice))
    if not any(map(any, split.f)):
        return Obstacle(label, sentences(remarks, say("To first order, there are no new infections.")))
    region = locus.existing.given(split.provisos)
    reproduction = Reproduction(
        label=label,
        equilibrium=locus.equilibrium,
        new_infections=split.new_infections,
        is_prescribed=choice.is_prescribed and split is choice.first,
        f=split.f,
        v=split.v,
        next_generation=split.next_generation,
        radius=split.radius,
        provisos=split.provisos,
        below_one=simplified(block.decays, region),
        uninfected=uninfected_stable(block, spectrum),
        remarks=remarks,
    )
    return _with_wholly_susceptible(reproduction, block)


def _with_wholly_susceptible(reproduction: Reproduction, block: InfectedBlock) -> Reproduction:
    model, family = block.general, block.locus.equilibrium
    members = wholly_susceptible(model, family, block.susceptible)
    if not members:
        return reproduction
    locus = Locus(model, members[0])
    spectrum = spectrum_at(locus)
    if why_not_smooth(model, spectrum, locus.existing):
        return reproduction
    there = InfectedBlock(locus, spectrum.jacobian, locus.existing, model)
    split = Split.given(there, reproduction.new_infections)
    if not split.is_valid:
        return reproduction
    emptied = tuple(x for x in family.support if x not in members[0].support)
    return replace(reproduction, emptied=emptied, wholly_susceptible=split.radius)


def uninfected_stable(block: InfectedBlock, spectrum: Spectrum) -> Condition:
    model, region = block.locus.model, block.hypotheses
    factors = spectrum.without_zeros(len(model.totals))
    criterion = criterion_for([f for f in factors if model.variables[f.block[0]] not in block.infected], model)
    named = region.naming(criterion.named)
    tests = (has_sign(named.unnamed(test.quantity), test.sign) for test in criterion.tests)
    return simplified(all_of(*tests), region)


class R0Question(Question[Reproductions]):
    name = "r0"
    priority = Priority.STABILITY
    is_anticipated = True
    needs = (EquilibriaQuestion,)  # for their labels; it does without them if they are out of reach
    section = "sections/reproduction.j2"
    takes_generators = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[Reproductions]]:
        if known.model.infected:
            equilibria = known.found if known.is_solved else None
            yield Step(WHOLE_MODEL, "The derivation of R0", call(reproduction_numbers, known.model, equilibria))

    @classmethod
    def derivation(cls, analysis: ModelAnalysis) -> Iterator[Entry]:
        from derive.analysis.derivation.r0 import of_reproduction

        if answer := analysis.only_answer_to(cls):
            for reproduction in answer.found:
                yield from of_reproduction(analysis.model, reproduction)

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        if analysis.model.infected:
            answer = analysis.only_answer_to(cls) or Reproductions((), ())
            results["r0"] = [_reproduction_json(found, notation) for found in answer.found]
            results["no_r0"] = [
                {"at": obstacle.label, "reason": _text(obstacle.reason, notation)} for obstacle in answer.obstacles
            ]


def _reproduction_json(reproduction: Reproduction, notation: JsonNotation) -> Json:
    def rows(matrix: Matrix) -> list[list[str]]:
        return [[notation.formula(entry) for entry in row] for row in matrix]

    entry = {
        "at": reproduction.label,
        "value": _closed_form(reproduction.radius, notation),
        "largest_root_of": [notation.formula(factor) for factor in reproduction.radius.factors],
        "infected": list(reproduction.new_infections),
        "new_infections": notation.formulas(reproduction.new_infections),
        "F": rows(reproduction.f),
        "V": rows(reproduction.v),
        "next_generation": rows(reproduction.next_generation),
        "is_threshold": True,
        "provided": notation.condition(reproduction.provisos),
        "uninfected_stable": notation.condition(reproduction.uninfected),
    }
    if reproduction.wholly_susceptible is not None:
        entry["wholly_susceptible"] = _closed_form(reproduction.wholly_susceptible, notation)
    if reproduction.remarks:
        entry["remarks"] = _text(reproduction.remarks, notation)
    return entry


def _closed_form(radius: Radius, notation: JsonNotation) -> str | None:
    """R0 without shorthand, if the largest root of every factor has a formula."""
    roots = radius.roots(replace(notation.model, definitions={}))
    texts = [python(root, notation.spell) for root in roots if root is not None]
    if len(texts) < len(roots):
        return None
    if len(texts) > 1:
        return f"max({', '.join(texts)})"
    return texts[0] if texts else "0"


def _text(prose: Prose, notation: JsonNotation) -> str:
    return "".join(part if isinstance(part, str) else python(part, notation.spell) for part in prose)
