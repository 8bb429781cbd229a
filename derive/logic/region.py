"""A set of real points given by hypotheses, in coordinates that make its questions easy.

An equation is solved for a symbol that occurs linearly. An inequality c*x > d, with c and d positive,
becomes x = (d + s)/c with a new positive symbol s. Each step is one-to-one, so no point is gained or
lost; and a positive combination of the hypotheses ends up with positive coefficients.

The domain of each generator becomes a hypothesis of its own, so it outlasts any step that removes the generator.
"""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from copy import copy
from fractions import Fraction

from derive.algebra.algebraic import Real, Values, rational_part, sign_of, value_at
from derive.algebra.enclosed import Unresolved
from derive.algebra.generators import Undefined
from derive.algebra.names import symbols_inside
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio, substitute_if_short
from derive.algebra.vanishing import vanishes_on
from derive.limits import (
    LONGEST_FACTORED_FOR_SIGN,
    LONGEST_FORCED_EXPANSION,
    LONGEST_HYPOTHESIS_IN_PROOFS,
    LONGEST_IN_FREE_SYMBOLS,
    LONGEST_NAMED_EXPANSION,
    LONGEST_REDUCED_SPARINGLY,
    MOST_PAIRS_FOR_A_CHECKED_HYPOTHESIS,
    MOST_UPPER_BOUNDS_SOLVED,
)
from derive.logic.conditions import (
    ANY,
    FALSE,
    NEGATIVE,
    POSITIVE,
    TRUE,
    VANISHING,
    Atom,
    Condition,
    Signs,
    all_of,
    atom,
    atom_with,
    atoms,
    conjuncts,
    flipped,
    generators_of,
    has_generators,
    has_sign,
    holds,
    mapped,
    required_atoms,
    size_of,
    substituted,
    symbols_of,
    with_domains,
)
from derive.logic.elementary.inversion import inverted, plainer
from derive.logic.enclosing import settled_by_intervals
from derive.logic.pivots import Pivot, best_pivot, upper_bound_pivot
from derive.logic.settling import settle
from derive.logic.signs import looked_up, product_signs, quotient_signs, sign_table, strictly, termwise_signs


