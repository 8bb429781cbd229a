"""Where a claim is judged: in which model, and at which of its equilibria."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from derive.algebra.rational import Ratio
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.claims.claim import Claim
from derive.claims.findings import Finding
from derive.claims.solved_model import SolvedModel, Support
from derive.expression.prose import Prose
from derive.logic.conditions import TRUE, Condition


class Part(NamedTuple):
    """Those points of one solution of the equilibrium equations that meet a condition."""

    local: LocalAnalysis
    selector: Condition = TRUE


@dataclass(frozen=True)
class Place:
    generic: SolvedModel
    solved: SolvedModel  # the same, or else solved afresh for an example or for special values
    local: LocalAnalysis | None = None
    selector: Condition = TRUE  # picks a branch, or one point of an example
    fixed: Mapping[str, Ratio] | None = None  # the values of an example
    is_formal: bool = False  # the formulas are meant whether or not the point is admissible
    support: Support | None = None  # of the face that the claim is about, even if no equilibrium lies on it
    parts: tuple[Part, ...] = ()  # all on that face that the claim may be about
    remark: Prose = ()  # says how the claim's words were taken to mean this place
    label: str | None = None  # of its equilibrium, if that is known by certified points and not as a `local`

    @property
    def has_family_in_general(self) -> bool:
        """If so, a paper may treat the whole family as one equilibrium. It does not so treat an accidental one."""
        found = self.generic.listed if self.support is None else self.generic.on_face(self.support)
        return any(local.equilibrium.is_family for local in found)

    def at(self, part: Part) -> "Place":
        return replace(self, local=part.local, selector=part.selector)


@dataclass(frozen=True)
class Ruling:
    """A finding, with the reading of the claim and the place that it is about."""

    claim: Claim
    finding: Finding
    place: Place | None = None

    def remarking(self, remark: Prose) -> "Ruling":
        return replace(self, finding=self.finding.remarking(remark))

    def instead(self, finding: Finding) -> "Ruling":
        return replace(self, finding=finding)
