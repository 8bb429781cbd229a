"""The Jacobians and characteristic polynomials that a manuscript prints."""

import re
from collections.abc import Iterator

from derive.algebra.rational import Ratio
from derive.errors import FormulaError
from derive.expression.tree import Op, Symbol, op_of, parts_of, walk
from derive.importers.manuscript.claim_formulas import Reading
from derive.importers.manuscript.clauses import Clause, bare, entries
from derive.importers.manuscript.drafted_claim import Drafted, DraftedClaim
from derive.importers.manuscript.notation import call_of, name_of, names_of
from derive.importers.manuscript.statements.setting import Setting
from derive.limits import (
    JACOBIAN_WORDS_REACH,
    LONGEST_SPECIAL_CASE_SIDE,
    OTHER_MATRIX_WORDS_REACH,
    POLYNOMIAL_WORDS_REACH,
)

_MATRIX = re.compile(r"\\begin\{(?:[pbB]?(?:small)?matrix\*?|array)\}")
_MATRIX_NAME = re.compile(r"(?:\\left\s*\.)?\s*(?:\\[a-z]+\s*\{?\s*)?(Df|DF|[A-Z])\s*\}?\s*(.*)")
_NOT_ITSELF = re.compile(r"^[-+A-Z]|\\lambda|\^\s*\{?\s*(?:-|\[|T|\\top|\d)")
_JACOBIAN = re.compile(r"jacobi|variational|community matrix|linear?ali[sz]|lineari[sz]|characteristic", re.IGNORECASE)
_OTHER_MATRIX = re.compile(r"next[- ]generation|new infection|transition|hessian|compound|lyapunov", re.IGNORECASE)
_CHARACTERISTIC = re.compile(
    r"characteristic|eigen|latent|secular|característic|valores propios|autovalores", re.IGNORECASE
)
_SPECIAL_CASE = re.compile(
    r"\b(?:when|if|for|setting|with)\s+"
    rf"\$[^$=]{{1,{LONGEST_SPECIAL_CASE_SIDE}}}=([^$]{{1,{LONGEST_SPECIAL_CASE_SIDE}}})\$",
    re.IGNORECASE,
)


