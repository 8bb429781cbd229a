"""Formulas as the text of a spec. Each is read back before it is written, so none depends on how a reader guesses.

The reader knows the conventions of papers: S^0 is the name S0, and beside a name e, 2e-5 may be a difference.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from derive.errors import FormulaError
from derive.expression.elementary import elementary
from derive.expression.evaluation import evaluate
from derive.expression.plain_text import python, readable
from derive.expression.tree import Expr, Number, transformed
from derive.parsing.formulas import read_formula
from derive.parsing.scope import Scope


def spelled(expr: Expr, scope: Scope) -> str:
    """The plainest text that reads, in this closed scope, as the same function. Raises FormulaError."""
    value = evaluate(expr, {}, elementary({}))
    for text in _spellings(expr):
        with suppress(FormulaError):
            if evaluate(read_formula(text, scope), {}, elementary({})) == value:
                return text
    read_formula(readable(expr), scope)  # its own error is the more helpful
    raise FormulaError("it cannot be written so that it reads back as the same formula")


def _spellings(expr: Expr) -> Iterator[str]:
    yield readable(expr)
    expr = transformed(expr, _with_decimal_point)
    yield readable(expr)
    yield python(expr, lambda name: f"({name})")


def _with_decimal_point(expr: Expr) -> Expr:
    """2.0e-5 for 2e-5."""
    if isinstance(expr, Number) and expr.text and "." not in expr.text:
        return replace(expr, text=expr.text.replace("e", ".0e"))
    return expr
