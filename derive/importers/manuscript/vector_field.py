"""A printed system as a model, with the functions and shorthand that its rates need."""

import re
from dataclasses import dataclass

from derive.errors import FormulaError, Problem, SpecError
from derive.expression.plain_text import readable
from derive.expression.tree import Op, Symbol, op_of, parts_of, walk
from derive.importers.draft import block, indented, loaded, opening
from derive.importers.manuscript.abbreviations import Abbreviations
from derive.importers.manuscript.clauses import Clause
from derive.importers.manuscript.document import Manuscript
from derive.importers.manuscript.equations import System
from derive.importers.manuscript.notation import NAME, names_of, printed, raised_names, without_raised_names
from derive.importers.manuscript.shorthand import Definition
from derive.importers.manuscript.source import Source
from derive.importers.manuscript.systems import free_index
from derive.model.ode_model import OdeModel
from derive.parsing.formulas import read_formula
from derive.parsing.scope import Scope

_OF_SEVERAL = re.compile(rf"{NAME}\s*(?:\\left)?\((?:[^(){{}},]|\{{[^(){{}}]*\}})+(?<!\\),[^()]*\)")


@dataclass(frozen=True)
class Field:
    system: System
    rates: dict[str, str]
    definitions: dict[str, Definition]
    model: OdeModel
    notes: list[str]
    raised: dict[str, str]  # the spelling of each parameter that is written with a superscript 0
    doubts: list[str]  # the choices that the text left open


def field_of(system: System, manuscript: Manuscript, all_variables: set[str], *, is_scaled: bool) -> Field:
    """Raises SpecError, at its line, for an equation that cannot be read."""
    source = manuscript.source
    if index := free_index(system, manuscript):
        raise source.error(system[0].clause.start, f"it is written for every {index}; write out each equation")
    for equation in system:
        if equation.obstacle:
            raise source.error(equation.clause.start, f"the equation for {equation.variable}: {equation.obstacle}")

    def read(*barred: str) -> Field:
        shorthand = Abbreviations(system, manuscript, all_variables=all_variables, is_scaled=is_scaled, barred=barred)
        return _read(system, shorthand, source)

    field = read()
    if field.definitions and not all(field.model.rates.values()):
        # A "definition" that makes a rate vanish is a condition for an equilibrium.
        for name in field.definitions:
            if all((other := read(name)).model.rates.values()):
                return other
    return field


def _read(system: System, shorthand: Abbreviations, source: Source) -> Field:
    rates = {equation.variable: shorthand.completed(equation.rate) for equation in system}
    definitions = shorthand.definitions
    scope = Scope([*rates, *definitions], rates, is_open=True)
    scope.functions_of_time |= {*definitions}
    formulas = [(f"the equation for {e.variable}", rates[e.variable], e.clause) for e in system]
    formulas += [(f"the definition of {d.name}", d.formula, d.clause) for d in definitions.values()]
    problems: list[Problem] = []
    for what, formula, clause in formulas:
        try:
            if call := _OF_SEVERAL.search(formula):
                raise FormulaError(f"the text does not settle what the function {call[0]} is; write it out")
            if any(op_of(part) == Op.MATRIX for _, part in walk(read_formula(printed(formula), scope))):
                raise FormulaError("it is in matrix form; write one equation for each variable")
        except FormulaError as error:
            problems += source.error(clause.start, f"{what}: {error.cause}").problems
    if problems:
        raise SpecError(*problems)
    lines = block("equations", {x: printed(rate) for x, rate in rates.items()})
    lines += block("define", {name: printed(d.formula) for name, d in definitions.items()})
    try:
        model = loaded([*opening(source.path, "", ()), *indented(lines, 4)], source.path).model
    except SpecError as error:
        raise source.error(system[0].clause.start, error.problems[0].cause) from None
    raised = _raised_parameters([(formula, clause) for _, formula, clause in formulas], model, source)
    notes = [f"{spelling} is taken for a parameter, {name}, and not for a power" for name, spelling in raised.items()]
    notes += _powers_of_names(model)
    return Field(
        system, rates, definitions, model, notes=shorthand.notes + notes, raised=raised, doubts=shorthand.doubts
    )


def _powers_of_names(model: OdeModel) -> list[str]:
    """A superscript that is one Latin letter might have been a label."""
    parts = (part for formula in model.written.values() for _, part in walk(formula) if op_of(part) is Op.POWER)
    powers = [readable(part) for part in parts if all(isinstance(side, Symbol) for side in parts_of(part))]
    doubtful = [text for text in dict.fromkeys(powers) if re.search(r"\^[A-Za-z]$", text)]
    return [f"superscripts taken for exponents, and not for labels: {', '.join(doubtful)}"] if doubtful else []


def _raised_parameters(formulas: list[tuple[str, Clause]], model: OdeModel, source: Source) -> dict[str, str]:
    """Raises SpecError if a system has both S^0 and S_0, which its spec could not tell apart."""
    otherwise = {name for formula, _ in formulas for name in names_of(without_raised_names(formula))}
    raised = {}
    for formula, clause in formulas:
        for name, spelling in raised_names(formula).items():
            if name in otherwise:
                cause = f"{spelling} may be a power, the name {name} that the system also has, or another name"
                raise source.error(clause.start, f"{cause}; write 1, or spell the two alike, or rename one")
            if name in model.parameters:
                raised[name] = spelling
    return raised
