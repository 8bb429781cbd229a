"""What one point says about a claim, and the ways in which a replay ends without agreeing."""

from enum import Enum, IntEnum, auto


class Outcome(Enum):
    TRUE = auto()
    FALSE = auto()
    SILENT = auto()  # the claim says nothing here, as where its "if" is not met

    @classmethod
    def of(cls, truth: object) -> "Outcome":
        return cls.TRUE if truth else cls.FALSE


class Reach(IntEnum):
    """Which solutions a list is sure to have all of."""

    SOME = auto()
    ADMISSIBLE = auto()
    REAL = auto()
    COMPLEX = auto()


class Disagreement(Exception):
    """The second opinion contradicts the first."""


class Beyond(Exception):
    """The replay has met a limit of its own, which says nothing against the first opinion."""


class Undefined(Beyond):
    def __init__(self) -> None:
        super().__init__("a formula is undefined there")


class OutsideDomain(Undefined):
    """A logarithm of what is not positive, or a power of what is negative. A condition is false there."""


class TooHard(Beyond):
    def __init__(self) -> None:
        super().__init__("the equations are too hard for the replay to solve")


class MayHaveMissed(Beyond):
    def __init__(self) -> None:
        super().__init__("the replay's numerical search may have missed an equilibrium")
