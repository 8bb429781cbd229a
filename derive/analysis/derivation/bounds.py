"""Positivity, differential inequalities and Dulac functions in derivation.py."""

from collections.abc import Iterator, Sequence

from derive.algebra.rational import ONE, ZERO, Ratio, power_product
from derive.analysis.bounds.attracting import Bounds
from derive.analysis.bounds.estimates import Argument, Bound
from derive.analysis.bounds.terms import coefficients_in, rate_along
from derive.analysis.cycles.question import Acyclic
from derive.analysis.derivation.entries import (
    Assertion,
    Call,
    Computed,
    Entry,
    Equality,
    Grounds,
    Heading,
    Item,
    NotReplayed,
    Term,
    theorem,
)
from derive.analysis.derivation.terms import signed, terms_of
from derive.logic.certificates.statements import And, Sign, stated
from derive.logic.certificates.steps import Sum
from derive.logic.conditions import NEGATIVE, NON_NEGATIVE, NON_ZERO, POSITIVE, VANISHING
from derive.model.ode_model import OdeModel

_ABOUT_ORBITS = "it is an argument about orbits"


def _grounds(model: OdeModel, *given: Assertion) -> list[Grounds]:
    return [each.adding(*given) for each in terms_of(model).grounds]


def of_bounds(model: OdeModel, bounds: Bounds) -> Iterator[Entry]:
    if bounds.positivity is None:
        return
    yield Heading("Positivity and bounds")
    rates = terms_of(model).rates
    states = signed(dict.fromkeys(model.variables, NON_NEGATIVE))
    for x, inflow in bounds.positivity.inflows.items():
        title = f"the rate of {x} where it is zero"
        at_zero = Call("put", Item(rates, (Ratio.symbol(x),)), {x: ZERO})
        yield Equality(title, at_zero, inflow)
        if inflow:
            is_defined = [Sign(Ratio(inflow.den), NON_ZERO)] if inflow.den != 1 else []
            yield theorem(f"{title} is not negative", _grounds(model, *states, *is_defined), Sign(inflow, NON_NEGATIVE))
    known: list[Assertion] = [*states, *(Sign(Ratio(pole), NON_ZERO) for pole in bounds.poles)]
    for number, step in enumerate(bounds.steps, 1):
        if step.least_of:
            known += [Sign(step.decay, POSITIVE), *(Sign(rate - step.decay, NON_NEGATIVE) for rate in step.least_of)]
        yield from _of_step(model, step, f"bound {number}", known)
        known.append(Sign(step.limit - step.function, NON_NEGATIVE))
    if bounds.steps:
        yield NotReplayed("the bounds follow from these inequalities by comparison", _ABOUT_ORBITS)


def _of_step(model: OdeModel, step: Bound, name: str, known: Sequence[Assertion]) -> Iterator[Entry]:
    """The rate is at most the majorant, given the bounds before; and the majorant does what the argument needs."""
    dropped = step.majorant - rate_along(model, step.function)
    term = Call("differences", [step.majorant], [Call("rate_of", step.function, terms_of(model).rates)])
    is_below: Assertion = Computed(Call("non_negative", term), And((Sign(dropped, NON_NEGATIVE),)))
    if not model.is_rational:  # the checker's certificates are for rational formulas alone
        yield Equality(f"the terms dropped for {name}", term, dropped)
        is_below = Sign(dropped, NON_NEGATIVE)
    beyond = Sign(step.function - step.limit, POSITIVE)
    where = [*known, beyond] if step.argument is Argument.CAPACITY else known
    yield theorem(f"the differential inequality for {name}", _grounds(model, *where), is_below)
    if step.argument in (Argument.PHASE_LINE, Argument.CAPACITY):
        yield theorem(f"it falls beyond {name}", _grounds(model, *known, beyond), Sign(step.majorant, NEGATIVE))
    elif step.argument is Argument.DECAY and (gap := step.decay * (step.limit - step.function) - step.majorant):
        hints = [_with_squares(gap, model.variables)]
        yield theorem(f"it decays towards {name}", _grounds(model, *known), Sign(gap, NON_NEGATIVE), hints=hints)


def _with_squares(polynomial: Ratio, variables: Sequence[str]) -> Sum:
    """With the square completed in each variable that has one."""
    products: list[tuple[Ratio, ...]] = []
    for x in variables:
        if polynomial.num.degree(x) == 2:
            _, linear, leading = polynomial.coefficients(x)
            shifted = Ratio.symbol(x) + linear / (2 * leading)
            products.append((leading, shifted, shifted))
            polynomial -= leading * shifted**2
    rest = coefficients_in(polynomial, variables).items()
    return Sum((*products, *((coefficient, power_product(monomial)) for monomial, coefficient in rest)))


def of_dulac_functions(model: OdeModel, found: Acyclic) -> Iterator[Entry]:
    """The report's functions have whole exponents."""
    yield Heading("No periodic orbit")
    rates, proof = terms_of(model).rates, found.proof
    levels = [Sign(total - level, VANISHING) for total, level in proof.levels]
    grounds = _grounds(model, *signed(dict.fromkeys(model.variables, POSITIVE)), stated(found.condition), *levels)
    for plane in proof.planes:
        where = " and ".join(plane.field)
        function = ONE
        for base, exponent in plane.function:
            function *= base ** int(exponent.num.lead)
        own: list[Term] = [Item(rates, (Ratio.symbol(x),)) for x in plane.field]
        if proof.levels:
            own = [Call("put", rate, proof.removed) for rate in own]
        yield Equality(f"the field of {where}", own, list(plane.field.values()))
        slopes = [Call("sp.diff", function * rate, Ratio.symbol(x)) for x, rate in plane.field.items()]
        yield Equality(f"the divergence for {where}", Call("sp.Add", *slopes), function * plane.relative_divergence)
        yield theorem(f"it has one sign, for {where}", grounds, Sign(plane.relative_divergence, plane.signs))
    yield NotReplayed("so there is no periodic orbit", _ABOUT_ORBITS)
