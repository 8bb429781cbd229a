"""Claims that a relation holds: between coordinates and parameters, or along the flow."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice

from derive.algebra import expression
from derive.algebra.algebraic import Values, rational_part
from derive.algebra.expression import (
    RELATIONS,
    Derivative,
    Expr,
    Number,
    Symbol,
    conjuncts_of,
    length,
    node,
    number,
    op_of,
    parts_of,
    substituted,
    walk,
)
from derive.algebra.forms import collected, shown
from derive.algebra.plain import readable
from derive.algebra.rational import Ratio, product, total
from derive.analysis.lyapunov import NoFunction, volterra_formula, volterra_function
from derive.checking.fitting import coefficients_in, fit
from derive.checking.identities import Comparison, compare, values_at
from derive.checking.setting import Setting
from derive.checking.verdict import Finding, undecided, worst
from derive.claim import Statement
from derive.logic import conditions, sampling
from derive.logic.conditions import (
    FALSE,
    NON_POSITIVE,
    NON_ZERO,
    POSITIVE,
    TRUE,
    Condition,
    all_of,
    any_of,
    atom,
    has_sign,
    negation,
    positive,
    size_of,
    symbols_of,
)
from derive.logic.deciding import Effort, search
from derive.logic.region import Region
from derive.logic.simplifying import simplified
from derive.prose import Prose, listed, say, sentences


def equation_comparisons(setting: Setting, statement: Statement) -> list[Comparison]:
    """The right side is taken for the printed formula, unless it is only a name."""
    found = []
    for part in conjuncts_of(statement.formulas["condition"]):
        if op_of(part) == "==":
            left, right = parts_of(part)
            if isinstance(right, Symbol) and not isinstance(left, Symbol) and not isinstance(left, Derivative):
                left, right = right, left
            truth = setting.value(left)
            found.append(Comparison(say("{}", left), right, truth, partial(_written, setting, truth), left))
    return found


def _written(setting: Setting, value: Ratio) -> Expr:
    """Along the flow, in the distances from the equilibrium."""
    local, model = setting.place.local, setting.model
    if local is not None and not setting.claim.moving and local.equilibrium.is_explicit and len(value.num) == 1:
        return setting.write(value.substitute(local.equilibrium.point))
    if local is None or not setting.claim.moving or not value.den.symbols.isdisjoint(model.variables):
        return setting.write(value)
    gaps = {x: f"@gap_{x}" for x in model.variables if x in local.equilibrium.support}
    moved = value.substitute({x: Ratio.symbol(model.bars[x]) + Ratio.symbol(gap) for x, gap in gaps.items()})
    names = [gaps.get(x, x) for x in model.variables]
    terms = (
        Ratio(c, moved.den) * product(Ratio.symbol(n) ** k for n, k in monomial)
        for monomial, c in moved.num.collect(names).items()
        if not setting.is_zero(Ratio(c))
    )
    written = collected(total(terms), names, setting.write)
    return substituted(
        written,
        {gap: node("sum", Symbol(x), node("negative", Symbol(model.bars[x]))) for x, gap in gaps.items()},
    )


def _away(setting: Setting) -> Condition:
    """A strict inequality along the flow is meant away from the equilibrium."""
    if not setting.claim.moving or setting.place.local is None:
        return TRUE
    gaps = (setting.value(Symbol(x)) - setting.value(Symbol(bar)) for x, bar in setting.model.bars.items())
    return any_of(*(has_sign(gap, NON_ZERO) for gap in gaps))


def judge_relation(setting: Setting, statement: Statement) -> Finding:
    findings = []
    if comparisons := equation_comparisons(setting, statement):
        findings.append(_equations(setting, comparisons))
    findings += [
        _inequality(setting, part) for part in conjuncts_of(statement.formulas["condition"]) if op_of(part) != "=="
    ]
    return worst(findings)


def _equations(setting: Setting, comparisons: list[Comparison]) -> Finding:
    finding, _ = compare(setting, comparisons)
    if finding.word != "refuted" or not (constants := setting.claim.constants):
        return finding
    differences = (setting.value(c.printed) - c.truth for c in comparisons)
    fitted = fit(
        setting,
        (e for d in differences for e in coefficients_in(setting, d, setting.model.variables)),
        constants,
    )
    if not fitted.residuals and all(setting.region.signs_of(value) == POSITIVE for value in fitted.values.values()):
        chosen = (node("==", Symbol(name), setting.write(value)) for name, value in fitted.values.items())
        return Finding("confirmed", say("By an exact identity, with {}.", listed(chosen)))
    equations = all_of(*(has_sign(setting.value(c.printed) - c.truth, conditions.ZERO) for c in comparisons))
    if (
        fitted.residuals
        and fitted.is_forced
        and (witness := _for_no_constants(setting, equations, everywhere=True)) is not None
    ):
        return replace(
            finding,
            witness=witness,
            evidence=say("There no values of the constants make it true."),
            values=None,
        )
    return undecided("It is false for some values of the constants, and none were found that make it true.")


def _for_no_constants(setting: Setting, condition: Condition, everywhere: bool = False) -> Values | None:
    """A point at which the condition fails whatever the constants; `everywhere` asks that it fail at some state."""
    constants, moving = setting.claim.constants, setting.model.variables if everywhere else ()
    for point in islice(sampling.points(setting.region, negation(condition), tries=40), 60):
        values = {n: v for n, v in rational_part(point).items() if n not in constants and n not in moving}
        fixed = conditions.substituted(all_of(condition, setting.given), {n: Ratio.of(v) for n, v in values.items()})
        if everywhere:
            fixed = conditions.mapped(
                fixed,
                lambda a: (
                    a
                    if a.signs != conditions.ZERO
                    else all_of(*(atom(c, a.signs) for c in a.polynomial.collect(moving).values()))
                ),
            )
        if search(Region(dict.fromkeys((*constants, *moving), POSITIVE)), fixed, Effort.MODEST).proof:
            return point
    return None


def _inequality(setting: Setting, part: Expr) -> Finding:
    condition, region = setting.condition(part), setting.region
    away = _away(setting)
    outcome = setting.search(region, all_of(negation(condition), _sides_defined(setting, part), away))
    if outcome.proof:
        where = setting.scope + (", away from the equilibrium" if away != TRUE else "")
        return Finding("confirmed", say(f"It holds {where}, {outcome.proof.phrase}."))
    witness, reason = (
        outcome.witness,
        say(f"It does not hold {setting.scope}." if not setting.claim.moving else "It fails at some states."),
    )
    if witness is not None and not symbols_of(condition).isdisjoint(setting.claim.constants):
        witness = _for_no_constants(setting, any_of(condition, negation(away)))
        reason = say("It fails at some states, whatever positive values the constants take.")
    if witness is None:
        return undecided()
    finding = Finding("refuted", reason, witness, is_conclusion=True)
    if op_of(part) in RELATIONS:
        left, right = map(shown, values_at(setting, witness, *map(setting.value, parts_of(part))))
        evidence = say("There the left side is {}, and the right side is {}.", left, right)
        finding = replace(finding, evidence=evidence, values=(readable(left), readable(right)))
    if derivative := next((e for _, e in walk(part) if isinstance(e, Derivative)), None):
        correct: Expr = node("==", derivative, _written(setting, setting.value(derivative)))
        is_bound = not any(isinstance(side, Number) for side in parts_of(part))
        correction = sentences(say("{}.", correct), _working_weights(setting))
        return replace(finding, correction=correction, correct=correct, is_conclusion=not is_bound)
    exact = simplified(condition, region)
    if exact == FALSE or setting.search(region, exact, Effort.MODEST).proof:
        return replace(finding, correction=say(f"It never holds {setting.scope}."), correct=expression.FALSE)
    if size_of(exact) > 20 or length(correct := setting.model.statement(exact)) >= length(part):
        return replace(finding, correction=say("It can fail, so it must be made a hypothesis."), correct=part)
    return replace(finding, correction=say("It needs the further hypothesis {}.", correct), correct=correct)


def _working_weights(setting: Setting) -> Prose:
    if setting.place.local is None or setting.is_formal:
        return ()
    function = volterra_function(setting.locus, setting.locus.existing, setting.claim.on_face)
    if isinstance(function, NoFunction):
        return ()
    weights = listed(map(setting.write, function.weights.values()))
    proviso = say(" if {}", setting.model.statement(function.condition)) if function.condition != TRUE else ()
    return say("A Volterra function with the weights {} never increases{}.", weights, proviso)


def _sides_defined(setting: Setting, part: Expr) -> Condition:
    """A counterexample at which a side divides by zero would be no fair one."""
    relations = (e for _, e in walk(part) if op_of(e) in RELATIONS)
    denominators = (setting.value(side).den for relation in relations for side in parts_of(relation))
    return setting.without_radicals(all_of(*(atom(d, NON_ZERO) for d in denominators)))


def judge_lyapunov_function(setting: Setting, statement: Statement) -> Finding:
    """Zero at the equilibrium, and growing along every ray from it."""
    value, model, region = setting.value(statement.formulas["value"]), setting.model, setting.region
    variables = [x for x in model.variables if x not in setting.absent]
    home = {x: setting.value(Symbol(model.bars[x])) for x in variables}
    arguments = [argument for name, argument in setting.logarithms.items() if name in value.symbols]
    standard = volterra_formula(model, setting.local.equilibrium.support, {x: number(1) for x in variables})
    correction = (
        say("No Lyapunov function can be centred on a point that never exists.")
        if setting.is_formal
        else say("With unit weights, a Volterra function is {}.", standard)
    )
    slopes = {x: setting.partial(value, x) for x in variables}
    failures = [
        (
            any_of(*(has_sign(argument, NON_POSITIVE) for argument in arguments)),
            "There the argument of a logarithm is not positive, so it is undefined.",
        ),
        (
            _away(setting) if any(not slope for slope in slopes.values()) else FALSE,
            "It does not depend on every moving variable, so it cannot single out the equilibrium.",
        ),
    ]
    with suppress(ZeroDivisionError):
        tilts = (slopes[x].substitute(home) for x in setting.local.equilibrium.support)
        failures.append(
            (
                any_of(*(has_sign(t, NON_ZERO) for t in tilts if t.symbols.isdisjoint(setting.logarithms))),
                "Its gradient at the equilibrium is not zero, so it has no minimum there.",
            )
        )
    for condition, reason in failures:
        if (witness := setting.search(region, condition, Effort.MODEST).witness) is not None:
            return Finding(
                "refuted",
                say(reason),
                witness,
                correction=correction,
                correct=None if setting.is_formal else standard,
            )
    rise = total(slopes[x] * (Ratio.symbol(x) - home[x]) for x in variables)
    with suppress(ZeroDivisionError):
        at_home = value.substitute(dict.fromkeys(setting.logarithms, Ratio.of(0))).substitute(home)
        if all(setting.is_zero(a.substitute(home) - 1) for a in arguments) and setting.is_zero(at_home):
            doubt = any_of(failures[0][0], all_of(negation(setting.without_radicals(positive(rise))), _away(setting)))
            if proof := setting.search(region, doubt).proof:
                return Finding(
                    "confirmed",
                    say(f"It is zero at the equilibrium and grows along each ray from it, {proof.phrase}."),
                )
    return undecided()
