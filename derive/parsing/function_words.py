"""How the functions of a rate are spelled, and which other functions are known only to be refused."""

import re

from derive.errors import FormulaError
from derive.parsing.symbols import FONTS

UNSUPPORTED = frozenset(
    """sin cos tan cot sec csc sinh cosh coth sech csch arcsin arccos arctan asin acos atan
    arcsinh arccosh arctanh asinh acosh atanh cbrt expm1 log1p LambertW abs Abs max min Max Min
    sign sgn floor ceil heaviside Heaviside erf piecewise Piecewise int sum prod""".split()  # noqa: SIM905
)
FUNCTION_WORDS = frozenset({"exp", "log", "ln", "sqrt", "tanh"})

POWER_OF_FUNCTION = re.compile(r"\^\d\(")  # tanh^2(x)
LOGARITHM_TO_BASE = re.compile(
    r"\\log\s*_\s*(?:\{(?P<braced>(?:[^{}]|\{[^{}]*\})+)\}|(?P<bare>10|\\[A-Za-z]+|[A-Za-z\d]))"
    r"|log_?(?P<brace>\{)?(?P<plain>10|2)(?(brace)\})(?=\s*(?:\\left)?\()"
)
UPRIGHT_E = re.compile(r"[{\s]*\\(?:mathrm|text|textrm|operatorname|mbox|rm)(?![A-Za-z])")
# Converters brace each base. Before a number, {e} stays the name that it would be in \frac{a}{e}^2.
BRACED_E = re.compile(
    rf"""\{{\s*(?:e|\\rm\s+e|{FONTS}\s*\{{e\}})\s*\}}
    (?=\s*\^\s*(?:\{{[-+\d\s.(\[{{]*)?(?!\\(?:ast|star|circ))[\\A-Za-z])""",
    re.VERBOSE,
)


def unsupported(function: str) -> FormulaError:
    remedy = "write it with these, or approximate it"
    return FormulaError(f"{function} is not supported; a rate may hold exp, log, sqrt, tanh and powers, so {remedy}")
