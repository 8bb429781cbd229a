"""A claim with what was found about it."""

from dataclasses import dataclass, replace
from enum import StrEnum

from derive.claims.claim import Claim
from derive.claims.findings import Finding, Refuted, Word


class Category(StrEnum):
    """What sort of error a refuted claim has."""

    INHERITED = "inherited"  # it is wrong only through a definition that another claim shows wrong
    SLIP = "slip"  # a small edit mends it
    CONCLUSION = "conclusion"
    FORMULA = "formula"


@dataclass(frozen=True)
class Verdict:
    claim: Claim  # on the reading that was taken
    finding: Finding
    label: str | None = None  # of the equilibrium
    is_formal: bool = False  # judged at the formal point, since the equilibrium never exists
    of_correction: Finding | None = None
    inherits: tuple[tuple[str, str], ...] = ()  # each wrong definition that it uses, and the claim that shows it
    support: frozenset[str] | None = None  # the non-zero variables of the equilibrium at which it was judged
    support_of_correction: frozenset[str] | None = None  # a corrected point may have other zeros

    @property
    def never_exists(self) -> bool:
        """Of its equilibrium. One that is judged formally in an example may exist at other values."""
        return self.is_formal and self.claim.example is None

    @property
    def outcome(self) -> Word:
        """What counts for the exit status: with a published correction, the verdict on that."""
        return (self.of_correction or self.finding).word

    @property
    def on_correction(self) -> "Verdict | None":
        """The published correction as a claim of its own, with what was found about it."""
        if self.claim.corrected is None or self.of_correction is None:
            return None
        claim = replace(self.claim, statement=self.claim.corrected, definition=None, corrected=None)
        return Verdict(claim, self.of_correction, self.label, self.is_formal, support=self.support_of_correction)

    @property
    def category(self) -> Category | None:
        if not isinstance(self.finding, Refuted):
            return None
        if self.inherits:
            return Category.INHERITED
        if self.finding.repairs:
            return Category.SLIP
        return Category.CONCLUSION if self.finding.is_conclusion else Category.FORMULA
