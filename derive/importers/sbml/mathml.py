"""libSBML's formula trees as terms, with function definitions written out, and terms as expressions."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from derive.errors import FormulaError
from derive.expression.plain_text import readable
from derive.expression.tree import (
    TIME,
    Expr,
    Number,
    Op,
    Symbol,
    joined,
    negated,
    node,
    number,
    op_of,
    operands,
    parts_of,
)
from derive.importers.sbml.hyperbolic import HYPERBOLIC
from derive.limits import MOST_NESTED_SBML_CALLS, MOST_SBML_FORMULA_PARTS, MOST_SBML_MODEL_PARTS, SBML_EXPONENT_BOUND
from derive.parsing.tokens import ADVICE

PI = "@pi"
_ONE = number(1)
_AVOGADRO = Fraction("6.02214179e23")  # as SBML level 3 fixes it
REFUSED = {  # wherever they are needed; a piece that is not taken may hold them
    "delay": f"it has a delay, but {ADVICE}; replace the delay by a chain of stages",
    "rate_of": "it uses rateOf; write out that rate instead",
    "not finite": (
        f"it, or a function that it calls, holds NaN, infinity or a number beyond the limit of 1e{SBML_EXPONENT_BOUND}"
    ),
}
ARITHMETIC = ("plus", "minus", "times", "divide")
_OPERATIONS = {"divide": Op.QUOTIENT, "power": Op.POWER, "exp": Op.EXP, "ln": Op.LOG, "tanh": Op.TANH}
ELEMENTARY = frozenset({"power", "root", "exp", "ln", "log", "tanh", *HYPERBOLIC})
_TO_BASE_E = {"power": "exp", "log": "ln"}
_RATE_OF = "http://en.wikipedia.org/wiki/Derivative"  # how a function definition says that it stands for rateOf
_OF_ANY_NUMBER = ("plus", "times", "piecewise", "and", "or", "xor", "eq", "lt", "leq", "gt", "geq", "min", "max")
_OF_TWO = ("minus", "divide", "power", "root", "log", "neq", "implies", "quotient", "rem", "delay")


@dataclass(frozen=True)
class Apply:
    """A MathML operation. There are more of them than a spec's formulas have."""

    name: str
    parts: tuple["Term", ...]


Term = Fraction | Symbol | Apply
Bound = Mapping[str, tuple[Term, int]]  # each local name's meaning, and the size of that

_E = Apply("exp", (Fraction(1),))
_CONSTANTS: dict[str, Term] = {
    "e": _E,
    "pi": Symbol(PI),
    "time": Symbol(TIME),
    "avogadro": _AVOGADRO,
    "true": Fraction(1),
    "false": Fraction(0),
}


def subterms(term: Term) -> Iterator[Term]:
    yield term
    if isinstance(term, Apply):
        for part in term.parts:
            yield from subterms(part)


def names_of(term: Term) -> list[str]:
    return list(dict.fromkeys(part.name for part in subterms(term) if isinstance(part, Symbol)))


def shown(term: Term) -> str:
    """For people to read."""

    def written(part: Term) -> Expr:
        if isinstance(part, Fraction):
            return decimal(part)
        if isinstance(part, Symbol):
            return Symbol({TIME: "time", PI: "pi"}.get(part.name, part.name))
        parts = [written(inner) for inner in part.parts]
        expr = operation(part.name, parts)
        return tidied(expr) if expr else Symbol(f"{part.name}({', '.join(map(readable, parts))})")

    return readable(written(term))


def exact(value: float) -> Fraction | None:
    """The shortest decimal that gives this float, which is the one that the file printed."""
    return Fraction(repr(value)) if math.isfinite(value) else None


def decimal(value: Fraction) -> Expr:
    """As a decimal where that is exact, and otherwise as a fraction."""
    size = abs(value)
    digits = (Decimal(size.numerator) / size.denominator).normalize()
    if Fraction(digits) != size or (size.denominator == 1 and size < 10**9):
        return number(value)
    written = Number(size, format(digits, "f" if -5 < digits.adjusted() < 9 else "e").replace("+", ""))
    return negated(written) if value < 0 else written


def tidied(expr: Expr) -> Expr:
    """The same sum, product, quotient or power, without ones, zeros and needless brackets."""
    op, parts = op_of(expr), parts_of(expr)
    if op == Op.NEGATIVE:
        return parts[0] if parts[0] == number(0) else negated(parts[0])
    if op == Op.SUM:
        return joined(Op.SUM, [term for part in parts for term in operands(part, Op.SUM) if term != number(0)])
    if op == Op.POWER and parts[1] == number(0):
        return _ONE
    if op == Op.POWER and (parts[0] == _ONE or parts[1] == _ONE):
        return parts[0]
    if op not in (Op.PRODUCT, Op.QUOTIENT):
        return expr
    sizes = [negated(part) if op_of(part) == Op.NEGATIVE else part for part in parts]
    if op == Op.PRODUCT:
        size = joined(Op.PRODUCT, [f for part in sizes for f in operands(part, Op.PRODUCT) if f != _ONE])
    else:
        size = sizes[0] if sizes[1] == _ONE else node(Op.QUOTIENT, *sizes)
    return negated(size) if sum(op_of(part) == Op.NEGATIVE for part in parts) % 2 else size


