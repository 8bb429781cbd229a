"""Names as papers print them, respelled so that the formula reader takes each for one name.

What counts as a name is settled for the whole manuscript: [IFN] is one because it is differentiated somewhere.
"""

import re
from collections.abc import Callable

from derive.algebra.names import GREEK
from derive.importers.manuscript.derivatives import LETTER, PRIME, SUBSCRIPT, as_derivative, differentiated_in
from derive.importers.manuscript.notation import name_of
from derive.importers.manuscript.tex import keeping_lines, stretches_in
from derive.limits import LONGEST_DERIVATIVE_SIDE

_FONT = r"\\(?:text(?:rm|it|normal|sf|sc|up)?|math(?:rm|it|sf)|mbox|operatorname)"
_ACCENT = r"\\(?:bar|hat|tilde|overline|widehat|widetilde|dot|mathcal|mathrm)"
_STEM = rf"{_ACCENT}\s*\{{\s*\\?[A-Za-z]+\s*\}}|\\(?:{'|'.join(sorted(GREEK))})(?![A-Za-z])|[^\W\d_]"
_SCRIPT = r"\{(?:[^{}]|\{[^{}]*\})*\}|\\[A-Za-z]+(?:\{[^{}]*\})?|[^\s{}]"
# The last alternative steps over other commands with their limits, as in \int_0^\infty.
_SCRIPTED = re.compile(
    rf"(?P<stem>{_STEM})(?P<before>{SUBSCRIPT})(?:(?P<prime>{PRIME})(?!['′])|\s*\^\s*(?P<raised>{_SCRIPT}))"
    rf"(?P<after>{SUBSCRIPT})|\\[A-Za-z]+(?:\s*_\s*(?:{_SCRIPT}))?"
)
_LABEL = re.compile(r"\\?(infty|max|min|dagger)|(in|out|tot|eff|opt|crit|ext|eq|ss)|\((\d)\)")
# Nobody raises R_0 to a letter: R_0^v is the reproduction number with vaccination.
_NUMBERED = re.compile(r"(?:R|\\mathcal\s*\{R\})_(?:0|\{0\})\^\{?(?P<label>(?![nk]\b)[A-Za-z]+)\}?")
_SIGNS = {"+": "plus", "-": "minus", "∞": "infty"}
_BRACKETED = re.compile(
    rf"(?<!\\\\)(?<!\\sqrt)(?:\\left\s*)?\[\s*((?:{_FONT}\s*)?\{{?[A-Za-z](?:\w|[{{}}^]|{_FONT}|-(?=\d)|(?<=\d)\+(?=\}})){{0,30}})"
    r"\s*(?:\\right\s*)?\]"
)
_TYPOGRAPHY = (
    (r"\{\s*\\cal\s+([A-Za-z])\s*\}", r"{\\mathcal{\1}}"),
    (r"\{\s*\\(?:rm|it|sf)\s+([A-Za-z]+)\s*\}", r"{\\mathrm{\1}}"),
    (r"(?<![_^}A-Za-z])\{(\\math(?:cal|rm)\{[A-Za-z]+\})\}(?!\s*\{)", r"\1"),
    (r"(?<![_^])\{(\\?[A-Za-z]+|\\[a-z]+\{\\?[A-Za-z]+\})\}(?=[_^])", None),
    (r"\\(?:textnormal|textup|textsc|textsf|mathsf|mathtt|texttt)(?![A-Za-z])", r"\\text"),
    (r"\\mathop\s*\{\s*\}(?:\\!)?", ""),
    (rf"(?<![_^])(?<![_^]\{{){_FONT}\s*\{{d\s*([A-Za-z])\}}", r" d\1"),
    (r"\\(?:overset|stackrel)\s*\{\s*(?:[.˙·]|\\cdot|\\bullet)\s*\}", r"\\dot"),
    (r"\\overset\s*\{\s*[¯‾―_-]\s*\}", r"\\bar"),
    (r"([A-Za-z])\*(?=\^)", r"{\1^*}"),
    (r"(?<=[A-Za-z]) ?\*(?=[\s.,]*$|\s*\(?=)", "^*"),
    (r"(?:[□∎■]|\\(?:blacksquare|qed(?:here)?))(?=[\s.]*$)", " "),
    (r"\\lbrack(?![A-Za-z])", "["),
    (r"\\rbrack(?![A-Za-z])", "]"),
    (r"\\#\s*(?=(?:\\left)?\()", r"\\quad "),
    (r"\\mathrm\{e\}(?=\s*\^)", " e"),
    (r"\\(?:mspace|hskip|mkern|kern)\s*\{?-?[\d.]+\s*(?:mu|em|pt)\}?|\\vspace\*?\{[^{}]*\}|\\noalign\{[^{}]*\}", " "),
    (r"\\(?:medskip|smallskip|bigskip|ds|hfill|mathstrut|strut)(?![A-Za-z])", " "),
)
_RELATION = r"[=<>]|\\(?:[lg]eq?|in)(?![A-Za-z])"
_LEFT_SIDE = re.compile(rf"(?:^|\\\\|[,;\n]|\\q?quad)([^=,;\n]{{1,{LONGEST_DERIVATIVE_SIDE}}})=")


