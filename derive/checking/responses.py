"""The derived linearised solution, in a claim's own names for the eigenvalues."""

from derive.algebra.expression import TIME, Expr, Symbol, joined, names_in, node, substituted
from derive.algebra.forms import collected, sum_of, times
from derive.algebra.names import EIGENVALUE, spelling_key
from derive.algebra.rational import ONE, Ratio, total
from derive.analysis.spectrum import Factor
from derive.checking.exponentials import Sum, Term, merged
from derive.checking.formulas import eigenvalue_formula
from derive.checking.identities import Comparison
from derive.checking.modes import solution_of
from derive.checking.setting import Setting
from derive.checking.verdict import Unjudged
from derive.claim import Statement
from derive.prose import Prose, listed, say


def perturbations(setting: Setting) -> dict[str, Sum]:
    values, found = setting.mode_values, {}
    for response in solution_of(setting).responses:
        denominators = (Ratio(term.coefficient.den).substitute(values) for term in response.terms)
        if any(map(setting.is_zero, denominators)):
            raise Unjudged("Under the hypotheses two eigenvalues coincide, so the general solution does not apply.")
        terms = (Term(t.coefficient.substitute(values), values[t.mode], t.power) for t in response.terms)
        found[response.name] = merged(setting, terms)
    return found


def spelling(setting: Setting) -> dict[str, Expr]:
    """How to write each derived mode: by the claim's name for it, or else by a new name."""
    modes, claim = solution_of(setting).modes, setting.claim
    taken = {*claim.let, *claim.modes, *claim.constants}
    families = (
        setting.model.family_of_names(len(modes), stem, "zeta") for stem in ("lambda", "s", "kappa", "nu", "eta")
    )
    spare = next(names for names in families if {*map(spelling_key, taken)}.isdisjoint(names))
    return {
        mode.name: Symbol(next((n for n in claim.modes if setting.is_zero(setting.value(Symbol(n)) - value)), name))
        for mode, name in zip(modes, spare, strict=True)
        for value in [setting.mode_values[mode.name]]
    }


def true_solution(setting: Setting, wanted: list[str]) -> tuple[Prose, Expr]:
    solution, names = solution_of(setting), spelling(setting)
    responses = [response for response in solution.responses if response.name in wanted]
    equations = [node("==", Symbol(r.name), substituted(r.formula(setting.model.formula), names)) for r in responses]
    used = {name for equation in equations for name in names_in(equation)} - {*setting.claim.modes}
    groups: dict[Factor, list[Expr]] = {}
    for mode in (mode for mode in solution.modes if names_in(names[mode.name])[0] in used):
        groups.setdefault(mode.factor, []).append(names[mode.name])
    notes = [
        say("{}", node("==", own[0], eigenvalue_formula(setting, factor.eigenvalue)))
        if factor.degree == 1
        else say("{} the roots of {}", listed(own), collected(factor.polynomial, [EIGENVALUE], setting.model.formula))
        for factor, own in groups.items()
    ]
    explained = say(", with {}", listed(notes)) if notes else ()
    return say("The solution is {}{}.", listed(equations), explained), joined("and", list(equations))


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

    def written() -> Expr:
        return substituted(sum_of(setting.model.formula(part / outside) for part in parts), spelling(setting))

    exponential = node("exp", node("product", statement.formulas["mode"], Symbol(TIME)))
    factors = [statement.formulas["times"]] if "times" in statement.formulas else []
    subject = say("the coefficient of {} in {}", times(*factors, exponential), Symbol(name))
    return [Comparison(subject, statement.formulas["value"], total(parts).substitute(values) / outside, written)]
