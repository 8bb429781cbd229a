"""When an equilibrium is real, admissible and defined."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from derive.algebra.polynomial import Poly
from derive.analysis.answer import Answer, answer_from
from derive.analysis.equilibria.degree import always_holds_one
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.implicit_existence import CountBounds, ImplicitExistence, simplified_where_defined
from derive.analysis.equilibria.listing import is_too_hard
from derive.analysis.equilibria.locus import Locus
from derive.analysis.equilibria.non_existence import failure_to_exist, some_root_qualifies
from derive.analysis.equilibria.root_count import count_admissible_roots
from derive.analysis.equilibria.uniqueness import has_at_most_one
from derive.expression.forms import expanded
from derive.expression.prose import Prose, say
from derive.expression.tree import Symbol, equation, number
from derive.limits import (
    LONGEST_CONDITION_IN_ROOT,
    LONGEST_EVIDENT_COORDINATE,
    LONGEST_SELECTING_COORDINATE,
)
from derive.logic.conditions import (
    ANY,
    FALSE,
    NON_POSITIVE,
    NON_ZERO,
    POSITIVE,
    TRUE,
    VANISHING,
    Condition,
    Signs,
    all_of,
    any_of,
    atom,
    size_of,
)
from derive.logic.region import Region
from derive.logic.root_conditions import RootCount, at_quadratic_root
from derive.logic.search import Outcome, Proof
from derive.logic.signs import termwise_signs
from derive.logic.simplifying import simplified, tidied
from derive.runtime import budget

_BY_DEGREE = say(
    "No variable of its face can stay at zero, and the states at which none falls are bounded. So by Brouwer's "
    "theorem the face has an equilibrium, and no other entry is admissible there."
)


@dataclass(frozen=True)
class Existence(Answer):
    """For a root, the condition says which roots qualify, and the status whether one does."""

    in_parameters: Condition | None = None  # that at least one does, where this is known
    count: RootCount | None = None
    bounds: CountBounds | None = None  # of a number of solutions that is not known exactly
    implied: Condition = TRUE  # at each point, by the argument that counts them
    most: int | None = None  # points, of an equilibrium that is given by equations

    @property
    def is_by_signs(self) -> bool:
        """Whether a count of the roots of its equations shows that it exists somewhere."""
        return self.count is not None or (self.bounds is not None and self.bounds.some_if != FALSE)


def existence_of(locus: Locus, rivals: Sequence[Equilibrium] | None = None) -> Existence:
    """Whether the equilibrium exists always, never or under a condition.

    It never exists if the admissible part of its locus is empty. It always exists if no admissible parameters
    are without it, but for those at which its formulas divide by zero. `rivals` are the other equilibria with the
    same support, if those are known.
    """
    if reason := evident_obstacle(locus) or _displaced(locus, rivals or ()):
        return _never(reason)
    if locus.equilibrium.implicit:
        return _of_implicit(locus, rivals)
    yes = locus.search(locus.existing)
    if yes.proof:
        return _never(say("No admissible point meets the equilibrium equations, as shown {}.", yes.proof.phrase))
    by_force = _by_force(locus)
    condition = by_force if by_force is not None and locus.equilibrium.is_explicit else _condition(locus)
    parametric = without_root(locus, condition) if by_force is None else by_force
    region = locus.model.region.given(_formulas_defined(locus))
    is_by_degree = parametric is None and _holds_by_degree(locus, condition, rivals, region)
    if is_by_degree:
        no = Outcome(proof=Proof.SIGNS)
    elif parametric is None and locus.equilibrium.root and not locus.model.is_rational:
        no = ImplicitExistence(locus, _formulas_defined(locus)).failure()
    else:
        no = failure_to_exist(locus, condition, parametric, region)
    answer = answer_from(condition, yes, no)
    if answer.status == "always":
        parametric = simplified(_formulas_defined(locus), locus.model.region)
        reason = _BY_DEGREE if is_by_degree else _why_always(locus, condition) or answer.reason
        if parametric != TRUE:
            reason += say(" This leaves out the values at which its formulas are undefined.")
        answer = replace(answer, reason=reason, condition=parametric if locus.equilibrium.is_explicit else condition)
    return Existence(**vars(answer), in_parameters=parametric)


def with_count(locus: Locus, existence: Existence) -> Existence:
    """With how many roots are admissible. That can take longer than any status, so it is left until they are known."""
    if existence.status == "never" or locus.equilibrium.implicit:
        return existence
    count = count_admissible_roots(locus, existence.condition, always_exists=existence.status == "always")
    return replace(existence, count=count)


def _holds_by_degree(locus: Locus, condition: Condition, rivals: Sequence[Equilibrium] | None, region: Region) -> bool:
    """Whether its face always has an equilibrium, which can be no other; unless a change of sign shows that."""
    equilibrium = locus.equilibrium
    if rivals is None or equilibrium.is_family or not always_holds_one(locus):
        return False
    if equilibrium.root and not equilibrium.has_long_root:
        on_root = locus.in_parameters(condition)
        if some_root_qualifies(equilibrium, equilibrium.root, on_root, region):
            return False
    return all(not rival.is_family and _is_never_admissible(Locus(locus.model, rival)) for rival in rivals)


def _is_never_admissible(locus: Locus) -> bool:
    return bool(evident_obstacle(locus)) or locus.existing.is_empty


def _of_implicit(locus: Locus, rivals: Sequence[Equilibrium] | None) -> Existence:
    """By counting the solutions of its equations, and otherwise by witnesses."""
    defined = simplified_where_defined(_formulas_defined(locus), locus.model.region)
    counted = ImplicitExistence(locus, defined)
    if counted.is_impossible:
        return _never(say("Its equation has no admissible root, as shown {}.", Proof.MONOTONICITY.phrase))
    yes = locus.search(locus.existing)
    if yes.proof:
        return _never(say("No admissible point meets the equilibrium equations, as shown {}.", yes.proof.phrase))
    if yes.witness is None:
        yes = counted.success()
    condition = counted.condition
    is_by_degree = counted.in_parameters is None and _holds_by_degree(locus, condition, rivals, counted.region)
    if is_by_degree:
        no = Outcome(proof=Proof.SIGNS)
    elif yes.witness is None and is_too_hard(locus):
        no = Outcome()  # parameters without it would leave the status undecided all the same
    else:
        no = counted.failure()
    answer = answer_from(condition, yes, no)
    parametric = defined if answer.status == "always" else counted.in_parameters
    if answer.status == "always":
        reason = say("A solution always qualifies, by the signs at the ends of the admissible interval.")
        answer = replace(answer, condition=condition, reason=_BY_DEGREE if is_by_degree else reason)
    return Existence(
        **vars(answer),
        in_parameters=parametric,
        count=counted.count,
        bounds=counted.bounds,
        implied=counted.implied,
        most=counted.census.most,
    )


def _by_force(locus: Locus) -> Condition | None:
    """That the polynomial in the force of infection has a positive root, where that is what existence comes to."""
    condition = locus.chart.has_positive_root() if locus.chart else None
    return None if condition is None else tidied(condition, locus.model.evident_region)


def _never(reason: Prose) -> Existence:
    return Existence("never", FALSE, reason, in_parameters=FALSE)


def _formulas_defined(locus: Locus) -> Condition:
    """That no denominator in the parameters alone vanishes."""
    parameters = {*locus.model.parameters}
    return all_of(*(atom(p, NON_ZERO) for p in locus.equilibrium.denominators if p.symbols <= parameters))


def _why_always(locus: Locus, condition: Condition) -> Prose:
    """A plainer reason than the name of the proof, if there is one."""
    equilibrium = locus.equilibrium
    if equilibrium.root:
        return say("At least one root always qualifies.")
    if equilibrium.is_family:
        return say("Some members of the family are always admissible.")
    if not equilibrium.support:
        return say("The origin is an equilibrium for all values of the parameters.")
    if condition == TRUE and all(len(locus.model.region.signs_of(v)) == 1 for v in equilibrium.point.values()):
        return say("Each coordinate has the sign that it needs, by the signs of its terms.")
    return ()


def evident_obstacle(locus: Locus) -> Prose:
    """Why it never exists, if the signs of the terms of one coordinate or one equation show that."""
    region = locus.model.region
    for x, value in locus.equilibrium.point.items():
        must_be_positive = locus.signs.get(x) == POSITIVE
        if must_be_positive and value.size <= LONGEST_EVIDENT_COORDINATE and region.signs_of(value) <= NON_POSITIVE:
            return say("The coordinate {} is never positive, by the signs of its terms.", Symbol(x))
    signs = region.domain | locus.signs
    for polynomial in locus.equations:
        if 0 not in termwise_signs(polynomial, signs):
            needed = equation(expanded(polynomial), number(0))
            return say("It needs {}, whose terms all have one sign at an admissible point.", needed)
    return ()


def _displaced(locus: Locus, rivals: Sequence[Equilibrium]) -> Prose:
    """Why a root never exists, if its support has room for one equilibrium and a simpler rival always exists."""
    root = locus.equilibrium.root
    if root is None:
        return ()
    simpler = [e for e in rivals if e.is_explicit or (e.root and not e.is_family and e.root.degree < root.degree)]
    if not simpler or not has_at_most_one(locus):
        return ()
    for rival in simpler:
        if existence_of(Locus(locus.model, rival)).in_parameters == TRUE:
            return say(
                "The divided differences of the rates form a matrix whose determinant has one sign, so "
                "at most one equilibrium has these variables positive; and {} always does.",
                rival.label,
            )
    return ()


def _condition(locus: Locus) -> Condition:
    """That the coordinates are admissible and defined.

    It is in the parameters, and the root or the free coordinates; or in the coordinates, if that would be long.
    """
    equilibrium = locus.equilibrium
    parameters = locus.model.region
    signs = _independent_signs(locus)
    signed = all_of(*(atom(Poly.symbol(x), allowed) for x, allowed in signs.items()))
    if equilibrium.is_explicit:
        return simplified_where_defined(locus.in_parameters(all_of(signed, locus.defined)), parameters)

    in_coordinates = all_of(signed, tidied(locus.defined, parameters.extended(locus.signs)))
    if equilibrium.has_long_root:
        return in_coordinates
    condition = locus.in_parameters(in_coordinates)
    if size_of(condition) > LONGEST_CONDITION_IN_ROOT:
        return in_coordinates

    free = equilibrium.solution.free
    domain = {x: locus.signs[x] | VANISHING if x in free else ANY for x in sorted(equilibrium.unknowns)}
    region = parameters.extended(domain)
    root = equilibrium.root
    if root is None:
        return simplified_where_defined(condition, region)
    # With the root's own sign given first, the rest come out as bounds on it.
    own_sign = atom(Poly.symbol(root.symbol), signs.get(root.symbol, ANY))
    region = region.given(own_sign, atom(root.polynomial, VANISHING))
    return all_of(own_sign, simplified_where_defined(condition, region))


def _independent_signs(locus: Locus) -> dict[str, Signs]:
    """The signs that the coordinates need, less those that follow from the others.

    In the coordinates, it is cheap to see that one is positive because the others are: the locus has no point at
    which it alone is not. The longest formulas are tried first, since they are the best to be rid of.
    """
    point = locus.equilibrium.point
    unknowns = locus.equilibrium.unknowns
    signs = dict(locus.signs)
    is_long = any(value.size > LONGEST_SELECTING_COORDINATE for value in point.values())
    region_with = locus.with_rivals if is_long else locus.region
    for x in sorted(signs, key=lambda x: -point[x].size):
        has_mixed_terms = termwise_signs(point[x].num * point[x].den, locus.model.region.domain) == ANY
        is_worth_trying = signs[x] == POSITIVE and len(signs) > 1 and x not in unknowns and has_mixed_terms
        if is_worth_trying and not budget.spent() and region_with({**signs, x: NON_POSITIVE}).is_empty:
            signs[x] = ANY
    return signs


def without_root(locus: Locus, condition: Condition, larger: tuple[bool, ...] = (True, False)) -> Condition | None:
    """The condition on the parameters alone, for an explicit point or the roots of a quadratic; else None.

    Some root meets a condition just when the larger or the smaller does, and the quadratic formula gives each.
    `larger` says which of the two are taken.
    """
    equilibrium = locus.equilibrium
    if equilibrium.is_explicit:
        return condition
    root = equilibrium.root
    if equilibrium.is_family or root is None or root.degree != 2 or equilibrium.has_long_root:
        return None
    on_root = locus.in_parameters(condition)
    at_either = any_of(*(at_quadratic_root(on_root, root, larger=is_larger) for is_larger in larger))
    return simplified(at_either, locus.model.region)
