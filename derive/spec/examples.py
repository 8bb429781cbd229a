"""A model's numerical examples."""

import re
from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction

from derive.algebra.enclosed import Unresolved
from derive.algebra.generators import Undefined
from derive.algebra.polynomial import TooLarge
from derive.errors import FormulaError, UndeclaredNameError, suggestion
from derive.expression.elementary import elementary
from derive.expression.evaluation import evaluate
from derive.expression.forms import shortest
from derive.expression.plain_text import readable
from derive.limits import HIGHEST_EXPANDED_POWER, MOST_SWEPT_PARAMETERS
from derive.logic.conditions import holds
from derive.model.ode_model import Example, OdeModel
from derive.parsing.formulas import read_formula, read_name
from derive.parsing.scope import Scope
from derive.spec.domains import is_undefined_by_its_numbers, oversized_number
from derive.spec.schema import keys_of
from derive.spec.yaml_tree import Item, Problems


def read_examples(items: Iterable[Item], model: OdeModel, problems: Problems) -> tuple[Example, ...]:
    examples: dict[str, Example] = {}
    for position, item in enumerate(items, 1):
        with problems.collected():
            example = _ExampleReader(item, model, problems).example(default_id=str(position))
            if examples.setdefault(example.id, example) is not example:
                raise item.error(f"two examples have the id '{example.id}'")
    return tuple(examples.values())


def _number(item: Item) -> Fraction:
    text = item.formula("a value")
    if text:
        with suppress(UndeclaredNameError):
            value = evaluate(read_formula(text, Scope(())), {}, elementary({}))
            if not value.is_constant:
                raise FormulaError(f"{text} is not a rational number; give it as a decimal, or write it in the rate")
            return value.num.lead
    raise FormulaError(f"expected a number such as 0.1, 1/3 or 2e-3, but found '{text}'")


class _ExampleReader:
    def __init__(self, item: Item, model: OdeModel, problems: Problems) -> None:
        self.item = item
        self.model = model
        self.problems = problems
        self.earlier_errors = len(problems.errors)
        self.fields = item.fields("an example", keys_of("example"), problems)

    def example(self, default_id: str) -> Example:
        identifier = default_id
        if "id" in self.fields:
            identifier = re.sub(r"\s+", " ", self.fields["id"].text("id"))
        own = self.model.control.weights if self.model.control else ()
        values = self.numbers("values", self.model.parameters + own, "a parameter")
        weights = {name: values.pop(name) for name in own if name in values}
        initial = self.numbers("initial", self.model.variables, "a variable")
        sweep = self.sweep()
        for name, (lowest, highest) in sweep.items():
            values.setdefault(name, (lowest + highest) / 2)
        example = Example(identifier, values, initial, sweep, until=self.until(), weights=weights)
        # A value that could not be read would be reported again as missing.
        if len(self.problems.errors) == self.earlier_errors:
            _check(example, self.item, self.model, self.problems)
        return example

    def by_name(self, key: str, names: tuple[str, ...], what: str) -> dict[str, Item]:
        """The mapping under a key, whose own keys must be among these names."""
        if key not in self.fields:
            return {}
        found = {}
        for written, value in self.fields[key].pairs(key):
            with self.problems.collected(written, key):
                name = read_name(written.formula("a name"))
                symbol = Scope(names).lookup(name)
                if symbol is None:
                    raise FormulaError(f"'{name}' is not {what} of this model{suggestion(name, names)}")
                if symbol in found:
                    raise FormulaError(f"{symbol} is given twice")
                found[symbol] = value
        return found

    def admissible(self, item: Item, name: str) -> Fraction:
        value = _number(item)
        if value < 0 and name not in self.model.real:
            raise FormulaError(f"{value} is negative; list {name} under 'real' if it may be")
        return value

    def numbers(self, key: str, names: tuple[str, ...], what: str) -> dict[str, Fraction]:
        numbers = {}
        for name, item in self.by_name(key, names, what).items():
            with self.problems.collected(item, f"the value of {name}"):
                numbers[name] = self.admissible(item, name)
        return numbers

    def sweep(self) -> dict[str, tuple[Fraction, Fraction]]:
        ranges: dict[str, tuple[Fraction, Fraction]] = {}
        for name, item in self.by_name("sweep", self.model.parameters, "a parameter").items():
            with self.problems.collected(item, f"the sweep of {name}"):
                ends = [self.admissible(end, name) for end in item.items("a sweep")]
                if len(ends) != 2 or ends[0] >= ends[1] or len(ranges) == MOST_SWEPT_PARAMETERS:
                    raise FormulaError("give one or two parameters, each with [lowest, highest]")
                ranges[name] = ends[0], ends[1]
        return ranges

    def until(self) -> Fraction | None:
        if "until" not in self.fields:
            return None
        time = None
        with self.problems.collected(self.fields["until"], "until"):
            time = _number(self.fields["until"])
            if time <= 0:
                raise FormulaError("the time must be positive")
        return time


def _fault_of_values(example: Example, model: OdeModel) -> str:
    try:
        specialised = model.specialised(example.values)
    except Undefined:
        return "leave a rate undefined: a logarithm or a power in it is not a real number"
    except ZeroDivisionError:
        return "make a rate divide by zero"
    except TooLarge:
        return f"make a power in a rate too large: a whole exponent has the limit {HIGHEST_EXPANDED_POWER}"
    if cause := oversized_number(term for terms in specialised.terms.values() for term in terms):
        return f"are too extreme: {cause}"
    return "leave a rate undefined" if is_undefined_by_its_numbers(specialised) else ""


def _check(example: Example, item: Item, model: OdeModel, problems: Problems) -> None:
    if missing := [name for name in model.parameters if name not in example.values]:
        raise item.error(f"the example '{example.id}' gives no value for {', '.join(missing)}")
    if example.initial and (missing := [name for name in model.variables if name not in example.initial]):
        raise item.error(f"the example '{example.id}' gives no initial value for {', '.join(missing)}")
    if fault := _fault_of_values(example, model):
        raise item.error(f"the values of the example '{example.id}' {fault}")
    with suppress(Unresolved, TooLarge):
        if not holds(model.assumptions, example.values):
            problems.warn(item, f"the example '{example.id}' does not meet the model's assumptions")
    start = {**example.values, **example.initial}
    for name, total in model.totals.items():
        with suppress(ArithmeticError):
            if example.initial and total.at(start) != model.level_of(name).at(start):
                sum_, value = readable(model.formula(total)), readable(shortest(total.at(start)))
                problems.warn(item, f"the example '{example.id}' starts with {sum_} = {value}, off the conserved level")
