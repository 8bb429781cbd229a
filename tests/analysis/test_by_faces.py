"""Where elimination swells, each face is solved alone, and a hard one is given by its reduced equations."""

import json
import random
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import sympy
from conftest import DATA
from scipy.optimize import fsolve

import derive
from derive.algebra.algebraic import sign_of, to_float, value_at
from derive.algebra.allowance import Allowance
from derive.algebra.polynomial import Poly, TooLarge
from derive.algebra.rational import Ratio
from derive.algebra.solving import solve
from derive.analysis.equilibria import by_faces, reducing
from derive.analysis.equilibria.by_faces import solve_by_faces
from derive.analysis.equilibria.equilibrium import equations_of, real_points
from derive.analysis.equilibria.faces import Face, faces_of
from derive.analysis.equilibria.finding import equilibria_on_face, find_equilibria, general_equilibria
from derive.runtime import budget
from derive.spec.spec_file import read_spec

LARGE = {entry.model.id: entry.model for entry in read_spec(DATA / "large_models.yaml").entries}


def model_of(equations, **keys):
    return derive.Model(equations, **keys)._entry.model


def random_model(rng):
    """Three variables, each with or without an inflow, and with linear, saturating or donor-controlled links."""
    names = iter(f"p{i}" for i in range(99))
    equations = {}
    for x in "xyz":
        first, second = rng.sample([y for y in "xyz" if y != x], 2)
        terms = [rng.choice(["{} - {}*X", "{}*X - {}*X^2", "-{}*X", "{}*Z - {}*X"])]
        terms.append(rng.choice(["+ {}*X*Y", "- {}*X*Y", "+ {}*X*Y/({} + Y)", "- {}*X*Y/({} + X)", "+ {}*Y"]))
        terms.append(rng.choice(["", "", "- {}*X*Z", "+ {}*X*(Z - {})"]))
        rate = " ".join(terms).replace("X", x).replace("Y", first).replace("Z", second)
        equations[x] = rate.format(*(next(names) for _ in range(rate.count("{}"))))
    return model_of(equations)


def rounded(point):
    return tuple(float(f"{to_float(value):.8g}") for value in point.values())


def admissible_points(solutions, model, values):
    """Each entry is solved afresh at these numbers, by its own equations alone."""
    found = []
    for solution in solutions:
        present = [Poly.symbol(x) for x, value in solution.point.items() if value]
        nonzero = [p.at(values) for p in (*solution.nonzero, *present, *model.poles)]
        for special in solve([e.at(values) for e in equations_of(solution)], model.coordinates, nonzero).solutions:
            found += [rounded(p) for p in real_points(special) if all(sign_of(value) >= 0 for value in p.values())]
    return sorted(found)


@pytest.mark.parametrize("seed", range(40))
def test_the_faces_hold_each_admissible_equilibrium_once(seed, monkeypatch):
    rng = random.Random(seed)
    model = random_model(rng)
    if seed % 2:  # with hardly any elimination, so that most entries are implicit
        monkeypatch.setattr(reducing, "LONGEST_REDUCED_COORDINATE", 3)
        monkeypatch.setattr(by_faces, "LONGEST_ON_A_FACE", 2)
    solved = solve_by_faces(Face(model))
    isolated = [solution for solution in solved.solutions if not solution.free]
    for _ in range(2):
        values = {name: Fraction(rng.randint(20, 999), 211) for name in model.parameters}
        plain = find_equilibria(model.specialised(values)).all
        assert len(isolated) == len(solved.solutions) or any(e.is_family for e in plain)
        points = (point for e in plain for point in real_points(e.solution))
        expected = sorted(rounded(p) for p in points if all(sign_of(value) >= 0 for value in p.values()))
        assert admissible_points(isolated, model, values) == expected


@pytest.mark.parametrize("name", ["saturating", "mitotic-cascade"])
def test_an_equilibrium_found_numerically_meets_the_reduced_equations(name):
    model, rng = LARGE[name], random.Random(1)
    interior = general_equilibria(model).all[-1]
    assert len(interior.support) == len(model.variables)
    assert interior.implicit.is_regular
    assert max(map(len, interior.implicit.equations)) < 40

    def rates(logarithms, values):
        state = {x: Fraction(value) for x, value in zip(model.variables, np.exp(logarithms.clip(-30, 30)), strict=True)}
        return [float(rate.at(values | state).num.lead / state[x]) for x, rate in model.rates.items()]

    checked = 0
    for _ in range(12):
        values = {name: Fraction(rng.randint(1, 30), 10) for name in model.parameters}
        found, _, status, _ = fsolve(rates, np.full(len(model.variables), -1.0), args=(values,), full_output=True)
        if status == 1 and max(abs(found)) < 8:
            state = values | dict(zip(model.coordinates, map(Fraction, np.exp(found)), strict=True))
            for equation in equations_of(interior.solution):
                gain, loss = (float(value_at(Ratio(part), state)) for part in equation.split_by_sign())
                assert gain == pytest.approx(loss, rel=1e-5)
            checked += 1
    assert checked >= 2


