"""Which equilibrium a claim is about."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from derive.algebra.algebraic import Values, ascending, between, rational_near, real_roots
from derive.algebra.names import bar, unbar
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ZERO, Ratio, substitute
from derive.analysis.equilibria.conservation import example_model
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.claims.branches import on_branch
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import Misstated, Unjudged
from derive.claims.place import Part, Place
from derive.claims.solved_model import SolvedModel, Support
from derive.errors import FormulaError, suggestion
from derive.expression.elementary import elementary
from derive.expression.evaluation import evaluate
from derive.expression.forms import value_of
from derive.expression.plain_text import readable
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import Op, Symbol, op_of, parts_of
from derive.limits import LONGEST_TELLING_COORDINATE
from derive.logic.conditions import (
    NEGATIVE,
    POSITIVE,
    TRUE,
    Condition,
    all_of,
    atom,
    holds,
)
from derive.model.ode_model import OdeModel


@lru_cache(maxsize=8)
def _in_example(generic: SolvedModel, name: str, free: frozenset[str]) -> Place:
    """Solved afresh, since the generic formulas can fail at particular values."""
    example = next(example for example in generic.model.examples if example.id == name)
    values = {parameter: value for parameter, value in example.values.items() if parameter not in free}
    fixed = {parameter: Ratio.of(value) for parameter, value in values.items()}
    model = example_model(generic.model, replace(example, values=values))
    return Place(generic, SolvedModel(model, origin=generic, values=fixed, spares_proofs=bool(free)), fixed=fixed)


def starting_place(claim: Claim, generic: SolvedModel) -> Place:
    """The model that the claim is about, with no equilibrium chosen yet."""
    if claim.example is None:
        return Place(generic, generic)
    return _in_example(generic, claim.example, claim.statement.varied_parameters(generic.model))


def located(claim: Claim, place: Place) -> tuple[Claim, Place]:
    """The place with the claim's face and the equilibria on it, and the claim with any choice that this took."""
    stated = stated_support(claim, place)
    if stated is None:
        return claim, place
    place = _followed(claim, replace(place, support=stated))
    assert place.support is not None
    found = _with_coordinates(claim, place, _with_label(claim, place.solved.on_face(place.support)))
    if any(local.equilibrium.implicit for local in found) and not claim.statement.takes_generators:
        raise Unjudged("This needs formulas for the equilibrium, and the elimination grew too large to give them.")
    if claim.branch is not None:
        return on_branch(claim, place, found, _with_label(claim, place.generic.on_face(stated)))
    if not claim.statement.gives_point:
        found = [local for local in found if local.can_exist] or found
    is_general = place.solved is place.generic and place.solved.model.parameters
    if len(found) > 1 and is_general and not (claim.statement.gives_point or claim.statement.counts_points):
        labels = ", ".join(_described(local.equilibrium, place.generic.model) for local in found)
        raise Misstated(f"Several equilibria have these non-zero variables; set 'at' to one of {labels}.")
    return claim, replace(place, parts=tuple(map(Part, found)))


def stated_support(claim: Claim, place: Place) -> Support | None:
    """The non-zero variables of the claim's equilibrium; None if it is about none."""
    if claim.at is None:
        return claim.statement.implied_support(Context(claim, place))
    if not isinstance(claim.at, str):
        return claim.at
    model = place.generic.model
    if claim.at in model.labels:
        return model.labels[claim.at]
    known = {point.label: frozenset(point.support) for point in place.generic.solutions.all}
    if claim.at in known:
        return known[claim.at]
    if claim.at in model.variables:
        return frozenset({claim.at})
    raise Misstated(f"No equilibrium is labelled '{claim.at}'{suggestion(claim.at, {*known, *model.labels}) or '.'}")


def _with_label(claim: Claim, found: list[LocalAnalysis]) -> list[LocalAnalysis]:
    """A label may single out one of several solutions on a face."""
    return [local for local in found if local.equilibrium.label.rstrip("'") == claim.at] or found


def _with_coordinates(claim: Claim, place: Place, found: list[LocalAnalysis]) -> list[LocalAnalysis]:
    """So may a hypothesis such as x = K, if just one of them meets it identically."""
    equations = [parts_of(given) for given in claim.given if op_of(given) is Op.EQUAL]
    if len(found) < 2 or not equations or place.solved is not place.generic:
        return found
    names = {name: Ratio.symbol(name) for name in (*place.generic.model.parameters, *place.generic.model.coordinates)}
    names |= {name: value.renamed(place.generic.model.bars) for name, value in place.generic.model.definitions.items()}
    try:
        for name, formula in claim.let.items():
            names[name] = evaluate(formula, names, elementary(names))
        sides = [[evaluate(side, names, elementary(names)) for side in pair] for pair in equations]
        gaps = [left - right for left, right in sides]
        gaps = [gap for gap in gaps if not gap.symbols.isdisjoint(place.generic.model.coordinates)]
        meeting = [each for each in found if all(each.equilibrium.solution.annuls(gap.num) for gap in gaps)]
    except (FormulaError, ArithmeticError):
        return found
    return meeting if len(meeting) == 1 else found


