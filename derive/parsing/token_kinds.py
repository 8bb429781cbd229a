"""The kinds of token, and the ways in which each operator is spelled."""

from dataclasses import dataclass
from enum import StrEnum

from derive.errors import FormulaError
from derive.expression.tree import Op


class TokenKind(StrEnum):
    """The value is how a message names the kind."""

    NUMBER = "number"
    NAME = "name"
    DERIVATIVE = "derivative"
    UNKNOWN = "unknown"  # a name that the scope refuses
    E = "e"  # before an exponent, where it may be Euler's number
    END = "end"
    # Arithmetic
    PLUS = "+"
    MINUS = "-"
    PLUS_MINUS = "pm"
    MINUS_PLUS = "mp"
    TIMES = "*"
    SLASH = "/"
    CARET = "^"
    FRAC = "frac"
    OVER = "over"
    SQRT = "sqrt"
    EXP = "exp"
    TANH = "tanh"
    LOG = "log"
    LOG_TO_BASE = "log_"  # its base follows, in braces
    MAX = "max"
    MIN = "min"
    ABS = "abs"
    DETERMINANT = "det"  # with the Jacobian that it is of, as is the next
    TRACE = "tr"
    TOTAL = "d/d"  # the operator d/dK, whose text is the symbol of K
    PARTIAL = "partial"  # the same, with a round d
    # Conditions
    LESS = "<"
    AT_MOST = "<="
    EQUAL = "=="
    UNEQUAL = "!="
    AT_LEAST = ">="
    GREATER = ">"
    APPROXIMATELY = "~"
    TILDE_EQUAL = "~="  # 'approximately' to some, and MATLAB's 'unequal' to others
    IN = "in"
    NOT_IN = "not in"
    UNION = "union"
    INFINITY = "infinity"
    COMMA = ","
    AND = "and"
    OR = "or"
    NOT = "not"
    # Brackets
    OPEN_ROUND = "("
    CLOSE_ROUND = ")"
    OPEN_SQUARE = "["
    CLOSE_SQUARE = "]"
    OPEN_GROUP = "{"
    CLOSE_GROUP = "}"
    OPEN_CURLY = "\\{"
    CLOSE_CURLY = "\\}"
    OPEN_BAR = "\\lvert"
    CLOSE_BAR = "|"
    BAR = "bar"  # until it is known whether it opens or closes
    BEGIN_MATRIX = "begin-matrix"
    END_MATRIX = "end-matrix"
    # Layout
    AMPERSAND = "&"
    LINE_BREAK = "break"
    WIDE_SPACE = "gap"


@dataclass(frozen=True)
class Token:
    kind: TokenKind
    text: str  # a name's symbol; for an unknown name, what is wrong with it
    position: int
    # Of an unknown name. The parser raises it, since the name that opens 'name = ...' need not be declared.
    error: FormulaError | None = None
    mark: str = ""  # the star, accent or prime on a name, in one spelling


