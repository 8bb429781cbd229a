"""The derived linearised solution, in a claim's own names for the eigenvalues."""

from derive.algebra.expression import TIME, Expr, Symbol, joined, node, substituted
from derive.algebra.forms import collected, sum_of, times
from derive.algebra.names import EIGENVALUE
from derive.algebra.rational import ONE, Ratio, total
from derive.checking.exponentials import Sum, Term, merged
from derive.checking.identities import Comparison
from derive.checking.modes import solution_of
from derive.checking.setting import Setting
from derive.checking.verdict import Unjudged
from derive.claim import Statement
from derive.prose import Prose, listed, say, sentences


def perturbations(setting: Setting) -> dict[str, Sum]:
    values, found = setting.mode_values, {}
    for response in solution_of(setting).responses:
        denominators = (Ratio(term.coefficient.den).substitute(values) for term in response.terms)
        if any(map(setting.is_zero, denominators)):
            raise Unjudged("Under the hypotheses two eigenvalues coincide, so the general solution does not apply.")
        terms = (Term(t.coefficient.substitute(values), values[t.mode], t.power) for t in response.terms)
        found[response.name] = merged(setting, terms)
    return found


def spelling(setting: Setting) -> tuple[dict[str, Expr], Prose]:
    """How to write each derived mode: by the claim's name for it, or else by a new name that is explained."""
    solution, claim = solution_of(setting), setting.claim
    taken = {*claim.let, *claim.modes, *claim.constants}
    count = len(solution.modes)
    spare = next(
        n
        for stem in ("lambda", "s", "kappa", "nu")
        if taken.isdisjoint(n := setting.model.family_of_names(count, stem, "zeta"))
    )
    names: dict[str, Expr] = {}
    notes: list[Prose] = []
    for mode, name in zip(solution.modes, spare, strict=True):
        value = setting.mode_values[mode.name]
        own = next((n for n in claim.modes if setting.is_zero(setting.value(Symbol(n)) - value)), None)
        names[mode.name] = Symbol(own or name)
        if own is None and mode.value is not None:
            notes.append(say("{}", node("==", Symbol(name), setting.write(mode.value))))
        elif own is None:
            notes.append(
                say(
                    "{} a root of {}",
                    Symbol(name),
                    collected(mode.factor.polynomial, [EIGENVALUE], setting.write),
                )
            )
    return names, say("Here {}.", listed(notes)) if notes else ()


def true_solution(setting: Setting, wanted: list[str]) -> tuple[Prose, Expr]:
    names, note = spelling(setting)
    equations = [
        node("==", Symbol(r.name), substituted(r.formula(setting.write), names))
        for r in solution_of(setting).responses
        if r.name in wanted
    ]
    return sentences(say("The solution is {}.", listed(equations)), note), joined("and", list(equations))


def coefficient_comparisons(setting: Setting, statement: Statement) -> list[Comparison]:
    mode, name = setting.value(statement.formulas["mode"]), statement.words["of"]
    solution, values = solution_of(setting), setting.mode_values
    if (derived := next((m.name for m in solution.modes if setting.is_zero(values[m.name] - mode)), None)) is None:
        raise Unjudged(
            "The 'mode' is not an eigenvalue: name it under 'modes', or check it with an 'eigenvalue' claim."
        )
    response = next(r for r in solution.responses if r.name == name)
    parts = [part for term in response.terms if term.mode == derived and not term.power for part in term.parts]
    outside = setting.value(statement.formulas["times"]) if "times" in statement.formulas else ONE
    written = substituted(sum_of(setting.write(part / outside) for part in parts), spelling(setting)[0])
    exponential = node("exp", node("product", statement.formulas["mode"], Symbol(TIME)))
    factors = [statement.formulas["times"]] if "times" in statement.formulas else []
    subject = say("the coefficient of {} in {}", times(*factors, exponential), Symbol(name))
    return [Comparison(subject, statement.formulas["value"], total(parts).substitute(values) / outside, written)]
