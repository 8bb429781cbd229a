"""How a draft differs from its SBML file, in the words that open its report."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from derive.expression.plain_text import readable
from derive.expression.tree import TIME
from derive.importers.sbml.mathml import decimal
from derive.importers.sbml.regime import Regime
from derive.importers.sbml.system import System


def caveats(system: System, regime: Regime, names: Mapping[str, str], values: Mapping[str, Fraction]) -> Iterator[str]:
    yield from _long_run(system, regime, names, values)
    timeline = regime.timeline
    if timeline.unfollowed:
        recorded = ", ".join(timeline.recorded)
        yield f"No rate uses {recorded}, so what records it is left out: {', '.join(timeline.unfollowed)}."
    if timeline.events and timeline.last is None:
        yield f"The file's {'other ' if timeline.unfollowed else ''}events never fire at its values, and are left out."
    choosing = {key for formula in system.formulas for key in formula.chosen_by}
    if free := [name for key, name in names.items() if key in choosing]:
        yield (
            f"Piecewise formulas keep the piece that holds at the file's values of {', '.join(free)}. "
            "At other values the file may take another."
        )
    if constants := [key for key in system.parameters if key in regime.constants]:
        meanings = ", ".join(f"{names[key]} = {regime.quantities.all[key].name}" for key in constants)
        yield f"Constants that are not rational are treated as independent parameters: {meanings}."


def _long_run(
    system: System, regime: Regime, names: Mapping[str, str], values: Mapping[str, Fraction]
) -> Iterator[str]:
    timeline = regime.timeline
    past = []
    if timeline.last is not None:
        past.append(f"its last timed event, at time {readable(decimal(timeline.last))}")
    if system.stepped or any(TIME in formula.chosen_by for formula in system.formulas):
        past.append("any step in time, when its formulas no longer change")
    if not past:
        return
    yield f"This is the long-run regime of the file: the model after {', and after '.join(past)}."
    moved = {*timeline.settings, *system.stepped}
    if changed := [names[key] for key in system.parameters if key in moved]:
        yield f"The example has the final values of {', '.join(changed)}."
    if ended := [names[key] for key in system.parameters if key in moved and values.get(key) == 0]:
        yield f"Zero in this regime, but positive in the general results: {', '.join(ended)}."
    if jumped := [name for key, name in names.items() if key in timeline.jumped]:
        yield f"The jumps in {', '.join(jumped)} are left out."
    yield (
        "The example starts this regime from the file's initial values, so its simulation, "
        "and the level of any conserved total, may differ from the file's."
    )