_SPELLINGS = {
    TokenKind.PLUS: "+",
    TokenKind.MINUS: "-",
    TokenKind.PLUS_MINUS: r"\pm ±",
    TokenKind.MINUS_PLUS: r"\mp ∓",
    TokenKind.TIMES: r"* .* \cdot \times \ast \bullet",
    TokenKind.SLASH: r"/ ./ \div",
    TokenKind.CARET: "^ ** .^",
    TokenKind.FRAC: r"\frac \dfrac \tfrac \cfrac \nicefrac \sfrac",
    TokenKind.OVER: r"\over",
    TokenKind.SQRT: r"\sqrt",
    TokenKind.EXP: r"\exp",
    TokenKind.TANH: r"\tanh",
    TokenKind.LOG: r"\log \ln",
    TokenKind.LESS: r"< \lt \textless",
    TokenKind.AT_MOST: r"<= =< \le \leq \leqslant \leqq",
    TokenKind.EQUAL: r"= == := \equiv",
    TokenKind.APPROXIMATELY: r"\approx \simeq \cong \approxeq \thickapprox",
    TokenKind.TILDE_EQUAL: "~=",
    TokenKind.IN: r"\in",
    TokenKind.NOT_IN: r"\notin \not\in",
    TokenKind.UNION: r"\cup",
    TokenKind.INFINITY: r"\infty",
    TokenKind.UNEQUAL: r"!= \ne \neq \not=",
    TokenKind.AT_LEAST: r">= \ge \geq \geqslant \geqq",
    TokenKind.GREATER: r"> \gt \textgreater",
    TokenKind.COMMA: ", ;",
    TokenKind.AND: r"\& && \land \wedge",
    TokenKind.OR: r"|| \lor \vee",
    TokenKind.NOT: r"\neg \lnot",
    TokenKind.OPEN_ROUND: r"( \lparen",
    TokenKind.CLOSE_ROUND: r") \rparen",
    TokenKind.OPEN_SQUARE: r"[ \lbrack",
    TokenKind.CLOSE_SQUARE: r"] \rbrack",
    TokenKind.OPEN_GROUP: "{",
    TokenKind.CLOSE_GROUP: "}",
    TokenKind.OPEN_CURLY: r"\{ \lbrace",
    TokenKind.CLOSE_CURLY: r"\} \rbrace",
    TokenKind.AMPERSAND: "&",
    TokenKind.LINE_BREAK: r"\\ \cr",
    TokenKind.WIDE_SPACE: r"\quad \qquad",
}
OPERATOR_KINDS = {spelling: kind for kind, spellings in _SPELLINGS.items() for spelling in spellings.split()}
WORD_KINDS = {
    "and": TokenKind.AND,
    "or": TokenKind.OR,
    "not": TokenKind.NOT,
    "sqrt": TokenKind.SQRT,
    "exp": TokenKind.EXP,
    "tanh": TokenKind.TANH,
    "log": TokenKind.LOG,
    "ln": TokenKind.LOG,
}

RELATION_OPS = {
    TokenKind.LESS: Op.LESS,
    TokenKind.AT_MOST: Op.AT_MOST,
    TokenKind.EQUAL: Op.EQUAL,
    TokenKind.UNEQUAL: Op.UNEQUAL,
    TokenKind.AT_LEAST: Op.AT_LEAST,
    TokenKind.GREATER: Op.GREATER,
    TokenKind.APPROXIMATELY: Op.APPROXIMATELY,
    TokenKind.TILDE_EQUAL: Op.UNEQUAL,
}
RELATION_SIGNS = frozenset({*RELATION_OPS, TokenKind.IN, TokenKind.NOT_IN})
PIECEWISE_KINDS = {"max": TokenKind.MAX, "min": TokenKind.MIN, "abs": TokenKind.ABS}
CLOSING_BRACKET = {
    TokenKind.OPEN_ROUND: TokenKind.CLOSE_ROUND,
    TokenKind.OPEN_SQUARE: TokenKind.CLOSE_SQUARE,
    TokenKind.OPEN_GROUP: TokenKind.CLOSE_GROUP,
    TokenKind.OPEN_CURLY: TokenKind.CLOSE_CURLY,
    TokenKind.OPEN_BAR: TokenKind.CLOSE_BAR,
    TokenKind.BEGIN_MATRIX: TokenKind.END_MATRIX,
}
OPENERS = frozenset(CLOSING_BRACKET)
CLOSERS = frozenset(CLOSING_BRACKET.values())

_ATOMS = frozenset(
    {TokenKind.NUMBER, TokenKind.NAME, TokenKind.UNKNOWN, TokenKind.DERIVATIVE, TokenKind.DETERMINANT, TokenKind.TRACE}
)
_LOGARITHMS = {TokenKind.LOG, TokenKind.LOG_TO_BASE}
_FUNCTIONS = {TokenKind.SQRT, TokenKind.EXP, *_LOGARITHMS, TokenKind.TANH, TokenKind.TOTAL, TokenKind.PARTIAL}
FACTOR_STARTS = _ATOMS | OPENERS | _FUNCTIONS | {TokenKind.E, TokenKind.FRAC, *PIECEWISE_KINDS.values()}
FACTOR_ENDS = _ATOMS | CLOSERS
