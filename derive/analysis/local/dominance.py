"""Stability of a block by diagonal dominance, once some variables are eliminated from its eigenvectors.

Let Jv = zv with Re z >= 0. If J[k][k] = -a < 0, row k gives v[k] as a sum of J[k][j]*v[j]/(z + a). Putting that in
adds c*t to the entry (i, j), where c = J[i][k]*J[k][j]/a and t = a/(z + a) lies in the disc with diameter (0, 1]. So
a diagonal entry has a real part of at most J[i][i] + max(c, 0), and any other a modulus of at most
max(|J[i][j]|, |J[i][j] + c|). These bounds form a Metzler matrix M, with M|v| >= 0. That is impossible if M is stable,
or if it is irreducible, has no positive eigenvalue, and one of the bounds is strict.

With nothing eliminated, this is the criterion for M-matrices and H-matrices. With the susceptible classes eliminated,
it is the argument for endemic states that is known as Krasnoselskii's trick.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, islice, product

from derive.algebra.matrices import Matrix, blocks, determinant, submatrix
from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import ONE, ZERO, Ratio, total
from derive.analysis.equilibria.locus import Locus
from derive.analysis.equilibria.scouting import Scout
from derive.analysis.local.spectrum import Spectrum
from derive.limits import LARGEST_BLOCK_BY_MINORS, LONGEST_ENTRIES_BY_MINORS, MOST_ELIMINATIONS_TRIED
from derive.logic.conditions import (
    ANY,
    NEGATIVE,
    NON_NEGATIVE,
    NON_POSITIVE,
    NON_ZERO,
    POSITIVE,
    VANISHING,
    Signs,
    atom,
)
from derive.logic.region import Region
from derive.logic.signs import product_signs, termwise_signs
from derive.runtime import budget


@dataclass(frozen=True)
class Dominance:
    eliminated: tuple[str, ...]  # variables


@dataclass(frozen=True)
class _Bound:
    value: Ratio
    is_strict: bool = False


class _KnownSigns:
    """By the region, or by one equilibrium equation alone, whose consequences the region's symbols may hide."""

    def __init__(self, locus: Locus, region: Region, scout: Scout | None) -> None:
        self.domain = region.domain
        self._scout = scout
        self._region = region
        self._locus = locus

    @cached_property
    def _by_equation(self) -> list[Region]:
        assumed = self._locus.model.region.hypotheses
        return [Region(self.domain).given(atom(e, VANISHING)).given(assumed) for e in self._locus.equations]

    def of(self, value: Ratio) -> Signs:
        if self._scout and value.size > 2 and self._scout.seems_to_change_sign(value):
            return ANY
        signs = self._region.signs_of(value)
        if len(signs) > 1:
            for region in self._by_equation:
                signs &= region.signs_of(value)
        return signs


def dominance_of(
    locus: Locus, spectrum: Spectrum, block: Sequence[int], region: Region, scout: Scout | None = None
) -> Dominance | None:
    """A proof that every eigenvalue of the block has a negative real part throughout the region."""
    known = _KnownSigns(locus, region, scout)
    jacobian = [list(row) for row in spectrum.jacobian]
    hosts = _hosts(jacobian, block, known)
    block = [i for i in block if i not in hosts.values()]
    for i in block:
        forms = (entry for entry in _diagonal_forms(locus, spectrum, i) if known.of(entry) == NEGATIVE)
        jacobian[i][i] = next(forms, ZERO)
        if not jacobian[i][i]:
            return None
    for eliminated in islice(_eliminations(jacobian, block, known), MOST_ELIMINATIONS_TRIED):
        kept = [i for i in block if i not in eliminated]
        if budget.spent() or not hosts.keys().isdisjoint(eliminated):
            continue
        with suppress(TooLarge):
            bounds = _comparison(jacobian, kept, eliminated, known)
            if bounds and _has_no_vector(bounds, [locus.model.coordinates[i] for i in kept], known):
                return Dominance(tuple(locus.model.variables[k] for k in sorted((*eliminated, *hosts.values()))))
    return None


def _hosts(jacobian: Matrix, block: Sequence[int], known: _KnownSigns) -> dict[int, int]:
    """Variables i that each have a predator k with a zero diagonal entry and no other link; and those predators.

    If z is not zero, k adds J[i][k]*J[k][i]/z to the diagonal, whose real part is not positive. If it is, row k says
    that v[i] = 0. Either way the bounds hold without k, and row i then gives v[k] = 0.
    """
    hosts: dict[int, int] = {}
    for k in block:
        linked = [i for i in block if jacobian[i][k] or jacobian[k][i]]
        if len(linked) == 1 and linked != [k] and known.of(jacobian[k][linked[0]] * jacobian[linked[0]][k]) == NEGATIVE:
            hosts.setdefault(linked[0], k)
    return hosts


def _diagonal_forms(locus: Locus, spectrum: Spectrum, i: int) -> Iterator[Ratio]:
    """The rate f of a variable x that is not zero vanishes, so its entry is also df/dx - f/x."""
    model = locus.model
    x = model.coordinates[i]
    if locus.signs.get(x) == POSITIVE:
        yield locus.restricted(model.jacobian[i][i] - model.vector_field[i] / Ratio.symbol(x))
    yield spectrum.jacobian[i][i]


