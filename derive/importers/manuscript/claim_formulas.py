"""The formulas of one claim, read with the shorthand that holds where the claim stands."""

import re
from collections.abc import Callable, Iterable, Mapping

from derive.algebra.names import bar, spelling_key
from derive.algebra.rational import Ratio
from derive.errors import FormulaError
from derive.expression.elementary import elementary
from derive.expression.evaluation import evaluate
from derive.expression.plain_text import readable
from derive.expression.tree import Derivative, Expr, Node, Op, names_in
from derive.importers.manuscript.clauses import Clause, bare
from derive.importers.manuscript.guesses import mistakable_for, with_quotients_settled
from derive.importers.manuscript.notation import (
    DECORATIONS,
    SUPERSCRIPT_ZERO,
    name_of,
    names_of,
    printed,
    raised_names,
    spelled,
    tokens_of,
    variable_of,
    without_raised_names,
)
from derive.importers.manuscript.shorthand import Definition, Glossary
from derive.importers.manuscript.source import Source
from derive.importers.manuscript.structure import Span
from derive.importers.manuscript.vector_field import Field
from derive.limits import MOST_DEFINITIONS_PER_DRAFTED_CLAIM
from derive.parsing.formulas import read_formula
from derive.parsing.scope import Scope

_OF_A_MATRIX = re.compile(
    r"V\s*\}?\s*\^\s*\{\s*-\s*1|(?:\btr|\bdet|trace)\b|\\rho\s*(?:\\left)?\(\s*(?:\\math\w+\{)?[A-Z]"
)


def _without_extrema(text: str) -> str:
    """With the same names. Only the checker reads a minimum or a maximum."""
    return re.sub(r"\\?\b(?:min|max)(?=\s*(?:\\left)?\s*(?:\\\{|\())", " ", text)


def _opaque(expr: Node | Derivative) -> Ratio:
    """A square root, say, is left to the checker; here it only has to equal itself."""
    if isinstance(expr, Derivative) or expr.op == Op.MATRIX:
        raise FormulaError("a derivative or a matrix cannot stand here")
    return Ratio.symbol("@" + readable(expr).encode().hex())


