"""A formula as MathML Core, with the brackets and the signs that its LaTeX has."""

import re
import unicodedata
from functools import lru_cache
from html import escape
from itertools import pairwise

from derive.algebra.names import GREEK, is_barred, stem_and_subscript
from derive.algebra.numerals import numeral
from derive.expression.tree import (
    ALWAYS,
    ELLIPSIS,
    NEVER,
    Derivative,
    Expr,
    Node,
    Number,
    Op,
    Symbol,
    has_op,
    node,
    number,
    op_of,
    parts_of,
)
from derive.limits import CACHED_SET_SYMBOLS
from derive.report.typesetting.runs import WIDEST_UNBROKEN, Run, chained, prefixed, suffixed
from derive.report.typesetting.setter import (
    DIGITS_IN_A_PIECE,
    WIDEST_EXPONENT_OF_E,
    Place,
    Setter,
    factors_of,
    is_slashed,
    outermost,
)
from derive.report.typesetting.symbols import SCRIPT_SCALE, SUBSCRIPTED, split_decoration
from derive.report.typesetting.symbols import symbol as latex_symbol

_ROOM = 26.0  # ems for what cannot be broken, as in a display in LaTeX; a printed page has no more
_SHORT_SIDE = 4.0  # ems
_SIGNS = {Op.NEGATIVE: "−", Op.PLUS_MINUS: "±", Op.MINUS_PLUS: "∓"}
_ADDITIVE = (Op.SUM, *_SIGNS)
_RELATIONS = {
    Op.LESS: "&lt;",
    Op.AT_MOST: "≤",
    Op.EQUAL: "=",
    Op.UNEQUAL: "≠",
    Op.AT_LEAST: "≥",
    Op.GREATER: "&gt;",
    Op.APPROXIMATELY: "≈",
}
_ACCENTS = {"bar": "¯", "hat": "ˆ", "tilde": "˜"}
# Where TeX's name of a letter is not Unicode's
_LETTERS = {
    "epsilon": "ϵ",
    "varepsilon": "ε",
    "phi": "ϕ",
    "varphi": "φ",
    "vartheta": "ϑ",
    "varpi": "ϖ",
    "varrho": "ϱ",
    "varsigma": "ς",
    "lambda": "λ",
    "Lambda": "Λ",
    "ell": "ℓ",
}
_STAR = '<mo lspace="0" rspace="0">∗</mo>'
_THIN_SPACE = '<mspace width="0.17em"></mspace>'
_NUMERAL_FIRST = re.compile(r"(<(mrow|mfrac|msup)\b[^>]*>)*<mn>")
_FUNCTION_FIRST = re.compile("<mi>(ln|exp|tanh|max|min|det|tr)<")

COMMA = Run("<mo>,</mo>", 0.45)


def infix(sign: str) -> Run:
    """Spaced as between two operands, even at the start of an element."""
    return Run(f'<mo form="infix">{sign}</mo>', 1.3)


def words(text: str) -> Run:
    return Run(f"<mtext>{escape(text).replace(' ', '&#160;')}</mtext>", 0.5 * len(text))


def mathml(expr: Expr) -> Run:
    if isinstance(expr, Number):
        return _numeral(expr)
    if isinstance(expr, Symbol):
        return _symbol(expr.name)
    if isinstance(expr, Derivative):
        return _fraction(prefixed(Run("<mi>d</mi>", 0.5), _symbol(expr.name)), Run("<mi>d</mi><mi>t</mi>", 1))
    if expr in (ALWAYS, NEVER):
        return words("always" if expr == ALWAYS else "never")
    if expr.op in _RELATIONS or expr.op in (Op.AND, Op.OR, Op.ROW):
        return _series(expr)
    if expr.op in _SIGNS:
        return prefixed(Run(f'<mo form="prefix">{_SIGNS[expr.op]}</mo>', 0.8), _operand(expr.parts[0], _ADDITIVE))
    return _operation(expr)


