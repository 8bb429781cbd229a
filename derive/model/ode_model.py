"""A system of ODEs, with what its author assumes and calls things."""

from __future__ import annotations

import pickle
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from derive.algebra.names import bar, fresh, spelling_key
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio, total
from derive.expression.forms import Shorthand
from derive.expression.tree import Expr
from derive.limits import CACHED_SHORT_FORMS, MOST_TERMS_IN_UNNAMED_EXIT_RATES
from derive.logic.conditions import ANY, NON_NEGATIVE, POSITIVE, TRUE, Condition, Signs, substituted
from derive.logic.region import Region
from derive.logic.writing import written
from derive.model import units
from derive.model.control_problem import ControlProblem


class Passage(NamedTuple):
    """Something that a paper prints, and that no claim covers."""

    where: str
    quote: str = ""
    why: str = ""


@dataclass(frozen=True)
class Example:
    id: str
    values: Mapping[str, Fraction]
    initial: Mapping[str, Fraction] = field(default_factory=dict)
    sweep: Mapping[str, tuple[Fraction, Fraction]] = field(default_factory=dict)
    until: Fraction | None = None
    weights: Mapping[str, Fraction] = field(default_factory=dict)  # of the control problem's objective


@dataclass(frozen=True)
class Harvest:
    effort: str
    yield_: Ratio


