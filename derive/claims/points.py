"""A claim judged at each of the points that it may be about, in one model."""

from dataclasses import replace

from derive.claims import decimals
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.definitions import judge_definition, traced
from derive.claims.findings import (
    Confirmed,
    Empty,
    Finding,
    Misstated,
    Refuted,
    Undecided,
    undecided,
)
from derive.claims.identities import (
    Identity,
)
from derive.claims.locating import single_points
from derive.claims.members import undefined_face_doubt
from derive.claims.perturbations.modes import namings
from derive.claims.place import Place, Ruling
from derive.claims.rulings import attempted, best, gravest
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import Symbol
from derive.logic.conditions import NON_ZERO, TRUE, Condition, all_of, atom, atoms, failure
from derive.logic.search import Effort


def judged_at(claim: Claim, place: Place) -> Ruling:
    ruling = _on_face(claim, place)
    is_absent = place.support is not None and not place.parts and isinstance(ruling.finding, Refuted | Empty)
    if is_absent and (doubt := undefined_face_doubt(place.solved.model, place.support or frozenset())):
        return ruling.instead(undecided(doubt))
    return ruling.remarking(place.remark) if isinstance(ruling.finding, Confirmed | Refuted) else ruling


def _on_face(claim: Claim, place: Place) -> Ruling:
    statement = claim.statement
    if place.support is None:
        return _ruling(claim, place)
    if statement.is_about_face:
        return _ruling(claim, place.at(place.parts[0]) if place.parts else place)
    if not place.parts:
        return Ruling(claim, statement.judge_without_equilibrium(Context(claim, place), no_equilibrium(place)), place)
    if not place.solved.model.parameters:
        return _at_some_point(claim, place)
    rulings = (_ruling(claim, place.at(part)) for part in place.parts)
    if statement.gives_point and claim.branch is None:
        return _or_formally(best(rulings), place)
    if statement.is_existential:
        return best(rulings)
    ruling = gravest(rulings)
    return _or_formally(ruling, place) if statement.gives_point else ruling


def no_equilibrium(place: Place) -> Prose:
    """That the list of equilibria has none on the claim's face."""
    model = place.solved.model
    if place.support:
        reason = say(
            "No equilibrium has just {} non-zero", listed(Symbol(x) for x in model.variables if x in place.support)
        )
    else:
        reason = say("The origin is not an equilibrium")
    is_general = model.parameters and place.solved is place.generic
    return reason + say(", for generic parameters." if is_general else ".")


def _or_formally(ruling: Ruling, place: Place) -> Ruling:
    """Authors list a solution before they discard it, so its formula is right whether or not it is admissible."""
    if isinstance(ruling.finding, Confirmed):
        return ruling
    formal = replace(place, is_formal=True)
    if place.solved.model.parameters:
        others = [formal.at(part) for part in place.parts]
    else:
        others = [point for point, _ in single_points(formal, admissible=False)]
    if others and (isinstance(ruling.finding, Empty) or not place.solved.model.parameters):
        other = best(_ruling(ruling.claim, point) for point in others)
        if isinstance(other.finding, Confirmed):
            return other.remarking(say("It solves the equations, but is not admissible."))
        if isinstance(ruling.finding, Empty):
            return other
    return ruling


def _at_some_point(claim: Claim, place: Place) -> Ruling:
    """With numbers for all parameters, a paper speaks of one point, and its numbers show which."""
    points = single_points(place, admissible=True)
    if not points and claim.statement.gives_point:
        return _without_admissible_point(claim, place)
    if not points:
        return best(_ruling(claim, place.at(part)) for part in place.parts)
    rulings = [_ruling(claim, point) for point, _ in points]
    ruling = best(rulings)
    if claim.statement.gives_point and not isinstance(ruling.finding, Confirmed):
        return _or_formally(nearest(rulings, ruling), place)
    if not isinstance(ruling.finding, Confirmed) or all(isinstance(other.finding, Confirmed) for other in rulings):
        return nearest(rulings, ruling)
    name = points[rulings.index(ruling)][1]
    if claim.statement.singles_out_point or claim.statement.is_existential:
        return ruling.remarking(say("Of {} such points, it is about that with {}.", str(len(points)), name))
    doubt = "There are {} such points, and it is confirmed only at that with {}; say which is meant, with 'branch'."
    return ruling.instead(Undecided(say(doubt, str(len(points)), name)))


