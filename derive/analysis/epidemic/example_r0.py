"""The value of R0 in each numerical example, solved afresh: the general formula can fail at particular values."""

from collections.abc import Iterator, Mapping

from derive.algebra.algebraic import Real, Values
from derive.algebra.enclosed import Unresolved
from derive.algebra.rational import Ratio
from derive.analysis.epidemic.disease_free import disease_free_loci, wholly_susceptible
from derive.analysis.epidemic.infected_block import InfectedBlock
from derive.analysis.epidemic.r0 import R0Question
from derive.analysis.epidemic.reproduction import Choice, choose_split, likeliest
from derive.analysis.equilibria.conservation import example_model
from derive.analysis.equilibria.locus import Locus
from derive.analysis.local.spectrum import spectrum_at
from derive.analysis.question import Question, Step
from derive.analysis.result import ModelAnalysis
from derive.logic.conditions import TRUE
from derive.model.json_notation import Json, JsonNotation
from derive.model.ode_model import Example, OdeModel
from derive.runtime.tasks import Priority, call

Value = Real | complex | None


def r0_in_example(model: OdeModel, example: Example, new_infections: Mapping[str, Ratio] | None) -> Value:
    """For the general split, if that is valid here. None unless there is just one value."""
    special = example_model(model, example)
    values = {name: Ratio.of(value) for name, value in example.values.items()}

    def block_at(locus: Locus) -> InfectedBlock | None:
        """None where the rates are not differentiable."""
        spectrum = spectrum_at(locus)
        is_smooth = spectrum.provided == TRUE
        return InfectedBlock(locus, spectrum.jacobian, locus.existing, model, values) if is_smooth else None

    choices = []
    for locus in disease_free_loci(special, None):
        block = block_at(locus)
        if block and (members := wholly_susceptible(special, locus.equilibrium, block.susceptible)):
            block = block_at(Locus(special, members[0]))
        if block:
            choices.append(choose_split(block, new_infections))
        elif locus.equilibrium.support:
            return None
    try:
        found = [value for choice in likeliest(choices) for value in _values(choice)]
    except Unresolved:
        return None
    return found[0] if len(set(found)) == 1 else None


def _values(choice: Choice) -> list[Value]:
    if choice.split is None:
        return [None]
    radius, locus = choice.split.radius, choice.block.locus
    if not radius.symbols:
        return [radius.at({})]
    if locus.equilibrium.is_family:
        return [None]
    points: list[Values] = [roots | locus.equilibrium.coordinates_at(roots) for roots in locus.members({})]
    return [radius.at(point) for point in points]


class ExampleR0Question(Question[Value]):
    name = "example_r0"
    priority = Priority.NUMBERS
    needs = (R0Question,)
    takes_generators = True

    def steps(self, known: ModelAnalysis) -> Iterator[Step[Value]]:
        model = known.model_as_read
        if not model.infected:
            return
        general = known.only_answer_to(R0Question)
        split = general.found[-1].new_infections if general and general.found else None
        for example in model.examples:
            if example.values.keys() >= {*model.parameters}:
                yield Step(example.id, f"R0 in the example {example.id}", call(r0_in_example, model, example, split))

    @classmethod
    def add_json(cls, results: Json, analysis: ModelAnalysis, notation: JsonNotation) -> None:
        values = analysis.answers_to(cls)
        for entry in results["examples"]:
            if entry["id"] in values:
                entry["r0"] = _decimal(values[entry["id"]])


def _decimal(value: Value) -> float | None:
    if value is None:
        return None
    return value.real if isinstance(value, complex) else float(value)
