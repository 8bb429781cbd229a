"""The derived basic reproduction number, for the claims that use it without defining it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import islice

from derive.algebra.matrices import solve_linear
from derive.algebra.names import REPRODUCTION, is_barred, unbar
from derive.algebra.rational import ZERO, Ratio
from derive.analysis.epidemic.reproduction import Choice, described, why_no_split
from derive.analysis.epidemic.screening import distinct_splits
from derive.analysis.epidemic.splits import Split, usual_splits
from derive.analysis.equilibria.conservation import conserved_totals
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.claims.claim import Claim
from derive.claims.disease_free import DiseaseFree, NoR0, disease_free_states, split_at
from derive.claims.findings import Confirmed, Refuted, Undecided, Unjudged
from derive.claims.locating import starting_place
from derive.claims.place import Ruling
from derive.claims.rulings import best
from derive.claims.solved_model import SolvedModel
from derive.expression.prose import Prose, listed, say, sentences
from derive.expression.tree import (
    RELATIONS,
    Expr,
    Op,
    Symbol,
    names_in,
    node,
    number,
    op_of,
    parts_of,
    renamed,
    substituted,
    walk,
)
from derive.limits import MOST_CACHED_SPLITS, MOST_OTHER_SPLITS_READ
from derive.model.ode_model import OdeModel

_R0 = Symbol(REPRODUCTION)


@dataclass(frozen=True)
class _Definition:
    formula: Expr
    given: tuple[Expr, ...] = ()  # where its split is valid, if not everywhere
    remark: Prose = field(default=(), compare=False)  # what it is, unless it is just the R0 of the report
    is_of_usual_split: bool = field(default=True, compare=False)


@dataclass(frozen=True)
class Reading:
    claim: Claim
    remark: Prose = ()
    is_of_usual_split: bool = True


def judged_with_r0(claim: Claim, solved: SolvedModel, rule: Callable[[Claim], Ruling]) -> Ruling:
    """Confirmed if the claim is true on one reading of R0, and refuted only if it is false on all."""
    readings = readings_of_r0(claim, solved)
    ruling = best(_on_reading(rule(reading.claim), reading) for reading in readings)
    if isinstance(ruling.finding, Refuted) and claim.borrows_r0(solved.model.names) and _squares_r0(claim):
        usual = readings[0].claim
        as_root = replace(usual, let={**usual.let, REPRODUCTION: node(Op.SQRT, usual.let[REPRODUCTION])})
        if isinstance(rule(as_root).finding, Confirmed):
            doubt = "It is true if the paper's {} is the square root of the derived one; if so, define it under 'let'."
            return ruling.instead(Undecided(say(doubt, _R0)))
    return ruling


def _on_reading(ruling: Ruling, reading: Reading) -> Ruling:
    """Every split has its own sensitivity indices, so one that happens to fit is no proof that it was meant."""
    is_doubtful = reading.claim.statement.means_usual_r0 and not reading.is_of_usual_split
    if is_doubtful and isinstance(ruling.finding, Confirmed):
        doubt = "It is true only of another split than the report's; if that is the paper's, define {} under 'let'."
        ruling = ruling.instead(Undecided(say(doubt, _R0)))
    elif is_doubtful and isinstance(ruling.finding, Refuted):
        ruling = ruling.instead(replace(ruling.finding, repairs=()))
    return ruling.remarking(reading.remark)


def readings_of_r0(claim: Claim, solved: SolvedModel) -> list[Reading]:
    """A claim that uses R0 without defining it, once with each definition that its author may mean, the usual first."""
    if not claim.borrows_r0(solved.model.names):
        return [Reading(claim)]
    try:
        return _readings_in(claim, solved)
    except Unjudged:
        if claim.example is None or not _is_threshold_only(claim):
            raise
    # An example may have an R0 where the model has none, as when no infectives immigrate.
    return _readings_in(claim, starting_place(claim, solved).solved)


def _readings_in(claim: Claim, solved: SolvedModel) -> list[Reading]:
    states = disease_free_states(solved)
    own = [state for state in states if _is_about(claim, state.local.equilibrium, solved.model)]
    definitions: list[_Definition] = []
    for state in own or states:
        if state.choice.split is None:
            raise NoR0(why_no_split(state.choice))
        found = list(_at_state(claim, solved, state, is_own=bool(own)))
        if not found:
            advice = ", or give 'conserved'" if state.local.equilibrium.is_family else ""
            raise Unjudged(f"R0 has no formula in the parameters here; define it under 'let'{advice}.")
        definitions += found
    return [_reading(claim, definition) for definition in dict.fromkeys(definitions)]


def _reading(claim: Claim, definition: _Definition) -> Reading:
    remark = definition.remark
    if definition.given:
        remark = sentences(remark, say("This takes {}, which {} needs.", listed(definition.given), _R0))
    let = {REPRODUCTION: definition.formula, **claim.let}
    read = replace(claim, let=let, derived=(REPRODUCTION,), given=(*claim.given, *definition.given))
    return Reading(read, remark, definition.is_of_usual_split)


def _squares_r0(claim: Claim) -> bool:
    """As papers do whose R0 is a square root."""
    square = node(Op.POWER, _R0, number(2))
    return any(part == square for formula in claim.formulas for _, part in walk(formula))


def _is_about(claim: Claim, equilibrium: Equilibrium, model: OdeModel) -> bool:
    at = model.labels.get(claim.at, claim.at) if isinstance(claim.at, str) else claim.at
    return at in (equilibrium.label, frozenset(equilibrium.support))


def _is_threshold_only(claim: Claim) -> bool:
    """Whether R0 is only compared with 1, on which all its definitions agree."""
    parts = [part for formula in claim.formulas for _, part in walk(formula)]
    comparisons = [part for part in parts if op_of(part) in RELATIONS and set(parts_of(part)) == {_R0, number(1)}]
    return len(comparisons) == parts.count(_R0)


def _at_state(claim: Claim, solved: SolvedModel, state: DiseaseFree, *, is_own: bool) -> Iterator[_Definition]:
    """On a family, R0 is that of a wholly susceptible population; in a claim about the family, also each member's."""
    for local in state.members or (state.local,):
        coordinates = _in_totals(local.equilibrium, solved.model)
        if claim.moving:
            coordinates = {x: renamed(total, unbar) for x, total in coordinates.items()}
        for definition in _definitions_for(claim, split_at(solved, local)):
            parts = (definition.formula, *definition.given)
            if {name for part in parts for name in names_in(part) if is_barred(name)} <= coordinates.keys():
                formula, *given = (substituted(part, coordinates) for part in parts)
                yield replace(definition, formula=formula, given=tuple(given))
    if is_own:
        yield from _definitions_for(claim, state.choice)


