"""Rational functions whose arithmetic is counted, so that a formula which swells is given up early."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from operator import add, mul, truediv

from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import Ratio


@dataclass
class Meter:
    terms_left: int  # an operation costs those of its operands, since the gcd that it takes grows with them

    def __call__(self, value: Ratio) -> Metered:
        return Metered(value, self)


@dataclass(frozen=True)
class Metered:
    """A `Scalar`. Its operations raise TooLarge once the meter has run out."""

    value: Ratio
    meter: Meter

    def _combined(self, operation: Callable[[Ratio, Ratio], Ratio], other: Metered | int) -> Metered:
        operand = other.value if isinstance(other, Metered) else Ratio.of(other)
        self.meter.terms_left -= self.value.size + operand.size
        if self.meter.terms_left < 0:
            raise TooLarge
        return Metered(operation(self.value, operand), self.meter)

    def __add__(self, other: Metered | int) -> Metered:
        return self._combined(add, other)

    def __sub__(self, other: Metered) -> Metered:
        return self + -other

    def __mul__(self, other: Metered | int) -> Metered:
        return self._combined(mul, other)

    def __truediv__(self, other: Metered | int) -> Metered:
        return self._combined(truediv, other)

    def __neg__(self) -> Metered:
        return Metered(-self.value, self.meter)
