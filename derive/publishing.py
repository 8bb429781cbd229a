"""The files of studied models, made in the workers."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from derive.analysis.result import ModelAnalysis, Stage
from derive.claims.verdict import Verdict
from derive.errors import SpecError
from derive.limits import HASTY_PROOF_SECONDS, HASTY_PUBLISHING_SECONDS, PUBLISHING_SECONDS
from derive.pipeline import Study
from derive.report.formats.latex import warning_of_placeholders
from derive.report.formats.text import PlainText
from derive.report.results_json import results_text
from derive.report.views import View
from derive.runtime.faults import Cause, Fault
from derive.runtime.pool import Pool
from derive.runtime.tasks import Call, Priority, Task, TaskResult, call, shared

T = TypeVar("T")

_INTERRUPTED: TaskResult[Any] = TaskResult(fault=Fault(Cause.INTERRUPTED))


@dataclass(frozen=True)
class Document:
    name: str
    needs_claims: bool = False
    is_long: bool = False  # a run that stops after stability does without it

    @property
    def format(self) -> str:
        return self.name.partition(".")[2]


PAGE = Document("report.html")
REPORT = Document("report.md")
APPENDIX = Document("appendix.tex")
RESULTS = Document("results.json")
SCRIPT = Document("derivation.py", is_long=True)
DOCUMENTS = (
    PAGE,
    REPORT,
    Document("errata.md", needs_claims=True),
    Document("supplement.md", is_long=True),
    APPENDIX,
    Document("errata.tex", needs_claims=True),
    Document("supplement.tex", is_long=True),
    SCRIPT,
    RESULTS,
)
_REPORTS = (PAGE, REPORT, APPENDIX)
_FIGURE_SUFFIXES = {"md": "svg", "tex": "pdf"}


def dependants(documents: Sequence[str]) -> list[str]:
    """Patterns for the files that are out of date once these documents are rewritten or removed."""
    patterns = [name.replace(".tex", ".pdf") for name in documents if name.endswith(".tex")]
    formats = {Document(name).format for name in documents}
    return patterns + [f"figures/*.{suffix}" for name, suffix in _FIGURE_SUFFIXES.items() if name in formats]


@dataclass(frozen=True)
class Layout:
    """Which files to make, and from which templates."""

    formats: Sequence[str]
    figures: bool = True
    templates: Path | None = None
    table: bool = False  # the summary, for the terminal
    full: bool = False  # the appendix takes in the supplement
    only_stability: bool = False
    stage: Stage = Stage.ENDED  # at any other, the files are made in haste: no figures, and no derivation.py

    def documents(self, *, has_claims: bool) -> list[str]:
        wanted = [document for document in DOCUMENTS if document.format in self.formats]
        wanted = [document for document in wanted if not (document.is_long and self.only_stability)]
        wanted = [document for document in wanted if has_claims or not document.needs_claims]
        match self.stage:
            case Stage.UNDER_WAY:  # these are made while the run goes on, and take from its time
                wanted = [*[document for document in wanted if document in _REPORTS][:1], *({RESULTS} & {*wanted})]
            case Stage.INTERRUPTED:
                wanted = [document for document in wanted if document != SCRIPT]
        return [document.name for document in wanted]

    @property
    def figure_files(self) -> list[str]:
        """The suffixes of the figures that are written as files. The page holds its own."""
        return [suffix for name, suffix in _FIGURE_SUFFIXES.items() if name in self.formats]

    @property
    def figure_suffixes(self) -> list[str]:
        """Of all that are drawn."""
        if not self.figures or self.stage is not Stage.ENDED:
            return []
        return list(dict.fromkeys(self.figure_files + (["svg"] if PAGE.format in self.formats else [])))


@dataclass
class Publication:
    """One model's files, by their paths within its folder."""

    study: Study
    stage: Stage = Stage.ENDED
    files: dict[str, bytes] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)
    table: list[list[str]] | None = None


