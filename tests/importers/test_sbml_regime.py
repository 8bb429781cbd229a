"""Constants that are not rational, pieces, steps in time and timed events, against model-labelled values."""

import math
from fractions import Fraction
from pathlib import Path
from typing import Any

import pytest

from derive.cli import main
from derive.errors import SpecError
from tests.importers.test_sbml import Network, assert_rates


def decaying(folder: Path, law: str = "k*A", level: int = 3, **values: float) -> Network:
    net = Network(folder, level, version=2)
    net.parameters(**{"k": 1} | values)
    net.reaction("loss", law, {"A": -1})
    return net


def event(net: Network, trigger: str, sets: dict[str, str], **options: Any) -> None:
    name = f"e{net.model.getNumEvents()}"
    element = net.add("Event", Id=name, UseValuesFromTriggerTime=options.get("early", True))
    net.add("Trigger", trigger, element, InitialValue=options.get("on", True), Persistent=options.get("lasts", True))
    for kind in ("Delay", "Priority"):
        if kind.lower() in options:
            net.add(kind, options[kind.lower()], element)
    for key, formula in sets.items():
        net.add("EventAssignment", formula, element, Variable=key)


def refused(net: Network, at: str) -> str:
    """The message, which must give the line of the first such element."""
    with pytest.raises(SpecError) as caught:
        net.imported()
    line = next(i for i, text in enumerate(net.path.read_text().split("\n"), 1) if at in text)
    assert f"network.xml:{line}: " in str(caught.value)
    return str(caught.value)


@pytest.mark.parametrize(
    ("constant", "value"),
    [
        ("exp(-a*b)", math.exp(-1.5)),
        ("exponentiale^a", math.exp(3)),
        ("ln(b)", math.log(0.5)),
        ("log(2, a)", math.log2(3)),
        ("a^b", math.sqrt(3)),
        ("sqrt(2)", math.sqrt(2)),
        ("root(3, -a)", -(3 ** (1 / 3))),
        ("(1 - b/100)^365", 0.995**365),
        ("exp(-ln(2)*a/b)", 1 / 64),
        ("cos(pi*a)", -1),
        ("sech(b)", 1 / math.cosh(0.5)),
        ("arcsec(a)", math.acos(1 / 3)),
        ("tanh(piecewise(a, time < 1, b))", math.tanh(0.5)),
        ("factorial(a)", 6),
        ("abs(b - a)", 2.5),
        ("max(a, b) + min(a, b)", 3.5),
        ("ceil(b) + floor(-b) + floor(2.5)", 2),
    ],
)
def test_functions_of_constants_are_evaluated(tmp_path: Path, constant: str, value: float) -> None:
    model = decaying(tmp_path, f"({constant})*A", a=3, b=0.5).imported()
    rate = model.rates["A"].at({**model.examples[0].values, "A": Fraction(1)})
    assert float(rate.num.lead) == pytest.approx(-value, rel=1e-12)


def test_a_constant_is_one_parameter_with_its_meaning_and_bound(tmp_path: Path) -> None:
    net = decaying(tmp_path, "exp(-k*tau)*A^2 - exp(-k*tau) + exp(k - tau)*k", tau=2)
    model = net.imported()
    assert_rates(model, A="-exp_1*A^2 + exp_1 - exp_2*k")
    assert model.descriptions == {"exp_1": "exp(-k*tau)", "exp_2": "exp(k - tau)"}
    assert "assume: ['exp_1 < 1']" in net.draft.text
    assert "independent parameters: exp_1 = exp(-k*tau)" in model.note


def test_a_constant_with_no_value_leaves_no_example(tmp_path: Path) -> None:
    net = decaying(tmp_path, "exp(-q)*A + ln(-k)")
    net.add("Parameter", Id="q", Constant=True)
    model = net.imported()
    assert_rates(model, A="-exp_1*A - ln_1")
    assert model.examples == ()


@pytest.mark.parametrize(
    ("law", "rate", "is_long_run"),
    [
        ("piecewise(k, T == 5, 2*k)*A", "-k*A", False),
        ("piecewise(sin(time), T > 9, delay(A, 1), T < 0, k*A)", "-k*A", False),
        ("piecewise(k*A, xor(T > 1, !(T > 9)), A)", "-A", False),
        ("piecewise(A, time < T, k*A^2)", "-k*A^2", True),
        ("piecewise(A, 1 < time && time <= T, k)", "-k", True),
        ("piecewise(A, T - 2*time < 0, k)", "-A", True),
        ("piecewise(k, A > 1 && time < T, A)", "-A", True),
        ("k*A*(time >= T) + (time < T)*sin(time)", "-k*A", True),
        ("min(1, time/T)*A", "-min_1*A", True),
    ],
)
def test_the_last_piece_is_taken(tmp_path: Path, law: str, rate: str, *, is_long_run: bool) -> None:
    model = decaying(tmp_path, law, T=5).imported()
    assert_rates(model, A=rate)
    assert ("long-run regime" in model.note) == is_long_run


