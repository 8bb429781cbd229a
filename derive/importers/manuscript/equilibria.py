"""The equilibria that a manuscript prints, as tuples or as lists of coordinates."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from derive.algebra.rational import Ratio
from derive.errors import FormulaError
from derive.importers.manuscript.claim_formulas import Reading
from derive.importers.manuscript.clauses import Clause, bare, entries, split
from derive.importers.manuscript.drafted_claim import Drafted, DraftedClaim, Support
from derive.importers.manuscript.labels import EQUILIBRIUM, label_of, labels_in, nicknames_in
from derive.importers.manuscript.notation import call_of, name_of, names_of, spelled, tokens_of, variable_of
from derive.importers.manuscript.shorthand import Definition, Glossary
from derive.importers.manuscript.source import Source
from derive.importers.manuscript.vector_field import Field
from derive.limits import (
    COORDINATE_GAP_CHARACTERS,
    COORDINATE_GAP_WORDS,
    COORDINATE_VALUE_REACH,
    LONGEST_SUBSTITUTED_POINT,
    POINT_LABEL_REACH,
    POINT_PARAGRAPH_REACH,
    POINT_TRAILING_REACH,
)

_OTHER_TUPLE = (
    r"eigenvector|eigenvalues? (?:are|is)|initial|interval|start|beginning|parameter values|perturb|deviation"
)


@dataclass
class Point:
    """One appearance of an equilibrium in the text."""

    formulas: dict[str, str]  # of the coordinates that it gives
    clauses: list[Clause]
    support: Support | None = None  # None if the text does not settle it
    label: str = ""
    nicknames: set[str] = field(default_factory=set)
    doubt: str = ""
    values: dict[str, Ratio] = field(default_factory=dict)
    finding: DraftedClaim | None = None  # None for a mere mention, or a repetition
    solves: bool = False  # it makes every rate zero
    names: dict[str, str] = field(default_factory=dict)  # the variable that each of its x^* or x_3 is a coordinate of

    @property
    def start(self) -> int:
        return self.clauses[0].start

    @property
    def is_numerical(self) -> bool:
        formulas = set(self.formulas.values())
        return not self.solves and not any(map(_has_names, formulas)) and not formulas <= {"0", "1"}

    def coordinates(self, variables: tuple[str, ...]) -> dict[str, Definition]:
        """Its names that the checker would not take for coordinates by itself, each defined as its variable."""
        indexed = {name: x for name, x in self.names.items() if not variable_of(name, variables)}
        return {name: Definition(name, spelled(x), self.clauses[0]) for name, x in indexed.items()}

    @property
    def end(self) -> int:
        return max(clause.end for clause in self.clauses)


def _has_names(formula: str) -> bool:
    return tokens_of(formula) is None or bool(names_of(formula))


def _other_than_zero(formula: str) -> str:
    """Of the solutions {0, K} for a coordinate that is written as a name, K is the one meant."""
    members = re.fullmatch(r"(?:\\left)?\\\{\s*0\s*,([^,]+?)(?:\\right)?\\\}", formula)
    return members[1].strip() if members else formula


def points_in(clauses: list[Clause], system: Field, glossary: Glossary, source: Source) -> list[Point]:
    return _Finder(clauses, system, glossary, source).points()


class _Finder:
    def __init__(self, clauses: list[Clause], system: Field, glossary: Glossary, source: Source) -> None:
        self.clauses = clauses
        self.field = system
        self.glossary = glossary
        self.source = source
        self.variables = system.model.variables
        self.coordinates: dict[str, Definition] = {}  # of the point that is being read
        tuples = (entries(call_of(side)[1] or side) for clause in clauses for side in clause.sides)
        self.orders = set(filter(None, map(self.order, tuples))) or {self.variables}

    def reading(self, position: int) -> Reading:
        return Reading(self.field, self.glossary, self.source, position, coordinates=self.coordinates)

    def indexed(self, text: str, variable: str) -> str | None:
        """The name H_3, H^0 or H_* where H should stand."""
        name = name_of(text)
        if name is None or name in self.field.model.names or self.coordinate(text):
            return None
        return name if re.fullmatch(rf"{re.escape(variable)}_?\w{{0,3}}(?:star|lowstar|bar)?", name) else None

    def says(self, pattern: str, clause: Clause, *, paragraph: bool = False) -> bool:
        """Whether the words are in the clause's sentence, or with `paragraph` somewhat further ahead."""
        reach = POINT_PARAGRAPH_REACH if paragraph else clause.start - self.source.sentence_start(clause.start)
        leading = self.source.before(clause.start, reach)
        trailing = re.split(r"[.\n]", self.source.text[clause.end : clause.end + POINT_TRAILING_REACH])[0]
        return re.search(pattern, leading + trailing, re.IGNORECASE) is not None

    def coordinate(self, text: str) -> tuple[str, str] | None:
        name = name_of(text)
        return None if name in self.field.model.parameters else variable_of(name, self.variables)

    def order(self, texts: list[str]) -> tuple[str, ...] | None:
        """The variables, as a tuple such as (y^*, x^*) lists them."""
        if len(texts) != len(self.variables):
            return None
        pairs = [self.coordinate(re.sub(r"\^\s*\{?0\}?$", "", text)) for text in texts]
        order = tuple(pair[0] for pair in pairs if pair)
        return order if sorted(order) == sorted(self.variables) else None

    def points(self) -> list[Point]:
        points = self.source.limited(filter(None, map(self.from_tuple, range(len(self.clauses)))), "points")
        taken = {clause.start for point in points for clause in point.clauses}
        others = [clause for clause in self.clauses if clause.start not in taken]
        points += self.source.limited(self.from_lists(others), "points")
        points.sort(key=lambda point: point.start)
        for i, point in enumerate(points):
            self.name(point, points[i - 1].end if i else 0)
            self.judge(point, points[:i])
        return points

    def from_tuple(self, index: int) -> Point | None:
        clause = self.clauses[index]
        head, bracket = call_of(clause.sides[0])
        label = label_of(head) or ""
        sides = [bracket, *clause.sides[1:]] if label else clause.sides
        if label.startswith("E"):
            sides = [re.sub(r"^(?:\\left)?\\\{(.*?)(?:\\right)?\\\}$", r"(\1)", side) for side in sides]
        elif re.search(r"\b(?:in|on)[\s~]*\$$", self.source.before(clause.start, len(" in  $"))):
            return None  # an interval
        tuples = [entries(side) for side in sides if side]
        if len(tuples) == 1 and (pairs := [split(text, "=") for text in tuples[0]]) and {*map(len, pairs)} == {2}:
            # (x^* = K, y^* = 0) is (x^*, y^*) = (K, 0).
            tuples = [[side.strip() for side in column] for column in zip(*pairs, strict=True)]
        if len(self.variables) < 2 or not tuples or any(len(t) != len(self.variables) for t in tuples):
            return None
        if any(re.search(r"\\dot|'|\{\s*dt\s*\}|/dt", text) for text in tuples[0]):
            return None  # the rates vanish, and not the variables
        # V(0, 0) is a function's value, but E_1(0, 0) is a point.
        is_value = bool(label and bracket) and len(tuples) == 1 and label[0] not in "EPQ"
        is_named = label.startswith("E") or self.says(EQUILIBRIUM, clause, paragraph=bool(label))
        if is_value or not is_named or (not label.startswith("E") and self.says(_OTHER_TUPLE, clause)):
            return None
        return self.from_entries(index, label, tuples)

    def from_entries(self, index: int, label: str, tuples: list[list[str]]) -> Point | None:
        clause = self.clauses[index]
        texts = tuples[-1]
        pairs = [self.coordinate(text) for text in texts]
        if all(pair and not pair[1] for pair in pairs):
            return None
        orders = set(filter(None, map(self.order, tuples))) or self.orders
        order = self.variables if len(orders) > 1 else next(iter(orders))
        point = Point({}, [clause], label=label)
        if len(orders) > 1:
            point.doubt = "the text lists the variables in more than one order"
        for variable, text, pair in zip(order, texts, pairs, strict=True):
            if own := self.indexed(text, variable) or (pair and pair[1] and name_of(text)):
                point.names[own] = variable
            if given := self.given(text, variable, index):
                point.formulas[variable] = _other_than_zero(given.sides[-1])
                point.clauses.append(given)
            elif pair is None and not (own and self.reading(clause.start).is_unknown(own)):
                point.formulas[variable] = text
            elif pair and pair[0] != variable:
                point.doubt = "the order of its coordinates is not clear"
        if not label.startswith("E") and not point.names and self.reading(clause.start).has_only_unknowns(texts):
            return None
        point.support = tuple(x for x in self.variables if point.formulas.get(x) != "0")
        return point

    def given(self, text: str, variable: str, index: int) -> Clause | None:
        """The statement that goes on to give a tuple's entry x^* or x_1 its value."""
        stem = re.sub(r"\\(?:bar|hat|tilde)|(?:\^[*0]+|_\d)+$", "", bare(text))
        if text == "0" or not (self.coordinate(text) or name_of(stem) == variable or self.indexed(text, variable)):
            return None
        here = self.clauses[index]
        for clause in self.clauses[index + 1 : index + COORDINATE_VALUE_REACH]:
            if self.source.heading(clause.start) != self.source.heading(here.start):
                break
            if len(clause.sides) > 1 and bare(clause.sides[0]) == bare(text):
                return clause
            # Another tuple with the same entry takes the values that follow it.
            if bare(text) in [bare(e) for side in clause.sides for e in entries(call_of(side)[1] or side)]:
                break
        return None

    def from_lists(self, clauses: list[Clause]) -> Iterator[Point]:
        point = Point({}, [])
        mark = ""  # the decoration on its variables
        last = 0
        for clause in clauses:
            pairs = [pair for side in clause.sides[:-1] if (pair := self.coordinate(side))]
            if not pairs or not self.coordinate(clause.sides[0]) or not clause.sides[-1]:
                continue
            if (
                not self.goes_on(last, clause.start)
                or pairs[0][1] != mark
                or any(x in point.formulas for x, _ in pairs)
            ):
                yield from self.listed(point, mark)
                point = Point({}, [])
                mark = pairs[0][1]
            point.formulas |= {x: clause.sides[-1] for x, _ in pairs}
            point.names |= {x + mark: x for x, _ in pairs if mark}
            point.clauses.append(clause)
            last = clause.end
        yield from self.listed(point, mark)

    def goes_on(self, end: int, start: int) -> bool:
        """Whether the text between two coordinates is short, and names no other equilibrium."""
        if start - end >= COORDINATE_GAP_CHARACTERS:
            return False
        words = re.sub(r"\\[A-Za-z]+(?:\{[a-z*]+\})?", "", self.source.text[end:start])
        if len(re.findall(r"[A-Za-z]{2,}", words)) >= COORDINATE_GAP_WORDS:
            return False
        if re.search(r"\b(?:or|lines?|nullclines?|isoclines?)\b", words):
            return False
        return not any(label[0] == "E" for _, label in labels_in(words))

    def listed(self, point: Point, mark: str) -> Iterator[Point]:
        if not point.clauses:
            return
        first = point.clauses[0]
        is_whole = len(point.formulas) == len(self.variables)
        if not mark and (not is_whole or not self.says(EQUILIBRIUM, first) or self.says(_OTHER_TUPLE, first)):
            return
        for x, formula in point.formulas.items():
            # x = x^* + u is a change of coordinates.
            is_several = len(entries(formula)) > 1 or formula.endswith("\\}")
            if is_several or any(variable_of(name, [x]) for name in names_of(formula)):
                return
        if is_whole:
            point.support = tuple(x for x in self.variables if point.formulas[x] != "0")
        else:
            point.doubt = "it gives only some coordinates; say in `at` which variables are non-zero"
        yield point

    def name(self, point: Point, after: int) -> None:
        """From the words that lead up to it: its own paragraph, or the line above a display."""
        sentence = self.source.sentence_start(point.start)
        start = max(after, sentence - POINT_LABEL_REACH, self.source.heading(point.start)[0])
        paragraphs = re.split(r"\n\s*\n", self.source.text[start : point.start])
        lead = "\n".join(paragraphs[-1 if re.search(r"[A-Za-z]{3} ", paragraphs[-1]) else -2 :])
        names = self.field.model.names
        labels = {label for _, label in labels_in(lead) if label not in names and not variable_of(label, names)}
        labels = {label for label in labels if label[0] in "EPQ"}
        if not point.label and len(labels) == 1:
            point.label = labels.pop()
        nicknames = {name for _, name in nicknames_in(lead)}
        point.nicknames = nicknames - {""} if len(nicknames) == 1 else set()

    def judge(self, point: Point, earlier: list[Point]) -> None:
        formulas = {x: point.formulas[x] for x in self.variables if x in point.formulas}
        is_whole = len(formulas) == len(self.variables)
        if not is_whole and set(formulas.values()) <= {"0"}:
            return
        self.coordinates = point.coordinates(self.field.model.variables)
        reading = self.reading(point.start)
        obstacle = point.doubt
        reading.decorations |= {pair[1] for c in point.clauses if (pair := self.coordinate(c.sides[0]))}
        try:
            point.values = {x: reading.value(formula) for x, formula in formulas.items()}
        except FormulaError as error:
            obstacle = obstacle or error.cause
        is_guessed = any(d.doubt and name_of(d.formula) for d in reading.used.values())
        point.solves = is_whole and not obstacle and not is_guessed and self.solves(point.values)
        if point.is_numerical:
            point.doubt = obstacle
            obstacle = obstacle or "its coordinates are numbers, and no whole set of parameter values goes with them"
        if any(not value and x in (point.support or ()) for x, value in point.values.items()):
            obstacle = obstacle or "a coordinate is zero without being printed as 0"
        spellings = {x: bare(formula) for x, formula in formulas.items()}
        for other in earlier:
            same = {x: bare(formula) for x, formula in other.formulas.items()} == spellings
            if other.finding and (point.values == other.values if point.values else same):
                return
        number = next((clause.number for clause in reversed(point.clauses) if clause.number), "")
        point.finding = DraftedClaim(
            about=Drafted.EQUILIBRIUM,
            value=formulas,
            position=point.start,
            end=point.end,
            number=number,
            at=point.support,
            label=point.label,
            let=reading.used,
            obstacle=obstacle,
        )
        if len(reading.decorations - {""}) > 1:
            point.finding.put_in_doubt("its variables carry different marks")

    def solves(self, values: dict[str, Ratio]) -> bool:
        model = self.field.model
        point = {model.bars[x]: value for x, value in values.items()}
        if sum(value.size for value in values.values()) > LONGEST_SUBSTITUTED_POINT:
            return False
        try:
            # One coordinate may be given in terms of another.
            point = {x: value.substitute(point) for x, value in point.items()}
            rates = (rate.substitute(point) for rate in model.vector_field)
            return all(not rate or (rate.generators and model.evident_region.is_zero(rate)) for rate in rates)
        except ArithmeticError:
            return False
