"""The view that a Comment's templates are given: the other two, with what is true instead and the table's cells."""

from collections.abc import Sequence

from derive.algebra.names import is_barred
from derive.analysis.equilibria.existence import evident_obstacle
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.global_stability.volterra import Volterra
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.claims.findings import Refuted
from derive.claims.topics import Topic
from derive.claims.verdict import Verdict
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import (
    NEVER,
    Expr,
    Op,
    Symbol,
    equation,
    length,
    op_of,
    unmarked,
)
from derive.limits import (
    LONGEST_CORRECTION_IN_COMMENT,
    LONGEST_QUOTED_WHOLE,
    LONGEST_RESTATED,
    MOST_SUBJECTS_NAMED,
    MOST_TERMS_IN_ABSTRACT,
)
from derive.logic.conditions import FALSE, TRUE, Condition, size_of, symbols_of
from derive.report.comment import causes, places
from derive.report.comment.evidence import EvidenceView
from derive.report.comment.misprints import Misprint, Row
from derive.report.comment.statements import symbols_in
from derive.report.comment.theorems import part_at
from derive.report.global_theorem import Part
from derive.report.views.formulas import separated


class CommentView(EvidenceView):
    # What is true instead

    def truth(self, verdict: Verdict) -> Prose:
        """The verdict's own correction, unless that is long."""
        assert isinstance(verdict.finding, Refuted)
        correction = self.named(verdict.finding.correction)
        return correction if symbols_in(correction) <= LONGEST_CORRECTION_IN_COMMENT else ()

    def continuing(self, opening: str | Prose, sentence: Prose) -> Prose:
        """One of derive's own sentences, after some opening words."""
        first, *rest = sentence
        if isinstance(first, str) and first not in self._labels:
            first = first[:1].lower() + first[1:]
        return say("{} {}{}", opening, first, tuple(rest))

    def exact_condition(self, verdict: Verdict) -> Expr | None:
        """For the stability or existence of a point of the general model, in the view's short form."""
        local = self._equilibria.get(verdict.label or "")
        if local is None or self.telling_state(verdict) is None:
            return None
        if self.is_about_existence(verdict):
            condition = local.existence.in_parameters
        else:
            condition = self.view.stable_when(local.stability)
        if condition is None or condition in (TRUE, FALSE):
            return None
        if not symbols_of(condition).isdisjoint(local.stability.criterion.named):
            return None
        written = self.view.condition(condition)
        is_by_cases = self.is_about_existence(verdict) and op_of(written) is Op.OR
        return written if length(written) <= LONGEST_CORRECTION_IN_COMMENT and not is_by_cases else None

    def settled_by_signs(self, verdicts: Sequence[Verdict]) -> list[Verdict]:
        """Those on existence for which the signs of the coordinates are the plainest exact condition."""
        explicit = (v for v in verdicts if self.telling_state(v) and not self.model.real)
        conditional = (v for v in explicit if self._equilibria[v.label or ""].existence.status == "conditional")
        return [verdict for verdict in conditional if self.exact_condition(verdict) is None]

    def always_exists(self, verdict: Verdict) -> bool:
        return self._equilibria[verdict.label or ""].existence.status == "always"

    def coordinate(self, verdict: Verdict, name: str) -> Expr:
        """The printed formula as it is mended, where that is known."""
        assert isinstance(verdict.finding, Refuted)
        mends = (*verdict.finding.repairs, *verdict.finding.rewritten)
        return equation(Symbol(name), next(unmarked(m.formula) for m in mends if m.subject == (Symbol(name),)))

    def never_stable(self, verdicts: Sequence[Verdict]) -> list[Verdict]:
        return [v for v in verdicts if isinstance(v.finding, Refuted) and v.finding.correct == NEVER]

    def face(self, verdict: Verdict) -> Part | None:
        return part_at(self.analysis, verdict.label or "", on_face=True)

    def weights(self, part: Part) -> Prose:
        assert isinstance(part.proof, Volterra)
        return listed(map(self.view.formula, part.proof.weights.values()))

    def is_brief(self, condition: Condition) -> bool:
        return size_of(condition) <= MOST_TERMS_IN_ABSTRACT

    def inheritance(self) -> Prose:
        return self.view.symbols(dict.fromkeys(name for v in self.comment.inherited for name, _ in v.inherits))

    def obstacles(self, verdicts: Sequence[Verdict]) -> list[tuple[Prose, Expr | None, Prose]]:
        """Why the equilibria never exist: their labels, with a coordinate that is never positive or else a sentence."""
        groups: dict[tuple[Expr | None, Prose], list[str]] = {}
        for label in self._in_order(causes.labels_of(verdicts)):
            groups.setdefault(self._obstacle(self._equilibria[label]), []).append(label)
        return [(self.view.labels(labels), *obstacle) for obstacle, labels in groups.items()]

    def _obstacle(self, local: LocalAnalysis) -> tuple[Expr | None, Prose]:
        locus = locus_of(self.model, local.equilibrium)
        reason = evident_obstacle(locus)
        for x in (part.name for part in reason if isinstance(part, Symbol) and is_barred(part.name)):
            return self.view.equals(x, local.equilibrium.point[x]), ()
        return None, reason

    # The table

    def cells(self, row: Row) -> list[Prose]:
        by_place: dict[str, list[Misprint]] = {}
        for misprint in row.misprints:
            by_place.setdefault(misprint.verdict.claim.where, []).append(misprint)
        sites = [self._site(group) for group in by_place.values()]
        elsewhere = places.places(group[0].verdict for group in list(by_place.values())[1:])
        if row.is_pattern:
            sites[1:] = [say("likewise {}", elsewhere)] if elsewhere else [say("the subscripts vary")]
        elif elsewhere and not any(misprint.subject for misprint in row.misprints):
            sites = [say("{}", places.places(misprint.verdict for misprint in row.misprints))]
        place = say("{}{}", separated(sites, "; "), " †" if row.is_doubtful else "")
        printed = separated(change.printed for change in row.changes)
        if row.misprints[0].is_whole and symbols_in(printed) > LONGEST_RESTATED // 2:
            printed = say("the formula given")
        return [place, printed, separated(change.right for change in row.changes)]

    def _site(self, misprints: Sequence[Misprint]) -> Prose:
        verdict = misprints[0].verdict
        claim = verdict.claim
        named = places.place(claim.where) or str(causes.topic_of(verdict)).removeprefix("the ")
        where = say("{}", named[:1].upper() + named[1:])
        subjects = [m.subject for m in misprints if m.subject and symbols_in(m.subject) <= LONGEST_QUOTED_WHOLE]
        if not claim.where:  # the topic says as much as a subject in words
            subjects = [
                subject for subject in subjects if symbols_in(subject) or claim.statement.topic is Topic.JACOBIAN
            ]
        subjects = list(dict.fromkeys(subjects))
        label = verdict.label or (claim.at if isinstance(claim.at, str) else None)
        if label and not named.endswith(")"):
            where = say("{}, at {}", where, self.view.label(label))
        if subjects and len(subjects) <= MOST_SUBJECTS_NAMED:
            return say("{}, {}", where, listed(subjects))
        if len(misprints) == 2:
            return say("{}, twice", where)
        return say("{}, {} times", where, str(len(misprints))) if len(misprints) > 1 else where
