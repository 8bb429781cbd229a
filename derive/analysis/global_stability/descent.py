"""The derivative of a weighted sum of one-variable terms, as a sum of parts that each have one sign.

Let g(r) = r - 1 - log(r), which is positive except at r = 1. Write a rate as a sum of fluxes f*m, where f is the
value at the equilibrium and m is 1 there, and let the variable's term have the slope p - q. The f add up to zero, so

    (p - q) * sum(f*m) = sum(f * (g(p*m) - g(q*m))):

the logarithms cancel. So -dV/dt is a sum of values of g, with coefficients that are linear in the weights, and V never
rises if none is negative. That is the inequality of arithmetic and geometric means, with the cycles left implicit.
Whatever holds an absent variable is kept apart, as a multiple of that variable.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from derive.algebra.polynomial import Poly
from derive.algebra.rational import ONE, ZERO, Ratio, power_product, product, total
from derive.analysis.bounds.responses import moving_generators
from derive.analysis.global_stability.balancing import Demand, Form, add_to, value_of
from derive.analysis.global_stability.shapes import Shape
from derive.analysis.global_stability.system import Flux, System
from derive.logic import sampling
from derive.logic.conditions import (
    NON_NEGATIVE,
    NON_POSITIVE,
    POSITIVE,
    Condition,
    all_of,
    conjuncts,
    has_sign,
    negative,
    positive,
    symbols_of,
)
from derive.logic.region import Region
from derive.logic.search import Effort, proves


@dataclass(frozen=True)
class Gap:
    """coefficient*(g(ratio) - g(nearer)), where `nearer` always lies between 1 and the ratio."""

    coefficient: Ratio
    ratio: Ratio
    nearer: Ratio = ONE


@dataclass(frozen=True)
class Descent:
    """-dV/dt is the sum of the gaps, of squares[x]*(x - e)**2, and of losses[x]*x for the absent variables."""

    gaps: tuple[Gap, ...]
    squares: Mapping[str, Ratio]
    losses: Mapping[str, Ratio]

    @property
    def is_zero(self) -> bool:
        return not (self.gaps or self.squares or self.losses)

    def condition(self, system: System) -> Condition:
        """Under which no part is negative."""
        return all_of(
            *(has_sign(gap.coefficient, NON_NEGATIVE) for gap in self.gaps),
            *(system.when_not_negative(square, strictly=system.moves(square)) for square in self.squares.values()),
            *(system.when_not_negative(loss) for loss in self.losses.values()),
        )

    def zeros(self, system: System, positives: Collection[str]) -> Iterator[Ratio]:
        """What is zero wherever dV/dt is, if the condition holds. Variables other than these may be zero there."""
        for gap in self.gaps:
            if system.is_positive(gap.coefficient):
                yield gap.ratio - gap.nearer
        for x, factor in (*self.squares.items(), *self.losses.items()):
            distance = Ratio.symbol(x) - system.centre[x]
            if x in self.squares and system.moves(factor) and factor.symbols & {*system.terms} <= {*positives}:
                yield distance  # the condition makes the factor positive
            elif proves(system.states({*positives, x} if x in self.losses else positives), positive(factor)):
                yield distance
            else:
                yield factor * distance


class Derivative:
    """-dV/dt for these shapes, with the weights left open. The field must be smooth near the equilibrium."""

    def __init__(self, system: System, shapes: Mapping[str, Shape]) -> None:
        self.system = system
        self.means: dict[Ratio, Form] = {}  # the coefficient of g(r), for each ratio r
        self.squares: dict[tuple[str, Ratio], Form] = {}  # of (x - e)**2 times a positive factor
        self.losses: dict[str, Form] = {x: {} for x in system.absent}
        for x, fluxes in system.fluxes.items():
            for flux in fluxes:
                self._add(x, shapes.get(x), flux)
        self.means.pop(ONE, None)

    def _add(self, x: str, shape: Shape | None, flux: Flux) -> None:
        system = self.system
        coefficient, law = flux
        slope = ONE if shape is None else shape.slope(Ratio.symbol(x), system.centre[x])
        if holder := next((y for y in system.absent if y in law.num.symbols), None):
            add_to(self.losses[holder], {x: -slope * coefficient * law / Ratio.symbol(holder)})
            return
        on_face = law.substitute(dict.fromkeys(system.absent, ZERO))
        for rest in system.split(coefficient * (law - on_face)):
            self._add(x, shape, rest)
        if shape is None:
            raise NotOnAFace
        steady = on_face.substitute(system.centre)
        scale, p, q = shape.as_difference(x, system.centre[x])
        for factor, sign in ((p, -1), (q, 1)):
            add_to(self.means.setdefault(factor * on_face / steady, {}), {x: scale * coefficient * steady * sign})

    def take_out_crowding(self) -> bool:
        """Whether there is any: a flux (1 - x)*y, which gives g(m*u) + g(m/u) - 2*g(m) = m*(u - 1)**2/u."""
        for ratio, form in list(self.means.items()):
            variables = self._variables_in(ratio)
            for x in [x for x in form if len(variables) > 1 and ratio.num.degree(x) == 1]:
                u = self._relative(x)
                if ratio / u**2 in self.means and self.system.region.signs_of(form[x]) == POSITIVE:
                    own = {x: form.pop(x)}
                    add_to(self.means.setdefault(ratio / u, {}), own, Ratio.of(2))
                    add_to(self.means[ratio / u**2], own, -ONE)
                    self.squares[x, ratio / Ratio.symbol(x) ** 2] = own
        return bool(self.squares)

    def _variables_in(self, value: Ratio) -> list[str]:
        return [x for x in self.system.variables if x in value.symbols]

    def _relative(self, x: str) -> Ratio:
        return Ratio.symbol(x) / self.system.centre[x]

    # By the inequality of means

    @cached_property
    def _grouped(self) -> tuple[dict[tuple[Ratio, Ratio], Form], dict[tuple[str, Ratio], Form]]:
        """The coefficient of each gap, and of each square with its factor.

        A term that could only spoil the sign is charged to a larger one, since g(r) <= g(u) if r lies between 1 and
        u. And a power pays for its base, since g(u**k) - k*g(u) is a multiple of (u - 1)**2.
        """
        gaps: dict[tuple[Ratio, Ratio], Form] = {}
        squares = {key: dict(form) for key, form in self.squares.items()}
        for ratio, form in self.means.items():
            if found := self._as_power(ratio):
                x, base, k = found
                add_to(gaps.setdefault((base, ONE), {}), form, Ratio.of(k))
                factor = (ratio - k * base + k - 1) / (Ratio.symbol(x) - self.system.centre[x]) ** 2
                add_to(squares.setdefault((x, factor), {}), form)
            elif (farther := self._farther(ratio, form)) is not None:
                add_to(gaps.setdefault((farther, ONE), {}), form)
                add_to(gaps.setdefault((farther, ratio), {}), form, -ONE)
            else:
                add_to(gaps.setdefault((ratio, ONE), {}), form)
        return gaps, squares

    def _as_power(self, ratio: Ratio) -> tuple[str, Ratio, int] | None:
        x, *others = self._variables_in(ratio)
        if moving_generators(ratio, [x]):
            return None
        k = ratio.num.degree(x) - ratio.den.degree(x)
        if others or abs(k) < 2 or ratio != self._relative(x) ** k:
            return None
        return x, self._relative(x) ** (k // abs(k)), abs(k)

    def _farther(self, ratio: Ratio, form: Form) -> Ratio | None:
        system = self.system
        if not all(system.region.signs_of(c) <= NON_POSITIVE for c in form.values()):
            return None
        for u in map(self._relative, self._variables_in(ratio)):
            between = (ratio - 1) * (u - ratio)
            # Samples rule out most, and the sign argument can take minutes on a long quotient.
            if u == ratio or sampling.seems_possible(system.interior, negative(between)):
                continue
            if self._is_sublinear(ratio) or system.interior.signs_of(between) <= NON_NEGATIVE:
                return u
        return None

    def _is_sublinear(self, ratio: Ratio) -> bool:
        """Whether a response to one variable never falls, and never rises faster than in proportion to it."""
        x, *others = self._variables_in(ratio)
        if others or not moving_generators(ratio, [x]):
            return False
        elasticity = Ratio.symbol(x) * ratio.derivative(x) / ratio
        line = Region(self.system.region.domain | {x: POSITIVE}).given(*self._on_parameters())
        return all(proves(line, has_sign(value, NON_NEGATIVE), Effort.MODEST) for value in (elasticity, 1 - elasticity))

    def _on_parameters(self) -> list[Condition]:
        """The hypotheses without the equations of the equilibrium, which would only hinder."""
        parameters = {*self.system.locus.model.parameters}
        return [part for part in conjuncts(self.system.region.hypotheses) if symbols_of(part) <= parameters]

    def demands_of_means(self) -> list[Demand]:
        gaps, squares = self._grouped
        joint = [Demand(form) for (ratio, _), form in gaps.items() if len(self._variables_in(ratio)) > 1]
        # From the last class back, so that each weight is a sum of positive terms.
        last_first = reversed(self.system.variables)
        single = [Demand(form) for x in last_first for (r, _), form in gaps.items() if self._variables_in(r) == [x]]
        products, linear = self._demands_of_losses
        return [*joint, *products, *single, *linear, *map(Demand, squares.values())]

    def by_means(self, weights: Mapping[str, Ratio]) -> Descent:
        gaps, squares = self._grouped
        is_zero = self.system.is_zero
        found = (Gap(self.system.plainest(value_of(form, weights)), *ratios) for ratios, form in gaps.items())
        by_variable: dict[str, Ratio] = {}
        for (x, factor), form in squares.items():
            if not is_zero(coefficient := value_of(form, weights)):
                by_variable[x] = by_variable.get(x, ZERO) + coefficient * factor
        return Descent(tuple(gap for gap in found if not is_zero(gap.coefficient)), by_variable, self._losses(weights))

    # One variable at a time

    def demands_of_squares(self) -> list[Demand]:
        joint = [Demand(form, is_equation=True) for r, form in self.means.items() if len(self._variables_in(r)) > 1]
        products, linear = self._demands_of_losses
        return [*joint, *products, *linear]

    def by_squares(self, weights: Mapping[str, Ratio]) -> Descent | None:
        """If every term in several variables cancels. What is left of each then has a double zero at its coordinate."""
        system = self.system
        parts = dict.fromkeys(system.present, ZERO)
        for ratio, form in self.means.items():
            x, *others = self._variables_in(ratio)
            coefficient = value_of(form, weights)
            if not others:
                parts[x] += coefficient * (ratio - 1)
            elif not system.is_zero(coefficient):
                return None
        squares = {}
        for x, part in parts.items():
            distance, at_centre = Ratio.symbol(x) - system.centre[x], {x: system.centre[x]}
            slope = part / distance
            if not system.is_zero(slope.substitute(at_centre)):
                return None
            if square := self._without_zeros((slope - slope.substitute(at_centre)) / distance):
                squares[x] = square
        return Descent((), squares, self._losses(weights))

    # The absent variables

    @cached_property
    def _demands_of_losses(self) -> tuple[list[Demand], list[Demand]]:
        """That each coefficient of a numerator is not negative: the higher terms, and the lowest of each loss."""
        products: list[Demand] = []
        linear: list[Demand] = []
        for form in reversed(self.losses.values()):
            common = Poly.constant(1)
            for part in form.values():
                moving = product(Ratio(f) ** k for f, k in part.den.factor()[1] if self.system.moves(f)).num
                common *= moving // moving.gcd(common)
            by_monomial: dict[Ratio, Form] = {}
            for x, part in form.items():
                for coefficient, law in self.system.split(part * common):
                    by_monomial.setdefault(law, {})[x] = coefficient
            for law in sorted(by_monomial, key=lambda law: -law.num.total_degree):
                is_lowest = law == Ratio(common.monomial_content()) or law == 1
                (linear if is_lowest else products).append(Demand(by_monomial[law]))
        return products, linear

    def _losses(self, weights: Mapping[str, Ratio]) -> dict[str, Ratio]:
        losses = {x: self._without_zeros(value_of(form, weights)) for x, form in self.losses.items()}
        return {x: loss for x, loss in losses.items() if loss}

    def _without_zeros(self, value: Ratio) -> Ratio:
        """Without the terms that the equations of the equilibrium make zero."""
        terms = value.num.collect(self.system.variables).items()
        return total(power_product(m) * c for m, c in terms if not self.system.is_zero(Ratio(c))) / value.den


class NotOnAFace(Exception):
    """An absent variable is fed by those that are present, so a term that is linear in it cannot serve."""
