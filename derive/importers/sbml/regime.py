"""An SBML model's formulas in the long run: each with its last piece, and a parameter for each irrational constant."""

import math
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from derive.errors import FormulaError
from derive.expression.tree import TIME, Expr, Symbol, number
from derive.importers.sbml.events import Timeline
from derive.importers.sbml.hyperbolic import HYPERBOLIC, hyperbolic
from derive.importers.sbml.mathml import (
    ARITHMETIC,
    ELEMENTARY,
    REFUSED,
    Apply,
    Term,
    decimal,
    names_of,
    operation,
    shown,
)
from derive.importers.sbml.moment import CONDITIONS, FORCED, Forced, Moment, OnState, Unknown, Value, is_small_whole
from derive.importers.sbml.quantities import Quantities, Quantity, Source
from derive.parsing.function_words import unsupported
from derive.parsing.tokens import ADVICE


@dataclass(frozen=True)
class Formula:
    expr: Expr
    what: str  # for messages: "the rule for k"
    line: int
    chosen_by: frozenset[str] = frozenset()  # what the conditions of its pieces read, TIME included


class Regime:
    """A constant that holds one of the `tied` quantities stays a formula, as K^n does beside x^n."""

    def __init__(self, quantities: Quantities, tied: frozenset[str] = frozenset()) -> None:
        self.quantities = quantities
        self.tied = tied
        self.timeline = Timeline(quantities)
        self.long_run = Moment(self.timeline.meaning, None)
        self.formulas: dict[Source, Formula] = {}
        self.constants: dict[str, Source] = {}  # the parts of formulas that have become parameters
        self.keys: dict[Term, str] = {}  # of those

    def formula(self, source: Source) -> Formula:
        if source not in self.formulas:
            chosen_by: set[str] = set()
            with self.quantities.located(source.what, source.line):
                expr = self.resolved(source.term, source, chosen_by)
            self.formulas[source] = Formula(expr, source.what, source.line, frozenset(chosen_by))
        return self.formulas[source]

    def rule(self, key: str) -> Formula | None:
        source = self.quantities.rule(key)
        return self.formula(source) if source else None

    def lasting(self, key: str) -> Formula | None:
        """The quantity's rule, or its initial assignment if that stays true."""
        source = self.quantities.assignment(key)
        if source is None or self.quantities.rule(key):
            return self.rule(key)
        changing = {TIME, *self.quantities.variables, *self.timeline.settings}
        if key in changing or changing & self.quantities.reached(source.term):
            return None
        return self.formula(source)

    def value(self, key: str) -> Value | None:
        """A variable's at the start, and any other's in the long run. None if the file gives none."""
        source = self.constants.get(key) or self.quantities.assignment(key)
        moment = self.quantities.outset if key in self.quantities.variables else self.long_run
        what, line = (source.what, source.line) if source else (f"the value of {key}", 0)
        with self.quantities.located(what, line), suppress(Unknown):
            value = moment.value(self.constants[key].term if key in self.constants else Symbol(key))
            moment.fixed(value)
            return value
        return None

    def resolved(self, term: Term, source: Source, chosen_by: set[str]) -> Expr:
        if isinstance(term, Fraction):
            return decimal(term)
        if isinstance(term, Symbol):
            if term.name == TIME:
                raise Forced(FORCED)
            return term
        if term.name in REFUSED:
            raise FormulaError(REFUSED[term.name])
        if _is_switch(term):
            return self.resolved(self.piece(term, chosen_by), source, chosen_by)
        if term.name == "times" and any(self.is_off(part, chosen_by) for part in term.parts):
            return number(0)
        if not self.is_rational(term) and self.is_constant(term) and not self.is_tied(term):
            return self.constant(term, source)
        try:
            parts = [self.resolved(part, source, chosen_by) for part in term.parts]
        except Forced:
            # An event may end a phase of forcing by setting its factor to zero.
            zero = self.long_run.zero_among(term.parts) if term.name == "times" else None
            if zero is None or zero.uses.isdisjoint(self.timeline.settings):
                raise
            chosen_by |= {TIME, *zero.uses}
            return number(0)
        expr = hyperbolic(term.name, *parts) if term.name in HYPERBOLIC else operation(term.name, parts)
        if expr is None:
            raise unsupported(term.name)
        return expr

    def piece(self, switch: Apply, chosen_by: set[str]) -> Term:
        try:
            if switch.name == "piecewise":
                piece, choice = self.long_run.piece(switch)
            else:
                choice = self.long_run.value(switch)
                piece = choice.level
        except OnState as error:
            cause = f"it is piecewise in {error.cause}, but {ADVICE}; import each piece as a model of its own"
            raise FormulaError(cause) from None
        except Unknown as error:
            raise FormulaError(f"it is piecewise, and its piece cannot be chosen: {error.cause}") from None
        chosen_by |= choice.uses
        return piece

    def is_off(self, factor: Term, chosen_by: set[str]) -> bool:
        """Whether it is a switch that ends at zero, so that the other factors do not matter."""
        if isinstance(factor, Apply) and _is_switch(factor):
            return self.piece(factor, chosen_by) == 0
        return False

    def settled(self, term: Term) -> Value | None:
        """None unless it ends at a known value."""
        try:
            value = self.long_run.value(term)
        except FormulaError:
            return None
        return None if value.slope else value

    def is_rational(self, term: Apply) -> bool:
        if term.name != "power":
            return term.name in ARITHMETIC
        exponent = self.settled(term.parts[1])
        return exponent is not None and is_small_whole(exponent.level)

    def is_constant(self, term: Apply) -> bool:
        if self.settled(term) is not None:
            return True
        # It may still be a constant whose value is missing or not finite.
        return self.quantities.reached(term).isdisjoint({TIME, *self.quantities.variables})

    def is_tied(self, term: Apply) -> bool:
        if term.name not in ELEMENTARY or not self.tied:
            return False
        reached = self.quantities.reached(term)
        if TIME in reached or reached.isdisjoint(self.tied):
            return False
        if term.name == "root":  # MathML has odd roots of negative numbers, and a spec has none
            radicand = self.settled(term.parts[1])
            return radicand is None or radicand.level >= 0
        return True

    def constant(self, term: Apply, source: Source) -> Expr:
        """A parameter, so that results stay exact and keep their dependence on it; or else an exact number."""
        value = self.settled(term)
        if value is not None and not value.is_rounded and not names_of(term):
            return decimal(value.level)
        if term not in self.keys:
            key = self.keys[term] = f"@{len(self.keys)}"
            self.constants[key] = Source(term, source.what, source.line)
            count = sum(isinstance(other, Apply) and other.name == term.name for other in self.keys)
            self.quantities.all[key] = Quantity(f"{term.name}_{count}", shown(term), None)
        return Symbol(self.keys[term])

    def side_of_one(self, key: str) -> int:
        """For a constant such as exp(-mu*tau), the side of 1 that it keeps for all positive parameters; or else 0."""
        term = self.constants[key].term
        if not isinstance(term, Apply) or term.name != "exp":
            return 0
        value = self.settled(term)
        return 0 if value is None or value.level == 1 else self.evident_sign(term.parts[0])

    def evident_sign(self, term: Term) -> int:
        """0 unless the form of the term shows it."""
        if not isinstance(term, Apply):
            value = self.settled(term)
            return int(value is not None and value.level > 0)
        signs = [self.evident_sign(part) for part in term.parts]
        if term.name in ("times", "divide"):
            return math.prod(signs)
        if term.name == "minus":
            signs[-1] *= -1
        return signs[0] if term.name in ("plus", "minus") and len(set(signs)) == 1 else 0


def _is_switch(term: Apply) -> bool:
    """A condition that stands for a number is 1 or 0."""
    return term.name == "piecewise" or term.name in CONDITIONS
