"""An epidemic model's equilibria in terms of the force of infection.

Once the forces are given, the equilibrium equations are linear in the coordinates. Putting their solution back into
the definition of the force leaves one polynomial in it.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import permutations

from derive.algebra.allowance import Allowance
from derive.algebra.matrices import blocks, solve_linear, submatrix
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ZERO, Ratio, total
from derive.algebra.solutions import Solution, Solutions
from derive.analysis.equilibria.by_faces import solve_if_short
from derive.limits import LONGEST_IN_FORCES, MOST_CACHED_REDUCTIONS, MOST_FORCES
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class Reduction:
    """The equilibria on one face, wherever no determinant vanishes."""

    forces: Mapping[str, Ratio]  # each one's definition, in the coordinates
    equations: tuple[Ratio, ...]  # linear in the coordinates
    determinants: tuple[Poly, ...]  # the irreducible factors of that linear system's
    steps: Mapping[str, Ratio]  # each coordinate, in the forces and earlier coordinates
    coordinates: Mapping[str, Ratio]  # in the forces alone
    unknown: str | None  # the force that gives the others, if one does
    others: Mapping[str, Ratio]  # in terms of it
    residual: Poly  # vanishes at just its values at the equilibria; zero if there is no such force

    @property
    def factors(self) -> list[Poly]:
        """Those of the residual whose roots are not zero. The root zero is the disease-free state."""
        return [f for f in self.residual.factors() if self.unknown in f.degrees and len(f) > 1] if self.residual else []

    @property
    def polynomial(self) -> Poly | None:
        """The endemic states' polynomial, if it is irreducible."""
        factors = self.factors
        return factors[0] if len(factors) == 1 else None

    @property
    def content(self) -> list[Poly]:
        """Where one of these vanishes, any force will do."""
        return [factor for factor in self.residual.factors() if self.unknown not in factor.degrees]


def reduction_on(model: OdeModel, support: Collection[str]) -> Reduction | None:
    """With the other variables zero. None unless the model names infected classes and has this structure."""
    if not model.is_rational:
        return None
    if not model.infected or not model.real.isdisjoint(model.variables) or set(support).isdisjoint(model.infected):
        return None
    try:
        return _reduction(model, tuple(x for x in model.variables if x in support))
    except (ZeroDivisionError, TooLarge):
        return None


@lru_cache(maxsize=MOST_CACHED_REDUCTIONS)
def _reduction(model: OdeModel, support: tuple[str, ...]) -> Reduction | None:
    present = [model.bars[x] for x in support]
    zeros = {x: ZERO for x in model.coordinates if x not in present}
    terms = {
        model.bars[x]: [term.renamed(model.bars).substitute(zeros) for term in own] for x, own in model.terms.items()
    }
    if any(total(terms[x]) for x in zeros):
        return None
    forces = _forces({x: terms[x] for x in present})
    if not 0 < len(forces) <= MOST_FORCES:
        return None
    rates = [_in_forces(terms[x], forces, present) for x in present]
    linear = [rate for rate in rates if rate is not None]
    if len(linear) < len(rates):
        return None
    constraints = [constraint.substitute(zeros) for constraint in model.constraints]
    for square in _square_systems(linear, constraints):
        if solved := _solved_by_blocks(square, present):
            return _reduced(forces, (*linear, *constraints), *solved)
    return None


def _is_linear(value: Ratio, coordinates: Collection[str]) -> bool:
    if not value.den.symbols.isdisjoint(coordinates):
        return False
    return all(sum(power for _, power in monomial) <= 1 for monomial in value.num.collect(coordinates))


def _forces(terms: Mapping[str, Sequence[Ratio]]) -> dict[str, Ratio]:
    """The non-linear loss per head of each class. Of those that differ by a constant factor, the shortest."""
    losses = []
    for x, own in terms.items():
        lost = (term for term in own if term.num.lead < 0 and x in term.num.monomial_content().symbols)
        if loss := -total(term for term in lost if not _is_linear(term, terms)):
            losses.append(_whole_loss(loss, own, x, terms) / Ratio.symbol(x))
    found: list[Ratio] = []
    for loss in sorted(losses, key=lambda loss: loss.num.occurrences):
        if not any((loss / force).symbols.isdisjoint(terms) for force in found):
            found.append(loss)
    found.sort(key=losses.index)
    return {f"@force{i}": force for i, force in enumerate(found, 1)}


def _whole_loss(loss: Ratio, terms: Sequence[Ratio], x: str, coordinates: Collection[str]) -> Ratio:
    """A loss (1 - u)*beta*S*I is multiplied out among the terms, so part of it looks like a gain."""
    net = -total(t for t in terms if x in t.num.monomial_content().symbols and not _is_linear(t, coordinates))
    is_same_shape = net.num.collect(coordinates).keys() == loss.num.collect(coordinates).keys()
    return net if is_same_shape else loss


def _in_forces(terms: Sequence[Ratio], forces: Mapping[str, Ratio], coordinates: Collection[str]) -> Ratio | None:
    """The rate with the forces as symbols, if that makes it linear in the coordinates."""

    def through_a_force(value: Ratio) -> Ratio | None:
        shares = ((name, value / force) for name, force in forces.items())
        usable = [Ratio.symbol(name) * share for name, share in shares if _is_linear(share, coordinates)]
        return min(usable, key=lambda form: form.size, default=None)

    linear = total(term for term in terms if _is_linear(term, coordinates))
    others = [term for term in terms if not _is_linear(term, coordinates)]
    if (whole := through_a_force(total(others))) is not None:
        return linear + whole
    parts = [part for part in map(through_a_force, others) if part is not None]
    return linear + total(parts) if len(parts) == len(others) else None


