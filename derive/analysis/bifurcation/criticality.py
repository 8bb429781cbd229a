"""Where on a Hopf or pitchfork threshold the bifurcation is supercritical, and where subcritical."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache

from derive.algebra.algebraic import Values
from derive.algebra.generators import definition_of, generators_in
from derive.algebra.independence import independent
from derive.algebra.known_signs import bulk
from derive.algebra.matrices import determinant
from derive.algebra.names import symbols_inside
from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import ZERO, Ratio, substitute
from derive.algebra.solutions import Root
from derive.analysis.bifurcation.direction import Direction, criticality_at
from derive.analysis.bifurcation.elimination import solved_for_parameters
from derive.analysis.bifurcation.expansion import Expansion, field_within_level
from derive.analysis.bifurcation.metered import Meter
from derive.analysis.bifurcation.normal_forms import cubic_coefficient, hopf_pivot, lyapunov_coefficient, zero_pivot
from derive.analysis.bifurcation.sotomayor import Bifurcation
from derive.analysis.bifurcation.threshold import Threshold, vanishing
from derive.analysis.equilibria.locus import Locus
from derive.limits import (
    LONGEST_COEFFICIENT_IN_APPENDIX,
    LONGEST_DIRECTION_CRITERION,
    LONGEST_JACOBIAN_FOR_DIRECTION,
    MOST_SYMBOLS_FOR_DIRECTION,
    MOST_TERMS_FOR_DIRECTION,
)
from derive.logic.conditions import (
    NON_ZERO,
    TRUE,
    Condition,
    all_of,
    has_sign,
    negation,
    positive,
    required_atoms,
    symbols_of,
)
from derive.logic.region import Region
from derive.logic.search import Effort, proves, search
from derive.logic.simplifying import tidied

DIRECTED = (Bifurcation.HOPF, Bifurcation.PITCHFORK)


@dataclass(frozen=True)
class Coefficient:
    """2*omega times the first Lyapunov coefficient, or the cubic one of a pitchfork: negative if supercritical."""

    value: Ratio  # right throughout the threshold
    rates: Mapping[str, Ratio]  # of the coordinates that matter
    scaled: str  # the coordinate in which the eigenvector is 1
    eliminated: Mapping[str, Ratio]  # values for some symbols, by the equations of the equilibrium and the threshold
    multiple: Ratio  # a positive one, which may be shorter

    def has(self, direction: Direction) -> Condition:
        return positive(self.multiple * direction.sign)


@dataclass(frozen=True)
class Criticality:
    threshold: Threshold
    coefficient: Coefficient | None = None
    always: Direction | None = None  # proved throughout the threshold
    criteria: Mapping[Direction, Condition] = field(default_factory=dict)  # otherwise, each necessary and sufficient
    seen: Mapping[Direction, Values] = field(default_factory=dict)  # a point with each direction that is known to occur


def criticality_of(locus: Locus, threshold: Threshold) -> Criticality:
    """By a formula if that is short, and otherwise only at the threshold's witness."""
    coefficient = coefficient_of(locus, threshold)
    if coefficient is None:
        return Criticality(threshold, seen=_at_witness(locus, threshold))
    region = on_threshold(locus, threshold)
    criteria = {d: tidied(coefficient.has(d), region) for d in (Direction.SUPERCRITICAL, Direction.SUBCRITICAL)}
    for direction in criteria:
        if is_throughout(locus, threshold, coefficient.has(direction), effort=Effort.MODEST):
            return Criticality(threshold, coefficient, always=direction)
    witnesses = {d: search(region, criterion, Effort.MODEST).witness for d, criterion in criteria.items()}
    seen = {direction: witness for direction, witness in witnesses.items() if witness is not None}
    if threshold.sheet is not None:
        seen = _at_witness(locus, threshold) | seen
    return Criticality(threshold, coefficient, criteria=criteria, seen=seen)


def _at_witness(locus: Locus, threshold: Threshold) -> dict[Direction, Values]:
    witness = threshold.witness
    direction = witness and criticality_at(locus.model, locus.equilibrium, witness, threshold.frequency_squared)
    return {direction: witness} if direction and witness else {}


