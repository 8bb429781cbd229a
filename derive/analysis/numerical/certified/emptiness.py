"""A proof that one face of a model without parameters holds no equilibrium."""

from collections.abc import Collection

from derive.algebra.generators import Function, definition_of, generators_in
from derive.analysis.numerical.certified.cases import Case
from derive.analysis.numerical.certified.effort import Effort
from derive.analysis.numerical.certified.face import NumericalFace
from derive.analysis.numerical.certified.families import free_unknowns
from derive.analysis.numerical.certified.points import points_of
from derive.analysis.numerical.certified.systems import has_no_solution
from derive.limits import EFFORT_OF_AN_ABSENCE, MOST_PROJECTED_UNKNOWNS
from derive.model.ode_model import OdeModel


def is_empty(model: OdeModel, present: Collection[str]) -> bool:
    """With just these coordinates not zero. May raise Unresolved, TooLarge or ZeroDivisionError.

    The rates are first tried as they are: intervals see much in short equations that elimination would hide.
    """
    start = NumericalFace.with_only(model, present).case
    if len(start.unknowns) > MOST_PROJECTED_UNKNOWNS and _needs_no_cases(start):
        found = points_of(start, Effort(EFFORT_OF_AN_ABSENCE))
        if found.points or found.is_whole:
            return not found.points
    return has_no_solution(start, Effort(EFFORT_OF_AN_ABSENCE))


def _needs_no_cases(case: Case) -> bool:
    """Subdivision takes the base of a power to be positive, and would miss a point at which it is zero."""
    generators = map(definition_of, generators_in(case.equations))
    has_no_zero_base = all(case.sign(g.argument.num) for g in generators if g.function is Function.POWER)
    return all(case.equations) and not free_unknowns(case) and has_no_zero_base
