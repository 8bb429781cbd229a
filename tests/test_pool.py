"""Which worker takes which task."""

import math
import os

from derive.runtime.backlog import Backlog, Job
from derive.runtime.pool import Pool
from derive.runtime.tasks import Priority, Task, call


def workers_for(pool, topics):
    return [result.value for result in pool.run(Task(call(os.getpid), 60, topic=topic) for topic in topics)]


def test_a_worker_returns_to_the_topic_that_it_knows():
    with Pool(2) as pool:
        first, second = workers_for(pool, "ab")
        assert first != second
        assert workers_for(pool, "ba") == [second, first]


def test_a_second_worker_prefers_a_new_topic():
    with Pool(2) as pool:
        first, _, other = workers_for(pool, "aab")
        assert first != other


def test_no_worker_is_idle_for_want_of_a_topic():
    with Pool(2) as pool:
        assert len(set(workers_for(pool, "aa"))) == 2


def order_of(backlog, *arguments, **options):
    titles = []
    while backlog:
        titles.append(backlog.take(*arguments, **options).task.title)
    return titles


def backlog_of(**tasks):
    backlog = Backlog()
    for title, traits in tasks.items():
        backlog.add(Job(Task(call(os.getpid), 60, title=title, **traits), print))
    return backlog


def test_priority_comes_first_and_then_size_or_order():
    tasks = {"large": {"size": 3}, "small": {"size": 1}, "example": {"size": 9, "priority": Priority.NUMBERS}}
    assert order_of(backlog_of(**tasks)) == ["example", "large", "small"]
    assert order_of(backlog_of(**tasks), smallest=True) == ["example", "small", "large"]


def test_a_slow_model_gives_way_until_it_is_finished():
    backlog = backlog_of(
        step={"topic": "slow"}, other={"topic": "quick"}, file={"topic": "slow", "priority": Priority.FILES}
    )
    backlog.seconds_spent["slow"] = math.inf
    assert order_of(backlog, ["slow"], {"slow"}) == ["file", "other", "step"]
