"""Formulas as written: the tree that the reader builds and the printers print."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from functools import lru_cache
from operator import is_not

from derive.limits import CACHED_WRITTEN_NUMBERS


class Op(StrEnum):
    """What a node does to its parts."""

    # Of any number of parts
    SUM = "sum"
    PRODUCT = "product"
    AND = "and"
    OR = "or"
    ROW = "row"
    POINT = "point"  # a row in brackets
    MATRIX = "matrix"  # of rows
    MAX = "max"
    MIN = "min"
    # Of two
    PARTIAL = "partial"  # the derivative of a formula by a symbol: by a parameter, along the equilibrium
    QUOTIENT = "quotient"
    POWER = "power"
    LESS = "<"
    AT_MOST = "<="
    EQUAL = "=="
    UNEQUAL = "!="
    AT_LEAST = ">="
    GREATER = ">"
    APPROXIMATELY = "~"
    # Of one
    NEGATIVE = "negative"
    PLUS_MINUS = "pm"
    MINUS_PLUS = "mp"
    NOT = "not"
    EXP = "exp"
    LOG = "log"
    SQRT = "sqrt"
    TANH = "tanh"
    ABS = "abs"
    MARKED = "marked"  # the part of a formula that a repair has changed
    # Of none: these are of the Jacobian
    DETERMINANT = "det"
    TRACE = "tr"
    # What `op_of` gives for a number, a symbol or a derivative
    LEAF = "leaf"


@dataclass(frozen=True)
class Number:
    value: Fraction
    text: str | None = None  # a decimal as it was written


@dataclass(frozen=True)
class Symbol:
    name: str


@dataclass(frozen=True)
class Derivative:
    """The derivative of a named quantity with respect to time."""

    name: str


@dataclass(frozen=True)
class Node:
    """An operation on its parts."""

    op: Op
    parts: tuple[Expr, ...]


Expr = Number | Symbol | Derivative | Node
Path = tuple[int, ...]

RELATIONS = (Op.LESS, Op.AT_MOST, Op.EQUAL, Op.UNEQUAL, Op.AT_LEAST, Op.GREATER)
FUNCTIONS = (Op.EXP, Op.LOG, Op.SQRT, Op.TANH)
PIECEWISE = (Op.MAX, Op.MIN, Op.ABS)
OF_JACOBIAN = (Op.DETERMINANT, Op.TRACE)
ALWAYS = Node(Op.AND, ())
NEVER = Node(Op.OR, ())
TIME = "@t"
IMAGINARY = "@i"
ELLIPSIS = "@..."  # what a document leaves out of a formula


def node(op: Op, *parts: Expr) -> Node:
    return Node(op, parts)


def equation(left: Expr, right: Expr) -> Node:
    return Node(Op.EQUAL, (left, right))


def joined(op: Op, parts: list[Expr]) -> Expr:
    """A sum, product, conjunction or disjunction, or its only part."""
    if len(parts) == 1:
        return parts[0]
    if not parts and op == Op.SUM:
        return Number(Fraction(0))
    if not parts and op == Op.PRODUCT:
        return Number(Fraction(1))
    return Node(op, tuple(parts))


@lru_cache(maxsize=CACHED_WRITTEN_NUMBERS)
def number(value: Fraction | int) -> Expr:
    size = abs(Fraction(value))
    written: Expr = Number(Fraction(size.numerator))
    if size.denominator != 1:
        written = node(Op.QUOTIENT, written, Number(Fraction(size.denominator)))
    return node(Op.NEGATIVE, written) if value < 0 else written


def power(base: Expr, exponent: int) -> Expr:
    return base if exponent == 1 else node(Op.POWER, base, number(exponent))


def negated(expr: Expr) -> Expr:
    return parts_of(expr)[0] if op_of(expr) == Op.NEGATIVE else node(Op.NEGATIVE, expr)


def op_of(expr: Expr) -> Op:
    return expr.op if isinstance(expr, Node) else Op.LEAF


def parts_of(expr: Expr) -> tuple[Expr, ...]:
    return expr.parts if isinstance(expr, Node) else ()


def operands(expr: Expr, op: Op) -> tuple[Expr, ...]:
    """The terms of a sum, say; anything else is its own only term."""
    return parts_of(expr) if op_of(expr) == op else (expr,)


def walk(expr: Expr, path: Path = ()) -> Iterator[tuple[Path, Expr]]:
    """Each part before its own parts. With a stack, since nested generators hand every item up through each level."""
    waiting = [(path, expr)]
    while waiting:
        path, expr = waiting.pop()
        yield path, expr
        if isinstance(expr, Node):
            waiting += reversed([((*path, i), part) for i, part in enumerate(expr.parts)])


def names_in(expr: Expr) -> list[str]:
    """In the order of their first use."""
    names: dict[str, None] = {}
    waiting = [expr]
    while waiting:
        part = waiting.pop()
        if isinstance(part, Node):
            waiting += reversed(part.parts)
        elif not isinstance(part, Number):
            names[part.name] = None
    return list(names)


def has_op(expr: Expr, *ops: Op) -> bool:
    waiting = [expr]
    while waiting:
        part = waiting.pop()
        if op_of(part) in ops:
            return True
        waiting += parts_of(part)
    return False


def length(expr: Expr) -> int:
    """The number of symbols and numbers written."""
    return sum(map(length, expr.parts)) if isinstance(expr, Node) else 1


def replaced(expr: Expr, path: Path, new: Expr) -> Expr:
    if not path:
        return new
    assert isinstance(expr, Node)
    i = path[0]
    return Node(expr.op, (*expr.parts[:i], replaced(expr.parts[i], path[1:], new), *expr.parts[i + 1 :]))


def transformed(expr: Expr, change: Callable[[Expr], Expr]) -> Expr:
    """The tree with a change applied to each part, from the leaves up."""
    if isinstance(expr, Node):
        parts = [transformed(part, change) for part in expr.parts]
        if any(map(is_not, parts, expr.parts)):  # else the node is kept, and caches know it at a glance
            expr = Node(expr.op, tuple(parts))
    return change(expr)


def substituted(expr: Expr, values: Mapping[str, Expr]) -> Expr:
    return transformed(expr, lambda e: values.get(e.name, e) if isinstance(e, Symbol) else e)


def renamed(expr: Expr, rename: Callable[[str], str]) -> Expr:
    def change(part: Expr) -> Expr:
        if isinstance(part, Symbol) and (name := rename(part.name)) != part.name:
            return Symbol(name)
        return part

    return transformed(expr, change)


def unmarked(expr: Expr) -> Expr:
    return transformed(expr, lambda e: parts_of(e)[0] if op_of(e) == Op.MARKED else e)


def with_sign(expr: Expr, sign: int) -> Expr:
    """With the upper (1) or lower (-1) sign of each plus-or-minus."""
    signs = {Op.PLUS_MINUS: sign, Op.MINUS_PLUS: -sign}

    def chosen(part: Expr) -> Expr:
        if op_of(part) not in signs:
            return part
        operand = parts_of(part)[0]
        return operand if signs[op_of(part)] > 0 else negated(operand)

    return transformed(expr, chosen)


def conjuncts_of(expr: Expr) -> list[Expr]:
    if op_of(expr) != Op.AND:
        return [expr]
    return [conjunct for part in parts_of(expr) for conjunct in conjuncts_of(part)]
