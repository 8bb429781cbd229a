"""Random models with exp, log, tanh and powers: results.json against Newton's method and mpmath.

At some values of the parameters, the certified list must hold every point that Newton's method finds. Each of its
points must then belong to an entry of the general list, whose conditions and counts must be true of it.
"""

import ast
import operator
import random
from fractions import Fraction
from functools import cache
from itertools import product

import mpmath
import numpy as np
import pytest
from conftest import stability_results_of
from inequalities import in_mpmath

import derive
from derive.analysis.numerical.certified.search import certified_equilibria

DIGITS = 50
SEEDS = (1, 3, 4, 10, 12, 13, 14, 15, 16, 18, 19, 23)  # of the first, those whose proofs are short

GAINS = (
    "{a}", "{a}*{u}", "{a}*exp(-{u})", "{a}*{u}*exp(-{b}*{v})", "{a}*(1 - exp(-{u}))", "{a}*tanh({u})",
    "tanh({a}*{u} - {b})", "{a}*log(1 + {u})", "{u}*log({a}/{u})", "{a}*sqrt({u})", "sqrt({a} + {u})",
    "{a}*{u}^{n}", "{a}/(1 + {u}^{n})",
    "{a}*{u}^{n}/(1 + {u}^{n})", "{a}*{u}^(2/3)", "{a}*{v}*sqrt({u})", "{u}*({a} - {v})", "{a}/(1 + exp({b} - {u}))",
    "sqrt({a} - {u})", "{u}*({u} - {a})*exp(-{u})", "{a}*exp({u})", "{a}*{u}^(3/2)", "log({a}*{u})", "{a}*exp(-{u}^2)",
)  # fmt: skip
LOSSES = ("{x}", "{x}", "{a}*{x}", "{a}*{x}", "{x}^2", "{x}*{u}", "{a}", "{a}*{x}/(1 + {x})", "{x}*exp({u})", "{x}^{n}")


def random_model(seed):
    """Its rates, and the variables that are real."""
    generator = random.Random(seed)
    names = "xyz"[: generator.choice((1, 1, 1, 2, 2, 2, 3))]

    def term(shapes, x):
        a, b = (generator.choice(("a", "b", "c", "a", "b", "1", "2")) for _ in range(2))
        u, v = generator.choice(names), generator.choice(names)
        return generator.choice(shapes).format(a=a, b=b, u=u, v=v, x=x, n="n")

    equations = {x: f"{term(GAINS, x)} - {term(LOSSES, x)}" for x in names}
    if generator.random() < 0.4:
        x = generator.choice(names)
        equations[x] += generator.choice((" + ", " - ")) + term(GAINS, x)
    return equations, [x for x in names if generator.random() < 0.25]


def _real(function):
    """Not a number where it is not real, so that a comparison is false there."""

    def guarded(*arguments):
        try:
            result = function(*arguments)
        except ZeroDivisionError:
            return mpmath.nan
        return result if isinstance(result, mpmath.mpf) and mpmath.isfinite(result) else mpmath.nan

    return guarded


def _compared(relation):
    def test(a, b):
        is_level = abs(a - b) <= (abs(a) + abs(b)) * mpmath.mpf(10) ** -35
        return not mpmath.isnan(a - b) and relation(0 if is_level else a - b, 0)

    return test


OPERATIONS = {
    **{ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul},
    **{ast.Div: _real(operator.truediv), ast.Pow: _real(operator.pow), ast.USub: operator.neg, ast.Not: operator.not_},
    **{ast.Lt: _compared(operator.lt), ast.LtE: _compared(operator.le), ast.Eq: _compared(operator.eq)},
    **{ast.Gt: _compared(operator.gt), ast.GtE: _compared(operator.ge), ast.NotEq: _compared(operator.ne)},
    **{name: _real(getattr(mpmath, name)) for name in ("exp", "log", "tanh", "sqrt")},
}


@cache
def parsed(text):
    return ast.parse(text.replace("^", "**"), mode="eval").body


def value(node, values):
    """Of a formula or a condition, in mpmath."""
    match node:
        case str():
            return value(parsed(node), values)
        case ast.Constant(number):
            return number if isinstance(number, bool) else mpmath.mpf(str(number))
        case ast.Name(name):
            return values[name]
        case ast.BoolOp(op, parts):
            return (all if isinstance(op, ast.And) else any)(value(part, values) for part in parts)
        case ast.UnaryOp(op, part):
            return OPERATIONS[type(op)](value(part, values))
        case ast.Call(ast.Name(name), [part]):
            return OPERATIONS[name](value(part, values))
        case ast.BinOp(left, op, right) | ast.Compare(left, [op], [right]):
            return OPERATIONS[type(op)](value(left, values), value(right, values))
    raise AssertionError(ast.dump(node))


