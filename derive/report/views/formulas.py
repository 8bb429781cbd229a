"""What every view builds on: a model's values, conditions and numbers as formulas."""

import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import zip_longest

from derive.algebra.algebraic import Real, Values
from derive.algebra.matrices import Matrix
from derive.algebra.names import EIGENVALUE, is_barred, unbar
from derive.algebra.numerals import scientific
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.algebra.solutions import COMBINATION
from derive.expression.evaluation import evaluate
from derive.expression.forms import approximate, collected, shown, value_of
from derive.expression.plain_text import python
from derive.expression.prose import Prose, listed, say, unbarred
from derive.expression.tree import Derivative, Expr, Number, Op, Symbol, equation, negated, node, number
from derive.limits import (
    LONGEST_EXACT_BESIDE_DECIMAL,
    LONGEST_SHOWN_AS_NONZERO,
    MOST_DIGITS_OF_GIVEN_DECIMAL,
    MOST_PLACES_IN_PLAIN_DECIMAL,
    MOST_SHOWN_AS_NONZERO,
)
from derive.logic.conditions import SIGNS_OF, Condition, atom, conjuncts
from derive.logic.writing import as_intervals
from derive.model.ode_model import OdeModel
from derive.report.glossary import Glossary
from derive.report.views.naming import NamingView


def separated(parts: Iterable[Expr | Prose], separator: str = ", ") -> Prose:
    """a, b, c."""
    items = list(parts)
    return say(separator.join("{}" for _ in items), *items)


def difference(first: str, second: str) -> Expr:
    return node(Op.SUM, Symbol(first), node(Op.NEGATIVE, Symbol(second)))


def _is_plain_decimal(value: Fraction) -> bool:
    """Whether four significant figures give it exactly, and close to the decimal point."""
    terminates = 10**MOST_PLACES_IN_PLAIN_DECIMAL % value.denominator == 0
    return terminates and Decimal(scientific(value, 4)) == value


