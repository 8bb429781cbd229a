"""Refutations that may rest on a misreading of what the paper meant. Each other fair reading is tried first."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from decimal import Decimal

from derive.algebra.algebraic import sign_of, value_at
from derive.analysis.equilibria.conservation import conserved_totals
from derive.analysis.local.local_analysis import BranchName
from derive.claims.branches import midpoints
from derive.claims.claim import Claim
from derive.claims.decimal_intervals import has_decimal, tolerance
from derive.claims.findings import (
    Confirmed,
    Empty,
    Refuted,
    Undecided,
    undecided,
)
from derive.claims.loose_notation import loosely_written
from derive.claims.place import Ruling
from derive.expression.elementary import elementary
from derive.expression.evaluation import evaluate
from derive.expression.prose import listed, say, sentences
from derive.expression.tree import (
    FUNCTIONS,
    RELATIONS,
    Expr,
    Number,
    Op,
    Symbol,
    equation,
    has_op,
    joined,
    names_in,
    negated,
    node,
    number,
    op_of,
    operands,
    parts_of,
    walk,
)
from derive.limits import SMALLEST_EVIDENT_HEAD_COUNT, SMALLEST_HEAD_COUNT
from derive.model.ode_model import OdeModel

Rejudge = Callable[[Claim], Ruling]


def doubted(ruling: Ruling, claim: Claim, model: OdeModel, rejudge: Rejudge) -> Ruling:
    """`ruling` refutes the claim. What is returned may be a better refutation, or none."""
    for doubt in (loosely_written, _fractions, _other_ordering, _rounded_bound, _whole_numbers, _total_population):
        ruling = doubt(ruling, claim, model, rejudge)
        if not isinstance(ruling.finding, Refuted):
            break
    return ruling


def _given(claim: Claim, hypotheses: Iterable[Expr]) -> Claim:
    return replace(claim, given=(*claim.given, *hypotheses))


def _on_reading(other: Ruling) -> str:
    return "true" if isinstance(other.finding, Confirmed) else "not refuted"


def _complements(model: OdeModel) -> list[Expr]:
    """Each factor of the equations such as 1 - p, which marks a fraction."""
    found = []
    for formula in model.written.values():
        exponents = {inner for _, part in walk(formula) if op_of(part) in (Op.EXP, Op.TANH) for _, inner in walk(part)}
        for _, part in walk(formula):
            if op_of(part) is not Op.SUM or part in exponents or not set(names_in(part)) <= set(model.parameters):
                continue
            first, *rest = parts_of(part)
            if (
                first == number(1)
                and not has_op(part, *FUNCTIONS)
                and all(op_of(term) is Op.NEGATIVE and names_in(term) for term in rest)
            ):
                found.append(part)
    return [part for part in dict.fromkeys(found) if model.real.isdisjoint(names_in(part))]


def _fractions(ruling: Ruling, claim: Claim, model: OdeModel, rejudge: Rejudge) -> Ruling:
    """A counterexample in which a fraction is 1 or more is no fair one, unless the hypotheses name that value."""
    assert isinstance(ruling.finding, Refuted)
    witness, hypotheses, is_unfair = ruling.finding.witness, [], False
    stated = {name for condition in (*model.written_assumptions, *claim.given) for name in names_in(condition)}
    for complement in _complements(model):
        if claim.example is not None or not set(names_in(complement)) <= witness.keys():
            continue
        sign = sign_of(value_at(evaluate(complement, {}, elementary({})), witness))
        is_unfair |= sign < 0 or (sign == 0 and stated.isdisjoint(names_in(complement)))
        share = joined(Op.SUM, [negated(term) for term in parts_of(complement)[1:]])
        hypotheses.append(node(Op.LESS, share, number(1)))
    if not is_unfair:
        return ruling
    other = rejudge(_given(claim, hypotheses))
    if isinstance(other.finding, Refuted):
        return replace(other, claim=ruling.claim)
    if isinstance(other.finding, Empty):
        return ruling
    doubt = "It is {} for {}, as the equations suggest, and false otherwise; if that is meant, add it under 'assume'."
    return ruling.instead(Undecided(say(doubt, _on_reading(other), listed(hypotheses))))


def _other_ordering(ruling: Ruling, claim: Claim, model: OdeModel, rejudge: Rejudge) -> Ruling:
    """The root that is larger in one variable may be the smaller in another."""
    taken, place = ruling.claim.branch_in, ruling.place
    if claim.branch not in (BranchName.LARGER, BranchName.SMALLER) or claim.branch_in or taken is None:
        return ruling
    assert place is not None and place.support is not None
    found = [part.local for part in place.parts]
    if place.label is not None or any(local.equilibrium.implicit for local in found):
        variables = [x for x in model.variables if x in place.support]
    else:
        variables = list(midpoints(place.generic.on_face(place.support)) or midpoints(found))
    if printed := claim.statement.given_coordinates:
        # A formula for one coordinate is the larger or smaller in that coordinate.
        variables = [] if taken in printed else [x for x in variables if x in printed]
    elif taken in model.infected:
        return ruling
    for variable in (x for x in variables if x != taken):
        other = rejudge(replace(claim, branch_in=variable))
        if isinstance(other.finding, Confirmed) and printed:
            return other
        if isinstance(other.finding, Confirmed):
            doubt = "It is false of the {} root in {}, but true of that in {}; say which, as in 'branch: {} {}'."
            word = claim.branch.value
            return ruling.instead(Undecided(say(doubt, word, Symbol(taken), Symbol(variable), word, variable)))
    return ruling


def _is_rounded(part: Expr) -> bool:
    """A decimal of one figure, such as 0.5, is meant as it stands."""
    return isinstance(part, Number) and bool(part.text) and len(Decimal(part.text or "").as_tuple().digits) > 1


def _rounded_bound(ruling: Ruling, claim: Claim, model: OdeModel, rejudge: Rejudge) -> Ruling:
    """A claim such as r < 24.74 is not false if it fails only within the rounding of that bound."""
    hypotheses, bounds = [], []
    for relation in (part for formula in claim.formulas for _, part in walk(formula) if op_of(part) in RELATIONS):
        quantity, bound = sorted(parts_of(relation), key=has_decimal)
        span = tolerance(bound)
        if span and names_in(quantity) and any(_is_rounded(part) for _, part in walk(bound)):
            clear = node(Op.LESS, quantity, number(span[0])), node(Op.GREATER, quantity, number(span[1]))
            if op_of(relation) is not Op.EQUAL:
                hypotheses.append(node(Op.OR, *clear))
                bounds.append(bound)
    if not hypotheses:
        return ruling
    other = rejudge(_given(claim, hypotheses))
    if isinstance(other.finding, Refuted):
        return replace(other, claim=ruling.claim)
    if isinstance(other.finding, Empty) and not model.parameters:
        return ruling
    doubt = "It is false with {} taken as exact, but {} beyond the rounding of that; give the exact bound to settle it."
    return ruling.instead(Undecided(say(doubt, listed(bounds), _on_reading(other))))


def _whole_numbers(ruling: Ruling, claim: Claim, model: OdeModel, rejudge: Rejudge) -> Ruling:
    """Head counts are rounded to whole people, and a round number such as 330 may have only two figures."""
    if (claim.example is None and model.parameters) or not claim.statement.singles_out_point:
        return ruling

    def as_rounded(part: Expr) -> Expr:
        if not isinstance(part, Number) or part.value.denominator != 1 or part.value < SMALLEST_HEAD_COUNT:
            return part
        if part.text is None:
            return replace(part, text=str(part.value))
        return replace(part, text=f"{Decimal(part.text).normalize():e}") if part.text.isdigit() else part

    def in_values(formula: Expr) -> Expr:
        """Only a number that stands by itself, not one within a fraction."""
        if op_of(formula) in (Op.AND, Op.EQUAL, Op.APPROXIMATELY, Op.NEGATIVE, Op.ROW, Op.MATRIX):
            return node(op_of(formula), *map(in_values, parts_of(formula)))
        return as_rounded(formula)

    statement = claim.statement.mapped(in_values)
    if statement == claim.statement:
        return ruling
    other = rejudge(replace(claim, statement=statement))
    if not isinstance(other.finding, Confirmed):
        return ruling
    numbers = [part for formula in claim.statement.formulas for _, part in walk(formula) if isinstance(part, Number)]
    if not any(part.text or part.value >= SMALLEST_EVIDENT_HEAD_COUNT for part in numbers):
        doubt = "It is right only if its whole numbers are rounded; if they are, write them after \\approx."
        return ruling.instead(undecided(doubt))
    return other.remarking(say("Its whole numbers are taken as rounded."))


def _total_population(ruling: Ruling, claim: Claim, model: OdeModel, rejudge: Rejudge) -> Ruling:
    """A paper may divide by N without saying that N is the sum of the classes."""
    name = _likely_total(model)
    if name is None or model.totals:
        return ruling
    doubt = say("{} is read as a free constant; if it is the total population, say so under 'define'.", name)
    totals = conserved_totals(model)
    for each in totals:
        written = model.formula(each if claim.moving else each.renamed(model.bars))
        if not isinstance(rejudge(_given(claim, [equation(written, name)])).finding, Refuted):
            return ruling.instead(Undecided(sentences(say("It fails as the model stands, but"), doubt)))
    return ruling if totals else ruling.remarking(doubt)


def _likely_total(model: OdeModel) -> Symbol | None:
    """A parameter that by itself divides a product of two variables, as in standard incidence."""
    variables = set(map(Symbol, model.variables))
    quotients = [part for x in model.variables for _, part in walk(model.written[x]) if op_of(part) is Op.QUOTIENT]
    for top, bottom in map(parts_of, quotients):
        is_contact = len(variables.intersection(operands(top, Op.PRODUCT))) > 1
        if is_contact and isinstance(bottom, Symbol) and _is_incidence(bottom.name, model):
            return bottom
    return None


def _is_incidence(divisor: str, model: OdeModel) -> bool:
    """Unlike a yield, which divides the term in one rate and not in the other."""
    if divisor not in model.parameters:
        return False
    divided = [term for terms in model.terms.values() for term in terms if divisor in term.den.symbols]
    return bool(model.infected) or any(-term in divided for term in divided)
