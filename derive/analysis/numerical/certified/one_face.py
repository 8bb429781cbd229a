"""The equilibria with just some variables non-zero, and whether they are all. The other faces are not searched."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from derive.algebra.enclosed import Unresolved
from derive.algebra.generators import Function, definition_of, generators_in
from derive.algebra.intervals import HALF_LINE, WHOLE_LINE, Interval
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ZERO, substitute
from derive.analysis.numerical.certified.cases import Case
from derive.analysis.numerical.certified.effort import Effort
from derive.analysis.numerical.certified.face import NumericalFace
from derive.analysis.numerical.certified.search import equilibria_on
from derive.analysis.numerical.certified.subdivision import subdivided
from derive.analysis.numerical.certified.systems import has_no_solution
from derive.analysis.numerical.states import Listing
from derive.limits import EFFORT_OF_A_FACE, EFFORT_OF_AN_EXAMPLE, EFFORT_OF_SIDE_SEARCH
from derive.model.ode_model import OdeModel

_OUT_OF_REACH = (ZeroDivisionError, Unresolved, TooLarge, OverflowError)


def _face(model: OdeModel, support: frozenset[str]) -> NumericalFace:
    return NumericalFace(model, tuple(c for x, c in model.bars.items() if x not in support), is_strict=True)


def admissible_with(model: OdeModel, support: frozenset[str], start: Mapping[str, Fraction]) -> Listing:
    """Its `states` have the singular ones too, and `is_complete` speaks of all of them."""
    return _listed(_face(model, support), start, EFFORT_OF_AN_EXAMPLE)


def real_with(model: OdeModel, support: frozenset[str], start: Mapping[str, Fraction]) -> Listing:
    """The same whatever their signs, and with less effort."""
    return _listed(_face(with_any_signs(model), support), start, EFFORT_OF_SIDE_SEARCH)


def with_any_signs(model: OdeModel) -> OdeModel:
    """But for a variable that is by itself under a logarithm or a power, where it cannot be negative."""
    generators = map(definition_of, generators_in(model.rates.values()))
    bases = [g.argument for g in generators if g.has_base]
    plain = [base for base in bases if base.size == 2 and base.num.lead * base.den.lead > 0 and not base.generators]
    lone = {
        x for base in plain for x in base.symbols if len(base.symbols) == 1 and (base.num * base.den).degree(x) == 1
    }
    return replace(model, real=model.real | ({*model.variables} - lone))


def _listed(face: NumericalFace, start: Mapping[str, Fraction], units: int) -> Listing:
    listing = equilibria_on(face, start, units)
    states = sorted((*listing.states, *listing.singular), key=lambda state: state.floats)
    return Listing(tuple(states), listing.families, is_complete=listing.is_complete and is_smooth_at_equilibria(face))


def is_smooth_at_equilibria(face: NumericalFace) -> bool:
    """Whether no base of a power vanishes at an equilibrium, unless it does on the whole face. True is a proof.

    Subdivision proves nothing about such points, so the equations are solved again with each base zero.
    """
    try:
        case = face.case
    except ZeroDivisionError:
        return True
    effort = Effort(EFFORT_OF_SIDE_SEARCH)
    with suppress(*_OUT_OF_REACH):
        return all(has_no_solution(special, effort) for special in _with_a_base_zero(case))
    return False


def _with_a_base_zero(case: Case) -> Iterator[Case]:
    powers = {name: definition_of(name) for name in generators_in(case.equations)}
    bases = {name: g.argument.num for name, g in powers.items() if g.function is Function.POWER}
    for base in dict.fromkeys(bases.values()):
        if base.symbols and case.open_factors(base):
            zeros = {name: ZERO for name in bases if bases[name] == base}
            equations = (substitute(equation, zeros).num for equation in case.equations)
            strict = [Poly.symbol(x) for x in case.unknowns if Poly.symbol(x) in case.nonzero]
            yield Case((base, *filter(None, equations)), case.unknowns, case.signed).excluding(strict)


def has_none_within(model: OdeModel, support: frozenset[str], box: Mapping[str, tuple[Fraction, Fraction]]) -> bool:
    """Whether no admissible equilibrium with this support has its coordinates in these bounds. True is a proof."""
    face = _face(model, support)
    with suppress(*_OUT_OF_REACH):
        case = replace(face.case, equations=tuple(_without_factors(e, face) for e in face.case.equations))
        if case.bound != case.unknowns or len(case.equations) < len(case.unknowns):
            return False
        sides = {x: WHOLE_LINE if x in face.signed else HALF_LINE for x in case.unknowns}
        for x, (low, high) in box.items():
            if x in sides:
                sides[x] = Interval(max(Interval.of(low).low, sides[x].low), Interval.of(high).high)
        if any(side.is_empty for side in sides.values()):
            return True
        search = subdivided(case, [sides], Effort(EFFORT_OF_A_FACE), frozenset(case.unknowns) - face.signed)
        return not search.zeros and not search.left_over and is_smooth_at_equilibria(face)
    return False


def _without_factors(equation: Poly, face: NumericalFace) -> Poly:
    """Those that are a coordinate of the face, which is not zero there."""
    for x, exponent in equation.monomial_content().degrees.items():
        if x in face.unknowns:
            equation = equation // Poly.symbol(x) ** exponent
    return equation
