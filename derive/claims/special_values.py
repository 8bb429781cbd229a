"""Parameter values at which the general formulas for the equilibria fail, and the model solved afresh there.

The solver divides by some polynomials in the parameters. Off their zeros its list of equilibria is the model's. On
them there may be more, fewer or a continuum, so such a polynomial is solved for one parameter, and that is put into
the equations. The new model has special values of its own, with one parameter fewer, so the descent ends.
"""

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from derive.algebra.generators import Function, definition_of, generators_in
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio, substitute
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import Unjudged
from derive.claims.place import Place
from derive.claims.solved_model import SolvedModel, Support
from derive.errors import FormulaError
from derive.expression.tree import (
    RELATIONS,
    Expr,
    Op,
    Symbol,
    conjuncts_of,
    number,
    op_of,
    parts_of,
    walk,
)
from derive.logic.conditions import (
    NON_NEGATIVE,
    NON_POSITIVE,
    NON_ZERO,
    TRUE,
    VANISHING,
    Atom,
    Condition,
    all_of,
    atom,
    atoms,
    conjuncts,
    required_atoms,
)
from derive.logic.search import Effort, search
from derive.logic.simplifying import tidied
from derive.model.ode_model import OdeModel

_WEAK = (Op.AT_MOST, Op.AT_LEAST)


def _is_monomial(polynomial: Poly) -> bool:
    return len(polynomial) == 1 and not polynomial.generators


def _admitting_zero(model: OdeModel, polynomial: Poly) -> OdeModel:
    """A parameter that is set to zero in so many words is not held to be positive."""
    return replace(model, real=model.real | polynomial.symbols) if _is_monomial(polynomial) else model


def _pivot(model: OdeModel, polynomial: Poly) -> str | None:
    """A parameter in which it is linear, with a coefficient that cannot vanish if there is one."""

    def cost(name: str) -> tuple[bool, int]:
        slope = polynomial.coefficients(name)[1]
        return 0 in model.region.signs_of(slope), len(slope)

    plain = (name for name in reversed(model.parameters) if polynomial.is_polynomial_in(name))
    return min((name for name in plain if polynomial.degree(name) == 1), key=cost, default=None)


def _undone(polynomial: Poly, model: OdeModel) -> Poly:
    """With the same zeros, where it is defined: log(a/b) vanishes where a - b does."""
    if not polynomial.generators:
        return polynomial
    plain = required_atoms(tidied(atom(polynomial, VANISHING), model.region))
    equations = [part.polynomial for part in plain if part.signs == VANISHING]
    return equations[0] if len(equations) == 1 and len(equations[0].factors()) == 1 else polynomial


@lru_cache(maxsize=128)
def special_case(solved: SolvedModel, polynomial: Poly) -> SolvedModel | None:
    """The model where an irreducible polynomial vanishes; None if it never does, or leaves a rate undefined.

    Raises Unjudged if it cannot be solved for a parameter.
    """
    model = _admitting_zero(solved.model, polynomial)
    vanishes = atom(polynomial, VANISHING)
    if search(model.region, vanishes, Effort.MODEST).proof:
        return None
    if _pivot(model, polynomial) is None:
        polynomial = _undone(polynomial, model)
    name = _pivot(model, polynomial)
    if name is None:
        raise Unjudged("The general formulas fail under these hypotheses, which derive cannot solve for a parameter.")
    constant, slope = polynomial.coefficients(name)
    value = {name: Ratio(-constant, slope)}
    try:
        special = model.with_values(value)
        values = {other: known.substitute(value) for other, known in solved.values.items()} | value
    except ZeroDivisionError:
        return None
    special = replace(special, assumptions=all_of(model.assumptions, vanishes, atom(slope, NON_ZERO)))
    return SolvedModel(special, origin=solved.origin or solved, values=values)


def _there(polynomial: Poly, solved: SolvedModel) -> Poly:
    return substitute(polynomial, solved.values).num


def _on_parameters(condition: Condition, place: Place) -> list[Atom]:
    parameters = set(place.generic.model.parameters)
    return [part for part in conjuncts(condition) if isinstance(part, Atom) and part.polynomial.symbols <= parameters]


def _given(claim: Claim, place: Place) -> Condition:
    """As far as it can be read without an equilibrium."""
    parts = []
    with suppress(Unjudged, FormulaError, ZeroDivisionError):
        context = Context(claim, Place(place.generic, place.generic))
        for hypothesis in claim.given:
            parts.append(context.condition(hypothesis))
    return all_of(*parts)


def forced_cases(claim: Claim, place: Place, support: Support | None) -> list[SolvedModel] | None:
    """The special cases that an equation among the hypotheses forces; None if the model serves as it is solved."""
    solved = place.solved
    hypotheses = all_of(
        _given(claim, place), place.generic.model.assumptions if claim.statement.counts_points else TRUE
    )
    equations = [
        _there(part.polynomial, solved) for part in _on_parameters(hypotheses, place) if part.signs == VANISHING
    ]
    equations = [polynomial for polynomial in equations if not polynomial.is_constant]
    if not equations or not _changes_equilibria(claim, solved, support, equations):
        return None
    factors = equations[0].factors()
    factors = [
        factor for factor in factors if not _is_monomial(factor) or factor.symbols <= solved.model.real
    ] or factors
    return [case for factor in factors if (case := special_case(solved, factor))]


