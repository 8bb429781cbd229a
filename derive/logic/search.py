"""Whether a condition can be met in a region: an exact witness, a proof that it cannot, or neither."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, IntEnum
from fractions import Fraction

from derive.algebra.algebraic import Real, Values, rational_near, sign_of
from derive.algebra.polynomial import Poly
from derive.limits import (
    DEEPEST_CASE_SPLIT,
    HARDEST_FOR_LONG_Z3_ATTEMPTS,
    LONGEST_FOR_TIDYING,
    LONGEST_FOR_Z3,
    MOST_CASES_IN_A_SPLIT,
    MOST_SIGNS_TRIED,
    SPLIT_PRODUCT_BELOW,
    Z3_LAST_STEPS,
    Z3_LONG_STEPS,
    Z3_SHORT_STEPS,
    Z3_TIDYING_STEPS,
)
from derive.logic import sampling, smt
from derive.logic.am_gm import is_positive_by_means
from derive.logic.batches import BOUNDARIES, LARGE_NUMBERS, SMALL_NUMBERS
from derive.logic.conditions import (
    FALSE,
    NEGATIVE,
    NON_ZERO,
    POSITIVE,
    TRUE,
    VANISHING,
    Atom,
    Condition,
    Either,
    all_of,
    any_of,
    atom,
    atoms,
    conjuncts,
    disjuncts,
    failure,
    has_generators,
    holds,
    off_boundary,
    required_atoms,
    size_of,
    symbols_of,
    with_domains,
)
from derive.logic.elementary.descent import point_by_descent
from derive.logic.elementary.witnesses import point_from
from derive.logic.region import Region
from derive.logic.signs import all_cancelled
from derive.runtime import budget

_ROUNDING_DENOMINATORS = (1, 2, 10, 100, 10**4, 10**8)


class Proof(IntEnum):
    """In order of depth; a proof by cases is named for its deepest case."""

    SIGNS = 1
    COMBINATION = 2
    MEANS = 3
    Z3 = 4
    ELEMENTARY = 5
    INTERVALS = 6
    MONOTONICITY = 7

    @property
    def phrase(self) -> str:
        return {
            Proof.SIGNS: "by the signs of the terms",
            Proof.COMBINATION: "by a positive combination of the hypotheses",
            Proof.MEANS: "by the inequality of arithmetic and geometric means",
            Proof.Z3: "by z3's complete procedure for real arithmetic",
            Proof.ELEMENTARY: "by inequalities for exponentials, logarithms and powers",
            Proof.INTERVALS: "by subdivision in interval arithmetic",
            Proof.MONOTONICITY: "by monotonicity and the signs at the ends of the admissible interval",
        }[self]


class Effort(Enum):
    """How hard to try. The value lists z3's attempts: the steps allowed, and the seed of its variable order."""

    TIDYING = ((Z3_TIDYING_STEPS, 0),)
    MODEST = ((Z3_SHORT_STEPS, 0), (Z3_SHORT_STEPS, 1))
    FULL = (
        (Z3_SHORT_STEPS, 0),
        (Z3_SHORT_STEPS, 1),
        (Z3_SHORT_STEPS, 2),
        (Z3_SHORT_STEPS, 3),
        (Z3_LONG_STEPS, 0),
        (Z3_LAST_STEPS, 4),
    )


@dataclass(frozen=True)
class Outcome:
    """With neither a witness nor a proof, the question is undecided."""

    witness: Values | None = None  # the condition holds here
    proof: Proof | None = None  # it holds nowhere


def search(region: Region, condition: Condition = TRUE, effort: Effort = Effort.FULL) -> Outcome:
    """A point of the region that meets the condition, or a proof that there is none.

    The cheapest method comes first: small samples; the signs of the factors; a split into cases, each sampled in its
    own coordinates; and for each case the inequality of means, then z3. The cases cover the part of the region
    where the condition holds, so a point of any case is a witness, and a proof must show every case to be empty.
    A case with generators goes to `elementary.proofs`.
    """
    if region.is_empty or condition == FALSE:
        return Outcome(proof=Proof.SIGNS)
    if budget.spent():
        return Outcome()
    witness = _first_sample(region, condition, SMALL_NUMBERS)
    if witness is not None:
        return Outcome(witness=witness)

    condition = all_cancelled(with_domains(condition), region.signs_of)
    if condition == FALSE:
        return Outcome(proof=Proof.SIGNS)

    cases: list[Region] = []
    for alternative in disjuncts(condition):
        cases += _cases(region.given(alternative), DEEPEST_CASE_SPLIT)
    witness = _sample_of_any(cases, effort)
    if witness is not None:
        return Outcome(witness=witness)

    if effort is Effort.FULL and not budget.spent():
        written_out = [_written_out(case) for case in cases]
        cases = [case for case in written_out if not case.is_empty]
    was_cut_short = budget.is_cut_short()
    outcome = _decide_cases(cases, effort)
    if outcome != Outcome():
        budget.record(is_cut_short=was_cut_short)  # an attempt that the clock stopped was made good by another
    return outcome


