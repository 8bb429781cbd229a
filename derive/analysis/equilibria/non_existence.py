"""Parameters at which a formula, a root or a family gives no admissible point, or a proof that there are none."""

from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction

from derive.algebra.algebraic import Values, rational_part
from derive.algebra.enclosed import Unresolved
from derive.algebra.generators import Function, definition_of, generators_in
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.algebra.solutions import Root
from derive.analysis.equilibria.absence import parameters_without
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.listing import points_to_isolate_at
from derive.analysis.equilibria.locus import Locus
from derive.analysis.equilibria.scanning import parameters_to_scan
from derive.limits import (
    LARGEST_GUESSED_RESULTANT,
    LONGEST_EXAMINED_ROOT,
    QUANTIFIER_STEPS,
    SCANNED_BEFORE_SCOUTING,
)
from derive.logic import conditions, smt
from derive.logic.conditions import (
    NON_ZERO,
    TRUE,
    VANISHING,
    Condition,
    all_of,
    atom,
    atoms,
    conjuncts,
    has_generators,
    has_sign,
    required_atoms,
    substituted,
)
from derive.logic.region import Region
from derive.logic.root_conditions import Window
from derive.logic.search import Effort, Outcome, Proof, proves, search
from derive.runtime import budget


def failure_to_exist(locus: Locus, condition: Condition, parametric: Condition | None, region: Region) -> Outcome:
    """Parameters in the region at which it does not exist, or a proof that there are none.

    `parametric` is the condition on the parameters alone, and with it this is a plain search. Without it the
    question has a quantifier, "no root or member qualifies", which z3 is asked only when cheaper arguments fail.
    """
    if parametric is not None:
        return _parametric_failure(locus, conditions.failure(parametric), region)
    equilibrium = locus.equilibrium
    if not equilibrium.has_long_root:
        condition = locus.in_parameters(condition)
    if equilibrium.is_family:
        if proof := _fixed_member_qualifies(equilibrium, condition, region):
            return Outcome(proof=proof)
    elif equilibrium.root:
        if proof := some_root_qualifies(equilibrium, equilibrium.root, condition, region):
            return Outcome(proof=proof)
        if (parameters := _without_a_root(locus, region)) is not None:
            return Outcome(parameters)
    return _quantified_failure(locus, condition, region)


def _without_a_root(locus: Locus, region: Region) -> Values | None:
    """Small numbers read best, so a few are tried before floating point proposes any; the rest of them come last."""
    scan: Iterable[Values] = parameters_to_scan(region) if locus.model.is_rational else points_to_isolate_at(region)
    for count, parameters in enumerate(scan):
        if count == SCANNED_BEFORE_SCOUTING:
            proposed = parameters_without(locus, region)
            if proposed is not None or (locus.equilibrium.has_long_root and locus.model.is_rational):
                return proposed
        with suppress(Unresolved):
            if locus.is_generic(parameters) and not locus.exists_at(rational_part(parameters)):
                return parameters
    return None


def _parametric_failure(locus: Locus, fails: Condition, region: Region) -> Outcome:
    outcome = search(region, fails)
    if outcome.witness is not None and not _is_rational(outcome.witness):
        outcome = Outcome(_rational_witness(region, fails) or outcome.witness)
    if outcome.witness is None or locus.is_generic(outcome.witness):
        return outcome
    return Outcome(locus.generic_witness(region, fails, fallback=outcome.witness))


def _is_rational(values: Values) -> bool:
    return len(rational_part(values)) == len(values)


def _rational_witness(region: Region, condition: Condition) -> Values | None:
    """An equation with generators may have rational solutions where those are trivial, as log(1) and exp(0) are."""
    trivial = []
    for generator in map(definition_of, generators_in(part.polynomial for part in atoms(condition))):
        is_trivial_at_one = generator.function in (Function.LOG, Function.POWER)
        trivial.append(has_sign(generator.argument - int(is_trivial_at_one), VANISHING))
    for equations in dict.fromkeys([*trivial, all_of(*trivial)] if trivial else []):
        witness = search(region.given(equations), condition, Effort.MODEST).witness
        if witness is not None and _is_rational(witness):
            return witness
    return None


def _fixed_member_qualifies(family: Equilibrium, condition: Condition, region: Region) -> Proof | None:
    """A proof that the member whose free coordinates are all 1, or all 0, meets the condition throughout."""
    if family.root is not None:
        return None
    for guess in (1, 0):
        member = dict.fromkeys(family.solution.free, Ratio.of(guess))
        if proof := proves(region, substituted(condition, member)):
            return proof
    return None


def some_root_qualifies(equilibrium: Equilibrium, root: Root, condition: Condition, region: Region) -> Proof | None:
    """A proof, by the intermediate value theorem, that a root meets the condition throughout the region.

    If any real root will do, an odd degree is enough. If the condition confines the root to an interval, it is
    enough that the polynomial has opposite signs at the ends.
    """
    window = None if equilibrium.has_long_root else Window.of(condition, root, region)
    if root.degree % 2 == 1 and condition == TRUE:
        defined = all_of(*(atom(p, NON_ZERO) for p in equilibrium.denominators))
        if proof := proves(region, defined):
            return proof
    if root.degree % 2 == 1 and (proof := _no_root_is_excluded(root, condition, region)):
        return proof
    if window is None:
        return None
    return proves(region, window.changes_sign)


def _no_root_is_excluded(root: Root, condition: Condition, region: Region) -> Proof | None:
    """Of a condition that only keeps some short polynomials from zero: that none shares a root with this one."""
    parts = required_atoms(condition)
    if not parts or len(parts) < len(conjuncts(condition)) or len(root.polynomial) > LONGEST_EXAMINED_ROOT:
        return None
    own = {root.symbol, *region.domain}
    for part in parts:
        is_short = len(part.polynomial) * root.degree <= LARGEST_GUESSED_RESULTANT
        if part.signs != NON_ZERO or not is_short or not part.polynomial.symbols <= own:
            return None
    resultants = (part.polynomial.resultant(root.polynomial, root.symbol) for part in parts)
    return proves(region, all_of(*(atom(resultant, NON_ZERO) for resultant in resultants)))


def _quantified_failure(locus: Locus, condition: Condition, region: Region) -> Outcome:
    """Asks z3 for parameters at which no value of the root or the free coordinates qualifies."""
    equilibrium = locus.equilibrium
    requirements = [condition, *(atom(Poly.symbol(x), locus.signs[x]) for x in equilibrium.solution.free)]
    if equilibrium.root:
        requirements.append(atom(equilibrium.root.polynomial, VANISHING))
    qualifies = all_of(*requirements)
    if budget.spent() or equilibrium.has_long_root or has_generators(all_of(qualifies, region.hypotheses)):
        return Outcome()
    answer = smt.solve(region.hypotheses, region.domain, QUANTIFIER_STEPS, for_no=(equilibrium.unknowns, qualifies))
    if isinstance(answer, dict) and all(isinstance(value, Fraction) for value in answer.values()):
        return Outcome(answer)
    if answer == "impossible":
        return Outcome(proof=Proof.Z3)
    return Outcome()
