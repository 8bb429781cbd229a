"""The Liénard-Chipart criterion, as a list of sign tests on the factors of a characteristic polynomial."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from derive.algebra.names import EIGENVALUE
from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import Ratio, substitute_if_short, total
from derive.algebra.root_location import coefficients_of, hurwitz_determinant, lienard_chipart
from derive.analysis.local.compact import Compact
from derive.analysis.local.spectrum import Factor
from derive.limits import LONGEST_EXPANDED_TEST, LONGEST_UNNAMED_QUANTITY, MOST_PAIRS_IN_AN_EXPANDED_TEST
from derive.logic.conditions import NEGATIVE, POSITIVE, Atom, Condition, Signs, all_of, any_of, has_sign, mapped
from derive.logic.region import Region
from derive.model.ode_model import OdeModel

_COEFFICIENT_STEMS = ("b", "d", "g", "h", "p", "B", "C", "G", "P", "Q")
_ENTRY_STEMS = ("j", "J", "e", "f")
_DETERMINANT_STEMS = ("H", "Delta", "W", "Z")


@dataclass(frozen=True)
class HurwitzTest:
    """One quantity whose sign the criterion asks for."""

    factor: int  # its index among the factors
    quantity: Ratio  # in the coordinates and the named quantities
    sign: Signs
    condition: Condition  # what the test comes to where the equilibrium exists
    is_of_constant_term: bool = False

    @property
    def literal(self) -> Condition:
        return has_sign(self.quantity, self.sign)


@dataclass(frozen=True)
class Criterion:
    factors: tuple[Factor, ...]
    named: Mapping[str, Ratio]  # coefficients and Hurwitz determinants, each in terms of earlier ones
    coefficients: Mapping[int, tuple[str, ...]]  # the names of each long factor's coefficients
    tests: tuple[HurwitzTest, ...]

    def unnamed(self, condition: Condition) -> Condition:
        """With the named quantities written out, where that is affordable."""
        return written_out(condition, Region({}).naming(self.named))

    def needed_for(self, names: Iterable[str]) -> dict[str, Ratio]:
        """These named quantities, after those that they are written in."""
        needed = set(names)
        for name in reversed(list(self.named)):
            if name in needed:
                needed |= self.named[name].symbols
        return {name: value for name, value in self.named.items() if name in needed}

    def printed(self, factor: Factor) -> Ratio:
        """Its polynomial; a very long one in its named coefficients."""
        return self.in_names(factor) if factor.is_named else factor.polynomial

    def in_names(self, factor: Factor) -> Ratio:
        """lambda**n + b1*lambda**(n - 1) + ... + bn, if its coefficients have names; and else as it is."""
        for i, names in self.coefficients.items():
            if self.factors[i] == factor or (not factor.is_named and self.factors[i].expanded == factor.expanded):
                x = Ratio.symbol(EIGENVALUE)
                return total([x**factor.degree, *(Ratio.symbol(b) * x**k for k, b in enumerate(reversed(names)))])
        return factor.polynomial

    @property
    def stable(self) -> Condition:
        """That every test holds. It does not assume that the coordinates are admissible."""
        return all_of(*(test.literal for test in self.tests))

    @property
    def unstable(self) -> Condition:
        """Enough for an eigenvalue with positive real part.

        Without one, the polynomial is a limit of stable ones, so by continuity no test can fail strictly.
        """
        return any_of(*(has_sign(-test.quantity, test.sign) for test in self.tests))


def criterion_for(factors: Sequence[Factor], model: OdeModel, tag: str = "") -> Criterion:
    """The tests that all hold just when every root of every factor has a negative real part.

    By the theorem of Liénard and Chipart, the roots of lambda**n + b1*lambda**(n-1) + ... + bn all lie left of the
    imaginary axis just when bn, b(n-2), ... and the Hurwitz determinants of orders n-1, n-3, ... are positive, with
    b1. That is half the determinants of the Routh-Hurwitz criterion. A repeated factor is tested once.

    The `tag` ends each name, to tell it from those of other equilibria.
    """
    names = _Names(model, tag)
    tests: list[HurwitzTest] = []
    for i, factor in enumerate(factors):
        is_repeated = not factor.is_named and any(factor.expanded == earlier.expanded for earlier in factors[:i])
        if not is_repeated:
            tests += _tests_of(factor, i, names)
    return Criterion(tuple(factors), named=names.named, coefficients=names.coefficients, tests=tuple(tests))


class _Names:
    """Gives long quantities names that neither the model nor an earlier factor uses."""

    def __init__(self, model: OdeModel, tag: str) -> None:
        self.model = model
        self.tag = tag
        self.named: dict[str, Ratio] = {}
        self.coefficients: dict[int, tuple[str, ...]] = {}

    def _family(self, count: int, stems: Sequence[str], last_resort: str) -> list[str]:
        taken = {*self.named, *self.model.names}
        free = [stem for stem in stems if taken.isdisjoint(f"{stem}{i}{self.tag}" for i in range(1, count + 1))]
        return [name + self.tag for name in self.model.family_of_names(count, *free, last_resort)]

    def written_in(self, compact: Compact, index: int) -> list[Ratio]:
        """The coefficients of a compact form, once its entries have names."""
        entries = dict(zip(compact.entries, self._family(len(compact.entries), _ENTRY_STEMS, f"j{index}"), strict=True))
        self.named |= compact.exit_rates
        self.named |= {entries[name]: value.renamed(entries) for name, value in compact.entries.items()}
        return coefficients_of(compact.polynomial.renamed(entries))

    def for_coefficients(self, coefficients: Sequence[Ratio], index: int) -> list[Ratio]:
        names = tuple(self._family(len(coefficients), _COEFFICIENT_STEMS, f"b{index}"))
        self.coefficients[index] = names
        self.named.update(zip(names, coefficients, strict=True))
        return [Ratio.symbol(name, names) for name in names]

    def for_determinant(self, determinant: Ratio, order: int, index: int) -> Ratio:
        stems = [stem for stem in _DETERMINANT_STEMS if f"{stem}{order}{self.tag}" not in self.named]
        name = self.model.family_of_names(order, *stems, f"H{index}")[-1] + self.tag
        self.named[name] = determinant
        return Ratio.symbol(name)


def _tests_of(factor: Factor, index: int, names: _Names) -> Iterator[HurwitzTest]:
    def test(quantity: Ratio, sign: Signs, *, is_last: bool = False) -> HurwitzTest:
        return HurwitzTest(index, quantity, sign, condition=has_sign(quantity, sign), is_of_constant_term=is_last)

    if factor.degree == 1:
        yield test(factor.eigenvalue, NEGATIVE, is_last=True)
        return
    coefficients = factor.coefficients if factor.compact is None else names.written_in(factor.compact, index)
    is_long = any(c.size > LONGEST_UNNAMED_QUANTITY or len(c.den) > 1 for c in coefficients)
    if factor.degree > 2 or factor.is_named or is_long:
        coefficients = names.for_coefficients(coefficients, index)
    subscripts, orders = lienard_chipart(factor.degree)
    for k in subscripts:
        yield test(coefficients[k - 1], POSITIVE, is_last=k == factor.degree)
    for order in orders:
        determinant = hurwitz_determinant(coefficients, order)
        if determinant.size > LONGEST_UNNAMED_QUANTITY:
            determinant = names.for_determinant(determinant, order, index)
        yield test(determinant, POSITIVE)


def written_out(condition: Condition, region: Region) -> Condition:
    """With the region's named quantities expanded, where that is affordable."""

    def expand(original: Atom) -> Condition:
        if region.expanded_size(original.polynomial) > LONGEST_EXPANDED_TEST:
            return original
        value = Ratio(original.polynomial)
        try:  # the estimate leaves out their denominators
            for name in reversed(region.named):
                value = substitute_if_short(value, {name: region.named[name]}, MOST_PAIRS_IN_AN_EXPANDED_TEST)
        except TooLarge:
            return original
        return has_sign(value, original.signs)

    return mapped(condition, expand)
