"""The certified equilibria from which a sweep's branches are followed, and the names of those branches."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from math import floor, log10

from derive.algebra.algebraic import fits_a_float
from derive.algebra.arrays import Floats
from derive.algebra.enclosed import Unresolved
from derive.algebra.polynomial import TooLarge
from derive.analysis.bifurcation.diagrams import Continuation
from derive.analysis.bifurcation.followed.charts import Chart, Field, face_of
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.numerical.certified.search import admissible_equilibria, state_near
from derive.analysis.numerical.solved_example import labels_of
from derive.analysis.numerical.states import State
from derive.limits import EFFORT_OF_A_SAMPLE, MOST_SAMPLES_OF_A_SWEEP, MOST_TERMS_SAMPLED
from derive.model.ode_model import Example, OdeModel

Support = frozenset[str]


@dataclass(frozen=True)
class Sample:
    """The isolated equilibria that were found at one value of the swept parameters."""

    shares: tuple[float, ...]  # of their spans
    states: tuple[State, ...]


class Starts:
    def __init__(self, swept: OdeModel, example: Example, generic: Sequence[Equilibrium]) -> None:
        """`swept` has the example's other values put in. The generic equilibria only lend their labels."""
        self.model, self.example = swept, example
        self.spans = [example.sweep[name] for name in swept.parameters]
        self.field = Field(swept, [(float(low), float(high)) for low, high in self.spans])
        self.samples: list[Sample] = []
        self.has_families = False
        self.unnamed: dict[Support, str] = {}  # the faces that have no label of their own
        self._generic = [equilibrium for equilibrium in generic if not equilibrium.is_family]
        self._charts: dict[Support, Chart | None] = {}

    @property
    def may_sample(self) -> bool:
        """Whether another is affordable. The longer the rates, the fewer are."""
        terms = sum(rate.size for rate in self.model.vector_field if rate)
        return len(self.samples) < min(MOST_SAMPLES_OF_A_SWEEP, MOST_TERMS_SAMPLED // max(terms, 1))

    def sample(self, shares: Sequence[float], within: float) -> Sample:
        """At short decimals, which are within this share of each span from the given ones."""
        values, exact_shares = {}, []
        for name, (low, high), share in zip(self.model.parameters, self.spans, shares, strict=True):
            values[name] = round(low + (high - low) * Fraction(share), -floor(log10(within * (high - low))))
            exact_shares.append(float((values[name] - low) / (high - low)))
        states: list[State] = []
        with suppress(ZeroDivisionError, TooLarge, OverflowError):
            listing = admissible_equilibria(self.model.specialised(values), self.example.initial, EFFORT_OF_A_SAMPLE)
            self.has_families |= bool(listing.families)
            states = [*listing.states, *(state for state in listing.singular if state.stability != "undecided")]
        self.samples.append(Sample(tuple(exact_shares), tuple(states)))
        return self.samples[-1]

    def chart_of(self, state: State) -> Chart | None:
        """None if the state cannot be followed. The samples taken so far set the scale of a new chart."""
        if not _fits(state):
            return None
        if state.support not in self._charts:
            alike = [s for each in self.samples for s in each.states if s.support == state.support and _fits(s)]
            face = face_of(self.model, state)
            self._charts[state.support] = Chart(self.field, face, alike) if face else None
        return self._charts[state.support]

    def label(self, support: Support, values: Floats) -> str:
        """For the equilibrium at these variables and parameters."""
        on_face = [equilibrium for equilibrium in self._generic if frozenset(equilibrium.support) == support]
        if len(on_face) == 1:
            return on_face[0].label
        if on_face and (label := self._label_among(on_face, values)):
            return label
        given = [label for label, face in self.model.labels.items() if face == support]
        if given:
            return given[0]
        taken = {*self.model.labels, *self.unnamed.values(), *(equilibrium.label for equilibrium in self._generic)}
        return self.unnamed.setdefault(support, next(f"B{i}" for i in count(1) if f"B{i}" not in taken))

    def _label_among(self, candidates: Sequence[Equilibrium], values: Floats) -> str:
        named = dict(zip((*self.model.variables, *self.model.parameters), values.tolist(), strict=True))
        swept = {name: Fraction(named.pop(name)) for name in self.model.parameters}
        with suppress(ZeroDivisionError, TooLarge, Unresolved):
            if state := state_near(self.model.specialised(swept), named):
                return next(labels_of(self.model, state, candidates, {**self.example.values, **swept}), "")
        return ""

    def in_order(self, labels: Iterable[str]) -> list[str]:
        """That of the generic equilibria, and then the others."""
        order = list(dict.fromkeys((*(e.label for e in self._generic), *self.model.labels, *self.unnamed.values())))
        return sorted(labels, key=order.index)

    def continuation(self, *, is_lost: bool) -> Continuation:
        faces = {label: tuple(x for x in self.model.variables if x in face) for face, label in self.unnamed.items()}
        return Continuation(faces, has_lost_a_branch=is_lost)


def _fits(state: State) -> bool:
    return all(map(fits_a_float, state.point.values()))
