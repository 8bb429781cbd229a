"""Plain text or LaTeX as a list of tokens, with names resolved against a scope."""

import re
from dataclasses import dataclass, replace

from derive.algebra.names import REPRODUCTION, spelling_key
from derive.errors import FormulaError
from derive.expression.tree import IMAGINARY, TIME
from derive.limits import (
    LARGEST_DECIMAL_EXPONENT,
    LONGEST_DECIMAL_EXPONENT,
    LONGEST_FORMULA_TAIL,
    LONGEST_FORMULA_TEXT,
    LONGEST_NUMERAL,
    MOST_FORMULA_NESTING,
)
from derive.parsing.approximations import scaled
from derive.parsing.bars import with_paired_bars
from derive.parsing.characters import LETTER_END, normalised
from derive.parsing.claim_scope import ClaimScope
from derive.parsing.derivatives import written_derivative
from derive.parsing.function_words import (
    BRACED_E,
    FUNCTION_WORDS,
    LOGARITHM_TO_BASE,
    POWER_OF_FUNCTION,
    UNSUPPORTED,
    UPRIGHT_E,
    unsupported,
)
from derive.parsing.jacobian import past_evaluation_bar, written_invariant
from derive.parsing.scope import Scope
from derive.parsing.symbols import FONTS, Written, is_ornate_letter, with_inner_power, written_name
from derive.parsing.token_kinds import CLOSERS, OPENERS, OPERATOR_KINDS, PIECEWISE_KINDS, WORD_KINDS, Token, TokenKind

ADVICE = "derive handles smooth, autonomous ODEs"


def _whole(spelling: str) -> str:
    """A pattern for an operator that does not match the start of a longer command: \\le in \\left."""
    if spelling[-1].isalpha():
        return re.escape(spelling) + "(?![A-Za-z])"
    return re.escape(spelling)


