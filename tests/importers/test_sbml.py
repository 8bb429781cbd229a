"""SBML files built here import to the rates that SBML's semantics give them."""

import sys
import time
from fractions import Fraction
from pathlib import Path
from typing import Any

import libsbml
import pytest

from derive.errors import SpecError
from derive.expression.elementary import elementary
from derive.expression.evaluation import evaluate
from derive.importers import draft_spec
from derive.model.ode_model import OdeModel
from derive.parsing.formulas import read_formula
from derive.parsing.scope import Scope
from derive.spec.spec_file import read_spec


class Network:
    """One compartment, `cell`, with a species A in it."""

    def __init__(self, folder: Path, level: int = 3, size: float = 1, version: int = 1) -> None:
        self.path, self.level = folder / "network.xml", level
        self.document = libsbml.SBMLDocument(level, version if level == 3 else 4)
        self.model = self.document.createModel()
        self.add("Compartment", Id="cell", Size=size, Constant=True)
        self.species("A", InitialConcentration=2)

    def add(self, kind: str, math: str = "", within: Any = None, **attributes: object) -> Any:
        element = getattr(within or self.model, f"create{kind}")()
        for name, value in attributes.items():
            getattr(element, f"set{name}")(value)
        if math:
            element.setMath(libsbml.parseL3Formula(math))
        return element

    def species(self, name: str, **attributes: Any) -> None:
        usual: dict[str, Any] = {
            "Compartment": "cell",
            "HasOnlySubstanceUnits": False,
            "BoundaryCondition": False,
        }
        self.add("Species", Id=name, Constant=False, **usual | attributes)

    def parameters(self, **values: float) -> None:
        for name, value in values.items():
            self.add("Parameter", Id=name, Value=value, Constant=False)

    def reaction(self, name: str, law: str, changes: dict[str, float], **local: float) -> Any:
        reaction = self.add("Reaction", Id=name, Reversible=True, Fast=False)
        for species, count in changes.items():
            kind = "Product" if count > 0 else "Reactant"
            self.add(kind, within=reaction, Species=species, Stoichiometry=abs(count), Constant=True)
        kinetics = self.add("KineticLaw", law, reaction)
        for key, value in local.items():
            self.add("LocalParameter" if self.level == 3 else "Parameter", within=kinetics, Id=key, Value=value)
        return reaction

    def saved(self) -> Path:
        libsbml.writeSBMLToFile(self.document, str(self.path))
        return self.path

    def imported(self) -> OdeModel:
        self.draft = draft_spec(self.saved())
        spec = self.path.with_suffix(".yaml")
        spec.write_text(self.draft.text, encoding="utf-8")
        return read_spec(spec).entries[0].model


def assert_rates(model: OdeModel, **rates: str) -> None:
    scope = Scope((*model.variables, *model.parameters))
    assert model.rates == {x: evaluate(read_formula(rate, scope), {}, elementary({})) for x, rate in rates.items()}


def refusal(path: Path) -> str:
    start = time.process_time()
    with pytest.raises(SpecError) as caught:
        draft_spec(path)
    assert time.process_time() - start < 10  # no input makes it work without bound
    return str(caught.value)


@pytest.mark.parametrize("level", [2, 3])
def test_reactions(tmp_path: Path, level: int) -> None:
    net = Network(tmp_path, level, size=3)
    net.species("B", InitialAmount=1)
    net.species("food", InitialConcentration=0.1, BoundaryCondition=True)
    net.parameters(kf=3.422e-10, kr=0, spare=1)
    net.reaction("dimerise", "cell*(kf*A^2 - kr*B)", {"A": -2, "B": 1})
    net.reaction("feed", "v*food*cell", {"food": -1, "A": 0.5}, v=7)
    model = net.imported()
    assert_rates(model, A="-2*(kf*A^2 - kr*B) + v*food/2", B="kf*A^2 - kr*B")
    assert model.examples[0].values == {"food": Fraction("0.1"), "kf": Fraction("3.422e-10"), "kr": 0, "v": 7}
    assert model.examples[0].initial == {"A": 2, "B": Fraction(1, 3)}
    assert "A: -2*(kf*A^2 - kr*B) + 0.5*v*food\n" in net.draft.text