@dataclass(frozen=True, eq=False)
class OdeModel:
    id: str
    terms: Mapping[str, tuple[Ratio, ...]]  # each variable's rate, as the terms that add up to it
    parameters: tuple[str, ...]
    title: str = ""
    source: str = ""
    not_checked: tuple[Passage, ...] = ()  # of its paper
    note: str = ""  # what a reader must know before any result
    model_labelled: bool = False  # a language model transcribed its claims
    written: Mapping[str, Expr] = field(default_factory=dict)  # rates and definitions, as typed
    descriptions: Mapping[str, str] = field(default_factory=dict)
    definitions: Mapping[str, Ratio] = field(default_factory=dict)
    assumptions: Condition = TRUE
    real: frozenset[str] = frozenset()
    labels: Mapping[str, frozenset[str]] = field(default_factory=dict)
    examples: tuple[Example, ...] = ()
    harvest: Harvest | None = None
    control: ControlProblem | None = None  # always that of the general model
    infected: tuple[str, ...] = ()
    new_infections: Mapping[str, Ratio] | None = None
    perturbations: tuple[str, ...] = ()
    totals: Mapping[str, Ratio] = field(default_factory=dict)  # conserved sums that are held fixed, by name
    levels: Mapping[str, Ratio] = field(default_factory=dict)  # the value of each, unless its name is a parameter
    written_assumptions: tuple[Expr, ...] = ()  # as typed, like the next two
    written_totals: tuple[Expr, ...] = ()  # the equations under `conserved`
    written_new_infections: Mapping[str, Expr] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        # A worker that meets the model again gets the same object, with all that it has cached.
        return _restored, (self._pickled,)

    @cached_property
    def _pickled(self) -> bytes:
        return pickle.dumps({name: getattr(self, name) for name in self.__dataclass_fields__})

    @cached_property
    def variables(self) -> tuple[str, ...]:
        return tuple(self.terms)

    @cached_property
    def rates(self) -> dict[str, Ratio]:
        return {variable: total(terms) for variable, terms in self.terms.items()}

    @cached_property
    def is_rational(self) -> bool:
        """Whether its rates are free of exp, log, tanh and powers, even of parameters alone."""
        return not any(term.generators for terms in self.terms.values() for term in terms)

    @cached_property
    def bars(self) -> dict[str, str]:
        return {variable: bar(variable) for variable in self.variables}

    @cached_property
    def coordinates(self) -> tuple[str, ...]:
        return tuple(self.bars.values())

    @cached_property
    def vector_field(self) -> tuple[Ratio, ...]:
        """The rates, in the coordinates of an equilibrium."""
        return tuple(rate.renamed(self.bars) for rate in self.rates.values())

    @cached_property
    def constraints(self) -> tuple[Ratio, ...]:
        """What is zero at the fixed totals, in the coordinates of an equilibrium."""
        return tuple(value.renamed(self.bars) - self.level_of(name) for name, value in self.totals.items())

    def level_of(self, total: str) -> Ratio:
        return self.levels.get(total, Ratio.symbol(total))

    @cached_property
    def jacobian(self) -> tuple[tuple[Ratio, ...], ...]:
        return tuple(tuple(rate.derivative(x) for x in self.coordinates) for rate in self.vector_field)

    @cached_property
    def poles(self) -> tuple[Poly, ...]:
        """Where one of these vanishes, the field is undefined."""
        return tuple(dict.fromkeys(factor for rate in self.vector_field for factor in rate.den.factors()))

    def signs(self, name: str) -> Signs:
        return ANY if name in self.real else NON_NEGATIVE if name in self.terms else POSITIVE

    @cached_property
    def region(self) -> Region:
        """The admissible parameters."""
        return Region({name: self.signs(name) for name in self.parameters}).given(self.assumptions)

    @cached_property
    def fractions(self) -> dict[str, Ratio]:
        return units.fractions(self.assumptions, [name for name in self.parameters if name not in self.real])

    def region_with(self, domain: Mapping[str, Signs]) -> Region:
        """The admissible parameters and these further symbols, in coordinates that show the sign of 1 - p."""
        return Region(self.region.domain | dict(domain)).parametrised(self.fractions).given(self.assumptions)

    @cached_property
    def evident_region(self) -> Region:
        """The same, with every coordinate positive whose variable is not real."""
        return self.region_with({x: POSITIVE for variable, x in self.bars.items() if variable not in self.real})

    @cached_property
    def shorthand(self) -> Shorthand:
        return Shorthand.of(self.definitions, self.variables)

    @cached_property
    def names(self) -> frozenset[str]:
        """Every name in use, also in its plainest spelling."""
        return self._typed_names.union(self.exit_rates)

    @cached_property
    def _typed_names(self) -> frozenset[str]:
        names = (*self.variables, *self.parameters, *self.definitions)
        return frozenset((*names, *map(spelling_key, names)))

    @cached_property
    def exit_rates(self) -> dict[str, Ratio]:
        """Of an epidemic model's classes: by the author's names where there are any, and else k1, k2, ..."""
        rates = list(map(Ratio, units.exit_rates(self.terms))) if self.infected else []
        defined = {name: value for name, value in self.definitions.items() if value in rates}
        unnamed = [rate for rate in rates if rate not in defined.values()]
        if sum(len(rate.num) for rate in unnamed) <= MOST_TERMS_IN_UNNAMED_EXIT_RATES:
            return defined
        names = _family_of_names(self._typed_names, len(unnamed), ("k", "q", "m", "K"))
        return defined | dict(zip(names, unnamed, strict=True))

    @property
    def root_name(self) -> str:
        """What documents call a combination of coordinates that is a root of a polynomial."""
        return fresh(self.names, "w", "rho", "xi", "zeta")

    def family_of_names(self, count: int, *stems: str, suffixes: tuple[str, ...] = ("",)) -> list[str]:
        """Numbered names that the model does not use, such as b1, b2, b3."""
        return _family_of_names(self.names, count, stems, suffixes)

    @cached_property
    def deviations(self) -> tuple[str, ...]:
        """The perturbation of each variable; with a 0 added, the name of its initial value."""
        count = len(self.variables)
        return self.perturbations or tuple(self.family_of_names(count, "u", "v", "xi", suffixes=("", "0")))

    def values_of(self, example: str | None) -> Mapping[str, Fraction]:
        """The parameters of the example with this id; for None, none."""
        return next((known.values for known in self.examples if known.id == example), {})

    def specialised(self, values: Mapping[str, Fraction]) -> OdeModel:
        """With some parameters fixed. Raises ZeroDivisionError if that leaves a rate undefined."""
        parameters = tuple(name for name in self.parameters if name not in values)
        constants = {name: Ratio.of(value) for name, value in values.items()}
        return replace(
            self,
            terms={x: tuple(term.at(values) for term in terms) for x, terms in self.terms.items()},
            parameters=parameters,
            definitions={},
            assumptions=substituted(self.assumptions, constants) if parameters else TRUE,
            harvest=self.harvest and Harvest(self.harvest.effort, self.harvest.yield_.at(values)),
            new_infections=self.new_infections and {x: v.at(values) for x, v in self.new_infections.items()},
            perturbations=self.deviations,
            totals={name: value.at(values) for name, value in self.totals.items()},
            levels={name: self.level_of(name).at(values) for name in self.totals},
        )

    def with_values(self, values: Mapping[str, Ratio]) -> OdeModel:
        """With formulas put in for some parameters, which stay parameters. May raise ZeroDivisionError."""
        return replace(
            self,
            terms={x: tuple(term.substitute(values) for term in terms) for x, terms in self.terms.items()},
            totals={name: value.substitute(values) for name, value in self.totals.items()},
            levels={name: self.level_of(name).substitute(values) for name in self.totals},
        )

    def formula(self, value: Ratio) -> Expr:
        """As short as the shorthand makes it."""
        return _formula(self, value)

    def statement(self, condition: Condition) -> Expr:
        return _statement(self, condition)


def _family_of_names(
    used: frozenset[str], count: int, stems: tuple[str, ...], suffixes: tuple[str, ...] = ("",)
) -> list[str]:
    taken = {
        name.rstrip("0123456789")
        for name in used
        if any(name.endswith(f"{i}{suffix}") for i in range(1, count + 1) for suffix in suffixes)
    }
    stem = fresh(taken, *stems)
    return [f"{stem}{i}" if stem in stems else f"{stem}_{i}" for i in range(1, count + 1)]


@lru_cache(maxsize=CACHED_SHORT_FORMS)
def _formula(model: OdeModel, value: Ratio) -> Expr:
    return model.shorthand.write(value)


@lru_cache(maxsize=256)
def _statement(model: OdeModel, condition: Condition) -> Expr:
    return written(condition, model.shorthand, model.region.domain)


@lru_cache(maxsize=16)
def _restored(fields: bytes) -> OdeModel:
    return OdeModel(**pickle.loads(fields))