def _eliminations(jacobian: Matrix, block: Sequence[int], known: _KnownSigns) -> Iterator[tuple[int, ...]]:
    """Sets of variables that do not act on each other, and that each oppose another's action on them."""
    yield ()
    harmed = [k for k in block if any(j != k and known.of(jacobian[k][j]) == NEGATIVE for j in block)]
    harming = [k for k in block if any(known.of(jacobian[k][j] * jacobian[j][k]) == NEGATIVE for j in block)]
    candidates = list(dict.fromkeys([*harmed, *harming]))
    for chosen in (harmed, candidates):
        for size in range(1, len(chosen) + 1):
            for some in combinations(chosen, size):
                is_new = chosen is harmed or not {*some} <= {*harmed}
                if is_new and not any(jacobian[i][j] or jacobian[j][i] for i, j in combinations(some, 2)):
                    yield some


def _comparison(
    jacobian: Matrix, kept: Sequence[int], eliminated: Sequence[int], known: _KnownSigns
) -> list[list[_Bound]] | None:
    """None if some sign that it needs is unknown."""
    rows: list[list[_Bound]] = [[] for _ in kept]
    for (row, i), j in product(zip(rows, kept, strict=True), kept):
        paths = [k for k in eliminated if jacobian[i][k] and jacobian[k][j]]
        added = [-jacobian[i][k] * jacobian[k][j] / jacobian[k][k] for k in paths]
        signs = [product_signs(known.of(jacobian[i][k]), known.of(jacobian[k][j])) for k in paths]
        bound = (_real_part if i == j else _modulus)(jacobian[i][j], list(zip(added, signs, strict=True)), known)
        if bound is None:
            return None
        row.append(bound)
    return rows


def _real_part(entry: Ratio, added: list[tuple[Ratio, Signs]], known: _KnownSigns) -> _Bound | None:
    """The real part of t is positive, so a negative c makes the bound strict."""
    gains = [_size(c, signs, known) for c, signs in added if not signs <= NON_POSITIVE]
    if any(gain is None for gain in gains):
        return None
    return _Bound(entry + total(filter(None, gains)), any(signs == NEGATIVE for _, signs in added))


def _modulus(entry: Ratio, added: list[tuple[Ratio, Signs]], known: _KnownSigns) -> _Bound | None:
    """Terms that oppose the entry, and add up to less than twice its size, only make it smaller."""
    own = known.of(entry)
    opposing = [c for c, signs in added if product_signs(own, signs) == NEGATIVE]
    is_damped = bool(opposing) and known.of(entry * 2 + total(opposing)) == own
    others = [(c, signs) for c, signs in added if not (is_damped and product_signs(own, signs) == NEGATIVE)]
    sizes = [_size(value, signs, known) for value, signs in [(entry, own), *others]]
    if any(size is None for size in sizes):
        return None
    return _Bound(total(filter(None, sizes)), is_damped)


def _size(value: Ratio, signs: Signs, known: _KnownSigns) -> Ratio | None:
    """Its absolute value; or if its sign is unknown, the sum of those of its terms."""
    if signs <= NON_NEGATIVE:
        return value
    if signs <= NON_POSITIVE:
        return -value
    gains, losses = value.num.split_by_sign()
    below = known.of(Ratio(value.den))
    if below not in (POSITIVE, NEGATIVE) or not termwise_signs(gains + losses, known.domain) <= NON_NEGATIVE:
        return None
    return Ratio(gains + losses, value.den) * sum(below)


def _has_no_vector(bounds: list[list[_Bound]], coordinates: Sequence[str], known: _KnownSigns) -> bool:
    """Whether no vector but zero meets the bounds. It is enough that none does in any irreducible block."""
    matrix = [[bound.value for bound in row] for row in bounds]
    for block in blocks(matrix):
        own = submatrix(matrix, block)
        # Entries that may vanish could make the block reducible at some points.
        links = [[ONE if known.of(entry) <= NON_ZERO else ZERO for entry in row] for row in own]
        is_irreducible = len(blocks(links)) == 1
        has_strict_bound = is_irreducible and any(bounds[i][j].is_strict for i in block for j in block)
        for margins in _margins(own, [coordinates[i] for i in block], known):
            is_strict = all(signs == POSITIVE for signs in margins) or (is_irreducible and POSITIVE in margins)
            if is_strict or has_strict_bound:
                break
        else:
            return False
    return True


def _margins(matrix: Matrix, coordinates: Sequence[str], known: _KnownSigns) -> Iterator[list[Signs]]:
    """The signs of -Mw, for each positive vector w that makes none negative; for M or for its transpose.

    The coordinates are such a vector where the rates are sublinear, and ones are where the flows conserve mass. If the
    leading minors of -M are positive but for the last, some w makes the last margin the determinant, and the rest
    zero, provided that the block is irreducible.
    """
    transposed = list(zip(*matrix, strict=True))
    ones = [ONE] * len(matrix)
    trials = [(transposed, ones), (matrix, ones)]
    if all(known.domain.get(x) == POSITIVE for x in coordinates):
        trials.insert(0, (matrix, [Ratio.symbol(x) for x in coordinates]))
    for rows, weights in trials:
        margins = []
        for row in rows:
            margins.append(known.of(-total(entry * w for entry, w in zip(row, weights, strict=True))))
            if not margins[-1] <= NON_NEGATIVE:
                break
        else:
            yield margins
    if len(matrix) > LARGEST_BLOCK_BY_MINORS or sum(e.size for row in matrix for e in row) > LONGEST_ENTRIES_BY_MINORS:
        return
    negated = [[-entry for entry in row] for row in matrix]
    minors = (known.of(determinant(submatrix(negated, range(k + 1)))) for k in range(len(matrix)))
    if all(signs == POSITIVE for signs in islice(minors, len(matrix) - 1)) and (last := next(minors)) <= NON_NEGATIVE:
        yield [last]
