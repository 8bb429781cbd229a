"""What `run` and `check` share: the chosen models, and the folder that their files go to."""

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from derive.cli import terminal
from derive.errors import Problem, SpecError, suggestion
from derive.pipeline import Study
from derive.publishing import Layout
from derive.runtime.files import is_foreign
from derive.spec.spec_file import Entry, Spec


def selected(spec: Spec, options: Namespace) -> list[Entry]:
    """The models that --model names, or else all. The spec's warnings are printed."""
    known = [entry.model.id for entry in spec.entries]
    for name in options.model:
        if name not in known:
            hint = suggestion(name, known) or f"; the ids are {', '.join(known)}"
            raise SpecError(Problem(str(options.spec), None, f"no model has the id '{name}'{hint}"))
    for warning in spec.warnings:
        terminal.notify(f"warning: {warning}")
    return [entry for entry in spec.entries if not options.model or entry.model.id in options.model]


def _in_the_way(folder: Path, documents: list[str]) -> list[Path]:
    blocked = [path for path in (folder, *folder.parents) if path.exists() and not path.is_dir()]
    if folder.is_symlink():
        blocked.append(folder)
    return blocked or [folder / name for name in documents if is_foreign(folder, name)]


def check_output_folder(output: Path, entries: Sequence[Entry], layout: Layout) -> None:
    """Raises SpecError, before any work is done, if a file that is not derive's would have to be replaced."""
    problems = []
    for entry in entries:
        for path in _in_the_way(output / entry.model.id, layout.documents(has_claims=bool(entry.claims))):
            cause = "derive did not write this, and will not replace it; move it, or use -o"
            problems.append(Problem(str(path), None, cause))
    if problems:
        raise SpecError(*dict.fromkeys(problems))


def report_faults(study: Study, more: Sequence[str] = ()) -> bool:
    """Whether there were any."""
    faults = (*study.analysis.unfinished, *more)
    for fault in faults:
        terminal.notify(f"incomplete: {study.model.id}: {fault}")
    return bool(faults)
