"""`roots`: how many eigenvalues lie on each side of the imaginary axis, and whether they are real."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product as every_choice
from typing import NamedTuple, Self

from derive.algebra.names import EIGENVALUE
from derive.algebra.rational import Ratio
from derive.algebra.root_location import coefficients_of
from derive.analysis.local.routh_hurwitz import criterion_for
from derive.analysis.local.spectrum import Factor
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import (
    Confirmed,
    Finding,
    Refuted,
    Unjudged,
    undecided,
)
from derive.claims.reading import (
    FORMULA,
    INTEGER,
    Written,
    described,
    record,
)
from derive.claims.spectra import (
    factors_of,
    listed_eigenvalues,
    monic_polynomial,
)
from derive.claims.statement import Eigenvalue, Statement
from derive.claims.topics import Topic
from derive.expression import floating
from derive.expression.forms import shown
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import (
    NEVER,
    Expr,
)
from derive.logic.conditions import (
    FALSE,
    NON_NEGATIVE,
    TRUE,
    VANISHING,
    Condition,
    all_of,
    any_of,
    atom,
    failure,
    has_sign,
    negation,
    negative,
    positive,
)
from derive.logic.search import Effort
from derive.logic.simplifying import simplified


@dataclass(frozen=True)
class Roots(Statement):
    polynomial: Expr | None  # if it is not the characteristic one
    positive: int | None  # how many have a positive real part
    negative: int | None
    all_real: bool | None

    key = "roots"
    takes_generators = True
    topic = Topic.EIGENVALUES
    schema = described(
        "How many eigenvalues have positive or negative real part, and whether all are real.",
        record({"of": FORMULA, "positive": INTEGER, "negative": INTEGER, "real": {"type": "boolean"}}),
    )
    eigenvalue = Eigenvalue.OPTIONAL
    needs_all_variables = True

    @classmethod
    def read(cls, value: Written) -> Self:
        fields = value.fields(optional=("of", "positive", "negative", "real"))
        if not fields.keys() - {"of"}:
            raise value.error("'roots' needs positive, negative or real")
        return cls(
            positive=fields["positive"].whole_number() if "positive" in fields else None,
            negative=fields["negative"].whole_number() if "negative" in fields else None,
            all_real=fields["real"].word(("true", "false")) == "true" if "real" in fields else None,
            polynomial=fields["of"].polynomial() if "of" in fields else None,
        )

    def wording(self, claim: Claim) -> Prose:
        counts = []
        if self.positive is not None:
            counts.append(f"{self.positive} with positive real part")
        if self.negative is not None:
            counts.append(f"{self.negative} with negative real part")
        if self.all_real is not None:
            counts.append("only real ones" if self.all_real else "a complex pair")
        whose = say("the eigenvalues") if self.polynomial is None else say("the roots of {}", self.polynomial)
        return say("among {} there are {}", whose, listed(counts))

    @property
    def main_formula(self) -> Expr | None:
        return self.polynomial

    @property
    def depends_on_special_values(self) -> bool:
        return True

    @property
    def needs_jacobian(self) -> bool:
        return self.polynomial is None

    @property
    def singles_out_point(self) -> bool:
        return False

    def judge(self, context: Context) -> Finding:
        factors = factors_of(context) if self.polynomial is None else [monic_polynomial(context, self.polynomial)[0]]
        condition = all_of(self._on_their_sides(context, factors), self._real_as_stated(factors))
        domain = TRUE if self.polynomial is None else context.domain_of(self.polynomial)
        outcome = context.search(context.region, all_of(domain, negation(condition)))
        if outcome.proof and domain != TRUE and not context.search(context.region, failure(domain)).proof:
            return undecided(
                "The logarithms and powers in the polynomial were not shown to be real throughout; "
                "if the other values are not meant, say so under 'given'."
            )
        if outcome.proof:
            reason = say("From the signs of the coefficients {}, {}.", context.scope, outcome.proof.phrase)
            return Confirmed(reason, proof=outcome.proof)
        if outcome.witness is None:
            return undecided()
        if self.polynomial is None:
            roots = listed_eigenvalues(context, outcome.witness)
        else:
            roots = listed(map(shown, floating.roots(factors[0].num, EIGENVALUE, context.floats(outcome.witness))))
        finding = Refuted(
            say("The roots do not lie as stated {}.", context.scope),
            witness=outcome.witness,
            evidence=say("There the roots are {}.", roots),
            is_conclusion=True,
        )
        if not context.model.parameters:
            return replace(finding, correction=say("The roots are {}.", roots))
        exact = simplified(all_of(domain, condition), context.region)
        if exact == FALSE or context.search(context.region, exact, Effort.MODEST).proof:
            return replace(finding, correction=say("The roots never lie as stated."), correct=NEVER)
        correct = context.model.statement(exact)
        return replace(finding, correction=say("The roots lie as stated exactly when {}.", correct), correct=correct)

    def _on_their_sides(self, context: Context, factors: list[Ratio]) -> Condition:
        if self.positive is None and self.negative is None:
            return TRUE
        if self.negative == sum(factor.num.degree(EIGENVALUE) for factor in factors) and not self.positive:
            criterion = criterion_for([Factor(factor, ()) for factor in factors], context.model)
            return criterion.unnamed(criterion.stable)
        options = []
        for choice in every_choice(*(_inertias(coefficients_of(factor)).items() for factor in factors)):
            right = sum(inertia.right for inertia, _ in choice)
            left = sum(inertia.left for inertia, _ in choice)
            if self.positive in (None, right) and self.negative in (None, left):
                options.append(all_of(*(when for _, when in choice)))
        return any_of(*options)

    def _real_as_stated(self, factors: list[Ratio]) -> Condition:
        """Up to degree 3, the roots are all real just when the discriminant is not negative."""
        if self.all_real is None:
            return TRUE
        polynomials = [factor.num for factor in factors if factor.num.degree(EIGENVALUE) > 1]
        if any(polynomial.degree(EIGENVALUE) > 3 for polynomial in polynomials):
            raise Unjudged("Whether roots are real is judged only for factors of degree 3 or less.")
        real = all_of(*(atom(polynomial.discriminant(EIGENVALUE), NON_NEGATIVE) for polynomial in polynomials))
        return real if self.all_real else negation(real)


class _Inertia(NamedTuple):
    """How many roots lie on each side of the imaginary axis."""

    right: int
    left: int


def _inertias(b: Sequence[Ratio]) -> dict[_Inertia, Condition]:
    """When x**n + b[0]*x**(n-1) + ... has each inertia, up to degree 3.

    A zero root divides out. Otherwise the Routh-Hurwitz conditions say when all roots lie left. A cubic with a
    positive constant term has a negative root, and its other two lie together: left, on the axis, or else right.
    Putting -x for x swaps the sides, and gives the remaining cases.
    """
    if not b:
        return {_Inertia(0, 0): TRUE}
    if len(b) > 3:
        raise Unjudged("Roots are counted only for factors of degree 3 or less.")
    cases = {inertia: all_of(has_sign(b[-1], VANISHING), when) for inertia, when in _inertias(b[:-1]).items()}

    def add(inertia: _Inertia, when: Condition) -> None:
        cases[inertia] = any_of(cases.get(inertia, FALSE), when)

    for inertia, when in _with_positive_constant(b):
        add(inertia, when)
    mirrored = [coefficient * (-1) ** k for k, coefficient in enumerate(b, 1)]
    for inertia, when in _with_positive_constant(mirrored):
        add(_Inertia(right=inertia.left, left=inertia.right), when)
    if len(b) == 2:
        add(_Inertia(1, 1), negative(b[1]))
        add(_Inertia(0, 0), all_of(has_sign(b[0], VANISHING), positive(b[1])))
    return cases


def _with_positive_constant(b: Sequence[Ratio]) -> Iterator[tuple[_Inertia, Condition]]:
    stable = all_of(positive(b[0]), positive(b[-1]))
    if len(b) < 3:
        yield _Inertia(0, len(b)), stable
        return
    hurwitz = b[0] * b[1] - b[2]
    stable = all_of(stable, positive(hurwitz))
    pair_on_axis = all_of(has_sign(hurwitz, VANISHING), positive(b[1]))
    yield _Inertia(0, 3), stable
    yield _Inertia(0, 1), all_of(positive(b[2]), pair_on_axis)
    yield _Inertia(2, 1), all_of(positive(b[2]), negation(stable), negation(pair_on_axis))
