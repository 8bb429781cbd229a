"""The equations of a face, with as many coordinates eliminated as leaves them short.

Only linear steps are taken, and only where the divisor cannot vanish at an admissible solution. So no case is
opened but by factoring, and the reduced equations have the same admissible solutions as the rates.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from derive.algebra.allowance import Allowance, length_of
from derive.algebra.matrices import blocks
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio, product
from derive.analysis.equilibria.faces import Face, factors_of
from derive.limits import LONGEST_IN_REDUCTION, LONGEST_REDUCED_COORDINATE
from derive.logic.conditions import NON_ZERO
from derive.logic.signs import quotient_signs, termwise_signs


@dataclass(frozen=True)
class Reduced:
    """Some of a face's equilibria: equations in a few coordinates, and the others in terms of those."""

    equations: Mapping[str, Poly]  # by the name of the rate or total that each comes from
    nonzero: tuple[Poly, ...]  # irreducible, in the remaining coordinates
    values: Mapping[str, Ratio] = field(default_factory=dict)
    apart: tuple[Poly, ...] = ()  # where one vanishes, the point belongs to another case
    split: frozenset[str] = frozenset()  # the equations that are one factor among several

    def matching(self, unknowns: Sequence[str]) -> dict[str, str]:
        """As many unknowns as possible, each with an equation of its own that holds it (Kuhn's algorithm)."""
        matched: dict[str, str] = {}

        def place(name: str, tried: set[str]) -> bool:
            for x in sorted(unknowns, key=lambda x: x in matched):
                if x in self.equations[name].degrees and x not in tried:
                    tried.add(x)
                    if x not in matched or place(matched[x], tried):
                        matched[x] = name
                        return True
            return False

        for name in self.equations:
            place(name, set())
        return {x: matched[x] for x in unknowns if x in matched}

    def own_unknowns(self, unknowns: Sequence[str]) -> dict[str, Sequence[str]]:
        """For each equation of a cascade, the unknowns of its stage, which is a diagonal block once they are matched.

        Where there are free unknowns or too many equations, each has them all.
        """
        matched = self.matching(unknowns)
        held = {x for x in unknowns for equation in self.equations.values() if x in equation.degrees}
        if not len(matched) == len(held) == len(self.equations):
            return dict.fromkeys(self.equations, unknowns)
        names = list(matched)
        links = [[Ratio.of(int(y in self.equations[matched[x]].degrees)) for y in names] for x in names]
        return {matched[names[i]]: [names[j] for j in block] for block in blocks(links) for i in block}


