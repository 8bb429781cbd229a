"""Where the program starts and ends. Each command imports only what it needs."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence

from derive.cli import drafting, interruption
from derive.cli.arguments import argument_parser
from derive.cli.exit_status import ExitStatus
from derive.cli.streams import discard, write_line
from derive.errors import SpecError, printable


def _dispatch(options: argparse.Namespace) -> ExitStatus:
    # The workers fill the cores already, and a process with threads is not safe to fork.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    match options.command:
        case "run":
            from derive.cli.run import run

            return run(options)
        case "check":
            from derive.cli.check import check

            return check(options)
        case "review":
            from derive.cli.review import review

            return review(options)
        case "import":
            return drafting.import_file(options)
        case "init":
            return drafting.init(options)
        case _:
            from derive.spec.schema import schema_text

            print(schema_text(), end="")
            return ExitStatus.OK


def program() -> int:
    """`main` in a process of its own. Few objects here form cycles, so the collector can be told to look less often."""
    gc.set_threshold(200_000, 50, 10)
    with interruption.listening(is_last=True):
        status = _main(None)
    gc.freeze()  # or shutting down looks at every object once more
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    with interruption.listening():
        return _main(arguments)


def _command(arguments: Sequence[str] | None) -> ExitStatus:
    parser = argument_parser()
    options = parser.parse_args(arguments)
    if options.version:
        from importlib.metadata import version

        print("derive", version("derive-ode"))
        return ExitStatus.OK
    if options.command is None:
        parser.print_help(sys.stderr)
        return ExitStatus.BAD_INPUT
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    return _dispatch(options)


def _main(arguments: Sequence[str] | None) -> ExitStatus:
    try:
        return _command(arguments)
    except SpecError as error:
        write_line(printable(str(error)), sys.stderr)
        return ExitStatus.BAD_INPUT
    except KeyboardInterrupt:
        interruption.stop_listening()
        write_line("Interrupted. Every file is whole: either the earlier one or the new one.", sys.stderr)
        return ExitStatus.INTERRUPTED
    except BrokenPipeError:
        discard(sys.stdout)
        return ExitStatus.BROKEN_PIPE
    except OSError as error:
        cause = f"{error.filename or 'derive'}: cannot write: {error.strerror}. Earlier files are whole."
        write_line(printable(cause), sys.stderr)
        return ExitStatus.INCOMPLETE
