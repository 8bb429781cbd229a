"""The provisos and corrections of a verdict on a threshold."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from derive.analysis.bifurcation.sotomayor import Bifurcation
from derive.analysis.bifurcation.threshold import Threshold
from derive.analysis.equilibria.implicit_existence import simplified_where_defined
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.claims.context import Context
from derive.claims.findings import Refuted, Unjudged
from derive.claims.identities import Comparison, repair_of
from derive.expression.prose import Prose, listed, say, sentences
from derive.expression.tree import Expr, Op, Symbol, equation, joined, parts_of, unmarked
from derive.limits import LONGEST_PROVISO_IN_A_CELL
from derive.logic.conditions import TRUE, VANISHING, all_of, atom, size_of, symbols_of
from derive.logic.region import Region
from derive.model.ode_model import OdeModel

NOT_ONE_EQUATION = "A threshold is judged as one equation between the parameters."


def name_of(bifurcation: Bifurcation) -> str:
    return "Hopf" if bifurcation is Bifurcation.HOPF else bifurcation.value


def proviso(model: OdeModel, local: LocalAnalysis, threshold: Threshold, region: Region) -> Prose:
    """What more it takes for the bifurcation to occur on its equation, within a region of the parameters."""
    exists = local.existence.in_parameters
    if local.equilibrium.implicit and exists != TRUE:
        exists = None  # some other root may be the one that exists
    needed = all_of(exists or TRUE, threshold.provided)
    if local.equilibrium.is_explicit:
        needed = locus_of(model, local.equilibrium).in_parameters(needed)
    if threshold.equation.symbols <= set(model.parameters):
        region = region.given(atom(threshold.equation, VANISHING))
    if symbols_of(needed) <= set(model.parameters):
        needed = simplified_where_defined(needed, region)
    if local.equilibrium.implicit and size_of(needed) > LONGEST_PROVISO_IN_A_CELL:
        return say("It occurs where the equilibrium exists, and the other Routh–Hurwitz conditions hold.")
    if needed == TRUE and exists is None:
        return say("It occurs where the equilibrium exists.")
    if needed == TRUE:
        return ()
    return say("It occurs provided that {}.", model.statement(needed))


def corrected(
    context: Context, when: Expr, known: Sequence[tuple[LocalAnalysis, Threshold]], finding: Refuted
) -> Refuted:
    """With the known thresholds of the kind that is claimed, solved for the same parameter if they can be."""
    model = context.model
    left, right = parts_of(when)
    equations: list[Expr] = []
    for local, threshold in known:
        if not isinstance(left, Symbol) or left.name not in threshold.solved:
            equations.append(model.statement(atom(threshold.equation, VANISHING)))
            continue
        value = threshold.solved[left.name]
        if value == context.value(right):  # the equation is right, but the hypotheses rule it out
            correction = say("It occurs on this equation, but not under the hypotheses.")
            return replace(finding, correction=sentences(correction, proviso(model, local, threshold, model.region)))
        with suppress(Unjudged):
            if repair := repair_of(context, Comparison(say("{}", left), right, value, left=left)):
                mended = equation(left, repair.formula)
                correction = say("It is at {}.", mended)
                return replace(finding, repairs=(repair,), correction=correction, correct=unmarked(mended))
        equations.append(equation(left, context.write(value)))
    return placed(finding, equations)


def placed(finding: Refuted, equations: list[Expr]) -> Refuted:
    if not equations:
        return replace(finding, correction=say("No such bifurcation was found."))
    return replace(finding, correction=say("It is at {}.", listed(equations, "or")), correct=joined(Op.OR, equations))


def wrong_direction(right: str, *, is_stable: bool) -> Prose:
    stability = "stable" if is_stable else "unstable"
    return say("The bifurcation is {}: within the centre manifold, what branches off is {}.", right, stability)
