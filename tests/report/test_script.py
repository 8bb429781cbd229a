"""derivation.py, run as a user would run it."""

import ast
import random
import re
import subprocess
import sys

import pytest
import sympy as sp
from scripts import run

import derive
from derive.algebra.rational import ONE, Ratio, product, total
from derive.analysis.derivation.entries import Grounds, Proved, theorem
from derive.analysis.derivation.terms import signed
from derive.logic.certificates.statements import Or, Sign
from derive.logic.certificates.steps import Gap, Sum
from derive.logic.conditions import NEGATIVE, NON_NEGATIVE, NON_POSITIVE, POSITIVE, SIGNS_OF, VANISHING
from derive.model.ode_model import OdeModel
from derive.report.script import script_of
from derive.report.templating import TEMPLATES

HARVESTED = {"x": "r*x - a*x^2 - b*x*y - h*x", "y": "s*y - c*y^2 + e*x*y"}
SEIR = {"S": "1 - beta*S*I - S", "E": "beta*S*I - (sigma + 1)*E", "I": "sigma*E - gamma*I"}


def script_for(equations, **keys):
    return derive.render(derive.analyse(derive.Model(equations, **keys)), "derivation.py")


@pytest.fixture(scope="module")
def harvested():
    return script_for(HARVESTED, assume=["r > h"])


@pytest.fixture(scope="module")
def checker():
    variables = {}
    exec((TEMPLATES / "derivation" / "checker.py").read_text(), variables)
    return variables


def test_it_runs_by_itself_and_fails_when_tampered_with(harvested, tmp_path):
    def result_of(text):
        (tmp_path / "derivation.py").write_text(text)
        return subprocess.run([sys.executable, "-I", "derivation.py"], cwd=tmp_path, capture_output=True, text=True)

    imported = {node.names[0].name for node in ast.walk(ast.parse(harvested)) if isinstance(node, ast.Import)}
    assert imported == {"sympy"} and "from derive" not in harvested
    result = result_of(harvested)
    *lines, last = result.stdout.splitlines()
    assert result.returncode == 0
    checked, not_replayed = map(int, re.fullmatch(r"(\d+) checked, (\d+) not replayed", last).groups())
    assert checked + not_replayed == len(lines) and not_replayed <= 0.1 * checked
    tampered = result_of(re.sub(r"by=\[Solve\(.*\)\]", "by=[]", harvested))
    assert tampered.returncode == 1 and "FAILED" in tampered.stderr


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("x_bar: (-h + r)/a", "x_bar: (h + r)/a"),  # a coordinate
        ("[-a*x_bar, -b*x_bar]", "[-a*x_bar, b*x_bar]"),  # a Jacobian
        ("[lam - s]", "[lam + s]"),  # a factor
        ("exactly_when=-b*s - c*h + c*r > 0", "exactly_when=-b*s - c*h + c*r >= 0"),
        (", -h + r > 0)", ")"),  # the assumption
    ],
)
def test_a_wrong_formula_fails(harvested, right, wrong):
    assert right in harvested
    assert run(harvested.replace(right, wrong))[1]["FAILED"]


def test_r0_is_there_to_carry_on_with():
    variables, outcomes = run(script_for(SEIR, infected=["E", "I"]))
    beta, sigma, gamma = sp.symbols("beta sigma gamma")
    assert sp.cancel(variables["E1_R0"] - beta * sigma / ((sigma + 1) * gamma)) == 0
    assert not outcomes["FAILED"]
    assert {"E2 is stable wherever it exists", "the hypotheses of the next-generation theorem at E1"} <= {
        *outcomes["checked"]
    }


@pytest.mark.parametrize(
    ("equations", "title"),
    [
        ({"S": "-b*S*I + g*I", "I": "b*S*I - g*I"}, "the total N is conserved"),
        ({"x": "a/(1 + x^2) - x"}, "some root always gives E1"),
        ({"x": "x*(1 - x/3) - 0.5*x*y", "y": "y*(x - 1/2)"}, "E3 always exists"),
    ],
)
def test_families_roots_and_numbers(equations, title):
    _, outcomes = run(script_for(equations))
    assert title in outcomes["checked"] and not outcomes["FAILED"]


def test_user_text_stays_data():
    title = 'It\'s "x" \\\n\'\'\' """); raise SystemExit(3) # é'
    equations = {"sp": "lambda*sp - sum*sp^2 - put*sp*E", "E": "E*(sympy*sp - lam - s1*E - I - title*rates)"}
    variables, outcomes = run(script_for(equations, title=title, labels={"x')\\ #": ["sp"], "prove": []}))
    assert not outcomes["FAILED"] and "x')\\ # solves the equations" in outcomes["checked"]
    assert variables["lambda_"] == sp.Symbol("lambda")
    assert variables["title_"] == " ".join(title.split())


