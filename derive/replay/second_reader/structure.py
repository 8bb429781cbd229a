"""A condition or a matrix taken apart, down to the formulas that latex2sympy2_extended is given."""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import dataclass

import sympy

from derive.expression.tree import Op
from derive.replay.outcomes import Beyond
from derive.replay.second_reader.tokens import LAYOUT, Group, Operator, Token, Unknown

_RELATIONS = {
    Operator.LESS: Op.LESS,
    Operator.AT_MOST: Op.AT_MOST,
    Operator.EQUAL: Op.EQUAL,
    Operator.APPROXIMATELY: Op.APPROXIMATELY,
    Operator.UNEQUAL: Op.UNEQUAL,
    Operator.AT_LEAST: Op.AT_LEAST,
    Operator.GREATER: Op.GREATER,
}
_PREFIXES = (Operator.FRAC, Operator.SQRT, Operator.EXP, Operator.LOG, Operator.TANH, Operator.E)

Tokens = Sequence[Token]


@dataclass(frozen=True)
class Arithmetic:
    """A formula without relations, still as tokens."""

    tokens: tuple[Token, ...]


@dataclass(frozen=True)
class Compound:
    """A relation, a connective, a matrix or one of its rows."""

    op: Op
    parts: tuple[Structure, ...]


Structure = Arithmetic | Compound


def value_structure(tokens: Tokens) -> Structure:
    """A formula or a matrix. An opening 'name =' or 'f(x) =' is dropped, and then 'a = b' is a - b."""
    sides = _split(_without_layout(tokens), (Operator.EQUAL, Operator.APPROXIMATELY))
    if len(sides) > 1 and (not sides[0] or _is_label(sides[0])):
        del sides[0]
    match sides:
        case [[Group(Operator.OPEN_MATRIX, entries)]]:
            return _matrix(entries)
        case [[Group(tokens=inner)]]:
            return value_structure(inner)
        case [only]:
            return Arithmetic(tuple(only))
        case [left, right]:
            return Arithmetic((*left, Operator.MINUS, Group(Operator.OPEN_ROUND, tuple(right))))
    raise Beyond("it has more equals signs than the second reader can place")


def _is_label(side: Tokens) -> bool:
    match side:
        case [sympy.Symbol() | Unknown()] | [Unknown(), Group(tokens=[_])]:
            return True
    return False


def _matrix(tokens: Tokens) -> Structure:
    rows = []
    for line in _split(tokens, (Operator.LINE_BREAK,)):
        if _without_layout(line):
            entries = _split(line, (Operator.AMPERSAND,))
            rows.append(Compound(Op.ROW, tuple(map(value_structure, entries))))
    return Compound(Op.MATRIX, tuple(rows))


def condition_structure(tokens: Tokens) -> Structure:
    """'or' binds loosest, then 'and', commas and layout, then 'not'."""
    options = []
    for option in _split(tokens, (Operator.OR,)):
        statements = [statement for part in _split(option, (Operator.AND,)) for statement in _statements(part)]
        options.append(_joined(Op.AND, [_chain(statement) for statement in statements]))
    return _joined(Op.OR, options)


def _chain(statement: Tokens) -> Structure:
    """a < b < c as a < b and b < c; or one negated or bracketed condition."""
    match statement:
        case [Operator.NOT, *rest]:
            return Compound(Op.NOT, (_chain(rest),))
        case [Group(tokens=inner)]:
            return condition_structure(inner)
    relations = [_RELATIONS[token] for token in statement if isinstance(token, Operator) and token in _RELATIONS]
    if not relations:
        raise Beyond("the second reader finds no relation in a part of it")
    sides = [Arithmetic(tuple(side)) for side in _split(statement, _RELATIONS)]
    return _joined(Op.AND, [Compound(op, (sides[i], sides[i + 1])) for i, op in enumerate(relations)])


def _statements(tokens: Tokens) -> list[list[Token]]:
    """A line break or a wide space starts a new statement only between two that are complete."""
    statements: list[list[Token]] = [[]]
    for line in _split(tokens, (Operator.LINE_BREAK,)):
        for i, token in enumerate(line):
            if token in LAYOUT:
                continue
            follows_layout = i == 0 or line[i - 1] in LAYOUT
            if follows_layout and _is_complete(statements[-1]) and _starts_statement(line[i:]):
                statements.append([])
            statements[-1].append(token)
    return [statement for statement in statements if statement]


def _is_complete(statement: Tokens) -> bool:
    return _has_relation(statement) and not isinstance(statement[-1], Operator)


def _starts_statement(tokens: Tokens) -> bool:
    starts_operand = tokens[0] in _PREFIXES or not isinstance(tokens[0], Operator)
    return starts_operand and _has_relation(tokens)


def _has_relation(tokens: Tokens) -> bool:
    return any(_has_relation(token.tokens) if isinstance(token, Group) else token in _RELATIONS for token in tokens)


def _joined(op: Op, parts: list[Structure]) -> Structure:
    return parts[0] if len(parts) == 1 else Compound(op, tuple(parts))


def _split(tokens: Tokens, separators: Container[Operator]) -> list[list[Token]]:
    pieces: list[list[Token]] = [[]]
    for token in tokens:
        if isinstance(token, Operator) and token in separators:
            pieces.append([])
        else:
            pieces[-1].append(token)
    return pieces


def _without_layout(tokens: Tokens) -> list[Token]:
    return [token for token in tokens if token not in LAYOUT]
