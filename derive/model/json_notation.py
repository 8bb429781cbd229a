"""Formulas and conditions in the Python syntax of results.json."""

import re
from collections.abc import Mapping
from typing import Any

from derive.algebra.algebraic import Real, fits_a_float
from derive.algebra.names import BAR, EIGENVALUE, fresh, unbar
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.algebra.solutions import COMBINATION
from derive.expression.forms import approximate, collected, exact, expanded, factored
from derive.expression.plain_text import python
from derive.expression.tree import Expr, Number, number, transformed
from derive.limits import LONGEST_FACTORED_IN_JSON
from derive.logic.conditions import RELATION_OF, TRUE, All, Atom, Condition, flipped
from derive.model.ode_model import OdeModel

Json = dict[str, Any]


def exact_text(value: Real) -> str:
    """A number with no formula, such as a root of degree above 2, is given to 15 digits."""
    formula = exact(value)
    if formula is None:
        return f"{float(value):.15g}" if fits_a_float(value) else python(approximate(value, 15))
    return python(formula)


def entry_of(equilibria: list[Json], label: str) -> Json:
    return next(entry for entry in equilibria if entry["label"] == label)


class JsonNotation:
    def __init__(self, model: OdeModel) -> None:
        self.model = model
        self.names = {EIGENVALUE: fresh(model.names, "lambda", "lam", "s"), COMBINATION: model.root_name}

    def spell(self, name: str) -> str:
        """Internal names become ones that Python can read, and a coordinate takes the name of its variable."""
        return self.names.get(name) or unbar(name)

    def implicit_names(self, count: int) -> list[str]:
        """For the coordinates that are given by equations."""
        return [self.model.root_name] if count == 1 else self.model.family_of_names(count, "w", "rho", "xi", "zeta")

    def polynomial(self, polynomial: Poly) -> str:
        """Straight from FLINT, which is what keeps large webs quick."""
        if polynomial.generators:
            return self.written(expanded(polynomial))
        text = repr(polynomial).replace("^", "**").replace(BAR, "")
        return re.sub("@[a-z]+", lambda match: self.spell(match[0]), text)

    def formula(self, value: Ratio | Poly) -> str:
        value = Ratio.of(value)
        if value.size > LONGEST_FACTORED_IN_JSON:
            return self._expanded(value)
        written = collected(value, [EIGENVALUE]) if EIGENVALUE in value.num.degrees else factored(value)
        return self.written(written) if value.generators else python(written, self.spell)

    def written(self, expr: Expr) -> str:
        """With fractions for decimals: Python would take a decimal exponent for a float."""
        return python(transformed(expr, lambda e: number(e.value) if isinstance(e, Number) else e), self.spell)

    def _expanded(self, value: Ratio) -> str:
        numerator = self.polynomial(value.num)
        if value.den == 1:
            return numerator
        return f"({numerator})/({self.polynomial(value.den)})"

    def formulas(self, values: Mapping[str, Ratio]) -> dict[str, str]:
        return {self.spell(name): self.formula(value) for name, value in values.items()}

    def condition(self, condition: Condition) -> str:
        if isinstance(condition, Atom):
            return self._comparison(condition)
        if not condition.parts:
            return "True" if condition == TRUE else "False"
        connective = " and " if isinstance(condition, All) else " or "
        return connective.join(map(self._operand, condition.parts))

    def _operand(self, condition: Condition) -> str:
        text = self.condition(condition)
        return text if isinstance(condition, Atom) else f"({text})"

    def _comparison(self, atom: Atom) -> str:
        """The positive terms against the negative ones, with a constant on the right."""
        left, right = atom.polynomial.split_by_sign()
        signs = atom.signs
        if left.is_constant:
            left, right = right, left
            signs = flipped(signs)
        return f"{self.polynomial(left)} {RELATION_OF[signs]} {self.polynomial(right)}"
