"""What follows from a verdict beyond its own claim."""

from contextlib import suppress
from dataclasses import dataclass

from derive.algebra.algebraic import Values
from derive.algebra.names import bar
from derive.analysis.global_stability.volterra import NoFunction, volterra_function
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.claims.context import Context
from derive.claims.findings import Refuted, Unjudged
from derive.claims.place import Place
from derive.claims.solved_model import SolvedModel
from derive.claims.verdict import Verdict
from derive.errors import FormulaError
from derive.expression.prose import say
from derive.expression.tree import Symbol
from derive.logic.conditions import POSITIVE, Condition, all_of, negation, negative, positive
from derive.logic.search import Effort, search
from derive.logic.simplifying import simplified


def explicit_equilibrium(verdict: Verdict, solved: SolvedModel) -> LocalAnalysis | None:
    """The one that the verdict is about, if that is a single point of the general model, with rational formulas."""
    local = solved.analysed.get(verdict.label or "")
    if local is None or verdict.claim.example is not None or verdict.support != frozenset(local.equilibrium.support):
        return None
    return local if local.equilibrium.is_explicit and local.can_exist else None


def context_at(verdict: Verdict, solved: SolvedModel, local: LocalAnalysis) -> Context:
    return Context(verdict.claim, Place(solved, solved, local, support=verdict.support))


@dataclass(frozen=True)
class HiddenCondition:
    """A coordinate that is always positive as printed, and whose true sign is a further condition for existence."""

    coordinate: str
    condition: Condition  # that it is positive
    failure: Condition  # in the parameters: that it is negative, while the others are positive
    witness: Values  # of that


def hidden_condition(verdict: Verdict, solved: SolvedModel) -> HiddenCondition | None:
    finding, local, model = verdict.finding, explicit_equilibrium(verdict, solved), solved.model
    if local is None or not isinstance(finding, Refuted) or verdict.claim.given or model.real:
        return None
    point = local.equilibrium.point
    printed = {mend.subject: mend.printed for mend in (*finding.repairs, *finding.rewritten)}
    for x in map(bar, verdict.claim.statement.given_coordinates):
        formula = printed.get(say("{}", Symbol(x)))
        with suppress(FormulaError, Unjudged):
            if formula is None or model.region.signs_of(context_at(verdict, solved, local).value(formula)) != POSITIVE:
                continue
            others = (positive(value) for y, value in point.items() if y != x and value)
            failure = all_of(negative(point[x]), *others)
            if (witness := search(model.region, failure, Effort.MODEST).witness) is not None:
                return HiddenCondition(x, simplified(positive(point[x]), model.region), failure, witness)
    return None


def follows_from_general_theorem(verdict: Verdict, solved: SolvedModel) -> bool:
    """Whether the hypotheses of a claim of attraction imply the condition that the analysis finds for it."""
    local = explicit_equilibrium(verdict, solved)
    if local is None or not solved.model.is_rational:
        return False
    with suppress(FormulaError, Unjudged):
        context = context_at(verdict, solved, local)
        function = volterra_function(context.locus, context.locus.existing, on_face=verdict.claim.on_face)
        if not isinstance(function, NoFunction):
            region = context.region.given(*map(context.condition, verdict.claim.statement.hypotheses))
            return context.search(region, negation(function.condition), Effort.MODEST).proof is not None
    return False
