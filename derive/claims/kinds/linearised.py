"""`linearised`: the rate of each perturbation in the linearised system."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Self

from derive.algebra.rational import Ratio, total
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
from derive.expression.forms import collected
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import Derivative, Expr, equation


@dataclass(frozen=True)
class LinearisedRates(Identity):
    rates: Mapping[str, Expr]  # by perturbation

    key = "linearised"
    topic = Topic.LINEARISATION
    takes_generators = True
    schema = described("The rate of each perturbation.", FORMULAS)
    in_perturbations = True
    needs_all_variables = True

    @classmethod
    def read(cls, value: Written) -> Self:
        return cls(formulas_by_name(value, value.model.deviations))

    def wording(self, claim: Claim) -> Prose:
        return listed(equation(Derivative(u), rate) for u, rate in self.rates.items())

    def comparisons(self, context: Context) -> list[Comparison]:
        names, jacobian = context.model.deviations, context.local.spectrum.jacobian
        comparisons = []
        for u, printed in self.rates.items():
            truth = total(entry * Ratio.symbol(v) for entry, v in zip(jacobian[names.index(u)], names, strict=True))
            written = partial(collected, truth, names, context.write)
            comparisons.append(Comparison(say("{}", Derivative(u)), printed, truth, written, left=Derivative(u)))
        return comparisons
