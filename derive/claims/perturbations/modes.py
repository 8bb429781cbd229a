"""The paper's names for the eigenvalues, matched to the derived ones."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice, permutations

from derive.algebra.names import EIGENVALUE
from derive.algebra.rational import Ratio
from derive.algebra.solutions import Root
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.linearised import Linearised, Mode, linearised_at
from derive.analysis.local.spectrum import Spectrum
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import Misstated, Unjudged
from derive.claims.place import Place
from derive.limits import MOST_NAMINGS


@lru_cache(maxsize=16)
def _solution(locus: Locus, spectrum: Spectrum) -> Linearised | None:
    return linearised_at(locus, spectrum, [f"@mode{k}" for k in range(1, len(spectrum.jacobian) + 1)])


def solution_of(context: Context) -> Linearised:
    if (solution := _solution(context.locus, context.local.spectrum)) is None:
        raise Unjudged("The linearised solution is too long to derive.")
    return solution


def namings(claim: Claim, place: Place, unknown: Sequence[str] = ()) -> Iterator[Context]:
    """A context for each way to read the claim's names for the eigenvalues.

    A name with a definition takes its value; the others stand for the eigenvalues that are left, in any order.
    """
    context = Context(claim, place, unknown)
    if not claim.modes and not claim.statement.in_solution:
        yield context
        return
    modes = solution_of(context).modes
    defined = [context.symbols[name] for name in claim.modes if name in claim.let and name in context.symbols]
    left = [m for m in modes if m.value is None or not any(context.is_zero(m.value - value) for value in defined)]
    names = [name for name in claim.modes if name not in claim.let]
    if len(names) > len(left):
        raise Misstated("'modes' names more eigenvalues than are left once those under 'let' are matched.")
    seen = set()
    for chosen in islice(permutations(left, len(names)), MOST_NAMINGS):
        # The roots of one irreducible factor are interchangeable.
        factors = tuple(mode.factor for mode in chosen)
        if factors not in seen:
            seen.add(factors)
            own_names = {mode.name: name for mode, name in zip(chosen, names, strict=True)}
            yield _named(Context(claim, place, unknown), modes, own_names)


def _named(context: Context, modes: tuple[Mode, ...], names: dict[str, str]) -> Context:
    """An explicit eigenvalue gets its value, and any other a polynomial of which it is a root.

    Each further root of a factor is a root of the factor's divided difference at the earlier ones (Cauchy's moduli),
    so reducing by these polynomials decides whether a formula holds for every order of the roots.
    """
    values: dict[str, Ratio] = {}
    explicit: dict[str, Ratio] = {}
    roots = []
    remaining: dict[Ratio, Ratio] = {}
    for mode in modes:
        name = names.get(mode.name, mode.name)
        if mode.value is not None:
            values[mode.name] = explicit[name] = mode.value
            continue
        values[mode.name] = Ratio.symbol(name)
        polynomial = remaining.get(mode.factor.polynomial, mode.factor.polynomial)
        at_root = polynomial.renamed({EIGENVALUE: name})
        roots.append(Root(name, at_root.num))
        remaining[mode.factor.polynomial] = (polynomial - at_root) / (Ratio.symbol(EIGENVALUE) - Ratio.symbol(name))
    context.name_modes(values, roots, explicit)
    return context
