"""`rates`: the model's equations, rewritten."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.identities import Comparison, Identity
from derive.claims.reading import (
    FORMULAS,
    Written,
    described,
    formulas_by_name,
)
from derive.claims.topics import Topic
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import Derivative, Expr, equation


@dataclass(frozen=True)
class Rates(Identity):
    rates: Mapping[str, Expr]  # by variable

    key = "rates"
    topic = Topic.RATES
    takes_generators = True
    schema = described("The model's equations, rewritten.", FORMULAS)

    @classmethod
    def is_about_flow(cls, value: Written) -> bool:
        return True

    @classmethod
    def read(cls, value: Written) -> Self:
        return cls(formulas_by_name(value, value.model.variables))

    def wording(self, claim: Claim) -> Prose:
        return listed(equation(Derivative(x), rate) for x, rate in self.rates.items())

    def comparisons(self, context: Context) -> list[Comparison]:
        return [
            Comparison(say("{}", Derivative(x)), printed, context.rate_of(x), left=Derivative(x))
            for x, printed in self.rates.items()
        ]
