"""`r0`: the spectral radius of F*V**-1, for a split that meets van den Driessche and Watmough's hypotheses."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice, product

from sympy import QQ
from sympy.utilities.iterables import strongly_connected_components

from derive.claims.findings import Confirmed
from derive.claims.kinds.r0 import R0
from derive.expression.tree import Expr, Op, joined, names_in, negated, node, op_of, parts_of
from derive.limits import MOST_SPLITS_REPLAYED
from derive.model.ode_model import OdeModel
from derive.replay.affine import known
from derive.replay.feasibility import equal
from derive.replay.linear_algebra import Matrix, eigenvalues_of, solution_of, submatrix, transposed
from derive.replay.numbers import ONE, ZERO, Number, compares, inexact, minus, real_part, times, total
from derive.replay.outcomes import Beyond, Outcome
from derive.replay.requirements import is_met
from derive.replay.subject import About, Replay
from derive.replay.system import State, Support, partial, subsets
from derive.replay.trial import Trial

_SMALL = QQ(1, 4)  # so that even a few fractions add up to less than 1


def disease_free(model: OdeModel) -> Iterator[Support]:
    return subsets([x for x in model.variables if x not in model.infected])


def _infected(state: State) -> list[int]:
    """The listed classes, and any other empty one that infection passes through and comes back from."""
    model, jacobian = state.field.system.model, state.jacobian
    listed = [i for i, x in enumerate(model.variables) if x in model.infected]
    empty = [i for i, x in enumerate(model.variables) if x not in state.support]
    links = [(i, j) for i in empty for j in empty if jacobian[i][j] or (i in listed and j in listed)]
    cycles = strongly_connected_components((empty, links))
    return sorted({*listed, *(i for cycle in cycles if not set(cycle).isdisjoint(listed) for i in cycle)})


def _r0(statement: R0, trial: Trial) -> Outcome:
    """Some authors give the square."""
    subject, state = trial.subject, trial.centre
    model, finding = subject.model, subject.finding
    places = _infected(state)
    infected = [model.variables[i] for i in places]
    block = submatrix(state.jacobian, places)

    def is_printed(radius: Number) -> bool:
        if not radius and (trial.is_witness or subject.needs_coordinates):
            return False  # nobody means a state at which the formula comes down to 0 = 0
        values = (radius, times(radius, radius))
        return is_met(lambda reading: ([equal(reading.number(statement.value), r)] for r in values), trial)

    stated = finding.new_infections if isinstance(finding, Confirmed) else None
    stated = stated or model.written_new_infections
    if stated is not None:
        radius = _radius(_gradients(stated, infected, state), block)
        if radius is not None and is_printed(radius):
            return Outcome.TRUE
        if radius is not None:
            return Outcome.FALSE
        if isinstance(finding, Confirmed) and finding.new_infections:
            # A split may take a parameter for a fraction, and so fail where that is large.
            are_small = all(compares("<", minus(trial.named(name), _SMALL)) for name in subject.free)
            return Outcome.FALSE if are_small else Outcome.SILENT
    splits = list(islice(_splits(infected, infected, state), MOST_SPLITS_REPLAYED + 1))
    if not trial.is_witness:
        splits += islice(_splits(infected, [*model.variables, *model.parameters], state), MOST_SPLITS_REPLAYED + 1)
    radii = (_radius(new, block) for new in splits)
    match = next((k for k, radius in enumerate(radii) if radius is not None and is_printed(radius)), None)
    if match == 0 or (match is not None and not trial.is_witness):
        return Outcome.TRUE
    if match is not None:
        raise Beyond("an unusual split of the rates gives the printed value there")
    if len(splits) > MOST_SPLITS_REPLAYED and not _is_on_the_wrong_side(known(trial.value(statement.value)), block):
        raise Beyond("the rates can be split in too many ways to try")
    return Outcome.FALSE


def _is_on_the_wrong_side(printed: Number, block: Matrix) -> bool:
    """Every valid split has R0 < 1 just where the infected block is stable."""
    return compares("<", minus(printed, ONE)) != all(real_part(z) < 0 for z in eigenvalues_of(block))


def _gradients(rates: Mapping[str, Expr], infected: Sequence[str], state: State) -> Matrix:
    system = state.field.system
    written = {x: system.written_out(rate) for x, rate in rates.items()}
    return [[state.slope(partial(written[x], y)) if x in rates else ZERO for y in infected] for x in infected]


def _radius(new: Matrix, block: Matrix) -> Number | None:
    """None unless F has no negative entry, and V = F - J is a non-singular M-matrix."""
    places = range(len(block))
    transitions = [[minus(new[i][j], block[i][j]) for j in places] for i in places]
    if any(new[i][j] < 0 or (i != j and transitions[i][j] > 0) for i in places for j in places):
        return None
    # With no positive entry off its diagonal, it is one just when it takes a positive vector to (1, ..., 1).
    sojourns = solution_of(transitions, [ONE for _ in places])
    if sojourns is None or not all(time > 0 for time in sojourns):
        return None
    columns = [solution_of(transitions, column) or [] for column in transposed(new)]
    return max((abs(z) for z in eigenvalues_of(columns)), key=inexact)


def _terms(expr: Expr, opened: Sequence[str]) -> list[Expr]:
    """Multiplied out, but for the brackets with none of these names in them."""
    op, parts = op_of(expr), parts_of(expr)
    if set(names_in(expr)).isdisjoint(opened):
        return [expr]
    if op is Op.SUM:
        return [term for part in parts for term in _terms(part, opened)]
    if op is Op.NEGATIVE:
        return [negated(term) for term in _terms(parts[0], opened)]
    if op is Op.PRODUCT:
        return [joined(Op.PRODUCT, list(factors)) for factors in product(*(_terms(p, opened) for p in parts))]
    if op is Op.QUOTIENT:
        return [node(Op.QUOTIENT, term, parts[1]) for term in _terms(parts[0], opened)]
    return [expr]


def _splits(infected: Sequence[str], opened: Sequence[str], state: State) -> Iterator[Matrix]:
    """F for each choice of the gains that count as new. The first counts all but the transfers between classes."""
    system = state.field.system
    gains: list[Matrix] = []
    usual = set()
    for x in infected:
        for term in _terms(system.rates[x], opened):
            gradients = _gradients({x: term}, infected, state)
            if any(entry > 0 for row in gradients for entry in row):
                sources = [y for y in system.variables if y in names_in(term)]
                if len(sources) > 1 or sources == [x]:
                    usual.add(len(gains))
                gains.append(gradients)
    places = range(len(infected))
    for changes in (c for size in range(len(gains) + 1) for c in combinations(range(len(gains)), size)):
        counted = [gains[k] for k in sorted(usual.symmetric_difference(changes))]
        yield [[total(gain[i][j] for gain in counted) for j in places] for i in places]


R0_REPLAY = Replay(_r0, About.SOME_POINT, supports=disease_free)
