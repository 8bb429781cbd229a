"""The rate of each quantity that changes, from an SBML model's reactions and rate rules."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

from derive.errors import SpecError
from derive.expression.tree import TIME, Expr, Op, Symbol, joined, names_in, negated, node, number, operands
from derive.importers.sbml.mathml import decimal, exact
from derive.importers.sbml.quantities import Quantities, is_concentration
from derive.importers.sbml.regime import Formula, Regime
from derive.limits import MOST_MODEL_VARIABLES
from derive.spec.yaml_tree import Problems


def regime_of(quantities: Quantities, tied: frozenset[str] = frozenset()) -> Regime:
    """Raises SpecError with the events, algebraic rules and fast reactions that are refused."""
    problems = Problems()
    with problems.collected():
        regime = Regime(quantities, tied)
    problems.errors += [problem for error in _refusals(quantities) for problem in error.problems]
    problems.raise_errors()
    return regime


def rate_terms(regime: Regime) -> dict[str, list[Formula]]:
    """The terms that add up to each variable's rate. Raises SpecError with all that is refused."""
    quantities = regime.quantities
    model = quantities.model
    problems = Problems()
    terms: dict[str, list[Formula]] = defaultdict(list)
    for key, rule in quantities.driven.items():
        with problems.collected():
            terms[key].append(regime.formula(quantities.read(rule, f"the rate rule for {key}")))
            if key not in quantities.all:
                raise quantities.error(rule.getLine(), f"{key} has a rate rule, but is not declared")
    for reaction in model.getListOfReactions():
        with problems.collected():
            for key, term in _contributions(reaction, regime):
                terms[key].append(term)
    problems.raise_errors()
    for species in model.getListOfSpecies():
        if dilution := _dilution(species, terms, regime):
            terms[species.getId()].append(dilution)
    if not terms:
        raise quantities.error(model.getLine(), "nothing in the model changes: it needs reactions or rate rules")
    if len(terms) > MOST_MODEL_VARIABLES:
        cause = f"the model has {len(terms)} variables, more than the limit of {MOST_MODEL_VARIABLES}"
        raise quantities.error(model.getLine(), cause)
    return {key: terms[key] for key in quantities.all if key in terms}


def _refusals(quantities: Quantities) -> Iterator[SpecError]:
    model = quantities.model
    for rule in model.getListOfRules():
        if rule.isAlgebraic():
            cause = "an algebraic rule is not supported; solve it for one quantity, as an assignment rule"
            yield quantities.error(rule.getLine(), cause)
    for reaction in model.getListOfReactions():
        if reaction.isSetFast() and reaction.getFast():
            cause = f"{reaction.getId()} is a fast reaction, which is not supported"
            yield quantities.error(reaction.getLine(), f'{cause}; set fast="false" and give it its real rate')


def _contributions(reaction: Any, regime: Regime) -> Iterator[tuple[str, Formula]]:
    """A kinetic law is a net rate in amount per time, whether or not the reaction is reversible."""
    quantities = regime.quantities
    model = quantities.model
    counts, chosen_by = _net_stoichiometry(reaction, regime)
    for key, count in counts.items():
        if (species := model.getSpecies(key)) is None:
            raise quantities.error(reaction.getLine(), f"the species {key} is not declared in the model")
        if species.getBoundaryCondition() or species.getConstant():
            continue
        if count == number(0):
            if key in quantities.variables and key not in quantities.assigned:
                yield key, Formula(count, f"the reaction {reaction.getId()}", reaction.getLine(), chosen_by)
            continue
        if key in quantities.assigned or key in quantities.driven:
            cause = f"{key} is changed by both a rule and a reaction; make it a boundary species"
            raise quantities.error(reaction.getLine(), cause)
        law = regime.rule(reaction.getId())
        assert law is not None
        factors = [count, *operands(law.expr, Op.PRODUCT)]
        if conversion := species.getConversionFactor() or model.getConversionFactor():
            factors.insert(1, Symbol(conversion))
        size = Symbol(species.getCompartment())
        divides = is_concentration(species, model)
        if divides and size in factors:
            factors.remove(size)
            divides = False
        term = joined(Op.PRODUCT, factors)
        term = node(Op.QUOTIENT, term, size) if divides else term
        if unknown := [name for name in names_in(term) if name not in quantities.all]:
            raise quantities.error(species.getLine(), f"{unknown[0]} is not declared in the model")
        yield key, replace(law, expr=term, chosen_by=law.chosen_by | chosen_by)


def _net_stoichiometry(reaction: Any, regime: Regime) -> tuple[dict[str, Expr], frozenset[str]]:
    """Of each species; and what chose their pieces."""
    quantities = regime.quantities
    chosen_by: frozenset[str] = frozenset()
    fixed: dict[str, Fraction] = defaultdict(Fraction)
    varying: dict[str, list[Expr]] = defaultdict(list)
    for sign, references in ((-1, reaction.getListOfReactants()), (1, reaction.getListOfProducts())):
        for reference in references:
            key, name = reference.getSpecies(), reference.getId()
            what = f"the stoichiometry of {key} in {reaction.getId()}"
            if reference.isSetStoichiometryMath():
                formula = regime.formula(quantities.read(reference.getStoichiometryMath(), what))
                count, chosen_by = formula.expr, chosen_by | formula.chosen_by
            elif quantities.has_formula(reference):
                count = Symbol(name)
            elif (value := exact(reference.getStoichiometry())) is not None:
                fixed[key] += sign * value
                continue
            else:
                raise quantities.error(reference.getLine(), f"{what} is not set; give it a value")
            varying[key].append(count if sign > 0 else negated(count))
    net = {}
    for key in dict.fromkeys((*fixed, *varying)):
        constant = [decimal(fixed[key])] if fixed[key] else []
        net[key] = joined(Op.SUM, constant + varying[key])
    return net, chosen_by


def _dilution(species: Any, terms: dict[str, list[Formula]], regime: Regime) -> Formula | None:
    """A concentration also changes when its compartment does, unless a rule of its own governs it."""
    quantities = regime.quantities
    key, size = species.getId(), species.getCompartment()
    if key in quantities.assigned or key in quantities.driven or not is_concentration(species, quantities.model):
        return None
    if size in quantities.driven:
        growth = terms[size][0]
        return replace(
            growth, expr=negated(node(Op.QUOTIENT, node(Op.PRODUCT, Symbol(key), growth.expr), Symbol(size)))
        )
    reached = quantities.reached(Symbol(size))
    if not reached.isdisjoint(terms):
        cause = f"the size of {size} follows an assignment rule and changes; give it a rate rule instead"
        raise quantities.error(quantities.assigned[size].getLine(), cause)
    if not reached.isdisjoint({TIME, *regime.timeline.settings}):
        if key not in terms:
            cause = f"the size of {size} changes in time, and with it the concentration of {key}, which has no rate"
            raise quantities.error(species.getLine(), f"{cause}; give {key} as an amount")
        regime.value(size)  # a size that never settles is refused, even if it cancels from the rates
    return None
