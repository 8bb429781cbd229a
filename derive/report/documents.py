"""A model's reports, and what their templates are given."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from derive.analysis.whole import Analysis
from derive.checking.verdict import Verdict
from derive.logic.conditions import FALSE, TRUE
from derive.prose import listed
from derive.report import statements
from derive.report.dynamics import DynamicsView
from derive.report.markup import Format
from derive.report.templating import rendered


def document(
    name: str, analysis: Analysis, verdicts: Sequence[Verdict], figures: Mapping[str, str], overrides: Path | None
) -> str:
    """`figures` gives the file, without its suffix, for the key of each figure that was drawn."""
    view = DynamicsView(analysis.model)
    return rendered(
        name,
        overrides,
        Format(name.endswith(".tex"), view.spelled),
        TRUE=TRUE,
        FALSE=FALSE,
        listed=listed,
        statements=statements,
        analysis=analysis,
        model=analysis.model,
        view=view,
        view_of=DynamicsView,
        verdicts=verdicts,
        figures=figures,
        document=name.partition(".")[0],
    )