def _operation(expr: Node) -> Run:
    match expr.op:
        case Op.SUM:
            return chained([_term(term, is_first=i == 0) for i, term in enumerate(expr.parts)])
        case Op.PRODUCT:
            return _product(expr)
        case Op.QUOTIENT:
            return _quotient(*expr.parts)
        case Op.POWER:
            return _power(*expr.parts)
        case Op.MATRIX:
            return _matrix(expr)
        case Op.POINT:
            return _enclosed(Node(Op.ROW, expr.parts))
        case Op.NOT:
            return prefixed(words("not "), _enclosed(expr.parts[0]))
        case Op.MARKED:
            return _boxed(mathml(expr.parts[0]))
    return _function(expr)


def _function(expr: Node) -> Run:
    match expr.op:
        case Op.SQRT:
            return _square_root(expr.parts[0])
        case Op.MAX | Op.MIN:
            return _applied(expr.op, _enclosed(node(Op.ROW, *expr.parts), "{", "}"))
        case Op.ABS:
            return _enclosed(expr.parts[0], "|", "|")
        case Op.PARTIAL:
            return _partial(*expr.parts)
        case Op.DETERMINANT | Op.TRACE:
            return _applied(expr.op, _enclosed(Symbol("J")))
        case Op.EXP | Op.LOG | Op.TANH:
            return _exp_or_log(expr)
    raise ValueError(f"no MathML for {expr.op}")


def _operand(expr: Expr, bracket: tuple[Op, ...]) -> Run:
    """In brackets if its operator is one of those given."""
    return _enclosed(expr) if outermost(expr) in bracket else mathml(expr)


def _enclosed(expr: Expr, left: str = "(", right: str = ")") -> Run:
    inner = mathml(expr)
    if not has_op(expr, Op.QUOTIENT, Op.PARTIAL):
        return _between(left, inner, right, 'stretchy="false"')
    if inner.width < WIDEST_UNBROKEN:
        return Run(f"<mrow><mo>{left}</mo>{inner.element}<mo>{right}</mo></mrow>", inner.width + 1.4)
    return _between(left, inner, right, 'minsize="1.8em" maxsize="1.8em"')


def _between(left: str, inner: Run, right: str, size: str) -> Run:
    opening = Run(f'<mo form="prefix" {size}>{left}</mo>', 0.45)
    closing = Run(f'<mo form="postfix" {size}>{right}</mo>', 0.45)
    return prefixed(opening, suffixed(inner, closing))


def _applied(function: str, argument: Run) -> Run:
    return prefixed(Run(f"<mi>{function}</mi>", 1.7), argument)


def _series(expr: Node) -> Run:
    """A relation, a conjunction, a disjunction or a list."""
    parts = [_operand(part, (Op.AND, Op.OR)) for part in expr.parts]
    if expr.op is Op.ROW:
        return chained([*(suffixed(part, COMMA) for part in parts[:-1]), *parts[-1:]])
    first, *rest = parts
    if expr.op not in _RELATIONS:
        return chained([first, *(prefixed(words(f" {expr.op} "), part) for part in rest)])
    rest = [prefixed(infix(_RELATIONS[expr.op]), part) for part in rest]
    # A short side has no line to itself.
    if rest and first.width < _SHORT_SIDE:
        return chained([prefixed(first, rest[0]), *rest[1:]])
    if len(rest) == 1 and rest[0].width < _SHORT_SIDE:
        return suffixed(first, rest[0])
    return chained([first, *rest])


def _term(term: Expr, *, is_first: bool) -> Run:
    if op_of(term) is Op.MARKED:
        # The box takes in the term's sign, and does the work of brackets.
        (inner,) = parts_of(term)
        if op_of(inner) is Op.SUM:
            return _boxed(mathml(inner) if is_first else prefixed(infix("+"), mathml(inner)))
        return _boxed(_term(inner, is_first=is_first))
    if is_first:
        return _operand(term, (Op.SUM,))
    if op_of(term) in _SIGNS:
        return prefixed(infix(_SIGNS[op_of(term)]), _operand(parts_of(term)[0], _ADDITIVE))
    return prefixed(infix("+"), _operand(term, (Op.SUM,)))


