"""The value of an SBML formula at one time, just after it, or in the long run.

Between its steps, a formula that is followed here is linear in time. So every comparison changes its truth at a
rational time, which is found exactly, and has one truth from some time on.
"""

import math
import operator
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from itertools import pairwise

from derive.errors import FormulaError
from derive.expression.tree import TIME, Symbol
from derive.importers.sbml.mathml import REFUSED, Apply, Term
from derive.limits import HIGHEST_WRITTEN_EXPONENT, MOST_BITS
from derive.parsing.tokens import ADVICE

FORCED = (
    f"it depends on time explicitly, and not by steps that end, but {ADVICE}; "
    "replace that part by a constant, such as its limit or its mean"
)

_RELATIONS: dict[str, Callable[[int, int], bool]] = {
    "eq": operator.eq,
    "neq": operator.ne,
    "lt": operator.lt,
    "leq": operator.le,
    "gt": operator.gt,
    "geq": operator.ge,
}
CONDITIONS = frozenset({*_RELATIONS, "and", "or", "xor", "not", "implies"})

_EXACT: dict[str, Callable[..., Fraction | int]] = {
    "floor": math.floor,
    "ceiling": math.ceil,
    "quotient": lambda a, b: math.trunc(a / b),
    "rem": lambda a, b: a - b * math.trunc(a / b),
}
_IN_FLOATING_POINT: dict[str, Callable[..., float]] = {
    "power": math.pow,
    "exp": math.exp,
    "ln": math.log,
    "log": lambda base, x: math.log10(x) / math.log10(base),
    "root": lambda n, x: -math.pow(-x, 1 / n) if x < 0 and n % 2 == 1 else math.pow(x, 1 / n),
    "factorial": lambda n: math.gamma(n + 1),
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{f"arc{name}": getattr(math, f"a{name}") for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
}
_RECIPROCALS = {"sec": "cos", "csc": "sin", "cot": "tan", "sech": "cosh", "csch": "sinh", "coth": "tanh"}


class Unknown(FormulaError):
    """The file gives a quantity no value."""


class OnState(FormulaError):
    """A value depends on a variable."""


class Forced(FormulaError):
    """A value goes on changing with time."""


@dataclass(frozen=True)
class Value:
    """level + slope * time"""

    level: Fraction
    slope: Fraction = Fraction(0)
    uses: frozenset[str] = frozenset()  # the quantities that were read for it, and TIME if that was
    is_rounded: bool = False


def _derived(level: Fraction | int, slope: Fraction | int, sources: Sequence[Value]) -> Value:
    if any(max(x.numerator.bit_length(), x.denominator.bit_length()) > MOST_BITS for x in (level, slope)):
        raise FormulaError(f"a number is beyond the limit of {MOST_BITS} bits")
    uses = frozenset[str]().union(*(source.uses for source in sources))
    return Value(Fraction(level), Fraction(slope), uses, any(source.is_rounded for source in sources))


def _sum(values: Sequence[Value]) -> Value:
    return _derived(sum(value.level for value in values), sum(value.slope for value in values), values)


def _negative(value: Value) -> Value:
    return replace(value, level=-value.level, slope=-value.slope)


def _rounded(name: str, arguments: Iterable[Fraction]) -> Fraction:
    numbers = [float(argument) for argument in arguments]
    if name in _RECIPROCALS:
        result = 1 / _IN_FLOATING_POINT[_RECIPROCALS[name]](*numbers)
    elif name.removeprefix("arc") in _RECIPROCALS:
        result = _IN_FLOATING_POINT["arc" + _RECIPROCALS[name.removeprefix("arc")]](1 / numbers[0])
    elif name in _IN_FLOATING_POINT:
        result = _IN_FLOATING_POINT[name](*numbers)
    else:
        raise FormulaError(f"the function {name} is not supported")
    if result == 0 and name in ("exp", "power") and numbers[0]:
        raise FormulaError("its value is too small for floating point")
    return Fraction(repr(result))


class Moment:
    """`meaning` gives a quantity's formula or value. A `time` of None is the long run.

    With `just_after`, comparisons are those that hold on a short interval that follows the time. With `held`, a
    formula that is not linear in time is taken at the time itself, as an event's assignment is.
    """

    def __init__(
        self,
        meaning: Callable[[str], Term | Value],
        time: Fraction | None,
        *,
        just_after: bool = False,
        held: bool = False,
    ) -> None:
        self.meaning, self.time, self.held = meaning, time, held
        clock = Value(Fraction(0), Fraction(1)) if time is None or just_after else Value(time)
        self.known = {TIME: replace(clock, uses=frozenset({TIME}))}
        self.waiting: list[str] = []
        self.crossings: set[Fraction] = set()  # the later times at which a comparison made so far changes

    def of(self, key: str) -> Value:
        if key not in self.known:
            if key in self.waiting:
                raise FormulaError(f"circular definition: {' -> '.join((*self.waiting, key))}")
            self.waiting.append(key)
            try:
                meaning = self.meaning(key)
                value = meaning if isinstance(meaning, Value) else self.value(meaning)
            finally:
                self.waiting.pop()
            self.known[key] = replace(value, uses=value.uses | {key})
        return self.known[key]

    def value(self, term: Term) -> Value:
        """Exact, but for irrational parts, which are rounded to floating point. Truth is 1, and falsehood 0."""
        if isinstance(term, Fraction):
            return Value(term)
        if isinstance(term, Symbol):
            return self.of(term.name)
        if term.name in REFUSED:
            raise FormulaError(REFUSED[term.name])
        if term.name == "piecewise":
            piece, choice = self.piece(term)
            value = self.value(piece)
            return _derived(value.level, value.slope, (value, choice))
        if term.name in ("and", "or"):
            return self.junction(term.parts, deciding=term.name == "or")
        try:
            values = [self.value(part) for part in term.parts]
        except Forced:
            if term.name == "times" and (zero := self.zero_among(term.parts)):
                return zero
            raise
        try:
            return self.condition(term.name, values) if term.name in CONDITIONS else self.applied(term.name, values)
        except FormulaError:
            raise  # it is a ValueError too
        except ZeroDivisionError:
            raise FormulaError("the formula divides by zero") from None
        except (ValueError, OverflowError):
            raise FormulaError("its value is not finite") from None

    def zero_among(self, factors: Sequence[Term]) -> Value | None:
        for factor in factors:
            with suppress(FormulaError):
                value = self.value(factor)
                if not value.level and not value.slope:
                    return value
        return None

    def fixed(self, value: Value) -> Fraction:
        if not value.slope:
            return value.level
        if self.time is None or not self.held:
            raise Forced(FORCED)
        return value.level + value.slope * self.time

    def sign(self, value: Value) -> int:
        leading = value.slope or value.level
        if value.slope and self.time is not None and (crossing := -value.level / value.slope) > self.time:
            self.crossings.add(crossing)
            leading = -leading
        return (leading > 0) - (leading < 0)

    def compared(self, left: Value, right: Value) -> int:
        return self.sign(_sum((left, _negative(right))))

    def piece(self, piecewise: Apply) -> tuple[Term, Value]:
        """The piece that holds, and a value that has the `uses` of the conditions that chose it."""
        parts, tried = piecewise.parts, []
        for piece, condition in zip(parts[::2], parts[1::2], strict=False):
            tried.append(self.value(condition))
            if self.sign(tried[-1]):
                return piece, _derived(1, 0, tried)
        if len(parts) % 2 == 0:
            raise FormulaError("none of its pieces holds; give the piecewise formula an 'otherwise'")
        return parts[-1], _derived(1, 0, tried)

    def junction(self, parts: Sequence[Term], *, deciding: bool) -> Value:
        """One part with the deciding truth is enough, even if the others cannot be followed."""
        values, faults = [], []
        for part in parts:
            try:
                values.append(self.value(part))
            except FormulaError as fault:
                faults.append(fault)
                continue
            if bool(self.sign(values[-1])) == deciding:
                return _derived(deciding, 0, values[-1:])
        if faults:
            raise faults[0]
        return _derived(not deciding, 0, values)

    def condition(self, name: str, values: Sequence[Value]) -> Value:
        if name in _RELATIONS:
            holds = all(_RELATIONS[name](self.compared(left, right), 0) for left, right in pairwise(values))
        elif name == "xor":
            holds = sum(bool(self.sign(value)) for value in values) % 2 == 1
        elif name == "not":
            holds = not self.sign(values[0])
        else:
            holds = not self.sign(values[0]) or bool(self.sign(values[1]))
        return _derived(holds, 0, values)

    def product(self, left: Value, right: Value) -> Value:
        line, factor = (right, left) if right.slope else (left, right)
        scale = self.fixed(factor)
        return _derived(line.level * scale, line.slope * scale, (left, right))

    def applied(self, name: str, values: Sequence[Value]) -> Value:
        match name, values:
            case "plus", _:
                return _sum(values)
            case "minus", [*first, last]:
                return _sum((*first, _negative(last)))
            case "times", _:
                return reduce(self.product, values, Value(Fraction(1)))
            case "divide", [above, below]:
                return self.product(above, _derived(1 / self.fixed(below), 0, (below,)))
            case "abs", [only]:
                return _negative(only) if self.sign(only) < 0 else only
            case "min" | "max", [_, *_]:
                better = 1 if name == "max" else -1
                best = reduce(lambda a, b: b if self.compared(b, a) == better else a, values)
                return _derived(best.level, best.slope, values)
        numbers = [self.fixed(value) for value in values]
        if name in _EXACT:
            return _derived(_EXACT[name](*numbers), 0, values)
        if name == "power" and is_small_whole(numbers[1]):
            return _derived(numbers[0] ** int(numbers[1]), 0, values)
        return replace(_derived(_rounded(name, numbers), 0, values), is_rounded=True)


def is_small_whole(exponent: Fraction) -> bool:
    """Whether a spec can hold it."""
    return exponent.denominator == 1 and abs(exponent) <= HIGHEST_WRITTEN_EXPONENT
