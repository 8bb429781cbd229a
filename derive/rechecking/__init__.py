"""A second opinion on each verdict, from code that shares as little as it can with the first."""

from dataclasses import dataclass

from derive.checking.verdict import Verdict
from derive.model import Model


@dataclass(frozen=True)
class Opinion:
    formulas: int = 0  # read again, with the same result
    witnesses: int = 0  # replayed, with the same result
    disagreements: tuple[str, ...] = ()
    skipped: tuple[str, ...] = ()  # what could not be looked at again, and why


def second_opinion(model: Model, verdict: Verdict) -> Opinion:
    raise NotImplementedError