def _without_admissible_point(claim: Claim, place: Place) -> Ruling:
    """Printed coordinates may still solve the equations, as a real point or as a formula with a complex root."""
    reason = say("No real point has these non-zero variables.")
    ruling = _or_formally(Ruling(claim, Empty(reason), place), place)
    if not isinstance(ruling.finding, Empty) or single_points(place, admissible=False):
        return ruling
    formal = best(_ruling(claim, replace(place, is_formal=True).at(part)) for part in place.parts)
    if isinstance(formal.finding, Confirmed):
        return formal.remarking(say("It solves the equations, but is not real."))
    context = Context(claim, place)
    if all(decimals.is_number(context, formula) for formula in claim.statement.formulas):
        return ruling.instead(claim.statement.judge_without_equilibrium(context, reason))
    return ruling


def nearest(rulings: list[Ruling], default: Ruling) -> Ruling:
    """A wrong number is corrected by the point that it is nearest to."""
    misses = [(r.finding.miss, i) for i, r in enumerate(rulings) if isinstance(r.finding, Refuted) and r.finding.miss]
    return rulings[min(misses)[1]] if len(misses) == len(rulings) else default


def _ruling(claim: Claim, place: Place) -> Ruling:
    def with_names(context: Context) -> Ruling:
        return attempted(claim, lambda: Ruling(claim, _finding(context), place), place)

    def on_best_naming() -> Ruling:
        provided = Context(replace(claim, let={}), place).differentiable
        ruling = best(map(with_names, namings(claim, _within_level(claim, place))))
        return ruling if provided == TRUE else _where_differentiable(ruling, place, provided)

    return attempted(claim, on_best_naming, place)


def _where_differentiable(ruling: Ruling, place: Place, provided: Condition) -> Ruling:
    """A formula for the Jacobian is meant where that exists. A conclusion must be true for the other exponents too."""
    if not isinstance(ruling.finding, Confirmed):
        return ruling
    context = Context(ruling.claim, place)
    others = context.locus.existing.extended(context.extra).given(context.given)
    if context.search(others, failure(provided), Effort.MODEST).proof:
        return ruling
    where = context.model.statement(provided)
    # At the borderline the claim is judged in a model of its own.
    beyond = all_of(failure(provided), *(atom(part.polynomial, NON_ZERO) for part in atoms(provided)))
    if ruling.claim.statement.depends_on_special_values and not context.search(others, beyond, Effort.MODEST).proof:
        return ruling.instead(Undecided(say("It is true if {}; otherwise there may be no Jacobian there.", where)))
    return ruling.remarking(say("This takes {}, so that the rates are differentiable there.", where))


def _within_level(claim: Claim, place: Place) -> Place:
    """Each fixed total gives a zero eigenvalue, which a paper loses when it eliminates a variable by that total."""
    local, model = place.local, place.solved.model
    if local is None or not model.totals:
        return place
    if claim.statement.spectrum_size(Context(claim, place)) != len(model.variables) - len(model.totals):
        return place
    spectrum = replace(local.spectrum, factors=local.spectrum.without_zeros(len(model.totals)))
    return replace(place, local=replace(local, spectrum=spectrum))


def _finding(context: Context) -> Finding:
    """On one reading."""
    claim, statement = context.claim, context.claim.statement
    if claim.definition is not None:
        if not isinstance(statement, Identity):
            raise Misstated(f"'definition' does not go with the kind '{statement.kind}'.")
        return judge_definition(context, statement)
    if claim.on_face and statement.needs_all_variables:
        raise Misstated(f"'within: face' does not go with the kind '{statement.kind}'.")

    as_rounded = statement.judge_decimals(context) if decimals.can_judge(context) else None
    if as_rounded is not None and not isinstance(as_rounded, Undecided):
        return as_rounded
    finding = statement.judge(context)
    if not isinstance(finding, Refuted):
        return finding
    if decimals.is_numerical(context) and decimals.may_be_rounded(claim) and not statement.judges_own_rounding:
        return as_rounded or undecided(decimals.UNJUDGED)
    if isinstance(statement, Identity) and not (finding.repairs or finding.is_conclusion or statement.defines):
        return traced(context, statement, finding)
    return finding
