"""Where the field is undefined, and whether it keeps non-negative variables non-negative."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from derive.algebra.algebraic import Values
from derive.algebra.allowance import Allowance
from derive.algebra.generators import definition_of, generators_in
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ZERO, Ratio
from derive.algebra.solving import solve
from derive.expression.elementary import elementary
from derive.expression.evaluation import evaluate, whole_number
from derive.expression.tree import Expr, Op, names_in, op_of, parts_of, walk
from derive.limits import LONGEST_AT_A_POLE
from derive.logic.conditions import (
    ANY,
    NON_NEGATIVE,
    VANISHING,
    Condition,
    all_of,
    atom,
    conjuncts,
    has_sign,
    negative,
    where_defined,
)
from derive.logic.region import Region
from derive.logic.search import Effort, Outcome, Proof, proves, search
from derive.logic.simplifying import simplified, tidied
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class Leak:
    """With this variable at zero its rate can be negative, so the non-negative orthant is not invariant."""

    variable: str
    rate: Ratio
    witness: Values


@dataclass(frozen=True)
class Domain:
    poles: tuple[Poly, ...]  # denominators that vanish at some admissible point
    undefined: tuple[Mapping[str, Ratio], ...]  # points at which every numerator vanishes with one of them
    leaks: tuple[Leak, ...]
    signed: tuple[str, ...]  # the variables that leak, and those that these can draw below zero
    cancelled: tuple[Poly, ...]  # denominators as written that can vanish, but that cancel out of every rate
    needed: tuple[Condition, ...] = ()  # for a logarithm or a power to be real, and not true of every admissible point


def domain_of(model: OdeModel) -> Domain:
    """A pole or an undefined point is listed unless it is proved inadmissible; a leak only with a witness."""
    space = _states(model)
    poles = tuple(pole for pole in model.poles if _may_be_reached(pole, model, space))
    # Several poles can pass through one point.
    points = {tuple(point.items()): point for pole in poles for point in _undefined_points(model, pole)}
    leaks = tuple(_leaks(model, space))
    written = dict.fromkeys(_written_denominators(model))
    inner = [part.den for name in generators_in(model.vector_field) for part in definition_of(name).parts]
    kept = {*model.poles, *(factor for divisor in inner for factor in divisor.factors())}
    cancelled = tuple(p for p in written if p not in kept and _may_be_reached(p, model, space))
    signed = turning_negative(model) if leaks else ()
    return Domain(poles, tuple(points.values()), leaks, signed, cancelled, tuple(_needed(model, space)))


def _needed(model: OdeModel, space: Region) -> Iterator[Condition]:
    for part in conjuncts(tidied(where_defined(model.vector_field), space)):
        if not proves(space, part):
            yield simplified(part, space)


def _states(model: OdeModel, signed: Collection[str] = ()) -> Region:
    """The admissible parameters and states, at any fixed totals. The `signed` variables may be negative too."""
    signs = {x: ANY if variable in signed else model.signs(variable) for variable, x in model.bars.items()}
    return model.region.extended(signs).given(*(atom(excess.num, VANISHING) for excess in model.constraints))


def _written_denominators(model: OdeModel) -> Iterator[Poly]:
    """The factors of whatever the rates divide by as they are written, in the coordinates."""
    for divisor in written_divisors(model, {}):
        yield from divisor.factors()


def written_divisors(model: OdeModel, values: Mapping[str, Fraction]) -> Iterator[Poly]:
    """The numerator of each, in the coordinates, with these values put in."""
    formulas = [model.written[x] for x in model.variables if x in model.written]
    used: set[str] = set()

    def value_of(formula: Expr) -> Ratio:
        return evaluate(formula, model.definitions, elementary(model.definitions))

    for formula in formulas:
        shorthand = [name for name in names_in(formula) if name in model.definitions and name not in used]
        used.update(shorthand)
        formulas += [model.written[name] for name in shorthand]
        for _, part in walk(formula):
            if op_of(part) is Op.QUOTIENT:
                divisor = parts_of(part)[1]
            elif op_of(part) is Op.POWER and (whole_number(value_of(parts_of(part)[1])) or 0) < 0:
                divisor = parts_of(part)[0]
            else:
                continue
            with suppress(ZeroDivisionError):
                yield Ratio(value_of(divisor).num).at(values).num.renamed(model.bars)


def _may_be_reached(pole: Poly, model: OdeModel, space: Region) -> bool:
    if pole.symbols.isdisjoint(model.coordinates):
        return False
    return not search(space, atom(pole, VANISHING), Effort.TIDYING).proof


def _undefined_points(model: OdeModel, pole: Poly) -> Iterator[Mapping[str, Ratio]]:
    """The explicit points that would be equilibria if this denominator did not vanish there too."""
    if not model.is_rational:
        return
    numerators = [rate.num for rate in (*model.vector_field, *model.constraints)]
    try:
        solved = solve([*numerators, pole], model.coordinates, allowance=Allowance(LONGEST_AT_A_POLE))
    except TooLarge:
        return  # the pole itself is listed all the same
    for solution in solved.solutions:
        if solution.root is not None or solution.free:
            continue
        signs = (has_sign(solution.point[x], model.signs(variable)) for variable, x in model.bars.items())
        if not search(model.region, all_of(*signs), Effort.TIDYING).proof:
            yield solution.point


def _leaks(model: OdeModel, space: Region) -> Iterator[Leak]:
    """An orbit can leave the orthant only through a face x = 0, at a point where the rate of x is negative."""
    for variable, on_face in _rates_at_zero(model).items():
        x = model.bars[variable]
        if not on_face:
            continue
        witness = _falls_at_zero(space, x, on_face).witness
        if witness is not None:
            yield Leak(variable, on_face, {name: witness[name] for name in witness if name in on_face.symbols})


def turning_negative(model: OdeModel) -> tuple[str, ...]:
    """The variables, other than the `real` ones, whose rate is shown by a witness to be negative somewhere at zero."""
    return _closure(model, lambda outcome: outcome.witness is not None)


def staying_non_negative(model: OdeModel) -> tuple[str, ...]:
    """The variables that are proved never to pass below zero: where one is zero, its rate is not negative."""
    doubtful = _closure(model, lambda outcome: not outcome.proof)
    return tuple(x for x in _rates_at_zero(model) if x not in doubtful)


def _rates_at_zero(model: OdeModel) -> dict[str, Ratio]:
    """Of each variable that is not real, if its rate is defined where it is zero."""
    found = {}
    for (variable, x), rate in zip(model.bars.items(), model.vector_field, strict=True):
        if variable not in model.real:
            with suppress(ZeroDivisionError):
                found[variable] = rate.substitute({x: ZERO})
    return found


def _closure(model: OdeModel, leaks: Callable[[Outcome], bool]) -> tuple[str, ...]:
    """The variables that leak. Once one may be negative, so may the rate of another that it feeds."""
    on_face = _rates_at_zero(model)
    signed: list[str] = []
    while True:
        space = _states(model, signed)
        found = [
            variable
            for variable, rate in on_face.items()
            if rate and variable not in signed and leaks(_falls_at_zero(space, model.bars[variable], rate))
        ]
        if not found:
            return tuple(x for x in model.variables if x in signed)
        signed += found


def _falls_at_zero(space: Region, x: str, rate: Ratio) -> Outcome:
    if space.signs_of(rate) <= NON_NEGATIVE:
        return Outcome(proof=Proof.SIGNS)
    return search(space.given(atom(Poly.symbol(x), VANISHING)), negative(rate), Effort.MODEST)
