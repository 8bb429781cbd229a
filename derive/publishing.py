"""The files of studied models, made in the workers."""

from collections import deque
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from derive.analysis.result import ModelAnalysis
from derive.claims.verdict import Verdict
from derive.errors import SpecError
from derive.limits import PUBLISHING_SECONDS
from derive.pipeline import Study
from derive.report.formats.latex import warning_of_placeholders
from derive.report.formats.text import PlainText
from derive.report.results_json import results_text
from derive.report.views import View
from derive.runtime.pool import Pool
from derive.runtime.tasks import Task, call, shared


@dataclass(frozen=True)
class Document:
    name: str
    needs_claims: bool = False
    is_long: bool = False  # a run that stops after stability does without it

    @property
    def format(self) -> str:
        return self.name.partition(".")[2]


PAGE = Document("report.html")
RESULTS = Document("results.json")
SCRIPT = Document("derivation.py", is_long=True)
DOCUMENTS = (
    PAGE,
    Document("report.md"),
    Document("errata.md", needs_claims=True),
    Document("supplement.md", is_long=True),
    Document("appendix.tex"),
    Document("errata.tex", needs_claims=True),
    Document("supplement.tex", is_long=True),
    SCRIPT,
    RESULTS,
)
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

    def documents(self, *, has_claims: bool) -> list[str]:
        wanted = [document for document in DOCUMENTS if document.format in self.formats]
        wanted = [document for document in wanted if not (document.is_long and self.only_stability)]
        return [document.name for document in wanted if has_claims or not document.needs_claims]

    @property
    def figure_files(self) -> list[str]:
        """The suffixes of the figures that are written as files. The page holds its own."""
        return [suffix for name, suffix in _FIGURE_SUFFIXES.items() if name in self.formats]

    @property
    def figure_suffixes(self) -> list[str]:
        """Of all that are drawn."""
        if not self.figures:
            return []
        return list(dict.fromkeys(self.figure_files + (["svg"] if PAGE.format in self.formats else [])))


@dataclass
class Publication:
    """One model's files, by their paths within its folder."""

    study: Study
    files: dict[str, bytes] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)
    figures: dict[str, str] = field(default_factory=dict)  # the file of each, without its suffix, by its key
    images: dict[str, bytes] = field(default_factory=dict)  # the SVG of each of those files, for the page
    table: list[list[str]] = field(default_factory=list)


def publish(
    studies: Sequence[Study], layout: Layout, pool: Pool, meanwhile: Callable[[], None] | None = None
) -> list[Publication]:
    """Raises SpecError if a user's template fails. `meanwhile` may be called while the last files are made."""
    publications = [Publication(study) for study in studies]
    if layout.figure_suffixes:
        _draw(publications, layout, pool)
    waiting: deque[tuple[tuple[int, str | None], Task[Any]]] = deque()  # by model and file; None is the table
    for i, publication in enumerate(publications):
        study = publication.study
        analysis, verdicts = shared(study.analysis), shared(study.verdicts)
        if layout.table:
            waiting.append(((i, None), Task(call(_table, analysis), PUBLISHING_SECONDS, topic=study.model.id)))
        for name in layout.documents(has_claims=bool(study.verdicts)):
            images = publication.images if name == PAGE.name else {}
            writing = call(_text, name, analysis, verdicts, publication.figures, images, layout)
            waiting.append(((i, name), Task(writing, PUBLISHING_SECONDS, topic=study.model.id)))
    in_order = [ticket for ticket, _ in waiting]
    results = dict(pool.as_finished(waiting, meanwhile))
    for i, file in in_order:
        publication, result = publications[i], results[i, file]
        if isinstance(result.value, SpecError):
            raise result.value
        if file is None:
            publication.table = result.value or []
        elif result.value is None:
            publication.faults.append(f"Writing {file} {result.fault}.")
        else:
            publication.files[file] = result.value.encode()
    return publications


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


def _draw(publications: list[Publication], layout: Layout, pool: Pool) -> None:
    from derive.report.figures import drawings, drawn

    wanted: list[tuple[Publication, str]] = []
    tasks = []
    for publication in publications:
        for key, file, drawing in drawings(publication.study.analysis):
            if file not in publication.figures.values():
                wanted.append((publication, file))
                tasks.append(
                    Task(call(drawn, publication.study.model, drawing, layout.figure_suffixes), PUBLISHING_SECONDS)
                )
            publication.figures[key] = file
    for (publication, file), result in zip(wanted, pool.run(tasks), strict=True):
        if result.value is None:
            publication.faults.append(f"Drawing {file} {result.fault}.")
            publication.figures = {key: other for key, other in publication.figures.items() if other != file}
        else:
            publication.files |= {f"figures/{file}.{suffix}": result.value[suffix] for suffix in layout.figure_files}
            if PAGE.format in layout.formats:
                publication.images[file] = result.value["svg"]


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
