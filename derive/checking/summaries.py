"""Claims about the model as a whole: how many equilibria it has, and its thresholds."""

from dataclasses import replace

from derive.algebra.expression import Expr, Symbol, joined, node, number, op_of, parts_of, unmarked
from derive.algebra.hurwitz import hurwitz_determinant
from derive.analysis.equilibria import find_equilibria
from derive.analysis.locus import locus_of
from derive.analysis.thresholds import Threshold, eliminated, thresholds_of
from derive.checking.identities import Comparison, repair_of
from derive.checking.places import generic_point
from derive.checking.setting import Setting
from derive.checking.verdict import Finding, Unjudged, undecided
from derive.claim import Statement
from derive.logic.conditions import NON_ZERO, TRUE, ZERO, all_of, atom, symbols_of
from derive.logic.deciding import Effort, search
from derive.prose import listed, say


def judge_count(setting: Setting, statement: Statement) -> Finding:
    """Authors count either all solutions or the admissible ones, so either number is accepted."""
    model, place, printed = setting.model, setting.place, int(statement.words["count"])
    support = place.local and place.local.equilibrium.support
    equilibria = [local for local in place.equilibria if support in (None, local.equilibrium.support)]
    if not symbols_of(setting.given) <= {*model.parameters}:
        raise Unjudged("A count is judged under hypotheses on the parameters alone.")
    region = model.region.given(setting.given)
    generic = generic_point(region, find_equilibria(model).assumed_nonzero)
    if any(local.equilibrium.is_family for local in equilibria):
        return undecided("The model has a family of equilibria, so their number is not finite.")
    every = sum(local.equilibrium.root.degree if local.equilibrium.root else 1 for local in equilibria)
    outcomes = [
        (local, search(region, local.existence.in_parameters or TRUE)) for local in equilibria if local.can_exist
    ]
    possible = [local for local, outcome in outcomes if not outcome.proof]
    if printed == every:
        return Finding(
            "confirmed",
            say(f"The complete list has {every} solutions for generic parameters, whatever their signs."),
        )
    unsettled = (e.equilibrium.root or outcome.witness is None for e, outcome in outcomes if not outcome.proof)
    if any(unsettled) and printed < every:
        return undecided(f"There are {every} solutions, and how many are admissible was not settled.")
    if printed == len(possible):
        return Finding("confirmed", say(f"Of the {every} solutions in the complete list, {printed} can exist."))
    truth = say(f"There are {every} solutions, of which {len(possible)} can exist.")
    return Finding(
        "refuted",
        truth,
        generic,
        correction=truth,
        correct=number(every),
        is_conclusion=True,
    )


def judge_threshold(setting: Setting, statement: Statement) -> Finding:
    model, equilibria, kind = setting.model, setting.place.equilibria, statement.words["kind"]
    here = [local for local in equilibria if local.can_exist and setting.place.local in (None, local)]
    labels = {local.equilibrium.label for local in here}
    known = [
        t
        for local in equilibria
        for t in thresholds_of(model, local, equilibria)
        if t.kind == kind and labels & {*t.equilibria}
    ]
    printed = setting.condition(statement.formulas["condition"])
    if setting.place.local is not None and setting.local.equilibrium.is_explicit:
        printed = setting.locus.in_parameters(printed)
    if op_of(statement.formulas["condition"]) != "==" or not symbols_of(printed) <= {*model.parameters}:
        raise Unjudged("A threshold is judged as one equation between the parameters.")
    region = model.region.given(setting.given, printed)
    for threshold in (t for t in known if t.witnessed and t.equation.symbols <= {*model.parameters}):
        if search(region).witness is not None and (
            proof := search(region, atom(threshold.equation, NON_ZERO), Effort.MODEST).proof
        ):
            return Finding("confirmed", say(f"Wherever it holds, so does the derived condition, {proof.phrase}."))
    # A bifurcation needs a zero eigenvalue, or for Hopf two that add up to zero.
    needed = []
    for local in here:
        for b in (factor.coefficients for factor in local.spectrum.factors):
            quantity = hurwitz_determinant(b, len(b) - 1) if kind == "hopf" else b[-1]
            if (
                not quantity
                or (factors := eliminated(locus_of(model, local.equilibrium), quantity, every=True)) is None
            ):
                return undecided()
            needed += factors
    regular = all_of(*(atom(factor, NON_ZERO) for factor in needed))
    if not symbols_of(regular) <= {*model.parameters} or (witness := search(region, regular).witness) is None:
        return undecided()
    spectrum = "no two eigenvalues add up to zero" if kind == "hopf" else "no eigenvalue is zero"
    finding = Finding(
        "refuted",
        say(f"There is no {kind.replace('hopf', 'Hopf')} bifurcation on it."),
        witness,
        say(f"There it holds, but {spectrum}."),
    )
    return _corrected(setting, statement.formulas["condition"], known, finding)


def _corrected(setting: Setting, printed: Expr, known: list[Threshold], finding: Finding) -> Finding:
    left, right = parts_of(printed)
    equations: list[Expr] = []
    for threshold in known:
        if isinstance(left, Symbol) and left.name in threshold.solved:
            value = threshold.solved[left.name]
            if repair := repair_of(setting, Comparison(say("{}", left), right, value, left=left)):
                equation = node("==", left, repair.formula)
                return replace(
                    finding,
                    repairs=(repair,),
                    correction=say("It is at {}.", equation),
                    correct=unmarked(equation),
                )
            equations.append(node("==", left, setting.write(value)))
        else:
            equations.append(setting.model.statement(atom(threshold.equation, ZERO)))
    if not equations:
        return replace(finding, correction=say("No such bifurcation was found."))
    return replace(
        finding,
        correction=say("It is at {}.", listed(equations, "or")),
        correct=joined("or", list(equations)),
    )
