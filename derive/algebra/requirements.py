"""What a point must meet besides its equations: values that are to be positive, or not zero."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from derive.algebra.algebraic import Real, quotient_sign_at
from derive.algebra.generators import definition_of, generators_in
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio


class Requirement(NamedTuple):
    """A value must be positive, or else only not zero."""

    value: Ratio
    is_positive: bool

    def holds_at(self, values: dict[str, Real]) -> bool:
        try:
            sign = quotient_sign_at(self.value, values)
        except ZeroDivisionError:
            return False
        return sign > 0 if self.is_positive else sign != 0


def for_smoothness(values: Iterable[Ratio | Poly]) -> list[Requirement]:
    """What makes their generators analytic. Each is defined where those before it hold."""
    found = []
    for generator in map(definition_of, generators_in(values)):
        found += [Requirement(Ratio(part.den), is_positive=False) for part in generator.parts if part.den != 1]
        if generator.has_base:
            found.append(Requirement(generator.argument, is_positive=True))
    return list(dict.fromkeys(found))
