"""Whether a printed formula is identically the true one: a proof, or a witness and a repair."""

from abc import abstractmethod
from cmath import isclose
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from itertools import product as every_choice
from typing import ClassVar

from derive.algebra.algebraic import Real, Values, rational_part, real_roots, value_at
from derive.algebra.arrays import Mask
from derive.algebra.enclosed import Unresolved
from derive.algebra.generators import definition_of, generators_in
from derive.algebra.names import EIGENVALUE, is_barred
from derive.algebra.rational import Ratio, product
from derive.claims.context import Context
from derive.claims.findings import Confirmed, Finding, Method, Refuted, Repair, Unjudged, undecided
from derive.claims.repairs import find_repair
from derive.claims.statement import Statement
from derive.errors import FormulaError
from derive.expression import floating
from derive.expression.forms import value_of
from derive.expression.plain_text import readable
from derive.expression.prose import Prose, say, sentences
from derive.expression.tree import Expr, Op, Symbol, equation, names_in, node, op_of, parts_of, unmarked
from derive.limits import MOST_RATIONAL_SPECTRA_TRIED, SCANNED_FOR_RATIONAL_SPECTRA
from derive.logic import sampling
from derive.logic.batches import Batch
from derive.logic.conditions import (
    ANY,
    NON_ZERO,
    TRUE,
    Condition,
    all_of,
    any_of,
    atom,
    has_sign,
    holds,
    where_defined,
)
from derive.logic.search import Effort, Outcome, Proof

NOT_REAL = say("There the printed formula is not a real number.")


@dataclass(frozen=True)
class Comparison:
    subject: Prose  # what the formula gives
    printed: Expr
    truth: Ratio
    written: Callable[[], Expr] | None = None  # the truth as the correction shows it, if not in its plain form
    left: Expr | None = None  # what stands left of the equals sign, if it has a symbol


@dataclass(frozen=True)
class Identity(Statement):
    """A kind that comes down to comparing formulas. That brings witnesses, repairs and `definition` with it."""

    has_alternatives: ClassVar[bool] = False  # its comparisons are what one formula may mean, the likeliest first

    @abstractmethod
    def comparisons(self, context: Context) -> Iterable[Comparison]: ...

    def judge(self, context: Context) -> Finding:
        return compare(context, list(self.comparisons(context)))[0]

    @property
    def is_all_definitions(self) -> bool:
        """Whether it prints nothing but defined names, so that any fault must lie in their definitions."""
        return isinstance(self.main_formula, Symbol)


def difference_outcome(context: Context, difference: Ratio, regular: Sequence[Ratio] = ()) -> Outcome:
    """A proof that it is zero, or a point at which it is defined, and neither it nor a `regular` value is zero.

    A value with square roots is non-zero for every choice of their signs where its norm is, which is the resultant
    with their polynomials. One in named eigenvalues is non-zero for some order of them where a coefficient of its
    normal form is, provided that they are distinct.
    """
    if not context.is_defined(difference):
        raise Unjudged("Under the hypotheses, the formula divides by zero.")
    if context.is_zero(difference):
        return Outcome(proof=Proof.SIGNS)
    outcome = _searched(context, difference, regular)
    if outcome.proof and difference.generators:
        # A value that is nowhere real is nowhere seen to differ from zero.
        is_real = where_defined([difference])
        return outcome if context.search(context.region, is_real, Effort.MODEST).witness is not None else Outcome()
    return outcome


def printed_outcome(context: Context, printed: Expr, difference: Ratio) -> Outcome:
    """The same, with a witness at which the printed formula is real. Its value may not show that: exp(log(u)) is u."""
    outcome = difference_outcome(context, difference)
    domain = TRUE if outcome.witness is None else context.domain_of(printed)
    with suppress(Unresolved, KeyError):
        if outcome.witness is None or holds(domain, outcome.witness):
            return outcome
    return Outcome(_searched(context, difference, (), domain).witness)


def _searched(context: Context, difference: Ratio, regular: Sequence[Ratio], domain: Condition = TRUE) -> Outcome:
    top = context.normal(difference)
    if not top.symbols.isdisjoint(context.logarithms):
        return Outcome()
    region = context.region.extended({EIGENVALUE: ANY}) if EIGENVALUE in top.degrees else context.region
    region = region if domain == TRUE else region.given(domain)
    values = [difference, *regular, *map(Ratio, difference.den.factors())]
    has_modes = bool(context.mode_roots)
    if has_modes and (witness := _with_rational_spectrum(context, values)) is not None:
        return Outcome(witness)
    distinct = _modes_are_distinct(context)
    if has_modes and regular:  # each alone could be non-zero for a different order of the eigenvalues
        return Outcome(context.search(region, all_of(distinct, _is_nonzero(context, product(values)))).witness)
    outcome = context.search(region, all_of(distinct, *(_is_nonzero(context, value) for value in values)))
    if outcome.witness is None and not top.symbols.isdisjoint(context.radicals):
        # It vanishes for some choice of the square roots, so the choice that is printed decides.
        return context.search(region, context.without_radicals(has_sign(difference, NON_ZERO)))
    # With these provisos, that there is no such point does not show that the difference is zero.
    return Outcome(outcome.witness) if has_modes or regular else outcome


