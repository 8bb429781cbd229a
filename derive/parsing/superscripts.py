r"""Superscripts that may not mean what they are read as: the labels of \beta^h and S^{in}, and e^n beside a name e.

One formula cannot settle these, so the reader only records them. They are judged once a whole model has been read.
"""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from derive.algebra.names import GREEK
from derive.expression.plain_text import readable
from derive.expression.tree import Expr, Number, Symbol, names_in

LABEL_WORDS = "in out tot total eff opt crit ext eq ss max min on off new old".split()  # noqa: SIM905


@dataclass(frozen=True)
class Superscript:
    base: Expr | None  # None for an e that is read as Euler's number
    exponent: Expr
    is_typeset: bool  # it is in LaTeX
    names: tuple[str, ...] = ()  # if it is on a bare name, and holds nothing but names
    is_on_bare_e: bool = False


class Doubt(NamedTuple):
    cause: str
    is_fatal: bool  # the other reading is as likely


@dataclass(frozen=True)
class Usage:
    """What a whole model shows of its notation."""

    variables: Collection[str]
    names: Collection[str]
    superscripts: Sequence[Superscript]
    lists_parameters: bool  # then a label would have been listed as part of its name

    def doubt(self, raised: Superscript) -> Doubt | None:
        if raised.base is None:
            return self._of_exponential(raised)
        if self.lists_parameters:
            return None
        exponent = readable(raised.exponent)
        if self._may_be_label(raised):
            base, label = readable(raised.base), "".join(raised.names)
            cause = f"the superscript {label} on {base} may be a label or an exponent"
            if not raised.is_typeset:
                cause += ", and is read as an exponent"
            return Doubt(f"{cause}; write {base}_{{{label}}} for a name, or ({base})^{{{label}}}", raised.is_typeset)
        if raised.is_on_bare_e and not _is_whole(raised.exponent):
            cause = f"the e of e^({exponent}) is read as a parameter; for Euler's number, write exp({exponent})"
            return Doubt(f"{cause}; listing 'parameters' silences this warning", is_fatal=False)
        return None

    def _of_exponential(self, raised: Superscript) -> Doubt | None:
        exponent = readable(raised.exponent)
        choice = f"write exp({exponent}) for Euler's number, or (e)^({exponent}) for a power of the name"
        is_name = "e" in self.names
        if isinstance(raised.exponent, Symbol) and exponent not in self.variables:
            # As in the Hill function x^n/(e^n + x^n)
            if is_name or (self._is_exponent(exponent) and not self.lists_parameters):
                return Doubt(f"e^{exponent} is ambiguous, since e may be a name; {choice}", is_fatal=True)
        elif is_name:
            return Doubt(f"e is a name, but e^({exponent}) is read as an exponential; {choice}", is_fatal=False)
        return None

    def _may_be_label(self, raised: Superscript) -> bool:
        if not raised.names:
            return False
        if _is_word(raised) or any(name in self.variables for name in raised.names):
            return True
        return not self._is_on_variable(raised) and not all(map(self._is_exponent, raised.names))

    def _is_on_variable(self, raised: Superscript) -> bool:
        return isinstance(raised.base, Symbol) and raised.base.name in self.variables

    def _is_exponent(self, name: str) -> bool:
        """Whether it is in an exponent that nobody would take for a label."""
        return any(
            name in names_in(other.exponent) and (not other.names or self._is_on_variable(other))
            for other in self.superscripts
            if other.base is not None
        )


def _is_word(raised: Superscript) -> bool:
    letters = "".join(raised.names)
    if letters in LABEL_WORDS:
        return True
    is_latin = GREEK.isdisjoint(raised.names) and re.fullmatch("[A-Za-z]{2,}", letters) is not None
    return raised.is_typeset and is_latin


def _is_whole(exponent: Expr) -> bool:
    return isinstance(exponent, Number) and exponent.value.denominator == 1
