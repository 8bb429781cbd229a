"""An SBML model as equations, definitions and parameters, still under the file's ids."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from derive.algebra.rational import Ratio
from derive.errors import FormulaError, SpecError
from derive.expression.elementary import elementary
from derive.expression.evaluation import evaluate, whole_number
from derive.expression.tree import (
    FUNCTIONS,
    TIME,
    Expr,
    Op,
    has_op,
    joined,
    names_in,
    node,
    number,
    op_of,
    parts_of,
    substituted,
    transformed,
    walk,
)
from derive.importers.sbml.mathml import decimal, tidied
from derive.importers.sbml.moment import is_small_whole
from derive.importers.sbml.network import rate_terms
from derive.importers.sbml.regime import Formula, Regime
from derive.limits import SBML_EXPANSION_SECONDS
from derive.runtime import budget
from derive.spec.models import in_dependency_order
from derive.spec.yaml_tree import Problems


@dataclass(frozen=True)
class System:
    rates: dict[str, Expr]
    definitions: dict[str, Expr]
    parameters: list[str]
    exponents: dict[str, Fraction]  # parameters replaced by their values
    orders: dict[Expr, Fraction]  # the exponents of variables that stay formulas, with their values in the file
    tied: frozenset[str]  # the constants inside an exp, log, tanh or power that is not rational
    unused_rules: list[str]
    formulas: list[Formula]  # those that the rates and definitions come from
    stepped: list[str]  # parameters, exponents and sizes that reach their value by a step in time


def system_of(regime: Regime) -> System:
    with budget.limited_to(SBML_EXPANSION_SECONDS):
        return _Builder(regime).system()


def _value(expr: Expr, numbers: Mapping[str, Fraction]) -> Ratio:
    """With these numbers put in. Any other id goes by its place among the names, since it may hold any character."""
    symbols = {
        key: Ratio.of(numbers[key]) if key in numbers else Ratio.symbol(f"x{place}")
        for place, key in enumerate(names_in(expr))
    }
    return evaluate(expr, symbols, elementary(symbols))


def _cancelled(expr: Expr) -> set[str]:
    """The ids on which its value does not depend."""
    left = _value(expr, {}).symbols
    return {key for place, key in enumerate(names_in(expr)) if f"x{place}" not in left}


def _whole_exponent(exponent: Expr) -> int | None:
    return None if has_op(exponent, *FUNCTIONS) else whole_number(_value(exponent, {}))


def _irrational_parts(expr: Expr) -> Iterator[Expr]:
    for _, part in walk(expr):
        if op_of(part) in FUNCTIONS or (op_of(part) == Op.POWER and _whole_exponent(parts_of(part)[1]) is None):
            yield part


class _Builder:
    def __init__(self, regime: Regime) -> None:
        self.regime = regime
        self.quantities = quantities = regime.quantities
        self.terms = rate_terms(regime)
        self.moving: dict[str, bool] = dict.fromkeys(self.terms, True)
        self.exponents: dict[str, Fraction] = {}
        self.sizes = [compartment.getId() for compartment in quantities.model.getListOfCompartments()]

    def moves(self, key: str) -> bool:
        if key not in self.moving:
            self.moving[key] = False  # ends a circle, which is reported once the definitions are sorted
            rule = self.regime.rule(key)
            self.moving[key] = rule is not None and any(map(self.moves, names_in(rule.expr)))
        return self.moving[key]

    def definition(self, key: str) -> Formula | None:
        """None for a variable, and for a constant that is better taken as a parameter with a value."""
        if key in self.terms or (formula := self.regime.lasting(key)) is None:
            return None
        if self.moves(key):
            return formula
        names = names_in(formula.expr)
        is_number = not names or any(map(self.moves, names)) or not self.regime.constants.keys().isdisjoint(names)
        return None if is_number else formula

    def needed(self, formulas: list[Formula]) -> dict[str, Formula]:
        found: dict[str, Formula] = {}
        waiting = list(formulas)
        for formula in waiting:
            for key in names_in(formula.expr):
                if key not in found and (definition := self.definition(key)):
                    found[key] = definition
                    waiting.append(definition)
        return found

    def number(self, exponent: Expr) -> Fraction | None:
        """At the file's values. None if it moves, lacks a value or is irrational."""
        numbers = {}
        for key in names_in(exponent):
            if self.moves(key) or (value := self.regime.value(key)) is None:
                return None
            numbers[key] = value.level
        with suppress(FormulaError):  # which is reported with the formula that holds it
            result = _value(exponent, numbers)
            return result.num.lead if result.is_constant else None
        return None

    def fix_exponents(self, formula: Formula) -> None:
        """Those that are whole numbers, with which the power is rational."""
        for _, part in walk(formula.expr):
            level = self.number(parts_of(part)[1]) if op_of(part) == Op.POWER else None
            if level is None or not is_small_whole(level):
                continue
            names = names_in(parts_of(part)[1])
            for key in names:
                if (value := self.regime.value(key)) is not None:
                    self.exponents[key] = value.level
                    # What an exponent is made of is fixed with it, or the two could disagree.
                    if definition := self.definition(key):
                        names += [name for name in names_in(definition.expr) if name not in names]

    def orders(self, parts: list[Expr]) -> dict[Expr, Fraction]:
        found = {}
        for base, exponent in (parts_of(part) for part in parts if op_of(part) == Op.POWER):
            is_order = names_in(exponent) and any(map(self.moves, names_in(base)))
            if is_order and (level := self.number(exponent)) is not None:
                found[exponent] = level
        return found

    def tied(self, parts: list[Expr], definitions: Mapping[str, Expr]) -> frozenset[str]:
        names = list(dict.fromkeys(key for part in parts for key in names_in(part)))
        for key in names:
            if key in definitions:
                names += [name for name in names_in(definitions[key]) if name not in names]
        return frozenset(key for key in names if not self.moves(key))

    def simplified(self, formula: Formula) -> Expr:
        """With the fixed exponents as numbers, and without the sizes that cancel or equal 1."""

        def tidy(part: Expr) -> Expr:
            if op_of(part) == Op.POWER:
                base, exponent = parts_of(part)
                whole = _whole_exponent(exponent)
                part = part if whole is None else node(Op.POWER, base, number(whole))
            return tidied(part)

        with self.quantities.located(formula.what, formula.line):
            if budget.spent():
                raise FormulaError(
                    f"expanding the rates takes longer than the limit of {SBML_EXPANSION_SECONDS} seconds"
                )
            names = names_in(formula.expr)
            values = {key: decimal(self.exponents[key]) for key in names if key in self.exponents}
            expr = transformed(substituted(formula.expr, values), tidy)
            idle = _cancelled(expr) | (set(names) - set(names_in(expr)))
            ones = {key: number(1) for key in names if key in self.sizes and (key in idle or self.is_unit(key))}
            return transformed(substituted(expr, ones), tidied)

    def is_unit(self, key: str) -> bool:
        if self.moves(key) or self.definition(key):
            return False
        value = self.regime.value(key)
        return value is not None and value.level == 1

    def is_stepped(self, key: str) -> bool:
        source = self.regime.constants.get(key) or self.quantities.rule(key)
        if source is None or self.moves(key):
            return False
        value = self.regime.settled(source.term)
        return TIME in (value.uses if value else self.quantities.reached(source.term))

    def system(self) -> System:
        terms = [term for terms in self.terms.values() for term in terms]
        needed = self.needed(terms)
        for formula in (*terms, *needed.values()):
            self.fix_exponents(formula)
        problems = Problems()
        simple = {}
        for formula in (*terms, *needed.values()):
            with problems.collected():
                simple[formula] = self.simplified(formula)
            if budget.spent() and problems.errors:
                break
        problems.raise_errors()
        rates = {key: tidied(joined(Op.SUM, [simple[term] for term in terms])) for key, terms in self.terms.items()}
        used = list(dict.fromkeys(key for rate in rates.values() for key in names_in(rate)))
        for key in used:
            if key in needed:
                used += [name for name in names_in(simple[needed[key]]) if name not in used]
        definitions = {key: simple[needed[key]] for key in used if key in needed}
        parameters = [key for key in self.quantities.all if key in used and key not in (*rates, *definitions)]
        for key in parameters:
            self.regime.timeline.require(key)
        formulas = [*terms, *needed.values()]
        sizes = [key for formula in formulas for key in names_in(formula.expr) if key in self.sizes]
        irrational = [part for expr in (*rates.values(), *definitions.values()) for part in _irrational_parts(expr)]
        unused = []
        for key in self.quantities.assigned:
            if key in used or key in self.exponents:
                continue
            if expr := self.observable(key, {*rates, *definitions, *parameters}):
                definitions[key] = expr
            else:
                unused.append(key)
        with self.quantities.located("the rules", self.quantities.model.getLine()):
            ordered = {key: definitions[key] for key in in_dependency_order(definitions)}
        return System(
            rates=rates,
            definitions=ordered,
            parameters=parameters,
            exponents=self.exponents,
            orders=self.orders(irrational),
            tied=self.tied(irrational, definitions),
            unused_rules=unused,
            formulas=formulas,
            stepped=list(filter(self.is_stepped, dict.fromkeys((*parameters, *self.exponents, *sizes)))),
        )

    def observable(self, key: str, known: set[str]) -> Expr | None:
        """A rule that no rate needs, such as R0, is kept if it is rational, in one piece, and brings in no new name."""
        try:
            formula = self.definition(key) if key in self.quantities.all else None
            expr = self.simplified(formula) if formula and not formula.chosen_by else None
        except SpecError:
            return None
        if expr is None or any(_irrational_parts(expr)):
            return None
        return expr if known.issuperset(names_in(expr)) else None
