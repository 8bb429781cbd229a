"""Claims about the model as a whole: how many equilibria it has, its R0 and its thresholds."""

from dataclasses import replace

from derive.algebra.expression import Expr, Symbol, joined, node, number, op_of, parts_of, unmarked
from derive.algebra.hurwitz import hurwitz_determinant
from derive.analysis.locus import locus_of
from derive.analysis.reproduction import Reproduction, reproduction_numbers
from derive.analysis.thresholds import Threshold, eliminated, thresholds_of
from derive.checking.decimals import judge_values, tolerance
from derive.checking.identities import Comparison, compare, repair_of, values_at, with_values
from derive.checking.setting import Setting
from derive.checking.verdict import Finding, Unjudged, undecided
from derive.claim import Statement
from derive.logic.conditions import NON_ZERO, ZERO, all_of, any_of, atom, negation, symbols_of
from derive.logic.deciding import Effort, search
from derive.prose import listed, say


def judge_count(setting: Setting, statement: Statement) -> Finding:
    """Authors count either all solutions or the admissible ones, so either number is accepted."""
    equilibria, printed = setting.place.equilibria, int(statement.words["count"])
    if any(local.equilibrium.is_family for local in equilibria):
        return undecided("The model has a family of equilibria, so their number is not finite.")
    every = sum(local.equilibrium.root.degree if local.equilibrium.root else 1 for local in equilibria)
    possible = [local for local in equilibria if local.can_exist]
    if printed == every:
        return Finding(
            "confirmed",
            say(f"The complete list has {every} solutions for generic parameters, whatever their signs."),
        )
    if any(local.equilibrium.root or local.existence.status == "undecided" for local in possible) and printed < every:
        return undecided(
            f"There are {every} solutions, and how many are admissible depends on the roots of a polynomial."
        )
    if printed == len(possible):
        return Finding("confirmed", say(f"Of the {every} solutions in the complete list, {printed} can exist."))
    generic = all_of(
        *(
            atom(p, NON_ZERO)
            for local in equilibria
            for p in local.equilibrium.denominators
            if p.symbols <= {*setting.model.parameters}
        )
    )
    truth = say(f"There are {every} solutions, of which {len(possible)} can exist.")
    return Finding(
        "refuted",
        truth,
        search(setting.model.region, generic).witness or {},
        correction=truth,
        correct=number(every),
        is_conclusion=True,
    )


def _reproduction(setting: Setting) -> Reproduction:
    model, equilibria = setting.place.generic, setting.place.generic_equilibria
    if not model.infected:
        raise Unjudged("To check R0, list the model's 'infected' compartments.", "unreadable")
    found = [
        r
        for r in reproduction_numbers(model, equilibria)
        if setting.claim.at is None or r.label == setting.local.equilibrium.label
    ]
    if len(found) != 1 or len(found[0].factors) != 1 or None in found[0].values(model):
        raise Unjudged("R0 has no single closed form here; with several disease-free equilibria, name one with 'at'.")
    return found[0]


def judge_r0(setting: Setting, statement: Statement) -> Finding:
    reproduction, printed, name = _reproduction(setting), statement.formulas["value"], Symbol("R0")
    (written,) = reproduction.values(setting.place.generic)
    assert written is not None
    if setting.place.local is None:
        local = next((e for e in setting.place.equilibria if e.equilibrium.label == reproduction.label), None)
        setting = Setting(setting.claim, replace(setting.place, local=local))
    truth = setting.value(written)
    if setting.place.fixed is not None and (span := tolerance(printed)):
        if truth.symbols.isdisjoint(setting.radicals):
            return judge_values(setting, [(name, truth, printed)])
        inside = setting.condition(
            node("and", node("<=", number(span[0]), written), node("<", written, number(span[1])))
        )
        if setting.search(setting.region, negation(inside)).proof:
            return Finding("confirmed", say("It is the exact value, rounded or truncated."))
    finding, wrong = compare(setting, [Comparison(say("{}", name), printed, truth, lambda: written, name)])
    if not wrong or setting.place.generic.new_infections is not None or setting.place.fixed is not None:
        return finding
    # Another split of the rates gives another R0 with the same threshold, and that is no error.
    below = [setting.condition(node("<", value, number(1))) for value in (printed, written)]
    differ = setting.search(
        setting.region, any_of(all_of(below[0], negation(below[1])), all_of(below[1], negation(below[0])))
    )
    if differ.witness is not None:
        values = values_at(setting, differ.witness, setting.value(printed), truth)
        return with_values(
            replace(
                finding,
                witness=differ.witness,
                reason=say("It is not even on the same side of 1 as the derived value."),
            ),
            *values,
        )
    if setting.is_zero(setting.value(printed) - truth**2):
        return Finding(
            "confirmed",
            say("By an exact identity, it is the square of the spectral radius, as some authors define R0."),
        )
    return Finding(
        "undecided",
        say(
            "It differs from {}, but may come from another split; give the paper's as 'new_infections'.",
            node("==", name, written),
        ),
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
