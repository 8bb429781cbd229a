"""One name at a given place in a formula, with its subscript, bar or star."""

import re
from dataclasses import dataclass, replace

from derive.algebra.names import EIGENVALUE, GREEK
from derive.errors import FormulaError
from derive.limits import LONGEST_NAME_IN_LATEX
from derive.parsing.characters import DOT_ABOVE, LETTER_END, MACRON
from derive.parsing.scope import Decoration, Scope

FONTS = (
    r"\\(?:math(?:rm|it|bf|sf|cal|scr|frak|bb|normal)|text(?:rm|it|bf)?|operatorname|boldsymbol|bm|mbox)(?![A-Za-z])"
)
ACCENTS: dict[str, Decoration] = {
    "bar": "bar",
    "overline": "bar",
    "widebar": "bar",
    "hat": "hat",
    "widehat": "hat",
    "dot": "dot",
    "tilde": "tilde",
    "widetilde": "tilde",
}

_ACCENT = re.compile(rf"\\({'|'.join(ACCENTS)})(?![A-Za-z])\s*")
_FONT_WORD = re.compile(FONTS + r"\s*(?:\{\s*\\?([A-Za-z][A-Za-z0-9]*)\s*\}|([A-Za-z]))")
# \Re_0, {\cal R}_0 and {\mathcal{R}}_0. Without the subscript, \Re is the real part.
_ORNATE_LETTER = re.compile(rf"(?:\\(R)e|\{{\s*(?:\\cal\s+|{FONTS}\s*)(?:([A-Z])|\{{([A-Z])\}})\s*\}})(?=\s*_)")
_COMMAND = re.compile(rf"\\([A-Za-z]+){LETTER_END}?")
_IDENTIFIER = re.compile(r"[A-Za-z][A-Za-z0-9]*(?:_[A-Za-z0-9]+)*")
_BRACED = r"\{((?:[^{}]|\{[^{}]*\})*)\}"
_SUBSCRIPT = re.compile(rf"\s*_\s*(?:{_BRACED}|(\d+|{FONTS}\s*\{{[^{{}}]*\}}|\\[A-Za-z]+{LETTER_END}?|[A-Za-z]))")
_STAR_SIGN = r"(?:\*(?!\*)|\\(?:ast|star)(?![A-Za-z]))"
_STAR = re.compile(rf"\s*\^\s*(?:{_STAR_SIGN}|\{{\s*{_STAR_SIGN}\s*(?:(\d*)|\^\s*(\d)|\^\s*\{{(\d+)\}})\s*\}})")
_LOW_STAR = re.compile(rf"\s*_\s*(?:{_STAR_SIGN}|\{{\s*([A-Za-z0-9]*),?\s*{_STAR_SIGN}\s*\}})")
_TWO_STARS = re.compile(r"\s*\^\s*\{(?:\s*(?:\*|\\ast|\\star)){2}\s*\}")
_BARE_STAR = re.compile(r"\*(?:([-+])\S|\s*(?:[-+/)\]}=<>,$]|$))")  # S* in pasted text
_NOUGHT = re.compile(r"\s*\^\s*(?:0(?![\d.])|\\circ(?![A-Za-z])|\{\s*(?:0|\\circ)\s*\})")
_BRACKETED_NOUGHT = re.compile(r"\s*\^\s*\{\s*(?:\\left)?\(\s*0\s*(?:\\right)?\)\s*\}")
_POWER_FIRST = re.compile(r"\s*\^\s*(?:\{\s*(\d+)\s*\}|(\d))(?=\s*_)")
_FORMULA = r"(?:[^{}*]|\{[^{}*]*\})+"
_STAR_AND_POWER = re.compile(rf"\s*\^\s*\{{\s*{_STAR_SIGN}\s*\^?(?!\s*(?:[-+,'}}]|{_STAR_SIGN}))({_FORMULA})\}}")
_FORMULA_FIRST = re.compile(rf"\s*\^\s*(?:\{{({_FORMULA})\}}|(\\[A-Za-z]+|[A-Za-z]))(?=\s*_)")
_GROUP = re.compile(_BRACED)
_DIGITS = re.compile(r"\d*")
_PLAIN_SUBSCRIPTS = re.compile(r"\d*(?:_[A-Za-z0-9]+)*")
_LETTER = re.compile(r"[A-Za-z]\d*")
_LETTERS = re.compile(r"[A-Za-z]+")
_MARKUP = re.compile(rf"{FONTS}|\\(?:rm|it)\b|\\[,;! ]|[\\{{}}\s{LETTER_END}]")


