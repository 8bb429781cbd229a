"""An example's certified equilibria, searched for face by face as claims ask for them."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from derive.analysis.equilibria.conservation import example_model
from derive.analysis.numerical.certified.face import NumericalFace
from derive.analysis.numerical.certified.one_face import (
    admissible_with,
    is_smooth_at_equilibria,
    real_with,
    with_any_signs,
)
from derive.analysis.numerical.certified.search import admissible_equilibria
from derive.analysis.numerical.states import Listing
from derive.claims.solved_model import Support
from derive.limits import EFFORT_OF_A_PATIENT_SEARCH, EFFORT_OF_AN_EXAMPLE, EFFORT_OF_SIDE_SEARCH
from derive.model.ode_model import Example, OdeModel
from derive.runtime import budget


class NeedsFormulas(Exception):
    """The claim is about a family of equilibria, or about none, so certified points cannot settle it."""


@dataclass(eq=False)
class CertifiedExample:
    """In each listing the `states` include those at which the base of a power is zero."""

    general: OdeModel
    example: Example
    _listings: dict[Hashable, Listing] = field(default_factory=dict)

    @cached_property
    def model(self) -> OdeModel:
        """With its values put in, and its totals held."""
        return example_model(self.general, self.example)

    def admissible(self, support: Support | None) -> Listing:
        """With just these variables non-zero; for None, on every face."""
        if support is None:
            return self._kept(None, lambda: self._on_every_face(self.model, EFFORT_OF_AN_EXAMPLE))
        return self._kept(support, lambda: admissible_with(self.model, support, self.example.initial))

    def real(self, support: Support | None) -> Listing:
        """The same, whatever their signs."""
        if support is None:
            return self._kept("real", lambda: self._on_every_face(with_any_signs(self.model), EFFORT_OF_SIDE_SEARCH))
        return self._kept(("real", support), lambda: real_with(self.model, support, self.example.initial))

    def _on_every_face(self, model: OdeModel, units: int) -> Listing:
        listing = admissible_equilibria(model, self.example.initial, units)
        if listing.wants_patience and model is self.model:
            listing = admissible_equilibria(model, self.example.initial, EFFORT_OF_A_PATIENT_SEARCH)
        is_complete = listing.is_complete and is_smooth_at_equilibria(NumericalFace(model, ()))
        return replace(listing, states=(*listing.states, *listing.singular), singular=(), is_complete=is_complete)

    def _kept(self, key: Hashable, search: Callable[[], Listing]) -> Listing:
        """Unless the clock has cut the search short."""
        listing = self._listings.get(key) or search()
        if not budget.spent():
            self._listings[key] = listing
        return listing


@lru_cache(maxsize=8)
def certified_example(general: OdeModel, name: str) -> CertifiedExample:
    return CertifiedExample(general, next(example for example in general.examples if example.id == name))
