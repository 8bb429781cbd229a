"""A numerical example, solved afresh: the generic formulas can fail at particular values, or be out of reach.

Its equilibria, its orbit and its labels are found by separate functions, so that each can fail alone.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import Enum
from fractions import Fraction

import numpy as np

from derive.algebra.algebraic import Real, sign_at, value_at
from derive.algebra.enclosed import Unresolved
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.analysis.equilibria.conservation import FixedTotals, example_model, labelling
from derive.analysis.equilibria.domain import written_divisors
from derive.analysis.equilibria.equilibrium import Equilibrium, equations_of
from derive.analysis.numerical.certified.search import certified_equilibria, certified_families, state_near
from derive.analysis.numerical.counters import WithoutCounters, drifting_orbit, without_counters
from derive.analysis.numerical.exact import exact_equilibria, exact_families, is_within_reach
from derive.analysis.numerical.simulation import NEGLIGIBLE_VALUE, Ending, Orbit, linear_orbit, simulate
from derive.analysis.numerical.states import Family, Listing, State, may_meet
from derive.limits import MOST_SOLUTIONS_ELIMINATED, MOST_SOLUTIONS_ELIMINATED_FIRST, MOST_VARIABLES_OF_A_PATIENT_SEARCH
from derive.model.ode_model import Example, OdeModel


class Method(Enum):
    EXACT = "by elimination"
    CERTIFIED = "in ball arithmetic"
    PATIENT = "on its remaining faces"  # the same, with far more effort


@dataclass(frozen=True)
class SolvedExample:
    example: Example
    listing: Listing  # at the fixed totals
    totals: tuple[tuple[Ratio, Real], ...] = ()  # each conserved total that is held, with its level
    families_at_any_total: tuple[Family, ...] = ()  # with the totals that only the start fixes left free
    undefined: tuple[State, ...] = ()  # where a rate as written is 0/0, and only its limit is zero
    without_counters: WithoutCounters | None = None
    orbit: Orbit | None = None
    linear: Orbit | None = None  # about the state that the orbit settles at
    is_off_level: bool = False  # the start has other totals than the model gives, and its orbit keeps to those

    @property
    def states(self) -> tuple[State, ...]:
        """The isolated admissible equilibria."""
        return self.listing.states

    @property
    def families(self) -> tuple[Family, ...]:
        return self.listing.families

    @property
    def negative(self) -> tuple[State, ...]:
        return self.listing.negative

    @property
    def singular(self) -> tuple[State, ...]:
        return self.listing.singular


def solve_example(
    model: OdeModel,
    example: Example,
    generic: Sequence[Equilibrium] = (),
    fixed: FixedTotals | None = None,
    *,
    simulated: bool = True,
) -> SolvedExample:
    """All of its steps in turn. The generic equilibria, or those at fixed totals, only lend their labels."""
    solved = equilibria_in(model, example)
    if method := second_method(model, example, solved):
        solved = tried_again(model, example, method, solved)
    if simulated and example.initial:
        solved = with_orbit(model, solved)
    return labelled(model, solved, generic, fixed)


def equilibria_in(model: OdeModel, example: Example, method: Method | None = None) -> SolvedExample:
    """Unless a method is given, by elimination if that is sure to be quick."""
    special = example_model(model, example)
    listing = _listing(special, example, method)
    families = listing.families
    if len(special.totals) > len(model.totals):
        unheld = model.specialised(example.values)
        families = exact_families(unheld) if listing.is_exact else certified_families(unheld)
    divisors = list(written_divisors(model, example.values))

    def defined(states: Sequence[State]) -> tuple[State, ...]:
        return tuple(state for state in states if not _is_divided_by_zero(model, divisors, state))

    states = defined(listing.states)
    return SolvedExample(
        example,
        replace(listing, states=states, negative=defined(listing.negative), singular=defined(listing.singular)),
        totals=tuple((total, value_at(special.level_of(name), {})) for name, total in special.totals.items()),
        families_at_any_total=families,
        undefined=tuple(state for state in listing.states if state not in states),
        without_counters=without_counters(special, example.initial),
    )


def _listing(special: OdeModel, example: Example, method: Method | None = None) -> Listing:
    if method is Method.EXACT or (method is None and is_within_reach(special, MOST_SOLUTIONS_ELIMINATED_FIRST)):
        return exact_equilibria(special)
    return certified_equilibria(special, example.initial, is_patient=method is Method.PATIENT)


def _is_divided_by_zero(model: OdeModel, divisors: Sequence[Poly], state: State) -> bool:
    point = {model.bars[x]: value for x, value in state.point.items()}
    with suppress(Unresolved, ZeroDivisionError):
        return any(divisor.symbols and sign_at(divisor, point) == 0 for divisor in divisors)
    return False


def second_method(model: OdeModel, example: Example, first: SolvedExample | None) -> Method | None:
    """What may do better than the first try, which is None if it failed.

    That is ball arithmetic after elimination, or more of it, or elimination where balls fail, as at a multiple root.
    """
    if first is None:
        was_exact = is_within_reach(model.specialised(example.values), MOST_SOLUTIONS_ELIMINATED_FIRST)
        return Method.CERTIFIED if was_exact else None
    if first.listing.is_complete and all(state.stability != "undecided" for state in first.states):
        return None
    if first.listing.wants_patience and len(model.variables) <= MOST_VARIABLES_OF_A_PATIENT_SEARCH:
        return Method.PATIENT
    return Method.EXACT if is_within_reach(model.specialised(example.values), MOST_SOLUTIONS_ELIMINATED) else None


def tried_again(model: OdeModel, example: Example, method: Method, first: SolvedExample | None) -> SolvedExample:
    second = equilibria_in(model, example, method)
    return second if first is None or second.listing.is_complete else first


def with_orbit(model: OdeModel, solved: SolvedExample) -> SolvedExample:
    """From the example's start."""
    example = solved.example
    special = example_model(model, example)
    levels = {name: total.at(example.initial) for name, total in special.totals.items()}
    is_off_level = levels != special.levels
    listing = _listing(replace(special, levels=levels), example) if is_off_level else solved.listing
    states = (*listing.states, *listing.negative, *listing.singular, *(() if is_off_level else solved.undefined))
    until = float(example.until) if example.until else None
    if (
        solved.without_counters
        and not until
        and (drift := drifting_orbit(special, solved.without_counters, example.initial))
    ):
        return replace(solved, orbit=drift, is_off_level=is_off_level)
    orbit = simulate(special, example.initial, states, until, has_families=bool(listing.families))
    if not is_off_level and (missed := _missed(special, listing, orbit)):
        longer = sorted((*listing.states, missed), key=lambda state: state.floats)
        return with_orbit(model, replace(solved, listing=replace(listing, states=tuple(longer))))
    if orbit.limit and orbit.limit in solved.undefined:
        orbit = replace(orbit, ending=Ending.SINGULAR, limit=None, rest=np.array(orbit.limit.floats))
    linear = None
    if orbit.limit and orbit.limit.stability == "stable":
        linear = linear_orbit(special, orbit.limit, example.initial, float(orbit.times[-1]))
    return replace(solved, orbit=orbit, linear=linear, is_off_level=is_off_level)


