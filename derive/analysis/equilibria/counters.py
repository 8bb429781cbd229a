"""Variables that no rate depends on, such as cumulative deaths, and the equilibria of the others.

A counter is free at an equilibrium, and its rate is one more equation. So where deaths are counted the model has no
endemic equilibrium, although all its other variables may come to rest at one.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count

from derive.algebra.rational import Ratio
from derive.analysis.equilibria.conservation import analysed, conserved_totals, with_totals_held
from derive.analysis.equilibria.equilibrium import Equilibria, Equilibrium
from derive.analysis.equilibria.finding import within_assumptions
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.logic.conditions import NON_NEGATIVE
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class Rest:
    """The model without its counters, at fixed values of any totals that it conserves."""

    model: OdeModel
    equilibria: tuple[LocalAnalysis, ...]
    moving: Mapping[str, tuple[str, ...]]  # by label, the counters whose rates are not shown to be zero there


@dataclass(frozen=True)
class Counters:
    variables: tuple[str, ...]
    growing: tuple[str, ...]  # those whose rates are never negative
    rest: Rest | None  # None unless it has an equilibrium that the whole model lacks


def counters_in(model: OdeModel) -> tuple[str, ...]:
    """No rate depends on one, unless it is that of another counter. A variable that is constant is not one."""
    remaining = dict(model.terms)
    while True:
        used = frozenset().union(*(term.symbols for terms in remaining.values() for term in terms))
        unused = [x for x in remaining if x not in used and model.rates[x]]
        if not unused:
            return tuple(x for x in model.variables if x not in remaining)
        for x in unused:
            del remaining[x]


def counters_of(model: OdeModel, labels_in_use: Collection[str]) -> Counters:
    counters = counters_in(model)
    states = model.region.extended({x: model.signs(x) for x in model.variables})
    growing = tuple(x for x in counters if states.signs_of(model.rates[x]) <= NON_NEGATIVE)
    return Counters(counters, growing, _rest(model, counters, labels_in_use))


def _rest(model: OdeModel, counters: Sequence[str], labels_in_use: Collection[str]) -> Rest | None:
    if len(counters) == len(model.variables):
        return None
    smaller = _without(model, counters, labels_in_use)
    if len(conserved_totals(model)) == len(conserved_totals(smaller)) + len(counters):
        return None  # each counter is a total less the others, so it rests when they do
    held = with_totals_held(smaller, reserved=model.names) or smaller
    special, found = within_assumptions(held)
    found = replace(found, all=tuple(_numbered_on(found, held, labels_in_use)))
    moving = {point.label: _moving_at(point, model, counters) for point in found.all}
    if not any(moving.values()):
        return None
    equilibria = analysed(special or held, found, prefix="C")
    if not any(local.can_exist and moving[local.equilibrium.label] for local in equilibria):
        return None
    return Rest(special or held, equilibria, moving)


def _without(model: OdeModel, counters: Collection[str], labels_in_use: Collection[str]) -> OdeModel:
    def kept(formulas: Mapping[str, Ratio]) -> dict[str, Ratio]:
        return {name: value for name, value in formulas.items() if value.symbols.isdisjoint(counters)}

    totals = kept(model.totals)
    return replace(
        model,
        terms={x: terms for x, terms in model.terms.items() if x not in counters},
        definitions=kept(model.definitions),
        labels={label: face.difference(counters) for label, face in model.labels.items() if label not in labels_in_use},
        examples=(),
        harvest=None,
        control=None,
        infected=tuple(x for x in model.infected if x not in counters),
        new_infections=None,
        perturbations=(),
        totals=totals,
        written_totals=model.written_totals if totals == model.totals else (),
    )


def _numbered_on(found: Equilibria, model: OdeModel, labels_in_use: Collection[str]) -> Iterator[Equilibrium]:
    """From where the whole model's labels end, unless the author has given one."""
    unused = (label for i in count(1) if (label := f"E{i}") not in (*labels_in_use, *model.labels))
    for point in found.all:
        yield point if frozenset(point.support) in model.labels.values() else replace(point, label=next(unused))


def _moving_at(point: Equilibrium, model: OdeModel, counters: Sequence[str]) -> tuple[str, ...]:
    return tuple(x for x in counters if not point.solution.annuls(model.rates[x].num.renamed(model.bars)))
