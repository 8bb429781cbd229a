"""Claims that give a formula, as relations that must hold at the witness for the claim to be true."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import combinations, permutations
from math import lcm

import sympy

from derive.algebra.expression import (
    RELATIONS,
    Expr,
    Symbol,
    conjuncts_of,
    op_of,
    parts_of,
)
from derive.algebra.names import EIGENVALUE
from derive.rechecking.arithmetic import Undefined, Value, evaluate, minus, sample, times, total
from derive.rechecking.feasibility import Relation
from derive.rechecking.outcomes import Beyond, Disagreement
from derive.rechecking.requirements import SPARE_SAMPLES, Requirements
from derive.rechecking.scene import Scene, T
from derive.rechecking.system import value_at

LAMBDA = sympy.Symbol(EIGENVALUE)
HIGHEST_EXACT_RATE = 60

# The claim is true if all the relations of any one option can be met.
Options = Iterator[list[Relation]]


def _equal(left: Value, right: Value) -> Relation:
    return Relation("==", minus(left, right))


def _rates(claim: Requirements) -> Options:
    system = claim.scene.system
    yield [
        _equal(scene.value(printed), value_at(system.rates[x], scene.values))
        for scene in claim.scenes(system.variables)
        for x, printed in claim.formulas.items()
    ]


def _equilibrium(claim: Requirements) -> Options:
    yield [_equal(claim.number(printed), claim.scene.centre[x]) for x, printed in claim.formulas.items()]


def _jacobian(claim: Requirements) -> Options:
    entries = (entry for row in parts_of(claim.formulas["value"]) for entry in parts_of(row))
    yield [_equal(claim.number(entry), truth) for entry, truth in zip(entries, claim.scene.jacobian, strict=True)]


def _linearised(claim: Requirements) -> Options:
    names, jacobian = claim.scene.system.model.deviations, claim.scene.jacobian
    yield [
        _equal(scene.value(printed), total(*map(times, jacobian.row(names.index(u)), (scene[v] for v in names))))
        for scene in claim.scenes(names)
        for u, printed in claim.formulas.items()
    ]


def _same_number(printed: Value, truth: Value) -> list[Relation]:
    """The digits of the real and the imaginary part are rounded apart."""
    difference = minus(printed, truth)
    is_rounded = difference.free_symbols and all(x.is_real for x in difference.free_symbols)
    return [Relation("==", part) for part in (difference.as_real_imag() if is_rounded else [difference])]


def _eigenvalue(claim: Requirements) -> Options:
    printed = claim.number(claim.formulas["value"])
    return (_same_number(printed, z) for z in claim.scene.eigenvalues)


def _eigenvalues(claim: Requirements) -> Options:
    printed, truth = [claim.number(entry) for entry in parts_of(claim.formulas["value"])], claim.scene.eigenvalues
    if not claim.unknowns:
        yield _proportional(sympy.prod(LAMBDA - z for z in printed), truth)
        return
    for order in dict.fromkeys(permutations(truth)):
        yield [relation for pair in zip(printed, order, strict=False) for relation in _same_number(*pair)]


def _proportional(polynomial: Value, roots: Iterable[Value]) -> list[Relation]:
    truth = sympy.prod(LAMBDA - z for z in roots)
    degree = max(sympy.degree(truth, LAMBDA), sympy.degree(polynomial, LAMBDA))
    first, *rest = (
        times(evaluate(polynomial, {LAMBDA: z}), 1 / evaluate(truth, {LAMBDA: z}))
        for z in (sample(EIGENVALUE, k) + k for k in range(degree + 1))
    )
    return [_equal(ratio, first) for ratio in rest]


def _charpoly(claim: Requirements) -> Options:
    yield _proportional(claim.number(claim.formulas["value"]), claim.scene.eigenvalues)


def _factor(claim: Requirements) -> Options:
    printed, truth = claim.number(claim.formulas["value"]), claim.scene.eigenvalues
    degree = min(sympy.degree(printed, LAMBDA), len(truth))
    return (_proportional(printed, roots) for roots in combinations(truth, degree))


def _coefficient(claim: Requirements) -> Options:
    scene = claim.scene
    mode = scene.value(claim.formulas["mode"])
    rates = [z for z in scene.eigenvalues if minus(z, mode).is_zero]
    if not rates:
        raise Disagreement("the mode is not an eigenvalue there")
    outside = scene.value(claim.formulas["times"]) if "times" in claim.formulas else sympy.S.One
    if outside.is_zero:
        raise Undefined
    truth = scene.responses[claim.words["of"]].get((rates[0], 0), sympy.S.Zero)
    yield [_equal(times(scene.value(claim.formulas["value"]), outside), truth)]


def _holds(claim: Requirements) -> Options:
    scene, parts = claim.scene, conjuncts_of(claim.formulas["condition"])
    variables = scene.system.variables if scene.claim.moving else ()
    is_home = (
        variables and scene.support is not None and all(minus(scene[x], scene.centre[x]).is_zero for x in variables)
    )
    found = [claim.relation(scene, part) for part in parts if not (is_home and op_of(part) in ("<", ">"))]
    _, *others = claim.scenes(variables)
    yield found + [claim.relation(other, part) for other in others for part in parts if op_of(part) == "=="]


def _instants(claim: Requirements, op: str) -> list[Value]:
    rates = claim.scene.eigenvalues
    unit = 1 / sympy.Integer(1 + int(max(abs(z) for z in rates)))
    if op != "==":
        return [sympy.S.Zero, *(unit * sympy.Integer(2) ** k for k in range(-8, 40))]
    count = len(claim.unknowns) + len(rates) + SPARE_SAMPLES
    if claim.unknowns and all(z.is_Rational for z in rates):
        # At these times every exponential is rational, so even non-linear equations for the constants are exact.
        period = lcm(*(z.q for z in rates))
        if period <= HIGHEST_EXACT_RATE * unit:
            return [period * sympy.log(k) for k in range(1, count + 1)]
    return [unit * k / 2 for k in range(count)]


def _at_all_times(claim: Requirements, op: str, left: Expr, right: Expr) -> Iterator[Relation]:
    sides = [claim.scene.in_time.value(side) for side in (left, right)]
    for instant in _instants(claim, op):
        try:
            yield Relation(op, minus(*(evaluate(side.xreplace({T: instant}), {}) for side in sides)))
        except Undefined:
            continue


def _solution(claim: Requirements) -> Options:
    yield [r for u, printed in claim.formulas.items() for r in _at_all_times(claim, "==", Symbol(u), printed)]


def _trajectory(claim: Requirements) -> Options:
    parts = conjuncts_of(claim.formulas["condition"])
    if not all(op_of(part) in RELATIONS for part in parts):
        raise Beyond("the recheck follows only equations and inequalities through time")
    yield [relation for part in parts for relation in _at_all_times(claim, op_of(part), *parts_of(part))]


def _crossing(claim: Requirements) -> Options:
    scene = claim.scene.in_time
    instant = {T: scene.value(claim.formulas["value"])}
    yield [_equal(*(evaluate(scene[claim.words[key]], instant) for key in ("first", "second")))]


KINDS: Mapping[str, Callable[[Requirements], Options]] = {
    "rates": _rates,
    "equilibrium": _equilibrium,
    "jacobian": _jacobian,
    "linearised": _linearised,
    "eigenvalue": _eigenvalue,
    "eigenvalues": _eigenvalues,
    "charpoly": _charpoly,
    "charpoly_factor": _factor,
    "coefficient": _coefficient,
    "holds": _holds,
    "flow": _holds,
    "solution": _solution,
    "trajectory": _trajectory,
    "crossing": _crossing,
}


def is_true(scene: Scene) -> bool:
    claim = Requirements(scene)
    options = claim.can_meet(KINDS[scene.claim.statement.kind](claim))
    if True not in options and None in options:
        raise Beyond("the recheck cannot tell whether some values of the constants make the claim true there")
    return True in options
