"""The formulas of one claim, and the names that they may use."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial

from derive.algebra.names import EIGENVALUE, REPRODUCTION, fresh, spelling_key
from derive.claims.claim import Source
from derive.claims.statement import Eigenvalue, Statement
from derive.errors import FormulaError, UndeclaredNameError
from derive.expression.tree import IMAGINARY, TIME, Expr, Op, names_in, op_of, parts_of
from derive.model.ode_model import OdeModel
from derive.parsing.claim_scope import DUMMY, ClaimScope, Definition, Setting
from derive.parsing.derivatives import refuse_hidden_derivative
from derive.parsing.formulas import read_condition, read_formula, read_function_name, read_name
from derive.parsing.imaginary import is_imaginary
from derive.parsing.jacobian import JACOBIAN
from derive.parsing.marks import is_compared_with_itself, two_marks
from derive.parsing.scope import Scope
from derive.parsing.tokens import is_latex
from derive.spec.yaml_tree import Item


@dataclass(frozen=True)
class LocalDefinition:
    item: Item
    arguments: tuple[str, ...]


@dataclass(frozen=True)
class Reading:
    source: Source
    marks: tuple[tuple[str, str], ...]  # each marked name in it, with its mark


Known = dict[object, Reading]


def claim_scope(
    model: OdeModel,
    kind: type[Statement],
    at: str | frozenset[str] | None,
    *,
    moving: bool,
    is_numerical: bool,
    local_names: Sequence[str],
    unknown: str,
) -> ClaimScope:
    """`unknown` is the claim's name for the unknown of a characteristic polynomial, if it gives one."""
    for name in local_names:
        if spelling_key(name) in model.names:
            raise FormulaError(f"the local name {name} is already a name of the model")
    support = _support(model, at)
    is_disease_free = bool(model.infected) and (kind.gives_r0 or bool(support and support.isdisjoint(model.infected)))
    names = _epidemic_names(model, kind, at)
    names |= {name: name for name in (*model.parameters, *model.definitions)}
    names |= {x: x for x in model.variables}
    if kind.in_perturbations:
        names |= {name: name for u in model.deviations for name in (u, u + "0")}
    in_time: list[str] = []
    if kind.in_control_problem:
        names |= _control_names(model, local_names)
        in_time += [*model.control.controls, *model.control.adjoints] if model.control else []
    if kind.in_perturbations or kind.in_control_problem or moving:
        names.setdefault("t", TIME)
    if kind.gives_eigenvalues:
        names.setdefault("i", IMAGINARY)
    if kind.eigenvalue is not Eigenvalue.ABSENT:
        unknown = read_name(unknown or "lambda")
        if spelling_key(unknown) not in model.names:
            names[unknown] = EIGENVALUE
        elif kind.eigenvalue is Eigenvalue.REQUIRED:
            raise FormulaError(f"{unknown} is a name of the model; name the polynomial's unknown with 'variable:'")
    setting = Setting(
        moving=moving,
        has_equilibrium=at is not None or kind.gives_r0,
        label=at if isinstance(at, str) else "",
        support=support,
        labels=model.labels,
        is_disease_free=is_disease_free,
        is_numerical=is_numerical,
        has_imaginary_unit=kind.gives_eigenvalues,
    )
    scope = ClaimScope(names | {name: name for name in local_names}, model.variables, model.parameters, setting)
    scope.functions_of_time |= {*model.deviations, *map(spelling_key, in_time)}
    scope.knows_euler = not model.is_rational
    return scope


def _control_names(model: OdeModel, local_names: Sequence[str]) -> dict[str, str]:
    """Along the optimal solution, a control or an adjoint may have a star."""
    problem = model.control
    if problem is None:
        raise FormulaError("the model needs the key 'control' for a claim of this kind")
    own = (*problem.weights, *problem.adjoints)
    if taken := [name for name in local_names if spelling_key(name) in map(spelling_key, own)]:
        raise FormulaError(f"the local name {taken[0]} is already a name of the control problem")
    starred = {spelling_key(name) + "star": name for name in (*problem.controls, *problem.adjoints)}
    return starred | {name: name for name in own}


def reused_names(model: OdeModel, local_names: Sequence[str]) -> dict[str, str]:
    """Papers drop the tildes after rescaling. Each such name of the model gets its tilde back."""
    names = Scope([*model.variables, *model.parameters, *model.definitions]).symbols
    taken = {*model.names, *local_names}
    reused = (names[spelling_key(name)] for name in local_names if spelling_key(name) in names)
    return {name: fresh(taken, f"{name}tilde", f"{name}hat") for name in reused}


