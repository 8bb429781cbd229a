"""An equilibrium as a set of points in the space of parameters and coordinates.

The equilibrium equations are solved for parameters where they can be, so that the coordinates become
free positive symbols. Questions that defeat z3 with the formulas substituted are often easy there.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import cached_property

from derive.algebra.algebraic import Real, Values, coordinates_of, rational_part
from derive.algebra.enclosed import Unresolved
from derive.algebra.generators import definition_of
from derive.algebra.known_signs import bulk
from derive.algebra.krawczyk import certified
from derive.algebra.matrices import determinant
from derive.algebra.names import bar, symbols_inside, unbar
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ZERO, Ratio, product, substitute
from derive.algebra.solutions import Implicit
from derive.analysis.equilibria.elementary_faces import with_powers_of_zero
from derive.analysis.equilibria.equilibrium import Equilibrium, equations_of
from derive.analysis.equilibria.force_chart import ForceChart
from derive.analysis.equilibria.forces import reduction_on
from derive.analysis.equilibria.listing import search_and_list
from derive.analysis.equilibria.real_solutions import Members, real_solutions, solutions_of_several
from derive.analysis.equilibria.scanning import scan_and_search
from derive.limits import (
    BULKIEST_DIFFERENTIATED_AGAIN,
    GENERIC_WITNESS_BATCHES,
    GENERIC_WITNESS_TRIES,
    LONGEST_SHORTENED_BY_LAWS,
    MOST_CACHED_LOCI,
)
from derive.logic import sampling
from derive.logic.conditions import (
    ANY,
    FALSE,
    NON_NEGATIVE,
    NON_ZERO,
    POSITIVE,
    TRUE,
    VANISHING,
    Atom,
    Condition,
    Signs,
    all_of,
    atom,
    conjuncts,
    has_generators,
    has_sign,
    holds,
    mapped,
    positive,
    substituted,
)
from derive.logic.region import Region
from derive.logic.search import Effort, Outcome
from derive.logic.signs import termwise_signs
from derive.model.ode_model import OdeModel


class Locus:
    """The parameters and non-zero coordinates at which one equilibrium's equations hold."""

    def __init__(self, model: OdeModel, equilibrium: Equilibrium) -> None:
        self.model = model
        self.equilibrium = equilibrium
        self.coordinates = [bar(x) for x in equilibrium.support]
        self.zeros = {x: ZERO for x in model.coordinates if x not in self.coordinates}

    @cached_property
    def vanishing_powers(self) -> tuple[str, ...]:
        """The generators that are powers of zero here."""
        if self.model.is_rational:
            return ()
        zeros = with_powers_of_zero(
            self.model.vector_field, self.zeros, lambda base: self.equilibrium.solution.annuls(base.num)
        )
        return tuple(name for name in zeros if name not in self.zeros)

    @cached_property
    def equations(self) -> list[Poly]:
        """From each rate that the absent variables do not make zero, the factor that vanishes here."""
        found = []
        for rate in (*self.model.vector_field, *self.model.constraints):
            numerator = self._on_face(rate.num)
            if numerator:
                found.append(self._vanishing_factor(numerator))
        found += filter(None, (self._on_face(definition_of(name).argument.num) for name in self.vanishing_powers))
        return list(dict.fromkeys(found))

    def _on_face(self, polynomial: Poly) -> Poly:
        return self.restricted(Ratio(polynomial)).num

    def _vanishing_factor(self, numerator: Poly) -> Poly:
        """Neither a lone coordinate nor a factor in the parameters can be the one, so the last left needs no test."""
        if numerator.generators or self.equilibrium.implicit:
            return self._factors_that_may_vanish(numerator)
        *others, last = (f for f in numerator.factors() if len(f) > 1 and not f.symbols.isdisjoint(self.coordinates))
        for factor in others:
            if self.equilibrium.solution.annuls(factor):
                return factor
        return last

    def _factors_that_may_vanish(self, numerator: Poly) -> Poly:
        """Where `annuls` can miss a zero, the factor must be the sole candidate or be shown to vanish."""
        signs = self.model.region.domain | self.signs
        factors = [f for f in numerator.factors() if 0 in termwise_signs(f, signs)]
        for factor in numerator.factors():
            if len(factor) > 1 and factor not in factors and self.equilibrium.solution.annuls(factor):
                return factor  # of a point that is never admissible
        candidates = [f for f in factors if not f.symbols.isdisjoint(self.coordinates)]
        if len(candidates) > 1:
            candidates = next(([f] for f in candidates if self.equilibrium.solution.annuls(f)), candidates)
        return product(map(Ratio, candidates)).num if candidates else numerator

    @cached_property
    def signs(self) -> dict[str, Signs]:
        """What it takes for each coordinate to be admissible."""
        return {x: self._admissible_signs(x) for x in self.coordinates}

    def _admissible_signs(self, x: str) -> Signs:
        if unbar(x) in self.model.real:
            allowed = ANY
        elif self.equilibrium.is_family:
            allowed = NON_NEGATIVE
        else:
            allowed = POSITIVE
        if Poly.symbol(x) in self.equilibrium.solution.nonzero:
            return allowed & NON_ZERO
        return allowed

    @cached_property
    def defined(self) -> Condition:
        """That its formulas and the field are defined, and that it is not another equilibrium."""
        equilibrium = self.equilibrium
        if equilibrium.is_family or equilibrium.implicit:
            apart = tuple(p for p in equilibrium.solution.nonzero if len(p) > 1 or p.generators)
        else:
            apart = equilibrium.distinct
        polynomials = (*equilibrium.denominators, *self.model.poles, *apart)
        if not self.model.is_rational:
            signs = self.model.region.domain
            polynomials = tuple(p for p in polynomials if 0 in termwise_signs(self._on_face(p), signs))
        # A coordinate says in one symbol what its formula may take hundreds for.
        coordinates = {value: Ratio.symbol(x) for x, value in equilibrium.point.items()}
        provisos = (positive(coordinates.get(value, value)) for value in equilibrium.solution.positive)
        return all_of(*provisos, *(atom(self._on_face(p), NON_ZERO) for p in polynomials))

    @cached_property
    def admissible(self) -> Condition:
        return all_of(*(atom(Poly.symbol(x), signs) for x, signs in self.signs.items()), self.defined)

    @cached_property
    def selecting(self) -> list[Poly]:
        """What the equations lack to hold at this equilibrium and no other."""
        if self.equilibrium.solution.fills_face or self._has_one_solution():
            return []
        return [self._on_face(equation) for equation in equations_of(self.equilibrium.solution)]

    def _has_one_solution(self) -> bool:
        """Whether the equations are a square linear system that is regular wherever the formulas are defined."""
        is_polynomial = all(equation.is_polynomial_in(x) for equation in self.equations for x in self.coordinates)
        if self.equilibrium.implicit or not is_polynomial:
            return False
        matrix = [[Ratio(equation.derivative(x)) for x in self.coordinates] for equation in self.equations]
        is_linear = all(entry.symbols.isdisjoint(self.coordinates) for row in matrix for entry in row)
        if not is_linear or len(matrix) != len(self.coordinates):
            return False
        divisor = determinant(matrix)
        if not divisor:
            return False
        denominators = self.equilibrium.denominators
        return all(f in denominators or 0 not in self.model.region.signs_of(f) for f in divisor.num.factors())

    @cached_property
    def chart(self) -> ForceChart | None:
        """For an isolated endemic equilibrium whose equations are linear once the forces of infection are given."""
        reduction = None if self.equilibrium.is_family else reduction_on(self.model, self.equilibrium.support)
        return None if reduction is None else ForceChart(self.model, reduction)

    def _region_in_forces(self, chart: ForceChart) -> Region | None:
        values, root = chart.parametrisation(), self.equilibrium.root
        if values is None:
            return None
        parameters = self.model.region
        region = Region(parameters.domain | self.signs)
        region = region.parametrised(values, *(atom(e, VANISHING) for e in self.equations))
        if root and root.definition is not None:
            region = region.extended({root.symbol: ANY})
            region = region.given(atom(root.definition - Poly.symbol(root.symbol), VANISHING))
        defined = self.defined
        if self.equilibrium.is_explicit and chart.coefficients:  # a positive force keeps its denominators from zero
            defined = all_of(*(atom(self._on_face(pole), NON_ZERO) for pole in self.model.poles))
        region = region.given(parameters.hypotheses).checking(defined)
        if chart.counts_states:  # then the face has no other equilibrium
            return region
        return region.checking(*(atom(e, VANISHING) for e in self.selecting))

    def region(self, signs: Mapping[str, Signs]) -> Region:
        """The part of the locus where the parameters are admissible and the coordinates have these signs."""
        region = self.with_rivals(signs).checking(self.defined)
        return region.checking(*(atom(e, VANISHING) for e in self.selecting))

    def with_rivals(self, signs: Mapping[str, Signs]) -> Region:
        """The same, but with any other solutions of its equations. It is far quicker to make if the point is long."""
        root = self.equilibrium.root
        domain = dict(signs)
        equations = list(self.equations)
        if root and root.definition is not None:
            domain[root.symbol] = ANY
            equations.append(root.definition - Poly.symbol(root.symbol))
        # The equations go first: solving the standing assumptions would use up the growth rates.
        parameters = self.model.region
        region = Region(parameters.domain | domain).given(*(atom(e, VANISHING) for e in equations))
        return region.given(parameters.hypotheses)

    @cached_property
    def existing(self) -> Region:
        """Where the equilibrium exists."""
        in_forces = self.chart and self._region_in_forces(self.chart)
        return in_forces or self.region(self.signs)

    @cached_property
    def formal(self) -> Region:
        """Where its formulas hold, whether or not the coordinates are admissible."""
        signs = ANY if self.equilibrium.is_family else NON_ZERO
        return self.region(dict.fromkeys(self.coordinates, signs))

    def restricted(self, value: Ratio) -> Ratio:
        """With the absent variables set to zero."""
        return value.substitute(self.zeros | dict.fromkeys(self.vanishing_powers, ZERO))

    def shortened(self, value: Ratio) -> Ratio:
        """The same here, without each generator that an equation gives in a shorter form."""
        for name in value.generators:
            if name in self._meanings:
                with suppress(ZeroDivisionError, TooLarge):
                    value = min(value.substitute({name: self._meanings[name]}), value, key=bulk)
        solution = self.equilibrium.solution
        if self.equilibrium.is_explicit and value.generators and value.size <= LONGEST_SHORTENED_BY_LAWS:
            with suppress(ZeroDivisionError, TooLarge):
                value = min(value, solution.value(value), key=bulk)
        return solution.signs.shortened(value)

    @cached_property
    def _meanings(self) -> dict[str, Ratio]:
        """Of each generator in which an equation is linear, with a slope that is not zero here: the shortest."""
        signs = self.model.region.domain | self.signs
        meanings: dict[str, list[Ratio]] = {}
        for equation in self.equations:
            for name in equation.generators:
                if equation.degree(name) == 1 and not symbols_inside(name).isdisjoint(self.coordinates):
                    constant, slope = equation.formal_coefficients(name)
                    if constant and any(0 not in termwise_signs(part, signs) for part in (slope, constant)):
                        meanings.setdefault(name, []).append(Ratio(-constant, slope))
        return {name: min(forms, key=bulk) for name, forms in meanings.items()}

    def in_parameters(self, condition: Condition) -> Condition:
        """And in the root or the free coordinates, if there are any."""
        solution = self.equilibrium.solution
        if not has_generators(condition) and not solution.has_generators:
            return substituted(condition, solution.point)

        def at_point(part: Atom) -> Condition:
            try:
                return has_sign(solution.signs.shortened(substitute(part.polynomial, solution.point)), part.signs)
            except ZeroDivisionError:
                return FALSE

        return mapped(condition, at_point)

    def members(self, parameters: Mapping[str, Fraction]) -> Iterator[dict[str, Real]]:
        """The parameters with each root at which an isolated equilibrium exists. See `members_found` for Unresolved."""
        if self.equilibrium.implicit or not self.model.is_rational:
            members = self.members_found(parameters, self.signs)
            if not members.is_all:
                raise Unresolved
            return iter(members.found)
        roots = self.equilibrium.roots_at(parameters)
        return (values for values in roots if self._holds_at(self.admissible, values, self.model.region))

    def members_found(self, parameters: Mapping[str, Fraction], signs: Mapping[str, Signs]) -> Members:
        """Its points at which the coordinates that must be positive are so, and whether they are provably all."""
        needed = [x for x in self.coordinates if signs.get(x) == POSITIVE]
        if self._is_shorter_unreduced and needed == self.coordinates:
            members = self._on_whole_face(parameters)
        else:
            members = real_solutions(self.equilibrium.solution, parameters, needed)
        defined = self.in_parameters(self.defined)
        try:
            return members._replace(found=[member for member in members.found if holds(defined, member)])
        except Unresolved:
            return Members([], is_all=False)

    @cached_property
    def _is_shorter_unreduced(self) -> bool:
        """Whether its points are just the solutions of the face's own equations, and those are much the shorter."""
        implicit = self.equilibrium.implicit
        if implicit is None or not self.equilibrium.solution.fills_face or self.equilibrium.is_family:
            return False
        return sum(map(bulk, implicit.equations)) > max(BULKIEST_DIFFERENTIATED_AGAIN, sum(map(bulk, self.equations)))

    def _on_whole_face(self, parameters: Mapping[str, Fraction]) -> Members:
        try:
            equations = [Ratio(equation).at(parameters).num for equation in self.equations]
        except ZeroDivisionError:
            return Members([], is_all=True)
        members = solutions_of_several(equations, self.coordinates, self.coordinates)
        symbols = self.equilibrium.root_symbols
        return members._replace(found=[{**parameters, **{x: point[x] for x in symbols}} for point in members.found])

    def with_coordinates(self, member: Values) -> dict[str, Real]:
        """The parameters and the root, with the non-zero coordinates that they give."""
        coordinates = self.equilibrium.coordinates_at(member)
        return {**member, **{x: coordinates[x] for x in self.coordinates}}

    def exists_at(self, parameters: Mapping[str, Fraction]) -> bool:
        return any(True for _ in self.members(parameters))

    def _holds_at(self, condition: Condition, values: Values, region: Region) -> bool:
        # As formulas in one root, the coordinates are far cheaper than as several algebraic numbers.
        rational = rational_part(values)
        formulas = {x: value.at(rational) for x, value in self.equilibrium.point.items() if x not in values}
        return region.satisfies(values, condition, formulas)

    def search(self, region: Region, condition: Condition = TRUE, effort: Effort = Effort.FULL) -> Outcome:
        """A point that meets the condition in a part of this locus, or a proof that there is none.

        A witness has rational parameters, so that a reader can put them into the model, and is generic if that
        can be managed.
        """
        if self.model.is_rational:
            return scan_and_search(self, region, condition, effort)
        return search_and_list(self, region, condition, effort)

    def generic_witness(self, region: Region, condition: Condition, *, fallback: Values) -> Values:
        samples = sampling.points(
            region, condition, batches=range(GENERIC_WITNESS_BATCHES), tries=GENERIC_WITNESS_TRIES
        )
        for sample in samples:
            if self.is_generic(sample):
                return sample
        return fallback

    def is_generic(self, values: Values) -> bool:
        """Whether, at these parameters, the roots are simple and none makes a coordinate zero or undefined.

        That is so if the polynomial keeps its degree, and has no factor in common with its slope or with a
        coordinate's numerator or denominator.
        """
        root = self.equilibrium.root
        if root is None or self.equilibrium.is_family:
            return True
        parameters = {name: value for name, value in rational_part(values).items() if name in self.model.parameters}
        if self.equilibrium.solution.has_generators:
            return True  # a coincidence is then too rare to look for
        polynomial = root.polynomial.at(parameters)
        if polynomial.degree(root.symbol) != root.degree:
            return False
        nonzero = [root.slope]
        for x in self.coordinates:
            value = self.equilibrium.point[x]
            nonzero += [value.num, value.den]
        return all(polynomial.gcd(p.at(parameters)).is_constant for p in nonzero)

    def can_scout(self, region: Region) -> bool:
        """Whether the region has no symbols but those of this locus, and some to vary."""
        own_symbols = {*self.model.parameters, *self.coordinates, *self.equilibrium.root_symbols}
        return bool(self.model.parameters) and region.domain.keys() == own_symbols

    def beyond_equations(self, region: Region) -> Condition:
        """The region's hypotheses, less the equations that hold by construction. Those are the costly ones to check."""
        own = [*self.equations, *self.selecting]
        root = self.equilibrium.root
        if root and root.definition is not None:
            own.append(root.definition - Poly.symbol(root.symbol))
        known = [atom(equation, VANISHING) for equation in own]
        return all_of(*(part for part in conjuncts(region.hypotheses) if part not in known))

    def witness_at(
        self,
        given: Mapping[str, Fraction],
        region: Region,
        condition: Condition,
        guess: Mapping[str, Fraction] | None = None,
    ) -> Values | None:
        """A point of the region that meets the condition, with these generic parameters and free coordinates.

        Of an implicit equilibrium, only the point near a guess at its coordinates is tried.
        """
        if not self.is_generic(given):
            return None
        signs = (atom(Poly.symbol(name), allowed) for name, allowed in region.domain.items())
        wanted = all_of(*signs, self.defined, self.beyond_equations(region), condition)
        implicit = self.equilibrium.implicit
        for values in _near(implicit, given, guess) if implicit and guess else self.equilibrium.roots_at(given):
            if self._holds_at(wanted, values, region):
                return self.with_coordinates(values)
        return None


def _near(
    implicit: Implicit, given: Mapping[str, Fraction], guess: Mapping[str, Fraction]
) -> Iterator[dict[str, Real]]:
    """The solution that Newton's method leads to, if it is certified."""
    if len(implicit.equations) == len(implicit.symbols):
        equations = [Ratio(equation).at(given) for equation in implicit.equations]
        if zero := certified(equations, implicit.symbols, [guess[x] for x in implicit.symbols]):
            yield {**given, **dict(zip(implicit.symbols, coordinates_of(zero), strict=True))}


_recent: dict[tuple[int, str], Locus] = {}


def locus_of(model: OdeModel, equilibrium: Equilibrium) -> Locus:
    """Recent ones are kept, since every question about an equilibrium shares its regions and samples."""
    key = id(model), equilibrium.label
    if key not in _recent or _recent[key].equilibrium != equilibrium:
        if len(_recent) >= MOST_CACHED_LOCI:
            oldest = next(iter(_recent))
            del _recent[oldest]
        _recent[key] = Locus(model, equilibrium)
    return _recent[key]
