"""A counterexample as a system of equations in numbers, which a Comment displays once and then cites."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio, total
from derive.expression.forms import expanded, factored, sum_of, times
from derive.expression.tree import Derivative, Expr, Op, Symbol, equation, negated, node
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class System:
    key: str
    rates: list[Expr]
    unseen: Mapping[str, Fraction]  # the parameters whose values cannot be read off the rates
    is_new: bool


class Systems:
    def __init__(self, model: OdeModel) -> None:
        self.model = model
        self._keys: dict[tuple[Fraction, ...], str] = {}

    def cited(self, values: Mapping[str, Fraction]) -> System:
        """It is new the first time that it is asked for."""
        point = tuple(values[name] for name in self.model.parameters)
        is_new = point not in self._keys
        key = self._keys.setdefault(point, f"system-{len(self._keys) + 1}")
        collected = {x: _like_terms(terms, values) for x, terms in self.model.terms.items()}
        own = [term.symbols.intersection(values) for terms in collected.values() for term in terms]
        # Numbers in an exponent or a logarithm are merged with those around them.
        seen = {name for names in own if len(names) == 1 and self.model.is_rational for name in names}
        write = factored if self.model.is_rational else _unfactored
        rates = [_rate(x, [term.at(values) for term in terms], write) for x, terms in collected.items()]
        return System(key, rates, {name: value for name, value in values.items() if name not in seen}, is_new)


def _like_terms(terms: tuple[Ratio, ...], values: Mapping[str, Fraction]) -> list[Ratio]:
    """Those that are multiples of one another at these values are added, in the order in which they were written."""
    groups: list[list[Ratio]] = []
    for term in terms:
        if not term.at(values):
            continue
        for group in groups:
            if (term.at(values) / group[0].at(values)).is_constant:
                group.append(term)
                break
        else:
            groups.append([term])
    return [total(group) for group in groups]


def _unfactored(term: Ratio) -> Expr:
    """1 + z**10 stays as it is, so that the exponent can be seen."""
    if term.den.is_constant or term.den.generators or len(term.den.factors()) == 1:
        return factored(term)
    is_negative = not term.num.has_positive_lead
    size = node(Op.QUOTIENT, factored(Ratio(-term.num if is_negative else term.num)), expanded(term.den))
    return negated(size) if is_negative else size


def _rate(x: str, terms: list[Ratio], write: Callable[[Ratio], Expr]) -> Expr:
    """As the variable times its rate per head, if it divides every term."""
    terms = [term for term in terms if term]
    if len(terms) > 1 and all(Poly.symbol(x).divides(term.num) for term in terms):
        return equation(Derivative(x), times(Symbol(x), sum_of(write(term / Ratio.symbol(x)) for term in terms)))
    return equation(Derivative(x), sum_of(map(write, terms)))
