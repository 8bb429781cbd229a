"""`stable` at one certified point, and `exists` and `count` on a certified list."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from derive.algebra.algebraic import Values
from derive.analysis.numerical.states import State
from derive.claims.claim import Claim
from derive.claims.decimals import may_be_rounded
from derive.claims.findings import Ambiguous, Confirmed, Empty, Finding, Method, Refuted, Undecided, Unjudged
from derive.claims.implications import Implication, Relation
from derive.claims.kinds.count import Count
from derive.claims.kinds.existence import Exists
from derive.claims.kinds.stability import Stable
from derive.claims.members import undefined_face_doubt
from derive.claims.numerical.example import CertifiedExample, NeedsFormulas
from derive.claims.numerical.point import NOWHERE, AtPoint, Truth
from derive.claims.numerical.printed import MAY_BE_ROUNDED, UNRESOLVED
from derive.claims.numerical.spectrum import NumericalSpectrum
from derive.claims.solved_model import Support
from derive.expression.forms import value_of
from derive.expression.prose import Prose, listed, say, sentences
from derive.expression.tree import ALWAYS, NEVER, Symbol, names_in, number
from derive.logic.search import Proof
from derive.model.ode_model import OdeModel

_MARGINAL = (
    "Stable is taken to mean that every eigenvalue has a negative real part; "
    "here the largest is zero, and the non-linear terms decide."
)
_MOST_COORDINATES_NAMED = 3
_MOST_POINTS_NAMED = 4


@dataclass(frozen=True)
class OnFace:
    """The admissible equilibria that a claim may be about."""

    claim: Claim
    example: CertifiedExample
    support: Support | None  # None for all faces
    label: str
    states: Sequence[State]
    is_whole: bool

    @property
    def found(self) -> Prose:
        """A sentence, for a list that is not proved whole."""
        where = "" if self.support is None else " with these non-zero variables"
        if not self.states:
            return say(f"No equilibrium{where} was found, but that there is none is not proved.")
        count = len(self.states)
        subject = f"One equilibrium{where} was" if count == 1 else f"{count} equilibria{where} were"
        return say(f"{subject} found, but that there is no other is not proved.")

    def at_parameters(self) -> AtPoint:
        """For a condition, which may be in the coordinates only if there is just one point for them to be of."""
        claim, model = self.claim, self.example.general
        if len(self.states) == 1 and self.is_whole:
            return AtPoint(claim, self.example, self.states[0], self.label)
        defined = (name for name, value in model.definitions.items() if not value.symbols.isdisjoint(model.variables))
        varying = {*model.coordinates, *defined}
        if any(varying.intersection(names_in(formula)) for formula in claim.formulas):
            raise Unjudged("A condition on how many equilibria there are must be in the parameters alone.")
        return AtPoint(claim, self.example, NOWHERE, self.label)


def described(model: OdeModel, state: State) -> Prose:
    """By its first coordinates that are not zero."""
    present = [x for x in model.variables if x in state.support][:_MOST_COORDINATES_NAMED]
    return listed(value_of(Symbol(model.bars[x]), state.point[x]) for x in present) or say("every variable zero")


def _implied(statement: Implication, at: AtPoint, evidence: Prose, witness: Values, *, has_property: Truth) -> Finding:
    """At one point a condition is simply met or not. The evidence says whether the point has the property."""
    relation = statement.relation
    is_met = True if statement.condition is None else at.holds(statement.condition)
    if is_met is None:
        return UNRESOLVED
    if not is_met and (relation is Relation.IF or has_property is False):
        return Empty(say("The condition is not met here, so the claim would be true only because it is empty."))
    if has_property is None:
        return Undecided(evidence)
    if relation is Relation.ONLY_IF and not has_property:
        return Empty(sentences(evidence, say("So the claim would be true only because it is empty.")))
    if has_property == (is_met and relation is not Relation.NEVER):
        proved = sentences(say("Proved in interval arithmetic."), evidence)
        return Confirmed(proved, proof=Proof.INTERVALS, witness=witness if statement.is_existential else None)
    if may_be_rounded(at.claim):
        return MAY_BE_ROUNDED
    reason = say("It is false in this example.")
    if statement.condition is not None:
        reason = say("The condition is not sufficient." if is_met else "The condition is not necessary.")
        evidence = sentences(say(f"There the condition is {'met' if is_met else 'not met'}."), evidence)
    correct = ALWAYS if has_property else NEVER
    return Refuted(reason, witness=witness, evidence=evidence, correct=correct, is_conclusion=True)


def judge_stable(statement: Stable, at: AtPoint) -> Finding:
    stability = at.state.stability
    if stability != "stable" and any(z == 0 for z in at.state.rates) and at.example.admissible(None).families:
        raise NeedsFormulas
    is_one_of_several = at.claim.branch or at.claim.given
    place = say("{}, with {},", at.label, described(at.model, at.state)) if is_one_of_several else say("{}", at.label)
    eigenvalues = NumericalSpectrum(at).sentence(opening=say("At {} the", place))
    if stability == "undecided":
        return Undecided(sentences(eigenvalues, say("One is too near the imaginary axis for its side to be proved.")))
    truth = say("{} is stable." if stability == "stable" else "{} is not stable.", at.label)
    finding = _implied(statement, at, eigenvalues, at.point, has_property=stability == "stable")
    if not isinstance(finding, Refuted):
        return finding
    finding = replace(finding, correction=truth)
    return finding.remarking(say(_MARGINAL)) if stability == "marginal" else finding


def judge_exists(statement: Exists, face: OnFace) -> Finding:
    assert face.support is not None
    model, at = face.example.model, face.at_parameters()
    if face.states:
        evidence = say("There is an equilibrium with {}.", described(model, face.states[0]))
        witness = {model.bars[x]: value for x, value in face.states[0].point.items()}
        finding = _implied(statement, at, evidence, witness, has_property=True)
    elif face.is_whole:
        evidence = say("The list is proved whole, and no admissible equilibrium has these non-zero variables.")
        finding = _implied(statement, at, evidence, {}, has_property=False)
    else:
        return _implied(statement, at, face.found, {}, has_property=None)
    if not isinstance(finding, Refuted):
        return finding
    if not face.states and (doubt := undefined_face_doubt(model, face.support)):
        return Ambiguous(say("{}", doubt))
    return replace(finding, correction=say("{} exists." if face.states else "{} does not exist.", face.label))


def judge_count(statement: Count, face: OnFace) -> Finding:
    """Of all the equilibria, authors count either the real solutions or the admissible ones."""
    printed, found, model = statement.count, len(face.states), face.example.model
    if found == printed and face.is_whole:
        reason = say("The certified list is proved whole, and its admissible equilibria number {}.", str(found))
        return Confirmed(reason, proof=Method.COMPLETE_LIST)
    if found <= printed and not face.is_whole:
        return Undecided(face.found)
    others: Prose = ()
    if found < printed and face.support is None:
        real = face.example.real(None)
        if real.families or (len(real.states) <= printed and not real.is_complete):
            doubt = "The admissible equilibria number {}, but those of any sign may be meant, and were not all found."
            return Undecided(say(doubt, str(found)))
        if len(real.states) == printed:
            reason = say("The complete list has {} distinct real solutions, whatever their signs.", str(printed))
            return Confirmed(reason, proof=Method.COMPLETE_LIST)
        if len(real.states) > found:
            at_least = "" if real.is_complete else "at least "
            others = say("Those of any sign number {}.", f"{at_least}{len(real.states)}")
    if found < printed and (doubt := undefined_face_doubt(model, face.support or frozenset())):
        return Ambiguous(say("{}", doubt))
    at_least = "" if face.is_whole else "at least "
    truth = sentences(say("The number of admissible equilibria is {}.", f"{at_least}{found}"), others)
    points: Prose = ()
    if 0 < found <= _MOST_POINTS_NAMED:
        template = ("It has " if found == 1 else "They have ") + "; ".join(["{}"] * found) + "."
        points = say(template, *(described(model, state) for state in face.states))
    return Refuted(
        say("That is not the number of equilibria."),
        witness={},
        evidence=sentences(truth, points),
        correction=truth,
        correct=number(found) if face.is_whole else None,
        is_conclusion=True,
    )
