"""The first results of a slow model, in a line or a few each. They are written in the main process, so none is long."""

from collections.abc import Iterator

from derive.algebra.algebraic import Real
from derive.analysis.answer import Answer
from derive.analysis.epidemic.example_r0 import ExampleR0Question
from derive.analysis.epidemic.r0 import R0Question
from derive.analysis.equilibria.equilibrium import Equilibrium
from derive.analysis.local.local_analysis import LocalAnalysis
from derive.analysis.numerical.examples import ExamplesQuestion
from derive.analysis.result import ModelAnalysis
from derive.claims.findings import Word
from derive.expression.forms import approximate
from derive.expression.plain_text import readable
from derive.limits import LONGEST_EARLY_FORMULA, MOST_EARLY_REFUTATIONS
from derive.logic.conditions import Condition, size_of, symbols_of
from derive.logic.writing import written
from derive.model.ode_model import OdeModel
from derive.pipeline import Inquiry
from derive.report.errata import tally
from derive.report.formats.text import PlainText
from derive.report.views import View

_DIGITS = 4


def early_results(inquiry: Inquiry) -> Iterator[str]:
    known = inquiry.known()
    yield from _examples(known)
    if points := known.found.all:
        yield f"the equilibrium equations are solved by {', '.join(map(_name, points))}"
    for local in known.possible:
        yield _statuses(local, known.model)
    yield from _reproduction_numbers(known)
    if inquiry.claims:
        yield from _verdicts(inquiry)


def _examples(known: ModelAnalysis) -> Iterator[str]:
    for name, solved in ExamplesQuestion.best_answers(known).items():
        proof = "proved whole" if solved.listing.is_complete else "not proved whole"
        lines = [f"isolated equilibria of the example {name}: {len(solved.states)}, in a list that is {proof}"]
        for state in solved.states:
            coordinates = ", ".join(f"{x} = {_decimal(value)}" for x, value in state.point.items())
            lines.append(f"  {state.stability:<8} {coordinates}")
        yield "\n".join(lines)


def _decimal(value: Real) -> str:
    return readable(approximate(value, _DIGITS))


def _name(point: Equilibrium) -> str:
    support = ", ".join(point.support) or "the origin"
    return f"{point.label} ({support}; a family)" if point.is_family else f"{point.label} ({support})"


def _statuses(local: LocalAnalysis, model: OdeModel) -> str:
    exists = _status(local.existence, local.existence.in_parameters, model)
    stable = _status(local.stability, local.stability.in_parameters, model)
    return f"{_name(local.equilibrium)}: exists: {exists}; stable: {stable}"


def _status(answer: Answer, in_parameters: Condition | None, model: OdeModel) -> str:
    if answer.status == "always":
        return "always, for generic parameters"
    condition = answer.condition if in_parameters is None else in_parameters
    is_short = size_of(condition) <= LONGEST_EARLY_FORMULA and symbols_of(condition) <= {*model.parameters}
    if answer.status == "conditional" and is_short:
        return f"when {readable(written(condition))}"
    return answer.status


def _reproduction_numbers(known: ModelAnalysis) -> Iterator[str]:
    reproductions = known.only_answer_to(R0Question)
    for found in reproductions.found if reproductions else ():
        radius, formula = found.radius, None
        if sum(map(len, radius.factors)) <= LONGEST_EARLY_FORMULA:
            formula = radius.formula(known.model)
        where = f"where the non-zero variables are {', '.join(found.equilibrium.support) or 'none'}"
        if formula is None:
            yield f"R0 is derived {where}; it is too long for this line"
        else:
            yield f"R0 = {PlainText(View(known.model).spelled).render(formula)}, {where}"
    for name, value in known.answers_to(ExampleR0Question).items():
        if value is not None:
            decimal = f"{value.real:.{_DIGITS}g}" if isinstance(value, complex) else _decimal(value)
            yield f"in the example {name}, R0 is {decimal}"


def _verdicts(inquiry: Inquiry) -> Iterator[str]:
    """Only once they have been through the gate, which may withdraw any."""
    from derive.gate import GateQuestion

    if not inquiry.is_answered(GateQuestion):
        return
    verdicts = inquiry.study().verdicts
    refuted = [verdict.claim.id for verdict in verdicts if verdict.outcome is Word.REFUTED]
    if len(refuted) > MOST_EARLY_REFUTATIONS:
        refuted[MOST_EARLY_REFUTATIONS:] = ["..."]
    yield f"{tally(verdicts)}. Refuted: {', '.join(refuted)}" if refuted else tally(verdicts)
