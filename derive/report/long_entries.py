"""Very long entries of a Jacobian, as derivatives of the rates as they were written.

A rate with nested fractions may fit on a few lines, while its derivative takes megabytes once it is multiplied out.
"""

from contextlib import suppress
from itertools import product

from derive.algebra.rational import Ratio
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.errors import FormulaError
from derive.expression.calculus import differentiated
from derive.expression.evaluation import evaluate
from derive.expression.tree import Expr, Symbol, length, names_in, negated, number, substituted
from derive.limits import LONGEST_EXPANDED_ENTRY_IN_JSON
from derive.model.ode_model import OdeModel


def long_entries(model: OdeModel, local: LocalAnalysis) -> dict[Ratio, Expr]:
    """For each such entry and its negative, a formula that has the same value at the equilibrium."""
    found: dict[Ratio, Expr] = {}
    # Where a variable is zero, a written fraction may be 0/0.
    if not model.is_rational or len(local.equilibrium.support) < len(model.variables):
        return found
    for (i, x), (j, y) in product(enumerate(model.variables), repeat=2):
        entry = local.spectrum.jacobian[i][j]
        if entry.size > LONGEST_EXPANDED_ENTRY_IN_JSON and (rate := _written_rate(model, x)) is not None:
            slope = _derivative(rate, y)
            if length(slope) < entry.size:
                found |= {entry: slope, -entry: negated(slope)}
    return found


def _derivative(expr: Expr, name: str) -> Expr:
    return differentiated(expr, lambda part: number(int(part == Symbol(name))))


def _written_rate(model: OdeModel, variable: str) -> Expr | None:
    """Without shorthand. None if that is long, or is no longer the model's rate since values have been put in."""
    if variable not in model.written:
        return None
    rate = model.written[variable]
    symbols = {name: Ratio.symbol(name) for name in (*model.variables, *model.parameters)}
    while defined := [name for name in names_in(rate) if name in model.written and name not in symbols]:
        rate = substituted(rate, {name: model.written[name] for name in defined})
        if length(rate) > LONGEST_EXPANDED_ENTRY_IN_JSON:
            return None
    with suppress(FormulaError, KeyError):
        if evaluate(rate, symbols) == model.rates[variable]:
            return rate
    return None
