"""`holds` and `flow`: equations and inequalities, at an equilibrium or along the flow."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Self

from derive.algebra.algebraic import Values, rational_part
from derive.algebra.rational import Ratio
from derive.analysis.global_stability.volterra import NoFunction, volterra_function
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.decimal_intervals import has_decimal, tolerance
from derive.claims.decimals import (
    PrintedNumber,
    as_bounds,
    judge_by_bounds,
    judge_numbers,
    may_be_rounded,
)
from derive.claims.findings import (
    Confirmed,
    Finding,
    Method,
    Refuted,
    undecided,
    worst,
)
from derive.claims.fitting import coefficients_in, fit
from derive.claims.flow import away_from_equilibrium, in_distances
from derive.claims.identities import (
    Comparison,
    Identity,
    compare,
    values_at,
)
from derive.claims.reading import (
    CONDITIONS,
    Written,
    described,
)
from derive.claims.topics import Topic
from derive.expression.forms import shown
from derive.expression.pieces import pieces_of, without_pieces
from derive.expression.plain_text import readable
from derive.expression.prose import Prose, listed, say, sentences
from derive.expression.tree import (
    NEVER,
    RELATIONS,
    Derivative,
    Expr,
    Number,
    Op,
    Symbol,
    conjuncts_of,
    equation,
    has_op,
    joined,
    length,
    op_of,
    parts_of,
    transformed,
    walk,
)
from derive.limits import LONGEST_FURTHER_HYPOTHESIS, MOST_POINTS_AGAINST_CONSTANTS, SCANNED_AGAINST_CONSTANTS
from derive.logic import conditions, sampling
from derive.logic.conditions import (
    FALSE,
    NON_ZERO,
    POSITIVE,
    TRUE,
    VANISHING,
    Atom,
    Condition,
    all_of,
    any_of,
    atom,
    failure,
    has_sign,
    negation,
    size_of,
    symbols_of,
)
from derive.logic.region import Region
from derive.logic.search import Effort, search
from derive.logic.simplifying import simplified

_EQUATIONS = (Op.EQUAL, Op.APPROXIMATELY)


@dataclass(frozen=True)
class Holds(Identity):
    condition: Expr

    key = "holds"
    takes_generators = True
    schema = described("Equations or inequalities that hold wherever the equilibrium exists.", CONDITIONS)
    may_be_general = True
    is_condition = True

    @classmethod
    def is_about_flow(cls, value: Written) -> bool:
        return value.has_time_derivative()

    @classmethod
    def read(cls, value: Written) -> Self:
        return cls(value.conditions())

    def wording(self, claim: Claim) -> Prose:
        return say("{}", self.condition)

    @property
    def depends_on_special_values(self) -> bool:
        return any(op_of(part) not in _EQUATIONS for part in conjuncts_of(self.condition))

    @property
    def singles_out_point(self) -> bool:
        return any(op_of(part) in _EQUATIONS for part in conjuncts_of(self.condition))

    def comparisons(self, context: Context) -> list[Comparison]:
        """Of its equations. The right side is taken for the printed formula, unless it is only a name."""
        comparisons = []
        for part in conjuncts_of(self.condition):
            if op_of(part) is Op.EQUAL:
                left, right = parts_of(part)
                if isinstance(right, Symbol) and not isinstance(left, Symbol | Derivative):
                    left, right = right, left
                truth = context.value(left)
                comparisons.append(Comparison(say("{}", left), right, truth, partial(_written, context, truth), left))
        return comparisons

    def judge(self, context: Context) -> Finding:
        findings = []
        if comparisons := self.comparisons(context):
            findings.append(_equations(context, comparisons))
        for part in conjuncts_of(self.condition):
            if op_of(part) is Op.APPROXIMATELY:
                findings.append(_approximation(context, part))
            elif has_op(part, Op.APPROXIMATELY):
                findings.append(_with_approximations(context, part))
            elif op_of(part) is not Op.EQUAL:
                findings.append(_inequality(context, part))
        return worst(findings)

    def judge_decimals(self, context: Context) -> Finding | None:
        """For equations of the form quantity = decimal, with whatever else it says judged exactly."""
        numbers, exact = [], []
        for part in conjuncts_of(self.condition):
            if op_of(part) in _EQUATIONS:
                name, printed = sorted(parts_of(part), key=has_decimal)
                if tolerance(printed) and not has_decimal(name):
                    numbers.append(PrintedNumber(name, context.value(name), printed))
                    continue
            exact.append(part)
        rest = replace(self, condition=joined(Op.AND, exact))
        if not numbers or may_be_rounded(replace(context.claim, statement=rest)):
            return None
        known = set(context.model.coordinates) if context.place.local else set()
        if all(number.truth.symbols <= known for number in numbers):
            finding = judge_numbers(context, numbers)
        else:
            finding = worst([judge_by_bounds(context, number.name, number.printed) for number in numbers])
        return worst([finding, rest.judge(context)]) if exact else finding


@dataclass(frozen=True)
class Flow(Holds):
    key = "flow"
    topic = Topic.FLOW
    schema = described("A statement about moving variables, such as a formula or bound for dV/dt.", CONDITIONS)
    may_be_general = False

    @classmethod
    def is_about_flow(cls, value: Written) -> bool:
        return True

    def judge_decimals(self, context: Context) -> None:
        return None


def _approximation(context: Context, part: Expr) -> Finding:
    """It is right if it is exact, or a rounded number. How near two formulas must be, no paper says."""
    quantity, printed = sorted(parts_of(part), key=has_decimal)
    if tolerance(printed) and not has_decimal(quantity):
        finding = judge_by_bounds(context, quantity, printed)
        is_constant = not context.region.reduced(context.value(quantity)).symbols
        if is_constant or not isinstance(finding, Refuted):
            return finding
    elif isinstance(finding := Holds(equation(quantity, printed)).judge(context), Confirmed):
        return finding
    return undecided("An approximation is judged only where it gives a constant as a rounded number.")


def _with_approximations(context: Context, condition: Expr) -> Finding:
    """For one such as x ~ 0.38 or x ~ 2.62."""
    finding = _inequality(context, transformed(condition, as_bounds))
    return undecided("It is not right to the digits that it gives.") if isinstance(finding, Refuted) else finding


def _written(context: Context, value: Ratio) -> Expr:
    local = context.place.local
    if local is None:
        return context.write(value)
    if context.claim.moving:
        variables = context.model.variables
        is_polynomial = value.den.symbols.isdisjoint(variables) and all(map(value.num.is_polynomial_in, variables))
        return in_distances(context, value) if is_polynomial else context.write(value)
    if local.equilibrium.is_explicit and len(value.num) == 1:
        return context.write(local.equilibrium.solution.signs.shortened(value.substitute(local.equilibrium.point)))
    return context.write(value)


def _equations(context: Context, comparisons: list[Comparison]) -> Finding:
    """With unspecified constants, the claim is that some positive values of them make the equations true."""
    finding, _ = compare(context, comparisons)
    constants = context.claim.constants
    if not isinstance(finding, Refuted) or not constants:
        return finding
    differences = [context.value(c.printed) - c.truth for c in comparisons]
    equations = [e for difference in differences for e in coefficients_in(context, difference, context.model.variables)]
    fitted = fit(context, equations, constants)
    if not fitted.residuals and all(context.region.signs_of(value) == POSITIVE for value in fitted.values.values()):
        chosen = listed(equation(Symbol(name), context.write(value)) for name, value in fitted.values.items())
        return Confirmed(say("By an exact identity, with {}.", chosen), proof=Method.IDENTITY, constants=fitted.values)
    if fitted.residuals and fitted.is_forced:
        all_vanish = all_of(*(has_sign(difference, VANISHING) for difference in differences))
        witness = _for_no_constants(context, all_vanish, identically_in=context.model.variables)
        if witness is not None:
            evidence = say("There no values of the constants make it true.")
            return replace(finding, witness=witness, evidence=evidence, values=None)
    return undecided("It is false for some values of the constants, and none were found that make it true.")


def _for_no_constants(context: Context, condition: Condition, identically_in: Sequence[str] = ()) -> Values | None:
    """A point at which no positive constants meet the condition; its equations must hold identically in some names."""

    def by_coefficients(part: Atom) -> Condition:
        if part.signs != VANISHING:
            return part
        return all_of(*(atom(c, VANISHING) for c in part.polynomial.collect(identically_in).values()))

    unknowns = (*context.claim.constants, *identically_in)
    points = sampling.points(context.region, negation(condition), tries=SCANNED_AGAINST_CONSTANTS)
    for point in islice(points, MOST_POINTS_AGAINST_CONSTANTS):
        values = {name: Ratio.of(value) for name, value in rational_part(point).items() if name not in unknowns}
        there = conditions.substituted(all_of(condition, context.given), values)
        if identically_in:
            there = conditions.mapped(there, by_coefficients)
        if search(Region(dict.fromkeys(unknowns, POSITIVE)), there, Effort.MODEST).proof:
            return point
    return None


def _inequality(context: Context, part: Expr) -> Finding:
    condition, away = context.condition(part), away_from_equilibrium(context)
    outcome = context.search(context.region, all_of(context.denial(part), _sides_defined(context, part), away))
    if outcome.proof and context.in_generators and (doubt := _unless_real(context, part, condition, away)):
        return doubt
    if outcome.proof:
        where = context.scope if away == TRUE else f"{context.scope}, away from the equilibrium"
        return Confirmed(say("It holds {}, {}.", where, outcome.proof.phrase), proof=outcome.proof)
    witness = outcome.witness
    reason = say("It fails at some states.") if context.claim.moving else say("It does not hold {}.", context.scope)
    if witness is not None and not symbols_of(condition).isdisjoint(context.claim.constants):
        witness = _for_no_constants(context, any_of(condition, negation(away)))
        reason = say("It fails at some states, whatever positive values the constants take.")
    if witness is None:
        return undecided()
    finding = Refuted(reason, witness=witness, is_conclusion=True)
    if op_of(part) in RELATIONS:
        left, right = map(shown, values_at(context, witness, *map(context.value, _sides_at(context, part, witness))))
        evidence = say("There the left side is {}, and the right side is {}.", left, right)
        finding = replace(finding, evidence=evidence, values=(readable(left), readable(right)))
    for _, inner in walk(part):
        if isinstance(inner, Derivative):
            return _with_true_derivative(context, finding, part, inner)
    return _with_further_hypothesis(context, finding, part, condition)


def _unless_real(context: Context, part: Expr, condition: Condition, away: Condition) -> Finding | None:
    """It fails nowhere that its logarithms and powers are real. So it is true if they are real throughout."""
    if context.domain_of(part) == TRUE:
        return None
    if context.search(context.region, all_of(failure(condition), _sides_defined(context, part), away)).proof:
        return None
    return undecided(
        "It holds wherever its logarithms and powers are real, but they were not shown to be so throughout; "
        "if the other values are not meant, say so under 'given'."
    )


def _sides_at(context: Context, relation: Expr, witness: Values) -> tuple[Expr, ...]:
    """With each maximum, minimum and absolute value as it is there."""
    *others, last = pieces_of(context.unfolded(relation))
    for piece in others:
        if conditions.holds(context.condition(joined(Op.AND, list(piece.conditions))), witness):
            return parts_of(piece.formula)
    return parts_of(last.formula)


def _sides_defined(context: Context, part: Expr) -> Condition:
    """A counterexample at which a side divides by zero would be no fair one."""
    relations = (inner for _, inner in walk(without_pieces(context.unfolded(part))) if op_of(inner) in RELATIONS)
    denominators = (context.value(side).den for relation in relations for side in parts_of(relation))
    return context.without_radicals(all_of(*(atom(denominator, NON_ZERO) for denominator in denominators)))


def _with_true_derivative(context: Context, finding: Refuted, part: Expr, derivative: Derivative) -> Refuted:
    correct = equation(derivative, _written(context, context.value(derivative)))
    # The sign of a derivative is a conclusion; a bound on it by another formula is only a step.
    is_sign = any(isinstance(side, Number) for side in parts_of(part))
    correction = sentences(say("{}.", correct), _working_weights(context))
    return replace(finding, correction=correction, correct=correct, is_conclusion=is_sign)


def _working_weights(context: Context) -> Prose:
    if context.place.local is None or context.is_formal or not context.model.is_rational:
        return ()
    function = volterra_function(context.locus, context.locus.existing, on_face=context.claim.on_face)
    if isinstance(function, NoFunction):
        return ()
    weights = listed(map(context.write, function.weights.values()))
    proviso = () if function.condition == TRUE else say(" if {}", context.model.statement(function.condition))
    return say("A Volterra function with the weights {} never increases{}.", weights, proviso)


def _with_further_hypothesis(context: Context, finding: Refuted, part: Expr, condition: Condition) -> Refuted:
    exact = simplified(condition, context.region)
    if exact == FALSE or context.search(context.region, exact, Effort.MODEST).proof:
        return replace(finding, correction=say("It never holds {}.", context.scope), correct=NEVER)
    if size_of(exact) <= LONGEST_FURTHER_HYPOTHESIS:
        hypothesis = context.model.statement(exact)
        if length(hypothesis) < length(part):
            correction = say("It needs the further hypothesis {}.", hypothesis)
            return replace(finding, correction=correction, correct=hypothesis)
    return replace(finding, correction=say("It can fail, so it must be made a hypothesis."), correct=part)