def _missed(special: OdeModel, listing: Listing, orbit: Orbit) -> State | None:
    """A stable state beside the end of the orbit, which a list that is not whole lacks."""
    if listing.is_complete or orbit.ending is not Ending.UNSETTLED:
        return None
    ends, peaks = orbit.values[:, -1], np.abs(orbit.values).max(axis=1)
    guess = np.where(np.abs(ends) > NEGLIGIBLE_VALUE * peaks, ends, 0.0)
    for point in (guess, ends):
        state = state_near(special, dict(zip(special.variables, point.tolist(), strict=True)))
        if state and state.stability == "stable":
            is_listed = any(np.allclose(state.floats, other.floats, rtol=1e-9, atol=0) for other in listing.states)
            return None if is_listed else state
    return None


def labelled(
    model: OdeModel, solved: SolvedExample, generic: Sequence[Equilibrium], fixed: FixedTotals | None
) -> SolvedExample:
    """In the order of the generic equilibria, and then those that are an instance of none."""
    generic, values = labelling(solved.example, generic, fixed)
    order = [*(e.label for e in generic), ""]

    def named(state: State) -> State:
        return replace(state, label=next(labels_of(model, state, generic, values), ""))

    def rank(state: State) -> int:
        return order.index(state.label)

    def in_order(states: Sequence[State]) -> tuple[State, ...]:
        return tuple(sorted(map(named, states), key=rank))

    listing = replace(
        solved.listing,
        states=in_order(solved.states),
        negative=in_order(solved.negative),
        singular=in_order(solved.singular),
    )
    orbit = solved.orbit
    if orbit and not solved.is_off_level:
        saddles = [named(state) for state in orbit.saddles]
        first = saddles.index(min(saddles, key=rank)) if saddles else 0
        orbit = replace(orbit, limit=orbit.limit and named(orbit.limit), saddles=(*saddles[first:], *saddles[:first]))
    return replace(solved, listing=listing, orbit=orbit)


def labels_of(
    model: OdeModel, state: State, generic: Sequence[Equilibrium], parameters: Mapping[str, Fraction]
) -> Iterator[str]:
    """Of the generic equilibria whose support the state has, and whose equations it meets."""
    point = {model.bars[x]: value for x, value in state.point.items()}
    for candidate in generic:
        if frozenset(candidate.support) == state.support:
            equations = (Ratio(equation).at(parameters).num for equation in equations_of(candidate.solution))
            with suppress(ZeroDivisionError):
                if may_meet(equations, point):
                    yield candidate.label