class Reading:
    """Its methods raise FormulaError with the reason why the claim cannot be drafted."""

    def __init__(
        self,
        field: Field,
        glossary: Glossary,
        source: Source,
        position: int,
        *,
        coordinates: Mapping[str, Definition] | None = None,
        block: Span | None = None,
        is_same_place: Callable[[int], bool] = lambda _: False,
    ) -> None:
        """`coordinates` are names such as H_3, each defined as its variable. `block` is the theorem, with its proof.

        `is_same_place` says whether the text at a position is about the claim's own equilibrium.
        """
        self.is_same_place = is_same_place
        self.coordinates = coordinates or {}
        self.block = block
        self.model = field.model
        self.raised = field.raised
        self.glossary = glossary
        self.source = source
        self.position = position
        self.used: dict[str, Definition] = {}
        self.decorations: set[str] = set()  # on variables; "" for none
        self.lookups = 0
        bars = self.model.bars
        self.values = {name: value.renamed(bars) for name, value in self.model.definitions.items()}
        self.values |= {name: Ratio.symbol(name) for name in self.model.parameters}
        self.values |= {
            x + d: Ratio.symbol(bar(x)) for x in bars for d in ("", *DECORATIONS) if x + d not in self.values
        }

    def parsed(self, text: str) -> Expr:
        rest = without_raised_names(text)
        if re.search(SUPERSCRIPT_ZERO, rest):
            raise FormulaError("a superscript 0 would be read as a power")
        if alike := (raised_names(text).keys() - self.raised.keys()) & {*self.model.parameters, *names_of(rest)}:
            raise FormulaError(f"{raised_names(text)[min(alike)]} would be read as {min(alike)}")
        if alike := names_of(rest) & self.raised.keys():
            raise FormulaError(f"{min(alike)} would be read as the {self.raised[min(alike)]} of the equations")
        return read_formula(printed(with_quotients_settled(text)), Scope(list(self.values), is_open=True))

    def value(self, text: str) -> Ratio:
        return self.value_of(self.parsed(text))

    def value_of(self, expr: Expr, within: tuple[str, ...] = ()) -> Ratio:
        self.look_up(names_in(expr), within)
        # Only where the rates have such functions can a formula be compared with them.
        special = _opaque if self.model.is_rational else elementary(self.values, _opaque)
        return evaluate(expr, self.values, special)

    def take_in(self, text: str) -> None:
        """Finds the shorthand of a condition, or of any formula that only the checker can evaluate."""
        text = _without_extrema(text)
        if tokens_of(text) is None:
            self.parsed(text)
        self.look_up(sorted(names_of(text)))

    def look_up(self, names: Iterable[str], within: tuple[str, ...] = ()) -> None:
        for name in names:
            if name not in self.values:
                self.define(name, within)
            elif name not in self.model.parameters and (pair := variable_of(name, self.model.variables)):
                self.decorations.add(pair[1])

    def define(self, name: str, within: tuple[str, ...]) -> None:
        self.lookups += 1
        if name in within or self.lookups > MOST_DEFINITIONS_PER_DRAFTED_CLAIM:
            raise FormulaError(f"the definition of {name} is circular, or beyond the limit of its depth")
        # Inside a definition that may serve elsewhere, as R0's does, S^0 is its value if it has one.
        if name in self.coordinates and not (within and self.glossary.near(name, self.position)):
            self.values[name] = Ratio.symbol(bar(name_of(self.coordinates[name].formula) or ""))
            self.used[name] = self.coordinates[name]
            return
        stated = self.glossary.near(spelling_key(name), self.position) or self.misprinted(name)
        section = self.source.heading(self.position)
        local = [d for d in stated if self.source.heading(d.clause.start) == section]
        if self.block and (own := [d for d in stated if d.clause.start in self.block]):
            local = own
        # The next statement of a name, straight after the claim, is its `where`.
        attached = [d for d in local if d.clause.start > self.position and self.is_attached(d)][:1]
        earlier = [d for d in stated if d.clause.start < self.position]
        # A pattern such as K_i is notation for the whole paper, which no section overrides.
        patterns = self.glossary.from_patterns(spelling_key(name))
        if attached:
            best = attached
        elif local:
            best = local + patterns
        else:
            best = patterns or earlier or stated
        # One definition for each distinct formula
        options = list({bare(d.formula): d for d in reversed(best)}.values())[::-1]
        if not options:
            raise FormulaError(f"{name} is not in the model, and the text does not define it")
        options, values = self.readable(options, (*within, name))
        lines = ", ".join(str(self.source.line(d.clause.start)) for d in options)
        if len(set(values)) > 1:
            raise FormulaError(f"{name} is defined in different ways, on lines {lines}")
        is_total = values[0].symbols <= set(self.model.coordinates) and values[0].num.total_degree == 1
        is_total &= not values[0].generators
        is_of_a_point = not is_total and not values[0].symbols.isdisjoint(self.model.coordinates)
        if is_of_a_point and not local and not self.is_same_place(options[0].clause.start):
            raise FormulaError(f"{name} is defined on line {lines}, but perhaps for another equilibrium")
        self.values[name] = values[0]
        self.used[name] = options[0]

    def misprinted(self, name: str) -> list[Definition]:
        """A k that is never defined, where the model has K and nothing else like it."""
        others = mistakable_for(name) & {*self.model.parameters}
        if len(others) != 1:
            return []
        other = others.pop()
        clause = Clause(name, self.position, self.position, self.position, "")
        doubt = f"{name} is never defined, and is taken to mean {other}"
        return [Definition(name, spelled(other), clause, doubt=doubt)]

    def readable(self, options: list[Definition], within: tuple[str, ...]) -> tuple[list[Definition], list[Ratio]]:
        """Beside a formula, a statement such as R_0 = \\rho(FV^{-1}) only says where it comes from."""
        options = [d for d in options if not _OF_A_MATRIX.search(d.formula)] or options
        return options, [self.defined_by(d, within) for d in options]

    def defined_by(self, definition: Definition, within: tuple[str, ...]) -> Ratio:
        try:
            if (plain := _without_extrema(definition.formula)) != definition.formula:
                self.look_up(sorted(names_of(plain)), within)
                return Ratio.symbol("@" + bare(definition.formula).encode().hex())
            return self.value_of(self.parsed(definition.formula), within)
        except FormulaError as error:
            self.used[definition.name] = definition  # shown with the candidate, to be put right
            line = self.source.line(definition.clause.start)
            raise FormulaError(f"{definition.name} on line {line}: {error.cause}") from None

    def is_attached(self, definition: Definition) -> bool:
        between = self.source.text[self.position : definition.clause.start]
        ends_sentence = self.source.sentence_start(definition.clause.start) > self.position
        return not ends_sentence and re.search(r"\b(?:[wW]here|with)\b", between) is not None

    def is_unknown(self, name: str) -> bool:
        return name not in self.values and not self.glossary.near(name, self.position)

    def has_only_unknowns(self, texts: list[str]) -> bool:
        names = [name for text in texts for name in names_of(text)]
        return bool(names) and all(map(self.is_unknown, names))
