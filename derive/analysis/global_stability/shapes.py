"""The terms of which a Lyapunov function is a weighted sum: one for each variable, least at its coordinate."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from derive.algebra.rational import ONE, Ratio
from derive.analysis.bounds.responses import moving_generators
from derive.analysis.global_stability.system import System
from derive.expression.forms import times
from derive.expression.tree import Expr, Op, negated, node, number, power
from derive.logic.conditions import POSITIVE


@dataclass(frozen=True)
class Shape:
    """For a variable that is present: the term with the slope e**high * (u**high - u**low), where u = x/e.

    Each grows without bound with x, and all but the square do so as x nears zero.
    """

    high: int
    low: int
    response: Ratio | None = None  # h = x**n/(a + b*x**n) with n = -low, of which the slope is also a function

    @property
    def repels_zero(self) -> bool:
        return self.low < 0

    @property
    def is_volterra(self) -> bool:
        return self.is_like(VOLTERRA)

    def is_like(self, other: "Shape") -> bool:
        """Whether the two are one term, however its derivative is split."""
        return (self.high, self.low) == (other.high, other.low)

    def slope(self, x: Ratio, centre: Ratio) -> Ratio:
        u = x / centre
        return centre**self.high * (u**self.high - u**self.low)

    def as_difference(self, x: str, centre: Ratio) -> tuple[Ratio, Ratio, Ratio]:
        """(s, p, q) such that the slope is s*(p - q), where p and q are positive, and 1 at the coordinate."""
        moving = Ratio.symbol(x)
        if self.response is None:
            u = moving / centre
            return centre**self.high, u**self.high, u**self.low
        inverse = self.response.substitute({x: centre}) / self.response
        return self.slope(moving, centre) / (1 - inverse), ONE, inverse

    def formula(self, x: Expr, centre: Expr) -> Expr:
        distance = node(Op.SUM, x, negated(centre))
        logarithm = node(Op.LOG, node(Op.QUOTIENT, x, centre))
        match self.high, self.low:
            case 0, -1:
                return node(Op.SUM, x, negated(centre), negated(node(Op.PRODUCT, centre, logarithm)))
            case 1, 0:
                return node(Op.QUOTIENT, power(distance, 2), number(2))
            case -1, -2:
                return node(Op.SUM, logarithm, node(Op.QUOTIENT, centre, x), number(-1))
            case 0, -2:
                return node(Op.QUOTIENT, power(distance, 2), x)
        n = -self.low
        excess = node(Op.SUM, power(node(Op.QUOTIENT, centre, x), n - 1), number(-1))
        return node(Op.SUM, x, negated(centre), times(node(Op.QUOTIENT, centre, number(n - 1)), excess))


VOLTERRA = Shape(0, -1)
SQUARE = Shape(1, 0)
RECIPROCAL = Shape(-1, -2)  # Volterra's term in 1/x


def candidate_shapes(system: System) -> Iterator[Mapping[str, Shape]]:
    """Volterra's terms first. A square suits a variable with a linear rate, and the reciprocal a rate with x/y."""
    plain = dict.fromkeys(system.present, VOLTERRA)
    saturating = {x: shape for x in system.present if (shape := saturating_shape(system, x))}
    linear = [x for x in system.present if system.is_affine(x)]
    squares = dict.fromkeys([(), tuple(linear), *((x,) for x in reversed(linear))])
    for squared in squares:
        if saturating:
            yield plain | saturating | dict.fromkeys(squared, SQUARE)
        yield plain | dict.fromkeys(squared, SQUARE)
    if any(len(flux.law.den) == 1 and system.moves(flux.law.den) for each in system.fluxes.values() for flux in each):
        yield dict.fromkeys(system.present, RECIPROCAL)


def saturating_shape(system: System, x: str) -> Shape | None:
    """The integral of 1 - h(e)/h(x), for the first term of its rate that has a Holling or Hill response h to it."""
    others = {y: value for y, value in system.centre.items() if y != x}
    for _, law in system.fluxes[x]:
        n = 0 if moving_generators(law, system.variables) else law.num.degree(x)
        if n == 0 or law.den.degree(x) != n:
            continue
        denominator = Ratio(law.den).substitute(others)
        constant, *middle, leading = denominator.coefficients(x)
        if leading and not any(middle) and system.region.signs_of(constant * leading) == POSITIVE:
            return Shape(0, -n, Ratio.symbol(x) ** n / denominator)
    return None