class FormulaView(NamingView):
    zero = number(0)
    one = number(1)

    def __init__(self, model: OdeModel, glossary: Glossary | None = None) -> None:
        super().__init__(model, glossary)
        # Values that were printed in a form of their own, and keep it for the rest of the document
        self._settled_forms: dict[Ratio, Expr] = {}

    # Names

    def symbol(self, name: str) -> Expr:
        return Symbol(name)

    def symbols(self, names: Iterable[str]) -> Prose:
        return listed(map(Symbol, names))

    def label(self, label: str) -> Expr | str:
        """In a sentence. A word such as "endemic" is quoted there, or it would read as part of the sentence."""
        bare = self.bare_label(label)
        return f"“{label}”" if isinstance(bare, str) and re.search("[a-z]{3}", label) else bare

    def bare_label(self, label: str) -> Expr | str:
        """E8 and E_8 are mathematics; any other label of an equilibrium is the user's text."""
        is_symbol = re.fullmatch(r"[A-Za-z](_?[0-9]{1,3}|_[A-Za-z0-9]{1,4})?(star|bar|hat|tilde)?", label)
        return Symbol(f"@{label}") if is_symbol else label

    def labels(self, labels: Iterable[str], conjunction: str = "and") -> Prose:
        return listed(map(self.label, labels), conjunction)

    def moving(self, written: Expr | Prose) -> Prose:
        """In the variables, and not in the coordinates of an equilibrium."""
        return unbarred(say("{}", written))

    # The model as it was written

    def descriptions(self) -> list[tuple[Expr, str]]:
        return [(Symbol(name), meaning) for name, meaning in self.model.descriptions.items()]

    def descriptions_in_pairs(self) -> list[list[Expr | str]]:
        """Two to a row, to be read down the columns."""
        entries = self.descriptions()
        half = (len(entries) + 1) // 2
        return [[*left, *right] for left, right in zip_longest(entries[:half], entries[half:], fillvalue=("", ""))]

    def rates(self) -> list[Expr]:
        return [equation(Derivative(x), self.model.written[x]) for x in self.model.variables]

    def assumptions(self) -> list[Expr]:
        return list(self.model.written_assumptions) or self.conditions(self.model.assumptions)

    def definitions(self) -> list[Expr]:
        return [self.equals(name, self.model.written[name]) for name in self.model.definitions]

    # Formulas

    def formula(self, value: Ratio | Poly) -> Expr:
        value = Ratio.of(value)
        return self._settled_forms.get(value) or super().formula(value)

    def polynomial(self, value: Ratio | Poly, name: str = EIGENVALUE, *, plain: bool = False) -> Expr:
        """In powers of one symbol; if `plain`, without reproduction numbers."""
        return collected(Ratio.of(value), [name], self.plain if plain else self.formula)

    def difference(self, first: Symbol, second: Symbol) -> Expr:
        return difference(first.name, second.name)

    def equals(self, left: str | Expr, right: Ratio | Poly | Expr, relation: Op = Op.EQUAL) -> Expr:
        if isinstance(left, str):
            left = Symbol(left)
        if isinstance(right, Ratio | Poly):
            right = self.formula(right)
        return node(relation, left, right)

    def equations(self, values: Mapping[str, Ratio]) -> list[Expr]:
        return [self.equals(name, value) for name, value in values.items()]

    def matrix(self, name: Expr, rows: Matrix) -> Expr:
        written = [node(Op.ROW, *map(self.formula, row)) for row in rows]
        return self.equals(name, node(Op.MATRIX, *written))

    # Conditions

    def sentence(self, condition: Condition, at: str | None = None) -> Prose:
        """The same as `condition`, but that quotients are positive is said in words."""
        signed = self.of_one_sign(condition)
        if signed is None:
            return say("{}", self.condition(condition, at))
        denominator, *numerators = signed
        return say("{} {} the sign of {}", listed(numerators), "has" if len(numerators) == 1 else "have", denominator)

    def conditions(self, condition: Condition) -> list[Expr]:
        return self.each_of(conjuncts(condition))

    def each_of(self, conditions: Iterable[Condition]) -> list[Expr]:
        return [self.condition(condition) for condition in conditions]

    def intervals(self, condition: Condition | None) -> Expr | None:
        if condition is None:
            return None
        return as_intervals(condition, self.model.region.domain)

    def vanishes(self, polynomial: Poly, relation: Op = Op.EQUAL) -> Expr:
        return self.condition(atom(polynomial, SIGNS_OF[relation]))

    def assumed_nonzero(self, polynomials: Sequence[Poly]) -> list[Expr]:
        """The first few that are short."""
        shortest = sorted(polynomials, key=len)[:MOST_SHOWN_AS_NONZERO]
        return [self.vanishes(p, Op.UNEQUAL) for p in shortest if len(p) <= LONGEST_SHOWN_AS_NONZERO]

    # Numbers

    def values(self, values: Values, *, barred: bool = True) -> Prose:
        """A witness, with its coordinates after the rest."""
        names = [name for name in values if name not in (COMBINATION, EIGENVALUE)]
        if not names:
            return say("the numbers given")
        names.sort(key=is_barred)
        return listed(value_of(Symbol(name if barred else unbar(name)), values[name]) for name in names)

    def given(self, values: Mapping[str, Fraction]) -> Prose:
        """As decimals, where those are exact."""
        return listed(self.equals(name, decimal_if_exact(value)) for name, value in values.items())

    def decimal(self, value: Real | complex) -> Expr:
        return approximate(value)

    def valued(self, name: str | Expr, value: Real) -> Expr:
        """name = value, but with the sign of approximation before a decimal that is only rounded."""
        written = self.number(value)
        is_exact = isinstance(value, Fraction) and (value.denominator == 1 or _is_plain_decimal(value))
        is_rounded = not is_exact and written == self.decimal(value)
        return self.equals(name, written, Op.APPROXIMATELY if is_rounded else Op.EQUAL)

    def number(self, value: Real | complex) -> Expr:
        """Exactly where that is short, with the decimal beside it."""
        exact = shown(value)
        if isinstance(value, complex):
            return exact
        decimal = self.decimal(value)
        is_whole = isinstance(value, Fraction) and value.denominator == 1
        if is_whole or exact == decimal:
            return exact
        if isinstance(value, Fraction) and _is_plain_decimal(value):
            return decimal
        if len(python(exact)) > LONGEST_EXACT_BESIDE_DECIMAL:
            return decimal
        return node(Op.APPROXIMATELY, exact, decimal)


def decimal_if_exact(value: Fraction) -> Expr:
    decimal = approximate(value, MOST_DIGITS_OF_GIVEN_DECIMAL)
    if evaluate(decimal, {}) == value:
        return decimal
    digits = Decimal(value.numerator) / value.denominator  # as many as a file of floating-point numbers holds, and more
    if value.denominator == 1 or Fraction(digits) != value:
        return number(value)
    size = Number(abs(value), str(abs(digits)).lower())
    return negated(size) if value < 0 else size
