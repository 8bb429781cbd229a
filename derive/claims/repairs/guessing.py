"""Guesses at a slip, from the value that a formula ought to have.

That value is passed down the formula's tree by inverting each operation, in floating point at one generic point, so
each part learns what it alone would have to be. A guess is a small change that gives one part that value.
"""

import cmath
from collections.abc import Callable, Iterator
from contextlib import suppress
from enum import IntEnum, auto
from fractions import Fraction
from functools import cached_property
from itertools import combinations_with_replacement
from math import log, prod
from typing import NamedTuple

from derive.algebra.names import order
from derive.claims.repairs.edits import (
    Edit,
    have_same_stem,
    is_real_power,
    marked,
    reciprocal,
    regroupings,
    should_be,
    wrong_sign,
)
from derive.expression.floating import FAILURES, Point, of_formula
from derive.expression.forms import times
from derive.expression.prose import Prose, say
from derive.expression.tree import (
    Expr,
    Node,
    Number,
    Op,
    Path,
    Symbol,
    joined,
    negated,
    node,
    number,
    op_of,
    operands,
    parts_of,
    power,
    replaced,
    walk,
)
from derive.limits import (
    HIGHEST_GUESSED_EXPONENT,
    HIGHEST_GUESSED_MISSING_EXPONENT,
    HIGHEST_POWER_WITH_ALL_ROOTS_TRIED,
    LARGEST_GUESSED_COEFFICIENT,
    LARGEST_GUESSED_FACTOR,
    LARGEST_GUESSED_NUMBER,
    MOST_NAMES_IN_TABULATED_PRODUCT,
)

_NEGLIGIBLE_GAP = 1e-9
_LOST_EXPONENTS = (Fraction(3, 2), Fraction(2, 3), Fraction(3, 4), Fraction(4, 3))  # as factors, in differentiating


class Surprise(IntEnum):
    """The kinds of slip, from the least surprising to the most. Guesses are tried in this order."""

    SIGN = auto()
    SUBSCRIPT = auto()
    EXPONENT = auto()
    NAME_OR_NUMBER = auto()
    PLUS_OR_TIMES = auto()
    EXTRA_PART = auto()
    FACTOR = auto()  # one that is missing, or a number that should be 1
    MISSING_DIVISOR = auto()
    MISSING_TERM = auto()


class _Need(NamedTuple):
    """The value that one part would need for the whole formula to be right."""

    path: Path
    part: Expr
    value: complex


class _Guess(NamedTuple):
    surprise: Surprise
    replacement: Expr  # for the part, with what is new marked
    slip: Prose


class _Product(NamedTuple):
    names: tuple[str, ...]
    value: complex


def is_close(a: complex, b: complex) -> bool:
    return cmath.isclose(a, b, rel_tol=1e-8, abs_tol=1e-11)


def _magnitude(value: complex) -> int:
    """The modulus to about seven figures, as a key. That of 1/value is its negative."""
    return round(log(abs(value)) * 1e7)


