"""`derive review`: from a manuscript to its reports, with the draft spec beside them."""

import re
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

from derive.analysis.result import ModelAnalysis, Stage
from derive.claims.claim import Claim
from derive.claims.findings import Confirmed, InDoubt, Refuted, undecided
from derive.claims.questions import VerdictsQuestion
from derive.claims.verdict import Verdict
from derive.cli import interruption, terminal
from derive.cli.exit_status import ExitStatus, status_of_check
from derive.cli.progress import Progress
from derive.cli.run import layout_of, write_interrupted, write_reports
from derive.cli.selection import check_output_folder
from derive.errors import Problem, SpecError
from derive.importers import Draft, draft_spec, manuscript_draft
from derive.importers.draft import comment, counted
from derive.importers.manuscript import ManuscriptDraft
from derive.importers.manuscript.readings import settle
from derive.pipeline import Inquiry, Plan, Study, study
from derive.runtime.files import replace_files
from derive.runtime.pool import Pool
from derive.spec.spec_file import Entry, Spec, read_spec, spec_from
from derive.spec.yaml_tree import Problems, parse_document

SPEC = "spec.yaml"

Settled = dict[str, list[tuple[Claim, Verdict]]]  # by model

_UNSETTLED = "# The review was interrupted before other readings were tried: a refutation may be a misreading.\n"
_STAMP = re.compile(rb"# Review of (?P<name>[^\n]*) \((?P<digest>[0-9a-f]{16})\)\. [^\n]*\n")


def review(options: Namespace) -> ExitStatus:
    options.spec = target = options.output / SPEC
    settled: Settled = {}
    if _is_edited(target, options.file):
        terminal.notify(f"note: {target} has been edited, so it is used as it is; delete it to draft it again")
    else:
        draft, settled = _drafted(options)
        replace_files({target: _stamped(draft, options.file)})
        terminal.show("\n".join(draft.notes))
    status, studies = write_reports(read_spec(target), options, settled)
    for studied in studies:
        _show_findings(studied)
    terminal.show(f"The draft is {target}. Correct it if need be, and review again.")
    outcomes = {verdict.outcome for studied in studies for verdict in studied.verdicts}
    if not outcomes:
        terminal.notify("warning: no claim was drafted, so nothing has been checked")
        return ExitStatus.INCOMPLETE
    return status_of_check(outcomes, disagreements=0) or status


def _opening(file: Path) -> str:
    return comment(f"Review of {file.name}")


def _digest(text: bytes) -> str:
    return sha256(text).hexdigest()[:16]


def _stamped(draft: Draft, file: Path) -> bytes:
    text = draft.text.encode()
    return f"{_opening(file)} ({_digest(text)}). Once you edit this file, a review keeps it.\n".encode() + text


def _is_edited(target: Path, file: Path) -> bool:
    """Raises SpecError if it is the edited draft of another manuscript."""
    if not target.exists() and not target.is_symlink():
        return False
    if target.is_symlink() or not target.is_file():
        return True
    text = target.read_bytes()
    stamp = _STAMP.match(text.removeprefix(b"\xef\xbb\xbf"))
    if stamp is None:
        return True
    if stamp["digest"].decode() == _digest(text[stamp.end() :]):
        return False
    if not stamp[0].startswith(f"{_opening(file)} (".encode()):
        cause = f"it is an edited draft of {stamp['name'].decode(errors='replace')}; choose another folder with -o"
        raise SpecError(Problem(str(target), None, cause))
    return True


def _read(draft: Draft, target: Path) -> Spec:
    problems = Problems()
    return spec_from(parse_document(draft.text, str(target), problems), target.parent, problems)


