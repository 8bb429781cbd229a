"""When every eigenvalue at an equilibrium has a negative real part."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from itertools import combinations

from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import Ratio
from derive.analysis.answer import Answer, answer_from
from derive.analysis.equilibria.listing import is_too_hard
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.dominance import Dominance, dominance_of
from derive.analysis.local.invasion import Invasion, invasion_of
from derive.analysis.local.routh_hurwitz import Criterion, HurwitzTest, criterion_for, written_out
from derive.analysis.local.searching import StabilitySearch
from derive.analysis.local.spectrum import Factor, Spectrum
from derive.expression.prose import Prose, say
from derive.expression.tree import Op, Symbol, node, number
from derive.limits import (
    LARGEST_EXPANDED_CRITERION,
    LARGEST_STABILITY_SUBSTITUTION,
    LONGEST_PRUNED_CRITERION,
    LONGEST_STABILITY_IN_PARAMETERS,
    LONGEST_TEST_WITHOUT_NAMES,
    LONGEST_UNSIMPLIFIED_STABILITY,
    MOST_PAIRS_FOR_ANY_TEST,
)
from derive.logic.conditions import (
    FALSE,
    NEGATIVE,
    NON_NEGATIVE,
    POSITIVE,
    TRUE,
    VANISHING,
    Condition,
    all_of,
    atom,
    atoms,
    conjuncts,
    has_sign,
    positive,
    size_of,
    symbols_of,
)
from derive.logic.region import Region
from derive.logic.root_conditions import by_resultants
from derive.logic.search import Effort, Outcome, proves
from derive.logic.simplifying import simplified, tidied
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class Stability(Answer):
    criterion: Criterion = field(kw_only=True)
    in_parameters: Condition | None = None  # where that is short
    sign_stable: tuple[int, ...] = ()  # the factors that the signs of the Jacobian's entries settle
    invasions: Mapping[int, Invasion] = field(default_factory=dict)  # the factors that their constant term settles
    dominant: Mapping[int, Dominance] = field(default_factory=dict)  # the factors that diagonal dominance settles
    judged: Condition = TRUE  # elsewhere the rates may not be differentiable, and the condition is false by default
    repelled: Condition = FALSE  # here it is unstable with or without a Jacobian, since an absent variable grows


def stability_of(locus: Locus, spectrum: Spectrum, region: Region | None, zeros: int = 0, tag: str = "") -> Stability:
    """Whether the equilibrium is stable always, never or under a condition, within a region of its locus.

    The condition is the Liénard-Chipart criterion, less what the region is proved to imply, so it is necessary and
    sufficient there. The region is None if the equilibrium never exists. `zeros` eigenvalues are set aside: those
    that a conserved total or a family accounts for.
    """
    criterion = criterion_for(spectrum.without_zeros(zeros), locus.model, tag)
    if region is None:
        return Stability("never", FALSE, say("It never exists."), criterion=criterion)
    found = ((i, invasion_of(locus, spectrum, factor, region)) for i, factor in enumerate(criterion.factors))
    invasions = {i: invasion for i, invasion in found if invasion is not None}
    region = with_names(region, criterion)
    search = StabilitySearch(locus, spectrum, criterion, region)
    region = search.brief
    sign_stable = tuple(
        i
        for i, factor in enumerate(criterion.factors)
        if factor.degree > 2 and _is_sign_stable(spectrum, factor, region)
    )
    criterion = _within(criterion, region, sign_stable, invasions)
    dominant = _dominant(criterion, search)
    criterion = _with_longer_proofs(criterion, search, dominant)
    condition = all_of(*(test.condition for test in criterion.tests))
    if not is_too_hard(locus):
        condition = _pruned(condition, region)

    yes = search.somewhere_stable(criterion, condition)
    no = Outcome() if yes.proof else search.somewhere_unstable(criterion, condition)
    answer = answer_from(condition, yes, no)
    parametric = None
    if answer.status == "never":
        answer = _explained_never(answer, criterion, region, locus.model)
    elif answer.status == "always":
        answer = _explained_always(answer, criterion, condition, dominant)
    else:
        parametric = _in_parameters(locus, answer.condition, region)
        if parametric is None and invasions:
            parametric = _thresholds_in_parameters(locus, criterion, invasions, region)
        if parametric == TRUE:
            reason = say("With the coordinates put in, every test is proved to hold.")
            answer, parametric = Answer("always", TRUE, reason, yes=answer.yes), None
    return Stability(
        **vars(answer),
        criterion=criterion,
        in_parameters=parametric,
        sign_stable=sign_stable,
        invasions=invasions,
        dominant=dominant,
    )


def with_names(region: Region, criterion: Criterion) -> Region:
    """The region with the criterion's named quantities. Those of a very long factor are never written out."""
    region = region.naming(criterion.named)
    if any(factor.is_named for factor in criterion.factors):
        return region.frugal(MOST_PAIRS_FOR_ANY_TEST)
    degree = max((factor.degree for factor in criterion.factors if factor.compact), default=0)
    longest = max((value.size for value in region.solved.values()), default=0)
    return region.sparing() if degree * longest > LARGEST_EXPANDED_CRITERION else region