def _product(expr: Node) -> Run:
    """A line may break before a bracket, and between other factors only if they are very many."""
    factors = [_operand(factor, _ADDITIVE) for factor in factors_of(expr)]
    found = factors[:1]
    for before, factor in pairwise(factors):
        if _NUMERAL_FIRST.match(factor.markup) or _is_word(before) or _is_word(factor):
            factor = prefixed(infix("⋅"), factor)  # or the two would read as one number or one word
        elif _FUNCTION_FIRST.match(factor.markup):
            factor = prefixed(Run(_THIN_SPACE, 0.2), factor)
        last = found[-1]
        if not last.parts and last.width + (0 if factor.parts else factor.width) < WIDEST_UNBROKEN:
            found[-1] = prefixed(last, factor)
        else:
            found.append(factor)
    return chained(found)


def _is_word(factor: Run) -> bool:
    return bool(re.match(r'(<(mrow|msub|msup|msubsup|mover[^>]*)>)*<mi class="word">', factor.markup))


def _fraction(top: Run, bottom: Run) -> Run:
    return Run(f"<mfrac>{top.element}{bottom.element}</mfrac>", max(top.width, bottom.width) + 0.3)


def _quotient(numerator: Expr, denominator: Expr) -> Run:
    """A fraction if it fits; or else 1/denominator times a long sum; or else with a slash."""
    top, bottom = mathml(numerator), mathml(denominator)
    if max(top.width, bottom.width) < _ROOM:
        return _fraction(top, bottom)
    above = _operand(numerator, (Op.SUM,))
    if bottom.width < _ROOM and op_of(numerator) is Op.SUM:
        return chained([_fraction(Run("<mn>1</mn>", 0.5), bottom), above])
    below = _operand(denominator, (Op.PRODUCT, Op.QUOTIENT, *_ADDITIVE))
    return chained([above, prefixed(infix("/"), below)])


def _power(base: Expr, exponent: Expr) -> Run:
    run, raised = mathml(base), mathml(exponent)
    if is_slashed(exponent):
        top, bottom = map(mathml, parts_of(exponent))
        raised = Run(f"{top.markup}<mo>/</mo>{bottom.markup}", top.width + 0.5 + bottom.width)
    if outermost(base) is not Op.LEAF or isinstance(base, Derivative) or re.search("<msu(bsu)?p>", run.markup):
        run = _enclosed(base)
    if raised.width * SCRIPT_SCALE > _ROOM * 0.6:
        return chained([run, prefixed(infix("↑"), _enclosed(exponent))])  # no line can break in a superscript
    if isinstance(base, Symbol) and (scripted := re.fullmatch("<msub>(.*)</msub>", run.markup)):
        return Run(f"<msubsup>{scripted[1]}{raised.element}</msubsup>", run.width + SCRIPT_SCALE * raised.width)
    return _raised(run, raised)


def _raised(base: Run, exponent: Run) -> Run:
    parts = base.parts and (*base.parts[:-1], _raised(base.parts[-1], exponent))
    return Run(f"<msup>{base.element}{exponent.element}</msup>", base.width + SCRIPT_SCALE * exponent.width, parts)


def _square_root(radicand: Expr) -> Run:
    inner = mathml(radicand)
    if inner.width < _ROOM - 1:
        return Run(f"<msqrt>{inner.markup}</msqrt>", inner.width + 1.1)
    return _raised(_enclosed(radicand), Run("<mn>1</mn><mo>/</mo><mn>2</mn>", 1.6))


def _exp_or_log(expr: Node) -> Run:
    (argument,) = expr.parts
    inner = mathml(argument)
    if expr.op is Op.EXP and inner.width < WIDEST_EXPONENT_OF_E and "<mfrac>" not in inner.markup:
        return _raised(Run('<mi mathvariant="normal">e</mi>', 0.5), inner)
    is_one_fraction = expr.op is Op.LOG and op_of(argument) is Op.QUOTIENT and not inner.parts
    shown = prefixed(Run(_THIN_SPACE, 0.2), inner) if is_one_fraction else _enclosed(argument)
    return _applied("ln" if expr.op is Op.LOG else expr.op, shown)


def _partial(formula: Expr, by: Expr) -> Run:
    sign = Run("<mi>∂</mi>", 0.6)
    below = prefixed(sign, mathml(by))
    if isinstance(formula, Symbol):
        return _fraction(prefixed(sign, mathml(formula)), below)
    # The outer brackets keep a factor that follows out of the derivative.
    return _between("[", prefixed(_fraction(sign, below), _enclosed(formula)), "]", 'minsize="1.8em" maxsize="1.8em"')


