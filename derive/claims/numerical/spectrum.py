"""The eigenvalues at a certified point, each in an interval, block by block of its Jacobian."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial

from flint import acb, acb_mat, acb_poly, ctx

from derive.algebra.balls import Ball, midpoint
from derive.algebra.enclosed import Unresolved
from derive.algebra.matrices import Matrix, blocks, characteristic_polynomial, submatrix
from derive.algebra.names import EIGENVALUE
from derive.algebra.rational import ZERO, Ratio, product
from derive.analysis.numerical.certified.stability import in_balls, jacobian_on_level
from derive.claims.findings import Unjudged
from derive.claims.numerical.point import NO_JACOBIAN, AtPoint, within_reach
from derive.expression.forms import approximate
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import Expr
from derive.limits import CLAIM_BITS


@dataclass(frozen=True, eq=False)
class Eigenvalue:
    real: Ratio
    imaginary: Ratio  # zero itself if it is proved to be
    block: int  # the index of the block that it comes from


class NumericalSpectrum:
    def __init__(self, at: AtPoint) -> None:
        """Each fixed total is a last block, whose eigenvalue is zero."""
        self.at = at
        try:
            jacobian = jacobian_on_level(at.model, at.point)
            self.blocks = [submatrix(jacobian, block) for block in blocks(jacobian)] + [[[ZERO]]] * len(at.model.totals)
            self.eigenvalues = [z for i, block in enumerate(self.blocks) for z in self._of_block(block, i)]
        except ZeroDivisionError:
            raise Unjudged(NO_JACOBIAN) from None

    def _of_block(self, block: Matrix, index: int) -> list[Eigenvalue]:
        matrix = in_balls(block, self.at.point, CLAIM_BITS)
        if len(block) == 1:
            return [Eigenvalue(block[0][0], ZERO, index)]
        half_trace = (block[0][0] + block[1][1]) / 2 if len(block) == 2 else None
        with ctx.workprec(CLAIM_BITS):
            try:
                return enclosed(self.at, acb_mat(matrix).eig(multiple=True), index, half_trace)
            except ValueError:
                raise Unjudged("The eigenvalues are too close together for intervals to part them.") from None

    def of_size(self, size: int) -> list[Eigenvalue] | None:
        """All of them, with or without the zeros that fixed totals give."""
        sizes = len(self.eigenvalues), len(self.eigenvalues) - len(self.at.model.totals)
        return self.eigenvalues[:size] if size in sizes else None

    def exact_polynomial(self, chosen: Sequence[Eigenvalue]) -> Ratio:
        """Of the blocks that they come from. May raise TooLarge."""
        indices = dict.fromkeys(z.block for z in chosen)
        return product(characteristic_polynomial(within_reach(self.blocks[i])) for i in indices)

    def coefficients(self, chosen: Sequence[Eigenvalue]) -> list[Ratio] | None:
        """Of the monic polynomial with these roots, lowest power first. None if they are not real."""
        with ctx.workprec(CLAIM_BITS):
            intervals = acb_poly.from_roots([self.interval(z) for z in chosen]).coeffs()
        if not all(interval.imag.contains(0) for interval in intervals):
            return None

        def exact(power: int) -> Ratio:
            if sum(len(self.blocks[i]) for i in {z.block for z in chosen}) > len(chosen):
                raise Unresolved
            return self.exact_polynomial(chosen).coefficients(EIGENVALUE)[power]

        return [self.at.named(interval.real, partial(exact, power)) for power, interval in enumerate(intervals)]

    def interval(self, z: Eigenvalue) -> Ball:
        return acb(self.at.interval(z.real), self.at.interval(z.imaginary))

    @cached_property
    def own(self) -> list[Eigenvalue]:
        """Without the zeros that fixed totals give."""
        return self.eigenvalues[: len(self.eigenvalues) - len(self.at.model.totals)]

    def sentence(self, digits: int = 4, opening: Prose = ("The",)) -> Prose:
        shown = in_decimals(self.at, self.own, digits)
        within = " within the fixed totals" if self.at.model.totals else ""
        verb = f"eigenvalue{within} is" if len(shown) == 1 else f"eigenvalues{within} are"
        return say(f"{{}} {verb} about {{}}.", opening, listed(shown))


def enclosed(at: AtPoint, roots: Sequence[Ball], block: int, half_trace: Ratio | None = None) -> list[Eigenvalue]:
    """From an interval for each root of a real polynomial. One whose mirror image meets no other holds a real root."""
    found = []
    for i, root in enumerate(roots):
        mirrored = [k for k, other in enumerate(roots) if other.overlaps(root.conjugate())]
        is_one_of_a_pair = half_trace is not None and not root.imag.contains(0)
        real = half_trace if half_trace is not None and is_one_of_a_pair else at.named(root.real)
        found.append(Eigenvalue(real, ZERO if mirrored == [i] else at.named(root.imag), block))
    return found


def as_complex(at: AtPoint, z: Eigenvalue) -> complex:
    parts = [at.interval(part) for part in (z.real, z.imaginary)]
    return complex(*(0.0 if part.contains(0) else float(midpoint(part)) for part in parts))


def in_decimals(at: AtPoint, roots: Sequence[Eigenvalue], digits: int = 4) -> list[Expr]:
    """The rightmost first."""
    numbers = sorted((as_complex(at, z) for z in roots), key=lambda z: (-z.real, -z.imag))
    return [approximate(z, digits) for z in numbers]
