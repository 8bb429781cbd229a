"""Printed coordinates of an equilibrium that derive knows only by its equations.

Those need not be irreducible, so a formula may be right for one of their solutions and wrong for the others.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from derive.algebra.algebraic import Values
from derive.algebra.enclosed import Unresolved
from derive.algebra.names import bar
from derive.algebra.rational import ZERO, Ratio
from derive.claims.context import Context
from derive.claims.findings import Finding, Refuted, Unjudged, undecided
from derive.claims.identities import Comparison, compare
from derive.claims.members import admissible_points
from derive.expression.prose import listed, say, sentences
from derive.expression.tree import Expr, Op, Symbol, joined
from derive.logic import conditions
from derive.logic.conditions import NON_ZERO, TRUE, VANISHING, all_of, atom, has_sign, holds, where_defined
from derive.logic.search import Effort


def _whole_point(context: Context, printed: Mapping[str, Ratio]) -> dict[str, Ratio] | None:
    """Every coordinate in the parameters alone, if the printed ones give the rest."""
    coordinates, support, local = context.model.coordinates, context.place.support or (), context.place.local
    derived = local.equilibrium.point if local else {}
    waiting = {**derived, **{bar(x): ZERO for x in context.model.variables if x not in support}, **printed}
    point: dict[str, Ratio] = {}
    while known := {x: value for x, value in waiting.items() if value.symbols.isdisjoint(coordinates)}:
        point |= known
        waiting = {x: value.substitute(known) for x, value in waiting.items() if x not in known}
    return point if len(point) == len(coordinates) else None


def solves_the_rates(context: Context, formulas: Mapping[str, Expr]) -> bool:
    """Whether they give a point of the claim's face at which every rate vanishes. True is a proof."""
    general = Context(context.claim, replace(context.place, local=None, selector=TRUE))
    model = context.model
    with suppress(ZeroDivisionError, Unjudged):
        point = _whole_point(context, {bar(x): general.value(formula) for x, formula in formulas.items()})
        if point is None or any(bool(point[bar(x)]) != (x in (context.place.support or ())) for x in model.variables):
            return False
        rates = [rate.substitute(point) for rate in (*model.vector_field, *model.constraints)]
        if not all(map(general.is_zero, rates)):
            return False
        real = conditions.substituted(where_defined(model.vector_field), point)
        present = (has_sign(value, NON_ZERO) for value in point.values() if value)
        poles = (has_sign(Ratio(pole).substitute(point), NON_ZERO) for pole in model.poles)
        return general.search(general.region, all_of(real, *present, *poles), Effort.MODEST).witness is not None
    return False


def judged_at_implicit(context: Context, comparisons: Sequence[Comparison]) -> Finding:
    finding, _ = compare(context, comparisons)
    if not isinstance(finding, Refuted):
        return finding
    if context.local.existence.most != 1 and not _fails_at_every_point(context, comparisons, finding.witness):
        return undecided(
            "It is false of one point with these non-zero variables, but may be true of another; "
            "say which is meant under 'given'."
        )
    unknowns = set(map(Symbol, context.local.equilibrium.root_symbols))
    unmended = [each for each in finding.rewritten if each.formula in unknowns]
    return _with_equations(context, finding) if unmended else finding


def _fails_at_every_point(context: Context, comparisons: Sequence[Comparison], witness: Values) -> bool:
    """At the parameters of the witness."""
    differences = [context.value(each.printed) - each.truth for each in comparisons]
    members = admissible_points(context.locus, witness)
    meant = all_of(context.given, context.place.selector)

    def fails(point: Values) -> bool:
        for difference in differences:
            with suppress(Unresolved):
                if not holds(where_defined([difference]), point) or not holds(has_sign(difference, VANISHING), point):
                    return True
        return False

    return members.is_all and all(fails(point) for point in members.found if holds(meant, point))


def _with_equations(context: Context, finding: Refuted) -> Refuted:
    """In place of a correction that would say x = x."""
    implicit, model = context.local.equilibrium.implicit, context.model
    assert implicit is not None
    equations = [model.statement(atom(polynomial, VANISHING)) for polynomial in implicit.equations]
    unknowns = list(map(Symbol, implicit.symbols))
    rewritten = tuple(each for each in finding.rewritten if each.formula not in unknowns)
    others = (say("{} is {}.", each.subject, each.formula) for each in (*finding.repairs, *rewritten))
    verb = "solves" if len(unknowns) == 1 else "solve"
    solves = say("{} {} {}.", listed(unknowns), verb, listed(equations))
    return replace(
        finding, rewritten=rewritten, correction=sentences(solves, *others), correct=joined(Op.AND, equations)
    )
