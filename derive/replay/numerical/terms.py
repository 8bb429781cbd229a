"""A formula in the variables alone, multiplied out. Each term is a number times real powers of some factors.

Multiplying out may define a formula at more points, as it does sqrt(x)**2, but it never changes a value.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import reduce
from typing import TypeAlias

from derive.expression import tree
from derive.expression.tree import Expr, Op, Symbol, op_of, parts_of
from derive.limits import HIGHEST_OPENED_BRACKET, MOST_REPLAYED_TERMS
from derive.replay import numbers
from derive.replay.numbers import ONE, ZERO, Number, exact, times, total
from derive.replay.outcomes import Beyond, TooHard, Undefined

Power: TypeAlias = int | Fraction  # a Fraction is never whole
Monomial: TypeAlias = "tuple[tuple[Factor, Power], ...]"  # in order, and with no power zero
Terms: TypeAlias = "Mapping[Monomial, Number]"  # with no coefficient zero

FUNCTIONS = {Op.EXP: numbers.exponential, Op.LOG: numbers.logarithm, Op.TANH: numbers.hyperbolic_tangent}


@dataclass(frozen=True, order=True)
class Factor:
    """A variable (its `op` is LEAF), a bracket (SUM), or a function of other terms."""

    text: str
    op: Op = field(compare=False)
    names: frozenset[str] = field(compare=False)
    inner: Terms = field(compare=False, default_factory=dict)

    @property
    def never_vanishes(self) -> bool:
        """On a face, the variables that are left are not zero."""
        return self.op in (Op.LEAF, Op.EXP)


def constant(value: Number) -> Terms:
    return {(): value} if value else {}


def variable(name: str) -> Terms:
    return {((Factor(name, Op.LEAF, frozenset({name})), 1),): ONE}


def as_number(terms: Terms) -> Number | None:
    return None if any(terms) else terms.get((), ZERO)


def names_of(terms: Terms) -> frozenset[str]:
    return frozenset(name for monomial in terms for factor, _ in monomial for name in factor.names)


def powers_in(terms: Terms) -> Iterator[tuple[Factor, Power]]:
    """At any depth."""
    for factor, power in dict.fromkeys(pair for monomial in terms for pair in monomial):
        yield from powers_in(factor.inner)
        yield factor, power


def added(parts: Iterable[Terms]) -> Terms:
    collected: dict[Monomial, list[Number]] = {}
    for part in parts:
        for monomial, coefficient in part.items():
            collected.setdefault(monomial, []).append(coefficient)
    if len(collected) > MOST_REPLAYED_TERMS:
        raise TooHard
    sums = ((monomial, each[0] if len(each) == 1 else total(each)) for monomial, each in collected.items())
    return {monomial: coefficient for monomial, coefficient in sums if coefficient}


def scaled(terms: Terms, scale: Number) -> Terms:
    return {monomial: times(coefficient, scale) for monomial, coefficient in terms.items()}


def multiplied(left: Terms, right: Terms) -> Terms:
    if len(left) * len(right) > 4 * MOST_REPLAYED_TERMS:
        raise TooHard
    return added(term(times(a, b), (*first, *second)) for first, a in left.items() for second, b in right.items())


def term(coefficient: Number, factors: Iterable[tuple[Factor, Power]]) -> Terms:
    """With each bracket opened that has a small whole power."""
    powers: dict[Factor, Power] = {}
    for factor, power in factors:
        powers[factor] = powers.get(factor, 0) + power
    kept, opened = [], []
    for factor, power in sorted(powers.items()):
        if factor.op is Op.SUM and power.denominator == 1 and 0 < power <= HIGHEST_OPENED_BRACKET:
            opened += [factor.inner] * int(power)
        elif power:
            kept.append((factor, int(power) if power.denominator == 1 else power))
    whole: Terms = {tuple(kept): coefficient}
    return reduce(multiplied, opened, whole)


def _factor(op: Op, inner: Terms) -> Factor:
    texts = (f"{c} {[(factor.text, power) for factor, power in monomial]}" for monomial, c in inner.items())
    text = "+".join(sorted(texts)).replace("'", "")
    return Factor(f"@{op}({text})", op, names_of(inner), inner)


def real_power(base: Number, power: Power) -> Number:
    value = numbers.power(base, exact(power))
    if not numbers.is_real(value):
        raise Undefined
    return value


def raised(base: Terms, power: Power) -> Terms:
    if power == 1:
        return base
    if (value := as_number(base)) is not None:
        return constant(real_power(value, power))
    if len(base) == 1:
        ((monomial, coefficient),) = base.items()
        # A root of x*y or of x**2 is not the product of the roots, where those are negative.
        of_unknown_sign = [k for factor, k in monomial if factor.op is not Op.EXP and k.denominator == 1]
        if power.denominator == 1 or (coefficient > 0 and of_unknown_sign in ([], [1], [-1])):
            return term(real_power(coefficient, power), ((factor, k * power) for factor, k in monomial))
    return term(ONE, [(_factor(Op.SUM, base), power)])


def applied(op: Op, inner: Terms) -> Terms:
    if op is Op.SUM:
        return inner
    value = as_number(inner)
    return {((_factor(op, inner), 1),): ONE} if value is None else constant(FUNCTIONS[op](value))


def terms_of(expr: Expr, values: Mapping[str, Terms]) -> Terms:
    if isinstance(expr, tree.Number):
        return constant(exact(expr.value))
    if isinstance(expr, Symbol):
        return values[expr.name]
    parts = [terms_of(part, values) for part in parts_of(expr)]
    match op := op_of(expr):
        case Op.SUM:
            return added(parts)
        case Op.NEGATIVE:
            return scaled(parts[0], -ONE)
        case Op.PRODUCT:
            return reduce(multiplied, parts)
        case Op.QUOTIENT:
            return multiplied(parts[0], raised(parts[1], -1))
        case Op.SQRT:
            return raised(parts[0], Fraction(1, 2))
        case Op.POWER if (exponent := as_number(parts[1])) is not None:
            return raised(parts[0], numbers.as_fraction(exponent))
        case Op.POWER:
            return applied(Op.EXP, multiplied(parts[1], applied(Op.LOG, parts[0])))
        case Op.EXP | Op.LOG | Op.TANH:
            return applied(op, parts[0])
    raise Beyond(f"the replay does not solve for equilibria with '{op}' in a rate")


def substituted(terms: Terms, values: Mapping[str, Terms]) -> Terms:
    """Raises Undefined if that leaves it defined nowhere."""
    changed: dict[tuple[Factor, Power], Terms] = {}
    parts = []
    for monomial, coefficient in terms.items():
        part: Terms = {tuple(pair for pair in monomial if pair[0].names.isdisjoint(values)): coefficient}
        for factor, power in (pair for pair in monomial if not pair[0].names.isdisjoint(values)):
            if (factor, power) not in changed:
                is_variable = factor.op is Op.LEAF
                base = values[factor.text] if is_variable else applied(factor.op, substituted(factor.inner, values))
                changed[factor, power] = raised(base, power)
            part = multiplied(part, changed[factor, power])
        parts.append(part)
    return added(parts)


def derivative(terms: Terms, name: str) -> Terms:
    return added(
        multiplied(term(times(coefficient, exact(power)), (*monomial, (factor, -1))), _slope(factor, name))
        for monomial, coefficient in terms.items()
        for factor, power in monomial
        if name in factor.names
    )


def _slope(factor: Factor, name: str) -> Terms:
    if factor.op is Op.LEAF:
        return constant(ONE)
    inner = derivative(factor.inner, name)
    match factor.op:
        case Op.EXP:
            return multiplied(term(ONE, [(factor, 1)]), inner)
        case Op.LOG:
            return multiplied(raised(factor.inner, -1), inner)
        case Op.TANH:
            return multiplied({(): ONE, ((factor, 2),): -ONE}, inner)
    return inner


def cleared(terms: Terms) -> tuple[Terms, list[Terms]]:
    """With no denominator and no common factor. Where it was zero, this is, or else one of the list."""
    others: list[Terms] = []
    while True:
        rows = [dict(monomial) for monomial in terms]
        factors = dict.fromkeys(factor for row in rows for factor in row)
        common = [(factor, low) for factor in factors if (low := min(row.get(factor, 0) for row in rows))]
        if not common:
            return terms, others
        for factor, low in common:
            if low > 0 and not factor.never_vanishes:
                others.append(added([factor.inner, constant(-ONE)]) if factor.op is Op.LOG else factor.inner)
        terms = added(term(c, (*monomial, *((f, -low) for f, low in common))) for monomial, c in terms.items())


def evident_sign(terms: Terms) -> int:
    """The one that all its terms plainly have where the variables are positive, or else 0."""
    signs = set()
    for monomial, coefficient in terms.items():
        sign = 1 if coefficient > 0 else -1
        for factor, power in monomial:
            own = sign_of_factor(factor)
            sign *= own if power % 2 == 1 else abs(own)
        signs.add(sign)
    return signs.pop() if len(signs) == 1 else 0


def sign_of_factor(factor: Factor) -> int:
    """Likewise."""
    return 1 if factor.never_vanishes else 0 if factor.op is Op.LOG else evident_sign(factor.inner)
