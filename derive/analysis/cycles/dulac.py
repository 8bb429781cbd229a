"""No periodic orbit in the positive orthant, by Dulac's criterion in each plane that the system reduces to."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

from derive.algebra.matrices import blocks
from derive.algebra.names import bar
from derive.algebra.rational import ONE, ZERO, Ratio, total
from derive.analysis.bounds.attracting import bounds_of
from derive.analysis.bounds.estimates import Argument
from derive.analysis.bounds.regularity import (
    has_smooth_functions,
)
from derive.analysis.bounds.responses import moving_generators, regrouped, response_in
from derive.analysis.bounds.terms import coefficients_in, is_always, rate_along
from derive.analysis.equilibria.conservation import conserved_totals
from derive.expression.evaluation import whole_number
from derive.expression.forms import times
from derive.expression.tree import Expr, Op, node
from derive.limits import CACHED_DIVERGENCES, LONGEST_HELD_TOTAL
from derive.logic.conditions import (
    NEGATIVE,
    NON_NEGATIVE,
    NON_POSITIVE,
    NON_ZERO,
    POSITIVE,
    TRUE,
    VANISHING,
    Condition,
    Signs,
    any_of,
    atom,
    has_sign,
)
from derive.logic.region import Region
from derive.logic.search import Effort, proves
from derive.model.ode_model import OdeModel

Powers = tuple[tuple[Ratio, Ratio], ...]  # a product, as each base with its exponent
Field = Mapping[str, Ratio]  # the rates of two variables


@dataclass(frozen=True)
class Dulac:
    """div(B*f) has one sign and vanishes on no open set, in a convex region that holds every periodic orbit.

    By Green's theorem its integral over the inside of a periodic orbit would be zero. The same rules out a loop of
    orbits and equilibria that lies in that region.
    """

    field: Field
    function: Powers  # B
    relative_divergence: Ratio  # div(B*f)/B
    signs: Signs  # of that
    uses_bounds: bool = False  # the region is cut down to the attracting one
    uses_equilibrium: bool = False  # the sign is shown for parameters with a positive equilibrium, as a cycle needs


@dataclass(frozen=True)
class NoCycles:
    """On a periodic orbit, a block of variables is constant once those that drive it are.

    For a block of one variable that is because it is monotone, and for a block of two, by its Dulac function.
    """

    planes: tuple[Dulac, ...]
    removed: Mapping[str, Ratio]  # the variables that the levels give in terms of the others
    levels: tuple[tuple[Ratio, Ratio], ...] = ()  # sums that are constant on a periodic orbit, with their values
    lines: tuple[str, ...] = ()  # the blocks of one variable


def no_cycles(
    model: OdeModel, region: Region, hint: Powers | None = None, effort: Effort = Effort.MODEST
) -> NoCycles | None:
    """A proof for all parameters of the region. With a hint, that function alone is tried.

    Effort.TIDYING tries only the usual functions, by the signs of their terms.
    """
    reductions: list[tuple[tuple[Ratio, Ratio], ...]] = [()]
    if len(model.variables) > 1 and (levels := _levels(model, region)):
        reductions.append(levels)
    for levels in reductions:
        for order in dict.fromkeys((model.variables[::-1], model.variables) if levels else (model.variables,)):
            if found := _on_levels(model, region, levels, order, hint, effort):
                return found
    return None


def _levels(model: OdeModel, region: Region) -> tuple[tuple[Ratio, Ratio], ...]:
    """A conserved sum is constant on any orbit, and one with W' = k*(L - W) is L on a periodic orbit."""
    found = [(value, model.level_of(name)) for name, value in model.totals.items()]
    if not found:
        totals = [value for value in conserved_totals(model) if value.size <= LONGEST_HELD_TOTAL]
        names = replace(model, parameters=tuple(region.domain)).family_of_names(len(totals), "C", "L", "T")
        found = list(zip(totals, map(Ratio.symbol, names), strict=True))
    for step in bounds_of(model, region).steps:
        is_total = step.argument is Argument.DECAY and len(step.weights) > 1
        if is_total and rate_along(model, step.function) == step.decay * (step.limit - step.function):
            found.append((step.function, step.limit))
    return tuple(found)


