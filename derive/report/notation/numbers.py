"""A document's names for reproduction numbers, and the ways to trade a transmission rate for one."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from derive.algebra.names import REPRODUCTION
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio, total
from derive.limits import MOST_RATES_TRADED
from derive.logic.conditions import NON_NEGATIVE, POSITIVE, Signs
from derive.model.ode_model import OdeModel
from derive.report.glossary import Glossary

if TYPE_CHECKING:
    from derive.analysis.epidemic.numbers import Strain
    from derive.analysis.epidemic.r0 import Reproduction

Trade = Mapping[str, Ratio]  # parameters, in terms of names and the other parameters


@dataclass(frozen=True)
class Number:
    """A quantity that is compared with 1."""

    name: str
    value: Ratio  # on the same side of 1
    power: int | None = 1  # the value is the number to this power; None if it is no power of it
    at: str | None = None  # the equilibrium whose coordinates the value is in, if it is in any

    @property
    def symbol(self) -> str:
        """Stands for the value."""
        return self.name if self.power == 1 else f"{self.name}_to{self.power}"

    @cached_property
    def margin(self) -> Poly:
        """Has the sign of the number less 1, where the value's denominator is positive."""
        return self.value.num - self.value.den


@dataclass(frozen=True)
class NamedReproduction:
    reproduction: Reproduction
    name: str
    strains: Mapping[str, Strain]  # by the name of each one's number; a lone one's is that of the whole
    numbers: tuple[Number, ...]


def named_reproduction(model: OdeModel, reproduction: Reproduction, glossary: Glossary) -> NamedReproduction:
    """The author's own definition gives its name to the number that it is equal to."""
    from derive.analysis.epidemic.numbers import strains_of

    strains = strains_of(reproduction)
    wanted = (REPRODUCTION, f"{REPRODUCTION}hat", f"{REPRODUCTION}tilde")
    if len(strains) == 1:
        names = [_authors_name(model, strains[0]) or glossary.unused(*wanted)]
        whole = names[0]
    else:
        whole = glossary.unused(*wanted)
        suffixes = [strain.suffix for strain in strains]
        if None in suffixes or len({*suffixes}) < len(strains):
            suffixes = [str(i) for i in range(1, len(strains) + 1)]
        names = [
            _authors_name(model, strain) or glossary.unused(f"R{suffix}", f"R0_{suffix}")
            for strain, suffix in zip(strains, suffixes, strict=True)
        ]
    numbers = (_number(model, name, strain, reproduction.label) for name, strain in zip(names, strains, strict=True))
    named = dict(zip(names, strains, strict=True))
    return NamedReproduction(reproduction, whole, named, tuple(number for number in numbers if number))


def _authors_name(model: OdeModel, strain: Strain) -> str | None:
    if strain.generations > 1:
        return None
    return next((name for name, value in model.definitions.items() if value == strain.power), None)


def _number(model: OdeModel, name: str, strain: Strain, label: str) -> Number | None:
    if strain.generations > 1 and not all(evident_signs(model, c) <= NON_NEGATIVE for c in strain.offspring):
        return None
    value = total(strain.offspring)
    at = None if value.symbols <= {*model.parameters} else label
    return Number(name, value, None if strain.power is None else strain.generations, at)


def authors_numbers(model: OdeModel, margins: Iterable[Poly]) -> list[Number]:
    """The author's definitions that are 1 on one of these thresholds, as R0's square is, or another split's R0."""
    thresholds = {factor for margin in margins if margin for factor in margin.factors() if len(factor) > 1}
    constants = (
        Number(name, value) for name, value in model.definitions.items() if value.symbols <= {*model.parameters}
    )
    return [number for number in constants if number.margin and not thresholds.isdisjoint(number.margin.factors())]


def evident_signs(model: OdeModel, value: Ratio | Poly) -> Signs:
    """With any coordinate in it positive, unless its variable is real."""
    return model.evident_region.signs_of(value)


def trades(model: OdeModel, values: Mapping[str, Ratio]) -> list[Trade]:
    """Ways to solve the definitions of these names for a parameter each. Transmission rates are tried first."""
    losses = frozenset().union(*(rate.symbols for rate in model.exit_rates.values()))
    found: list[Trade] = []
    for rank in range(MOST_RATES_TRADED):
        solved: dict[str, Ratio] = {}
        for name, definition in values.items():
            value = definition.substitute(solved)
            linear = [p for p in model.parameters if _is_linear(value, p)]
            factors = value.num.monomial_content().symbols
            linear = [p for p in linear if p in factors] or linear
            linear.sort(key=lambda p: (p in losses, not _is_transmission_rate(model, p)))
            if linear:
                solved = _with_solved(solved, name, value, linear[min(rank, len(linear) - 1)])
        if solved and solved not in found:
            found.append(solved)
    return found


def for_variables(values: Mapping[str, Ratio], variables: Sequence[str]) -> Trade:
    """The definitions of these names, each solved for the last variable that it is linear in."""
    solved: dict[str, Ratio] = {}
    for name, definition in values.items():
        value = definition.substitute(solved)
        linear = [x for x in variables if _is_linear(value, x)]
        if linear:
            solved = _with_solved(solved, name, value, linear[-1])
    return solved


def _is_linear(value: Ratio, name: str) -> bool:
    return value.num.degrees.get(name) == 1 and value.num.is_polynomial_in(name) and name not in value.den.symbols


def _with_solved(solved: Trade, name: str, value: Ratio, unknown: str) -> dict[str, Ratio]:
    constant, slope = value.coefficients(unknown)
    new = {unknown: (Ratio.symbol(name) - constant) / slope}
    return {other: earlier.substitute(new) for other, earlier in solved.items()} | new


def _is_transmission_rate(model: OdeModel, parameter: str) -> bool:
    """Whether it is only in terms with two variables or more."""
    terms = (term for own in model.terms.values() for term in own if parameter in term.symbols)
    return all(len(term.symbols.intersection(model.variables)) > 1 for term in terms)


def positive_symbols(model: OdeModel, numbers: Sequence[Number]) -> dict[str, Signs]:
    return {number.symbol: POSITIVE for number in numbers if evident_signs(model, number.value) == POSITIVE}