class Spectra:
    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        self.field = field = setting.field
        self.places = setting.places
        self.source = setting.source
        self.size = len(field.model.variables)

    def findings(self, clauses: list[Clause]) -> Iterator[DraftedClaim]:
        for clause in clauses:
            finding = self.jacobian(clause) if _MATRIX.search(clause.text) else self.polynomial(clause)
            if finding is None:
                continue
            finding.end = clause.end
            sentence = self.source.text[self.source.sentence_start(clause.start) : clause.start]
            case = _SPECIAL_CASE.search(sentence)
            if case and len(entries(case[1])) < 2:
                finding.demote(f"it may hold only in the case '{case[0]}'; add `given` if so")
            yield finding

    def reading(self, clause: Clause) -> Reading:
        """With the indexed coordinates of the equilibrium that it seems to be at."""
        mentions = self.places.between(clause.start, clause.start + len(clause.sides[0]))
        subject = self.places.agreed(mentions) or self.setting.subject(clause.start)
        return self.setting.reading(clause.start, subject.support if subject else None)

    def jacobian(self, clause: Clause) -> DraftedClaim | None:
        name = "" if _MATRIX.search(clause.sides[0]) else clause.sides[0]
        matrices = [side for side in clause.sides if _MATRIX.search(side)]
        parts = _MATRIX_NAME.fullmatch(name)
        if not matrices or (name and (parts is None or _NOT_ITSELF.search(parts[2]))):
            return None
        lead = _MATRIX.split(self.source.before(clause.start, JACOBIAN_WORDS_REACH))[-1]
        is_named = parts is not None and parts[1] in ("J", "Df", "DF")
        if not is_named and (not _JACOBIAN.search(lead) or _OTHER_MATRIX.search(lead[-OTHER_MATRIX_WORDS_REACH:])):
            return None
        finding = DraftedClaim(Drafted.JACOBIAN, matrices[-1], position=clause.start, number=clause.number)
        reading = self.reading(clause)
        rows: list[list[Ratio]] = []
        try:
            matrix = reading.parsed(matrices[-1])
            shape = {len(parts_of(matrix)), *(len(parts_of(row)) for row in parts_of(matrix))}
            if op_of(matrix) != Op.MATRIX or shape != {self.size}:
                raise FormulaError(f"it is not a single {self.size} by {self.size} matrix")
            rows = [[reading.value_of(entry) for entry in parts_of(row)] for row in parts_of(matrix)]
        except FormulaError as error:
            finding.obstacle = error.cause
        finding.let = reading.used
        self.place_jacobian(finding, parts[2] if parts else "", rows, reading.decorations)
        self.setting.check_marks(finding, reading)
        return finding

    def place_jacobian(self, finding: DraftedClaim, argument: str, rows: list[list[Ratio]], marks: set[str]) -> None:
        places = self.places
        position = finding.position
        model = self.field.model
        bracket = re.search(r"(?:\\left\s*)?\(.*\)", argument)
        is_general = bracket is not None and places.is_moving(bracket[0])
        own = places.written(argument, position)
        own = own or (places.of_tuple(bracket[0], position) if bracket else [])
        # `J(x^*, y^*)` may be the Jacobian at any equilibrium, so the formula itself comes first.
        if (is_general and not own) or [tuple(row) for row in rows] == list(model.jacobian):
            finding.basis = "the general Jacobian"
        elif own:
            self.setting.place(finding, places.agreed(own))
        elif places.in_sentence(position):
            self.setting.place(finding, places.subject(position))
        elif places.in_heading(position):
            self.setting.place(finding, None if "" in marks else places.subject(position))
        else:
            # Using the equilibrium equations changes the diagonal, so one that mostly agrees is general.
            agrees = 2 * sum(row[i] == model.jacobian[i][i] for i, row in enumerate(rows)) >= self.size
            unmentioned = not places.in_section(position)
            signs_of_generality = [agrees, unmentioned, marks == {""}]
            if not argument and marks and signs_of_generality.count(True) >= 2:
                finding.basis = "taken as the general Jacobian, since no equilibrium is named"
                finding.is_placed_by_context = True
            else:
                self.setting.place(finding, None)

    def polynomial(self, clause: Clause) -> DraftedClaim | None:
        head, bracket = call_of(clause.sides[0])
        argument = name_of("".join(entries(bracket)[:1])) if name_of(head) else None
        is_determinant = re.match(r"\\det|\\operatorname\{det|(?:\\left)?\s*(?:\||\\lvert)", clause.text) is not None
        # P(s) and det(J - sI) only name the polynomial.
        stated = clause.sides[1:] if argument or is_determinant else clause.sides
        sides = [side for side in stated if side != "0"]
        is_equated = "0" in (clause.sides[0], clause.sides[-1]) and len(clause.sides) > 1
        if not sides or not (is_equated or argument or is_determinant or len(clause.sides) == 1):
            return None
        text = sides[-1]
        reading = self.reading(clause)
        lead = self.source.before(clause.start, POLYNOMIAL_WORDS_REACH)
        is_announced = is_determinant or bool(_CHARACTERISTIC.search(lead))
        if len(clause.sides) == 1 and not (is_announced and clause.text == text and re.search(r"[-+]", text)):
            return None
        variable = self.unknown(text, reading, is_announced=is_announced)
        if variable is None or argument not in (None, variable):
            return None
        finding = DraftedClaim(Drafted.POLYNOMIAL, text, position=clause.start, number=clause.number, variable=variable)
        reading.values[variable] = Ratio.symbol(variable)
        try:
            value = reading.value(text)
            degree = value.num.degree(variable) if value.num.is_polynomial_in(variable) else 0
            if variable in value.den.symbols or not 0 < degree <= self.size:
                raise FormulaError(f"it is not a polynomial of degree at most {self.size} in {variable}")
            if degree < self.size:
                finding.about = Drafted.POLYNOMIAL_FACTOR
        except FormulaError as error:
            finding.obstacle = error.cause
        since_jacobian = re.split(r"[Jj]acobi|\bJ\b", lead)[-1]
        if re.search(r"[Nn]ext[- ]generation|spectral radius", since_jacobian):
            finding.demote("it may belong to the next-generation matrix")
        if not is_announced:
            finding.demote("the text does not call it a characteristic equation")
        finding.let = reading.used
        self.setting.place(finding, self.setting.subject(clause.start))
        return finding

    def unknown(self, text: str, reading: Reading, *, is_announced: bool) -> str | None:
        """The one new name that is raised to a power or occurs in several factors; lambda for choice."""
        new = {name for name in names_of(text) if name not in reading.values}
        if not new or not (is_announced or "lambda" in new):
            return None
        try:
            parts = [part for _, part in walk(reading.parsed(text))]
        except FormulaError:
            return "lambda" if "lambda" in new and "\\lambda^" in bare(text) else None
        bases = [parts_of(part)[0] for part in parts if op_of(part) == Op.POWER]
        repeated = {name for name in new if Symbol(name) in bases or parts.count(Symbol(name)) > 1}
        unknowns = {"lambda"} & repeated or set(filter(reading.is_unknown, repeated))
        return unknowns.pop() if len(unknowns) == 1 else None
