"""The solution of the linearised system, from the residues of the resolvent.

The Laplace transform of u' = J*u is U = (lambda - J)**-1 * u(0), whose poles are the eigenvalues. So each perturbation
is the sum of the residues of U*exp(lambda*t), and a pole of order m gives exp(pole*t) times powers of t below m.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import factorial, inf

from derive.algebra.matrices import blocks, cofactor, reachable, shifted, submatrix
from derive.algebra.names import EIGENVALUE
from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import ZERO, Ratio, product, total
from derive.analysis.equilibria.locus import Locus, locus_of
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.local.spectrum import Factor, Spectrum
from derive.analysis.question import Question, Step
from derive.analysis.result import ModelAnalysis
from derive.analysis.stability_questions import LocalQuestion
from derive.expression.forms import sum_of, times
from derive.expression.tree import TIME, Expr, Op, Symbol, node, power
from derive.limits import LONGEST_COFACTOR, LONGEST_COUPLING, MOST_COUPLED_VARIABLES, MOST_FORMAL_SOLUTIONS
from derive.logic.conditions import TRUE
from derive.model.json_notation import Json, JsonNotation, entry_of
from derive.model.ode_model import OdeModel
from derive.runtime.tasks import call

_Block = tuple[int, ...]
_Growth = tuple[str, int]  # a mode and a power: t**power * exp(mode * t)


@dataclass(frozen=True)
class Mode:
    """An eigenvalue's name. Those that are identically equal have one name between them."""

    name: str
    factor: Factor

    @property
    def value(self) -> Ratio | None:
        return self.factor.eigenvalue if self.factor.degree == 1 else None


@dataclass(frozen=True)
class ResponseTerm:
    """coefficient * t**power * exp(mode * t)."""

    mode: str
    power: int
    parts: tuple[Ratio, ...]  # one for each initial perturbation that contributes

    @property
    def coefficient(self) -> Ratio:
        return total(self.parts)

    def formula(self, write: Callable[[Ratio], Expr]) -> Expr:
        factors = [sum_of(map(write, self.parts))]
        if self.power:
            factors.append(power(Symbol(TIME), self.power))
        return times(*factors, exponential(self.mode))


@dataclass(frozen=True)
class Response:
    """One perturbation. Its Laplace transform is numerator/prod(lambda - pole)."""

    name: str
    numerator: Ratio
    poles: tuple[str, ...]
    terms: tuple[ResponseTerm, ...]

    def formula(self, write: Callable[[Ratio], Expr]) -> Expr:
        return sum_of(term.formula(write) for term in self.terms)

    @property
    def is_pure(self) -> bool:
        """Whether it is its own initial value times one exponential."""
        return len(self.terms) == 1 and self.terms[0].coefficient == Ratio.symbol(self.name + "0")


@dataclass(frozen=True)
class Crossing:
    """Two perturbations are equal where exp((modes[0] - modes[1]) * t) is the ratio."""

    first: str
    second: str
    modes: tuple[str, str]
    ratio: Ratio


@dataclass(frozen=True)
class Linearised:
    modes: tuple[Mode, ...]
    responses: tuple[Response, ...]
    crossings: tuple[Crossing, ...]

    @property
    def values(self) -> dict[str, Ratio]:
        return {mode.name: mode.value for mode in self.modes if mode.value is not None}


def exponential(mode: str) -> Expr:
    return node(Op.EXP, node(Op.PRODUCT, Symbol(mode), Symbol(TIME)))


def linearised_solution(model: OdeModel, local: LocalAnalysis) -> Linearised | None:
    """For the report: None also if its formulas would be longer than anyone reads."""
    if _coupling(local.spectrum) > LONGEST_COUPLING:
        return None
    try:
        return linearised_at(locus_of(model, local.equilibrium), local.spectrum, longest=LONGEST_COFACTOR)
    except TooLarge:
        return None


def _coupling(spectrum: Spectrum) -> int:
    """The most terms of the Jacobian that one perturbation depends on. A diagonal eigenvalue goes by its name."""
    jacobian = spectrum.jacobian
    named = {(block[0], block[0]) for block in blocks(jacobian) if len(block) == 1}
    sizes = (sum(jacobian[i][j].size for i in own for j in own if (i, j) not in named) for own in reachable(jacobian))
    return max(sizes, default=0)


