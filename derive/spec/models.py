"""One entry of a spec as a model."""

from collections.abc import Mapping
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from derive.algebra.names import bar, order, spelling_key
from derive.algebra.rational import Ratio, total
from derive.errors import FormulaError
from derive.expression.elementary import elementary
from derive.expression.evaluation import addends, evaluate, not_rational
from derive.expression.plain_text import readable
from derive.expression.tree import Derivative, Expr, Node, names_in
from derive.limits import ASSUMPTION_CHECK_SECONDS, MOST_MODEL_PARAMETERS, MOST_MODEL_VARIABLES
from derive.logic.conditions import Condition, all_of, symbols_of
from derive.logic.search import Effort, search
from derive.logic.writing import condition_from
from derive.model.control_problem import ControlProblem
from derive.model.ode_model import Harvest, OdeModel, Passage
from derive.parsing.formulas import read_condition, read_formula, read_name
from derive.runtime import budget
from derive.spec.control import read_control
from derive.spec.declarations import Declarations
from derive.spec.domains import with_domain_assumed, with_powers_of_zero_defined
from derive.spec.examples import read_examples
from derive.spec.schema import keys_of
from derive.spec.totals import with_total
from derive.spec.typos import likely_typos
from derive.spec.yaml_tree import Item, Problems


def read_model(identifier: str, item: Item, fields: Mapping[str, Item], problems: Problems) -> OdeModel | None:
    """None if it has errors, which are added to the problems."""
    if "equations" not in fields or not fields["equations"].pairs("equations"):
        raise item.error("the model needs 'equations': one 'variable: rate' line for each variable")
    errors = len(problems.errors)
    model = _ModelReader(fields, problems).model(identifier)
    return model if len(problems.errors) == errors else None


def in_dependency_order(definitions: Mapping[str, Expr]) -> list[str]:
    """The names, each after those that its definition uses."""
    uses = {name: [n for n in names_in(expr) if n in definitions] for name, expr in definitions.items()}
    try:
        return list(TopologicalSorter(uses).static_order())
    except CycleError as error:
        raise FormulaError(f"circular definition: {' -> '.join(error.args[1])}") from None


def _refuse_in_rate(expr: Node | Derivative) -> Ratio:
    if isinstance(expr, Derivative):
        raise FormulaError(f"{readable(expr)} cannot stand in a rate; write out its own rate instead")
    return not_rational(expr)