def respelled(text: str) -> tuple[str, dict[str, str]]:
    """The text, and the new spelling of each name that was changed. Every line keeps its number."""
    stretches = list(stretches_in(text))
    formulas = [_tidied(text[stretch.start : stretch.end]) for stretch in stretches]
    names = _Names(formulas, [f for f, stretch in zip(formulas, stretches, strict=True) if not stretch.is_inline])
    pieces = []
    done = 0
    for stretch, formula in zip(stretches, formulas, strict=True):
        new = keeping_lines(_with_rows(names.respelled(formula)), text[stretch.start : stretch.end])
        pieces += [text[done : stretch.start], new or " "]
        done = stretch.end
    return "".join(pieces) + text[done:], names.changed


def _tidied(formula: str) -> str:
    for pattern, replacement in _TYPOGRAPHY:
        formula = re.sub(pattern, _unbraced if replacement is None else replacement, formula)
    return formula


def _unbraced(match: re.Match[str]) -> str:
    """{x}_1 is x_1, unless the braces hold the argument of a command, or a product."""
    before = match.string[max(0, match.start() - LONGEST_DERIVATIVE_SIDE) : match.start()]
    command = re.search(r"\\([A-Za-z]+)\s*$", before)
    is_argument = (command and command[1] not in GREEK) or (before.endswith("}") and "frac" in before)
    return match[0] if is_argument or re.fullmatch("[A-Za-z]{2,}", match[1]) else f" {match[1]}"


def _with_rows(formula: str) -> str:
    """With a break before each equation that is only on a new line, as converters leave them."""
    lines = formula.split("\n")
    for i, line in enumerate(lines[1:]):
        left, equals, _ = line.partition("=")
        is_complete = "=" in lines[i] and re.search(r"[\w)\]}]\s*$", lines[i]) and "\\\\" not in lines[i]
        if equals and is_complete and len(left) < LONGEST_DERIVATIVE_SIDE:
            starts = any(not found.factor and name_of(found.of) for found in as_derivative(left.strip("& \t")))
            lines[i] += r" \\" if starts else ""
    return "\n".join(lines)


def _letters(text: str) -> str:
    return re.sub(rf"{_FONT}|\\(?:rm|it)\b|[^A-Za-z0-9]", "", text)


