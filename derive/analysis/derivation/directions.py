"""The coefficients that give the direction of a bifurcation, and their signs."""

from collections.abc import Iterator

from derive.algebra.names import EIGENVALUE, is_generator, unbar
from derive.algebra.rational import Ratio
from derive.analysis.bifurcation.criticality import Coefficient, Criticality, threshold_condition
from derive.analysis.bifurcation.direction import Direction
from derive.analysis.bifurcation.expansion import Expansion, Vector, dot
from derive.analysis.bifurcation.normal_forms import hopf_vectors
from derive.analysis.derivation.entries import Call, Entry, Equality, Grounds, Heading, Item, NotReplayed, theorem
from derive.analysis.derivation.terms import LAMBDA, terms_of
from derive.analysis.epidemic.backward import EndemicBranches
from derive.analysis.epidemic.crossing import Crossing
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.logic.certificates.statements import Sign, stated
from derive.logic.conditions import NEGATIVE, POSITIVE, Condition, all_of
from derive.model.ode_model import OdeModel

_UNSOLVED = "the threshold is not solved for a parameter, or a total is held fixed"
_THEOREM = "it rests on the centre manifold theorem"


def crossing_grounds(model: OdeModel, free: Equilibrium, crossing: Crossing, given: Condition) -> list[Grounds]:
    terms = terms_of(model)
    locus = terms.at(free).locus
    hypotheses = stated(all_of(locus.in_parameters(locus.admissible), given, crossing.condition))
    return [Grounds([terms.assumptions, hypotheses], eliminate=list(crossing.solved))]


def of_endemic_branches(model: OdeModel, found: EndemicBranches) -> Iterator[Entry]:
    free, rates = found.equilibrium, terms_of(model).rates
    for branch in found.branches:
        crossing = branch.crossing
        where = f"at {free.label}, where R0 = 1 in {', '.join(crossing.classes)}"
        yield Heading(f"The bifurcation {where}")
        title = f"the null vectors and the coefficient a {where}"
        if terms_of(model).at(free).locus.vanishing_powers:
            yield NotReplayed(title, "it rests on the orders of powers of zero")
        elif model.totals or not crossing.solved:
            yield NotReplayed(title, _UNSOLVED)
        else:
            values = {unbar(x): value.substitute(crossing.solved) for x, value in free.point.items()}
            right, left = list(crossing.right.values()), list(crossing.left.values())
            residuals = Call("crossing_residuals", rates, right, left, crossing.a)
            yield Equality(title, residuals, 0, at=Call("Point", values | crossing.solved))
        grounds = crossing_grounds(model, free, crossing, found.provisos)
        if branch.always is Direction.FORWARD:
            yield theorem(f"a is negative {where}", grounds, Sign(crossing.a, NEGATIVE))
        else:
            criterion = None if branch.always else stated(branch.backward)
            yield theorem(f"when a is positive {where}", grounds, Sign(crossing.a, POSITIVE), exactly_when=criterion)
        yield NotReplayed(f"the sign of a gives the direction {where}", _THEOREM)


def of_criticality(model: OdeModel, equilibrium: Equilibrium, found: Criticality) -> Iterator[Entry]:
    threshold, coefficient = found.threshold, found.coefficient
    subject = f"the {'Hopf' if threshold.critical else 'pitchfork'} bifurcation of {equilibrium.label}"
    if coefficient is None:
        if found.seen:
            yield NotReplayed(f"the direction of {subject} at one point", "it rests on interval arithmetic")
        return
    yield Heading(f"The direction of {subject}")
    title = f"the cubic coefficient of {subject}"
    if threshold.frequency_squared is None:
        yield NotReplayed(title, "the checker has no method for a pitchfork")
    else:
        yield _lyapunov_coefficient(title, model, coefficient, threshold.frequency_squared)
    if threshold.sheet is not None:
        yield NotReplayed(f"the direction of {subject}", "it rests on inequalities that have no certificate")
        return
    point = terms_of(model).at(equilibrium)
    grounds = [each.adding(stated(threshold_condition(point.locus, threshold))) for each in point.grounds]
    direction = found.always or Direction.SUPERCRITICAL
    sign = Sign(coefficient.value * direction.sign, POSITIVE)
    criterion = None if found.always else stated(found.criteria[direction])
    yield theorem(f"the sign of {title}", grounds, sign, exactly_when=criterion)
    yield NotReplayed(f"that sign gives the direction of {subject}", _THEOREM)


def _lyapunov_coefficient(title: str, model: OdeModel, coefficient: Coefficient, frequency_squared: Ratio) -> Entry:
    """The vectors are given with lambda for i*omega, and the script checks the linear equations that define them."""
    eliminated = coefficient.eliminated
    if any(map(is_generator, eliminated)):
        return NotReplayed(title, "an exponential, a logarithm or a power was eliminated from it")
    field = Expansion(coefficient.rates, lambda formula: formula.substitute(eliminated))
    square = frequency_squared.substitute(eliminated)
    vectors = hopf_vectors(field, square, field.coordinates.index(coefficient.scaled))

    def written(vector: Vector) -> list[Ratio]:
        return [x.real + x.imaginary * LAMBDA for x in vector]

    q, polynomial = written(vectors.right), (LAMBDA**2 + square).num
    residuals = (dot(q, row) - x * LAMBDA for x, row in zip(q, field.jacobian, strict=True))
    if model.totals or any(residual.modulo(polynomial, EIGENVALUE) for residual in residuals):
        return NotReplayed(title, _UNSOLVED)
    if any(value.generators for value in eliminated.values()):
        return NotReplayed(title, "SymPy is too slow with the exponentials or powers that give its parameters")
    rates = {x: Item(terms_of(model).steady, (Ratio.symbol(unbar(x)),)) for x in field.coordinates}
    others = map(written, (vectors.left, vectors.mean, vectors.harmonic))
    checked = Call("hopf_residuals", rates, LAMBDA, q, *others, coefficient.value)
    return Equality(title, checked, 0, at=Call("Point", eliminated, {EIGENVALUE: polynomial}))
