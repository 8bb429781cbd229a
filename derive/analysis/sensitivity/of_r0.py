"""How R0 changes with each parameter, and the value of a parameter at which it is 1.

R0 is the largest root z of a polynomial P(z) = z**n - c(n-1)*z**(n-1) - ... - c(0). Where that root is simple, the
implicit function theorem gives the index -p*(dP/dp)/(z*dP/dz), which is that of c(0), over n, if the others are zero.
If no c(k) is negative and c(0) is positive, z is the only positive root and is simple, by Descartes' rule. It then
rises with each c(k), and is 1 exactly where they add up to 1.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from derive.algebra.algebraic import Real, Values, may_vanish, to_float, value_at
from derive.algebra.enclosed import Unresolved
from derive.algebra.inversion import solved_for
from derive.algebra.known_signs import KnownSigns
from derive.algebra.names import EIGENVALUE
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ZERO, Ratio, substitute, total
from derive.analysis.epidemic.example_r0 import ExampleR0Question, Value
from derive.analysis.epidemic.numbers import strains_of
from derive.analysis.epidemic.r0 import R0Question, Reproduction
from derive.analysis.epidemic.radius import Radius
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.implicit_existence import simplified_where_defined
from derive.analysis.equilibria.locus import Locus
from derive.analysis.question import WHOLE_MODEL, Question, Step
from derive.analysis.result import ModelAnalysis
from derive.analysis.sensitivity.indices import Index, by_factors, index_of, proved_sign
from derive.limits import LONGEST_DIFFERENTIATED_R0, LONGEST_SIGNED_INDEX
from derive.logic.conditions import ANY, POSITIVE, Condition, all_of
from derive.logic.region import Region
from derive.model.json_notation import Json, JsonNotation
from derive.model.ode_model import Example, OdeModel
from derive.runtime.tasks import call

if TYPE_CHECKING:
    from derive.analysis.derivation.entries import Entry


@dataclass(frozen=True)
class RootIndices:
    """Of R0, or of one of the numbers whose maximum it is. In a formula, the eigenvalue's symbol is that number."""

    label: str  # of the disease-free equilibrium
    factor: Poly  # of the radius
    polynomial: Poly  # the same, with the coordinates written out
    provisos: Condition
    indices: Mapping[str, Index]  # for each parameter that it depends on
    critical: Mapping[str, Ratio]  # the value at which it is 1, for each that this equation can be solved for
    interventions: tuple[str, ...]  # those of them that a paper would call controls

    @property
    def is_implicit(self) -> bool:
        """Whether its indices are in terms of the number itself."""
        return any(EIGENVALUE in index.formula.symbols for index in self.indices.values())


@dataclass(frozen=True)
class ExampleIndices:
    root: RootIndices  # the largest there
    values: Mapping[str, Real | None]  # for every parameter; None where the formula is not defined
    critical: Mapping[str, Real]


@dataclass(frozen=True)
class R0Sensitivity:
    roots: tuple[RootIndices, ...]
    examples: Mapping[str, ExampleIndices]


def r0_sensitivity(
    model: OdeModel, found: Sequence[Reproduction], equilibria: Sequence[Equilibrium], values: Mapping[str, Value]
) -> R0Sensitivity:
    """`values` has R0 in each example."""
    points = {equilibrium.label: equilibrium for equilibrium in equilibria}
    roots = tuple(root for each in found for root in _roots_of(model, each, points.get(each.label)))
    there = {example.id: _in_example(model, roots, example, values.get(example.id)) for example in model.examples}
    return R0Sensitivity(roots, {name: indices for name, indices in there.items() if indices})