def _on_levels(
    model: OdeModel,
    region: Region,
    levels: tuple[tuple[Ratio, Ratio], ...],
    order: Sequence[str],
    hint: Powers | None,
    effort: Effort,
) -> NoCycles | None:
    """Each level is solved for the first variable in this order that will do."""
    solved: dict[str, Ratio] = {}
    for function, level in levels:
        excess = (function - level).substitute(solved)
        x = next((x for x in order if is_always(region, excess.derivative(x), NON_ZERO)), None)
        if x is not None:
            value = {x: -excess.substitute({x: ZERO}) / excess.derivative(x)}
            solved = {y: earlier.substitute(value) for y, earlier in solved.items()} | value
    try:
        rates = {x: rate.substitute(solved) for x, rate in model.rates.items() if x not in solved}
        hint = hint and tuple((base.substitute(solved), exponent) for base, exponent in hint)
    except ZeroDivisionError:
        return None
    variables = list(rates)
    dependence = [[ONE if y in rates[x].symbols else ZERO for y in variables] for x in variables]
    parts = [[variables[i] for i in block] for block in blocks(dependence)]
    if any(len(part) > 2 for part in parts):
        return None
    # The sums keep their variables, so that what is positive stays evidently so.
    restored = {name: function for function, level in levels for name in level.symbols if name not in region.domain}
    states = region.extended(dict.fromkeys(model.variables, POSITIVE))
    states = states.given(
        *(has_sign(f - level, VANISHING) for f, level in levels if level.symbols.isdisjoint(restored))
    )
    plane = _Plane(model, region, states, solved, restored, effort)
    planes = [plane.proof({x: rates[x] for x in part}, hint) for part in parts if len(part) == 2]
    if not all(planes):
        return None
    lines = tuple(part[0] for part in parts if len(part) == 1)
    return NoCycles(tuple(filter(None, planes)), solved, levels, lines)


@dataclass(frozen=True)
class _Plane:
    """The search for a Dulac function of two variables, with the others held at any positive values."""

    model: OdeModel
    region: Region
    states: Region
    solved: Mapping[str, Ratio]  # the variables that the levels remove
    restored: Mapping[str, Ratio]  # the sum that each level that is no parameter stands for
    effort: Effort

    def proof(self, field: Field, hint: Powers | None) -> Dulac | None:
        if not all(self._has(self.states, Ratio(rate.den), NON_ZERO) for rate in field.values()):
            return None
        if not self._has_smooth_functions(field.values(), self.states):
            return None
        functions = (
            [hint] if hint is not None else [*usual_functions(field, self.solved.values()), *self._by_responses(field)]
        )
        functions = [function for function in functions if self._is_smooth(function, self.states)]
        functions.sort(key=lambda function: relative_divergence(field, function).size)
        for function in functions:
            if signs := self._sign(field, function, self.states, is_quick=True):
                return Dulac(field, function, relative_divergence(field, function), signs)
        if self.effort is Effort.TIDYING:
            return None
        if hint is None:
            functions += [tuned for function in functions for tuned in _tuned(field, function)]
        for states, uses_bounds, uses_equilibrium in self._regions():
            for function in functions:
                if self._is_smooth(function, states) and (signs := self._sign(field, function, states)):
                    divergence = relative_divergence(field, function)
                    return Dulac(field, function, divergence, signs, uses_bounds, uses_equilibrium)
        return None

    def _by_responses(self, field: Field) -> Iterator[Powers]:
        """One over a response, and perhaps over a variable too: 1/(p(x)*y) serves for a predator and its prey."""
        model = self.model
        whole = (term for x in field for term in regrouped(model.terms[x], model.variables, self.region))
        terms = (term.substitute(self.solved) for term in whole)
        responses = dict.fromkeys(response_in(term, field, self.states) for term in terms if term.generators)
        for response in (response for response in responses if response != ONE):
            yield ((response, -ONE),)
            yield from (((response, -ONE), (Ratio.symbol(x), -ONE)) for x in field)

    def _regions(self) -> Iterator[tuple[Region, bool, bool]]:
        model = self.model
        yield self.states, False, False
        bounds = bounds_of(model, self.region)
        if bounds.condition != TRUE:
            yield bounds.with_names(self.states).given(bounds.condition), True, False
        if len(model.variables) == 2 and not self.solved:
            copies = {bar(x): f"@rest_{x}" for x in model.variables}
            rests = (atom(rate.num.renamed(copies), VANISHING) for rate in model.vector_field)
            yield self.states.extended(dict.fromkeys(copies.values(), POSITIVE)).given(*rests), False, True

    def _is_smooth(self, function: Powers, states: Region) -> bool:
        parts = (Ratio(part) for base, exponent in function for part in (base.num, base.den, exponent.den))
        bases = [base for base, _ in function]
        return all(self._has(states, part, NON_ZERO) for part in parts) and self._has_smooth_functions(bases, states)

    def _has_smooth_functions(self, values: Iterable[Ratio], states: Region) -> bool:
        restored = [value.substitute(self.restored) for value in values if value.generators]
        return has_smooth_functions(restored, self.model.variables, states)

    def _has(self, states: Region, value: Ratio, signs: Signs) -> bool:
        return is_always(states, value.substitute(self.restored), signs)

    def _sign(self, field: Field, function: Powers, states: Region, *, is_quick: bool = False) -> Signs | None:
        divergence = relative_divergence(field, function)
        value = divergence.substitute(self.restored)
        if (signs := states.signs_of(value)) in (NEGATIVE, POSITIVE):
            return signs
        if is_quick or not divergence:
            return None
        is_proper = self._is_proper(field, divergence)
        for signs in (NON_POSITIVE, NON_NEGATIVE):
            if proves(states, has_sign(value, signs), self.effort) and proves(states, is_proper, self.effort):
                return signs
        return None

    def _is_proper(self, field: Field, divergence: Ratio) -> Condition:
        """That it vanishes on no open set.

        A polynomial does so only if all its coefficients do, and an analytic function only if it is zero throughout.
        """
        if not moving_generators(divergence, field):
            tests = list(coefficients_in(Ratio(divergence.num), list(field)).values())
        else:
            tests = [divergence]
            for size in () if self.solved else (ONE, Ratio.of(2)):
                with suppress(ZeroDivisionError):
                    tests.append(divergence.substitute(dict.fromkeys(field, size)))
        return any_of(*(has_sign(test.substitute(self.restored), NON_ZERO) for test in tests))


