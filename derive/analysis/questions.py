"""Every question of a full run, in the order of the report's sections. A new analysis is registered here."""

from typing import Any

from derive.analysis.bifurcation.directions import DirectionsQuestion
from derive.analysis.bifurcation.sweeps import FollowedSweepsQuestion, SweepsQuestion
from derive.analysis.bifurcation.thresholds import ThresholdsQuestion
from derive.analysis.bounds.question import BoundsQuestion
from derive.analysis.control.question import ControlQuestion, OptimalEquilibriaQuestion
from derive.analysis.cycles.question import CyclesQuestion
from derive.analysis.epidemic.backward import BackwardQuestion
from derive.analysis.epidemic.example_backward import ExampleBackwardQuestion
from derive.analysis.epidemic.example_r0 import ExampleR0Question
from derive.analysis.epidemic.r0 import R0Question
from derive.analysis.global_stability.attraction import GlobalAtFixedTotalsQuestion, GlobalStabilityQuestion
from derive.analysis.harvesting.closed_optimum import ClosedOptimaQuestion
from derive.analysis.harvesting.example_optimum import FisheriesQuestion
from derive.analysis.harvesting.yields import YieldsQuestion
from derive.analysis.local.linearised import LinearisedQuestion
from derive.analysis.numerical.examples import EXAMPLE_QUESTIONS
from derive.analysis.question import Question
from derive.analysis.sensitivity.of_equilibria import EquilibriumSensitivityQuestion
from derive.analysis.sensitivity.of_r0 import R0SensitivityQuestion
from derive.analysis.stability_questions import STABILITY_QUESTIONS

QUESTIONS: tuple[Question[Any], ...] = (
    *STABILITY_QUESTIONS,
    BoundsQuestion(),
    ThresholdsQuestion(),
    DirectionsQuestion(),
    R0Question(),
    BackwardQuestion(),
    LinearisedQuestion(),
    CyclesQuestion(),
    GlobalStabilityQuestion(),
    GlobalAtFixedTotalsQuestion(),
    YieldsQuestion(),
    ControlQuestion(),
    *EXAMPLE_QUESTIONS,
    ExampleR0Question(),
    ExampleBackwardQuestion(),
    SweepsQuestion(),
    FollowedSweepsQuestion(),
    FisheriesQuestion(),
    ClosedOptimaQuestion(),
    OptimalEquilibriaQuestion(),
    R0SensitivityQuestion(),
    EquilibriumSensitivityQuestion(),
)
