"""The commands and their options."""

import argparse
import math
import os
from contextlib import suppress
from pathlib import Path

from derive.limits import DEFAULT_TIMEOUT

FORMATS = ("md", "tex", "html", "py", "json")


def _formats(text: str) -> tuple[str, ...]:
    formats = tuple(part.strip() for part in text.split(","))
    if not {*formats} <= {*FORMATS}:
        raise argparse.ArgumentTypeError(
            f"choose from {', '.join(FORMATS[:-1])} and {FORMATS[-1]}, with commas between"
        )
    return formats


def _jobs(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("expected a whole number from 1")
    return int(text)


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if 0 < float(text) < math.inf:
            return float(text)
    raise argparse.ArgumentTypeError("expected a positive number of seconds")


def argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="derive", description="Exact equilibria and stability of ODE models.")
    parser.add_argument("--version", action="store_true", help="print the version")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

    run = commands.add_parser("run", help="derive each model and write its reports")
    check = commands.add_parser("check", help="judge the claims and print the verdicts")
    review = commands.add_parser("review", help="draft a spec from a manuscript, judge it and write the reports")
    review.add_argument("file", type=Path, metavar="FILE", help=".tex, .zip, .tar.gz, .md, .Rmd, .docx or JATS .xml")
    review.set_defaults(model=[], only=None)
    for command in (run, check):
        command.add_argument("spec", type=Path, metavar="SPEC", help="a YAML file of models")
        command.add_argument(
            "--model", action="append", default=[], metavar="ID", help="only this model; may be repeated"
        )
    for command in (run, check, review):
        command.add_argument(
            "--jobs", type=_jobs, default=cores, metavar="N", help="worker processes (default: all cores)"
        )
        command.add_argument(
            "--timeout", type=_seconds, default=DEFAULT_TIMEOUT, metavar="SECONDS", help="for each step (default: 60)"
        )
    for command in (run, review):
        command.add_argument(
            "-o", "--output", type=Path, default=Path("output"), metavar="DIR", help="(default: output)"
        )
        command.add_argument(
            "--format", type=_formats, metavar=",".join(FORMATS), help="(default: all, but no html or py under --only)"
        )
        command.add_argument("--full", action="store_true", help="add the supplement to the appendix")
        command.add_argument("--no-figures", action="store_true", help="draw no figures")
        command.add_argument("--pdf", action="store_true", help="also compile the LaTeX with pdflatex")
        command.add_argument(
            "--templates", type=Path, metavar="DIR", help="templates that override those of the same name"
        )
    run.add_argument("--only", choices=["stability"], help="stop after local stability, and judge no claims")
    check.add_argument("-o", "--output", type=Path, metavar="DIR", help="also write results.json here")
    check.add_argument(
        "--recheck", action="store_true", help="read the LaTeX again and replay the witnesses independently"
    )

    importer = commands.add_parser("import", help="draft a spec from SBML or from a manuscript")
    importer.add_argument("file", type=Path, metavar="FILE", help=".xml, .tex, .md or .Rmd")
    importer.add_argument(
        "-o", "--output", type=Path, metavar="SPEC", help="(default: the file's name with .yaml, here)"
    )
    init = commands.add_parser("init", help="write a small commented spec to start from")
    init.add_argument(
        "file", type=Path, nargs="?", default=Path("models.yaml"), metavar="SPEC", help="(default: models.yaml)"
    )
    init.add_argument("-o", "--output", type=Path, metavar="SPEC", help="the same")
    for command in (importer, init):
        command.add_argument("--force", action="store_true", help="replace the spec if it exists")
    commands.add_parser("schema", help="print the JSON Schema of a spec, for editors")
    return parser
