"""A spec from an SBML file of level 2 or 3."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from pathlib import Path

from derive.analysis.equilibria.domain import turning_negative
from derive.errors import SpecError
from derive.expression.plain_text import readable
from derive.expression.tree import Expr, renamed
from derive.importers.draft import Draft, block, compact, counted, drafted, indented, loaded, opening, scalar, sequence
from derive.importers.sbml.caveats import caveats
from derive.importers.sbml.document import read_sbml
from derive.importers.sbml.mathml import decimal
from derive.importers.sbml.naming import spec_names
from derive.importers.sbml.network import regime_of
from derive.importers.sbml.quantities import Quantities
from derive.importers.sbml.regime import Regime
from derive.importers.sbml.system import System, system_of
from derive.importers.spelling import spelled
from derive.limits import LONGEST_SBML_REMARK
from derive.parsing.scope import Scope


def draft_from_sbml(path: Path) -> Draft:
    document, notes = read_sbml(path)
    model = document.getModel()
    regime = regime_of(Quantities(model, path))
    system = system_of(regime)
    if system.tied and regime.constants:  # only now is it known which constants should stay formulas
        regime = regime_of(Quantities(model, path), system.tied)
        system = system_of(regime)
    quantities = regime.quantities
    kept = {*system.rates, *system.definitions, *system.parameters}
    names = spec_names({key: quantity for key, quantity in quantities.all.items() if key in kept})
    values = _values(system, regime, names, notes)
    notes += _changes(system, regime, names)
    note = " ".join(caveats(system, regime, names, values))
    noted = [f"note: {scalar(note)}"] if note else []

    def spec(*parts: list[str]) -> list[str]:
        body = [line for part in parts for line in part]
        return [*opening(path, model.getName() or model.getId(), notes), *indented([*noted, *body], 4)]

    equations = [*_equations(system, quantities, names), *_assumptions(system, regime, names)]
    real = [names[key] for key, value in values.items() if value < 0]

    def declared() -> list[str]:
        return [f"real: {sequence(real)}"] if real else []

    example = _example(system, values, names)
    try:
        drafted_model = loaded(spec(equations, declared(), example), path).model
    except SpecError as error:
        drafted_model = loaded(spec(equations, declared()), path).model
        notes.append(f"there is no example: {error.problems[0].cause}")
        example = []
    if signed := turning_negative(drafted_model.specialised(drafted_model.values_of("file"))):
        notes.append(f"listed under 'real', since the rate can be negative at zero: {', '.join(signed)}")
        real += signed
    found = f"found {counted(len(system.rates), 'variable')} and {counted(len(system.parameters), 'parameter')}"
    return drafted(spec(equations, declared(), example), [found, *([note] if note else []), *notes])


def _values(system: System, regime: Regime, names: Mapping[str, str], notes: list[str]) -> dict[str, Fraction]:
    values = {}
    missing = []
    rounded = []
    for key in (*system.parameters, *system.rates):
        try:
            value = regime.value(key)
        except SpecError as error:
            notes.append(f"line {error.problems[0].line or '?'}: {error.problems[0].cause}")
            value = None
        if value is None:
            missing.append(names[key])
        else:
            values[key] = value.level
            rounded += [names[key]] if value.is_rounded else []
    if rounded:
        notes.append(f"irrational values are rounded: {', '.join(rounded)}")
    if missing:
        loss = "the example has no start" if values.keys() >= {*system.parameters} else "there is no example"
        notes.append(f"no value for {', '.join(missing)}, so {loss}")
    if negative := [key for key, value in values.items() if value < 0]:
        notes.append(f"listed under 'real', being negative in the file: {', '.join(negative)}")
    return values


def _changes(system: System, regime: Regime, names: Mapping[str, str]) -> Iterator[str]:
    quantities = regime.quantities
    for key, name in names.items():
        quantity = quantities.all[key]
        if name != quantity.id:
            owner = f" of the reaction {quantity.reaction}" if quantity.reaction else ""
            yield f"renamed {quantity.id}{owner} to {name}"
    for key, value in system.exponents.items():
        quantity = quantities.all[key]
        name = quantity.name if key in regime.constants else quantity.id
        yield f"{name} is used as an exponent, so it is fixed at {readable(decimal(value))}"
    for exponent, value in system.orders.items():
        text, level = readable(renamed(exponent, names.__getitem__)), readable(decimal(value))
        yield f"the exponent {text} stays a symbol; 'assume' keeps it on the same side of 0 and 1 as its value {level}"
    model = quantities.model
    if held := [names[key] for key in system.parameters if model.getSpecies(key) is not None]:
        yield f"species that do not change are parameters: {', '.join(held)}"
    if computed := [names[key] for key in system.parameters if key in quantities.initialised | quantities.assigned]:
        yield f"parameters whose value the file computes: {', '.join(computed)}"
    choosing = {key for formula in system.formulas for key in formula.chosen_by}
    choosing |= {key for name in system.parameters if (rule := regime.rule(name)) for key in rule.chosen_by}
    if switches := [quantity.id for key, quantity in quantities.all.items() if key in choosing]:
        yield f"pieces are chosen at the file's values of: {', '.join(switches)}"
    unused = [element.getId() for element in (*model.getListOfSpecies(), *model.getListOfParameters())]
    unused = [key for key in (*unused, *system.unused_rules) if key not in names and key not in system.exponents]
    if unused:
        yield f"left out, being in no equation: {', '.join(dict.fromkeys(unused))}"


def _equations(system: System, quantities: Quantities, names: Mapping[str, str]) -> list[str]:
    scope = Scope(names.values(), [names[key] for key in system.rates])

    def written(formulas: Mapping[str, Expr]) -> dict[str, str]:
        texts = {}
        for key, expr in formulas.items():
            with quantities.located(f"the formula for {key}", quantities.model.getLine()):
                texts[names[key]] = spelled(renamed(expr, names.__getitem__), scope)
        return texts

    remarks = {}
    for key, name in names.items():
        remark = quantities.all[key].name.strip()
        if remark not in ("", name, name.replace("_", " ")):
            remarks[name] = remark[:LONGEST_SBML_REMARK]
    parameters = [names[key] for key in system.parameters]
    listed = [f"parameters: {sequence(parameters)}"] if parameters else []
    if not remarks.keys().isdisjoint(parameters):
        listed = block("parameters", {name: remarks.get(name, "") for name in parameters})
    return [
        *block("equations", written(system.rates), remarks),
        *block("define", written(system.definitions), remarks),
        *listed,
    ]


def _assumptions(system: System, regime: Regime, names: Mapping[str, str]) -> list[str]:
    sides = {names[key]: regime.side_of_one(key) for key in system.parameters if key in regime.constants}
    bounds = [f"{name} {'>' if side > 0 else '<'} 1" for name, side in sides.items() if side]
    scope = Scope(names.values(), [names[key] for key in system.rates])
    for exponent, value in system.orders.items():
        bounds.append(_range_of_order(spelled(renamed(exponent, names.__getitem__), scope), value))
    return [f"assume: {sequence(dict.fromkeys(bounds))}"] if bounds else []


def _range_of_order(exponent: str, value: Fraction) -> str:
    """It settles whether the power, and its slope, are finite where its base is zero."""
    if value < 0:
        return f"{exponent} < 0"
    return f"0 < {exponent} < 1" if value < 1 else f"{exponent} > 1"


def _example(system: System, values: Mapping[str, Fraction], names: Mapping[str, str]) -> list[str]:
    def numbers(key: str, keys: list[str]) -> list[str]:
        is_whole = values.keys() >= {*keys}
        return compact(key, {names[k]: readable(decimal(values[k])) for k in keys}) if is_whole else []

    if not values.keys() >= {*system.parameters}:
        return []
    lines = [*numbers("values", system.parameters), *numbers("initial", [*system.rates])]
    return ["examples:", "  - id: file", *indented(lines, 4)]
