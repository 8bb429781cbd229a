"""What the engine finds, as the results of the Python interface."""

from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType

import sympy

from derive.algebra.algebraic import Values
from derive.algebra.names import EIGENVALUE, fresh, unbar
from derive.algebra.rational import Ratio
from derive.algebra.solutions import COMBINATION
from derive.analysis import answer
from derive.analysis.bifurcation import threshold
from derive.analysis.bifurcation.thresholds import ThresholdsQuestion
from derive.analysis.epidemic.r0 import R0Question
from derive.analysis.global_stability.attraction import GlobalStability, GlobalStabilityQuestion
from derive.analysis.global_stability.volterra import Volterra
from derive.analysis.local import local_analysis
from derive.analysis.numerical import states
from derive.analysis.numerical.examples import ExamplesQuestion
from derive.analysis.result import ModelAnalysis
from derive.api.results import Analysis, Answer, Equilibrium, Formulas, State, Threshold, Verdict
from derive.claims import verdict
from derive.claims.findings import Confirmed, Refuted
from derive.expression.forms import collected, factored
from derive.expression.plain_text import with_bars
from derive.expression.prose import Prose, say, sentences
from derive.expression.to_sympy import number_to_sympy, to_sympy
from derive.expression.tree import Expr, Symbol, with_sign
from derive.logic.conditions import Condition
from derive.logic.writing import written
from derive.model.ode_model import OdeModel
from derive.pipeline import Study
from derive.report.formats.markdown import Notebook
from derive.report.formats.text import plain_text
from derive.report.verdicts_json import corrected_formula
from derive.report.views import View


class _BySymbol(dict[sympy.Symbol, sympy.Expr]):
    """A symbol's name serves as its key too."""

    def __missing__(self, key: object) -> sympy.Expr:
        return {symbol.name: value for symbol, value in self.items()}[key]