def is_throughout(
    locus: Locus, threshold: Threshold, criterion: Condition, given: Condition = TRUE, effort: Effort = Effort.FULL
) -> bool:
    """True is a proof. One for all parameters on the equation, with or without the equilibrium, is often the easier."""
    model = locus.model
    if locus.equilibrium.root and symbols_of(criterion) | threshold.equation.symbols <= {*model.parameters}:
        wider = model.region.given(vanishing(threshold.equation), given)
        if search(wider, negation(tidied(criterion, wider)), Effort.MODEST).proof:
            return True
    region = on_threshold(locus, threshold).given(given)
    return bool(search(region, negation(tidied(criterion, region)), effort).proof)


def threshold_condition(locus: Locus, threshold: Threshold) -> Condition:
    """In the parameters and the coordinates. Its equation alone may hold for the sake of another root."""
    if threshold.sheet is not None:
        return all_of(threshold.on_sheet, threshold.provided)
    if threshold.critical is not None:
        return all_of(vanishing(threshold.equation, threshold.critical.num), threshold.provided)
    if locus.equilibrium.is_explicit:
        return vanishing(threshold.equation)
    rates = field_within_level(locus.model, locus.equilibrium.support)
    jacobian = [[locus.restricted(rate.derivative(x)) for x in rates] for rate in rates.values()]
    return vanishing(threshold.equation, determinant(jacobian).num)


def on_threshold(locus: Locus, threshold: Threshold) -> Region:
    return locus.existing.given(threshold_condition(locus, threshold))


def coefficient_of(locus: Locus, threshold: Threshold) -> Coefficient | None:
    """None if it is too long, or identically zero, or not shown to be defined throughout the threshold."""
    rates = _rates_that_matter(locus, threshold)
    if len(rates) > len(LONGEST_JACOBIAN_FOR_DIRECTION) or locus.vanishing_powers:
        return None
    region = on_threshold(locus, threshold)
    found = []
    scalable = cache(lambda: _scalable(locus, threshold, rates, region))
    for eliminated, root in _eliminations(locus, threshold, region):
        with suppress(TooLarge, ZeroDivisionError):
            if not _is_short(rates, eliminated) or (k := scalable()) is None:
                continue
            forms = _coefficient(rates, k, threshold, eliminated, root)
            value, multiple = (_by_laws(form, region) for form in forms)
            if value and value.size <= LONGEST_DIRECTION_CRITERION:
                found.append(Coefficient(value, rates, list(rates)[k], eliminated, multiple))
            if value.size <= LONGEST_COEFFICIENT_IN_APPENDIX:
                break
    return min(found, key=lambda each: each.value.size, default=None)


def _by_laws(value: Ratio, region: Region) -> Ratio:
    """The shorter for the laws of exponents."""
    return min(value, *independent([value], region.strict_sign), key=bulk) if value.generators else value


def _rates_that_matter(locus: Locus, threshold: Threshold) -> dict[str, Ratio]:
    """The centre manifold lies in any invariant face that holds its eigenvectors, and ignores what is downstream."""
    model, support = locus.model, locus.equilibrium.support
    rates = field_within_level(model, support)
    moving = [model.bars[x] for x in threshold.block or threshold.face]
    absent = {x: ZERO for x in locus.zeros if x not in moving and x in rates}
    if not any(rates[x].substitute(absent) for x in absent):
        rates = {x: rate.substitute(absent) for x, rate in rates.items() if x not in absent}
    needed = list(rates) if model.totals else moving
    for x in needed:  # which grows
        needed += [y for y in rates if y in rates[x].symbols and y not in needed]
    return {x: rate for x, rate in rates.items() if x in needed}


def _eliminations(locus: Locus, threshold: Threshold, region: Region) -> Iterator[tuple[dict[str, Ratio], Root | None]]:
    """In the parameters and any quadratic root, or with parameters traded for the coordinates; the likelier first."""
    parameters, equilibrium, root = locus.model.parameters, locus.equilibrium, locus.equilibrium.root
    if threshold.sheet is not None:
        yield from ((values, None) for values in _eliminations_on_sheet(locus, threshold, region))
        return
    solved = solved_for_parameters([threshold.equation], parameters, region)
    is_usable = bool(solved) and threshold.equation.symbols <= {*parameters}
    if is_usable and root is None:
        yield {x: value.substitute(solved) for x, value in equilibrium.point.items()} | solved, None
    critical = threshold.equation if threshold.critical is None else threshold.critical.num
    yield locus.zeros | solved_for_parameters([*locus.equations, critical], parameters, region), None
    if is_usable and root is not None and root.degree == 2:
        point = {x: value.substitute(solved) for x, value in equilibrium.point.items() if x != root.symbol}
        yield point | solved, root


