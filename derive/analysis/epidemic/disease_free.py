"""The disease-free equilibria, and the members of a family of them at which authors give R0."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from derive.algebra.rational import Ratio, total
from derive.analysis.equilibria.conservation import conserved_totals
from derive.analysis.equilibria.elementary_faces import with_powers_of_zero
from derive.analysis.equilibria.equilibrium import Equilibria, Equilibrium
from derive.analysis.equilibria.existence import existence_of
from derive.analysis.equilibria.finding import equilibria_on_face
from derive.analysis.equilibria.locus import Locus, locus_of
from derive.analysis.local.spectrum import Spectrum
from derive.expression.prose import Prose, listed, say, sentences
from derive.expression.tree import Symbol
from derive.logic.conditions import FALSE, TRUE
from derive.logic.region import Region
from derive.logic.search import Effort, proves
from derive.model.ode_model import OdeModel


def uninfected_of(model: OdeModel) -> list[str]:
    return [x for x in model.variables if x not in model.infected]


def disease_free_loci(model: OdeModel, equilibria: Equilibria | None) -> list[Locus]:
    """Those that are not proved never to exist. Without a list of the equilibria, their face alone is solved."""
    if equilibria is None:
        equilibria = equilibria_on_face(model, uninfected_of(model), closed=True)
    points = [point for point in equilibria.all if {*point.support}.isdisjoint(model.infected)]
    may_be_missing = not equilibria.is_complete or any(point.is_family for point in equilibria.all)
    if not points and may_be_missing:  # it may be listed only as a member of a family
        members = equilibria_on_face(model, uninfected_of(model), closed=True).all
        points = [replace(point, label=f"E({', '.join(point.support)})") for point in members]
    loci = (locus_of(model, point) for point in points)
    return [locus for locus in loci if existence_of(locus).status != "never"]


def why_none_is_disease_free(model: OdeModel) -> Prose:
    names = listed(map(Symbol, model.infected))
    fact = say("No admissible equilibrium has {} zero", names)
    for x in model.infected:
        numerator = Ratio(model.rates[x].num)
        try:
            inflow = numerator.substitute(with_powers_of_zero([numerator], model.infected))
        except ZeroDivisionError:
            return fact + say(", since the rate of {} is then undefined.", Symbol(x))
        if inflow and not inflow.symbols & {*model.variables}:
            return fact + say(", since {} has an inflow that needs no infection.", Symbol(x))
    if not equilibria_on_face(model, uninfected_of(model), closed=True).is_complete:
        return say("No admissible equilibrium with {} zero was found, but the search for one was not complete.", names)
    if all(_is_homogeneous(rate, model) for rate in model.rates.values()):
        return fact + say(
            ". Every rate is in proportion to the size of the population, which can grow or shrink for ever. "
            "Write the model for the proportions of the classes, which may have one."
        )
    return fact + say(".")


def why_not_smooth(model: OdeModel, spectrum: Spectrum, region: Region) -> Prose:
    """Nothing, if the rates are proved to be differentiable at the equilibrium throughout the region."""
    if spectrum.provided == TRUE or (spectrum.provided != FALSE and proves(region, spectrum.provided, Effort.MODEST)):
        return ()
    fact = say("R0 needs the rates to be differentiable at the disease-free state, where they hold a power of zero.")
    if spectrum.provided == FALSE:
        return sentences(fact, say("Its exponent is too small for that to be shown."))
    advice = say(
        "They are differentiable if {}, and the power then adds nothing to first order. An exponent of just 1 may give "
        "another value, and a smaller one none. Say which is meant, under 'assume' or in an example.",
        model.statement(spectrum.provided),
    )
    return sentences(fact, advice)


def _is_homogeneous(rate: Ratio, model: OdeModel) -> bool:
    """Of degree one, by Euler's theorem."""
    return total(Ratio.symbol(x) * rate.derivative(x) for x in model.variables) == rate


def wholly_susceptible(model: OdeModel, family: Equilibrium, susceptible: Sequence[str]) -> list[Equilibrium]:
    """The members with no more classes occupied than must be; none if the family has no narrower part.

    In the first, every susceptible class is occupied. In the next, only the first such class of each population is:
    the others hold the vaccinated or the recovered.
    """
    if not family.is_family:
        return []
    occupied = [x for x in susceptible if x in family.support]
    members = [family]
    for kept in (occupied, list(_first_of_each_population(model, occupied))):
        member = _emptied(model, members[-1], kept)
        if kept and member is not members[-1]:
            members.append(member)
    return members[1:]


def _first_of_each_population(model: OdeModel, classes: Sequence[str]) -> Iterator[str]:
    populations = [population.symbols for population in conserved_totals(model)]
    for i, x in enumerate(classes):
        if not any({x, earlier} <= population for earlier in classes[:i] for population in populations):
            yield x


def _emptied(model: OdeModel, family: Equilibrium, kept: Collection[str]) -> Equilibrium:
    member = family
    for x in family.support:
        if x in kept or x not in member.support or not member.is_family:
            continue
        narrower = equilibria_on_face(model, [y for y in member.support if y != x], closed=True).all
        found = [point for point in narrower if {*kept} <= {*point.support}]
        if len(found) == 1:
            member = replace(found[0], label=member.label + "'")
    return member
