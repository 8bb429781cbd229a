"""The items of a Comment. Each gathers the faults that have one cause."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto

from derive.claims.findings import Strength
from derive.claims.kinds import KINDS
from derive.claims.statement import Prominence
from derive.claims.topics import Topic
from derive.claims.verdict import Verdict


class Fault(StrEnum):
    """The gravest first. Each is worded by the macro of its name."""

    ABSENT = auto()  # the results are about equilibria that never exist
    FALSE = auto()
    FACE_ONLY = auto()  # true only while the absent variables stay zero
    GAP = auto()  # a step of the proof fails, and the result is true or undecided
    EXISTENCE = auto()
    HIDDEN = auto()  # a misprint hides a condition for existence


@dataclass(frozen=True)
class Cause:
    fault: Fault
    results: tuple[Verdict, ...]
    steps: tuple[Verdict, ...] = ()  # of their proofs, that fail
    cases: tuple[Verdict, ...] = ()  # the paper's own examples, in which they fail

    @property
    def labels(self) -> list[str]:
        return labels_of(self.results)

    @property
    def is_inferred(self) -> bool:
        return all(verdict.claim.inferred for verdict in self.results)

    @property
    def is_only_sufficient(self) -> bool:
        return all(verdict.finding.strength is Strength.SUFFICIENT for verdict in self.results)

    @property
    def stability(self) -> str:
        """Which sorts its results are about."""
        if not self.attraction:
            return "stability"
        return "local and global stability" if self.local else "global stability"

    def about(self, prominence: Prominence) -> list[Verdict]:
        return [verdict for verdict in self.results if verdict.claim.statement.prominence is prominence]

    @property
    def local(self) -> list[Verdict]:
        return self.about(Prominence.LOCAL_STABILITY)

    @property
    def attraction(self) -> list[Verdict]:
        return self.about(Prominence.GLOBAL_STABILITY)

    @property
    def existence(self) -> list[Verdict]:
        return self.about(Prominence.EXISTENCE)

    @property
    def others(self) -> list[Verdict]:
        return self.about(Prominence.STEP)


def topic_of(verdict: Verdict) -> Topic:
    """That of its kind, even if it could not be read."""
    return next(kind.topic for kind in KINDS if kind.key == verdict.claim.statement.kind)


def labels_of(verdicts: Iterable[Verdict]) -> list[str]:
    return list(dict.fromkeys(verdict.label for verdict in verdicts if verdict.label))


def grouped(verdicts: Iterable[Verdict], key: Callable[[Verdict], Hashable]) -> list[list[Verdict]]:
    groups: dict[Hashable, list[Verdict]] = {}
    for verdict in verdicts:
        groups.setdefault(key(verdict), []).append(verdict)
    return list(groups.values())


def alike(verdicts: Sequence[Verdict]) -> list[list[Verdict]]:
    """Those that say one thing, whether of several equilibria or in several places."""
    # A statement may hold a mapping, and so cannot be a key itself.
    statements = [verdict.claim.statement for verdict in verdicts]

    def key(verdict: Verdict) -> Hashable:
        claim = verdict.claim
        setting = claim.on_face, claim.example, claim.branch
        return statements.index(claim.statement), claim.definition, claim.inferred, setting

    return grouped(verdicts, key)


def by_cause(verdicts: Sequence[Verdict]) -> list[list[Verdict]]:
    """False results are joined if they are about one equilibrium, or are one sentence of the paper."""
    groups: list[list[Verdict]] = []
    for verdict in verdicts:
        related = [group for group in groups if any(_are_related(verdict, other) for other in group)]
        groups = [group for group in groups if not any(group is other for other in related)]
        groups.append([*(other for group in related for other in group), verdict])
    position = {verdict.claim.id: i for i, verdict in enumerate(verdicts)}
    groups = [sorted(group, key=lambda verdict: position[verdict.claim.id]) for group in groups]
    return sorted(groups, key=lambda group: position[group[0].claim.id])


def _are_related(first: Verdict, second: Verdict) -> bool:
    if first.claim.inferred != second.claim.inferred:
        return False
    is_one_sentence = first.claim.where == second.claim.where and first.claim.statement == second.claim.statement
    return first.label == second.label or is_one_sentence
