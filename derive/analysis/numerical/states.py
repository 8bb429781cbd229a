"""The equilibria of a model at given parameter values."""

import cmath
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from derive.algebra.algebraic import (
    Real,
    Values,
    complex_roots,
    may_vanish,
    rational_part,
    real_roots,
    sign_at,
    to_float,
    value_at,
)
from derive.algebra.names import EIGENVALUE, unbar
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio, substitute
from derive.algebra.root_location import Kind, classify
from derive.analysis.equilibria.equilibrium import Equilibrium, equations_of
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.spectrum import Spectrum, spectrum_at

Stability = Kind | Literal["undecided"]  # where the Jacobian does not exist, or a sign cannot be certified


@dataclass(frozen=True)
class State:
    """One equilibrium point, in numbers."""

    label: str
    point: Mapping[str, Real]  # by variable
    stability: Stability
    eigenvalues: tuple[Real | complex, ...]  # exact where rational or a real surd; largest real part first

    @property
    def support(self) -> frozenset[str]:
        return frozenset(x for x, value in self.point.items() if value != 0)

    @cached_property
    def floats(self) -> tuple[float, ...]:
        return tuple(map(to_float, self.point.values()))

    @property
    def growth(self) -> float:
        """The largest real part of an eigenvalue; zero if fixed totals leave none."""
        return max((z.real for z in self.rates), default=0.0)

    @property
    def rates(self) -> list[complex]:
        """The eigenvalues in floating point."""
        return [z if isinstance(z, complex) else complex(to_float(z)) for z in self.eigenvalues]


@dataclass(frozen=True)
class Family:
    """A continuum of equilibria that has admissible members."""

    free: tuple[str, ...]  # the coordinates that move along it
    equations: tuple[Poly, ...]  # in the coordinates

    def may_hold(self, point: Mapping[str, Real]) -> bool:
        """For a point by its coordinates. Its equations are tested in intervals."""
        return may_meet(self.equations, point)


@dataclass(frozen=True)
class Listing:
    """The equilibria of a model without parameters, at its fixed totals."""

    states: tuple[State, ...] = ()  # isolated and admissible
    families: tuple[Family, ...] = ()
    negative: tuple[State, ...] = ()  # those at which a variable is negative that the flow can make so
    singular: tuple[State, ...] = ()  # those at which the base of a power is zero, so that the field is not smooth
    is_complete: bool = True  # whether `states` is proved to lack none
    wants_patience: bool = False  # it is not, but only because the faces are many
    is_exact: bool = False  # found by exact elimination, and not in ball arithmetic


def may_meet(equations: Iterable[Poly], point: Values) -> bool:
    """Whether they hold to some forty digits. That is enough to choose a name, but it is no proof."""
    return all(may_vanish(equation, point) for equation in equations)


def spectrum_at_fixed_totals(locus: Locus) -> Spectrum:
    """Without the zero eigenvalue that each fixed total accounts for."""
    spectrum = spectrum_at(locus)
    return replace(spectrum, factors=spectrum.without_zeros(len(locus.model.totals)))


def state_at(equilibrium: Equilibrium, spectrum: Spectrum, values: Values, label: str = "") -> State:
    """The point, its stability and its eigenvalues. `values` gives the parameters and the root.

    The stability comes from the exact signs of the Hurwitz quantities, and never from the eigenvalues, which may
    be rounded.
    """
    factors = [factor.polynomial for factor in spectrum.factors]
    if equilibrium.root:
        factors = [equilibrium.solution.value(factor) for factor in factors]
    coordinates = equilibrium.coordinates_at(values)
    known = {**values, **coordinates}
    rational = rational_part(known)
    factors = [factor.at(rational) for factor in factors]
    stability = least_stable({classify(factor, known) for factor in factors})
    eigenvalues = sorted((z for factor in factors for z in roots_of(factor, known)), key=rightmost_first)
    point = {unbar(x): value for x, value in coordinates.items()}
    return State(label or equilibrium.label, point, stability, tuple(eigenvalues))


def least_stable(kinds: set[Stability]) -> Stability:
    if "unstable" in kinds:
        return "unstable"
    if "undecided" in kinds:
        return "undecided"
    if "marginal" in kinds:
        return "marginal"
    return "stable"


def rightmost_first(eigenvalue: Real | complex) -> tuple[float, float]:
    if isinstance(eigenvalue, complex):
        if not cmath.isfinite(eigenvalue):
            raise OverflowError  # it has no exact form to print instead
        return -eigenvalue.real, -eigenvalue.imag
    return -to_float(eigenvalue), 0.0


def roots_of(factor: Ratio, values: Values) -> Iterator[Real | complex]:
    """With their multiplicities. The real ones are exact if the coefficients are rational."""
    if factor.symbols != {EIGENVALUE} or factor.generators:
        yield from complex_roots([value_at(c, values) for c in factor.coefficients(EIGENVALUE)])
        return
    for part, multiplicity in factor.num.factor()[1]:
        real = real_roots(part)
        # The exact count of real roots says how many of the approximate ones are not real.
        approximate = complex_roots([c.lead for c in part.coefficients(EIGENVALUE)])
        approximate.sort(key=lambda z: -abs(z.imag))
        nonreal = approximate[: part.degree(EIGENVALUE) - len(real)]
        for _ in range(multiplicity):
            yield from real
            yield from nonreal


def lies_in(family: Equilibrium, point: Equilibrium, values: Values) -> bool:
    """Whether a point meets the equations of a family, and so is not isolated."""
    return meets(equations_of(family.solution), point, values)


def meets(equations: Iterable[Poly], point: Equilibrium, values: Values) -> bool:
    """Whether equations in the coordinates hold at the point, for this value of its root."""
    return all(sign_at(substitute(equation, point.point).num, values) == 0 for equation in equations)
