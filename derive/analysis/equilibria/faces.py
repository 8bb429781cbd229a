"""The faces of the orthant on which a model may have an equilibrium, and the equations on each."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from heapq import heappop, heappush

from derive.algebra.polynomial import Poly
from derive.algebra.rational import ZERO, Ratio, substitute
from derive.algebra.relations import redundant
from derive.limits import LONGEST_IN_ELIMINATION
from derive.logic.conditions import NON_ZERO, VANISHING, Signs, atoms
from derive.logic.signs import termwise_signs
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class Face:
    """The admissible states with some coordinates zero and some not. Any others may be either."""

    model: OdeModel
    absent: tuple[str, ...] = ()
    present: tuple[str, ...] = ()

    @cached_property
    def unknowns(self) -> tuple[str, ...]:
        return tuple(x for x in self.model.coordinates if x not in self.absent)

    @cached_property
    def signs(self) -> dict[str, Signs]:
        """Of the parameters and the unknowns."""
        signs = {x: self.model.signs(variable) for variable, x in self.model.bars.items()}
        return self.model.region.domain | signs | {x: signs[x] & NON_ZERO for x in self.present}

    def restricted(self, polynomial: Poly) -> Poly:
        return substitute(polynomial, dict.fromkeys(self.absent, ZERO)).num

    @cached_property
    def poles(self) -> list[Poly]:
        return [self.restricted(pole) for pole in self.model.poles]

    def holds_an_unknown(self, polynomial: Poly) -> bool:
        return not polynomial.symbols.isdisjoint(self.unknowns)

    def has_one_sign(self, polynomial: Poly) -> bool:
        """By its terms."""
        return 0 not in termwise_signs(polynomial, self.signs)

    def obstacle(self) -> list[Poly] | None:
        """If the face evidently has no equilibrium, the factors in the parameters that this takes to be non-zero."""
        if not all(self.poles):
            return []
        for rate in (*self.model.vector_field, *self.model.constraints):
            numerator = self.restricted(rate.num)
            open_factors = [factor for factor in factors_of(numerator) if not self.has_one_sign(factor)]
            if numerator and not any(map(self.holds_an_unknown, open_factors)):
                return open_factors
        return None

    @cached_property
    def equations(self) -> dict[str, Ratio]:
        """What must vanish here: each rate, by its variable, and each fixed total's excess, by its name.

        A rate that is a combination of the others is left out, as one is for each conserved total.
        """
        return {name: value for name, value in self._rates.items() if name not in self._redundant[0]} | {
            name: self._on_face(excess) for name, excess in zip(self.model.totals, self.model.constraints, strict=True)
        }

    @property
    def divisors(self) -> list[Poly]:
        """Polynomials in the parameters. Where none vanishes, the rates that are left out do follow."""
        return self._redundant[1]

    @cached_property
    def _rates(self) -> dict[str, Ratio]:
        rates = zip(self.model.variables, map(self._on_face, self.model.vector_field), strict=True)
        return {variable: rate for variable, rate in rates if rate}

    @cached_property
    def _redundant(self) -> tuple[list[str], list[Poly]]:
        return redundant(self._rates, self.unknowns)

    def _on_face(self, value: Ratio) -> Ratio:
        return value.substitute(dict.fromkeys(self.absent, ZERO))

    @cached_property
    def is_transversal(self) -> bool:
        """Whether it is proved that, for generic parameters, the equations are independent at all their zeros here.

        Suppose that they can be ordered so that each has a symbol that no later one has, in which its slope is nowhere
        zero. Their Jacobian in all the symbols then has full rank, and by the transversality theorem so has that in
        the unknowns alone, for almost all parameters (Guillemin and Pollack, Differential Topology, 1974, section
        2.3). So k equations in n unknowns leave a manifold of dimension n - k, which is empty if k > n.
        """
        symbols = [*(name for name in self.model.parameters if name not in self._tied), *self.present]
        remaining = {name: value for name, value in self.equations.items() if value}
        while remaining:
            name = next((name for name in remaining if self._has_own_symbol(name, remaining, symbols)), None)
            if name is None:
                return False
            del remaining[name]
        return True

    @cached_property
    def _tied(self) -> frozenset[str]:
        """The parameters of assumed equations, which are not generic."""
        equations = (part.polynomial for part in atoms(self.model.assumptions) if part.signs == VANISHING)
        return frozenset().union(*(equation.symbols for equation in equations))

    def _has_own_symbol(self, name: str, equations: Mapping[str, Ratio], symbols: Collection[str]) -> bool:
        """The denominator does not vanish, so at a zero the numerator's slope serves for the quotient's."""
        numerator = equations[name].num
        shared = frozenset().union(*(value.symbols for other, value in equations.items() if other != name))
        for p in (p for p in symbols if p not in shared and p in numerator.degrees):
            # Where a + b*p is zero and p is not, b is zero only if a is.
            vouching = numerator.coefficients(p) if numerator.degree(p) == 1 else [numerator.derivative(p)]
            if any(map(self._is_never_zero, vouching)):
                return True
        return False

    def _is_never_zero(self, polynomial: Poly) -> bool:
        """For generic parameters."""
        generic = {*self.model.parameters} - self._tied
        factors = (factor for factor in factors_of(polynomial) if not factor.symbols <= generic)
        return bool(polynomial) and all(self.has_one_sign(f) or f in self.poles for f in factors)


def factors_of(polynomial: Poly) -> list[Poly]:
    """Irreducible ones, unless it is too long for that: then only its lone symbols are taken out."""
    if len(polynomial) <= LONGEST_IN_ELIMINATION:
        return polynomial.factors()
    content = polynomial.monomial_content()
    return [*content.factors(), polynomial // content]


def faces_of(whole: Face, assumed: dict[Poly, None]) -> Iterator[Face]:
    """Each face of a closed one that is not evidently without an equilibrium, those with the fewest variables first.

    The variables are taken to be zero or not, one after another, and a choice is dropped as soon as some rate has
    one sign on it. One that no equation holds is left open. What is taken to be non-zero is added to `assumed`.
    """
    model = whole.model
    used = frozenset().union(*(rate.symbols for rate in (*model.vector_field, *model.constraints)))
    order = [x for x in whole.unknowns if x in used]
    waiting: list[tuple[int, tuple[bool, ...]]] = [(0, ())]
    while waiting:
        size, choices = heappop(waiting)
        chosen = dict(zip(order, choices, strict=False))
        absent = (*whole.absent, *(x for x in chosen if not chosen[x]))
        face = Face(model, absent, present=tuple(x for x in chosen if chosen[x]))
        if (obstacle := face.obstacle()) is not None:
            assumed.update(dict.fromkeys(obstacle))
        elif len(choices) == len(order):
            yield face
        else:
            heappush(waiting, (size, (*choices, False)))
            heappush(waiting, (size + 1, (*choices, True)))