def proves(region: Region, condition: Condition, effort: Effort = Effort.TIDYING) -> Proof | None:
    """A proof that the condition is defined and holds throughout the region, if one is found."""
    return excludes(region, failure(condition), effort)


def excludes(region: Region, condition: Condition, effort: Effort = Effort.TIDYING) -> Proof | None:
    """A proof that the condition holds nowhere in the region, if one is found."""
    is_worth_sampling = condition != FALSE and not region.is_empty and not budget.spent()
    if is_worth_sampling and sampling.seems_possible(region, condition):
        return None
    return search(region, condition, effort).proof


def _first_sample(region: Region, condition: Condition, batches: range) -> Values | None:
    """The point of a region with no symbols is empty, so compare the result with None."""
    return next(sampling.points(region, condition, batches), None)


def _sample_of_any(cases: Sequence[Region], effort: Effort) -> Values | None:
    """A point of some case: in small numbers if possible, then in large ones, then by solving an equation."""
    for case in cases:
        if (point := _first_sample(case, TRUE, SMALL_NUMBERS)) is not None:
            return point
    if effort is Effort.TIDYING:
        return None
    for case in cases:
        if (point := _first_sample(case, TRUE, LARGE_NUMBERS)) is not None:
            return point
    for case in cases:
        if (point := _point_between_samples(case)) is not None:
            return point
    return None


def _point_between_samples(case: Region) -> Values | None:
    if not case.has_generators:
        return sampling.point_on_equations(case) if case.equations else None
    point = point_by_descent(case)
    return _first_sample(case, TRUE, BOUNDARIES) if point is None else point


def _cases(region: Region, depth: int) -> Iterator[Region]:
    """Regions that cover this one, less those that are evidently empty."""
    if _is_empty_by_signs(region, MOST_SIGNS_TRIED):
        return
    alternatives = _first_split(region.rest) if depth else ()
    if not alternatives or budget.spent():
        yield region
        return
    # A split into many cases uses up the depth faster, which keeps their total small.
    remaining = depth - 1 if len(alternatives) <= 2 else depth // 2
    for alternative in alternatives:
        yield from _cases(region.case(alternative), remaining)


def _is_empty_by_signs(region: Region, depth: int) -> bool:
    """Whether the region is evidently empty, whichever signs its symbols of unknown sign take."""
    if region.is_empty:
        return True
    unknown = [name for name in sorted(symbols_of(region.rest)) if region.free.get(name, VANISHING) >= NON_ZERO]
    if not unknown or len(unknown) > depth or sampling.seems_possible(region, TRUE):
        return False
    name = unknown[0]
    sides = (atom(Poly.symbol(name), frozenset({sign})) for sign in sorted(region.free[name]))
    return all(_is_empty_by_signs(region.case(side), depth - 1) for side in sides)


def _first_split(hypotheses: Condition) -> tuple[Condition, ...]:
    for hypothesis in conjuncts(hypotheses):
        if alternatives := _alternatives(hypothesis):
            return alternatives
    return ()


def _alternatives(hypothesis: Condition) -> tuple[Condition, ...]:
    """The cases of a disjunction, or of an inequality on a product. Empty if it is not worth splitting."""
    if isinstance(hypothesis, Either):
        return hypothesis.parts if len(hypothesis.parts) <= MOST_CASES_IN_A_SPLIT else ()
    if not isinstance(hypothesis, Atom) or hypothesis.signs in (VANISHING, NON_ZERO):
        return ()
    if len(hypothesis.polynomial) >= SPLIT_PRODUCT_BELOW:
        return ()
    first, *others = hypothesis.polynomial.factors()
    return disjuncts(_by_sign_of(first, hypothesis)) if others else ()