def linearised_at(
    locus: Locus, spectrum: Spectrum, names: list[str] | None = None, *, longest: float = inf
) -> Linearised | None:
    """Each perturbation as a function of time and of the initial perturbations; None if too long to write.

    The eigenvalues stay as symbols, so no root is ever extracted. `names` are for them. Raises TooLarge if an entry of
    the resolvent has more terms than the `longest`.
    """
    model = locus.model
    reach = reachable(spectrum.jacobian)
    if max(map(len, reach)) > MOST_COUPLED_VARIABLES or any(factor.is_named for factor in spectrum.factors):
        return None
    names = names or model.family_of_names(len(reach), "lambda", "s", "kappa")
    modes, poles = _modes(locus, spectrum, names)
    resolvent = _Resolvent(_with_named_diagonal(spectrum, poles), reach, poles, longest)
    responses = tuple(resolvent.response(i, model.deviations) for i in range(len(reach)))
    explicit = {mode.name for mode in modes if mode.value is not None}
    return Linearised(tuple(modes), responses, tuple(_crossings(responses, explicit)))


def _modes(locus: Locus, spectrum: Spectrum, names: list[str]) -> tuple[list[Mode], dict[_Block, list[str]]]:
    """The distinct eigenvalues, and the names of each block's, with repeats."""
    modes: list[Mode] = []
    poles: dict[_Block, list[str]] = {}
    for factor in spectrum.factors:
        own = [mode for mode in modes if _are_same_at(locus, mode.factor.polynomial, factor.polynomial)]
        if not own:
            own = [Mode(names[len(modes) + k], factor) for k in range(factor.degree)]
            modes += own
        poles.setdefault(factor.block, []).extend(mode.name for mode in own)
    return modes, poles


def _are_same_at(locus: Locus, first: Ratio, second: Ratio) -> bool:
    if first.num.degree(EIGENVALUE) != second.num.degree(EIGENVALUE):
        return False
    return all(locus.equilibrium.solution.annuls(c) for c in (first - second).num.coefficients(EIGENVALUE))


def _with_named_diagonal(spectrum: Spectrum, poles: Mapping[_Block, list[str]]) -> list[list[Ratio]]:
    """The Jacobian, in which an eigenvalue that is a diagonal entry is written by its name."""
    matrix = [list(row) for row in spectrum.jacobian]
    for block, names in poles.items():
        if len(block) == 1:
            (i,) = block
            matrix[i][i] = Ratio.symbol(names[0])
    return matrix


@dataclass(frozen=True)
class _Resolvent:
    """The inverse of lambda - J."""

    jacobian: list[list[Ratio]]
    reach: list[set[int]]  # for each variable, those that it depends on
    poles: Mapping[_Block, list[str]]
    longest: float

    def poles_of(self, variables: set[int]) -> list[str]:
        return [name for block, names in self.poles.items() if block[0] in variables for name in names]

    def entry(self, i: int, j: int) -> tuple[Ratio, set[int]]:
        """Its numerator, and the variables whose eigenvalues are its poles.

        By Cramer's rule it is a cofactor over a determinant. Only the variables on a path from j to i enter: the
        other blocks are factors of both, and cancel.
        """
        between = sorted(k for k in self.reach[i] if j in self.reach[k])
        matrix = shifted(submatrix(self.jacobian, between))
        numerator = cofactor(matrix, between.index(j), between.index(i))
        if numerator.size > self.longest:
            raise TooLarge
        return numerator, set(between)

    def response(self, i: int, deviations: Sequence[str]) -> Response:
        """Row i times the initial perturbations, of which its own comes first."""
        numerator = ZERO
        residues: dict[_Growth, list[Ratio]] = {}
        for j in sorted(self.reach[i], key=lambda j: j != i):
            entry, between = self.entry(i, j)
            contribution = entry * Ratio.symbol(deviations[j] + "0")
            numerator += contribution * _with_roots(self.poles_of(self.reach[i] - between))
            for growth, residue in _residues(contribution, self.poles_of(between)):
                residues.setdefault(growth, []).append(residue)
        poles = self.poles_of(self.reach[i])
        terms = [ResponseTerm(mode, order, tuple(parts)) for (mode, order), parts in residues.items()]
        terms.sort(key=lambda term: (poles.index(term.mode), term.power))
        return Response(deviations[i], numerator, tuple(poles), tuple(terms))


