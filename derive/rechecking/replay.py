"""A counterexample, replayed: it must meet the hypotheses, and the claim must be false there."""

from collections.abc import Iterator
from dataclasses import replace

import sympy

from derive.algebra.expression import Expr, conjuncts_of, names_in, node, parts_of, with_sign
from derive.algebra.names import bar
from derive.checking.verdict import Verdict
from derive.claim import Claim
from derive.logic.conditions import All, Atom, Condition
from derive.model import Model
from derive.rechecking import behaviour, formulas
from derive.rechecking.arithmetic import Point, Undefined, evaluate, from_polynomial, from_real, minus, rational
from derive.rechecking.definitions import needs_mending
from derive.rechecking.outcomes import Beyond, Disagreement
from derive.rechecking.places import members, stated_support, support_of
from derive.rechecking.requirements import has_constants
from derive.rechecking.scene import Scene
from derive.rechecking.system import system_of, value_at

_WITHOUT_COORDINATES = ("exists", "count", "threshold")


def replay(model: Model, verdict: Verdict) -> None:
    """Raises Disagreement or Beyond, unless the witness shows that the claim is false."""
    if verdict.finding.witness is None:
        raise Disagreement("the claim is refuted without one")
    values = {sympy.Symbol(name): from_real(value) for name, value in verdict.finding.witness.items()}
    scene = _with_parameters(Scene(system_of(model), verdict.claim, values, stated_support(model, verdict.claim)))
    if verdict.claim.statement.kind == "equilibrium" and verdict.label is None:
        return _check_absence(scene)
    scene = _placed(scene, verdict)
    limit = None
    # A claim with plus-or-minus signs is false if it is for either choice.
    for claim in _signs(verdict.claim):
        try:
            if _is_false(replace(scene, claim=claim), verdict):
                return _check_branch(scene, verdict)
        except Beyond as error:
            limit = error
    raise limit or Disagreement(f"the claim does not fail at {_shown(scene)}")


def _shown(scene: Scene) -> str:
    pairs = sorted((x.name, v if v.is_Rational else v.evalf(6)) for x, v in scene.values.items() if "@" not in x.name)
    return ", ".join(f"{name.replace('~', 'bar')} = {value}" for name, value in pairs)


def _signs(claim: Claim) -> list[Claim]:
    def signed(sign: int) -> Claim:
        trees = {key: with_sign(tree, sign) for key, tree in claim.statement.formulas.items()}
        if claim.statement.kind == "eigenvalues":
            entries = parts_of(claim.statement.formulas["value"])
            trees["value"] = node("row", *(e for entry in entries for e in _both(entry)))
        let = {name: with_sign(tree, sign) for name, tree in claim.let.items()}
        return replace(claim, statement=replace(claim.statement, formulas=trees), let=let)

    upper, lower = signed(1), signed(-1)
    return [upper] if upper == lower else [upper, lower]


def _both(expr: Expr) -> Iterator[Expr]:
    return iter(dict.fromkeys((with_sign(expr, 1), with_sign(expr, -1))))


def _is_false(scene: Scene, verdict: Verdict) -> bool:
    claim = scene.claim
    namings = [naming for naming in scene.namings() if _meets_given(naming)]
    if not namings:
        raise Disagreement(f"'given' does not hold at {_shown(scene)}")
    if claim.definition is not None:
        mended = verdict.finding.wrong_definitions[claim.definition]
        return any(needs_mending(naming, claim.definition, mended) for naming in namings)
    if claim.statement.kind == "equilibrium" and any(map(formulas.is_true, _at_other_roots(scene))):
        return False
    truths = set(map(behaviour.KINDS.get(claim.statement.kind, formulas.is_true), namings))
    if len(truths) > 1:
        raise Beyond("the claim fails there for some ways to name the eigenvalues, but not for all")
    return truths == {False}


def _at_other_roots(scene: Scene) -> list[Scene]:
    """A formula for a point is right if it gives any root that the claim may mean."""
    try:
        return [scene.centred(state) for state in members(scene) if scene.system.is_admissible(state)]
    except Beyond:
        return []


def _meets_given(scene: Scene) -> bool:
    """Hypotheses on the constants are weighed with the claim, since it must fail for all their values."""
    parts = (part for condition in scene.claim.given for part in conjuncts_of(condition))
    return all(scene.holds(part) for part in parts if not has_constants(scene, part))


def _assumed(condition: Condition, parameters: Point) -> bool:
    if isinstance(condition, Atom):
        return int(sympy.sign(evaluate(from_polynomial(condition.polynomial), parameters))) in condition.signs
    return (all if isinstance(condition, All) else any)(_assumed(part, parameters) for part in condition.parts)


