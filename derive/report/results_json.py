"""results.json: the model and its equilibria, then what each question adds, then the claims."""

import json
import math
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import Any

from derive.algebra.names import EIGENVALUE, unbar
from derive.algebra.rational import Ratio
from derive.algebra.solutions import COMBINATION, Implicit
from derive.analysis.answer import Answer
from derive.analysis.equilibria.counters import Counters, Rest
from derive.analysis.equilibria.domain import Domain
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.local.local_analysis import Branch, LocalAnalysis
from derive.analysis.local.spectrum import Factor
from derive.analysis.local.stability import Stability
from derive.analysis.result import ModelAnalysis, Stage
from derive.claims.findings import NotCheckable
from derive.claims.verdict import Verdict
from derive.expression.forms import collected
from derive.expression.plain_text import python
from derive.expression.tree import Expr
from derive.logic.conditions import TRUE, Condition, conjuncts, symbols_of
from derive.model.json_notation import Json, JsonNotation, exact_text
from derive.report.formats.text import plain_text
from derive.report.long_entries import long_entries
from derive.report.verdicts_json import not_checkable_json, verdict_json
from derive.report.views import View
from derive.runtime.files import SIGNATURE

FORMAT = 1
_LONGEST_LINE = 200  # characters
_KEYS_OF_THE_MODEL = ("format", "id", "title", "variables", "parameters", "real", "assume", "equations")


def results_text(analysis: ModelAnalysis, verdicts: Sequence[Verdict]) -> str:
    return _dumped(_results(analysis, verdicts), "") + "\n"


def with_claims_of(checked: Json, earlier: Json) -> str | None:
    """The text of earlier results, with the claims of later ones in place of theirs. None if the models differ."""
    from derive.claims.questions import IllustrationsQuestion, InheritanceQuestion, VerdictsQuestion

    if any(checked[key] != earlier[key] for key in _KEYS_OF_THE_MODEL):
        return None
    of_claims = (VerdictsQuestion.name, InheritanceQuestion.name, IllustrationsQuestion.name)
    before, now = earlier.get("unfinished_in", {}), checked.get("unfinished_in", {})
    superseded = [step for name in of_claims for step in before.get(name, ())]
    unfinished = [step for step in earlier["unfinished"] if step not in superseded]
    unfinished += [step for name in of_claims for step in now.get(name, ())]
    by_question = {name: steps for name, steps in before.items() if name not in of_claims}
    by_question |= {name: steps for name, steps in now.items() if name in of_claims}

    results = earlier | {key: checked[key] for key in ("claims", "not_checkable")}
    results |= {"unfinished": unfinished, "unfinished_in": by_question}
    if not by_question:
        del results["unfinished_in"]
    return _dumped(results, "") + "\n"


def _results(analysis: ModelAnalysis, verdicts: Sequence[Verdict]) -> Json:
    model, notation = analysis.model, JsonNotation(analysis.model)
    results: Json = {
        "format": FORMAT,
        "generator": SIGNATURE,
        "id": model.id,
        "title": model.title,
        "variables": list(model.variables),
        "parameters": list(model.parameters),
        "real": [name for name in (*model.variables, *model.parameters) if name in model.real],
        "assume": [notation.condition(part) for part in conjuncts(model.assumptions)],
        "equations": notation.formulas(model.rates),
        "complete": analysis.complete,
        "unfinished": list(analysis.unfinished),
        "assumed_nonzero": [notation.polynomial(p) for p in analysis.found.assumed_nonzero],
        "equilibria": [_equilibrium(local, notation) for local in analysis.equilibria],
    }
    if analysis.found.is_by_faces:
        results["solved_by_faces"] = True
    if analysis.domain:
        results |= _domain(analysis.domain, notation)
    if model.totals:
        results["conserved"] = [
            f"{notation.formula(total)} == {notation.formula(model.level_of(name))}"
            for name, total in model.totals.items()
        ]
    if fixed := analysis.fixed_totals:
        with_totals = JsonNotation(fixed.model)
        results["fixed_totals"] = {
            "totals": with_totals.formulas(fixed.model.totals),
            "equilibria": [_equilibrium(local, with_totals) for local in fixed.equilibria],
        }
    if analysis.counters:
        results |= _counters(analysis.counters)
    results["examples"] = []
    for question in analysis.asked:
        question.add_json(results, analysis, notation)
    if model.infected:
        results["short"] = _short_forms(analysis, notation)
    results["claims"] = [verdict_json(v, notation) for v in verdicts if not isinstance(v.finding, NotCheckable)]
    results["not_checkable"] = [not_checkable_json(v) for v in verdicts if isinstance(v.finding, NotCheckable)]
    if analysis.unanalysed:
        results["unanalysed_equilibria"] = [_point(point, notation) for point in analysis.unanalysed]
    if analysis.unfinished_in:
        results["unfinished_in"] = dict(analysis.unfinished_in)
    if analysis.stage is not Stage.ENDED:
        results["stage"] = analysis.stage
    return results


