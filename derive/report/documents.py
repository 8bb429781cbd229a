"""A model's reports, and what their templates are given."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from derive.analysis.result import ModelAnalysis, Stage
from derive.analysis.stability_questions import LocalQuestion
from derive.claims.verdict import Verdict
from derive.expression.prose import listed
from derive.logic.conditions import FALSE, TRUE
from derive.report import errata
from derive.report.comment import CommentView, comment_on
from derive.report.dynamics import DynamicsView
from derive.report.formats import FORMATS
from derive.report.formats.format import Format, Place
from derive.report.templating import rendered

_EQUATION_PREFIXES = {"errata": "C", "supplement": "S"}


def _sections(analysis: ModelAnalysis) -> list[str]:
    """The template of each question that was asked. With no equilibria, those about equilibria have nothing to say."""
    return [
        question.section
        for question in analysis.asked
        if question.section and (analysis.equilibria or LocalQuestion not in question.needs)
    ]


def _answers(analysis: ModelAnalysis) -> dict[str, Mapping[str, Any]]:
    """By the question's name. In unfinished work, a section may look for those of a question that is still to come."""
    answers = {question.name: question.best_answers(analysis) for question in analysis.answers}
    return answers if analysis.stage is Stage.ENDED else defaultdict(dict, answers)


def document(
    name: str,
    analysis: ModelAnalysis,
    verdicts: Sequence[Verdict],
    figures: Mapping[str, str],
    overrides: Path | None,
    *,
    full: bool = False,
) -> str:
    """`figures` gives the file, without its suffix, for the key of each figure that was drawn."""
    markup, context = writing(name, analysis, verdicts, figures, full=full)
    return rendered(name, overrides, markup, **context)


def writing(
    name: str, analysis: ModelAnalysis, verdicts: Sequence[Verdict], figures: Mapping[str, str], *, full: bool = False
) -> tuple[Format, dict[str, Any]]:
    """The format of a document, and all else that its templates are given."""
    stem, _, suffix = name.partition(".")
    view = DynamicsView(analysis.model) if stem == "errata" else DynamicsView.of(analysis)
    view.seeks_certificates = bool(_sections(analysis))
    markup = FORMATS[suffix](view.spelled, Place(analysis.model.id, stem, _EQUATION_PREFIXES.get(stem, "")))
    rest = analysis.counters and analysis.counters.rest
    return markup, dict(  # noqa: C408
        TRUE=TRUE,
        FALSE=FALSE,
        listed=listed,
        errata=errata,
        comment_on=comment_on,
        comment_view=CommentView,
        analysis=analysis,
        answers=_answers(analysis),
        sections=_sections(analysis),
        model=analysis.model,
        view=view,
        view_of=partial(DynamicsView, glossary=view.glossary),
        fixed_view=view.at_fixed_totals(analysis) if analysis.fixed_totals else None,
        rest_view=view.of_related(rest.model, rest.equilibria) if rest else None,
        verdicts=verdicts,
        figures=figures,
        document=stem,
        full=full,
    )