def _support(model: OdeModel, at: str | frozenset[str] | None) -> frozenset[str] | None:
    return model.labels.get(at) if isinstance(at, str) else at


def _epidemic_names(model: OdeModel, kind: type[Statement], at: str | frozenset[str] | None) -> dict[str, str]:
    """R0, and in a claim about the disease-free equilibrium S0 for the coordinate of S."""
    if not model.infected:
        return {}
    support = _support(model, at)
    if kind.gives_r0:
        support = frozenset(model.variables).difference(model.infected)
    names = {}
    if support and support.isdisjoint(model.infected):
        names = {x + "0": model.bars[x] for x in model.variables if x in support and x + "0" != REPRODUCTION}
    if not kind.gives_r0:
        names[REPRODUCTION] = REPRODUCTION
    return {name: symbol for name, symbol in names.items() if spelling_key(name) not in model.names}


def local_definitions(pairs: Iterable[tuple[Item, Item]]) -> dict[str, LocalDefinition]:
    """The entries under `let`. Arguments may stand in the key, or open the value: p(x) = ..."""
    found = {}
    for key, item in pairs:
        name, arguments = read_function_name(key.formula("a name"))
        if not arguments and isinstance(item.value, str) and "=" in item.value:
            with suppress(FormulaError):
                opening, listed = read_function_name(item.value.partition("=")[0].rstrip(": "))
                if opening == name:
                    arguments = listed
        found[name] = LocalDefinition(item, arguments)
    return found


