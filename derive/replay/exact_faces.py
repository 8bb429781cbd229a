"""All the complex equilibria on one face, where the rates are rational."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from sympy import QQ
from sympy.polys.rings import PolyRing

from derive.expression.tree import Expr
from derive.limits import CACHED_REPLAYED_MODELS
from derive.replay.linear_algebra import Vector
from derive.replay.numbers import ZERO, Number, is_exact, minus
from derive.replay.outcomes import TooHard
from derive.replay.solving import quotient_of, solve


@lru_cache(maxsize=CACHED_REPLAYED_MODELS)
def _ring(size: int) -> Any:
    return PolyRing([f"x{i}" for i in range(size)], QQ)


class ExactFaces:
    """At one value of the parameters. An irrational one is one more unknown, with its own equation. Raises TooHard."""

    def __init__(
        self,
        equations: Sequence[Expr],
        variables: Sequence[str],
        parameters: Mapping[str, Number],
        irrational: Mapping[str, Vector],
    ) -> None:
        self.parameters, self.irrational = parameters, irrational
        self.names = [*variables, *irrational]
        self.ring = ring = _ring(len(self.names))
        rational = {name: value for name, value in parameters.items() if name not in irrational}
        if not all(map(is_exact, rational.values())):
            raise TooHard
        values = {name: ring(value) for name, value in rational.items()} | dict(zip(self.names, ring.gens, strict=True))
        quotients = [quotient_of(expr, values, ring) for expr in equations]
        for name, coefficients in irrational.items():
            quotients.append((sum(c * values[name] ** k for k, c in enumerate(reversed(coefficients))), ring.one))
        self.quotients = [(top, bottom) if bottom.is_ground else top.cancel(bottom) for top, bottom in quotients]

    def solutions(
        self, support: frozenset[str], choice: Callable[[str], Number], fixed: Iterable[str]
    ) -> tuple[list[dict[str, Number]], int]:
        """And their dimension. The `choice` has a value for the fixed coordinates, and for any that is left free."""
        names, ring = self.names, self.ring
        present = [i for i, x in enumerate(names) if x in support or x in self.irrational]
        absent = [i for i in range(len(names)) if i not in present]
        if not all(is_exact(choice(x)) for x in fixed):
            raise TooHard

        def restricted(polynomial: Any) -> Any:
            return ring.dtype({powers: c for powers, c in polynomial.items() if not any(powers[i] for i in absent)})

        found = solve(
            [*(restricted(top) for top, _ in self.quotients), *(ring.gens[names.index(x)] - choice(x) for x in fixed)],
            [*(ring.gens[i] for i in present), *(restricted(bottom) for _, bottom in self.quotients)],
            present,
            lambda i: choice(names[i]),
        )
        points = []
        for solution in found.points:
            point = {x: solution.get(i, ZERO) for i, x in enumerate(names)}
            if not any(minus(point.pop(name), self.parameters[name]) for name in self.irrational):
                points.append(point)
        return points, found.dimension
