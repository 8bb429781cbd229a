"""Numerical examples: their values, their equilibria, and the ranges of a sweep."""

from collections import Counter
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial
from math import floor, log10

from derive.algebra.algebraic import Real
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.analysis.bifurcation.changes import Change, Departure, Kind
from derive.analysis.bifurcation.regimes import Range
from derive.analysis.bifurcation.sotomayor import Bifurcation
from derive.analysis.numerical.counters import WithoutCounters
from derive.analysis.numerical.simulation import Ending, Orbit
from derive.analysis.numerical.states import Family, State
from derive.expression.forms import approximate, sum_of, times, value_of
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import TIME, Expr, Op, Symbol, joined, node, number, operands, power
from derive.limits import DENOMINATOR_OF_ROUNDED_COORDINATE, LARGEST_EXACT_NUMBER_IN_EXAMPLE, MOST_BIFURCATION_PANELS
from derive.report.views.formulas import FormulaView, decimal_if_exact, separated

_LOCATED_DIGITS = 5
_COEFFICIENT_DIGITS = 7
_NEGLIGIBLE_DIP = 1e-6  # below zero, relative to the variable
_NEGLIGIBLE_IMAGINARY_PART = 1e-11  # relative to the modulus


class ExamplesView(FormulaView):
    def coordinates(self, variables: Iterable[str] | None = None) -> Prose:
        return separated(map(Symbol, variables or self.model.variables))

    def approximate_point(self, state: State) -> Prose:
        return listed(_approximate_coordinate(x, value) for x, value in state.point.items())

    def family(self, family: Family) -> Prose:
        equations = [self._equation_in_numbers(polynomial) for polynomial in family.equations]
        return listed(equations) if equations else say("every point in it")

    def _equation_in_numbers(self, polynomial: Poly) -> Expr:
        """With rounded coefficients, if the exact ones are long."""
        terms = list(polynomial.primitive()[1].terms())
        if polynomial.generators or all(abs(c) <= LARGEST_EXACT_NUMBER_IN_EXAMPLE for c, _ in terms):
            return self.vanishes(polynomial)
        lead = terms[0][0]
        left = [
            times(_rounded(c / lead), *(power(Symbol(name), exponent) for name, exponent in monomial))
            for c, monomial in terms
            if monomial
        ]
        right = -sum((c for c, monomial in terms if not monomial), Fraction(0)) / lead
        return node(Op.APPROXIMATELY, sum_of(left), _rounded(right))

    def time(self, orbit: Orbit) -> Expr:
        """When the simulation ended. The time of a breakdown depends on the integrator, so it is given roughly."""
        digits = 2 if orbit.runs_away or orbit.ending in (Ending.STALLS, Ending.REACHES_ZERO) else 6
        return self.equals(TIME, approximate(float(orbit.times[-1]), digits))

    def resting_point(self, orbit: Orbit) -> Prose:
        assert orbit.rest is not None
        coordinates = zip(self.model.variables, orbit.rest.tolist(), strict=True)
        return listed(node(Op.APPROXIMATELY, Symbol(x), approximate(value)) for x, value in coordinates)

    def saddles(self, orbit: Orbit) -> Prose:
        return listed(state.label or say("({})", self.approximate_point(state)) for state in orbit.saddles)

    def turned_negative(self, orbit: Orbit) -> Prose:
        """The variables, other than the `real` ones, that fall below zero by more than an error of integration."""
        rows = zip(self.model.variables, orbit.values, strict=True)
        fallen = [x for x, row in rows if row[0] >= 0 and row.min() < -_NEGLIGIBLE_DIP * abs(row[0] or row.max())]
        return self.symbols([x for x in fallen if x not in self.model.real])

    def period(self, orbit: Orbit) -> Expr:
        assert orbit.period is not None
        return approximate(orbit.period, 3)

    def growth(self, orbit: Orbit) -> Prose:
        """The variable that ends the largest, and a power of ten that its size has passed."""
        sizes = abs(orbit.values[:, -1])
        bound = approximate(10.0 ** floor(log10(sizes.max())))
        return say("the size of {} passes {}", Symbol(self.model.variables[int(sizes.argmax())]), bound)

    def levels(self, totals: Iterable[tuple[Ratio, Real]]) -> Prose:
        return listed(
            self.equals(
                self.formula(total), decimal_if_exact(level) if isinstance(level, Fraction) else self.number(level)
            )
            for total, level in totals
        )

    def change(self, change: Change) -> Prose:
        """What happens at a threshold of a sweep."""
        words: dict[Kind, str] = {
            Bifurcation.HOPF: "Hopf",
            Departure.BOUNDARY: "an equilibrium leaves the domain",
            Departure.LOST: "a branch could not be followed further",
        }
        kinds = [kind for kind in change.kinds if kind is not Departure.INFINITY]
        names = ((words.get(kind, kind.value), change.direction_of(kind)) for kind in kinds)
        parts = [say("{}, {}", name, direction.value) if direction else say(name) for name, direction in names]
        if change.escaping:
            verb = "escapes" if len(change.escaping) == 1 else "escape"
            parts.append(say(f"{{}} {verb} to infinity", listed(change.escaping)))
        return separated(parts, "; ")

    def located(self, parameter: str, change: Change) -> Expr:
        """A threshold that continuation has found."""
        return self.equals(parameter, approximate(change.value, _LOCATED_DIGITS), Op.APPROXIMATELY)

    def undrawn_variables(self) -> Prose:
        """Those that a bifurcation diagram has no room for."""
        return self.symbols(self.model.variables[MOST_BIFURCATION_PANELS:])

    def state_rows(self, states: Iterable[State], *, rounded: bool = False, unnamed: str = "new") -> list[list[Prose]]:
        """Label, coordinates, eigenvalues, stability."""
        return [self._state_row(state, self.decimal if rounded else self.number, unnamed) for state in states]

    def counter_rows(self, rest: WithoutCounters) -> list[list[Prose]]:
        """The coordinates of the other variables, their eigenvalues and stability, and the rates of the counters."""
        rows = zip(self.state_rows(rest.listing.states, rounded=True), rest.rates, strict=True)
        return [[*row[1:], separated(map(self.decimal, rates.values()))] for row, rates in rows]

    def _state_row(self, state: State, write: Callable[[Real], Expr], unnamed: str) -> list[Prose]:
        point = separated(map(write, state.point.values()))
        upper_half = [z for z in state.eigenvalues if not isinstance(z, complex) or z.imag >= 0]
        eigenvalues = separated(map(self._with_conjugate, upper_half))
        return [
            say("{}", self.bare_label(state.label) if state.label else unnamed),
            point,
            eigenvalues if upper_half or state.stability != "undecided" else say("not computed"),
            say(state.stability),
        ]

    def _with_conjugate(self, value: Real | complex) -> Expr:
        """a ± bi, or a alone if it is real."""
        written = self.decimal(value)
        if not isinstance(value, complex) or abs(value.imag) <= _NEGLIGIBLE_IMAGINARY_PART * abs(value):
            return written
        *real, imaginary = operands(written, Op.SUM)
        return joined(Op.SUM, [*real, node(Op.PLUS_MINUS, imaginary)])

    def range_rows(self, parts: Iterable[Range], columns: int = 3, *, rounded: bool = False) -> list[list[Prose]]:
        """Range of the parameter, stable equilibria, other equilibria."""
        write = partial(approximate, digits=_LOCATED_DIGITS) if rounded else self.number
        return [self._range_row(part, write)[:columns] for part in parts]

    def _range_row(self, part: Range, write: Callable[[Real], Expr]) -> list[Prose]:
        if part.high is None:
            span = say("{} upwards", write(part.low))
        else:
            span = say("{} to {}", write(part.low), write(part.high))
        others = [label for label, stability in part.signature if stability != "stable"]
        return [span, _counted(part.stable_labels), _counted(others)]


def _rounded(value: Fraction) -> Expr:
    return number(value) if abs(value) in (0, 1) else approximate(value, _COEFFICIENT_DIGITS)


def _approximate_coordinate(name: str, value: Real) -> Expr:
    if isinstance(value, Fraction) and value.denominator < DENOMINATOR_OF_ROUNDED_COORDINATE:
        is_short = value.denominator == 1 or abs(value.numerator) <= LARGEST_EXACT_NUMBER_IN_EXAMPLE
        if is_short:
            return value_of(Symbol(name), value)
    return node(Op.APPROXIMATELY, Symbol(name), approximate(value, 5))


def _counted(labels: list[str]) -> Prose:
    """E1 and E2 (2 roots)."""
    if not labels:
        return say("none")
    return listed(label if count == 1 else f"{label} ({count} roots)" for label, count in Counter(labels).items())
