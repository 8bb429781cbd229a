"""Errors that lie in a shared definition, and the claims that only inherit them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from derive.algebra.expression import Expr, Symbol, names_in, node, unmarked
from derive.algebra.names import EIGENVALUE
from derive.algebra.rational import Ratio
from derive.checking.fitting import coefficients_in, fit
from derive.checking.identities import Comparison, compare
from derive.checking.modes import namings
from derive.checking.setting import Place, Setting
from derive.checking.verdict import Finding, Unjudged, Verdict, undecided
from derive.claim import Claim, Statement
from derive.errors import FormulaError
from derive.prose import listed, say, sentences

Comparisons = Callable[[Setting, Statement], Iterable[Comparison]]


def _needed(claim: Claim, place: Place, comparisons: Comparisons, unknown: Sequence[str]) -> Iterator[dict[str, Ratio]]:
    """The values that the definitions must have for the formula to be right, where that settles them."""
    with suppress(Unjudged, FormulaError, ZeroDivisionError):
        for setting in namings(claim, place, unknown):
            free = [
                EIGENVALUE,
                *(n for n in setting.extra if not n.endswith("0") and setting.place.local is not None),
            ]
            found = list(comparisons(setting, claim.statement))
            found = found[:1] if claim.statement.kind.startswith(("charpoly", "eigenvalue")) else found
            differences = (setting.value(c.printed) - c.truth for c in found)
            fitted = fit(setting, (e for d in differences for e in coefficients_in(setting, d, free)), unknown)
            if fitted.settles(unknown, unknown):
                yield fitted.values


def _direct(claim: Claim) -> list[str]:
    used = (name for expr in claim.statement.formulas.values() for name in names_in(expr))
    return [name for name in dict.fromkeys(used) if name in claim.let and name not in claim.modes]


def _against(setting: Setting, values: dict[str, Ratio]) -> Finding:
    let = setting.claim.let
    pairs = [Comparison(say("{}", Symbol(n)), let[n], value, left=Symbol(n)) for n, value in values.items()]
    finding, wrong = compare(setting, pairs, "definition")
    repaired = {repair.subject: unmarked(repair.formula) for repair in finding.repairs}
    right = {
        name: repaired.get(c.subject) or setting.write(c.truth)
        for name, c in zip(values, pairs, strict=True)
        if c in wrong
    }
    return replace(finding, wrong_definitions=right)


def judge_definition(setting: Setting, comparisons: Comparisons) -> Finding:
    """The other definitions are left free if the formula settles them all, and else taken as printed."""
    claim, name = setting.claim, setting.claim.definition
    assert name is not None
    for unknown in dict.fromkeys((tuple(dict.fromkeys((name, *_direct(claim)))), (name,))):
        for values in _needed(claim, setting.place, comparisons, unknown):
            return _against(setting, {name: values[name]})
    return undecided(f"No single value of {name} makes the formula right, so its definition cannot be judged alone.")


def traced(setting: Setting, comparisons: Comparisons, finding: Finding) -> Finding:
    """A refuted formula, with the fault laid on its definitions if small edits of those mend it."""
    claim, direct = setting.claim, _direct(setting.claim)
    for unknown in dict.fromkeys((tuple(direct), *((name,) for name in direct))) if direct else ():
        for values in _needed(claim, setting.place, comparisons, unknown):
            inner = _against(setting, values)
            is_bare = isinstance(claim.statement.formulas.get("value"), Symbol) or "charpoly" in claim.statement.kind
            if inner.word == "refuted" and (len(inner.repairs) == len(inner.wrong_definitions) or is_bare):
                reason = sentences(finding.reason, say("The fault is in a definition that it uses."))
                return replace(
                    finding,
                    reason=reason,
                    repairs=inner.repairs,
                    correction=inner.correction,
                    wrong_definitions=inner.wrong_definitions,
                )
    return finding


def mended(verdicts: Sequence[Verdict]) -> Iterator[tuple[int, Claim, Verdict]]:
    """For each refuted claim that uses a definition shown wrong by another claim: its index, the claim with
    that definition put right, and the verdict that it is to have if that is then confirmed."""
    roots: dict[tuple[str | None, str, Expr], tuple[str, Expr | None]] = {}
    # A claim about a definition has the last word on it.
    for verdict in sorted(verdicts, key=lambda v: v.claim.definition is None):
        claim, found = verdict.claim, dict[str, Expr | None](verdict.finding.wrong_definitions)
        if claim.definition and verdict.finding.word == "confirmed":
            found[claim.definition] = None
        for name, right in found.items():
            roots.setdefault((verdict.label, name, claim.let[name]), (claim.id, right))
    for index, verdict in enumerate(verdicts):
        claim = verdict.claim
        used = {name: roots.get((verdict.label, name, expr), ("", None)) for name, expr in claim.let.items()}
        fixes = {name: right for name, (root, right) in used.items() if right is not None and root != claim.id}
        if verdict.finding.word == "refuted" and fixes and not claim.definition:
            equations = listed(node("==", Symbol(name), right) for name, right in fixes.items())
            finding = replace(
                verdict.finding,
                reason=say("It is wrong only through {}.", listed(map(Symbol, fixes))),
                repairs=(),
                correction=say("It is right with {}.", equations),
                correct=claim.statement.formulas.get("value"),
                wrong_definitions=fixes,
            )
            inherited = replace(verdict, finding=finding, inherits=tuple((name, used[name][0]) for name in fixes))
            yield index, replace(claim, let={**claim.let, **fixes}, corrected=None), inherited