class Publisher:
    """Has the pool make one model's files: the figures, and then the documents that show them."""

    def __init__(self, study: Study, layout: Layout, pool: Pool) -> None:
        self._study, self._layout, self._pool = study, layout, pool
        self._figures: dict[str, str] = {}  # the file of each, without its suffix, by its key
        self._drawn: dict[str, TaskResult[dict[str, bytes]]] = {}  # by file
        self._texts: dict[str, TaskResult[str | SpecError]] = {}  # by name
        self._rows: list[list[str]] | None = None
        self._running = 0
        if layout.figure_suffixes:
            self._draw()
        if not self._running:
            self._write()

    @property
    def has_ended(self) -> bool:
        return not self._running

    def _submit(self, title: str, making: Call[T], keep: Callable[[TaskResult[T]], None]) -> None:
        def ended(result: TaskResult[T]) -> None:
            self._running -= 1
            keep(result)

        stage, topic = self._layout.stage, self._study.model.id
        task = Task(making, PUBLISHING_SECONDS, topic=topic, title=title, priority=Priority.FILES)
        if stage is not Stage.ENDED:
            task = replace(task, seconds=HASTY_PROOF_SECONDS, patience=HASTY_PUBLISHING_SECONDS)
        self._running += 1
        self._pool.submit(task, ended, beside=stage is Stage.UNDER_WAY)

    def _draw(self) -> None:
        from derive.report.figures import drawings, drawn

        for key, file, drawing in drawings(self._study.analysis):
            if file not in self._figures.values():
                drawing_it = call(drawn, self._study.model, drawing, self._layout.figure_suffixes)
                self._submit(f"Drawing {file}", drawing_it, partial(self._keep_figure, file))
            self._figures[key] = file

    def _keep_figure(self, file: str, result: TaskResult[dict[str, bytes]]) -> None:
        self._drawn[file] = result
        if not self._running:
            self._write()

    def _write(self) -> None:
        layout = self._layout
        images = {file: images for file, result in self._drawn.items() if (images := result.value)}
        figures = {key: file for key, file in self._figures.items() if file in images}
        analysis, verdicts = shared(self._study.analysis), shared(self._study.verdicts)
        names = layout.documents(has_claims=bool(self._study.verdicts))
        if layout.stage is not Stage.ENDED:
            names.sort(key=lambda name: name != RESULTS.name)  # it is the quickest, and holds the most
        for name in names:
            svgs = {file: image["svg"] for file, image in images.items()} if name == PAGE.name else {}
            writing = call(_text, name, analysis, verdicts, figures, svgs, layout)
            self._submit(f"Writing {name}", writing, partial(self._texts.__setitem__, name))
        if layout.table and layout.stage is not Stage.UNDER_WAY:
            self._submit("Writing the summary", call(_table, analysis), self._keep_table)

    def _keep_table(self, result: TaskResult[list[list[str]]]) -> None:
        self._rows = result.value

    def publication(self) -> Publication:
        """What has been made; the rest counts as interrupted. Raises SpecError if a user's template fails."""
        publication = Publication(self._study, self._layout.stage, table=self._rows)
        for file in dict.fromkeys(self._figures.values()):
            drawn = self._drawn.get(file, _INTERRUPTED)
            if drawn.value is None:
                publication.faults.append(f"Drawing {file} {drawn.fault}.")
            else:
                publication.files |= {f"figures/{file}.{end}": drawn.value[end] for end in self._layout.figure_files}
        for name in self._layout.documents(has_claims=bool(self._study.verdicts)):
            text = self._texts.get(name, _INTERRUPTED)
            if isinstance(text.value, str):
                publication.files[name] = text.value.encode()
            elif text.value is None:
                publication.faults.append(f"Writing {name} {text.fault}.")
            elif publication.stage is Stage.ENDED:
                raise text.value
            else:  # the template may expect an answer that is missing
                publication.faults.append(f"Writing {name} failed: {text.value}")
        return publication


def _table(analysis: ModelAnalysis) -> list[list[str]]:
    """Its rows, and then one with a single cell for each name that they use."""
    view = View.of(analysis)
    text = PlainText(view.spelled)
    rows: list[list[str]] = [[text.cell(cell) for cell in row] for row in view.rows(analysis.equilibria)]
    if analysis.counters and (rest := analysis.counters.rest):
        without = f" (without {', '.join(analysis.counters.variables)})"
        for name, *cells in view.of_related(rest.model, rest.equilibria).rows(rest.equilibria):
            rows.append([text.cell(name) + without, *map(text.cell, cells)])
    return rows + [[text.cell(definition)] for definition in view.glossary.introduce()]


def _text(
    name: str,
    analysis: ModelAnalysis,
    verdicts: Sequence[Verdict],
    figures: Mapping[str, str],
    images: Mapping[str, bytes],
    layout: Layout,
) -> str | SpecError:
    """The error is returned, since one raised in a worker would pass for a fault of derive's."""
    try:
        return text_of(name, analysis, verdicts, figures, layout.templates, full=layout.full, images=images)
    except SpecError as error:
        return error


def text_of(
    name: str,
    analysis: ModelAnalysis,
    verdicts: Sequence[Verdict],
    figures: Mapping[str, str],
    templates: Path | None,
    *,
    full: bool = False,
    images: Mapping[str, bytes] | None = None,
) -> str:
    if name == PAGE.name:
        from derive.report.page import page

        return page(analysis, verdicts, figures, images or {}, templates)
    if name == RESULTS.name:
        return results_text(analysis, verdicts)
    if name == SCRIPT.name:
        from derive.report.script import script

        return script(analysis, verdicts)
    from derive.report.documents import document

    return document(name, analysis, verdicts, figures, templates, full=full)


def warning_of_latex(publication: Publication) -> str | None:
    """Of any characters that its LaTeX cannot set."""
    documents = [content.decode() for name, content in publication.files.items() if name.endswith(".tex")]
    return warning_of_placeholders(*documents)


def add_pdfs(publication: Publication) -> list[str]:
    """Compiles each LaTeX file. Returns a warning for each that has lines wider than the page."""
    from derive.report import pdf

    if not pdf.has_pdflatex():
        publication.faults.append(f"{pdf.ADVICE}.")
        return []
    warnings = []
    for name in [name for name in publication.files if name.endswith(".tex")]:
        try:
            content, overfull = pdf.compiled(name, publication.files)
        except pdf.TexError as error:
            publication.faults.append(f"{error}.")
            continue
        publication.files[name.replace(".tex", ".pdf")] = content
        if overfull:
            warnings.append(f"{overfull} lines of {name} are wider than the page")
    return warnings
