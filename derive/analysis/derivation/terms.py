"""The objects of derivation.py that stand for a model and for each of its equilibria."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property, lru_cache

from derive.algebra.names import EIGENVALUE
from derive.algebra.polynomial import TooLarge
from derive.algebra.rational import Ratio
from derive.algebra.root_location import hurwitz_determinant, lienard_chipart
from derive.algebra.solutions import COMBINATION
from derive.analysis.derivation.entries import (
    Assertion,
    Call,
    Computed,
    Grounds,
    Named,
    Term,
    Using,
    conjunction,
    statement_of,
)
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.routh_hurwitz import Criterion
from derive.analysis.local.spectrum import Factor, Spectrum
from derive.errors import FormulaError
from derive.expression.evaluation import evaluate
from derive.expression.tree import Expr, Node, Number, Op, names_in, walk
from derive.limits import LARGEST_BLOCK_IN_SYMPY, LONGEST_EXPANSION_FOR_A_CERTIFICATE, MOST_CACHED_LOCI
from derive.logic.certificates.statements import And, Sign, changed, stated, with_values
from derive.logic.conditions import ANY, NON_ZERO, POSITIVE, VANISHING, Condition, Signs, conjuncts, symbols_of
from derive.logic.region import Region
from derive.logic.signs import all_cancelled, termwise_signs
from derive.model.ode_model import OdeModel

LAMBDA = Ratio.symbol(EIGENVALUE)


def signed(signs: Mapping[str, Signs]) -> list[Assertion]:
    """That these symbols have these signs, the positive ones together."""
    others: list[Assertion] = [Sign(Ratio.symbol(x), its) for x, its in signs.items() if its not in (POSITIVE, ANY)]
    symbols = [Ratio.symbol(x) for x, its in signs.items() if its == POSITIVE]
    if not symbols:
        return others
    return [Computed(Call("positive", *symbols), And(tuple(Sign(x, POSITIVE) for x in symbols))), *others]


def is_arithmetic(part: Node) -> bool:
    """Whether the checker reads this operation as derive does."""
    if part.op is Op.POWER:
        return isinstance(part.parts[1], Number) and part.parts[1].value.denominator == 1
    return part.op in (Op.SUM, Op.PRODUCT, Op.QUOTIENT, Op.NEGATIVE)


def is_rational(expr: Expr) -> bool:
    return all(is_arithmetic(part) for _, part in walk(expr) if isinstance(part, Node))


class ModelTerms:
    def __init__(self, model: OdeModel, prefix: tuple[str, ...] = ()) -> None:
        """A second model in one script needs a prefix for its names."""
        self.model = model
        self.prefix = prefix
        self._points: dict[tuple[str, tuple[str, ...]], PointTerms] = {}

    def named(self, name: str, value: Term, remark: str = "") -> Named:
        return Named((*self.prefix, name), value, remark)

    @cached_property
    def shorthand(self) -> dict[str, Term]:
        shorthand: dict[str, Term] = {}
        for name, value in self.model.definitions.items():
            shorthand[name] = Named((name,), self._as_typed(name, value, shorthand))
        return shorthand

    @cached_property
    def rates(self) -> Named:
        """As they were typed, unless the analysis has put values into them."""
        rates = {x: self._as_typed(x, rate, self.shorthand) for x, rate in self.model.rates.items()}
        return self.named("rates", rates, "The time derivative of each variable")

    def _as_typed(self, name: str, value: Ratio, shorthand: Mapping[str, Term]) -> Term:
        with suppress(KeyError, FormulaError):
            typed = self.model.written[name]
            is_in_order = all(used in shorthand for used in names_in(typed) if used in self.model.definitions)
            if is_in_order and is_rational(typed) and evaluate(typed, self.model.definitions) == value:
                return Using(typed, dict(shorthand))
        return value

    @cached_property
    def bars(self) -> Named:
        bars = {x: Ratio.symbol(coordinate) for x, coordinate in self.model.bars.items()}
        return self.named("bars", bars, "The symbol for each coordinate of an equilibrium")

    @cached_property
    def steady(self) -> Named:
        field: Term = Call("put", self.rates, self.bars)
        if self.model.constraints:
            return self.named("steady", [field, *self.model.constraints], "Zero at an equilibrium on this level")
        return self.named("steady", field, "Zero at an equilibrium")

    @cached_property
    def jacobian(self) -> Named:
        return self.named("J", Call("put", Call("jacobian_of", self.rates), self.bars), "The Jacobian")

    @cached_property
    def assumptions(self) -> Named:
        model = self.model
        signs = signed({name: model.signs(name) for name in model.parameters})
        return self.named("assumptions", conjunction(*signs, *map(stated, conjuncts(model.assumptions))))

    @property
    def grounds(self) -> list[Grounds]:
        return [Grounds([self.assumptions])]

    def at(self, equilibrium: Equilibrium) -> PointTerms:
        key = equilibrium.label, equilibrium.support
        if key not in self._points:
            self._points[key] = PointTerms(self, equilibrium)
        return self._points[key]


@lru_cache(maxsize=MOST_CACHED_LOCI)
def terms_of(model: OdeModel, prefix: tuple[str, ...] = ()) -> ModelTerms:
    return ModelTerms(model, prefix)


class PointTerms:
    def __init__(self, model: ModelTerms, equilibrium: Equilibrium) -> None:
        self.model = model
        self.equilibrium = equilibrium
        self.label = equilibrium.label
        self.locus = Locus(model.model, equilibrium)
        self._jacobian: Named | None = None
        self._tests: dict[int, Named] = {}

    def named(self, name: str, value: Term, remark: str = "") -> Named:
        return Named((*self.model.prefix, self.label, name), value, remark)

    @cached_property
    def point(self) -> Named:
        values, root = self.equilibrium.point, self.equilibrium.root
        model, implicit = self.model.model, self.equilibrium.implicit
        if implicit or not model.is_rational:
            signs = model.region.domain | self.locus.signs
            positive = [Ratio.symbol(name) for name, its in signs.items() if its == POSITIVE]
            positive += [value for value in self.equilibrium.solution.positive if value == Ratio.symbol(COMBINATION)]
            roots = {root.symbol: root.polynomial} if root else {}
            return self.named("", Call("Point", values, roots, implicit.equations if implicit else (), positive))
        if root is None:
            return self.named("", Call("Point", values))
        return self.named("", Call("Point", values, {root.symbol: root.polynomial}), "One point for each real root")

    def in_parameters(self, assertion: Assertion) -> Computed:
        statement = with_values(statement_of(assertion), self.equilibrium.point)
        return Computed(Call("put", assertion, self.point), statement)

    @cached_property
    def equations(self) -> Named:
        """Those of its face, which hold at any other equilibrium there too."""
        model, zeros = self.model.model, self.locus.zeros
        rates = (rate.substitute(zeros) for rate in (*model.vector_field, *model.constraints))
        term = Call("vanish", Call("put", self.model.steady, zeros) if zeros else self.model.steady)
        return self.named("equations", Computed(term, And(tuple(Sign(rate, VANISHING) for rate in rates))))

    def _defined(self, signs: Mapping[str, Signs]) -> Iterator[Assertion]:
        domain = {name: self.model.model.signs(name) for name in self.model.model.parameters} | dict(signs)
        needed = all_cancelled(self.locus.defined, lambda polynomial: termwise_signs(polynomial, domain))
        return map(stated, conjuncts(needed))

    @cached_property
    def admissible(self) -> Named:
        signs = self.locus.signs
        return self.named("admissible", conjunction(*signed(signs), *self._defined(signs)))

    @cached_property
    def formulas(self) -> Computed:
        equilibrium = self.equilibrium
        zero = [Ratio.symbol(x) - value for x, value in equilibrium.point.items()]
        if equilibrium.root:
            zero.append(Ratio(equilibrium.root.polynomial))
        return Computed(Call("lies_at", self.point), And(tuple(Sign(value, VANISHING) for value in zero)))

    def _grounds(self, name: str, signs: Assertion) -> list[Grounds]:
        """By the equations, which mostly give the shorter proof, and then by the formulas too."""
        common = Grounds([self.named(name, conjunction(self.model.assumptions, self.equations, signs))])
        solution = self.equilibrium.solution
        fixed = [x for x in solution.point if x not in (*solution.free, *self.equilibrium.root_symbols)]
        both = common.adding(self.formulas)
        return [common, Grounds(both.given, eliminate=fixed), both]

    @cached_property
    def grounds(self) -> list[Grounds]:
        """Wherever it exists."""
        return self._grounds("exists", self.admissible)

    @cached_property
    def formal_grounds(self) -> list[Grounds]:
        """Wherever its formulas hold, whether or not they are admissible."""
        signs = dict.fromkeys(self.locus.coordinates, ANY if self.equilibrium.is_family else NON_ZERO)
        return self._grounds("formal", conjunction(*signed(signs), *self._defined(signs)))

    def jacobian(self, spectrum: Spectrum) -> Named:
        if self._jacobian is None:
            self._jacobian = self.named("J", Call("sp.Matrix", spectrum.jacobian))
        return self._jacobian

    def factors(self, spectrum: Spectrum) -> Named:
        blocks = sorted({factor.block for factor in spectrum.factors}, key=min)
        factors = [[factor.polynomial for factor in spectrum.factors if factor.block == block] for block in blocks]
        return self.named("factors", factors, "Of the characteristic polynomial, block by block")

    def tests(self, spectrum: Spectrum, criterion: Criterion) -> Named:
        """That it is stable. Raises TooLarge if the tests are too long to write out."""
        zeros = len(spectrum.factors) - len(criterion.factors)
        if zeros not in self._tests:
            tests = And(tuple(test for factor in criterion.factors for test in _tests_of(factor)))
            term = Call("hurwitz", self.factors(spectrum), LAMBDA, *([zeros] if zeros else []))
            self._tests[zeros] = self.named("stable", Computed(term, tests))
        return self._tests[zeros]

    def condition(self, condition: Condition, criterion: Criterion) -> Assertion:
        """One that may use the criterion's named quantities. Raises TooLarge as `tests` does."""
        statement = stated(condition)
        if symbols_of(condition).isdisjoint(criterion.named):
            return statement
        meanings: dict[str, Term] = {}
        for name, value in criterion.named.items():
            meanings[name] = self.named(name, Using(value, dict(meanings)))
        return Computed(
            Using(statement, meanings), changed(statement, lambda value: written_out(value, criterion.named))
        )


def written_out(value: Ratio, named: Mapping[str, Ratio]) -> Ratio:
    """Raises TooLarge if no certificate could hold it."""
    names = Region({}).naming(named)
    if max(map(names.expanded_size, (value.num, value.den))) > LONGEST_EXPANSION_FOR_A_CERTIFICATE:
        raise TooLarge
    return names.unnamed(value)


def _tests_of(factor: Factor) -> Iterator[Sign]:
    """Just those that the checker's `hurwitz` makes, however the analysis has shortened its own."""
    if factor.is_named or factor.degree > LARGEST_BLOCK_IN_SYMPY:
        raise TooLarge
    named = {f"@b{k}": coefficient for k, coefficient in enumerate(factor.coefficients, 1)}
    b = [Ratio.symbol(name, named) for name in named]
    subscripts, orders = lienard_chipart(factor.degree)
    yield from (Sign(factor.coefficients[k - 1], POSITIVE) for k in subscripts)
    yield from (Sign(written_out(hurwitz_determinant(b, order), named), POSITIVE) for order in orders)
