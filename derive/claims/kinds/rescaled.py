"""`rescaled`: the equations in new variables, a new time and new parameters."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations, islice
from typing import Self

from derive.algebra.inversion import solved_for
from derive.algebra.known_signs import KnownSigns
from derive.algebra.polynomial import NotPolynomial, Poly
from derive.algebra.rational import Ratio
from derive.claims.claim import Claim
from derive.claims.context import Context
from derive.claims.findings import Finding, Misstated, Refuted, Unjudged
from derive.claims.fitting import coefficients_in, fit
from derive.claims.identities import Comparison, Identity, compare, refutation
from derive.claims.reading import FORMULA, FORMULAS, Written, described, record
from derive.claims.topics import Topic
from derive.errors import FormulaError
from derive.expression.forms import Shorthand
from derive.expression.prose import Prose, listed, say, sentences
from derive.expression.tree import TIME, Expr, Op, Symbol, equation, names_in, node, renamed, substituted, unmarked
from derive.limits import MOST_SETS_OF_GROUPS_TRIED
from derive.logic.conditions import ANY, POSITIVE

_SCALE = "@scale"  # the factor that a new variable, or the new time, lacks


@dataclass(frozen=True)
class Rescaled(Identity):
    """The new variables are definitions of the claim, like the new parameters."""

    variables: tuple[Symbol, ...]
    time: Expr
    rates: Mapping[str, Expr]  # by new variable

    key = "rescaled"
    takes_generators = True
    topic = Topic.RESCALING
    schema = described(
        "The equations in new variables and a new time. The new parameters go under let.",
        record({"variables": FORMULAS, "time": FORMULA, "rates": FORMULAS}, required=["rates"]),
    )
    defines = "variables"

    @classmethod
    def is_about_flow(cls, value: Written) -> bool:
        return True

    @classmethod
    def read(cls, value: Written) -> Self:
        """A name of the model that the claim defines afresh has its new meaning in the rates alone."""
        fields, reused = value.fields(required=("rates",), optional=("variables", "time")), value.reused_names

        def new(name: str) -> str:
            return reused.get(name, name)

        known = list(dict.fromkeys((*value.local_names, *value.model.variables)))
        variables = list(fields["variables"].by_name(known)) if "variables" in fields else []
        time = fields["time"].right_side().formula() if "time" in fields else Symbol(TIME)
        if twice := [name for name in names_in(time) if name in reused and name in value.model.variables]:
            raise FormulaError(f"in 'time', {twice[0]} may be the old variable or the new; give the new another name")
        rates = fields["rates"].by_name([*variables, *value.model.variables]).items()
        printed = {new(u): renamed(rate.right_side().formula(), new) for u, rate in rates}
        return cls(tuple(Symbol(new(u)) for u in variables), time, printed)

    def wording(self, claim: Claim) -> Prose:
        changes = [say("{}", equation(u, claim.let[u.name])) for u in self.variables]
        if self.time != Symbol(TIME):
            changes.append(say("the time {}", self.time))
        rates = listed(say("the rate of {} is {}", Symbol(u), rate) for u, rate in self.rates.items())
        return say("with {}, {}", listed(changes), rates) if changes else rates

    def speed(self, context: Context) -> Ratio:
        """Of the new time. A factor that holds the state is meant as d(new time) = factor*dt."""
        speed = context.value(self.time).derivative(TIME)
        if not speed or TIME in speed.symbols or any(TIME in r.polynomial.degrees for r in context.radicals.values()):
            raise Misstated("'time' is the new time, as a multiple of t, such as r*t.")
        return speed

    def comparisons(self, context: Context) -> list[Comparison]:
        if any(TIME in context.value(u).symbols for u in self.variables):
            raise Unjudged("A new variable that holds the time is beyond what derive can judge.")
        speed, found = self.speed(context), []
        for u, printed in self.rates.items():
            truth = context.rate_of(u) / speed
            written = partial(self._in_new_names, context, truth)
            found.append(Comparison(say("the rate of {}", Symbol(u)), printed, truth, written))
        return found

    def judge(self, context: Context) -> Finding:
        finding, _ = compare(context, self.comparisons(context), "equation", names_the_part=len(self.rates) > 1)
        if isinstance(finding, Refuted):
            finding = self._blaming_groups(context, finding) or self._blaming_scale(context, finding) or finding
        if not self.speed(context).symbols.isdisjoint(context.model.variables):
            remark = "The new time is taken to run {} times as fast; where that is positive, the orbits are the same."
            return finding.remarking(say(remark, self._in_new_names(context, self.speed(context))))
        return finding

    # The correction

    def _groups(self, context: Context) -> dict[str, Ratio]:
        """The new parameters."""
        values = {name: context.symbols[name] for name in context.claim.let if name in context.symbols}
        return {name: value for name, value in values.items() if value.symbols.isdisjoint(context.model.variables)}

    def _in_new_names(self, context: Context, value: Ratio) -> Expr:
        """As far as the change of variables can be undone, and the groups take the place of the parameters."""
        if not value.symbols.isdisjoint((*context.radicals, *context.logarithms)):
            return _with_roots(context, value)
        old: dict[str, Ratio] = {}
        signs = KnownSigns.of_symbols(name for name in context.model.parameters if name not in context.model.real)
        for u in self.variables:
            gap = (context.value(u).substitute(old) - Ratio.symbol(u.name)).num
            if solved := next(filter(None, (_inverted(gap, x, signs) for x in context.model.variables)), None):
                old = {y: earlier.substitute(solved) for y, earlier in old.items()} | solved
        return Shorthand.of(self._groups(context)).write(signs.shortened(value.substitute(old)))

    def _needed(self, claim: Claim, context: Context, unknown: Sequence[str]) -> dict[str, Ratio] | None:
        """Positive constants for the unknown names that make every rate right."""
        assert isinstance(claim.statement, Rescaled)
        with suppress(Unjudged, FormulaError, ZeroDivisionError, NotPolynomial):
            free = Context(claim, context.place, unknown)
            gaps = [free.value(each.printed) - each.truth for each in claim.statement.comparisons(free)]
            equations = [e for gap in gaps for e in coefficients_in(free, gap, context.model.variables)]
            fitted = fit(free, equations, unknown)
            if fitted.settles(unknown, unknown) and (free.radicals, free.logarithms) == (
                context.radicals,
                context.logarithms,
            ):
                values = {name: fitted.values[name] for name in unknown}
                is_positive = all(_may_be_group(context, name, value) for name, value in values.items())
                mended = [gap.substitute(values) for gap in gaps]
                return values if is_positive and all(map(context.is_zero, mended)) else None
        return None

    def _sets_of_groups(self, context: Context) -> Iterator[Sequence[str]]:
        """The fewest first."""
        groups = [name for name in self._groups(context) if name not in context.claim.derived]
        sets = (chosen for size in range(1, len(groups)) for chosen in combinations(groups, size))
        yield from islice(sets, MOST_SETS_OF_GROUPS_TRIED)
        if groups:
            yield groups

    def _blaming_groups(self, context: Context, finding: Refuted) -> Refuted | None:
        claim = context.claim
        for chosen in self._sets_of_groups(context):
            values = self._needed(claim, context, chosen) or {}
            wrong = {
                name: value for name, value in values.items() if not context.is_zero(value - context.symbols[name])
            }
            if not wrong:
                continue
            comparisons = [
                Comparison(
                    say("{}", Symbol(name)), claim.let[name], value, partial(_with_roots, context, value), Symbol(name)
                )
                for name, value in wrong.items()
            ]
            blame = "The equations are right once the group {} is corrected."
            if len(wrong) > 1:
                blame = "The equations are right once the groups {} are corrected."
            mended = _mended(context, finding, comparisons, say(blame, listed(map(Symbol, wrong))))
            return replace(
                mended, wrong_definitions={name: _with_roots(context, value) for name, value in wrong.items()}
            )
        return None

    def _blaming_scale(self, context: Context, finding: Refuted) -> Refuted | None:
        """The unit of time, or that of one variable."""
        claim = context.claim

        def scaled(formula: Expr) -> Expr:
            return node(Op.PRODUCT, Symbol(_SCALE), formula)

        suspects = [(say("the new time"), self.time, replace(claim, statement=replace(self, time=scaled(self.time))))]
        for u in self.variables:
            let = {**claim.let, u.name: scaled(claim.let[u.name])}
            suspects.append((say("{}", u), claim.let[u.name], replace(claim, let=let)))
        for subject, printed, other in suspects:
            if values := self._needed(other, context, [_SCALE]):
                truth = context.value(printed) * values[_SCALE]
                comparison = Comparison(subject, printed, truth, partial(_with_roots, context, truth))
                blame = say("The equations are right once {} is put on another scale.", subject)
                return _mended(context, finding, [comparison], blame)
        return None


def _inverted(gap: Poly, x: str, signs: KnownSigns) -> dict[str, Ratio]:
    """The old variable where the gap is zero; empty if it has no closed form."""
    if gap.is_polynomial_in(x):
        constant, *slopes = gap.coefficients(x)
        return {x: Ratio(-constant, slopes[0])} if len(slopes) == 1 else {}
    inversion = solved_for(gap, x, signs)
    return {x: inversion.value} if inversion and inversion.value else {}


def _with_roots(context: Context, value: Ratio) -> Expr:
    """With each square root and logarithm written out, in place of its symbol."""
    formula = context.write(value)
    for _ in (*context.radicals, *context.logarithms):  # one may be inside another
        meanings = {name: node(Op.LOG, context.write(argument)) for name, argument in context.logarithms.items()}
        for name, root in context.radicals.items():
            constant, _, leading = root.polynomial.coefficients(name)
            meanings[name] = node(Op.SQRT, context.write(Ratio(-constant, leading)))
        formula = substituted(formula, meanings)
    return formula


def _may_be_group(context: Context, name: str, value: Ratio) -> bool:
    """One that would have to change its sign points to a slip in the equation instead."""
    signs_of = context.model.region.extended(
        dict.fromkeys(context.radicals, POSITIVE) | dict.fromkeys(context.logarithms, ANY)
    ).signs_of
    was_positive = name not in context.symbols or signs_of(context.symbols[name]) == POSITIVE
    return bool(value) and (1 in signs_of(value) or not was_positive)


def _mended(context: Context, finding: Refuted, comparisons: Sequence[Comparison], blame: Prose) -> Refuted:
    """The witness and its values are still those of the rates."""
    inner = refutation(context, comparisons, finding.witness, "definition")
    parts = (*inner.repairs, *inner.rewritten)
    return replace(
        finding,
        reason=sentences(finding.reason, blame),
        correction=inner.correction,
        correct=unmarked(parts[0].formula) if len(parts) == 1 else inner.correct,
        repairs=inner.repairs,
        rewritten=inner.rewritten,
    )
