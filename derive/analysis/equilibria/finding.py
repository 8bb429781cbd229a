"""Finding and labelling all the equilibria of a model, whatever their signs."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import count
from string import ascii_lowercase

from derive.algebra.names import unbar
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ZERO, Ratio, substitute
from derive.algebra.solutions import Root, Solution, Solutions
from derive.algebra.solving import solve
from derive.analysis.equilibria.by_faces import reduced_equations, solve_by_faces, solve_if_short, solve_on
from derive.analysis.equilibria.elementary_faces import elementary_solutions
from derive.analysis.equilibria.equilibrium import Equilibria, Equilibrium, equations_of
from derive.analysis.equilibria.faces import Face
from derive.analysis.equilibria.forces import explicit_solutions
from derive.limits import LONGEST_EXAMINED_ROOT, LONGEST_IN_HASTE, LONGEST_ROOT_SHOWN_ALONE
from derive.logic.conditions import NON_ZERO
from derive.model.ode_model import OdeModel
from derive.runtime import budget


def find_equilibria(model: OdeModel) -> Equilibria:
    """Every equilibrium, for generic parameters.

    The rates vanish exactly where their numerators do and no denominator does, which is a polynomial system.
    "Generic" means that none of the polynomials in `assumed_nonzero` vanishes: the solver divided by them.
    """
    if not model.is_rational:
        return _listed(elementary_solutions(model), model)
    if solved := explicit_solutions(model, model.variables):
        return _listed(solved, model)
    numerators = [rate.num for rate in (*model.vector_field, *model.constraints)]
    return _listed(solve(numerators, model.coordinates, model.poles), model)


def general_equilibria(model: OdeModel) -> Equilibria:
    """The same, unless the elimination swells. The admissible ones are then found face by face.

    Some may then be given by their reduced equations. If no time is left, nothing is tried that could take long.
    """
    if not model.is_rational:
        return find_equilibria(model)
    numerators = [rate.num for rate in (*model.vector_field, *model.constraints)]
    if budget.seconds_left() > 0:
        solved = explicit_solutions(model, model.variables)
        solved = solved or solve_if_short(numerators, model.coordinates, model.poles)
    else:
        solved = solve_if_short(numerators, model.coordinates, model.poles, LONGEST_IN_HASTE)
    found = _listed(solved or solve_by_faces(Face(model)), model)
    return replace(found, all=tuple(_with_reduced_equations(point, found, model) for point in found.all))


def _with_reduced_equations(point: Equilibrium, found: Equilibria, model: OdeModel) -> Equilibrium:
    """If its root is long. Those of its face describe it only if nothing else lies there."""
    is_long = point.root is not None and len(point.root.polynomial) > LONGEST_ROOT_SHOWN_ALONE
    if not is_long or found.rivals_of(point) or any(other.is_family for other in found.all):
        return point
    present = tuple(model.bars[x] for x in point.support)
    face = Face(model, absent=tuple(x for x in model.coordinates if x not in present), present=present)
    return replace(point, reduced=reduced_equations(face, LONGEST_ROOT_SHOWN_ALONE))


def equilibria_on_face(model: OdeModel, support: Collection[str], *, closed: bool = False) -> Equilibria:
    """Those with just these variables non-zero; on the `closed` face, those with some of them zero too.

    With parameters, as in `general_equilibria`, some may be given by their reduced equations.
    """
    if not model.is_rational:
        return _listed(elementary_solutions(model, support, closed=closed), model)
    zeros = {coordinate: ZERO for x, coordinate in model.bars.items() if x not in support}
    poles = [substitute(pole, zeros).num for pole in model.poles]
    if not all(poles):
        return Equilibria((), ())
    if solved := explicit_solutions(model, support):
        inside = (s for s in solved.solutions if closed or all(s.point[model.bars[x]] for x in support))
        return _listed(replace(solved, solutions=tuple(inside)), model)
    numerators = [substitute(rate.num, zeros).num for rate in (*model.vector_field, *model.constraints)]
    present = () if closed else tuple(x for x in model.coordinates if x not in zeros)
    symbols = tuple(map(Poly.symbol, present))
    solver = solve_if_short if model.parameters else solve
    solved = solver([*map(Poly.symbol, zeros), *numerators], model.coordinates, [*poles, *symbols])
    if solved is None:
        face = Face(model, absent=tuple(zeros), present=present)
        return _listed(solve_by_faces(face) if closed else solve_on(face), model)
    solutions = tuple(replace(solution, nonzero=solution.nonzero + symbols) for solution in solved.solutions)
    return _listed(replace(solved, solutions=solutions), model)


def _listed(solved: Solutions, model: OdeModel) -> Equilibria:
    unlabelled = [_unlabelled(solution, solved.solutions) for solution in solved.solutions]
    unlabelled.sort(key=lambda equilibrium: _simplest_first(equilibrium, model))
    equilibria = _labelled(unlabelled, model)

    denominators = [p for equilibrium in equilibria for p in equilibrium.denominators]
    divisors = dict.fromkeys((*solved.assumed_nonzero, *denominators))
    in_parameters = [p for p in divisors if p.symbols <= {*model.parameters}]
    may_vanish = tuple(p for p in in_parameters if not model.region.signs_of(p) <= NON_ZERO)
    return Equilibria(equilibria, may_vanish, solved.is_complete, solved.is_by_faces)


def within_assumptions(model: OdeModel) -> tuple[OdeModel | None, Equilibria]:
    """The equilibria that the assumptions allow for.

    An assumption such as a = b can make the general formulas divide by zero. The model is then solved again with
    the assumptions put in, and that model is returned too.
    """
    found = general_equilibria(model)
    region = model.region
    if not region.solved or not any(region.is_zero(Ratio(p)) for p in found.assumed_nonzero):
        return None, found
    terms = {x: tuple(term.substitute(region.solved) for term in terms) for x, terms in model.terms.items()}
    special = replace(model, terms=terms)
    return special, general_equilibria(special)


def _unlabelled(solution: Solution, solutions: Sequence[Solution]) -> Equilibrium:
    support = tuple(unbar(x) for x, value in solution.point.items() if value)
    return Equilibrium("", support, solution, distinct=_pitchforks(solution, solutions))


def _simplest_first(equilibrium: Equilibrium, model: OdeModel) -> tuple[int, list[int], bool]:
    positions = [model.variables.index(x) for x in equilibrium.support]
    return len(positions), positions, bool(equilibrium.root_symbols)


def _pitchforks(solution: Solution, solutions: Sequence[Solution]) -> tuple[Poly, ...]:
    """The polynomials that vanish where two of this solution's roots have merged into another solution."""
    root = solution.root
    if root is None or solution.free or len(root.polynomial) > LONGEST_EXAMINED_ROOT:
        return ()
    if root.degree > 2 and (solution.positive or solution.has_generators):
        return ()
    if root.degree > 2:
        simpler = [s.root for s in solutions if s.root and s.root.symbol == root.symbol and s.root.degree < root.degree]
        return tuple(other.polynomial for other in simpler if _meets_at_double_root(root, other))
    others = [other for other in solutions if other is not solution and not other.free and not other.positive]
    return _quadratic_pitchforks(solution, root, others)