def test_a_piece_that_rests_on_a_parameter_of_the_draft_is_noted(tmp_path: Path) -> None:
    net = decaying(tmp_path, "piecewise(k*A, copy > 0.5, A)", copy=0)
    net.add("InitialAssignment", "k", Symbol="copy")
    assert "holds at the file's values of k." in net.imported().note


def test_a_parameter_that_ends_at_zero_is_noted(tmp_path: Path) -> None:
    net = decaying(tmp_path, "k*A + u + v + w", u=0, v=1, w=0)
    net.add("AssignmentRule", "piecewise(3, time < 1, 0)", Variable="u")
    event(net, "time > 2", {"v": "0"})
    model = net.imported()
    assert model.examples[0].values == {"k": 1, "u": 0, "v": 0, "w": 0}
    assert "Zero in this regime, but positive in the general results: u, v." in model.note


def test_initial_assignments_keep_their_value_from_the_start(tmp_path: Path) -> None:
    net = decaying(tmp_path, "k*A + k0 + s*A^2 + s0*A^3", k0=0, s=0, s0=0)
    net.add("AssignmentRule", "piecewise(3, time < 1, 4)", Variable="s")
    for key, formula in {"k0": "2*k", "s0": "s", "A": "s + k"}.items():
        net.add("InitialAssignment", formula, Symbol=key)
    event(net, "time > 2", {"k": "10*k0"})
    example = net.imported().examples[0]
    assert (example.values, example.initial) == ({"k": 20, "k0": 2, "s": 4, "s0": 3}, {"A": 4})


@pytest.mark.parametrize(
    ("events", "final"),
    [
        ([("time > 9", {"k": "k + 1"}, {}), ("time >= 2", {"k": "3*k"}, {})], 4),
        ([("time > 2", {"k": "k + 1"}, {}), ("time >= 2", {"k": "3*k"}, {})], 4),
        ([("time == 2.5", {"k": "time"}, {})], 2.5),
        ([("time > 2", {"k": "time^2"}, {})], 4),
        ([("time >= 0", {"k": "7"}, {})], 1),
        ([("time >= 0", {"k": "7"}, {"on": False})], 7),
        ([("time > 1 && time < 2 || time > 3", {"k": "2*k"}, {})], 4),
        ([("time >= 7*n && n < 5", {"k": "2*k", "n": "n + 1"}, {})], 16),
        ([("time > 1", {"n": "2"}, {}), ("n > 1", {"k": "5"}, {})], 5),
        ([("time > 1", {"k": "n", "n": "k + 8"}, {})], 1),
        ([("time > 1", {"k": "n"}, {"delay": "5"}), ("time > 3", {"k": "8", "n": "2"}, {})], 1),
        ([("time > 1", {"k": "n"}, {"delay": "5", "early": False}), ("time > 3", {"n": "2"}, {})], 2),
        ([("time > 1 && time < 2", {"k": "6"}, {"delay": "5"})], 6),
        ([("time > 1 && time < 2", {"k": "6"}, {"delay": "5", "lasts": False})], 1),
        ([("time > 1", {"k": "2"}, {"priority": "0"}), ("time > 1", {"k": "3"}, {"priority": "1"})], 2),
        ([("time > 1", {"k": "2"}, {}), ("time > 1", {"k": "2", "n": "A"}, {})], 2),
        ([("time > 1", {"k": "A"}, {}), ("time > 2", {"k": "3"}, {})], 3),
        ([("n == 0 && A > 1", {"k": "2"}, {})], 1),
    ],
)
def test_timed_events_leave_their_final_values(tmp_path: Path, events: list[Any], final: float) -> None:
    net = decaying(tmp_path, n=1)
    for trigger, sets, options in events:
        event(net, trigger, sets, **options)
    assert net.imported().examples[0].values == {"k": final}


@pytest.mark.parametrize("level", [2, 3])
def test_events_on_a_catalyst_an_exponent_and_a_variable(tmp_path: Path, level: int) -> None:
    net = decaying(tmp_path, "E*A^n", level, n=1)
    net.species("E", InitialConcentration=1)
    for kind in ("Reactant", "Product"):
        net.add(kind, within=net.model.getReaction(0), Species="E", Stoichiometry=1, Constant=True)
    event(net, "time >= 4", {"E": "E + 2", "n": "2", "A": "2*A"})
    model = net.imported()
    assert_rates(model, A="-E*A^2")
    assert (model.examples[0].values, model.examples[0].initial) == ({"E": 3}, {"A": 2})
    assert "at time 4. The example has the final values of E. The jumps in A are left out." in model.note