class Reducer:
    def __init__(self, face: Face, longest: int) -> None:
        self.face = face
        self.longest = longest  # no equation is made to grow beyond so many terms
        self.assumed: dict[Poly, None] = dict.fromkeys(face.divisors)  # in the parameters; taken to be non-zero

    def cases(self) -> Iterator[Reduced]:
        """They are disjoint, and hold every admissible equilibrium of the face."""
        equations = {name: value.num for name, value in self.face.equations.items()}
        nonzero = self._factors([*map(Poly.symbol, self.face.present), *self.face.poles])
        return self._cases(Reduced(equations, nonzero))

    def _factors(self, polynomials: Iterable[Poly]) -> tuple[Poly, ...]:
        found = (factor for polynomial in polynomials for factor in factors_of(polynomial))
        return tuple(dict.fromkeys(filter(self.face.holds_an_unknown, found)))

    def _may_vanish(self, polynomial: Poly, case: Reduced) -> list[Poly]:
        """Those of its factors that can be zero here, for generic parameters."""
        return [f for f in self._factors([polynomial]) if f not in case.nonzero and not self.face.has_one_sign(f)]

    def _assume_nonzero(self, polynomial: Poly) -> None:
        self.assumed.update(dict.fromkeys(f for f in factors_of(polynomial) if not self.face.holds_an_unknown(f)))

    def _cases(self, case: Reduced) -> Iterator[Reduced]:
        options: dict[str, list[Poly]] = {}
        for name, equation in case.equations.items():
            if equation:
                self._assume_nonzero(equation)
                factors = self._may_vanish(equation, case)
                if not factors:
                    return
                options[name] = factors
        options = _without_implied(options)
        case = replace(case, equations={name: product(map(Ratio, factors)).num for name, factors in options.items()})

        if reducible := [name for name, factors in options.items() if len(factors) > 1]:
            yield from self._split(case, reducible[0], options[reducible[0]])
            return
        for name, x in self._pivots(case):
            try:
                smaller = self._eliminated(case, name, x)
            except TooLarge:
                continue
            if smaller is not None:
                yield from self._cases(smaller)
            return
        yield case

    def _split(self, case: Reduced, name: str, factors: Sequence[Poly]) -> Iterator[Reduced]:
        """By which factor is the first to vanish."""
        for i, factor in enumerate(factors):
            yield from self._cases(
                replace(
                    case,
                    equations={**case.equations, name: factor},
                    nonzero=(*case.nonzero, *factors[:i]),
                    apart=(*case.apart, *factors[:i]),
                    split=case.split | {name},
                )
            )

    def _pivots(self, case: Reduced) -> list[tuple[str, str]]:
        """Each equation and unknown with a*x + b = 0, where a is not zero; those that promise least growth first.

        It is enough that b is never zero. A later stage of a cascade is never solved for an earlier one.
        """
        growth = {}
        own = case.own_unknowns(self.face.unknowns)
        for name, equation in case.equations.items():
            for x in own[name]:
                if equation.degree(x) == 1 and not all(self._may_vanish(c, case) for c in equation.coefficients(x)):
                    others = (other for other in case.equations.values() if other is not equation)
                    terms = sum(len(other) * (len(equation) / 2) ** other.degree(x) for other in others)
                    growth[name, x] = terms, self.face.model.bars.get(name) != x
        return sorted(growth, key=growth.__getitem__)

    def _eliminated(self, case: Reduced, name: str, x: str) -> Reduced | None:
        """None if nothing admissible is left. Raises TooLarge if the result would be long."""
        constant, slope = case.equations[name].coefficients(x)
        value = {x: Ratio(-constant, slope)}
        _require_short(value[x])
        signs = quotient_signs(*(termwise_signs(part, self.face.signs) for part in (value[x].num, value[x].den)))
        nonzero = [Allowance(LONGEST_IN_REDUCTION).substitute(p, value).num for p in case.nonzero]
        if signs.isdisjoint(self.face.signs[x] & NON_ZERO) or not all(nonzero):
            return None

        allowance = Allowance(LONGEST_IN_REDUCTION)
        values = {}
        for y, earlier in case.values.items():
            values[y] = allowance.value(earlier, value)
            _require_short(values[y])
        smaller = replace(case, nonzero=self._factors([*nonzero, slope]), values=values | value)
        equations = {}
        for other, equation in case.equations.items():
            if other != name:
                equations[other] = allowance.substitute(equation, value).num
                length = sum(map(length_of, self._may_vanish(equations[other], smaller)))
                if length > max(self.longest, length_of(equation)):
                    raise TooLarge
        self._assume_nonzero(slope)
        return replace(smaller, equations=equations)


def _require_short(value: Ratio) -> None:
    """It is printed in factors."""
    if sum(length_of(f) for part in (value.num, value.den) for f in factors_of(part)) > LONGEST_REDUCED_COORDINATE:
        raise TooLarge


def _without_implied(options: Mapping[str, list[Poly]]) -> dict[str, list[Poly]]:
    """Each equation says that one of its factors vanishes, and says nothing new if another has just that factor."""
    alone: dict[Poly, str] = {}
    for name, factors in options.items():
        if len(factors) == 1:
            alone.setdefault(factors[0], name)
    return {name: factors for name, factors in options.items() if all(alone.get(f, name) == name for f in factors)}
