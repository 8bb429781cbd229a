"""Ctrl-C and SIGTERM.

While models are worked on, the first is only noted, and is heeded between two steps, so that what has finished can be
written. A second Ctrl-C, or a first at any other time, raises KeyboardInterrupt at once.
"""

import signal
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from derive.limits import SAME_INTERRUPT_SECONDS


class Interrupted(KeyboardInterrupt):
    """The first interrupt, after which there is time to write what has finished."""


@dataclass
class _Listener:
    heard_at: float | None = None
    is_deferred: bool = False
    is_stopping: bool = False  # nothing is left but to end the workers and remove drafts, which must not be disturbed

    def hear(self, number: int, _: object) -> None:
        if self.heard_at is None:
            self.heard_at = time.monotonic()
            if not self.is_deferred:
                raise Interrupted
            return
        # `timeout` sends SIGTERM twice, and whoever cannot wait sends SIGKILL.
        is_second = number == signal.SIGINT and time.monotonic() - self.heard_at > SAME_INTERRUPT_SECONDS
        if is_second and not self.is_stopping:
            self.is_stopping = True
            raise KeyboardInterrupt


_listener = _Listener()


@contextmanager
def listening(*, is_last: bool = False) -> Iterator[None]:
    """If this `is_last` in the process, both signals are ignored afterwards, so that none spoils its exit."""
    global _listener
    _listener = _Listener()
    before = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)}
    for number, handler in before.items():
        if handler is not signal.SIG_IGN or number == signal.SIGTERM:  # a job in the background ignores Ctrl-C
            signal.signal(number, _listener.hear)
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, signal.SIG_IGN if is_last else handler)


def stop_listening() -> None:
    _listener.is_stopping = True


def is_requested() -> bool:
    return _listener.heard_at is not None


def heed() -> None:
    if is_requested():
        raise Interrupted


@contextmanager
def deferred() -> Iterator[None]:
    """The first interrupt is raised only by `heed`, and at the end of this block."""
    with _deferring(is_deferred=True):
        yield
    heed()


@contextmanager
def at_once() -> Iterator[None]:
    """For a wait on another program, within a `deferred` block."""
    with _deferring(is_deferred=False):
        heed()
        yield


@contextmanager
def _deferring(*, is_deferred: bool) -> Iterator[None]:
    before, _listener.is_deferred = _listener.is_deferred, is_deferred
    try:
        yield
    finally:
        _listener.is_deferred = before
