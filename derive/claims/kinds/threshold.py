"""`threshold`: the parameters at which a bifurcation occurs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Self

from derive.algebra.algebraic import Values
from derive.algebra.root_location import hurwitz_determinant
from derive.analysis.bifurcation.criticality import DIRECTED
from derive.analysis.bifurcation.direction import CRITICALITIES, Direction
from derive.analysis.bifurcation.elimination import eliminated
from derive.analysis.bifurcation.threshold import occurrence_near
from derive.analysis.bifurcation.thresholds import Bifurcation, Threshold, thresholds_of
from derive.analysis.equilibria.conservation import at_fixed_totals
from derive.analysis.equilibria.equilibrium import Equilibria
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.local.spectrum import Factor
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.decimal_intervals import has_decimal, tolerance
from derive.claims.decimals import UNJUDGED
from derive.claims.directions import PrintedPart, opposite
from derive.claims.findings import (
    Confirmed,
    Finding,
    Misstated,
    Refuted,
    Undecided,
    Unjudged,
    undecided,
)
from derive.claims.hypotheses import inhabited
from derive.claims.place import Part, Place
from derive.claims.points import no_equilibrium
from derive.claims.reading import (
    FORMULA,
    Written,
    described,
    record,
)
from derive.claims.solved_model import SolvedModel
from derive.claims.statement import Statement
from derive.claims.thresholds.certified import CertifiedExamination, Claimed, involved
from derive.claims.thresholds.wording import NOT_ONE_EQUATION, corrected, name_of, proviso, wrong_direction
from derive.claims.topics import Topic
from derive.expression.forms import value_of
from derive.expression.prose import Prose, listed, say, sentences
from derive.expression.tree import (
    Expr,
    Number,
    Op,
    Symbol,
    equation,
    names_in,
    node,
    number,
    op_of,
    parts_of,
    walk,
)
from derive.logic.conditions import (
    NON_ZERO,
    TRUE,
    VANISHING,
    Condition,
    all_of,
    any_of,
    atom,
    has_sign,
    holds,
    negation,
    positive,
    symbols_of,
)
from derive.logic.region import Region
from derive.logic.search import Effort, Proof, search
from derive.model.ode_model import OdeModel

_CLAIMABLE = (Bifurcation.TRANSCRITICAL, Bifurcation.PITCHFORK, Bifurcation.FOLD, Bifurcation.HOPF)
_SADDLE_NODE = "saddle-node"  # another name for a fold


@dataclass(frozen=True)
class BifurcationThreshold(Statement):
    bifurcation: Bifurcation
    when: Expr
    direction: Direction | None = None

    key = "threshold"
    topic = Topic.THRESHOLDS
    schema = described(
        "Where a bifurcation occurs.",
        record(
            {
                "kind": {"enum": [*_CLAIMABLE, _SADDLE_NODE]},
                "when": FORMULA,
                "direction": {"enum": list(CRITICALITIES)},
            },
            required=("kind", "when"),
        ),
    )
    is_about_face = True
    takes_generators = True
    is_condition = True
    judges_own_rounding = True
    holds_at_formal_point = False

    @classmethod
    def read(cls, value: Written) -> Self:
        fields = value.fields(required=("kind", "when"), optional=("direction",))
        is_saddle_node = fields["kind"].text("kind").lower() == _SADDLE_NODE
        kind = Bifurcation.FOLD if is_saddle_node else fields["kind"].word(_CLAIMABLE)
        if "direction" in fields and kind not in DIRECTED:
            raise fields["direction"].error(
                "only a hopf or pitchfork threshold has a 'direction'; for the one at R0 = 1, use the kind 'backward'"
            )
        direction = fields["direction"].word(CRITICALITIES) if "direction" in fields else None
        return cls(kind, fields["when"].condition(), direction)

    @property
    def is_hopf(self) -> bool:
        return self.bifurcation is Bifurcation.HOPF

    def wording(self, claim: Claim) -> Prose:
        name = " ".join(filter(None, (self.direction, name_of(self.bifurcation))))
        return say("there is a {} bifurcation at {}", name, self.when)

    @property
    def depends_on_special_values(self) -> bool:
        return False

    def varied_parameters(self, model: OdeModel) -> frozenset[str]:
        """The one that stands alone on a side of the equation, or else the only one in it."""
        alone = [
            side.name for side in parts_of(self.when) if isinstance(side, Symbol) and side.name in model.parameters
        ]
        named = alone[:1] or [name for name in names_in(self.when) if name in model.parameters]
        return frozenset(named if len(named) == 1 else ())

    def judge(self, context: Context) -> Finding:
        if op_of(self.when) not in (Op.EQUAL, Op.APPROXIMATELY):
            raise Unjudged(NOT_ONE_EQUATION)
        if not context.model.parameters:
            raise Misstated("In an example, the equation of a threshold must name the one parameter that is varied.")
        if context.place.support is not None and not context.place.parts:
            return Undecided(no_equilibrium(context.place))
        solved = context.place.solved
        equilibria = involved(context, self.bifurcation, solved) if _needs_balls(self, context) else solved.equilibria
        if any(local.equilibrium.is_family and local.can_exist for local in equilibria):
            return self._at_fixed_totals(context)
        return self._examined(context)

    def _examined(self, context: Context) -> Finding:
        if not _needs_balls(self, context):
            return _Examination(self, context).finding()
        finding = CertifiedExamination(Claimed(self.bifurcation, self.when, self.direction), context).finding()
        is_unjudged = len(context.model.parameters) > 1 and any(map(_is_approximate, parts_of(self.when)))
        return undecided(UNJUDGED) if isinstance(finding, Refuted) and is_unjudged else finding

    def _at_fixed_totals(self, context: Context) -> Finding:
        """A paper's threshold may be for one total, so none is refuted until the spec says which."""
        doubt = undecided("The equilibria form a family; if a total is conserved, give its value under 'conserved'.")
        fixed = at_fixed_totals(context.model)
        if fixed is None:
            return doubt
        analysed = {local.equilibrium.label: local for local in fixed.equilibria}
        solved = SolvedModel(fixed.model, Equilibria(tuple(e.equilibrium for e in fixed.equilibria), ()), analysed)
        support = context.place.support
        parts = tuple(Part(local) for local in fixed.equilibria if frozenset(local.equilibrium.support) == support)
        place = Place(solved, solved, fixed=context.place.fixed, support=support if parts else None, parts=parts)
        finding = self._examined(Context(context.claim, place))
        return (
            finding.remarking(say("Each conserved total is held fixed.")) if isinstance(finding, Confirmed) else doubt
        )


