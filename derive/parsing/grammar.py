r"""The grammar of formulas, read by recursive descent with one method for each rule.

    sum         = signed(term) {sign term} ["\over" sum]
    term        = power {"*" signed(power) | "/" signed(power) | power}
    power       = operand ["^" signed(power)]
    operand     = number | name ["(" sum {"," sum} ")"] | derivative | "\frac" argument argument | function
                | matrix | "(" sum ")" | "|" sum "|"

Any kind of bracket may stand for the round ones. Where readers would disagree on the meaning, as of a/b c, the formula
is refused.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from derive.errors import FormulaError
from derive.expression.tree import (
    IMAGINARY,
    Expr,
    Number,
    Op,
    Symbol,
    joined,
    names_in,
    node,
    number,
    parts_of,
)
from derive.limits import MOST_FORMULA_NESTING
from derive.parsing.calls import CallParser
from derive.parsing.claim_scope import ClaimScope
from derive.parsing.cursor import BRACKETED_NAME, SIGNS, TOO_DEEP
from derive.parsing.superscripts import Superscript
from derive.parsing.token_kinds import (
    CLOSING_BRACKET,
    FACTOR_STARTS,
    OPENERS,
    Token,
    TokenKind,
)

_BRACED_NUMBER = (TokenKind.OPEN_GROUP, TokenKind.NUMBER, TokenKind.CLOSE_GROUP)
_FRACTION_OF_NUMBERS = (TokenKind.FRAC, *_BRACED_NUMBER, *_BRACED_NUMBER)
_LABELS = (TokenKind.NAME, TokenKind.UNKNOWN)
_EQUALS = (TokenKind.EQUAL, TokenKind.APPROXIMATELY, TokenKind.TILDE_EQUAL)


class Parser(CallParser):
    def skip_name(self, *, equated: bool) -> bool:
        """Passes over an opening 'name =' or 'f(x) ='. Returns whether it says that what follows is approximate."""
        end = 0
        if self.token.kind in _LABELS:
            end = self.past_brackets(1)
        sign = self.tokens[end].kind
        if sign not in _EQUALS or (end == 0 and sign is TokenKind.EQUAL):
            return False
        # a(lambda + b) = c and a(lambda) = 0 are equations, but P(lambda) = ... names a polynomial.
        is_nought = [token.text for token in self.tokens[end + 1 :]] == ["0", ""]
        if end > 1 and any(token.kind in SIGNS for token in self.tokens[:end]):
            return False
        if end > 1 and equated and is_nought:
            return False
        self.index = end + 1
        return sign is not TokenKind.EQUAL

    def sum(self) -> Expr:
        terms = [self.signed(self.term)]
        while self.token.kind in SIGNS:
            terms.append(self.signed(self.term))
        whole = joined(Op.SUM, terms)
        if self.accept(TokenKind.OVER):
            return node(Op.QUOTIENT, whole, self.nested(self.sum))
        return whole

    def signed(self, read: Callable[[], Expr]) -> Expr:
        if self.token.kind not in SIGNS:
            return read()
        if self.accept(TokenKind.PLUS_MINUS):
            return node(Op.PLUS_MINUS, read())
        if self.accept(TokenKind.MINUS_PLUS):
            return node(Op.MINUS_PLUS, read())
        is_negative = False
        while sign := self.accept(TokenKind.PLUS, TokenKind.MINUS):
            if sign.kind is TokenKind.MINUS:
                is_negative = not is_negative
        return node(Op.NEGATIVE, read()) if is_negative else read()

    def term(self) -> Expr:
        factors = [self.power()]
        divisions = 0  # each puts what came before it one level deeper
        while True:
            if self.accept(TokenKind.TIMES):
                factors.append(self.signed(self.power))
            elif self.accept(TokenKind.SLASH):
                factors = [node(Op.QUOTIENT, joined(Op.PRODUCT, factors), self.signed(self.power))]
                if self.token.kind in FACTOR_STARTS:
                    raise self.error("a/b c is ambiguous; write a/(b*c) or (a/b)*c")
                divisions += 1
                if divisions > MOST_FORMULA_NESTING:
                    raise self.error(TOO_DEEP)
            elif self.token.kind in FACTOR_STARTS:
                self.refuse_false_product(factors[-1])
                factors.append(self.power())
            else:
                return joined(Op.PRODUCT, factors)

    def refuse_false_product(self, previous: Expr) -> None:
        """Two factors side by side may be a slip, a mixed number or a function of a variable."""
        if self.token.kind is TokenKind.NUMBER and previous != Symbol(IMAGINARY):
            raise self.error(f"the number {self.token.text} needs an operator before it")
        if isinstance(previous, Number) and self.comes_next(_FRACTION_OF_NUMBERS):
            raise self.error("a number before a fraction of numbers is ambiguous; put + or \\cdot between them")
        follows_name = self.tokens[self.index - 1].kind is TokenKind.NAME
        if isinstance(previous, Symbol) and follows_name and self.comes_next(BRACKETED_NAME):
            name = previous.name
            argument = self.tokens[self.index + 1].text
            variables = self.scope.variables.values()
            is_moving = not isinstance(self.scope, ClaimScope) or self.scope.setting.moving
            if is_moving and argument in variables and name not in variables:
                raise self.error(f"{name}({argument}) may be a function; write it out, or write {name}*{argument}")

    def power(self) -> Expr:
        if letter := self.accept(TokenKind.E):
            return self.power_of_e(letter)
        base = self.operand()
        start = self.index
        if not self.accept(TokenKind.CARET):
            return base
        exponent = self.nested(self.exponent)
        self.refuse_false_power(base, exponent)
        names = self.raised_names(start) if isinstance(base, Symbol) else ()
        self.scope.superscripts.append(Superscript(base, exponent, self.latex, names))
        return node(Op.POWER, base, exponent)

    def raised_names(self, start: int) -> tuple[str, ...]:
        """Those of the superscript that starts here and has just been read, if it is written as a label would be."""
        before, caret, *raised = self.tokens[start - 1 : self.index]
        if caret.text != "^" or before.kind not in (TokenKind.NAME, TokenKind.CLOSE_GROUP):
            return ()
        content = [token for token in raised if token.kind not in (TokenKind.OPEN_GROUP, TokenKind.CLOSE_GROUP)]
        is_all_names = all(token.kind is TokenKind.NAME for token in content)
        return tuple(token.text for token in content) if is_all_names else ()

    def power_of_e(self, letter: Token) -> Expr:
        """The exponential function, unless e may be a name and the exponent holds only numbers."""
        if self.scope.knows_euler and self.token.kind is not TokenKind.CARET:
            return node(Op.EXP, number(1))
        self.expect(TokenKind.CARET)
        exponent = self.nested(self.exponent)
        may_be_name = self.scope.is_open or self.scope.lookup("e")
        if may_be_name and not names_in(exponent):
            base = Symbol(self.scope.resolve("e"))
            self.scope.superscripts.append(Superscript(base, exponent, self.latex, is_on_bare_e=True))
            return node(Op.POWER, base, exponent)
        if not letter.mark:
            self.scope.superscripts.append(Superscript(None, exponent, self.latex, is_on_bare_e=True))
        return node(Op.EXP, exponent)

    def exponent(self) -> Expr:
        digits = self.token.text
        if self.latex and self.token.kind is TokenKind.NUMBER and len(digits) > 1:
            raise self.error(f"^{digits} is ambiguous in LaTeX; write ^{{{digits}}}")
        if self.token.kind in SIGNS and self.tokens[self.index + 1].kind in SIGNS:
            raise self.error(f"^{digits} before a sign is ambiguous: it may be a label; give that value a name")
        return self.signed(self.power)

    def argument(self) -> Expr:
        """Of a LaTeX command, which takes a single digit from \\frac12."""
        token = self.token
        if token.kind is TokenKind.NUMBER and token.text.isdigit() and len(token.text) > 1:
            self.tokens[self.index] = replace(token, text=token.text[1:], position=token.position + 1)
            return number(int(token.text[0]))
        return self.nested(self.operand)

    def take_operand_start(self) -> Token:
        token = self.token
        if token.error is not None:
            raise token.error
        if token.kind not in FACTOR_STARTS or token.kind is TokenKind.E:
            found = "the formula ends" if token.kind is TokenKind.END else f"found '{token.text}'"
            raise self.error(f"expected a number, a name or a bracket, but {found}")
        self.index += 1
        return token

    def operand(self) -> Expr:
        token = self.take_operand_start()
        match token.kind:
            case TokenKind.NAME:
                return self.name(token)
            case TokenKind.NUMBER:
                return Number(Fraction(token.text), None if token.text.isdigit() else token.text)
            case TokenKind.DERIVATIVE:
                return self.dotted_or_primed(token)
            case TokenKind.TOTAL | TokenKind.PARTIAL:
                return self.differentiated(token)
            case TokenKind.DETERMINANT | TokenKind.TRACE:
                return node(Op(token.kind.value))
            case TokenKind.MAX | TokenKind.MIN:
                return self.nested(lambda: self.extremum(Op(token.kind.value)))
            case TokenKind.FRAC:
                return node(Op.QUOTIENT, self.argument(), self.argument())
            case TokenKind.BEGIN_MATRIX:
                return self.nested(self.matrix)
            case TokenKind.SQRT:
                return self.root()
            case TokenKind.EXP | TokenKind.LOG | TokenKind.TANH | TokenKind.ABS:
                return self.function(Op(token.kind.value))
            case TokenKind.LOG_TO_BASE:
                base = self.nested(self.operand)
                return self.function(Op.LOG, divisor=node(Op.LOG, base))
        return self.bracketed(token)

    def bracketed(self, token: Token) -> Expr:
        is_derivative = self.token.kind in (TokenKind.TOTAL, TokenKind.PARTIAL)
        inner = self.nested(self.sum)
        self.expect(CLOSING_BRACKET[token.kind])
        if token.kind is TokenKind.OPEN_GROUP and is_derivative:
            self.skip_point()
        return node(Op.ABS, inner) if token.kind is TokenKind.OPEN_BAR else inner

    def extremum(self, op: Op) -> Expr:
        r"""Of a list in brackets, which may be within braces: \max{(a, b)}."""
        opening = self.accept(*OPENERS - {TokenKind.OPEN_BAR, TokenKind.BEGIN_MATRIX})
        if opening is None:
            raise self.error(f"expected a list in brackets after {op}")
        if (
            opening.kind is TokenKind.OPEN_GROUP
            and self.token.kind in OPENERS
            and len([*self.outermost(self.index)]) == 1
        ):
            found = self.nested(lambda: self.extremum(op))
            self.expect(TokenKind.CLOSE_GROUP)
            return found
        options = self.listed(CLOSING_BRACKET[opening.kind])
        if len(options) < 2:
            raise FormulaError(f"{op} of one formula is ambiguous; list what it is taken over", opening.position)
        return node(op, *options)

    def root(self) -> Expr:
        if self.latex and self.token.kind is TokenKind.OPEN_SQUARE:
            index = self.nested(self.operand)
            return node(Op.POWER, self.argument(), node(Op.QUOTIENT, number(1), index))
        return node(Op.SQRT, self.argument())

    def function(self, op: Op, divisor: Expr | None = None) -> Expr:
        r"""With any power that stands before its argument: \tanh^2 x."""
        exponent = self.nested(self.argument) if self.accept(TokenKind.CARET) else None
        if exponent is not None and op is Op.EXP and names_in(exponent):
            return node(Op.EXP, exponent)  # \exp^{-x} is a common slip, and has no other meaning
        if exponent is not None and not isinstance(exponent, Number):
            raise self.error(f"this power of {op} is ambiguous: it may be an inverse; write ({op}(...))^(...)")
        value = self.applied(op)
        if divisor is not None:
            value = node(Op.QUOTIENT, value, divisor)
        return value if exponent is None else node(Op.POWER, value, exponent)

    def applied(self, function: Op) -> Expr:
        """The function of a bracket, or of a single power such as the x^2 of \\ln x^2."""
        if self.token.kind in OPENERS:
            return node(function, self.nested(self.operand))
        argument = self.nested(self.power)
        if self.token.kind in FACTOR_STARTS or self.token.kind is TokenKind.SLASH:
            raise self.error(f"it is not clear where the argument of {function} ends; add brackets")
        return node(function, argument)

    def matrix(self) -> Expr:
        rows = []
        while not self.accept(TokenKind.END_MATRIX):
            entries = [self.sum()]
            while self.accept(TokenKind.AMPERSAND):
                entries.append(self.sum())
            rows.append(node(Op.ROW, *entries))
            if not self.accept(TokenKind.LINE_BREAK) and self.token.kind is not TokenKind.END_MATRIX:
                raise self.unbalanced(expected="\\end{matrix}")
        if len({len(parts_of(row)) for row in rows}) != 1:
            raise self.error("the rows of the matrix differ in length")
        return node(Op.MATRIX, *rows)
