"""Volterra functions in derivation.py: the derivative as squares and losses, and the signs of their coefficients."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations

from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import ZERO, Ratio, total
from derive.analysis.derivation.entries import (
    NOT_RATIONAL,
    TOO_LONG,
    Assertion,
    Call,
    Computed,
    Entry,
    Equality,
    Heading,
    Item,
    NotReplayed,
    Term,
    Using,
    theorem,
)
from derive.analysis.derivation.limit_sets import Steps
from derive.analysis.derivation.local import is_too_long
from derive.analysis.derivation.terms import ModelTerms, PointTerms, signed
from derive.analysis.global_stability.attraction import GlobalStability
from derive.analysis.global_stability.methods import Proof
from derive.analysis.global_stability.volterra import NoFunction, Volterra, volterra_formula
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.expression.tree import Symbol
from derive.logic.certificates.statements import And, Sign, stated
from derive.logic.conditions import NON_NEGATIVE, POSITIVE


def of_attractions(
    model: ModelTerms, equilibria: Iterable[LocalAnalysis], answers: Mapping[str, GlobalStability], setting: str = ""
) -> Iterator[Entry]:
    for local in equilibria:
        point = model.at(local.equilibrium)
        found = answers.get(point.label)
        if found is None:
            continue
        for attraction, on_face in ((found.orthant, False), (found.face, True)):
            if attraction is None or isinstance(proof := attraction.function, NoFunction):
                continue
            where = f"{point.label}{setting}{' on its face' if on_face else ''}"
            yield Heading(f"The global stability of {where}")
            yield from of_proof(point, proof, where, stated(proof.condition), on_face=on_face)
            if attraction.whenever_stable:
                yield _whenever_stable(point, local, proof)


def of_proof(point: PointTerms, proof: Proof, where: str, *given: Assertion, on_face: bool) -> Iterator[Entry]:
    if isinstance(proof, Volterra):
        return of_function(point, proof, where, *given, on_face=on_face)
    return Steps(point, where, given, on_face=on_face).of(proof)


def of_function(point: PointTerms, function: Volterra, where: str, *given: Assertion, on_face: bool) -> Iterator[Entry]:
    """That V never rises, wherever the equilibrium exists and the given statements hold."""
    derivative, falls = f"dV/dt for {where}", f"V is positive and never rises, for {where}"
    if is_too_long(point):
        yield from (NotReplayed(title, TOO_LONG) for title in (derivative, falls))
        return
    model, stem = point.model.model, "face_" if on_face else ""
    variables = list(function.weights)
    pivots = [row[k] for k, row in function.squares.items()]
    losses = _losses(function)
    weights = point.named(f"{stem}weights", function.weights)
    named_pivots = point.named(f"{stem}pivots", pivots)
    named_losses = point.named(f"{stem}losses", list(losses.values()))

    stand_ins = {x: f"@weight{i}" for i, x in enumerate(variables)}
    formula = volterra_formula(model, point.equilibrium.support, {x: Symbol(stand_ins[x]) for x in variables})
    meanings = {stand_ins[x]: Item(weights, (Ratio.symbol(x),)) for x in variables}
    v = point.named(f"{stem}V", Using(formula, meanings))
    absent = {x: ZERO for x in model.variables if x not in point.equilibrium.support}
    rates: Term = Call("put", point.model.rates, absent) if on_face else point.model.rates
    z = [Ratio.symbol(x) if x in absent else Ratio.symbol(x) - Ratio.symbol(model.bars[x]) for x in variables]
    descent = Call("descent", named_pivots, list(function.squares.values()), z, named_losses, list(losses))
    yield Equality(derivative, Call("rate_of", v, rates), descent, at=point.point)

    if not model.is_rational:
        yield NotReplayed(falls, NOT_RATIONAL)
        return
    signs = [Sign(value, POSITIVE) for value in (*function.weights.values(), *pivots)]
    signs += [Sign(value, NON_NEGATIVE) for value in losses.values()]
    term = Call("sp.And", Call("positive", weights, named_pivots), Call("non_negative", named_losses))
    moving = signed({x: POSITIVE for x in variables if any(x in sign.value.symbols for sign in signs)})
    yield theorem(falls, [each.adding(*given, *moving) for each in point.grounds], Computed(term, And(tuple(signs))))
    if function.needs_lasalle:
        yield NotReplayed(f"no other orbit keeps dV/dt = 0, for {where}", "it is an argument about orbits")


def _losses(function: Volterra) -> dict[Ratio, Ratio]:
    """The coefficient in -dV/dt of each absent variable, and of each product of two that the squares leave out."""
    c, a, variables = function.weights, function.interactions, list(function.weights)
    losses = {Ratio.symbol(x): -c[x] * rate for x, rate in function.invasion.items()}
    for x, y in combinations(function.invasion, 2):
        i, j = variables.index(x), variables.index(y)
        in_squares = total(row[i] * row[j] / row[k] for k, row in function.squares.items())
        if left_out := -(c[x] * a[x, y] + c[y] * a[y, x]) - in_squares * 2:
            losses[Ratio.symbol(x) * Ratio.symbol(y)] = left_out
    return losses


def _whenever_stable(point: PointTerms, local: LocalAnalysis, function: Proof) -> Entry:
    title = f"The proof serves whenever {point.label} is locally stable"
    if not point.model.model.is_rational:
        return NotReplayed(title, NOT_RATIONAL)
    try:
        stable = point.condition(local.stability.condition, local.stability.criterion)
    except TooLarge:
        return NotReplayed(title, TOO_LONG)
    return theorem(title, [each.adding(stable) for each in point.grounds], stated(function.condition))
