"""`jacobian`: the Jacobian matrix, at an equilibrium or in general."""

from dataclasses import dataclass, replace
from typing import Self

from derive.algebra.matrices import characteristic_polynomial
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.decimal_intervals import has_decimal
from derive.claims.decimals import PrintedNumber, is_number, judge_numbers
from derive.claims.findings import (
    Finding,
    Misstated,
    Refuted,
)
from derive.claims.identities import (
    Comparison,
    Identity,
    compare,
)
from derive.claims.reading import (
    Written,
    described,
)
from derive.claims.topics import Topic
from derive.errors import FormulaError
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import (
    Expr,
    Op,
    Symbol,
    node,
    op_of,
    parts_of,
    unmarked,
)
from derive.limits import LARGEST_GENERAL_JACOBIAN_EXPANDED, LARGEST_JACOBIAN_EXPANDED


@dataclass(frozen=True)
class Jacobian(Identity):
    matrix: Expr

    key = "jacobian"
    topic = Topic.JACOBIAN
    takes_generators = True
    schema = described("Rows of formulas, or one LaTeX matrix.", {"type": ["string", "array"]})
    may_be_general = True

    @classmethod
    def read(cls, value: Written) -> Self:
        if not value.is_text:
            return cls(_matrix([[entry.formula() for entry in row.items("a row")] for row in value.items(cls.key)]))
        matrix = value.formula()
        if op_of(matrix) is not Op.MATRIX:
            raise FormulaError("a Jacobian is a LaTeX matrix or a list of rows")
        return cls(matrix)

    def wording(self, claim: Claim) -> Prose:
        return say("the Jacobian is {}", self.matrix)

    @property
    def main_formula(self) -> Expr:
        return self.matrix

    @property
    def needs_jacobian(self) -> bool:
        return True

    def comparisons(self, context: Context) -> list[Comparison]:
        """Row by row."""
        rows = [parts_of(row) for row in parts_of(self.matrix)]
        truth = context.model.jacobian if context.place.local is None else context.local.spectrum.jacobian
        size = len(truth)
        if len(rows) != size or any(len(row) != size for row in rows):
            raise Misstated(f"The Jacobian must have {size} rows of {size} entries.")
        between = "_" if size > 9 else ""
        return [
            Comparison(say(f"entry ({i}, {j})"), printed, truth[i - 1][j - 1], left=Symbol(f"J{i}{between}{j}"))
            for i, row in enumerate(rows, 1)
            for j, printed in enumerate(row, 1)
        ]

    def judge(self, context: Context) -> Finding:
        comparisons = self.comparisons(context)
        finding, wrong = compare(context, comparisons, "matrix", names_the_part=True)
        if not isinstance(finding, Refuted):
            return finding
        size = len(context.model.variables)
        rows = [comparisons[start : start + size] for start in range(0, size * size, size)]
        repaired = {repair.subject: unmarked(repair.formula) for repair in finding.repairs}

        def corrected(entry: Comparison) -> Expr:
            if entry not in wrong:
                return entry.printed
            return repaired.get(entry.subject) or context.write(entry.truth)

        entries = tuple((i, j) for i, row in enumerate(rows, 1) for j, entry in enumerate(row, 1) if entry in wrong)
        reason = say("Entry {} is wrong." if len(wrong) == 1 else "Entries {} are wrong.", listed(map(str, entries)))
        if _errors_cancel(context, rows):
            reason += say(" The errors cancel in the characteristic polynomial.")
        correct = _matrix([[corrected(entry) for entry in row] for row in rows])
        return replace(finding, reason=reason, entries=entries, correct=correct)

    def judge_decimals(self, context: Context) -> Finding | None:
        if not has_decimal(self.matrix) or context.place.local is None:
            return None
        entries = self.comparisons(context)
        if not all(is_number(context, entry.printed) for entry in entries):
            return None
        return judge_numbers(context, [PrintedNumber(e.left or e.printed, e.truth, e.printed) for e in entries])


def _matrix(rows: list[list[Expr]]) -> Expr:
    return node(Op.MATRIX, *(node(Op.ROW, *row) for row in rows))


def _errors_cancel(context: Context, rows: list[list[Comparison]]) -> bool:
    largest = LARGEST_GENERAL_JACOBIAN_EXPANDED if context.place.local is None else LARGEST_JACOBIAN_EXPANDED
    if len(rows) > largest:
        return False
    printed = characteristic_polynomial([[context.value(entry.printed) for entry in row] for row in rows])
    truth = characteristic_polynomial([[entry.truth for entry in row] for row in rows])
    return context.is_zero(printed - truth)
