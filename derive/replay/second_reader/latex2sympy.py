"""One formula, without relations, handed to latex2sympy2_extended.

The library sees only the operators below, brackets and numbered placeholders. Numbers get placeholders too: it would
round a decimal, and it reads 2(3) as 5 even with mixed fractions off.
"""

from collections import deque
from collections.abc import Iterable
from functools import lru_cache

import sympy
from latex2sympy2_extended.latex2sympy2 import ConversionConfig, latex2sympy

from derive.limits import MOST_CACHED_PARSES
from derive.replay.outcomes import Beyond
from derive.replay.second_reader.arithmetic import Value
from derive.replay.second_reader.tokens import LAYOUT, Group, Numeral, Operator, Token, Unknown

_INFIX = {Operator.PLUS: "+", Operator.MINUS: "-", Operator.TIMES: r"\cdot", Operator.SLASH: "/"}
_UPPER_SIGNS = {Operator.PLUS_MINUS: "+", Operator.MINUS_PLUS: "-"}
_LOWER_SIGNS = {Operator.PLUS_MINUS: "-", Operator.MINUS_PLUS: "+"}
_CONFIG = ConversionConfig(interpret_as_mixed_fractions=False, lowercase_symbols=False)


@lru_cache(maxsize=MOST_CACHED_PARSES)
def _parsed(masked: str) -> Value:
    """Formulas of one shape share an entry, whatever their names."""
    try:
        return latex2sympy(masked, normalization_config=None, conversion_config=_CONFIG)
    except Exception as error:  # it raises nothing narrower
        raise Beyond(f"latex2sympy2_extended cannot parse it ({str(error).splitlines()[0]})") from None


class _Mask:
    """Writes tokens as LaTeX, with the placeholder x0, x1, ... for each name or number in turn."""

    def __init__(self, sign: int, e: Value | None) -> None:
        self.infix = _INFIX | (_LOWER_SIGNS if sign < 0 else _UPPER_SIGNS)
        self.e = e
        self.atoms: list[Value] = []  # what the placeholders stand for

    def text(self, tokens: Iterable[Token]) -> str:
        rest = deque(token for token in tokens if token not in LAYOUT)
        pieces: list[str] = []
        while rest:
            if rest[0] is Operator.OVER:
                rest.popleft()
                return _fraction(" ".join(pieces), self.text(rest))
            pieces.append(self.piece(rest))
        return " ".join(pieces)

    def piece(self, rest: deque[Token]) -> str:
        """Takes one token, and with it the arguments of a command."""
        token = rest.popleft()
        if isinstance(token, Unknown):
            raise Beyond(f"the second reader does not know the name {token.name}")
        if isinstance(token, Group):
            return f"({self.text(token.tokens)})"
        if isinstance(token, Numeral):
            return self.placeholder(token.value)
        if not isinstance(token, Operator):
            return self.placeholder(token)
        if token in self.infix:
            return self.infix[token]
        return self.command(token, rest)

    def placeholder(self, atom: Value) -> str:
        self.atoms.append(atom)
        return rf"\variable{{x{len(self.atoms) - 1}}}"

    def command(self, operator: Operator, rest: deque[Token]) -> str:
        if not rest:
            raise Beyond(f"nothing follows '{operator}'")
        match operator:
            case Operator.EXP:
                return r"\exp"
            case Operator.LOG:
                return r"\ln"
            case Operator.TANH:
                return r"\tanh"
            case Operator.FRAC:
                return _fraction(self.argument(rest), self.argument(rest))
            case Operator.SQRT:
                return self.root(rest)
            case Operator.CARET:
                return f"^{{{self.argument(rest)}}}"
            case Operator.E:
                return self.power_of_e(rest)
        raise Beyond(f"the second reader did not expect '{operator}'")

    def argument(self, rest: deque[Token]) -> str:
        """As TeX takes it: a group, or else one token, which of a number is one digit. A sign takes the next too."""
        first = rest[0]
        if isinstance(first, Group):
            rest.popleft()
            return self.text(first.tokens)
        if isinstance(first, Numeral) and first.text.isdigit() and len(first.text) > 1:
            rest[0] = Numeral(first.text[1:])
            rest.appendleft(Numeral(first.text[0]))
        if first in (Operator.PLUS, Operator.MINUS):
            return self.piece(rest) + self.argument(rest)
        return self.piece(rest)

    def root(self, rest: deque[Token]) -> str:
        first = rest[0]
        if isinstance(first, Group) and first.opener is Operator.OPEN_SQUARE:
            index = self.argument(rest)
            return rf"\sqrt[{index}]{{{self.argument(rest)}}}"
        return rf"\sqrt{{{self.argument(rest)}}}"

    def power_of_e(self, rest: deque[Token]) -> str:
        """A declared e keeps its meaning under an exponent that is a plain number."""
        rest.popleft()  # the caret
        start = len(self.atoms)
        exponent = self.argument(rest)
        if self.e is not None and all(atom.is_number for atom in self.atoms[start:]):
            return f"{self.placeholder(self.e)}^{{{exponent}}}"
        return rf"\exp({exponent})"


def _fraction(numerator: str, denominator: str) -> str:
    return rf"\frac{{{numerator}}}{{{denominator}}}"


def read(tokens: Iterable[Token], sign: int, e: Value | None) -> Value:
    """With the upper (1) or lower (-1) sign of each plus-or-minus. `e` is the symbol of that name, if there is one."""
    mask = _Mask(sign, e)
    parsed = _parsed(mask.text(tokens))
    atoms = {f"x{i}": atom for i, atom in enumerate(mask.atoms)}
    if not isinstance(parsed, sympy.Expr) or not {s.name for s in parsed.free_symbols} <= atoms.keys():
        raise Beyond("latex2sympy2_extended does not take it for a formula")
    return parsed.xreplace({symbol: atoms[symbol.name] for symbol in parsed.free_symbols})
