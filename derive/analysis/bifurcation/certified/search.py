"""The thresholds of one equilibrium, from its candidates."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from derive.algebra.algebraic import Real, may_vanish
from derive.algebra.elementary_cases import System
from derive.algebra.elementary_solving import solve_elementary
from derive.algebra.generators import definition_of, generators_in
from derive.algebra.known_signs import KnownSigns, bulk
from derive.algebra.polynomial import NotPolynomial, Poly, TooLarge
from derive.algebra.rational import Ratio, substitute
from derive.algebra.solutions import COMBINATION, Solution
from derive.analysis.bifurcation.certified.candidates import Candidate, candidates_of
from derive.analysis.bifurcation.certified.lines import OUT_OF_REACH, movers
from derive.analysis.bifurcation.certified.occurrences import Occurrence, occurrence_at, occurrence_near, only_section
from derive.analysis.bifurcation.elimination import eliminated
from derive.analysis.bifurcation.hopf import is_ruled_out_by_signs
from derive.analysis.bifurcation.omissions import Omission, Sought
from derive.analysis.bifurcation.sotomayor import Bifurcation
from derive.analysis.bifurcation.threshold import Threshold, vanishing
from derive.analysis.equilibria.equilibrium import Equilibrium, equations_of
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.local.spectrum import spectrum_at
from derive.limits import BULKIEST_SOLVED_THRESHOLD, LONGEST_THRESHOLD
from derive.logic.conditions import NON_POSITIVE, POSITIVE, all_of, positive
from derive.logic.simplifying import simplified, tidied


def certified_thresholds(
    locus: Locus, local: LocalAnalysis, everyone: Sequence[Equilibrium], later: Sequence[Equilibrium]
) -> Iterator[Threshold | Omission]:
    """A meeting is listed here if it is with one of the `later` equilibria."""
    for of_pairs, sought in ((False, Sought.ZERO_EIGENVALUES), (True, Sought.HOPF_POINTS)):
        candidates = candidates_of(locus, local.spectrum, of_pairs=of_pairs)
        if candidates.is_too_long:
            yield Omission(local.equilibrium.label, sought)
        for candidate in candidates.found:
            if of_pairs and is_ruled_out_by_signs(locus, local.spectrum, candidate.factor):
                continue
            found = _occurrences(candidate)
            if found is None:
                continue
            threshold = in_parameters(candidate, threshold_of(candidate, found))
            partners = _partners(candidate, found, threshold, everyone)
            if partners:
                yield from (_meeting(threshold, other) for other in partners if other in later)
            elif partners is None:
                yield threshold


def folds_of(locus: Locus) -> Iterator[Real]:
    """The values of the only parameter at which a fold is shown to occur."""
    for candidate in candidates_of(locus, spectrum_at(locus), of_pairs=False).found:
        if section := only_section(candidate):
            found = (occurrence_at(section, point) for point in section.points().points)
            yield from (each.point[each.line.parameter] for each in found if each.kind is Bifurcation.FOLD)


def _occurrences(candidate: Candidate) -> list[Occurrence] | None:
    """None if it is proved that there is no bifurcation."""
    if section := only_section(candidate):
        points = section.points()
        found = [each for point in points.points if not (each := occurrence_at(section, point)).is_real_pair]
        if found or points.is_whole:
            return found or None
    if candidate.reach.proof:
        return None
    guess = candidate.reach.witness
    return [near] if guess is not None and (near := occurrence_near(candidate, guess)) else []


def _is_invasion(candidate: Candidate) -> bool:
    locus = candidate.locus
    return all(locus.model.coordinates[i] in locus.zeros for i in candidate.factor.block)


def threshold_of(candidate: Candidate, found: Sequence[Occurrence]) -> Threshold:
    """With the kind that is shown at the first of these points, or else with the kind that is expected."""
    locus, pair = candidate.locus, candidate.pair
    equilibrium, model = locus.equilibrium, locus.model
    shown = [each for each in found if each.kind is not None]
    is_meeting = equilibrium.is_explicit or _is_invasion(candidate)
    kind = Bifurcation.HOPF if pair else Bifurcation.TRANSCRITICAL if is_meeting else Bifurcation.FOLD
    block = tuple(model.variables[i] for i in candidate.factor.block)
    threshold = Threshold(
        (shown[0].kind if shown else None) or kind,
        (equilibrium.label,),
        candidate.equation,
        witnessed=bool(shown),
        witness=shown[0].point if shown else None,
        face=next((each.face for each in found if each.face), (*equilibrium.support, *block)),
        sheet=equilibrium,
        on_sheet=vanishing(candidate.equation),
    )
    if len(model.parameters) == 1:
        threshold = replace(threshold, places=tuple(each.point[model.parameters[0]] for each in shown))
    if pair:
        provided = (simplified if equilibrium.is_explicit else tidied)(pair.proviso, candidate.critical)
        threshold = replace(
            threshold, provided=provided, frequency_squared=pair.frequency_squared, critical=pair.critical, block=block
        )
    return threshold


def in_parameters(candidate: Candidate, threshold: Threshold, first: Sequence[str] = ()) -> Threshold:
    """With the coordinates eliminated, as far as they can be. It is solved for one of the `first`, if that will do."""
    if candidate.equation.symbols <= {*candidate.locus.model.parameters}:
        return threshold
    with suppress(NotPolynomial, *OUT_OF_REACH):
        return _by_resultant(candidate, threshold) or _in_closed_form(candidate, threshold, first) or threshold
    return threshold


def _by_resultant(candidate: Candidate, threshold: Threshold) -> Threshold | None:
    """For the root of a polynomial: the one factor of the norm that can vanish."""
    if candidate.locus.equilibrium.root is None:
        return None
    with suppress(NotPolynomial):
        factors = eliminated(candidate.locus, Ratio(candidate.equation)) or []
        if len(factors) == 1 and len(factors[0]) <= LONGEST_THRESHOLD:
            return replace(threshold, equation=factors[0])
    return None


def _in_closed_form(candidate: Candidate, threshold: Threshold, first: Sequence[str]) -> Threshold | None:
    """Solved for the coordinates and one parameter, or with that parameter along an equation in one coordinate."""
    model, point = candidate.locus.model, candidate.locus.equilibrium.point
    along = []
    for parameter in movers(candidate, first):
        solution = _only_solution(candidate, parameter)
        if solution is None or solution.free or bulk(value := solution.point[parameter]) > BULKIEST_SOLVED_THRESHOLD:
            continue
        if solution.root is None and solution.implicit is None:
            needed = tidied(all_of(*map(positive, solution.positive)), model.region)
            provided = all_of(needed, threshold.provided)
            equation = (Ratio.symbol(parameter) - value).num
            return replace(threshold, equation=equation, solved={parameter: value}, provided=provided)
        equations = solution.implicit.equations if solution.implicit else ()
        equations = (solution.root.polynomial,) if solution.root else equations
        if len(equations) == 1 and COMBINATION not in equations[0].symbols:
            is_in_coordinates = not equations[0].symbols.isdisjoint(point) and parameter not in equations[0].symbols
            if is_in_coordinates and bulk(equations[0]) <= bulk(threshold.equation):
                along.append(replace(threshold, equation=equations[0], curve={parameter: value}))
    return min(along, key=lambda each: bulk(each.equation), default=None)


def _only_solution(candidate: Candidate, parameter: str) -> Solution | None:
    """Of the equations of the sheet and the critical one, if it is proved that no other can be admissible."""
    locus = candidate.locus
    model, own = locus.model, locus.equilibrium.solution
    unknowns = (*candidate.symbols, parameter)
    equations = (*candidate.defining, substitute(candidate.equation, own.point).num)
    signs = model.region.domain | locus.signs
    needed = [Ratio.symbol(name) for name in unknowns if signs.get(name) == POSITIVE]
    for generator in map(definition_of, generators_in(equations)):
        if generator.has_base:
            needed.append(generator.argument)
    nonzero = tuple(Poly.symbol(name) for name in unknowns if 0 not in signs.get(name, {0}))
    known = KnownSigns.of_symbols(name for name in model.parameters if name not in (parameter, *model.real))
    system = System(equations, nonzero, tuple(dict.fromkeys((*needed, *own.positive))))
    with suppress(TooLarge):
        solved = solve_elementary(system, unknowns, known, [name for name in unknowns if signs.get(name) == POSITIVE])
        possible = [
            solution
            for solution in solved.solutions
            if not any(model.evident_region.signs_of(value) <= NON_POSITIVE for value in solution.positive)
        ]
        return possible[0] if solved.is_complete and len(possible) == 1 else None
    return None


def _partners(
    candidate: Candidate, found: Sequence[Occurrence], threshold: Threshold, everyone: Sequence[Equilibrium]
) -> list[Equilibrium] | None:
    """The other equilibria that may pass through. None if the bifurcation is among this one's own points."""
    own = candidate.locus.equilibrium
    if threshold.kind in (Bifurcation.FOLD, Bifurcation.HOPF):
        return None
    face = {*threshold.face}
    others = [other for other in everyone if other.label != own.label and not other.is_family]
    larger = [other for other in others if face <= {*other.support}]
    fewest = min((len(other.support) for other in larger), default=0) if not found else len(face)
    passing = [other for other in larger if len(other.support) == fewest and (not found or _may_pass(other, found[0]))]
    is_among_roots = face == {*own.support} and any(e.label == own.label and not e.is_explicit for e in everyone)
    return None if is_among_roots and not passing else passing


def _may_pass(other: Equilibrium, found: Occurrence) -> bool:
    """Unless an interval shows that one of its equations fails there."""
    with suppress(*OUT_OF_REACH):
        return all(may_vanish(equation, found.point) for equation in equations_of(other.solution))
    return True


def _meeting(threshold: Threshold, other: Equilibrium) -> Threshold:
    return replace(threshold, equilibria=(*threshold.equilibria, other.label), face=other.support)