def is_root(text, symbol, values):
    """Whether the formula is far smaller there than a little way off."""
    beside = [values | {symbol: values[symbol] * (1 + side * mpmath.mpf(10) ** -8)} for side in (1, -1)]
    here = abs(value(text, values))
    return here < 1e-45 or any(here <= 1e-12 * abs(value(text, near)) for near in beside)


def by_newton(equations, real, parameters):
    """The regular equilibria of moderate size that many starts lead to, face by face."""
    names, noise = list(equations), np.random.default_rng(0)
    rates = [compile(rate.replace("^", "**"), "<test>", "eval") for rate in equations.values()]
    scope = {"exp": np.exp, "log": np.log, "tanh": np.tanh, "sqrt": np.sqrt} | {
        p: float(v) for p, v in parameters.items()
    }

    def field(x):
        return np.stack(
            [eval(rate, scope | dict(zip(names, x.T, strict=True))) + 0 * x[:, 0] for rate in rates], axis=1
        )

    for face in product((False, True), repeat=len(names)):
        on = np.flatnonzero(face)
        x = np.exp(noise.normal(0, 1.7, (40, len(names)))) * face
        x *= np.where([name in real for name in names], noise.choice((-1, 1), x.shape), 1)
        regular = np.ones(len(x), dtype=bool)
        with np.errstate(all="ignore"):
            for _ in range(30 if len(on) else 0):
                f = field(x)[:, on]
                slopes = (
                    np.stack([field(x * (1 + 1e-7 * row))[:, on] - f for row in np.eye(len(names))[on]], axis=2) * 1e7
                )
                regular = np.abs(np.linalg.det(np.nan_to_num(slopes, posinf=0, neginf=0))) > 1e-9
                slopes[~regular] = np.eye(len(on))
                steps = np.linalg.solve(slopes, f[:, :, None])[:, :, 0]
                x[:, on] *= np.exp(-steps / np.maximum(1, np.abs(steps).max(axis=1, keepdims=True)))
            is_moderate = (np.abs(np.log(np.abs(x[:, on]))) < 9).all(axis=1)
            found = x[regular & is_moderate & (np.abs(field(x)).max(axis=1) < 1e-13)]
        yield from {tuple(row.round(5)): row for row in found}.values()


def growth_at(equations, values):
    """The largest real part of an eigenvalue, by differences. None if it is too near zero for them to tell."""
    names = list(equations)
    steps = {x: (abs(values[x]) or 1) * mpmath.mpf(10) ** -25 for x in names}
    columns = [
        [(value(f, values | {x: values[x] + steps[x]}) - value(f, values)) / steps[x] for f in equations.values()]
        for x in names
    ]
    matrix = np.array(columns, dtype=float)
    if not np.isfinite(matrix).all():
        return None
    growth = np.linalg.eigvals(matrix).real.max()
    return growth if abs(growth) > 1e-4 * max(1, np.abs(matrix).max() * 1e-6) else None


def certified_points(model, equations, real, parameters):
    """In mpmath, each checked; and whether they are proved to be all, the singular ones apart."""
    listing = certified_equilibria(model.specialised(parameters))
    states = (*listing.states, *listing.singular)
    is_whole = listing.is_complete and not listing.families
    points = [in_mpmath(parameters | dict(state.point)) for state in states]
    for state, point in zip(states, points, strict=True):
        for x, rate in equations.items():
            assert any(is_root(rate, y, point) for y in equations), ("not an equilibrium", x, state.floats)
        if state.stability != "undecided" and (growth := growth_at(equations, point)) is not None:
            assert state.stability == ("stable" if growth < 0 else "unstable"), ("stability", state.floats)
    for found in by_newton(equations, real, parameters) if is_whole else ():
        assert any(np.allclose(found, state.floats, rtol=1e-4, atol=0) for state in states), ("not listed", found)
    return points, is_whole


def as_member(entry, point):
    """The point with the entry's own symbols, if it is one of the entry's. None if that cannot be told."""
    defining = [
        (each["symbol"], each.get("equation") or each["polynomial"])
        for key in ("roots", "implicit")
        for each in entry.get(key, ())
    ]
    values = dict(point)
    for symbol, _ in defining:
        coordinates = [x for x, formula in entry["point"].items() if formula == symbol]
        roots = [x for x, formula in entry["point"].items() if formula == f"{symbol}**2"]
        if not coordinates and not roots:
            return None
        values[symbol] = point[coordinates[0]] if coordinates else value(f"sqrt({roots[0]})", point)
    is_on = all(value(f"{x} == {formula}", values) for x, formula in entry["point"].items())
    if not is_on or not all(any(is_root(equation, x, values) for x, _ in defining) for _, equation in defining):
        return {}
    for name, formula in entry.get("where", {}).items():
        values[name] = value(formula, values)
    return values


