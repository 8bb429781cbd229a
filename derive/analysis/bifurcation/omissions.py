"""The searches for thresholds that a fixed limit on size leaves out. No larger time limit would change them."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum, auto


class Sought(StrEnum):
    MEETINGS = auto()
    ZERO_EIGENVALUES = auto()  # meetings and folds alike
    CUSPS = auto()
    HOPF_POINTS = auto()


@dataclass(frozen=True)
class Omission:
    label: str  # of the equilibrium
    sought: Sought


def labels_by_kind(omissions: Iterable[Omission]) -> dict[Sought, list[str]]:
    found = list(omissions)
    labels = {sought: [each.label for each in found if each.sought is sought] for sought in Sought}
    return {sought: own for sought, own in labels.items() if own}
