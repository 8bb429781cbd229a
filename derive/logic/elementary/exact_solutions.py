"""The exact solution of a square system of equations near a guess: in closed form where that is easy, else enclosed."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from flint import arb

from derive.algebra.algebraic import Real, coordinates_of, rational_near, real_roots, sign_at, value_at
from derive.algebra.balls import Ball, Balls
from derive.algebra.krawczyk import certified
from derive.algebra.polynomial import Poly, to_fmpq
from derive.algebra.rational import Ratio, substitute
from derive.logic.conditions import Signs
from derive.logic.elementary.inversion import plainer
from derive.logic.signs import termwise_signs


def balls_at(guess: Mapping[str, Fraction]) -> Balls:
    return Balls({name: arb(to_fmpq(value)) for name, value in guess.items()})


def relative_value(polynomial: Poly, balls: Balls) -> float:
    """Its value over the sum of the sizes of its terms; of one term, the value. Not a number where it is undefined."""
    terms: list[Ball] = [balls.of(term) for term in polynomial.summands()]
    value, size = sum(terms, arb(0)), sum(map(abs, terms), arb(0))
    return float(value / size if len(terms) > 1 and size > 0 else value)


def vanishing_factor(polynomial: Poly, balls: Balls) -> Poly:
    """The factor that is nearest to zero there. A constant is returned as it is."""
    return min(polynomial.factors(), key=lambda factor: abs(relative_value(factor, balls)), default=polynomial)


def solution_near(
    equations: Sequence[Poly], guess: Mapping[str, Fraction], signs: Mapping[str, Signs]
) -> dict[str, Real] | None:
    """Values of the guessed symbols that solve the equations, if they have these signs and the equations are defined.

    The caller checks both. Raises ZeroDivisionError, TooLarge or Unresolved.
    """
    balls = balls_at(guess)
    remaining = list(equations)
    steps: dict[str, Ratio] = {}
    while True:
        remaining = [_prepared(equation, balls, signs) for equation in remaining]
        if not all(equation.symbols for equation in remaining):
            return None
        step = _linear_step(remaining)
        if step is None:
            break
        equation, name = step
        constant, slope = equation.coefficients(name)
        steps[name] = Ratio(-constant, slope)
        remaining.remove(equation)
        remaining = [substitute(other, {name: steps[name]}).num for other in remaining]

    values = _by_newton(remaining, {name: value for name, value in guess.items() if name not in steps})
    if values is None:
        return None
    for name, formula in reversed(steps.items()):
        if sign_at(formula.den, values) == 0:
            return None
        values[name] = value_at(formula, values)
    return values


def _prepared(equation: Poly, balls: Balls, signs: Mapping[str, Signs]) -> Poly:
    """A polynomial whose zeros are among the equation's."""
    factor = vanishing_factor(equation, balls)
    plain = plainer(factor, lambda part: termwise_signs(part, signs)) if factor.generators else None
    return factor if plain is None else vanishing_factor(plain, balls)


def _linear_step(equations: Sequence[Poly]) -> tuple[Poly, str] | None:
    """An equation and a symbol that it gives linearly, unless that would put one generator inside another."""
    for equation in sorted(equations, key=lambda equation: (len(equation.symbols), len(equation))):
        for name, degree in equation.degrees.items():
            if degree != 1 or name not in equation.symbols or not equation.is_polynomial_in(name):
                continue
            is_plain = not equation.generators or len(equation.symbols) == 1
            if is_plain or all(other.is_polynomial_in(name) for other in equations):
                return equation, name
    return None


def _by_newton(equations: Sequence[Poly], guess: Mapping[str, Fraction]) -> dict[str, Real] | None:
    if not equations:
        return {}
    if len(equations) == 1 and not equations[0].generators:
        ((name, near),) = guess.items()
        roots = real_roots(equations[0])
        return {name: min(roots, key=lambda root: abs(rational_near(root) - near))} if roots else None
    zero = certified([Ratio(equation) for equation in equations], list(guess), list(guess.values()))
    return None if zero is None else dict(zip(guess, coordinates_of(zero), strict=True))
