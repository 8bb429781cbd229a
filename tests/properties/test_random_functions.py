"""Claims about seeded predator-prey models with exp, log and powers. SymPy writes them, and numbers label the slips."""

import os
import random

import pytest
import sympy
import yaml

from derive.claims.judge import judge
from derive.claims.solved_model import SolvedModel
from derive.spec.spec_file import read_spec

x, y, r, K, theta, a, c, b, d, m, tau = sympy.symbols("x y r K theta a c b d m tau", positive=True)
share, unknown = sympy.symbols("share lambda")

GROWTHS = (r * (1 - x / K), r * sympy.log(K / x), r * (1 - (x / K) ** theta), r * (sympy.exp(c * (K - x)) - 1))
# Each response, and the prey level at which it takes the value `share`
RESPONSES = (
    (1 - sympy.exp(-a * x), -sympy.log(1 - share) / a),
    (sympy.log(1 + a * x), (sympy.exp(share) - 1) / a),
    (a * sympy.sqrt(x), (share / a) ** 2),
    (x**a / (1 + x**a), (share / (1 - share)) ** (1 / a)),
    (sympy.tanh(a * x), sympy.log((1 + share) / (1 - share)) / (2 * a)),
)
YIELDS = (b, b * sympy.exp(-m * tau))
# Every model has its coexistence state there.
VALUES = {r: 1.3, K: 3.1, theta: 1.7, a: 1.2, c: 0.7, b: 2.3, d: 0.9, m: 0.4, tau: 0.6}


def slip(formula, noise):
    """With the sign of one argument of exp changed, one exponent inverted, or one parameter mistaken for another."""
    changes = [{part: sympy.exp(-part.args[0])} for part in formula.atoms(sympy.exp)]
    changes += [{part: part.base ** (1 / part.exp)} for part in formula.atoms(sympy.Pow) if not part.exp.is_integer]
    changes += [{name: r if name != r else d} for name in formula.free_symbols - {x, y, unknown}]
    return formula.xreplace(noise.choice(sorted(changes, key=str)))


def spec_of(seed):
    noise = random.Random(seed)
    growth, (response, inverse) = GROWTHS[seed % len(GROWTHS)], RESPONSES[seed % len(RESPONSES)]
    gain = noise.choice(YIELDS)
    rates = sympy.Matrix([x * growth - response * y, (gain * response - d) * y])
    level = inverse.subs(share, d / gain)
    predators = gain * x * growth / d
    jacobian = rates.jacobian([x, y])
    invasion = (gain * response - d).subs(x, K)
    point = {**VALUES, x: level.subs(VALUES), unknown: 0.37}
    point[y] = predators.subs(point)

    polynomial = unknown**2 - jacobian[0, 0] * unknown - jacobian[0, 1] * jacobian[1, 0]
    formulas = {
        "prey": (level, lambda f: {"at": ["x", "y"], "equilibrium": {"x": f}}),
        "predators": (predators, lambda f: {"at": ["x", "y"], "equilibrium": {"y": f}}),
        "invasion": (invasion, lambda f: {"at": ["x"], "eigenvalue": f}),
        "polynomial": (polynomial, lambda f: {"at": ["x", "y"], "charpoly": f}),
        "trace": (jacobian[0, 0], lambda f: {"at": ["x", "y"], "holds": f"tr(J) = {f}"}),
        "rate": (sympy.expand(rates[0]), lambda f: {"rates": {"x": f}}),
    }
    claims = []
    for name, (formula, claim) in formulas.items():
        claims.append({"id": f"true-{name}", **claim(str(formula))})
        wrong = slip(formula, noise)
        value = complex((wrong - formula).subs(point))
        if abs(value) > 1e-6 and not value.imag:
            claims.append({"id": f"false-{name}", **claim(str(wrong))})
    claims += [
        {"id": "true-exists", "at": ["x", "y"], "exists": {"iff": f"{level} < K and {level} > 0"}},
        {"id": "true-invades", "at": ["x", "y"], "exists": {"iff": f"{invasion} > 0"}},
        {"id": "false-exists", "at": ["x", "y"], "exists": {"if": f"{invasion} > -d/2"}},
        {"id": "true-stable", "at": ["x"], "stable": {"iff": f"{invasion} < 0"}},
        {"id": "false-stable", "at": ["x"], "stable": {"only_if": f"{invasion} < -d/2"}},
    ]
    return {"models": [{"id": "random", "equations": {"x": str(rates[0]), "y": str(rates[1])}, "claims": claims}]}


@pytest.mark.parametrize("seed", range(int(os.environ.get("DERIVE_SEEDS", "3"))))
def test_no_verdict_is_wrong_and_nearly_all_are_decided(tmp_path, seed):
    (tmp_path / "spec.yaml").write_text(yaml.safe_dump(spec_of(seed)))
    (entry,) = read_spec(tmp_path / "spec.yaml").entries
    solved = SolvedModel(entry.model)
    words = {claim.id: judge(claim, solved).finding.word for claim in entry.claims}
    missed = {id_: word for id_, word in words.items() if word != ("confirmed" if "true" in id_ else "refuted")}
    assert len(words) > 12
    assert set(missed.values()) <= {"undecided"} and len(missed) <= 1, missed
