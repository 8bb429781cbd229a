"""The equations on which an eigenvalue of an equilibrium may be on the imaginary axis."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from derive.algebra.generators import definition_of
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio
from derive.analysis.bifurcation.certified.sheets import hidden_sheets
from derive.analysis.bifurcation.hopf import ImaginaryPair
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.spectrum import Factor, Spectrum
from derive.limits import HIGHEST_HOPF_DEGREE, LONGEST_CRITICAL_QUANTITY, LONGEST_HOPF_FACTOR
from derive.logic.conditions import NON_ZERO, TRUE, VANISHING, Condition, all_of, any_of, atom, has_sign
from derive.logic.elementary.inversion import plainer
from derive.logic.region import Region
from derive.logic.search import Effort, Outcome, search


@dataclass(frozen=True, eq=False)
class Candidate:
    """One factor of a critical quantity, on one sheet of equilibria."""

    locus: Locus
    factor: Factor  # of the characteristic polynomial
    quantity: Ratio  # its constant term, or for a pair its last Hurwitz determinant but one
    equation: Poly  # where this vanishes on the sheet, so does the quantity
    pair: ImaginaryPair | None
    given: Condition = TRUE

    @property
    def symbols(self) -> tuple[str, ...]:
        """Those that the parameters determine, and that give the coordinates."""
        return self.locus.equilibrium.root_symbols

    @property
    def defining(self) -> tuple[Poly, ...]:
        """The equations that determine them."""
        root, implicit = self.locus.equilibrium.root, self.locus.equilibrium.implicit
        return implicit.equations if implicit else (root.polynomial,) if root else ()

    @property
    def proviso(self) -> Condition:
        return TRUE if self.pair is None else self.pair.proviso

    @cached_property
    def critical(self) -> Region:
        """Where the equilibrium exists and the equation holds."""
        return self.locus.existing.given(self.given, atom(self.equation, VANISHING))

    @cached_property
    def reach(self) -> Outcome:
        """A point of that at which the proviso holds too, or a proof that there is none."""
        return search(self.critical, self.proviso, Effort.MODEST)

    @cached_property
    def exponents(self) -> frozenset[str]:
        """The parameters on which it depends how smooth the rates are at this equilibrium."""
        return frozenset(x for name in self.locus.vanishing_powers for x in definition_of(name).exponent.symbols)


@dataclass(frozen=True)
class Candidates:
    found: tuple[Candidate, ...] = ()
    is_too_long: bool = False  # some factor was left out for its size
    is_always_critical: bool = False  # some quantity is identically zero

    @property
    def is_all(self) -> bool:
        """Wherever the Jacobian exists."""
        return not self.is_too_long and not self.is_always_critical


def candidates_of(locus: Locus, spectrum: Spectrum, *, of_pairs: bool, given: Condition = TRUE) -> Candidates:
    """For a zero eigenvalue, or for an imaginary pair. Those on hidden sheets come first."""
    given = all_of(given, spectrum.provided)
    factors = dict.fromkeys(spectrum.without_zeros(len(locus.model.totals)))
    hidden = hidden_sheets(locus)
    sheets = [*((sheet, given) for sheet in hidden), (locus, all_of(given, *map(_off, hidden)))]
    found: list[Candidate] = []
    is_too_long = is_always_critical = False
    for sheet, hypotheses in sheets:
        for factor in (factor for factor in factors if factor.degree > 1 or not of_pairs):
            try:
                quantity, pair = _quantity(factor, sheet if sheet is not locus else None, of_pairs=of_pairs)
                equations = list(_equations(sheet, quantity)) if quantity else None
            except (TooLarge, ZeroDivisionError):
                is_too_long = True
                continue
            is_always_critical |= equations is None or not all(equations)
            found += [Candidate(sheet, factor, quantity, e, pair, hypotheses) for e in equations or () if e]
    return Candidates(tuple(found), is_too_long, is_always_critical)


def _off(sheet: Locus) -> Condition:
    point = sheet.equilibrium.point
    return any_of(*(has_sign(Ratio.symbol(x) - point[x], NON_ZERO) for x in sheet.coordinates))


def _quantity(factor: Factor, hidden: Locus | None, *, of_pairs: bool) -> tuple[Ratio, ImaginaryPair | None]:
    """Raises TooLarge."""
    if of_pairs and factor.is_named and hidden is None:
        raise TooLarge  # without expanding it first
    b: Sequence[Ratio] = factor.coefficients
    if hidden is not None:
        b = [hidden.equilibrium.solution.value(coefficient) for coefficient in b]
    if not of_pairs:
        return b[-1], None
    if len(b) > HIGHEST_HOPF_DEGREE or sum(coefficient.size for coefficient in b) > LONGEST_HOPF_FACTOR:
        raise TooLarge
    pair = ImaginaryPair(b)
    return pair.critical, pair


def _equations(sheet: Locus, quantity: Ratio) -> Iterator[Poly]:
    """The factors that may vanish, in the parameters if the point is explicit. Zero if the quantity always does."""
    if quantity.size > LONGEST_CRITICAL_QUANTITY:
        raise TooLarge
    region = sheet.existing
    if 0 not in region.signs_of(quantity):
        return
    factors = [factor for factor in quantity.num.factors() if 0 in region.signs_of(factor)]
    if sheet.equilibrium.is_explicit:
        values = [sheet.equilibrium.solution.value(Ratio(factor)).num for factor in factors]
        if not all(values):
            yield Poly.constant(0)
            return
        factors = [plain for value in values for factor in value.factors() for plain in _plainest(factor, sheet)]
    yield from (factor for factor in dict.fromkeys(factors) if 0 in region.signs_of(factor))


def _plainest(factor: Poly, sheet: Locus) -> list[Poly]:
    """With its generators undone where that is shorter: log(P/d) vanishes with P - d."""
    plain = plainer(factor, sheet.existing.signs_of) if factor.generators else None
    return [factor] if plain is None else plain.factors()
