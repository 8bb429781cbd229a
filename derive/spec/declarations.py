"""The names that one entry of a spec declares, and its formulas as they are written."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace

from derive.algebra.names import spelling_key
from derive.errors import suggestion
from derive.expression.tree import Expr
from derive.parsing.formulas import read_condition, read_formula, read_name, read_variable
from derive.parsing.scope import Scope
from derive.parsing.superscripts import Superscript, Usage
from derive.parsing.tokens import is_latex
from derive.spec.yaml_tree import Item, Problems


class Declarations:
    """Reads as much as it can: a part that fails is added to the problems, and left out."""

    def __init__(self, fields: Mapping[str, Item], problems: Problems) -> None:
        self.fields = fields
        self.problems = problems
        self.declared: dict[str, Item] = {}  # where each name is, by its spelling key
        self.rates = self.declare("equations", read_variable)
        self.shorthand = self.declare("define", read_name)
        self.listed = self.declare("parameters", read_name)
        lists_parameters = "parameters" in fields and not fields["parameters"].is_empty
        self.scope = Scope([*self.rates, *self.shorthand, *self.listed], self.rates, is_open=not lists_parameters)
        self.conserved: list[tuple[Item, Expr]] = []
        self.first_use: dict[str, Item] = {}  # of each parameter that is not listed

    def declare(self, key: str, read: Callable[[str], str]) -> dict[str, Item]:
        if key not in self.fields:
            return {}
        found: dict[str, Item] = {}
        with self.problems.collected():
            for written, value in _pairs(self.fields[key], key):
                with self.problems.collected(written, key):
                    name = read(written.formula("a name"))
                    if earlier := self.declared.get(spelling_key(name)):
                        raise written.error(f"duplicate name '{name}': it is also declared on line {earlier.line}")
                    self.declared[spelling_key(name)] = written
                    found[name] = value
        return found

    def entries(self, key: str) -> list[Item]:
        if key in self.fields:
            with self.problems.collected():
                return self.fields[key].items(key)
        return []

    def text(self, item: Item | None, what: str) -> str:
        if item is not None:
            with self.problems.collected():
                return " ".join(item.text(what).split())
        return ""

    def flag(self, key: str) -> bool:
        if key in self.fields:
            with self.problems.collected():
                return self.fields[key].flag(key)
        return False

    def member(self, item: Item, known: Collection[str], what: str) -> str:
        name = read_name(item.formula("a name"))
        symbol = self.scope.lookup(name)
        if symbol is None or symbol not in known:
            raise item.error(f"'{name}' is not {what} of this model{suggestion(name, known)}")
        return symbol

    def members(self, item: Item | None, known: Collection[str], what: str) -> tuple[str, ...]:
        if item is None:
            return ()
        found = []
        with self.problems.collected():
            for entry in item.items("a list of names"):
                with self.problems.collected(entry):
                    found.append(self.member(entry, known, what))
        return tuple(dict.fromkeys(found))

    def describe(self, name: str) -> str:
        return f"the equation for {name}" if name in self.rates else f"the definition of {name}"

    def formulas(self) -> dict[str, Expr]:
        """The rates and definitions as written. Only these can bring in parameters, so the scope is then closed."""
        items = self.rates | self.shorthand
        found = {}
        raised: list[tuple[str, Superscript]] = []
        # Plain text first: it shows which runs of letters are single names.
        for name, item in sorted(items.items(), key=lambda pair: is_latex(str(pair[1].value))):
            with self.problems.collected(item, self.describe(name)):
                found[name] = read_formula(item.formula(self.describe(name)), self.scope)
            for new in self.scope.added:
                self.first_use.setdefault(new, item)
            raised += [(name, superscript) for superscript in self.scope.superscripts[len(raised) :]]
            self.warn_of_calls(item)
        self.doubt_superscripts(raised)
        for item in self.entries("conserved"):  # its level may be a new parameter
            with self.problems.collected(item, "conserved"):
                self.conserved.append((item, read_condition(item.formula("a conserved total"), self.scope)))
            for new in self.scope.added:
                self.first_use.setdefault(new, item)
        self.scope.is_open = False
        return {name: found[name] for name in items if name in found}

    def warn_of_calls(self, item: Item) -> None:
        for name in dict.fromkeys(self.scope.called):
            remedy = f"write {name}*(...), or \\{name.lower()}(...) for the function"
            self.problems.warn(item, f"{name}(...) is read as the name {name} times a bracket; {remedy}")
        self.scope.called.clear()

    def doubt_superscripts(self, raised: list[tuple[str, Superscript]]) -> None:
        """Each comes with the name whose formula it is in."""
        items = self.rates | self.shorthand
        usage = Usage(self.rates, {*self.scope.symbols.values()}, self.scope.superscripts, not self.scope.is_open)
        for name, superscript in dict.fromkeys(raised):
            if doubt := usage.doubt(superscript):
                report = self.problems.report if doubt.is_fatal else self.problems.warn
                report(items[name], f"{self.describe(name)}: {doubt.cause}")


def _pairs(item: Item, key: str) -> list[tuple[Item, Item]]:
    """The names declared under a key, each with its value. Parameters may be a bare list, without descriptions."""
    if key == "parameters" and not item.is_mapping:
        return [(name, replace(name, value="")) for name in item.items(key)]
    return item.pairs(key)
