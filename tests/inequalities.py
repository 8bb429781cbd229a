"""Conditions with exp, log, tanh and powers from short texts, and their meaning in mpmath.

Relations are joined by `;` for "and", and more tightly by `|` for "or". A name that ends in _ is a coordinate. The
symbols u, v and w are real, z0 may be zero, and all others are positive.
"""

import re
from fractions import Fraction

import mpmath

from derive.algebra.algebraic import ball
from derive.algebra.balls import midpoint
from derive.algebra.rational import Ratio
from derive.expression.elementary import elementary
from derive.expression.evaluation import evaluate
from derive.logic.conditions import ANY, NON_NEGATIVE, POSITIVE, all_of, any_of, has_sign
from derive.logic.region import Region
from derive.parsing.formulas import read_formula
from derive.parsing.scope import Scope

SIGNS = {"<": {-1}, "<=": {-1, 0}, "=": {0}, "!=": {-1, 1}, ">=": {0, 1}, ">": {1}}
FUNCTIONS = ("exp", "log", "tanh", "sqrt")
DIGITS = 60


def names_in(text):
    return sorted(set(re.findall(r"[A-Za-z]\w*", text)) - set(FUNCTIONS))


def symbol_for(name):
    return name.replace("_", "~")


def signs_for(name):
    return ANY if name[0] in "uvw" else NON_NEGATIVE if name == "z0" else POSITIVE


def value(text):
    symbols = {name.replace("_", "bar"): Ratio.symbol(symbol_for(name)) for name in names_in(text)}
    return evaluate(read_formula(text.replace("_", "bar"), Scope([], is_open=True)), symbols, elementary(symbols))


def relations(text):
    return [[re.split(r"(<=|>=|!=|<|>|=)", each) for each in part.split("|")] for part in text.split(";") if part]


def condition(text):
    def stated(left, relation, right):
        return has_sign(value(f"({left}) - ({right})"), frozenset(SIGNS[relation]))

    return all_of(*(any_of(*(stated(*each) for each in part)) for part in relations(text)))


def orthant(text):
    return Region({symbol_for(name): signs_for(name) for name in names_in(text)})


def in_mpmath(point):
    numbers = {name: midpoint(ball(number, 256)) for name, number in point.items()}
    with mpmath.workdps(DIGITS):
        return {name.replace("~", "_"): mpmath.mpf(n.numerator) / n.denominator for name, n in numbers.items()}


def _real_only(function):
    def guarded(argument):
        if abs(argument) > 1e6 and function is mpmath.exp:
            raise OverflowError
        result = function(argument)
        if not isinstance(result, mpmath.mpf) or not mpmath.isfinite(result):
            raise ZeroDivisionError
        return result

    return guarded


def meaning(text):
    """A function that tells whether the text is true of some numbers. Sides that agree to 45 digits are equal."""

    def compiled(side):
        exact = re.sub(r"(?<![\w.])\d+\.?\d*", lambda number: f"mpf('{number[0]}')", side.strip())
        return compile(exact.replace("^", "**"), "<test>", "eval")

    parts = [[(compiled(a), SIGNS[relation], compiled(b)) for a, relation, b in part] for part in relations(text)]
    scope = {name: _real_only(getattr(mpmath, name)) for name in FUNCTIONS} | {"mpf": mpmath.mpf}

    def is_met(left, signs, right, numbers):
        try:
            a, b = eval(left, scope, numbers), eval(right, scope, numbers)
        except ZeroDivisionError:
            return False
        if not isinstance(a - b, mpmath.mpf):
            return False
        if abs(a - b) <= (abs(a) + abs(b) + (not a or not b)) * mpmath.mpf(10) ** -45:
            return 0 in signs
        return int(mpmath.sign(a - b)) in signs

    def is_true(numbers):
        with mpmath.workdps(DIGITS):
            return all(any(is_met(*each, numbers) for each in part) for part in parts)

    return is_true


def irrational_parameters(point):
    return [name for name, number in point.items() if not name.endswith("~") and not isinstance(number, Fraction)]
