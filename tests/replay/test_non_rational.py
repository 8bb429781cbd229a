"""On models with exp, log, tanh and powers, the replay bears out the right verdict and catches the opposite one.

The verdicts are built here from the labels, so no judge takes part.
"""

from dataclasses import replace
from fractions import Fraction

import pytest
import yaml
from conftest import DATA

import derive
from derive.algebra.algebraic import coordinates_of, value_at
from derive.algebra.krawczyk import certified
from derive.claims.findings import Confirmed, Method, Refuted
from derive.claims.verdict import Verdict
from derive.expression.tree import Symbol
from derive.replay.outcomes import Beyond, Disagreement
from derive.replay.second_reader.comparison import read_again
from derive.replay.verdicts import replay
from derive.spec.spec_file import read_spec

ENTRIES = [e for name in ("non_rational", "non_rational_kinds") for e in read_spec(DATA / f"{name}.yaml").entries]
CLAIMS = {f"{e.model.id}/{claim.id}": (e.model, claim) for e in ENTRIES for claim in e.claims}
WITNESSES = yaml.safe_load((DATA / "non_rational_witnesses.yaml").read_text())

# What a judge would exhibit beside the witness.
EXHIBITS = {"semenov/false-bounded": {"rising": Symbol("u")}}
RIGHT_BUT_UNSETTLED = {"ivlev/true-bounded"}  # its region depends on the start
WRONG_BUT_UNSETTLED = {
    "ivlev/true-bounded",
    "semenov/false-bounded",
    "ricker-stages/true-no-cycles",
    "hahnfeldt/true-no-cycles",
    "two-neurons/true-quiet",  # no unknown can be eliminated, so a rival may have been missed
    "solow/true-global",  # the origin has no Jacobian
}
# These fail only in a region that no seeded point falls in.
FALSE_IN_A_CORNER = {"ivlev/false-no-cycles", "ricker-stages/false-node", "toggle/false-monostable"}


def number(text):
    """Enclosed, unless it is rational."""
    return value_at(derive.Model({"x": str(text)})._entry.model.rates["x"], {})


def witness_of(model, claim):
    known = WITNESSES[model.id]
    texts = {**known.get("usual", {}), **known.get(claim.id, {})}
    state = model.variables if claim.moving else model.coordinates if claim.at is None else ()
    is_general = claim.statement.key not in ("r0", "backward", "count")
    ones = [*model.parameters, *claim.statement.further_names(model), *(state if is_general else ())]
    values = {name.replace("bar", "~"): number(text) for name, text in texts.items()}
    return dict.fromkeys(ones, Fraction(1)) | values | dict(model.values_of(claim.example))


def result_of(model, claim, *, is_true, witness=None, **exhibits):
    if is_true:
        needs_witness = claim.statement.is_existential or claim.statement.key == "threshold"
        finding = Confirmed((), proof=Method.IDENTITY, witness=witness if needs_witness else None)
    else:
        finding = Refuted((), witness=witness, **exhibits)
    try:
        replay(model, Verdict(claim, finding, support=claim.at))
    except Disagreement as error:
        return f"contradicted: {error}"
    except Beyond as error:
        return f"unsettled: {error}"
    return "replayed"


def labelled_result(key, *, is_right):
    model, claim = CLAIMS[key]
    if claim.borrows_r0(model.names):  # as a judge does
        claim = replace(claim, let={"R0": CLAIMS[f"{model.id}/true-r0"][1].statement.value})
    is_true = claim.id.startswith("true") == is_right
    return result_of(model, claim, is_true=is_true, witness=witness_of(model, claim), **EXHIBITS.get(key, {}))


@pytest.mark.parametrize("key", CLAIMS)
def test_the_right_verdict_is_borne_out(key):
    assert labelled_result(key, is_right=True).startswith("unsettled" if key in RIGHT_BUT_UNSETTLED else "replayed")


@pytest.mark.parametrize("key", [key for key in CLAIMS if key not in FALSE_IN_A_CORNER])
def test_the_opposite_verdict_is_caught(key):
    expected = "unsettled" if key in WRONG_BUT_UNSETTLED else "contradicted"
    assert labelled_result(key, is_right=False).startswith(expected)


def read(equations, claim, **keys):
    entry = derive.Model(equations, claims=[{"id": "it", **claim}], **keys)._entry
    return entry.model, entry.claims[0]


def with_zero(model, parameters, guess):
    """The parameters, and the certified equilibrium near the guess."""
    zero = certified([rate.at(parameters) for rate in model.vector_field], model.coordinates, guess)
    return {**parameters, **dict(zip(model.coordinates, coordinates_of(zero), strict=True))}


