"""Weighted sums of the variables that never change, and the equilibria at a fixed value of each."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from derive.algebra.matrices import null_space
from derive.algebra.names import fresh
from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import ZERO, Ratio, total
from derive.algebra.relations import linear_relations
from derive.analysis.equilibria.equilibrium import Equilibria, Equilibrium
from derive.analysis.equilibria.finding import general_equilibria
from derive.analysis.local.local_analysis import LocalAnalysis, analyse_equilibrium, tags_of
from derive.limits import LONGEST_HELD_TOTAL
from derive.logic.conditions import NON_NEGATIVE
from derive.model.ode_model import Example, OdeModel


@dataclass(frozen=True)
class FixedTotals:
    model: OdeModel  # with each total as a parameter
    equilibria: tuple[LocalAnalysis, ...]


def conserved_totals(model: OdeModel) -> list[Ratio]:
    """A basis of the sums w.x that are constant on every orbit, with weights w in the parameters alone.

    Such a sum is conserved just when w.f is identically zero, where f holds the rates.
    """
    relations = linear_relations(list(model.rates.values()), model.variables)
    return [_weighted_sum(weights, model.variables) for weights in relations]


def _weighted_sum(weights: Sequence[Ratio], variables: Sequence[str]) -> Ratio:
    """Scaled to a primitive polynomial with a positive leading coefficient."""
    weighted = total(weight * Ratio.symbol(x) for weight, x in zip(weights, variables, strict=True))
    _, primitive = weighted.num.primitive()
    return Ratio(primitive if primitive.lead > 0 else -primitive)


def at_fixed_totals(model: OdeModel) -> FixedTotals | None:
    """The local analysis with each conserved total held at a new parameter; None if there is none left to hold.

    A conserved total makes a family of equilibria, along which an eigenvalue is zero. An orbit keeps to one level
    of the total, so what matters to it is the equilibria on that level, and their stability within it.
    """
    fixed = with_totals_held(model)
    return None if fixed is None else FixedTotals(fixed, analysed(fixed, general_equilibria(fixed), prefix="T"))


def with_totals_held(model: OdeModel, reserved: Collection[str] = ()) -> OdeModel | None:
    """With each conserved total as a parameter whose name is not `reserved`; None if there is none left to hold.

    Raises TooLarge if the weights of one are very long.
    """
    totals = _named_totals(model, reserved)
    if not totals or model.totals:
        return None
    if any(value.size > LONGEST_HELD_TOTAL for value in totals.values()):
        raise TooLarge
    space = model.region.extended({x: model.signs(x) for x in model.variables})
    may_be_negative = {name for name, value in totals.items() if not space.signs_of(value) <= NON_NEGATIVE}
    return replace(
        model,
        parameters=(*model.parameters, *totals),
        definitions={name: value for name, value in model.definitions.items() if name not in totals},
        real=model.real | may_be_negative,
        totals=totals,
    )


def analysed(model: OdeModel, found: Equilibria, prefix: str) -> tuple[LocalAnalysis, ...]:
    """All of them, in one step. The prefix keeps the names of their quantities from those of the model as read."""
    if not found.is_complete:
        raise TooLarge
    tags = tags_of(found.all, prefix)
    return tuple(analyse_equilibrium(model, e, found.rivals_of(e), tags[e.label]) for e in found.all)


def example_model(model: OdeModel, example: Example, varying: Collection[str] = ()) -> OdeModel:
    """With the example's values put in, and each conserved total held at its initial value if no other is given.

    The totals are those of the model at these values: without births and deaths, say, there may be more.
    The parameters that are `varying` stay.
    """
    values = {name: value for name, value in example.values.items() if name not in varying}
    special = model.specialised(values)
    own = conserved_totals(special) if example.initial else []
    if not own:
        return special
    totals, levels = dict(special.totals), dict(special.levels)
    general = {name: total.at(values) for name, total in _named_totals(model).items()}
    for candidate in (*general.values(), *own):
        if _are_independent([*totals.values(), candidate], model.variables):
            names = [name for name, value in general.items() if value == candidate and name not in totals]
            name = names[0] if names else fresh({*model.names, *general, *totals}, "N", "T", "C", "M")
            totals[name], levels[name] = candidate, candidate.at(example.initial)
    return replace(special, totals=totals, levels=levels)


def _are_independent(totals: Sequence[Ratio], variables: Sequence[str]) -> bool:
    return not null_space([[each.derivative(x) for each in totals] for x in variables], len(totals))


def labelling(
    example: Example, generic: Sequence[Equilibrium], fixed: FixedTotals | None
) -> tuple[Sequence[Equilibrium], Mapping[str, Fraction]]:
    """The general equilibria that lend an example their labels, and the values of the symbols in their formulas."""
    if fixed is None or not example.initial:
        return generic, example.values
    start = {**example.values, **example.initial}
    levels = {name: total.at(start).num.lead for name, total in fixed.model.totals.items()}
    return [local.equilibrium for local in fixed.equilibria], {**example.values, **levels}


def solved_totals(model: OdeModel, variables: Sequence[str]) -> dict[str, Ratio]:
    """Each fixed total solved for one of these variables, the earliest that will do, in terms of the rest."""
    solved: dict[str, Ratio] = {}
    for name, weighted_sum in model.totals.items():
        excess = (weighted_sum - model.level_of(name)).substitute(solved)
        x = next((x for x in variables if x in excess.symbols), None)
        if x is not None:
            value = -excess.substitute({x: ZERO}) / excess.derivative(x)
            solved = {y: earlier.substitute({x: value}) for y, earlier in solved.items()} | {x: value}
    return solved


def _named_totals(model: OdeModel, reserved: Collection[str] = ()) -> dict[str, Ratio]:
    """A total that the author has defined keeps its name."""
    totals: dict[str, Ratio] = {}
    for value in conserved_totals(model):
        defined = [name for name, definition in model.definitions.items() if definition == value]
        name = defined[0] if defined else fresh({*model.names, *reserved, *totals}, "N", "T", "C", "M")
        totals[name] = value
    return totals
