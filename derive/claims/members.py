"""The admissible points of an equilibrium that has no rational formulas, at rational parameters."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import islice

from derive.algebra.algebraic import Values, rational_part
from derive.algebra.enclosed import Unresolved
from derive.algebra.generators import Function, definition_of, generators_in
from derive.algebra.rational import ZERO, Ratio
from derive.analysis.equilibria.listing import points_to_isolate_at
from derive.analysis.equilibria.locus import Locus
from derive.analysis.equilibria.real_solutions import Members
from derive.limits import MOST_POINTS_SEARCHED_NUMERICALLY
from derive.logic.region import Region
from derive.model.ode_model import OdeModel


def has_rational_formulas(locus: Locus) -> bool:
    return locus.model.is_rational and not locus.equilibrium.implicit


def _has_several_equations(locus: Locus) -> bool:
    implicit = locus.equilibrium.implicit
    return implicit is not None and not implicit.is_scalar


def admissible_points(locus: Locus, values: Values) -> Members:
    """Each has the parameters and the non-zero coordinates. None is found unless all the parameters are rational."""
    model, known = locus.model, rational_part(values)
    if not known.keys() >= set(model.parameters) or locus.equilibrium.is_family:
        return Members([], is_all=False)
    parameters = {name: known[name] for name in model.parameters}
    with suppress(Unresolved, ZeroDivisionError):
        members = locus.members_found(parameters, locus.signs)
        return members._replace(found=[locus.with_coordinates(member) for member in members.found])
    return Members([], is_all=False)


def parameters_to_list_at(loci: list[Locus], region: Region) -> Iterator[dict[str, Fraction]]:
    """Spread over the region; and fewer if each takes a numerical search."""
    most = MOST_POINTS_SEARCHED_NUMERICALLY if any(map(_has_several_equations, loci)) else None
    return islice(points_to_isolate_at(region), most)


def undefined_face_doubt(model: OdeModel, support: frozenset[str]) -> str:
    """Why nothing is refuted for want of an equilibrium there, if a logarithm is undefined on that face."""
    zeros = {x: ZERO for variable, x in model.bars.items() if variable not in support}
    logarithms = (g for g in generators_in(model.vector_field) if definition_of(g).function is Function.LOG)
    try:
        for name in logarithms:
            Ratio.symbol(name).substitute(zeros)
    except ZeroDivisionError:
        return "A logarithm in the rates is undefined where a variable is zero, and the paper may mean their limit."
    return ""
