"""Standard output and standard error, with a status line below them if the latter is a terminal."""

import os
import sys
import unicodedata
from contextlib import suppress
from typing import TextIO

from derive.cli import interruption

_USUAL_COLUMNS = 80

_status = ""  # what the status line shows now


def has_status_line() -> bool:
    return sys.stderr.isatty() and os.environ.get("TERM") != "dumb"


def write_line(text: str, stream: TextIO) -> None:
    set_status("")
    _write(text + "\n", stream)


def discard(stream: TextIO) -> None:
    """All that is written to it from now on, also when Python flushes it on exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _write(text: str, stream: TextIO) -> None:
    try:
        print(text, end="", file=stream, flush=True)
    except BrokenPipeError:
        if not interruption.is_requested():
            raise
        discard(stream)  # Ctrl-C has ended the pipe's reader too, and the files are still to be written


def set_status(text: str, ending: str = "") -> None:
    """The text is cut so that it fits on one line with the ending. It needs no escape sequence of the terminal's."""
    global _status
    line = _cut(_cut(text, _columns() - _width(ending)) + ending, _columns()) if text else ""
    if line != _status:
        blank = f"\r{' ' * min(_width(_status), _columns())}\r"
        _status = line
        _write(blank + line, sys.stderr)


def _columns() -> int:
    """All but the last, at which some terminals start a new line."""
    with suppress(OSError, ValueError):
        return (os.get_terminal_size(sys.stderr.fileno()).columns or _USUAL_COLUMNS) - 1
    return _USUAL_COLUMNS - 1


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)


def _cut(text: str, width: int) -> str:
    if _width(text) <= width:
        return text
    text = text[: max(width, 0)]
    while text and _width(text) + len("...") > width:
        text = text[:-1]
    return f"{text}..." if text else ""