_OPERATOR = re.compile("|".join(map(_whole, sorted(OPERATOR_KINDS, key=len, reverse=True))))
_LAYOUT = r"(?:aligned|align|alignat|split|gathered|gather|equation|eqnarray|multline|displaymath|cases)\*?"
_IGNORED = re.compile(
    rf"""[\s$~{LETTER_END}]+(?!=(?<=~=)) | \\[,;:!\ ()\[\]] | \{{\s*\}}
    | \\(?:left|right|[bB]igg?[lrm]?)(?![A-Za-z])(?:\s*\.(?!\d))?
    | \\(?:(?:display|text|script)style|nonumber|notag|thinspace|enspace|medspace|allowbreak)(?![A-Za-z])
    | \\(?:tag\*?|label|[hv]space\*?|[hv]?phantom)\s*\{{[^{{}}]*\}} | \\(?:begin|end)\{{{_LAYOUT}\}}
    | (?<=\\\\)\[[\d.]+\s*(?:pt|ex|em|mm|cm)\] | {FONTS}\s*\{{\s*\}}""",
    re.VERBOSE,
)
_MATRIX = re.compile(r"\\(begin|end)\{(?:[pbB]?(?:small)?matrix\*?|array)\}(?:(?<=array\})\s*\{[lcr|@{} ]*\})?")
_TEXT_WORD = re.compile(FONTS + r"\s*\{[\s,]*(and|or|not|exp|log|ln|\\&|,)\s*\}")
_NUMBER = re.compile(r"(\d+\.(?![*/^])\d*|\.\d+|\d+)([eE][-+]?\d+)?")
_D = r"(?:d|\\mathrm\s*\{\s*d\s*\}|\\text\s*\{d\}|\{\\rm\s+d\})(?:\s|\\,)*"
_DERIVATIVE = re.compile(
    rf"\\[dt]?frac\s*\{{\s*{_D}((?:[^{{}}]|\{{[^{{}}]*\}})+?)\s*\}}\s*\{{\s*{_D}t\s*\}}"
    rf"|{_D}((?:\\?[A-Za-z][A-Za-z0-9_{LETTER_END}]*|\{{[^{{}}]*\}})+(?:\(t\))?)\s*/\s*{_D}t\b"
)
_OF_TIME = re.compile(r"\s*(?:\\left\s*)?\(\s*t\s*(?:(?:\\right\s*)?(\))|([-+]))")
_POWER_BEFORE_TIME = re.compile(  # x^2(t)
    rf"\s*\^\s*(?:\{{((?:[^{{}}]|\{{[^{{}}]*\}})+)\}}|(\\[A-Za-z]+|\w))(?={_OF_TIME.pattern})"
)
_TAG = re.compile(r"(?:\\q?quad\s*\(\d[\w.]*\)|\s\(\d+(?:\.\d+){2,}\))?[\s$.,;]*$")
_PRIME = re.compile(r"\s*(?:'|\^\s*\\prime|\^\s*\{\s*\\prime\s*\})")
_WORD = re.compile(rf"(?:{FONTS}\s*\{{)?(?P<backslash>\\?)(?P<word>[A-Za-z]\w*)\}}?")
_OPENING_BRACKET = re.compile(r"\s*(\\left|\\[bB]igg?l?)?(?:[(\[{]|\\\{)")
_COMMAND = re.compile(r"\\[A-Za-z]+")
_DECIMAL_COMMA = re.compile(r"(?:,|\{,\})(\d+)")
_PERCENT = re.compile(r"(?:[\s~]|\\[,;! ])*(?:\\?%|\\text\s*\{\s*\\%\s*\})")
_BAR = re.compile(r"(?:\\(?P<size>left|right|[bB]igg?[lr]?)\s*)?(?:\|(?!\|)|\\(?P<side>[lr]?)vert(?![A-Za-z]))")
_SIZED_BAR = re.compile(r"\\(?P<size>left|right)\s*\|(?P<side>)")
_TIED_EQUALS = re.compile(r"~=(?=~)|(?<=[^\s~])~=")  # in LaTeX, ~ is a space
_UPRIGHT_I = re.compile(r"(?:\\(?:mathrm|text|textrm|mathbf)\s*\{\s*i\s*\}|\{\\rm\s+i\}|\\imath(?![A-Za-z]))(?![_^])")
_SET_EXTREMUM = re.compile(rf"{FONTS}\s*\{{\s*([Mm]ax|[Mm]in)\s*\}}|\{{\\rm\s+([Mm]ax|[Mm]in)\s*\}}|\\(max|min)(?=_)")
_AT_ZERO = re.compile(r"\s*(?:\\left\s*)?\(\s*0\s*(?:\\right\s*)?\)")
_BRACKETED_INDEX = re.compile(r"\s*\^\s*(?:\{\s*\(\s*(\d)\s*\)\s*\}|\(\s*(0)\s*\))")
_RAISED = re.compile(r"\s*(\^|\*\*)")
_SUBSCRIPTED_PRODUCT = re.compile(r"(?<![A-Za-z])[A-Za-z]_\d[A-Za-z]_\d")  # a_1N_1
_TIMES_SIGN = re.compile(r"(?<![\^{])\*")  # not the star of N^* or N^{*}

_BEFORE_INTERVALS = (TokenKind.IN, TokenKind.NOT_IN, TokenKind.UNION)

_Scanned = tuple[list[Token], int]  # the tokens, and where the text that they stand for ends


def is_latex(text: str) -> bool:
    """Whether letters side by side are to be read as a product, and not as one name."""
    if "\\" in text or "$" in text or _SUBSCRIPTED_PRODUCT.search(text):
        return True
    return "{" in text and not _TIMES_SIGN.search(text)


def tokenise(original: str, scope: Scope) -> list[Token]:
    """The last token is always END. Positions count in the original text."""
    if len(original) > LONGEST_FORMULA_TEXT:
        raise FormulaError(f"the formula is longer than the limit of {LONGEST_FORMULA_TEXT} characters")
    text, positions = normalised(original)
    text = _without_tail(text)
    tokens = with_paired_bars(_scanned(text, positions, scope, latex=is_latex(original)))
    return [*tokens, Token(TokenKind.END, "", positions[len(text)])]