class Guesser:
    def __init__(self, point: Point, names: list[str]) -> None:
        self.point = point
        self.names = sorted(names, key=order)  # those that a guess may bring in
        # By id, since hashing a tree walks all of it. Holding the tree keeps its id from being reused.
        self._values: dict[int, tuple[Expr, complex]] = {}

    def changes_of_one_part(self, expr: Expr, target: complex) -> Iterator[Edit]:
        return self._edits(expr, target, self._changes)

    def additions_of_one_term(self, expr: Expr, target: complex) -> Iterator[Edit]:
        return self._edits(expr, target, self._missing_term)

    def _edits(self, expr: Expr, target: complex, guesses_for: Callable[[_Need], Iterator[_Guess]]) -> Iterator[Edit]:
        """The least surprising first, and of those the nearest to the top of the tree."""
        guesses: list[tuple[Path, _Guess]] = []
        for need in self._needs(_Need((), expr, target)):
            with suppress(*FAILURES):
                for guess in guesses_for(need):
                    guesses.append((need.path, guess))
        operators = {path: op_of(part) for path, part in walk(expr)}
        for path, guess in sorted(guesses, key=_likeliest_first):
            if guess.surprise is Surprise.SIGN and path and not _bears_sign(operators[path[:-1]], path[-1]):
                continue
            yield Edit(replaced(expr, path, guess.replacement), (guess.slip,))

    def _value(self, expr: Expr) -> complex:
        if id(expr) not in self._values:
            self._values[id(expr)] = expr, of_formula(expr, self.point)
        return self._values[id(expr)][1]

    # Passing the value down

    def _needs(self, need: _Need) -> Iterator[_Need]:
        """This need and those of all the parts below. What an earlier edit has marked is left alone."""
        expr = need.part
        if op_of(expr) == Op.MARKED:
            return
        yield need
        if not isinstance(expr, Node):
            return
        for i, part in enumerate(expr.parts):
            try:
                values = self._solved_for_part(expr, i, need.value)
            except FAILURES:
                continue
            for value in values:
                yield from self._needs(_Need((*need.path, i), part, value))

    def _solved_for_part(self, expr: Node, i: int, needed: complex) -> list[complex]:
        """Values of the part at `i` that give the node the value needed, with its other parts as they are."""
        others = [self._value(part) for k, part in enumerate(expr.parts) if k != i]
        match expr.op:
            case Op.SUM:
                return [needed - sum(others)]
            case Op.PRODUCT:
                return [needed / prod(others)]
            case Op.NEGATIVE:
                return [-needed]
            case Op.QUOTIENT if i == 0:
                return [needed * others[0]]
            case Op.QUOTIENT:
                return [others[0] / needed]
            case Op.POWER if i == 0:
                return _roots(needed, exponent=others[0])
            case Op.POWER if is_real_power(expr):
                return [cmath.log(needed) / cmath.log(others[0])]
            case Op.TANH:
                return [cmath.atanh(needed)]
            case Op.EXP:
                return [cmath.log(needed)]
            case Op.LOG:
                return [cmath.exp(needed)]
            case Op.SQRT:
                return [needed**2]
        return []

    # Changing one part

    def _changes(self, need: _Need) -> Iterator[_Guess]:
        expr, needed = need.part, need.value
        value = self._value(expr)
        if is_close(value, needed):
            return
        if is_close(-value, needed):
            yield _Guess(Surprise.SIGN, marked(negated(expr)), wrong_sign(expr))
        if isinstance(expr, Symbol):
            yield from self._other_names(expr, needed)
        if isinstance(expr, Number):
            yield from _other_number(expr, needed)
        yield from self._other_exponents(expr, needed)
        with suppress(*FAILURES):
            yield from self._real_exponents(expr, needed)
        yield from self._extra_parts(expr, needed)
        for regrouped, slip in regroupings(expr):
            if is_close(of_formula(regrouped, self.point), needed):
                yield _Guess(Surprise.PLUS_OR_TIMES, regrouped, slip)
        if value != 0 and op_of(expr) != Op.NEGATIVE:
            yield from self._missing_factors(expr, ratio=needed / value)

    def _other_names(self, printed: Symbol, needed: complex) -> Iterator[_Guess]:
        for name in self.names:
            if is_close(self.point[name], needed):
                surprise = Surprise.SUBSCRIPT if have_same_stem(name, printed.name) else Surprise.NAME_OR_NUMBER
                yield _Guess(surprise, marked(Symbol(name)), should_be(printed, Symbol(name)))

    def _other_exponents(self, expr: Expr, needed: complex) -> Iterator[_Guess]:
        if op_of(expr) == Op.POWER:
            base = parts_of(expr)[0]
            highest = HIGHEST_GUESSED_EXPONENT
        elif op_of(expr) in (Op.LEAF, Op.SUM):
            base = expr
            highest = HIGHEST_GUESSED_MISSING_EXPONENT
        else:
            return
        if isinstance(base, Number):
            return
        for exponent in range(1, highest + 1):
            if is_close(self._value(base) ** exponent, needed):
                right = power(base, exponent)
                yield _Guess(Surprise.EXPONENT, marked(right), should_be(expr, right))

    def _real_exponents(self, expr: Expr, needed: complex) -> Iterator[_Guess]:
        """An exponent that is upside down, or a root or a power that is lost or should not be there."""
        op, parts = op_of(expr), parts_of(expr)
        guesses: list[tuple[Expr, Prose]] = []
        if is_real_power(expr):
            base, exponent = parts
            inverted = reciprocal(exponent)
            slip = say("the exponent {} should be {}", exponent, inverted)
            guesses.append((node(Op.POWER, base, marked(inverted)), slip))
        elif op is Op.SQRT:
            guesses.append((marked(parts[0]), should_be(expr, parts[0])))
        elif not isinstance(expr, Number) and op is not Op.NEGATIVE and self._value(expr).real > 0:
            size = cmath.log(needed) / cmath.log(self._value(expr))
            powers = [node(Op.SQRT, expr)] if is_close(size, 0.5) else []
            may_be_name = _magnitude(size) in self._products or -_magnitude(size) in self._products
            for name in self.names if may_be_name else ():
                written = {self.point[name]: Symbol(name), 1 / self.point[name]: reciprocal(Symbol(name))}
                powers += [node(Op.POWER, expr, each) for value, each in written.items() if is_close(value, size)]
            guesses += [(marked(right), should_be(expr, right)) for right in powers]
        for replacement, slip in guesses:
            if is_close(of_formula(replacement, self.point), needed):
                yield _Guess(Surprise.EXPONENT, replacement, slip)

    def _extra_parts(self, expr: Expr, needed: complex) -> Iterator[_Guess]:
        op, parts = op_of(expr), parts_of(expr)
        if op not in (Op.SUM, Op.PRODUCT):
            return
        for i, part in enumerate(parts):
            if op == Op.SUM:
                without = self._value(expr) - self._value(part)
                wording = "the term {} should not be there"
            else:
                without = self._value(expr) / self._value(part)
                wording = "the factor {} should not be there"
            if is_close(without, needed):
                rest = joined(op, [*parts[:i], *parts[i + 1 :]])
                yield _Guess(Surprise.EXTRA_PART, marked(rest), say(wording, part))

    def _missing_factors(self, expr: Expr, ratio: complex) -> Iterator[_Guess]:
        """A name or a small number that is the ratio of the needed value to the printed one, or its reciprocal."""
        factors: list[tuple[Expr, complex]] = []
        # The table shows at once when no name can do.
        magnitude = _magnitude(ratio)
        if magnitude in self._products or -magnitude in self._products:
            factors += [(Symbol(name), self.point[name]) for name in self.names]
        factors += [(number(k), k) for k in range(2, LARGEST_GUESSED_FACTOR + 1)]
        if any(op_of(part) is Op.SQRT or is_real_power(part) for _, part in walk(expr)):
            factors += [(number(exponent), float(exponent)) for exponent in _LOST_EXPONENTS]
        for factor, value in factors:
            if is_close(value, ratio) and expr == number(1):
                yield _Guess(Surprise.FACTOR, marked(factor), should_be(expr, factor))
            elif is_close(value, ratio):
                parts = [marked(factor), *operands(expr, Op.PRODUCT)]
                if isinstance(expr, Number) and isinstance(factor, Symbol):
                    parts.reverse()
                product = node(Op.PRODUCT, *parts)
                yield _Guess(Surprise.FACTOR, product, say("the factor {} is missing from {}", factor, expr))
            elif is_close(1 / value, ratio):
                quotient = node(Op.QUOTIENT, expr, marked(factor))
                yield _Guess(Surprise.MISSING_DIVISOR, quotient, say("{} should be divided by {}", expr, factor))

    # Adding a term

    def _missing_term(self, need: _Need) -> Iterator[_Guess]:
        """In any sum; or beside the whole formula or one of its own parts, which then becomes a sum."""
        if op_of(need.part) != Op.SUM and len(need.path) > 1:
            return
        gap = need.value - self._value(need.part)
        if abs(gap) <= _NEGLIGIBLE_GAP:
            return
        missing = self._monomial_with_value(gap)
        if missing is not None:
            terms = [term for term in operands(need.part, Op.SUM) if term != number(0)]
            completed = joined(Op.SUM, [*terms, marked(missing)])
            yield _Guess(Surprise.MISSING_TERM, completed, say("the term {} is missing", missing))

    def _monomial_with_value(self, value: complex) -> Expr | None:
        """A small whole number times two products from the table.

        The search meets in the middle: for each first product, the modulus of the second is known, and is looked up.
        """
        for first in self._products.values():
            for size in range(1, LARGEST_GUESSED_COEFFICIENT + 1):
                second = self._products.get(_magnitude(value / (size * first.value)))
                if second is None:
                    continue
                for coefficient in (size, -size):
                    if is_close(coefficient * first.value * second.value, value):
                        return _monomial(coefficient, first.names + second.names)
        return None

    @cached_property
    def _products(self) -> dict[int, _Product]:
        """The short products of the names, the empty one included, by their magnitudes."""
        table: dict[int, _Product] = {}
        for degree in range(MOST_NAMES_IN_TABULATED_PRODUCT + 1):
            for names in combinations_with_replacement(self.names, degree):
                value = prod((self.point[name] for name in names), start=1 + 0j)
                table.setdefault(_magnitude(value), _Product(names, value))
        return table


