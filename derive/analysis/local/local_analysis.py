"""Existence, spectrum and local stability of one equilibrium."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from derive.algebra.polynomial import Poly
from derive.algebra.solutions import Root
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.existence import Existence, existence_of, with_count, without_root
from derive.analysis.equilibria.forces import Reduction
from derive.analysis.equilibria.locus import Locus, locus_of
from derive.analysis.equilibria.scouting import Scout
from derive.analysis.local.singular import judged_stability
from derive.analysis.local.spectrum import Spectrum, spectrum_at
from derive.analysis.local.stability import Stability, stability_of
from derive.limits import LONGEST_EXAMINED_ROOT
from derive.logic.conditions import NEGATIVE, POSITIVE, TRUE, Condition, all_of, atom
from derive.logic.region import Region
from derive.logic.search import Effort, proves
from derive.logic.simplifying import simplified
from derive.model.ode_model import OdeModel


class BranchName(StrEnum):
    """A quadratic has a larger and a smaller root. Any other polynomial, made monic, rises or falls through one."""

    LARGER = "larger"
    SMALLER = "smaller"
    RISING = "rising"
    FALLING = "falling"


@dataclass(frozen=True)
class Branch:
    """The simple roots that one sign condition picks out."""

    name: BranchName
    selector: Condition
    exists: Condition | None  # in the parameters, for a quadratic
    stability: Stability
    is_saddle: bool  # the determinant always has the sign that forces real eigenvalues of both signs


@dataclass(frozen=True)
class Endemic:
    """An equilibrium whose states are just the positive roots of a polynomial in the force of infection."""

    reduction: Reduction
    coefficients: tuple[Poly, ...]  # lowest first; the last is positive


@dataclass(frozen=True)
class LocalAnalysis:
    equilibrium: Equilibrium
    existence: Existence
    spectrum: Spectrum
    stability: Stability
    branches: tuple[Branch, ...] = ()
    transverse: Stability | None = None  # of a family, with its zero eigenvalues set aside
    endemic: Endemic | None = None

    @property
    def can_exist(self) -> bool:
        return self.existence.status != "never"


def analyse_equilibrium(
    model: OdeModel, equilibrium: Equilibrium, rivals: Sequence[Equilibrium] | None = None, tag: str = ""
) -> LocalAnalysis:
    """When it exists, and when it is stable given that it exists.

    Each conserved total that is held fixed accounts for a zero eigenvalue, which is set aside. So does each free
    coordinate of a family: what is left is its stability across the family. The `tag` ends the names of its
    quantities.
    """
    locus = locus_of(model, equilibrium)
    existence = existence_of(locus, rivals)
    spectrum = spectrum_at(locus)
    region = None if existence.status == "never" else locus.existing.given(existence.implied)
    stability = judged_stability(locus, spectrum, region, zeros=len(model.totals), tag=tag)
    existence = with_count(locus, existence)
    local = LocalAnalysis(equilibrium, existence, spectrum, stability)
    if region is None:
        return local
    if equilibrium.is_family:
        zeros = len(model.totals) + len(equilibrium.solution.free)
        return replace(local, transverse=judged_stability(locus, spectrum, region, zeros=zeros, tag=tag))
    if locus.chart and locus.chart.coefficients:
        local = replace(local, endemic=Endemic(locus.chart.reduction, tuple(locus.chart.coefficients)))
    return replace(local, branches=_branches(locus, local, tag))


def tags_of(equilibria: Sequence[Equilibrium], prefix: str = "") -> dict[str, str]:
    """By label, what keeps their names apart: b1 at E3 is b1_3. Only the last, which is the largest, goes without."""
    numbers = [label[1:] for label in (point.label for point in equilibria) if re.fullmatch(r"E[0-9]{1,3}", label)]
    if len(numbers) < len(equilibria):
        numbers = [str(i) for i in range(1, len(equilibria) + 1)]
    tags = {point.label: f"_{prefix}{number}" for point, number in zip(equilibria, numbers, strict=True)}
    if equilibria and not prefix:
        tags[max(reversed(equilibria), key=lambda point: len(point.support)).label] = ""
    return tags


def branch_selectors(root: Root) -> dict[str, Condition]:
    """The condition that picks out each branch, by its name.

    Between neighbouring simple roots a polynomial keeps one sign, so its slopes at the two differ in sign. Made
    monic, it rises through the largest.
    """
    slope = root.slope * root.polynomial.coefficients(root.symbol)[-1]
    rises, falls = atom(slope, POSITIVE), atom(slope, NEGATIVE)
    if root.degree == 2:
        return {BranchName.LARGER.value: rises, BranchName.SMALLER.value: falls}
    return {BranchName.RISING.value: rises, BranchName.FALLING.value: falls}


def _branches(locus: Locus, local: LocalAnalysis, tag: str) -> tuple[Branch, ...]:
    """Of an isolated equilibrium: each branch that is not proved empty, with its own stability."""
    root, existence, spectrum = locus.equilibrium.root, local.existence, local.spectrum
    if root is None or len(root.polynomial) > LONGEST_EXAMINED_ROOT or spectrum.provided != TRUE:
        return ()
    has_one_root = existence.count is not None and all(n == 1 for n, _ in existence.count.cases)
    if root.degree > 2 and has_one_root:
        return ()
    branches = []
    for key, selector in branch_selectors(root).items():
        region = locus.existing.given(selector)
        if _is_empty(locus, region):
            continue
        name = BranchName(key)
        exists = _when_branch_exists(locus, root, existence, name)
        stability = local.stability
        if stability.status not in ("always", "never"):
            stability = stability_of(locus, spectrum, region, zeros=len(locus.model.totals), tag=tag)
        is_saddle = stability.status == "never" and _is_saddle(spectrum, region)
        branches.append(Branch(name, selector, exists=exists, stability=stability, is_saddle=is_saddle))
    return tuple(branches)


def _is_empty(locus: Locus, region: Region) -> bool:
    """Whether that is proved. With generators an exact point is slow to find, and none is needed."""
    if not locus.model.is_rational and locus.can_scout(region) and Scout(locus, region).seems_possible(TRUE):
        return False
    return locus.search(region, effort=Effort.MODEST).proof is not None


def _when_branch_exists(locus: Locus, root: Root, existence: Existence, name: BranchName) -> Condition | None:
    """That this root of a quadratic is simple and admissible; None for any other polynomial."""
    admissible = without_root(locus, existence.condition, larger=(name is BranchName.LARGER,))
    if admissible is None:
        return None
    simple = atom(root.polynomial.discriminant(root.symbol), POSITIVE)
    return simplified(all_of(simple, admissible), locus.model.region)


def _is_saddle(spectrum: Spectrum, region: Region) -> bool:
    """Whether some quadratic factor always has a negative constant term, which is the product of its roots."""
    constants = (factor.coefficients[-1] for factor in spectrum.factors if factor.degree == 2 and not factor.is_named)
    return any(proves(region, atom(c.num * c.den, NEGATIVE), Effort.MODEST) for c in constants)