def _scanned(text: str, positions: list[int], scope: Scope, *, latex: bool, depth: int = 0) -> list[Token]:
    """`depth` counts the derivatives that the text is within."""
    if depth > MOST_FORMULA_NESTING:
        raise FormulaError(f"the formula is nested beyond the limit of {MOST_FORMULA_NESTING} levels")
    tokens: list[Token] = []
    start = 0
    while start < len(text):
        if (
            (ignored := _IGNORED.match(text, start))
            and not _BAR.match(text, start)
            and not _SIZED_BAR.match(text, start)
        ):
            start = ignored.end()
            continue
        visible = text
        if tokens and tokens[-1].kind is TokenKind.FRAC and text[start].isalpha():
            visible = text[: start + 1]  # an unbraced argument of \frac is one letter: \frac K2
        scanner = _Scanner(
            text=visible, start=start, position=positions[start], scope=scope, latex=latex, before=tokens, depth=depth
        )
        try:
            found, start = scanner.scan()
        except FormulaError as error:
            raise error.at(scanner.position) from None
        tokens += found
    return tokens


def _without_tail(text: str) -> str:
    """Without an equation number or closing punctuation. That of \\, or \\right. is part of a command."""
    tail = _TAG.search(text, max(0, len(text.rstrip()) - LONGEST_FORMULA_TAIL))
    if tail and not text[: tail.start()].endswith(("\\", "right")):
        return text[: tail.start()]
    return text


