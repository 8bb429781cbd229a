"""Boolean combinations of polynomial sign conditions."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass

from derive.algebra.algebraic import Values, sign_at, sign_of
from derive.algebra.enclosed import Unresolved
from derive.algebra.generators import Function, Undefined, definition_of, generators_in
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio, substitute
from derive.algebra.requirements import Requirement, for_smoothness
from derive.expression.tree import Op
from derive.limits import LARGEST_CLEARED_QUOTIENT

Signs = frozenset[int]
POSITIVE = frozenset({1})
VANISHING = frozenset({0})
NEGATIVE = frozenset({-1})
NON_NEGATIVE = POSITIVE | VANISHING
NON_ZERO = POSITIVE | NEGATIVE
NON_POSITIVE = NEGATIVE | VANISHING
ANY = POSITIVE | NON_POSITIVE
SIGNS_OF = {
    Op.GREATER: POSITIVE,
    Op.AT_LEAST: NON_NEGATIVE,
    Op.EQUAL: VANISHING,
    Op.UNEQUAL: NON_ZERO,
    Op.AT_MOST: NON_POSITIVE,
    Op.LESS: NEGATIVE,
}
RELATION_OF = {signs: relation for relation, signs in SIGNS_OF.items()}


def flipped(signs: Signs) -> Signs:
    return frozenset(-sign for sign in signs)


@dataclass(frozen=True)
class Atom:
    """The polynomial has one of these signs."""

    polynomial: Poly
    signs: Signs

    def normalised(self) -> Atom:
        """The same for p > 0 and -p < 0."""
        return self if self.polynomial.has_positive_lead else Atom(-self.polynomial, flipped(self.signs))


@dataclass(frozen=True)
class All:
    parts: tuple[Condition, ...]


@dataclass(frozen=True)
class Either:
    parts: tuple[Condition, ...]


Condition = Atom | All | Either
TRUE = All(())
FALSE = Either(())


def atom(polynomial: Poly, signs: Signs) -> Condition:
    """That the polynomial has one of the signs; TRUE or FALSE if that needs no argument."""
    if polynomial.is_constant:
        return TRUE if sign_of(polynomial.lead) in signs else FALSE
    if signs == ANY:
        return where_defined([polynomial])
    if not signs:
        return FALSE
    _, primitive = polynomial.primitive()
    return Atom(primitive, signs)


def has_sign(value: Ratio, signs: Signs) -> Condition:
    """False where the value is undefined. Elsewhere it has the sign of numerator times denominator."""
    if signs in (VANISHING, NON_ZERO):
        return all_of(atom(value.num, signs), atom(value.den, NON_ZERO))
    if _is_long(value):
        return _by_denominator(value.den, lambda side: atom(value.num * side, signs))
    cleared = atom(value.num * value.den, signs)
    if 0 in signs:
        return all_of(cleared, atom(value.den, NON_ZERO))
    return cleared


def _is_long(value: Ratio) -> bool:
    """Whether numerator times denominator is better left unmultiplied."""
    return len(value.den) > 1 and len(value.num) * len(value.den) > LARGEST_CLEARED_QUOTIENT


def _by_denominator(denominator: Poly, case: Callable[[int], Condition]) -> Condition:
    """One case for each sign, 1 or -1, of the denominator."""
    return any_of(*(all_of(atom(denominator * side, POSITIVE), case(side)) for side in (1, -1)))


def positive(value: Ratio) -> Condition:
    return has_sign(value, POSITIVE)


def negative(value: Ratio) -> Condition:
    return has_sign(value, NEGATIVE)


def conjuncts(condition: Condition) -> tuple[Condition, ...]:
    return condition.parts if isinstance(condition, All) else (condition,)


def disjuncts(condition: Condition) -> tuple[Condition, ...]:
    return condition.parts if isinstance(condition, Either) else (condition,)


def required_atoms(condition: Condition) -> list[Atom]:
    """The conjuncts that are atoms."""
    return [part for part in conjuncts(condition) if isinstance(part, Atom)]


def _merged(parts: Iterable[Condition], combine: Callable[[Signs, Signs], Signs]) -> list[Condition]:
    """The parts without repeats, and with atoms on one polynomial made one."""
    found: dict[Condition | Poly, Condition] = {}
    for part in parts:
        if not isinstance(part, Atom):
            found.setdefault(part, part)
            continue
        key = part.normalised().polynomial
        earlier = found.setdefault(key, part)
        if earlier is not part:
            assert isinstance(earlier, Atom)
            signs = part.signs if part.polynomial == earlier.polynomial else flipped(part.signs)
            found[key] = Atom(earlier.polynomial, combine(earlier.signs, signs))
    return list(found.values())


def all_of(*conditions: Condition) -> Condition:
    parts = _merged((part for c in conditions for part in conjuncts(c)), frozenset.intersection)
    if any(part == FALSE or (isinstance(part, Atom) and not part.signs) for part in parts):
        return FALSE
    return parts[0] if len(parts) == 1 else All(tuple(parts))


def any_of(*conditions: Condition) -> Condition:
    parts = _merged((part for c in conditions for part in disjuncts(c)), frozenset.union)
    for i, part in enumerate(parts):
        if part == TRUE:
            return TRUE
        if isinstance(part, Atom) and part.signs == ANY:
            return any_of(where_defined([part.polynomial]), *parts[:i], *parts[i + 1 :])
    return parts[0] if len(parts) == 1 else Either(tuple(parts))


def negation(condition: Condition) -> Condition:
    """Where a generator is undefined, an atom and its negation are both false. See `failure`."""
    if isinstance(condition, Atom):
        return Atom(condition.polynomial, ANY - condition.signs)
    opposites = map(negation, condition.parts)
    return any_of(*opposites) if isinstance(condition, All) else all_of(*opposites)


def failure(condition: Condition) -> Condition:
    """True exactly where the condition is not, whether or not its generators are defined."""
    return negation(with_domains(condition))


def mapped(condition: Condition, change: Callable[[Atom], Condition]) -> Condition:
    """With each atom replaced."""
    if isinstance(condition, Atom):
        return change(condition)
    parts = [mapped(part, change) for part in condition.parts]
    return all_of(*parts) if isinstance(condition, All) else any_of(*parts)


def off_boundary(condition: Condition) -> Condition:
    """With each weak inequality made strict. Equations stay."""

    def strict(original: Atom) -> Atom:
        return Atom(original.polynomial, (original.signs - VANISHING) or VANISHING)

    return mapped(condition, strict)


def atom_with(original: Atom, values: Mapping[str, Ratio]) -> Condition:
    """With values for some symbols; FALSE if they leave a generator undefined."""
    try:
        return has_sign(substitute(original.polynomial, values), original.signs)
    except ZeroDivisionError:
        return FALSE


def _within_domain(original: Atom, values: Mapping[str, Ratio]) -> Condition:
    """The same, but a generator that the values remove, as in 0*log(x), leaves its domain behind."""
    result = atom_with(original, values)
    if result == FALSE or len(generators_of(result)) >= len(generators_of(original)):
        return result
    return all_of(substituted(where_defined([original.polynomial]), values), result)


def substituted(condition: Condition, values: Mapping[str, Ratio]) -> Condition:
    """With values for some symbols.

    Long values tend to share a denominator, so the whole condition is split once by its sign, and not atom by atom.
    """
    if has_generators(condition):
        return mapped(condition, lambda part: _within_domain(part, values))
    value_of = {part.polynomial: substitute(part.polynomial, values) for part in atoms(condition)}
    long_values = [value for value in value_of.values() if _is_long(value)]
    if not long_values:
        return mapped(condition, lambda part: has_sign(value_of[part.polynomial], part.signs))
    shared = long_values[0].den

    def cleared(original: Atom, side: int) -> Condition:
        value = value_of[original.polynomial]
        if value.den == shared:
            return atom(value.num * side, original.signs)
        return has_sign(value, original.signs)

    return _by_denominator(shared, lambda side: mapped(condition, lambda part: cleared(part, side)))


def atoms(condition: Condition) -> Iterator[Atom]:
    if isinstance(condition, Atom):
        yield condition
    else:
        for part in condition.parts:
            yield from atoms(part)


def symbols_of(condition: Condition) -> set[str]:
    return {name for a in atoms(condition) for name in a.polynomial.symbols}


def has_generators(condition: Condition) -> bool:
    return any(part.polynomial.generators for part in atoms(condition))


def generators_of(condition: Condition) -> list[str]:
    """At any depth, each after those inside it."""
    return generators_in(part.polynomial for part in atoms(condition))


def where_defined(values: Iterable[Ratio | Poly]) -> Condition:
    """That every generator in them has a real value. Their own denominators are left to the caller."""
    conditions = []
    for generator in map(definition_of, generators_in(values)):
        conditions += [atom(part.den, NON_ZERO) for part in generator.parts]
        if generator.function is Function.LOG:
            conditions.append(positive(generator.argument))
        elif generator.function is Function.POWER:
            at_zero = all_of(has_sign(generator.argument, VANISHING), positive(generator.exponent))
            conditions.append(any_of(positive(generator.argument), at_zero))
    return all_of(*conditions)


def where_smooth(values: Iterable[Ratio | Poly]) -> Condition:
    """The same, but with no power of zero."""
    return where_met(for_smoothness(values))


def where_met(requirements: Iterable[Requirement]) -> Condition:
    return all_of(*(has_sign(each.value, POSITIVE if each.is_positive else NON_ZERO) for each in requirements))


def with_domains(condition: Condition) -> Condition:
    """The same condition, with the domain of each atom stated beside it. Then an atom may lose a generator safely."""
    if not has_generators(condition):
        return condition
    return mapped(condition, lambda part: all_of(where_defined([part.polynomial]), part))


def size_of(condition: Condition) -> int:
    """The number of terms."""
    return sum(len(a.polynomial) for a in atoms(condition))


def holds(condition: Condition, values: Values) -> bool:
    """Exactly. An atom is false where a generator in it is undefined, and so is its negation.

    With generators or enclosed numbers, this may raise Unresolved.
    """
    if isinstance(condition, Atom):
        if condition.polynomial.generators and not holds(where_defined([condition.polynomial]), values):
            return False
        try:
            return sign_at(condition.polynomial, values) in condition.signs
        except Undefined:
            return False
    decisive = isinstance(condition, Either)
    is_unresolved = False
    for part in condition.parts:
        try:
            if holds(part, values) == decisive:
                return decisive
        except Unresolved:
            is_unresolved = True  # a later part may still settle it
    if is_unresolved:
        raise Unresolved
    return not decisive
