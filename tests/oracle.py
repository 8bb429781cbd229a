"""results.json compared with plain floating point: NumPy's eigenvalues, and Newton's method from many starts."""

import re
from fractions import Fraction
from functools import cache

import numpy as np
from scipy.optimize import root


@cache
def _compiled(text):
    words = ("and", "or", "not", "True", "False", "sqrt", "max")
    return compile(
        re.sub(r"(?<![\d.])[A-Za-z_]\w*", lambda m: m[0] if m[0] in words else "v_" + m[0], text), "", "eval"
    )


def value(text, values):
    names = {f"v_{name}": number for name, number in values.items()}
    return eval(_compiled(str(text).replace("^", "**")), {"sqrt": np.emath.sqrt, **names})


def field(results, parameters):
    def rates(x):
        values = parameters | dict(zip(results["variables"], x, strict=True))
        return np.array([value(rate, values) for rate in results["equations"].values()])

    return rates


def jacobian(results, parameters, x):
    """By complex steps, which lose no digits."""
    return np.array([field(results, parameters)(x + 1e-30j * step).imag * 1e30 for step in np.eye(len(x))]).T


def draw(results, rng):
    while True:
        sign = {p: rng.choice((-1, 1)) if p in results["real"] else 1 for p in results["parameters"]}
        parameters = {p: sign[p] * 10 ** rng.uniform(-0.7, 0.7) for p in sign}
        if all(value(assumption, parameters) for assumption in results["assume"]):
            return parameters


def members(entry, parameters):
    """The values of every name at each point that the entry says exists."""
    options = [parameters | dict.fromkeys(entry.get("free", ()), 0.7)]
    for spec in entry.get("roots", ()):
        polynomial = value(spec["polynomial"], options[0] | {spec["symbol"]: np.polynomial.Polynomial([0, 1])})
        options = [options[0] | {spec["symbol"]: z.real} for z in polynomial.roots() if abs(z.imag) < 1e-9]
    for values in options:
        values = values | {x: value(formula, values) for x, formula in entry["point"].items()}
        for name, formula in entry.get("where", {}).items():
            values[name] = value(formula, values)
        if value(entry["exists"]["condition"], values):
            yield values


def point_of(results, values):
    return np.array([float(values[x]) for x in results["variables"]])


def growth_rate(results, parameters, values):
    return np.linalg.eigvals(jacobian(results, parameters, point_of(results, values))).real.max()


def is_admissible(results, x):
    return all(c > -1e-9 or name in results["real"] for name, c in zip(results["variables"], x, strict=True))


def assert_sound_at(results, parameters):
    """Returns the points that the results say exist."""
    points = []
    for entry in results["equilibria"]:
        found = list(members(entry, parameters))
        exists = entry["exists"]
        assert {"always": bool(found) or "free" in entry, "never": not found}.get(exists["status"], True)
        if "in_parameters" in exists and "free" not in entry:
            assert value(exists["in_parameters"], parameters) == bool(found)
        for count, condition in exists.get("root_counts", {}).items():
            assert value(condition, parameters) == (len(found) == int(count))
        for values in found:
            x, unknown = point_of(results, values), entry["charpoly"]["variable"]
            matrix = jacobian(results, parameters, x)
            assert is_admissible(results, x)
            assert np.abs(field(results, parameters)(x)).max() < 1e-6 * (1 + np.abs(matrix).max()) * (
                1 + np.abs(x).max()
            )
            product = np.prod([value(factor, values | {unknown: 0.3 + 1j}) for factor in entry["charpoly"]["factors"]])
            assert np.isclose(product, np.linalg.det((0.3 + 1j) * np.eye(len(x)) - matrix), rtol=1e-5)
            stable, answer = bool(growth_rate(results, parameters, values) < -1e-9), entry["stable"]
            assert value(answer["condition"], values) == stable == value(answer.get("in_parameters", stable), values)
            assert {"always": stable, "never": not stable, "marginal": not stable}.get(answer["status"], True)
            points.append(x)
    return points


def assert_witnesses_hold(results):
    for entry in (e for e in results["equilibria"] if "free" not in e):
        for question in ("exists", "stable"):
            assert ("witnesses" in entry[question]) == (entry[question]["status"] == "conditional")
            for side, witness in entry[question].get("witnesses", {}).items():
                parameters = {name: float(Fraction(number)) for name, number in witness.items()}
                assert all(value(assumption, parameters) for assumption in results["assume"])
                found = list(members(entry, parameters))
                if question == "exists":
                    assert bool(found) == (side == "yes")
                else:
                    assert any((growth_rate(results, parameters, v) < -1e-9) == (side == "yes") for v in found)


def assert_agrees(results, rng, draws=3):
    """Everything listed is right, and Newton's method finds nothing that is not listed."""
    assert results["complete"]
    assert_witnesses_hold(results)
    size = len(results["variables"])
    for _ in range(draws):
        parameters = draw(results, rng)
        points = assert_sound_at(results, parameters)
        for _ in range(0 if any("free" in entry for entry in results["equilibria"]) else 12):
            with np.errstate(all="ignore"):
                start = [10 ** rng.uniform(-1.5, 1) for _ in range(size)]
                x = root(field(results, parameters), start, tol=1e-13).x
                matrix = jacobian(results, parameters, x)
                is_root = np.abs(field(results, parameters)(x)).max() < 1e-11 and np.abs(x).max() < 1e4
                # Near a pole the field can be tiny without there being an equilibrium.
                is_regular = (
                    is_root and np.abs(x).max() > 1e-4 and np.isfinite(matrix).all() and np.linalg.cond(matrix) < 1e6
                )
            if is_regular and is_admissible(results, x):
                assert sum(np.allclose(x, point, rtol=1e-5, atol=1e-7) for point in points) == 1
