"""Seeded random conditions with exp, log, tanh and powers, against mpmath. `DERIVE_SEEDS=400` tries 400."""

import os
import random
import re

import mpmath
import pytest
from inequalities import DIGITS, SIGNS, condition, in_mpmath, meaning, names_in, orthant, signs_for

from derive.errors import FormulaError
from derive.expression.plain_text import python
from derive.logic.conditions import FALSE, TRUE
from derive.logic.search import Effort, search
from derive.logic.simplifying import simplified
from derive.logic.writing import written

SEEDS = range(int(os.environ.get("DERIVE_SEEDS", "20")))
SIZES = ("0.001", "0.1", "0.25", "0.5", "0.9", "1", "1", "1.1", "2", "2", "3", "5", "12")
ARGUMENTS = ("{s}", "{s}", "{s}", "{s} - 1", "1 + {s}", "{s} - {t}", "{s}*{t}", "{s}/{t}", "-{s}", "2*{s}", "2")
CALLS = ("exp({})", "exp({})", "log({})", "log({})", "tanh({})", "sqrt({})", "({})^0.37", "({})^(a/7)")
TERMS = ("{f}",) * 3 + ("{s}*{f}", "{f}*{g}", "{f} + {g}", "{f} - {s}", "{f}^2", "{f}/(1 + {g}^2)", "{p}", "{p}", "1")


def random_text(rng):
    names = rng.choice((["x"], ["u"], ["z0"], ["x", "a"], ["u", "a"], ["z0", "a"], ["x_", "a"], ["x_", "y_", "a"]))
    arguments = [rng.choice(ARGUMENTS).format(s=rng.choice(names), t=rng.choice(("a", "3"))) for _ in range(2)]
    arguments = [argument.replace("a - a", "a").replace("a/a", "a") for argument in arguments]
    calls = [rng.choice(CALLS).format(rng.choice(arguments)) for _ in range(2)]
    # Not exp or tanh: exp(log(u)) is read as u, and has lost its domain before it is a condition.
    calls.append(rng.choice(("log({})", "sqrt({})")).format(calls[0]))

    def side():
        f, g = rng.choices(calls, weights=(3, 3, 1), k=2)
        return rng.choice(TERMS).format(f=f"({f})", g=f"({g})", s=rng.choice(names), p=rng.choice(arguments))

    def relation():
        # Sides that share a term would lose its domain before the condition is made.
        left, right = side(), side()
        return relation() if any(c in left and c in right for c in calls) else f"{left} {rng.choice([*SIGNS])} {right}"

    return rng.choice(("{};{}", "{};{}", "{};{}|{}", ";{}")).format(relation(), relation(), relation())


def samples(text, rng, count):
    def drawn(name):
        signs = sorted(signs_for(name))
        size = mpmath.mpf(rng.choice(SIZES)) * rng.choice((1, 1, mpmath.mpf(rng.uniform(0.5, 1.5))))
        return size * rng.choice([*signs, *(sign for sign in signs * 3 if sign)])

    with mpmath.workdps(DIGITS):
        return [{name: drawn(name) for name in names_in(text)} for _ in range(count)]


def truth(is_true, numbers):
    try:
        return is_true(numbers)
    except OverflowError:
        return None


def as_text(short, names):
    """In the tests' notation, which has no brackets for conditions."""
    text = python(written(short)).replace("**", "^").replace("==", "=")
    text = re.sub(r"\b[xy]\b", lambda name: name[0] if name[0] in names else f"{name[0]}_", text)
    return None if " or " in text and " and " in text else text.replace(" and ", ";").replace(" or ", "|")


@pytest.mark.parametrize("seed", SEEDS)
def test_proofs_witnesses_and_short_forms_agree_with_mpmath(seed):
    rng = random.Random(seed)
    while True:
        text = random_text(rng)
        try:
            hypothesis, goal = map(condition, text.split(";"))
            break
        except FormulaError:
            continue
    region = orthant(text).given(hypothesis)
    is_true, points = meaning(text), samples(text, rng, 150)

    outcome = search(region, goal, Effort.MODEST)
    if outcome.proof:
        assert not any(truth(is_true, numbers) for numbers in points), text
    elif outcome.witness is not None:
        assert truth(is_true, in_mpmath(outcome.witness)) is not False, text

    short = simplified(goal, region)
    short_text = {TRUE: "1 = 1", FALSE: "1 = 0"}.get(short) or as_text(short, names_in(text))
    if short_text is not None:
        is_still_true = meaning(f"{text.split(';')[0]};{short_text}")
        for numbers in points[:50]:
            truths = {truth(is_true, numbers), truth(is_still_true, numbers)}
            assert truths != {True, False}, (text, short_text, numbers)
