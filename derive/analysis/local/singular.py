"""Stability at an equilibrium where the rates are differentiable only for some exponents, or for none."""

from dataclasses import replace

from derive.algebra.rational import Ratio
from derive.analysis.answer import Answer, answer_from
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.smoothness import orders, when_repelling
from derive.analysis.local.spectrum import Spectrum, spectrum_at
from derive.analysis.local.stability import Stability, stability_of
from derive.expression.prose import say
from derive.limits import MOST_BORDERLINE_EXPONENTS
from derive.logic.conditions import FALSE, TRUE, VANISHING, Condition, all_of, any_of, has_sign, negation
from derive.logic.region import Region
from derive.logic.search import Effort, Outcome, proves
from derive.logic.simplifying import simplified


def singular_stability(locus: Locus, spectrum: Spectrum, region: Region, zeros: int, tag: str) -> Stability:
    """By the Jacobian where there is one, also where an exponent is just 1; and by a variable that is repelled.

    Nothing is said of any other parameters, so the status is "always" or "never" only if there are none.
    """
    is_smooth = spectrum.provided != FALSE and not proves(region, negation(spectrum.provided))
    linear = stability_of(locus, spectrum, region.given(spectrum.provided) if is_smooth else None, zeros, tag)
    stable = [all_of(spectrum.provided, linear.criterion.unnamed(linear.condition))]
    repelled = simplified(when_repelling(locus), region)
    judged = [all_of(spectrum.provided, _decided(linear)), repelled]
    linearised = [spectrum.provided]
    if repelled != TRUE:
        for border, special in _borderline_cases(locus, region, zeros):
            stable.append(all_of(border, special.criterion.unnamed(special.condition)))
            judged.append(all_of(border, _decided(special)))
            linearised.append(border)
    condition, known = simplified(any_of(*stable), region), simplified(any_of(*judged), region)
    if proves(region, known, Effort.MODEST):
        known = TRUE

    named = region.naming(linear.criterion.named)
    yes = _search_within(locus, named, condition, linearised)
    no = Outcome() if yes.proof else _search_within(locus, named, all_of(known, negation(condition)), linearised)
    answer = answer_from(condition, yes, no)
    if known != TRUE and answer.status != "conditional":
        reason = say(
            "Where the rates are not known to be differentiable here, or the largest real part of an eigenvalue is "
            "identically zero, linearisation does not decide."
        )
        answer = Answer("undecided", condition, reason, yes=yes.witness, no=no.witness)
    elif repelled == TRUE:
        answer = Answer("never", FALSE, say("Near it, an absent variable grows wherever it is positive."))
    return Stability(**vars(answer), criterion=linear.criterion, judged=known, repelled=repelled)


def _decided(stability: Stability) -> Condition:
    """The origin of x' = x**n - x**2 attracts for all n > 2, though its eigenvalue is then zero."""
    return FALSE if stability.status == "marginal" else stability.judged


def _search_within(locus: Locus, region: Region, condition: Condition, preferred: list[Condition]) -> Outcome:
    """A witness at which there is a Jacobian is the easier to check."""
    for part in preferred:
        outcome = locus.search(region, all_of(part, condition), Effort.TIDYING)
        if outcome.witness is not None:
            return outcome
    return locus.search(region, condition)


def _borderline_cases(locus: Locus, region: Region, zeros: int) -> list[tuple[Condition, Stability]]:
    """Each order that is 1 for one value of a parameter, with the stability in the model that has that value."""
    model, equilibrium = locus.model, locus.equilibrium
    excesses = [order - 1 for order in orders(locus) if 0 in region.signs_of(order - 1)]
    if len(excesses) > MOST_BORDERLINE_EXPONENTS or not equilibrium.is_explicit:
        return []
    cases = []
    for excess in excesses:
        names = [name for name in model.parameters if name in excess.symbols]
        if len(names) != 1 or not excess.derivative(names[0]).is_constant:
            continue
        border = has_sign(excess, VANISHING)
        values = {names[0]: Ratio.symbol(names[0]) - excess / excess.derivative(names[0])}
        try:
            special = replace(model.with_values(values), assumptions=all_of(model.assumptions, border))
            solution = replace(
                equilibrium.solution,
                point={x: value.substitute(values) for x, value in equilibrium.point.items()},
                positive=tuple(value.substitute(values) for value in equilibrium.solution.positive),
                fills_face=False,
            )
            there = Locus(special, replace(equilibrium, solution=solution))
            cases.append((border, judged_stability(there, spectrum_at(there), there.existing, zeros)))
        except ZeroDivisionError:
            continue
    return cases


def judged_stability(locus: Locus, spectrum: Spectrum, region: Region | None, zeros: int, tag: str = "") -> Stability:
    """`stability_of`, for a spectrum that may hold only under a proviso."""
    if spectrum.provided == TRUE or region is None:
        return stability_of(locus, spectrum, region, zeros=zeros, tag=tag)
    return singular_stability(locus, spectrum, region, zeros, tag)
