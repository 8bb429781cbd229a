"""The equilibria of a model whose elimination swells: one face at a time, and each as far as it stays short."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from derive.algebra.allowance import Allowance, length_of
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ZERO, Ratio
from derive.algebra.solutions import COMBINATION, Implicit, Solution, Solutions
from derive.algebra.solving import solve
from derive.analysis.equilibria.faces import Face, faces_of
from derive.analysis.equilibria.reducing import Reduced, Reducer
from derive.limits import (
    HIGHEST_POWER_OF_A_PARAMETER,
    LONGEST_IN_ELIMINATION,
    LONGEST_KEPT_EQUATION,
    LONGEST_ON_A_FACE,
    LONGEST_ROOT_POLYNOMIAL,
    MOST_FACES,
)
from derive.runtime import budget


def solve_if_short(
    equations: Iterable[Poly],
    unknowns: Sequence[str],
    nonzero: Iterable[Poly] = (),
    longest: int = LONGEST_IN_ELIMINATION,
) -> Solutions | None:
    """Every solution, whatever its signs; None if the elimination swells, or gives a polynomial too long to use."""
    try:
        solved = solve(equations, unknowns, nonzero, Allowance(longest))
    except TooLarge:
        return None
    return solved if all(_is_short(solution, unknowns) for solution in solved.solutions) else None


def _is_short(solution: Solution, unknowns: Sequence[str]) -> bool:
    """Down a cascade of powers the degrees in the parameters multiply, even where the terms stay few."""
    root = solution.root
    if root and length_of(root.polynomial) > LONGEST_ROOT_POLYNOMIAL:
        return False
    parts = [part for value in solution.point.values() for part in (value.num, value.den)]
    if root:
        parts.append(root.polynomial)
    degrees = (k for part in parts for name, k in part.degrees.items() if name not in (*unknowns, COMBINATION))
    return max(degrees, default=0) <= HIGHEST_POWER_OF_A_PARAMETER


def solve_by_faces(whole: Face) -> Solutions:
    """Every admissible equilibrium on a closed face, for generic parameters; unless there are too many faces."""
    assumed: dict[Poly, None] = {}
    faces = faces_of(whole, assumed)
    solutions: list[Solution] = []
    for face in islice(faces, MOST_FACES):
        solved = solve_on(face)
        solutions += (s for s in solved.solutions if not (_is_overdetermined(s) and face.is_transversal))
        assumed.update(dict.fromkeys(solved.assumed_nonzero))
    is_complete = next(faces, None) is None
    return Solutions(tuple(solutions), tuple(assumed), is_complete=is_complete, is_by_faces=True)


def solve_on(face: Face) -> Solutions:
    """Every admissible equilibrium of the face: in one root where that is short, and else by its reduced equations."""
    reducer = Reducer(face, LONGEST_KEPT_EQUATION)
    cases = list(reducer.cases())
    solutions: list[Solution] = []
    assumed = list(reducer.assumed)
    for case in cases:
        if solved := _eliminated(case, face):
            solutions += solved.solutions
            assumed += solved.assumed_nonzero
        else:
            solutions.append(_implicit(case, face, is_alone=len(cases) == 1))
    return Solutions(tuple(solutions), tuple(assumed), is_by_faces=True)


def reduced_equations(face: Face, longest: int) -> Solution | None:
    """All its admissible equilibria as one solution, with no equation grown beyond so many terms; None if it splits."""
    cases = list(Reducer(face, longest).cases())
    return _implicit(cases[0], face, is_alone=True) if len(cases) == 1 and cases[0].equations else None


def _remaining(case: Reduced, face: Face) -> list[str]:
    return [x for x in face.unknowns if x not in case.values]


def _conditions(case: Reduced, face: Face) -> tuple[Poly, ...]:
    return (*map(Poly.symbol, face.present), *case.apart)


def _eliminated(case: Reduced, face: Face) -> Solutions | None:
    if len(case.equations) > 1 and budget.spent():
        return None
    solved = solve_if_short(case.equations.values(), _remaining(case, face), case.nonzero, LONGEST_ON_A_FACE)
    if solved is not None:
        with suppress(TooLarge):
            return replace(solved, solutions=tuple(_extended(solved.solutions, case, face)))
    return None


def _extended(solutions: Iterable[Solution], case: Reduced, face: Face) -> Iterator[Solution]:
    """With the coordinates that the reduction eliminated."""
    for solution in solutions:
        allowance = Allowance(LONGEST_ON_A_FACE)
        values = {x: solution.value(value, allowance) for x, value in case.values.items()} | dict(solution.point)
        point = {x: values.get(x, ZERO) for x in face.model.coordinates}
        yield replace(solution, point=point, nonzero=(*solution.nonzero, *_conditions(case, face)))


def _implicit(case: Reduced, face: Face, *, is_alone: bool) -> Solution:
    """Each equation determines a coordinate of its own, and any that are left over are free."""
    remaining = _remaining(case, face)
    matching = case.matching(remaining)
    names = list(dict.fromkeys((*matching.values(), *case.equations)))
    implicit = Implicit(
        symbols=tuple(matching),
        equations=tuple(case.equations[name] for name in names),
        rates={name: i for i, name in enumerate(names) if name in face.model.variables and name not in case.split},
        is_regular=face.is_transversal,
    )
    values = {x: Ratio.symbol(x) for x in remaining} | dict(case.values)
    return Solution(
        point={x: values.get(x, ZERO) for x in face.model.coordinates},
        free=tuple(x for x in remaining if x not in matching),
        nonzero=_conditions(case, face),
        implicit=implicit,
        fills_face=is_alone,
    )


def _is_overdetermined(solution: Solution) -> bool:
    """Whether some k of its equations hold fewer than k unknowns (Hall's theorem), and so are never independent."""
    return solution.implicit is not None and len(solution.implicit.equations) > len(solution.implicit.symbols)
