"""A rate on a face, and per head, has the value that the algebra gives it."""

import pytest

import derive
from derive.algebra.rational import ZERO, Ratio
from derive.expression.evaluation import evaluate
from derive.expression.restricting import at_zero, divided
from derive.expression.tree import names_in


@pytest.mark.parametrize(
    ("rate", "is_per_head"),
    [
        ("r*x*(1 - (x + y)/K) - a*x*y/(h + y)", True),
        ("-x^2/(1 + y^2) + (y - x)*b - (x*c + y)", True),
        ("s + x*y^2/(1 + y^2) - x", False),
        ("x/(1 + x)*(2 - y) - x^3", True),
    ],
)
def test_terms_that_vanish_are_dropped(rate, is_per_head):
    model = derive.Model({"x": rate, "y": "-y"})._entry.model
    expected = model.rates["x"].substitute({"y": ZERO})
    on_face = at_zero(model.written["x"], ["y"])
    assert "y" not in names_in(on_face)
    assert evaluate(on_face, {}) == expected
    per_head = divided(on_face, "x")
    assert (per_head is not None) == is_per_head
    assert per_head is None or evaluate(per_head, {}) == expected / Ratio.symbol("x")