def assert_count(exists, numbers, count, is_whole, is_generic):
    said = {"always": True, "never": False}.get(exists["status"], count > 0)
    said = [said, value(exists.get("in_parameters", str(said)), numbers)]
    assert all(said) if count else not is_whole or not any(said), ("exists", count)
    assert count <= exists.get("at_most", count), ("at most", count)
    if is_whole:
        assert count or not value(exists.get("at_least_one_if", "False"), numbers), "at least one"
    if is_whole and is_generic:
        assert count == 1 or not value(exists.get("exactly_one_if", "False"), numbers), ("exactly one", count)
        for number, condition in exists.get("root_counts", {}).items():
            assert value(condition, numbers) == (count == int(number)), ("count", count)


def assert_stability(answer, equations, values):
    if value(answer.get("judged_where", "True"), values) and (growth := growth_at(equations, values)) is not None:
        said = [value(answer[key], values) for key in ("condition", "in_parameters") if key in answer]
        assert said == [growth < 0] * len(said), ("stable", growth)


def assert_right_at(parameters, model, equations, real, results, *, is_generic=True):
    """Returns the points of each entry, by its label, where they are known to be all."""
    points, is_whole = certified_points(model, equations, real, parameters)
    numbers = in_mpmath(parameters)
    if any(value(f"{p} == 0", numbers) for p in results["assumed_nonzero"]):
        return {}
    unplaced, found = list(points), {}
    for entry in results["equilibria"]:
        on_face = [point for point in points if [x for x in equations if point[x]] == entry["support"]]
        members = [as_member(entry, point) for point in on_face]
        placed = [point for point, member in zip(on_face, members, strict=True) if member != {}]
        unplaced = [point for point in unplaced if point not in placed]
        if None in members or "free" in entry:
            continue
        members, exists = list(filter(None, members)), entry["exists"]
        for values in members:
            assert value(exists["condition"], values), ("admissible", entry["label"])
            assert_stability(entry["stable"], equations, values)
        assert_count(exists, numbers, len(members), is_whole, is_generic)
        if is_whole:
            found[entry["label"]] = members
        if is_whole and "roots" not in entry and "implicit" not in entry:
            coordinates = {x: value(formula, numbers) for x, formula in entry["point"].items()}
            assert value(exists["condition"], numbers | coordinates) == bool(members), ("exists", entry["label"])
    assert not unplaced or not results["complete"], ("in no entry", unplaced)
    return found


def assert_witnesses(model, equations, real, results):
    for entry, question in product(results["equilibria"], ("exists", "stable")):
        for side, witness in entry[question].get("witnesses", {}).items():
            parameters = {name: Fraction(number) for name, number in witness.items()}
            if real and "n" in parameters and parameters["n"].denominator == 1:
                continue  # the general list takes x**n to need x >= 0, which a whole power does not
            members = assert_right_at(parameters, model, equations, real, results, is_generic=False).get(entry["label"])
            if members is not None and question == "exists":
                assert bool(members) == (side == "yes"), (question, side, witness)
            elif members is not None:
                truths = [value(entry["stable"]["condition"], values) for values in members]
                assert (side == "yes") in truths, (question, side, witness)


def draws(model, seed, count):
    """No two are equal, and none is 1, so that they are generic."""
    generator = random.Random(seed)
    for _ in range(count if model.parameters else 1):
        sizes = (10 ** (generator.choice((-1, 1)) * generator.uniform(0.07, 0.7)) for _ in model.parameters)
        yield {name: Fraction(round(size * 997), 997) for name, size in zip(model.parameters, sizes, strict=True)}


def model_of(equations, real):
    return derive.Model(equations, real=real)._entry.model


@pytest.mark.parametrize("seed", SEEDS)
def test_the_results_of_a_random_model_are_true_at_random_parameters(seed):
    equations, real = random_model(seed)
    model = model_of(equations, real)
    results = stability_results_of(model)
    with mpmath.workdps(DIGITS):
        for parameters in draws(model, seed, count=3):
            assert_right_at(parameters, model, equations, real, results)
        assert_witnesses(model, equations, real, results)