@pytest.mark.parametrize(
    ("trigger", "sets", "words"),
    [
        ("A > 3", {"k": "2"}, "depends on the variable A"),
        ("time > 3 && A > 3", {"A": "0"}, "depends on the variable A"),
        ("time > 3", {"k": "A"}, "gives k a value that depends on the variable A"),
        ("time >= n", {"A": "A + 1", "n": "n + 7"}, "forcing"),
        ("sin(time) > 0", {"A": "A + 1"}, "depends on time"),
        ("time - floor(time) > 0.5", {"k": "2"}, "depends on time"),
        ("time > 3", {"ghost": "2"}, "not declared"),
    ],
)
def test_other_events_are_refused_with_their_line(tmp_path: Path, trigger: str, sets: Any, words: str) -> None:
    net = decaying(tmp_path, n=1)
    event(net, trigger, sets)
    assert words in refused(net, "<eventAssignment " if "ghost" in sets else "<event ")


@pytest.mark.parametrize(
    ("first", "second"), [({"k": "2"}, {"k": "3"}), ({"n": "2"}, {"k": "n"}), ({"k": "n"}, {"n": "2"})]
)
def test_an_order_that_matters_is_not_guessed(tmp_path: Path, first: Any, second: Any) -> None:
    net = decaying(tmp_path, n=1)
    for sets in (first, second):
        event(net, "time > 1", sets, early=False)
    with pytest.raises(SpecError, match="the order matters"):
        net.imported()


@pytest.mark.parametrize(
    ("law", "words"),
    [
        ("piecewise(1, sin(time) > 0, 0)*A", "depends on time"),
        ("piecewise(1, time < 5, cos(time))*A", "depends on time"),
        ("exp(-k*time)*A", "depends on time"),
        ("max(1, time)*A", "depends on time"),
        ("piecewise(1, time < 5)*A", "none of its pieces"),
        ("piecewise(1, time > 5 && A > 1, 0)", "piecewise in the variable A"),
        ("exp(delay(k, 1))*A", "delay"),
        ("exp(-A*time)", "depends on time"),
        ("abs(A - k)", "abs is not supported"),
    ],
)
def test_forcing_and_switches_on_the_state_are_refused(tmp_path: Path, law: str, words: str) -> None:
    assert words in refused(decaying(tmp_path, law), "<kineticLaw")


@pytest.mark.parametrize("forcing", ["(1 - exp(-k*time))", "(k + time)", "sin(time)"])
def test_forcing_ends_only_if_an_event_leaves_its_factor_at_zero(tmp_path: Path, forcing: str) -> None:
    net = decaying(tmp_path, f"(k + phase*{forcing})*A", phase=0)
    assert "depends on time" in refused(net, "<kineticLaw")
    event(net, "time > 1", {"phase": "1"})
    assert "depends on time" in refused(net, "<kineticLaw")
    event(net, "time > 2", {"phase": "0"})
    model = net.imported()
    assert_rates(model, A="-k*A")
    assert "long-run regime" in model.note


@pytest.mark.parametrize("trigger", ["A < 1", "rateOf(A) < 0", "time > 3 && A < 1"])
def test_an_event_that_only_records_is_left_out(tmp_path: Path, trigger: str) -> None:
    net = decaying(tmp_path, peak=0)
    event(net, trigger, {"peak": "time"})
    model = net.imported()
    assert_rates(model, A="-k*A")
    assert model.note == "No rate uses peak, so what records it is left out: the event e0."
    event(net, "peak > 1", {"k": "2"})
    assert "the event e0 has a trigger" in refused(net, "<event ")


@pytest.mark.parametrize("law", ["n*A", "A^n", "exp(n)*A", "piecewise(A, n > 0, 0)"])
def test_a_record_that_a_rate_uses_is_refused_even_after_a_timed_reset(tmp_path: Path, law: str) -> None:
    net = decaying(tmp_path, law, n=1)
    event(net, "A < 1", {"n": "2"})
    event(net, "time > 5", {"n": "1"})
    assert "depends on the variable A" in refused(net, "<event ")


def test_the_report_opens_with_the_note(tmp_path: Path) -> None:
    net = decaying(tmp_path)
    event(net, "time > 3", {"k": "2"})
    net.imported()
    spec = net.path.with_suffix(".yaml")
    options = ["--format", "md", "--only", "stability", "--no-figures", "--jobs", "1"]
    assert main(["run", str(spec), "-o", str(tmp_path), *options]) == 0
    report = (tmp_path / "network" / "report.md").read_text(encoding="utf-8")
    assert report.index("long-run regime") < report.index("The model is")
