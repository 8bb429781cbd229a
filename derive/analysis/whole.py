"""All that is derived about one model."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from derive.algebra.polynomial import Poly
from derive.analysis.domain import Domain
from derive.analysis.local import LocalAnalysis
from derive.model import Model

if TYPE_CHECKING:
    from derive.analysis.attraction import GlobalStability
    from derive.analysis.conservation import FixedTotals
    from derive.analysis.examples import Solved
    from derive.analysis.harvesting import Fishery, Yield
    from derive.analysis.linearised import Linearised
    from derive.analysis.reproduction import Reproduction
    from derive.analysis.sweeps import Diagram, StabilityMap
    from derive.analysis.thresholds import Threshold


@dataclass(frozen=True)
class Analysis:
    """Mappings are by the label of an equilibrium or the id of an example. An unfinished step is missing."""

    model: Model
    complete: bool = False  # the equilibria are provably all, for generic parameters
    equilibria: tuple[LocalAnalysis, ...] = ()
    assumed_nonzero: tuple[Poly, ...] = ()
    domain: Domain | None = None
    fixed_totals: "FixedTotals | None" = None
    only_stability: bool = False
    linearised: Mapping[str, "Linearised | None"] = field(default_factory=dict)
    attraction: Mapping[str, "GlobalStability"] = field(default_factory=dict)
    thresholds: Mapping[str, "tuple[Threshold, ...]"] = field(default_factory=dict)
    reproduction: "tuple[Reproduction, ...]" = ()
    yields: "tuple[Yield, ...]" = ()
    examples: Mapping[str, "Solved"] = field(default_factory=dict)
    sweeps: Mapping[str, "Diagram | StabilityMap"] = field(default_factory=dict)
    fisheries: Mapping[str, "Fishery"] = field(default_factory=dict)
    unfinished: tuple[str, ...] = ()  # each step that ran out of time or failed, and why
