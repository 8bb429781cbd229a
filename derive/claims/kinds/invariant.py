"""`invariant`: no solution leaves a region."""

from dataclasses import dataclass
from typing import Self

from derive.algebra.algebraic import sign_of, value_at
from derive.algebra.rational import Ratio
from derive.analysis.bounds.attracting import bounds_of
from derive.analysis.bounds.invariance import Exit, Wall, invariance, states_of
from derive.analysis.bounds.regularity import (
    has_smooth_functions,
)
from derive.analysis.bounds.terms import in_variables, is_always
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import Confirmed, Finding, Refuted, Unjudged, undecided
from derive.claims.hypotheses import inhabited
from derive.claims.reading import CONDITIONS, Written, described
from derive.claims.whole_flow import AboutAllSolutions, refuse_constants, require_real, worded_bound
from derive.expression.forms import shown
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import Expr, Op, conjuncts_of, op_of, parts_of
from derive.logic.conditions import NEGATIVE, POSITIVE, SIGNS_OF
from derive.logic.region import Region

_ORTHANT = "orthant"


@dataclass(frozen=True)
class Invariant(AboutAllSolutions):
    inequalities: Expr | None = None  # None for the whole orthant

    key = "invariant"
    schema = described("'orthant', or inequalities in the variables that no solution breaks.", CONDITIONS)

    @classmethod
    def read(cls, value: Written) -> Self:
        if value.is_text and value.text(cls.key).strip().lower() == _ORTHANT:
            return cls()
        return cls(value.conditions())

    def wording(self, claim: Claim) -> Prose:
        if self.inequalities is None:
            return say("no solution leaves the non-negative orthant")
        return say("no solution leaves the region where {}", self.inequalities)

    def judge(self, context: Context) -> Finding:
        model, region = context.model, self.parameters(context)
        walls = self._walls(context, region)
        inhabited(states_of(model, region).given(*(wall.inside for wall in walls)))
        found = invariance(model, region, walls)
        if found is None:
            return undecided()
        if not isinstance(found, Exit):
            reason = say("The flow points inwards or along every face of the region, as shown {}.", found.phrase)
            return Confirmed(reason, proof=found)
        refuse_constants(context)
        if any(sign_of(found.witness[x]) < 0 for x in model.variables):
            return undecided("A solution leaves the region, but at a point where a variable is negative.")
        height, rate = in_variables(model, found.wall.height), shown(value_at(found.rate, found.witness))
        return Refuted(
            say("The flow leaves the region."),
            witness=found.witness,
            evidence=say("There {} is zero and its rate is {}, so it turns negative.", height, rate),
            correction=_what_is_established(context, region),
            is_conclusion=True,
        )

    def _walls(self, context: Context, region: Region) -> list[Wall]:
        if self.inequalities is None:
            return [Wall(Ratio.symbol(x)) for x in context.model.variables]
        walls = []
        for part in conjuncts_of(self.inequalities):
            if op_of(part) not in SIGNS_OF or op_of(part) is Op.UNEQUAL:
                raise Unjudged("Only a region whose inequalities all hold at once can be judged.")
            left, right = map(context.value, parts_of(part))
            require_real(context, region, part)
            height, signs = _cleared(left - right, context, region), SIGNS_OF[op_of(part)]
            walls += [Wall(height * side, is_strict=0 not in signs) for side in (1, -1) if -side not in signs]
        return walls


def _cleared(height: Ratio, context: Context, region: Region) -> Ratio:
    """With the same sign, and no variable in its denominator."""
    model = context.model
    states = states_of(model, region)
    if not height.symbols <= states.domain.keys() or not has_smooth_functions([height], model.variables, states):
        raise Unjudged("A region with a root or a logarithm in its inequalities is beyond what derive can judge.")
    if height.den.symbols.isdisjoint(model.variables):
        return height
    for side, signs in ((1, POSITIVE), (-1, NEGATIVE)):
        if is_always(states, Ratio(height.den), signs):
            return Ratio(height.num * side)
    raise Unjudged("An inequality of the region divides by something that may be zero.")


def _what_is_established(context: Context, region: Region) -> Prose:
    bounds = bounds_of(context.model, region)
    if bounds.positivity is None or not bounds.uniform:
        return say("No invariant region is established.")
    found = listed(worded_bound(context.model, step) for step in bounds.uniform)
    return say("The orthant is invariant, and so is its part within these bounds: {}.", found)
