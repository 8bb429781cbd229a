"""What is wrong with a user's input, and where."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import SequenceMatcher, get_close_matches


@dataclass(frozen=True)
class Problem:
    file: str
    line: int | None
    cause: str

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        return f"{place}: {self.cause}"


class SpecError(ValueError):
    """Input that cannot be used. `problems` lists everything found wrong with it."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class FormulaError(ValueError):
    """A formula that cannot be read; `position` counts characters from 0."""

    def __init__(self, cause: str, position: int | None = None) -> None:
        super().__init__(cause, position)
        self.cause = cause
        self.position = position

    def __str__(self) -> str:
        return self.cause if self.position is None else f"{self.cause} (at character {self.position + 1})"


def suggestion(word: str, known: Iterable[str]) -> str:
    """A clause that offers the nearest known words, or nothing."""
    known = sorted(known)
    near = [k for k in known if k.lower() == word.lower()] or get_close_matches(word, known, 5, 0.5)
    closeness = {other: SequenceMatcher(None, word.lower(), other.lower()).ratio() for other in near}
    near = sorted(other for other in near if closeness[other] > max(closeness.values()) - 0.05)
    return f"; did you mean {' or '.join(near)}?" if near else ""


def printable(text: str) -> str:
    """The text with control characters replaced, so that it cannot drive a terminal."""
    return "".join(c if c.isprintable() or c == "\n" else " " if c.isspace() else "?" for c in text)