def _drafted(options: Namespace) -> tuple[Draft, Settled]:
    """The draft, once each refutation has been tried on its other readings; and the verdicts that this took."""
    manuscript = manuscript_draft(options.file)
    draft = manuscript.written() if manuscript else draft_spec(options.file)
    entries = _read(draft, options.spec).entries
    check_output_folder(options.output, entries, layout_of(options))
    if manuscript is None:
        return draft, {}
    inquiries: dict[str, Inquiry] = {}
    with interruption.deferred():
        try:
            _settle(manuscript, entries, inquiries, options)
        except interruption.Interrupted:
            if not options.spec.exists():
                replace_files({options.spec: _stamped(replace(draft, text=_UNSETTLED + draft.text), options.file)})
            write_interrupted([_unsettled(entry, inquiries.get(entry.model.id)) for entry in entries], options)
    settled: Settled = {}
    for name, inquiry in inquiries.items():
        judged = inquiry.known().answers_to(VerdictsQuestion)
        settled[name] = [(claim, judged[claim.id]) for claim in inquiry.claims if claim.id in judged]
    return manuscript.written(), settled


def _settle(
    manuscript: ManuscriptDraft, entries: Sequence[Entry], inquiries: dict[str, Inquiry], options: Namespace
) -> None:
    """Each model's first inquiry is put in `inquiries` as it begins."""
    # The gate has its say in the run that follows. Here a refutation that it would stop only costs a trial.
    plan = Plan(only_stability=True, only_verdicts=True, timeout=options.timeout, gate=False)
    with Pool(options.jobs) as pool, Progress(pool) as progress:

        def judge(entry: Entry) -> Sequence[Verdict]:
            terminal.notify(f"Trying {counted(len(entry.claims), 'other reading')} ...")
            return study([(entry.model, entry.claims)], plan, pool)[0].verdicts

        for entry, writer in zip(entries, manuscript.writers, strict=True):
            if entry.claims:
                terminal.notify(f"Judging {counted(len(entry.claims), 'claim')} of {entry.model.id} ...")
                inquiry = inquiries[entry.model.id] = Inquiry(entry.model, entry.claims, plan, pool)
                progress.inquiries = [inquiry]
                pool.work_until(lambda: all(each.has_ended for each in inquiries.values()))
                settle(writer, inquiry.study().verdicts, manuscript.paper, judge)


def _unsettled(entry: Entry, inquiry: Inquiry | None) -> Study:
    """What an interrupted draft has found. No refutation stands, since it may rest on a misreading."""
    studied = inquiry.study() if inquiry else Study(ModelAnalysis(entry.model))
    verdicts = {verdict.claim.id: _untried(verdict) for verdict in studied.verdicts}
    unjudged = undecided("The check did not begin.")
    remark = "The trial of the draft's readings was interrupted, and with it the other analyses and the replay."
    analysis = replace(studied.analysis, stage=Stage.INTERRUPTED, unfinished=(*studied.analysis.unfinished, remark))
    return Study(analysis, tuple(verdicts.get(claim.id) or Verdict(claim, unjudged) for claim in entry.claims))


def _untried(verdict: Verdict) -> Verdict:
    if isinstance(verdict.finding, Refuted):
        return Verdict(verdict.claim, undecided("The review was interrupted before its readings had all been tried."))
    if isinstance(verdict.finding, Confirmed):
        return replace(verdict, finding=replace(verdict.finding, why_not_replayed="the replay did not begin"))
    return verdict


def _show_findings(studied: Study) -> None:
    for title, kind in (("Refuted", Refuted), ("Check by hand", InDoubt)):
        claims = [verdict.claim for verdict in studied.verdicts if isinstance(verdict.finding, kind)]
        if claims:
            terminal.show(f"{title}, in {studied.model.id}:")
        for claim in claims:
            terminal.show(f"  {claim.id}, {claim.where}" + (f": {claim.doubt}" if claim.doubt else ""))
    if passages := studied.model.not_checked:
        terminal.show(
            f"Not checked, in {studied.model.id}: {counted(len(passages), 'passage')}; report.html lists them."
        )
