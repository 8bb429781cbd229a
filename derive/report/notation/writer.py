"""Formulas and inequalities in the shortest of their forms."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import NamedTuple

from derive.algebra.names import bar
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ZERO, Ratio, product
from derive.expression import forms, tree
from derive.expression.grouping import grouped, nested
from derive.expression.tree import Expr, Op, Symbol, length, node, number, op_of, parts_of, power, transformed
from derive.limits import (
    CACHED_SHORT_FORMS,
    CACHED_WRITERS,
    LONGEST_FACTORED_IN_REPORTS,
    LONGEST_GROUPED,
    LONGEST_SHARED_OUT,
    LONGEST_TIDIED,
    LONGEST_UNNESTED,
)
from derive.logic.conditions import NEGATIVE, POSITIVE, RELATION_OF, Atom, Signs, flipped
from derive.logic.signs import termwise_signs
from derive.model import units
from derive.model.ode_model import OdeModel
from derive.report.notation.numbers import Number, Trade, evident_signs, for_variables, positive_symbols, trades

_Product = tuple[Fraction, dict[Poly, int]]  # a constant, and irreducible factors with their exponents


class _Setting(NamedTuple):
    """All that a writer's formulas depend on, until it knows some polynomial by name."""

    model: OdeModel
    names_exit_rates: bool
    numbers: tuple[tuple[Number, ...], ...]
    absent: tuple[str, ...]


