"""The second reader's tokens. They and their spellings are its own, so that it repeats no slip of the first reader."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import TypeAlias

import sympy

from derive.replay.second_reader.arithmetic import Value, rational


class Operator(StrEnum):
    """The value is how a message names it."""

    PLUS = "+"
    MINUS = "-"
    PLUS_MINUS = "pm"
    MINUS_PLUS = "mp"
    TIMES = "*"
    SLASH = "/"
    CARET = "^"
    FRAC = "frac"
    OVER = "over"
    SQRT = "sqrt"
    EXP = "exp"
    LOG = "log"
    TANH = "tanh"
    E = "e"  # before an exponent, where it may be Euler's number
    # Conditions
    LESS = "<"
    AT_MOST = "<="
    EQUAL = "=="
    APPROXIMATELY = "~"
    UNEQUAL = "!="
    AT_LEAST = ">="
    GREATER = ">"
    AND = "and"
    OR = "or"
    NOT = "not"
    # Brackets
    OPEN_ROUND = "("
    OPEN_SQUARE = "["
    OPEN_GROUP = "{"
    OPEN_MATRIX = "matrix"
    CLOSE = ")"  # of any of them
    # Layout
    AMPERSAND = "&"
    LINE_BREAK = "break"
    WIDE_SPACE = "gap"


@dataclass(frozen=True)
class Numeral:
    text: str

    @property
    def value(self) -> Value:
        return rational(Fraction(self.text))


@dataclass(frozen=True)
class Unknown:
    """An undeclared name, which may stand only left of a formula's equals sign."""

    name: str


@dataclass(frozen=True)
class Group:
    """What stands within a pair of brackets."""

    opener: Operator
    tokens: tuple[Token, ...]


Token: TypeAlias = "Operator | Numeral | Unknown | Group | sympy.Symbol"

OPENING_BRACKETS = frozenset({Operator.OPEN_ROUND, Operator.OPEN_SQUARE, Operator.OPEN_GROUP, Operator.OPEN_MATRIX})
LAYOUT = (Operator.AMPERSAND, Operator.LINE_BREAK, Operator.WIDE_SPACE)

_SPELLINGS = {
    Operator.PLUS: "+",
    Operator.MINUS: "-",
    Operator.PLUS_MINUS: r"\pm ±",
    Operator.MINUS_PLUS: r"\mp ∓",
    Operator.TIMES: r"* \cdot \times \ast \bullet · ⋅ ×",
    Operator.SLASH: r"/ \div ÷",
    Operator.CARET: "^ **",
    Operator.FRAC: r"\frac \dfrac \tfrac \cfrac \nicefrac \sfrac",
    Operator.OVER: r"\over",
    Operator.SQRT: r"\sqrt",
    Operator.EXP: r"\exp",
    Operator.LOG: r"\ln \log",
    Operator.TANH: r"\tanh",
    Operator.LESS: r"< \lt \textless",
    Operator.AT_MOST: r"<= \le \leq \leqq \leqslant ≤ ⩽",
    Operator.EQUAL: r"= == := \equiv",
    Operator.APPROXIMATELY: r"\approx \simeq \cong ≈ ≃",
    Operator.UNEQUAL: r"!= \ne \neq \not= ≠",
    Operator.AT_LEAST: r">= \ge \geq \geqq \geqslant ≥ ⩾",
    Operator.GREATER: r"> \gt \textgreater",
    Operator.AND: r", ; \& && \land \wedge ∧",
    Operator.OR: r"|| \lor \vee ∨",
    Operator.NOT: r"\neg \lnot",
    Operator.OPEN_ROUND: r"( \{ \lbrace \lparen",
    Operator.OPEN_SQUARE: r"[ \lbrack",
    Operator.OPEN_GROUP: "{",
    Operator.CLOSE: r") ] } \} \rbrace \rbrack \rparen",
    Operator.AMPERSAND: "&",
    Operator.LINE_BREAK: r"\\ \cr",
    Operator.WIDE_SPACE: r"\quad \qquad",
}
OPERATORS = {spelling: operator for operator, spellings in _SPELLINGS.items() for spelling in spellings.split()}
WORDS = {
    "and": Operator.AND,
    "or": Operator.OR,
    "not": Operator.NOT,
    "sqrt": Operator.SQRT,
    "exp": Operator.EXP,
    "log": Operator.LOG,
    "ln": Operator.LOG,
    "tanh": Operator.TANH,
}