@dataclass
class _Scanner:
    """Reads the number, operator or name that starts at one place."""

    text: str
    start: int
    position: int  # of the start, in the original text
    scope: Scope
    latex: bool
    before: list[Token]
    depth: int

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self.text, self.start)

    def token(self, kind: TokenKind, text: str) -> Token:
        return Token(kind, text, self.position)

    def scan(self) -> _Scanned:
        # The order matters: a derivative starts like a fraction or a name, and so does a function.
        scanned = self.number() or self.matrix_edge() or self.derivative() or self.of_claim()
        if not scanned and not is_ornate_letter(self.text, self.start):
            scanned = self.logarithm() or self.braced_e() or self.operator() or self.word()
        if scanned:
            return scanned
        if written := written_name(self.text, self.start, self.scope, latex=self.latex):
            return self.name(with_inner_power(self.text, written, latex=self.latex))
        if self.match(_BAR) or self.match(_SIZED_BAR):
            raise unsupported("an absolute value (abs)")
        if command := self.match(_COMMAND):
            raise FormulaError(f"the LaTeX command {command[0]} is not supported here")
        raise FormulaError(f"unexpected character {self.text[self.start]!r}")

    def number(self) -> _Scanned | None:
        match = self.match(_NUMBER)
        if match is None:
            return None
        numeral = match[0]
        digits, exponent = match.groups(default="")
        if (comma := _DECIMAL_COMMA.match(self.text, match.end())) and not (comma[0][0] == "," and self.is_in_list()):
            raise FormulaError(f"'{numeral}{comma[0]}' looks like a decimal comma; write {numeral}.{comma[1]}")
        if len(digits) > LONGEST_NUMERAL or _is_too_large(exponent):
            raise FormulaError(
                f"a number is beyond the limit of {LONGEST_NUMERAL} digits and exponent {LARGEST_DECIMAL_EXPONENT}"
            )
        if exponent and self.may_be_product(numeral) and self.scope.lookup(exponent[0]):
            raise FormulaError(f"'{numeral}' is ambiguous, since {exponent[0]} is a name; add spaces or a power of 10")
        if percent := _PERCENT.match(self.text, match.end()):
            return [self.token(TokenKind.NUMBER, scaled(numeral, -2))], percent.end()
        return [self.token(TokenKind.NUMBER, numeral)], match.end()

    def is_in_list(self) -> bool:
        """Whether the innermost open bracket is that of an interval, or of a function's arguments."""
        depth = 0
        for i in reversed(range(len(self.before))):
            kind = self.before[i].kind
            if kind in CLOSERS:
                depth += 1
            elif kind in OPENERS:
                depth -= 1
            if depth < 0:
                return i > 0 and self.takes_list(self.before[i - 1], self.before[i - 2])
        return False

    def takes_list(self, token: Token, earlier: Token) -> bool:
        if token.kind is TokenKind.OPEN_GROUP:  # \max{(0,1)}
            token = earlier
        is_function = isinstance(self.scope, ClaimScope) and token.text in self.scope.definitions
        return is_function or token.kind in (TokenKind.MAX, TokenKind.MIN, TokenKind.UNKNOWN, *_BEFORE_INTERVALS)

    def may_be_product(self, numeral: str) -> bool:
        """In plain text only a formula in the variables is doubted, and only where 2e-1 could well be 2*e - 1."""
        if self.latex:
            return True
        if self.scope.is_open or not self.scope.variables:
            return False
        return re.fullmatch(r"[2-9][eE][-+]\d", numeral) is not None

    def matrix_edge(self) -> _Scanned | None:
        match = self.match(_MATRIX)
        if match is None:
            return None
        kind = TokenKind.BEGIN_MATRIX if match[1] == "begin" else TokenKind.END_MATRIX
        return [self.token(kind, match[0])], match.end()

    def derivative(self) -> _Scanned | None:
        """dx/dt, as a fraction or with a slash."""
        match = self.match(_DERIVATIVE)
        if match is None:
            return None
        inner = (match[1] or match[2]).strip()
        written = written_name(inner, 0, self.scope, latex=self.latex)
        if written is None or not re.fullmatch(r"\s*(\(t\)|\\left\(t\\right\))?", inner[written.end :]):
            return None
        return [self.resolved(written, TokenKind.DERIVATIVE)], match.end()

    def of_claim(self) -> _Scanned | None:
        """What only a claim may hold, since rates are smooth and real."""
        scope = self.scope
        if not isinstance(scope, ClaimScope):
            return None
        if scope.setting.has_imaginary_unit and (match := self.match(_UPRIGHT_I)):
            return [self.token(TokenKind.NAME, IMAGINARY)], match.end()
        if (match := self.match(_SET_EXTREMUM)) and not scope.lookup(word := match[1] or match[2] or match[3]):
            if self.text.startswith("_", match.end()):
                raise FormulaError(f"{word} over an index is not read; list its terms, as in {word}(a, b)")
            return [self.token(PIECEWISE_KINDS[word.lower()], word)], match.end()
        return self.bar() or self.invariant(scope) or self.other_derivative(scope)

    def bar(self) -> _Scanned | None:
        match = self.match(_BAR) or self.match(_SIZED_BAR)
        if match is None:
            return None
        size = match["size"] or ""
        kind = TokenKind.BAR
        if size == "left" or size.endswith("l") or match["side"] == "l":
            kind = TokenKind.OPEN_BAR
        elif size == "right" or size.endswith("r") or match["side"] == "r":
            kind = TokenKind.CLOSE_BAR
        return [self.token(kind, "|")], match.end()

    def invariant(self, scope: ClaimScope) -> _Scanned | None:
        found = written_invariant(self.text, self.start, scope, latex=self.latex)
        if found is None:
            return None
        if found.error:
            error = found.error.at(self.position)
            return [Token(TokenKind.UNKNOWN, error.cause, self.position, error=error)], found.end
        kind = TokenKind.TRACE if found.is_trace else TokenKind.DETERMINANT
        return [self.token(kind, kind.value), *self.raised("2" if found.is_squared else "")], found.end

    def other_derivative(self, scope: ClaimScope) -> _Scanned | None:
        """As an operator for each name that it is by, before what it is of."""
        found = written_derivative(self.text, self.start, scope, latex=self.latex)
        if found is None:
            return None
        operators = [self.token(TokenKind.TOTAL if found.is_total else TokenKind.PARTIAL, by) for by in found.by]
        if not found.operand:
            return operators, found.end
        operand = self.inner(found.operand)
        return self.grouped([*operators, *self.grouped(operand)]), past_evaluation_bar(self.text, found.end, scope)

    def grouped(self, tokens: list[Token]) -> list[Token]:
        return [self.token(TokenKind.OPEN_GROUP, "{"), *tokens, self.token(TokenKind.CLOSE_GROUP, "}")]

    def raised(self, exponent: str) -> list[Token]:
        if not exponent:
            return []
        inner = [self.token(TokenKind.NUMBER, exponent)] if exponent.isdigit() else self.inner(exponent)
        return [self.token(TokenKind.CARET, "^"), *self.grouped(inner)]

    def inner(self, text: str) -> list[Token]:
        """The tokens of a part of what is being scanned."""
        return _scanned(text, [self.position] * len(text), self.scope, latex=self.latex, depth=self.depth + 1)

    def logarithm(self) -> _Scanned | None:
        r"""To a base: \log_{10} x, log2(x)."""
        match = self.match(LOGARITHM_TO_BASE)
        if match is None or (match["plain"] and self.scope.lookup(f"log{match['plain']}")):
            return None
        base = (match["braced"] or match["bare"] or match["plain"]).strip()
        if base in ("e", r"\mathrm{e}"):
            return [self.token(TokenKind.LOG, "log")], match.end()
        return [self.token(TokenKind.LOG_TO_BASE, "log"), *self.grouped(self.inner(base))], match.end()

    def braced_e(self) -> _Scanned | None:
        match = self.match(BRACED_E)
        return None if match is None else ([self.raised_e()], match.end())

    def raised_e(self) -> Token:
        """The parser sees the exponent, and so can tell what this means."""
        return replace(self.token(TokenKind.E, "e"), mark="upright" if self.match(UPRIGHT_E) else "")

    def operator(self) -> _Scanned | None:
        if self.latex and isinstance(self.scope, ClaimScope) and (match := self.match(_TIED_EQUALS)):
            return [self.token(TokenKind.EQUAL, "=")], match.end()
        if match := self.match(_TEXT_WORD):
            kind = WORD_KINDS.get(match[1]) or OPERATOR_KINDS[match[1]]
            return [self.token(kind, match[1])], match.end()
        if match := self.match(_OPERATOR):
            return [self.token(OPERATOR_KINDS[match[0]], match[0])], match.end()
        return None

    def word(self) -> _Scanned | None:
        """A function or a connective that is spelled out, unless a name of that spelling is declared."""
        match = self.match(_WORD)
        if match is None:
            return None
        word = match["word"]
        is_command = bool(match["backslash"])
        if self.scope.lookup(word) and not (is_command and word in PIECEWISE_KINDS):
            return None
        is_called = _OPENING_BRACKET.match(self.text, match.end()) is not None
        if word in PIECEWISE_KINDS and (is_called or is_command) and isinstance(self.scope, ClaimScope):
            return [self.token(PIECEWISE_KINDS[word], word)], match.end()
        if word in UNSUPPORTED and (is_called or is_command):
            raise unsupported(word)
        if is_command or word not in WORD_KINDS:
            return None
        kind = WORD_KINDS[word]
        if self.latex and not is_called and kind not in (TokenKind.AND, TokenKind.OR):
            return None  # a product of letters
        if kind is TokenKind.TANH and not is_called and not POWER_OF_FUNCTION.match(self.text, match.end()):
            return None  # a name
        is_in_font = match.start("backslash") > self.start
        return [self.token(kind, word)], match.end() if is_in_font else match.end("word")

    def name(self, written: Written) -> _Scanned:
        """With any prime and (t) after it, and any exponent that was written inside it."""
        written = self.with_nought(written)
        end = written.end
        if written.name == "e" and not written.decoration and _RAISED.match(self.text, end):
            return [self.raised_e()], end
        is_bare_e = written.name == "e" and not (written.decoration or written.exponent)
        if is_bare_e and self.scope.knows_euler and not self.scope.lookup("e"):
            return [self.token(TokenKind.E, "e")], end
        if written.name.lower() in FUNCTION_WORDS and _OPENING_BRACKET.match(self.text, end):
            self.scope.called.append(written.name)
        time = self.scope.lookup("t")
        if written.name == "t" and time is None and self.scope.is_open:
            raise FormulaError(
                f"the rate depends on time t, but {ADVICE}; replace t by a variable with rate 1, or, "
                "if t is a parameter, list it under 'parameters'"
            )
        if time is None:
            written = self.with_power_before_time(written)
            end = written.end
        kind = TokenKind.DERIVATIVE if written.decoration == "dot" else TokenKind.NAME
        if prime := _PRIME.match(self.text, end):
            kind = TokenKind.DERIVATIVE
            end = prime.end()
        token = replace(self.resolved(written, kind), mark="prime" if prime else written.mark)
        if time in (None, TIME) and token.kind is not TokenKind.UNKNOWN:
            end = self.past_time_argument(written.name, end, time)
        return [token, *self.raised(written.exponent)], end

    def with_power_before_time(self, written: Written) -> Written:
        """x^2(t) is x(t)^2."""
        raised = _POWER_BEFORE_TIME.match(self.text, written.end)
        if raised is None or written.exponent or _PRIME.match(self.text, written.end):
            return written
        if spelling_key(written.name) not in self.scope.functions_of_time:
            return written
        return replace(written, exponent=raised[1] or raised[2], end=raised.end())

    def with_nought(self, written: Written) -> Written:
        """S(0) and S^(0) are the name S0, as S^0 is. After a variable, (0) is never a factor."""
        scope, name = self.scope, written.name
        if written.decoration or written.exponent:
            return written
        if isinstance(scope, ClaimScope) and (index := _BRACKETED_INDEX.match(self.text, written.end)):
            if index[1]:
                raise FormulaError(
                    f"{name}^{{({index[1]})}} is ambiguous; write {name}^{index[1]} or {name}_{index[1]}"
                )
            return replace(written, nought="0", end=index.end())
        argument = _AT_ZERO.match(self.text, written.end)
        if argument is None:
            return written
        at_zero = replace(written, nought="0", end=argument.end())
        is_declared = scope.lookup(at_zero.name, loosely=written.typeset) is not None
        if spelling_key(name) not in scope.functions_of_time:
            if is_declared and not (isinstance(scope, ClaimScope) and scope.lookup(name) in scope.definitions):
                raise FormulaError(f"{name}(0) is ambiguous; write {at_zero.name} for that name, or {name}*0")
            return written
        if at_zero.name == REPRODUCTION or not (is_declared or scope.is_open):
            raise FormulaError(
                f"{name}(0) is ambiguous: it may be an initial value, the disease-free value or a product; "
                f"write {name}^* for the coordinate, or give it a name of its own"
            )
        return at_zero

    def resolved(self, written: Written, kind: TokenKind) -> Token:
        """A token of this kind for the name's symbol, or else an unknown one."""
        decoration = "" if written.decoration == "dot" else written.decoration
        try:
            return self.token(kind, self.scope.resolve(written.name, decoration, loosely=written.typeset))
        except FormulaError as error:
            return Token(TokenKind.UNKNOWN, error.cause, self.position, error=error.at(self.position))

    def past_time_argument(self, name: str, end: int, time: str | None) -> int:
        """Where x(t) ends. After a constant, (t) is a factor if the scope has a symbol for time, and else refused."""
        argument = _OF_TIME.match(self.text, end)
        if argument is None:
            return end
        if spelling_key(name) not in self.scope.functions_of_time:
            if time is None:
                raise FormulaError(f"{name}(t) depends on time, but {ADVICE}; use its mean value instead")
            return end
        if shift := argument[2]:
            raise FormulaError(f"{name}(t {shift} ...) is a delay; {ADVICE}, so replace it by a chain of stages")
        return argument.end()


def _is_too_large(exponent: str) -> bool:
    """For the e-3 of 2e-3, which may be missing."""
    if not exponent:
        return False
    return len(exponent) > LONGEST_DECIMAL_EXPONENT or abs(int(exponent[1:])) > LARGEST_DECIMAL_EXPONENT
