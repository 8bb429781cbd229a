"""The branch of endemic equilibria that leaves a disease-free one at R0 = 1.

Let the infected block of the Jacobian have no negative entry off its diagonal. R0 = 1 says that its rightmost
eigenvalue is zero. Let the Jacobian be stable without the row and column of one infected class. Then zero is simple,
and has right and left eigenvectors w and v that are 1 in that class and not negative in any empty one. On the centre
manifold, (v.w)*s' = (a/2)*s**2 + b*phi*s + ..., where phi is the change in a parameter, a = v.D2f(w, w), and
b = v.(dJ/dphi).w has the sign of dR0/dphi. So the equilibria with s > 0 have R0 < 1 if a > 0, and R0 > 1 if a < 0.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from derive.algebra.matrices import Matrix, blocks, determinant, solve_linear, submatrix
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ONE, ZERO, Ratio, total
from derive.analysis.bifurcation.direction import Direction
from derive.analysis.bifurcation.elimination import solved_for
from derive.analysis.bifurcation.expansion import Expansion, dot, field_within_level
from derive.analysis.epidemic.disease_free import why_not_smooth
from derive.analysis.epidemic.infected_block import InfectedBlock, leading_minors
from derive.analysis.epidemic.r0 import uninfected_stable
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.spectrum import spectrum_at
from derive.logic.conditions import POSITIVE, TRUE, VANISHING, Condition, all_of, atom, positive
from derive.logic.region import Region
from derive.logic.search import Effort, search
from derive.logic.simplifying import simplified, tidied
from derive.model.ode_model import OdeModel


class OutOfReach(Exception):
    """The theorem does not apply; the message is a clause that says why."""


@dataclass(frozen=True)
class Crossing:
    """The part of R0 = 1 on which one irreducible group of infected classes is critical, as one strain's are."""

    classes: tuple[str, ...]
    equation: Poly
    condition: Condition  # the equation, and that the other infected classes decay
    right: Mapping[str, Ratio]  # w, by variable
    left: Mapping[str, Ratio]  # v
    a: Ratio
    entries: Mapping[str, Ratio]  # those of w and v that are not zero, by names such as w1
    a_in_entries: Ratio
    parameter: str | None  # one that the equation is solved for, and which `a` is then without
    critical_value: Ratio | None
    b: Ratio | None  # for that parameter, if it is proved positive

    @property
    def solved(self) -> dict[str, Ratio]:
        return {} if self.parameter is None or self.critical_value is None else {self.parameter: self.critical_value}

    def criterion(self, direction: Direction, region: Region) -> Condition:
        """Necessary and sufficient, on a region within its condition."""
        return tidied(positive(self.a * direction.sign), region)


def transmission_parameters(model: OdeModel) -> list[str]:
    """Those that are a factor of all that an infected class owes to the uninfected ones."""
    uninfected = [x for x in model.variables if x not in model.infected]

    def multiplies_contacts(name: str, rate: Ratio) -> bool:
        slopes = [rate.derivative(x) for x in uninfected if x in rate.symbols]
        return bool(slopes) and all(name not in (slope / Ratio.symbol(name)).symbols for slope in slopes)

    return [name for name in model.parameters if any(multiplies_contacts(name, model.rates[x]) for x in model.infected)]


