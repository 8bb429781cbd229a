"""LaTeX to PDF, in a scratch folder and without shell escape."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Mapping
from pathlib import Path

ADVICE = (
    "--pdf needs pdflatex, which was not found. Install TeX Live (on Debian or Ubuntu: "
    "apt install texlive-latex-recommended), MacTeX or MiKTeX, or leave out --pdf"
)


class TexError(Exception):
    pass


def has_pdflatex() -> bool:
    return shutil.which("pdflatex") is not None


def compiled(name: str, files: Mapping[str, bytes]) -> tuple[bytes, int]:
    """The PDF of one of the files, and how many of its boxes overflow."""
    with tempfile.TemporaryDirectory() as scratch:
        for other, content in files.items():
            (path := Path(scratch, other)).parent.mkdir(exist_ok=True)
            path.write_bytes(content)
        command = ["pdflatex", "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", name]
        environment = os.environ | {"SOURCE_DATE_EPOCH": "0", "openin_any": "p", "openout_any": "p"}
        try:
            run = subprocess.run(
                command, cwd=scratch, env=environment, stdin=subprocess.DEVNULL, capture_output=True, timeout=300
            )
        except subprocess.TimeoutExpired:
            raise TexError(f"pdflatex did not finish {name}") from None
        log = run.stdout.decode(errors="replace")
        if run.returncode:
            error = re.search(r"^! .*", log, re.MULTILINE)
            raise TexError(f"pdflatex failed on {name}: {error[0][2:] if error else 'no reason given'}")
        # pdflatex exits with 0 when a line overflows.
        return Path(scratch, name).with_suffix(".pdf").read_bytes(), log.count("Overfull \\hbox")
