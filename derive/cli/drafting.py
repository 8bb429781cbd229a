"""`derive init` and `derive import`, which each write a spec."""

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from derive.cli.exit_status import ExitStatus
from derive.errors import Problem, SpecError, printable
from derive.runtime.files import replace_files

STARTER = """\
# A spec for derive. Run it with: derive run {name}
models:
  - id: predator-prey              # also the name of the report's folder
    title: Logistic prey and its predator
    equations:                     # variable: rate of change, in plain text or in LaTeX within single quotes
      x: r*x*(1 - x/K) - a*x*y
      y: e*a*x*y - m*y
    # A rate may also hold exp, log, sqrt, tanh and powers such as x^n.
    # Variables are non-negative and parameters are positive. List any exceptions under 'real'.
    labels: {{extinct: [], prey-only: [x], coexistence: [x, y]}}   # by their non-zero variables
    examples:
      - id: first
        values: {{r: 1, K: 10, a: 0.5, e: 0.4, m: 0.6}}
        initial: {{x: 5, y: 1}}
        sweep: {{K: [0, 10]}}        # draws a bifurcation diagram
    claims:                        # what a paper prints. Check it with: derive check {name}
      - id: prey
        at: coexistence
        equilibrium: {{x: '$\\frac{{m}}{{ea}}$'}}
      - id: invasion
        at: coexistence
        exists: {{iff: e*a*K > m}}
"""


def init(options: Namespace) -> ExitStatus:
    target = options.output or options.file
    _check_free(target, options)
    return _write(target, STARTER.format(name=printable(target.name).replace("\n", " ")))


def import_file(options: Namespace) -> ExitStatus:
    target = options.output or Path(options.file.stem + ".yaml")
    if target.resolve() == options.file.resolve():
        raise SpecError(Problem(str(target), None, "the spec would replace the file that it is drafted from"))
    _check_free(target, options)
    from derive.importers import draft_spec

    draft = draft_spec(options.file)
    return _write(target, draft.text, draft.notes)


def _check_free(target: Path, options: Namespace) -> None:
    if (target.exists() or target.is_symlink()) and not options.force:
        cause = "the file exists; choose another with -o, or replace it with --force"
        raise SpecError(Problem(str(target), None, cause))


def _write(target: Path, text: str, notes: Sequence[str] = ()) -> ExitStatus:
    replace_files({target: text.encode()})
    print(printable("\n".join((*notes, f"Wrote {target}. Read it, then run: derive run {target}"))))
    return ExitStatus.OK