def _eliminations_on_sheet(locus: Locus, threshold: Threshold, region: Region) -> Iterator[dict[str, Ratio]]:
    """By the equations, with generators and other symbols traded for those inside them; then by the formulas.

    The derivatives are taken first, so a generator may be given a value as if it were a symbol.
    """
    model, equilibrium = locus.model, locus.equilibrium
    on_sheet = [part.polynomial for part in required_atoms(threshold.on_sheet)]
    critical = [threshold.critical.num] if equilibrium.is_explicit and threshold.critical else on_sheet
    lone = [ZERO, *map(Ratio.symbol, equilibrium.point)]
    equal = {x: value for x, value in equilibrium.point.items() if value in lone and value != Ratio.symbol(x)}
    equations = [each for equation in (*locus.equations, *critical) if (each := substitute(equation, equal).num)]
    if threshold.critical or not equilibrium.is_explicit:
        generators = generators_in(model.vector_field)
        is_nested = any(part.generators for name in generators for part in definition_of(name).parts)
        known = {} if is_nested or any(equal.values()) else solved_for_parameters(equations, generators, region)
        for first, names in ((known, (*locus.coordinates, *model.parameters)), ({}, model.parameters)):
            inside = frozenset().union(*(symbols_inside(name) for name in generators if name not in first))
            rest = [substitute(equation, first).num for equation in equations]
            solved = solved_for_parameters(rest, [name for name in names if name not in inside], region)
            yield {x: value.substitute(solved) for x, value in (equal | first).items()} | solved
    if equilibrium.is_explicit:
        solved, signs = solved_for_parameters(on_sheet, model.parameters, region), equilibrium.solution.signs
        with suppress(ZeroDivisionError):
            yield {x: signs.shortened(value.substitute(solved)) for x, value in equilibrium.point.items()} | solved


def _scalable(locus: Locus, threshold: Threshold, rates: Mapping[str, Ratio], region: Region) -> int | None:
    """A coordinate in which the eigenvector is never zero, if no divisor in the coefficient can vanish."""
    square, expansion = threshold.frequency_squared, Expansion(rates, locus.restricted)
    if square is not None and expansion.size == 2:  # the pair is the whole spectrum, and its eigenvector has no zero
        return 0

    def never_vanishes(value: Ratio) -> bool:
        return 0 not in region.signs_of(value) or bool(proves(region, has_sign(value, NON_ZERO)))

    def is_scalable(k: int) -> bool:
        if square is None:
            return never_vanishes(zero_pivot(expansion, k))
        pivot = hopf_pivot(expansion, square, k)
        return never_vanishes(pivot.imaginary) or never_vanishes(pivot.real)

    # With three variables the last eigenvalue is real, so only zero is in the way.
    if not never_vanishes(expansion.characteristic[1 if square is None else 0]):
        return None
    return next(filter(is_scalable, range(expansion.size)), None)


def _is_short(rates: Mapping[str, Ratio], eliminated: Mapping[str, Ratio]) -> bool:
    expansion = Expansion(rates, lambda formula: formula.substitute(eliminated))
    entries, index = [entry for row in expansion.jacobian for entry in row], expansion.size - 1
    is_short = sum(entry.size for entry in entries) <= LONGEST_JACOBIAN_FOR_DIRECTION[index]
    symbols = {name for entry in entries for name in entry.symbols}
    return is_short and len(symbols) <= MOST_SYMBOLS_FOR_DIRECTION[index]


def _coefficient(
    rates: Mapping[str, Ratio], k: int, threshold: Threshold, eliminated: Mapping[str, Ratio], root: Root | None
) -> tuple[Ratio, Ratio]:
    """And a positive multiple of it. Raises TooLarge if it swells, as it can though the Jacobian is short."""
    meter = Meter(MOST_TERMS_FOR_DIRECTION)
    expansion = Expansion(rates, lambda formula: meter(formula.substitute(eliminated)))

    def reduced(value: Ratio) -> Ratio:
        return value if root is None else value.modulo(substitute(root.polynomial, eliminated).num, root.symbol)

    if threshold.frequency_squared is None:
        value = reduced(cubic_coefficient(expansion, k).value)
        return value, value
    square = threshold.frequency_squared.substitute(eliminated)
    value = reduced(lyapunov_coefficient(expansion, meter(square), k).value)
    return value, min(value, value * reduced(square), key=lambda form: form.size)
