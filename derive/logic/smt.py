"""Questions put to z3, whose procedure for real arithmetic (nlsat) is complete.

Work is bounded by z3's own count of steps, so every machine gets the same answers. Some of its algebra is not
counted, so the clock may have to stop a call; the step that asked is then reported as unfinished.
"""

import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from importlib import import_module
from typing import Any, Literal, NamedTuple

from derive.algebra.algebraic import ROOT, Real, real_roots
from derive.algebra.numerals import from_numeral, numeral
from derive.algebra.polynomial import NotPolynomial, Poly
from derive.limits import DEFAULT_TIMEOUT, LEAST_Z3_STEPS_PER_SECOND
from derive.logic.conditions import (
    ANY,
    NEGATIVE,
    NON_NEGATIVE,
    NON_POSITIVE,
    NON_ZERO,
    POSITIVE,
    VANISHING,
    All,
    Atom,
    Condition,
    Signs,
    all_of,
    atom,
    generators_of,
    symbols_of,
)
from derive.runtime import budget
from derive.runtime.supervision import supervised

# "impossible" is a proof that there is no point. "unknown" says nothing: z3 gave up, or ran out of steps or time.
NoPoint = Literal["impossible", "unknown"]
Answer = dict[str, Real] | NoPoint

_SMT_RELATIONS = {
    POSITIVE: ">",
    NON_NEGATIVE: ">=",
    VANISHING: "=",
    NON_ZERO: "distinct",
    NON_POSITIVE: "<=",
    NEGATIVE: "<",
}


def solve(
    condition: Condition,
    domain: Mapping[str, Signs],
    steps: int,
    seed: int = 0,
    for_no: tuple[Sequence[str], Condition] | None = None,
) -> Answer:
    """A point of the domain that meets the condition, or why there is none.

    `for_no` gives further symbols and a second condition, which no values of them may meet at the point.
    Without it, a seed other than 0 shuffles the order of the variables, on which the work depends greatly.
    """
    if generators := generators_of(condition) or (for_no and generators_of(for_no[1])):
        raise NotPolynomial(generators[0])
    import_module("z3")  # before the clock starts
    used = symbols_of(condition)
    bound: Sequence[str] = ()
    if for_no:
        bound, excluded = for_no
        used |= symbols_of(excluded)
    unknowns = [name for name in domain if name in used]
    aliases = {name: f"v{i}" for i, name in enumerate((*unknowns, *bound))}
    in_domain = [atom(Poly.symbol(name), domain[name]) for name in unknowns if domain[name] != ANY]
    script = "".join(f"(declare-const {aliases[name]} Real)" for name in unknowns)
    script += f"(assert {_formula(all_of(*in_domain, condition), aliases)})"
    if for_no:
        quantified = " ".join(f"({aliases[name]} Real)" for name in bound)
        script += f"(assert (forall ({quantified}) (not {_formula(excluded, aliases)})))"

    query = _Query(script, [aliases[name] for name in unknowns], steps, seed, is_quantified=bool(for_no))
    reply = supervised(query.reply, query.stop, _clock_for(steps))
    if reply is None:
        budget.record(is_cut_short=True)
        return "unknown"
    if isinstance(reply, str):
        return reply
    # A symbol that the question does not mention may take any value in its domain.
    point: dict[str, Real] = {name: Fraction(max(signs)) for name, signs in domain.items()}
    return point | {name: _number(value) for name, value in zip(unknowns, reply, strict=True)}


def _clock_for(steps: int) -> Callable[[], bool]:
    """Tells when a call is overdue. Its allowance is of processor time, which a busy machine does not shorten.

    A timeout longer than the default lengthens the allowance in proportion.
    """
    scale = max(1, (budget.seconds_in_all() or DEFAULT_TIMEOUT) / DEFAULT_TIMEOUT)
    deadline = time.process_time() + scale * (1 + steps / LEAST_Z3_STEPS_PER_SECOND)
    return lambda: budget.spent() or time.process_time() > deadline


class _Root(NamedTuple):
    """z3 gives an irrational number as a polynomial and the place of its root."""

    coefficients: list[Fraction]  # lowest power first
    place: int  # counted from 1


@dataclass
class _Query:
    """One call of z3. All of z3's objects are made and freed within `reply`."""

    script: str
    unknowns: list[str]
    steps: int
    seed: int
    is_quantified: bool
    context: Any = None

    def reply(self) -> list[Fraction | _Root] | NoPoint:
        import z3

        self.context = z3.Context()  # a fresh one, so that the answer does not depend on earlier questions
        try:
            return self._solved()
        finally:
            self.context = None

    def stop(self) -> None:
        import z3

        if (context := self.context) is not None:
            with suppress(z3.Z3Exception):  # the binding raises any error that the call itself has met
                context.interrupt()

    def _solved(self) -> list[Fraction | _Root] | NoPoint:
        import z3

        tactic = z3.Tactic("nlqsat" if self.is_quantified else "qfnra-nlsat", self.context)
        if self.seed and not self.is_quantified:
            tactic = z3.With(tactic, shuffle_vars=True, reorder=False, seed=self.seed)
        solver = tactic.solver()
        # Left to itself, z3 takes Ctrl-C for a reason to answer "unknown".
        solver.set(rlimit=self.steps, ctrl_c=False)
        solver.from_string(self.script)
        status = solver.check()
        if status != z3.sat:
            return "impossible" if status == z3.unsat else "unknown"
        model = solver.model()
        return [_plain(model.eval(z3.Real(name, self.context), model_completion=True)) for name in self.unknowns]


def _formula(condition: Condition, aliases: Mapping[str, str]) -> str:
    """In SMT-LIB. The leading `true` or `false` makes it valid for any number of parts."""
    if isinstance(condition, Atom):
        return f"({_SMT_RELATIONS[condition.signs]} {_sum(condition.polynomial, aliases)} 0.0)"
    opening = "and true" if isinstance(condition, All) else "or false"
    parts = " ".join(_formula(part, aliases) for part in condition.parts)
    return f"({opening} {parts})"


def _sum(polynomial: Poly, aliases: Mapping[str, str]) -> str:
    """In SMT-LIB. The coefficients are whole numbers, as an atom's are."""
    terms = []
    for coefficient, monomial in polynomial.terms():
        number = f"{numeral(coefficient)}.0" if coefficient > 0 else f"(- {numeral(-coefficient)}.0)"
        factors = [aliases[name] for name, power in monomial for _ in range(power)]
        product = " ".join(factors) if factors else "1.0"
        terms.append(f"(* {number} {product})")
    return f"(+ 0.0 {' '.join(terms)})"


def _plain(value: Any) -> Fraction | _Root:
    import z3

    if z3.is_rational_value(value):
        return from_numeral(value.as_string())
    return _Root([from_numeral(coefficient.as_string()) for coefficient in value.poly()], int(value.index()))


def _number(value: Fraction | _Root) -> Real:
    if isinstance(value, Fraction):
        return value
    polynomial = Poly.constant(0)
    for coefficient in reversed(value.coefficients):
        polynomial = polynomial * Poly.symbol(ROOT) + coefficient
    return real_roots(polynomial)[value.place - 1]
