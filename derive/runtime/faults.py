"""The ways in which a task fails to finish."""

from dataclasses import dataclass
from enum import Enum


class Cause(Enum):
    """Each value ends a sentence that starts with the name of the step."""

    OUT_OF_TIME = "ran out of time"
    TOO_LARGE = "grew too large"
    NO_METHOD = "is beyond derive's methods for rates that are not rational"
    WORKER_DIED = "stopped its worker process, perhaps for lack of memory"
    INTERNAL_ERROR = "failed with an internal error"
    INTERRUPTED = "was interrupted"


@dataclass(frozen=True)
class Fault:
    cause: Cause
    detail: str = ""

    def __str__(self) -> str:
        if self.detail:
            return f"{self.cause.value} ({self.detail})"
        return self.cause.value
