"""Claims that judge one definition by the formula that uses it."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, permutations

from derive.algebra.expression import Expr, names_in
from derive.rechecking.arithmetic import minus
from derive.rechecking.formulas import KINDS
from derive.rechecking.outcomes import Beyond
from derive.rechecking.requirements import Requirements
from derive.rechecking.scene import Scene


def needs_mending(scene: Scene, name: str, mended: Expr) -> bool:
    """Whether the formula can be true with the mended definition, but not with the printed one.

    The other definitions that the formula names are left free, or else taken as printed.
    """
    claim = scene.claim
    if minus(scene.value(claim.let[name]), scene.value(mended)).is_zero:
        return False
    used = {n for formula in claim.statement.formulas.values() for n in names_in(formula)}
    others = [n for n in claim.let if n in used and n not in (name, *claim.modes)]
    # A formula in interchangeable eigenvalues holds in each of their orders, which can settle several definitions.
    modes = [n for n in claim.modes if n not in claim.let]
    can_be_mended = False
    for free, swapped in ((others, []), (others, modes), ([], [])):
        before, after = (
            _outcomes(replace(scene, overrides={name: scene.symbolic(tree)}), free, swapped)
            for tree in (claim.let[name], mended)
        )
        if any(old is False and new is not False for old, new in zip(before, after, strict=True)):
            return True
        can_be_mended |= any(new is not False for new in after)
    if can_be_mended:
        raise Beyond(f"there the formula does not settle the value of {name}")
    return False


def _outcomes(scene: Scene, free: Sequence[str], swapped: Sequence[str]) -> list[bool | None]:
    claim, by_order = Requirements(scene, free), []
    for order in permutations([scene[name] for name in swapped]):
        claim.scene = claim.scene.with_values(dict(zip(swapped, order, strict=True)))
        by_order.append(list(KINDS[scene.claim.statement.kind](claim)))
    return claim.can_meet(list(chain(*option)) for option in zip(*by_order, strict=True))
