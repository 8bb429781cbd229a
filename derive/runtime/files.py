"""Writing the output folder: each file whole or not at all, and never over one that derive did not write."""

import os
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

SIGNATURE = "Written by derive"
MANIFEST = ".derive-files"  # lists the files that derive has written in its folder, each with its origin


class Origin(NamedTuple):
    """What a file was made from."""

    model: str  # a fingerprint
    claims: str  # a fingerprint of the claims and their verdicts; empty if none were judged
    is_full: bool  # every analysis was asked for
    is_unfinished: bool = False  # its run was interrupted, or still under way


def _read_manifest(folder: Path) -> dict[str, Origin | None]:
    """What derive wrote here before. Only names that stay inside the folder count."""
    try:
        lines = [line.split("\t") for line in (folder / MANIFEST).read_text(encoding="utf-8").splitlines()]
        inside = folder.resolve()
        return {
            name: _origin(words) for name, *words in lines if name and (folder / name).resolve().is_relative_to(inside)
        }
    except (OSError, ValueError):
        return {}


def _origin(words: list[str]) -> Origin | None:
    match words:
        case [model, claims, extent]:
            return Origin(model, claims, is_full=extent == "full", is_unfinished=extent == "unfinished")
    return None


def _extent(origin: Origin) -> str:
    if origin.is_unfinished:
        return "unfinished"
    return "full" if origin.is_full else "part"


def _manifest_of(origins: Mapping[str, Origin | None]) -> bytes:
    lines = []
    for name in sorted(origins):
        words = [name]
        if origin := origins[name]:
            words += [origin.model, origin.claims, _extent(origin)]
        lines.append("\t".join(words) + "\n")
    return "".join(lines).encode()


def earlier_files(folder: Path, signed: Iterable[str] = ()) -> dict[str, Origin | None]:
    """Derive's own files that are still there, each with its origin if that is known.

    The names in `signed` are looked for even if the manifest lacks them.
    """
    listed = dict.fromkeys(signed) | _read_manifest(folder)
    return {
        name: origin for name, origin in listed.items() if (folder / name).is_file() and not is_foreign(folder, name)
    }


def is_foreign(folder: Path, name: str) -> bool:
    """Whether the name is taken by a link, a folder, or a file that is neither in the manifest nor signed."""
    path = folder / name
    is_behind_link = path.parent != folder and path.parent.is_symlink()
    if path.is_symlink() or is_behind_link or path.is_dir():
        return True
    if not path.exists() or name in _read_manifest(folder):
        return False
    return SIGNATURE.encode() not in path.read_bytes()


def write_files(
    folder: Path, files: Mapping[str, bytes], origin: Origin | None = None, stale: Collection[str] = ()
) -> list[Path]:
    """Returns the paths that were left alone because they are someone else's.

    `stale` names earlier files of derive's, which are removed once the new ones are in place.
    """
    foreign = [name for name in files if is_foreign(folder, name)]
    written = {name: content for name, content in files.items() if name not in foreign}
    kept = {name: its for name, its in _read_manifest(folder).items() if name not in (*stale, *foreign)}
    written[MANIFEST] = _manifest_of(kept | dict.fromkeys(written, origin))
    replace_files({folder / name: content for name, content in written.items()})
    for name in stale:
        (folder / name).unlink(missing_ok=True)
    for inner in {(folder / name).parent for name in stale} - {folder}:
        with suppress(OSError):  # it is not empty
            inner.rmdir()
    return [folder / name for name in foreign]


def replace_files(files: Mapping[Path, bytes]) -> None:
    """Each file is drafted beside its place and then renamed. Nothing is replaced until every draft is written."""
    drafts: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            draft = path.with_name(f".{path.name}.{os.getpid()}.part")
            with draft.open("xb") as file:
                drafts[path] = draft  # only once it is open, so that no file of another's is removed below
                file.write(content)
        for path, draft in drafts.items():
            draft.replace(path)
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
