"""Formulas in floating point, for guessing and for display. Nothing is proved this way."""

import cmath
from collections.abc import Mapping
from math import prod

from derive.algebra.generators import Function, Generator, definition_of
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.expression.tree import Derivative, Expr, Number, Op, Symbol

Point = Mapping[str, complex]
FAILURES = (ZeroDivisionError, OverflowError, ValueError, KeyError)

_FUNCTIONS = {Op.EXP: cmath.exp, Op.LOG: cmath.log, Op.SQRT: cmath.sqrt, Op.TANH: cmath.tanh}


def of_polynomial(polynomial: Poly, point: Point) -> complex:
    if polynomial.generators:
        point = {**point, **{name: _of_generator(definition_of(name), point) for name in polynomial.generators}}
    return sum((float(c) * prod(point[n] ** k for n, k in monomial) for c, monomial in polynomial.terms()), 0j)


def _of_generator(generator: Generator, point: Point) -> complex:
    argument = of_ratio(generator.argument, point) + 0
    if generator.function is Function.POWER:
        return argument ** of_ratio(generator.exponent, point)
    return _FUNCTIONS[Op(generator.function)](argument)


def of_ratio(ratio: Ratio, point: Point) -> complex:
    return of_polynomial(ratio.num, point) / of_polynomial(ratio.den, point)


def roots(polynomial: Poly, name: str, point: Point) -> list[complex]:
    """Largest real part first."""
    import numpy as np

    found = np.roots([of_polynomial(c, point) for c in reversed(polynomial.coefficients(name))])
    return sorted(map(complex, found), key=lambda z: (-round(z.real, 9), -z.imag))


def of_formula(expr: Expr, point: Point) -> complex:
    """A time derivative is looked up under its name with a prime."""
    if isinstance(expr, Number):
        return complex(expr.value)
    if isinstance(expr, Symbol):
        return point[expr.name]
    if isinstance(expr, Derivative):
        return point[expr.name + "'"]
    values = [of_formula(part, point) for part in expr.parts]
    match expr.op:
        case Op.SUM | Op.MARKED:
            return sum(values, 0j)
        case Op.PRODUCT:
            return prod(values)
        case Op.NEGATIVE:
            return -values[0]
        case Op.QUOTIENT:
            return values[0] / values[1]
        case Op.POWER:
            return values[0] ** values[1]
        case Op.MAX | Op.MIN:
            return (max if expr.op is Op.MAX else min)(values, key=lambda value: value.real)
        case Op.ABS:
            return complex(abs(values[0]))
        case Op.PARTIAL | Op.DETERMINANT | Op.TRACE:
            raise ValueError("a point alone does not give its value")
    # Adding 0 clears the sign of a zero imaginary part, which would choose the other side of a branch cut.
    return _FUNCTIONS[expr.op](values[0] + 0)
