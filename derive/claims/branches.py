"""Which root `branch` picks: the larger or the smaller of two, in a named variable, or those of one slope."""

from dataclasses import replace

from derive.algebra.names import bar, unbar
from derive.algebra.rational import ZERO, Ratio, substitute
from derive.algebra.solutions import Root
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.local.local_analysis import BranchName, LocalAnalysis, branch_selectors
from derive.claims.claim import Claim
from derive.claims.findings import (
    Misstated,
    Unjudged,
    Vacuous,
)
from derive.claims.implicit_branches import implicit_branch
from derive.claims.place import Part, Place
from derive.expression.prose import Prose, say, sentences
from derive.expression.tree import Symbol
from derive.logic import conditions
from derive.logic.conditions import FALSE, NEGATIVE, POSITIVE, Condition, has_sign
from derive.logic.search import Effort
from derive.model.ode_model import OdeModel

_BY_SIZE = {BranchName.LARGER: POSITIVE, BranchName.SMALLER: NEGATIVE}


def on_branch(
    claim: Claim, place: Place, found: list[LocalAnalysis], general: list[LocalAnalysis]
) -> tuple[Claim, Place]:
    """The roots are told apart by a condition on the coordinates, so it serves however the polynomial factors.

    `found` are the solutions on the face at this place, and `general` those of the general model.
    """
    branch = claim.branch
    assert branch is not None
    if not found:
        return claim, place
    if len(found) == 1 and found[0].equilibrium.implicit:
        chosen = implicit_branch(locus_of(place.solved.model, found[0].equilibrium), branch, claim.branch_in)
        if branch in _BY_SIZE:
            place = replace(place, remark=sentences(place.remark, _taken(branch, chosen.variable)))
        return replace(claim, branch_in=chosen.variable), replace(place, parts=(Part(found[0], chosen.selector),))
    if any(local.equilibrium.implicit for local in found):
        raise Unjudged("Several solutions have these non-zero variables; set 'at' to the label of one.")
    if branch in _BY_SIZE:
        means = midpoints(general) or midpoints(found)
        variable = _ordering_variable(claim, means, general or found, place.generic.model)
        selector = has_sign(Ratio.symbol(bar(variable)) - means[variable], _BY_SIZE[branch])
        claim = replace(claim, branch_in=variable)
        place = replace(place, remark=sentences(place.remark, _taken(branch, variable)))
    else:
        selector, unknown = _by_slope(branch, general or found)
        claim = replace(claim, branch_in=unknown)
    selector = conditions.substituted(selector, place.solved.values)
    if selector == FALSE:
        raise Vacuous("At these values there are not two roots, so the branch means nothing.")
    parts = [Part(local, selector) for local in found if not local.equilibrium.is_family]
    return claim, replace(place, parts=tuple(part for part in parts if _is_possible(part, place)) or tuple(parts))


def _taken(branch: BranchName, variable: str) -> Prose:
    return say("The {} root is taken in {}.", branch.value, Symbol(variable))


def midpoints(solutions: list[LocalAnalysis]) -> dict[str, Ratio]:
    """For just two points: the mean of each coordinate in which they differ. It is rational in the parameters."""
    equilibria = [local.equilibrium for local in solutions]
    if len(equilibria) == 2 and all(equilibrium.is_explicit for equilibrium in equilibria):
        first, second = (equilibrium.point for equilibrium in equilibria)
        return {unbar(x): (first[x] + second[x]) / 2 for x in first if first[x] != second[x]}
    if len(equilibria) != 1 or equilibria[0].is_family or (root := equilibria[0].root) is None or root.degree != 2:
        return {}
    _, b, a = root.polynomial.coefficients(root.symbol)
    means = {}
    for x, value in equilibria[0].point.items():
        constant, slope = linear_in_root(value, root)
        if slope:
            means[unbar(x)] = constant + slope * Ratio(-b, a * 2)
    return means


def linear_in_root(value: Ratio, root: Root) -> tuple[Ratio, Ratio]:
    """(c, s) such that the value is c + s*root, for a root of a quadratic: the conjugate clears the denominator."""
    _, b, a = root.polynomial.coefficients(root.symbol)
    conjugate = substitute(value.den, {root.symbol: Ratio(-b, a) - Ratio.symbol(root.symbol)})
    top, bottom = ((conjugate * part).modulo(root.polynomial, root.symbol) for part in (value.num, value.den))
    reduced = top / bottom
    return reduced.substitute({root.symbol: ZERO}), reduced.derivative(root.symbol)


def _ordering_variable(claim: Claim, means: dict[str, Ratio], solutions: list[LocalAnalysis], model: OdeModel) -> str:
    """The one that the claim names; else an infected class; else the unknown of the quadratic."""
    equilibrium = solutions[0].equilibrium
    if not means:
        raise _no_such_branch(claim.branch, equilibrium)
    if claim.branch_in is not None:
        if claim.branch_in not in means:
            raise Misstated(f"The two roots of {equilibrium.label} do not differ in {claim.branch_in}.")
        return claim.branch_in
    own = [unbar(equilibrium.root.symbol)] if equilibrium.root else []
    preferred = [*(x for x in own if x in model.infected), *model.infected, *own, *means]
    return next(x for x in preferred if x in means)


def _by_slope(branch: BranchName, solutions: list[LocalAnalysis]) -> tuple[Condition, str | None]:
    """The selector in the coordinates, and the variable that is the polynomial's unknown, if one is."""
    for local in solutions:
        root = local.equilibrium.root
        if root is not None and branch in branch_selectors(root):
            selector = branch_selectors(root)[branch]
            if root.definition is None:
                return selector, unbar(root.symbol)
            return conditions.substituted(selector, {root.symbol: Ratio(root.definition)}), None
    raise _no_such_branch(branch, solutions[0].equilibrium)


def _no_such_branch(branch: BranchName | None, equilibrium: Equilibrium) -> Misstated:
    root = equilibrium.root
    have = f"its branches are {' and '.join(branch_selectors(root))}" if root else "it is not a root of a polynomial"
    return Misstated(f"{equilibrium.label} has no branch '{branch}': {have}.")


def _is_possible(part: Part, place: Place) -> bool:
    """Whether some real point of this solution is on the branch, admissible or not."""
    locus = locus_of(place.solved.model, part.local.equilibrium)
    return not locus.search(locus.formal.given(part.selector), effort=Effort.MODEST).proof
