"""`coefficient`: the coefficient of one exponential in one perturbation."""

from dataclasses import dataclass
from typing import Self

from derive.algebra.rational import ONE, total
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import Unjudged
from derive.claims.identities import Comparison, Identity
from derive.claims.perturbations.modes import solution_of
from derive.claims.perturbations.responses import AboutSolution, perturbations, spelling
from derive.claims.reading import FORMULA, TEXT, Written, described, record
from derive.claims.topics import Topic
from derive.expression.forms import sum_of, times
from derive.expression.prose import Prose, say
from derive.expression.tree import TIME, Expr, Op, Symbol, node, number, substituted


@dataclass(frozen=True)
class Coefficient(AboutSolution, Identity):
    perturbation: str
    value: Expr
    mode: Expr  # the exponential's rate
    outside: Expr | None  # a factor that is printed apart from the coefficient

    key = "coefficient"
    takes_generators = True
    topic = Topic.SOLUTION
    schema = described(
        "The coefficient of one exponential in one perturbation.",
        record({"of": TEXT, "mode": FORMULA, "is": FORMULA, "times": FORMULA}, required=("of", "mode", "is")),
    )

    @classmethod
    def read(cls, value: Written) -> Self:
        fields = value.fields(required=("of", "mode", "is"), optional=("times",))
        return cls(
            value=fields["is"].formula(),
            mode=fields["mode"].formula(),
            outside=fields["times"].formula() if "times" in fields else None,
            perturbation=fields["of"].name(value.model.deviations),
        )

    @property
    def subject(self) -> Prose:
        exponential = node(Op.EXP, node(Op.PRODUCT, self.mode, Symbol(TIME)))
        factor = times(self.outside or number(1), exponential)
        return say("the coefficient of {} in {}", factor, Symbol(self.perturbation))

    def wording(self, claim: Claim) -> Prose:
        return say("{} is {}", self.subject, self.value)

    @property
    def main_formula(self) -> Expr:
        return self.value

    def comparisons(self, context: Context) -> list[Comparison]:
        modes = self._derived_modes(context)
        if len(modes) > 1:
            perturbations(context)  # raises Unjudged if the general solution divides by their difference
        response = next(r for r in solution_of(context).responses if r.name == self.perturbation)
        parts = [part for term in response.terms if term.mode in modes and not term.power for part in term.parts]
        outside = ONE if self.outside is None else context.value(self.outside)

        def written() -> Expr:
            return substituted(sum_of(context.model.formula(part / outside) for part in parts), spelling(context))

        return [Comparison(self.subject, self.value, total(parts).substitute(context.mode_values) / outside, written)]

    def _derived_modes(self, context: Context) -> list[str]:
        """Several, if the hypotheses make eigenvalues equal."""
        rate = context.value(self.mode)
        modes = [name for name, value in context.mode_values.items() if context.is_zero(value - rate)]
        if not modes:
            raise Unjudged(
                "The 'mode' is not an eigenvalue: name it under 'modes', or check it with an 'eigenvalue' claim."
            )
        return modes