def _boxed(run: Run) -> Run:
    """The part that a repair has changed. Over several lines, each piece has a box."""
    return Run(f'<mrow class="changed">{run.markup}</mrow>', run.width + 0.5, tuple(map(_boxed, run.parts)))


def _matrix(expr: Node) -> Run:
    """With the same entries named, and given below it, as in LaTeX."""
    entries = {(i, j): entry for i, row in enumerate(expr.parts, 1) for j, entry in enumerate(parts_of(row), 1)}
    shown, named = Setter(_ROOM).abridged(entries)
    if shown is None:
        head = words("the matrix whose non-zero entries are")
    else:
        rows: dict[int, str] = {}
        for place, entry in entries.items():
            cell = _entry_name(place) if place in named else mathml(entry)
            rows[place[0]] = rows.get(place[0], "") + f"<mtd>{cell.markup}</mtd>"
        table = "".join(f"<mtr>{row}</mtr>" for row in rows.values())
        head = Run(f"<mrow><mo>(</mo><mtable>{table}</mtable><mo>)</mo></mrow>", shown.width)
    below = [prefixed(suffixed(_entry_name(place), infix("=")), mathml(entries[place])) for place in named]
    return chained([head, *below], is_stacked=True)


def _entry_name(place: Place) -> Run:
    row, column = place
    return Run(f"<msub><mi>𝗆</mi><mrow><mn>{row}</mn><mo>,</mo><mn>{column}</mn></mrow></msub>", 2.1)


def _numeral(expr: Number) -> Run:
    mantissa, _, exponent = escape(expr.text or numeral(expr.value)).lower().partition("e")
    if exponent:
        markup = f"<mn>{mantissa}</mn><mo>×</mo><msup><mn>10</mn>{mathml(number(int(exponent))).element}</msup>"
        return Run(markup, 0.5 * len(mantissa) + 4)
    runs = [mantissa[start : start + DIGITS_IN_A_PIECE] for start in range(0, len(mantissa), DIGITS_IN_A_PIECE)]
    return chained([Run(f"<mn>{digits}</mn>", 0.5 * len(digits)) for digits in runs])


@lru_cache(maxsize=CACHED_SET_SYMBOLS)
def _symbol(name: str) -> Run:
    if name == ELLIPSIS:
        return Run("<mi>⋯</mi>", 1.4)
    if SUBSCRIPTED in name:
        parts = "".join(_symbol(part).markup for part in name.split(SUBSCRIPTED, 1))
        return Run(f"<msub>{parts}</msub>", latex_symbol(name).width)
    plain, decoration = split_decoration(name.strip("@~"))
    stem, subscript = stem_and_subscript(plain)
    base = _word(stem, is_italic=True)
    if accent := _ACCENTS.get("bar" if is_barred(name) else decoration):
        stretches = "true" if len(stem) > 1 and stem not in GREEK else "false"
        base = f'<mover accent="true">{base}<mo stretchy="{stretches}">{accent}</mo></mover>'
    below = [_word(part, is_italic=False) for part in subscript.split("_") if part]
    if decoration == "lowstar":
        below.append(_STAR)
    lower = below[0] if len(below) == 1 else f"<mrow>{'<mo>,</mo>'.join(below)}</mrow>"
    if decoration == "star":
        base = f"<msubsup>{base}{lower}{_STAR}</msubsup>" if below else f"<msup>{base}{_STAR}</msup>"
    elif below:
        base = f"<msub>{base}{lower}</msub>"
    return Run(base, latex_symbol(name).width)


def _word(word: str, *, is_italic: bool) -> str:
    if word.isdigit():
        return f"<mn>{word}</mn>"
    if word in GREEK:
        case = "CAPITAL" if word[0].isupper() else "SMALL"
        letter = _LETTERS.get(word) or unicodedata.lookup(f"GREEK {case} LETTER {word}")
        return f'<mi mathvariant="normal">{letter}</mi>' if letter.isupper() else f"<mi>{letter}</mi>"
    return f'<mi class="word">{escape(word)}</mi>' if is_italic and len(word) > 1 else f"<mi>{escape(word)}</mi>"
