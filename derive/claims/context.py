"""What a claim's formulas mean at its place: the value of each name, and the region of its hypotheses."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, lru_cache

from derive.algebra import generators
from derive.algebra.algebraic import Values, to_float
from derive.algebra.generators import Undefined
from derive.algebra.names import EIGENVALUE, unbar
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import ONE, ZERO, Ratio, substitute, total
from derive.algebra.solutions import Root
from derive.algebra.vanishing import vanishes_on
from derive.analysis.equilibria.locus import Locus, locus_of
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.claims.claim import Claim
from derive.claims.derivatives import written_out
from derive.claims.findings import Misstated, Unjudged, Vacuous
from derive.claims.functions import calls_in, condition_with_domains, needs_generators, where_real
from derive.claims.nearby import generic_point_near, patternless
from derive.claims.place import Place
from derive.errors import FormulaError
from derive.expression import floating
from derive.expression.elementary import OPERATIONS
from derive.expression.evaluation import evaluate, not_rational, whole_number
from derive.expression.forms import Shorthand
from derive.expression.pieces import options, without_pieces
from derive.expression.plain_text import readable
from derive.expression.tree import (
    FUNCTIONS,
    IMAGINARY,
    PIECEWISE,
    TIME,
    Derivative,
    Expr,
    Node,
    Op,
    Symbol,
    has_op,
    names_in,
    node,
    op_of,
    parts_of,
    substituted,
    transformed,
)
from derive.limits import HIGHEST_POWER_OF_A_RADICAL, LONGEST_WITH_MODES
from derive.logic.conditions import (
    ANY,
    FALSE,
    NON_NEGATIVE,
    NON_ZERO,
    POSITIVE,
    TRUE,
    VANISHING,
    Condition,
    Signs,
    all_of,
    atom,
    negation,
    required_atoms,
    symbols_of,
    where_defined,
    where_smooth,
)
from derive.logic.region import Region
from derive.logic.root_conditions import at_quadratic_root
from derive.logic.search import Effort, Outcome, search
from derive.logic.signs import all_cancelled, termwise_signs
from derive.logic.writing import condition_from


@lru_cache(maxsize=32)
def _inhabited(
    base: Region, extra: tuple[tuple[str, Signs], ...], hypotheses: Condition, locus: Locus | None
) -> tuple[Region, Outcome]:
    """Kept, since neighbouring claims mostly share their hypotheses."""
    region = base.extended(dict(extra)) if extra else base
    region = region.given(hypotheses)
    return region, _search(locus, region)


def _search(locus: Locus | None, region: Region, condition: Condition = TRUE, effort: Effort = Effort.FULL) -> Outcome:
    """At an equilibrium the parameters of a witness are rational, unless a hypothesis such as b = exp(2) forbids it."""
    if locus is None:
        return search(region, condition, effort)
    equations = (part.polynomial for part in required_atoms(region.hypotheses) if part.signs == VANISHING)
    if any(each.generators and each.symbols <= {*locus.model.parameters} for each in equations):
        return search(region, condition, effort)
    return locus.search(region, condition, effort)


def _as_exact(part: Expr) -> Expr:
    return node(Op.EQUAL, *parts_of(part)) if op_of(part) is Op.APPROXIMATELY else part


class Context:
    """A formula's value is a rational function, in which each square root and logarithm is a new symbol.

    If the claim is read `in_generators`, they and the other functions are generators instead. Only a square root in
    an eigenvalue, which may be imaginary, is then among the `radicals`.
    """

    def __init__(self, claim: Claim, place: Place, unknown: Sequence[str] = ()) -> None:
        """The `unknown` definitions are left as symbols."""
        self.claim = claim
        self.place = place
        self.model = place.solved.model
        self.unknown = tuple(unknown)
        self.in_generators = needs_generators(claim, place.generic.model)
        self.radicals: dict[str, Root] = {}
        self.logarithms: dict[str, Ratio] = {}  # the argument of each
        self.mode_roots: list[Root] = []  # the eigenvalues that have names only; each uses the earlier ones
        self.mode_values: dict[str, Ratio] = {}  # of each derived eigenvalue
        self.transcendental: dict[str, Expr] = {}  # definitions that hold t or a perturbation
        self.deferred: dict[str, Expr] = {}  # definitions that may have no one value here, so are put in where used
        self._witness: Values | None = None
        self.symbols = dict(place.fixed or {})
        self._define_shorthand()
        self.symbols |= self.absent
        self._define_local_names()

    def _define_shorthand(self) -> None:
        for name, value in self.place.generic.model.definitions.items():
            if not self.claim.moving:
                value = value.renamed(self.model.bars)
            with suppress(ZeroDivisionError):
                self.symbols[name] = value.substitute(self.place.fixed or {}).substitute(self.absent)

    def _define_local_names(self) -> None:
        timed = {TIME, *self.model.deviations} if self.claim.statement.in_perturbations else set()
        for name, expr in self.claim.let.items():
            if name in self.unknown:
                continue
            if not {*timed, *self.transcendental}.isdisjoint(names_in(expr)):
                self.transcendental[name] = expr
            elif has_op(whole := self.unfolded(expr), Op.PARTIAL, *PIECEWISE):
                self.deferred[name] = whole
            else:
                self.symbols[name] = self.value(expr)

    def name_modes(self, values: dict[str, Ratio], roots: list[Root], explicit: Mapping[str, Ratio]) -> None:
        self.mode_values = values
        self.mode_roots = roots
        self.symbols |= explicit
        self._define_local_names()

    # The equilibrium

    @property
    def local(self) -> LocalAnalysis:
        if self.place.local is None:
            raise Misstated(f"A claim of the kind '{self.claim.statement.kind}' needs 'at'.")
        return self.place.local

    @cached_property
    def locus(self) -> Locus:
        return locus_of(self.model, self.local.equilibrium)

    @property
    def is_formal(self) -> bool:
        return self.place.local is not None and (self.place.is_formal or not self.place.local.can_exist)

    @cached_property
    def absent(self) -> dict[str, Ratio]:
        """The coordinates that are zero, and on a face the moving variables that stay so."""
        if self.place.local is None:
            return {}
        zeros = dict(self.locus.zeros)
        if self.claim.moving and self.claim.on_face:
            zeros |= {unbar(coordinate): ZERO for coordinate in self.locus.zeros}
        return zeros

    @property
    def scope(self) -> str:
        """The words for where the claim is judged."""
        if self.claim.example is not None:
            return "in this example"
        if self.place.local is None:
            return "for all admissible values"
        return "at the formal point" if self.is_formal else f"wherever {self.local.equilibrium.label} exists"

    # Values

    def value(self, expr: Expr) -> Ratio:
        return evaluate(self.unfolded(expr), self.symbols, self._beyond_rational)

    def unfolded(self, expr: Expr) -> Expr:
        """With every maximum, minimum and absolute value in view."""
        return substituted(expr, self.deferred) if self.deferred else expr

    def _beyond_rational(self, expr: Node | Derivative) -> Ratio:
        if isinstance(expr, Derivative):
            return self.rate_of(expr.name) if self.claim.moving else not_rational(expr)
        if self.in_generators and expr.op in (*FUNCTIONS, Op.POWER):
            return self._function(expr)
        match expr.op:
            case Op.MAX | Op.MIN | Op.ABS:
                return self.value(self._only_option(expr))
            case Op.PARTIAL | Op.DETERMINANT | Op.TRACE:
                return self._written_out(expr)
            case Op.LOG:
                return self._logarithm(self.value(expr.parts[0]))
            case Op.SQRT:
                return self._square_root(self.value(expr.parts[0]))
            case Op.POWER:
                halves = whole_number(self.value(expr.parts[1]) * 2)
                if halves and abs(halves) <= HIGHEST_POWER_OF_A_RADICAL:
                    return self._square_root(self.value(expr.parts[0])) ** halves
        what = "such a power" if expr.op is Op.POWER else expr.op
        raise Unjudged(f"In a claim of this kind, {what} is beyond what derive can judge.")

    def _function(self, call: Node) -> Ratio:
        inside, *exponents = map(self.value, call.parts)
        halves = 1 if call.op is Op.SQRT else exponents and whole_number(exponents[0] * 2)
        if halves and abs(halves) <= HIGHEST_POWER_OF_A_RADICAL and self._may_be_imaginary(inside):
            return self._square_root(inside) ** halves
        parts = [self._without_radical_symbols(part) for part in (inside, *exponents)]
        complex_names = {IMAGINARY, *(root.symbol for root in self.mode_roots)}
        if any(not part.symbols.isdisjoint(complex_names) for part in parts):
            raise Unjudged(f"{readable(call)} may be a function of a complex number, which derive cannot judge.")
        if exponents and not inside:
            return self._power_of_zero(call, parts[1])
        try:
            return OPERATIONS[call.op](*parts)
        except Undefined:
            raise Unjudged(f"Here {readable(call)} is not a real number.") from None

    def _may_be_imaginary(self, radicand: Ratio) -> bool:
        """Whether its square root may be meant so."""
        if not self.claim.statement.gives_eigenvalues:
            return False
        return not self._base.signs_of(radicand) <= NON_NEGATIVE

    def _without_radical_symbols(self, value: Ratio) -> Ratio:
        for name, root in reversed(self.radicals.items()):
            if name in value.symbols:
                constant, _, lead = root.polynomial.coefficients(name)
                value = value.substitute({name: generators.sqrt(Ratio(-constant, lead))})
        return value

    def _power_of_zero(self, call: Node, exponent: Ratio) -> Ratio:
        """A paper writes I^(p - 1) in a Jacobian, and then puts I = 0."""
        region = self._base.given(self.differentiable)
        if not region.reduced(exponent):
            return ONE
        if exponent.symbols <= region.domain.keys() and region.signs_of(exponent) == POSITIVE:
            return ZERO
        raise Unjudged(f"Here {readable(call)} is a power of zero, whose exponent is not known to be positive.")

    def domain_of(self, formula: Expr) -> Condition:
        """That each logarithm, root and power in it is real, as it is written. Denominators are left to the caller."""
        if not self.in_generators:
            return TRUE
        calls = calls_in(self.unfolded(formula), {n: f for n, f in self.claim.let.items() if n in self.symbols})
        real = (call for call in calls if self.value(call).symbols.isdisjoint(self.radicals))
        domain = all_of(*(where_real(call, self.value) for call in real if self.value(parts_of(call)[0])))
        return self._without_evident_signs(domain)

    def _without_evident_signs(self, condition: Condition) -> Condition:
        return all_cancelled(condition, lambda polynomial: termwise_signs(polynomial, self.model.region.domain))

    def _only_option(self, choice: Node) -> Expr:
        """The part of a maximum, say, that is the largest throughout the place, whatever the claim's hypotheses."""
        region = self._base.extended(self.extra).given(self.place.selector)
        for conditions, winner in options(choice):
            applies = self.condition(node(Op.AND, *conditions))
            if symbols_of(applies) <= region.domain.keys() and self.search(region, negation(applies)).proof:
                return winner
        raise Unjudged(f"In a claim of this kind, {choice.op} is beyond what derive can judge.")

    def _written_out(self, expr: Node) -> Ratio:
        if self.unknown and expr.op is Op.PARTIAL:
            raise Unjudged("A definition cannot be judged alone in a formula with a derivative.")
        try:
            return self.value(written_out(expr, self.claim, self.place))
        except FormulaError as error:  # the formula at fault is not the paper's
            raise Unjudged(f"A derivative in it cannot be worked out here: {error.cause}.") from None

    def _logarithm(self, argument: Ratio) -> Ratio:
        known = [name for name, other in self.logarithms.items() if other == argument]
        name = known[0] if known else f"@log{len(self.logarithms)}"
        self.logarithms[name] = argument
        return ZERO if argument == ONE else Ratio.symbol(name)

    def _square_root(self, radicand: Ratio) -> Ratio:
        def root_named(name: str) -> Root:
            return Root(name, (Ratio.symbol(name) ** 2 - radicand).num)

        known = [name for name, root in self.radicals.items() if root == root_named(name)]
        name = known[0] if known else f"@sqrt{len(self.radicals)}"
        self.radicals.setdefault(name, root_named(name))
        return Ratio.symbol(name)

    def partial(self, value: Ratio, variable: str) -> Ratio:
        """The derivative, by the chain rule through the logarithms."""
        if any(variable in root.polynomial.degrees for root in self.radicals.values()):
            raise Unjudged("A square root of a moving variable is beyond what derive can differentiate.")
        through_logarithms = (
            value.derivative(name) * argument.derivative(variable) / argument
            for name, argument in self.logarithms.items()
        )
        return value.derivative(variable) + total(through_logarithms)

    def rate_of(self, name: str) -> Ratio:
        """The derivative of a variable or a definition along the flow."""
        if has_op(self.unfolded(Symbol(name)), *PIECEWISE):
            raise Unjudged("The rate of a maximum, a minimum or an absolute value is beyond what derive can judge.")
        value = self.value(Symbol(name))
        return total(
            self.partial(value, x) * rate.substitute(self.absent)
            for x, rate in self.model.rates.items()
            if x not in self.absent
        )

    @property
    def algebraic(self) -> list[Root]:
        """Every symbol that stands for a root, each after those that it uses."""
        return [*self.mode_roots, *self.radicals.values(), Root(IMAGINARY, Poly.symbol(IMAGINARY) ** 2 + 1)]

    def normal(self, value: Ratio) -> Poly:
        """Its numerator, of lower degree in each root than that root's polynomial."""
        top = value.num
        for root in reversed(self.algebraic):
            if root.symbol in top.degrees:
                top = top.pseudo_remainder(root.polynomial, root.symbol)[0]
        return top

    def is_zero(self, value: Ratio) -> bool:
        """True is a proof. False is not."""
        top = self.normal(value.substitute(self.absent))
        if self.in_generators:
            return not top or self._vanishes_by_laws(top)
        if not top or not self.region.reduced(Ratio(top)):
            return True
        if self.place.local is None or not self.region.equations:
            return False
        return self.local.equilibrium.solution.annuls(top)

    def _vanishes_by_laws(self, polynomial: Poly) -> bool:
        """With the equilibrium's equations solved for parameters, and then with them solved for its coordinates."""
        region = self.region
        with suppress(ZeroDivisionError, TooLarge):
            if region.is_zero(Ratio(polynomial)):
                return True
        if self.place.local is None:
            return False
        with suppress(ZeroDivisionError, TooLarge):
            solution = self.local.equilibrium.solution
            special = substitute(polynomial, self.place.solved.values).num
            return solution.annuls(special) or vanishes_on(special, self.locus.equations, region.strict_sign)
        return False

    def is_defined(self, value: Ratio) -> bool:
        return not self.is_zero(Ratio(value.den))

    # Conditions and regions

    def condition(self, expr: Expr) -> Condition:
        """An approximation is taken as an equation. A relation is false where a logarithm or a power is not real.

        Each domain is stated, so its `negation` is true there. The condition of `Op.NOT` is false there instead.
        """
        exact = without_pieces(transformed(self.unfolded(expr), _as_exact))
        if self.in_generators:
            return self.without_radicals(condition_with_domains(exact, self.value, self._domain_of_relation, met=True))
        return self.without_radicals(condition_from(exact, self.value))

    def _domain_of_relation(self, relation: Expr) -> Condition:
        sides = self._without_evident_signs(where_defined(map(self.value, parts_of(relation))))
        return all_of(self.domain_of(relation), sides)

    def denial(self, expr: Expr) -> Condition:
        """That the condition fails, and not merely because a logarithm or a power in it is not real."""
        return self.condition(node(Op.NOT, expr)) if self.in_generators else negation(self.condition(expr))

    def without_radicals(self, condition: Condition) -> Condition:
        """False where a square root is not real."""
        for name, root in reversed(self.radicals.items()):
            if name in symbols_of(condition):
                condition = at_quadratic_root(condition, root, larger=True)
        if beyond := symbols_of(condition) & {*self.logarithms, *self.claim.modes, IMAGINARY, TIME}:
            what = "a logarithm" if beyond & self.logarithms.keys() else "t, i or an eigenvalue known only by name"
            raise Unjudged(f"An inequality in {what} is beyond what derive can judge.")
        return condition

    @cached_property
    def given(self) -> Condition:
        return all_of(*map(self.condition, self.claim.given))

    @property
    def _ranges_over_states(self) -> bool:
        return self.claim.moving or self.place.local is None

    @cached_property
    def extra(self) -> dict[str, Signs]:
        """What the claim ranges over besides the parameters and the equilibrium."""
        model, statement = self.model, self.claim.statement
        extra = dict(statement.further_names(model))
        if self._ranges_over_states:
            for x, coordinate in model.bars.items():
                if x not in self.absent:
                    extra[x if self.claim.moving else coordinate] = ANY if x in model.real else POSITIVE
        if not statement.in_perturbations:
            return extra | dict.fromkeys(self.claim.constants, POSITIVE)
        extra |= {u + "0": ANY for u in model.deviations}
        if not statement.in_solution:
            extra |= dict.fromkeys(model.deviations, ANY)
        return extra

    @property
    def is_a_state(self) -> Condition:
        """That the field is defined at the states that the claim ranges over, and that they have the fixed totals."""
        if not self._ranges_over_states:
            return TRUE
        renaming = {coordinate: x for x, coordinate in self.model.bars.items()} if self.claim.moving else {}
        poles = (Ratio(pole.renamed(renaming)).substitute(self.absent).num for pole in self.model.poles)
        levels = (value.renamed(renaming).substitute(self.absent).num for value in self.model.constraints)
        is_regular = all_of(*(atom(pole, NON_ZERO) for pole in poles), *(atom(level, VANISHING) for level in levels))
        if self.model.is_rational:
            return is_regular
        rates = (rate.renamed(renaming).substitute(self.absent) for rate in self.model.vector_field)
        return all_of(is_regular, self._without_evident_signs(where_smooth(rates)))

    @property
    def _base(self) -> Region:
        if self.place.local is None:
            return self.model.region
        return self.locus.formal if self.is_formal else self.locus.existing

    @property
    def differentiable(self) -> Condition:
        """For a claim about the Jacobian: where that exists, if the base of a power is zero at the equilibrium."""
        if self.place.local is None or not self.claim.statement.needs_jacobian:
            return TRUE
        if self.local.spectrum.provided == FALSE:
            raise Unjudged(self._not_differentiable)
        return self.local.spectrum.provided

    @property
    def _not_differentiable(self) -> str:
        label = self.local.equilibrium.label
        return f"The base of a power is zero at {label}, and the rates are not known to have a Jacobian there."

    @cached_property
    def region(self) -> Region:
        """Raises Unjudged if the hypotheses cannot be met: nothing is confirmed for that reason."""
        locus = None if self.place.local is None else self.locus
        base = self._base
        if stray := sorted(symbols_of(self.given) - {*base.domain, *self.extra}):
            raise Misstated(f"'given' cannot speak of {stray[0].strip('@~')} here.")
        hypotheses = all_of(self.place.selector, self.given, self.is_a_state, self.differentiable)
        region, outcome = _inhabited(base, tuple(self.extra.items()), hypotheses, locus)
        self._witness = outcome.witness
        if outcome.witness is None:
            if self.differentiable != TRUE:
                raise Unjudged(self._not_differentiable)
            where = "" if locus is None else f" at {locus.equilibrium.label}"
            consequence = f"{where}, so the claim says nothing that can be checked."
            if outcome.proof:
                raise Vacuous(f"The hypotheses are contradictory: they cannot be met{consequence}")
            raise Unjudged(f"The hypotheses were not shown to be possible{consequence}")
        return region

    @property
    def witness(self) -> Values:
        """A point of its region."""
        assert self.region and self._witness is not None
        return self._witness

    def search(self, region: Region, condition: Condition = TRUE, effort: Effort = Effort.FULL) -> Outcome:
        return _search(None if self.place.local is None else self.locus, region, condition, effort)

    # Floating point, for guessing repairs and for display

    def floats(self, values: Mapping[str, complex] | Values, choice: Sequence[int] = ()) -> dict[str, complex]:
        """The point with the roots and every defined name added. `choice` picks among the roots."""
        point: dict[str, complex] = dict.fromkeys(self.absent, 0j)
        point |= {name: v if isinstance(v, complex) else complex(to_float(v)) for name, v in values.items()}
        for i, root in enumerate(self.algebraic):
            with suppress(*floating.FAILURES, IndexError):
                roots = floating.roots(root.polynomial, root.symbol, point)
                point.setdefault(root.symbol, roots[choice[i] if i < len(choice) else 0])
        for name, value in self.symbols.items():
            with suppress(*floating.FAILURES):
                point[name] = floating.of_ratio(value, point)
        if self.claim.moving:
            for name in (*self.model.variables, *self.claim.let):
                with suppress(*floating.FAILURES, FormulaError, Unjudged):
                    point[name + "'"] = floating.of_ratio(self.rate_of(name), point)
        return point

    def generic_points(self) -> Iterator[dict[str, complex]]:
        """A point with no coincidences, at which to guess repairs; none if one is hard to come by."""
        region = self.region
        names = (*region.domain, *region.free, EIGENVALUE, TIME, *self.claim.constants)
        point = {name: complex(0.6 + patternless(name)) for name in names}
        with suppress(*floating.FAILURES):
            if region.has_generators or (self.place.local is not None and self.local.equilibrium.implicit):
                if (near := generic_point_near(self.witness, region)) is None:
                    return
                point |= near
            elif not region.equations:
                point |= {name: floating.of_ratio(value, point) for name, value in region.solved.items()}
            elif self.place.local is not None and (root := self.local.equilibrium.root):
                point[root.symbol] = floating.roots(root.polynomial, root.symbol, point)[0]
                point |= {x: floating.of_ratio(value, point) for x, value in self.local.equilibrium.point.items()}
            yield self.floats(point)

    # Writing

    def write(self, value: Ratio) -> Expr:
        """With the model's shorthand, and the claim's names for the eigenvalues."""
        return self._shorthand.write(value) if value.size <= LONGEST_WITH_MODES else self.model.formula(value)

    @cached_property
    def _shorthand(self) -> Shorthand:
        claim, shorthand = self.claim, self.model.shorthand
        if claim.statement.gives_eigenvalues:
            return shorthand
        modes = {name: self.symbols[name] for name in claim.modes if name in claim.let and name in self.symbols}
        if not modes:
            return shorthand
        return replace(shorthand, substitutions=shorthand.substitutions + Shorthand.of(modes).substitutions)