def _domain(domain: Domain, notation: JsonNotation) -> Json:
    entry: Json = {}
    entry["undefined_points"] = [notation.formulas(point) for point in domain.undefined]
    entry["orthant_left_through"] = [leak.variable for leak in domain.leaks]
    if domain.needed:
        entry["rates_real_where"] = [notation.condition(part) for part in domain.needed]
    if domain.cancelled:
        entry["cancelled_denominators"] = [notation.polynomial(p) for p in domain.cancelled]
    return entry


def _counters(counters: Counters) -> Json:
    entry: Json = {"counters": [{"variable": x, "only_grows": x in counters.growing} for x in counters.variables]}
    if counters.rest:
        entry["without_counters"] = _rest(counters.rest)
    return entry


def _rest(rest: Rest) -> Json:
    notation = JsonNotation(rest.model)
    return {
        "variables": list(rest.model.variables),
        "totals": notation.formulas(rest.model.totals),
        "equilibria": [
            _equilibrium(local, notation) | {"moving": list(rest.moving[local.equilibrium.label])}
            for local in rest.equilibria
        ],
    }


def _short_forms(analysis: ModelAnalysis, notation: JsonNotation) -> Json:
    view = View.of(analysis)

    def text(expr: Expr) -> str:
        return python(view.spelled(expr), notation.spell)

    equilibria = {}
    for local in analysis.equilibria:
        equilibria[local.equilibrium.label] = {key: text(form) for key, form in view.short_conditions(local).items()}
    return {"where": {text(name): text(value) for name, value in view.definitions_used()}, "equilibria": equilibria}


def _equilibrium(local: LocalAnalysis, notation: JsonNotation) -> Json:
    entry = _point(local.equilibrium, notation)
    unexpanded = long_entries(notation.model, local)

    def formula(value: Ratio) -> str:
        return notation.written(unexpanded[value]) if unexpanded and value in unexpanded else notation.formula(value)

    if named := _named_quantities(local):
        entry["where"] = {notation.spell(name): formula(value) for name, value in named.items()}
    existence, factors = local.existence, local.spectrum.factors
    entry["exists"] = _answer(existence, existence.in_parameters, notation)
    if existence.count:
        entry["exists"]["root_counts"] = {str(n): notation.condition(when) for n, when in existence.count.cases}
        if existence.count.unwitnessed:
            entry["exists"]["unwitnessed_counts"] = list(existence.count.unwitnessed)
    if existence.most is not None:
        entry["exists"]["at_most"] = existence.most
    if existence.bounds:
        entry["exists"]["at_least_one_if"] = notation.condition(existence.bounds.some_if)
        entry["exists"]["exactly_one_if"] = notation.condition(existence.bounds.one_if)
    if local.spectrum.provided != TRUE:
        entry["jacobian_holds_if"] = notation.condition(local.spectrum.provided)
    entry["jacobian"] = [list(map(formula, row)) for row in local.spectrum.jacobian]
    entry["charpoly"] = {
        "variable": notation.spell(EIGENVALUE),
        "factors": [notation.formula(local.stability.criterion.printed(factor)) for factor in factors],
    }
    entry["eigenvalues"] = [_eigenvalue(factor, notation) for factor in factors if factor.degree == 1]
    entry["stable"] = _stability(local.stability, notation)
    if local.transverse:
        entry["transversely_stable"] = _stability(local.transverse, notation)
    if local.branches:
        entry["branches"] = [_branch(branch, notation) for branch in local.branches]
    return entry