def _is_nonzero(context: Context, value: Ratio) -> Condition:
    """For every choice of square roots, and some order of the named eigenvalues."""
    modes = [root.symbol for root in context.mode_roots]
    norm = context.normal(value)
    for root in reversed(context.algebraic[len(modes) :]):
        if root.symbol in norm.degrees:
            norm = norm.resultant(root.polynomial, root.symbol)
    coefficients = context.normal(Ratio(norm)).collect(modes).values()
    return any_of(*(atom(coefficient, NON_ZERO) for coefficient in coefficients))


def _modes_are_distinct(context: Context) -> Condition:
    modes = {root.symbol for root in context.mode_roots}
    # The first root of each factor has the whole factor as its polynomial.
    firsts = [r for r in context.mode_roots if r.degree > 1 and r.polynomial.symbols.isdisjoint(modes - {r.symbol})]
    return all_of(*(atom(root.polynomial.discriminant(root.symbol), NON_ZERO) for root in firsts))


def rational_spectra(context: Context) -> Iterator[dict[str, Real]]:
    """Small points at which every named eigenvalue is rational, with those eigenvalues."""
    roots = context.mode_roots

    def extended(point: dict[str, Real], index: int) -> Iterator[dict[str, Real]]:
        if index == len(roots):
            yield point
            return
        root = roots[index]
        polynomial = Ratio(root.polynomial).at(rational_part(point)).num
        if polynomial.generators or polynomial.degree(root.symbol) != root.degree:
            return
        if all(factor.degree(root.symbol) == 1 for factor in polynomial.factors()):
            for value in real_roots(polynomial):
                yield from extended(point | {root.symbol: value}, index + 1)

    def first_seems_to_split(batch: Batch) -> Mask:
        return batch.seems_to_split(roots[0].polynomial, roots[0].symbol)

    screen = first_seems_to_split if roots else None
    for point in sampling.points(context.region, batches=range(2), tries=SCANNED_FOR_RATIONAL_SPECTRA, screen=screen):
        yield from extended(point, 0)


def _with_rational_spectrum(context: Context, nonzero: Sequence[Ratio]) -> Values | None:
    for point in islice(rational_spectra(context), MOST_RATIONAL_SPECTRA_TRIED):
        with suppress(ZeroDivisionError, KeyError, Unresolved):
            if all(value_at(value, point) != 0 for value in nonzero):
                return point
    return None


def values_at(context: Context, witness: Values, printed: Ratio, truth: Ratio) -> tuple[Real | complex, Real | complex]:
    """Exactly, unless a square root or an irrational eigenvalue is in the way."""
    if printed.symbols | truth.symbols <= witness.keys():
        with suppress(Unresolved):
            return value_at(printed, witness), value_at(truth, witness)
    pairs = []
    for order in every_choice(*(range(root.degree) for root in context.mode_roots)):
        point = context.floats(witness, order)
        pairs.append((floating.of_ratio(printed, point), floating.of_ratio(truth, point)))
    differing = [(first, second) for first, second in pairs if abs(first - second) > 1e-9]
    return (differing or pairs)[0]


def _number(value: Real | complex) -> tuple[Expr, Prose]:
    """As a formula, and in words that say if it is approximate."""
    relation = value_of(Symbol("_"), value)
    _, formula = parts_of(relation)
    return formula, say("about {}" if op_of(relation) is Op.APPROXIMATELY else "{}", formula)


def with_values(finding: Refuted, printed: Real | complex, truth: Real | complex, of: Prose = ()) -> Refuted:
    printed_formula, printed_words = _number(printed)
    true_formula, true_words = _number(truth)
    whose = say(" of {}", of) if of else ()
    evidence = say("There the printed value{} is {}, and the true value is {}.", whose, printed_words, true_words)
    return replace(finding, evidence=evidence, values=(readable(printed_formula), readable(true_formula)))


def nameable(context: Context, printed: Expr) -> list[str]:
    """The names that a repair may bring in."""
    generic, claim = context.place.generic.model, context.claim
    names = [*generic.parameters, *generic.definitions, *claim.let, *claim.modes, *context.extra]
    # A point that is printed in the parameters is mended in the parameters.
    if not claim.statement.gives_point or any(map(is_barred, names_in(printed))):
        names += context.model.coordinates
    return [name for name in dict.fromkeys((*names, *names_in(printed))) if name != claim.definition]


