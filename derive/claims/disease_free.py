"""The disease-free states that a claim about R0 may mean, and the split of the rates at each."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from derive.algebra.rational import Ratio
from derive.analysis.epidemic.disease_free import (
    uninfected_of,
    wholly_susceptible,
    why_none_is_disease_free,
    why_not_smooth,
)
from derive.analysis.epidemic.infected_block import InfectedBlock
from derive.analysis.epidemic.reproduction import Choice, choose_split, likeliest
from derive.analysis.equilibria.locus import Locus, locus_of
from derive.analysis.local.local_analysis import LocalAnalysis, analyse_equilibrium
from derive.claims.findings import Finding, Misstated, Undecided, Unjudged
from derive.claims.solved_model import SolvedModel
from derive.expression.prose import Prose
from derive.limits import MOST_CACHED_SPLITS
from derive.logic.region import Region


class NoR0(Unjudged):
    def __init__(self, reason: Prose) -> None:
        super().__init__()
        self.reason = reason

    @property
    def finding(self) -> Finding:
        return Undecided(self.reason)


@dataclass(frozen=True, eq=False)
class DiseaseFree:
    local: LocalAnalysis
    choice: Choice
    members: tuple[LocalAnalysis, ...]  # of a family: those in which everybody is susceptible


@lru_cache(maxsize=MOST_CACHED_SPLITS)
def disease_free_states(solved: SolvedModel) -> list[DiseaseFree]:
    """Those at which infection can spread, if it can at any. Raises Unjudged if there is none at all."""
    model = solved.model
    if not model.infected:
        raise Misstated("To check R0, list the model's 'infected' compartments.")
    states = [disease_free_state(solved, local) for local in solved.within(uninfected_of(model)) if local.can_exist]
    if not states:
        raise NoR0(why_none_is_disease_free(model))
    likely = likeliest([state.choice for state in states])
    return [state for state in states if any(state.choice is choice for choice in likely)]


def disease_free_state(solved: SolvedModel, local: LocalAnalysis) -> DiseaseFree:
    choice = split_at(solved, local)
    members = wholly_susceptible(solved.model, local.equilibrium, choice.block.susceptible)
    analysed = (analyse_equilibrium(solved.model, member) for member in members)
    return DiseaseFree(local, choice, tuple(member for member in analysed if member.can_exist))


def split_at(solved: SolvedModel, local: LocalAnalysis, region: Region | None = None) -> Choice:
    """Valid throughout the region, which by default is wherever the equilibrium exists."""
    locus = locus_of(solved.model, local.equilibrium)
    if reason := why_not_smooth(solved.model, local.spectrum, region or locus.existing):
        raise NoR0(reason)
    return _split_at(solved, locus, local.spectrum.jacobian, region or locus.existing)


@lru_cache(maxsize=MOST_CACHED_SPLITS)
def _split_at(solved: SolvedModel, locus: Locus, jacobian: tuple[tuple[Ratio, ...], ...], region: Region) -> Choice:
    general = solved.origin or solved
    block = InfectedBlock(locus, jacobian, region, general.model, solved.values)
    return choose_split(block, preferred=None if general is solved else _general_split(general))


def _general_split(general: SolvedModel) -> Mapping[str, Ratio] | None:
    """A special case keeps it if it can, so that its R0 is the value of the general formula."""
    with suppress(Unjudged):
        if split := disease_free_states(general)[-1].choice.split:
            return split.new_infections
    return None
