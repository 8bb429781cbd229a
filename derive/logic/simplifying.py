"""Conditions made as short as proof allows. Every step keeps the meaning within the region."""

from collections import Counter

from derive.algebra.polynomial import Poly
from derive.limits import DEEPEST_FACTOR_SPLIT, LONGEST_PRUNED, MOST_WRITTEN_CASES
from derive.logic.conditions import (
    FALSE,
    NEGATIVE,
    NON_ZERO,
    POSITIVE,
    TRUE,
    VANISHING,
    Atom,
    Condition,
    Either,
    Signs,
    all_of,
    any_of,
    atom,
    atoms,
    conjuncts,
    disjuncts,
    failure,
    has_generators,
    mapped,
    required_atoms,
    size_of,
    where_defined,
)
from derive.logic.elementary.inversion import inverted
from derive.logic.region import Region
from derive.logic.search import excludes
from derive.logic.signs import all_cancelled, cancelled, looked_up


def simplified(condition: Condition, region: Region) -> Condition:
    """An equivalent condition that is easier to read.

    Factors of known sign are cancelled, inequalities on products are split into cases, and whatever is proved to
    follow from the rest is dropped.
    """
    condition = tidied(condition, region)
    if not isinstance(condition, Either):
        return _by_cases(condition, region, DEEPEST_FACTOR_SPLIT)
    alternatives: list[Condition] = []
    for part in condition.parts:
        alternatives += disjuncts(simplified(part, region))
    return any_of(*_without_covered(alternatives, region))


def tidied(condition: Condition, region: Region) -> Condition:
    """With the factors of evident sign cancelled, and generators undone where that is plainer."""
    return mapped(condition, lambda part: _tidied_atom(part, region))


def _tidied_atom(original: Atom, region: Region) -> Condition:
    short = cancelled(original, region.signs_of)
    if not original.polynomial.generators:
        return short
    plain = mapped(short, lambda part: inverted(part, region.signs_of))
    return all_of(_domain_of(original, region), short if plain == short else tidied(plain, region))


def _domain_of(condition: Condition, region: Region) -> Condition:
    return tidied(where_defined(part.polynomial for part in atoms(condition)), region)


def _without_covered(alternatives: list[Condition], region: Region) -> list[Condition]:
    """Without each alternative that implies one or another of the rest. The longest are tried first."""
    for alternative in sorted(alternatives, key=size_of, reverse=True):
        if size_of(any_of(*alternatives)) > LONGEST_PRUNED:
            continue
        others = [other for other in alternatives if other is not alternative]
        if excludes(region, all_of(alternative, *map(failure, others))):
            alternatives = others
    return alternatives


def _shared_factor(condition: Condition) -> Poly | None:
    """The commonest factor of the strict inequalities that are products."""
    counts: Counter[Poly] = Counter()
    for part in required_atoms(condition):
        if part.signs in (POSITIVE, NEGATIVE):
            factors = part.polynomial.factors()
            if len(factors) > 1:
                counts.update(factors)
    return max(counts, key=lambda factor: counts[factor], default=None)


def _by_cases(condition: Condition, region: Region, depth: int) -> Condition:
    """A conjunction split by the sign of a factor: f*g > 0 becomes (f > 0 and g > 0) or (f < 0 and g < 0).

    The factor is one of a strict inequality, so there is no case in which it is zero.
    """
    factor = _shared_factor(condition) if depth else None
    if factor is None:
        return _pruned(condition, region)
    cases: list[Condition] = []
    for side in (POSITIVE, NEGATIVE):
        case = _on_side(condition, region, factor=factor, side=side)
        cases += disjuncts(_by_cases(case, region, depth - 1))
    if len(cases) > MOST_WRITTEN_CASES:
        return _pruned(condition, region)
    return any_of(*cases)


def _on_side(condition: Condition, region: Region, *, factor: Poly, side: Signs) -> Condition:
    """That the factor has this sign, and the condition with that factor cancelled."""

    def signs_of(polynomial: Poly) -> Signs:
        return region.signs_of(polynomial) & looked_up(polynomial, {factor: side})

    (sign,) = side
    return all_of(atom(factor * sign, POSITIVE), all_cancelled(condition, signs_of))


def _pruned(condition: Condition, region: Region) -> Condition:
    """A conjunction without the parts that the others imply; false if it cannot be met."""
    if condition in (TRUE, FALSE) or size_of(condition) > LONGEST_PRUNED:
        return condition
    if excludes(region, condition):
        return FALSE
    parts = list(conjuncts(condition))
    for part in sorted(parts, key=_dropping_order):
        others = [other for other in parts if other is not part]
        premises = [other for other in others if not _needs(other, part, region)]
        if excludes(region, all_of(*premises, failure(part))):
            parts = others
    return all_of(*(_simplified_among(part, parts, region) for part in parts))


def _needs(condition: Condition, part: Condition, region: Region) -> bool:
    """Whether the part may be what states its domain. A reader is told that x > 1 before meeting log(x - 1)."""
    if not has_generators(condition):
        return False
    stated = {each.normalised().polynomial for each in atoms(part)}
    return any(each.normalised().polynomial in stated for each in atoms(_domain_of(condition, region)))


def _simplified_among(part: Condition, parts: list[Condition], region: Region) -> Condition:
    """A disjunction within a conjunction matters only where the atoms beside it hold."""
    if not isinstance(part, Either):
        return part
    beside = [other for other in parts if isinstance(other, Atom)]
    return simplified(part, region.given(*beside))


def _dropping_order(part: Condition) -> tuple[int, int]:
    """Equations and conditions that only exclude a boundary go first, then the longest."""
    is_about_boundary = isinstance(part, Atom) and part.signs in (NON_ZERO, VANISHING)
    return (0 if is_about_boundary else 1), -size_of(part)