class Invasion:
    """Of one disease-free equilibrium. Raises OutOfReach unless it is one explicit point, with smooth rates."""

    def __init__(self, locus: Locus, given: Condition = TRUE) -> None:
        self.locus, self.model, equilibrium = locus, locus.model, locus.equilibrium
        if equilibrium.is_family:
            raise OutOfReach("it is one of a family")
        if not equilibrium.is_explicit:
            raise OutOfReach(
                "its coordinates are not rational" if equilibrium.root else "its coordinates have no formula"
            )
        self._base = self.model.region.given(locus.in_parameters(locus.admissible), given)
        rates = field_within_level(self.model, equilibrium.support)
        self._field = Expansion(rates, equilibrium.solution.value)
        try:
            for order in (1, 2) if locus.vanishing_powers else ():
                self._field.derivatives(order)
        except ZeroDivisionError:
            raise OutOfReach("the rates are not known to be twice differentiable there") from None
        self._names = [x for x in self.model.variables if self.model.bars[x] in rates]
        self._jacobian = [[self._unless_zero(entry) for entry in row] for row in self._field.jacobian]
        self._spectrum = spectrum_at(locus)
        if why_not_smooth(self.model, self._spectrum, self._base):
            raise OutOfReach("the rates are not known to be differentiable there")
        self._block = InfectedBlock(locus, self._spectrum.jacobian, locus.existing, self.model)
        self._infected = [i for i, x in enumerate(self._names) if x in self._block.infected]
        self._empty = [i for i, x in enumerate(self._names) if x not in equilibrium.support]
        occupied = [j for j in range(len(self._names)) if j not in self._empty]
        if len(self._infected) < len(self._block.infected) or any(
            map(any, submatrix(self._jacobian, self._empty, occupied))
        ):
            raise OutOfReach("its empty classes depend on the others to first order")

    def _unless_zero(self, entry: Ratio) -> Ratio:
        is_zero = self._base.is_zero(entry) if entry.generators else not self._base.reduced(entry)
        return ZERO if is_zero else entry

    @cached_property
    def provisos(self) -> Condition:
        """What the theorem needs beyond the hypotheses: that flows are positive, and the uninfected part is stable."""
        flows = (self._jacobian[i][j] for i in self._empty for j in self._empty if i != j)
        positive_flows = (positive(flow) for flow in flows if flow and self._base.signs_of(flow) != POSITIVE)
        stable = self.locus.in_parameters(uninfected_stable(self._block, self._spectrum))
        return simplified(all_of(*positive_flows, stable), self._base)

    @cached_property
    def region(self) -> Region:
        return self._base.given(self.provisos)

    @cached_property
    def crossings(self) -> list[Crossing]:
        """Those that are not proved impossible. They cover R0 = 1, but for where two groups are critical at once."""
        return list(self._crossings())

    def _crossings(self) -> Iterator[Crossing]:
        negated = [[-entry for entry in row] for row in self._jacobian]
        for block in blocks(submatrix(negated, self._infected)):
            group = [self._infected[i] for i in block]
            critical = determinant(submatrix(negated, group))
            if 0 not in self.region.signs_of(critical):
                continue
            if not critical:
                raise OutOfReach("zero is always an eigenvalue there")
            others = submatrix(negated, [i for i in self._infected if i != group[-1]])
            decay = tidied(all_of(*map(positive, leading_minors(others))), self.region)
            equation = Poly.constant(1)
            for factor in critical.num.factors():
                equation = equation * factor if 0 in self.region.signs_of(factor) else equation
            condition = all_of(atom(equation, VANISHING), decay)
            region = self.region.given(condition)
            if not search(region, effort=Effort.MODEST).proof:
                yield self._crossing(group, equation, condition, region)

    def _named(self, vector: Sequence[Ratio], entries: dict[str, Ratio], *stems: str) -> list[Ratio]:
        """With a name, which is added to the entries, in place of each formula. They are numbered as the variables."""
        variables = self.model.variables
        names = dict(zip(variables, self.model.family_of_names(len(variables), *stems), strict=True))
        pairs = [(names[x], value) for x, value in zip(self._names, vector, strict=True)]
        entries.update((name, value) for name, value in pairs if value)
        return [value if value.is_constant else Ratio.symbol(name) for name, value in pairs]

    def _crossing(self, group: Sequence[int], equation: Poly, condition: Condition, region: Region) -> Crossing:
        right = _null_vector(self._jacobian, group[-1])
        left = _null_vector(list(zip(*self._jacobian, strict=True)), group[-1])
        a = dot(self._field.form(right, right), left)

        entries: dict[str, Ratio] = {}
        named_right, named_left = self._named(right, entries, "w", "q"), self._named(left, entries, "v", "p")

        def slope(name: str) -> Ratio:
            rows = ((weight, row) for weight, row in zip(left, self._field.jacobian, strict=True) if weight)
            return total(weight * dot((entry.derivative(name) for entry in row), right) for weight, row in rows)

        values = {name: v for name in self.model.parameters if (v := solved_for(equation, name, region)) is not None}
        raising = {name: b for name in values if region.signs_of(b := slope(name)) == POSITIVE}
        usual = [name for name in transmission_parameters(self.model) if name in raising]
        forms = {name: a.substitute({name: values[name]}) for name in usual or raising or values}
        parameter = min(forms, key=lambda name: forms[name].size, default=None)
        return Crossing(
            classes=tuple(self._names[i] for i in group),
            equation=equation,
            condition=condition,
            right=dict(zip(self._names, right, strict=True)),
            left=dict(zip(self._names, left, strict=True)),
            a=a if parameter is None else forms[parameter],
            entries=entries,
            a_in_entries=dot(self._field.form(named_right, named_right), named_left),
            parameter=parameter,
            critical_value=None if parameter is None else values[parameter],
            b=None if parameter is None else raising.get(parameter),
        )


def _null_vector(matrix: Matrix, unit: int) -> list[Ratio]:
    """With 1 in this place, and solving every equation but that one, which follows where the matrix is singular."""
    rest = [i for i in range(len(matrix)) if i != unit]
    vector = [ONE if i == unit else ZERO for i in range(len(matrix))]
    for block in blocks(submatrix(matrix, rest)):
        rows = [rest[i] for i in block]
        known = [-dot(vector, matrix[i]) for i in rows]
        if any(known):
            solution = solve_linear(submatrix(matrix, rows), known)
            if solution is None:
                raise OutOfReach("zero is always an eigenvalue there")
            for i, value in zip(rows, solution[0], strict=True):
                vector[i] = value
    return vector