class _ModelReader(Declarations):
    """Gives the formulas their values, and reads the fields that depend on those."""

    def __init__(self, fields: Mapping[str, Item], problems: Problems) -> None:
        super().__init__(fields, problems)
        self.values: dict[str, Ratio] = {}
        self.written_assumptions: list[Expr] = []
        self.written_new_infections: dict[str, Expr] = {}
        self.weights: tuple[str, ...] = ()  # the names that only the control problem has
        self.assumed_of_weights: list[Expr] = []

    def passages(self) -> tuple[Passage, ...]:
        passages = []
        with self.problems.collected():
            for item in self.fields["not_checked"].items("not_checked") if "not_checked" in self.fields else ():
                fields = item.fields("a passage", Passage._fields, self.problems)
                passages.append(Passage(*(self.text(fields.get(key), key) for key in Passage._fields)))
        return tuple(passages)

    def evaluated(self, formula: Expr) -> Ratio:
        return evaluate(formula, self.values, elementary(self.values, _refuse_in_rate))

    def value(self, item: Item, what: str) -> Ratio:
        return self.evaluated(self.in_own_names(item, what))

    def in_own_names(self, item: Item, what: str) -> Expr:
        formula = read_formula(item.formula(what), self.scope)
        if weights := [name for name in names_in(formula) if name in self.weights]:
            raise FormulaError(f"{weights[0]} belongs to the control problem; to use it here, list it in 'parameters'")
        return formula

    def model(self, identifier: str) -> OdeModel | None:
        if len(self.rates) > MOST_MODEL_VARIABLES:
            raise self.fields["equations"].error(
                f"the model has more than the limit of {MOST_MODEL_VARIABLES} variables"
            )
        errors = len(self.problems.errors)
        written = self.formulas()
        parameters = tuple(self.listed) or tuple(sorted(self.scope.added, key=order))
        if len(parameters) > MOST_MODEL_PARAMETERS:
            raise self.fields["equations"].error(
                f"the model has more than the limit of {MOST_MODEL_PARAMETERS} parameters"
            )
        terms = self.terms(written, parameters)
        variables = tuple(self.rates)
        if len(self.problems.errors) > errors and not self.listed:
            # Once a formula has failed, the names in it are unknown, and each use would be a false alarm.
            self.scope.is_open = True
            self.assumptions()
            self.labels(variables)
            return None
        control = self.control(terms, parameters) if len(terms) == len(variables) else None
        model = OdeModel(
            id=identifier,
            terms=terms,
            parameters=parameters,
            title=self.text(self.fields.get("title"), "title"),
            source=self.text(self.fields.get("source"), "source"),
            not_checked=self.passages(),
            note=self.text(self.fields.get("note"), "note"),
            model_labelled=self.flag("model_labelled"),
            written=written,
            descriptions=self.descriptions(),
            definitions={name: self.values[name] for name in self.shorthand if name in self.values},
            assumptions=self.assumptions(),
            real=frozenset(self.members(self.fields.get("real"), variables + parameters + self.weights, "a name")),
            labels=self.labels(variables),
            harvest=self.harvest(parameters),
            control=control and replace(control, written_assumptions=tuple(self.assumed_of_weights)),
            infected=self.members(self.fields.get("infected"), variables, "a variable"),
            new_infections=self.new_infections(),
            perturbations=self.perturbations(),
            written_assumptions=tuple(self.written_assumptions),
            written_new_infections=self.written_new_infections if "new_infections" in self.fields else None,
        )
        if len(terms) < len(variables):
            return None
        for variable, item in self.rates.items():
            with self.problems.collected(item, self.describe(variable)):
                model = with_domain_assumed(model, variable)
        if len(self.problems.errors) == errors:
            model = with_powers_of_zero_defined(model)
        for item, written_total in self.conserved:
            with self.problems.collected(item, "conserved"):
                model = with_total(model, written_total, self.evaluated)
        self.check_assumptions(model)
        self.warn_of_typos(model)
        return replace(model, examples=read_examples(self.entries("examples"), model, self.problems))

    def descriptions(self) -> dict[str, str]:
        texts = {name: self.text(item, name) for name, item in self.listed.items()}
        return {name: text for name, text in texts.items() if text}

    def terms(self, written: Mapping[str, Expr], parameters: tuple[str, ...]) -> dict[str, tuple[Ratio, ...]]:
        """The terms of each rate, with the definitions written out."""
        names = (*self.rates, *parameters)
        self.values = {name: Ratio.symbol(name, names) for name in names}
        definitions = {name: written[name] for name in self.shorthand if name in written}
        terms = {}
        with self.problems.collected(self.fields.get("define"), "define"):
            for name in in_dependency_order(definitions):
                with self.problems.collected(self.shorthand[name], self.describe(name)):
                    self.values[name] = self.evaluated(definitions[name])
        for name, item in self.rates.items():
            if name not in written:
                continue
            with self.problems.collected(item, self.describe(name)):
                rate = self.evaluated(written[name])
                if any(bar(variable) in rate.symbols for variable in self.rates):
                    raise FormulaError("an equilibrium's coordinate cannot stand in a rate")
                terms[name] = tuple(addends(written[name], self.values, elementary(self.values)))
        return terms

    def assumptions(self) -> Condition:
        found = []
        for item in self.entries("assume"):
            with self.problems.collected(item, "assume"):
                text = item.formula("an assumption")
                if text.isdigit():
                    raise FormulaError(f"',{text}' looks like a decimal comma; use a point")
                written = read_condition(text, self.scope)
                condition = condition_from(written, self.evaluated)
                if moving := sorted(symbols_of(condition) & {*self.rates, *map(bar, self.rates)}):
                    raise FormulaError(f"assumptions are about parameters, but {moving[0]} is a variable")
                if symbols_of(condition).isdisjoint(self.weights):
                    self.written_assumptions.append(written)
                    found.append(condition)
                else:
                    self.assumed_of_weights.append(written)
        return all_of(*found)

    def check_assumptions(self, model: OdeModel) -> None:
        if not model.written_assumptions:
            return
        item = self.fields.get("assume") or self.fields["equations"]
        with budget.limited_to(ASSUMPTION_CHECK_SECONDS):
            if search(model.region, effort=Effort.MODEST).proof:
                cause = "the assumptions contradict each other, or that parameters not listed under 'real' are positive"
                if len(model.written_assumptions) > len(self.written_assumptions):
                    cause += ", or that the logarithms and powers in the rates are real"
                self.problems.report(item, cause)

    def labels(self, variables: tuple[str, ...]) -> dict[str, frozenset[str]]:
        if "labels" not in self.fields:
            return {}
        labels: dict[str, frozenset[str]] = {}
        with self.problems.collected():
            for key, value in self.fields["labels"].pairs("labels"):
                errors = len(self.problems.errors)
                support = frozenset(self.members(value, variables, "a variable"))
                twins = [label for label in labels if labels[label] == support]
                if twins and twins[0] and len(self.problems.errors) == errors:
                    self.problems.report(key, f"{key.value} and {twins[0]} label the same variables")
                labels[self.text(key, "a label")] = support
        return labels

    def harvest(self, parameters: tuple[str, ...]) -> Harvest | None:
        item = self.fields.get("harvest")
        if item is None:
            return None
        with self.problems.collected(item, "harvest"):
            fields = item.fields("harvest", keys_of("harvest"), self.problems)
            if "effort" not in fields or "yield" not in fields:
                raise item.error("harvest needs both 'effort' (a parameter) and 'yield' (a formula)")
            effort = self.member(fields["effort"], parameters, "a parameter")
            return Harvest(effort, self.value(fields["yield"], "yield"))
        return None

    def control(self, terms: Mapping[str, tuple[Ratio, ...]], parameters: tuple[str, ...]) -> ControlProblem | None:
        """Its weights join the scope, for `assume` and `real`."""
        item = self.fields.get("control")
        if item is None:
            return None
        rates = {x: total(parts) for x, parts in terms.items()}
        with self.problems.collected(item, "control"):
            problem = read_control(
                item, self.scope, rates, parameters, self.evaluated, self.problems, lists_parameters=bool(self.listed)
            )
            self.weights = problem.weights
            self.scope.symbols |= {spelling_key(name): name for name in problem.weights}
            return problem
        return None

    def new_infections(self) -> dict[str, Ratio] | None:
        item = self.fields.get("new_infections")
        if item is None:
            return None
        found = {}
        infected = self.members(self.fields.get("infected"), self.rates, "a variable")
        with self.problems.collected():
            for key, value in item.pairs("new_infections"):
                with self.problems.collected(value, "new_infections"):
                    written = self.in_own_names(value, "a rate")
                    rate = self.evaluated(written)
                    variable = self.member(key, infected, "an infected variable")
                    found[variable], self.written_new_infections[variable] = rate, written
        return found

    def perturbations(self) -> tuple[str, ...]:
        item = self.fields.get("perturbations")
        if item is None:
            return ()
        with self.problems.collected(item, "perturbations"):
            names = tuple(read_name(entry.formula("a name")) for entry in item.items("perturbations"))
            # A perturbation u brings the name u0 with it, for its initial value.
            is_taken = any(self.scope.lookup(name) or self.scope.lookup(name + "0") for name in names)
            if len(set(names)) != len(self.rates) or is_taken:
                raise item.error("'perturbations' needs one new name for each variable")
            return names
        return ()

    def warn_of_typos(self, model: OdeModel) -> None:
        used = {name for rate in (*model.rates.values(), *model.levels.values()) for name in rate.symbols}
        if model.control:
            used |= model.control.integrand.symbols | model.control.discount.symbols
        for name in model.parameters:
            if name not in used:
                item = self.first_use.get(name) or self.declared[spelling_key(name)]
                self.problems.warn(item, f"the parameter {name} is in no equation")
        if self.listed:
            return
        for name, doubt in likely_typos(model):
            self.problems.warn(self.first_use[name], f"{doubt}; listing 'parameters' silences this warning")
