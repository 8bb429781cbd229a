"""That a value is zero wherever some equations hold, by the laws of exponents and by elimination."""

from collections.abc import Sequence
from contextlib import suppress

from derive.algebra.independence import StrictSign, independent
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio


def vanishes_on(polynomial: Poly, equations: Sequence[Poly], sign_of: StrictSign) -> bool:
    """True is a proof. False is not.

    Each equation in turn lowers the degree of the rest in one generator or symbol. That multiplies them by its
    leading coefficient, which must be known not to vanish.
    """
    values = independent([Ratio(p) for p in (polynomial, *equations)], sign_of)
    if not values[0] or not equations:
        return not values[0]
    generators = dict.fromkeys(name for value in values for name in value.generators)
    aliases = {name: f"@free{i}" for i, name in enumerate(generators)}
    meanings = {alias: name for name, alias in aliases.items()}

    def is_nonzero(part: Poly) -> bool:
        return sign_of(part.renamed(meanings)) != 0

    rest, *divisors = (value.num.renamed(aliases) for value in values)
    with suppress(TooLarge):
        while rest and divisors:
            divisor = min(divisors, key=len)
            divisors.remove(divisor)
            vanishing = [factor for factor in divisor.factors() if not is_nonzero(factor)]
            if len(vanishing) != 1:
                continue
            (factor,) = vanishing
            if factor.divides(rest):
                return True
            pivots = [name for name in factor.degrees if is_nonzero(factor.coefficients(name)[-1])]
            if pivots:
                name = min(pivots, key=lambda name: (factor.degree(name), name not in meanings))
                rest, *divisors = (other.pseudo_remainder(factor, name)[0] for other in (rest, *divisors))
    return not rest