@dataclass
class Written:
    """A name as it is written, filled in from left to right."""

    stem: str
    end: int  # in the text
    subscript: str = ""
    decoration: Decoration = ""
    exponent: str = ""  # one that was written inside the name: N^2_1, N_1^{*2}
    nought: str = ""  # S^0 is a name, the same as S_0
    typeset: bool = False
    is_doubled: bool = False  # its star

    @property
    def mark(self) -> str:
        return "two stars" if self.is_doubled else self.decoration

    @property
    def name(self) -> str:
        return _with_subscript(self.stem, self.subscript) + self.nought


def _with_subscript(stem: str, subscript: str) -> str:
    """N1, but K_S and a1_2."""
    if not subscript or (subscript[0].isdigit() and not stem[-1].isdigit()):
        return stem + subscript
    return f"{stem}_{subscript}"


def is_ornate_letter(text: str, start: int) -> bool:
    return _ORNATE_LETTER.match(text, start) is not None


def written_name(text: str, start: int, scope: Scope, *, latex: bool) -> Written | None:
    """The name that starts here, or None if something else does."""
    written: Written | None
    if accent := _ACCENT.match(text, start):
        written = _under_accent(text, accent.end(), scope)
        written.decoration = ACCENTS[accent[1]]
    else:
        written = _stem(text, start, scope, latex=latex)
    if written is None:
        return None
    _add_scripts(text, written)
    # In e^0 and lambda^0 the nought is a power after all.
    if written.nought and (written.name == "e0" or scope.lookup(written.stem) == EIGENVALUE):
        written.nought = ""
        written.exponent = "0"
    if not written.decoration:
        _add_bare_star(text, written, scope)
    return written


def with_inner_power(text: str, written: Written, *, latex: bool) -> Written:
    """Extends a name over an exponent that is more than digits and stands within it: x^{*n}, K^n_1."""
    if written.exponent or written.nought:
        return written
    # In plain text, the exponent of x^n_1 is the name n_1.
    takes_subscript = latex and not written.subscript and "_" not in written.stem and written.stem != "e"
    if not written.decoration and (match := _STAR_AND_POWER.match(text, written.end)):
        extended = replace(written, decoration="star", exponent=match[1], end=match.end())
    elif takes_subscript and (match := _FORMULA_FIRST.match(text, written.end)):
        extended = replace(written, exponent=match[1] or match[2], end=match.end())
    else:
        return written
    _add_scripts(text, extended)
    return extended


def _add_bare_star(text: str, written: Written, scope: Scope) -> None:
    """In S* - a the star marks the name, since no factor follows it. In S*-a it may do either."""
    star = _BARE_STAR.match(text, written.end)
    if star is None or not scope.lookup(written.name, "star"):
        return
    if star[1]:
        raise FormulaError(f"{written.name}*{star[1]} is ambiguous; write {written.name}^*, or add brackets")
    written.decoration = "star"
    written.end += 1


def _under_accent(text: str, start: int, scope: Scope) -> Written:
    if braced := _GROUP.match(text, start):
        inner = braced[1].strip()
        if written := _stem(inner, 0, scope, latex=True):
            _add_scripts(inner, written)
            if written.end == len(inner):
                written.end = braced.end()
                return written
    elif written := _stem(text[start:], 0, scope, latex=True):
        written.end += start
        return written
    raise FormulaError("a bar or other accent must cover exactly one name")


def _stem(text: str, start: int, scope: Scope, *, latex: bool) -> Written | None:
    if letter := _ORNATE_LETTER.match(text, start):
        return Written(letter[1] or letter[2] or letter[3], letter.end(), typeset=True)
    if word := _FONT_WORD.match(text, start):
        return Written(word[1] or word[2], word.end(), typeset=True)
    command = _COMMAND.match(text, start)
    if command and command[1] in GREEK:
        tail = _run_of(_DIGITS if latex else _PLAIN_SUBSCRIPTS, text, command.end())
        return Written(_greek_letter(command[1], scope) + tail, command.end() + len(tail), typeset=True)
    identifier = _IDENTIFIER.match(text, start)
    if identifier is None:
        return None
    if latex:
        return _first_of_run(text, identifier, scope)
    return Written(identifier[0], identifier.end())


