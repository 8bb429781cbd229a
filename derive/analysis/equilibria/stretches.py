"""The values of one unknown, cut into open intervals on which a function is smooth and its requirements are met."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from derive.algebra.asymptotics import End, Inconclusive, sign_near
from derive.algebra.generators import generators_in
from derive.algebra.inversion import solved_for
from derive.algebra.known_signs import KnownSigns
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ZERO, Ratio
from derive.algebra.requirements import Requirement, for_smoothness
from derive.analysis.equilibria.census import (
    SignOracle,
    is_tractable,
)
from derive.logic.conditions import (
    ANY,
    NEGATIVE,
    POSITIVE,
    TRUE,
    VANISHING,
    Signs,
    flipped,
    positive,
)
from derive.logic.region import Region
from derive.logic.search import Effort, proves
from derive.logic.signs import product_signs, termwise_signs


@dataclass(frozen=True)
class Stretch:
    """An open interval. An end that is None is infinite."""

    low: Ratio | None = None
    high: Ratio | None = None
    unmet: tuple[Requirement, ...] = ()  # these may hold in a part of it only


class Axis:
    """In one case of the parameters. The ends of its stretches are formulas in them, which the oracle puts in order."""

    def __init__(self, x: str, oracle: SignOracle) -> None:
        self.x = x
        self.symbol = Ratio.symbol(x)
        self.oracle = oracle
        self._regions: dict[tuple[Ratio | None, Ratio | None], Region] = {}

    def stretches(self, equation: Poly, requirements: Sequence[Requirement]) -> list[Stretch]:
        """They hold every root that meets the requirements. Raises Inconclusive if a domain cannot be cut out."""
        essential = for_smoothness([equation, *(each.value for each in requirements)])
        # What a generator needs comes before all that holds it.
        ordered = sorted(dict.fromkeys((*essential, *requirements)), key=self._simplest_first)
        stretches = [Stretch()]
        for requirement in ordered:
            stretches = [part for whole in stretches for part in self._meeting(whole, requirement)]
            if requirement in essential and any(requirement in each.unmet for each in stretches):
                raise Inconclusive
        return stretches

    def _simplest_first(self, requirement: Requirement) -> tuple[int, bool, int]:
        return len(generators_in([requirement.value])), not requirement.is_positive, requirement.value.size

    def region(self, stretch: Stretch) -> Region:
        low, high = ends = stretch.low, stretch.high
        if ends not in self._regions:
            signs = POSITIVE if low == ZERO else NEGATIVE if high == ZERO else ANY
            above = positive(self.symbol - low) if low else TRUE
            below = positive(high - self.symbol) if high else TRUE
            self._regions[ends] = self.oracle.region.extended({self.x: signs}).given(above, below)
        return self._regions[ends]

    def signs(self, stretch: Stretch) -> KnownSigns:
        domain = self.region(stretch).domain
        return KnownSigns.of_symbols(name for name, signs in domain.items() if signs == POSITIVE)

    def ends(self, value: Ratio, stretch: Stretch) -> tuple[int, int]:
        """Its signs near them."""
        low, high = End(stretch.low, -1), End(stretch.high, 1)
        return sign_near(value, self.x, low, self.oracle.sign), sign_near(value, self.x, high, self.oracle.sign)

    def _meeting(self, stretch: Stretch, requirement: Requirement) -> list[Stretch]:
        value = requirement.value
        if self.x not in value.symbols:
            sign = self.oracle.sign(value.den) and self.oracle.sign(value)
            return [stretch] if sign > 0 or (sign and not requirement.is_positive) else []
        parts = self.cut(stretch, value)
        if parts is None:
            return [replace(stretch, unmet=(*stretch.unmet, requirement))]
        return [part for part in parts if not requirement.is_positive or self._sign_within(value, part) > 0]

    def _sign_within(self, value: Ratio, stretch: Stretch) -> int:
        """Of what has no zero there."""
        signs = quick_signs(value, self.region(stretch)) - VANISHING
        return min(signs) if len(signs) == 1 else sign_near(value, self.x, End(stretch.low, -1), self.oracle.sign)

    def cut(self, stretch: Stretch, value: Ratio) -> list[Stretch] | None:
        """At each zero and pole of the value, in order. None unless they all have a closed form."""
        parts = [stretch]
        for factor in (*value.num.factors(), *value.den.factors()):
            if self.x not in factor.symbols:
                if not self.oracle.sign(factor):
                    return None
                continue
            cuts = [self._cut_by(part, factor) for part in parts]
            if None in cuts:
                return None
            parts = [part for cut in cuts if cut for part in cut]
        return parts

    def _cut_by(self, stretch: Stretch, factor: Poly) -> list[Stretch] | None:
        region, sign = self.region(stretch), self.oracle.sign
        if 0 not in quick_signs(factor, region):
            return [stretch]
        signs = self.signs(stretch)
        inversion = solved_for(factor, self.x, signs)
        if inversion is None:
            return [stretch] if strict_sign(Ratio(factor), region) else None
        if not sign(inversion.slope):
            return [stretch] if sign(inversion.constant) else None
        if not all(map(sign, inversion.divisors)):
            return None
        if inversion.value is None or any(not sign(v.den) or sign(v) <= 0 for v in inversion.positive):
            return [stretch]
        zero = signs.shortened(inversion.value)
        if stretch.low is not None and sign(zero - stretch.low) <= 0:
            return [stretch]
        if stretch.high is not None and sign(stretch.high - zero) <= 0:
            return [stretch]
        return [replace(stretch, high=zero), replace(stretch, low=zero)]


def strict_sign(value: Ratio, region: Region, effort: Effort = Effort.TIDYING) -> int:
    """1 or -1 if it is proved to have that sign throughout, and else 0."""
    signs = quick_signs(value, region)
    if signs in (POSITIVE, NEGATIVE):
        return min(signs)
    return next((sign for sign in (1, -1) if sign in signs and proves(region, positive(value * sign), effort)), 0)


def quick_signs(value: Ratio | Poly, region: Region) -> Signs:
    """Factor by factor; and of a long factor with generators, only by its terms."""
    value = Ratio.of(value)
    if not value or not value.generators:
        return region.signs_of(value)
    signs = POSITIVE
    for side in (value.num, value.den):
        constant, factors = side.factor()
        signs = signs if constant > 0 else flipped(signs)
        for factor, multiplicity in factors:
            own = region.signs_of(factor) if is_tractable(factor) else termwise_signs(factor, region.domain)
            signs = product_signs(signs, own if side is value.num else own - VANISHING, multiplicity)
    return signs
