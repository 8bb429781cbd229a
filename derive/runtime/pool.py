"""A pool of processes in which each task has a time limit that holds even inside native code.

The standard pools cannot stop one task without breaking the rest, so this one supervises its workers itself.
"""

from __future__ import annotations

import faulthandler
import multiprocessing
import os
import signal
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing.connection import Connection, wait
from typing import Any, NamedTuple, TypeVar

from derive.limits import SECONDS_BETWEEN_WATCHES
from derive.runtime.backlog import Backlog, Job
from derive.runtime.faults import Cause, Fault
from derive.runtime.tasks import Task, TaskResult

T = TypeVar("T")

_PR_SET_PDEATHSIG = 1
_INTERRUPTS = (signal.SIGINT, signal.SIGTERM)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A new worker inherits this, and so hears no signal before it has set its own handlers."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, _INTERRUPTS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(connection: Connection, inherited: list[Connection]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _INTERRUPTS)
    sys.set_int_max_str_digits(0)  # the process is derive's own, and SymPy prints numbers as it works
    for other in inherited:
        other.close()  # so that the pipe closes when the parent dies
    if sys.platform == "linux":
        import ctypes

        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    with open(os.devnull, "w") as nowhere, suppress(EOFError, OSError):
        while True:
            task = connection.recv()
            # Elsewhere, this is what ends a worker whose parent was killed while it was in native code.
            faulthandler.dump_traceback_later(min(task.seconds_until_killed + 5, 1e6), exit=True, file=nowhere)
            result = task.run()
            faulthandler.cancel_dump_traceback_later()
            connection.send(result)


class _Worker:
    def __init__(self, others: Iterable[_Worker]) -> None:
        is_forked = sys.platform == "linux"
        context: Any = multiprocessing.get_context("fork" if is_forked else "spawn")
        self.connection, theirs = context.Pipe()
        inherited = [self.connection, *(other.connection for other in others)] if is_forked else []
        self.process = context.Process(target=_serve, args=(theirs, inherited), daemon=True)
        self.process.start()
        theirs.close()
        self.started = self.deadline = 0.0
        self.topics: list[str] = []  # of its tasks so far, the latest last

    def start(self, task: Task[Any]) -> None:
        self.started = time.monotonic()
        self.deadline = self.started + task.seconds_until_killed
        self.topics = [*(topic for topic in self.topics if topic != task.topic), task.topic]
        with suppress(OSError):  # a dead worker shows itself when it is read
            self.connection.send(task)

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.connection.close()


class UnderWay(NamedTuple):
    task: Task[Any]
    seconds: float  # so far


class Pool:
    """With no jobs, tasks run in this process, and only code that looks at the clock keeps to its budget."""

    def __init__(self, jobs: int) -> None:
        self.jobs = jobs
        self.watch: Callable[[], None] | None = None  # called often while tasks run; it may raise to stop the work
        self.meanwhile: Callable[[], None] | None = None  # called once, when tasks run and none waits
        self._workers: list[_Worker] = []
        self._busy: dict[_Worker, Job] = {}
        self._backlog = Backlog()
        self._beside: deque[Job] = deque()

    def __enter__(self) -> Pool:
        return self

    def __exit__(self, *_: object) -> None:
        with _interrupts_held():
            for worker in self._workers:
                worker.process.kill()
            while self._workers:
                self._workers.pop().stop()

    def submit(self, task: Task[T], then: Callable[[TaskResult[T]], None], *, beside: bool = False) -> None:
        """`then` gets the result during `work_until`, and may submit more.

        A task `beside` the rest does not wait for them, however slow they are: one more worker is kept for such tasks.
        """
        if beside and self.jobs:
            self._beside.append(Job(task, then, is_beside=True))
        else:
            self._backlog.add(Job(task, then))

    def run(self, tasks: Iterable[Task[T]]) -> list[TaskResult[T]]:
        """The results, in the order of the tasks."""
        listed = list(tasks)
        results: dict[int, TaskResult[T]] = {}
        for index, task in enumerate(listed):
            self.submit(task, partial(results.__setitem__, index))
        self.work_until(lambda: len(results) == len(listed))
        return [results[index] for index in range(len(listed))]

    def work_until(self, is_done: Callable[[], bool]) -> None:
        """`is_done` may submit tasks too. Those that are left go on, or wait, until the next call."""
        while not is_done():
            if self.jobs:
                self._hand_out()
                self._collect()
            else:
                self._run_here()
        self._hand_out()

    @property
    def under_way(self) -> list[UnderWay]:
        """The longest first, and none of those beside the rest."""
        now = time.monotonic()
        return [UnderWay(job.task, now - worker.started) for worker, job in self._busy.items() if not job.is_beside]

    def seconds_spent_on(self, topic: str) -> float:
        running = sum(seconds for task, seconds in self.under_way if task.topic == topic)
        return self._backlog.seconds_spent.get(topic, 0) + running

    def _run_here(self) -> None:
        if self.watch:
            self.watch()
        job = self._backlog.take(smallest=True)
        job.then(job.task.run())

    def _hand_out(self) -> None:
        """The last free worker takes the smallest task, so that quick results never wait behind slow ones."""
        while self._backlog and (free := self.jobs - len(self.under_way)):
            worker = self._idle()
            taken = {topic for other in self._workers for topic in other.topics}
            self._start(worker, self._backlog.take(worker.topics, taken, smallest=free == 1))
        if self._beside and not any(job.is_beside for job in self._busy.values()):
            self._start(self._idle(), self._beside.popleft())
        if self.meanwhile and self._busy and not self._backlog:
            meanwhile, self.meanwhile = self.meanwhile, None
            meanwhile()

    def _start(self, worker: _Worker, job: Job) -> None:
        self._busy[worker] = job
        worker.start(job.task)

    def _idle(self) -> _Worker:
        for worker in self._workers:
            if worker not in self._busy:
                return worker
        with _interrupts_held():
            self._workers.append(_Worker(self._workers))
        return self._workers[-1]

    def _collect(self) -> None:
        """Waits a moment for a worker to answer, die or pass its deadline."""
        seconds = min(worker.deadline for worker in self._busy) - time.monotonic()
        ready = wait([worker.connection for worker in self._busy], min(max(0, seconds), SECONDS_BETWEEN_WATCHES))
        now = time.monotonic()
        if self.watch:
            self.watch()  # first, since the signal that stops the work may have killed the workers too
        for worker in list(self._busy):
            if worker.connection in ready:
                self._end(worker, self._received(worker, is_overdue=now >= worker.deadline), now)
            elif now >= worker.deadline:
                self._end(worker, self._dismissed(worker, Cause.OUT_OF_TIME), now)

    def _end(self, worker: _Worker, result: TaskResult[Any], now: float) -> None:
        job, spent = self._busy.pop(worker), self._backlog.seconds_spent
        spent[job.task.topic] = spent.get(job.task.topic, 0) + now - worker.started
        job.then(result)

    def _received(self, worker: _Worker, *, is_overdue: bool) -> TaskResult[Any]:
        """An overdue worker ends itself, if this process was too busy to stop it."""
        try:
            result: TaskResult[Any] = worker.connection.recv()
        except (EOFError, OSError):
            return self._dismissed(worker, Cause.OUT_OF_TIME if is_overdue else Cause.WORKER_DIED)
        return result

    def _dismissed(self, worker: _Worker, cause: Cause) -> TaskResult[Any]:
        worker.stop()
        self._workers.remove(worker)
        return TaskResult(fault=Fault(cause))
