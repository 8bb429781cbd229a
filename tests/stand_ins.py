"""Steps that take as long as a test needs: each waits for an event, and never for the clock."""

import os
import signal
import time
from pathlib import Path

from derive.analysis import stability_questions

_analyse_equilibrium = stability_questions.analyse_equilibrium
_within_assumptions = stability_questions.within_assumptions

RELEASE = Path("release")  # in the test's folder


def interrupting(*_, how=signal.SIGINT):
    """Interrupts the run from its worker, and never ends."""
    os.kill(os.getppid(), how)
    signal.pause()


def interrupting_inside(model, point, *rest, how=signal.SIGINT):
    """The analysis of an equilibrium, but for the interior one."""
    if len(point.support) == len(model.variables):
        interrupting(how=how)
    return _analyse_equilibrium(model, point, *rest)


def _wait_for(path):
    while not path.exists():
        time.sleep(0.01)


def waiting_inside(model, point, *rest, until=RELEASE):
    if model.id == "slow" and len(point.support) == len(model.variables):
        _wait_for(until)
    return _analyse_equilibrium(model, point, *rest)


def waiting_to_solve(model, *rest):
    _wait_for(RELEASE)
    return _within_assumptions(model, *rest)