def _is_sign_stable(spectrum: Spectrum, factor: Factor, region: Region) -> bool:
    """Whether the factor's block is stable by the signs of its entries alone (Quirk and Ruppert 1965).

    It is enough that the diagonal is negative, that entries across it have opposite signs, and that the links form
    no cycle. A block is connected, so it has no cycle if it has one link fewer than it has variables.
    """
    jacobian, block = spectrum.jacobian, factor.block
    links = [(i, j) for i, j in combinations(block, 2) if jacobian[i][j] or jacobian[j][i]]
    return (
        len(links) == len(block) - 1
        and all(region.signs_of(jacobian[i][i]) == NEGATIVE for i in block)
        and all(region.signs_of(jacobian[i][j] * jacobian[j][i]) == NEGATIVE for i, j in links)
    )


def _within(
    criterion: Criterion, region: Region, sign_stable: tuple[int, ...], invasions: Mapping[int, Invasion]
) -> Criterion:
    """With what each test comes to in the region. Of an invading block's tests, that of the constant term is enough."""
    tests = []
    for test in criterion.tests:
        if test.factor in invasions and not test.is_of_constant_term:
            continue
        if test.factor in sign_stable:
            condition: Condition = TRUE
        elif criterion.factors[test.factor].is_named:
            condition = test.literal
        else:
            condition = _shortened(test.literal, region)
        tests.append(replace(test, condition=condition))
    return replace(criterion, tests=tuple(tests))


def _shortened(condition: Condition, region: Region) -> Condition:
    """With factors of known sign cancelled, and with the named quantities written out if that is short."""
    condition = tidied(condition, region)
    names = symbols_of(condition) & region.named.keys()
    if not names:
        return condition
    expanded = tidied(written_out(condition, region), region)
    if size_of(expanded) <= LONGEST_TEST_WITHOUT_NAMES // len(names):
        return expanded
    return condition


def _dominant(criterion: Criterion, search: StabilitySearch) -> dict[int, Dominance]:
    """The factors with open tests whose blocks are stable by diagonal dominance."""
    if any(test.condition == FALSE for test in criterion.tests):
        return {}
    found = {}
    for i, factor in enumerate(criterion.factors):
        is_open = any(test.factor == i and test.condition != TRUE for test in criterion.tests)
        if factor.degree <= 2 or not is_open or search.seems_to_fail(criterion, i):
            continue
        if dominance := dominance_of(search.locus, search.spectrum, factor.block, search.brief, search.scout):
            found[i] = dominance
    return found


def _pruned(tests: Condition, region: Region) -> Condition:
    """Simplified, as far as the parts are short in the free symbols. A name may stand for thousands of terms."""
    lengths = {part: [region.reduced_length(a.polynomial) for a in atoms(part)] for part in conjuncts(tests)}
    sizes = {part: sum(filter(None, own)) for part, own in lengths.items() if None not in own}
    room = LONGEST_PRUNED_CRITERION - size_of(region.rest)
    short = []
    for part in sorted(sizes, key=sizes.__getitem__):
        room -= sizes[part]
        if room >= 0:
            short.append(part)
    in_order = all_of(*(part for part in lengths if part in short))
    return all_of(simplified(in_order, region), *(part for part in lengths if part not in short))


def _with_longer_proofs(criterion: Criterion, search: StabilitySearch, dominant: Collection[int]) -> Criterion:
    """A long test is expanded only if it seems always to come out the same way."""
    is_settled = any(test.condition == FALSE for test in criterion.tests)
    tests = []
    for test in criterion.tests:
        condition = TRUE if test.factor in dominant else test.condition
        if not is_settled and condition != TRUE and search.is_worth_expanding(criterion, test):
            condition = _shortened(test.literal, search.thorough)
            is_settled = condition == FALSE
        tests.append(replace(test, condition=condition))
    return replace(criterion, tests=tuple(tests))


def _explained_always(answer: Answer, criterion: Criterion, condition: Condition, dominant: Collection[int]) -> Answer:
    if dominant and condition == TRUE:
        return replace(answer, reason=say("Every test holds wherever it exists, by signs and diagonal dominance."))
    if all(test.condition == TRUE for test in criterion.tests):
        return replace(answer, reason=say("Every test holds wherever it exists, by the signs of the terms."))
    if condition == TRUE:
        return replace(answer, reason=say("Every test is proved to hold wherever it exists."))
    return answer


