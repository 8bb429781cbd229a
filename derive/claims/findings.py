"""What a judge can find about a statement: one class for each verdict."""

from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from enum import Enum, StrEnum, auto
from typing import ClassVar, Self

from derive.algebra.algebraic import Values
from derive.algebra.rational import Ratio
from derive.expression.prose import Prose, say, sentences
from derive.expression.tree import Expr
from derive.logic.search import Proof


class Word(StrEnum):
    """The verdicts as they are printed, the gravest first."""

    REFUTED = "refuted"
    UNREADABLE = "unreadable"
    UNDECIDED = "undecided"
    CONFIRMED = "confirmed"
    UNCHECKED = "unchecked"


class Method(Enum):
    """How a statement is confirmed, where that is not by a `Proof` about signs."""

    IDENTITY = auto()
    WITNESS = auto()
    ROUNDING = auto()
    COMPLETE_LIST = auto()
    LYAPUNOV_FUNCTION = auto()
    COMPARISON = auto()  # by differential inequalities
    DULAC_FUNCTION = auto()
    CONVENTION = auto()  # it is right by a definition that some authors use


class Strength(StrEnum):
    """How a printed condition stands to the true one."""

    NEITHER = "neither"
    NECESSARY = "necessary"
    SUFFICIENT = "sufficient"
    BOTH = "both"


@dataclass(frozen=True)
class Repair:
    """A printed formula with a small edit, proved right. The edited parts are marked."""

    subject: Prose
    printed: Expr
    formula: Expr
    edits: tuple[Prose, ...]

    @property
    def sentence(self) -> Prose:
        return say("In {}, " + "; also, ".join(["{}"] * len(self.edits)) + ".", self.subject, *self.edits)


@dataclass(frozen=True)
class Finding:
    word: ClassVar[Word]

    reason: Prose
    _: KW_ONLY
    strength: Strength | None = None
    replayed: bool = False  # the gate has borne it out
    why_not_replayed: str = ""  # if the gate could not tell

    def remarking(self, remark: Prose) -> Self:
        return replace(self, reason=sentences(self.reason, remark))


@dataclass(frozen=True, kw_only=True)
class Confirmed(Finding):
    word = Word.CONFIRMED

    proof: Proof | Method
    witness: Values | None = None  # if one example is the proof
    evidence: Prose = ()
    set_aside: tuple[Expr, ...] = ()  # equations between the parameters, at which nothing is said
    new_infections: Mapping[str, Expr] | None = None  # the split that gives a printed R0, if it is not the default
    constants: Mapping[str, Ratio] = field(default_factory=dict)  # values that make it true, of those left unspecified
    lyapunov_function: Expr | None = None  # in the moving variables, if the proof is by one
    dulac_function: Expr | None = None  # likewise, if it serves for the whole quadrant of a planar model
    region: Expr | None = None  # inequalities for a bounded invariant set, if the proof is by one


@dataclass(frozen=True, kw_only=True)
class Refuted(Finding):
    word = Word.REFUTED

    witness: Values  # the parameters, the coordinates, and whatever else the claim ranges over
    evidence: Prose = ()  # the printed and the true value there
    values: tuple[str, str] | None = None  # the same two, as plain numbers
    correction: Prose = ()
    correct: Expr | None = None  # the correction as one formula or condition, where it is one
    repairs: tuple[Repair, ...] = ()
    rewritten: tuple[Repair, ...] = ()  # the wrong formulas that no small edit mends, each with the right one
    entries: tuple[tuple[int, int], ...] = ()  # the wrong entries of a matrix, counted from 1
    miss: float = 0  # how far printed numbers are from the true ones
    rising: Expr | None = None  # what grows along the solution from the witness, if that is unbounded
    is_conclusion: bool = False  # about behaviour, as opposed to a formula
    first_integral: Expr | None = None  # in the moving variables, if it is what keeps orbits from an equilibrium
    has_cycle: bool = False  # a periodic orbit is proved to exist at the witness
    wrong_definitions: Mapping[str, Expr] = field(default_factory=dict)  # each with what is right


@dataclass(frozen=True)
class Undecided(Finding):
    word = Word.UNDECIDED


@dataclass(frozen=True)
class Empty(Undecided):
    """The claim says nothing here, so it is not confirmed; but nor does this count against it in another case."""


@dataclass(frozen=True)
class Ambiguous(Undecided):
    """Its truth depends on what is meant, so no other method would settle it."""


@dataclass(frozen=True, kw_only=True)
class Contradicted(Undecided):
    """The gate contradicts the judge. One of the two is wrong, so the fault is derive's and not the paper's."""

    withdrawn: Word  # what the judge said
    cause: str


@dataclass(frozen=True)
class InDoubt(Undecided):
    """False as it was read, but that reading may not be the authors'."""

    refutation: Refuted


@dataclass(frozen=True)
class Unreadable(Finding):
    word = Word.UNREADABLE


@dataclass(frozen=True)
class NotCheckable(Finding):
    word = Word.UNCHECKED


def undecided(reason: str = "Neither a proof nor a counterexample was found.") -> Undecided:
    return Undecided(say("{}", reason))


def worst(findings: Iterable[Finding]) -> Finding:
    """The finding on a claim made of several."""
    return min(findings, key=lambda finding: list(Word).index(finding.word))


class Unjudged(Exception):
    """The claim is beyond what derive can judge, which is no fault of the paper's."""

    @property
    def finding(self) -> Finding:
        return undecided(str(self))


class Misstated(Unjudged):
    """The claim is not stated in a way that gives it one meaning."""

    @property
    def finding(self) -> Finding:
        return Unreadable(say("{}", str(self)))


class Vacuous(Unjudged):
    """The hypotheses are proved contradictory, so on this reading the claim says nothing."""

    @property
    def finding(self) -> Finding:
        return Empty(say("{}", str(self)))
