"""The algebra in a proof of global stability by a separable function or by limit sets, for derivation.py."""

from collections.abc import Iterator, Sequence

from derive.algebra.names import bar
from derive.algebra.rational import ONE, ZERO, Ratio
from derive.analysis.derivation.entries import (
    NOT_RATIONAL,
    TOO_LONG,
    Assertion,
    Call,
    Computed,
    Entry,
    Equality,
    Item,
    NotReplayed,
    Term,
    theorem,
)
from derive.analysis.derivation.local import is_too_long
from derive.analysis.derivation.terms import PointTerms, signed
from derive.analysis.global_stability.contraction import Contraction
from derive.analysis.global_stability.extinction import Extinction
from derive.analysis.global_stability.integral import Integral
from derive.analysis.global_stability.limiting import Direct, Limiting
from derive.analysis.global_stability.phase_line import PhaseLine
from derive.analysis.global_stability.planar import Planar
from derive.analysis.global_stability.separable import Separable
from derive.expression.forms import factored
from derive.logic.certificates.statements import And, Sign, stated
from derive.logic.conditions import NON_NEGATIVE, POSITIVE

_ABOUT_ORBITS = "it is an argument about orbits"


class Steps:
    """Wherever the equilibrium exists and the given statements hold."""

    def __init__(self, point: PointTerms, where: str, given: Sequence[Assertion], *, on_face: bool) -> None:
        self.point = point
        self.where = where
        self.given = given
        self.model = point.model.model
        self.stem = "face_" if on_face else ""
        absent = {x: ZERO for x in self.model.variables if x not in point.equilibrium.support}
        self.rates: Term = Call("put", point.model.rates, absent) if on_face else point.model.rates

    def of(self, proof: Direct | Limiting, stem: str = "") -> Iterator[Entry]:
        if is_too_long(self.point):
            yield NotReplayed(f"the global stability of {self.where}", TOO_LONG)
        elif isinstance(proof, Limiting):
            yield from self._limit_set(proof, stem)
        else:
            yield from self._direct(proof, self.rates, self.stem + stem)

    def _direct(self, proof: Direct, rates: Term, stem: str) -> Iterator[Entry]:
        if isinstance(proof, Separable):
            yield from self._function(proof, rates, stem)
        elif isinstance(proof, Integral):
            own = [Item(rates, (Ratio.symbol(x),)) for x in proof.slopes]
            falls = [proof.weights[x] * proof.distances[x] for x in proof.own]
            rate, descent = Call("dot", list(proof.slopes.values()), own), Call("dot", falls, list(proof.own.values()))
            yield Equality(f"dV/dt for {self.where}", rate, descent, at=self.point.point)
            yield NotReplayed(f"V is positive and never rises, for {self.where}", NOT_RATIONAL)
        elif isinstance(proof, Contraction):
            yield NotReplayed(f"the Jacobian is diagonally dominant, for {self.where}", NOT_RATIONAL)
        else:
            yield from self._phase_line(proof, rates)

    def _phase_line(self, line: PhaseLine, rates: Term) -> Iterator[Entry]:
        x = Ratio.symbol(line.variable)
        if line.divisor is not None and line.slope is not None:
            slope = Call("sp.diff", Call("sp.Mul", Item(rates, (x,)), 1 / line.divisor), x)
            yield Equality(f"the slope on the phase line of {self.where}", slope, line.slope)
        yield NotReplayed(f"the rate leads to {self.where}", NOT_RATIONAL)

    def _signs(self, title: str, positive: Sequence[Ratio], non_negative: Sequence[Ratio], *states: Assertion) -> Entry:
        if not self.model.is_rational:
            return NotReplayed(f"{title}, for {self.where}", NOT_RATIONAL)
        signs = (*(Sign(value, POSITIVE) for value in positive), *(Sign(value, NON_NEGATIVE) for value in non_negative))
        term = Call("sp.And", Call("positive", list(positive)), Call("non_negative", list(non_negative)))
        moving = signed(dict.fromkeys(self.model.variables, POSITIVE))
        grounds = [each.adding(*self.given, *moving, *states) for each in self.point.grounds]
        return theorem(f"{title}, for {self.where}", grounds, Computed(term, And(signs)))

    def _function(self, function: Separable, rates: Term, stem: str) -> Iterator[Entry]:
        def in_model(value: Ratio) -> Ratio:
            return value.substitute(function.meanings)

        point, descent, bars = self.point, function.descent, self.model.bars
        coefficients = [in_model(gap.coefficient) for gap in descent.gaps]
        ratios = [in_model(gap.ratio) for gap in descent.gaps]
        nearer = [in_model(gap.nearer) for gap in descent.gaps]
        factors = [*map(in_model, descent.squares.values()), *map(in_model, descent.losses.values())]
        parts = [in_model(Ratio.symbol(x) - Ratio.symbol(bar(x))) ** 2 for x in descent.squares]
        parts += map(Ratio.symbol, descent.losses)

        v = point.named(f"{stem}V", function.written_out(factored))
        differences = [s - r for r, s in zip(ratios, nearer, strict=True)]
        falls = Call("dot", [*coefficients, *factors], [*differences, *(-part for part in parts)])
        yield Equality(f"dV/dt for {self.where}", Call("rate_of", v, rates), falls, at=point.point)
        if ratios:
            centre = {x: Ratio.symbol(bars[x]) for x in point.equilibrium.support}
            logarithms = Call("logarithms", coefficients, ratios, nearer, centre)
            yield Equality(f"the ratios in dV/dt balance, for {self.where}", logarithms, 0, at=point.point)
        between = [(s - 1) * (r - s) for r, s in zip(ratios, nearer, strict=True) if s != ONE]
        weights = list(map(in_model, function.weights.values()))
        yield self._signs("V is positive and never rises", weights, [*coefficients, *factors, *between])
        if function.needs_lasalle:
            yield NotReplayed(f"no other orbit keeps dV/dt = 0, for {self.where}", _ABOUT_ORBITS)

    def _limit_set(self, proof: Limiting, stem: str) -> Iterator[Entry]:
        for total in proof.totals:
            rate = total.decay * (total.level - total.value) * (total.value if total.is_logistic else ONE)
            yield Equality(f"the rate of a total, for {self.where}", Call("rate_of", total.value, self.rates), rate)
        if proof.leading is not None:
            yield from self.of(proof.leading, f"{stem}leading_")
        for i, step in enumerate(proof.extinctions):
            yield from self._extinction(step, is_in_model=i == 0 and not proof.totals and not proof.leaders)
        if isinstance(proof.core, Direct):
            rates = self.point.named(f"{self.stem}{stem}limit_rates", proof.rates, "On the limit set")
            yield from self._direct(proof.core, rates, f"{self.stem}{stem}limit_")
        elif isinstance(proof.core, Planar):
            yield self._signs("the determinant in the plane is positive", [proof.core.determinant], [])
        yield NotReplayed(f"each limit set is {self.where}", _ABOUT_ORBITS)

    def _extinction(self, step: Extinction, *, is_in_model: bool) -> Iterator[Entry]:
        """dL/dt is minus a sum of losses and margins, each times a variable."""
        margins = {place: step.bounds[place] - entry for place, entry in step.entries.items()}
        margins = {place: margin for place, margin in margins.items() if margin}
        if is_in_model and not step.estimates:
            factors = [*step.losses.values(), *margins.values()]
            parts = [*map(Ratio.symbol, step.losses), *(step.weights[x] * Ratio.symbol(y) for x, y in margins)]
            rate = Call("rate_of", step.formula(factored), self.rates)
            falls = Call("dot", factors, [-part for part in parts])
            yield Equality(f"dL/dt for {self.where}", rate, falls, at=self.point.point)
        title = "L is positive, and never rises in the attracting region"
        signs = [*step.losses.values(), *margins.values()]
        yield self._signs(title, list(step.weights.values()), signs, stated(step.region))