def _with_parameters(scene: Scene) -> Scene:
    """An example may break the sign conventions, as with an effort of zero."""
    model = scene.system.model
    fixed = next((example.values for example in model.examples if example.id == scene.claim.example), {})
    for name, value in fixed.items():
        if scene.values.get(sympy.Symbol(name), rational(value)) != rational(value):
            raise Disagreement(f"its {name} is not that of the example")
    scene = scene.with_values({name: rational(value) for name, value in fixed.items()})
    _check_positive(scene, [name for name in model.parameters if name not in fixed and name not in model.real])
    if not fixed.keys() >= {*model.parameters} and not _assumed(model.assumptions, scene.parameters):
        raise Disagreement(f"the model's assumptions do not hold at {_shown(scene)}")
    return scene


def _check_positive(scene: Scene, names: list[str]) -> None:
    for name in names:
        if not scene[name] > 0:
            raise Disagreement(f"its {name.replace('~', 'bar')} is not positive")


def _placed(scene: Scene, verdict: Verdict) -> Scene:
    """With all the coordinates that the claim needs, checked."""
    claim, system = scene.claim, scene.system
    kind, signed = claim.statement.kind, [x for x in system.variables if x not in system.model.real]
    if kind in _WITHOUT_COORDINATES:
        trees = (*claim.statement.formulas.values(), *claim.given, *claim.let.values())
        used = {name for tree in trees for name in names_in(tree)}
        if claim.at is None or used <= {*system.model.parameters, *claim.let}:
            return scene
        support = support_of(scene)
        states = system.solve(scene.parameters, support, with_limits=True).states
        absent = {x: sympy.S.Zero for x in system.variables if x not in support}
        return scene.centred(states[0] if len(states) == 1 else absent)
    if verdict.label is None and kind != "r0":
        _check_positive(scene, [x if claim.moving else bar(x) for x in signed])
        return scene
    scene = scene.centred({x: scene.values.get(sympy.Symbol(bar(x)), sympy.S.Zero) for x in system.variables})
    _check_equilibrium(scene, verdict.is_formal)
    if scene.support is None:
        scene = replace(scene, support=frozenset(x for x, value in scene.centre.items() if not value.is_zero))
    if claim.moving:
        absent = {x: sympy.S.Zero for x in system.variables if claim.on_face and x not in support_of(scene)}
        if any(not scene.values.get(sympy.Symbol(x), zero).is_zero for x, zero in absent.items()):
            raise Disagreement("its state is off the face")
        _check_positive(scene, [x for x in signed if x not in absent])
        scene = scene.with_values(absent)
    return scene


def _check_equilibrium(scene: Scene, is_formal: bool) -> None:
    system, centre, support = scene.system, scene.centre, scene.support
    try:
        rates = [value_at(rate, system.point(scene.parameters, centre)) for rate in system.rates.values()]
    except Undefined:
        raise Disagreement(f"the equations are undefined at {_shown(scene)}") from None
    if not all(rate.is_zero for rate in rates):
        raise Disagreement(f"there is no equilibrium at {_shown(scene)}")
    if not is_formal and not system.is_admissible(centre):
        raise Disagreement(f"the equilibrium is not admissible at {_shown(scene)}")
    present = {x for x, value in centre.items() if not value.is_zero}
    if support is None or present == support:
        return
    # A formal point, a real variable and a member of a family may pass through zero.
    may_vanish = is_formal or support - present <= system.model.real or system.is_family(scene.generic, support)
    if not (present < support and may_vanish):
        raise Disagreement(f"the equilibrium at {_shown(scene)} is not the one that the claim is about")


def _check_branch(scene: Scene, verdict: Verdict) -> None:
    if scene.claim.branch is None or verdict.label is None or scene.claim.statement.kind in _WITHOUT_COORDINATES:
        return
    if not any(all(minus(state[x], scene.centre[x]).is_zero for x in state) for state in members(scene)):
        raise Disagreement(f"its equilibrium is not the {scene.claim.branch} root")


def _check_absence(scene: Scene) -> None:
    """The verdict is that no equilibrium has the printed point's non-zero variables."""
    if scene.claim.at is None:
        generic = replace(scene, values=scene.generic, claim=_signs(scene.claim)[0])
        printed = generic.claim.statement.formulas
        scene = replace(scene, support=frozenset(x for x in printed if not generic.value(printed[x]).is_zero))
    if not _meets_given(scene):
        raise Disagreement(f"'given' does not hold at {_shown(scene)}")
    if scene.system.solve(scene.parameters, support_of(scene)).states:
        raise Disagreement(f"there is such an equilibrium at {_shown(scene)}")
