"""`equilibrium`, `jacobian` and `holds`, at one certified point."""

from dataclasses import replace

from derive.algebra.names import bar
from derive.algebra.rational import Ratio
from derive.claims.decimal_intervals import has_decimal, tolerance
from derive.claims.decimals import PrintedNumber, as_bounds, may_be_rounded
from derive.claims.findings import Ambiguous, Confirmed, Finding, Misstated, Refuted, worst
from derive.claims.kinds.equilibrium import Coordinates
from derive.claims.kinds.holds import Holds
from derive.claims.kinds.jacobian import Jacobian
from derive.claims.numerical.point import AtPoint
from derive.claims.numerical.printed import (
    MAY_BE_ROUNDED,
    UNRESOLVED,
    digits_beside,
    fits,
    judge_printed,
    valued,
    written,
)
from derive.expression.plain_text import readable
from derive.expression.prose import listed, say
from derive.expression.tree import (
    RELATIONS,
    Expr,
    Op,
    Symbol,
    conjuncts_of,
    has_op,
    joined,
    names_in,
    op_of,
    parts_of,
    transformed,
    walk,
)
from derive.logic.search import Proof

IN_INTERVALS = Confirmed(say("It holds at the certified equilibrium, by interval arithmetic."), proof=Proof.INTERVALS)


def judge_coordinates(statement: Coordinates, at: AtPoint) -> Finding:
    for x, printed in statement.point.items():
        if printed == Symbol(bar(x)):
            raise Misstated(f"The formula for {x} is {x} itself.")
    names = {Symbol(bar(x)): printed for x, printed in statement.point.items()}
    return judge_printed(at, [PrintedNumber(name, at.value(name), printed) for name, printed in names.items()])


def judge_jacobian(statement: Jacobian, at: AtPoint) -> Finding:
    rows, size = [parts_of(row) for row in parts_of(statement.matrix)], len(at.model.variables)
    if len(rows) != size or any(len(row) != size for row in rows):
        raise Misstated(f"The Jacobian must have {size} rows of {size} entries.")
    between = "_" if size > 9 else ""
    entries = {
        (i, j): PrintedNumber(Symbol(f"J{i}{between}{j}"), at.jacobian[i - 1][j - 1], printed)
        for i, row in enumerate(rows, 1)
        for j, printed in enumerate(row, 1)
    }
    finding = judge_printed(at, list(entries.values()))
    if not isinstance(finding, Refuted):
        return finding
    wrong = (place for place, each in entries.items() if fits(at, each.printed, each.truth, Ratio.of(0)) is False)
    return replace(finding, entries=tuple(wrong))


def judge_holds(statement: Holds, at: AtPoint) -> Finding:
    numbers, findings = [], []
    for part in conjuncts_of(statement.condition):
        if op_of(part) not in (Op.EQUAL, Op.APPROXIMATELY):
            findings.append(_condition(at, part))
            continue
        name, printed = sorted(parts_of(part), key=lambda side: (has_decimal(side), not isinstance(side, Symbol)))
        number = PrintedNumber(name, at.value(name), printed)
        if op_of(part) is Op.EQUAL or tolerance(printed) or at.holds(part):
            numbers.append(number)
        else:
            findings.append(Ambiguous(say("An approximation is judged only where it gives a rounded number.")))
    return worst([judge_printed(at, numbers), *findings] if numbers else findings)


def _condition(at: AtPoint, condition: Expr) -> Finding:
    truth = at.holds(transformed(condition, as_bounds))
    if truth is not False:
        return IN_INTERVALS if truth else UNRESOLVED
    if has_op(condition, Op.APPROXIMATELY):
        return Ambiguous(say("It is not right to the digits that it gives."))
    if may_be_rounded(replace(at.claim, statement=Holds(condition))):
        return MAY_BE_ROUNDED
    relations = [part for _, part in walk(condition) if op_of(part) in RELATIONS]
    sides = dict.fromkeys(side for part in relations for side in parts_of(part) if names_in(side) or _is_of_j(side))
    digits = digits_beside(condition)
    correct = [valued(at, side, at.value(side), digits) for side in sides]
    finding = Refuted(
        say("It does not hold in this example."),
        witness=at.point,
        correction=say("{}.", listed(correct)) if correct else (),
        correct=joined(Op.AND, correct) if correct else None,
        is_conclusion=True,
    )
    if op_of(condition) not in RELATIONS:
        return finding
    left, right = (written(at, at.value(side), digits) for side in parts_of(condition))
    evidence = say("There the left side is {}, and the right side is {}.", left, right)
    return replace(finding, evidence=evidence, values=(readable(left), readable(right)))


def _is_of_j(formula: Expr) -> bool:
    return has_op(formula, Op.DETERMINANT, Op.TRACE)