class Converter:
    """Results come back in the caller's own symbols, with whatever assumptions those carry."""

    def __init__(self, model: OdeModel, symbols: Mapping[str, sympy.Symbol], view: View | None = None) -> None:
        self.model, self.view = model, view or View(model)
        self.symbols = symbols
        self.own = {sympy.Symbol(name): symbol for name, symbol in symbols.items()}
        self.names = {EIGENVALUE: fresh(model.names, "lambda", "lam", "s"), COMBINATION: model.root_name}
        self.format = Notebook(self.view.spelled)

    def expr(self, expr: Expr, *, moving: bool = False) -> sympy.Expr:
        """Beside moving variables, a coordinate keeps a name of its own."""

        def spell(name: str) -> str:
            return self.names.get(name) or (with_bars(name) if moving else unbar(name))

        converted = to_sympy(expr, spell)
        if isinstance(converted, list):
            converted = sympy.Tuple(*converted)
        return converted.xreplace(self.own)

    def symbol(self, name: str) -> sympy.Symbol:
        return self.expr(Symbol(name))

    def formulas(self, values: Mapping[str, Ratio]) -> Formulas:
        return MappingProxyType(_BySymbol({self.symbol(name): self.expr(factored(v)) for name, v in values.items()}))

    def numbers(self, values: Values | None, *, moving: bool = False) -> Formulas | None:
        if values is None:
            return None
        return MappingProxyType(
            _BySymbol({self.expr(Symbol(n), moving=moving): number_to_sympy(v) for n, v in values.items()})
        )

    def parameters(self, witness: Values | None) -> Formulas | None:
        return None if witness is None else self.numbers({name: witness[name] for name in self.model.parameters})

    def markdown(self, *parts: Prose) -> str:
        return self.format.tidied(self.format.render(sentences(*parts)))

    def answer(self, found: answer.Answer, condition: Condition, short: Expr | None, cell: Prose) -> Answer:
        yes, no = self.parameters(found.yes), self.parameters(found.no)
        shown = self.markdown(say("{}.", cell), found.reason)
        exact, reason = self.expr(written(condition)), plain_text(found.reason)
        return Answer(found.status, exact, reason, yes, no, short and self.short(short), _markdown=shown)

    def short(self, expr: Expr) -> sympy.Expr:
        """In the view's names, which `names` then defines."""
        return self.expr(self.view.spelled(expr))

    def equilibrium(self, found: local_analysis.LocalAnalysis, attraction: GlobalStability | None) -> Equilibrium:
        point, root, stability = found.equilibrium, found.equilibrium.root, found.stability
        renaming = {root.symbol: COMBINATION} if root else {}
        polynomials = map(stability.criterion.printed, found.spectrum.factors)
        factors = (self.expr(collected(polynomial, [EIGENVALUE])) for polynomial in polynomials)
        implicit = point.implicit.equations if point.implicit else ()
        short = self.view.short_conditions(found)
        function = attraction.orthant.function if attraction else None
        name, exists, stable = self.view.row(found)
        equations = [*map(self.view.vanishes, [root.polynomial] if root else implicit), *self.view.point(point)]
        shown = self.format.tidied(self.format.render(name) + self.format.display(equations)) + "\n"
        return Equilibrium(
            label=point.label,
            support=tuple(map(self.symbol, point.support)),
            point=self.formulas({x: value.renamed(renaming) for x, value in point.point.items()}),
            roots=self.formulas({COMBINATION: Ratio(root.polynomial.renamed(renaming))} if root else {}),
            free=tuple(map(self.symbol, point.solution.free)),
            where=self.formulas(stability.criterion.named),
            exists=self.answer(found.existence, found.existence.condition, short.get("exists"), exists),
            jacobian=sympy.ImmutableMatrix([[self.expr(factored(e)) for e in row] for row in found.spectrum.jacobian]),
            charpoly=sympy.Mul(*factors),
            eigenvalue=self.symbol(EIGENVALUE),
            stable=self.answer(stability, stability.condition, short.get("stable"), stable),
            globally_stable_if=self.expr(written(function.condition)) if isinstance(function, Volterra) else None,
            implicit=tuple(self.expr(factored(Ratio(equation))) for equation in implicit),
            _markdown=shown + self.markdown(say("Exists: {}. Stable: {}.", exists, stable)),
        )

    def state(self, found: states.State) -> State:
        shown = self.markdown(say("{}: {}", self.view.values(found.point), found.stability))
        return State(self.numbers(found.point) or {}, found.stability, tuple(found.rates), _markdown=shown)

    def verdict(self, found: verdict.Verdict) -> Verdict:
        finding, claim = found.finding, found.claim
        shown = [say("{}: {}.", claim.id, finding.word.value), finding.reason]
        witness, correct, correction = None, None, say("")
        if isinstance(finding, Confirmed | Refuted):
            witness = finding.witness
            shown += [say("Take {}.", self.view.values(witness)) if witness else (), finding.evidence]
        if isinstance(finding, Refuted):
            correct, correction = corrected_formula(self.model, claim, finding), finding.correction
        return Verdict(
            id=claim.id,
            verdict=finding.word.value,
            reason=plain_text(finding.reason),
            witness=self.numbers(witness, moving=claim.moving),
            correction=None if correct is None else self.expr(with_sign(correct, 1), moving=claim.moving),
            correction_text=plain_text(correction),
            _markdown=self.markdown(*shown, correction),
        )

    def threshold(self, found: threshold.Threshold) -> Threshold:
        if found.values:
            equation = sympy.And(*(sympy.Eq(*pair) for pair in (self.numbers(found.values) or {}).items()))
        else:
            equation = self.short(self.view.vanishes(found.equation))
        provided = self.short(self.view.condition(found.provided))
        return Threshold(found.kind.value, found.equilibria, equation, provided, found.witnessed)

    def r0(self, analysis: ModelAnalysis) -> sympy.Expr | None:
        answer = analysis.only_answer_to(R0Question)
        if answer is None or len(answer.found) != 1:
            return None
        formula = answer.found[0].radius.formula(replace(self.model, definitions={}))
        return None if formula is None else self.expr(formula)

    def analysis(self, studied: Study) -> Analysis:
        return Converter(self.model, self.symbols, View.of(studied.analysis))._analysis(studied)

    def _analysis(self, studied: Study) -> Analysis:
        analysis = studied.analysis
        attractions = analysis.answers_to(GlobalStabilityQuestion)
        equilibria = tuple(self.equilibrium(e, attractions.get(e.equilibrium.label)) for e in analysis.equilibria)
        searches = analysis.answers_to(ThresholdsQuestion).values()
        thresholds = tuple(self.threshold(found) for search in searches for found in search.found)
        definitions = self.view.definitions_used()
        names = _BySymbol({self.short(name): self.short(value) for name, value in definitions})
        examples = ExamplesQuestion.best_answers(analysis)
        rows = (" | ".join(map(self.format.cell, row)) for row in self.view.rows(analysis.equilibria))
        headers = ("Equilibrium | Exists when | Stable when", "--- | --- | ---")
        table = "\n".join(f"| {row} |" for row in (*headers, *rows))
        where = self.format.display(self.view.equals(name, value) for name, value in definitions)
        return Analysis(
            id=self.model.id,
            complete=analysis.complete,
            unfinished=analysis.unfinished,
            equilibria=equilibria,
            examples=MappingProxyType({key: tuple(map(self.state, s.states)) for key, s in examples.items()}),
            verdicts=tuple(map(self.verdict, studied.verdicts)),
            r0=self.r0(analysis),
            thresholds=thresholds,
            names=MappingProxyType(names),
            examples_complete=MappingProxyType({key: s.listing.is_complete for key, s in examples.items()}),
            _study=studied,
            _markdown=self.format.tidied(table + where).strip(),
        )
