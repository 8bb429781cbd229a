"""What happens at a value of a swept parameter, by the same tests as name the general thresholds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from derive.algebra.algebraic import Real, Values, ball, between, less, may_vanish, sign_at, value_at
from derive.algebra.rational import substitute
from derive.analysis.bifurcation.continuation import nearest_root
from derive.analysis.bifurcation.direction import Direction, criticality_at, invasion_at
from derive.analysis.bifurcation.hopf import ImaginaryPair
from derive.analysis.bifurcation.sotomayor import Bifurcation, bifurcation_at
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.numerical.states import State
from derive.model.ode_model import OdeModel

_NEAR = Fraction(1, 10**20)  # of the way from a threshold to a point of the range beside it
_BITS = 512  # enough to place a point at the square of that distance


class Departure(StrEnum):
    """How an equilibrium comes or goes without a bifurcation."""

    INFINITY = "infinity"  # a coordinate grows without bound
    BOUNDARY = "boundary"  # it leaves the orthant, or meets a point where the field is undefined
    LOST = "lost"  # continuation could follow it no further


Kind = Bifurcation | Departure


@dataclass(frozen=True)
class Member:
    """An equilibrium that exists throughout a range."""

    equilibrium: Equilibrium
    index: int  # among the real roots of its polynomial
    state: State  # at the range's sample
    factors: tuple[ImaginaryPair, ...]  # of its characteristic polynomial, in the parameter and the root
    sample: Fraction
    values: Values  # the sample, and the root there


@dataclass(frozen=True)
class Branching:
    """A bifurcation that has a direction."""

    kind: Bifurcation
    equilibrium: Equilibrium
    values: Values  # the parameter, and the root
    direction: Direction | None  # None if its coefficient may be zero


@dataclass(frozen=True)
class Change:
    value: Real
    kinds: tuple[Kind, ...]  # all that happens there, bifurcations first
    escaping: tuple[str, ...]  # the labels of those that go to infinity
    branchings: tuple[Branching, ...] = ()
    is_proved: bool = True  # after continuation, that an eigenvalue is on the imaginary axis at this value

    def direction_of(self, kind: Kind) -> Direction | None:
        """If all the bifurcations of this kind here have the same one."""
        directions = {branching.direction for branching in self.branchings if branching.kind is kind}
        return directions.pop() if len(directions) == 1 else None


def change_at(line: OdeModel, value: Real, before: Sequence[Member], after: Sequence[Member]) -> Change:
    """`line` has one parameter, and the members are those of the ranges on the two sides of its value."""
    (parameter,) = line.parameters
    escaping = []
    kinds: set[Kind] = set()
    branchings: list[Branching] = []
    arriving: dict[tuple[str, Real | None], list[Member]] = {}  # at each point
    steady: dict[tuple[str, Real | None], list[Kind]] = {}  # what a zero eigenvalue makes there
    for member in (*before, *after):
        equilibrium = member.equilibrium
        if _escapes(member, parameter, value):
            escaping.append(equilibrium.label)
            continue
        limit = _limit(member, parameter, value)
        if limit is None:
            continue
        if _is_at_pole(line, member, limit):
            kinds.add(Departure.BOUNDARY)
            continue
        key = equilibrium.label, limit[equilibrium.root.symbol] if equilibrium.root else None
        earlier = arriving.setdefault(key, [])
        if not earlier:
            steady[key] = list(_at_zero_eigenvalue(line, member, limit))
            kinds.update(steady[key])
        for other in earlier:
            if other.equilibrium is equilibrium and other.sample != member.sample:
                branchings += _branchings(line, (other, member), limit, steady[key])
        earlier.append(member)

    kinds.update(branching.kind for branching in branchings)
    if len(kinds) > 1:
        kinds.discard(Bifurcation.DEGENERATE)  # it is what several at one point look like from the smallest face
    if not kinds and any(len({member.state.stability for member in met}) > 1 for met in arriving.values()):
        kinds.add(Bifurcation.DEGENERATE)
    if Departure.BOUNDARY in kinds and len(kinds) > 1:
        kinds.discard(Departure.BOUNDARY)
    if escaping:
        kinds.add(Departure.INFINITY)
    ordered = tuple(kind for kind in (*Bifurcation, *Departure) if kind in kinds)
    return Change(value, ordered or (Departure.BOUNDARY,), tuple(dict.fromkeys(escaping)), tuple(branchings))


def _beside(member: Member, parameter: str, value: Real, closeness: Fraction) -> Values:
    """The parameter and the member's root, this share of the way from the value to the member's sample."""
    mantissa, exponent = ball(value, _BITS).mid().man_exp()
    centre = int(mantissa) * Fraction(2) ** int(exponent)
    step = (member.sample - centre) * closeness
    near = between(*sorted((centre + step, centre + 2 * step)))
    assert less(value, near) == less(value, member.sample)
    return list(member.equilibrium.roots_at({parameter: near}))[member.index]


def _escapes(member: Member, parameter: str, value: Real) -> bool:
    """Whether a coordinate grows without bound, which it can only where a denominator vanishes.

    A coordinate is an algebraic function, so near the value it goes as a power of the distance (Puiseux). Two points,
    one far nearer than the other, show whether that power is negative.
    """
    equilibrium = member.equilibrium
    if equilibrium.root is None:
        return any(sign_at(denominator, {parameter: value}) == 0 for denominator in equilibrium.denominators)
    near, nearer = (_beside(member, parameter, value, closeness) for closeness in (_NEAR, _NEAR**2))
    return any(
        abs(float(value_at(coordinate, nearer))) > 2 * abs(float(value_at(coordinate, near)))
        for coordinate in equilibrium.point.values()
    )


def _limit(member: Member, parameter: str, value: Real) -> Values | None:
    """The value, with the root that the member tends to there; None if its formulas do not reach so far."""
    root = member.equilibrium.root
    limit = {parameter: value}
    if root:
        nearby = _beside(member, parameter, value, _NEAR**2)[root.symbol]
        nearest = nearest_root(root, parameter, value, near=float(nearby))
        if nearest is None:
            return None
        limit[root.symbol] = nearest
    is_defined = all(sign_at(coordinate.den, limit) != 0 for coordinate in member.equilibrium.point.values())
    return limit if is_defined else None


def _at_zero_eigenvalue(line: OdeModel, member: Member, limit: Values) -> Iterator[Kind]:
    (parameter,) = line.parameters
    equilibrium = member.equilibrium
    # An interval shows most constant terms not to be zero, and spares the exact arithmetic.
    may_be_singular = any(may_vanish(factor.coefficients[-1].num, limit) for factor in member.factors)
    if may_be_singular and (kind := bifurcation_at(line, equilibrium, limit, parameter, face=equilibrium.support)):
        yield kind


def _is_at_pole(line: OdeModel, member: Member, limit: Values) -> bool:
    return any(sign_at(substitute(pole, member.equilibrium.point).num, limit) == 0 for pole in line.poles)


def _branchings(
    line: OdeModel, sides: tuple[Member, Member], limit: Values, steady: Sequence[Kind]
) -> Iterator[Branching]:
    """Of an equilibrium that goes on through the value, with a member on each side.

    H(n-1) keeps its sign within a range, so the samples show whether it changes sign at the value between them.
    """
    first, second = sides
    equilibrium = first.equilibrium
    for pair in (pair for pair in first.factors if len(pair.coefficients) > 1):
        if pair.side(first.values) * pair.side(second.values) < 0 and pair.meets_proviso(limit):
            direction = criticality_at(line, equilibrium, limit, pair.frequency_squared)
            yield Branching(Bifurcation.HOPF, equilibrium, limit, direction)
    if Bifurcation.PITCHFORK in steady:
        yield Branching(Bifurcation.PITCHFORK, equilibrium, limit, criticality_at(line, equilibrium, limit, None))
    is_disease_free = line.infected and {*line.infected}.isdisjoint(equilibrium.support)
    if Bifurcation.TRANSCRITICAL in steady and is_disease_free and any(m.state.stability == "stable" for m in sides):
        yield Branching(Bifurcation.TRANSCRITICAL, equilibrium, limit, invasion_at(line, equilibrium, limit))
