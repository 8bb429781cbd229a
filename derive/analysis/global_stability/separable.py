"""Global stability by a weighted sum of one-variable terms: `shapes` has the terms, and `descent` the derivative.

With positive weights, the set where V is at most its first value is compact. If the field is smooth there, keeps
the variables non-negative, and V never rises, then the orbit is bounded. By LaSalle's principle it tends to the orbits
that keep dV/dt zero for all time, and `lasalle` shows that the equilibrium is the only one. V is least there, so it is
also stable. The absent variables may be zero at the start.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from derive.algebra.names import bar, is_barred
from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import Ratio
from derive.analysis.global_stability.balancing import Demand, balanced_weights
from derive.analysis.global_stability.descent import Derivative, Descent, NotOnAFace
from derive.analysis.global_stability.lasalle import rests_at_centre
from derive.analysis.global_stability.shapes import Shape, candidate_shapes
from derive.analysis.global_stability.system import System
from derive.analysis.global_stability.totals import Chart, charts
from derive.expression.forms import times
from derive.expression.tree import Expr, Op, Symbol, joined, substituted
from derive.limits import MOST_VARIABLES_IN_A_DIVISOR
from derive.logic.conditions import POSITIVE, TRUE, Condition, all_of, off_boundary, positive
from derive.runtime import budget


@dataclass(frozen=True)
class Separable:
    kind = "separable"  # by which a template chooses its wording

    weights: Mapping[str, Ratio]
    shapes: Mapping[str, Shape]  # of the variables that are present; each other stands alone
    descent: Descent
    condition: Condition
    rates: Mapping[str, Ratio]  # of the variables in V
    meanings: Mapping[str, Ratio]  # of a variable that is not the model's, and of its coordinate
    pinned: tuple[str, ...] = ()  # the variables that dV/dt = 0 at once puts at their coordinates
    followers: tuple[str, ...] = ()

    @property
    def new(self) -> dict[str, Ratio]:
        """What each variable stands for that is not the model's."""
        return {name: value for name, value in self.meanings.items() if not is_barred(name)}

    @property
    def needs_lasalle(self) -> bool:
        return len(self.pinned) < len(self.weights)

    def formula(self, weights: Mapping[str, Expr]) -> Expr:
        def term(x: str) -> Expr:
            return self.shapes[x].formula(Symbol(x), Symbol(bar(x))) if x in self.shapes else Symbol(x)

        return joined(Op.SUM, [times(weights[x], term(x)) for x in self.weights])

    def written_out(self, write: Callable[[Ratio], Expr]) -> Expr:
        """In the model's own variables."""
        formula = self.formula({x: write(weight) for x, weight in self.weights.items()})
        return substituted(formula, {name: write(value) for name, value in self.meanings.items()})


def separable_functions(whole: System) -> Iterator[Separable]:
    system, followers = whole.without_followers()
    if not system.variables:
        return
    for chart in charts(system):
        if _divides_by_many(chart.system):
            continue
        for shapes in candidate_shapes(chart.system):
            yield from functions_with(chart, shapes, followers)


def _divides_by_many(system: System) -> bool:
    """As standard incidence does when the total varies. No sum of functions of one variable is known to serve then."""
    present = set(system.present)
    return any(len(rate.den.symbols & present) > MOST_VARIABLES_IN_A_DIVISOR for rate in system.rates.values())


def _has_positive_laws(system: System) -> bool:
    """As the inequality of means needs. With generators, the losses of absent variables are left to other methods."""
    if system.is_rational:
        return True
    laws = (law for fluxes in system.fluxes.values() for _, law in fluxes)
    return not system.absent and all(system.interior.signs_of(law) == POSITIVE for law in laws)


def functions_with(
    chart: Chart, shapes: Mapping[str, Shape], followers: tuple[str, ...], weights: Mapping[str, Ratio] | None = None
) -> Iterator[Separable]:
    """With these weights, if any are given."""
    system = chart.system
    positives = [x for x, shape in shapes.items() if shape.repels_zero]
    states = system.states(positives)
    if budget.spent() or not _has_positive_laws(system) or not system.is_smooth(states):
        return
    if not chart.keeps_orthant and not all(system.keeps_sign(x, states) for x in system.terms if x not in positives):
        return
    with suppress(NotOnAFace, TooLarge, ZeroDivisionError):
        for chosen, descent in descents(system, shapes, weights):
            weak = system.granted(all_of(*map(positive, chosen.values()), descent.condition(system)))
            if weak is None:
                continue
            for condition in dict.fromkeys([weak, off_boundary(weak)]):
                there = system.given(condition)
                zeros = list(descent.zeros(there, positives))
                if rests_at_centre(there, there.states(positives), zeros):
                    pinned = tuple(x for x in system.variables if _is_pinned(there, x, zeros))
                    yield Separable(chosen, shapes, descent, condition, system.rates, chart.meanings, pinned, followers)
                    break


def _is_pinned(system: System, x: str, zeros: list[Ratio]) -> bool:
    """Whether one of the equations says that x is at its coordinate."""
    distance = Ratio.symbol(x) - system.centre[x]
    multiples = (Ratio(zero.num) / distance for zero in zeros)
    return any(not system.moves(multiple) and 0 not in system.region.signs_of(multiple) for multiple in multiples)


def descents(
    system: System, shapes: Mapping[str, Shape], given: Mapping[str, Ratio] | None = None
) -> Iterator[tuple[Mapping[str, Ratio], Descent]]:
    """Weights, each with the derivative that they give."""
    derivative = Derivative(system, shapes)

    def ways() -> Iterator[tuple[list[Demand], Callable[[Mapping[str, Ratio]], Descent | None]]]:
        if system.is_rational:
            yield derivative.demands_of_squares(), derivative.by_squares
        yield derivative.demands_of_means(), derivative.by_means
        crowded = Derivative(system, shapes)
        if system.is_rational and crowded.take_out_crowding():
            yield crowded.demands_of_means(), crowded.by_means

    for demands, split in ways():
        for weights in [given] if given else balanced_weights(system, system.variables, demands):
            if (descent := split(weights)) is not None:
                yield weights, descent


def first_integral(whole: System) -> Separable | None:
    """A function of the same kind that is constant along every positive orbit, and least at the equilibrium alone."""
    system, _ = whole.without_followers()
    if not system.is_rational or not system.is_smooth(system.states(system.present)) or not system.keeps_orthant:
        return None
    for shapes in candidate_shapes(system):
        with suppress(NotOnAFace, TooLarge, ZeroDivisionError):
            for weights, descent in descents(system, shapes):
                if descent.is_zero and all(map(system.is_positive, weights.values())):
                    return Separable(weights, shapes, descent, TRUE, system.rates, {})
    return None
