"""Global stability by a Volterra function, with LaSalle's principle where it is needed.

Let each rate be x_i*g_i, with g_i(x) = g_i(equilibrium) + sum_j A_ij*z_j and z = x - equilibrium. Then
V = sum c_i*(x_i - e_i - e_i*log(x_i/e_i)), with c_i*x_i for an absent variable, has the derivative
sum c_i*A_ij*z_i*z_j + sum over the absent of c_i*g_i(equilibrium)*x_i. The conditions are sufficient only.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import permutations

from derive.algebra.matrices import Matrix
from derive.algebra.rational import ZERO, Ratio
from derive.analysis.bounds.responses import moving_generators
from derive.analysis.equilibria.locus import Locus
from derive.analysis.global_stability.system import without_followers
from derive.analysis.global_stability.weights import candidate_weights, quadratic_form
from derive.expression.forms import times
from derive.expression.tree import Expr, Op, Symbol, joined, negated, node
from derive.limits import LONGEST_VOLTERRA_PIVOT
from derive.logic.conditions import (
    FALSE,
    NEGATIVE,
    NON_POSITIVE,
    NON_ZERO,
    POSITIVE,
    VANISHING,
    Condition,
    all_of,
    has_sign,
    positive,
    symbols_of,
)
from derive.logic.region import Region
from derive.logic.search import Effort, search
from derive.logic.simplifying import simplified
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class Volterra:
    kind = "squares"  # by which a template chooses its wording

    weights: Mapping[str, Ratio]
    interactions: Mapping[tuple[str, str], Ratio]  # A_ij
    invasion: Mapping[str, Ratio]  # the growth rate of each absent variable
    condition: Condition  # under which V proves global stability, wherever the equilibrium exists
    needs_lasalle: bool
    squares: Mapping[int, Sequence[Ratio]]  # dV/dt has the term -(row.z)**2/row[k] for each row, by its place k
    followers: tuple[str, ...] = ()  # left out of V: they decay linearly and affect nothing


@dataclass(frozen=True)
class NoFunction:
    reason: str


@dataclass(frozen=True)
class _GrowthRates:
    """The growth rates per head, as g(equilibrium) + A*z."""

    variables: Sequence[str]
    interactions: Matrix  # A; a diagonal entry may depend on its own variable
    invasion: Mapping[str, Ratio]  # g(equilibrium) for each absent variable; for the others it is zero

    @property
    def absent(self) -> set[int]:
        return {i for i, x in enumerate(self.variables) if x in self.invasion}

    @property
    def interactions_by_name(self) -> dict[tuple[str, str], Ratio]:
        numbered = list(enumerate(self.variables))
        return {(x, y): self.interactions[i][j] for i, x in numbered for j, y in numbered}


@dataclass(frozen=True)
class _Descent:
    """When V is positive, and the quadratic part of dV/dt keeps every orbit from staying away from the equilibrium."""

    condition: Condition
    needs_lasalle: bool
    squares: Mapping[int, Sequence[Ratio]]


def volterra_formula(model: OdeModel, support: Sequence[str], weights: Mapping[str, Expr]) -> Expr:
    terms = []
    for name, weight in weights.items():
        term = _volterra_term(Symbol(name), Symbol(model.bars[name])) if name in support else Symbol(name)
        terms.append(times(weight, term))
    return joined(Op.SUM, terms)


def _volterra_term(x: Symbol, coordinate: Symbol) -> Expr:
    logarithm = node(Op.PRODUCT, coordinate, node(Op.LOG, node(Op.QUOTIENT, x, coordinate)))
    return node(Op.SUM, x, negated(coordinate), negated(logarithm))


def volterra_function(
    locus: Locus, region: Region, *, on_face: bool = False, given: Mapping[str, Ratio] | None = None
) -> Volterra | NoFunction:
    """A function V, and a condition under which it shows that the equilibrium attracts every positive start.

    With positive weights V is least at the equilibrium, and grows without bound far away and as a variable that is
    present there nears zero. So if V never rises, orbits are bounded, and by LaSalle's principle they tend to the
    largest invariant set on which dV/dt = 0. The condition makes that set the equilibrium alone.

    The region is a part of that where the equilibrium exists. On its face, the absent variables stay zero.
    If weights are given, no others are tried.
    """
    model = locus.model
    if locus.equilibrium.is_family or model.real & {*model.variables}:
        return NoFunction("a Volterra function needs an isolated equilibrium and non-negative variables")
    if any(moving_generators(rate, model.variables) for rate in model.rates.values()):
        return NoFunction("squares are completed only where the rates are rational in the variables")
    rates = _rates_on_face(model, locus.equilibrium.support) if on_face else model.rates
    if rates is None:
        return NoFunction("its face is not invariant")
    leaders, followers = without_followers(rates, region, keeping=given or ())
    region = region.extended(dict.fromkeys(rates, POSITIVE))
    growth = _growth_rates(leaders, locus, region)
    if growth is None:
        return NoFunction(
            "the growth rates per head are not linear in the other variables, as a Volterra function needs"
        )
    for weights in [[given.get(x, ZERO) for x in leaders]] if given else candidate_weights(growth.interactions, region):
        descent = _descent(growth, weights, region)
        if descent is None or any(weight.symbols & leaders.keys() for weight in weights):
            continue
        # LaSalle's argument takes the absent variables to be zero wherever dV/dt is, which needs strict signs.
        repelling = NEGATIVE if descent.needs_lasalle else NON_POSITIVE
        no_invasion = all_of(*(has_sign(rate, repelling) for rate in growth.invasion.values()))
        condition = simplified(all_of(descent.condition, no_invasion), region)
        if symbols_of(condition) & leaders.keys() or search(region, condition, Effort.MODEST).proof:
            continue
        return Volterra(
            weights=dict(zip(leaders, weights, strict=True)),
            interactions=growth.interactions_by_name,
            invasion=growth.invasion,
            condition=condition,
            needs_lasalle=descent.needs_lasalle,
            squares=descent.squares,
            followers=followers,
        )
    return NoFunction("no weights were found that make the derivative of a Volterra function negative")


def _rates_on_face(model: OdeModel, support: Sequence[str]) -> dict[str, Ratio] | None:
    """The rates of the variables that are present, with the others at zero; None if those do not stay there."""
    absent = {x: ZERO for x in model.variables if x not in support}
    if any(model.rates[x].substitute(absent) for x in absent):
        return None
    return {x: rate.substitute(absent) for x, rate in model.rates.items() if x not in absent}


def _growth_rates(rates: Mapping[str, Ratio], locus: Locus, region: Region) -> _GrowthRates | None:
    """None unless each is defined throughout, and linear in the other variables with constant coefficients.

    In its own variable it need not be linear: A_ii is a divided difference, which makes g(equilibrium) + A*z exact.
    """
    point = {x: locus.restricted(Ratio.symbol(locus.model.bars[x])) for x in rates}
    interactions = []
    invasion = {}
    for x, rate in rates.items():
        growth = rate / Ratio.symbol(x)
        is_absent = not point[x]
        row = {y: growth.derivative(y) for y in rates if y != x}
        if any(not entry.symbols.isdisjoint(rates) for entry in row.values()):
            return None
        if not region.signs_of(growth.den) <= NON_ZERO or (is_absent and x in growth.den.symbols):
            return None
        row[x] = (growth - growth.substitute({x: point[x]})) / (Ratio.symbol(x) - point[x])
        interactions.append([row[y] for y in rates])
        if is_absent:
            invasion[x] = growth.substitute(point)
    return _GrowthRates(list(rates), interactions, invasion)


def _descent(growth: _GrowthRates, weights: Sequence[Ratio], region: Region) -> _Descent | None:
    """The condition that the weights and the pivots of Q are positive; None if these weights cannot serve.

    With a pivot for each variable, Q is then positive definite. With fewer it is only semi-definite, and no orbit
    but the equilibrium may keep dV/dt = 0.
    """
    form = quadratic_form(growth.interactions, weights)
    for i, j in permutations(sorted(growth.absent), 2):
        # The product of two absent variables is never negative, so such a term can only help.
        if region.signs_of(form[i][j]) == POSITIVE:
            form[i][j] = ZERO
    squares = _completed_squares(form, region)
    if squares is None:
        return None
    pivots = [row[k] for k, row in squares.items()]
    condition = all_of(*map(positive, (*weights, *pivots)))
    if condition == FALSE:
        return None
    is_singular = len(pivots) < len(form)
    if is_singular and not _only_equilibrium_remains(list(squares.values()), growth, region.given(condition)):
        return None
    return _Descent(condition, needs_lasalle=is_singular, squares=squares)


def _completed_squares(form: Matrix, region: Region) -> dict[int, Sequence[Ratio]] | None:
    """Rows, by the place k of their pivot, such that z*Q*z is the sum of (row.z)**2/row[k]: Lagrange's reduction.

    A zero pivot is skipped if the rest of its row is zero too, as it must be in a semi-definite form. None if that
    is not evident, or if a pivot is too long.
    """
    indices = range(len(form))
    squares = {}
    for k in indices:
        pivot = form[k][k]
        if pivot.size > LONGEST_VOLTERRA_PIVOT:
            return None
        if region.signs_of(pivot) == VANISHING:
            if any(region.signs_of(entry) != VANISHING for entry in form[k][k:]):
                return None
            continue
        squares[k] = form[k]
        form = [[form[i][j] - form[i][k] * form[k][j] / pivot for j in indices] for i in indices]
    return squares


def _only_equilibrium_remains(squares: Matrix, growth: _GrowthRates, region: Region) -> bool:
    """Whether an orbit on which dV/dt stays zero must be the equilibrium, as LaSalle's principle needs.

    On such an orbit the absent variables are zero, and so is row.z for each square. A variable that stays at a
    positive coordinate has zero growth, so its row of A gives one more such equation. Any equation with one unknown
    left pins that variable to its coordinate, and this goes on until all are pinned or none can be.
    """
    absent = growth.absent
    pinned = set(absent)
    while len(pinned) < len(growth.variables):
        zero_growth = [growth.interactions[i] for i in sorted(pinned - absent)]
        variable = _next_pinned([*squares, *zero_growth], pinned, region)
        if variable is None:
            return False
        pinned.add(variable)
    return True


def _next_pinned(equations: Matrix, pinned: set[int], region: Region) -> int | None:
    for row in equations:
        unknowns = [j for j, entry in enumerate(row) if j not in pinned and region.signs_of(entry) != VANISHING]
        if len(unknowns) == 1 and 0 not in region.signs_of(row[unknowns[0]]):
            return unknowns[0]
    return None
