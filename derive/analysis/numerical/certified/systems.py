"""Any system of equations in numbers, reduced and then solved case by case."""

from collections.abc import Iterator

from derive.analysis.numerical.certified.cases import Case, reduced
from derive.analysis.numerical.certified.effort import Effort
from derive.analysis.numerical.certified.families import free_unknowns
from derive.analysis.numerical.certified.points import Found, points_of


def solved_cases(system: Case, effort: Effort) -> Iterator[Found]:
    """The solutions in each case. One with free unknowns has none listed, and is not whole."""
    for case in reduced(system, effort):
        yield Found(is_whole=False) if free_unknowns(case) else points_of(case, effort)


def has_no_solution(system: Case, effort: Effort) -> bool:
    """True is a proof. False is not."""
    return all(found.is_whole and not found.points for found in solved_cases(system, effort))