def _bears_sign(parent: Op, position: int) -> bool:
    """A sign belongs to a whole term, not to one of its factors or to its denominator."""
    if parent is Op.QUOTIENT:
        return position == 0
    return parent not in (Op.PRODUCT, Op.NEGATIVE)


def _likeliest_first(placed: tuple[Path, _Guess]) -> tuple[Surprise, int]:
    path, guess = placed
    return guess.surprise, len(path)


def _roots(value: complex, exponent: complex) -> list[complex]:
    """Bases that give the value: all of them for a small whole exponent, and otherwise the principal one."""
    for degree in range(2, HIGHEST_POWER_WITH_ALL_ROOTS_TRIED + 1):
        if exponent == degree:
            principal = value ** (1 / degree)
            return [principal * cmath.exp(2j * cmath.pi * turn / degree) for turn in range(degree)]
    return [value ** (1 / exponent)]


def _other_number(printed: Number, needed: complex) -> Iterator[_Guess]:
    whole = round(needed.real)
    if is_close(needed, whole) and 1 <= whole <= LARGEST_GUESSED_NUMBER:
        surprise = Surprise.FACTOR if whole == 1 else Surprise.NAME_OR_NUMBER
        yield _Guess(surprise, marked(number(whole)), should_be(printed, number(whole)))


def _monomial(coefficient: int, names: tuple[str, ...]) -> Expr:
    powers = [power(Symbol(name), names.count(name)) for name in sorted(set(names), key=order)]
    return times(number(coefficient), *powers)
