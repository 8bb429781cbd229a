"""Values for unspecified constants that make a printed form true."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from derive.algebra.inversion import solved_for
from derive.algebra.known_signs import KnownSigns
from derive.algebra.rational import ONE, Ratio
from derive.claims.context import Context


@dataclass(frozen=True)
class Fit:
    values: dict[str, Ratio]
    residuals: list[Ratio]  # what would still have to vanish
    pivots: list[Ratio]  # taken to be non-zero
    is_forced: bool  # no other values could do better, so a residual shows that none work

    def settles(self, names: Iterable[str], unknowns: Iterable[str]) -> bool:
        """Whether it works, and in only one way for these names."""
        if self.residuals:
            return False
        return all(name in self.values and self.values[name].symbols.isdisjoint(unknowns) for name in names)


@dataclass(frozen=True)
class _LinearEquation:
    """constant + slope * unknown = 0."""

    unknown: str
    constant: Ratio
    slope: Ratio


def fit(context: Context, equations: Iterable[Ratio], unknowns: Sequence[str]) -> Fit:
    """Values of the unknowns that make the equations vanish, as far as elimination finds them.

    Each step solves one equation for an unknown that it holds linearly, and substitutes that in the rest. A step whose
    slope is free of unknowns loses no solution, for generic parameters. If all steps are such, and what is left is
    free of unknowns too, then any residual shows that there is no solution at all.
    """

    def has_unknowns(value: Ratio) -> bool:
        return not value.symbols.isdisjoint(unknowns)

    pending = _unmet(context, equations)
    values: dict[str, Ratio] = {}
    pivots: list[Ratio] = []
    while choices := _linear_equations(context, pending, unknowns):
        chosen = min(choices, key=lambda choice: (has_unknowns(choice.slope), choice.slope.size))
        solved = {chosen.unknown: -chosen.constant / chosen.slope}
        values = {name: value.substitute(solved) for name, value in values.items()} | solved
        pending = _unmet(context, [equation.substitute(solved) for equation in pending])
        pivots.append(chosen.slope)
    is_forced = not any(map(has_unknowns, pivots + pending))
    return Fit(values=values, residuals=pending, pivots=pivots, is_forced=is_forced)


def _unmet(context: Context, equations: Iterable[Ratio]) -> list[Ratio]:
    """The numerators that do not vanish yet."""
    numerators = [Ratio(equation.num) for equation in equations]
    return [numerator for numerator in numerators if not context.is_zero(numerator)]


def _linear_equations(context: Context, equations: Sequence[Ratio], unknowns: Sequence[str]) -> list[_LinearEquation]:
    """Every way to solve one of the equations for one of the unknowns by a division.

    A definition may also be got out of an exp, a log or a power. An unspecified constant is not, since that takes
    for granted that the inverse is real.
    """
    found = []
    for equation in equations:
        for unknown in unknowns:
            if not equation.num.is_polynomial_in(unknown):
                inversion = solved_for(equation.num, unknown, KnownSigns()) if unknown in context.unknown else None
                if (
                    inversion is not None
                    and inversion.value is not None
                    and not context.is_zero(Ratio(inversion.slope))
                ):
                    found.append(_LinearEquation(unknown, -inversion.value, ONE))
            elif equation.num.degree(unknown) == 1:
                constant, slope = equation.coefficients(unknown)
                if not context.is_zero(slope):
                    found.append(_LinearEquation(unknown, constant, slope))
    return found


def coefficients_in(context: Context, value: Ratio, names: Sequence[str]) -> list[Ratio]:
    """What must vanish for the value to vanish whatever these symbols and the named eigenvalues are."""
    symbols = [*names, *(root.symbol for root in context.mode_roots)]
    return [Ratio(coefficient) for coefficient in context.normal(value).collect(symbols).values()]
