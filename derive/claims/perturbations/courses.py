"""The course of a sum of real exponentials, told from the signs of its rates and coefficients."""

from fractions import Fraction
from itertools import combinations

from derive.algebra.algebraic import rational_part
from derive.claims.context import Context
from derive.claims.findings import Confirmed, Finding, Refuted, undecided
from derive.claims.perturbations.exponentials import Sum
from derive.claims.perturbations.responses import perturbations, true_solution
from derive.expression.forms import factored, sum_of, times
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import TIME, Expr, Op, Symbol, equation, node
from derive.logic.conditions import NON_ZERO, Condition, all_of, atom, has_generators, has_sign, negation


def are_explicit(context: Context, terms: Sum) -> bool:
    """Whether they are free of eigenvalues that are known only by name, which may be complex."""
    named = {root.symbol for root in context.mode_roots}
    return all(named.isdisjoint(term.rate.symbols | term.coefficient.symbols) for term in terms)


def is_generic(terms: Sum) -> Condition:
    """That the sum is defined and its rates distinct."""
    gaps = (a.rate - b.rate for a, b in combinations(terms, 2) if a.power == b.power)
    return all_of(*(has_sign(gap, NON_ZERO) for gap in gaps), *(atom(t.coefficient.den, NON_ZERO) for t in terms))


def decided(context: Context, condition: Condition, provided: Condition, names: list[str], fault: Prose) -> Finding:
    """Whether the condition holds wherever the proviso does. A refutation shows the named perturbations."""
    outcome = context.search(context.region, all_of(provided, negation(condition)))
    if outcome.proof and has_generators(provided) and context.search(context.region, provided).witness is None:
        return undecided("Two eigenvalues were not shown to differ.")  # a law of exponents may make them equal
    if outcome.proof:
        reason = say("From the exponentials of the solution, for distinct eigenvalues, {}.", outcome.proof.phrase)
        return Confirmed(reason, proof=outcome.proof)
    if outcome.witness is None:
        return undecided()
    correction, correct = true_solution(context, names)
    values, truth = rational_part(outcome.witness), perturbations(context)
    there = listed(equation(Symbol(u), _in_numbers(truth[u], values)) for u in names)
    return Refuted(
        fault,
        witness=outcome.witness,
        evidence=say("There {}.", there),
        correction=correction,
        correct=correct,
        is_conclusion=True,
    )


def _in_numbers(terms: Sum, values: dict[str, Fraction]) -> Expr:
    written = []
    for term in terms:
        if coefficient := term.coefficient.at(values):
            factors = [factored(coefficient), *(Symbol(TIME) for _ in range(term.power))]
            if rate := term.rate.at(values):
                factors.append(node(Op.EXP, times(factored(rate), Symbol(TIME))))
            written.append(times(*factors))
    return sum_of(written)
