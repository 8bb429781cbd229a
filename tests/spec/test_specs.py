"""Specs as people save and type them, and specs that must be refused."""

import json
from pathlib import Path

import jsonschema
import pytest
import yaml
from conftest import DATA, ROOT

import derive

CLEAN = (DATA / "ordinary/clean.yaml").read_text()
STABILITY = ("--only", "stability", "--format", "json")


def result(cli, spec):
    status, printed = cli("run", "spec.yaml", *STABILITY, spec=spec)
    assert status == 0, printed
    return json.loads(Path("output/m/results.json").read_text())


def with_rate(rate, more=""):
    return f"models:\n  - id: m\n    equations:\n      x: {rate}\n{more}"


@pytest.mark.parametrize(
    "spec",
    [
        *(path.read_bytes() for path in sorted((DATA / "ordinary").glob("*.yaml"))),
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        CLEAN.replace("*", "·").replace(" - ", " – ").replace("  – id", "  - id").encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(" ", "\u00a0"),
        CLEAN.replace("- a*x", "\n        - a*x"),
        CLEAN.replace("x: x*(r", "x: >\n        x*\n        (r"),
        CLEAN.replace("x: x", r"\dot{x}: x").replace("y: y", r"\frac{dy}{dt}: y"),
    ],
    ids=lambda _: "",
)
def test_ordinary_specs_give_the_clean_result(cli, spec):
    assert result(cli, spec) == result(cli, CLEAN)


def test_names_that_yaml_or_sympy_would_take_for_something_else(cli):
    found = result(cli, "models:\n  - id: m\n    equations: {N: on*N - no*N^2, no: pi*E - lambda*no, on: I*S - on}\n")
    assert (found["variables"], found["parameters"]) == (["N", "no", "on"], ["lambda", "pi", "E", "I", "S"])
    assert found["equilibria"][0]["charpoly"]["variable"] == "lam"


@pytest.mark.parametrize("path", sorted((DATA / "bad").glob("*.yaml")), ids=lambda path: path.stem)
def test_bad_specs_are_refused_with_file_line_and_cause(cli, path):
    wanted = path.read_text().splitlines()[0].removeprefix("# The message names: ")
    status, printed = cli("run", "spec.yaml", spec=path.read_bytes())
    file, line, cause = printed.split(":", 2)
    assert (status, file, line.isdigit(), wanted in cause) == (2, "spec.yaml", True, True)
    assert not Path("output").exists()


LAUGHS = "a0: &a0 [x, x]\n" + "".join(f"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n" for i in range(1, 40))


@pytest.mark.parametrize(
    ("spec", "cause"),
    [
        (with_rate("cos(x) - x"), "cos is not supported"),
        (with_rate("r*t - x"), "depends on time"),
        (with_rate("r(t)*x"), "depends on time"),
        (with_rate("r*x*(1 - x(t - tau))"), "delay"),
        (with_rate("0,5*x"), "decimal comma"),
        (with_rate("r*x", "    examples: [{values: {r: 0,5}}]"), "decimal comma"),
        (with_rate('"\\gamma x"'), "single quotes"),
        (with_rate('"\\rho x"'), "single quotes"),
        (with_rate("r*x - q", "    parameters: [r]"), "'q' is not declared"),
        (with_rate("r*x", "    assume: [x > 1]"), "x is a variable"),
        (with_rate("r*x", "    labels: {E1: [z]}"), "'z' is not a variable"),
        (with_rate("r*x", "    examples: [{id: a, values: {}}]"), "no value for r"),
        (with_rate("x/r", "    examples: [{id: a, values: {r: 0}}]"), "divide by zero"),
        (with_rate("r*x", "    examples: [{id: a, values: {r: -1}}]"), "under 'real'"),
        (with_rate("r*x", "    examples: [{id: a, values: {r: fast}}]"), "expected a number such as"),
        (with_rate("r*x", "    examples: [{id: a, values: {r: }}]"), "expected a number such as"),
        (with_rate("r*x", "    claims: nowhere.yaml"), "nowhere.yaml"),
        (with_rate("r*x", "    claims: [{id: a, exists: often}]"), "expected always"),
        (with_rate("r*x") + with_rate("x").removeprefix("models:\n"), "also used"),
        (with_rate("!!python/object:os.system x"), "tags"),
        (with_rate("x").replace("      x", "\tx"), "tabs"),
        ("", "models:"),
        ("- 1", "models:"),
        (b"\xff\xfe\x00", "encoding"),
        (LAUGHS, "limit"),
        ("models: " + "[" * 500 + "]" * 500, "limit"),
        ("#" * 3_000_000, "limit"),
        (with_rate("1", "".join(f"      x{i}: 1\n" for i in range(50))), "limit"),
        (
            with_rate("p0*x", "    define: {p40: 3, " + ", ".join(f"p{i}: p{i + 1}*p{i + 1}" for i in range(40)) + "}"),
            "limit",
        ),
    ],
    ids=lambda _: "",
)
def test_refusals_name_their_cause(cli, spec, cause):
    status, printed = cli("run", "spec.yaml", spec=spec)
    assert status == 2 and printed.startswith("spec.yaml") and cause in printed


def test_all_errors_are_reported_at_once(cli):
    spec = "models:\n  - id: m\n    titel: t\n    equations:\n      x: x*(r\n      y: sin(y)\n"
    spec += "  - id: ../n\n    equations: {x: 1}\n"
    _, printed = cli("run", "spec.yaml", spec=spec)
    assert [line.split(":")[1] for line in printed.splitlines()] == ["3", "5", "6", "7"]
    assert "did you mean title" in printed


@pytest.mark.parametrize(
    ("rate", "warning"),
    [
        ("alpha*x - alhpa*x^2", "typo of 'alpha'"),
        ("beta1*x - betal*x^2", "typo"),
        ("r*x - rx*x", "write r*x"),
        ("r*x - ax", "write a*x"),
        ("r*x - r*b*x^2 - rb", "write r*b"),
    ],
)
def test_likely_typos_get_a_warning(rate, warning):
    with pytest.warns(UserWarning, match=warning.replace("*", r"\*")):
        derive.Model({"x": rate})


@pytest.mark.filterwarnings("error")
def test_ordinary_names_get_no_warning():
    model = derive.Model({"x": "beta*eta*x - a12*x^2 - a21*x + mu_max - K_S + theta + zeta*r1*r2*k*K"})
    assert len(model.parameters) == 12


def test_the_schema_accepts_the_projects_specs_and_rejects_a_misspelt_key(cli):
    schema = json.loads(cli("schema")[1])
    cli("init")
    for path in (
        ROOT / "models.yaml",
        DATA / "claim_kinds.yaml",
        Path("models.yaml"),
        *(ROOT / "examples").glob("*.yaml"),
    ):
        jsonschema.validate(yaml.safe_load(path.read_text()), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(yaml.safe_load((DATA / "bad/misspelt-key.yaml").read_text()), schema)


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ("```yaml\nmodels: []\n```\n", "remove the lines of ```"),
        ("models: [{id: m, equations: {x: -x}, claims: [{id: c, equilibrium: (0, 0)}]}]", "a comma ends the value"),
        (
            "models:\n- {id: m, title: Модель, equations: {x: -x}}".encode("cp1251"),
            "spec.yaml:2: the file is not UTF-8",
        ),
    ],
)
def test_a_pasted_spec_gets_its_cause_named(cli, spec, message):
    assert message in cli("check", "spec.yaml", spec=spec)[1]