def _square_systems(rates: Sequence[Ratio], constraints: Sequence[Ratio]) -> Iterator[list[Ratio]]:
    """Each conserved total takes the place of one rate, which follows from the rest."""
    for places in permutations(reversed(range(len(rates))), len(constraints)):
        replaced = dict(zip(places, constraints, strict=True))
        yield [replaced.get(i, rate) for i, rate in enumerate(rates)]


def _solved_by_blocks(equations: Sequence[Ratio], names: Sequence[str]) -> tuple[dict[str, Ratio], list[Poly]] | None:
    """Each unknown in terms of those of earlier blocks, and the factors of the determinant."""
    matrix = [[equation.derivative(x) for x in names] for equation in equations]
    steps: dict[str, Ratio] = {}
    determinants: list[Poly] = []
    for block in blocks(matrix):
        own = {names[i]: ZERO for i in block}
        solved = solve_linear(submatrix(matrix, block), [-equations[i].substitute(own) for i in block])
        if solved is None:
            return None
        values, determinant = solved
        steps.update(zip(own, values, strict=True))
        determinants += determinant.num.factors()
    return steps, list(dict.fromkeys(determinants))


def _value(formula: Ratio, values: Mapping[str, Ratio]) -> Ratio:
    """Raises TooLarge if it would take long."""
    return Allowance(LONGEST_IN_FORCES).value(formula, values)


def _reduced(
    forces: Mapping[str, Ratio], equations: tuple[Ratio, ...], steps: Mapping[str, Ratio], determinants: Sequence[Poly]
) -> Reduction | None:
    coordinates: dict[str, Ratio] = {}
    for x, step in steps.items():
        coordinates[x] = _value(step, coordinates)
    if not all(coordinates.values()):
        return None
    if any(equation.substitute(coordinates) for equation in equations if len(equations) > len(steps)):
        return None
    values = {name: _value(force, coordinates) for name, force in forces.items()}
    unknown, others, residual = None, {}, ZERO
    for name in forces:
        rest = {other: value for other, value in values.items() if other != name}
        if all(value.symbols.isdisjoint(rest) for value in rest.values()):
            unknown, others, residual = name, rest, Ratio.symbol(name) - _value(values[name], rest)
            break
    return Reduction(forces, equations, tuple(determinants), steps, coordinates, unknown, others, residual.num)


def explicit_solutions(model: OdeModel, support: Collection[str]) -> Solutions | None:
    """Every equilibrium with the other variables zero, if the force's polynomial has only linear factors.

    This spares the general solver its back-substitution, which swells. Where a determinant vanishes the linear
    equations must be shown to have no solution, or the list might be short.
    """
    reduction = reduction_on(model, support)
    if reduction is None or reduction.unknown is None or not reduction.residual:
        return None
    unknown = reduction.unknown
    roots = [factor for factor in reduction.residual.factors() if unknown in factor.degrees]
    if any(factor.degree(unknown) > 1 for factor in roots):
        return None
    assumed = reduction.content
    numerators = [equation.num for equation in reduction.equations]
    for determinant in reduction.determinants:
        singular = solve_if_short([*numerators, determinant], [*reduction.forces, *reduction.coordinates])
        if singular is None or singular.solutions:
            return None
        assumed += singular.assumed_nonzero
    solutions = []
    for factor in roots:
        constant, slope = factor.coefficients(unknown)
        assumed += slope.factors()
        if solution := _solution_at(Ratio(-constant, slope), reduction, model):
            solutions.append(solution)
        else:
            return None
    return Solutions(tuple(solutions), tuple(dict.fromkeys(assumed)))


def _solution_at(value: Ratio, reduction: Reduction, model: OdeModel) -> Solution | None:
    """None if something is undefined there, or too long."""
    assert reduction.unknown is not None
    forces = {reduction.unknown: value}
    try:
        forces |= {name: other.substitute(forces) for name, other in reduction.others.items()}
        if not all(Ratio(determinant).substitute(forces) for determinant in reduction.determinants):
            return None
        point = {x: _by_factors(reduction.coordinates.get(x, ZERO), forces) for x in model.coordinates}
    except (ZeroDivisionError, TooLarge):
        return None
    solution = Solution(point, nonzero=tuple(Poly.symbol(x) for x, coordinate in point.items() if coordinate))
    return None if any(map(solution.annuls, model.poles)) else solution


def _by_factors(value: Ratio, forces: Mapping[str, Ratio]) -> Ratio:
    """The long factors that hold no force are kept out of the substitution, whose cost is in cancelling."""
    if not value:
        return value
    top, bottom = (_part_with(part, forces) for part in (value.num, value.den))
    return _value(Ratio(top, bottom), forces) * Ratio(value.num // top, value.den // bottom)


def _part_with(polynomial: Poly, names: Collection[str]) -> Poly:
    content, *others = polynomial.collect(names).values()
    for other in others:
        content = content.gcd(other)
    return polynomial // content
