"""The sensitivity index (p/f)*df/dp of a quantity f to a parameter p: the ratio of their relative changes."""

from dataclasses import dataclass

from derive.algebra.rational import Ratio
from derive.limits import LONGEST_SIGNED_INDEX
from derive.logic.conditions import NEGATIVE, POSITIVE, has_sign
from derive.logic.region import Region
from derive.logic.search import proves


@dataclass(frozen=True)
class Index:
    formula: Ratio
    sign: int | None  # 1 if the quantity is proved to rise with the parameter, and -1 if to fall
    terms: tuple[Ratio, ...] = ()  # if the formula is long: shorter ones that add up to it


def index_of(value: Ratio, parameter: str) -> Ratio:
    """Of a value that is not zero. Its numerator and denominator are taken apart, which keeps the gcds small."""
    above, below = (Ratio(side).derivative(parameter) / side for side in (value.num, value.den))
    return (above - below) * Ratio.symbol(parameter)


def by_factors(value: Ratio, parameter: str) -> tuple[Ratio, ...]:
    """Terms that add up to its index: that of a product is the sum of those of its factors."""
    powers = [*value.num.factor()[1], *((factor, -power) for factor, power in value.den.factor()[1])]
    return tuple(index_of(Ratio(factor), parameter) * power for factor, power in powers if parameter in factor.symbols)


def evident_sign(value: Ratio, region: Region) -> int | None:
    return {POSITIVE: 1, NEGATIVE: -1}.get(region.signs_of(value))


def proved_sign(value: Ratio, region: Region) -> int | None:
    if value.size > LONGEST_SIGNED_INDEX:
        return None
    if (sign := evident_sign(value, region)) is not None:
        return sign
    for sign, signs in ((1, POSITIVE), (-1, NEGATIVE)):
        if proves(region, has_sign(value, signs)):
            return sign
    return None