class ClaimFormulas:
    def __init__(self, model: OdeModel, known: Known) -> None:
        """`known` is shared by a model's claims, since a group's definitions come up in each."""
        self.model = model
        self.known = known
        self.scope = ClaimScope({}, (), (), Setting())
        self.let: Mapping[str, LocalDefinition] = {}
        self.reused: Mapping[str, str] = {}  # the symbol for the new meaning of each name that is defined afresh
        self.sources: list[Source] = []
        self.mixed_marks = ""  # why they are ambiguous, if a variable has had two
        self._marks: dict[str, str] = {}  # the one that each name has had so far
        self._surroundings: tuple[object, ...] = ()  # all that a formula's reading depends on, besides its text
        self._being_read = ""

    def enter(self, scope: ClaimScope, let: Mapping[str, LocalDefinition]) -> None:
        """Before any formula is read."""
        self.scope, self.let = scope, let
        for name in self.model.definitions:
            scope.definitions[name] = Definition(partial(self.model.written.__getitem__, name))
        for name, local in let.items():
            arguments = tuple(map(self._argument, local.arguments))
            scope.definitions[name] = Definition(partial(self._with_arguments, name), arguments)
        setting = scope.setting
        self._surroundings = (
            *scope.symbols.items(),
            *((local.arguments, str(local.item.value)) for local in let.values()),
            *(setting.moving, setting.label, setting.support, setting.is_numerical, setting.has_imaginary_unit),
        )

    def _argument(self, name: str) -> str:
        """Its symbol: that of the model's name, if it is one, and else a dummy."""
        symbol = self.scope.symbols.get(spelling_key(name))
        if symbol is None and name.endswith(("star", "bar")):
            symbol = Scope.lookup(self.scope, name)
        return DUMMY + name if symbol is None or symbol in self.let or symbol in self.model.definitions else symbol

    def _with_arguments(self, name: str) -> Expr:
        """A definition under `let`, before its variables are settled."""
        local, scope = self.let[name], self.scope
        arguments = dict(zip(map(spelling_key, local.arguments), scope.definitions[name].arguments, strict=True))
        try:
            with _naming(scope, arguments):
                return read_formula(local.item.formula("a formula"), scope, named=True)
        except FormulaError as error:
            raise FormulaError(error.cause) from None  # its position is in another text

    def formula(self, item: Item, *, equated: bool = False) -> Expr:
        return self._formula(item, equated=equated, is_numerical=self.scope.setting.is_numerical)

    def within_bounds(self, item: Item) -> Expr:
        """The formula inside any maxima and minima with constants."""
        try:
            return self._unprojected(self.formula(item))
        except UndeclaredNameError:
            scope = self.scope
            scope.is_lenient = True
            try:
                inner = self._unprojected(scope.settled(read_formula(item.formula("a formula"), scope, named=True)))
            finally:
                scope.is_lenient = False
            if not {*names_in(inner)} <= {*scope.symbols.values(), *self.model.coordinates}:
                raise
            self._being_read = ""
            return inner

    def _unprojected(self, formula: Expr) -> Expr:
        adjoints = self.model.control.adjoints if self.model.control else ()
        moving = {*self.model.variables, *self.model.coordinates, *adjoints}
        while op_of(formula) in (Op.MAX, Op.MIN):
            varying = [part for part in parts_of(formula) if moving & {*names_in(self.scope.expanded(part))}]
            if len(varying) != 1:
                raise FormulaError("it is not clear which parts of the maximum or minimum are the control's bounds")
            (formula,) = varying
        return formula

    def function_of_state(self, item: Item) -> Expr:
        """With its definitions written out. A bare variable in it moves, whatever it does in the rest of the claim."""
        scope, setting = self.scope, self.scope.setting
        self._being_read = text = item.formula("a formula")
        scope.setting = replace(setting, moving=True)
        try:
            return scope.expanded(self._noted(self._reading(text, partial(read_formula, text, scope, named=True))))
        finally:
            scope.setting = setting

    def definition(self, name: str) -> Expr:
        """Unlike a claim's value, it need not be a number just because the claim is about an example."""
        return self._formula(self.let[name].item, equated=False, is_numerical=False)

    def _formula(self, item: Item, *, equated: bool, is_numerical: bool) -> Expr:
        self._being_read = text = item.formula("a formula")
        key = text, equated, is_numerical, self._surroundings
        if key not in self.known:
            read = partial(read_formula, text, self.scope, named=True, equated=equated)
            with _naming(self.scope, self._imaginary_unit(read, is_numerical=is_numerical)):
                self.known[key] = self._reading(text, read)
        return self._noted(self.known[key])

    def _imaginary_unit(self, read: Callable[[], Expr], *, is_numerical: bool) -> dict[str, str]:
        """The name i for it, if this formula means it although the model has an i of its own."""
        scope, unit = self.scope, {"i": IMAGINARY}
        if not scope.setting.has_imaginary_unit or "i" not in self.model.names:
            return {}
        with suppress(FormulaError):
            if IMAGINARY in names_in(read()):  # it has an upright i, so a bare one is the model's
                return {}
        with _naming(scope, unit):
            as_unit = read()
        return unit if is_imaginary(as_unit, scope, is_numerical=is_numerical) else {}

    def condition(self, item: Item) -> Expr:
        self._being_read = text = item.formula("a condition")
        return self._noted(self._reading(text, partial(read_condition, text, self.scope)))

    def name(self, item: Item, known: Iterable[str]) -> str:
        return Scope(list(known)).resolve(read_name(item.formula("a name")), loosely=True)

    def _reading(self, text: str, read: Callable[[], Expr]) -> Reading:
        scope = self.scope
        scope.marks, scope.functions = set(), set()
        expr = read()
        if is_latex(text):
            refuse_hidden_derivative(expr, scope)
        expr = scope.settled(expr)
        bars = {} if scope.setting.moving else self.model.bars
        functions = {name for name, local in self.let.items() if local.arguments}
        names = {name: bars.get(symbol, symbol) for name, symbol in scope.symbols.items() if symbol not in functions}
        return Reading(Source(text, expr, names, has_arguments=bool(scope.functions)), tuple(sorted(scope.marks)))

    def _noted(self, reading: Reading) -> Expr:
        for name, mark in reading.marks:
            if self._marks.setdefault(name, mark) == mark:
                continue
            error = two_marks(name, self._marks[name], mark)
            has_both = sum(marked == name for marked, _ in reading.marks) > 1
            if name == JACOBIAN or (has_both and is_compared_with_itself(name, reading.source.expr)):
                raise error
            self.mixed_marks = error.cause
        if is_latex(reading.source.text):
            self.sources.append(reading.source)
        self._being_read = ""
        return reading.source.expr

    @contextmanager
    def marks_apart(self) -> Iterator[None]:
        """For formulas from another paper, which may mark its coordinates in another way."""
        marks, self._marks = self._marks, {}
        yield
        self._marks = marks

    def unreadable_formula(self) -> str | Expr:
        """The one at which reading stopped; as a tree, if only an undeclared name is wrong with it."""
        scope, text = self.scope, self._being_read
        for read in (partial(read_formula, text, scope, named=True), partial(read_condition, text, scope)):
            with suppress(FormulaError):
                scope.is_lenient = False
                read()
                return text  # the fault is an ambiguity, which any tree would hide
            with suppress(FormulaError):
                scope.is_lenient = True
                return scope.settled(read())
        return text


@contextmanager
def _naming(scope: Scope, names: Mapping[str, str]) -> Iterator[None]:
    symbols = scope.symbols
    scope.symbols = {**symbols, **names}
    try:
        yield
    finally:
        scope.symbols = symbols
