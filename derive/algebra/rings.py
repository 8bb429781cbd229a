"""The rings of FLINT in which polynomials are held, and moves between them."""

from __future__ import annotations

from functools import cache, lru_cache
from typing import Any

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from derive.algebra.names import order
from derive.limits import (
    CACHED_MOVES,
    CACHED_SYMBOLS,
    MOVED_AS_TEXT_BELOW,
)

_PLACEHOLDER = "_"  # the one symbol in the ring of constants


@cache
def ring_of(names: frozenset[str]) -> Any:
    # Every ring lists its symbols in one order, so a polynomial prints and hashes alike in all.
    return fmpq_mpoly_ctx.get(tuple(sorted(names or {_PLACEHOLDER}, key=order)), "lex")


@cache
def joint_ring(first: Any, second: Any) -> Any:
    return ring_of(frozenset(first.names() + second.names()) - {_PLACEHOLDER})


@cache
def names_of(ring: Any) -> tuple[str, ...]:
    """python-flint decodes them afresh on each call, which takes longer than a product of short polynomials."""
    return tuple(ring.names())


@lru_cache(maxsize=CACHED_SYMBOLS)
def symbol_in(ring: Any, name: str) -> Any:
    return ring.gen(ring.variable_to_index(name))


def moved_to(raw: Any, ring: Any) -> Any:
    if len(raw) >= MOVED_AS_TEXT_BELOW:
        return raw.project_to_context(ring)
    # FLINT's own projection takes time in the square of the number of symbols, even for one term.
    return _read(raw.str(), ring)


@lru_cache(maxsize=CACHED_MOVES)
def _read(text: str, ring: Any) -> Any:
    return fmpq_mpoly(text, ring)