def _changes_equilibria(claim: Claim, solved: SolvedModel, support: Support | None, equations: list[Poly]) -> bool:
    if claim.statement.counts_points or any(map(_is_monomial, equations)):
        return True
    if any(polynomial.symbols <= _exponents(solved.model) for polynomial in equations):
        return True  # a power may become a whole one, and have a derivative at zero
    if support is None:
        return claim.statement.gives_r0  # there may be a disease-free state only at these values
    region = solved.model.region.given(*(atom(polynomial, VANISHING) for polynomial in equations))
    points = [local.equilibrium for local in solved.on_face(support)]
    coordinates = [value.num for point in points if point.is_explicit for value in point.point.values() if value]
    try:
        return any(region.is_zero(Ratio(p)) for p in (*solved.special_polynomials(support), *coordinates))
    except ZeroDivisionError:
        return True


def _exponents(model: OdeModel) -> frozenset[str]:
    """The symbols in the exponents of its powers."""
    powers = (g for g in map(definition_of, generators_in(model.vector_field)) if g.function is Function.POWER)
    return frozenset().union(*(power.exponent.symbols for power in powers))


def borderline_exponents(claim: Claim, place: Place, support: Support) -> list[Poly]:
    """Where a power of zero is just linear, and the Jacobian is not the general one.

    A formula is held to those values only if a weak inequality among the hypotheses names them.
    """
    if place.solved.model.is_rational or not claim.statement.needs_jacobian:
        return []
    provisos = (part for local in place.solved.on_face(support) for part in atoms(local.spectrum.provided))
    borders = list(dict.fromkeys(factor for part in provisos for factor in part.polynomial.factors()))
    if claim.statement.depends_on_special_values:
        return borders
    return [border for border in borders if border in weak_boundaries(claim, place)]


def _relations(claim: Claim) -> list[Expr]:
    """Of its hypotheses, and of the condition in its statement."""
    hypotheses = (*claim.given, *claim.statement.hypotheses)
    return [part for condition in hypotheses for _, part in walk(condition) if op_of(part) in RELATIONS]


def _gap(context: Context, relation: Expr) -> Ratio:
    left, right = parts_of(relation)
    return context.value(left) - context.value(right)


def weak_boundaries(claim: Claim, place: Place) -> list[Poly]:
    """Where a weak inequality among the hypotheses is an equation."""
    weak = [part for part in _on_parameters(_given(claim, place), place) if part.signs in (NON_NEGATIVE, NON_POSITIVE)]
    polynomials = [_there(part.polynomial, place.solved) for part in weak]
    factors = (factor for polynomial in polynomials if polynomial for factor in polynomial.factors())
    return [factor for factor in factors if not _is_monomial(factor)]


def is_named(claim: Claim, place: Place) -> bool:
    """Whether the claim speaks of special values: by an equation, or by a weak inequality that they border."""
    context = Context(claim, Place(place.generic, place.generic))
    for relation in _relations(claim):
        if op_of(relation) in (Op.EQUAL, Op.UNEQUAL):
            return True
        with suppress(Unjudged, FormulaError, ZeroDivisionError):
            if op_of(relation) in _WEAK and not _there(_gap(context, relation).num, place.solved):
                return True
    return False


def _denominator_there(value: Ratio, solved: SolvedModel) -> Poly:
    """Raises ZeroDivisionError if what is inside a generator is undefined there."""
    for name in value.num.generators:
        _there(Poly.symbol(name), solved)
    return _there(value.den, solved)


def is_undefined(claim: Claim, place: Place) -> bool:
    """Whether one of the claim's own formulas divides by zero throughout this special case, and so says nothing."""
    context = Context(claim, Place(place.generic, place.generic))
    for relation in (part for formula in claim.formulas for _, part in walk(formula) if op_of(part) in RELATIONS):
        try:
            if any(not _denominator_there(context.value(side), place.solved) for side in parts_of(relation)):
                return True
        except (Unjudged, FormulaError):
            continue
        except ZeroDivisionError:
            return True
    return False


def named_zeros(claim: Claim, model: OdeModel) -> list[str]:
    """The parameters that are taken to be positive, although a hypothesis such as 0 <= p allows them to be zero."""
    names = []
    for relation in (
        part for condition in (*model.written_assumptions, *claim.given) for part in conjuncts_of(condition)
    ):
        if op_of(relation) in _WEAK:
            low, high = parts_of(relation) if op_of(relation) is Op.AT_MOST else reversed(parts_of(relation))
            if low == number(0) and isinstance(high, Symbol) and high.name in model.parameters:
                names.append(high.name)
    return [name for name in dict.fromkeys(names) if name not in model.real]
