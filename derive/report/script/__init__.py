"""derivation.py: the checker, then the model's symbols, and then what each question and each claim contributes."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain
from typing import Any

from derive.algebra.names import is_barred
from derive.algebra.polynomial import TooLarge
from derive.analysis.derivation.entries import TOO_LONG, Entry, Equality, Heading, Named, NotReplayed, Proved
from derive.analysis.question import Question
from derive.analysis.result import ModelAnalysis
from derive.claims.derivation import of_verdicts
from derive.claims.verdict import Verdict
from derive.model.ode_model import OdeModel
from derive.report.script.code import Code, Coder, called, labelled, laid_out, listed
from derive.report.script.names import Names
from derive.report.templating import TEMPLATES
from derive.runtime.files import SIGNATURE

_PREFACE = '''\
"""The algebra and the proofs for one model, replayed in plain SymPy.

Run it with `python derivation.py`. It prints a line for each check, and exits with an error if any fails.
In a notebook, `%run derivation.py` leaves every object below to carry on with. The model starts at "The symbols",
after the checker.

equal(title, left, right, at)   checks an identity, for generic parameters.
prove(title, given, then, ...)  checks an implication, or an equivalence, by following its certificate: the steps
                                after which its denial contradicts the signs of the terms.
not_replayed(title, reason)     counts a result of derive's that has no such certificate.

Taken as known: the criterion of Lienard and Chipart, the next-generation theorem, Lyapunov's and LaSalle's theorems.
A claim of the paper's is replayed as derive read it, and for generic parameters.
Neither replayed nor counted: witnesses, thresholds, yields and numerical examples.
"""
'''


@cache
def _checker() -> str:
    return (TEMPLATES / "derivation" / "checker.py").read_text(encoding="utf-8")


def script(analysis: ModelAnalysis, verdicts: Sequence[Verdict]) -> str:
    contributed = chain.from_iterable(_of_question(question, analysis) for question in analysis.asked)
    return script_of(analysis.model, chain(contributed, of_verdicts(analysis, verdicts)))


def _of_question(question: type[Question[Any]], analysis: ModelAnalysis) -> Iterator[Entry]:
    try:
        yield from question.derivation(analysis)
    except TooLarge:
        yield NotReplayed(f"the rest of the analysis '{question.name}'", TOO_LONG)


def script_of(model: OdeModel, entries: Iterable[Entry]) -> str:
    names = Names(_checker(), (*model.variables, *model.parameters))
    title = names.new("title")
    body = list(_lines(entries, Coder(names)))
    heading = ["", "# %% The symbols", "", f"{title} = {_literal(model.title or model.id)}"]
    ending = ["", "finish()", "", f"# {SIGNATURE}. The next run replaces this file.", ""]
    return "\n".join([_PREFACE, _checker(), *heading, *_declarations(model, names), *body, *ending])


def _literal(text: str) -> str:
    return ascii(" ".join(text.split()))


def _declarations(model: OdeModel, names: Names) -> Iterator[str]:
    coordinates = [x for x in names.symbols if is_barred(x)]
    others = [x for x in names.symbols if x not in (*model.variables, *model.parameters, *coordinates)]
    groups = {
        "The variables": model.variables,
        "The parameters. Their signs are under `assumptions`: SymPy is to take nothing for granted": model.parameters,
        "The coordinates of an equilibrium": coordinates,
        "The eigenvalue, the slack symbols of the certificates, and any others": others,
    }
    for remark, symbols in groups.items():
        if symbols:
            yield f"# {remark}"
        for start in range(0, len(symbols), 6):
            row = symbols[start : start + 6]
            yield f"{', '.join(map(names.symbol, row))} = sp.symbols({_literal(' '.join(map(names.shown, row)))})"


def _lines(entries: Iterable[Entry], coder: Coder) -> Iterator[str]:
    for entry in entries:
        if isinstance(entry, Heading):
            yield from ("", f"# %% {_literal(entry.text)[1:-1]}", "")
            continue
        try:
            code = _code(entry, coder)
        except TooLarge:
            code = None if isinstance(entry, Named) else _code(NotReplayed(entry.title, TOO_LONG), coder)
        yield from coder.definitions
        coder.definitions.clear()
        if code is not None:
            yield laid_out(code)


def _code(entry: Named | Equality | Proved | NotReplayed, coder: Coder) -> Code | None:
    if isinstance(entry, Named):
        coder.term(entry)
        return None
    if isinstance(entry, NotReplayed):
        return called("not_replayed", _literal(entry.title), _literal(entry.reason))
    if isinstance(entry, Equality):
        at = [] if entry.at is None else [labelled("at=", coder.term(entry.at))]
        return called("equal", _literal(entry.title), coder.term(entry.left), coder.term(entry.right), *at)
    arguments = {"given": listed([coder.term(part) for part in entry.given]), "then": coder.term(entry.conclusion)}
    if entry.exactly_when is not None:
        arguments["exactly_when"] = coder.term(entry.exactly_when)
    factors = entry.certificate.factors
    if entry.certificate.steps:
        arguments["by"] = coder.steps(entry.certificate.steps)
    if entry.converse:
        factors += entry.converse.factors
        if entry.converse.steps != entry.certificate.steps:
            arguments["conversely"] = coder.steps(entry.converse.steps)
    if factors:
        arguments["factors"] = coder.term(list(dict.fromkeys(factors)))
    return called("prove", _literal(entry.title), *(labelled(f"{key}=", code) for key, code in arguments.items()))