def _with_roots(poles: Iterable[str]) -> Ratio:
    """The product of lambda - pole."""
    eigenvalue = Ratio.symbol(EIGENVALUE)
    return product(eigenvalue - Ratio.symbol(pole) for pole in poles)


def _residues(numerator: Ratio, poles: list[str]) -> Iterator[tuple[_Growth, Ratio]]:
    """The inverse Laplace transform of numerator/prod(lambda - pole), term by term.

    Near a pole p of order m, write it as g/(lambda - p)**m. By Leibniz's rule, the residue of its product with
    exp(lambda*t) is the sum over k + n = m - 1 of g's k-th derivative at p, times t**n * exp(p*t)/(k! * n!).
    """
    for pole in dict.fromkeys(poles):
        multiplicity = poles.count(pole)
        derivative = numerator / _with_roots(other for other in poles if other != pole)
        for k in range(multiplicity):
            if k > 0:
                derivative = derivative.derivative(EIGENVALUE)
            n = multiplicity - 1 - k
            at_pole = derivative.substitute({EIGENVALUE: Ratio.symbol(pole)})
            if at_pole:
                yield (pole, n), at_pole / (factorial(k) * factorial(n))


def _crossings(responses: Sequence[Response], explicit: set[str]) -> Iterator[Crossing]:
    """The pairs that differ by two real exponentials: p*exp(a*t) + q*exp(b*t) = 0 where exp((a - b)*t) = -q/p."""
    for first, second in combinations(responses, 2):
        if not all(term.mode in explicit and term.power == 0 for term in (*first.terms, *second.terms)):
            continue
        if len({term.mode for term in first.terms} ^ {term.mode for term in second.terms}) > 2:
            continue  # none of these can cancel, and the coefficients are slow to add up
        terms = [(mode, coefficient) for (mode, _), coefficient in _difference(first, second).items() if coefficient]
        if len(terms) == 2:
            (a, p), (b, q) = terms
            yield Crossing(first.name, second.name, modes=(a, b), ratio=-q / p)


def _difference(first: Response, second: Response) -> dict[_Growth, Ratio]:
    difference: dict[_Growth, Ratio] = {}
    for sign, response in ((1, first), (-1, second)):
        for term in response.terms:
            growth = term.mode, term.power
            difference[growth] = difference.get(growth, ZERO) + term.coefficient * sign
    return difference


class LinearisedQuestion(Question[Linearised | None]):
    name = "linearised"
    needs = (LocalQuestion,)
    section = "sections/linearised.j2"
    takes_generators = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[Linearised | None]]:
        for local in known.equilibria:
            label = local.equilibrium.label
            if local.spectrum.provided != TRUE:
                continue  # the rates need not be differentiable there
            if local.can_exist or len(known.found.all) <= MOST_FORMAL_SOLUTIONS:
                yield Step(label, f"The solution near {label}", call(linearised_solution, known.model, local))

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        for label, solution in analysis.answers_to(cls).items():
            if solution:
                entry_of(results["equilibria"], label=label)["linearised"] = _solution_json(solution, notation)


def _solution_json(solution: Linearised, notation: JsonNotation) -> Json:
    return {
        "eigenvalues": {mode.name: _mode_json(mode, notation) for mode in solution.modes},
        "perturbations": {r.name: [_term_json(term, notation) for term in r.terms] for r in solution.responses},
        "crossings": [_crossing_json(crossing, notation) for crossing in solution.crossings],
    }


def _mode_json(mode: Mode, notation: JsonNotation) -> Json | str:
    if mode.value is None:
        return {"root_of": notation.formula(mode.factor.polynomial)}
    return notation.formula(mode.value)


def _term_json(term: ResponseTerm, notation: JsonNotation) -> Json:
    coefficient = " + ".join(map(notation.formula, term.parts))
    return {"eigenvalue": term.mode, "power_of_t": term.power, "coefficient": coefficient}


def _crossing_json(crossing: Crossing, notation: JsonNotation) -> Json:
    a, b = crossing.modes
    return {"of": [crossing.first, crossing.second], "time": f"log({notation.formula(crossing.ratio)})/({a} - {b})"}
