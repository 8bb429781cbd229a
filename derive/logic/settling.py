"""Hypotheses made shorter by what the signs of the symbols, and the other hypotheses, say of their factors."""

from collections.abc import Mapping

from derive.algebra.polynomial import Poly
from derive.limits import LONGEST_CROSS_CANCELLED
from derive.logic.conditions import FALSE, VANISHING, Atom, Condition, Signs, all_of, conjuncts, required_atoms
from derive.logic.signs import all_cancelled, looked_up, sign_table, termwise_signs


def settle(hypotheses: Condition, free: dict[str, Signs]) -> Condition:
    """The hypotheses that remain once sign arguments have done what they can. Narrows `free` in place.

    Factors of known sign are cancelled, and a hypothesis on the sign of one symbol is moved into `free`. Either step
    can make the other possible, so they are repeated until nothing changes. Neither changes the set of points.
    """
    previous = None
    while hypotheses != previous:
        previous = hypotheses
        hypotheses = all_cancelled(hypotheses, lambda polynomial: termwise_signs(polynomial, free))
        hypotheses = _move_symbol_signs(hypotheses, free)
        hypotheses = _cross_cancelled(hypotheses, free)
    return hypotheses


def _move_symbol_signs(hypotheses: Condition, free: dict[str, Signs]) -> Condition:
    kept: list[Condition] = []
    for hypothesis in conjuncts(hypotheses):
        if isinstance(hypothesis, Atom) and _is_sign_of_symbol(hypothesis, free):
            (name,) = hypothesis.polynomial.degrees
            free[name] &= hypothesis.normalised().signs
            if not free[name]:
                kept.append(FALSE)
        else:
            kept.append(hypothesis)
    return all_of(*kept)


def _is_sign_of_symbol(hypothesis: Atom, free: Mapping[str, Signs]) -> bool:
    """x = 0 does not count: it is an equation, and solving it removes the symbol."""
    polynomial = hypothesis.polynomial
    if hypothesis.signs == VANISHING or len(polynomial) != 1 or polynomial.total_degree != 1:
        return False
    return polynomial.degrees.keys() <= free.keys()


def _cross_cancelled(hypotheses: Condition, free: Mapping[str, Signs]) -> Condition:
    """With each hypothesis on an irreducible polynomial used to cancel that factor in the others."""
    parts = conjuncts(hypotheses)
    irreducible = [part for part in required_atoms(hypotheses) if _is_irreducible(part.polynomial)]
    if not irreducible or len(irreducible) == len(parts):
        return hypotheses
    facts = sign_table(irreducible)

    def signs_of(polynomial: Poly) -> Signs:
        return termwise_signs(polynomial, free) & looked_up(polynomial, facts)

    return all_of(*(part if part in irreducible else all_cancelled(part, signs_of) for part in parts))


def _is_irreducible(polynomial: Poly) -> bool:
    if len(polynomial) > LONGEST_CROSS_CANCELLED:
        return False
    _, factors = polynomial.factor()
    return [power for _, power in factors] == [1]
