"""The names that a formula may use."""

from collections.abc import Iterable, Mapping
from typing import Literal

from derive.algebra.names import bar, spelling_key
from derive.errors import FormulaError, UndeclaredNameError, suggestion
from derive.parsing.superscripts import Superscript

RESERVED = frozenset({"and", "or", "not", "sqrt", "True", "False"})

# A mark on a name, spelled as the suffix that it adds in plain text: N1bar.
Decoration = Literal["", "bar", "star", "lowstar", "hat", "tilde", "dot"]


class Scope:
    """Maps each written name to a symbol. An open scope takes any other name as a new parameter."""

    def __init__(
        self, names: Iterable[str] | Mapping[str, str], variables: Iterable[str] = (), *, is_open: bool = False
    ) -> None:
        pairs = names.items() if isinstance(names, Mapping) else ((name, name) for name in names)
        self.symbols = {spelling_key(name): symbol for name, symbol in pairs}
        self.variables = {spelling_key(name): name for name in variables}
        self.is_open = is_open
        self.knows_euler = False  # an undeclared e is Euler's number, even with no exponent
        self.is_lenient = False  # an undeclared name stands for itself, for display only
        self.functions_of_time = set(self.variables)
        self.added: list[str] = []
        self.superscripts: list[Superscript] = []  # all that have been read
        self.called: list[str] = []  # names that look like a function and come before a bracket, as Exp does in Exp(-x)

    def lookup(self, name: str, decoration: Decoration = "", *, loosely: bool = False) -> str | None:
        """The symbol of a name, if it has one already. `loosely` lets a_{ii} mean aii.

        In a closed scope, a variable with a decoration stands for its coordinate at the equilibrium.
        """
        key = spelling_key(name)
        spellings = (key, key.replace("_", "")) if loosely else (key,)
        for spelling in spellings:
            if spelling + decoration in self.symbols:
                return self.symbols[spelling + decoration]
            if decoration and spelling in self.variables and not self.is_open:
                return bar(self.variables[spelling])
        if decoration or self.is_open:
            return None
        return self._spelled_out_coordinate(key)

    def _spelled_out_coordinate(self, key: str) -> str | None:
        """For xbar, x_bar, xstar and x_star."""
        for suffix in ("bar", "star"):
            base = key.removesuffix(suffix).rstrip("_")
            if base != key and base in self.variables:
                return bar(self.variables[base])
        return None

    def resolve(self, name: str, decoration: Decoration = "", *, loosely: bool = False) -> str:
        """The symbol of a name, which an open scope adds if it is new."""
        if (symbol := self.lookup(name, decoration, loosely=loosely)) is not None:
            return symbol
        name += decoration
        if name in RESERVED:
            raise FormulaError(f"'{name}' cannot be used as a name")
        if self.is_lenient:
            return name
        if not self.is_open:
            raise UndeclaredNameError(f"'{name}' is not declared{self._hint(name)}")
        self.symbols[spelling_key(name)] = name
        self.added.append(name)
        return name

    def _hint(self, name: str) -> str:
        if pieces := run_together(name, self.symbols):
            return f"; for a product, write {'*'.join(pieces)}"
        return suggestion(name, self.symbols)


def run_together(name: str, known: Iterable[str]) -> list[str] | None:
    """The known names that this one is made of, if it is made of several.

    Each ending of the name is split in turn, from the shortest, so that no ending is split twice. Where there is a
    choice, the longest first piece is taken.
    """
    pieces = sorted((other for other in known if other != name), key=lambda other: (-len(other), other))
    split_from: dict[int, list[str]] = {len(name): []}
    for start in reversed(range(len(name))):
        for piece in pieces:
            end = start + len(piece)
            if name.startswith(piece, start) and end in split_from:
                split_from[start] = [piece, *split_from[end]]
                break
    return split_from.get(0)
