"""A function call with a time budget, in a form that can be sent to another process."""

import os
import pickle
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import IntEnum, auto
from functools import lru_cache
from typing import Any, Generic, ParamSpec, TypeVar, cast

from derive.algebra.enclosed import Unresolved
from derive.algebra.polynomial import NotPolynomial, TooLarge
from derive.limits import GRACE_SECONDS
from derive.runtime import budget
from derive.runtime.faults import Cause, Fault

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)
P = ParamSpec("P")


class _Shared:
    def __init__(self, value: object) -> None:
        self.value = value
        self._pickled = b""

    def __reduce__(self) -> tuple[Any, ...]:
        if not self._pickled:
            self._pickled = pickle.dumps(self.value)
        return _restored, (self._pickled,)


@lru_cache(maxsize=8)
def _restored(pickled: bytes) -> object:
    return pickle.loads(pickled)


def shared(value: T) -> T:
    """An argument of many calls. It is pickled once, and a worker that meets it again unpickles nothing.

    The result is good only as a positional argument of `call`, whose function receives the value itself.
    """
    return cast(T, _Shared(value))


@dataclass(frozen=True)
class Call(Generic[T_co]):
    function: Callable[..., T_co]
    arguments: tuple[Any, ...]
    keywords: Mapping[str, Any]

    def __call__(self) -> T_co:
        arguments = [a.value if isinstance(a, _Shared) else a for a in self.arguments]
        return self.function(*arguments, **self.keywords)


def call(function: Callable[P, T], *arguments: P.args, **keywords: P.kwargs) -> Call[T]:
    """A call to be made later. mypy checks its arguments now."""
    return Call(function, arguments, keywords)


@dataclass(frozen=True)
class TaskResult(Generic[T_co]):
    """With both a value and a fault, the task was cut short, and the value is what it found in time."""

    value: T_co | None = None
    fault: Fault | None = None

    @property
    def has_value(self) -> bool:
        """None is itself the value of a task that finished."""
        return self.value is not None or self.fault is None


class Priority(IntEnum):
    """Of one model's tasks, the cheap and the most useful go first."""

    FILES = auto()
    NUMBERS = auto()
    EQUILIBRIA = auto()
    STABILITY = auto()
    VERDICTS = auto()
    LATER = auto()


@dataclass(frozen=True)
class Task(Generic[T_co]):
    call: Call[T_co]
    seconds: float  # for searches and proofs
    patience: float = 0  # how long it may go on without them, if that is longer
    topic: str = ""  # tasks on one topic share what a worker has cached, so the pool keeps them together
    title: str = ""  # for a user who waits for it
    priority: Priority = Priority.LATER
    size: float = 0  # a guess at its cost, to compare with others of its priority

    @property
    def seconds_until_killed(self) -> float:
        return max(self.seconds, self.patience) + GRACE_SECONDS

    def run(self) -> TaskResult[T_co]:
        with budget.limited_to(self.seconds) as allowed:
            try:
                value = self.call()
            except Exception as error:
                return TaskResult(fault=_fault_of(error))
        if allowed.ran_out or allowed.is_cut_short:
            return TaskResult(value, Fault(Cause.OUT_OF_TIME))
        return TaskResult(value)


def _fault_of(error: Exception) -> Fault:
    if os.environ.get("DERIVE_DEBUG"):
        import traceback

        traceback.print_exception(error)
    if isinstance(error, MemoryError | TooLarge):
        return Fault(Cause.TOO_LARGE)
    if isinstance(error, NotPolynomial | Unresolved):
        return Fault(Cause.NO_METHOD)
    if isinstance(error, OverflowError):
        return Fault(Cause.TOO_LARGE, "a number is beyond the range of floating point")
    return Fault(Cause.INTERNAL_ERROR, repr(error))