def _roots_of(model: OdeModel, reproduction: Reproduction, equilibrium: Equilibrium | None) -> Iterator[RootIndices]:
    """On a family the free coordinates are held fixed. A state that has no formula is left out."""
    point = equilibrium.point if equilibrium and not equilibrium.root_symbols else {}
    free = equilibrium.solution.free if equilibrium and point else ()
    signs = {x: ANY if model.real.intersection(model.variables) else POSITIVE for x in free}
    provisos = reproduction.provisos
    if equilibrium and equilibrium.is_explicit and equilibrium.solution.has_generators:
        locus = Locus(model, equilibrium)  # its formulas may mean nothing where it does not exist
        provisos = simplified_where_defined(locus.in_parameters(all_of(locus.admissible, provisos)), model.region)
    region = model.region.extended(signs).given(provisos)
    for factor in (reproduction.wholly_susceptible or reproduction.radius).factors:
        polynomial = substitute(factor, {x: value for x, value in point.items() if x not in free}).num
        if len(polynomial) > LONGEST_DIFFERENTIATED_R0 or not polynomial.symbols <= {*region.domain, EIGENVALUE}:
            continue
        *lower, leading = polynomial.coefficients(EIGENVALUE)
        offspring = [Ratio(-coefficient, leading) for coefficient in lower]
        if not offspring or not offspring[0]:
            continue
        is_only_root = all(proved_sign(c, region) == 1 for c in offspring if c)
        used = [p for p in model.parameters if any(p in c.symbols for c in offspring)]
        indices = {p: _index(offspring, p, region, is_only_root=is_only_root) for p in used}
        if routes := _routes(reproduction, offspring):
            unsigned = [p for p in used if indices[p].sign is None]
            indices |= {p: replace(indices[p], sign=_common_sign(routes, p, region)) for p in unsigned}
        indices |= {p: replace(indices[p], sign=None) for p in used if p in model.real}
        critical = _critical(1 - total(offspring), used, model) if is_only_root or len(offspring) == 1 else {}
        interventions = _interventions(model, reproduction, total(offspring), indices, critical)
        if indices:
            yield RootIndices(reproduction.label, factor, polynomial, provisos, indices, critical, interventions)


def _index(offspring: Sequence[Ratio], parameter: str, region: Region, *, is_only_root: bool) -> Index:
    degree = len(offspring)
    if not any(offspring[1:]):
        formula = index_of(offspring[0], parameter) / degree
        terms = by_factors(offspring[0], parameter) if formula.size > LONGEST_SIGNED_INDEX else ()
        return Index(formula, proved_sign(formula, region), tuple(term / degree for term in terms))
    z, p = Ratio.symbol(EIGENVALUE), Ratio.symbol(parameter)
    slopes = [p * c.derivative(parameter) for c in offspring]
    # At the root, z*dP/dz is the sum of (n - k)*c(k)*z**k.
    steepness = total(c * (degree - k) * z**k for k, c in enumerate(offspring))
    formula = total(slope * z**k for k, slope in enumerate(slopes)) / steepness
    return Index(formula, _common_sign(offspring, parameter, region) if is_only_root else None)


def _common_sign(parts: Iterable[Ratio], parameter: str, region: Region) -> int | None:
    """If all that depend on the parameter move one way with it."""
    signs = {_direction(part, parameter, region) for part in parts if parameter in part.symbols}
    return signs.pop() if len(signs) == 1 else None


def _direction(value: Ratio, parameter: str, region: Region) -> int | None:
    """The sign of its derivative. A positive product moves as all its factors do."""
    if region.domain[parameter] == POSITIVE and region.signs_of(value) == POSITIVE:
        signs = {proved_sign(term, region) for term in by_factors(value, parameter)}
        if signs in ({1}, {-1}):
            return signs.pop()
    return proved_sign(value.derivative(parameter), region)


def _routes(reproduction: Reproduction, offspring: Sequence[Ratio]) -> list[Ratio]:
    """The terms of an R0 that needs no root, which are far shorter than their sum."""
    for strain in strains_of(reproduction) if len(offspring) == 1 else ():
        routes = [value for _, value in strain.routes]
        if len(routes) > 1 and total(routes) == offspring[0]:
            return routes
    return []


def _critical(margin: Ratio, parameters: Iterable[str], model: OdeModel) -> dict[str, Ratio]:
    """For each parameter that occurs linearly, or only through one exponential, logarithm or power."""
    signs = KnownSigns.of_symbols(name for name in model.parameters if name not in model.real)
    values = {}
    for p in parameters:
        if margin.num.is_polynomial_in(p) and margin.num.degree(p) != 1:
            continue
        with suppress(ZeroDivisionError, TooLarge):
            if (inversion := solved_for(margin.num, p, signs)) and inversion.value:
                values[p] = inversion.value
    return values