def test_enclosed_coordinates_are_checked():
    model, claim = CLAIMS["stirred-reactor/false-unique-is-stable"]
    witness = with_zero(model, dict(model.values_of("oscillating")), [0.7, 2.4])
    assert result_of(model, claim, is_true=False, witness=witness) == "replayed"
    off = {**witness, "B": 14 + Fraction(1, 10**30)}
    assert result_of(model, claim, is_true=False, witness=off).startswith("contradicted: there is no equilibrium")


RING = {"x": "a/(1 + z^9) - x", "y": "2*a/(1 + x^9) - y", "z": "3*a/(1 + y^9) - z"}


def test_a_rational_model_that_is_too_hard_is_searched():
    keys = {"examples": [{"id": "one", "values": {"a": 1.1}}]}
    model, claim = read(RING, {"example": "one", "at": ["x", "y", "z"], "stable": "always"}, **keys)
    witness = with_zero(model, {"a": Fraction(11, 10)}, [0.99, 1.135, 0.79])
    assert result_of(model, claim, is_true=False, witness=witness) == "replayed"
    # In an example one stable point would do, and the search cannot rule one out.
    assert result_of(model, claim, is_true=True).startswith("unsettled")
    assert result_of(model, replace(claim, example=None), is_true=True).startswith("contradicted")


def test_a_point_that_may_have_been_missed_contradicts_nothing():
    network = {"x": "tanh(3*x + y) - x", "y": "tanh(x + 4*y) - y"}

    def result(count):
        return result_of(*read(network, {"at": ["x", "y"], "count": count}, real=["x", "y"]), is_true=True)

    assert result(8) == "replayed"
    assert result(7).startswith("contradicted")
    assert result(9) == "unsettled: the replay's numerical search may have missed an equilibrium"


@pytest.mark.parametrize("rate", ["1 - exp(-900*a) - x", "tanh(900*a*x) - x", "1/(1 + (x/3)^(900*a)) - x"])
def test_a_difference_below_the_noise_contradicts_nothing(rate):
    model, claim = read({"x": rate}, {"at": ["x"], "holds": "x < 1"})
    assert not result_of(model, claim, is_true=True).startswith("contradicted")
    model, claim = read({"x": rate}, {"at": ["x"], "holds": "x >= 1"})
    assert result_of(model, claim, is_true=False, witness={"a": Fraction(1)}).startswith("unsettled")


@pytest.mark.parametrize(
    ("rate", "claim", "result"),
    [
        ("x*(1 - x^a) - b*x", {"at": [], "eigenvalue": "1 - b"}, "replayed"),
        ("x*(1 - x^a) - b*x", {"at": [], "eigenvalue": "1"}, "contradicted"),
        ("a*sqrt(x) - x", {"at": [], "eigenvalue": "-1"}, "unsettled"),
        ("a*sqrt(x) - x", {"count": 2}, "replayed"),
        ("x*log(a/x)", {"count": 1}, "replayed"),
        ("x*log(a/x)", {"count": 2}, "unsettled"),
        ("x*log(a/x)", {"at": [], "exists": "always"}, "unsettled"),
        ("sqrt(x - 1) + a", {"at": ["x"], "exists": "never"}, "replayed"),
        ("sqrt(x - 1)^2 + a/(1 + a)", {"at": ["x"], "exists": "always"}, "unsettled"),
        ("x^a - 2*x", {"at": ["x"], "exists": "always"}, "contradicted: the claim fails at a = 1"),
        ("x^a - 2*x", {"at": ["x"], "exists": {"iff": "a != 1"}}, "replayed"),
        ("a - 1 - exp(x)", {"at": ["x"], "exists": {"iff": "log(a - 1) > 0"}}, "replayed"),
        ("a - 1 - exp(x)", {"at": ["x"], "exists": {"iff": "not log(a - 1) <= 0"}}, "replayed"),
        ("a - exp(x)", {"at": ["x"], "exists": {"iff": "log(a - 2) < 9"}}, "contradicted"),
    ],
)
def test_singular_points_and_special_values(rate, claim, result):
    assert result_of(*read({"x": rate}, claim), is_true=True).startswith(result)


@pytest.mark.parametrize(
    "text",
    [r"$a\tanh(bx) - x$", r"$(\tanh x)^2 a$", r"$x\left(1 - (x/a)^{b}\right)$", r"$a x e^{-bx}$", r"$x^{2/3}\ln(a/x)$"],
)
def test_the_second_reader_takes_the_functions(text):
    model, claim = read({"x": "a*tanh(b*x) - x"}, {"at": ["x"], "eigenvalue": text})
    (source,) = claim.sources
    read_again(model, source)
    with pytest.raises(Disagreement):
        read_again(model, replace(source, text=text.replace("x", "(2x)", 1)))