def _by_sign_of(factor: Poly, inequality: Atom) -> Condition:
    """The same inequality, by cases on the sign of one of its factors."""
    cofactor = inequality.polynomial // factor
    cases = [
        all_of(atom(factor, POSITIVE), atom(cofactor, inequality.signs)),
        all_of(atom(factor, NEGATIVE), atom(-cofactor, inequality.signs)),
    ]
    if 0 in inequality.signs:
        cases.append(atom(factor, VANISHING))
    return any_of(*cases)


def _written_out(case: Region) -> Region:
    """With its hypotheses in the free symbols alone, if that can be afforded."""
    return case if symbols_of(case.rest) <= case.free.keys() else case.expanded()


def _decide_cases(cases: Sequence[Region], effort: Effort) -> Outcome:
    """A point of some case, or a proof that all are empty."""
    proofs = []
    for case in cases:
        outcome = _decide(case, effort)
        if outcome.witness is not None:
            return outcome
        if outcome.proof is not None:
            proofs.append(outcome.proof)
        elif effort is Effort.TIDYING:
            break  # tidying wants only a proof, and there can be none
    if len(proofs) < len(cases):
        return Outcome()
    # If no case is left, the change of coordinates showed each to be empty.
    return Outcome(proof=max(proofs, default=Proof.COMBINATION))


def _decide(case: Region, effort: Effort) -> Outcome:
    if _is_empty_by_means(case):
        return Outcome(proof=Proof.MEANS)
    if has_generators(case.rest):
        from derive.logic.elementary.proofs import decide  # which asks this module about polynomial regions

        return decide(case, effort)
    return _ask_z3(case, effort)


def _is_empty_by_means(region: Region) -> bool:
    """Whether the inequality of means gives the polynomial of some hypothesis a sign that the hypothesis forbids."""
    for hypothesis in required_atoms(region.rest):
        polynomial = hypothesis.polynomial
        if any(region.free.get(name) != POSITIVE for name in polynomial.degrees):
            continue
        if any(is_positive_by_means(polynomial * sign) for sign in NON_ZERO - hypothesis.signs):
            return True
    return False


def _ask_z3(region: Region, effort: Effort) -> Outcome:
    """A point of the region, or a proof that it is empty.

    A hypothesis that was too large to write in the free symbols is left out. That only enlarges the region, so a
    proof still holds, and a point is checked against all the hypotheses.
    """
    question = all_of(*(part for part in conjuncts(region.rest) if _is_polynomial_in(part, region)))
    longest = LONGEST_FOR_TIDYING if effort is Effort.TIDYING else LONGEST_FOR_Z3
    if size_of(question) > longest:
        return Outcome()
    degree = max((part.polynomial.total_degree for part in atoms(question)), default=0)
    if effort is Effort.FULL and size_of(question) * degree > HARDEST_FOR_LONG_Z3_ATTEMPTS:
        effort = Effort.MODEST
    for steps, seed in effort.value:
        if budget.spent():
            break
        answer = smt.solve(question, region.free, steps, seed=seed)
        if answer == "impossible":
            return Outcome(proof=Proof.Z3)
        if answer == "unknown":
            continue
        if effort is not Effort.TIDYING and not holds(off_boundary(question), answer):
            # A point off the boundary is the more convincing witness, and leaves room for rounding.
            interior = smt.solve(off_boundary(question), region.free, steps, seed=seed)
            if isinstance(interior, dict):
                answer = interior
        values = _rounded(answer, question, region)
        return Outcome(witness=point_from(region, values) if region.has_generators else region.point(values))
    return Outcome()


def _is_polynomial_in(condition: Condition, region: Region) -> bool:
    return all(part.polynomial.degrees.keys() <= region.free.keys() for part in atoms(condition))


def _rounded(values: Values, condition: Condition, region: Region) -> dict[str, Real]:
    """The values, each in turn made as simple a rational as the condition allows. An interior point stays one."""
    interior = off_boundary(condition)
    if holds(interior, values):
        condition = interior
    point = dict(values)
    for name, value in values.items():
        for guess in _simple_rationals(value):
            if guess == value:
                break
            if sign_of(guess) in region.free[name] and holds(condition, point | {name: guess}):
                point[name] = guess
                break
    return point


def _simple_rationals(value: Real) -> list[Fraction]:
    """1, 2, and then ever closer approximations to the value."""
    near = rational_near(value)
    approximations = [near.limit_denominator(denominator) for denominator in _ROUNDING_DENOMINATORS]
    return list(dict.fromkeys([Fraction(1), Fraction(2), *approximations]))