class _Names:
    def __init__(self, formulas: list[str], displayed: list[str]) -> None:
        self.changed: dict[str, str] = {}
        subjects = dict.fromkeys(subject for formula in formulas for _, subject in differentiated_in(formula))
        by_prime = [found.of for f in displayed for side in _left_sides(f) for found in as_derivative(side)]
        self.has_brackets = any(map(_BRACKETED.fullmatch, subjects)) or any(
            re.search(rf"\]{PRIME}\s*&?\s*=", formula) for formula in displayed
        )
        words = {m[1] for s in subjects if (m := re.match(rf"(?:{_FONT}\s*\{{)?([A-Za-z]{{2,8}})\}}?(?:_|\d*$)", s))}
        # In d(SI)/dt the letters are a product, as they show by having derivatives of their own.
        self.words = sorted((w for w in words if not {*w} <= {*subjects}), key=lambda w: (-len(w), w))
        scripted = [match for subject in subjects if (match := _SCRIPTED.fullmatch(subject))]
        self.labels = {label for m in scripted if m["raised"] and (label := _letters(m["raised"])).isalpha()}
        self.labels -= {"ast", "star"}
        self.primed = {_unprimed(match) for match in scripted if match["prime"]}
        moving = {name_of(subject) for subject in (*subjects, *by_prime)}
        for formula in formulas:
            if any(True for side in _left_sides(formula) for _ in as_derivative(side)):
                self.primed |= _primed_factors(formula) - moving
        self.primed.discard(None)
        self.labelled = _labelled_in_rates(formulas, moving)

    def respelled(self, formula: str) -> str:
        if self.has_brackets:
            formula = _BRACKETED.sub(self.noting(_concentration), formula)
        if self.words:
            words = "|".join(self.words)
            skipped = rf"\\(?:begin|end|label|tag|mathrm|text)\s*\{{[^{{}}]*\}}|\\[A-Za-z]+|_\s*(?:{_SCRIPT})"
            pattern = rf"{_FONT}\s*\{{\s*({words})\s*\}}|{skipped}|({words})"
            formula = re.sub(pattern, lambda m: rf"\mathrm{{{m[1] or m[2]}}}" if m.lastindex else m[0], formula)
        return _SCRIPTED.sub(self.noting(self.with_label_lowered), formula)

    def noting(self, respell: Callable[[re.Match[str]], str]) -> Callable[[re.Match[str]], str]:
        def noted(match: re.Match[str]) -> str:
            new = respell(match)
            if new != match[0] and (name := name_of(new.strip())):
                self.changed.setdefault(name, " ".join(match[0].split()))
            return new

        return noted

    def with_label_lowered(self, match: re.Match[str]) -> str:
        """N_c^\\infty as N_{c,infty}, and k' as k_{prime}."""
        if match["prime"]:
            label = "prime" if _unprimed(match) in self.primed else ""
        else:
            label = self.label_in(match["raised"]) if match["raised"] and match["stem"] != "e" else ""
        if not label and (number := _NUMBERED.fullmatch(match[0])):
            label = number["label"]
        if not label and match["raised"] and _spelling(match) in self.labelled:
            label = _letters(match["raised"])
        if not label:
            return match[0]
        subscript = _letters((match["before"] + match["after"]).translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")))
        return f"{match['stem']}_{{{','.join(filter(None, (subscript, label)))}}}"

    def label_in(self, raised: str) -> str:
        """Empty for an exponent."""
        inner = raised[1:-1].strip() if raised.startswith("{") else raised
        if word := re.fullmatch(rf"{_FONT}\s*\{{\s*([A-Za-z]{{2,}})\s*\}}|\\rm\s+([A-Za-z]{{2,}})", inner):
            return word[1] or word[2]
        if known := _LABEL.fullmatch(inner):
            return known[1] or known[2] or known[3]
        return _SIGNS.get(inner, _letters(inner) if _letters(inner) in self.labels else "")


def _spelling(scripted: re.Match[str]) -> tuple[str | None, str]:
    """The name under the superscript, and the letters of that."""
    return _unprimed(scripted), _letters(scripted["raised"])


def _labelled_in_rates(formulas: list[str], moving: set[str | None]) -> set[tuple[str | None, str]]:
    r"""The names in differential equations whose superscript letters are a label, as in \beta^h, by their spelling.

    Letters are an exponent if they are also on a bracket or a number, or on a variable and no label there. Otherwise
    they are a label if the text shows the whole as one symbol; or, on a parameter, if they are no constants of its own.
    """
    rates = [f for f in formulas if any(True for side in _left_sides(f) for _ in as_derivative(side))]
    raised = dict.fromkeys(_spelling(m) for rate in rates for m in _SCRIPTED.finditer(rate) if _has_letters_raised(m))
    if not raised:
        return set()
    sides = (_SCRIPTED.fullmatch(re.split(_RELATION, formula)[0].strip(" \t\n&,.")) for formula in formulas)
    alone = {_spelling(match) for match in sides if match and _has_letters_raised(match)}
    unscripted = " ".join(re.sub(rf"[_^]\s*(?:{_SCRIPT})", " ", formula) for formula in formulas)
    constants = {*re.findall("[A-Za-z]", re.sub(r"\\[A-Za-z]+", " ", unscripted))} - moving
    exponents = {_letters(found) for rate in rates for found in re.findall(rf"[)\]]\s*\^\s*({_SCRIPT})", rate)}
    labelled = set()
    for name, letters in sorted(raised, key=lambda spelling: spelling[0] not in moving):
        is_constant = constants.issuperset(letters)
        if name in moving:
            is_label = not is_constant and (name, letters) in alone
        else:
            is_label = not is_constant or (name, letters) in alone
        if is_label and letters not in exponents:
            labelled.add((name, letters))
        elif name in moving:
            exponents.add(letters)
    return labelled


def _has_letters_raised(scripted: re.Match[str]) -> bool:
    """Latin ones, and nothing else."""
    inner = re.sub(rf"{_FONT}|\\rm\b|[{{}}\s]", "", scripted["raised"] or "")
    return bool(re.fullmatch("[A-Za-z]+", inner)) and _unprimed(scripted) not in ("e", "t", None)


def _left_sides(formula: str) -> list[str]:
    return [side.split("\\\\")[-1].replace("&", " ").strip() for side in _LEFT_SIDE.findall(formula)]


def _unprimed(match: re.Match[str]) -> str | None:
    return name_of(match["stem"] + match["before"] + match["after"])


def _primed_factors(formula: str) -> set[str | None]:
    """The primed names on the right of an equation, other than functions such as f'(x)."""
    is_left_or_called = re.compile(
        rf"\s*(?:\(t\)\s*)?&?\s*=|\s*(?:\\left)?\(\s*{LETTER}{SUBSCRIPT}(?:\^\S+?)?\s*(?:\\right)?\)"
    )
    found = _SCRIPTED.finditer(formula, formula.find("=") + 1)
    return {_unprimed(match) for match in found if match["prime"] and not is_left_or_called.match(formula, match.end())}


def _concentration(match: re.Match[str]) -> str:
    stem, _, subscript = match[1].partition("_")
    letters = _letters(stem)
    name = f" {letters}" if len(letters) == 1 else rf"\mathrm{{{letters}}}"
    return name + (f"_{{{_letters(subscript)}}}" if _letters(subscript) else " ")
