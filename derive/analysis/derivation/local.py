"""Each equilibrium in derivation.py: its algebra, when it exists, and when it is stable."""

from collections.abc import Iterator, Sequence

from derive.algebra.known_signs import bulk
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio, product
from derive.algebra.solutions import Root
from derive.analysis.derivation.entries import (
    TOO_LONG,
    Assertion,
    Call,
    Computed,
    Entry,
    Equality,
    Grounds,
    Heading,
    NotReplayed,
    Proved,
    Term,
    statement_of,
    theorem,
)
from derive.analysis.derivation.terms import LAMBDA, ModelTerms, PointTerms, signed
from derive.analysis.equilibria.equilibrium import equations_of
from derive.analysis.equilibria.existence import Existence
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.local.spectrum import Spectrum
from derive.analysis.local.stability import Stability
from derive.limits import (
    BULKIEST_ELEMENTARY_POINT_IN_SYMPY,
    LARGEST_BLOCK_IN_SYMPY,
    LARGEST_ELEMENTARY_JACOBIAN_IN_SYMPY,
    LONGEST_POINT_IN_SYMPY,
    LONGEST_ROOT_IN_SYMPY,
)
from derive.logic.certificates.statements import And, Or, Sign, stated, with_values
from derive.logic.conditions import NEGATIVE, TRUE, VANISHING, symbols_of
from derive.logic.root_conditions import Window

FALSE = Or(())
_ROOT_ELIMINATED = "it rests on the elimination of a root"


def of_model(model: ModelTerms) -> Iterator[Entry]:
    yield Heading("The model")
    yield from (model.rates, model.assumptions, model.steady, model.jacobian)


def of_equilibria(model: ModelTerms, equilibria: Sequence[LocalAnalysis], where: str = "") -> Iterator[Entry]:
    for name, total in model.model.totals.items():
        yield Equality(f"the total {name} is conserved", Call("rate_of", total, model.rates), 0)
    for local in equilibria:
        point = model.at(local.equilibrium)
        name = point.label + where
        yield Heading(name)
        if is_too_long(point):
            yield from (NotReplayed(title, TOO_LONG) for title in _titles(name, local))
            continue
        if local.equilibrium.implicit or not model.model.is_rational:
            yield from _without_certificates(point, local, name)
            continue
        yield from algebra_of(point, local.spectrum, name)
        yield from _existence(point, local.existence, name)
        if local.can_exist:
            yield from _stabilities(point, local, name)
    if equilibria:
        yield NotReplayed(f"there is no other equilibrium{where}", "it rests on derive's elimination")


def is_too_long(point: PointTerms) -> bool:
    equilibrium = point.equilibrium
    size = sum(value.size for value in equilibrium.point.values())
    if equilibrium.implicit or not point.model.model.is_rational:
        defining = [*equilibrium.point.values(), *map(Ratio, equations_of(equilibrium.solution))]
        return sum(map(bulk, defining)) > BULKIEST_ELEMENTARY_POINT_IN_SYMPY
    if equilibrium.root:
        return size + len(equilibrium.root.polynomial) > LONGEST_ROOT_IN_SYMPY
    return size > LONGEST_POINT_IN_SYMPY


def _titles(name: str, local: LocalAnalysis) -> list[str]:
    subjects = ["formulas", "Jacobian", "characteristic polynomial", "existence"]
    if local.can_exist:
        subjects.append("stability")
    return [f"the {subject} of {name}" for subject in subjects]


def _without_certificates(point: PointTerms, local: LocalAnalysis, name: str) -> Iterator[Entry]:
    """The identities alone, since the checker follows no argument about the sign of an exponential or a solution."""
    _, jacobian, polynomial, *statuses = _titles(name, local)
    spectrum = local.spectrum
    yield Equality(f"{name} solves the equations", point.model.steady, 0, at=point.point)
    if point.locus.vanishing_powers:
        yield NotReplayed(jacobian, "it rests on the orders of powers of zero")
    else:
        yield Equality(jacobian, point.model.jacobian, point.jacobian(spectrum), at=point.point)
    if len(spectrum.jacobian) > LARGEST_ELEMENTARY_JACOBIAN_IN_SYMPY:
        yield NotReplayed(polynomial, TOO_LONG)
    elif spectrum.factors:
        determinant = Call("characteristic_of", point.jacobian(spectrum), LAMBDA)
        yield Equality(polynomial, determinant, Call("prod", Call("flat", point.factors(spectrum))), at=point.point)
    yield from (NotReplayed(title, "it rests on inequalities that have no certificate") for title in statuses)


def algebra_of(point: PointTerms, spectrum: Spectrum, name: str) -> Iterator[Entry]:
    model, jacobian = point.model, point.jacobian(spectrum)
    yield Equality(f"{name} solves the equations", model.steady, 0, at=point.point)
    yield Equality(f"the Jacobian at {name}", _general_jacobian(point), jacobian, at=point.point)
    title = f"the characteristic polynomial at {name}"
    if any(factor.is_named or len(factor.block) > LARGEST_BLOCK_IN_SYMPY for factor in spectrum.factors):
        yield NotReplayed(title, TOO_LONG)
    else:
        polynomials = Call("characteristic", jacobian, LAMBDA)
        yield Equality(title, polynomials, Call("products", point.factors(spectrum)), at=point.point)