def usual_functions(field: Field, removed: Iterable[Ratio] = ()) -> Iterator[Powers]:
    """x**a * y**b, alone and times each denominator; and over a variable that a level removes."""
    x, y = map(Ratio.symbol, field)
    poles = dict.fromkeys(factor for rate in field.values() for factor in rate.den.factors())
    varying = [Ratio(pole) for pole in poles if len(pole) > 1 and not pole.symbols.isdisjoint(field)]
    extras: list[Powers] = [(), *(((pole, ONE),) for pole in varying)]
    if len(varying) > 1:
        extras.append(tuple((pole, ONE) for pole in varying))
    extras += [((value, -ONE),) for value in removed if not value.symbols.isdisjoint(field)]
    exponents = [*product((-1, 0), repeat=2), (-1, -2), (-2, -1), (-2, 0), (0, -2)]
    for (a, b), extra in product(exponents, extras):
        yield (*extra, *((base, Ratio.of(power)) for base, power in ((x, a), (y, b)) if power))


def relative_divergence(field: Field, function: Powers) -> Ratio:
    """div(B*f)/B, which is rational even if the exponents of B are not whole."""
    return _divergence(tuple(field.items()), function)


@lru_cache(maxsize=CACHED_DIVERGENCES)
def _divergence(field: tuple[tuple[str, Ratio], ...], function: Powers) -> Ratio:
    return total(
        rate.derivative(x) + rate * total(exponent * base.derivative(x) / base for base, exponent in function)
        for x, rate in field
    )


def written_product(model: OdeModel, function: Powers) -> Expr:
    """The whole powers as one quotient, times the others."""
    whole, others = ONE, []
    for base, exponent in function:
        if (power := whole_number(exponent)) is not None:
            whole *= base**power
        else:
            others.append(node(Op.POWER, model.formula(base), model.formula(exponent)))
    return times(model.formula(whole), *others) if others else model.formula(whole)


def _tuned(field: Field, function: Powers) -> Iterator[Powers]:
    """With the power of y that puts the extreme of the divergence on the isocline of y, if that is a line x = c.

    On that line the divergence does not depend on the power, so no other power can do better there.
    """
    for y, x in (list(field), list(field)[::-1]):
        base, growth = Ratio.symbol(y), field[y] / Ratio.symbol(y)
        divergence = relative_divergence(field, function)
        if y in growth.symbols | divergence.symbols or dict(function).get(base) != -ONE:
            continue
        for factor in growth.num.factors():
            if not factor.is_polynomial_in(x) or factor.degree(x) != 1 or len(factor) == 1:
                continue
            constant, slope = Ratio(factor).coefficients(x)
            cleared = Ratio(divergence.den) * Ratio(growth.den // growth.den.gcd(divergence.den))
            fixed, varying = (
                (v * cleared).derivative(x).substitute({x: -constant / slope}) for v in (divergence, growth)
            )
            if fixed and varying:
                yield tuple((other, power - fixed / varying if other == base else power) for other, power in function)