def test_a_hard_face_does_not_lose_the_others():
    found = general_equilibria(LARGE["saturating"])
    assert found.is_complete
    assert [(e.support, e.root and e.root.degree) for e in found.all] == [(tuple("EMC"), 3), (tuple("TEMC"), None)]
    assert equilibria_on_face(LARGE["saturating"], "TEMC").all[0].implicit == found.all[1].implicit


def test_with_no_time_left_the_reduced_equations_are_still_given():
    with budget.limited_to(0):
        found = general_equilibria(LARGE["saturating"])
    assert [e.support for e in found.all] == [tuple("EMC"), tuple("TEMC")]


def test_a_chain_of_forty_has_few_faces():
    chain = {"x0": "r*x0*(1 - x0)"} | {f"x{i}": f"a*x{i - 1} - x{i}" for i in range(1, 40)}
    assert [len(face.present) for face in faces_of(Face(model_of(chain)), {})] == [0, 40]


def test_too_many_faces_leave_the_list_incomplete(monkeypatch):
    monkeypatch.setattr(by_faces, "MOST_FACES", 4)
    solved = solve_by_faces(Face(model_of({x: f"{x}*(k - {x})" for x in "xyz"})))
    assert not solved.is_complete
    assert [sum(map(bool, s.point.values())) for s in solved.solutions] == [0, 1, 1, 1]


def test_a_conserved_total_leaves_a_family(monkeypatch):
    monkeypatch.setattr(reducing, "LONGEST_REDUCED_COORDINATE", 0)
    monkeypatch.setattr(by_faces, "LONGEST_ON_A_FACE", 1)
    model = model_of({"x": "c*z - a*x^2", "y": "a*x^2 - b*y^2", "z": "b*y^2 - c*z"})
    _, family = solve_by_faces(Face(model)).solutions
    assert (len(family.free), len(family.implicit.equations), family.implicit.is_regular) == (1, 2, True)


@pytest.mark.parametrize(("assume", "is_listed"), [([], False), (["a = b", "c = d"], True)])
def test_two_consumers_of_one_resource_coexist_only_at_special_values(assume, is_listed, monkeypatch):
    monkeypatch.setattr(reducing, "LONGEST_REDUCED_COORDINATE", 0)
    monkeypatch.setattr(by_faces, "LONGEST_ON_A_FACE", 1)
    model = model_of({"x": "s - x - x*y - x*z", "y": "y*(a*x - c)", "z": "z*(b*x - d)"}, assume=assume)
    assert any(all(s.point.values()) for s in solve_by_faces(Face(model)).solutions) == is_listed


def test_the_allowance_changes_no_solution():
    for seed in range(10):
        model = random_model(random.Random(seed))
        values = {name: Fraction(i + 2, 3) for i, name in enumerate(model.parameters[3:])}
        system = [rate.num.at(values) for rate in model.vector_field], model.coordinates
        assert solve(*system, allowance=Allowance(10**6)) == solve(*system)


def test_the_allowance_gives_up():
    model = LARGE["saturating"]
    with pytest.raises(TooLarge):
        solve([rate.num for rate in model.vector_field], model.coordinates, model.poles, Allowance(1000))


@pytest.mark.parametrize("name", ["hill-cascade", "square-roots"])
def test_a_cascade_is_given_in_stages(name, cli):
    status, _ = cli("run", DATA / "large_models.yaml", "--model", name, "--only", "stability", "--format", "json")
    results = json.loads(Path("output", name, "results.json").read_text())
    (entry,) = results["equilibria"]
    assert (status, results["complete"], entry["isolated"]) == (0, True, True)
    assert (entry["exists"]["status"], entry["stable"]["status"]) == ("always", "always")

    names = {name: sympy.Rational(3, 2) for name in results["parameters"]}
    for root in entry["roots"]:
        polynomial = sympy.Poly(sympy.sympify(root["polynomial"], names | {root["symbol"]: sympy.Dummy()}))
        positive = (z for z in polynomial.nroots(n=30, maxsteps=500) if z.is_real and z > 0)
        names[root["symbol"]] = next(positive)
    point = {x: sympy.sympify(value, names) for x, value in entry["point"].items()}
    assert min(point.values()) > 0
    assert max(abs(sympy.sympify(rate, names | point)) for rate in results["equations"].values()) < 1e-20
