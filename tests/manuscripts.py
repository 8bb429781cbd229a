"""A manuscript imported and read back as a spec."""

from pathlib import Path

from derive.expression.elementary import elementary
from derive.expression.evaluation import evaluate
from derive.importers import draft_spec
from derive.parsing.formulas import read_formula
from derive.parsing.scope import Scope
from derive.spec.spec_file import read_spec


class Paper:
    def __init__(self, path: Path, scratch: Path | None = None) -> None:
        draft = draft_spec(path)
        spec = (scratch or path.parent) / "draft.yaml"
        spec.write_text(draft.text, encoding="utf-8")
        self.models = [entry.model for entry in read_spec(spec).entries]
        self.notes = "\n".join(draft.notes)

    def assert_rates(self, index: int = 0, /, **rates: str) -> None:
        model = self.models[index]
        scope = Scope((*model.variables, *model.parameters))
        assert model.rates == {x: evaluate(read_formula(rate, scope), {}, elementary({})) for x, rate in rates.items()}


def written(folder: Path, text: str, name: str = "paper.tex") -> Path:
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path
