"""The MathML of a formula says what its LaTeX says, as latex2mathml reads that."""

import random
import re
import unicodedata
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from latex2mathml.converter import convert

from derive.algebra.names import GREEK, bar
from derive.expression.tree import (
    ALWAYS,
    NEVER,
    OF_JACOBIAN,
    RELATIONS,
    Derivative,
    Number,
    Op,
    Symbol,
    node,
    number,
)
from derive.report import typesetting
from derive.report.typesetting.mathml import mathml
from derive.report.typesetting.runs import flowing

NAMES = [
    "x",
    "N1",
    "alpha_12",
    "mu_h",
    "k_on_2",
    "IFN",
    "x_star",
    "S1_star",
    "y_hat",
    "z_tilde",
    "u_lowstar",
    bar("N2"),
]
LEAVES = [*map(Symbol, NAMES), Derivative("x"), number(2), Number(Fraction(3, 2000), "1.5e-3")]
OF_ONE = [Op.NEGATIVE, Op.PLUS_MINUS, Op.MINUS_PLUS, Op.EXP, Op.LOG, Op.SQRT, Op.TANH, Op.ABS, Op.MARKED]
OF_TWO = [Op.SUM, Op.PRODUCT, Op.QUOTIENT, Op.POWER, Op.MAX, Op.MIN]
# Characters that look alike
ALIKE = str.maketrans({"·": "⋅", "^": "ˆ", "~": "˜", "*": "∗", "-": "−", "‾": "¯", "―": "¯", "\xa0": "", " ": ""})


def reading(element):
    """Its characters, with braces where their position matters."""
    tag = element.tag.rpartition("}")[2]
    parts = [reading(child) for child in element]
    if tag in ("msub", "msup", "msubsup", "mover"):
        signs = {"msub": "_", "msup": "↗", "msubsup": "_↗", "mover": "'"}[tag]
        return parts[0] + "".join(f"{sign}⟨{part}⟩" for sign, part in zip(signs, parts[1:], strict=True))
    if tag in ("mfrac", "mtr"):
        return f"{tag}⟨{';'.join(parts)}⟩"
    if tag == "msqrt":
        return f"√⟨{''.join(parts)}⟩"
    if tag == "menclose" or element.get("class") == "changed":
        return f"□⟨{''.join(parts)}⟩"
    text = (element.text or "").translate(ALIKE)
    return "".join(unicodedata.normalize("NFKC", c) if ord(c) > 0xFFFF else c for c in text) + "".join(parts)


def check(expr):
    latex = typesetting.inline(expr).text
    ours = ElementTree.fromstring(f"<math>{mathml(expr).markup}</math>")
    theirs = ElementTree.fromstring(convert(latex).replace("<mi>&</mi>", ""))
    # A dot between factors is a matter of taste, unless a number follows.
    assert re.sub(r"⋅(?!\d)", "", reading(ours)) == re.sub(r"⋅(?!\d)", "", reading(theirs)), latex


def random_formula(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(LEAVES)
    op = rng.choice(OF_ONE + OF_TWO * 3)
    return node(op, *(random_formula(rng, depth - 1) for _ in range(1 if op in OF_ONE else 2)))


def test_random_formulas():
    rng = random.Random(0)
    formulas = [random_formula(rng, 3) for _ in range(600)]
    narrow = [expr for expr in formulas if typesetting.inline(expr).width < 12]  # wider ones may be laid out otherwise
    assert len(narrow) > 300
    for expr in narrow:
        check(expr)


@pytest.mark.parametrize("op", [op for op in Op if op is not Op.LEAF])
def test_every_operation(op):
    x, y = Symbol("x"), node(Op.SUM, Symbol("y"), number(-1))
    if op is Op.MATRIX:
        check(node(op, node(Op.ROW, x, y), node(Op.ROW, number(0), x)))
    elif op is Op.PARTIAL:
        check(node(op, x, x))
        check(node(op, y, x))
    elif op in (Op.AND, Op.OR):
        check(node(op, node(Op.OR, *(node(relation, x, y) for relation in RELATIONS[:2])), ALWAYS, NEVER))
    else:
        check(node(op, *([] if op in OF_JACOBIAN else [y] if op in (*OF_ONE, Op.NOT) else [y, x])))


def test_every_greek_letter():
    for name in sorted(GREEK):
        check(Symbol(name))


def test_breaking_a_formula_loses_nothing():
    rng = random.Random(1)
    broken = 0
    for _ in range(200):
        run = mathml(random_formula(rng, 5))
        pieces = ElementTree.fromstring(f"<p>{flowing(run, is_displayed=True)}</p>")
        broken += len(list(pieces.iter("math"))) > 1
        whole = ElementTree.fromstring(f"<math>{run.markup}</math>")
        assert re.sub("[□⟨⟩]", "", reading(pieces)) == re.sub("[□⟨⟩]", "", reading(whole))
    assert broken > 50
