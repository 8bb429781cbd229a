"""A document's short forms, and the names that they bring with them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Self

from derive.algebra.names import bar, is_barred
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.algebra.solutions import COMBINATION
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.result import ModelAnalysis
from derive.expression.tree import Expr, Op, Symbol, joined, length, names_in, node, number, op_of, parts_of, renamed
from derive.limits import (
    LONGEST_PRINTED,
    LONGEST_TIDIED,
    LONGEST_UNBROKEN,
    LONGEST_UNNAMED_INVASION,
    SHORTEST_NAMED_NUMERATOR,
)
from derive.logic.conditions import POSITIVE, RELATION_OF, VANISHING, All, Atom, Condition, atom, flipped
from derive.logic.simplifying import tidied
from derive.model.ode_model import OdeModel
from derive.report.glossary import Glossary
from derive.report.notation.numbers import NamedReproduction, Number, authors_numbers, named_reproduction
from derive.report.notation.parts import broken, of_one_sign, signs_of_quotients
from derive.report.notation.writer import Writer

if TYPE_CHECKING:
    from derive.analysis.epidemic.numbers import Strain

# Stands in for a formula that is too long to print, to save building it.
UNPRINTABLE = node(Op.SUM, *[number(1)] * (LONGEST_PRINTED + 1))

_PART_STEMS = ("A", "M", "U", "Y", "X")
_DENOMINATOR_STEMS = ("D", "Delta", "Omega", "Psi")
_COEFFICIENT_STEMS = ("a", "A", "f", "l", "n", "r")


class NamingView:
    """Only a view made by `of` gives new names: whoever prints with it must define them, through the glossary."""

    def __init__(self, model: OdeModel, glossary: Glossary | None = None) -> None:
        self.model = model
        self.glossary = glossary or Glossary(model.names)
        self.gives_names = False
        self.reproductions: list[NamedReproduction] = []
        self._numbers: list[list[Number]] = []
        self._writer = self._plain_writer = Writer(model, names_exit_rates=False)
        self._unabbreviated = model  # without the definitions that are reproduction numbers
        self._written: dict[Ratio | tuple[Atom, str | None], Expr] = {}
        self._sides: dict[Poly, tuple[Expr, Expr]] = {}  # polynomials that have the sign of left - right
        self._quotients: dict[Condition, list[Poly]] = {}  # conditions that say just that these have one sign
        self._forces: dict[Ratio, str] = {}
        self._coefficients: dict[str, list[str]] = {}  # of each endemic polynomial, by label

    @classmethod
    def of(cls, analysis: ModelAnalysis) -> Self:
        view = cls(analysis.model)
        if analysis.model.infected:
            view.reproductions = _named_reproductions(analysis, view.glossary)
        view._name_all(analysis.equilibria)
        return view

    def at_fixed_totals(self, analysis: ModelAnalysis) -> Self:
        """For the model with its totals as parameters. Its names go into the same glossary."""
        assert analysis.fixed_totals is not None
        return self.of_related(analysis.fixed_totals.model, analysis.fixed_totals.equilibria)

    def of_related(self, model: OdeModel, equilibria: Sequence[LocalAnalysis]) -> Self:
        """For a model made from this one, such as that without its counters."""
        view = type(self)(model, self.glossary)
        if self.gives_names:
            for total in view.model.totals:
                self.glossary.reserve(total)
            view._name_all(equilibria, self._numbers)
        return view

    def at(self, equilibrium: Equilibrium) -> Self:
        """For formulas that hold at this equilibrium alone, where a total such as N has fewer terms."""
        absent = [x for variable, x in self.model.bars.items() if variable not in equilibrium.support]
        if not absent or not self.model.definitions:
            return self
        view = copy(self)
        view._written = {}
        view._writer = Writer(self.model, names_exit_rates=self.gives_names, numbers=self._numbers, absent=absent)
        view._writer.known = self._writer.known
        view._plain_writer = Writer(self.model, names_exit_rates=self.gives_names, absent=absent)
        return view

    # Giving the names

    def _name_all(self, equilibria: Sequence[LocalAnalysis], inherited: Iterable[list[Number]] = ()) -> None:
        self.gives_names = True
        for local in equilibria:
            self._name_criterion(local)
            if quotients := signs_of_quotients(self.model, local):
                self._quotients[local.existence.condition] = quotients
        self._name_numbers(inherited)
        for condition in self._quotients:
            self.of_one_sign(condition)
        if self.model.infected:
            self._name_invasions(equilibria)
            self._name_endemic_states([local for local in equilibria if local.endemic])

    def _name_criterion(self, local: LocalAnalysis) -> None:
        criterion = local.stability.criterion
        coefficients = {name for names in criterion.coefficients.values() for name in names}
        for name, value in criterion.named.items():
            if name not in self.model.exit_rates:
                self.glossary.define(name, partial(self._formula_at, local.equilibrium, value))
            if name not in coefficients and value.symbols <= coefficients:
                self._sides[value.num.primitive()[1]] = (Symbol(name), number(0))

    def _name_numbers(self, inherited: Iterable[list[Number]]) -> None:
        """The exit rates, and the reproduction numbers that are written in them."""
        model = self.model
        own = [list(named.numbers) for named in self.reproductions]
        authors = authors_numbers(model, (number.margin for group in own for number in group))
        known = {number.name for group in own for number in group}
        self._numbers = [*([number] for number in authors if number.name not in known), *own, *inherited]
        numbers = {number.name for group in self._numbers for number in group}
        if not numbers.isdisjoint(model.definitions):
            others = {name: value for name, value in model.definitions.items() if name not in numbers}
            self._unabbreviated = replace(model, definitions=others)
        self._plain_writer = Writer(model, names_exit_rates=True)
        self._writer = Writer(model, names_exit_rates=True, numbers=self._numbers)
        for name, rate in model.exit_rates.items():
            if name not in model.definitions and name not in self.glossary:
                self.glossary.define(name, partial(self._exit_rate, rate))
        for named in self.reproductions:
            for name, strain in named.strains.items():
                if name not in model.definitions and (formula := self.strain_formula(strain)) is not None:
                    self.glossary.define(name, formula)

    def _exit_rate(self, rate: Ratio) -> Expr:
        """As it was typed, if it was typed as one bracket."""
        return min(Writer(self.model, names_exit_rates=False).formulas(rate), key=length)

    def _formula_at(self, equilibrium: Equilibrium, value: Ratio) -> Expr:
        return self.at(equilibrium).formula(value)

    def strain_formula(self, strain: Strain) -> Expr | None:
        from derive.analysis.epidemic.radius import largest_root

        if len(strain.routes) > 1:
            return node(Op.SUM, *(self.plain(value) for _, value in strain.routes))
        return largest_root(strain.factor, self.model, self.plain)

    def _name_invasions(self, equilibria: Sequence[LocalAnalysis]) -> None:
        """Each that the numbers so far do not make short is named for its first class, or for the fixed total."""
        from derive.analysis.epidemic.numbers import invasion_numbers

        model = self.model
        for local in equilibria:
            is_disease_free = {*local.equilibrium.support}.isdisjoint(model.infected)
            if is_disease_free and not model.totals:
                continue
            longest = 2 if is_disease_free else LONGEST_UNNAMED_INVASION
            for variables, value in invasion_numbers(local):
                invades = atom((value - 1).num, POSITIVE)
                if not isinstance(invades, Atom) or self.size(self._comparison(invades, None)) <= longest:
                    continue
                wanted = f"R0_{next(iter(model.totals))}" if is_disease_free else f"R_{variables[0]}"
                label = local.equilibrium.label
                name = self.glossary.unused(wanted, f"{wanted}_{label}" if re.fullmatch("E[0-9]+", label) else wanted)
                self.glossary.define(name, self.formula(value))
                self._numbers.append([Number(name, value)])
                self._writer = Writer(model, names_exit_rates=True, numbers=self._numbers)
                self._written = {}

    def _name_endemic_states(self, equilibria: Sequence[LocalAnalysis]) -> None:
        forces: dict[Ratio, str | None] = {}
        for local in equilibria:
            assert local.endemic is not None
            for force in local.endemic.reduction.forces.values():
                forces.setdefault(force, self._authors_force(force, local.equilibrium))
            if len(local.endemic.coefficients) > 2:
                self._name_coefficients(local.equilibrium.label, local.endemic.coefficients)
        for i, (force, name) in enumerate(forces.items(), 1):
            subscript = i if len(forces) > 1 else ""
            self._forces[force] = name or self.glossary.unused(f"lambda{subscript}star", f"phi{subscript}star")

    def _authors_force(self, force: Ratio, equilibrium: Equilibrium) -> str | None:
        model = self.model
        zeros = {x: Ratio.of(0) for x in model.variables if x not in equilibrium.support}
        for name, value in model.definitions.items():
            if Ratio(value.den).substitute(zeros) and value.substitute(zeros).renamed(model.bars) == force:
                return bar(name)
        return None

    def _name_coefficients(self, label: str, coefficients: Sequence[Poly]) -> None:
        stem = self.glossary.unused_stem(*_COEFFICIENT_STEMS)
        names = self._coefficients[label] = [self.glossary.unused(f"{stem}{k}") for k in range(len(coefficients))]
        for name, coefficient in zip(names, coefficients, strict=True):
            self.glossary.define(name, self.formula(coefficient))
        if len(coefficients) == 3:
            c, b, a = coefficients
            last, middle, first = map(Symbol, names)
            square, four = node(Op.POWER, middle, number(2)), node(Op.PRODUCT, number(4), first, last)
            for polynomial, sides in ((b * b - a * c * 4, (square, four)), (b, (middle, number(0)))):
                positive = tidied(atom(polynomial, POSITIVE), self.model.evident_region)
                if isinstance(positive, Atom) and positive.signs == POSITIVE:
                    self._sides[positive.polynomial] = sides

    def force_names(self, local: LocalAnalysis) -> dict[str, str]:
        assert local.endemic is not None
        return {name: self._forces[force] for name, force in local.endemic.reduction.forces.items()}

    def coefficient_names(self, local: LocalAnalysis) -> list[str]:
        return self._coefficients[local.equilibrium.label]

    # Writing with them

    def spelled(self, expr: Expr) -> Expr:
        """As it is printed: with the model's own name for a primitive element."""
        names = names_in(expr)
        spellings = self.glossary.spellings(names)
        if COMBINATION in names:
            spellings[COMBINATION] = self.model.root_name
        return renamed(expr, lambda name: spellings.get(name, name)) if spellings else expr

    def size(self, expr: Expr) -> int:
        """Its length, with its named parts."""
        return self.glossary.full_length(expr)

    def formula(self, value: Ratio | Poly) -> Expr:
        value = Ratio.of(value)
        if value not in self._written:
            self._written[value] = self._shortest(value, self._writer, self.model)
        return self._written[value]

    def plain(self, value: Ratio | Poly) -> Expr:
        """Without reproduction numbers."""
        return self._shortest(Ratio.of(value), self._plain_writer, self._unabbreviated)

    def without_forces(self, value: Ratio) -> Expr:
        """Without reproduction numbers, and without a name for the whole."""
        return min(self._plain_writer.formulas(value, trading=False), key=length, default=UNPRINTABLE)

    def _shortest(self, value: Ratio, writer: Writer, model: OdeModel) -> Expr:
        is_short = value.size <= LONGEST_TIDIED
        if value.is_constant:
            return model.formula(value)
        candidates = [model.formula(value)] if is_short else []
        if writer.may_shorten(value):
            candidates = [*writer.formulas(value), *candidates]
        elif not candidates or length(candidates[0]) > LONGEST_UNBROKEN:
            candidates += writer.formulas(value)
        if len(candidates) > 1 and not value.num.negative_terms and not value.den.negative_terms:
            # A proof may read the sign from the terms.
            candidates = [form for form in candidates if not _has_minus(form)] or candidates
        return self._broken(min(candidates, key=length, default=UNPRINTABLE))

    def _broken(self, expr: Expr) -> Expr:
        return broken(expr, self._part) if self.gives_names and expr is not UNPRINTABLE else expr

    def _part(self, part: Expr) -> Expr:
        """One that holds an unknown, or a symbol that some passage brings in, keeps its place."""
        model = self.model
        is_constant = all(
            name in model.parameters or name in model.definitions or name in self.glossary or is_barred(name)
            for name in names_in(part)
        )
        return self.glossary.numbered_name(part, *_PART_STEMS) if is_constant else part

    def condition(self, condition: Condition, at: str | None = None) -> Expr:
        """`at` is the equilibrium that it is about, if that is known."""
        if isinstance(condition, Atom):
            return self._comparison(condition, at)
        if signed := self.of_one_sign(condition):
            denominator, *numerators = signed
            return joined(Op.AND, [node(Op.GREATER, node(Op.QUOTIENT, n, denominator), number(0)) for n in numerators])
        parts = [self.condition(part, at) for part in condition.parts]
        return joined(Op.AND if isinstance(condition, All) else Op.OR, parts)

    def plain_condition(self, condition: Condition) -> Expr:
        """Without reproduction numbers."""
        view = copy(self)
        view.model, view._writer, view._written = self._unabbreviated, self._plain_writer, {}
        return view.condition(condition)

    def in_numbers(self, polynomial: Poly) -> Expr | None:
        """That it vanishes, if that can be said in reproduction numbers alone."""
        names = {number.name for number in self._writer.numbers}
        if not names:
            return None
        written = self.condition(atom(polynomial, VANISHING))
        return written if names.issuperset(names_in(written)) and written is not UNPRINTABLE else None

    def _comparison(self, comparison: Atom, at: str | None) -> Expr:
        if (comparison, at) not in self._written:
            written = self._writer.against_one(comparison, at) or self._shortest_comparison(comparison)
            self._written[comparison, at] = written
        return self._written[comparison, at]

    def _shortest_comparison(self, comparison: Atom) -> Expr:
        for own, signs in (
            (comparison.polynomial, comparison.signs),
            (-comparison.polynomial, flipped(comparison.signs)),
        ):
            if own in self._sides:
                return node(RELATION_OF[signs], *self._sides[own])
        candidates = [self.model.statement(comparison)] if len(comparison.polynomial) <= LONGEST_TIDIED else []
        if self._writer.may_shorten(Ratio(comparison.polynomial)):
            candidates = [*self._writer.comparisons(comparison), *candidates]
        return self._broken(min(candidates, key=length, default=UNPRINTABLE))

    def of_one_sign(self, condition: Condition) -> list[Expr] | None:
        """A denominator and then numerators, if the condition is that all have one sign. Long ones are named."""
        polynomials = (self._quotients.get(condition) or of_one_sign(condition)) if self.gives_names else None
        if polynomials is None or any(len(polynomial) > LONGEST_TIDIED for polynomial in polynomials):
            return None
        if 2 * polynomials[0].negative_terms > len(polynomials[0]):
            polynomials = [-polynomial for polynomial in polynomials]
        denominator, *numerators = polynomials
        return [
            self._named_factor(denominator, _DENOMINATOR_STEMS, shortest=2),
            *map(self._named_numerator, numerators),
        ]

    def named_denominator(self, written: Expr) -> Expr:
        return self.glossary.numbered_name(written, *_DENOMINATOR_STEMS)

    def _named_numerator(self, polynomial: Poly) -> Expr:
        return self._named_factor(polynomial, _PART_STEMS, shortest=SHORTEST_NAMED_NUMERATOR)

    def _named_factor(self, polynomial: Poly, stems: tuple[str, ...], shortest: int) -> Expr:
        """From here on, every formula that has this factor uses its name."""
        written = self.formula(polynomial)
        if length(written) < shortest or self._writer.known_form(polynomial):
            return written
        name = self._writer.known[polynomial] = self.glossary.numbered_name(written, *stems)
        self._written = {}
        return name


def _has_minus(expr: Expr) -> bool:
    """One in an exponential hides no sign."""
    return op_of(expr) is Op.NEGATIVE or (op_of(expr) is not Op.EXP and any(map(_has_minus, parts_of(expr))))


def _named_reproductions(analysis: ModelAnalysis, glossary: Glossary) -> list[NamedReproduction]:
    from derive.analysis.epidemic.r0 import R0Question

    answer = analysis.only_answer_to(R0Question)
    return [named_reproduction(analysis.model, found, glossary) for found in (answer.found if answer else ())]