def _explained_never(answer: Answer, criterion: Criterion, region: Region, model: OdeModel) -> Answer:
    if _is_marginal(criterion, region):
        reason = say("The largest real part of an eigenvalue is identically zero, so linearisation does not decide.")
        return replace(answer, status="marginal", reason=reason)
    # A quantity that is identically zero says least, so it goes last.
    for test in sorted(criterion.tests, key=lambda test: not test.quantity):
        if test.condition == FALSE:
            return replace(answer, reason=_why_it_fails(test, criterion.factors[test.factor], model))
    return answer


def _why_it_fails(test: HurwitzTest, factor: Factor, model: OdeModel) -> Prose:
    value = model.formula(test.quantity)
    if factor.degree > 1:
        return say("The test {} always fails, by the signs of the terms.", node(Op.GREATER, value, number(0)))
    if not test.quantity:
        return say("Zero is always an eigenvalue.")
    if factor.invader:
        return say("The invasion rate of {}, {}, is never negative.", Symbol(factor.invader), value)
    return say("The eigenvalue {} is never negative.", value)


def _is_marginal(criterion: Criterion, region: Region) -> bool:
    """Whether it is proved that some root is always on the imaginary axis, and none ever right of it.

    A factor of degree 1 or 2 has no root right of the axis just when no coefficient is negative, and then has one
    on it if a coefficient is zero. The roots of lambda**4 + b2*lambda**2 + b4 are all on the axis just when both
    values of lambda**2 are real and not positive. Any other factor must pass its tests.
    """
    has_root_on_axis = False
    none_to_the_right: list[Condition] = []
    for i, factor in enumerate(criterion.factors):
        b = [] if factor.is_named else factor.coefficients
        if b and factor.degree <= 2:
            if any(region.signs_of(c) == VANISHING for c in b):
                has_root_on_axis = True
            none_to_the_right += [has_sign(c, NON_NEGATIVE) for c in b]
        elif len(b) == 4 and not b[0] and not b[2]:
            _, b2, _, b4 = b
            has_root_on_axis = True
            none_to_the_right += [has_sign(c, NON_NEGATIVE) for c in (b2, b4, b2 * b2 - b4 * 4)]
        else:
            none_to_the_right += [test.condition for test in criterion.tests if test.factor == i]
    return has_root_on_axis and proves(region, all_of(*none_to_the_right), Effort.MODEST) is not None


def _in_parameters(locus: Locus, condition: Condition, region: Region) -> Condition | None:
    """The same condition without coordinates, names or a root; None unless that is short."""
    equilibrium = locus.equilibrium
    condition = written_out(condition, region)
    if equilibrium.is_family or not symbols_of(condition).isdisjoint(region.named):
        return None
    longest_coordinate = max((value.size for value in equilibrium.point.values()), default=1)
    if any(len(a.polynomial) * longest_coordinate > LARGEST_STABILITY_SUBSTITUTION for a in atoms(condition)):
        return None
    try:
        parametric = _without_coordinates(locus, condition, region)
        if parametric is None or size_of(parametric) > LONGEST_UNSIMPLIFIED_STABILITY:
            return None
        parametric = simplified(parametric, region)
    except TooLarge:
        return None
    return parametric if size_of(parametric) <= LONGEST_STABILITY_IN_PARAMETERS else None


def _thresholds_in_parameters(
    locus: Locus, criterion: Criterion, invasions: Mapping[int, Invasion], region: Region
) -> Condition | None:
    """If only invasions are left to decide. However long this is, it is short in reproduction numbers."""
    open_tests = [test for test in criterion.tests if test.condition != TRUE]
    if not locus.equilibrium.is_explicit or any(test.factor not in invasions for test in open_tests):
        return None
    point = locus.equilibrium.point
    try:
        margins = [1 - invasions[test.factor].offspring.substitute(point) for test in open_tests]
        evident = locus.model.evident_region
        return tidied(tidied(all_of(*(_with_evident_denominator(m, evident) for m in margins)), evident), region)
    except TooLarge:
        return None


def _with_evident_denominator(margin: Ratio, region: Region) -> Condition:
    """That it is positive."""
    signs = region.signs_of(margin.den)
    return atom(margin.num, signs) if signs in (POSITIVE, NEGATIVE) else positive(margin)


def _without_coordinates(locus: Locus, condition: Condition, region: Region) -> Condition | None:
    condition = tidied(locus.in_parameters(condition), region)
    root = locus.equilibrium.root
    if root is None:
        return condition if symbols_of(condition).isdisjoint(locus.coordinates) else None
    if not all(part.polynomial.is_polynomial_in(root.symbol) for part in atoms(condition)):
        return None
    return by_resultants(condition, root, region)
