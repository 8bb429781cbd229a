"""The faces of the orthant that can hold an equilibrium.

A sum whose terms all have one sign is zero only if each term is. That rules out most faces of a chain or a network
without any of them being visited: whatever is fed by a variable that is present is present too.
"""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from typing import NamedTuple

from derive.algebra.generators import Function, definition_of
from derive.algebra.names import is_generator
from derive.algebra.polynomial import Monomial, Poly


class _Term(NamedTuple):
    factors: int  # a bit for each variable; the term is zero if one of them is
    sign: int  # where none of them is zero; 0 if it is not known


def possible_supports(equations: Sequence[Poly], names: Sequence[str]) -> Iterator[frozenset[str] | None]:
    """The sets of these non-negative variables that may be just those not zero at a solution, smallest first.

    Each step that gives no face yields None, so that the caller can count the work and stop.
    """
    bits = {name: 1 << i for i, name in enumerate(names)}
    sums = [[_term(1 if c > 0 else -1, monomial, bits) for c, monomial in e.terms()] for e in equations]
    everything = (1 << len(names)) - 1
    waiting = [(0, 0, 0, 0)]
    while waiting:
        _, _, present, absent = heappop(waiting)
        left = [[term for term in terms if not term.factors & absent] for terms in sums]
        undecided = everything & ~(present | absent)
        if any(_cannot_vanish(terms, present) for terms in left):
            yield None
        elif not undecided:
            yield frozenset(name for name in names if bits[name] & present)
        else:
            bit = _most_constrained(left, undecided)
            decided = (present | absent).bit_count() + 1
            heappush(waiting, (present.bit_count(), -decided, present, absent | bit))
            heappush(waiting, (present.bit_count() + 1, -decided, present | bit, absent))
            yield None


def _term(sign: int, monomial: Monomial, bits: dict[str, int]) -> _Term:
    factors = 0
    for name, _ in monomial:
        if name in bits:
            factors |= bits[name]
        elif not is_generator(name):
            sign = 0
        elif (generator := definition_of(name)).function is Function.POWER:
            base = generator.argument.num
            common = base.monomial_content()
            rest = (base // common).terms()
            if generator.exponent.is_constant and generator.exponent.num.lead > 0:
                factors |= sum(bits.get(x, 0) for x in common.degrees)
            if not generator.exponent.is_constant or any(x not in bits for x in base.degrees):
                sign = 0
            elif any(c < 0 for c, _ in rest) or all(inner for _, inner in rest):
                sign = 0  # the base may vanish elsewhere too
        elif generator.function is not Function.EXP:
            sign = 0
    return _Term(factors, sign)


def _cannot_vanish(terms: Sequence[_Term], present: int) -> bool:
    signs = {term.sign for term in terms}
    return len(signs) == 1 and 0 not in signs and any(not term.factors & ~present for term in terms)


def _most_constrained(sums: Sequence[Sequence[_Term]], undecided: int) -> int:
    """A variable of the equation with the fewest undecided ones, so that a wrong choice shows itself at once."""
    choices = []
    for terms in sums:
        open_bits = 0
        for term in terms:
            open_bits |= term.factors & undecided
        if open_bits:
            choices.append(open_bits)
    chosen = min(choices, key=int.bit_count, default=undecided)
    return chosen & -chosen
