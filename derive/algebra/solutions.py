"""What a solver returns: points by formulas, by the roots of one polynomial, or by equations that are left."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from zlib import crc32

from derive.algebra.allowance import Unlimited
from derive.algebra.independence import independent
from derive.algebra.known_signs import KnownSigns, can_rewrite
from derive.algebra.polynomial import Poly
from derive.algebra.rational import ZERO, Ratio, substitute
from derive.limits import (
    LARGEST_REDUCED_AT_ROOT,
    RATIONALISED_BELOW,
)

COMBINATION = "@root"  # the symbol for a primitive element


@dataclass(frozen=True)
class Root:
    """A symbol that stands for each root of an irreducible polynomial in turn."""

    symbol: str
    polynomial: Poly
    definition: Poly | None = None  # in the unknowns, if it is not one of them

    @property
    def degree(self) -> int:
        return self.polynomial.degree(self.symbol)

    @property
    def slope(self) -> Poly:
        return self.polynomial.derivative(self.symbol)


@dataclass(frozen=True)
class Implicit:
    """Some of the unknowns, which stand for each real solution of these equations in turn.

    Nothing more is claimed: the equations need not be irreducible, independent or as many as the symbols.
    """

    symbols: tuple[str, ...]
    equations: tuple[Poly, ...]  # in these, the parameters and the free unknowns
    # the variables whose rates give the equations, with the place of each; such a rate may be shown in its stead
    rates: Mapping[str, int] = field(default_factory=dict)
    is_regular: bool = False  # it is proved that, for generic parameters, they are independent at admissible solutions

    @property
    def is_scalar(self) -> bool:
        return len(self.symbols) == len(self.equations) == 1

    def chain(self) -> list[tuple[str, Poly]] | None:
        """The equations in an order in which each brings one new symbol, if there is one."""
        symbols, equations = list(self.symbols), list(self.equations)
        chain = []
        while equations:
            new = {equation: [x for x in symbols if x in equation.symbols] for equation in equations}
            equation = next((equation for equation in equations if len(new[equation]) == 1), None)
            if equation is None:
                return None
            chain.append((new[equation][0], equation))
            symbols.remove(new[equation][0])
            equations.remove(equation)
        return None if symbols else chain


@dataclass(frozen=True)
class Solution:
    """A point, one point for each root of a polynomial or solution of some equations, or a family of these."""

    point: Mapping[str, Ratio]  # in the parameters, the root or the implicit symbols, and the free unknowns
    root: Root | None = None
    free: tuple[str, ...] = ()
    nonzero: tuple[Poly, ...] = ()  # in the unknowns: what sets this case apart from the others
    implicit: Implicit | None = None  # in place of a root. Its solutions count only where no `nonzero` vanishes
    positive: tuple[Ratio, ...] = ()  # the formulas hold just where these are; each is defined if the earlier ones are
    signs: KnownSigns = field(default_factory=KnownSigns)  # of those, and of the parameters
    fills_face: bool = False  # no other solution has the same unknowns non-zero

    @property
    def defining(self) -> Implicit:
        """Its root or its implicit symbols, with their equations. A closed form has none."""
        if self.implicit:
            return self.implicit
        return Implicit((self.root.symbol,), (self.root.polynomial,)) if self.root else Implicit((), ())

    @property
    def has_generators(self) -> bool:
        values: list[Ratio | Poly] = [*self.point.values(), *self.positive, *self.defining.equations]
        return any(value.generators for value in values)

    def value(self, ratio: Ratio, allowance: Unlimited | None = None) -> Ratio:
        """Its value here, in the shortest form found. Raises ZeroDivisionError if undefined on the whole solution."""
        value = self.signs.shortened((allowance or Unlimited()).value(ratio, self.point))
        if self.root is None and self.implicit is None:
            return value
        if self._vanishes(value.den):
            raise ZeroDivisionError
        if self.root is None or not all(side.is_polynomial_in(self.root.symbol) for side in (value.num, value.den)):
            return ZERO if self._vanishes(value.num) else value
        for simple in (ZERO, Ratio.symbol(self.root.symbol)):
            if self._vanishes((value - simple).num):
                return simple
        return _shortest_at_root(value, self.root)

    def _vanishes(self, polynomial: Poly) -> bool:
        """The root's polynomial is irreducible, so another vanishes at a root only if it is a multiple."""
        if not polynomial:
            return True
        divisors = self.defining.equations
        if any(divisor.divides(polynomial) for divisor in divisors):
            return True
        values = [Ratio(p) for p in (polynomial, *divisors)]
        if not polynomial.generators or not can_rewrite(values):
            return False
        value, *rewritten = independent(values, self.signs.of)
        return not value or any(divisor.num.divides(value.num) for divisor in rewritten if divisor)

    def annuls(self, polynomial: Poly) -> bool:
        """Whether the polynomial is zero on the whole solution.

        With generators or implicit symbols, True is a proof and False is not.
        """
        is_algebraic = self.implicit is None and not polynomial.generators and not self.has_generators
        if is_algebraic and self._is_nonzero_in_trial(polynomial):
            return False
        return self._vanishes(substitute(polynomial, self.point).num)

    def _is_nonzero_in_trial(self, polynomial: Poly) -> bool:
        """With numbers for the parameters, most polynomials show at little cost that they are not zero."""
        coordinates = {name: value for name, value in self.point.items() if name in polynomial.degrees}
        replaced = coordinates.keys() - set(self.free)
        names = polynomial.symbols.union(*(value.symbols for value in coordinates.values())) - replaced
        if self.root is not None:
            names = (names | self.root.polynomial.symbols) - {self.root.symbol}
        numbers = trial_values(names)
        try:
            trial_point = {name: value.at(numbers) for name, value in coordinates.items()}
            trial = substitute(polynomial.at(numbers), trial_point).num
            if not trial:
                return False
            return self.root is None or not self.root.polynomial.at(numbers).divides(trial)
        except ZeroDivisionError:
            return False


@dataclass(frozen=True)
class Solutions:
    solutions: tuple[Solution, ...]
    assumed_nonzero: tuple[Poly, ...]  # in the parameters
    is_complete: bool = True
    is_by_faces: bool = False  # then solutions that are never admissible are left out, and so are long polynomials


def _shortest_at_root(value: Ratio, root: Root) -> Ratio:
    """The shortest of some forms that agree with the value at every root."""
    terms = len(root.polynomial)
    if value.size * terms > LARGEST_REDUCED_AT_ROOT:
        return value
    reduced = value.modulo(root.polynomial, root.symbol)
    forms = [reduced, value]
    if root.degree == 2 and root.symbol in reduced.den.degrees and reduced.size * terms < RATIONALISED_BELOW:
        forms.insert(0, _rationalised(reduced, root))
    return min(forms, key=lambda form: form.size)


def _rationalised(value: Ratio, root: Root) -> Ratio:
    """With a quadratic's root x cleared from the denominator, by multiplying through by its conjugate at -b/a - x."""
    _, b, a = root.polynomial.coefficients(root.symbol)
    conjugate = substitute(value.den, {root.symbol: Ratio(-b, a) - Ratio.symbol(root.symbol)})
    top = (conjugate * value.num).modulo(root.polynomial, root.symbol)
    bottom = (conjugate * value.den).modulo(root.polynomial, root.symbol)
    return top / bottom


def trial_values(names: Iterable[str]) -> dict[str, Fraction]:
    """Whole numbers with no pattern, the same on every run."""
    return {name: Fraction(crc32(name.encode()) % 9973 + 11) for name in names}
