"""The JSON Schema of a spec, which is also where the reader finds the keys that it allows.

Each kind of claim brings its own part. They are imported only when needed, since a run may judge no claims.
"""

import json
from collections.abc import Mapping
from typing import Literal

from derive.analysis.local.local_analysis import BranchName
from derive.claims.reading import CONDITIONS, FORMULA, FORMULAS, NAMES, TEXT, Schema, described, record

Part = Literal["spec", "model", "harvest", "control", "example", "group"]

_CLAIM_LIST = {"type": "array", "items": {"anyOf": [{"$ref": "#/$defs/claim"}, {"$ref": "#/$defs/group"}]}}
_WITHIN = {"enum": ["face", "orthant"]}

_SPEC: dict[str, Schema] = {
    "format": {"const": 1},
    "models": {"type": "array", "minItems": 1, "items": {"$ref": "#/$defs/model"}},
}

_MODEL = {
    "id": described("Also the name of the report's folder.", TEXT),
    "title": TEXT,
    "source": described("A citation.", TEXT),
    "not_checked": described(
        "Passages of the paper that no claim covers, for report.html to list.",
        {"type": "array", "items": record({"where": TEXT, "quote": TEXT, "why": TEXT})},
    ),
    "note": described("Plain text for the first lines of the report.", TEXT),
    "model_labelled": described("A language model transcribed the claims. The Comment says so.", {"type": "boolean"}),
    "equations": described("Each variable's rate of change. It may hold exp, log, sqrt, tanh and powers.", FORMULAS),
    "parameters": described(
        "All the parameters, with their meanings. Any other name is then an error.", {"type": ["object", "array"]}
    ),
    "define": described("Shorthand for equations, claims and reports.", FORMULAS),
    "assume": described("Standing inequalities between the parameters.", CONDITIONS),
    "real": described("Names that may be negative. Other variables are >= 0, and other parameters > 0.", NAMES),
    "conserved": described("The value of each conserved total. Everything is judged on that level.", CONDITIONS),
    "labels": described(
        "A name for the equilibrium with these non-zero variables.", {"type": "object", "additionalProperties": NAMES}
    ),
    "perturbations": described("Names for the perturbations, in place of u1, u2, ...", NAMES),
    "harvest": {"$ref": "#/$defs/harvest"},
    "control": {"$ref": "#/$defs/control"},
    "infected": described("The infected compartments, for R0.", NAMES),
    "new_infections": described("The rate of new infections in each infected compartment.", FORMULAS),
    "examples": {"type": "array", "items": {"$ref": "#/$defs/example"}},
    "claims": described(
        "A claims file, relative to the spec, or the list itself.",
        {"anyOf": [{"type": "string"}, {"type": "null"}, _CLAIM_LIST]},
    ),
}

_HARVEST = {"effort": described("The parameter that measures effort.", TEXT), "yield": FORMULA}

_CONTROL = {
    "controls": described("The parameters of the equations that are chosen as functions of time.", NAMES),
    "minimise": described("The integrand of the objective, if that is a cost.", FORMULA),
    "maximise": described("The integrand of the objective, if that is a gain.", FORMULA),
    "adjoints": described("Names for the adjoints, in the order of the variables.", NAMES),
    "discount": described("The discount rate. The Hamiltonian is then the current-value one.", FORMULA),
    "weights": described("The names that only the objective has, with their meanings.", {"type": ["object", "array"]}),
}

_EXAMPLE = {
    "id": TEXT,
    "values": described("A number for each parameter.", FORMULAS),
    "initial": described("A start for each variable.", FORMULAS),
    "until": described("The time at which the simulation ends.", FORMULA),
    "sweep": described(
        "[lowest, highest] for one or two parameters.",
        {
            "type": "object",
            "maxProperties": 2,
            "additionalProperties": {"type": "array", "items": FORMULA, "minItems": 2, "maxItems": 2},
        },
    ),
}

# What a claim may have beside its kind, and may take from its group.
_CIRCUMSTANCES = {
    "where": described("The equation or section number in the paper.", TEXT),
    "at": described("The equilibrium: its label, or the list of its non-zero variables.", NAMES),
    "branch": described(
        "Which root, for an equilibrium that is a root of a polynomial. A variable may follow: larger u.",
        {"anyOf": [{"enum": list(BranchName)}, {"type": "string", "pattern": f"^({'|'.join(BranchName)}) +[^ ]"}]},
    ),
    "within": described("face: the absent variables stay zero.", _WITHIN),
    "example": described("The id of the example whose values the claim is about.", TEXT),
    "let": described("Local shorthand.", FORMULAS),
    "given": described("Extra hypotheses.", CONDITIONS),
    "modes": described("The paper's names for all the eigenvalues.", NAMES),
    "constants": described("Constants that the paper leaves unspecified.", NAMES),
    "variable": described("The unknown of a characteristic polynomial, if it is not lambda.", TEXT),
    "note": described("A remark to print with the verdict.", TEXT),
    "artefact": described("The fault may come from extracting the text, not from the authors.", {"type": "boolean"}),
    "doubt": described("Why this reading may not be the authors'. If it is false, it is to be checked by hand.", TEXT),
    "quote": described("The paper's own words.", TEXT),
    "inferred": described("The paper implies it, or it is an emended reading.", {"type": "boolean"}),
    "step_of": described("The id of the claim in whose proof it is a step.", TEXT),
    "reading_of": described("The id of the claim that it emends, or reads in another way. It is then inferred.", TEXT),
}

_GROUP = {**_CIRCUMSTANCES, "claims": described("Claims that share the other keys of this group.", _CLAIM_LIST)}

_PARTS: Mapping[Part, Mapping[str, Schema]] = {
    "spec": _SPEC,
    "model": _MODEL,
    "harvest": _HARVEST,
    "control": _CONTROL,
    "example": _EXAMPLE,
    "group": _GROUP,
}


def _claim() -> dict[str, Schema]:
    from derive.claims.kinds import KINDS

    return {
        "id": TEXT,
        **{kind.key: kind.schema for kind in KINDS},
        **_CIRCUMSTANCES,
        "definition": described("Judge only this name from let.", TEXT),
        "corrected": {"description": "A published correction, in the same form as the kind."},
    }


def keys_of(part: Part) -> list[str]:
    return list(_PARTS[part])


def claim_keys() -> list[str]:
    return list(_claim())


def schema_text() -> str:
    conditional = record({"if": CONDITIONS, "only_if": CONDITIONS, "iff": CONDITIONS, "within": _WITHIN})
    schema = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A derive spec",
        **record(_SPEC, required=["models"]),
        "$defs": {
            "formula": described("Plain text or LaTeX.", {"type": ["string", "number"]}),
            "formulas": {"type": "object", "additionalProperties": FORMULA},
            "names": {"type": ["array", "string"], "items": TEXT},
            "conditions": {"type": ["array", "string"], "items": {"type": "string"}},
            "relation": {"anyOf": [{"enum": ["always", "never", "sometimes"]}, conditional]},
            "model": record(_MODEL, required=["id", "equations"]),
            "harvest": record(_HARVEST, required=["effort", "yield"]),
            "control": record(_CONTROL, required=["controls"]),
            "example": record(_EXAMPLE),
            "group": record(_GROUP, required=["claims"]),
            "claim": record(_claim(), required=["id"]),
        },
    }
    return json.dumps(schema, indent=2) + "\n"
