"""The notation that the second reader is not given, and so must not contradict."""

import re

from derive.algebra.names import bar
from derive.claims.claim import Source
from derive.expression.tree import IMAGINARY, OF_JACOBIAN, PIECEWISE, Op, has_op, names_in
from derive.replay.outcomes import Beyond

_BRACKETED_NOUGHT = re.compile(r"\(\s*0\s*(?:\\right\s*)?\)")
_BRACED_E = r"\{\s*(?:e|\\rm\s+e|\\[a-z]+\{e\})\s*\}\s*\^"
_SCRIPT_ON_FUNCTION = r"\\(?:exp|log|ln|tanh)\s*[_^]|log_?\{?(?:10|2)"
_POWER_IN_STAR = r"\^\s*\{\s*(?:\*|\\ast|\\star)\s*(?!\\ast|\\star)[\^(\\A-Za-z]"
_RARE_POWERS = re.compile(f"{_BRACED_E}|{_SCRIPT_ON_FUNCTION}|{_POWER_IN_STAR}")


def require_reach(source: Source) -> None:
    """Raises Beyond for a formula that needs more than arithmetic and relations."""
    if has_op(source.expr, *PIECEWISE):
        raise Beyond("the second reader is not given maxima, minima or absolute values")
    if has_op(source.expr, Op.PARTIAL, *OF_JACOBIAN):
        raise Beyond("the second reader is not given derivatives by a parameter, or the Jacobian")
    if source.has_arguments or _BRACKETED_NOUGHT.search(source.text):
        raise Beyond("the second reader is not given functions and their arguments")
    if IMAGINARY in names_in(source.expr) and (source.names.get("i") != IMAGINARY or bar("i") in names_in(source.expr)):
        raise Beyond("the second reader cannot tell the imaginary unit from the model's i")
    if _RARE_POWERS.search(source.text):
        raise Beyond("the second reader is not given this way of writing a power or a logarithm")
    if re.search(r"(?<!\\)~=|%", source.text):
        raise Beyond("the second reader is not given ~= or %")
