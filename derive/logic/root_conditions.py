"""Conditions on the real roots of a polynomial, restated as conditions on its coefficients."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import combinations, pairwise, product

from derive.algebra.algebraic import sign_of
from derive.algebra.polynomial import Factorisation, Poly
from derive.algebra.rational import Ratio, substitute
from derive.algebra.solutions import Root
from derive.limits import (
    CUBIC_DISCRIMINANT_BELOW,
    LARGEST_GUESSED_RESULTANT,
    LARGEST_STURM_SEQUENCE,
    MOST_UNKNOWN_FACTOR_SIGNS,
)
from derive.logic.conditions import (
    FALSE,
    NEGATIVE,
    NON_NEGATIVE,
    NON_ZERO,
    POSITIVE,
    TRUE,
    Atom,
    Condition,
    Signs,
    all_of,
    any_of,
    atom,
    conjuncts,
    disjuncts,
    mapped,
    negation,
    negative,
    positive,
    symbols_of,
)
from derive.logic.region import Region
from derive.logic.search import Effort, proves, search
from derive.logic.simplifying import simplified

_STRETCHED = "@stretched"  # runs over the positive numbers as the root runs over its window


def at_quadratic_root(condition: Condition, root: Root, *, larger: bool) -> Condition:
    """That this root is real and meets the condition (Weispfenning's virtual substitution).

    The root of a*x**2 + b*x + c is (-b ± sqrt(discriminant))/(2*a), and the larger takes the sign of a. At it each
    polynomial has the sign of some p + q*sqrt(discriminant), which can be told without the square root.
    """
    _, _, a = root.polynomial.coefficients(root.symbol)
    discriminant = root.polynomial.discriminant(root.symbol)
    cases = []
    for sign_of_a in (1, -1):
        branch = sign_of_a if larger else -sign_of_a
        at_root = partial(_at_branch, root=root, discriminant=discriminant, branch=branch)
        cases.append(all_of(atom(a * sign_of_a, POSITIVE), mapped(condition, at_root)))
    return all_of(atom(discriminant, NON_NEGATIVE), any_of(*cases))


def _at_branch(original: Atom, *, root: Root, discriminant: Poly, branch: int) -> Condition:
    """The atom at (-b + branch*sqrt(discriminant))/(2*a)."""
    if root.symbol not in original.polynomial.symbols:
        return original
    _, b, a = root.polynomial.coefficients(root.symbol)
    remainder, steps = original.polynomial.pseudo_remainder(root.polynomial, root.symbol)
    if root.symbol in remainder.degrees:
        constant, slope = remainder.coefficients(root.symbol)
    else:
        constant, slope = remainder, Poly.constant(0)
    # The remainder and the root's denominator bring in a**(steps + 1). An even power leaves the sign alone.
    scale = a ** ((steps + 1) % 2)
    p = (constant * a * 2 - slope * b) * scale
    q = slope * branch * scale
    norm = p * p - q * q * discriminant
    with_sign = {1: _surd_is_positive(p, q, norm), -1: _surd_is_positive(-p, -q, norm)}
    if 0 in original.signs:
        return all_of(*(negation(with_sign[sign]) for sign in with_sign if sign not in original.signs))
    return any_of(*(with_sign[sign] for sign in sorted(original.signs)))


def _surd_is_positive(p: Poly, q: Poly, norm: Poly) -> Condition:
    """That p + q*sqrt(d) > 0. The norm, p**2 - q**2*d, says which term is the larger in size."""
    by_p = all_of(atom(p, POSITIVE), any_of(atom(q, NON_NEGATIVE), atom(norm, POSITIVE)))
    by_q = all_of(atom(q, POSITIVE), atom(norm, NEGATIVE))
    return any_of(by_p, by_q)


def by_resultants(condition: Condition, root: Root, region: Region) -> Condition | None:
    """The same condition without the root, in a region where the root is one.

    An atom can change only where its resultant with the root's polynomial vanishes. So the sign of a
    factor of the resultant is a fair guess, and is kept if it is proved equivalent.
    """
    result = mapped(condition, lambda part: _by_resultant(part, root, region))
    return None if root.symbol in symbols_of(result) else result


def _by_resultant(original: Atom, root: Root, region: Region) -> Condition:
    if not original.polynomial.is_polynomial_in(root.symbol):
        return original
    remainder, _ = original.polynomial.pseudo_remainder(root.polynomial, root.symbol)
    if root.symbol not in original.polynomial.degrees or not remainder:
        return original
    if len(remainder) * root.degree > LARGEST_GUESSED_RESULTANT:
        return original
    for factor in remainder.resultant(root.polynomial, root.symbol).factors():
        if len(region.signs_of(factor)) <= 1:
            continue
        for guess in (atom(factor, original.signs), atom(-factor, original.signs)):
            equivalent = any_of(all_of(original, guess), all_of(negation(original), negation(guess)))
            if proves(region, equivalent):
                return guess
    return original


@dataclass(frozen=True)
class Window:
    """A condition on a root that only bounds it from below, and perhaps from above."""

    root: Root
    low: Ratio
    high: Ratio | None
    proviso: Condition  # in the other symbols

    @staticmethod
    def of(condition: Condition, root: Root, region: Region) -> Window | None:
        """None unless the root occurs only in one strict linear lower bound, and at most one such upper bound."""
        lower: list[Ratio] = []
        upper: list[Ratio] = []
        proviso = []
        for part in conjuncts(condition):
            if root.symbol not in symbols_of(part):
                proviso.append(part)
                continue
            if not isinstance(part, Atom) or part.signs not in (POSITIVE, NEGATIVE):
                return None
            if not part.polynomial.is_polynomial_in(root.symbol) or part.polynomial.degree(root.symbol) > 1:
                return None
            constant, slope = part.polynomial.coefficients(root.symbol)
            slope_signs = region.signs_of(slope)
            if slope_signs not in (POSITIVE, NEGATIVE):
                return None
            bounds = lower if slope_signs == part.signs else upper
            if bounds:
                return None
            bounds.append(Ratio(-constant, slope))
        if not lower:
            return None
        low = lower[0]
        high = upper[0] if upper else None
        if high is not None:
            proviso.append(positive(high - low))
        return Window(root=root, low=low, high=high, proviso=all_of(*proviso))

    @property
    def stretched(self) -> Poly:
        """The polynomial whose positive roots are those in the window."""
        t = Ratio.symbol(_STRETCHED)
        value = self.low + t if self.high is None else (self.low + self.high * t) / (t + 1)
        return substitute(self.root.polynomial, {self.root.symbol: value}).num

    @property
    def values_at_ends(self) -> tuple[Ratio, Ratio]:
        polynomial, symbol = self.root.polynomial, self.root.symbol
        at_low = substitute(polynomial, {symbol: self.low})
        if self.high is None:
            at_high = Ratio(polynomial.coefficients(symbol)[-1])  # which gives the sign at infinity
        else:
            at_high = substitute(polynomial, {symbol: self.high})
        return at_low, at_high

    @property
    def changes_sign(self) -> Condition:
        """Enough for a root in the window, by the intermediate value theorem."""
        at_low, at_high = self.values_at_ends
        return all_of(self.proviso, negative(at_low * at_high))


@dataclass(frozen=True)
class RootCount:
    """How many roots qualify, wherever no expression that the rule looks at is zero."""

    rule: str  # its name, as the report prints it
    cases: tuple[tuple[int, Condition], ...]  # each positive count that can occur, and when
    unwitnessed: tuple[int, ...] = ()  # the counts for which neither parameters nor a disproof were found

    def attested(self, region: Region) -> RootCount:
        """Without the cases that are proved impossible, and with those marked that have no witness.

        The cases exclude each other, so if one always holds there is no other.
        """
        if certain := tuple(case for case in self.cases if case[1] == TRUE):
            return RootCount(self.rule, certain)
        outcomes = {count: search(region, when, Effort.MODEST) for count, when in self.cases}
        cases = tuple((count, when) for count, when in self.cases if not outcomes[count].proof)
        return RootCount(self.rule, cases, tuple(count for count, _ in cases if outcomes[count].witness is None))


@dataclass(frozen=True)
class _Counter:
    """A rule, as it applies to one polynomial."""

    rule: str
    polynomials: list[Poly]
    count: Callable[[Sequence[int]], int | None]  # the positive roots, from the signs of those; None if it cannot tell


def count_roots(window: Window, region: Region) -> RootCount | None:
    """How many roots lie in the window, by the simplest rule that can tell in every case."""
    polynomial = window.stretched
    inside = region.given(window.proviso)
    for counter in _counters(polynomial):
        conditions = _conditions_by_count(counter, inside)
        if conditions is None:
            continue
        cases = []
        for count in sorted(conditions.keys() - {0}):
            when = simplified(all_of(window.proviso, conditions[count]), region)
            if when != FALSE:
                cases.append((count, when))
        return RootCount(counter.rule, tuple(cases))
    return None


def _counters(polynomial: Poly) -> Iterator[_Counter]:
    """Simplest first, and each worked out only if it is needed."""
    coefficients = [coefficient for coefficient in polynomial.coefficients(_STRETCHED) if coefficient]
    degree = polynomial.degree(_STRETCHED)
    yield _Counter("Descartes' rule of signs", coefficients, _count_by_descartes)
    if degree == 3 and len(polynomial) < CUBIC_DISCRIMINANT_BELOW:
        polynomials = [polynomial.discriminant(_STRETCHED), *coefficients]
        yield _Counter("Descartes' rule of signs and the discriminant", polynomials, _count_for_cubic)
    if degree * len(polynomial) <= LARGEST_STURM_SEQUENCE:
        yield _Counter("Sturm's theorem", _sturm_ends(polynomial), _count_by_sturm)


def _variations(signs: Sequence[int]) -> int:
    """The number of changes of sign, with zeros left out."""
    return sum(a != b for a, b in pairwise(sign for sign in signs if sign))


def _count_by_descartes(coefficient_signs: Sequence[int]) -> int | None:
    """Descartes' rule: the positive roots number the changes of sign, less an even number. So 0 and 1 are exact."""
    changes = _variations(coefficient_signs)
    return changes if changes < 2 else None


def _count_for_cubic(signs: Sequence[int]) -> int:
    """With a positive discriminant all roots are real, and Descartes' bound is met. With a negative one, one is."""
    discriminant_sign, *coefficient_signs = signs
    changes = _variations(coefficient_signs)
    return changes if discriminant_sign > 0 else changes % 2


def _count_by_sturm(end_signs: Sequence[int]) -> int:
    """Sturm's theorem: the positive roots number the changes of sign that are lost between zero and infinity."""
    at_zero, at_infinity = end_signs[::2], end_signs[1::2]
    # Signs that no polynomial has can give a negative difference.
    return max(0, _variations(at_zero) - _variations(at_infinity))


def _sturm_ends(polynomial: Poly) -> list[Poly]:
    """For each member of the Sturm sequence, what gives its sign at zero, and then what gives it at infinity."""
    sequence = [Ratio(polynomial), Ratio(polynomial.derivative(_STRETCHED))]
    while _STRETCHED in sequence[-1].symbols:
        sequence.append(-sequence[-2].modulo(sequence[-1].num, _STRETCHED))
    ends = []
    for member in sequence:
        coefficients = member.coefficients(_STRETCHED)
        ends += [end.num * end.den for end in (coefficients[0], coefficients[-1])]
    return ends


def _conditions_by_count(counter: _Counter, region: Region) -> dict[int, Condition] | None:
    """When each count occurs, by trying every way to sign the factors. None if the rule cannot tell in one of them."""
    factorisations = [polynomial.factor() for polynomial in counter.polynomials]
    if any(p.generators and region.is_zero(Ratio(p)) for p in counter.polynomials):
        return None  # it has no sign, though it looks as if it might have either
    possible: dict[Poly, Signs] = {}
    for _, factors in factorisations:
        possible |= {factor: region.signs_of(factor) & NON_ZERO for factor, power in factors if power % 2}
    unknown = [factor for factor, signs in possible.items() if len(signs) > 1]
    if len(unknown) > MOST_UNKNOWN_FACTOR_SIGNS or not all(possible.values()):
        return None
    known = {factor: max(signs) for factor, signs in possible.items() if len(signs) == 1}

    conditions: dict[int, Condition] = {}
    for choice in product((1, -1), repeat=len(unknown)):
        chosen = dict(zip(unknown, choice, strict=True))
        when = all_of(*(atom(factor * sign, POSITIVE) for factor, sign in chosen.items()))
        if region.given(when).is_empty:
            continue
        factor_signs = known | chosen
        count = counter.count([_sign_of_product(factorisation, factor_signs) for factorisation in factorisations])
        if count is None:
            return None
        conditions[count] = any_of(conditions.get(count, FALSE), when)
    return {count: _without_idle_signs(when) for count, when in conditions.items()}


def _sign_of_product(factorisation: Factorisation, factor_signs: Mapping[Poly, int]) -> int:
    constant, factors = factorisation
    sign = sign_of(constant)
    for factor, power in factors:
        if power % 2:
            sign *= factor_signs[factor]
    return sign


def _without_idle_signs(condition: Condition) -> Condition:
    """Alternatives that differ in the sign of one polynomial alone are merged, and that sign dropped."""
    alternatives = [conjuncts(alternative) for alternative in disjuncts(condition)]
    for first, second in combinations(alternatives, 2):
        shared = [part for part in first if part in second]
        differing = [part for part in (*first, *second) if part not in shared]
        if len(differing) == 2 and all_of(*differing) == FALSE:
            others = [all_of(*other) for other in alternatives if other not in (first, second)]
            return _without_idle_signs(any_of(all_of(*shared), *others))
    return condition