def _definitions_for(claim: Claim, choice: Choice) -> list[_Definition]:
    """Each takes fractions to be fractions, unless the claim has its own word on them: p = 1 is a fair case."""
    if choice.split is None:
        return []
    stated = {name for condition in claim.given for name in names_in(condition)}
    needed = [fraction for fraction in choice.split.needed_fractions if claim.example is None]
    provisos = tuple(p for p in map(choice.block.general.statement, needed) if stated.isdisjoint(names_in(p)))
    definitions = _definitions(choice, threshold_only=_is_threshold_only(claim))
    return [replace(definition, given=(*provisos, *definition.given)) for definition in definitions]


def _in_totals(equilibrium: Equilibrium, model: OdeModel) -> dict[str, Expr]:
    """Its coordinates, as far as the parameters and the conserved totals settle them.

    A total is written as the sum that it is, which has the same value at every state on its level.
    """
    if equilibrium.root_symbols:
        return {}
    free = equilibrium.solution.free
    totals = [total.renamed(model.bars) for total in conserved_totals(model)] if free and not model.totals else []
    totals = [total for total in totals if total.substitute(equilibrium.point)]
    names = {f"@total{i}": total for i, total in enumerate(totals)}
    values = {}
    if totals and len(totals) == len(free):
        there = [total.substitute(equilibrium.point) for total in totals]
        matrix = [[total.derivative(x) for x in free] for total in there]
        at_zero = dict.fromkeys(free, ZERO)
        if all(entry.symbols.isdisjoint(free) for row in matrix for entry in row):
            levels = [Ratio.symbol(name) - total.substitute(at_zero) for name, total in zip(names, there, strict=True)]
            if solution := solve_linear(matrix, levels):
                values = dict(zip(free, solution[0], strict=True))
    settled = {x: value.substitute(values) for x, value in equilibrium.point.items()}
    return {x: model.formula(value.substitute(names)) for x, value in settled.items() if value.symbols.isdisjoint(free)}


@lru_cache(maxsize=MOST_CACHED_SPLITS)
def _definitions(choice: Choice, *, threshold_only: bool) -> list[_Definition]:
    """None if the R0 of the report has no closed form, since the others alone could not refute a claim."""
    assert choice.split is not None
    model = choice.block.general
    usual = choice.split.radius.formula(model)
    if threshold_only:
        quantity = choice.split.radius.threshold_formula(model, choice.split.region)
        remark = say("{} is only compared with 1, so a quantity that is always on the same side stands for it.", _R0)
        return [_Definition(quantity, remark=() if quantity == usual else remark)]
    if usual is None:
        return []
    found = []
    for split in _splits_meant(choice):
        given = () if split.is_valid else (model.statement(split.needs),)
        square = split.radius.power(2, split.region)
        for radius, what in ((split.radius, "spectral radius"), (square, "square of the spectral radius")):
            if radius is not None and (formula := radius.formula(model)) is not None:
                remark = say("{} is taken as the {} when the new infections are {}.", _R0, what, described(split))
                found.append(_Definition(formula, given, () if formula == usual else remark, split is choice.split))
    return found


def _splits_meant(choice: Choice) -> Iterator[Split]:
    """The usual one is among them even if it needs a hypothesis that the spec leaves out."""
    assert choice.split is not None
    yield choice.split
    if choice.is_prescribed and choice.split is choice.first:
        return
    yield from (split for split in (choice.first, *usual_splits(choice.block)) if split.is_possible)
    others = (split for split in distinct_splits(choice.block) if split.is_plausible and split.is_valid)
    yield from islice(others, MOST_OTHER_SPLITS_READ)
