"""The yield at each equilibrium, and the effort that makes the most of it, as formulas."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from derive.algebra.inversion import solved_for
from derive.algebra.known_signs import KnownSigns
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio, product
from derive.analysis.bifurcation.continuation import derivative_along
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.question import WHOLE_MODEL, Question, Step
from derive.analysis.result import ModelAnalysis
from derive.analysis.stability_questions import LocalQuestion
from derive.logic.conditions import TRUE, Condition, all_of, negative, positive
from derive.logic.region import Region
from derive.logic.search import proves
from derive.logic.simplifying import simplified
from derive.model.json_notation import Json, JsonNotation
from derive.model.ode_model import Harvest, OdeModel
from derive.runtime.tasks import call


@dataclass(frozen=True)
class Yield:
    label: str
    value: Ratio  # in the parameters, and the root or the implicit coordinate if there is one
    stationary: Poly | None = None  # vanishes where the yield's derivative in the effort does
    effort: Ratio | None = None  # its solution, if that has a closed form
    best: Ratio | None = None  # the yield at that effort
    is_maximum: Condition = TRUE  # that the second derivative is negative there


def harvest_of(model: OdeModel) -> Harvest:
    """Of a model that is known to have one."""
    assert model.harvest is not None
    return model.harvest


def yield_at(model: OdeModel, equilibrium: Equilibrium) -> Ratio:
    return equilibrium.solution.value(harvest_of(model).yield_.renamed(model.bars))


def yields_of(model: OdeModel, equilibria: Sequence[LocalAnalysis]) -> tuple[Yield, ...]:
    """One for each isolated equilibrium that can exist, unless it is given by several equations."""
    isolated = [local.equilibrium for local in equilibria if local.can_exist and not local.equilibrium.is_family]
    return tuple(yield_of(model, point) for point in isolated if len(point.root_symbols) <= 1)


def yield_of(model: OdeModel, equilibrium: Equilibrium) -> Yield:
    """The yield, and where it is stationary in the effort.

    If that has one solution in closed form, the second derivative says when the solution is a maximum.
    Whether the equilibrium exists and is stable at that effort is not asked.
    """
    effort = harvest_of(model).effort
    value = yield_at(model, equilibrium)
    slope = _slope_along(equilibrium, value, effort)
    region = locus_of(model, equilibrium).existing
    factors = _stationary_factors(slope, {effort, *equilibrium.root_symbols}, model, region)
    if not factors:
        return Yield(equilibrium.label, value)
    stationary = product(map(Ratio, factors)).num
    signs = KnownSigns.of_symbols(name for name in model.parameters if name not in model.real)
    is_plain = len(factors) == 1 and equilibrium.is_explicit
    best_effort = _only_zero(stationary, effort, model.region, signs) if is_plain else None
    if best_effort is None:
        return Yield(equilibrium.label, value, stationary=stationary)
    try:
        curvature, best = (
            signs.shortened(v.substitute({effort: best_effort})) for v in (slope.derivative(effort), value)
        )
    except ZeroDivisionError:
        return Yield(equilibrium.label, value, stationary=stationary)
    return Yield(
        equilibrium.label,
        value,
        stationary=stationary,
        effort=best_effort,
        is_maximum=simplified(negative(curvature), region),
        best=best,
    )


def _slope_along(equilibrium: Equilibrium, value: Ratio, effort: str) -> Ratio:
    """By the implicit function theorem, for a point that is given by one equation."""
    if equilibrium.implicit is None:
        return derivative_along(equilibrium, value, effort)
    (x,), (equation,) = equilibrium.implicit.symbols, map(Ratio, equilibrium.implicit.equations)
    return value.derivative(effort) - value.derivative(x) * equation.derivative(effort) / equation.derivative(x)


def _only_zero(equation: Poly, effort: str, region: Region, signs: KnownSigns) -> Ratio | None:
    """If it is linear, or can be inverted for all admissible parameters."""
    if equation.is_polynomial_in(effort):
        constant, *slopes = equation.coefficients(effort)
        return Ratio(-constant, slopes[0]) if len(slopes) == 1 else None
    inversion = solved_for(equation, effort, signs)
    if inversion is None or inversion.value is None or not proves(region, all_of(*map(positive, inversion.positive))):
        return None
    return signs.shortened(inversion.value)


def _stationary_factors(slope: Ratio, varying: set[str], model: OdeModel, existing: Region) -> list[Poly]:
    """The factors of the slope that change with the effort, and may vanish."""
    if not slope:
        return []
    factors = [f for f in slope.num.factors() if f.symbols & varying and 0 in model.region.signs_of(f)]
    return factors if model.is_rational else [factor for factor in factors if 0 in existing.signs_of(factor)]


class YieldsQuestion(Question[tuple[Yield, ...]]):
    name = "yields"
    takes_generators = True
    needs = (LocalQuestion,)
    section = "sections/harvesting.j2"

    def steps(self, known: ModelAnalysis) -> Iterator[Step[tuple[Yield, ...]]]:
        if known.model.harvest:
            yield Step(WHOLE_MODEL, "The derivation of the yields", call(yields_of, known.model, known.possible))

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        if analysis.model.harvest:
            results["yields"] = [_yield_json(found, notation) for found in analysis.only_answer_to(cls) or ()]


def _yield_json(found: Yield, notation: JsonNotation) -> Json:
    entry = {"at": found.label, "yield": notation.formula(found.value)}
    if found.effort is not None and found.best is not None:
        entry["best_effort"] = notation.formula(found.effort)
        entry["best_yield"] = notation.formula(found.best)
        entry["is_maximum"] = notation.condition(found.is_maximum)
    return entry
