"""Bringing a model's folder up to date. Nothing in it is lost, or left out of date, without a word."""

import json
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from derive.analysis.result import Stage
from derive.cli import terminal
from derive.publishing import DOCUMENTS, RESULTS, Publication, dependants
from derive.runtime.files import Origin, earlier_files, is_foreign, write_files
from derive.runtime.fingerprint import fingerprint

INDEX = "README.md"
UNFINISHED = "unfinished"  # the folder for unfinished files, in one that has finished ones
_NAMES = [document.name for document in DOCUMENTS]


def save_run(folder: Path, publication: Publication, documents: Sequence[str], *, is_full: bool) -> list[str]:
    """Returns the names that were written. `documents` are all that such a run makes, if there are claims."""
    origin = _origin(publication, is_full=is_full)
    earlier = earlier_files(folder, _NAMES)
    files = dict(publication.files)
    if not is_full:
        fuller = [name for name in files if _is_fuller(earlier.get(name), origin)]
        _tell("note", folder, "kept from an earlier, fuller run of this model (-o writes elsewhere)", fuller)
        documents = [name for name in files if name not in fuller]
        files = {name: files[name] for name in documents}
        replaced = [name for name in files if name in earlier and not _is_partial(earlier[name])]
        _tell("note", folder, "replaced with stability alone, not being known to be of this model", replaced)

    left = {name: its for name, its in earlier.items() if name not in files}
    stale = [name for name, its in left.items() if its and (its.model != origin.model or its.is_unfinished)]
    stale += [name for name in left if name in documents or any(map(Path(name).match, dependants(documents)))]
    _write(folder, files, origin, stale)
    _warn_of_outdated(folder, {name: its for name, its in left.items() if name not in stale}, origin)
    return list(files)


def save_unfinished(folder: Path, publication: Publication) -> list[str]:
    """Returns the names that were written. They replace only unfinished files, and stand apart from any others."""
    origin = _origin(publication, is_full=False)._replace(claims="", is_unfinished=True)
    earlier = earlier_files(folder, _NAMES)
    unfinished = [name for name, its in earlier.items() if its and its.is_unfinished]
    finished = {name: its for name, its in earlier.items() if name not in unfinished}
    files = {f"{UNFINISHED}/{name}" if finished else name: content for name, content in publication.files.items()}
    if not files:
        return []
    _write(folder, files, origin, [name for name in unfinished if name not in files])
    if publication.stage is Stage.INTERRUPTED:
        _tell("note", folder, "kept from an earlier run, which finished", [name for name in finished if name in _NAMES])
        _warn_of_outdated(folder, finished, origin)
    return list(files)


def has_kept_results(folder: Path, written: Sequence[str]) -> bool:
    """Whether an earlier results.json still stands, which says more of the model than a partial run can."""
    return RESULTS.name not in written and RESULTS.name in earlier_files(folder, _NAMES)


def save_check(folder: Path, publication: Publication) -> bool:
    """Writes results.json and leaves the reports alone. Returns whether an earlier results.json has changed."""
    if RESULTS.name not in publication.files:
        return False
    origin = _origin(publication, is_full=False)
    earlier = earlier_files(folder, _NAMES)
    text = publication.files[RESULTS.name]
    before = None
    if RESULTS.name in earlier:
        before = (folder / RESULTS.name).read_bytes()
        its = earlier.pop(RESULTS.name)
        if not _is_partial(its):
            if (its is None or its.model == origin.model) and (merged := _merged(before, text)):
                text, origin = merged, origin._replace(is_full=True)
            else:
                cause = "replaced, since the model has changed; derive run adds the other analyses again"
                _tell("warning", folder, cause, [RESULTS.name])
    _write(folder, {RESULTS.name: text}, origin)
    if text != before:
        _warn_of_outdated(folder, earlier, origin)
    else:
        _warn_of_outdated(folder, {name: its for name, its in earlier.items() if its}, origin)
    return before not in (None, text)


def _merged(earlier: bytes, checked: bytes) -> bytes | None:
    from derive.report.results_json import with_claims_of

    with suppress(ValueError, KeyError, TypeError):  # the file has been damaged
        text = with_claims_of(json.loads(checked), json.loads(earlier))
        return text.encode() if text else None
    return None


def _origin(publication: Publication, *, is_full: bool) -> Origin:
    study = publication.study
    claims = [(verdict.claim, verdict.finding.word) for verdict in study.verdicts]
    return Origin(fingerprint(study.analysis.model_as_read), fingerprint(claims) if claims else "", is_full)


def _is_fuller(earlier: Origin | None, origin: Origin) -> bool:
    return earlier is not None and earlier.model == origin.model and (earlier.is_full or bool(earlier.claims))


def _is_partial(earlier: Origin | None) -> bool:
    return earlier is not None and not earlier.is_full


def _warn_of_outdated(folder: Path, left: Mapping[str, Origin | None], origin: Origin) -> None:
    """Of the files that were left as they were. A figure goes with its report, and is not named."""
    causes: dict[str, list[str]] = {}
    for name, its in left.items():
        if "/" in name or (its and its.is_unfinished):  # that says so itself
            continue
        if its is None:
            causes.setdefault("perhaps out of date, being of unknown origin", []).append(name)
        elif its.model != origin.model:
            causes.setdefault("out of date, since the model has changed", []).append(name)
        elif its.claims != origin.claims and (origin.is_full or origin.claims):
            causes.setdefault("out of date, since the claims or their verdicts have changed", []).append(name)
    for cause, names in causes.items():
        _tell("warning", folder, f"{cause} (derive run writes them again)", names)


def _write(folder: Path, files: Mapping[str, bytes], origin: Origin | None = None, stale: Sequence[str] = ()) -> None:
    for path in write_files(folder, files, origin, stale):
        terminal.notify(f"warning: {path} was left as it is, since derive did not write it")
    _tell("note", folder, "removed, being out of date", stale)


def _tell(level: str, folder: Path, what: str, names: Iterable[str]) -> None:
    if listed := ", ".join(sorted(set(names))):
        terminal.notify(f"{level}: {folder}: {what}: {listed}")


def write_index(
    output: Path, ids: Sequence[str], summaries: Mapping[str, dict[str, Any]], templates: Path | None = None
) -> None:
    """A model without a summary gets its line from its results.json."""
    from derive.report.index import index, summary_of_results

    lines = []
    for name in ids:
        folder = output / name
        with suppress(OSError, ValueError, KeyError, TypeError):
            summary = summaries.get(name) or summary_of_results(json.loads((folder / RESULTS.name).read_bytes()))
            files = [document.name for document in DOCUMENTS if (folder / document.name).is_file()]
            lines.append(summary | {"files": files})
    _write(output, {INDEX: index(lines, templates).encode()})


def update_index(output: Path, ids: Sequence[str]) -> None:
    """Only one that derive has written already."""
    if (output / INDEX).is_file() and not is_foreign(output, INDEX):
        write_index(output, ids, {})