class Translator:
    def __init__(self, libsbml: Any, model: Any) -> None:
        self.kinds = {getattr(libsbml, name): name for name in dir(libsbml) if name.startswith("AST_")}
        self.functions = {function.getId(): function for function in model.getListOfFunctionDefinitions()}
        self.spent = self.start = 0

    def formula(self, tree: Any, local: Mapping[str, str]) -> Term:
        """`local` gives the symbol for each id that hides one of the model's."""
        if tree is None:
            raise FormulaError("its formula is missing; add one")
        self.start = self.spent
        return self.translated(tree, {name: (Symbol(symbol), 0) for name, symbol in local.items()}, ())

    def spend(self, parts: int) -> None:
        self.spent += parts
        for used, most in ((self.spent - self.start, MOST_SBML_FORMULA_PARTS), (self.spent, MOST_SBML_MODEL_PARTS)):
            if used > most:
                raise FormulaError(f"with functions written out, it is beyond the limit of {most} parts")

    def translated(self, tree: Any, bound: Bound, calls: tuple[str, ...]) -> Term:
        self.spend(1)
        kind = self.kinds.get(tree.getType(), "")
        if kind == "AST_NAME":
            meaning, size = bound.get(tree.getName(), (Symbol(tree.getName()), 0))
            self.spend(size)
            return meaning
        if kind == "AST_FUNCTION":
            return self.call(tree, bound, calls)
        if tree.isNumber():
            return _value(tree, kind)
        name = re.sub("^AST_(FUNCTION_|RELATIONAL_|LOGICAL_|CONSTANT_|NAME_)?", "", kind).lower()
        if name in _CONSTANTS:
            return _CONSTANTS[name]
        parts = tuple(self.translated(child, bound, calls) for child in _children(tree, kind))
        is_negation = name == "minus" and len(parts) == 1
        if name not in _OF_ANY_NUMBER and not is_negation and len(parts) != (2 if name in _OF_TWO else 1):
            raise FormulaError(f"{name} has the wrong number of arguments")
        if name in _TO_BASE_E and parts[0] == _E:
            return Apply(_TO_BASE_E[name], parts[1:])
        return Apply(name, parts)

    def call(self, tree: Any, bound: Bound, calls: tuple[str, ...]) -> Term:
        name = tree.getName()
        function = self.functions.get(name)
        if function is None or function.getBody() is None:
            raise FormulaError(f"the function {name} is not defined")
        if _RATE_OF in function.getAnnotationString():
            return Apply("rate_of", tuple(self.translated(child, bound, calls) for child in _children(tree, "")))
        if name in calls:
            raise FormulaError(f"the function {name} is recursive, so it expands beyond any limit")
        if len(calls) >= MOST_NESTED_SBML_CALLS:
            raise FormulaError(f"function calls are nested beyond the limit of {MOST_NESTED_SBML_CALLS} levels")
        if function.getNumArguments() != tree.getNumChildren():
            raise FormulaError(f"the function {name} is called with the wrong number of arguments")
        arguments = {}
        for i in range(tree.getNumChildren()):
            before = self.spent
            meaning = self.translated(tree.getChild(i), bound, calls)
            arguments[function.getArgument(i).getName()] = meaning, self.spent - before
        return self.translated(function.getBody(), arguments, (*calls, name))


def operation(name: str, parts: list[Expr]) -> Expr | None:
    """None for one that a spec's formulas do not have."""
    match name, parts:
        case "plus", _:
            return joined(Op.SUM, parts)
        case "times", _:
            return joined(Op.PRODUCT, parts)
        case "minus", [only]:
            return node(Op.NEGATIVE, only)
        case "minus", [left, right]:
            return node(Op.SUM, *operands(left, Op.SUM), node(Op.NEGATIVE, right))
        case "root", [index, radicand]:
            root = node(Op.POWER, radicand, node(Op.QUOTIENT, _ONE, index))
            return node(Op.SQRT, radicand) if index == number(2) else root
        case "log", [base, argument]:
            return node(Op.QUOTIENT, node(Op.LOG, argument), node(Op.LOG, base))
    return node(_OPERATIONS[name], *parts) if name in _OPERATIONS else None


def _children(tree: Any, kind: str) -> list[Any]:
    """libSBML reads a long sum or product as a chain of pairs, which is too deep to recurse into."""
    found = []
    waiting = [tree]
    while waiting:
        part = waiting.pop()
        if part is tree or (kind in ("AST_PLUS", "AST_TIMES") and part.getType() == tree.getType()):
            waiting += map(part.getChild, reversed(range(part.getNumChildren())))
        else:
            found.append(part)
    return found


def _value(tree: Any, kind: str) -> Term:
    value = None
    if kind == "AST_INTEGER":
        value = Fraction(tree.getInteger())
    elif kind == "AST_RATIONAL" and tree.getDenominator():
        value = Fraction(tree.getNumerator(), tree.getDenominator())
    elif kind == "AST_REAL":
        value = exact(tree.getReal())
    elif kind == "AST_REAL_E" and abs(tree.getExponent()) < SBML_EXPONENT_BOUND:
        mantissa = exact(tree.getMantissa())
        value = None if mantissa is None else mantissa * Fraction(10) ** tree.getExponent()
    return Apply("not finite", ()) if value is None else value
