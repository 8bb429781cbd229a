"""The manual's examples are run, and its links followed."""

import dataclasses
import doctest
import re
from pathlib import Path

import pytest
import sympy
from conftest import ROOT

import derive
from derive.claims.kinds import KINDS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language} ?(\S*)\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)


def test_the_referees_page(cli):
    for name, text in blocks("referees.md", "(?:yaml|latex)"):
        Path(name).write_text(text)
    statuses = []
    for _, session in blocks("referees.md", "console"):
        command, *expected = session.splitlines()
        status, printed = cli(*command.split()[2:])
        statuses.append(status)
        assert set(expected) <= set(printed.splitlines())
    assert statuses == [1, 1]
    errata = Path("review/paper/errata.md").read_text()
    assert errata.index("Abstract") < errata.index("is stable if") < errata.index("| Place | For | Read |")


def test_the_spec_on_the_spec_page_runs(cli):
    assert cli("run", "spec.yaml", spec=blocks("spec.md", "yaml")[0][1])[0] == 0


def test_the_claims_about_functions_get_the_verdicts_beside_them(tmp_path):
    (text,) = (text for _, text in blocks("claims.md", "yaml") if "# confirmed" in text)
    claims = tmp_path / "claims.yaml"
    claims.write_text(text)
    verdicts = derive.check(derive.Model({"x": "r*x*log(K/x) - q*E*x"}), claims)
    assert [verdict.verdict for verdict in verdicts] == re.findall(r"# (\w+)", text)


def test_the_python_page():
    failed, attempted = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False)
    assert attempted > 10 and not failed


def test_every_claim_kind_and_public_name_is_documented():
    assert all(f"`{kind.key}`" in (ROOT / "docs/claims.md").read_text() for kind in KINDS)
    assert all(
        f"| `{name}" in (ROOT / "docs/python.md").read_text() and getattr(derive, name) for name in derive.__all__
    )


def test_results_are_frozen_and_display_as_mathematics():
    t, x = sympy.Symbol("t"), sympy.Function("x")
    model = derive.Model({x(t).diff(t): x(t) * (sympy.Symbol("alpha1") - x(t))})
    analysis = derive.analyse(model, jobs=1)
    assert r"\frac{dx}{dt}" in model._repr_latex_()
    assert r"\bar{x} = \alpha_{1}" in analysis["E2"]._repr_markdown_()
    assert "| $E_{2}$: $x$ | always | always |" in analysis._repr_markdown_()
    with pytest.raises(dataclasses.FrozenInstanceError):
        analysis.complete = False
    with pytest.raises(derive.SpecError, match="constant"):
        derive.Model({"x": sympy.E * sympy.Symbol("x")})


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text()):
        linked = page.parent / target if target else page
        assert linked.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(), re.MULTILINE)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_the_readme_has_the_current_counts():
    rows = [line.split(" | ") for line in (ROOT / "output/README.md").read_text().splitlines() if "report.md" in line]
    assert all(" | ".join(row[2:8]) in (ROOT / "README.md").read_text() for row in rows)