def _point(equilibrium: Equilibrium, notation: JsonNotation) -> Json:
    entry: Json = {"label": equilibrium.label, "support": list(equilibrium.support)}
    renaming = {}
    if root := equilibrium.root:
        renaming = {root.symbol: COMBINATION}
        polynomial = collected(Ratio(root.polynomial.renamed(renaming)), [COMBINATION])
        entry["roots"] = [{"symbol": notation.spell(COMBINATION), "polynomial": python(polynomial, notation.spell)}]
    if implicit := equilibrium.implicit:
        symbols = notation.implicit_names(len(implicit.symbols))
        renaming = dict(zip(implicit.symbols, symbols, strict=True))
        entry |= _defining(implicit, renaming, notation)
    if implicit and implicit.is_regular and not equilibrium.is_family:
        entry["isolated"] = True
    if equilibrium.is_family:
        entry["free"] = [unbar(x) for x in equilibrium.solution.free]
    entry["point"] = notation.formulas({x: value.renamed(renaming) for x, value in equilibrium.point.items()})
    return entry


def _defining(implicit: Implicit, names: Mapping[str, str], notation: JsonNotation) -> Json:
    """Polynomials that can be solved one after another, as in a cascade, are roots in turn."""
    chain = implicit.chain()
    if chain is not None and notation.model.is_rational:
        polynomials = ((names[x], collected(Ratio(equation.renamed(names)), [names[x]])) for x, equation in chain)
        return {"roots": [{"symbol": x, "polynomial": python(written, notation.spell)} for x, written in polynomials]}
    # Each entry has a symbol and an equation, so the shorter list repeats its last.
    symbols = list(names.values())
    entries = [
        {"symbol": x or symbols[-1], "equation": notation.formula((equation or implicit.equations[-1]).renamed(names))}
        for x, equation in zip_longest(symbols, implicit.equations)
    ]
    return {"implicit": entries}


def _named_quantities(local: LocalAnalysis) -> dict[str, Ratio]:
    """Of each criterion whose names some condition or factor uses."""
    named: dict[str, Ratio] = {}
    if any(factor.is_named for factor in local.spectrum.factors):
        named |= local.stability.criterion.named
    for stability in (local.stability, *(branch.stability for branch in local.branches), local.transverse):
        if stability and not symbols_of(stability.condition).isdisjoint(stability.criterion.named):
            named |= stability.criterion.named
    return named


def _answer(answer: Answer, in_parameters: Condition | None, notation: JsonNotation) -> Json:
    entry: Json = {"status": answer.status, "condition": notation.condition(answer.condition)}
    if in_parameters is not None and in_parameters != answer.condition:
        entry["in_parameters"] = notation.condition(in_parameters)
    if answer.reason:
        entry["reason"] = plain_text(answer.reason)
    if answer.yes is not None and answer.no is not None:
        parameters = notation.model.parameters
        entry["witnesses"] = {
            "yes": {name: exact_text(answer.yes[name]) for name in parameters},
            "no": {name: exact_text(answer.no[name]) for name in parameters},
        }
    return entry


def _stability(stability: Stability, notation: JsonNotation) -> Json:
    entry = _answer(stability, stability.in_parameters, notation)
    if stability.judged != TRUE:
        entry["judged_where"] = notation.condition(stability.judged)
    return entry


def _eigenvalue(factor: Factor, notation: JsonNotation) -> Json:
    entry = {"value": notation.formula(factor.eigenvalue)}
    if factor.invader:
        entry["invasion_rate_of"] = factor.invader
    return entry


def _branch(branch: Branch, notation: JsonNotation) -> Json:
    entry: Json = {"name": branch.name, "selector": notation.condition(branch.selector)}
    if branch.exists is not None:
        entry["exists"] = notation.condition(branch.exists)
    return entry | {"stable": _stability(branch.stability, notation), "saddle": branch.is_saddle}


def _dumped(value: Any, indent: str) -> str:
    """Indented, with each short list or mapping of plain values on one line."""
    if isinstance(value, float) and math.isinf(value):
        return "1e999" if value > 0 else "-1e999"  # JSON has no infinity, but readers take this for it
    if not isinstance(value, dict | list) or not value:
        return json.dumps(value)
    children = value.values() if isinstance(value, dict) else value
    if not any(isinstance(child, dict | list) or child in (math.inf, -math.inf) for child in children):
        line = json.dumps(value)
        if len(line) < _LONGEST_LINE:
            return line
    inner = indent + " "
    if isinstance(value, list):
        lines = ",\n".join(inner + _dumped(child, inner) for child in value)
        return f"[\n{lines}\n{indent}]"
    lines = ",\n".join(f"{inner}{json.dumps(key)}: {_dumped(child, inner)}" for key, child in value.items())
    return f"{{\n{lines}\n{indent}}}"
