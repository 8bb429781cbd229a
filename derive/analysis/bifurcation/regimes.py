"""One parameter varied: the exact values at which the equilibria or their stability change."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from derive.algebra.algebraic import Real, ascending, between, less, real_roots
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.algebra.root_location import coefficients_of
from derive.analysis.bifurcation.changes import Change, Member, change_at
from derive.analysis.bifurcation.elimination import norm
from derive.analysis.bifurcation.hopf import ImaginaryPair
from derive.analysis.equilibria.equilibrium import Equilibrium, equations_of
from derive.analysis.equilibria.finding import find_equilibria
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.spectrum import Spectrum
from derive.analysis.numerical.states import spectrum_at_fixed_totals, state_at
from derive.logic.conditions import TRUE, holds
from derive.model.json_notation import Json, exact_text
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class Range:
    """An open interval of the parameter."""

    low: Real
    high: Real | None  # None if it has no end
    signature: tuple[tuple[str, str], ...]  # the label and the stability of each equilibrium that exists
    members: tuple[Member, ...] = ()  # those equilibria, if they are known exactly

    @property
    def stable_labels(self) -> list[str]:
        return [label for label, stability in self.signature if stability == "stable"]

    def as_json(self, text: Callable[[Real], str] = exact_text) -> Json:
        return {
            "from": text(self.low),
            "to": None if self.high is None else text(self.high),
            "stable": self.stable_labels,
        }


@dataclass(frozen=True)
class Regimes:
    parameter: str
    ranges: tuple[Range, ...]  # with nothing changing inside; neighbours may be alike
    changes: tuple[Change, ...]  # where neighbours differ, if that was asked for
    has_families: bool
    line: OdeModel  # with the other parameters put in

    def merged(self, *, stable_only: bool = False) -> list[Range]:
        """With neighbours joined that are alike, or that have the same stable equilibria."""

        def are_alike(first: Range, second: Range) -> bool:
            if stable_only:
                return first.stable_labels == second.stable_labels
            return first.signature == second.signature

        found: list[Range] = []
        for part in self.ranges:
            if found and are_alike(found[-1], part):
                found[-1] = replace(found[-1], high=part.high)
            else:
                found.append(part)
        return found


@dataclass(frozen=True)
class _Branch:
    locus: Locus
    spectrum: Spectrum
    factors: tuple[ImaginaryPair, ...]  # of the spectrum, in the parameter and the root

    @staticmethod
    def of(locus: Locus) -> "_Branch":
        spectrum = spectrum_at_fixed_totals(locus)
        polynomials = (locus.equilibrium.solution.value(factor.polynomial) for factor in spectrum.factors)
        return _Branch(locus, spectrum, tuple(ImaginaryPair(coefficients_of(each)) for each in polynomials))


def regimes_of(
    model: OdeModel,
    values: Mapping[str, Fraction],
    parameter: str,
    span: tuple[Fraction, Fraction | None],
    generic: Sequence[Equilibrium],
    *,
    names_changes: bool = True,
) -> Regimes:
    """The span, cut into ranges in each of which the same isolated equilibria exist with the same stability.

    With the other parameters fixed, any change is at a root of one of finitely many polynomials in this one. Their
    real roots are isolated exactly, and between two neighbours one rational sample speaks for the whole range.
    The standing assumptions are set aside, so that the whole span is covered.
    """
    fixed = {name: value for name, value in values.items() if name != parameter}
    line = replace(model.specialised(fixed), assumptions=TRUE)
    found = find_equilibria(line)
    loci = [Locus(line, relabelled(e, generic, fixed)) for e in found.all if not e.is_family]
    isolated = [_Branch.of(locus) for locus in loci]

    critical = [*found.assumed_nonzero, Poly.symbol(parameter)]
    for branch in isolated:
        critical += _critical_polynomials(branch)
    low, high = span
    cuts = ascending([root for polynomial in dict.fromkeys(critical) for root in roots_between(polynomial, low, high)])
    starts: list[Real] = [low, *cuts]
    ends: list[Real | None] = [*cuts, high]
    ranges = []
    for start, end in zip(starts, ends, strict=True):
        sample = _sample_between(start, end)
        members = tuple(member for branch in isolated for member in _members(branch, sample))
        signature = tuple((member.state.label, member.state.stability) for member in members)
        ranges.append(Range(start, end, signature, members))
    changes = tuple(
        change_at(line, after.low, before.members, after.members)
        for before, after in pairwise(ranges)
        if names_changes and before.signature != after.signature
    )
    return Regimes(parameter, tuple(ranges), changes, has_families=len(loci) < len(found.all), line=line)


def relabelled(equilibrium: Equilibrium, generic: Sequence[Equilibrium], fixed: Mapping[str, Fraction]) -> Equilibrium:
    """With the label of the generic equilibrium whose equations it meets at these values; or else its own, primed."""
    for candidate in generic:
        if candidate.support != equilibrium.support:
            continue
        equations = (Ratio(equation).at(fixed).num for equation in equations_of(candidate.solution))
        with suppress(ZeroDivisionError):
            if all(map(equilibrium.solution.annuls, equations)):
                return replace(equilibrium, label=candidate.label)
    return replace(equilibrium, label=equilibrium.label + "'")


def roots_between(polynomial: Poly, low: Real, high: Real | None) -> list[Real]:
    """Its real roots in an open interval; none for the zero polynomial."""
    if not polynomial:
        return []
    return [root for root in real_roots(polynomial) if less(low, root) and (high is None or less(root, high))]


def _sample_between(start: Real, end: Real | None) -> Fraction:
    if end is None:
        end = Fraction(int(float(start)) + 4)  # any number beyond the start would do
    return between(start, end)


def _members(branch: _Branch, sample: Fraction) -> Iterator[Member]:
    locus = branch.locus
    (parameter,) = locus.model.parameters
    admissible = locus.in_parameters(locus.admissible)
    for index, values in enumerate(locus.equilibrium.roots_at({parameter: sample})):
        if holds(admissible, values):
            state = state_at(locus.equilibrium, branch.spectrum, values)
            yield Member(locus.equilibrium, index, state, branch.factors, sample, values)


def _critical_polynomials(branch: _Branch) -> Iterator[Poly]:
    """Polynomials in the parameter, off whose roots nothing about this equilibrium changes.

    A rational function changes sign only where its numerator or its denominator vanishes.
    """
    equilibrium = branch.locus.equilibrium
    for quantity in _watched_quantities(branch):
        value = equilibrium.solution.value(quantity)
        yield norm(value.num, equilibrium.root)
        yield norm(value.den, equilibrium.root)


def _watched_quantities(branch: _Branch) -> Iterator[Ratio]:
    """The quantities whose signs decide whether the equilibrium exists, and how stable it is.

    An eigenvalue reaches the imaginary axis at zero, where the constant term of its factor vanishes, or as one of
    a pair. By Orlando's formula the Hurwitz determinant H(n-1) is, up to sign, the product of the sums of two
    roots, so then that vanishes. If it is identically zero, the coefficients are watched too.
    """
    equilibrium = branch.locus.equilibrium
    yield from equilibrium.point.values()
    for denominator in (*branch.locus.model.poles, *equilibrium.denominators):
        yield Ratio(denominator)
    if equilibrium.root:
        yield Ratio(equilibrium.root.slope)
    for factor in branch.factors:
        yield factor.coefficients[-1]
        yield factor.critical
        if not factor.critical:
            yield from factor.coefficients
