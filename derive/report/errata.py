"""What the list of all verdicts says of each, and the sections that they go into."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from enum import StrEnum, auto
from itertools import groupby
from typing import TYPE_CHECKING

from derive.algebra.algebraic import Values
from derive.claims.claim import Claim
from derive.claims.findings import Confirmed, InDoubt, Method, Word
from derive.claims.statement import Unread
from derive.claims.verdict import Category, Verdict
from derive.expression.prose import Prose, listed, say, sentences, unbarred
from derive.expression.tree import Symbol, equation

if TYPE_CHECKING:
    from derive.claims.questions import Illustration


class Section(StrEnum):
    CONCLUSIONS = auto()
    FORMULAS = auto()
    INHERITED = auto()
    ARTEFACTS = auto()
    BY_HAND = auto()
    CORRECTED = auto()
    UNREADABLE = auto()
    UNDECIDED = auto()
    UNCHECKED = auto()
    CONFIRMED = auto()


def is_unread(claim: Claim) -> bool:
    return isinstance(claim.statement, Unread)


def is_unreplayed(verdict: Verdict) -> bool:
    """Whether it is a judgement that the gate has not borne out."""
    return verdict.finding.word in (Word.CONFIRMED, Word.REFUTED) and not verdict.finding.replayed


def unreplayed(verdicts: Sequence[Verdict]) -> list[str]:
    return [verdict.claim.id for verdict in verdicts if is_unreplayed(verdict)]


def stated(verdict: Verdict) -> Prose:
    """The claim in derive's words, with its hypotheses and its definitions."""
    claim = verdict.claim
    if claim.definition is not None:
        return say("{}.", equation(Symbol(claim.definition), claim.let[claim.definition]))
    given = say("given {}, ", listed(claim.given)) if claim.given else ()
    face = say("with the absent variables held at zero, ") if claim.on_face and claim.moving else ()
    statement = say("{}{}{}.", given, face, claim.statement.wording(claim))
    if claim.at is None and not claim.statement.gives_point:
        statement = unbarred(statement)
    parts = [statement]
    if claim.let and not verdict.inherits:
        parts.append(say("Here {}.", listed(equation(Symbol(name), formula) for name, formula in claim.let.items())))
    if claim.constants:
        parts.append(say("The paper leaves {} unspecified.", listed(map(Symbol, claim.constants))))
    return sentences(*parts)


def heading(verdict: Verdict) -> str:
    claim = verdict.claim
    if re.fullmatch(r"[\d.]+[a-z]?", claim.where):
        parts = [f"({claim.where})"]
    else:
        parts = [claim.where[:1].upper() + claim.where[1:] or claim.id]
    if verdict.label:
        parts.append(f"at {verdict.label}")
    if claim.branch:
        parts.append(f"{claim.branch} root")
    if claim.example:
        parts.append(f"example {claim.example}")
    return ", ".join(parts)


def title(verdict: Verdict) -> str:
    return f"{heading(verdict)} [{verdict.claim.id}]" if verdict.claim.where else heading(verdict)


def simulated_values(illustrations: Iterable["Illustration"], claim: Claim) -> Values:
    """The parameters of the figure that illustrates it."""
    return next(each.solved.example.values for each in illustrations if claim.id in each.claims)


def _name(claim: Claim) -> str:
    return f"{claim.id} (inferred)" if claim.inferred else claim.id


def _section(verdict: Verdict) -> Section:
    word = verdict.finding.word
    if verdict.of_correction:
        return Section.CORRECTED
    if verdict.category is Category.INHERITED:
        return Section.INHERITED
    if verdict.claim.artefact and word in (Word.REFUTED, Word.UNREADABLE):
        return Section.ARTEFACTS
    if isinstance(verdict.finding, InDoubt):
        return Section.BY_HAND
    if word is Word.REFUTED:
        return Section.CONCLUSIONS if verdict.category is Category.CONCLUSION else Section.FORMULAS
    return Section(word)


def grouped(verdicts: Sequence[Verdict]) -> dict[Section, list[Verdict]]:
    groups: dict[Section, list[Verdict]] = {section: [] for section in Section}
    for verdict in verdicts:
        groups[_section(verdict)].append(verdict)
    groups[Section.CONCLUSIONS].sort(key=lambda verdict: verdict.claim.statement.prominence)
    return groups


def inheritance_rows(verdicts: Sequence[Verdict]) -> list[list[Prose]]:
    return [
        [say("{}", heading(v)), say("{}", _name(v.claim)), listed(Symbol(name) for name, _ in v.inherits)]
        for v in verdicts
    ]


def holding_rows(verdicts: Sequence[Verdict]) -> list[list[Prose]]:
    """Claims in a row at one place, with one kind of proof, share a line."""

    def place_and_proof(verdict: Verdict) -> tuple[str, Prose]:
        finding = verdict.finding
        if isinstance(finding, Confirmed) and finding.proof is Method.IDENTITY:
            return heading(verdict), say("By an exact identity.")
        return heading(verdict), finding.reason

    return [
        [say("{}", place), say("{}", ", ".join(_name(verdict.claim) for verdict in group)), proof]
        for (place, proof), group in groupby(verdicts, place_and_proof)
    ]


_TALLIED = {
    Word.CONFIRMED: "confirmed",
    Word.REFUTED: "refuted",
    Word.UNREADABLE: "unreadable",
    Word.UNDECIDED: "undecided",
    Word.UNCHECKED: "not checkable",
}


def tally(verdicts: Sequence[Verdict], noun: str = "claim") -> str:
    """What is inferred is counted apart from what is printed."""
    printed = [verdict for verdict in verdicts if not verdict.claim.inferred]
    inferred = [verdict for verdict in verdicts if verdict.claim.inferred]
    if not inferred:
        return _counted(printed, noun)
    if not printed:
        return _counted(inferred, f"inferred {noun}")
    return f"{_counted(printed, noun)}; and {_counted(inferred, f'inferred {noun}')}"


def _counted(verdicts: Sequence[Verdict], noun: str) -> str:
    counts = Counter(verdict.finding.word for verdict in verdicts)
    parts = ", ".join(f"{counts[word]} {name}" for word, name in _TALLIED.items() if counts[word])
    return f"{len(verdicts)} {noun if len(verdicts) == 1 else noun + 's'}: {parts}"
