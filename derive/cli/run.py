"""`derive run`."""

from argparse import Namespace
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from typing import Any

from derive.analysis.result import Stage
from derive.claims.claim import Claim
from derive.claims.verdict import Verdict
from derive.cli import interruption, terminal
from derive.cli.arguments import FORMATS
from derive.cli.batches import Command, publish_in_haste, work_through
from derive.cli.exit_status import ExitStatus
from derive.cli.folder import has_kept_results, save_run, save_unfinished, write_index
from derive.cli.selection import check_output_folder, report_faults, selected
from derive.pipeline import Plan, Study
from derive.publishing import PAGE, Layout, Publication, add_pdfs, warning_of_latex
from derive.runtime.pool import Pool
from derive.spec.spec_file import Spec, read_spec


def run(options: Namespace) -> ExitStatus:
    return write_reports(read_spec(options.spec, with_claims=options.only is None), options)[0]


def write_reports(
    spec: Spec, options: Namespace, settled: Mapping[str, Sequence[tuple[Claim, Verdict]]] | None = None
) -> tuple[ExitStatus, list[Study]]:
    layout = layout_of(options)
    entries = selected(spec, options)
    check_output_folder(options.output, entries, layout)
    _check_templates(layout)
    has_figures = bool(layout.figure_suffixes)
    plan = Plan(layout.only_stability, illustrations=has_figures, timeout=options.timeout, settled=settled or {})
    command = _Run(plan, layout, options.jobs, options.output, options.pdf)
    with interruption.deferred():
        work_through(entries, command, "Analysing")
        command.conclude([entry.model.id for entry in spec.entries])
    return command.status, command.studies


def write_interrupted(studies: Sequence[Study], options: Namespace) -> None:
    """The reports of work that was interrupted before `write_reports` began."""
    command = _Run(Plan(), layout_of(options), options.jobs, options.output, options.pdf)
    publications = publish_in_haste(studies, command)
    for publication in publications:
        command.save(publication)
    for publication in publications:
        command.show(publication, Pool(0))
    command.conclude([studied.model.id for studied in studies])


@dataclass
class _Run(Command):
    output: Path
    makes_pdfs: bool
    status: ExitStatus = ExitStatus.OK
    studies: list[Study] = field(default_factory=list)  # those that have been shown
    written: dict[str, list[str]] = field(default_factory=dict)  # the names of each model's files

    def when_all_are_studied(self, pool: Pool) -> None:
        terminal.notify("Writing the reports ...")
        pool.meanwhile = _load_printers

    def save(self, publication: Publication) -> None:
        name = publication.study.model.id
        if publication.stage is not Stage.ENDED:
            self.written[name] = save_unfinished(self.output / name, publication)
            return
        warnings = [warning_of_latex(publication), *(_compile(publication) if self.makes_pdfs else ())]
        for warning in filter(None, warnings):
            terminal.notify(f"warning: {name}: {warning}")
        documents, is_full = self.layout.documents(has_claims=True), not self.layout.only_stability
        self.written[name] = save_run(self.output / name, publication, documents, is_full=is_full)

    def show(self, publication: Publication, pool: Pool) -> None:
        studied = publication.study
        self.studies.append(studied)
        terminal.show_summary(studied.analysis, publication.table, studied.verdicts)
        if report_faults(studied, publication.faults):
            self.status = ExitStatus.INCOMPLETE

    def conclude(self, ids: Sequence[str]) -> None:
        """Writes the index of the models with these ids, and says where everything is."""
        write_index(self.output, ids, self._summaries(), self.layout.templates)
        folder = self.output / (self.studies[0].model.id if len(self.studies) == 1 else "<id>")
        files = [name for studied in self.studies for name in self.written[studied.model.id]]
        documents = list(dict.fromkeys(name for name in files if Path(name).parent.name != "figures"))
        names = ", ".join(documents) or "nothing new"
        terminal.show(f"\nWrote {names} in {folder}, and the index {self.output / 'README.md'}")
        if pages := [name for name in documents if Path(name).name == PAGE.name]:
            terminal.show(f"Open {folder / pages[0]} in a browser.")

    def _summaries(self) -> dict[str, dict[str, Any]]:
        """Of each model but those whose earlier results say more."""
        from derive.report.index import summary_of

        summaries = {}
        for studied in self.studies:
            name = studied.model.id
            is_whole = not self.layout.only_stability and studied.analysis.stage is Stage.ENDED
            if is_whole or not has_kept_results(self.output / name, self.written[name]):
                summaries[name] = summary_of(studied.analysis, studied.verdicts)
        return summaries


def layout_of(options: Namespace) -> Layout:
    formats = options.format or [name for name in FORMATS if name != PAGE.format or options.only is None]
    return Layout(
        formats=(*formats, "tex") if options.pdf else formats,
        figures=options.only is None and not options.no_figures,
        templates=options.templates.resolve() if options.templates else None,
        table=True,
        full=options.full,
        only_stability=options.only is not None,
    )


def _check_templates(layout: Layout) -> None:
    if layout.templates:
        from derive.report.templating import check_overrides

        for warning in check_overrides(layout.templates):
            terminal.notify(f"warning: {warning}")


def _load_printers() -> None:
    """What prints the table and the index takes a tenth of a short run to import."""
    for name in ("rich.console", "rich.table", "derive.report.index"):
        import_module(name)


def _compile(publication: Publication) -> list[str]:
    """Returns the warnings. The other files are worth saving even if pdflatex is interrupted."""
    try:
        with interruption.at_once():
            return add_pdfs(publication)
    except interruption.Interrupted:
        publication.faults.append("Compiling the LaTeX was interrupted.")
        return []
