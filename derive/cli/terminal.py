"""What the commands print. Progress and warnings go to standard error, and results to standard output."""

import re
import sys
import textwrap
from collections.abc import Sequence

from derive.analysis.result import ModelAnalysis, Stage
from derive.claims.findings import Confirmed, Finding, InDoubt, Refuted
from derive.claims.verdict import Verdict
from derive.cli.streams import write_line
from derive.errors import printable
from derive.model.ode_model import OdeModel
from derive.report.errata import is_unreplayed, tally
from derive.report.formats.text import plain_text
from derive.report.views import View


def notify(text: object) -> None:
    write_line(printable(str(text)), sys.stderr)


def show(text: object = "") -> None:
    write_line(printable(str(text)), sys.stdout)


def _show_heading(model: OdeModel) -> None:
    show(f"\n{model.id}: {model.title}" if model.title else f"\n{model.id}")
    if model.note:
        show(textwrap.fill(f"Note: {model.note}", 120))


def _show_table(analysis: ModelAnalysis, rows: Sequence[Sequence[str]]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    table = Table(
        *(Column(h, overflow="fold") for h in ("Equilibrium", "Exists when", "Stable when")),
        box=box.SIMPLE_HEAD,
        show_edge=False,
    )
    definitions = [row[0] for row in rows if len(row) == 1]
    rows = [row for row in rows if len(row) > 1]
    for row in rows:
        table.add_row(*map(Text, row))
    Console(width=None if sys.stdout.isatty() else 120, highlight=False).print(table)
    for i, definition in enumerate(definitions):
        lead = "       " if i else " where "
        show(textwrap.fill(definition, 120, initial_indent=lead, subsequent_indent=" " * 11, break_on_hyphens=False))
    rest = analysis.counters.rest if analysis.counters else None
    if hidden := len(analysis.equilibria) + len(rest.equilibria if rest else ()) - len(rows):
        show(f" Another {hidden} equilibria never exist.")


def show_summary(analysis: ModelAnalysis, rows: Sequence[Sequence[str]] | None, verdicts: Sequence[Verdict]) -> None:
    """Without `rows`, which could not be made, nothing is said of the equilibria."""
    model = analysis.model
    _show_heading(model)
    if rows is not None and (rows or analysis.complete or analysis.equilibria):
        _show_table(analysis, rows)
    leaks = analysis.domain.leaks if analysis.domain else ()
    for leak in leaks:
        cause = f"the rate of {leak.variable} can be negative at {leak.variable} = 0"
        notify(f"warning: {model.id}: the non-negative orthant is not invariant: {cause}")
    if verdicts:
        show(f" {tally(verdicts)}")


def show_verdicts(analysis: ModelAnalysis, verdicts: Sequence[Verdict]) -> None:
    model = analysis.model
    _show_heading(model)
    never_exist = set()
    for verdict in verdicts:
        claim = verdict.claim
        where = re.sub(r"^\(([^()]*)\)$", r"\1", claim.where)
        if claim.inferred:
            where = f"{where}; inferred" if where else "inferred"
        if analysis.stage is not Stage.ENDED and is_unreplayed(verdict):
            where = f"{where}; not replayed" if where else "not replayed"
        show(f"  {verdict.finding.word:<11}{claim.id}" + (f" ({where})" if where else ""))
        lines = _remarks(model, verdict)
        if verdict.is_formal and not verdict.never_exists:
            lines.insert(0, f"{verdict.label} does not exist in this example, so this is judged at its formal point.")
        elif verdict.is_formal and verdict.label not in never_exist:
            never_exist.add(verdict.label)
            lines.insert(0, f"{verdict.label} never exists, so claims about it are judged at its formal point.")
        for line in lines:
            show(textwrap.fill(line, 110, initial_indent=" " * 13, subsequent_indent=" " * 15, break_on_hyphens=False))
    show(f"  {tally(verdicts)}" if verdicts else "  no claims; add them under 'claims' in the spec")


def _remarks(model: OdeModel, verdict: Verdict) -> list[str]:
    """A plain confirmation needs none."""
    claim, is_confirmed = verdict.claim, isinstance(verdict.finding, Confirmed)
    lines = [] if is_confirmed else _details(model, verdict, verdict.finding)
    lines += [f"Inherited from {source}, through {name}." for name, source in verdict.inherits]
    if verdict.of_correction:
        lines.append(f"The published correction is {verdict.of_correction.word}.")
        lines += _details(model, verdict, verdict.of_correction)
    if claim.note and not is_confirmed:
        lines.append(f"Note: {claim.note}")
    elif claim.artefact and not is_confirmed:
        lines.append("This may come from extracting the text.")
    return lines


def _details(model: OdeModel, verdict: Verdict, finding: Finding) -> list[str]:
    lines = [plain_text(finding.reason)]
    if isinstance(finding, InDoubt):
        lines += _details(model, verdict, finding.refutation)
    if isinstance(finding, Refuted):
        lines += [plain_text(repair.sentence) for repair in finding.repairs]
        values = View(model).values(finding.witness, barred=verdict.label is not None)
        lines.append(f"Counterexample: {plain_text(values)}. {plain_text(finding.evidence)}")
        if finding.correction:
            lines.append(f"Correction: {plain_text(finding.correction)}")
    return lines