class Writer:
    """`numbers` are groups of reproduction numbers that are traded for together. `absent` coordinates are zero."""

    def __init__(
        self,
        model: OdeModel,
        *,
        names_exit_rates: bool,
        numbers: Sequence[Sequence[Number]] = (),
        absent: Iterable[str] = (),
    ) -> None:
        self.model = model
        self._names_exit_rates = names_exit_rates
        self._groups = [list(group) for group in numbers]
        self.numbers = [number for group in numbers for number in group]
        self._zeros = dict.fromkeys(absent, ZERO)
        self.known: dict[Poly, Expr] = {}  # irreducible polynomials that the document has named
        self._grouped: dict[Poly, Poly] = {}

    # Units and trades

    @cached_property
    def _definitions(self) -> dict[str, Ratio]:
        """The author's, in the variables and also in the coordinates. A second name for a symbol shortens nothing."""
        aliases = {Ratio.symbol(name) for name in (*self.model.variables, *self.model.parameters)}
        found = {name: value for name, value in self.model.definitions.items() if value not in aliases}
        for name, value in list(found.items()):
            if not value.symbols.isdisjoint(self.model.variables):
                with suppress(ZeroDivisionError):
                    found[bar(name)] = value.renamed(self.model.bars).substitute(self._zeros)
        return found

    @cached_property
    def _units(self) -> dict[str, Poly]:
        named = self._definitions | (self.model.exit_rates if self._names_exit_rates else {})
        found = {name: value.num for name, value in named.items() if units.is_unit(value)}
        unnamed = (bracket for bracket in _brackets(self.model) if bracket not in found.values())
        # The names set the order of the factors: 1 - p comes first, and other brackets after the parameters.
        return found | {f"{'' if unit.negative_terms else 'Z'}@unit{i}": unit for i, unit in enumerate(unnamed)}

    @cached_property
    def _spellings(self) -> dict[str, Expr]:
        powers = {n.symbol: power(Symbol(n.name), n.power) for n in self.numbers if n.power}
        return powers | {name: _brackets(self.model)[unit] for name, unit in self._units.items() if "@" in name}

    @cached_property
    def _trades(self) -> list[Trade]:
        found = []
        for group in self._groups:
            found += trades(self.model, {n.symbol: n.value for n in group if n.power and n.at is None})
        return found

    @cached_property
    def _force_trades(self) -> list[Trade]:
        """For the definitions that hold variables: each force for its transmission rate, and all for variables."""
        constants = {*self.model.parameters}
        moving = {name: v for name, v in self._definitions.items() if v.symbols - constants and v.symbols & constants}
        found = [trade for name, value in moving.items() for trade in trades(self.model, {name: value})[:1]]
        for unknowns in (self.model.variables, self.model.coordinates):
            own = {name: v for name, v in self._definitions.items() if not v.symbols.isdisjoint(unknowns)}
            if trade := for_variables(own, unknowns):
                found.append(trade)
        return found

    @cached_property
    def _signs(self) -> dict[str, Signs]:
        own = {
            name: evident_signs(self.model, unit)
            for name, unit in self._units.items()
            if unit.symbols <= {*self.model.parameters}
        }
        return self.model.region.domain | own | positive_symbols(self.model, self.numbers)

    def may_shorten(self, value: Ratio) -> bool:
        """Whether it may have anything to add to the author's shorthand."""
        symbols = value.symbols
        if self.numbers or any(unit.symbols <= symbols for unit in self._units.values()):
            return True
        if any(not symbols.isdisjoint(trade) for trade in self._force_trades):
            return True
        possible = (polynomial for polynomial in self.known if polynomial.symbols <= symbols)
        return any(polynomial.divides(value.num) or polynomial.divides(value.den) for polynomial in possible)

    # Formulas

    def formulas(self, value: Ratio, *, trading: bool = True) -> tuple[Expr, ...]:
        """Those in reproduction numbers come first. There is none if the value is too long to be written."""
        if self.known:
            return tuple(self._formulas(value, trading=trading))
        return _formulas(self._setting, value, trading=trading)

    @cached_property
    def _setting(self) -> _Setting:
        return _Setting(self.model, self._names_exit_rates, tuple(map(tuple, self._groups)), tuple(self._zeros))

    def _formulas(self, value: Ratio, *, trading: bool) -> Iterator[Expr]:
        if not value:
            yield number(0)
            return
        if value.size > LONGEST_FACTORED_IN_REPORTS:
            return
        for form in self._forms(value, [*self._trades, *self._force_trades] if trading else []):
            yield self._product(form)
            if (shared_out := self._shared_out(form)) is not None:
                yield shared_out

    def _forms(self, value: Ratio, possible: Sequence[Trade]) -> Iterator[_Product]:
        own = _factors_of(value)
        is_constant = value.symbols <= {*self.model.parameters}
        for trade in [trade for trade in possible if not value.symbols.isdisjoint(trade)]:
            with suppress(TooLarge, ZeroDivisionError):
                traded = _traded(own, trade, may_swell=is_constant and trade in self._trades)
                if traded and _terms_in(traded) <= _terms_in(own) + 1 and self._can_write(traded):
                    yield traded
        if self._can_write(own):
            yield own

    def _can_write(self, form: _Product) -> bool:
        longest = LONGEST_GROUPED if self._units else LONGEST_TIDIED
        return all(len(factor) <= longest or self.known_form(factor) is not None for factor in form[1])

    def known_form(self, polynomial: Poly) -> tuple[int, Expr] | None:
        return next(((sign, self.known[p]) for sign in (1, -1) if (p := polynomial * sign) in self.known), None)

    def _in_units(self, polynomial: Poly) -> Poly:
        if polynomial not in self._grouped:
            self._grouped[polynomial] = grouped(polynomial, self._units)
        return self._grouped[polynomial]

    def _product(self, form: _Product) -> Expr:
        constant, factors = form
        spellings = dict(self._spellings)
        parts = []
        for factor, exponent in factors.items():
            if known := self.known_form(factor):
                name = f"Z@{len(spellings)}"  # which sorts after the parameters
                sign, spellings[name] = known
                parts.append((Poly.symbol(name) * sign, exponent))
            else:
                parts.append((self._in_units(factor), exponent))
        scale, regrouped = _multiplied([(Ratio(part), exponent) for part, exponent in parts])
        return _spelled(forms.of_factors(constant * scale, list(regrouped.items()), _sum), spellings)

    def _shared_out(self, form: _Product) -> Expr | None:
        """a/b - c, if the denominator is a product of names."""
        constant, factors = form
        if _terms_in(form) > LONGEST_TIDIED or any(map(self.known_form, factors)):
            return None
        value = product(Ratio(self._in_units(factor)) ** exponent for factor, exponent in factors.items()) * constant
        if len(value.den) == 1 and 1 < len(value.num) <= LONGEST_SHARED_OUT and not value.den.is_constant:
            return _spelled(forms.termwise(value), self._spellings)
        return None

    # Inequalities

    def against_one(self, atom: Atom, at: str | None = None) -> Expr | None:
        """R < 1 or the like, if that is just what the atom says. `at` is the equilibrium that it is about."""
        for candidate in self.numbers:
            if candidate.at not in (None, at) or not atom.polynomial.divides(candidate.margin):
                continue
            cofactor = Ratio(candidate.margin // atom.polynomial, candidate.value.den)
            parts = [evident_signs(self.model, part) for part in (cofactor.num, cofactor.den)]
            if all(signs in (POSITIVE, NEGATIVE) for signs in parts):
                signs = atom.signs if parts[0] == parts[1] else flipped(atom.signs)
                return node(RELATION_OF[signs], Symbol(candidate.name), number(1))
        return None

    def comparisons(self, atom: Atom) -> Iterator[Expr]:
        """Each without its factors of evident sign. A form that divides by anything else is passed over."""
        for polynomial, signs in ((atom.polynomial, atom.signs), (-atom.polynomial, flipped(atom.signs))):
            if polynomial in self.known:
                yield node(RELATION_OF[signs], self.known[polynomial], number(0))
                return
        if len(atom.polynomial) <= LONGEST_FACTORED_IN_REPORTS:
            for constant, factors in self._forms(Ratio(atom.polynomial), self._trades):
                rest = self._deciding_part(constant, factors)
                if rest is not None:
                    yield from self._balanced(rest, atom.signs)

    def _deciding_part(self, constant: Fraction, factors: Mapping[Poly, int]) -> Poly | None:
        """A polynomial in the units that has the sign of the product."""
        rest = Poly.constant(1 if constant > 0 else -1)
        for factor, exponent in factors.items():
            if len(factor) > LONGEST_GROUPED:
                return None
            in_units = self._in_units(factor)
            evident = termwise_signs(in_units, self._signs)
            if evident in (POSITIVE, NEGATIVE):
                rest = rest * min(evident) ** abs(exponent)
            elif exponent < 0:
                return None
            else:
                rest = rest * in_units**exponent
        return None if rest.is_constant or len(rest) > LONGEST_GROUPED else rest

    def _balanced(self, difference: Poly, signs: Signs) -> Iterator[Expr]:
        """The positive terms against the negative ones; or those with some unit, factored, against the rest."""

        def compared(left: Poly, right: Poly, write: Callable[[Poly], Expr]) -> Expr:
            if left.is_constant:
                return node(RELATION_OF[flipped(signs)], *sides(right, left, write))
            return node(RELATION_OF[signs], *sides(left, right, write))

        def sides(left: Poly, right: Poly, write: Callable[[Poly], Expr]) -> list[Expr]:
            return self._without_common_power([_spelled(write(side), self._spellings) for side in (left, right)])

        yield compared(*difference.split_by_sign(), _side)
        for name in self._units if len(difference) <= LONGEST_SHARED_OUT else ():
            without = difference.formal_coefficients(name)[0]
            if name in difference.degrees and len(without) == 1:
                pair = (difference - without, -without) if without.lead < 0 else (without, without - difference)
                yield compared(*pair, lambda side: forms.factored(Ratio(side)))

    def _without_common_power(self, sides: list[Expr]) -> list[Expr]:
        """R1^2 > R2^2 is R1 > R2."""
        for exponent in dict.fromkeys(n.power for n in self.numbers if n.power):
            roots = {self._spellings[n.symbol]: Symbol(n.name) for n in self.numbers if n.power == exponent}
            if all(side in roots or side == number(1) for side in sides):
                return [roots.get(side, side) for side in sides]
        return sides


@lru_cache(maxsize=CACHED_WRITERS)
def _brackets(model: OdeModel) -> dict[Poly, Expr]:
    found = units.brackets(model.written.values(), model.parameters)
    rates = units.exit_rates(model.terms) if model.infected else []
    return {rate: forms.expanded(rate) for rate in rates} | found


@lru_cache(maxsize=CACHED_WRITERS)
def _writer(setting: _Setting) -> Writer:
    model, names_exit_rates, numbers, absent = setting
    return Writer(model, names_exit_rates=names_exit_rates, numbers=numbers, absent=absent)


@lru_cache(maxsize=CACHED_SHORT_FORMS)
def _formulas(setting: _Setting, value: Ratio, *, trading: bool) -> tuple[Expr, ...]:
    """Every document of a model writes the same ones."""
    return tuple(_writer(setting)._formulas(value, trading=trading))


def _factors_of(value: Ratio) -> _Product:
    return _multiplied([(value, 1)])


def _multiplied(values: Iterable[tuple[Ratio, int]]) -> _Product:
    constant = Fraction(1)
    exponents: Counter[Poly] = Counter()
    for value, exponent in values:
        for part, side in ((value.num, exponent), (value.den, -exponent)):
            content, factors = part.factor()
            constant *= content**side
            exponents.update({factor: multiplicity * side for factor, multiplicity in factors})
    return constant, {factor: exponent for factor, exponent in exponents.items() if exponent}


def _traded(form: _Product, trade: Trade, *, may_swell: bool) -> _Product | None:
    """Factoring what has swollen is slow, and pays only if exit rates come out of it, as they do beside R0."""
    constant, factors = form
    values = {factor: Ratio(factor).substitute(trade) for factor in factors}
    longest_value = max(value.size for value in trade.values())
    if not may_swell and any(len(value.num) > 2 * max(len(factor), longest_value) for factor, value in values.items()):
        return None
    scale, traded = _multiplied((values[factor], exponent) for factor, exponent in factors.items())
    return constant * scale, traded


def _terms_in(form: _Product) -> int:
    return sum(len(factor) for factor in form[1] if len(factor) > 1) + 2


def _sum(polynomial: Poly) -> Expr:
    plain = forms.irreducible(polynomial) if len(polynomial) <= LONGEST_TIDIED else None
    if plain is not None and length(plain) <= LONGEST_UNNESTED:
        return plain
    return min(filter(None, (plain, nested(polynomial))), key=length)


def _side(positive_terms: Poly) -> Expr:
    if positive_terms.is_constant:
        return number(positive_terms.lead)
    constant, factors = positive_terms.factor()
    if any(factor.negative_terms for factor, _ in factors):
        return _sum(positive_terms)
    return forms.of_factors(constant, list(factors), _sum)


def _spelled(expr: Expr, spellings: Mapping[str, Expr]) -> Expr:
    """With each unit as it is written. One that is a term of a sum merges with it."""

    def change(part: Expr) -> Expr:
        if isinstance(part, Symbol):
            return spellings.get(part.name, part)
        if op_of(part) is Op.SUM:
            return forms.sum_of(parts_of(part))
        if op_of(part) is Op.POWER and op_of(parts_of(part)[0]) is Op.POWER:
            (base, inner), outer = parts_of(parts_of(part)[0]), parts_of(part)[1]
            if isinstance(inner, tree.Number) and isinstance(outer, tree.Number):
                return node(Op.POWER, base, number(inner.value * outer.value))
        return part

    return transformed(expr, change)
