"""Claims that an equilibrium is globally stable."""

from derive.algebra.expression import Symbol, node
from derive.algebra.forms import shown
from derive.analysis.attraction import Obstacle, obstacle_to
from derive.analysis.domain import domain_of
from derive.analysis.lyapunov import NoFunction, volterra_function
from derive.checking.formulas import eigenvalues_at
from derive.checking.setting import Setting
from derive.checking.verdict import Finding, undecided
from derive.claim import Statement
from derive.logic.conditions import (
    FALSE,
    TRUE,
    negation,
)
from derive.logic.deciding import Effort
from derive.logic.simplifying import simplified
from derive.prose import listed, say, sentences


def judge_global_stability(setting: Setting, statement: Statement) -> Finding:
    locus, local, on_face = setting.locus, setting.local, setting.claim.on_face
    label, where = (
        local.equilibrium.label,
        "every positive start on its face" if on_face else "every positive start",
    )
    condition = setting.condition(statement.formulas["condition"]) if statement.formulas else TRUE
    region = setting.region.given(condition)
    if (somewhere := setting.search(region).witness) is None:
        return undecided(
            "The condition is never met where the equilibrium exists, as far as derive can find, so the claim is empty."
        )
    if not setting.is_formal:
        function = volterra_function(locus, region, on_face)
        if not isinstance(function, NoFunction) and (
            proof := setting.search(region, negation(function.condition), Effort.MODEST).proof
        ):
            weights = listed(node("==", Symbol(f"c_{x}"), setting.write(w)) for x, w in function.weights.items())
            method = " and LaSalle's principle" * function.needs_lasalle
            return Finding(
                "confirmed",
                say(
                    f"By a Volterra function with the weights {{}}{method}; its sign is settled {proof.phrase}.",
                    weights,
                ),
            )
    obstacle = obstacle_to(locus, local, setting.place.equilibria, region, on_face)
    if obstacle is None and setting.is_formal and not domain_of(setting.model).leaks and not setting.model.real:
        obstacle = Obstacle(somewhere, say("It is never admissible, and no solution leaves the non-negative orthant."))
    if obstacle is None:
        return undecided("No Lyapunov function was found, and no counterexample.")
    general = NoFunction("") if setting.is_formal else volterra_function(locus, locus.existing, on_face)
    correct = (
        None
        if isinstance(general, NoFunction)
        else setting.model.statement(simplified(general.condition, locus.existing))
    )
    if setting.is_formal:
        correction = say("{} never exists, so it attracts no positive start.", label)
    elif local.stability.condition in (TRUE, FALSE) and correct is None:
        how = "locally stable wherever it exists" if local.stability.condition == TRUE else "never locally stable"
        correction = say(f"Only this is established: {{}} is {how}.", label)
    elif correct is not None:
        correction = say(f"Where it exists, {{}} attracts {where} if {{}}. That is sufficient only.", label, correct)
    else:
        correction = say(
            "Only local stability is established: where it exists, {} is locally stable exactly when {}.",
            label,
            setting.model.statement(local.stability.condition),
        )
    evidence = sentences(
        obstacle.reason,
        say("The eigenvalues of {} are {}.", label, listed(map(shown, eigenvalues_at(setting, obstacle.witness)))),
    )
    return Finding(
        "refuted",
        say(f"{{}} does not always attract {where}.", label),
        obstacle.witness,
        evidence,
        None,
        correction,
        correct,
        is_conclusion=True,
    )
