"""Refutations that may rest on what a paper means by log, or by a power of e."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from derive.algebra.rational import Ratio
from derive.claims.claim import Claim
from derive.claims.findings import Confirmed, undecided
from derive.claims.place import Ruling
from derive.claims.solved_model import SolvedModel
from derive.errors import FormulaError
from derive.expression.elementary import elementary
from derive.expression.evaluation import addends, evaluate
from derive.expression.tree import Expr, Op, Symbol, has_op, node, number, op_of, parts_of, transformed
from derive.model.ode_model import OdeModel

_EULER = Symbol("e")
_DECIMAL = "It is false with the natural logarithm, but true if log is to base 10; if that is meant, write log10."
_EXPONENTIAL = "It is false with e the parameter, but true if its power is an exponential; if that is meant, write exp."


def with_other_functions(
    ruling: Ruling, claim: Claim, solved: SolvedModel, judged: Callable[[Claim, SolvedModel], Ruling]
) -> Ruling:
    """`ruling` refutes the claim. It stands unless another reading makes the claim true."""
    for other, model, doubt in _readings(claim, solved):
        if isinstance(judged(other, model).finding, Confirmed):
            return ruling.instead(undecided(doubt))
    return ruling


def _readings(claim: Claim, solved: SolvedModel) -> Iterator[tuple[Claim, SolvedModel, str]]:
    model = solved.model
    if not model.is_rational and (other := _changed(claim, _as_exponential)) != claim:
        yield other, solved, _EXPONENTIAL
    if claim.example is None and model.parameters:
        return
    if (other := _changed(claim, _to_base_ten)) != claim:
        yield other, solved, _DECIMAL
    if not model.is_rational and any(has_op(formula, Op.LOG) for formula in model.written.values()):
        with suppress(FormulaError):
            yield other, SolvedModel(_in_base_ten(model)), _DECIMAL


def _changed(claim: Claim, change: Callable[[Expr], Expr]) -> Claim:
    return replace(
        claim,
        statement=claim.statement.mapped(lambda formula: transformed(formula, change)),
        let={name: transformed(formula, change) for name, formula in claim.let.items()},
        given=tuple(transformed(formula, change) for formula in claim.given),
    )


def _as_exponential(part: Expr) -> Expr:
    is_power_of_e = op_of(part) is Op.POWER and parts_of(part)[0] == _EULER
    return node(Op.EXP, parts_of(part)[1]) if is_power_of_e else part


def _to_base_ten(part: Expr) -> Expr:
    return node(Op.QUOTIENT, part, node(Op.LOG, number(10))) if op_of(part) is Op.LOG else part


def _in_base_ten(model: OdeModel) -> OdeModel:
    written = {name: transformed(formula, _to_base_ten) for name, formula in model.written.items()}
    meanings: dict[str, Ratio] = {}
    for name in model.definitions:
        meanings[name] = evaluate(written[name], meanings, elementary(meanings))
    terms = {x: tuple(addends(written[x], meanings, elementary(meanings))) for x in model.variables}
    return replace(model, terms=terms, definitions=meanings, written=written)
