"""What the paper says, and the names of the equilibria that it says it of."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from derive.analysis.result import ModelAnalysis
from derive.claims.implications import Implication, Relation
from derive.claims.numerical.routing import is_numerical
from derive.claims.statement import THE_EQUILIBRIUM, Prominence
from derive.claims.verdict import Verdict
from derive.expression.prose import Prose, listed, say, unbarred
from derive.expression.tree import (
    RELATIONS,
    Expr,
    Number,
    Op,
    Symbol,
    conjuncts_of,
    equation,
    length,
    names_in,
    node,
    number,
    op_of,
    parts_of,
)
from derive.limits import (
    LONGEST_RESTATED,
    MOST_LABELS_LISTED,
    MOST_VALUES_REPEATED,
)
from derive.report.comment import causes, places
from derive.report.comment.plan import Comment, topics_of
from derive.report.views import View


def symbols_in(prose: Prose) -> int:
    return sum(length(part) for part in prose if not isinstance(part, str))


def _conjuncts(conditions: Iterable[Expr]) -> list[Expr]:
    return [part for condition in conditions for part in conjuncts_of(condition)]


class StatementsView:
    located = staticmethod(places.located)
    alike = staticmethod(causes.alike)

    def __init__(self, comment: Comment, analysis: ModelAnalysis, view: View) -> None:
        self.comment = comment
        self.analysis = analysis
        self.model = analysis.model
        self.view = view
        self._equilibria = {local.equilibrium.label: local for local in analysis.equilibria}
        self._labels = {*self._equilibria, *(verdict.label for verdict in comment.printed if verdict.label)}
        self._examples_given: set[str] = set()

    @property
    def uses_intervals(self) -> bool:
        return not self.model.is_rational or any(is_numerical(v.claim, self.model) for v in self.comment.printed)

    # Names

    def in_example(self, name: str) -> Prose:
        """Opens a sentence about one that has been mentioned."""
        return say("In the example “{}”,", name) if name in self._examples_given else say("In that example,")

    def example(self, name: str) -> Prose:
        """By its values. If they are many they are given once, and after that its name stands for them."""
        values = self.model.values_of(name)
        if len(values) <= MOST_VALUES_REPEATED:
            return say("the example with {}", self.view.values(values))
        if name in self._examples_given:
            return say("the example “{}”", name)
        self._examples_given.add(name)
        return say("the example “{}”, which has {}", name, self.view.given(values))

    def labels(self, verdicts: Iterable[Verdict]) -> Prose:
        """A long run of neighbours is given by its ends."""
        labels = self._in_order(causes.labels_of(verdicts))
        runs = (list(self._equilibria)[start : start + len(labels)] for start in range(len(self._equilibria)))
        if len(labels) > MOST_LABELS_LISTED and labels in runs:
            return say("{} to {}", self.view.label(labels[0]), self.view.label(labels[-1]))
        return self.view.labels(labels)

    def count(self, verdicts: Iterable[Verdict]) -> int:
        """Of the equilibria that they are about."""
        return len(causes.labels_of(verdicts))

    def in_order(self, labels: Sequence[str]) -> Prose:
        return self.view.labels(self._in_order(labels))

    def _in_order(self, labels: Sequence[str]) -> list[str]:
        return [label for label in self._equilibria if label in labels] + [
            label for label in labels if label not in self._equilibria
        ]

    def topics(self, verdicts: Iterable[Verdict]) -> Prose:
        return listed(map(str, topics_of(verdicts)))

    def are_few(self, verdicts: Iterable[Verdict]) -> bool:
        """Whether their topics can be listed in a sentence."""
        return len(topics_of(verdicts)) <= MOST_LABELS_LISTED

    def by_topic(self, verdicts: Iterable[Verdict]) -> list[list[Verdict]]:
        return causes.grouped(verdicts, causes.topic_of)

    def by_label(self, verdicts: Iterable[Verdict]) -> list[list[Verdict]]:
        return causes.grouped(verdicts, lambda verdict: verdict.label)

    def is_about_existence(self, verdict: Verdict) -> bool:
        return verdict.claim.statement.prominence is Prominence.EXISTENCE

    def named(self, prose: Prose) -> Prose:
        """With the labels in it set as mathematics."""
        return tuple(self.view.label(p) if isinstance(p, str) and p in self._labels else p for p in prose)

    def legend(self) -> list[Expr | Prose]:
        """Each equilibrium that is argued about, by its coordinates that are not zero."""
        comment = self.comment
        argued = [verdict for cause in comment.causes for verdict in cause.results]
        argued += [*(v for group in comment.remarks for v in group), *(each.false for each in comment.ambiguities)]
        labels = causes.labels_of(argued) + [label for theorem in comment.theorems for label in theorem.labels]
        supports = {v.label: v.support or frozenset() for v in argued}
        supports |= {label: frozenset(local.equilibrium.support) for label, local in self._equilibria.items()}
        bars = self.model.bars
        return [
            self._placed(label, [Symbol(bars[x]) if x in supports[label] else number(0) for x in bars])
            for label in dict.fromkeys(self._in_order(labels))
        ]

    def _placed(self, label: str, coordinates: Sequence[Expr], relation: Op = Op.EQUAL) -> Expr | Prose:
        name = self.view.label(label)
        point = node(Op.POINT, *coordinates) if len(coordinates) > 1 else coordinates[0]
        if isinstance(name, str):
            return say("{} = {}" if relation is Op.EQUAL else "{} (near {})", name, point)
        return node(relation, name, point)

    def absent(self, verdict: Verdict) -> Prose:
        return listed(equation(Symbol(x), number(0)) for x in self.model.variables if x not in (verdict.support or ()))

    # What the paper says

    def stated(self, group: Sequence[Verdict], *, placed: bool = True) -> Prose:
        """As a clause in derive's words. A long formula is referred to, and not repeated."""
        first = group[0]
        subject = say("each of {}", self.labels(group)) if self.count(group) > 1 else self.labels(group)
        wording = first.claim.statement.wording(first.claim)
        if first.claim.definition:
            wording = say("{}", equation(Symbol(first.claim.definition), first.claim.let[first.claim.definition]))
        if first.label is None:
            wording = unbarred(wording)
        parts = [(subject or part) if part == THE_EQUILIBRIUM else _referred_to(part) for part in wording]
        if placed and subject and THE_EQUILIBRIUM not in wording:
            parts.insert(0, say("at {}, ", subject))
        return say("{}" * len(parts), *parts)

    def hypotheses(self, group: Sequence[Verdict]) -> Prose:
        """Empty unless they are short, and the same for all."""
        given = _conjuncts(group[0].claim.given)
        is_shared = all(verdict.claim.given == group[0].claim.given for verdict in group)
        is_short = len(given) <= MOST_LABELS_LISTED and sum(map(length, given)) <= LONGEST_RESTATED
        return listed(given) if is_shared and is_short else ()

    def source_of_hypotheses(self, group: Sequence[Verdict]) -> list[Verdict]:
        """The claim that prints just these conditions, if they are the same for all and there is one."""
        given = {frozenset(_conjuncts(verdict.claim.given)) for verdict in group}
        printed = (verdict for verdict in self.comment.printed if verdict.claim.where)
        return [v for v in printed if given == {frozenset(_conjuncts(v.claim.statement.hypotheses))}][:1]

    def has_hypotheses(self, group: Sequence[Verdict]) -> bool:
        """That a counterexample meets. One to a necessary condition does not meet that condition."""
        statements = (verdict.claim.statement for verdict in group)
        sufficient = (isinstance(each, Implication) and each.relation is Relation.IF for each in statements)
        return any(verdict.claim.given for verdict in group) or any(sufficient)

    def left_free(self, group: Sequence[Verdict]) -> Prose:
        """If the hypotheses only give numbers to parameters: the parameters that they do not."""
        given = _conjuncts(group[0].claim.given)
        fixed = [_assignment(part) for part in given]
        if not fixed or None in fixed:
            return ()
        return self.view.symbols(name for name in self.model.parameters if name not in dict(filter(None, fixed)))

    def is_short(self, verdict: Verdict) -> bool:
        return symbols_in(verdict.claim.statement.wording(verdict.claim)) <= LONGEST_RESTATED // 2

    def further_hypotheses(self, true: Verdict, false: Verdict) -> Prose:
        """Those of one reading that set it apart from the example of another."""
        values = self.model.values_of(false.claim.example)
        parts = _conjuncts(true.claim.given)
        return listed(part for part in parts if _assignment(part) not in list(values.items()))

    def differing_values(self, true: Verdict, false: Verdict) -> dict[str, Fraction]:
        """The values of that example for the names in those hypotheses."""
        formulas = [part for part in self.further_hypotheses(true, false) if not isinstance(part, str)]
        names = {name for formula in formulas for name in names_in(formula)}
        return {name: value for name, value in self.model.values_of(false.claim.example).items() if name in names}


def _referred_to(part: str | Expr) -> str | Expr | Prose:
    if isinstance(part, str):
        return part
    if length(part) <= LONGEST_RESTATED:
        return listed(conjuncts_of(part)) or part
    if op_of(part) in (Op.AND, Op.OR):
        return "the conditions given there hold"
    return "the relation given there holds" if op_of(part) in RELATIONS else "the expression given there"


def _assignment(hypothesis: Expr) -> tuple[str, Fraction] | None:
    if op_of(hypothesis) is not Op.EQUAL:
        return None
    name, value = parts_of(hypothesis)
    return (name.name, value.value) if isinstance(name, Symbol) and isinstance(value, Number) else None
