"""Conditions to and from written formulas."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import groupby, pairwise

from derive.algebra.algebraic import Real, ascending, between, less, rational_near, real_roots
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio
from derive.errors import FormulaError
from derive.expression import tree
from derive.expression.forms import Shorthand, expanded, factored, shortest, shown
from derive.expression.tree import RELATIONS, Expr, Op, Symbol, joined, node, op_of, parts_of, walk
from derive.logic.conditions import (
    POSITIVE,
    RELATION_OF,
    SIGNS_OF,
    TRUE,
    All,
    Atom,
    Condition,
    Signs,
    all_of,
    any_of,
    atoms,
    flipped,
    generators_of,
    has_sign,
    holds,
    negation,
    symbols_of,
    where_defined,
)
from derive.logic.signs import all_cancelled, termwise_signs

_DIGITS_OF_BOUNDS = 5


def condition_from(expr: Expr, value: Callable[[Expr], Ratio]) -> Condition:
    """The condition that a written formula states, given the value of each side of a relation."""
    op, parts = op_of(expr), parts_of(expr)
    if op in RELATIONS:
        return has_sign(value(parts[0]) - value(parts[1]), SIGNS_OF[op])
    if op not in (Op.AND, Op.OR, Op.NOT, Op.MARKED):
        raise FormulaError("expected an equation or an inequality")
    conditions = [condition_from(part, value) for part in parts]
    if op == Op.NOT:
        return negation(conditions[0])
    return any_of(*conditions) if op == Op.OR else all_of(*conditions)


def _sides(difference: Ratio, signs: Signs, write: Callable[[Ratio], Expr]) -> Expr:
    """With no negative term on either side, and no bare number on the left."""
    _, primitive = difference.num.primitive()
    left, right = primitive.split_by_sign()
    if left.is_constant or (left.generators and _reads_better_first(right, left)):
        left, right = right, left
        signs = flipped(signs)
    return node(RELATION_OF[signs], _side(left, write), _side(right, write))


def _reads_better_first(side: Poly, other: Poly) -> bool:
    """P < d*exp(2), and x*y > exp(2)."""
    if not other.symbols:
        return bool(side.symbols)
    is_lone_symbol = len(side) == side.total_degree == 1 and not side.generators
    return is_lone_symbol and all(map(other.is_polynomial_in, other.symbols))


def _side(positive_terms: Poly, write: Callable[[Ratio], Expr]) -> Expr:
    short = write(Ratio(positive_terms))
    # Factors of a sum of positive terms can have negative ones.
    if any(op_of(part) == Op.NEGATIVE for _, part in walk(short)):
        return expanded(positive_terms)
    return short


def written(
    condition: Condition, shorthand: Shorthand | None = None, domain: Mapping[str, Signs] | None = None
) -> Expr:
    """With `shorthand`, as short as it can be made; without, in expanded form."""
    if not isinstance(condition, Atom):
        parts = [written(part, shorthand, domain) for part in condition.parts]
        return joined(Op.AND if isinstance(condition, All) else Op.OR, parts)
    if shorthand is None:
        return _sides(Ratio(condition.polynomial), condition.signs, lambda side: expanded(side.num))
    return _abbreviated(condition, shorthand, domain or {})


def _abbreviated(condition: Atom, shorthand: Shorthand, domain: Mapping[str, Signs]) -> Expr:
    """An abbreviation can bring a denominator or a common factor, which is dropped if it is evidently positive."""
    signs = dict(domain)
    for name, definition in shorthand.definitions.items():
        if termwise_signs(definition.num * definition.den, domain) == POSITIVE:
            signs[name] = POSITIVE

    def is_positive(polynomial: Poly) -> bool:
        domain = all_cancelled(where_defined([polynomial]), lambda part: termwise_signs(part, signs))
        return domain == TRUE and termwise_signs(polynomial, signs) == POSITIVE

    def write(value: Ratio) -> Expr:
        common = value.num.monomial_content()
        if len(value.num) > 1 and is_positive(common) and is_positive(value.den):
            return _sides(Ratio(value.num // common), condition.signs, factored)
        if value.den.is_constant:
            return _sides(value, condition.signs, factored)
        return node(RELATION_OF[condition.signs], shortest(value), tree.number(0))

    return shorthand.best(Ratio(condition.polynomial), write)


def as_intervals(condition: Condition, domain: Mapping[str, Signs]) -> Expr | None:
    """A non-linear condition on one parameter, as bounds on that parameter.

    The real roots of its polynomials cut the line into gaps. No sign changes within a gap, so one point decides it.
    """
    names = symbols_of(condition)
    if len(names) != 1 or not names <= domain.keys() or generators_of(condition):
        return None
    if all(part.polynomial.total_degree == 1 for part in atoms(condition)):
        return None
    (name,) = names
    is_positive = domain[name] == POSITIVE
    roots = ascending([root for part in atoms(condition) for root in real_roots(part.polynomial)])
    if is_positive:
        roots = [root for root in roots if less(Fraction(0), root)]
    if not roots:
        return None

    lowest, highest = rational_near(roots[0]), rational_near(roots[-1])  # each within a part in 2**52
    below_all = Fraction(0 if is_positive else int(lowest - abs(lowest) / 2**50) - 2)
    above_all = Fraction(int(highest + abs(highest) / 2**50) + 2)
    edges: list[Real] = [below_all, *roots, above_all]
    in_gap = [holds(condition, {name: between(low, high)}) for low, high in pairwise(edges)]
    at_root = [holds(condition, {name: root}) for root in roots]
    for (before, after), at in zip(pairwise(in_gap), at_root, strict=True):
        if before == after and at != before:
            return None  # a lone point is in or out
    return joined(Op.OR, _intervals(Symbol(name), roots, in_gap=in_gap, at_root=at_root))


def _intervals(symbol: Symbol, roots: Sequence[Real], *, in_gap: Sequence[bool], at_root: Sequence[bool]) -> list[Expr]:
    """The bounds of each run of gaps in which the condition holds. Gap i lies between roots i - 1 and i."""
    intervals = []
    for is_inside, run in groupby(range(len(in_gap)), key=lambda gap: in_gap[gap]):
        if not is_inside:
            continue
        gaps = list(run)
        lower, upper = gaps[0] - 1, gaps[-1]
        bounds: list[Expr] = []
        if lower >= 0:
            relation = Op.AT_LEAST if at_root[lower] else Op.GREATER
            bounds.append(node(relation, symbol, shown(roots[lower], _DIGITS_OF_BOUNDS)))
        if upper < len(roots):
            relation = Op.AT_MOST if at_root[upper] else Op.LESS
            bounds.append(node(relation, symbol, shown(roots[upper], _DIGITS_OF_BOUNDS)))
        intervals.append(joined(Op.AND, bounds))
    return intervals
