"""The cases into which a system with exp, log, tanh and powers is split, and the solution that each comes to."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from derive.algebra.algebraic import quotient_sign_at
from derive.algebra.enclosed import Unresolved
from derive.algebra.generators import generators_in
from derive.algebra.known_signs import KnownSigns, bulk, can_rewrite
from derive.algebra.names import symbols_inside
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio, substitute
from derive.algebra.solutions import COMBINATION, Implicit, Root, Solution, Solutions
from derive.limits import (
    BULKIEST_REDUCED_EQUATION,
    MOST_TERMS_BEFORE_CANCELLING,
)


@dataclass(frozen=True)
class System:
    """The points at which the equations hold, no `nonzero` polynomial vanishes, and each `positive` value is so."""

    equations: tuple[Poly, ...]
    nonzero: tuple[Poly, ...] = ()
    positive: tuple[Ratio, ...] = ()  # among them each argument of a logarithm and each base of a power
    values: Mapping[str, Ratio] = field(default_factory=dict)  # of the unknowns that have been eliminated


NO_SOLUTION = Solutions((), ())


class Cases:
    """Of one system. `signs` are those of its parameters."""

    def __init__(self, unknowns: Sequence[str], signs: KnownSigns, start: System) -> None:
        self.unknowns = tuple(unknowns)
        self.signs = signs
        self.present = tuple(p for p in map(Poly.symbol, unknowns) if p in start.nonzero)

    def unknowns_in(self, *values: Poly | Ratio) -> list[str]:
        symbols = frozenset().union(*(value.symbols for value in values))
        return [x for x in self.unknowns if x in symbols]

    def moving(self, *values: Poly | Ratio) -> list[str]:
        """The generators that hold an unknown."""
        return [name for name in generators_in(values) if not symbols_inside(name).isdisjoint(self.unknowns)]

    def open_factors(self, polynomial: Poly, case: System, signs: KnownSigns) -> list[Poly]:
        """Those that hold an unknown, and are not known to be non-zero."""
        return [f for f in polynomial.factors() if self.unknowns_in(f) and f not in case.nonzero and not signs.of(f)]

    def closed_factors(self, polynomial: Poly, signs: KnownSigns) -> list[Poly]:
        """Those in the parameters alone whose sign is not known."""
        return [f for f in polynomial.factors() if not self.unknowns_in(f) and not signs.of(f)]

    def excluding(self, case: System, polynomials: Iterable[Poly]) -> System:
        factors = [f for p in polynomials for f in p.factors() if self.unknowns_in(f) or COMBINATION in f.symbols]
        return replace(case, nonzero=tuple(dict.fromkeys((*case.nonzero, *factors))))

    def remaining(self, case: System) -> list[str]:
        return [x for x in self.unknowns if x not in case.values]

    def rewritten(self, equation: Poly, signs: KnownSigns) -> Poly:
        """By the laws of exponents, if that leaves fewer generators or nothing at all."""
        if not can_rewrite([Ratio(equation)]):
            return equation
        other = signs.by_laws(Ratio(equation)).num
        if not other or len(self.moving(other)) < len(self.moving(equation)):
            return other
        return min(signs.shortened(Ratio(equation)).num, other, key=bulk)

    def substituted(self, case: System, values: Mapping[str, Ratio]) -> System | None:
        """None if these values break one of its conditions. Raises TooLarge if its equations swell."""
        signs, positive, nonzero = self.signs, [], []
        longest = max(value.size for value in values.values()) if values else 1
        sides = (side for value in (*case.positive, *case.values.values()) for side in (value.num, value.den))
        for polynomial in (*case.equations, *case.nonzero, *sides):
            degree = max(polynomial.degrees.get(name, 0) for name in values) if values else 0
            if degree and len(polynomial) * longest**degree > MOST_TERMS_BEFORE_CANCELLING:
                raise TooLarge
        try:
            # Those that the values leave alone come first, since the values are defined only where they hold.
            for value in sorted(case.positive, key=lambda value: not value.symbols.isdisjoint(values)):
                value = signs.shortened(value.substitute(values))
                sign = _sign(value, signs)
                if sign in (0, -1):
                    return None
                if sign is None:
                    positive.append(value)
                    signs = signs.given([value])
            for polynomial in case.nonzero:
                value = signs.shortened(substitute(polynomial, values))
                if _sign(value, signs) == 0:
                    return None
                nonzero.append(value.num)
            equations = tuple(substitute(equation, values).num for equation in case.equations)
            known = {x: value.substitute(values) for x, value in case.values.items()}
        except ZeroDivisionError:
            return None
        grown = [new for old, new in zip(case.equations, equations, strict=True) if len(new) > len(old)]
        grown += [side for value in known.values() for side in (value.num, value.den)]
        if any(len(p) > BULKIEST_REDUCED_EQUATION or bulk(p) > BULKIEST_REDUCED_EQUATION for p in grown):
            raise TooLarge
        known |= {x: value for x, value in values.items() if x in self.unknowns}
        shortened = {x: signs.shortened(value) for x, value in known.items()}
        return self.excluding(System(equations, (), tuple(positive), shortened), nonzero)

    def implicit(self, case: System) -> Solutions:
        symbols = tuple(self.unknowns_in(*case.equations)[-len(case.equations) :])
        free = tuple(x for x in self.remaining(case) if x not in symbols)
        return self.finished(case, free, implicit=Implicit(symbols, case.equations))

    def finished(
        self,
        case: System,
        free: tuple[str, ...],
        *,
        root: Root | None = None,
        implicit: Implicit | None = None,
        branches: tuple[Poly, ...] = (),
    ) -> Solutions:
        point = {x: case.values.get(x, Ratio.symbol(x)) for x in self.unknowns}
        signs = self.signs.given(case.positive)
        solution = Solution(point, root, free, implicit=implicit, positive=case.positive, signs=signs)
        if any(map(solution.annuls, (*case.nonzero, *(value.num for value in case.positive)))):
            return NO_SOLUTION
        of_coordinates = {f for symbol in self.present for f in substitute(symbol, point).num.factors()}
        apart = (p for p in case.nonzero if p not in of_coordinates and not signs.of(p))
        nonzero = tuple(dict.fromkeys((*self.present, *branches, *apart)))
        return Solutions((replace(solution, nonzero=nonzero),), ())


def _sign(value: Ratio, signs: KnownSigns) -> int | None:
    """None if it is not known, or varies."""
    if not value or (value.generators and signs.is_zero(value)):
        return 0
    if value.symbols:
        return signs.of(value) or None
    try:
        return quotient_sign_at(value, {})
    except Unresolved:
        return None
