"""Whether an equilibrium attracts every positive start, in all the variables or on its own face."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from derive.algebra.rational import Ratio
from derive.analysis.equilibria.locus import Locus, locus_of
from derive.analysis.global_stability.integral import Integral
from derive.analysis.global_stability.methods import (
    Attraction,
    Proof,
    lyapunov_formula,
    methods_of,
    rivals_of,
    uses_lasalle,
    widest_proof,
)
from derive.analysis.global_stability.separable import Separable
from derive.analysis.global_stability.volterra import NoFunction, Volterra
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.question import Question, Step
from derive.analysis.result import ModelAnalysis
from derive.analysis.stability_questions import FixedTotalsQuestion, LocalQuestion
from derive.expression.plain_text import python
from derive.logic.conditions import TRUE
from derive.model.json_notation import Json, JsonNotation, entry_of
from derive.model.ode_model import OdeModel
from derive.runtime.tasks import call

if TYPE_CHECKING:
    from derive.analysis.derivation.entries import Entry


@dataclass(frozen=True)
class GlobalStability:
    orthant: Attraction
    face: Attraction | None  # for a point on the boundary other than the origin


def global_stability(model: OdeModel, local: LocalAnalysis, others: Sequence[LocalAnalysis] = ()) -> GlobalStability:
    """Sufficient conditions for attracting every positive start, and every start that is positive on its face.

    A point that absent variables can always invade may still attract its face, where they stay zero.
    """
    locus = locus_of(model, local.equilibrium)
    orthant = _in_orthant(locus, local, others)
    is_on_boundary = 0 < len(local.equilibrium.support) < len(model.variables)
    if not local.can_exist or not is_on_boundary:
        return GlobalStability(orthant, face=None)
    return GlobalStability(orthant, face=widest_proof(locus, local, others, on_face=True))


def _in_orthant(locus: Locus, local: LocalAnalysis, others: Sequence[LocalAnalysis]) -> Attraction:
    if local.stability.status == "never":
        return Attraction(NoFunction("it is never locally stable"))
    if local.stability.status == "marginal":
        return Attraction(NoFunction("it is only marginal"))
    return widest_proof(locus, local, others, on_face=False)


class GlobalStabilityQuestion(Question[GlobalStability]):
    name = "global_stability"
    takes_generators = True
    needs = (LocalQuestion,)
    section = "sections/global.j2"

    def steps(self, known: ModelAnalysis) -> Iterator[Step[GlobalStability]]:
        for local in known.possible:
            label = local.equilibrium.label
            analysis = call(global_stability, known.model, local, rivals_of(local, known.possible))
            yield Step(label, f"The global stability of {label}", analysis)

    @classmethod
    def derivation(cls, analysis: ModelAnalysis) -> Iterator[Entry]:
        from derive.analysis.derivation import lyapunov, terms

        return lyapunov.of_attractions(terms.terms_of(analysis.model), analysis.possible, analysis.answers_to(cls))

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        _add_json(results["equilibria"], analysis.answers_to(cls), notation)


class GlobalAtFixedTotalsQuestion(Question[GlobalStability]):
    """A conserved total makes families, none of which attracts. An equilibrium may still attract its own level."""

    name = "global_at_fixed_totals"
    takes_generators = True
    needs = (FixedTotalsQuestion,)

    def steps(self, known: ModelAnalysis) -> Iterator[Step[GlobalStability]]:
        if fixed := known.fixed_totals:
            possible = [local for local in fixed.equilibria if local.can_exist]
            for local in (local for local in possible if not local.equilibrium.is_family):
                label = local.equilibrium.label
                analysis = call(global_stability, fixed.model, local, rivals_of(local, possible))
                yield Step(label, f"The global stability of {label} at fixed totals", analysis)

    @classmethod
    def derivation(cls, analysis: ModelAnalysis) -> Iterator[Entry]:
        from derive.analysis.derivation import lyapunov, terms

        if fixed := analysis.fixed_totals:
            model = terms.terms_of(fixed.model, ("fixed",))
            yield from lyapunov.of_attractions(model, fixed.equilibria, analysis.answers_to(cls), " at fixed totals")

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        if fixed := analysis.fixed_totals:
            _add_json(results["fixed_totals"]["equilibria"], analysis.answers_to(cls), JsonNotation(fixed.model))


def _add_json(equilibria: list[Json], answers: Mapping[str, GlobalStability], notation: JsonNotation) -> None:
    for label, found in answers.items():
        entry = entry_of(equilibria, label=label)
        entry["globally_stable"] = _attraction_json(found.orthant, entry["support"], notation)
        if found.face:
            entry["globally_stable_on_face"] = _attraction_json(found.face, entry["support"], notation)


def _attraction_json(attraction: Attraction, support: Sequence[str], notation: JsonNotation) -> Json:
    function = attraction.function
    if isinstance(function, NoFunction):
        return {"proved": False, "reason": function.reason}
    entry = {
        "proved": True,
        "if": notation.condition(function.condition),
        "whenever_locally_stable": attraction.whenever_stable or function.condition == TRUE,
        "methods": methods_of(function),
        "weights": notation.formulas(_volterra_weights(function)),
        "lasalle": uses_lasalle(function),
    }
    plain = replace(notation.model, definitions={})
    if (formula := lyapunov_formula(function, notation.model, support, plain.formula)) is not None:
        entry["function"] = python(formula, notation.spell)
    if isinstance(function, Integral):
        entry["slopes"] = notation.formulas(function.slopes)
    return entry


def _volterra_weights(function: Proof) -> Mapping[str, Ratio]:
    """Empty unless the function has Volterra's term for each present variable, and a linear one for each other."""
    if isinstance(function, Separable):
        is_plain = all(shape.is_volterra for shape in function.shapes.values())
        return function.weights if is_plain and not function.meanings else {}
    return function.weights if isinstance(function, Volterra) else {}
