"""The equilibria of a model whose rates hold exp, log, tanh or powers, one face at a time.

An equation such as x = tanh(g*x) has the root zero without having the factor x. So each face is solved by itself,
with its variables non-zero. A face on which a rate is undefined has no equilibrium.
"""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from derive.algebra.elementary_cases import System
from derive.algebra.elementary_solving import joined, reduce_elementary, solve_elementary
from derive.algebra.generators import Function, definition_of, generators_in, is_root
from derive.algebra.known_signs import KnownSigns
from derive.algebra.names import symbols_inside, unbar
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ZERO, Ratio
from derive.algebra.solutions import Solution, Solutions
from derive.limits import MOST_FACES
from derive.model.ode_model import OdeModel
from derive.runtime import budget


def elementary_solutions(model: OdeModel, support: Collection[str] | None = None, *, closed: bool = False) -> Solutions:
    """On one face, or on all. A `closed` face includes those on which some of its variables are zero too.

    Where a face is hard, only its admissible solutions are sought.
    """
    allowed = [x for variable, x in model.bars.items() if support is None or variable in support]
    absent = [x for x in model.coordinates if x not in allowed]
    if support is not None and not closed:
        return _on_face(model, absent, allowed)
    # With sqrt(a) beside a, a coordinate can vanish at a root although no formula shows it.
    if not any(symbols_inside(name) & {*allowed} or is_root(name) for name in generators_in(model.vector_field)):
        with suppress(TooLarge):
            return _of_every_sign(model, absent, ())
    parts: list[Solutions] = []
    for zeros in _possible_faces(model, absent, (), allowed):
        if budget.spent() or len(parts) == MOST_FACES:
            parts.append(Solutions((), (), is_complete=False))
            break
        is_hard = any(part.is_by_faces for part in parts)
        parts.append(_on_face(model, zeros, [x for x in allowed if x not in zeros], is_hard=is_hard))
    found = joined(parts)
    return replace(found, solutions=_with_families_closed(found.solutions, model))


def with_powers_of_zero(
    rates: Sequence[Ratio], absent: Collection[str], vanishes: Callable[[Ratio], bool] = lambda base: not base
) -> dict[str, Ratio]:
    """Zero for these coordinates, and for each power whose base then vanishes. That takes its exponent to be positive.

    Raises ZeroDivisionError if a base is undefined there.
    """
    zeros = dict.fromkeys(absent, ZERO)
    for name in generators_in(rates):
        generator = definition_of(name)
        if generator.function is Function.POWER and vanishes(generator.argument.substitute(zeros)):
            zeros[name] = ZERO
    return zeros


def _parameter_signs(model: OdeModel) -> KnownSigns:
    return KnownSigns.of_symbols(name for name in model.parameters if name not in model.real)


def _possible_faces(
    model: OdeModel, absent: Sequence[str], present: Sequence[str], undecided: Sequence[str]
) -> Iterator[Sequence[str]]:
    """The zero coordinates of each face on which no rate is undefined, or is evidently not zero."""
    try:
        zeros = with_powers_of_zero(model.vector_field, absent)
        rates = [rate.substitute(zeros).num for rate in (*model.vector_field, *model.constraints)]
    except ZeroDivisionError:
        return
    as_if_positive = _parameter_signs(model).given(map(Ratio.symbol, present))
    for rate in rates:
        is_product = len(rate) == 1 and all(definition_of(g).function is Function.EXP for g in rate.generators)
        if is_product and as_if_positive.of(rate):
            return
    if not undecided:
        yield absent
        return
    x, *rest = undecided
    yield from _possible_faces(model, [*absent, x], present, rest)
    yield from _possible_faces(model, absent, [*present, x], rest)


def _on_face(model: OdeModel, absent: Collection[str], present: Collection[str], *, is_hard: bool = False) -> Solutions:
    found = None
    if not is_hard:
        with suppress(TooLarge):
            found = _of_every_sign(model, absent, present)
    found = found or _admissible(model, absent, present)
    if len(found.solutions) != 1 or not found.is_complete:
        return found
    return replace(found, solutions=(replace(found.solutions[0], fills_face=True),))


def _of_every_sign(model: OdeModel, absent: Collection[str], present: Collection[str]) -> Solutions:
    """Raises TooLarge."""
    signs = _parameter_signs(model)
    hoped = [x for variable, x in model.bars.items() if variable not in model.real and x not in absent]
    start = System((), tuple(map(Poly.symbol, present)), values=dict.fromkeys(absent, ZERO))
    cases = _domains(model, start, generators_in(model.vector_field), start.values, signs)
    return joined(solve_elementary(case, model.coordinates, signs, hoped) for case in cases)


