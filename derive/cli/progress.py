"""What a user sees while waiting. It all goes to standard error, and a quick run shows none of it."""

import time
from collections.abc import Sequence

from derive.cli import interruption, streams, terminal
from derive.errors import printable
from derive.limits import QUIET_SECONDS, SECONDS_BETWEEN_REMINDERS, SLOW_MODEL_SECONDS, SLOW_STEP_SECONDS
from derive.pipeline import Inquiry
from derive.runtime.pool import Pool, UnderWay


class Progress:
    """Watches a pool for as long as it is entered. The pool raises Interrupted once the user has asked it to stop."""

    def __init__(self, pool: Pool, inquiries: Sequence[Inquiry] = (), *, keeps_results: bool = True) -> None:
        self.inquiries = inquiries
        self.slow: set[str] = set()  # the ids of the models whose results are shown as they come
        self._pool = pool
        self._started = time.monotonic()
        self._has_status_line = streams.has_status_line()
        self._advice = "Ctrl-C keeps what has finished" if keeps_results else "Ctrl-C shows the verdicts so far"
        self._is_advised = False
        self._reminders: dict[tuple[str, str], float] = {}  # when each slow step is next named, by model and title
        self._shown: dict[str, set[str]] = {}  # the early results, by model
        self._steps_seen: dict[str, int] = {}  # how many had ended when those were last looked for

    def __enter__(self) -> "Progress":
        self._pool.watch = self._watch
        return self

    def __exit__(self, *_: object) -> None:
        self._pool.watch = None
        streams.set_status("")

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._started

    def _watch(self) -> None:
        interruption.heed()
        under_way = self._pool.under_way
        self.slow |= {task.topic for task, seconds in under_way if seconds > SLOW_STEP_SECONDS}
        for inquiry in self.inquiries:
            if self._pool.seconds_spent_on(inquiry.model.id) > SLOW_MODEL_SECONDS:
                self.slow.add(inquiry.model.id)
            if inquiry.model.id in self.slow:
                inquiry.anticipate()
                self._show_early_results(inquiry)
        if self._has_status_line:
            self._show_status(under_way)
        else:
            self._name_slow_steps(under_way)

    def _show_early_results(self, inquiry: Inquiry) -> None:
        name = inquiry.model.id
        if self._steps_seen.get(name) == inquiry.steps_ended:
            return
        from derive.cli.early_results import early_results

        self._steps_seen[name] = inquiry.steps_ended
        shown = self._shown.setdefault(name, set())
        for result in early_results(inquiry):
            if result not in shown:
                shown.add(result)
                terminal.notify(f"so far: {name}: {result}")

    def _show_status(self, under_way: Sequence[UnderWay]) -> None:
        if self.seconds < QUIET_SECONDS:
            return
        has_several = len(self.inquiries) > 1
        steps = [
            f"{task.topic + ': ' if has_several else ''}{task.title} ({_duration(seconds)})"
            for task, seconds in under_way
        ]
        status = printable(" ".join(f"[{_duration(self.seconds)}] {'; '.join(steps)}".split()))
        streams.set_status(status, f" | {self._advice}")

    def _name_slow_steps(self, under_way: Sequence[UnderWay]) -> None:
        for task, seconds in under_way:
            step = task.topic, task.title
            if seconds > self._reminders.get(step, SLOW_STEP_SECONDS):
                self._reminders[step] = seconds + SECONDS_BETWEEN_REMINDERS
                allowed = _duration(max(task.seconds, task.patience))
                advice = "" if self._is_advised else f" {self._advice}."
                terminal.notify(f"working: {task.topic}: {task.title} ({_duration(seconds)} of {allowed}).{advice}")
                self._is_advised = True


def _duration(seconds: float) -> str:
    if seconds < 120:
        return f"{int(seconds)} s"
    return f"{int(seconds // 60)} min"
