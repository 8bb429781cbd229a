"""Errors that lie in a shared definition, and the claims that only inherit them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from derive.algebra.names import EIGENVALUE
from derive.algebra.polynomial import NotPolynomial
from derive.algebra.rational import Ratio
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import Confirmed, Finding, Refuted, Unjudged, undecided
from derive.claims.fitting import coefficients_in, fit
from derive.claims.identities import Comparison, Identity, compare
from derive.claims.perturbations.modes import namings
from derive.claims.verdict import Verdict
from derive.errors import FormulaError
from derive.expression.prose import listed, say
from derive.expression.tree import Expr, Symbol, equation, names_in, unmarked


def _needed_values(context: Context, statement: Identity, unknown: Sequence[str]) -> Iterator[dict[str, Ratio]]:
    """The values that the definitions must have for the formula to be right, where that settles them."""
    with suppress(Unjudged, FormulaError, ZeroDivisionError, NotPolynomial):
        for naming in namings(context.claim, context.place, unknown):
            free = [EIGENVALUE]  # what the definitions cannot depend on
            if naming.place.local is not None:
                free += [name for name in naming.extra if not name.endswith("0")]
            if statement.defines:  # the others are then constants
                free += context.model.variables
            comparisons = list(statement.comparisons(naming))
            if statement.has_alternatives:
                comparisons = comparisons[:1]
            differences = [naming.value(c.printed) - c.truth for c in comparisons]
            equations = [e for difference in differences for e in coefficients_in(naming, difference, free)]
            fitted = fit(naming, equations, unknown)
            if fitted.settles(unknown, unknown):
                yield fitted.values


def _used_directly(claim: Claim) -> list[str]:
    used = (name for formula in claim.statement.formulas for name in names_in(formula))
    return [name for name in dict.fromkeys(used) if name in claim.let and name not in (*claim.modes, *claim.derived)]


def _compared_with(context: Context, values: dict[str, Ratio]) -> Finding:
    """The printed definitions against the values that they need."""
    comparisons = {
        name: Comparison(say("{}", Symbol(name)), context.claim.let[name], value, left=Symbol(name))
        for name, value in values.items()
    }
    finding, wrong = compare(context, list(comparisons.values()), "definition")
    if not isinstance(finding, Refuted):
        return finding
    repaired = {repair.subject: unmarked(repair.formula) for repair in finding.repairs}
    right = {name: repaired.get(c.subject) or context.write(c.truth) for name, c in comparisons.items() if c in wrong}
    return replace(finding, wrong_definitions=right)


def judge_definition(context: Context, statement: Identity) -> Finding:
    """The other definitions are left free if the formula settles them all, and else taken as printed."""
    name = context.claim.definition
    assert name is not None
    others = [other for other in _used_directly(context.claim) if other != name]
    for unknown in [[name, *others], [name]] if others else [[name]]:
        for values in _needed_values(context, statement, unknown):
            return _compared_with(context, {name: values[name]})
    return undecided(f"No single value of {name} makes the formula right, so its definition cannot be judged alone.")


def traced(context: Context, statement: Identity, finding: Refuted) -> Refuted:
    """A refuted formula, with the fault laid on its definitions if small edits of those mend it."""
    suspects = [[name] for name in _used_directly(context.claim)]
    if len(suspects) > 1:
        suspects.insert(0, _used_directly(context.claim))
    for unknown in suspects:
        for values in _needed_values(context, statement, unknown):
            inner = _compared_with(context, values)
            if not isinstance(inner, Refuted):
                continue
            if len(inner.repairs) == len(inner.wrong_definitions) or statement.is_all_definitions:
                return replace(
                    finding.remarking(say("The fault is in a definition that it uses.")),
                    repairs=inner.repairs,
                    rewritten=inner.rewritten,
                    correction=inner.correction,
                    wrong_definitions=inner.wrong_definitions,
                )
    return finding


@dataclass(frozen=True)
class Heir:
    """A refuted claim that uses a definition which another claim shows wrong."""

    mended: Claim  # with that definition put right
    verdict: Verdict  # that the claim is to have if the mended one is confirmed


@dataclass(frozen=True)
class _Ruling:
    claim: str  # the id of the one that settles a definition
    right: Expr | None  # None if it is right as printed


def _rulings(verdicts: Sequence[Verdict]) -> dict[tuple[str | None, str, Expr], _Ruling]:
    """For each definition, known by its equilibrium, its name and its formula."""
    rulings: dict[tuple[str | None, str, Expr], _Ruling] = {}
    # A claim about a definition has the last word on it.
    for verdict in sorted(verdicts, key=lambda verdict: verdict.claim.definition is None):
        claim = verdict.claim
        settled: dict[str, Expr | None] = {}
        if isinstance(verdict.finding, Refuted):
            settled |= verdict.finding.wrong_definitions
        elif isinstance(verdict.finding, Confirmed) and claim.definition:
            settled[claim.definition] = None
        for name, right in settled.items():
            rulings.setdefault((verdict.label, name, claim.let[name]), _Ruling(claim.id, right))
    return rulings


def heirs(verdicts: Sequence[Verdict]) -> Iterator[Heir]:
    rulings = _rulings(verdicts)
    for verdict in verdicts:
        claim = verdict.claim
        if not isinstance(verdict.finding, Refuted) or claim.definition:
            continue
        fixes, sources = {}, []
        for name, formula in claim.let.items():
            ruling = rulings.get((verdict.label, name, formula))
            if ruling and ruling.right is not None and ruling.claim != claim.id:
                fixes[name] = ruling.right
                sources.append((name, ruling.claim))
        if fixes:
            finding = replace(
                verdict.finding,
                reason=say("It is wrong only through {}.", listed(map(Symbol, fixes))),
                repairs=(),
                rewritten=(),
                correction=say("It is right with {}.", listed(equation(Symbol(n), e) for n, e in fixes.items())),
                correct=claim.statement.main_formula,
                wrong_definitions=fixes,
            )
            mended = replace(claim, let={**claim.let, **fixes}, corrected=None)
            yield Heir(mended, replace(verdict, finding=finding, inherits=tuple(sources)))
