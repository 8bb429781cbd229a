"""`no_cycles`: no periodic orbit lies in the positive orthant."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import Self

from derive.algebra.algebraic import rational_part
from derive.algebra.rational import ONE, Ratio
from derive.analysis.bounds.terms import in_variables
from derive.analysis.cycles.dulac import Dulac, NoCycles, Powers, no_cycles, written_product
from derive.analysis.cycles.existence import Cycle, Enclosure, periodic_orbit, trace_and_determinant
from derive.analysis.equilibria.locus import locus_of
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import Confirmed, Finding, Method, Refuted, Unjudged, undecided
from derive.claims.implications import Relation
from derive.claims.reading import CONDITIONS, FORMULA, Written, described, record
from derive.claims.topics import Topic
from derive.claims.whole_flow import AboutAllSolutions, refuse_constants
from derive.errors import FormulaError
from derive.expression.forms import value_of
from derive.expression.prose import Prose, listed, say, sentences
from derive.expression.tree import Expr, Op, Symbol, op_of, parts_of, substituted
from derive.limits import MOST_CYCLE_CANDIDATES, SLOW_SPIRALS_WITH_GENERATORS
from derive.logic import sampling
from derive.logic.conditions import NON_NEGATIVE, all_of, has_sign, positive
from derive.logic.region import Region
from derive.logic.search import Effort
from derive.model.ode_model import OdeModel


@dataclass(frozen=True)
class NoPeriodicOrbit(AboutAllSolutions):
    condition: Expr | None = None
    by: Expr | None = None  # a Dulac function, as a hint

    key = "no_cycles"
    schema = described(
        "When no periodic orbit lies in the positive orthant; 'by' may give a Dulac function.",
        {"anyOf": [{"enum": [Relation.ALWAYS.value]}, record({"if": CONDITIONS, "by": FORMULA})]},
    )
    is_condition = True
    topic = Topic.CYCLES

    @classmethod
    def read(cls, value: Written) -> Self:
        if not value.is_mapping:
            value.word([Relation.ALWAYS])
            return cls()
        fields = value.fields(optional=(Relation.IF, "by"))
        if not fields:
            raise value.error(f"'{cls.key}' needs always, or one or both of if and by")
        condition = fields[Relation.IF].conditions() if Relation.IF in fields else None
        return cls(condition, fields["by"].formula() if "by" in fields else None)

    @property
    def hypotheses(self) -> tuple[Expr, ...]:
        return () if self.condition is None else (self.condition,)

    def wording(self, claim: Claim) -> Prose:
        words = say("no periodic orbit lies in the positive orthant")
        if self.condition is not None:
            words += say(" if {}", self.condition)
        return words if self.by is None else words + say(", by the Dulac function {}", self.by)

    def judge(self, context: Context) -> Finding:
        model, region = context.model, self.parameters(context)
        hint = self._hint(context, region)
        if hint is not None and (found := no_cycles(model, region, hint)):
            return _confirmed(model, found)
        gap = () if self.by is None else say("The function {} was not shown to meet Dulac's criterion.", self.by)
        if found := no_cycles(model, region):
            return _confirmed(model, found).remarking(gap)
        refuse_constants(context)
        for parameters in islice(_likely_to_cycle(context, region), MOST_CYCLE_CANDIDATES):
            with suppress(ZeroDivisionError):
                if cycle := periodic_orbit(model.specialised(parameters)):
                    return Refuted(
                        say("There is a periodic orbit."),
                        witness={**parameters, **cycle.around},
                        evidence=_worded_cycle(cycle),
                        correction=say("The absence of cycles needs a further hypothesis."),
                        is_conclusion=True,
                    )
        return undecided("No Dulac function was found, and no cycle was proved to exist.").remarking(gap)

    def _hint(self, context: Context, region: Region) -> Powers | None:
        """None if there is none, or it is no product of powers."""
        if self.by is None:
            return None
        function = self.by
        for name, definition in reversed([*context.claim.let.items()]):
            function = substituted(function, {name: definition})
        try:
            powers = tuple(_powers(function, ONE, context))
        except (Unjudged, FormulaError):
            return None
        variables = context.model.variables
        is_plain = all(
            base and base.symbols <= {*region.domain, *variables} and exponent.symbols <= region.domain.keys()
            for base, exponent in powers
        )
        return powers if is_plain else None


def _powers(function: Expr, exponent: Ratio, context: Context) -> Iterator[tuple[Ratio, Ratio]]:
    parts = parts_of(function)
    match op_of(function):
        case Op.PRODUCT | Op.NEGATIVE:
            for part in parts:
                yield from _powers(part, exponent, context)
        case Op.QUOTIENT:
            yield from _powers(parts[0], exponent, context)
            yield from _powers(parts[1], -exponent, context)
        case Op.POWER:
            yield from _powers(parts[0], exponent * context.value(parts[1]), context)
        case Op.SQRT:
            yield from _powers(parts[0], exponent / 2, context)
        case _:
            yield context.value(function), exponent


def _confirmed(model: OdeModel, found: NoCycles) -> Confirmed:
    whole = [plane for plane in found.planes if len(model.variables) == 2 and not plane.uses_bounds]
    function = written_product(model, whole[0].function) if whole and not whole[0].uses_equilibrium else None
    return Confirmed(_why(model, found), proof=Method.DULAC_FUNCTION, dulac_function=function)


def _why(model: OdeModel, found: NoCycles) -> Prose:
    constant = "On a periodic orbit {} has the constant value {}."
    levels = [say(constant, in_variables(model, value), model.formula(level)) for value, level in found.levels]
    planes = [_worded_plane(model, plane) for plane in found.planes]
    lines: Prose = ()
    if found.lines:
        template = "Once the variables that drive it are constant, the rate of {} depends on itself alone."
        lines = say(template, listed(map(Symbol, found.lines), "or"))
    return sentences(*levels, *planes, lines)


def _worded_plane(model: OdeModel, plane: Dulac) -> Prose:
    where = ""
    if plane.uses_bounds:
        where = " in the attracting region"
    elif plane.uses_equilibrium:
        where = " whenever there is a positive equilibrium, which a cycle needs"
    template = (
        "In the plane of {}, the Dulac function {} gives a divergence that is that function times {}, "
        "which keeps one sign{}."
    )
    return say(
        template,
        listed(map(Symbol, plane.field)),
        written_product(model, plane.function),
        model.formula(plane.relative_divergence),
        where,
    )


def _likely_to_cycle(context: Context, region: Region) -> Iterator[dict[str, Fraction]]:
    """Parameters of a planar model at which a positive equilibrium is a source or a centre."""
    model = context.model
    if len(model.variables) != 2 or model.totals:
        return
    if not model.parameters:
        yield {}
        return
    trace, determinant = trace_and_determinant(model)
    for local in _positive_equilibria(context):
        locus = locus_of(model, local.equilibrium)
        where = locus.existing.given(region.hypotheses)
        signs = [positive(value) for value in (determinant, *map(Ratio.symbol, model.coordinates))]
        turning = all_of(*signs, has_sign(trace, NON_NEGATIVE) if where.is_zero(trace) else positive(trace))
        # Far from the Hopf point, a cycle may have broken against an axis at which a power is not Lipschitz.
        for slowness in () if model.is_rational else SLOW_SPIRALS_WITH_GENERATORS:
            barely = all_of(turning, positive(determinant - trace**2 * slowness))
            if (near := locus.search(where, barely, Effort.MODEST).witness) is not None:
                yield {name: rational_part(near)[name] for name in model.parameters}
        first = locus.search(where, turning, Effort.MODEST).witness
        if first is None:
            continue
        yield {name: rational_part(first)[name] for name in model.parameters}
        for point in map(rational_part, sampling.points(where, turning, tries=3, spread=True)):
            if point.keys() >= {*model.parameters}:
                yield {name: point[name] for name in model.parameters}


def _positive_equilibria(context: Context) -> list[LocalAnalysis]:
    solved, face = context.place.solved, frozenset(context.model.variables)
    if context.model.is_rational:
        return solved.on_face(face)
    return list(solved.known(lambda point: face == set(point.support)))


def _worded_cycle(cycle: Cycle) -> Prose:
    point = listed(value_of(Symbol(x), value) for x, value in cycle.around.items())
    match cycle.enclosure:
        case Enclosure.FIRST_INTEGRAL:
            return say("The equilibrium with {} is a centre: a first integral has a strict extremum there.", point)
        case Enclosure.QUADRANT:
            why = "Solutions are bounded, and every other equilibrium repels, or attracts only along an axis."
        case Enclosure.POLYGON:
            way = "inwards" if cycle.repels else "outwards"
            why = f"The flow crosses a polygon of {len(cycle.polygon)} sides around it {way}, as checked rigorously."
    template = "The equilibrium with {} {}. {} So the Poincaré-Bendixson theorem gives a periodic orbit."
    return say(template, point, "repels" if cycle.repels else "attracts", why)
