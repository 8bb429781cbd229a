"""Work that is counted, so that a search gives up at the same place on every machine."""

from __future__ import annotations

from derive.runtime import budget


class Effort:
    """A unit is about the work of evaluating one term of a polynomial."""

    def __init__(self, units: int, whole: Effort | None = None) -> None:
        self._left = units
        self._whole = whole

    def share(self, units: int) -> Effort:
        """For one part of the work, which may use no more than this."""
        return Effort(units, self)

    def spend(self, units: int) -> None:
        self._left -= units
        if self._whole:
            self._whole.spend(units)

    def can_afford(self, units: int) -> bool:
        return units <= self._left and not self.is_spent

    @property
    def is_spent(self) -> bool:
        return self._left <= 0 or (self._whole.is_spent if self._whole else budget.spent())
