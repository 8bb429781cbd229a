"""An equilibrium, as formulas in the parameters."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from derive.algebra.algebraic import Real, real_roots, sign_at, value_at
from derive.algebra.enclosed import Unresolved
from derive.algebra.generators import definition_of, generators_in
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio, substitute
from derive.algebra.solutions import Implicit, Root, Solution
from derive.analysis.equilibria.real_solutions import real_solutions
from derive.limits import LONGEST_COORDINATE_IN_ROOT, LONGEST_EXAMINED_ROOT


@dataclass(frozen=True)
class Equilibrium:
    """One point, one point for each real root of a polynomial or solution of some equations, or a family."""

    label: str
    support: tuple[str, ...]  # the variables that are not identically zero
    solution: Solution
    distinct: tuple[Poly, ...] = ()  # where one vanishes, its double root is another equilibrium
    reduced: Solution | None = None  # the same admissible points by a few short equations, if its root's is long

    @property
    def point(self) -> Mapping[str, Ratio]:
        return self.solution.point

    @property
    def root(self) -> Root | None:
        return self.solution.root

    @property
    def implicit(self) -> Implicit | None:
        return self.solution.implicit

    @property
    def by_reduced_equations(self) -> "Equilibrium | None":
        return None if self.reduced is None else replace(self, solution=self.reduced, reduced=None)

    @property
    def is_family(self) -> bool:
        return bool(self.solution.free)

    @property
    def is_explicit(self) -> bool:
        """Whether it is a single point, with formulas in the parameters."""
        return not self.is_family and self.root is None and self.implicit is None

    @property
    def has_long_root(self) -> bool:
        """Whether eliminating its root would give formulas too long for anyone."""
        if self.root is None:
            return False
        if len(self.root.polynomial) > LONGEST_EXAMINED_ROOT:
            return True
        return any(value.size > LONGEST_COORDINATE_IN_ROOT for value in self.point.values())

    @property
    def root_symbols(self) -> tuple[str, ...]:
        """The symbol of its root, or its implicit symbols."""
        return self.solution.defining.symbols

    @property
    def unknowns(self) -> tuple[str, ...]:
        """The symbols in its formulas that are not parameters."""
        return (*self.solution.free, *self.root_symbols)

    @property
    def denominators(self) -> list[Poly]:
        """Its formulas are defined where none of these irreducible polynomials vanishes."""
        divisors = [value.den for value in self.point.values()]
        defining = (*self.point.values(), *map(Ratio, self.implicit.equations if self.implicit else ()))
        divisors += [part.den for name in generators_in(defining) for part in definition_of(name).parts]
        if self.root:
            leading_coefficient = self.root.polynomial.coefficients(self.root.symbol)[-1]
            divisors.append(leading_coefficient)
        return list(dict.fromkeys(factor for divisor in dict.fromkeys(divisors) for factor in divisor.factors()))

    def roots_at(self, values: Mapping[str, Fraction]) -> Iterator[dict[str, Real]]:
        """These values with each real root in turn, smallest first, wherever the formulas are defined.

        Raises Unresolved if the solutions of its equations cannot all be found.
        """
        if self.implicit or self.solution.has_generators:
            members = real_solutions(self.solution, values)
            if not members.is_all:
                raise Unresolved
            return iter(members.found)
        if self.root is None:
            found: list[dict[str, Real]] = [dict(values)]
        elif polynomial := self.root.polynomial.at(values):
            found = [{**values, self.root.symbol: root} for root in real_roots(polynomial)]
        else:
            found = []
        return filter(self._is_defined_at, found)

    def _is_defined_at(self, values: Mapping[str, Real]) -> bool:
        return all(sign_at(denominator, values) != 0 for denominator in self.denominators)

    def coordinates_at(self, values: Mapping[str, Real]) -> dict[str, Real]:
        return {name: value_at(value, values) for name, value in self.point.items()}


@dataclass(frozen=True)
class Equilibria:
    all: tuple[Equilibrium, ...]
    assumed_nonzero: tuple[Poly, ...]  # other than those that the signs of the parameters keep from zero
    is_complete: bool = True
    is_by_faces: bool = False  # then those that never exist may be missing, and so may some of `assumed_nonzero`

    def rivals_of(self, equilibrium: Equilibrium) -> list[Equilibrium]:
        """The others that have the same variables non-zero, and the families that may have such members."""
        support = {*equilibrium.support}
        others = (e for e in self.all if e is not equilibrium)
        return [e for e in others if {*e.support} == support or (e.is_family and {*e.support} > support)]


def equations_of(solution: Solution) -> list[Poly]:
    """In the coordinates alone: where its formulas are defined, these hold at its points and no others."""
    root = solution.root
    equations = [(Ratio.symbol(x) - value).num for x, value in solution.point.items()]
    if solution.implicit:
        equations += solution.implicit.equations
    if root:
        equations.append(root.polynomial)
        if root.definition is not None:
            equations = [substitute(e, {root.symbol: Ratio(root.definition)}).num for e in equations]
    return [equation for equation in equations if equation]


def real_points(solution: Solution) -> Iterator[dict[str, Real]]:
    """The real points of a solution that has no parameters; none for a family."""
    if solution.free:
        return
    unlabelled = Equilibrium("", (), solution)
    for values in unlabelled.roots_at({}):
        yield unlabelled.coordinates_at(values)