def test_amounts_sizes_and_conversion_factors(tmp_path: Path) -> None:
    net = Network(tmp_path, size=4)
    net.add("Compartment", Id="unit", Size=1, Constant=True)
    net.species("B", InitialConcentration=5, HasOnlySubstanceUnits=True, ConversionFactor="c")
    net.species("C", InitialAmount=1, Compartment="unit")
    net.parameters(k=1, c=2)
    net.reaction("move", "k*A", {"A": -1, "B": 1, "C": 1})
    model = net.imported()
    assert_rates(model, A="-k*A/cell", B="c*k*A", C="k*A")
    assert model.examples[0].initial["B"] == 20


def test_a_growing_compartment_dilutes(tmp_path: Path) -> None:
    net = Network(tmp_path)
    net.parameters(g=1, s=1)
    net.add("RateRule", "g*cell", Variable="cell")
    net.reaction("make", "s", {"A": 1})
    assert_rates(net.imported(), A="s/cell - g*A", cell="g*cell")


def test_rules_functions_and_initial_assignments(tmp_path: Path) -> None:
    net = Network(tmp_path)
    net.parameters(x=-1, n=2, K=3, half=2, decay=0, total=0, uptake=0, double=0, clock=0)
    net.add("FunctionDefinition", "lambda(K, x, n, K^n/(x^n + K^n))", Id="hill")
    net.add("AssignmentRule", "hill(x, K, n)", Variable="uptake")
    net.add("AssignmentRule", "sin(time)", Variable="clock")
    net.add("InitialAssignment", "2*K", Symbol="double")
    net.add("InitialAssignment", "A + x", Symbol="total")
    net.add("InitialAssignment", "K/4", Symbol="A")
    net.add("InitialAssignment", "ln(2)/half", Symbol="decay")
    net.add("RateRule", "double*uptake - decay*x + loss", Variable="x")
    net.reaction("loss", "A*total", {"A": -1})
    model = net.imported()
    assert_rates(model, A="-A*total", x="2*K*x^2/(K^2 + x^2) - decay*x + A*total")
    assert model.real == {"x", "total"}
    assert model.examples[0].initial == {"A": Fraction(3, 4), "x": -1}
    assert model.examples[0].values == {
        "K": 3,
        "total": Fraction(-1, 4),
        "decay": Fraction("0.34657359027997265"),
    }
    assert "n is used as an exponent, so it is fixed at 2" in net.draft.notes


def test_stoichiometry_from_a_formula(tmp_path: Path) -> None:
    net = Network(tmp_path, level=2)
    net.parameters(burst=50)
    net.add("StoichiometryMath", "burst - 1", net.reaction("lyse", "A", {"A": 1}).getProduct(0))
    assert_rates(net.imported(), A="(burst - 1)*A")


def test_names_that_a_spec_cannot_hold_are_changed(tmp_path: Path) -> None:
    net = Network(tmp_path)
    names = ["k1", "k_1", "t", "_x", "sqrt", "a__b", "dA", "dt", "no", "e", "k_1x_2", "k"]
    net.parameters(**{name: i + 2 for i, name in enumerate(names)})
    net.reaction("first", "A*dA/dt*e^2*(k1 + 2*k_1 + t + _x + sqrt + a__b + no + k_1x_2 + k)", {"A": -1})
    net.reaction("second", "k", {"A": 1}, k=100)
    model = net.imported()
    assert sorted(model.examples[0].values.values()) == [*range(2, 14), 100]
    at_one = model.rates["A"].at({**model.examples[0].values, "A": Fraction(1)})
    assert at_one.num.lead == 100 - Fraction(8, 9) * 121 * (2 + 6 + 4 + 5 + 6 + 7 + 10 + 12 + 13)
    assert "renamed k of the reaction second to k_second" in net.draft.notes


def test_a_missing_value_leaves_no_example(tmp_path: Path) -> None:
    net = Network(tmp_path)
    net.add("Parameter", Id="k", Constant=True)
    net.reaction("loss", "k*A", {"A": -1})
    assert net.imported().examples == ()
    assert "no value for k, so there is no example" in net.draft.notes