def _followed(claim: Claim, place: Place) -> Place:
    """A class that nothing enters at these values drops out of the equilibrium, as the vaccinated do with no vaccine.

    A claim that the listed variables are positive together, or how often, is about those variables all the same.
    """
    solved, support = place.solved, place.support
    assert support is not None
    is_literal = claim.statement.is_about_face and not isinstance(claim.at, str)
    if solved is place.generic or is_literal or claim.at is None:
        return place
    on_face = solved.on_face(support)
    if any(local.can_exist for local in on_face):
        return place
    remaining = support - starved(place.generic.model, solved.model, support)
    if remaining == support and claim.statement.gives_point and not on_face:
        remaining = _limit_of(place, support)
    if remaining == support or not solved.on_face(remaining):
        return place
    lost = listed(Symbol(x) for x in solved.model.variables if x in support - remaining)
    return replace(place, support=remaining, remark=say("At these values the equilibrium is without {}.", lost))


def starved(general: OdeModel, special: OdeModel, support: Support) -> set[str]:
    """The variables that the others feed in general, but not in the special model."""
    absent = {x: ZERO for x in general.variables if x not in support}

    def is_fed(model: OdeModel, x: str, also_absent: Iterable[str] = ()) -> bool:
        try:
            return bool(substitute(model.rates[x].num, absent | dict.fromkeys((x, *also_absent), ZERO)))
        except ZeroDivisionError:  # as x*log(K/x) is, which nothing feeds
            return False

    fed = [x for x in general.variables if x in support and is_fed(general, x)]
    unfed: set[str] = set()
    while more := [x for x in fed if x not in unfed and not is_fed(special, x, unfed)]:
        unfed.update(more)
    return unfed


def _limit_of(place: Place, support: Support) -> Support:
    """Where the general formulas end up: at a threshold, the endemic state is the disease-free one."""
    for local in place.generic.on_face(support):
        if local.equilibrium.is_explicit:
            with suppress(ZeroDivisionError):
                point = local.equilibrium.point
                return frozenset(unbar(x) for x, value in point.items() if value.substitute(place.solved.values))
    return support


def _described(equilibrium: Equilibrium, model: OdeModel) -> str:
    if equilibrium.is_explicit:
        for x, value in equilibrium.point.items():
            if value and value.size <= LONGEST_TELLING_COORDINATE:
                return f"{equilibrium.label} ({unbar(x)} = {readable(model.formula(value))})"
    return equilibrium.label


def single_points(place: Place, *, admissible: bool) -> list[tuple[Place, Prose]]:
    """In a model with no parameters: each real point of the place by itself, with the words that name it."""
    points = []
    for local, selector in place.parts:
        equilibrium = local.equilibrium
        if equilibrium.is_family:
            points.append((place.at(Part(local, selector)), say("{}", equilibrium.label)))
            continue
        locus = locus_of(place.solved.model, equilibrium)
        members = list(locus.members({}) if admissible else equilibrium.roots_at({}))
        for values in members:
            coordinates = equilibrium.coordinates_at(values)
            if holds(selector, values | coordinates):
                name = listed(value_of(Symbol(bar(x)), coordinates[bar(x)]) for x in equilibrium.support[:2])
                alone = all_of(selector, _isolating(equilibrium, values, members))
                points.append((replace(place.at(Part(local, alone)), is_formal=not admissible), name))
    return points


def _apart(member: Values, other: Values, symbols: Sequence[str]) -> Condition:
    """A bound that holds at one member and not at the other, in the symbol in which they differ most."""
    x = max(symbols, key=lambda x: abs(rational_near(member[x]) - rational_near(other[x])))
    low, high = ascending([member[x], other[x]])
    return atom(Poly.symbol(x) - between(low, high), NEGATIVE if member[x] == low else POSITIVE)


def _isolating(equilibrium: Equilibrium, values: Values, members: Sequence[Values]) -> Condition:
    """Rational bounds on the root that leave out the others."""
    if equilibrium.implicit or equilibrium.solution.has_generators:
        return all_of(*(_apart(values, other, equilibrium.root_symbols) for other in members if other is not values))
    if equilibrium.root is None:
        return TRUE
    symbol = equilibrium.root.symbol
    bounds = []
    for low, high in pairwise(real_roots(equilibrium.root.polynomial)):
        if values[symbol] in (low, high):
            bounds.append(
                atom(Poly.symbol(symbol) - between(low, high), NEGATIVE if values[symbol] == low else POSITIVE)
            )
    return all_of(*bounds)
