"""The real points of one solution at rational parameters, where its formulas or equations are not rational."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from derive.algebra.algebraic import Real
from derive.algebra.enclosed import Unresolved
from derive.algebra.polynomial import NotPolynomial, Poly, TooLarge
from derive.algebra.rational import Ratio, substitute
from derive.algebra.requirements import Requirement
from derive.algebra.solutions import Solution
from derive.algebra.zero_isolation import isolated_zeros
from derive.limits import EFFORT_OF_LISTING_SOLUTIONS


class Members(NamedTuple):
    found: list[dict[str, Real]]  # the values given, with those of the root or the implicit symbols; each is certified
    is_all: bool


def requirements_of(solution: Solution, positive: Collection[str] = ()) -> list[Requirement]:
    """What a solution of its equations must meet to be one of its points, with these unknowns positive."""
    found = [Requirement(value, is_positive=True) for value in solution.positive]
    found += [Requirement(solution.point[x], is_positive=True) for x in positive]
    divisors = [value.den for value in solution.point.values()]
    if solution.implicit:
        divisors += [substitute(p, solution.point).num for p in solution.nonzero if not p.symbols <= {*positive}]
        divisors += [p for p in solution.nonzero if len(p) > 1 or p.generators]
    known = (p for p in divisors if not p.is_constant and not any(x in p.symbols for x in _eliminated(solution)))
    return list(dict.fromkeys((*found, *(Requirement(Ratio(p), is_positive=False) for p in known))))


def _eliminated(solution: Solution) -> list[str]:
    return [x for x, value in solution.point.items() if value != Ratio.symbol(x)]


def real_solutions(solution: Solution, values: Mapping[str, Fraction], positive: Collection[str] = ()) -> Members:
    """The values are those of the parameters and the free unknowns. One equation's roots come smallest first."""
    symbols = solution.defining.symbols
    try:
        requirements = [each._replace(value=each.value.at(values)) for each in requirements_of(solution, positive)]
        equations = [Ratio(equation).at(values).num for equation in solution.defining.equations]
    except ZeroDivisionError:
        return Members([], is_all=True)
    if len(symbols) == len(equations) == 1:
        isolated = isolated_zeros(equations[0], symbols[0], requirements)
        return Members([{**values, symbols[0]: zero} for zero in isolated.zeros], isolated.is_all)
    candidates, is_all = solutions_of_several(equations, symbols, positive) if symbols else Members([{}], is_all=True)
    found = []
    for candidate in candidates:
        try:
            if all(each.holds_at(candidate) for each in requirements):
                found.append({**values, **candidate})
        except Unresolved:
            is_all = False
    return Members(found, is_all)


def solutions_of_several(equations: Sequence[Poly], symbols: Sequence[str], positive: Collection[str]) -> Members:
    """Of equations in these symbols alone, of which any that need not be `positive` may have either sign."""
    from derive.analysis.numerical.certified.cases import Case  # which builds on this package
    from derive.analysis.numerical.certified.effort import Effort
    from derive.analysis.numerical.certified.systems import solved_cases

    effort = Effort(EFFORT_OF_LISTING_SOLUTIONS)
    whole = Case(tuple(equations), tuple(symbols), frozenset(symbols).difference(positive))
    found, is_all = [], True
    try:
        for own in solved_cases(whole, effort):
            found += own.points
            is_all = is_all and own.is_whole
    except (ZeroDivisionError, TooLarge, Unresolved, NotPolynomial):
        is_all = False
    return Members(found, is_all)
