"""An equation solved in closed form for one symbol, which may be inside an exp, log, tanh or power."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import lru_cache
from hashlib import shake_128

from flint import arb, ctx

from derive.algebra.balls import Balls
from derive.algebra.generators import Function, Generator, definition_of, exp, log, power
from derive.algebra.known_signs import KnownSigns
from derive.algebra.names import symbols_inside
from derive.algebra.polynomial import Monomial, Poly, to_fmpq
from derive.algebra.rational import ONE, ZERO, Ratio, power_product
from derive.limits import CACHED_DEFINITIONS, POINTS_TRIED_FOR_NONZERO, SIGN_BALL_BITS


@dataclass(frozen=True)
class Inversion:
    """The equation reads slope*f(x) + constant = 0, perhaps times what is positive, and f is one-to-one.

    So if neither the slope nor a divisor is zero, it holds just when the `positive` values are, and x has the value.
    """

    value: Ratio | None  # None if f is known never to take the value needed
    slope: Poly
    constant: Poly
    positive: tuple[Ratio, ...] = ()
    divisors: tuple[Poly, ...] = ()
    generators: Mapping[str, Ratio] = field(default_factory=dict)  # the values of those that were inverted


def undone(generator: Generator, degree: int, level: Ratio) -> Ratio:
    """The argument less the value that it must have for generator**degree to equal the level; for exp, a multiple.

    The caller sees to it that the level is in range, and that the degree of a log or a tanh is 1.
    """
    match generator.function:
        case Function.EXP:
            return generator.argument * degree - log(level)
        case Function.LOG:
            return generator.argument - exp(level)
        case Function.TANH:
            return generator.argument - log((1 + level) / (1 - level)) / 2
    return generator.argument - power(level, 1 / (generator.exponent * degree))


@lru_cache(maxsize=CACHED_DEFINITIONS)
def solved_for(equation: Poly, x: str, signs: KnownSigns) -> Inversion | None:
    """For an equation whose generators are defined and whose powers have positive bases."""
    moving = [name for name in equation.generators if x in symbols_inside(name)]
    if not moving and equation.degree(x) == 1:
        constant, slope = equation.coefficients(x)
        return Inversion(Ratio(-constant, slope), slope, constant)
    groups = equation.formally_collected(moving or [x])
    if len(groups) == 1:
        groups[()] = Poly.constant(0)
    if len(groups) != 2:
        return None
    (first, slope), (second, constant) = groups.items()
    if moving and len(first) == 1 and not second and x not in slope.symbols | constant.symbols:
        return _through_generator(first, slope, constant, x, signs)
    if not constant or x in slope.gcd(constant).symbols:  # the ratio below would lose the zeros of a common factor
        return None
    ratio = -power_product(first) * slope / (power_product(second) * constant)
    bases = [g.argument for g in map(definition_of, moving) if g.function is Function.POWER]
    if signs.of(Poly.symbol(x)) == 1:
        bases.append(Ratio.symbol(x))
    found = _by_growth(ratio, bases, x, signs)
    return found and replace(found, slope=_content(slope, x), constant=_content(constant, x))


def _through_generator(monomial: Monomial, slope: Poly, constant: Poly, x: str, signs: KnownSigns) -> Inversion | None:
    """A power of one generator has a given value. What is inside it is then solved for x in turn."""
    ((name, multiplicity),) = monomial
    generator, target = definition_of(name), Ratio(-constant, slope)
    if multiplicity > 1 and not generator.is_exponential:
        return None
    positive = _within_range(generator, target)
    if any(not value or signs.of(value) < 0 for value in positive):
        return Inversion(None, slope, constant)
    plainer = _without_generator(generator, multiplicity, target, x)
    if plainer is None:
        return None
    difference, divisor = plainer
    inner = solved_for(difference.num, x, signs.given(positive)) if x in difference.num.symbols else None
    if inner is None:
        return None
    is_safe = signs.given(positive).of(inner.constant) != 0  # then the slope is not zero at any solution
    return Inversion(
        inner.value,
        slope,
        constant,
        positive=(*positive, *inner.positive, *([Ratio(inner.slope) ** 2] if is_safe else [])),
        divisors=(divisor, *inner.divisors, *([] if is_safe else [inner.slope])),
        generators={name: target, **inner.generators} if multiplicity == 1 else inner.generators,
    )


def _within_range(generator: Generator, level: Ratio) -> tuple[Ratio, ...]:
    """What must be positive for it to reach that level."""
    if generator.is_exponential:
        return (level,)
    return (1 - level, 1 + level) if generator.function is Function.TANH else ()


def _without_generator(generator: Generator, degree: int, level: Ratio, x: str) -> tuple[Ratio, Poly] | None:
    """What is zero just when generator**degree equals the level, and what this has divided by."""
    inside, exponent = generator.argument, generator.exponent * degree
    if generator.function is Function.EXP and not inside.num.has_positive_lead:  # log(b/a), and not -log(a/b)
        return undone(Generator(Function.EXP, -inside), degree, 1 / level), ONE.num
    if generator.function is not Function.POWER:
        return undone(generator, degree, level), ONE.num
    if x not in exponent.symbols:
        return undone(generator, degree, level), exponent.num
    if x not in inside.symbols:
        return exponent * log(inside) - log(level), ONE.num
    return None


def _by_growth(ratio: Ratio, bases: list[Ratio], x: str, signs: KnownSigns) -> Inversion | None:
    """Where the ratio is 1, if its logarithmic derivative shows it to be c*exp(k*x), or c*u**k for a linear base u."""
    growth = ratio.derivative(x) / ratio
    if growth and x not in growth.symbols:
        scale = _at(ratio, x, ZERO, signs)
        if scale is not None:
            value = None if signs.of(scale) < 0 else log(1 / scale) / growth
            return Inversion(value, ONE.num, ONE.num, positive=(1 / scale,), divisors=(growth.num,))
    for base in bases:
        slope = base.derivative(x)
        if not slope or x in slope.symbols:
            continue
        exponent, offset = growth * base / slope, base - slope * Ratio.symbol(x)
        scale = _at(ratio, x, (1 - offset) / slope, signs) if exponent and x not in exponent.symbols else None
        if scale is not None:
            if not exponent.num.has_positive_lead:
                exponent, scale = -exponent, 1 / scale
            value = None if signs.of(scale) < 0 else (power(1 / scale, 1 / exponent) - offset) / slope
            return Inversion(value, ONE.num, ONE.num, positive=(1 / scale,), divisors=(exponent.num, slope.num))
    return None


def _at(ratio: Ratio, x: str, value: Ratio, signs: KnownSigns) -> Ratio | None:
    try:
        return signs.shortened(ratio.substitute({x: value})) or None
    except ZeroDivisionError:
        return None


def _content(polynomial: Poly, x: str) -> Poly:
    """The product of its factors that do not hold x."""
    content = Poly.constant(0)
    for coefficient in polynomial.coefficients(x):
        content = content.gcd(coefficient)
    return content


def is_nonzero_somewhere(polynomial: Poly) -> bool:
    """Whether an interval shows that it is not zero, at one of some fixed points with positive coordinates."""
    if not polynomial.generators:
        return bool(polynomial)
    for attempt in range(POINTS_TRIED_FOR_NONZERO if polynomial.symbols else 1):
        point = {name: _scattered(name, attempt) for name in polynomial.symbols}
        with ctx.workprec(SIGN_BALL_BITS):
            if Balls({name: arb(to_fmpq(value)) for name, value in point.items()}).sign(polynomial):
                return True
    return False


def _scattered(name: str, attempt: int) -> Fraction:
    top, bottom = shake_128(f"{name} {attempt}".encode()).digest(2)
    return Fraction(top + 1, bottom + 1)