def _quadratic_pitchforks(solution: Solution, root: Root, others: Sequence[Solution]) -> tuple[Poly, ...]:
    """The factors of the discriminant on which the double root, -b/(2a), meets the equations of another solution."""
    _, b, a = root.polynomial.coefficients(root.symbol)
    try:
        merged = {x: value.substitute({root.symbol: Ratio(-b, a * 2)}) for x, value in solution.point.items()}
    except ZeroDivisionError:
        return ()

    def merges_into(other: Solution, factor: Poly) -> bool:
        return all(factor.divides(substitute(equation, merged).num) for equation in equations_of(other))

    factors = root.polynomial.discriminant(root.symbol).factors()
    return tuple(factor for factor in factors if any(merges_into(other, factor) for other in others))


def _meets_at_double_root(root: Root, other: Root) -> bool:
    """Whether the other polynomial shares a root with this one and with its slope, on one set of parameters.

    Two polynomials share a root where their resultant vanishes, so the two resultants need a common factor.
    A factor that is a lone symbol does not count.
    """
    with_polynomial = root.polynomial.resultant(other.polynomial, root.symbol)
    with_slope = root.slope.resultant(other.polynomial, root.symbol)
    return any(len(factor) > 1 for factor in with_polynomial.gcd(with_slope).factors())


def _labelled(equilibria: Sequence[Equilibrium], model: OdeModel) -> tuple[Equilibrium, ...]:
    """With the author's label for each support, or else E1, E2, ... If the author labels all, in that order."""
    given = {support: label for label, support in model.labels.items()}
    numbered = (f"E{i}" for i in count(1))
    unused = (label for label in numbered if label not in model.labels)
    sharing = Counter(equilibrium.support for equilibrium in equilibria)
    seen: Counter[tuple[str, ...]] = Counter()
    labelled = []
    for equilibrium in equilibria:
        support = equilibrium.support
        label = given.get(frozenset(support))
        if not label:
            label = next(unused)
        elif sharing[support] > 1:
            label += _suffix(seen[support])
        seen[support] += 1
        labelled.append(replace(equilibrium, label=label))
    if all(frozenset(e.support) in given for e in labelled):
        labelled.sort(key=lambda e: list(given).index(frozenset(e.support)))
    return tuple(labelled)


def _suffix(rank: int) -> str:
    """a, b, ..., z, -27, -28, ..."""
    return ascii_lowercase[rank] if rank < len(ascii_lowercase) else f"-{rank + 1}"