def _needs_balls(statement: BifurcationThreshold, context: Context) -> bool:
    """Whether elimination is out of reach, or the printed equation is in coordinates that have no formula."""
    if context.in_generators:
        return True
    found, local = context.place.solved.solutions, context.place.local
    if not found.is_complete or any(point.implicit for point in found.all):
        return True
    symbols = symbols_of(context.condition(statement.when))
    return local is not None and local.equilibrium.root is not None and not symbols <= {*context.model.parameters}


class _Examination:
    """The printed equation against the derived thresholds, and against what the bifurcation needs."""

    def __init__(self, statement: BifurcationThreshold, context: Context) -> None:
        self.statement, self.context, self.model = statement, context, context.model
        self.equilibria = [local for local in context.place.solved.equilibria if local.can_exist]
        self.candidates = self.equilibria
        if context.place.support is not None:
            self.candidates = [part.local for part in context.place.parts if part.local.can_exist]
        labels = {local.equilibrium.label for local in self.candidates}
        self.derived = [
            threshold
            for local in self.equilibria
            for threshold in thresholds_of(self.model, local, self.equilibria)
            if labels.intersection(threshold.equilibria) and threshold.kind in _CLAIMABLE
        ]
        self.known = [threshold for threshold in self.derived if threshold.kind is statement.bifurcation]

        left, right = sorted(parts_of(statement.when), key=has_decimal)
        self.exact = self._in_parameters(equation(left, right))
        self.span = tolerance(right) if len(self.model.parameters) == 1 else None
        printed = self.exact
        if self.span:
            low, high = map(number, self.span)
            printed = self._in_parameters(node(Op.AND, node(Op.AT_MOST, low, left), node(Op.LESS, left, high)))
        given = map(self._in_parameters, context.claim.given)
        self.region = inhabited(self.model.region.given(*given, printed))

    def _in_parameters(self, relation: Expr) -> Condition:
        condition, local = self.context.condition(relation), self.context.place.local
        if local is not None and local.equilibrium.is_explicit:
            condition = self.context.locus.in_parameters(condition)
        if not symbols_of(condition) <= set(self.model.parameters):
            raise Unjudged(NOT_ONE_EQUATION)
        return condition

    def finding(self) -> Finding:
        if occurrence := self._occurrence(self.known):
            threshold, proof, witness = occurrence
            reason = say("Wherever it holds, so does the derived condition, {}.", proof.phrase)
            if self.span:
                reason = say("It is the exact value, rounded or truncated.")
            needed = proviso(self.model, self._local(threshold), threshold, self.region)
            finding = Confirmed(sentences(reason, needed), proof=proof, witness=witness)
            return finding if self.statement.direction is None else self._directed(finding, self.statement.direction)
        refuted = self._never_possible() or self._of_another_kind()
        if refuted is None:
            return undecided()
        if any(_is_approximate(side) for side in parts_of(self.statement.when)) and not self.span:
            return undecided(UNJUDGED)
        return corrected(self.context, self.statement.when, [(self._local(t), t) for t in self.known], refuted)

    def _directed(self, placed: Confirmed, direction: Direction) -> Finding:
        """The place is right. The direction is refuted only if it is the other one throughout."""
        parts = [
            PrintedPart(locus_of(self.model, self._local(t).equilibrium), t, self.region, partial(self._occurring, t))
            for t in self.known
        ]
        for part in parts:
            if (witness := part.witness(direction)) is not None:
                return replace(placed, witness=witness).remarking(part.extent(direction))
        other = opposite(direction)
        seen = next(((part, witness) for part in parts if (witness := part.witness(other)) is not None), None)
        if seen is None:
            return undecided("The place is right, but the coefficient that gives the direction may be zero there.")
        part, witness = seen
        if not all(each.is_always(other) for each in parts) or not self._has_no_other_pair():
            doubt = "The place is right, but at {} it is {}, and no point was found at which it is {}."
            values = listed(value_of(Symbol(name), value) for name, value in witness.items())
            return Undecided(say(doubt, values, other.value, direction.value))
        return Refuted(
            say("The place is right, but the direction is not."),
            witness=witness,
            evidence=part.extent(other),
            correction=wrong_direction(other.value, is_stable=other.sign < 0),
            is_conclusion=True,
        )

    def _has_no_other_pair(self) -> bool:
        """Whether every imaginary pair on the printed equation belongs to a derived threshold."""
        for local in self.candidates if self.statement.is_hopf else ():
            own = [t for t in self.known if t.equilibria[0] == local.equilibrium.label and t.critical is not None]
            listed_here = any_of(*(all_of(has_sign(t.critical, VANISHING), t.provided) for t in own if t.critical))
            unlisted = all_of(_critical(local, Bifurcation.HOPF, self.model), negation(listed_here))
            if not search(self._existing(local), unlisted).proof:
                return False
        return True

    def _occurrence(self, thresholds: list[Threshold]) -> tuple[Threshold, Proof, Values] | None:
        """One whose equation follows from the printed one, and parameters at which it really occurs."""
        usable = [threshold for threshold in thresholds if threshold.equation.symbols <= set(self.model.parameters)]
        off_all = all_of(*(atom(threshold.equation, NON_ZERO) for threshold in usable))
        proof = Proof.SIGNS if self.span else usable and search(self.region, off_all, Effort.MODEST).proof
        if not proof:
            return None
        for threshold in usable:
            local = self._local(threshold)
            on_it = all_of(
                atom(threshold.equation, VANISHING), threshold.provided, _critical(local, threshold.kind, self.model)
            )
            witness = search(self._existing(local).given(on_it), effort=Effort.MODEST).witness
            if witness is not None and (witness := self._occurring(threshold, witness)) is not None:
                return threshold, proof, {name: witness[name] for name in self.model.parameters}
        return None

    def _occurring(self, threshold: Threshold, witness: Values) -> Values | None:
        """The hypotheses may confine it to where Sotomayor's conditions fail, or where the pair does not cross."""
        given = map(self._in_parameters, self.context.claim.given)
        model = replace(self.model, assumptions=all_of(self.model.assumptions, *given))
        values = occurrence_near(locus_of(model, self._local(threshold).equilibrium), threshold, witness)
        return values if values is not None and self.region.contains(values) else None

    def _local(self, threshold: Threshold) -> LocalAnalysis:
        return next(local for local in self.equilibria if local.equilibrium.label == threshold.equilibria[0])

    def _existing(self, local: LocalAnalysis) -> Region:
        """Where the equilibrium exists and the printed equation holds."""
        return locus_of(self.model, local.equilibrium).existing.given(self.region.hypotheses)

    def _never_possible(self) -> Refuted | None:
        """A bifurcation needs a zero eigenvalue, or for Hopf an imaginary pair."""
        kind = self.statement.bifurcation
        reason = say("There is no {} bifurcation on it.", name_of(kind))
        regular = None if self.span else self._regular()
        if regular is not None and (witness := search(self.region, regular).witness) is not None:
            spectrum = "no two eigenvalues add up to zero" if self.statement.is_hopf else "no eigenvalue is zero"
            return Refuted(reason, witness=witness, evidence=say("There the equation holds, but {}.", spectrum))
        involved = self.candidates
        if kind in (Bifurcation.TRANSCRITICAL, Bifurcation.PITCHFORK):
            # The equilibrium may have met a smaller face by then.
            supports = [set(local.equilibrium.support) for local in self.candidates]
            involved = [e for e in self.equilibria if any(set(e.equilibrium.support) <= other for other in supports)]
        if not all(search(self._existing(local), _critical(local, kind, self.model)).proof for local in involved):
            return None
        witness = search(self.region, self.exact).witness
        if witness is None:
            return None
        spectrum = "a pair of imaginary eigenvalues" if self.statement.is_hopf else "a zero eigenvalue"
        evidence = say("There the equation holds, but no such equilibrium that exists has {}.", spectrum)
        return Refuted(reason, witness=witness, evidence=evidence)

    def _regular(self) -> Condition | None:
        """That no candidate, admissible or not, has the eigenvalues needed. None if that is too long to say."""
        needed = []
        for local in self.candidates:
            for factor in _within_level(local, self.model):
                b = factor.coefficients
                quantity = hurwitz_determinant(b, len(b) - 1) if self.statement.is_hopf else b[-1]
                locus = locus_of(self.model, local.equilibrium)
                factors = eliminated(locus, quantity, every=True) if quantity else None
                if factors is None:
                    return None
                needed += [
                    *factors,
                    *(p for p in local.equilibrium.denominators if p.symbols <= self.region.domain.keys()),
                ]
        regular = all_of(*(atom(factor, NON_ZERO) for factor in needed))
        return regular if symbols_of(regular) <= set(self.model.parameters) else None

    def _of_another_kind(self) -> Refuted | None:
        """A simple zero eigenvalue gives a fold, a transcritical point or a pitchfork, and only one of them."""
        kinds = {self.statement.bifurcation, *(threshold.kind for threshold in self.derived)} - {Bifurcation.HOPF}
        if self.statement.is_hopf or len(kinds) < 2:
            return None
        others = [t for t in self.derived if t.kind is not Bifurcation.HOPF and t not in self.known]
        occurrence = self._occurrence(others)
        if occurrence is None:
            return None
        threshold, _, witness = occurrence
        if any(
            not t.equation.symbols <= witness.keys() or holds(atom(t.equation, VANISHING), witness) for t in self.known
        ):
            return None
        reason = say(
            "The bifurcation there is {}, not {}.", name_of(threshold.kind), name_of(self.statement.bifurcation)
        )
        return Refuted(
            reason,
            witness=witness,
            evidence=say("There the equation holds, and {} bifurcates.", threshold.equilibria[0]),
        )


def _is_approximate(side: Expr) -> bool:
    """A long decimal in an equation between several parameters may be rounded."""
    return any(isinstance(part, Number) and len((part.text or "").strip("0.")) > 2 for _, part in walk(side))


def _within_level(local: LocalAnalysis, model: OdeModel) -> Sequence[Factor]:
    return local.spectrum.without_zeros(len(model.totals))


def _critical(local: LocalAnalysis, kind: Bifurcation, model: OdeModel) -> Condition:
    """What the spectrum must meet.

    The last Hurwitz determinant is the product of the sums of all pairs of roots (Orlando's formula). Up to degree 3,
    the pair that adds up to zero is imaginary just when the second coefficient is positive.
    """
    options = []
    for factor in _within_level(local, model):
        b = factor.coefficients
        if kind is not Bifurcation.HOPF:
            options.append(has_sign(b[-1], VANISHING))
        elif len(b) > 1:
            is_imaginary = positive(b[1]) if len(b) <= 3 else TRUE
            options.append(all_of(has_sign(hurwitz_determinant(b, len(b) - 1), VANISHING), is_imaginary))
    return any_of(*options)
