"""`derive check`."""

from argparse import Namespace
from collections.abc import Sequence
from dataclasses import dataclass, field

from derive.analysis.result import Stage
from derive.claims.findings import Word
from derive.cli import interruption, terminal
from derive.cli.batches import Command, work_through
from derive.cli.exit_status import ExitStatus, status_of_check
from derive.cli.folder import save_check, save_unfinished, update_index
from derive.cli.selection import check_output_folder, report_faults, selected
from derive.pipeline import Plan, Study
from derive.publishing import RESULTS, Layout, Publication
from derive.runtime.pool import Pool
from derive.runtime.tasks import Priority, Task, call
from derive.spec.spec_file import read_spec


def check(options: Namespace) -> ExitStatus:
    spec = read_spec(options.spec)
    entries = selected(spec, options)
    layout = Layout([RESULTS.format] if options.output else [], figures=False)
    if options.output:
        check_output_folder(options.output, entries, layout)
    plan = Plan(only_stability=True, only_verdicts=not options.output, timeout=options.timeout)
    ids = [entry.model.id for entry in spec.entries]
    command = _Check(plan, layout, options.jobs, options.output, ids, options.recheck)
    with interruption.deferred():
        work_through(entries, command, "Checking")
    return status_of_check(command.outcomes, command.disagreements)


@dataclass
class _Check(Command):
    ids: Sequence[str]  # of all the spec's models, for the index
    rechecks: bool
    outcomes: set[Word] = field(default_factory=set)
    disagreements: int = 0

    def save(self, publication: Publication) -> None:
        if self.output is None:
            return
        folder = self.output / publication.study.model.id
        if publication.stage is not Stage.ENDED:
            for name in save_unfinished(folder, publication):
                terminal.notify(f"What has finished is in {folder / name}")
        elif save_check(folder, publication):
            update_index(self.output, self.ids)

    def show(self, publication: Publication, pool: Pool) -> None:
        studied = publication.study
        terminal.show_verdicts(studied.analysis, studied.verdicts)
        report_faults(studied, publication.faults)
        self.outcomes |= {verdict.outcome for verdict in studied.verdicts}
        if self.rechecks and not interruption.is_requested():
            self.disagreements += _recheck(studied, pool, self.plan.timeout)


def _recheck(studied: Study, pool: Pool, timeout: float) -> int:
    """Prints the second opinions, and returns the number of disagreements."""
    from derive.replay.recheck import Opinion, second_opinion

    results = pool.run(
        Task(
            call(second_opinion, studied.model, verdict),
            timeout,
            topic=studied.model.id,
            title=f"The recheck of {verdict.claim.id}",
            priority=Priority.FILES,
        )
        for verdict in studied.verdicts
    )
    opinions = [result.value or Opinion(skipped=(f"the recheck {result.fault}",)) for result in results]
    for verdict, opinion in zip(studied.verdicts, opinions, strict=True):
        for line in opinion.disagreements:
            terminal.show(f"  DISAGREEMENT on {verdict.claim.id}: {line}")
        for line in opinion.skipped:
            terminal.show(f"  no second opinion on {verdict.claim.id}: {line}")
    formulas = sum(opinion.formulas for opinion in opinions)
    witnesses = sum(opinion.witnesses for opinion in opinions)
    disagreements = sum(len(opinion.disagreements) for opinion in opinions)
    terminal.show(
        f"  recheck: {formulas} formulas read again, {witnesses} witnesses replayed, {disagreements} disagreements"
    )
    return disagreements
