"""Which figures an analysis has."""

from collections.abc import Iterator
from typing import NamedTuple

from derive.analysis.bifurcation.diagrams import Diagram, StabilityMap
from derive.analysis.bifurcation.sweeps import SweepsQuestion
from derive.analysis.harvesting.example_optimum import FisheriesQuestion
from derive.analysis.numerical.examples import ExamplesQuestion
from derive.analysis.result import ModelAnalysis
from derive.analysis.sensitivity.of_r0 import R0SensitivityQuestion
from derive.claims.questions import IllustrationsQuestion
from derive.report.figures.drawing import Drawing
from derive.report.figures.indices import IndicesDrawing
from derive.report.figures.orbits import CounterexampleDrawing, ExampleDrawing, HarvestDrawing
from derive.report.figures.sweeps import BifurcationDrawing, StabilityMapDrawing, YieldDrawing


class PlannedFigure(NamedTuple):
    key: str  # by which a template asks for it
    file: str  # without its suffix; claims with one counterexample share a file
    drawing: Drawing


def drawings(analysis: ModelAnalysis) -> Iterator[PlannedFigure]:
    for position, example in enumerate(analysis.model.examples, 1):
        for kind, drawing in _drawings_of_example(analysis, example.id):
            yield PlannedFigure(f"{kind} {example.id}", f"{kind}-{position}", drawing)
    for position, illustration in enumerate(analysis.answers_to(IllustrationsQuestion).values(), 1):
        drawing = CounterexampleDrawing(illustration.solved)
        for claim in illustration.claims:
            yield PlannedFigure(f"claim {claim}", f"counterexample-{position}", drawing)


def _drawings_of_example(analysis: ModelAnalysis, example_id: str) -> Iterator[tuple[str, Drawing]]:
    """Each with the word that starts its key and the name of its file."""
    solved = ExamplesQuestion.best_answers(analysis).get(example_id)
    if solved and solved.orbit:
        yield "example", ExampleDrawing(solved)

    sweep = SweepsQuestion.best_answers(analysis).get(example_id)
    if isinstance(sweep, Diagram):
        yield "sweep", BifurcationDrawing(sweep)
    elif isinstance(sweep, StabilityMap):
        yield "sweep", StabilityMapDrawing(sweep)

    sensitivity = analysis.only_answer_to(R0SensitivityQuestion)
    if sensitivity and example_id in sensitivity.examples:
        bars = IndicesDrawing.of(sensitivity.examples[example_id])
        if bars.indices:
            yield "sensitivity", bars

    fishery = analysis.answers_to(FisheriesQuestion).get(example_id)
    if fishery:
        yield "yield", YieldDrawing(fishery)
        if fishery.comparison:
            unharvested, harvested = fishery.comparison
            yield "harvest", HarvestDrawing(unharvested, harvested)
