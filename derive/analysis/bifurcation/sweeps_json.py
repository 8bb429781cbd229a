"""A sweep, as results.json has it."""

from collections.abc import Callable

from derive.algebra.algebraic import Real
from derive.analysis.bifurcation.changes import Change
from derive.analysis.bifurcation.diagrams import Diagram, StabilityMap
from derive.model.json_notation import Json, exact_text


def sweep_json(sweep: Diagram | StabilityMap) -> Json:
    entry = _map_json(sweep) if isinstance(sweep, StabilityMap) else _diagram_json(sweep)
    if sweep.continuation:
        entry |= {"method": "continuation", "complete": False}
        if sweep.continuation.faces:
            entry["faces"] = {label: list(face) for label, face in sweep.continuation.faces.items()}
        if sweep.continuation.has_lost_a_branch:
            entry["lost_a_branch"] = True
    return entry


def _map_json(chart: StabilityMap) -> Json:
    entry: Json = {"parameters": list(chart.parameters), "stable_sets": [list(labels) for labels in chart.outcomes]}
    if not chart.continuation:
        entry["bogdanov_takens"] = [
            {"of": point.label, "at": {name: exact_text(value) for name, value in point.parameters.items()}}
            for point in chart.takens_points
        ]
    return entry


def _diagram_json(diagram: Diagram) -> Json:
    regimes = diagram.regimes
    text = _decimal_text if diagram.continuation else exact_text
    thresholds = [_change_json(change, text) for change in regimes.changes]
    if diagram.continuation:
        for entry, change in zip(thresholds, regimes.changes, strict=True):
            entry["certified"] = change.is_proved
    ranges = [part.as_json(text) for part in regimes.merged()]
    return {"parameters": [regimes.parameter], "thresholds": thresholds, "ranges": ranges}


def _decimal_text(value: Real) -> str:
    return f"{float(value):.15g}"


def _change_json(change: Change, text: Callable[[Real], str]) -> Json:
    kind, *others = change.kinds
    entry: Json = {"at": text(change.value), "kind": kind}
    if direction := change.direction_of(kind):
        entry["direction"] = direction
    if others:
        entry["also"] = others
    if change.escaping:
        entry["escaping"] = list(change.escaping)
    return entry
