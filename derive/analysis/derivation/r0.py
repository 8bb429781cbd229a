"""R0 in derivation.py: the two matrices, the hypotheses of the next-generation theorem, and the spectral radius."""

from collections.abc import Iterator
from itertools import permutations

from derive.algebra.matrices import blocks, characteristic_polynomial, submatrix
from derive.algebra.names import EIGENVALUE
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.analysis.derivation.entries import (
    TOO_LONG,
    Call,
    Computed,
    Entry,
    Equality,
    Heading,
    Named,
    NotReplayed,
    theorem,
)
from derive.analysis.derivation.local import is_too_long
from derive.analysis.derivation.terms import LAMBDA, PointTerms, terms_of
from derive.analysis.epidemic.infected_block import leading_minors
from derive.analysis.epidemic.r0 import Reproduction
from derive.limits import LARGEST_BLOCK_IN_SYMPY
from derive.logic.certificates.statements import And, Sign, stated
from derive.logic.conditions import NON_NEGATIVE, POSITIVE
from derive.model.ode_model import OdeModel


def of_reproduction(model: OdeModel, reproduction: Reproduction) -> Iterator[Entry]:
    terms = terms_of(model)
    point = terms.at(reproduction.equilibrium)
    at = f"at {point.label}"
    yield Heading(f"R0 {at}")
    if is_too_long(point) or len(reproduction.v) > LARGEST_BLOCK_IN_SYMPY:
        yield NotReplayed(f"R0 {at}", TOO_LONG)
        return
    if point.locus.vanishing_powers:
        yield NotReplayed(f"R0 {at}", "it rests on the orders of powers of zero")
        return
    moving = {coordinate: x for x, coordinate in model.bars.items()}
    new = point.named("new_infections", {x: rate.renamed(moving) for x, rate in reproduction.new_infections.items()})
    f, v = point.named("F", Call("sp.Matrix", reproduction.f)), point.named("V", Call("sp.Matrix", reproduction.v))
    jacobians = [Call("jacobian_of", new), Call("jacobian_of", Call("transitions_of", terms.rates, new))]
    yield Equality(f"F and V {at}", Call("put", jacobians, terms.bars), [f, v], at=point.point)

    grounds = [each.adding(stated(reproduction.provisos)) for each in point.grounds]
    hypotheses = Computed(Call("is_splitting", f, v), _hypotheses(reproduction))
    yield theorem(f"the hypotheses of the next-generation theorem {at}", grounds, hypotheses)

    k = point.named("K", Call("sp.Matrix", reproduction.next_generation), "The next-generation matrix")
    yield Equality(f"K = F/V {at}", Call("prod", [k, v]), f, at=point.point)
    yield from _radius(point, reproduction, k)


def _hypotheses(reproduction: Reproduction) -> And:
    f, v = reproduction.f, reproduction.v
    entries = [*(entry for row in f for entry in row), *(-v[i][j] for i, j in permutations(range(len(v)), 2))]
    return And((*(Sign(x, NON_NEGATIVE) for x in entries), *(Sign(minor, POSITIVE) for minor in leading_minors(v))))


def _radius(point: PointTerms, reproduction: Reproduction, named: Named) -> Iterator[Entry]:
    matrix, contenders = reproduction.next_generation, reproduction.radius.factors
    factors = []
    for block in sorted(blocks(matrix), key=min):
        _, found = characteristic_polynomial(submatrix(matrix, block)).num.factor()
        factors.append([_monic(factor) ** power for factor, power in found if EIGENVALUE in factor.degrees])
    spectrum = point.named("K_factors", factors)
    polynomials = Call("characteristic", named, LAMBDA), Call("products", spectrum)
    yield Equality(f"the characteristic polynomial of K at {point.label}", *polynomials, at=point.point)
    if contenders and all(factor.degree(EIGENVALUE) <= 2 for factor in contenders):
        largest = Call("largest_root", list(map(_monic, contenders)), LAMBDA)
        yield point.named("R0", largest, "The largest root of those factors")
    others = [factor for block in factors for factor in block if len(factor.num) > 1]
    if len(set(others)) > len(contenders):
        yield NotReplayed(f"no other factor has the largest root at {point.label}", "it rests on a comparison of roots")


def _monic(factor: Poly) -> Ratio:
    return Ratio(factor, factor.coefficients(EIGENVALUE)[-1])