def _may_be_absent(size: Ratio, parameter: str) -> bool:
    with suppress(ZeroDivisionError):
        size.substitute({parameter: ZERO})
        return True
    return False


def _interventions(
    model: OdeModel, reproduction: Reproduction, size: Ratio, indices: Mapping[str, Index], critical: Iterable[str]
) -> tuple[str, ...]:
    """The spec's controls; or else what lowers R0, may be absent, and is no transition, as death and recovery are."""
    if model.control:
        return tuple(p for p in critical if p in model.control.controls)
    lowering = [p for p in critical if indices[p].sign == -1 and _may_be_absent(size, p)]
    transitions = {name for row in reproduction.v for entry in row for name in entry.symbols}
    return tuple(p for p in lowering if p not in transitions)


def _in_example(model: OdeModel, roots: Sequence[RootIndices], example: Example, r0: Value) -> ExampleIndices | None:
    """None unless just one of the general formulas gives the example's own R0: at a tie there is no derivative."""
    if r0 is None or isinstance(r0, complex) or r0 == 0:
        return None
    point: Values = {**example.values, EIGENVALUE: r0}
    matching = [root for root in roots if _gives(root, example, r0)]
    if len(matching) != 1:
        return None
    (root,) = matching
    values = {p: _at(root.indices[p].formula if p in root.indices else ZERO, point) for p in model.parameters}
    critical = {p: value for p, formula in root.critical.items() if (value := _at(formula, point)) is not None}
    return ExampleIndices(root, values, critical)


def _gives(root: RootIndices, example: Example, r0: Real) -> bool:
    """One that holds the size of a population is taken to; its indices then have values only if that cancels."""
    try:
        polynomial = Ratio(root.polynomial).at(example.values).num
    except ZeroDivisionError:
        return False
    if polynomial.symbols != {EIGENVALUE}:
        return EIGENVALUE in polynomial.symbols
    if polynomial.generators:
        return may_vanish(polynomial, {EIGENVALUE: r0})
    return Radius((polynomial,), (polynomial,)).at({}) == r0


def _at(formula: Ratio, point: Values) -> Real | None:
    with suppress(ZeroDivisionError, Unresolved):
        if formula.symbols <= point.keys():
            return value_at(formula, point)
    return None


def _text(index: Index, notation: JsonNotation) -> str:
    return " + ".join(f"({notation.formula(term)})" for term in index.terms) or notation.formula(index.formula)


class R0SensitivityQuestion(Question[R0Sensitivity]):
    name = "sensitivity"
    needs = (R0Question, ExampleR0Question)
    section = "sections/sensitivity.j2"
    takes_generators = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[R0Sensitivity]]:
        answer = known.only_answer_to(R0Question)
        if answer and answer.found:
            values = dict(known.answers_to(ExampleR0Question))
            work = call(r0_sensitivity, known.model, answer.found, known.found.all, values)
            yield Step(WHOLE_MODEL, "The sensitivity of R0", work)

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        found = analysis.only_answer_to(cls)
        if found is None:
            return
        results["r0_sensitivity"] = [
            {
                "at": root.label,
                "largest_root_of": notation.formula(root.polynomial),
                "indices": {p: _text(index, notation) for p, index in root.indices.items()},
                "signs": {p: index.sign for p, index in root.indices.items()},
                "critical": notation.formulas(root.critical),
            }
            for root in found.roots
        ]
        for entry in results["examples"]:
            if there := found.examples.get(entry["id"]):
                entry["sensitivity"] = {p: None if v is None else to_float(v) for p, v in there.values.items()}
                entry["critical"] = {p: to_float(value) for p, value in there.critical.items()}

    @classmethod
    def derivation(cls, analysis: ModelAnalysis) -> Iterable[Entry]:
        from derive.analysis.derivation.sensitivity import of_roots

        found = analysis.only_answer_to(cls)
        return of_roots(analysis.model, found.roots) if found else ()