def repair_of(context: Context, comparison: Comparison) -> Repair | None:
    def is_right(expr: Expr) -> bool:
        with suppress(FormulaError, Unjudged, Unresolved):
            difference = context.value(expr) - comparison.truth
            if not difference.symbols.isdisjoint(context.radicals):
                return difference_outcome(context, difference).proof is not None
            return context.is_defined(difference) and context.is_zero(difference)
        return False

    excluded = names_in(comparison.left) if comparison.left else []
    names = [name for name in nameable(context, comparison.printed) if name not in excluded]
    for point in context.generic_points():
        with suppress(*floating.FAILURES):
            target = floating.of_ratio(comparison.truth, point)
            if edit := find_repair(comparison.printed, target, point, names, is_right):
                return Repair(comparison.subject, comparison.printed, *edit)
    return None


def compare(
    context: Context, comparisons: Sequence[Comparison], noun: str = "formula", *, names_the_part: bool = False
) -> tuple[Finding, list[Comparison]]:
    """The finding on all of them together, and those that are wrong."""
    outcomes = [printed_outcome(context, c.printed, context.value(c.printed) - c.truth) for c in comparisons]
    wrong = [c for c, outcome in zip(comparisons, outcomes, strict=True) if outcome.witness is not None]
    witnesses = [outcome.witness for outcome in outcomes if outcome.witness is not None]
    if wrong:
        return refutation(context, wrong, witnesses[0], noun, names_the_part=names_the_part), wrong
    proofs = [outcome.proof for outcome in outcomes if outcome.proof]
    if len(proofs) < len(outcomes):
        for comparison, outcome in zip(comparisons, outcomes, strict=True):
            if not outcome.proof and is_never_real(context, comparison):
                finding = refutation(context, [comparison], context.witness, noun, names_the_part=names_the_part)
                return replace(finding, evidence=NOT_REAL, values=None), [comparison]
        return undecided(), []
    deepest = max(proofs)
    if deepest is Proof.SIGNS:
        reason = say("By an exact identity: the difference from the derived value reduces to zero.")
        return Confirmed(reason, proof=Method.IDENTITY), []
    return Confirmed(say("Equal {}, {}.", context.scope, deepest.phrase), proof=deepest), []


def is_never_real(context: Context, comparison: Comparison) -> bool:
    """Whether the printed formula is real nowhere in the region, and is not right in complex numbers either.

    An odd root of a negative number may be meant as a real one.
    """
    domain = context.domain_of(comparison.printed)
    if domain == TRUE or not context.search(context.region, domain, Effort.MODEST).proof:
        return False
    with suppress(*floating.FAILURES):
        printed, point = context.value(comparison.printed), context.floats(context.witness)
        values = (floating.of_ratio(value, point) for value in (printed, comparison.truth))
        return not any(map(_is_odd_root, generators_in([printed]))) and not isclose(*values, rel_tol=1e-6)
    return False


def _is_odd_root(generator: str) -> bool:
    exponent = definition_of(generator).exponent
    return exponent.is_constant and exponent != 1 and exponent.num.lead.denominator % 2 == 1


def refutation(
    context: Context, wrong: Sequence[Comparison], witness: Values, noun: str, *, names_the_part: bool = False
) -> Refuted:
    """The witness is for the first of them. Its evidence says which that is, if there are several or if asked to."""
    repairs, rewritten, corrections, equations = [], [], [], []
    for comparison in wrong:
        if repair := repair_of(context, comparison):
            repairs.append(repair)
            formula = repair.formula
        else:
            formula = comparison.written() if comparison.written else context.write(comparison.truth)
            rewritten.append(Repair(comparison.subject, comparison.printed, formula, edits=()))
        if comparison.left:
            corrections.append(say("{}.", equation(comparison.left, formula)))
        else:
            corrections.append(say("{} is {}.", _capitalised(comparison.subject), formula))
        equations.append(equation(comparison.left or Symbol("_"), unmarked(formula)))
    finding = Refuted(
        say(f"The printed {noun} differs from the derived one."),
        witness=witness,
        correction=sentences(*corrections),
        correct=parts_of(equations[0])[1] if len(wrong) == 1 else node(Op.AND, *equations),
        repairs=tuple(repairs),
        rewritten=tuple(rewritten),
    )
    first = wrong[0]
    with suppress(*floating.FAILURES):
        printed, truth = values_at(context, witness, context.value(first.printed), first.truth)
        return with_values(finding, printed, truth, of=first.subject if len(wrong) > 1 or names_the_part else ())
    return finding


def _capitalised(prose: Prose) -> Prose:
    first, *rest = prose
    return (first[0].upper() + first[1:] if isinstance(first, str) else first, *rest)
