"""Terms and certificates as Python source. The user's text gets in only as a string literal or through `Names`."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from derive.algebra.generators import Function, Generator, definition_of
from derive.algebra.names import EIGENVALUE, is_generator
from derive.algebra.numerals import numeral
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio
from derive.analysis.derivation.entries import Call, Computed, Item, Named, Term, Using
from derive.expression.tree import FUNCTIONS, Expr, Node, Number, Op, Symbol, names_in
from derive.limits import LONGEST_IN_THE_SCRIPT, LONGEST_NUMBER_IN_THE_SCRIPT, SCRIPT_LINE
from derive.logic.certificates.statements import And, Or, Sign
from derive.logic.certificates.steps import Gap, Split, Step, Substitution
from derive.logic.conditions import NON_ZERO, RELATION_OF, VANISHING
from derive.report.script.names import Names

Meanings = Mapping[str, Term]
_FLINT_SYMBOL = re.compile(r"(?<![^ *-])[^\d *^/+-][^ *^]*")


@dataclass(frozen=True)
class Brackets:
    """Source that may be broken over lines between its items."""

    opening: str
    items: tuple[Code, ...]
    closing: str


Code = str | Brackets


def labelled(label: str, code: Code) -> Code:
    return label + code if isinstance(code, str) else Brackets(label + code.opening, code.items, code.closing)


def called(function: str, *arguments: Code) -> Code:
    return Brackets(f"{function}(", arguments, ")")


def listed(items: Sequence[Code]) -> Code:
    return Brackets("[", tuple(items), "]")


def in_one_line(code: Code) -> str:
    return code if isinstance(code, str) else code.opening + ", ".join(map(in_one_line, code.items)) + code.closing


def laid_out(code: Code, indent: str = "") -> str:
    line, deeper = indent + in_one_line(code), indent + "    "
    if len(line) < SCRIPT_LINE:
        return line
    if isinstance(code, str):  # it is within brackets, so it may break before any sign
        pieces = re.findall(rf".{{1,{max(SCRIPT_LINE - len(deeper), 40)}}}(?= [+-] |$)|.+?(?= [+-] |$)", code)
        return line if "'" in code or '"' in code else indent + f"\n{deeper}".join(piece.strip() for piece in pieces)
    together = deeper + ", ".join(map(in_one_line, code.items))
    lines = [together] if len(together) < SCRIPT_LINE else [laid_out(item, deeper) for item in code.items]
    return "\n".join([indent + code.opening, *(f"{each}," for each in lines), indent + code.closing])


class Coder:
    def __init__(self, names: Names) -> None:
        self.names = names
        self.definitions: list[str] = []  # of the named terms that have been used since this was last emptied
        self._variables: dict[Named, str] = {}
        self._by_source: dict[tuple[tuple[str, ...], Code], str] = {}
        self._ratios: dict[Ratio, str] = {}

    def term(self, term: Term, meanings: Meanings | None = None) -> Code:
        """Raises TooLarge for a formula that nobody could read."""
        meanings = meanings or {}
        match term:
            case Named():
                return self._variable(term)
            case Computed():
                return self.term(term.term, meanings)
            case Using():
                return self.term(term.term, {**meanings, **term.meanings})
            case Call():
                return called(term.function, *(self.term(argument, meanings) for argument in term.arguments))
            case Item():
                return Brackets(f"{self._inline(term.whole)}[", tuple(map(self.term, term.keys)), "]")
            case Sign() | And() | Or():
                return self._statement(term, meanings)
            case Mapping():
                pairs = (labelled(f"{self.names.symbol(x)}: ", self.term(its, meanings)) for x, its in term.items())
                return Brackets("{", tuple(pairs), "}")
            case Sequence():
                return listed([self.term(each, meanings) for each in term])
            case Ratio() | Poly() | int():
                return self._ratio(Ratio.of(term), meanings)
        return self._expr(term, meanings)

    def _inline(self, term: Term) -> str:
        return in_one_line(self.term(term))

    def _variable(self, named: Named) -> str:
        if named not in self._variables:
            code = self.term(named.value)
            if (named.name, code) not in self._by_source:
                name = self._by_source[named.name, code] = self.names.new(*named.name)
                if named.remark:
                    self.definitions.append(f"# {named.remark}")
                value = _as_sympy(code)
                if isinstance(value, str) and len(f"{name} = {value}") >= SCRIPT_LINE:
                    value = f"({value})"
                self.definitions.append(laid_out(labelled(f"{name} = ", value)))
            self._variables[named] = self._by_source[named.name, code]
        return self._variables[named]

    def _statement(self, statement: Sign | And | Or, meanings: Meanings) -> Code:
        if isinstance(statement, Sign):
            value = in_one_line(_as_sympy(self._ratio(statement.value, meanings)))
            if statement.signs in (VANISHING, NON_ZERO):
                return called("sp.Eq" if statement.signs == VANISHING else "sp.Ne", value, "0")
            return f"{value} {RELATION_OF[statement.signs]} 0"
        parts = [self._statement(part, meanings) for part in statement.parts]
        if not parts:
            return "sp.true" if isinstance(statement, And) else "sp.false"
        return parts[0] if len(parts) == 1 else called("sp.And" if isinstance(statement, And) else "sp.Or", *parts)

    def _symbol(self, name: str, meanings: Meanings) -> str:
        if name not in meanings:
            return self.names.symbol(name)
        code = in_one_line(_as_sympy(self.term(meanings[name])))
        return code if isinstance(meanings[name], Named | Item) or code.isidentifier() else f"({code})"

    # Ratios

    def _ratio(self, value: Ratio, meanings: Meanings) -> str:
        if not value.symbols.isdisjoint(meanings):
            return self._in_powers(value, meanings)
        if value not in self._ratios:
            self._ratios[value] = self._in_powers(value, meanings)
        return self._ratios[value]

    def _in_powers(self, value: Ratio, meanings: Meanings) -> str:
        """Of the eigenvalue, if it is a polynomial in that."""
        if EIGENVALUE not in value.num.degrees or EIGENVALUE in value.den.degrees:
            return self._quotient(value, meanings)
        terms = []
        for power, coefficient in reversed(list(enumerate(value.coefficients(EIGENVALUE)))):
            factor = self._polynomial(Poly.symbol(EIGENVALUE) ** power, meanings)
            text = self._quotient(coefficient, meanings)
            if power and coefficient:
                is_sum = len(coefficient.num) > 1 and coefficient.den.is_constant
                terms.append(factor if text == "1" else f"({text})*{factor}" if is_sum else f"{text}*{factor}")
            elif coefficient:
                terms.append(text)
        return " + ".join(terms).replace(" + -", " - ")

    def _quotient(self, value: Ratio, meanings: Meanings) -> str:
        if value.is_constant:
            return _number(value.num.lead)
        above, top = value.num.primitive()
        below, bottom = value.den.primitive()
        scale = above / below
        top, bottom = top * scale.numerator, bottom * scale.denominator
        numerator = self._polynomial(top, meanings)
        if bottom == 1:
            return numerator
        denominator = self._polynomial(bottom, meanings)
        return f"{f'({numerator})' if len(top) > 1 else numerator}/{_bracketed(denominator)}"

    def _polynomial(self, polynomial: Poly, meanings: Meanings) -> str:
        """With whole coefficients."""
        if len(polynomial) > LONGEST_IN_THE_SCRIPT or polynomial.height_bits > LONGEST_NUMBER_IN_THE_SCRIPT:
            raise TooLarge
        spelled = {name: self._symbol(name, meanings) for name in polynomial.degrees if not is_generator(name)}
        text = repr(polynomial)
        # Longest first, since the name of one may be inside that of another.
        for i, name in enumerate(sorted(polynomial.generators, key=len, reverse=True)):
            spelled[f"@{i}"] = self._generator(definition_of(name), meanings)
            text = text.replace(name, f"@{i}")
        return _FLINT_SYMBOL.sub(lambda match: spelled[match[0]], text).replace("^", "**")

    def _generator(self, generator: Generator, meanings: Meanings) -> str:
        function = "Pow" if generator.function is Function.POWER else generator.function
        return f"sp.{function}({', '.join(self._ratio(part, meanings) for part in generator.parts)})"

    # Formulas as they were typed

    def _expr(self, expr: Expr, meanings: Meanings) -> str:
        if isinstance(expr, Number):
            return _number(expr.value)
        if isinstance(expr, Symbol):
            return self._symbol(expr.name, meanings)
        assert isinstance(expr, Node)
        parts = [self._expr(part, meanings) for part in expr.parts]
        operands = [
            f"({text})" if isinstance(part, Node) and part.op in (Op.SUM, Op.NEGATIVE) else text
            for part, text in zip(expr.parts, parts, strict=True)
        ]
        if expr.op in (Op.QUOTIENT, Op.POWER) and not names_in(expr.parts[0]):
            parts[0] = operands[0] = f"sp.S({parts[0]})"  # or Python would divide in floating point
        match expr.op:
            case Op.SUM:
                return " + ".join(parts).replace(" + -", " - ")
            case Op.PRODUCT:
                return "*".join(operands)
            case Op.NEGATIVE:
                return f"-{operands[0]}"
            case Op.QUOTIENT:
                return f"{operands[0]}/{_bracketed(parts[1])}"
            case Op.POWER:
                return f"{_bracketed(parts[0])}**{_bracketed(parts[1])}"
        assert expr.op in FUNCTIONS, expr.op
        return f"sp.{expr.op}({parts[0]})"

    # Certificates

    def steps(self, steps: Sequence[Step]) -> Code:
        return listed([self._step(step) for step in steps])

    def _step(self, step: Step) -> Code:
        if isinstance(step, Substitution):
            slack = [self.names.symbol(step.slack)] if step.slack else []
            return called("Solve", self.names.symbol(step.symbol), self.term(step.polynomial), *slack)
        if isinstance(step, Split):
            relation = self.term(Sign(Ratio(step.polynomial), step.signs))
            return called("Split", relation, self.steps(step.then), self.steps(step.otherwise))
        return called("Sum", listed([listed([self._factor(each) for each in factors]) for factors in step.products]))

    def _factor(self, factor: Ratio | Gap) -> Code:
        if isinstance(factor, Gap):
            return called("Gap", self.term(factor.terms), self.term(factor.mean))
        return self.term(factor)


def _number(value: Fraction) -> str:
    if max(value.numerator.bit_length(), value.denominator.bit_length()) > LONGEST_NUMBER_IN_THE_SCRIPT:
        raise TooLarge
    return numeral(value) if value.denominator == 1 else f"sp.Rational({value.numerator}, {value.denominator})"


def _bracketed(text: str) -> str:
    return text if re.fullmatch(r"\w+", text) else f"({text})"


def _as_sympy(code: Code) -> Code:
    """Python's own integers would divide in floating point."""
    return f"sp.S({code})" if isinstance(code, str) and not re.search("[A-Za-z]", code) else code
