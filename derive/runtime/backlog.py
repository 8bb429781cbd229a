"""The tasks that wait for a worker, and which of them goes next."""

from bisect import insort
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import Any

from derive.limits import SLOW_MODEL_SECONDS
from derive.runtime.tasks import Priority, Task, TaskResult


@dataclass(frozen=True)
class Job:
    task: Task[Any]
    then: Callable[[TaskResult[Any]], None]  # it is called in the main process
    is_beside: bool = False  # it runs in one more worker than the pool has jobs


class Backlog:
    """A worker keeps to one topic, whose algebra it has cached, and takes that topic's tasks by their priority."""

    def __init__(self) -> None:
        self._by_topic: dict[str, list[Job]] = {}
        self.seconds_spent: dict[str, float] = {}  # by topic, on the tasks that have ended

    def __bool__(self) -> bool:
        return any(self._by_topic.values())

    def add(self, job: Job) -> None:
        insort(self._by_topic.setdefault(job.task.topic, []), job, key=lambda job: job.task.priority)

    def take(self, known: Sequence[str] = (), taken: Collection[str] = (), *, smallest: bool = False) -> Job:
        """For a worker that has met the `known` topics, the latest last; `taken` are those that any worker has met.

        Tasks of one priority go in the order in which they came, unless the `smallest` is asked for.
        """

        def preference(topic: str) -> tuple[bool, ...]:
            is_finished = self._by_topic[topic][0].task.priority is Priority.FILES
            gives_way = self.seconds_spent.get(topic, 0) > SLOW_MODEL_SECONDS and not is_finished
            return gives_way, topic not in known[-1:], topic not in known, topic in taken

        jobs = self._by_topic[min((topic for topic, jobs in self._by_topic.items() if jobs), key=preference)]
        if not smallest:
            return jobs.pop(0)
        sizes = [job.task.size for job in takewhile(lambda job: job.task.priority is jobs[0].task.priority, jobs)]
        return jobs.pop(sizes.index(min(sizes)))
