"""What a question contributes to derivation.py: entries, made of terms that the script spells out or works out."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.expression.tree import Expr
from derive.logic.certificates.finding import certify
from derive.logic.certificates.statements import And, Or, Sign, Statement
from derive.logic.certificates.steps import Certificate, Sum

# A sequence is a list of terms, and a mapping gives a term to each of some symbols.
Term: TypeAlias = "Ratio | Poly | Expr | int | Assertion | Call | Item | Using | Sequence[Any] | Mapping[str, Any]"
Assertion: TypeAlias = "Statement | Named | Computed"  # a term that is true or false


@dataclass(frozen=True, eq=False)
class Named:
    """A variable of the script, defined just before its first use. Those with the same name are one."""

    name: tuple[str, ...]  # its words, which may be the user's
    value: Term
    remark: str = ""  # a comment, and so never the user's text


class Call:
    """Of one of the checker's functions, or of SymPy's with `sp.` in front."""

    def __init__(self, function: str, *arguments: Term) -> None:
        self.function = function
        self.arguments = arguments


@dataclass(frozen=True, eq=False)
class Item:
    """Of a list, a mapping or a matrix."""

    whole: Term
    keys: tuple[Term, ...]


@dataclass(frozen=True, eq=False)
class Using:
    """A term in which some symbols stand for other terms."""

    term: Term
    meanings: Mapping[str, Term]


@dataclass(frozen=True, eq=False)
class Computed:
    """A statement that the script works out for itself, and what that comes to."""

    term: Term
    statement: Statement


def statement_of(assertion: Term) -> Statement:
    if isinstance(assertion, Named):
        return statement_of(assertion.value)
    if isinstance(assertion, Computed):
        return assertion.statement
    assert isinstance(assertion, Sign | And | Or)
    return assertion


def conjunction(*parts: Assertion) -> Assertion:
    kept = [part for part in parts if part != And(())]
    if len(kept) == 1:
        return kept[0]
    return Computed(Call("sp.And", *kept), And(tuple(map(statement_of, kept))))


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Equality:
    """Two formulas, or lists or matrices of them, are identical, at the equilibrium if one is given."""

    title: str
    left: Term
    right: Term
    at: Term | None = None


@dataclass(frozen=True)
class Grounds:
    """Hypotheses, with the symbols that their equations are best solved for."""

    given: Sequence[Assertion]
    eliminate: Sequence[str] = ()

    def adding(self, *more: Assertion) -> Grounds:
        return Grounds([*self.given, *(part for part in more if part != And(()))], self.eliminate)


@dataclass(frozen=True)
class Proved:
    title: str
    given: Sequence[Assertion]
    conclusion: Assertion
    certificate: Certificate
    exactly_when: Assertion | None = None
    converse: Certificate | None = None  # that the conclusion implies `exactly_when`


@dataclass(frozen=True)
class NotReplayed:
    title: str
    reason: str


Entry = Heading | Named | Equality | Proved | NotReplayed

NO_CERTIFICATE = "no short certificate was found"
NOT_RATIONAL = "the checker has no certificates for exp, log, tanh or powers"
TOO_LONG = "its formulas are too long for SymPy"


def theorem(
    title: str,
    grounds: Sequence[Grounds],
    conclusion: Assertion,
    *,
    exactly_when: Assertion | None = None,
    hints: Sequence[Sum] = (),
) -> Proved | NotReplayed:
    """With a certificate, on the first of the grounds on which one is found. Each must hold wherever the title says."""
    wanted = statement_of(conclusion)
    for each in grounds:
        given = [statement_of(part) for part in each.given]
        condition = And(()) if exactly_when is None else statement_of(exactly_when)
        certificate = certify([*given, condition], wanted, hints=hints, eliminate=each.eliminate)
        if certificate is None:
            continue
        if exactly_when is None:
            return Proved(title, each.given, conclusion, certificate)
        if converse := certify([*given, wanted], condition, eliminate=each.eliminate):
            return Proved(title, each.given, conclusion, certificate, exactly_when, converse)
    return NotReplayed(title, NO_CERTIFICATE)