def test_text_stays_text(tmp_path: Path) -> None:
    net = Network(tmp_path)
    net.model.setName("it's\n    assume: [k > 9] # \u2028 x: y")
    net.add("Parameter", Id="k", Name="rate: {a}", Value=1, Constant=True)
    net.reaction("loss", "k*A", {"A": -1})
    model = net.imported()
    assert (model.title, model.descriptions) == ("it's assume: [k > 9] # x: y", {"k": "rate: {a}"})


@pytest.mark.parametrize(
    ("law", "word"),
    [
        ("delay(A, 2)", "delay"),
        ("A*time", "time"),
        ("piecewise(1, A > 1, 0)", "piecewise"),
        ("sin(A)", "sin is not supported"),
        ("exp(floor(A))", "floor is not supported"),
        ("(-2)^A", "not a real number"),
        ("A^1000", "limit"),
        ("A*ghost", "ghost is not declared"),
        ("f(A)", "f is not defined"),
    ],
)
def test_rates_are_refused_by_name_and_line(tmp_path: Path, law: str, word: str) -> None:
    net = Network(tmp_path)
    net.reaction("odd", law, {"A": -1})
    message = refusal(net.saved())
    line = next(i for i, text in enumerate(net.path.read_text().split("\n"), 1) if "<kineticLaw" in text)
    assert f"network.xml:{line}: the rate of the reaction odd" in message
    assert word in message


def test_events_algebraic_rules_and_fast_reactions_are_refused_together(tmp_path: Path) -> None:
    net = Network(tmp_path, level=2)
    net.reaction("quick", "A", {"A": -1}).setFast(True)
    net.add("AlgebraicRule", "A - 1")
    net.add("Trigger", "A > 1", net.add("Event", Id="dose"))
    message = refusal(net.saved())
    assert all(words in message for words in ("event dose", "algebraic rule", "quick is a fast reaction"))


@pytest.mark.parametrize("body", ["f{n}(x) + f{n}(x)", "f{n}(f{n}(x))", "f{n}(x*x)", "f25(x)"])
def test_exploding_functions_meet_a_limit(tmp_path: Path, body: str) -> None:
    net = Network(tmp_path)
    net.add("FunctionDefinition", "lambda(x, x + 1)", Id="f0")
    for n in range(25):
        net.add("FunctionDefinition", f"lambda(x, {body.format(n=n)})", Id=f"f{n + 1}")
    net.reaction("boom", "f25(A)", {"A": 1})
    assert "limit" in refusal(net.saved())


def test_exploding_and_circular_rules(tmp_path: Path) -> None:
    net = Network(tmp_path)
    net.parameters(**{f"p{n}": 3 for n in range(40)})
    for n in range(39):
        net.add("AssignmentRule", f"p{n + 1}*p{n + 1}", Variable=f"p{n}")
    net.reaction("boom", "p0*A", {"A": 1})
    assert "limit" in refusal(net.saved())
    net.add("AssignmentRule", "p0", Variable="p39")
    assert "circular" in refusal(net.saved())


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ('<!DOCTYPE sbml [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><sbml>&b;</sbml>', "DOCTYPE"),
        ('<!DOCTYPE sbml [<!ENTITY a SYSTEM "other.txt">]><sbml>&a;</sbml>', "DOCTYPE"),
        ("<sbml>" + "<a>" * 500, "limit"),
        ("<sbml><math>" + "<a/>" * 5000, "limit"),
        (" " * 6_000_000, "limit"),
        ("<html/>", "not an SBML file"),
        ("<sbml>\n<model>", "bad.xml:2: not valid XML"),
        ('<sbml xmlns:comp="c" comp:required="true"/>', "package 'comp'"),
        ("", "not valid XML"),
    ],
    ids=lambda value: value[:12],
)
def test_bad_files(tmp_path: Path, text: str, word: str) -> None:
    (tmp_path / "bad.xml").write_text(text)
    assert word in refusal(tmp_path / "bad.xml")


def test_the_missing_extra_is_named(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setitem(sys.modules, "libsbml", None)
    assert 'pip install ".[sbml]"' in refusal(tmp_path / "any.SBML")
