"""The key `conserved`: the value at which a conserved total is held."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from derive.algebra.matrices import null_space
from derive.algebra.names import bar, fresh
from derive.algebra.rational import ZERO, Ratio, total
from derive.errors import FormulaError
from derive.expression.plain_text import readable
from derive.expression.tree import Expr, Op, op_of, parts_of
from derive.model.ode_model import OdeModel


def with_total(model: OdeModel, written: Expr, value_of: Callable[[Expr], Ratio]) -> OdeModel:
    """Raises FormulaError unless it sets a new, conserved, weighted sum of the variables equal to a constant."""
    if op_of(written) is not Op.EQUAL:
        raise FormulaError("expected one equation, such as S + I + R = 1")
    left, right = map(value_of, parts_of(written))
    difference = right - left if left.symbols.isdisjoint(model.variables) else left - right
    weights = [difference.derivative(x) for x in model.variables]
    states = {*model.variables, *map(bar, model.variables)}
    weighted_sum = total(weight * Ratio.symbol(x) for weight, x in zip(weights, model.variables, strict=True))
    level = weighted_sum - difference
    if not weighted_sum or any(not value.symbols.isdisjoint(states) for value in (*weights, level)):
        raise FormulaError("expected a weighted sum of the variables on one side, and its value on the other")
    drift = total(weight * rate for weight, rate in zip(weights, model.rates.values(), strict=True))
    if drift and not (drift.generators and model.evident_region.is_zero(drift.renamed(model.bars))):
        raise FormulaError(_not_conserved(model, weighted_sum, level, drift))
    sums = [*model.totals.values(), weighted_sum]
    if null_space([[each.derivative(x) for each in sums] for x in model.variables], len(sums)):
        raise FormulaError("the earlier totals settle this one already")

    defined = [name for name, definition in model.definitions.items() if definition == weighted_sum]
    name = defined[0] if defined else fresh({*model.names, *model.totals}, "N", "T", "C", "M")
    return replace(
        model,
        totals={**model.totals, name: weighted_sum},
        levels={**model.levels, name: level},
        written_totals=(*model.written_totals, written),
    )


def _not_conserved(model: OdeModel, weighted_sum: Ratio, level: Ratio, drift: Ratio) -> str:
    cause = f"{readable(model.formula(weighted_sum))} is not conserved: its rate is {readable(model.formula(drift))}"
    x = next(x for x in model.variables if x in weighted_sum.symbols)
    on_the_level = {x: (level - weighted_sum.substitute({x: ZERO})) / weighted_sum.derivative(x)}
    with suppress(ZeroDivisionError):
        if not drift.substitute(on_the_level):
            cause += ". That is zero at this value only; leave the key out, since every equilibrium is found anyway"
    return cause
