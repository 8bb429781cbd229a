"""Where equilibria meet, and where a pair of eigenvalues crosses the imaginary axis."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from derive.algebra.inversion import solved_for
from derive.algebra.known_signs import KnownSigns
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio
from derive.analysis.bifurcation.certified.search import certified_thresholds
from derive.analysis.bifurcation.hopf_points import hopf_points
from derive.analysis.bifurcation.meetings import cusps, exchanges, folds, meetings
from derive.analysis.bifurcation.omissions import Omission, labels_by_kind
from derive.analysis.bifurcation.sotomayor import Bifurcation
from derive.analysis.bifurcation.threshold import Threshold
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.question import Question, Step
from derive.analysis.result import ModelAnalysis
from derive.analysis.stability_questions import LocalQuestion
from derive.logic.conditions import NON_POSITIVE, TRUE
from derive.model.json_notation import Json, JsonNotation, exact_text
from derive.model.ode_model import OdeModel
from derive.runtime.tasks import call, shared

__all__ = ["Bifurcation", "Threshold", "ThresholdSearch", "ThresholdsQuestion", "search_thresholds", "thresholds_of"]


@dataclass(frozen=True)
class ThresholdSearch:
    found: tuple[Threshold, ...]
    omissions: tuple[Omission, ...]


def thresholds_of(model: OdeModel, local: LocalAnalysis, others: Sequence[LocalAnalysis]) -> tuple[Threshold, ...]:
    """Those that `search_thresholds` could write out and examine, and that are bifurcations of one point."""
    found = search_thresholds(model, local, others).found
    return tuple(threshold for threshold in found if not threshold.named and threshold.kind is not Bifurcation.EXCHANGE)


def search_thresholds(model: OdeModel, local: LocalAnalysis, others: Sequence[LocalAnalysis]) -> ThresholdSearch:
    """The thresholds of one isolated equilibrium, less those that are proved to be out of reach.

    By the implicit function theorem and the continuity of the eigenvalues, an equilibrium persists and keeps its
    stability until an eigenvalue is on the imaginary axis: at zero (a meeting, fold or cusp), or as a pair (Hopf).
    `others` are all the equilibria, with this one among them.
    """
    if not local.can_exist or local.equilibrium.is_family or local.stability.status == "always":
        return ThresholdSearch((), ())
    locus = locus_of(model, local.equilibrium)
    everyone, later = [other.equilibrium for other in others], _listed_after(local, others)
    if model.is_rational and not local.equilibrium.implicit:
        results = [
            *meetings(locus, local, later),
            *folds(locus, [other for other in everyone if other != local.equilibrium]),
            *exchanges(locus, local, others),
            *cusps(locus),
            *hopf_points(locus, local),
        ]
    else:
        results = [*certified_thresholds(locus, local, everyone, later), *exchanges(locus, local, others)]
    found = [with_solved(t, model, _swept(model) if t.sheet else ()) for t in results if isinstance(t, Threshold)]
    omissions = [omission for omission in results if isinstance(omission, Omission)]
    return ThresholdSearch(tuple(found), tuple(dict.fromkeys(omissions)))


def _listed_after(local: LocalAnalysis, everyone: Sequence[LocalAnalysis]) -> list[Equilibrium]:
    """The equilibria whose meetings with this one are listed here: each goes to the simpler of the two."""
    points = [other.equilibrium for other in everyone]
    ranks = [(len(point.support), bool(point.root_symbols), i) for i, point in enumerate(points)]
    own_rank = ranks[[point.label for point in points].index(local.equilibrium.label)]
    return [
        other.equilibrium
        for other, rank in zip(everyone, ranks, strict=True)
        if rank > own_rank and other.can_exist and not other.equilibrium.is_family
    ]


def _swept(model: OdeModel) -> list[str]:
    return [name for example in model.examples for name in example.sweep]


def with_solved(threshold: Threshold, model: OdeModel, inverted: Sequence[str] = ()) -> Threshold:
    """It is solved for the `inverted` parameters too, if it is one-to-one in them."""
    equation, values = threshold.equation, _solved(threshold.equation, model)
    signs = KnownSigns.of_symbols(name for name in model.parameters if name not in model.real)
    for name in inverted if equation.symbols <= {*model.parameters} else ():
        with suppress(ZeroDivisionError, TooLarge):
            if name in equation.symbols and (inversion := solved_for(equation, name, signs)) and inversion.value:
                values.setdefault(name, signs.shortened(inversion.value))
    return replace(threshold, solved={**values, **threshold.solved})


def _solved(equation: Poly, model: OdeModel) -> dict[str, Ratio]:
    """The equation solved for each parameter that occurs linearly, unless the value cannot have the right sign."""
    if not equation.symbols <= {*model.parameters}:
        return {}
    values = {}
    for name, degree in equation.degrees.items():
        if degree == 1 and name in model.parameters and equation.is_polynomial_in(name):
            constant, slope = equation.coefficients(name)
            value = Ratio(-constant, slope)
            if name in model.real or not model.region.signs_of(value) <= NON_POSITIVE:
                values[name] = value
    return values


class ThresholdsQuestion(Question[ThresholdSearch]):
    name = "thresholds"
    needs = (LocalQuestion,)
    section = "sections/thresholds.j2"
    takes_generators = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[ThresholdSearch]]:
        others = shared(known.possible)
        for local in known.possible:
            label = local.equilibrium.label
            searching = call(search_thresholds, known.model, local, others)
            yield Step(label, f"The search for thresholds of {label}", searching)

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        searches = analysis.answers_to(cls).values()
        results["thresholds"] = [_threshold_json(threshold, notation) for own in searches for threshold in own.found]
        if left_out := labels_by_kind(omission for own in searches for omission in own.omissions):
            results["thresholds_left_out"] = {sought.value: labels for sought, labels in left_out.items()}


def _threshold_json(threshold: Threshold, notation: JsonNotation) -> Json:
    entry: Json = {"kind": threshold.kind, "equilibria": list(threshold.equilibria)}
    if threshold.kind is Bifurcation.CUSP:
        entry["at"] = {notation.spell(name): exact_text(value) for name, value in threshold.values.items()}
        return entry
    entry["equation"] = f"{notation.polynomial(threshold.equation)} == 0"
    if threshold.named:
        entry["where"] = notation.formulas(threshold.named)
    entry["solved"] = notation.formulas(threshold.solved)
    if threshold.curve:
        entry["curve"] = notation.formulas(threshold.curve)
    if threshold.frequency_squared is not None:
        entry["frequency_squared"] = notation.formula(threshold.frequency_squared)
    if threshold.frequency_squared is not None or threshold.provided != TRUE:
        entry["provided"] = notation.condition(threshold.provided)
    if threshold.places:
        entry["values"] = list(map(exact_text, threshold.places))
    entry["witnessed"] = threshold.witnessed
    return entry