def test_only_a_full_run_writes_it(cli, tmp_path):
    spec = "models:\n- id: m\n  equations: {x: r*x - x^2}\n"
    cli("run", "spec.yaml", "--only", "stability", "--jobs", "1", spec=spec)
    assert not (tmp_path / "output/m/derivation.py").exists()
    cli("run", "spec.yaml", "--no-figures", "--jobs", "1")
    assert (tmp_path / "output/m/derivation.py").exists()


# Certificates

NAMES = ("a", "b", "c")
A, B, C = map(Ratio.symbol, NAMES)
EMPTY = OdeModel("empty", {}, NAMES)
POSITIVES = Grounds(signed(dict.fromkeys(NAMES, POSITIVE)))


def test_the_inequality_of_means_is_found_or_given():
    found = theorem("found", [POSITIVES], Sign(A**3 + B**3 + C**3 - A * B * C * 2, POSITIVE))
    cycle = A / B, B / C, C / A
    value = (A + B) * (total(cycle) - 3) + C * (A - B) ** 2
    hint = Sum(((A + B, Gap(cycle, ONE)), (C, A - B, A - B)))
    given = theorem("given", [POSITIVES], Sign(value, NON_NEGATIVE), hints=[hint])
    text = script_of(EMPTY, [found, given])
    assert run(text)[1]["checked"] == ["found", "given"]
    assert run(text.replace("c/a], 1)", "c/b], 1)"))[1]["FAILED"] == ["given"]


def test_steps_that_would_prove_falsehoods_are_refused(checker):
    a, b, s = sp.symbols("a b s")
    solve, follows = checker["Solve"], checker["follows"]
    assert follows([a - b > 0, b > 0], a > 0, [solve(a, a - b, s)], [])
    assert not follows([a > 0, b > 0], sp.Eq(a, b), [solve(a, a - b)], [])  # it is no equation
    assert not follows([a > 0, b < 0], sp.false, [solve(a, a, b)], [])  # the slack is not new
    assert not follows([sp.Eq(a * b, 0)], sp.Eq(a, 0), [solve(a, a * b)], [])  # the slope can vanish
    assert not follows([a > 0], a / b**2 > 0, [], [])  # it can be undefined
    assert not follows([], a + b - 2 >= 0, [checker["Sum"]([[checker["Gap"]([a, b], 1)]])], [])
    assert not follows([a < 0], a + 1 / a - 2 >= 0, [checker["Sum"]([[checker["Gap"]([a, 1 / a], 1)]])], [])


def test_random_certificates_are_true_and_pass_the_checker():
    draw = random.Random(12)

    def polynomial():
        terms = (product(draw.choices((A, B, C, ONE), k=2)) * draw.choice((-2, -1, 1, 1)) for _ in range(2))
        return total(terms) or A

    def holds(sign, point):
        below = sign.value.den.at(point).lead
        value = below and sign.value.num.at(point).lead / below
        return bool(below) and (value > 0) - (value < 0) in sign.signs

    proved = []
    while len(proved) < 60:
        p, q = polynomial(), polynomial()
        given = [Sign(x, draw.choice((POSITIVE, POSITIVE, NON_NEGATIVE))) for x in (A, B, C)]
        given += [Sign(p, draw.choice((POSITIVE, VANISHING, NON_POSITIVE))), Sign(q, draw.choice((POSITIVE, NEGATIVE)))]
        value = draw.choice((p * A + q, p * q, p / q + B, p - q * C, polynomial()))
        parts = Sign(value, draw.choice(list(SIGNS_OF.values()))), Sign(polynomial(), POSITIVE)
        found = theorem(str(len(proved)), [Grounds(given)], Or(parts))
        if isinstance(found, Proved) and found.certificate.steps:
            proved.append(found)
            for point in ({x: draw.choice((0, 1, 2, 3, 7)) * ONE.num.lead / 2 for x in NAMES} for _ in range(40)):
                assert not all(holds(sign, point) for sign in given) or any(holds(sign, point) for sign in parts)
    assert len(run(script_of(EMPTY, proved))[1]["checked"]) == len(proved)


# The printed proofs


def test_the_documents_show_the_terms():
    """Goodwin's loop with the exponent 8 is stable only by the inequality of means."""
    analysis = derive.analyse(derive.Model({"x": "1/(1 + z^8) - b*x", "y": "x - d*y", "z": "y - z"}))
    assert "see the supplement" in derive.render(analysis, "report.md")
    supplement = derive.render(analysis, "supplement.md")
    proofs = supplement[supplement.index("The longer proofs") :]
    assert "opposite signs at the ends" in proofs and "arithmetic and geometric means" in proofs
    assert "too long" not in proofs
