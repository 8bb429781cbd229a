"""Which claims are judged at certified points, and by which function."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any

from derive.algebra.rational import ZERO
from derive.analysis.numerical.exact import is_within_reach
from derive.claims.claim import Claim
from derive.claims.findings import Finding
from derive.claims.kinds.charpoly import Charpoly, CharpolyFactor
from derive.claims.kinds.count import Count
from derive.claims.kinds.eigenvalues import AllEigenvalues, OneEigenvalue
from derive.claims.kinds.equilibrium import Coordinates
from derive.claims.kinds.existence import Exists
from derive.claims.kinds.holds import Holds
from derive.claims.kinds.jacobian import Jacobian
from derive.claims.kinds.roots import Roots
from derive.claims.kinds.stability import Stable
from derive.claims.numerical import eigenvalues, formulas, polynomials, properties
from derive.claims.numerical.point import AtPoint
from derive.claims.numerical.properties import OnFace
from derive.claims.place import Place
from derive.claims.statement import Statement
from derive.expression.tree import Op, has_op
from derive.limits import MOST_SOLUTIONS_ELIMINATED_FIRST, MOST_SOLUTIONS_JUDGED_EXACTLY, MOST_VARIABLES_JUDGED_TWICE
from derive.model.ode_model import OdeModel

AT_A_POINT: dict[type[Statement], Callable[[Any, AtPoint], Finding]] = {
    Coordinates: formulas.judge_coordinates,
    Jacobian: formulas.judge_jacobian,
    Holds: formulas.judge_holds,
    OneEigenvalue: eigenvalues.judge_eigenvalue,
    AllEigenvalues: eigenvalues.judge_eigenvalues,
    Roots: eigenvalues.judge_roots,
    Charpoly: polynomials.judge_charpoly,
    CharpolyFactor: polynomials.judge_factor,
    Stable: properties.judge_stable,
}
ON_A_FACE: dict[type[Statement], Callable[[Any, OnFace], Finding]] = {
    Exists: properties.judge_exists,
    Count: properties.judge_count,
}


def is_numerical(claim: Claim, model: OdeModel) -> bool:
    """Whether it is about numbers alone, in an example that elimination cannot solve or may take long over."""
    if claim.example is None or type(claim.statement) not in AT_A_POINT | ON_A_FACE:
        return False
    if claim.moving or claim.on_face or claim.modes or claim.constants or claim.definition:
        return False
    if any(has_op(formula, Op.PARTIAL) for formula in claim.formulas):
        return False
    return not _is_easy(model, claim.example)


def needs_general_equilibria(claim: Claim, model: OdeModel) -> bool:
    """One that is numerical does only for R0, or for a label that the spec does not give."""
    is_named_by_solving = isinstance(claim.at, str) and claim.at not in model.labels
    return not is_numerical(claim, model) or is_named_by_solving or claim.borrows_r0(model.names)


@lru_cache(maxsize=32)
def _is_easy(model: OdeModel, example: str) -> bool:
    """The signs of Hurwitz's determinants at a root cost more, the higher its degree and the more the variables."""
    bounds = MOST_SOLUTIONS_JUDGED_EXACTLY
    most_solutions = bounds[min(len(model.variables), len(bounds)) - 1]
    return model.is_rational and is_within_reach(model.specialised(model.values_of(example)), most_solutions)


def formulas_may_help(place: Place) -> bool:
    """Whether the face of an example is small enough to be solved in formulas, if intervals leave a claim open."""
    model = place.solved.model
    present = [x for x in model.variables if place.support is None or x in place.support]
    if not model.is_rational:
        return len(present) <= MOST_VARIABLES_JUDGED_TWICE
    absent = {x: ZERO for x in model.variables if x not in present}
    try:
        face = replace(model, terms={x: (model.rates[x].substitute(absent),) for x in present})
    except ZeroDivisionError:
        return False
    return is_within_reach(face, MOST_SOLUTIONS_ELIMINATED_FIRST)
