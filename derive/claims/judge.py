"""From a claim to its verdict: the steps that every kind shares. Each kind's own judge is in `kinds/`.

From the outside in, a claim is taken on each reading of R0; in each case of its maxima and its plus-or-minus signs;
for generic parameters and at special values; and at each point that it may be about. It must be true in every case,
and on some reading.
"""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from derive.algebra.names import unbar
from derive.algebra.polynomial import TooLarge
from derive.claims.ambiguity import doubted
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.derived_r0 import judged_with_r0
from derive.claims.findings import Ambiguous, Confirmed, Empty, InDoubt, Refuted, Repair, Undecided, undecided
from derive.claims.locating import starting_place
from derive.claims.loose_notation import with_marks_alike
from derive.claims.numerical.example import NeedsFormulas
from derive.claims.numerical.judge import judged_in_numbers
from derive.claims.numerical.routing import formulas_may_help, is_numerical
from derive.claims.other_functions import with_other_functions
from derive.claims.piecewise import cases_of
from derive.claims.place import Place, Ruling
from derive.claims.rulings import attempted, gravest
from derive.claims.solved_model import SolvedModel
from derive.claims.special_values import named_zeros
from derive.claims.strata import judged_throughout
from derive.claims.verdict import Verdict
from derive.expression.prose import say, unbarred
from derive.expression.tree import Symbol, equation, number, renamed, with_sign


def judge(claim: Claim, solved: SolvedModel) -> Verdict:
    verdict = _as_read(claim, solved)
    if claim.doubt and isinstance(verdict.finding, Refuted):
        reason = say("Check by hand: it is false as read here, but {}.", claim.doubt.rstrip("."))
        return replace(verdict, finding=InDoubt(reason, verdict.finding))
    return verdict


def _as_read(claim: Claim, solved: SolvedModel) -> Verdict:
    if not claim.statement.needs_analysis:
        return Verdict(claim, claim.statement.judge(Context(replace(claim, let={}), Place(solved, solved))))
    if not solved.model.is_rational and not claim.statement.takes_generators:
        return Verdict(claim, undecided("derive judges a claim of this kind only if the rates are rational."))
    ruling = attempted(claim, lambda: judged_with_r0(claim, solved, lambda each: _with_doubts(each, solved)))
    finding, place = ruling.finding, ruling.place
    verdict = Verdict(ruling.claim, finding)
    if claim.corrected is not None:
        other = _judged(replace(ruling.claim, statement=claim.corrected, definition=None), solved)
        support = other.place.support if other.place else None
        verdict = replace(verdict, of_correction=other.finding, support_of_correction=support)
    if place is None or place.support is None:
        if claim.statement.may_be_general and isinstance(finding, Refuted):
            finding = _unbarred(finding)
        return replace(verdict, finding=finding)
    local = place.local
    is_formal = not local.can_exist if local else place.label is not None and place.is_formal
    return replace(
        verdict,
        label=local.equilibrium.label if local else place.label,
        is_formal=is_formal and claim.statement.holds_at_formal_point,
        support=place.support,
    )


def _unbarred(finding: Refuted) -> Refuted:
    """Away from any equilibrium, the symbols are the variables themselves."""

    def moving(repair: Repair) -> Repair:
        printed, formula = renamed(repair.printed, unbar), renamed(repair.formula, unbar)
        return Repair(repair.subject, printed, formula, tuple(map(unbarred, repair.edits)))

    repairs, rewritten = tuple(map(moving, finding.repairs)), tuple(map(moving, finding.rewritten))
    return replace(finding, correction=unbarred(finding.correction), repairs=repairs, rewritten=rewritten)


def _with_doubts(claim: Claim, solved: SolvedModel) -> Ruling:
    ruling = with_marks_alike(_judged(claim, solved))
    if isinstance(ruling.finding, Refuted):
        ruling = with_other_functions(ruling, claim, solved, _judged)
    if isinstance(ruling.finding, Refuted):
        return doubted(ruling, claim, solved.model, lambda other: _judged(other, solved))
    if isinstance(ruling.finding, Confirmed) and claim.statement.is_condition and claim.example is None:
        for name in named_zeros(claim, solved.model):
            is_zero = equation(Symbol(name), number(0))
            if isinstance(_judged(replace(claim, given=(*claim.given, is_zero)), solved).finding, Refuted):
                remark = "This takes {} to be positive: at {}, which the hypotheses name, it fails."
                ruling = ruling.remarking(say(remark, Symbol(name), is_zero))
    return ruling


def _judged(claim: Claim, solved: SolvedModel) -> Ruling:
    def in_every_case() -> Ruling:
        place = starting_place(claim, solved)
        ruling = gravest(
            case.of_whole_claim(attempted(case.claim, partial(_by_either_method, case.claim, place)))
            for signed in with_each_sign(claim)
            for case in cases_of(signed, place)
        )
        # What is shown is the claim as printed, not one of its cases.
        return replace(ruling, claim=replace(claim, branch_in=ruling.claim.branch_in))

    return attempted(claim, in_every_case)


def _by_either_method(claim: Claim, place: Place) -> Ruling:
    """At certified points where elimination is out of reach; and in formulas after all, if that leaves it open."""
    if not is_numerical(claim, place.generic.model):
        return judged_throughout(claim, place)
    try:
        ruling = attempted(claim, partial(judged_in_numbers, claim, place))
    except NeedsFormulas:
        return judged_throughout(claim, place)
    if not isinstance(ruling.finding, Undecided) or isinstance(ruling.finding, Empty | Ambiguous):
        return ruling
    if formulas_may_help(ruling.place or place):
        with suppress(TooLarge):
            second = attempted(claim, partial(judged_throughout, claim, place))
            if isinstance(second.finding, Confirmed | Refuted):
                return second
    return ruling


def with_each_sign(claim: Claim) -> list[Claim]:
    """A claim with plus-or-minus signs is two claims."""

    def signed(sign: int) -> Claim:
        let = {name: with_sign(formula, sign) for name, formula in claim.let.items()}
        return replace(claim, statement=claim.statement.with_sign(sign), let=let)

    upper, lower = signed(1), signed(-1)
    return [upper] if upper == lower else [upper, lower]
