"""A long characteristic polynomial in the terms that papers use: exit rates, and named entries of the Jacobian."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from derive.algebra.matrices import Matrix, characteristic_polynomial
from derive.algebra.names import EIGENVALUE
from derive.algebra.rational import ZERO, Ratio, total
from derive.model.ode_model import OdeModel
from derive.model.units import linear_part


@dataclass(frozen=True)
class Compact:
    polynomial: Ratio  # monic in the eigenvalue
    exit_rates: Mapping[str, Ratio]
    entries: Mapping[str, Ratio]  # under internal names: parts of the Jacobian, or steps in terms of earlier ones


def compact_form(model: OdeModel, jacobian: Matrix, block: Sequence[int], roots: Iterable[Ratio]) -> Compact:
    """Of the block's polynomial, less the factors of these roots."""
    rates = {value: name for name, value in model.exit_rates.items()}
    used: dict[str, Ratio] = {}
    entries: dict[Ratio, str] = {}

    def constant(value: Ratio) -> Ratio:
        if -value not in rates:
            return value
        used[rates[-value]] = -value
        return -Ratio.symbol(rates[-value])

    def varying(value: Ratio) -> Ratio:
        if value.size <= 2:
            return value
        if -value in entries or (value not in entries and 2 * value.num.negative_terms > len(value.num)):
            return -Ratio.symbol(entries.setdefault(-value, f"@entry{len(entries)}"))
        return Ratio.symbol(entries.setdefault(value, f"@entry{len(entries)}"))

    def entry(i: int, j: int) -> Ratio:
        linear = linear_part(model.terms[model.variables[i]], model.variables[j], model.variables)
        rest = jacobian[i][j] - linear
        if len(rest.num) > len(jacobian[i][j].num):  # the equilibrium equations have cancelled the linear part
            return varying(jacobian[i][j])
        return constant(linear) + varying(rest)

    polynomial = characteristic_polynomial([[entry(i, j) for j in block] for i in block])
    for root in roots:
        polynomial = deflated(polynomial, root)
    return Compact(polynomial, used, {name: value for value, name in entries.items()})


def deflated(polynomial: Ratio, root: Ratio) -> Ratio:
    """The quotient by lambda - root. The remainder is zero once the names are written out."""
    quotient = [ZERO]
    for coefficient in reversed(polynomial.coefficients(EIGENVALUE)[1:]):
        quotient.append(coefficient + root * quotient[-1])
    eigenvalue = Ratio.symbol(EIGENVALUE)
    return total(c * eigenvalue**k for k, c in enumerate(reversed(quotient)))