class Region:
    """No public method changes the set: each returns another region."""

    def __init__(self, domain: Mapping[str, Signs]) -> None:
        self.domain = dict(domain)  # the symbols that a witness gives values to
        self.hypotheses: Condition = TRUE
        self.free = dict(domain)  # the coordinates of the region
        self.solved: dict[str, Ratio] = {}  # the other symbols, in terms of the free ones
        self.rest: Condition = TRUE  # the hypotheses that could not be solved, in the free symbols
        self.named: dict[str, Ratio] = {}  # abbreviations, each in terms of the domain and earlier ones
        self._only_checked: Condition = TRUE  # the hypotheses that proofs do without
        self._slack_count = 0
        self._longest_expansion = LONGEST_NAMED_EXPANSION
        self._is_sparing = False
        self._most_pairs: int | None = None
        self._longest_rest: int | None = None
        self._reset()

    def _reset(self) -> None:
        """Forget what was worked out from other hypotheses."""
        self._facts = sign_table(required_atoms(self.rest))
        self._signs: dict[Poly, Signs] = {}
        self._expanded_sizes: dict[str, int] = {}
        self.samples: dict[int, object] = {}  # kept here for `sampling`, by batch

    def _copy(self) -> Region:
        region = copy(self)
        region.free = dict(self.free)
        region.solved = dict(self.solved)
        region._reset()
        return region

    @property
    def is_empty(self) -> bool:
        """Evidently so: a region may be empty all the same."""
        return self.rest == FALSE

    @property
    def equations(self) -> list[Poly]:
        """The equations that could not be solved."""
        return [part.polynomial for part in required_atoms(self.rest) if part.signs == VANISHING]

    @property
    def has_generators(self) -> bool:
        if any(value.generators for value in (*self.solved.values(), *self.named.values())):
            return True
        return has_generators(self.hypotheses) or has_generators(self.rest)

    def extended(self, domain: Mapping[str, Signs]) -> Region:
        """With further symbols."""
        region = self._copy()
        region.domain = self.domain | dict(domain)
        region.free |= {name: signs for name, signs in domain.items() if name not in self.domain}
        return region

    def naming(self, named: Mapping[str, Ratio]) -> Region:
        """With further abbreviations."""
        region = self._copy()
        region.named = self.named | dict(named)
        return region

    def parametrised(self, values: Mapping[str, Ratio], *equations: Condition) -> Region:
        """The part where the equations hold, of a region with no hypotheses yet.

        The caller vouches that the values solve them one-to-one, with any new symbol in them positive.
        """
        region = self._copy()
        region.hypotheses = all_of(*equations)
        region.solved = dict(values)
        added = sorted(frozenset().union(*(value.symbols for value in values.values())) - self.domain.keys())
        region.free = {name: signs for name, signs in self.free.items() if name not in values}
        region.free |= dict.fromkeys(added, POSITIVE)
        return region.case(all_of(*(region._with_sign(value, self.domain[name]) for name, value in values.items())))

    def sparing(self) -> Region:
        """The same set, but only the shortest conditions are put in the free symbols. The rest serve for witnesses."""
        region = self._copy()
        region._is_sparing = True
        return region

    def frugal(self, most_pairs: int) -> Region:
        """The same set, but a condition is put in the free symbols only if no product takes more pairs of terms."""
        region = self._copy()
        region._most_pairs = most_pairs
        return region

    def unfolded(self) -> Region:
        """The same set, with upper bounds solved too: 0 < x < b becomes x = b/(1 + s), and b > 0.

        Formulas grow, but the sign of b - x can then be read from their terms.
        """
        region = self
        for _ in range(MOST_UPPER_BOUNDS_SOLVED):
            found = upper_bound_pivot(required_atoms(region.rest), region.free, region._factored_signs)
            if found is None:
                break
            solving = region._copy()
            with suppress(TooLarge):
                solving._solve(*found)
                region = solving.case(TRUE)
        return region

    def compact(self, terms: int) -> Region:
        """The same set, but no hypothesis is solved if the others would then grow beyond so many terms."""
        region = self._copy()
        region._longest_rest = terms
        return region

    def given(self, *hypotheses: Condition) -> Region:
        """The part where the hypotheses hold. They may use any symbol of the domain, and named quantities."""
        added = all_of(*hypotheses)
        if added == TRUE:
            return self
        region = self.case(mapped(with_domains(added), self._reduced_atom))
        region.hypotheses = all_of(self.hypotheses, added)
        return region

    def checking(self, *hypotheses: Condition) -> Region:
        """The same as `given`, but long hypotheses are only checked at witnesses. Proofs do without them."""
        parts = conjuncts(all_of(*hypotheses))
        short = [part for part in parts if self._is_short_hypothesis(part)]
        long = all_of(*(part for part in parts if part not in short))
        region = self.given(*short)
        if long != TRUE:
            region = region._copy()
            region.hypotheses = all_of(region.hypotheses, long)
            region._only_checked = all_of(region._only_checked, long)
        return region

    def _is_short_hypothesis(self, hypothesis: Condition) -> bool:
        if size_of(hypothesis) > LONGEST_HYPOTHESIS_IN_PROOFS:
            return False
        try:
            for part in atoms(hypothesis):
                if len(part.polynomial) > LONGEST_REDUCED_SPARINGLY and not part.polynomial.generators:
                    substitute_if_short(Ratio(part.polynomial), self.solved, MOST_PAIRS_FOR_A_CHECKED_HYPOTHESIS)
        except TooLarge:
            return False
        return True

    def case(self, condition: Condition) -> Region:
        """The part where a condition on the free symbols holds."""
        region = self._copy()
        region._settle(all_of(self.rest, with_domains(condition)))
        while not region.is_empty:
            if not region._solve_one_hypothesis():
                break
        return region

    def expanded(self) -> Region:
        """With the long named quantities in its hypotheses written out after all, if that can be done."""
        region = self._copy()
        region._longest_expansion = LONGEST_FORCED_EXPANSION
        region._settle(with_domains(mapped(self.rest, region._reduced_atom)))
        return region

    def reduced(self, value: Ratio) -> Ratio:
        """In the free symbols."""
        if value.symbols.isdisjoint(self.named):
            return value.substitute(self.solved)
        # Terms cancel in each named quantity, so each is reduced before they are multiplied.
        values = {name: self.reduced(self.named[name]) for name in self.named if name in value.symbols}
        return value.substitute(self.solved).substitute(values)

    def _reduced_frugally(self, value: Ratio) -> Ratio:
        """The same; but a frugal region raises TooLarge early."""
        if self._most_pairs is None:
            return self.reduced(value)
        values = {name: self._reduced_frugally(self.named[name]) for name in self.named if name in value.symbols}
        return self._substituted(self._substituted(value, self.solved), values)

    def _substituted(self, value: Ratio, values: Mapping[str, Ratio]) -> Ratio:
        if self._most_pairs is None:
            return value.substitute(values)
        return substitute_if_short(value, values, self._most_pairs)

    def reduced_length(self, polynomial: Poly) -> int | None:
        """Its terms in the free symbols. None if it is not put in them, so that it serves only for witnesses."""
        with suppress(TooLarge, Undefined):
            if self._can_afford_to_reduce(polynomial):
                return len(self._reduced_frugally(Ratio(polynomial)).num)
        return None

    def unnamed(self, value: Ratio) -> Ratio:
        """With the named quantities written out."""
        for name in reversed(self.named):
            value = value.substitute({name: self.named[name]})
        return value

    def _can_afford_to_reduce(self, polynomial: Poly) -> bool:
        if polynomial.symbols.isdisjoint(self.named):
            longest = LONGEST_REDUCED_SPARINGLY if self._is_sparing else LONGEST_IN_FREE_SYMBOLS
            return len(polynomial) <= longest or polynomial.symbols.isdisjoint(self.solved)
        return not self._is_sparing and self.expanded_size(polynomial) <= self._longest_expansion

    def expanded_size(self, polynomial: Poly) -> int:
        """Its number of terms, if none cancel, with the numerators of the named quantities written out."""
        sizes = {name: self._expanded_size_of(name) for name in polynomial.degrees if name in self.named}
        if not sizes:
            return len(polynomial)
        size = 0
        for _, monomial in polynomial.terms():
            term = 1
            for name, power in monomial:
                term *= sizes.get(name, 1) ** power
            size += term
        return size

    def _expanded_size_of(self, name: str) -> int:
        if name not in self._expanded_sizes:
            self._expanded_sizes[name] = self.expanded_size(self.named[name].num)
        return self._expanded_sizes[name]

    def _reduced_atom(self, original: Atom) -> Condition:
        """In the free symbols, or as it is if that would be too large."""
        with suppress(TooLarge, Undefined):
            if self._can_afford_to_reduce(original.polynomial):
                return self._with_sign(self._reduced_frugally(Ratio(original.polynomial)), original.signs)
        return original

    def _with_sign(self, value: Ratio, signs: Signs) -> Condition:
        """The same as `has_sign`, but without a denominator whose sign is evident."""
        denominator_signs = termwise_signs(value.den, self.free)
        if denominator_signs == POSITIVE:
            return atom(value.num, signs)
        if denominator_signs == NEGATIVE:
            return atom(value.num, flipped(signs))
        return has_sign(value, signs)

    def signs_of(self, value: Ratio | Poly) -> Signs:
        """The signs that the value can have here, as far as a sign argument shows."""
        if isinstance(value, Ratio):
            return quotient_signs(self.signs_of(value.num), self.signs_of(value.den))
        if value not in self._signs:
            self._signs[value] = self._argued_signs(value)
        return self._signs[value]

    def strict_sign(self, polynomial: Poly) -> int:
        """1 or -1 if a sign argument shows that it has that sign throughout, and else 0."""
        return strictly(self.signs_of(polynomial))

    def is_zero(self, value: Ratio) -> bool:
        """Throughout, by its equations and the laws of exponents. True is a proof; False is not."""
        return vanishes_on(self.reduced(Ratio(value.num)).num, self.equations, self.strict_sign)

    def _argued_signs(self, polynomial: Poly) -> Signs:
        """By its terms as it stands, and then by its factors in the free symbols. Both arguments hold at once."""
        signs = termwise_signs(polynomial, self.domain | self.free)
        if len(signs) == 1 or not self._can_afford_to_reduce(polynomial):
            return signs
        try:
            value = self._reduced_frugally(Ratio(polynomial))
        except (TooLarge, Undefined):
            return signs
        return signs & quotient_signs(self._undone_signs(value.num), self._undone_signs(value.den))

    def _undone_signs(self, polynomial: Poly) -> Signs:
        """Of a polynomial in the free symbols: as it is, and then with its generators undone."""
        signs = self._factored_signs(polynomial)
        if len(signs) == 1 or not polynomial.generators:
            return signs
        plain = plainer(polynomial, self._factored_signs)
        return signs if plain is None else signs & self._factored_signs(plain)

    def _factored_signs(self, polynomial: Poly) -> Signs:
        """Of a polynomial in the free symbols: as a whole, and then factor by factor."""
        signs = self._evident_signs(polynomial)
        if len(signs) == 1 or len(polynomial) > LONGEST_FACTORED_FOR_SIGN:
            return signs
        constant, factors = polynomial.factor()
        by_factors = frozenset({sign_of(constant)})
        for factor, power in factors:
            by_factors = product_signs(by_factors, self._evident_signs(factor), power)
        return signs & by_factors

    def _evident_signs(self, polynomial: Poly) -> Signs:
        """By its terms, and by any remaining hypothesis on this very polynomial."""
        return termwise_signs(polynomial, self.free) & looked_up(polynomial, self._facts)

    def _settle(self, rest: Condition) -> None:
        """Take these as the remaining hypotheses, once sign arguments have done what they can."""
        self.rest = settle(rest, self.free)
        self._reset()
        if has_generators(self.rest):
            plain = mapped(self.rest, lambda part: inverted(part, self._factored_signs))
            if plain != self.rest:
                self._settle(plain)

    def _solve_one_hypothesis(self) -> bool:
        """Whether any could be solved. Equations come first, and short hypotheses before long ones."""
        hypotheses = sorted(required_atoms(self.rest), key=lambda part: (part.signs != VANISHING, len(part.polynomial)))
        generators = [*generators_of(self.rest), *(name for value in self.solved.values() for name in value.generators)]
        inside = frozenset().union(*map(symbols_inside, generators))
        for hypothesis in hypotheses:
            pivot = best_pivot(
                hypothesis, free=self.free, solved=self.solved, signs_of=self._undone_signs, inside=inside
            )
            if pivot is not None:
                with suppress(TooLarge, ZeroDivisionError):
                    self._solve(hypothesis, pivot)
                    return True
        return False

    def _solve(self, hypothesis: Atom, pivot: Pivot) -> None:
        """Replace the pivot's symbol by its value everywhere. The symbol's sign becomes a hypothesis on that value.

        If this raises TooLarge or ZeroDivisionError, the region is as it was.
        """
        while f"@s{self._slack_count}" in self.domain:  # as when the domain is another region's free symbols
            self._slack_count += 1
        slack = f"@s{self._slack_count}"
        value = pivot.value(slack)
        replacement = {pivot.symbol: value}

        def replaced(original: Atom) -> Condition:
            if pivot.symbol not in original.polynomial.symbols:
                return original
            return self._with_sign(self._substituted(Ratio(original.polynomial), replacement), original.signs)

        rest = all_of(*(mapped(part, replaced) for part in conjuncts(self.rest) if part is not hypothesis))
        if self._longest_rest is not None and size_of(rest) > max(self._longest_rest, size_of(self.rest)):
            raise TooLarge
        changed = self._copy()
        changed.solved = {name: earlier.substitute(replacement) for name, earlier in self.solved.items()} | replacement
        if pivot.slack_signs != VANISHING:
            changed.free[slack] = pivot.slack_signs
            changed._slack_count += 1
        own_signs = changed.free.pop(pivot.symbol)
        if own_signs != ANY:
            rest = all_of(rest, changed._with_sign(value, own_signs))
        changed._settle(rest)
        vars(self).update(vars(changed))

    def point(self, free_values: Values) -> dict[str, Real] | None:
        """The point with these free values, if an exact check against the hypotheses finds it inside."""
        try:
            point = {name: self._coordinate(name, free_values) for name in self.domain}
            return point if self._is_inside(point, free_values) else None
        except (ZeroDivisionError, Unresolved):
            return None

    def _is_inside(self, point: dict[str, Real], free_values: Values) -> bool:
        if all(isinstance(value, Fraction) for value in free_values.values()):
            # A hypothesis may be stated in the symbols of an earlier change of coordinates.
            inner = symbols_of(self.hypotheses) - point.keys() - self.named.keys()
            with suppress(Unresolved):
                return self.contains(point | {name: self._coordinate(name, free_values) for name in inner})
        # Equations between several irrational numbers are costly to check; the free symbols need fewer.
        if any(sign_of(free_values[name]) not in signs for name, signs in self.free.items()):
            return False
        return self.satisfies({**point, **free_values}, all_of(self.rest, self._only_checked))

    def _coordinate(self, name: str, free_values: Values) -> Real:
        if name in self.solved:
            return value_at(self.solved[name], free_values)
        return free_values[name]

    def contains(self, point: Values, condition: Condition = TRUE) -> bool:
        """Whether the point is in the region and meets the condition, exactly."""
        in_domain = all(signs == ANY or sign_of(point[name]) in signs for name, signs in self.domain.items())
        return in_domain and self.satisfies(point, all_of(self.hypotheses, condition))

    def satisfies(self, point: Values, condition: Condition, formulas: Mapping[str, Ratio] | None = None) -> bool:
        """Whether the point meets the condition, exactly. `formulas` gives further symbols in terms of the point's."""
        rational = rational_part(point)
        values = dict(formulas or {})
        if len(rational) < len(point):
            condition = settled_by_intervals(condition, point, self.named | values)
            if condition in (TRUE, FALSE):
                return condition == TRUE
        if not symbols_of(condition).isdisjoint(self.named):
            for name, value in self.named.items():
                values[name] = value.at(rational).substitute(values)
        if values:
            # Numbers go in first, which keeps the substitution small.
            condition = mapped(with_domains(condition), lambda part: _at(part, rational))
            condition = substituted(condition, values)
        return holds(condition, point)


def _at(original: Atom, values: Mapping[str, Fraction]) -> Condition:
    if original.polynomial.generators:
        return atom_with(original, {name: Ratio.of(value) for name, value in values.items()})
    return atom(original.polynomial.formally_at(values), original.signs)
