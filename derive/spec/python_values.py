"""Python values, SymPy expressions among them, as the items that a YAML file would give."""

import os
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

import sympy
from sympy.printing.str import StrPrinter

from derive.limits import MOST_BITS, MOST_SPEC_NESTING
from derive.spec.yaml_tree import Item

ORIGIN = "<python>"

_NOT_REAL_NUMBERS = frozenset({sympy.I, sympy.oo, -sympy.oo, sympy.nan, sympy.zoo})


def item_from(value: Any, symbols: dict[str, Any], depth: int = 0) -> Item:
    """The SymPy symbols met are added to `symbols`, by name."""
    item = Item("", ORIGIN, None)
    if depth > MOST_SPEC_NESTING:
        raise item.error(f"the value is nested beyond the limit of {MOST_SPEC_NESTING} levels")
    if isinstance(value, sympy.MatrixBase):
        value = value.tolist()
    if isinstance(value, sympy.Basic):
        symbols |= {symbol.name: symbol for symbol in value.free_symbols}
        constants = value.atoms(sympy.NumberSymbol) | (value.atoms() & _NOT_REAL_NUMBERS)
        if constants:
            first = min(map(str, constants))
            advice = ", and for Euler's number, exp(1) in a formula given as text" if first == "E" else ""
            raise item.error(f"SymPy's constant {first} is not supported; for a name, use sympy.Symbol{advice}")
        _refuse_long_numbers(value.atoms(sympy.Rational), item)
        item.value = _text(value)
    elif isinstance(value, Mapping):
        item.value = [(item_from(k, symbols, depth + 1), item_from(v, symbols, depth + 1)) for k, v in value.items()]
        item.is_mapping = True
    elif isinstance(value, Iterable) and not isinstance(value, str):
        item.value = [item_from(entry, symbols, depth + 1) for entry in value]
    elif isinstance(value, os.PathLike):
        item.value = os.fspath(value)
    elif isinstance(value, bool):
        item.value = str(value).lower()
    elif value is not None:
        _refuse_long_numbers([value] if isinstance(value, int | Fraction) else [], item)
        item.value = str(value)
    return item


def _refuse_long_numbers(numbers: Iterable[Any], item: Item) -> None:
    """The reader would refuse them too, but Python does not even write them out."""
    if any(max(n.numerator.bit_length(), n.denominator.bit_length()) > MOST_BITS for n in numbers):
        raise item.error(f"a number is beyond the limit of {MOST_BITS} bits")


def _text(expr: Any) -> str:
    """A SymPy expression in the syntax of a spec."""
    if isinstance(expr, sympy.And | sympy.Or):
        connective = " and " if isinstance(expr, sympy.And) else " or "
        return connective.join(f"({_text(part)})" for part in expr.args)
    if isinstance(expr, sympy.Not):
        return f"not ({_text(expr.args[0])})"
    if isinstance(expr, sympy.Rel):
        return f"{_text(expr.lhs)} {expr.rel_op} {_text(expr.rhs)}"
    if isinstance(expr, sympy.Derivative) and expr.derivative_count == 1:
        return f"{_text(expr.expr).removesuffix('(t)')}'"
    return str(_Printer({"full_prec": False}).doprint(expr))


class _Printer(StrPrinter):  # type: ignore[misc]
    def _print_Pow(self, expr: Any, rational: bool = False) -> str:  # noqa: FBT001, FBT002
        """The reader takes e**n for an exponential, and (e)**n for a power of the name."""
        if expr.base.is_Symbol and expr.base.name == "e" and expr.exp != -1:
            return f"(e)**({self._print(expr.exp)})"
        return str(super()._print_Pow(expr, rational))
