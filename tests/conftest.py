import gc
import json
import os
import shutil
from importlib import import_module
from pathlib import Path

import pytest
import yaml

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# A verdict that the gate contradicts fails whichever test gave it, in this process or another.
os.environ["DERIVE_STRICT"] = "1"

from hypothesis import settings

import derive
from derive.analysis.result import ModelAnalysis
from derive.analysis.stability_questions import STABILITY_QUESTIONS
from derive.cli import main
from derive.report import templating
from derive.report.formats.markdown import Markdown
from derive.report.results_json import results_text
from derive.spec import models

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"

# TeX and a browser are optional for users, but CI must not pass without them.
needs_tex = pytest.mark.skipif(not shutil.which("pdflatex") and not os.environ.get("CI"), reason="needs pdflatex")
needs_chromium = pytest.mark.skipif(not shutil.which("chromium") and not os.environ.get("CI"), reason="needs chromium")


@pytest.fixture(scope="session", autouse=True)
def shared_with_workers():
    """Every command forks new workers, and each would otherwise import and compile all this again."""
    for name in ("z3", "matplotlib.figure", "matplotlib.backends.backend_svg", "matplotlib.backends.backend_pdf"):
        import_module(name)
    environment = templating._environment(None, Markdown)
    for name in environment.list_templates(extensions=["j2"]):
        environment.get_template(name)
    gc.set_threshold(200_000, 50, 10)  # as the program does
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def patient_readers():
    """Reading has limits of about a second by the clock, which a busy machine would reach."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(models, "ASSUMPTION_CHECK_SECONDS", 60)
        patch.setattr("derive.importers.sbml.system.SBML_EXPANSION_SECONDS", 60)
        yield


def read_yaml(path):
    return yaml.load(Path(path).read_text(encoding="utf-8"), yaml.BaseLoader)


def results_of(model, **keys):
    """results.json for a Model, or for equations and other keys of a spec."""
    if not isinstance(model, derive.Model):
        model = derive.Model(model, **keys)
    results = json.loads(derive.render(derive.analyse(model), "results.json"))
    assert results["unfinished"] == []
    return results


def stability_results_of(model):
    """The same as far as local stability, for the engine's own model or for equations. It is far quicker."""
    if isinstance(model, dict):
        model = derive.Model(model)._entry.model
    answers = {}
    for question in STABILITY_QUESTIONS:
        steps = question.steps(ModelAnalysis(model, dict(answers)))
        answers[type(question)] = {step.key: step.call() for step in steps}
    return json.loads(results_text(ModelAnalysis(model, answers), ()))


def by_support(results, *support):
    (entry,) = [e for e in results["equilibria"] if e["support"] == list(support)]
    return entry


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    """Runs a command in an empty folder; gives its exit status and all that it printed."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, spec=None):
        if spec is not None:
            Path("spec.yaml").write_bytes(spec if isinstance(spec, bytes) else spec.encode())
        status = main([str(argument) for argument in arguments])
        printed = capsys.readouterr()
        return status, printed.out + printed.err

    return run