def _run_of(pattern: re.Pattern[str], text: str, start: int) -> str:
    match = pattern.match(text, start)
    return match[0] if match else ""


def _greek_letter(letter: str, scope: Scope) -> str:
    """A variant such as varepsilon means epsilon, if only that is in use."""

    def is_in_use(stem: str) -> bool:
        return any(name.startswith(stem) for name in scope.symbols)

    usual = letter.removeprefix("var")
    if usual != letter and scope.lookup(letter) is None and is_in_use(usual) and not is_in_use(letter):
        return usual
    return letter


def _first_of_run(text: str, run: re.Match[str], scope: Scope) -> Written:
    """In LaTeX, letters side by side are a product, unless they spell a declared name. The longest such is taken."""
    start = run.start()
    letter = _run_of(_LETTER, text, start)
    for end in range(min(run.end(), start + LONGEST_NAME_IN_LATEX), start + len(letter), -1):
        stem = text[start:end]
        splits_a_number = stem[-1].isdigit() and text[end : end + 1].isdigit()
        if stem[-1] == "_" or splits_a_number:
            continue
        with_scripts = Written(stem, end)
        _add_scripts(text, with_scripts)
        if scope.lookup(with_scripts.name, with_scripts.decoration, loosely=True) is not None:
            _refuse_if_also_product(with_scripts, scope)
            return Written(stem, end, typeset=True)
    word = _run_of(_LETTERS, text, start)
    if word in GREEK and not all(scope.lookup(factor) for factor in word):
        raise FormulaError(f"in LaTeX '{word}' is a product of letters; write \\{word}")
    return Written(letter, start + len(letter), typeset=True)


def _refuse_if_also_product(written: Written, scope: Scope) -> None:
    factors = _LETTER.findall(written.stem)
    factors[-1] = _with_subscript(factors[-1], written.subscript)
    if "_" not in written.stem and all(scope.lookup(factor) for factor in factors):
        raise FormulaError(f"'{written.stem}' is ambiguous: it may be one name or the product {' '.join(factors)}")


def _add_scripts(text: str, written: Written) -> None:
    """Extends a name over its subscript, decoration and nought, which may come in any order but only once each."""
    while True:
        if not written.decoration and text.startswith((MACRON, DOT_ABOVE), written.end):
            written.decoration = "bar" if text[written.end] == MACRON else "dot"
            digits = _run_of(_DIGITS, text, written.end + 1)
            written.stem += digits
            written.end += 1 + len(digits)
            continue
        if not written.decoration and not written.subscript and (match := _LOW_STAR.match(text, written.end)):
            written.decoration = "lowstar"
            written.subscript = match[1] or ""
        elif not written.subscript and (match := _SUBSCRIPT.match(text, written.end)):
            written.subscript = _plain_subscript(match[1] or match[2] or "")
            written.typeset = True
        elif not written.decoration and (match := _STAR.match(text, written.end)):
            written.decoration = "star"
            written.exponent = match[1] or match[2] or match[3] or ""
        elif not written.decoration and (match := _TWO_STARS.match(text, written.end)):
            if _STAR.search(text) or _ACCENT.search(text):
                raise FormulaError("with ** beside another mark, two equilibria may be meant; define one under 'let'")
            written.decoration = "star"
            written.is_doubled = True
        elif not written.nought and (
            match := _NOUGHT.match(text, written.end) or _BRACKETED_NOUGHT.match(text, written.end)
        ):
            written.nought = "0"
        elif not written.subscript and not written.exponent and (match := _POWER_FIRST.match(text, written.end)):
            written.exponent = match[1] or match[2]
        else:
            return
        written.end = match.end()


def _plain_subscript(typeset: str) -> str:
    subscript = _MARKUP.sub("", typeset)
    if not re.fullmatch(r"[A-Za-z0-9]+(?:[,_][A-Za-z0-9]+)*", subscript):
        raise FormulaError(f"cannot read the subscript '{subscript}': use letters and digits")
    return subscript.replace(",", "_")
