"""That a value is zero on all the solutions of some equations that lie near one of them.

Near a point, whatever an interval shows not to be zero there keeps its sign. So each equation can be cut down to the
factor that vanishes, and solved for a symbol on the branch through the point, with no split into cases.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from flint import ctx

from derive.algebra.algebraic import Values, enclosure
from derive.algebra.balls import Balls
from derive.algebra.generators import sqrt
from derive.algebra.independence import independent
from derive.algebra.inversion import solved_for
from derive.algebra.known_signs import KnownSigns, bulk
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio, product, substitute
from derive.algebra.vanishing import vanishes_on
from derive.limits import CERTIFYING_BITS, MOST_LOCAL_ELIMINATIONS, PIVOTS_TRIED_NEAR_A_POINT


def vanishes_near(value: Poly, equations: Sequence[Poly], point: Values) -> bool:
    """The point solves the equations, and gives every symbol. True is a proof. False is not."""
    with ctx.workprec(CERTIFYING_BITS[0]):
        return _Neighbourhood(point).annuls(value, equations)


class _Neighbourhood:
    def __init__(self, point: Values) -> None:
        self.balls = Balls({name: enclosure(value) for name, value in point.items()})
        self.signs = KnownSigns.of_symbols(name for name in point if self.balls[name] > 0)
        self.attempts = MOST_LOCAL_ELIMINATIONS

    def cut_down(self, polynomial: Poly) -> Poly:
        """To the factors that may vanish here."""
        return product(Ratio(factor) for factor in polynomial.factors() if not self.balls.sign(factor)).num

    def annuls(self, value: Poly, equations: Sequence[Poly]) -> bool:
        equations = [self.cut_down(equation) for equation in equations if equation]
        with suppress(TooLarge, ZeroDivisionError):
            if vanishes_on(value, equations, self.balls.sign):
                return True
        for equation, name, formula in islice(self._pivots(equations), PIVOTS_TRIED_NEAR_A_POINT):
            self.attempts -= 1
            if self.attempts < 0:
                break
            with suppress(TooLarge, ZeroDivisionError):
                others = (other for other in equations if other is not equation)
                rest = [self._shortened(substitute(each, {name: formula}).num) for each in (value, *others)]
                if self.annuls(rest[0], rest[1:]):
                    return True
        return False

    def _shortened(self, polynomial: Poly) -> Poly:
        return min(polynomial, independent([Ratio(polynomial)], self.balls.sign)[0].num, key=bulk)

    def _pivots(self, equations: Sequence[Poly]) -> Iterator[tuple[Poly, str, Ratio]]:
        """Each equation solved for a symbol: linearly, then through a generator, then by the quadratic formula."""

        def cost(pivot: tuple[Poly, str, Ratio]) -> tuple[bool, int]:
            """One generator inside another is hard to undo."""
            own, name, value = pivot
            return not all(e.is_polynomial_in(name) for e in equations if e is not own), bulk(value)

        for forms in (self._linear, self._invertible, self._quadratic):
            found = [(e, name, value) for e in equations for name, value in forms(e) if self._is_value_of(name, value)]
            found.sort(key=cost)
            yield from found[: PIVOTS_TRIED_NEAR_A_POINT // 2]

    def _is_value_of(self, name: str, value: Ratio) -> bool:
        ball = self.balls.of(value)
        return bool(ball.is_finite() and ball.overlaps(self.balls[name]))

    def _solved(self, equation: Poly, names: Sequence[str]) -> Iterator[tuple[str, Ratio]]:
        for name in names:
            with suppress(TooLarge, ZeroDivisionError):
                inversion = solved_for(equation, name, self.signs)
                if (
                    inversion
                    and inversion.value is not None
                    and all(map(self.balls.sign, (inversion.slope, *inversion.divisors)))
                ):
                    yield name, inversion.value

    def _linear(self, equation: Poly) -> Iterator[tuple[str, Ratio]]:
        return self._solved(equation, [x for x in sorted(equation.symbols) if _is_linear(equation, x)])

    def _invertible(self, equation: Poly) -> Iterator[tuple[str, Ratio]]:
        return self._solved(equation, [x for x in sorted(equation.symbols) if not _is_linear(equation, x)])

    def _quadratic(self, equation: Poly) -> Iterator[tuple[str, Ratio]]:
        """In a symbol or a generator, whose two values are apart here."""
        for name, degree in equation.degrees.items():
            if degree != 2:
                continue
            c, b, a = equation.formal_coefficients(name)
            side = self.balls.sign(a * Poly.symbol(name) * 2 + b)
            if side and self.balls.sign(a):
                linear = Ratio(a * Poly.symbol(name) * 2 + b) - sqrt(Ratio(b * b - a * c * 4)) * side
                yield from self._solved(linear.num, sorted(Poly.symbol(name).symbols))


def _is_linear(equation: Poly, name: str) -> bool:
    return equation.is_polynomial_in(name) and equation.degree(name) == 1
