"""The infected classes near a disease-free equilibrium: their block of the Jacobian, and the gains in it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from derive.algebra.matrices import Matrix, blocks, determinant, submatrix
from derive.algebra.rational import Ratio
from derive.analysis.epidemic.gains import Gain, Source, WrittenRates
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.smoothness import smooth_part
from derive.logic.conditions import POSITIVE, Condition, all_of, any_of, negative, positive
from derive.logic.region import Region
from derive.logic.search import Effort
from derive.model.ode_model import OdeModel


@dataclass(frozen=True, eq=False)
class InfectedBlock:
    locus: Locus
    whole_jacobian: Matrix  # at the equilibrium, with the entries that vanish there set to zero
    hypotheses: Region  # the part of the locus that is asked about
    general: OdeModel  # as it was written
    values: Mapping[str, Ratio] = field(default_factory=dict)  # what the locus's model has for its parameters

    @cached_property
    def coupled(self) -> tuple[str, ...]:
        """The classes that are not listed as infected, although to first order they feed those and are fed by them."""
        variables, listed = self.general.variables, self.general.infected
        named = ([variables[i] for i in block] for block in blocks(self.whole_jacobian))
        found = {x for block in named if any(x in listed for x in block) for x in block}
        return tuple(x for x in variables if x in found and x not in listed)

    @cached_property
    def added(self) -> tuple[str, ...]:
        """Those of them that are empty here. They carry the infection, and no threshold can do without them."""
        return tuple(x for x in self.coupled if x not in self.locus.equilibrium.support)

    @property
    def infected(self) -> tuple[str, ...]:
        return (*self.general.infected, *self.added)

    def gradient(self, rate: Ratio) -> list[Ratio]:
        """The derivatives in the infected variables at the equilibrium; in its coordinates, unless it has formulas."""
        bars = self.general.bars
        rate = smooth_part(rate.substitute(self.values).renamed(bars), self.locus)
        row = [self.locus.restricted(rate.derivative(bars[y])) for y in self.infected]
        equilibrium = self.locus.equilibrium
        return row if equilibrium.root_symbols else [equilibrium.solution.value(entry) for entry in row]

    @cached_property
    def jacobian(self) -> list[list[Ratio]]:
        return [self.gradient(self.locus.model.rates[x]) for x in self.infected]

    @cached_property
    def _readings(self) -> list[WrittenRates]:
        return [WrittenRates(self.general, self.infected, opens_differences=opens) for opens in (False, True)]

    @property
    def susceptible(self) -> tuple[str, ...]:
        return self._readings[0].susceptible

    @cached_property
    def gains(self) -> list[tuple[Gain, ...]]:
        """Those that matter near the equilibrium, for each way of reading the rates."""
        found = (
            _with_contacts_joined([gain for gain in rates.gains if self._matters(gain)]) for rates in self._readings
        )
        return list(dict.fromkeys(found))

    def _matters(self, gain: Gain) -> bool:
        try:
            at_rest = self.locus.restricted(gain.rate.substitute(self.values).renamed(self.general.bars))
            return not at_rest and any(self.gradient(gain.rate))
        except ZeroDivisionError:  # the term is undefined by itself, although the whole rate is not
            return False

    @cached_property
    def fractions(self) -> tuple[Condition, ...]:
        """That each factor such as 1 - p is positive, where the hypotheses leave that open."""
        found: list[Condition] = []
        for written in self._readings[0].fractions:
            fraction = written.substitute(self.values)
            if self.hypotheses.signs_of(fraction) == POSITIVE:
                continue
            together = all_of(*found, positive(fraction))
            if self.locus.search(self.hypotheses, together, Effort.MODEST).witness is not None:
                found.append(positive(fraction))
        return tuple(found)

    @cached_property
    def region(self) -> Region:
        """Where the hypotheses hold, and fractions are fractions."""
        return self.hypotheses.given(*self.fractions)

    @cached_property
    def _minors(self) -> list[Ratio]:
        return leading_minors([[-entry for entry in row] for row in self.jacobian])

    @property
    def decays(self) -> Condition:
        """That the block is stable, given that no entry off its diagonal is negative: minus it is then an M-matrix."""
        return all_of(*map(positive, self._minors))

    @property
    def grows(self) -> Condition:
        """On the same proviso, this implies that it has a positive eigenvalue, and fails to only on a boundary."""
        return any_of(*map(negative, self._minors))


def leading_minors(matrix: Matrix) -> list[Ratio]:
    """Of each irreducible block. With no positive entry off the diagonal, all are positive just for an M-matrix."""
    return [
        determinant(submatrix(matrix, block[:order])) for block in blocks(matrix) for order in range(1, len(block) + 1)
    ]


def _with_contacts_joined(gains: Sequence[Gain]) -> tuple[Gain, ...]:
    """A class's incidence is one gain, whoever causes it."""
    contacts: dict[str, Gain] = {}
    for gain in gains:
        if gain.source is Source.CONTACT:
            earlier = contacts.get(gain.variable)
            contacts[gain.variable] = gain if earlier is None else replace(gain, rate=earlier.rate + gain.rate)
    return (*contacts.values(), *(gain for gain in gains if gain.source is not Source.CONTACT))