def _admissible(model: OdeModel, absent: Collection[str], present: Collection[str]) -> Solutions:
    signs = _parameter_signs(model)
    positive = tuple(Ratio.symbol(x) for x in present if unbar(x) not in model.real)
    start = System((), tuple(map(Poly.symbol, present)), positive, dict.fromkeys(absent, ZERO))
    cases = _domains(model, start, generators_in(model.vector_field), start.values, signs)
    found = joined(reduce_elementary(case, model.coordinates, signs) for case in cases)
    return replace(found, is_by_faces=True)


def _domains(
    model: OdeModel, case: System, generators: Sequence[str], zeros: Mapping[str, Ratio], signs: KnownSigns
) -> Iterator[System]:
    """The equations, with the conditions under which the rates are defined: a base is either positive or zero."""
    try:
        if not generators:
            rates = [rate.substitute(zeros) for rate in (*model.vector_field, *model.constraints)]
            nonzero = _with_factors(case.nonzero, [Ratio(pole).substitute(zeros).num for pole in model.poles])
            yield replace(case, equations=(*case.equations, *(rate.num for rate in rates)), nonzero=nonzero)
            return
        generator = definition_of(generators[0])
        inside, exponent = generator.argument.substitute(zeros), generator.exponent.substitute(zeros)
    except ZeroDivisionError:
        return
    name, *rest = generators
    divisors = [Ratio(part.den).substitute(zeros).num for part in generator.parts]
    case = replace(case, nonzero=_with_factors(case.nonzero, divisors))
    if generator.function in (Function.EXP, Function.TANH):
        yield from _domains(model, case, rest, zeros, signs)
        return
    if inside and signs.of(inside) >= 0:
        yield from _domains(model, _requiring(case, inside, signs), rest, zeros, signs)
    may_vanish = not inside or any(
        f not in case.nonzero and not f.symbols.isdisjoint(model.coordinates) and not signs.given(case.positive).of(f)
        for f in inside.num.factors()
    )
    if generator.function is Function.POWER and may_vanish and exponent and signs.of(exponent) >= 0:
        at_zero = _requiring(replace(case, equations=(*case.equations, inside.num)), exponent, signs)
        yield from _domains(model, at_zero, rest, {**zeros, name: ZERO}, signs)


def _requiring(case: System, value: Ratio, signs: KnownSigns) -> System:
    if signs.given(case.positive).of(value) == 1:
        return case
    return replace(case, positive=(*case.positive, value))


def _with_factors(known: Sequence[Poly], polynomials: Sequence[Poly]) -> tuple[Poly, ...]:
    return tuple(dict.fromkeys((*known, *(factor for polynomial in polynomials for factor in polynomial.factors()))))


def _with_families_closed(solutions: Sequence[Solution], model: OdeModel) -> tuple[Solution, ...]:
    """With each solution that is the edge x = 0 of a family taken into that family."""
    found = list(solutions)
    for x in model.coordinates:
        for family in [s for s in found if x in s.free and Poly.symbol(x) in s.nonzero]:
            edge = _edge(family, x)
            matching = [s for s in found if edge and _is_same(s, edge)]
            if edge and matching and family in found:
                found[found.index(family)] = replace(family, nonzero=edge.nonzero, fills_face=False)
                found.remove(matching[0])
    return tuple(found)


def _edge(family: Solution, x: str) -> Solution | None:
    """Its members with x = 0, if the only coordinates that vanish there are multiples of x."""
    in_conditions = any(x in value.symbols for value in family.positive)
    if family.root or family.implicit or in_conditions:
        return None
    zero = {x: ZERO}
    try:
        point = {y: value.substitute(zero) for y, value in family.point.items()}
    except ZeroDivisionError:
        return None
    vanishing = [y for y, value in point.items() if family.point[y] and not value]
    if any(not (family.point[y] / Ratio.symbol(x)).symbols.isdisjoint(family.free) for y in vanishing):
        return None
    nonzero = tuple(p for p in family.nonzero if p not in map(Poly.symbol, vanishing))
    return replace(family, point=point, free=tuple(y for y in family.free if y != x), nonzero=nonzero)


def _is_same(solution: Solution, edge: Solution) -> bool:
    if solution.root or solution.implicit or solution.point != edge.point or solution.positive != edge.positive:
        return False
    try:
        conditions = {f for p in edge.nonzero for f in Ratio(p).substitute(edge.point).num.factors()}
    except ZeroDivisionError:
        return False
    own = {f for p in solution.nonzero for f in Ratio(p).substitute(edge.point).num.factors()}
    is_met = not any(map(edge.annuls, edge.nonzero))
    return is_met and all(f.symbols.isdisjoint(edge.free) for f in conditions ^ own)
