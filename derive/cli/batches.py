"""The way of models from their spec to their files, a few at a time.

Each model's files are saved as soon as they are made. Its results are printed in the order of the spec, so standard
output does not depend on which model finishes first.
"""

import time
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from derive.analysis.result import Stage
from derive.cli import interruption, terminal
from derive.cli.folder import save_unfinished
from derive.cli.progress import Progress
from derive.limits import FIRST_PRELIMINARY_SECONDS, HASTY_PUBLISHING_SECONDS, MODELS_AT_ONCE
from derive.pipeline import Inquiry, Plan, Study
from derive.publishing import Layout, Publication, Publisher
from derive.runtime.pool import Pool
from derive.spec.spec_file import Entry


@dataclass
class Command(ABC):
    """What `run` and `check` each do with a model's results."""

    plan: Plan
    layout: Layout
    jobs: int
    output: Path | None

    @abstractmethod
    def save(self, publication: Publication) -> None:
        """It is given those of an interrupted run too."""

    @abstractmethod
    def show(self, publication: Publication, pool: Pool) -> None: ...

    def when_all_are_studied(self, pool: Pool) -> None:  # noqa: B027
        """Of one batch."""


def work_through(entries: Sequence[Entry], command: Command, verb: str) -> None:
    """To be called with interrupts deferred. After one, it returns as soon as what has finished is saved and shown."""
    for start in range(0, len(entries), MODELS_AT_ONCE):
        if interruption.is_requested():
            terminal.notify(f"incomplete: not begun: {', '.join(entry.model.id for entry in entries[start:])}")
            return
        chosen = entries[start : start + MODELS_AT_ONCE]
        terminal.notify(f"{verb} {', '.join(entry.model.id for entry in chosen)} ...")
        with Pool(command.jobs) as pool:
            batch = _Batch(chosen, command, pool)
            try:
                batch.work()
                continue
            except interruption.Interrupted:
                pass
        batch.salvage()


def publish_in_haste(studies: Sequence[Study], command: Command) -> list[Publication]:
    """After an interrupt. What is not made in time is left out."""
    if command.output and studies:
        terminal.notify("Stopping, and writing what has finished. Ctrl-C again stops at once.")
    layout = replace(command.layout, stage=Stage.INTERRUPTED)
    deadline = time.monotonic() + HASTY_PUBLISHING_SECONDS
    with Pool(command.jobs) as pool:
        publishers = [Publisher(study, layout, pool) for study in studies]
        pool.work_until(lambda: all(publisher.has_ended for publisher in publishers) or time.monotonic() > deadline)
    return [publisher.publication() for publisher in publishers]


@dataclass
class _Course:
    """How far one model has come."""

    inquiry: Inquiry
    next_preliminary: float  # seconds from the start of the batch
    publisher: Publisher | None = None
    saved: Publication | None = None
    preliminary: Publisher | None = None  # at work
    steps_in_preliminary: int = 0

    @property
    def is_published(self) -> bool:
        return self.publisher is not None and self.publisher.has_ended


class _Batch:
    def __init__(self, entries: Sequence[Entry], command: Command, pool: Pool) -> None:
        self._command, self._pool = command, pool
        inquiries = [Inquiry(entry.model, entry.claims, command.plan, pool) for entry in entries]
        self._progress = Progress(pool, inquiries, keeps_results=command.output is not None)
        self._unshown = [_Course(inquiry, next_preliminary=FIRST_PRELIMINARY_SECONDS) for inquiry in inquiries]
        # A user's template may yet fail for another model, and bad input must leave nothing written.
        self._saves_early = command.layout.templates is None

    def work(self) -> None:
        with self._progress:
            while self._unshown:
                self._pool.work_until(self._has_files_to_save)
                self._save_published()
                self._show_saved()

    def salvage(self) -> None:
        """The pool has been stopped."""
        self._save_published()
        unsaved = [course for course in self._unshown if not course.saved]
        publications = publish_in_haste([course.inquiry.study() for course in unsaved], self._command)
        for course, publication in zip(unsaved, publications, strict=True):
            self._command.save(publication)
            course.saved = publication
        self._show_saved()

    def _has_files_to_save(self) -> bool:
        """It first starts whatever publishing is due."""
        for course in self._unshown:
            if not course.inquiry.has_ended:
                self._tend_preliminary(course)
            elif course.publisher is None:
                course.publisher = Publisher(course.inquiry.study(), self._command.layout, self._pool)
                if all(other.publisher for other in self._unshown):
                    self._command.when_all_are_studied(self._pool)
        published = [course.is_published for course in self._unshown if not course.saved]
        return any(published) if self._saves_early else all(published)

    def _save_published(self) -> None:
        ready = [course for course in self._unshown if course.is_published and not course.saved]
        publications = [course.publisher.publication() for course in ready if course.publisher]
        for course, publication in zip(ready, publications, strict=True):
            self._command.save(publication)
            course.saved = publication
            if self._command.output and self._progress.slow and course is not self._unshown[0]:
                name = course.inquiry.model.id
                terminal.notify(f"finished: {name}: its files are in {self._command.output / name}")

    def _show_saved(self) -> None:
        while self._unshown and (publication := self._unshown[0].saved):
            del self._unshown[0]
            self._command.show(publication, self._pool)

    def _tend_preliminary(self, course: _Course) -> None:
        output, inquiry = self._command.output, course.inquiry
        if output is None or not self._saves_early or inquiry.model.id not in self._progress.slow:
            return
        if course.preliminary is None:
            seconds = self._progress.seconds
            if seconds >= course.next_preliminary and inquiry.steps_ended > course.steps_in_preliminary:
                layout = replace(self._command.layout, stage=Stage.UNDER_WAY)
                course.preliminary = Publisher(inquiry.study(Stage.UNDER_WAY), layout, self._pool)
                course.next_preliminary, course.steps_in_preliminary = 2 * seconds, inquiry.steps_ended
        elif course.preliminary.has_ended:
            folder = output / inquiry.model.id
            if written := save_unfinished(folder, course.preliminary.publication()):
                terminal.notify(f"so far: {inquiry.model.id}: a preliminary report is {folder / written[0]}")
            course.preliminary = None
