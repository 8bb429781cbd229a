"""A model's equilibria as the judges ask for them: face by face, so that a claim needs only the ones it is about."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import nullcontext
from dataclasses import dataclass, field, replace

from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio, substitute
from derive.analysis.equilibria.equilibrium import Equilibria, Equilibrium, equations_of
from derive.analysis.equilibria.finding import equilibria_on_face, find_equilibria, general_equilibria
from derive.analysis.local.local_analysis import LocalAnalysis, analyse_equilibrium
from derive.analysis.result import ModelAnalysis
from derive.analysis.stability_questions import EquilibriaQuestion, LocalQuestion
from derive.claims.findings import Unjudged
from derive.model.ode_model import OdeModel
from derive.runtime import budget

Support = frozenset[str]


def _require_whole(found: Equilibria) -> None:
    if not found.is_complete:
        raise Unjudged("This needs a list of equilibria that is proved to be whole, and derive has none here.")


@dataclass(eq=False)
class SolvedModel:
    """What is not known yet is worked out on demand, and kept."""

    model: OdeModel
    found: Equilibria | None = None  # all of them
    analysed: dict[str, LocalAnalysis] = field(default_factory=dict)
    is_too_hard: bool = False  # solving the whole model has run out of time already
    unfinished: frozenset[str] = frozenset()  # the labels of those whose analysis has
    origin: SolvedModel | None = None  # the general model, if this one is a special case of it
    values: Mapping[str, Ratio] = field(default_factory=dict)  # what was put in for its parameters
    spares_proofs: bool = False  # the statuses of an implicit equilibrium are not wanted, and may be left undecided
    _faces: dict[Support, Equilibria] = field(default_factory=dict)
    _restrictions: dict[Support, Equilibria] = field(default_factory=dict)

    @classmethod
    def of(cls, known: ModelAnalysis, asked: LocalQuestion | None = None) -> SolvedModel:
        """An equilibrium that was not `asked` about is analysed when a claim needs it."""
        if not known.is_solved:
            return cls(known.model, is_too_hard=EquilibriaQuestion in known.answers)
        analysed = {local.equilibrium.label: local for local in known.equilibria}
        attempted = [point for point in known.found.all if asked is None or asked.is_asked_of(point)]
        unfinished = frozenset(point.label for point in attempted) - analysed.keys()
        return cls(known.model, known.found, analysed, unfinished=unfinished)

    @property
    def solutions(self) -> Equilibria:
        """Raises Unjudged if they are out of reach."""
        if self.found is None:
            if self.is_too_hard:
                raise Unjudged("This needs all the equilibria, and finding them did not finish.")
            solver = general_equilibria if self.model.parameters else find_equilibria
            self.found = self._with_general_labels(solver(self.model))
        return self.found

    @property
    def equilibria(self) -> list[LocalAnalysis]:
        """For a claim about all of them. Raises Unjudged if some may be missing, or are not worked out."""
        found = self.solutions
        if found.is_by_faces and any(point.implicit for point in found.all):
            raise Unjudged("This needs formulas for all the equilibria, and the elimination grew too large for some.")
        return self.listed

    @property
    def listed(self) -> list[LocalAnalysis]:
        """The same, but those of a rational model may be given by their reduced equations."""
        found = self.solutions
        _require_whole(found)
        return [self._analysis(point, found) for point in found.all]

    def known(self, is_wanted: Callable[[Equilibrium], bool] = lambda _: True) -> Iterator[LocalAnalysis]:
        """Those that were found, which may not be all, as they are needed. That is enough for a counterexample."""
        found = self.solutions
        for point in filter(is_wanted, found.all):
            if point.label not in self.unfinished:
                yield self._analysis(point, found)

    def within(self, variables: Collection[str]) -> list[LocalAnalysis]:
        """The equilibria at which all other variables are zero. Raises Unjudged if some may be missing."""
        face = frozenset(variables)
        if self.found is not None and self.found.is_complete:
            points = [point for point in self.found.all if face.issuperset(point.support)]
            if points or not any(point.is_family for point in self.found.all):  # else they may be members of one
                return [self._analysis(point, self.found) for point in points]
        if face not in self._restrictions:
            self._restrictions[face] = self._with_general_labels(equilibria_on_face(self.model, face, closed=True))
        _require_whole(self._restrictions[face])
        return [self._analysis(point, self._restrictions[face]) for point in self._restrictions[face].all]

    def on_face(self, support: Support) -> list[LocalAnalysis]:
        """The equilibria with just these variables non-zero, among them any members of a larger family.

        Raises Unjudged if some may be missing.
        """
        if self.found is not None and self._lists_face(self.found, support):
            return [self._analysis(point, self.found) for point in self.found.all if support == set(point.support)]
        face = self._face(support)
        _require_whole(face)
        return [self._analysis(point, face) for point in face.all]

    def _lists_face(self, found: Equilibria, support: Support) -> bool:
        """A list made face by face lacks inadmissible solutions, which a face that is not too hard gives on its own."""
        if found.is_by_faces:
            return any(point.implicit and support == set(point.support) for point in found.all)
        return found.is_complete and not self.family_through(support)

    def lacks_inadmissible(self, support: Support) -> bool:
        """Whether `on_face` may leave out solutions that never exist, and some of their special values."""
        if self.found is not None and self._lists_face(self.found, support):
            return self.found.is_by_faces
        return self._face(support).is_by_faces

    def family_through(self, support: Support) -> bool:
        """Whether a family with more non-zero variables may have members on this face that no other entry lists."""
        points = self.found.all if self.found else ()
        if any(support == set(point.support) for point in points):
            return False
        return any(point.is_family and support < set(point.support) for point in points)

    def special_polynomials(self, support: Support | None) -> tuple[Poly, ...]:
        """Where one of these vanishes, the face (for None, the model) may have other equilibria than those listed."""
        found = self.found
        if found is not None and found.is_complete and not found.assumed_nonzero and not found.is_by_faces:
            return ()
        return (self.solutions if support is None else self._face(support)).assumed_nonzero

    def _face(self, support: Support) -> Equilibria:
        if support not in self._faces:
            self._faces[support] = self._with_general_labels(equilibria_on_face(self.model, support))
        return self._faces[support]

    def _analysis(self, point: Equilibrium, among: Equilibria) -> LocalAnalysis:
        is_listed = among is self.found
        if is_listed and point.label in self.unfinished:
            raise Unjudged(f"This needs the analysis of {point.label}, which did not finish.")
        key = point.label if is_listed else f"@{id(among)} {point.label}"
        if key not in self.analysed:
            with budget.limited_to(0) if self.spares_proofs and point.implicit else nullcontext():
                self.analysed[key] = analyse_equilibrium(self.model, point, among.rivals_of(point))
        return self.analysed[key]

    def _with_general_labels(self, found: Equilibria) -> Equilibria:
        """Each takes the label of the general equilibrium that it is a case of, so long as labels stay distinct."""
        labelled: list[Equilibrium] = []
        for point in found.all:
            label = self._general_label(point)
            while any(other.label == label for other in labelled):
                label += "'"
            labelled.append(replace(point, label=label))
        return replace(found, all=tuple(labelled))

    def _general_label(self, point: Equilibrium) -> str:
        general = self.origin or self
        alike = [other for other in general.found.all if other.support == point.support] if general.found else []
        for other in alike:
            equations = (substitute(equation, self.values).num for equation in equations_of(other.solution))
            if len(alike) == 1 or all(map(point.solution.annuls, equations)):
                return other.label
        if frozenset(point.support) in self.model.labels.values():
            return point.label
        return f"E({', '.join(point.support)})" if point.support else "the origin"
