"""What the formats share that typeset their mathematics: when to set it in the line, and when to display it."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby

from derive.errors import printable
from derive.expression.prose import Prose
from derive.expression.tree import RELATIONS, Expr, Op, length, op_of, parts_of, walk
from derive.limits import CACHED_SET_FORMULAS, LONGEST_PRINTED
from derive.report import typesetting
from derive.report.formats.displays import TOO_LONG, rows_of
from derive.report.formats.format import NOWHERE, Place, Raw, Spelling, as_it_is

# Marks that `tidied` takes out again. No escaped text holds a control character.
END_OF_FORMULA = "\x04"
END_OF_DISPLAY = "\x05"

_WIDEST_INLINE = 24  # ems
_ROOM_IN_A_CELL = 9  # ems


def _is_compound(condition: Expr) -> bool:
    return op_of(condition) in (Op.AND, Op.OR)


def _is_short_relation(expr: Expr) -> bool:
    return op_of(expr) in RELATIONS and length(expr) < 30 and typesetting.inline(expr).width < 20


def _is_tall(expr: Expr) -> bool:
    return any(op_of(part) is Op.MATRIX or (op_of(part) is Op.QUOTIENT and length(part) > 9) for _, part in walk(expr))


@lru_cache(maxsize=CACHED_SET_FORMULAS)
def _within_a_line(expr: Expr) -> str | None:
    """Its LaTeX, unless it is too wide or too tall."""
    if length(expr) > LONGEST_PRINTED or _is_tall(expr):
        return None
    piece = typesetting.inline(expr)
    return piece.text if piece.width <= _WIDEST_INLINE else None


def _with_text_joined(prose: Prose) -> Iterator[str | Expr]:
    """Two texts that are harmless apart may be markup together, so they are escaped as one."""
    for is_text, parts in groupby(prose, key=lambda part: type(part) is str):
        if is_text:
            yield "".join(map(str, parts))
        else:
            yield from parts


def aligned(rows: list[str]) -> str:
    """One row by itself, or several in an environment."""
    if len(rows) == 1:
        return rows[0].removeprefix("& ")
    gap = "[3pt]" if any(r"\frac" in row for row in rows) else ""
    return "\\begin{aligned}\n" + f" \\\\{gap}\n".join(rows) + "\n\\end{aligned}"


def without_stray_space(document: str) -> str:
    document = "\n".join(line.strip(" \t") for line in document.split("\n"))
    return re.sub(r"\n\n\n+", "\n\n", document).strip() + "\n"


class Typeset(ABC):
    def __init__(self, spell: Spelling = as_it_is, place: Place = NOWHERE) -> None:
        self.spell = spell
        self.place = place

    @abstractmethod
    def escaped(self, text: str) -> str: ...

    @abstractmethod
    def in_line(self, expr: Expr, tex: str) -> str: ...

    @abstractmethod
    def display(self, exprs: Iterable[Expr], label: str | None = None, *, packed: bool = False) -> Raw: ...

    def text(self, text: str) -> str:
        return self.escaped(printable(text).replace("\n", " "))

    def math(self, expr: Expr) -> str:
        """In the line, or displayed if it is wide or tall."""
        parts = parts_of(expr)
        if _is_compound(expr) and 0 < len(parts) < 4 and all(map(_is_short_relation, parts)):
            return self.cell(expr)
        spelled = self.spell(expr)
        if (tex := _within_a_line(spelled)) is not None:
            return self.in_line(spelled, tex)
        return self.display([expr])

    def cell(self, value: Expr | Prose | str) -> Raw:
        if isinstance(value, str):
            return Raw(self.text(value))
        if isinstance(value, tuple):
            return Raw("".join(map(self.cell, _with_text_joined(value))))
        if _is_compound(value) and parts_of(value):
            # The parts are set one by one, so that the line can break between them.
            parts = [f"({self.cell(part)})" if _is_compound(part) else self.cell(part) for part in parts_of(value)]
            return Raw(f" {op_of(value)} ".join(parts))
        if length(value) > LONGEST_PRINTED:
            return Raw(self.text(TOO_LONG))
        spelled = self.spell(value)
        return Raw(self.in_line(spelled, typesetting.inline(spelled, room=_ROOM_IN_A_CELL).text))

    def render(self, value: object) -> Raw:
        if hasattr(value, "__html__"):
            return Raw(value)
        if isinstance(value, tuple):
            return Raw("".join(map(self.render, _with_text_joined(value))))
        if isinstance(value, Expr):
            return Raw(self.math(value))
        return Raw(self.text(str(value)))


class TexMath(Typeset):
    """The mathematics is written in TeX."""

    @abstractmethod
    def displayed(self, rows: list[str], label: str | None) -> str:
        """Numbered, if it has a label."""

    def display(self, exprs: Iterable[Expr], label: str | None = None, *, packed: bool = False) -> Raw:
        rows = rows_of([self.spell(expr) for expr in exprs], packed=packed)
        if not rows:
            return Raw("")
        rows[-1] += END_OF_FORMULA
        return Raw(self.displayed(rows, label) + END_OF_DISPLAY)

    def tidied(self, document: str) -> str:
        # Punctuation after a display moves into it, and the end of its line in the template starts no paragraph.
        ending = f"{END_OF_FORMULA}([^{END_OF_DISPLAY}]*){END_OF_DISPLAY}([.,;:]?)\n?"
        return without_stray_space(re.sub(ending, r"\2\1", document))
