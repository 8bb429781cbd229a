"""LaTeX as nested lists of operators and SymPy atoms, so that no name has to be shown to the second reader."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import sympy

from derive.algebra.names import GREEK, bar
from derive.expression.tree import TIME
from derive.replay.outcomes import Beyond
from derive.replay.second_reader.tokens import (
    OPENING_BRACKETS,
    OPERATORS,
    WORDS,
    Group,
    Numeral,
    Operator,
    Token,
    Unknown,
)


@dataclass(frozen=True)
class Names:
    symbols: Mapping[str, str]
    variables: tuple[str, ...]
    perturbations: tuple[str, ...]

    def find(self, name: str, accent: str = "") -> str | None:
        """The symbol of a name. A variable that is not itself among the symbols, or is marked, is its coordinate."""
        variables = {_compact(x): x for x in self.variables}
        for key in (name, name.replace("_", "")):
            if key + accent in self.symbols:
                return self.symbols[key + accent]
            base = key if accent else re.sub(r"_?(bar|star)$", "", key)
            if base in variables:
                return bar(variables[base])
        return None

    def moves(self, symbol: str) -> bool:
        """Whether a (t) after it is an argument rather than a factor."""
        moving = (*self.variables, *map(bar, self.variables), *self.perturbations)
        return symbol in moving and self.symbols.get("t", TIME) == TIME


class _Scripts(NamedTuple):
    subscript: str
    star: str  # "star" or nothing, as it is added to the name
    power: str  # one that stands within the name, as in N^2_1 and N_1^{*2}


def _whole(spelling: str) -> str:
    """A pattern for an operator that does not match the start of a longer command."""
    if spelling[-1].isalpha():
        return re.escape(spelling) + "(?![A-Za-z])"
    return re.escape(spelling)


_OPERATOR = "|".join(map(_whole, sorted(OPERATORS, key=len, reverse=True)))
_FONT = r"\\(?:math[a-z]+|text[a-z]*|operatorname|boldsymbol|bm|mbox)"
_BRACED = r"\{((?:[^{}]|\{[^{}]*\})*)\}"
_SPACE = rf"""[\s$~]+ | \\[,;:!\ ()\[\]] | (?:{_FONT})?\{{\s*\}} | (?<=\\\\)\[[\d.]+\s*[a-z]{{2}}\]
    | \\(?:left|right|[bB]igg?[lrm]?)(?![A-Za-z])(?:\.(?!\d))? | \\(?:tag|label|[hv]space|[hv]?phantom)\*?\s*{_BRACED}
    | \\(?:[a-z]+style|nonumber|notag|(?:thin|en|med)space|allowbreak)(?![A-Za-z])
    | \\(?:begin|end)\{{(?![a-zB]*matrix|array)[a-z]+\*?\}}"""
_D = r"(?:d|\\(?:mathrm|text)\s*\{\s*d\s*\}|\{\\rm\s+d\})(?:\s|\\,)*"
_DERIVATIVE_AS_FRACTION = rf"\\[dt]?frac\s*\{{\s*{_D}((?:[^{{}}]|{_BRACED})+)\}}\s*\{{\s*{_D}t\s*\}}"
_DERIVATIVE_WITH_SLASH = rf"{_D}((?:[\\\w]|{_BRACED})+(?:\(t\))?)\s*/\s*{_D}t\b"
_OF_TIME = r"\s*(?:\\left\s*)?\(\s*t\s*(?:\\right\s*)?\)"
_STAR = r"(?:\*|\\ast|\\star)"
_SUBSCRIPT = rf"\s*_\s*(?:(?:{_FONT})?{_BRACED}|(\d+|\\[A-Za-z]+|[A-Za-z]))"
_MARKUP = rf"{_FONT}|\\(?:rm|it)\b|\\[,;!]|[\\{{}}\s]"
_ACCENTS = r"\\(?:wide)?(bar|overline|hat|tilde|dot)(?![A-Za-z])\s*"


def _ascii(text: str) -> str:
    def script(mark: str, match: re.Match[str]) -> str:
        return mark + "{" + unicodedata.normalize("NFKC", match[0]) + "}"

    def greek(match: re.Match[str]) -> str:
        name = unicodedata.name(match[0], "?").split()[-1].lower().replace("lamda", "lambda")
        command = "\\" + (name.title() if match[0].isupper() else name)
        # A digit that follows belongs to the name; anything else is kept apart.
        return command if match[1].isdigit() else command + " "

    text = re.sub("[⁰¹²³⁴-⁹⁺⁻]+", lambda match: script("^", match), text)
    text = re.sub("[₀-₉]+", lambda match: script("_", match), text)
    text = re.sub("[−–—‐]", "-", unicodedata.normalize("NFKC", text))
    return re.sub("[Α-ω](?=(.?))", greek, text)


class _Lexer:
    def __init__(self, text: str, names: Names) -> None:
        self.text = text
        self.names = names
        self.index = 0

    def take(self, pattern: str) -> re.Match[str] | None:
        """Moves past the pattern if it comes next."""
        match = re.compile(pattern, re.VERBOSE).match(self.text, self.index)
        if match:
            self.index = match.end()
        return match

    def tokens(self) -> Iterator[Token]:
        previous: Token | None = None
        while self.index < len(self.text):
            # An unbraced argument of \frac is one letter.
            if previous is Operator.FRAC and (letter := self.take(r"\s*([A-Za-z])")):
                found = [self.symbol(letter[1])]
            else:
                found = self.next()
            for token in found:
                yield token
                previous = token

    def next(self) -> list[Token]:
        if self.take(_SPACE):
            return []
        if match := self.take(r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"):
            return [Numeral(match[0])]
        if match := self.take(r"\\(begin|end)\{(?:[a-zB]*matrix\*?\}|array\}(?:\s*\{[lcr|@{}\ ]*\})?)"):
            return [Operator.OPEN_MATRIX if match[1] == "begin" else Operator.CLOSE]
        if derivative := self.derivative():
            return derivative
        if match := self.take(rf"{_FONT}\s*\{{[\s,]*(and|or|not|exp|log|ln|tanh|\\&|,)\s*\}}"):
            return [WORDS.get(match[1]) or OPERATORS[match[1]]]
        if match := self.take(r"and\b|or\b|(?:exp|log|ln|tanh|sqrt)(?=\s*(?:\\left)?[(\[{])"):
            return [WORDS[match[0]]]
        if match := self.take(_OPERATOR):
            return [OPERATORS[match[0]]]
        if self.take(rf"(?:e|{_FONT}\s*\{{e\}})(?=\s*\^(?!\s*\{{?\s*{_STAR}|\{{?\d\}}?_))"):
            return [Operator.E]
        return self.name()

    def derivative(self) -> list[Token]:
        """dV/dt, as a fraction or with a slash; nothing is taken unless V is one known name."""
        start = self.index
        match = self.take(_DERIVATIVE_AS_FRACTION) or self.take(_DERIVATIVE_WITH_SLASH)
        if match is None:
            return []
        inner = list(_Lexer(re.sub(_OF_TIME, "", match[1]), self.names).tokens())
        if len(inner) == 1 and isinstance(inner[0], sympy.Symbol):
            return [sympy.Symbol(inner[0].name + "'")]
        self.index = start
        return []

    def symbol(self, name: str, accent: str = "") -> Token:
        found = self.names.find(name, accent)
        if found is None and name.startswith("var"):
            found = self.names.find(name[3:], accent)
        return Unknown(name + accent) if found is None else sympy.Symbol(found)

    def name(self) -> list[Token]:
        """A name with its accent, scripts, prime and (t), and any power that stands within it."""
        match = self.take(_ACCENTS)
        accent = match[1].replace("overline", "bar") if match else ""
        is_braced = bool(accent and self.take(r"\{\s*"))
        stem = self.stem()
        scripts = self.scripts()
        if is_braced:
            scripts = self.scripts_after_brace(scripts)
        name = _subscripted(stem, scripts.subscript)
        star = scripts.star
        if self.names.find(name, "star") and self.take(r"\*(?=\s*(?:[-+/)\]}=<>,]|$))"):
            star = "star"  # S* in pasted text
        token = self.symbol(name, star if accent in ("", "dot") else accent)
        if isinstance(token, sympy.Symbol):
            symbol = token.name
            if self.take(r"\s*(?:['′]|\^\s*\\prime|\^\s*\{\s*\\prime\s*\})") or accent == "dot":
                token = sympy.Symbol(symbol + "'")
            if self.names.moves(symbol):
                self.take(_OF_TIME)
        if scripts.power:
            return [token, Operator.CARET, Group(Operator.OPEN_GROUP, (Numeral(scripts.power),))]
        return [token]

    def scripts_after_brace(self, inner: _Scripts) -> _Scripts:
        """Closes an accent's brace, and adds the scripts that stand outside it."""
        if not self.take(r"\s*\}"):
            raise Beyond("an accent covers more than a name")
        outer = self.scripts(inner.subscript)
        return _Scripts(subscript=outer.subscript, star=inner.star or outer.star, power=inner.power or outer.power)

    def stem(self) -> str:
        if match := self.take(rf"{_FONT}\s*(?:\{{\s*\\?(\w+)\s*\}}|([A-Za-z]))"):
            return match[1] or match[2]
        if match := self.take(r"\\([A-Za-z]+)(\d*)"):
            if match[1] not in GREEK:
                raise Beyond(f"the second reader is not given \\{match[1]}")
            return match[1] + match[2]
        start = self.index
        run = self.take(r"[A-Za-z][A-Za-z0-9_]*")
        if run is None:
            raise Beyond(f"the second reader is not given {self.text[start : start + 1]!r}")
        # Letters side by side are a product, unless they spell a declared name.
        for end in range(run.end(), start + 1, -1):
            word = self.text[start:end]
            splits_a_number = re.match(r"\d\d", self.text[end - 1 : end + 1])
            if word[-1] == "_" or splits_a_number:
                continue
            self.index = end
            scripts = self.scripts()
            if self.names.find(_subscripted(word, scripts.subscript), scripts.star):
                self.index = end
                return word
        self.index = start
        self.take(r"[A-Za-z]\d*")
        return self.text[start : self.index]

    def scripts(self, subscript: str = "") -> _Scripts:
        """Takes those that come next, in any order. A superscript 0 counts as part of the subscript."""
        star = power = nought = ""
        while True:
            if not subscript and (match := self.take(_SUBSCRIPT)):
                subscript = re.sub(_MARKUP, "", match[1] or match[2]).replace(",", "_")
            elif match := self.take(rf"\s*\^\s*(?:{_STAR}|\{{(?:\s*{_STAR}){{1,2}}\s*(\d*)\s*\}})"):
                star = "star"
                power = match[1] or power
            elif self.take(r"\s*\^\s*(?:0(?![\d.])|\\circ|\{\s*(?:0|\\circ)\s*\})"):
                nought = "0"
            elif not subscript and (match := self.take(r"\s*\^\s*(?:\{\s*(\d+)\s*\}|(\d))(?=\s*_)")):
                power = match[1] or match[2]
            else:
                return _Scripts(subscript=subscript + nought, star=star, power=power)


def _compact(name: str) -> str:
    """N_1 as N1."""
    return re.sub(r"(?<=[A-Za-z])_(?=\d)", "", name)


def _subscripted(stem: str, subscript: str) -> str:
    return _compact(f"{stem}_{subscript}" if subscript else stem)


def lexed(text: str, names: Names) -> tuple[Token, ...]:
    """The tokens, with each pair of brackets and what it holds as one Group."""
    text = re.sub(r"(?<!\\)(?<!\\right)[\s$.,;]+$", "", _ascii(text))  # closing punctuation
    text = re.sub(r"\\q?quad\s*\(\d[\w.]*\)$|\s\(\d+(\.\d+){2,}\)$", "", text)  # an equation number
    openers: list[Operator] = []
    levels: list[list[Token]] = [[]]
    for token in _Lexer(text, names).tokens():
        if isinstance(token, Operator) and token in OPENING_BRACKETS:
            openers.append(token)
            levels.append([])
        elif token is Operator.CLOSE:
            if not openers:
                raise Beyond("a bracket closes nothing")
            group = Group(openers.pop(), tuple(levels.pop()))
            levels[-1].append(group)
        else:
            levels[-1].append(token)
    if openers:
        raise Beyond("a bracket is left open")
    return tuple(levels[0])
