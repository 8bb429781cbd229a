"""A formula as a list of pieces, between which a line may break."""

import re
from dataclasses import replace

from derive.algebra.numerals import numeral
from derive.expression.tree import (
    ALWAYS,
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
from derive.limits import MOST_PMATRIX_COLUMNS
from derive.report.typesetting.pieces import FORCED_BREAK, Piece, fused, prefixed, suffixed
from derive.report.typesetting.symbols import SCRIPT_SCALE, symbol

_SIGNS = {Op.NEGATIVE: "-", Op.PLUS_MINUS: r"\pm", Op.MINUS_PLUS: r"\mp"}
_ADDITIVE = (Op.SUM, *_SIGNS)
# What stands between two parts, and its width
_JOINTS = {
    Op.LESS: ("<", 1.4),
    Op.AT_MOST: (r"\le", 1.4),
    Op.EQUAL: ("=", 1.4),
    Op.UNEQUAL: (r"\ne", 1.4),
    Op.AT_LEAST: (r"\ge", 1.4),
    Op.GREATER: (">", 1.4),
    Op.APPROXIMATELY: (r"\approx", 1.4),
    Op.AND: (r"\text{ and }", 2.4),
    Op.OR: (r"\text{ or }", 2.4),
    Op.ROW: ("", 1.4),  # its comma stays on the line of the part before
}
DIGITS_IN_A_PIECE = 40
WIDEST_EXPONENT_OF_E = 12  # anything wider is written with exp
_RELUCTANCE_BETWEEN_FACTORS = 8  # added to the depth, so that a product breaks at its brackets first

Place = tuple[int, int]  # the row and column of an entry, from 1


def outermost(expr: Expr) -> Op:
    """Its operator, whether or not it is marked."""
    return outermost(parts_of(expr)[0]) if op_of(expr) is Op.MARKED else op_of(expr)


def factors_of(product: Node) -> list[Expr]:
    """A logarithm of a fraction goes without brackets only at the end, where nothing more can be taken for its own."""
    return [*map(_closed, product.parts[:-1]), *product.parts[-1:]]


def _closed(factor: Expr) -> Expr:
    op, parts = op_of(factor), parts_of(factor)
    if op is Op.PRODUCT:
        return node(op, *map(_closed, parts))
    if op is Op.LOG and op_of(parts[0]) is Op.QUOTIENT:
        return node(op, node(Op.SUM, *parts))
    return factor


def is_slashed(exponent: Expr) -> bool:
    """Whether it is as simple as 2/3 or 1/n, which a superscript shows best on one line."""
    if op_of(exponent) is not Op.QUOTIENT:
        return False
    top, bottom = parts_of(exponent)
    return _is_whole(top) and (_is_whole(bottom) or isinstance(bottom, Symbol))


def _is_whole(expr: Expr) -> bool:
    return isinstance(expr, Number) and expr.text is None


class Setter:
    """`depth` counts the operators around a part: a line breaks at the outermost first."""

    def __init__(self, room: float) -> None:
        self.room = room  # for anything that cannot be broken

    def whole(self, expr: Expr) -> Piece:
        return fused(self.pieces(expr, 0))

    def pieces(self, expr: Expr, depth: int) -> list[Piece]:
        if not isinstance(expr, Node):
            return _leaf(expr)
        if expr == ALWAYS:
            return [Piece(r"\text{always}", 3)]
        if expr == NEVER:
            return [Piece(r"\text{never}", 3)]
        if expr.op in _JOINTS:
            return self._series(expr, depth)
        if expr.op in _SIGNS:
            return prefixed(_SIGNS[expr.op], 0.8, self._operand(expr.parts[0], depth, bracket=_ADDITIVE))
        return self._operation(expr, depth)

    def _operation(self, expr: Node, depth: int) -> list[Piece]:
        match expr.op:
            case Op.SUM:
                return self._sum(expr, depth)
            case Op.PRODUCT:
                return self._product(expr, depth)
            case Op.QUOTIENT:
                return self._quotient(expr, depth)
            case Op.POWER:
                return self._power(expr, depth)
            case Op.MATRIX:
                return self._matrix(expr, depth)
            case Op.POINT:
                return self._bracketed(Node(Op.ROW, expr.parts), depth)
            case Op.NOT:
                return prefixed(r"\text{not }", 2, self._bracketed(expr.parts[0], depth))
            case Op.MARKED:
                return self._boxed(expr.parts[0], depth)
        return self._function(expr, depth)

    def _function(self, expr: Node, depth: int) -> list[Piece]:
        match expr.op:
            case Op.SQRT:
                return self._square_root(expr.parts[0], depth)
            case Op.MAX | Op.MIN:
                options = self._enclosed(node(Op.ROW, *expr.parts), depth, r"\{", r"\}")
                return prefixed(rf"\{expr.op}", 1.9, options)
            case Op.ABS:
                return self._enclosed(expr.parts[0], depth, r"\lvert ", r"\rvert ")
            case Op.PARTIAL:
                return self._partial(expr, depth)
            case Op.DETERMINANT:
                return [Piece(r"\det(J)", 2.9)]
            case Op.TRACE:
                return [Piece(r"\mathrm{tr}(J)", 2.3)]
        return self._exp_or_log(expr, depth)

    def _operand(self, expr: Expr, depth: int, *, bracket: tuple[Op, ...]) -> list[Piece]:
        """In brackets if its operator is one of those given."""
        if outermost(expr) in bracket:
            return self._bracketed(expr, depth)
        return self.pieces(expr, depth)

    def _bracketed(self, expr: Expr, depth: int) -> list[Piece]:
        return self._enclosed(expr, depth, "(", ")")

    def _enclosed(self, expr: Expr, depth: int, left: str, right: str) -> list[Piece]:
        inner = self.pieces(expr, depth + 1)
        if not has_op(expr, Op.QUOTIENT, Op.PARTIAL):
            return _between(left, inner, right, width=0.4)
        content = fused(inner)
        if content.width < self.room * 0.7:
            return [Piece(rf"\left{left} {content.text} \right{right}", content.width + 1.8)]
        # No line can break between \left and \right.
        return _between(rf"\Bigl{left} ", inner, rf" \Bigr{right}", width=0.65)

    def _partial(self, expr: Node, depth: int) -> list[Piece]:
        formula, by = expr.parts
        below = self.whole(by)
        if isinstance(formula, Symbol):
            above = self.whole(formula)
            width = max(above.width, below.width) + 0.9
            return [Piece(rf"\frac{{\partial {above.text}}}{{\partial {below.text}}}", width)]
        # The outer brackets keep a factor that follows out of the derivative.
        operator = rf"\frac{{\partial}}{{\partial {below.text}}}"
        derivative = prefixed(operator, below.width + 0.9, self._bracketed(formula, depth + 1))
        return _between(r"\Bigl[ ", derivative, r" \Bigr]", width=0.5)

    def _series(self, expr: Node, depth: int) -> list[Piece]:
        """A relation, a conjunction, a disjunction or a list."""
        joint, width = _JOINTS[expr.op]
        found: list[Piece] = []
        for part in expr.parts:
            pieces = self._operand(part, depth + 1, bracket=(Op.AND, Op.OR))
            if not found:
                found = pieces
                continue
            if expr.op == Op.ROW:
                found = suffixed(found, ",", 0.3)
            found += prefixed(joint, width, pieces, depth=depth)
        return found

    def _sum(self, expr: Node, depth: int) -> list[Piece]:
        found: list[Piece] = []
        for term in expr.parts:
            is_marked = op_of(term) == Op.MARKED
            if is_marked:
                # The box takes in the term's sign, and does the work of brackets.
                needs_plus = bool(found) and outermost(term) not in _SIGNS
                pieces = self._boxed(parts_of(term)[0], depth + 1, sign="+" if needs_plus else "")
            else:
                pieces = self._operand(term, depth + 1, bracket=(Op.SUM,))
            if not found:
                found = pieces
            elif is_marked or op_of(term) in _SIGNS:
                found += prefixed("", 0.45, pieces, depth=depth)
            else:
                found += prefixed("+", 1.25, pieces, depth=depth)
        return found

    def _product(self, expr: Node, depth: int) -> list[Piece]:
        found: list[Piece] = []
        for factor in factors_of(expr):
            first, *rest = self._operand(factor, depth + 1, bracket=_ADDITIVE)
            if rest and op_of(factor) is Op.QUOTIENT and factor is not expr.parts[-1]:
                first, *rest = self._bracketed(factor, depth + 1)  # or what follows its slash would be in doubt
            if not found:
                found.append(first)
            elif _needs_dot(found[-1], first):
                found += prefixed(r"\cdot", 0.8, [first], depth=depth + 1)
            else:
                reluctance = 0 if op_of(factor) == Op.SUM else _RELUCTANCE_BETWEEN_FACTORS
                found.append(replace(first, depth=depth + 1 + reluctance, lead=r"\times"))
            found += rest
        return found

    def _quotient(self, expr: Node, depth: int) -> list[Piece]:
        """A fraction if it fits; or else 1/denominator times a long sum; or else with a slash."""
        numerator, denominator = expr.parts
        top, bottom = self.whole(numerator), self.whole(denominator)
        width = max(top.width, bottom.width)
        if width < self.room:
            return [Piece(rf"\frac{{{top.text}}}{{{bottom.text}}}", width + 0.3)]
        above = self._operand(numerator, depth, bracket=(Op.SUM,))
        if bottom.width < self.room and op_of(numerator) == Op.SUM:
            reciprocal = Piece(rf"\frac{{1}}{{{bottom.text}}}", bottom.width + 0.3)
            return [reciprocal, replace(above[0], depth=depth, lead=r"\times"), *above[1:]]
        below = self._operand(denominator, depth, bracket=(Op.PRODUCT, Op.QUOTIENT, *_ADDITIVE))
        return above + prefixed(r"\big/", 0.7, below, depth=depth)

    def _power(self, expr: Node, depth: int) -> list[Piece]:
        base, exponent = expr.parts
        pieces = self.pieces(base, depth)
        has_superscript = "^" in pieces[0].text
        if outermost(base) != Op.LEAF or isinstance(base, Derivative) or has_superscript:
            pieces = self._bracketed(base, depth)
        raised = self.whole(exponent)
        if is_slashed(exponent):
            top, bottom = map(self.whole, parts_of(exponent))
            raised = Piece(f"{top.text}/{bottom.text}", top.width + 0.5 + bottom.width)
        width = raised.width * SCRIPT_SCALE
        if width > self.room * 0.6:
            # No line can break in a superscript.
            return suffixed(pieces, r" \uparrow", 1.1) + self._bracketed(exponent, depth)
        return suffixed(pieces, f"^{{{raised.text}}}", width)

    def _can_enclose(self, content: Piece) -> bool:
        return content.width < self.room - 1

    def _boxed(self, expr: Expr, depth: int, sign: str = "") -> list[Piece]:
        """The part that a repair has changed. One that is too wide goes without its box."""
        pieces = self.pieces(expr, depth)
        content = fused(prefixed(sign, 0.8, pieces) if sign else pieces)
        if self._can_enclose(content):
            return [Piece(rf"\boxed{{{content.text}}}", content.width + 0.7)]
        return prefixed(sign, 1.25, pieces) if sign else pieces

    def _square_root(self, radicand: Expr, depth: int) -> list[Piece]:
        content = fused(self.pieces(radicand, depth))
        if self._can_enclose(content):
            return [Piece(rf"\sqrt{{{content.text}}}", content.width + 1.1)]
        return suffixed(self._bracketed(radicand, depth), "^{1/2}", 1.3)

    def _exp_or_log(self, expr: Node, depth: int) -> list[Piece]:
        (argument,) = expr.parts
        pieces = self.pieces(argument, depth)
        content = fused(pieces)
        can_be_raised = content.width < min(self.room, WIDEST_EXPONENT_OF_E) and r"\frac" not in content.text
        if expr.op == Op.EXP and can_be_raised:
            return [Piece(rf"\mathrm{{e}}^{{{content.text}}}", 0.5 + content.width * SCRIPT_SCALE)]
        is_one_fraction = op_of(argument) == Op.QUOTIENT and len(pieces) == 1
        if expr.op is not Op.LOG or not is_one_fraction:
            pieces = self._bracketed(argument, depth)
        return prefixed(r"\ln" if expr.op == Op.LOG else rf"\{expr.op}", 1.7, pieces)

    def _matrix(self, expr: Node, depth: int) -> list[Piece]:
        entries = {(i, j): entry for i, row in enumerate(expr.parts, 1) for j, entry in enumerate(parts_of(row), 1)}
        matrix, named = self.abridged(entries)
        found = [matrix or Piece(r"\text{the matrix whose non-zero entries are}", 17)]
        for place in named:
            value = self.pieces(entries[place], depth + 1)
            found += prefixed(f"{_entry_name(place).text} =", 3.5, value, depth=FORCED_BREAK)
        return found

    def abridged(self, entries: dict[Place, Expr]) -> tuple[Piece | None, list[Place]]:
        """A matrix, and the entries to give below it. The widest are named until it fits. Failing that, all are."""
        cells = {place: self.whole(entry) for place, entry in entries.items()}
        room = self.room + 2
        named: list[Place] = []
        while _matrix_width(cells) > room:
            widest = max(cells, key=lambda place: cells[place].width)
            if widest in named:
                break
            named.append(widest)
            cells[widest] = _entry_name(widest)
        if _matrix_width(cells) > room or len(_columns(cells)) > MOST_PMATRIX_COLUMNS:
            return None, [place for place, entry in entries.items() if entry != number(0)]
        return _pmatrix(cells, height=max((row for row, _ in entries), default=0)), sorted(named)


def _leaf(expr: Number | Symbol | Derivative) -> list[Piece]:
    if isinstance(expr, Number):
        return _numeral(expr)
    name = symbol(expr.name)
    if isinstance(expr, Derivative):
        return [Piece(rf"\frac{{d{name.text}}}{{dt}}", name.width + 0.9)]
    return [name]


def _numeral(expr: Number) -> list[Piece]:
    written = expr.text or numeral(expr.value)
    mantissa, _, exponent = written.lower().partition("e")
    if exponent:
        return [Piece(rf"{mantissa} \times 10^{{{int(exponent)}}}", 0.5 * len(mantissa) + 4)]
    runs = [mantissa[start : start + DIGITS_IN_A_PIECE] for start in range(0, len(mantissa), DIGITS_IN_A_PIECE)]
    return [Piece(digits, 0.5 * len(digits)) for digits in runs]


def _between(left: str, pieces: list[Piece], right: str, *, width: float) -> list[Piece]:
    """`width` is that of each bracket."""
    first, *rest = suffixed(pieces, right, width)
    return [Piece(left + first.text, width + first.width), *rest]


def _needs_dot(left: Piece, right: Piece) -> bool:
    """Whether two factors side by side would read as one number or one word."""
    if re.match(r"(\\boxed\{|\\frac\{)?[\d.]", right.text):
        return True
    return any(re.match(r"(\\cdot )?(\\overline\{)?\\mathit", piece.text) for piece in (left, right))


def _entry_name(place: Place) -> Piece:
    row, column = place
    return Piece(rf"\mathsf{{m}}_{{{row},{column}}}", 2.1)


def _columns(cells: dict[Place, Piece]) -> list[list[Piece]]:
    columns: dict[int, list[Piece]] = {}
    for (_, column), cell in cells.items():
        columns.setdefault(column, []).append(cell)
    return list(columns.values())


def _matrix_width(cells: dict[Place, Piece]) -> float:
    return 1 + sum(1 + max(cell.width for cell in column) for column in _columns(cells))


def _pmatrix(cells: dict[Place, Piece], height: int) -> Piece:
    rows = [" & ".join(cell.text for (i, _), cell in cells.items() if i == row) for row in range(1, height + 1)]
    has_fractions = any(r"\frac" in cell.text for cell in cells.values())
    row_end = r" \\[5pt] " if has_fractions else r" \\ "
    return Piece(r"\begin{pmatrix} " + row_end.join(rows) + r" \end{pmatrix}", _matrix_width(cells))