def _general_jacobian(point: PointTerms) -> Term:
    """At a root it is shortened as `spectrum` shortens it, since SymPy is slow to see that the rest vanishes."""
    terms, model = point.model, point.model.model
    if point.equilibrium.root is None:
        return terms.jacobian
    divisors = [
        Poly.symbol(x) if x in point.locus.coordinates and Poly.symbol(x).divides(rate.num) else 0
        for x, rate in zip(model.coordinates, model.vector_field, strict=True)
    ]
    return Call("shortened", terms.jacobian, terms.steady, divisors) if any(divisors) else terms.jacobian


def _existence(point: PointTerms, existence: Existence, name: str) -> Iterator[Entry]:
    equilibrium = point.equilibrium
    if existence.status == "never":
        yield theorem(f"{name} never exists", point.grounds, FALSE)
        return
    if equilibrium.is_explicit:
        admissible, grounds = point.in_parameters(point.admissible), point.model.grounds
        if existence.condition == TRUE:
            yield theorem(f"{name} always exists", grounds, admissible)
        else:
            yield theorem(f"when {name} exists", grounds, admissible, exactly_when=stated(existence.condition))
        return
    yield _qualifying(point, existence, name)
    if existence.status == "always" and equilibrium.root is None:
        yield _some_member(point, f"{name} always has admissible members")
    elif existence.status == "always" and equilibrium.root:
        yield _some_root(point, equilibrium.root, existence, f"some root always gives {name}")
    elif existence.in_parameters is not None:
        yield NotReplayed(f"when {name} exists, in the parameters", _ROOT_ELIMINATED)
    if existence.count is not None:
        yield NotReplayed(f"how many points {name} has", f"it rests on {existence.count.rule}")


def _qualifying(point: PointTerms, existence: Existence, name: str) -> Entry:
    """Which roots, or which members of a family, are admissible."""
    equilibrium, title = point.equilibrium, f"which points of {name} are admissible"
    condition, free = stated(existence.condition), equilibrium.solution.free
    own = Grounds([point.model.assumptions, *signed({x: point.locus.signs[x] | VANISHING for x in free})])
    if equilibrium.root:
        own = own.adding(Sign(Ratio(equilibrium.root.polynomial), VANISHING))
    if symbols_of(existence.condition) <= {*point.model.model.parameters, *free, *equilibrium.root_symbols}:
        found = theorem(title, [own], point.in_parameters(point.admissible), exactly_when=condition)
        if isinstance(found, Proved):
            return found
    on_face = own.adding(point.equations)
    return theorem(title, [on_face, on_face.adding(point.formulas)], point.admissible, exactly_when=condition)


def _some_member(point: PointTerms, title: str) -> Entry:
    admissible = point.in_parameters(point.admissible)
    for guess in (1, 0):
        values = dict.fromkeys(point.equilibrium.solution.free, Ratio.of(guess))
        try:
            member = Computed(Call("put", admissible, values), with_values(admissible.statement, values))
        except ZeroDivisionError:
            continue
        if isinstance(found := theorem(title, point.model.grounds, member), Proved):
            return found
    return NotReplayed(title, "no fixed member was shown to be admissible")


def _some_root(point: PointTerms, root: Root, existence: Existence, title: str) -> Entry:
    """By the intermediate value theorem, if the admissible roots are those between two bounds."""
    window = Window.of(existence.condition, root, point.model.model.region)
    if window is None or point.equilibrium.is_family or not window.low.symbols.isdisjoint(point.locus.coordinates):
        return NotReplayed(title, _ROOT_ELIMINATED)
    ends = [window.low] if window.high is None else [window.low, window.high]
    term = Call("sp.And", stated(window.proviso), Call("changes_sign", point.point, Poly.symbol(root.symbol), *ends))
    change = And((stated(window.proviso), Sign(product(window.values_at_ends), NEGATIVE)))
    return theorem(title, point.model.grounds, Computed(term, change))


def _stabilities(point: PointTerms, local: LocalAnalysis, name: str) -> Iterator[Entry]:
    yield from _stability(point, local.spectrum, local.stability, point.grounds, name)
    if local.transverse:
        yield from _stability(point, local.spectrum, local.transverse, point.grounds, f"{name}, across the family,")
    for branch in local.branches:
        whose = f"the {branch.name} root of {name}"
        if branch.exists is not None:
            yield NotReplayed(f"when {whose} exists", _ROOT_ELIMINATED)
        grounds = [each.adding(stated(branch.selector)) for each in point.grounds]
        yield from _stability(point, local.spectrum, branch.stability, grounds, whose)


def _stability(
    point: PointTerms, spectrum: Spectrum, stability: Stability, grounds: Sequence[Grounds], name: str
) -> Iterator[Entry]:
    try:
        tests = point.tests(spectrum, stability.criterion)
        condition = point.condition(stability.condition, stability.criterion)
    except TooLarge:
        yield NotReplayed(f"the stability of {name}", TOO_LONG)
        return
    if stability.status in ("never", "marginal"):
        yield never(f"{name} never passes the Routh-Hurwitz tests", grounds, tests)
    elif stability.status == "always":
        yield theorem(f"{name} is stable wherever it exists", grounds, tests)
    else:
        yield theorem(f"when {name} is stable", grounds, tests, exactly_when=condition)
    if stability.in_parameters is not None and stated(stability.in_parameters) != statement_of(condition):
        title = f"when {name} is stable, in the parameters"
        yield theorem(title, grounds[1:], condition, exactly_when=stated(stability.in_parameters))


def never(title: str, grounds: Sequence[Grounds], assertion: Assertion) -> Proved | NotReplayed:
    return theorem(title, [each.adding(assertion) for each in grounds], FALSE)
