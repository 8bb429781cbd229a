"""The slips that a formula's shape allows, each with the edit that undoes it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from derive.algebra.names import stem_and_subscript
from derive.expression.forms import times
from derive.expression.prose import Prose, say
from derive.expression.tree import (
    Expr,
    Node,
    Number,
    Op,
    Symbol,
    joined,
    length,
    names_in,
    negated,
    node,
    number,
    op_of,
    parts_of,
    replaced,
    substituted,
    walk,
)
from derive.limits import LONGEST_TERM_WITH_SWAPPED_NAMES

_TURNED_ROUND = {Op.LESS: Op.GREATER, Op.AT_MOST: Op.AT_LEAST, Op.AT_LEAST: Op.AT_MOST, Op.GREATER: Op.LESS}


class Edit(NamedTuple):
    formula: Expr  # the whole of it after the edit, with what has changed marked
    slips: tuple[Prose, ...]  # what was wrong


def marked(expr: Expr) -> Expr:
    return node(Op.MARKED, expr)


def wrong_sign(expr: Expr) -> Prose:
    unsigned = negated(expr) if op_of(expr) == Op.NEGATIVE else expr
    return say("the sign of {} is wrong", unsigned)


def should_be(printed: Expr, right: Expr) -> Prose:
    return say("{} should be {}", printed, right)


def is_real_power(expr: Expr) -> bool:
    """Whether it is a power whose exponent is not written as a whole number."""
    if op_of(expr) is not Op.POWER:
        return False
    exponent = parts_of(expr)[1]
    size = negated(exponent) if op_of(exponent) is Op.NEGATIVE else exponent
    return not (isinstance(size, Number) and size.value.denominator == 1)


def reciprocal(expr: Expr) -> Expr:
    top, bottom = parts_of(expr) if op_of(expr) is Op.QUOTIENT else (expr, number(1))
    return bottom if top == number(1) else node(Op.QUOTIENT, bottom, top)


def have_same_stem(first: str, second: str) -> bool:
    """As a1 and a2 have."""
    return stem_and_subscript(first)[0] == stem_and_subscript(second)[0]


def _like_names(name: str, names: Sequence[str]) -> list[str]:
    return [other for other in names if other != name and have_same_stem(other, name)]


def regroupings(expr: Expr) -> Iterator[tuple[Expr, Prose]]:
    """The part with one of its own plus signs read as times, or the reverse; and what was wrong."""
    parts = parts_of(expr)
    if op_of(expr) == Op.SUM:
        for i in range(1, len(parts)):
            left, right = parts[i - 1], parts[i]
            if op_of(right) != Op.NEGATIVE:
                terms = [*parts[: i - 1], marked(times(left, right)), *parts[i + 1 :]]
                yield joined(Op.SUM, terms), say("{} and {} should be multiplied, not added", left, right)
    elif op_of(expr) == Op.PRODUCT:
        for i in range(1, len(parts)):
            left, right = joined(Op.PRODUCT, list(parts[:i])), joined(Op.PRODUCT, list(parts[i:]))
            yield marked(node(Op.SUM, left, right)), say("{} and {} should be added, not multiplied", left, right)


def renamings(expr: Expr, names: Sequence[str]) -> Iterator[Edit]:
    """One name mistaken for a like one, wherever it occurs."""
    occurrences = Counter(part.name for _, part in walk(expr) if isinstance(part, Symbol))
    repeated = [name for name, count in occurrences.items() if count > 1]
    for name in repeated:
        for other in _like_names(name, names):
            slip = say("{} should be {} throughout", Symbol(name), Symbol(other))
            yield Edit(substituted(expr, {name: marked(Symbol(other))}), (slip,))


def swaps(expr: Expr) -> Iterator[Edit]:
    """Two names of one term in each other's places."""
    for path, term in walk(expr):
        if op_of(term) in (Op.PRODUCT, Op.QUOTIENT) and length(term) <= LONGEST_TERM_WITH_SWAPPED_NAMES:
            for a, b in combinations(names_in(term), 2):
                swapped = substituted(term, {a: marked(Symbol(b)), b: marked(Symbol(a))})
                slip = say("{} and {} have changed places in {}", Symbol(a), Symbol(b), term)
                yield Edit(replaced(expr, path, swapped), (slip,))


def structural_edits(expr: Expr) -> Iterator[Edit]:
    """Each change of a term's sign; and, in a sum that has a bracket for a term, each plus read as times."""
    for path, part in walk(expr):
        if op_of(part) != Op.SUM:
            continue
        terms = parts_of(part)
        for i, term in enumerate(terms):
            yield Edit(replaced(expr, (*path, i), marked(negated(term))), (wrong_sign(term),))
        if any(op_of(term) == Op.SUM for term in terms):
            for regrouped, slip in regroupings(part):
                yield Edit(replaced(expr, path, regrouped), (slip,))


def function_edits(expr: Expr) -> Iterator[Edit]:
    """Each exponent with the other sign or upside down, and each quotient under a logarithm upside down."""
    for path, part in walk(expr):
        if op_of(part) not in (Op.EXP, Op.LOG) and not is_real_power(part):
            continue
        *_, inside = parts_of(part)
        place = (*path, len(parts_of(part)) - 1)
        if op_of(part) is not Op.LOG:
            yield Edit(replaced(expr, place, marked(negated(inside))), (wrong_sign(inside),))
        if op_of(part) is Op.POWER or op_of(inside) is Op.QUOTIENT:
            yield Edit(replaced(expr, place, marked(reciprocal(inside))), (should_be(inside, reciprocal(inside)),))


def condition_edits(expr: Expr, names: Sequence[str]) -> Iterator[Edit]:
    """Every small edit of a condition, to be tried in turn. A condition has no value to guess from."""
    for path, part in walk(expr):
        if isinstance(part, Symbol):
            for other in map(Symbol, _like_names(part.name, names)):
                yield Edit(replaced(expr, path, marked(other)), (should_be(part, other),))
    yield from function_edits(expr)
    yield from structural_edits(expr)
    for path, part in walk(expr):
        if op_of(part) in _TURNED_ROUND:
            turned = Node(_TURNED_ROUND[op_of(part)], parts_of(part))
            slip = say("the inequality {} points the wrong way", part)
            yield Edit(replaced(expr, path, marked(turned)), (slip,))
