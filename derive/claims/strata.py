"""A claim judged for generic parameters, and then wherever the general formulas fail."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from derive.algebra.polynomial import Poly
from derive.claims.claim import Claim
from derive.claims.findings import (
    Confirmed,
    Empty,
    Refuted,
    Unjudged,
    undecided,
)
from derive.claims.locating import located, stated_support
from derive.claims.place import Place, Ruling
from derive.claims.points import judged_at
from derive.claims.rulings import attempted, gravest
from derive.claims.solved_model import SolvedModel, Support
from derive.claims.special_values import (
    borderline_exponents,
    forced_cases,
    is_named,
    is_undefined,
    special_case,
    weak_boundaries,
)
from derive.expression.prose import listed, say
from derive.limits import MOST_SPECIAL_CASES
from derive.logic.conditions import (
    VANISHING,
    atom,
)
from derive.model.ode_model import OdeModel


def judged_throughout(claim: Claim, place: Place) -> Ruling:
    descent = _Descent(claim)
    ruling = descent.ruling(place)
    if isinstance(ruling.finding, Confirmed) and _may_lack_special_values(ruling):
        ruling = ruling.remarking(say("This is for generic parameters: not all the special values could be listed."))
    if not isinstance(ruling.finding, Confirmed) or not descent.set_aside:
        return ruling
    equations = tuple(place.generic.model.statement(atom(p, VANISHING)) for p in dict.fromkeys(descent.set_aside))
    finding = replace(ruling.finding, set_aside=(*ruling.finding.set_aside, *equations))
    return ruling.instead(finding.remarking(say("This sets aside the values at which {}.", listed(equations, "or"))))


def _may_lack_special_values(ruling: Ruling) -> bool:
    place, statement = ruling.place, ruling.claim.statement
    if place is None or place.support is None or statement.is_existential or not statement.depends_on_special_values:
        return False
    is_reduced = any(part.local.equilibrium.implicit for part in place.parts)
    return is_reduced and bool(place.solved.model.parameters) and place.solved.lacks_inadmissible(place.support)


class _Descent:
    def __init__(self, claim: Claim) -> None:
        self.claim = claim
        self.examined = 0
        self.set_aside: list[Poly] = []  # special values at which the claim could not be settled

    def ruling(self, place: Place) -> Ruling:
        claim = self.claim
        support = stated_support(claim, place)
        forced = forced_cases(claim, place, support)
        if forced is not None:
            cases = [replace(place, solved=case) for case in forced]
            return gravest(attempted(claim, partial(self.ruling, case)) for case in cases)
        generic = attempted(claim, lambda: judged_at(*located(claim, place)))
        if claim.statement.is_existential:
            return self._somewhere(generic, place, support)
        if not isinstance(generic.finding, Confirmed | Empty):
            return generic
        return gravest([generic, *self._special_rulings(place, support, generic)])

    def _polynomials(self, place: Place, support: Support | None) -> Sequence[Poly]:
        if self.claim.statement.counts_points:
            return weak_boundaries(self.claim, place)
        if support is None:
            return ()
        borders = borderline_exponents(self.claim, place, support)
        if not self.claim.statement.depends_on_special_values:
            return borders
        return list(dict.fromkeys((*place.solved.special_polynomials(support), *borders)))

    def _special_places(self, place: Place, support: Support | None) -> Iterator[tuple[Poly, Place]]:
        for polynomial in self._polynomials(place, support):
            self.examined += 1
            try:
                case = special_case(place.solved, polynomial)
            except Unjudged:
                self.set_aside.append(polynomial)
                continue
            if case is None or is_undefined(self.claim, replace(place, solved=case)):
                continue
            if self.examined > MOST_SPECIAL_CASES:
                self.set_aside.append(polynomial)
            else:
                yield polynomial, replace(place, solved=case)

    def _special_rulings(self, place: Place, support: Support | None, generic: Ruling) -> Iterator[Ruling]:
        for polynomial, special in self._special_places(place, support):
            if support is not None and _has_new_continuum(special, support) and not is_named(self.claim, special):
                continue  # no author means it, unless the claim speaks of such values
            ruling = attempted(self.claim, partial(self.ruling, special))
            if isinstance(ruling.finding, Refuted):
                yield ruling.instead(_at_special_values(ruling.finding, polynomial, place.generic.model))
                return
            if isinstance(ruling.finding, Confirmed):
                yield ruling
            elif not isinstance(ruling.finding, Empty):
                self.set_aside.append(polynomial)
                if isinstance(generic.finding, Empty):
                    yield ruling

    def _somewhere(self, generic: Ruling, place: Place, support: Support | None) -> Ruling:
        """For a claim that something can happen, special values may give the example."""
        if isinstance(generic.finding, Confirmed):
            return generic
        rulings = [generic]
        for _, special in self._special_places(place, support):
            rulings.append(attempted(self.claim, partial(self.ruling, special)))
            if isinstance(rulings[-1].finding, Confirmed):
                return rulings[-1]
        is_settled = all(isinstance(ruling.finding, Refuted | Empty) for ruling in rulings[1:]) and not self.set_aside
        if is_settled or not isinstance(generic.finding, Refuted):
            return generic
        return generic.instead(undecided("It fails for generic parameters, but special values were not all settled."))


def _has_new_continuum(special: Place, support: Support) -> bool:
    def has_family(solved: SolvedModel) -> bool:
        return any(local.equilibrium.is_family for local in solved.on_face(support))

    return has_family(special.solved) and not has_family(special.generic)


def _at_special_values(finding: Refuted, polynomial: Poly, model: OdeModel) -> Refuted:
    """What was derived there holds only there."""
    where = model.statement(atom(polynomial, VANISHING))
    reason = say("It fails where {}. The general formulas do not hold there, so the model was solved afresh.", where)
    correction = say("Where {}: {}", where, finding.correction)
    return replace(finding, reason=reason, correction=correction, correct=None, repairs=(), strength=None)
